"""Every bar of a rectangular tank. Later bars find room among the earlier ones."""

from functools import partial

from rcdraw.detailing.fitting import Site
from rcdraw.elements.column_ties import Ties
from rcdraw.elements.columns import Column
from rcdraw.elements.members import SIDES
from rcdraw.elements.tanks.openings import sump_bars
from rcdraw.elements.tanks.rectangular import wall_bars
from rcdraw.elements.tanks.rectangular.beam_bars import BeamLine
from rcdraw.elements.tanks.rectangular.parts import column_places
from rcdraw.elements.tanks.rectangular.sizing import Design
from rcdraw.elements.tanks.rectangular.slab_bars import slab_bars, slab_extras
from rcdraw.model.bars import BarSet


def _frame(site: Site, design: Design) -> None:
    tank, places = design.tank, column_places(design.tank)
    if not design.column:
        return
    beams = [BeamLine(design, level, *own) for level in tank.levels for own in tank.beam_lines]
    site.add(design.column.bars(places, tank.top()))
    reserved = Site([own for beam in beams if beam.axis for own in beam.straights()])
    for beam in beams:
        beam.long_bars(site, reserved)
    for step in (BeamLine.links, BeamLine.side_bars):
        for beam in beams:
            step(beam, site)


def _ties(design: Design, column: Column) -> Ties:
    """Clear of the slabs' layers."""
    tank = design.tank
    layers = [
        (tank.top(level) - far, tank.top(level) - near)
        for level, slab in design.slabs.items()
        for near, far in (slab.layer(side, axis) for side in SIDES for axis in (0, 1))
    ]
    return Ties(column, column_places(tank), (column.foot, tank.top())).clear_of(layers)


def _slabs(site: Site, design: Design) -> int:
    return sum(slab_bars(site, slab) for slab in design.slabs.values())


def lay_out(design: Design) -> list[BarSet]:
    site, tank = Site(), design.tank
    _frame(site, design)
    for hole in tank.holes("floor"):
        sump_bars(site, tank.code, hole, tank.floor, tank.covers("floor"))
    for step in (wall_bars.verticals, wall_bars.horizontals):
        for wall in tank.walls:
            step(site, design, wall)
    if design.column:
        ties = _ties(design, design.column)
        site = ties.lay_before(site, partial(_slabs, design=design))
        design.column.face_bars(site, column_places(tank), tank.top())
        ties.lay_inner(site)
    else:
        _slabs(site, design)
        wall_bars.joint_bars(site, design)
    for slab in design.slabs.values():
        slab_extras(site, slab)
    for wall in tank.walls:
        wall_bars.spacers(site, design, wall)
    return site.sets
