"""Layers of soil, as users describe them."""

import math
from collections.abc import Sequence
from typing import Annotated

from rcdraw.analysis.earth import Stratum
from rcdraw.elements.parameters import About, Table, measured
from rcdraw.model.errors import Problem
from rcdraw.model.text import Text
from rcdraw.model.units import ANGLE, LENGTH, PRESSURE, UNIT_WEIGHT, shown

GEOTECHNICS = Text("Soil mechanics", "Cơ học đất")
_PORE_WATER = 2e-6  # what saturation adds, where it is not given


class SoilParameters(Table):
    thickness: Annotated[float | None, measured(LENGTH, 100, 30_000), About(Text("thickness", "chiều dày"), "mm")] = (
        None
    )
    unit_weight: Annotated[
        float, measured(UNIT_WEIGHT, 12e-6, 25e-6), About(Text("unit weight", "trọng lượng riêng"), "kN/m3")
    ]
    saturated_weight: Annotated[
        float | None,
        measured(UNIT_WEIGHT, 12e-6, 26e-6),
        About(Text("saturated", "trọng lượng riêng bão hòa"), "kN/m3"),
    ] = None
    friction: Annotated[
        float,
        measured(ANGLE, math.radians(5), math.radians(45)),
        About(Text("friction angle", "góc ma sát trong"), "deg"),
    ]
    cohesion: Annotated[float, measured(PRESSURE, 0, 0.1), About(Text("cohesion", "lực dính"), "kPa")] = 0.0


def strata(layers: Sequence[SoilParameters], rise: float = 0.0) -> list[Stratum]:
    """The first is thicker by `rise`, and the last has no bottom."""
    found, depth = [], rise
    for layer in layers:
        depth = math.inf if layer is layers[-1] else depth + (layer.thickness or 0)
        found.append(
            Stratum(depth, layer.unit_weight, layer.saturated_weight or layer.unit_weight + _PORE_WATER, layer.cohesion)
        )
    return found


def soil_conflicts(layers: Sequence[SoilParameters]) -> list[Problem]:
    found = (
        [] if 1 <= len(layers) <= 10 else [Problem(Text("give 1 to 10 layers", "hãy nhập từ 1 đến 10 lớp đất"), "soil")]
    )
    for number, layer in enumerate(layers, 1):
        if layer.thickness is None and number < len(layers):
            message = Text(
                "every layer but the last needs a thickness", "mọi lớp trừ lớp cuối phải có chiều dày (thickness)"
            )
            found.append(Problem(message, f"soil[{number}].thickness"))
        if layer.saturated_weight and layer.saturated_weight < layer.unit_weight:
            message = Text("cannot be less than unit_weight", "không thể nhỏ hơn unit_weight")
            found.append(Problem(message, f"soil[{number}].saturated_weight"))
    return found


def subgrade_estimate(bearing: float) -> float:
    """Bowles's rule, with a factor of 3 in the allowable pressure."""
    return 0.12 * bearing


def described(layers: Sequence[SoilParameters]) -> str:
    def one(layer: SoilParameters) -> str:
        weight, friction = shown(layer.unit_weight, "kN/m3"), shown(layer.friction, "deg")
        thickness = f", h = {layer.thickness:.0f}" if layer.thickness else ""
        return f"γ = {weight}, φ = {friction}, c = {shown(layer.cohesion, 'kPa')}{thickness}"

    return "; ".join(map(one, layers))
