"""The two slopes, and their junctions with each other and with the walls.

A slope has X up it from the eaves wall's axis, Y along the ridge and Z out of its soffit.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
import shapely

from rcdraw.detailing.fitting import Site, shifts
from rcdraw.detailing.mats import regular
from rcdraw.detailing.sandwich import Layers, sandwich_parts, wall_stub
from rcdraw.detailing.splices import WIDE, Splicer
from rcdraw.elements.panels import bar_groups as groups
from rcdraw.elements.panels.deck import layout
from rcdraw.elements.panels.deck.design import DeckDesign
from rcdraw.elements.panels.deck.geometry import RIM
from rcdraw.elements.panels.roof.parameters import PanelRoofParameters
from rcdraw.elements.panels.roof.plate import Plate
from rcdraw.elements.panels.upright import DOWELS, PROJECTION
from rcdraw.model.bars import BarSet
from rcdraw.model.bending import bent_bar
from rcdraw.model.concrete import Part
from rcdraw.model.fabric import Splice
from rcdraw.model.geometry import Array, X, Y, Z, array, frame, turned
from rcdraw.model.text import Text
from rcdraw.model.units import round_up

EAVES_EDGE, RIDGE_BEAM, STUB = 130.0, 220.0, 600.0
_LABELS = (Text("Bottom layer", "Lớp bê tông dưới"), Text("Top layer", "Lớp bê tông trên"))


@dataclass(frozen=True, eq=False)
class PanelRoof:
    given: PanelRoofParameters
    design: DeckDesign
    plate: Plate

    @cached_property
    def slopes(self) -> tuple[Array, Array]:
        """Their placements. The ridge lies over X = 0, and the soffit meets the eaves walls' axes at Z = 0."""
        given = self.given
        first = frame(-X * given.half_width, (math.cos(given.pitch), 0, math.sin(given.pitch)), Y)
        return first, turned(math.pi, Y * given.length) @ first

    @property
    def ridge(self) -> float:
        """Where the soffits meet."""
        return self.given.half_width / math.cos(self.given.pitch)

    @property
    def up(self) -> Array:
        return array((math.sin(self.given.pitch), 0, math.cos(self.given.pitch)))

    def _cross_walls(self, slope: int) -> list[tuple[int, float]]:
        """Each by its number, and its place on that slope."""
        return [(number, self.given.length - own if slope else own) for number, own in enumerate(self.given.axes)]

    def parts(self) -> Iterator[Part]:
        given, deck, tangent = self.given, self.design.deck, math.tan(self.given.pitch)
        outline = shapely.box(deck.ends[0], 0, self.ridge + deck.layers.thickness * tangent + 1, given.length)
        solid = layout.solid_strips(deck) | shapely.box(deck.ends[0], 0, deck.ends[0] + EAVES_EDGE, given.length)
        layers, half = Layers(50, given.wall - 100, 50), given.wall / 2
        for number, (slope, way) in enumerate(zip(self.slopes, (-1, 1), strict=True), 1):
            for part in sandwich_parts(
                f"slope_{number}", _LABELS, "roof", outline, deck.layers, layout.panels(self.design), solid, slope
            ):
                yield replace(part, body=part.solid.trim_by_plane((way, 0, 0), 0))
            outline_below = shapely.box(given.axes[0] - half, -STUB, given.axes[-1] + half, 2 * half)
            for part in wall_stub(
                f"eaves_{number}",
                Text("Eaves wall", "Tường biên"),
                outline_below,
                layers,
                frame(X * (way * given.half_width - half), Y, Z),
            ):
                yield replace(
                    part, body=part.solid.trim_by_plane(tuple(-slope[:3, 2]), float(-slope[:3, 2] @ slope[:3, 3]))
                )
        reach, rise = given.half_width - half, given.half_width * tangent
        gable = shapely.Polygon(
            [(-reach, -STUB), (reach, -STUB), (reach, half * tangent), (0, rise), (-reach, half * tangent)]
        )
        for number, y in enumerate(given.axes, 1):
            yield from wall_stub(
                f"cross_{number}", Text("Cross wall", "Tường ngang"), gable, layers, frame(Y * (y + half), X, Z)
            )

    def _ridge_meshes(self, splicer: Splicer) -> Iterator[Splice]:
        """One bent over it. Beneath, a flat one from each slope crosses into the other."""
        given, use, tangent = self.given, Text("ridge", "đỉnh mái"), math.tan(self.given.pitch)
        heel, ends = array((self.ridge + splicer.level(1) * tangent, 0, splicer.level(1))), (RIM, given.length - RIM)
        ways = (-X, array((math.cos(2 * given.pitch), 0, -math.sin(2 * given.pitch))))
        yield splicer.angle("splice.ridge", use, heel + Y * ends[0], heel + Y * ends[1], ways, 400).moved(
            self.slopes[0]
        )
        reach = min((self.design.deck.layers.thickness - 2 * splicer.level(0)) / math.sin(2 * given.pitch), 100)
        x = self.ridge + splicer.level(0) * tangent + reach - WIDE / 2
        for slope in self.slopes:
            yield from (
                own.moved(slope) for own in splicer.flat("splice.ridge", use, (x, ends[0]), (x, ends[1]), WIDE, (0,))
            )

    def _wall_meshes(self, splicer: Splicer, slope: int) -> Iterator[Splice]:
        given, deck, z, half = self.given, self.design.deck, splicer.level(0), self.given.wall / 2 - 25
        start, use = given.wall / 2 / math.cos(given.pitch) + 100, Text("roof to wall", "nối mái với tường")
        for number, y in self._cross_walls(slope):
            for way, layer in product((-1, 1), range(self.plate.connection_layers(number))):
                heel = array((start, y + way * (half + 6 * layer), z - 6 * layer))
                if 150 < heel[1] + way * 150 < given.length - 150:
                    yield splicer.angle("splice.wall", use, heel, heel + X * self.plate.connection, (Y * way, -Z))
            if WIDE / 2 + 20 < y < given.length - WIDE / 2 - 20:
                yield from splicer.flat(
                    "splice.support",
                    Text("over cross walls", "trên tường ngang"),
                    (deck.ends[0] + RIM, y),
                    (self.ridge - RIM, y),
                    WIDE,
                )
        for way in (-1, 1):
            heel = array((way * half / math.cos(given.pitch) + z * math.tan(given.pitch), 0, z))
            yield splicer.angle(
                "splice.wall", use, heel + Y * given.axes[0], heel + Y * given.axes[-1], (X * way, -self.up)
            )

    def splices(self) -> Iterator[Splice]:
        splicer = Splicer(self.design.deck.code.fabric, self.design.deck.layers)
        for number, slope in enumerate(self.slopes):
            for own in (*layout.splices(self.design, WIDE), *self._wall_meshes(splicer, number)):
                yield replace(own.moved(slope), key=own.key.replace("splice", f"splice.slope_{number}"))
        yield from self._ridge_meshes(splicer)

    def _dowels(self, site: Site) -> None:
        """Behind the meshes of the eaves wall, and along the slope behind its top mesh."""
        given, deck, size = self.given, self.design.deck, DOWELS.diameter
        level = deck.layers.behind_mesh(1)
        for way, shift in ((-1, 0), (1, 60)):
            heel = array(
                (way * (given.wall / 2 - 41) / math.cos(given.pitch) + level * math.tan(given.pitch), 0, level)
            )
            foot = heel - self.up * round_up(PROJECTION + level / math.cos(given.pitch) - 50, 50)
            bar = bent_bar([foot, heel, heel + X * 300], size, deck.code.mandrel(size))
            bars = BarSet.repeated(
                groups.DOWEL,
                bar,
                np.outer(regular(given.axes[0] + 100, given.axes[-1] - 160, DOWELS.spacing) + shift, Y),
            )
            site.settle([replace(bars, spacing=(DOWELS.spacing,))], shifts(Y, 200, 10))

    def slope_bars(self) -> layout.DeckSite:
        """Of one slope, in its own axes."""
        deck, site, (eaves, ridge) = self.design.deck, layout.deck_bars(self.design), self.plate.ties
        ends, axis = (
            (deck.cover + 15, deck.width - deck.cover - 15),
            deck.layers.thickness / 2 * math.tan(self.given.pitch),
        )
        self._dowels(site)  # first, as the outer row crosses the upper ring bar, which must pass beneath it
        for group, size, x in (
            (groups.ROOF_TIE.part("eaves"), eaves, deck.ends[0] + EAVES_EDGE / 2),
            (groups.ROOF_TIE.part("ridge"), ridge, self.ridge - 110),
            (groups.RING_BAR, 8, axis),
        ):
            for z in layout.inner_levels(self.design, size):
                layout.settle_inwards(site, deck, layout.straight_row(deck, group, size, ends, 1, [(x, z)]))
        return site

    def bars(self, sets: Sequence[BarSet]) -> Iterator[BarSet]:
        """Each set with its like on the other slope."""
        for bars in sets:
            yield replace(
                bars, placements=np.concatenate([own @ bars.placements for own in self.slopes]), faces=2 * bars.faces
            )
