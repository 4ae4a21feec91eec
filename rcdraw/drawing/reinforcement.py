"""Draws the bars of a view. A regular set becomes one bar with a range line, placed clear of the others."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from rcdraw.drawing.primitives import Circle, Item, Line, Pen, arrowhead, line, point
from rcdraw.drawing.projection import Image, Stroke
from rcdraw.model.bars import BarSet, Role
from rcdraw.model.geometry import Array, array, distances_along, norm, unit
from rcdraw.model.views import View

LAP_GAP = 0.75  # on paper: lapped bars are drawn at least this far apart
LEAST_DOT = 0.4
TRUE_WIDTH_SCALE = 5  # from this scale up, bars are drawn as thick as they are
_ROOMY = 14.0  # more clearance than this is worth nothing
_TIP = 1.1
_PATTERN = 4
_NEAR_END = 15.0, 35.0  # where the typical bar of a long developed wall stands, to keep its leader short
_PATCH = 9  # bars shown of a large grid


@dataclass(eq=False)
class DrawnSet:
    """What was drawn of a set, for its leader to end on."""

    bars: BarSet
    lines: list[Array] = field(default_factory=list)
    dots: list[Array] = field(default_factory=list)


def bar_pen(bars: BarSet) -> Pen:
    return {Role.MAIN: Pen.MAIN_BAR, Role.ANCHOR: Pen.MAIN_BAR, Role.LINK: Pen.LINK}.get(bars.group.role, Pen.BAR)


def _longest_chord(points: Array) -> Array:
    index = int(np.abs(np.diff(points, axis=0)).sum(axis=1).argmax())
    return points[index : index + 2]


def _along(points: Array, share: float) -> Array:
    if len(points) == 2:
        return array(points[0] + (points[1] - points[0]) * share)
    reached = distances_along(points)
    return array([np.interp(share * reached[-1], reached, column) for column in points.T])


def _beside(chord: Array, others: Array, margin: float = 0.0) -> Array:
    """Signed distances to those of `others` that run alongside a chord; infinite for the rest."""
    along = unit(chord[1] - chord[0])
    local = (others - chord[0]) @ array([along, (-along[1], along[0])]).T
    run, rise = np.abs(local[:, 1] - local[:, 0]).T
    overlap = np.minimum(local[:, :, 0].max(axis=1), norm(chord[1] - chord[0])) - np.maximum(
        local[:, :, 0].min(axis=1), 0
    )
    return np.where((rise < 0.2 * run) & (overlap > -margin), local[:, :, 1].mean(axis=1), np.inf)


def _round_about(middles: Array, through: Array, otherwise: Array) -> Array:
    """An arc, if the bars stand round the view's origin."""
    radii, angles = np.hypot(*middles.T), np.unwrap(np.arctan2(middles[:, 1], middles[:, 0]))
    if np.ptp(radii) > 0.03 * radii.max():
        return otherwise
    along = np.linspace(angles[0], angles[-1], 97)
    return array(norm(through) * np.column_stack([np.cos(along), np.sin(along)]))


def _has_range(image: Image, view: View) -> bool:
    return view.depth is None and len(image.bars.spacing) == 1 and len(image.stations) > 2


def painted(found: Sequence[Image], view: View) -> list[Image]:
    """Those not in the background, in the order of drawing.

    Bars that are all shown come first; then long bars, so that short ones can join them at their laps.
    """

    def order(image: Image) -> tuple[bool, bool, float]:
        is_last = len(image.dots) > 0 or len(image.bars.spacing) == 2
        return is_last, _has_range(image, view), -image.bars.shapes[0].length

    return sorted((own for own in found if not own.bars.group.is_in(view.background)), key=order)


