"""The bars in the panels. Each runs straight in plan, and on into the beams."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import product

import numpy as np
import shapely

from rcdraw.detailing.draping import Draper, Height, Pieces, mirrored
from rcdraw.detailing.laps import Interval
from rcdraw.elements.shells.bar_groups import CORNER, EDGE_BAR, FACE_KEYS, MESH
from rcdraw.elements.shells.ribbed.design import Design
from rcdraw.elements.shells.ribbed.forms import SIGNS, Panel
from rcdraw.model.bars import BarSet
from rcdraw.model.geometry import Array, array, unit


class ShellBars:
    def __init__(self, design: Design, draper: Draper) -> None:
        self.design, self.roof, self.steel, self.draper = design, design.roof, design.steel, draper
        self.beyond = design.roof.embedment - self.roof.beam.width / 2

    @cached_property
    def _ties(self) -> shapely.Geometry:
        """Where a bar would meet those of a tie."""
        tie, reach = self.design.tie, self.design.tie_reach
        half = tie.cage.width / 2 - self.roof.frame_cover + 25 if tie else 0
        lines = [own for lines in self.roof.form.ties.values() for own in lines]
        ends = [own.at(places) for own in lines for places in ((-1000, reach), (own.length - reach, own.length + 1000))]
        return shapely.union_all(
            [shapely.Polygon(), *(shapely.linestrings(own).buffer(half, cap_style="flat") for own in ends)]
        )

    def _within(self, ends: Array) -> Interval:
        """The longest part of a line that is clear of the ties."""
        free = max(shapely.get_parts(shapely.linestrings(ends) - self._ties), key=lambda own: own.length)
        first, last = np.sort(np.linalg.norm(shapely.get_coordinates(free)[[0, -1]] - ends[0], axis=1))
        return first, last

    def _lines(self, height: Height, lines: Array, size: int) -> list[Pieces]:
        """Parallel ones, by their ends. Lapped bars touch, however it slopes."""
        if not len(lines):
            return []
        points, aside = np.linspace(lines[:, 0], lines[:, 1], 9), unit(lines[0, 1] - lines[0, 0])[::-1] * (-1, 1)
        slopes = height(*(points + aside).T) - height(*points.T)
        least = np.abs(slopes).min(axis=1) * (slopes.min(axis=1) * slopes.max(axis=1) > 0)
        steps, meet = (
            (size / np.hypot(1, least) + 0.3).tolist(),
            shapely.intersects(shapely.linestrings(lines), self._ties),
        )
        return [
            self.draper.line(height, ends, size, n, (steps[n], 0), self._within(ends) if meet[n] else (0, np.inf))
            for n, ends in enumerate(lines)
        ]

    def rows(self, axis: int) -> Array:
        """Of the mesh along an axis, from a panel's centre."""
        spacing = self.steel.mesh.spacing
        count = int((2 * self.roof.halves[1 - axis] - self.roof.beam.width - 150) / spacing) + 1
        return array(spacing * (np.arange(count) - (count - 1) / 2))

    def _run(self, panel: Panel, side: int, axis: int, size: int, rows: Array, along: Interval) -> list[Pieces]:
        """The bars of two panels pass each other in a ridge."""
        offset, shift = (
            self.steel.offset(side, axis),
            (2 * max(map(self.steel.layer, (0, 1))) + 4) * (panel.centre[axis] < 0),
        )
        height = self.roof.upper(panel, offset) if side else self.roof.soffit(panel, offset)
        lines = array([[(own, row + shift) for own in along] for row in rows]).reshape(-1, 2, 2)
        return self._lines(height, panel.centre + lines[..., :: 1 - 2 * axis], size)

    def _layer(self, side: int, axis: int) -> Iterator[BarSet]:
        steel, panels, half, rows = self.steel, self.roof.form.panels, float(self.roof.halves[axis]), self.rows(axis)
        name, spacing, whole = (
            f"{FACE_KEYS[side]}.{'xy'[axis]}",
            steel.mesh.spacing,
            (-half - self.beyond, half + self.beyond),
        )
        if steel.is_double or not side:
            yield from self.draper.sets(
                MESH.part(name),
                [self._run(own, side, axis, steel.mesh.diameter, rows, whole) for own in panels],
                spacing,
            )
        if size := steel.extras[side]:
            between = (rows[1:] + rows[:-1]) / 2
            is_along, stop = (
                self.roof.halves[1 - axis] - np.abs(between) <= steel.band + spacing,
                half - steel.band_length,
            )
            along = [
                self._run(own, side, axis, size, between[is_along & (way * between > 0)], whole)
                for own in panels
                for way in (-1, 1)
            ]
            across = [
                self._run(own, side, axis, size, between[~is_along], ends)
                for own in panels
                for ends in ((whole[0], -stop), (stop, whole[1]))
            ]
            for key, faces in (("along", along), ("across", across)):
                yield from self.draper.sets(EDGE_BAR.part(f"{name}.{key}"), faces, spacing)

    def _diagonals(self) -> Iterator[BarSet]:
        start, corner = self.design.corner_start, self.roof.halves + self.beyond
        for number, band in enumerate(self.steel.corners, 1):
            height = self.roof.soffit(
                self.roof.form.panels[0], self.steel.offset(0, 1.5) + band.size * self.roof.secant / 2
            )
            sums = np.arange(start, band.reach + 1, band.pitch) + 2 * self.beyond
            lines = self._lines(height, corner - sums[:, None, None] * np.eye(2), band.size)
            faces = [[{key: mirrored(bar, x, y) for key, bar in own.items()} for own in lines] for x, y in SIGNS]
            yield from self.draper.sets(CORNER.part(str(number)), faces, round(band.pitch / math.sqrt(2)))
            start = band.reach + self.steel.corners[min(number, len(self.steel.corners) - 1)].pitch / 2 + 50

    def all(self) -> list[BarSet]:
        found = [own for side, axis in product((0, 1), repeat=2) for own in self._layer(side, axis)]
        is_whole = len(self.roof.form.panels) == 1
        layered = [replace(own, layer=".".join(own.group.key.split(".")[1:3]) * is_whole) for own in found]
        return [*layered, *self._diagonals()]
