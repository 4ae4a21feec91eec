"""Parts of the calculation that all tanks share."""

from collections.abc import Sequence
from dataclasses import replace

from rcdraw.codes.sections import SectionCode
from rcdraw.elements.section_parameters import check_exposure
from rcdraw.elements.tanks.parameters import TankParameters
from rcdraw.elements.wall_lines import LineDesign
from rcdraw.model.calculation import Calculation
from rcdraw.model.text import Text, Words
from rcdraw.model.units import shown

_MEMBERS = (
    (Text("Inner height", "Chiều cao lòng bể"), "height"),
    (Text("Wall", "Chiều dày bản thành"), "wall_thickness"),
    (Text("Floor", "Chiều dày bản đáy"), "floor_thickness"),
    (Text("Roof", "Chiều dày bản nắp"), "roof_thickness"),
)


def record_size(
    record: Calculation,
    code: SectionCode,
    plan: Sequence[tuple[Text, str, float]],
    members: Sequence[float],
    capacity: float,
) -> None:
    """`members` has the inner height, and the thickness of the wall, the floor and the roof."""
    record.heading(Text("Materials and size", "Vật liệu và kích thước"))
    record.add(*code.material_steps)
    for label, key, value in (*plan, *((*named, own) for named, own in zip(_MEMBERS, members, strict=True) if own)):
        record.value(label, "", value, "mm", key)
    record.value(Text("Water below the freeboard", "Dung tích dưới chiều cao dự trữ"), "V", capacity, "m3", "capacity")


def sized_values(given: TankParameters, lengths: dict[str, float], members: Sequence[float]) -> dict[str, Words]:
    every = lengths | {key: own for (_, key), own in zip(_MEMBERS, members, strict=True)}
    used = ("structure", "permanent", "water", "variable", "wind", "favourable", *("soil", "earth") * given.is_buried)
    return {**{key: shown(own, "mm") for key, own in every.items() if own}, **given.factor_values(*used)}


def check_covers(record: Calculation, code: SectionCode, given: TankParameters) -> None:
    record.heading(Text("Detailing", "Cấu tạo cốt thép"))
    code.lap(record, 10, code.steel_strength, share=1)
    check_exposure(record, code, "outdoors", given.cover)
    if given.ground:
        check_exposure(record, code, "soil", given.floor_covers[1])


def past_lap(design: LineDesign) -> LineDesign:
    """Where two loops lap each other, the span is measured at the tip of the thicker, which leaves the other alone."""
    if design.line.faces:
        return design
    tip = max(design.line.loops, key=lambda own: own.diameter).tip
    return replace(design, spots=tuple(replace(own, place=tip) if len(own.bars) > 1 else own for own in design.spots))
