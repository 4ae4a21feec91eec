"""Views that stairs share."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from rcdraw.detailing.cranks import Cranked
from rcdraw.detailing.laps import Interval
from rcdraw.elements import groups
from rcdraw.elements.stairs.bar_groups import ALONG
from rcdraw.elements.stairs.beams import Beam
from rcdraw.elements.stairs.path import Walk
from rcdraw.elements.stairs.rows import stations_of
from rcdraw.elements.stairs.steps import Flight
from rcdraw.elements.stairs.waists import Waist
from rcdraw.elements.views import coarsest, detail
from rcdraw.model.bars import BarSet, select
from rcdraw.model.diagrams import polyline
from rcdraw.model.geometry import Array, Point, Y, Z, array, frame, inverse, transformed
from rcdraw.model.text import Elevation, Text, Words, joined
from rcdraw.model.units import round_to
from rcdraw.model.views import SECTION, Chain, Remark, Side, View, chains_along, looking_down, looking_east

STAIR_PLAN = Text("PLAN OF THE STAIR", "MẶT BẰNG CẦU THANG")


def seen_from_side(shape: Cranked, y: float = 0.0) -> Array:
    """Whichever way it runs, it is seen from −Y or from +X."""
    along = np.abs(shape.placement[:3, 0]).round()
    return frame((shape.placement @ frame(Y * y))[:3, 3] * (1 - along - Z), along, Z)


def in_view(view: Array, place: Array, points: Array) -> Array:
    """Points of a member's own X and Z."""
    return transformed(inverse(view) @ place, np.insert(points, 1, 0, axis=1))[:, :2]


def setting_out(
    walk: Walk, flight: Flight, count: int, place: Array, first: int = 1, aside: float = 0.3
) -> tuple[list[tuple[Point, ...]], list[tuple[Point, str]]]:
    """In plan: the risers and the walking line with its arrow; and the number of each step, within one turn."""
    half, going = flight.given.width / 2, flight.going

    def seen(along: ArrayLike, left: ArrayLike) -> tuple[Point, ...]:
        return polyline(transformed(place, walk.points(along, left))[:, :2])

    count = min(count, int(0.98 * math.tau * walk.radius / going)) if walk.sweep and not walk.straight else count
    end = (count - 0.4) * going
    lines = [
        *(seen([n * going] * 2, [-half, half]) for n in range(count)),
        seen(walk.stations(0, end, 70), 0),
        seen([end - 130, end, end - 130], [-45, 0, 45]),
    ]
    return lines, [(seen([(n + 0.5) * going], -walk.hand * 2 * half * aside)[0], str(first + n)) for n in range(count)]


def plan_view(
    lines: Sequence[tuple[Point, ...]],
    numbers: Sequence[tuple[Point, Words]],
    chains: Sequence[Chain],
    remarks: Sequence[Remark],
    hidden: Sequence[tuple[Point, ...]] = (),
) -> View:
    size = float(np.ptp(np.vstack(lines), axis=0).max())
    return View(
        STAIR_PLAN,
        looking_down(0),
        coarsest(size, (40, 50), 200),
        "plan",
        groups=(),
        profile=tuple(lines),
        labels=tuple(numbers),
        chains=tuple(chains),
        remarks=tuple(remarks),
        guides=tuple(hidden),
    )


def level_label(level: float, at: ArrayLike) -> tuple[Point, Words]:
    x, y = array(at)[:2].tolist()
    return (x, y), joined([Elevation(level)])


def _extent_chains(view: Array, shape: Cranked, more: Iterable[float] = ()) -> tuple[Chain, ...]:
    corners = in_view(view, shape.placement, shape.top[shape.own[0] : shape.own[-1] + 2])
    return (
        *chains_along(Side.BOTTOM, map(round, [*corners[:, 0], *more])),
        *chains_along(Side.LEFT, map(round, corners[:, 1])),
    )


def thickness_remark(view: Array, shape: Cranked, segment: int) -> Remark:
    ends = shape.offset("bottom", 0)[segment : segment + 2]
    line = in_view(view, shape.placement, ends[0] + np.outer((0.4, 0.6), ends[1] - ends[0]))
    return Remark(Text("{depth:.0f} thick", "Dày {depth:.0f}")(depth=shape.depths[segment]), polyline(line))


