"""A spherical dome on a ring, with or without a lantern."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from rcdraw.codes.sections import Section
from rcdraw.detailing.provision import crossings
from rcdraw.detailing.rings import hoop_lap
from rcdraw.elements.girders import check_links_placed
from rcdraw.elements.hoops import ROUND
from rcdraw.elements.registry import Kind
from rcdraw.elements.section_parameters import CONCRETE_WEIGHT
from rcdraw.elements.shells.dome.design import RoofDome, sized_dome
from rcdraw.elements.shells.dome.layout import dome_bars, dome_parts, lantern_cage
from rcdraw.elements.shells.dome.views import dome_views
from rcdraw.elements.shells.loads import record_loads
from rcdraw.elements.shells.notes import finished
from rcdraw.elements.shells.parameters import DomeParameters
from rcdraw.elements.strips import record_limit
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import QUIET, STATICS, Calculation, Deferred, Entry
from rcdraw.model.contours import contours
from rcdraw.model.diagrams import envelope
from rcdraw.model.element import Element
from rcdraw.model.notation import bar_area
from rcdraw.model.text import Text
from rcdraw.model.units import shown

_REMEDY = Text(
    "make the shell thicker or the ring larger, or give it more rise",
    "tăng chiều dày vỏ, tiết diện dầm vòng hoặc độ vồng",
)
_LAPS = Text(
    "Rings lap by {laps}. Weld the laps of the ring beam on the wall, to the bars' full strength. Turn all laps by a "
    "quarter of a piece from ring to ring.",
    "Thép vòng nối chồng {laps}. Hàn các mối nối chồng của thép dầm vòng, đủ cường độ thanh thép. Xoay mối nối một "
    "phần tư đoạn thép từ vòng này sang vòng khác.",
)
_LANTERN = Text(
    "The lantern, with its ring, may weigh up to {load}.", "Trọng lượng cửa trời, kể cả vành, không quá {load}."
)
_SUPPORT = Text(
    "The ring slides on its wall, which carries {load} by design.",
    "Dầm vòng trượt được trên tường; tường chịu {load} (tính toán).",
)


def _figures(design: RoofDome) -> Iterator[Entry]:
    along, (moments, hoops) = design.distances, design.effects
    meridian = design.membrane(design.dome.angle - along / design.dome.sphere)[0]
    yield envelope(
        Text("Along the meridian, from the edge inwards, kN/m", "Lực kinh tuyến, từ biên vào, kN/m"),
        along,
        meridian[None],
        "kN/m",
    )
    yield envelope(Text("Round the hoop, kN/m", "Lực vòng, kN/m"), along, hoops[None], "kN/m")
    if np.abs(moments).max():
        yield envelope(Text("Moment, kNm/m", "Mômen, kNm/m"), along, moments[None], "kNm/m", downwards=True)
    lines = np.outer((1, 1), np.linspace(-1, 1, 81) * design.dome.radius)
    radii = np.hypot(*np.meshgrid(*lines))
    far = design.dome.sphere * (design.dome.angle - np.arcsin(np.minimum(radii / design.dome.sphere, 1)))
    fields = {name: np.interp(far, along, own, np.nan, np.nan) for name, own in (("N1", meridian), ("N2", hoops))}
    yield contours(Text("The same forces in plan, kN/m", "Các lực đó trên mặt bằng, kN/m"), lines, fields, "kN/m")


def _statics(record: Calculation, design: RoofDome) -> None:
    given, dome = design.given, design.dome
    record.heading(Text("Materials and loads", "Vật liệu và tải trọng"))
    record.add(*design.code.material_steps)
    record.value(Text("Thickness", "Chiều dày"), "t", dome.thickness, "mm", "thickness")
    record_loads(record, given, dome.thickness, 1, "dead_load")
    record.step(
        Text("Live design load, on plan", "Hoạt tải tính toán trên mặt bằng"),
        "p = n*p_k",
        "kPa",
        STATICS,
        n=given.factors.variable,
        p_k=given.live_load,
    )
    record.heading(Text("Forces in the shell", "Nội lực trong vỏ"))
    design.forces(record)
    for key, symbol, force in zip(("meridian", "hoop"), ("N_1", "N_2"), design.membrane(dome.first_angle), strict=True):
        record.value(
            Text("Compression at the top", "Lực nén tại đỉnh"), symbol, -float(force), "kN/m", f"top.{key}_force"
        )
    record.value(
        Text("Greatest sagging", "Mômen dương lớn nhất"), "M", design.effects[0].max(), "kNm/m", "dome.sagging"
    )
    record.add(Deferred(partial(_figures, design)))


def _placed(design: RoofDome, sets: Sequence[BarSet]) -> tuple[float, float, float]:
    """Near the edge, the rings and the top bars per length; and the ring beam's steel."""
    bars = design.bars
    rings, ring = (float(crossings(select(sets, [key]), ROUND)[1].sum()) for key in ("dome.ring.edge", "beam.ring"))
    top = sum(map(len, select(sets, ["dome.edge.ring"]))) * bar_area(design.size) / (math.tau * bars.at(bars.edge)[0])
    return rings / design.edge_length, top, min(ring, 2 * design.ring.top.area)


def make(given: DomeParameters) -> Element:
    design, record = sized_dome(given), Calculation()
    (sets, shares), code, ring = dome_bars(design), design.code, design.ring
    hoops, top, steel = _placed(design, sets)
    _statics(record, design)
    for title, limits in (
        (Text("The shell", "Tính toán vỏ vòm"), design.shell_limits(record, hoops, top)),
        (Text("The ring", "Dầm vòng"), design.ring_limits(record, steel)),
    ):
        record.heading(title)
        for own in limits:
            record.check(own.key, own.label, own.clause, own.demand, own.capacity, own.unit, _REMEDY)
    check_links_placed(record, "ring", Text("Ring", "Dầm vòng"), shares["ring"])
    if given.lantern:
        cage, label = lantern_cage(design), Text("Ring of the lantern", "Vành cửa trời")
        record.heading(label)
        limit = code.axial_bending(
            record,
            Section(cage.width, cage.depth, cage.row("top"), cage.row("top")),
            max(design.lantern_force(record), 1),
            0,
        )
        record_limit(record, limit, "lantern", label, _REMEDY)
        check_links_placed(record, "lantern", label, shares["lantern"])
    element = finished(
        given,
        record,
        dome_parts(design),
        sets,
        {"thickness": design.dome.thickness, "ring.width": ring.width, "ring.depth": ring.depth},
    )
    load = (
        design.forces(QUIET)[1] / design.dome.radius * math.tan(design.dome.angle)
        + given.factors.structure * CONCRETE_WEIGHT * ring.width * ring.depth
    )
    sizes = sorted({own.diameter for own in select(sets, ["dome.ring", "beam"])})
    laps = _LAPS(laps=", ".join(f"Ø{own}: {hoop_lap(code, own):.0f}" for own in sizes))
    lantern = [_LANTERN(load=shown(given.lantern.load, "kN"))] if given.lantern else []
    notes = (*element.notes, laps, *lantern, _SUPPORT(load=shown(load, "kN/m", 3)))
    return replace(element, views=dome_views(design), notes=notes)


KIND = Kind(DomeParameters, make)
