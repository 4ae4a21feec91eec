"""Places every bar. From each face inwards: verticals, horizontals, then edge bars, starters and trimmers."""

from collections.abc import Iterator

from rcdraw.detailing.mesh import MeshGroups, two_face_mesh
from rcdraw.detailing.panel import LENGTH_MODULE
from rcdraw.detailing.ties import SPACER, anchor_loops, row_spacers, tie_bars
from rcdraw.elements.deep_beam import groups, web
from rcdraw.elements.deep_beam.bottom_tie import BottomTie, starts_upper
from rcdraw.elements.deep_beam.inner_bars import edge_bars, starter_bars, trimming_bars
from rcdraw.elements.deep_beam.layers import Layers, neighbours
from rcdraw.elements.deep_beam.node_bars import node_bars, wall_cross_ties
from rcdraw.model.bars import BarSet
from rcdraw.model.units import round_up

SPACER_SPACING = 1500.0


def _tie(layers: Layers, design: BottomTie) -> Iterator[BarSet]:
    upper = starts_upper(design.ties)
    levels = [not upper]
    for tie, free in zip(design.ties, design.free_lengths, strict=True):
        sets = tie_bars(
            layers.panel,
            groups.TIE.part(tie.bay.key),
            design.rows,
            tie.bars,
            tie.extent,
            upper,
            free,
            design.rows.is_top(layers.code),
        )
        yield from sets
        places = [
            x - (layers.mesh.diameter + SPACER) / 2 for x in layers.steel.columns if free[0] + 50 < x < free[1] - 50
        ]
        step = max(int(SPACER_SPACING // layers.mesh.spacing), 1)
        yield from row_spacers(
            layers.panel, groups.SPACER, design.rows, sets, places[(len(places) - 1) % step // 2 :: step]
        )
        pieces = sum(map(len, sets)) // tie.bars.count
        upper ^= pieces % 2 == 1
    for loops, level in zip(design.loops, (*levels, upper), strict=True):
        group = groups.LOOP.part(loops.key)
        yield from anchor_loops(
            layers.panel, group, design.rows, loops.diameter, loops.nests, (loops.back, loops.tip), level
        )


def _extra_rows(layers: Layers) -> Iterator[BarSet]:
    for row in layers.extra_rows:
        ends = groups.BAND_END if row.group is groups.BAND else row.group
        layer, names = layers.horizontal(row.diameter), MeshGroups(row.group, ends, ends)
        for levels in neighbours(layers.levels(row), layers.mesh.spacing):
            yield from two_face_mesh(layer, levels, names, within=(row.start, row.end), avoid=layers.over_supports)


def _mesh(layers: Layers) -> Iterator[BarSet]:
    """The hanger U-bars enclose the tie and lap with the vertical bars, which carry them on to the top."""
    upright = MeshGroups(groups.VERTICAL, groups.HANGER, groups.TOP_EDGE)
    lying = MeshGroups(groups.HORIZONTAL, groups.END_EDGE, groups.END_EDGE)
    yield from two_face_mesh(layers.vertical(layers.mesh.diameter), layers.steel.columns, upright, joint=layers.joint)
    yield from two_face_mesh(
        layers.horizontal(layers.mesh.diameter), layers.steel.rows, lying, avoid=layers.over_supports
    )


def _extra_hangers(layers: Layers) -> Iterator[BarSet]:
    names = MeshGroups(groups.EXTRA_HANGER, groups.EXTRA_HANGER, groups.EXTRA_HANGER)
    for diameter in sorted(set(layers.steel.hangers.values())):
        layer = layers.vertical(diameter)
        lines = sorted(
            x + web.between(layers.mesh, diameter) for x, own in layers.steel.hangers.items() if own == diameter
        )
        reach = (
            -layers.wall.height,
            round_up(
                (layers.wall.height if layers.wall.holes else layers.wall.active_height) + layer.lap, LENGTH_MODULE
            ),
        )
        for positions in neighbours(lines, layers.mesh.spacing):
            yield from two_face_mesh(layer, positions, names, within=reach, joint=layers.joint)


def lay_out(layers: Layers) -> list[BarSet]:
    sets = [bars for stretch in layers.steel.stretches for bars in _tie(layers, stretch)]
    sets += [*_extra_rows(layers), *_mesh(layers), *_extra_hangers(layers), *edge_bars(layers), *node_bars(layers)]
    starters = [
        bars
        for number, load in enumerate(layers.wall.given.load, 1)
        for bars in starter_bars(layers, number, load, sets)
    ]
    trimming = list(trimming_bars(layers, [*sets, *starters])) if layers.wall.holes else []
    return [*sets, *trimming, *starters, *wall_cross_ties(layers, starters, trimming)]
