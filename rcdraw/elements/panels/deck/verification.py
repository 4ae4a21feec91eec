"""Records a deck's forces, and checks each band on the bars that were placed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from rcdraw.codes.sections import Limit
from rcdraw.detailing.provision import Cut, Gauge, from_level, measure
from rcdraw.detailing.verification import PLACED
from rcdraw.elements.panels import bar_groups as groups
from rcdraw.elements.panels.deck.band import Band, Steel
from rcdraw.elements.panels.deck.design import LAYER_FOR_BARS, DeckDesign
from rcdraw.elements.panels.deck.forces import effective_widths, load_effects
from rcdraw.elements.panels.deck.geometry import Bay
from rcdraw.elements.strips import record_limit
from rcdraw.model.bars import BarSet
from rcdraw.model.calculation import STATICS, Calculation, Deferred, Entry, Paragraph
from rcdraw.model.diagrams import envelope
from rcdraw.model.text import Text, Words, joined

MAKE_ROOM = Text("make the walls or the slab thicker", "hãy tăng chiều dày tường hoặc bản")
_REMEDIES = {
    "tension": Text(
        "shorten the span, or make the layers thicker; added bars need a layer of 50 mm",
        "hãy giảm nhịp hoặc tăng chiều dày các lớp; thép gia cường cần lớp dày 50 mm",
    ),
    "concrete": Text(
        "make the layers thicker, or use stronger concrete", "hãy tăng chiều dày các lớp hoặc dùng bê tông mác cao hơn"
    ),
    "links": Text('use ribs = "cast", or shorten the span', 'hãy dùng ribs = "cast" hoặc giảm nhịp'),
}


def axis_name(support: int) -> str:
    return str(support + 1)


def _support_name(support: int, names: Sequence[Words]) -> Words:
    return names[support] if names else Text("axis {name}", "trục {name}")(name=axis_name(support))


def _span_name(bay: Bay, names: Sequence[Words]) -> Words:
    left, right = bay.left or 0, bay.right or 0
    if names:
        return Text("span from {a} to {b}", "nhịp từ {a} đến {b}")(a=names[left], b=names[right])
    return Text("span {a}-{b}", "nhịp {a}-{b}")(a=axis_name(left), b=axis_name(right))


def _figures(band: Band) -> Iterator[Entry]:
    effects = band.effects
    yield envelope(Text("Moment, kNm/m", "Mô men, kNm/m"), effects.stations, effects.moments, "kNm/m", downwards=True)
    yield envelope(Text("Shear, kN/m", "Lực cắt, kN/m"), effects.stations.repeat(2), effects.shears, "kN/m")


def _record(record: Calculation, limits: Iterable[Limit], key: str, owner: Words, placed: str = "") -> None:
    for own in limits:
        record_limit(record, own, key, owner, _REMEDIES[own.cure], placed * (own.key in ("steel", "loops")))


def _placed(
    design: DeckDesign, band: Band, sets: Sequence[BarSet], group: str, x: float, legs: int = 1
) -> tuple[Steel, str]:
    """In the band's zone that has least."""
    zones = [zone for zone, own in design.zones if own is band]
    gauges = (
        Gauge((group,), Cut(0, x, 1, zone), from_level(0), zone[1] - zone[0], design.deck.layers.thickness / legs)
        for zone in zones
    )
    row, names = min((measure(sets, own) for own in gauges), key=lambda pair: pair[0].area)
    return (row.area, row.diameter), names if row.area else ""


def _loads(record: Calculation, band: Band) -> None:
    deck = band.deck
    for load in band.loads:
        key, label = f"load_{load.number}", Text("Load {n}", "Tải trọng {n}")(n=load.number)
        record.heading(label, minor=True)
        record.value(
            Text("Its greatest moment", "Mô men lớn nhất do tải này"),
            "M",
            abs(load_effects(deck, load).moments).max(),
            "kNm",
            f"{key}.moment",
        )
        effective_widths(record, deck, load)
        if band.layers != deck.layers:
            next(replace(band, layers=deck.layers).topping_limits(record, load, f"{key}.plain"))
            words = Text(
                "The usual top layer is too thin, so the strip has the layers {layers}:",
                "Lớp trên thông thường quá mỏng nên dải sàn có các lớp {layers}:",
            )
            record.add(Paragraph(words(layers=str(band.layers))))
        _record(record, band.topping_limits(record, load, key), key, label)


