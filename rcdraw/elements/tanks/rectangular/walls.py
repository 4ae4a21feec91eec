"""The lines of bars in the walls: upright, and along them in bands."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rcdraw.detailing.laps import Interval
from rcdraw.elements.members import Member, joint_moment
from rcdraw.elements.tanks.joints import upright_joints
from rcdraw.elements.tanks.parameters import Level
from rcdraw.elements.tanks.rectangular.parts import WALLS
from rcdraw.elements.tanks.rectangular.slabs import Slab
from rcdraw.elements.tanks.rectangular.tank import Tank, Wall, WallKind
from rcdraw.elements.tanks.rectangular.wall_forces import WallPlate, by_face
from rcdraw.elements.wall_lines import Joint, LineDesign, LineProblem, Run
from rcdraw.model.geometry import Array
from rcdraw.model.notation import look_alike
from rcdraw.model.text import Text, joined
from rcdraw.model.units import round_to

_BAND = 2600.0  # the greatest height of one band of horizontals
_CORNER = Text("at the corners", "tại góc")


@dataclass(frozen=True)
class Share:
    """The design moments of a wall's and a slab's clamped edges, in the case that gives the wall most."""

    level: Level
    wall: float
    slab: float


@dataclass(frozen=True, eq=False)
class Upright:
    """The forces along the verticals, with the shares of the slabs."""

    runs: Sequence[Run]
    joints: tuple[Joint, Joint]
    shares: Sequence[Share]


@dataclass(frozen=True)
class WallSteel:
    forces: Upright
    upright: LineDesign
    bands: tuple[tuple[Interval, LineDesign], ...]

    @property
    def is_easy(self) -> bool:
        return self.upright.is_easy and all(own.is_easy for _, own in self.bands)


def wall_plates(tank: Tank) -> dict[WallKind, WallPlate]:
    loads, count = tank.loads, tank.given.compartments
    found: dict[WallKind, WallPlate] = {
        "long": WallPlate(loads, tank.spans[0] / count),
        "end": WallPlate(loads, tank.spans[1]),
    }
    return found | ({"partition": WallPlate(loads, tank.spans[1], is_partition=True)} if count > 1 else {})


def _covers(tank: Tank, wall: Wall) -> tuple[float, float]:
    return tank.given.cover, tank.given.cover if wall.kind == "partition" else tank.given.outer_cover


def _backs(tank: Tank, wall: Wall, slabs: Mapping[Level, Slab]) -> tuple[float, float]:
    """In a beam, a loop ends between its top and its bottom bars."""
    top = tank.wall_top(wall.axis, wall.line)
    if not tank.beams:
        return tank.covers("floor")[1] + slabs["floor"].sizes[
            "bottom", slabs["floor"].outer
        ] - tank.floor, tank.top() - tank.covers("roof")[0]
    foot = -min(tank.beam("floor", wall.axis, wall.line).depth - 120, max(450, tank.floor + 150))
    return foot, min(tank.height - 70, top + 450) if tank.roof else top - tank.given.cover


def _upright_forces(tank: Tank, wall: Wall, plate: WallPlate, slabs: Mapping[Level, Slab]) -> Upright:
    """A slab that is clamped at the wall gives it a share of its moment."""
    faces, heights, shares = plate.vertical_faces.copy(), plate.up / plate.up[-1], []
    for level, slab in slabs.items() if wall.kind != "partition" else ():
        stiffnesses, end = tank.stiffnesses(level), -(level == "roof")
        is_inner = level == "floor" and bool(tank.beams)
        edge, greatest = slab.forces.edge[1 - wall.axis], 0.0
        for case in (0,) if is_inner else (1,) if level == "floor" else (0, 1):
            own = faces[case, :, int(not is_inner)]
            clamped = plate.top_moment[case].clip(0) if end else own[:, end]
            greatest = max(greatest, float(clamped[0]))
            added = joint_moment(clamped, edge, stiffnesses) - own[:, end]
            own += np.outer(added, np.clip(1 - 2 * (1 - heights if end else heights), 0, 1))
        shares.append(Share(level, greatest, float(edge[0])))
    handed = (faces - plate.vertical_faces)[:, 0].max(axis=1)[:, [0, -1]]
    shears = np.abs(plate.end_shears[:, 0]) + handed * plate.shear_per_moment
    runs = [Run(tank.loads.foot + plate.up, faces[case], None, tuple(shears[case])) for case in (0, 1)]
    joints = upright_joints(
        tank.loads, _backs(tank, wall, slabs), tank.wall_top(wall.axis, wall.line), tank.loads.span / 6
    )
    return Upright(runs, joints, shares)


def _upright(tank: Tank, wall: Wall, forces: Upright) -> LineDesign:
    member, label = (
        Member(tank.code, tank.wall, tank.given.crack_limit, tank.reserve),
        joined([WALLS[wall.kind], Text("verticals", "thép đứng")]),
    )
    return LineProblem(
        member, f"wall.{wall.kind}.vertical", label, _covers(tank, wall), forces.joints, forces.runs, holds_another=True
    ).design()


def _balanced(plates: Mapping[WallKind, WallPlate], kind: WallKind) -> Array:
    """The horizontal moments as clamped, and beside them those after unequal walls have turned their corner."""
    own = plates[kind]
    if kind == "partition":
        return own.horizontal
    other = plates["end" if kind == "long" else "long"]
    change = (other.horizontal[:, :, :1] - own.horizontal[:, :, :1]) * other.span / (own.span + other.span)
    fading = np.exp(-own.along / own.loads.span / (1 if own.loads.given.has_roof else 2))[:, None]
    return np.concatenate([own.horizontal, own.horizontal + change * np.minimum(2 * fading, 1)], axis=3)


def _along(
    tank: Tank, wall: Wall, plates: Mapping[WallKind, WallPlate], band: Interval, number: int, layer: float
) -> LineDesign:
    """The shear at the sides of the walls that it meets is its tension."""
    plate, half = plates[wall.kind], tank.spans[wall.axis] / 2
    within = (plate.up + tank.loads.foot >= band[0] - 150) & (plate.up + tank.loads.foot <= band[1] + 150)
    moments = _balanced(plates, wall.kind)
    faces = by_face(moments[..., np.resize(within, moments.shape[3])], 3)
    pull = plates["end" if wall.kind == "long" else "long"].side_shear[0][:, within].max(axis=1) * (
        1 + (wall.kind == "partition")
    )
    places = np.concatenate([plate.along - half, half - plate.along[::-1]])
    runs = []
    for case in (0, 1):
        shear, tension = (
            float(np.abs(plate.side_shear[case, 0, within]).max()),
            pull if not case or wall.kind == "partition" else None,
        )
        runs.append(Run(places, np.concatenate([faces[case], faces[case][..., ::-1]], axis=2), tension, (shear, shear)))
    face, back = half - tank.wall / 2, half + tank.wall / 2 - tank.given.outer_cover
    zone = face - min(plate.span / 6, tank.loads.span / 3)
    first, last = (Joint(_CORNER, way * back, way * face, way * (face - 50), way * zone) for way in (-1, 1))
    label = Text("{wall}, horizontals from {low:.0f} to {high:.0f}", "{wall}, thép ngang từ {low:.0f} đến {high:.0f}")
    covers = _covers(tank, wall)
    return LineProblem(
        Member(tank.code, tank.wall, tank.given.crack_limit, tank.reserve), f"wall.{wall.kind}.band_{number}",
        label(wall=WALLS[wall.kind], low=band[0], high=band[1]), (covers[0] + layer, covers[1] + layer), (first, last),
        runs, passes_supports=wall.kind == "long" and tank.given.compartments > 1, is_symmetric=True,
    ).design()  # fmt: skip


def design_walls(
    tank: Tank, plates: Mapping[WallKind, WallPlate], slabs: Mapping[Level, Slab]
) -> dict[WallKind, WallSteel]:
    """Where their verticals differ by one size, the horizontals of all lie equally deep, and share their U-bars."""
    walls = {own.kind: own for own in tank.walls}
    forces = {kind: _upright_forces(tank, wall, plates[kind], slabs) for kind, wall in walls.items()}
    uprights = {kind: _upright(tank, wall, forces[kind]) for kind, wall in walls.items()}
    thickest, count = max(own.line.thickest for own in uprights.values()), int(np.ceil(tank.height / _BAND - 0.2))
    stops, found = [0.0, *(round_to(tank.height * n / count, 200) for n in range(1, count))], {}
    for kind, wall in walls.items():
        size, bands = uprights[kind].line.thickest, pairwise([*stops, tank.wall_top(wall.axis, wall.line)])
        layer = thickest if look_alike(size, thickest) else size
        found[kind] = WallSteel(
            forces[kind],
            uprights[kind],
            tuple((band, _along(tank, wall, plates, band, n, layer)) for n, band in enumerate(bands, 1)),
        )
    return found
