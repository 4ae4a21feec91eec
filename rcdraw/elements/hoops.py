"""Designs the hoops of a round wall, in bands."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

import numpy as np

from rcdraw.codes.sections import Row, SectionCode
from rcdraw.detailing.cages import FACES, Face
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.mats import spread
from rcdraw.detailing.provision import Cut, Gauge, from_level, measure
from rcdraw.detailing.rings import SLACK, Hoops, Ring
from rcdraw.detailing.walls import INNER, OUTER
from rcdraw.elements import groups
from rcdraw.elements.members import USUAL_SPACING, Member, bending, sizes_within
from rcdraw.elements.strips import Strip, check_strip
from rcdraw.elements.wall_lines import LineDesign
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import Calculation
from rcdraw.model.geometry import Array
from rcdraw.model.notation import bar_area
from rcdraw.model.text import Text

HOOP_NOTE = Text(
    "Curved bars are counted in rings. Hoops lie outside the verticals and lap by 50 diameters or more, one "
    "piece on top of the other. Turn the laps by a quarter of a piece from ring to ring, as the four drawn rings show.",
    "Thanh cong được đếm theo số vòng. Thép vòng đặt ngoài thép đứng, nối chồng ít nhất 50 lần "
    "đường kính, đoạn này trên đoạn kia. Mối nối của vòng sau xoay đi 1/4 đoạn so với vòng trước, như bốn vòng đã vẽ.",
)

_SPACINGS = (200, 175, 150, 125, 100)
_CLOSE, _THICK = 0.25, 0.3  # how much more steel is worth it, to avoid such bars
ROUND = Cut(1, 0.01, 0, (0, np.inf))  # once through every ring


@dataclass(frozen=True)
class HoopBand:
    levels: Interval
    size: int
    spacing: float
    strip: Strip


def _band(
    member: Member, key: str, covers: tuple[float, float], levels: Interval, tension: Array, most: int
) -> HoopBand:
    label = Text("Hoops from {low:.0f} to {high:.0f}, each face", "Thép vòng từ {low:.0f} đến {high:.0f}, mỗi mặt")
    strip = member.strip(key, label(low=levels[0], high=levels[1]), covers[1] + SLACK, [bending(np.zeros(2), tension)])
    room = member.thickness - sum(covers) - 2 * SLACK
    limits = sizes_within(min((room - (70 if room >= 90 else 56)) / 2, most))
    every = [HoopBand(levels, member.diameter(strip, own, limits), own, strip) for own in _SPACINGS]
    holding = [own for own in every if member.holds(strip, own.size, own.spacing)] or every[-1:]
    return min(
        holding,
        key=lambda own: (
            bar_area(own.size) / own.spacing * (1 + _CLOSE * (own.spacing < USUAL_SPACING) + _THICK * (own.size > 16))
        ),
    )


def hoop_bands(
    member: Member,
    key: str,
    covers: tuple[float, float],
    stops: Sequence[float],
    tension: Callable[[Interval], Array],
    most: int = 20,
) -> tuple[HoopBand, ...]:
    """Between some levels; neighbours with the same bars are one band. `covers` are the inner and the outer."""
    every = (_band(member, key, covers, own, tension(own), most) for own in pairwise(stops))
    alike = [list(own) for _, own in groupby(every, lambda own: (own.size, own.spacing))]
    merged = [(own[0].levels[0], own[-1].levels[1]) for own in alike]
    return tuple(_band(member, f"{key}.band_{n}", covers, own, tension(own), most) for n, own in enumerate(merged, 1))


def band_rings(key: str, bands: Sequence[HoopBand], radii: Interval) -> Iterator[Hoops]:
    """Within the covers at `radii`. The laps of the two faces lie between each other, and turn on from band to band."""
    laid = 0
    for number, band in enumerate(bands, 1):
        levels, size = spread(*band.levels, band.spacing).tolist(), band.size
        for face, (name, remark) in enumerate((("inner", INNER), ("outer", OUTER))):
            radius = radii[face] + (1 - 2 * face) * (SLACK + size / 2)
            group = replace(groups.HOOP, key=f"{key}.{name}.{number}", remark=remark)
            yield Hoops(
                group, size, [Ring((radius, z), (radius, z + size)) for z in levels], band.spacing, laid + face / 2
            )
        laid += len(levels)


def from_radius(radius: float) -> Callable[[Array], Array]:
    """The depths of points from a cylinder."""
    return lambda points: np.abs(np.hypot(points[:, 0], points[:, 1]) - radius)


def check_bands(
    record: Calculation, code: SectionCode, key: str, bands: Sequence[HoopBand], sets: Sequence[BarSet], faces: Interval
) -> None:
    """On the face that has less."""
    for number, band in enumerate(bands, 1):
        gauges = [
            Gauge((f"{key}.{name}.{number}",), ROUND, from_radius(radius), band.levels[1] - band.levels[0])
            for name, radius in (("outer", faces[1]), ("inner", faces[0]))
        ]
        check_strip(record, code, band.strip, sets, min(gauges, key=lambda own: round(measure(sets, own)[0].area, 3)))


def check_uprights(
    record: Calculation, code: SectionCode, key: str, line: LineDesign, sets: Sequence[BarSet], faces: Interval
) -> None:
    for spot in line.spots:
        keys, depth = tuple(f"{key}.{own}" for own in spot.bars), from_radius(faces[spot.face])
        check_strip(
            record,
            code,
            spot.strip,
            sets,
            Gauge(keys, Cut(2, spot.place), depth, math.pi * sum(faces), (faces[1] - faces[0]) / 2),
        )


def ring_rows(sets: Sequence[BarSet], key: str, soffit: float, top: float) -> dict[Face, tuple[Row, str]]:
    """Of a ring beam. The pieces of a ring lie at two levels by turns; the inner one governs."""
    rows: dict[Face, tuple[Row, str]] = {}
    for face, level in zip(FACES, (top, soffit), strict=False):
        keys, depth = (f"{key}.{face}",), from_level(level)
        row, names = measure(sets, Gauge(keys, ROUND, depth))
        depths = (float(depth(line).max()) for own in select(sets, keys) for line in own.centre_lines)
        rows[face] = replace(row, depth=max(depths, default=0.0)), names
    return rows
