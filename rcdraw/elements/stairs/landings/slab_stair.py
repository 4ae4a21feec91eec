"""A slab stair: strips that span along the flights, and the beams of its landing."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from rcdraw.detailing.cranks import Cranked
from rcdraw.detailing.laps import Interval
from rcdraw.elements.members import bending
from rcdraw.elements.stairs.beams import Beam
from rcdraw.elements.stairs.by_hand import slab_by_hand
from rcdraw.elements.stairs.finishing import FLIGHT, floor_stubs, support_note
from rcdraw.elements.stairs.landings.parameters import SlabParameters
from rcdraw.elements.stairs.landings.slab_forces import (
    SUPPORT_SHARE,
    StripForces,
    WellFlight,
    flight_load,
    strip_forces,
)
from rcdraw.elements.stairs.landings.structure import (
    Noted,
    Structure,
    cantilever_note,
    landing_part,
    shared_layer,
    top_mat,
)
from rcdraw.elements.stairs.landings.well import COLUMN, TAIL, Lane, Well
from rcdraw.elements.stairs.spans import OWN_WEIGHT, Burden, Span
from rcdraw.elements.stairs.waists import Waist
from rcdraw.model.calculation import STATICS, Calculation, Deferred
from rcdraw.model.concrete import Part, Prism
from rcdraw.model.geometry import Array, X, Y, array, frame, turned
from rcdraw.model.text import Text, joined
from rcdraw.model.units import round_down, shown

_ROLLER = Text(
    "A flight can spread: it has no thrust, and its span takes the whole moment.",
    "Vế thang được trượt ngang: không có lực xô, và nhịp chịu toàn bộ mô men.",
)
_HELD = Text(
    "The supports take a thrust of {thrust} and a moment of {moment}, and do not move.",
    "Các gối chịu lực xô {thrust} và mô men {moment}, và không chuyển vị.",
)


def _flight(well: Well, lane: Lane, forces: StripForces, span: float) -> Waist:
    given, cover, half = well.given, well.given.cover, well.given.width / 2 - well.given.cover
    shape = well.lane_shape(
        lane,
        lane.middle,
        given.width,
        (well.waist,) * 2,
        *((well.end, "hook") if given.flights > 1 else (well.run + TAIL, "floor")),
    )
    reaches = {1: (-half, half)}
    if given.has_well_flight:
        reaches[2 * lane.rises] = (-half, half)
    elif given.flights > 1 and lane.rises:
        reaches[2] = (cover - lane.middle, well.breadth - cover - lane.middle)
    start, end = well.local(lane, 0, 2 * well.back - well.end if given.flights > 1 else well.run)
    near, far = well.local(lane, well.run, 2 * well.head - well.run)
    # A landing is level, and takes the shear whole; a frame's is square to the slab already.
    shear = forces.shear * (well.flight.cosine if given.flights == 1 and not forces.thrust else 1)
    cases = {
        ("along", "bottom"): bending(forces.sagging, shear=shear),
        ("along", "top"): bending(forces.hogging),
    }
    sag = (float(forces.sagging[1]), float(forces.sagging[2]), 5 / 48 / well.flight.cosine, span)
    label, hook = (
        joined([FLIGHT, str(lane.number)], " "),
        round_down(min((own.depth for own in well.sizes.values()), default=300) - 2 * cover - 60, 50),
    )
    return Waist(
        f"flight_{lane.number}",
        label,
        shape,
        well.member,
        cover,
        cases,
        "along",
        reaches,
        (start, end),
        sag,
        well.local(lane, forces.simple.place_of(1))[0],
        min(hook, 200),
        is_checked=lane.number < 3,
        beam=(near, far) if given.has_head_beam else None,
    ).designed()


def _gap_strips(well: Well, like: Waist) -> Iterator[Waist]:
    """The landing between two flights has their bars too."""
    edges = sorted(own for lane in well.lanes for own in (lane.left, lane.right))[1:-1]
    for number, (left, right) in enumerate(zip(edges[::2], edges[1::2], strict=True), 1):
        if right - left >= 180:
            shape = Cranked(
                array([(well.run, well.rise), (well.end, well.rise)]),
                (well.waist,),
                right - left,
                ("hook", "hook"),
                frame(Y * (left + right) / 2),
            )
            yield replace(like, key=f"gap_{number}", shape=shape, reaches={}, is_checked=False, has_hooks=(False, True))


def _well_flight(well: Well, plate: WellFlight, pressure: Array) -> Waist:
    given, (first, second), cover, inner = well.given, well.lanes, well.given.cover, 2 * well.back - well.end
    corners = [
        (first.right - 700, first.level),
        (first.right, first.level),
        (second.left, second.level),
        (second.left + 700, second.level),
    ]
    shape = Cranked(
        array(corners),
        (well.waist,) * 3,
        inner - well.run,
        ("member", "member"),
        turned(math.pi / 2, X * (well.run + inner) / 2),
    )
    half, shear = shape.width / 2, float(pressure[0]) * min(well.landing, well.gap)
    cases = {
        ("along", "bottom"): bending(plate.along * pressure, shear=shear / 2),
        ("along", "top"): bending(SUPPORT_SHARE * plate.along * pressure),
        ("across", "bottom"): bending(plate.across * pressure),
        ("across", "top"): bending(plate.clamped * pressure, shear=shear),
    }
    span = well.gap / well.flight.cosine
    sag = (float(plate.along * pressure[1]), float(plate.along * pressure[2]), 5 / 48, span)
    reach = (-half - (well.end - inner) + cover + 5, half - cover)
    return Waist(
        "well_flight",
        Text("Middle flight", "Vế giữa"),
        shape,
        well.member,
        cover,
        cases,
        "across",
        {1: reach},
        (first.right, second.left),
        sag,
        given.width + well.gap / 2,
        150,
        has_hooks=(False, False),
    ).designed()


def _cranked_beam(well: Well, reaction: Array, slab: Waist) -> tuple[Beam, Noted]:
    """It takes the whole of the middle flight."""
    (first, second), flight, asked = well.lanes, well.flight, well.given.landing_beam
    stops, weight = (-COLUMN / 2, first.right, second.left, second.right + COLUMN / 2), well.beam_weight("landing_beam")
    loads = [
        own + flight.wall(asked, n)
        for n, own in enumerate(
            (reaction + weight, flight_load(well) * well.landing + weight / flight.cosine, reaction + weight)
        )
    ]
    plain = well.cross_beam("landing_beam", "D1", well.back, [], slab)
    corners = array(
        [
            (-COLUMN, first.level),
            (first.right, first.level),
            (second.left, second.level),
            (second.right + COLUMN, second.level),
        ]
    )
    span = Span.of(stops[::3], [Burden(*ends, own) for ends, own in zip(pairwise(stops), loads, strict=True)])

    def noted(record: Calculation) -> None:
        for key, label, own in zip(
            ("lower", "sloping", "upper"),
            (
                Text("Load under the lower landing", "Tải tại chiếu nghỉ dưới"),
                Text("On the slope, in plan", "Tại đoạn nghiêng, trên mặt bằng"),
                Text("Under the upper landing", "Tại chiếu nghỉ trên"),
            ),
            loads,
            strict=True,
        ):
            record.value(label, "q", own[0], "kN/m", f"landing_beam.{key}_load")

    return replace(plain, shape=replace(plain.shape, top=corners, depths=plain.shape.depths * 3), span=span), noted


def _side_beams(well: Well, given: SlabParameters, edge: Beam, slab: Waist) -> Iterator[Beam]:
    """Cantilevers from the face of the columns at D1, with a back span; or simple spans to columns at D2."""
    size, is_held = well.sizes["side_beam"], given.landing_on == "cantilevers"
    face, level, own = (
        2 * well.head - well.run,
        well.rise,
        well.beam_weight("side_beam") + well.flight.wall(given.side_beam),
    )
    span = (
        Span.of(
            (face,),
            [
                Burden(face, well.back, own, OWN_WEIGHT),
                Burden(well.back, well.back, edge.span.reactions.max(axis=0), "D2"),
            ],
        )
        if is_held
        else Span.of((well.head, well.back), [Burden(well.head, well.back, own, OWN_WEIGHT)])
    )
    for number, y in enumerate((-size.width / 2, well.breadth + size.width / 2), 1):
        shape = Cranked(
            array([(face - TAIL - 300 if is_held else well.run, level), (well.end, level)]),
            (size.depth,),
            size.width,
            ("hook", "hook"),
            frame(Y * y),
        )
        hung = ((well.back, float(edge.span.reactions[:, 0].max()), edge.size.width / 2),) * is_held
        yield Beam(
            "side_beam" + "_2" * (number > 1),
            "D4",
            shape,
            well.code,
            given.side_beam,
            given.cover,
            span,
            (face, 2 * well.back - well.end),
            (top_mat(slab),),
            hung,
            is_cantilever=is_held,
            reserve=well.reserve,
            is_checked=number == 1,
        )


def _record_middle_share(record: Calculation, forces: StripForces) -> None:
    label = Text(
        "The middle flight also rests on the landing, and adds", "Vế giữa còn tựa lên chiếu nghỉ và truyền thêm"
    )
    record.value(label, "q_3", forces.added, "kPa", "flight.middle_share")
    for key, label, moments in (
        ("sagging", Text("With it, the bottom bars take", "Kể cả tải này, thép lớp dưới chịu"), forces.sagging),
        ("hogging", Text("With it, the top bars take", "Kể cả tải này, thép lớp trên chịu"), forces.hogging),
    ):
        record.value(label, "M", moments[0], "kNm/m", f"flight.design_{key}")


def _strip_statics(well: Well, given: SlabParameters, forces: StripForces, record: Calculation) -> None:
    simple, asked = forces.simple, given.slab_by_hand
    record.add(
        Deferred(
            partial(
                simple.figures,
                Text("A strip on a pin and a roller", "Dải bản trên gối cố định và gối di động"),
                "kNm/m",
            )
        )
    )
    record.value(Text("Span in plan", "Nhịp trên mặt bằng"), "L", np.ptp(simple.places), "mm", "flight.span")
    moment = record.value(
        Text("Its greatest moment", "Mô men lớn nhất của dải"), "M", simple.peak(1)[0], "kNm/m", "flight.span_moment"
    )
    least = record.step(
        Text("The least for the top bars", "Mô men tối thiểu cho thép lớp trên"),
        f"M_g = {SUPPORT_SHARE}*M",
        "kNm/m",
        "Võ Bá Tâm 1.4.1",
        "flight.support_moment",
        M=moment,
    )
    if forces.added:
        _record_middle_share(record, forces)
    for key, label, own in zip(
        ("foot", "landing_beam"),
        (
            Text("Reaction at the floor", "Phản lực tại sàn"),
            Text("Reaction at the next support", "Phản lực tại gối tiếp theo"),
        ),
        forces.reactions,
        strict=False,
    ):
        record.value(label, "R", own[0], "kN/m", f"flight.{key}_reaction")
    if given.has_head_beam:
        record.step(
            Text("The landing alone", "Riêng chiếu nghỉ"),
            "M = q_1*L**2/8",
            "kNm/m",
            STATICS,
            "landing.moment",
            q_1=float(well.landing_load[0]),
            L=well.landing,
        )
        record.step(
            Text(
                "Over D1, as a continuous strip; the top bars take this too",
                "Mô men tại D1 khi tính như dải liên tục; thép lớp trên cũng phải chịu",
            ),
            "M = (q_1*L_1**3 + q_2*L_2**3)/(8*(L_1 + L_2))",
            "kNm/m",
            STATICS,
            "flight.continuous_moment",
            q_1=float(well.landing_load[0]),
            q_2=float(flight_load(well)[0]),
            L_1=well.landing,
            L_2=well.head - well.foot,
        )
    if forces.thrust:
        record.value(
            Text(
                "Thrust, as a frame; a third of the waist times the axial force is added to its moments",
                "Lực xô khi tính như khung; mô men được cộng thêm lực dọc nhân một phần ba chiều dày",
            ),
            "H",
            forces.thrust,
            "kN/m",
            "flight.thrust",
        )
    slab_by_hand(record, well.code, asked, "flight.span_steel", moment, well.waist)
    slab_by_hand(record, well.code, asked, "flight.support_steel", least, well.waist)


def _plate_statics(well: Well, plate: WellFlight, record: Calculation) -> None:
    label = Text("Pressure square to it", "Áp lực vuông góc với bản")
    pressure = record.step(
        label,
        "p = q_2*cos(alpha)**2",
        "kPa",
        STATICS,
        "well_flight.pressure",
        q_2=float(flight_load(well)[0]),
        alpha=well.flight.slope,
    )
    moment = record.value(
        Text("Moment at its free edge, as a plate on three edges", "Mô men tại cạnh tự do, bản kê ba cạnh"),
        "M",
        plate.free_edge * pressure,
        "kNm/m",
        "well_flight.edge_moment",
    )
    slab_by_hand(record, well.code, well.given.slab_by_hand, "well_flight.steel", moment, well.waist)


def _beams(well: Well, given: SlabParameters, forces: StripForces, slab: Waist) -> tuple[list[Beam], dict[str, Noted]]:
    def spread_over(reaction: Array) -> list[Burden]:
        return [Burden(-COLUMN / 2, well.breadth + COLUMN / 2, reaction, Text("the slab", "bản thang"))]

    def noted(record: Calculation) -> None:
        load = forces.reactions[1] + well.beam_weight("landing_beam") + well.flight.wall(given.landing_beam)
        record.value(
            Text(
                "Design load: the slab, its own weight and any wall",
                "Tải tính toán: bản, trọng lượng bản thân và tường",
            ),
            "q",
            load[0],
            "kN/m",
            "landing_beam.load",
        )

    if given.has_well_flight:
        beam, statics = _cranked_beam(well, forces.reactions[1], slab)
        return [beam], {"landing_beam": statics}
    first = well.cross_beam(
        "landing_beam", "D1", well.head if given.has_head_beam else well.back, spread_over(forces.reactions[1]), slab
    )
    if not given.has_head_beam:
        return [first], {"landing_beam": noted}
    edge = well.cross_beam("edge_beam", "D2", well.back, spread_over(forces.reactions[2]), slab)
    return [*_side_beams(well, given, edge, slab), first, edge], {"landing_beam": noted}


def _supports(well: Well, given: SlabParameters, waists: Sequence[Waist]) -> Iterator[Part]:
    for waist in waists:
        yield from floor_stubs(waist.shape, waist.key, (-given.width / 2, given.width / 2), 400)
    if given.flights == 1:
        return
    ends = (-COLUMN / 2, well.lanes[0].level), (well.breadth + COLUMN / 2, well.lanes[-1].level)
    places = (well.head, *[well.back] * (given.landing_on == "columns")) if given.has_head_beam else (well.back,)
    yield from well.posts((x, y, z) for x in places for y, z in ends)
    if given.has_head_beam and given.landing_on == "cantilevers":
        size, face = well.sizes["side_beam"], 2 * well.head - well.run
        for number, y in enumerate((-size.width, well.breadth), 1):
            body = Prism.box((face - TAIL - 300, face), (y, y + size.width), (well.rise - size.depth, well.rise))
            yield Part(f"back_span.{number}", Text("Back span", "Nhịp neo phía sau"), "beam", body, True)
    for lane in well.lanes if given.has_well_flight else well.lanes[:1]:
        yield landing_part(
            well, lane.number, (lane.left, lane.right) if given.has_well_flight else (0, well.breadth), lane.level
        )


def slab_stair(well: Well) -> Structure:
    given, flight = well.given, well.flight
    assert isinstance(given, SlabParameters)
    more, others, statics = np.zeros(3), list[Waist](), dict[str, Noted]()
    if given.has_well_flight:
        plate = WellFlight.of(well.gap / flight.cosine, well.landing)
        more = plate.side_share * flight_load(well) * well.gap / given.width
        others, statics = (
            [_well_flight(well, plate, flight_load(well) * flight.cosine**2)],
            {"well_flight": partial(_plate_statics, well, plate)},
        )
    forces = strip_forces(well, given, more)
    flights = [_flight(well, own, forces, float(np.ptp(forces.simple.places))) for own in well.lanes]
    waists = shared_layer([*flights, *(others or _gap_strips(well, flights[0]))])
    beams, noted = _beams(well, given, forces, waists[0]) if given.flights > 1 else ([], {})
    statics |= noted | {"flight_1": partial(_strip_statics, well, given, forces)}
    model = (
        _HELD(thrust=shown(forces.thrust, "kN/m", 3), moment=shown(forces.fixing, "kNm/m", 3))
        if given.ends != "roller"
        else _ROLLER
    )
    notes = [support_note(float(forces.reactions[0, 0])), *cantilever_note(beams)]
    entering = dict[str, dict[int, Interval]]()
    if given.has_head_beam:
        (left, right), width = flights[0].reaches[2], well.sizes["side_beam"].width
        entering[flights[0].key] = {2: (left - width, right + width)}
    return Structure(
        well,
        waists,
        beams,
        statics,
        list(_supports(well, given, flights)),
        float(flight.balustrade[0]) / given.width,
        notes,
        [model],
        entering,
    )
