"""The views of a helical stair."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from rcdraw.elements.stairs.bar_groups import ROWS
from rcdraw.elements.stairs.finishing import ON_CENTRE_LINE
from rcdraw.elements.stairs.helical.helix import STUB, Helical
from rcdraw.elements.stairs.helical.sizing import Design
from rcdraw.elements.stairs.tread_views import tread_views
from rcdraw.elements.stairs.views import plan_view, setting_out, steps_remark
from rcdraw.model.bars import BarSet, select
from rcdraw.model.diagrams import box_trace, polyline
from rcdraw.model.geometry import Array, X, Y, Z, array, distances_along, frame
from rcdraw.model.text import Text, joined
from rcdraw.model.units import round_to, shown
from rcdraw.model.views import Chain, Remark, Side, View, chains_along, looking_down, looking_east


def _plan(helix: Helical) -> View:
    walk, half, flight = helix.walk, helix.given.width / 2, helix.flight
    end = walk.length if walk.straight else min(walk.length, 0.98 * math.tau * walk.radius)
    lines, numbers = setting_out(walk, flight, flight.count, frame(), aside=0.36)
    along = walk.stations(0, end, 70)
    lines += [polyline(walk.points(along, way * half)[:, :2]) for way in (-1, 1)] + [
        polyline(walk.points([end] * 2, [-half, half])[:, :2]),
        ((-90, 0), (90, 0)),
        ((0, -90), (0, 90)),
    ]
    hidden = [polyline(walk.points(along, way * helix.size.width / 2)[:, :2]) for way in (-1, 1) if helix.treads]
    hidden += [
        ((0.0, 0.0), polyline(walk.points([own], walk.hand * half)[:, :2])[0])
        for own in (walk.straight, min(walk.straight + walk.arc, end))
    ]
    middle, radii = walk.stations(0.3 * end, 0.7 * end, 70), (walk.radius - half, walk.radius, walk.radius + half)
    words = Text(
        "R{inner:.0f} inside, R{axis:.0f} axis, R{outer:.0f} outside",
        "R{inner:.0f} mép trong, R{axis:.0f} trục, R{outer:.0f} mép ngoài",
    )
    angles = Text("About O: {sweep} in all, {step} a step", "Tâm O: tổng góc {sweep}, mỗi bậc {step}")(
        sweep=shown(abs(walk.sweep), "deg"), step=shown(flight.going / walk.radius, "deg")
    )
    first = walk.stations(walk.straight + 0.3 * walk.arc, walk.straight + 0.4 * walk.arc, 70)
    centre = polyline(walk.points([walk.length / 2], walk.hand * (walk.radius - 170))[:, :2])[0]
    remarks = [
        Remark(
            words(inner=radii[0], axis=radii[1], outer=radii[2]),
            polyline(walk.points(middle, -walk.hand * half)[:, :2]),
        ),
        Remark(angles, polyline(walk.points(first, -walk.hand * half)[:, :2])),
    ]
    corners = np.vstack(lines)
    stops = [[0, *(round_to(own(corners[:, axis]), 5) for own in (min, max))] for axis in (0, 1)]
    return replace(
        plan_view(
            lines,
            [*numbers, (centre, "O")],
            (*chains_along(Side.BOTTOM, stops[0]), *chains_along(Side.LEFT, stops[1])),
            remarks,
            hidden,
        ),
        title=Text("SETTING OUT", "MẶT BẰNG ĐỊNH VỊ"),
    )


def _level_ends(helix: Helical, sets: Sequence[BarSet], left: float) -> Iterator[Remark]:
    """How much of each row of bars lies level in the upper floor, past its bend."""
    rows, ends = [], []
    for bars in select(sets, ["beam"]):
        flats = [own[own[:, 2] > own[:, 2].max() - 0.5] for own in bars.centre_lines]
        flats = [own for own in flats if len(own) > 1 and distances_along(own)[-1] > 30]
        if lengths := sorted(round_to(distances_along(own)[-1], 10) for own in flats):
            span = "…".join(dict.fromkeys(f"{own:.0f}" for own in (lengths[0], lengths[-1])))
            rows.append(joined([ROWS[bars.group.key.split(".")[1]], span], " "))
            ends.append(flats[0])
    if rows:
        words = Text("Bent level: {rows}", "Đoạn bẻ ngang: {rows}")(rows=joined(rows))
        yield Remark(words, polyline(helix.walk.flattened(left, ends[0])[:, :2]))


def _developed(helix: Helical, sets: Sequence[BarSet], is_outer: bool) -> View:
    walk, flight, height = helix.walk, helix.flight, helix.given.height
    left = walk.hand * helix.size.width / 2 * (-1 if is_outer else 1)
    along = array([0, walk.straight, walk.straight + walk.arc, walk.length])
    top = np.column_stack([walk.developed(along, left), along * walk.gradient - helix.under])
    steps = flight.profile(flight.count)
    steps[:, 0], (start, end), low = (
        walk.developed(steps[:, 0], left),
        walk.developed([-STUB, walk.length + STUB], left),
        -helix.under - helix.height - 100,
    )
    floors = (
        box_trace(start, low - STUB * walk.gradient, 0, 0).points,
        box_trace(top[-1, 0], height + low, end, height).points,
    )
    title = (
        Text("OUTER FACE, DEVELOPED", "KHAI TRIỂN MẶT NGOÀI")
        if is_outer
        else Text("INNER FACE, DEVELOPED", "KHAI TRIỂN MẶT TRONG")
    )
    return View(
        title,
        frame(),
        40,
        "developed",
        groups=("beam", *["link", "tread.block"] * is_outer),
        profile=(polyline(np.vstack([top, (top - (0, helix.height))[::-1], top[:1]])), *floors),
        guides=(polyline(steps),),
        flattening=partial(walk.flattened, left),
        levels=(0.0, height),
        remarks=(*_level_ends(helix, sets, left), steps_remark(flight, flight.count, polyline(steps), ON_CENTRE_LINE))
        * is_outer,
        chains=(
            Chain(Side.BOTTOM, (0, round(top[-1, 0])), ("beam.top",)),
            *chains_along(Side.BOTTOM, map(round, top[:, 0])),
            *chains_along(Side.LEFT, (-round(helix.under + helix.height), 0, height)),
        ),
    )


def _radial(helix: Helical, sets: Sequence[BarSet], wanted: float, title: Text) -> View:
    """Just before a link."""
    links = select(sets, ["link"])[0].stacked.mean(axis=1)
    places, half = helix.walk.flattened(0, links)[:, 0], helix.size.width / 2
    at, depth = float(places[np.abs(places - wanted).argmin()]) - 18, 38
    place = helix.walk.axes(at) @ frame(Z * -helix.under) @ looking_east(0)

    def unwound(points: Array) -> Array:
        """What lies beyond the cut is seen along the helix, so that it does not seem to climb."""
        along, level, left = helix.walk.flattened(0, points).T
        is_seen = along.min() <= at + depth and along.max() >= at  # or else other links would hide the one that is
        return np.column_stack([-left, level - along * helix.walk.gradient * is_seen + helix.under, at - along])

    chains = (*chains_along(Side.BOTTOM, (-half, half)), *chains_along(Side.LEFT, (-round(helix.height), 0)))
    inner = -helix.walk.hand * half
    edges = ((Text("Inner edge", "Mép trong"), inner), (Text("Outer edge", "Mép ngoài"), -inner))
    return View(
        title,
        place,
        15,
        "cut",
        depth=depth,
        groups=("beam", "link"),
        window=(-half - 60, -helix.height - 60, half + 60, 50),
        flattening=unwound,
        remarks=tuple(Remark(words, ((x, -helix.height), (0.9 * x, -helix.height))) for words, x in edges),
        chains=chains,
    )


def all_views(design: Design, sets: Sequence[BarSet]) -> list[View]:
    helix, plan = design.helix, _plan(design.helix)
    views = [_developed(helix, sets, True), _developed(helix, sets, False), plan]
    views += [
        _radial(helix, sets, 250, Text("RADIAL SECTION AT THE FOOT", "MẶT CẮT HƯỚNG TÂM TẠI CHÂN")),
        _radial(
            helix, sets, helix.walk.length / 2, Text("RADIAL SECTION AT THE MIDDLE", "MẶT CẮT HƯỚNG TÂM GIỮA NHỊP")
        ),
    ]
    if helix.treads:
        n, half = helix.flight.count // 2, helix.given.width / 2
        above = helix.walk.axes((n + 0.5) * helix.flight.going) @ frame(Z * (helix.flight.riser / 2 - 5), Y, -X)
        reach = helix.flight.going * helix.walk.stretch(-helix.walk.hand * half) / 2 + 40
        views += [
            *tread_views(helix.treads, helix.size, ("tread", "beam")),
            View(
                Text("A STEP IN PLAN", "MẶT BẰNG THÉP MỘT BẬC"),
                above,
                15,
                "tread",
                depth=helix.under,
                groups=("tread",),
                window=(-half - 40, -reach, half + 40, reach),
            ),
        ]
    elif helix.steps == "concrete":
        views.append(
            View(
                Text("BARS OF THE STEPS", "THÉP BẬC THANG"),
                looking_down(0),
                plan.scale,
                "plan",
                groups=("step",),
                profile=plan.profile,
            )
        )
    return views
