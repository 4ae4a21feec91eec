"""A floor of 3D panels: simple, continuous or with cantilevers."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from rcdraw.codes.panel3d import TRUSSES
from rcdraw.detailing.sandwich import Layers, sandwich_parts
from rcdraw.detailing.splices import FLAT
from rcdraw.detailing.verification import PLACED
from rcdraw.elements.panels.deck import layout
from rcdraw.elements.panels.deck.design import DeckDesign, first_that_holds
from rcdraw.elements.panels.deck.geometry import Bearer, Deck, DeckLoad, RibKind
from rcdraw.elements.panels.deck.verification import MAKE_ROOM, axis_name, verify_deck, verify_room
from rcdraw.elements.panels.finishing import finished, opened, with_notes
from rcdraw.elements.panels.slab.hidden_beams import HiddenBeam
from rcdraw.elements.panels.slab.parameters import SlabParameters
from rcdraw.elements.panels.slab.ring import junction_meshes, ring_bars, walls
from rcdraw.elements.panels.slab.views import slab_views
from rcdraw.elements.registry import Kind
from rcdraw.model.calculation import STATICS, Calculation
from rcdraw.model.element import Element
from rcdraw.model.geometry import frame
from rcdraw.model.text import Text, Words
from rcdraw.model.units import shown

_USUAL = [(50.0, 100.0, float(top)) for top in (60, 80, 100, 120)]
_LABELS = (Text("Bottom layer", "Lớp bê tông dưới"), Text("Top layer", "Lớp bê tông trên"))
_BARS = Text(
    "Tie the bars along the span to the outside of the meshes, and the U-bars beside them. The arrows show the span. "
    "Prop the panels until the top layer has its strength.",
    "Buộc thép theo phương nhịp vào mặt ngoài lưới, thép chữ U đặt sát bên cạnh. Mũi tên chỉ phương nhịp. Chống đỡ "
    "tấm cho đến khi lớp bê tông trên đạt cường độ.",
)
_PRECAST = Text(
    "Half precast: cast the bottom layer of each panel beforehand, with its bars and girders, and leave the wires "
    "bare at its ends. Fill the soffit's joints afterwards; they need no mesh.",
    "Bán lắp ghép: đổ trước lớp bê tông dưới của từng tấm cùng với thép và đà chữ V, chừa lộ sợi thép ở hai đầu. "
    "Trám các mối nối mặt dưới sau; mối nối này không cần lưới.",
)
_LOADS = Text(
    "Working loads: finishes {dead}, live load {live}.", "Tải trọng tiêu chuẩn: hoàn thiện {dead}, hoạt tải {live}."
)
_PLACED_LOAD = Text(
    "Load {n}, {place}: permanent {dead}, variable {live}.", "Tải trọng {n}, {place}: tĩnh tải {dead}, hoạt tải {live}."
)
_POINT = Text(
    "on a square of {size:.0f}, {at:.0f} from axis 1 and {across:.0f} from the plan's lower edge",
    "trên ô vuông cạnh {size:.0f}, cách trục 1 một đoạn {at:.0f} và cách mép dưới mặt bằng {across:.0f}",
)
_ALONG = Text(
    "along the span, {across:.0f} from the plan's lower edge", "dọc theo nhịp, cách mép dưới mặt bằng {across:.0f}"
)
_ACROSS = Text("across the span, {at:.0f} from axis 1", "vuông góc với nhịp, cách trục 1 một đoạn {at:.0f}")
_THIN = Text(
    "Panels with {core:g} EPS have the layers {layers}, so their top mesh lies {drop:g} lower. Stand the mesh chairs "
    "on it, legs down. Tie the top bars, U-bars and joint meshes to the chairs, level with those on the other panels; "
    "never to the lower mesh.",
    "Tấm có lõi EPS {core:g} gồm các lớp {layers} nên lưới trên thấp hơn {drop:g}. Đặt lưới kê lên lưới này, chân "
    "hướng xuống. Buộc thép mũ, thép chữ U và lưới nối tấm vào lưới kê, ngang mức với các tấm khác; không buộc vào "
    "lưới thấp.",
)
_ASSUMED = Text("The walls under the sides carry none of the floor.", "Tường dưới hai cạnh bên không đỡ sàn.")
_NOT_CHECKED = (
    Text("the walls", "các tường"),
    Text("the floor as a diaphragm, and its vibration", "sàn làm việc như tấm cứng và dao động của sàn"),
)


def _deck(given: SlabParameters, layers: Layers) -> Deck:
    half, axes = given.wall / 2, given.axes
    usual: tuple[RibKind, ...] = ("mesh", "cast") if given.construction == "in-place" else ("lattice",)
    return Deck(
        given.design_code(),
        layers,
        given.cover,
        TRUSSES[given.diagonals],
        tuple(Bearer(own, own - half, own + half) for own in axes),
        (-(given.cantilever_left or half), axes[-1] + (given.cantilever_right or half)),
        given.width,
        given.finishes + given.unit_weight * layers.concrete,
        given.live_load,
        given.sustained_share,
        given.unit_weight,
        given.stock_length,
        side=given.wall * given.side_walls,
        loads=tuple(
            DeckLoad(n, own.at, own.across, own.size, own.permanent, own.variable)
            for n, own in enumerate(given.load, 1)
        ),
        rib_kinds=(given.ribs,) if given.ribs else usual,
        strip_cores=(given.strip_core,) if given.strip_core else (50, 40),
        strip_truss=TRUSSES[given.strip_diagonals or given.diagonals],
    )


def _uplift(record: Calculation, design: DeckDesign) -> list[Words]:
    """A floor on two walls must not tip; on more, the walls above may hold it down."""
    least = np.min([own.effects.reactions[1] for own in design.bands], axis=0)
    if len(least) == 2 and len(design.deck.bays) > 1:
        label, remedy = (
            Text("Uplift at a support", "Lực nhổ tại gối"),
            Text("shorten the cantilever", "hãy giảm chiều dài công xôn"),
        )
        record.rule("uplift", label, STATICS, max(-least.min(), 0), 0, "kN/m", remedy)
        return []
    words = Text(
        "The floor lifts off axis {name} with {force}: tie it down.",
        "Sàn bị nhấc khỏi trục {name} với lực {force}: hãy neo giữ.",
    )
    return [
        words(name=axis_name(number), force=shown(-own, "kN/m", 3))
        for number, own in enumerate(least.tolist())
        if own < 0
    ]


def _load_notes(given: SlabParameters) -> Iterator[Words]:
    yield _LOADS(dead=shown(given.finishes, "kPa"), live=shown(given.live_load, "kPa"))
    for number, own in enumerate(given.load, 1):
        if own.at is None or own.across is None:
            place = _ALONG(across=own.across or 0) if own.at is None else _ACROSS(at=own.at)
        else:
            place = _POINT(size=own.size, at=own.at, across=own.across)
        dead, live = (shown(value, own.load_unit) for value in (own.permanent, own.variable))
        yield _PLACED_LOAD(n=number, place=place, dead=dead, live=live)


def make(given: SlabParameters) -> Element:
    design = first_that_holds([_deck(given, own) for own in given.layers.options(_USUAL)])
    deck, is_precast = design.deck, given.construction == "half-precast"
    beams = [HiddenBeam(design, own, number).designed() for number, own in enumerate(given.hidden_beam, 1)]
    site, panels = layout.deck_bars(design), layout.panels(design)
    for beam in beams:
        beam.place(site)
    share = ring_bars(site, design, 4 if is_precast else 2)
    splices = [*layout.splices(design, FLAT, (0, 1)[is_precast:]), *junction_meshes(deck, beams)]
    outline = shapely.box(deck.ends[0], 0, deck.ends[1], deck.width)
    parts = [
        *sandwich_parts("slab", _LABELS, "slab", outline, deck.layers, panels, layout.solid_strips(deck), frame()),
        *walls(deck, beams),
    ]

    record = opened(deck.code, deck.layers)
    record.heading(Text("Working loads", "Tải trọng tiêu chuẩn"))
    own = {"g_f": given.finishes, "gamma": given.unit_weight, "t_1": deck.layers.first, "t_2": deck.layers.second}
    record.step(Text("Permanent load", "Tĩnh tải"), "g = g_f + gamma*(t_1 + t_2)", "kPa", STATICS, "dead_load", **own)
    verify_deck(record, design, site.sets)
    advice = _uplift(record, design)
    for beam in beams:
        beam.check(record, site.sets)
    verify_room(record, site.lost)
    label = Text("Bars of the ring beams that found room, as a share", "Tỉ lệ thép giằng đặt được")
    record.rule("ring.bars", label, PLACED, 1, share, "-", MAKE_ROOM)
    sized = given.layers.chosen(deck.layers) | {
        "ribs": ", ".join(dict.fromkeys(own.rib.kind for own in design.bands if own.rib)) or "-"
    }
    element = finished(
        given,
        Text("PANEL FLOOR {name}", "SÀN TẤM 3D {name}"),
        record,
        deck.layers,
        parts,
        layout.paired(site.sets),
        panels,
        splices,
        sized,
    )
    thin = {own.band.layers: own.drop for own in design.lanes if own.drop}
    notes = [
        _BARS,
        *(_THIN(core=own.core, layers=str(own), drop=drop) for own, drop in thin.items()),
        *[_PRECAST] * is_precast,
        *_load_notes(given),
        *advice,
    ]
    element = with_notes(element, notes, [_ASSUMED] * given.side_walls, _NOT_CHECKED)
    return replace(element, views=slab_views(design, beams, site.sets), advice=tuple(advice))


KIND = Kind(SlabParameters, make)
