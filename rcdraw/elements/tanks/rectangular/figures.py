"""The figures and tables of forces in a rectangular tank's report."""

from collections.abc import Iterator

import numpy as np

from rcdraw.elements.members import SLABS
from rcdraw.elements.tanks.figures import pressures
from rcdraw.elements.tanks.rectangular.frames import FIXITY, Framing
from rcdraw.elements.tanks.rectangular.parts import WALLS, beam_name
from rcdraw.elements.tanks.rectangular.sizing import Design
from rcdraw.elements.tanks.rectangular.tank import WallKind
from rcdraw.elements.tanks.rectangular.wall_forces import by_face
from rcdraw.elements.wall_lines import Run
from rcdraw.model.calculation import Entry, Grid, Paragraph
from rcdraw.model.diagrams import box_trace, envelope
from rcdraw.model.geometry import array
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import figure, in_unit
from rcdraw.model.views import Diagram, Stroke, Trace

_BEDS = Text("on springs", "trên nền đàn hồi"), Text("even pressure", "áp lực đều")


def model(design: Design) -> Iterator[Entry]:
    tank, traces = design.tank, list[Trace]()
    for axis, line in tank.beam_lines or [(own.axis, own.line) for own in tank.walls]:
        ends = [(x, tank.grid(1 - axis)[line])[:: 1 - 2 * axis] for x in (tank.grid(axis)[0], tank.grid(axis)[-1])]
        name = beam_name(tank, "floor", axis, line) if tank.beams else ""
        label = f"{name} {tank.spans[axis]:.0f}".strip() if line == 0 else name
        traces.append(Trace(Stroke.TIE, ((ends[0][0], ends[0][1]), (ends[1][0], ends[1][1])), label))
    for x, y in ((tank.grid(0)[i], tank.grid(1)[j]) for i, j in tank.column_nodes):
        traces.append(
            box_trace(x - tank.column / 2, y - tank.column / 2, x + tank.column / 2, y + tank.column / 2, Stroke.AREA)
        )
    yield Diagram(Text("Centre-lines in plan", "Sơ đồ các trục trên mặt bằng"), tuple(traces), 100)
    yield pressures(tank.loads)


def walls(design: Design) -> Iterator[Entry]:
    yield Paragraph(
        Text(
            "Each wall is a thin plate (ν = 0.2), clamped at its foot and corners, and hinged under a roof or else "
            "free. Under a roof its span is also tried with a hinged foot. Unequal walls share their corner moments "
            "by stiffness, and so do a wall and a clamped slab; each keeps the greater value. The shear at a wall's "
            "edge is the tension of the member that holds it. A partition has one full compartment beside it.",
            "Mỗi bản thành là bản mỏng (ν = 0.2), ngàm tại chân và hai góc; mép trên tựa khớp nếu có nắp, nếu không "
            "thì tự do. Khi có nắp, mô men nhịp được xét thêm với chân khớp. Mô men tại góc được phân phối theo độ "
            "cứng giữa hai thành, cũng như giữa thành và bản ngàm; mỗi bên lấy giá trị lớn hơn. Lực cắt ở mép thành "
            "là lực kéo của cấu kiện giữ nó. Vách ngăn được tính với một ngăn đầy nước.",
        )
    )
    for kind, plate in design.plates.items():
        title = Text(
            "{wall}: vertical moment from foot (left) to top, kNm/m",
            "{wall}: mô men phương đứng từ chân (bên trái) lên đỉnh, kNm/m",
        )
        yield envelope(
            title(wall=WALLS[kind]), plate.up, plate.vertical[:, 0].reshape(-1, len(plate.up)), "kNm/m", downwards=True
        )


