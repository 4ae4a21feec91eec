"""Circular silos: on a ring beam over columns or a wall, or on the ground."""

from dataclasses import replace

from rcdraw.elements.assembly import assemble
from rcdraw.elements.hoops import HOOP_NOTE
from rcdraw.elements.inputs import record_sizes
from rcdraw.elements.silos import notes
from rcdraw.elements.silos.circular.layout import Layout, grouped
from rcdraw.elements.silos.circular.parts import concrete_parts
from rcdraw.elements.silos.circular.sizing import sized_design
from rcdraw.elements.silos.circular.verification import Verification
from rcdraw.elements.silos.circular.views import Views
from rcdraw.elements.silos.parameters import StoreParameters
from rcdraw.elements.sizes import Size
from rcdraw.model.element import Element
from rcdraw.model.text import Text

_LIFTS = Text(
    "Cast the wall with a lap's length of verticals standing above each joint. Its starters are cast with what is "
    "below it.",
    "Tại mỗi mạch ngừng của thành phải chừa thép đứng đủ chiều dài nối. Thép chờ của thành đặt cùng kết cấu bên dưới.",
)
_ALIKE = Text("All cells are alike; the views show the first.", "Các ngăn giống nhau; hình vẽ thể hiện ngăn thứ nhất.")


def round_silo(given: StoreParameters, title: Text, reserve: float) -> Element:
    design = sized_design(given, reserve)
    silo, layout = design.silo, Layout(design)
    own = layout.all()
    record, bars, ring = Verification(design, own, layout.opening).run(), grouped(silo, own), silo.ring or Size(0, 0)
    lengths = {
        "wall_thickness": silo.wall,
        "roof_thickness": silo.roof,
        "hopper.thickness": silo.bottom,
        "column.side": silo.column,
    }
    lengths |= {"ring_beam.width": ring.width, "ring_beam.depth": ring.depth}
    slope = silo.cone.slope if silo.cone else 0.0
    sized = notes.sized_values(silo.contents, lengths, slope) | ({"columns": str(silo.columns)} if silo.columns else {})
    record_sizes(record, given, lengths)
    element = assemble(given, title, silo.code, record, concrete_parts(silo, design.column), bars, sized)
    element = notes.annotated(
        element, silo.contents, slope, design.column, HOOP_NOTE, _LIFTS, *[_ALIKE] * (len(silo.centres) > 1)
    )
    return replace(element, views=Views(design).all())
