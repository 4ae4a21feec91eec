"""Stairs of flights and landings: as slabs, or on stringers."""

from collections.abc import Callable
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
from rcdraw.model.calculation import Calculation
from rcdraw.model.element import Element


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
    return Stair(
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


SLAB = Kind(SlabParameters, partial(with_reserve, partial(_attempt, slab_stair)))
STRINGER = Kind(StringerParameters, partial(with_reserve, partial(_attempt, stringer_stair)))
