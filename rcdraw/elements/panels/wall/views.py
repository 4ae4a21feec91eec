"""The views of a wall of panels."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import shapely

from rcdraw.elements.panels.deck.geometry import RIM
from rcdraw.elements.panels.lintel_bars import lintel_solid
from rcdraw.elements.panels.upright import FLOOR_MESH, PROJECTION
from rcdraw.elements.panels.views import LOOSE_BARS, PANEL_LAYOUT, SPLICE_LAYOUT, Junctions
from rcdraw.elements.panels.wall.layout import EMBEDMENT, FOOTING, PanelWall
from rcdraw.elements.views import coarsest
from rcdraw.model.bars import BarSet
from rcdraw.model.diagrams import polyline
from rcdraw.model.fabric import CorePanel
from rcdraw.model.views import SECTION, Remark, Side, View, chains_along, looking_down, looking_east, looking_north


def _elevations(wall: PanelWall, panels: Sequence[CorePanel], scale: int) -> tuple[View, View, View]:
    given = wall.given
    along = chains_along(
        Side.BOTTOM, (0, *(x for own in given.opening for x in own.jambs), given.length), (0, given.length)
    )
    levels = (0, *(y for own in given.opening for y in (own.sill, own.head)), given.height)
    joints = chains_along(Side.BOTTOM, (x for own in panels for x in own.corners[:, 0].tolist()))
    outline = tuple(polyline(shapely.get_coordinates(own)) for own in shapely.get_parts(wall.outline.boundary))
    layout = View(
        PANEL_LAYOUT,
        looking_north(),
        scale,
        "elevation",
        groups=(),
        profile=outline,
        pieces=("panel",),
        chains=(*joints, *along, *chains_along(Side.LEFT, levels)),
    )
    solids = tuple(polyline(shapely.get_coordinates(lintel_solid(own))) for own in wall.lintels if own.bars)
    up = chains_along(Side.LEFT, (-EMBEDMENT, *levels, given.height + given.floor))
    ends = chains_along(Side.TOP, (x for own in wall.lintels if own.bars for x in (*own.bar_ends, *own.jambs)))
    bars = View(
        LOOSE_BARS,
        looking_north(),
        scale,
        "elevation",
        chains=(*along, *up, *ends),
        levels=(0.0,),
        guides=solids,
        drawn_out=("lintel.bar",),
    )
    return layout, replace(layout, title=SPLICE_LAYOUT, pieces=("splice",), chains=(*along, layout.chains[-1])), bars


def wall_views(wall: PanelWall, panels: Sequence[CorePanel], sets: Sequence[BarSet]) -> tuple[View, ...]:
    given, upright, junctions = wall.given, wall.upright, Junctions()
    scale, half, top = (
        coarsest(max(given.length, 2 * given.height), (40, 50, 75, 100), 300),
        upright.layers.thickness / 2,
        given.height + given.floor,
    )
    layout, meshes, bars = _elevations(wall, panels, scale)

    def section(number: int, x: float, levels: Sequence[float]) -> View:
        chains = tuple(chains_along(Side.LEFT, (-FOOTING, 0, *levels, given.height, top)))
        return View(
            SECTION(n=number),
            looking_east(x),
            scale,
            "elevation cut",
            depth=510,
            groups=(),
            name=str(number),
            marked_on=layout,
            chains=chains,
            pieces=("panel",),
        )

    def clearance(panel: CorePanel) -> tuple[bool, float]:
        x = float(panel.corners[:, 0].mean())
        return all(not low - 600 < x < high + 100 for low, high in wall.crossings), panel.length * panel.width

    pier = max((own for own in panels if own.length == given.height), key=clearance)
    solid = shapely.union_all([lintel_solid(own) for own in wall.lintels])
    beside = (float(pier.corners[:, 0].mean()) + way * min(pier.width / 4, 200) for way in (-1, 1))
    cuts = [section(1, min(beside, key=lambda x: solid.intersects(shapely.box(x, 0, x + 1, top))), ())]
    junctions.add(
        cuts[0], (-half - 160, -FOOTING - 10, half + 160, PROJECTION + 100), upright.across, (-EMBEDMENT, 0, PROJECTION)
    )
    remark = Remark(FLOOR_MESH, ((-half - 80, given.height), (-half - 20, given.height)))
    window = (
        -half - 300,
        given.height - PROJECTION - 80,
        half + (10 if given.exterior else 300),
        top + (PROJECTION + 60 if given.storeys > 1 else 10),
    )
    junctions.add(
        cuts[0],
        window,
        upright.across,
        (given.height - PROJECTION, given.height, top, *[top + PROJECTION] * (given.storeys > 1)),
        [remark],
    )
    for lintel in {(own.bars, own.links, own.is_deep): own for own in wall.lintels}.values():
        opening = next(own for own in given.opening if own.jambs == lintel.jambs)
        cuts.append(
            section(len(cuts) + 1, sum(lintel.jambs) / 2 - min(opening.width / 4, 250), (opening.sill, opening.head))
        )
        window = (-half - 10, lintel.soffit - 10, half + 10, lintel.soffit + min(lintel.panel, 350))
        junctions.add(cuts[-1], window, upright.across, lintel.levels)
    level = max(
        (given.height / 2, *(own.sill + own.height / 2 for own in given.opening)),
        key=lambda z: sum(own.sill < z < own.head for own in given.opening),
    )
    stops = (0, *(x for own in (*wall.crossings, *(own.jambs for own in given.opening)) for x in own), given.length)
    plan = View(
        SECTION(n=len(cuts) + 1),
        looking_down(level),
        scale,
        "elevation",
        depth=20,
        groups=(),
        name=str(len(cuts) + 1),
        marked_on=layout,
        pieces=("panel",),
        chains=tuple(chains_along(Side.BOTTOM, stops)),
    )
    across = [-own for own in upright.across]
    for low, high in {own[0] == 0 or own[1] == given.length: own for own in wall.crossings}.values():
        junctions.add(
            plan, (max(low - 300, -10), -half - 10, min(high + 300, given.length + 10), half + 300), (low, high), across
        )
    joints = [
        x
        for one, other in pairwise(own for own in panels if own.length == given.height)
        if (x := float(one.corners[:, 0].max())) == other.corners[:, 0].min()
    ]
    edges = [own.at for own in given.openings if own.sill < level < own.head]
    for x, reach in [(own, 250) for own in joints[:1]] + [(own, 10) for own in edges[:1]]:
        junctions.add(plan, (x - 250, -half - 10, x + reach, half + 10), (x - RIM, x) if reach == 10 else (), across)
    return (layout, plan, meshes, bars, *cuts, *junctions.views)
