"""The kerb round a manhole, and the box of a sump. Both are square; the slab's own bars are trimmed elsewhere."""

import math
from dataclasses import dataclass, replace
from itertools import compress, product

import shapely

from rcdraw.codes.sections import SectionCode
from rcdraw.detailing.fitting import Site, steps
from rcdraw.detailing.links import lapped_ring
from rcdraw.detailing.mats import filling
from rcdraw.detailing.panel import full_anchorage
from rcdraw.elements import groups
from rcdraw.elements.tanks.parameters import TankParameters
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.concrete import Part, Prism
from rcdraw.model.geometry import Box, Point, Y, Z, frame, turned
from rcdraw.model.text import Text
from rcdraw.model.units import round_up

KERB_HEIGHT, SUMP_SIDE, SUMP_DEPTH = 150.0, 600.0, 200.0
_QUARTER = math.pi / 2


@dataclass(frozen=True)
class Hole:
    centre: Point
    side: float

    @property
    def box(self) -> Box:
        (x, y), half = self.centre, self.side / 2
        return x - half, y - half, x + half, y + half

    def outline(self, margin: float = 0.0) -> shapely.Polygon:
        return shapely.box(*self.box).buffer(margin, join_style="mitre")

    def ring(self, code: SectionCode, group: BarGroup, margin: float, levels: list[float]) -> BarSet:
        """Closed links round it, whose outsides lie `margin` from its edges."""
        half = self.side / 2 + margin - 4
        link = lapped_ring(code, shapely.box(-half, -half, half, half), 8, 300)
        return BarSet.repeated(group, link, [(*self.centre, z) for z in levels])

    def round_it(self, bar: Bar, places: list[float], sides: int = 4) -> list[list[Bar]]:
        """A bar laid out about its middle, at places along Y, and turned to each side."""
        return [
            [bar.moved(turned(_QUARTER * n, (*self.centre, 0)) @ frame(Y * y)) for y in places] for n in range(sides)
        ]


def kerb_width(cover: float) -> float:
    return round_up(2 * cover + 76, 50)


def kerb_height(given: TankParameters) -> float:
    """It rises above any soil on the roof."""
    return KERB_HEIGHT + ((given.ground and given.ground.over_roof) or 0.0)


def kerb_part(hole: Hole, number: int, level: float, height: float, cover: float) -> Part:
    body = Prism(hole.outline(kerb_width(cover)) - hole.outline(), height, frame(Z * level))
    return Part(f"kerb.{number}", Text("Kerb of the manhole", "Gờ lỗ thăm"), "beam", body)


def kerb_bars(site: Site, code: SectionCode, hole: Hole, levels: tuple[float, float, float], cover: float) -> None:
    """U-bars from the first level, over a kerb from the second to the third, with rings inside them."""
    size, width, top = 8, kerb_width(cover), levels[2] - cover - 4
    near, far = hole.side / 2 + width / 2 - 26, hole.side / 2 + width / 2 + 26
    bar = bent_bar([(near, 0, levels[0]), (near, 0, top), (far, 0, top), (far, 0, levels[0])], size, code.mandrel(size))
    places, slack, found = filling(-hole.side / 2 + 60, hole.side / 2 - 60, 200).tolist(), width / 2 - cover - 30, []
    trial = site.copy()
    for side, bars in enumerate(hole.round_it(bar, places)):
        moves = [frame(turned(_QUARTER * side)[:3, :3] @ (x, y, 0)) for x in steps(slack, 5) for y in steps(48, 16)]
        found += [own for settled in trial.settle([BarSet.of(groups.KERB, bars)], moves) for own in settled]
    rings = [top - 22 - 200 * n for n in range(math.ceil((top - 50 - levels[1]) / 200))]
    site.add(*([BarSet.of(groups.KERB.part("loop"), found)] if found else []))
    site.settle([hole.ring(code, groups.KERB.part("ring"), width / 2 + 4, rings)], [frame()])


def corner_diagonals(
    site: Site, code: SectionCode, group: BarGroup, hole: Hole, level: float, cover: float, within: shapely.Polygon
) -> None:
    """Between the mats, at each corner that has room in the slab. One may move a little, to pass upright bars."""
    half, off = full_anchorage(QUIET, code, 10) + 50, hole.side / 2 + (cover + 15) / 2**0.5
    ends = [(off + own * half / 2**0.5, off - own * half / 2**0.5, level) for own in (-1, 1)]
    rise = 5.0 * (half > off * 2**0.5 - 10)  # where they cross
    bars = [own[0].moved(frame(Z * rise * (-1) ** n)) for n, own in enumerate(hole.round_it(bent_bar(ends, 10), [0.0]))]
    nudges = sorted(product(range(0, 65, 8), steps(50, 25), steps(10, 5)), key=lambda own: own[0] + abs(own[1]))
    trial, found = site.copy(), list[Bar]()
    for number, bar in enumerate(bars):
        if within.contains(shapely.linestrings(bar.points[:, :2])):
            axes = turned(_QUARTER * (number + 0.5))[:3, :3]  # away from the corner, and along the bar
            moves = [axes @ own for own in nudges]
            inside = shapely.contains(within, shapely.linestrings([(bar.points + own)[:, :2] for own in moves]))
            for settled in trial.settle([BarSet.of(group, [bar])], [frame(own) for own in compress(moves, inside)]):
                found += settled
    site.add(*([BarSet.of(group, found)] if found else []))


def sump_wall(covers: tuple[float, float]) -> float:
    return max(round_up(2 * max(covers) + 40, 50), 150)


def sump_parts(hole: Hole, number: int, floor: float, covers: tuple[float, float]) -> list[Part]:
    """It hangs under an opening in the floor."""
    label, wall = Text("Sump", "Rốn bể"), sump_wall(covers)
    return [
        Part(
            f"sump.{number}.wall",
            label,
            "wall",
            Prism(hole.outline(wall) - hole.outline(), SUMP_DEPTH, frame(Z * (-floor - SUMP_DEPTH))),
        ),
        Part(
            f"sump.{number}.floor",
            label,
            "footing",
            Prism(hole.outline(wall), wall, frame(Z * (-floor - SUMP_DEPTH - wall))),
        ),
    ]


def sump_bars(site: Site, code: SectionCode, hole: Hole, floor: float, covers: tuple[float, float]) -> None:
    """One layer in the middle of its walls: U-bars both ways, which rise to the top mat, and rings."""
    size, wall = 10, sump_wall(covers)
    half, low, top = hole.side / 2 + wall / 2, -floor - SUMP_DEPTH - wall / 2, -covers[0] - 60
    places = filling(-hole.side / 2 + 25, hole.side / 2 - 25, 150).tolist()
    for side in (0, 1):
        bottom = low + (side - 0.5) * size
        bar = bent_bar(
            [(-half, 0, top + side * size), (-half, 0, bottom), (half, 0, bottom), (half, 0, top + side * size)],
            size,
            code.mandrel(size),
        )
        site.add(replace(BarSet.of(groups.SUMP.part("loop"), hole.round_it(bar, places, 2)[side]), spacing=(150,)))
    site.add(hole.ring(code, groups.SUMP.part("ring"), wall / 2 + size / 2 + 8.5, [low + 90, -floor - 30]))
