"""The slabs and beams of a stair with landings: their sizes, bars, concrete and checks."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from rcdraw.detailing.fitting import Site
from rcdraw.detailing.laps import Interval
from rcdraw.elements.sizes import NO_ROOM, Size, deeper
from rcdraw.elements.stairs.beams import Beam
from rcdraw.elements.stairs.by_hand import beam_by_hand
from rcdraw.elements.stairs.finishing import LANDING
from rcdraw.elements.stairs.landings.parameters import LandingParameters, StringerParameters
from rcdraw.elements.stairs.landings.well import Well
from rcdraw.elements.stairs.path import Walk
from rcdraw.elements.stairs.step_bars import step_bars
from rcdraw.elements.stairs.steps import Flight, check_flight_span
from rcdraw.elements.stairs.waists import Waist
from rcdraw.model.bars import BarSet
from rcdraw.model.calculation import Calculation
from rcdraw.model.concrete import Part, Prism, carved
from rcdraw.model.errors import refusal
from rcdraw.model.geometry import Array, X, Y, Z, frame
from rcdraw.model.text import Text, Words
from rcdraw.model.units import round_up, shown

Noted = Callable[[Calculation], None]


@dataclass(frozen=True, eq=False)
class Structure:
    """`statics` has, by the key of a member, what the report says of its forces. Stringers come first."""

    well: Well
    waists: Sequence[Waist]
    beams: Sequence[Beam]
    statics: Mapping[str, Noted]
    fixed_parts: Sequence[Part]
    spread: float  # the balustrade's design load on a flight
    notes: Sequence[Words]
    assumptions: Sequence[Words]
    entering: Mapping[str, Mapping[int, Interval]]  # the `reaches` of a slab whose cross bars enter the side beams

    def steps_of(self, waist: Waist) -> tuple[int, Array]:
        """How many, and the axes of the first."""
        shape = waist.shape
        segment = max(shape.own, key=lambda own: shape.direction(own)[1])
        x, z = shape.top[segment]
        return round((shape.top[segment + 1, 1] - z) / self.well.flight.riser), shape.placement @ frame((x, 0, z))

    def flight_of(self, waist: Waist) -> Flight:
        flight = self.well.flight
        return replace(flight, given=flight.given.model_copy(update={"width": waist.shape.width}))

    def _across_bars(self, site: Site, waist: Waist) -> None:
        """A layer enters the side beams, unless their own bars lie at its level."""
        if waist.key not in self.entering:
            waist.across_bars(site)
            return
        layers = dict[str, BarSet]()
        for reaches in (waist.reaches, {**waist.reaches, **self.entering[waist.key]}):
            replace(waist, reaches=reaches).across_bars(trial := site.copy())
            for bars in trial.sets[len(site.sets) :]:
                if len(bars) >= len(layers.get(bars.group.key, ())):
                    layers[bars.group.key] = bars
        site.add(*layers.values())

    def bars(self) -> list[BarSet]:
        """First cranked beams and what runs along the flights, then what crosses them, and last the links."""
        site, well = Site(), self.well
        stringers = [own for own in self.beams if abs(own.shape.placement[0, 0]) > 0.5 or len(own.shape.own) > 1]
        for beam in stringers:
            beam.long_bars(site)
        for waist in self.waists:
            waist.along_bars(site)
        for waist in sorted(self.waists, key=lambda own: own.outer == "along"):
            self._across_bars(site, waist)
        for beam in (own for own in self.beams if own not in stringers):
            beam.long_bars(site)
        for beam in self.beams:
            beam.links(site)
        for waist in self.waists:
            count, place = self.steps_of(waist)
            if well.given.steps == "concrete" and count:
                step_bars(
                    site, well.code, Walk(1, well.flight.riser / well.flight.going), self.flight_of(waist), count, place
                )
            waist.chairs(site)
        return site.sets

    def parts(self) -> list[Part]:
        well, flights = self.well, []
        for waist in self.waists:
            (count, place), part = self.steps_of(waist), Part(waist.key, waist.label, "flight", waist.shape.body)
            if well.given.steps == "concrete" and count:
                steps = Prism(
                    shapely.Polygon(
                        [
                            *well.flight.profile(count),
                            (count * well.flight.going, count * well.flight.riser - 10),
                            (0, -10),
                        ]
                    ),
                    waist.shape.width,
                    place @ frame(Y * waist.shape.width / 2, X, Z),
                )
                part = replace(part, body=part.solid + replace(part, body=steps).solid)
            flights += [part] * bool(count)
        beams = [Part(own.key, own.name, "beam", own.shape.body) for own in self.beams]
        context = [own for own in self.fixed_parts if own.is_context]
        return carved([*context, *beams[::-1], *(own for own in self.fixed_parts if not own.is_context), *flights])

    def verify(self, record: Calculation, sets: Sequence[BarSet]) -> None:
        well = self.well
        well.flight.record(record, well.code)
        well.flight.record_slab(record, well.waist, well.given.steps, self.spread)
        members: list[Waist | Beam] = [*self.waists, *self.beams]
        for member in (own for own in members if own.is_checked):
            record.heading(member.label)
            if member.key in self.statics:
                self.statics[member.key](record)
            if isinstance(member, Beam):
                self._beam_statics(record, member)
            member.check(record, sets)

    def _beam_statics(self, record: Calculation, beam: Beam) -> None:
        span = beam.span
        record.value(Text("Length in plan", "Chiều dài trên mặt bằng"), "L", np.ptp(span.places), "mm")
        span.record_loads(record)
        first, last = (
            (Text("Reaction at its root", "Phản lực tại ngàm"), Text("Shear at its free tip", "Lực cắt tại đầu tự do"))
            if beam.is_cantilever
            else (Text("Reaction at its start", "Phản lực tại đầu dầm"), Text("At its end", "Tại cuối dầm"))
        )
        record.value(first, "R", abs(span.shears[0, 0]), "kN", f"{beam.key}.first_reaction")
        symbol = "Q" if beam.is_cantilever else "R"
        record.value(last, symbol, abs(span.shears[0, -1]), "kN", f"{beam.key}.last_reaction")
        beam_by_hand(
            record,
            beam.code,
            beam.asked.by_hand,
            beam.key,
            float(span.peak(-1 if beam.is_cantilever else 1)[0]),
            beam.size,
        )


def _first_guess(given: LandingParameters, reserve: float) -> Well:
    keys = ["landing_beam", *["edge_beam", "side_beam"] * given.has_head_beam] * (given.flights > 1)
    keys += ["well_stringer", "wall_stringer"] * isinstance(given, StringerParameters)
    sizes = {
        key: Size(getattr(given, key).width or 200 - 50 * (key == "well_stringer"), getattr(given, key).depth or 300)
        for key in keys
    }
    well = Well(given, given.design_code(), 0, sizes, reserve)
    span = (
        given.width
        if "well_stringer" in keys
        else well.run + well.landing * (given.flights > 1 and not given.has_head_beam)
    )
    return replace(well, waist=given.waist or round_up(max(span / 35, 2 * given.cover + 60), 10))


def _with_room(well: Well) -> Well:
    """A beam is deep enough for the bars of what it carries."""
    sizes, cosine = dict(well.sizes), well.flight.cosine
    for key in ("well_stringer", "edge_beam", "landing_beam", "side_beam", "wall_stringer"):
        if key in sizes:
            asked, least = getattr(well.given, key), well.waist + 150
            if asked.depth and asked.depth < least:
                raise refusal(NO_ROOM(least=least), f"{key}.depth")
            carried = {
                "landing_beam": ("well_stringer",),
                "side_beam": ("edge_beam",),
                "wall_stringer": ("landing_beam",) * (getattr(well.given, "landing_on", "") == "stringers"),
            }
            least = max(
                [
                    least + 30,
                    *(
                        sizes[own].depth / (cosine if own == "well_stringer" else 1) + 20
                        for own in carried.get(key, ())
                        if own in sizes
                    ),
                ]
            )
            sizes[key] = Size(sizes[key].width, asked.depth or round_up(max(sizes[key].depth, least), 50))
    return replace(well, sizes=sizes)


def sized(build: Callable[[Well], Structure], given: LandingParameters, reserve: float) -> Structure:
    well = _with_room(_first_guess(given, reserve))
    check_flight_span(given.flight_span, well.run)
    while True:  # sizes only grow, up to their bounds
        structure, sizes = build(well), dict(well.sizes)
        if not (given.waist or well.waist >= 400 or all(own.is_easy for own in structure.waists)):
            well = _with_room(replace(well, waist=well.waist + 10))
            continue
        for beam in (own for own in structure.beams if not own.is_easy):
            key = beam.key.removesuffix("_2")
            sizes[key] = deeper(well.sizes[key], beam.asked, 1000) if well.sizes[key].width < 500 else well.sizes[key]
        if (grown := _with_room(replace(well, sizes=sizes))) == well:
            return structure
        well = grown


def shared_layer(waists: Sequence[Waist]) -> list[Waist]:
    """Slabs that meet have outer layers of one thickness."""
    return [replace(own, layer=max(waist.layer for waist in waists)) for own in waists]


def top_mat(slab: Waist) -> Interval:
    """The depths that both layers of its top bars take."""
    inner = "across" if slab.outer == "along" else "along"
    return slab.cover, slab.before(inner) + slab.bars[inner, "top"].diameter


def landing_part(well: Well, number: int, across: Interval, level: float) -> Part:
    return Part(
        f"landing.{number}", LANDING, "landing", Prism.box((well.run, well.end), across, (level - well.waist, level))
    )


def cantilever_note(beams: Sequence[Beam]) -> list[Text]:
    words = Text(
        "The column or the back span must hold D4's root: {moment} by design.",
        "Cột hoặc nhịp neo phải giữ được mô men tính toán {moment} tại ngàm của D4.",
    )
    return [words(moment=shown(own.span.peak(-1)[0], "kNm", 3)) for own in beams if own.is_cantilever][:1]
