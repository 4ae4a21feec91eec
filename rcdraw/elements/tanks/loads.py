"""The pressures on a tank. Z = 0 is the top of its floor. A load is a pair: its design and its service value."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcdraw.analysis.earth import WATER, Profile, active_pressure, linear, water_pressure, weight_above
from rcdraw.elements.section_parameters import CONCRETE_WEIGHT
from rcdraw.elements.soil import strata
from rcdraw.elements.tanks.parameters import TankParameters
from rcdraw.model.calculation import STATICS, Calculation
from rcdraw.model.errors import refusal
from rcdraw.model.geometry import Array, array
from rcdraw.model.text import Text

SUCTION, PRESSURE, DRAG = 0.6, 0.8, 1.4  # of the wind: on a wall, each way, and on the whole
Pressing = Callable[[Array], Array]


@dataclass(frozen=True, eq=False)
class TankLoads:
    """The walls span from `foot` to `head`, and the water is taken to fill all of that."""

    given: TankParameters
    foot: float
    head: float
    top: float  # of the roof, or of an open wall
    floor: float
    roof: float

    @property
    def span(self) -> float:
        return self.head - self.foot

    @cached_property
    def ground_level(self) -> float:
        ground = self.given.ground
        if not ground:
            return -math.inf
        if ground.depth and ground.depth > self.top + 1:
            message = Text(
                "lies above the tank's top, at {top:.0f}; use over_roof",
                "cao hơn đỉnh bể, tại {top:.0f}; hãy dùng over_roof",
            )
            raise refusal(message(top=self.top), "ground.depth")
        return ground.depth or 0.0 if ground.over_roof is None else self.top + ground.over_roof

    @property
    def water_depth(self) -> float:
        ground = self.given.ground
        return math.inf if not ground or ground.water_depth is None else ground.water_depth

    @property
    def uplift(self) -> float:
        return WATER * max(self.ground_level + self.floor - self.water_depth, 0)

    @property
    def net_uplift(self) -> Array:
        """Less the floor's own weight."""
        own = self.given.factors
        return array([(own.water, -own.favourable), (1, -1)]) @ array([self.uplift, CONCRETE_WEIGHT * self.floor])

    @property
    def overburden(self) -> float:
        ground = self.given.ground
        return (
            weight_above(strata(self.given.soil), ground.over_roof, self.water_depth)
            if ground and ground.over_roof
            else 0.0
        )

    @property
    def at_rest(self) -> list[float]:
        return [
            (self.given.ground and self.given.ground.at_rest) or 1 - math.sin(own.friction) for own in self.given.soil
        ]

    def _outside(self, is_design: bool) -> Profile:
        """By depth."""
        given, depth, own = self.given, self.ground_level - self.foot, self.given.factors
        if not (given.ground and given.is_buried):
            return linear(0, 1, 0)
        plane = [replace(layer, cohesion=0) for layer in strata(given.soil)], self.at_rest, depth, self.water_depth
        earth, surcharge, water = (own.earth, own.variable, own.water) if is_design else (1, 1, 1)
        loaded = active_pressure(*plane, given.ground.surcharge).scaled(surcharge)
        return (
            loaded
            + active_pressure(*plane).scaled(earth - surcharge)
            + water_pressure(depth, self.water_depth).scaled(water)
        )

    @property
    def wind(self) -> float:
        return self.given.wind * (self.ground_level < self.head - 1)

    def full(self, is_design: bool, *, has_wind: bool = True) -> Pressing:
        """Outwards, without backfill, by the distance above the foot."""
        water, wind = (self.given.factors.water, self.given.factors.wind) if is_design else (1, 1)
        return lambda y: water * WATER * (self.span - y) + wind * SUCTION * self.wind * has_wind

    def empty(self, is_design: bool) -> Pressing:
        """Outwards, and so negative."""
        outside, wind = self._outside(is_design), PRESSURE * self.wind * (self.given.factors.wind if is_design else 1)
        buried = max(self.ground_level - self.foot, 0)
        return lambda y: -outside.at(buried - np.maximum(y, 1e-3)) - wind * (y >= buried)

    def permanent(self, thickness: float, finishes: float, soil: float = 0.0) -> Array:
        own = self.given.factors
        return array([(own.structure, own.permanent, own.soil), (1, 1, 1)]) @ array(
            [CONCRETE_WEIGHT * thickness, finishes, soil]
        )

    @property
    def roof_variable(self) -> float:
        given = self.given
        return max(
            given.roof_load, given.ground.surcharge if given.ground and given.ground.over_roof is not None else 0
        )

    @property
    def on_roof(self) -> Array:
        dead = self.permanent(self.roof, self.given.finishes.roof, self.overburden)
        return array(dead + self.roof_variable * array([self.given.factors.variable, 1])) * self.given.has_roof

    @property
    def water(self) -> Array:
        return WATER * self.span * array([self.given.factors.water, 1])

    @property
    def on_floor(self) -> Array:
        return array(self.permanent(self.floor, self.given.finishes.floor) + self.water)

    def record(self, record: Calculation) -> None:
        given, factors = self.given, self.given.factors
        own = {
            "n_c": factors.structure,
            "n_f": factors.permanent,
            "gamma_c": CONCRETE_WEIGHT,
            "n_w": factors.water,
            "gamma_w": WATER,
        }
        own["H"] = record.value(
            Text("Span of the walls, and depth of water", "Nhịp bản thành, và chiều sâu nước"), "H", self.span, "mm"
        )
        label = Text("Design pressure of the water at the foot", "Áp lực nước tính toán tại chân thành")
        own["p_w"] = record.step(label, "p_w = n_w*gamma_w*H", "kPa", STATICS, "water_pressure", **own)
        if self.wind:
            label = Text("Design suction of the wind", "Gió hút tính toán")
            record.step(label, f"w = n*{SUCTION}*W", "kPa", STATICS, "wind_suction", n=factors.wind, W=self.wind)
        if given.has_roof:
            formula, label = (
                "q = n_c*gamma_c*t + n_f*g" + " + n_s*g_s" * bool(self.overburden) + " + n_p*p",
                Text("Design load on the roof", "Tải trọng tính toán trên bản nắp"),
            )
            record.step(
                label,
                formula,
                "kPa",
                STATICS,
                "roof.load",
                t=self.roof,
                g=given.finishes.roof,
                n_s=factors.soil,
                g_s=self.overburden,
                n_p=factors.variable,
                p=self.roof_variable,
                **own,
            )
        label = Text("Design load on the floor", "Tải trọng tính toán trên bản đáy")
        record.step(
            label,
            "q = n_c*gamma_c*t + n_f*g + p_w",
            "kPa",
            STATICS,
            "floor.load",
            t=self.floor,
            g=given.finishes.floor,
            **own,
        )
        if given.ground and given.is_buried:
            depth, layers = self.ground_level - self.foot, strata(given.soil)
            index = next(n for n, layer in enumerate(layers) if layer.bottom >= depth)
            stress = weight_above(layers, depth, self.water_depth, buoyant=True)
            soil = {
                "K_0": record.value(
                    Text("Pressure coefficient at rest", "Hệ số áp lực đất tĩnh"), "K_0", self.at_rest[index], "-"
                ),
                "sigma": record.value(
                    Text("Buoyant weight of the soil above the foot", "Ứng suất đứng hữu hiệu tại chân thành"),
                    "sigma",
                    stress,
                    "kPa",
                ),
                "h_w": max(depth - self.water_depth, 0),
            }
            label, formula = (
                Text("Design pressure from outside, at the foot", "Áp lực tính toán từ bên ngoài tại chân thành"),
                "p = K_0*(n_e*sigma + n_p*q) + n_w*gamma_w*h_w",
            )
            record.step(
                label,
                formula,
                "kPa",
                STATICS,
                "outside_pressure",
                n_e=factors.earth,
                n_p=factors.variable,
                q=given.ground.surcharge,
                **soil,
                **own,
            )


def column_cases(
    given: TankParameters,
    forces: tuple[float, float],
    moment: float,
    face: tuple[float, float],
    lever: float,
    count: int,
) -> tuple[tuple[float, float], ...]:
    """Full and empty, with the wind on a `face` of that width and height, on `count` columns.

    `lever` is the overturning moment over the force that it puts on the worst column.
    """
    push, height = given.factors.wind * DRAG * given.wind * face[0] * face[1], given.column.height
    sway, lift = push * height / count, push * face[1] / 2 / lever
    return (forces[0] + lift, moment + sway), (forces[1] - lift, moment * forces[1] / forces[0] + sway)
