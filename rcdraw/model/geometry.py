"""Points and rigid placements. A frame is a 4 × 4 matrix whose columns are its axes and origin."""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top

X, Y, Z = np.eye(3)
ORIGIN = np.zeros(3)


def array(values: object) -> Array:
    return np.asarray(values, dtype=np.float64)


def norm(vector: Array) -> float:
    return math.sqrt(float(vector @ vector))


def unit(vector: ArrayLike) -> Array:
    values = array(vector)
    return values / norm(values)


def cross(a: Array, b: Array) -> Array:
    """For single vectors, where `numpy.cross` is slow."""
    return np.array([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]])


def frame(origin: ArrayLike = ORIGIN, x: ArrayLike = X, y: ArrayLike = Y) -> Array:
    """A right-handed frame. `y` need only lie in the plane of the first two axes."""
    matrix = np.eye(4)
    matrix[:3, 3] = origin
    if x is not X or y is not Y:
        first = unit(x)
        third = unit(cross(first, array(y)))
        matrix[:3, 0], matrix[:3, 1], matrix[:3, 2] = first, cross(third, first), third
    return matrix


def turned(angle: float, origin: ArrayLike = ORIGIN) -> Array:
    """A frame at `origin`, turned about the vertical."""
    cosine, sine = math.cos(angle), math.sin(angle)
    return frame(origin, (cosine, sine, 0), (-sine, cosine, 0))


def inverse(placement: Array) -> Array:
    matrix = np.eye(4)
    matrix[:3, :3] = placement[:3, :3].T
    matrix[:3, 3] = -placement[:3, :3].T @ placement[:3, 3]
    return matrix


def transformed(placement: Array, points: Array) -> Array:
    return array(points @ placement[:3, :3].T + placement[:3, 3])


def distances_along(points: Array) -> Array:
    return np.concatenate([[0.0], np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))])


def translations(offsets: Array) -> Array:
    """A frame for each offset."""
    found = np.tile(np.eye(4), (len(offsets), 1, 1))
    found[:, :3, 3] = offsets
    return found
