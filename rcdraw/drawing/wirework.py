"""Draws panels and their splice meshes: as outlines in a projection, and as wires in a cut."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
import shapely

from rcdraw.drawing.leaders import Callout
from rcdraw.drawing.outlines import clipped, linestrings, polylines
from rcdraw.drawing.primitives import Item, Line, Pen, arrowhead, centred, line
from rcdraw.model.fabric import TRUSS_SPACING, WELD_OFFSET, CorePanel, Splice, WireSheet, Wirework
from rcdraw.model.geometry import Array, X, array, inverse, norm, transformed, unit
from rcdraw.model.listings import described
from rcdraw.model.text import Language, render
from rcdraw.model.views import View

# The coarsest scale at which a cut shows the diagonals.
_DIAGONALS_SCALE = 15


def _cut(sheet: WireSheet, placement: Array) -> Iterator[Array]:
    """Where the plane Z = 0 passes through each leg."""
    for first, second in pairwise(sheet.corners):
        ring = transformed(
            placement, array([first, second, second + X * sheet.length, first + X * sheet.length, first])
        )
        ends = [a[:2] + (b - a)[:2] * a[2] / (a[2] - b[2]) for a, b in pairwise(ring) if (a[2] > 0) != (b[2] > 0)]
        if len(ends) == 2 and norm(ends[1] - ends[0]) > 1:
            yield array(ends)


def _diagonals(panel: CorePanel, placement: Array) -> Iterator[Array]:
    """The nearest row, in a cut along the panel or across it."""
    low, high, (pitch, run) = -WELD_OFFSET, panel.core + WELD_OFFSET, (panel.truss.pitch, panel.truss.run)
    if abs(placement[2, 1]) > 0.99:
        starts = np.arange(10, panel.length - pitch, pitch).tolist()
        wires = [
            ((x + shift, 0, a), (x + shift + run, 0, b))
            for x in starts
            for shift, a, b in ((0, low, high), (pitch / 2, high, low))
        ]
    else:
        wires = [((0, y, low), (0, y, high)) for y in np.arange(TRUSS_SPACING / 2, panel.width, TRUSS_SPACING).tolist()]
        wires *= bool(abs(placement[2, 0]) > 0.99)
    yield from (transformed(placement, array(own))[:, :2] for own in wires)


def _outline(splice: Splice, to_view: Array) -> Array:
    corners = np.vstack([splice.run.corners, splice.run.corners + X * splice.run.length])
    hull = shapely.multipoints(transformed(to_view @ splice.placement, corners)[:, :2].round(1)).convex_hull
    return array(shapely.get_coordinates(hull))


class WireworkPainter:
    def __init__(
        self, wirework: Wirework, marks: Mapping[CorePanel | Splice, str], view: View, language: Language
    ) -> None:
        self.view, self.marks, self.language, self._to_view = view, marks, language, inverse(view.placement)
        self.panels = wirework.panels * ("panel" in view.pieces)
        self.splices = [
            own for own in wirework.splices if any(f"{own.key}.".startswith(f"{key}.") for key in view.pieces)
        ]

    def _scaled(self, lines: Iterator[Array] | Sequence[Array], scale: float) -> list[Array]:
        return [part / scale for own in lines for part in clipped(own, self.view.window)]

    def _cut_panels(self, scale: float) -> Iterator[Item]:
        for panel in self.panels:
            meshes = [own for face in panel.faces for own in _cut(panel.face, self._to_view @ face)]
            wires = _diagonals(panel, self._to_view @ panel.placement) if meshes and scale <= _DIAGONALS_SCALE else []
            yield from (Line(own, Pen.WIRE) for own in self._scaled([*meshes, *wires], scale))

    def _marked_panels(self, scale: float, scenery: Sequence[Array], callouts: dict[str, Callout]) -> Iterator[Item]:
        """Each has its mark and an arrow along its trusses, or else a leader."""
        rings = [transformed(self._to_view, own.corners)[:, :2].round(2) for own in self.panels]
        joints = (
            self._scaled(polylines(shapely.union_all([shapely.LinearRing(own) for own in rings])), scale)
            if rings
            else []
        )
        yield from (Line(own, Pen.PANEL) for own in joints)
        tree = shapely.STRtree(linestrings([*joints, *scenery]))
        for panel, ring in zip(self.panels, rings, strict=True):
            if not clipped(ring.mean(axis=0) + array([(-1, 0), (1, 0)]), self.view.window):
                continue
            middle, along, length = ring.mean(axis=0) / scale, unit(ring[1] - ring[0]), norm(ring[1] - ring[0]) / scale
            turn = math.pi / 2 * (abs(along[1]) > 0.5)
            labels = (
                centred(self.marks[panel], middle + along * length * shift, angle=angle, bold=True)
                for shift in (0, 0.2, -0.2)
                for angle in (0, turn)
            )
            label = next(
                (own for own in labels if not len(tree.query(shapely.Polygon(own.corners(0.4)), "intersects"))), None
            )
            if label is None:
                callouts.setdefault(self.marks[panel], Callout("", self.marks[panel], names_area=True)).lines.append(
                    array([middle - along, middle + along])
                )
                continue
            yield label
            centre = label.corners().mean(axis=0)
            for way in (along, -along) * (length > 24 + 2 * norm(centre - middle)):
                tip = centre + way * min(length / 2 - norm(centre - middle) - 2, 16)
                yield from (line(Pen.SYMBOL, centre + way * 5, tip), arrowhead(tip, way, Pen.SYMBOL))

    def draw(self, scale: float, scenery: Sequence[Array]) -> tuple[list[Item], list[Callout]]:
        callouts, is_cut = dict[str, Callout](), self.view.depth is not None
        items = list(self._cut_panels(scale) if is_cut else self._marked_panels(scale, scenery, callouts))
        seen: set[bytes] = set()
        for splice in self.splices:
            lines = self._scaled(
                _cut(splice.run, self._to_view @ splice.placement) if is_cut else [_outline(splice, self._to_view)],
                scale,
            )
            if lines := [own for own in lines if own.round(2).tobytes() not in seen]:
                seen.update(own.round(2).tobytes() for own in lines)
                words = f"{self.marks[splice]} {render(described(splice.piece), self.language)}"
                callouts.setdefault(words, Callout("", words)).lines.extend(lines)
                items += [Line(own, Pen.SPLICE_CUT if is_cut else Pen.SPLICE) for own in lines]
        return items, list(callouts.values())
