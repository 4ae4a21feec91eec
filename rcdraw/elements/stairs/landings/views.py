"""The views of a stair with landings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from rcdraw.elements import groups
from rcdraw.elements.stairs.landings.structure import Structure
from rcdraw.elements.stairs.path import Walk
from rcdraw.elements.stairs.views import (
    beam_views,
    corner_detail,
    cross_section,
    level_label,
    plan_view,
    setting_out,
    waist_section,
)
from rcdraw.elements.stairs.waists import DIRECTIONS
from rcdraw.model.bars import BarSet, select
from rcdraw.model.diagrams import polyline
from rcdraw.model.geometry import Point, Y, array, frame, transformed
from rcdraw.model.text import Text, Words, render
from rcdraw.model.views import Remark, Side, View, chains_along, looking_down


def _plan(structure: Structure) -> View:
    well, lines, numbers = structure.well, list[tuple[Point, ...]](), list[tuple[Point, Words]]()
    flights = sorted(
        (own for own in structure.waists if structure.steps_of(own)[0]), key=lambda own: own.shape.top[1, 1]
    )
    for waist in flights:
        count, place = structure.steps_of(waist)
        lane = next((own for own in well.lanes if f"flight_{own.number}" == waist.key), None)
        flight = well.flight if lane else structure.flight_of(waist)
        place = frame(Y * (lane.middle - place[1, 3])) @ place if lane else place
        first = round(place[2, 3] / flight.riser) + 1
        own, labels = setting_out(Walk(1, 1), flight, count, place, first, 0.27)
        lines, numbers = [*lines, *own], [*numbers, *labels]
    end = well.end if well.given.flights > 1 else well.run
    outline = shapely.union_all(
        [
            shapely.box(well.run, 0, end + 1e-6, well.breadth),
            *(shapely.box(0, own.left, end, own.right) for own in well.lanes),
        ]
    )
    numbers += [
        level_label(level, (well.run + well.landing * 0.55, y))
        for level, y in {own.level: own.middle for own in well.lanes}.items()
    ] * (well.given.flights > 1)
    hidden, remarks = [], []
    for beam in structure.beams:
        shape = beam.shape
        ends = shape.top[[shape.own[0], shape.own[-1] + 1], 0]
        corners = transformed(
            shape.placement,
            array(
                [
                    (x, way * shape.width / 2, 0)
                    for x, way in zip(ends[[0, 1, 1, 0, 0]], (-1, -1, 1, 1, -1), strict=True)
                ]
            ),
        )
        hidden.append(polyline(corners[:, :2]))
        # A level beam is named away from the beams that meet it; a stringer's leader must pass the steps' numbers.
        shares = (0.04, 0.96) if np.ptp(shape.top[:, 1]) else (0.55, 0.75)
        axis = transformed(shape.placement, array([(ends[0] + np.ptp(ends) * own, 0, 0) for own in shares]))
        remarks.append(Remark(f"{beam.name} {beam.size.width:.0f}×{beam.size.depth:.0f}", polyline(axis[:, :2]), True))
    for waist in [own for own in structure.waists if not structure.steps_of(own)[0]][:1]:
        words = Text("Landing {depth:.0f} thick", "Chiếu nghỉ dày {depth:.0f}")(depth=waist.shape.depths[0])
        x, y = well.run + well.landing / 2, well.lanes[0].left
        remarks.append(Remark(words, ((x, y + 250), (x + 200, y + 250)), True))
    edges = [own for lane in well.lanes for own in (lane.left, lane.right)]
    chains = (
        *chains_along(Side.BOTTOM, (0, well.run, end), (0, end)),
        *chains_along(Side.LEFT, edges, (0, well.breadth)),
    )
    return plan_view([*lines, polyline(shapely.get_coordinates(outline.exterior))], numbers, chains, remarks, hidden)


def _bar_plans(structure: Structure, plan: View) -> Iterator[View]:
    for side, title in (
        ("bottom", Text("BOTTOM BARS OF THE SLABS", "THÉP BẢN THANG, LỚP DƯỚI")),
        ("top", Text("TOP BARS OF THE SLABS", "THÉP BẢN THANG, LỚP TRÊN")),
    ):
        shown = (
            *(own.group(direction, side).key for own in structure.waists for direction in DIRECTIONS),
            *["chair"] * (side == "top"),
        )
        yield View(title, looking_down(0), 40, "bars", groups=shown, chains=plan.chains[:1])


def all_views(structure: Structure, sets: Sequence[BarSet]) -> list[View]:
    well, plan = structure.well, _plan(structure)
    flights = [own for own in structure.waists if structure.steps_of(own)[0] and own.key != "flight_3"]
    beside = (
        "across",
        "step",
        *(["along.landing"] if len(well.sizes) > 3 else []),
        *(f"{own}.{key}" for own in ("beam", "link") for key in ("landing_beam", "edge_beam")),
    )
    sections = [
        waist_section(
            own,
            well.flight,
            structure.steps_of(own)[0],
            n,
            plan,
            beside if own.key != "well_flight" else ("along", "across", "step"),
        )
        for n, own in enumerate(flights, 1)
    ]
    if "well_stringer" in well.sizes:  # the slab of a flight ends at the landing
        lengths = chains_along(Side.BOTTOM, map(round, (0, well.run, well.end)))
        sections = [
            replace(view, chains=(*lengths, *(own for own in view.chains if own.side is not Side.BOTTOM)))
            for view in sections
        ]
    details = [
        corner_detail(name, section, waist.shape, corner)
        for name, (section, waist, corner) in zip(
            "ABC",
            [
                (sections[0], flights[0], 1),
                (sections[0], flights[0], 2),
                *[(sections[-1], flights[-1], 1)] * (len(flights) > 1),
            ][:3],
            strict=False,
        )
    ]
    first = flights[0]
    (left, right), below = (
        first.reaches[1],
        max([well.waist, *(size.depth for key, size in well.sizes.items() if "stringer" in key)]),
    )
    cross = cross_section(
        Text("FLIGHT, CROSS-SECTION", "MẶT CẮT NGANG VẾ THANG"),
        first.shape,
        1,
        (
            "along.flight_1",
            "across.flight_1",
            *(f"{own}.{key}_stringer" for own in ("beam", "link") for key in ("well", "wall")),
        ),
        210,
        (left - first.cover, right + first.cover),
        below,
        levels=(-well.waist,),
    )
    beams, seen = list[tuple[View, View]](), set[object]()
    for beam in structure.beams:
        marks = (
            beam.name,
            frozenset(
                shape.signature
                for own in select(sets, [beam.group(group).key for group in (groups.BEAM, groups.LINK, groups.HANGER)])
                for shape in own.shapes
            ),
        )
        beams += [beam_views(beam, sets)] * (marks not in seen)
        seen.add(marks)
    return [
        plan,
        *sections,
        *_bar_plans(structure, plan),
        *details,
        cross,
        *(own[0] for own in beams),
        *(own[1] for own in beams if "'" not in render(own[1].title, "en")),
    ]
