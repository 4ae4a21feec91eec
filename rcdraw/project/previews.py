"""What a page shows of a file while it is edited. It reads and writes no file that the input names."""

import io
import re
import zipfile
from collections import OrderedDict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from threading import Lock
from typing import Any

import numpy as np

from rcdraw.drawing.outlines import creases
from rcdraw.drawing.sheets import element_sheets
from rcdraw.drawing.sketch import sketch
from rcdraw.drawing.tables import families
from rcdraw.drawing.title_block import TitleBlock
from rcdraw.elements.parameters import ElementParameters
from rcdraw.export.results import results
from rcdraw.export.svg import sheet_svg, svg
from rcdraw.export.title_block_reader import read_title_block
from rcdraw.model.concrete import united
from rcdraw.model.element import Element, Project
from rcdraw.model.errors import InputError, refusal
from rcdraw.model.geometry import Array, transformed
from rcdraw.model.listings import piece_listings
from rcdraw.model.schedule import HEADINGS, TITLE, total_mass
from rcdraw.model.shape import BarShape
from rcdraw.model.text import Language, Text, Words, render
from rcdraw.project.bench import Bench
from rcdraw.project.clerk import Clerk
from rcdraw.project.crew import Crew
from rcdraw.project.formats import FORMATS
from rcdraw.project.outputs import make_files
from rcdraw.project.parameters import element_path
from rcdraw.project.pipeline import Job, Source, design
from rcdraw.project.templates import TITLE_BLOCK

MOST_ELEMENTS = 50
_DESIGNED: OrderedDict[str, Element | InputError] = OrderedDict()
# Solids are evaluated when first used, and the DXF writer sets an option of its library.
_DRAWING = Lock()


class _RememberingBench(Bench):
    """An edit designs only the element that it changed."""

    def design(self, given: ElementParameters, is_shared: bool) -> Element | InputError:
        found = _DESIGNED.pop(key := repr(given), None) or super().design(given, False)
        _DESIGNED[key] = found
        if len(_DESIGNED) > MOST_ELEMENTS + 10:
            _DESIGNED.popitem(last=False)
        return found


def _job(document: Mapping[str, Any], language: Language | None, crew: Crew, stem: str = "rcdraw") -> Job:
    if isinstance(tables := document.get("element"), list) and len(tables) > MOST_ELEMENTS:
        raise refusal(
            Text(
                "the page takes up to {most} elements; build more with the command line",
                "trang này nhận tối đa {most} cấu kiện; nhiều hơn hãy dùng dòng lệnh",
            )(most=MOST_ELEMENTS)
        )
    source = Source(Path(f"{stem}.toml"), document, language)
    job = design(source, source.parameters(), crew)
    return replace(job, settings=job.settings.model_copy(update={"title_block": ""}))


def problems(error: InputError, document: Any, language: Language) -> list[dict[str, Any]]:
    """Each with the command line's words, and its element and key where it has them."""
    tables = document.get("element") if isinstance(document, dict) else None
    paths = [element_path(number, own) for number, own in enumerate(tables if isinstance(tables, list) else [], 1)]
    found = []
    for own in error.problems:
        index = max((n for n, path in enumerate(paths) if f"{own.key}.".startswith(f"{path}.")), default=None)
        key = own.key if index is None else own.key.removeprefix(paths[index]).removeprefix(".")
        found.append(
            {
                "element": index,
                "key": key,
                "message": render(own.message, language),
                "line": replace(own, file="").render(language),
            }
        )
    return found


@cache
def _title_block() -> TitleBlock:
    return read_title_block(TITLE_BLOCK)


def _checks(job: Job, element: Element) -> dict[str, Any]:
    project = job.project
    found: dict[str, Any] = results(replace(project, elements=(element,)))["elements"][0]
    for row, check in zip(found["checks"], element.checks, strict=True):
        row["isRule"] = check.is_rule
    return found | {
        "title": render(element.title, project.language),
        "taken": {own.key: render(own.value, project.language) for own in element.inputs},
        "steel_kg": float(total_mass(project.schedule.rows_of(element.name))),
        "concrete_m3": element.count
        * next(own.value for own in element.quantities if own.key == "concrete_volume")
        / 1e9,
        "verdicts": [own.passed for own in project.elements],
    }


