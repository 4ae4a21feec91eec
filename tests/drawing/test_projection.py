"""Bars are drawn where they lie."""

import numpy as np

from rcdraw.drawing.projection import images
from rcdraw.model.bars import BarGroup, BarSet, Role
from rcdraw.model.bending import bent_bar
from rcdraw.model.geometry import frame
from rcdraw.model.views import View


def test_a_gently_curved_bar_is_not_drawn_along_one_of_its_tangents():
    """It bows by 7 mm, less than its diameter."""
    x = np.linspace(-500, 500, 11)
    bar = bent_bar(np.column_stack([x, 7 * (x / 500) ** 2, 0 * x]), 8, 40)
    (image,) = images([BarSet.of(BarGroup("a", "a", Role.MAIN), [bar])], View("", frame(), 10, "detail"))
    drawn = np.vstack([own.points for strokes in image.stations for own in strokes])
    assert np.abs(drawn[:, 1] - 7 * (drawn[:, 0] / 500) ** 2).max() < 0.5
