"""A designed, detailed and verified element, and a project of them."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from rcdraw.model.bars import BarSet
from rcdraw.model.calculation import Check, Entry, Quantity, checks_of
from rcdraw.model.changes import Change
from rcdraw.model.concrete import Part, concrete_volume
from rcdraw.model.fabric import Wirework
from rcdraw.model.geometry import Array, frame
from rcdraw.model.schedule import Schedule
from rcdraw.model.text import Language, Text, Words
from rcdraw.model.views import Diagram, View

NOT_FOR_CONSTRUCTION = Text("NOT FOR CONSTRUCTION", "KHÔNG DÙNG ĐỂ THI CÔNG")


@dataclass(frozen=True)
class Input:
    key: str
    label: Words
    value: Words
    origin: Literal["given", "default", "sized"]


@dataclass(frozen=True)
class Fitting:
    """Steel that is not a bar, such as a coupler or an end plate."""

    name: Words
    size: str
    count: int  # in one member


@dataclass(frozen=True, eq=False)
class Element:
    """Geometry is in the element's own axes; `placement` sets it in the project."""

    name: str
    kind: str
    title: Words
    code: str
    concrete: str
    steel: str
    cover: float
    stock_length: float
    count: int
    parts: tuple[Part, ...]
    bar_sets: tuple[BarSet, ...]
    calculation: tuple[Entry, ...]
    inputs: tuple[Input, ...] = ()
    views: tuple[View | Diagram, ...] = ()
    notes: tuple[Words, ...] = ()  # for the site
    assumptions: tuple[Words, ...] = ()
    not_checked: tuple[Words, ...] = ()
    advice: tuple[Words, ...] = ()  # what would make a failing element pass, and warnings
    wirework: Wirework = field(default_factory=Wirework)
    fittings: tuple[Fitting, ...] = ()
    placement: Array = field(default_factory=frame)
    storey: str = ""

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        return checks_of(self.calculation)

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(entry for entry in self.calculation if isinstance(entry, Quantity) and entry.key)

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def datum(self) -> float:
        """The level of its origin in the project."""
        return float(self.placement[2, 3])

    @property
    def volume(self) -> float:
        return concrete_volume(self.parts)


@dataclass(frozen=True)
class Particulars:
    """What the title block says."""

    name: str = ""
    organisation: str = ""
    client: str = ""
    drawn: str = ""
    checked: str = ""
    approved: str = ""
    date: str = ""
    revision: str = ""
    sheet_prefix: str = "KC"

    def sheet_name(self, number: int) -> str:
        return f"{self.sheet_prefix}-{number:02}"


@dataclass(frozen=True)
class Storey:
    name: str
    level: float


@dataclass(frozen=True, eq=False)
class Project:
    """It may hold only some of its elements; `failures` names what fails in all of them."""

    particulars: Particulars
    language: Language
    elements: tuple[Element, ...]
    schedule: Schedule
    failures: tuple[Words, ...] = ()
    storeys: tuple[Storey, ...] = ()
    changes: tuple[Change, ...] | None = None

    @property
    def passed(self) -> bool:
        return not self.failures
