"""Chooses the bars of a panel."""

import math
from dataclasses import replace
from itertools import groupby, product

import numpy as np
from numpy.typing import NDArray

from rcdraw.elements.shells.ribbed.field import Field
from rcdraw.elements.shells.ribbed.roof import Roof
from rcdraw.elements.shells.ribbed.steel import CornerBand, Steel
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Array
from rcdraw.model.notation import SpacedBars
from rcdraw.model.units import round_up

LEAST_STEEL = 0.002
_MESHES = tuple(SpacedBars(*own) for own in ((8, 200), (8, 150), (10, 200), (10, 150), (12, 150), (14, 150), (16, 150)))
_EXTRAS = (0, 8, 10, 12, 14, 16, 18, 20)
_DIAGONALS = sorted(
    (
        (size, pitch)
        for size in (8, 10, 12, 14, 16, 18, 20, 22, 25)
        for pitch in (200, 100)
        if (size <= 12 if pitch > 100 else size >= 10)
    ),
    key=lambda own: own[0] ** 2 / own[1],
)
_DOUBLE_FROM = 90.0


def _holds(steel: Steel, zone: NDArray[np.bool_], side: int, diagonal: Array) -> bool:
    spot = steel.worst(zone & (diagonal == 0), side)
    return not (steel.lacking(diagonal)[side] & zone).any() and (
        not spot or all(own.holds for own in steel.cracks(QUIET, spot, spot.planned, spot.opposite))
    )


def _field_mesh(field: Field, is_double: bool) -> Steel | None:
    """The lightest that leaves only a narrow band to other bars."""
    roof, insets, found = field.roof, field.insets.min(axis=0), None
    widest, nominal = 0.6 * roof.ramp, min(float(roof.halves.min()) / 6, 1500)
    for mesh in (own for own in _MESHES if own.area * (1 + is_double) >= LEAST_STEEL * roof.thickness):
        bare = Steel(field, mesh, is_double)
        if not replace(bare, band=min(nominal, widest), extras=(0, 8 * (not is_double))).fits:
            break  # nor would a wider band, or thicker bars
        diagonal = field.provisional
        needed = float((insets * bare.lacking(diagonal).any(axis=0)).max())
        trial = replace(bare, band=min(max(needed, nominal), widest), extras=(0, 8 * (not is_double)))
        found = trial if trial.fits else found
        if trial.fits and needed <= widest and all(_holds(trial, ~trial.in_band, side, diagonal) for side in (0, 1)):
            break
    return found


def _with_extras(steel: Steel, diagonal: Array) -> Steel:
    for side in (1, 0, 1):
        for size in (own for own in _EXTRAS if own >= steel.extras[side]):
            trial = replace(steel, extras=(steel.extras[0], size) if side else (size, steel.extras[1]))
            steel = trial if trial.fits else steel
            if not trial.fits or _holds(trial, trial.in_band, side, diagonal):
                break
    return steel


def corner_holds(steel: Steel, number: int) -> bool:
    """The first band takes the corner's whole tension, without the meshes."""
    band = steel.corners[number]
    is_strong = number > 0 or band.area * steel.roof.code.steel_strength >= 1.08 * steel.corner_tension(0)[0]
    return (
        is_strong
        and not steel.lacking()[:, steel.corner_of() == number].any()
        and all(own.holds for own in steel.corner_cracks(QUIET, number, band.area / 1.08))
    )


def _with_corners(steel: Steel, start: float) -> Steel:
    roof, sums = steel.roof, steel.field.insets.sum(axis=0)
    needed = max(
        float((sums * steel.lacking().any(axis=0) * (sums <= steel.field.farthest_corner)).max()),
        float(roof.halves.min()) / 3,
        start + 600,
    )
    count = min(math.ceil((needed - start) / 1600), 3)
    for reach in (round_up(start + (needed - start) * (n + 1) / count, 200) for n in range(count)):
        sizes = [own for own in _DIAGONALS if not steel.corners or own[0] <= steel.corners[-1].size]
        trials = [
            own
            for size, pitch in sizes
            if (own := replace(steel, corners=(*steel.corners, CornerBand(reach, size, pitch)))).fits
        ]
        if not trials:
            break
        steel = next((own for own in trials if corner_holds(own, len(own.corners) - 1)), trials[-1])
    return replace(
        steel, corners=tuple(list(own)[-1] for _, own in groupby(steel.corners, lambda own: (own.size, own.pitch)))
    )


def suffices_for(steel: Steel) -> bool:
    roof = steel.roof
    has_corners = bool(steel.corners) or not roof.given.is_curved or roof.given.system == "saddle"
    zones = product((steel.in_band, ~steel.in_band), (0, 1))
    bars = all(_holds(steel, zone, side, steel.diagonal) for zone, side in zones) and all(
        corner_holds(steel, n) for n in range(len(steel.corners))
    )
    return has_corners and bars and steel.crushing(QUIET).holds


def chosen_steel(roof: Roof, corner_start: float) -> Steel | None:
    """None if not even the lightest bars fit."""
    field = Field(roof)
    is_double = roof.thickness > _DOUBLE_FROM or roof.given.system == "saddle"
    steel = _field_mesh(field, is_double) or (_field_mesh(field, False) if is_double else None)
    if not steel:
        return None
    steel = _with_extras(steel, field.provisional)
    return _with_corners(steel, corner_start) if field.provisional.any() else steel
