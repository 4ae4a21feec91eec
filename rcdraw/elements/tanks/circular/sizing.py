"""Designs a circular tank's rings and columns, and sizes what was left out."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from rcdraw.analysis.revolution import ring_beam
from rcdraw.detailing.cages import Cage
from rcdraw.detailing.rings import SLACK
from rcdraw.elements.beams import Station
from rcdraw.elements.columns import Column
from rcdraw.elements.domes import DomeDesign, least_ring_depth
from rcdraw.elements.girders import Caged, Girder
from rcdraw.elements.members import SIDES
from rcdraw.elements.sizes import NO_ROOM, Size, deeper, thicker
from rcdraw.elements.tanks.circular.parameters import CircularParameters
from rcdraw.elements.tanks.circular.slabs import Slab, design_slab, disc_forces, edge_load
from rcdraw.elements.tanks.circular.tank import RINGS, Tank
from rcdraw.elements.tanks.circular.wall import WallForces, WallSteel, column_share, design_wall, shares
from rcdraw.elements.tanks.loads import column_cases
from rcdraw.elements.tanks.parameters import Level
from rcdraw.elements.tanks.proportions import first_floor, first_wall, usual_height
from rcdraw.model.calculation import QUIET
from rcdraw.model.errors import refusal
from rcdraw.model.geometry import Array, array
from rcdraw.model.notation import CountedBars
from rcdraw.model.text import Text
from rcdraw.model.units import round_up

_COLUMN_PITCH = 2800.0


@dataclass(frozen=True, eq=False)
class Design:
    tank: Tank
    forces: WallForces
    slabs: Mapping[Level, Slab]
    wall: WallSteel
    rings: Mapping[Level, tuple[Girder, Caged]]
    dome: DomeDesign | None
    column: Column | None


def ring_load(tank: Tank) -> Array:
    """Per length of the ring beam, by value."""
    ring, loads = tank.floor_ring or Size(0, 0), tank.loads
    return array(
        edge_load(tank) + loads.on_floor * tank.radius / 2 + loads.permanent(ring.depth - tank.floor, 0) * ring.width
    )


def _blank(tank: Tank, level: Level, size: Size, wall: WallSteel) -> Cage:
    """Its Y points inwards."""
    line, small = wall.upright.line, CountedBars(2, 14)
    loop = line.loops[level == "roof"].diameter
    passing = tuple((tank.wall / 2 - own, loop) for own in (line.outsides[0] + loop / 2, line.outsides[1] - loop / 2))
    return Cage(
        tank.code,
        size.width,
        size.depth,
        tank.given.cover + math.ceil(SLACK),
        8,
        small,
        small,
        CountedBars(0, 12),
        True,
        passing,
    )


def _girder(tank: Tank, level: Level, size: Size, slab: Slab, wall: WallSteel) -> Girder:
    """The ring beam is also tried with its share of the floor's edge moment, which bends it all round."""
    stations, service = [Station(None, 0, 0, 0)], {1: 0.0, -1: 0.0}
    if level == "floor":
        load, angles = ring_load(tank), np.linspace(0, math.pi / tank.columns, 13)
        (moments, shears, torques), rolled = (
            ring_beam(tank.radius, tank.columns, angles),
            slab.forces.edge * shares(tank, level)[1] * tank.radius,
        )
        stations = [
            Station(None, load[0] * m + more, load[0] * q, load[0] * abs(t))
            for m, q, t in zip(moments, shears, torques, strict=True)
            for more in (0, rolled[0])
        ]
        service = {1: load[1] * moments[0] + rolled[1], -1: -load[1] * moments[-1]}
    crossing = tuple(slab.layer(side, 0) for side in SIDES)
    return Girder(
        f"{level}_ring",
        RINGS[level],
        _blank(tank, level, size, wall),
        tuple(stations),
        service,
        tank.given.crack_limit,
        crossing[0][1],
        crossing,
        reserve=tank.reserve,
    )


def column_forces(tank: Tank) -> tuple[float, float]:
    """The greatest design load under a column, and the least that is sure to be there."""
    loads, share = tank.loads, math.tau * tank.radius / tank.columns
    weight = loads.permanent(tank.given.column.height, 0) * tank.column**2
    empty = ring_load(tank)[1] - (loads.water[1] + loads.roof_variable * bool(tank.roof)) * tank.radius / 2
    return float(ring_load(tank)[0] * share + weight[0]), float(
        empty * share + weight[1]
    ) * tank.given.factors.favourable


