"""The wall: hoops for the whole membrane tension, and verticals for the bending of a cylinder."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from rcdraw.analysis.revolution import POISSON, BentCylinder, cylinder
from rcdraw.analysis.splines import Edge
from rcdraw.codes.sections import Limit
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.rings import SLACK
from rcdraw.elements.hoops import HoopBand, hoop_bands
from rcdraw.elements.members import Member
from rcdraw.elements.tanks.circular.slabs import Slab, WallFoot
from rcdraw.elements.tanks.circular.tank import Tank
from rcdraw.elements.tanks.joints import upright_joints
from rcdraw.elements.tanks.parameters import Level
from rcdraw.elements.wall_lines import LineDesign, LineProblem, Run
from rcdraw.model.calculation import PRACTICE, QUIET, STATICS, Calculation
from rcdraw.model.geometry import Array, array
from rcdraw.model.text import Text
from rcdraw.model.units import round_to

_BAND = 1200.0


@dataclass(frozen=True, eq=False)
class WallForces:
    """Results are by case (full, empty) and by value."""

    tank: Tank

    @cached_property
    def levels(self) -> Array:
        return np.linspace(0, self.tank.height, 161)

    def _solved(self, foot: Edge, top: Edge) -> list[list[BentCylinder]]:
        tank = self.tank
        return [
            [
                cylinder(tank.radius, tank.wall, tank.height, (foot, top), load(own), self.levels)
                for own in (True, False)
            ]
            for load in (tank.loads.full, tank.loads.empty)
        ]

    @cached_property
    def clamped(self) -> list[list[BentCylinder]]:
        """With a free top."""
        return self._solved("clamped", "free")

    @cached_property
    def every(self) -> list[list[list[BentCylinder]]]:
        """Also with a hinged foot, and with a top that a roof holds."""
        return [
            self.clamped,
            self._solved("hinged", "free"),
            *([self._solved("clamped", "hinged")] if self.tank.roof else []),
        ]

    def _all(self, name: str) -> Array:
        return array([[[getattr(own, name) for own in case] for case in way] for way in self.every])

    @cached_property
    def faces(self) -> Array:
        """Then by face and level."""
        return np.stack([(-self._all("moment")).max(axis=0), self._all("moment").max(axis=0)], axis=2).clip(0)

    @cached_property
    def shears(self) -> Array:
        """Then at the foot and at the top."""
        return array(np.abs(self._all("shear")[..., [0, -1]]).max(axis=0))

    @cached_property
    def membrane(self) -> Array:
        loads = self.tank.loads
        return (
            array([[load(own)(self.levels) for own in (True, False)] for load in (loads.full, loads.empty)])
            * self.tank.radius
        )

    def hoop(self, swelling: Array, band: Interval) -> Array:
        """The greatest tension, by value."""
        within = (self.levels >= band[0] - 1) & (self.levels <= band[1])
        full = self._all("hoop")[:, 0]
        return array(np.max([self.membrane[0], *full, full[0] + swelling], axis=0)[:, within].max(axis=1))

    @property
    def decay(self) -> float:
        """The length over which the bending at an edge fades."""
        return 0.77 * math.sqrt(self.tank.radius * self.tank.wall)

    def on_slab(self, level: Level, edge: Array) -> WallFoot:
        """A floor on columns hands over some of its `edge` moment, which adds to the pull."""
        moments, pull = array([self.faces[0, :, 0, 0], self.faces[1, :, 1, 0]]), self.shears[0, :, int(level == "roof")]
        if level == "floor" and self.tank.floor_ring:
            pull = pull + (edge - moments[0]).clip(0) * shares(self.tank, level)[0] / self.decay
        return WallFoot(moments * (level == "floor"), pull)


def _stiffnesses(tank: Tank, level: Level) -> tuple[float, float, float]:
    """Against turning, over E/12: of the wall, a ring and the slab."""
    plate, ring = 1 / (1 - POISSON**2), tank.ring(level)
    wall = plate * tank.wall**3 * 2 * (3 / plate) ** 0.25 / math.sqrt(tank.radius * tank.wall)
    rolling = ring.width * ring.depth**3 / tank.radius**2 if ring else 0.0
    return wall, rolling, plate * (1 + POISSON) * tank.slab(level) ** 3 / tank.radius


def shares(tank: Tank, level: Level) -> tuple[float, float]:
    """Of the moment that a clamped slab has more than the wall: the wall's, and that of a ring."""
    every = _stiffnesses(tank, level)
    return every[0] / sum(every), every[1] / sum(every)


