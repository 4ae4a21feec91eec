"""Measures the steel that the placed bars provide at a section."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from rcdraw.codes.sections import Row
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import Calculation, Check
from rcdraw.model.geometry import Array, Indices, array, distances_along
from rcdraw.model.notation import bar_area
from rcdraw.model.text import Text, Words
from rcdraw.model.units import Unit

COUNTING = Text(
    "A bar counts at a section only as far as it is anchored on both sides, so a count may be a fraction. "
    "Two lapped bars count as one at most.",
    "Tại mỗi tiết diện, thanh thép chỉ được kể theo phần đã neo đủ ở cả hai phía, nên số thanh có thể lẻ. "
    "Hai thanh nối chồng chỉ được kể tối đa bằng một thanh.",
)
_LONGEST_LAP = 120  # in diameters
_CONTACT = 3.0  # lapped bars lie at most so far apart


@dataclass(frozen=True)
class Cut:
    """A plane normal to `axis`, between two limits on the axis `across`."""

    axis: int
    position: float
    across: int = 0
    limits: tuple[float, float] = (-np.inf, np.inf)


@dataclass(frozen=True)
class Demand:
    """Steel that the design needs through each of some cuts. With a `width`, it is per millimetre of that width."""

    key: str
    label: Words
    clause: Words
    required: float
    planned: float  # what the design means to provide; the check uses the placed bars instead
    groups: tuple[str, ...]
    cuts: tuple[Cut, ...]
    remedy: Words
    width: float | None = None
    faces: int = 1  # that share it
    is_rule: bool = False  # a nominal amount


@dataclass(frozen=True, eq=False)
class Gauge:
    """Where to measure some bars. `depth` takes points to their distances from the tension face."""

    groups: tuple[str, ...]
    cut: Cut
    depth: Callable[[Array], Array]
    width: float | None = None
    reach: float = np.inf  # bars deeper than this belong to the other face
    is_square: bool = False  # the bars count in full, though the cut is not square to them


def from_level(z: float) -> Callable[[Array], Array]:
    """The depths of points from a level face."""
    return lambda points: np.abs(points[:, 2] - z)


class _Passages(NamedTuple):
    """Of bars through a cut. `overhangs` run to their nearer ends, and are negative for those behind the cut."""

    points: Array
    directions: Array
    diameters: Array
    overhangs: Array
    developments: Array


def _passages(sets: Sequence[BarSet], cut: Cut) -> _Passages:
    found = [_Passages(np.empty((0, 3)), np.empty((0, 3)), np.empty(0), np.empty(0), np.empty(0))]
    for bars in sets:
        for lines in [array([line]) for line in bars.centre_lines] if bars.is_varying else [bars.stacked]:
            heights = lines[:, :, cut.axis] - cut.position
            bar, chord = np.nonzero((heights[:, :-1] <= 0) != (heights[:, 1:] <= 0))
            if not len(bar):
                continue
            steps = lines[bar, chord + 1] - lines[bar, chord]
            share = -heights[bar, chord] / steps[:, cut.axis]
            along = distances_along(lines[0])
            reached = along[chord] + share * np.diff(along)[chord]
            is_early = 2 * reached < along[-1] - 1e-6  # bars that are cut at their middles all agree
            overhangs = np.where(is_early, -reached, along[-1] - reached) * np.sign(steps[:, cut.axis])
            points, directions = lines[bar, chord] + share[:, None] * steps, steps / np.diff(along)[chord, None]
            sizes, developments = (np.full(len(bar), float(own)) for own in (bars.diameter, bars.development))
            found.append(_Passages(points, directions, sizes, overhangs, developments))
    return _Passages(*map(np.concatenate, zip(*found, strict=True)))


def _laps(own: _Passages) -> tuple[Indices, Indices]:
    """The pairs of bars that touch, run side by side, and soon end on opposite sides of the cut."""
    is_near = np.abs(own.overhangs) < _LONGEST_LAP * own.diameters
    ahead, behind = (np.flatnonzero(is_near & (way * own.overhangs > 0)) for way in (1, -1))
    offsets, sizes = own.points[ahead, None] - own.points[behind], own.diameters[ahead, None] + own.diameters[behind]
    gaps = np.linalg.norm(np.cross(offsets, own.directions[behind]), axis=2) - sizes / 2
    is_parallel = np.abs(own.directions[ahead] @ own.directions[behind].T) > 0.99
    is_short = own.overhangs[ahead, None] - own.overhangs[behind] < _LONGEST_LAP * sizes / 2
    first, second = np.nonzero((gaps < _CONTACT) & is_parallel & is_short)
    return ahead[first], behind[second]


def _counted(sets: Sequence[BarSet], cut: Cut, is_square: bool = False) -> tuple[Array, Array, Array]:
    """As `crossings`, with the diameters."""
    own = _passages(sets, cut)
    whole = np.pi / 4 * own.diameters**2
    areas = whole * np.minimum(np.abs(own.overhangs) / np.maximum(own.developments, 1e-9), 1)
    one, other = _laps(own)
    shares = np.ones(len(areas))
    for index in (one, other):
        np.minimum.at(shares, index, np.maximum(whole[one], whole[other]) / (areas[one] + areas[other]))
    areas *= shares * (1 if is_square else np.abs(own.directions[:, cut.axis]))
    inside = (own.points[:, cut.across] >= cut.limits[0]) & (own.points[:, cut.across] < cut.limits[1])
    return own.points[inside], areas[inside], own.diameters[inside]


def _by_diameter(areas: Array, diameters: Array) -> dict[int, float]:
    return {int(size): float(areas[diameters == size].sum()) for size in np.unique(diameters)}


def crossings(sets: Sequence[BarSet], cut: Cut, *, is_square: bool = False) -> tuple[Array, Array]:
    """The points where bars pass through a cut, and the area that each brings.

    A bar counts in proportion to its distance from its nearer end, so a loose end does not count at all. However long
    a lap is, its two bars together count no more than the thicker one.
    """
    return _counted(sets, cut, is_square)[:2]


def reach(sets: Sequence[BarSet], direction: Array, origin: float) -> float:
    """How far the bar that reaches least gets past a plane, measured to its end or to the outside of its bend."""
    found = []
    for bars in sets:
        for line in bars.centre_lines:
            heights = line @ direction
            is_bend = heights.max() > max(heights[0], heights[-1]) + 1e-6
            found.append(heights.max() + is_bend * bars.diameter / 2 - origin)
    return float(min(found, default=0.0))


def _named(areas: Mapping[int, float], width: float | None, faces: int = 1) -> str:
    """Such as 8Ø16 + 4Ø12; a bar that is not yet anchored counts as a fraction."""
    counts = {size: areas[size] / bar_area(size) for size in sorted(areas, reverse=True)}
    bars = " + ".join(f"{round(count, 2):g}Ø{diameter}" for diameter, count in counts.items() if count > 0.005) or "0"
    if width:
        return f"({bars}) / ({f'{faces} × ' * (faces > 1)}{width / 1000:.4g} m)"
    return f"({bars}) / {faces}" if faces > 1 else bars


def measure(sets: Sequence[BarSet], gauge: Gauge) -> tuple[Row, str]:
    """The bars through a cut, per millimetre if the gauge has a width, and their names."""
    points, own, diameters = _counted(select(sets, gauge.groups), gauge.cut, gauge.is_square)
    depths = gauge.depth(points)
    own = own * (depths < gauge.reach)
    areas, moment = _by_diameter(own, diameters), float(depths @ own)
    if (area := sum(areas.values())) <= 0:
        return Row(0.0, 0.0), "0"
    diameter = area / sum(own / size for size, own in areas.items())
    return Row(area / (gauge.width or 1), moment / area, diameter), _named(areas, gauge.width)


def verify_steel(record: Calculation, sets: Sequence[BarSet], demands: Sequence[Demand]) -> None:
    for demand in demands:
        own = select(sets, demand.groups)
        counted = (_by_diameter(*_counted(own, cut)[1:]) for cut in demand.cuts)
        areas = min(counted, key=lambda found: sum(found.values()))
        unit: Unit = "mm2/m" if demand.width else "mm2"
        check = Check(
            demand.key,
            demand.label,
            demand.clause,
            demand.required,
            sum(areas.values()) / (demand.width or 1) / demand.faces,
            unit,
            demand.remedy,
        )
        record.add(replace(check, is_rule=demand.is_rule, placed=_named(areas, demand.width, demand.faces)))
