"""A callout, the places where its leader may end, and how the two are drawn."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely

from rcdraw.drawing.lettering import TEXT_HEIGHT, text_width
from rcdraw.drawing.outlines import linestrings
from rcdraw.drawing.primitives import BUBBLE_RADIUS, Bubble, Circle, Item, Label, Pen, arrowhead, line, point
from rcdraw.drawing.surround import KNEE, STUB
from rcdraw.model.geometry import Array, Box, Indices, array, distances_along
from rcdraw.model.views import Side

_PITCH = 2 * BUBBLE_RADIUS + 1.1
_MOST_ANCHORS = 70


@dataclass(eq=False)
class Callout:
    """Words, with or without a mark, whose leader may end anywhere on `lines` or on one of `dots`."""

    mark: str
    text: str
    lines: list[Array] = field(default_factory=list)
    dots: list[Array] = field(default_factory=list)
    dot_radius: float = 0.0
    names_area: bool = False

    @cached_property
    def width(self) -> float:
        return text_width(self.text) + (2 * BUBBLE_RADIUS + 1) * bool(self.mark)

    def extent(self, side: Side) -> float:
        return self.width + 3 if side.axis == 0 else _PITCH

    def start(self, side: Side) -> Array:
        """From its leader's knee to the middle of its left end."""
        half = BUBBLE_RADIUS if self.mark else TEXT_HEIGHT / 2 + 1
        gap = 0.0 if self.mark and side is not Side.LEFT else 1.0
        beyond = {Side.LEFT: (-self.width - gap, 0.0), Side.RIGHT: (gap, 0.0)}
        return array(side.value) * STUB + array(beyond.get(side, (-BUBBLE_RADIUS, side.sign * half)))

    def lead(self, side: Side) -> float:
        """From the start of its place in the lane to its leader."""
        return _PITCH / 2 if side.axis else BUBBLE_RADIUS + 1


@dataclass(eq=False)
class Leader:
    callout: Callout
    anchors: Array
    tangents: Array  # zero at a dot
    doubts: Array  # the cost of an anchor that could be taken for another bar's
    side: Side = Side.TOP
    choice: int = 0
    knee: Array = field(default_factory=lambda: np.zeros(2))

    @property
    def anchor(self) -> Array:
        return array(self.anchors[self.choice])

    def costs(self, runs: Array, choices: Indices | slice) -> Array:
        """Of leaders that run from anchors: their length, doubt, and how nearly they lie along their bar."""
        lengths = np.linalg.norm(runs, axis=1)
        along = np.abs((runs * self.tangents[choices]).sum(axis=1)) / lengths
        return array(lengths + self.doubts[choices] + 150 * np.maximum(along - 0.8, 0))

    def wanted(self, box: Box) -> float:
        """Square to the side, unless the leader would then run along its own bar."""
        axis = self.side.axis
        depth = abs(self.side.edge(box) - self.anchor[1 - axis]) + KNEE
        is_along = abs(self.tangents[self.choice, 1 - axis]) > 0.9
        inward = 1 if self.anchor[axis] < (box[axis] + box[axis + 2]) / 2 else -1
        return float(self.anchor[axis] + is_along * inward * max(0.55 * depth, 4))


def _samples(points: Array) -> tuple[Array, Array]:
    reached = distances_along(points)
    count = int(min(max(reached[-1] / 2.5, 1), _MOST_ANCHORS))
    at = (np.arange(count) + 0.5) * reached[-1] / count
    chords = np.diff(points, axis=0)[np.searchsorted(reached, at) - 1]
    places = np.column_stack([np.interp(at, reached, column) for column in points.T])
    return places, chords / np.maximum(np.linalg.norm(chords, axis=1), 1e-9)[:, None]


def leaders_of(callouts: Sequence[Callout], scenery: Sequence[Array]) -> list[Leader]:
    lines = [
        *((-1, own) for own in scenery),
        *((n, own) for n, callout in enumerate(callouts) for own in callout.lines),
    ]
    dots = [(n, dot) for n, callout in enumerate(callouts) for dot in callout.dots]
    owners = np.array([owner for owner, _ in (*lines, *dots)])
    shapes = [*linestrings([own for _, own in lines]), *shapely.points(array([dot for _, dot in dots]).reshape(-1, 2))]
    tree = shapely.STRtree(shapes)
    leaders = []
    for index, callout in enumerate(callouts):
        some = callout.lines[:: len(callout.lines) // 12 + 1]
        # Where a bar is cut, its dot says more than the rest of it seen beyond.
        found = [(array(callout.dots), np.zeros((len(callout.dots), 2)))] if callout.dots else list(map(_samples, some))
        anchors, tangents = (np.vstack(arrays) for arrays in zip(*found, strict=True))
        step = len(anchors) // (2 * _MOST_ANCHORS) + 1
        anchors, tangents, doubts = anchors[::step], tangents[::step], np.zeros(len(anchors[::step]))
        for distance, doubt in ((0.45, 25.0), (1.4, 10.0)):
            near, other = tree.query(shapely.points(anchors), "dwithin", distance)
            doubts[near[owners[other] != index]] += doubt * (0.2 if callout.dots else 1)
        leaders.append(Leader(callout, anchors, tangents, doubts))
    return leaders


def crossings(starts: Array, end: Array, others: Array) -> Array:
    """How many of the segments `others` the segment from each start to its `end`, or to the one end, crosses."""

    def turn(a: Array, b: Array, c: Array) -> Array:
        return array(
            (b[..., 0] - a[..., 0]) * (c[..., 1] - a[..., 1]) - (b[..., 1] - a[..., 1]) * (c[..., 0] - a[..., 0])
        )

    p, r, s = starts[:, None], others[None, :, 0], others[None, :, 1]
    return array(((turn(p, end, r) * turn(p, end, s) < 0) & (turn(r, s, p) * turn(r, s, end) < 0)).sum(axis=1))


def drawn(leader: Leader) -> list[Item]:
    callout, side, anchor = leader.callout, leader.side, leader.anchor
    landing = leader.knee + array(side.value) * STUB
    items: list[Item] = []
    if callout.dots:
        ring = callout.dot_radius + 0.45
        items.append(Circle(point(anchor), ring, Pen.LEADER))
        anchor = anchor + (leader.knee - anchor) * ring / np.linalg.norm(leader.knee - anchor)
    elif callout.names_area:
        items.append(Circle(point(anchor), 0.5, Pen.LEADER, is_filled=True))
    else:
        items.append(arrowhead(anchor, anchor - leader.knee, Pen.LEADER))
    items.append(line(Pen.LEADER, anchor, leader.knee, landing))
    left, middle = leader.knee + callout.start(side)
    if callout.mark:
        items.append(Bubble(callout.mark, (left + BUBBLE_RADIUS, middle)))
    if not callout.text:
        return items
    return [*items, Label(callout.text, (left + callout.width - text_width(callout.text), middle - TEXT_HEIGHT / 2))]
