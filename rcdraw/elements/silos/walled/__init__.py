"""Silos and bunkers with flat walls, which span as deep beams between columns at their junctions."""

from dataclasses import replace

from rcdraw.elements.assembly import assemble
from rcdraw.elements.inputs import record_sizes
from rcdraw.elements.silos import notes
from rcdraw.elements.silos.parameters import StoreParameters
from rcdraw.elements.silos.walled.layout import lay_out
from rcdraw.elements.silos.walled.parts import concrete_parts
from rcdraw.elements.silos.walled.sizing import sized_design
from rcdraw.elements.silos.walled.verification import Verification
from rcdraw.elements.silos.walled.views import Views
from rcdraw.model.element import Element
from rcdraw.model.text import Text

_NOTE = Text(
    "The horizontals lie outside the verticals. Their U-bars run to the far side of each junction, those of one wall "
    "above those of the next. The lowest band ties the wall as a deep beam: keep it propped until all has its "
    "strength. In the band above it, where the bottom joins, the spacing is a mean: keep the number of bars, and move "
    "them up or down to pass those of the bottom.",
    "Thép ngang đặt ngoài thép đứng. Thép chữ U kéo đến phía đối diện của trụ góc, thép của các thành kề nhau đặt so "
    "le theo chiều cao. Dải thép dưới cùng là thép chịu kéo của thành làm việc như dầm cao: giữ cây chống đến khi đủ "
    "cường độ. Ở dải ngay trên đó, nơi nối với đáy, khoảng cách ghi là trung bình: giữ đủ số thanh, xê dịch lên xuống "
    "để tránh thép đáy.",
)
_VALLEYS = Text(
    "At a valley, the inner level bars of each face cross to the outer layer of the next, and turn along it. Any that "
    "are called straight have no room to, and are not counted for strength.",
    "Tại sườn góc, thép ngang lớp trong của mỗi mặt phễu kéo sang lớp ngoài của mặt kề bên và uốn theo mặt đó. Thanh "
    "ghi là thanh thẳng (nếu có) không đủ chỗ uốn và không được kể vào tính toán.",
)


def walled_silo(given: StoreParameters, title: Text, reserve: float) -> Element:
    design = sized_design(given, reserve)
    bin_, bars = design.bin, lay_out(design)
    record, slope = Verification(design, bars).run(), min((own.slope for own in bin_.faces), default=0.0)
    lengths = {
        "wall_thickness": bin_.wall,
        "roof_thickness": bin_.roof,
        "hopper.thickness": bin_.bottom,
        "column.side": bin_.column,
    }
    record_sizes(record, given, lengths)
    element = assemble(
        given,
        title,
        bin_.code,
        record,
        concrete_parts(bin_, design.column),
        bars,
        notes.sized_values(bin_.contents, lengths, slope),
    )
    return replace(
        notes.annotated(
            element, bin_.contents, bin_.valley_slope, design.column, _NOTE, *[_VALLEYS] * bool(bin_.faces)
        ),
        views=Views(design, bars).all(),
    )
