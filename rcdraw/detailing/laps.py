"""Cuts long bars to stock length, with staggered laps."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from rcdraw.model.bars import BarSet
from rcdraw.model.bending import Bar
from rcdraw.model.errors import refusal
from rcdraw.model.geometry import Array, frame
from rcdraw.model.text import Text
from rcdraw.model.units import round_down

Interval = tuple[float, float]
STAGGER = 1.3  # laps whose centres are closer than this many lap lengths share a section
_LEAST_PIECE = 2.3  # in lap lengths: room for a lap at each end
_STEP = 50.0


def _cuts(length: float, stock: float, lap: float, avoid: Sequence[Interval]) -> list[Interval] | None:
    """The longest pieces whose laps lie outside `avoid`, or None."""
    pieces, start = [], 0.0
    while length - start > stock + 1e-6:
        end = start + round_down(min(stock, length - start - (_LEAST_PIECE - 1) * lap), _STEP)
        while end - start >= _LEAST_PIECE * lap and any(end > low and end - lap < high for low, high in avoid):
            end -= _STEP
        if end - start < _LEAST_PIECE * lap:
            return None
        pieces.append((start, end))
        start = end - lap
    return [*pieces, (start, length)]


def _mirrored(intervals: Sequence[Interval], length: float) -> list[Interval]:
    return [(length - end, length - start) for start, end in reversed(intervals)]


def lap_patterns(
    length: float, stock: float, lap: float, avoid: Sequence[Interval] = (), barred: Sequence[Interval] = ()
) -> list[list[Interval]]:
    """The pieces of a bar, along it. A bar that needs laps gets two patterns, for neighbours to alternate.

    Both have as many pieces. Laps stay out of `barred`, and out of `avoid` where the stock length lets them.
    """
    if length <= stock + 1e-6:
        return [[(0.0, length)]]
    for zones, longest in product(([*barred, *avoid], barred), np.linspace(stock, 0.6 * stock, 17).tolist()):
        first = _cuts(length, longest, lap, zones)
        if first is None:
            continue
        margin = (STAGGER - 1) * lap
        taken = [*zones, *((end - lap - margin, end + margin) for _, end in first[:-1])]
        second = _cuts(length, stock, lap, _mirrored(taken, length))
        if second is not None and len(second) == len(first):
            return [first, _mirrored(second, length)]
    if unstaggered := _cuts(length, stock, lap, barred):  # a lap's length allows for every bar lapping at one section
        return [unstaggered]
    raise refusal(
        Text(
            "stock bars of {stock:.0f} mm are too short for laps of {lap:.0f} mm; raise stock_length",
            "cây thép dài {stock:.0f} mm không đủ cho đoạn nối {lap:.0f} mm; hãy tăng stock_length",
        )(stock=stock, lap=lap)
    )


def cut_to_stock(
    bars: BarSet, stock: float, lap: float, side_step: Array, barred: Sequence[Interval] = ()
) -> list[BarSet]:
    """Splits a set of any shape. Every second piece moves by `side_step`, so that lapped ends lie side by side."""
    pieces: dict[tuple[int, int], list[Bar]] = {}
    cut: dict[tuple[int, int], list[Bar]] = {}
    faces = bars.faces if bars.spacing else 1  # the faces of a mesh are cut alike, so that one callout fits each
    for index, bar in enumerate(bars):
        usable = stock - max(bar.shape.outside_length - bar.shape.length, 0)
        patterns = lap_patterns(bar.shape.length, usable, lap, barred=barred)
        choice = index % (len(bars) // faces) % len(patterns)
        if (id(bar.shape), choice) not in cut:
            whole = Bar(bar.shape, np.eye(4))
            cut[id(bar.shape), choice] = [whole.portion(*piece) for piece in patterns[choice]]
        for number, piece in enumerate(cut[id(bar.shape), choice]):
            placed = piece.moved(frame(side_step * (number % 2)) @ bar.placement)
            pieces.setdefault((choice, number), []).append(placed)
    if len(pieces) == 1:
        return [bars]
    spacing = tuple(2 * value for value in bars.spacing)
    return [
        replace(BarSet.of(bars.group, own), spacing=spacing, faces=faces, layer=bars.layer, development=lap)
        for _, own in sorted(pieces.items())
    ]
