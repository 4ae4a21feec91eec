"""Two-face mesh on any outline, lapped to stock length and closed with U-bars at the edges."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby

import numpy as np
import shapely

from rcdraw.detailing.laps import Interval, lap_patterns
from rcdraw.detailing.panel import LENGTH_MODULE, Layer
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.geometry import array
from rcdraw.model.units import round_down, round_up

SHORTEST_BAR = 100.0
LEAST_GAP_BETWEEN_LAPS = 300.0


@dataclass(frozen=True)
class Run:
    """Neighbouring bars with the same ends. A closed end lies on an edge of the panel and gets a U-bar."""

    positions: tuple[float, ...]
    start: float
    end: float
    closed: tuple[bool, bool]


@dataclass(frozen=True)
class MeshGroups:
    bars: BarGroup
    start: BarGroup  # U-bars at the left or bottom
    end: BarGroup


def _extents(layer: Layer, positions: Sequence[float]) -> Iterator[list[Interval]]:
    """For each position, where a bar and the one that laps with it both have their cover."""
    inside, axis = layer.panel.outline.buffer(-layer.panel.cover, join_style="mitre"), int(layer.is_vertical)
    strips = np.tile(array(inside.bounds) + array([-1, -1, 1, 1]), (len(positions), 1))
    strips[:, 1 - axis] = array(positions) + min(layer.side_step, 0) - layer.diameter / 2 + 0.01
    strips[:, 3 - axis] = array(positions) + max(layer.side_step, 0) + layer.diameter / 2 - 0.01
    parts, owners = shapely.get_parts(shapely.difference(shapely.box(*strips.T), inside), return_index=True)
    outside = shapely.bounds(parts)[:, axis::2].round(3)
    for index in range(len(positions)):
        gaps = sorted(outside[owners == index].tolist())
        reached = accumulate((end for _, end in gaps), max)
        yield [(low, high) for low, (high, _) in zip(reached, gaps[1:], strict=False) if high - low > SHORTEST_BAR]


def runs(layer: Layer, positions: Sequence[float], within: Interval = (-np.inf, np.inf)) -> list[Run]:
    """The bars at `positions`, cut at the panel's cover and at the limits `within`."""
    rows: dict[tuple[float, float, tuple[bool, bool]], list[int]] = {}
    for index, extents in enumerate(_extents(layer, positions)):
        for start, end in extents:
            closed = (within[0] < start + layer.lap, within[1] > end - layer.lap)
            low, high = start if closed[0] else within[0], end if closed[1] else within[1]
            if high - low > SHORTEST_BAR and start < within[1] and end > within[0]:
                rows.setdefault((low, high, closed), []).append(index)
    return [
        Run(tuple(positions[index] for _, index in neighbours), *key)
        for key, indices in rows.items()
        for _, neighbours in groupby(enumerate(indices), lambda pair: pair[1] - pair[0])
    ]


def _in_modules(pieces: Sequence[Interval], stock: float) -> Iterator[Interval]:
    """An end piece laps a little further, to a round length, so that runs of nearly one length share their marks."""
    for number, (low, high) in enumerate(pieces):
        length = min(round_up(high - low, LENGTH_MODULE), stock) if len(pieces) > 1 else high - low
        yield (high - length, high) if number else (low, low + length)


def _run_bars(
    layer: Layer, run: Run, groups: MeshGroups, joint: float | None, avoid: Sequence[Interval]
) -> Iterator[BarSet]:
    lap, step = layer.lap, layer.side_step
    start = joint if joint is not None and run.start < joint < run.end - lap else run.start
    if all(run.closed) and run.end - run.start < layer.u_leg + 2 * layer.diameter:
        if run.end - run.start >= layer.panel.code.mandrel(layer.diameter) + 2.5 * layer.diameter:
            yield layer.links(groups.start, run.start, run.end, run.positions)
        return
    if all(run.closed) and run.end - start < 2 * lap + LEAST_GAP_BETWEEN_LAPS + (start == run.start) * lap:
        # Too short for a straight bar between two laps: the U-bars lap with each other.
        leg = min(round_up(max((run.end - run.start + lap) / 2, start - run.start + lap), 10), run.end - run.start)
        other = min(round_up(run.end - run.start + lap - leg, 10), run.end - run.start)
        other = leg if 0 < leg - other <= LENGTH_MODULE else other  # one mark for both
        yield layer.u_bars(groups.start, run.start, run.start + leg, run.positions)
        yield layer.u_bars(groups.end, run.end, run.end - other, [position + step for position in run.positions])
        return
    length = round_down(run.end - start, 10) if run.closed[1] else round_up(run.end - start, 10)
    zones = [(low - start, high - start) for low, high in avoid]
    patterns = lap_patterns(length, layer.panel.stock_length, lap, zones)
    if run.closed[0]:
        tip = max(run.start + layer.u_leg, run.start + round_up(start - run.start + lap, 10))
        yield layer.u_bars(groups.start, run.start, tip, run.positions)
    for choice, pieces in enumerate(patterns):
        own = run.positions[choice :: len(patterns)]
        for number, (low, high) in enumerate(_in_modules(pieces, layer.panel.stock_length) if own else ()):
            shift = step * (1 - number % 2)
            yield layer.on_both_faces(groups.bars, [(start + low, start + high)], [at + shift for at in own])
    if run.closed[1]:
        shift = step * (1 - len(patterns[0]) % 2)
        yield layer.u_bars(groups.end, run.end, run.end - layer.u_leg, [at + shift for at in run.positions])


def two_face_mesh(
    layer: Layer,
    positions: Sequence[float],
    groups: MeshGroups,
    *,
    within: Interval = (-np.inf, np.inf),
    joint: float | None = None,
    avoid: Sequence[Interval] = (),
) -> list[BarSet]:
    """One direction of a mesh, with its edge U-bars.

    Straight bars begin at a construction `joint`, and the first U-bars reach a lap past it.
    Stock-length laps are staggered, and kept out of `avoid`.
    """
    return [bars for run in runs(layer, positions, within) for bars in _run_bars(layer, run, groups, joint, avoid)]


def closed_loops(layer: Layer, group: BarGroup, extent: Interval, positions: Sequence[float]) -> list[BarSet]:
    """Pairs of U-bars that face each other and lap."""
    start, end = extent
    leg = max(round_up((end - start + layer.lap) / 2, LENGTH_MODULE), layer.u_leg)
    leg = min(leg, round_down(end - start - layer.diameter, LENGTH_MODULE))
    first = layer.u_bars(group, start, start + leg, positions)
    second = layer.u_bars(group, end, end - leg, [position + layer.side_step for position in positions])
    return [first, second]
