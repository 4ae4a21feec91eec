"""The views of a rectangular tank."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from rcdraw.detailing.provision import Cut, crossings
from rcdraw.elements import groups
from rcdraw.elements.tanks.parameters import Level
from rcdraw.elements.tanks.rectangular.beam_bars import BeamLine
from rcdraw.elements.tanks.rectangular.parts import beam_name, column_places
from rcdraw.elements.tanks.rectangular.sizing import Design
from rcdraw.elements.tanks.rectangular.tank import Wall
from rcdraw.elements.tanks.views import foot_detail, hole_crosses, hole_names, opening_view, with_ground
from rcdraw.elements.views import GENERAL_PLAN, PLANS, coarsest, column_views, detail
from rcdraw.model.bars import BarSet, select
from rcdraw.model.diagrams import box_trace
from rcdraw.model.geometry import Array, Point, Z, frame
from rcdraw.model.text import Text
from rcdraw.model.views import SECTION, Axis, Remark, Side, View, chains_along, looking_down

_ELEVATIONS = {
    "long": Text("LONG WALL", "THÉP THÀNH DÀI"),
    "end": Text("END WALL", "THÉP THÀNH NGẮN"),
    "partition": Text("PARTITION", "THÉP VÁCH NGĂN"),
}


def _facing(axis: int, at: float) -> Array:
    """The view's axes are `axis` and Z."""
    return frame(np.eye(3)[1 - axis] * at, np.eye(3)[axis], Z)


