"""The forces in a strip of a slab stair, and in a flight between its landings."""

from dataclasses import dataclass, replace

import numpy as np

from rcdraw.analysis.frame import Frame, Rigidity
from rcdraw.analysis.frame import Member as FrameMember
from rcdraw.analysis.plate import Plate, Pressure
from rcdraw.analysis.splines import Edge
from rcdraw.elements.stairs.landings.parameters import SlabParameters
from rcdraw.elements.stairs.landings.well import Well
from rcdraw.elements.stairs.spans import Burden, Span
from rcdraw.elements.strips import METRE
from rcdraw.model.geometry import Array, array, unit

SUPPORT_SHARE = 0.4  # of the span's moment, for the top bars


@dataclass(frozen=True, eq=False)
class StripForces:
    """`simple` is the determinate strip. The others are what its bars take, by value; `reactions` is by support."""

    simple: Span
    sagging: Array
    hogging: Array
    shear: float
    reactions: Array
    thrust: float = 0.0
    fixing: float = 0.0
    added: float = 0.0  # the design pressure that a middle flight puts on the landing


def flight_load(well: Well) -> Array:
    flight = well.flight
    return array(flight.sloping_dead(well.waist, well.given.steps) + flight.balustrade / well.given.width + flight.live)


def _held(well: Well, simple: Span, is_fixed: bool, more: Array) -> StripForces:
    """Between supports that cannot spread, the cranked strip is a frame."""
    corners = array(
        [(well.foot, 0, 0), (well.head, 0, well.rise), (well.back, 0, well.rise)][: 2 + (well.given.flights > 1)]
    )
    rigidity, held = (
        Rigidity.of_rectangle(METRE, well.waist, well.code.concrete_modulus),
        (0, 1, 2, 3, 5, *[4] * is_fixed),
    )
    strip = Frame(
        corners, [FrameMember(n, n + 1, rigidity) for n in range(len(corners) - 1)], {0: held, len(corners) - 1: held}
    )
    loads = (flight_load(well) * unit(corners[1] - corners[0])[0], well.landing_load + more)
    solved = [
        strip.solve(member_loads=[(0, 0, -own[value], 0) for own in loads[: len(corners) - 1]]) for value in range(3)
    ]
    forces = array(
        [np.vstack([own.forces(n, np.linspace(0, 1, 41)) for n in range(len(corners) - 1)]) for own in solved]
    )
    reactions = array([own.reactions[[0, -1], 2] for own in solved]).T
    fixing, thrust = float(np.abs(solved[0].reactions[:, 4]).max()), abs(float(solved[0].reactions[0, 0]))
    # The second flight hangs where the first one thrusts.
    pull = np.abs(forces[..., 0]).max(axis=1) * well.waist / 3
    return StripForces(
        simple,
        forces[..., 4].max(axis=1) + pull,
        -forces[..., 4].min(axis=1) + pull,
        float(np.abs(forces[0, :, 2]).max()),
        reactions,
        thrust,
        fixing,
        float(more[0]),
    )


def strip_forces(well: Well, given: SlabParameters, more: Array) -> StripForces:
    """`more` is what a flight between the landings adds to their pressure; their beam takes all of it anyway."""
    flight, landing, live = (
        Burden(well.foot, well.head, flight_load(well)),
        Burden(well.head, well.back, well.landing_load),
        well.flight.live,
    )
    if not given.has_head_beam:
        ends, burdens = (
            (well.foot, well.back if given.flights > 1 else well.head),
            [flight, landing][: 1 + (given.flights > 1)],
        )
        simple, loaded = (
            Span.of(ends, burdens),
            Span.of(ends, [*burdens, *[replace(landing, value=more)] * given.has_well_flight]),
        )
        if given.ends != "roller":
            return _held(well, simple, given.ends == "fixed", more)
        sagging, reactions = loaded.peak(1), array([loaded.reactions[0], simple.reactions[1]])
        return StripForces(simple, sagging, SUPPORT_SHARE * sagging, loaded.shear, reactions, added=float(more[0]))
    simple, alone, supports = (
        Span.of((well.foot, well.head), [flight]),
        Span.of((well.head, well.back), [landing]),
        (well.foot, well.head, well.back),
    )
    patterns = [
        Span.of(
            supports,
            [replace(own, value=own.value - live * off) for own, off in zip((flight, landing), pattern, strict=True)],
        )
        for pattern in ((0, 0), (0, 1), (1, 0))
    ]
    hogging, shear = patterns[0].peak(-1), max(own.shear for own in patterns)
    if given.continuous:
        return StripForces(
            simple,
            np.max([own.peak(1) for own in patterns], axis=0),
            hogging,
            shear,
            np.max([own.reactions for own in patterns], axis=0).clip(0),
        )
    reactions = array([simple.reactions[0], simple.reactions[1] + alone.reactions[0], alone.reactions[1]])
    return StripForces(
        simple,
        np.maximum(simple.peak(1), alone.peak(1)),
        np.maximum(hogging, SUPPORT_SHARE * simple.peak(1)),
        shear,
        reactions,
    )


@dataclass(frozen=True)
class WellFlight:
    """Under a unit pressure: hinged on both landings, free at the well, and hinged or clamped on the beam."""

    free_edge: float
    along: float
    across: float
    clamped: float
    side_share: float

    @classmethod
    def of(cls, length: float, width: float) -> "WellFlight":
        edges: tuple[Edge, Edge] = ("hinged", "clamped")
        hinged, held = (
            Plate(length, width, ("hinged", "hinged", own, "free"), spans=8).solve(Pressure(lambda x, y: 1.0))
            for own in edges
        )
        x, y = np.linspace(0, length, 21), np.linspace(0, width, 21)
        along, across = hinged.moments(x, y)[:2]
        share = float(np.trapezoid(hinged.shears([0], y)[0][0], y)) / (length * width)
        return cls(
            float(along[:, -1].max()),
            float(along.max()),
            float(across.max()),
            -float(held.moments(x, y)[1].min()),
            min(max(share, 0.3) * 1.15, 0.5),
        )
