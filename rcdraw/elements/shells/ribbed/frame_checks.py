"""Checks the beams, ties and joints on their placed bars."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

from rcdraw.codes.sections import Limit, Row
from rcdraw.detailing.provision import Cut, Gauge, from_level, measure
from rcdraw.elements.girders import check_links_placed
from rcdraw.elements.shells.bar_groups import DOWEL, JOINT_LINK, TIE_BAR, WALL_STARTER
from rcdraw.elements.shells.ribbed.beam_forces import tie_force, true_length
from rcdraw.elements.shells.ribbed.beams import Beam
from rcdraw.elements.shells.ribbed.forms import Line
from rcdraw.elements.shells.ribbed.frame_bars import (
    SIDE_PITCH,
    FrameBars,
    bursting,
    starter_rows,
    starter_steel,
)
from rcdraw.elements.shells.ribbed.ties import TIE_LABEL, Tie
from rcdraw.elements.strips import record_limit
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import PRACTICE, QUIET, STATICS, Calculation, Deferred, Entry
from rcdraw.model.diagrams import envelope
from rcdraw.model.geometry import frame, inverse
from rcdraw.model.notation import bar_area
from rcdraw.model.text import Text, joined

_LARGER = Text("enlarge the beams, or give the roof more rise", "tăng tiết diện dầm hoặc độ vồng của mái")


def _figures(beam: Beam) -> Iterator[Entry]:
    forces = beam.forces
    yield envelope(
        Text("{name}: compression, kN", "{name}: lực nén, kN")(name=beam.name),
        forces.places,
        forces.effects[..., 0],
        "kN",
    )
    if forces.line_loads is None:
        yield envelope(
            Text("{name}: moment, kNm", "{name}: mômen, kNm")(name=beam.name),
            forces.places,
            forces.effects[..., 1],
            "kNm",
            downwards=True,
        )


def _row(beam: Beam, sets: Sequence[BarSet], key: str, line: Line, at: float) -> tuple[Row, str]:
    """The weaker half of a section."""
    axes, half = line.place @ frame((at, 0, float(line.levels(at)))), beam.roof.beam.depth / 2
    own = [bars.moved(inverse(axes)) for bars in select(sets, [key])]
    rows = [
        measure(own, Gauge((key,), Cut(0, 0.01), from_level(way * half), None, half, is_square=True)) for way in (-1, 1)
    ]
    row, words = min(rows, key=lambda pair: pair[0].area * (half - pair[0].depth))
    return Row(min(max(row.area, 1), beam.planned.area), row.depth or beam.inset, beam.size), words


def _statics(record: Calculation, beam: Beam) -> None:
    roof, line, forces = beam.roof, beam.lines[0], beam.forces
    record.add(Deferred(partial(_figures, beam)))
    if not roof.given.is_curved:
        own = {"k": 1 + beam.key.startswith("ridge"), "N_xy": roof.pure_shear, "L": true_length(line)}
        record.step(
            Text(
                "Compression from the shell's shear, without the weight of any tie",
                "Lực nén do lực trượt của vỏ, chưa kể trọng lượng thanh căng",
            ),
            "N = k*N_xy*L",
            "kN",
            STATICS,
            f"beam.{beam.key}.compression",
            **own,
        )
    elif forces.line_loads is not None:
        tension = record.value(
            Text("Tension at its middle", "Lực kéo tại giữa biên"),
            "T",
            -forces.effects[0, len(forces.places) // 2, 0],
            "kN",
            f"beam.{beam.key}.tension",
        )
        own = {"T": tension, "R": -1 / roof.curvatures[line.axis], "R_s": roof.code.steel_strength}
        record.step(
            Text("Steel for that force alone", "Cốt thép riêng cho lực đó"),
            "A_s = max(T, 0)/R_s",
            "mm2",
            roof.code.clause("tension"),
            f"beam.{beam.key}.tension_steel",
            **own,
        )
        record.step(
            Text("Which presses on its support with", "Áp lực của lực đó lên gối đỡ"),
            "v = T/R",
            "kN/m",
            STATICS,
            f"beam.{beam.key}.line_load",
            **own,
        )


def _wall_starters(record: Calculation, bars: FrameBars, beam: Beam) -> Limit:
    roof, line = beam.roof, beam.lines[0]
    label, needed = (
        Text("starters of the wall, each row", "thép chờ của tường, mỗi hàng"),
        starter_steel(record, bars.design, line.axis),
    )
    rows, (first, last) = select(bars.site.sets, [WALL_STARTER.part(f"{beam.key}.1").key]), bars.clear(line)
    areas = [
        len(row) * bar_area(row.diameter) * min((roof.beam.depth - beam.inset - 50) / row.development, 1)
        for row in rows
    ]
    return Limit(
        "wall",
        label,
        roof.code.clause("bending"),
        needed,
        min(areas) / (last - first) if len(areas) == len(starter_rows(roof)) else 0,
        "mm2/m",
        "tension",
    )


def _beam(record: Calculation, bars: FrameBars, beam: Beam) -> None:
    sets, key, share, line = bars.site.sets, f"beam.{beam.key}", bars.link_shares[beam.key], beam.lines[0]
    record.heading(beam.label)
    _statics(record, beam)
    row, placed = _row(beam, sets, f"{key}.1", line, line.length / 2)
    for limit in list(beam.limits(record, row, beam.spacing / max(share, 0.1))):
        record_limit(record, limit, key, beam.label, _LARGER, placed * (limit.key == "steel"))
    check_links_placed(record, key, beam.label, share)
    if pitch := bars.side_pitches.get(beam.key):
        label = joined([beam.label, Text("pitch of the side bars", "khoảng cách thép giá")], ": ")
        record.rule(f"side.{beam.key}", label, PRACTICE, pitch, SIDE_PITCH, "mm", _LARGER)
    record.heading(joined([beam.label, Text("at its joints", "tại các nút")]), minor=True)
    ends = [
        _row(beam, sets, DOWEL.part(f"{beam.key}.{n}").key, own, at)[0]
        for n, own in enumerate(beam.lines, 1)
        for at in bars.clear(own)
    ]
    limits = [
        beam.joint(
            record, min(ends, key=lambda own: own.area * (beam.roof.beam.depth / 2 - own.depth)), bars.clear(line)[0]
        )
    ]
    if beam.roof.given.system in ("walls", "saddle"):
        limits.append(_wall_starters(record, bars, beam))
    for limit in limits:
        record_limit(record, limit, key, beam.label, _LARGER)


def _ties(record: Calculation, bars: FrameBars, tie: Tie) -> None:
    roof, forces = bars.roof, {key: own.forces for key, own in bars.design.beams.items()}
    record.heading(TIE_LABEL)
    force = max(
        forces[key].shell_tie if roof.given.is_curved else tie_force(roof, key, forces) for key in roof.form.ties
    )
    record.value(Text("Tension from the shell's load", "Lực kéo do tải trọng trên vỏ"), "N", force, "kN", "tie.force")
    record.step(
        Text("Steel for that force alone", "Cốt thép riêng cho lực đó"),
        "A_s = N/R_s",
        "mm2",
        roof.code.clause("tension"),
        "tie.tension_steel",
        N=force,
        R_s=roof.code.steel_strength,
    )
    label = Text("With the weight of the beams and the tie", "Có kể trọng lượng dầm và thanh căng")
    record.value(label, "N", tie.force, "kN", "tie.design_force")
    key, (line, *_) = next(iter(roof.form.ties.items()))
    own = [one.moved(inverse(line.place)) for one in select(bars.site.sets, [TIE_BAR.part(f"{key}.1").key])]
    row, placed = measure(own, Gauge((TIE_BAR.key,), Cut(0, 500), from_level(0)))
    for limit in tie.limits(record, row.area):
        record_limit(record, limit, "tie", TIE_LABEL, _LARGER, placed * (limit.key == "steel"))
    tie.plate(record)
    record_limit(record, tie.weld_limit(record), "tie", TIE_LABEL, _LARGER)
    cover = min(
        float(min((corners - joint.low).min(), (joint.high - corners).min()))
        for joint in bars.design.joints.values()
        for corners in bars.design.plates_at(joint.point)
    )
    label = Text("Cover to the end plates", "Lớp bảo vệ của bản neo")
    record.rule("tie.plate_cover", label, PRACTICE, roof.frame_cover, round(cover, 1), "mm", _LARGER)


def _joints(record: Calculation, bars: FrameBars) -> None:
    design, strength = bars.design, bars.code.link_strength
    record.heading(Text("Joints", "Các nút"))
    found = []
    for (number, joint), axis in product(enumerate(design.joints.values(), 1), (0, 1)):
        links = select(bars.site.sets, [JOINT_LINK.part(f"{number}.{'xy'[axis]}").key])
        found.append((joint, axis, 2 * sum(len(own) * bar_area(own.diameter) for own in links)))
    joint, axis, area = max(found, key=lambda own: bursting(QUIET, design, own[0], own[1]) / max(own[2], 1))
    force, label = (
        bursting(record, design, joint, axis),
        Text("Links of the worst joint", "Cốt đai của nút bất lợi nhất"),
    )
    record.check(
        "joint.links",
        label,
        STATICS,
        force,
        record.step(label, "T_u = R_sw*A_sw", "kN", STATICS, R_sw=strength, A_sw=area),
        "kN",
        _LARGER,
    )


def check_frame(record: Calculation, bars: FrameBars) -> None:
    for beam in bars.design.beams.values():
        _beam(record, bars, beam)
    if bars.design.tie:
        _ties(record, bars, bars.design.tie)
    _joints(record, bars)
