"""A solved strut-and-tie model, as a figure and as tables."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from rcdraw.elements.deep_beam.statics import Statics
from rcdraw.elements.deep_beam.wall import Wall
from rcdraw.model.calculation import Grid
from rcdraw.model.geometry import Array, Point, array
from rcdraw.model.text import Text
from rcdraw.model.views import Diagram, Stroke, Trace

_LEAST_FORCE = 500.0
_MOST_LABELS = 24  # a larger truss has labels on its greatest forces only
TITLE = Text("Strut-and-tie model", "Sơ đồ giàn ảo")


def kilonewtons(force: float, sign: str = "") -> str:
    return f"{round(force / 1000):{sign}d}".replace("-", "−")


@dataclass(frozen=True, eq=False)
class SolvedTruss:
    """The arrays have a row for each load pattern. Loads are downwards, reactions upwards, tension positive."""

    names: Sequence[str]
    nodes: Sequence[Point]
    members: Sequence[tuple[int, int]]
    forces: Array
    loads: Array
    reactions: Array  # by node

    @property
    def greatest(self) -> Array:
        return array(self.forces[np.abs(self.forces).argmax(axis=0), np.arange(len(self.members))])


def hand_truss(statics: Statics, node_height: float) -> SolvedTruss:
    supports, tops, cases = statics.wall.supports, statics.model.tops, statics.ultimate
    count, low = len(supports), node_height / 2
    forces: dict[tuple[int, int], Array] = {
        (n, n + 1): array([c.truss.bottom[n] for c in cases]) for n in range(count - 1)
    }
    forces |= {(count + n, count + n + 1): array([c.truss.top[n] for c in cases]) for n in range(len(tops) - 1)}
    for number, case in enumerate(cases):
        for diagonal, force in zip(case.truss.diagonals, case.truss.forces, strict=True):
            forces.setdefault((count + diagonal.top, diagonal.support), np.zeros(len(cases)))[number] = force
    return SolvedTruss(
        [*(own.name for own in supports), *(f"T{n}" for n in range(len(tops)))],
        [*((own.x, low) for own in supports), *((x, low + statics.model.depth) for x in tops)],
        list(forces),
        array(list(forces.values())).T,
        array([[*np.zeros(count), *case.truss.loads] for case in cases]),
        array([[*case.truss.reactions, *np.zeros(len(tops))] for case in cases]),
    )


def outline_traces(wall: Wall) -> list[Trace]:
    outline = wall.panel.outline
    return [Trace(Stroke.OUTLINE, tuple(ring.coords)) for ring in (outline.exterior, *outline.interiors)]


def member_traces(truss: SolvedTruss, forces: Array, *, labelled: bool = True) -> Iterator[Trace]:
    lengths = array([math.dist(truss.nodes[start], truss.nodes[end]) for start, end in truss.members])
    chosen = np.argsort(-np.abs(forces) * lengths, kind="stable").tolist()
    if len(forces) > _MOST_LABELS:
        chosen = list({kilonewtons(forces[index]): index for index in reversed(chosen[:_MOST_LABELS])}.values())
    for index, ((start, end), force) in enumerate(zip(truss.members, forces.tolist(), strict=True)):
        if abs(force) > _LEAST_FORCE:
            label = kilonewtons(force, "+") if labelled and index in chosen else ""
            yield Trace(Stroke.TIE if force > 0 else Stroke.STRUT, (truss.nodes[start], truss.nodes[end]), label)


def truss_diagram(wall: Wall, truss: SolvedTruss) -> Diagram:
    traces, arrow = [*outline_traces(wall), *member_traces(truss, truss.greatest)], wall.active_height / 4
    is_small = len(truss.members) <= _MOST_LABELS
    for name, (x, z), load, reaction in zip(
        truss.names, truss.nodes, truss.loads.max(axis=0), truss.reactions.max(axis=0), strict=True
    ):
        if reaction > _LEAST_FORCE:
            traces.append(Trace(Stroke.ARROW, ((x, -arrow), (x, 0)), f"{name}: {kilonewtons(reaction)}"))
        elif load > _LEAST_FORCE and is_small:
            traces.append(Trace(Stroke.ARROW, ((x, wall.height + arrow), (x, z)), f"{name}: {kilonewtons(load)}"))
    caption = Text(
        "Greatest forces of the truss alone, in kN; ties and supports may be designed for more. Ties solid (+), "
        "struts dashed (−).",
        "Nội lực lớn nhất của riêng giàn ảo, kN; thanh kéo và gối có thể được tính với lực lớn hơn. Thanh kéo nét "
        "liền (+), thanh chống nét đứt (−).",
    )
    is_fine = wall.active_height < 2000 or wall.ends[1] - wall.ends[0] < 8000 or not is_small
    return Diagram(TITLE, tuple(traces), 50 if is_fine else 100, caption)


def truss_tables(truss: SolvedTruss) -> Iterator[Grid]:
    """With pattern 1 in full, so that any node can be checked for equilibrium."""
    yield Grid(
        Text("Nodes under pattern 1", "Các nút, trường hợp tải 1"),
        (
            Text("Node", "Nút"),
            "x (mm)",
            "z (mm)",
            Text("Load (kN)", "Tải trọng (kN)"),
            Text("Reaction (kN)", "Phản lực (kN)"),
        ),
        tuple(
            (name, f"{x:.0f}", f"{z:.0f}", *(kilonewtons(own) if own else "" for own in (load, reaction)))
            for name, (x, z), load, reaction in zip(
                truss.names, truss.nodes, truss.loads[0], truss.reactions[0], strict=True
            )
        ),
    )
    rows = []
    for (start, end), forces, greatest in zip(truss.members, truss.forces.T, truss.greatest, strict=True):
        run, rise = np.abs(array(truss.nodes[end]) - truss.nodes[start])
        name, slope = f"{truss.names[start]}-{truss.names[end]}", f"{math.degrees(math.atan2(rise, run)):.1f}"
        rows.append(
            (name, slope, kilonewtons(forces[0], "+"), kilonewtons(greatest, "+"), str(np.abs(forces).argmax() + 1))
        )
    yield Grid(
        Text("Member forces; tension is positive", "Nội lực các thanh; lực kéo mang dấu dương"),
        (
            Text("Member", "Thanh"), Text("Slope (°)", "Góc nghiêng (°)"), Text("Pattern 1 (kN)", "Trường hợp 1 (kN)"),
            Text("Greatest (kN)", "Lớn nhất (kN)"), Text("In pattern", "Tại trường hợp"),
        ),
        tuple(rows),
    )  # fmt: skip
