"""The views of a roof on beams."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from rcdraw.elements import groups
from rcdraw.elements.shells.bar_groups import (
    CORNER,
    DOWEL,
    EDGE_BAR,
    FACE_KEYS,
    MESH,
    SIDE_BAR,
    TIE_BAR,
    TIE_LINK,
    WALL_STARTER,
)
from rcdraw.elements.shells.ribbed.beam_forces import column_places
from rcdraw.elements.shells.ribbed.beams import Beam
from rcdraw.elements.shells.ribbed.forms import Line
from rcdraw.elements.shells.ribbed.frame_bars import TIE_LINK_PITCH, FrameBars, starter_rows
from rcdraw.elements.shells.ribbed.hanger_views import HangerViews
from rcdraw.elements.shells.ribbed.hangers import Hangers
from rcdraw.elements.shells.ribbed.joint_views import JointViews
from rcdraw.elements.shells.ribbed.ties import TIE_LABEL
from rcdraw.elements.views import coarsest
from rcdraw.model.bars import select
from rcdraw.model.diagrams import polyline
from rcdraw.model.geometry import Array, Point, X, Y, Z, array, frame, inverse, transformed, unit
from rcdraw.model.text import Elevation, Text, joined
from rcdraw.model.views import (
    SECTION,
    Chain,
    Remark,
    Side,
    View,
    chains_along,
    looking_down,
    looking_east,
    looking_north,
)

_BEAM_GROUPS = groups.BEAM, groups.LINK, DOWEL, WALL_STARTER, SIDE_BAR
_PLANS = Text("SHELL, BOTTOM BARS", "THÉP VỎ, LỚP DƯỚI"), Text("SHELL, TOP BARS", "THÉP VỎ, LỚP TRÊN")


def _figure(at: Array, level: float) -> tuple[Point, str]:
    return (float(at[0]), float(at[1])), f"{round(level):.0f}".replace("-", "−")


class Views(JointViews):
    def __init__(self, bars: FrameBars, hangers: Hangers | None) -> None:
        super().__init__(bars)
        self.hangers = hangers
        self.halves = array((self.roof.given.length, self.roof.given.width)) / 2
        self.scale = coarsest(2 * float(self.halves.max()), (50, 75, 100, 150, 200, 250), 250)

    def _chains(self, insets: Sequence[float]) -> tuple[Chain, ...]:
        """With distances from the edges of the panels."""
        found = []
        for axis, side in enumerate((Side.BOTTOM, Side.LEFT)):
            stops = [
                own.centre[axis] + way * (own.halves[axis] - inset)
                for own in self.roof.form.panels
                for way in (-1, 1)
                for inset in (0, *insets)
            ]
            found += chains_along(side, stops, (-self.halves[axis], self.halves[axis]))
        return tuple(found)

    def _ties_in_plan(self) -> tuple[tuple[Point, ...], ...]:
        """Each by its two ends, which keep clear of the levels."""
        lines = [own for lines in self.roof.form.ties.values() for own in lines]
        ends = [own.at(own.length * array(shares)) for own in lines for shares in ((0.02, 0.075), (0.925, 0.98))]
        return tuple(map(polyline, ends))

    def _with_hangers(self, view: View, line: Line, origin: float = 0.0) -> View:
        """Marks and locates those that are cast in along a line. The view measures from `origin` along it."""
        if not self.hangers or not (rods := self.hangers.rods_along(line)):
            return view
        lows = [max(rod.low, rod.soffit - 600) if self.hangers.beams else rod.low for rod in rods]
        guides = tuple(
            ((rod.at - origin, low), (rod.at - origin, rod.high)) for rod, low in zip(rods, lows, strict=True)
        )
        words = Text("Hangers M{size}, cast in", "Thanh treo M{size}, đặt sẵn")(size=self.hangers.size)
        stations = [round(own) - round(origin) for own in (0, *(rod.at for rod in rods))] + [
            round(line.length - origin)
        ]
        return replace(
            view,
            guides=(*view.guides, *guides),
            remarks=(*view.remarks, Remark(words, guides[len(guides) // 2])),
            chains=(*chains_along(Side.BOTTOM, stations), *view.chains),
        )

    def formwork(self) -> View:
        roof, labels, crosses = self.roof, [], list[tuple[Point, ...]]()
        lines = [np.linspace(-own, own, 11) for own in self.halves]
        paper = min(self.scale, float(self.halves.min()) / 5 / 16)  # a millimetre of it, about
        for point in array(list(product(*(own[1:-1] for own in lines)))):
            if len(roof.form.panels) == 1 or np.abs(point).min() > 1:
                panel = roof.form.panel_at(point)
                low, high = float(roof.soffit(panel)(*point)), float(roof.top(panel)(*point))
                crosses += [polyline(point + np.outer((-1, 1), own) * paper) for own in np.eye(2)]
                labels += [
                    _figure(point + array((0, 3.6)) * paper, low),
                    ((point[0], point[1] - 3.6 * paper), f"({high - low:.0f})"),
                ]
        remarks = [
            Remark(
                f"{own.name} {roof.beam.width:.0f}×{roof.beam.depth:.0f}",
                polyline(own.lines[0].at(own.lines[0].length * array((0.12, 0.88)))),
                True,
            )
            for own in self.design.beams.values()
        ]
        firsts = {own.kind: own for own in reversed(self.design.joints.values())}.values()
        remarks += [
            Remark(self._joint_name(own), polyline(own.point + array([(0, 0), (5, 5)])), True) for own in firsts
        ]
        ties = self._ties_in_plan()
        remarks += [Remark(Text("Tie, below", "Thanh căng, phía dưới"), own) for own in ties[:1]]
        chains = (
            *chains_along(Side.BOTTOM, lines[0].round(), lines[0][[0, -1]]),
            *chains_along(Side.LEFT, lines[1].round(), lines[1][[0, -1]]),
        )
        title = Text(
            "FORMWORK: SOFFIT IN MM ABOVE {datum} (UPRIGHT THICKNESS)",
            "VÁN KHUÔN: ĐÁY VỎ CAO HƠN {datum}, MM (CHIỀU DÀY THEO PHƯƠNG ĐỨNG)",
        )(datum=Elevation(0))
        return View(
            title,
            looking_down(0),
            self.scale,
            "plan",
            groups=(),
            labels=tuple(labels),
            remarks=tuple(remarks),
            chains=chains,
            profile=(*self.outline, *crosses),
            guides=ties,
        )

    def plans(self) -> Iterator[View]:
        steel = self.design.steel
        for side, name in enumerate(FACE_KEYS):
            chains = self._chains([steel.band_length] * bool(steel.extras[side]))
            shown_groups = (MESH.part(name).key, EDGE_BAR.part(name).key)
            yield View(
                _PLANS[side],
                looking_down(0),
                self.scale,
                "plan",
                groups=shown_groups,
                chains=chains,
                profile=self.outline,
            )
        if steel.corners:
            (x, y), reach = self.halves.tolist(), steel.corners[-1].reach + 600
            stops = array([0, self.design.corner_start, *(own.reach for own in steel.corners)])
            chains = (*chains_along(Side.TOP, x - stops), *chains_along(Side.RIGHT, y - stops))
            window = (x - reach, y - reach, x + 900, y + 900)
            title = Text(
                "DIAGONALS AT EACH CORNER, ON THE BOTTOM MESH", "THÉP CHÉO TẠI MỖI GÓC, ĐẶT TRÊN LỚP THÉP DƯỚI"
            )
            yield View(
                title,
                looking_down(0),
                coarsest(reach, (25, 50, 75, 100, 150), 130),
                "corner",
                groups=(CORNER.key,),
                window=window,
                chains=chains,
                profile=self._outline_in(window),
            )

    def sections(self, plan: View) -> Iterator[View]:
        roof, (a, b) = self.roof, self.halves.tolist()
        y, diagonal = b / 2 * (len(roof.form.panels) > 1) + 1, unit((a, b, 0))
        for title, place, name, half in (
            (SECTION(n=1), looking_north(y), "1", a),
            (
                Text("SECTION ON THE DIAGONAL", "MẶT CẮT THEO ĐƯỜNG CHÉO"),
                frame(Y * 0.5, diagonal, Z),
                "",
                math.hypot(a, b),
            ),
        ):
            points = transformed(place, np.outer((-half, 0, half), X))[:, :2]
            levels = sorted({0, *(round(float(roof.form.panel_at(own).surface(*own)), -1) for own in points)})
            view = View(
                title,
                place,
                self.scale,
                "section",
                depth=1,
                groups=(),
                name=name,
                marked_on=plan if name else None,
                levels=tuple(levels[:: len(levels) - 1 or 1]),
            )
            view = replace(
                view, chains=(*chains_along(Side.BOTTOM, (-round(half), round(half))), *chains_along(Side.LEFT, levels))
            )
            yield view if name else self._with_hangers(view, Line(-self.halves, self.halves), half)

    def _likeness(self, beam: Beam) -> object:
        own = select(
            self.bars.site.sets,
            [group.part(f"{beam.key}.1").key for group in _BEAM_GROUPS],
        )
        return (
            beam.key.startswith("ridge"),
            beam.spacing,
            round(float(np.ptp(beam.lines[0].levels(np.linspace(0, beam.lines[0].length, 3))))),
            frozenset(shape.ordered.signature for bars in own for shape in bars.shapes),
        )

    def names(self, beam: Beam) -> str:
        """Of all the beams that are like it."""
        return ", ".join(own.name for own in self.design.beams.values() if self._likeness(own) == self._likeness(beam))

    def beam(self, beam: Beam) -> View:
        line = beam.lines[0]
        place = line.place @ looking_north(0)
        shown_groups = tuple(own.part(f"{beam.key}.1").key for own in _BEAM_GROUPS)
        levels, half = line.levels(np.linspace(0, line.length, 9)), self.roof.beam.depth / 2
        scale = coarsest(line.length, (25, 40, 50, 75, 100, 150), 380)
        window = (-700, float(levels.min()) - half - 1000, line.length + 700, float(levels.max()) + half + 300)
        title = Text("BEAM {name}, {width:.0f}×{depth:.0f}", "DẦM {name}, {width:.0f}×{depth:.0f}")(
            name=self.names(beam), width=self.roof.beam.width, depth=self.roof.beam.depth
        )
        columns = column_places(self.roof, line).round() if self.roof.given.system == "columns" else ()
        chains = (
            *chains_along(Side.BOTTOM, (0, *self.bars.clear(line), line.length), columns, (0, line.length)),
            *chains_along(Side.LEFT, (round(levels.min()), round(levels.max()))),
        )
        remarks: list[Remark] = []
        if self.roof.given.is_curved:
            places = np.linspace(0, line.length, 11).round()
            rises = (line.levels(places[:6]) - line.levels(0.0)).round()
            chains = (*chains_along(Side.TOP, places), *chains)
            words = Text(
                "Axis, every {step:.0f} from the support's axis: {rises}",
                "Trục dầm, mỗi {step:.0f} từ trục gối: {rises}",
            )
            axis = polyline(np.column_stack([places[1:3], line.levels(places[1:3])]))
            remarks = [Remark(words(step=places[1], rises=", ".join(f"{own:+.0f}" for own in rises[1:])), axis, True)]
        laps = Chain(Side.BOTTOM, (0, round(line.length)), shown_groups[:3:2])
        return View(
            title,
            place,
            scale,
            "beam",
            groups=shown_groups,
            outline_is_cut=True,
            window=window,
            chains=(laps, *chains),
            levels=(float(round(levels[-1])),),
            remarks=tuple(remarks),
        )

    def beam_section(self, beam: Beam) -> View:
        """Just before a link, with the edge of the shell."""
        line, roof = beam.lines[0], self.roof
        links = select(self.bars.site.sets, [groups.LINK.part(f"{beam.key}.1").key])
        places = np.concatenate(
            [[1e9], *(own.moved(inverse(line.place)).stacked[:, :, 0].mean(axis=1) for own in links)]
        )
        at = min(float(places[np.abs(places - 0.45 * line.length).argmin()]), line.length) - 20
        place, (half, up) = (
            line.place @ frame(Z * float(line.levels(at))) @ looking_east(at),
            (roof.beam.width / 2, roof.beam.depth / 2),
        )
        shell = [(700 if (np.abs(line.at(at, way * 1000)) < self.halves).all() else 60) + half for way in (1, -1)]
        shown_groups = (
            *(own.part(f"{beam.key}.1").key for own in (groups.BEAM, groups.LINK, WALL_STARTER, SIDE_BAR)),
            MESH.key,
            EDGE_BAR.key,
        )
        outside, has_starters = (
            Side.LEFT if shell[0] < shell[1] else Side.RIGHT,
            bool(select(self.bars.site.sets, shown_groups[2:3])),
        )
        chains = (
            *chains_along(Side.BOTTOM, (-half, *(-starter_rows(roof)).round(), half) * has_starters, (-half, half)),
            *[Chain(outside, (-up,), shown_groups[2:3])] * has_starters,
            *chains_along(outside, (-up, 0, up)),
        )
        title = Text("{name}, SECTION", "MẶT CẮT {name}")(name=self.names(beam))
        return View(
            title,
            place,
            15,
            "cut",
            depth=beam.spacing - 10,
            gradient=float(line.levels(at + beam.spacing) - line.levels(at)) / beam.spacing,
            keeps_within=True,
            groups=shown_groups,
            window=(-shell[0], -up - 250, shell[1], up + 250),
            chains=chains,
        )

    def _couplers(self, group: str, line: Line, soffit: float) -> list[Remark]:
        """At the first place where a tie's bars meet."""
        bars = [own.moved(inverse(line.place)) for own in select(self.bars.site.sets, [group])]
        at = min(float(own.stacked[..., 0].max()) for own in bars)
        words = Text("Couplers", "Ống nối ren")
        if self.design.is_tightened:
            words = Text("Couplers or turnbuckles", "Ống nối ren hoặc tăng đơ")
        return [Remark(words, ((at, soffit + 40), (at + 40, soffit + 40)))] * (at < line.length)

    def ties(self, hangers: Hangers) -> Iterator[View]:
        tie, size, roof = hangers.tie, hangers.tie.section, self.roof
        ties = list(roof.form.ties.items())[: 1 if roof.given.length == roof.given.width else 2]
        for key, (line, *_) in ties:
            own, level = (TIE_BAR.part(f"{key}.1").key, TIE_LINK.part(f"{key}.1").key), tie.level(line)
            rods, top = hangers.rods(line), level + size.depth / 2
            words = Text("Hanger M{size}×{length:.0f}", "Thanh treo M{size}×{length:.0f}")
            remarks = tuple(
                Remark(words(size=hangers.size, length=rod.length), ((rod.at, top + 30), (rod.at, top + 250)))
                for rod in rods
            )
            title = joined(
                [TIE_LABEL.upper(), key.upper() * (len(ties) > 1), f"{size.width:.0f}×{size.depth:.0f}"], " "
            )
            scale, chains = (
                coarsest(line.length, (25, 40, 50, 75, 100, 150), 380),
                chains_along(Side.BOTTOM, map(round, (0, *(rod.at for rod in rods), line.length))),
            )
            yield View(
                title,
                line.place @ looking_north(0),
                scale,
                "tie",
                groups=own,
                outline_is_cut=True,
                window=(-700, -900, line.length + 700, 800),
                guides=tuple(((rod.at, rod.low), (rod.at, rod.high)) for rod in rods),
                remarks=(*remarks, *self._couplers(own[0], line, level - size.depth / 2)),
                levels=(level,),
                chains=(Chain(Side.BOTTOM, (0, round(line.length)), own[:1]), *chains),
            )
        half, up = size.width / 2, size.depth / 2
        across, heights = tie.places.T
        chains = [
            *chains_along(Side.BOTTOM, (-half, *np.floor(across + half + 0.5) - half, half), (-half, half)),
            *chains_along(Side.LEFT, level + array((-up, *heights, up)), (level - up, level + up)),
        ]
        place = line.place @ looking_east(line.length / 3 + 90)
        yield View(
            Text("TIE, SECTION", "MẶT CẮT THANH CĂNG"),
            place,
            10,
            "tie cut",
            depth=TIE_LINK_PITCH + 70,
            groups=own,
            window=(-half - 30, level - up - 30, half + 30, level + up + 30),
            chains=tuple(chains),
        )

    def all(self) -> tuple[View, ...]:
        plan, beams = (
            self.formwork(),
            [own for own in self.design.beams.values() if self.names(own).startswith(own.name)],
        )
        ties = [*self.ties(self.hangers), *HangerViews(self.hangers, self.bars.site.sets).all()] if self.hangers else []
        return (
            plan,
            *self.sections(plan),
            *self.plans(),
            *(self._with_hangers(self.beam(own), own.lines[0]) for own in beams),
            *ties,
            *map(self.beam_section, beams),
            *self.joints(),
        )
