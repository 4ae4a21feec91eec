"""Finds what a view shows of each bar set, in the view's axes and real millimetres."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import compress, pairwise

import numpy as np
import shapely

from rcdraw.drawing.outlines import clipped, misses
from rcdraw.model.bars import BarSet, Role, select
from rcdraw.model.geometry import Array, X, Z, array, inverse, norm, transformed, unit
from rcdraw.model.views import View

_SAME_LINK = 20.0  # links whose outlines differ by less are drawn as one


@dataclass(frozen=True, eq=False)
class Stroke:
    """A piece of a bar's image. `tips` are the places on it where the bar really ends."""

    points: Array
    tips: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Image:
    """`stations` has, for each place along the set, the strokes of the bars there."""

    bars: BarSet
    stations: list[list[Stroke]]
    dots: Array
    cut: int = 0  # how many bars have dots
    is_all_cut: bool = False  # whatever else shows of it lies just beyond its dots


def _is_gentle_curve(flat: Array, chord: Array) -> bool:
    """It runs one way in many short steps, so that none of them gives its direction."""
    shares = np.diff(flat, axis=0) @ chord / (chord @ chord)
    return bool((shares.min() > 0 or shares.max() < 0) and np.abs(shares).max() < 0.5)


def _strokes(points: Array, view: View, diameter: float, is_whole: tuple[bool, bool] = (True, True)) -> list[Stroke]:
    """A bar seen edge-on folds onto itself; then only its extent is kept, from the tips that coincide."""
    flat = points[:, :2]
    if len(flat) == 2 and view.window is None and all(is_whole):
        return [Stroke(flat, (0, -1))]
    if view.window and misses(flat, view.window, diameter):
        return []
    tips = flat[[0, -1]][list(is_whole)]
    if len(flat) > 2:
        flat = flat[np.concatenate([[True], np.abs(np.diff(flat, axis=0)).sum(axis=1) > 1e-3])]
        farthest = flat[np.abs(flat - flat[0]).sum(axis=1).argmax()]
        opposite = flat[np.abs(flat - farthest).sum(axis=1).argmax()]
        chord, offsets = farthest - opposite, flat - opposite
        bow, length = np.abs(offsets[:, 0] * chord[1] - offsets[:, 1] * chord[0]).max(), norm(chord)
        if bow <= 0.1 * length or (bow <= diameter * length and not _is_gentle_curve(flat, chord)):
            # Along its longest chord: the ends of a link step aside, and would tilt it.
            steps = np.diff(flat, axis=0)
            index = int(np.abs(steps).sum(axis=1).argmax())
            along = unit(steps[index])
            flat, tips = (
                flat[index] + np.outer((array(own).reshape(-1, 2) - flat[index]) @ along, along)
                for own in (sorted([opposite, farthest], key=lambda end: float(end @ (0.1, 1))), tips)
            )
    return [
        Stroke(part, tuple(end for end in (0, -1) if any(norm(part[end] - tip) < 0.5 for tip in tips)))
        for part in clipped(flat, view.window)
    ]


def _distinct(lines: Array | Sequence[Array], seen: set[bytes]) -> Iterator[Array]:
    """Drops bars that lie exactly behind others."""
    for points in lines:
        flat = np.rint(points[:, :2]).astype(np.int64)
        key = min(flat.tobytes(), flat[::-1].tobytes())
        if key not in seen:
            seen.add(key)
            yield points


def _inside(points: Array, view: View) -> Array:
    if not len(points):
        return points
    window = view.window or (-np.inf, -np.inf, np.inf, np.inf)
    kept = points[((points >= window[:2]) & (points <= window[2:])).all(axis=1)]
    return array(kept[np.unique(np.rint(kept), axis=0, return_index=True)[1]])


