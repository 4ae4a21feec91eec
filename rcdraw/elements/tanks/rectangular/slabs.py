"""The floor and the roof: their forces as thin plates, and their bars. Pairs by axis are for the bars along X and Y."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcdraw.analysis.plate import Plate, Pressure
from rcdraw.analysis.splines import Edge
from rcdraw.codes.sections import Limit
from rcdraw.detailing.laps import Interval
from rcdraw.elements.beams import deflection
from rcdraw.elements.members import (
    SIDES,
    SLABS,
    SPACINGS,
    USUAL_SPACING,
    Member,
    bending,
    joint_moment,
    plate_rigidity,
    sizes_within,
)
from rcdraw.elements.strips import Bending, Strip
from rcdraw.elements.tanks.ground import subgrade_modulus
from rcdraw.elements.tanks.openings import Hole
from rcdraw.elements.tanks.parameters import Level
from rcdraw.elements.tanks.rectangular.tank import Tank, WallKind
from rcdraw.elements.tanks.rectangular.wall_forces import WallPlate
from rcdraw.model.calculation import QUIET, Calculation
from rcdraw.model.geometry import Array, array
from rcdraw.model.notation import bar_area
from rcdraw.model.text import Text, joined

_ALONG = Text("along {axis}", "phương {axis}")


@dataclass(frozen=True, eq=False)
class Panel:
    """The greatest effects of a unit load, by axis. The deflections are times the rigidity."""

    hogging: Array
    sagging: Array
    shear: Array
    deflection: float
    mean: float

    @classmethod
    def of(cls, size: tuple[float, float], edges: Sequence[tuple[Edge, Edge]], foundation: float = 0.0) -> "Panel":
        bent = Plate(*size, (*edges[0], *edges[1]), spans=8, foundation=foundation).solve(Pressure(lambda x, y: 1.0))
        x, y = (np.linspace(0, own, 25) for own in size)
        moments = array(bent.moments(x, y)[:2])
        shear = [np.abs(bent.shears(x[[0, -1]], y[[12]])[0]).max(), np.abs(bent.shears(x[[12]], y[[0, -1]])[1]).max()]
        return cls(
            (-moments).max(axis=(1, 2)).clip(0),
            moments.max(axis=(1, 2)),
            array(shear),
            float(bent.deflection(x, y).max()),
            bent.mean_deflection,
        )


def panels(tank: Tank, level: Level, foundation: float = 0.0) -> list[Panel]:
    """Clamped all round; then with its outer edges hinged; and where one compartment may be empty, hinged all round."""
    released: list[tuple[Edge, Edge]] = [("hinged", "clamped" if count > 1 else "hinged") for count in tank.panels]
    ways: list[list[tuple[Edge, Edge]]] = [[("clamped", "clamped")] * 2, released]
    if level == "floor" and tank.beams and tank.given.compartments > 1:
        ways.append([("hinged", "hinged"), released[1]])
    return [Panel.of(tank.panel, own, foundation) for own in ways]


@dataclass(frozen=True, eq=False)
class SlabForces:
    """`cases` is by side and axis. `edge` has the clamped edge's moment by axis and value, for the walls to share."""

    cases: Mapping[tuple[str, int], list[Bending]]
    edge: Array
    panels: Sequence[Panel]
    load: Array
    pressures: Sequence[float]  # the design value on each of the panels


def _suspended(tank: Tank, level: Level, walls: Mapping[WallKind, WallPlate]) -> SlabForces:
    found, load, cases = panels(tank, level), tank.loads.on_floor if level == "floor" else tank.loads.on_roof, {}
    for axis, wall in enumerate((walls["end"], walls["long"])):
        pull, shear = (
            wall.end_shears[0, :, int(level == "roof")],
            max(float(own.shear[axis]) for own in found) * load[0],
        )
        if level == "floor":  # the moment that it hands to the wall adds to the wall's shear
            foot = wall.foot_moment[0]
            handed = joint_moment(foot, found[0].hogging[axis] * load, tank.stiffnesses(level)) - foot
            pull = pull + handed * wall.shear_per_moment
        hogging = np.maximum(max(own.hogging[axis] for own in found) * load, wall.foot_moment[0] * (level == "floor"))
        cases["top", axis] = [bending(hogging, pull, shear)]
        cases["bottom", axis] = [bending(max(own.sagging[axis] for own in found) * load, pull)]
    return SlabForces(cases, np.outer(found[0].hogging, load), found, load, [load[0]] * len(found))


