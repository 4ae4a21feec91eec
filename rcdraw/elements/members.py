"""What walls and slabs have in common: their least steel, and the choice of their bars."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from rcdraw.codes.sections import SectionCode
from rcdraw.elements.strips import Bending, Strip, lightest_diameter, suffices
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import PRACTICE, QUIET, Calculation
from rcdraw.model.geometry import Array, array
from rcdraw.model.notation import DIAMETERS, bar_area
from rcdraw.model.text import Text, Words
from rcdraw.model.units import round_down, round_up

SLABS = {"floor": Text("Floor", "Bản đáy"), "roof": Text("Roof", "Bản nắp")}
SIDES = {"top": Text("top bars", "lớp trên"), "bottom": Text("bottom bars", "lớp dưới")}
SHRINKAGE = 0.00175  # of the thickness, on each face
_SKIN = 500.0  # a thicker member needs no more
_USUAL_STEEL = 0.007
SPACINGS = (200, 150, 125, 100)
USUAL_SPACING = 150  # a member that needs closer bars is made thicker, if it may be


def bending(moments: Array, tension: Array | None = None, shear: float = 0.0) -> Bending:
    """Each has its design and its sustained value, and then its total in service, if that is more."""
    bent, pulled = (own.clip(0).tolist() for own in (moments, np.zeros(2) if tension is None else tension))
    return Bending(bent[0], (bent[1], bent[-1]), shear, (pulled[0], pulled[1], pulled[-1]))


def plate_rigidity(code: SectionCode, thickness: float) -> float:
    return code.concrete_modulus * thickness**3 / (12 * (1 - 0.2**2))


def joint_moment(own: Array, other: Array, stiffnesses: tuple[float, float]) -> Array:
    """Where two clamped edges meet, the one with the smaller moment takes its share of the difference."""
    return array(own + (other - own).clip(0) * stiffnesses[0] / sum(stiffnesses))


@dataclass(frozen=True)
class Member:
    """A wall or a slab. Its bars are chosen as if they lay `reserve` times as far apart."""

    code: SectionCode
    thickness: float
    crack_limit: float | None = None
    reserve: float = 1.0

    def strip(self, key: str, label: Words, cover: float, cases: Sequence[Bending]) -> Strip:
        least = SHRINKAGE * min(self.thickness, _SKIN)
        return Strip(key, label, self.thickness, cover, cases[0], tuple(cases[1:]), least, self.crack_limit)

    def is_moderate(self, size: int, spacing: float) -> bool:
        is_open = spacing >= (USUAL_SPACING if self.thickness < 1.5 * _SKIN else 125)
        return is_open and bar_area(size) / spacing <= _USUAL_STEEL * self.thickness

    def diameter(self, strip: Strip, spacing: float, sizes: tuple[int, int], room: float = math.inf) -> int:
        return lightest_diameter(self.code, strip, spacing * self.reserve, *sizes, room)

    def holds(self, strip: Strip, size: int, spacing: float, *, bars_only: bool = True) -> bool:
        return suffices(self.code, strip, size, bar_area(size) / spacing / self.reserve, bars_only=bars_only)


def sizes_within(most: float) -> tuple[int, int]:
    """The least and the greatest diameter. Ø8 is for members too thin for more."""
    greatest = max((own for own in DIAMETERS if 8 <= own <= most), default=8)
    return min(10, greatest), greatest


def hook_leg(code: SectionCode, size: int, embedment: float, room: float) -> float:
    """Along the centre-line: what makes up a bar's anchorage, as far as there is room."""
    wanted = round_up(max(code.bent_anchorage(QUIET, size) + 3 * size - embedment, 10 * size), 50)
    return max(min(wanted, round_down(room, 10)), code.mandrel(size) / 2 + size + 1) - size / 2


def check_trimmers(record: Calculation, sets: Sequence[BarSet], level: str, cut: Mapping[str, int]) -> None:
    """`cut` counts the bars that the openings cut, by side of the slab. The worse side is recorded."""
    if any(cut.values()):
        counts = ((cut[side], sum(map(len, select(sets, [f"trimmer.{level}.{side}"])))) for side in SIDES)
        needed, placed = max(counts, key=lambda own: own[0] / max(own[1], 0.5))
        label = Text(
            "{slab}: trimmers, against the bars that are cut", "{slab}: số thanh gia cường so với số thanh bị cắt"
        )
        remedy = Text("make the opening smaller, or the slab larger", "hãy giảm lỗ mở hoặc tăng ô bản")
        record.rule(f"{level}.trimmers", label(slab=SLABS[level]), PRACTICE, needed, placed, "-", remedy)
