"""Measures the steel that the placed bars provide at a section."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcdraw.codes.sections import Row
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import Calculation, Check
from rcdraw.model.geometry import Array, array, distances_along
from rcdraw.model.notation import bar_area
from rcdraw.model.text import Text, Words
from rcdraw.model.units import Unit

COUNTING = Text(
    "A bar counts at a section only as far as it is anchored on both sides, so a count may be a fraction.",
    "Tại mỗi tiết diện, thanh thép chỉ được kể theo phần đã neo đủ ở cả hai phía, nên số thanh có thể lẻ.",
)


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


def crossings(sets: Sequence[BarSet], cut: Cut, *, is_square: bool = False) -> tuple[Array, Array]:
    """The points where bars pass through a cut, and the area that each brings.

    A bar counts in proportion to its distance from its nearer end, so a lap counts once and a loose end not at all.
    """
    points, areas = [np.empty((0, 3))], [np.empty(0)]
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
            developed = np.minimum(np.minimum(reached, along[-1] - reached) / max(bars.development, 1e-9), 1)
            square = np.abs(steps[:, cut.axis]) / np.linalg.norm(steps, axis=1)
            points.append(lines[bar, chord] + share[:, None] * steps)
            areas.append(bar_area(bars.diameter) * developed * (1 if is_square else square))
    found, area = np.vstack(points), np.concatenate(areas)
    inside = (found[:, cut.across] >= cut.limits[0]) & (found[:, cut.across] < cut.limits[1])
    return found[inside], area[inside]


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
    areas, moment = dict[int, float](), 0.0
    for bars in select(sets, gauge.groups):
        points, own = crossings([bars], gauge.cut, is_square=gauge.is_square)
        depths = gauge.depth(points)
        own = own * (depths < gauge.reach)
        areas[bars.diameter], moment = areas.get(bars.diameter, 0) + float(own.sum()), moment + float(depths @ own)
    if (area := sum(areas.values())) <= 0:
        return Row(0.0, 0.0), "0"
    diameter = area / sum(own / size for size, own in areas.items())
    return Row(area / (gauge.width or 1), moment / area, diameter), _named(areas, gauge.width)


def verify_steel(record: Calculation, sets: Sequence[BarSet], demands: Sequence[Demand]) -> None:
    for demand in demands:
        own = select(sets, demand.groups)
        provided, cut = min(
            ((float(crossings(own, cut)[1].sum()), cut) for cut in demand.cuts), key=lambda pair: pair[0]
        )
        sizes = {bars.diameter for bars in own}
        areas = {
            size: float(crossings([bars for bars in own if bars.diameter == size], cut)[1].sum()) for size in sizes
        }
        unit: Unit = "mm2/m" if demand.width else "mm2"
        check = Check(
            demand.key,
            demand.label,
            demand.clause,
            demand.required,
            provided / (demand.width or 1) / demand.faces,
            unit,
            demand.remedy,
        )
        record.add(replace(check, is_rule=demand.is_rule, placed=_named(areas, demand.width, demand.faces)))
