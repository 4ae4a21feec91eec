"""The forces in a panel, at a grid of points."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rcdraw.analysis.splines import Edge
from rcdraw.elements.shells.ribbed.roof import Roof
from rcdraw.elements.sizes import Size
from rcdraw.model.geometry import Array, array
from rcdraw.model.units import round_down

_POINTS = 41
_FAN = 1000.0  # the radius of the bending round a hanger


@dataclass(frozen=True, eq=False)
class Field:
    """Places are from the panel's centre. The outermost lie on the axes of its beams."""

    roof: Roof

    @cached_property
    def lines(self) -> Array:
        even = np.linspace(-1, 1, _POINTS)
        return np.outer(self.roof.halves, (even + np.sin(even * math.pi / 2)) / 2)

    @cached_property
    def points(self) -> Array:
        """X and Y, each by X and Y."""
        return array(np.meshgrid(*self.lines, indexing="ij"))

    @cached_property
    def insets(self) -> Array:
        """From the nearer edge, in X and in Y."""
        return array(self.roof.halves[:, None, None] - np.abs(self.points))

    def on_beams(self, size: Size) -> "Field":
        return self if size == self.roof.beam else Field(replace(self.roof, beam=size))

    def _patterns(self, edge: Edge) -> Array:
        return array(
            np.tensordot(
                self.roof.patterns, self.roof.solved(edge).forces(*(self.lines + self.roof.halves[:, None])), 1
            )
        )

    @cached_property
    def hinged(self) -> Array:
        """By pattern of live load, force, X and Y."""
        return self._patterns("hinged")

    def edge_tension(self, axis: int, places: ArrayLike) -> Array:
        """Of the shell beside a beam on columns, which stretches it. Both are taken as uncracked."""
        roof, half = self.roof, self.roof.decay(axis) / 2
        pull = roof.load * (roof.gathered(axis, places) + half / roof.curvatures[axis])
        return array(pull.clip(0) / (roof.beam.width * roof.beam.depth / roof.thickness + half))

    def _stretched(self) -> Array:
        found: Array = self.hinged[0].copy()
        for axis in (0, 1):
            decay = self.roof.decay(axis)
            far = self.insets[1 - axis] / decay
            tension = np.expand_dims(self.edge_tension(axis, self.lines[axis]), 1 - axis) * np.exp(-far)
            found[axis] += tension * np.cos(far)
            found[4 - axis] -= tension * self.roof.curvatures[axis] * decay**2 / 2 * np.sin(far)
        return found

    def _hung(self) -> Array:
        """Sagging round the hangers, by the fan of yield lines of a slab without top bars: F = 2π m."""
        roof, reach = self.roof, max(_FAN, float(np.diff(self.lines).max()))
        places = np.vstack([own.at(roof.form.hangers(own)) for lines in roof.form.ties.values() for own in lines])
        is_near = np.linalg.norm(self.points - places[..., None, None], axis=1).min(axis=0) <= reach
        return array(roof.hanger_load / (2 * math.pi) * is_near * array([0, 0, 0, 1, 1, 0])[:, None, None])

    @cached_property
    def cases(self) -> Array:
        """All that the bars must take. Stiff supports may clamp the edges, or may crack and let them turn."""
        roof, found = self.roof, [*self.hinged]
        if roof.given.system == "walls" or not roof.given.is_curved:
            found += [*self._patterns("clamped")]
        if roof.given.system == "columns":
            found.append(self._stretched())
        if not roof.given.is_curved:
            found.append(np.zeros_like(found[0]) + roof.pure_shear * np.eye(6)[2, :, None, None])
        return array(found) + (self._hung() if roof.hanger_load else 0)

    @property
    def farthest_corner(self) -> float:
        """That diagonals may reach, as the sum of the distances from two edges."""
        return round_down(0.9 * float(self.roof.halves.min()), 200)

    @cached_property
    def provisional(self) -> Array:
        """Diagonals that take the whole shear, wherever a paraboloid may have them."""
        is_allowed = self.roof.given.is_curved and self.roof.given.system != "saddle"
        is_near = self.insets.sum(axis=0) <= self.farthest_corner
        return array(np.abs(self.cases[:, 2]).max(axis=0) * is_near * is_allowed)

    @cached_property
    def deflections(self) -> Array:
        """Elastic, under the design loads: the greatest of each pattern."""
        found = np.tensordot(
            self.roof.patterns, self.roof.solved().deflections(*(self.lines + self.roof.halves[:, None])), 1
        )
        return array(np.abs(found).max(axis=(1, 2)))


def principal(forces: Array) -> tuple[Array, Array]:
    """The greater and the lesser membrane force."""
    x, y, shear = np.moveaxis(forces, -3, 0)[:3]
    radius = np.hypot((x - y) / 2, shear)
    return (x + y) / 2 + radius, (x + y) / 2 - radius
