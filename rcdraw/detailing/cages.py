"""The cage of a beam or column. It runs along X, centred on Y = 0, with its soffit at Z = 0; move it from there."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from rcdraw.codes.sections import Row, SectionCode
from rcdraw.detailing.laps import Interval, cut_to_stock
from rcdraw.detailing.panel import full_lap
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Array, X, Y, Z, array, frame, inverse, turned
from rcdraw.model.notation import CountedBars, bar_area
from rcdraw.model.units import round_down, round_up

Face = Literal["top", "bottom", "side"]
FACES: tuple[Face, ...] = ("top", "bottom", "side")


@dataclass(frozen=True)
class LinkZone:
    start: float
    end: float
    spacing: float


@dataclass(frozen=True)
class End:
    """Where the bars of a cage stop: `face` is that of the support, and `back` the far side of the concrete."""

    face: float
    back: float


@dataclass(frozen=True)
class Cage:
    """One row of bars on each face, in closed links. `side` has the bars of one side, between its corner bars."""

    code: SectionCode
    width: float
    depth: float
    cover: float
    link: int
    top: CountedBars
    bottom: CountedBars
    side: CountedBars
    is_lapped: bool = False  # then the links' corners hold two bars, one inside the other
    passing: tuple[tuple[float, int], ...] = ()  # the Y and the diameter of bars that come through from a wall

    is_paired: bool = False  # each bar of a row has another beside it, where they cross
    crosses_side_bars: bool = False  # its corner bars do, at a crank, and must pass inside them

    def bars(self, face: Face) -> CountedBars:
        return {"top": self.top, "bottom": self.bottom, "side": self.side}[face]

    def with_bars(self, face: Face, bars: CountedBars) -> "Cage":
        top, bottom, side = (bars if own == face else self.bars(own) for own in FACES)
        return replace(self, top=top, bottom=bottom, side=side)

    @cached_property
    def link_mandrel(self) -> float:
        size = max(self.top.diameter, self.bottom.diameter)
        passing = (size + 2 * self.side.diameter) * (self.crosses_side_bars and self.side.count > 0)
        return max(self.code.link_mandrel(self.link), (1 + self.is_lapped) * size, passing)

    def inset(self, face: Face) -> float:
        """From a face to the centres of its bars."""
        return self.cover + self.link + self.bars(face).diameter / 2

    @property
    def corner_inset(self) -> float:
        """From a side to the centres of the corner bars."""
        return self.cover + self.link + self.link_mandrel / 2

    def row(self, face: Face) -> Row:
        """A side's row includes its corner bars."""
        own = self.bars(face)
        if face != "side":
            return Row(own.area, self.inset(face) + self.is_lapped * own.diameter, own.diameter)
        corners = bar_area(self.top.diameter) + bar_area(self.bottom.diameter)
        moment = corners * self.corner_inset + own.area * self.inset(face)
        return Row(corners + own.area, moment / (corners + own.area), own.diameter)

    def pitch(self, face: Face) -> float:
        if face == "side":
            return (self.depth - self.inset("top") - self.inset("bottom")) / (self.side.count + 1)
        return (self.width - 2 * self.corner_inset) / (self.bars(face).count - 1)

    def least_pitch(self, face: Face) -> float:
        """Room for the concrete, and beside a top corner for the tail of a link's hook."""
        size, radius = self.bars(face).diameter, self.link_mandrel / 2
        beside_tail = math.sqrt(2) * (radius + self.link + size / 2) + size * self.is_lapped
        room = size + self.code.clear_spacing(size)
        if face == "side":
            tail = (max(10 * self.link, 75) + 10 + radius + self.link) / math.sqrt(2) + self.link / 2
            reaches_across = tail > self.width - self.corner_inset - self.inset(face) - size / 2
            beside_tail = max(beside_tail + radius, tail * reaches_across) + radius + size
            return max(room + size + self.is_lapped * self.link_mandrel, beside_tail)
        return max(
            room + size * self.is_paired, (beside_tail - radius + size / 2 * (1 + self.is_paired)) * (face == "top")
        )

    def places(self, face: Face) -> list[float]:
        """Across the width, or for side bars up the depth."""
        if face == "side":
            return [self.inset("bottom") + self.pitch(face) * (n + 1) for n in range(self.side.count)]
        places = [self.corner_inset - self.width / 2 + self.pitch(face) * n for n in range(self.bars(face).count)]
        for y, size in self.passing:
            room = (size + self.bars(face).diameter) / 2 + 1
            places[1:-1] = [y + math.copysign(room, own - y) if abs(own - y) < room else own for own in places[1:-1]]
        return places

    def has_room(self, face: Face) -> bool:
        """For the top or the bottom bars, and for the bars that pass between them."""
        places, size = self.places(face), self.bars(face).diameter
        is_clear = all(abs(own - y) >= (size + other) / 2 for own in places for y, other in self.passing)
        return is_clear and min(far - near for near, far in pairwise(places)) >= self.least_pitch(face)

    @cached_property
    def closed_link(self) -> Bar:
        """At X = 0, with two 135° hooks round one top corner, side by side."""
        size, radius = self.link, (self.link_mandrel + self.link) / 2
        half, low, high = (
            self.width / 2 - self.cover - size / 2,
            self.cover + size / 2,
            self.depth - self.cover - size / 2,
        )
        reach, outside = radius * math.tan(math.radians(67.5)), radius + size / 2
        tail = (reach + round_up(max(10 * size, 75) + outside, 10) - outside) / math.sqrt(2)
        beyond = reach - radius
        # In a very narrow cage, a tail stops at the far leg.
        tail, last = min(tail, 2 * half + beyond), min(tail, 2 * half)
        corners = [
            (0, half + beyond - tail, high - tail), (0, half + beyond, high), (size / 2, -half, high),
            (size / 2, -half, low), (size, half, low), (size, half, high + beyond),
            (size, half - last, high + beyond - last),
        ]  # fmt: skip
        return bent_bar(array(corners) - X * size / 2, size, self.link_mandrel)

    def links_at(self, group: BarGroup, places: Sequence[float], spacing: float = 0.0, first: int = 0) -> BarSet:
        """Their hooks change sides."""
        link = self.closed_link
        sides = (link, link.moved(turned(math.pi)))
        bars = BarSet.of(group, [sides[n % 2].moved(frame((x, 0, 0))) for n, x in enumerate(places, first)])
        return replace(
            bars, spacing=(spacing,) * bool(spacing), grade=self.code.link_grade, is_plain=self.code.has_plain_links
        )

    def rehooked(self, links: BarSet) -> list[BarSet]:
        """The links, and the same with their hooks at each other corner."""
        own, middle = self.closed_link.placement, frame(Z * self.depth / 2)
        turns = (frame(x=X * x, y=Y * y) for x, y in ((1, 1), (-1, -1), (1, -1), (-1, 1)))
        return [
            replace(links, placements=links.placements @ inverse(own) @ middle @ turn @ inverse(middle) @ own)
            for turn in turns
        ]

    def links(self, group: BarGroup, zones: Sequence[LinkZone], places: Sequence[Sequence[float]] = ()) -> list[BarSet]:
        """A set for each zone that has links: at its `places`, or else evenly."""
        places = places or link_places(zones)
        return [
            self.links_at(group.part(str(n + 1)), places[n], zone.spacing, sum(map(len, places[:n])))
            for n, zone in enumerate(zones)
            if places[n]
        ]

    def setback(self, face: Face) -> float:
        """From the far side of a support to the outside of the bars' bends. Top legs lie outermost."""
        before = FACES[: FACES.index(face)]
        sizes = [self.bars(own).diameter for own in before]
        return round_up(self.cover + self.link, 10) + round_up(
            sum(size + self.code.clear_spacing(size) for size in sizes), 10
        )

    def longest_leg(self, face: Face) -> float:
        """To the outside of the bend. A leg stops short of the bars opposite, and of their bends."""
        inside = self.cover + self.link
        if face == "side":
            return self.width - 2 * inside
        own, other = (self.top, self.bottom) if face == "top" else (self.bottom, self.top)
        laps = self.is_lapped * (own.diameter + other.diameter)
        return round_down(
            self.depth - 2 * inside - other.diameter - self.code.mandrel(other.diameter) / 8 - own.diameter / 2 - laps,
            10,
        )

    def _bend_loss(self, size: int) -> float:
        """What a right-angled bend takes off the sum of its outside legs."""
        return (2 - math.pi / 2) * (self.code.mandrel(size) + size) / 2 + size

    def embedment(self, face: Face, support: float) -> float:
        """The straight length within a support, to the outside of the bend."""
        return support - self.setback(face)

    def shortest_leg(self, face: Face) -> float:
        size = self.bars(face).diameter
        return self.code.mandrel(size) / 2 + 6 * size

    def anchored(self, face: Face, support: float) -> float:
        """Along the bar, in a support of this length."""
        leg = min(self._leg(face, End(support, 0)), self.longest_leg(face))
        return self.embedment(face, support) + leg - self._bend_loss(self.bars(face).diameter)

    def _leg(self, face: Face, end: End) -> float:
        size = self.bars(face).diameter
        lacking = self.code.bent_anchorage(QUIET, size) - self.embedment(face, abs(end.back - end.face))
        wanted = round_up(max(lacking + self._bend_loss(size), self.shortest_leg(face), 10 * size), 50)
        return max(min(wanted, self.longest_leg(face)), self.code.mandrel(size) / 2 + size + 1)

    def long_bars(
        self, group: BarGroup, face: Face, ends: tuple[End, End], stock: float, barred: Sequence[Interval] = ()
    ) -> list[BarSet]:
        """Bent into both ends. Opposite side bars lie a diameter apart in level, so that their legs pass."""
        size = self.bars(face).diameter
        first, last = ends[0].back + self.setback(face) + size / 2, ends[1].back - self.setback(face) - size / 2
        legs = [self._leg(face, end) - size / 2 for end in ends]
        development, lap = self.code.bent_anchorage(QUIET, size), full_lap(QUIET, self.code, size, share=1)

        def row(origins: Sequence[Array], turn: Array) -> BarSet:
            corners = array([X * first + turn * legs[0], X * first, X * last, X * last + turn * legs[1]])
            bars = BarSet.repeated(group, bent_bar(corners, size, self.code.mandrel(size)), origins)
            return replace(bars, layer=group.key, development=development)

        if face == "side":
            half = self.width / 2 - self.inset(face)
            rows = [
                (row([Y * side * half + Z * (z + side * size / 2) for z in self.places(face)], -Y * side), side)
                for side in (-1, 1)
            ]
        else:
            inward = -1 if face == "top" else 1
            level = self.depth * (face == "top") + inward * self.inset(face)
            rows = [(row([Y * y + Z * level for y in self.places(face)], Z * inward), inward)]
        if rows[0][0].shapes[0].outside_length <= stock:
            return [
                replace(rows[0][0], placements=np.concatenate([own.placements for own, _ in rows]), faces=len(rows))
            ]
        along = [(low - first + legs[0], high - first + legs[0]) for low, high in barred]
        return [
            replace(own, development=development, layer=f"{group.key} {way}")
            for bars, way in rows
            for own in cut_to_stock(bars, stock, lap, Z * way * size, along)
        ]


def link_places(zones: Sequence[LinkZone]) -> list[list[float]]:
    """Closer zones are filled first, and may reach into their neighbours. The end links lie at the zones' ends."""
    found: dict[int, list[float]] = {}
    for index in sorted(range(len(zones)), key=lambda n: zones[n].spacing):
        zone, before, after = zones[index], found.get(index - 1), found.get(index + 1)
        start = before[-1] if before else zone.start
        end = after[0] if after else zone.end
        gaps = max(math.ceil((end - start) / zone.spacing - 1e-6), 1 + bool(before and after))
        is_held = bool(before) or index == 0, bool(after) or index == len(zones) - 1
        if not all(is_held):
            spare = gaps * zone.spacing - (end - start)
            start -= 0 if is_held[0] else spare if is_held[1] else spare / 2
            end = start + gaps * zone.spacing
        found[index] = np.linspace(start, end, gaps + 1).tolist()[bool(before) : gaps + 1 - bool(after)]
    return [found[index] for index in range(len(zones))]
