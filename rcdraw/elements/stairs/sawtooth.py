"""A stair without a waist: its treads and risers are one zigzag slab, in closed loops that interlock."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise, product
from typing import Annotated

import numpy as np
import shapely

from rcdraw.codes.sections import Limit
from rcdraw.detailing.fitting import Site
from rcdraw.detailing.links import lapped_ring
from rcdraw.detailing.mats import filling
from rcdraw.detailing.provision import Cut, Gauge, from_level
from rcdraw.elements.assembly import with_reserve
from rcdraw.elements.beams import deflection
from rcdraw.elements.members import SIDES, Member, bending
from rcdraw.elements.parameters import About, measured
from rcdraw.elements.registry import Kind
from rcdraw.elements.stairs.bar_groups import CORNER_BAR, LOOP
from rcdraw.elements.stairs.by_hand import slab_by_hand
from rcdraw.elements.stairs.finishing import FLIGHT, FLOOR_STUB, Stair, support_note
from rcdraw.elements.stairs.parameters import StraightParameters
from rcdraw.elements.stairs.path import Walk
from rcdraw.elements.stairs.spans import Burden, Span
from rcdraw.elements.stairs.steps import TO_AXIS, Flight, check_flight_span, short_span, straight_flight
from rcdraw.elements.stairs.views import plan_view, setting_out
from rcdraw.elements.strips import METRE, THICKER, Strip, check_strip, record_limit
from rcdraw.elements.views import detail
from rcdraw.model.bars import BarSet
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET, STATICS, Calculation, Deferred
from rcdraw.model.concrete import Part, Prism
from rcdraw.model.diagrams import box_trace
from rcdraw.model.element import Element
from rcdraw.model.errors import refusal
from rcdraw.model.geometry import Array, Box, X, Y, Z, array, frame
from rcdraw.model.notation import SpacedBars
from rcdraw.model.text import Text, joined
from rcdraw.model.units import LENGTH, round_down, round_up
from rcdraw.model.views import SECTION, Side, View, chains_along, looking_east, looking_north

_SPACINGS, _CORNER_SIZE, _TAIL = (200, 150, 125, 100), 8, 350.0
_USUAL_STEEL = 0.004  # of the thickness, on each face; the loops' ends and laps nearly double it


class SawtoothParameters(StraightParameters):
    thickness: Annotated[
        float | None, measured(LENGTH, 90, 300), About(Text("Treads and risers", "Chiều dày bản bậc"), "mm")
    ] = None
    flight_span: Annotated[
        float | None,
        measured(LENGTH, 900, 8000),
        About(Text("Span of a flight, in plan", "Nhịp vế thang trên mặt bằng"), "mm", True),
    ] = None


@dataclass(frozen=True)
class Sawtooth:
    """The axes of its risers lie half a going from the supports' faces, at X = 0 and at its run."""

    flight: Flight
    member: Member
    bars: SpacedBars
    span: float  # between the supports' axes

    @property
    def run(self) -> float:
        return self.flight.count * self.flight.going

    @property
    def load(self) -> Array:
        flight = self.flight
        return array(
            flight.level_dead(self.member.thickness) * (1 + flight.riser / flight.going)
            + flight.live
            + flight.balustrade / flight.given.width
        )

    def strip(self, side: str) -> Strip:
        """The bottom as a simple span, and the top as fixed."""
        forces = bending(
            self.load * self.span**2 / (8 if side == "bottom" else 12),
            shear=float(self.load[0]) * self.span / 2 * (side == "top"),
        )
        return replace(
            self.member.strip(f"flight.{side}", joined([FLIGHT, SIDES[side]]), self.flight.given.cover, [forces]),
            least=0.0,
        )

    def deflection(self, record: Calculation) -> Limit:
        """The risers bend too."""
        section, moments = (
            self.strip(side="bottom").section(self.bars.diameter, self.bars.area),
            METRE * self.load * self.span**2 / 8,
        )
        share = 5 / 48 * (1 + self.flight.riser / self.flight.going)
        return deflection(
            record, self.member.code, section, "flight.deflection", moments[1], share, (self.span,) * 2, moments[2]
        )

    @property
    def holds(self) -> bool:
        return (
            all(
                self.member.holds(self.strip(own), self.bars.diameter, self.bars.spacing, bars_only=False)
                for own in SIDES
            )
            and self.deflection(QUIET).holds
        )

    def boxes(self) -> tuple[list[Box], list[Box]]:
        """Of the treads, the first and the last in the floors; and of the risers. Each takes in its joints."""
        flight, half = self.flight, self.member.thickness / 2
        axes = [(n + 0.5) * flight.going for n in range(flight.count)]
        stops = [half - _TAIL, *axes, self.run + _TAIL - half]
        treads = [
            (start - half, n * flight.riser - 2 * half, end + half, n * flight.riser)
            for n, (start, end) in enumerate(pairwise(stops))
        ]
        return treads, [
            (x - half, n * flight.riser - 2 * half, x + half, (n + 1) * flight.riser) for n, x in enumerate(axes)
        ]

    def lay_out(self) -> list[BarSet]:
        code, size, cover, site = self.member.code, self.bars.diameter, self.flight.given.cover, Site()
        edge, (treads, risers) = self.flight.given.width / 2 - cover - size, self.boxes()
        places = filling(-edge, edge - 2 * size - 2, self.bars.spacing)
        kinds = (
            ("end", treads[:1], 0),
            ("tread", treads[1:-1:2], 0),
            ("tread", treads[2:-1:2], 0),
            ("end", treads[-1:], 0),
            ("riser", risers, 1),
        )
        found: dict[str, list[Bar]] = {}
        for name, boxes, slot in kinds:
            for box in boxes:
                left, low, right, high = shapely.box(*box).buffer(-cover - size / 2, join_style="mitre").bounds
                ring = [(right, high), (left, high), (left, low), (right, low)]
                first = int(name == "riser")  # it laps at its front, since sagging stretches its back
                loop = lapped_ring(code, shapely.Polygon(ring[first:] + ring[:first]), size, 250)
                found.setdefault(name, []).extend(
                    loop.moved(frame(Y * (y + slot * (2 * size + 2)), X, Z)) for y in places
                )
        site.add(
            *(
                replace(BarSet.of(LOOP.part(name), bars), spacing=(self.bars.spacing,), faces=len(bars) // len(places))
                for name, bars in found.items()
            )
        )
        radius = code.mandrel(size) / 2
        inset, reach = (
            cover + size + radius - (radius - _CORNER_SIZE / 2) / math.sqrt(2) + 1,
            self.flight.given.width / 2 - cover,
        )
        thickness, bar = self.member.thickness, bent_bar([-Y * reach, Y * reach], _CORNER_SIZE)
        joints = [(left, own) for left, low, _, high in risers for own in (low, high - thickness)]
        ends = [(treads[0][0], treads[0][1], inset), (treads[-1][2] - thickness, treads[-1][1], thickness - inset)]
        corners = [
            (x + across, 0, z + up) for x, z in joints for across, up in product((inset, thickness - inset), repeat=2)
        ]
        corners += [(x + across, 0, z + up) for x, z, across in ends for up in (inset, thickness - inset)]
        kept = [
            own
            for n, own in enumerate(corners)
            if all(math.dist(own, other) > 2 * _CORNER_SIZE for other in corners[max(n - 8, 0) : n])
        ]
        site.add(BarSet.repeated(CORNER_BAR, bar, kept))
        return site.sets

    def parts(self) -> list[Part]:
        width, (treads, risers), height = self.flight.given.width, self.boxes(), self.flight.given.height
        place, deep = frame(Y * width / 2, X, Z), self.member.thickness + 250
        stubs = [
            shapely.box(-_TAIL - 100, -deep, 0, 0),
            shapely.box(self.run, height - deep, self.run + _TAIL + 100, height),
        ]
        outline = shapely.union_all([shapely.box(*own) for own in (*treads, *risers)]) - shapely.union_all(stubs)
        return [
            Part("flight", FLIGHT, "flight", Prism(outline, width, place)),
            *(Part(f"floor.{n}", FLOOR_STUB, "beam", Prism(own, width, place), True) for n, own in enumerate(stubs, 1)),
        ]

    def verify(self, record: Calculation, sets: Sequence[BarSet]) -> None:
        flight, code, thickness = self.flight, self.member.code, self.member.thickness
        flight.record(record, code)
        own = {
            "g": float(flight.level_dead(thickness)[0]),
            "p": float(flight.live[0]),
            "h_b": flight.riser,
            "l_b": flight.going,
            "L": self.span,
        }
        own["q_1"] = record.step(
            Text("Design load on a tread", "Tải tính toán trên bản ngang"),
            "q_1 = g + p",
            "kPa",
            STATICS,
            "tread.load",
            **own,
        )
        own["G"] = record.step(
            Text("Weight of one riser", "Trọng lượng một bản đứng"), "G = g*h_b", "kN/m", STATICS, "riser.weight", **own
        )
        own["q"] = record.step(
            Text("All, on plan", "Tổng tải trên mặt bằng"),
            "q = q_1 + G/l_b + g_l",
            "kPa",
            STATICS,
            "flight.load",
            g_l=float(flight.balustrade[0]) / flight.given.width,
            **own,
        )
        record.heading(FLIGHT)
        record.add(
            Deferred(partial(Span.of((0, self.span), [Burden(0, self.span, self.load)]).figures, FLIGHT, "kNm/m"))
        )
        label = Text("Span in plan, between the supports' axes", "Nhịp trên mặt bằng, giữa hai trục gối")
        record.value(label, "L", self.span, "mm", "flight.span")
        record.step(Text("Reaction", "Phản lực"), "R = q*L/2", "kN/m", STATICS, "flight.reaction", **own)
        for key, label, divisor in (
            ("span", Text("Moment of a simple span", "Mô men nhịp, gối tựa đơn"), 8),
            ("support", Text("Moment at a fixed end", "Mô men tại ngàm"), 12),
        ):
            moment = record.step(label, f"M = q*L**2/{divisor}", "kNm/m", STATICS, f"flight.{key}_moment", **own)
            slab_by_hand(record, code, flight.given.slab_by_hand, f"flight.{key}_steel", moment, thickness)
        for side, n in (("bottom", flight.count // 2), ("top", 0)):
            gauge = Gauge(
                (LOOP.key,),
                Cut(0, n * flight.going + 1),
                from_level(n * flight.riser - thickness * (side == "bottom")),
                flight.given.width,
                thickness / 2,
            )
            check_strip(record, code, self.strip(side), sets, gauge)
        record.heading(Text("Deflection", "Độ võng"), minor=True)
        record_limit(record, self.deflection(record), "flight", FLIGHT, THICKER)

    def views(self) -> list[View]:
        flight, half, thickness = self.flight, self.flight.given.width / 2, self.member.thickness
        start, n = (flight.going - thickness) / 2, flight.count // 2
        lines, numbers = setting_out(Walk(1, 1), flight, flight.count, frame(X * start))
        stops = (0, start, start + self.run - flight.going, self.run)
        (_, y), last = numbers.pop()
        numbers.append(((sum(stops[2:]) / 2, y), last))  # the floor has the rest of this tread
        plan = plan_view(
            [*lines, box_trace(0, -half, self.run, half).points],
            numbers,
            (
                *chains_along(Side.BOTTOM, map(round, stops), (0, self.run)),
                *chains_along(Side.LEFT, (-half, half)),
            ),
            [],
        )
        tail = _TAIL - flight.given.cover  # of the end loops, in the floors
        chains = (
            *chains_along(Side.BOTTOM, map(round, (-tail, *stops, self.run + tail))),
            *chains_along(Side.LEFT, (0, flight.given.height)),
        )
        section = View(
            SECTION(n=1),
            looking_north(-half / 2),
            20,
            "section",
            depth=self.bars.spacing + 10,
            name="1",
            marked_on=plan,
            levels=(0.0, flight.given.height),
            chains=chains,
            drawn_out=(LOOP.key,),
        )
        x, z = start + n * flight.going, n * flight.riser
        middle = detail(
            "A",
            section,
            (x - flight.going, z - thickness - flight.riser, x + 2 * flight.going, z + 2 * flight.riser),
            ("loop", "corner"),
            (x, x + thickness, x + flight.going),
            map(round, (z - thickness, z, z + flight.riser)),
        )
        foot = detail(
            "B",
            section,
            (-_TAIL - 120, -thickness - 270, start + 1.5 * flight.going, 1.8 * flight.riser),
            ("loop", "corner"),
            (-tail, 0, start),
            (-thickness, 0),
        )
        across = View(
            Text("TREAD, CROSS-SECTION", "MẶT CẮT NGANG BẢN BẬC"),
            looking_east(n * flight.going),
            15,
            "cross",
            depth=flight.going / 2,
            guides=(((-half, z), (-half, z + flight.riser), (half, z + flight.riser), (half, z)),),  # the riser beyond
            window=(-half - 30, z - thickness - 30, half + 30, z + flight.riser + 30),
            chains=(
                *chains_along(Side.BOTTOM, (-half, half)),
                *chains_along(Side.LEFT, (z - thickness, z, z + flight.riser)),
            ),
        )
        return [section, plan, replace(middle, scale=10), replace(foot, scale=10), across]


def _trials(flight: Flight, member: Member, span: float) -> list[Sawtooth]:
    """With each size of loop that can be bent in it, the lightest first."""
    sizes = [own for own in (8, 10, 12, 14, 16) if 7.2 * own <= member.thickness - 2 * flight.given.cover]
    options = sorted((SpacedBars(*own) for own in product(sizes, _SPACINGS)), key=lambda own: own.area)
    return [Sawtooth(flight, member, own, span) for own in options]


def _sized(given: SawtoothParameters, reserve: float) -> Sawtooth:
    """The thinnest with usual loops; and then thicker, for as long as each 10 mm makes them lighter."""
    flight, code = straight_flight(given), given.design_code()
    least, most = 2 * given.cover + 60, round_down(min(flight.riser + 2 * given.cover - 5, flight.going - 20), 10)
    if not least <= (given.thickness or least) <= most:
        raise refusal(
            Text(
                "must lie between {least:.0f} and {most:.0f} mm, for the loops to fit",
                "phải từ {least:.0f} đến {most:.0f} mm để đặt được thép đai",
            )(least=least, most=most),
            "thickness",
        )
    run = flight.count * flight.going
    check_flight_span(given.flight_span, run)
    span = given.flight_span or run + 2 * TO_AXIS
    best: Sawtooth | None = None
    for thickness in [given.thickness] if given.thickness else np.arange(round_up(least, 10), most + 1, 10).tolist():
        trials = _trials(flight, Member(code, thickness, None, reserve), span)
        usual = (own for own in trials if own.bars.spacing > 100 and own.bars.area <= _USUAL_STEEL * thickness)
        found = next((own for own in usual if own.holds), None)
        if best and not (found and found.bars.area < best.bars.area):
            break
        best = found
    return best or next((own for own in trials if own.holds), trials[-1])


def _attempt(given: SawtoothParameters, reserve: float) -> Element:
    stair, record = _sized(given, reserve), Calculation()
    sets, flight = stair.lay_out(), stair.flight
    stair.verify(record, sets)
    loops = Text(
        "Every tread and every riser has closed loops, side by side, with a bar in each corner. Their ends lap at a "
        "top corner: a riser's at its front, and a tread's at its back. Cast the lowest loops with the lower floor, "
        "and the stair with the upper one.",
        "Mỗi bản ngang và bản đứng đều có thép đai kín đặt cạnh nhau, mỗi góc có một thanh thép ngang. Hai đầu đai "
        "nối chồng tại góc trên: phía trước với bản đứng, phía sau với bản ngang. Đai dưới cùng đặt cùng sàn dưới; "
        "đổ cầu thang cùng sàn trên.",
    )
    notes = [loops, support_note(float(stair.load[0]) * stair.span / 2)]
    element = Stair(
        flight,
        stair.member.code,
        record,
        stair.parts(),
        sets,
        {"thickness": stair.member.thickness},
        stair.views(),
        flight.count,
        notes,
        [],
    ).element()
    return replace(element, advice=(*element.advice, *short_span(given.flight_span, stair.run + 2 * TO_AXIS)))


KIND = Kind(SawtoothParameters, partial(with_reserve, _attempt))
