"""Designs the hangers of the ties: threaded rods, with a square plate and two nuts at each end.

The top plate is cast into the beam over the tie. Where there is only the shell, it lies on that.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcdraw.elements.shells.ribbed.beams import Beam
from rcdraw.elements.shells.ribbed.design import Design
from rcdraw.elements.shells.ribbed.forms import HANGER_PITCH, Line
from rcdraw.elements.shells.ribbed.ties import Tie, plate_thickness
from rcdraw.model.calculation import QUIET, STATICS, Calculation, Paragraph
from rcdraw.model.geometry import norm
from rcdraw.model.text import Text
from rcdraw.model.units import round_down, round_up

_STRESS_AREAS = {12: 84.3, 16: 157.0, 20: 245.0, 24: 353.0, 30: 561.0, 36: 817.0}  # of coarse metric threads
ROD_STRENGTH = 170.0  # of class 4.6
THREAD = 250.0  # at each end
_GAP = 3.0  # from a rod to a bar that it passes
_SPARE = 30.0  # of thread under the lower nuts, to level the tie
BED = 10.0  # of mortar under a plate on the shell, at its thinnest
_REMEDY = Text("raise the roof's rise, or use stronger concrete", "tăng độ vồng của mái hoặc dùng bê tông cấp cao hơn")
_DESCRIPTION = Text(
    "The hangers are rods M{size} of class 4.6, with plates {plate}, up to {pitch:.0f} mm apart. They and the ties are "
    "calculated for s = {greatest:.0f} mm, the greatest pitch allowed.",
    "Thanh treo là thanh M{size} cấp bền 4.6, có bản đệm {plate}, cách nhau không quá {pitch:.0f} mm. Thanh treo và "
    "thanh căng được tính với s = {greatest:.0f} mm, là bước lớn nhất cho phép.",
)


@dataclass(frozen=True)
class Rod:
    """`at` is along its tie. The rest are levels: of the concrete over it, under its top plate, and of its ends."""

    at: float
    soffit: float
    seat: float
    low: float
    high: float

    @property
    def length(self) -> float:
        return self.high - self.low


@dataclass(frozen=True, eq=False)
class Hangers:
    design: Design
    tie: Tie

    @cached_property
    def size(self) -> int:
        """With a reserve of two, for uneven tightening."""
        needed = 2 * self.tie.hanger_load(QUIET) / ROD_STRENGTH
        return next((size for size, area in _STRESS_AREAS.items() if area >= needed), max(_STRESS_AREAS))

    @property
    def nut(self) -> tuple[float, float]:
        """Across its flats, and its height."""
        return 1.5 * self.size, 0.8 * self.size

    @property
    def side(self) -> float:
        """Of a plate."""
        return round_up(max(5 * self.size, 100), 20)

    @property
    def hole(self) -> int:
        return self.size + 2

    def _pressure(self, record: Calculation) -> float:
        label, force = Text("Pressure on a plate", "Áp lực lên bản đệm"), self.tie.hanger_load(QUIET)
        return record.step(label, "sigma = F/(a**2 - d_0**2)", "MPa", STATICS, F=force, a=self.side, d_0=self.hole)

    def _least_thickness(self, record: Calculation) -> float:
        """Its corners reach furthest from the nut."""
        return plate_thickness(record, (2**0.5 * self.side - self.nut[0]) / 2, self._pressure(QUIET))

    @cached_property
    def thickness(self) -> float:
        return round_up(max(self._least_thickness(QUIET), 10), 2)

    @property
    def plate(self) -> str:
        return f"{self.side:.0f}×{self.side:.0f}×{self.thickness:.0f}"

    @cached_property
    def beams(self) -> list[Beam]:
        """Those over the ties. One detail serves them all."""
        return [self.design.beams[own] for own in self.design.roof.form.carriers.values()]

    @cached_property
    def offset(self) -> float:
        """From the axis. The tie or its beam has a middle bar, which the rod passes; it never meets a tie's bar."""
        nearest, room = float(np.abs(self.tie.places[:, 0]).min()), (self.tie.size + self.size) / 2
        if nearest < 1:
            return round_up(room + _GAP, 5)
        if not self.beams:
            return 0.0
        least, most = max(own.size + self.size for own in self.beams) / 2, nearest - room
        return min(round_up(least + _GAP, 5), round_down(min((least + most) / 2, most), 1))

    @property
    def _tip(self) -> float:
        """Of a rod, past the underside of its top plate."""
        return self.thickness + self.nut[1] * (1 if self.beams else 2) + 10

    @cached_property
    def embedment(self) -> float:
        """From a beam's soffit to the top plate. The rod's tip stays under the top bars and their laps."""
        above = max(
            own.inset + 1.5 * own.size * own.secant + own.lines[0].steepest * self.side / 2 for own in self.beams
        )
        return round_down(self.design.roof.beam.depth - above - self._tip, 10)

    def _rod(self, line: Line, at: float) -> Rod:
        roof, point = self.design.roof, line.at(at)
        panel = roof.form.panel_at(point)
        if self.beams:
            soffit = float(panel.surface(*point)) - roof.beam.depth / 2
            seat = soffit + self.embedment
        else:
            fall = float(np.abs(panel.surface.gradient(*point)).sum()) * self.side / 2**0.5
            soffit, seat = float(roof.soffit(panel)(*point)), float(roof.top(panel)(*point)) + fall + BED
        # As for the lower ties, so that those along X and Y share their rods.
        low, high = -self.tie.section.depth / 2 - self.thickness - 2 * self.nut[1] - _SPARE, seat + self._tip
        return Rod(at, soffit, seat, high - round_up(high - low, 25), high)

    def rods(self, line: Line) -> list[Rod]:
        return [self._rod(line, at) for at in self.design.roof.form.hangers(line).tolist()]

    def rods_along(self, line: Line) -> list[Rod]:
        """Those that stand on any line in plan, by their places along that."""
        found = [
            (replace(rod, at=float((tie.at(rod.at) - line.start) @ line.direction)), tie.at(rod.at))
            for ties in self.design.roof.form.ties.values()
            for tie in ties
            for rod in self.rods(tie)
        ]
        return [rod for rod, point in found if 0 < rod.at < line.length and norm(line.at(rod.at) - point) < 1]

    def _pull_out(self, record: Calculation) -> float:
        roof, code = self.design.roof, self.design.roof.code
        return record.step(
            Text("Pull-out, on the two slopes along the beam", "Khả năng chống giật đứt, theo hai mặt nghiêng dọc dầm"),
            "F_u = 0.5*R_bt*2*min(b, a + h_s)*h_s",
            "kN",
            STATICS,
            R_bt=code.concrete_tension,
            b=roof.beam.width,
            a=self.side,
            h_s=self.embedment - max(own.inset for own in self.beams),
        )

    def check(self, record: Calculation) -> None:
        record.heading(Text("Hangers", "Thanh treo"))
        form = self.design.roof.form
        pitch = max(lines[0].length / (len(form.hangers(lines[0])) + 1) for lines in form.ties.values())
        record.add(Paragraph(_DESCRIPTION(size=self.size, plate=self.plate, pitch=pitch, greatest=HANGER_PITCH)))
        force = self.tie.hanger_load(record)
        label = Text("Hanger, tension at its thread", "Thanh treo, chịu kéo tại ren")
        rod = record.step(label, "F_u = R_t*A_n", "kN", STATICS, R_t=ROD_STRENGTH, A_n=_STRESS_AREAS[self.size])
        record.check("hanger", label, STATICS, force, rod, "kN", _REMEDY)
        label = Text("Hanger, shear of the thread in one nut", "Thanh treo, cắt ren trong một đai ốc")
        own = {"R_t": ROD_STRENGTH, "d_1": 0.8 * self.size, "m": self.nut[1]}
        nut = record.step(label, "F_u = 0.58*R_t*0.75*pi*d_1*m", "kN", STATICS, **own)
        record.check("hanger.nut", label, STATICS, force, nut, "kN", _REMEDY)
        label = Text("Hanger, concrete under a plate", "Thanh treo, ép mặt bê tông tại bản đệm")
        strength = self.design.roof.code.concrete_strength
        record.check("hanger.bearing", label, STATICS, self._pressure(record), strength, "MPa", _REMEDY)
        label = Text("Hanger, thickness of a plate", "Thanh treo, chiều dày bản đệm")
        record.check("hanger.plate", label, STATICS, self._least_thickness(record), self.thickness, "mm", _REMEDY)
        label = Text("Hanger, anchorage of the top plate", "Thanh treo, neo của bản đệm trên")
        roof = self.design.roof
        if self.beams:
            record.check("hanger.anchorage", label, STATICS, force, self._pull_out(record), "kN", _REMEDY)
            return
        words = Text("Sagging round it, which the shell's bars take too", "Mômen cục bộ, đã kể vào cốt thép vỏ")
        record.step(words, "m = F/(2*pi)", "kNm/m", STATICS, "hanger.moment", F=roof.hanger_load)
        depth = min(roof.thickness - self.design.steel.offset(0, 1), roof.thickness / 2)
        limit = roof.code.punching(record, depth, (self.side, self.side), force)
        record.check("hanger.anchorage", label, limit.clause, limit.demand, limit.capacity, limit.unit, _REMEDY)
