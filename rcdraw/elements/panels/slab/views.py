"""The views of a floor of panels."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, zip_longest

import shapely

from rcdraw.elements.panels.deck.design import DeckDesign
from rcdraw.elements.panels.deck.geometry import CROSS_RIB_WIDTH
from rcdraw.elements.panels.deck.layout import under_load
from rcdraw.elements.panels.deck.verification import axis_name
from rcdraw.elements.panels.slab.hidden_beams import HiddenBeam
from rcdraw.elements.panels.views import PANEL_LAYOUT, SPLICE_LAYOUT, WIRES, Junctions
from rcdraw.elements.views import coarsest
from rcdraw.model.bars import BarSet, select
from rcdraw.model.diagrams import polyline
from rcdraw.model.text import Text
from rcdraw.model.views import (
    SECTION,
    Axis,
    Chain,
    Remark,
    Side,
    View,
    chains_along,
    looking_down,
    looking_east,
    looking_north,
)


def _remarks(design: DeckDesign, beams: Sequence[HiddenBeam]) -> tuple[Remark, ...]:
    deck = design.deck
    start, end = deck.clear(deck.bays[-1])
    ribs = {own.rib: own.middle for own in design.lanes if own.rib}
    found = [Remark(rib.name, ((start + 100, y), (end - 100, y)), True) for rib, y in ribs.items()]
    words = Text("hidden beam {n}", "dầm chìm {n}")
    found += [Remark(words(n=own.number), tuple((own.bearer.axis + 30, y) for y in own.gap), True) for own in beams]
    words = Text("cross rib {width:.0f} wide", "sườn ngang rộng {width:.0f}")(width=CROSS_RIB_WIDTH)
    return (
        *found,
        *(
            Remark(words, tuple((own.middle + 30, y) for y in deck.inside), True)
            for own in deck.bays
            if own.has_cross_rib
        ),
    )


def _top_ends(sets: Sequence[BarSet]) -> list[set[float]]:
    """Of the bars over the supports: one row of ends, and more where the bars over a support differ in length."""
    over: dict[str, dict[tuple[float, ...], None]] = {}
    for bars in select(sets, ["top"]):
        over.setdefault(bars.group.key, {})[tuple(bars.centre_lines[0][:, 0].round().tolist())] = None
    return [{x for ends in row for x in ends} for row in zip_longest(*over.values(), fillvalue=())]


def _plans(design: DeckDesign, beams: Sequence[HiddenBeam], sets: Sequence[BarSet], scale: int) -> list[View]:
    deck = design.deck
    axes, grid = (
        [own.axis for own in deck.supports],
        tuple(Axis(axis_name(n), own.axis) for n, own in enumerate(deck.supports)),
    )
    along = chains_along(Side.BOTTOM, (*deck.ends, *axes))
    walls = [shapely.box(own.low, 0, own.high, deck.width) for own in deck.supports]
    walls += [shapely.box(axes[0], y, axes[-1], y + deck.side) for y in (0, deck.width - deck.side) * bool(deck.side)]
    outline = polyline(shapely.get_coordinates(shapely.box(deck.ends[0], 0, deck.ends[1], deck.width)))
    guides = tuple(
        polyline(own) for own in map(shapely.get_coordinates, shapely.get_parts(shapely.union_all(walls).boundary))
    )
    plain = View(
        "", looking_down(0), scale, "plan", groups=(), axes=grid, profile=(outline,), guides=guides, chains=tuple(along)
    )
    across = chains_along(Side.LEFT, (0, *(y for own in design.lanes for y in own.limits), deck.width), (0, deck.width))
    zones = chains_along(Side.LEFT, (0, *(y for zone, _ in design.zones for y in zone), deck.width))
    tops = chains_along(Side.BOTTOM, *((*axes, *own) for own in _top_ends(sets)))
    has_long = bool(select(sets, ["bottom", "top"]))
    gaps = chains_along(Side.LEFT, (0, *(y for own in beams for y in own.gap), deck.width))
    beam_ends = [Chain(Side.LEFT, (0, deck.width), ("hidden.bar",))] * bool(beams)
    loaded = [x for band in design.strips for own in band.loads if own.at is not None for x in under_load(deck, own)]
    meshes = chains_along(Side.BOTTOM, (*axes, *loaded) if loaded else ())
    return [
        replace(
            plain, title=PANEL_LAYOUT, pieces=("panel",), remarks=_remarks(design, beams), chains=(*along, *across)
        ),
        replace(
            plain,
            title=SPLICE_LAYOUT,
            pieces=("splice.joint", "splice.edge", "splice.load", "splice.wall", "splice.chair"),
            guides=(),
            chains=(*meshes, *along, *across),
        ),
        replace(
            plain,
            title=Text("BARS ALONG THE SPAN", "THÉP THEO PHƯƠNG NHỊP"),
            groups=("bottom", "top") if has_long else ("loop",),
            chains=(*tops, *along, *zones),
        ),
        replace(
            plain,
            title=Text("RING BEAMS, RIBS AND HIDDEN BEAMS", "THÉP GIẰNG, SƯỜN VÀ DẦM CHÌM"),
            groups=("ring", "rib", "cross", "hidden"),
            guides=(),
            chains=(*along, *gaps, *beam_ends),
        ),
        *[
            replace(
                plain,
                title=Text("U-BARS AT THE SUPPORTS", "THÉP CHỮ U TẠI CÁC GỐI"),
                groups=("loop",),
                chains=(*along, *zones),
            )
        ]
        * has_long,
    ]


def _thin_strips(design: DeckDesign, plan: View, first: int) -> Iterator[View]:
    """Across each kind of thin panel, beside a support that has top bars."""
    deck = design.deck
    lanes = {own.band.layers: own for own in design.lanes if own.drop and own.band.top}
    for number, lane in enumerate(lanes.values(), first):
        support, size = max(lane.band.top.items(), key=lambda own: own[1])
        layers, stops = lane.band.layers, (-lane.limits[1], -lane.limits[0])
        bars = (0, deck.layers.on_mesh(1, size, deck.cover), layers.thickness)
        yield View(
            SECTION(n=number),
            looking_east(deck.supports[support].high + 100),
            10,
            "detail",
            depth=60,
            name=str(number),
            marked_on=plan,
            pieces=WIRES,
            window=(stops[0] - 300, -10, stops[1] + 300, layers.thickness + 10),
            chains=(
                *chains_along(Side.BOTTOM, stops),
                *chains_along(Side.LEFT, (0, layers.first, layers.level(1, 0), layers.thickness)),
                *chains_along(Side.RIGHT, bars),
            ),
        )


def slab_views(design: DeckDesign, beams: Sequence[HiddenBeam], sets: Sequence[BarSet]) -> tuple[View, ...]:
    deck, layers, junctions = design.deck, design.deck.layers, Junctions()
    scale = coarsest(max(deck.ends[1] - deck.ends[0], deck.width), (50, 75, 100, 150, 200), 240)
    plans, up = _plans(design, beams, sets, scale), (0, layers.first, layers.level(1, 0), layers.thickness)
    lanes = [own for own in design.lanes if not own.rib and own.band is design.field] or design.lanes
    y = max(
        (own.middle for own in lanes),
        key=lambda at: min(
            (abs(at - sum(own.gap) / 2) - own.given.opening / 2 for own in beams), default=-abs(at - deck.width / 2)
        ),
    )
    heights, bay = (
        tuple(chains_along(Side.LEFT, (0, layers.thickness))),
        max(
            deck.bays,
            key=lambda own: (any(load.at and own.start < load.at < own.end for load in deck.loads), own.length),
        ),
    )
    along = View(
        SECTION(n=1),
        looking_north(y - 130),
        scale,
        "section",
        depth=260,
        groups=("bottom", "top", "loop"),
        name="1",
        marked_on=plans[0],
        axes=plans[0].axes,
        chains=(*plans[2].chains[-2:-1], *heights),
        pieces=("panel",),
        drawn_out=("bottom", "top", "loop"),
    )
    x = bay.middle - 300 * bay.has_cross_rib
    stops = (0, *(-at for own in design.lanes for at in own.limits), -deck.width)
    across = View(
        SECTION(n=2),
        looking_east(x),
        scale,
        "section",
        depth=100,
        groups=(),
        name="2",
        marked_on=plans[0],
        chains=(*chains_along(Side.BOTTOM, stops), *heights),
        pieces=("panel",),
    )
    shown = {(len(deck.beside(n)), deck.is_inner(n)): own for n, own in reversed(list(enumerate(deck.supports)))}
    for own in sorted(shown.values(), key=lambda own: own.axis):
        junctions.add(
            along,
            (
                max(own.low - 550, deck.ends[0] - 10),
                -250,
                min(own.high + 550, deck.ends[1] + 10),
                layers.thickness + 10,
            ),
            (own.low, own.axis, own.high),
            up,
        )
    for tip in [own.start if own.left is None else own.end for own in deck.bays if own.is_cantilever][:1]:
        junctions.add(along, (tip - 350, -10, tip + 350, layers.thickness + 10), (), up)
    junctions.add(across, (-deck.side - 400, -250, 10, layers.thickness + 10), (-deck.inside[0], 0), up)
    rows = [own for own in design.lanes if not own.rib]
    joints = {
        (one.band, other.band) if one.band is other.band else frozenset((one.band, other.band)): (one, other)
        for one, other in pairwise(rows)
    }
    for one, other in list(joints.values())[:3]:
        stops = (-other.limits[0], -one.limits[1])
        junctions.add(
            across,
            (stops[0] - 330, -10, stops[1] + 330, layers.thickness + 10),
            stops,
            (*up, *(own.band.layers.level(1, 0) for own in (one, other))),
        )
    cuts = [
        View(
            SECTION(n=n),
            looking_north(sum(own.gap) / 2 - 130),
            10,
            "detail",
            depth=260,
            name=str(n),
            marked_on=plans[3],
            pieces=WIRES,
            window=(own.bearer.low - 300, -10, own.bearer.high + 300, layers.thickness + 10),
            chains=(*chains_along(Side.BOTTOM, (own.bearer.low, own.bearer.high)), *heights),
        )
        for n, own in enumerate(beams, 3)
    ]
    return (*plans, along, across, *junctions.views, *cuts, *_thin_strips(design, plans[0], len(cuts) + 3))
