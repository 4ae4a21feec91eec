"""What the sheets say of any shell."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from rcdraw.detailing.panel import full_lap
from rcdraw.elements.assembly import assemble
from rcdraw.elements.inputs import record_sizes
from rcdraw.elements.section_parameters import WORKING_FACTORS, check_exposure
from rcdraw.elements.shells.parameters import ShellParameters
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import Calculation
from rcdraw.model.concrete import Part
from rcdraw.model.element import Element
from rcdraw.model.text import Text, Words
from rcdraw.model.units import shown

DRAPED = Text(
    "The shell's bars follow its surface. Those drawn straight in the schedule are delivered straight, and sprung "
    "into place; their lengths are true. Stagger the laps as drawn. {which} at least {laps}.",
    "Cốt thép vỏ đi theo mặt cong. Thanh vẽ thẳng trong bảng thống kê được để thẳng, không uốn trước, và uốn đàn hồi "
    "khi lắp đặt; chiều dài là chiều dài thực. Mối nối so le như hình vẽ. {which} tối thiểu là {laps}.",
)
_ALL_LAPS = Text("They are", "Đoạn nối chồng")
_OTHER_LAPS = Text("Except in rings, they are", "Trừ thép vòng, đoạn nối chồng")
STRIKING = Text(
    "Keep the formwork within 10 of its levels, and lower it evenly from the centre, after the concrete has its full "
    "strength.",
    "Sai số cao độ ván khuôn không quá 10; hạ ván khuôn đều từ tâm ra, sau khi bê tông đạt đủ cường độ.",
)
WATERPROOFED = Text(
    "The roof is waterproofed. All its load counts as sustained.",
    "Mái được chống thấm. Toàn bộ tải trọng coi là dài hạn.",
)
NOT_CHECKED = (
    Text("the columns, walls and bearings that carry it", "cột, tường và gối đỡ mái"),
    Text("wind, point loads and earthquake", "gió, tải tập trung và động đất"),
    Text("temperature and shrinkage", "nhiệt độ và co ngót"),
    Text("the formwork and its striking", "ván khuôn và việc tháo dỡ"),
    Text("fire", "cháy"),
)


def load_note(given: ShellParameters) -> Text:
    words = Text("Finishes {dead}; live load {live}.", "Các lớp cấu tạo {dead}; hoạt tải {live}.")
    if given.dead_load:
        words = Text("Whole permanent load {dead}; live load {live}.", "Toàn bộ tĩnh tải {dead}; hoạt tải {live}.")
    return words(dead=shown(given.dead_load or given.finishes, "kPa"), live=shown(given.live_load, "kPa"))


def finished(
    given: ShellParameters,
    record: Calculation,
    parts: Sequence[Part],
    sets: Sequence[BarSet],
    sized: Mapping[str, float],
) -> Element:
    code = given.design_code()
    record.heading(Text("Detailing", "Cấu tạo cốt thép"))
    sizes = sorted({own.diameter for own in select(sets, ["mesh", "edge", "corner", "dome"])})
    laps = ", ".join(f"Ø{own}: {full_lap(record, code, own, share=0.5):.0f}" for own in sizes)
    check_exposure(record, code, given.exposure, given.cover)
    values: dict[str, Words] = {key: shown(own, "mm") for key, own in sized.items()}
    title = Text("SHELL ROOF {name}", "MÁI VỎ {name}")(name=given.name)
    record_sizes(record, given, sized)
    element = assemble(
        given, title, code, record, parts, sets, values | given.factor_values("structure", "permanent", "variable")
    )
    return replace(
        element,
        notes=(
            load_note(given),
            DRAPED(which=_OTHER_LAPS if select(sets, ["dome"]) else _ALL_LAPS, laps=laps),
            STRIKING,
        ),
        assumptions=(WATERPROOFED, WORKING_FACTORS),
        not_checked=NOT_CHECKED,
    )
