"""The plan of a stair with landings. The first flight rises along X from its first riser, beside Y = 0."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from rcdraw.codes.sections import SectionCode
from rcdraw.detailing.cranks import Cranked, Ending
from rcdraw.elements.members import Member
from rcdraw.elements.sizes import Size
from rcdraw.elements.stairs.beams import Beam
from rcdraw.elements.stairs.landings.parameters import LandingParameters
from rcdraw.elements.stairs.spans import OWN_WEIGHT, Burden, Span
from rcdraw.elements.stairs.steps import TO_AXIS, Flight, riser_count, usual_going
from rcdraw.elements.stairs.waists import Waist
from rcdraw.model.concrete import Part, Prism
from rcdraw.model.geometry import Array, X, Y, array, frame, turned
from rcdraw.model.text import Text, Words
from rcdraw.model.units import round_down, round_up

COLUMN = 200.0  # across the stair; its axis is that of a beam's support
TAIL = 900.0  # of a floor that is drawn


@dataclass(frozen=True)
class Lane:
    """A flight, by its Y."""

    number: int
    left: float
    right: float
    rises: bool  # towards the landing
    level: float  # of its landing

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2


@dataclass(frozen=True)
class Well:
    """`sizes` has the beams, by their parameters' keys."""

    given: LandingParameters
    code: SectionCode
    waist: float
    sizes: Mapping[str, Size]
    reserve: float

    @property
    def landing(self) -> float:
        """Between the axes of its supports, or from the head of the flights."""
        return self.given.landing or round_up(self.given.width + 100, 50)

    @cached_property
    def counts(self) -> tuple[int, int]:
        """The risers of a main flight, and of any between the landings."""
        given, total = self.given, riser_count(self.given)
        if given.flights == 1:
            return total, 0
        going = given.going or usual_going(given.height / total)
        middle = (max(round(given.well / going), 2) if given.well else 4 + total % 2) * given.has_well_flight
        return max(math.ceil((total - middle) / 2), 2), middle

    @property
    def risers(self) -> int:
        return self.counts[0]

    @cached_property
    def flight(self) -> Flight:
        given, count = self.given, self.risers * min(self.given.flights, 2) + self.counts[1]
        beams = [self.sizes[key].width / 2 for key in ("landing_beam", "edge_beam") if key in self.sizes]
        room = round_down(((given.length or 1e6) - self.landing * (given.flights > 1) - sum(beams)) / self.risers, 5)
        return Flight(
            given,
            count,
            given.going or max(min(room, usual_going(given.height / count) + 20 * bool(given.length)), 100),
        )

    @property
    def gap(self) -> float:
        """A flight between the landings has whole steps."""
        return self.counts[1] * self.flight.going or (200.0 if self.given.well is None else self.given.well)

    @property
    def run(self) -> float:
        return self.risers * self.flight.going

    @property
    def rise(self) -> float:
        return self.risers * self.flight.riser

    @property
    def head(self) -> float:
        """The X of the support at the head of the flights, or else of the corner there."""
        return (
            self.run + self.sizes["landing_beam"].width / 2
            if self.given.has_head_beam
            else self.run + 100 * (self.given.flights == 1)
        )

    @property
    def foot(self) -> float:
        return self.head - self.given.flight_span if self.given.flight_span else -TO_AXIS

    @property
    def back(self) -> float:
        return self.head + self.landing

    @property
    def end(self) -> float:
        """Of the concrete."""
        return self.back + self.sizes["edge_beam" if self.given.has_head_beam else "landing_beam"].width / 2

    @cached_property
    def lanes(self) -> list[Lane]:
        given, count = self.given, 2 if self.given.has_well_flight else self.given.flights
        starts, first = [n * (given.width + self.gap) for n in range(count)], int(count == 3)
        order = sorted(range(count), key=lambda n: n != first)
        return [
            Lane(
                number,
                starts[n],
                starts[n] + given.width,
                n == first,
                self.rise + (n != first) * self.counts[1] * self.flight.riser,
            )
            for number, n in enumerate(order, 1)
        ]

    @property
    def breadth(self) -> float:
        return max(own.right for own in self.lanes)

    def lane_shape(
        self, lane: Lane, y: float, width: float, depths: tuple[float, float], end: float, ending: Ending
    ) -> Cranked:
        """Of a flight and as much of its landing as reaches `end`. Its X runs up from the first riser."""
        run, rise, (sloping, level), top = self.run, self.rise, depths, lane.level
        if lane.rises:
            return Cranked(
                array([(-TAIL, 0), (0, 0), (run, rise), (end, rise)]),
                (sloping, sloping, level),
                width,
                ("floor", ending),
                frame(Y * y),
            )
        corners = [(run - end, top), (0, top), (run, top + rise), (run + TAIL, top + rise)]
        return Cranked(
            array(corners), (level, sloping, sloping), width, (ending, "floor"), turned(math.pi, (run, y, 0))
        )

    def local(self, lane: Lane, *places: float) -> list[float]:
        """The stair's X in that of a lane's shape, in order."""
        return sorted(own if lane.rises else self.run - own for own in places)

    def burden(self, lane: Lane, start: float, end: float, value: Array, source: Words) -> Burden:
        low, high = self.local(lane, start, end)
        return Burden(low, high, value, source)

    def beam_weight(self, key: str) -> Array:
        """Below the slab."""
        return self.flight.concrete(self.sizes[key].width * (self.sizes[key].depth - self.waist))

    @property
    def member(self) -> Member:
        return Member(self.code, self.waist, None, self.reserve)

    @property
    def landing_load(self) -> Array:
        return array(self.flight.level_dead(self.waist) + self.flight.live)

    def cross_beam(
        self, key: str, name: str, x: float, burdens: Sequence[Burden], slab: Waist, margin: float = COLUMN
    ) -> Beam:
        """Level, along Y, into a support `margin` wide at each end. Its own weight and wall are added."""
        size, asked, level = self.sizes[key], getattr(self.given, key), self.lanes[0].level
        shape = Cranked(
            array([(-margin, level), (self.breadth + margin, level)]),
            (size.depth,),
            size.width,
            ("hook", "hook"),
            turned(math.pi / 2, X * x),
        )
        supports = -margin / 2, self.breadth + margin / 2
        span = Span.of(
            supports, [Burden(*supports, self.beam_weight(key) + self.flight.wall(asked), OWN_WEIGHT), *burdens]
        )
        return Beam(
            key,
            name,
            shape,
            self.code,
            asked,
            self.given.cover,
            span,
            (0, self.breadth),
            slab.layers(),
            reserve=self.reserve,
        )

    def posts(
        self, places: Iterable[tuple[float, float, float]], width: float = COLUMN, below: float = 0.0
    ) -> Iterator[Part]:
        """Each by its X, its Y and the level of the beam on it."""
        depth = max(own.depth for own in self.sizes.values())
        for number, (x, y, z) in enumerate(places, 1):
            half = max(own.width for own in self.sizes.values()) / 2
            yield Part(
                f"column.{number}",
                Text("Column", "Cột"),
                "column",
                Prism.box(
                    (x - half, x + half), (y - width / 2, y + width / 2), (z - max(depth + 300, below + 400), z + 300)
                ),
                True,
            )
