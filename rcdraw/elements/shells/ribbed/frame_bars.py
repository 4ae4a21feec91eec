"""The bars of the beams, ties and joints. Long bars come first, then links, then what must find room among them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from rcdraw.detailing.cages import Cage
from rcdraw.detailing.draping import Draper, Pieces
from rcdraw.detailing.fitting import Site, shifts, steps
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.mats import filling, spread
from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.elements import groups
from rcdraw.elements.girders import SIDE_BARS_FROM
from rcdraw.elements.shells.bar_groups import DOWEL, JOINT_LINK, SIDE_BAR, TIE_BAR, TIE_LINK, WALL_STARTER
from rcdraw.elements.shells.ribbed.beams import LINK_SIZE, Beam, row_places
from rcdraw.elements.shells.ribbed.design import PLATE_ZONE, Design, Joint
from rcdraw.elements.shells.ribbed.forms import Line
from rcdraw.elements.shells.ribbed.roof import Roof
from rcdraw.elements.shells.ribbed.ties import ROW_PITCH, Tie
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET, STATICS, Calculation
from rcdraw.model.geometry import Array, Y, Z, array, frame, translations, turned
from rcdraw.model.notation import CountedBars, bar_area
from rcdraw.model.text import Text
from rcdraw.model.units import round_down

_HOOP_SIZES, _HOOP_PITCH = (10, 12, 14, 16, 20), 125.0
_STARTER_SIZES, STARTER_PITCH = (10, 12, 14, 16, 18, 20, 22, 25), 200.0
TIE_LINK_PITCH = 250.0
COUPLER_ROOM, _STAGGER = 500.0, 600.0  # from a coupler to a hanger, and to those of the other bars
COUPLER_GAP = 40.0  # between the ends of two bars
SIDE_SIZE, SIDE_PITCH = 12, 400.0
_BOTH_ROWS = Text("half top, half bottom", "chia đều trên, dưới")


def bursting(record: Calculation, design: Design, joint: Joint, axis: int) -> float:
    """Across a joint, where the force of a beam along an axis spreads into it."""
    lines = [
        own for own, _ in design.roof.form.joints[float(joint.point[0]), float(joint.point[1])] if own.axis == axis
    ]
    force = max(
        (
            float(np.abs(own.forces.effects[:, [0, -1], 0]).max())
            for own in design.beams.values()
            if set(own.lines) & set(lines)
        ),
        default=0,
    )
    label = Text("Bursting force", "Lực kéo ngang do ép cục bộ")
    return record.step(
        label,
        "T = N*(1 - b/B)/4",
        "kN",
        STATICS,
        N=force,
        b=design.roof.beam.width,
        B=(joint.high - joint.low)[1 - axis],
    )


def wall_moment(design: Design, axis: int) -> float:
    """Per length of a clamped edge."""
    return float(-np.take(design.steel.field.cases[:, 4 - axis], [0, -1], axis=2 - axis).min())


def wall_shear(design: Design, axis: int) -> float:
    """The greatest, per length of an edge."""
    return float(np.abs(np.take(design.steel.field.cases[:, 2], [0, -1], axis=2 - axis)).max())


def starter_rows(roof: Roof) -> Array:
    """Across a beam, between its bars: one near each face, or for a hinge one in the middle."""
    places = row_places(roof)
    between = (places[1:] + places[:-1]) / 2
    return between[[0, -1] if roof.given.system == "walls" else [len(between) // 2]]


def starter_steel(record: Calculation, design: Design, axis: int) -> float:
    """Per length of one row: for any edge moment, and to pass the edge's shear to the wall by friction."""
    roof, rows = design.roof, starter_rows(design.roof)
    own = {
        "M": max(wall_moment(design, axis), 0),
        "z": 0.9 * (roof.beam.width / 2 + abs(rows[0])),
        "N_xy": wall_shear(design, axis),
        "k": len(rows),
        "R_s": roof.code.steel_strength,
    }
    return record.step(WALL_STARTER.label, "a_s = (M/z + N_xy/(0.7*k))/R_s", "mm2/m", STATICS, **own)


