"""The concrete and the bars of a dome."""

import math
from dataclasses import replace

import numpy as np
import shapely
from manifold3d import Manifold

from rcdraw.detailing.cages import Cage
from rcdraw.detailing.domes import MERIDIAN_PITCH
from rcdraw.detailing.draping import sprung
from rcdraw.detailing.fitting import Site
from rcdraw.detailing.mats import filling, spread
from rcdraw.detailing.rings import SLACK, cage_rings, radial_links, round_about, turns
from rcdraw.elements import groups
from rcdraw.elements.shells.bar_groups import WALL_STARTER
from rcdraw.elements.shells.dome.design import LANTERN_RING, RoofDome
from rcdraw.elements.sizes import Size
from rcdraw.model.bars import BarSet
from rcdraw.model.bending import bent_bar
from rcdraw.model.concrete import Part, carved, revolved
from rcdraw.model.geometry import Point
from rcdraw.model.notation import CountedBars
from rcdraw.model.text import Text
from rcdraw.model.units import round_down, round_to

LINK_SPACING, KERB_STUB = 200.0, Size(150, 500)


def lantern_place(design: RoofDome) -> Point:
    """The middle of its ring's soffit."""
    radius = design.dome.opening + LANTERN_RING.width / 2
    return radius, round_to(
        design.bars.at(design.dome.sphere * math.asin(radius / design.dome.sphere))[1] - LANTERN_RING.depth / 2, 5
    )


def lantern_cage(design: RoofDome) -> Cage:
    bars = CountedBars(2, 14)
    return replace(design.ring, width=LANTERN_RING.width, depth=LANTERN_RING.depth, top=bars, bottom=bars)


def dome_parts(design: RoofDome) -> list[Part]:
    dome, ring, bars = design.dome, design.ring, design.bars

    def box(radius: float, width: float, low: float, high: float) -> Manifold:
        return revolved(shapely.box(radius - width / 2, low, radius + width / 2, high), dome.radius)

    along = filling(
        dome.sphere * dome.first_angle + 100 * bool(dome.opening), bars.edge + 100, math.sqrt(4 * dome.sphere)
    )
    faces = [[bars.at(own, way * dome.thickness / 2) for own in along.tolist()] for way in (-1, 1)]
    half = SLACK  # facets lie inside their circle
    found = [Part("ring", Text("Ring", "Dầm vòng"), "beam", box(dome.radius, ring.width + 2 * half, 0, ring.depth))]
    context = [Part("wall", Text("Wall", "Tường"), "wall", box(dome.radius, 250, -600, 0), True)]
    if dome.opening:
        radius, low = lantern_place(design)
        top = low + LANTERN_RING.depth
        found.append(
            Part(
                "lantern_ring",
                Text("Ring of the lantern", "Vành cửa trời"),
                "beam",
                box(radius, LANTERN_RING.width + 2 * half, low, top),
            )
        )
        context.append(
            Part(
                "lantern",
                Text("Lantern", "Cửa trời"),
                "wall",
                box(radius, KERB_STUB.width, top, top + KERB_STUB.depth),
                True,
            )
        )
    shell = Part(
        "shell", Text("Shell", "Vỏ"), "roof", revolved(shapely.Polygon([*faces[0], *faces[1][::-1]]), dome.radius)
    )
    return [*carved([*found, shell])[::-1], *context]


def _ring(site: Site, design: RoofDome, cage: Cage, name: str, place: Point) -> float:
    """Returns the share of its links that found room."""
    for own in cage_rings(cage, groups.BEAM.part(name), *place, lambda at, _: at[1]):
        site.add(*own.sets(design.code, design.given.stock_length))
    angles = np.linspace(0, math.tau, math.ceil(math.tau * (place[0] + cage.width / 2) / LINK_SPACING), endpoint=False)
    links = radial_links(cage, groups.LINK.part(name), place, angles, LINK_SPACING)
    return site.settle_any([links], turns(place[0], 72)) / len(links)


def _tail(design: RoofDome) -> float:
    """Into the ring, as far as its bottom bars and its links allow."""
    ring, angle = design.ring, design.dome.angle
    drop = (
        design.bars.at(design.bars.edge)[1]
        - ring.inset("bottom")
        - 1.5 * ring.bottom.diameter
        - 2.5 * design.size / math.cos(angle)
    )
    return round_down(min((ring.width - ring.cover - 45) / math.cos(angle), drop / math.sin(angle)), 10)


def dome_bars(design: RoofDome) -> tuple[list[BarSet], dict[str, float]]:
    """With the share of each ring's links that found room."""
    dome, bars, stock, site = design.dome, design.bars, design.given.stock_length, Site()
    opening, half = dome.sphere * dome.first_angle, 900.0
    crown, first = (
        (opening + design.given.cover + 30, opening + LANTERN_RING.width + 30) if opening else (half - 400, half)
    )
    split, tail = bars.edge - design.edge_length, _tail(design)
    found = (
        bars.rings(groups.DOME_RING.part("field"), spread(first, split, MERIDIAN_PITCH).tolist(), MERIDIAN_PITCH, stock)
        if split > first + 100
        else []
    )
    found += bars.rings(
        groups.DOME_RING.part("edge"),
        spread(max(split, first), bars.edge, design.edge_spacing).tolist(),
        design.edge_spacing,
        stock,
    )
    found += bars.meridians(groups.MERIDIAN, crown, tail, stock=stock)
    found += (
        [bars.crown_bars(groups.DOME_EDGE.part("lantern"), crown, min(design.edge_length, (split - crown) * 0.9))]
        if opening
        else bars.crown_mesh(groups.CROWN, half)
    )
    site.add(
        *map(sprung, found),
        bars.edge_bars(groups.DOME_EDGE.part("ring"), crown, design.edge_length, tail - 25, 12 * design.size),
    )
    shares = {"ring": _ring(site, design, design.ring, "ring", (dome.radius, 0))}
    if opening:
        radius, low = place = lantern_place(design)
        shares["lantern"] = _ring(site, design, lantern_cage(design), "lantern", place)
        bar = bent_bar([(radius, 0, low + 50), (radius, 0, low + LANTERN_RING.depth + KERB_STUB.depth - 50)], 10)
        starters = BarSet.of(WALL_STARTER, [bar.moved(own) for own in round_about(math.ceil(math.tau * radius / 200))])
        site.settle([replace(starters, spacing=(200,))], turns(radius, 80))
    return site.sets, shares
