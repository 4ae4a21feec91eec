"""Stairs of flights and landings: as slabs, or on stringers."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from rcdraw.elements.assembly import with_reserve
from rcdraw.elements.registry import Kind
from rcdraw.elements.stairs.finishing import CASTING, CROSSING, Stair
from rcdraw.elements.stairs.landings.parameters import LandingParameters, SlabParameters, StringerParameters
from rcdraw.elements.stairs.landings.slab_stair import slab_stair
from rcdraw.elements.stairs.landings.stringer_stair import stringer_stair
from rcdraw.elements.stairs.landings.structure import Structure, sized
from rcdraw.elements.stairs.landings.views import all_views
from rcdraw.elements.stairs.landings.well import Well
from rcdraw.elements.stairs.steps import TO_AXIS, short_span
from rcdraw.model.calculation import Calculation
from rcdraw.model.element import Element
from rcdraw.model.text import Text


def _departures(well: Well) -> Iterator[Text]:
    """From the sizes in plan that were given."""
    given, length = well.given, well.end if well.given.flights > 1 else well.run
    if given.length and abs(length - given.length) >= 1:
        yield Text(
            "The stair is {found:.0f} mm long in plan, not {asked:.0f}. To change that, give going in place of length.",
            "Cầu thang dài {found:.0f} mm trên mặt bằng thay vì {asked:.0f}. Muốn thay đổi, hãy nhập going thay cho "
            "length.",
        )(found=length, asked=given.length)
    yield from short_span(given.flight_span, well.head + TO_AXIS)
    if given.has_well_flight and given.well is not None and abs(well.gap - given.well) >= 1:
        yield Text(
            "The well is {found:.0f} mm wide, not {asked:.0f}: the middle flight has {count} whole steps.",
            "Giếng thang rộng {found:.0f} mm thay vì {asked:.0f}: vế giữa gồm {count} bậc nguyên.",
        )(found=well.gap, asked=given.well, count=well.counts[1])


def _attempt(build: Callable[[Well], Structure], given: LandingParameters, reserve: float) -> Element:
    structure = sized(build, given, reserve)
    well, sets, record = structure.well, structure.bars(), Calculation()
    structure.verify(record, sets)
    sizes = {"waist": well.waist, "landing": well.landing * (given.flights > 1), "well": well.gap * (given.flights > 1)}
    sizes |= {
        f"{key}.{name}": own
        for key, size in well.sizes.items()
        if any(beam.key == key for beam in structure.beams)
        for name, own in (("width", size.width), ("depth", size.depth))
    }
    element = Stair(
        well.flight,
        well.code,
        record,
        structure.parts(),
        sets,
        sizes,
        all_views(structure, sets),
        well.risers,
        [CROSSING, CASTING, *structure.notes],
        structure.assumptions,
    ).element()
    return replace(element, advice=(*element.advice, *_departures(well)))


SLAB = Kind(SlabParameters, partial(with_reserve, partial(_attempt, slab_stair)))
STRINGER = Kind(StringerParameters, partial(with_reserve, partial(_attempt, stringer_stair)))
