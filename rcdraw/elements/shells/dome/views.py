"""The views of a dome."""

import math
from dataclasses import replace

import numpy as np

from rcdraw.elements import groups
from rcdraw.elements.shells.bar_groups import WALL_STARTER
from rcdraw.elements.shells.dome.design import LANTERN_RING, RoofDome
from rcdraw.elements.shells.dome.layout import KERB_STUB, lantern_place
from rcdraw.elements.views import circle, coarsest, detail
from rcdraw.model.bars import keys_of
from rcdraw.model.geometry import Point
from rcdraw.model.text import Elevation, Text
from rcdraw.model.units import round_to
from rcdraw.model.views import SECTION, Axis, Chain, Remark, Side, View, chains_along, looking_down, looking_north

_ORDINATES = 8


def _formwork(design: RoofDome, scale: int, rings: tuple[tuple[Point, ...], ...]) -> View:
    dome, bars = design.dome, design.bars
    step, soffit = round_to(dome.radius / _ORDINATES, 250), dome.sphere - dome.thickness / 2
    radii = [
        own
        for own in np.arange(0, dome.radius - design.ring.width - step / 2, step).tolist()
        if own >= dome.opening + (LANTERN_RING.width + step / 2) * bool(dome.opening)
    ]
    labels = tuple(
        ((0.0, own + step * 0.3 * bool(own)), f"{bars.centre + math.sqrt(soffit**2 - own**2):.0f}") for own in radii
    )
    words = Text("Ring {width:.0f}×{depth:.0f}", "Dầm vòng {width:.0f}×{depth:.0f}")(
        width=design.ring.width, depth=design.ring.depth
    )
    chains = chains_along(Side.RIGHT, (0, dome.opening, *radii, dome.radius)) + chains_along(
        Side.BOTTOM, (-dome.radius, dome.radius)
    )
    title = Text(
        "FORMWORK: SOFFIT IN MM ABOVE {datum}, ON EACH CIRCLE",
        "VÁN KHUÔN: ĐÁY VỎ CAO HƠN {datum}, MM, TRÊN MỖI ĐƯỜNG TRÒN",
    )(datum=Elevation(0))
    return View(
        title,
        looking_down(0),
        scale,
        "plan",
        groups=(),
        profile=rings,
        guides=tuple(circle(own) for own in radii if own),
        labels=labels,
        chains=tuple(chains),
        remarks=(Remark(words, circle(dome.radius)[8:17], True),),
    )


def dome_views(design: RoofDome) -> tuple[View, ...]:
    dome, ring, bars, half = design.dome, design.ring, design.bars, design.ring.width / 2
    radii = [
        dome.radius - half,
        dome.radius + half,
        *[dome.opening, dome.opening + LANTERN_RING.width] * bool(dome.opening),
    ]
    scale, rings = coarsest(2 * dome.radius, (50, 75, 100, 150, 200), 220), tuple(map(circle, radii))
    plan, zone = _formwork(design, scale, rings), round(bars.at(bars.edge - design.edge_length)[0], -1)
    words = Text("{thickness:.0f} thick; soffit R = {radius:.0f}", "Dày {thickness:.0f}; mặt dưới R = {radius:.0f}")
    remark = Remark(
        words(thickness=dome.thickness, radius=dome.sphere - dome.thickness / 2),
        tuple(bars.at(-own * bars.edge, dome.thickness / 2) for own in (0.5, 0.55, 0.6)),
    )
    top = round(design.springing + dome.rise)
    heights = [lantern_place(design)[1] + own for own in (0, LANTERN_RING.depth)] if dome.opening else [top]
    chains = (
        *chains_along(Side.BOTTOM, (-dome.radius, -zone, -dome.opening, dome.opening, zone, dome.radius)),
        *chains_along(Side.LEFT, (0, ring.depth, *heights)),
    )
    section = View(
        SECTION(n=1),
        looking_north(-45),
        scale,
        "section",
        depth=250,
        groups=(),
        name="1",
        marked_on=plan,
        remarks=(remark,),
        levels=(0.0,),
        chains=chains,
        axes=(Axis("O", 0),),
    )
    ends = [round(bars.at(bars.edge)[0] / 2**n, -1) for n in range(1, bars.stages(max(dome.opening + 50, 500)) + 1)]
    mats = [
        View(
            title,
            looking_down(0),
            scale,
            "plan",
            groups=shown_groups,
            profile=rings,
            by_radius=keys_of(groups.MERIDIAN, groups.DOME_RING, groups.DOME_EDGE),
            chains=tuple(chains_along(Side.BOTTOM, (0, *stops, dome.radius))),
        )
        for title, stops, shown_groups in (
            (
                Text("MERIDIANS, BELOW THE RINGS", "THÉP KINH TUYẾN, DƯỚI THÉP VÒNG"),
                ends,
                (groups.MERIDIAN.key, groups.CROWN.key),
            ),
            (
                Text("RINGS, AND THE TOP BARS", "THÉP VÒNG VÀ THÉP LỚP TRÊN"),
                [zone],
                (groups.DOME_RING.key, groups.DOME_EDGE.key),
            ),
            (
                Text("BOTTOM BARS AND LINKS OF THE RING BEAMS", "THÉP DƯỚI VÀ CỐT ĐAI CỦA CÁC DẦM VÒNG"),
                [dome.opening],
                ("beam.ring.bottom", "beam.lantern.bottom", "link", WALL_STARTER.key),
            ),
        )
    ]
    every, edges = ("dome", "beam", "link", WALL_STARTER.key), (dome.radius - half, dome.radius, dome.radius + half)
    details = [
        detail(
            "A",
            section,
            (edges[0] - 1100, -150, edges[2] + 50, bars.at(bars.edge - 1400)[1] + 100),
            every,
            edges,
            (0, design.springing, ring.depth),
        )
    ]
    if dome.opening:
        (radius, low), size = lantern_place(design), LANTERN_RING
        window = (dome.opening - 50, low - 300, radius + 1000, low + size.depth + KERB_STUB.depth + 10)
        view = detail("B", section, window, every, (dome.opening, dome.opening + size.width), heights)
        details.append(replace(view, chains=(*view.chains, Chain(Side.LEFT, (heights[1],), (WALL_STARTER.key,)))))
    else:
        details.append(
            detail(
                "B",
                section,
                (-200, top - 350, 1700, top + 100),
                every,
                (0, 500, 900),
                (top - dome.thickness / 2, top + dome.thickness / 2),
            )
        )
    return (plan, section, *mats, *(replace(own, scale=10) for own in details))
