"""The work on one element, from its parameters to its sheets and its chapter. Any process can do it."""

from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING

from rcdraw.elements.parameters import ElementParameters
from rcdraw.elements.registry import find_kind
from rcdraw.model.concrete import Mesh, Prism
from rcdraw.model.element import Element, Project
from rcdraw.model.errors import InputError
from rcdraw.model.geometry import Array
from rcdraw.model.schedule import Schedule

if TYPE_CHECKING:
    from rcdraw.drawing.sheets import Sheet
    from rcdraw.drawing.title_block import TitleBlock
    from rcdraw.export.dxf_entities import SheetEntities
    from rcdraw.export.typesetting import Document

FEW_ELEMENTS = 3  # so few do not repay the start of more processes


@dataclass(frozen=True, eq=False)
class Order:
    """What is wanted of every element."""

    formats: Sequence[str]
    title_block: "TitleBlock | None"
    paper: str | None
    typesets_aside: bool


@dataclass(frozen=True, eq=False)
class Brief:
    """What an element needs to know of its project. A lone one is chapter 0."""

    project: Project
    chapter: int
    placement: Array
    marks: Sequence[tuple[str, ...]]
    pieces: Sequence[str]

    @classmethod
    def of(cls, project: Project, index: int) -> "Brief":
        element, schedule = project.elements[index], project.schedule
        rows = Schedule(tuple(schedule.rows_of(element.name)), schedule.convention, {}, {}, {})
        return cls(
            Project(project.particulars, project.language, (), rows, project.failures[:12]),
            index + 1 if len(project.elements) > 1 else 0,
            element.placement,
            [schedule.marks[own] for own in element.bar_sets],
            [schedule.pieces[own] for own in element.wirework.pieces],
        )

    def project_of(self, element: Element) -> Project:
        marks = dict(zip(element.bar_sets, self.marks, strict=True))
        schedule = replace(
            self.project.schedule, marks=marks, pieces=dict(zip(element.wirework.pieces, self.pieces, strict=True))
        )
        return replace(self.project, elements=(replace(element, placement=self.placement),), schedule=schedule)


@dataclass(frozen=True, eq=False)
class Printed:
    entities: "Sequence[SheetEntities]"
    drawings: bytes | Future[bytes]
    report: bytes | Future[bytes] = b""


@cache
def _typesetter() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(1)


def _typeset(document: "Document", *, aside: bool) -> bytes | Future[bytes]:
    """Typst works without Python's lock, so a small build's PDFs are typeset while its other files are made."""
    return _typesetter().submit(document.typeset) if aside else document.typeset()


def print_sheets(
    project: Project, sheets: "Sequence[Sheet]", formats: Sequence[str], first: int, top: float, *, aside: bool = False
) -> Printed:
    """`first` is the place of the first in the set, and `top` that of its views in the DXF."""
    from rcdraw.export.dxf_entities import sheet_entities
    from rcdraw.export.pdf import sheets_document

    drawings, entities = _typeset(sheets_document(project, sheets), aside=aside) if "pdf" in formats else b"", []
    for index, sheet in enumerate(sheets if "dxf" in formats else (), first):
        entities.append(sheet_entities(sheet, index, top))
        top = entities[-1].bottom
    return Printed(entities, drawings)


def _portable(element: Element) -> Element:
    """With all that the schedules, the IFC and the results need, and nothing that cannot leave its process."""
    parts = tuple(
        replace(own, body=own.body if isinstance(own.body, Prism | Mesh) else Mesh.of(own.solid))
        for own in element.parts
    )
    sets = tuple(replace(own) for own in element.bar_sets)  # without their cached lines
    return replace(
        element, parts=parts, bar_sets=sets, calculation=(*element.quantities, *element.checks), views=(), inputs=()
    )


def portable_project(project: Project) -> Project:
    elements = tuple(map(_portable, project.elements))
    marks = {
        copy: project.schedule.marks[bars]
        for whole, own in zip(project.elements, elements, strict=True)
        for bars, copy in zip(whole.bar_sets, own.bar_sets, strict=True)
    }
    return replace(project, elements=elements, schedule=replace(project.schedule, marks=marks))


class Bench:
    """Its methods are called in their order here."""

    def design(self, given: ElementParameters, is_shared: bool) -> Element | InputError:
        try:
            self._element = find_kind(given.kind).make(given)
        except InputError as error:
            return error
        return _portable(self._element) if is_shared else self._element

    def compose(self, brief: Brief, order: Order) -> list[tuple[str, float]]:
        """The title of each sheet, and the height of its row in the DXF."""
        from rcdraw.drawing.sheets import element_sheets
        from rcdraw.export.dxf_entities import row_height
        from rcdraw.export.report import report_document

        self._project, self._order = brief.project_of(self._element), order
        own = self._project, self._project.elements[0]
        self._report = (
            _typeset(report_document(*own, brief.chapter), aside=order.typesets_aside)
            if "report" in order.formats
            else b""
        )
        self._sheets = element_sheets(*own, order.title_block, order.paper) if order.title_block else []
        return [(sheet.fields["TITLE"], row_height(sheet)) for sheet in self._sheets]

    def print(self, names: Sequence[str], first: int, top: float) -> Printed:
        sheets = [own.named(name) for own, name in zip(self._sheets, names, strict=True)]
        printed = print_sheets(self._project, sheets, self._order.formats, first, top, aside=self._order.typesets_aside)
        printed = replace(printed, report=self._report)
        vars(self).clear()  # a large project could not keep them all
        return printed
