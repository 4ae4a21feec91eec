"""The views of a retaining wall. Elevations and plans run along the panel."""

import math
from collections.abc import Iterator, Sequence

from rcdraw.elements.retaining_wall import groups
from rcdraw.elements.retaining_wall.base_bars import bottom_lap
from rcdraw.elements.retaining_wall.layers import Layers
from rcdraw.elements.retaining_wall.notes import weep_level
from rcdraw.elements.retaining_wall.stem_bars import front_lap, nominal_levels
from rcdraw.model.bars import BarSet, keys_of, select
from rcdraw.model.geometry import Array, Point, X, Y, Z, frame
from rcdraw.model.text import Text, Words
from rcdraw.model.views import SECTION, Chain, Remark, Side, View, chains_along, looking_east, looking_north

_FILTER, _BLINDING = 300.0, 100.0


def _plan(z: float) -> Array:
    """The view's axes are −Y and X: it lies under the front elevation."""
    return frame((0, 0, z), -Y, X)


class Views:
    def __init__(self, layers: Layers, sets: Sequence[BarSet]) -> None:
        self.layers, self.sets, self.wall, self.steel = layers, sets, layers.wall, layers.steel
        self.along = next(
            own for own in (50, 75, 100, 150) if max(self.wall.length / 1.3, self.wall.top) < 115 * own or own == 150
        )
        self.across = 25 if self.wall.top < 3600 else 40 if self.wall.top < 7500 else 50

    def _stations(self, sign: int) -> list[list[float]]:
        wall = self.wall
        faces = [y + side * wall.rib / 2 for y in wall.rib_places for side in (-1, 1)]
        return [[sign * y for y in own] for own in ([0, *faces, wall.length], (0, wall.length))]

    def _band_limits(self) -> list[float]:
        return [own.band.end for own in self.steel.horizontals]

    def _elevation(
        self, title: Words, placement: Array, sign: int, shown: tuple[str, ...], heights: Sequence[float]
    ) -> View:
        wall = self.wall
        chains = (
            *chains_along(Side.BOTTOM, *self._stations(sign)),
            *chains_along(Side.LEFT, [0, wall.base, *heights, wall.top]),
        )
        return View(title, placement, self.along, "elevation", groups=shown, chains=chains, levels=(wall.top,))

    def front(self) -> View:
        shown = ("front", *keys_of(groups.FRONT_HORIZONTAL, groups.CAP, groups.END, groups.SPACER))
        return self._elevation(
            Text("FRONT OF THE STEM", "THÉP MẶT TRƯỚC THÂN TƯỜNG"), looking_east(0), -1, shown, self._band_limits()
        )

    def back(self) -> View:
        tops = [own.top for own in self.steel.stops if own] if not self.wall.rib else self._band_limits()
        title = Text("BACK OF THE STEM", "THÉP MẶT SAU THÂN TƯỜNG")
        return self._elevation(title, frame((0, 0, 0), Y, Z), 1, ("back", groups.BACK_HORIZONTAL.key), tops)

    def _mat(self, title: Words, shown: tuple[str, ...]) -> View:
        wall = self.wall
        bands = [own.band.end for own in self.steel.longitudinals]
        chains = (
            *chains_along(Side.BOTTOM, *self._stations(-1)),
            *chains_along(Side.LEFT, [0, wall.toe, wall.back, *bands]),
        )
        return View(title, _plan(0), self.along, "elevation", groups=shown, chains=chains)

    def mats(self) -> Iterator[View]:
        yield self._mat(
            Text("BASE, TOP BARS", "THÉP LỚP TRÊN BẢN ĐÁY"), keys_of(groups.HEEL, groups.TOP_LONG, groups.CHAIR)
        )
        yield self._mat(Text("BASE, BOTTOM BARS", "THÉP LỚP DƯỚI BẢN ĐÁY"), ("bottom", "key", groups.BOTTOM_LONG.key))

    def _ground(self) -> Iterator[tuple[Words, tuple[Point, ...]]]:
        """What lies round the wall, as dotted lines with their names."""
        wall, given = self.wall, self.wall.given
        weep = weep_level(wall)
        reach = min(wall.heel, 1500)
        yield (
            Text("Top of the fill", "Mặt đất đắp"),
            ((wall.back, wall.top), (wall.back + reach, wall.top + reach * math.tan(given.slope))),
        )
        top, outer = wall.top - 300, wall.back + _FILTER
        yield Text("Gravel filter", "Tầng lọc sỏi"), ((wall.back, top), (outer, top), (outer, wall.base))
        yield (
            Text("Weep holes Ø75", "Ống thoát nước Ø75"),
            ((wall.front(weep), weep), (wall.back, weep + wall.thickness(weep) / 20)),
        )
        left, right, low = -_BLINDING, wall.width + _BLINDING, -_BLINDING
        for tip, end in ((left, wall.key[0]), (right, wall.key[2])) if wall.key else ((left, right),):
            yield Text("Blinding", "Bê tông lót") if tip == left else "", ((tip, 0), (tip, low), (end, low), (end, 0))
        yield Text("Construction joint", "Mạch ngừng"), ((wall.toe, wall.base), (wall.back, wall.base))

    def section(self, front: View) -> View:
        wall, rows = self.wall, self.layers.rows
        middle = sum(wall.rib_places[:2]) / 2 if wall.rib else 0.3 * wall.length
        y = float(rows[abs(rows - middle).argmin()]) + self.layers.slots["first"] - 5
        ground = list(self._ground())
        return View(
            SECTION(n=1),
            looking_north(y),
            self.across,
            "section",
            depth=2 * self.layers.pitch - 2,
            groups=("back", "front", "horizontal", "cap", "diagonal", "bottom", "heel", "long", "key"),
            drawn_out=("bottom", "heel", "back.starter", *("back", "front") * (not wall.rib)),
            name="1",
            marked_on=front,
            guides=tuple(line for _, line in ground),
            remarks=tuple(Remark(words, line) for words, line in ground if words),
            chains=self._section_chains(),
            levels=(0.0, wall.top),
        )

    def _section_chains(self) -> tuple[Chain, ...]:
        wall, width = self.wall, self.wall.width
        laps = [z for own in self.steel.stops if own for z in (own.lap, own.top)]
        key = [0, *wall.key[::2], width] if wall.key else []
        lap = [0, *bottom_lap(self.layers), width] * self.layers.is_split
        return (
            *chains_along(Side.BOTTOM, key, lap, (0, wall.toe, wall.back, width), (0, width)),
            *chains_along(Side.TOP, (wall.front(wall.top), wall.back)),
            *chains_along(
                Side.LEFT, [0, wall.base, *laps, wall.top], (wall.key[1] if wall.key else 0, 0, wall.base, wall.top)
            ),
        )

    def _level_cut(
        self,
        number: int,
        on: View,
        z: float,
        window: tuple[float, float, float, float],
        scale: int,
        family: str,
        across: Sequence[float],
        along: Sequence[float],
    ) -> View:
        chains = (*chains_along(Side.LEFT, map(round, across)), *chains_along(Side.BOTTOM, along))
        return View(
            SECTION(n=number),
            frame((0, 0, z), X, Y) if family == "rib cut" else _plan(z),
            scale,
            family,
            depth=self.steel.horizontals[0].spacing - 15,
            window=window,
            name=str(number),
            marked_on=on,
            chains=chains,
        )

    def _above_horizontals(self, z: float, rise: float) -> float:
        levels = nominal_levels(self.layers)
        return float(levels[abs(levels - z).argmin()]) + rise

    def joint(self, front: View) -> View:
        wall = self.wall
        z = self._above_horizontals(wall.base + 0.6 * wall.height, 40)
        window = (-850, wall.front(z) - 10, 10, wall.back + 10)
        return self._level_cut(
            2, front, z, window, 20, "detail", (wall.front(z), wall.back), (-wall.given.base_cover, 0)
        )

    def _firsts(self, keys: Sequence[str], axis: int) -> list[float]:
        """Where the first tie of each set lies."""
        return sorted(round(float(own.centre_lines[0][:, axis].max()), -1) for own in select(self.sets, keys))

    def heel_end(self, side: View) -> View:
        """Where the main bars of a counterfort turn into the base."""
        wall = self.wall
        bends = [
            round(float(own.stacked[0, :, 0].max()))
            for own in select(self.sets, ["rib"])
            if own.stacked[0, :, 2].min() < wall.base
        ]
        return View(
            Text("DETAIL B", "CHI TIẾT B"),
            looking_north(wall.rib_places[0] - wall.rib / 2 + 5),
            20,
            "detail",
            depth=wall.rib / 2,
            window=(wall.width - 1200, -10, wall.width + 10, wall.base + 500),
            marked_on=side,
            chains=tuple(chains_along(Side.BOTTOM, [*bends, wall.width])),
        )

    def counterfort(self, front: View) -> Iterator[View]:
        wall, y = self.wall, self.wall.rib_places[0]
        tops = [round(float(own.stacked[0, :, 2].max())) for own in select(self.sets, [groups.RIB.key])]
        tops = [z for z in tops if z < wall.top - 500]
        side = View(
            Text("COUNTERFORT", "SƯỜN CHỐNG"),
            looking_north(y),
            self.across,
            "section",
            groups=("rib", "tie"),
            drawn_out=("rib",) * (wall.heel < 0.75 * wall.height),
            chains=(
                *chains_along(
                    Side.BOTTOM,
                    [wall.back, *self._firsts(("tie.inner.starter", "tie.upright"), 0), wall.width],
                    (0, wall.toe, wall.back, wall.width),
                ),
                *chains_along(Side.LEFT, [0, wall.base, *self._firsts(("tie.level",), 2)[:1], *tops, wall.top]),
            ),
            levels=(0.0, wall.top),
        )
        yield side
        yield self.heel_end(side)
        for number, share in ((3, 0.2), (4, 0.72)):
            z = self._above_horizontals(wall.base + share * wall.height, 130)
            window = (wall.front(z) - 10, y - 500, wall.rib_edge(z) + 10, y + 500)
            yield self._level_cut(
                number,
                side,
                z,
                window,
                25,
                "rib cut",
                (y - wall.rib / 2, y + wall.rib / 2),
                [round(own) for own in (wall.front(z), wall.back, wall.rib_edge(z))],
            )

    def foot(self, section: View) -> View:
        """Where the bars of the stem cross those of the base."""
        wall = self.wall
        left, right = (
            min(wall.toe, wall.key[0] if wall.key else wall.toe) - 350,
            max(wall.back, wall.key[2] if wall.key else 0) + 450,
        )
        lap = (
            (wall.base + 50, wall.base + 50 + front_lap(self.layers))
            if select(self.sets, keys_of(groups.FRONT_STARTER))
            else ()
        )
        low = wall.key[1] if wall.key else 0
        return View(
            Text("DETAIL A", "CHI TIẾT A"),
            section.placement,
            20,
            "detail",
            depth=section.depth,
            groups=section.groups,
            window=(
                max(left, -10),
                low - 10,
                min(right, wall.width + 10),
                min(max(lap, default=0) + 120, wall.top) if lap else wall.base + 600,
            ),
            marked_on=section,
            chains=(
                *chains_along(Side.LEFT, [low, 0, wall.base, *lap]),
                Chain(Side.TOP if wall.key else Side.BOTTOM, (wall.toe, wall.back), ("diagonal",)),
                Chain(Side.RIGHT, (wall.base,), ("diagonal",)),
            ),
        )

    def all(self) -> tuple[View, ...]:
        front = self.front()
        section = self.section(front)
        rib, *cuts = self.counterfort(front) if self.wall.rib else (None,)
        return (
            section,
            *filter(None, [rib]),
            front,
            self.back(),
            *self.mats(),
            self.foot(section),
            self.joint(front),
            *filter(None, cuts),
        )
