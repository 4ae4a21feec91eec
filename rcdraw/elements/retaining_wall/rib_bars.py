"""The bars of the counterforts. Upright ties lie outermost, then level ties, then the main bars."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from rcdraw.detailing.mats import regular
from rcdraw.detailing.panel import full_lap
from rcdraw.elements.retaining_wall import groups
from rcdraw.elements.retaining_wall.layers import Layers
from rcdraw.elements.retaining_wall.reinforcement import RIB_PITCH
from rcdraw.elements.retaining_wall.ribs import TIE_FOOT, Rib, RibSteel
from rcdraw.elements.retaining_wall.stem_bars import nominal_levels
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Point, Y, frame
from rcdraw.model.units import round_down, round_up


def _in_each_rib(layers: Layers, group: BarGroup, bars: Sequence[Bar], spacing: tuple[float, ...] = ()) -> BarSet:
    places, code = layers.wall.rib_places, layers.wall.code
    every = BarSet.of(group, [bar.moved(frame(Y * y)) for y in places for bar in bars])
    return replace(every, faces=len(places), spacing=spacing, development=code.bent_anchorage(QUIET, every.diameter))


def main_bars(layers: Layers, rib: Rib, steel: RibSteel) -> Iterator[BarSet]:
    """Down the sloping edge, then back along the bottom mat. The outer layer hooks into the stem."""
    wall, size, slope = layers.wall, steel.layer.diameter, math.tan(layers.wall.rib_angle)
    radius, cosine = (wall.code.mandrel(size) + size) / 2, math.cos(wall.rib_angle)

    def row(corners: Sequence[Point], name: str) -> BarSet:
        bar, half = layers.bar(corners, size), rib.half_row(steel)
        bars = [bar.moved(frame(Y * y)) for y in np.linspace(-half, half, steel.layer.count)]
        return replace(_in_each_rib(layers, groups.RIB.part(name), bars), layer="rib")

    def head(depth: float) -> list[Point]:
        top = wall.top - wall.given.cover - size / 2
        x, tip = wall.rib_edge(top, depth), wall.front(top, layers.outside_verticals(1) + layers.steel.front + 15)
        if x - tip >= radius * math.tan((math.pi / 2 - wall.rib_angle) / 2) + 3 * size:
            return [(tip, top), (x, top)]
        z = min(top, wall.top - (tip + size - wall.rib_edge(wall.top, depth)) / slope)
        return [(wall.rib_edge(z, depth), z)]

    for number, top in enumerate(steel.tops):
        depth, inner = rib.depth(steel, number), rib.depth(steel, number) - rib.depth(steel, 0) + size / 2
        x, foot = wall.width - wall.given.base_cover - 20 - inner, layers.on_bottom_mat + inner
        knee = max(
            wall.top - (x - wall.rib_edge(wall.top, depth)) / slope, foot + radius * (1 + math.tan(wall.rib_angle / 2))
        )
        leg = min(round_up(wall.code.bent_anchorage(QUIET, size), 50) - size / 2, wall.heel - 200)
        lower = [
            (wall.rib_edge(knee, depth), knee),
            (wall.rib_edge(knee, depth), foot),
            (x - leg, foot),
        ]
        top = wall.base + round_up(top - wall.base, 50)

        def upper(depth: float, top: float = top, is_outer: bool = not number) -> list[Point]:
            return head(depth) if is_outer else [(wall.rib_edge(top, depth), top)]

        if layers.bar(
            [*upper(depth), *lower], size
        ).shape.outside_length <= wall.given.stock_length or not rib.is_lapped(size):
            yield row([*upper(depth), *lower], str(number + 1))
            continue
        lap, room = full_lap(QUIET, wall.code, size, share=1), wall.given.stock_length - knee - leg
        end = knee + round_down(min(room, (top - knee) / cosine - lap / 2 - 500), 50) * cosine
        start = end - (lap + size * slope) * cosine
        yield row([(wall.rib_edge(end, depth), end), *lower], f"{number + 1}.lower")
        yield row([*upper(depth + size), (wall.rib_edge(start, depth + size), start)], str(number + 1))


def _tie_back(layers: Layers, steel: RibSteel, size: int) -> float:
    """From the sloping edge to the back of a tie, which touches the main bars."""
    return layers.wall.given.back_cover + max(steel.level_tie, steel.upright_tie) - size / 2


def _tie_levels(layers: Layers, steel: RibSteel) -> list[float]:
    wall, depth = layers.wall, _tie_back(layers, steel, steel.level_tie)
    levels = [float(z) + RIB_PITCH / 2 for z in nominal_levels(layers)]
    return [z for z in levels if wall.rib_edge(z, depth) > wall.back + 40]


def level_ties(layers: Layers, steel: RibSteel) -> Iterator[BarSet]:
    """Round the main bars, through the stem, and outwards in front of its verticals.

    One too long for a bar is two halves, one on the other, that overlap across the edge.
    """
    wall, size, mandrel = layers.wall, steel.level_tie, layers.wall.code.mandrel(steel.level_tie)
    half = wall.rib / 2 - wall.given.back_cover - steel.upright_tie - size / 2
    lacking = wall.code.bent_anchorage(QUIET, size) + 3 * size - wall.stem_top + wall.given.cover
    leg = round_up(max(lacking, 15 * size), 50) - size / 2

    def side(z: float, way: int) -> list[tuple[float, float, float]]:
        front, back = wall.front(z, wall.given.cover + size / 2), wall.rib_edge(z, _tie_back(layers, steel, size))
        return [(front, way * (half + leg), z), (front, way * half, z), (back, way * half, z)]

    whole, halves = list[Bar](), list[Bar]()
    for z in _tie_levels(layers, steel):
        if 2 * (wall.rib_edge(z) - wall.front(z) + leg) + wall.rib <= wall.given.stock_length:
            whole.append(bent_bar([*side(z, -1), *side(z, 1)[::-1]], size, mandrel))
            continue
        for level, way in ((z, -1), (z - size, 1)):
            *_, (back, _, _) = corners = side(level, way)
            halves.append(bent_bar([*corners, (back, -way * (half - size), level)], size, mandrel))
    yield from [_in_each_rib(layers, groups.LEVEL_TIE.part("whole"), whole, (RIB_PITCH,))] if whole else []
    if halves:
        pairs = _in_each_rib(layers, groups.LEVEL_TIE.part("half"), [*halves[::2], *halves[1::2]], (RIB_PITCH,))
        yield replace(pairs, faces=2 * pairs.faces)


def upright_ties(layers: Layers, rib: Rib, steel: RibSteel) -> Iterator[BarSet]:
    """Over the main bars, with feet in the lowest layer of the heel. Tall ones are legs, lapped on starters."""
    wall, size, slope = layers.wall, steel.upright_tie, math.tan(layers.wall.rib_angle)
    half, mandrel, levels = (
        wall.rib / 2 - wall.given.back_cover - size / 2,
        wall.code.mandrel(size),
        _tie_levels(layers, steel),
    )
    foot, edge = wall.given.base_cover + size / 2, wall.rib_edge(wall.top, _tie_back(layers, steel, size))
    above = (size + steel.level_tie) / 2 + 2
    inner, start = steel.inner_tie, wall.base + 50
    sole, lap = wall.given.base_cover + inner / 2, full_lap(QUIET, wall.code, inner, share=1)
    loops, starters, legs, x = list[Bar](), list[Bar](), list[Bar](), 0.0
    for wanted in regular(wall.back + 120, wall.rib_edge(wall.base + 60, _tie_back(layers, steel, size)), RIB_PITCH):
        least = x + TIE_FOOT + size
        top = wall.top - (max(wanted, least) - edge) / slope
        for z in levels:  # its bend keeps clear of the level tie below
            low, high = z - 2 * above, z + mandrel / 2 + 2 * above
            if low < top < high:
                top = high if high - top < top - low and edge + (wall.top - high) * slope >= least else low
        x = edge + (wall.top - top) * slope if wanted >= rib.loops_from else wanted
        if wanted >= rib.loops_from:
            side = [(x - TIE_FOOT + size / 2, foot), (x, foot), (x, top)]
            corners = [*((x, -half, z) for x, z in side), *((x, half, z) for x, z in reversed(side))]
            loops.append(bent_bar(corners, size, mandrel))
        else:
            end = start + round_down(wall.top - (wanted - edge) / slope - 30 - start, 10)
            bent = [(wanted - TIE_FOOT + inner / 2, sole), (wanted, sole), (wanted, min(start + lap, end))]
            starters.append(layers.bar(bent, inner))
            legs += [layers.bar([(wanted - inner, start), (wanted - inner, end)], inner)] * (end > start + lap + 100)
    if loops:
        yield _in_each_rib(layers, groups.UPRIGHT_TIE, loops, (RIB_PITCH,))
    against = half - (size - inner) / 2
    for name, bars in (("starter", starters), ("leg", legs)):
        if bars:
            both = [own.moved(frame(Y * y)) for y in (-against, against) for own in bars]
            pairs = _in_each_rib(layers, groups.INNER_TIE.part(name), both, (RIB_PITCH,))
            yield replace(pairs, faces=2 * pairs.faces)
