"""The pressures of both methods in the report, side by side."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from rcdraw.codes.bulk.solids import Slope
from rcdraw.elements.silos.contents import Contents
from rcdraw.model.calculation import QUIET, STATICS, Calculation, Deferred, Entry, Grid, Paragraph
from rcdraw.model.diagrams import plotted, polyline
from rcdraw.model.geometry import array
from rcdraw.model.text import Text, joined
from rcdraw.model.units import figure, in_unit
from rcdraw.model.views import Diagram, Stroke, Trace

_METHODS = {
    "envelope": Text("the greater of the two methods", "giá trị lớn hơn của hai phương pháp"),
    "textbook": Text("the textbook's pressures alone", "riêng áp lực theo giáo trình"),
    "en 1991-4": Text("EN 1991-4 alone", "riêng EN 1991-4"),
}


def _figure(contents: Contents) -> Iterator[Entry]:
    height, (book, code) = contents.cell.height, (contents.textbook, contents.eurocode)
    depths = np.sort([*np.linspace(0, height, 49), height / 3 - 0.1, height / 3 + 0.1])
    curves = [array([own.on_wall(QUIET, depth) for depth in depths]) * own.factor for own in (book, code)]
    stretch, traces = height / 1.3 / max(own.max() for own in curves), [Trace(Stroke.OUTLINE, ((0, 0), (0, height)))]
    for values, side in zip(curves, (-1, 1), strict=True):
        base = np.column_stack([0 * depths, height - depths])
        has_jump = not np.isclose(values[16, 1], values[18, 1], rtol=0.01)  # at a third of the depth
        labelled = (16, 18, -1) if has_jump else (17, -1)
        traces += plotted(base, np.outer(values[:, 1] * stretch, (side, 0)), values[:, 1], labelled, "kPa")
        traces.append(Trace(Stroke.STRUT, polyline(base + np.outer(values[:, 0] * stretch, (side, 0)))))
    caption = Text(
        "Left, the textbook; right, EN 1991-4. Dashed: filled and at rest.",
        "Bên trái: giáo trình; bên phải: EN 1991-4. Nét đứt: khi nạp, vật liệu đứng yên.",
    )
    yield Diagram(
        Text("Design pressure on the wall, kPa", "Áp lực tính toán lên thành, kPa"), tuple(traces), 100, caption
    )
    rows = []
    for depth in np.linspace(0, height, 7)[1:].tolist():
        both = [own.factor * own.on_wall(QUIET, depth + 0.01 * (depth < height))[1] for own in (book, code)]
        rows.append((f"{depth:.0f}", *(figure(in_unit(own, "kPa")) for own in both), f"{both[0] / both[1]:.2f}"))
    names = (joined([own.name, "kPa"]) for own in (book, code))
    header = (Text("Depth, mm", "Độ sâu, mm"), *names, Text("Ratio", "Tỷ số"))
    yield Grid(
        Text("Design pressure on the wall, by depth", "Áp lực tính toán lên thành theo độ sâu"), header, tuple(rows), 0
    )


def record_pressures(record: Calculation, contents: Contents, slope: Slope | None) -> None:
    """At the foot of the wall, and at the top of the hopper's flattest face."""
    cell, book = contents.cell, contents.textbook
    record.heading(Text("Pressures of the solid", "Áp lực của vật liệu chứa"))
    words = Text(
        "It is designed for {method}. The load factor is {book:g} in the textbook and {code:g} in EN 1991-4. For "
        "cracks, the pressure at rest is sustained and the rest is short. Steps are for the foot of the wall.",
        "Thiết kế theo {method}. Hệ số độ tin cậy là {book:g} theo giáo trình và {code:g} theo EN 1991-4. Khi tính "
        "vết nứt, áp lực lúc vật liệu đứng yên là dài hạn, phần còn lại là ngắn hạn. Các bước dưới đây tính tại chân "
        "thành.",
    )
    record.add(
        Paragraph(words(method=_METHODS[contents.given.method], book=book.factor, code=contents.eurocode.factor))
    )
    record.value(
        Text("Volume of one cell, level", "Dung tích một ngăn, khi đổ đầy ngang miệng"),
        "V",
        contents.volume,
        "m3",
        "capacity",
    )
    record.value(Text("Its load", "Trọng lượng vật liệu"), "G", contents.weight[1], "kN", "stored_weight")
    record.step(Text("Hydraulic radius", "Bán kính thủy lực"), "r = A/U", "mm", STATICS, A=cell.area, U=cell.perimeter)
    for method in (book, contents.eurocode):
        record.heading(method.name, minor=True)
        method.on_wall(record, cell.height)
        method.friction(record, cell.height)
        if slope:
            method.on_hopper(record, slope, 0)
        elif contents.given.bottom == "flat":
            method.vertical(record, cell.height)
        if method is book and not book.is_bunker:
            label = Text("Horizontal pressure at half the depth", "Áp lực ngang tại nửa chiều sâu")
            record.value(label, "p_h", book.on_wall(QUIET, cell.height / 2)[0], "kPa", "middle_pressure")
            label, resting = (
                Text("Traction on the wall", "Lực ma sát trên mặt thành"),
                book.on_wall(QUIET, cell.height)[0],
            )
            record.step(label, "p_w = f*p_h", "kPa", STATICS, "wall_traction", f=book.solid.wall_friction, p_h=resting)
    record.heading(Text("Design pressures", "Áp lực tính toán"), minor=True)
    record.add(Deferred(partial(_figure, contents)))
    record.value(
        Text("At the foot of the wall", "Tại chân thành"), "p", contents.on_wall(0)[0], "kPa", "design_pressure"
    )
