"""A pyramidal hopper: tension both ways, and each face bent as the clamped triangle that its valleys enclose."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from rcdraw.analysis.polygon_plate import ClampedPolygon
from rcdraw.codes.bulk.solids import Slope
from rcdraw.elements.members import SPACINGS, Member, bending
from rcdraw.elements.silos.outlet import LAYERS, chosen_bars
from rcdraw.elements.silos.walled.bin import Bin, HopperFace
from rcdraw.elements.strips import Strip
from rcdraw.model.geometry import Array, array, unit
from rcdraw.model.notation import SpacedBars
from rcdraw.model.text import Text, joined


@dataclass(frozen=True, eq=False)
class FaceForces:
    bin: Bin
    face: HopperFace

    def slope(self, face: HopperFace) -> Slope:
        return Slope(
            face.slope,
            self.bin.depth
            * float(np.ptp(face.outline[2:, 0]))
            / float(np.ptp(face.outline[2:, 0]) - np.ptp(face.outline[:2, 0])),
        )

    def solid_pressure(self, face: HopperFace, below: float) -> Array:
        return self.bin.contents.on_hopper(self.slope(face), below)

    def own_weight(self, face: HopperFace) -> Array:
        return array(self.bin.contents.concrete(self.bin.bottom) * math.cos(face.slope))

    @cached_property
    def mean_pressure(self) -> Array:
        """Of the solid: at the centroid, or at the top if that is more."""
        centroid = -shapely.Polygon(self.face.outline).centroid.y * math.sin(self.face.slope)
        return array(np.maximum(*(self.solid_pressure(self.face, own) for own in (0, centroid))))

    @cached_property
    def unit_moments(self) -> dict[str, float]:
        """At the top edge; in a valley, for level bars alone; and in the span, level and sloping."""
        low, _, right, left = self.face.outline
        apex = left + (low - left) * self.slope(self.face).apex / self.bin.depth
        plate, shares = ClampedPolygon(array([apex, right, left])), np.linspace(0.05, 0.95, 19)[:, None]
        valleys = [
            -plate.edge_moments(own + shares * (apex - own)).min() / unit(apex - own)[1] ** 2 for own in (left, right)
        ]
        inner = np.vstack(
            [(1 - down) * (left + shares * (right - left)) + down * apex for down in np.linspace(0.1, 0.7, 13)]
        )
        level, sloping = (float(own.max()) for own in plate.moments(inner))
        inradius = shapely.Polygon(plate.corners).area * 2 / shapely.Polygon(plate.corners).length
        return {
            "top": -float(plate.edge_moments(left + shares * (right - left)).min()),
            "valley": max(valleys),
            "level": level,
            "sloping": sloping,
            "shear": inradius,
        }

    def level_tension(self, below: float, *, has_weight: bool = True) -> Array:
        """From the pressure on the next faces, per length of its own slope."""
        faces, ring = self.bin.faces, self.bin.ring_at(-below)
        widths, found = np.linalg.norm(np.roll(ring, -1, axis=0) - ring, axis=1), []
        for other in (faces[self.face.side - 1], faces[(self.face.side + 1) % len(faces)]):
            pressure = self.solid_pressure(other, below) + self.own_weight(other) * has_weight
            found.append(
                pressure
                * widths[other.side]
                / 2
                / math.tan(math.pi / len(faces))
                * math.sin(self.face.slope)
                / math.sin(other.slope) ** 2
            )
        return array(np.max(found, axis=0))

    def sloping_tension(self, below: float) -> Array:
        return array(self.bin.hung(below) * self.bin.unevenness / math.sin(self.face.slope))


@dataclass(frozen=True, eq=False)
class FaceDesign:
    """Strips and bars are by direction and layer."""

    forces: FaceForces
    strips: Mapping[tuple[str, str], Strip]
    bars: Mapping[tuple[str, str], SpacedBars]


@dataclass(frozen=True, eq=False)
class Pyramid:
    """The level bars of all faces are `rise` apart in height."""

    member: Member
    faces: Mapping[tuple[int, int], FaceDesign]
    rise: float

    @property
    def layer(self) -> int:
        """The thickest level bar."""
        return max(own.bars["level", layer].diameter for own in self.faces.values() for layer in LAYERS)

    @property
    def holds(self) -> bool:
        return all(
            self.member.holds(own.strips[key], bars.diameter, bars.spacing, bars_only=False)
            for own in self.faces.values()
            for key, bars in own.bars.items()
        )


def face_name(forces: FaceForces) -> Text:
    """With the faces that are like it."""
    names = ", ".join(f"P{own.side + 1}" for own in forces.bin.faces if own.key == forces.face.key)
    return Text("Hopper, face {names}", "Mặt phễu {names}")(names=names)


def _strips(
    member: Member, forces: FaceForces, number: int, direction: str, cover: float
) -> dict[tuple[str, str], Strip]:
    """At a valley the inner bars take all the tension. Shear is taken an effective depth from an edge."""
    pressure, moments = forces.mean_pressure + forces.own_weight(forces.face), forces.unit_moments
    tension = forces.sloping_tension(0)
    edge, label = moments["top"] * pressure, Text("sloping bars", "thép xiên")
    if direction == "level":
        tension = np.max([forces.level_tension(own * forces.bin.depth) for own in (0, 0.15, 0.3, 0.5)], axis=0)
        edge, label = (
            np.maximum(moments["valley"] * pressure, tension * (member.thickness / 2 - cover)),
            Text("level bars", "thép ngang"),
        )
    cases = {
        "inner": bending(edge, tension, max(moments["shear"] - member.thickness + cover, 0) * float(pressure[0])),
        "outer": bending(moments[direction] * pressure, tension),
    }
    return {
        (direction, layer): member.strip(
            f"hopper.{number}.{direction}.{layer}", joined([face_name(forces), label, LAYERS[layer]]), cover, [own]
        )
        for layer, own in cases.items()
    }


def design_pyramid(bin_: Bin, every: Sequence[FaceForces], spacing: float) -> Pyramid:
    """`spacing` is that of the sloping bars."""
    member, cover = Member(bin_.code, bin_.bottom, None, bin_.reserve), bin_.given.cover
    level = [_strips(member, own, n, "level", cover + 2) for n, own in enumerate(every, 1)]
    sines = [math.sin(own.face.slope) for own in every]
    rise = min(
        chosen_bars(member, list(own.values()), SPACINGS)[0].spacing * sine
        for own, sine in zip(level, sines, strict=True)
    )
    bars = [
        dict(zip(own, chosen_bars(member, list(own.values()), [rise / sine]), strict=True))
        for own, sine in zip(level, sines, strict=True)
    ]
    layer, faces = max(own.diameter for face in bars for own in face.values()), {}
    for number, (forces, strips, chosen) in enumerate(zip(every, level, bars, strict=True), 1):
        sloping = _strips(member, forces, number, "sloping", cover + layer)
        chosen |= dict(zip(sloping, chosen_bars(member, list(sloping.values()), [spacing]), strict=True))
        faces[forces.face.key] = FaceDesign(forces, strips | sloping, chosen)
    return Pyramid(member, faces, rise)
