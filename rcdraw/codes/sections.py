"""What kinds that are designed section by section ask of a code. Methods record their steps."""

from dataclasses import dataclass
from typing import Literal, Protocol

from rcdraw.codes.interface import Code
from rcdraw.model.calculation import Calculation
from rcdraw.model.text import Words
from rcdraw.model.units import Unit

Exposure = Literal["indoors", "humid", "outdoors", "soil"]
Member = Literal["beam", "slab", "wall", "column"]


@dataclass(frozen=True)
class PartialFactors:
    structure: float  # its own weight
    permanent: float  # finishes, and other weights that it carries
    soil: float  # its weight
    earth: float  # its pressure
    water: float
    variable: float
    favourable: float  # on any weight that helps
    wind: float


@dataclass(frozen=True)
class Strengths:
    """Design values that a user may set in place of the grade's."""

    concrete: float | None = None
    concrete_tension: float | None = None
    modulus: float | None = None
    steel: float | None = None
    links: float | None = None


@dataclass(frozen=True)
class Row:
    """The bars along one face."""

    area: float
    depth: float  # from that face to their centres
    diameter: float = 0.0


@dataclass(frozen=True)
class Section:
    """A rectangle, or with a `flange` (its width and thickness) a T with the flange in compression."""

    width: float
    height: float
    tension: Row
    compression: Row = Row(0.0, 0.0)
    flange: tuple[float, float] | None = None

    @property
    def effective_depth(self) -> float:
        return self.height - self.tension.depth


@dataclass(frozen=True)
class Links:
    leg_area: float
    spacing: float
    legs: int = 2


@dataclass(frozen=True)
class Actions:
    """Design forces that act together. The moment puts the section's `tension` row in tension."""

    moment: float
    shear: float
    torque: float


@dataclass(frozen=True)
class Limit:
    """The outcome of one rule. `cure` is what to add when it fails."""

    key: str
    label: Words
    clause: Words
    demand: float
    capacity: float
    unit: Unit
    cure: Literal["tension", "compression", "side", "links", "concrete"]

    @property
    def holds(self) -> bool:
        return self.demand <= self.capacity * (1 + 1e-9)

    @property
    def utilisation(self) -> float:
        return self.demand / max(self.capacity, 1e-9)


class SectionCode(Code, Protocol):
    @property
    def factors(self) -> PartialFactors: ...

    @property
    def concrete_strength(self) -> float: ...

    @property
    def concrete_tension(self) -> float: ...
    @property
    def link_strength(self) -> float: ...

    @property
    def link_grade(self) -> str: ...

    @property
    def has_plain_links(self) -> bool: ...

    @property
    def is_plain(self) -> bool:
        """Whether the main bars are plain, and so need hooks."""

    def link_mandrel(self, diameter: int) -> float: ...

    def exposure_cover(self, exposure: Exposure) -> float: ...

    def least_steel(self, record: Calculation, width: float, depth: float, slenderness: float | None = None) -> float:
        """On one face. A member in compression has a `slenderness`, its buckling length over its depth."""

    def greatest_spacing(self, member: Member, thickness: float) -> float: ...

    def greatest_link_spacing(self, depth: float) -> float:
        """Of links that are needed for shear."""

    def greatest_tie_spacing(self, diameter: int) -> float:
        """Of ties round bars in compression."""

    def bent_anchorage(self, record: Calculation, diameter: int) -> float:
        """Of a fully stressed bar that ends in a bend, along the bar."""

    def bending_steel(self, record: Calculation, moment: float, width: float, depth: float, key: str = "") -> float:
        """Without compression steel. Whether the concrete suffices is told by `bending_capacity`."""

    def steel_to_place(self, record: Calculation, section: Section, moment: float, needed: float) -> float:
        """What bending needs, with the code's minimum and its margin against failure at the first crack."""

    def bending_capacity(self, record: Calculation, section: Section) -> float: ...

    def eccentricity(self, record: Calculation, section: Section, force: float, moment: float, length: float) -> float:
        """Of a compression from the centroid, with imperfection, and with buckling over `length`."""

    def axial_bending(
        self, record: Calculation, section: Section, force: float, moment: float, length: float = 0.0
    ) -> Limit:
        """Compression is positive, and buckles over `length` under wholly sustained load."""

    def shear_crushing(self, record: Calculation, section: Section, key: str = "") -> float: ...

    def shear_capacity(
        self,
        record: Calculation,
        section: Section,
        links: Links | None = None,
        reach: float | None = None,
        force: float = 0.0,
    ) -> float:
        """`reach` is the distance from the support to a point load; `force` is axial, compression positive."""

    def torsion(
        self, record: Calculation, section: Section, side: Row, links: Links, actions: Actions, key: str = ""
    ) -> list[Limit]:
        """Torsion with bending and shear. `side` is one side face, its corner bars included."""

    def least_torsion_links(self, section: Section, side: Row) -> float:
        """The area of one leg, per millimetre, with which the side bars can be fully used."""

    def punching(
        self,
        record: Calculation,
        depth: float,
        column: tuple[float, float],
        force: float,
        moments: tuple[float, float] = (0, 0),
    ) -> Limit:
        """Round an inner column of a slab without links. Each moment turns in the direction of that side."""

    def crack_widths(
        self, record: Calculation, section: Section, moments: tuple[float, float], tension: tuple[float, float] = (0, 0)
    ) -> tuple[float, float]:
        """Long-term and short-term, from the sustained and the total service forces."""

    def crack_limits(self) -> tuple[float, float]: ...

    def curvature(self, record: Calculation, section: Section, moments: tuple[float, float]) -> float:
        """In the long term, from the sustained and the total service moment."""

    def deflection_limit(self, record: Calculation, span: float) -> float: ...
