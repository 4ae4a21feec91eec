"""The views of a pitched roof of panels."""

import math
from dataclasses import replace

import shapely

from rcdraw.elements.panels.roof.layout import EAVES_EDGE, PanelRoof
from rcdraw.elements.panels.views import LOOSE_BARS, PANEL_LAYOUT, SPLICE_LAYOUT, WIRES, Junctions
from rcdraw.elements.views import coarsest
from rcdraw.model.diagrams import polyline
from rcdraw.model.geometry import X, Y, frame
from rcdraw.model.text import Text
from rcdraw.model.units import shown
from rcdraw.model.views import SECTION, Axis, Chain, Remark, Side, View, chains_along, looking_east, looking_north

_SLOPE = Text("{title}, ON EACH SLOPE", "{title}, TRÊN MỖI MÁI DỐC")


def _slope_views(roof: PanelRoof, scale: int) -> list[View]:
    """Square to the first slope, with the ridge at the top."""
    given, deck = roof.given, roof.design.deck
    placement, low = roof.slopes[0] @ frame(Y * given.length, -Y, X), deck.ends[0]
    eaves = Axis("A", 0, Side.LEFT)
    axes = (*(Axis(str(number), given.length - own) for number, own in enumerate(given.axes, 1)), eaves)
    solid = (low + EAVES_EDGE, deck.supports[0].low, deck.supports[0].high, deck.supports[1].low)
    along, up = (
        chains_along(Side.BOTTOM, (0, *(given.length - own for own in given.axes), given.length)),
        chains_along(Side.LEFT, (low, 0, roof.ridge)),
    )
    joints = chains_along(
        Side.BOTTOM, (0, *(given.length - y for own in roof.design.lanes for y in own.limits), given.length)
    )
    outline = polyline(shapely.get_coordinates(shapely.box(0, low, given.length, roof.ridge)))
    guides = tuple(((0.0, x), (given.length, x)) for x in solid)
    remarks = (Remark(Text("ridge", "đỉnh mái"), ((200, roof.ridge), (given.length - 200, roof.ridge))),)
    plain = View(
        "",
        placement,
        scale,
        "plan",
        groups=(),
        profile=(outline,),
        guides=guides,
        chains=(*along, *up),
        window=(-1, low - 1, given.length + 1, roof.ridge + 1),
    )
    return [
        replace(
            plain,
            title=_SLOPE(title=PANEL_LAYOUT),
            pieces=("panel",),
            chains=(*joints, *along, *chains_along(Side.RIGHT, (low, *solid, roof.ridge)), *up),
            axes=(eaves,),
            remarks=remarks,
        ),
        replace(plain, title=_SLOPE(title=SPLICE_LAYOUT), pieces=("splice.slope_0",), guides=(), axes=axes),
        replace(
            plain,
            title=_SLOPE(title=LOOSE_BARS),
            groups=None,
            guides=(),
            axes=axes,
            chains=(*plain.chains, Chain(Side.RIGHT, (0,), ("top",))),
        ),
    ]


def roof_views(roof: PanelRoof) -> tuple[View, ...]:
    given, layers, junctions = roof.given, roof.design.deck.layers, Junctions()
    scale, reach, tangent = (
        coarsest(max(given.length, 2 * given.half_width), (50, 75, 100, 150, 200), 240),
        given.half_width + given.overhang,
        math.tan(given.pitch),
    )
    slopes, rise, upright = (
        _slope_views(roof, scale),
        given.half_width * tangent,
        layers.thickness / math.cos(given.pitch),
    )
    lane = max(
        (own for own in roof.design.lanes if not own.rib),
        key=lambda own: min(abs(own.middle + 100 - y) for y in given.axes),
    )
    chains = (
        *chains_along(Side.BOTTOM, (-reach, -given.half_width, 0, given.half_width, reach)),
        *chains_along(Side.LEFT, (0, rise)),
    )
    words = Text("pitch {angle}", "độ dốc {angle}")(angle=shown(given.pitch, "deg"))
    remark = Remark(words, tuple((own * given.half_width, rise * (1 - own) + upright) for own in (0.4, 0.6)))
    axes = tuple(Axis(name, way * given.half_width) for name, way in (("A", -1), ("B", 1)))
    section = View(
        SECTION(n=1),
        looking_north(lane.middle - 150),
        scale,
        "section",
        depth=510,
        groups=(),
        name="1",
        marked_on=slopes[0],
        pieces=("panel",),
        chains=chains,
        axes=axes,
        remarks=(remark,),
        levels=(0.0,),
    )
    wall = (-given.half_width - given.wall / 2, -given.half_width, -given.half_width + given.wall / 2)
    junctions.add(
        section,
        (-reach - upright - 10, min(-given.overhang * tangent - 10, -500), wall[1] + 600, 600 * tangent + upright + 10),
        (-reach, *wall),
        (),
    )
    junctions.add(section, (-650, rise - 650 * tangent - 10, 650, rise + upright + 10), (), (rise, rise + upright))
    y, up = given.axes[1], (0, layers.first, layers.level(1, 0), layers.thickness)
    across = View(
        SECTION(n=2),
        roof.slopes[0] @ looking_east(roof.ridge / 2),
        10,
        "detail",
        depth=50,
        name="2",
        marked_on=slopes[0],
        pieces=WIRES,
        axes=(Axis("2", -y),),
        window=(-y - 450, -300, -y + 450, layers.thickness + 10),
        chains=(
            *chains_along(Side.BOTTOM, (-y - given.wall / 2, -y, -y + given.wall / 2)),
            *chains_along(Side.LEFT, up),
        ),
    )
    return (*slopes, section, *junctions.views, across)
