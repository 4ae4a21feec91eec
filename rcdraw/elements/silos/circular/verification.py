"""The calculation of a circular silo, on the placed bars of its first cell."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from rcdraw.detailing.provision import COUNTING, Cut, Gauge, measure
from rcdraw.elements.girders import Caged, Girder, record_ring
from rcdraw.elements.hoops import ROUND, check_bands, check_uprights, ring_rows
from rcdraw.elements.silos.bar_groups import LEVEL, SLOPING
from rcdraw.elements.silos.checks import INCLINED, check_compression, check_detailing, record_members, wall_capacity
from rcdraw.elements.silos.circular.cone import ConeDesign, cone_slope, hoop_tension, ring_compression
from rcdraw.elements.silos.circular.cone_bars import zone_limits
from rcdraw.elements.silos.circular.opening import Opening
from rcdraw.elements.silos.circular.shaft import SKIRT, Shaft, compression
from rcdraw.elements.silos.circular.sizing import Design, head_moment, twisting
from rcdraw.elements.silos.outlet import HOPPER, LAYERS
from rcdraw.elements.silos.pressure_report import record_pressures
from rcdraw.elements.strips import THICKER, check_strip
from rcdraw.model.bars import BarSet
from rcdraw.model.calculation import PRACTICE, STATICS, Calculation, Paragraph
from rcdraw.model.geometry import Array, array
from rcdraw.model.text import Text

_RING = Text(
    "A ring on equally spaced points, with no help from the wall or from the hopper's thrust. It carries all that is "
    "stored, the wind's overturning and the moments at the columns' heads; its links also lift the bottom. Shear is "
    "taken at the face of a column.",
    "Dầm vòng tựa trên các gối cách đều, không kể sự làm việc của thành và lực nén từ phễu. Dầm chịu toàn bộ vật liệu "
    "chứa và mô men lật, mô men đầu cột do gió; cốt đai đồng thời treo đáy. Lực cắt lấy tại mép cột.",
)


class Verification:
    def __init__(self, design: Design, sets: Sequence[BarSet], opening: Opening | None) -> None:
        self.design, self.silo, self.sets, self.opening, self.record = design, design.silo, sets, opening, Calculation()

    def _hoop_forces(self) -> None:
        silo, record, third = self.silo, self.record, 2 * self.silo.given.height / 3
        for key, label, level in (
            (
                "upper_third",
                Text("Hoop tension just above a third of the depth", "Lực kéo vòng ngay trên một phần ba chiều sâu"),
                third + 0.1,
            ),
            ("lower_third", Text("Just below it", "Ngay dưới mức đó"), third - 0.1),
            ("foot", Text("At the foot", "Tại chân thành"), 0),
        ):
            tension = record.step(
                label,
                "N = p*D/2",
                "kN/m",
                STATICS,
                f"hoop_tension.{key}",
                p=float(silo.contents.on_wall(level)[0]),
                D=2 * silo.inner,
            )
        label = Text("Its steel, both faces together", "Cốt thép tương ứng, cả hai mặt")
        record.step(
            label,
            "a_s = N/R_s",
            "mm2/m",
            silo.code.clause("tension"),
            "hoop_steel",
            N=tension,
            R_s=silo.code.steel_strength,
        )

    def _shaft(self, shaft: Shaft) -> None:
        silo, record, (more, skirt) = self.silo, self.record, compression(self.silo)
        record.heading(SKIRT if shaft.prefix else Text("Wall", "Thành silô"))
        if shaft.prefix:
            capacity = wall_capacity(record, silo.code, silo.wall)
            record.check(
                "skirt.compression",
                Text("Supporting wall in compression", "Tường đỡ chịu nén"),
                silo.code.clause("compression"),
                skirt,
                capacity,
                "kN/m",
                THICKER,
            )
        else:
            record.add(Paragraph(COUNTING))
            self._hoop_forces()
            check_compression(record, silo.code, silo.contents, silo.wall, more)
        check_bands(record, silo.code, f"{shaft.prefix}hoop", shaft.bands, self.sets, silo.faces)
        check_uprights(record, silo.code, f"{shaft.prefix}vertical", shaft.upright, self.sets, silo.faces)
        if self.opening and not shaft.prefix:
            self.opening.check(record, self.sets)

    def _cone(self, design: ConeDesign) -> None:
        silo, record, cone = self.silo, self.record, design.profile
        record.heading(HOPPER)
        record.add(Paragraph(INCLINED))
        pressure, weight = silo.contents.on_hopper(cone_slope(silo, cone), 0)[0], silo.contents.concrete(silo.bottom)[0]
        own = {"alpha": cone.slope, "r": silo.inner, "R_s": silo.code.steel_strength}
        record.step(
            Text("Hoop tension at the top", "Lực kéo vòng tại miệng phễu"),
            "N = (p + g*cos(alpha))*r/sin(alpha)",
            "kN/m",
            STATICS,
            "hopper.hoop_tension",
            p=pressure,
            g=weight,
            **own,
        )
        record.value(
            Text("At half its depth", "Tại nửa chiều sâu phễu"),
            "N",
            hoop_tension(silo, cone, cone.depth / 2)[0],
            "kN/m",
            "hopper.middle_hoop_tension",
        )
        own["V"] = record.value(
            Text(
                "Pressure from above, solid and concrete, per length",
                "Áp lực từ trên, vật liệu và bê tông, trên đơn vị dài",
            ),
            "V",
            silo.hung(0)[0],
            "kN/m",
        )
        own["N"] = record.step(
            Text("Tension along the slope", "Lực kéo theo đường sinh"),
            "N = V/sin(alpha)",
            "kN/m",
            STATICS,
            "hopper.meridian_tension",
            **own,
        )
        record.step(
            Text("Its steel, both faces together", "Cốt thép tương ứng, cả hai mặt"),
            "a_s = N/R_s",
            "mm2/m",
            silo.code.clause("tension"),
            "hopper.meridian_steel",
            **own,
        )
        record.step(
            Text("Compression of the ring", "Lực nén trong dầm vòng"),
            "N_k = N*cos(alpha)*r",
            "kN",
            STATICS,
            "ring_beam.compression",
            **own,
        )

        def depth(points: Array) -> Array:
            inside = (np.hypot(points[:, 0], points[:, 1]) - silo.inner) * math.sin(cone.slope) - points[
                :, 2
            ] * math.cos(cone.slope)
            return array(np.minimum(inside, silo.bottom - inside))

        def least(gauges: Iterable[Gauge]) -> Gauge:
            return min(gauges, key=lambda gauge: measure(self.sets, gauge)[0].area)

        for number, zone in enumerate(design.zones, 1):
            gauges = (
                Gauge(
                    (LEVEL.part(f"{layer}.{number}").key,),
                    ROUND,
                    depth,
                    float(np.ptp(zone_limits(design, zone, layer))),
                )
                for layer in LAYERS
            )
            check_strip(record, silo.code, zone.strip, self.sets, least(gauges))
        levels = {
            layer: cone.at(cone.along(-silo.ledge, design.depth(layer)), design.depth(layer))[1] for layer in LAYERS
        }
        gauges = (
            Gauge((SLOPING.part(layer).key,), Cut(2, level), depth, math.tau * silo.inner * math.sin(cone.slope))
            for layer, level in levels.items()
        )
        check_strip(record, silo.code, design.strip, self.sets, least(gauges))

    def _ring(self, girder: Girder, caged: Caged) -> None:
        silo, record = self.silo, self.record
        record.heading(girder.label)
        if column := self.design.column:
            record.add(Paragraph(_RING))
            load = float(silo.ring_load[0])
            own = {"w": load, "T": record_ring(record, load, silo.radius, silo.columns)}
            label = Text("More load, from the wind's overturning", "Tải trọng thêm do mô men lật của gió")
            own["w_o"] = record.value(label, "w_o", silo.overturning(silo.soffit), "kN/m")
            label = Text("Half the wind's moment at a column's head", "Một nửa mô men đầu cột do gió")
            own["T_c"] = record.value(label, "T_c", head_moment(column), "kNm")
            label = Text("Greatest torque, with the wind", "Mô men xoắn lớn nhất, kể cả gió")
            record.step(label, "T_max = T*(w + w_o)/w + T_c", "kNm", STATICS, **own)
        record.value(
            Text("Sagging all round, from the bottom's pull", "Mô men dương đều, do lực kéo của đáy"),
            "M",
            twisting(silo)[0],
            "kNm",
        )
        girder.check(record, caged, ring_rows(self.sets, "beam.ring", silo.soffit, silo.base), caged.spacing)
        if silo.cone:
            force, capacity = (
                float(ring_compression(silo, silo.cone)[0]),
                0.3 * silo.code.concrete_strength * girder.blank.width * girder.blank.depth,
            )
            label = Text(
                "Ring: compression, against 0.3 of its squash load",
                "Dầm vòng: lực nén, so với 0.3 khả năng chịu nén đúng tâm",
            )
            record.check(
                "ring_beam.compression",
                label,
                PRACTICE,
                force,
                capacity,
                "kN",
                Text("enlarge the ring", "hãy tăng tiết diện dầm vòng"),
            )

    def run(self) -> Calculation:
        silo, design, record = self.silo, self.design, self.record
        record_members(record, silo.code, silo.wall, silo.bottom, silo.roof)
        record_pressures(record, silo.contents, cone_slope(silo, silo.cone) if silo.cone else None)
        silo.wind.record(record)
        for shaft in design.shafts:
            self._shaft(shaft)
        if design.cone:
            self._cone(design.cone)
        for slab in design.slabs:
            slab.check(record, self.sets, design.mats(slab))
        if design.ring:
            self._ring(*design.ring)
        if design.column:
            design.column.check(
                record, self.sets, silo.column_places, float(silo.ring_load[0]) * math.tau * silo.radius / silo.columns
            )
        check_detailing(record, silo.code, silo.given, self.sets)
        return record
