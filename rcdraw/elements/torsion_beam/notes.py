"""What the sheet says to the site, and what the design assumed and left unchecked."""

from collections.abc import Iterator, Mapping

import numpy as np

from rcdraw.elements.torsion_beam.parameters import Ends, LoadParameters
from rcdraw.elements.torsion_beam.search import Choice
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import Unit, shown

ENDS: Mapping[Ends, Text] = {
    "partial": Text(
        "The supports stop twist. In bending the beam is designed both as fixed and as pinned.",
        "Các gối ngăn xoắn. Về uốn, dầm được tính theo cả hai sơ đồ ngàm và khớp.",
    ),
    "fixed": Text("The supports stop twist and rotation.", "Các gối ngàm cả về xoắn và uốn."),
    "pinned": Text("The supports stop twist, and are pinned in bending.", "Các gối ngăn xoắn, và là khớp về uốn."),
    "cantilever": Text("Support A stops twist and rotation.", "Gối A ngàm cả về xoắn và uốn."),
}
EQUILIBRIUM = Text(
    "The whole torque is needed for equilibrium. No slab helps, and there is no axial force.",
    "Toàn bộ mô men xoắn là xoắn cân bằng. Không kể sàn cùng chịu lực, và không có lực dọc.",
)
NOT_CHECKED = (
    Text("the supports and their joints", "gối và nút khung"),
    Text("the slab or bracket that brings the load", "bản hoặc công xôn truyền tải vào dầm"),
    Text("the width of inclined cracks", "bề rộng vết nứt nghiêng"),
    Text("uplift by wind", "gió bốc"),
    Text("earthquake", "động đất"),
    Text("fire", "chịu lửa"),
)


def _load(load: LoadParameters) -> Words:
    unit: Unit = "kN/m" if load.at is None else "kN"
    place = "" if load.at is None else f", x = {load.at:.0f}"
    return f"{shown(load.permanent, unit)} + {shown(load.variable, unit)}{place}, e = {load.eccentricity:.0f}"


def site_notes(choice: Choice) -> Iterator[Words]:
    beam, peaks = choice.beam, np.abs(choice.forces.design).max(axis=(0, 1))
    if beam.given.load:
        yield Text(
            "Characteristic loads, permanent + variable, at e from the beam's axis: {loads}; own weight.",
            "Tải trọng tiêu chuẩn, tĩnh tải + hoạt tải, cách trục dầm e: {loads}; trọng lượng bản thân.",
        )(loads=joined(map(_load, beam.given.load), "; "))
    yield Text(
        "At its face, each support must take a torque of {torque}, a shear of {shear} and a hogging moment of "
        "{moment}.",
        "Tại mép gối, mỗi gối phải chịu được mô men xoắn {torque}, lực cắt {shear} và mô men âm {moment}.",
    )(
        torque=shown(peaks[2], "kNm", 3),
        shear=shown(peaks[1], "kN", 3),
        moment=shown(max(-choice.forces.design[..., 0].min(), 0), "kNm", 3),
    )
    yield Text(
        "Links are {grade}, closed with two 135° hooks; never use open links. The hooks change top corner from link to "
        "link.",
        "Cốt đai {grade}, khép kín bằng hai móc 135°; không dùng đai hở. Móc đai đặt so le ở hai góc trên.",
    )(grade=beam.code.link_grade)
    yield Text(
        "Every long bar carries torsion, the side bars too: cut none short. At the ends, the top bars' legs lie "
        "outermost and the side bars turn inwards.",
        "Mọi thanh thép dọc đều chịu xoắn, kể cả thép dọc mặt bên: không cắt bớt. Ở hai đầu, móc thép trên nằm "
        "ngoài cùng; thép dọc mặt bên bẻ ngang vào trong.",
    )
    yield Text(
        "Side bars are evenly spaced. The supports' own bars, and those of what the beam carries, are not drawn.",
        "Thép dọc mặt bên đặt cách đều. Bản vẽ không thể hiện thép của gối và của cấu kiện tựa vào dầm.",
    )
    if any(load.hung for load in beam.given.load):
        yield Text(
            "The links also lift the hung load: anchor its bars inside them, above the bottom bars.",
            "Cốt đai đồng thời là cốt treo: neo thép của cấu kiện treo vào trong đai, phía trên thép lớp dưới.",
        )
    yield Text(
        "Cast the beam with its joints. Keep it, and whatever it carries, propped until it has reached its strength.",
        "Đổ dầm liền khối với nút khung. Giữ cây chống của dầm và cấu kiện tựa vào dầm cho đến khi đạt cường độ.",
    )
