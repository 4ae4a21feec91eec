"""The calculation as a PDF: a summary page, then each element's inputs, steps, steel and assumptions."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, groupby
from typing import Any

from rcdraw.drawing.diagram import draw_diagram
from rcdraw.drawing.primitives import bounds, box_of
from rcdraw.drawing.title_block import CAPTIONS
from rcdraw.export.svg import svg
from rcdraw.export.typesetting import Document
from rcdraw.model import formula
from rcdraw.model.calculation import Check, Deferred, Entry, Grid, Heading, Paragraph, Quantity
from rcdraw.model.element import NOT_FOR_CONSTRUCTION, Element, Project
from rcdraw.model.geometry import array
from rcdraw.model.text import Text, Words, joined, render
from rcdraw.model.units import shown
from rcdraw.model.views import Diagram

Block = dict[str, Any]

_SUMMARY_ROWS, _SUMMARY_LETTERS = 40, 50  # that the first page holds, and a line of it
_FIGURE = (185.0, 115.0)  # mm; a figure is then shrunk to the page, and its text with it
_TITLE = Text("STRUCTURAL CALCULATION", "THUYẾT MINH TÍNH TOÁN KẾT CẤU")
_VERDICTS = {True: Text("ok", "đạt"), False: Text("FAILS", "KHÔNG ĐẠT")}
_ORIGINS: dict[str, Words] = {
    "given": "",
    "default": Text("default", "mặc định"),
    "sized": Text("sized", "chương trình chọn"),
}
_HOW_TO_READ = Text(
    "Numbers are substituted in N, mm, MPa and degrees; 1 kN/m is 1 N/mm. Each step is computed from unrounded "
    "values. A check passes when its demand is no more than its capacity; their ratio is its utilisation.",
    "Số liệu được thay vào công thức theo N, mm, MPa và độ; 1 kN/m bằng 1 N/mm. Mỗi bước tính từ giá trị chưa làm "
    "tròn. Một mục đạt khi giá trị yêu cầu không vượt quá khả năng; tỷ số giữa chúng là hệ số sử dụng.",
)


def _expanded(entries: Iterable[Entry]) -> Iterator[Entry]:
    for entry in entries:
        yield from _expanded(entry.make()) if isinstance(entry, Deferred) else [entry]


def _without_repeats(entries: Iterable[Entry]) -> Iterator[Entry]:
    """A step that is taken again under one heading, with the same numbers, is printed once."""
    seen: list[Entry] = []
    for entry in entries:
        seen = [] if isinstance(entry, Heading) else seen
        if not isinstance(entry, Quantity) or entry not in seen:
            seen.append(entry)
            yield entry


def _joined_runs(runs: Sequence[formula.Run]) -> list[tuple[str, str]]:
    return [("".join(text for text, _ in own), level) for level, own in groupby(runs, lambda run: run[1])]


def ranked(element: Element) -> list[Check]:
    """Failures, then the checks of strength and service, by utilisation. The first governs."""
    counted = [check for check in element.checks if not check.is_rule or not check.passed]
    return sorted(counted, key=lambda check: -round(check.utilisation, 6))


class _Report:
    def __init__(self, project: Project) -> None:
        self.project, self._heading = project, ""

    def say(self, words: Words) -> str:
        return render(words, self.project.language)

    def check(self, check: Check) -> Block:
        return {
            "label": self.say(check.label),
            "demand": shown(check.demand, check.unit),
            "capacity": shown(check.capacity, check.unit),
            "ratio": f"{check.utilisation:z.2f}"
            if check.passed or check.utilisation > 1.005
            else f"{check.utilisation:.4f}",
            "share": min(check.utilisation, 1),
            "passed": check.passed,
            "verdict": self.say(_VERDICTS[check.passed]),
            "remedy": "" if check.passed else self.say(check.remedy),
            "clause": self.say(check.clause),
            "placed": check.placed,
        }

    def _row(self, entry: Quantity | Check) -> Block:
        if isinstance(entry, Check):
            label = self.say(entry.label).removeprefix(f"{self._heading}: ")
            return self.check(entry) | {"label": label[:1].upper() + label[1:]}
        return {
            "label": self.say(entry.label),
            "symbols": _joined_runs(formula.in_symbols(entry) if entry.formula else formula.symbol(entry.symbol)),
            "numbers": _joined_runs(formula.in_numbers(entry)) if entry.formula else [],
            "result": formula.result(entry),
            "clause": self.say(entry.clause),
        }

    def _figure(self, diagram: Diagram) -> Block:
        left, bottom, right, top = box_of([array(trace.points) for trace in diagram.traces])
        items = draw_diagram(
            diagram, max((right - left) / _FIGURE[0], (top - bottom) / _FIGURE[1]), self.project.language
        )
        left, bottom, right, top = bounds(items)
        return {
            "kind": "figure",
            "svg": svg([(items, (0, 0))], (left - 1, bottom - 1, right + 1, top + 1)),
            "width": min(0.85 * (right - left), 175),
            "title": self.say(diagram.title),
            "caption": self.say(diagram.caption),
        }

    def _block(self, entry: Entry) -> Block:
        if isinstance(entry, Heading):
            self._heading = self.say(entry.title)  # the checks under it need not repeat it
            return {"kind": "heading", "level": 2 + entry.is_minor, "text": self.say(entry.title)}
        if isinstance(entry, Grid):
            cells = [[self.say(cell) for cell in row] for row in (entry.header, *entry.rows)]
            return {"kind": "grid", "title": self.say(entry.title), "cells": cells, "worded": entry.worded}
        if isinstance(entry, Diagram):
            return self._figure(entry)
        assert isinstance(entry, Paragraph)
        return {"kind": "paragraph", "text": self.say(entry.words)}

    def _blocks(self, entries: Iterable[Entry]) -> Iterator[Block]:
        def table_of(entry: Entry) -> str:
            return (
                "steel"
                if isinstance(entry, Check) and entry.placed
                else "steps"
                if isinstance(entry, Check | Quantity)
                else ""
            )

        for kind, group in groupby(_without_repeats(_expanded(entries)), table_of):
            if kind:
                yield {"kind": kind, "rows": [self._row(own) for own in group if isinstance(own, Check | Quantity)]}
            else:
                yield from map(self._block, group)

    def chapter(self, element: Element) -> Block:
        header = (
            Text("Parameter", "Thông số"),
            Text("Key", "Tên biến"),
            Text("Value", "Giá trị"),
            Text("If not given", "Nếu không nhập"),
        )
        rows = tuple((own.label, own.key, own.value, _ORIGINS[own.origin]) for own in element.inputs)
        blocks = list(
            self._blocks(
                [Heading(Text("Inputs", "Số liệu đầu vào")), Grid("", header, rows, worded=4), *element.calculation]
            )
        )
        for title, items in (
            (Text("Assumptions", "Giả thiết"), element.assumptions),
            (Text("Not checked", "Các nội dung chưa kiểm tra"), element.not_checked),
        ):
            blocks += [self._block(Heading(title)), {"kind": "list", "items": [self.say(own) for own in items]}]
        return {"title": self.say(element.title), "blocks": blocks}

    def summary(self, element: Element) -> Block:
        checks, failing = ranked(element), sum(not check.passed for check in element.checks)
        rows = accumulate(1 + 0.7 * (len(self.say(own.label)) // _SUMMARY_LETTERS) for own in checks)
        room = _SUMMARY_ROWS - 4 - 2 * len(element.advice)
        count = max(sum(own <= room for own in rows), 1)
        verdict = Text("All {count} checks pass", "Đạt cả {count} mục kiểm tra")
        if failing:
            verdict = Text("{failing} of {count} checks FAIL", "{failing} trong {count} mục KHÔNG ĐẠT")
        governing = Text(
            "Governing: {label}, utilisation {ratio}.", "Mục bất lợi nhất: {label}, hệ số sử dụng {ratio}."
        )
        sized = [joined([own.label, own.value], " ") for own in element.inputs if own.origin == "sized"]
        rest = Text(
            "The other {count} checks, with the rules of detailing, are in the calculation.",
            "{count} mục còn lại, gồm cả yêu cầu cấu tạo, được trình bày trong phần tính toán.",
        )
        return {
            "title": self.say(element.title),
            "passed": element.passed,
            "verdict": self.say(verdict(failing=failing, count=len(element.checks))),
            "facts": self.say(joined([element.code, element.concrete, element.steel, *sized[:3]], " · ")),
            "governing": self.say(governing(label=checks[0].label, ratio=self.check(checks[0])["ratio"])),
            "checks": [self.check(check) for check in checks[:count]],
            "rest": self.say(rest(count=len(element.checks) - len(checks[:count]))),
            "advice": [self.say(words) for words in element.advice],
        }


def _stationery(project: Project) -> Block:
    report, own = _Report(project), project.particulars
    words = {
        "title": _TITLE, "reading": _HOW_TO_READ, "stamp": "" if project.passed else NOT_FOR_CONSTRUCTION,
        "check": Text("Check", "Mục kiểm tra"), "demand": Text("Demand", "Yêu cầu"),
        "capacity": Text("Capacity", "Khả năng"),
        "utilisation": Text("Utilisation", "Hệ số sử dụng"), "clause": Text("Clause", "Điều khoản"),
        "where": Text("Where", "Vị trí"), "required": Text("Required", "Cần có"), "placed": Text("Placed", "Đã bố trí"),
        "bars": Text("Bars through the section", "Các thanh qua tiết diện"), "contents": Text("Contents", "Mục lục"),
        "figure": Text("Figure", "Hình"), "chapter": Text("Chapter", "Chương"),
        "governing": Text("Governing check", "Mục bất lợi nhất"),
    }  # fmt: skip
    facts = (
        ("PROJECT", own.name),
        ("CLIENT", own.client),
        ("ORGANISATION", own.organisation),
        ("DATE", own.date),
        ("REVISION", own.revision),
    )
    signatures = (
        (Text("Calculated", "Người tính"), own.drawn),
        (CAPTIONS["CHECKED"], own.checked),
        (CAPTIONS["APPROVED"], own.approved),
    )
    return {
        "language": project.language,
        "name": own.name,
        "words": {key: report.say(text) for key, text in words.items()},
        "facts": [(report.say(CAPTIONS[key]), value) for key, value in facts if value],
        "signatures": [(report.say(label), name) for label, name in signatures],
    }


def report_data(project: Project, element: Element, number: int = 0) -> Block:
    """With a `number`, it is that chapter of a project's report."""
    report = _Report(project)
    return _stationery(project) | {
        "number": number,
        "summary": report.summary(element),
        "chapter": report.chapter(element),
    }


def report_document(project: Project, element: Element, number: int = 0) -> Document:
    return Document("report.typ", report_data(project, element, number))


def overview_document(project: Project) -> Document:
    """The first pages of a project's report: each chapter, with its governing check."""
    report = _Report(project)
    rows = [report.check(ranked(own)[0]) | {"title": report.say(own.title)} for own in project.elements]
    return Document("report.typ", _stationery(project) | {"number": 0, "overview": rows})
