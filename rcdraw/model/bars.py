"""Sets of placed bars."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from itertools import accumulate

import numpy as np
from numpy.typing import ArrayLike

from rcdraw.model.bending import Bar
from rcdraw.model.errors import refusal
from rcdraw.model.geometry import Array, array
from rcdraw.model.shape import BarShape
from rcdraw.model.text import Text, Words
from rcdraw.model.units import round_down

MOST_BARS = 200_000  # in one element


def limit_bar_count(count: float) -> None:
    if count > MOST_BARS:
        raise refusal(
            Text(
                "this element needs about {count:.0f} bars; the limit is {most}. Check its sizes, or divide it",
                "cấu kiện này cần khoảng {count:.0f} thanh thép; giới hạn là {most}. "
                "Hãy kiểm tra kích thước hoặc chia nhỏ cấu kiện",
            )(count=count, most=MOST_BARS)
        )


class Role(Enum):
    MAIN = "main"
    MESH = "mesh"
    EDGE = "edge"
    SHEAR = "shear"
    LINK = "link"
    ANCHOR = "anchor"


@dataclass(frozen=True)
class BarGroup:
    """What bars are for. Keys nest with dots: "tie" selects "tie.span_1" too."""

    key: str
    label: Words
    role: Role
    remark: Words = ""  # follows the callout

    def part(self, name: str) -> "BarGroup":
        return replace(self, key=f"{self.key}.{name}")

    @cached_property
    def _lineage(self) -> frozenset[str]:
        return frozenset(accumulate(self.key.split("."), "{}.{}".format))

    def is_in(self, keys: Iterable[str]) -> bool:
        return not self._lineage.isdisjoint(keys)


@dataclass(frozen=True, eq=False)
class BarSet:
    """Bars that share a callout: one shape in many places, or a shape for each place."""

    group: BarGroup
    shapes: tuple[BarShape, ...]
    placements: Array
    spacing: tuple[float, ...] = ()  # one value for a row, two for a grid
    faces: int = 1
    layer: str = ""  # parallel bars of one layer must touch, as in a lap, or leave room for concrete
    grade: str = ""  # where it is not the element's
    is_plain: bool = False
    development: float = 0.0  # the length from an end over which a bar takes up its force
    is_counted: bool = False  # its bars fan out, so its callout gives no spacing

    @classmethod
    def repeated(cls, group: BarGroup, bar: Bar, offsets: ArrayLike) -> "BarSet":
        shifts = array(offsets).reshape(-1, 3)
        limit_bar_count(len(shifts))
        placements = np.repeat(bar.placement[None], len(shifts), axis=0)
        placements[:, :3, 3] += shifts
        return cls(group, (bar.shape,), placements)

    @classmethod
    def of(cls, group: BarGroup, bars: Sequence[Bar]) -> "BarSet":
        shapes = tuple(bar.shape for bar in bars)
        alike = len({shape.signature for shape in shapes}) == 1
        return cls(group, shapes[:1] if alike else shapes, np.array([bar.placement for bar in bars]))

    def __len__(self) -> int:
        return len(self.placements)

    def __iter__(self) -> Iterator[Bar]:
        for index, placement in enumerate(self.placements):
            yield Bar(self.shapes[index if self.is_varying else 0], placement)

    @property
    def is_varying(self) -> bool:
        return len(self.shapes) > 1

    @property
    def diameter(self) -> int:
        return self.shapes[0].diameter

    @property
    def is_rings(self) -> bool:
        """Then `faces` counts the pieces of one ring."""
        shape, is_level = self.shapes[0], bool(abs(self.placements[0, 2, 2]) > 0.99)
        return (
            self.faces > 1 and len(shape.bends) == 1 and shape.is_curve(shape.bends[0]) and not self.layer and is_level
        )

    @cached_property
    def stacked(self) -> Array:
        """The centre-lines of a set of one shape, as one array."""
        return array(
            self.shapes[0].points @ self.placements[:, :3, :3].transpose(0, 2, 1) + self.placements[:, None, :3, 3]
        )

    @cached_property
    def centre_lines(self) -> Sequence[Array]:
        return [bar.points for bar in self] if self.is_varying else list(self.stacked)

    def moved(self, placement: Array) -> "BarSet":
        return replace(self, placements=placement @ self.placements)

    @property
    def notation(self) -> str:
        """Such as 2×24Ø12a150: faces, bars in each, diameter, and spacing, down to 5 mm."""
        count = f"{self.faces}×{len(self) // self.faces}" if 1 < self.faces < len(self) else f"{len(self)}"
        spacing = "×".join(f"{round_down(value + 0.5, 5):.0f}" for value in self.spacing)
        return f"{count}Ø{self.diameter}" + (
            f"a{spacing}" if spacing and len(self) > self.faces and not self.is_counted else ""
        )


def select(sets: Iterable[BarSet], keys: Sequence[str]) -> list[BarSet]:
    return [bars for bars in sets if bars.group.is_in(keys)]


def keys_of(*groups: BarGroup) -> tuple[str, ...]:
    return tuple(group.key for group in groups)
