"""The figures and tables of loads and forces in the report."""

from collections.abc import Iterator

import numpy as np

from rcdraw.elements.torsion_beam.forces import MEAN_FACTOR, Beam, Forces
from rcdraw.elements.torsion_beam.notes import ENDS
from rcdraw.model.calculation import Entry, Grid, Paragraph
from rcdraw.model.diagrams import box_trace, envelope
from rcdraw.model.text import Text, Words
from rcdraw.model.units import Unit, figure, shown
from rcdraw.model.views import Diagram, Stroke, Trace


def _model(beam: Beam) -> Diagram:
    span, depth, size = beam.given.span, beam.depth, beam.given.span / 22
    traces = [box_trace(beam.faces[0], 0, beam.faces[1], depth)]
    for name, x in (("A", 0.0), ("B", span))[: 2 - beam.is_cantilever]:
        traces += [box_trace(x - beam.support / 2, -size, x + beam.support / 2, depth, Stroke.AREA)]
        traces += [Trace(Stroke.LABEL, ((x - 1, -2 * size), (x + 1, -2 * size)), name)]
    traces.append(Trace(Stroke.OUTLINE, ((0, -2.6 * size), (span, -2.6 * size)), f"{span:.0f}"))
    level = depth
    for number, load in sorted(enumerate(beam.given.load, 1), key=lambda own: own[1].at is not None):
        if load.at is not None:
            traces.append(Trace(Stroke.ARROW, ((load.at, level + 1.5 * size), (load.at, depth)), str(number)))
            continue
        traces += [Trace(Stroke.ARROW, ((x, level + size), (x, level))) for x in np.linspace(0, span, 12).tolist()]
        traces.append(Trace(Stroke.OUTLINE, ((0, level + size), (span, level + size)), str(number)))
        level += 1.8 * size
    return Diagram(Text("Static model", "Sơ đồ tính"), tuple(traces), 50, ENDS[beam.given.ends])


def _loads(beam: Beam) -> Grid:
    rows: list[tuple[Words, ...]] = []
    for number, load in enumerate(beam.given.load, 1):
        unit: Unit = "kN/m" if load.at is None else "kN"
        name = Text("{n}, hung", "{n}, tải treo")(n=number) if load.hung else str(number)
        sizes = shown(load.permanent, unit), shown(load.variable, unit)
        rows.append((name, "—" if load.at is None else figure(load.at), figure(load.eccentricity), *sizes))
    rows.append((Text("Own weight", "Trọng lượng bản thân"), "—", "0", shown(beam.weight, "kN/m"), "—"))
    header = (
        Text("Load", "Tải trọng"), "x, mm", Text("Eccentricity, mm", "Độ lệch tâm, mm"), Text("Permanent", "Tĩnh tải"),
        Text("Variable", "Hoạt tải"),
    )  # fmt: skip
    return Grid(Text("Characteristic loads", "Tải trọng tiêu chuẩn"), header, tuple(rows))


def loads_and_forces(beam: Beam, forces: Forces) -> Iterator[Entry]:
    yield _model(beam)
    if forces.is_given:
        yield Paragraph(
            Text(
                "Each set of given forces is checked as if it acted all along the beam. Service forces are the design "
                "forces over {factor}, wholly sustained; for movements, they are the peaks of uniform loads.",
                "Mỗi bộ nội lực cho trước được kiểm tra như thể tác dụng trên suốt dầm. Nội lực tiêu chuẩn bằng nội "
                "lực tính toán chia {factor}, coi là dài hạn; khi tính biến dạng, coi là giá trị lớn nhất do tải phân "
                "bố đều.",
            )(factor=MEAN_FACTOR)
        )
        return
    yield _loads(beam)
    yield Paragraph(
        Text(
            "Each variable load is on or off. Permanent loads that bend without twisting, or twist the other way, are "
            "also tried with the favourable factor. Every combination is checked at every station, with the forces "
            "that act together there ({count} sets); those that govern follow. The figures show their envelopes "
            "between the faces of the supports.",
            "Mỗi hoạt tải được xét có hoặc không. Tĩnh tải chỉ gây uốn, hoặc gây xoắn ngược chiều, được xét thêm với "
            "hệ số có lợi. Mọi tổ hợp được kiểm tra tại mọi tiết diện với các nội lực xuất hiện đồng thời ({count} "
            "bộ); dưới đây là các bộ nguy hiểm nhất. Các hình là biểu đồ bao giữa hai mép gối.",
        )(count=len(forces.stations))
    )
    places, design = forces.places, forces.design
    yield envelope(Text("Moment, kNm", "Mô men uốn, kNm"), places, design[..., 0], "kNm", downwards=True)
    yield envelope(Text("Shear, kN", "Lực cắt, kN"), places, design[..., 1], "kN")
    yield envelope(Text("Torque, kNm", "Mô men xoắn, kNm"), places, design[..., 2], "kNm")
