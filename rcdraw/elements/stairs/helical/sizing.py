"""Designs a helical stair's section as a beam in torsion, and sizes what was left out."""

import math
from dataclasses import dataclass, replace

from rcdraw.codes.sections import Limit
from rcdraw.detailing.cages import Cage
from rcdraw.detailing.rings import SLACK
from rcdraw.elements.girders import Caged, Girder
from rcdraw.elements.sizes import NO_ROOM, Size
from rcdraw.elements.stairs.finishing import is_stiff
from rcdraw.elements.stairs.helical.forces import HelixEffects
from rcdraw.elements.stairs.helical.helix import Helical
from rcdraw.elements.stairs.helical.parameters import HelicalBeamParameters, HelicalParameters, HelicalSlabParameters
from rcdraw.elements.stairs.path import Walk
from rcdraw.elements.stairs.steps import Flight, riser_count, usual_going
from rcdraw.elements.stairs.treads import Treads, sized_treads
from rcdraw.model.calculation import PRACTICE, QUIET, Calculation
from rcdraw.model.errors import refusal
from rcdraw.model.notation import CountedBars
from rcdraw.model.text import Text
from rcdraw.model.units import round_up

LONG_TERM = 4.0  # times the elastic deflection, for cracks and creep


@dataclass(frozen=True, eq=False)
class Design:
    helix: Helical
    effects: HelixEffects
    caged: Caged


def girder_of(effects: HelixEffects) -> Girder:
    """Its cover is more than it need be on the centre-line, since the inner edge is steeper."""
    helix, small = effects.helix, CountedBars(2, 14)
    cover = math.ceil((helix.given.cover + SLACK + 4) / helix.steepest * helix.flight.cosine)
    blank = Cage(helix.code, helix.size.width, helix.size.depth, cover, 8, small, small, CountedBars(0, 12), True)
    top, bottom = effects.equivalent(effects.cases(1)).max(axis=(0, 1)).tolist()
    label = Text("Helical beam", "Dầm xoắn") if helix.treads else Text("Helical slab", "Bản thang xoắn")
    return Girder("beam", label, blank, effects.stations(), {1: bottom, -1: top}, None, reserve=helix.reserve)


def deflection_limit(record: Calculation, effects: HelixEffects) -> Limit:
    code, label = effects.helix.code, Text("Long-term deflection", "Độ võng dài hạn")
    found = record.step(label, f"f = {LONG_TERM:g}*f_0", "mm", PRACTICE, "deflection", f_0=effects.deflection)
    return Limit(
        "deflection",
        label,
        code.clause("deflection_limit"),
        found,
        code.deflection_limit(record, effects.helix.walk.length),
        "mm",
        "concrete",
    )


def _first_guess(given: HelicalParameters, reserve: float) -> Helical:
    """Without a radius, the steps have their usual going."""
    count, code = riser_count(given), given.design_code()
    wanted = (count * usual_going(given.height / count) - 2 * given.straight) / given.sweep
    radius = given.radius or round_up(max(wanted, given.width / 2 + 350, 0.85 * given.width), 50)
    if radius < given.width / 2 + 250:
        raise refusal(Text("leaves a well under 250 mm in radius", "làm giếng thang có bán kính dưới 250 mm"), "radius")
    length = radius * given.sweep + 2 * given.straight
    if not given.riser:  # the room is fixed, so the count follows the pace
        count = min(
            range(math.ceil(given.height / 185), math.floor(given.height / 130) + 2),
            key=lambda own: abs((2 * given.height + length) / own - 615),
        )
    flight, walk = (
        Flight(given, count, length / count),
        Walk(given.straight, given.height / length, radius, given.sweep * (1 if given.hand == "left" else -1)),
    )
    if not 0.2 <= walk.gradient <= 0.9:
        raise refusal(
            Text(
                "gives a slope outside 11° to 42°; change the radius or the sweep",
                "cho độ dốc ngoài khoảng 11° đến 42°; hãy đổi bán kính hoặc góc xoay",
            ),
            "height",
        )
    if isinstance(given, HelicalBeamParameters):
        size = Size(given.beam.width or 300, given.beam.depth or round_up(max(length / 20, 350), 50))
        if size.width < 2 * given.cover + 200 or size.depth < 300:
            raise refusal(
                Text("a helical beam needs {width:.0f} × 300 mm or more", "dầm xoắn cần từ {width:.0f} × 300 mm")(
                    width=2 * given.cover + 200
                ),
                "beam",
            )
        return Helical(given, flight, walk, code, size, sized_treads(Treads(flight, given, walk, code, 0)), reserve)
    assert isinstance(given, HelicalSlabParameters)
    if (given.waist or 1e3) < 2 * given.cover + 150:
        raise refusal(NO_ROOM(least=2 * given.cover + 150), "waist")
    return Helical(
        given, flight, walk, code, Size(given.width, given.waist or round_up(2 * given.cover + 160, 10)), None, reserve
    )


def _is_roomy(helix: Helical, cage: Cage) -> bool:
    """At the inner edge, where bars and their laps are steepest: for both rows, and for the links' hooks."""
    size = max(cage.top.diameter, cage.bottom.diameter)
    rows = 2 * (cage.cover / helix.flight.cosine + cage.link + (cage.link + 2 * size + 2) / helix.steepest)
    pitch = (
        max(cage.pitch("top"), cage.pitch("bottom")) if helix.treads else min(cage.pitch("top"), cage.pitch("bottom"))
    )
    return helix.height >= rows + 10 and pitch >= cage.least_pitch("top") + 4 * size * (1 / helix.steepest - 1)


def sized_helix(given: HelicalParameters, reserve: float) -> Design:
    helix = _first_guess(given, reserve)
    while True:  # sizes only grow, up to their bounds
        effects, size = HelixEffects(helix), helix.size
        design = Design(helix, effects, girder_of(effects).design())
        if (
            design.caged.is_easy
            and _is_roomy(helix, design.caged.cage)
            and design.caged.cage.top.diameter <= (22 if helix.treads else 18)
            and is_stiff(effects.deflection)
            and deflection_limit(QUIET, effects).holds
        ):
            return design
        if isinstance(given, HelicalBeamParameters):
            is_wider = (
                not given.beam.width and size.width < 600 and (size.depth >= 1.4 * size.width or bool(given.beam.depth))
            )
            size = Size(
                size.width + 50 * is_wider,
                size.depth + 50 * (not is_wider and not given.beam.depth and size.depth < 900),
            )
        elif not getattr(given, "waist", None) and size.depth < 500:
            size = Size(size.width, size.depth + 20)
        if size == helix.size:
            return design
        helix = replace(helix, size=size)