def _projected(bars: BarSet, lines: Sequence[Array], view: View) -> Image:
    count, stations, dots = len(bars) // bars.faces, [], []
    seen: set[bytes] = set()
    for index in range(count):
        own = list(_distinct(lines[index::count], seen))
        if view.unrolled:
            around = math.tau * view.unrolled
            beyond = [points - X * around for points in own if points[:, 0].max() > around]
            own += beyond + [points + X * around for points in own if points[:, 0].min() < 0]
        end_on = [len(points) == 2 and norm(points[1, :2] - points[0, :2]) < 1 for points in own]
        dots += [points[0, :2] for points in compress(own, end_on)]
        strokes = [
            s
            for points, is_dot in zip(own, end_on, strict=True)
            if not is_dot
            for s in _strokes(points, view, bars.diameter)
        ]
        stations += [strokes] * bool(strokes)
    if view.unrolled and all(np.ptp(own[0].points[:, 0]) < bars.diameter for own in stations):
        stations.sort(key=lambda own: own[0].points[0, 0])  # the first upright may lie just short of the seam
    return Image(bars, stations, _inside(array(dots).reshape(-1, 2), view))


def _within_depth(points: Array, heights: Sequence[float], depth: float) -> Iterator[tuple[Array, tuple[bool, bool]]]:
    """The parts of a bar behind the plane and within `depth` of it, and whether each begins and ends with the bar."""
    parts: list[list[float]] = []  # places along the polyline, counted in chords
    for index, (start, end) in enumerate(pairwise(heights)):
        if max(start, end) < -depth or min(start, end) > 0:
            continue
        low, high = sorted((-start / (end - start), (-depth - start) / (end - start))) if end != start else (0, 1)
        if not parts or parts[-1][-1] != index + max(low, 0):
            parts.append([index + max(low, 0)])
        parts[-1].append(index + min(high, 1))
    for places in parts:
        is_whole, part = (places[0] == 0, places[-1] == len(points) - 1), points[:, :2]
        if not all(is_whole):
            part = np.column_stack([np.interp(places, np.arange(len(points)), column) for column in part.T])
        yield part, is_whole


def _nearest_links(lines: Sequence[Array], depth: float) -> list[Array]:
    """Without those that stand behind another, whose hooks would show round a second corner."""
    found, boxes = [], list[Array]()
    for points in sorted(lines, key=lambda own: -own[:, 2].max()):
        low, high = points.min(axis=0), points.max(axis=0)
        if len(points) > 2 and low[2] >= -depth and high[2] <= 0:
            box = np.concatenate([low[:2], high[:2]])
            if any(np.abs(box - own).max() < _SAME_LINK for own in boxes):
                continue
            boxes.append(box)
        found.append(points)
    return found


def _cut(bars: BarSet, lines: Sequence[Array], view: View, depth: float) -> Image:
    strokes: list[Stroke] = []
    has_others = False
    dots, count, window = list[Array](), 0, view.window or (-np.inf, -np.inf, np.inf, np.inf)
    for points in _distinct(_nearest_links(lines, depth) if bars.group.role is Role.SHEAR else lines, set()):
        heights, cut = points[:, 2].tolist(), len(dots)
        for index, (start, end) in enumerate(pairwise(heights)):
            if (start > 0) != (end > 0) and abs(end - start) > 0.5 * norm(step := points[index + 1] - points[index]):
                dots.append(points[index, :2] - step[:2] * start / (end - start))
        count += any(window[0] <= x <= window[2] and window[1] <= y <= window[3] for x, y in dots[cut:])
        is_end_on = len(points) == 2 and norm(points[1, :2] - points[0, :2]) < 1
        if not is_end_on and min(heights) <= 0 and max(heights) >= -depth:
            for part, is_whole in _within_depth(points, heights, depth):
                # A sloping bar that runs right through is shown by its dot alone.
                least = 0.75 * depth * (len(dots) == cut + 1 and not any(is_whole) and min(heights) < -depth)
                if (part.max(axis=0) - part.min(axis=0))[:2].max() > max(2 * bars.diameter, least):
                    strokes += (seen := _strokes(part, view, bars.diameter, is_whole))
                    has_others |= bool(seen) and (len(points) > 2 or len(dots) == cut)
    return Image(bars, [strokes] * bool(strokes), _inside(array(dots).reshape(-1, 2), view), count, not has_others)


