"""The notes of an element, as they stand on a sheet."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rcdraw.drawing.lettering import LINE_PITCH, wrapped
from rcdraw.drawing.primitives import Figure, Item, Label
from rcdraw.drawing.symbols import HEADING
from rcdraw.model import schedule as terms
from rcdraw.model.element import Element, Project
from rcdraw.model.schedule import Row
from rcdraw.model.shape_codes import shape_code
from rcdraw.model.text import Text, Words, joined, raised, render
from rcdraw.model.views import View

_RADII = Text(
    "In a callout, R500…900 gives the radii in plan between which the bars lie.",
    "Trong ký hiệu thép, R500…900 là bán kính trên mặt bằng, từ nơi bắt đầu đến nơi kết thúc nhóm thép.",
)
_OTHER_MANDREL = Text("({size} for No. {marks})", "({size} cho số hiệu {marks})")
_LAPPED_LINK = Text(
    "In brackets are the two lapped ends of a closed link: one figure, if they are equal.",
    "Số trong ngoặc là hai đầu nối chồng của đai kín; nếu bằng nhau thì chỉ ghi một số.",
)


def _schedule_notes(rows: Sequence[Row], steel: str) -> list[Words]:
    found = []
    for grade in dict.fromkeys(row.grade for row in rows if row.grade != steel):
        marks = ", ".join(dict.fromkeys(row.mark.split(".")[0] for row in rows if row.grade == grade))
        found.append(
            Text(
                "Marks of {grade}: {marks}. All others are of {steel}.",
                "Thép {grade}: số hiệu {marks}. Các số hiệu còn lại là {steel}.",
            )(grade=grade, marks=marks, steel=steel)
        )
    if any(row.shape.helix for row in rows):
        found.append(
            Text(
                "A helix has its radius R, its rise p in a whole turn, and its turns; a length before or after is "
                "its end, which lies as drawn.",
                "Thanh xoắn ốc ghi bán kính R, bước p của một vòng và số vòng; chiều dài ghi trước hoặc sau là đoạn "
                "đầu thanh, đặt như hình vẽ.",
            )
        )
    if any(leg.radius and not row.shape.helix for row in rows for leg in row.shape.legs):
        found.append(
            Text(
                "A length followed by R is an arc, along its centre-line.",
                "Chiều dài có kèm R là đoạn cong, đo theo trục thanh.",
            )
        )
    if any(
        round(math.degrees(bend.angle)) != 90 and not row.shape.is_curve(bend)
        for row in rows
        for bend in row.shape.bends
    ):
        found.append(
            Text(
                "An angle is that through which the bar is turned.",
                "Góc ghi trong bảng là góc uốn, tính từ phương thanh thẳng.",
            )
        )
    found += [_LAPPED_LINK] * any(shape_code(row.shape) == "51" for row in rows)
    if any("." in row.mark for row in rows):
        found.append(
            Text(
                "Where a length varies (a…b), the schedule's workbook lists every bar.",
                "Với thanh có chiều dài thay đổi (a…b), xem chiều dài từng thanh trong tệp Excel.",
            )
        )
    return [joined(found, " ")] * bool(found)


def _mandrels(rows: Sequence[Row]) -> Iterator[Words]:
    """For each size the usual one, and the marks that are bent round another."""
    sizes: dict[tuple[int, str], dict[int, dict[str, None]]] = {}
    for row in (own for own in rows if own.shape.mandrel):
        marks = sizes.setdefault((row.diameter, row.grade), {}).setdefault(round(row.shape.mandrel), {})
        marks[row.mark.split(".")[0]] = None
    for (size, grade), found in sorted(sizes.items()):
        usual, *others = sorted(found, key=lambda own: (-len(found[own]), own))
        words = f"Ø{size}{f' {grade}' * (sum(own[0] == size for own in sizes) > 1)}: {usual}"
        yield joined([words, *(_OTHER_MANDREL(size=own, marks=", ".join(found[own])) for own in others)], " ")


def _general_notes(project: Project, element: Element) -> list[Words]:
    notes: list[Words] = [
        Text(
            "Dimensions in mm, levels in m. Design code: {code}.",
            "Kích thước tính bằng mm, cao độ bằng m. Tiêu chuẩn thiết kế: {code}.",
        )(code=element.code),
        Text(
            "Concrete {concrete}, {volume:.2f} m³ in each member. Steel {steel}. Least cover {cover:g}, to the "
            "outermost bars.",
            "Bê tông {concrete}, {volume:.2f} m³ mỗi cấu kiện. Cốt thép {steel}. Lớp bảo vệ nhỏ nhất {cover:g}, tính "
            "đến thanh ngoài cùng.",
        )(
            concrete=element.concrete,
            volume=element.volume / 1e9,
            steel=", ".join(dict.fromkeys(row.grade for row in project.schedule.rows_of(element.name))),
            cover=element.cover,
        ),
        Text(
            "2×24Ø12a150 means 2 faces, rows or like members, each with 24 bars Ø12, 150 apart; a450×450 is a grid, "
            "of which a few may be drawn. One bar of a set is drawn, with a line over its range. Two sets with one "
            "range alternate. A slash marks the end of a bar. A section counts the bars that it cuts, and others "
            "by their whole set; the schedule has the totals.",
            "2×24Ø12a150 nghĩa là 2 mặt, 2 lớp hoặc 2 bộ phận giống nhau, mỗi bên 24 thanh Ø12 cách nhau 150; "
            "a450×450 là lưới ô vuông, có thể chỉ vẽ vài thanh. Mỗi nhóm chỉ vẽ một thanh kèm đường phạm vi rải. Hai "
            "nhóm cùng phạm vi thì đặt xen kẽ. Vạch xiên là điểm kết thúc thanh. Mặt cắt ghi số thanh bị cắt qua, "
            "thanh khác ghi cả nhóm; tổng số xem bảng thống kê.",
        ),
        joined(
            [
                terms.CONVENTIONS[project.schedule.convention],
                Text(
                    "Shape codes to BS 8666. Mandrels: {sizes}.", "Mã hình theo BS 8666. Đường kính gối uốn: {sizes}."
                )(sizes=joined(_mandrels(project.schedule.rows_of(element.name)))),
            ],
            " ",
        ),
        *_schedule_notes(project.schedule.rows_of(element.name), element.steel),
        *[_RADII] * any(own.by_radius for own in element.views if isinstance(own, View)),
        *element.notes,
    ]
    if element.assumptions:
        notes.append(Text("Assumed: {these}", "Giả thiết: {these}")(these=joined(element.assumptions, " ")))
    if element.not_checked:
        notes.append(Text("Not checked: {these}.", "Chưa kiểm tra: {these}.")(these=joined(element.not_checked, "; ")))
    return notes


def notes_blocks(project: Project, element: Element, width: float, tallest: float) -> list[Figure]:
    blocks: list[list[Item]] = []
    y = -math.inf
    for number, note in enumerate(_general_notes(project, element), 1):
        for index, words in enumerate(wrapped(render(raised(note, element.datum), project.language), width - 7)):
            if -y > tallest - 15:
                blocks.append(
                    [Label(Text("NOTES", "GHI CHÚ").render(project.language), (0, 0), height=HEADING, bold=True)]
                )
                y = -1.5
            y -= LINE_PITCH + 0.7 * (index == 0)
            blocks[-1] += [Label(f"{number}.", (5, y), 1.0)] * (index == 0) + [Label(words, (7, y))]
    figures = [Figure.of(items) for items in blocks]
    return [replace(figure, box=(0, figure.box[1], width, figure.box[3])) for figure in figures]
