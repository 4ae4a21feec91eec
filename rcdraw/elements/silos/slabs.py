"""A roof, or a flat bottom: a mat on each face of a slab that spans over one cell."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import shapely
from numpy.typing import ArrayLike

from rcdraw.analysis.plate import Plate, Pressure
from rcdraw.analysis.revolution import disc
from rcdraw.analysis.splines import Edge
from rcdraw.codes.sections import Limit
from rcdraw.detailing.fitting import Site, steps
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.mats import chair_places, chairs
from rcdraw.detailing.provision import from_level
from rcdraw.detailing.slab_mats import Mat, Support
from rcdraw.elements import groups
from rcdraw.elements.beams import deflection
from rcdraw.elements.members import SIDES, SLABS, Member, bending, check_trimmers, sizes_within
from rcdraw.elements.silos.bar_groups import DOWEL
from rcdraw.elements.strips import METRE, THICKER, Strip, check_strip, record_limit
from rcdraw.model.bars import BarSet
from rcdraw.model.bending import bent_bar
from rcdraw.model.calculation import QUIET, Calculation
from rcdraw.model.geometry import Array, frame
from rcdraw.model.notation import SpacedBars, bar_area
from rcdraw.model.text import Text, joined
from rcdraw.model.units import round_down

FILLING_HOLE = 600.0
_EDGES: tuple[Edge, Edge] = ("hinged", "clamped")
_FIXITY = 0.5  # of the span's moment, on the top of a slab that is not continuous


@dataclass(frozen=True)
class Spanning:
    """Under a unit load: the greatest moment hinged and clamped, the shear, and the deflection over M L²/D."""

    span: float
    sagging: float
    hogging: float
    shear: float
    share: float

    @classmethod
    def of(cls, size: tuple[float, float], is_rectangle: bool) -> "Spanning":
        """Any other shape counts as the circle round it."""
        span = min(size)
        if not is_rectangle:
            hinged, clamped = (disc(span / 2, edge, [0, span / 2]) for edge in _EDGES)
            return cls(
                span, hinged.radial[0], -clamped.radial[1], span / 4, hinged.deflection[0] / hinged.radial[0] / span**2
            )
        free, held = (Plate(*size, (edge,) * 4, spans=6).solve(Pressure(lambda x, y: 1.0)) for edge in _EDGES)
        x, y = ([0, own / 2] for own in size)
        sagging, hogging = float(np.max(free.moments(x, y)[:2])), -float(np.min(held.moments(x, y)[:2]))
        return cls(span, sagging, hogging, span / 2, float(free.deflection(x, y).max()) / sagging / span**2)


@dataclass(frozen=True, eq=False)
class Slab:
    level: str
    member: Member
    cover: float
    top: float
    spanning: Spanning
    load: Array
    is_continuous: bool = False
    sizes: tuple[int, int] = (10, 10)  # top and bottom
    spacing: float = 200.0

    def size(self, side: str) -> int:
        return self.sizes[side == "bottom"]

    def strip(self, side: str) -> Strip:
        own, label = self.spanning, joined([SLABS[self.level], SIDES[side]])
        forces = bending(own.sagging * self.load, shear=own.shear * self.load[0])
        if side == "top":
            forces = bending((own.hogging if self.is_continuous else _FIXITY * own.sagging) * self.load)
        return self.member.strip(f"{self.level}.{side}", label, self.cover + self.size(side), [forces])

    def sag(self, record: Calculation) -> Limit:
        size, own = self.size("bottom"), self.spanning
        section, moment = (
            self.strip(side="bottom").section(size, bar_area(size) / self.spacing),
            METRE * own.sagging * float(self.load[1]),
        )
        return deflection(
            record, self.member.code, section, f"{self.level}.deflection", moment, own.share, (own.span, own.span)
        )

    @property
    def holds(self) -> bool:
        return (
            all(self.member.holds(self.strip(own), self.size(own), self.spacing, bars_only=False) for own in SIDES)
            and self.sag(QUIET).holds
        )

    def designed(self) -> "Slab":
        slab, limits = (
            self,
            sizes_within(min((self.member.thickness - 2 * self.cover - 10) / (4 if self.level == "roof" else 9), 25)),
        )
        for spacing in (200, 150):
            for _ in range(3):  # thicker bars lie deeper
                top, bottom = (self.member.diameter(slab.strip(own), spacing, limits) for own in SIDES)
                slab = replace(slab, spacing=spacing, sizes=(top, bottom))
            if slab.holds and max(slab.sizes) <= 14:
                break
        return slab

    def height(self, side: str, axis: int) -> float:
        depth = self.cover + (axis + 0.5) * self.size(side)
        return self.top - depth if side == "top" else self.top - self.member.thickness + depth

    def layer(self, side: str) -> Interval:
        """The levels that a face's bars take."""
        low, high = sorted(self.height(side, axis) for axis in (0, 1))
        return low - self.size(side) / 2, high + self.size(side) / 2

    def mats(
        self, area: shapely.Polygon, holes: Sequence[shapely.Polygon], depth: float = 0.0
    ) -> Iterator[tuple[str, Mat]]:
        """With a `depth`, its bars go so far into the support round `area`, and hook there."""
        group, covered = (
            groups.ROOF if self.level == "roof" else groups.FLOOR,
            tuple(own.buffer(self.cover, join_style="mitre") for own in holes),
        )
        leg = round_down(self.layer("top")[0] - self.layer("bottom")[1], 10) / 2
        for side, axis in product(SIDES, (0, 1)):
            support = Support(depth, leg * (-1 if side == "top" else 1)) if depth else None
            bars = SpacedBars(self.size(side), self.spacing)
            yield (
                side,
                Mat(
                    self.member.code,
                    group.part(f"{side}.{axis}"),
                    area,
                    covered,
                    axis,
                    self.height(side, axis),
                    bars,
                    support,
                ),
            )

    def lay(self, site: Site, mats: Iterable[tuple[str, Mat]], stock: float) -> None:
        area = shapely.Polygon()
        for side, mat in mats:
            mat.lay(site, groups.TRIMMER.part(f"{self.level}.{side}"), stock)
            area = mat.area - shapely.union_all(mat.holes)
        heights = self.layer("bottom")[0] + self.size("bottom"), self.layer("top")[0]
        chairs(self.member.code, groups.CHAIR.part(self.level), site, chair_places(area), heights)

    def check(self, record: Calculation, sets: Sequence[BarSet], mats: Sequence[tuple[str, Mat]]) -> None:
        record.heading(SLABS[self.level])
        record.value(Text("Design load", "Tải trọng tính toán"), "q", self.load[0], "kPa", f"{self.level}.load")
        record.value(Text("Span, as a hinged plate", "Nhịp, tính như bản tựa khớp"), "L", self.spanning.span, "mm")
        for side, mat in mats[1::2]:
            surface = self.top - self.member.thickness * (side == "bottom")
            check_strip(record, self.member.code, self.strip(side), sets, mat.gauge(from_level(surface)))
        record.heading(Text("Deflection and openings", "Độ võng và lỗ mở"), minor=True)
        record_limit(record, self.sag(record), self.level, SLABS[self.level], THICKER)
        cut = {side: sum(mat.cut_count for own, mat in mats if own == side) for side in SIDES}
        check_trimmers(record, sets, self.level, cut)

    def dowels(self, site: Site, places: Sequence[Array]) -> None:
        """From the middle of the wall under a roof, with a bend between its mats."""
        code, level = self.member.code, self.layer("top")[0] - 6
        bar = bent_bar([(0, 0, level - 645), (0, 0, level), (145, 0, level)], 10, code.mandrel(10))
        bars = BarSet.of(DOWEL, [bar.moved(own) for own in places])
        site.settle(
            [replace(bars, spacing=(600,) * 2, is_counted=True)],
            [frame((x, y, 0)) for x, y in sorted(product(steps(14, 14), repeat=2), key=lambda own: math.hypot(*own))],
        )


def square(centre: ArrayLike, side: float) -> shapely.Polygon:
    return shapely.Point(centre).buffer(side / 2, cap_style="square")
