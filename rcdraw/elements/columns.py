"""Square columns that stand on something else, and carry an element."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from rcdraw.codes.sections import Limit, Links, Row, Section, SectionCode
from rcdraw.detailing.cages import Cage
from rcdraw.detailing.fitting import Site, shifts, steps
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.mats import filling
from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.detailing.provision import Cut, Demand, crossings, verify_steel
from rcdraw.elements import groups
from rcdraw.elements.strips import record_limit
from rcdraw.model.bars import BarGroup, BarSet, select
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET, STATICS, Calculation
from rcdraw.model.concrete import Part, Prism
from rcdraw.model.element import Element
from rcdraw.model.geometry import Array, X, Y, Z, array, frame, inverse, turned, unit
from rcdraw.model.notation import CountedBars, bar_area, look_alike
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import round_down, round_up, shown

_SIZES = (16, 18, 20, 22, 25, 28, 32, 36, 40)
_LEAST_STEEL, _USUAL_STEEL = 0.0035, 0.025  # of the section
TIE, TIE_SPACING = 8, 200.0
_PLAY, _FOOT = 10.0, 200.0  # how far bars are expected to move inwards; the leg that a starter stands on
_HELD_APART = 400.0  # the most between the corners of ties, along a face
_LABEL = Text("Column", "Cột")
_LARGER = Text("enlarge the columns, or add more", "hãy tăng tiết diện hoặc số lượng cột")
_FOOT_NOTE = Text(
    "Under each column, {below} must carry these design loads: full, {full}; empty, {empty}; and {shear} across.",
    "Dưới mỗi cột, {below} phải chịu được các lực tính toán: khi đầy, {full}; khi rỗng, {empty}; và lực cắt {shear}.",
)
_PRESSED = Text("{force} down with {moment}", "nén {force} cùng mô men {moment}")
_LIFTED = Text("{force} of UPLIFT with {moment}", "lực NHỔ {force} cùng mô men {moment}")


def _by_column(group: BarGroup, bars: Sequence[Bar], columns: int) -> BarSet:
    """Counted column by column, if they divide evenly."""
    return replace(BarSet.of(group, bars), faces=columns if len(bars) % columns == 0 else 1)


@dataclass(frozen=True)
class Column:
    """`cases` has pairs of a compression and the sum of the moments about both axes, full and empty.

    With two bars on a face they lie in the corners, and any further face bars add nothing to its strength.
    """

    code: SectionCode
    side: float
    cover: float
    foot: float  # its level
    height: float  # clear
    cases: tuple[tuple[float, float], ...]
    size: int = _SIZES[0]
    per_face: int = 2
    buckling: float = 2.0  # its buckling length, in heights
    room: float = _FOOT  # beside it, for the feet of its starters
    is_on_footing: bool = False  # then it has starters, which lie inside its bars
    reserve: float = 1.0  # its bars are chosen as if they were this many times lighter
    joint: float = 0.0  # the depth of a beam at whose axis its moment was found

    @property
    def cage(self) -> Cage:
        bars = CountedBars(2, self.size)
        return Cage(self.code, self.side, self.side, self.cover, TIE, bars, bars, CountedBars(0, 12))

    @property
    def steel(self) -> float:
        return 4 * (self.per_face - 1) * bar_area(self.size)

    @property
    def is_wide(self) -> bool:
        """Whether its face bars need inner ties."""
        return self.per_face > 3 or self.side - 2 * self.cage.corner_inset > _HELD_APART

    @property
    def face_size(self) -> int:
        """Bars that add no strength are as the corner bars, or clearly thinner."""
        return self.size if self.per_face > 2 or look_alike(self.size, _SIZES[0]) else _SIZES[0]

    def _section(self, count: float, inset: float = 0.0) -> Section:
        planned = self.cage.corner_inset + (self.size + _PLAY) * self.is_on_footing
        row = Row(count * bar_area(self.size), inset or planned, self.size)
        return Section(self.side, self.side, row, row)

    def limits(self, record: Calculation, case: tuple[float, float], count: float, inset: float = 0.0) -> list[Limit]:
        """With `count` bars on each of two faces. Its shear is that of equal and opposite end moments."""
        code, section, label = self.code, self._section(count, inset), Text("shear", "chịu cắt")
        length = self.height + min(self.joint / 2, self.height)  # any longer, and Q would miss a cantilever's M/height
        shear = record.step(Text("Shear", "Lực cắt"), "Q = 2*M/L", "kN", STATICS, M=case[1], L=length)
        capacity = code.shear_capacity(record, section, Links(bar_area(TIE), TIE_SPACING), force=min(case[0], 0))
        bending = code.axial_bending(record, section, *case, self.buckling * self.height)
        return [bending, Limit("shear", label, code.clause("shear"), shear, capacity, "kN", "concrete")]

    @property
    def holds(self) -> bool:
        limits = (own for case in self.cases for own in self.limits(QUIET, case, self.per_face / self.reserve))
        return _LEAST_STEEL <= self.steel / self.side**2 <= _USUAL_STEEL and all(own.holds for own in limits)

    def designed(self) -> "Column":
        sizes = [own for own in _SIZES if own <= (max(self.side / 16, 25) if self.per_face == 2 else 32)]
        return next((own for size in sizes if (own := replace(self, size=size)).holds), replace(self, size=sizes[-1]))

    @property
    def anchorage(self) -> float:
        return full_anchorage(QUIET, self.code, self.size)

    def parts(self, places: Sequence[Array], top: float, below: Words) -> list[Part]:
        found, half = [], self.side / 2
        for number, place in enumerate(places, 1):
            for key, label, levels in (
                ("column", _LABEL, (self.foot, top)),
                ("stub", below, (self.foot - self.anchorage - 100, self.foot)),
            ):
                reach = half + (_FOOT + 50) * (key == "stub" and self.is_on_footing)
                body = Prism.box((-reach, reach), (-reach, reach), levels)
                found.append(
                    Part(
                        f"{key}.{number}",
                        label,
                        "column",
                        replace(body, placement=place @ body.placement),
                        key == "stub",
                    )
                )
        return found

    def _bar(self, size: int, low: float, top: float) -> Bar:
        return bent_bar([Z * low, Z * (low + round_down(top - self.cover - low, 10))], size)

    def bars(self, places: Sequence[Array], top: float) -> BarSet:
        """Those in the corners, in one length."""
        offset, bar = self.side / 2 - self.cage.corner_inset, self._bar(self.size, self.foot - self.anchorage, top)
        corners = [frame(offset * (x * X + y * Y)) for x, y in product((-1, 1), repeat=2)]
        bars = BarSet.of(groups.COLUMN, [bar.moved(place @ corner) for place in places for corner in corners])
        return replace(bars, faces=len(places), development=self.anchorage)

    def face_bars(self, site: Site, places: Sequence[Array], top: float) -> None:
        """In a wide column, to keep its bars close enough."""
        size = self.face_size
        reach, face = self.side / 2 - self.cage.corner_inset, self.side / 2 - self.cover - TIE - size / 2
        bar = self._bar(size, self.foot - self.anchorage, top)
        between = filling(-reach, reach, self.code.greatest_spacing("column", self.side))[1:-1]
        found: list[Bar] = []
        for place, quarter in product(places, range(4 * bool(len(between)))):
            side = place @ turned(quarter * math.pi / 2)
            bars = BarSet.of(groups.COLUMN_FACE, [bar.moved(side @ frame((face, y, 0))) for y in between])
            found += [own for placed in site.room_for([bars], shifts(side[:3, 1], 120)) for own in placed]
        if found:
            site.add(_by_column(groups.COLUMN_FACE, found, len(places)))

    def settled_bars(
        self, site: Site, places: Sequence[Array], levels: Interval, lift: float, group: BarGroup = groups.COLUMN
    ) -> int:
        """All round it, each moved inwards to where it has room. Every second lift lies inside the others.

        Returns how many found none, and are left out.
        """
        lap, reach = full_lap(QUIET, self.code, self.size, share=1), self.side / 2 - self.cage.corner_inset
        has_starter = levels[0] < self.foot and self.height > lap + 300
        start = self.foot + 20 if has_starter else levels[0]
        count = math.ceil((levels[1] - start - lap) / (lift - lap))
        length = round_down((levels[1] - start - lap) / count + lap, 10)
        lifts: list[list[Bar]] = [[] for _ in range(count + has_starter)]
        for place, quarter, y in product(places, range(4), np.linspace(-reach, reach, self.per_face)[:-1].tolist()):
            side, inward = place @ turned(quarter * math.pi / 2), unit((-1, y == -reach, 0))
            ends = [array((reach, y, start + n * (length - lap))) + inward * self.size * (n % 2) for n in range(count)]
            lines = [[own, own + Z * length] for own in ends]
            if has_starter:
                bend = array((reach, y, levels[0])) + inward * self.size
                lines.append(
                    [
                        bend - inward * min(_FOOT, max(self.room, 5 * self.size)),
                        bend,
                        bend + Z * round_up(start + lap - levels[0], 10),
                    ]
                )
            mandrel = self.code.mandrel(self.size)
            sets = [BarSet.of(group, [bent_bar(own, self.size, mandrel).moved(side)]) for own in lines]
            moves = sorted(
                ((-x, own, 0) for x in range(0, 50, 7) for own in steps(56, 7) if y + own >= -reach),
                key=lambda own: 3 * abs(own[0]) + abs(own[1]),
            )
            for found, own in zip(
                lifts, site.room_for(sets, [frame(side[:3, :3] @ own) for own in moves]), strict=False
            ):
                found += own
        for bars in filter(None, lifts):
            site.add(replace(_by_column(group, bars, len(places)), development=self.anchorage))
        return len(places) * 4 * (self.per_face - 1) - len(lifts[0])

    def points_at(self, sets: Sequence[BarSet], place: Array, level: float) -> Array:
        """Where bars cross a level inside one column, about its axis."""
        points = crossings([bars.moved(inverse(place)) for bars in sets], Cut(2, level))[0][:, :2]
        return array(points[np.abs(points).max(axis=1) < self.side / 2])

    def _inset(self, sets: Sequence[BarSet], place: Array) -> float:
        """Of the bars of its deepest face, as they were placed."""
        points = self.points_at(select(sets, [groups.COLUMN.key]), place, self.foot)
        faces = np.sort(np.hstack([points, -points]), axis=0)[-self.per_face :]
        return self.side / 2 - float(faces.mean(axis=0).min())

    def _with_compression(
        self, record: Calculation, limit: Limit, case: tuple[float, float], section: Section
    ) -> Limit:
        """With a shallow zone the code checks only the bars' pull, which is none under a load between the rows.

        The same inequality about the column's axis shows the whole moment.
        """
        if case[0] <= 0 or not limit.holds:
            return limit
        lever = section.effective_depth - section.compression.depth
        eccentricity = self.code.eccentricity(QUIET, section, *case, self.buckling * self.height)
        if math.isclose(case[0] * (eccentricity + lever / 2), limit.demand):  # a deep zone
            return limit
        own = {"N": case[0], "e_2": eccentricity, "M_u": limit.capacity, "z_s": lever}
        label = Text("Moment about the column's axis", "Mô men đối với trục cột")
        demand = record.step(label, "M_2 = N*e_2", "kNm", STATICS, "", **own)
        label = Text("Capacity about it, under this load", "Khả năng chịu lực đối với trục cột, dưới lực nén này")
        capacity = record.step(label, "M_2u = M_u + N*z_s/2", "kNm", STATICS, "", **own)
        return replace(limit, demand=demand, capacity=capacity)

    def _record_foot(self, record: Calculation, key: str, case: tuple[float, float], section: Section) -> None:
        """What fixes the foot also takes the moment of the column's imperfection and sway."""
        label = Text("Moment on what carries the column", "Mô men truyền xuống kết cấu đỡ cột")
        if case[0] > 0:
            eccentricity = self.code.eccentricity(QUIET, section, *case, self.buckling * self.height)
            record.step(label, "M_f = N*e_2", "kNm", STATICS, key, N=case[0], e_2=eccentricity)
        else:
            record.value(label, "M_f", case[1], "kNm", key)

    def foot_note(self, element: Element, below: Words) -> Text:
        """What `below` must carry, as `check` recorded it."""
        recorded = {own.key: own.value for own in element.quantities}
        full, empty = (
            (_PRESSED if force >= 0 else _LIFTED)(
                force=shown(abs(force), "kN", 3), moment=shown(recorded[f"column.{key}.foot_moment"], "kNm", 3)
            )
            for key, (force, _) in zip(("full", "empty"), self.cases, strict=True)
        )
        shear = max(own.demand for own in element.checks if own.key in ("column.full.shear", "column.empty.shear"))
        return _FOOT_NOTE(below=below, full=full, empty=empty, shear=shown(shear, "kN", 3))

    def check(self, record: Calculation, sets: Sequence[BarSet], places: Sequence[Array], force: float) -> None:
        count, inset = len(places), max(self._inset(sets, own) for own in places)
        record.heading(Text("Columns", "Các cột"))
        record.value(
            Text("Greatest design load, without wind", "Lực nén tính toán lớn nhất, chưa kể gió"),
            "N",
            force,
            "kN",
            "column.force",
        )
        placed = float(crossings(select(sets, [groups.COLUMN.key]), Cut(2, self.foot))[1].sum()) / count
        per_face = max(round(self.per_face * placed / self.steel, 2), 0.01)
        for key, name, case in zip(
            ("full", "empty"), (Text("full", "khi đầy"), Text("empty", "khi rỗng")), self.cases, strict=True
        ):
            label = joined([_LABEL, name])
            record.heading(label, minor=True)
            words = Text("Compression, with the wind's overturning", "Lực nén, kể cả mô men lật do gió")
            record.value(words, "N", case[0], "kN", f"column.{key}.force")
            record.value(Text("Moments about both axes, added", "Tổng mô men theo hai phương"), "M", case[1], "kNm")
            section, (bending, shear) = self._section(per_face, inset), self.limits(record, case, per_face, inset)
            for limit in (self._with_compression(record, bending, case, section), shear):
                record_limit(record, limit, f"column.{key}", label, _LARGER)
            self._record_foot(record, f"column.{key}.foot_moment", case, section)
        least, label = _LEAST_STEEL * self.side**2, Text("Column: least steel", "Cột: cốt thép tối thiểu")
        if select(sets, [groups.COLUMN_FACE.key]):
            label = joined([label, Text("counting the corner bars alone", "chỉ kể các thanh ở góc")])
        demand = Demand(
            "column.steel",
            label,
            self.code.clause("least"),
            least,
            least,
            (groups.COLUMN.key,),
            (Cut(2, self.foot),),
            _LARGER,
            faces=count,
            is_rule=True,
        )
        verify_steel(record, sets, [demand])
        self.check_ties(record, sets)
        if self.is_wide:
            self._check_inner_ties(record, sets, places)

    def _check_inner_ties(self, record: Calculation, sets: Sequence[BarSet], places: Sequence[Array]) -> None:
        ties = select(sets, [groups.COLUMN_INNER_TIE.key])
        middles, widest = array([line.mean(axis=0) for own in ties for line in own.stacked]).reshape(-1, 3), 0
        for place in places:
            levels = np.sort(middles[np.linalg.norm(middles[:, :2] - place[:2, 3], axis=1) < self.side / 2, 2])
            widest = max(widest, round(np.diff([self.foot, *levels, self.foot + self.height]).max()))
        label = Text("Column: widest gap between inner ties", "Cột: khoảng cách lớn nhất giữa các cốt đai phụ")
        limit = self.code.greatest_tie_spacing(self.face_size)
        record.rule("column.inner_ties", label, self.code.clause("links"), widest, limit, "mm", _LARGER)

    def check_ties(self, record: Calculation, sets: Sequence[BarSet]) -> None:
        """They lie at the same levels in every column, and may have moved to pass other bars."""
        ties = select(sets, [groups.COLUMN_TIE.key])
        levels = np.sort([self.foot, *(level for own in ties for level in own.stacked[:, :, 2].mean(axis=1))])
        widest = round(float(np.diff(levels).max())) if ties else self.height
        label = Text("Column: widest gap between ties", "Cột: khoảng cách lớn nhất giữa các cốt đai")
        limit = self.code.greatest_tie_spacing(self.size)
        record.rule("column.ties", label, self.code.clause("links"), widest, limit, "mm", _LARGER)
