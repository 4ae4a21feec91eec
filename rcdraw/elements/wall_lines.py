"""Designs a line of bars through a wall, from the envelope of its moments."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.detailing.walls import INNER, OUTER, Loop, WallLine
from rcdraw.elements.members import SPACINGS, USUAL_SPACING, Member, bending, sizes_within
from rcdraw.elements.strips import Bending, Strip
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Array
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import round_up

_BETWEEN = Text("between the ends", "đoạn giữa hai đầu")


@dataclass(frozen=True, eq=False)
class Run:
    """One load case along a line. `moments` is by value (as `bending` takes them), face (inner, outer) and place."""

    places: Array
    moments: Array
    tension: Array | None = None
    shears: tuple[float, float] = (0.0, 0.0)

    def over(self, start: float, end: float, face: int, shear: float = 0.0) -> Bending:
        step = self.places[1] - self.places[0]
        within = (self.places >= start - step) & (self.places <= end + step)
        return bending(self.moments[:, face, within].max(axis=1, initial=0), self.tension, shear)


@dataclass(frozen=True)
class Joint:
    """An end of a line, by places along it. The loop alone resists up to `zone`; the faces' bars begin at `start`."""

    label: Words
    back: float
    face: float
    start: float
    zone: float


@dataclass(frozen=True)
class Spot:
    """A strip, and where its bars are measured."""

    strip: Strip
    bars: tuple[str, ...]
    place: float
    face: int


@dataclass(frozen=True)
class LineDesign:
    line: WallLine
    spots: tuple[Spot, ...]
    holds: bool
    is_easy: bool  # it holds, with no bars closer than usual

    @property
    def diameters(self) -> set[int]:
        return {*(own.diameter for own in self.line.loops), *(self.line.faces or ())}


@dataclass(frozen=True, eq=False)
class LineProblem:
    """`covers` reach to the outside of this line's bars. It may pass inner supports, or hold another line."""

    member: Member
    key: str
    label: Words
    covers: tuple[float, float]
    joints: tuple[Joint, Joint]
    runs: Sequence[Run]
    holds_another: bool = False
    passes_supports: bool = False
    is_symmetric: bool = False  # then only its first end is checked

    def _strips(self, name: str, place: Words, limits: tuple[float, float], end: int | None = None) -> list[Strip]:
        """For each face. The shear goes with the face that has the greater moment."""
        strips, low, high = [], min(limits), max(limits)
        for face, side in enumerate(("inner", "outer")):
            cases = [
                run.over(
                    low,
                    high,
                    face,
                    run.shears[end] * (run.over(low, high, face).moment >= run.over(low, high, 1 - face).moment)
                    if end is not None
                    else 0,
                )
                for run in self.runs
            ]
            strips.append(
                self.member.strip(
                    f"{self.key}.{name}.{side}",
                    joined([self.label, place, (INNER, OUTER)[face]]),
                    self.covers[face],
                    cases,
                )
            )
        return strips

    @property
    def _sizes(self) -> tuple[int, int]:
        """A loop must bend within the wall, and leave room for those of a line inside it."""
        room = self.member.thickness - sum(self.covers)
        return sizes_within(
            min(
                room / 7,
                (room - (70 if room >= 90 else 56)) / 2 if self.holds_another else room,
                max(self.member.thickness / 14, 18),
                32,
            )
        )

    def _loop(self, end: int, size: int, faces: tuple[int, int]) -> Loop:
        joint, way, code = self.joints[end], 1 - 2 * end, self.member.code
        reach = way * (joint.start - joint.back) + full_lap(QUIET, code, max(faces), share=1)
        if size > min(faces):
            reach = max(reach, way * (joint.zone - joint.back) + full_anchorage(QUIET, code, size))
        return Loop(size, joint.back, joint.back + way * round_up(reach, 50))

    def _at(self, spacing: float) -> tuple[WallLine, list[Spot]]:
        member, (first, last), code = self.member, self.joints, self.member.code
        outsides, middle = (self.covers[0], member.thickness - self.covers[1]), (first.face + last.face) / 2
        ends = [
            self._strips(name, own.label, (own.back, own.zone), n)
            for n, (name, own) in enumerate((("first", first), ("last", last)))
        ]
        between = self._strips(
            "span", _BETWEEN, (first.back, last.back) if self.passes_supports else (first.zone, last.zone)
        )
        inner, outer = (member.diameter(own, spacing, self._sizes) for own in between)
        sizes = [max(member.diameter(own, spacing, self._sizes) for own in pair) for pair in ends]
        loops = self._loop(0, sizes[0], (inner, outer)), self._loop(1, sizes[1], (inner, outer))
        names: tuple[str, ...]
        if loops[0].tip < loops[1].tip:
            line, names = (
                WallLine(spacing, outsides, loops, (inner, outer), (first.start, last.start)),
                ("faces",),
            )
        else:  # a short wall
            sizes = [max(own, inner, outer) for own in sizes]
            lap = min(full_lap(QUIET, code, min(sizes), share=1), last.face - first.start)
            start = first.start + max((last.face - first.start - lap) / 2, 0)
            tips = first.back + round_up(start + lap - first.back, 10), last.back - round_up(last.back - start, 10)
            line = WallLine(
                spacing, outsides, (Loop(sizes[0], first.back, tips[0]), Loop(sizes[1], last.back, tips[1]))
            )
            names, middle = ("first", "last"), start + lap / 2
        spots = [
            Spot(own, (name,), joint.face, face)
            for pair, name, joint in zip(ends, ("first", "last"), self.joints, strict=True)
            for face, own in enumerate(pair)
        ]
        return line, spots[: 2 if self.is_symmetric else 4] + [
            Spot(own, names, middle, face) for face, own in enumerate(between)
        ]

    def _sized(self, line: WallLine, spots: Sequence[Spot]) -> Iterator[tuple[Strip, int]]:
        for spot in spots:
            sizes = {
                "first": line.loops[0].diameter,
                "last": line.loops[1].diameter,
                "faces": (line.faces or (0, 0))[spot.face],
            }
            yield spot.strip, min(sizes[own] for own in spot.bars)

    def design(self, spacings: Sequence[float] = SPACINGS) -> LineDesign:
        for spacing in spacings:
            line, spots = self._at(spacing)
            is_fine = line.thickest <= 14 or spacing <= USUAL_SPACING
            if is_fine and all(self.member.holds(strip, size, spacing) for strip, size in self._sized(line, spots)):
                break
        holds = all(
            self.member.holds(strip, size, spacing, bars_only=False) for strip, size in self._sized(line, spots)
        )
        return LineDesign(line, tuple(spots), holds, holds and self.member.is_moderate(line.thickest, spacing))
