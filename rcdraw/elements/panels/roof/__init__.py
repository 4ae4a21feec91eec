"""A pitched roof of 3D panels. Each slope is a slab from eaves to ridge, and a deep beam between the cross walls."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from rcdraw.codes.panel3d import TRUSSES
from rcdraw.detailing.provision import Cut, Gauge, from_level, measure
from rcdraw.detailing.sandwich import Layers
from rcdraw.elements.panels import bar_groups as groups
from rcdraw.elements.panels.deck import layout as deck_layout
from rcdraw.elements.panels.deck.design import first_that_holds
from rcdraw.elements.panels.deck.geometry import Bearer, Deck
from rcdraw.elements.panels.deck.verification import verify_deck, verify_room
from rcdraw.elements.panels.finishing import finished, opened, with_notes
from rcdraw.elements.panels.roof.layout import RIDGE_BEAM, PanelRoof
from rcdraw.elements.panels.roof.parameters import PanelRoofParameters
from rcdraw.elements.panels.roof.plate import Plate, dead_load
from rcdraw.elements.panels.roof.views import roof_views
from rcdraw.elements.registry import Kind
from rcdraw.elements.strips import record_limit
from rcdraw.model.bars import BarSet
from rcdraw.model.calculation import QUIET, STATICS, Calculation, Deferred, Entry
from rcdraw.model.diagrams import envelope
from rcdraw.model.element import Element
from rcdraw.model.notation import bar_area
from rcdraw.model.text import Text
from rcdraw.model.units import round_down, round_to, round_up, shown

_USUAL = [(50.0, 50.0, 50.0), (50.0, 80.0, 50.0), (50.0, 100.0, 50.0), (50.0, 100.0, 70.0)]
_REMEDY = Text("add a cross wall, or make the roof steeper", "hãy thêm tường ngang hoặc tăng độ dốc mái")
_NOTE = Text(
    "The slope on axis B is that on axis A turned by 180° in plan, except for its meshes at the cross walls. Views of "
    "a slope are square to it, with axis A where it meets the soffit, and counts are for both. Dotted lines show "
    "where the EPS is cut back. Prop the ridge until both slopes have their strength.",
    "Mái dốc trục B là mái dốc trục A xoay 180° trên mặt bằng, trừ các lưới tại tường ngang. Hình chiếu vuông góc với "
    "mái dốc, trục A lấy tại mặt dưới mái; số lượng tính cho cả hai mái. Nét chấm chỉ phạm vi khoét bỏ EPS. Chống đỡ "
    "đỉnh mái đến khi cả hai mái đạt cường độ.",
)
_LOADS = Text(
    "Working loads on plan: permanent {dead}, live {live}; wind {wind}.",
    "Tải trọng tiêu chuẩn trên mặt bằng: tĩnh tải {dead}, hoạt tải {live}; gió {wind}.",
)
_ASSUMED = Text(
    "The eaves walls take no thrust. The cross walls tie the two slopes together.",
    "Tường biên không chịu lực xô. Các tường ngang giằng hai mái dốc với nhau.",
)
_NOT_CHECKED = (
    Text("uplift by wind", "gió bốc mái"),
    Text("the cross walls, as ties", "tường ngang làm việc như thanh căng"),
)


def _square_loads(record: Calculation, given: PanelRoofParameters, layers: Layers) -> tuple[float, float]:
    own = {"g": dead_load(record, given, layers), "p": given.live_load, "q_w": given.wind, "alpha": given.pitch}
    return (
        record.step(
            Text("Permanent load, square to the slope", "Tĩnh tải, vuông góc với mái"),
            "g_n = g*cos(alpha)**2",
            "kPa",
            STATICS,
            **own,
        ),
        record.step(
            Text("Live load and wind, square to it", "Hoạt tải và gió, vuông góc với mái"),
            "p_n = p*cos(alpha)**2 + q_w*sin(alpha)**2",
            "kPa",
            STATICS,
            **own,
        ),
    )


def _deck(given: PanelRoofParameters, layers: Layers) -> Deck:
    cosine, lean = math.cos(given.pitch), layers.thickness * math.tan(given.pitch)
    ridge, half = given.half_width / cosine, given.wall / 2 / cosine
    supports = (
        Bearer(0, -round_up(half, 10), round_up(half + lean, 10)),
        Bearer(ridge, round_down(ridge - RIDGE_BEAM, 10), round_down(ridge + given.cover + 10, 10)),
    )
    return Deck(
        given.design_code(),
        layers,
        given.cover,
        TRUSSES[given.diagonals],
        supports,
        (-round_to(given.overhang / cosine, 10), supports[1].high),
        given.length,
        *_square_loads(QUIET, given, layers),
        given.sustained_share,
        given.unit_weight * cosine,
        given.stock_length,
    )


def _figures(plate: Plate) -> Iterator[Entry]:
    yield envelope(
        Text("Moment in the slope's plane, kNm", "Mô men trong mặt phẳng mái, kNm"),
        plate.stations,
        plate.solution.moments[None],
        "kNm",
        downwards=True,
    )
    yield envelope(
        Text("Shear in the slope's plane, kN", "Lực cắt trong mặt phẳng mái, kN"),
        plate.stations.repeat(2),
        plate.solution.shears[None],
        "kN",
    )


def _check_plate(record: Calculation, plate: Plate, sets: Sequence[BarSet]) -> None:
    given = plate.given

    def placed(name: str, y: float) -> tuple[float, str]:
        row, names = measure(sets, Gauge((groups.ROOF_TIE.part(name).key,), Cut(1, y), from_level(0)))
        return min(row.area, 2 * bar_area(plate.ties[name == "ridge"])), names

    record.heading(Text("The slope as a deep beam", "Mái dốc làm việc như dầm cao"))
    plate.load(record)
    record.add(Deferred(partial(_figures, plate)))
    for index, (low, high) in enumerate(pairwise(given.axes)):
        label, (area, names) = (
            Text("Between cross walls {a} and {b}", "Giữa tường ngang {a} và {b}")(a=index + 1, b=index + 2),
            placed("eaves", (low + high) / 2),
        )
        record.heading(label, minor=True)
        record_limit(record, plate.span_limit(record, index, area), f"plate.span_{index + 1}", label, _REMEDY, names)
    for index, y in enumerate(given.axes):
        label, (area, names) = Text("Cross wall {n}", "Tường ngang {n}")(n=index + 1), placed("ridge", y)
        record.heading(label, minor=True)
        for own in plate.support_limits(record, index, area):
            record_limit(record, own, f"plate.wall_{index + 1}", label, _REMEDY, names * (own.key == "tie"))


def make(given: PanelRoofParameters) -> Element:
    design = first_that_holds([_deck(given, own) for own in given.layers.options(_USUAL)])
    code, layers = design.deck.code, design.deck.layers
    roof, record = PanelRoof(given, design, Plate(given, code, layers)), opened(code, layers)
    site = roof.slope_bars()
    sets = deck_layout.paired(site.sets)
    record.heading(
        Text(
            "The slope as a slab, from the eaves wall to the ridge",
            "Mái dốc làm việc như bản, từ tường biên đến đỉnh mái",
        )
    )
    _square_loads(record, given, layers)
    verify_deck(record, design, sets, (Text("eaves", "chân mái"), Text("ridge", "đỉnh mái")))
    _check_plate(record, roof.plate, sets)
    verify_room(record, len(roof.slopes) * site.lost)
    panels = [own.moved(slope) for slope in roof.slopes for own in deck_layout.panels(design)]
    element = finished(
        given,
        Text("PANEL ROOF {name}", "MÁI TẤM 3D {name}"),
        record,
        layers,
        list(roof.parts()),
        list(roof.bars(sets)),
        panels,
        list(roof.splices()),
        given.layers.chosen(layers),
    )
    loads = _LOADS(
        dead=shown(dead_load(QUIET, given, layers), "kPa", 3),
        live=shown(given.live_load, "kPa"),
        wind=shown(given.wind, "kPa"),
    )
    return replace(with_notes(element, [_NOTE, loads], [_ASSUMED], _NOT_CHECKED), views=roof_views(roof))


KIND = Kind(PanelRoofParameters, make)