class FrameBars:
    def __init__(self, design: Design, draper: Draper, site: Site) -> None:
        self.design, self.roof, self.code, self.draper, self.site = design, design.roof, design.roof.code, draper, site
        self.link_shares: dict[str, float] = {}
        self.side_pitches: dict[str, float] = {}  # the widest, in beams that need side bars

    def clear(self, line: Line) -> Interval:
        """Between its joints."""
        first, last = self.design.joint_at(line.start), self.design.joint_at(line.end)
        return first.reach(line.direction), line.length - last.reach(-line.direction)

    def _long_bars(self, beam: Beam, number: int, line: Line) -> None:
        rows = []
        for way in (-1, 1):
            height, step = (
                line.height(way * (self.roof.beam.depth / 2 - beam.inset)),
                (0, -way * (beam.size * beam.secant + 0.3)),
            )
            rows.append(
                [
                    self.draper.line(height, line.at(self.clear(line), y), beam.size, n, step)
                    for n, y in enumerate(beam.places)
                ]
            )
        self.site.add(*self.draper.sets(replace(groups.BEAM.part(f"{beam.key}.{number}"), remark=_BOTH_ROWS), rows))

    def _side_bar(self, beam: Beam, line: Line, left: float, levels: Sequence[float]) -> tuple[float, Pieces] | None:
        """At the first of some levels that has room."""
        ends, step = line.at(self.clear(line), left), (0, SIDE_SIZE * beam.secant + 0.3)
        for level in levels:
            pieces = self.draper.line(line.height(level), ends, SIDE_SIZE, 0, step)
            if self.site.has_room([BarSet.of(SIDE_BAR, [own]) for own in pieces.values()]):
                return level, pieces
        return None

    def _side_bars(self, beam: Beam, number: int, line: Line) -> None:
        """Up each face, as evenly as the shell's bars and the starters allow."""
        roof, top, found = self.roof, self.roof.beam.depth / 2 - beam.inset, []
        across = roof.beam.width / 2 - roof.frame_cover - LINK_SIZE - SIDE_SIZE / 2
        for left in (-across, across):
            levels = [-top]
            while (rest := top - levels[-1]) > SIDE_PITCH:
                rises = np.arange(round_down(min(SIDE_PITCH, rest - 80), 10), 79, -10)
                rises = rises[np.abs(rises - rest / math.ceil(rest / SIDE_PITCH)).argsort(kind="stable")]
                if not (placed := self._side_bar(beam, line, left, (levels[-1] + rises).tolist())):
                    break
                levels.append(placed[0])
                found.append(placed[1])
            pitch = round(float(np.diff([*levels, top]).max()), 1)
            self.side_pitches[beam.key] = max(self.side_pitches.get(beam.key, 0), pitch)
        self.site.add(*self.draper.sets(SIDE_BAR.part(f"{beam.key}.{number}"), [found]))

    def _along(self, line: Line, bars: BarSet, places: Array, above: float, reach: float) -> Iterator[BarSet]:
        """Bars at the origin, set at places along a line; and then the same ever further from those places."""
        for shift in steps(reach):
            moves = translations(np.column_stack([places + shift, 0 * places, line.levels(places + shift) + above]))
            yield replace(bars, placements=line.place @ moves @ bars.placements)

    def _links(self, cage: Cage, group: BarGroup, line: Line, places: Array, spacing: float, above: float) -> float:
        """Returns the share that found room."""
        forms = cage.rehooked(cage.links_at(group, [0.0] * len(places), spacing))
        options = (
            own
            for form in forms
            for own in self._along(
                line,
                form,
                places,
                above - cage.depth / 2,
                min(float(np.diff(places).min(initial=spacing)) / 2 - LINK_SIZE - 2, 64),
            )
        )
        return self.site.settle_any(options, [frame()]) / len(places)

    def _dowels(self, beam: Beam, number: int, line: Line) -> None:
        """One for each long bar at each end, as near it as they find room."""
        roof, size, (first, last) = self.roof, beam.size, self.clear(line)
        anchorage, lap = (
            self.code.anchorage(QUIET, size, self.code.steel_strength),
            full_lap(QUIET, self.code, size, share=0.5) + 50,
        )
        inner, across = roof.beam.depth / 2 - beam.inset - 2 * size, beam.places[-1]
        moves = sorted(product(np.arange(0, across, 16), np.arange(0, inner, 14)), key=lambda own: own[0] + 2 * own[1])
        for point, face, way in ((line.start, first, 1), (line.end, last, -1)):
            joint = self.design.joint_at(point).core
            room = (
                joint.reach(line.direction)
                + joint.reach(-line.direction)
                - roof.frame_cover
                - 30
                - PLATE_ZONE * joint.is_tied
            )
            places, found = sorted((face - way * min(room, anchorage), face + way * lap)), []
            trial = self.site.copy()
            for left, up in product(beam.places, (1, -1)):
                side = 1 if left > 0 else -1
                bar = self.draper.line(line.height(up * inner), line.at(places, left), size, 0, (0, 0)).popitem()[1]
                frames = translations(array(moves) * (-side, -up) @ line.place[:3, 1:3].T)
                tries = (
                    trial.settle([BarSet.of(DOWEL, [bar])], list(frames[n : n + 30])) for n in range(0, len(frames), 30)
                )
                found += [own for bars in next(filter(None, tries), []) for own in bars]
            self.site.add(*[self.draper.joined(DOWEL.part(f"{beam.key}.{number}"), [found])] if found else [])

    def _wall_starters(self, beam: Beam, number: int, line: Line) -> None:
        roof, needed = self.roof, starter_steel(QUIET, self.design, line.axis) * STARTER_PITCH
        size = next((own for own in _STARTER_SIZES if bar_area(own) >= 1.15 * needed), _STARTER_SIZES[-1])
        inside = round_down(roof.beam.depth - beam.inset, 50)
        bar = bent_bar([Z * inside, -Z * full_anchorage(QUIET, self.code, size)], size)
        stations = spread(*self.clear(line), STARTER_PITCH)
        for left in starter_rows(roof):
            row = BarSet.repeated(
                WALL_STARTER.part(f"{beam.key}.{number}"),
                bar,
                np.tile(Y * left, (len(stations), 1)),
            )
            row = replace(
                row, spacing=(STARTER_PITCH,), development=self.code.anchorage(QUIET, size, self.code.steel_strength)
            )
            self.site.settle_any(self._along(line, row, stations, -roof.beam.depth / 2, 80), [frame()])

    def _splices(self, line: Line, beyond: float, length: float) -> list[list[float]]:
        """Two staggered patterns of couplers, from the start of a tie's bars. Both keep clear of the hangers."""
        stock, hangers = self.roof.given.stock_length, self.roof.form.hangers(line) + beyond

        def pattern(others: Sequence[float]) -> list[float]:
            found = [0.0]
            while length - found[-1] > stock:
                places = np.arange(round_down(min(found[-1] + stock, length - 1500), 50), found[-1], -50)
                is_free = (np.abs(places[:, None] - hangers) >= COUPLER_ROOM + 10).all(axis=1)
                is_free &= (np.abs(places[:, None] - array(others)) > _STAGGER).all(axis=1)
                found.append(float(places[is_free.argmax()]))
            return found[1:]

        first = pattern([])
        mirror = [length - own for own in first[::-1]]
        is_staggered = all(abs(one - other) > _STAGGER for one in first for other in mirror)
        return [first, mirror if is_staggered else pattern(first)]

    def _tie_bars(self, tie: Tie, name: str, line: Line) -> None:
        """Their ends lie apart within a coupler, and the couplers are staggered."""
        beyond, found = self.design.overhang(tie, line), dict[tuple[int, int], list[Bar]]()
        length = round_down(line.length + 2 * beyond, 10)
        patterns, half = self._splices(line, beyond, length), COUPLER_GAP / 2
        for index, (y, z) in enumerate(tie.places.tolist()):
            choice = (index + int(z // ROW_PITCH) * (len(tie.places) % 4 == 0)) % 2 * bool(patterns[0])
            for number, (low, high) in enumerate(pairwise([-half, *patterns[choice], length + half])):
                ends = [(own - beyond, y, z + tie.level(line)) for own in (low + half, high - half)]
                found.setdefault((choice, number), []).append(bent_bar(ends, tie.size).moved(line.place))
        self.site.add(*(BarSet.of(TIE_BAR.part(name), own) for own in found.values()))

    def tie_span(self, tie: Tie, line: Line) -> Interval:
        """Where it is clear of the beams."""
        clear = self.design.clear_of(
            line, tie.section.depth / 2 + (self.roof.beam.depth / 2 - 100) * (np.abs(line.direction).max() > 0.999)
        )
        clear = min(max(clear, self.design.joint_at(line.start).reach(line.direction)), line.length / 3)
        return clear, line.length - clear

    def _joint_family(self, site: Site, joints: Mapping[str, Joint], axis: int, size: int) -> bool:
        """Narrowed until the most pass; those across Y lie within the others. Returns whether they suffice."""
        first, small = next(iter(joints.values())), CountedBars(2, 14)
        cores = {name: own.core for name, own in joints.items()}
        pad, sides = PLATE_ZONE * first.is_tied, first.core.high - first.core.low
        places, depth = (
            filling(90 + pad - sides[axis] / 2, sides[axis] / 2 - 90 - pad, _HOOP_PITCH),
            sides[2] - axis * (2 * size + 2),
        )
        turns = {
            name: turned(axis * math.pi / 2, (own.low + own.high) / 2 - Z * depth / 2) for name, own in cores.items()
        }
        along = np.eye(3)[axis]
        moves = shifts(next(iter(turns.values()))[:3, 0], (places[1] - places[0]) / 2 - size - 1, 6)
        least, best = -1, list[BarSet]()
        for narrower in range(0, int(min(sides[1 - axis] - 2 * pad - 280, 420)), 14):
            width = sides[1 - axis] - 2 * pad - narrower
            cage = Cage(self.code, width, depth, self.roof.frame_cover, size, small, small, small)
            links, count = cage.links_at(JOINT_LINK, places.tolist(), _HOOP_PITCH), len(places)
            if links.shapes[0].outside_length > self.roof.given.stock_length:
                continue
            forms = cage.rehooked(links)
            every = replace(links, placements=np.concatenate([own.placements for own in forms]))
            for turn in turns.values():
                # All their forms are tried at once. A place counts if any finds room near it.
                free = [at for own in site.room_for([every.moved(turn)], moves) for at in own.stacked.mean(axis=1)]
                count = min(count, len({np.abs(places - (own - turn[:3, 3]) @ along).argmin() for own in free}))
                if count <= least:
                    break
            if count > least:
                least, best = count, forms
            if least >= 0.8 * len(places):
                break
        for name, turn in turns.items() if best else ():
            group = JOINT_LINK.part(f"{name}.{'xy'[axis]}")
            site.settle_any((replace(own.moved(turn), group=group) for own in best), moves)
        return 2 * max(least, 0) * bar_area(size) * self.code.link_strength >= bursting(QUIET, self.design, first, axis)

    def _joint_links(self, joints: Mapping[str, Joint]) -> None:
        """Joints of one kind get the same links."""
        for size in _HOOP_SIZES:
            trial = self.site.copy()
            suffice = (self._joint_family(trial, joints, axis, size) for axis in (0, 1))
            if all(list(suffice) if size == _HOOP_SIZES[-1] else suffice):  # the last size is placed in any case
                break
        self.site.add(*trial.sets[len(self.site.sets) :])

    def lay(self) -> None:
        design, tie = self.design, self.design.tie
        members = [(beam, number, line) for beam in design.beams.values() for number, line in enumerate(beam.lines, 1)]
        ties = [
            (f"{key}.{number}", line)
            for key, lines in self.roof.form.ties.items()
            for number, line in enumerate(lines, 1)
        ]
        for member in members:
            self._long_bars(*member)
        for name, line in ties:
            assert tie
            self._tie_bars(tie, name, line)
        for beam, number, line in members:
            first, last = self.clear(line)
            share = self._links(
                beam.cage,
                groups.LINK.part(f"{beam.key}.{number}"),
                line,
                filling(first + 70, last - 70, beam.spacing),
                beam.spacing,
                0,
            )
            self.link_shares[beam.key] = min(self.link_shares.get(beam.key, 1), share)
        for member in members:
            self._dowels(*member)
            if self.roof.given.system in ("walls", "saddle"):
                self._wall_starters(*member)
        for name, line in ties:
            assert tie
            self._links(
                tie.cage,
                TIE_LINK.part(name),
                line,
                filling(*self.tie_span(tie, line), TIE_LINK_PITCH),
                TIE_LINK_PITCH,
                tie.level(line),
            )
        for kind in dict.fromkeys(own.kind for own in design.joints.values()):
            self._joint_links({str(n): own for n, own in enumerate(design.joints.values(), 1) if own.kind == kind})
        for member in members if self.roof.beam.depth > SIDE_BARS_FROM else ():
            self._side_bars(*member)
