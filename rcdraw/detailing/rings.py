"""Bars round the Z axis: hoops cut from stock with staggered laps, and bars in radial planes."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from rcdraw.codes.interface import Code
from rcdraw.detailing.cages import FACES, Cage
from rcdraw.detailing.fitting import steps
from rcdraw.detailing.panel import full_lap
from rcdraw.model.bars import BarGroup, BarSet, limit_bar_count
from rcdraw.model.bending import Bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.concrete import FACET
from rcdraw.model.geometry import Array, Point, X, Y, array, frame, turned
from rcdraw.model.shape import BarShape, Bend, Straight
from rcdraw.model.text import Text
from rcdraw.model.units import round_up

SLACK = FACET + 0.6  # added to the cover on a curved face, for the facets and the chords of the model
LEAST_LAP = 50  # diameters: a hoop is in tension all its life
PHASES = 4  # rings in a row whose laps all lie apart
_ROWS = {"top": Text("top", "lớp trên"), "bottom": Text("bottom", "lớp dưới")}


@dataclass(frozen=True)
class Ring:
    """By radius and level. Its pieces lie by turns at `place` and `beside` it, so that their ends lap side by side."""

    place: Point
    beside: Point


def hoop_lap(code: Code, diameter: int) -> float:
    return max(full_lap(QUIET, code, diameter, share=1 / PHASES), round_up(LEAST_LAP * diameter, 50))


def arc(place: Point, start: float, length: float, diameter: int) -> Bar:
    """Level, anticlockwise from the angle `start`."""
    radius, level = place
    shape = BarShape(diameter, (Straight(0.0), Bend(radius, length / radius), Straight(0.0)))
    return Bar(shape, turned(start + math.pi / 2, (radius * math.cos(start), radius * math.sin(start), level)))


def _true_to_radius(group: BarGroup, bars: Sequence[Bar]) -> BarSet:
    """Long arcs that a bender could not tell apart still keep their own radii, or their laps would cross."""
    found, shapes = BarSet.of(group, bars), tuple(own.shape for own in bars)
    return replace(found, shapes=shapes) if len({own.bends[0].radius for own in shapes}) > 1 else found


def hoops(
    code: Code,
    group: BarGroup,
    diameter: int,
    rings: Sequence[Ring],
    stock: float,
    spacing: float = 0.0,
    phase: float = 0.0,
) -> list[BarSet]:
    """A set for each number of pieces. From ring to ring, after `phase`, the laps turn by a quarter of a piece."""
    lap, found = hoop_lap(code, diameter), dict[int, list[list[Bar]]]()
    shapes: dict[Point, BarShape] = {}
    for number, ring in enumerate(rings):
        count = 2 * math.ceil(math.pi * max(ring.place[0], ring.beside[0]) / (stock - lap - 10))
        limit_bar_count(count * len(rings))
        pieces, share = [], math.tau / count
        for index in range(count):
            place = ring.beside if index % 2 else ring.place
            length = round_up(share * place[0] + lap, 10)
            bar = arc(
                place, share * (index + (number + phase) / PHASES + 0.5) - length / place[0] / 2, length, diameter
            )
            pieces.append(replace(bar, shape=shapes.setdefault((place[0], length), bar.shape)))
        found.setdefault(count, []).append(pieces)
    return [
        replace(
            _true_to_radius(group, [ring[index] for index in range(count) for ring in own]),
            spacing=(spacing,) * bool(spacing),
            faces=count,
            development=lap,
        )
        for count, own in found.items()
    ]


@dataclass(frozen=True)
class Hoops:
    """Rings that are yet to be cut from stock."""

    group: BarGroup
    diameter: int
    rings: Sequence[Ring]
    spacing: float = 0.0
    phase: float = 0.0

    def sets(self, code: Code, stock: float) -> list[BarSet]:
        return hoops(code, self.group, self.diameter, self.rings, stock, self.spacing, self.phase)


def cage_rings(
    cage: Cage, group: BarGroup, radius: float, soffit: float, freed: Callable[[Point, int], float]
) -> Iterator[Hoops]:
    """The long bars of a round beam. `freed` gives the level at which a side bar, and a lap under it, have room."""
    for number, face in enumerate(FACES):
        size, rings = cage.bars(face).diameter, []
        for place in cage.places(face):
            if face == "side":
                radii = (radius + way * (cage.width / 2 - cage.inset(face)) for way in (-1, 1))
                rings += [Ring((r, (z := freed((r, soffit + place), size))), (r, z - size)) for r in radii]
            else:
                inward = -1 if face == "top" else 1
                z = soffit + cage.depth * (face == "top") + inward * cage.inset(face)
                rings.append(Ring((radius - place, z), (radius - place, z + inward * size)))
        remark = _ROWS.get(face, "") if cage.top.diameter == cage.bottom.diameter else ""  # they share their marks
        yield Hoops(replace(group.part(face), remark=remark), size, rings, phase=number / 3)


def radial_links(cage: Cage, group: BarGroup, place: Point, angles: Array, spacing: float) -> BarSet:
    """`place` is the middle of their soffit."""
    links = cage.links_at(group, np.zeros(len(angles)).tolist(), spacing)
    return replace(
        links,
        placements=array([turned(own) for own in angles]) @ frame((place[0], 0, place[1]), Y, -X) @ links.placements,
    )


def round_about(count: int, first: float = 0.0) -> list[Array]:
    """Turns by equal shares of a circle; `first` is in shares."""
    limit_bar_count(count)
    return [turned(math.tau * (n + first) / count) for n in range(count)]


def turns(radius: float, reach: float) -> list[Array]:
    """Moves of up to `reach` round the circle."""
    return [turned(own / radius) for own in steps(reach)]


def bearings(bars: BarSet) -> Array:
    middles = array([line.mean(axis=0) for line in bars.centre_lines])
    return array(np.arctan2(middles[:, 1], middles[:, 0]))


def folded(bars: BarSet) -> BarSet:
    """Radial bars, all turned into the XZ plane, to be measured together."""
    return replace(bars, placements=array([turned(-own) for own in bearings(bars)]) @ bars.placements)


def clears(bar: Bar, rings: Sequence[tuple[Ring, int]]) -> bool:
    """Whether a bar in the XZ plane passes some rings, each with its diameter."""
    line = shapely.linestrings(bar.points[:, ::2])
    return all(
        line.distance(shapely.points(place)) >= (size + bar.shape.diameter) / 2 - 0.2
        for ring, size in rings
        for place in (ring.place, ring.beside)
    )