def _nearest(lines: Sequence[Array], view: View) -> list[Array]:
    """Of the bars in the window, the one nearest the plane, laid just behind it."""
    seen = sorted((own for own in lines if len(_inside(own[:, :2], view))), key=lambda own: abs(own[:, 2].mean()))
    return [own * (1, 1, 0) - Z for own in seen[:1]]


def _unrolled(points: Array, radius: float) -> Array:
    """It starts within the first turn, and may run on past either end of it."""
    angles = np.unwrap(np.arctan2(points[:, 1], points[:, 0]))
    return np.column_stack(
        [radius * (angles + angles[0] % math.tau - angles[0]), points[:, 2], np.hypot(*points.T[:2])]
    )


def images(sets: Sequence[BarSet], view: View) -> list[Image]:
    to_view, found = inverse(view.placement), []
    to_view[1] += view.gradient * to_view[2]
    window = view.window or (-np.inf, -np.inf, np.inf, np.inf)
    near, far = (np.inf, -np.inf) if view.depth is None else (0.0, -view.depth)
    for bars in sets if view.groups is None else select(sets, view.groups):
        if view.unrolled:
            lines = [_unrolled(line, view.unrolled) for line in bars.centre_lines]
        elif view.flattening:
            lines = [view.flattening(line) for line in bars.centre_lines]
        elif bars.group.is_in(view.nearest):
            lines = _nearest([transformed(to_view, line) for line in bars.centre_lines], view)
        elif bars.is_varying:
            lines = [transformed(to_view, line) for line in bars.centre_lines]
            lines = [own for own in lines if own[:, 2].max() >= far and own[:, 2].min() <= near]
        else:
            stacked = transformed(to_view, bars.stacked)
            seen = (stacked.max(axis=1) >= (*window[:2], far)) & (stacked.min(axis=1) <= (*window[2:], near))
            if not seen.all(axis=1).any():
                continue
            lines = list(stacked if view.depth is None else stacked[seen.all(axis=1)])
        found.append(_projected(bars, lines, view) if view.depth is None else _cut(bars, lines, view, view.depth))
    return [image for image in found if image.stations or len(image.dots)]


def frames(view: View, bars: BarSet) -> bool:
    """Whether an enlarged detail shows a whole set, and so gives its callout."""
    if not view.window or not bars.group.is_in(view.owned):
        return False
    points = transformed(inverse(view.placement), np.vstack(bars.centre_lines))[:, :2]
    return bool(((points >= view.window[:2]) & (points <= view.window[2:])).all())


def kept_within(found: Sequence[Image], area: shapely.Geometry) -> list[Image]:
    inner = area.buffer(-8)

    def is_within(stroke: Stroke) -> bool:
        line = shapely.linestrings(stroke.points)
        return bool((line & inner).length > 0.75 * line.length)

    kept = [
        replace(own, stations=[some for strokes in own.stations if (some := list(filter(is_within, strokes)))])
        for own in found
    ]
    return [own for own in kept if own.stations or len(own.dots)]


def measured_places(image: Image, view: View) -> Array:
    """Where its bars end; or the first and the last of a zone of links."""
    if image.bars.group.role is not Role.SHEAR:
        return array([own.points[tip] for strokes in image.stations for own in strokes for tip in own.tips]).reshape(
            -1, 2
        )
    if not image.bars.spacing:
        return np.empty((0, 2))
    middles = transformed(
        inverse(view.placement), array([(own.min(axis=0) + own.max(axis=0)) / 2 for own in image.bars.centre_lines])
    )
    middles = _inside(middles[:, :2], view)
    return array([middles.min(axis=0), middles.max(axis=0)]) if len(middles) else middles
