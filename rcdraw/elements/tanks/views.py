"""Views and details that all tanks share."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from rcdraw.detailing.walls import WallLine
from rcdraw.elements.tanks.joints import KICKER
from rcdraw.elements.tanks.loads import TankLoads
from rcdraw.elements.tanks.notes import WATERSTOP
from rcdraw.elements.tanks.openings import SUMP_DEPTH, Hole, kerb_height, kerb_width, sump_wall
from rcdraw.elements.tanks.parameters import Level, TankParameters
from rcdraw.elements.views import detail
from rcdraw.model.diagrams import polyline
from rcdraw.model.geometry import Point, array
from rcdraw.model.text import Text
from rcdraw.model.views import Remark, Side, View, chains_along, looking_north


def hole_crosses(holes: Sequence[Hole]) -> tuple[tuple[Point, ...], ...]:
    return tuple(
        ((left, start), (right, end))
        for left, low, right, high in (own.box for own in holes)
        for start, end in ((low, high), (high, low))
    )


def hole_names(holes: Sequence[tuple[Level, Hole]]) -> Iterator[Remark]:
    names = {
        "roof": Text("Manhole {side:.0f}×{side:.0f}", "Lỗ thăm {side:.0f}×{side:.0f}"),
        "floor": Text("Sump {side:.0f}×{side:.0f}", "Rốn bể {side:.0f}×{side:.0f}"),
    }
    named = dict(holes)
    if not named:
        return
    middle = array([own.centre for own in named.values()]).mean(axis=0)
    for level, own in named.items():
        # In the corner furthest from the other hole, which may lie over it.
        corner = array(own.centre) + np.where(array(own.centre) < middle, -0.5, 0.5) * own.side
        line = corner + np.outer((0.3, 0.4), array(own.centre) - corner)
        yield Remark(names[level](side=own.side), polyline(line), True)


def with_ground(section: View, loads: TankLoads, edge: float) -> View:
    """Its level, and that of any water in it."""
    if not loads.given.is_buried:
        return section
    ground, water = loads.ground_level, loads.ground_level - loads.water_depth
    inner = 0 if ground > loads.top else edge
    guides: list[tuple[Point, ...]] = [((way * inner, ground), (way * (edge + 400), ground)) for way in (-1, 1)]
    remarks = [
        Remark(
            Text("Groundwater, {depth:.0f} below ground", "Mực nước ngầm, sâu {depth:.0f}")(depth=loads.water_depth),
            ((-edge - 400, water), (-edge, water)),
        )
    ] * (-loads.floor < water < loads.top)
    levels = [*section.levels, *[ground] * all(abs(ground - own) > 7 * section.scale for own in section.levels)]
    guides += [own.line for own in remarks]
    view = replace(section, guides=tuple(guides), remarks=tuple(remarks), levels=tuple(levels))
    words = Text("Ground level", "Mặt đất hoàn thiện")
    if ground > loads.top + 12 * section.scale:  # above the callouts, where a leader would have to come down to them
        return replace(view, labels=(((0.3 * edge, ground + 3 * section.scale), words),))
    return replace(view, remarks=(*remarks, Remark(words, ((-edge - 400, ground), (-edge, ground)))))


def foot_detail(section: View, faces: tuple[float, float], low: float, line: WallLine) -> View:
    """Of the left wall, with its kicker and waterstop."""
    (left, right), middle = faces, sum(faces) / 2
    joint, strip = ((left, KICKER), (right, KICKER)), ((middle, KICKER - 100), (middle, KICKER + 100))
    window = (left - 260, low - 10, right + 550, line.loops[0].tip + 120)
    view = detail("A", section, window, section.groups or (), faces, [low, 0, KICKER, line.loops[0].tip])
    return replace(view, guides=(joint, strip), remarks=(Remark(WATERSTOP, joint),))


def opening_view(given: TankParameters, level: Level, hole: Hole, top: float, thickness: float) -> View:
    edges, heights = hole.box[::2], [top - thickness, top]
    heights += (
        [top + kerb_height(given)]
        if level == "roof"
        else [top - thickness - SUMP_DEPTH - own for own in (0, sump_wall(given.floor_covers))]
    )
    wall = kerb_width(given.roof_covers[0]) if level == "roof" else sump_wall(given.floor_covers)
    return View(
        Text("MANHOLE", "CHI TIẾT LỖ THĂM") if level == "roof" else Text("SUMP", "CHI TIẾT RỐN BỂ"),
        looking_north(hole.centre[1] - 120),
        20,
        "detail",
        depth=240,
        window=(edges[0] - 400, min(heights) - 60, edges[1] + 400, max(heights) + 60),
        groups=(level, "kerb", "sump", "trimmer"),
        chains=(
            *chains_along(Side.BOTTOM, (edges[0] - wall, *edges, edges[1] + wall)),
            *chains_along(Side.LEFT, heights),
        ),
    )
