"""Flat walls: closed frames or plates across, deep beams along, and hangers for the bottom."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise

import numpy as np

from rcdraw.analysis.plate import BentPlate, Plate, Pressure
from rcdraw.analysis.splines import Edge
from rcdraw.codes.sections import Limit, Links, Row, Section
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.walls import WallLine
from rcdraw.elements.deep_walls import tie_force
from rcdraw.elements.members import Member
from rcdraw.elements.silos.contents import zone_stops
from rcdraw.elements.silos.walled.bin import Bin
from rcdraw.elements.wall_lines import Joint, LineDesign, LineProblem, Run
from rcdraw.model.calculation import QUIET, STATICS, Calculation
from rcdraw.model.geometry import Array, array
from rcdraw.model.notation import bar_area
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import round_down

WALL_NAMES = (Text("Wall along X", "Thành phương X"), Text("Wall along Y", "Thành phương Y"))
SQUAT = 1.5  # a wall lower than so many times the shorter side of its cell is a plate
_PLACES = 25


def wall_name(bin_: Bin, kind: int) -> Text:
    return WALL_NAMES[kind] if len(bin_.plan.kinds) > 1 else Text("Wall", "Thành")


@dataclass(frozen=True, eq=False)
class WallForces:
    """By the inner sizes of a cell. A moment is positive with the outer face in tension; arrays are first by value."""

    bin: Bin
    kind: int

    @property
    def length(self) -> float:
        return self.bin.plan.inner_length(self.kind)

    @property
    def other(self) -> float:
        return self.bin.plan.inner_length(self.kind + 1)

    @property
    def is_shared(self) -> bool:
        return any(len(own.cells) > 1 and self.bin.plan.kind(own) == self.kind for own in self.bin.plan.walls)

    @property
    def is_squat(self) -> bool:
        return self.bin.given.height < SQUAT * min(self.length, self.other)

    @property
    def lever(self) -> float:
        """Its tension over the pressure."""
        return self.other / 2 / math.tan(math.pi / len(self.bin.plan.outline))

    @cached_property
    def along(self) -> Array:
        return np.linspace(-self.length / 2, self.length / 2, _PLACES)

    @cached_property
    def up(self) -> Array:
        return np.linspace(0, min(self.bin.given.height, 2.5 * self.length), 41)

    @cached_property
    def _plates(self) -> list[BentPlate]:
        """Of a tall wall, the lowest part."""
        top: Edge = "guided" if self.up[-1] < self.bin.given.height else "hinged" if self.bin.roof else "free"
        plate = Plate(self.length / 2, float(self.up[-1]), ("clamped", "guided", "clamped", top), spans=8)

        def pressure(value: int) -> Pressure:
            return Pressure(lambda _, y: self.bin.contents.pressing(value)(y))

        return [plate.solve(pressure(own)) for own in range(3)]

    @cached_property
    def moments(self) -> Array:
        """Of the plate: then by direction, place along and level."""
        return array(
            [
                own.moments(self.length / 2 - np.abs(self.along), np.minimum(self.up, self.up[-1] - 150))[:2]
                for own in self._plates
            ]
        )

    @property
    def foot_shear(self) -> float:
        return abs(float(self._plates[0].shears([self.length / 2], [0])[1][0, 0]))

    def frame_moments(self, pressure: Array) -> Array:
        """Then as a closed frame and clamped, and by place."""
        corners = array([(self.length**3 + self.other**3) / (self.length + self.other), self.length**2]) / 12
        return array(np.multiply.outer(pressure, (self.length**2 / 4 - self.along**2) / 2 - corners[:, None]))

    def runs(self, band: Interval, neighbour: "WallForces") -> list[Run]:
        """A squat wall is a plate, whose corner turns half way towards the next wall's moment."""
        bin_, pressure = self.bin, self.bin.contents.on_wall(max(band[0], 0) * (band[0] > 100))
        moments = self.frame_moments(pressure)[:, : 1 + (len(bin_.plan.centres) > 1)]
        if self.is_squat:
            within = (self.up >= band[0] - 100) & (self.up <= band[1] + 100)
            own, next_ = (forces.moments[:, 0][..., within].transpose(0, 2, 1) for forces in (self, neighbour))
            moments = np.concatenate([own, own + (next_[..., :1] - own[..., :1]) / 2], axis=1)
        faces, shear = (
            np.stack([(-moments).max(axis=1), moments.max(axis=1)], axis=1).clip(0),
            float(pressure[0]) * bin_.clear(self.kind),
        )
        found = [Run(self.along, faces, pressure * self.lever, (shear, shear))]
        if self.is_shared:
            found += [replace(found[0], moments=faces[:, ::-1]), Run(self.along, 0 * faces, 2 * pressure * self.lever)]
        return found


@dataclass(frozen=True, eq=False)
class Band:
    """A design for each kind of wall, all at one spacing."""

    levels: Interval
    lines: tuple[LineDesign, ...]


def _along(forces: WallForces, name: str, label: Words, runs: Sequence[Run]) -> LineProblem:
    bin_, cover = forces.bin, forces.bin.given.cover
    beyond = math.sqrt((bin_.column / 2 - cover - 10) ** 2 - (bin_.wall / 2 - cover) ** 2) - 25
    back, face = round_down(bin_.plan.span(forces.kind) / 2 + beyond, 5), bin_.clear(forces.kind)
    first, last = (
        Joint(
            Text("at the junctions", "tại góc"),
            way * back,
            way * face,
            way * round_down(face - 30, 25),
            way * min(forces.length / 4, face - 100),
        )
        for way in (-1, 1)
    )
    member = Member(bin_.code, bin_.wall, None, bin_.reserve)
    return LineProblem(
        member,
        f"wall.{'xy'[forces.kind]}.{name}",
        joined([wall_name(bin_, forces.kind), label]),
        (cover, cover),
        (first, last),
        runs,
        holds_another=True,
        is_symmetric=True,
    )


