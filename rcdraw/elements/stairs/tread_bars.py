"""The bars of separate or folded treads, and of the blocks under them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from rcdraw.detailing.fitting import Site, steps
from rcdraw.detailing.mats import regular
from rcdraw.detailing.panel import full_anchorage
from rcdraw.elements.stairs.bar_groups import BLOCK, TREAD, TREAD_CROSS
from rcdraw.elements.stairs.treads import BLOCK_SIZE, CROSS_SIZE, FOLD_PITCH, Treads
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.bending import bent_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Array, frame
from rcdraw.model.text import Text
from rcdraw.model.units import round_down, round_to

_CROSS_PITCH = 250.0
_LEAST_TAIL = 5  # diameters of straight bar past a bend, for the bender to grip


class TreadBars:
    def __init__(self, treads: Treads) -> None:
        self.treads, self.flight, self.walk, self.code = treads, treads.flight, treads.walk, treads.code

    def _at(self, n: int, along: float, left: float, below: float) -> Array:
        at = n * self.flight.going + along
        return self.walk.points(at, left, (n + 1) * self.flight.riser - below - at * self.walk.gradient)

    def _each(self, group: BarGroup, size: int, lines: Sequence[Sequence[tuple[float, float, float]]]) -> BarSet:
        """Bars through points along a step, to its left and below its top; on every step."""
        bars = [
            bent_bar([self._at(n, *own) for own in line], size, self.code.mandrel(size))
            for n in range(self.flight.count)
            for line in lines
        ]
        anchorage = (
            self.code.bent_anchorage(QUIET, size) if len(lines[0]) > 2 else full_anchorage(QUIET, self.code, size)
        )
        return replace(BarSet.of(group, bars), faces=self.flight.count, development=anchorage)

    def _can_bend(self, leg: float, size: int) -> bool:
        return leg >= (self.code.mandrel(size) + size) / 2 + _LEAST_TAIL * size

    def _separate(self) -> Iterator[BarSet]:
        flight, cover = self.flight, self.flight.given.cover
        reach, inset = (
            self.treads.half - cover - 8,
            (cover + 10) / min(self.walk.stretch(way * self.treads.half) for way in (-1, 1)),
        )
        places, size = np.linspace(inset, flight.going - inset, 3).tolist(), self.treads.bars["top"].diameter
        top, leg = cover + size / 2, self.treads.tip - 2 * cover - size / 2
        legs = [top + leg] * (self._can_bend(leg, size) and not self.treads.apart)
        yield self._each(
            TREAD.part("top"),
            size,
            [
                [*((x, -reach, z) for z in legs), (x, -reach, top), (x, reach, top), *((x, reach, z) for z in legs)]
                for x in places
            ],
        )
        if self.treads.apart:
            low, span = (
                self.treads.thickness - cover - self.treads.bars["bottom"].diameter / 2,
                reach if self.treads.tip == self.treads.thickness else self.treads.apart / 2,
            )
            yield self._each(
                TREAD.part("bottom"),
                self.treads.bars["bottom"].diameter,
                [[(x, way * span, low) for way in (-1, 1)] for x in places],
            )
        level, lines = cover + size + CROSS_SIZE / 2, []
        for left in regular(70 - reach, reach - 70, _CROSS_PITCH).tolist():
            end = (cover + 2) / self.walk.stretch(left)
            end += CROSS_SIZE * bool(self.walk.sweep)
            lines.append([(end, left, level), (flight.going - end, left, level)])
        yield replace(self._each(TREAD_CROSS, CROSS_SIZE, lines), spacing=(_CROSS_PITCH,))

    def _folded(self) -> Iterator[BarSet]:
        flight, cover, size = self.flight, self.flight.given.cover, self.treads.bars["top"].diameter
        reach, face, low = (
            self.treads.half - cover - 8,
            cover + CROSS_SIZE / 2,
            flight.riser + self.treads.thickness - cover,
        )
        at, level = face + CROSS_SIZE / 2 + size / 2 + 4, cover + CROSS_SIZE + 10 + size / 2
        leg = round_down(flight.riser - 50, 10)
        yield self._each(
            TREAD.part("top"),
            size,
            [[(at, -reach, level + leg), (at, -reach, level), (at, reach, level), (at, reach, level + leg)]],
        )
        lines = [
            [(x, way * reach, z) for way in (-1, 1)]
            for x, z in (
                (at + 4, low - 5),
                (sum(self._block_places) / 2, face + CROSS_SIZE),
                (flight.going * 0.85, face + CROSS_SIZE),
            )
        ]
        yield self._each(TREAD_CROSS.part("long"), CROSS_SIZE, lines)
        yield from self._folds(reach, level + size / 2)

    def _folds(self, reach: float, main: float) -> Iterator[BarSet]:
        """Each runs under the tread below, up a riser, along its tread and up the back of the next riser.

        So the bars of two steps cross at an inner corner, and each turns along the far face. `main` is the depth to the
        underside of a riser's main bar.
        """
        treads, flight, cover = self.treads, self.flight, self.flight.given.cover
        face, room = cover + CROSS_SIZE / 2, 2 * reach - 108
        count = 2 * math.ceil((room // FOLD_PITCH + 1) / 2)  # even, to pass on each side of the U-bars
        pitch = min(round_down(room / (count - 1), 10), FOLD_PITCH)
        low, back = flight.riser + treads.tip - face, flight.going + treads.riser - face
        leg = round_down(flight.riser + face - max(main, treads.tip - cover) - 2, 5)
        start = [(treads.under_end - flight.going, low), (face, low)]
        end = [(back, face), *[(back, face - leg)] * self._can_bend(leg, CROSS_SIZE)]
        for numbers, corners in (
            (range(1), [(face, flight.riser + treads.thickness - cover), (face, face), *end]),
            (range(1, flight.count - 1), [*start, (face, face), *end]),
            (range(flight.count - 1, flight.count), [*start, (face, face), (flight.going + treads.into_floor, face)]),
        ):
            bars = [
                bent_bar(
                    [self._at(n, x, (index - (count - 1) / 2) * pitch + n % 2 * 8 - 4, z) for x, z in corners],
                    CROSS_SIZE,
                    self.code.mandrel(CROSS_SIZE),
                )
                for n in numbers
                for index in range(count)
            ]
            yield replace(BarSet.of(TREAD_CROSS.part("bent"), bars), faces=len(numbers), spacing=(pitch,))

    def lay(self, site: Site) -> None:
        site.add(*(self._folded() if self.treads.riser else self._separate()))

    @property
    def _block_places(self) -> tuple[float, float]:
        """Of a block's U-bars, from the front of its step."""
        return 0.3 * self.flight.going + self.treads.riser / 2, 0.65 * self.flight.going

    def block_note(self) -> Text:
        first, second = (round_to(own, 5) for own in self._block_places)
        return Text(
            "Over the beam, the U-bars of each step stand {first:.0f} and {second:.0f} from its front; the longer "
            "first.",
            "Trên dầm, hai thép chữ U của mỗi bậc cách mũi bậc {first:.0f} và {second:.0f}; thanh dài hơn đặt phía "
            "trước.",
        )(first=first, second=second)

    def block_bars(self, site: Site, half: float, depth: float) -> None:
        """Two in each block, from under the tread's top bars to `depth` below the beam's top, `half` from its axis."""
        flight, size = self.flight, BLOCK_SIZE
        over = CROSS_SIZE if self.treads.riser else self.treads.bars["top"].diameter + CROSS_SIZE + 1
        top = flight.given.cover + over + size / 2
        ahead = product(steps(24), repeat=2) if self.walk.sweep else product(steps(40), [0.0])
        moves = [frame((x, y, 0)) for x, y in sorted(ahead, key=lambda own: math.hypot(*own))]
        beams = enumerate(sorted({-self.treads.apart / 2, self.treads.apart / 2}), 1)
        for (number, aside), x in product(beams, self._block_places):
            low = top + round_down(flight.riser - x * self.walk.gradient + self.treads.thickness + depth - top, 10)
            best: list[BarSet] = []
            # Narrower, if the beam's bars have moved inwards.
            for reach in np.arange(half, self.code.mandrel(size) / 2 + size / 2, -5).tolist()[:6]:
                corners = [(x, aside + way * reach, z) for way, z in ((-1, low), (-1, top), (1, top), (1, low))]
                bars = self._each(BLOCK.part(str(number)), size, [corners])
                found = site.room_for([replace(bars, faces=1, spacing=(flight.going,), is_counted=True)], moves)
                best = max(best, found, key=lambda own: sum(map(len, own)))
                if best and len(best[0]) == flight.count:
                    break
            site.add(*best)
