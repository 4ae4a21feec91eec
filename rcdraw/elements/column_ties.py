"""The ties of square columns, which go on through the joints."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product

import numpy as np
import shapely

from rcdraw.detailing.cages import Cage
from rcdraw.detailing.fitting import Site, shifts
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.links import lapped_ring
from rcdraw.detailing.mats import filling, regular
from rcdraw.elements import groups
from rcdraw.elements.columns import TIE, TIE_SPACING, Column
from rcdraw.model.bars import BarGroup, BarSet, select
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.geometry import Array, X, Y, Z, array, frame, turned
from rcdraw.model.units import round_up

_PLAY, _STEP = 48, 6  # how far a tie moves to find room, and by what steps
_TOLERANCE = 25.0  # a gap that exceeds the spacing by more gets a further tie
_CLOSEST = 40.0  # of a further tie to its neighbours
_LEAST_FLAT = 80.0  # of an inner tie, along a face
_FIRST, _LAST = 50.0, 60.0  # from the foot, and from the cover at the top


@dataclass(frozen=True, eq=False)
class Ties:
    """They lie at the same levels in every column, and keep clear of `reserved`, which stands for bars to come."""

    column: Column
    places: Sequence[Array]
    levels: Interval
    spacing: float = TIE_SPACING
    group: BarGroup = groups.COLUMN_TIE
    reserved: Sequence[BarSet] = ()

    @cached_property
    def _facing(self) -> list[Array]:
        """The places, turned so that the same corner of each faces their middle: like joints take like ties."""
        middle = array([own[:3, 3] for own in self.places]).mean(axis=0)
        ways = [((middle - own[:3, 3]) @ own[:3, :2]).round() + 0.5 for own in self.places]
        quarters = [math.atan2(y, x) // (math.pi / 2) for x, y in ways]
        return [place @ turned(own * math.pi / 2) for place, own in zip(self.places, quarters, strict=True)]

    def _hooked(self, cage: Cage, quarter: int) -> Bar:
        return cage.closed_link.moved(turned(quarter * math.pi / 2) @ frame(X * self.column.side / 2, Z, Y))

    def _at(self, tie: Bar, levels: Array, spacing: float, *, is_link: bool = True) -> BarSet:
        """Column by column. A lapped tie is of the main bars' steel."""
        code = self.column.code
        return replace(
            BarSet.of(self.group, [tie.moved(place @ frame(Z * z)) for place in self._facing for z in levels]),
            spacing=(spacing,),
            faces=len(self.places),
            grade=code.link_grade if is_link else "",
            is_plain=is_link and code.has_plain_links,
        )

    @property
    def _ends(self) -> Interval:
        return self.levels[0] + _FIRST, self.levels[1] - self.column.cover - _LAST

    def parted(self, level: float) -> tuple["Ties", "Ties | None"]:
        """Those that stay below a level even if they move, and any others."""
        last, high = level - _PLAY - 2 * TIE, self._ends[1]
        below = replace(self, levels=(self.levels[0], self.levels[1] - max(high - last, 0)))
        above = replace(self, levels=(min(last + self.spacing, high) - _FIRST, self.levels[1]))
        return below, above if high - last > self.spacing / 2 else None

    def clear_of(self, layers: Sequence[Interval]) -> "Ties":
        """A bar through one column stands for each layer; it is thicker by a tie, since ties are not quite level."""
        ends, place = [-X * self.column.side, X * self.column.side], self.places[0]
        bars = [
            bent_bar(ends, math.ceil(high - low) + TIE).moved(place @ frame(Z * (low + high) / 2))
            for low, high in layers
        ]
        return replace(self, reserved=[BarSet.of(self.group, [own]) for own in bars])

    def lay(self, site: Site) -> None:
        """With lapped ends where hooks have no room. Where moving them leaves a wide gap, a further tie halves it."""
        column, count, trial = self.column, len(self.places), site.copy()
        half = column.side / 2 - column.cover - TIE / 2
        lapped = lapped_ring(column.code, shapely.box(-half, -half, half, half), TIE, 250)
        forms = [*(self._hooked(column.cage, own) for own in range(4)), lapped]
        found, laid = dict[bool, list[BarSet]](), list[float]()
        trial.add(*self.reserved)

        def settle(left: Array, reach: float) -> bool:
            """Whether all found room."""
            for tie in forms:
                ties = self._at(tie, left, self.spacing, is_link=tie is not lapped)
                for own in trial.settle([ties], shifts(Z, reach, _STEP), [list(range(len(left))) * count]):
                    found.setdefault(tie is lapped, []).append(own)
                    reached = own.stacked[: len(own) // count, :, 2].mean(axis=1)
                    laid.extend(reached.tolist())
                    left = np.delete(left, np.abs(left[:, None] - reached).argmin(axis=0))
                if not len(left):
                    return True
            return False

        low, high = self._ends
        settle(filling(low, high, self.spacing), _PLAY)
        gaps = list(pairwise([low - self.spacing / 2, *sorted(laid), high + self.spacing / 2]))
        while gaps:
            below, above = gaps.pop()
            first, last = max(below + _CLOSEST, low), min(above - _CLOSEST, high)
            middle, reach = array([(first + last) / 2]), (last - first) / 2
            if above - below > self.spacing + _TOLERANCE and (
                settle(middle, min(reach, _PLAY)) or settle(middle, reach)
            ):
                gaps += [(below, laid[-1]), (laid[-1], above)]
        for alike in found.values():
            columns = np.concatenate([own.placements.reshape(count, -1, 4, 4) for own in alike], axis=1)
            site.add(replace(alike[0], placements=columns[:, columns[0, :, 2, 3].argsort()].reshape(-1, 4, 4)))

    def lay_before(self, site: Site, others: Callable[[Site], int]) -> Site:
        """A copy of the site, with these and some bars that give way to them; but after those, if any would be lost.

        `others` lays those bars, and returns how many found no room.
        """
        first, last = site.copy(), site.copy()
        self.lay(first)
        if not (lost := others(first)) or others(last) >= lost:
            return first
        self.lay(last)
        return last

    def _outermost(self, points: Array) -> float:
        """How far from the middle of a face its face bars lie. `points` are all of one column's bars."""
        for corner in product((-1, 1), repeat=2):  # with the bars that lap on it
            points = points[np.linalg.norm(points - points[(points @ corner).argmax()], axis=1) > 2 * self.column.size]
        return float(np.abs(points).min(axis=1).max(initial=0))

    def _inner(self, offset: float) -> Bar:
        """A diamond; or an octagon, round face bars up to `offset` from the middle of each face."""
        column = self.column
        radius = max(column.code.mandrel(TIE), column.face_size) / 2 + TIE / 2
        across = column.side / 2 - column.cover - TIE / 2 - radius
        along = round_up(max(offset, _LEAST_FLAT / 2), 5) if offset > 0.1 else 0
        centres = [own for x, y in product((-across, across), (-along, along)) for own in ((x, y), (y, x))]
        outline = shapely.MultiPoint(centres).convex_hull.buffer(radius, join_style="mitre")
        return lapped_ring(column.code, outline, TIE, 250)

    def lay_inner(self, site: Site) -> None:
        """Below the joints of wide columns, in one shape that goes round the face bars of them all."""
        column = self.column
        if not column.is_wide:
            return
        levels = regular(column.foot + 2 * _FIRST, column.foot + column.height - _FIRST, self.spacing)
        bars = select(site.sets, [groups.COLUMN.key, groups.COLUMN_FACE.key])
        tie = self._inner(
            max(self._outermost(column.points_at(bars, place, float(levels[0]))) for place in self.places)
        )
        ties = replace(self._at(tie, levels, self.spacing, is_link=False), group=groups.COLUMN_INNER_TIE)
        site.settle([ties], shifts(Z, _PLAY, _STEP), [list(range(len(levels))) * len(self.places)])