def _raft(tank: Tank, walls: Mapping[WallKind, WallPlate]) -> SlabForces:
    """The walls and the roof press it on to its springs. Where groundwater may lift it off them, evenly instead."""
    loads, ground, area = tank.loads, tank.given.ground, tank.spans[0] * tank.spans[1]
    assert ground
    run = 2 * tank.spans[0] + (tank.given.compartments + 1) * tank.spans[1]
    weight = loads.on_roof + loads.permanent(tank.wall, tank.given.finishes.wall) * tank.height * run / area
    foundation = subgrade_modulus(ground) / plate_rigidity(tank.code, tank.floor)
    pressed = [(own, weight / (1 - foundation * own.mean)) for own in panels(tank, "floor", foundation)]
    full = np.max([np.outer(own.sagging, load) for own, load in pressed], axis=0)
    if loads.uplift:
        pressed += [(own, np.maximum(weight, loads.net_uplift)) for own in panels(tank, "floor")]
    hogging, sagging, shear = (
        np.max([np.outer(getattr(own, name), load) for own, load in pressed], axis=0)
        for name in ("hogging", "sagging", "shear")
    )
    cases = {}
    for axis, wall in enumerate((walls["end"], walls["long"])):
        cases["top", axis] = [
            bending(full[axis] + wall.foot_moment[0], wall.end_shears[0, :, 0]),
            bending(sagging[axis]),
        ]
        cases["bottom", axis] = [bending(np.maximum(hogging[axis], wall.foot_moment[1]), shear=float(shear[axis, 0]))]
    return SlabForces(cases, hogging, [own for own, _ in pressed], weight, [own[0] for _, own in pressed])


@dataclass(frozen=True, eq=False)
class Slab:
    """Diameters are by side and axis. The bars along `outer` lie nearest the faces."""

    tank: Tank
    level: Level
    forces: SlabForces
    spacing: float
    sizes: Mapping[tuple[str, int], int]

    @property
    def member(self) -> Member:
        return Member(self.tank.code, self.tank.slab(self.level), self.tank.given.crack_limit, self.tank.reserve)

    @cached_property
    def holes(self) -> list[Hole]:
        return self.tank.holes(self.level)

    @property
    def outer(self) -> int:
        return int(self.tank.panel[1] <= self.tank.panel[0])

    def cover(self, side: str, axis: int) -> float:
        return self.tank.covers(self.level)[side == "bottom"] + (
            self.sizes[side, self.outer] if axis != self.outer else 0
        )

    def layer(self, side: str, axis: int) -> Interval:
        """Its depths from the top."""
        near, far = self.cover(side, axis), self.cover(side, axis) + self.sizes[side, axis]
        return (near, far) if side == "top" else (self.member.thickness - far, self.member.thickness - near)

    def strip(self, side: str, axis: int) -> Strip:
        label = joined([SLABS[self.level], SIDES[side], _ALONG(axis="XY"[axis])])
        return self.member.strip(
            f"{self.level}.{side}.{'xy'[axis]}", label, self.cover(side, axis), self.forces.cases[side, axis]
        )

    def sag(self, record: Calculation) -> list[Limit]:
        if self.level == "floor" and not self.tank.beams:
            return []
        panel, span = max(self.forces.panels, key=lambda own: own.deflection), min(self.tank.panel)
        size, unit = self.sizes["bottom", self.outer], float(panel.sagging[self.outer])
        section = self.strip("bottom", self.outer).section(size, bar_area(size) / self.spacing)
        moment, share = 1000 * unit * float(self.forces.load[1]), panel.deflection / unit / span**2
        return [deflection(record, self.tank.code, section, f"{self.level}.deflection", moment, share, (span, span))]

    def holds(self, *, bars_only: bool) -> bool:
        strips = all(
            self.member.holds(self.strip(*key), size, self.spacing, bars_only=bars_only)
            for key, size in self.sizes.items()
        )
        return strips and (bars_only or all(own.holds for own in self.sag(QUIET)))

    @property
    def is_easy(self) -> bool:
        return self.member.is_moderate(max(self.sizes.values()), self.spacing) and self.holds(bars_only=False)


def hook_room(tank: Tank, level: Level) -> float:
    """The longest leg that a slab's bars can turn into its edge."""
    if tank.beams:
        return tank.beams[level, False].depth - tank.covers(level)[0] - 110
    return tank.floor - sum(tank.covers(level)) - 25 if level == "floor" else 600


def design_slab(tank: Tank, level: Level, walls: Mapping[WallKind, WallPlate]) -> Slab:
    forces = _raft(tank, walls) if level == "floor" and not tank.beams else _suspended(tank, level, walls)
    core = tank.slab(level) - sum(tank.covers(level))
    limits = sizes_within(min((core - 10) / 4, hook_room(tank, level) / 4.5, 25))
    room = tank.bearer(level, 0, 0) - tank.given.outer_cover - 10 - 45 * bool(tank.beams) + hook_room(tank, level)
    for spacing in SPACINGS:
        sizes: dict[tuple[str, int], int] = {}
        slab = Slab(tank, level, forces, spacing, sizes)
        for side, axis in ((side, axis) for side in SIDES for axis in (slab.outer, 1 - slab.outer)):
            is_hooked = side == "top" or (level == "floor" and not tank.beams)
            sizes[side, axis] = slab.member.diameter(
                slab.strip(side, axis), spacing, limits, room if is_hooked else np.inf
            )
        anchored = all(
            room - 3 * size >= tank.code.bent_anchorage(QUIET, size) or size < limits[1] for size in sizes.values()
        )
        if (
            slab.holds(bars_only=True)
            and (max(sizes.values()) <= 14 or spacing <= USUAL_SPACING)
            and (anchored or limits[0] == limits[1])
        ):
            break
    return slab
