"""Rectangular tanks: on columns above a roof, or on or in the ground."""

from dataclasses import replace
from functools import partial

from rcdraw.elements.assembly import assemble, with_reserve
from rcdraw.elements.inputs import record_sizes
from rcdraw.elements.registry import Kind
from rcdraw.elements.tanks import notes
from rcdraw.elements.tanks.checks import sized_values
from rcdraw.elements.tanks.rectangular.layout import lay_out
from rcdraw.elements.tanks.rectangular.parameters import RectangularParameters
from rcdraw.elements.tanks.rectangular.parts import concrete_parts
from rcdraw.elements.tanks.rectangular.sizing import sized_design
from rcdraw.elements.tanks.rectangular.verification import Verification
from rcdraw.elements.tanks.rectangular.views import Views
from rcdraw.model.element import Element
from rcdraw.model.text import Text


def _attempt(given: RectangularParameters, reserve: float) -> Element:
    design = sized_design(given, reserve)
    tank, bars = design.tank, lay_out(design)
    record = Verification(design, bars).run()
    lengths = {"length": tank.length, "width": tank.width, "column.side": tank.column}
    for (level, is_inner), size in tank.beams.items():
        lengths |= {
            f"{'inner_' * is_inner}{level}_beam.{key}": own
            for key, own in (("width", size.width), ("depth", size.depth))
        }
    sized = sized_values(given, lengths, (tank.height, tank.wall, tank.floor, tank.roof))
    sized |= {"panels": f"{tank.panels[0]} × {tank.panels[1]}"} if tank.beams else {}
    title = Text("TANK {name}", "BỂ NƯỚC {name}")(name=given.name)
    record_sizes(record, given, lengths)
    element = assemble(given, title, tank.code, record, concrete_parts(tank, design.column), bars, sized)
    return replace(
        notes.annotated(element, tank.loads, tank.capacity, tank.founded, design.column),
        views=Views(design, bars).all(),
    )


KIND = Kind(RectangularParameters, partial(with_reserve, _attempt))
