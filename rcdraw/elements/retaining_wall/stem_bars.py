"""The bars of the stem."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from rcdraw.detailing.corners import corner_diagonal, crossing_bar
from rcdraw.detailing.fitting import Obstacles, fitted
from rcdraw.detailing.mats import regular, straight_bars
from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.elements.retaining_wall import groups
from rcdraw.elements.retaining_wall.layers import SMALL, Layers
from rcdraw.elements.retaining_wall.reinforcement import ONE_PIECE, Run
from rcdraw.model.bars import BarSet, select
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Array, X, Y, Z, array, frame
from rcdraw.model.units import round_down, round_up

_HEAVY = 16  # a cantilever's starters from this diameter get a diagonal
_SPACER_GRID, _SPACER_LEG = 1000.0, 150.0


def back_verticals(layers: Layers) -> Iterator[BarSet]:
    """Starters cross the heel's bars and turn towards the toe. Short and long ones alternate."""
    wall, steel, size = layers.wall, layers.steel, layers.steel.back
    face, foot, top = (
        wall.back - layers.outside_verticals(0),
        layers.on_bottom_mat + size / 2,
        wall.top - wall.given.cover,
    )
    x, tip = face - size / 2, wall.given.base_cover + 30
    leg = (
        round_up(max(wall.stem_base + 400, wall.code.bent_anchorage(QUIET, size) - wall.base + foot + 3 * size), 50)
        - size / 2
    )
    families = (
        zip(steel.stops, (slice(1, None, 2), slice(0, None, 2)), strict=True)
        if any(steel.stops)
        else [(None, slice(None))]
    )
    for stop, every in families:
        end = layers.on_bottom_mat + (round_up if stop else round_down)(
            (stop.top if stop else top) - layers.on_bottom_mat, 10
        )
        corners = crossing_bar((x, end), (x, wall.base), [(x, foot), (tip, foot)], leg)
        yield layers.in_rows(
            groups.STARTER, layers.bar(corners, size), layers.slots["starter"] * bool(stop), "back", every
        )
        if stop:
            upper = layers.bar([(face - steel.upper / 2, z) for z in (stop.lap, top)], steel.upper)
            yield replace(layers.in_rows(groups.UPPER, upper, 0, "back", every), development=stop.top - stop.lap)


def front_lap(layers: Layers) -> float:
    """These bars are in compression at the foot, so the lap of half the bars will do for all."""
    return full_lap(QUIET, layers.wall.code, layers.steel.front, share=0.5)


def front_verticals(layers: Layers) -> Iterator[BarSet]:
    """Their feet lie on those of the back bars. Without a toe they have none."""
    wall, steel, size = layers.wall, layers.steel, layers.steel.front
    depth, top = layers.outside_verticals(1) + size / 2, wall.top - wall.given.cover - size * wall.batter
    radius = (wall.code.mandrel(steel.back) + steel.back) / 2
    apart = wall.stem_base - depth - layers.outside_verticals(0) - steel.back
    foot = (
        layers.on_bottom_mat
        + steel.back
        + size / 2
        + radius
        - math.sqrt(radius**2 - min(max(radius - apart, 0), radius) ** 2)
    )

    def at(z: float) -> tuple[float, float]:
        return wall.front(z, depth), z

    lower = [at(foot), (at(foot)[0] - 200 + size / 2, foot)]
    if lower[1][0] < wall.given.base_cover + size:
        lower = [at(wall.base), (at(wall.base)[0], foot)]
    if wall.height <= ONE_PIECE:
        yield layers.in_rows(groups.FRONT, layers.bar([at(top), *lower], size), 0, "front")
        return
    start, cosine = wall.base + 50, 1 / math.hypot(1, wall.batter)
    yield layers.in_rows(
        groups.FRONT_STARTER, layers.bar([at(start + front_lap(layers)), *lower], size), layers.slots["front"], "front"
    )
    yield layers.in_rows(
        groups.FRONT,
        layers.bar([at(start), at(start + round_down((top - start) / cosine, 10) * cosine)], size),
        0,
        "front",
    )


def _u_leg(layers: Layers) -> float:
    return full_lap(QUIET, layers.wall.code, SMALL, share=0.5) + 50 - SMALL / 2


def top_u_bars(layers: Layers) -> Iterator[BarSet]:
    wall, depth = layers.wall, layers.outside_verticals(1) + SMALL / 2
    top, back = wall.top - wall.given.cover - SMALL / 2, wall.back - layers.outside_verticals(0) - SMALL / 2
    low = max(top - _u_leg(layers), wall.base + 50)
    if back - wall.front(top, depth) >= wall.code.mandrel(SMALL) + SMALL:
        corners = [(wall.front(low, depth), low), (wall.front(top, depth), top), (back, top), (back, low)]
        yield layers.in_rows(groups.CAP, layers.bar(corners, SMALL), layers.slots["cap"], "")


