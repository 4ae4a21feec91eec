"""An opening in a round wall: the bars that it cuts, and as much steel again beside it."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, product

import numpy as np
import shapely

from rcdraw.detailing.draping import sprung
from rcdraw.detailing.fitting import Site, shifts, steps
from rcdraw.detailing.links import lapped_ring
from rcdraw.detailing.mats import filling
from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.detailing.rings import Hoops, arc, hoop_lap, turns
from rcdraw.detailing.walls import Loop, WallLine
from rcdraw.elements.silos.bar_groups import JAMB, JAMB_LINK, LINTEL, OPENING_DIAGONAL
from rcdraw.elements.silos.circular.shaft import Shaft
from rcdraw.elements.silos.circular.silo import OPENING_BEARING, Silo
from rcdraw.elements.silos.outlet import LAYERS
from rcdraw.elements.sizes import shared_diameter
from rcdraw.model.bars import BarSet, keys_of, select
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import PRACTICE, QUIET, Calculation
from rcdraw.model.geometry import Array, Box, X, Z, frame, turned, unit
from rcdraw.model.notation import DIAMETERS, bar_area
from rcdraw.model.text import Text
from rcdraw.model.units import round_down, round_up

_SHORTEST, _JAMB, _DIAGONAL = 300.0, 200.0, 12
_INTERRUPTED = Text("{face}, pieces of {n} rings at {spacing:.0f}", "{face}, các đoạn của {n} vòng a{spacing:.0f}")


class Opening:
    def __init__(self, silo: Silo, shaft: Shaft, box: Box) -> None:
        self.silo, self.shaft, self.code, self.cover, self.line = (
            silo,
            shaft,
            silo.code,
            silo.given.cover,
            shaft.upright.line,
        )
        self.half, self.sill, self.head = box[2], box[1], box[3]
        self.cut_area = self.cut_hoop_area = 0.0

    def _trimmed(self, bar: Bar) -> Iterator[Bar]:
        """What the opening leaves of one piece of a hoop."""
        start, size = bar.points[0], bar.shape.diameter
        radius = math.hypot(*start[:2])
        gap, first = (
            math.asin((self.half + self.cover + size) / radius),
            (math.atan2(start[1], start[0]) - OPENING_BEARING) % math.tau,
        )
        for turn in (0, math.tau):
            low, high = max(first, turn + gap), min(first + bar.shape.length / radius, turn + math.tau - gap)
            if (high - low) * radius > _SHORTEST:
                yield arc((radius, float(start[2])), OPENING_BEARING + low, (high - low) * radius // 10 * 10, size)

    def hoops(self, own: Hoops) -> Iterator[BarSet]:
        stock, margin = self.silo.given.stock_length, self.cover + 1.5 * own.diameter
        for place, run in groupby(
            enumerate(own.rings),
            lambda pair: int(np.searchsorted([self.sill - margin, self.head + margin], pair[1].place[1])),
        ):
            numbers, rings = zip(*run, strict=True)
            sets = replace(own, rings=rings, phase=own.phase + numbers[0]).sets(self.code, stock)
            if place == 1:
                self.cut_hoop_area += len(rings) * bar_area(own.diameter)
                pieces = [part for bars in sets for bar in bars for part in self._trimmed(bar)]
                remark = _INTERRUPTED(face=own.group.remark, n=len(rings), spacing=own.spacing)
                group = replace(own.group.part("cut"), remark=remark)
                sets = [replace(BarSet.of(group, pieces), development=sets[0].development)]
            yield from sets

    def level_trimmers(self, every: Sequence[Hoops]) -> Iterator[BarSet]:
        """Midway between the nearest whole hoops of each face."""
        for layer, remark in LAYERS.items():
            own = [
                (ring.place, hoops.diameter)
                for hoops in every
                if f".{layer}." in hoops.group.key
                for ring in hoops.rings
            ]
            margin = self.cover + 1.5 * max(size for _, size in own)
            cut = [size for place, size in own if self.sill - margin < place[1] < self.head + margin]
            middles = [(one[0], (one[1] + other[1] + size) / 2) for (one, size), (other, _) in pairwise(own)]
            clear = sorted(
                (at for at in middles if not self.sill - margin < at[1] < self.head + margin),
                key=lambda at: abs(at[1] - (self.sill + self.head) / 2),
            )
            size = max(cut, default=10)
            length = round_up(2 * (self.half + hoop_lap(self.code, size) + 300), 50)
            radius = next(place[0] for place, own_size in own if own_size == size)
            for is_above in (False, True):
                levels = sorted(z for _, z in clear[: len(cut)] if (z > self.sill) == is_above)
                if bars := [arc((radius, z), OPENING_BEARING - length / radius / 2, length, size) for z in levels]:
                    yield sprung(BarSet.of(replace(LINTEL.part(layer), remark=remark), bars))

    def cuts(self, move: Array) -> bool:
        """Whether a line of verticals, turned so, may fall in it."""
        off = (math.atan2(move[1, 0], move[0, 0]) - OPENING_BEARING + math.pi) % math.tau - math.pi
        return abs(off) * self.silo.inner < self.half + self.cover + self.line.slack + 2 * self.line.thickest

    def lines(self, line: WallLine) -> tuple[WallLine, WallLine]:
        """What it leaves of the first lift, below it and above it, closed by U-bars."""
        (first, last), start = line.loops, self.head + self.cover
        size, sill = max(line.faces or (last.diameter,)), self.sill - self.cover
        lower = replace(first, tip=min(first.tip, first.back + round_down(sill - 30 - first.back, 50)))
        closing = Loop(size, sill, sill - round_down(sill - self.silo.base - 20, 50))
        upper = Loop(size, start, start + full_lap(QUIET, self.code, size, share=1) + 50)
        return replace(line, loops=(lower, closing), faces=None, has_loops=(True, True)), replace(
            line, loops=(upper, last), extent=(start + 50, line.extent[1])
        )

    def _at(self, along: float) -> Array:
        """X leads outwards from the middle of the wall."""
        return turned(OPENING_BEARING + along / self.silo.radius) @ frame(X * self.silo.radius)

    def jambs(self, site: Site, in_use: Collection[int]) -> None:
        """A small cage on each side, and diagonals. They take diameters `in_use` if that leaves room for all."""
        least = next((own for own in DIAMETERS if own >= 12 and 8 * bar_area(own) >= self.cut_area), 25), _DIAGONAL
        shared = shared_diameter(least[0], in_use), shared_diameter(least[1], in_use)
        trials = [self._jambs(site.copy(), *own)[len(site.sets) :] for own in dict.fromkeys((shared, least))]
        site.add(*max(trials, key=lambda own: (sum(map(len, select(own, keys_of(JAMB, OPENING_DIAGONAL)))), len(own))))

    def _jambs(self, site: Site, size: int, diagonal: int) -> list[BarSet]:
        """Between the wall's faces. Returns all the site's bars."""
        core = self.line.outsides[1] - self.line.outsides[0] - 2 * self.line.thickest - 10
        reach, has_links = full_anchorage(QUIET, self.code, size) + 300, core >= max(2 * size + 36, 58)
        half, low = core / 2 - 9 * has_links - size / 2, max(self.sill - reach, self.silo.base + 30)
        bar, middles = (
            bent_bar([Z * low, Z * (low + round_up(self.head + reach - low, 50))], size),
            [way * (self.half + self.cover + 20 + _JAMB / 2) for way in (-1, 1)],
        )
        for middle in middles:
            bars = BarSet.of(
                JAMB,
                [
                    bar.moved(self._at(middle) @ frame((x, y, 0)))
                    for x in (-half, half)
                    for y in (35 - _JAMB / 2, _JAMB / 2 - 35)
                ],
            )
            site.settle([bars], turns(self.silo.radius, 24))
        self._diagonals(site, diagonal)
        if has_links:
            link, levels = (
                lapped_ring(self.code, shapely.box(4 - core / 2, -_JAMB / 2, core / 2 - 4, _JAMB / 2), 8, 150),
                filling(low + 50, self.head + reach - 50, 200),
            )
            links = BarSet.of(JAMB_LINK, [link.moved(self._at(own) @ frame(Z * z)) for own in middles for z in levels])
            site.settle([replace(links, spacing=(200,), faces=2)], shifts(Z, 48), [list(range(len(levels))) * 2])
        return site.sets

    def _diagonals(self, site: Site, size: int) -> None:
        reach, bars, found, trial = 300.0, [], list[BarSet](), site.copy()
        for across, (level, up) in product((-1, 1), ((self.sill, -1), (self.head, 1))):
            ends = [(0, across * way * reach, level + up * (self.cover + 40 - way * reach)) for way in (-1, 1)]
            bars.append(bent_bar(ends, size).moved(self._at(across * (self.half + self.cover + 40))))
        for bar in bars:
            inwards = -unit(bar.points.mean(axis=0) * (1, 1, 0))
            found += trial.settle(
                [BarSet.of(OPENING_DIAGONAL, [bar])],
                [frame(inwards * x + Z * z) for x in (0, 4, -6, 8, 13, -13) for z in steps(30, 10)],
            )
        site.add(*[BarSet.of(OPENING_DIAGONAL, [bar for own in found for bar in own])] if found else ())

    def check(self, record: Calculation, sets: Sequence[BarSet]) -> None:
        record.heading(Text("Opening in the wall", "Lỗ cửa trên thành"), minor=True)
        for group, cut, key in ((LINTEL, self.cut_hoop_area, "hoops"), (JAMB, self.cut_area, "verticals")):
            placed = sum(len(own) * bar_area(own.diameter) for own in select(sets, [group.key]))
            label = Text("{bars}, against the steel that is cut", "{bars}, so với lượng thép bị cắt")(bars=group.label)
            record.rule(
                f"opening.{key}",
                label,
                PRACTICE,
                cut,
                placed,
                "mm2",
                Text("make the opening smaller", "hãy giảm kích thước lỗ cửa"),
            )
