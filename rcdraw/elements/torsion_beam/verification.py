"""The calculation of a beam in torsion, on its placed bars."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from rcdraw.codes.sections import Limit, Row
from rcdraw.detailing.cages import FACES, Face, LinkZone, link_places
from rcdraw.detailing.provision import Cut, Gauge, measure
from rcdraw.elements.beams import Station, torsion_link_spacing
from rcdraw.elements.section_parameters import check_exposure
from rcdraw.elements.strips import record_limit
from rcdraw.elements.torsion_beam import figures
from rcdraw.elements.torsion_beam.layout import FACE_NAMES
from rcdraw.elements.torsion_beam.limits import Reinforced, face_rules
from rcdraw.elements.torsion_beam.search import Choice
from rcdraw.model.bars import BarSet
from rcdraw.model.calculation import PRACTICE, QUIET, Calculation, Deferred, Quantity
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import shown

_LARGER = Text("enlarge the section, or use stronger concrete", "hãy tăng tiết diện hoặc cấp bê tông")
_MORE = Text("add links or bars, or enlarge the section", "hãy tăng cốt đai, cốt dọc hoặc tiết diện")
_ROOM = Text(
    "use other bars, a larger section or a longer support", "hãy đổi cốt thép, tăng tiết diện hoặc chiều dài gối"
)


def _measured(choice: Choice, sets: Sequence[BarSet]) -> tuple[Reinforced, Mapping[Face, str]]:
    """Each row where it is least: at the face of a support, or in the span."""
    beam, cage, (first, last) = choice.beam, choice.cage, choice.beam.faces
    places = [first, *(first + (last - first) * n / 8 for n in range(1, 5 if beam.is_cantilever else 9))]
    depths = {"top": lambda p: beam.depth - p[:, 2], "bottom": lambda p: p[:, 2], "side": lambda p: 0 * p[:, 2]}
    rows: dict[Face, Row] = {}
    names: dict[Face, str] = {}
    for face in FACES:
        found = [measure(sets, Gauge((face,), Cut(0, x), depths[face])) for x in places]
        row, names[face] = min(found, key=lambda own: round(own[0].area))
        rows[face] = Row(max(row.area, 1), max(own.depth for own, _ in found), cage.bars(face).diameter)
    corners = sum(rows[face].area / cage.bars(face).count for face in FACES[:2])
    rows["side"] = replace(cage.row("side"), area=corners + rows["side"].area / 2)
    return Reinforced.of(beam, cage, rows), names


def _spacing_at(zones: Sequence[LinkZone], x: float | None) -> float:
    """The wider of two, where zones meet."""
    near = [own for own in zones if x is None or own.start - 60 <= x <= own.end + 60]
    return max(own.spacing for own in near or zones[-1:])


def _title(station: Station, spacing: float) -> Words:
    place = (
        Text("At x = {x:.0f}", "Tại x = {x:.0f}")(x=station.x)
        if station.x
        else Text("Given forces", "Nội lực cho trước")
    )
    return Text("{place}, M = {moment}, links at {s:.0f}", "{place}, M = {moment}, bước đai {s:.0f}")(
        place=place, moment=shown(station.moment, "kNm").replace("-", "−"), s=spacing
    )


def _governing(reinforced: Reinforced, choice: Choice, zones: Sequence[LinkZone]) -> dict[Station, dict[str, str]]:
    """The stations to print, the worst first, each with the checks that it governs, by their limits' keys."""
    worst: dict[str, tuple[float, Station, str]] = {}
    for station in choice.forces.stations:
        spacing = _spacing_at(zones, station.x)
        for limit in reinforced.strength(QUIET, station, spacing):
            is_wider = spacing > choice.spacing and limit.key in ("torsion.shear", "torsion.bending")
            key = f"wider_links.{limit.key}" if is_wider else limit.key
            if key not in worst or limit.utilisation > worst[key][0] + 1e-6:
                worst[key] = limit.utilisation, station, limit.key
    found: dict[Station, dict[str, str]] = {}
    for key, (_, station, own) in sorted(worst.items(), key=lambda item: -item[1][0]):
        found.setdefault(station, {})[own] = key
    return found


def _check(record: Calculation, key: str, limit: Limit) -> None:
    label = joined([limit.label, Text("wider links", "đoạn đai thưa")]) if key != limit.key else limit.label
    record.check(
        key,
        label,
        limit.clause,
        limit.demand,
        limit.capacity,
        limit.unit,
        _LARGER if limit.cure == "concrete" else _MORE,
    )


