"""The four lanes round a view, and what already stands in them."""

from collections.abc import Iterable, Sequence

from rcdraw.drawing.primitives import BUBBLE_RADIUS, Item, Line, bounds, box_of
from rcdraw.model.geometry import Box
from rcdraw.model.views import Side

KNEE = 5.0  # from the view to where the leaders turn, and the lanes begin
STUB = 2.0
ROW_DEPTH = KNEE + STUB + 2 * BUBBLE_RADIUS


def _enters_lane(line: Box, side: Side, box: Box) -> bool:
    """A row has room beneath a line that lies wholly beyond it, such as the ground over a buried tank."""
    near, far = sorted(side.sign * (edge - side.edge(box)) for edge in line[1 - side.axis :: 2])
    return far > KNEE - 1 and (side.axis == 1 or near < ROW_DEPTH + 2)


class Surround:
    """`box` is the member itself; stubs of adjoining members reach out of it, into the lanes."""

    def __init__(self, box: Box, items: Iterable[Item]) -> None:
        self.box = box
        self._boxes = [box_of([item.points]) for item in items if isinstance(item, Line)]
        self.blocked = {
            side: [(own[side.axis] - 1, own[side.axis + 2] + 1) for own in self._boxes if _enters_lane(own, side, box)]
            for side in Side
        }

    def edge_beside(self, side: Side, start: float, end: float) -> float:
        """How far out the view reaches between two places along a side."""
        beside = [own for own in self._boxes if own[side.axis] < end and own[side.axis + 2] > start]
        return side.sign * max(side.sign * side.edge(own) for own in (self.box, *beside))

    def take(self, side: Side, items: Sequence[Item]) -> None:
        box = bounds(items)
        self.blocked[side].append((box[side.axis] - 0.5, box[side.axis + 2] + 0.5))
        self._boxes.append(box)
