"""The files that a build can write."""

from collections.abc import Iterable

from rcdraw.model.errors import InputError, Problem
from rcdraw.model.text import Text

FORMATS = {
    "dxf": ".dxf", "pdf": "-drawings.pdf", "report": "-report.pdf", "xlsx": "-schedule.xlsx", "csv": "-schedule.csv",
    "bvbs": ".abs", "ifc": ".ifc", "json": ".json",
}  # fmt: skip


def chosen_formats(only: Iterable[str] | None) -> list[str]:
    if only is None:
        return list(FORMATS)
    written = only.split(",") if isinstance(only, str) else only
    names = [{"abs": "bvbs"}.get(plain, plain) for name in written if (plain := name.strip().lower())]
    unknown = [name for name in names if name not in FORMATS]
    if unknown or not names:
        message = Text("choose from {formats}", "hãy chọn trong {formats}")(formats=", ".join(FORMATS))
        raise InputError([Problem(message, "only", f'"{",".join(unknown)}"')])
    return [name for name in FORMATS if name in names]


def has_pages(formats: Iterable[str]) -> bool:
    return not {"dxf", "pdf", "report"}.isdisjoint(formats)
