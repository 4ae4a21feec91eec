"""Helical stairs, on a beam or as a slab, fixed at both floors."""

from functools import partial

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
    "That moment and that torque are about level axes, across the stair and along it. Each support must also take a "
    "level thrust of {thrust} and a moment of {moment} about the upright axis.",
    "Mô men uốn và mô men xoắn nêu trên lấy đối với các trục nằm ngang, vuông góc và dọc theo vế thang. Mỗi gối còn "
    "phải chịu lực xô ngang {thrust} và mô men {moment} quanh trục thẳng đứng.",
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
    (torque, hogging, turning), size = design.effects.support_moments.tolist(), helix.size
    thrust, upright = design.effects.support_forces
    notes = [
        _BARS,
        bars.levelling_note(),
        CASTING,
        *([TreadBars(helix.treads).block_note()] if helix.treads else []),
        fixing_note(hogging, torque, max(upright, float(helix.load[0]) * helix.walk.length / 2)),
        _THRUST(thrust=shown(thrust, "kN", 3), moment=shown(turning, "kNm", 3)),
    ]
    sizes = {"radius": helix.walk.radius} | (
        {"beam.width": size.width, "beam.depth": size.depth, "tread.thickness": helix.treads.thickness}
        if helix.treads
        else {"waist": size.depth}
    )
    assumptions = [_FRAME if given.supports_take_thrust else _BOTH, *[CAST_TOGETHER] * bool(helix.treads)]
    views = all_views(design, sets)
    return Stair(
        helix.flight, helix.code, record, helix.parts(), sets, sizes, views, 0, notes, assumptions, is_winding=True
    ).element()


BEAM_KIND = Kind(HelicalBeamParameters, partial(with_reserve, _attempt))
SLAB_KIND = Kind(HelicalSlabParameters, partial(with_reserve, _attempt))
