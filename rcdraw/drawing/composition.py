"""Chooses the scales of one element's views, and their places on the sheets."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Protocol

import numpy as np

from rcdraw.drawing.packing import Piece, Place, centre_in_free_space, pack
from rcdraw.drawing.primitives import Figure, point
from rcdraw.model.geometry import Array, Box, Point, array

SCALES = (2, 5, 10, 15, 20, 25, 40, 50, 75, 100, 150, 200, 250, 400, 500, 1000, 2000, 5000)
GAP = 7.0  # between figures
_BARE, _FILLING = 0.68, 3.4  # the share of a sheet below which its fillers grow, and by how much in all
_GAIN = 0.04  # of a sheet
Scales = Mapping[str, int]


class Composer(Protocol):
    @property
    def scale(self) -> int: ...
    @property
    def family(self) -> str: ...
    @property
    def enlargement(self) -> float: ...
    @property
    def extent(self) -> Box: ...
    def margins(self) -> Box: ...
    def figure(self, scale: int) -> Figure: ...


@dataclass(frozen=True, eq=False)
class Placed:
    figure: Figure
    offset: Point  # from the figure's own origin to the paper's


@dataclass(frozen=True)
class Paper:
    area: Box
    reserved: Box
    tables: tuple[Figure, ...]


@dataclass(frozen=True, eq=False)
class _Block:
    """Figures that are placed as one, each by its offset from the block's bottom left corner."""

    members: tuple[Composer | Figure, ...]
    offsets: Array
    size: Point

    @classmethod
    def of(cls, members: Sequence[Composer | Figure], boxes: Sequence[Box], axis: int = 0) -> "_Block":
        """In a row or a column, with their own axes in line."""
        spaced, offsets = array(boxes) + array([-1, -1, 1, 1]) * GAP / 2, np.zeros((len(boxes), 2))
        lengths = spaced[:, axis + 2] - spaced[:, axis]
        starts = np.cumsum(lengths) - lengths if axis == 0 else lengths.sum() - np.cumsum(lengths)
        offsets[:, axis], offsets[:, 1 - axis] = starts - spaced[:, axis], -spaced[:, 1 - axis].min()
        return cls(tuple(members), offsets, point((spaced[:, 2:] + offsets).max(axis=0)))


Plan = list[tuple[_Block, Place]]


def _count(plan: Plan | None) -> float:
    return max(place.sheet for _, place in plan) + 1 if plan else math.inf


def _sheets_of(plan: Plan | None) -> dict[Composer | Figure, int]:
    return {own: place.sheet for block, place in plan or () for own in block.members}


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])


def _shares(paper: Paper, plan: Plan | None) -> list[float]:
    """Of each sheet, that its figures take."""
    used = np.bincount([own.sheet for _, own in plan], [_area(own.box) for _, own in plan]) if plan else np.zeros(1)
    return [float(own) / (_area(paper.area) - _area(paper.reserved)) for own in used]


