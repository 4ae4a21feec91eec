"""The calculation of a retaining wall, on its placed bars."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from rcdraw.codes.sections import Limit, Section
from rcdraw.detailing.provision import COUNTING, Cut, Demand, Gauge, measure, verify_steel
from rcdraw.elements.retaining_wall import figures, groups
from rcdraw.elements.retaining_wall.deflection import deflection_limits
from rcdraw.elements.retaining_wall.forces import Forces
from rcdraw.elements.retaining_wall.layers import Layers
from rcdraw.elements.retaining_wall.loads import Loading, coefficients
from rcdraw.elements.retaining_wall.reinforcement import (
    DISTRIBUTION,
    RIB_PITCH,
    Run,
    base_run_strips,
    base_strips,
    carried_strip,
    front_strip,
    key_strip,
    stem_run_strips,
    stem_strip,
)
from rcdraw.elements.retaining_wall.ribs import TIES, Rib, RibSteel
from rcdraw.elements.retaining_wall.stability import stability
from rcdraw.elements.section_parameters import check_exposure
from rcdraw.elements.strips import METRE, Strip, check_strip, record_limit
from rcdraw.model.bars import BarGroup, BarSet, select
from rcdraw.model.calculation import STATICS, Calculation, Deferred, Paragraph
from rcdraw.model.geometry import Array
from rcdraw.model.notation import bar_area
from rcdraw.model.text import Text, joined

Depth = Callable[[Array], Array]
_REMEDIES = {
    "overturning": Text("widen the base", "hãy mở rộng bản đáy"),
    "sliding": Text(
        "lengthen the heel, add a key, or use better fill",
        "hãy kéo dài bản gót, thêm chân khay hoặc dùng đất đắp tốt hơn",
    ),
    "contact": Text("widen the base", "hãy mở rộng bản đáy"),
    "deflection.elastic": Text("thicken the stem", "hãy tăng chiều dày thân tường"),
    "deflection.long_term": Text(
        "thicken the stem, or lengthen the toe", "hãy tăng chiều dày thân tường hoặc kéo dài bản mũi"
    ),
}
_CURTAILED = Text(
    "Where starters stop, the bars beyond them are checked for the moment an effective depth and a lap lower.",
    "Tại chỗ cắt thép chờ, các thanh đi tiếp được kiểm tra với mô men ở thấp hơn một chiều cao làm việc và một đoạn "
    "nối.",
)
_GROUND = Text("lengthen the toe, or improve the ground", "hãy kéo dài bản mũi hoặc gia cố nền")
_THICKER_RIB = Text("thicken the counterforts, or set them closer", "hãy tăng chiều dày hoặc giảm khoảng cách sườn")


class Verification:
    def __init__(self, loading: Loading, forces: Forces, layers: Layers, sets: Sequence[BarSet]) -> None:
        self.loading, self.forces, self.layers, self.sets = loading, forces, layers, sets
        self.wall, self.steel, self.rib, self.record = layers.wall, layers.steel, Rib(loading), Calculation()

    def _checks(self, limits: Iterable[Limit]) -> None:
        for own in limits:
            self.record.check(
                own.key, own.label, own.clause, own.demand, own.capacity, own.unit, _REMEDIES.get(own.key, _GROUND)
            )

    def _from_back(self, points: Array) -> Array:
        return self.wall.back - points[:, 0]

    def _from_front(self, points: Array) -> Array:
        return points[:, 0] - self.wall.front(0) - self.wall.batter * points[:, 2]

    def _from_top(self, points: Array) -> Array:
        return self.wall.base - points[:, 2]

    def _from_bottom(self, points: Array) -> Array:
        return points[:, 2]

    def _in_rows(self, key: str, axis: int, position: float, depth: Depth) -> Gauge:
        limits, width = self.layers.gauged
        return Gauge((key,), Cut(axis, position, 1, limits), depth, width)

    def _along(self, group: BarGroup, number: int, run: Run, y: float, depth: Depth) -> Gauge:
        """Each bar serves its spacing."""
        keys, cut = (group.part(str(number)).key,), Cut(1, y)
        count = (run.band.end - run.band.start - 200) // run.spacing
        placed = sum(1 for own in select(self.sets, keys) for line in own.centre_lines if line[:, 1].min() < 150)
        return Gauge(keys, cut, depth, max(placed, count, 1) * run.spacing)

    def _strip(self, strip: Strip, gauge: Gauge) -> None:
        check_strip(self.record, self.wall.code, strip, self.sets, gauge)

    def _runs(
        self, runs: Iterable[tuple[int, Run, tuple[Strip, Strip]]], faces: Sequence[tuple[BarGroup, Depth]]
    ) -> None:
        """Soil faces at a counterfort, and the others midway to the next."""
        first = self.wall.rib_places[0]
        for number, run, strips in runs:
            for strip, (group, depth), y in zip(strips, faces, (first + 1, first + self.wall.bay / 2), strict=True):
                self._strip(strip, self._along(group, number, run, y, depth))

    def _stem(self) -> None:
        wall, forces = self.wall, self.forces
        self.record.heading(Text("Stem", "Thân tường"))
        self.record.add(Paragraph(joined([COUNTING, _CURTAILED], " ")))
        self._strip(stem_strip(wall, forces, wall.base), self._in_rows("back", 2, wall.base, self._from_back))
        for name, stop in zip(("short", "long"), self.steel.stops, strict=True):
            if stop and self.steel.back != self.steel.upper:
                label = Text(
                    "Stem at {z:.0f}, with the bars that go on past {top:.0f}",
                    "Thân tường tại {z:.0f}, với các thanh đi qua cao độ {top:.0f}",
                )
                strip = replace(
                    stem_strip(wall, forces, stop.needed, f"stem.past_{name}"),
                    label=label(z=stop.needed - wall.base, top=stop.top - wall.base),
                )
                self._strip(strip, self._in_rows("back", 2, stop.top + 1, self._from_back))
        if wall.rib:
            self._strip(
                front_strip(wall, forces), self._in_rows("front", 2, wall.base + wall.height / 2, self._from_front)
            )
            runs = [(n, run, stem_run_strips(wall, run.band, n)) for n, run in enumerate(self.steel.horizontals, 1)]
            self._runs(runs, ((groups.BACK_HORIZONTAL, self._from_back), (groups.FRONT_HORIZONTAL, self._from_front)))

    def _base(self) -> None:
        wall, steel, (toe, heel, under) = self.wall, self.steel, base_strips(self.wall, self.forces)
        self.record.heading(Text("Base", "Bản đáy"))
        if wall.toe > 0:
            self._strip(toe, self._in_rows("bottom", 0, max(wall.toe, wall.base / 2), self._from_bottom))
        self._strip(heel, self._in_rows("heel", 0, wall.back, self._from_top))
        if wall.rib:
            self._strip(carried_strip(wall, self.forces), self._in_rows("bottom", 0, wall.back, self._from_bottom))
        if under.forces.moment > 0:
            self._strip(
                under, self._in_rows("bottom", 0, wall.back + wall.heel / 2 * bool(wall.rib), self._from_bottom)
            )
        if wall.rib:
            runs = [
                (n, run, base_run_strips(wall, run.band, n - 1, (steel.heel, steel.toe)))
                for n, run in enumerate(steel.longitudinals, 1)
            ]
            self._runs(runs[1:], ((groups.TOP_LONG, self._from_top), (groups.BOTTOM_LONG, self._from_bottom)))
        if wall.key:
            left, width = wall.key[0], wall.key[2] - wall.key[0]
            gauge = Gauge(
                (groups.KEY.key,),
                Cut(2, 0, 0, (left, left + width / 2)),
                lambda p: p[:, 0] - left,
                len(self.layers.rows) * steel.spacing,
            )
            self._strip(key_strip(self.loading), gauge)

    def _rib_gauge(self, z: float) -> Gauge:
        y = self.wall.rib_places[0]
        return Gauge(
            (groups.RIB.key,),
            Cut(2, z, 1, (y - self.wall.rib, y + self.wall.rib)),
            lambda p: self.wall.rib_edge(z) - p[:, 0],
        )

    def _ribs(self, steel: RibSteel) -> None:
        wall, record = self.wall, self.record
        record.heading(Text("Counterforts", "Sườn chống"))
        record.value(
            Text("Slope of the edge, from the vertical", "Góc nghiêng của cạnh sườn"), "theta", wall.rib_angle, "deg"
        )
        places = [
            (wall.base, wall.base + 200),
            *zip(steel.needed[:0:-1], (top + 100 for top in steel.tops[:0:-1]), strict=True),
        ]
        for number, (z, cut) in enumerate(places):
            label = Text(
                "Counterfort at {z:.0f}, with the bars that go on past {top:.0f}",
                "Sườn tại {z:.0f}, với các thanh đi qua cao độ {top:.0f}",
            )
            label = (
                label(z=z - wall.base, top=cut - wall.base)
                if number
                else Text("Foot of a counterfort", "Chân sườn chống")
            )
            record.heading(label, minor=True)
            row, key = measure(self.sets, self._rib_gauge(cut))[0], "counterfort" + f".cut_{number}" * bool(number)
            size = steel.layer.diameter
            placed = f"{row.area / math.cos(wall.rib_angle) / bar_area(size):.3g}Ø{size}"
            for limit in self.rib.limits(record, z, row, key):
                record_limit(record, limit, key, label, _THICKER_RIB, placed * (limit.key == "steel"))

    def _ties(self) -> None:
        wall, record = self.wall, self.record
        record.heading(Text("Ties", "Cốt đai neo sườn"), minor=True)
        y = wall.rib_places[0]
        for force, group, key, axis, position in zip(
            self.rib.tie_forces(record),
            (groups.LEVEL_TIE, groups.UPRIGHT_TIE, groups.INNER_TIE),
            TIES,
            (0, 2, 2),
            (wall.back, wall.base, wall.base),
            strict=True,
        ):
            area = record.step(
                Text("Both legs", "Cả hai nhánh"),
                "a_s = T/R_s",
                "mm2/m",
                STATICS,
                f"counterfort.{key}.steel",
                T=force,
                R_s=wall.code.steel_strength,
            )
            count = sum(len(own) // own.faces for own in select(self.sets, [group.key]) if own.shapes[0].bends)
            if not count:
                continue
            cut = Cut(axis, position, 1, (y - wall.rib, y + wall.rib))
            verify_steel(
                record,
                self.sets,
                [
                    Demand(
                        f"counterfort.{key}",
                        group.label,
                        STATICS,
                        area,
                        area,
                        (group.key,),
                        (cut,),
                        _THICKER_RIB,
                        count * RIB_PITCH,
                    )
                ],
            )

    def _section_at(self, z: float) -> Section:
        wall = self.wall
        if wall.rib:
            row = measure(self.sets, self._rib_gauge(z + 1))[0]
            return self.rib.section(z, row)
        row = measure(self.sets, self._in_rows("back", 2, min(z + 1, wall.top - 500), self._from_back))[0]
        return Section(METRE, wall.thickness(z), replace(row, area=row.area * METRE))

    def _distribution(self) -> Iterator[Demand]:
        wall, steel, y = self.wall, self.steel, self.wall.length / 2
        remedy, mean = Text("make it thinner", "hãy giảm chiều dày"), (wall.stem_top + wall.stem_base) / 2
        for group, run, thickness in (
            (groups.BACK_HORIZONTAL, steel.horizontals[-1], wall.stem_top if wall.rib else mean),
            (groups.FRONT_HORIZONTAL, steel.horizontals[-1], wall.stem_top if wall.rib else mean),
            (groups.TOP_LONG, steel.longitudinals[0], wall.base),
            (groups.BOTTOM_LONG, steel.longitudinals[0], wall.base),
        )[2 * bool(wall.rib) :]:
            gauge, area = self._along(group, 1, run, y, self._from_back), DISTRIBUTION * thickness
            yield Demand(
                f"distribution.{group.key}",
                group.label,
                wall.code.clause("least"),
                area,
                area,
                gauge.groups,
                (gauge.cut,),
                remedy,
                gauge.width,
                is_rule=True,
            )

    def _detailing(self) -> None:
        wall, steel, given, record = self.wall, self.steel, self.wall.given, self.record
        record.heading(Text("Detailing", "Cấu tạo cốt thép"))
        ribs = [
            own
            for rib in filter(None, [self.layers.rib])
            for own in (rib.layer.diameter, rib.level_tie, rib.upright_tie)
        ]
        for size in sorted({steel.back, steel.toe, steel.heel, *ribs}):
            wall.code.bent_anchorage(record, size)
        if any(steel.stops):
            wall.code.lap(record, steel.upper, wall.code.steel_strength, share=0.5)
        verify_steel(record, self.sets, list(self._distribution()))
        check_exposure(record, wall.code, "soil", min(given.back_cover, given.base_cover))
        check_exposure(record, wall.code, "outdoors", given.cover)
        in_ribs = [(own.layer.diameter, given.back_cover + own.level_tie) for own in (self.layers.rib,) if own]
        needed, cover = max(
            ((steel.back, given.back_cover), (max(steel.toe, steel.heel), given.base_cover), *in_ribs),
            key=lambda own: own[0] / own[1],
        )
        label, remedy = (
            Text("Cover against the thickest bar", "Lớp bảo vệ so với thanh lớn nhất"),
            Text("raise the cover", "hãy tăng lớp bảo vệ"),
        )
        record.rule(
            "cover.diameter", label, wall.code.clause("cover"), wall.code.least_cover(needed), cover, "mm", remedy
        )

    def run(self) -> Calculation:
        wall, record = self.wall, self.record
        record.heading(Text("Materials and size", "Vật liệu và kích thước"))
        record.add(*wall.code.material_steps)
        for label, symbol, value, key in (
            (Text("Stem at its top", "Chiều dày đỉnh tường"), "t_0", wall.stem_top, "stem_top"),
            (Text("Stem at its foot", "Chiều dày chân tường"), "t", wall.stem_base, "stem_base"),
            (Text("Toe", "Bản mũi"), "a", wall.toe, "toe"),
            (Text("Heel", "Bản gót"), "b", wall.heel, "heel"),
            (Text("Width of the base", "Bề rộng bản đáy"), "B", wall.width, "base_width"),
            (Text("Thickness of the base", "Chiều dày bản đáy"), "D", wall.base, "base_thickness"),
        ):
            record.value(label, symbol, value, "mm", key)
        record.heading(Text("Pressures and loads", "Áp lực và tải trọng"))
        coefficients(record, wall.given)
        record.add(Deferred(partial(figures.loads, self.loading)))
        record.heading(Text("Stability and the ground", "Ổn định và nền"))
        self._checks(stability(record, self.loading))
        record.heading(Text("Internal forces", "Nội lực"))
        record.add(Deferred(partial(figures.internal_forces, self.loading)), *self.forces.steps)
        self._stem()
        self._base()
        if self.layers.rib:
            self._ribs(self.layers.rib)
            self._ties()
        record.heading(Text("Movement of the top", "Chuyển vị đỉnh tường"))
        self._checks(deflection_limits(record, self.loading, self._section_at))
        self._detailing()
        return record
