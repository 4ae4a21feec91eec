"""The steps, their comfort, and the loads that go with them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rcdraw.codes.sections import SectionCode
from rcdraw.elements.section_parameters import CONCRETE_WEIGHT
from rcdraw.elements.stairs.parameters import BeamParameters, StairParameters, StraightParameters
from rcdraw.model.calculation import PRACTICE, STATICS, Calculation, Grid
from rcdraw.model.errors import refusal
from rcdraw.model.geometry import Array, array
from rcdraw.model.text import Text, Words
from rcdraw.model.units import round_down, round_to, shown

LIVE_SHARE = 0.35  # that is sustained
MASONRY = 18e-6
TO_AXIS = 125.0  # from the face of a floor's beam
_RISER, _PACE, _MOST_RISERS = 168.0, 610.0, 18
_USUAL = ((20, 24e-6, "steps"), (20, 18e-6, "steps"), (15, 18e-6, "soffit"))  # granite, its bed, and plaster
_TABLE = "Võ Bá Tâm 1.1"


def check_flight_span(span: float | None, run: float) -> None:
    """The supports are drawn, and the bars anchored, just beyond the steps."""
    if span and not run - 1 <= span <= run + 4 * TO_AXIS:
        words = Text(
            "must lie between the steps' length, {run:.0f} mm, and {most:.0f} mm",
            "phải từ tổng bề rộng các bậc, {run:.0f} mm, đến {most:.0f} mm",
        )
        raise refusal(words(run=run, most=run + 4 * TO_AXIS), "flight_span")


def short_span(span: float | None, drawn: float) -> Iterator[Text]:
    if span and span < drawn - TO_AXIS / 2:
        yield Text(
            "A flight is designed for a span of {span:.0f} mm, as given; the axes of its supports are {drawn:.0f} mm "
            "apart. Leave flight_span out to design for that.",
            "Vế thang được tính với nhịp {span:.0f} mm như đã nhập; trục hai gối cách nhau {drawn:.0f} mm. "
            "Bỏ flight_span để tính theo khoảng cách này.",
        )(span=span, drawn=drawn)


def riser_count(given: StairParameters) -> int:
    return round(given.height / given.riser) if given.riser else math.ceil(given.height / _RISER - 0.3)


def usual_going(riser: float) -> float:
    return round_to(_PACE - 2 * riser, 10)


@dataclass(frozen=True)
class Flight:
    """The steps of a stair, and its loads on plan. `count` is of all its risers."""

    given: StairParameters
    count: int
    going: float

    @property
    def riser(self) -> float:
        return self.given.height / self.count

    @property
    def slope(self) -> float:
        return math.atan2(self.riser, self.going)

    @property
    def cosine(self) -> float:
        return math.cos(self.slope)

    def weight(self, load: float, factor: float | None = None) -> Array:
        return load * array([factor or self.given.factors.structure, 1, 1])

    def concrete(self, volume: float) -> Array:
        return self.weight(CONCRETE_WEIGHT * volume)

    def variable(self, load: float) -> Array:
        return load * array([self.given.factors.variable, LIVE_SHARE, 1])

    @property
    def live(self) -> Array:
        return self.variable(self.given.live_load)

    @property
    def balustrade(self) -> Array:
        return self.weight(self.given.balustrade, self.given.factors.permanent)

    @property
    def layers(self) -> list[tuple[float, float, str, float]]:
        """The thickness, the unit weight, the place and the factor of each."""
        factor = self.given.factors.permanent
        return [(own.thickness, own.unit_weight, own.on, own.factor or factor) for own in self.given.finish] or [
            (*own, factor) for own in _USUAL
        ]

    def finishes(self, *places: str) -> Array:
        return array(
            sum(
                (
                    self.weight(thickness * weight, factor)
                    for thickness, weight, on, factor in self.layers
                    if on in places
                ),
                np.zeros(3),
            )
        )

    def level_dead(self, thickness: float) -> Array:
        return array(self.concrete(thickness) + self.finishes("steps", "soffit"))

    def sloping_dead(self, thickness: float, steps: str) -> Array:
        fill = self.weight(self.riser / 2 * (MASONRY if steps == "brick" else CONCRETE_WEIGHT))
        return array(
            (self.concrete(thickness) + self.finishes("soffit")) / self.cosine
            + self.finishes("steps") * (1 + self.riser / self.going)
            + fill
        )

    def wall(self, beam: BeamParameters, segment: int = 0) -> Array:
        wall = beam.wall
        return self.weight(MASONRY * wall.thickness * wall.height[min(segment, len(wall.height) - 1)] if wall else 0.0)

    def record(self, record: Calculation, code: SectionCode, narrowest: float | None = None) -> None:
        """`narrowest` is the going of a winder at its inner end."""
        record.heading(Text("Materials and steps", "Vật liệu và bậc thang"))
        record.add(*code.material_steps)
        record.value(Text("Risers", "Số bậc"), "n", self.count, "-", "risers")
        riser = record.step(
            Text("Riser", "Chiều cao bậc"), "h_b = H/n", "mm", STATICS, "riser", H=self.given.height, n=self.count
        )
        going = record.value(Text("Going", "Bề rộng bậc"), "l_b", self.going, "mm", "going")
        record.value(Text("Slope", "Độ dốc"), "alpha", self.slope, "deg", "slope")
        pace = record.step(
            Text("Pace", "Chiều dài bước chân"), "s = 2*h_b + l_b", "mm", _TABLE, "pace", h_b=riser, l_b=going
        )
        remedy = Text(
            "change the riser, the going or the room in plan",
            "hãy đổi chiều cao bậc, bề rộng bậc hoặc kích thước mặt bằng",
        )
        for key, label, demand, capacity in (
            ("riser", Text("Riser, at most", "Chiều cao bậc, tối đa"), riser, 200),
            ("going", Text("Going, at least", "Bề rộng bậc, tối thiểu"), 200, going),
            ("short_pace", Text("Pace, at least", "Bước chân, tối thiểu"), 540, pace),
            ("long_pace", Text("Pace, at most", "Bước chân, tối đa"), pace, 720 if narrowest else 680),
            *(
                [
                    (
                        "inner_going",
                        Text("Going at the inner end, at least", "Bề rộng bậc tại mép trong, tối thiểu"),
                        100,
                        narrowest,
                    )
                ]
                if narrowest
                else []
            ),
        ):
            record.rule(
                f"comfort.{key}",
                label,
                _TABLE if key in ("riser", "going") else PRACTICE,
                demand,
                capacity,
                "mm",
                remedy,
            )
        record.heading(Text("Loads", "Tải trọng"))
        names = {"steps": Text("on the steps", "trên bậc"), "soffit": Text("under", "mặt dưới")}
        rows = tuple(
            (
                names[on],
                f"{thickness:g}",
                shown(weight, "kN/m3"),
                f"{factor:g}",
                shown(thickness * weight * factor, "kPa"),
            )
            for thickness, weight, on, factor in self.layers
        )
        record.add(Grid(Text("Finishes", "Các lớp cấu tạo"), ("", "t, mm", "γ", "n", "g"), rows))

    def _slab_terms(self, thickness: float) -> dict[str, float]:
        return {
            "n": self.given.factors.structure,
            "gamma_c": CONCRETE_WEIGHT,
            "t": thickness,
            "g_1": self.finishes("steps")[0],
            "g_2": self.finishes("soffit")[0],
            "p": self.live[0],
        }

    def record_slab(self, record: Calculation, thickness: float, steps: str, spread: float = 0.0) -> None:
        """The loads of a landing and of a flight."""
        record.step(
            Text("Design load on a landing", "Tải tính toán trên chiếu nghỉ"),
            "q_1 = n*gamma_c*t + g_1 + g_2 + p",
            "kPa",
            STATICS,
            "landing.load",
            **self._slab_terms(thickness),
        )
        self.record_flight(record, thickness, steps, spread)

    def record_flight(self, record: Calculation, thickness: float, steps: str, spread: float) -> None:
        """`spread` is the design load of any balustrade, per area."""
        own = self._slab_terms(thickness) | {
            "alpha": self.slope,
            "h_b": self.riser,
            "l_b": self.going,
            "gamma_s": MASONRY if steps == "brick" else CONCRETE_WEIGHT,
        }
        formula = "g = (n*gamma_c*t + g_2)/cos(alpha) + g_1*(1 + h_b/l_b) + n*gamma_s*h_b/2"
        dead = record.step(
            Text("Weight of a flight, on plan", "Tĩnh tải vế thang, trên mặt bằng"),
            formula,
            "kPa",
            STATICS,
            "flight.dead_load",
            **own,
        )
        record.step(
            Text("Design load on a flight, on plan", "Tải tính toán trên vế thang, trên mặt bằng"),
            "q_2 = g + g_l + p",
            "kPa",
            STATICS,
            "flight.load",
            g=dead,
            g_l=spread,
            **own,
        )

    def warnings(self, longest: int) -> Iterator[Words]:
        if self.riser > 180.5 or self.going < 249.5:
            yield Text(
                "Steps of {riser:.0f} × {going:.0f} are steeper than is usual: 180 × 250.",
                "Bậc {riser:.0f} × {going:.0f} dốc hơn mức thường dùng: 180 × 250.",
            )(riser=self.riser, going=self.going)
        if longest > _MOST_RISERS:
            yield Text(
                "A flight has {count} risers; more than 18 usually need a landing.",
                "Một vế có {count} bậc; trên 18 bậc thường phải có chiếu nghỉ.",
            )(count=longest)

    def profile(self, count: int) -> Array:
        """The nosings and the inner corners, from the foot of a flight."""
        return array(
            [(0, 0), *((self.going * (n + way), self.riser * (n + 1)) for n in range(count) for way in (0, 1))]
        )


def straight_flight(given: StraightParameters) -> Flight:
    count = riser_count(given)
    room = round_down((given.length or 1e6) / count, 5)
    return Flight(
        given, count, given.going or max(min(room, usual_going(given.height / count) + 20 * bool(given.length)), 100)
    )
