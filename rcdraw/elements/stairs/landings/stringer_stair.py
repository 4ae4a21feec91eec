"""A stair on stringers: its slab spans across, from a stringer at the well to one in the wall."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from rcdraw.detailing.cranks import Cranked
from rcdraw.elements.members import bending
from rcdraw.elements.stairs.beams import Beam
from rcdraw.elements.stairs.by_hand import slab_by_hand
from rcdraw.elements.stairs.finishing import FLIGHT, LANDING, floor_stubs
from rcdraw.elements.stairs.landings.parameters import StringerParameters
from rcdraw.elements.stairs.landings.slab_forces import SUPPORT_SHARE
from rcdraw.elements.stairs.landings.structure import Structure, cantilever_note, landing_part, shared_layer, top_mat
from rcdraw.elements.stairs.landings.well import TAIL, Lane, Well
from rcdraw.elements.stairs.spans import OWN_WEIGHT, Burden, Span
from rcdraw.elements.stairs.waists import Waist
from rcdraw.elements.strips import Bending
from rcdraw.model.calculation import STATICS, Calculation
from rcdraw.model.geometry import Array, Y, array, frame
from rcdraw.model.text import Text, joined
from rcdraw.model.units import shown

_SIMPLE = Text(
    "Slabs span one way, and every beam is simply supported or a cantilever.",
    "Các bản làm việc một phương; mọi dầm là dầm đơn giản hoặc công xôn.",
)
_FLOOR_LOADS = Text(
    "Each floor must carry a design load of {total} from each flight that meets it: {inner} at DL1 and {outer} at DL2.",
    "Mỗi sàn phải chịu lực tính toán {total} từ từng vế thang tựa vào sàn: {inner} tại DL1 và {outer} tại DL2.",
)
_FLOOR_BEAMS = Text(
    "The stringers' bars are anchored in the floors. Each floor must have a beam in line with each stringer, as wide, "
    "at least {length:.0f} long, and at least {inner:.0f} deep at DL1 and {outer:.0f} at DL2. The slab alone is too "
    "thin.",
    "Thép dầm limon neo vào sàn. Mỗi sàn phải có dầm thẳng hàng và rộng bằng từng dầm limon, dài ít nhất {length:.0f}, "
    "cao ít nhất {inner:.0f} tại DL1 và {outer:.0f} tại DL2. Riêng bản sàn không đủ dày để neo.",
)
_CORNER_ROOM = 6.0  # above the thinnest top bar, in a link's corner that holds two
_ON_SLOPE = Text(
    "half the flight, its own weight, and any wall or balustrade",
    "nửa bản thang, trọng lượng bản thân, tường hoặc lan can nếu có",
)
_HALF_LANDING = Text("half the landing", "nửa bản chiếu nghỉ")


class _Builder:
    def __init__(self, well: Well, given: StringerParameters) -> None:
        self.well, self.given, self.flight = well, given, well.flight
        self.inner, self.outer = well.sizes["well_stringer"], well.sizes["wall_stringer"]
        self.span = given.width - self.inner.width / 2 + self.outer.width / 2
        self.load = self.flight.sloping_dead(well.waist, given.steps) + self.flight.live
        self.face, self.is_cranked = 2 * well.head - well.run, given.landing_on == "stringers"
        # How far the beams beside the landing are sure to reach.
        self.side = self.outer.width if self.is_cranked else min(self.outer.width, well.sizes["side_beam"].width)

    def _spanning(
        self, direction: str, pressure: Array, span: float
    ) -> tuple[dict[tuple[str, str], Bending], tuple[float, float, float, float]]:
        moment = pressure * span**2 / 8
        cases = {
            (direction, "bottom"): bending(moment, shear=float(pressure[0]) * span / 2),
            (direction, "top"): bending(SUPPORT_SHARE * moment),
        }
        return cases, (float(moment[1]), float(moment[2]), 5 / 48, span)

    def flight_slab(self, lane: Lane) -> Waist:
        """In its own axes, the wall is on its right."""
        well, cover, half = self.well, self.given.cover, (self.given.width - self.inner.width) / 2
        shape = well.lane_shape(
            lane,
            lane.middle - self.inner.width / 2 * (1 if lane.rises else -1),
            2 * half,
            (well.waist,) * 2,
            self.face,
            "member",
        )
        cases, sag = self._spanning("across", self.load * self.flight.cosine**2, self.span)
        reach = (cover - half - self.outer.width, half + self.inner.width - cover)
        return Waist(
            f"flight_{lane.number}",
            joined([FLIGHT, str(lane.number)], " "),
            shape,
            well.member,
            cover,
            cases,
            "across",
            {1: reach},
            (0, well.run),
            sag,
            well.run / 2,
            150,
            has_hooks=(False, False),
            is_checked=lane.rises,
        ).designed()

    def landing(self) -> Waist:
        well, half = self.well, self.well.breadth / 2
        shape = Cranked(
            array([(well.run, well.rise), (well.end, well.rise)]),
            (well.waist,),
            well.breadth,
            ("hook", "hook"),
            frame(Y * half),
        )
        cases, sag = self._spanning("along", well.landing_load, well.landing)
        return Waist(
            "landing",
            LANDING,
            shape,
            well.member,
            self.given.cover,
            cases,
            "along",
            {0: (-half, half)},
            (self.face, 2 * well.back - well.end),
            sag,
            well.head + well.landing / 2,
        ).designed()

    def _on_slope(self, key: str, lane: Lane, more: Array) -> Burden:
        return self.well.burden(
            lane,
            self.well.foot,
            self.well.head,
            self.load * self.span / 2 + self.well.beam_weight(key) / self.flight.cosine + more,
            _ON_SLOPE,
        )

    def _beam(self, key: str, name: str, lane: Lane, shape: Cranked, span: Span, end: float, slab: Waist) -> Beam:
        start, stop = self.well.local(lane, 0, end)
        own = getattr(self.given, key)
        return Beam(
            key if lane.rises else f"{key}_2",
            name + "'" * (not lane.rises),
            shape,
            self.well.code,
            own,
            self.given.cover,
            span,
            (start, stop),
            slab.layers(),
            reserve=self.well.reserve,
        )

    def well_stringer(self, lane: Lane, slab: Waist) -> Beam:
        well, y = self.well, lane.right - self.inner.width / 2 if lane.rises else lane.left + self.inner.width / 2
        span = Span.of(
            well.local(lane, well.foot, well.head),
            [
                self._on_slope(
                    "well_stringer", lane, self.flight.balustrade + self.flight.wall(self.given.well_stringer)
                )
            ],
        )
        beam = self._beam(
            "well_stringer",
            "DL1",
            lane,
            well.lane_shape(lane, y, self.inner.width, (self.inner.depth,) * 2, self.face, "member"),
            span,
            well.run,
            slab,
        )
        return replace(beam, rests_on_beam=True)

    def wall_stringer(self, lane: Lane, slab: Waist, landing: Waist, carried: Array) -> Beam:
        """Cranked, with D1 at its corner; or as far as a column there."""
        well, y = self.well, -self.outer.width / 2 if lane.rises else self.well.breadth + self.outer.width / 2
        wall, depths = partial(self.flight.wall, self.given.wall_stringer), (self.outer.depth,) * 2
        burdens = [self._on_slope("wall_stringer", lane, wall(0))]
        if not self.is_cranked:
            shape = well.lane_shape(lane, y, self.outer.width, depths, self.face, "member")
            return self._beam(
                "wall_stringer",
                "DL2",
                lane,
                shape,
                Span.of(well.local(lane, well.foot, well.head), burdens),
                well.run,
                slab,
            )
        burdens += [
            well.burden(lane, well.head, well.back, well.beam_weight("wall_stringer") + wall(1), OWN_WEIGHT),
            well.burden(lane, well.head, well.head, carried, "D1"),
        ]
        shape, span = (
            well.lane_shape(lane, y, self.outer.width, depths, well.end, "hook"),
            Span.of(well.local(lane, well.foot, well.back), burdens),
        )
        beam = self._beam("wall_stringer", "DL2", lane, shape, span, 2 * well.back - well.end, slab)
        hung = ((well.local(lane, well.head)[0], float(carried[0]), (self.face - well.run) / 2),)
        (top, under), bottom = slab.layers()
        return replace(beam, hung=hung, slab=((top, max(under, top_mat(landing)[1] - _CORNER_ROOM)), bottom))

    def cantilevers(self, edge: Beam, landing: Waist) -> Iterator[Beam]:
        """From the axes of the columns, in which their top bars turn down."""
        well, size, tip = self.well, self.well.sizes["side_beam"], edge.span.reactions.max(axis=0)
        span = Span.of(
            (well.head,),
            [
                Burden(
                    well.head,
                    well.back,
                    well.beam_weight("side_beam") + self.flight.wall(self.given.side_beam),
                    OWN_WEIGHT,
                ),
                Burden(well.back, well.back, tip, "D2"),
            ],
        )
        for number, y in enumerate((-self.side / 2, well.breadth + self.side / 2), 1):
            shape = Cranked(
                array([(well.run, well.rise), (well.end, well.rise)]),
                (size.depth,),
                size.width,
                ("hook", "hook"),
                frame(Y * y),
            )
            hung = ((well.back, float(tip[0]), edge.size.width / 2),)
            yield Beam(
                "side_beam" + "_2" * (number > 1),
                "D4",
                shape,
                well.code,
                self.given.side_beam,
                self.given.cover,
                span,
                (self.face, 2 * well.back - well.end),
                (top_mat(landing),),
                hung,
                is_cantilever=True,
                reserve=well.reserve,
                is_checked=number == 1,
                turns_down=True,
            )

    def statics(self, record: Calculation) -> None:
        own = {"q_2": float(self.load[0]), "alpha": self.flight.slope, "B": self.span}
        moment = record.step(
            Text("Moment between the stringers", "Mô men giữa hai dầm limon"),
            "M = q_2*cos(alpha)**2*B**2/8",
            "kNm/m",
            STATICS,
            "flight.span_moment",
            **own,
        )
        slab_by_hand(record, self.well.code, self.given.slab_by_hand, "flight.span_steel", moment, self.well.waist)

    def landing_statics(self, record: Calculation) -> None:
        moment = record.step(
            Text("Moment between D1 and D2", "Mô men giữa D1 và D2"),
            "M = q_1*L**2/8",
            "kNm/m",
            STATICS,
            "landing.moment",
            q_1=float(self.well.landing_load[0]),
            L=self.well.landing,
        )
        slab_by_hand(record, self.well.code, self.given.slab_by_hand, "landing.steel", moment, self.well.waist)


def stringer_stair(well: Well) -> Structure:
    given = well.given
    assert isinstance(given, StringerParameters)
    own, margin = _Builder(well, given), well.sizes["wall_stringer"].width
    waists = shared_layer([*map(own.flight_slab, well.lanes), own.landing()])
    inner = [own.well_stringer(lane, waists[0]) for lane in well.lanes]
    landing, head = (
        Burden(-margin / 2, well.breadth + margin / 2, well.landing_load * well.landing / 2, _HALF_LANDING),
        inner[0].span.reactions[1],
    )
    places = [float(beam.shape.placement[1, 3]) for beam in inner]
    first = well.cross_beam(
        "landing_beam", "D1", well.head, [landing, *(Burden(y, y, head, "DL1") for y in places)], waists[0], margin
    )
    first = replace(first, hung=tuple((y, float(head[0]), own.inner.width / 2) for y in places))
    edge = well.cross_beam("edge_beam", "D2", well.back, [landing], waists[0], margin)
    outer = [own.wall_stringer(lane, waists[0], waists[2], first.span.reactions.max(axis=0)) for lane in well.lanes]
    sides = [] if own.is_cranked else list(own.cantilevers(edge, waists[2]))
    across = (-given.width / 2 - margin, given.width / 2 + own.inner.width / 2)
    parts = [part for waist in waists[:2] for part in floor_stubs(waist.shape, waist.key, across, 0)]
    parts += [
        part
        for beam in (*inner, *outer)
        for part in floor_stubs(beam.shape, beam.key, (-beam.size.width / 2, beam.size.width / 2), 0)
    ]
    x = well.back if own.is_cranked else well.head
    parts += [
        *well.posts(
            ((x, y, well.rise) for y in (-margin / 2, well.breadth + margin / 2)), margin, 1200 * (not own.is_cranked)
        ),
        landing_part(well, 1, (0, well.breadth), well.rise),
    ]
    feet = {"inner": float(inner[0].span.reactions[0, 0]), "outer": float(outer[0].span.reactions[0, 0])}
    feet["total"] = sum(feet.values())
    notes = [
        _FLOOR_LOADS(**{key: shown(load, "kN", 3) for key, load in feet.items()}),
        _FLOOR_BEAMS(length=TAIL, inner=own.inner.depth, outer=own.outer.depth),
        *cantilever_note(sides),
    ]
    reach = well.breadth / 2 + own.side - given.cover
    return Structure(
        well,
        waists,
        [*inner, *outer, *sides, first, edge],
        {"flight_1": own.statics, "landing": own.landing_statics},
        parts,
        0,
        notes,
        [_SIMPLE],
        {"landing": {0: (-reach, reach)}},
    )
