"""The sizes of members, and the steps by which they grow."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated

from rcdraw.elements.parameters import About, Table, measured
from rcdraw.model.notation import look_alike
from rcdraw.model.text import Text
from rcdraw.model.units import LENGTH, round_down, round_up

NO_ROOM = Text(
    "leaves no room for the bars; give {least:.0f} mm or more", "không đủ chỗ đặt thép; cần từ {least:.0f} mm"
)


@dataclass(frozen=True)
class Size:
    width: float
    depth: float


class SizeParameters(Table):
    width: Annotated[float | None, measured(LENGTH, 200, 2000), About(Text("width", "bề rộng"), "mm")] = None
    depth: Annotated[float | None, measured(LENGTH, 250, 4000), About(Text("depth", "chiều cao"), "mm")] = None


def shared_diameter(least: int, in_use: Iterable[int]) -> int:
    """For a minor group: the next size up, if the element has that already and lacks this one."""
    return min((own for own in in_use if own == least or (own > least and look_alike(own, least))), default=least)


_THICKEST = 2000.0


def thicker(thickness: float, given: float | None, is_enough: bool) -> float:
    if given or is_enough or thickness >= _THICKEST:
        return thickness
    return round_up(thickness + 11, 20 if thickness < 200 else 50 if thickness < 600 else 100)


def deeper(size: Size, asked: SizeParameters, deepest: float, step: float = 50) -> Size:
    """Or wider, once it is more than twice as deep as wide."""
    may_deepen, may_widen = (
        not asked.depth and size.depth + step <= deepest,
        not asked.width and size.width < max(1200, deepest / 2),
    )
    if may_deepen and (size.depth < 2.2 * size.width or not may_widen):
        return Size(size.width, size.depth + step)
    return Size(size.width + max(round_down(step / 2, 50), 50) * may_widen, size.depth)
