"""Upright and level cuts through a deep beam."""

import numpy as np

from rcdraw.elements.deep_beam import groups
from rcdraw.elements.deep_beam.bottom_tie import Loops
from rcdraw.elements.deep_beam.views.subject import ABOVE, BELOW, JOINT, Subject
from rcdraw.model.bars import keys_of, select
from rcdraw.model.text import Text
from rcdraw.model.views import SECTION, Remark, Side, View, chains_along, looking_down, looking_east


def cut_near(beam: Subject, x: float, reach: int) -> float:
    """Just before a vertical bar, and if possible one with cross-ties beside it, so that a section shows both."""
    ties = select(beam.sets, keys_of(groups.CROSS_TIE, groups.NODE_TIE))
    places = sorted({own for bars in ties for own in bars.placements[:, 0, 3].round().tolist()})
    near = [own for own in places if abs(own - x) <= reach * beam.steel.mesh.spacing] or beam.steel.columns
    return float(min(near, key=lambda own: abs(own - x))) - 20


def whole_near(beam: Subject, x: float) -> float:
    whole = [own for own in beam.steel.columns if beam.wall.is_whole_at(own, 2.5 * beam.steel.mesh.spacing)]
    return (
        x
        if beam.wall.is_whole_at(x, 3 * beam.steel.mesh.spacing)
        else min(whole, key=lambda own: abs(own - x), default=x)
    )


def section(beam: Subject, main: View, number: int, x: float, is_typical: bool) -> View:
    wall = beam.wall
    slabs = [0, wall.given.bottom_slab, wall.height - wall.given.top_slab, wall.height]
    slabs += [z for hole in wall.holes if hole[0] < x < hole[2] for z in hole[1::2]]
    under = [own.width / 2 for own in wall.supports if abs(own.x - x) < own.length / 2]
    over = [
        own.bearing[1] / 2
        for own in beam.design.statics.loading.points
        if own.bearing and not own.is_hung and abs(own.start - x) < own.bearing[0] / 2
    ]
    starters = [line[0] for bars in select(beam.sets, keys_of(groups.STARTER)) for line in bars.centre_lines]
    over += [round(abs(own[1])) for own in starters if over and abs(own[0] - x) < 1000][:1]
    half = max(beam.half + 150, *(own + 50 for own in (*under, *over)), 0)
    return View(
        SECTION(n=number),
        looking_east(x),
        beam.scale // 2 if beam.scale > 25 else 15,
        "section",
        depth=beam.steel.mesh.spacing - 10,
        window=(-half, BELOW, half, wall.height + ABOVE),
        drawn_out=keys_of(groups.HANGER, groups.VERTICAL, groups.TOP_EDGE) if is_typical else (),
        name=str(number),
        marked_on=main,
        chains=(
            *chains_along(Side.BOTTOM, (-beam.half, beam.half), [side * own for own in under for side in (-1, 1)]),
            *chains_along(Side.TOP, [side * own for own in over for side in (-1, 1)]),
            *chains_along(Side.LEFT, slabs),
        ),
        levels=(0.0, wall.height),
    )


def tie_section(beam: Subject, number: int, x: float) -> View:
    sets, joint = select(beam.sets, keys_of(groups.TIE)), beam.layers.joint
    line = ((-beam.half, joint), (beam.half, joint))
    crossing = [bars for bars in sets if bars.stacked[0, :, 0].min() < x < bars.stacked[0, :, 0].max()]
    heaviest = max((bars.diameter for bars in crossing), default=0)
    cut = [own[0] for bars in crossing if bars.diameter == heaviest for own in bars.centre_lines]
    faces = (-beam.half, beam.half)
    is_open = any(left < x < right and low < joint < high for left, low, right, high in beam.wall.holes)
    has_joint = beam.wall.given.bottom_slab and not is_open
    return View(
        Text("BOTTOM BARS AT {n}-{n}", "THÉP CHỦ MÉP DƯỚI, MC {n}-{n}")(n=number),
        looking_east(x),
        10,
        "tie",
        depth=beam.steel.mesh.spacing - 10,
        window=(-beam.half - 60, -10, beam.half + 60, joint + 50),
        groups=(*keys_of(groups.TIE, groups.LOOP, groups.SPACER, groups.HANGER), "mesh"),
        guides=(line,) if has_joint else (),
        remarks=(Remark(JOINT, line),) if has_joint else (),
        chains=(
            *chains_along(Side.BOTTOM, [*faces, *(round(-own[1]) for own in cut)], faces),
            *chains_along(Side.LEFT, [0, *(round(own[2]) for own in cut)]),
        ),
    )


def plan(beam: Subject, main: View, number: int, loops: Loops) -> View:
    """Through the top row of the tie, where it is anchored."""
    end = beam.wall.ends[loops.end]
    left, right = sorted((end - loops.inward * 10, loops.tip + loops.inward * 250))
    return View(
        SECTION(n=number),
        looking_down(beam.steel.tie.rows.lines[-1] + 30),
        20 if beam.scale > 25 else 15,
        "detail",
        depth=50,
        window=(left, -beam.half - 150, right, beam.half + 150),
        name=str(number),
        marked_on=main,
        chains=(
            *chains_along(Side.BOTTOM, [end, loops.back, loops.face, loops.tip]),
            *chains_along(Side.RIGHT if loops.end else Side.LEFT, (-beam.half, beam.half)),
        ),
        axes=tuple(axis for axis in beam.axes if left < axis.position < right),
        guides=(((loops.face, -beam.half), (loops.face, beam.half)),) if loops.bay.is_span else (),
    )


def end_plan(beam: Subject, mesh: View, number: int, side: int) -> View:
    """Through the edge U-bars and the bars in their corners."""
    end, inward, rows = beam.wall.ends[side], -1 if side else 1, beam.steel.rows
    level = rows[len(rows) // 2]
    loops = (own for bars in select(beam.sets, keys_of(groups.END_EDGE)) for own in bars.centre_lines)
    here = [own[0, 0] for own in loops if abs(own[0, 2] - level) < 25 and np.abs(own[:, 0] - end).min() < 150]
    usual = end + inward * (beam.wall.cover + beam.layers.horizontal(beam.steel.mesh.diameter).u_leg)
    tip = round(here[0]) if here else usual  # longer where they span a pier beside an opening
    left, right = sorted((end - inward * 10, tip + inward * 200))
    corner = beam.places(groups.EDGE_BAR, 0)[side]
    return View(
        SECTION(n=number),
        looking_down(level + 20),
        20 if beam.scale > 25 else 15,
        "detail",
        depth=45,
        window=(left, -beam.half - 10, right, beam.half + 10),
        name=str(number),
        marked_on=mesh,
        chains=tuple(chains_along(Side.BOTTOM, [end, corner, tip])),
    )
