"""Sizes what was left out: first the shell, then its beams, and again until neither changes."""

import math
from dataclasses import replace

import numpy as np

from rcdraw.elements.shells.parameters import RibbedParameters
from rcdraw.elements.shells.ribbed.beam_forces import beam_forces, hanging_thrust, tie_force
from rcdraw.elements.shells.ribbed.beams import Beam, with_one_link
from rcdraw.elements.shells.ribbed.choice import chosen_steel, suffices_for
from rcdraw.elements.shells.ribbed.design import Design
from rcdraw.elements.shells.ribbed.forms import form_of
from rcdraw.elements.shells.ribbed.roof import Roof
from rcdraw.elements.shells.ribbed.steel import Steel
from rcdraw.elements.shells.ribbed.ties import Tie, tie_options
from rcdraw.elements.sizes import NO_ROOM, Size
from rcdraw.model.calculation import QUIET
from rcdraw.model.errors import refusal
from rcdraw.model.text import Text
from rcdraw.model.units import round_up

_THICKEST, _MOST_THICKENING, _WIDEST, _USUAL_ROWS = 250.0, 200, 1200.0, 4


def _thickened(roof: Roof, corner_start: float) -> tuple[Steel | None, bool]:
    """With the least thickening that suffices; or else the first that spares the concrete."""
    best = None
    for extra in range(int(roof.thickening), _MOST_THICKENING + 1, 10) if roof.given.is_curved else [0]:
        if steel := chosen_steel(replace(roof, thickening=extra), corner_start):
            if suffices_for(steel):
                return steel, True
            best = steel if not best or extra <= roof.thickness else best
        if best and extra >= roof.thickness * (1.5 if roof.given.thickness else 0.7):
            break
    return best, False


def _members(steel: Steel, size: Size, earlier: Design | None) -> tuple[Design, float]:
    """With the worst utilisation that larger beams could ease."""
    steel = replace(steel, field=steel.field.on_beams(size))
    roof = steel.roof
    weight = earlier.tie.weight if earlier and earlier.tie else 0.0
    forces = {key: beam_forces(roof, key, weight) for key in roof.form.beams}
    pulls = [tie_force(roof, key, forces) + hanging_thrust(roof, key, weight) for key in roof.form.ties]
    ties: list[Tie | None] = [*tie_options(roof, max(pulls))] if pulls else [None]
    beams = {
        key: Beam(roof, key, own).designed(earlier.reaches[bool(roof.form.ties)][0] if earlier else 600)
        for key, own in forces.items()
    }
    designs = [Design(steel, {key: own for key, (own, _) in beams.items()}, tie) for tie in ties]
    # A stiffer tie spares the roof's deflection; and if that is not enough, one that is tightened.
    usual = [
        own
        for n, own in enumerate(designs)
        if not n or (own.tie and own.tie.rows <= _USUAL_ROWS and own.tie.area <= 1.8 * (designs[0].tie or own.tie).area)
    ]
    asked = roof.given.tightened_ties
    trials = [
        replace(own, is_tightened=way)
        for way in ((False, True) if asked is None and roof.form.ties else (bool(asked),))
        for own in usual
    ]
    design = next((own for own in trials if own.deflection(QUIET).holds), trials[-1])
    worst = [own for _, own in beams.values()] + [design.deflection(QUIET).utilisation] * (
        not design.is_sagging and 3 * design.yielding[0] > design.yielding[1]
    )
    if design.tie:
        worst += [
            max(own.utilisation for own in design.tie.limits(QUIET, design.tie.area))
            * max(design.tie.rows / _USUAL_ROWS, 1) ** 2
        ]
    return design, max(worst)


def _roomy(design: Design, size: Size) -> Size:
    roof, asked = replace(design.roof, beam=size), design.roof.given.beam
    least = max(
        replace(own, roof=roof, size=min(own.size + 2, 25) if not asked.depth else 14).least_depth
        for own in design.beams.values()
    )
    if asked.depth and asked.depth < least:
        raise refusal(NO_ROOM(least=round_up(least, 10)), "beam.depth")
    return Size(size.width, asked.depth or round_up(max(size.depth, least), 50))


def _with_beams(steel: Steel, earlier: Design | None) -> Design:
    """Deeper or wider, whichever helps more, for as long as either does."""
    design, worst = _members(steel, steel.roof.beam, earlier)
    asked, size = steel.roof.given.beam, steel.roof.beam
    if (first := _roomy(design, Size(asked.width or max(size.width, design.wanted_width), size.depth))) != size:
        design, worst = _members(steel, first, design)
    while worst > 1:
        size = design.roof.beam
        sizes = [Size(size.width, size.depth + (50 if worst < 1.5 else 100))] * (
            not asked.depth and size.depth < min(3 * size.width, 2000)
        )
        if not asked.width:
            sizes += [
                _roomy(design, Size(size.width + own, size.depth))
                for own in (50, 100, 150)
                if size.width + own <= _WIDEST
            ]
        trials = [_members(steel, own, design) for own in sizes]
        gains = [
            math.log(worst / max(own, 0.98)) / (one.width * one.depth - size.width * size.depth)
            for one, (_, own) in zip(sizes, trials, strict=True)
        ]
        if not gains or max(gains) <= 2e-8:
            break
        design, worst = trials[int(np.argmax(gains))]
    return design


def sized(given: RibbedParameters, thinnest: float = 70, shallowest: float = 400, reserve: float = 1) -> Design:
    if given.beam.width and given.beam.width < 2 * max(given.cover, 25) + 250:
        raise refusal(NO_ROOM(least=2 * max(given.cover, 25) + 250), "beam.width")
    first = Size(given.beam.width or round_up(2 * max(given.cover, 25) + 250, 50), given.beam.depth or shallowest)
    roof, earlier, rounds = (
        Roof(given, given.design_code(), form_of(given), given.thickness or thinnest, first, reserve=reserve),
        None,
        0,
    )
    while True:
        steel, is_enough = (
            _thickened(roof, earlier.corner_start if earlier else 900)
            if given.thickness or _may_stand(roof)
            else (None, False)
        )
        may_thicken = not given.thickness and roof.thickness < _THICKEST
        if steel:
            design = _members(steel, roof.beam, earlier)[0]
            is_enough = (
                is_enough and design.buckling(QUIET).holds and (design.deflection(QUIET).holds or not design.is_sagging)
            )
        if not is_enough and may_thicken:
            roof = replace(roof, thickness=roof.thickness + 10, thickening=0)
            continue
        if not steel:
            raise refusal(
                Text("leaves no room for the bars; make it thicker", "không đủ chỗ đặt cốt thép; hãy tăng chiều dày"),
                "thickness",
            )
        design, rounds = _with_beams(steel, design), rounds + 1
        hung = design.tie.hanger_load(QUIET) if design.tie and not roof.form.carriers else 0.0
        is_settled = design.roof.beam == roof.beam and hung <= roof.hanger_load
        if is_settled and earlier and (earlier.reaches == design.reaches or rounds > 8):
            return replace(design, beams=with_one_link(design.beams, design.reaches[bool(design.tie)][0]))
        roof, earlier = replace(design.roof, hanger_load=max(hung, roof.hanger_load)), design


def _may_stand(roof: Roof) -> bool:
    """A quick test of buckling, which spares solving shells that are far too thin."""
    along_x, along_y, twist = roof.curvatures
    limit = (
        roof.given.buckling_factor * roof.code.concrete_modulus * roof.thickness**2 * abs(along_x * along_y - twist**2)
    )
    return limit >= roof.load or roof.thickness >= _THICKEST
