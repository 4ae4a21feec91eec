"""The panels, meshes, starters and adjoining members of a wall."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
import shapely

from rcdraw.detailing.laps import Interval
from rcdraw.detailing.sandwich import Layers, wall_stub
from rcdraw.detailing.splices import EDGE, FLAT
from rcdraw.elements.panels import bar_groups as groups
from rcdraw.elements.panels.deck.geometry import RIM
from rcdraw.elements.panels.lintel_bars import lintel_sets, lintel_splices
from rcdraw.elements.panels.lintels import Lintel
from rcdraw.elements.panels.upright import FLOOR_STUB, PROJECTION, REVEAL, Upright
from rcdraw.elements.panels.wall.parameters import PanelWallParameters
from rcdraw.model.bars import BarSet
from rcdraw.model.concrete import Part, Prism
from rcdraw.model.diagrams import polyline
from rcdraw.model.fabric import CorePanel, Splice
from rcdraw.model.geometry import X, Y, Z, array, frame, unit
from rcdraw.model.text import Text
from rcdraw.model.units import round_up

FOOTING, EMBEDMENT, STUB = 400.0, 300.0, 500.0
_DIAGONAL = 600.0
_CROSS_WALLS = Text("cross walls", "nối tường ngang")


@dataclass(frozen=True, eq=False)
class PanelWall:
    given: PanelWallParameters
    upright: Upright
    lintels: Sequence[Lintel]

    @property
    def outline(self) -> shapely.Geometry:
        holes = [shapely.box(own.at, own.sill, own.jambs[1], own.head) for own in self.given.opening]
        return shapely.box(0, 0, self.given.length, self.given.height) - shapely.union_all([shapely.Polygon(), *holes])

    @property
    def crossings(self) -> list[Interval]:
        """The faces of the cross walls. One near an end is flush with it."""
        thickness, length = self.upright.layers.thickness, self.given.length
        starts = (
            0 if x < thickness else length - thickness if x > length - thickness else x - thickness / 2
            for x in sorted(self.given.cross_walls)
        )
        return [(own, own + thickness) for own in starts]

    def panels(self) -> Iterator[CorePanel]:
        """They stop short of each reveal, by its concrete."""
        given, wall = self.given, self.upright
        stops = [
            RIM,
            *(x + way * RIM for own in given.openings for x, way in zip(own.jambs, (-1, 1), strict=True)),
            given.length - RIM,
        ]
        for (left, right), own in zip(
            pairwise(stops), (each for opening in (*given.openings, None) for each in (None, opening)), strict=False
        ):
            if own is None:
                yield from wall.panels((left, 0, right, given.height))
                continue
            yield from wall.panels((left, 0, right, own.sill - RIM), may_lie=True) if own.sill else ()
            yield from (
                wall.panels((left, own.head + RIM, right, given.height), may_lie=True)
                if own.head < given.height
                else ()
            )

    def _opening_meshes(self) -> Iterator[Splice]:
        splicer, height, room = (
            self.upright.splicer,
            self.given.height,
            self.outline.buffer(-15, join_style="mitre")
            | shapely.box(
                15, self.given.height - 20, self.given.length - 15, self.given.height + self.given.floor - 15
            ),
        )
        for own in self.given.opening:
            (left, right), levels = own.jambs, [(own.sill, -1)] * bool(own.sill) + [(own.head, 1)] * (own.head < height)
            for x, way in ((left, -1), (right, 1)):
                yield splicer.edge(
                    "splice.edge", REVEAL, (x + way * RIM / 2, own.sill), (x + way * RIM / 2, own.head), (way, 0)
                )
            for y, way in levels:
                yield splicer.edge(
                    "splice.edge", REVEAL, (left, y + way * RIM / 2), (right, y + way * RIM / 2), (0, way)
                )
            for (x, across), (y, up) in product(((left, -1), (right, 1)), levels):
                for length, width in ((_DIAGONAL, FLAT), (400, 150), (300, 100)):
                    ends = (
                        array((x, y))
                        + unit((across, up)) * (width / 2 + 25)
                        + np.outer((-1, 1), unit((across, -up)) * length / 2)
                    )
                    if room.contains(shapely.linestrings(ends).buffer(width / 2, cap_style="flat")):
                        start, end = polyline(ends)
                        yield from splicer.flat(
                            "splice.corner", Text("corners of openings", "góc lỗ cửa"), start, end, width
                        )
                        break

    def _wall_meshes(self) -> Iterator[Splice]:
        """At the cross walls, the free ends, and the edge of the floor."""
        given, splicer, (inside, outside) = (
            self.given,
            self.upright.splicer,
            (self.upright.splicer.level(own) for own in (0, 1)),
        )
        faces = [x for own in self.crossings for x in own]
        for low, high in self.crossings:
            for x, way in [(low + 25, -1)] * (low > 0) + [(high - 25, 1)] * (high < given.length):
                yield splicer.angle(
                    "splice.wall", _CROSS_WALLS, (x, 0, inside), (x, given.height, inside), (X * way, -Z)
                )
        for end, way in ((0.0, 1), (given.length, -1)):
            if end in faces:
                yield splicer.angle(
                    "splice.wall",
                    Text("outer corners", "góc ngoài"),
                    (end + 25 * way, 0, outside),
                    (end + 25 * way, given.height, outside),
                    (X * way, -Z),
                    FLAT,
                )
            else:
                yield splicer.edge(
                    "splice.edge", EDGE, (end + way * RIM / 2, 0), (end + way * RIM / 2, given.height), (way, 0)
                )
        if given.exterior:
            width = round_up(given.floor + 240, 50) if given.storeys > 1 else FLAT
            y = given.height + (given.floor / 2 if given.storeys > 1 else min(given.floor - 170, 0))
            for low, high in self._runs([own.jambs for own in given.opening if own.head > y - width / 2 - 20]):
                yield from splicer.flat(
                    "splice.floor", Text("edge of the floor", "mép sàn"), (low + 25, y), (high - 25, y), width, (1,)
                )

    def splices(self, panels: Sequence[CorePanel]) -> list[Splice]:
        wall = self.upright
        return [
            *wall.joints(panels, self.lintels),
            *self._opening_meshes(),
            *self._wall_meshes(),
            *(own for lintel in self.lintels for own in lintel_splices(lintel, wall.splicer)),
        ]

    def _runs(self, gaps: Sequence[Interval]) -> list[Interval]:
        return list(pairwise(sorted([0, *(x for own in gaps for x in own), self.given.length])))[::2]

    def bars(self) -> Iterator[BarSet]:
        given, wall = self.given, self.upright
        for lintel in self.lintels:
            yield from lintel_sets(lintel)
        for run in self._runs([own.jambs for own in given.opening if own.sill < PROJECTION + 50]):
            yield wall.pairs(groups.FOOT_STARTER, run, (-EMBEDMENT, PROJECTION))
        yield from wall.dowels(
            self.lintels, [own.jambs for own in given.opening if own.head == given.height], goes_on=given.storeys > 1
        )

    def context(self) -> Iterator[Part]:
        given, wall, reach = self.given, self.upright, self.upright.layers.thickness / 2 + 150
        yield Part(
            "footing",
            Text("Footing", "Móng"),
            "footing",
            Prism.box((0, given.length), (-reach, reach), (-FOOTING, 0)),
            True,
        )
        yield wall.floor_stub(both_sides=not given.exterior)
        if given.storeys > 1:
            above = shapely.box(0, given.height + given.floor, given.length, given.height + given.floor + STUB)
            yield from wall_stub("above", Text("Wall above", "Tường tầng trên"), above, wall.layers, wall.placement)
        for number, (low, _) in enumerate(self.crossings, 1):
            placement, layers = (
                frame((low, wall.layers.thickness / 2, 0), Y, Z),
                Layers(50, wall.layers.thickness - 100, 50),
            )
            yield from wall_stub(
                f"cross.{number}",
                Text("Cross wall", "Tường ngang"),
                shapely.box(0, 0, FLOOR_STUB, given.height),
                layers,
                placement,
            )
