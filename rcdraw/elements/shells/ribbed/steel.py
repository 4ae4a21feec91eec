"""The bars of a panel, and what each point asks of them.

A mesh lies at the bottom, and in a thick shell at the top too. A band round the edges has more bars between those.
Diagonals cross the corners of a paraboloid, on the bottom mesh.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from rcdraw.codes.sections import Limit, Row, Section
from rcdraw.elements.shells.ribbed.field import Field, principal
from rcdraw.elements.shells.ribbed.roof import FACET_SLACK, Roof
from rcdraw.elements.strips import METRE, crack_limits
from rcdraw.model.calculation import PRACTICE, QUIET, STATICS, Calculation
from rcdraw.model.geometry import Array, Indices, Point, array
from rcdraw.model.notation import SpacedBars, bar_area
from rcdraw.model.text import Text
from rcdraw.model.units import round_up

CRUSHING = 0.6  # of Rb, in concrete that may be cracked along its struts
_MOST_MOMENT = 0.38  # of Rb b h0²


@dataclass(frozen=True)
class CornerBand:
    """It ends where the distances from the two edges add up to `reach`; its bars are `pitch` apart along an edge."""

    reach: float
    size: int
    pitch: float

    @property
    def area(self) -> float:
        return bar_area(self.size) / self.pitch * math.sqrt(2)


@dataclass(frozen=True)
class Spot:
    """The point of a zone that asks most of one face's bars in one direction. Values are per millimetre."""

    side: int  # 0 at the bottom
    axis: int
    point: Point
    forces: tuple[float, ...]
    diagonal: float  # the force of any diagonal bars
    moment: float
    depth: float
    tension: float
    thickness: float
    faces: int
    required: float
    planned: float
    opposite: float  # planned at the other face


