"""The bottom tie and the loops that anchor it at its ends: what they are, and what they must do."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean

from rcdraw.codes.interface import TensionZone
from rcdraw.detailing.panel import LENGTH_MODULE, full_lap
from rcdraw.detailing.ties import TieRows, nest_setback
from rcdraw.elements.deep_beam.forces import Forces
from rcdraw.elements.deep_beam.statics import Statics
from rcdraw.elements.deep_beam.wall import Bay
from rcdraw.model.calculation import QUIET, STATICS, Calculation
from rcdraw.model.notation import CountedBars, SpacedBars, bar_area
from rcdraw.model.text import Text
from rcdraw.model.units import round_down, round_up

WIDEST_BAND = 0.25  # of the active height: the depth of the elastic tension zone
TENSION_ZONE = 1 / 3  # mesh below this share of the active height counts towards the least steel
LONG_CANTILEVER = 2000.0  # the tie runs to the tip of a shorter one


@dataclass(frozen=True)
class BayTie:
    bay: Bay
    bars: CountedBars
    extent: tuple[float, float] = (0.0, 0.0)


def starts_upper(ties: Sequence[BayTie]) -> bool:
    """Bars that lap lie on alternate levels of a row; the heaviest tie takes the lower."""
    return max(range(len(ties)), key=lambda index: ties[index].bars.area) % 2 == 1


def raised_bays(ties: Sequence[BayTie], stock: float) -> set[Bay]:
    """The spans whose bars may lie on the upper level. From a tie that is cut to stock onwards, any may."""
    raised, upper, is_cut = set(), starts_upper(ties), False
    for tie in ties:
        is_cut |= tie.extent[1] - tie.extent[0] > stock
        if tie.bay.is_span and (upper or is_cut):
            raised.add(tie.bay)
        upper = not upper
    return raised


@dataclass(frozen=True)
class Loops:
    """The U-bars at one end. `face` is the inner face of the support that they anchor the tie behind."""

    end: int  # 0 left, 1 right
    bay: Bay
    diameter: int
    nests: int
    back: float
    face: float
    anchorage: float
    lap: float
    stress: float
    available: float
    overstress: float = 0.0  # the stress over its limit
    longest: float = math.inf

    @property
    def key(self) -> str:
        return f"{self.bay.key}_{('left', 'right')[self.end]}"

    @property
    def inward(self) -> int:
        return -1 if self.end else 1

    @property
    def shortfall(self) -> float:
        """By what share they are too weak, too short behind the face, or too short to lap."""
        lapping = self.lap / max(abs(self.tip - self.face), 1) if self.bay.is_span else 0
        return max(self.overstress, self.anchorage / max(self.available, 1), lapping, 1) - 1

    @property
    def tip(self) -> float:
        return self.back + self.inward * min(
            round_up(abs(self.face - self.back) + self.lap, LENGTH_MODULE), self.longest
        )


@dataclass(frozen=True)
class BottomTie:
    rows: TieRows
    band: float
    node_height: float
    ties: tuple[BayTie, ...]
    loops: tuple[Loops, ...]
    room: tuple[float, float]  # in the tightest bay: the length that the laps at its ends need, and what they have

    @property
    def largest(self) -> int:
        return max(*(tie.bars.diameter for tie in self.ties), *(own.diameter for own in self.loops))

    @property
    def free_lengths(self) -> list[tuple[float, float]]:
        """For each tie, from the tip of the bars before it to the tip of those after it."""
        starts = [self.loops[0].tip, *(tie.extent[1] for tie in self.ties[:-1])]
        ends = [*(tie.extent[0] for tie in self.ties[1:]), self.loops[1].tip]
        return list(zip(starts, ends, strict=True))


@dataclass(frozen=True, eq=False)
class TieProblem:
    """`outer` is the thickness of the layer of vertical bars."""

    statics: Statics
    forces: Forces
    mesh: SpacedBars
    outer: int
    band: float

    @property
    def bays(self) -> list[Bay]:
        wall = self.statics.wall
        return [bay for bay in wall.tie_bays if bay.is_span or bay.length >= LONG_CANTILEVER or bay not in wall.bays]

    def required(self, record: Calculation, bay: Bay) -> float:
        code = self.statics.wall.code
        return record.step(
            Text("Tie steel, {bay}", "Cốt thép chịu kéo, {bay}")(bay=bay.label), "A_s = T/f_yd", "mm2",
            code.clause("tie"),
            f"tie.{bay.key}.steel", T=self.forces.ties[bay.key], f_yd=code.steel_strength,
        )  # fmt: skip

    def least(self, record: Calculation) -> float:
        wall = self.statics.wall
        required = max((self.required(QUIET, bay) for bay in self.bays if bay.is_span), default=0)
        return wall.code.least_tie(record, wall.thickness, wall.active_height - self.band / 2, required)

    def mesh_share(self, band: float) -> float:
        """Mesh that is sure to lie between the tie and the top of the tension zone."""
        rows = math.floor((TENSION_ZONE * self.statics.wall.active_height - band - 100) / self.mesh.spacing)
        return 2 * max(rows, 0) * bar_area(self.mesh.diameter)

    def crack_width(
        self, record: Calculation, bay: Bay, bars: CountedBars, rows: TieRows, node_height: float, upper: bool
    ) -> float:
        wall, clause = self.statics.wall, self.statics.wall.code.clause("crack")
        stress = record.step(
            Text("Steel stress under sustained load", "Ứng suất thép do tải dài hạn"), "sigma_s = T_sus/A_s", "MPa",
            clause,
            T_sus=self.forces.sustained_ties[bay.key], A_s=bars.area,
        )  # fmt: skip
        centroid = record.value(
            Text("Centroid of the bars, above the soffit", "Khoảng cách từ đáy tường đến trọng tâm cốt thép"), "a",
            fmean(height for _, height in rows.places(bars, upper)), "mm",
        )  # fmt: skip
        concrete = record.step(
            Text("Effective concrete area", "Diện tích bê tông hữu hiệu"),
            "A_c_eff = t*min(2.5*max(a, u/2), h/2)", "mm2", clause,
            t=wall.thickness, a=centroid, u=node_height, h=wall.height,
        )  # fmt: skip
        pitches = [
            2 * rows.half_width / (rows.counts(bars)[0] - 1),
            *(high - low for low, high in pairwise(rows.lines[: rows.filled])),
        ]
        zone = TensionZone(
            stress, bars.diameter, bars.area, concrete, wall.cover + self.outer, max(pitches), rows.lines[0]
        )
        return wall.code.crack_width(record, zone)

    def loops(self, record: Calculation, end: int, tie: BayTie, rows: TieRows, diameter: int, nests: int) -> Loops:
        wall, code, inward = self.statics.wall, self.statics.wall.code, -1 if end else 1
        edge = wall.stretch_at(tie.bay.middle)[end]
        back = edge + inward * max(wall.cover, code.least_cover(diameter))
        ceiling = rows.lines[-1] + wall.cover + self.outer + 100 if rows.filled < len(rows.lines) else 0
        gaps = [(hole[2 * end] - back) * inward for hole in wall.holes if 0 < hole[1] < ceiling]
        longest = round_down(min((gap for gap in gaps if gap > 0), default=1e6) - wall.cover - 2 * self.outer, 10)
        if not tie.bay.is_span:
            lap = full_lap(QUIET, code, max(diameter, tie.bars.diameter), top=False) + 3 * diameter
            return Loops(end, tie.bay, diameter, nests, back, back, 0.0, lap, 0.0, 0.0, longest=longest)
        index, force = tie.bay.supports[end], self.forces.ties[tie.bay.key]
        face, is_support = wall.anchors[index].x + inward * wall.anchors[index].length / 2, index < len(wall.supports)
        if code.fits_nodes and not wall.holes:
            thrusts = [case.truss.thrusts[index, 1 - end] for case in self.statics.ultimate]
            flatness = min((max(across, 0) / up for across, up in thrusts if up > 1), default=0)
            label = Text(
                "The tie leaves the strut this far past the support's face; it is anchored from there",
                "Thanh kéo ra khỏi thanh chống cách mép gối một đoạn; đoạn neo tính từ đó",
            )
            face += inward * record.value(label, "e_a", round_down(min(self.band / 2 * flatness, self.band), 10), "mm")
        available = abs(face - back) - nest_setback(code, nests - 1, diameter)
        legs = CountedBars(2 * nests * len(rows.lines), diameter)
        stress = record.step(
            Text("Stress in the {legs} legs", "Ứng suất trong các nhánh {legs}")(legs=str(legs)), "sigma_sd = T/A_s",
            "MPa",
            STATICS, T=force, A_s=legs.area,
        )  # fmt: skip
        governing = max(self.statics.ultimate, key=lambda case: case.truss.bottom[wall.span_at(tie.bay.middle)])
        pressure = (QUIET if code.fits_nodes else record).step(
            Text("Pressure on the loops", "Áp lực gối lên thép neo"), "p = R/(l*t)", "MPa", STATICS,
            R=min(governing.truss.reactions[index], governing.beam.reactions[index]) if is_support else 0,
            l=abs(face - edge), t=wall.thickness,
        )  # fmt: skip
        anchorage = code.loop_anchorage(record, diameter, stress, wall.cover + self.outer, pressure)
        top = rows.is_top(code)
        laps = (
            code.lap(record, diameter, stress, top=top),
            code.lap(record, tie.bars.diameter, force / tie.bars.area, top=top),
        )
        # A tie bar with no leg beside it laps across the gap to the nearest one.
        unpaired = max(rows.counts(tie.bars)) > 2 * nests
        lap = record.step(
            Text("Lap of the loops with the tie, across a gap e", "Đoạn nối thép chữ U với thanh kéo, cách nhau e"),
            "l_0 = max(l_0_loop, l_0_tie) + e",
            "mm", code.clause("lap"), l_0_loop=laps[0], l_0_tie=laps[1],
            e=unpaired * rows.loop_width(nests - 1, diameter) / 2 + rows.lines[-1] - rows.lines[rows.filled - 1],
        )  # fmt: skip
        return Loops(
            end,
            tie.bay,
            diameter,
            nests,
            back,
            face,
            anchorage,
            lap,
            stress,
            available,
            stress / code.steel_strength,
            longest,
        )

    def support_lap(self, record: Calculation, left: BayTie, right: BayTie, rows: TieRows) -> float:
        """A full lap of the weaker tie, which is all the force that can pass."""
        bars = min(left.bars, right.bars, key=lambda bars: bars.area)
        diameter = (
            max(left.bars.diameter, right.bars.diameter) if left.bay.is_span and right.bay.is_span else bars.diameter
        )
        return full_lap(record, self.statics.wall.code, diameter, top=rows.is_top(self.statics.wall.code))
