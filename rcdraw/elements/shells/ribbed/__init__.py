"""Shells over a rectangle, with beams at their edges: paraboloids, hypars and roofs of four hypars."""

from dataclasses import replace

from rcdraw.detailing.draping import Draper
from rcdraw.detailing.fitting import Site
from rcdraw.elements.registry import Kind
from rcdraw.elements.shells.notes import finished
from rcdraw.elements.shells.parameters import (
    CompositeParameters,
    HyparParameters,
    ParaboloidParameters,
    RibbedParameters,
)
from rcdraw.elements.shells.ribbed.design import Design
from rcdraw.elements.shells.ribbed.fittings import tie_fittings
from rcdraw.elements.shells.ribbed.frame_bars import FrameBars
from rcdraw.elements.shells.ribbed.frame_checks import check_frame
from rcdraw.elements.shells.ribbed.hangers import Hangers
from rcdraw.elements.shells.ribbed.notes import HANGER_BASIS, hanger_note, roof_notes
from rcdraw.elements.shells.ribbed.parts import roof_parts
from rcdraw.elements.shells.ribbed.shell_bars import ShellBars
from rcdraw.elements.shells.ribbed.shell_checks import check_shell
from rcdraw.elements.shells.ribbed.sizing import sized
from rcdraw.elements.shells.ribbed.statics import record_statics
from rcdraw.elements.shells.ribbed.views import Views
from rcdraw.model.calculation import Calculation
from rcdraw.model.element import Element
from rcdraw.model.text import Text

_RETRIES = 3


def _detailed(design: Design) -> Element:
    roof, given, record = design.roof, design.roof.given, Calculation()
    draper = Draper(roof.code, given.stock_length)
    shell = ShellBars(design, draper)
    frame_bars = FrameBars(design, draper, Site(shell.all()))
    frame_bars.lay()
    sets = frame_bars.site.sets
    record_statics(record, design.steel.field)
    check_shell(record, shell, sets)
    check_frame(record, frame_bars)
    hangers = Hangers(design, design.tie) if design.tie else None
    if hangers:
        hangers.check(record)
    sizes = {"thickness": roof.thickness, "beam.width": roof.beam.width, "beam.depth": roof.beam.depth}
    element = finished(given, record, roof_parts(design), sets, sizes)
    advice = Text(
        "Its deflection is small enough only if the ties are tightened while striking.",
        "Độ võng chỉ đạt khi thanh căng được siết tăng đơ lúc tháo ván khuôn.",
    )
    element = replace(element, advice=(advice,) * (design.is_tightened and given.tightened_ties is None))
    element = replace(element, views=Views(frame_bars, hangers).all(), notes=(*element.notes, *roof_notes(design)))
    if not hangers:
        return element
    return replace(
        element,
        fittings=tie_fittings(hangers, sets),
        notes=(*element.notes, hanger_note(hangers)),
        assumptions=(*element.assumptions, HANGER_BASIS),
    )


def make(given: RibbedParameters) -> Element:
    """Bars that stop at a tie, or find no room in a joint, give less than was planned. Then it is sized larger."""
    design = sized(given)
    first = element = _detailed(design)
    for _ in range(_RETRIES):
        failed, roof = {own.key: own.utilisation for own in element.checks if not own.passed}, design.roof
        lack = min(failed.pop("edge.bottom.steel", 0), 2)
        thicker = 10 * any(own.startswith(("field.", "edge.")) and not given.thickness for own in failed)
        deeper = 100 * any(own.startswith("beam.") and not given.beam.depth for own in failed)
        if not (lack or thicker or deeper):
            break
        design = sized(given, roof.thickness + thicker, roof.beam.depth + deeper, roof.reserve * max(1.3 * lack, 1))
        element = _detailed(design)
    return element if element.passed else first


PARABOLOID = Kind(ParaboloidParameters, make)
HYPAR = Kind(HyparParameters, make)
COMPOSITE = Kind(CompositeParameters, make)
