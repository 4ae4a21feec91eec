"""A lintel of 3D panel by itself, with stubs of its piers and its floor."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

import shapely

from rcdraw.codes.panel3d import TRUSSES
from rcdraw.detailing.sandwich import sandwich_parts, wall_stub
from rcdraw.detailing.splices import EDGE, JOINT
from rcdraw.elements.panels.deck.geometry import RIM
from rcdraw.elements.panels.finishing import finished, opened, with_notes
from rcdraw.elements.panels.lintel_bars import lintel_sets, lintel_solid, lintel_splices
from rcdraw.elements.panels.lintels import Lintel
from rcdraw.elements.panels.parameters import LAYERS, SPRAYED, Concrete, PanelParameters, WallLayers
from rcdraw.elements.panels.upright import FACES, FLOOR_MESH, REVEAL, Upright, bar_notes
from rcdraw.elements.panels.views import LOOSE_BARS, PANEL_LAYOUT, SPLICE_LAYOUT, WIRES
from rcdraw.elements.parameters import About, measured
from rcdraw.elements.registry import Kind
from rcdraw.elements.views import coarsest
from rcdraw.model.bars import BarSet, select
from rcdraw.model.diagrams import polyline
from rcdraw.model.element import Element
from rcdraw.model.fabric import CorePanel
from rcdraw.model.text import Text
from rcdraw.model.units import LENGTH, LINE_LOAD, shown
from rcdraw.model.views import SECTION, Remark, Side, View, chains_along, looking_east, looking_north

_USUAL = [(own, 100.0, own) for own in (50.0, 60.0, 70.0, 80.0, 100.0)]
_PIER = 400.0
_ASSUMED = Text(
    "The lintel is simply supported, and acts with the solid edge of the floor above it.",
    "Lanh tô tựa đơn giản và làm việc cùng phần sàn đặc bên trên.",
)
_LOAD = Text(
    "Working load from the floor and the wall above: {load}.", "Tải trọng tiêu chuẩn từ sàn và tường bên trên: {load}."
)


class LintelParameters(PanelParameters):
    concrete: Concrete = SPRAYED
    opening: Annotated[float, measured(LENGTH, 500, 8000), About(Text("Clear opening", "Bề rộng thông thủy"), "mm")]
    depth: Annotated[
        float,
        measured(LENGTH, 200, 6000),
        About(Text("Height of the panel, below the floor", "Chiều cao tấm, dưới sàn"), "mm"),
    ]
    floor: Annotated[
        float, measured(LENGTH, 120, 400), About(Text("Thickness of the floor", "Chiều dày sàn"), "mm")
    ] = 210.0
    bearing: Annotated[
        float, measured(LENGTH, 200, 1500), About(Text("Length on each pier", "Chiều dài gối lên mỗi trụ"), "mm")
    ] = 400.0
    layers: Annotated[WallLayers, LAYERS] = WallLayers()
    load: Annotated[
        float,
        measured(LINE_LOAD, 0, 500),
        About(Text("Working load from above", "Tải trọng tiêu chuẩn từ bên trên"), "kN/m"),
    ]


def _views(wall: Upright, lintel: Lintel, panels: Sequence[CorePanel], sets: Sequence[BarSet]) -> tuple[View, ...]:
    top, half, scale = (
        wall.height + wall.floor,
        wall.layers.thickness / 2,
        coarsest(max(wall.length, 2 * wall.height), (20, 25, 40, 50), 220),
    )
    chains = (
        *chains_along(Side.BOTTOM, (0, *lintel.jambs, wall.length)),
        *chains_along(Side.LEFT, (0, wall.height, top)),
    )
    ends = chains_along(Side.BOTTOM, (*lintel.bar_ends, *lintel.jambs) if lintel.bars else ())
    dowels = [float(own.stacked[..., 1].min()) for own in select(sets, ["dowel"])]
    bars = View(
        LOOSE_BARS,
        looking_north(),
        scale,
        "elevation",
        chains=(*ends, *chains),
        drawn_out=("lintel",),
        guides=tuple(polyline(shapely.get_coordinates(own)) for own in [lintel_solid(lintel)] if not own.is_empty),
    )
    joints = chains_along(Side.BOTTOM, (0, wall.length, *(x for own in panels for x in own.corners[:, 0].tolist())))
    layout = replace(
        bars, title=PANEL_LAYOUT, groups=(), drawn_out=(), guides=(), pieces=("panel",), chains=(*joints, *chains[1:])
    )
    uprights = [
        float(own[:, 0].min()) for found in select(sets, ["dowel", "lintel.link"]) for own in found.centre_lines
    ]
    cut = min(uprights, key=lambda x: abs(x - wall.length * 0.4), default=wall.length * 0.4) - 30
    section = View(
        SECTION(n=1),
        looking_east(cut),
        10 if top < 1500 else 20,
        "detail",
        depth=60,
        name="1",
        marked_on=bars,
        pieces=WIRES,
        window=(-half - 250, -10, half + 10, top + 10),
        remarks=(Remark(FLOOR_MESH, ((-half - 60, wall.height), (-half - 20, wall.height))),),
        chains=(
            *chains_along(Side.BOTTOM, wall.across),
            *chains_along(Side.RIGHT, (*lintel.levels, *dowels, wall.height, top)),
        ),
    )
    return layout, replace(layout, title=SPLICE_LAYOUT, pieces=("splice",), chains=chains), bars, section


def make(given: LintelParameters) -> Element:
    code, jambs, room = given.design_code(), (given.bearing, given.bearing + given.opening), given.bearing - 45
    lintels = [
        Lintel(
            code,
            own,
            "lintel",
            Text("Lintel", "Lanh tô"),
            jambs,
            0,
            given.depth,
            given.floor,
            given.load,
            given.unit_weight,
            (room, room),
        ).designed()
        for own in given.layers.options(_USUAL)
    ]
    lintel = next((own for own in lintels if own.holds()), lintels[0])
    wall = Upright(code, lintel.layers, TRUSSES[given.diagonals], jambs[1] + given.bearing, given.depth, given.floor)
    panels, splicer = list(wall.panels((RIM, RIM, wall.length - RIM, wall.height), may_lie=True)), wall.splicer
    sets = [*lintel_sets(lintel), *wall.dowels([lintel], (), goes_on=False)]
    splices = [
        *wall.joints(panels, [lintel]),
        *lintel_splices(lintel, splicer),
        splicer.edge("splice.edge", REVEAL, (jambs[0], RIM / 2), (jambs[1], RIM / 2), (0, 1)),
    ]
    for x, way, seat in (
        (RIM / 2, 1, (RIM, jambs[0] - RIM)),
        (wall.length - RIM / 2, -1, (jambs[1] + RIM, wall.length - RIM)),
    ):
        splices += [
            splicer.edge("splice.edge", EDGE, (x, RIM), (x, wall.height), (way, 0)),
            *splicer.flat("splice.joint", JOINT, (seat[0], 0), (seat[1], 0)),
        ]
    piers = shapely.box(0, -_PIER, wall.length, 0) - shapely.box(jambs[0], -_PIER, jambs[1], 0)
    parts = [
        *sandwich_parts(
            "lintel",
            FACES,
            "beam",
            shapely.box(0, 0, wall.length, wall.height),
            wall.layers,
            panels,
            lintel_solid(lintel),
            wall.placement,
        ),
        *wall_stub("piers", Text("Piers", "Trụ tường"), piers, wall.layers, wall.placement),
        wall.floor_stub(both_sides=False),
    ]
    record = opened(code, wall.layers)
    record.heading(Text("Strength and service", "Độ bền và điều kiện sử dụng"))
    lintel.check(record, sets)
    panels, move = [own.moved(wall.placement) for own in panels], wall.placement
    element = finished(
        given,
        Text("PANEL LINTEL {name}", "LANH TÔ TẤM 3D {name}"),
        record,
        wall.layers,
        parts,
        [own.moved(move) for own in sets],
        panels,
        [own.moved(move) for own in splices],
        given.layers.chosen(wall.layers),
    )
    element = with_notes(
        element,
        [*bar_notes(sets), _LOAD(load=shown(given.load, "kN/m"))],
        [_ASSUMED],
        [Text("the piers", "các trụ tường")],
    )
    return replace(element, views=_views(wall, lintel, panels, sets))


KIND = Kind(LintelParameters, make)
