"""The slabs of a stair: flights with their landings, with a mat on each face."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np
import shapely

from rcdraw.codes.sections import Limit
from rcdraw.detailing.cranks import Cranked, hooked, running_along
from rcdraw.detailing.fitting import Site, shifts
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.mats import chair_places, chairs, filling, spread
from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.detailing.provision import Cut, Gauge, from_level
from rcdraw.elements import groups
from rcdraw.elements.beams import deflection
from rcdraw.elements.members import SIDES, Member, sizes_within
from rcdraw.elements.stairs.bar_groups import ACROSS, ALONG, STARTER
from rcdraw.elements.stairs.rows import without_gaps
from rcdraw.elements.strips import METRE, THICKER, Bending, Strip, check_strip, record_limit
from rcdraw.model.bars import BarGroup, BarSet, select
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET, Calculation
from rcdraw.model.geometry import Array, array, frame, inverse
from rcdraw.model.notation import SpacedBars
from rcdraw.model.text import Text, Words, joined

DIRECTIONS = {"along": Text("along", "phương dọc"), "across": Text("across", "phương ngang")}
_SPACINGS = (200, 150, 125, 100)
_DISTRIBUTION = 0.2  # of the main steel
Key = tuple[str, str]  # a direction and a side


@dataclass(frozen=True, eq=False)
class Waist:
    """`forces` has the directions that span; `outer` lies nearest the faces, and is `layer` thick.

    `reaches` has, by segment, the Y of the ends of its cross bars, and `bays` the X between which they lie. `sag` has
    the sustained and the total moment, the share of L² κ, and the span.
    """

    key: str
    label: Words
    shape: Cranked
    member: Member
    cover: float
    forces: Mapping[Key, Bending]
    outer: str
    reaches: Mapping[int, Interval]
    bays: Interval
    sag: tuple[float, float, float, float] | None
    peak: float  # the X at which it is measured
    hook: float = 200.0
    bars: Mapping[Key, SpacedBars] = field(default_factory=dict)
    layer: int = 0
    has_hooks: tuple[bool, bool] = (True, True)  # on the top bars along it
    is_checked: bool = True
    beam: Interval | None = (
        None  # the X of a beam at a corner, whose bars stand in for the cross bars there  # or else it is like another
    )

    def before(self, direction: str) -> float:
        return self.cover + self.layer * (direction != self.outer)

    def strip(self, key: Key) -> Strip:
        label = joined([self.label, SIDES[key[1]], DIRECTIONS[key[0]]])
        main = self.bars.get((self.outer, key[1]))
        least = _DISTRIBUTION * main.area if main and key[0] != self.outer else 0.0
        return replace(
            self.member.strip(
                f"{self.key}.{key[1]}.{key[0]}", label, self.before(key[0]), [self.forces.get(key, Bending(0, (0, 0)))]
            ),
            least=least,
        )

    def deflection(self, record: Calculation) -> list[Limit]:
        if not self.sag:
            return []
        own, (sustained, total, share, span) = self.bars[self.outer, "bottom"], self.sag
        section = self.strip((self.outer, "bottom")).section(own.diameter, own.area)
        return [
            deflection(
                record,
                self.member.code,
                section,
                f"{self.key}.deflection",
                METRE * sustained,
                share,
                (span, span),
                METRE * total,
            )
        ]

    @property
    def holds(self) -> bool:
        strips = all(
            self.member.holds(self.strip(key), own.diameter, own.spacing, bars_only=False)
            for key, own in self.bars.items()
        )
        return strips and all(own.holds for own in self.deflection(QUIET))

    def designed(self) -> "Waist":
        """The top and the bottom bars of a direction share a spacing, so that they pass each other at the corners."""
        found, room = self, self.member.thickness - 2 * self.cover
        for direction in (self.outer, *(own for own in DIRECTIONS if own != self.outer)):
            most = sizes_within(
                min((room - 16) / 3.4 if direction == self.outer else (room - 2 * found.layer - 4) / 2, 20)
            )[1]
            least = min(10 if direction == self.outer else 8, most)
            for spacing in _SPACINGS:
                sizes = {
                    side: self.member.diameter(found.strip((direction, side)), spacing, (least, most)) for side in SIDES
                }
                if max(sizes.values()) <= (12 if spacing > 150 else 16) and all(
                    self.member.holds(found.strip((direction, side)), own, spacing) for side, own in sizes.items()
                ):
                    break
            found = replace(
                found,
                bars={**found.bars, **{(direction, side): SpacedBars(own, spacing) for side, own in sizes.items()}},
                layer=found.layer or max(sizes.values()),
            )
        return found

    @property
    def is_easy(self) -> bool:
        return self.holds and self.bars[self.outer, "bottom"].spacing > 100

    def layers(self) -> tuple[Interval, Interval]:
        """The depths that its outer bars take."""
        return (self.cover, self.cover + self.layer), (
            self.member.thickness - self.cover - self.layer,
            self.member.thickness - self.cover,
        )

    def group(self, direction: str, side: str) -> BarGroup:
        return (ALONG if direction == "along" else ACROSS).part(f"{self.key}.{side}")

    def _inset(self, direction: str, side: str) -> float:
        size = self.bars[direction, side].diameter
        return self.before(direction) + (self.layer - size) * (direction == self.outer) + size / 2

    def _places(self) -> Array:
        bars = [self.bars["along", side] for side in SIDES]
        edge = self.shape.width / 2 - self.cover - 10
        return filling(-edge, edge - 2 * max(own.diameter for own in bars) - 20, bars[0].spacing)

    def along_bars(self, site: Site) -> None:
        """Bars that cross or lap lie side by side, and the top bars beside those."""
        shape, code, places = self.shape, self.member.code, self._places()
        step = max(self.bars["along", own].diameter for own in SIDES)
        for side in ("bottom", "top"):
            size, inset = self.bars["along", side].diameter, self._inset("along", side)
            lengths, pieces = (full_anchorage(QUIET, code, size), 8.0 * size), list[tuple[Array, int, Words]]()
            for number, run in enumerate(shape.runs(side, (inset, inset), lengths, self.cover + 5)):
                if side == "top":
                    run = hooked(
                        shape,
                        run,
                        (self.cover + 5, 95),
                        (-self.hook * self.has_hooks[0], -self.hook * self.has_hooks[1]),
                    )
                if number == 0 and shape.ends[0] == "floor":
                    starter, run = shape.joint(run, full_lap(QUIET, code, size, share=1))
                    pieces.append((starter, 1, STARTER))
                pieces.append((run, number % 2, ""))
            shifted = places + (side == "top") * 2 * step
            shifted[-1] -= (side == "top") * 4 * step
            for run, slot, remark in pieces:
                bars = BarSet.repeated(
                    replace(self.group("along", side), remark=remark),
                    shape.bar(code, run, size),
                    np.outer(shifted + slot * step, shape.placement[:3, 1]),
                )
                bars = replace(bars, spacing=(self.bars["along", side].spacing,), development=lengths[0])
                site.add(*_within(site, bars, shape))

    def _stations(self, segment: int, spacing: float) -> Array:
        low, high = self.shape.clear_range(segment, 0)
        start, end = ((x - self.shape.top[segment, 0]) / self.shape.direction(segment)[0] for x in self.bays)
        if self.beam:
            (cosine, sine), origin = self.shape.direction(segment), self.shape.top[segment, 0]
            if origin < self.beam[0] - 1:
                high = min(high, (self.beam[0] - origin - self.member.thickness * sine) / cosine)
            else:
                low = max(low, (self.beam[1] - origin) / cosine)
        return spread(max(low, start), min(high, end), spacing)

    def across_bars(self, site: Site) -> None:
        """Top bars that span hook down where they have room."""
        code, thickness = self.member.code, self.member.thickness
        for side, (segment, (left, right)) in product(SIDES, self.reaches.items()):
            own, axes = self.bars["across", side], self.shape.axes(segment)
            z = -self._inset("across", side) if side == "top" else self._inset("across", side) - thickness
            forms = [[(left, z), (right, z)]]
            if side == "top" and self.outer == "across":
                hooks = [
                    [(end + way * 60, z - self.hook), (end + way * 60, z)]
                    if abs(end) > self.shape.width / 2
                    else [(end, z)]
                    for end, way in ((left, 1), (right, -1))
                ]
                forms.insert(0, [*hooks[0], *hooks[1][::-1]])
            trials = []
            for form in forms:
                bar = bent_bar([(0, y, level) for y, level in form], own.diameter, code.mandrel(own.diameter)).moved(
                    axes
                )
                bars = BarSet.repeated(
                    self.group("across", side).part(str(segment)),
                    bar,
                    np.outer(self._stations(segment, own.spacing), axes[:3, 0]),
                )
                bars = replace(bars, spacing=(own.spacing,), development=10.0 * own.diameter)
                trials.append((bars, site.room_for([bars], shifts(axes[:3, 0], own.spacing / 2 - 20, 5))))
            planned, found = max(trials, key=lambda trial: sum(map(len, trial[1])))
            site.add(*(without_gaps(site, planned, bars, axes) for bars in found))

    def chairs(self, site: Site) -> None:
        for segment, (left, right) in self.reaches.items():
            along, axes = self._stations(segment, 200), self.shape.axes(segment)
            heights = (
                self.cover + self.layer - self.member.thickness,
                -self.cover - self.layer - self.bars["across" if self.outer == "along" else "along", "top"].diameter,
            )
            places = chair_places(shapely.box(along[0], left, along[-1], right))
            chairs(
                self.member.code,
                groups.CHAIR.part(self.key),
                site,
                places,
                heights,
                math.pi / 2 * (self.outer == "across"),
                axes,
            )

    def _gauge(self, direction: str, side: str) -> tuple[Array, Gauge]:
        shape, thickness = self.shape, self.member.thickness
        segment = shape.segment_at(self.peak) if direction == "along" else max(self.reaches, key=shape.length)
        depth, keys = from_level(-thickness * (side == "bottom")), (self.group(direction, side).key,)
        if direction == "along":
            at = float(
                np.clip(
                    (self.peak - shape.top[segment, 0]) / shape.direction(segment)[0], *shape.clear_range(segment, 30)
                )
            )
            return shape.axes(segment), Gauge(keys, Cut(0, at), depth, shape.width, thickness / 2)
        along = self._stations(segment, self.bars["across", side].spacing)
        return shape.axes(segment), Gauge(
            (f"{keys[0]}.{segment}",),
            Cut(1, 0),
            depth,
            len(along) * float(np.diff(along).mean()) if len(along) > 1 else 200,
        )

    def check(self, record: Calculation, sets: Sequence[BarSet]) -> None:
        for direction, side in product(DIRECTIONS, ("bottom", "top")):
            axes, gauge = self._gauge(direction, side)
            found = [own.moved(inverse(axes)) for own in select(sets, gauge.groups)]
            check_strip(record, self.member.code, self.strip((direction, side)), running_along(found, gauge), gauge)
        if self.sag:
            record.heading(joined([self.label, Text("deflection", "độ võng")]), minor=True)
            record_limit(record, self.deflection(record)[0], self.key, self.label, THICKER)


def _within(site: Site, bars: BarSet, shape: Cranked) -> list[BarSet]:
    """Each moved across the slab to where it has room, but not out of it."""
    across, found = shape.placement[:3, 1], list[Bar]()
    for half in (-1, 1):
        own = [
            bar for bar in bars if half * (bar.points[0] - shape.placement[:3, 3]) @ across >= (0 if half > 0 else 1e-6)
        ]
        if own:
            moves = [frame(-half * across * step) for step in range(0, 66, 5)]
            found += [bar for placed in site.room_for([BarSet.of(bars.group, own)], moves) for bar in placed]
    return [replace(bars, placements=array([own.placement for own in found]))] if found else []
