"""The shape of a rectangular tank. X runs along it and Y across, from its middle; Z = 0 is the top of its floor."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from typing import Literal

import numpy as np

from rcdraw.codes.sections import SectionCode
from rcdraw.detailing.laps import Interval
from rcdraw.elements.sizes import Size
from rcdraw.elements.tanks.ground import Founded
from rcdraw.elements.tanks.loads import TankLoads
from rcdraw.elements.tanks.openings import SUMP_SIDE, Hole, kerb_width, sump_wall
from rcdraw.elements.tanks.parameters import Level
from rcdraw.elements.tanks.rectangular.parameters import RectangularParameters
from rcdraw.model.geometry import Array, X, Y

WallKind = Literal["long", "end", "partition"]
HALF_SLAB = 150.0  # the walls span between the middles of the slabs, or this far into thick ones


@dataclass(frozen=True, eq=False)
class Wall:
    """It runs along `axis`, on a line of the other axis's grid. `outward` leads from its water face."""

    kind: WallKind
    axis: int
    line: int
    outward: Array

    @property
    def key(self) -> str:
        return f"{self.kind}.{self.line}"


@dataclass(frozen=True)
class Tank:
    """Sizes are inner ones. `beams` is by level, and by whether they are inner beams; a tank on the ground has none."""

    given: RectangularParameters
    code: SectionCode
    length: float
    width: float
    height: float
    wall: float
    floor: float
    roof: float
    panels: tuple[int, int]
    beams: Mapping[tuple[Level, bool], Size]
    column: float = 0.0
    reserve: float = 1.0

    @property
    def levels(self) -> tuple[Level, ...]:
        return ("floor", "roof") if self.roof else ("floor",)

    def slab(self, level: Level) -> float:
        return self.floor if level == "floor" else self.roof

    def top(self, level: Level = "roof") -> float:
        return 0.0 if level == "floor" else self.height + self.roof

    def covers(self, level: Level) -> tuple[float, float]:
        return self.given.floor_covers if level == "floor" else self.given.roof_covers

    @property
    def spans(self) -> tuple[float, float]:
        """Between the walls' centre-lines."""
        return self.length + self.wall, self.width + self.wall

    @property
    def panel(self) -> tuple[float, float]:
        return self.spans[0] / self.panels[0], self.spans[1] / self.panels[1]

    def stiffnesses(self, level: Level) -> tuple[float, float]:
        """Of a wall and of a slab, against the turning of their joint."""
        return self.wall**3 / self.loads.span, self.slab(level) ** 3 / min(self.panel)

    def grid(self, axis: int) -> list[float]:
        return [float(own) for own in np.linspace(-self.spans[axis] / 2, self.spans[axis] / 2, self.panels[axis] + 1)]

    @cached_property
    def loads(self) -> TankLoads:
        foot, head = -min(self.floor / 2, HALF_SLAB), self.height + min(self.roof / 2, HALF_SLAB)
        return TankLoads(self.given, foot, head, self.top(), self.floor, self.roof)

    @property
    def panels_per_compartment(self) -> int:
        return self.panels[0] // self.given.compartments

    @cached_property
    def walls(self) -> tuple[Wall, ...]:
        step = self.panels_per_compartment
        return (
            Wall("long", 0, 0, -Y),
            Wall("long", 0, self.panels[1], Y),
            Wall("end", 1, 0, -X),
            Wall("end", 1, self.panels[0], X),
            *(Wall("partition", 1, line, X) for line in range(step, self.panels[0], step)),
        )

    def is_inner(self, axis: int, line: int) -> bool:
        return 0 < line < self.panels[1 - axis]

    def beam(self, level: Level, axis: int, line: int) -> Size:
        return self.beams[level, self.is_inner(axis, line)]

    @property
    def beam_lines(self) -> list[tuple[int, int]]:
        return [(axis, line) for axis in (0, 1) for line in range(self.panels[1 - axis] + 1)] * bool(self.beams)

    @cached_property
    def column_nodes(self) -> list[tuple[int, int]]:
        nodes = product(range(self.panels[0] + 1), range(self.panels[1] + 1))
        edges = 2 if self.given.columns == "corners" else 1
        return [(i, j) for i, j in nodes if (i in (0, self.panels[0])) + (j in (0, self.panels[1])) >= edges] * bool(
            self.beams
        )

    def has_column(self, axis: int, line: int, node: int) -> bool:
        return ((line, node) if axis else (node, line)) in self.column_nodes

    def bearer(self, level: Level, axis: int, line: int) -> float:
        """The width of what carries a slab along a line."""
        return self.beam(level, axis, line).width if self.beams else self.wall

    def crossing(self, level: Level, axis: int, line: int, node: int) -> float:
        """The width of what a line meets at a node."""
        return self.column if self.has_column(axis, line, node) else self.bearer(level, 1 - axis, node)

    def clear_spans(self, level: Level, axis: int, line: int | None = None) -> list[Interval]:
        """Along a line, or without one, along a slab."""
        halves = [
            (self.bearer(level, 1 - axis, n) if line is None else self.crossing(level, axis, line, n)) / 2
            for n in range(self.panels[axis] + 1)
        ]
        return [
            (start + first, end - last)
            for (start, first), (end, last) in pairwise(zip(self.grid(axis), halves, strict=True))
        ]

    def wall_top(self, axis: int, line: int) -> float:
        return self.top() - self.beam("roof", axis, line).depth if self.beams and self.roof else self.height

    def _corner_holes(self, level: Level, side: float, margin: float) -> Iterator[Hole]:
        """One in a corner of each compartment; the last in its far corner."""
        count = self.given.compartments
        for number in range(count):
            way = -1 if 0 < number == count - 1 else 1
            line = (number + (way < 0)) * self.panels_per_compartment
            offsets = [
                max(self.bearer(level, axis, own), self.column, 2 * margin - self.bearer(level, axis, own)) / 2
                + side / 2
                for axis, own in ((1, line), (0, 0))
            ]
            yield Hole((self.grid(0)[line] + way * offsets[0], self.grid(1)[0] + offsets[1]), side)

    def holes(self, level: Level) -> list[Hole]:
        given = self.given
        if level == "roof":
            return (
                list(self._corner_holes(level, given.manhole, kerb_width(given.roof_covers[0])))
                if given.manhole and self.roof
                else []
            )
        clear = self.wall + sump_wall(given.floor_covers) + 100
        return list(self._corner_holes(level, SUMP_SIDE, clear)) if given.ground and given.sump else []

    @property
    def inner_area(self) -> float:
        return (self.length - (self.given.compartments - 1) * self.wall) * self.width

    @property
    def capacity(self) -> float:
        return self.inner_area * (self.height - self.given.freeboard)

    @property
    def founded(self) -> Founded | None:
        outer = (self.length + 2 * self.wall) * (self.width + 2 * self.wall)
        concrete = outer * (self.floor + self.top()) - self.inner_area * self.height
        openings = sum(own.side**2 for own in self.holes("roof")) * self.roof
        wetted = 2 * (self.length + self.given.compartments * self.width) * self.height
        return (
            Founded(self.loads, self.given.ground, concrete - openings, outer, self.inner_area, wetted)
            if self.given.ground
            else None
        )
