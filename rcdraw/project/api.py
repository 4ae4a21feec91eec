"""The public functions. The command line does nothing that these cannot."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcdraw.model.errors import InputError, Problem
from rcdraw.model.text import LANGUAGES, Language, Text
from rcdraw.project.templates import copy_template, descriptions

if TYPE_CHECKING:
    from rcdraw.project.crew import Crew
    from rcdraw.project.pipeline import Job

File = str | PathLike[str]
# It is told how many steps are done, and of how many.
Progress = Callable[[int, int], object]
_MOST_JOBS, _USUAL_JOBS = 60, 4  # Windows waits for at most 63 pipes; each worker takes memory


@dataclass(frozen=True)
class Result:
    """`data` is what `<stem>.json` holds. The paths are empty after `check`."""

    passed: bool
    language: Language
    data: dict[str, Any]
    files: tuple[Path, ...] = ()
    kept: tuple[Path, ...] = ()  # files that the user had changed, at the places they were moved to
    stale: tuple[Path, ...] = ()  # files of an earlier, different build that this one did not replace


def checked_language(language: str | None) -> Language | None:
    for known in LANGUAGES:
        if language is not None and language.lower() == known:
            return known
    if language is not None:
        raise InputError([Problem(Text('choose "en" or "vi"', 'hãy chọn "en" hoặc "vi"'), "language", f'"{language}"')])
    return None


def templates(*, language: str = "en") -> dict[str, str]:
    """The name and description of each template."""
    return descriptions(checked_language(language) or "en")


def new(template: str, file: File | None = None, *, language: str | None = None) -> Path:
    """Copies a template, and returns where to. Never overwrites. A name in .xlsx or .csv makes a spreadsheet of it."""
    return copy_template(template, None if file is None else Path(file), checked_language(language))


@contextmanager
def _designed(
    file: File, language: str | None, jobs: int | None, previous: File | None, progress: Progress | None, stages: int
) -> "Iterator[tuple[Job, Crew, Callable[[], object]]]":
    from rcdraw.project.bench import FEW_ELEMENTS, Bench
    from rcdraw.project.crew import Crew
    from rcdraw.project.pipeline import design, read_source, reporting
    from rcdraw.project.revisions import read_previous
    from rcdraw.project.worker import available_cores

    if jobs is not None and jobs < 1:
        raise InputError([Problem(Text("give 1 or more", "hãy nhập từ 1 trở lên"), "jobs", str(jobs))])
    source = read_source(Path(file), checked_language(language))
    parameters, earlier, steps = source.parameters(), None, count(1)
    if previous is not None:
        with reporting(Path(previous), source.language or parameters.settings.language):
            earlier = read_previous(Path(previous))
    elements = len(parameters.elements)

    def done() -> object:
        return progress and progress(next(steps), stages * elements + 1)

    usual = min(available_cores(), _USUAL_JOBS) if elements > FEW_ELEMENTS else 1
    with Crew(Bench, min(jobs or usual, elements, _MOST_JOBS)) as crew:
        yield design(source, parameters, crew, earlier, done), crew, done
    if progress:
        progress(stages * elements + 1, stages * elements + 1)


def check(file: File, *, language: str | None = None, jobs: int | None = 1, progress: Progress | None = None) -> Result:
    """Designs, details and verifies every element of a file. Writes nothing. `jobs=None` uses up to four cores."""
    from rcdraw.export.results import results

    with _designed(file, language, jobs, None, progress, 1) as (job, _, _):
        return Result(job.project.passed, job.project.language, results(job.project))


def build(
    file: File,
    output: File | None = None,
    *,
    language: str | None = None,
    only: Iterable[str] | None = None,
    previous: File | None = None,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> Result:
    """As `check`, and writes the files into `output`, by default `output/<stem>`. A failing design is written too.

    `previous` is the JSON of an earlier build, whose marks are kept.
    """
    from rcdraw.project.clerk import Clerk
    from rcdraw.project.formats import chosen_formats, has_pages
    from rcdraw.project.worker import available_cores

    formats, source = chosen_formats(only), Path(file)
    # The clerk starts first, so that the two processes load their libraries at the same time.
    with Clerk(is_apart=has_pages(formats) and (available_cores() if jobs is None else jobs) > 1) as clerk:
        from rcdraw.export.results import results
        from rcdraw.project.destination import digest, write_files
        from rcdraw.project.outputs import make_files
        from rcdraw.project.pipeline import reporting

        with _designed(source, language, jobs, previous, progress, 2) as (job, crew, done):
            files = make_files(job, formats, crew, clerk, done)
    project, folder = job.project, Path("output", source.stem) if output is None else Path(output)
    data = results(project)
    with reporting(source, project.language):
        written = write_files(folder, files, digest(repr(data["elements"]).encode()), source.stem)
    return Result(project.passed, project.language, data, written.files, written.kept, written.stale)


def list_walls(model: File, *, language: str = "en") -> list[dict[str, Any]]:
    """The walls of an IFC file: `number`, `id`, `name`, `storey`, and their sizes or else a `refusal`."""
    from rcdraw.project.ifc_import import listed_walls

    return listed_walls(Path(model), checked_language(language) or "en")


def import_wall(
    model: File, wall: str | int, file: File | None = None, *, kind: str = "deep-beam", language: str = "en"
) -> Path:
    """Writes a parameter file for the wall of a GlobalId, number or name, and returns where. Never overwrites."""
    from rcdraw.project.ifc_import import write_wall

    return write_wall(
        Path(model), str(wall), None if file is None else Path(file), kind, checked_language(language) or "en"
    )
