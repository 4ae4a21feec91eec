"""What the sheets of a silo or a bunker say to the site, and what its design assumed and left unchecked."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from rcdraw.elements.columns import Column
from rcdraw.elements.section_parameters import WORKING_FACTORS
from rcdraw.elements.silos.contents import Contents
from rcdraw.elements.silos.parameters import StoreParameters
from rcdraw.model.calculation import QUIET
from rcdraw.model.element import Element
from rcdraw.model.text import Elevation, Text, Words
from rcdraw.model.units import shown

_NAMES = {
    "cement": Text("cement", "xi măng"), "coal": Text("coal", "than"), "flour": Text("flour", "bột"),
    "gravel": Text("gravel", "đá, sỏi"), "lime": Text("lump lime", "vôi cục"), "maize": Text("maize", "bắp"),
    "paddy": Text("paddy", "lúa"), "wheat": Text("wheat", "lúa mì"),
}  # fmt: skip
_NOT_CHECKED = (
    Text("earthquake", "động đất"),
    Text(
        "eccentric filling and discharge, and the kick of mass flow",
        "nạp và tháo lệch tâm, áp lực tăng vọt của dòng chảy khối",
    ),
    Text("aerated or hot contents, and dust explosion", "vật liệu sục khí hoặc nóng, và nổ bụi"),
    Text("wear", "mài mòn"),
    Text("gates, feeders and their bolts", "cửa van, máy cấp liệu và bu lông của chúng"),
    Text("buckling of the wall, and gusts", "ổn định của thành và gió giật"),
    Text("the foundation and its settlement", "móng và độ lún"),
)


def _assumptions(given: StoreParameters) -> Iterator[Words]:
    yield Text("It is filled and emptied on the axis of its outlet.", "Vật liệu được nạp và tháo theo trục lỗ tháo.")
    if given.method != "textbook" and not given.solid.is_listed:
        yield Text(
            "The solid's properties for EN 1991-4 are estimated from the textbook's.",
            "Đặc trưng của vật liệu theo EN 1991-4 được ước lượng từ số liệu giáo trình.",
        )
    if given.cells != (1, 1):
        yield Text(
            "Any cell may be full or empty. Spaces between cells stay empty.",
            "Mỗi ngăn có thể đầy hoặc rỗng. Khoảng trống giữa các ngăn không chứa vật liệu.",
        )
    if given.bottom != "ground":
        yield Text("The supports are fixed in the foundation.", "Kết cấu đỡ ngàm vào móng.")
    yield WORKING_FACTORS


def _warnings(contents: Contents, valley: float | None) -> Iterator[Words]:
    yield from contents.flow_warning(valley) if valley else ()
    depths = np.linspace(0, contents.cell.height, 13)[2:].tolist()
    ratio = min(
        contents.on_wall(contents.cell.height - own)[0] / 1.5 / contents.eurocode.on_wall(QUIET, own)[1]
        for own in depths
    )
    if ratio < 0.95:
        yield Text(
            "WARNING: the wall is designed for as little as {ratio:.2f} of the pressure of EN 1991-4.",
            "CẢNH BÁO: có chỗ thành chỉ được tính với {ratio:.2f} lần áp lực theo EN 1991-4.",
        )(ratio=ratio)


def annotated(
    element: Element, contents: Contents, valley: float | None, column: Column | None, *more: Words
) -> Element:
    given, warnings = contents.given, tuple(_warnings(contents, valley))
    name = _NAMES.get(given.solid.name or "", Text("the solid", "vật liệu"))
    notes = [
        Text(
            "Each cell holds {volume} of {name}, at up to {weight}. Store nothing else. Level {datum} is where the "
            "inner faces of the wall and the bottom meet.",
            "Mỗi ngăn chứa {volume} {name}, trọng lượng riêng đến {weight}. Không chứa loại khác. Cao độ {datum} là "
            "giao của mặt trong thành và mặt trong đáy.",
        )(
            volume=shown(contents.volume, "m3", 3),
            name=name,
            datum=Elevation(0),
            weight=shown(min(own.weight for own in contents.methods), "kN/m3"),
        ),
        *more,
        Text(
            "Bars of the bottom are anchored past the inner face of their support, as far as drawn: never bend a bar "
            "round an inner corner. Radial and upright bars may move up to 70 sideways to pass others. Tie the bars; "
            "do not weld them.",
            "Thép phễu và thép đáy phải neo qua mặt trong của gối đỡ, đủ chiều dài như hình vẽ: không uốn thép ôm theo "
            "góc lõm. Được xê dịch thép hướng tâm và thép đứng đến 70 để tránh nhau. Buộc thép, không hàn.",
        ),
    ]
    if given.bottom != "ground":
        notes.append(
            Text(
                "Cast the gate's bolts into the outlet, to its maker's template.",
                "Đặt sẵn bu lông cửa van vào miệng tháo theo dưỡng của nhà sản xuất.",
            )
        )
    if given.has_roof:
        notes.append(
            Text(
                "The roof's dowels stand in the middle of the wall, and turn along it under the top bars.",
                "Thép chờ của nắp đặt giữa chiều dày thành, bẻ dọc theo thành, ngay dưới lớp thép trên của nắp.",
            )
        )
    if column:
        notes.append(column.foot_note(element, Text("the foundation", "móng")))
    return replace(
        element,
        notes=(*warnings, *notes),
        assumptions=tuple(_assumptions(given)),
        not_checked=_NOT_CHECKED,
        advice=warnings,
    )


def sized_values(contents: Contents, lengths: Mapping[str, float], slope: float) -> dict[str, Words]:
    book, given = contents.textbook, contents.given
    found: dict[str, Words] = {key: shown(own, "mm") for key, own in lengths.items() if own}
    found |= {
        "solid.unit_weight": shown(book.weight, "kN/m3"),
        "solid.friction": shown(book.solid.friction, "deg"),
        "solid.wall_friction": f"{book.solid.wall_friction:g}",
    }
    found |= (
        {"dynamic_factor": f"{contents.dynamic:.3g}"}
        if book.is_bunker
        else {"bottom_factor": f"{book.bottom_factor:g}"}
    )
    return (
        found
        | ({"hopper.slope": shown(slope, "deg")} if slope else {})
        | given.factor_values("structure", "variable", "wind", "favourable")
    )
