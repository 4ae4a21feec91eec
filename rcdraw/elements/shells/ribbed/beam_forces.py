"""What the shell hands to its beams and ties."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from rcdraw.analysis.arch import tied_arch
from rcdraw.detailing.mats import filling
from rcdraw.elements.shells.ribbed.forms import Line
from rcdraw.elements.shells.ribbed.roof import Roof
from rcdraw.model.geometry import Array, array

_PIECES = 60


@dataclass(frozen=True, eq=False)
class BeamForces:
    """`effects` are by pattern and place: the compression, the moment and the shear. `shell_tie` is without weights."""

    places: Array
    effects: Array
    buckling: float
    shell_tie: float = 0.0
    tie: float = 0.0
    line_loads: Array | None = None  # on a wall or a row of columns, by pattern and piece


def edge_loads(roof: Roof, line: Line) -> tuple[Array, Array, Array]:
    """The places along a curved edge; and by pattern and piece, the level push and the load that comes by bending.

    A paraboloid's even load comes by membrane theory, which leaves none to bending.
    """
    places, axis = line.length * (1 - np.cos(np.linspace(0, math.pi, _PIECES + 1))) / 2, line.axis
    pushes, loads = (
        own * np.diff(places)
        for own in roof.solved().edge_loads(axis, bool(line.start[1 - axis] > 0), (places[1:] + places[:-1]) / 2)
    )
    if roof.given.system != "saddle":
        pushes[0], loads[0] = -np.diff(roof.gathered(axis, places - line.length / 2)), 0
    return places, roof.patterns @ pushes, roof.patterns @ loads


def side_load(roof: Roof, line: Line) -> float:
    """Upright, from the whole design load."""
    places, pushes, loads = edge_loads(roof, line)
    return float((loads[0] - pushes[0] * np.diff(line.levels(places)) / np.diff(places)).sum())


def column_places(roof: Roof, line: Line) -> Array:
    return filling(0, line.length, getattr(roof.given, "column_spacing", 3000))


def _curved(roof: Roof, line: Line, tie_weight: float) -> BeamForces:
    (places, pushes, loads), weight = edge_loads(roof, line), float(roof.weight(roof.beam)[0])
    levels, steps = line.levels(places), np.diff(places)
    if roof.given.system == "arches":
        loads = loads - pushes * np.diff(levels) / steps
        found = [
            tied_arch(places, levels, push, load + (weight + tie_weight) * steps)
            for push, load in zip(pushes, loads, strict=True)
        ]
        alone = tied_arch(places, levels, pushes[0], loads[0])[0]
        return BeamForces(
            places, array([own for _, own in found]), 0.58 * line.length, alone, max(own for own, _ in found)
        )
    thrust = np.pad(np.cumsum(pushes, axis=1), ((0, 0), (1, 0)))
    borne = loads / steps + (thrust[:, 1:] + thrust[:, :-1]) / 2 * roof.curvatures[line.axis] + weight
    span = float(column_places(roof, line)[1]) * (roof.given.system == "columns")
    most = np.abs(borne).max(axis=1)[:, None] + 0 * thrust
    effects = np.stack(
        [thrust * np.hypot(1, np.gradient(levels, places)), most * span**2 / 10, 0.6 * most * span], axis=-1
    )
    return BeamForces(places, effects, span, line_loads=borne)


def true_length(line: Line) -> float:
    return math.hypot(line.length, float(np.ptp(line.levels([0, line.length]))))


def hanging_thrust(roof: Roof, key: str, weight: float) -> float:
    """What a tie's own weight adds to its tension, by hanging from twisted panels or their beams."""
    return weight * roof.form.ties[key][0].length ** 2 / (8 * roof.given.rise[0]) * (not roof.given.is_curved)


def _straight(roof: Roof, key: str, line: Line, tie_weight: float) -> BeamForces:
    """It gathers the shear of one panel or two, and spans between its joints under its weight and any tie's."""
    places, weight = np.linspace(0, line.length, 21), float(roof.weight(roof.beam)[0])
    compression = roof.pure_shear * (1 + key.startswith("ridge")) * true_length(line) * (1 - places / line.length)
    for tie in (own for own, beam in roof.form.carriers.items() if beam == key):
        weight += tie_weight
        compression += hanging_thrust(roof, tie, tie_weight) * true_length(line) / line.length
    effects = np.column_stack(
        [compression, weight * places * (line.length - places) / 2, weight * (line.length / 2 - places)]
    )
    return BeamForces(places, effects[None], 0.7 * true_length(line))


def beam_forces(roof: Roof, key: str, tie_weight: float) -> BeamForces:
    line = roof.form.beams[key][0]
    return _curved(roof, line, tie_weight) if roof.given.is_curved else _straight(roof, key, line, tie_weight)


def tie_force(roof: Roof, key: str, forces: Mapping[str, BeamForces]) -> float:
    if roof.given.is_curved:
        return forces[key].tie
    return roof.pure_shear * roof.form.ties[key][0].length / (2 if roof.given.system == "gabled" else 1)
