"""A bearing wall of 3D panels, with its doors, windows and lintels."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from rcdraw.codes.panel3d import TRUSSES
from rcdraw.detailing.mats import filling
from rcdraw.detailing.sandwich import sandwich_parts
from rcdraw.elements.panels.finishing import finished, opened, with_notes
from rcdraw.elements.panels.lintel_bars import lintel_solid
from rcdraw.elements.panels.lintels import Lintel
from rcdraw.elements.panels.upright import FACES, Upright, bar_notes
from rcdraw.elements.panels.wall.layout import PanelWall
from rcdraw.elements.panels.wall.parameters import PanelWallParameters
from rcdraw.elements.panels.wall.piers import Pier, WallSection, piers
from rcdraw.elements.panels.wall.views import wall_views
from rcdraw.elements.registry import Kind
from rcdraw.elements.strips import record_limit
from rcdraw.model.bars import BarSet
from rcdraw.model.calculation import QUIET, Calculation
from rcdraw.model.diagrams import box_trace, polyline
from rcdraw.model.element import Element
from rcdraw.model.errors import refusal
from rcdraw.model.text import Text
from rcdraw.model.units import shown
from rcdraw.model.views import Diagram, Stroke, Trace

_OUTER = [
    (float(inner), 100.0, float(outer))
    for inner, outer in ((50, 50), (60, 50), (70, 50), (80, 60), (100, 60), (100, 100))
]
_INNER = [(float(own), 100.0, float(own)) for own in (50, 60, 70, 80, 100)]
_LIGHT = [(float(own), 100.0, 60.0) for own in (70, 100, 120, 150, 180, 200)]
_REMEDY = Text(
    "make the inner layer thicker, widen the pier or add a cross wall",
    "hãy tăng chiều dày lớp trong, mở rộng trụ tường hoặc thêm tường ngang",
)
_SEEN = Text(
    "Elevations are seen from outside; the layers are listed from inside.",
    "Mặt đứng nhìn từ phía ngoài; các lớp được liệt kê từ trong ra ngoài.",
)
_LOADS = Text(
    "Working loads: {load} from each floor; floors: {count}; further load at the top: {roof}.",
    "Tải trọng tiêu chuẩn: {load} từ mỗi sàn; số sàn: {count}; tải thêm ở trên cùng: {roof}.",
)
_PRECAST = Text(
    "A precast wall of lightweight concrete: the floor bears on the inner layer, by 100 or more. Leave pockets for "
    "the starters and at the cross walls, and fill them after erection.",
    "Tường đúc sẵn bằng bê tông nhẹ: sàn gối lên lớp trong ít nhất 100. Chừa hốc cho thép chờ và tại tường ngang, đổ "
    "đầy sau khi lắp dựng.",
)
_ASSUMED = Text(
    "All storeys are alike, with their openings above each other. Cross walls are at least a fifth as long as they "
    "are high.",
    "Các tầng giống nhau, lỗ cửa thẳng hàng theo phương đứng. Tường ngang dài ít nhất bằng 1/5 chiều cao.",
)
_NOT_CHECKED = (
    Text("wind on the wall, and racking", "gió tác dụng lên tường và lực ngang trong mặt phẳng tường"),
    Text("the footing and the floor", "móng và sàn"),
)
_NO_LINTEL = Text(
    "Opening {n} has no lintel: the floor needs a hidden beam over it.",
    "Lỗ cửa {n} không có lanh tô: sàn cần có dầm chìm bên trên.",
)


def _lintels(given: PanelWallParameters, section: WallSection) -> Iterator[Lintel]:
    """Each carries its floor, and the wall of the storey above or the load at the top."""
    load = section.storey_load(QUIET) if given.storeys > 1 else given.floor_load + given.roof_load
    for number, own in enumerate(given.opening, 1):
        left = min([own.at - 45, *((own.at - other.jambs[1]) / 2 - 15 for other in given.opening if other.at < own.at)])
        right = min(
            [
                given.length - own.jambs[1] - 45,
                *((other.at - own.jambs[1]) / 2 - 15 for other in given.opening if other.at > own.at),
            ]
        )
        if own.head < given.height:
            label = Text("Lintel {n}", "Lanh tô {n}")(n=number)
            yield Lintel(
                section.code,
                section.actual,
                f"lintel_{number}",
                label,
                own.jambs,
                own.head,
                given.height - own.head,
                given.floor,
                load,
                given.unit_weight,
                (left, right),
            ).designed()


def _section(given: PanelWallParameters) -> WallSection:
    code = given.design_code()
    every = (
        WallSection(given, code, own)
        for own in given.layers.options(_LIGHT if code.is_lightweight else _OUTER if given.exterior else _INNER)
    )
    if not (options := [own for own in every if own.is_within_method]):
        raise refusal(
            Text(
                "the method holds only while the load lies within the middle of the inner layer; use a thicker core",
                "phương pháp chỉ đúng khi tải trọng không vượt quá tim lớp trong; hãy dùng lõi dày hơn",
            ),
            "eccentricity",
        )

    def holds(own: WallSection) -> bool:
        return all(
            limit.holds for pier in piers(given, own.actual.thickness) for limit in own.limits(QUIET, pier)
        ) and all(lintel.holds() for lintel in _lintels(given, own))

    return next(filter(holds, options), options[0])


def _model(wall: PanelWall, found: Sequence[Pier]) -> Diagram:
    given = wall.given
    traces = [
        Trace(Stroke.OUTLINE, polyline(shapely.get_coordinates(own)))
        for own in shapely.get_parts(wall.outline.boundary)
    ]
    traces += [box_trace(low, 0, high, given.height, Stroke.AREA) for low, high in wall.crossings]
    traces += [
        Trace(Stroke.ARROW, ((x, given.height * 1.15), (x, given.height)))
        for x in filling(0, given.length, given.length / 14).tolist()
    ]
    traces += [Trace(Stroke.LABEL, ((own.ends[0], 0), (own.ends[1], 0)), str(own.number)) for own in found]
    return Diagram(
        Text("The piers", "Các trụ tường"),
        tuple(traces),
        100,
        Text("Cross walls are shaded.", "Tường ngang được tô mờ."),
    )


def _check(record: Calculation, section: WallSection, wall: PanelWall, sets: Sequence[BarSet]) -> None:
    given, layers, found = wall.given, section.actual, piers(wall.given, section.actual.thickness)
    record.heading(Text("Piers", "Trụ tường"))
    record.add(_model(wall, found))
    section.storey_load(record)
    section.properties(record)
    least = 60 if section.code.is_lightweight else 50 if given.exterior else 40
    record.rule(
        "layer.outer",
        Text("Outer layer", "Lớp bê tông ngoài"),
        section.code.clause("length"),
        least,
        layers.second,
        "mm",
        Text("make it thicker", "hãy tăng chiều dày"),
    )
    for pier in found:
        label = Text("Pier {n}", "Trụ {n}")(n=pier.number)
        record.heading(label, minor=True)
        for own in section.limits(record, pier):
            record_limit(record, own, f"pier_{pier.number}", label, _REMEDY)
    if wall.lintels:
        record.heading(Text("Lintels", "Lanh tô"))
    for lintel in wall.lintels:
        lintel.check(record, sets)


def make(given: PanelWallParameters) -> Element:
    section = _section(given)
    upright = Upright(section.code, section.actual, TRUSSES[given.diagonals], given.length, given.height, given.floor)
    wall, move = PanelWall(given, upright, list(_lintels(given, section))), upright.placement
    panels, sets, solid = (
        list(wall.panels()),
        list(wall.bars()),
        shapely.union_all([shapely.Polygon(), *map(lintel_solid, wall.lintels)]),
    )
    parts = [*sandwich_parts("wall", FACES, "wall", wall.outline, upright.layers, panels, solid, move), *wall.context()]
    record = opened(section.code, section.layers)
    _check(record, section, wall, sets)
    sized = given.layers.chosen(upright.layers) | {"eccentricity": shown(section.properties(QUIET)["e"], "mm")}
    splices, placed = [own.moved(move) for own in wall.splices(panels)], [own.moved(move) for own in sets]
    element = finished(
        given,
        Text("PANEL WALL {name}", "TƯỜNG TẤM 3D {name}"),
        record,
        upright.layers,
        parts,
        placed,
        [own.moved(move) for own in panels],
        splices,
        sized,
    )
    advice = tuple(_NO_LINTEL(n=number) for number, own in enumerate(given.opening, 1) if own.head == given.height)
    loads = _LOADS(load=shown(given.floor_load, "kN/m"), count=given.storeys, roof=shown(given.roof_load, "kN/m"))
    element = with_notes(
        element,
        [_SEEN, *bar_notes(sets), *[_PRECAST] * section.code.is_lightweight, loads, *advice],
        [_ASSUMED],
        _NOT_CHECKED,
    )
    return replace(element, views=wall_views(wall, panels, placed), advice=advice)


KIND = Kind(PanelWallParameters, make)
