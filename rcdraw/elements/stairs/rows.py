"""Rows of links or slab bars that other bars cross. A gap exceeds the row's spacing only if it has no room."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike

from rcdraw.detailing.cages import Cage, LinkZone, link_places
from rcdraw.detailing.fitting import Site
from rcdraw.elements import groups
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.geometry import Array, array, frame, inverse, transformed

_STEP, _OVERRUN = 5.0, 20.0  # between the places that are tried; and how far they go past the ends of a row


def stations_of(bars: BarSet, place: Array) -> Array:
    """Of the bars' middles, along the X of `place`."""
    along = transformed(inverse(place), bars.stacked.reshape(-1, 3))[:, 0].reshape(len(bars), -1)
    return array((along.min(axis=1) + along.max(axis=1)) / 2)


def fewest_places(free: Array, spacing: float) -> list[float]:
    """From the first of some sorted places to the last, as evenly as may be. A wider gap is one with none in it."""
    costs, before = np.zeros(len(free)), [0] * len(free)
    for index in range(1, len(free)):
        first = min(int(np.searchsorted(free, free[index] - spacing - 1e-6)), index - 1)
        # One more link outweighs any unevenness.
        totals = costs[first:index] + len(free) + ((free[index] - free[first:index]) / spacing) ** 2
        costs[index], before[index] = totals.min(), first + int(totals.argmin())
    chosen = [len(free) - 1]
    while chosen[-1]:
        chosen.append(before[chosen[-1]])
    return [float(free[index]) for index in reversed(chosen)]


def without_gaps(site: Site, planned: BarSet, found: BarSet, place: Array) -> BarSet:
    """A row along the X of `place`, as its bars `found` room one by one; or laid anew, if that left too wide a gap."""
    stations, (spacing,) = stations_of(found, place), found.spacing
    if np.diff(stations).max(initial=0) <= spacing + 1e-6:
        return found

    def row(wanted: ArrayLike) -> BarSet:
        offsets = np.outer(array(wanted) - stations_of(planned, place)[0], place[:3, 0])
        return replace(planned, placements=BarSet.repeated(planned.group, next(iter(planned)), offsets).placements)

    tried = [*np.arange(stations[0], stations[-1] - 1, _STEP), stations[-1]]
    (free,) = site.room_for([row(tried)], [frame()])
    return row(fewest_places(stations_of(free, place), spacing))


def _threaded(zones: Sequence[LinkZone], free: Array) -> list[list[float]]:
    """As `link_places`, but only at free places. A closer zone grows rather than shrinks."""
    found: dict[int, list[float]] = {}
    for index in sorted(range(len(zones)), key=lambda n: zones[n].spacing):
        zone, before, after = zones[index], found.get(index - 1), found.get(index + 1)
        start, end = (float(free[np.abs(free - own).argmin()]) for own in (zone.start, zone.end))
        if index > 0:
            start = before[-1] if before else float(free[free <= zone.start].max(initial=free[0]))
        if index < len(zones) - 1:
            end = after[0] if after else float(free[free >= zone.end].min(initial=free[-1]))
        places = fewest_places(free[(free >= start) & (free <= max(start, end))], zone.spacing)
        found[index] = places[bool(before) : len(places) - bool(after)]
    return [found[index] for index in range(len(zones))]


def _with_room(site: Site, cage: Cage, place: Array, wanted: Sequence[float], corners: int) -> Array:
    """Those of the places at which a link has room, with its hooks at one of the first `corners`."""
    trial, options = site.copy(), cage.rehooked(cage.links_at(groups.LINK, wanted).moved(place))[:corners]
    return stations_of(trial.sets[-1], place) if trial.settle_any(options, [frame()]) else array([])


def _rows(site: Site, cage: Cage, place: Array, zones: Sequence[LinkZone], corners: int) -> list[list[float]]:
    """Even if they have room so; or else between the bars in their way, with more links where that takes more."""
    rows = link_places(zones)
    planned = list(chain(*rows))
    if len(_with_room(site, cage, place, planned, corners)) == len(planned):
        return rows
    tried = np.arange(zones[0].start - _OVERRUN, zones[-1].end + _OVERRUN, _STEP).tolist()
    return _threaded(zones, free) if len(free := _with_room(site, cage, place, tried, corners)) else [[] for _ in rows]


def lay_links(site: Site, cage: Cage, place: Array, group: BarGroup, zones: Sequence[LinkZone]) -> None:
    """With their hooks at the two top corners, unless that leaves too wide a gap."""
    for corners in (2, 4):
        rows = _rows(site, cage, place, zones, corners)
        if widest_share(zones, array(list(chain(*rows)))) <= 1:
            break
    for links in cage.links(group, zones, rows):
        site.settle_any(cage.rehooked(links.moved(place)), [frame()])


def widest_share(zones: Sequence[LinkZone], stations: Array) -> float:
    """The worst gap between placed links, or from a row's end to its first, as a share of the spacing there."""
    start, end = zones[0].start, zones[-1].end
    stops = np.sort(np.clip([start, *stations, end], start, end))
    middles = (stops[:-1] + stops[1:]) / 2
    owners = np.searchsorted([zone.start for zone in zones[1:]], middles)
    return float((np.diff(stops).round(3) / array([zone.spacing for zone in zones])[owners]).max())