def upright_moments(design: Design, kind: WallKind) -> Iterator[Entry]:
    """From the clamped plate to what the verticals are designed for."""
    plate, forces = design.plates[kind], design.walls[kind].forces
    (foot, top), places = forces.joints, forces.runs[0].places
    stages = [(Text("foot clamped", "chân ngàm"), by_face(plate.vertical, 2))]
    if design.tank.roof:
        stages.append((Text("foot clamped or hinged", "chân ngàm hoặc khớp"), plate.vertical_faces))
    if forces.shares:
        label = Text("with the slabs' shares", "kể cả phần do bản truyền vào")
        stages.append((label, array([own.moments for own in forces.runs])))
    zones = (foot.back, foot.zone), (foot.zone, top.zone), (top.zone, top.back)
    rows: list[tuple[Words, ...]] = []
    for label, cases in stages:
        moments = (max(Run(places, own).over(*zone, face).moment for own in cases) for zone in zones for face in (0, 1))
        rows.append((label, *(figure(round(in_unit(own, "kNm/m"), 2)) for own in moments)))
    names = Text("foot", "chân"), Text("between", "đoạn giữa"), Text("top", "đỉnh")
    title = Text(
        "{wall}: greatest vertical moments, full or empty, kNm/m; the bars take the last row",
        "{wall}: mô men phương đứng lớn nhất khi đầy hoặc rỗng, kNm/m; thép tính theo dòng cuối",
    )
    sides = Text("inner", "trong"), Text("outer", "ngoài")
    yield Grid(title(wall=WALLS[kind]), ("", *(joined([own, side]) for own in names for side in sides)), tuple(rows))


def slabs(design: Design) -> Iterator[Entry]:
    tank = design.tank
    yield Paragraph(
        Text(
            "Each panel is a thin plate, first clamped and then with its outer edges hinged. The floor's top bars "
            "take at least the moment at the foot of the wall. A floor on the ground lies on springs, pressed by the "
            "walls and the roof, or floats on even pressure; on springs, its top takes the full tank's wall moment "
            "too.",
            "Mỗi ô bản là bản mỏng, tính với biên ngàm rồi với biên ngoài khớp. Thép lớp trên bản đáy chịu ít nhất mô "
            "men chân thành. Bản đáy trên nền được tính trên lò xo dưới tải của thành và nắp, hoặc với phản lực phân "
            "bố đều khi có đẩy nổi; khi tính trên lò xo, lớp trên chịu thêm mô men chân thành của bể đầy.",
        )
    )
    ways = (
        Text("clamped", "ngàm"),
        Text("outer edges hinged", "biên ngoài khớp"),
        Text("one compartment full", "một ngăn đầy"),
    )
    header = ("", "−Mx", "−My", "+Mx", "+My", "Qx", "Qy")
    for level, slab in design.slabs.items():
        is_raft, rows = level == "floor" and not tank.beams, list[tuple[Words, ...]]()
        for number, (panel, load) in enumerate(zip(slab.forces.panels, slab.forces.pressures, strict=True)):
            way = joined([_BEDS[number // 2], ways[number % 2]]) if is_raft else ways[number]
            hogging = panel.hogging * (panel.hogging > panel.sagging.max() / 200)  # a hinged edge leaves only noise
            name = Text("{way}, p = {p} kPa", "{way}: p = {p} kPa")(way=way, p=figure(in_unit(load, "kPa")))
            rows.append(
                (
                    name,
                    *(figure(in_unit(own * load, "kNm/m")) for own in (*hogging, *panel.sagging)),
                    *(figure(own * load) for own in panel.shear),
                )
            )
        title = Text(
            "{slab}, panel {x:.0f} × {y:.0f}: design moments, kNm/m, and shears, kN/m",
            "{slab}, ô {x:.0f} × {y:.0f}: mô men, kNm/m, và lực cắt, kN/m, tính toán",
        )
        yield Grid(title(slab=SLABS[level], x=tank.panel[0], y=tank.panel[1]), header, tuple(rows))


def beams(frame: Framing) -> Iterator[Entry]:
    yield Paragraph(
        Text(
            "A grillage without torsion, pinned on the columns, under the real shapes of the panels' loads. Each "
            "compartment is full or empty. The top bars take at least {share} of the span's moment.",
            "Hệ dầm trực giao không kể xoắn, tựa khớp lên cột, chịu tải hình thang và tam giác thực của các ô bản. Mỗi "
            "ngăn đầy hoặc rỗng. Thép lớp trên chịu ít nhất {share} mô men nhịp.",
        )(share=FIXITY)
    )
    for kind in frame.kinds:
        places, name = frame.places(kind[0]).ravel(), beam_name(frame.tank, frame.level, kind[0], frame.lines(kind)[0])
        title = Text("{name}: moment, kNm", "{name}: mô men, kNm")(name=name)
        yield envelope(title, places, np.reshape(frame.of(kind)[0, ..., 0], (-1, len(places))), "kNm", downwards=True)
