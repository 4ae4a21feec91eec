"""A conical hopper, hung from its ring: a membrane, with bending where the ring holds it."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rcdraw.analysis.revolution import POISSON
from rcdraw.codes.bulk.solids import Slope
from rcdraw.detailing.laps import Interval
from rcdraw.elements.members import SPACINGS, Member, bending
from rcdraw.elements.silos.circular.silo import Silo
from rcdraw.elements.silos.outlet import Profile, chosen_bars
from rcdraw.elements.sizes import shared_diameter
from rcdraw.elements.strips import Strip
from rcdraw.model.geometry import Array, array
from rcdraw.model.notation import SpacedBars
from rcdraw.model.text import Text


@dataclass(frozen=True, eq=False)
class ConeZone:
    """Hoops on both faces, between two distances down the slope."""

    along: Interval
    strip: Strip
    bars: SpacedBars


@dataclass(frozen=True, eq=False)
class ConeDesign:
    silo: Silo
    profile: Profile
    member: Member
    zones: tuple[ConeZone, ...]
    strip: Strip
    meridians: SpacedBars

    @property
    def hoop_layer(self) -> int:
        return max(own.bars.diameter for own in self.zones)

    def depth(self, layer: str) -> float:
        """Of the meridians."""
        return self.profile.centre(layer, self.hoop_layer, self.meridians.diameter)

    @property
    def holds(self) -> bool:
        pairs = [(self.strip, self.meridians), *((own.strip, own.bars) for own in self.zones)]
        return all(self.member.holds(strip, own.diameter, own.spacing, bars_only=False) for strip, own in pairs)


def cone_slope(silo: Silo, cone: Profile) -> Slope:
    return Slope(cone.slope, silo.inner * math.tan(cone.slope))


def hoop_tension(silo: Silo, cone: Profile, below: float) -> Array:
    """Per length of slope."""
    pressure = silo.contents.on_hopper(cone_slope(silo, cone), below) + silo.contents.concrete(silo.bottom) * math.cos(
        cone.slope
    )
    return array(pressure * silo.under(below)[0] / math.sin(cone.slope))


def ring_compression(silo: Silo, cone: Profile) -> Array:
    return array(silo.hung(0) / math.tan(cone.slope) * silo.inner)


def edge_moment(silo: Silo, cone: Profile) -> Array:
    """The shell would swell and the ring shrinks; the edge bends as that of a clamped cylinder, cracked to half its
    stiffness.
    """
    assert silo.ring
    stress = hoop_tension(silo, cone, 0) / silo.bottom + ring_compression(silo, cone) / (
        silo.ring.width * silo.ring.depth
    )
    return array(stress * silo.bottom**2 / 2 / math.sqrt(12 * (1 - POISSON**2)))


def design_cone(silo: Silo, cone: Profile, in_use: Collection[int]) -> ConeDesign:
    """A lower zone may take the diameter of the first, rather than add one to those `in_use`."""
    member, zones = Member(silo.code, silo.bottom, None, silo.reserve), list[ConeZone]()
    start = cone.along(-silo.ledge, 0)
    for number, along in enumerate(
        pairwise(np.linspace(start, cone.length, 2 + (cone.length - start > 2500)).tolist()), 1
    ):
        depths = np.linspace(along[0] * (number > 1), along[1], 5) * math.sin(cone.slope)
        tension = np.max([hoop_tension(silo, cone, own) for own in depths], axis=0)
        label = Text("Hoops, zone {n} from the top, each face", "Thép vòng, vùng {n} tính từ trên xuống, mỗi mặt")(
            n=number
        )
        strip = member.strip(f"hopper.zone_{number}", label, cone.cover, [bending(np.zeros(3), tension)])
        bars = chosen_bars(member, [strip], SPACINGS)[0]
        if zones and bars.diameter not in in_use:
            bars = SpacedBars(shared_diameter(bars.diameter, [zones[0].bars.diameter]), bars.spacing)
        zones.append(ConeZone(along, strip, bars))
    moment, label = (
        edge_moment(silo, cone),
        Text("Meridians at the ring, each face", "Thép đường sinh tại dầm vòng, mỗi mặt"),
    )
    forces = bending(moment, silo.hung(0) / math.sin(cone.slope))  # the membrane needs no shear for its equilibrium
    strip = member.strip("hopper.meridians", label, cone.cover + max(own.bars.diameter for own in zones), [forces])
    return ConeDesign(silo, cone, member, tuple(zones), strip, chosen_bars(member, [strip], SPACINGS[:3])[0])
