"""A roof with its sizes, and its loads."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from rcdraw.analysis.shallow_shell import ShallowShell, gathered_shear
from rcdraw.analysis.splines import Edge
from rcdraw.codes.sections import SectionCode
from rcdraw.detailing.draping import Height
from rcdraw.elements.section_parameters import CONCRETE_WEIGHT
from rcdraw.elements.shells.parameters import RibbedParameters
from rcdraw.elements.shells.ribbed.forms import Form, Panel
from rcdraw.elements.sizes import Size
from rcdraw.model.geometry import Array, array
from rcdraw.model.units import round_down

FACET_SLACK = 2.0  # on the cover, for the facets of the concrete
_RAMP = 0.6  # of the shorter half-side


@dataclass(frozen=True)
class Roof:
    """Each edge is thicker by `thickening`, measured upright and on top, and so each corner by twice that."""

    given: RibbedParameters
    code: SectionCode
    form: Form
    thickness: float
    beam: Size
    thickening: float = 0.0
    reserve: float = 1.0  # on the bottom bars of the edge band, some of which stop at a tie
    hanger_load: float = 0.0  # of each hanger that the shell itself carries

    @property
    def halves(self) -> Array:
        """Of a panel."""
        return self.form.panels[0].halves

    @property
    def frame_cover(self) -> float:
        """Of the beams, ties and joints."""
        return max(self.given.cover, 25)

    @property
    def embedment(self) -> float:
        """Of the shell's bars in a beam, in plan. They stop short of its links' far legs."""
        return self.beam.width - self.frame_cover - 20

    @property
    def curvatures(self) -> tuple[float, float, float]:
        return self.form.panels[0].surface.curvatures

    @property
    def ramp(self) -> float:
        return round_down(_RAMP * float(self.halves.min()), 100)

    def extra(self, x: ArrayLike, y: ArrayLike) -> Array:
        """The thickening, at places from a panel's centre."""
        if not self.thickening:
            return array(0 * (array(x) + array(y)))
        shares = [
            np.clip(1 - (half - np.abs(array(own))) / self.ramp, 0, 1)
            for half, own in zip(self.halves, (x, y), strict=True)
        ]
        return array(self.thickening * sum(own**2 * (3 - 2 * own) for own in shares))

    def soffit(self, panel: Panel, above: float = 0.0) -> Height:
        return lambda x, y: panel.surface(x, y) - self.thickness / 2 + above

    def upper(self, panel: Panel, below: float) -> Height:
        """For the top bars. The concrete is a little higher where it slopes, to keep its true thickness."""
        return lambda x, y: (
            panel.surface(x, y) + self.thickness / 2 + self.extra(x - panel.centre[0], y - panel.centre[1]) - below
        )

    def top(self, panel: Panel) -> Height:
        return lambda x, y: (
            self.upper(panel, 0)(x, y) + self.thickness * (panel.surface.gradient(x, y) ** 2).sum(axis=0) / 2
        )

    @cached_property
    def secant(self) -> float:
        """Of the steepest slope. Layers are spaced upright, by this times their true distance."""
        return math.sqrt(
            1 + float(((1.05 * self.form.panels[0].steepest + 1.5 * self.thickening / self.ramp) ** 2).sum())
        )

    @cached_property
    def surface_share(self) -> float:
        """Its area over that of its plan."""
        panel, shares = self.form.panels[0], np.linspace(-0.95, 0.95, 20)
        slopes = panel.surface.gradient(*np.meshgrid(*(panel.centre[:, None] + np.outer(panel.halves, shares))))
        return float(np.sqrt(1 + (slopes**2).sum(axis=0)).mean())

    @property
    def area(self) -> float:
        return self.given.length * self.given.width

    def weight(self, size: Size) -> Array:
        """Of a beam or a tie, per length: by design, and in service."""
        return CONCRETE_WEIGHT * size.width * size.depth * array([self.given.factors.structure, 1])

    @property
    def mean_thickness(self) -> float:
        """On plan. A composite roof carries its beams too."""
        found = self.thickness * self.surface_share + self.thickening * float((self.ramp / 2 / self.halves).sum())
        lengths = sum(own.length for lines in self.form.beams.values() for own in lines) * (len(self.form.panels) > 1)
        return found + lengths * self.beam.width * (self.beam.depth - self.thickness) / self.area

    @cached_property
    def dead(self) -> Array:
        return self.given.permanent(self.mean_thickness, self.surface_share)

    @property
    def load(self) -> float:
        return float(self.dead[0] + self.given.live[0])

    @property
    def service_share(self) -> float:
        return float(self.dead[1] + self.given.live[1]) / self.load

    @property
    def patterns(self) -> Array:
        """The design loads on all of it and on two halves, with the live load on each of those in turn."""
        return array(self.given.live[0] * np.eye(3) + self.dead[0] * np.eye(3)[0])

    def solved(self, edge: Edge = "hinged") -> ShallowShell:
        return _solved(
            (2 * float(self.halves[0]), 2 * float(self.halves[1])),
            self.thickness,
            self.code.concrete_modulus,
            self.curvatures,
            edge,
        )

    @property
    def pure_shear(self) -> float:
        """Of a twisted panel."""
        return self.load / (2 * abs(self.curvatures[2]))

    def decay(self, axis: int) -> float:
        """Of the bending beside a curved edge that runs along an axis."""
        return 0.76 * math.sqrt(self.thickness / abs(self.curvatures[axis]))

    def gathered(self, axis: int, places: ArrayLike) -> Array:
        """Per unit load: the sum of the shear of a paraboloid's edge, from the corner to places from its middle."""
        order = (axis, 1 - axis)
        (along, across), (first, second) = (
            (float(self.halves[own]) for own in order),
            (-self.curvatures[own] for own in order),
        )
        return gathered_shear((along, across), (first, second), array(places))


_solved = lru_cache(maxsize=4)(ShallowShell)