class Composition:
    """Composing a view is slow, so its size is foreseen until its scale is settled."""

    def __init__(self, composers: Sequence[Composer]) -> None:
        self.composers = composers
        self.base = {own.family: next(s for s in SCALES if s >= min(own.scale, SCALES[-1])) for own in composers}
        self._figures: dict[Composer, dict[int, Figure]] = {own: {} for own in composers}

    def _figure(self, composer: Composer, scale: int) -> Figure:
        known = self._figures[composer]
        if scale not in known:
            known[scale] = composer.figure(scale)
        return known[scale]

    def _box(self, composer: Composer, scale: int) -> Box:
        known, extent = self._figures[composer], array(composer.extent)
        margins = array(composer.margins()) * (-1, -1, 1, 1)
        if known:
            nearest = min(known, key=lambda own: abs(own - scale))
            margins = known[nearest].box - extent / nearest
        left, bottom, right, top = (extent / scale + margins).tolist()
        return left, bottom, right, top

    def _blocks(self, paper: Paper, scales: Scales, in_line: bool) -> Iterator[_Block]:
        """Views of one family and one height stand in line: wide ones in columns, others in rows."""
        beside = max(own.size[0] for own in paper.tables) + GAP
        rooms = paper.area[2] - paper.area[0] - beside, paper.area[3] - paper.area[1]
        for family, group in groupby(self.composers, lambda own: own.family):
            members = list(group)
            boxes, extents = [self._box(own, scales[family]) for own in members], array([own.extent for own in members])
            width, height = (extents[:, 2:] - extents[:, :2]).max(axis=0)
            axis = int(width > 2 * height)
            is_lined = in_line and np.ptp(extents[:, 1 - axis :: 2], axis=0).max() < (height, width)[axis] / 3
            while members:
                lengths = np.cumsum([box[axis + 2] - box[axis] + GAP for box in boxes])
                count = max(int((lengths <= rooms[axis]).sum()) * is_lined, 1)
                yield _Block.of(members[:count], boxes[:count], axis)
                members, boxes = members[count:], boxes[count:]

    def _plan(self, paper: Paper, scales: Scales, in_line: bool) -> Plan | None:
        """Views in their order, with the tables in a column at the right. Of two orders, the one with fewer sheets."""
        views = list(self._blocks(paper, scales, in_line))
        tables = [_Block.of([own], [own.box]) for own in paper.tables]
        plans = []
        for blocks in (tables + views, views + tables):
            pieces = [
                Piece(own.size, at_right=own in tables, in_order=own in views and own.members[0] not in self._fillers)
                for own in blocks
            ]
            places = pack(pieces, paper.area, paper.reserved)
            plans += [list(zip(blocks, places, strict=True))] if places else []
            if plans and _count(plans[0]) == 1:
                break
        # A first sheet with tables and no view is the worse of two equals.
        return min(plans, key=lambda plan: (_count(plan), plan[len(tables) % len(plan)][1].sheet), default=None)

    @property
    def _fillers(self) -> list[Composer]:
        """Diagrams and the 3D view go wherever there is room."""
        return [own for own in self.composers if own.enlargement < 2]

    def _fitting(self, paper: Paper) -> Scales | None:
        """The scales asked for, made coarser where a view would not fit the paper."""
        scales = dict(self.base)
        for own in self.composers:
            while not pack(
                [Piece(_Block.of([own], [self._box(own, scales[own.family])]).size)], paper.area, paper.reserved
            ):
                if scales[own.family] == SCALES[-1]:
                    return None
                scales[own.family] = SCALES[SCALES.index(scales[own.family]) + 1]
                if self._figures[own]:  # bars drawn out beside it shrink too, which cannot be foreseen
                    self._figure(own, scales[own.family])
        return scales

    def _enlarged(self, paper: Paper, scales: Scales, in_line: bool) -> Scales:
        """Each family in turn takes the next scale, while that needs no more sheets."""
        count, growing = _count(self._plan(paper, scales, in_line)), list(scales)
        least = {own.family: self.base[own.family] / own.enlargement for own in self.composers}
        while growing:
            family = growing.pop(0)
            trial = {**scales, family: SCALES[max(SCALES.index(scales[family]) - 1, 0)]}
            if least[family] <= trial[family] < scales[family] and _count(self._plan(paper, trial, in_line)) <= count:
                scales = trial
                growing.append(family)
        return self._filled(paper, scales, in_line)

    def _filled(self, paper: Paper, scales: Scales, in_line: bool) -> Scales:
        """A filler grows further on a sheet that is still bare, if no other figure has to leave its sheet."""
        for own in self._fillers:
            while plan := self._plan(paper, scales, in_line):
                trial = {**scales, own.family: SCALES[max(SCALES.index(scales[own.family]) - 1, 0)]}
                if (
                    _shares(paper, plan)[_sheets_of(plan)[own]] >= _BARE
                    or not self.base[own.family] / _FILLING <= trial[own.family] < scales[own.family]
                    or _sheets_of(self._plan(paper, trial, in_line)) != _sheets_of(plan)
                ):
                    break
                scales = trial
        return scales

    def _arranged(self, paper: Paper, start: Scales, in_line: bool) -> tuple[Scales, bool]:
        """Views give up standing in line, where that leaves a sheet bare and packing them freely does not."""
        scales = self._enlarged(paper, start, in_line)
        plan = self._plan(paper, scales, in_line)
        if in_line and (least := min(_shares(paper, plan))) < _BARE - _GAIN:
            fillers = {own.family: start[own.family] for own in self._fillers}
            free = self._enlarged(paper, {**scales, **fillers}, False)  # no view gets smaller for it
            other = self._plan(paper, free, False)
            if _count(other) == _count(plan) and min(_shares(paper, other)) >= least + _GAIN:
                return free, False
        return scales, in_line

    def fits_one_sheet(self, paper: Paper) -> bool:
        return any(_count(self._plan(paper, self.base, in_line)) == 1 for in_line in (True, False))

    def sheets(self, paper: Paper) -> list[list[Placed]] | None:
        while True:  # each round replaces foreseen sizes with true ones, so it ends
            start = self._fitting(paper)
            if start is None or not self._plan(paper, start, False):
                return None
            in_line = min((True, False), key=lambda own: _count(self._plan(paper, start, own)))
            foreseen = _count(self._plan(paper, start, in_line))
            scales, in_line = self._arranged(paper, start, in_line)
            for own in self.composers:
                self._figure(own, scales[own.family])
            plan, least = (
                self._plan(paper, scales, in_line),
                min(_count(self._plan(paper, start, own)) for own in (True, False)),
            )
            if plan and _count(plan) <= least <= foreseen:
                return [
                    self._sheet(paper, scales, [own for own in plan if own[1].sheet == n])
                    for n in range(int(_count(plan)))
                ]

    def _sheet(self, paper: Paper, scales: Scales, plan: Plan) -> list[Placed]:
        movable = [not isinstance(block.members[0], Figure) for block, _ in plan]
        boxes = centre_in_free_space([*(place.box for _, place in plan), paper.reserved], [*movable, False], paper.area)
        return [
            Placed(own if isinstance(own, Figure) else self._figure(own, scales[own.family]), point(offset + box[:2]))
            for (block, _), box in zip(plan, boxes, strict=False)
            for own, offset in zip(block.members, block.offsets, strict=True)
        ]
