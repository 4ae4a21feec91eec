"""Distances between many segments and triangles."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from rcdraw.model.bars import BarSet
from rcdraw.model.geometry import Array, Indices, array

_BATCH = 20_000  # segments queried at once, which bounds the memory
_FEW_PAIRS = 200_000  # so many are compared sooner than a tree is built
_SAMPLE = 397  # a prime, so that it falls out of step with the chords of a shape
_LONGEST_DIAGONAL = 300.0  # longer sloping segments are divided, to keep their boxes slim


def _chords(bars: BarSet) -> tuple[Array, Array, Indices]:
    """Their starts and ends, and how many each bar has."""
    if bars.is_varying:
        lines = bars.centre_lines
        counts = np.array([len(own) - 1 for own in lines])
        return np.vstack([own[:-1] for own in lines]), np.vstack([own[1:] for own in lines]), counts
    stacked = bars.stacked
    return stacked[:, :-1].reshape(-1, 3), stacked[:, 1:].reshape(-1, 3), np.full(len(bars), stacked.shape[1] - 1)


@dataclass(frozen=True, eq=False)
class Segments:
    """The chords of all centre-lines."""

    starts: Array
    ends: Array
    radii: Array
    bars: Indices
    sets: Indices

    @classmethod
    def of(cls, sets: Sequence[BarSet]) -> "Segments":
        chords = [_chords(own) for own in sets]
        starts, ends, lengths = (np.concatenate(own) for own in zip(*chords, strict=True))
        bars = np.repeat(np.arange(len(lengths)), lengths)
        counts = np.maximum(np.ceil(np.sort(np.abs(ends - starts), axis=1)[:, 1] / _LONGEST_DIAGONAL), 1).astype(
            np.intp
        )
        source = np.repeat(np.arange(len(bars)), counts)
        rank = np.arange(len(source)) - np.repeat(np.cumsum(counts) - counts, counts)
        steps = ((ends - starts) / counts[:, None])[source]
        first = starts[source] + steps * rank[:, None]
        owners = np.repeat(np.arange(len(sets)), [len(own) for own in sets])[bars[source]]
        return cls(first, first + steps, array([own.diameter / 2 for own in sets])[owners], bars[source], owners)

    def only(self, kept: NDArray[np.bool_]) -> "Segments":
        return Segments(self.starts[kept], self.ends[kept], self.radii[kept], self.bars[kept], self.sets[kept])

    def boxes(self, margin: float) -> Array:
        reach = (self.radii + margin)[:, None]
        return np.stack([np.minimum(self.starts, self.ends) - reach, np.maximum(self.starts, self.ends) + reach], 1)


def _within_reach(first: Array, second: Array) -> Indices:
    """Those of the second boxes that overlap one of the first along each axis, though perhaps not the same one."""
    kept = np.arange(len(second))
    for axis in range(3):
        order = np.argsort(first[:, 0, axis])
        reached = np.concatenate([[-np.inf], np.maximum.accumulate(first[order, 1, axis])])
        begun = np.searchsorted(first[order, 0, axis], second[kept, 1, axis], side="right")
        kept = kept[reached[begun] >= second[kept, 0, axis]]
    return kept


def _meet(first: Array, second: Array) -> list[NDArray[np.bool_]]:
    """For each axis, which of the first boxes overlap which of the second along it."""
    return [
        (first[:, None, 0, axis] <= second[:, 1, axis]) & (first[:, None, 1, axis] >= second[:, 0, axis])
        for axis in range(3)
    ]


def _least_telling(first: Array, second: Array) -> int:
    """The axis along which the fewest boxes hide each other, judged by a sample."""
    x, y, z = _meet(*(own[np.linspace(0, len(own) - 1, _SAMPLE).astype(np.intp)] for own in (first, second)))
    return int(np.argmin([np.count_nonzero(own) for own in (y & z, x & z, x & y)]))


def overlapping(first: Array, second: Array) -> Iterator[tuple[Indices, Indices]]:
    """Batches of index pairs of boxes that overlap. A box is its least and its greatest corner."""
    near = _within_reach(first, second) if 2 * len(first) < len(second) else np.arange(len(second))
    if len(first) * len(near) <= _FEW_PAIRS:
        i, j = np.nonzero(np.logical_and.reduce(_meet(first, second[near])))
        yield i, near[j]
        return
    thin = _least_telling(first, second[near])

    def flattened(boxes: Array) -> object:
        return shapely.linestrings(np.delete(boxes, thin, axis=2))  # a diagonal has the box as its envelope

    tree = shapely.STRtree(flattened(second[near]))
    for start in range(0, len(first), _BATCH):
        i, j = tree.query(flattened(first[start : start + _BATCH]))
        i, j = i + start, near[j]
        keep = (first[i, 0, thin] <= second[j, 1, thin]) & (second[j, 0, thin] <= first[i, 1, thin])
        yield i[keep], j[keep]


def dot(a: Array, b: Array) -> Array:
    return array(np.einsum("ij,ij->i", a, b))


def segment_distances(p: Array, q: Array, r: Array, s: Array) -> Array:
    """Between the segments pq and rs, row by row."""
    first, second, between = q - p, s - r, r - p
    first_square, second_square, product = dot(first, first), dot(second, second), dot(first, second)
    onto_first, onto_second = dot(first, between), dot(second, between)
    skew = first_square * second_square - product**2
    crossing = (onto_first * second_square - onto_second * product) / np.where(skew > 1e-9, skew, np.inf)
    share = np.clip((np.clip(crossing, 0, 1) * product - onto_second) / np.maximum(second_square, 1e-12), 0, 1)
    own = np.clip((share * product + onto_first) / np.maximum(first_square, 1e-12), 0, 1)
    return array(np.linalg.norm(between + share[:, None] * second - own[:, None] * first, axis=1))


def triangle_distances(p: Array, q: Array, triangles: Array) -> Array:
    """Between the segments pq and the triangles, row by row."""
    corners = [triangles[:, index] for index in range(3)]
    edges = list(zip(corners, corners[1:] + corners[:1], strict=True))
    normal = np.cross(corners[1] - corners[0], corners[2] - corners[0])
    normal /= np.maximum(np.linalg.norm(normal, axis=1), 1e-12)[:, None]
    inwards = [np.cross(normal, end - start) for start, end in edges]
    above_p, above_q = dot(p - corners[0], normal), dot(q - corners[0], normal)
    crosses = above_p * above_q < 0
    piercing = p + (q - p) * (above_p / np.where(crosses, above_p - above_q, np.inf))[:, None]
    least = np.min([segment_distances(p, q, start, end) for start, end in edges], axis=0)
    for point, height in ((p, above_p), (q, above_q), (piercing, np.where(crosses, 0.0, np.inf))):
        inside = np.all(
            [dot(point - start, inward) > 0 for start, inward in zip(corners, inwards, strict=True)], axis=0
        )
        least = np.where(inside, np.minimum(least, np.abs(height)), least)
    return array(least)
