"""What every kind of panel records first and last."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from rcdraw.codes.panel3d import PanelCode
from rcdraw.detailing.panel_layout import blanks
from rcdraw.detailing.sandwich import Layers, verify_core
from rcdraw.elements.assembly import assemble
from rcdraw.elements.panels.parameters import PanelParameters
from rcdraw.model.bars import BarSet
from rcdraw.model.calculation import Calculation, Paragraph
from rcdraw.model.concrete import Part
from rcdraw.model.element import Element
from rcdraw.model.fabric import PANEL_WIDTH, CorePanel, Splice, Wirework
from rcdraw.model.text import Text, Words

OWN_METHOD = Text(
    "This is not a verification to TCVN 5574 or the Eurocodes. The method takes working loads and global factors, "
    "after the former DIN 1045. Its grades are cube strengths: its B25, for example, is not the B25 of TCVN.",
    "Đây không phải là kiểm tra theo TCVN 5574 hay Eurocode. Phương pháp dùng tải trọng tiêu chuẩn và hệ số an toàn "
    "chung, theo DIN 1045 cũ. Mác bê tông là cường độ mẫu lập phương: chẳng hạn, B25 theo DIN không phải cấp B25 "
    "của TCVN.",
)
_FACTORS = Paragraph(
    Text(
        "The factors are 1.75 on steel, 2.05 on the buckling of wires, 2.1 on bearing, 3 on walls and 3.5 on "
        "lightweight walls. “Method” cites the sections of the published method for 3D panels.",
        "Hệ số an toàn: 1.75 cho thép, 2.05 cho uốn dọc thép xiên, 2.1 cho ép mặt, 3 cho tường và 3.5 cho tường bê "
        "tông nhẹ. “Phương pháp” dẫn các mục của tài liệu thiết kế tấm 3D.",
    )
)
_PANELS = Text(
    "Layers {layers}. Panels (P) have a mesh {mesh} of 500 MPa on each face and Ø3.8 diagonals; lay their trusses "
    "along the arrows. EPS is tinted in sections: cut it back elsewhere, keep the wires, and fill with concrete.",
    "Các lớp {layers}. Tấm (P) có lưới {mesh}, 500 MPa ở mỗi mặt và thép xiên Ø3.8; đặt tấm sao cho các hàng thép "
    "xiên chạy theo chiều mũi tên. Lõi EPS được tô màu trên mặt cắt: ở chỗ khác hãy khoét bỏ EPS, giữ lại sợi thép và "
    "đổ đầy bê tông.",
)
_SPLICES = Text(
    "Splice meshes (M) are tied to the panels' meshes and lap by 100 or more. Flat strips lie on both faces, unless "
    "a section shows one.",
    "Lưới nối (M) buộc vào lưới của tấm và chồng nhau ít nhất 100. Lưới phẳng đặt ở cả hai mặt, trừ khi mặt cắt chỉ "
    "thể hiện một mặt.",
)
_NOT_CHECKED = (
    Text("fire, with a core of foam", "khả năng chịu lửa của tấm lõi xốp"),
    Text("corrosion of the wires under thin cover", "ăn mòn sợi thép dưới lớp bảo vệ mỏng"),
    Text("earthquake, and the stability of the whole building", "động đất và ổn định tổng thể của nhà"),
    Text("props, and bare panels under fresh concrete", "cây chống và tấm chưa có bê tông khi thi công"),
)


def opened(code: PanelCode, layers: Layers) -> Calculation:
    """A calculation that begins with the method, the materials and the section."""
    record = Calculation()
    record.heading(Text("Method, materials and section", "Phương pháp, vật liệu và tiết diện"))
    record.add(Paragraph(OWN_METHOD), _FACTORS, *code.material_steps)
    clause, own = (
        code.clause("wall"),
        {"t_1": layers.first, "h_e": layers.core, "t_2": layers.second, "b": 1000.0, "E_c": code.concrete_modulus},
    )
    own["h"] = record.step(Text("Thickness", "Chiều dày"), "h = t_1 + h_e + t_2", "mm", clause, "thickness", **own)
    own["s"] = record.step(
        Text("Centroid, from the face of t1", "Trọng tâm, tính từ mặt lớp t1"),
        "s = (t_1**2/2 + t_2*(h - t_2/2))/(t_1 + t_2)",
        "mm",
        clause,
        **own,
    )
    formula = "I = b*(t_1*(s - t_1/2)**2 + t_2*(h - s - t_2/2)**2 + (t_1**3 + t_2**3)/12)"
    own["I"] = record.step(
        Text("Inertia of a metre", "Mô men quán tính của dải 1 m"), formula, "mm4", clause, "inertia", **own
    )
    label = Text(
        "Modulus of a solid plate as stiff, along the trusses", "Mô đun tương đương của bản đặc, theo phương thép xiên"
    )
    record.step(label, "E_eq = 12*E_c*I/(b*h**3)", "MPa", code.clause("modulus"), "equivalent_modulus", **own)
    return record


def finished(
    given: PanelParameters,
    title: Text,
    record: Calculation,
    layers: Layers,
    parts: Sequence[Part],
    sets: Sequence[BarSet],
    panels: Sequence[CorePanel],
    splices: Sequence[Splice],
    sized: Mapping[str, Words],
) -> Element:
    code, wirework = given.design_code(), Wirework(tuple(panels), tuple(splices), tuple(blanks(panels)))
    record.heading(Text("Panels and detailing", "Tấm và cấu tạo"))
    used, ordered = (
        sum(own.length * own.width for own in panels),
        PANEL_WIDTH * sum(own.length for own in wirework.blanks),
    )
    record.value(Text("Panels laid", "Diện tích tấm lắp đặt"), "A", used, "m2", "panel_area")
    record.value(Text("Panels ordered", "Diện tích tấm đặt hàng"), "A_o", ordered, "m2", "panel_area_ordered")
    record.value(Text("Share that is cut off", "Tỉ lệ hao hụt"), "", 1 - used / ordered, "-", "panel_waste")
    record.value(
        Text("Splice meshes", "Lưới nối"),
        "m",
        sum(own.piece.mass * len(own.placements) for own in splices),
        "kg",
        "splice_mass",
    )
    verify_core(record, parts, sets)
    element = assemble(given, title(name=given.name), code, record, parts, sets, sized)
    notes = (_PANELS(layers=str(layers), mesh=str(code.fabric)), _SPLICES)
    return replace(element, wirework=wirework, notes=notes, assumptions=(OWN_METHOD,), not_checked=_NOT_CHECKED)


def with_notes(
    element: Element, notes: Sequence[Words], assumptions: Sequence[Words], not_checked: Sequence[Words]
) -> Element:
    return replace(
        element,
        notes=(*element.notes, *notes),
        assumptions=(*element.assumptions, *assumptions),
        not_checked=(*not_checked, *element.not_checked),
    )
