"""The bars of the floor and of the roof. They run from edge to edge, between the beams or walls that lie along them."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np
import shapely

from rcdraw.detailing.fitting import Obstacles, Site, shifts
from rcdraw.detailing.laps import Interval, cut_to_stock
from rcdraw.detailing.mats import chair_places, chairs, lines_of, spread
from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.detailing.slab_mats import END_STEP
from rcdraw.elements import groups
from rcdraw.elements.girders import HOOK_STEP
from rcdraw.elements.members import SIDES, hook_leg
from rcdraw.elements.tanks.openings import Hole, corner_diagonals, kerb_bars, kerb_height
from rcdraw.elements.tanks.rectangular.parts import slab_outline
from rcdraw.elements.tanks.rectangular.slabs import Slab, hook_room
from rcdraw.model.bars import BarGroup, BarSet, select
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Array, Z, array
from rcdraw.model.units import round_down, round_up

Reach = tuple[float | None, float | None]  # where a bar stops short of each edge
_TRIMMER_STEP = 100.0


def slab_group(slab: Slab, side: str, axis: int) -> BarGroup:
    return (groups.FLOOR if slab.level == "floor" else groups.ROOF).part(f"{side}.{axis}")


def _places(slab: Slab, axis: int) -> Array:
    return np.concatenate([spread(*own, slab.spacing, 0.1) for own in slab.tank.clear_spans(slab.level, 1 - axis)])


def _cutting(slab: Slab, axis: int, place: float) -> list[Hole]:
    """With room for a bar to move."""
    margin = max(slab.tank.covers(slab.level)) + slab.spacing / 2
    return [own for own in slab.holes if abs(place - own.centre[1 - axis]) < own.side / 2 + margin]


def cut_by(slab: Slab, axis: int, hole: Hole) -> int:
    return sum(hole in _cutting(slab, axis, own) for own in _places(slab, axis))


def whole_places(slab: Slab, axis: int) -> Array:
    return array([own for own in _places(slab, axis) if not _cutting(slab, axis, own)])


def _lengthened(reach: Reach, more: float) -> Reach:
    start, end = reach
    return (start, end + more) if end is not None else (None if start is None else start - more, None)


class _Bars:
    """The top and the bottom bars along one axis."""

    def __init__(self, site: Site, slab: Slab, axis: int) -> None:
        self.site, self.slab, self.axis, self.tank, self.code = site, slab, axis, slab.tank, slab.tank.code
        self.along, self.across, self.bearer = np.eye(3)[axis], np.eye(3)[1 - axis], self.tank.bearer(slab.level, 0, 0)
        self.is_raft, self.holes = slab.level == "floor" and not self.tank.beams, self.tank.holes(slab.level)
        self.edge = (
            self.tank.spans[axis] / 2
            + self.bearer / 2
            - (self.tank.covers("floor")[1] if self.is_raft else self.tank.given.outer_cover)
        )
        crossed = [
            f"beam.{slab.level}.{1 - axis}",
            *(f"horizontal.{own.key}" for own in self.tank.walls if own.axis != axis),
        ]
        obstacles = Obstacles(
            [own for own in select(site.sets, crossed) if not own.group.key.endswith(("first", "last"))], self.across
        )
        self.setback = self._setback(obstacles)

    def _setback(self, obstacles: Obstacles) -> float:
        """Of the hooks, to clear the crossing bars. A round length is preferred, so that slabs can share a mark.

        Where none clears them, the bars that find no room are left out, and the check of the slab's steel fails.
        """
        trials = range(0, int(self.bearer - 100), HOOK_STEP)
        least = next((own for own in trials if obstacles.is_clear(self._bar("top", (None, None), own))), 0)
        rounded = self.edge - round_down(self.edge - least, END_STEP)
        return rounded if obstacles.is_clear(self._bar("top", (None, None), rounded)) else least

    def _bar(self, side: str, reach: Reach, setback: float) -> Bar:
        """At an edge, a top bar hooks down, and in a raft a bottom bar hooks up beside it."""
        size, slab, inward = self.slab.sizes[side, self.axis], self.slab, -1 if side == "top" else 1
        level, end = self.tank.top(slab.level) - sum(slab.layer(side, self.axis)) / 2, self.edge - setback
        embedment = end - self.tank.spans[self.axis] / 2 + self.bearer / 2
        leg, corners = hook_leg(self.code, size, embedment, hook_room(self.tank, slab.level)), []
        hook = slab.sizes["top", self.axis]
        radius, drop = (
            self.code.mandrel(hook) / 2 + hook,
            slab.layer("bottom", self.axis)[0] - slab.layer("top", self.axis)[0],
        )
        short = hook + size + radius - math.sqrt(radius**2 - max(radius - drop, 0) ** 2)  # of the hook above it
        for way, stop in zip((-1, 1), reach, strict=True):
            if stop is None and (side == "top" or self.is_raft):
                corners += [(way * (end - size / 2), level + inward * leg), (way * (end - size / 2), level)][::-way]
            else:
                corners.append((way * round_down(end - short, END_STEP) if stop is None else stop, level))
        slot = (size + slab.sizes["top", self.axis]) / 2 * (self.is_raft and side == "bottom")
        return bent_bar(
            [self.along * x + Z * z - self.across * slot for x, z in corners], size, self.code.mandrel(size)
        )

    def _no_laps(self, side: str, bar: Bar) -> list[Interval]:
        """Away from the supports for the bars that are stressed there, and from midspan for the others."""
        grid, reach, start = (
            array(self.tank.grid(self.axis)),
            self.tank.panel[self.axis] / 8,
            bar.points[0] @ self.along,
        )
        peaks = grid if (side == "top") != self.is_raft else (grid[1:] + grid[:-1]) / 2
        lead = bar.shape.legs[0].length * (len(bar.shape.legs) > 1 and abs(bar.placement[2, 0]) > 0.5)
        return [(abs(x - start) + lead - reach, abs(x - start) + lead + reach) for x in peaks]

    def _trimmer_reach(self, hole: Hole) -> Reach:
        size = max(self.slab.sizes[own, self.axis] for own in SIDES)
        anchorage = round_up(full_anchorage(QUIET, self.code, size) + 300, 50)
        start, end = hole.box[self.axis] - anchorage, hole.box[self.axis + 2] + anchorage
        return (start if start > self.bearer - self.edge else None), (end if end < self.edge - self.bearer else None)

    def trimmer_lengths(self) -> set[float]:
        """Of the straight ones, rounded up."""
        bars = (self._bar(side, self._trimmer_reach(own), self.setback) for own in self.holes for side in SIDES)
        return {round_up(own.shape.length, _TRIMMER_STEP) for own in bars if not own.shape.bends}

    def _rounded(self, reach: Reach, length: float, lengths: Collection[float]) -> Reach:
        """So that trimmers share their marks: a round length, or the next if others have it and the panel has room."""
        more = round_up(length, _TRIMMER_STEP) - length
        longer = _lengthened(reach, more + _TRIMMER_STEP)
        has_room = all(abs(own) < self.edge - self.bearer for own in longer if own is not None)
        is_shared = round_up(length, _TRIMMER_STEP) + _TRIMMER_STEP in lengths
        return longer if has_room and is_shared else _lengthened(reach, more)

    def _lay(self, places: Array, reaches: Sequence[Reach], name: str, lengths: Collection[float] = ()) -> int:
        """How many lines found room."""
        slab, sets = self.slab, list[BarSet]()
        spacing = (slab.spacing,) * bool((np.diff(places) > 0.8 * slab.spacing).all())  # paired trimmers have none
        for side, reach in ((side, own) for side in SIDES for own in reaches):
            bar, size = self._bar(side, reach, self.setback), slab.sizes[side, self.axis]
            if name == "trimmer" and not bar.shape.bends:
                bar = self._bar(side, self._rounded(reach, bar.shape.length, lengths), self.setback)
            group = (
                groups.TRIMMER.part(f"{slab.level}.{side}")
                if name == "trimmer"
                else slab_group(slab, side, self.axis).part(name)
            )
            development = (
                self.code.bent_anchorage(QUIET, size) if bar.shape.bends else full_anchorage(QUIET, self.code, size)
            )
            bars = replace(BarSet.repeated(group, bar, places[:, None] * self.across), spacing=spacing, layer=group.key)
            step = self.across * size * (1 if side == "top" else -1)
            pieces = cut_to_stock(
                bars,
                self.tank.given.stock_length,
                full_lap(QUIET, self.code, size, share=1),
                step,
                self._no_laps(side, bar),
            )
            sets += [replace(own, development=development) for own in pieces]
        width = max(slab.sizes[side, self.axis] for side in SIDES) * (1 + (len(sets) > 2 * len(reaches)))
        placed = self.site.settle(
            sets, shifts(self.across, (slab.spacing - width - 30) / 2), lines_of(sets, self.across, places)
        )
        return max(map(len, placed), default=0)

    def _between(self, holes: Sequence[Hole]) -> Iterator[Reach]:
        """The lengths that openings leave of a line. A stub between an opening and an edge is left out."""
        cover, stops = max(self.tank.covers(self.slab.level)), list[float | None]([None])
        for hole in holes:
            stops += [hole.box[self.axis] - cover, hole.box[self.axis + 2] + cover]
        for start, end in zip(stops[::2], [*stops[1::2], None], strict=True):
            if (self.edge if end is None else end) - (-self.edge if start is None else start) > self.bearer + 150:
                yield start, end

    def lay(self, trimmer_lengths: Collection[float]) -> int:
        """Each opening has as many trimmers beside it as it cuts bars; they lie midway between the next bars.

        Returns how many lines found no room.
        """
        slab, spans = self.slab, self.tank.clear_spans(self.slab.level, 1 - self.axis)
        places, whole = _places(slab, self.axis), whole_places(slab, self.axis)
        lost = len(whole) - self._lay(whole, [(None, None)], "whole")
        for holes, cut in groupby(places, lambda own: _cutting(slab, self.axis, own)):
            if holes:
                lines = array(list(cut))
                lost += len(lines) - self._lay(lines, list(self._between(holes)), "cut")
        middles = ((whole[1:] + whole[:-1]) / 2)[np.diff(whole) < 1.2 * slab.spacing]
        for hole in self.holes:
            count, at = cut_by(slab, self.axis, hole), hole.centre[1 - self.axis]
            own_panel = next(own for own in spans if own[0] < at < own[1])
            near = middles[(middles > own_panel[0]) & (middles < own_panel[1])]
            if len(near) <= count:  # in a small panel, two in each gap
                near = np.concatenate([near - slab.spacing / 6, near + slab.spacing / 6])
            near = near[np.abs(near - at).argsort()]
            while count > 0 and len(near):
                places, near = np.sort(near[:count]), near[count:]
                count -= self._lay(places, [self._trimmer_reach(hole)], "trimmer", trimmer_lengths)
            lost += count
        return lost


def slab_bars(site: Site, slab: Slab) -> int:
    """Returns how many lines found no room."""
    both = [_Bars(site, slab, axis) for axis in (slab.outer, 1 - slab.outer)]
    lengths = {length for own in both for length in own.trimmer_lengths()}
    return sum(own.lay(lengths) for own in both)


def slab_extras(site: Site, slab: Slab) -> None:
    """Diagonals and kerbs at the openings, and chairs."""
    tank, level, top = slab.tank, slab.level, slab.tank.top(slab.level)
    inner, cover = 1 - slab.outer, max(tank.covers(level))
    under, over = top - slab.layer("top", inner)[1], top - slab.layer("bottom", inner)[0]
    for hole in tank.holes(level):
        corner_diagonals(
            site,
            tank.code,
            groups.DIAGONAL.part(level),
            hole,
            (under + over) / 2,
            cover,
            slab_outline(tank, level).buffer(-cover - 6),
        )
        if level == "roof":
            kerb_bars(
                site,
                tank.code,
                hole,
                (top - slab.layer("bottom", slab.outer)[1], top, top + kerb_height(tank.given)),
                tank.covers(level)[0],
            )
    boxes = [
        shapely.box(x[0], y[0], x[1], y[1]) for x in tank.clear_spans(level, 0) for y in tank.clear_spans(level, 1)
    ]
    places = [own for box in boxes for own in chair_places(box & slab_outline(tank, level))]
    chairs(
        tank.code,
        groups.CHAIR.part(level),
        site,
        places,
        (top - slab.layer("bottom", slab.outer)[0], under),
        math.pi / 2 * slab.outer,
    )
