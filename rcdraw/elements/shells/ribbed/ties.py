"""Designs the ties. They are cased in concrete, joined by couplers, anchored by plates, and hung from rods."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcdraw.codes.sections import Limit, Row, Section
from rcdraw.detailing.cages import Cage
from rcdraw.elements.shells.ribbed.beams import LINK_SIZE, row_places
from rcdraw.elements.shells.ribbed.forms import HANGER_PITCH, Line
from rcdraw.elements.shells.ribbed.roof import Roof
from rcdraw.elements.sizes import Size
from rcdraw.elements.strips import crack_limits
from rcdraw.model.calculation import QUIET, STATICS, Calculation
from rcdraw.model.geometry import Array, array
from rcdraw.model.notation import CountedBars, bar_area
from rcdraw.model.text import Text
from rcdraw.model.units import round_up

ROW_PITCH = 100.0
_SIZES = (16, 18, 20, 22, 25, 28, 32)
PLATE_STRENGTH = 230.0  # of mild steel
WELD_STRENGTH = 180.0  # in shear, of electrodes with a tensile strength of 410 MPa
WORKER = 2000.0  # on a tie, by design
TIE_LABEL = Text("Tie", "Thanh căng")


def plate_thickness(record: Calculation, reach: float, pressure: float) -> float:
    """The least, as an elastic cantilever."""
    label = Text("Thickness of the plate", "Chiều dày bản thép")
    return record.step(label, "t = c*sqrt(3*sigma/R_y)", "mm", STATICS, c=reach, sigma=pressure, R_y=PLATE_STRENGTH)


@dataclass(frozen=True, eq=False)
class Tie:
    """All the ties of a roof have one section, with bars round its edge."""

    roof: Roof
    force: float
    size: int
    rows: int

    @cached_property
    def places(self) -> Array:
        """Across and up, from its axis."""
        across, levels = row_places(self.roof), ROW_PITCH * (np.arange(self.rows) - (self.rows - 1) / 2)
        columns = (across[1:] + across[:-1]) / 2
        return array(
            [(y, z) for n, z in enumerate(levels) for y in (columns if n in (0, self.rows - 1) else columns[[0, -1]])]
        )

    @property
    def area(self) -> float:
        return len(self.places) * bar_area(self.size)

    @property
    def lever(self) -> float:
        """Between the centroids of its upper and its lower half."""
        return 2 * float(np.abs(self.places[:, 1]).mean())

    @cached_property
    def cage(self) -> Cage:
        bars = CountedBars(2, self.size)
        blank = Cage(self.roof.code, 0, 0, self.roof.frame_cover, LINK_SIZE, bars, bars, CountedBars(0, 12))
        width, depth = np.ptp(self.places, axis=0).tolist()
        return replace(blank, width=width + 2 * blank.corner_inset, depth=depth + 2 * blank.inset("top"))

    @property
    def section(self) -> Size:
        return Size(round_up(self.cage.width, 20), round_up(self.cage.depth, 20))

    def level(self, line: Line) -> float:
        """Ties along Y lie a bar higher, to pass those along X."""
        return (self.size + 2.0) * bool(abs(line.direction[1]) > 0.999)

    @property
    def weight(self) -> float:
        """Per length, by design."""
        return float(self.roof.weight(self.section)[0])

    def hanger_load(self, record: Calculation) -> float:
        """The greatest reaction of a continuous beam, and a worker."""
        label, own = Text("Load on a hanger", "Tải trọng lên một thanh treo"), {"g": self.weight, "s": HANGER_PITCH}
        return record.step(label, "F = 1.25*g*s + P", "kN", STATICS, "hanger.force", P=WORKER, **own)

    def plate(self, record: Calculation) -> tuple[float, float, float]:
        """Its width, height and thickness. It bears at Rb, without the gain from the concrete round it."""
        bars, strength = np.ptp(self.places, axis=0), self.roof.code.concrete_strength
        edge = next(own for own in range(40, 900, 10) if (bars + 2 * own).prod() * strength >= self.force or own == 890)
        width, height = (round_up(own + 2 * edge, 10) for own in bars)
        label = Text("Pressure under an end plate", "Áp lực dưới bản neo")
        stress = record.step(label, "sigma = N/(b*h)", "MPa", STATICS, N=self.force, b=width, h=height)
        record.check(
            "tie.plate",
            label,
            STATICS,
            stress,
            strength,
            "MPa",
            Text("use stronger concrete", "dùng bê tông cấp cao hơn"),
        )
        needed = plate_thickness(record, max(edge, bars.min() / 2), stress)
        return width, height, round_up(max(needed, 20), 5)

    @property
    def weld(self) -> float:
        """The leg of the fillet on a plate's inner face, and the depth of the filled countersink in its outer one."""
        return round_up(self.roof.code.steel_strength * self.size / (8 * 0.7 * WELD_STRENGTH) + 1, 2)

    def weld_limit(self, record: Calculation) -> Limit:
        """For the bar's full strength."""
        label, strength = Text("Strength of one bar", "Khả năng chịu kéo của một thanh"), self.roof.code.steel_strength
        force = record.step(label, "N_1 = R_s*pi*d**2/4", "kN", STATICS, R_s=strength, d=self.size)
        label = Text("Its two welds to the plate", "Hai đường hàn của thanh vào bản neo")
        own = {"h_f": self.weld, "d": self.size, "R_w": WELD_STRENGTH}
        capacity = record.step(label, "N_u = 2*0.7*h_f*pi*d*R_w", "kN", STATICS, **own)
        return Limit(
            "weld", Text("welds at an end plate", "mối hàn tại bản neo"), STATICS, force, capacity, "kN", "tension"
        )

    def limits(self, record: Calculation, area: float) -> Iterator[Limit]:
        code, size, weight = self.roof.code, self.section, self.weight
        moment = record.step(
            Text(
                "Moment between hangers, at the greatest pitch allowed",
                "Mômen giữa các thanh treo, với bước lớn nhất cho phép",
            ),
            "M = g*s**2/10",
            "kNm",
            STATICS,
            g=weight,
            s=HANGER_PITCH,
        )
        label, lever = Text("steel", "cốt thép"), self.lever
        needed = record.step(
            Text("Steel, with that moment", "Cốt thép, có kể mômen đó"),
            "A_s = (N + 2*M/z)/R_s",
            "mm2",
            code.clause("tension"),
            N=self.force,
            M=moment,
            z=lever,
            R_s=code.steel_strength,
        )
        yield Limit("steel", label, code.clause("tension"), needed, area, "mm2", "tension")
        row, share = Row(max(area, 1) / 2, (size.depth - lever) / 2, self.size), self.roof.service_share
        yield from crack_limits(
            record, code, Section(size.width, size.depth, row, row), (moment * share,) * 2, (self.force * share,) * 2
        )


def tie_options(roof: Roof, force: float) -> list[Tie]:
    """Those that hold, from the lightest; or else the heaviest."""
    thickest = max(min(roof.frame_cover + LINK_SIZE, float(np.diff(row_places(roof)).min()) - 50), _SIZES[0])
    trials = [
        Tie(roof, force, size, rows)
        for rows in range(2, 9)
        for size in _SIZES
        if size <= thickest and (rows == 2 or size >= min(thickest, 22) - 2)
    ]
    trials.sort(key=lambda own: own.area * own.rows**0.5)
    return [own for own in trials if all(limit.holds for limit in own.limits(QUIET, own.area))] or trials[-1:]
