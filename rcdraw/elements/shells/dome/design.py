"""A dome under its weight, live load and a lantern, and its sizing."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rcdraw.analysis.revolution import Dome
from rcdraw.codes.sections import Limit, Row, Section
from rcdraw.detailing.cages import Cage
from rcdraw.detailing.domes import MERIDIAN_PITCH, DomeBars
from rcdraw.detailing.rings import SLACK
from rcdraw.elements.domes import MEMBRANE, DomeDesign, least_ring_depth
from rcdraw.elements.section_parameters import CONCRETE_WEIGHT
from rcdraw.elements.shells.loads import BENDING_THEORY
from rcdraw.elements.shells.parameters import DomeParameters, LanternParameters
from rcdraw.elements.sizes import NO_ROOM, Size
from rcdraw.elements.strips import METRE, crack_limits
from rcdraw.model.calculation import PRACTICE, QUIET, STATICS, Calculation
from rcdraw.model.errors import refusal
from rcdraw.model.geometry import Array
from rcdraw.model.notation import CountedBars, bar_area
from rcdraw.model.text import Text, joined
from rcdraw.model.units import round_up, shown

LANTERN_RING = Size(250, 300)
_LONG_TERM = 4.0


@dataclass(frozen=True, eq=False, kw_only=True)
class RoofDome(DomeDesign):
    """Its `load` is the permanent and the live load together, as at the crown."""

    given: DomeParameters

    @property
    def loads(self) -> tuple[float, float, float]:
        """By design: on its surface, on plan, and of the lantern."""
        given = self.given
        return (
            float(given.permanent(self.dome.thickness)[0]),
            float(given.live[0]),
            given.factors.permanent * given.lantern.load if given.lantern else 0.0,
        )

    def membrane(self, angles: ArrayLike) -> tuple[Array, Array]:
        dead, live, lantern = self.loads
        return self.dome.membrane(dead, angles, live, lantern)

    @cached_property
    def distances(self) -> Array:
        return np.linspace(0, self.dome.sphere * (self.dome.angle - self.dome.first_angle), 241)

    @cached_property
    def joint(self) -> tuple[float, float]:
        """The sagging moment and the outward pull on the shell's edge."""
        dead, live, lantern = self.loads
        return self.dome.edge_forces(dead, (self.ring.width, self.ring.depth), live, lantern, self.given.eccentricity)

    @cached_property
    def effects(self) -> tuple[Array, Array]:
        """A pinned edge may crack and turn, but it still stretches with its ring."""
        moments, added = self.dome.disturbance(*self.joint, self.distances)
        return moments * (self.given.edge == "elastic"), added + self.membrane(
            self.dome.angle - self.distances / self.dome.sphere
        )[1]

    def forces(self, record: Calculation) -> tuple[float, float]:
        dome, (dead, live, lantern) = self.dome, self.loads
        own = {
            "g": dead,
            "p": live,
            "P": lantern,
            "r": dome.radius,
            "r_1": dome.opening,
            "f": dome.rise,
            "alpha": dome.angle,
            "alpha_1": dome.first_angle,
        }
        own["R"] = record.step(
            Text("Radius of the sphere", "Bán kính mặt cầu"),
            "R = (r**2 + f**2)/(2*f)",
            "mm",
            MEMBRANE,
            "dome.sphere",
            **own,
        )
        record.value(Text("Angle of the edge", "Góc mở tại biên"), "alpha", dome.angle, "deg", "dome.angle")
        formula = (
            "Q = 2*pi*g*R**2*(cos(alpha_1) - cos(alpha)) + pi*p*(r**2 - r_1**2) + P"
            if dome.opening
            else "Q = 2*pi*g*R*f + pi*p*r**2"
        )
        own["Q"] = record.step(
            Text("Whole design load", "Tổng tải trọng tính toán"), formula, "kN", STATICS, "total_load", **own
        )
        own["N_1"] = record.step(
            Text("Compression along the meridian", "Lực nén kinh tuyến"),
            "N_1 = Q/(2*pi*r*sin(alpha))",
            "kN/m",
            MEMBRANE,
            "dome.meridian_force",
            **own,
        )
        record.step(
            Text("Compression round the hoop", "Lực nén vòng"),
            "N_2 = R*(g*cos(alpha) + p*cos(alpha)**2) - N_1",
            "kN/m",
            MEMBRANE,
            "dome.hoop_force",
            **own,
        )
        own["H"] = record.step(
            Text("Level thrust", "Lực xô ngang"), "H = N_1*cos(alpha)", "kN/m", MEMBRANE, "dome.thrust", **own
        )
        tension = record.step(
            Text("Tension of the ring", "Lực kéo của dầm vòng"), "N_k = H*r", "kN", STATICS, "ring.tension", **own
        )
        return max(own["N_1"], -float(self.membrane(dome.first_angle)[0])), tension

    def ring_moment(self, record: Calculation) -> float:
        """With the bottom fibre in tension."""
        own = {
            "M_0": self.joint[0],
            "H_0": self.joint[1],
            "H": self.forces(QUIET)[1] / self.dome.radius,
            "r": self.dome.radius,
            "e": self.given.eccentricity,
        }
        record.value(
            Text("Moment at the joint; sagging is positive", "Mômen tại liên kết; căng thớ dưới là dương"),
            "M_0",
            own["M_0"],
            "kNm/m",
            "edge.moment",
        )
        record.value(
            Text("Thrust that the shell takes back", "Phần lực xô do vỏ tự chịu"),
            "H_0",
            own["H_0"],
            "kN/m",
            "edge.pull",
        )
        record.step(
            Text("Elastic tension of the ring", "Lực kéo đàn hồi của dầm vòng"),
            "N = (H - H_0)*r",
            "kN",
            STATICS,
            "ring.elastic_tension",
            **own,
        )
        return record.step(
            Text("Moment of the ring", "Mômen của dầm vòng"),
            "M = -r*(M_0 + (H - H_0)*e)",
            "kNm",
            STATICS,
            "ring.moment",
            **own,
        )

    def ring_limits(self, record: Calculation, area: float | None = None) -> Iterator[Limit]:
        yield from super().ring_limits(record, area)
        if self.given.edge == "elastic":
            row = replace(self.ring.row("top"), area=max(area, 1) / 2) if area is not None else self.ring.row("top")
            limit = self.code.axial_bending(
                record,
                Section(self.ring.width, self.ring.depth, row, row),
                -self.forces(QUIET)[1],
                abs(self.ring_moment(record)),
            )
            yield replace(
                limit, key="ring.bending", label=Text("Ring: tension with bending", "Dầm vòng: kéo kết hợp uốn")
            )

    def _local_moment(self, record: Calculation) -> float:
        """Where the live load ends, and beside a lantern's ring."""
        own = {"p": self.loads[1], "S": self.dome.decay, "R": self.dome.sphere, "t": self.dome.thickness}
        found = record.step(
            Text("Moment under live load on one half", "Mômen khi hoạt tải trên một nửa mái"),
            "M = 0.0806*p*S**2",
            "kNm/m",
            BENDING_THEORY,
            **own,
        )
        if not self.dome.opening:
            return found
        label, hoop = (
            Text("Moment beside the lantern's ring", "Mômen sát vành cửa trời"),
            -float(self.membrane(self.dome.first_angle)[1]),
        )
        formula = "M = abs(N_k*t/(b*h) - N_2)*S**2/(2*R)"
        return found + record.step(
            label,
            formula,
            "kNm/m",
            BENDING_THEORY,
            N_k=self.lantern_force(QUIET),
            N_2=hoop,
            b=LANTERN_RING.width,
            h=LANTERN_RING.depth,
            **own,
        )

    def lantern_force(self, record: Calculation) -> float:
        dome, label = self.dome, Text("Compression of the lantern's ring", "Lực nén của vành cửa trời")
        return record.step(
            label,
            "N_k = P/(2*pi*tan(alpha_1))",
            "kN",
            STATICS,
            "lantern.compression",
            P=self.loads[2],
            alpha_1=dome.first_angle,
        )

    def shell_limits(
        self, record: Calculation, hoops: float | None = None, meridians: float | None = None
    ) -> Iterator[Limit]:
        yield from super().shell_limits(record, hoops, meridians)
        code, dome, share = self.code, self.dome, float(self.load[1] / self.load[0])
        section = Section(
            METRE, dome.thickness, Row(bar_area(self.size) / MERIDIAN_PITCH * METRE, dome.thickness / 2, self.size)
        )
        label = Text("Dome: bending away from the edge", "Vòm: uốn ở xa biên")
        yield Limit(
            "dome.local",
            label,
            code.clause("bending"),
            self._local_moment(record),
            code.bending_capacity(record, section) / METRE,
            "kNm/m",
            "tension",
        )
        row = Row(max(hoops or bar_area(self.size) / self.edge_spacing, 1e-3) * METRE, dome.thickness / 2, self.size)
        for own in crack_limits(
            record,
            code,
            replace(section, tension=row),
            (0, 0),
            (max(float(self.effects[1].max()), 0) * share * METRE,) * 2,
        ):
            yield replace(
                own, key=f"dome.{own.key}", label=joined([Text("Dome, rings", "Vòm, thép vòng"), own.label], ": ")
            )
        own_values = {
            "q": float(self.load[1]),
            "R": dome.sphere,
            "t": dome.thickness,
            "E_b": code.concrete_modulus,
            "E_s": code.steel_modulus,
            "r": dome.radius,
            "alpha": dome.angle,
        }
        label = Text("Dome: long-term deflection, with a cracked ring", "Vòm: độ võng dài hạn, khi dầm vòng đã nứt")
        formula = f"f = {_LONG_TERM:g}*q*R**2/(E_b*t) + N_k*r/(E_s*A_s*tan(alpha))"
        found = record.step(
            label,
            formula,
            "mm",
            PRACTICE,
            "deflection",
            N_k=self.forces(QUIET)[1] * share,
            A_s=2 * self.ring.top.area,
            **own_values,
        )
        yield Limit(
            "dome.deflection",
            label,
            code.clause("deflection_limit"),
            found,
            code.deflection_limit(record, 2 * dome.radius),
            "mm",
            "concrete",
        )

    @property
    def springing(self) -> float:
        """The level of the middle surface on the ring's axis; the ring's soffit is at zero."""
        return self.ring.depth / 2 + self.given.eccentricity

    @property
    def bars(self) -> DomeBars:
        dome = self.dome
        edge = dome.sphere * math.asin((dome.radius - self.ring.width / 2) / dome.sphere)
        return DomeBars(self.code, dome.sphere, self.springing + dome.rise - dome.sphere, edge, self.size)


