"""The beams of the floor and of the roof, each level as a grillage pinned on the columns; and the columns."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product

import numpy as np

from rcdraw.analysis.grillage import SHARES, Grillage
from rcdraw.detailing.cages import Cage
from rcdraw.detailing.laps import Interval
from rcdraw.elements.beams import Station
from rcdraw.elements.columns import Column
from rcdraw.elements.girders import Caged, Girder
from rcdraw.elements.members import SIDES
from rcdraw.elements.tanks.loads import column_cases
from rcdraw.elements.tanks.parameters import Level
from rcdraw.elements.tanks.rectangular.parts import beam_name
from rcdraw.elements.tanks.rectangular.slabs import Slab
from rcdraw.elements.tanks.rectangular.tank import Tank, WallKind
from rcdraw.elements.tanks.rectangular.walls import WallSteel
from rcdraw.model.geometry import Array, array
from rcdraw.model.notation import CountedBars
from rcdraw.model.text import Text

FIXITY = 0.6  # of a span's moment: what an end may attract from a stiff column, which has half of it under the floor
_CONTINUITY = 1.15  # on the shear of an inner beam, for the slab that runs over it
Kind = tuple[int, bool]  # of beam: its axis, and whether it is an inner one


@dataclass(frozen=True, eq=False)
class Framing:
    """`effects` is by axis; then by value, load pattern, line, piece and share; then moment, shear and deflection."""

    tank: Tank
    level: Level
    effects: tuple[Array, Array]
    reactions: Array  # by value, pattern and node; the first pattern has no variable load

    def lines(self, kind: Kind) -> list[int]:
        return [line for axis, line in self.tank.beam_lines if (axis, self.tank.is_inner(axis, line)) == kind]

    @property
    def kinds(self) -> list[Kind]:
        return [kind for kind in product((0, 1), (False, True)) if self.lines(kind)]

    def of(self, kind: Kind) -> Array:
        return self.effects[kind[0]][:, :, self.lines(kind)]

    def places(self, axis: int) -> Array:
        return array(np.add.outer(self.tank.grid(axis)[:-1], SHARES * self.tank.panel[axis]))

    def peak(self, kind: Kind, sign: int) -> tuple[float, float]:
        """The greatest design moment of a sign, and its place."""
        moments = (sign * self.of(kind)[0, ..., 0]).max(axis=(0, 1))
        return float(moments.max()), float(self.places(kind[0]).ravel()[moments.argmax()])

    def hung(self, axis: int, line: int, node: int) -> float:
        """The greatest design load that a crossing beam hangs on a line."""
        if self.tank.has_column(axis, line, node) or not 0 < node < self.tank.panels[axis]:
            return 0.0
        shears = self.effects[axis][0, :, line, ..., 1]
        return max(float((shears[:, node - 1, -1] - shears[:, node, 0]).max()), 0.0)


def framing(tank: Tank, level: Level) -> Framing:
    given, loads, slab = tank.given, tank.loads, tank.slab(level)
    sizes = {own: tank.beam(level, *own) for own in tank.beam_lines}
    grillage = Grillage(
        (tank.grid(0), tank.grid(1)), lambda *own: sizes[own].width * sizes[own].depth ** 3 / 12, tank.column_nodes
    )
    finishes = given.finishes.floor if level == "floor" else given.finishes.roof
    dead = []
    for value in (0, 1):
        own = grillage.panel_loads(np.full(tank.panels, loads.permanent(slab, finishes)[value]))
        for (axis, line), size in sizes.items():
            own[axis][line] += loads.permanent(size.depth - slab, 0)[value] * size.width
        for wall in tank.walls if level == "floor" else ():
            own[wall.axis][wall.line] += loads.permanent(tank.wall, given.finishes.wall)[value] * tank.wall_top(
                wall.axis, wall.line
            )
        dead.append(grillage.solve(own))
    count = given.compartments if level == "floor" else 1
    owners = np.repeat(np.arange(count), tank.panels[0] // count)[:, None] + np.zeros(tank.panels[1])
    live = [grillage.solve(grillage.panel_loads((owners == n) * 1.0)) for n in range(count)]
    variable = loads.water if level == "floor" else given.roof_load * array([given.factors.variable, 1])
    weights = np.multiply.outer(variable, array(list(product((0, 1), repeat=count))))

    def combined(permanent: list[Array], unit: list[Array]) -> Array:
        return array(array(permanent)[:, None] + np.tensordot(weights, array(unit), 1))

    along, across = (
        combined([own.effects[axis] for own in dead], [own.effects[axis] for own in live]) for axis in (0, 1)
    )
    return Framing(
        tank, level, (along, across), combined([own.reactions for own in dead], [own.reactions for own in live])
    )


def _girder(
    frame: Framing, kind: Kind, slab: Slab, crossing: list[Interval], walls: Mapping[WallKind, WallSteel]
) -> Girder:
    tank, level, (axis, _), line = frame.tank, frame.level, kind, frame.lines(kind)[0]
    size, effects, name = tank.beam(level, axis, line), frame.of(kind), beam_name(tank, level, axis, line)
    sagging = effects[..., 0].max(axis=(1, 2, 3, 4))
    hogging = np.maximum((-effects[..., 0]).max(axis=(1, 2, 3, 4)), FIXITY * sagging)
    shear = float(np.abs(effects[0, ..., 1]).max()) * (_CONTINUITY if kind[1] else 1)
    is_clear = tank.given.columns == "corners" or kind[1]
    span, small = tank.spans[axis] if is_clear else tank.panel[axis], CountedBars(2, 14)
    lines = [walls[own.kind].upright.line for own in tank.walls if own.axis == axis and own.line in frame.lines(kind)][
        :1
    ]
    loops = [(own, own.loops[level == "roof"].diameter) for own in lines]
    passing = tuple(
        (way * (tank.wall / 2 - own.outsides[0] - loop / 2), loop) for own, loop in loops for way in (-1, 1)
    )
    is_lapped = tank.spans[axis] + tank.column + 2 * min(size.depth, 700) > tank.given.stock_length
    blank = Cage(
        tank.code, size.width, size.depth, tank.given.cover, 8, small, small, CountedBars(0, 12), is_lapped, passing
    )
    sag = float(effects[1, ..., 2].max()) * size.width * size.depth**3 / 12 / max(sagging[1], 1) / span**2
    return Girder(
        f"{level}_beam.{'inner' if kind[1] else 'edge'}_{'xy'[axis]}",
        Text("Beam {name}", "Dầm {name}")(name=name),
        blank,
        (Station(None, sagging[0], 0, 0), Station(None, -hogging[0], shear, 0)),
        {1: sagging[1], -1: hogging[1]},
        tank.given.crack_limit if level == "floor" else tank.code.crack_limits()[0],
        slab.layer("top", 1 - axis)[1],
        (*(slab.layer(side, 1 - axis) for side in SIDES), *crossing),
        tank.crossing(level, axis, line, 0),
        (max(sagging[1], 1), sag, span),
        reserve=tank.reserve,
        hook=0 if kind[1] else slab.sizes["top", 1 - axis],
        soffit_crack_limit=tank.given.crack_limit if level == "roof" else None,
    )


def design_beams(frame: Framing, slab: Slab, walls: Mapping[WallKind, WallSteel]) -> dict[Kind, tuple[Girder, Caged]]:
    """Those along X first; the bars of the others pass inside theirs, with room for the bends."""
    found, crossing = {}, list[Interval]()
    for kind in frame.kinds:
        girder = _girder(frame, kind, slab, crossing * kind[0], walls)
        found[kind] = girder, (caged := girder.design())
        if not kind[0]:
            (low, high), (near, far), depth = caged.layer("bottom"), caged.layer("top"), girder.blank.depth
            top, bottom = (frame.tank.code.mandrel(own.diameter) / 8 for own in (caged.cage.top, caged.cage.bottom))
            crossing += [(near, far + top), (depth - high - bottom, depth - low)]
    return found


def column_forces(tank: Tank, frames: Mapping[Level, Framing]) -> tuple[float, float]:
    """The greatest design load under a column, and the least that is sure to be there."""
    weight = tank.loads.permanent(tank.given.column.height + tank.loads.span, 0) * tank.column**2
    nodes = tuple(np.array(tank.column_nodes).T)
    greatest = np.sum([own.reactions[0].max(axis=0) for own in frames.values()], axis=0)[nodes].max() + weight[0]
    least = np.sum([own.reactions[1].min(axis=0) for own in frames.values()], axis=0)[nodes].min() + weight[1]
    return float(greatest), float(least) * tank.given.factors.favourable


def design_column(tank: Tank, frames: Mapping[Level, Framing]) -> Column:
    given, floor = tank.given, frames["floor"]
    depth = max(own.depth for (level, _), own in tank.beams.items() if level == "floor")
    kinds = [own for own in floor.kinds if not own[1] or given.columns == "perimeter"]
    corner, side = (
        FIXITY * sum(floor.peak(own, 1)[0] for own in kinds if not own[1]),
        max((FIXITY * floor.peak(own, 1)[0] for own in kinds if own[1]), default=0),
    )
    face = max(tank.spans) + tank.column, tank.top() + depth
    count = len(tank.column_nodes)
    lever = min(tank.spans) * (count / 4 + 1)
    cases = column_cases(given, column_forces(tank, frames), max(corner, side) / 2, face, lever, count)
    return Column(
        tank.code,
        tank.column,
        given.cover,
        -depth - given.column.height,
        given.column.height,
        cases,
        reserve=tank.reserve,
        joint=depth,
    ).designed()
