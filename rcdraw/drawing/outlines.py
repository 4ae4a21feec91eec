"""Cuts and projects concrete. It is drawn transparent, so no line is hidden."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely
from manifold3d import CrossSection, Manifold

from rcdraw.drawing.primitives import Fill, Item, Line, Pen
from rcdraw.model.concrete import Mesh, Part, united
from rcdraw.model.geometry import Array, Box, array, inverse, norm
from rcdraw.model.views import View

_CREASE = math.cos(math.radians(25))


@dataclass(frozen=True, eq=False)
class Outlines:
    """In the view's axes and real millimetres."""

    lines: dict[Pen, list[Array]]
    context: shapely.Geometry
    breaks: list[Array]
    member: shapely.Geometry
    core: shapely.Geometry | None = None


def _area(section: CrossSection) -> shapely.Geometry:
    rings = [shapely.Polygon(ring).buffer(0) for ring in section.to_polygons()]
    area = shapely.Polygon()
    for ring in rings:
        area = area.symmetric_difference(ring)
    return area.simplify(0.01)


def linestrings(lines: Sequence[Array]) -> list[shapely.LineString]:
    if not lines:
        return []
    owners = np.repeat(np.arange(len(lines)), [len(points) for points in lines])
    return list(shapely.linestrings(np.concatenate(lines), indices=owners))


def polylines(geometry: shapely.Geometry) -> list[Array]:
    parts = [part for part in shapely.get_parts(geometry) if isinstance(part, shapely.LineString) and part.length > 1]
    merged = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(parts)))
    return [shapely.get_coordinates(part.simplify(0.01)) for part in merged]


def _edges(mesh: Mesh) -> tuple[Array, Array, Array]:
    """The ends of each, and the normals of the two faces that meet there."""
    corners = mesh.triangles
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.maximum(np.linalg.norm(normals, axis=1), 1e-12)[:, None]
    edges = np.sort(mesh.faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    order = np.lexsort((edges[:, 1], edges[:, 0]))
    return mesh.vertices[edges[order[0::2]]], normals[order[0::2] // 3], normals[order[1::2] // 3]


def creases(solid: Manifold) -> Array:
    """As segments in space."""
    ends, first, second = _edges(Mesh.of(solid))
    return array(ends[((first * second).sum(axis=1) < _CREASE) & first.any(axis=1) & second.any(axis=1)])


def visible_edges(solid: Manifold, *, creases_behind: bool = True) -> shapely.Geometry:
    """Creases and silhouettes, seen from +Z."""
    if solid.is_empty():
        return shapely.LineString()
    ends, first, second = _edges(Mesh.of(solid))
    facing = first[:, 2] > 1e-9, second[:, 2] > 1e-9
    is_crease = ((first * second).sum(axis=1) < _CREASE) & (creases_behind | facing[0] | facing[1])
    segments = ends[is_crease | (facing[0] != facing[1]), :, :2].round(3)
    return shapely.union_all(shapely.linestrings(segments[np.ptp(segments, axis=1).max(axis=1) > 0.01]))


@lru_cache(maxsize=2)
def solids(parts: tuple[Part, ...]) -> tuple[Manifold, Manifold]:
    """The member and its context, united once for all the views."""
    member, context = (united(part for part in parts if part.is_context == own) for own in (False, True))
    member.num_vert(), context.num_vert()  # or each view would evaluate them again
    return member, context


def _apart(lines: shapely.Geometry, others: shapely.Geometry) -> shapely.Geometry:
    """The lines, less where they run along others."""
    parts = shapely.get_parts(others)
    near = parts[np.unique(shapely.STRtree(parts).query(shapely.get_parts(lines), "dwithin", 0.5)[1])]
    return lines - shapely.union_all(shapely.buffer(near, 0.5, quad_segs=1)) if len(near) else lines


def outlines(parts: Sequence[Part], view: View) -> Outlines:
    if view.profile:
        drawn = [array(own) for own in view.profile]
        rings = linestrings(drawn)
        area = shapely.multilinestrings(rings).envelope
        if shapely.is_ring(rings).all():
            area = shapely.union_all([shapely.Polygon(own) for own in drawn])
        return Outlines({Pen.CONCRETE: drawn}, shapely.Polygon(), [], area)
    if view.unrolled and view.window:
        flat = shapely.box(*view.window)
        return Outlines({Pen.CONCRETE: polylines(flat.boundary)}, shapely.Polygon(), [], flat)
    to_view = inverse(view.placement)[:3]
    member, context = (own.transform(to_view) for own in solids(tuple(parts)))
    if view.depth is None and not view.outline_is_cut:
        area, around = _area(member.project()), _area(context.project())
        edges, grey = visible_edges(member), visible_edges(context)
    else:
        area, around = _area(member.slice(0)), _area(context.slice(0))
        edges, grey = area.boundary, around.boundary
    window = shapely.box(*view.window) if view.window else shapely.envelope(area | around).buffer(10)
    edges, grey = (shapely.LineString() if own is None else own & window for own in (edges, grey))
    grey = _apart(grey, edges)
    lines = {Pen.CONTEXT: polylines(grey - area), Pen.HIDDEN: polylines(grey & area), Pen.CONCRETE: polylines(edges)}
    cropped = polylines((area | around) & window.boundary)
    breaks = [array([start, end]) for points in cropped for start, end in pairwise(points)]
    cores = [own for own in parts if own.is_core and view.depth is not None]
    core = _area(united(cores).transform(to_view).slice(0)) if cores else shapely.Polygon()
    lines[Pen.WIRE] = polylines(core.boundary & window) if not core.is_empty else []
    return Outlines(lines, (around - area - core) & window, breaks, area & window, core & window)


def _break_line(start: Array, end: Array) -> Line:
    along = (end - start) / norm(end - start)
    size = min(norm(end - start) / 6, 1.3)
    middle, side = (start + end) / 2, array([-along[1], along[0]]) * size
    zigzag = [
        middle - along * size,
        middle - along * size / 2 + side,
        middle + along * size / 2 - side,
        middle + along * size,
    ]
    return Line(array([start - along * size, *zigzag, end + along * size]), Pen.CONTEXT)


def draw_outlines(found: Outlines, scale: float) -> Iterator[Item]:
    for area, pen in ((found.context, Pen.CONTEXT_FILL), (found.core, Pen.CORE)):
        for polygon in (own for own in shapely.get_parts(area) if own.area > 1):
            rings = (polygon.exterior, *polygon.interiors)
            yield Fill(tuple(shapely.get_coordinates(ring)[:-1] / scale for ring in rings), pen)
    yield from (_break_line(start / scale, end / scale) for start, end in found.breaks)
    yield from (Line(points / scale, pen) for pen, lines in found.lines.items() for points in lines)


def misses(points: Array, window: Box, margin: float = 0.0) -> bool:
    """Whether the points lie wholly to one side of a window, by more than `margin`."""
    (left, bottom), (right, top) = (points.min(axis=0) - margin).tolist(), (points.max(axis=0) + margin).tolist()
    return bool(right < window[0] or top < window[1] or left > window[2] or bottom > window[3])


def clipped(points: Array, window: Box | None) -> list[Array]:
    """The parts of a polyline inside a window."""
    if window is None or ((points >= window[:2]) & (points <= window[2:])).all():
        return [points]
    if misses(points, window):
        return []
    parts = shapely.get_parts(shapely.clip_by_rect(shapely.linestrings(points), *window))
    return [shapely.get_coordinates(part) for part in parts if part.length > 1]
