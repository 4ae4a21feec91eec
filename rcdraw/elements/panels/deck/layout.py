"""The panels, meshes and bars of a deck. All its bars lie on the meshes; those that cross them lie inside."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import shapely
from numpy.typing import ArrayLike

from rcdraw.codes.panel3d import STEEL_FACTOR
from rcdraw.detailing.fitting import Site
from rcdraw.detailing.laps import Interval, cut_to_stock
from rcdraw.detailing.links import lapped_ring
from rcdraw.detailing.mats import filling, spread
from rcdraw.detailing.panel import full_lap
from rcdraw.detailing.splices import EDGE, JOINT, Splicer
from rcdraw.elements.panels import bar_groups as groups
from rcdraw.elements.panels.deck.band import Band
from rcdraw.elements.panels.deck.design import DeckDesign, Lane
from rcdraw.elements.panels.deck.geometry import CROSS_RIB_WIDTH, RIM, Bay, Deck, DeckLoad
from rcdraw.elements.panels.deck.ribs import GIRDER_STEP, Rib, girder_height
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.fabric import MESH_OFFSET, CorePanel, Fabric, Splice
from rcdraw.model.geometry import Array, Point, X, Y, Z, array, frame
from rcdraw.model.text import Text
from rcdraw.model.units import round_down, round_up

# Top bars of alternate supports lie this far apart, so that they pass each other.
_ASIDE = 30.0
_RIB = Text("ribs", "sườn")
_CHAIR = Text("chairs on thin panels", "lưới kê trên tấm mỏng")
_WIDEST_CHAIR = 300.0


class DeckSite(Site):
    """Counts the bars that found no room, as a deck needs them all."""

    lost = 0

    def settle(
        self, sets: Sequence[BarSet], moves: Sequence[Array], lines: Sequence[ArrayLike] | None = None
    ) -> list[BarSet]:
        found = super().settle(sets, moves, lines)
        self.lost += sum(map(len, sets)) - sum(map(len, found))
        return found


def panels(design: DeckDesign) -> list[CorePanel]:
    deck = design.deck
    return [
        CorePanel(
            end - start,
            lane.limits[1] - lane.limits[0],
            lane.band.layers.core,
            lane.band.truss,
            deck.code.fabric,
            frame((start, lane.limits[0], deck.layers.first)),
        )
        for start, end in deck.panel_runs
        for lane in design.lanes
        if not lane.rib
    ]


def solid_strips(deck: Deck) -> shapely.Geometry:
    strips = [(own.low, own.high) for own in deck.supports]
    strips += [
        (own.middle - CROSS_RIB_WIDTH / 2, own.middle + CROSS_RIB_WIDTH / 2) for own in deck.bays if own.has_cross_rib
    ]
    return shapely.union_all([shapely.box(low, 0, high, deck.width) for low, high in strips])


def _rib_wires(deck: Deck, splicer: Splicer, lane: Lane, rib: Rib, run: Interval) -> Iterator[Splice]:
    if rib.kind == "mesh":
        for way in (-1, 1):
            y = lane.middle + way * 10
            is_edge = not deck.inside[0] + 100 < y + way * 100 < deck.inside[1] - 100
            yield splicer.edge("splice.rib", _RIB, (run[0], y), (run[1], y), (0, -way if is_edge else way))
    elif rib.kind == "lattice":
        height, length = girder_height(deck), round_down(run[1] - run[0], GIRDER_STEP)
        start = array(((sum(run) - length) / 2, lane.middle, deck.cover + 10))
        girder = splicer.bent("splice.rib", _RIB, start, start + X * length, [-35 * Y, Z * height, 35 * Y])
        yield replace(girder, run=replace(girder.run, fabric=Fabric(rib.size, GIRDER_STEP), is_girder=True))


def _chairs(deck: Deck, splicer: Splicer, lane: Lane) -> Iterator[Splice]:
    """Channels of mesh, legs down, that carry the top bars and splices over a thin panel at their usual level."""
    top, leg = deck.layers.level(1, MESH_OFFSET), -Z * lane.drop
    count = math.ceil((lane.limits[1] - lane.limits[0]) / _WIDEST_CHAIR)
    edges = np.linspace(*lane.limits, count + 1).tolist()
    for (start, end), (low, high) in product(deck.panel_runs, pairwise(edges)):
        y, half = (low + high) / 2, Y * round_down(high - low - 20, 10) / 2
        yield splicer.bent(
            "splice.chair", _CHAIR, (start, y, top), (end, y, top), [leg - half, -half, half, leg + half]
        )


def under_load(deck: Deck, load: DeckLoad) -> Interval:
    """Along the deck, the mesh that spreads a load."""
    low, high = deck.ends[0] + RIM, deck.ends[1] - RIM
    return (low, high) if load.at is None else (max(low, load.at - 600), min(high, load.at + 600))


def splices(design: DeckDesign, width: float, faces: Sequence[int] = (0, 1)) -> Iterator[Splice]:
    """Over the joints, in the ribs and round the free edges."""
    deck, splicer = design.deck, Splicer(design.deck.code.fabric, design.deck.layers)
    rows = [own for own in design.lanes if not own.rib]
    for start, end in deck.panel_runs:
        for one, other in pairwise(rows):
            y = (one.limits[1] + other.limits[0]) / 2
            yield from splicer.flat(
                "splice.joint",
                JOINT,
                (start, y),
                (end, y),
                max(width, 450 * (other.limits[0] - one.limits[1] > 60)),
                faces,
            )
    for bay, lane in product(deck.bays, design.lanes):
        if lane.rib:
            low, high = deck.clear(bay)
            reach = 130 * (lane.rib.kind == "lattice")
            yield from _rib_wires(
                deck,
                splicer,
                lane,
                lane.rib,
                (low - reach * (bay.left is not None), high + reach * (bay.right is not None)),
            )
    for bay in deck.bays:
        (low, high), across = deck.clear(bay), (RIM, deck.width - RIM)
        for x, way in [(low - RIM / 2, 1)] * (bay.left is None) + [(high + RIM / 2, -1)] * (bay.right is None):
            yield splicer.edge("splice.edge", EDGE, (x, across[0]), (x, across[1]), (way, 0))
        for y, way in ((RIM / 2, 1), (deck.width - RIM / 2, -1)) * (bay.is_cantilever or not deck.side):
            yield splicer.edge("splice.edge", EDGE, (low, y), (high, y), (0, way))
    use = Text("under concentrated loads", "dưới tải tập trung")
    for band, load in ((own, load) for own in design.strips for load in own.loads):
        y, (low, high) = min(max(load.across or 0, 225 + RIM), deck.width - 225 - RIM), under_load(deck, load)
        yield from Splicer(deck.code.fabric, band.layers).flat("splice.load", use, (low, y), (high, y), 450, (1,))
    for lane in (own for own in rows if own.drop):
        yield from _chairs(deck, splicer, lane)


def _places(design: DeckDesign, zone: Interval, spacing: float) -> Array:
    """As many as the zone needs, clear of the cast ribs."""
    ribs = [own.limits for own in design.lanes if own.rib and own.rib.kind != "mesh"]
    stops = np.clip([zone[0], *(own for rib in ribs for own in rib), zone[1]], *zone).reshape(-1, 2).tolist()
    free = [own for own in stops if own[1] - own[0] >= 80]
    share = sum(high - low for low, high in free) / (zone[1] - zone[0])
    return np.concatenate(
        [[], *(spread(low, high, max(spacing * share, (high - low) / ((high - low) // 75))) for low, high in free)]
    )


def _reach(band: Band, bay: Bay, support: int, size: int) -> float:
    """Of a top bar from a support's axis: until the mesh suffices, and a lap more."""
    deck, effects, axis = band.deck, band.effects, band.deck.supports[support].axis
    if bay.is_cantilever:
        return round_down(bay.length - deck.cover - 15, 10)
    mesh = (
        deck.code.fabric.area
        * deck.code.fabric.strength
        * 0.9
        * band.layers.depth(1)
        / STEEL_FACTOR
        * (not bay.has_cross_rib)
    )
    distances = np.abs(effects.stations - axis)[
        (effects.stations >= bay.start) & (effects.stations <= bay.end) & (-effects.moments[1] <= mesh)
    ]
    wanted = max(float(distances.min(initial=bay.length)), 100) + full_lap(QUIET, deck.code, size)
    return min(round_up(max(wanted, bay.length / 5), 50), round_down(min(bay.length - 50, deck.stock / 2), 10))