def _column(tank: Tank, ring: Size, floor: Slab) -> Column:
    """A cylinder catches six tenths of the wind that a box does."""
    given, face = tank.given, (0.6 * (2 * tank.radius + tank.wall), tank.top() + ring.depth)
    pitch = math.tau * tank.radius / tank.columns
    held = (
        float(floor.forces.edge[0])
        * pitch
        * column_share(tank, 4 * tank.column**4 / (given.column.height + ring.depth) / pitch)
    )
    cases = column_cases(given, column_forces(tank), held, face, tank.columns * tank.radius / 2, tank.columns)
    return Column(
        tank.code,
        tank.column,
        given.cover,
        -ring.depth - given.column.height,
        given.column.height,
        cases,
        reserve=tank.reserve,
        joint=ring.depth,
    ).designed()


def _design(tank: Tank) -> Design:
    forces = WallForces(tank)
    discs = {level: disc_forces(tank, level) for level in tank.slabs}
    slabs = {level: design_slab(tank, level, own, forces.on_slab(level, own.edge)) for level, own in discs.items()}
    wall = design_wall(forces, slabs)
    girders = {
        level: _girder(tank, level, ring, slab, wall) for level, slab in slabs.items() if (ring := tank.ring(level))
    }
    dome = None
    if tank.dome and tank.roof_ring:
        core = tank.roof - sum(tank.covers("roof")) - 2 * SLACK
        dome = DomeDesign(
            tank.code, tank.dome, tank.loads.on_roof, _blank(tank, "roof", tank.roof_ring, wall)
        ).designed(int(core / 3))
    rings = {level: (own, own.design()) for level, own in girders.items()}
    return Design(
        tank,
        forces,
        slabs,
        wall,
        rings,
        dome,
        _column(tank, tank.floor_ring, slabs["floor"]) if tank.floor_ring else None,
    )


def _least(tank: Tank, level: Level, width: float) -> Size:
    """Room for the wall's loops between the ring's bars."""
    if level == "roof" and tank.dome:
        return Size(tank.wall + 50, least_ring_depth(tank.dome, width, tank.given.cover))
    return Size(tank.wall + 50, tank.slab(level) + (250 if level == "floor" else 150))


def _with_room(tank: Tank) -> Tank:
    rings = []
    for level, asked in zip(RINGS, (tank.given.floor_beam, tank.given.roof_beam), strict=True):
        size = tank.ring(level)
        width = asked.width or round_up(max(size.width if size else 0, tank.wall + 100), 50)
        rings.append(
            size
            and Size(
                width,
                asked.depth
                or round_up(
                    max(size.depth, _least(tank, level, width).depth + (20 if tank.dome or level == "floor" else 120)),
                    50,
                ),
            )
        )
    side = (tank.given.column.side or max(tank.column, rings[0].width + 100)) if rings[0] else 0.0
    return replace(tank, floor_ring=rings[0], roof_ring=rings[1], column=side)


def _first_guess(given: CircularParameters) -> Tank:
    volume = given.volume or 0.0
    height = given.height or (
        max(round_up(4 * volume / math.pi / given.diameter**2 + given.freeboard, 100), 1000)
        if given.diameter
        else usual_height(given)
    )
    diameter = given.diameter or max(round_up(math.sqrt(4 * volume / math.pi / (height - given.freeboard)), 100), 2400)
    if height > 9000 or diameter > 30_000:
        raise refusal(
            Text(
                "needs a tank over 30 m across or 9 m high; divide it",
                "cần bể rộng hơn 30 m hoặc cao hơn 9 m; hãy chia nhỏ",
            ),
            "volume",
        )
    covers = sum(given.roof_covers)
    roof = given.roof_thickness or round_up(
        covers + 40 if given.roof == "dome" else max(diameter / 40, covers + 80), 10
    )
    columns = (
        0 if given.ground else given.columns or int(min(max(round_up(math.pi * diameter / _COLUMN_PITCH, 2), 4), 12))
    )
    floor_ring = Size(250, round_up(math.pi * diameter / columns / 8, 50)) if columns else None
    roof_ring = Size(200, 250) if given.roof == "dome" or (columns and given.has_roof) else None
    floor = first_floor(given, diameter / (60 if given.ground else 28))
    wall = first_wall(given, height, 2 * SLACK)
    return _with_room(
        Tank(
            given,
            given.design_code(),
            diameter,
            height,
            wall,
            floor,
            roof * given.has_roof,
            floor_ring,
            roof_ring,
            columns,
        )
    )


