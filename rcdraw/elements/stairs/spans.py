"""A member on its supports, by its length in plan."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from rcdraw.analysis.beam import Load, solve_beam
from rcdraw.detailing.laps import Interval
from rcdraw.model.calculation import Calculation, Entry
from rcdraw.model.diagrams import envelope
from rcdraw.model.geometry import Array, array
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import Unit

_SPREAD = Text("Design load from x = {start:.0f} to {end:.0f} mm", "Tải tính toán từ x = {start:.0f} đến {end:.0f} mm")
_POINT = Text("Design load at x = {start:.0f} mm", "Tải tính toán tại x = {start:.0f} mm")
OWN_WEIGHT = Text("its own weight and any wall", "trọng lượng bản thân và tường nếu có")


@dataclass(frozen=True, eq=False)
class Burden:
    """Per length from `start` to `end`; or a force, where they are equal."""

    start: float
    end: float
    value: Array
    source: Words = ""


@dataclass(frozen=True, eq=False)
class Span:
    """Results are by value and place. With one support, it is a cantilever to the last place."""

    places: Array
    moments: Array
    shears: Array
    reactions: Array
    burdens: tuple[Burden, ...] = ()
    bounds: tuple[Array, ...] = ()  # design moments of other schemes, of which `moments` has the greater at each place

    @classmethod
    def of(cls, supports: Sequence[float], burdens: Sequence[Burden]) -> "Span":
        stops = [*supports, *(x for own in burdens for x in (own.start, own.end))]
        places, held = (
            np.unique([*np.linspace(min(stops), max(stops), 81), *stops]),
            supports if len(supports) > 1 else (supports[0] - 1, *supports),
        )
        found = [
            solve_beam(
                held, [Load(own.start, own.end, own.value[n] * (own.end - own.start or 1)) for own in burdens], places
            )
            for n in range(3)
        ]
        shears = array([own.shears.reshape(-1, 2) for own in found])
        shears[:, 0, 0] = shears[:, 0, 1]
        shears = np.take_along_axis(shears, np.abs(shears).argmax(axis=2)[..., None], 2)[..., 0]
        moments, reactions = array([own.moments for own in found]), array([own.reactions for own in found]).T
        return cls(places, moments, shears, reactions, tuple(burdens))

    def record_loads(self, record: Calculation) -> None:
        """The design loads in plan, placed from its start."""
        for own in sorted(self.burdens, key=lambda own: (own.start, own.end)):
            start, end = (float(x - self.places[0]) for x in (own.start, own.end))
            where, symbol = (_SPREAD(start=start, end=end), "q") if end > start else (_POINT(start=start), "P")
            label = joined([where, own.source], ": ") if own.source else where
            record.value(label, symbol, own.value[0], "kN/m" if end > start else "kN")

    def peak(self, sign: int, within: Interval = (-np.inf, np.inf)) -> Array:
        return array(
            (sign * self.moments[:, (self.places >= within[0]) & (self.places <= within[1])]).max(axis=1).clip(0)
        )

    def place_of(self, sign: int) -> float:
        return float(self.places[(sign * self.moments[0]).argmax()])

    @property
    def shear(self) -> float:
        return float(np.abs(self.shears[0]).max())

    def figures(self, name: Words, unit: Unit = "kNm") -> Iterator[Entry]:
        moment, shear = (
            Text("{name}: moment, {unit}", "{name}: mô men, {unit}"),
            Text("{name}: shear, {unit}", "{name}: lực cắt, {unit}"),
        )
        force: Unit = "kN" if unit == "kNm" else "kN/m"
        yield envelope(
            moment(name=name, unit=unit), self.places, array([self.moments[0], *self.bounds]), unit, downwards=True
        )
        yield envelope(shear(name=name, unit=force), self.places, self.shears[:1], force)
