"""The bars of the base and its key."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from rcdraw.detailing.fitting import Obstacles, Site
from rcdraw.detailing.mats import chair_places, chairs, filling, regular, straight_bars
from rcdraw.detailing.panel import corner_inset, full_anchorage, full_lap
from rcdraw.elements.retaining_wall import groups
from rcdraw.elements.retaining_wall.layers import SMALL, Layers
from rcdraw.elements.retaining_wall.reinforcement import KEY_LEG, base_leg
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Array, X, Y, Z, array
from rcdraw.model.units import round_down, round_up


def bottom_lap(layers: Layers) -> tuple[float, float]:
    """The toe's bars run past the stem, and between counterforts on for half a bay, where their moment fades."""
    wall, steel = layers.wall, layers.steel
    lap = full_lap(QUIET, wall.code, steel.under_heel, share=1)
    anchored = wall.toe + wall.base + wall.bay / 2 + full_anchorage(QUIET, wall.code, steel.toe)
    end = min(round_up(max(anchored, wall.back + lap / 2), 50), round_down(wall.width - 300, 50))
    return end - lap, end


def cross_bars(layers: Layers) -> Iterator[BarSet]:
    """The heel's bars run the whole width. Both layers turn in at the ends."""
    wall, steel, cover = layers.wall, layers.steel, layers.wall.given.base_cover

    def bars(group: BarGroup, size: int, slot: str, ends: tuple[float | None, float | None] = (None, None)) -> BarSet:
        inward, (left, right) = -1 if group is groups.HEEL else 1, (cover + size / 2, wall.width - cover - size / 2)
        z = (wall.base if inward < 0 else 0) + inward * (cover + size / 2)
        tip = z + inward * max(base_leg(wall) - size / 2, wall.code.mandrel(size) / 2 + size / 2)
        first = [(left, tip), (left, z)] if ends[0] is None else [(ends[0], z)]
        last = [(right, z), (right, tip)] if ends[1] is None else [(ends[1], z)]
        return layers.in_rows(
            group, layers.bar([*first, *last], size), layers.slots[slot], "top" if inward < 0 else "bottom"
        )

    yield bars(groups.HEEL, steel.heel, "heel")
    if not layers.is_split:
        yield bars(groups.TOE, steel.toe, "toe")
        return
    start, end = bottom_lap(layers)
    yield bars(groups.TOE, steel.toe, "toe", (None, end))
    yield bars(groups.UNDER_HEEL, steel.under_heel, "under_heel", (start, None))


def _along(
    layers: Layers, group: BarGroup, size: int, starts: Array, spacing: float, step: Array, barred: Sequence[float] = ()
) -> list[BarSet]:
    wall, cover = layers.wall, layers.wall.given.base_cover
    zones = [(y - cover - wall.bay / 8, y - cover + wall.bay / 8) for y in barred]
    run = Y * (wall.length - 2 * cover)
    return straight_bars(wall.code, group, size, starts + Y * cover, run, spacing, wall.given.stock_length, step, zones)


def key_bars(layers: Layers) -> Iterator[BarSet]:
    wall, size, cover = layers.wall, layers.steel.key, layers.wall.given.base_cover
    if not wall.key:
        return
    left, low, right = wall.key[0] + cover + size / 2, wall.key[1] + cover + size / 2, wall.key[2] - cover - size / 2
    under_mat = cover + layers.steel.heel + max(own.soil_face for own in layers.steel.longitudinals)
    straight = full_anchorage(QUIET, wall.code, size)
    top = min(round_down(wall.base - under_mat, 10), round_up(straight, 50) + size)
    corners = [(left, top), (left, low), (right, low), (right, top)]
    if top < straight:  # it turns outwards under the top mat
        level, leg = top - size / 2, KEY_LEG - size / 2
        corners = [(left - leg, level), (left, level), *corners[1:3], (right, level), (right + leg, level)]
    bar = layers.bar(corners, size)
    yield layers.in_rows(groups.KEY, bar, layers.slots["heel"], "")
    inside, first = (size + SMALL) / 2, wall.key[1] + cover + corner_inset(wall.code, size, SMALL)
    starts = array([(x, 0, z) for x in (left + inside, right - inside) for z in filling(first, cover, 250)[:-1]])
    for bars in _along(layers, groups.KEY_LONG, SMALL, starts, 0, Z):
        yield replace(bars, spacing=(), layer="")


def long_bars(layers: Layers, among: Sequence[BarSet]) -> Iterator[BarSet]:
    """Inside the cross bars, each moved a little where a starter or a tie is in its way."""
    wall, steel, cover, obstacles = layers.wall, layers.steel, layers.wall.given.base_cover, Obstacles(among, Y)
    inset = cover + max(corner_inset(wall.code, own, SMALL) for own in (steel.toe, steel.heel))
    places, runs = regular(inset, wall.width - inset, steel.longitudinals[0].spacing), steel.longitudinals
    between = [y + wall.bay / 2 for y in wall.rib_places[:-1]]
    for is_top, group, barred in ((True, groups.TOP_LONG, wall.rib_places), (False, groups.BOTTOM_LONG, between)):
        sizes = [own.soil_face if is_top else own.far_face for own in runs]
        is_lapped = wall.length - 2 * cover > wall.given.stock_length

        def level(size: int, is_top: bool = is_top) -> float:
            return wall.base - cover - steel.heel - size / 2 if is_top else cover + steel.toe + size / 2

        free = obstacles.threaded(
            places[:, None] * X + Z * level(max(sizes)), max(sizes), [X * max(sizes)] * is_lapped
        )[:, 0]
        for number, (run, size) in enumerate(zip(runs, sizes, strict=True), 1):
            starts = free[(free >= run.band.start) & (free < run.band.end), None] * X + Z * level(size)
            yield from _along(layers, group.part(str(number)), size, starts, run.spacing, X, barred)


def base_chairs(layers: Layers, among: Sequence[BarSet]) -> list[BarSet]:
    wall, steel, cover = layers.wall, layers.steel, layers.wall.given.base_cover
    top = wall.base - cover - steel.heel - max(own.soil_face for own in steel.longitudinals)
    places = chair_places(shapely.box(0, 0, wall.width, wall.length).buffer(-cover))
    return chairs(wall.code, groups.CHAIR, Site(among), places, (cover + steel.toe, top))
