"""Finds room for bars among those already placed, as a fixer would: by moving them a little."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike

from rcdraw.detailing.proximity import Segments, overlapping, segment_distances
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.bending import Bar
from rcdraw.model.geometry import ORIGIN, Array, Indices, array, frame, inverse, norm, transformed

_TOUCH = 0.45  # bars that touch by design overlap by less than this, as chords
_PAIRS_AT_ONCE = 20_000  # of segments: where there are few, several moves are tried together


class Obstacles:
    """Bars as they are seen along a direction, for straight bars that run that way."""

    def __init__(self, sets: Sequence[BarSet], direction: Array) -> None:
        across = np.eye(3)[np.abs(direction).argmin()]
        self._to_view = inverse(frame(x=direction, y=across))
        self._lines: dict[int, dict[bytes, Array]] = {}
        for bars in sets:
            for line in bars.centre_lines:
                seen = self._seen(line)
                self._lines.setdefault(bars.diameter, {})[seen.round(1).tobytes()] = seen

    def _seen(self, points: Array) -> Array:
        return transformed(self._to_view, points)[:, 1:]

    def is_clear(self, bar: Bar) -> bool:
        """Of a bar that lies across them, wherever along them."""
        own = shapely.linestrings(self._seen(bar.points))
        return all(
            shapely.distance(own, shapely.linestrings(line)) >= (size + bar.shape.diameter) / 2 - _TOUCH
            for size, lines in self._lines.items()
            for line in lines.values()
        )

    def threaded(self, places: Array, diameter: int, companions: Sequence[Array] = ()) -> Array:
        """Each of a straight row of places, moved along the row to where a bar passes. One with no room is lost.

        A bar that laps needs room at each of `companions` from its place too.
        """
        if len(places) < 2 or not self._lines:
            return places
        row, length = shapely.linestrings(self._seen(places[[0, -1]])), norm(places[-1] - places[0])
        taken, offsets = [], self._seen(array([ORIGIN, *companions]))
        for size, lines in self._lines.items():
            shapes, reach = (
                np.array([shapely.linestrings(own - step) for own in lines.values() for step in offsets]),
                (size + diameter) / 2,
            )
            near = shapes[shapely.distance(shapes, row) < reach - _TOUCH]
            taken += [*shapely.buffer(near, reach - _TOUCH / 2, quad_segs=12)]
        free = row.difference(shapely.union_all(taken)) if taken else row
        if free.is_empty:
            return places[:0]
        nearest = shapely.get_point(shapely.shortest_line(free, shapely.points(self._seen(places))), 0)
        along = np.sort(shapely.line_locate_point(row, nearest, normalized=True))
        along = along[np.diff(along, prepend=-np.inf) * length > 2 * diameter + 30]
        return array(places[0] + along[:, None] * (places[-1] - places[0]))


class Site:
    """The bars placed so far. Later ones settle among them."""

    def __init__(self, sets: Sequence[BarSet] = ()) -> None:
        self.sets, self._pieces, self._boxes = list[BarSet](), list[Segments](), list[Array]()
        self._bounds = np.empty((0, 2, 3))
        self.add(*sets)

    def add(self, *sets: BarSet) -> None:
        for bars in sets:
            self.sets.append(bars)
            self._pieces.append(Segments.of([bars]))
            boxes = np.ascontiguousarray(self._pieces[-1].boxes(0).transpose(1, 2, 0))  # by corner, axis and segment
            self._boxes.append(boxes)
            self._bounds = np.concatenate([self._bounds, [(boxes[0].min(axis=1), boxes[1].max(axis=1))]])

    def copy(self) -> "Site":
        """For trials."""
        found = Site()
        found.sets, found._pieces, found._boxes = list(self.sets), list(self._pieces), list(self._boxes)
        found._bounds = self._bounds
        return found

    def _neighbours(self, boxes: Array) -> Iterator[tuple[Indices, Array, Array, Array, Array]]:
        """For each of the boxes that meets a placed segment: its index, and that segment's box, ends and radius."""
        low, high, parts = boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0), []
        bounds = self._bounds
        for index in np.flatnonzero(((bounds[:, 0] <= high) & (bounds[:, 1] >= low)).all(axis=1)):
            pieces, own = self._pieces[index], self._boxes[index]
            if len(near := np.flatnonzero(((own[0] <= high[:, None]) & (own[1] >= low[:, None])).all(axis=0))):
                parts.append(
                    (own[:, :, near].transpose(2, 0, 1), pieces.starts[near], pieces.ends[near], pieces.radii[near])
                )
        if parts:
            around, starts, ends, radii = (np.concatenate(own) for own in zip(*parts, strict=True))
            yield from ((i, around[j], starts[j], ends[j], radii[j]) for i, j in overlapping(boxes, around))

    def _moves_taken(self, sets: Sequence[BarSet], lines: Indices, moves: Sequence[Array]) -> Indices:
        """For each line, the first move that frees all its bars; −1 if none does."""
        whole, taken = Segments.of(sets), np.full(lines.max() + 1, -1)
        # Most lines find room at once, so the others alone try further moves, in ever larger batches.
        for first, last in pairwise(sorted({min(own, len(moves)) for own in (0, 1, 9, 41, len(moves))})):
            own = whole.only(taken[lines[whole.bars]] < 0)
            owners, batch = lines[own.bars], array(moves[first:last])
            starts, ends = (
                points @ batch[:, :3, :3].transpose(0, 2, 1) + batch[:, None, :3, 3]
                for points in (own.starts, own.ends)
            )
            lows, highs = np.minimum(starts, ends) - own.radii[:, None], np.maximum(starts, ends) + own.radii[:, None]
            pairs = list(self._neighbours(np.stack([lows.min(axis=0), highs.max(axis=0)], axis=1)))
            together = max(_PAIRS_AT_ONCE // (sum(len(own[0]) for own in pairs) + len(taken)), 1)
            for begun in range(0, len(batch), together):
                tried = slice(begun, begun + together)
                is_free = np.tile(taken < 0, (len(batch[tried]), 1))  # by move and line
                for indices, boxes, others, other_ends, radii in pairs:
                    j = np.flatnonzero(is_free[:, owners[indices]].any(axis=0))
                    meet = np.ones((len(is_free), len(j)), dtype=np.bool_)
                    for axis in range(3):
                        meet &= lows[tried, indices[j], axis] < boxes[j, 1, axis]
                        meet &= highs[tried, indices[j], axis] > boxes[j, 0, axis]
                        j, meet = j[kept := meet.any(axis=0)], meet[:, kept]
                    move, pair = np.nonzero(meet)
                    i, j = indices[j[pair]], j[pair]
                    gaps = segment_distances(starts[tried][move, i], ends[tried][move, i], others[j], other_ends[j])
                    clashes = gaps < own.radii[i] + radii[j] - _TOUCH
                    is_free[move[clashes], owners[i[clashes]]] = False
                taken = np.where(is_free.any(axis=0), first + begun + is_free.argmax(axis=0), taken)
                if taken[lines].min() >= 0:
                    return taken
        return taken

    def settle_any(self, options: Iterable[BarSet], moves: Sequence[Array]) -> int:
        """Each bar as in the first of some sets, all of one shape, that has room for it. Returns how many did."""
        first = next(options := iter(options))
        placements, waiting = first.placements.copy(), np.arange(len(first))
        for bars in chain([first], options):
            taken = self._moves_taken(
                [replace(bars, placements=bars.placements[waiting])], np.arange(len(waiting)), moves
            )
            placements[waiting] = array(moves)[taken] @ bars.placements[waiting]
            if not len(waiting := waiting[taken < 0]):
                break
        placements = np.delete(placements, waiting, axis=0)
        self.add(*[replace(first, placements=placements)] * bool(len(placements)))
        return len(placements)

    def has_room(self, sets: Sequence[BarSet]) -> bool:
        return bool(self._moves_taken(sets, np.zeros(sum(map(len, sets)), dtype=np.intp), [np.eye(4)])[0] == 0)

    def room_for(
        self, sets: Sequence[BarSet], moves: Sequence[Array], lines: Sequence[ArrayLike] | None = None
    ) -> list[BarSet]:
        """As `settle` would place them."""
        if not sets:
            return []
        numbers = [np.asarray(own, dtype=np.intp) for own in lines or [range(len(bars)) for bars in sets]]
        taken, found = self._moves_taken(sets, np.concatenate(numbers), moves), []
        for bars, own in zip(sets, numbers, strict=True):
            if len(kept := np.flatnonzero(taken[own] >= 0)):
                shapes = tuple(bars.shapes[index] for index in kept) if bars.is_varying else bars.shapes
                faces = bars.faces if len(kept) % bars.faces == 0 else 1
                found.append(
                    replace(
                        bars,
                        shapes=shapes,
                        placements=array(moves)[taken[own[kept]]] @ bars.placements[kept],
                        faces=faces,
                    )
                )
        return found

    def settle(
        self, sets: Sequence[BarSet], moves: Sequence[Array], lines: Sequence[ArrayLike] | None = None
    ) -> list[BarSet]:
        """Places each line of bars with the first of `moves` that has room; a line with none is left out.

        `lines` numbers the bars of each set. By default, the first bars of all the sets are a line, and so on.
        """
        found = self.room_for(sets, moves, lines)
        self.add(*found)
        return found


def steps(reach: float, step: float = 8.0) -> list[float]:
    """Nothing, then ever further each way."""
    return [0.0, *(sign * own for own in np.arange(step, reach + 1e-6, step).tolist() for sign in (1, -1))]


def shifts(direction: Array, reach: float, step: float = 8.0) -> list[Array]:
    return [frame(direction * own) for own in steps(reach, step)]


def fitted(group: BarGroup, bars: Sequence[Bar], offsets: ArrayLike, among: Sequence[BarSet]) -> list[BarSet]:
    """Loose pieces such as chairs, each at the first of `offsets` that has room."""
    return Site(among).settle([BarSet.of(group, bars)], [frame(own) for own in array(offsets)]) if bars else []
