"""The bars of a spherical dome: meridians that stop in stages, rings on them, and a second layer at the edge."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcdraw.codes.interface import Code
from rcdraw.detailing.laps import lap_patterns
from rcdraw.detailing.mats import regular
from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.detailing.rings import Ring, hoops
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.bending import Bar, filleted_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Array, Point, X, Y, Z, array, frame, turned
from rcdraw.model.units import round_down, round_up

MERIDIAN_PITCH = 200.0  # at the edge; alternate bars stop where it has halved


@dataclass(frozen=True)
class DomeBars:
    """Places on the dome are distances from its crown, along its middle surface. The rings lie in that surface."""

    code: Code
    sphere: float
    centre: float  # the level of the sphere's
    edge: float
    size: int

    def at(self, distance: float, above: float = 0.0) -> Point:
        angle, radius = distance / self.sphere, self.sphere + above
        return radius * math.sin(angle), self.centre + radius * math.cos(angle)

    def _tangent(self, distance: float) -> Array:
        return array([math.cos(distance / self.sphere), -math.sin(distance / self.sphere)])

    def _bar(
        self, ends: tuple[float, float], above: float, tails: tuple[float, float], legs: tuple[float, float] = (0, 0)
    ) -> Bar:
        """In the XZ plane. An arc, which may go on straight at each end and then turn up."""
        half, bend = (ends[1] - ends[0]) / 2, (self.code.mandrel(self.size) + self.size) / 2
        apex = self.at(ends[0] + half, (self.sphere + above) / math.cos(half / self.sphere) - self.sphere)
        first, last = (
            array(self.at(end, above)) + way * self._tangent(end) * tail
            for end, tail, way in zip(ends, tails, (-1, 1), strict=True)
        )
        corners = [
            *[first + array([0, legs[0]])] * bool(legs[0]),
            first,
            array(apex),
            last,
            *[last + array([0, legs[1]])] * bool(legs[1]),
        ]
        radii = [*[bend] * bool(legs[0]), self.sphere + above, *[bend] * bool(legs[1])]
        return filleted_bar(np.insert(array(corners), 1, 0, axis=1), self.size, radii)

    def stages(self, crown: float) -> int:
        return max(math.floor(math.log2(self.at(self.edge)[0] / crown)), 0)

    def count(self, crown: float) -> int:
        return int(round_up(math.tau * self.at(self.edge)[0] / MERIDIAN_PITCH, 2 ** self.stages(crown)))

    def meridians(
        self, group: BarGroup, crown: float, tail: float, upstand: float = 0.0, stock: float = math.inf
    ) -> Iterator[BarSet]:
        """They go on into the ring by `tail`. The longest reach `crown`, and may turn up there."""
        stages, count = self.stages(crown), self.count(crown)
        for stage in range(stages + 1):
            is_last, step = stage == stages, 2 ** min(stage + 1, stages)
            start = (
                crown if is_last else self.sphere * math.asin(self.at(self.edge)[0] / 2 ** (stage + 1) / self.sphere)
            )
            lead = 6.0 * self.size * bool(is_last and upstand)
            bar = self._bar((start + lead, self.edge + tail), -self.size, (lead, 0), (upstand * is_last, 0))
            shares = [n / count for n in range(0 if is_last else step // 2, count, step)]
            patterns = lap_patterns(bar.shape.length, stock, full_lap(QUIET, self.code, self.size, share=0.5))
            for choice, pieces in enumerate(patterns):
                for number, piece in enumerate(pieces):
                    own = bar.portion(*piece).moved(frame(Y * self.size * (number % 2))) if len(pieces) > 1 else bar
                    yield self._round(group.part(str(stage)), own, shares[choice :: len(patterns)])

    def crown_bars(self, group: BarGroup, crown: float, length: float) -> BarSet:
        """Above the rings beside an opening, between the longest meridians."""
        count = self.count(crown) // 2 ** self.stages(crown)
        return self._round(
            group,
            self._bar((crown, crown + round_up(length, 50)), self.size, (0, 0)),
            [(n + 0.5) / count for n in range(count)],
        )

    def edge_bars(self, group: BarGroup, crown: float, length: float, tail: float, leg: float) -> BarSet:
        """Above the rings, midway between the meridians; they hook up in the ring."""
        count = self.count(crown)
        return self._round(
            group,
            self._bar((self.edge - length, self.edge), self.size, (0, tail), (0, leg)),
            [(n + 0.5) / count for n in range(count)],
        )

    def _round(self, group: BarGroup, bar: Bar, shares: Sequence[float]) -> BarSet:
        bars = BarSet.of(group, [bar.moved(turned(math.tau * own)) for own in shares])
        spacing = math.tau * self.at(self.edge)[0] / len(shares)
        return replace(
            bars, spacing=(round(spacing),), is_counted=True, development=full_anchorage(QUIET, self.code, self.size)
        )

    def rings(self, group: BarGroup, distances: Sequence[float], spacing: float, stock: float) -> list[BarSet]:
        return hoops(
            self.code,
            group,
            self.size,
            [Ring(self.at(own), self.at(own + self.size)) for own in distances],
            stock,
            spacing,
        )

    def crown_mesh(self, group: BarGroup, half: float) -> Iterator[BarSet]:
        """Great circles, in the two layers above the meridians. They end at `half` from the crown, as a disc."""
        centre, offsets = frame(Z * self.centre), regular(-half + 50, half - 50, MERIDIAN_PITCH).tolist()
        for layer in (0, 1):
            found = []
            for offset in offsets:
                reach, angle = round_down(math.sqrt(half**2 - offset**2), 25), offset / self.sphere
                tilt = frame(x=X, y=Y * math.cos(angle) + Z * math.sin(angle))
                bar = self._bar((-reach, reach), layer * self.size, (0, 0))
                found.append(bar.moved(turned(math.pi / 2 * layer) @ centre @ tilt @ frame(-Z * self.centre)))
            yield replace(BarSet.of(group.part(str(layer)), found), spacing=(MERIDIAN_PITCH,))