def column_share(tank: Tank, stiffness: float) -> float:
    return stiffness / (stiffness + sum(_stiffnesses(tank, "floor")))


@dataclass(frozen=True, eq=False)
class WallSteel:
    bands: tuple[HoopBand, ...]
    upright: LineDesign
    is_easy: bool
    swelling: Array  # hoop tension from the moments that the slabs hand over, by value and level


def _bands(forces: WallForces, member: Member, swelling: Array) -> tuple[HoopBand, ...]:
    tank, given = forces.tank, forces.tank.given
    count, top = max(round(tank.wall_top / _BAND), 1), tank.wall_top - (given.cover + 50) * (not tank.roof)
    stops = [0.0, *(round_to(top * n / count, 200) for n in range(1, count)), top]
    return hoop_bands(member, "hoop", (given.cover, given.outer_cover), stops, partial(forces.hoop, swelling))


def _backs(tank: Tank, floor: Slab) -> tuple[float, float]:
    foot = (
        -min(tank.floor_ring.depth - 130, max(450, tank.floor + 150))
        if tank.floor_ring
        else -floor.layer("bottom", 0)[0]
    )
    if tank.roof_ring:
        return foot, min(tank.top() - (110 if tank.dome else tank.roof + 70), tank.wall_top + 450)
    return foot, tank.top() - tank.covers("roof")[0]


def design_wall(forces: WallForces, slabs: Mapping[Level, Slab]) -> WallSteel:
    tank, faces = forces.tank, forces.faces.copy()
    member, decay = Member(tank.code, tank.wall, tank.given.crack_limit, tank.reserve), forces.decay
    swelling = np.zeros((2, len(forces.levels)))
    for level, slab in slabs.items():
        is_inner, end = level == "floor" and not slab.is_raft, -(level == "roof")
        far = np.minimum(np.abs(forces.levels - forces.levels[end]) / decay, math.pi)
        for case in (0,) if is_inner else (1,) if level == "floor" else (0, 1):
            own = faces[case, :, int(not is_inner)]
            handed = (slab.forces.edge - own[:, end]).clip(0) * shares(tank, level)[0]
            own += np.outer(handed, np.exp(-far) * np.cos(far).clip(0))
        swelling += np.outer(handed, np.exp(-far) * np.sin(far)) * 2 * tank.radius / decay**2 * (not is_inner)
    added = (faces - forces.faces)[:, 0][..., [0, -1]].max(axis=1) / decay
    runs = [Run(forces.levels, faces[case], None, tuple(forces.shears[case, 0] + added[case])) for case in (0, 1)]
    bands = _bands(forces, member, swelling)
    layer, given = max(own.size for own in bands) + SLACK, tank.given
    joints = upright_joints(tank.loads, _backs(tank, slabs["floor"]), tank.wall_top, min(decay, tank.height / 4))
    upright = LineProblem(
        member,
        "wall.vertical",
        Text("Wall, verticals", "Bản thành, thép đứng"),
        (given.cover + layer, given.outer_cover + layer),
        joints,
        runs,
    ).design()
    is_easy = upright.is_easy and all(
        member.holds(own.strip, own.size, own.spacing) and member.is_moderate(own.size, own.spacing) for own in bands
    )
    return WallSteel(bands, upright, is_easy and all(own.holds for own in compression_limits(QUIET, forces)), swelling)


def compression_limits(record: Calculation, forces: WallForces) -> list[Limit]:
    """Of the empty tank. The buckling pressure has a quarter of the modulus for creep, and is halved for flaws."""
    tank, label = forces.tank, Text("Hoop compression at the foot, empty", "Lực nén vòng tại chân thành khi bể rỗng")
    if not tank.given.is_buried:
        return []
    own = {"p": -float(forces.membrane[1, 0].min()) / tank.radius, "R": tank.radius, "t": tank.wall, "H": tank.height}
    force = record.step(label, "N = p*R", "kN/m", STATICS, "hoop_compression", **own)
    buckling = Text("Buckling of the wall", "Ổn định của bản thành")
    critical = record.step(
        buckling, "p_cr = 0.92*E_b/8*(t/R)**2.5*R/H", "kPa", PRACTICE, E_b=tank.code.concrete_modulus, **own
    )
    return [
        Limit(
            "hoop.compression",
            label,
            tank.code.clause("compression"),
            force,
            tank.code.concrete_strength * tank.wall,
            "kN/m",
            "concrete",
        ),
        Limit("wall.buckling", buckling, PRACTICE, own["p"], critical, "kPa", "concrete"),
    ]
