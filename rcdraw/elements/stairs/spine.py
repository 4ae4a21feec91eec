"""A straight stair on one beam or two, fixed at both floors."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Annotated

import numpy as np
import shapely

from rcdraw.detailing.cranks import Cranked
from rcdraw.detailing.fitting import Site
from rcdraw.elements.assembly import with_reserve
from rcdraw.elements.beams import Station
from rcdraw.elements.parameters import About, measured, one_of, parse_count, parsed
from rcdraw.elements.registry import Kind
from rcdraw.elements.sizes import NO_ROOM, Size, deeper
from rcdraw.elements.stairs.bar_groups import BLOCK
from rcdraw.elements.stairs.beams import Beam
from rcdraw.elements.stairs.by_hand import beam_by_hand
from rcdraw.elements.stairs.finishing import (
    CAST_TOGETHER,
    CASTING,
    CROSSING,
    FLOOR_STUB,
    Stair,
    check_frequency,
    fixing_note,
    floor_stubs,
    is_stiff,
)
from rcdraw.elements.stairs.parameters import StraightParameters, TreadLoads
from rcdraw.elements.stairs.path import Walk
from rcdraw.elements.stairs.spans import Burden, Span
from rcdraw.elements.stairs.step_bars import step_blocks
from rcdraw.elements.stairs.steps import straight_flight
from rcdraw.elements.stairs.tread_bars import TreadBars
from rcdraw.elements.stairs.tread_views import tread_views
from rcdraw.elements.stairs.treads import HANDRAIL, Treads, sized_treads
from rcdraw.elements.stairs.views import beam_views, corner_detail, plan_view, setting_out
from rcdraw.model.bars import BarSet
from rcdraw.model.calculation import QUIET, STATICS, Calculation
from rcdraw.model.concrete import Part, Prism, carved
from rcdraw.model.diagrams import box_trace
from rcdraw.model.element import Element
from rcdraw.model.errors import Problem, refusal
from rcdraw.model.geometry import X, Y, Z, array, frame
from rcdraw.model.text import Text, joined
from rcdraw.model.units import LENGTH, RATIO, round_to, round_up
from rcdraw.model.views import Side, View, chains_along

_TREADS = {"separate": "separate", "folded": "folded", "rời": "separate", "răng cưa": "folded"}
_TAIL = 1000.0
_TOP_TREAD = Text(
    "The upper floor carries the back of the top tread, across its width; that tread's bars go {length:.0f} into it.",
    "Sàn trên đỡ mép sau của bậc trên cùng trên suốt bề rộng thang; thép của bậc này neo vào sàn {length:.0f}.",
)


class SpineParameters(StraightParameters, TreadLoads):
    beams: Annotated[int, parsed(parse_count), About(Text("Beams", "Số dầm limon"))] = 1
    apart: Annotated[
        float | None,
        measured(LENGTH, 400, 2800),
        About(Text("Between the beams' axes", "Khoảng cách trục hai dầm"), "mm"),
    ] = None
    treads: Annotated[str, parsed(one_of(_TREADS)), About(Text("Treads", "Loại bậc"))] = "separate"
    fixity: Annotated[
        float, measured(RATIO, 0, 1), About(Text("Fixity that the span counts on", "Mức độ ngàm được kể cho nhịp"), "-")
    ] = 0.0

    def conflicts(self) -> list[Problem]:
        found = super().conflicts() + [
            Problem(Text("give 1; or 2, under separate treads", "hãy nhập 1; hoặc 2, với bậc rời"), "beams")
        ] * (self.beams > 2 - (self.treads == "folded"))
        if self.apart and (self.beams != 2 or self.apart > self.width - 400):
            found.append(
                Problem(
                    Text(
                        "needs two beams, and 400 mm less than the width",
                        "cần có hai dầm, và phải nhỏ hơn bề rộng vế 400 mm",
                    ),
                    "apart",
                )
            )
        if self.beams == 2 and self.tread.tip:
            words = Text("only a tread on one beam tapers", "chỉ bậc đặt trên một dầm mới vát được")
            found.append(Problem(words, "tread.tip"))
        return found


@dataclass(frozen=True, eq=False)
class Spine:
    given: SpineParameters
    treads: Treads
    size: Size
    reserve: float

    @property
    def length(self) -> float:
        return self.treads.flight.count * self.treads.flight.going

    def forces(self, record: Calculation) -> tuple[Station, ...]:
        """With the live load on one side: at a support, and where the bottom bars are in tension."""
        flight, (dead, live), given = self.treads.flight, self.treads.beam_load(self.size), self.given
        load = record.value(
            Text("Design load of one beam, on plan", "Tải tính toán của một dầm, trên mặt bằng"),
            "q",
            (dead + live)[0],
            "kN/m",
            "beam.load",
        )
        own = {"q": load, "L": self.length, "alpha": flight.slope, "p": float(flight.live[0]), "B": given.width}
        record.step(
            Text("Moment at a fixed end", "Mô men tại ngàm"),
            "M = q*L**2/12",
            "kNm",
            STATICS,
            "beam.support_moment",
            **own,
        )
        record.step(
            Text("In the span, if the ends are quite fixed", "Giữa nhịp, nếu hai đầu ngàm hoàn toàn"),
            "M = q*L**2/24",
            "kNm",
            STATICS,
            "beam.fixed_span_moment",
            **own,
        )
        record.step(
            Text("In the span, as it is designed", "Giữa nhịp, dùng để thiết kế"),
            "M = q*L**2*(1/8 - k/12)",
            "kNm",
            STATICS,
            "beam.span_moment",
            k=given.fixity,
            **own,
        )
        record.step(Text("Upright reaction", "Phản lực đứng"), "R = q*L/2", "kN", STATICS, "beam.reaction", **own)
        if self.treads.apart:
            return ()
        hogging = record.step(
            Text("Moment at an end, with one side loaded", "Mô men tại ngàm khi chất tải một bên"),
            "M = (q - p*B/2)*L**2/12",
            "kNm",
            STATICS,
            "beam.one_side_moment",
            **own,
        )
        push = float(flight.variable(given.handrail)[0])
        torque = record.step(
            Text("Torque there", "Mô men xoắn tại đó"),
            "T = (p*B**2/8 + H*h)*L/2*cos(alpha)",
            "kNm",
            STATICS,
            "beam.torque",
            H=push,
            h=HANDRAIL + self.size.depth / 2,
            **own,
        )
        shear = 6 * hogging / self.length * flight.cosine
        return Station(None, -hogging, shear, torque), Station(
            None, hogging * (1.125 - given.fixity), shear / 2, torque / 2
        )

    @cached_property
    def beams(self) -> list[Beam]:
        flight, size, given, under = self.treads.flight, self.size, self.given, self.treads.thickness
        load = np.sum(self.treads.beam_load(size), axis=0)
        simple, fixing = Span.of((0, self.length), [Burden(0, self.length, load)]), load[:, None] * self.length**2 / 12
        is_span = simple.moments - given.fixity * fixing > fixing - simple.moments
        span = replace(
            simple,
            moments=np.where(is_span, simple.moments - given.fixity * fixing, simple.moments - fixing),
            shears=simple.shears * flight.cosine,
            bounds=tuple(simple.moments[0] - share * fixing[0] for share in (given.fixity, 1)),
        )
        top = array([(-_TAIL, 0), (0, 0), (self.length, given.height), (self.length + _TAIL, given.height)]) - (
            0,
            under,
        )
        return [
            Beam(
                "beam" + "_2" * n,
                "DL",
                Cranked(top, (size.depth,) * 3, size.width, ("floor", "floor"), frame(Y * y)),
                self.treads.code,
                given.beam,
                given.cover,
                span,
                (0, self.length),
                twisted=self.forces(QUIET),
                reserve=self.reserve,
            )
            for n, y in enumerate(sorted({-self.treads.apart / 2, self.treads.apart / 2}))
        ]

    @property
    def elastic_deflection(self) -> float:
        """Square to its axis, on pins."""
        flight, load = self.treads.flight, np.sum(self.treads.beam_load(self.size), axis=0)
        return float(
            5
            / 384
            * load[1]
            * self.length**4
            / flight.cosine**2
            / (self.treads.code.concrete_modulus * self.size.width * self.size.depth**3 / 12)
        )


def _sized(given: SpineParameters, reserve: float) -> Spine:
    flight, is_folded = straight_flight(given), given.treads == "folded"
    apart = (given.apart or round_to(0.6 * given.width, 50)) * (given.beams == 2)
    riser = (given.tread.riser or round_up(2 * given.cover + 40, 10)) * is_folded
    treads = sized_treads(
        Treads(
            flight,
            given,
            Walk(flight.count * flight.going / 2, flight.riser / flight.going),
            given.design_code(),
            0,
            apart,
            riser,
        )
    )
    spine = Spine(
        given,
        treads,
        Size(given.beam.width or 200, given.beam.depth or round_up(max(flight.count * flight.going / 18, 300), 50)),
        reserve,
    )
    if spine.size.width < 2 * given.cover + 150:
        raise refusal(NO_ROOM(least=2 * given.cover + 150), "beam.width")
    while not (spine.beams[0].caged.is_easy and is_stiff(spine.elastic_deflection)) and spine.size.width < 600:
        if (size := deeper(spine.size, given.beam, 1000)) == spine.size:
            break
        spine = replace(spine, size=size)
    return spine


def _views(spine: Spine, sets: Sequence[BarSet]) -> list[View]:
    treads, flight, half, beam = spine.treads, spine.treads.flight, spine.given.width / 2, spine.beams[0]
    lines, numbers = setting_out(treads.walk, flight, flight.count, frame(), aside=0.15 if treads.apart else 0.36)
    hidden = [
        box_trace(
            0,
            own.shape.placement[1, 3] - own.size.width / 2,
            spine.length,
            own.shape.placement[1, 3] + own.size.width / 2,
        ).points
        for own in spine.beams
    ]
    chains = (
        *chains_along(Side.BOTTOM, (n * flight.going for n in range(flight.count + 1)), (0, spine.length)),
        *chains_along(Side.LEFT, (-half, *{-treads.apart / 2, treads.apart / 2}, half)),
    )
    plan = plan_view(
        [*lines, box_trace(0, -half, spine.length, half).points],
        numbers,
        chains,
        [],
        hidden,
    )
    side, cut = beam_views(beam, sets, (BLOCK.part("1").key,))
    levels = (0.0, spine.given.height)
    side = replace(
        side,
        title=joined([side.title, Text("TWO ALIKE", "HAI DẦM NHƯ NHAU")]) if treads.apart else side.title,
        window=None,
        levels=levels,
        chains=(*(own for own in side.chains if own.side is not Side.LEFT), *chains_along(Side.LEFT, levels)),
    )
    details, underside = [], beam.shape.offset("bottom", 0)
    for name, corner, level in zip("AB", (1, 2), levels, strict=True):
        view = corner_detail(name, side, beam.shape, corner)
        soffit = float(np.interp(beam.shape.top[corner, 0], underside[:, 0], underside[:, 1]))  # at the floor's face
        chains = (*view.chains, *chains_along(Side.LEFT, (round(soffit), level)))
        details.append(replace(view, groups=("beam.beam",), outline_is_cut=True, scale=15, chains=chains))
    return [side, plan, *tread_views(treads, spine.size, ("tread", "beam")), cut, *details]


def _floor_behind(spine: Spine) -> Part:
    """The edge of the upper floor, which stands for the last riser of a folded plate."""
    treads, top = spine.treads, spine.given.height
    outline = shapely.box(spine.length, top - treads.thickness - 60, spine.length + treads.into_floor + 100, top)
    return Part("floor.edge", FLOOR_STUB, "beam", Prism(outline, 2 * treads.half, frame(Y * treads.half, X, Z)), True)


def _attempt(given: SpineParameters, reserve: float) -> Element:
    spine, site, record = _sized(given, reserve), Site(), Calculation()
    treads, size, first = spine.treads, spine.size, spine.beams[0]
    flight, cage = treads.flight, first.caged.cage
    TreadBars(treads).lay(site)
    for beam in spine.beams:
        beam.side_bars(site)
        beam.long_bars(site)
        beam.links(site)
    TreadBars(treads).block_bars(
        site, size.width / 2 - cage.corner_inset - (cage.top.diameter + 8) / 2 - 1, size.depth * 0.7
    )
    flight.record(record, treads.code)
    treads.check(record, site.sets)
    record.heading(first.label)
    twisted = spine.forces(record)
    beam_by_hand(
        record,
        treads.code,
        given.beam.by_hand,
        "beam",
        float(first.span.peak(-1)[0]),
        size,
        twisted[0] if twisted else None,
    )
    if given.beam.by_hand:
        area = treads.code.bending_steel(
            QUIET, float(first.span.peak(-1)[0]) / 2, size.width, size.depth - given.beam.by_hand.axis
        )
        record.value(
            Text("Bottom bars, if the ends are quite fixed", "Thép lớp dưới, nếu hai đầu ngàm hoàn toàn"),
            "A_s",
            area,
            "mm2",
            "by_hand.beam.span_steel",
        )
    first.check(record, site.sets)
    check_frequency(record, spine.elastic_deflection)
    parts = [
        own
        for beam in spine.beams
        for own in floor_stubs(
            beam.shape, beam.key, (-size.width / 2 - 100, size.width / 2 + 100), size.depth + 400, treads.thickness
        )
    ]
    parts += [_floor_behind(spine)] if treads.riser else []
    parts.append(Part("treads", Text("Treads", "Các bậc thang"), "flight", treads.solid()))
    for beam in spine.beams:
        blocks = step_blocks(
            treads.walk,
            flight,
            flight.count,
            size.width / 2,
            treads.thickness - 10 * (treads.tip < treads.thickness),
            float(beam.shape.placement[1, 3]),
        )
        parts.append(Part(beam.key, beam.name, "beam", Part("", "", "beam", beam.shape.body).solid + blocks))
    sizes = {
        "beam.width": size.width,
        "beam.depth": size.depth,
        "tread.thickness": treads.thickness,
        "tread.riser": treads.riser,
        "apart": treads.apart,
    }
    note = fixing_note(
        float(first.span.peak(-1)[0]),
        twisted[0].torque if twisted else 0,
        first.span.shear / flight.cosine,
        len(spine.beams),
    )
    return Stair(
        flight,
        treads.code,
        record,
        carved(parts),
        site.sets,
        sizes,
        _views(spine, site.sets),
        flight.count,
        [
            CROSSING,
            CASTING,
            TreadBars(treads).block_note(),
            note,
            *[_TOP_TREAD(length=treads.into_floor)] * bool(treads.riser),
        ],
        [CAST_TOGETHER],
    ).element()


KIND = Kind(SpineParameters, partial(with_reserve, _attempt))