def diagonals(layers: Layers) -> Iterator[BarSet]:
    wall, size = layers.wall, min(layers.steel.toe, 14)
    if wall.rib or layers.steel.back < _HEAVY:
        return
    depth = max(wall.given.back_cover, wall.given.base_cover) + 50
    within = (wall.stem_outline | wall.base_outline).buffer(-depth + 1) & shapely.box(
        0, layers.on_bottom_mat + size, wall.width, wall.top
    )
    ends = corner_diagonal(
        (wall.back, wall.base), (-1, -1), depth, full_anchorage(QUIET, wall.code, size) + 100, within
    )
    if ends is not None and (length := round_down(float(np.linalg.norm(ends[1] - ends[0])), 50)) >= 40 * size:
        half = (ends[1] - ends[0]) / np.linalg.norm(ends[1] - ends[0]) * length / 2
        yield layers.in_rows(
            groups.DIAGONAL,
            layers.bar([ends.mean(axis=0) - half, ends.mean(axis=0) + half], size),
            layers.slots["toe"],
            "",
        )


def nominal_levels(layers: Layers) -> Array:
    wall = layers.wall
    return regular(wall.base + 60, wall.top - wall.given.cover - 60, layers.steel.horizontals[0].spacing)


def _no_laps(layers: Layers, face: int) -> list[tuple[float, float]]:
    """Soil-face bars lap between the counterforts, and front bars at them."""
    wall = layers.wall
    peaks = [y + wall.bay / 2 for y in wall.rib_places[:-1]] if face else wall.rib_places
    return [(y - wall.given.base_cover - wall.bay / 8, y - wall.given.base_cover + wall.bay / 8) for y in peaks]


def _run_at(layers: Layers, z: float) -> Run:
    return next(own for own in layers.steel.horizontals if z < own.band.end)


def _level_u(layers: Layers, z: float, y: float, leg: float) -> Bar | None:
    """On the horizontals of one level, with its back at `y` and its legs along the wall."""
    run, wall = _run_at(layers, z), layers.wall
    level = z + (max(run.soil_face, run.far_face) + SMALL) / 2
    back, front = (layers.horizontal(level, face, SMALL) for face in (0, 1))
    if wall.batter and not wall.rib:  # a few widths serve a tapered stem
        front = back - round_down(back - front + SMALL, 25) + SMALL
    if back - front < wall.code.mandrel(SMALL) + SMALL:
        return None
    return bent_bar(
        [(front, y + leg, level), (front, y, level), (back, y, level), (back, y + leg, level)],
        SMALL,
        wall.code.mandrel(SMALL),
    )


def horizontals(layers: Layers, among: Sequence[BarSet]) -> Iterator[BarSet]:
    """With U-bars at the joints, and spacers. A level moves a little where a bar is in its way.

    They end where the base's long bars do, so that bars of one size share a mark.
    """
    wall, given, levels = layers.wall, layers.wall.given, nominal_levels(layers)
    thickest = max(max(own.soil_face, own.far_face) for own in layers.steel.horizontals)
    crossing = Obstacles([own for own in among if own.group.is_in(("diagonal", "rib"))], Y)
    for face in (0, 1):
        places = array([(layers.horizontal(z if face else wall.base, face, thickest), 0, z) for z in levels])
        levels = crossing.threaded(places, 3 * thickest)[:, 2]
    for number, run in enumerate(layers.steel.horizontals, 1):
        own = [z for z in levels if _run_at(layers, z) is run]
        for face, group, size in (
            (0, groups.BACK_HORIZONTAL, run.soil_face),
            (1, groups.FRONT_HORIZONTAL, run.far_face),
        ):
            starts = array([(layers.horizontal(z, face, size), given.base_cover, z) for z in own])
            along = Y * (wall.length - 2 * given.base_cover)
            yield from straight_bars(
                wall.code,
                group.part(str(number)),
                size,
                starts,
                along,
                run.spacing,
                given.stock_length,
                -Z - X * wall.batter * face,
                _no_laps(layers, face),
            )
    end, leg = given.base_cover + SMALL / 2, min(_u_leg(layers), wall.length / 2 - 100)
    ends = [
        bar
        for y, way in ((end, 1), (wall.length - end, -1))
        for z in levels
        if (bar := _level_u(layers, z, y, way * leg))
    ]
    if ends:
        yield replace(BarSet.of(groups.END, ends), spacing=(layers.steel.horizontals[0].spacing,), faces=2)


def spacers(layers: Layers, among: Sequence[BarSet]) -> list[BarSet]:
    levels = sorted({float(z) for own in select(among, ["horizontal.back"]) for z in own.placements[:, 2, 3]})
    wanted = regular(layers.wall.base + 400, layers.wall.top - 300, _SPACER_GRID)
    tops = [max(z for z in levels if z < min(levels, key=lambda own: abs(own - at)) + 30) for at in wanted]
    bars = [
        bar.moved(frame(Y * y))
        for z in tops
        if (bar := _level_u(layers, z, 0, _SPACER_LEG - SMALL / 2))
        for y in regular(750, layers.wall.length - 900, _SPACER_GRID)
    ]
    shifts = [Y * y for y in (0, 40, -40, 80, -80, 120, -120)]
    return [replace(own, spacing=(_SPACER_GRID,) * 2) for own in fitted(groups.SPACER, bars, shifts, among)]
