"""The work that needs no views: a second process can do it while the first one draws.

Each step imports its own libraries, so only the process that takes the step loads them.
"""

from collections.abc import Callable, Sequence
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Self, TypeVar

from rcdraw.project.worker import Worker

if TYPE_CHECKING:
    from rcdraw.drawing.title_block import TitleBlock
    from rcdraw.export.dxf_entities import SheetEntities
    from rcdraw.model.element import Project

Answer = TypeVar("Answer")


class Clerk:
    """Unless it is apart, it does each task in this process, when the answer is wanted."""

    def __init__(self, *, is_apart: bool = False) -> None:
        self._worker = Worker() if is_apart else None
        self._pending: Callable[[], object] = lambda: None

    def __enter__(self) -> Self:
        self.begin(_prepare)
        return self

    def __exit__(self, *_: object) -> None:
        if self._worker:
            self._worker.end()

    def begin(self, task: Callable[..., Answer], *arguments: object) -> Callable[[], Answer]:
        """Returns what waits for its answer."""
        if self._worker is None:
            return partial(task, *arguments)
        self._pending()
        self._worker.ask(task, *arguments)
        self._pending = answer = cache(self._worker.answer)
        return answer


def _prepare() -> None:
    """The title block is wanted as soon as the design is done."""
    import_module("rcdraw.export.title_block_reader")


def title_block(file: Path) -> "TitleBlock":
    from rcdraw.export.title_block_reader import read_title_block

    return read_title_block(file)


def dxf_file(sheets: "Sequence[SheetEntities]", block: "TitleBlock") -> bytes:
    from rcdraw.export.dxf import write_dxf

    return write_dxf(sheets, block)


def model_files(project: "Project", formats: Sequence[str], by_set: bool) -> dict[str, bytes]:
    """Those that need no sheets."""
    from rcdraw.export.bvbs import write_bvbs
    from rcdraw.export.results import write_json
    from rcdraw.export.schedule_csv import write_csv

    writers = {
        "csv": partial(write_csv, project.schedule),
        "bvbs": partial(write_bvbs, project),
        "json": partial(write_json, project),
    }
    files = {name: write() for name, write in writers.items() if name in formats}
    if "ifc" in formats:
        from rcdraw.export.ifc import write_ifc

        files["ifc"] = write_ifc(project, by_set=by_set)
    if "xlsx" in formats:
        from rcdraw.export.schedule_xlsx import write_xlsx
        from rcdraw.model.listings import change_listing
        from rcdraw.project.cutting import cutting_listings

        changes = [] if project.changes is None else [change_listing(project.changes)]
        files["xlsx"] = write_xlsx(project, [*cutting_listings(project), *changes])
    return files
