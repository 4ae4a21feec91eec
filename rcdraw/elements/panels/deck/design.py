"""Chooses a deck's ribs, strips and bars, and divides its width."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

from rcdraw.codes.sections import Limit
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.panel_layout import lanes
from rcdraw.detailing.sandwich import Layers
from rcdraw.elements.panels.deck.band import STRIP_WIDTH, Band, Steel
from rcdraw.elements.panels.deck.forces import effective_widths
from rcdraw.elements.panels.deck.geometry import Deck, DeckLoad
from rcdraw.elements.panels.deck.ribs import Rib, rib_options
from rcdraw.model.calculation import QUIET
from rcdraw.model.fabric import PANEL_WIDTH
from rcdraw.model.text import Text
from rcdraw.model.units import round_down, round_up

_SPACINGS, _SIZES = (250, 200, 150, 100), (8, 10, 12, 14, 16)
# The thinnest layer in which bars can be added.
LAYER_FOR_BARS = 50.0


def _hold(limits: Iterable[Limit]) -> bool:
    return all(own.holds for own in limits)


def _first(options: Iterable[Band], holds: Callable[[Band], bool]) -> Band:
    """Or else the last."""
    for band in options:
        if holds(band):
            break
    return band


def _lightest(band: Band, sizes: Sequence[int], limits: Callable[[Steel], Iterable[Limit]], reach: float = 1e9) -> int:
    """A bar counts as far as it is anchored within `reach`."""
    code = band.deck.code

    def holds(size: int) -> bool:
        share = min(reach / code.anchorage(QUIET, size, code.steel_strength), 1) if size else 0
        return _hold(own for own in limits((band.planned(size)[0] * share, size)) if own.cure == "tension")

    return next(filter(holds, sizes), sizes[-1])


def _with_bars(band: Band) -> Band:
    deck, layers = band.deck, band.deck.layers
    sizes = [[own for own in _SIZES if own <= max(layers.thickest(face, deck.cover), 8)] for face in (0, 1)]
    added = [0, *sizes[0] * (layers.first >= LAYER_FOR_BARS)]
    bottom = {
        bay: _lightest(band, added, partial(band.span_limits, QUIET, bay)) for bay in deck.bays if not bay.is_cantilever
    }
    top, loops = {}, {}
    for support in range(len(deck.supports)):
        if len(bays := deck.beside(support)) == 2:
            top[support] = _lightest(
                band, sizes[1], partial(band.support_limits, QUIET, support), min(own.length for own in bays) - 60
            )
        loops[support] = next(
            (own for own in _SIZES[:2] if band.loop_limit(QUIET, support, band.planned(own)[0]).holds), 12
        )
    return replace(band, bottom=bottom, top=top, loops=loops)


def _bars_hold(band: Band) -> bool:
    return (
        all(_hold(band.span_limits(QUIET, bay, band.planned(size))) for bay, size in band.bottom.items())
        and all(_hold(band.support_limits(QUIET, support, band.planned(size))) for support, size in band.top.items())
        and _hold(band.loop_limit(QUIET, support, band.planned(size)[0]) for support, size in band.loops.items())
    )


def _reinforced(band: Band) -> Band:
    def is_good(own: Band) -> bool:
        return max(*own.bottom.values(), *own.top.values(), *own.loops.values()) <= (
            10 if own.spacing > 200 else 12
        ) and _bars_hold(own)

    return _first((_with_bars(replace(band, spacing=own)) for own in _SPACINGS), is_good)


def _takes_shear(band: Band) -> bool:
    return _hold(band.shear_limits(QUIET))


def _spreads(band: Band) -> bool:
    return all(_hold(band.topping_limits(QUIET, own, "")) for own in band.loads)


def _field(deck: Deck) -> Band:
    plain = Band(deck, "field", Text("Field", "Vùng điển hình"), deck.layers, deck.truss)
    ribbed = (
        replace(plain, rib=rib, panel=panel) for rib in rib_options(deck) for panel in (PANEL_WIDTH, PANEL_WIDTH / 2)
    )
    return _reinforced(_first((plain, *ribbed), _takes_shear))


def _strip(field: Band, number: int, loads: Sequence[DeckLoad]) -> Band:
    deck, label = field.deck, Text("Strip {n}", "Dải sàn {n}")(n=number)
    plain = Band(deck, f"strip_{number}", label, deck.layers, deck.truss, None, STRIP_WIDTH, tuple(loads), field)
    sections = [
        Layers(deck.layers.first, core, deck.layers.second + deck.layers.core - core)
        for core in deck.strip_cores
        if core < deck.layers.core
    ]
    band = _first(
        (plain, *(replace(plain, layers=own, truss=deck.strip_truss or deck.truss) for own in sections)), _spreads
    )
    ribs = rib_options(deck)
    options: list[Rib | None] = [*ribs[ribs.index(field.rib) :]] if field.rib else [None, *ribs]
    return _reinforced(_first((replace(band, rib=own) for own in options), _takes_shear))


def _reach(deck: Deck, loads: Sequence[DeckLoad], margin: float = 0.0) -> Interval:
    """Across the deck, what shares some loads."""
    halves = [
        (own.across or 0, max(max(effective_widths(QUIET, deck, own)) / 2, STRIP_WIDTH / 2 + margin)) for own in loads
    ]
    return round_down(min(y - half for y, half in halves), 50), round_up(max(y + half for y, half in halves), 50)


@dataclass(frozen=True)
class Lane:
    """A row of panels, or else a rib."""

    limits: Interval
    band: Band
    rib: Rib | None = None

    @property
    def middle(self) -> float:
        return sum(self.limits) / 2

    @property
    def drop(self) -> float:
        """How far its panels' top mesh lies below the usual one."""
        return 0.0 if self.rib else self.band.deck.layers.core - self.band.layers.core


