"""The geometry of each system: its panels, and the axes of its beams and ties. The lowest supports are at Z = 0."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rcdraw.detailing.draping import Height
from rcdraw.elements.shells.parameters import RibbedParameters
from rcdraw.model.geometry import Array, Point, array, norm, turned, unit

SIGNS = ((1, 1), (-1, 1), (1, -1), (-1, -1))
HANGER_PITCH = 3000.0


@dataclass(frozen=True)
class Quadric:
    """A middle surface, by its level, slopes and second derivatives at the origin."""

    level: float
    slopes: Point
    curvatures: tuple[float, float, float]

    def __call__(self, x: ArrayLike, y: ArrayLike) -> Array:
        x, y, (xx, yy, xy) = array(x), array(y), self.curvatures
        return array(self.level + self.slopes[0] * x + self.slopes[1] * y + xx * x**2 / 2 + yy * y**2 / 2 + xy * x * y)

    def gradient(self, x: ArrayLike, y: ArrayLike) -> Array:
        x, y, (xx, yy, xy) = array(x), array(y), self.curvatures
        return array([self.slopes[0] + xx * x + xy * y, self.slopes[1] + yy * y + xy * x])


@dataclass(frozen=True, eq=False)
class Panel:
    """Between the axes of its beams."""

    centre: Array
    halves: Array
    surface: Quadric

    @cached_property
    def steepest(self) -> Array:
        """Its greatest slopes, along X and along Y."""
        return array(np.abs(self.surface.gradient(*(self.centre + array(SIGNS) * self.halves).T)).max(axis=1))


@dataclass(frozen=True, eq=False)
class Line:
    """The axis of a beam on a surface; or without one, of a level tie."""

    start: Array
    end: Array
    surface: Quadric | None = None

    @cached_property
    def length(self) -> float:
        return norm(self.end - self.start)

    @cached_property
    def direction(self) -> Array:
        return unit(self.end - self.start)

    @property
    def axis(self) -> int:
        return int(np.abs(self.direction).argmax())

    @cached_property
    def place(self) -> Array:
        """At its start and at Z = 0, with X along it."""
        return turned(math.atan2(*self.direction[::-1]), (*self.start, 0))

    def at(self, places: ArrayLike, left: float = 0.0) -> Array:
        return array(self.start + array(places)[..., None] * self.direction + left * self.place[:2, 1])

    def levels(self, places: ArrayLike) -> Array:
        return self.surface(*self.at(places).T) if self.surface else 0 * array(places)

    def height(self, above: float) -> Height:
        return lambda x, y: self.levels((np.stack([x, y], axis=-1) - self.start) @ self.direction) + above

    @cached_property
    def steepest(self) -> float:
        return float(np.abs(np.diff(self.levels([-400, -399, self.length + 399, self.length + 400]))[::2]).max())


@dataclass(frozen=True, eq=False)
class Form:
    """Beams and ties that are alike share a key. A straight beam starts where it is most compressed."""

    panels: Sequence[Panel]
    beams: Mapping[str, Sequence[Line]]
    ties: Mapping[str, Sequence[Line]]
    supports: Sequence[Array]
    props: Sequence[Array] = ()

    @cached_property
    def joints(self) -> dict[Point, list[tuple[Line, float]]]:
        """The beams that end at each, with the place along them."""
        found: dict[Point, list[tuple[Line, float]]] = {}
        for line in (own for lines in self.beams.values() for own in lines):
            for point, at in ((line.start, 0.0), (line.end, line.length)):
                found.setdefault((float(point[0]), float(point[1])), []).append((line, at))
        return found

    @cached_property
    def carriers(self) -> dict[str, str]:
        """For ties that hang from beams, the key of those beams."""
        return {
            key: name
            for key, (tie, *_) in self.ties.items()
            for name, lines in self.beams.items()
            if any(abs((own.at(own.length / 2) - tie.start) @ tie.place[:2, 1]) < 1 for own in lines)
        }

    def hangers(self, tie: Line) -> Array:
        """Places along it. Under four panels none is in the middle, where a joint stands and ties may cross."""
        bays = math.ceil(tie.length / HANGER_PITCH - 1e-6)
        return np.linspace(0, tie.length, (bays | (len(self.panels) > 1)) + 1)[1:-1]

    def panel_at(self, point: Array) -> Panel:
        return min(self.panels, key=lambda own: norm(own.centre - point))


def _whole(given: RibbedParameters, halves: Array) -> Form:
    corners, rises = (
        [halves * own for own in SIGNS],
        (given.rise[0], given.rise[-1] * (-1 if given.system == "saddle" else 1)),
    )
    surface = Quadric(sum(rises), (0, 0), (-2 * rises[0] / halves[0] ** 2, -2 * rises[1] / halves[1] ** 2, 0))
    pairs = {"x": ((3, 2), (1, 0)), "y": ((3, 1), (2, 0))}
    beams = {key: [Line(corners[i], corners[j], surface) for i, j in own] for key, own in pairs.items()}
    ties = {
        key: [Line(own.start, own.end) for own in lines] for key, lines in beams.items() if given.system == "arches"
    }
    return Form([Panel(0 * halves, halves, surface)], beams, ties, corners)


def _twisted(given: RibbedParameters, halves: Array) -> Form:
    surface, low = Quadric(given.rise[0], (0, 0), (0, 0, -given.rise[0] / halves.prod())), [-halves, halves]
    beams = {key: [Line(own, own * flip, surface) for own in low] for key, flip in (("x", (-1, 1)), ("y", (1, -1)))}
    return Form(
        [Panel(0 * halves, halves, surface)],
        beams,
        {"diagonal": [Line(low[0], low[1])]},
        low,
        [own * (1, -1) for own in low],
    )


def _composite(given: RibbedParameters, halves: Array) -> Form:
    rise, is_gabled, panels, beams = given.rise[0], given.system == "gabled", [], dict[str, list[Line]]()

    def line(start: Array, end: Array, surface: Quadric) -> Line:
        return Line(start, end, surface) if is_gabled else Line(end, start, surface)

    for signs in array(SIGNS[::-1]):
        corner, twist = halves * signs, rise / (halves * signs).prod()
        surface = (
            Quadric(rise, (0, 0), (0, 0, -twist))
            if is_gabled
            else Quadric(rise, (-rise / corner[0], -rise / corner[1]), (0, 0, twist))
        )
        panels.append(Panel(corner / 2, halves / 2, surface))
        for key, along in zip("xy", np.eye(2), strict=True):
            beams.setdefault(key, []).append(line(corner, corner * (1 - along), surface))
            if signs @ (1 - along) < 0:
                beams.setdefault(f"ridge_{key}", []).append(line(0 * corner, corner * along, surface))
    if is_gabled:
        ties = {
            key: [
                Line(halves * side * (1 - own) - halves * own, halves * side * (1 - own) + halves * own)
                for side in (-1, 1)
            ]
            for key, own in zip("xy", np.eye(2), strict=True)
        }
    else:
        ties = {key: [Line(-halves * own, halves * own)] for key, own in zip("xy", np.eye(2), strict=True)}
    supports = [halves * own for own in (SIGNS if is_gabled else ((1, 0), (-1, 0), (0, 1), (0, -1)))]
    return Form(panels, dict(sorted(beams.items(), key=lambda own: len(own[0]))), ties, supports)


def form_of(given: RibbedParameters) -> Form:
    build = _whole if given.is_curved else _twisted if given.system == "twisted" else _composite
    return build(given, array((given.length, given.width)) / 2)
