"""What an element asks to have drawn. Positions are in the view's own axes, in real millimetres."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum

from rcdraw.model.geometry import Array, Box, Point, X, Y, Z, frame
from rcdraw.model.text import Text, Words

SECTION = Text("SECTION {n}-{n}", "MẶT CẮT {n}-{n}")


class Side(Enum):
    LEFT = (-1, 0)
    RIGHT = (1, 0)
    BOTTOM = (0, -1)
    TOP = (0, 1)

    @property
    def axis(self) -> int:
        """The coordinate that runs along this side."""
        return abs(self.value[0])

    @property
    def sign(self) -> int:
        return sum(self.value)

    def edge(self, box: Box) -> float:
        return box[1 - self.axis + (2 if self.sign > 0 else 0)]


def looking_north(y: float = 0.0) -> Array:
    """The view's axes are X and Z."""
    return frame((0, y, 0), X, Z)


def looking_east(x: float) -> Array:
    """The view's axes are −Y and Z."""
    return frame((x, 0, 0), -Y, Z)


def looking_down(z: float) -> Array:
    """The view's axes are X and Y."""
    return frame((0, 0, z), X, Y)


@dataclass(frozen=True)
class Chain:
    """A row of dimensions. Chains on one side stack outwards in the order given.

    It also stops at the ends of the bars of `groups`, and at the first and last link of each of their zones.
    """

    side: Side
    stations: tuple[float, ...]
    groups: tuple[str, ...] = ()


@dataclass(frozen=True)
class Axis:
    name: str
    position: float
    side: Side = Side.BOTTOM  # where its name stands


@dataclass(frozen=True)
class Remark:
    """A note on a leader, which may end anywhere on `line`: with an arrow, or with a dot if it names an area."""

    words: Words
    line: tuple[Point, ...]
    names_area: bool = False


@dataclass(frozen=True, eq=False)
class View:
    """An elevation, plan, section or detail, seen in the XY plane of `placement` from its +Z side.

    Without a `depth`, the whole element is projected and each regular set is one bar with its range.
    With one, the element is cut at the plane, and every bar within that depth behind it is drawn.
    """

    title: Words
    placement: Array
    scale: int  # the coarsest at which it can be read
    family: str  # views of one family share a scale
    depth: float | None = None
    window: Box | None = None
    groups: tuple[str, ...] | None = None  # bar groups to show; all by default
    background: tuple[str, ...] = ()  # of those, the ones drawn pale and not called out
    drawn_out: tuple[str, ...] = ()  # bar groups to repeat beside the view with their legs
    owned: tuple[
        str, ...
    ] = ()  # bar groups whose sets, if wholly in the window, are called out here and not in the parent
    name: str = ""  # of its section mark or detail frame
    marked_on: "View | None" = None
    chains: tuple[Chain, ...] = ()
    axes: tuple[Axis, ...] = ()
    levels: tuple[float, ...] = ()
    guides: tuple[tuple[Point, ...], ...] = ()  # dotted lines
    remarks: tuple[Remark, ...] = ()
    nearest: tuple[str, ...] = ()  # sparse groups, of which a cut shows the nearest bar however far it lies
    gradient: float = 0.0  # of a member that climbs beyond the cut; its bars are drawn as they lie at the cut
    keeps_within: bool = False  # bars beyond a cut are left out where they would seem to lie outside its concrete
    outline_is_cut: bool = False  # the bars are projected, but the concrete is cut at the plane
    profile: tuple[tuple[Point, ...], ...] = ()  # lines that stand for the concrete
    labels: tuple[tuple[Point, Words], ...] = ()
    flattening: Callable[[Array], Array] | None = None  # takes the bars' points into the view, in place of `placement`
    by_radius: tuple[str, ...] = ()  # groups whose callouts say between which radii, about the element's Z, they lie
    pieces: tuple[str, ...] = ()  # "panel", and the keys of splice meshes
    unrolled: float = 0.0  # the radius of a cylinder about the element's Z that is laid flat, to fill the window


class Stroke(Enum):
    OUTLINE = "outline"
    TIE = "tie"
    STRUT = "strut"
    ARROW = "arrow"  # points at its last point
    AREA = "area"  # shaded
    SHADE = "shade"  # the same, without an outline
    LABEL = "label"  # only its label shows
    NODE = "node"  # a dot at its first point
    TENSION = "tension"
    COMPRESSION = "compression"


@dataclass(frozen=True)
class Trace:
    stroke: Stroke
    points: tuple[Point, ...]
    label: Words = ""


@dataclass(frozen=True, eq=False)
class Diagram:
    """A line figure to scale, such as a truss with its forces."""

    title: Words
    traces: tuple[Trace, ...]
    scale: int
    caption: Words = ""
    family: str = "diagram"


def chains_along(side: Side, *rows: Iterable[float]) -> list[Chain]:
    """Without those that repeat another, or measure nothing."""
    stations = dict.fromkeys(tuple(sorted({round(float(station), 1) for station in row})) for row in rows)
    return [Chain(side, own) for own in stations if len(own) > 1]
