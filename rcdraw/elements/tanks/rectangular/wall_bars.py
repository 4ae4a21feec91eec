"""The bars of the walls."""

from dataclasses import replace
from itertools import product

import numpy as np

from rcdraw.detailing.fitting import Site, shifts, steps
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.mats import lines_of, regular, spread, straight_bars
from rcdraw.detailing.panel import corner_inset
from rcdraw.detailing.walls import SPACER_GRID
from rcdraw.elements import groups
from rcdraw.elements.tanks.rectangular.sizing import Design
from rcdraw.elements.tanks.rectangular.tank import Tank, Wall
from rcdraw.model.bars import BarSet
from rcdraw.model.geometry import Array, X, Z, array, frame

_JOINT_SIZE = 10


def water_face(tank: Tank, wall: Wall) -> Array:
    """A point of it, at the middle of the wall and the level of the floor."""
    return array(np.eye(3)[1 - wall.axis] * tank.grid(1 - wall.axis)[wall.line] - wall.outward * tank.wall / 2)


def clear_lengths(tank: Tank, wall: Wall) -> list[Interval]:
    return tank.clear_spans("floor", wall.axis, wall.line)


def verticals(site: Site, design: Design, wall: Wall) -> None:
    tank, line, along = design.tank, design.walls[wall.kind].upright.line, np.eye(3)[wall.axis]
    places = np.concatenate([spread(*own, line.spacing, -0.15) for own in clear_lengths(tank, wall)])
    sets = line.sets(
        tank.code,
        groups.VERTICAL.part(wall.key),
        frame(water_face(tank, wall), Z, wall.outward),
        [frame(along * own) for own in places],
    )
    site.settle(sets, shifts(along, line.slack), lines_of(sets, along, places))


def horizontal_range(tank: Tank, band: Interval) -> Interval:
    return band[0], band[1] - (tank.given.cover + 50) * (not tank.roof and band[1] == tank.height)


def horizontals(site: Site, design: Design, wall: Wall) -> None:
    """Those of walls that meet lie at different levels."""
    tank, along = design.tank, np.eye(3)[wall.axis]
    for number, (band, own) in enumerate(design.walls[wall.kind].bands, 1):
        levels = spread(*horizontal_range(tank, band), own.line.spacing, 0.2 if wall.axis else -0.2)
        placement, group = (
            frame(water_face(tank, wall), along, wall.outward),
            groups.HORIZONTAL.part(f"{wall.key}.{number}"),
        )
        sets = own.line.sets(tank.code, group, placement, [frame(Z * z) for z in levels], tank.given.stock_length)
        site.settle(sets, shifts(Z, own.line.slack), lines_of(sets, Z, levels))


def joint_bars(site: Site, design: Design) -> None:
    """Inside the loops, where no beam or column has its own: along a wall's foot and head, and up its corners.

    Each moves from its corner of the loop to where the slab's bars and their hooks let it pass.
    """
    tank, size, stock = design.tank, _JOINT_SIZE, design.tank.given.stock_length
    for wall in tank.walls:
        line, along = design.walls[wall.kind].upright.line, np.eye(3)[wall.axis]
        reach = tank.spans[wall.axis] / 2 - tank.wall / 2
        for loop, way in list(zip(line.loops, (1, -1), strict=True))[: 1 + bool(tank.roof)]:
            depths = line.outsides[0] + loop.diameter + size / 2, line.outsides[1] - loop.diameter - size / 2
            level = loop.back + way * corner_inset(tank.code, loop.diameter, size)
            group, trial, pairs = groups.JOINT_BAR.part(wall.key), site.copy(), []
            nudges = sorted(product(range(0, int(depths[1] - depths[0]) // 2 + 1, 5), range(0, 100, 5)), key=sum)
            for depth, inward in zip(depths, (wall.outward, -wall.outward), strict=True):
                start = water_face(tank, wall) + wall.outward * depth + Z * level - along * reach
                pieces = straight_bars(tank.code, group, size, array([start]), 2 * reach * along, 0, stock, Z * way)
                moves = [frame(inward * x + Z * way * z) for x, z in nudges]
                pairs.append(trial.settle(pieces, moves, [[0] * len(own) for own in pieces]))
            for like in zip(*filter(None, pairs), strict=True):
                site.add(replace(like[0], placements=np.concatenate([own.placements for own in like]), spacing=()))
    layers = max(
        own.upright.line.thickest + max(band.line.thickest for _, band in own.bands) for own in design.walls.values()
    )
    half = tank.wall / 2 - tank.given.outer_cover - layers - 20
    offsets = [(x * half, y * half) for x in (-1, 1) for y in (-1, 1)] if half >= 25 else [(0, 0)]
    low, high = tank.covers("floor")[1] + 50 - tank.floor, tank.top() - tank.given.outer_cover - 10
    starts = array([(x + dx, y + dy, low) for x in tank.grid(0) for y in tank.grid(1) for dx, dy in offsets])
    for own in straight_bars(tank.code, groups.JOINT_BAR.part("corner"), 12, starts, Z * (high - low), 0, stock, X):
        site.settle(
            [replace(own, spacing=(), layer="")], [frame((x, y, 0)) for x in steps(10, 10) for y in steps(10, 10)]
        )


def spacers(site: Site, design: Design, wall: Wall) -> None:
    tank, line, along = design.tank, design.walls[wall.kind].upright.line, np.eye(3)[wall.axis]
    spacer = line.spacer(tank.code).moved(frame(water_face(tank, wall), Z, wall.outward))
    levels = regular(450, max(tank.wall_top(wall.axis, wall.line) - 250, 450), SPACER_GRID)
    places = [own for low, high in clear_lengths(tank, wall) for own in regular(low + 300, high - 300, SPACER_GRID)]
    bars = replace(
        BarSet.repeated(groups.SPACER.part(wall.key), spacer, [along * x + Z * z for z in levels for x in places]),
        spacing=(SPACER_GRID,) * 2,
    )
    site.settle([bars], [frame(along * x + Z * z) for z in steps(70, 35) for x in steps(70, 35)])
