"""Beams within a larger element, straight or round. A cage may lie deeper than its cover, to let crossing bars pass."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from rcdraw.analysis.revolution import ring_beam
from rcdraw.codes.sections import Limit, Row, Section, SectionCode
from rcdraw.detailing.cages import FACES, Cage, Face
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.verification import PLACED
from rcdraw.elements.beams import (
    FACE_NAMES,
    BeamSection,
    Station,
    add_bars,
    deflection,
    first_lack,
    row_options,
    steel_of,
    torsion_link_spacing,
)
from rcdraw.elements.strips import record_limit
from rcdraw.model.calculation import QUIET, STATICS, Calculation
from rcdraw.model.notation import CountedBars, SpacedBars, bar_area, look_alike
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import Unit

SIDE_BARS_FROM = 700.0  # of depth
_LINKS = sorted(
    (SpacedBars(size, spacing) for size in (8, 10, 12, 14, 16) for spacing in (200, 150, 125, 100)[2 * (size > 12) :]),
    key=lambda own: own.area,
)
_HEAVY_LINKS = (SpacedBars(18, 100), SpacedBars(20, 100))
_NO_SIDE_BARS, _THINNEST = CountedBars(0, 12), CountedBars(2, 14)
HOOK_STEP = 5  # by which a slab's hooks move, to find the gap between two top bars
_USUAL_STEEL = 0.016  # of the section, in one face
_MORE = Text("enlarge the beam, or add columns", "hãy tăng tiết diện dầm hoặc thêm cột")
_NAMES: Mapping[int, Face] = {1: "bottom", -1: "top"}


def free_depth(least: float, thickness: float, taken: Sequence[Interval]) -> float:
    """The first depth from `least` at which a layer of bars lies clear of the others."""
    for low, high in sorted(taken):
        least = high if least < high - 1e-6 and least + thickness > low + 1e-6 else least
    return least


@dataclass(frozen=True)
class Caged:
    cage: Cage
    spacing: float
    gaps: tuple[float, float]  # above the cage and below it
    is_easy: bool

    def layer(self, face: Face) -> Interval:
        """The depths that a row takes, from its own face of the beam."""
        first = self.gaps[face == "bottom"] + self.cage.cover + self.cage.link
        return first, first + self.cage.bars(face).diameter * (1 + self.cage.is_lapped)


@dataclass(frozen=True)
class _Trial:
    cage: Cage  # at the beam's full depth
    passes: bool
    steel: float
    caged: Caged


@dataclass(frozen=True, eq=False)
class Girder:
    """`crossing` has the depths, from the top, of bars that cross it; its own top bars lie below `mat`.

    `crack_limit` is that of its top, and `service` is by sign. `sag` has the sustained moment, the deflection's share
    of L² κ, and the span.
    """

    key: str
    label: Words
    blank: Cage  # its size, cover, laps and passing bars
    stations: tuple[Station, ...]
    service: Mapping[int, float]
    crack_limit: float | None
    mat: float = 0.0
    crossing: tuple[Interval, ...] = ()
    support: float | None = None  # the length in which its ends are anchored
    sag: tuple[float, float, float] | None = None
    sags_by: int = 1  # the sign of the moment that deflects it
    has_side_bars: bool = False  # even without torsion
    reserve: float = 1.0  # its top and bottom bars are chosen as if they were this many times lighter
    hook: int = 0  # the diameter of slab bars that turn down between its top bars
    soffit_crack_limit: float | None = None  # where that is wet

    @property
    def code(self) -> SectionCode:
        return self.blank.code

    @property
    def is_twisted(self) -> bool:
        return any(own.torque for own in self.stations)

    def _gaps(self, cage: Cage) -> tuple[float, float]:
        least, depth = cage.cover + cage.link, self.blank.depth
        top = free_depth(max(least, self.mat), cage.top.diameter * (1 + cage.is_lapped), self.crossing)
        bottom = free_depth(
            least,
            cage.bottom.diameter * (1 + cage.is_lapped),
            [(depth - high, depth - low) for low, high in self.crossing],
        )
        return top - least, bottom - least

    def _caged(self, cage: Cage, spacing: float) -> Caged:
        gaps = self._gaps(cage)
        return Caged(replace(cage, depth=self.blank.depth - sum(gaps)), spacing, gaps, False)

    def planned(self, caged: Caged) -> BeamSection:
        rows = {face: caged.cage.row(face) for face in FACES}
        for face, gap in zip(FACES, caged.gaps, strict=False):
            rows[face] = replace(rows[face], area=rows[face].area / self.reserve, depth=rows[face].depth + gap)
        return BeamSection(self.code, self.blank.width, self.blank.depth, caged.cage.link, rows)

    def moment(self, sign: int) -> float:
        return max(0.0, *(sign * own.moment for own in self.stations))

    def _face(self, record: Calculation, section: BeamSection, sign: int) -> list[Limit]:
        service, moment = (self.service[sign],) * 2, self.moment(sign)
        limit = self.crack_limit if sign < 0 else self.soffit_crack_limit
        found = section.face(record, f"{self.key}.{_NAMES[sign]}", sign, moment, service, limit)
        return [*found, replace(section.bending(record, sign * max(moment, 1)), demand=moment)]  # 1 carries the sign

    def _shear(self, record: Calculation, section: BeamSection, spacing: float) -> list[Limit]:
        worst = max(self.stations, key=lambda own: (own.shear, -own.moment))
        record.value(
            Text("Greatest design shear", "Lực cắt tính toán lớn nhất"),
            "Q",
            worst.shear,
            "kN",
            f"{self.key}.shear_force",
        )
        crushing, label = (
            self.code.shear_crushing(record, section.section(worst.moment)),
            Text("Crushing by shear", "Nén vỡ do cắt"),
        )
        limit = Limit("crushing", label, self.code.clause("crushing"), worst.shear, crushing, "kN", "concrete")
        return [limit, section.shear(record, worst, section.links(record, worst, spacing))]

    def _sag(self, record: Calculation, section: BeamSection) -> Iterator[Limit]:
        if self.sag:
            moment, share, span = self.sag
            yield deflection(
                record, self.code, section.section(self.sags_by), f"{self.key}.deflection", moment, share, (span, span)
            )

    def _limits(self, section: BeamSection, spacing: float) -> Iterator[tuple[float, Limit]]:
        yield from ((sign, own) for sign in (1, -1) for own in self._face(QUIET, section, sign))
        yield from ((self.sags_by, own) for own in self._sag(QUIET, section))
        yield from ((1, own) for own in self._shear(QUIET, section, spacing))
        yield from (
            (at.moment, own) for at in self.stations if at.torque for own in section.strength(QUIET, at, spacing)
        )

    def _passes_hook(self, cage: Cage) -> bool:
        """A hook that lies on one top bar must curve clear of the next."""
        radius, apart = (self.code.mandrel(self.hook) + self.hook) / 2, (self.hook + cage.top.diameter) / 2
        return bool(np.diff(cage.places("top")).max() >= 2 * math.sqrt(radius * apart) + HOOK_STEP)

    def _fits(self, cage: Cage, face: Face) -> bool:
        cage, size = self._caged(cage, 0).cage, cage.bars(face).diameter
        if face == "side":
            return cage.least_pitch(face) <= cage.pitch(face)
        if face == "top" and self.hook and not self._passes_hook(cage):
            return False
        if self.support is None:
            return cage.has_room(face) and size <= cage.cover + cage.link
        room = cage.embedment(face, self.support) - 30  # it may be set back, to clear a crossing bar
        is_anchored = (
            room >= self.code.mandrel(size) / 2 + 2 * size
            and cage.longest_leg(face) >= self.code.mandrel(size) / 2 + 3 * size
        )
        return cage.has_room(face) and is_anchored and size <= max(cage.cover + cage.link, 20)

    def _fitting(self, cage: Cage, face: Face, rows: Iterable[CountedBars]) -> list[CountedBars]:
        return sorted((own for own in rows if self._fits(cage.with_bars(face, own), face)), key=lambda own: own.area)

    def _side_options(self, cage: Cage) -> list[CountedBars]:
        """The usual rows, and the fullest shorter ones that have room beside the hooks of thick links."""
        usual = row_options(cage, "side")
        least = usual[0].count
        sizes = [own.diameter for own in usual[2:] if own.count == least]  # fewer bars are thicker, if those fit
        for count in range(max(least - 1, 1), 0, -1):
            if fitting := self._fitting(cage, "side", [*usual, *(CountedBars(count, size) for size in sizes)]):
                return fitting
            sizes = [own.diameter for own in usual if own.count == least]
        return [_NO_SIDE_BARS]

    def _options(self, cage: Cage) -> dict[Face, list[CountedBars]]:
        found = {
            face: self._fitting(cage, face, row_options(cage, face, in_torsion=self.is_twisted)) or [_THINNEST]
            for face in FACES[:2]
        }
        return found | {"side": self._side_options(cage) if self.is_twisted or self.has_side_bars else [_NO_SIDE_BARS]}

    def _link_limit(self, section: Section, depth: float, shear: float) -> float:
        if self.is_twisted:
            return torsion_link_spacing(self.code, section.width, section.height, depth)
        is_needed = shear > self.code.shear_capacity(QUIET, section)
        return self.code.greatest_link_spacing(depth) if is_needed else 0.75 * depth

    def widest_links(self) -> float:
        """Before its bars are known."""
        bare = self.planned(self._caged(self.blank, 0)).section(-1)
        return self._link_limit(bare, self.blank.depth - 70, max(own.shear for own in self.stations))

    def link_limit(self, section: BeamSection, shear: float | None = None) -> float:
        """The greatest spacing with these bars: under its greatest shear, or under another in its span."""
        worst = max(self.stations, key=lambda own: (own.shear, -own.moment))
        own = section.section(worst.moment if shear is None else 1)
        return self._link_limit(own, own.effective_depth, worst.shear if shear is None else shear)

    def _link_options(self) -> list[SpacedBars]:
        """Heavy links are offered only where a hung load takes most of the heaviest usual one."""
        widest, hung = max(self.widest_links(), 100), max(own.lifted for own in self.stations)
        is_heavy = hung / self.code.link_strength > 0.7 * bar_area(_LINKS[-1].diameter) / _LINKS[-1].spacing
        every = (*_LINKS, *_HEAVY_LINKS * is_heavy)
        return [own for own in every if own.spacing <= widest and own.diameter <= max(self.blank.depth / 70, 12)]

    def _lack(self, cage: Cage, spacing: float) -> str | None:
        crowded = next((face for face in FACES[:2] if not cage.has_room(face)), None)
        found = crowded or first_lack(self._limits(self.planned(self._caged(cage, spacing)), spacing))
        lighter = "top" if cage.top.area <= cage.bottom.area else "bottom"
        return lighter if found == "side" and not cage.side.count else found

    def _trial(self, blank: Cage, options: Mapping[Face, Sequence[CountedBars]], spacing: float) -> _Trial:
        cage, passes = add_bars(blank, options, partial(self._lack, spacing=spacing))
        is_easy = (
            passes
            and max(cage.top.diameter, cage.bottom.diameter)
            <= (25 if blank.depth <= 700 else 28 if blank.depth <= 1200 else 32)
            and max(cage.top.area, cage.bottom.area) <= _USUAL_STEEL * blank.width * blank.depth
        )
        return _Trial(cage, passes, steel_of(cage, spacing), replace(self._caged(cage, spacing), is_easy=is_easy))

    def _of_one_size(self, best: _Trial) -> _Trial:
        """Top and bottom bars that look alike take the thicker size, if that has room."""
        sizes = best.cage.top.diameter, best.cage.bottom.diameter
        if not best.passes or not look_alike(*sizes):
            return best
        options = self._options(blank := replace(self.blank, link=best.cage.link))
        for face in FACES[:2]:
            options[face] = [own for own in options[face] if own.diameter == max(sizes)]
        if not all(options.values()):
            return best
        found = self._trial(blank, options, best.caged.spacing)
        return found if found.passes and found.caged.is_easy >= best.caged.is_easy else best

    def design(self) -> Caged:
        tried = []
        for links in self._link_options():
            blank = replace(self.blank, link=links.diameter)
            tried.append(last := self._trial(blank, self._options(blank), links.spacing))
            is_close = links.spacing <= max(self.link_limit(self.planned(last.caged)), 100)
            if not self.is_twisted and is_close and self._lack(last.cage, links.spacing) != "links":
                return self._of_one_size(last).caged
        best = min(tried, key=lambda own: (not own.passes, own.steel if own.passes else -own.steel))
        return self._of_one_size(best).caged

    def placed(self, caged: Caged, measured: Mapping[Face, tuple[Row, str]]) -> BeamSection:
        planned = self.planned(caged)
        rows = {
            **planned.rows,
            **{
                face: replace(
                    row, area=max(row.area, 1), depth=row.depth or planned.rows[face].depth, diameter=row.diameter or 14
                )
                for face, (row, _) in measured.items()
            },
        }
        return replace(planned, rows=rows)

    def check(
        self, record: Calculation, caged: Caged, measured: Mapping[Face, tuple[Row, str]], spacing: float
    ) -> None:
        """`measured` has the top and the bottom bars as placed, and `spacing` is that of the placed links."""
        section = self.placed(caged, measured)
        for sign, face in _NAMES.items():
            owner = joined([self.label, FACE_NAMES[face]])
            record.heading(owner, minor=True)
            for limit in self._face(record, section, sign):
                record_limit(
                    record, limit, f"{self.key}.{face}", owner, _MORE, measured[face][1] * (limit.key == "steel")
                )
        record.heading(
            joined(
                [
                    self.label,
                    Text("shear and deflection", "cắt và độ võng")
                    if self.sag
                    else Text("shear and torsion", "cắt và xoắn"),
                ],
                ": ",
            ),
            minor=True,
        )
        for limit in (*self._shear(record, section, spacing), *self._sag(record, section)):
            record_limit(record, limit, self.key, self.label, _MORE)
        self._check_torsion(record, section, spacing)

    def _check_torsion(self, record: Calculation, section: BeamSection, spacing: float) -> None:
        """Each check follows the steps of the station that governs it."""
        trials = [(at, own) for at in self.stations if at.torque for own in section.strength(QUIET, at, spacing)]
        trials.sort(key=lambda pair: pair[1].utilisation)
        worst = {own.key: (at, own) for at, own in trials if own.key.startswith("torsion")}.values()
        for station in dict.fromkeys(at for at, _ in worst):
            limits = [own for at, own in worst if at == station]
            names = joined([own.label for own in limits], "; ")
            record.heading(joined([Text("Worst station for", "Tiết diện nguy hiểm nhất về"), names], ": "), minor=True)
            record.value(Text("Moment there", "Mô men tại đó"), "M", station.moment, "kNm")
            record.value(Text("Shear there", "Lực cắt tại đó"), "Q", station.shear, "kN")
            record.value(
                Text("Torque there, from all loads", "Mô men xoắn tại đó, do mọi tải trọng"), "T", station.torque, "kNm"
            )
            section.strength(record, station, spacing)
            for limit in limits:
                record_limit(record, limit, self.key, self.label, _MORE)


def record_ring(record: Calculation, load: float, radius: float, columns: int) -> float:
    """The forces of a ring beam on equally spaced columns. Returns the greatest torque."""
    record.value(
        Text("Design load, per length", "Tải trọng tính toán trên đơn vị dài"), "w", load, "kN/m", "ring_beam.load"
    )
    own = {"w": load, "R": radius, "n": columns, "alpha": math.pi / columns}
    steps: tuple[tuple[Text, str, Unit, str], ...] = (
        (Text("Reaction of a column", "Phản lực mỗi cột"), "N = 2*pi*R*w/n", "kN", "reaction"),
        (Text("Shear on a column's axis", "Lực cắt tại trục cột"), "Q = pi*R*w/n", "kN", "axis_shear"),
        (Text("Moment over a column", "Mô men tại gối"), "M = w*R**2*(1 - pi/n/tan(alpha))", "kNm", "support_moment"),
        (Text("Moment in the span", "Mô men giữa nhịp"), "M = w*R**2*(pi/n/sin(alpha) - 1)", "kNm", "span_moment"),
    )
    for label, formula, unit, key in steps:
        record.step(label, formula, unit, STATICS, f"ring_beam.{key}", **own)
    torque = load * ring_beam(radius, columns, np.linspace(0, own["alpha"], 101))[2].max()
    label = Text("Greatest torque from this load alone", "Mô men xoắn lớn nhất do riêng tải trọng này")
    return record.value(label, "T", torque, "kNm", "ring_beam.torque")


def check_links_placed(record: Calculation, key: str, owner: Words, share: float) -> None:
    label = Text("share of the planned bars that found room", "tỷ lệ số thanh đặt được trên số dự kiến")
    remedy = Text("enlarge the beam", "tăng tiết diện dầm")
    record.rule(f"{key}.links", joined([owner, label], ": "), PLACED, 0.9, share, "-", remedy)
