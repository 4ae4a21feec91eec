"""A single bar with its leg lengths: to scale beside a view, or as a diagram in the schedule."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rcdraw.drawing.lettering import TEXT_HEIGHT, text_width
from rcdraw.drawing.primitives import Item, Label, Line, Pen
from rcdraw.drawing.spreading import FreeSpace
from rcdraw.model.geometry import Array, Box, array
from rcdraw.model.schedule import leg_lengths
from rcdraw.model.shape import BarShape, Bend, Helix, Leg, Straight
from rcdraw.model.shape_codes import shape_code

_OBLIQUE = array([(1, 0), (0, 1), (0.55, 0.4)])


def _ranging(first: str, last: str) -> str:
    """Of a curve, the length and then the radius."""
    pairs = zip(first.split(" "), last.split(" "), strict=False)
    return " ".join(one if one == other else f"{one}…{other.removeprefix('R')}" for one, other in pairs)


def _helix_text(least: Helix, most: Helix) -> str:
    def figures(own: Helix) -> list[str]:
        return [*(str(round(value)) for value in (*own.tails, own.radius, own.pitch)), f"{own.turns:.2f}"]

    first, last, radius, pitch, turns = map(_ranging, figures(least), figures(most))
    return " + ".join(own for own in (first, f"R{radius} p{pitch} × {turns}", last) if own != "0")


def leg_texts(shape: BarShape, least: BarShape | None = None) -> list[str]:
    """Of a varying set, a leg that varies runs from that of its `least` bar."""
    if least and len(least.legs) == len(shape.legs) and not shape.helix:
        own, other = leg_texts(shape), leg_texts(least)
        other = max(other, other[::-1], key=lambda texts: sum(map(str.__eq__, own, texts)))
        return [_ranging(first, last) for first, last in zip(other, own, strict=True)]
    if shape.helix:
        return [_helix_text(least.helix if least and least.helix else shape.helix, shape.helix)]
    lengths = zip(shape.legs, leg_lengths(shape), strict=True)
    return [f"{length} R{leg.radius:.0f}" if leg.radius else str(length) for leg, length in lengths]


def _leg_chords(shape: BarShape, pieces: list[int]) -> Array:
    """For each leg, a segment to put its length beside."""
    shares = {Straight: (0.0, 1.0), Bend: (0.4, 0.6)}
    chords = []
    for index in pieces:
        piece, station = shape.pieces[index], shape.stations[index]
        start, end = (station.after(piece, share).point for share in shares[type(piece)])
        chords.append((start - station.tangent * 0.01, end + station.tangent * 0.01))
    return array(chords)


def _labelled(
    shape: BarShape,
    texts: Sequence[str],
    points: Array,
    chords: Array,
    pen: Pen,
    limits: Box | None,
    follow: bool,
    taken: Sequence[Label] = (),
) -> list[Item]:
    space, items = FreeSpace([points], limits, taken), list[Item]([Line(points, pen), *taken])
    legs = list(zip(texts, chords, strict=True))
    if shape_code(shape) in ("51", "52"):  # a link's sides repeat
        ends = f"({', '.join(dict.fromkeys((texts[0], texts[-1])))})" if shape_code(shape) == "51" else texts[0]
        legs = [*legs[2:4], (ends, chords[0])]
    elif len(legs) == 5 and list(texts) == list(texts[::-1]):
        legs = [legs[2], legs[1], legs[4]]
    elif len(legs) == 3 and texts[0] == texts[2] and "…" in texts[0]:
        legs = legs[:2]
    for text, (start, end) in legs:
        is_upright = abs(end[1] - start[1]) > max(8, 5 * abs(end[0] - start[0]))
        items.append(space.beside(text, start, end, follow=follow and is_upright))
    return items


def _angles(shape: BarShape) -> str:
    """Of the bends that are not square."""
    turns = dict.fromkeys(round(math.degrees(bend.angle)) for bend in shape.bends if not shape.is_curve(bend))
    return ", ".join(f"{turn}°" for turn in turns if turn != 90)


def _has_feet(shape: BarShape) -> bool:
    """A chair, or a U-bar with feet out of its plane. It is drawn standing on them."""
    return not shape.is_planar and len(shape.legs) == 5 and len(shape.pieces) == 9


def _flattening(shape: BarShape, direction: Array) -> Array:
    """Lays the bar flat, with `direction`, in its own axes, along X."""
    if _has_feet(shape):
        up, along = (shape.stations[n].tangent for n in (2, 4))
        return array(np.column_stack([along, up, np.cross(along, up)]) @ _OBLIQUE)
    if not shape.is_planar:
        return _OBLIQUE
    x, y = direction[:2] / np.linalg.norm(direction[:2])
    return array([(x, -y), (y, x), (0, 0)])


def main_direction(shape: BarShape, varying: Sequence[Leg] = ()) -> Array:
    """Of the longest leg, or the longest that varies; or of the chord of a curve."""
    main = shape.legs[2] if _has_feet(shape) else max(varying or shape.legs, key=lambda leg: leg.length)
    start, end = _leg_chords(shape, [main.piece])[0]
    return array((end - start) / np.linalg.norm(end - start))


def true_shape(shape: BarShape, scale: float, heading: Array, pen: Pen, *, mirrored: bool = False) -> list[Item]:
    """With its main direction along `heading` on the paper; `mirrored` if it is seen from behind."""
    side = array([-heading[1], heading[0]]) * (-1 if mirrored else 1)
    matrix = _flattening(shape, main_direction(shape)) @ array([heading, side]) / scale
    chords = _leg_chords(shape, [leg.piece for leg in shape.legs])
    return _labelled(shape, leg_texts(shape), shape.points @ matrix, chords @ matrix, pen, None, follow=True)


def _diagram(shape: BarShape, varying: Sequence[Leg], width: float, height: float) -> BarShape:
    """The same turns, with level legs as long as the cell allows, the others as high, and small bends."""
    main, longest = main_direction(shape, varying), max(leg.length for leg in shape.legs)
    lengths = {leg.piece: leg.length for leg in shape.legs}
    pieces: list[Straight | Bend] = []
    for index, (piece, station) in enumerate(zip(shape.pieces, shape.stations, strict=True)):
        share = math.sqrt(lengths.get(index, 0) / longest)
        if isinstance(piece, Bend):
            pieces.append(replace(piece, radius=0.9))
        else:
            is_level = abs(float(station.tangent @ main)) > 0.9
            length = width * share if is_level else height * min(0.3 + share, 0.75)
            pieces.append(Straight((width / 2 if is_level else height / 2) if _has_feet(shape) else length))
    return BarShape(shape.diameter, tuple(pieces))


def sketch(shape: BarShape, box: Box, least: BarShape | None = None) -> list[Item]:
    """Not to scale, filling a cell of the schedule."""
    left, bottom, right, top = box
    room = array([right - left - 24, top - bottom - 2.4])
    is_curved = any(shape.is_curve(bend) for bend in shape.bends)
    texts = leg_texts(shape, least)
    varying = [leg for leg, text in zip(shape.legs, texts, strict=True) if "…" in text]
    is_listed = is_curved or len(varying) > 1  # its legs then stand in a row above it
    room += (14 * (not _angles(shape)), -3.2) if is_listed else (0, 0)
    drawn = shape if is_curved else _diagram(shape, varying, *room)
    matrix = _flattening(shape, main_direction(shape, varying))
    if shape.helix:  # seen from the side
        axis = (
            np.cross(*np.diff([station.inward for station in shape.stations[1:10:4]], axis=0)[:2])
            if len(shape.stations) > 9
            else array([0, 0, 1])
        )
        axis = axis / np.linalg.norm(axis)
        matrix = np.column_stack([axis, np.cross(axis, (1, 0, 0))])
    points = drawn.points @ matrix
    size = np.ptp(points, axis=0)
    stretch = room / np.maximum(size, 1e-6) if is_curved else np.minimum(room / np.maximum(size, 1e-6), 1)
    if is_curved and not shape.helix:
        stretch[:] = stretch.min()
    centre = array([(left + right) / 2, (bottom + top) / 2 - (1.7 if size[1] < 0.1 or is_listed else 0)])
    offset = centre - (points.min(axis=0) + size / 2) * stretch
    chords = _leg_chords(drawn, [leg.piece for leg in shape.legs]) @ matrix * stretch + offset
    points = points * stretch + offset
    corner = [Label(angles, (right - 0.8, bottom + 0.9), 1.0, 1.8)] if (angles := _angles(shape)) else []
    if not is_listed:
        return _labelled(shape, texts, points, chords, Pen.BAR, box, follow=False, taken=corner)
    text = " + ".join(texts if points[0, 0] <= points[-1, 0] else texts[::-1])
    height = min(TEXT_HEIGHT, TEXT_HEIGHT * (right - left - 2) / text_width(text))
    return [Line(points, Pen.BAR), Label(text, (centre[0], top - 3.3), 0.5, max(height, 1.8)), *corner]
