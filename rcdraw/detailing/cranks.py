"""A slab or a beam that is cranked in a vertical plane, and the lines that its long bars follow.

No line bends round a re-entrant corner: two cross there, and each turns along the far face.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
import shapely.ops

from rcdraw.codes.interface import Code
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.provision import Gauge
from rcdraw.model.bars import BarSet
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.concrete import Prism
from rcdraw.model.geometry import Array, X, Y, Z, array, frame, norm, unit
from rcdraw.model.units import round_down, round_up

# An end is a short segment in a floor or in another member, or else the member's own end, where its bars hook.
Ending = Literal["floor", "member", "hook"]


def _meeting(one: tuple[Array, Array], other: tuple[Array, Array]) -> Array:
    """Of two lines, each a point and a direction."""
    return array(one[0] + one[1] * np.linalg.solve(np.column_stack([one[1], -other[1]]), other[0] - one[0])[0])


@dataclass(frozen=True, eq=False)
class Cranked:
    """`top` has the corners of its upper face in X and Z, and `depths` is by segment. It is centred on Y = 0."""

    top: Array
    depths: tuple[float, ...]
    width: float
    ends: tuple[Ending, Ending]
    placement: Array

    @property
    def own(self) -> range:
        """Its segments, without those in something else."""
        return range(self.ends[0] != "hook", len(self.depths) - (self.ends[1] != "hook"))

    def direction(self, segment: int) -> Array:
        return unit(self.top[segment + 1] - self.top[segment])

    def length(self, segment: int) -> float:
        return norm(self.top[segment + 1] - self.top[segment])

    def segment_at(self, x: float) -> int:
        return int(np.clip(np.searchsorted(self.top[:, 0], x) - 1, self.own[0], self.own[-1]))

    def axes(self, segment: int) -> Array:
        """At the start of a segment's top: X along it, and Z out of it."""
        (x, z), (run, rise) = self.top[segment], self.direction(segment)
        return self.placement @ frame((x, 0, z), (run, 0, rise), Y)

    def line(self, segment: int, side: str, inset: float) -> tuple[Array, Array]:
        along = self.direction(segment)
        return self.top[segment] + array((along[1], -along[0])) * (
            inset if side == "top" else self.depths[segment] - inset
        ), along

    def offset(self, side: str, inset: float, cover: float = 0.0) -> Array:
        lines = [self.line(own, side, inset) for own in range(len(self.depths))]
        first, last = ((array((x, 0)), array((0, 1))) for x in (self.top[0, 0] + cover, self.top[-1, 0] - cover))
        return array([_meeting(*pair) for pair in pairwise([first, *lines, last])])

    @property
    def body(self) -> Prism:
        outline = shapely.Polygon([*self.top, *self.offset("bottom", 0)[::-1]]).buffer(0)
        return Prism(outline, self.width, self.placement @ frame(Y * self.width / 2, X, Z))

    def clear_range(self, segment: int, margin: float) -> Interval:
        """Along a segment, where a cut square to it meets both of its faces."""
        corners = [
            (own[segment : segment + 2] - self.top[segment]) @ self.direction(segment)
            for own in (self.top, self.offset("bottom", 0))
        ]
        return float(np.max(corners, axis=0)[0]) + margin, float(np.min(corners, axis=0)[1]) - margin

    def _is_re_entrant(self, corner: int, side: str) -> bool:
        return bool((self.direction(corner)[1] > self.direction(corner - 1)[1]) == (side == "top"))

    def _crossing(
        self, segment: int, way: int, side: str, insets: Interval, lengths: tuple[float, float], cover: float
    ) -> list[Array]:
        """Past the corner at one end of a segment. `lengths` has the anchorage, and the shortest leg."""
        own, other = self.line(segment, side, insets[0]), "bottom" if side == "top" else "top"
        corner, bend = (
            _meeting(own, self.line(segment + way, face, inset))
            for face, inset in zip((side, other), insets, strict=True)
        )
        end = self.offset(other, insets[1], cover)[segment + way + (way > 0)]
        room = float((end - bend) @ self.direction(segment + way)) * way
        if room < lengths[1]:
            return [bend if room > 0 else _meeting(own, (end, array((0, 1))))]
        leg = min(max(round_up(lengths[0] - norm(bend - corner), 50), round_up(lengths[1], 50)), round_down(room, 10))
        return [bend, bend + self.direction(segment + way) * way * leg]

    def runs(self, side: str, insets: Interval, lengths: tuple[float, float], cover: float) -> Iterator[Array]:
        """`insets` are from this face, and of the legs from the other."""
        corners, count = self.offset(side, insets[0], cover), len(self.depths)
        breaks = [0, *(own for own in range(1, count) if self._is_re_entrant(own, side)), count]
        for first, last in pairwise(breaks):
            if first > self.own[-1] or last <= self.own[0]:
                continue
            points = list(corners[first : last + 1])
            for end, way, corner in ((0, -1, first), (-1, 1, last)):
                if 0 < corner < count:
                    tail = self._crossing(corner - (way > 0), way, side, insets, lengths, cover)
                elif self.ends[end] == "floor":
                    before = points[end - way]
                    tail = [before + unit(points[end] - before) * min(norm(points[end] - before), lengths[0])]
                else:
                    tail = [points[end]]
                points = [*points[:-1], *tail] if end else [*tail[::-1], *points[1:]]
            yield array(points)

    def is_at_end(self, run: Array, end: int, reach: float) -> bool:
        """Whether a run ends level, within `reach` of an end of the member that is not in a floor."""
        is_level = abs(run[end, 1] - run[-2 if end else 1, 1]) < 1e-6
        return bool(self.ends[end] != "floor" and is_level and abs(run[end, 0] - self.top[end, 0]) <= reach + 1e-6)

    def joint(self, run: Array, lap: float) -> tuple[Array, Array]:
        """A run that rises from a floor, as its starter and the rest, which starts past the soffit's corner."""
        line, x = shapely.linestrings(run), max(self.top[1, 0] + 120, self.offset("bottom", 0)[1, 0])
        at = line.project(line.intersection(shapely.linestrings([(x, -1e6), (x, 1e6)])))
        starter, rest = (
            shapely.ops.substring(line, *own)
            for own in ((0, round_up(at + lap, 10)), (line.length - round_down(line.length - at, 10), line.length))
        )
        return shapely.get_coordinates(starter), shapely.get_coordinates(rest)

    def bar(self, code: Code, run: Array, size: int, y: float = 0.0) -> Bar:
        return bent_bar(np.insert(run, 1, y, axis=1), size, code.mandrel(size)).moved(self.placement)


def running_along(sets: Sequence[BarSet], gauge: Gauge) -> list[BarSet]:
    """Those that follow the gauge's face, square to its cut. One that crosses them at a knee is only anchored there."""

    def follows(line: Array) -> bool:
        steps = np.diff(line, axis=0)
        is_parallel = np.abs(steps[:, gauge.cut.axis]) > 0.9999 * np.linalg.norm(steps, axis=1)
        return bool((is_parallel & (gauge.depth(line[1:]) < gauge.reach)).any())

    return [own for own in sets if any(map(follows, own.centre_lines))]


def hooked(shape: Cranked, run: Array, reach: Interval, legs: tuple[float, float]) -> Array:
    """Where a run comes within the first distance of an end, it stops at the second and turns up by that end's leg."""
    points = list(run)
    for end, way, leg in ((0, 1, legs[0]), (-1, -1, legs[1])):
        if leg and shape.is_at_end(run, end, reach[0]):
            bend = array((shape.top[end, 0] + way * reach[1], run[end, 1]))
            if way * (run[end + way, 0] - bend[0]) > 70:
                points = (
                    [*points[:-1], bend, bend + array((0, leg))] if end else [bend + array((0, leg)), bend, *points[1:]]
                )
    return array(points)
