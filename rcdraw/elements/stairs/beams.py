"""The beams of a stair, straight or cranked."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain, pairwise, product

import numpy as np

from rcdraw.codes.sections import Row, SectionCode
from rcdraw.detailing.cages import FACES, Cage, Face, LinkZone, link_places
from rcdraw.detailing.cranks import Cranked, hooked, running_along
from rcdraw.detailing.fitting import Site, shifts
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.detailing.provision import Cut, Gauge, from_level, measure
from rcdraw.elements import groups
from rcdraw.elements.beams import FACE_NAMES, BeamSection, Station
from rcdraw.elements.girders import Caged, Girder, check_links_placed
from rcdraw.elements.sizes import Size
from rcdraw.elements.stairs.bar_groups import STARTER
from rcdraw.elements.stairs.parameters import BeamParameters
from rcdraw.elements.stairs.rows import lay_links, stations_of, widest_share
from rcdraw.elements.stairs.spans import Span
from rcdraw.model.bars import BarGroup, BarSet, select
from rcdraw.model.bending import Bar, DoesNotBend, bent_bar
from rcdraw.model.calculation import PRACTICE, QUIET, STATICS, Calculation, Deferred
from rcdraw.model.geometry import Array, Z, array, distances_along, frame, inverse, transformed
from rcdraw.model.notation import CountedBars, bar_area
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import round_down, round_up

HANGER_PITCH = 50.0
_NOMINAL_FIXITY = 0.25
_NO_MOMENT = 1e4  # N·mm: rounding, at the end of a simple span
_SIDE_LAP_FROM = 50.0  # along a beam, from its foot
_LEAST_ENTRY = 5  # diameters, past the face of a support
_USUAL_SETBACK = 10.0  # of a hook that gives way
_ENDS = {0: ("first", Text("at its start", "tại đầu dầm")), -1: ("last", Text("at its end", "tại cuối dầm"))}


def anchored_length(line: Array, face: float, way: int, size: int) -> float:
    """Of a centre line, past the X of a support's face. A leg counts only if the bar enters far enough first."""
    depths, along = way * (line[:, 0] - face), distances_along(line)
    if depths.min() >= 0 or depths.max() <= 0:
        return 0.0
    if (entry := float(depths.max()) + size / 2) < _LEAST_ENTRY * size:
        return entry
    inside = np.diff(depths.clip(0))
    steps = np.diff(depths)
    shares = np.divide(inside, steps, out=(depths[1:] > 0).astype(float), where=np.abs(steps) > 1e-6)
    return float(shares @ np.diff(along))


