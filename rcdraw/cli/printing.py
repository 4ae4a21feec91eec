"""Prints a result as tables of checks."""

import shutil
from collections.abc import Iterator, Sequence
from typing import Any

import typer

from rcdraw.project import CHANGE_KINDS, Language, Text, figure, unit_symbol
from rcdraw.project.api import Result

_HEADINGS = (
    Text("Check", "Mục kiểm tra"),
    Text("Demand", "Yêu cầu"),
    Text("Capacity", "Khả năng"),
    Text("Unit", "Đơn vị"),
    Text("Ratio", "Tỷ số"),
    Text("Result", "Kết quả"),
    Text("Clause", "Điều khoản"),
)
_ALIGNMENT = "<>><><<"
_VERDICTS = {True: Text("ok", "đạt"), False: Text("FAILS", "KHÔNG ĐẠT")}


def _table(checks: Sequence[dict[str, Any]], language: Language) -> Iterator[str]:
    rows = [[heading.render(language) for heading in _HEADINGS]]
    for own in checks:
        numbers = [
            figure(own["demand"]),
            figure(own["capacity"]),
            unit_symbol(own["unit"]),
            f"{own['utilisation']:.2f}",
        ]
        rows.append([own["label"], *numbers, _VERDICTS[own["passed"]].render(language), own["clause"]])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    if sum(widths) + 2 * len(widths) > shutil.get_terminal_size((200, 0)).columns:
        widths.pop()  # a narrow window does without the clauses
    for index, row in enumerate(rows):
        text = "  " + "  ".join(
            f"{cell:{align}{width}}" for cell, align, width in zip(row, _ALIGNMENT, widths, strict=False)
        )
        fails = index > 0 and not checks[index - 1]["passed"]
        yield typer.style(text.rstrip(), fg="red" if fails else None, bold=fails or index == 0)


def _element(element: dict[str, Any], language: Language, every_check: bool) -> Iterator[str]:
    failing = [check for check in element["checks"] if not check["passed"]]
    verdict = Text("{failing} of {count} checks FAIL", "{failing} trong {count} mục KHÔNG ĐẠT")
    if not failing:
        verdict = Text("all {count} checks pass", "đạt cả {count} mục kiểm tra")
    words = verdict(failing=len(failing), count=len(element["checks"])).render(language)
    yield typer.style(
        f"{element['name']} ({element['kind']}, {element['code']}): {words}",
        fg="red" if failing else "green",
        bold=True,
    )
    headline = [own for own in element["quantities"] if own["key"] in ("thickness", "concrete_volume", "steel_mass")]
    yield "  " + "; ".join(f"{own['label']}: {figure(own['value'])} {unit_symbol(own['unit'])}" for own in headline)
    if every_check or failing:
        yield from _table(element["checks"] if every_check else failing, language)
    for remedy in dict.fromkeys(check["remedy"] for check in failing if check["remedy"]):
        yield f"  {'; '.join(check['label'] for check in failing if check['remedy'] == remedy)}: {remedy}."
    yield from (typer.style(f"  {words}", bold=True) for words in element["advice"])
    yield ""


def _changes(changes: Sequence[dict[str, Any]], language: Language) -> Iterator[str]:
    yield Text("Marks changed since the earlier build: {count}", "Số hiệu thay đổi so với lần xuất trước: {count}")(
        count=len(changes)
    ).render(language)
    for own in changes:
        kind = CHANGE_KINDS[own["change"]].render(language)
        yield "  {element}  {mark:>6}  {kind:12}  {before} → {now}  {description}".format(kind=kind, **own)
    yield ""


def print_walls(walls: Sequence[dict[str, Any]], language: Language) -> None:
    headings = (
        Text("No.", "STT"),
        Text("Name", "Tên"),
        Text("Storey", "Tầng"),
        Text("Length × height × thickness (mm)", "Dài × cao × dày (mm)"),
    )
    number, *others = (own.render(language) for own in headings)
    rows = [[number, "GlobalId", *others]]
    for own in walls:
        words = Text("cannot be imported: {refusal}", "không nhập được: {refusal}")
        if "refusal" not in own:
            words = Text(
                "{length_mm:g} × {height_mm:g} × {thickness_mm:g}; openings: {openings}",
                "{length_mm:g} × {height_mm:g} × {thickness_mm:g}; số lỗ mở: {openings}",
            )
        rows.append([str(own["number"]), own["id"], own["name"], own["storey"], words(**own).render(language)])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    typer.echo(
        "\n".join(lines) if walls else Text("The model has no walls.", "Mô hình không có tường.").render(language)
    )


def print_result(result: Result, *, every_check: bool) -> None:
    lines = [line for element in result.data["elements"] for line in _element(element, result.language, every_check)]
    lines += _changes(result.data["changes"], result.language) if "changes" in result.data else ()
    for message, files in (
        (Text("Wrote {file}", "Đã ghi {file}"), result.files),
        (Text("A file that you had changed is now {file}", "Tệp bạn đã sửa được chuyển thành {file}"), result.kept),
        (Text("Out of date, from an earlier build: {file}", "Đã cũ, thuộc lần xuất trước: {file}"), result.stale),
    ):
        lines += [message(file=file).render(result.language) for file in files]
    if result.files and not result.passed:
        lines.append(
            Text("The files are stamped NOT FOR CONSTRUCTION.", "Các tệp mang dấu KHÔNG DÙNG ĐỂ THI CÔNG.").render(
                result.language
            )
        )
    typer.echo("\n".join(lines).rstrip("\n"))
