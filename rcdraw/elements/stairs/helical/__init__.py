"""Helical stairs, on a beam or as a slab, fixed at both floors."""

from functools import partial

import numpy as np

from rcdraw.elements.assembly import with_reserve
from rcdraw.elements.registry import Kind
from rcdraw.elements.stairs.finishing import CAST_TOGETHER, CASTING, Stair, fixing_note
from rcdraw.elements.stairs.helical.layout import HelixBars
from rcdraw.elements.stairs.helical.parameters import HelicalBeamParameters, HelicalParameters, HelicalSlabParameters
from rcdraw.elements.stairs.helical.sizing import sized_helix
from rcdraw.elements.stairs.helical.verification import verify
from rcdraw.elements.stairs.helical.views import all_views
from rcdraw.elements.stairs.tread_bars import TreadBars
from rcdraw.model.calculation import Calculation
from rcdraw.model.element import Element
from rcdraw.model.text import Text
from rcdraw.model.units import shown

_BARS = Text(
    "Each long bar has its own radius. Links stand upright and radial, spaced along the slope of the outer face.",
    "Mỗi thanh thép dọc có bán kính riêng. Cốt đai đặt thẳng đứng, hướng tâm, khoảng cách đo theo chiều dốc của "
    "mặt ngoài.",
)
_THRUST = Text(
    "Each support must also take a level thrust of {thrust} and a lateral moment of {moment}.",
    "Mỗi gối còn phải chịu lực xô ngang {thrust} và mô men ngang {moment}.",
)
_BOTH = Text(
    "The steel suffices both if the supports take the thrust and if they do not.",
    "Cốt thép đủ cho cả hai trường hợp: gối tựa chịu và không chịu lực xô.",
)
_FRAME = Text("The supports are rigid, and take the thrust.", "Các gối là cứng và chịu được lực xô.")


def _attempt(given: HelicalParameters, reserve: float) -> Element:
    design, record = sized_helix(given, reserve), Calculation()
    helix, bars = design.helix, HelixBars(design)
    sets = bars.all()
    verify(record, design, sets, bars.link_share)
    ends, size = np.abs(design.effects.patterns[:, 0][:, [0, -1]]).max(axis=(0, 1)), helix.size
    hogging, torque = (
        max(own, closed * (not given.supports_take_thrust))
        for own, closed in zip(ends[[4, 3]], np.abs(design.effects.closed[0, [4, 3]]), strict=True)
    )
    thrust, upright = design.effects.support_forces
    notes = [
        _BARS,
        bars.levelling_note(),
        CASTING,
        *([TreadBars(helix.treads).block_note()] if helix.treads else []),
        fixing_note(hogging, torque, max(upright, float(helix.load[0]) * helix.walk.length / 2)),
        _THRUST(thrust=shown(thrust, "kN", 3), moment=shown(ends[5], "kNm", 3)),
    ]
    sizes = {"radius": helix.walk.radius} | (
        {"beam.width": size.width, "beam.depth": size.depth, "tread.thickness": helix.treads.thickness}
        if helix.treads
        else {"waist": size.depth}
    )
    assumptions = [_FRAME if given.supports_take_thrust else _BOTH, *[CAST_TOGETHER] * bool(helix.treads)]
    return Stair(
        helix.flight, helix.code, record, helix.parts(), sets, sizes, all_views(design, sets), 0, notes, assumptions
    ).element()


BEAM_KIND = Kind(HelicalBeamParameters, partial(with_reserve, _attempt))
SLAB_KIND = Kind(HelicalSlabParameters, partial(with_reserve, _attempt))
