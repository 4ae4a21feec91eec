"""Contour plots for a report."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from rcdraw.model.diagrams import box_trace, polyline, signed
from rcdraw.model.geometry import Array, array
from rcdraw.model.text import Text, Words
from rcdraw.model.units import Unit, figure, in_unit
from rcdraw.model.views import Diagram, Stroke, Trace

_LEVELS = 7
_PAPER = (185.0, 115.0)  # mm, that a report's figure fills
_LETTER, _MARGIN = (2.1, 2.6), 0.55  # mm on paper: a letter at its largest, and the room round a label


def _step(greatest: float) -> float:
    size = 10.0 ** math.floor(math.log10(greatest / _LEVELS))
    return next(own * size for own in (1, 2, 2.5, 5, 10) if own * size * _LEVELS >= greatest)


def _label(
    words: str, lines: Sequence[Array], frame: shapely.Geometry, taken: list[shapely.Geometry], scale: float
) -> list[Trace]:
    """Where it has room beside one of its lines, within the frame; or else nowhere. It adds itself to `taken`."""
    half = array(_LETTER) * (len(words), 1) / 2 * scale
    reach, obstacles = half + _MARGIN * scale, shapely.STRtree(taken)
    for line in sorted(lines, key=len, reverse=True)[:4]:
        steps, points = np.diff(line, axis=0), (line[1:] + line[:-1]) / 2
        along = steps / np.hypot(*steps.T).clip(1e-9)[:, None]
        normals = along[:, ::-1] * (-1, 1)
        centres = points + array([1, -1])[:, None, None] * normals * (np.abs(normals) @ half + scale)[:, None]
        boxes = shapely.box(*np.moveaxis(np.concatenate([centres - reach, centres + reach], axis=-1), -1, 0))
        is_free = shapely.contains(frame, boxes)
        is_free.flat[obstacles.query(boxes.ravel(), "intersects")[0]] = False
        # The label may take either side, so neither may lie beyond the frame.
        free = np.flatnonzero(is_free.any(axis=0) & shapely.contains(frame, shapely.points(centres)).all(axis=0))
        if len(free):
            at = free[np.abs(free - len(points) / 2).argmin()]
            taken.extend(boxes[:, at])
            return [Trace(Stroke.LABEL, polyline(points[at] + np.outer((-1, 1), along[at])), words)]
    return []


def contours(title: Words, grid: Array, fields: Mapping[str, Array], unit: Unit) -> Diagram:
    """Side by side, each by X and Y."""
    from contourpy import contour_generator

    x, y = grid
    traces, pitch = list[Trace](), 1.12 * float(np.ptp(x))
    scale = max((pitch * (len(fields) - 1) + float(np.ptp(x))) / _PAPER[0], float(np.ptp(y)) / _PAPER[1])
    for number, (name, field) in enumerate(fields.items()):
        values, shift = field * in_unit(1, unit), array((number * pitch, 0))
        step, lines = _step(max(float(np.nanmax(np.abs(values))), 1e-3)), contour_generator(x, y, values.T)
        (left, bottom), (right, top) = array([(x[0], y[0]), (x[-1], y[-1])]) + shift
        span = f"{name}: {signed(np.nanmin(field), unit)} … {signed(np.nanmax(field), unit)}"
        traces += [box_trace(left, bottom, right, top), Trace(Stroke.LABEL, ((left, top), (right, top)), span)]
        ranks = [own for own in range(-_LEVELS, _LEVELS + 1) if own]
        levels = {rank: [array(own) + shift for own in lines.lines(rank * step)] for rank in ranks}
        taken = [shapely.linestrings(own) for found in levels.values() for own in found]
        frame = shapely.box(left, bottom, right, top)
        for rank, found in levels.items():
            traces += [Trace(Stroke.TENSION if rank > 0 else Stroke.COMPRESSION, polyline(own)) for own in found]
            traces += _label(figure(rank * step).replace("-", "−"), found, frame, taken, scale)
    return Diagram(
        title, tuple(traces), 100, Text("Red is positive, and blue negative.", "Màu đỏ là dương, màu xanh là âm.")
    )
