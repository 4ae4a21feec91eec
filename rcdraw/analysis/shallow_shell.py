"""A shallow shell of constant curvatures over a rectangle, by bending theory and the Ritz method.

Each edge is a diaphragm: it holds the shell up and along itself, and takes no thrust. Z is upwards.
"""

import math
from itertools import product

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import cho_factor, cho_solve

from rcdraw.analysis.revolution import POISSON
from rcdraw.analysis.splines import Edge, Splines
from rcdraw.model.geometry import Array, Point, array

Term = tuple[int, int, int, float]  # a movement (U, V or W), its derivatives in X and Y, and a factor
_ELASTIC = array([(1, POISSON, 0), (POISSON, 1, 0), (0, 0, (1 - POISSON) / 2)]) / (1 - POISSON**2)


class ShallowShell:
    """From the origin to `sides`, under a unit load on all of it, on the first half in X, and on the first half in Y.

    `curvatures` are the second derivatives of its level: in X, in Y, and mixed.
    """

    def __init__(
        self,
        sides: Point,
        thickness: float,
        modulus: float,
        curvatures: tuple[float, float, float],
        edge: Edge = "hinged",
        spans: int = 20,
    ) -> None:
        self.sides, (along_x, along_y, twist) = sides, curvatures
        held: tuple[tuple[Edge, Edge], ...] = (("free", "hinged"), ("hinged", "free"), (edge, edge))
        self._bases = [
            [Splines(side, (own, own), spans) for side, own in zip(sides, pair, strict=True)] for pair in held
        ]
        self._strains: list[list[Term]] = [
            [(0, 1, 0, 1), (2, 0, 0, -along_x)],
            [(1, 0, 1, 1), (2, 0, 0, -along_y)],
            [(0, 0, 1, 1), (1, 1, 0, 1), (2, 0, 0, -2 * twist)],
            [(2, 2, 0, 1)],
            [(2, 0, 2, 1)],
            [(2, 1, 1, 2)],
        ]
        self._rigidity = modulus * np.kron(np.diag([thickness, thickness**3 / 12]), _ELASTIC)
        self._values: dict[tuple[int, int, int, bytes], Array] = {}
        self._movements = self._solved()

    def _splines(self, movement: int, axis: int, order: int, places: Array) -> Array:
        """Kept, since sizing asks for the same places again and again."""
        key = (movement, axis, order, places.tobytes())
        if key not in self._values:
            self._values[key] = self._bases[movement][axis].splines(places, order)
        return self._values[key]

    def _product(self, axis: int, one: Term, other: Term) -> Array:
        basis = self._bases[one[0]][axis]
        first, second = (self._splines(own[0], axis, int(own[1 + axis]), basis.points) for own in (one, other))
        return array((first.T * basis.weights) @ second)

    def _solved(self) -> list[Array]:
        counts = [[own.shapes.shape[1] for own in pair] for pair in self._bases]
        stops = np.cumsum([0, *map(math.prod, counts)])
        stiffness = np.zeros((stops[-1], stops[-1]))
        for row, column in zip(*np.nonzero(self._rigidity), strict=True):
            for one, other in product(self._strains[row], self._strains[column]):
                factor = self._rigidity[row, column] * one[3] * other[3]
                if factor and one[0] <= other[0]:  # only the upper triangle is read
                    block = stiffness[stops[one[0]] : stops[one[0] + 1], stops[other[0]] : stops[other[0] + 1]]
                    block += np.kron(factor * self._product(0, one, other), self._product(1, one, other))

        def work(axis: int, share: float) -> Array:
            points, weights = self._bases[2][axis].quadrature(0, share * self.sides[axis])
            return array(weights @ self._bases[2][axis].splines(points))

        loads = np.zeros((stops[-1], 3))
        loads[stops[2] :] = -array([np.kron(work(0, x), work(1, y)) for x, y in ((1, 1), (0.5, 1), (1, 0.5))]).T
        found = cho_solve(cho_factor(stiffness, check_finite=False), loads, check_finite=False)
        return [found[stops[n] : stops[n + 1]].T.reshape(3, *counts[n]) for n in range(3)]

    def _derivative(self, movement: int, orders: tuple[int, int], x: Array, y: Array) -> Array:
        along, across = (self._splines(movement, axis, orders[axis], at) for axis, at in enumerate((x, y)))
        return array(along @ self._movements[movement] @ across.T)

    def forces(self, x: ArrayLike, y: ArrayLike, slope: tuple[int, int] = (0, 0)) -> Array:
        """By load, force, X and Y: Nx, Ny and Nxy, with tension positive; Mx, My and Mxy, with sagging positive.

        With a `slope`, their derivatives of those orders.
        """
        strains = [
            sum(
                factor * self._derivative(own, (i + slope[0], j + slope[1]), array(x), array(y))
                for own, i, j, factor in terms
            )
            for terms in self._strains
        ]
        return array(np.einsum("fs,slxy->lfxy", self._rigidity, array(strains)))

    def deflections(self, x: ArrayLike, y: ArrayLike) -> Array:
        """Downwards, by load, X and Y."""
        return -self._derivative(2, (0, 0), array(x), array(y))

    def edge_loads(self, axis: int, is_far: bool, places: Array) -> tuple[Array, Array]:
        """On an edge along an axis, by load and place: the level shear, and the load that comes by bending."""
        across, way = [self.sides[1 - axis] * is_far], -1 if is_far else 1
        x, y = (across, places) if axis else (places, across)
        normal, along = self.forces(x, y, (axis, 1 - axis)), self.forces(x, y, (1 - axis, axis))
        return way * self.forces(x, y)[:, 2].reshape(3, -1), way * (normal[:, 4 - axis] + 2 * along[:, 5]).reshape(
            3, -1
        )

    def corner_loads(self) -> Array:
        """The sum of the four, by load. They come from the twisting moment, and usually lift."""
        twists = self.forces([0, self.sides[0]], [0, self.sides[1]])[:, 5]
        return array(2 * (twists * array([(1, -1), (-1, 1)])).sum(axis=(1, 2)))


def gathered_shear(halves: Point, curvatures: Point, places: Array) -> Array:
    """By membrane theory, of an elliptic paraboloid under a unit load: the shear of an edge along X, summed from
    each place to the corner. Places are from the middle of the edge, and curvatures are positive.
    """
    odd = np.arange(1, 2002, 2)[:, None]
    waves = odd * math.pi / (2 * halves[0])
    shares = (
        4
        * (-1.0) ** (odd // 2)
        / (math.pi * odd)
        * np.tanh(waves * math.sqrt(curvatures[1] / curvatures[0]) * halves[1])
    )
    return array((shares * np.cos(waves * places) / waves).sum(axis=0) / math.sqrt(math.prod(curvatures)))
