"""Puts callouts in rows and columns outside a view, on short leaders that do not cross."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from rcdraw.drawing.leaders import Callout, Leader, crossings, drawn, leaders_of
from rcdraw.drawing.primitives import Item, Line, Pen
from rcdraw.drawing.shortening import Taken, shorten
from rcdraw.drawing.spreading import spread
from rcdraw.drawing.surround import KNEE, Surround
from rcdraw.model.geometry import Array, array
from rcdraw.model.views import Side

_GRAZE = 1.3  # on paper: the ring or the arrow at a leader's tip reaches so far


class _Arrangement:
    def __init__(
        self, leaders: list[Leader], around: Surround, labels: Sequence[Array], reluctance: Mapping[Side, float]
    ) -> None:
        self._text = array([(own[n], own[n + 2]) for own in labels for n in (0, 1)]).reshape(-1, 2, 2)  # its diagonals
        self.leaders, self.box, self.blocked = leaders, around.box, around.blocked
        self.lanes: dict[Side, list[Leader]] = {side: [] for side in Side}
        options = {
            leader: {side: self._best_for(leader, side, reluctance.get(side, 0)) for side in Side} for leader in leaders
        }
        # Those that lose most by going to their second side choose first.
        for leader in sorted(leaders, key=lambda own: -float(np.diff(sorted(c for c, _ in options[own].values()))[0])):
            leader.side = min(
                Side, key=lambda side: options[leader][side][0] + self._crowding(leader, side, options[leader][side][1])
            )
            leader.choice = self._best_for(leader, leader.side, 0)[1]
            self.lanes[leader.side].append(leader)

    def _best_for(self, leader: Leader, side: Side, reluctance: float) -> tuple[float, int]:
        across = 1 - side.axis
        depths = np.abs(side.edge(self.box) - leader.anchors[:, across])
        costs = depths + leader.doubts + (np.abs(leader.tangents[:, across]) > 0.9) * (4 + 0.3 * depths)
        costs += reluctance * (leader.callout.width / 22 if side.axis else 1)
        along = leader.anchors[:, side.axis]
        costs += 0.02 * np.abs(along - along.mean())
        for other in self.lanes[side]:
            costs += np.maximum(other.callout.extent(side) - np.abs(along - other.anchor[side.axis]), 0) / 2
        for low, high in self.blocked[side]:
            costs += 8 * ((along > low - leader.callout.extent(side) + leader.callout.lead(side)) & (along < high + 4))
        return float(costs.min()), int(costs.argmin())

    def _lane(self, side: Side) -> tuple[float, float]:
        overhang = 3.0 if side.axis else 14.0
        return self.box[side.axis] - overhang, self.box[side.axis + 2] + overhang

    def _crowding(self, leader: Leader, side: Side, choice: int) -> float:
        start, end = self._lane(side)
        taken = sum(own.callout.extent(side) for own in (leader, *self.lanes[side]))
        excess = (
            taken
            + sum(high - low + leader.callout.extent(side) / 3 for low, high in self.blocked[side])
            - (end - start)
        )
        at = leader.anchors[choice, side.axis]
        near = sum(max(1.5 * own.callout.extent(side) - abs(own.anchor[side.axis] - at), 0) for own in self.lanes[side])
        return float(near / 3 + max(excess, 0) * (1e3 if side.axis else 3))

    def pack(self, side: Side) -> None:
        lane = self.lanes[side]
        wanted = [own.wanted(self.box) - own.callout.lead(side) for own in lane]
        starts = spread(wanted, [own.callout.extent(side) for own in lane], self._lane(side), self.blocked[side])
        for own, start in zip(lane, starts, strict=True):
            own.knee = np.full(2, side.edge(self.box) + side.sign * KNEE)
            own.knee[side.axis] = start + own.callout.lead(side)

    def sort_and_pack(self) -> None:
        for side, lane in self.lanes.items():
            lane.sort(key=lambda own: own.wanted(self.box))
            self.pack(side)

    def _others(self, leader: Leader) -> Array:
        return array([(own.anchor, own.knee) for own in self.leaders if own is not leader]).reshape(-1, 2, 2)

    def _costs(self, leader: Leader) -> Array:
        others, costs = self._others(leader), leader.costs(leader.knee - leader.anchors, slice(None))
        costs += 200 * crossings(leader.anchors, leader.knee, np.concatenate([others, self._text]))
        return array(costs + 8 * (np.linalg.norm(leader.anchors[:, None] - others[:, 0], axis=2) < 2.5).sum(axis=1))

    def choose_anchors(self) -> None:
        for leader in self.leaders:
            leader.choice = int(self._costs(leader).argmin())

    def _lines(self) -> NDArray[np.object_]:
        return np.asarray(shapely.linestrings(array([(own.anchor, own.knee) for own in self.leaders])))

    def crossing_pairs(self) -> list[tuple[Leader, Leader]]:
        lines = self._lines()
        crosses = shapely.crosses(lines[:, None], lines)
        return [(self.leaders[i], self.leaders[j]) for i, j in np.argwhere(np.triu(crosses, 1)).tolist()]

    def uncross(self) -> None:
        """Two crossing leaders are shorter with their places exchanged."""
        for attempt in range(3 * len(self.leaders)):
            pairs = self.crossing_pairs()
            if not pairs:
                return
            first, second = pairs[attempt % len(pairs)]
            one, other = self.lanes[first.side], self.lanes[second.side]
            here, there = one.index(first), other.index(second)
            one[here], other[there] = second, first
            first.side, second.side = second.side, first.side
            for side in dict.fromkeys((first.side, second.side)):
                self.pack(side)
            if attempt % 3 == 2:
                self.choose_anchors()

    def keep_clear(self, marks: Array) -> None:
        """A leader that grazes another's tip, or crosses one of the segments `marks`, looks for a better end."""
        lines = self._lines()
        is_near = shapely.dwithin(lines[:, None], lines, _GRAZE).sum(axis=1) > 1
        is_across = shapely.crosses(lines[:, None], shapely.linestrings(marks)).any(axis=1)
        for index in np.flatnonzero(is_near | is_across).tolist():
            leader = self.leaders[index]
            trials = shapely.linestrings(np.stack(np.broadcast_arrays(leader.anchors, leader.knee), axis=1))
            grazed = shapely.dwithin(trials[:, None], np.delete(lines, index), _GRAZE).sum(axis=1)
            costs = self._costs(leader) + 30 * (grazed + (crossings(leader.anchors, leader.knee, marks) > 0))
            leader.choice = int(costs.argmin())
            lines[index] = trials[leader.choice]


def place_callouts(
    callouts: Sequence[Callout],
    around: Surround,
    scenery: Sequence[Array],
    labels: Sequence[Array],
    marks: Sequence[Item],
    reluctance: Mapping[Side, float],
    taken: Callable[[], Taken],
) -> list[Item]:
    """`scenery` are the view's other lines, `labels` the corners of its text, and `marks` its section and level marks.

    `reluctance` is what each side costs, in millimetres of leader. `taken` is asked for only if a callout must move.
    """
    if not callouts:
        return []
    arrangement = _Arrangement(leaders_of(callouts, scenery), around, labels, reluctance)
    for _ in range(2):
        arrangement.sort_and_pack()
        arrangement.choose_anchors()
    arrangement.uncross()
    symbols = (own.points for own in marks if isinstance(own, Line) and own.pen is not Pen.AXIS)
    segments = array([ends for own in symbols for ends in pairwise(own)]).reshape(-1, 2, 2)
    arrangement.keep_clear(segments)
    shorten(arrangement.leaders, taken, segments)
    return [item for leader in arrangement.leaders for item in drawn(leader)]
