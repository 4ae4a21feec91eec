"""Axes, levels, section marks and view titles."""

from collections.abc import Sequence

import numpy as np

from rcdraw.drawing.lettering import text_width, wrapped
from rcdraw.drawing.primitives import Circle, Fill, Item, Label, Pen, arrowhead, centred, line
from rcdraw.drawing.surround import KNEE, ROW_DEPTH
from rcdraw.model.geometry import Box, array
from rcdraw.model.text import Elevation, Text
from rcdraw.model.views import Side

SCALE = Text("Scale 1:{scale}", "Tỷ lệ 1:{scale}")
AXIS_RADIUS = 4.0
HEADING = 3.5
SECTION_ARROW = 5.0


def axis_line(name: str, side: Side, position: float, start: float, end: float) -> list[Item]:
    """Its name stands beyond `start`."""
    first, last, centre = (
        (own, position) if side.axis else (position, own) for own in (start, end, start + side.sign * AXIS_RADIUS)
    )
    return [line(Pen.AXIS, first, last), Circle(centre, AXIS_RADIUS, Pen.SYMBOL), centred(name, centre, HEADING)]


def level_mark(level: float, x: float, y: float) -> list[Item]:
    """In metres, to the right of x."""
    text, tip = str(Elevation(level)), x + 4
    return [
        line(Pen.SYMBOL, (x, y), (tip + 4, y)),
        line(Pen.SYMBOL, (tip - 1.8, y + 1.8), (tip, y), (tip + 1.8, y + 1.8), (tip - 1.8, y + 1.8)),
        Fill((array([(tip, y), (tip - 1.8, y + 1.8), (tip, y + 1.8)]),), Pen.SYMBOL),
        line(Pen.SYMBOL, (tip, y), (tip, y + 3), (tip + text_width(text) + 1, y + 3)),
        Label(text, (tip + 0.5, y + 3.8)),
    ]


def section_mark(name: str, side: Side, position: float, edge: float, look: int, axes: Sequence[float]) -> list[Item]:
    """One end of a cutting line, with an arrow along the line of sight."""
    outward, along = array(side.value), np.eye(2)[side.axis] * look
    start = array([position, edge] if side.axis == 0 else [edge, position]) + outward * 1.5
    end = start + outward * (ROW_DEPTH - 2)
    foot = start + outward * (KNEE - 0.5)
    # The name stands beside the arrow, or behind the line where an axis is in its way.
    ahead = -1 if any(-0.5 < (axis - position) * look < 7 for axis in axes) else 1
    return [
        line(Pen.SECTION, start, end),
        line(Pen.SYMBOL, foot, foot + along * SECTION_ARROW),
        arrowhead(foot + along * SECTION_ARROW, along, Pen.SYMBOL, 3),
        centred(name, end - outward * 2.6 + along * ahead * 3.4, HEADING, bold=True),
    ]


def titled(title: str, subtitles: Sequence[str], box: Box, middle: float) -> list[Item]:
    """Underlined, beneath `box`."""
    y, items = box[1] - 3.0, list[Item]()
    lines = wrapped(title, max(box[2] - box[0], 70), HEADING, bold=True)
    for words in lines:
        y -= HEADING + 2
        items.append(Label(words, (middle, y), 0.5, HEADING, bold=True))
    half = max(text_width(words, HEADING, bold=True) for words in lines) / 2
    items.append(line(Pen.RULE, (middle - half, y - 1.6), (middle + half, y - 1.6)))
    y -= 1.4
    for words in (own for subtitle in subtitles for own in wrapped(subtitle, max(box[2] - box[0], 70))):
        y -= 4.2
        items.append(Label(words, (middle, y), 0.5))
    return items
