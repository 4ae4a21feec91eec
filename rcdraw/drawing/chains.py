"""Decides what the dimension chains of a view measure, and where they stand."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import shapely

from rcdraw.drawing.dimensions import dimension_chain
from rcdraw.drawing.primitives import Item, Line, bounds
from rcdraw.drawing.projection import Image, measured_places
from rcdraw.model.geometry import Box
from rcdraw.model.units import round_to
from rcdraw.model.views import Chain, Side, View

FAR = 20.0  # on paper, between a chain or a level and what it measures
_SHORT = 5.0  # a round outline, in facets and cut beside its centre, falls this short of its radius
_COVER = 55.0
_OVERHANG = 12.0  # of the text at the end of a chain


def _reach(shapes: Sequence[shapely.Geometry], side: Side, start: float, end: float) -> float | None:
    """How far towards a side the shapes reach between two places along it; None if none is there."""
    band = (-1e9, start, 1e9, end) if side.axis else (start, -1e9, end, 1e9)
    parts = [own for own in shapely.clip_by_rect(shapes, *band) if not own.is_empty]
    return side.edge(tuple(shapely.total_bounds(parts))) if parts else None


def _footprints(items: Iterable[Item]) -> list[shapely.Geometry]:
    """Lines as they are, and a box round everything else."""
    return [shapely.LineString(own.points) if isinstance(own, Line) else shapely.box(*bounds([own])) for own in items]


@dataclass(frozen=True, eq=False)
class Chains:
    """`extent` and `concrete` are in real millimetres."""

    view: View
    images: Sequence[Image]
    extent: Box
    concrete: shapely.Geometry
    scale: int

    def _stations(self, chain: Chain) -> list[float]:
        """Those in the view. Bars add none that would crowd another, if it is nearer than about their cover."""
        stations, axis = list(chain.stations), chain.side.axis
        least = min(2 * self.scale, max(_COVER, 0.6 * self.scale))
        for image in (own for own in self.images if own.bars.group.is_in(chain.groups)):
            for place in measured_places(image, self.view)[:, axis].tolist():
                rounded = chain.stations[0] + round_to(place - chain.stations[0], 5)
                stations += [rounded] * all(abs(rounded - own) >= least for own in stations)
        return sorted(own for own in stations if self.extent[axis] - _SHORT <= own <= self.extent[axis + 2] + _SHORT)

    def _recess(self, side: Side, chains: Sequence[list[float]], items: Sequence[Item], box: Box) -> float | None:
        """The edge for chains that measure a part of the view which stands well back from its side."""
        if not chains or self.view.axes:
            return None
        start, end = min(map(min, chains)) / self.scale - _OVERHANG, max(map(max, chains)) / self.scale + _OVERHANG
        concrete = _reach([self.concrete], side, start * self.scale, end * self.scale)
        if concrete is None or side.sign * (side.edge(box) - concrete / self.scale) < FAR:
            return None
        edge = _reach(_footprints(items), side, start, end)
        return edge if edge is not None and side.sign * (side.edge(box) - edge) >= FAR else None

    def _stacked(
        self, side: Side, chains: Sequence[list[float]], edge: float, axes: Sequence[float]
    ) -> tuple[list[Item], float]:
        found: list[Item] = []
        for stations in chains:
            dimensions, edge = dimension_chain(stations, side, edge, self.scale, axes)
            found += dimensions
        return found, edge

    def draw(
        self, items: Sequence[Item], box: Box, axes: Mapping[Side, Sequence[float]]
    ) -> tuple[list[Item], dict[Side, float]]:
        """Round `items`, which fill `box`. Returns the new edges too."""
        every = [(own.side, self._stations(own)) for own in self.view.chains]
        chains = {side: [own for at, own in every if at is side and len(own) > 1] for side in Side}
        found: list[Item] = []
        for side in Side:
            if (edge := self._recess(side, chains[side], [*items, *found], box)) is not None:
                found += self._stacked(side, chains.pop(side), edge, ())[0]
                box = bounds(found, box)
        edges = {side: side.edge(box) for side in Side}
        for side, own in chains.items():
            dimensions, edges[side] = self._stacked(side, own, edges[side], axes[side])
            found += dimensions
        return found, edges
