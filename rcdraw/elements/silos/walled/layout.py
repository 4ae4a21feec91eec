"""Every bar of a silo or a bunker with flat walls. Later bars find room among the earlier ones."""

from dataclasses import replace
from itertools import product

from rcdraw.detailing.fitting import Site
from rcdraw.detailing.mats import regular
from rcdraw.detailing.panel import full_lap
from rcdraw.elements.column_ties import Ties
from rcdraw.elements.groups import COLUMN_TIE
from rcdraw.elements.silos.bar_groups import POST, POST_TIE
from rcdraw.elements.silos.supports import column_bars
from rcdraw.elements.silos.walled.junction import Junction
from rcdraw.elements.silos.walled.pyramid_bars import PyramidBars
from rcdraw.elements.silos.walled.sizing import Design
from rcdraw.elements.silos.walled.wall_bars import horizontals, spacers, verticals
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import X, Y, frame
from rcdraw.model.text import Text
from rcdraw.model.units import round_down

_POST_SIZE = 14
_TIE_PLAY = 25.0  # by which a gap may exceed the spacing, where ties move to pass other bars
_LIFT = Text("lift {n}", "đợt {n}")


def _columns(site: Site, design: Design) -> float:
    """They go on into the posts; returns how far."""
    bin_, column = design.bin, design.column
    top = bin_.given.height - bin_.given.cover
    top = top if top < 4500 else 1000 + column.anchorage
    column_bars(site, column, bin_.plan.posts, top, bin_.given.stock_length)
    return top


def _posts(site: Site, design: Design, reached: float) -> None:
    bin_, column, top = design.bin, design.column, design.bin.given.height
    has_own_bars = reached < top - 100
    if has_own_bars:
        start, light = (
            reached - full_lap(QUIET, bin_.code, _POST_SIZE, share=1),
            replace(column, size=_POST_SIZE, per_face=2 + (column.side > 500)),
        )
        trial = site.copy()
        light.settled_bars(trial, bin_.plan.posts, (start, top - bin_.given.cover), bin_.given.lift, POST)
        lifts = trial.sets[len(site.sets) :]
        for number, bars in enumerate(lifts, 1):  # named, so that a callout does not add them up
            site.add(replace(bars, group=replace(bars.group, remark=_LIFT(n=number))) if len(lifts) > 1 else bars)
    ties = Ties(column, bin_.plan.posts, (column.foot, reached + 30))
    ties.lay(site)
    ties.lay_inner(site)
    if has_own_bars:
        spacing = round_down(bin_.code.greatest_tie_spacing(_POST_SIZE) - _TIE_PLAY, 25)
        below = (float(own.stacked[:, :, 2].mean(axis=1).max()) for own in select(site.sets, [COLUMN_TIE.key]))
        Ties(column, bin_.plan.posts, (max(below, default=reached) + 40, top), spacing, POST_TIE).lay(site)


def lay_out(design: Design) -> list[BarSet]:
    site, bin_, plan = Site(), design.bin, design.bin.plan
    for wall, step in product(plan.walls, (verticals, horizontals)):
        step(site, design, wall)
    hoppers = [PyramidBars(site, design, design.pyramid, cell) for cell in range(len(plan.centres)) if design.pyramid]
    for hopper in hoppers:
        hopper.collar()
        for face in bin_.faces:
            hopper.sloping(face)
    reached = _columns(site, design)
    for hopper in hoppers:
        hopper.valleys()
        for face in bin_.faces:
            hopper.level(face)
        hopper.extras()
    for slab in design.slabs:
        for cell in range(len(plan.centres) if slab.level == "floor" else 1):
            slab.lay(site, design.mats(slab, cell), bin_.given.stock_length)
    for wall in plan.walls:
        Junction(design, plan.kind(wall)).lay(site, wall)
    _posts(site, design, reached)
    for wall in plan.walls:
        spacers(site, design, wall)
    if bin_.roof:
        along = [
            (plan.inner_face(own), regular(100 - bin_.clear(own.side), bin_.clear(own.side) - 250, 600))
            for own in plan.walls
        ]
        design.slabs[-1].dowels(
            site, [face @ frame((x, bin_.wall / 2, 0), X, -Y) for face, places in along for x in places]
        )
    return site.sets
