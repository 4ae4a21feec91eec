"""The bars of flat walls."""

from dataclasses import replace
from itertools import product

from rcdraw.detailing.fitting import Site, shifts
from rcdraw.detailing.mats import regular, spread
from rcdraw.detailing.walls import SPACER_GRID, WallLine
from rcdraw.elements import groups
from rcdraw.elements.silos.walled.bin import Bin
from rcdraw.elements.silos.walled.plan import Wall
from rcdraw.elements.silos.walled.sizing import Design
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.geometry import Array, Z, frame


def vertical_places(bin_: Bin, side: int, line: WallLine) -> Array:
    """From the middle of the wall."""
    return spread(-bin_.clear(side), bin_.clear(side), line.spacing)


def verticals(site: Site, design: Design, wall: Wall) -> None:
    bin_, line, face = design.bin, design.uprights[design.bin.plan.kind(wall)].line, design.bin.plan.inner_face(wall)
    moves = [frame(face[:3, 0] * own) for own in vertical_places(bin_, wall.side, line)]
    for lift in line.lifts(bin_.code, bin_.given.lift):
        site.add(
            *lift.sets(bin_.code, groups.VERTICAL.part(str(wall.number)), frame(face[:3, 3], Z, face[:3, 1]), moves)
        )


def band_group(wall: Wall, number: int) -> BarGroup:
    """The tie is band 0."""
    return groups.HORIZONTAL.part(f"{wall.number}.{number}")


def horizontals(site: Site, design: Design, wall: Wall) -> None:
    """The U-bars of walls that meet lie in tiers."""
    plan = design.bin.plan
    for number, band in enumerate((design.tie, *design.bands)):
        line = band.lines[plan.kind(wall)].line
        levels = spread(*band.levels, line.spacing, (wall.tier + 0.5) / plan.tiers - 0.5) + line.slot(0) * bool(
            line.faces
        )
        site.add(
            *line.sets(
                design.bin.code,
                band_group(wall, number),
                plan.inner_face(wall),
                [frame(Z * own) for own in levels],
                design.bin.given.stock_length,
            )
        )


def spacers(site: Site, design: Design, wall: Wall) -> None:
    bin_, face = design.bin, design.bin.plan.inner_face(wall)
    spacer = design.uprights[bin_.plan.kind(wall)].line.spacer(bin_.code).moved(frame(face[:3, 3], Z, face[:3, 1]))
    places = product(
        regular(600, max(bin_.given.height - 300, 600), SPACER_GRID),
        regular(200 - bin_.clear(wall.side), bin_.clear(wall.side) - 200, SPACER_GRID),
    )
    bars = BarSet.repeated(
        groups.SPACER.part(f"wall.{wall.number}"), spacer, [Z * z + face[:3, 0] * x for z, x in places]
    )
    site.settle([replace(bars, spacing=(SPACER_GRID,) * 2)], shifts(face[:3, 0], 64))
