"""Sizes what was left out: the inner size from the volume, then walls and slabs, then beams and columns."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from rcdraw.elements.columns import Column
from rcdraw.elements.girders import Caged, Girder
from rcdraw.elements.sizes import NO_ROOM, Size, SizeParameters, deeper, thicker
from rcdraw.elements.tanks.parameters import Level
from rcdraw.elements.tanks.proportions import first_floor, first_wall, usual_height
from rcdraw.elements.tanks.rectangular.frames import Framing, Kind, design_beams, design_column, framing
from rcdraw.elements.tanks.rectangular.parameters import MOST_PANELS, RectangularParameters
from rcdraw.elements.tanks.rectangular.slabs import Slab, design_slab
from rcdraw.elements.tanks.rectangular.tank import Tank, WallKind
from rcdraw.elements.tanks.rectangular.wall_forces import WallPlate
from rcdraw.elements.tanks.rectangular.walls import WallSteel, design_walls, wall_plates
from rcdraw.model.calculation import QUIET
from rcdraw.model.errors import refusal
from rcdraw.model.text import Text
from rcdraw.model.units import round_up

_WIDEST_PANEL = 4600.0
_SPAN_OVER_DEPTH: Mapping[Level, float] = {"floor": 11, "roof": 16}


@dataclass(frozen=True, eq=False)
class Design:
    tank: Tank
    plates: Mapping[WallKind, WallPlate]
    slabs: Mapping[Level, Slab]
    walls: Mapping[WallKind, WallSteel]
    frames: Mapping[Level, Framing] = field(default_factory=dict)
    beams: Mapping[Level, Mapping[Kind, tuple[Girder, Caged]]] = field(default_factory=dict)
    column: Column | None = None


def _inner_size(given: RectangularParameters, wall: float) -> tuple[float, float, float]:
    """In steps of 100 mm; by default half as long again as it is wide."""
    partitions, volume = (given.compartments - 1) * wall, given.volume or 0.0
    if given.length and given.width:
        return (
            given.length,
            given.width,
            given.height
            or max(round_up(volume / (given.length - partitions) / given.width + given.freeboard, 100), 1000),
        )
    height = given.height or usual_height(given)
    area = volume / (height - given.freeboard)
    width = given.width or max(
        round_up(area / (given.length - partitions) if given.length else math.sqrt(area / 1.5), 100), 1200
    )
    return given.length or max(round_up(area / width + partitions, 100), 1200), width, height


def _asked(given: RectangularParameters, level: Level, is_inner: bool) -> SizeParameters:
    return (
        (given.floor_beam, given.inner_floor_beam) if level == "floor" else (given.roof_beam, given.inner_roof_beam)
    )[is_inner]


def _with_room(tank: Tank) -> Tank:
    """Beams are wide enough for the walls' bars to pass inside theirs, and columns for the beams' bars."""
    given, beams = tank.given, {}
    for (level, is_inner), size in tank.beams.items():
        asked, has_wall = _asked(given, level, is_inner), not is_inner or given.compartments > 1
        width, depth = (
            round_up(tank.wall + 100, 50) * has_wall,
            round_up(tank.slab(level) + 270, 10),
        )
        beams[level, is_inner] = Size(
            asked.width or max(size.width, width), asked.depth or round_up(max(size.depth, depth), 50)
        )
    widest = max(
        (
            own.width
            for (_, is_inner), own in beams.items()
            if not is_inner or (given.columns == "perimeter" and max(tank.panels) > 1)
        ),
        default=-100,
    )
    length, width, height = _inner_size(given, tank.wall)
    return replace(
        tank,
        length=length,
        width=width,
        height=height,
        beams=beams,
        column=(given.column.side or max(tank.column, widest + 100)) * bool(beams),
    )


def _first_guess(given: RectangularParameters) -> Tank:
    wall = first_wall(given, _inner_size(given, 200)[2])
    length, width, height = _inner_size(given, wall)
    count = given.compartments
    along = count * min(math.ceil(length / count / _WIDEST_PANEL), MOST_PANELS // count)
    panels = (count, 1) if given.ground else given.panels or (along, math.ceil(width / _WIDEST_PANEL))
    span = min(length / panels[0], width / panels[1])
    roof = (given.roof_thickness or max(round_up(span / 35, 10), sum(given.roof_covers) + 60)) * given.has_roof
    beams: dict[tuple[Level, bool], Size] = {}
    for level, ratio in list(_SPAN_OVER_DEPTH.items())[: (1 + given.has_roof) * (not given.ground)]:
        for is_inner in (False, True)[: 1 + (max(panels) > 1)]:
            reach = (
                max(length, width)
                if given.columns == "corners"
                else min(length, width)
                if is_inner
                else max(length / panels[0], width / panels[1])
            )
            beams[level, is_inner] = Size(200, round_up(reach / ratio, 50))
    return _with_room(
        Tank(
            given, given.design_code(), length, width, height, wall, first_floor(given, span / 28), roof, panels, beams
        )
    )


def _refuse_misfits(tank: Tank) -> None:
    given = tank.given
    for (level, is_inner), size in tank.beams.items():
        key, has_wall = f"{'inner_' * is_inner}{level}_beam", not is_inner or given.compartments > 1
        for name, value, least in (
            ("width", size.width, (tank.wall + 100) * has_wall),
            ("depth", size.depth, tank.slab(level) + (230 if level == "floor" else 170)),
        ):
            if value < least:
                raise refusal(NO_ROOM(least=least), f"{key}.{name}")
        if (not is_inner or given.columns == "perimeter") and tank.column < size.width + 100:
            raise refusal(
                Text(
                    "must be 100 mm more than the beams' width, {width:.0f} mm",
                    "phải lớn hơn bề rộng dầm {width:.0f} mm ít nhất 100 mm",
                )(width=size.width),
                "column.side",
            )
    clear = min(high - low for level in tank.levels for axis in (0, 1) for low, high in tank.clear_spans(level, axis))
    if clear < max(700, *(own.side + 500 for level in tank.levels for own in tank.holes(level)), 0):
        message = Text(
            "a panel is only {clear:.0f} mm clear; use fewer compartments or panels, or leave out the manhole and sump",
            "một ô bản chỉ rộng {clear:.0f} mm; hãy giảm số ngăn hoặc số ô bản, hoặc bỏ lỗ thăm và rốn bể",
        )
        raise refusal(message(clear=clear))
    if min(tank.wall_top(own.axis, own.line) for own in tank.walls) < 600:
        raise refusal(
            Text("leaves less than 600 mm of wall under the roof beams", "chỉ còn dưới 600 mm bản thành dưới dầm nắp"),
            "height",
        )
    if tank.height > 9000 or tank.length > 30_000 or tank.width > 15_000:
        raise refusal(
            Text("needs a tank over 30 × 15 × 9 m; divide it", "cần bể lớn hơn 30 × 15 × 9 m; hãy chia nhỏ"), "volume"
        )


def _plates(tank: Tank) -> Design:
    plates = wall_plates(tank)
    slabs = {level: design_slab(tank, level, plates) for level in tank.levels}
    return Design(tank, plates, slabs, design_walls(tank, plates, slabs))


def _with_frames(design: Design) -> Design:
    tank = design.tank
    frames = {level: framing(tank, level) for level in tank.levels}
    beams = {level: design_beams(own, design.slabs[level], design.walls) for level, own in frames.items()}
    return replace(design, frames=frames, beams=beams, column=design_column(tank, frames))


def _thickened(design: Design) -> Tank:
    tank, given, founded = design.tank, design.tank.given, design.tank.founded
    sinks = not founded or all(own.holds for own in founded.flotation(QUIET))
    return _with_room(
        replace(
            tank,
            wall=thicker(tank.wall, given.wall_thickness, all(own.is_easy for own in design.walls.values())),
            floor=thicker(tank.floor, given.floor_thickness, sinks and design.slabs["floor"].is_easy),
            roof=tank.roof and thicker(tank.roof, given.roof_thickness, design.slabs["roof"].is_easy),
        )
    )


def _enlarged(design: Design) -> Tank:
    tank, beams = design.tank, dict(design.tank.beams)
    for (level, is_inner), size in beams.items():
        if not all(caged.is_easy for kind, (_, caged) in design.beams[level].items() if kind[1] == is_inner):
            tallest = tank.top() - 600 if level == "roof" else 2000
            beams[level, is_inner] = deeper(size, _asked(tank.given, level, is_inner), tallest)
    grows = design.column and not design.column.holds and tank.column < 1300
    return _with_room(replace(tank, beams=beams, column=tank.column + 50 * bool(grows)))


def sized_design(given: RectangularParameters, reserve: float) -> Design:
    tank = replace(_first_guess(given), reserve=reserve)
    while True:  # sizes only grow, up to their bounds
        _refuse_misfits(tank)
        design = _plates(tank)
        if (tank := _thickened(design)) != design.tank:
            continue
        if not tank.beams:
            return design
        trial = _with_frames(design)
        while (tank := _enlarged(trial)) != trial.tank:
            trial = _with_frames(replace(trial, tank=tank))
        if tank == design.tank:
            return trial
