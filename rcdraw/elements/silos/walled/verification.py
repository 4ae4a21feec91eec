"""The calculation of a silo or a bunker with flat walls, on its placed bars."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from rcdraw.detailing.provision import COUNTING, Cut, Demand, Gauge, measure, verify_steel
from rcdraw.elements import groups
from rcdraw.elements.silos.bar_groups import LEVEL, POST, POST_TIE, SLOPING
from rcdraw.elements.silos.checks import INCLINED, check_compression, check_detailing, record_members
from rcdraw.elements.silos.pressure_report import record_pressures
from rcdraw.elements.silos.walled.bin import HopperFace
from rcdraw.elements.silos.walled.junction import Junction
from rcdraw.elements.silos.walled.pyramid import FaceForces, Pyramid, face_name
from rcdraw.elements.silos.walled.pyramid_bars import crossing, face_group, level_range, more_levels
from rcdraw.elements.silos.walled.sizing import Design, column_loads, wall_extra
from rcdraw.elements.silos.walled.wall_bars import band_group, vertical_places
from rcdraw.elements.silos.walled.walls import SQUAT, WallForces, deep_beam, shear_limits, wall_name
from rcdraw.elements.strips import THICKER, Strip, check_strip, record_limit
from rcdraw.elements.wall_lines import LineDesign
from rcdraw.model.bars import BarSet, keys_of, select
from rcdraw.model.calculation import STATICS, Calculation, Paragraph
from rcdraw.model.geometry import Array, array, frame, inverse
from rcdraw.model.text import Text, joined

_WALLS = Text(
    "Across its height a wall is part of a closed frame, by the inner sizes; if it is squat, a plate (ν = 0.2) "
    "clamped at its sides and foot. In a group it is also clamped, pressed from either side, and pulled by two cells. "
    "Its verticals take the plate's moments and hang the bottom. Between the columns it is a deep beam.",
    "Theo phương ngang, thành là một cạnh của khung kín, tính theo kích thước lòng; thành thấp được tính như bản (ν = "
    "0.2) ngàm hai bên và tại chân. Trong nhóm, thành còn được xét ngàm hai đầu, chịu áp lực từ mỗi phía và chịu kéo "
    "từ hai ngăn. Thép đứng chịu mô men của bản và treo đáy. Giữa hai cột, thành làm việc như dầm cao.",
)
_AS_PLATE = Text(
    "This wall is squat: its height, {height:.0f} mm, is under {ratio:g} times the cell's shorter side, {side:.0f} mm. "
    "Its foot then carries much of the pressure, so the plate's moments govern its horizontals. The frame's moments "
    "below, for the pressure at the foot and no support there, are only for comparison.",
    "Đây là thành thấp: chiều cao {height:.0f} mm nhỏ hơn {ratio:g} lần cạnh ngắn của ngăn ({side:.0f} mm). Phần lớn "
    "áp lực truyền xuống chân thành, nên thép ngang được tính theo mô men của bản. Mô men khung kín dưới đây (với áp "
    "lực tại chân, không kể ngàm ở chân) chỉ để so sánh.",
)
_AS_FRAME = Text(
    "This wall is tall: its height, {height:.0f} mm, is at least {ratio:g} times the cell's shorter side, {side:.0f} "
    "mm. So the frame's moments govern its horizontals, with the pressure at the foot of each band.",
    "Đây là thành cao: chiều cao {height:.0f} mm không nhỏ hơn {ratio:g} lần cạnh ngắn của ngăn ({side:.0f} mm). Thép "
    "ngang được tính theo mô men khung kín, với áp lực tại chân mỗi dải.",
)


class Verification:
    def __init__(self, design: Design, sets: Sequence[BarSet]) -> None:
        self.design, self.bin, self.sets, self.record = design, design.bin, sets, Calculation()

    def _least(self, strip: Strip, options: Iterable[tuple[Array, Gauge]]) -> None:
        """On whichever has least, each in its own axes."""
        found = [
            ([own.moved(inverse(place)) for own in select(self.sets, gauge.groups)], gauge) for place, gauge in options
        ]
        check_strip(self.record, self.bin.code, strip, *min(found, key=lambda own: measure(*own)[0].area))

    def _line(self, kind: int, line: LineDesign, band: int | None, width: float) -> None:
        bin_ = self.bin
        for spot in line.spots:

            def depth(points: Array, face: int = spot.face) -> Array:
                return array(np.abs(points[:, 1] - face * bin_.wall))

            cut = Cut(2, -spot.place) if band is None else Cut(0, spot.place)
            owners = [
                (own, groups.VERTICAL.part(str(own.number)) if band is None else band_group(own, band))
                for own in bin_.plan.walls
                if bin_.plan.kind(own) == kind
            ]
            self._least(
                spot.strip,
                [
                    (
                        bin_.plan.inner_face(own),
                        Gauge(tuple(group.part(name).key for name in spot.bars), cut, depth, width, bin_.wall / 2),
                    )
                    for own, group in owners[:2]
                ],
            )

    def _wall_forces(self, forces: WallForces) -> None:
        bin_, record, key = self.bin, self.record, f"wall.{'xy'[forces.kind]}"
        words = _AS_PLATE if forces.is_squat else _AS_FRAME
        record.add(Paragraph(words(height=bin_.given.height, ratio=SQUAT, side=min(forces.length, forces.other))))
        own = {
            "p": float(bin_.contents.on_wall(0)[0]),
            "a": forces.length,
            "b": forces.other,
            "theta": math.pi / len(bin_.plan.outline),
        }
        record.step(
            Text("Tension at the foot", "Lực kéo ngang tại chân thành"),
            "T = p*b/(2*tan(theta))",
            "kN/m",
            STATICS,
            f"{key}.tension",
            **own,
        )
        own["M"] = record.step(
            Text("Moment at a corner of the closed frame", "Mô men tại nút khung kín"),
            "M = p*(a**3 + b**3)/(12*(a + b))",
            "kNm/m",
            STATICS,
            f"{key}.corner_moment",
            **own,
        )
        record.step(
            Text("Moment in its span", "Mô men giữa nhịp"),
            "M_n = p*a**2/8 - M",
            "kNm/m",
            STATICS,
            f"{key}.span_moment",
            **own,
        )
        own["M"] = record.value(
            Text("Moment of the plate at its foot", "Mô men của bản tại chân"),
            "M",
            -forces.moments[0, 1, :, 0].min(),
            "kNm/m",
            f"{key}.foot_moment",
        )
        own["N"] = record.value(
            Text("Pull of the bottom, if even", "Lực treo đáy, phân bố đều"),
            "N",
            bin_.hung(0)[0],
            "kN/m",
            f"{key}.hanging",
        )
        label = Text(
            "For comparison: equal steel on each face, cover and 5 mm deep",
            "Để so sánh: thép hai mặt bằng nhau, sâu bằng lớp bảo vệ cộng 5 mm",
        )
        record.step(
            label,
            "a_s = (M/z + N/2)/R_s",
            "mm2/m",
            STATICS,
            f"{key}.symmetric_steel",
            z=bin_.wall - 2 * bin_.given.cover - 10,
            R_s=bin_.code.steel_strength,
            **own,
        )

    def _wall(self, forces: WallForces, upright: LineDesign) -> None:
        bin_, record, name = self.bin, self.record, wall_name(self.bin, forces.kind)
        record.heading(name)
        self._wall_forces(forces)
        for number, band in enumerate(self.design.bands, 1):
            self._line(forces.kind, band.lines[forces.kind], number, band.levels[1] - band.levels[0])
        Junction(self.design, forces.kind).check(record, self.sets)
        self._line(forces.kind, upright, None, 2 * bin_.clear(forces.kind))
        label = joined([name, Text("as a deep beam", "làm việc như dầm cao")])
        record.heading(label, minor=True)
        deep_beam(record, forces)
        record.value(Text("Height of the tie's band", "Chiều cao dải thép chịu kéo"), "u", bin_.tie, "mm")
        for limit in shear_limits(record, forces, upright.line):
            record_limit(record, limit, f"wall.{'xy'[forces.kind]}", label, THICKER)
        self._line(forces.kind, self.design.tie.lines[forces.kind], 0, bin_.tie)

    def _face_forces(self, number: int, forces: FaceForces) -> None:
        record, key, moments = self.record, f"hopper.{number}", forces.unit_moments
        record.value(Text("Slope", "Góc nghiêng"), "alpha", forces.face.slope, "deg", f"{key}.slope")
        pressure = record.value(
            Text("Mean design pressure of the solid", "Áp lực tính toán trung bình của vật liệu"),
            "p",
            forces.mean_pressure[0],
            "kPa",
            f"{key}.pressure",
        )
        record.value(
            Text(
                "Its moment at the top edge, as a clamped triangle",
                "Mô men do áp lực đó tại cạnh trên, bản tam giác ngàm",
            ),
            "M",
            moments["top"] * pressure,
            "kNm/m",
            f"{key}.top_moment",
        )
        record.value(
            Text("Level tension at the top, from the solid", "Lực kéo ngang tại miệng phễu, do vật liệu"),
            "N",
            forces.level_tension(0, has_weight=False)[0],
            "kN/m",
            f"{key}.solid_tension",
        )
        record.value(
            Text("With the hopper's weight", "Kể cả trọng lượng phễu"),
            "N",
            forces.level_tension(0)[0],
            "kN/m",
            f"{key}.level_tension",
        )
        label = Text("Tension along the slope, at the top", "Lực kéo theo phương xiên tại miệng phễu")
        record.step(
            label,
            "N = t_xy*V/sin(alpha)",
            "kN/m",
            STATICS,
            f"{key}.sloping_tension",
            t_xy=self.bin.unevenness,
            V=float(self.bin.hung(0)[0]),
            alpha=forces.face.slope,
        )

    def _face_gauge(self, pyramid: Pyramid, face: HopperFace, cell: int, direction: str, layer: str) -> Gauge:
        """Level bars down the middle; inner sloping bars at the wall, and outer ones a quarter of the way down.

        The inner level bars are needed at the valleys, so only those that cross them count.
        """
        bin_, profile = self.bin, face.profile
        group = face_group(LEVEL if direction == "level" else SLOPING, cell, face.side, layer)
        keys = ((crossing(group) if (direction, layer) == ("level", "inner") else group).key,)
        middle = float(face.outline[:2, 0].mean())

        def depth(points: Array) -> Array:
            return array(np.abs(points[:, 2] - bin_.bottom * (layer == "outer")))

        if direction == "level":
            low, high = level_range(bin_)
            high += math.prod(more_levels(bin_, pyramid.rise)) * (layer == "inner")
            return Gauge(keys, Cut(0, middle), depth, (high - low) / math.sin(face.slope), bin_.bottom / 2)
        places = vertical_places(bin_, face.side, self.design.uprights[face.side % len(self.design.uprights)].line)
        spacing, count = float(np.ptp(places)) / (len(places) - 1), 3
        first = float(places[np.abs(places - middle / 4).argmin()]) - spacing * (count // 2 + 0.15)
        down = profile.along(0, profile.centre(layer, pyramid.layer, 12)) if layer == "inner" else profile.length / 4
        return Gauge(keys, Cut(1, -down, 0, (first, first + count * spacing)), depth, count * spacing)

    def _pyramid(self, pyramid: Pyramid) -> None:
        bin_, record = self.bin, self.record
        for number, (key, own) in enumerate(pyramid.faces.items(), 1):
            record.heading(face_name(own.forces))
            self._face_forces(number, own.forces)
            faces = [
                (cell, frame((*centre, 0)) @ face.placement, face)
                for cell, centre in enumerate(bin_.plan.centres)
                for face in bin_.faces
                if face.key == key
            ]
            for (direction, layer), strip in own.strips.items():
                self._least(
                    strip,
                    [(place, self._face_gauge(pyramid, face, cell, direction, layer)) for cell, place, face in faces],
                )
        record.heading(Text("The hopper as a whole", "Toàn bộ phễu"), minor=True)
        record.value(
            Text("Slope of the flattest valley", "Độ dốc của sườn góc thoải nhất"),
            "",
            bin_.valley_slope,
            "deg",
            "hopper.valley_slope",
        )
        record.add(Paragraph(INCLINED))
        demands = []
        for name, label, share in (
            ("top", Text("at its top", "tại miệng"), 0.0),
            ("middle", Text("at half its depth", "tại nửa chiều sâu"), 0.5),
        ):
            needed = (
                float(bin_.hung(share * bin_.depth)[0])
                * bin_.under(share * bin_.depth)[0].length
                / bin_.code.steel_strength
            )
            level = min(-share * bin_.depth, bin_.junction / 3)
            demands.append(
                Demand(
                    f"hopper.hung.{name}",
                    joined([Text("Bars that hang the hopper", "Thép treo phễu"), label]),
                    STATICS,
                    needed,
                    needed,
                    (SLOPING.part("0").key,),
                    (Cut(2, level),),
                    THICKER,
                )
            )
        verify_steel(record, self.sets, demands)

    def _post_ties(self) -> None:
        """From the last tie of the column to the top of the post's own bars."""
        if not (bars := select(self.sets, [POST.key])):
            return
        below, above = (
            [level for own in select(self.sets, keys_of(group)) for level in own.stacked[:, :, 2].mean(axis=1)]
            for group in (groups.COLUMN_TIE, POST_TIE)
        )
        top = max(own.stacked[:, :, 2].max() for own in bars)
        levels, code = np.sort([max(below, default=0.0), *above, top]), self.bin.code
        self.record.rule(
            "post.ties",
            Text("Junction: widest gap between ties", "Trụ góc: khoảng cách lớn nhất giữa các cốt đai"),
            code.clause("links"),
            round(float(np.diff(levels).max())),
            code.greatest_tie_spacing(bars[0].diameter),
            "mm",
            Text("enlarge the columns, or thicken the walls", "hãy tăng cạnh cột hoặc chiều dày thành"),
        )

    def run(self) -> Calculation:
        bin_, design, record = self.bin, self.design, self.record
        record_members(record, bin_.code, bin_.wall, bin_.bottom, bin_.roof)
        flattest = min(bin_.faces, key=lambda own: own.slope, default=None)
        record_pressures(record, bin_.contents, FaceForces(bin_, flattest).slope(flattest) if flattest else None)
        bin_.wind.record(record)
        record.heading(Text("Walls", "Các thành"))
        record.add(Paragraph(_WALLS))
        record.add(Paragraph(COUNTING))
        check_compression(
            record, bin_.code, bin_.contents, bin_.wall, wall_extra(bin_), 1 + (len(bin_.plan.centres) > 1)
        )
        for forces, upright in zip(design.forces, design.uprights, strict=True):
            self._wall(forces, upright)
        if design.pyramid:
            self._pyramid(design.pyramid)
        for slab in design.slabs:
            slab.check(record, self.sets, design.mats(slab))
        design.column.check(record, self.sets, bin_.plan.posts, float(column_loads(bin_)[0].max()))
        stored, walls, _ = bin_.column_loads(0)
        label = Text(
            "Of its load, the solid, the bottom and the walls above the bottom",
            "Phần tải do vật liệu, đáy và phần thành phía trên đáy",
        )
        record.value(label, "N", (stored + walls)[:, 0].max(), "kN", "column.stored_load")
        self._post_ties()
        check_detailing(record, bin_.code, bin_.given, self.sets)
        return record
