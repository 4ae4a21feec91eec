"""The columns under a silo or a bunker: a sway frame with a rigid head."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rcdraw.detailing.fitting import Site
from rcdraw.detailing.laps import Interval
from rcdraw.elements.columns import Column
from rcdraw.elements.silos.parameters import StoreParameters
from rcdraw.model.calculation import STATICS, Calculation
from rcdraw.model.geometry import Array
from rcdraw.model.text import Text

FOUNDATION = Text("Foundation", "Móng")
_BUCKLING = 1.2  # in heights, for ends that are nearly fixed


@dataclass(frozen=True)
class Wind:
    """On an outline of some width, between two levels."""

    factor: float
    drag: float
    pressure: float
    width: float
    levels: Interval

    @classmethod
    def on(cls, given: StoreParameters, width: float, levels: Interval) -> "Wind":
        drag = 0.7 if given.is_round and given.cells == (1, 1) else 1.4
        return cls(given.factors.wind, drag, given.wind, width, levels)

    @property
    def height(self) -> float:
        return self.levels[1] - self.levels[0]

    @property
    def force(self) -> float:
        """Its design value."""
        return self.factor * self.drag * self.pressure * self.width * self.height

    @property
    def level(self) -> float:
        return sum(self.levels) / 2

    def record(self, record: Calculation) -> None:
        record.heading(Text("Wind", "Gió"))
        label = Text(
            "Drag factor: 0.7 for one round cell, or else 1.4", "Hệ số khí động: 0.7 cho một ngăn tròn, còn lại 1.4"
        )
        own = {
            "n": self.factor,
            "c": record.value(label, "c", self.drag, "-"),
            "w": record.value(Text("Mean pressure", "Áp lực gió tiêu chuẩn trung bình"), "w", self.pressure, "kPa"),
            "B": record.value(Text("Width in the wind", "Bề rộng đón gió"), "B", self.width, "mm"),
            "H": record.value(Text("Height in the wind", "Chiều cao đón gió"), "H", self.height, "mm"),
        }
        label = Text("Design force on the whole", "Lực gió tính toán lên toàn bộ")
        record.step(label, "W = n*c*w*B*H", "kN", STATICS, "wind.force", **own)
        record.value(Text("Its level", "Cao độ đặt lực"), "z", self.level, "mm")


def design_column(
    given: StoreParameters,
    side: float,
    levels: Interval,
    places: Array,
    loads: tuple[Array, Array],
    wind: Wind,
    reserve: float,
) -> Column:
    """`loads` are by column: the greatest, and the least that is sure to be there. The wind blows from any side."""
    height, centred = levels[1] - levels[0], places - places.mean(axis=0)
    lifts = (
        wind.force
        * (wind.level - sum(levels) / 2)
        * np.linalg.norm(centred @ np.linalg.inv(centred.T @ centred), axis=1)
    )
    moment = math.sqrt(2) * wind.force / len(places) * height / 2  # about both axes, added
    cases = (float((loads[0] + lifts).max()), moment), (float((loads[1] - lifts).min()), moment)
    per_face = 3 if side <= 600 else 4 if side <= 900 else 5
    return Column(
        given.design_code(),
        side,
        given.cover,
        levels[0],
        height,
        cases,
        per_face=per_face,
        buckling=_BUCKLING,
        is_on_footing=True,
        reserve=reserve,
    ).designed()


def column_bars(site: Site, column: Column, places: Sequence[Array], top: float, stock: float) -> int:
    """Returns how many found no room."""
    return column.settled_bars(site, places, (column.foot - column.anchorage, top), stock)