def _line(band: Band) -> Iterator[tuple[BarGroup, Bar, float]]:
    """The bars of one line, at Y = 0, each with the length in which it takes up its force."""
    deck, code, layers = band.deck, band.deck.code, band.deck.layers
    thickest = max(*band.bottom.values(), *band.top.values(), 0)
    for bay, size in band.bottom.items():
        if size and bay.left is not None and bay.right is not None:
            left, right = deck.supports[bay.left], deck.supports[bay.right]
            start = left.axis + 10 if deck.is_inner(bay.left) else left.low + deck.cover + 15
            length = round_down(
                (right.axis - 10 if deck.is_inner(bay.right) else right.high - deck.cover - 15) - start, 10
            )
            level = Z * layers.on_mesh(0, size, deck.cover)
            yield groups.ADDED.part(bay.key), bent_bar([level + X * start, level + X * (start + length)], size), 0.0
    for support, size in band.top.items():
        at = array((deck.supports[support].axis, _ASIDE * (support % 2), layers.on_mesh(1, size, deck.cover)))
        ends = [
            at + X * way * _reach(band, bay, support, size)
            for way, bay in zip((-1, 1), deck.beside(support), strict=True)
        ]
        yield (
            groups.OVER_SUPPORT.part(str(support)),
            bent_bar(ends, size),
            code.anchorage(QUIET, size, code.steel_strength),
        )
    for support, size in band.loops.items():
        bearer, levels = deck.supports[support], [layers.on_mesh(face, size, deck.cover) for face in (0, 1)]
        for bay in (own for own in deck.beside(support) if deck.needs_loops(own, support)):
            way, (low, high) = 1 if bay.left == support else -1, deck.clear(bay)
            back = (bearer.low if way > 0 else bearer.high) + way * deck.cover
            leg = bearer.high - bearer.low - deck.cover + min(full_lap(QUIET, code, size), high - low - 10)
            tip, back, y = (
                back + way * round_down(leg, 10),
                back + way * size / 2,
                way * (max(thickest, size) + size) / 2,
            )
            corners = [(tip, y, levels[0]), (back, y, levels[0]), (back, y, levels[1]), (tip, y, levels[1])]
            yield groups.SUPPORT_LOOP.part(f"{support}.{bay.key}"), bent_bar(corners, size, code.mandrel(size)), 0.0


