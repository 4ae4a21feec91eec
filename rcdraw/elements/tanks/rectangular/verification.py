"""The calculation of a rectangular tank, on its placed bars."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from rcdraw.codes.sections import Row
from rcdraw.detailing.cages import Face
from rcdraw.detailing.provision import COUNTING, Cut, Gauge, from_level, measure
from rcdraw.elements import groups
from rcdraw.elements.members import SIDES, SLABS, check_trimmers
from rcdraw.elements.strips import check_strip, record_limit
from rcdraw.elements.tanks.checks import check_covers, past_lap, record_size
from rcdraw.elements.tanks.parameters import Level
from rcdraw.elements.tanks.rectangular import figures, textbook
from rcdraw.elements.tanks.rectangular.beam_bars import BeamLine
from rcdraw.elements.tanks.rectangular.frames import FIXITY, Kind, column_forces
from rcdraw.elements.tanks.rectangular.parts import WALLS, column_places
from rcdraw.elements.tanks.rectangular.sizing import Design
from rcdraw.elements.tanks.rectangular.slab_bars import cut_by, slab_group, whole_places
from rcdraw.elements.tanks.rectangular.slabs import Slab
from rcdraw.elements.tanks.rectangular.tank import HALF_SLAB, Wall, WallKind
from rcdraw.elements.tanks.rectangular.wall_bars import clear_lengths, horizontal_range, water_face
from rcdraw.elements.wall_lines import LineDesign, Spot
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import STATICS, Calculation, Deferred, Paragraph
from rcdraw.model.geometry import Array
from rcdraw.model.notation import bar_area
from rcdraw.model.text import Text, joined

_THICKER = Text("make it thicker, or add beams", "hãy tăng chiều dày hoặc thêm dầm")
_SPAN = Text(
    "The walls span to the middle of each slab, but at most {most:.0f} mm into it. Pressures on them are taken down "
    "to that foot.",
    "Nhịp bản thành tính đến giữa chiều dày mỗi bản, nhưng không sâu quá {most:.0f} mm vào bản. Áp lực lên thành "
    "được tính đến chân nhịp đó.",
)


class Verification:
    def __init__(self, design: Design, sets: Sequence[BarSet]) -> None:
        self.design, self.tank, self.sets, self.record = design, design.tank, sets, Calculation()

    def _wall_forces(self) -> None:
        record = self.record
        record.heading(Text("Forces in the walls", "Nội lực bản thành"))
        record.add(Deferred(partial(figures.walls, self.design)))
        for kind, plate in self.design.plates.items():
            for case, (key, state) in enumerate(
                (("full", Text("full", "bể đầy")), ("empty", Text("empty", "bể rỗng")))[
                    : 1 + (self.tank.given.is_buried and kind != "partition")
                ]
            ):
                sign = 1 - 2 * case
                for name, label, moments in (
                    ("foot", Text("at the foot", "tại chân"), -plate.vertical[case, 0, :, 0]),
                    ("corner", Text("at a corner", "tại góc"), -plate.horizontal[case, 0, 0]),
                    ("span", Text("vertical, in the span", "giữa nhịp, phương đứng"), plate.vertical[case, 0]),
                    ("along", Text("horizontal, in the span", "giữa nhịp, phương ngang"), plate.horizontal[case, 0]),
                ):
                    record.value(
                        joined([WALLS[kind], state, label]),
                        "M",
                        (sign * moments).max(),
                        "kNm/m",
                        f"wall.{kind}.{key}.{name}_moment",
                    )
            self._shares(kind)
            record.add(Deferred(partial(figures.upright_moments, self.design, kind)))

    def _shares(self, kind: WallKind) -> None:
        for share in self.design.walls[kind].forces.shares:
            wall, slab = self.tank.stiffnesses(share.level)
            label = Text(
                "{slab}: joint with the wall, from their clamped moments and the wall's share of the stiffness",
                "{slab}: nút với thành, từ mô men ngàm của hai bản và tỉ phần độ cứng của thành",
            )
            self.record.step(
                label(slab=SLABS[share.level]),
                "M = M_w + k*max(M_s - M_w, 0)",
                "kNm/m",
                STATICS,
                f"wall.{kind}.{share.level}.joint_moment",
                M_w=share.wall,
                M_s=share.slab,
                k=wall / (wall + slab),
            )

    def _wall_gauge(self, wall: Wall, spot: Spot, group: str, axis: int, width: float) -> Gauge:
        origin, thickness = water_face(self.tank, wall), self.tank.wall

        def depth(points: Array) -> Array:
            return np.abs((points - origin) @ wall.outward - thickness * spot.face)

        return Gauge(tuple(f"{group}.{own}" for own in spot.bars), Cut(axis, spot.place), depth, width, thickness / 2)

    def _line(self, kind: WallKind, line: LineDesign, band: int | None, height: float = 0.0) -> None:
        """On whichever wall of its kind has least."""
        for spot in past_lap(line).spots:
            gauges = [
                self._wall_gauge(own, spot, f"horizontal.{own.key}.{band}", own.axis, height)
                if band
                else self._wall_gauge(
                    own, spot, f"vertical.{own.key}", 2, sum(high - low for low, high in clear_lengths(self.tank, own))
                )
                for own in self.tank.walls
                if own.kind == kind
            ]
            check_strip(
                self.record,
                self.tank.code,
                spot.strip,
                self.sets,
                min(gauges, key=lambda own: measure(self.sets, own)[0].area),
            )

    def _walls(self) -> None:
        for kind, steel in self.design.walls.items():
            self.record.heading(WALLS[kind])
            self._line(kind, steel.upright, None)
            for number, (band, line) in enumerate(steel.bands, 1):
                self._line(kind, line, number, horizontal_range(self.tank, band)[1] - band[0])

    def _slab(self, slab: Slab) -> None:
        """On the bars that no opening cuts: at the face of a support, or in the span."""
        tank, level = self.tank, slab.level
        self.record.heading(SLABS[level])
        for side, axis in slab.sizes:
            surface = tank.top(level) - tank.slab(level) * (side == "bottom")
            start, end = tank.clear_spans(level, axis)[-1]
            at_edge = side == "top" or (level == "floor" and not tank.beams)
            keys, width = (
                (slab_group(slab, side, axis).part("whole").key,),
                len(whole_places(slab, axis)) * slab.spacing,
            )
            gauge = Gauge(keys, Cut(axis, end if at_edge else (start + end) / 2), from_level(surface), width)
            check_strip(self.record, tank.code, slab.strip(side, axis), self.sets, gauge)
        self.record.heading(Text("Deflection and openings", "Độ võng và lỗ mở"), minor=True)
        for limit in slab.sag(self.record):
            record_limit(self.record, limit, level, SLABS[level], _THICKER)
        cut = sum(cut_by(slab, axis, own) for own in slab.holes for axis in (0, 1))
        check_trimmers(self.record, self.sets, level, dict.fromkeys(SIDES, cut))

    def _row(self, level: Level, kind: Kind, face: Face) -> tuple[Row, str]:
        """The least area where the moment is greatest, at the worst level of any span or support.

        Past a lap, bars lie one diameter further in.
        """
        frame, found, depths = self.design.frames[level], [], []
        moment, place = frame.peak(kind, 1 if face == "bottom" else -1)
        for line in frame.lines(kind):
            beam = BeamLine(self.design, level, kind[0], line)
            keys = (beam.group(groups.BEAM).part(face).key,)
            sets, depth = select(self.sets, keys), from_level(beam.soffit + beam.size.depth * (face == "top"))
            is_nominal = face == "top" and moment < FIXITY * frame.peak(kind, 1)[0]
            peak = beam.spans[0][0] if is_nominal else place
            others = [x for span in beam.spans for x in (span if face == "top" else [sum(span) / 2])]
            rows = [
                measure(sets, Gauge(keys, Cut(kind[0], x), depth))
                for x in ([peak, -peak, *others] if len(sets) > 1 else [peak])
            ]
            found.append(rows[0])
            depths += [row.depth for row, _ in rows]
        row, names = min(found, key=lambda own: own[0].area)
        return replace(row, depth=max(depths)), names

    def _hangers(self, level: Level) -> None:
        tank, frame, found = self.tank, self.design.frames[level], []
        for axis, line in tank.beam_lines:
            beam = BeamLine(self.design, level, axis, line)
            places = [
                x for own in select(self.sets, [beam.group(groups.HANGER).key]) for x in own.placements[:, axis, 3]
            ]
            for node, at in enumerate(tank.grid(axis)):
                legs = 2 * sum(abs(x - at) < tank.panel[axis] / 2 for x in places)
                found.append((frame.hung(axis, line, node), legs * bar_area(beam.cage.link) * tank.code.link_strength))
        force, capacity = max(found, key=lambda own: own[0] / max(own[1], 1))
        if force > 1:
            label = Text("{slab}: hangers where beams cross", "{slab}: đai treo tại chỗ giao dầm")(slab=SLABS[level])
            self.record.check(
                f"{level}.hangers", label, STATICS, force, capacity, "kN", Text("add columns", "hãy thêm cột")
            )

    def _beams(self, level: Level) -> None:
        record, frame = self.record, self.design.frames[level]
        record.heading(
            Text("Beams of the floor", "Hệ dầm đáy") if level == "floor" else Text("Beams of the roof", "Hệ dầm nắp")
        )
        record.add(Deferred(partial(figures.beams, frame)))
        record.value(
            Text("Greatest reaction on a column", "Phản lực lớn nhất lên cột"),
            "R",
            frame.reactions[0].max(),
            "kN",
            f"{level}.reaction",
        )
        for kind, (girder, caged) in self.design.beams[level].items():
            girder.check(
                record,
                caged,
                {"top": self._row(level, kind, "top"), "bottom": self._row(level, kind, "bottom")},
                caged.spacing,
            )
        self._hangers(level)

    def run(self) -> Calculation:
        tank, design, record = self.tank, self.design, self.record
        sizes = (
            (Text("Inner length", "Chiều dài lòng bể"), "length", tank.length),
            (Text("Inner width", "Chiều rộng lòng bể"), "width", tank.width),
        )
        record_size(record, tank.code, sizes, (tank.height, tank.wall, tank.floor, tank.roof), tank.capacity)
        record.heading(Text("Loads", "Tải trọng"))
        record.add(Paragraph(_SPAN(most=HALF_SLAB)))
        tank.loads.record(record)
        record.add(Deferred(partial(figures.model, design)))
        if founded := tank.founded:
            founded.check(record)
        self._wall_forces()
        record.add(Paragraph(COUNTING))
        self._walls()
        record.heading(Text("Forces in the slabs", "Nội lực bản đáy và bản nắp"))
        record.add(Deferred(partial(figures.slabs, design)))
        for level, slab in design.slabs.items():
            label = Text("{slab}: greatest moment at a clamped edge", "{slab}: mô men lớn nhất tại biên ngàm")(
                slab=SLABS[level]
            )
            record.value(label, "M", slab.forces.edge[:, 0].max(), "kNm/m", f"{level}.clamped_moment")
        for slab in design.slabs.values():
            self._slab(slab)
        for level in design.frames:
            self._beams(level)
        if design.column:
            design.column.check(record, self.sets, column_places(tank), column_forces(tank, design.frames)[0])
        textbook.compare(record, design)
        check_covers(record, tank.code, tank.given)
        return record