@dataclass(frozen=True, eq=False)
class Beam:
    """`span` is in the X of its shape. Links lie between the X of `bays`; `hung` has the X and the force of other
    beams.

    `twisted` has any stations with torsion, and `slab` the depths of the bars that cross it.
    """

    key: str
    name: str
    shape: Cranked
    code: SectionCode
    asked: BeamParameters
    cover: float
    span: Span
    bays: Interval
    slab: tuple[Interval, ...] = ()
    hung: tuple[tuple[float, float, float], ...] = ()  # and half the width of each
    twisted: tuple[Station, ...] = ()
    is_cantilever: bool = False
    turns_down: bool = False  # into a column at its start
    rests_on_beam: bool = False
    reserve: float = 1.0
    is_checked: bool = True  # or else it is like another

    @property
    def label(self) -> Text:
        return Text("Beam {name}", "Dầm {name}")(name=self.name)

    @property
    def size(self) -> Size:
        return Size(self.shape.width, min(self.shape.depths[own] for own in self.shape.own))

    def girder(self, reserve: float = 1.0) -> Girder:
        """A cranked beam's corners hold two bars."""
        span, size, small = self.span, self.size, CountedBars(2, 14)
        sagging = span.peak(1) * (not self.is_cantilever)
        hogging = np.maximum(span.peak(-1), _NOMINAL_FIXITY * sagging)
        stations = (Station(None, sagging[0], 0, 0), Station(None, -hogging[0], span.shear, 0), *self.twisted)
        length = float(np.ptp(span.places))
        sag = (max(sagging[1], 1), 5 / 48 / min(self.shape.direction(own)[0] for own in self.shape.own), length)
        blank = Cage(
            self.code,
            size.width,
            size.depth,
            self.cover,
            8,
            small,
            small,
            CountedBars(0, 12),
            len(self.shape.depths) > 1,
            is_paired=len(self.shape.own) > 1,
            crosses_side_bars=len(self.shape.depths) > 1,
        )
        return Girder(
            self.key,
            self.label,
            blank,
            tuple(replace(own, moment=own.moment * reserve) for own in stations),
            {1: sagging[1] * reserve, -1: hogging[1] * reserve},
            None,
            self.slab[0][1] if self.slab else 0,
            self.slab,
            None,
            (hogging[1], 1 / 12, 2 * length) if self.is_cantilever else sag,
            sags_by=-1 if self.is_cantilever else 1,
        )

    @cached_property
    def caged(self) -> Caged:
        return self.girder(self.reserve).design()

    def _held_ends(self) -> Iterator[tuple[Face, int, float, bool]]:
        """The bars that pull at each end, the moment on the support's axis, and whether that end is fixed."""
        if self.is_cantilever:
            yield from (("top", 0, float(self.span.peak(-1)[0]), True), ("top", -1, 0, False))
            return
        hogging = float(self.span.peak(-1)[0])
        for end in _ENDS:
            yield "bottom", end, 0, False
            if hogging > _NO_MOMENT:
                yield "top", end, hogging, True

    def _anchorage(
        self, record: Calculation, section: BeamSection, spacing: float, held: tuple[Face, int, float, bool]
    ) -> float:
        """The length needed. At a free end the bars hold an inclined section that starts at the support's face."""
        (face, end, moment, is_fixed), code = held, self.code
        bars, own = self.caged.cage.bars(face), section.section(1 if face == "bottom" else -1)
        depth, clause = own.effective_depth, code.clause("anchorage")
        label = Text("Force in the bars at the support's face", "Lực kéo trong cốt thép tại mép gối")
        if is_fixed:
            force = record.step(label, "N_s = M/(0.9*h_0)", "kN", STATICS, M=moment, h_0=depth)
        else:
            shear = record.value(Text("Shear there", "Lực cắt tại đó"), "Q", abs(self.span.shears[0, end]), "kN")
            if shear <= code.shear_capacity(record, own):
                label = Text("Anchorage, where the concrete takes the shear", "Đoạn neo khi bê tông đủ chịu cắt")
                return record.step(label, f"L_an = {_LEAST_ENTRY}*d", "mm", clause, d=bars.diameter)
            pull = 2 * bar_area(section.link) * code.link_strength / spacing
            force = record.step(
                label,
                "N_s = (Q*(a + C) - q_sw*C**2/2)/(0.9*h_0)",
                "kN",
                STATICS,
                Q=shear,
                a=abs(self.span.places[end] - self.bays[end]),
                C=min(shear / pull, 2 * depth),
                q_sw=pull,
                h_0=depth,
            )
        label = Text("Their stress", "Ứng suất trong cốt thép")
        stress = record.step(
            label, "sigma_s = min(N_s/A_s, R_s)", "MPa", STATICS, N_s=force, A_s=bars.area, R_s=code.steel_strength
        )
        if is_fixed:
            return code.anchorage(record, bars.diameter, stress)
        # The 1991 edition's formula is for a tension zone, so it is reduced as in the 2018 edition.
        return record.step(
            Text("Anchorage at a free end", "Đoạn neo tại gối tự do"),
            "L_an = max(L_0*max(sigma_s/R_s, 0.3), 15*d, 200)",
            "mm",
            clause,
            L_0=code.anchorage(record, bars.diameter, code.steel_strength),
            sigma_s=stress,
            R_s=code.steel_strength,
            d=bars.diameter,
        )

    def _anchored(self, lines: Sequence[Array], face: Face, end: int) -> float:
        """The least of a row, from centre lines in the axes of its shape."""
        bars = self.caged.cage.bars(face)
        lengths = sorted(anchored_length(own, self.bays[end], 1 if end else -1, bars.diameter) for own in lines)
        return min((own for own in lengths[-bars.count :] if own), default=0.0)

    def _own_lines(self, bars: Iterable[Bar]) -> list[Array]:
        return [transformed(inverse(self.shape.placement), own.points) for own in bars]

    def _planned_anchorages(self, face: Face) -> dict[int, float]:
        """By end."""
        section, held = self.girder().planned(self.caged), (own for own in self._held_ends() if own[0] == face)
        return {own[1]: self._anchorage(QUIET, section, self.caged.spacing, own) for own in held}

    @property
    def is_easy(self) -> bool:
        """With usual bars, which have room to be anchored."""
        for face in FACES[:2]:
            for end, needed in self._planned_anchorages(face).items():
                run, size = self._runs(face, _USUAL_SETBACK)[end], self.caged.cage.bars(face).diameter
                with suppress(DoesNotBend):
                    if self._anchored(self._own_lines([self.shape.bar(self.code, run, size)]), face, end) < needed:
                        return False
        return self.caged.is_easy

    def group(self, group: BarGroup) -> BarGroup:
        return group.part(self.key)

    def _inset(self, face: Face) -> float:
        """Of a row's centres."""
        cage = self.caged.cage
        return self.caged.layer(face)[0] + (cage.link_mandrel if cage.is_paired else cage.bars(face).diameter) / 2

    def _leg_room(self, face: Face, end: int, back: float) -> float:
        """In the beam that carries it: from a hook `back` from that end, to the sloping bars of the other face."""
        shape, other, cage = self.shape, FACES[face == "top"], self.caged.cage
        if shape.ends[end] != "member" or not self.rests_on_beam:
            return math.inf
        (x, z), (cosine, sine) = shape.line(shape.own[end], other, self._inset(other))
        crossed = z + (shape.top[end, 0] + (-back if end else back) - x) * sine / cosine
        apart = (crossed - shape.offset(face, self._inset(face))[end, 1]) * (-1 if face == "top" else 1)
        return round_down(float(apart - (cage.top.diameter + cage.bottom.diameter) / 2 / cosine), 10)

    def _runs(self, face: Face, setback: float, deeper: float = 0.0, shorter: float = 0.0) -> list[Array]:
        """The legs have so much less room as `shorter`."""
        cage, other = self.caged.cage, FACES[face == "top"]
        size, inset = cage.bars(face).diameter, self._inset(face)
        far = (
            self.caged.layer(other)[0]
            + cage.bars(other).diameter * bool(deeper)
            + (cage.link_mandrel / 2 + cage.bars(other).diameter / 2 if cage.is_paired else cage.bars(other).diameter)
            + size / 2
            + 1
        )
        lengths = full_anchorage(QUIET, self.code, size), self.code.mandrel(size) / 2 + 4 * size
        leg = round_down(min(15 * size, self.size.depth - inset - far - max(size, shorter)), 10)
        reach = self.cover + 10, self.cover + 10 + size / 2 + setback + (cage.top.diameter + 30) * (face == "bottom")
        runs = self.shape.runs(face, (inset + deeper, far), lengths, reach[0])
        # A leg stops short of the bars that it would push out of the links' corners.
        rooms = (self._leg_room(face, end, reach[1]) for end in (0, -1))
        leg = min([leg, *(own for own in rooms if own >= lengths[1])])
        leg *= (-1 if face == "top" else 1) * (leg > lengths[1] - 2 * size)
        first = -round_up(lengths[0] + 100, 50) if self.turns_down and face == "top" else leg
        return [hooked(self.shape, own, reach, (first, leg)) for own in runs]

    def _pieces(self, face: Face, setback: float, shorter: float = 0.0) -> Iterator[tuple[Array, int, Words]]:
        """A starter lies inside the bar that it laps; or beside it, where bars lie in pairs."""
        size, is_paired = self.caged.cage.bars(face).diameter, self.caged.cage.is_paired
        for number, run in enumerate(self._runs(face, setback, 0, shorter)):
            if number == 0 and self.shape.ends[0] == "floor" and self.shape.direction(1)[1] > 0:
                lap = full_lap(QUIET, self.code, size, share=1)
                yield (
                    self.shape.joint(self._runs(face, setback, size * (not is_paired))[0], lap)[0],
                    int(is_paired),
                    STARTER,
                )
                run = self.shape.joint(run, lap)[1]
            yield run, number % 2, ""

    def _hooks(self, face: Face, laid: Sequence[BarSet]) -> list[BarSet]:
        """One link in the span, with its hooks at each corner of a face in turn."""
        segment = max(self.shape.own, key=self.shape.length)
        cage, place = self._link_frame(laid, segment)
        link = cage.links_at(groups.LINK, [0.7 * self.shape.length(segment)]).moved(place)
        return cage.rehooked(link)[:2] if face == "top" else cage.rehooked(link)[2:]

    def _settled_rows(self, site: Site, face: Face, bars: Sequence[Bar]) -> Iterator[list[Bar]]:
        """Deeper as a row, so that links can hug it; or else bar by bar, and then also clear of the links' hooks."""
        group, across, way = self.group(groups.BEAM).part(face), self.shape.placement[:3, 1], -1 if face == "top" else 1
        together = [frame(Z * way * own) for own in range(0, 85 if len(self.shape.depths) == 1 else 1, 6)]
        if row := site.room_for([BarSet.of(group, bars)], together, [[0] * len(bars)]):
            yield list(row[0])
            return
        room = self.size.width / 2 - self.caged.cage.corner_inset
        moves = sorted(product(range(0, 49, 6), range(0, 73, 6)), key=lambda move: 1.5 * move[0] + move[1])
        for hooks in ([], *([own] for own in self._hooks(face, site.sets))):
            trial, found = site.copy(), list[Bar]()
            trial.add(*hooks)
            for bar, y in zip(bars, self.caged.cage.places(face), strict=True):
                frames = [
                    frame(across * (-side if y > 1 else side) + Z * way * down)
                    for side, down in moves
                    if side <= abs(y) + room
                ]
                found += [one for own in trial.settle([BarSet.of(group, [bar])], frames) for one in own]
            yield found

    def _row_trials(self, site: Site, face: Face, number: int) -> Iterator[tuple[tuple[float, ...], list[Bar]]]:
        """Each with its faults, the gravest first: bars lost, no room for the links' hooks, a short anchorage,
        and how far bars drift and hooks stand back."""
        cage, group = self.caged.cage, self.group(groups.BEAM).part(face)
        size = cage.bars(face).diameter
        # The legs of the bottom bars stop under a top row that had to lie deeper, even if their own row must rise.
        sunk = self._sunk(site.sets, "top", max) if face == "bottom" else 0
        needed = self._planned_anchorages(face)
        trials = list(product(range(0, 130, 10), (sunk, sunk + 30) if sunk else (0.0,)))
        if self.is_cantilever and face == "bottom":  # in compression, so rather without legs than far set back
            trials = sorted([*trials, (55, self.size.depth)])
        for setback, shorter in trials:
            run, slot, _ = list(self._pieces(face, setback, shorter))[number]
            aside = (slot - cage.is_paired / 2) * size
            try:
                row = [
                    self.shape.bar(self.code, run, size, y + (-aside if y > 1 else aside)) for y in cage.places(face)
                ]
            except DoesNotBend:  # set back so far that its hook meets its crank
                continue
            for found in filter(None, self._settled_rows(site, face, row)):
                drifts = [abs(own.points[:, 2].mean() - row[0].points[:, 2].mean()) for own in found]
                laid = [*select(site.sets, [group.key]), BarSet.of(group, found)]
                has_room = any(Site(laid).has_room([own]) for own in self._hooks(face, laid))
                lines = self._own_lines(found)
                is_short = any(0 < self._anchored(lines, face, end) < length for end, length in needed.items())
                moved = round(max(drifts) + 2 * np.ptp(drifts) + setback / 3)
                yield (len(row) - len(found), not has_room, is_short, moved), found
                if len(found) == len(row) and has_room:
                    if max(drifts) < 25 and np.ptp(drifts) < 1:
                        return
                    break

    def long_bars(self, site: Site) -> None:
        """Each moves inwards, and its hooks back, until it clears what it crosses."""
        for face in FACES[:2]:
            development = self.code.bent_anchorage(QUIET, self.caged.cage.bars(face).diameter)
            for number, (*_, remark) in enumerate(self._pieces(face, 0)):
                if best := min(self._row_trials(site, face, number), key=lambda own: own[0], default=None):
                    group = replace(self.group(groups.BEAM).part(face), remark=remark)
                    site.add(replace(BarSet.of(group, best[1]), development=development))

    def side_bars(self, site: Site) -> None:
        """Of a beam in torsion. Each laps a starter below it, and turns level where it would reach the upper floor's
        top."""
        cage, shape, segment = self.caged.cage, self.shape, self.shape.own[0]
        if cage.side.count:
            size, reach = cage.side.diameter, full_anchorage(QUIET, self.code, cage.side.diameter)
            half, low = cage.width / 2 - cage.inset("side"), self.caged.gaps[1] - shape.depths[segment]
            (cosine, sine), axes = shape.direction(segment), shape.axes(segment)
            room = (-low - max(cage.places("side")) - self.cover - size) * cosine / sine
            end, lap = shape.length(segment) + min(reach, room), full_lap(QUIET, self.code, size, share=1)
            start = shape.clear_range(segment, 0)[0] + _SIDE_LAP_FROM
            corners = [(start, 0, 0), (end, 0, 0)]
            if room < reach:
                leg = round_up(max(reach - room, 10 * size), 10)
                corners.append((end + leg * cosine, 0, -leg * sine))
            # The floor's face is upright, so it meets the lower bars further back.
            first = (low + min(cage.places("side")) - size) * sine / cosine - reach
            starter = [(first, 0, -size), (first + round_up(start + lap - first, 10), 0, -size)]
            places = [axes[:3, :3] @ (0, way * half, low + z) for way in (-1, 1) for z in cage.places("side")]
            for line, remark in ((starter, STARTER), (corners, "")):
                group = replace(self.group(groups.BEAM).part("side"), remark=remark)
                bar = bent_bar(line, size, self.code.mandrel(size)).moved(axes)
                site.add(replace(BarSet.repeated(group, bar, places), faces=2))

    def _hangers(self, force: float) -> int:
        """On each side."""
        return max(math.ceil(force / (4 * bar_area(self.caged.cage.link) * self.code.link_strength)), 2)

    def _link_range(self, segment: int) -> Interval:
        shape = self.shape
        (low, high), (start, end) = (
            shape.clear_range(segment, 25),
            ((x - shape.top[segment, 0]) / shape.direction(segment)[0] for x in self.bays),
        )
        return max(low, start + 50), min(high, end - 50)

    def _spacing(self, section: BeamSection) -> float:
        """Closer than planned, if the placed bars leave less depth."""
        return min(self.caged.spacing, max(round_down(self.girder().link_limit(section), 25), 75))

    def _zones(self, segment: int, section: BeamSection) -> list[LinkZone]:
        """Wider over the middle half of a plain span, which has half the shear."""
        (low, high), spacing = self._link_range(segment), self._spacing(section)
        limit = self.girder().link_limit(section, self.span.shear / 2)
        wider = round_down(min(1.5 * spacing, 0.75 * (self.caged.cage.depth - 40), limit, 250), 50)
        is_plain = len(self.shape.own) == 1 and not (self.hung or self.twisted or self.is_cantilever)
        if not (is_plain and wider > spacing and high - low > 2000):
            return [LinkZone(low, high, spacing)]
        stops = pairwise(low + (high - low) * array([0, 0.25, 0.75, 1]))
        return [LinkZone(*ends, own) for ends, own in zip(stops, (spacing, wider, spacing), strict=True)]

    def _sunk(self, laid: Sequence[BarSet], face: Face, pick: Callable[[list[float]], float]) -> float:
        """How much deeper than planned one of a straight beam's bars lies."""
        lines = [line for own in select(laid, [self.group(groups.BEAM).part(face).key]) for line in own.centre_lines]
        if len(self.shape.depths) > 1 or not lines:
            return 0.0
        top, is_bottom = self.shape.top[0, 1], face == "bottom"
        insets = [own[:, 2].min() - top + self.size.depth if is_bottom else top - own[:, 2].max() for own in lines]
        return max(round(pick(insets) - self.caged.cage.inset(face)) - self.caged.gaps[is_bottom], 0.0)

    def _link_frame(self, laid: Sequence[BarSet], segment: int) -> tuple[Cage, Array]:
        """The links of a straight beam follow a row that had to lie deeper."""
        depth, cage = self.shape.depths[segment], self.caged.cage
        gaps = [gap + self._sunk(laid, face, min) for face, gap in zip(FACES, self.caged.gaps, strict=False)]
        return replace(cage, depth=depth - sum(gaps)), self.shape.axes(segment) @ frame(Z * (gaps[1] - depth))

    def _hanger_places(self, x: float, half: float) -> Iterator[tuple[int, int, float]]:
        """On both sides of a carried beam: the rank from its face, the segment, and the distance along that."""
        shape = self.shape
        for rank, segment, way in product(range(1, 9), shape.own, (-1, 1)):
            low, high = self._link_range(segment)
            at = (x + way * half - shape.top[segment, 0]) / shape.direction(segment)[0] + way * HANGER_PITCH * rank
            if low <= at <= high:
                yield rank, segment, at

    def _hang(self, site: Site) -> None:
        """Beside each beam that it carries, at the nearest places that have room; not between those of another."""
        trial, found = site.copy(), dict[tuple[int, float], BarSet]()
        for x, force, half in self.hung:
            wanted = len(found) + 2 * self._hangers(force)
            for rank, segment, at in self._hanger_places(x, half):
                is_apart = all(own != segment or abs(at - near) > HANGER_PITCH - 1 for own, near in found)
                if len(found) < wanted and is_apart:
                    cage, place = self._link_frame(site.sets, segment)
                    link = cage.links_at(self.group(groups.HANGER), [at], first=rank).moved(place)
                    if trial.settle_any(cage.rehooked(link), shifts(place[:3, 0], 20, 5)):
                        found[segment, at] = trial.sets[-1]
        if hangers := list(found.values()):
            site.add(replace(hangers[0], placements=np.concatenate([own.placements for own in hangers])))

    def links(self, site: Site) -> None:
        """Square to its axis. Where one has no room, its hooks go round another corner."""
        self._hang(site)
        section = self.girder().placed(self.caged, self._rows(site.sets))
        for segment in self.shape.own:
            cage, place = self._link_frame(site.sets, segment)
            lay_links(site, cage, place, self.group(groups.LINK).part(str(segment)), self._zones(segment, section))

    def _link_share(self, sets: Sequence[BarSet], section: BeamSection) -> float:
        """Of the links planned, those that found room. Hangers stand in for them."""
        planned = sum(len(own) for segment in self.shape.own for own in link_places(self._zones(segment, section)))
        placed = sum(map(len, select(sets, [self.group(own).key for own in (groups.LINK, groups.HANGER)])))
        return min(max(placed, 1) / planned, 1)

    def _link_spacing(self, sets: Sequence[BarSet], section: BeamSection) -> float:
        """As planned, or as much wider as its worst gap is."""
        shares = [1 / self._link_share(sets, section)]
        for segment in self.shape.own:
            links = select(sets, [self.group(groups.LINK).part(str(segment)).key, self.group(groups.HANGER).key])
            stations = [at for own in links for at in stations_of(own, self.shape.axes(segment))]
            shares.append(widest_share(self._zones(segment, section), array(stations)))
        return self._spacing(section) * max(shares)

    def _rows(self, sets: Sequence[BarSet]) -> dict[Face, tuple[Row, str]]:
        return {face: self._row(sets, face) for face in FACES[:2]}

    def _row(self, sets: Sequence[BarSet], face: Face) -> tuple[Row, str]:
        """The weakest of its segments, each at the point nearest to the greatest moment."""
        shape, sign = self.shape, 1 if face == "bottom" else -1
        x = self.span.place_of(sign if self.span.peak(sign)[0] > 1e4 else -sign)
        if self.is_cantilever:  # behind the column's face, its bars are already turning
            x = max(x, self.bays[0])
        rows = (self._row_at(sets, face, segment, x) for segment in shape.own)
        return min(rows, key=lambda own: own[0].area * (self.size.depth - own[0].depth))

    def _row_at(self, sets: Sequence[BarSet], face: Face, segment: int, x: float) -> tuple[Row, str]:
        shape = self.shape
        at, depth = (
            float(np.clip((x - shape.top[segment, 0]) / shape.direction(segment)[0], *shape.clear_range(segment, 30))),
            shape.depths[segment],
        )
        gauge = Gauge(
            (self.group(groups.BEAM).part(face).key,),
            Cut(0, at),
            from_level(-depth * (face == "bottom")),
            None,
            depth / 2,
        )
        found = [own.moved(inverse(shape.axes(segment))) for own in select(sets, gauge.groups)]
        return measure(running_along(found, gauge), gauge)

    def _check_anchorage(
        self, record: Calculation, sets: Sequence[BarSet], section: BeamSection, spacing: float
    ) -> None:
        remedy = Text("enlarge the beam", "hãy tăng tiết diện dầm")
        for held in self._held_ends():
            (face, end), words = held[:2], Text("anchorage {where}", "đoạn neo {where}")(where=_ENDS[held[1]][1])
            label = joined([joined([self.label, FACE_NAMES[face]]), words], ": ")
            record.heading(label, minor=True)
            lines = self._own_lines(chain(*select(sets, [self.group(groups.BEAM).part(face).key])))
            needed, found = self._anchorage(record, section, spacing, held), self._anchored(lines, face, end)
            key = f"{self.key}.{face}.{_ENDS[end][0]}_anchorage"
            record.rule(key, label, self.code.clause("anchorage"), needed, max(found, 1), "mm", remedy)

    def check(self, record: Calculation, sets: Sequence[BarSet]) -> None:
        record.add(Deferred(partial(self.span.figures, self.name)))
        girder, rows = self.girder(), self._rows(sets)
        section = girder.placed(self.caged, rows)
        spacing = self._link_spacing(sets, section)
        girder.check(record, self.caged, rows, spacing)
        record.rule(
            f"{self.key}.link_spacing",
            joined([self.label, Text("spacing of the links", "khoảng cách cốt đai")], ": "),
            self.code.clause("links"),
            self._spacing(section),
            girder.link_limit(section),
            "mm",
            Text("enlarge the beam", "hãy tăng tiết diện dầm"),
        )
        label, remedy = (
            Text("width for the links' hooks", "bề rộng cho móc đai"),
            Text("widen the beam", "tăng bề rộng dầm"),
        )
        least = 2 * self.cover + 12 * self.caged.cage.link
        record.rule(
            f"{self.key}.width", joined([self.label, label], ": "), PRACTICE, least, self.size.width, "mm", remedy
        )
        check_links_placed(record, self.key, self.label, self._link_share(sets, section))
        if self.hung:
            capacity = (
                2
                * sum(map(len, select(sets, [self.group(groups.HANGER).key])))
                * bar_area(self.caged.cage.link)
                * self.code.link_strength
            )
            label = joined(
                [self.label, Text("hangers for the beams that it carries", "đai treo cho các dầm gác lên")], ": "
            )
            record.check(
                f"{self.key}.hangers",
                label,
                STATICS,
                sum(own[1] for own in self.hung),
                capacity,
                "kN",
                Text("enlarge the beam", "hãy tăng tiết diện dầm"),
            )
        self._check_anchorage(record, sets, section, spacing)
