"""Makes the files of a build, in memory."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future
from dataclasses import replace
from typing import TYPE_CHECKING

from rcdraw.project.bench import FEW_ELEMENTS, Brief, Order, Printed, portable_project, print_sheets
from rcdraw.project.clerk import Clerk, dxf_file, model_files, title_block
from rcdraw.project.crew import Crew
from rcdraw.project.formats import FORMATS, has_pages
from rcdraw.project.pipeline import Job, reporting
from rcdraw.project.templates import TITLE_BLOCK

if TYPE_CHECKING:
    from rcdraw.drawing.title_block import TitleBlock

_AT_ONCE = 12  # elements whose sheets each process holds before they are numbered and printed


def _title_block(job: Job, clerk: Clerk) -> "TitleBlock":
    given = job.settings.title_block
    with reporting(job.file, None, f'project.title_block = "{given}"'):
        return clerk.begin(title_block, job.file.parent / given if given else TITLE_BLOCK)()


class _Set:
    """The numbered sheets and the chapters of a project."""

    def __init__(self, job: Job, formats: Sequence[str], clerk: Clerk) -> None:
        self.job, self.project, self.formats, self.clerk = job, job.project, formats, clerk
        self.title_block = _title_block(job, clerk) if {"dxf", "pdf"} & set(formats) else None
        self.printed: list[Printed] = []
        self._contents: dict[str, list[tuple[str, str]]] = {}
        self._count, self._top = 0, 0.0

    def print_elements(self, crew: Crew, done: Callable[[], object]) -> None:
        project, indices, size = self.project, range(len(self.project.elements)), _AT_ONCE * crew.jobs
        paper = self.job.settings.paper or ("A1" if len(indices) > 1 else None)
        order = Order(self.formats, self.title_block, paper, crew.jobs == 1 and len(indices) <= FEW_ELEMENTS)
        for some in (indices[start : start + size] for start in indices[::size]):
            composed, tasks = crew.call("compose", {own: (Brief.of(project, own), order) for own in some}, done), {}
            for index, sheets in zip(some, composed, strict=True):
                names = [project.particulars.sheet_name(self._count + number + 1) for number in range(len(sheets))]
                self._contents[project.elements[index].name] = [
                    (name, own[0]) for name, own in zip(names, sheets, strict=True)
                ]
                tasks[index] = names, self._count, self._top
                self._count, self._top = self._count + len(sheets), self._top - sum(height for _, height in sheets)
            self.printed += crew.call("print", tasks)

    def print_front(self) -> None:
        """The index is sheet 00, and the overview comes before chapter 1."""
        from rcdraw.drawing.index import index_sheets
        from rcdraw.export.report import overview_document

        project, front = self.project, Printed((), b"")
        if self.title_block:
            sheets, name = (
                index_sheets(project, self._contents, self.title_block, self.job.settings.paper),
                project.particulars.sheet_name(0),
            )
            sheets = [own.named(name + f".{number}" * (len(sheets) > 1)) for number, own in enumerate(sheets, 1)]
            front = print_sheets(project, sheets, self.formats, self._count, self._top)
        self.printed.insert(
            0, replace(front, report=overview_document(project).typeset() if "report" in self.formats else b"")
        )

    def _joined(self, parts: Iterable[bytes | Future[bytes]]) -> bytes:
        from rcdraw.export.pdf import joined_pdf

        return joined_pdf([own.result() if isinstance(own, Future) else own for own in parts])

    def files(self) -> dict[str, bytes]:
        entities = [sheet for own in self.printed for sheet in own.entities]
        dxf = self.clerk.begin(dxf_file, entities, self.title_block) if "dxf" in self.formats else None
        parts = {"report": [own.report for own in self.printed], "pdf": [own.drawings for own in self.printed]}
        files = {name: self._joined(own) for name, own in parts.items() if name in self.formats}
        return files | ({"dxf": dxf()} if dxf else {})


def make_files(
    job: Job, formats: Sequence[str], crew: Crew, clerk: Clerk, done: Callable[[], object]
) -> dict[str, bytes]:
    """`crew` has designed the elements. While it draws them, the clerk makes the files that need no sheets."""
    with reporting(job.file, job.project.language):
        pages = _Set(job, formats, clerk)
        others = clerk.begin(model_files, portable_project(job.project), formats, job.settings.ifc_bars == "set")
        if has_pages(formats):
            pages.print_elements(crew, done)
        crew.dismiss()
        if has_pages(formats) and len(job.project.elements) > 1:
            pages.print_front()
        files = others() | pages.files()
    return {job.file.stem + FORMATS[name]: files[name] for name in formats}
