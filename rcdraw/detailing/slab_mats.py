"""One layer of parallel bars over any outline, cut at its openings and trimmed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, groupby, pairwise

import numpy as np
import shapely

from rcdraw.codes.sections import SectionCode
from rcdraw.detailing.fitting import Site, shifts
from rcdraw.detailing.laps import cut_to_stock
from rcdraw.detailing.mats import lines_of, regular
from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.detailing.provision import Cut, Gauge
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Array, Point, Z, array
from rcdraw.model.notation import SpacedBars
from rcdraw.model.units import round_down, round_up

Chord = tuple[float, float]
_SHORTEST, END_STEP = 250.0, 25.0


@dataclass(frozen=True)
class Support:
    """What lies round a slab. Bars that meet it at less than 50° from square go `depth` into it, and turn by `leg`."""

    depth: float
    leg: float


@dataclass(frozen=True, eq=False)
class Mat:
    """Level bars along `axis`, within `area`. `holes` include their cover."""

    code: SectionCode
    group: BarGroup
    area: shapely.Polygon
    holes: tuple[shapely.Polygon, ...]
    axis: int
    level: float
    bars: SpacedBars
    support: Support | None = None

    def _across(self, area: shapely.Geometry, place: float) -> list[Chord]:
        """Where a bar has room even if it moves aside."""
        low, high = area.bounds[self.axis] - 1, area.bounds[self.axis + 2] + 1
        corners = array([(low, place - self.slack), (high, place + self.slack)])[:, :: 1 - 2 * self.axis]
        gaps = sorted(
            shapely.bounds(shapely.get_parts(shapely.box(*corners.ravel()) - area))[:, self.axis :: 2].tolist()
        )
        reached = accumulate((end for _, end in gaps), max)
        ends = [
            (round_up(start, END_STEP), round_down(end, END_STEP))
            for start, (end, _) in zip(reached, gaps[1:], strict=False)
        ]
        return [own for own in ends if own[1] - own[0] > _SHORTEST]

    @property
    def slack(self) -> float:
        return self.bars.spacing / 5 + self.bars.diameter / 2

    @cached_property
    def _net(self) -> shapely.Geometry:
        return self.area - shapely.union_all([shapely.Polygon(), *self.holes])

    @cached_property
    def chords(self) -> dict[float, list[Chord]]:
        """By place."""
        low, high = self.area.bounds[1 - self.axis :: 2]
        places = regular(low + self.slack + 10, high - self.slack - 10, self.bars.spacing).tolist()
        return {own: found for own in places if (found := self._across(self._net, own))}

    def _cuts(self, hole: shapely.Polygon, place: float) -> bool:
        low, high = hole.bounds[1 - self.axis :: 2]
        return bool(low - self.slack < place < high + self.slack)

    @cached_property
    def whole(self) -> Array:
        return array([own for own in self.chords if not any(self._cuts(hole, own) for hole in self.holes)])

    @property
    def cut_count(self) -> int:
        return sum(self._cuts(hole, own) for hole in self.holes for own in self.chords)

    def _trimmers(self, hole: shapely.Polygon) -> Iterator[tuple[float, Chord]]:
        """As many as are cut, midway between the nearest whole bars."""
        whole, reach = self.whole, full_anchorage(QUIET, self.code, self.bars.diameter) + 300
        middles = ((whole[1:] + whole[:-1]) / 2)[np.diff(whole) < 1.2 * self.bars.spacing]
        nearest = np.abs(middles - hole.centroid.coords[0][1 - self.axis]).argsort(kind="stable")
        start, end = hole.bounds[self.axis :: 2]
        for place in np.sort(middles[nearest[: sum(self._cuts(hole, own) for own in self.chords)]]).tolist():
            ends = ((max(low, start - reach), min(high, end + reach)) for low, high in self._across(self.area, place))
            yield from ((place, own) for own in ends if own[1] - own[0] > _SHORTEST)

    def _bar(self, place: float, chord: Chord) -> Bar:
        size, corners = self.bars.diameter, [(own, self.level) for own in chord]
        if self.support:
            outer, inner = (
                self._across(self.area.buffer(own, join_style="mitre"), place)[0] for own in (self.support.depth, 0)
            )
            for end, way in ((0, -1), (-1, 1)):
                if chord[end] == inner[end] and way * (outer[end] - inner[end]) < 1.56 * self.support.depth + END_STEP:
                    bend = outer[end] - way * size / 2
                    hook = [(bend, self.level), (bend, self.level + self.support.leg)]
                    corners = [*corners[:-1], *hook] if end else [*hook[::-1], *corners[1:]]
        along, across = np.eye(3)[self.axis], np.eye(3)[1 - self.axis]
        return bent_bar([along * x + across * place + Z * z for x, z in corners], size, self.code.mandrel(size))

    def _rows(self, trimmers: BarGroup) -> Iterator[tuple[BarGroup, list[tuple[float, Chord]]]]:
        whole = set(self.whole.tolist())
        for is_whole, run in groupby(sorted(self.chords, key=lambda own: own in whole), lambda own: own in whole):
            runs: dict[tuple[int, ...], list[tuple[float, Chord]]] = {}
            for place in run:
                holes = [n for n, own in enumerate(self.holes) if self._cuts(own, place)]
                for number, chord in enumerate(self.chords[place]):
                    runs.setdefault((number, *holes), []).append((place, chord))
            yield from ((self.group.part("whole" if is_whole else "cut"), own) for own in runs.values())
        yield from ((trimmers, list(self._trimmers(own))) for own in self.holes)

    def lay(self, site: Site, trimmers: BarGroup, stock: float) -> None:
        code, size, across = self.code, self.bars.diameter, np.eye(3)[1 - self.axis]
        for group, lines in self._rows(trimmers):
            by_form: dict[int, list[Bar]] = {}
            for bar in (self._bar(*own) for own in lines):
                by_form.setdefault(len(bar.shape.bends), []).append(bar)
            for bends, bars in by_form.items():
                anchorage = code.bent_anchorage(QUIET, size) if bends else full_anchorage(QUIET, code, size)
                whole = replace(
                    BarSet.of(group, bars),
                    spacing=(self.bars.spacing,) * (group is not trimmers),  # those lie on both sides of a hole
                    layer=group.key * (not bends),
                    development=anchorage,
                )
                sets = cut_to_stock(whole, stock, full_lap(QUIET, code, size, share=1), across * size)
                site.settle(
                    sets,
                    shifts(across, self.bars.spacing / 5, 5),
                    lines_of(sets, across, array([own for own, _ in lines])),
                )

    def gauge(self, depth: Callable[[Array], Array], centre: Point = (0, 0), inset: float | None = None) -> Gauge:
        """On the two whole bars nearest a centre: there, or else `inset` from the edge."""
        whole, spacing = self.whole if len(self.whole) > 1 else array(list(self.chords)), self.bars.spacing
        pairs = [own for own in pairwise(whole.tolist()) if own[1] - own[0] < 1.2 * spacing] or [(whole[0], whole[0])]
        low, high = min(pairs, key=lambda own: abs(sum(own) / 2 - centre[1 - self.axis]))
        at = centre[self.axis] if inset is None else min(self.chords[own][-1][1] for own in (low, high)) - inset
        return Gauge(
            (self.group.key,),
            Cut(self.axis, at, 1 - self.axis, (low - spacing / 2, high + spacing / 2)),
            depth,
            2 * spacing,
        )