def _trial(given: DomeParameters, thickness: float, ring: Size) -> RoofDome:
    code, bars = given.design_code(), CountedBars(2, 20)
    dome = Dome(given.diameter / 2, given.rise, thickness, given.lantern.diameter / 2 if given.lantern else 0)
    cage = Cage(code, ring.width, ring.depth, given.cover, 8, bars, bars, CountedBars(0, 12), True)
    blank = RoofDome(
        code, dome, given.permanent(thickness) + given.live, cage, buckling=given.buckling_factor, given=given
    )
    return blank.designed(int((thickness - 2 * given.cover - 2 * SLACK) / 3), 20)


def _check_lantern(lantern: LanternParameters) -> None:
    ring = CONCRETE_WEIGHT * math.pi * (lantern.diameter + LANTERN_RING.width) * LANTERN_RING.width * LANTERN_RING.depth
    if lantern.load < ring:
        words = Text("must include the ring's own weight, {weight}", "phải kể cả trọng lượng bản thân vành, {weight}")
        raise refusal(words(weight=shown(ring, "kN", 3)), "lantern.load")


def sized_dome(given: DomeParameters) -> RoofDome:
    if given.lantern:
        _check_lantern(given.lantern)
    least = 2 * given.cover + 24 + 2 * SLACK
    if (given.thickness or least) < least:
        raise refusal(NO_ROOM(least=math.ceil(least)), "thickness")
    thickness, width, depth = (
        given.thickness or round_up(max(least, 70), 10),
        given.ring.width or 350,
        given.ring.depth or 0,
    )
    if width < 2 * given.cover + 240:
        raise refusal(NO_ROOM(least=2 * given.cover + 240), "ring.width")
    while True:
        dome = Dome(given.diameter / 2, given.rise, thickness)
        needed = least_ring_depth(dome, width, given.cover) + 2 * abs(given.eccentricity)
        ring = Size(width, given.ring.depth or round_up(max(needed, depth), 50))
        design = _trial(given, thickness, ring)
        # Its inner top bars and their laps must clear the shell's; lower down, the shell's bars may stop short.
        cage, size = design.ring, design.ring.top.diameter
        room = (width / 2 - cage.corner_inset) * math.tan(dome.angle) + (size / 2 + 1.5 * design.size) / math.cos(
            dome.angle
        )
        if ring.depth < (depth := 2 * (room + given.eccentricity + cage.inset("top") + size - 1.5)):
            if given.ring.depth:
                raise refusal(NO_ROOM(least=math.ceil(depth)), "ring.depth")
            continue
        depth = ring.depth
        shell, holds = (
            all(own.holds for own in limits) for limits in (design.shell_limits(QUIET), design.ring_limits(QUIET))
        )
        if not holds and not given.ring.width and width < 1200:
            width += 50
        elif not shell and not given.thickness and thickness < 250:
            thickness += 10
        else:
            return design
