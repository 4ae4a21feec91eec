"""The bars of a helical stair. Each long bar is a helix of its own radius."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from rcdraw.detailing.cages import FACES, Face
from rcdraw.detailing.fitting import Site
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.mats import filling
from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.detailing.rings import SLACK
from rcdraw.elements import groups
from rcdraw.elements.stairs.bar_groups import HELICAL_BAR, ROWS, STARTER
from rcdraw.elements.stairs.helical.helix import STUB
from rcdraw.elements.stairs.helical.sizing import Design
from rcdraw.elements.stairs.step_bars import step_bars
from rcdraw.elements.stairs.tread_bars import TreadBars
from rcdraw.model.bars import BarSet
from rcdraw.model.bending import Bar, curved_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Array, Z, array, frame, unit
from rcdraw.model.notation import CountedBars
from rcdraw.model.shape import Helix
from rcdraw.model.text import Text, joined
from rcdraw.model.units import round_down, round_up

_ROUNDING = 70.0  # each side of the bend that levels a bar in the upper floor


class HelixBars:
    def __init__(self, design: Design) -> None:
        self.helix, self.walk, self.code, self.cage, self.spacing = (
            design.helix,
            design.helix.walk,
            design.helix.code,
            design.caged.cage,
            design.caged.spacing,
        )
        self.site, self.side_cover = Site(), design.helix.given.cover + SLACK
        self.cover = self.cage.cover / design.helix.flight.cosine  # upright
        seen = (
            math.ceil(max(self.cage.top.diameter, self.cage.bottom.diameter) / self.helix.steepest) + 3
        )  # a sloping bar, in an upright link
        self.upright = replace(
            self.cage,
            width=round_down(self.helix.size.width - 2 * self.side_cover, 1) + 2 * self.cover,
            depth=self.helix.height,
            cover=self.cover,
            top=CountedBars(2, seen),
        )

        self.link_share = 1.0

    def _tangent(self, along: float, left: float) -> Array:
        return unit(self.walk.points(along + 1, left) - self.walk.points(along - 1, left))

    def _bar(self, size: int, left: float, above: float, extent: Interval, ceiling: float) -> Bar:
        """It turns level where it would rise above a `ceiling`."""
        walk, (start, end) = self.walk, extent
        level = (ceiling - above) / walk.gradient
        is_levelled = level + 2 * _ROUNDING < end
        end = min(end, level - _ROUNDING * is_levelled)
        joins = [
            own + way
            for own in (walk.straight, walk.straight + walk.arc)
            for way in (-60, 60)
            if walk.straight and start + 30 < own + way < end - 30
        ]
        along = np.unique(
            np.concatenate(
                [
                    filling(
                        low, high, walk.radius * 0.22 if abs(walk.turn(high) - walk.turn(low)) > 1e-9 else high - low
                    )
                    for low, high in pairwise([start, *joins, end])
                ]
            )
        )
        points, tangents = list(walk.points(along, left, above)), [self._tangent(own, left) for own in along]
        if is_levelled:
            for own in (level + _ROUNDING, extent[1]):
                points.append(walk.points(own, left) * (1, 1, 0) + Z * ceiling)
                tangents.append(self._tangent(own, left) * (1, 1, 0))
        bar, turned_by = curved_bar(points, tangents, size), abs(float(walk.turn(end) - walk.turn(start)))
        if turned_by < 1e-6:
            return bar
        before = max(walk.straight - start, 0) * bool(walk.straight) / self.helix.flight.cosine
        radius, pitch = walk.radius * walk.stretch(left), math.tau * walk.radius * walk.gradient
        after = bar.shape.length - before - turned_by * math.hypot(radius, pitch / math.tau)
        return Bar(
            replace(
                bar.shape,
                helix=Helix(
                    radius, pitch, turned_by / math.tau, (round(before, -1), max(round(after, -1), 0) * (after > 20))
                ),
            ),
            bar.placement,
        )

    def _places(self, face: Face) -> Iterator[tuple[float, float, float]]:
        """To the left, and up from the line of the steps; and the step to a bar that laps."""
        helix, cage, size = self.helix, self.cage, self.cage.bars(face).diameter
        half, top = helix.size.width / 2 - self.side_cover - cage.link, -helix.under
        if face == "side":
            for way, z in product((-1, 1), cage.places(face)):
                yield (
                    way * (half - size / 2 - 1),
                    top - helix.height + z / helix.flight.cosine,
                    -(size + 1) / helix.steepest,
                )
            return
        reach, inward = half - self.upright.link_mandrel / 2, -1 if face == "top" else 1
        for left in np.linspace(-reach, reach, cage.bars(face).count).tolist():
            cosine = min(helix.cosine(left), helix.flight.cosine if self.walk.straight else 1)
            depth = (
                self.cover
                + cage.link / 2
                + ((cage.link + size) / 2 + 1) / cosine
                + cage.link / 2 * math.tan(math.acos(cosine))
            )
            yield left, top - helix.height * (face == "bottom") + inward * depth, inward * (size + 1) / cosine

    def _extents(self, size: int) -> list[Interval]:
        """The starter, and then the lengths that lap above it."""
        walk, helix, outer = self.walk, self.helix, -self.walk.hand * self.helix.size.width / 2
        shortest, longest = walk.stretch(-outer) / helix.steepest, walk.stretch(outer) / helix.cosine(outer)
        lap, reach = (
            round_up(own / min(shortest, 1), 50)
            for own in (full_lap(QUIET, self.code, size, share=1), full_anchorage(QUIET, self.code, size))
        )
        reach = min(reach, STUB - 80)
        total = walk.length + reach - 30
        count = math.ceil((total - lap) / ((helix.given.stock_length - 150) / longest - lap))
        piece = (total - lap) / count
        return [(-reach, lap + 30), *((30 + n * piece, 30 + (n + 1) * piece + lap) for n in range(count))]

    def long_bars(self) -> None:
        helix, cage = self.helix, self.cage
        ceiling, step = (
            helix.given.height - helix.given.cover - cage.top.diameter,
            2.2 * max(cage.bars(own).diameter for own in FACES) / helix.steepest,
        )
        for face in (own for own in FACES if cage.bars(own).count):
            size, extents = cage.bars(face).diameter, self._extents(cage.bars(face).diameter)
            for number, extent in enumerate(extents):
                bars = []
                for index, (left, above, aside) in enumerate(self._places(face)):
                    rank = {
                        "top": 0,
                        "side": cage.side.count - index % max(cage.side.count, 1),
                        "bottom": cage.side.count + 1,
                    }[face]
                    above += aside * ((number + 1) % 2)
                    bars.append(self._bar(size, left, above, extent, ceiling - rank * step))
                remark = ROWS[face] if number else joined([STARTER, ROWS[face]])
                group = replace(groups.BEAM.part(face), label=HELICAL_BAR, remark=remark)
                self.site.add(replace(BarSet.of(group, bars), development=full_anchorage(QUIET, self.code, size)))

    def levelling_note(self) -> Text:
        sizes = sorted({own.diameter for own in map(self.cage.bars, FACES) if own.count})
        return Text(
            "Where a long bar turns level in the upper floor, ease it over {length:.0f} in plan, on a mandrel of at "
            "least {mandrels}.",
            "Tại chỗ thép dọc uốn nằm ngang vào sàn trên, uốn thoải trên đoạn {length:.0f} theo mặt bằng, với đường "
            "kính gối uốn tối thiểu {mandrels}.",
        )(length=2 * _ROUNDING, mandrels=", ".join(f"{self.code.mandrel(own):.0f} (Ø{own})" for own in sizes))

    def links(self) -> None:
        """Spaced along the slope of the outer face, which is steeper on a straight than round the arc."""
        helix, walk = self.helix, self.walk
        along = walk.stations(40, walk.length - 120, walk.length)
        runs = np.diff(walk.developed(along, -walk.hand * helix.size.width / 2))
        sloping = np.cumsum([0, *np.hypot(runs, np.diff(along) * walk.gradient)])
        stations = np.interp(filling(0, sloping[-1], self.spacing), sloping, along)
        links = self.upright.links_at(groups.LINK.part("beam"), [0.0] * len(stations), self.spacing)
        places = array([walk.axes(own) @ frame(Z * (-helix.under - helix.height)) for own in stations])
        placed = self.site.settle_any(
            self.upright.rehooked(replace(links, placements=places @ links.placements)), [frame()]
        )
        self.link_share = placed / len(links)

    def all(self) -> list[BarSet]:
        helix, cage = self.helix, self.cage
        self.long_bars()
        self.links()
        if helix.treads:
            TreadBars(helix.treads).lay(self.site)
            half = (
                helix.size.width / 2
                - self.side_cover
                - cage.link
                - self.upright.link_mandrel / 2
                - (cage.top.diameter + 8) / 2
                - 3
            )
            TreadBars(helix.treads).block_bars(self.site, half, helix.height * 0.6)
        elif helix.steps == "concrete":
            step_bars(self.site, self.code, self.walk, helix.flight, helix.flight.count, frame())
        return self.site.sets