def _band(levels: Interval, problems: Sequence[LineProblem]) -> Band:
    spacing = min(own.design().line.spacing for own in problems)
    return Band(levels, tuple(own.design([spacing]) for own in problems))


def design_bands(every: Sequence[WallForces]) -> tuple[Band, ...]:
    """Neighbours with the same bars are one band."""
    given = every[0].bin.given

    def band(number: int, levels: Interval) -> Band:
        label = Text("horizontals from {low:.0f} to {high:.0f}", "thép ngang từ {low:.0f} đến {high:.0f}")(
            low=levels[0], high=levels[1]
        )
        return _band(
            levels, [_along(own, f"band_{number}", label, own.runs(levels, every[own.kind - 1])) for own in every]
        )

    top = given.height - given.cover - 20
    stops = zone_stops(50, top, 4000) if given.height > 4000 else [50, top]
    alike = [
        list(own)
        for _, own in groupby((band(0, own) for own in pairwise(stops)), lambda own: [line.line for line in own.lines])
    ]
    return tuple(band(n, (own[0].levels[0], own[-1].levels[1])) for n, own in enumerate(alike, 1))


def deep_beam(record: Calculation, forces: WallForces) -> Array:
    """The force of its tie."""
    bin_, load = forces.bin, forces.bin.wall_load(1 + forces.is_shared)
    record.value(
        Text("Design load along it", "Tải trọng tính toán dọc thành"),
        "w",
        load[0],
        "kN/m",
        f"wall.{'xy'[forces.kind]}.load",
    )
    tie = tie_force(
        record,
        f"wall.{'xy'[forces.kind]}.tie_force",
        float(load[0]),
        bin_.plan.span(forces.kind),
        bin_.given.height - bin_.soffit,
    )
    return array(tie * load / load[0])


def design_tie(every: Sequence[WallForces]) -> Band:
    bin_, label = every[0].bin, Text("tie of the deep beam", "thép chịu kéo của dầm cao")
    runs = [Run(own.along, np.zeros((3, 2, _PLACES)), deep_beam(QUIET, own) / bin_.tie) for own in every]
    return _band(
        (bin_.junction - bin_.tie, bin_.junction),
        [_along(own, "tie", label, [run]) for own, run in zip(every, runs, strict=True)],
    )


def design_upright(forces: WallForces, layer: int, spacing: float) -> LineDesign:
    """The loops at the foot hang the bottom."""
    bin_, given, moments = forces.bin, forces.bin.given, forces.moments[:, 1]
    faces, pull = (
        np.stack([(-moments).max(axis=1), moments.max(axis=1)], axis=1).clip(0),
        bin_.hung(0) * bin_.unevenness,
    )
    runs = [Run(forces.up, faces, pull, (forces.foot_shear, 0))]
    if forces.is_shared:
        runs += [replace(runs[0], moments=faces[:, ::-1]), Run(forces.up, 0 * faces, 2 * pull)]
    end = given.height - given.cover - 40
    joints = (
        Joint(
            Text("at the foot", "tại chân"),
            bin_.soffit + given.cover,
            0,
            100,
            max(min(forces.length, given.height) / 6, 150),
        ),
        Joint(Text("at the top", "tại đỉnh"), given.height - given.cover, end, end - 20, given.height - 250),
    )
    label, member = (
        joined([wall_name(bin_, forces.kind), Text("verticals", "thép đứng")]),
        Member(bin_.code, bin_.wall, None, bin_.reserve),
    )
    return LineProblem(
        member, f"wall.{'xy'[forces.kind]}.vertical", label, (given.cover + layer,) * 2, joints, runs
    ).design([spacing])


def shear_limits(record: Calculation, forces: WallForces, line: WallLine) -> list[Limit]:
    """In its own plane, no higher than its span; the verticals are its links, less what hangs the bottom."""
    bin_, code, cells = forces.bin, forces.bin.code, 1 + forces.is_shared
    label = Text("Shear at a column's face", "Lực cắt tại mép cột")
    shear = record.step(
        label, "Q = w*l_0/2", "kN", STATICS, w=float(bin_.wall_load(cells)[0]), l_0=2 * bin_.clear(forces.kind)
    )
    section = Section(
        bin_.wall, min(bin_.given.height - bin_.soffit, bin_.plan.span(forces.kind)), Row(1, bin_.tie / 2 + 50)
    )
    own = {
        "A_1": bar_area(min(line.faces or (line.loops[0].diameter,))),
        "N": cells * float(bin_.hung(0)[0]),
        "s": line.spacing,
        "R_s": code.steel_strength,
    }
    leg = record.step(
        Text("One vertical, less what hangs the bottom", "Một thanh đứng, đã trừ phần treo đáy"),
        "A_sw = max(A_1 - N*s/(2*R_s), A_1/100)",
        "mm2",
        STATICS,
        **own,
    )
    return [
        Limit(
            "crushing",
            Text("crushing by shear", "nén vỡ do cắt"),
            code.clause("crushing"),
            shear,
            code.shear_crushing(record, section),
            "kN",
            "concrete",
        ),
        Limit(
            "shear",
            Text("shear in its plane", "chịu cắt trong mặt phẳng"),
            code.clause("shear"),
            shear,
            code.shear_capacity(record, section, Links(leg, line.spacing)),
            "kN",
            "concrete",
        ),
    ]