def inner_levels(design: DeckDesign, size: int) -> tuple[float, float]:
    """Of bars that run across the deck, against the inside of its own."""
    deck = design.deck
    sizes = {own for band in design.bands for own in (*band.bottom.values(), *band.top.values(), *band.loops.values())}
    low, high = (
        [deck.layers.on_mesh(face, own, deck.cover) + (1 - 2 * face) * (own + size) / 2 for own in sizes if own]
        for face in (0, 1)
    )
    return max(low), min(high)


def straight_row(
    deck: Deck, group: BarGroup, size: int, ends: Interval, axis: int, places: Sequence[Point]
) -> list[BarSet]:
    """Along X or Y. Each place has the other of the two, and the level."""
    along, across, length = np.eye(3)[axis], np.eye(3)[1 - axis], round_down(ends[1] - ends[0], 10)
    bars = BarSet.repeated(
        group, bent_bar([along * ends[0], along * (ends[0] + length)], size), [across * at + Z * z for at, z in places]
    )
    return cut_to_stock(bars, deck.stock, full_lap(QUIET, deck.code, size), across * size)


def settle_inwards(site: Site, deck: Deck, sets: Sequence[BarSet]) -> None:
    """Each row moves towards the middle of the slab, until it has room."""
    for bars in sets:
        way = 1 if bars.stacked[:, :, 2].mean() < deck.layers.thickness / 2 else -1
        site.settle([bars], [frame(Z * way * own) for own in range(0, 50, 2)], [[0] * len(bars)])


