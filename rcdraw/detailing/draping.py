"""Bars that follow a curved surface along straight lines in plan."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from rcdraw.codes.interface import Code
from rcdraw.detailing.laps import Interval, lap_patterns
from rcdraw.detailing.mats import filling
from rcdraw.detailing.panel import full_lap
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.bending import Bar, curved_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Array, Point, Z, array, distances_along, frame, norm, turned, unit
from rcdraw.model.shape import BarShape, Straight, sprung_radius
from rcdraw.model.units import round_up

Height = Callable[[Array, Array], Array]  # of X and Y
Pieces = dict[tuple[int, int, int, int], Bar]  # by the counts of patterns and pieces, then the pattern and the piece
_LONG_ARC, _SHORT_ARC = 4000.0, 700.0  # of a parabola, and of any other line
_LENGTH_STEP = 50.0
_EIGHTHS, _STATIONS = np.linspace(0, 1, 9), np.linspace(0, 1, 49)


class Draper:
    """Bars of one profile share a shape."""

    def __init__(self, code: Code, stock: float) -> None:
        self.code, self.stock = code, stock
        self._made: dict[tuple[float, ...], Bar] = {}

    def bar(self, height: Height, start: Array, end: Array, size: int) -> Bar:
        length, along = norm(end - start), unit(end - start)

        def levels(places: Array) -> Array:
            return height(*(start + np.outer(places, along)).T)

        found = levels(length * _EIGHTHS)
        first, last = np.append(start, found[0]), np.append(end, found[-1])
        if np.abs(found - found[0] - (found[-1] - found[0]) * _EIGHTHS).max() < 0.3:
            key: tuple[float, ...] = (size, round(norm(last - first)))
            if key not in self._made:
                self._made[key] = Bar(BarShape(size, (Straight(key[1]),), is_draped=True), frame())
            return self._made[key].moved(frame(first, last - first, Z))
        key = (size, round(length), *(found - found[0]).round(1).tolist())
        if key not in self._made:
            places = filling(0, length, _LONG_ARC if np.abs(np.diff(found, 3)).max() < 0.05 else _SHORT_ARC)
            points = np.column_stack([places, 0 * places, levels(places) - found[0]])
            bar = curved_bar(
                points, np.column_stack([2 + 0 * places, 0 * places, levels(places + 1) - levels(places - 1)]), size
            )
            self._made[key] = Bar(replace(bar.shape, is_draped=True), bar.placement)
        return self._made[key].moved(turned(math.atan2(along[1], along[0]), first))

    def line(
        self, height: Height, ends: Array, size: int, number: int, step: Point, within: Interval = (0, np.inf)
    ) -> Pieces:
        """Cut from stock. Its `number` in its row staggers the laps, and `within` trims it in plan.

        Every second piece lies aside and above by `step`.
        """
        along, places = unit(ends[1] - ends[0]), norm(ends[1] - ends[0]) * _STATIONS
        reached = distances_along(np.column_stack([places, height(*(ends[0] + np.outer(places, along)).T)]))
        patterns = lap_patterns(float(reached[-1]), self.stock, full_lap(QUIET, self.code, size, share=0.5))
        choice, (first, last), found = number % len(patterns), np.interp(within, places, reached), {}
        for index, (low, high) in enumerate(pieces := patterns[choice]):
            low, high = max(low, first), min(high, last)
            if len(pieces) == 1:
                spare = (high - low) % _LENGTH_STEP / 2
                low, high = low + spare, high - spare
            else:  # into the lap
                length = min(round_up(high - low, _LENGTH_STEP), self.stock)
                low, high = (high - length, high) if index else (low, low + length)
            start, end = (
                ends[0]
                + np.outer(np.interp((low, high), reached, places), along)
                + index % 2 * step[0] * array((-along[1], along[0]))
            )
            bar = self.bar(height, start, end, size)
            found[len(patterns), len(pieces), choice, index] = bar.moved(frame(Z * step[1])) if index % 2 else bar
        return found

    def joined(self, group: BarGroup, faces: Sequence[Sequence[Bar]], spacing: float = 0.0) -> BarSet:
        """Gentle curves may differ where their signatures do not, so only one and the same shape counts as alike."""
        bars = [bar for own in faces for bar in own]
        shapes = tuple(own.shape for own in bars)
        anchorage = self.code.anchorage(QUIET, shapes[0].diameter, self.code.steel_strength)
        shapes = shapes[:1] if all(own is shapes[0] for own in shapes) else shapes
        return BarSet(
            group,
            shapes,
            array([own.placement for own in bars]),
            (spacing,) * bool(spacing),
            len(faces),
            development=anchorage,
        )

    def sets(self, group: BarGroup, faces: Sequence[Sequence[Pieces]], spacing: float = 0.0) -> Iterator[BarSet]:
        """A set for each piece of each pattern. `faces` are rows of lines; alike ones share their sets."""
        keys = sorted({key for row in faces for line in row for key in line})
        for key in keys:
            rows = [own for row in faces if (own := [line[key] for line in row if key in line])]
            for alike in [rows] if len(set(map(len, rows))) == 1 else [[row] for row in rows]:
                yield self.joined(group, alike, spacing * key[0])


def mirrored(bar: Bar, x: int, y: int) -> Bar:
    """Of a planar bar, in the planes X = 0 and Y = 0, by signs."""
    return Bar(bar.shape, np.diag([x, y, 1, 1]) @ bar.placement @ np.diag([1, 1, x * y, 1]))


def sprung(bars: BarSet) -> BarSet:
    """Ordered straight, if all their curves are gentle enough."""
    if any(bend.radius < sprung_radius(bars.diameter) for own in bars.shapes for bend in own.bends):
        return bars
    return replace(bars, shapes=tuple(replace(own, is_draped=True) for own in bars.shapes))
