"""Checks every strut and node of the optimised model, and estimates its deflection."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from rcdraw.elements.deep_beam.deflection import CREEP, SPAN_RATIO
from rcdraw.elements.deep_beam.forces import Forces
from rcdraw.elements.deep_beam.nodes import check_bearing, load_bearing_stress
from rcdraw.elements.deep_beam.openings.limits import KINDS, NodeFace
from rcdraw.elements.deep_beam.openings.model import OptimisedModel
from rcdraw.elements.deep_beam.statics import Statics
from rcdraw.elements.deep_beam.truss_figure import kilonewtons
from rcdraw.model.calculation import STATICS, Calculation, Deferred, Entry, Grid, Paragraph
from rcdraw.model.geometry import Array
from rcdraw.model.text import Text
from rcdraw.model.units import figure, shown

MAKE_ROOM = Text(
    "there is too little concrete for a safe model; make the opening smaller or move it, thicken the wall, or use a "
    "stronger concrete",
    "không đủ bê tông cho một mô hình an toàn; hãy thu nhỏ hoặc dời lỗ mở, tăng chiều dày tường hoặc cấp bê tông",
)
_MOST_NAMED = 5  # of the failing struts, and of the failing nodes; the tables have them all
_USE = Text("Utilisation", "Hệ số sử dụng")


class _Strut(NamedTuple):
    name: str
    middle: Array
    force: float
    needed: float
    clear: float


def _strut_table(struts: Sequence[_Strut]) -> Iterator[Entry]:
    rows = [
        (own.name, kilonewtons(own.force), f"{own.needed:.0f}", f"{own.clear:.0f}", f"{own.needed / own.clear:.2f}")
        for own in struts
    ]
    header = (
        Text("Strut", "Thanh chống"),
        "C (kN)",
        Text("Width needed (mm)", "Bề rộng cần (mm)"),
        Text("Width clear (mm)", "Bề rộng khả dụng (mm)"),
        _USE,
    )
    yield Grid(Text("Every strut", "Toàn bộ thanh chống"), header, tuple(rows))


def _check_struts(record: Calculation, model: OptimisedModel, strength: float) -> None:
    wall, widths, pushes = model.ground.wall, model.ground.widths, -model.forces.min(axis=0)
    record.heading(Text("Struts", "Thanh chống"), minor=True)
    words = Text(
        "Each strut is as wide as its greatest force needs. Its clear width is that of the widest band, centred on "
        "it, that touches no opening and no free edge. The struts that pass each side of an opening must also fit "
        "side by side.",
        "Bề rộng mỗi thanh chống lấy theo lực nén lớn nhất của nó. Bề rộng khả dụng là dải rộng nhất, đồng trục với "
        "thanh, không chạm lỗ mở hay mép tự do. Các thanh chống đi qua mỗi phía của lỗ mở còn phải xếp vừa cạnh nhau.",
    )
    struts = [
        _Strut(
            model.name(chain),
            model.ground.nodes[list(model.ends(chain))].mean(axis=0),
            force,
            force / (strength * wall.thickness),
            widths[chain].min(),
        )
        for chain in model.chains
        if (force := pushes[chain[0]]) > 1
    ]
    record.add(Paragraph(words), Deferred(partial(_strut_table, struts)))
    for rank, strut in enumerate(sorted(struts, key=lambda own: -round(own.needed / own.clear, 6))[:_MOST_NAMED]):
        if rank == 0 or strut.needed > strut.clear * (1 + 1e-6):
            label = Text(
                "Width of strut {name}, near x = {x:.0f}, z = {z:.0f}",
                "Bề rộng thanh chống {name}, gần x = {x:.0f}, z = {z:.0f}",
            )
            label = label(name=strut.name, x=strut.middle[0], z=strut.middle[1])
            width = record.step(
                label,
                "w = C/(sigma_Rd*t)",
                "mm",
                wall.code.clause("strut"),
                C=strut.force,
                sigma_Rd=strength,
                t=wall.thickness,
            )
            record.check(f"strut.{strut.name}", label, wall.code.clause("strut"), width, strut.clear, "mm", MAKE_ROOM)
    for key in dict.fromkeys(throat.key for throat in model.limits.throats):
        demand, throat = max(
            ((own.demand(forces), own) for own in model.limits.throats if own.key == key for forces in model.forces),
            key=lambda pair: pair[0],
        )
        label = Text("Struts {where}", "Các thanh chống {where}")(where=throat.label)
        record.check(
            f"strut.{key}",
            label,
            wall.code.clause("strut"),
            demand / (strength * wall.thickness),
            throat.length,
            "mm",
            MAKE_ROOM,
        )


def _node_table(model: OptimisedModel, worst: dict[int, tuple[float, NodeFace]]) -> Iterator[Entry]:
    rows = [
        (
            name,
            face.kind,
            kilonewtons(force),
            f"{face.width:.0f}",
            figure(force / (face.width * face.thickness), 3),
            figure(face.strength),
            f"{force / face.capacity:.2f}",
        )
        for name, (force, face) in ((name, worst[node]) for node, name in model.names.items() if node in worst)
    ]
    header = (
        Text("Node", "Nút"),
        Text("Kind", "Loại"),
        "C (kN)",
        "w (mm)",
        "σ (MPa)",
        Text("Limit (MPa)", "Giới hạn (MPa)"),
        _USE,
    )
    yield Grid(
        Text("Every node, at its worst face", "Toàn bộ nút, tại mặt bất lợi nhất"), header, tuple(rows), worded=2
    )


def _check_nodes(record: Calculation, model: OptimisedModel) -> None:
    wall, worst = model.ground.wall, dict[int, tuple[float, NodeFace]]()
    for forces in model.forces:
        for face in model.limits.faces(forces):
            force, known = face.demand(forces), worst.get(face.node)
            if face.node in model.names and (not known or force / face.capacity > known[0] / known[1].capacity):
                worst[face.node] = force, face
    record.heading(Text("Faces of the nodes", "Các mặt nút"), minor=True)
    words = Text(
        "A face is square to a strut. C is the push of all the struts on that side of it, and w its width within "
        "the concrete. At a support, w = a·sin θ + u′·cos θ for each side's struts as one, with a their share of the "
        "bearing. There u′ = {u:.0f} mm, twice the level of the model's tie, and the limit is no more than the "
        "struts' own. No width counts as more than half the height. "
        "Hangers are taken to be anchored at every other node.",
        "Mặt nút vuông góc với một thanh chống. C là lực nén của mọi thanh chống ở phía đó, w là bề rộng của mặt "
        "trong phạm vi bê tông. Tại gối, w = a·sin θ + u′·cos θ cho hợp lực các thanh chống mỗi phía, với a là phần "
        "gối tương ứng. Tại đó u′ = {u:.0f} mm, gấp đôi cao độ thanh kéo trong mô hình, và giới hạn không lớn "
        "hơn cường độ thanh chống. Bề rộng được kể không quá nửa chiều cao. "
        "Mọi nút khác đều coi như có thép treo neo vào.",
    )
    record.add(Paragraph(words(u=2 * model.ground.bottom)), Deferred(partial(_node_table, model, worst)))
    others = sorted(
        (n for n in worst if n not in model.ground.supports),
        key=lambda n: -round(worst[n][0] / worst[n][1].capacity, 6),
    )
    failing = [node for node in others[1:_MOST_NAMED] if worst[node][0] > worst[node][1].capacity + 1]
    for node in (*(own for own in model.ground.supports if own in worst), *others[:1], *failing):
        (force, face), name = worst[node], model.names[node]
        label = Text("Node {name}, strut face", "Nút {name}, mặt thanh chống")(name=name)
        stress = record.step(label, "sigma = C/(w*b)", "MPa", STATICS, C=force, w=face.width, b=face.thickness)
        record.check(f"node.{name}.face", label, wall.code.clause("node"), stress, face.strength, "MPa", MAKE_ROOM)


def check_concrete(record: Calculation, statics: Statics, forces: Forces, model: OptimisedModel) -> None:
    wall = statics.wall
    record.heading(Text("Nodes and struts", "Nút và thanh chống"))
    strengths = {kind: wall.code.node_strength(record, kind) for kind in KINDS}
    strength = wall.code.strut_strength(record)
    record.heading(Text("Bearings", "Ép mặt"), minor=True)
    for support, reaction in zip(wall.supports, forces.reactions, strict=True):
        stress = record.step(
            Text("Bearing stress", "Ứng suất ép mặt"),
            "sigma = R/(a*b)",
            "MPa",
            STATICS,
            R=reaction,
            a=support.length,
            b=wall.bears_on(support.width),
        )
        check_bearing(record, wall, support.name, stress, strengths["CCT"])
    for point in statics.loading.points:
        if not point.is_hung:
            check_bearing(
                record, wall, f"P{point.number}", load_bearing_stress(record, statics, point), strengths["CCT"]
            )
    _check_struts(record, model, strength)
    _check_nodes(record, model)
    steep = max(float(np.maximum(-own[model.limits.too_steep(own)], 0).sum()) for own in model.forces)
    label = Text(
        "Struts meet ties at {angle} or more: force in any that do not",
        "Góc giữa thanh chống và thanh kéo từ {angle} trở lên: lực trong các thanh vi phạm",
    )(angle=shown(wall.code.least_strut_angle, "deg", 3))
    record.rule("strut.angle", label, wall.code.clause("angle"), round(steep), 100.0, "kN", MAKE_ROOM)


def check_deflection(record: Calculation, model: OptimisedModel, sustained_ratio: float) -> None:
    wall, code, clause = model.ground.wall, model.ground.wall.code, model.ground.wall.code.clause("deflection")
    record.heading(Text("Deflection", "Độ võng"))
    words = Text(
        "An estimate by work, under pattern 1 scaled by k. Ties are at their design strength, and the concrete has "
        "crept. W sums force times length over the ties. S sums force times stress times length over the struts, "
        "each no wider than a tenth of the height. The greatest deflection is taken as twice the mean under the loads.",
        "Ước tính theo nguyên lý công khả dĩ, với trường hợp tải 1 nhân hệ số k. Thanh kéo làm việc ở cường độ tính "
        "toán, bê tông có kể từ biến. W là tổng lực nhân chiều dài của các thanh kéo. S là tổng lực nhân ứng suất "
        "nhân chiều dài của các thanh chống, mỗi thanh rộng không quá một phần mười chiều cao. Độ võng lớn nhất lấy "
        "bằng hai lần độ võng trung bình dưới tải trọng.",
    )
    record.add(Paragraph(words))
    label, work = Text("Long-term deflection", "Độ võng dài hạn"), model.forces[0] * model.ground.lengths
    stresses = model.forces[0] / (wall.thickness * np.minimum(model.ground.widths, wall.active_height / 10))
    sag = record.step(
        label, "delta = 2*k*(W*f_yd/E_s + S*(1 + phi)/E_cm)/F", "mm", clause, "deflection",
        k=sustained_ratio,
        W=work[work > 0].sum(), S=(work * stresses)[work < 0].sum(), f_yd=code.steel_strength, E_s=code.steel_modulus,
        phi=CREEP, E_cm=code.concrete_modulus, F=model.loads[0].sum(),
    )  # fmt: skip
    record.check("deflection", label, clause, sag, max(wall.spans) / SPAN_RATIO, "mm", MAKE_ROOM)
