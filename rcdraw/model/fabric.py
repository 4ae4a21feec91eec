"""Welded wire that is scheduled by piece: panels with a foam core, and the strips that splice them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Literal

import numpy as np

from rcdraw.model.geometry import Array, Point, X, Z, array, frame, norm, transformed, unit
from rcdraw.model.notation import STEEL_DENSITY, bar_area
from rcdraw.model.text import Words
from rcdraw.model.units import round_down

PANEL_WIDTH = 1200.0
SHORTEST_PANEL, LONGEST_PANEL = 2000.0, 6000.0
STRIP_LENGTH, STRIP_LAP = 1200.0, 100.0
# From the core to the middle of a panel's mesh, and to its welds.
MESH_OFFSET, WELD_OFFSET = 20.0, 16.5
TRUSS_SPACING = 100.0
Wire = tuple[Array, Array]


@dataclass(frozen=True)
class Fabric:
    """A square mesh."""

    wire: float = 3.0
    pitch: float = 50.0
    strength: float = 500.0

    @property
    def area(self) -> float:
        """Per millimetre, each way."""
        return bar_area(self.wire) / self.pitch

    def __str__(self) -> str:
        return f"Ø{self.wire:g}a{self.pitch:g}"


@dataclass(frozen=True)
class Truss:
    """The diagonal wires through a core. Each pitch has two, which run `run` along the panel."""

    pitch: float
    run: float
    wire: float = 3.8

    @property
    def density(self) -> float:
        """Wires in a square millimetre."""
        return 2 / (self.pitch * TRUSS_SPACING)


@dataclass(frozen=True)
class WireSheet:
    """One piece of wire: a section in Y and Z, along X. A girder's cross wires zigzag."""

    fabric: Fabric
    section: tuple[Point, ...]
    length: float
    is_girder: bool = False

    @cached_property
    def corners(self) -> Array:
        return np.insert(array(self.section), 0, 0, axis=1)

    @cached_property
    def legs(self) -> tuple[int, ...]:
        return tuple(round(norm(end - start)) for start, end in pairwise(self.corners))

    @property
    def turn(self) -> int:
        """At its first bend, in degrees."""
        chords = [unit(end - start) for start, end in pairwise(self.corners)]
        return round(math.degrees(math.acos(min(float(chords[0] @ chords[1]), 1)))) if len(chords) > 1 else 0

    @property
    def form(self) -> Literal["flat", "L", "U", "girder"]:
        return "girder" if self.is_girder else "flat" if len(self.legs) == 1 else "L" if len(self.legs) == 2 else "U"

    @property
    def signature(self) -> tuple[object, ...]:
        return str(self.fabric), self.form, *min(self.legs, self.legs[::-1]), self.turn, round(self.length)

    def wires(self) -> Iterator[Wire]:
        pitch = self.fabric.pitch
        places = np.arange(self.length % pitch / 2, self.length + 1e-6, pitch).tolist()
        if self.is_girder:
            left, top, right = self.corners
            yield from ((own, own + X * self.length) for own in self.corners)
            for x in places[:-1]:
                yield from ((own + X * at, top + X * (x + pitch / 2)) for own in (left, right) for at in (x, x + pitch))
            return
        for start, end in pairwise(self.corners):
            yield from ((start + X * x, end + X * x) for x in places)
            for along in np.arange(norm(end - start) % pitch / 2 + pitch / 2, norm(end - start), pitch):
                yield start + unit(end - start) * along, start + unit(end - start) * along + X * self.length

    @cached_property
    def mass(self) -> float:
        """Of a mesh, it is nominal."""
        length = 2 * sum(self.legs) * self.length / self.fabric.pitch
        if self.is_girder:
            length = sum(norm(end - start) for start, end in self.wires())
        return length * bar_area(self.fabric.wire) * STEEL_DENSITY


@dataclass(frozen=True, eq=False)
class Splice:
    """A run of lapped strips, or one girder. Keys nest with dots, as those of bar groups do."""

    key: str
    use: Words
    run: WireSheet
    placement: Array

    @cached_property
    def piece(self) -> WireSheet:
        run = self.run
        length = run.length if run.is_girder else min(max(round_down(run.length, 10), 100), STRIP_LENGTH)
        return WireSheet(run.fabric, run.section, length, run.is_girder)

    @cached_property
    def placements(self) -> list[Array]:
        """Of its pieces, which cover the run."""
        spare = self.run.length - self.piece.length
        starts = (
            np.linspace(0, spare, math.ceil(spare / (STRIP_LENGTH - STRIP_LAP)) + 1) if spare >= 10 else [spare / 2]
        )
        return [self.placement @ frame(X * own) for own in starts]

    def moved(self, placement: Array) -> "Splice":
        return Splice(self.key, self.use, self.run, placement @ self.placement)


@dataclass(frozen=True, eq=False)
class CorePanel:
    """A rectangle of core with a mesh on each face. It starts at the origin, and its trusses run along X."""

    length: float
    width: float
    core: float
    truss: Truss
    fabric: Fabric
    placement: Array

    @property
    def signature(self) -> tuple[object, ...]:
        return round(self.length), round(self.width), round(self.core), round(self.truss.pitch), str(self.fabric)

    @property
    def face(self) -> WireSheet:
        return WireSheet(self.fabric, ((0, 0), (self.width, 0)), self.length)

    @property
    def faces(self) -> list[Array]:
        """The placements of its two meshes."""
        return [self.placement @ frame(Z * own) for own in (-MESH_OFFSET, self.core + MESH_OFFSET)]

    @property
    def corners(self) -> Array:
        flat = array([(0, 0), (self.length, 0), (self.length, self.width), (0, self.width)])
        return transformed(self.placement, np.insert(flat, 2, 0, axis=1))

    def moved(self, placement: Array) -> "CorePanel":
        return CorePanel(self.length, self.width, self.core, self.truss, self.fabric, placement @ self.placement)


@dataclass(frozen=True)
class Blank:
    """A panel as it is ordered, at full width, and what is cut from it."""

    length: float
    pieces: tuple[CorePanel, ...]


@dataclass(frozen=True)
class Wirework:
    panels: tuple[CorePanel, ...] = ()
    splices: tuple[Splice, ...] = ()
    blanks: tuple[Blank, ...] = ()

    @property
    def pieces(self) -> tuple[CorePanel | Splice, ...]:
        return (*self.panels, *self.splices)
