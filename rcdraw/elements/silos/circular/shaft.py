"""A round wall: its hoops in zones that follow the pressure, and its verticals."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rcdraw.analysis.revolution import BentCylinder, cylinder
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.rings import SLACK
from rcdraw.elements.hoops import HoopBand, hoop_bands
from rcdraw.elements.members import Member
from rcdraw.elements.section_parameters import CONCRETE_WEIGHT
from rcdraw.elements.silos.circular.silo import STUB, Silo
from rcdraw.elements.silos.contents import zone_stops
from rcdraw.elements.wall_lines import Joint, LineDesign, LineProblem, Run
from rcdraw.model.geometry import array
from rcdraw.model.text import Text
from rcdraw.model.units import round_down

SKIRT = Text("Supporting wall", "Tường đỡ")


@dataclass(frozen=True, eq=False)
class Shaft:
    """`prefix` begins the keys of its bars and its checks."""

    prefix: str
    levels: Interval
    bands: tuple[HoopBand, ...]
    upright: LineDesign
    member: Member

    @property
    def diameters(self) -> set[int]:
        return {*(own.size for own in self.bands), *self.upright.diameters}

    @property
    def holds(self) -> bool:
        return self.upright.holds and all(self.member.holds(own.strip, own.size, own.spacing) for own in self.bands)


def _shaft(
    silo: Silo, prefix: str, label: Text, stops: Sequence[float], joints: tuple[Joint, Joint], run: Run
) -> Shaft:
    cover, member = silo.given.cover, Member(silo.code, silo.wall, None, silo.reserve)
    bands = hoop_bands(
        member,
        f"{prefix}hoop",
        (cover, cover),
        stops,
        lambda own: silo.contents.on_wall(own[0]) * silo.inner * (not prefix),
        32,
    )
    layer = cover + SLACK + max(own.size for own in bands)
    upright = LineProblem(member, f"{prefix}vertical", label, (layer, layer), joints, [run]).design()
    return Shaft(prefix, (stops[0], stops[-1]), bands, upright, member)


def _joints(levels: Interval, embedded: tuple[float, float], cover: float, zone: float) -> tuple[Joint, Joint]:
    (low, high), end = levels, levels[1] - (cover + 40) * (not embedded[1])
    foot = Joint(Text("at the foot", "tại chân"), low - embedded[0], low, low + 20, low + zone)
    return foot, Joint(Text("at the top", "tại đỉnh"), high + (embedded[1] or -cover), end, end - 20, high - 300)


def _embedment(silo: Silo) -> float:
    return round_down(min(600, silo.ring.depth - 200), 50) if silo.ring else STUB - 200


def design_wall(silo: Silo) -> Shaft:
    """Clamped at its foot, where it cracks to half its stiffness. The empty silo may lift it in the wind."""
    given, decay = silo.given, 0.77 * math.sqrt(silo.radius * silo.wall)
    reach = min(given.height - silo.base, 8 * decay)
    levels = np.linspace(0, reach, 81)

    def bent(value: int) -> BentCylinder:
        return cylinder(
            silo.radius,
            silo.wall,
            reach,
            ("clamped", "free"),
            lambda z: silo.contents.pressing(value)(z + silo.base),
            levels,
        )

    found = [bent(own) for own in range(3)]
    lift = silo.overturning(silo.base) - given.factors.favourable * CONCRETE_WEIGHT * silo.wall * given.height
    moments = array([(-own.moment, own.moment) for own in found]).clip(0) / 2
    run = Run(levels + silo.base, moments, array([lift, 0, 0]), (abs(float(found[0].shear[0])) / 2, 0))
    joints = _joints((silo.base, given.height), (_embedment(silo), 0), given.cover, decay)
    return _shaft(
        silo,
        "",
        Text("Wall, verticals", "Thành, thép đứng"),
        zone_stops(silo.base, given.height - given.cover - 30, 2000),
        joints,
        run,
    )


def design_skirt(silo: Silo) -> Shaft:
    levels = silo.foot, silo.soffit
    run = Run(np.linspace(*levels, 9), np.zeros((3, 2, 9)))
    return _shaft(
        silo,
        "skirt.",
        SKIRT,
        levels,
        _joints(levels, (STUB - 200, min(_embedment(silo), 400)), silo.given.cover, 300),
        run,
    )


def compression(silo: Silo) -> tuple[float, float]:
    """What the wall has beside its friction and its weight, and the whole force of a supporting wall."""
    return float(silo.roof_load[0]) + silo.overturning(silo.base), float(silo.ring_load[0]) + silo.overturning(
        silo.foot
    )
