"""The calculation of a circular tank, on its placed bars."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import product

import numpy as np

from rcdraw.codes.sections import Limit
from rcdraw.detailing.provision import COUNTING, Cut, Gauge, from_level, measure
from rcdraw.detailing.rings import folded
from rcdraw.elements.domes import DomeDesign
from rcdraw.elements.girders import record_ring
from rcdraw.elements.hoops import ROUND, check_bands, check_uprights, ring_rows
from rcdraw.elements.members import SIDES, SLABS, check_trimmers
from rcdraw.elements.strips import check_strip, record_limit
from rcdraw.elements.tanks.checks import check_covers, past_lap, record_size
from rcdraw.elements.tanks.circular.layout import dome_bars
from rcdraw.elements.tanks.circular.sizing import Design, column_forces, ring_load
from rcdraw.elements.tanks.circular.slab_bars import mat, slab_group, support_face
from rcdraw.elements.tanks.circular.slabs import Slab
from rcdraw.elements.tanks.circular.tank import RINGS
from rcdraw.elements.tanks.circular.wall import compression_limits, shares
from rcdraw.elements.tanks.figures import pressures
from rcdraw.elements.tanks.parameters import Level
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import STATICS, Calculation, Deferred, Entry, Paragraph
from rcdraw.model.diagrams import envelope
from rcdraw.model.geometry import array
from rcdraw.model.text import Text, joined

_THICKER = Text("make it thicker", "hãy tăng chiều dày")
_TOP_RING = Text(
    "The wall carries this ring all round, so it has no design forces and its bars are nominal.",
    "Dầm vòng này tựa liên tục lên thành nên không có nội lực tính toán; cốt thép đặt theo cấu tạo.",
)
_EDGES = {"clamped": Text("clamped", "biên ngàm"), "hinged": Text("hinged", "biên khớp")}
_RAFT_CASES: Mapping[str, list[Text]] = {  # in the order of `disc_forces`
    "": [Text("on springs", "trên nền đàn hồi")],
    "uplift.": [Text("under even pressure, with groundwater", "áp lực đều khi có nước ngầm")],
}


def _figures(design: Design) -> Iterator[Entry]:
    forces = design.forces
    yield Paragraph(
        Text(
            "The wall is a thin cylinder (ν = 0.2), with its foot clamped and hinged, and its top free and held by any "
            "roof. The hoops take the greater of that and of the membrane tension p·R. A clamped slab gives the wall "
            "and the ring beam their shares of its edge moment, by stiffness. That of a raft or a roof adds to the "
            "hoop tension. Each face has half of the greatest tension in its band.",
            "Bản thành là vỏ trụ mỏng (ν = 0.2), xét với chân ngàm và chân khớp, đỉnh tự do và đỉnh được nắp giữ. "
            "Thép vòng chịu giá trị lớn hơn giữa kết quả đó và lực kéo màng p·R. Mô men biên của bản ngàm được phân "
            "phối cho bản thành và dầm vòng theo độ cứng. Mô men của bản đáy trên nền hoặc bản nắp làm tăng lực kéo "
            "vòng. Mỗi mặt chịu một nửa lực kéo lớn nhất trong dải của nó.",
        )
    )
    title = Text(
        "Hoop force, clamped, from foot (left) to top, kN/m",
        "Lực vòng khi chân ngàm, từ chân (bên trái) lên đỉnh, kN/m",
    )
    yield envelope(title, forces.levels, array([own[0].hoop for own in forces.clamped]), "kN/m")
    title = Text("Vertical moment, clamped, kNm/m", "Mô men phương đứng khi chân ngàm, kNm/m")
    yield envelope(title, forces.levels, array([own[0].moment for own in forces.clamped]), "kNm/m", downwards=True)


def _slab_figure(slab: Slab) -> Iterator[Entry]:
    title = Text(
        "{slab}: radial moment, clamped and hinged, from the centre (left), kNm/m",
        "{slab}: mô men hướng tâm, biên ngàm và khớp, từ tâm (bên trái), kNm/m",
    )
    yield envelope(
        title(slab=SLABS[slab.level]),
        slab.forces.places,
        array([own.radial * load[0] for own, load in slab.forces.cases]),
        "kNm/m",
        downwards=True,
    )


class Verification:
    def __init__(self, design: Design, sets: Sequence[BarSet]) -> None:
        self.design, self.tank, self.sets, self.record = design, design.tank, sets, Calculation()

    def _checks(self, limits: Iterable[Limit]) -> None:
        for own in limits:
            self.record.check(own.key, own.label, own.clause, own.demand, own.capacity, own.unit, _THICKER)

    def _wall_forces(self) -> None:
        tank, record, full = self.tank, self.record, self.design.forces.clamped[0][0]
        record.heading(Text("Forces in the wall", "Nội lực bản thành"))
        record.add(Deferred(partial(_figures, self.design)))
        label = Text("Membrane hoop tension at the foot", "Lực kéo màng tại chân thành")
        tension = record.step(
            label,
            "N = p*R",
            "kN/m",
            STATICS,
            "hoop_tension",
            p=float(tank.loads.full(True)(np.zeros(1))[0]),
            R=tank.radius,
        )
        record.step(
            Text("Its steel, both faces together", "Cốt thép tương ứng, cả hai mặt"),
            "a_s = N/R_s",
            "mm2/m",
            tank.code.clause("tension"),
            "hoop_steel",
            N=tension,
            R_s=tank.code.steel_strength,
        )
        record.value(
            Text("Greatest hoop tension, clamped", "Lực kéo vòng lớn nhất khi chân ngàm"),
            "N",
            full.hoop.max(),
            "kN/m",
            "wall.clamped.hoop_tension",
        )
        record.value(
            Text("Moment at the foot, clamped and full", "Mô men chân thành, ngàm, bể đầy"),
            "M",
            -full.moment[0],
            "kNm/m",
            "wall.clamped.foot_moment",
        )
        record.value(Text("Shear there", "Lực cắt tại đó"), "Q", abs(full.shear[0]), "kN/m", "wall.clamped.foot_shear")
        for level in tank.slabs:
            label = Text("{slab}: the wall's share of its edge moment", "{slab}: phần mô men biên truyền vào thành")(
                slab=SLABS[level]
            )
            record.value(label, "", shares(tank, level)[0], "-")
        swelling = self.design.wall.swelling
        if swelling.any():
            label = Text(
                "Greatest hoop tension, clamped, with those shares",
                "Lực kéo vòng lớn nhất khi chân ngàm, kể cả phần mô men đó",
            )
            record.value(label, "N", (full.hoop + swelling[0]).max(), "kN/m", "wall.swollen.hoop_tension")
        label = Text("Greatest hoop tension of all these cases", "Lực kéo vòng lớn nhất của mọi trường hợp")
        greatest = self.design.forces.hoop(swelling, (0, tank.height))[0]
        record.value(label, "N", greatest, "kN/m", "wall.hoop_tension")
        self._checks(compression_limits(record, self.design.forces))

    def _wall(self) -> None:
        tank, steel, record = self.tank, self.design.wall, self.record
        record.heading(Text("Wall", "Bản thành"))
        record.add(Paragraph(COUNTING))
        faces = tank.diameter / 2, tank.diameter / 2 + tank.wall
        check_bands(record, tank.code, "hoop", steel.bands, self.sets, faces)
        check_uprights(record, tank.code, "vertical", past_lap(steel.upright), self.sets, faces)

    def _slab(self, slab: Slab) -> None:
        """Radial bars at the face of their support; the mesh on the first whole bars past the middle."""
        tank, level, record = self.tank, slab.level, self.record
        record.heading(SLABS[level])
        record.add(Deferred(partial(_slab_figure, slab)))
        cases = _RAFT_CASES if slab.is_raft else {"": []}
        for ((case, loading), (name, state)), (plate, load) in zip(
            product(cases.items(), _EDGES.items()), slab.forces.cases, strict=False
        ):
            record.value(
                joined([Text("Moment at the centre", "Mô men tại tâm"), *loading, state]),
                "M",
                plate.radial[0] * load[0],
                "kNm/m",
                f"{level}.{case}{name}.centre_moment",
            )
        record.value(
            Text("Greatest moment at the edge, clamped", "Mô men lớn nhất tại biên ngàm"),
            "M",
            slab.forces.edge[0],
            "kNm/m",
            f"{level}.clamped.edge_moment",
        )
        for side, name in slab.sizes:
            depth, group = from_level(tank.top(level) - tank.slab(level) * (side == "bottom")), slab_group(slab, side)
            if name == "radial":
                keys = (group.part(name).key,)
                sets, gauge = (
                    [folded(own) for own in select(self.sets, keys)],
                    Gauge(
                        keys,
                        Cut(0, support_face(slab) - 200 * (side == "bottom" and not slab.is_raft)),
                        depth,
                        math.tau * tank.radius,
                    ),
                )
            else:
                sets, gauge = list(self.sets), mat(slab, side, 1).gauge(depth)
            check_strip(record, tank.code, slab.strip(side, name), sets, gauge)
        record.heading(Text("Deflection and openings", "Độ võng và lỗ mở"), minor=True)
        for limit in slab.sag(record):
            record_limit(record, limit, level, SLABS[level], _THICKER)
        cut = {side: sum(mat(slab, side, axis).cut_count for axis in (0, 1)) for side in SIDES}
        check_trimmers(record, self.sets, level, cut)

    def _ring_beam(self, level: Level) -> None:
        tank, record, (girder, caged) = self.tank, self.record, self.design.rings[level]
        record.heading(RINGS[level])
        if level == "floor":
            record_ring(record, float(ring_load(tank)[0]), tank.radius, tank.columns)
            label = Text(
                "Sagging all round, from its share of the floor's edge moment",
                "Mô men dương đều, do phần mô men biên của bản đáy",
            )
            record.step(
                label,
                "M = k*m*R",
                "kNm",
                STATICS,
                k=shares(tank, level)[1],
                m=float(self.design.slabs[level].forces.edge[0]),
                R=tank.radius,
            )
        else:
            record.add(Paragraph(_TOP_RING))
        rows = ring_rows(self.sets, f"beam.{level}", tank.top(level) - girder.blank.depth, tank.top(level))
        girder.check(record, caged, rows, caged.spacing)

    def _dome(self, design: DomeDesign) -> None:
        record, bars = self.record, dome_bars(self.tank, design)
        record.heading(Text("Dome and its ring", "Nắp vòm và dầm vòng"))
        design.forces(record)
        rings = sum(len(own) // own.faces for own in select(self.sets, ["dome.ring.edge"]))
        hoops = measure(self.sets, Gauge(("dome.ring.edge",), ROUND, from_level(0), rings * design.edge_spacing))[
            0
        ].area
        fewest = min(sum(map(len, select(self.sets, [own]))) for own in ("dome.meridian", "dome.edge"))
        meridians = fewest * math.pi * design.size**2 / 4 / (math.tau * bars.at(bars.edge)[0])
        self._checks(design.shell_limits(record, hoops, meridians))
        self._checks(
            design.ring_limits(record, measure(self.sets, Gauge(("beam.roof",), ROUND, from_level(0)))[0].area)
        )

    def run(self) -> Calculation:
        tank, design, record = self.tank, self.design, self.record
        sizes = [
            (Text("Inner diameter", "Đường kính lòng bể"), "diameter", tank.diameter),
            (Text("Radius of the wall's centre-line", "Bán kính trục bản thành"), "radius", tank.radius),
        ]
        record_size(record, tank.code, sizes, (tank.height, tank.wall, tank.floor, tank.roof), tank.capacity)
        record.heading(Text("Loads", "Tải trọng"))
        tank.loads.record(record)
        record.add(Deferred(lambda: [pressures(tank.loads)]))
        if founded := tank.founded:
            founded.check(record)
        self._wall_forces()
        self._wall()
        for slab in design.slabs.values():
            self._slab(slab)
        for level in design.rings:
            self._ring_beam(level)
        if design.dome:
            self._dome(design.dome)
        if design.column:
            design.column.check(record, self.sets, tank.column_places, column_forces(tank)[0])
        check_covers(record, tank.code, tank.given)
        return record
