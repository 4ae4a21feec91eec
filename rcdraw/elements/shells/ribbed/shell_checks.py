"""Checks the panels on their placed bars."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from rcdraw.codes.sections import Limit
from rcdraw.detailing.provision import Cut, Gauge, from_level, measure
from rcdraw.elements.members import SIDES
from rcdraw.elements.shells.bar_groups import CORNER, EDGE_BAR, FACE_KEYS, MESH
from rcdraw.elements.shells.ribbed.choice import LEAST_STEEL
from rcdraw.elements.shells.ribbed.design import Design
from rcdraw.elements.shells.ribbed.parts import SHELL
from rcdraw.elements.shells.ribbed.roof import Roof
from rcdraw.elements.shells.ribbed.shell_bars import ShellBars
from rcdraw.elements.shells.ribbed.steel import Spot
from rcdraw.elements.strips import METRE, record_limit
from rcdraw.model.bars import BarGroup, BarSet, select
from rcdraw.model.calculation import PRACTICE, Calculation, Paragraph
from rcdraw.model.geometry import array, inverse, turned
from rcdraw.model.text import Text, joined

_ZONES = {"field": Text("Field", "Vùng giữa"), "edge": Text("Band at the edges", "Dải biên")}
_STIFFER = Text("give the roof more rise, or set tightened_ties", "tăng độ vồng của mái, hoặc đặt tightened_ties")
_SHARED = Text(
    "Here the diagonals share the tension with the meshes. The steel checks of the field and of the band at the edges "
    "cover these points, with the force that the diagonals leave.",
    "Tại đây thép chéo cùng chịu kéo với lưới thép. Các điểm của dải này đã được kiểm tra cốt thép trong vùng giữa và "
    "dải biên, với phần lực còn lại sau khi trừ phần thép chéo chịu.",
)
REMEDY = Text("make the shell thicker, or give it more rise", "tăng chiều dày hoặc độ vồng của vỏ")


def _placed(bars: ShellBars, sets: Sequence[BarSet], spot: Spot, kinds: Sequence[BarGroup]) -> tuple[float, str]:
    """In a strip with one bar of each kind, as near the spot as the beams and joints allow."""
    roof, spacing, axis, point = bars.roof, bars.steel.mesh.spacing, spot.axis, array(spot.point)
    rows, inside = bars.rows(axis), roof.halves - roof.beam.width / 2
    if (roof.halves - np.abs(point)).max() < (reach := bars.design.reaches[bool(bars.design.tie)][0]):
        inside[axis] = roof.halves[axis] - reach
    along, across = (
        np.clip(point[axis], -inside[axis], inside[axis]),
        np.clip(point[1 - axis], rows[0] + spacing, rows[-1] - spacing),
    )
    centre, name = roof.form.panels[0].centre, f"{FACE_KEYS[spot.side]}.{'xy'[axis]}"
    low = centre[1 - axis] + across - spacing / 2
    cut = Cut(axis, centre[axis] + along + 0.01, 1 - axis, (low, low + spacing))
    row, words = measure(sets, Gauge(tuple(own.part(name).key for own in kinds), cut, from_level(0), spacing))
    return row.area, words


def _required(record: Calculation, roof: Roof, spot: Spot) -> float:
    code, own = roof.code, {"N": spot.forces[spot.axis], "N_t": spot.forces[1 - spot.axis], "N_xy": abs(spot.forces[2])}
    taken = min(spot.diagonal / 2, own["N_xy"])
    if taken:
        record.value(
            Text("Taken from each force by the diagonal bars", "Phần mỗi lực do thép chéo chịu"), "N_d", taken, "kN/m"
        )
        own = {key: value - taken for key, value in own.items()}
    formula = "n = max(N + N_xy**2/abs(N_t), 0)" if -own["N_t"] > own["N_xy"] else "n = max(N + N_xy, 0)"
    tension = record.step(
        Text("Tension along the bars, with the shear", "Lực kéo dọc thanh, có kể lực trượt"),
        formula,
        "kN/m",
        Text("Wood's rule", "Quy tắc Wood"),
        **own,
    )
    record.value(Text("Moment, with the twisting moment", "Mômen, có kể mômen xoắn"), "M", spot.moment, "kNm/m")
    bent = code.bending_steel(record, spot.moment * METRE, METRE, spot.depth)
    label = Text("Steel of this face", "Cốt thép của lớp này")
    return max(
        record.step(
            label,
            "a_s = A_s/b + n/(k*R_s)",
            "mm2/m",
            code.clause("tension"),
            A_s=bent,
            b=METRE,
            n=tension,
            k=spot.faces,
            R_s=code.steel_strength,
        ),
        spot.required,
    )


def _zone(record: Calculation, bars: ShellBars, sets: Sequence[BarSet], key: str, spot: Spot) -> None:
    label, steel = joined([_ZONES[key], SIDES[FACE_KEYS[spot.side]]]), bars.steel
    record.heading(label, minor=True)
    words = Text(
        "The worst point is ({x:.0f}, {y:.0f}) from the panel's centre, for the bars along {axis}.",
        "Điểm bất lợi nhất là ({x:.0f}, {y:.0f}) tính từ tâm tấm vỏ, cho thép theo phương {axis}.",
    )
    record.add(Paragraph(words(x=spot.point[0], y=spot.point[1], axis="XY"[spot.axis])))
    # The added bars run on into the field only to be anchored.
    zone, kinds = (steel.in_band, (MESH, EDGE_BAR)) if key == "edge" else (~steel.in_band, (MESH,))
    (area, placed), key = _placed(bars, sets, spot, kinds), f"{key}.{FACE_KEYS[spot.side]}"
    limit = Limit(
        "steel",
        Text("steel", "cốt thép"),
        steel.roof.code.clause("tension"),
        _required(record, steel.roof, spot),
        area,
        "mm2/m",
        "tension",
    )
    record_limit(record, limit, key, label, REMEDY, placed)
    if plain := steel.worst(zone & (steel.diagonal == 0), spot.side):
        areas = (_placed(bars, sets, replace(plain, side=own), kinds)[0] for own in (spot.side, 1 - spot.side))
        for limit in steel.cracks(record, plain, *areas):
            record_limit(record, limit, key, label, REMEDY)


def _corner(record: Calculation, design: Design, sets: Sequence[BarSet], number: int) -> None:
    """Measured on the diagonal of the plan."""
    steel, band, code = design.steel, design.steel.corners[number], design.roof.code
    label, key = Text("Corner band {n}", "Dải góc {n}")(n=number + 1), CORNER.part(str(number + 1)).key
    own = [bars.moved(inverse(turned(math.pi / 4, (*design.roof.halves, 0)))) for bars in select(sets, [key])]
    pitch, far = band.pitch / math.sqrt(2), -band.reach / math.sqrt(2)
    row, placed = measure(
        own, Gauge((key,), Cut(1, 0.01, 0, (far + pitch / 4, far + 2.25 * pitch)), from_level(0), 2 * pitch)
    )
    record.heading(label, minor=True)
    tension = record.value(
        Text("Greatest principal tension", "Lực kéo chính lớn nhất"), "N_1", steel.corner_tension(number)[0], "kN/m"
    )
    limits = steel.corner_cracks(record, number, row.area)
    if not number:
        needed = record.step(
            Text("Steel for all of it", "Cốt thép chịu toàn bộ lực đó"),
            "a_s = N_1/R_s",
            "mm2/m",
            code.clause("tension"),
            N_1=tension,
            R_s=code.steel_strength,
        )
        limits.append(
            Limit("steel", Text("steel", "cốt thép"), code.clause("tension"), needed, row.area, "mm2/m", "tension")
        )
    else:
        record.add(Paragraph(_SHARED))
    anchorage = code.anchorage(record, band.size, code.steel_strength)
    limits.append(
        Limit(
            "anchorage",
            Text("anchorage", "chiều dài neo"),
            code.clause("anchorage"),
            anchorage,
            (design.roof.embedment - 18) * math.sqrt(2),
            "mm",
            "concrete",
        )
    )
    for limit in limits:
        remedy = Text("widen the beams", "tăng bề rộng dầm") if limit.key == "anchorage" else REMEDY
        record_limit(record, limit, key, label, remedy, placed * (limit.key == "steel"))


def check_shell(record: Calculation, bars: ShellBars, sets: Sequence[BarSet]) -> None:
    design, steel = bars.design, bars.steel
    record.heading(Text("The shell", "Tính toán vỏ"))
    for limit in (design.buckling, steel.crushing, design.deflection):
        own = limit(record)
        record_limit(
            record,
            own,
            "shell",
            SHELL,
            _STIFFER if own.key == "deflection" and design.tie and not design.is_tightened else REMEDY,
        )
    label = Text("Shell: least steel, each way", "Vỏ: cốt thép tối thiểu mỗi phương")
    record.rule(
        "shell.least",
        label,
        PRACTICE,
        LEAST_STEEL * design.roof.thickness,
        steel.mesh.area * (1 + steel.is_double),
        "mm2/m",
        REMEDY,
    )
    for (key, zone), side in product((("field", ~steel.in_band), ("edge", steel.in_band)), (0, 1)):
        if spot := steel.worst(zone, side):
            _zone(record, bars, sets, key, spot)
    for number in range(len(steel.corners)):
        _corner(record, design, sets, number)
