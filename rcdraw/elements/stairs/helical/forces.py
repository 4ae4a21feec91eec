"""The forces in a helical stair: as a bar fixed in space, and by the textbook's closed forms."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcdraw.analysis.curved_bar import CurvedBar
from rcdraw.analysis.frame import Rigidity
from rcdraw.elements.beams import Station
from rcdraw.elements.stairs.helical.helix import Helical
from rcdraw.elements.stairs.treads import HANDRAIL
from rcdraw.model.calculation import QUIET, Calculation
from rcdraw.model.geometry import Array, Z, array
from rcdraw.model.text import Text

_PIECES = 240
_SHEAR_RATIO = 2.35  # E/G


def closed_form(record: Calculation, helix: Helical) -> float:
    """The factor 1 + K of a beam without thrust, or U of a flat ring."""
    walk, clause = helix.walk, "Võ Bá Tâm 1.11" if helix.treads else "Võ Bá Tâm 1.12"
    own = {
        "beta": abs(walk.sweep) / 2,
        "b": abs(walk.sweep) / 2,
        "t": walk.gradient,
        "l": walk.straight / walk.radius,
        "theta": helix.flight.slope,
    }
    if helix.treads:
        upper = record.step(
            Text("Work of the load", "Công của tải trọng"),
            "A = (2 + t**2)*sin(beta)/b - cos(beta) + l*sin(beta) + cos(beta)*(l + b*l**2/2 + "
            "l**3/6)/(b*cos(theta)**2)",
            "-",
            clause,
            **own,
        )
        lower = record.step(
            Text("Work of the redundant", "Công của ẩn lực"),
            "C = 1 + t**2/2*(1 + sin(2*beta)/(2*b)) + l/b*(cos(beta)**2/cos(theta)**2 + sin(beta)**2)",
            "-",
            clause,
            **own,
        )
        return record.step(
            Text("Factor 1 + K", "Hệ số 1 + K"), "U = A/C", "-", clause, "closed.factor", A=upper, C=lower
        )
    rigidity = Rigidity.of_rectangle(helix.size.width, helix.size.depth, 1, _SHEAR_RATIO / 2 - 1)
    ratio = record.value(
        Text("Stiffness in bending over that in torsion", "Tỷ số độ cứng uốn trên độ cứng xoắn"),
        "k",
        rigidity.vertical / rigidity.torsional,
        "-",
        "closed.stiffness_ratio",
    )
    formula = "U = (2*(k + 1)*sin(beta) - 2*k*b*cos(beta))/((k + 1)*b - (k - 1)*sin(beta)*cos(beta))"
    return record.step(Text("Factor U", "Hệ số U"), formula, "-", clause, "closed.factor", k=ratio, **own)


@dataclass(frozen=True, eq=False)
class HelixEffects:
    """Effects end with: tension, two shears, torque, hogging moment and lateral moment."""

    helix: Helical

    @cached_property
    def along(self) -> Array:
        return np.linspace(0, self.helix.walk.length, _PIECES + 1)

    def _level_axes(self, along: Array) -> tuple[Array, Array]:
        turn = self.helix.walk.turn(along)
        return np.column_stack([np.cos(turn), np.sin(turn), 0 * turn]), np.column_stack(
            [-np.sin(turn), np.cos(turn), 0 * turn]
        )

    @cached_property
    def bar(self) -> CurvedBar:
        helix, (ahead, left) = self.helix, self._level_axes(self.along)
        tangents = ahead * helix.flight.cosine + Z * math.sin(helix.flight.slope)
        rigidity = Rigidity.of_rectangle(
            helix.size.width, helix.size.depth, helix.code.concrete_modulus, _SHEAR_RATIO / 2 - 1
        )
        return CurvedBar(
            helix.walk.points(self.along), np.stack([tangents, left, np.cross(tangents, left)], axis=1), rigidity
        )

    @cached_property
    def patterns(self) -> Array:
        """By pattern, value and place. The live load is on all of it, on either half of its width, or of its length."""
        helix, walk, width = self.helix, self.helix.walk, self.helix.given.width
        middles, step = (self.along[1:] + self.along[:-1]) / 2, walk.length / _PIECES
        ahead, curvature = self._level_axes(middles)[0], np.abs(np.diff(walk.turn(self.along))) / step
        push = (
            (helix.treads.loads.handrail if helix.treads else 0)
            * (HANDRAIL + helix.size.depth / 2)
            / helix.given.live_load
        )

        def solved(load: Array | float, outwards: Array | float) -> Array:
            """`outwards` is the load's moment about the line."""
            return self.bar.solve(
                -np.outer(load * step + 0 * middles, Z), ahead * (walk.hand * outwards * step + 0 * middles)[:, None]
            )

        def live(low: float, high: float, share: Array | float = 1.0, more: float = 0.0) -> Array:
            return solved(
                share * (high - low + curvature * (high**2 - low**2) / 2),
                share * ((high**2 - low**2) / 2 + curvature * (high**3 - low**3) / 3 + more),
            )

        half, is_lower = width / 2, array(middles < walk.length / 2)
        offset = (helix.area_dead * width**3 / 12 + helix.flight.balustrade * width**2 / 2)[:, None, None]
        dead = helix.dead[:, None, None] * solved(1.0, 0.0) + offset * solved(0.0, curvature)
        lives = [
            live(-half, half),
            live(0, half, more=push),
            live(-half, 0, more=-push),
            live(-half, half, is_lower),
            live(-half, half, 1 - is_lower),
        ]
        return array([dead + helix.flight.live[:, None, None] * own for own in lives])

    @property
    def thrust(self) -> float:
        return float(np.linalg.norm((self.patterns[0, 0, 0, :3] @ self.bar.axes[0])[:2]))

    @property
    def support_forces(self) -> tuple[float, float]:
        """The greatest level and upright design forces at either floor, under any pattern."""
        forces = np.vstack([self.patterns[:, 0, end, :3] @ self.bar.axes[end] for end in (0, -1)])
        return float(np.linalg.norm(forces[:, :2], axis=1).max()), float(np.abs(forces[:, 2]).max())

    @property
    def end_moments(self) -> Array:
        """Design values by pattern and floor: about the level tangent, the level radius and the upright."""
        torque, hogging, lateral = np.moveaxis(self.patterns[:, 0][:, [0, -1], 3:], -1, 0)
        cosine, sine = self.helix.flight.cosine, math.sin(self.helix.flight.slope)
        return np.stack([torque * cosine - lateral * sine, hogging, torque * sine + lateral * cosine], axis=-1)

    @property
    def support_moments(self) -> Array:
        """The greatest of those, and of the closed form where it applies."""
        found = array(np.abs(self.end_moments).max(axis=(0, 1)))
        if self.helix.given.supports_take_thrust:
            return found
        twist = self.closed[0, 5] / math.sin(self.helix.flight.slope)  # it is about a level axis
        return array(np.maximum(found, np.abs([twist, self.closed[0, 4], 0])))

    @cached_property
    def closed(self) -> Array:
        """By place, under the whole design load."""
        helix, walk, load = self.helix, self.helix.walk, float(self.helix.load[0])
        factor, distance, radius = closed_form(QUIET, helix), np.abs(self.along - walk.length / 2), walk.radius
        angle = np.minimum(distance, walk.arc / 2) / radius
        beyond, tilt = distance - angle * radius, helix.flight.slope * bool(helix.treads)
        hogging = load * (radius**2 * (1 - factor * np.cos(angle)) + radius * angle * beyond + beyond**2 / 2)
        side = np.sign(self.along - walk.length / 2)
        twist = side * walk.hand * load * radius**2 * (angle - factor * np.sin(angle))
        slope = helix.flight.slope
        return np.column_stack(
            [
                side * load * distance * math.sin(slope),
                0 * angle,
                side * load * distance * math.cos(slope),
                twist * math.cos(tilt),
                hogging,
                -twist * math.sin(slope),
            ]
        )

    def cases(self, value: int) -> Array:
        """By case and place."""
        share = float(self.helix.load[value] / self.helix.load[0])
        return np.concatenate(
            [self.patterns[:, value], (self.closed * share)[None][: not self.helix.given.supports_take_thrust]]
        )

    def equivalent(self, effects: Array) -> Array:
        """What the top and the bottom bars take, with their share of the lateral moment and of any tension."""
        size, inset = self.helix.size, 2 * (self.helix.given.cover + 20)
        extra = (np.abs(effects[..., 5]) / (size.width - inset) + np.abs(effects[..., 0]) / 2) * (size.depth - inset)
        return np.stack([effects[..., 4] + extra, extra - effects[..., 4]], axis=-1)

    def stations(self) -> tuple[Station, ...]:
        """Those that no other exceeds in moment, shear and torque together."""
        effects = self.cases(0)[:, ::12].reshape(-1, 6)
        found = []
        for sign, moments in zip((-1, 1), self.equivalent(effects).T, strict=True):
            every = np.column_stack(
                [
                    moments.clip(1),
                    np.hypot(effects[:, 1] * min(self.helix.size.depth / self.helix.size.width, 1), effects[:, 2]),
                    np.abs(effects[:, 3]),
                ]
            )
            every = np.unique(every.round(-2), axis=0)
            kept = every[np.sum(np.all(every[:, None] <= every, axis=2), axis=1) == 1]
            found += [Station(None, sign * moment, shear, torque) for moment, shear, torque in kept.tolist()]
        return tuple(found)

    @cached_property
    def deflection(self) -> float:
        """Elastic, under the sustained load."""
        return max(
            self.bar.deflection(self.patterns[0, 1], own)
            for own in range(_PIECES // 6, _PIECES // 2 + 1, _PIECES // 12)
        )
