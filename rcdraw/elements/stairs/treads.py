"""Treads that stand out from one beam or lie on two, separate or as a folded plate. Forces are of one step."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from manifold3d import Manifold, OpType

from rcdraw.codes.sections import Limit, Row, Section, SectionCode
from rcdraw.detailing.panel import full_anchorage
from rcdraw.detailing.provision import Cut, Gauge, from_level, measure
from rcdraw.elements.beams import deflection
from rcdraw.elements.girders import check_links_placed
from rcdraw.elements.members import SIDES
from rcdraw.elements.sizes import NO_ROOM, Size
from rcdraw.elements.stairs.bar_groups import BLOCK, TREAD
from rcdraw.elements.stairs.parameters import TreadLoads
from rcdraw.elements.stairs.path import Walk
from rcdraw.elements.stairs.steps import MASONRY, Flight
from rcdraw.elements.strips import THICKER, crack_limits, record_limit
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import QUIET, STATICS, Calculation
from rcdraw.model.concrete import Part, Prism, swept
from rcdraw.model.errors import refusal
from rcdraw.model.geometry import Array, Z, array, frame, inverse
from rcdraw.model.notation import CountedBars, bar_area
from rcdraw.model.text import Text, joined
from rcdraw.model.units import round_up

HANDRAIL = 900.0  # its height
CROSS_SIZE, BLOCK_SIZE = 6, 8
FOLD_PITCH = 200.0  # of the bent bars of a folded plate, at most
_LABEL = Text("Tread", "Bậc thang")


@dataclass(frozen=True)
class Treads:
    """`apart` is between the axes of twin beams. With a `riser`, its thickness, they are a folded plate."""

    flight: Flight
    loads: TreadLoads
    walk: Walk
    code: SectionCode
    thickness: float
    apart: float = 0.0
    riser: float = 0.0

    @property
    def half(self) -> float:
        return self.flight.given.width / 2

    @property
    def tip(self) -> float:
        return min(self.loads.tread.tip or self.thickness, self.thickness)

    @property
    def dead(self) -> Array:
        """On plan."""
        flight = self.flight
        return array(
            flight.level_dead((self.thickness + self.tip) / 2)
            + flight.level_dead(self.riser) * flight.riser / flight.going * bool(self.riser)
        )

    def _cantilever(self, reach: float, live: Array, point: Array) -> tuple[Array, Array]:
        """The moment and the shear at its root. A winder widens outwards."""
        flight, widening = self.flight, reach / self.walk.radius if self.walk.sweep else 0.0
        load, end = (self.dead + live) * flight.going, flight.balustrade * flight.going * (1 + widening) + point
        push = flight.variable(self.loads.handrail) * flight.going * HANDRAIL
        return load * reach**2 * (1 / 2 + widening / 3) + end * reach + push, load * reach * (1 + widening / 2) + end

    @cached_property
    def roots(self) -> tuple[tuple[Array, Array], tuple[Array, Array]]:
        """Under the even live load, and under the point load."""
        reach, none = self.half - self.apart / 2, np.zeros(3)
        return self._cantilever(reach, self.flight.live, none), self._cantilever(
            reach, none, self.flight.variable(self.loads.point_load)
        )

    @property
    def between(self) -> list[Array]:
        """The moment between twin beams: all loaded, loaded between them, and under the point load."""
        flight, none, reach = self.flight, np.zeros(3), self.half - self.apart / 2
        relief = [
            self._cantilever(reach, own, none)[0] - flight.variable(self.loads.handrail) * flight.going * HANDRAIL
            for own in (flight.live, none)
        ]
        spans = [own * flight.going * self.apart**2 / 8 for own in (self.dead + flight.live, self.dead)]
        return [
            spans[0] - relief[0],
            spans[0] - relief[1],
            spans[1] - relief[1] + flight.variable(self.loads.point_load) * self.apart / 4,
        ]

    def section(self, bars: CountedBars) -> Section:
        width, depth = (
            (self.riser, self.flight.riser + self.thickness) if self.riser else (self.flight.going, self.thickness)
        )
        return Section(
            width,
            depth,
            Row(
                bars.area,
                self.flight.given.cover + bars.diameter / 2 + (CROSS_SIZE + 10) * bool(self.riser),
                bars.diameter,
            ),
        )

    def limits(self, record: Calculation, side: str, section: Section) -> list[Limit]:
        code, moment = (
            self.code,
            np.max([own[0] for own in self.roots] if side == "top" else self.between, axis=0).clip(1),
        )
        needed = code.steel_to_place(
            record, section, moment[0], code.bending_steel(record, moment[0], section.width, section.effective_depth)
        )
        found = [
            Limit(
                "steel",
                Text("steel", "cốt thép"),
                code.clause("bending"),
                needed,
                section.tension.area,
                "mm2",
                "tension",
            ),
            Limit(
                "bending",
                Text("bending", "chịu uốn"),
                code.clause("bending"),
                moment[0],
                code.bending_capacity(record, section),
                "kNm",
                "tension",
            ),
        ]
        reach = self.half - self.apart / 2
        if side == "top":
            shear = max(
                *(float(own[1][0]) for own in self.roots),
                float((self.dead + self.flight.live)[0]) * self.flight.going * self.apart / 2,
            )
            found.append(
                Limit(
                    "shear",
                    Text("shear", "chịu cắt"),
                    code.clause("shear"),
                    shear,
                    code.shear_capacity(record, section),
                    "kN",
                    "concrete",
                )
            )
        spans = (2 * reach, 2 * reach) if side == "top" else (self.apart, self.apart)
        found.append(
            deflection(record, code, section, "", moment[1], 1 / 12 if side == "top" else 5 / 48, spans, moment[2])
        )
        return found + crack_limits(record, code, section, (moment[1], moment[2]))

    @cached_property
    def bars(self) -> dict[str, CountedBars]:
        room = self.thickness - 2 * self.flight.given.cover - CROSS_SIZE
        sizes = [
            own
            for own in (8, 10, 12, 14, 16)
            if own
            <= max(self.riser - 2 * self.flight.given.cover - 12 if self.riser else room / (1 + bool(self.apart)), 8)
        ]
        options = [CountedBars(1 if self.riser else 3, own) for own in sizes]
        sides = ("top", "bottom")[: 1 + bool(self.apart)]
        return {
            side: next(
                (own for own in options if all(limit.holds for limit in self.limits(QUIET, side, self.section(own)))),
                options[-1],
            )
            for side in sides
        }

    @property
    def under_end(self) -> float:
        """Where a folded tread's bottom bars end, from its front: behind the riser's main bar."""
        return self.flight.given.cover + CROSS_SIZE + self.bars["top"].diameter + 8

    @property
    def into_floor(self) -> float:
        """How far the bars of the top folded tread go into the floor."""
        return full_anchorage(QUIET, self.code, CROSS_SIZE)

    def plate_limits(self, record: Calculation) -> list[Limit]:
        """A folded tread spans simply between its risers. A strip as wide as that span takes the point load."""
        flight, code = self.flight, self.code
        own = {"L": flight.going, "P": float(flight.variable(self.loads.point_load)[0]), "p": float(flight.live[0])}
        own["g"] = float(flight.level_dead(self.thickness)[0])
        label = Text("Moment in a strip as wide as its span L", "Mô men trên dải rộng bằng nhịp L")
        moment = record.step(label, "M = g*L**3/8 + max(p*L**3/8, P*L/4)", "kNm", STATICS, "tread.plate.moment", **own)
        label = Text("Shear beside a riser", "Lực cắt sát bản đứng")
        shear = record.step(label, "Q = g*L**2/2 + max(p*L**2/2, P)", "kN", STATICS, "tread.plate.shear_force", **own)
        area = record.step(
            Text("Bottom bars, as far as they are anchored", "Thép lớp dưới, theo phần đã được neo"),
            "A_s = A_1*L/s*min(l/L_an, 1)",
            "mm2",
            STATICS,
            A_1=bar_area(CROSS_SIZE),
            L=flight.going,
            s=FOLD_PITCH,
            l=(flight.going + self.riser) / 2 - self.under_end,
            L_an=full_anchorage(QUIET, code, CROSS_SIZE),
        )
        section = Section(flight.going, self.tip, Row(area, flight.given.cover + CROSS_SIZE / 2, CROSS_SIZE))
        needed = code.bending_steel(record, moment, section.width, section.effective_depth)
        needed = code.steel_to_place(record, section, moment, needed)
        capacity = code.shear_capacity(record, section)
        return [
            Limit("steel", Text("steel", "cốt thép"), code.clause("bending"), needed, area, "mm2", "tension"),
            Limit("shear", Text("shear", "chịu cắt"), code.clause("shear"), shear, capacity, "kN", "concrete"),
        ]

    @property
    def holds(self) -> bool:
        return all(
            own.holds for side, bars in self.bars.items() for own in self.limits(QUIET, side, self.section(bars))
        )

    @property
    def least_thickness(self) -> float:
        return 2 * self.flight.given.cover + (
            2 * CROSS_SIZE + BLOCK_SIZE if self.riser else 8 + CROSS_SIZE + 8 * bool(self.apart) + 4
        )

    def solid(self) -> Manifold:
        flight, walk, steps = self.flight, self.walk, []
        for n in range(flight.count):
            start, top = n * flight.going, (n + 1) * flight.riser
            along = walk.stations(start, start + flight.going + self.riser * (n < flight.count - 1), 70)
            lefts, depths = array([-1, 0, 1, 1, -1]) * self.half, array([self.tip, self.thickness, self.tip, 0, 0])
            steps.append(swept(walk.points(along[:, None], lefts, top - depths - along[:, None] * walk.gradient)))
            if self.riser:
                steps.append(
                    Part(
                        "",
                        "",
                        "flight",
                        Prism(
                            walk.plan(start, start + self.riser, self.half),
                            flight.riser + self.thickness,
                            frame(Z * (top - flight.riser - self.thickness)),
                        ),
                    ).solid
                )
        return Manifold.batch_boolean(steps, OpType.Add)

    def check(self, record: Calculation, sets: Sequence[BarSet]) -> None:
        flight, name = self.flight, Text("Riser of the folded plate", "Bản đứng") if self.riser else _LABEL
        record.heading(Text("Treads", "Các bậc thang"))
        record.value(
            Text("Design load on a tread", "Tải tính toán trên bản bậc"),
            "q",
            (flight.level_dead((self.thickness + self.tip) / 2) + flight.live)[0],
            "kPa",
            "tread.load",
        )
        load = record.value(
            Text("On one step, per length of it", "Trên một bậc, theo chiều dài bậc"),
            "q",
            (self.dead + flight.live)[0] * flight.going,
            "kN/m",
            "tread.line_load",
        )
        for key, label, (moment, shear) in zip(
            ("even", "point"),
            (Text("even live load", "hoạt tải phân bố"), Text("point load", "tải tập trung")),
            self.roots,
            strict=True,
        ):
            record.value(
                joined([Text("Moment at the root", "Mô men tại ngàm"), label]),
                "M",
                moment[0],
                "kNm",
                f"tread.{key}.moment",
            )
            record.value(
                joined([Text("Shear there", "Lực cắt tại đó"), label]), "Q", shear[0], "kN", f"tread.{key}.shear"
            )
        if self.walk.sweep and self.walk.straight:
            moment = replace(self, walk=Walk(1, self.walk.gradient)).roots[1][0]
            label = Text("Moment of a straight tread, point load", "Mômen của bậc thẳng, tải tập trung")
            record.value(label, "M", moment[0], "kNm", "tread.straight_moment")
        if self.apart:
            record.step(
                Text("Reaction on one beam", "Phản lực lên một dầm"),
                "R = q*B/2 + G",
                "kN",
                STATICS,
                "tread.reaction",
                q=load,
                B=2 * self.half,
                G=float(flight.balustrade[0]) * flight.going,
            )
            for key, label, moment in zip(
                ("full", "between", "point"),
                (
                    Text("Between the beams, all loaded", "Giữa hai dầm, chất đầy tải"),
                    Text("Loaded between them only", "Chỉ chất tải giữa hai dầm"),
                    Text("Point load midway between them", "Tải tập trung ở giữa hai dầm"),
                ),
                self.between,
                strict=True,
            ):
                record.value(label, "M", moment[0], "kNm", f"tread.{key}.span_moment")
        if asked := flight.given.slab_by_hand:
            section = self.section(self.bars["top"])
            record.value(
                Text("By hand: top bars", "Tính tay: thép lớp trên"),
                "A_s",
                self.code.bending_steel(
                    QUIET, max(float(own[0][0]) for own in self.roots), section.width, section.height - asked.axis
                ),
                "mm2",
                "by_hand.tread.steel",
            )
        share = sum(map(len, select(sets, [BLOCK.key]))) / (2 * flight.count * (1 + bool(self.apart)))
        check_links_placed(record, "block", BLOCK.label, share)
        n = flight.count // 2
        axes = self.walk.axes((n + 0.5) * flight.going)
        for side, bars in self.bars.items():
            label, section = joined([name, SIDES[side]]), self.section(bars)
            surface = (n + 1) * flight.riser - axes[2, 3] - self.thickness * (side == "bottom")
            gauge = Gauge(
                (TREAD.part(side).key,),
                Cut(1, 0.01, 0, (-flight.going / 2, flight.going / 2)),
                from_level(surface),
                None,
                self.thickness + 40 * bool(self.riser),
            )
            row, placed = measure([own.moved(inverse(axes)) for own in select(sets, gauge.groups)], gauge)
            record.heading(label, minor=True)
            for limit in self.limits(
                record, side, replace(section, tension=replace(row, area=max(row.area, 1), diameter=row.diameter or 8))
            ):
                record_limit(record, limit, f"tread.{side}", label, THICKER, placed * (limit.key == "steel"))
        if self.riser:
            label = Text("Tread between its risers", "Bản bậc giữa hai bản đứng")
            record.heading(label, minor=True)
            for limit in self.plate_limits(record):
                record_limit(record, limit, "tread.plate", label, THICKER)

    def beam_load(self, size: Size) -> tuple[Array, Array]:
        """Per length in plan, of one beam: all that is permanent, and the live load."""
        flight, count = self.flight, 1 + bool(self.apart)
        girth = 2 * (size.width + size.depth + flight.riser * flight.cosine / 2)
        own = flight.concrete(size.width * (size.depth / flight.cosine + flight.riser / 2)) + flight.weight(
            MASONRY * self.loads.plaster * girth / flight.cosine, flight.given.factors.permanent
        )
        return own + 2 * (self.dead * self.half + flight.balustrade) / count, 2 * flight.live * self.half / count


def sized_treads(treads: Treads) -> Treads:
    asked = treads.loads.tread
    for key, own in (("thickness", asked.thickness), ("tip", asked.tip)):
        if own and own < treads.least_thickness:
            raise refusal(NO_ROOM(least=treads.least_thickness), f"tread.{key}")
    if 0 < treads.riser < (least := 2 * treads.flight.given.cover + 18):
        raise refusal(NO_ROOM(least=least), "tread.riser")
    found = replace(
        treads, thickness=asked.thickness or round_up(max(treads.least_thickness, 60 if treads.riser else 80), 10)
    )
    while (
        found.riser
        and not (asked.thickness or asked.tip)
        and found.thickness < treads.flight.riser - 50
        and not all(own.holds for own in found.plate_limits(QUIET))
    ):
        found = replace(found, thickness=found.thickness + 10)
    while (
        not found.holds
        and max(found.thickness, found.riser) < min(treads.flight.riser - 20, 160)
        and not (asked.riser if found.riser else asked.thickness)
    ):
        found = (
            replace(found, riser=found.riser + 10) if found.riser else replace(found, thickness=found.thickness + 10)
        )
    return found
