"""Designs an edge beam or a ridge: equal rows at top and bottom, and starters at its joints."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcdraw.codes.sections import Limit, Links, Row, Section
from rcdraw.detailing.cages import Cage
from rcdraw.elements.shells.ribbed.beam_forces import BeamForces
from rcdraw.elements.shells.ribbed.forms import Line
from rcdraw.elements.shells.ribbed.roof import FACET_SLACK, Roof
from rcdraw.elements.strips import crack_limits
from rcdraw.model.calculation import QUIET, STATICS, Calculation
from rcdraw.model.geometry import Array, array
from rcdraw.model.notation import CountedBars, bar_area
from rcdraw.model.text import Text
from rcdraw.model.units import round_down, round_up

_SIZES = (14, 16, 18, 20, 22, 25, 28, 32)
LINK_SIZE, _PITCH = 8, 105.0
DOWEL_DEPTH = 0.36  # of the beam's, from its face, as they are planned


def row_places(roof: Roof) -> Array:
    """Across a beam, as the largest bars would lie. Ties pass between them."""
    reach = roof.beam.width / 2 - roof.frame_cover - LINK_SIZE - 38
    return np.linspace(-reach, reach, max(int(2 * reach / _PITCH) + 1, 3))


@dataclass(frozen=True, eq=False)
class Beam:
    roof: Roof
    key: str
    forces: BeamForces
    size: int = _SIZES[0]
    spacing: float = 200.0
    shared: Cage | None = None  # whose links it takes, in place of its own

    @property
    def name(self) -> str:
        return f"D{list(self.roof.form.beams).index(self.key) + 1}"

    @property
    def label(self) -> Text:
        words = (
            Text("Ridge {name}", "Sườn nóc {name}")
            if self.key.startswith("ridge")
            else Text("Edge beam {name}", "Dầm biên {name}")
        )
        return words(name=self.name)

    @property
    def lines(self) -> Sequence[Line]:
        return self.roof.form.beams[self.key]

    @cached_property
    def secant(self) -> float:
        return math.hypot(1, self.lines[0].steepest)

    @cached_property
    def _gap(self) -> float:
        """What a slope adds to the upright cover of a link."""
        return round_up(
            (self.roof.frame_cover + LINK_SIZE / 2) * (self.secant - 1)
            + LINK_SIZE * self.lines[0].steepest
            + FACET_SLACK,
            5,
        )

    @cached_property
    def own_cage(self) -> Cage:
        """Upright. Its bars are as thick as they look in that plane."""
        roof, seen = self.roof, math.ceil(self.size * self.secant + LINK_SIZE * self.lines[0].steepest) + 1
        bars = CountedBars(len(row_places(roof)), seen)
        return Cage(
            roof.code,
            roof.beam.width,
            roof.beam.depth - 2 * self._gap,
            roof.frame_cover,
            LINK_SIZE,
            bars,
            bars,
            CountedBars(0, 12),
            True,
        )

    @property
    def cage(self) -> Cage:
        return self.shared or self.own_cage

    @cached_property
    def places(self) -> list[float]:
        """Corner bars lie in the links' corners."""
        corner = self.roof.beam.width / 2 - self.cage.corner_inset
        return [-corner, *row_places(self.roof)[1:-1].tolist(), corner]

    @property
    def inset(self) -> float:
        return (self.roof.beam.depth - self.cage.depth) / 2 + self.own_cage.inset("top")

    @property
    def least_depth(self) -> float:
        """So that the shell's bars pass between its rows and their laps."""
        roof, across = self.roof, float(self.roof.form.panels[0].steepest[1 - self.lines[0].axis])
        return (
            2
            * (
                self.inset
                + 2.5 * self.size * self.secant
                + 10
                + across * roof.beam.width / 2
                + 2 * roof.thickening
                - roof.given.cover
            )
            + roof.thickness
        )

    @property
    def has_room(self) -> bool:
        pitch = float(np.diff(self.places).min())
        return self.least_depth <= self.roof.beam.depth and pitch >= self.cage.least_pitch("top")

    @property
    def planned(self) -> Row:
        return Row(len(self.places) * bar_area(self.size), self.inset + self.size * self.secant + 1, self.size)

    def section(self, row: Row) -> Section:
        """Square to its axis."""
        row = replace(row, depth=row.depth / self.secant)
        return Section(self.roof.beam.width, round_down(self.roof.beam.depth / self.secant, 1), row, row)

    def _strength(self, record: Calculation, section: Section, effects: Array, buckling: float) -> Limit:
        force = record.value(
            Text("Compression; tension is negative", "Lực nén; lực kéo mang dấu âm"), "N", effects[0] or 1, "kN"
        )
        moment = record.value(Text("Moment there", "Mômen tương ứng"), "M", abs(effects[1]), "kNm")
        return self.roof.code.axial_bending(record, section, force, moment, buckling)

    def _cracks(self, record: Calculation, section: Section, effects: Array) -> list[Limit]:
        """Compression is counted only by what it takes off the moment at the kern."""
        force, moment = (float(own) * self.roof.service_share for own in (effects[0], abs(effects[1])))
        return crack_limits(
            record,
            self.roof.code,
            section,
            (max(moment - max(force, 0) * section.height / 6, 0),) * 2,
            (max(-force, 0),) * 2,
        )

    def limits(self, record: Calculation, row: Row, spacing: float) -> Iterator[Limit]:
        code, section, every = self.roof.code, self.section(row), self.forces.effects[:, ::2].reshape(-1, 3)
        buckling = self.forces.buckling
        yield self._strength(
            record,
            section,
            max(every, key=lambda own: self._strength(QUIET, section, own, buckling).utilisation),
            buckling,
        )
        yield from self._cracks(
            record,
            section,
            max(every, key=lambda own: abs(own[1]) / section.height - own[0] / (2 if own[0] < 0 else 6)),
        )
        least = code.least_steel(record, section.width, section.effective_depth, buckling / section.height)
        yield Limit(
            "steel", Text("least steel", "cốt thép tối thiểu"), code.clause("least"), least, row.area, "mm2", "tension"
        )
        yield from self.shear(record, row, spacing)

    def shear(self, record: Calculation, row: Row, spacing: float) -> Iterator[Limit]:
        code, section, every = self.roof.code, self.section(row), self.forces.effects.reshape(-1, 3)
        if shear := float(np.abs(every[:, 2]).max()):
            capacity = code.shear_capacity(
                record, section, Links(bar_area(LINK_SIZE), spacing), force=min(float(every[:, 0].min()), 0)
            )
            if every[:, 0].min() < 0:
                label, own = (
                    Text("Shear of the links alone", "Khả năng chịu cắt của riêng cốt đai"),
                    {
                        "R_sw": code.link_strength,
                        "A_sw": 2 * bar_area(LINK_SIZE),
                        "h_0": section.effective_depth,
                        "s": spacing,
                    },
                )
                capacity = max(capacity, record.step(label, "Q_sw = 0.9*R_sw*A_sw*h_0/s", "kN", STATICS, **own))
            yield Limit("shear", Text("shear", "chịu cắt"), code.clause("shear"), shear, capacity, "kN", "links")

    def joint(self, record: Calculation, row: Row, reach: float) -> Limit:
        """At the faces of its joints, where only the starters count."""
        places, section = self.forces.places, self.section(row)
        ends = [
            array([np.interp(at, places, own) for own in pattern.T])
            for pattern in self.forces.effects
            for at in (reach, places[-1] - reach)
        ]
        worst = max(ends, key=lambda own: self._strength(QUIET, section, own, 0).utilisation)
        return replace(
            self._strength(record, section, worst, 0),
            key="joint",
            label=Text("starters at a joint", "thép chờ tại nút"),
        )

    def utilisation(self, reach: float) -> float:
        """Its starters may be only partly anchored."""
        starters = Row(0.7 * self.planned.area, DOWEL_DEPTH * self.roof.beam.depth, self.size)
        limits = (*self.limits(QUIET, self.planned, self.spacing / 0.9), self.joint(QUIET, starters, reach))
        return max(own.utilisation for own in limits)

    def designed(self, reach: float) -> tuple["Beam", float]:
        """With its utilisation; or if bars of 25 mm do not suffice, with theirs."""
        trials = [replace(self, size=size) for size in _SIZES]
        trials = [own for own in trials if own.has_room] or trials[:1]
        usual = math.inf
        for own in trials:
            spaced = [replace(own, spacing=spacing) for spacing in (200, 150, 100)]
            own = next(
                (
                    one
                    for one in spaced
                    if all(limit.holds for limit in one.shear(QUIET, one.planned, one.spacing / 0.9))
                ),
                spaced[-1],
            )
            found = own.utilisation(reach)
            usual = found if own.size <= 25 else usual
            if found <= 1:
                break
        return own, usual


def with_one_link(beams: Mapping[str, Beam], reach: float) -> Mapping[str, Beam]:
    """The shallowest of their links, bent round the thickest of their bars; unless a beam would then fall short."""
    cages = [own.cage for own in beams.values()]
    shared = replace(max(cages, key=lambda own: own.top.diameter), depth=min(own.depth for own in cages))
    found = {key: replace(own, shared=shared) for key, own in beams.items()}
    return found if all(own.has_room and own.utilisation(reach) <= 1 for own in found.values()) else beams