def _band(
    record: Calculation, design: DeckDesign, band: Band, sets: Sequence[BarSet], supports: Sequence[Words]
) -> None:
    deck, key = design.deck, band.key
    record.heading(band.label)
    label, own = (
        Text("Working load, with ribs and thicker concrete", "Tải trọng, kể cả sườn và bê tông dày thêm"),
        {"g": deck.permanent, "g_a": band.added_weight, "p": deck.variable},
    )
    record.step(label, "q = g + g_a + p", "kPa", STATICS, f"{key}.load", **own)
    record.value(
        Text("Greatest moment of the spread loads", "Mô men lớn nhất do tải phân bố"),
        "M_q",
        abs(band.spread.moments).max(),
        "kNm/m",
        f"{key}.spread_moment",
    )
    record.value(
        Text("Their greatest shear", "Lực cắt lớn nhất do tải phân bố"),
        "V_q",
        band.spread.shear,
        "kN/m",
        f"{key}.spread_shear",
    )
    _loads(record, band)
    record.add(Deferred(partial(_figures, band)))
    for bay in band.bottom:
        owner = joined([band.label, _span_name(bay, supports)])
        record.heading(owner, minor=True)
        steel, names = _placed(
            design, band, sets, groups.ADDED.part(bay.key).key, float(band.effects.stations[band.effects.peak(bay)])
        )
        _record(record, band.span_limits(record, bay, steel), f"{key}.{bay.key}", owner, names)
    for support, bearer in enumerate(deck.supports):
        owner, own_key = (
            joined([band.label, _support_name(support, supports)]),
            f"{key}.support_{support + 1}",
        )
        record.heading(owner, minor=True)
        record.value(
            Text("Greatest reaction", "Phản lực lớn nhất"),
            "R",
            band.effects.reactions[0, support],
            "kN/m",
            f"{own_key}.reaction",
        )
        if support in band.top:
            steel, names = _placed(design, band, sets, groups.OVER_SUPPORT.part(str(support)).key, bearer.axis)
            _record(record, band.support_limits(record, support, steel), own_key, owner, names)
        span = next(bay for bay in deck.beside(support) if not bay.is_cantilever)
        steel, names = _placed(
            design,
            band,
            sets,
            groups.SUPPORT_LOOP.part(f"{support}.{span.key}").key,
            bearer.high if span.left == support else bearer.low,
            2,
        )
        _record(record, [band.loop_limit(record, support, steel[0])], own_key, owner, names)
    owner = joined([band.label, band.rib.name if band.rib else Text("shear", "lực cắt")])
    record.heading(owner, minor=True)
    _record(record, band.shear_limits(record), key, band.label)


def verify_room(record: Calculation, lost: int) -> None:
    record.heading(Text("Room for the bars", "Chỗ đặt cốt thép"))
    label = Text("Bars that found no room", "Số thanh thép không đặt được")
    record.rule("bars.lost", label, PLACED, lost, 0, "-", MAKE_ROOM)


def verify_deck(
    record: Calculation, design: DeckDesign, sets: Sequence[BarSet], supports: Sequence[Words] = ()
) -> None:
    """`supports` names those that are not the sheet's axes."""
    deck = design.deck
    words = Text(
        "The deck spans one way, between its supports' centres. The live load of each bay, and each variable load, "
        "is on or off. Over a support only bars count, as panels may end there.",
        "Bản làm việc một phương, nhịp tính giữa tim các gối. Hoạt tải của từng nhịp và từng tải tạm thời được xét có "
        "hoặc không. Trên gối chỉ tính thép thanh, vì tấm có thể nối tại đó.",
    )
    record.add(Paragraph(words))
    if len(deck.bays) > 1:
        label = Text("Bottom layer of a continuous deck", "Lớp dưới của bản liên tục")
        record.rule(
            "layer.bottom",
            label,
            deck.code.clause("least"),
            LAYER_FOR_BARS,
            deck.layers.first,
            "mm",
            _REMEDIES["concrete"],
        )
    for band in design.bands:
        if any(own is band for _, own in design.zones):
            _band(record, design, band, sets, supports)
