"""Counts the steel of the ties that is not bars."""

from collections import Counter
from collections.abc import Sequence

from rcdraw.elements.shells.bar_groups import TIE_BAR
from rcdraw.elements.shells.ribbed.hangers import Hangers
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import QUIET
from rcdraw.model.element import Fitting
from rcdraw.model.text import Text

_COUPLER = Text("Full-strength coupler", "Ống nối ren đủ cường độ")
_TURNBUCKLE = Text("Full-strength turnbuckle", "Tăng đơ đủ cường độ")
_PLATE = Text("End plate, mild steel", "Bản neo, thép thường")
_ROD = Text("Hanger rod, class 4.6, galvanised", "Thanh treo cấp bền 4.6, mạ kẽm")
_WASHER = Text("Hanger plate, galvanised", "Bản đệm thanh treo, mạ kẽm")
_NUT = Text("Nut, class 5, galvanised", "Đai ốc cấp bền 5, mạ kẽm")


def tie_fittings(hangers: Hangers, sets: Sequence[BarSet]) -> tuple[Fitting, ...]:
    design, tie, roof = hangers.design, hangers.tie, hangers.design.roof
    lines = [own for members in roof.form.ties.values() for own in members]
    bars = len(lines) * len(tie.places)
    joints, turnbuckles = sum(map(len, select(sets, [TIE_BAR.key]))) - bars, bars * design.is_tightened
    rods = Counter(round(rod.length) for line in lines for rod in hangers.rods(line))
    found = [
        Fitting(_COUPLER, f"Ø{tie.size}", joints - turnbuckles),
        Fitting(_TURNBUCKLE, f"Ø{tie.size}", turnbuckles),
        Fitting(_PLATE, "×".join(f"{own:.0f}" for own in tie.plate(QUIET)), 2 * len(lines)),
        *(Fitting(_ROD, f"M{hangers.size}×{length}", rods[length]) for length in sorted(rods)),
        Fitting(_WASHER, hangers.plate, 2 * rods.total()),
        Fitting(_NUT, f"M{hangers.size}", 4 * rods.total()),
    ]
    return tuple(own for own in found if own.count > 0)
