"""Lays the bars and the strips of mesh of a designed lintel, in its own axes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from rcdraw.detailing.mats import filling
from rcdraw.detailing.panel import full_lap
from rcdraw.detailing.splices import WIDE, Splicer
from rcdraw.elements.panels import bar_groups as groups
from rcdraw.elements.panels.lintels import SOLID_EDGE, Lintel
from rcdraw.model.bars import BarSet
from rcdraw.model.bending import bent_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.fabric import Splice
from rcdraw.model.geometry import Array, X, Z, array
from rcdraw.model.notation import CountedBars
from rcdraw.model.text import Text
from rcdraw.model.units import round_down


def _path(lintel: Lintel, bars: CountedBars) -> Array:
    (left, left_leg), (right, right_leg) = lintel.ends(bars)
    y, half = lintel.bar_level, bars.diameter / 2
    start, end = lintel.jambs[0] - left + half * bool(left_leg), lintel.jambs[1] + right - half * bool(right_leg)
    return array(
        [
            *[(start, y + left_leg - half)] * bool(left_leg),
            (start, y),
            (end, y),
            *[(end, y + right_leg - half)] * bool(right_leg),
        ]
    )


def lintel_solid(lintel: Lintel) -> shapely.Geometry:
    """Where its bars need the core cut back."""
    return (
        shapely.linestrings(_path(lintel, lintel.bars)).buffer(SOLID_EDGE / 2, cap_style="square", join_style="mitre")
        if lintel.bars
        else shapely.Polygon()
    )


def lintel_sets(lintel: Lintel) -> Iterator[BarSet]:
    if not lintel.bars:
        return
    code, layers, size, path = lintel.code, lintel.layers, lintel.bars.diameter, _path(lintel, lintel.bars)
    faces, name = (layers.level(0, -size / 2), layers.level(1, -size / 2)), lintel.key
    bar = bent_bar(np.insert(path, 2, 0, axis=1), size, code.mandrel(size))
    yield BarSet.repeated(groups.LINTEL_BAR.part(name), bar, np.outer(np.linspace(*faces, lintel.bars.count), Z))
    if lintel.is_deep and len(path) == 2:
        loop = 8 if layers.core >= 48 else 6
        leg, (near, far) = (
            min(full_lap(QUIET, code, loop), round_down((path[1, 0] - path[0, 0]) / 2 - 20, 10)),
            (layers.level(own, -loop / 2) for own in (0, 1)),
        )
        loops = [
            [
                (x + way * (loop / 2 if is_back else leg), y + (size + loop) / 2, z)
                for is_back, z in ((0, near), (1, near), (1, far), (0, far))
            ]
            for (x, y), way in zip(path, (1, -1), strict=True)
        ]
        for own in loops:
            yield BarSet.of(groups.LINTEL_LOOP.part(name), [bent_bar(own, loop, code.mandrel(loop))])
    if lintel.links:
        low = lintel.bar_level - (size + lintel.links.diameter) / 2 - 3
        high = low - lintel.links.diameter / 2 + round_down(lintel.depth - 10, 10)
        corners = [(0, y, layers.behind_mesh(face)) for y, face in ((high, 0), (low, 0), (low, 1), (high, 1))]
        link = bent_bar(corners, lintel.links.diameter, code.mandrel(lintel.links.diameter))
        places = filling(lintel.jambs[0] + 30, lintel.jambs[1] - 30, lintel.links.spacing)
        yield replace(
            BarSet.repeated(groups.LINTEL_LINK.part(name), link, np.outer(places, X)), spacing=(lintel.links.spacing,)
        )


def lintel_splices(lintel: Lintel, splicer: Splicer) -> Iterator[Splice]:
    if lintel.has_strip:
        y = lintel.soffit + min(0.1 * lintel.span + WIDE / 2, max(lintel.panel - WIDE / 2, WIDE / 2 + 20))
        ends = ((lintel.jambs[0] - min(lintel.rooms[0], 300), y), (lintel.jambs[1] + min(lintel.rooms[1], 300), y))
        yield from splicer.flat("splice.lintel", Text("deep lintels", "lanh tô cao"), *ends, WIDE)
