"""Parts of the calculation that silos and bunkers share."""

from collections.abc import Sequence

from rcdraw.codes.sections import SectionCode
from rcdraw.elements.groups import COLUMN
from rcdraw.elements.section_parameters import CONCRETE_WEIGHT, check_exposure
from rcdraw.elements.silos.contents import Contents
from rcdraw.elements.silos.parameters import StoreParameters
from rcdraw.elements.strips import THICKER
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import PRACTICE, STATICS, Calculation
from rcdraw.model.text import Text

INCLINED = Text(
    "A sloping bar counts at a level section by the sine of its slope, so fewer are counted than are drawn.",
    "Tại tiết diện nằm ngang, thanh xiên được kể theo sin của góc nghiêng, nên số thanh tính toán ít hơn trên bản vẽ.",
)


def check_compression(
    record: Calculation, code: SectionCode, contents: Contents, wall: float, more: float, cells: int = 1
) -> None:
    """`more` is from the roof and the wind. A shared wall has the friction of two `cells`."""
    record.heading(Text("Compression of the wall", "Lực nén trong thành"), minor=True)
    friction = record.value(
        Text("Design friction of one cell", "Lực ma sát tính toán của một ngăn"),
        "N_f",
        contents.friction[0],
        "kN/m",
        "wall.friction",
    )
    own = {
        "n": contents.given.factors.structure,
        "gamma_c": CONCRETE_WEIGHT,
        "t": wall,
        "H": contents.cell.height,
        "N_f": friction,
    }
    own["N"] = record.step(
        Text("With the wall's weight", "Kể cả trọng lượng thành"),
        "N = N_f + n*gamma_c*t*H",
        "kN/m",
        STATICS,
        "wall.compression",
        **own,
    )
    label = Text("With the roof, the wind and any next cell", "Kể cả nắp, gió và ngăn bên cạnh")
    force = record.step(label, "N_t = N + (c - 1)*N_f + N_r", "kN/m", STATICS, c=cells, N_r=more, **own)
    capacity = wall_capacity(record, code, wall)
    record.check(
        "wall.compression",
        Text("Wall in compression", "Thành chịu nén"),
        code.clause("compression"),
        force,
        capacity,
        "kN/m",
        THICKER,
    )


def wall_capacity(record: Calculation, code: SectionCode, wall: float) -> float:
    label = Text("Capacity, with an allowance for slenderness", "Khả năng chịu nén, có kể độ mảnh")
    return record.step(label, "N_u = 0.7*R_b*t", "kN/m", PRACTICE, R_b=code.concrete_strength, t=wall)


def record_members(record: Calculation, code: SectionCode, wall: float, bottom: float, roof: float) -> None:
    record.heading(Text("Materials and size", "Vật liệu và kích thước"))
    record.add(*code.material_steps)
    for label, key, value in (
        (Text("Wall", "Chiều dày thành"), "wall", wall),
        (Text("Bottom", "Chiều dày đáy"), "bottom", bottom),
        (Text("Roof", "Chiều dày nắp"), "roof", roof),
    ):
        if value:
            record.value(label, "t", value, "mm", f"{key}_thickness")


def check_detailing(record: Calculation, code: SectionCode, given: StoreParameters, sets: Sequence[BarSet]) -> None:
    record.heading(Text("Detailing", "Cấu tạo cốt thép"))
    for size in sorted({own.diameter for own in select(sets, ["vertical", COLUMN.key])}):
        code.lap(record, size, code.steel_strength, share=1)
    check_exposure(record, code, "outdoors", given.cover)
