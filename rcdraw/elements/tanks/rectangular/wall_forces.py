"""The walls as thin plates: clamped at the foot and at the corners, and hinged under a roof or else free.

Arrays of results are by case (full, empty) and by value (design, service). A moment is positive with the outer face in
tension.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcdraw.analysis.plate import BentPlate, Plate, Pressure
from rcdraw.analysis.splines import Edge
from rcdraw.elements.tanks.loads import Pressing, TankLoads
from rcdraw.model.geometry import Array, array


def by_face(moments: Array, axis: int) -> Array:
    """The greatest tension of the inner and of the outer face along an axis; the face comes before the last axis."""
    return np.stack([(-moments).max(axis=axis), moments.max(axis=axis)], axis=-2).clip(0)


def pressure_on_plate(load: Pressing) -> Pressure:
    return Pressure(lambda _, y: load(y))


@dataclass(frozen=True, eq=False)
class WallPlate:
    """Half of one panel, from a corner to its middle. A partition is pressed by one full compartment."""

    loads: TankLoads
    span: float
    is_partition: bool = False

    @cached_property
    def along(self) -> Array:
        return np.linspace(0, self.span / 2, 21)

    @cached_property
    def up(self) -> Array:
        return np.linspace(0, self.loads.span, 41)

    def _solved(self, foot: Edge, top: Edge = "hinged") -> list[list[BentPlate]]:
        loads = self.loads
        plate = Plate(
            self.span / 2,
            loads.span,
            ("clamped", "guided", foot, top if loads.given.has_roof else "free"),
            spans=8,
        )
        full = [
            plate.solve(pressure_on_plate(loads.full(own, has_wind=not self.is_partition))) for own in (True, False)
        ]
        if self.is_partition:
            return [full, [BentPlate(plate, -own.coefficients) for own in full]]
        return [full, [plate.solve(pressure_on_plate(loads.empty(own))) for own in (True, False)]]

    @cached_property
    def _clamped(self) -> list[list[BentPlate]]:
        return self._solved("clamped")

    @cached_property
    def _moments(self) -> Array:
        # The peak at a corner of a free top is not real; the value a little below it stands for it.
        up = np.minimum(self.up, self.loads.span - 150 * (not self.loads.given.has_roof))
        return array([[own.moments(self.along, up)[:2] for own in case] for case in self._clamped])

    @property
    def horizontal(self) -> Array:
        """Then by place along, and up."""
        return self._moments[:, :, 0]

    @property
    def vertical(self) -> Array:
        return self._moments[:, :, 1]

    @property
    def shear_per_moment(self) -> float:
        """At an edge that a slab turns: as in a propped strip, or in a narrow wall under half a wave of moment."""
        return max(1.5 / self.loads.span, np.pi / self.span)

    @cached_property
    def vertical_faces(self) -> Array:
        """Then by face and level. Under a roof, the span is also tried with a hinged foot."""
        found = by_face(self.vertical, 2)
        if self.loads.given.has_roof:
            hinged = array(
                [[own.moments(self.along[2:], self.up)[1] for own in case] for case in self._solved("hinged")]
            )
            found = np.maximum(found, by_face(hinged, 2))
        return found

    @cached_property
    def side_shear(self) -> Array:
        """Then by level; near the corners of the plate, that of a sixth of the height away."""
        up = self.up.clip(self.loads.span / 6, self.loads.span * 5 / 6)
        return array([[own.shears([0], up)[0][0] for own in case] for case in self._clamped])

    @cached_property
    def end_shears(self) -> Array:
        """Then at the foot and at the top, in the middle of the panel."""
        found = array(
            [[own.shears([self.span / 2], [0, self.loads.span])[1][0] for own in case] for case in self._clamped]
        )
        return array(found * (1, -self.loads.given.has_roof))

    @property
    def foot_moment(self) -> Array:
        return array(np.abs(self.vertical[..., 0]).max(axis=2))

    @cached_property
    def top_moment(self) -> Array:
        """If the roof clamped it."""
        found = self._solved("clamped", "clamped")
        return array([[own.moments([self.span / 2], [self.loads.span])[1][0, 0] for own in case] for case in found])
