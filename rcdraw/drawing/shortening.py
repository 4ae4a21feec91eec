"""Moves callouts out of their lanes, where their leaders are long or run through a section or level mark."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
import shapely

from rcdraw.drawing.leaders import Leader, crossings
from rcdraw.drawing.outlines import linestrings
from rcdraw.drawing.primitives import BUBBLE_RADIUS, Circle, Item, Label, Line, plain
from rcdraw.drawing.surround import ROW_DEPTH
from rcdraw.model.geometry import Array, array, norm
from rcdraw.model.views import Side

LONG, _VERY_LONG = 36.0, 60.0  # on paper
_SAVING = 0.6  # a callout leaves its row only for a leader of at most this share
_DETOUR = 25.0  # a leader may grow so much to pass a mark
_REACHES, _SLANTS = (9.0, 13.0, 18.0, 25.0, 34.0, 46.0, 60.0), (0.0, 0.6, -0.6)
_MOST_ANCHORS, _CLEAR = 16, 1.5
_SIDES = [side for side in Side for _ in product(_REACHES, _SLANTS)]
_RUNS = array(
    [
        reach * (array(side.value) + slant * np.eye(2)[side.axis])
        for side, reach, slant in product(Side, _REACHES, _SLANTS)
    ]
)


@dataclass(frozen=True, eq=False)
class Taken:
    """What a view has on its paper. Voids count as concrete."""

    concrete: shapely.Geometry
    marks: shapely.STRtree
    text: shapely.Geometry

    @classmethod
    def of(cls, concrete: shapely.Geometry, items: Iterable[Item], axes: Sequence[Array]) -> "Taken":
        parts = [own for own in shapely.get_parts(concrete) if isinstance(own, shapely.Polygon)]
        filled, shown = shapely.union_all([shapely.Polygon(own.exterior) for own in parts]), list(plain(items))
        text = [shapely.Polygon(own.corners(0.6)) for own in shown if isinstance(own, Label)]
        lines = linestrings([*axes, *(own.points for own in shown if isinstance(own, Line))])
        dots = shapely.points(array([own.at for own in shown if isinstance(own, Circle)]).reshape(-1, 2))
        shapely.prepare(filled)
        return cls(filled, shapely.STRtree([*lines, *dots, *text]), shapely.union_all(text))


def _corners(leader: Leader, side: Side) -> Array:
    """Of the room that its callout takes, from the knee."""
    (left, middle), half = leader.callout.start(side), BUBBLE_RADIUS + _CLEAR
    return array((left - _CLEAR, middle - half, left + leader.callout.width + _CLEAR, middle + half))


def _shapes(leader: Leader) -> list[shapely.Geometry]:
    corners = np.tile(leader.knee, 2) + _corners(leader, leader.side) + array((1, 1, -1, -1)) * _CLEAR / 2
    return [shapely.box(*corners), shapely.LineString([leader.anchor, leader.knee])]


def _length(leader: Leader) -> float:
    return norm(leader.knee - leader.anchor)


def _is_across(leader: Leader, symbols: Array) -> bool:
    return bool(crossings(leader.anchor[None], leader.knee, symbols)[0])


def _bring_in(
    leader: Leader, taken: Taken, others: shapely.STRtree, limits: Array, symbols: Array, *, is_inside: bool = False
) -> bool:
    """To the best place within `limits` that is clear of all else. Returns whether there was one."""
    anchors = np.arange(len(leader.anchors))[:: len(leader.anchors) // _MOST_ANCHORS + 1]
    choices, ways = np.repeat(anchors, len(_RUNS)), np.tile(np.arange(len(_RUNS)), len(anchors))
    knees, costs = leader.anchors[choices] + _RUNS[ways], leader.costs(_RUNS[ways], choices)
    corners = np.repeat([_corners(leader, side) for side in Side], len(_RUNS) // len(Side), axis=0)
    boxes, barred = np.tile(knees, 2) + corners[ways], shapely.Polygon() if is_inside else taken.concrete
    longest = _length(leader) + _DETOUR if _is_across(leader, symbols) else _SAVING * _length(leader)
    is_open = (boxes[:, :2] >= limits[:2]).all(axis=1) & (boxes[:, 2:] <= limits[2:]).all(axis=1)
    left = np.flatnonzero(is_open & (costs <= longest + leader.doubts[leader.choice]))
    left = left[~shapely.intersects_xy(barred, *knees[left].T)]
    left = left[np.argsort(costs[left], kind="stable")]
    for batch in np.split(left, range(60, len(left), 120)):
        rooms = shapely.box(*boxes[batch].T)
        lines = shapely.linestrings(np.stack([leader.anchors[choices[batch]], knees[batch]], axis=1))
        is_free = ~(shapely.intersects(barred, rooms) | shapely.intersects(taken.text, lines))
        is_free &= crossings(leader.anchors[choices[batch]], knees[batch, None], symbols) == 0
        for tree in (taken.marks, others):
            is_free[tree.query(rooms, "intersects")[0]] = False
        is_free[others.query(lines, "dwithin", _CLEAR)[0]] = False
        if is_free.any():
            best = batch[is_free.argmax()]
            leader.side, leader.choice, leader.knee = _SIDES[ways[best]], int(choices[best]), knees[best]
            return True
    return False


def shorten(leaders: Sequence[Leader], taken: Callable[[], Taken], symbols: Array) -> None:
    """The longest first; then those that are left try the room which that has freed. `symbols` are segments.

    The view grows by a row at most, for a leader that is very long or crosses a symbol. If such a one finds no place
    outside the concrete, its callout stands on clear paper within the outline.
    """

    def faulty(longest: float) -> list[Leader]:
        found = (own for own in leaders if _length(own) > longest or _is_across(own, symbols))
        return sorted(found, key=_length, reverse=True)

    def move(leader: Leader, *, is_inside: bool = False) -> bool:
        others = shapely.STRtree([shape for own in leaders if own is not leader for shape in shapes[own]])
        growth = (1, 1) if _is_across(leader, symbols) else (0, _length(leader) > _VERY_LONG)
        room = limits + np.outer((-1, 1), growth).ravel() * (ROW_DEPTH + 2)
        has_moved = _bring_in(leader, found, others, room, symbols, is_inside=is_inside)
        shapes[leader] = _shapes(leader)
        return has_moved

    if not faulty(LONG):
        return
    found, shapes = taken(), {own: _shapes(own) for own in leaders}
    every = [found.concrete, *(shape for own in shapes.values() for shape in own)]
    limits = shapely.total_bounds(every) + array((-1, -1, 1, 1)) * _CLEAR
    for _ in range(2):
        if not sum(map(move, faulty(LONG))):
            break
    for leader in faulty(_VERY_LONG):
        move(leader, is_inside=True)