@dataclass(frozen=True, eq=False)
class Steel:
    """`extras` are the diameters in the band, at the bottom and the top, or 0. They are needed as far as `band`."""

    field: Field
    mesh: SpacedBars
    is_double: bool
    band: float = 0.0
    extras: tuple[int, int] = (0, 0)
    corners: tuple[CornerBand, ...] = ()

    @property
    def roof(self) -> Roof:
        return self.field.roof

    def layer(self, side: int) -> int:
        return max(self.extras[side], self.mesh.diameter * (self.is_double or not side))

    def offset(self, side: int, rank: float) -> float:
        """Upright, from a face to the centres of the bars along X (0) or Y (1)."""
        return (self.roof.given.cover + self.layer(side) * (rank + 0.5)) * self.roof.secant + FACET_SLACK + rank / 2

    @property
    def anchorage(self) -> float:
        return self.roof.code.anchorage(QUIET, max(map(self.layer, (0, 1))), self.roof.code.steel_strength)

    @property
    def band_length(self) -> float:
        return round_up(self.band + self.anchorage, 100)

    @property
    def in_band(self) -> NDArray[np.bool_]:
        return np.asarray(self.field.insets.min(axis=0) <= self.band)

    def corner_of(self, margin: float = 0.0) -> Indices:
        """The number of each point's corner band."""
        return np.asarray(np.searchsorted([own.reach + margin for own in self.corners], self.field.insets.sum(axis=0)))

    @property
    def fits(self) -> bool:
        """A point stands for the bars as far as the next point, and so has a margin."""
        roof, margin = self.roof, float(np.diff(self.field.lines).max())
        diagonals = array([*(own.size for own in self.corners), 0])[self.corner_of(margin)] * roof.secant
        has_top = self.is_double | (self.field.insets.min(axis=0) <= (self.band_length + margin) * bool(self.extras[1]))
        above = np.where(has_top, self.offset(1, 1.5), roof.given.cover * roof.secant + FACET_SLACK)
        return bool(
            (self.offset(0, 1.5) + diagonals + above + 0.5 <= roof.thickness + roof.extra(*self.field.points)).all()
        )

    @cached_property
    def thickness(self) -> Array:
        return self.roof.thickness + self.roof.extra(*self.field.points) / self.roof.secant

    @cached_property
    def planned(self) -> Array:
        """By face. A sloping bar gives only its level part, and one near a beam only what is anchored."""
        roof = self.roof
        held = roof.embedment - 25 + (self.field.insets.min(axis=0) - roof.beam.width / 2).clip(0)

        def anchored(size: int) -> Array:
            return array(
                bar_area(size) * (held / roof.code.anchorage(QUIET, size, roof.code.steel_strength)).clip(0, 1)
            )

        areas = [
            anchored(self.mesh.diameter) * (self.is_double or not side) + anchored(self.extras[side]) * self.in_band
            for side in (0, 1)
        ]
        areas[0] = areas[0] / np.where(self.in_band, roof.reserve, 1)
        return array(areas) / self.mesh.spacing / math.hypot(1, float(self.roof.form.panels[0].steepest.max()) + 0.05)

    @cached_property
    def diagonal(self) -> Array:
        return array([*(own.area for own in self.corners), 0])[self.corner_of()] * self.roof.code.steel_strength

    def _terms(self, diagonal: Array) -> tuple[Array, Array, Array, Array]:
        """Moments, depths, tensions and steel: by face, direction, case, X and Y. They are Wood's."""
        roof, forces, has_top = self.roof, np.moveaxis(self.field.cases, 1, 0), self.planned[1] > 0
        taken = np.minimum(diagonal / 2, np.abs(forces[2]))
        normal, shear = forces[:2] - taken, np.abs(forces[2]) - taken
        across = -normal[::-1]
        tension = (normal + np.where(across > shear, shear**2 / np.maximum(across, 1e-9), shear)).clip(0)
        moments = array([(way * forces[3:5] + np.abs(forces[5])).clip(0) for way in (1, -1)])
        low, high = (array([self.offset(side, rank) for rank in (0, 1)])[:, None, None, None] for side in (0, 1))
        upright = roof.thickness + roof.extra(*self.field.points)
        depths = array([self.thickness - low, np.where(has_top, upright - high, low) / roof.secant]) + 0 * moments
        ratios = moments / (roof.code.concrete_strength * depths**2)
        bent = (
            2
            * moments
            / ((1 + np.sqrt(1 - 2 * ratios.clip(0, 0.5))) * roof.code.steel_strength * depths)
            * np.maximum(ratios / _MOST_MOMENT, 1) ** 4
        )
        # A single mesh takes the hogging too, with its small depth.
        is_hogged = ~has_top & (bent[1] > bent[0])
        for own in (moments, depths, bent):
            own[0] = np.where(is_hogged, own[1], own[0])
        steel = bent + tension / roof.code.steel_strength / (1 + has_top)
        steel[1] *= has_top
        return moments, depths, tension + 0 * moments, steel

    @cached_property
    def terms(self) -> tuple[Array, Array, Array, Array]:
        return self._terms(self.diagonal)

    def lacking(self, diagonal: Array | None = None) -> NDArray[np.bool_]:
        """By face, X and Y."""
        steel = (
            self.terms[3] if diagonal is None or np.array_equal(diagonal, self.diagonal) else self._terms(diagonal)[3]
        )
        return np.asarray(steel.max(axis=(1, 2)) > self.planned + 1e-9)

    def worst(self, zone: NDArray[np.bool_], side: int) -> Spot | None:
        zone = zone & (self.planned[side] > 0)
        if not zone.any():
            return None
        ratios = np.where(zone, self.terms[3][side] / np.maximum(self.planned[side], 1e-9), -1).round(6)
        axis, case, i, j = (int(own) for own in np.unravel_index(ratios.argmax(), ratios.shape))
        moment, depth, tension, required = (float(own[side, axis, case, i, j]) for own in self.terms)
        x, y = self.field.points[:, i, j].tolist()
        forces, faces = tuple(self.field.cases[case, :, i, j].tolist()), 1 + bool(self.planned[1, i, j])
        return Spot(
            side,
            axis,
            (x, y),
            forces,
            float(self.diagonal[i, j]),
            moment,
            depth,
            tension,
            float(self.thickness[i, j]),
            faces,
            required,
            float(self.planned[side, i, j]),
            float(self.planned[1 - side, i, j]),
        )

    def cracks(self, record: Calculation, spot: Spot, area: float, opposite: float) -> list[Limit]:
        """Of one face's bars; a single mesh, or two that lie close, are taken to lie in the middle.

        The `opposite` face counts for no more than this one.
        """
        roof, share, size = self.roof, self.roof.service_share * METRE, self.layer(spot.side)
        inset, area = spot.thickness - spot.depth, max(area, 1e-3) * METRE
        other = min(opposite * METRE, area) * (spot.faces > 1)
        middle = Row(area + other, spot.thickness / 2, size)
        section = (
            Section(METRE, spot.thickness, Row(area, inset, size), Row(other, inset, size))
            if spot.faces > 1 and inset < 0.45 * spot.thickness
            else Section(METRE, spot.thickness, middle)
        )
        return crack_limits(record, roof.code, section, (spot.moment * share,) * 2, (spot.tension * share,) * 2)

    def corner_tension(self, number: int) -> tuple[float, float, float]:
        """The greatest of a corner band, with the thickness and the steel of the meshes there."""
        tension = np.where(self.corner_of() == number, principal(self.field.cases)[0].max(axis=0), 0)
        at = np.unravel_index(tension.argmax(), tension.shape)
        return float(tension[at]), float(self.thickness[at]), float(self.planned.sum(axis=0)[at])

    def corner_cracks(self, record: Calculation, number: int, area: float) -> list[Limit]:
        tension, thickness, meshes = self.corner_tension(number)
        section = Section(METRE, thickness, Row((area + meshes) * METRE, thickness / 2, self.corners[number].size))
        return crack_limits(record, self.roof.code, section, (0, 0), (tension * self.roof.service_share * METRE,) * 2)

    def crushing(self, record: Calculation) -> Limit:
        pressed, code = -principal(self.field.cases)[1].min(axis=0), self.roof.code
        at = np.unravel_index((pressed / self.thickness).argmax(), pressed.shape)
        label = Text("Greatest compression, with the thickening", "Ứng suất nén lớn nhất, có kể phần làm dày")
        stress = record.step(
            label, "sigma = N_2/t", "MPa", STATICS, "compression", N_2=pressed[at], t=float(self.thickness[at])
        )
        limit = record.step(
            Text("Its limit", "Giới hạn"), f"sigma_u = {CRUSHING}*R_b", "MPa", PRACTICE, R_b=code.concrete_strength
        )
        return Limit("crushing", Text("crushing", "ép vỡ bê tông"), PRACTICE, stress, limit, "MPa", "concrete")
