"""Chooses the rows, bars and loops of the bottom tie."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from rcdraw.detailing.panel import LENGTH_MODULE, corner_inset, full_anchorage
from rcdraw.detailing.ties import TieRows
from rcdraw.elements.deep_beam.bottom_tie import WIDEST_BAND, BayTie, BottomTie, Loops, TieProblem, raised_bays
from rcdraw.elements.deep_beam.wall import Bay
from rcdraw.model.calculation import QUIET
from rcdraw.model.errors import refusal
from rcdraw.model.notation import CountedBars, bar_area
from rcdraw.model.text import Text
from rcdraw.model.units import round_up

SIZES = (12, 14, 16, 18, 20, 22, 25, 28, 32)
_POKER_GAP = 40.0
_WIDEST_PITCH = 200.0
_HANDLING = 50.0  # mm² added to each bar when weighing choices, so that few large bars beat many small ones


def _rows(problem: TieProblem, count: int, columns: int, largest: int) -> tuple[TieRows, float, float]:
    """Rows centred in the band, which grows if they do not fit. Returns the band and the node's height too."""
    wall = problem.statics.wall
    lowest = round_up(wall.cover + corner_inset(wall.code, problem.outer, largest), 5)
    even = round_up((problem.band - 2 * lowest) / max(count - 1, 1), 5)
    pitch = max(even, round_up(2 * largest + wall.code.clear_spacing(largest), 5))
    lines = tuple(lowest + largest / 2 + row * pitch for row in range(count))
    ceiling = min((hole[1] for hole in wall.holes if hole[1]), default=math.inf) - lowest
    filled = sum(line + largest / 2 <= ceiling for line in lines)
    rows = TieRows(lines, columns, wall.thickness / 2 - wall.cover - problem.outer, filled)
    centred = 2 * lowest + (count - 1) * pitch
    band = max(problem.band if pitch == even or count == 1 else centred, problem.band, lines[-1] + largest + 1)
    return rows, band, min(band, centred)


def _extended(problem: TieProblem, rows: TieRows, ties: Sequence[BayTie]) -> tuple[BayTie, ...]:
    """Each tie runs to the wall's end, or past an inner support by half a lap and a full anchorage."""
    wall, extended = problem.statics.wall, []
    for index, tie in enumerate(ties):
        inset = max(wall.cover, wall.code.least_cover(tie.bars.diameter))
        limits = wall.stretch_at(tie.bay.middle)[0] + inset, wall.stretch_at(tie.bay.middle)[1] - inset
        anchorage = full_anchorage(QUIET, wall.code, tie.bars.diameter, top=rows.is_top(wall.code))
        extent = list(limits)
        for end, other, axis in ((0, index - 1, tie.bay.start), (1, index + 1, tie.bay.end)):
            if 0 <= other < len(ties):
                half = next(support.length for support in wall.supports if support.x == axis) / 2
                past = round_up(
                    max(problem.support_lap(QUIET, tie, ties[other], rows) / 2, anchorage - half), LENGTH_MODULE
                )
                extent[end] = min(max(axis + (past if end else -past), limits[0]), limits[1])
        extended.append(replace(tie, extent=(extent[0], extent[1])))
    return tuple(extended)


def _fitted(design: BottomTie, stock: float) -> BottomTie:
    """Shortens bars that would meet inside the tie that they lap with, and records what room they lacked."""
    free, rooms = [], []
    for tie, (start, end) in zip(design.ties, design.free_lengths, strict=True):
        (low, high), taken = tie.extent, (start - tie.extent[0], tie.extent[1] - end)
        reach = stock * (0.3 if high - low > stock else 0.45)
        own = max((sum(taken) + LENGTH_MODULE, high - low), (max(taken), reach), key=lambda room: room[0] / room[1])
        share = min((own[1] - LENGTH_MODULE) / (own[0] - LENGTH_MODULE), 1)
        free.append((start - round_up(taken[0] * (1 - share), 10), end + round_up(taken[1] * (1 - share), 10)))
        rooms.append(own if tie.bay.is_span else (0, 1))
    starts = [design.ties[0].extent[0], *(end for _, end in free[:-1])]
    ends = [*(start for start, _ in free[1:]), design.ties[-1].extent[1]]
    ties = [replace(tie, extent=(start, end)) for tie, start, end in zip(design.ties, starts, ends, strict=True)]
    loops = [
        replace(own, longest=abs(tip - own.back))
        for own, tip in zip(design.loops, (free[0][0], free[-1][1]), strict=True)
    ]
    return replace(design, ties=tuple(ties), loops=tuple(loops), room=max(rooms, key=lambda room: room[0] / room[1]))


def _bars(
    problem: TieProblem, bay: Bay, rows: TieRows, largest: int, band: float, node_height: float, upper: bool
) -> tuple[float, BayTie]:
    """The lightest bars for a bay, and how far they fall short."""
    wall = problem.statics.wall
    if not bay.is_span:
        return 0.0, BayTie(bay, CountedBars(2 * rows.filled, min(max(SIZES[0], problem.mesh.diameter), largest)))
    needed = max(problem.required(QUIET, bay), problem.least(QUIET) - problem.mesh_share(band))
    options = sorted(
        {CountedBars(n * rows.filled, d) for n in (2, rows.columns) for d in SIZES if d <= largest}, key=_weight
    )
    if wall.given.tie:
        options = [wall.given.tie[wall.span_at(bay.middle) % len(wall.given.tie)]]
    for bars in [option for option in options if option.area >= needed] or options[-1:]:
        cracking = problem.crack_width(QUIET, bay, bars, rows, node_height, upper) / wall.given.crack_limit
        if cracking <= 1:
            break
    return max(needed / bars.area - 1, 0) * 10 + max(cracking - 1, 0), BayTie(bay, bars)


