"""The bars of a conical hopper and of its outlet."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from rcdraw.detailing.fitting import Site
from rcdraw.detailing.laps import Interval, cut_to_stock
from rcdraw.detailing.mats import spread
from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.detailing.rings import Hoops, Ring, radial_links, round_about, turns
from rcdraw.detailing.walls import SPACER_GRID
from rcdraw.elements import groups
from rcdraw.elements.silos.bar_groups import LEVEL, OUTLET, OUTLET_LINK, SLOPING
from rcdraw.elements.silos.circular.cone import ConeDesign, ConeZone
from rcdraw.elements.silos.circular.silo import Silo
from rcdraw.elements.silos.outlet import COLLAR, LAYERS, RING_SIZE
from rcdraw.elements.sizes import shared_diameter
from rcdraw.model.bars import BarSet
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Point, Y, array, cross, frame
from rcdraw.model.units import round_down, round_up


def _radial(silo: Silo, corners: Sequence[Point], size: int) -> Bar:
    return bent_bar([(silo.inner + out, 0, level) for out, level in corners], size, silo.code.mandrel(size))


def zone_limits(design: ConeDesign, zone: ConeZone, layer: str) -> Interval:
    """A face's hoops lie between the ring and the collar."""
    cone, depth = design.profile, design.profile.centre(layer, 0, design.hoop_layer)
    last = (cone.depth - 50 - depth * math.cos(cone.slope)) / math.sin(cone.slope)
    first = cone.along(-design.silo.ledge, depth)
    return first if zone is design.zones[0] else zone.along[0], last if zone is design.zones[-1] else zone.along[1]


def cone_hoops(design: ConeDesign, in_use: Collection[int]) -> Iterator[Hoops]:
    cone, inner = design.profile, design.silo.inner
    for face, (layer, remark) in enumerate(LAYERS.items()):
        depth, laid = cone.centre(layer, 0, design.hoop_layer), 0
        for number, zone in enumerate(design.zones, 1):
            size, places = zone.bars.diameter, spread(*zone_limits(design, zone, layer), zone.bars.spacing).tolist()
            pairs = [[cone.at(own + step, depth) for step in (0, -size)] for own in places]
            rings = [Ring((inner + one[0], one[1]), (inner + other[0], other[1])) for one, other in pairs]
            yield Hoops(
                replace(LEVEL.part(f"{layer}.{number}"), remark=remark), size, rings, zone.bars.spacing, laid + face / 2
            )
            laid += len(rings)
    places = [
        (inner + out, level, -1 if level > -cone.depth - COLLAR / 2 else 1) for out, level in cone.collar_places()
    ]
    size = shared_diameter(RING_SIZE, in_use)
    yield Hoops(OUTLET, size, [Ring((r, z), (r, z + way * size)) for r, z, way in places])


def meridian_heads(design: ConeDesign) -> list[Bar]:
    """Their upper parts, for the ring's side bars to keep clear of."""
    silo, size = design.silo, design.meridians.diameter
    return [
        _radial(
            silo,
            [*silo.head(design.depth(own), size), design.profile.at(design.profile.length, design.depth(own))],
            size,
        )
        for own in LAYERS
    ]


def meridians(site: Site, design: ConeDesign) -> int:
    """Every second one stops where their spacing has halved; the last go on into the collar.

    Returns how many found no room.
    """
    silo, cone, size, spacing = design.silo, design.profile, design.meridians.diameter, design.meridians.spacing
    stages = max(math.floor(math.log2(silo.inner / (silo.inner - cone.run + 100))), 1)
    count, stock = int(round_up(math.tau * silo.inner / spacing, 2**stages)), silo.given.stock_length
    lost = 0
    for (face, (layer, remark)), stage in product(enumerate(LAYERS.items()), reversed(range(stages + 1))):
        depth, step, is_last = design.depth(layer), 2 ** min(stage + 1, stages), stage == stages
        stop = round_down(min(silo.inner * (1 - 0.5 ** (stage + 1)) / math.cos(cone.slope), cone.length - 300), 50)
        bar = _radial(
            silo, [*silo.head(depth, size), *(cone.foot(layer, depth) if is_last else [cone.at(stop, depth)])], size
        )
        moves = round_about(count, face / 2)[0 if is_last else step // 2 :: step]
        group, development = (
            replace(SLOPING.part(f"{layer}.{stage}"), remark=remark),
            full_anchorage(QUIET, silo.code, size),
        )
        lap = full_lap(QUIET, silo.code, size, share=1)
        pieces = cut_to_stock(BarSet.of(group, [bar]), stock, lap, Y * size)
        sets = [
            BarSet(
                group,
                own.shapes,
                array(moves) @ own.placements[0],
                (spacing,),
                development=development,
                is_counted=True,
            )
            for own in pieces
        ]
        lost += sum(map(len, sets)) - sum(map(len, site.settle(sets, turns(silo.inner, 80))))
    return lost


def collar_links(site: Site, design: ConeDesign) -> None:
    cone = design.profile
    radius = design.silo.inner - cone.run + cone.collar / 2
    angles = np.linspace(0, math.tau, math.ceil(math.tau * radius / 200), endpoint=False)
    site.settle(
        [radial_links(cone.collar_cage, OUTLET_LINK, (radius, -cone.depth - COLLAR), angles, 200)], turns(radius, 64)
    )


def cone_spacers(site: Site, design: ConeDesign) -> None:
    cone, inner, bars = design.profile, design.silo.inner, []
    spacer, up = cone.spacer(design.hoop_layer), array((math.cos(cone.slope), 0, math.sin(cone.slope)))
    for along in np.arange(design.zones[0].along[0] + 600, cone.length - 500, SPACER_GRID).tolist():
        out, level = cone.at(along, 0)
        place = frame((inner + out, 0, level), up, cross(Y, up))
        bars += [
            spacer.moved(own @ place) for own in round_about(math.ceil(math.tau * (inner + out) / SPACER_GRID), 0.1)
        ]
    if bars:
        site.settle(
            [replace(BarSet.of(groups.SPACER.part("hopper"), bars), spacing=(SPACER_GRID,) * 2)], turns(inner, 120)
        )