def steps_remark(flight: Flight, count: int, profile: tuple[Point, ...], where: Words = "") -> Remark:
    words = Text("{count} steps {going:.0f} × {riser:.1f}", "{count} bậc {going:.0f} × {riser:.1f}")(
        count=count, going=flight.going, riser=flight.riser
    )
    if where:
        words = joined([words, where], " ")
    if getattr(flight.given, "steps", "") == "brick":
        words = joined([words, Text("of brick", "xây gạch")])
    return Remark(words, profile[len(profile) // 3 : len(profile) // 3 + 3])


def waist_section(waist: Waist, flight: Flight, risers: int, number: int, plan: View, shown: Sequence[str]) -> View:
    """Along one line of its bars, with its steps."""
    shape, spacing = waist.shape, waist.bars["along", "bottom"].spacing
    view, sloping = seen_from_side(shape, -shape.width / 5), max(shape.own, key=lambda own: shape.direction(own)[1])
    steps = [polyline(in_view(view, shape.placement, flight.profile(risers) + shape.top[sloping]))] * bool(risers)
    levels = tuple(sorted(set(in_view(view, shape.placement, shape.top)[:, 1].round(1).tolist())))
    own = (ALONG.part(waist.key).key,)
    return View(
        SECTION(n=number),
        view,
        25,
        "section",
        depth=max(spacing, 300 * (getattr(flight.given, "steps", "") == "concrete")) + 10,
        groups=(*own, *shown),
        drawn_out=own * (waist.outer == "along"),
        name=str(number),
        marked_on=plan,
        levels=levels,
        guides=tuple(steps),
        remarks=(
            *(thickness_remark(view, shape, own) for own in shape.own),
            *(steps_remark(flight, risers, own) for own in steps),
        ),
        chains=_extent_chains(view, shape),
    )


def corner_detail(name: str, section: View, shape: Cranked, corner: int) -> View:
    x, z = in_view(section.placement, shape.placement, shape.top[corner : corner + 1])[0].tolist()
    view = detail(name, section, (x - 650, z - 560, x + 650, z + 420), section.groups or (), (), ())
    return replace(
        view, scale=10, guides=section.guides, chains=(Chain(Side.BOTTOM, (round(x),), (ALONG.key, groups.BEAM.key)),)
    )


def cross_section(
    title: Words,
    shape: Cranked,
    segment: int,
    shown: Sequence[str],
    depth: float,
    across: Interval,
    below: float,
    at: float | None = None,
    levels: Iterable[float] = (),
) -> View:
    """Square to a segment. `levels` divide its depth, and count upwards from its top."""
    place = shape.axes(segment) @ looking_east(sum(shape.clear_range(segment, 0)) / 2 if at is None else at)
    chains = (
        *chains_along(Side.BOTTOM, (-across[1], -across[0])),
        *chains_along(Side.LEFT, (-below, *levels, 0), (-below, 0)),
    )
    return View(
        title,
        place,
        10 if across[1] - across[0] < 900 else 20,
        "beam cut" if across[1] - across[0] < 900 else "cross",
        depth=depth,
        groups=tuple(shown),
        window=(-across[1] - 70, -below - 50, -across[0] + 70, 50),
        chains=chains,
    )


def _zone_chains(view: Array, links: Sequence[BarSet], faces: Array) -> list[Chain]:
    """Between the supports' faces, to the first and the last link of each zone, however near a face it stands."""
    first = round(faces.min())
    ends = [end(stations_of(own, view)) for own in links for end in (np.min, np.max)]
    return chains_along(Side.TOP, (*map(round, faces), *(first + round_to(own - first, 5) for own in ends)))


def beam_views(beam: Beam, sets: Sequence[BarSet], more: Sequence[str] = ()) -> tuple[View, View]:
    shape, view = beam.shape, seen_from_side(beam.shape)
    shown = tuple(beam.group(own).key for own in (groups.BEAM, groups.LINK, groups.HANGER))
    corners = in_view(view, shape.placement, np.vstack([shape.top, shape.offset("bottom", 0)]))
    (left, low), (right, high) = corners.min(axis=0), corners.max(axis=0)
    title = Text("BEAM {name}, {width:.0f}×{depth:.0f}", "DẦM {name}, {width:.0f}×{depth:.0f}")(
        name=beam.name, width=beam.size.width, depth=beam.size.depth
    )
    faces = in_view(view, shape.placement, array([(own, 0) for own in beam.bays]))[:, 0]
    carried = [x + way * half for x, _, half in beam.hung for way in (-1, 1)]  # hangers are set out from these
    stops = in_view(view, shape.placement, array([(own, 0) for own in (*beam.bays, *carried)]))[:, 0]
    zones = _zone_chains(view, select(sets, shown[1:2]), faces)
    side = View(
        title,
        view,
        25,
        "beam",
        groups=(*shown, *more),
        drawn_out=shown[:1],
        outline_is_cut=True,
        window=(left - 60, low - 150, right + 60, high + 150),
        chains=(*zones, *_extent_chains(view, shape, stops)),
        levels=(round(high),),
    )
    return side, _beam_section(beam, sets, shown)


def _beam_section(beam: Beam, sets: Sequence[BarSet], shown: Sequence[str]) -> View:
    """Just before a link, which is dimensioned if it lies deeper than its cover."""
    shape, segment = beam.shape, max(beam.shape.own, key=beam.shape.length)
    depth, wanted = shape.depths[segment], 0.62 * shape.length(segment)
    links = [
        line
        for own in select(sets, [beam.group(groups.LINK).part(str(segment)).key])
        for line in own.moved(inverse(shape.axes(segment))).centre_lines
    ]
    at, levels = wanted, list[float]()
    if links:
        link, half = min(links, key=lambda own: abs(own[:, 0].mean() - wanted)), beam.caged.cage.link / 2
        at, ends = float(link[:, 0].mean()), (round(link[:, 2].min() - half), round(link[:, 2].max() + half))
        levels = [own for own in ends if min(-own, depth + own) > beam.cover + 5]
    title = Text("{name}, SECTION", "MẶT CẮT {name}")(name=beam.name)
    return cross_section(title, shape, segment, shown, 45, (-shape.width / 2, shape.width / 2), depth, at - 20, levels)
