"""What walls and lintels share. They are laid out with X along the wall, Y up it and Z through it from inside."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, groupby, pairwise

import shapely

from rcdraw.codes.panel3d import PanelCode
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.mats import regular
from rcdraw.detailing.panel_layout import lanes
from rcdraw.detailing.sandwich import Layers
from rcdraw.detailing.splices import FLAT, JOINT, WIDE, Splicer
from rcdraw.elements.panels import bar_groups as groups
from rcdraw.elements.panels.lintels import SOLID_EDGE, Lintel
from rcdraw.model.bars import BarGroup, BarSet, select
from rcdraw.model.bending import bent_bar
from rcdraw.model.concrete import Part, Prism
from rcdraw.model.fabric import LONGEST_PANEL, PANEL_WIDTH, CorePanel, Splice, Truss
from rcdraw.model.geometry import Array, Box, X, Y, Z, frame
from rcdraw.model.notation import SpacedBars
from rcdraw.model.text import Text
from rcdraw.model.units import round_down

DOWELS, PROJECTION = SpacedBars(10, 500), 400.0
FLOOR_STUB = 500.0
FACES = (Text("Inner layer", "Lớp bê tông trong"), Text("Outer layer", "Lớp bê tông ngoài"))
FLOOR_MESH = Text("L-mesh: see the floor", "lưới L: xem bản vẽ sàn")
_BEHIND_MESH = Text(
    "Upright bars lie between the mesh and the core, and are tied to the mesh. Dotted lines round a lintel's bars "
    "show where the core is cut back: a band {band:g} wide, centred on the bars and {half:g} past their ends.",
    "Thép đứng nằm giữa lưới và lõi EPS, buộc vào lưới. Nét chấm quanh thép lanh tô chỉ phạm vi khoét bỏ lõi: dải "
    "rộng {band:g}, lấy thép làm tim và vượt quá đầu thép {half:g}.",
)(band=SOLID_EDGE, half=SOLID_EDGE / 2)
_LOOPS = Text(
    "The U-bar at each end of a deep lintel lies level on its bars, with the closed end over theirs, in the pier, and "
    "the legs towards the opening.",
    "Thép chữ U ở mỗi đầu lanh tô cao đặt nằm ngang trên thép lanh tô, đầu kín trùng với đầu thép lanh tô trong trụ, "
    "hai nhánh hướng ra lỗ cửa.",
)
REVEAL = Text("reveals", "mép lỗ cửa")


def bar_notes(sets: Sequence[BarSet]) -> list[Text]:
    return [_BEHIND_MESH, *[_LOOPS] * bool(select(sets, [groups.LINTEL_LOOP.key]))]


@dataclass(frozen=True, eq=False)
class Upright:
    """`height` is to the underside of the floor."""

    code: PanelCode
    layers: Layers
    truss: Truss
    length: float
    height: float
    floor: float

    @property
    def placement(self) -> Array:
        """Into the element's axes, where the wall is centred on Y = 0 and its inside is to the north."""
        return frame(Y * self.layers.thickness / 2, X, Z)

    @property
    def splicer(self) -> Splicer:
        return Splicer(self.code.fabric, self.layers)

    def panels(self, box: Box, *, may_lie: bool = False) -> Iterator[CorePanel]:
        """They stand, unless one that lies fills the box."""
        (left, bottom, right, top), own = box, (self.layers.core, self.truss, self.code.fabric)
        if may_lie and top - bottom <= PANEL_WIDTH and top - bottom < right - left <= LONGEST_PANEL:
            yield CorePanel(right - left, top - bottom, *own, frame((left, bottom, self.layers.first)))
        else:
            yield from (
                CorePanel(top - bottom, high - low, *own, frame((high, bottom, self.layers.first), Y, -X))
                for low, high in lanes(left, right)
            )

    def joints(self, panels: Sequence[CorePanel], lintels: Sequence[Lintel]) -> Iterator[Splice]:
        """Wide where a lintel pulls across them."""
        for one, other in combinations([shapely.Polygon(own.corners[:, :2].round(2)) for own in panels], 2):
            if (joint := one & other).length >= 100:
                x, low, _, high = joint.bounds
                is_pulled = any(own.jambs[0] - 100 < x < own.jambs[1] + 100 and high > own.soffit for own in lintels)
                yield from self.splicer.flat("splice.joint", JOINT, (x, low), (x, high), WIDE if is_pulled else FLAT)

    def pairs(self, group: BarGroup, extent: Interval, levels: Interval, hook: float = 0.0) -> BarSet:
        """Upright bars behind both meshes. A hook turns along the wall."""
        first = min(extent[0] + 70, self.length - 30 - hook)
        corners = [Y * levels[0], Y * levels[1], *[Y * levels[1] + X * hook] * bool(hook)]
        bar, places = (
            bent_bar(corners, DOWELS.diameter, self.code.mandrel(DOWELS.diameter)),
            regular(first, max(extent[1] - 70 - hook, first), DOWELS.spacing),
        )
        offsets = [(x, 0, self.layers.behind_mesh(face)) for face in (0, 1) for x in places]
        return replace(BarSet.repeated(group, bar, offsets), spacing=(DOWELS.spacing,), faces=2)

    def dowels(self, lintels: Sequence[Lintel], gaps: Sequence[Interval], *, goes_on: bool) -> Iterator[BarSet]:
        """Through the floor into the next wall, or else hooked in the floor. A lintel's links do as much."""
        depths = {
            own.jambs: 0.0 if own.links else min(PROJECTION, round_down(own.panel - 50, 50)) for own in lintels
        } | dict.fromkeys(gaps, 0.0)
        stops = sorted({0.0, self.length, *(x for own in depths for x in own)})
        top = self.height + (self.floor + PROJECTION if goes_on else round_down(self.floor - 45, 10) + 5)
        for depth, run in groupby(
            pairwise(stops), lambda own: depths.get(own, min(PROJECTION, round_down(self.height - 50, 50)))
        ):
            if depth:
                pieces = list(run)
                yield self.pairs(
                    groups.DOWEL, (pieces[0][0], pieces[-1][1]), (self.height - depth, top), 145.0 * (not goes_on)
                )

    def floor_stub(self, *, both_sides: bool) -> Part:
        half = self.layers.thickness / 2
        body = Prism.box(
            (0, self.length),
            (-half - FLOOR_STUB * both_sides, half + FLOOR_STUB),
            (self.height, self.height + self.floor),
        )
        return Part("floor", Text("Floor", "Sàn"), "slab", body, True)

    @property
    def across(self) -> tuple[float, ...]:
        """The faces of its layers, in a view that looks along X."""
        layers = self.layers
        return tuple(own - layers.thickness / 2 for own in (0, layers.first, layers.level(1, 0), layers.thickness))
