"""The calculation of a helical stair, on its placed bars."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from rcdraw.codes.sections import Row
from rcdraw.detailing.cages import Face
from rcdraw.detailing.provision import Cut, Gauge, measure
from rcdraw.elements.girders import check_links_placed
from rcdraw.elements.stairs.by_hand import beam_by_hand
from rcdraw.elements.stairs.finishing import check_frequency
from rcdraw.elements.stairs.helical.forces import HelixEffects, closed_form
from rcdraw.elements.stairs.helical.parameters import HelicalBeamParameters
from rcdraw.elements.stairs.helical.sizing import Design, deflection_limit, girder_of
from rcdraw.elements.strips import THICKER, record_limit
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import STATICS, Calculation, Deferred, Entry, Paragraph
from rcdraw.model.diagrams import envelope
from rcdraw.model.geometry import Z, frame, inverse
from rcdraw.model.text import Text
from rcdraw.model.units import Unit

_METHOD = Text(
    "A bar fixed at both ends, uncracked, solved on its true axes (E/G = 2.35). Loads lie outside the centre-line, "
    "and twist it. The live load is on all of it, on each half of its width, and on each half of its length. The top "
    "and the bottom bars also take the lateral moment, times the ratio of the two lever arms, and half the axial "
    "force.",
    "Thanh ngàm hai đầu, chưa nứt, giải theo trục thực (E/G = 2.35). Tải trọng lệch ra ngoài đường tim và gây xoắn. "
    "Hoạt tải được chất toàn bộ, trên mỗi nửa bề rộng và trên mỗi nửa chiều dài. Thép lớp trên và lớp dưới chịu thêm "
    "mô men ngang, nhân với tỷ số hai cánh tay đòn, và một nửa lực dọc.",
)
_COMPARED = Text(
    "For comparison only: no bar is designed for it. The closed form has no level thrust at the supports. Here they "
    "are given as taking the thrust (supports_take_thrust), so the forces of the bar in space, below, apply. If they "
    "can yield, set that to false, and the bars will cover both.",
    "Chỉ để so sánh, không dùng để tính thép. Công thức giải tích không có lực xô ngang tại gối. Ở đây gối được khai "
    "báo là chịu được lực xô (supports_take_thrust), nên dùng nội lực của thanh không gian bên dưới. Nếu gối có thể "
    "chuyển vị, hãy đặt thông số này là false để cốt thép đủ cho cả hai trường hợp.",
)
_COVERED = Text(
    "The closed form has no level thrust at the supports. The bars cover both it and the bar in space, below.",
    "Công thức giải tích không có lực xô ngang tại gối. Cốt thép đủ cho cả sơ đồ này và thanh không gian bên dưới.",
)


def _figures(effects: HelixEffects) -> Iterator[Entry]:
    titles = (
        Text("Moment, kNm", "Mô men uốn, kNm"),
        Text("Torque, kNm", "Mô men xoắn, kNm"),
        Text("Lateral moment, kNm", "Mô men ngang, kNm"),
    )
    for title, index, sign in zip(titles, (4, 3, 5), (-1, 1, 1), strict=True):
        yield envelope(title, effects.along, sign * effects.cases(0)[..., index], "kNm", downwards=index == 4)


def _forces(record: Calculation, design: Design) -> None:
    helix, effects, full = design.helix, design.effects, design.effects.patterns[0, 0]
    load = record.value(
        Text("Design load, per length in plan", "Tải tính toán trên đơn vị dài mặt bằng"),
        "q",
        helix.load[0],
        "kN/m",
        "beam.load",
    )
    record.step(
        Text("Upright reaction", "Phản lực đứng"),
        "R = q*L/2",
        "kN",
        STATICS,
        "beam.reaction",
        q=load,
        L=helix.walk.length,
    )
    record.heading(Text("The closed form", "Theo công thức giải tích"), minor=True)
    record.add(Paragraph(_COMPARED if helix.given.supports_take_thrust else _COVERED))
    own = {"q": load, "R": helix.walk.radius, "U": closed_form(record, helix), "beta": abs(helix.walk.sweep) / 2}
    record.step(
        Text("Sagging at the middle", "Mô men dương giữa nhịp"),
        "M = q*R**2*(U - 1)",
        "kNm",
        STATICS,
        "closed.span_moment",
        **own,
    )
    record.step(
        Text("Hogging at the end of the arc", "Mô men âm tại cuối đoạn cong"),
        "M = q*R**2*(1 - U*cos(beta))",
        "kNm",
        STATICS,
        "closed.arc_moment",
        **own,
    )
    record.value(
        Text("Hogging at a support", "Mô men âm tại gối"), "M", effects.closed[0, 4], "kNm", "closed.support_moment"
    )
    record.value(
        Text("Torque there", "Mô men xoắn tại đó"), "T", abs(effects.closed[0, 3]), "kNm", "closed.support_torque"
    )
    record.heading(Text("The bar in space, all loaded", "Thanh không gian, chất đầy tải"), minor=True)
    record.add(Paragraph(_METHOD))
    level, _, upright = np.abs(effects.end_moments[0, 0])
    rows: tuple[tuple[str, Text, float, Unit], ...] = (
        ("support_moment", Text("Hogging at a support", "Mô men âm tại gối"), full[0, 4], "kNm"),
        ("middle_moment", Text("Sagging at the middle", "Mô men dương giữa nhịp"), -full[len(full) // 2, 4], "kNm"),
        ("sagging", Text("Greatest sagging", "Mô men dương lớn nhất"), -full[:, 4].min(), "kNm"),
        ("support_torque", Text("Torque at a support", "Mô men xoắn tại gối"), abs(full[0, 3]), "kNm"),
        ("torque", Text("Greatest torque", "Mô men xoắn lớn nhất"), np.abs(full[:, 3]).max(), "kNm"),
        ("support_lateral_moment", Text("Lateral moment at a support", "Mô men ngang tại gối"), abs(full[0, 5]), "kNm"),
        ("lateral_moment", Text("Greatest lateral moment", "Mô men ngang lớn nhất"), np.abs(full[:, 5]).max(), "kNm"),
        ("axial_force", Text("Axial force at a support", "Lực dọc tại gối"), abs(full[0, 0]), "kN"),
        ("thrust", Text("Level thrust", "Lực xô ngang"), effects.thrust, "kN"),
        ("level_torque", Text("On a floor: torque, level axis", "Lên sàn: mô men xoắn, trục nằm ngang"), level, "kNm"),
        ("upright_moment", Text("On a floor: moment, upright axis", "Lên sàn: mô men quanh trục đứng"), upright, "kNm"),
    )
    for key, label, value, unit in rows:
        record.value(label, "", value, unit, f"frame.{key}")
    record.add(Deferred(partial(_figures, effects)))
    asked = (
        helix.given.beam.by_hand
        if isinstance(helix.given, HelicalBeamParameters)
        else getattr(helix.given, "by_hand", None)
    )
    beam_by_hand(record, helix.code, asked, "beam", float(full[0, 4]), helix.size)


def _row(design: Design, sets: Sequence[BarSet], face: Face) -> tuple[Row, str]:
    """Where its moment is greatest, square to the centre-line."""
    helix, effects = design.helix, design.effects
    moments = effects.equivalent(effects.cases(0))[..., int(face == "bottom")].max(axis=0)
    along, half = float(effects.along[moments.argmax()]), helix.size.width / 2
    axes = helix.walk.axes(along) @ frame(Z * (-helix.under - helix.height * (face == "bottom")))
    found = [own.moved(inverse(axes)) for own in select(sets, [f"beam.{face}"])]
    row, name = measure(
        found,
        Gauge(
            (f"beam.{face}",),
            Cut(0, 0.01, 1, (-half, half)),
            lambda points: np.abs(points[:, 2]) * helix.flight.cosine,
            None,
            helix.size.depth / 2,
            is_square=True,
        ),
    )
    lines = design.caged.cage.bars(face)  # each counts once, however its lengths overlap
    return (replace(row, area=lines.area), f"{lines.count}Ø{lines.diameter}") if row.area > lines.area else (row, name)


def verify(record: Calculation, design: Design, sets: Sequence[BarSet], link_share: float) -> None:
    """`link_share` of the planned links found room."""
    helix, girder = design.helix, girder_of(design.effects)
    helix.flight.record(
        record, helix.code, helix.flight.going * helix.walk.stretch(helix.walk.hand * helix.given.width / 2)
    )
    if helix.treads:
        helix.treads.check(record, sets)
    else:
        helix.flight.record_flight(
            record, helix.size.depth, helix.steps, 2 * float(helix.flight.balustrade[0]) / helix.given.width
        )
    record.heading(girder.label)
    _forces(record, design)
    girder.check(
        record,
        design.caged,
        {"top": _row(design, sets, "top"), "bottom": _row(design, sets, "bottom")},
        design.caged.spacing / max(link_share, 0.1),
    )
    check_links_placed(record, "beam", girder.label, link_share)
    record.heading(Text("Deflection", "Độ võng"), minor=True)
    record_limit(record, deflection_limit(record, design.effects), "beam", girder.label, THICKER)
    check_frequency(record, design.effects.deflection)