def _cast_rib(site: Site, design: DeckDesign, lanes: Sequence[Lane], rib: Rib) -> None:
    deck, size, layers = design.deck, rib.size, design.deck.layers
    low = max(layers.on_mesh(0, 8, deck.cover), deck.cover + size + 4)
    high, half = (
        min(layers.on_mesh(1, 8, deck.cover), layers.thickness - deck.cover - size - 4),
        rib.width / 2 - 10 - size / 2,
    )
    link = lapped_ring(
        deck.code, shapely.box(-half, low - 4 - size / 2, half, high + 4 + size / 2), size, 10 * size
    ).moved(frame(x=Y, y=Z))
    ends, inset = (deck.ends[0] + deck.cover + 15, deck.ends[1] - deck.cover - 15), half - 2.5 * size
    for z in (low, high):
        for way in (-1, 1):
            whole = straight_row(
                deck,
                groups.RIB_BAR,
                8,
                ends,
                0,
                [(way * (inset - 8 * (way > 0) * (ends[1] - ends[0] > deck.stock)), z)],
            )
            site.add(
                *(
                    replace(own, placements=array([frame(Y * lane.middle) @ own.placements[0] for lane in lanes]))
                    for own in whole
                )
            )
    for bay in deck.bays:
        places = filling(deck.clear(bay)[0] + 30, deck.clear(bay)[1] - 30, rib.spacing(deck))
        links = BarSet.repeated(
            groups.RIB_LINK.part(bay.key), link, [(x, own.middle, 0) for own in lanes for x in places]
        )
        site.add(replace(links, spacing=(rib.spacing(deck),), faces=len(lanes)))


def deck_bars(design: DeckDesign) -> DeckSite:
    deck, site = design.deck, DeckSite()
    for zone, band in design.zones:
        if len(places := _places(design, zone, band.spacing)):
            for group, bar, development in _line(band):
                bars = BarSet.repeated(group, bar, np.outer(places, Y))
                site.add(replace(bars, spacing=(band.spacing,), development=development))
    for rib in dict.fromkeys(own.rib for own in design.lanes if own.rib and own.rib.kind == "cast"):
        _cast_rib(site, design, [own for own in design.lanes if own.rib == rib], rib)
    for bay in (own for own in deck.bays if own.has_cross_rib):
        for z, way in zip(inner_levels(design, 10), (1, -1), strict=True):
            row = straight_row(
                deck,
                groups.CROSS_RIB,
                10,
                (deck.cover + 15, deck.width - deck.cover - 15),
                1,
                [(bay.middle + own, z) for own in (-35, 35)],
            )
            site.settle(
                row,
                [frame((x, 0, way * up)) for up in range(0, 12, 2) for x in (0, 12, -12, 24, -24)],
                [[0] * len(own) for own in row],
            )
    return site


def paired(sets: Sequence[BarSet]) -> list[BarSet]:
    """Like bars that lie over each other become one set, as a plan shows them as one."""
    found: dict[object, BarSet] = {}
    for bars in sets:
        place = (bars.stacked[..., :2].mean(axis=(0, 1)) / 100).round().tobytes()
        key = bars if bars.spacing else (bars.group.key, bars.shapes[0].signature, place)
        found[key] = (
            replace(bars, placements=np.vstack([found[key].placements, bars.placements])) if key in found else bars
        )
    return list(found.values())
