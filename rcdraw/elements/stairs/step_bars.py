"""Concrete steps on a waist."""

import math
from dataclasses import replace
from itertools import product

from manifold3d import Manifold

from rcdraw.codes.sections import SectionCode
from rcdraw.detailing.fitting import Site, steps
from rcdraw.detailing.mats import regular
from rcdraw.elements.stairs.bar_groups import NOSING, STEP_BAR
from rcdraw.elements.stairs.path import Walk
from rcdraw.elements.stairs.steps import Flight
from rcdraw.model.bars import BarSet
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.concrete import Part, Prism, united
from rcdraw.model.geometry import Array, frame
from rcdraw.model.units import round_down


def step_blocks(
    walk: Walk, flight: Flight, count: int, half: float, under: float = 0.0, aside: float = 0.0
) -> Manifold:
    """Each from the inner corner of its step up to `under` below its tread."""
    blocks = []
    for n in range(count):
        plan = walk.plan(n * flight.going, (n + 1) * flight.going, half)
        blocks.append(Part("", "", "flight", Prism(plan, flight.riser, frame((0, aside, n * flight.riser - under)))))
    return united(blocks)


def step_bars(site: Site, code: SectionCode, walk: Walk, flight: Flight, count: int, place: Array) -> None:
    """A bar in each nosing, held by bent bars whose legs end in the waist. In a straight flight it is as long as
    the waist's cross bars."""
    cover, half = flight.given.cover + 6, flight.given.width / 2 - flight.given.cover - 10 * bool(walk.sweep)
    noses, bent = list[Bar](), list[Bar]()
    moves = sorted(product(range(0, 41 if walk.sweep else 1, 10), steps(40, 10)), key=lambda own: math.hypot(*own))
    for n in range(count):
        axes, top, row = place @ walk.axes(n * flight.going), flight.riser - cover, []
        noses.append(bent_bar([(cover + 20, way * half, top - 20) for way in (-1, 1)], 8).moved(axes))
        for left in regular(60 - half, half - 60, 300).tolist():
            run = round_down(flight.going * walk.stretch(left) - cover, 10)
            row.append(
                bent_bar([(cover, left, -40), (cover, left, top), (run, left, top)], 6, code.mandrel(6)).moved(axes)
            )
        trial = site.copy()
        trial.add(BarSet.of(NOSING, noses[-1:]))
        found = trial.room_for([BarSet.of(STEP_BAR, row)], [frame(axes[:3, :3] @ (x, y, 0)) for x, y in moves])
        bent += [bar for own in found for bar in own]
    site.settle([BarSet.of(NOSING, noses)], [frame()])
    if bent:
        site.settle(
            [replace(BarSet.of(STEP_BAR, bent), spacing=(300, round(flight.going)), is_counted=True)], [frame()]
        )