def _strength(record: Calculation, reinforced: Reinforced, choice: Choice, zones: Sequence[LinkZone]) -> None:
    for number, (station, keys) in enumerate(_governing(reinforced, choice, zones).items()):
        spacing = _spacing_at(zones, station.x)
        record.heading(_title(station, spacing))
        record.value(Text("Moment, sagging positive", "Mô men uốn, căng thớ dưới là dương"), "M", station.moment, "kNm")
        record.value(Text("Shear", "Lực cắt"), "Q", station.shear, "kN")
        record.value(Text("Torque", "Mô men xoắn"), "T", station.torque, "kNm")
        for limit in reinforced.strength(record, station, spacing, "" if number else "torsion"):
            if limit.key in keys:
                _check(record, keys[limit.key], limit)


def _detailing(record: Calculation, reinforced: Reinforced, zones: Sequence[LinkZone]) -> None:
    beam, cage = reinforced.beam, reinforced.cage
    record.heading(Text("Detailing", "Cấu tạo cốt thép"))
    for face in FACES:
        for rule in face_rules(record, beam, cage, face):
            label = joined([FACE_NAMES[face], rule.label], ": ")
            record.rule(f"{face}.{rule.key}", label, rule.clause, rule.demand, rule.capacity, rule.unit, _ROOM)
    gap = float(np.diff(np.concatenate(link_places(zones))).max())
    depth, label = (
        min(reinforced.section(sign).effective_depth for sign in (1, -1)),
        Text("Link spacing", "Bước cốt đai"),
    )
    remedy = Text("set the links closer", "hãy giảm bước đai")
    record.rule(
        "links.spacing",
        label,
        PRACTICE,
        gap,
        torsion_link_spacing(beam.code, beam.width, beam.depth, depth),
        "mm",
        remedy,
    )
    check_exposure(record, beam.code, beam.given.exposure, beam.given.cover)


def verify(choice: Choice, zones: Sequence[LinkZone], sets: Sequence[BarSet]) -> Calculation:
    record, beam, forces = Calculation(), choice.beam, choice.forces
    reinforced, names = _measured(choice, sets)
    record.heading(Text("Materials and size", "Vật liệu và kích thước"))
    record.add(*beam.code.material_steps)
    record.value(Text("Width", "Bề rộng"), "b", beam.width, "mm", "width")
    record.value(Text("Depth", "Chiều cao"), "h", beam.depth, "mm", "depth")
    for face in FACES:
        label = (
            FACE_NAMES[face]
            if face != "side"
            else Text("One side, with its corner bars", "Một mặt bên, kể cả thép góc")
        )
        record.value(label, "A_s", reinforced.rows[face].area, "mm2", f"{face}.area")
        record.value(
            Text("Their centres from the face", "Khoảng cách từ mép đến trọng tâm"),
            "a",
            reinforced.rows[face].depth,
            "mm",
        )
    record.heading(Text("Loads and internal forces", "Tải trọng và nội lực"))
    record.add(Deferred(partial(figures.loads_and_forces, beam, forces)))
    for index, label, symbol, key in (
        (1, Text("Greatest shear", "Lực cắt lớn nhất"), "Q", "shear_force"),
        (2, Text("Greatest torque", "Mô men xoắn lớn nhất"), "T", "torque"),
    ):
        record.value(label, symbol, float(np.abs(forces.design[..., index]).max()), "kN" if index == 1 else "kNm", key)
    _strength(record, reinforced, choice, zones)
    for sign, face in zip((-1, 1), FACES, strict=False):
        record.heading(joined([FACE_NAMES[face], Text("bending and cracks", "chịu uốn và vết nứt")], ": "))
        for limit in reinforced.in_bending(record, forces, sign):
            record_limit(record, limit, face, FACE_NAMES[face], _MORE, names[face] * (limit.key == "steel"))
    record.heading(Text("Deflection and twist", "Độ võng và góc xoắn"))
    _check(record, "deflection", reinforced.deflection(record, forces)[1])
    _check(record, "twist", reinforced.twist(record, forces, max(own.spacing for own in zones)))
    _detailing(record, reinforced, zones)
    return record


def warnings(record: Calculation) -> Iterator[Words]:
    for ratio in (own.value for own in record.entries if isinstance(own, Quantity) and own.key == "torsion.link_ratio"):
        if not 0.5 <= ratio <= 1.5:
            yield Text(
                "WARNING: links against side bars stand at {ratio}, outside 0.5 to 1.5. The torque capacity counts on "
                "steel that may not yield; balance them, or check to TCVN 5574:2018.",
                "CẢNH BÁO: tỷ số cốt đai trên cốt dọc mặt bên là {ratio}, nằm ngoài khoảng 0.5 đến 1.5. Khả năng chịu "
                "xoắn đang kể đến cốt thép có thể chưa chảy; hãy cân đối lại, hoặc kiểm tra theo TCVN 5574:2018.",
            )(ratio=shown(ratio, "-", 2))