def _refuse_misfits(tank: Tank) -> None:
    if tank.dome and not 0.16 <= tank.dome.rise / tank.radius <= 0.42:
        message = Text(
            "must lie between {low:.0f} and {high:.0f} mm: from 1/12 to 1/5 of the span",
            "phải từ {low:.0f} đến {high:.0f} mm: từ 1/12 đến 1/5 nhịp",
        )
        raise refusal(message(low=0.16 * tank.radius, high=0.42 * tank.radius), "rise")
    for level in RINGS:
        if size := tank.ring(level):
            least = _least(tank, level, size.width)
            for key, own, needed in (("width", size.width, least.width), ("depth", size.depth, least.depth)):
                if own < needed:
                    raise refusal(NO_ROOM(least=needed), f"{level}_beam.{key}")
    if tank.floor_ring and tank.column < tank.floor_ring.width + 100:
        raise refusal(NO_ROOM(least=tank.floor_ring.width + 100), "column.side")
    if tank.columns and math.tau * tank.radius / tank.columns < tank.column + 400:
        raise refusal(Text("stand too close; use fewer", "quá sát nhau; hãy giảm số cột"), "columns")
    if any(own.side / math.sqrt(2) + 110 > tank.edge_zone for level in tank.slabs for own in tank.holes(level)) or (
        tank.dome and tank.given.manhole > tank.radius / 2
    ):
        raise refusal(Text("is too large for this tank", "quá lớn so với bể này"), "manhole")
    if tank.roof > 800 and not tank.given.roof_thickness:
        message = Text(
            "a flat roof would be over 800 mm thick; use a dome, or a narrower tank",
            "nắp phẳng sẽ dày quá 800 mm; hãy dùng nắp vòm hoặc giảm đường kính bể",
        )
        raise refusal(message, "roof")
    if tank.wall_top < 600:
        raise refusal(
            Text("leaves less than 600 mm of wall under the ring", "chỉ còn dưới 600 mm bản thành dưới dầm vòng"),
            "height",
        )


def _grown(design: Design) -> Tank:
    tank, given, founded, dome = design.tank, design.tank.given, design.tank.founded, design.dome
    sinks = not founded or all(own.holds for own in founded.flotation(QUIET))
    roof_holds = (
        all(own.holds for own in dome.shell_limits(QUIET)) if dome else not tank.roof or design.slabs["roof"].is_easy
    )
    floor_ring, roof_ring = tank.floor_ring, tank.roof_ring
    if floor_ring and not design.rings["floor"][1].is_easy:
        floor_ring = deeper(floor_ring, given.floor_beam, 2000)
    if dome and roof_ring and not all(own.holds for own in dome.ring_limits(QUIET)):
        roof_ring = Size(roof_ring.width + 50 * (not given.roof_beam.width and roof_ring.width < 1200), roof_ring.depth)
    return _with_room(
        replace(
            tank,
            wall=thicker(tank.wall, given.wall_thickness, design.wall.is_easy),
            floor=thicker(tank.floor, given.floor_thickness, sinks and design.slabs["floor"].is_easy),
            roof=thicker(tank.roof, given.roof_thickness, roof_holds or (dome is not None and tank.roof >= 180)),
            floor_ring=floor_ring,
            roof_ring=roof_ring,
            column=tank.column + 50 * bool(design.column and not design.column.holds and tank.column < 1300),
        )
    )


def sized_design(given: CircularParameters, reserve: float) -> Design:
    tank = replace(_first_guess(given), reserve=reserve)
    while True:  # sizes only grow, up to their bounds
        _refuse_misfits(tank)
        design = _design(tank)
        if (tank := _grown(design)) == design.tank:
            return design
