"""A designed roof, its joints, and the sizing of what was left out."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Self

import numpy as np

from rcdraw.codes.sections import Limit
from rcdraw.elements.shells.ribbed.beam_forces import tie_force
from rcdraw.elements.shells.ribbed.beams import Beam
from rcdraw.elements.shells.ribbed.forms import Line
from rcdraw.elements.shells.ribbed.roof import Roof
from rcdraw.elements.shells.ribbed.steel import Steel
from rcdraw.elements.shells.ribbed.ties import Tie
from rcdraw.model.calculation import PRACTICE, QUIET, Calculation
from rcdraw.model.geometry import Array, Point, array, norm, transformed
from rcdraw.model.text import Text
from rcdraw.model.units import round_down, round_up

LONG_TERM = 4.0  # times the elastic deflection, for creep and cracking
PLATE_ZONE = 50.0  # outside the links of a joint that anchors a tie


@dataclass(frozen=True, eq=False)
class Joint:
    """A block where beams meet."""

    point: Array
    low: Array
    high: Array
    kind: str  # "support", or another name that joints of one size share
    is_tied: bool
    skin: float = 0.0  # added to its outer faces, to cover a skew end plate

    @property
    def core(self) -> Self:
        """Without its skin. The links and starters keep within this, and so behind the plate."""
        outwards = np.append(np.sign(self.point), 0) * self.skin
        return replace(self, low=self.low - outwards.clip(max=0), high=self.high - outwards.clip(min=0), skin=0.0)

    def reach(self, direction: Array) -> float:
        """From its point to its face."""
        return float(np.maximum((self.low[:2] - self.point) @ direction, (self.high[:2] - self.point) @ direction))


@dataclass(frozen=True, eq=False)
class Design:
    steel: Steel
    beams: Mapping[str, Beam]
    tie: Tie | None
    is_tightened: bool = False  # then its ties stretch only under the live load

    @property
    def roof(self) -> Roof:
        return self.steel.roof

    def clear_of(self, line: Line, room: float) -> float:
        """How far along a tie the shell's soffit first lies `room` above its axis."""
        places, roof = np.arange(0, line.length / 2, 50), self.roof
        edges = [line.at(places, way * roof.beam.width / 2) for way in (-1, 1)]
        levels = np.min([roof.soffit(roof.form.panel_at(own[-1] - line.direction))(*own.T) for own in edges], axis=0)
        return float(places[min(int(np.argmax(np.append(levels, np.inf) >= room)), len(places) - 1)])

    @cached_property
    def tie_reach(self) -> float:
        """From a support, as far as the shell's bars could meet those of a tie."""
        tie = self.tie
        lines = [own[0] for own in self.roof.form.ties.values()]
        return (
            max(
                self.clear_of(own, tie.cage.depth / 2 + tie.level(own) - self.roof.frame_cover - self.roof.given.cover)
                for own in lines
            )
            if tie
            else 0.0
        )

    @cached_property
    def reaches(self) -> dict[bool, Point]:
        """Of a joint with ties and without: inwards, and outwards past the edge."""
        roof, size, found = self.roof, max(own.size for own in self.beams.values()), {}
        anchorage = 0.75 * roof.code.anchorage(QUIET, size, roof.code.steel_strength) + roof.frame_cover + 30
        for is_tied in (False, True):
            plate = self.tie.plate(QUIET)[0] / 2 + roof.frame_cover if self.tie and is_tied else 0
            outer = round_up(max(roof.beam.width / 2 + 25 + PLATE_ZONE * is_tied, plate), 25)
            diagonal = (roof.beam.width + 200) * ("diagonal" in roof.form.ties)
            found[is_tied] = (
                round_up(
                    max(anchorage + PLATE_ZONE * is_tied - outer, outer + 100, is_tied * max(self.tie_reach, diagonal)),
                    50,
                ),
                outer,
            )
        return found

    def overhang(self, tie: Tie, line: Line) -> float:
        """Of its bars, past the axes of a joint."""
        aside = (tie.places[:, 0].max() + tie.size / 2) * np.abs(line.direction[::-1])
        room = self.reaches[True][1] - self.roof.frame_cover - 2 - aside
        return round_down(float((room / np.abs(line.direction).clip(1e-3)).min()), 5)

    def plates_at(self, point: Array) -> list[Array]:
        """The corners of the end plate of each tie that ends there."""
        tie, found = self.tie, []
        for line in (own for lines in self.roof.form.ties.values() for own in lines):
            for end, way in ((line.start, -1), (line.end, 1)):
                if tie and norm(end - point) < 1:
                    width, height, thickness = tie.plate(QUIET)
                    face, level = line.length * (way > 0) + way * self.overhang(tie, line), tie.level(line)
                    corners = product(
                        (face, face - way * thickness),
                        (-width / 2, width / 2),
                        (level - height / 2, level + height / 2),
                    )
                    found.append(transformed(line.place, array(list(corners))))
        return found

    @cached_property
    def joints(self) -> dict[Point, Joint]:
        roof, found, halves = self.roof, {}, array((self.roof.given.length, self.roof.given.width)) / 2
        for key, ends in roof.form.joints.items():
            point = array(key)
            is_support = any(norm(own - point) < 1 for own in roof.form.supports)
            is_tied = is_support and bool(self.tie)
            inner, outer = self.reaches[is_tied]
            plates = max((float(np.abs(own[:, :2] - point).max()) for own in self.plates_at(point)), default=0.0)
            skin = round_up(max(plates + roof.frame_cover - outer, 0), 25)
            edges = halves + outer + skin
            low, high = np.maximum(point - inner, -edges), np.minimum(point + inner, edges)
            levels = [
                level
                for line, at in ends
                for level in line.levels((array([low, high]) - point) @ line.direction + at).tolist()
            ]
            # A tie along Y lies up to 35 higher.
            plate = self.tie.plate(QUIET)[1] / 2 + roof.frame_cover + 35 if self.tie and is_tied else 0
            half = max(roof.beam.depth / 2 + 25, plate)
            kind = (
                "support"
                if is_support
                else "".join(name for name, own in zip("xy", point, strict=True) if own) or "centre"
            )
            found[key] = Joint(
                point,
                np.append(low, round_down(min(levels) - half, 25)),
                np.append(high, round_up(max(levels) + half, 25)),
                kind + "xy"[int(not point[0])] * (is_support and not point.all()),
                is_tied,
                skin,
            )
        return found

    def joint_at(self, point: Array) -> Joint:
        return self.joints[float(point[0]), float(point[1])]

    @property
    def corner_start(self) -> float:
        """Of the diagonal bars, as the sum of the distances from the two edges."""
        return round_up(self.reaches[bool(self.tie)][0] + self.roof.beam.width / 2 + 50, 100)

    def buckling(self, record: Calculation) -> Limit:
        roof, (along_x, along_y, twist), label = self.roof, self.roof.curvatures, Text("buckling", "ổn định")
        own = {
            "k": roof.given.buckling_factor,
            "E_b": roof.code.concrete_modulus,
            "t": roof.thickness,
            "R_1": 1 / abs(along_x or twist),
            "R_2": 1 / abs(along_y or twist),
        }
        limit = record.step(
            Text("Buckling limit", "Giới hạn ổn định"),
            "q_cr = k*E_b*t**2/(R_1*R_2)",
            "kPa",
            PRACTICE,
            "buckling_limit",
            **own,
        )
        load = roof.load
        if roof.given.system == "saddle":
            pressed = -self.steel.field.cases[:, :2].min(axis=(0, 2, 3))
            words = Text("The load that counts, in a saddle", "Tải trọng quy đổi của vỏ yên ngựa")
            load = record.step(
                words, "q = max(N_x/R_1, N_y/R_2)", "kPa", PRACTICE, N_x=pressed[0], N_y=pressed[1], **own
            )
        return Limit("buckling", label, PRACTICE, load, limit, "kPa", "concrete")

    @cached_property
    def yielding(self) -> Point:
        """The mean deflections from the stretch of its beams, and of its ties, by their work. Walls hold a beam."""
        roof, code, beams, ties = self.roof, self.roof.code, 0.0, 0.0
        for beam in self.beams.values() if roof.given.system not in ("walls", "saddle") else ():
            forces, pressed = (
                beam.forces.effects[0, :, 0],
                roof.beam.width * roof.beam.depth * code.concrete_modulus / LONG_TERM,
            )
            rigidity = 2 * beam.planned.area * code.steel_modulus + pressed * (forces > 0)
            beams += len(beam.lines) * float(np.trapezoid(forces**2 / rigidity, beam.forces.places))
        for key, lines in roof.form.ties.items():
            assert self.tie
            force = tie_force(roof, key, {name: own.forces for name, own in self.beams.items()})
            ties += len(lines) * lines[0].length * force**2 / (self.tie.area * code.steel_modulus)
        ties *= float(roof.given.live[0]) / roof.load if self.is_tightened else 1
        return float(beams / roof.load / roof.area), float(ties / roof.load / roof.area)

    def deflection(self, record: Calculation) -> Limit:
        """What comes from its beams and ties is twice the mean; at a hipped roof's corners, three times."""
        roof, code, is_hipped = self.roof, self.roof.code, self.roof.given.system == "hipped"
        span = roof.form.ties["diagonal"][0].length if roof.form.props else min(roof.given.length, roof.given.width)
        panel = record.value(
            Text(
                "Elastic deflection of the shell, under design loads", "Độ võng đàn hồi của vỏ do tải trọng tính toán"
            ),
            "f_0",
            self.steel.field.deflections.max(),
            "mm",
            "elastic_deflection",
        )
        mean = record.value(
            Text("Mean, from its beams and ties", "Độ võng trung bình do dầm và thanh căng"),
            "f_1",
            sum(self.yielding),
            "mm",
        )
        label = Text("long-term deflection", "độ võng dài hạn")
        found = record.step(
            Text("Long-term deflection", "Độ võng dài hạn"),
            f"f = k_s*({LONG_TERM:g}*f_0 + {2 + is_hipped}*f_1)",
            "mm",
            PRACTICE,
            "deflection",
            k_s=roof.service_share,
            f_0=panel,
            f_1=mean,
        )
        return Limit(
            "deflection",
            label,
            code.clause("deflection_limit"),
            found,
            code.deflection_limit(record, span),
            "mm",
            "concrete",
        )

    @property
    def is_sagging(self) -> bool:
        """Whether the shell itself takes more than half of the deflection that is allowed."""
        return bool(
            LONG_TERM * self.roof.service_share * self.steel.field.deflections.max()
            > self.deflection(QUIET).capacity / 2
        )

    @property
    def wanted_width(self) -> float:
        code, spare = self.roof.code, self.roof.beam.width - self.roof.embedment + 25
        diagonals = [code.anchorage(QUIET, own.size, code.steel_strength) / math.sqrt(2) for own in self.steel.corners]
        return round_up(
            max(
                code.anchorage(QUIET, self.steel.mesh.diameter, 0.8 * code.steel_strength),
                15 * max(self.steel.extras),
                *diagonals,
            )
            + spare,
            50,
        )
