"""Enlarged elevations of nodes and openings."""

from collections.abc import Iterator, Sequence

import numpy as np

from rcdraw.elements.deep_beam import groups
from rcdraw.elements.deep_beam.bottom_tie import Loops
from rcdraw.elements.deep_beam.node_bars import NODE_ZONE_HEIGHT, NODE_ZONE_MARGIN
from rcdraw.elements.deep_beam.views.subject import ABOVE, BELOW, MESH, MOST_OPENING_VIEWS, Subject
from rcdraw.model.bars import keys_of, select
from rcdraw.model.geometry import Box, array
from rcdraw.model.text import Text
from rcdraw.model.views import (
    Chain,
    Side,
    View,
    chains_along,
    looking_north,
)


def _node(beam: Subject, main: View, name: str, title: Text, window: Box, chains: Sequence[Chain]) -> View:
    return View(
        title(name=name),
        looking_north(1 - beam.half),
        20 if beam.scale > 25 else 15,
        "detail",
        depth=beam.half,
        window=window,
        background=MESH,
        owned=("node", groups.STARTER.key),
        drawn_out=keys_of(groups.NODE_LOOP, groups.NODE_VERTICAL),
        name=name,
        marked_on=main,
        chains=tuple(chains),
        axes=tuple(axis for axis in beam.axes if axis.name == name),
    )


def _levels_in(beam: Subject, window: Box, edge: float = 0.0) -> list[float]:
    """Of the wall's edge, and of the node's lowest and highest loop."""
    sets = [bars.stacked[:, 0] for bars in select(beam.sets, keys_of(groups.NODE_LOOP))]
    here = [own[:, 2] for own in sets if window[0] < own[0, 0] < window[2] and window[1] < own[0, 2] < window[3]]
    return [edge, round(here[0].min()), round(here[0].max())] if here else []


def support_nodes(beam: Subject, main: View, loops: Loops) -> Iterator[View]:
    """The end with the heaviest loops, the roots of cantilevers, and the most loaded support between spans."""
    wall, anchored = beam.wall, loops.bay.supports[loops.end] if loops.bay.is_span else None
    shown = {bay.supports[0] for bay in wall.bays if not bay.is_span} | ({anchored} if anchored is not None else set())
    shown |= {beam.most_loaded(range(1, len(wall.spans)))} if wall.is_continuous else set()
    for index in sorted(shown or {0}):
        support = wall.supports[index]
        reach = support.length / 2 + NODE_ZONE_MARGIN * wall.active_height + beam.steel.mesh.spacing + 100
        stations = [support.x + side * support.length / 2 for side in (-1, 0, 1)]
        stations += [x for x in beam.bar_ends(groups.TIE) if abs(x - support.x) < min(1500, min(wall.spans) / 2)]
        stations += [loops.tip, wall.ends[loops.end]] if index == anchored else []
        start, end = min(support.x - reach, min(stations) - 150), max(support.x + reach, max(stations) + 150)
        window = (start, BELOW, end, NODE_ZONE_HEIGHT * wall.active_height + 200)
        uprights = beam.places(groups.NODE_VERTICAL, 0, window)
        chains = [
            *chains_along(Side.BOTTOM, stations),
            *chains_along(Side.TOP, [*uprights, support.x] if uprights else ()),
            *chains_along(Side.RIGHT if index == anchored and loops.end else Side.LEFT, _levels_in(beam, window)),
        ]
        yield _node(beam, main, support.name, Text("NODE {name}", "CHI TIẾT GỐI {name}"), window, chains)


def load_node(beam: Subject, main: View) -> Iterator[View]:
    """Under the heaviest point load on the top edge."""
    wall, statics = beam.wall, beam.design.statics
    points = [(own, own.bearing[0]) for own in statics.loading.points if own.bearing and not own.is_hung]
    if not points:
        return
    load, length = max(points, key=lambda own: own[0].permanent + own[0].variable)
    x, reach = load.start, length / 2 + NODE_ZONE_MARGIN * wall.active_height + beam.steel.mesh.spacing + 100
    lines = [line for bars in select(beam.sets, keys_of(groups.STARTER)) for line in bars.centre_lines]
    starters = [line for line in lines if abs(line[0, 0] - x) < length / 2]
    lowest = min([wall.height - NODE_ZONE_HEIGHT * wall.active_height - 100, *(own[:, 2].min() for own in starters)])
    window = (x - reach, lowest - 100, x + reach, wall.height + ABOVE)
    chains = chains_along(Side.TOP, [x - length / 2, x + length / 2, *(line[0, 0] for line in starters)])
    chains += chains_along(Side.LEFT, [wall.height, *(z for line in starters for z in line[:, 2])])
    chains += chains_along(Side.RIGHT, _levels_in(beam, window, wall.height))
    uprights = beam.places(groups.NODE_VERTICAL, 0, window)
    chains += chains_along(Side.BOTTOM, [*uprights, x] if uprights else ())
    title = Text("NODE {name}", "CHÂN CỘT CẤY {name}")
    yield _node(
        beam, main, f"P{load.number}" if wall.holes else f"T{statics.model.tops.index(round(x))}", title, window, chains
    )


def openings(beam: Subject, main: View) -> Iterator[View]:
    wall = beam.wall
    for number, hole in enumerate(wall.holes[:MOST_OPENING_VIEWS], 1):
        keys = keys_of(
            *(own.part(str(number)) for own in (groups.UPRIGHT_TRIMMER, groups.LEVEL_TRIMMER, groups.DIAGONAL))
        )
        points = np.vstack(
            [array(hole).reshape(2, 2), *(bars.centre_lines[0][:, ::2] for bars in select(beam.sets, keys))]
        )
        (left, bottom), (right, top) = points.min(axis=0) - 80, points.max(axis=0) + 80
        window = (left, bottom if bottom > beam.layers.joint else -10, right, top)
        ends = [
            [at for bars in select(beam.sets, [key]) for at in bars.centre_lines[0][:, axis].round()]
            for key, axis in zip(keys, (2, 0), strict=False)
        ]
        ties = [
            z
            for row in beam.layers.extra_rows
            if row.start < right and row.end > left
            for z in beam.layers.levels(row)
            if bottom < z < top
        ]
        yield View(
            Text("OPENING {n}", "LỖ MỞ {n}")(n=number),
            looking_north(1 - beam.half),
            25 if beam.scale > 25 else 20,
            "opening",
            depth=beam.half,
            window=window,
            background=(*MESH, "node", groups.SPACER.key),
            owned=keys,
            name=str(number),
            marked_on=main,
            chains=(
                *chains_along(Side.BOTTOM, [*hole[::2], *ends[1][-2:]]),
                *chains_along(
                    Side.LEFT, [*hole[1::2], *(z for z in ends[0][:2] if not hole[1] - 100 < z < hole[3] + 100)]
                ),
                *chains_along(Side.RIGHT, [*hole[1::2], *ties] if ties else ()),
            ),
            guides=tuple(beam.crosses()),
        )