def _sheets(job: Job, element: Element) -> list[str]:
    """Within a project, their numbers are known only once all are drawn."""
    project, is_alone = job.project, len(job.project.elements) == 1
    with _DRAWING:
        sheets = element_sheets(project, element, _title_block(), job.settings.paper or (None if is_alone else "A1"))
    return [
        sheet_svg(own.named(project.particulars.sheet_name(number) * is_alone)) for number, own in enumerate(sheets, 1)
    ]


def _schedule(job: Job, element: Element) -> list[dict[str, Any]]:
    """Tables, in which a cell is text or a picture."""
    project, cell, rows = job.project, (0, 0, 56, 13.5), []
    for own in families(project.schedule.rows_of(element.name)):
        first, last = own[0], own[-1]
        picture = {"svg": svg([(sketch(last.shape, cell, first.shape), (0, 0))], cell)}
        length = f"{first.length}" + f"…{last.length}" * (len(own) > 1)
        sums = (sum(getattr(row, key) for row in own) for key in ("count", "total", "total_length", "mass"))
        rows.append([first.mark.split(".")[0], picture, first.grade, str(first.diameter), length, *map(str, sums)])
    keys = ("mark", "sketch", "grade", "diameter", "length", "count", "total", "total_length", "mass")
    tables: list[tuple[Text, list[Words], list[Any], str]] = [
        (TITLE, [HEADINGS[key] for key in keys], rows, f"{total_mass(project.schedule.rows_of(element.name))}")
    ]
    for listing in piece_listings(project, [element]):
        texts: list[Any] = [
            [render(one, project.language) if isinstance(one, Text) else str(one) for one in row[1:]]
            for row in listing.rows
        ]
        tables.append(
            (
                listing.title,
                [name for name, _ in listing.columns[1:]],
                texts,
                f"{listing.total:.2f}" * listing.has_total,
            )
        )
    return [
        {
            "title": title.render(project.language),
            "header": [render(own, project.language) for own in header],
            "rows": cells,
            "total": total,
        }
        for title, header, cells, total in tables
    ]


@lru_cache(maxsize=4096)
def _coarse(shape: BarShape) -> Array:
    """Its centre-line, with a point for each 12° that it turns."""
    chords = np.diff(shape.points, axis=0)
    chords /= np.maximum(np.linalg.norm(chords, axis=1), 1e-9)[:, None]
    turned = np.cumsum(np.arccos((chords[1:] * chords[:-1]).sum(axis=1).clip(-1, 1))) // np.radians(12)
    return shape.points[[0, *(np.flatnonzero(np.diff(turned, prepend=0)) + 1), -1]]


def _coordinates(points: Array) -> list[int]:
    found: list[int] = points.round().astype(int).ravel().tolist()
    return found


def _cage_sets(project: Project, element: Element) -> Iterator[dict[str, Any]]:
    for bars in element.bar_sets:
        yield {
            "words": f"{bars.notation} · {render(bars.group.label, project.language)}",
            "role": bars.group.role.value,
            "marks": project.schedule.marks[bars],
            "lines": [_coordinates(transformed(own.placement, _coarse(own.shape))) for own in bars],
        }


def cage(job: Job, element: Element) -> dict[str, Any]:
    """Polylines as flat lists of x, y and z, in the element's own axes."""
    with _DRAWING:
        edges = list(creases(united(own for own in element.parts if not own.is_context)))
    edges += [own.corners[[0, 1, 2, 3, 0]] for own in element.wirework.panels]
    return {"sets": list(_cage_sets(job.project, element)), "edges": [_coordinates(own) for own in edges]}


VIEWS = {"checks": _checks, "sheets": _sheets, "schedule": _schedule, "cage": cage}


def preview(view: str, document: Mapping[str, Any], index: int, language: Language) -> object:
    job = _job(document, language, Crew(_RememberingBench, 1))
    return VIEWS[view](job, job.project.elements[index % len(job.project.elements)])


def zipped(document: Mapping[str, Any], text: str, name: str) -> bytes:
    """What the command line builds, and the parameter file."""
    stem, crew, stream = re.sub(r"[^\w -]", "_", name).strip()[:60] or "rcdraw", Crew(Bench, 1), io.BytesIO()
    job = _job(document, None, crew, stem)
    with _DRAWING:
        files = make_files(job, list(FORMATS), crew, Clerk(), lambda: None)
    with zipfile.ZipFile(stream, "w") as archive:
        for file, data in {**files, f"{stem}.toml": text.encode()}.items():
            archive.writestr(zipfile.ZipInfo(file), data, zipfile.ZIP_DEFLATED)
    return stream.getvalue()