class BarPainter:
    def __init__(self, scale: float, outline: Sequence[Array], view: View) -> None:
        self.scale, self.view = scale, view
        self.items: list[Item] = []
        self._others = np.concatenate(
            [np.empty((0, 2, 2)), *(np.stack([own[:-1], own[1:]], axis=1) for own in outline)]
        )
        self._bars = np.empty((0, 2, 2))  # where they really lie
        self._shifts: list[Array] = []
        self._owners: list[BarSet] = []

    def _clearance(self, chord: Array) -> float:
        return float(np.abs(_beside(chord, np.concatenate([self._others, self._bars]), 4)).min(initial=_ROOMY))

    def _laps_with_drawn(self, chord: Array, bars: BarSet) -> bool:
        """Bars of another kind and another spacing only happen to lie near."""
        gaps, kind = np.abs(_beside(chord, self._bars)) * self.scale, bars.group.key.split(".")[:1]
        near = (self._owners[index] for index in np.flatnonzero(gaps < 1.6 * bars.diameter))
        return not (gaps <= 1).any() and any(own.spacing in ((), bars.spacing) or own.group.is_in(kind) for own in near)

    def _stroke(self, drawn: DrawnSet, stroke: Stroke) -> Array:
        points, pen = stroke.points / self.scale, bar_pen(drawn.bars)
        marked = points
        if pen is not Pen.LINK:
            chord, shift = _longest_chord(points), np.zeros(2)
            gaps = _beside(chord, self._bars)
            close = np.flatnonzero((np.abs(gaps) < LAP_GAP) & (np.abs(gaps) * self.scale > 5))
            if len(close) and len(points) == 2 and self.scale > TRUE_WIDTH_SCALE:
                gap, along = float(gaps[close[0]]), unit(chord[1] - chord[0])
                shift = self._shifts[close[0]] + array([-along[1], along[0]]) * (gap - np.sign(gap) * LAP_GAP)
            self._bars = np.concatenate([self._bars, chord[None]])
            self._shifts.append(shift)
            self._owners.append(drawn.bars)
            marked = points = points + shift
            for end in stroke.tips if len(drawn.bars.shapes[0].bends) < 5 else ():  # a closed link has no loose end
                inward = unit(points[1 if end == 0 else -2] - points[end])
                side = array([-inward[1], inward[0]])
                side *= 1 if side @ (shift if shift.any() else (-0.3, 1)) > 0 else -1
                slash = points[end] + (inward + side) * _TIP
                marked = np.vstack([marked, slash] if end else [slash, marked])
        drawn.lines.append(points)
        self.items += self._outlined(points, drawn.bars) if self.scale <= TRUE_WIDTH_SCALE else [Line(marked, pen)]
        return points

    def _outlined(self, points: Array, bars: BarSet) -> list[Line]:
        body = shapely.linestrings(points).buffer(bars.diameter / 2 / self.scale, cap_style="flat")
        return [Line(shapely.get_coordinates(ring), Pen.LINK) for ring in shapely.get_rings(body)]

    def _typical(self, image: Image) -> int:
        """The bar that laps with one already drawn, or else the one with most room."""
        count = len(image.stations)
        chords = array([_longest_chord(strokes[0].points) for strokes in image.stations]) / self.scale
        gaps = np.abs(chords.mean(axis=1)[:, None] - self._bars.mean(axis=1)).min(axis=2, initial=np.inf) * self.scale
        for index in np.flatnonzero((gaps < 1.6 * image.bars.diameter).any(axis=1)).tolist():
            if 0 < index < count - 1 and self._laps_with_drawn(chords[index], image.bars):
                return int(index)
        low, high = max(count // 6, 1), count - 1 - max(count // 6, 1)
        if self.view.unrolled and (pitch := norm(chords[-1, 0] - chords[0, 0]) / count) * count > 4 * _NEAR_END[1]:
            low, high = (math.ceil(own / pitch) for own in _NEAR_END)
        options = np.unique(np.linspace(low, high, 9).round().astype(int))
        return int(max(options, key=lambda n: self._clearance(chords[n]) - 8 * abs(n / (count - 1) - 0.42)))

    def _patch(self, image: Image) -> list[list[Stroke]]:
        """Of a large grid, only a square of it, where the view has most room."""
        if self.view.depth is not None or len(image.bars.spacing) != 2 or len(image.stations) < 1.5 * _PATCH:
            return image.stations
        places = array([strokes[0].points[0] for strokes in image.stations]) / self.scale
        lines = shapely.multilinestrings(shapely.linestrings(np.concatenate([self._others, self._bars])))
        room = shapely.distance(shapely.points(places), lines) - 0.01 * np.linalg.norm(
            places - places.max(axis=0), axis=1
        )
        nearest = np.argsort(np.abs(places - places[room.argmax()]).max(axis=1).round(3), kind="stable")[:_PATCH]
        return [image.stations[index] for index in nearest]

    def _range(self, image: Image, typical: int, shown: Array) -> None:
        chords = array([_longest_chord(strokes[0].points) for strokes in image.stations]) / self.scale
        along = unit(chords[typical, 1] - chords[typical, 0])
        reaches = np.sort(chords @ along, axis=1)
        low, high = reaches[:, 0].max(), reaches[:, 1].min()
        is_square = (
            image.bars.is_varying
            and high > low
            and np.allclose(np.ptp(reaches, axis=1), np.linalg.norm(chords[:, 1] - chords[:, 0], axis=1), rtol=1e-4)
        )

        def across(share: float, indices: Sequence[int]) -> Array:
            if image.bars.is_rings:  # straight across the rings, wherever their laps lie
                mark = shapely.points(_along(shown, share) * self.scale)
                rings = [
                    shapely.multilinestrings([shapely.linestrings(own.points) for own in image.stations[n]])
                    for n in indices
                ]
                nearest = array(shapely.get_coordinates(shapely.shortest_line(rings, mark))[::2] / self.scale)
                if self.view.unrolled:  # a piece that laps on top is nearer, though it lies to one side
                    nearest[:, 0] = _along(shown, share)[0]
                return nearest
            if is_square:  # parallel bars of varying length: square across them, where all reach
                starts = chords[list(indices), 0]
                return array(starts + np.outer(low + (high - low) * share - starts @ along, along))
            return array([_along(image.stations[n][0].points, share) for n in indices]) / self.scale

        def merit(share: float) -> float:
            return self._clearance(across(share, (0, -1))) - 6 * abs(share - 0.5)

        share = max((0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9), key=merit)
        path = across(share, np.unique(np.linspace(0, len(image.stations) - 1, 25).round().astype(int)).tolist())
        if abs(distances_along(path)[-1] - norm(path[-1] - path[0])) < 0.01:
            path = path[[0, -1]]
        elif not image.bars.is_rings:
            path = _round_about(chords.mean(axis=1), _along(shown, share), path)
        path = path[np.append(True, np.diff(path, axis=0).any(axis=1))]
        if len(path) < 2:  # the bars lie one behind the other
            return
        self._others = np.concatenate([self._others, path[None, [0, -1]]])
        ring = across(share, [typical])[0] if is_square or image.bars.is_rings else _along(shown, share)
        self.items += [Line(path, Pen.RANGE), Circle(point(ring), 0.7, Pen.RANGE)]
        for end, inner in ((0, 1), (-1, -2)):
            chord = _longest_chord(image.stations[end][0].points)
            tick = unit(chord[1] - chord[0]) * 1.4
            self.items.append(line(bar_pen(image.bars), path[end] - tick, path[end] + tick))
            self.items.append(arrowhead(path[end], path[end] - path[inner], Pen.RANGE, 1.8))

    def draw(self, image: Image) -> DrawnSet:
        drawn = DrawnSet(image.bars)
        if _has_range(image, self.view):
            typical = self._typical(image)
            shown = [self._stroke(drawn, stroke) for stroke in image.stations[typical]]
            if self.view.unrolled and image.bars.is_rings:  # enough to show how their laps turn
                first = max(min(typical - 1, len(image.stations) - _PATTERN), 0)
                for index in (own for own in range(len(image.stations))[first : first + _PATTERN] if own != typical):
                    shown += [self._stroke(drawn, stroke) for stroke in image.stations[index]]
            self._range(image, typical, shown[0])
        else:
            for strokes in self._patch(image):
                for stroke in strokes:
                    self._stroke(drawn, stroke)
        radius = max(image.bars.diameter / 2 / self.scale, LEAST_DOT)
        for dot in image.dots / self.scale:
            drawn.dots.append(dot)
            self.items.append(Circle(point(dot), radius, bar_pen(image.bars), is_filled=True))
        return drawn

    def draw_all(self, found: Sequence[Image]) -> list[DrawnSet]:
        pale = [image for image in found if image.bars.group.is_in(self.view.background)]
        strokes = [stroke for image in pale for strokes in image.stations for stroke in strokes]
        self.items += [Line(stroke.points / self.scale, Pen.BACKGROUND) for stroke in strokes]
        return [self.draw(image) for image in painted(found, self.view)]
