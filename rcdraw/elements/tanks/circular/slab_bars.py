"""The bars of a round slab."""

import math
from collections.abc import Sequence

import shapely

from rcdraw.detailing.fitting import Site
from rcdraw.detailing.mats import chair_places, chairs
from rcdraw.detailing.rings import SLACK, Ring, clears, hoops, round_about, turns
from rcdraw.detailing.slab_mats import Mat
from rcdraw.elements import groups
from rcdraw.elements.members import SIDES, hook_leg
from rcdraw.elements.tanks.circular.slabs import Slab
from rcdraw.elements.tanks.openings import corner_diagonals, kerb_bars, kerb_height
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import array
from rcdraw.model.notation import SpacedBars
from rcdraw.model.units import round_down, round_up

_RIM = 200.0  # between the mesh and the face of the support, where a ring lies instead


def slab_group(slab: Slab, side: str) -> BarGroup:
    return (groups.FLOOR if slab.level == "floor" else groups.ROOF).part(side)


def _level(slab: Slab, side: str, layer: int) -> float:
    return slab.tank.top(slab.level) - sum(slab.layer(side, layer)) / 2


def support_face(slab: Slab) -> float:
    return slab.tank.radius - slab.tank.bearer(slab.level) / 2


def _mesh_edge(slab: Slab) -> float:
    return min(support_face(slab), slab.tank.radius - slab.tank.column / 2 * (slab.level == "floor") + 50) - _RIM


def _radial(slab: Slab, side: str, setback: float) -> Bar:
    """The top bar hooks down at the edge, and in a raft the bottom bar hooks up beside it."""
    tank, size, hook, level = slab.tank, slab.sizes[side, "radial"], slab.sizes["top", "radial"], _level(slab, side, 0)
    cover = tank.covers("floor")[1] if slab.is_raft else tank.given.outer_cover
    end = round_down(tank.radius + tank.bearer(slab.level) / 2 - cover - SLACK - setback, 5)
    leg = hook_leg(tank.code, size, end - support_face(slab), slab.hook_room) * (-1 if side == "top" else 1)
    corners = [(tank.edge_zone, level), (end - size / 2, level), (end - size / 2, level + leg)]
    if side == "bottom" and not slab.is_raft:
        corners = [corners[0], (end - round_up(hook + size + tank.code.mandrel(hook) / 2, 5), level)]
    slot = (size + hook) / 2 * (slab.is_raft and side == "bottom")
    return bent_bar([(r, slot, z) for r, z in corners], size, tank.code.mandrel(size))


def radial_bars(site: Site, slab: Slab, rings: Sequence[tuple[Ring, int]]) -> int:
    """Their hooks are set back until they clear the `rings` of the wall or its beam. A ring ties each layer.

    Returns how many found no room.
    """
    tank, sets = slab.tank, []
    setback = next(
        (own for own in range(0, int(tank.bearer(slab.level) - 90), 5) if clears(_radial(slab, "top", own), rings)), 0
    )
    moves = array(round_about(math.ceil(math.tau * tank.radius / slab.spacing), 0.5))
    for side in SIDES:
        bar, group = _radial(slab, side, setback), slab_group(slab, side).part("radial")
        development = (
            tank.code.bent_anchorage(QUIET, bar.shape.diameter) if bar.shape.bends else 10.0 * bar.shape.diameter
        )
        sets.append(BarSet(group, (bar.shape,), moves @ bar.placement, (slab.spacing,), development=development))
    width = 2 * max(slab.sizes[own, "radial"] for own in SIDES)
    slack = max((slab.spacing - width * tank.radius / tank.edge_zone) / 2 - 5, 8)
    placed = site.settle(sets, turns(tank.radius, slack))
    for side, inward in zip(SIDES, (-1, 1), strict=True):
        size, radius = slab.sizes[side, "mesh"], _mesh_edge(slab) + _RIM / 2
        ring = Ring((radius, _level(slab, side, 1)), (radius, _level(slab, side, 1) + inward * size))
        site.add(
            *hoops(tank.code, slab_group(slab, side).part("ring"), size, [ring], tank.given.stock_length, phase=inward)
        )
    return sum(map(len, sets)) - sum(map(len, placed))


def mat(slab: Slab, side: str, axis: int) -> Mat:
    tank, area = slab.tank, shapely.Point(0, 0).buffer(_mesh_edge(slab), quad_segs=48)
    holes = tuple(own.outline(max(tank.covers(slab.level))) for own in tank.holes(slab.level))
    bars, group = SpacedBars(slab.sizes[side, "mesh"], slab.spacing), slab_group(slab, side).part(f"mesh.{axis}")
    return Mat(tank.code, group, area, holes, axis, _level(slab, side, 1 + axis), bars)


def slab_extras(site: Site, slab: Slab) -> None:
    """Diagonals and a kerb at its opening, and chairs."""
    tank, level, top = slab.tank, slab.level, slab.tank.top(slab.level)
    under, over = top - slab.layer("top", 2)[1], top - slab.layer("bottom", 2)[0]
    area = shapely.Point(0, 0).buffer(_mesh_edge(slab))
    for hole in tank.holes(level):
        corner_diagonals(
            site, tank.code, groups.DIAGONAL.part(level), hole, (under + over) / 2, max(tank.covers(level)), area
        )
        if level == "roof":
            kerb_bars(
                site,
                tank.code,
                hole,
                (top - slab.layer("bottom", 1)[1], top, top + kerb_height(tank.given)),
                tank.covers(level)[0],
            )
        area -= hole.outline()
    chairs(tank.code, groups.CHAIR.part(level), site, chair_places(area), (top - slab.layer("bottom", 1)[0], under))
