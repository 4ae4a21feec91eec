"""Circular tanks: on a ring beam and columns, or on or in the ground; with a flat roof, a dome or none."""

from dataclasses import replace
from functools import partial

from rcdraw.elements.assembly import assemble, with_reserve
from rcdraw.elements.hoops import HOOP_NOTE
from rcdraw.elements.inputs import record_sizes
from rcdraw.elements.registry import Kind
from rcdraw.elements.tanks import notes
from rcdraw.elements.tanks.checks import sized_values
from rcdraw.elements.tanks.circular.layout import Layout
from rcdraw.elements.tanks.circular.parameters import CircularParameters
from rcdraw.elements.tanks.circular.sizing import sized_design
from rcdraw.elements.tanks.circular.verification import Verification
from rcdraw.elements.tanks.circular.views import Views
from rcdraw.model.element import Element
from rcdraw.model.text import Text


def _attempt(given: CircularParameters, reserve: float) -> Element:
    design = sized_design(given, reserve)
    tank, bars = design.tank, Layout(design).all()
    record = Verification(design, bars).run()
    lengths = {"diameter": tank.diameter, "column.side": tank.column, "rise": tank.dome.rise if tank.dome else 0}
    for name, size in (("floor_beam", tank.floor_ring), ("roof_beam", tank.roof_ring)):
        lengths |= {f"{name}.width": size.width, f"{name}.depth": size.depth} if size else {}
    sized = sized_values(given, lengths, (tank.height, tank.wall, tank.floor, tank.roof))
    sized |= {"columns": str(tank.columns)} if tank.columns else {}
    title = Text("CIRCULAR TANK {name}", "BỂ NƯỚC TRÒN {name}")(name=given.name)
    record_sizes(record, given, lengths)
    element = assemble(given, title, tank.code, record, tank.parts(design.column), bars, sized)
    element = notes.annotated(element, tank.loads, tank.capacity, tank.founded, design.column)
    return replace(element, notes=(*element.notes, HOOP_NOTE), views=Views(design, bars).all())


KIND = Kind(CircularParameters, partial(with_reserve, _attempt))
