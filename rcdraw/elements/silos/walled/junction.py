"""The band of a flat wall in which the bottom meets it. Its horizontals, against shrinkage, pass the bottom's bars."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rcdraw.detailing.fitting import Site, steps
from rcdraw.detailing.mats import spread
from rcdraw.detailing.verification import PLACED
from rcdraw.detailing.walls import WallLine
from rcdraw.elements import groups
from rcdraw.elements.members import Member, bending
from rcdraw.elements.silos.walled.plan import Wall
from rcdraw.elements.silos.walled.sizing import Design
from rcdraw.elements.silos.walled.walls import wall_name
from rcdraw.model.bars import BarGroup, BarSet, select
from rcdraw.model.calculation import PRACTICE, Calculation
from rcdraw.model.geometry import Z, frame
from rcdraw.model.notation import bar_area
from rcdraw.model.text import Text, joined

_WIDEST, _STEP = 250.0, 7.0
_LABEL = Text("horizontals where the bottom joins", "thép ngang tại chỗ nối đáy")
_REMEDY = Text("change the thickness of the bottom, or enlarge the columns", "hãy đổi chiều dày đáy hoặc tăng cạnh cột")


def _group(wall: Wall) -> BarGroup:
    return groups.HORIZONTAL.part(f"{wall.number}.junction")


@dataclass(frozen=True, eq=False)
class Junction:
    """From the tie to the lowest band, whose bars it has; in one kind of wall."""

    design: Design
    kind: int

    @property
    def line(self) -> WallLine:
        return self.design.bands[0].lines[self.kind].line

    @property
    def height(self) -> float:
        return self.design.bands[0].levels[0] - self.design.bin.junction

    @property
    def least(self) -> float:
        """On each face, per length."""
        bin_ = self.design.bin
        return Member(bin_.code, bin_.wall).strip("", _LABEL, bin_.given.cover, [bending(np.zeros(2))]).least

    @property
    def count(self) -> int:
        size = min(self.line.faces or [own.diameter for own in self.line.loops])
        return math.ceil(self.height * max(self.least / bar_area(size), 1 / _WIDEST))

    def _settled(self, site: Site, sets: Sequence[BarSet], level: float, taken: list[float]) -> list[BarSet]:
        """Bars made at level 0, as near `level` as they find room, and apart from those `taken`; or none."""
        low, apart = self.design.bin.junction, 3 * self.line.thickest + 20
        moves = [
            frame(Z * z)
            for z in (level + own for own in steps(self.height, _STEP))
            if low + 15 < z < low + self.height - 15 and all(abs(z - own) >= apart for own in taken)
        ]
        found = site.settle(sets, moves, [[0] * len(own) for own in sets]) if moves else []
        taken += [float(own.placements[0, 2, 3] - sets[0].placements[0, 2, 3]) for own in found[:1]]
        return found

    def lay(self, site: Site, wall: Wall) -> None:
        """A U-bar that has no room beside its straight bars, as in a crowded post, finds a level of its own."""
        bin_, spacing, trial = self.design.bin, self.height / self.count, site.copy()
        sets = self.line.sets(bin_.code, _group(wall), bin_.plan.inner_face(wall), [frame()], bin_.given.stock_length)
        sets = [replace(own, spacing=(spacing,), layer="") for own in sets]
        parts = [[own for own in sets if own.group.key == key] for key in dict.fromkeys(own.group.key for own in sets)]
        rows, taken = {own: list[BarSet]() for own in sets}, [list[float]() for _ in parts]
        bias = ((wall.tier + 0.5) / bin_.plan.tiers - 0.5) / 2
        for level in spread(bin_.junction, bin_.junction + self.height, spacing, bias).tolist():
            every = [z for own in taken for z in own]
            if found := self._settled(trial, sets, level, every):
                taken, pairs = [[*own, every[-1]] for own in taken], list(zip(sets, found, strict=True))
            else:
                pairs = [
                    pair
                    for part, own in zip(parts[::-1], taken[::-1], strict=True)
                    for pair in zip(part, self._settled(trial, part, level, own), strict=False)
                ]
            for bars, placed in pairs:
                rows[bars].append(placed)
        for bars, row in rows.items():
            if row:
                placements = np.stack(sorted((own.placements for own in row), key=lambda own: own[0, 2, 3]), axis=1)
                site.add(replace(bars, placements=placements.reshape(-1, 4, 4)))

    def check(self, record: Calculation, sets: Sequence[BarSet]) -> None:
        """On the wall that has least."""
        bin_, key = self.design.bin, f"wall.{'xy'[self.kind]}.junction"
        walls = [_group(own) for own in bin_.plan.walls if bin_.plan.kind(own) == self.kind]
        ends, label = ("first", "last"), joined([wall_name(bin_, self.kind), _LABEL])
        areas = [
            min((len(own) / own.faces * bar_area(own.diameter) for own in select(sets, [bars.key])), default=0.0)
            for bars in (wall.part(name) for wall in walls for name in (("faces",) if self.line.faces else ends))
        ]
        record.heading(label, minor=True)
        record.value(Text("Height of the band", "Chiều cao dải"), "u", self.height, "mm")
        words = joined([label, Text("steel against shrinkage", "cốt thép chống co ngót")], ": ")
        record.rule(f"{key}.shrinkage", words, PRACTICE, self.least, min(areas) / self.height, "mm2/m", _REMEDY)
        loops = sum(map(len, select(sets, [wall.part(name).key for wall in walls for name in ends])))
        words = joined(
            [label, Text("U-bars placed, against those planned", "số thép chữ U đặt được, so với dự kiến")], ": "
        )
        record.rule(f"{key}.loops", words, PLACED, 2 * self.count * len(walls), loops, "-", _REMEDY)