def _stretch_ties(
    problem: TieProblem, bays: Sequence[Bay], rows: TieRows, largest: int, band: float, node_height: float
) -> tuple[float, tuple[BayTie, ...]]:
    """How far a stretch's bars fall short, and the bars. Those that land on the upper level are chosen again."""
    raised: set[Bay] = set()
    while True:
        chosen = [_bars(problem, bay, rows, largest, band, node_height, bay in raised) for bay in bays]
        ties = _extended(problem, rows, [tie for _, tie in chosen])
        found = raised_bays(ties, problem.statics.wall.given.stock_length)
        if found <= raised:
            return sum(shortfall for shortfall, _ in chosen), ties
        raised |= found


def _loops(problem: TieProblem, end: int, tie: BayTie, rows: TieRows, largest: int) -> Loops | None:
    """The lightest that suffice, or else those that come nearest."""
    nests = range(1, max(rows.counts(tie.bars)[-1] // 2, 1) + 1)
    shapes = [
        (d, n)
        for n in nests
        for d in (10, *SIZES)
        if d <= largest and rows.holds_loop(problem.statics.wall.code, n - 1, d)
    ]
    shapes = [(d, n) for d, n in shapes if d >= min(SIZES[0], shapes[-1][0])]
    trials = []
    for diameter, nest in sorted(shapes, key=lambda shape: shape[1] * (bar_area(shape[0]) + _HANDLING)):
        trials.append(problem.loops(QUIET, end, tie, rows, diameter, nest))
        if not trials[-1].shortfall:
            break
    return min(trials, key=lambda own: own.shortfall, default=None)


def _candidate(
    problem: TieProblem, count: int, columns: int, largest: int
) -> tuple[float, float, tuple[BottomTie, ...]] | None:
    """The lightest bars in these rows, with how far they fall short and what they cost."""
    wall, stretches, cost = problem.statics.wall, [], 0.0
    rows, band, node_height = _rows(problem, count, columns, largest)
    shortfall = max(band / (WIDEST_BAND * wall.active_height) - 1, 0) * 10
    for start, end in wall.stretches:
        bays = [bay for bay in problem.bays if start < bay.middle < end]
        lacking, ties = _stretch_ties(problem, bays, rows, largest, band, node_height)
        first, last = _loops(problem, 0, ties[0], rows, largest), _loops(problem, 1, ties[-1], rows, largest)
        if not first or not last:
            return None
        design = BottomTie(rows, band, node_height, ties, (first, last), (0, 1))
        stretches.append(design := _fitted(design, wall.given.stock_length))
        shortfall += lacking + first.shortfall + last.shortfall + max(design.room[0] / design.room[1] - 1, 0) * 10
        cost += sum(_weight(tie.bars) * (tie.extent[1] - tie.extent[0]) for tie in design.ties)
        cost += sum(
            _weight(CountedBars(2 * own.nests * count, own.diameter)) * abs(own.tip - own.back) for own in design.loops
        )
    return shortfall, cost * (band / problem.band) ** (1 if wall.code.fits_nodes else 0.5), tuple(stretches)


def _weight(bars: CountedBars) -> float:
    return bars.area + _HANDLING * bars.count + bars.diameter / 100


def _arrangements(problem: TieProblem) -> Iterator[tuple[CountedBars, int, int]]:
    """Those that can be fixed: the most straight bars that each holds, its rows and its columns."""
    wall, given = problem.statics.wall, problem.statics.wall.given.tie
    thickest = max((tie.diameter for tie in given), default=0)
    sizes = [d for d in SIZES if d > thickest and wall.code.least_cover(d) <= wall.cover + problem.outer]
    for largest in [thickest] * bool(given) + (sizes or [SIZES[0]] * (not given)):
        gap = wall.code.clear_spacing(largest)
        for count in range(1 if given else 2, 31):
            rows, band, _ = _rows(problem, count, 2, largest)
            if not rows.filled or any(tie.count < 2 * rows.filled for tie in given):
                break
            if count > 2 and band > WIDEST_BAND * wall.active_height * (1.5 if given else 1):
                break
            if not given and rows.lines[1] - rows.lines[0] > _WIDEST_PITCH:
                continue
            for columns in [math.ceil(max(tie.count for tie in given) / rows.filled)] if given else range(2, 21):
                if replace(rows, columns=columns).gap(largest) < (gap if given else max(gap, _POKER_GAP)):
                    break
                yield CountedBars(rows.filled * columns, largest), count, columns


def choose_tie(problem: TieProblem) -> tuple[BottomTie, ...]:
    """One for each stretch of the soffit."""
    needed = max((problem.required(QUIET, bay) for bay in problem.bays if bay.is_span), default=0)
    needed = max(needed, problem.least(QUIET) - problem.mesh_share(problem.band))
    arrangements = sorted(_arrangements(problem), key=lambda own: _weight(own[0]))
    enough = [own for own in arrangements if own[0].area >= needed] or arrangements[-8:]
    found = []
    for candidate in islice(
        filter(None, (_candidate(problem, count, columns, bars.diameter) for bars, count, columns in enough)), 150
    ):
        found.append(candidate)
        if sum(not shortfall for shortfall, _, _ in found) >= 10:
            break
    if not found:
        message = Text(
            "the bottom tie and its loops do not fit; thicken the wall or give fewer or smaller bars",
            "không đủ chỗ cho thép chịu kéo và thép neo; hãy tăng chiều dày tường hoặc giảm số thanh, đường kính",
        )
        raise refusal(message, "tie" if problem.statics.wall.given.tie else "thickness")
    return min(found, key=lambda candidate: candidate[:2])[2]