@dataclass(frozen=True, eq=False)
class DeckDesign:
    deck: Deck
    field: Band
    strips: tuple[Band, ...]

    @property
    def bands(self) -> tuple[Band, ...]:
        return (self.field, *self.strips)

    @property
    def holds(self) -> bool:
        return all(_takes_shear(own) and _spreads(own) and _bars_hold(own) for own in self.bands)

    @cached_property
    def zones(self) -> list[tuple[Interval, Band]]:
        """Across the deck, whose bars lie where."""
        (start, end), found = self.deck.inside, list[tuple[Interval, Band]]()
        for band in self.strips:
            low, high = _reach(self.deck, band.loads)
            low, high = start if low < start + 250 else low, end if high > end - 250 else high
            found += [*[((start, low), self.field)] * (low > start), ((low, high), band)]
            start = high
        return found + [((start, end), self.field)] * (end > start)

    def _filled(self, band: Band, start: float, end: float, ribs: tuple[bool, bool]) -> Iterator[Lane]:
        """With a rib at each joint, and at the ends that `ribs` says."""
        gap = band.rib.width if band.rib else 0.0
        rows = lanes(start + gap * ribs[0], end - gap * ribs[1], band.panel, gap)
        for number, (low, high) in enumerate(rows):
            yield from [Lane((low - gap, low), band, band.rib)] * bool(gap and (number or ribs[0]))
            yield Lane((low, high), band)
        yield from [Lane((end - gap, end), band, band.rib)] * bool(gap and ribs[1])

    @cached_property
    def lanes(self) -> list[Lane]:
        (first, end), found, is_free = self.deck.inside, list[Lane](), not self.deck.side
        start, rim = first, 2 * (self.field.rib.width if self.field.rib else 0) + 150
        for band in (own for own in self.strips if own.rib or own.layers != self.deck.layers):
            half, places = (
                STRIP_WIDTH / 2 + (band.rib.width if band.rib else 0),
                [own.across or 0 for own in band.loads],
            )
            low = min(round(min(places) - half, -1), end - 2 * half)
            low = start if low < start + rim else low
            high = max(round(max(places) + half, -1), low + 2 * half)
            high = end if high > end - rim else high
            found += self._filled(self.field, start, low, (is_free and start == first, False)) if low > start else []
            found += self._filled(band, low, high, (True, True))
            start = high
        is_alone = start == first and end - start <= self.field.panel
        return found + list(
            self._filled(self.field, start, end, ((is_free or is_alone) and start == first, is_free or is_alone))
            if end > start
            else []
        )


def designed(deck: Deck) -> DeckDesign:
    """Loads whose widths meet share a strip."""
    field, groups = _field(deck), list[list[DeckLoad]]()
    for load in sorted((own for own in deck.loads if own.across is not None), key=lambda own: _reach(deck, [own], 500)):
        if groups and _reach(deck, [load], 500)[0] < _reach(deck, groups[-1], 500)[1]:
            groups[-1].append(load)
        else:
            groups.append([load])
    return DeckDesign(deck, field, tuple(_strip(field, number, own) for number, own in enumerate(groups, 1)))


def first_that_holds(decks: Sequence[Deck]) -> DeckDesign:
    designs = map(designed, decks)
    first = next(designs)
    return first if first.holds else next((own for own in designs if own.holds), first)