class Views:
    def __init__(self, design: Design, sets: Sequence[BarSet]) -> None:
        self.design, self.tank, self.sets, self.cuts = design, design.tank, sets, 0
        tank = self.tank
        self.scale = coarsest(max(tank.spans[0] / 1.4, tank.spans[1]), (50, 75, 100, 150), 125)
        self.cut_scale = coarsest(max(tank.spans[0] / 2.2, tank.top()), (25, 40, 50, 75), 130)
        self.foot = design.column.foot if design.column else -tank.floor

    def _number(self) -> int:
        self.cuts += 1
        return self.cuts

    def _axes(self, axis: int) -> tuple[Axis, ...]:
        return tuple(Axis(chr(65 + n) if axis else str(n + 1), own) for n, own in enumerate(self.tank.grid(axis)))

    def _grid(self) -> tuple[Axis, ...]:
        return (*self._axes(0), *(replace(own, side=Side.LEFT) for own in self._axes(1)))

    def _faces(self, axis: int) -> list[float]:
        tank = self.tank
        return [
            tank.grid(axis)[own.line] + way * tank.wall / 2 for own in tank.walls if own.axis != axis for way in (-1, 1)
        ]

    def _levels(self) -> list[float]:
        tank = self.tank
        return [
            self.foot,
            *(tank.top(level) - own.depth for (level, is_inner), own in tank.beams.items() if not is_inner),
            -tank.floor,
            0,
            tank.height,
            tank.top(),
        ]

    def general_plan(self) -> View:
        tank, remarks = self.tank, []
        for axis, line in {beam_name(tank, "floor", *own): own for own in reversed(tank.beam_lines)}.values():
            sizes = [(beam_name(tank, level, axis, line), tank.beam(level, axis, line)) for level in tank.levels]
            start, end = tank.clear_spans("floor", axis, line)[-1]
            ends = tuple(
                (own, tank.grid(1 - axis)[line]) if not axis else (tank.grid(0)[line], own)
                for own in (start + 200, end - 200)
            )
            remarks.append(Remark("; ".join(f"{name} {own.width:.0f}×{own.depth:.0f}" for name, own in sizes), ends))
        holes = [(level, own) for level in tank.levels for own in tank.holes(level)]
        remarks += hole_names(holes)
        if tank.column:
            corner = tank.grid(0)[-1] + tank.column / 2, tank.grid(1)[-1]
            remarks.append(
                Remark(
                    Text("Columns {side:.0f}×{side:.0f}", "Cột {side:.0f}×{side:.0f}")(side=tank.column),
                    (corner, (corner[0], corner[1] + 100)),
                )
            )
        chains = [
            chain
            for axis, side in enumerate((Side.BOTTOM, Side.LEFT))
            for chain in chains_along(side, self._faces(axis), tank.grid(axis))
        ]
        title, crosses = GENERAL_PLAN, hole_crosses([own for _, own in holes])
        return View(
            title,
            looking_down(0),
            self.scale,
            "plan",
            groups=(),
            chains=tuple(chains),
            axes=self._grid(),
            guides=crosses,
            remarks=tuple(remarks),
        )

    def _panel_edges(self, level: Level) -> Iterator[tuple[Point, ...]]:
        for (left, right), (low, high) in product(*(self.tank.clear_spans(level, axis) for axis in (0, 1))):
            yield box_trace(left, low, right, high).points

    def _hole_edges(self, level: Level, axis: int) -> list[float]:
        """Between the outer axes, if the slab has a hole."""
        edges = [edge for own in self.tank.holes(level) for edge in own.box[axis::2]]
        return [*edges, *self.tank.grid(axis)[:: self.tank.panels[axis]]] if edges else []

    def mats(self, level: Level) -> Iterator[View]:
        tank = self.tank
        for side in ("bottom", "top"):
            shown = (
                f"{level}.{side}",
                f"trimmer.{level}.{side}",
                *[f"chair.{level}", f"diagonal.{level}"] * (side == "top"),
            )
            chains = tuple(
                chain
                for axis, edge in enumerate((Side.BOTTOM, Side.LEFT))
                for chain in chains_along(edge, self._hole_edges(level, axis) * (side == "bottom"), tank.grid(axis))
            )
            yield View(
                PLANS[level, side],
                looking_down(tank.top(level) - tank.slab(level) / 2),
                self.scale,
                "plan",
                groups=shown,
                chains=chains,
                axes=self._grid(),
                guides=(*hole_crosses(tank.holes(level)), *self._panel_edges(level)),
                outline_is_cut=True,
            )

    def _cut_near(self, axis: int, wanted: float) -> tuple[Array, float]:
        """Just in front of a line of the wall's verticals; and the depth that takes in one line of every member."""
        wall = next(own for own in self.tank.walls if own.axis != axis)
        places = np.concatenate(
            [own.placements[:, 1 - axis, 3] for own in select(self.sets, [f"vertical.{wall.key}.first"])]
            or [np.array([wanted])]
        )
        return _facing(axis, float(places[np.abs(places - wanted).argmin()]) + (45 if axis else -45)), 210.0

    def section(self, axis: int, plan: View) -> View:
        tank, number = self.tank, self._number()
        start, end = tank.clear_spans("floor", 1 - axis)[-1 if not axis else tank.panels[0] // 2]
        placement, depth = self._cut_near(axis, start + (end - start) * (0.75 if not axis else 0.5) - 100)
        reach = tank.spans[axis] / 2 + tank.wall / 2
        view = View(
            SECTION(n=number),
            placement,
            self.cut_scale,
            "section",
            depth=depth,
            groups=("vertical", "horizontal", "floor", "roof", "joint", "beam", "link"),
            name=str(number),
            marked_on=plan,
            background=("beam", "link"),
            axes=self._axes(axis),
            levels=(0.0, tank.top()),
            chains=(
                *chains_along(Side.BOTTOM, self._faces(axis), (-reach, reach)),
                *chains_along(Side.LEFT, self._levels()[1:]),
            ),
        )
        return with_ground(view, tank.loads, reach)

    def wall(self, wall: Wall) -> View:
        tank, steel = self.tank, self.design.walls[wall.kind]
        shown = tuple(f"{own}.{wall.key}" for own in ("vertical", "horizontal", "joint", "spacer"))
        heights = [0, *(band[1] for band, _ in steel.bands), *(own.tip for own in steel.upright.line.loops)]
        return View(
            _ELEVATIONS[wall.kind],
            _facing(wall.axis, tank.grid(1 - wall.axis)[wall.line]),
            self.scale,
            "wall",
            guides=tuple(
                box_trace(low, 0, high, steel.bands[-1][0][1]).points
                for low, high in tank.clear_spans("floor", wall.axis, wall.line)
            ),
            groups=shown,
            window=(
                -1e5,
                self.foot - 10 if not tank.beams else self.foot + tank.given.column.height - 150,
                1e5,
                tank.top() + 10,
            ),
            outline_is_cut=True,
            chains=(*chains_along(Side.BOTTOM, tank.grid(wall.axis)), *chains_along(Side.LEFT, heights)),
            axes=self._axes(wall.axis),
        )

    def level_cut(self, section: View) -> Iterator[View]:
        """Through the walls, and enlarged at a corner."""
        tank, number = self.tank, self._number()
        first = select(self.sets, [f"horizontal.{tank.walls[0].key}.1.first"])
        levels = first[0].placements[:, 2, 3] if first else np.array([500.0])
        placement, shown = (
            looking_down(float(levels[np.abs(levels - 500).argmin()]) + 45),
            ("horizontal", "vertical", "column", "joint"),
        )
        chains = (*chains_along(Side.BOTTOM, self._faces(0)), *chains_along(Side.LEFT, self._faces(1)))
        cut = View(
            SECTION(n=number),
            placement,
            self.scale,
            "plan",
            depth=200,
            groups=("horizontal",),
            name=str(number),
            marked_on=section,
            chains=chains,
            axes=self._grid(),
        )
        x, y, out = tank.grid(0)[0], tank.grid(1)[-1], max(tank.wall, tank.column) / 2 + 10
        reach = self.design.walls["long"].bands[0][1].line.loops[0].tip + 120
        yield cut
        yield detail(
            "B",
            cut,
            (x - out, y - (reach - x), reach, y + out),
            shown,
            (x - tank.wall / 2, x + tank.wall / 2),
            (y - tank.wall / 2, y + tank.wall / 2),
        )

    def _distinct_beams(self, level: Level) -> Iterator[BeamLine]:
        seen = set()
        for beam in (BeamLine(self.design, level, *own) for own in self.tank.beam_lines):
            bars = select(self.sets, [beam.group(own).key for own in (groups.BEAM, groups.LINK, groups.HANGER)])
            marks = (
                beam_name(self.tank, level, beam.axis, beam.line),
                frozenset(own.shapes[0].signature for own in bars),
            )
            yield from [beam] * (marks not in seen)
            seen.add(marks)

    def beam(self, beam: BeamLine) -> Iterator[View]:
        tank, number, name = self.tank, self._number(), beam_name(self.tank, beam.level, beam.axis, beam.line)
        shown, top = (
            tuple(beam.group(own).key for own in (groups.BEAM, groups.LINK, groups.HANGER)),
            tank.top(beam.level),
        )
        at, faces = tank.grid(1 - beam.axis)[beam.line], [own for span in beam.spans for own in span]
        title = Text("BEAM {name}, {width:.0f}×{depth:.0f}", "DẦM {name}, {width:.0f}×{depth:.0f}")(
            name=name, width=beam.size.width, depth=beam.size.depth
        )
        side = View(
            title,
            _facing(beam.axis, at),
            self.scale,
            "beam",
            groups=shown,
            window=(-1e5, beam.soffit - 120, 1e5, top + 120),
            outline_is_cut=True,
            chains=(
                *chains_along(Side.BOTTOM, faces, tank.grid(beam.axis)),
                *chains_along(Side.LEFT, (beam.soffit, top)),
            ),
            axes=self._axes(beam.axis),
        )
        links = select(self.sets, [beam.group(groups.LINK).key])[0].placements[:, beam.axis, 3]
        place = float(links[np.abs(links - np.dot(beam.spans[-1], (0.7, 0.3))).argmin()]) + (-20 if beam.axis else 20)
        upper, lower = (
            crossings(select(self.sets, [beam.group(groups.BEAM).part(face).key]), Cut(beam.axis, place))[0][:, 2]
            for face in ("top", "bottom")
        )
        half, heights = beam.size.width / 2, [float(upper.min()), float(lower.max())]  # past a lap, bars lie further in
        yield side
        yield View(
            SECTION(n=number),
            _facing(1 - beam.axis, place),
            20,
            "beam cut",
            depth=45,
            groups=shown,
            name=str(number),
            marked_on=side,
            window=(at - half - 100, beam.soffit - 60, at + half + 100, top + 60),
            chains=(
                *chains_along(Side.BOTTOM, (at - half, at + half)),
                *chains_along(Side.LEFT, [beam.soffit, *map(round, heights), top]),
            ),
        )

    def column(self) -> Iterator[View]:
        tank, column = self.tank, self.design.column
        if column:
            levels = [column.foot + column.height, 0, tank.top()]
            yield from column_views(column, column_places(tank)[0], levels, self._number(), self.cut_scale)

    def openings(self) -> Iterator[View]:
        tank = self.tank
        for level in tank.levels:
            yield from (
                opening_view(tank.given, level, own, tank.top(level), tank.slab(level)) for own in tank.holes(level)[:1]
            )

    def all(self) -> tuple[View, ...]:
        tank, plan = self.tank, self.general_plan()
        along, across = self.section(0, plan), self.section(1, plan)
        cut, corner = self.level_cut(along)
        walls = {
            (
                own.kind,
                frozenset(
                    bars.shapes[0].signature
                    for bars in select(self.sets, [f"{name}.{own.key}" for name in ("vertical", "horizontal", "joint")])
                ),
            ): own
            for own in reversed(tank.walls)
        }
        foot = foot_detail(
            across,
            (tank.grid(1)[0] - tank.wall / 2, tank.grid(1)[0] + tank.wall / 2),
            self._levels()[1] if tank.beams else -tank.floor,
            self.design.walls["long"].upright.line,
        )
        beams = [list(self.beam(own)) for level in self.design.frames for own in self._distinct_beams(level)]
        return (
            plan,
            cut,
            *(own for level in tank.levels for own in self.mats(level)),
            along,
            across,
            *map(self.wall, reversed(walls.values())),
            foot,
            corner,
            *self.openings(),
            *(own[0] for own in beams),
            *(own[1] for own in beams),
            *self.column(),
        )
