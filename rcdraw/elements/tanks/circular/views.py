"""The views of a circular tank."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rcdraw.elements import groups
from rcdraw.elements.tanks.circular.layout import dome_bars
from rcdraw.elements.tanks.circular.sizing import Design
from rcdraw.elements.tanks.circular.slab_bars import support_face
from rcdraw.elements.tanks.openings import KERB_HEIGHT, kerb_width
from rcdraw.elements.tanks.parameters import Level
from rcdraw.elements.tanks.views import foot_detail, hole_crosses, hole_names, opening_view, with_ground
from rcdraw.elements.views import GENERAL_PLAN, PLANS, circle, coarsest, column_views, detail
from rcdraw.model.bars import BarSet, keys_of
from rcdraw.model.geometry import Point, X, frame
from rcdraw.model.text import Text
from rcdraw.model.views import SECTION, Axis, Remark, Side, View, chains_along, looking_down, looking_north

_RING_SECTIONS: dict[Level, Text] = {
    "floor": Text("RING BEAM, SECTION", "MẶT CẮT DẦM VÒNG ĐÁY"),
    "roof": Text("TOP RING, SECTION", "MẶT CẮT DẦM VÒNG NẮP"),
}


class Views:
    def __init__(self, design: Design, sets: Sequence[BarSet]) -> None:
        self.design, self.tank, self.sets = design, design.tank, sets
        self.outer = self.tank.radius + self.tank.wall / 2
        self.scale = coarsest(2 * self.outer, (50, 75, 100, 150, 200, 250), 130)
        self.faces = [way * own for own in (self.tank.diameter / 2, self.outer) for way in (-1, 1)]
        self.low = -(self.tank.floor_ring.depth if self.tank.floor_ring else self.tank.floor)

    def _ring_faces(self, level: Level) -> list[float]:
        """The radii of a ring beam, if there is one."""
        ring = self.tank.ring(level)
        return [self.tank.radius + way * ring.width / 2 for way in (-1, 1)] if ring else []

    def _plan(
        self,
        title: Text,
        z: float,
        level: Level | None,
        shown: tuple[str, ...],
        guides: Sequence[tuple[Point, ...]] = (),
    ) -> View:
        """Cut through the ring beam of `level`, or else the wall."""
        outer = max([self.outer, *(self._ring_faces(level) if level else ())])
        chains = tuple(chains_along(Side.BOTTOM, (-outer, outer)))
        return View(
            title,
            looking_down(z),
            self.scale,
            "plan",
            groups=shown,
            chains=chains,
            guides=tuple(guides),
            outline_is_cut=True,
        )

    def general_plan(self) -> View:
        tank, holes = self.tank, [(level, own) for level in self.tank.slabs for own in self.tank.holes(level)]
        remarks = list(hole_names(holes))
        if tank.dome and tank.given.manhole:
            words = Text("Manhole Ø{side:.0f}", "Lỗ thăm Ø{side:.0f}")(side=tank.given.manhole)
            remarks.append(Remark(words, circle(tank.given.manhole / 2)))
        if tank.columns:
            words = Text(
                "{n} columns {side:.0f}×{side:.0f}, {angle:.4g}° apart on R{radius:.0f}",
                "{n} cột {side:.0f}×{side:.0f}, cách đều {angle:.4g}° trên R{radius:.0f}",
            )
            edge = (tank.column_places[0] @ frame(X * tank.column / 2))[:2, 3].tolist()
            remarks.append(
                Remark(
                    words(n=tank.columns, side=tank.column, angle=360 / tank.columns, radius=tank.radius),
                    ((edge[0], edge[1]), (edge[0] - 5, edge[1] + 5)),
                )
            )
        edges = [
            [own for _, hole in holes for own in hole.box[axis::2]]
            or [way * tank.given.manhole / 2 for way in (-1, 1) if tank.dome]
            for axis in (0, 1)
        ]
        chains = (
            *chains_along(Side.BOTTOM, [-self.outer, *edges[0], self.outer], self.faces),
            *chains_along(Side.LEFT, [-self.outer, *edges[1], self.outer]),
        )
        title, crosses = GENERAL_PLAN, hole_crosses([own for _, own in holes])
        return View(
            title, looking_down(0), self.scale, "plan", groups=(), chains=chains, guides=crosses, remarks=tuple(remarks)
        )

    def mats(self, level: Level) -> Iterator[View]:
        tank = self.tank
        guides = (*hole_crosses(tank.holes(level)), circle(support_face(self.design.slabs[level])))
        for side in ("bottom", "top"):
            shown = (
                f"{level}.{side}",
                f"trimmer.{level}.{side}",
                *[f"chair.{level}", f"diagonal.{level}"] * (side == "top"),
            )
            yield self._plan(PLANS[level, side], tank.top(level) - tank.slab(level) / 2, level, shown, guides)

    def rings(self) -> Iterator[View]:
        tank = self.tank
        if tank.dome:
            guides = [circle(tank.given.manhole / 2)] * bool(tank.given.manhole)
            plan = self._plan(Text("DOME", "THÉP NẮP VÒM"), tank.top() - 10, "roof", ("dome", "kerb"), guides)
            yield replace(plan, by_radius=keys_of(groups.MERIDIAN, groups.DOME_RING, groups.DOME_EDGE))
        if tank.floor_ring:
            yield self._plan(
                Text("RING BEAM", "THÉP DẦM VÒNG ĐÁY"), self.low + 50, "floor", ("beam.floor.bottom", "link.floor")
            )

    def section(self, plan: View) -> View:
        tank = self.tank
        crown = [tank.springing + tank.dome.rise + way * tank.roof / 2 for way in (-1, 1)] if tank.dome else []
        heights = [self.low, -tank.floor, 0, tank.wall_top, tank.height, tank.top(), *crown]
        bands = [0, *(round(own.levels[1]) for own in self.design.wall.bands)]
        view = View(
            SECTION(n=1),
            looking_north(-45),
            coarsest(max(self.outer / 1.1, tank.top()), (25, 40, 50, 75, 100), 130),
            "section",
            depth=200,
            groups=("vertical", "hoop", "floor", "roof", "joint", "beam", "link", "dome"),
            name="1",
            marked_on=plan,
            background=("beam", "link"),
            axes=(Axis("O", 0),),
            levels=(0.0, tank.top()),
            chains=(
                *chains_along(Side.BOTTOM, [*self.faces, -tank.edge_zone, tank.edge_zone], (-self.outer, self.outer)),
                *chains_along(Side.LEFT, bands if len(bands) > 2 else (), heights),
            ),
        )
        view = with_ground(view, tank.loads, self.outer)
        if not (tank.dome and self.design.dome):
            return view
        words = Text(
            "Dome {thickness:.0f} thick; soffit R = {radius:.0f}", "Vòm dày {thickness:.0f}; mặt dưới R = {radius:.0f}"
        )
        shell = dome_bars(tank, self.design.dome)
        line = tuple(shell.at(-share * shell.edge, tank.roof / 2) for share in (0.4, 0.45, 0.5))
        return replace(
            view, remarks=(*view.remarks, Remark(words(thickness=tank.roof, radius=shell.sphere - tank.roof / 2), line))
        )

    def developed(self) -> View:
        tank, length = self.tank, math.tau * self.outer
        heights = [
            0,
            *(own.levels[1] for own in self.design.wall.bands),
            *(own.tip for own in self.design.wall.upright.line.loops),
        ]
        return View(
            Text("WALL, OUTER FACE DEVELOPED", "KHAI TRIỂN MẶT NGOÀI BẢN THÀNH"),
            frame(),
            coarsest(length, (50, 75, 100, 150, 200), 480),
            "developed",
            groups=("vertical", "hoop.outer", "spacer"),
            window=(0, self.low, length, tank.top()),
            unrolled=self.outer,
            guides=tuple(((0, z), (length, z)) for z in (0, tank.wall_top) if z < tank.top()),
            chains=(*chains_along(Side.BOTTOM, (0, length)), *chains_along(Side.LEFT, map(round, heights))),
        )

    def head(self, section: View) -> View:
        """Where the wall meets its roof."""
        tank = self.tank
        faces = [*self.faces[::2], *(-own for own in self._ring_faces("roof"))]
        low = max(min(self.design.wall.upright.line.loops[1].tip, tank.wall_top) - 120, 0)
        window = (min(faces) - 10, low, -tank.radius + 900, tank.top() + 450 * bool(tank.dome) + 10)
        return detail("B", section, window, section.groups or (), faces, (tank.wall_top, tank.top()))

    def ring_sections(self) -> Iterator[View]:
        for level, title in _RING_SECTIONS.items():
            if ring := self.tank.ring(level):
                top, (left, right) = self.tank.top(level), self._ring_faces(level)
                yield View(
                    title,
                    looking_north(-20),
                    20,
                    "beam cut",
                    depth=130,
                    groups=(f"beam.{level}", f"link.{level}"),
                    window=(left - 100, top - ring.depth - 60, right + 100, top + 60),
                    chains=(
                        *chains_along(Side.BOTTOM, (left, right)),
                        *chains_along(Side.LEFT, (top - ring.depth, top)),
                    ),
                )

    def openings(self) -> Iterator[View]:
        tank, hole = self.tank, self.tank.given.manhole / 2
        yield from (
            opening_view(tank.given, level, own, tank.top(level), tank.slab(level))
            for level in tank.slabs
            for own in tank.holes(level)
        )
        if tank.dome and hole:
            top, reach = tank.springing + tank.dome.rise + tank.roof / 2, hole + kerb_width(tank.given.cover)
            yield View(
                Text("MANHOLE", "CHI TIẾT LỖ THĂM"),
                looking_north(-20),
                20,
                "detail",
                depth=45,
                groups=("dome", "kerb"),
                window=(-reach - 400, top - tank.roof - 200, reach + 400, top + KERB_HEIGHT + 60),
                chains=(
                    *chains_along(Side.BOTTOM, (-reach, -hole, hole, reach)),
                    *chains_along(Side.LEFT, (top, top + KERB_HEIGHT)),
                ),
            )

    def all(self) -> tuple[View, ...]:
        tank, plan, column = self.tank, self.general_plan(), self.design.column
        section, shown = self.section(plan), ("hoop",)
        lowest = self.design.wall.bands[0]
        level = replace(
            self._plan(SECTION(n=2), 3 * lowest.spacing, None, shown),
            depth=lowest.spacing - 20,
            name="2",
            marked_on=section,
        )
        foot = foot_detail(section, (-self.outer, -tank.diameter / 2), self.low, self.design.wall.upright.line)
        if ring := self._ring_faces("floor"):
            across = chains_along(Side.BOTTOM, (*(-own for own in ring), *self.faces[::2]))
            foot = replace(foot, chains=(*across, *foot.chains[1:]))
        posts = column_views(column, tank.column_places[0], [self.low, 0], 3, 25) if column else ()
        return (
            plan,
            level,
            *(own for slab in tank.slabs for own in self.mats(slab)),
            *self.rings(),
            section,
            self.developed(),
            foot,
            self.head(section),
            *self.openings(),
            *self.ring_sections(),
            *posts,
        )
