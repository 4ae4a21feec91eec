"""The views of a silo or a bunker with flat walls."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import product

import numpy as np

from rcdraw.elements.groups import COLUMN, COLUMN_TIE
from rcdraw.elements.silos.bar_groups import LEVEL, POST, POST_TIE, SLOPING
from rcdraw.elements.silos.outlet import COLLAR, LAYERS
from rcdraw.elements.silos.slabs import FILLING_HOLE
from rcdraw.elements.silos.walled.bin import HopperFace
from rcdraw.elements.silos.walled.pyramid_bars import face_group
from rcdraw.elements.silos.walled.sizing import Design
from rcdraw.elements.silos.walled.walls import wall_name
from rcdraw.elements.views import GENERAL_PLAN, PLANS, coarsest, column_views, detail
from rcdraw.model.bars import BarSet, keys_of, select
from rcdraw.model.diagrams import box_trace, polyline
from rcdraw.model.geometry import Array, Z, array, frame, transformed
from rcdraw.model.text import Elevation, Text, joined
from rcdraw.model.units import shown
from rcdraw.model.views import SECTION, Chain, Remark, Side, View, chains_along, looking_down, looking_east

_IN_SECTION = ("horizontal", "vertical", "hopper", "outlet", "floor", "roof", "dowel")


def _face_keys(cell: int, face: HopperFace, layer: str) -> tuple[str, ...]:
    return tuple(face_group(own, cell, face.side, layer).key for own in (LEVEL, SLOPING))


class Views:
    def __init__(self, design: Design, sets: Sequence[BarSet]) -> None:
        self.design, self.bin, self.plan, self.sets, self.seen = (
            design,
            design.bin,
            design.bin.plan,
            sets,
            set[object](),
        )
        self.height, self.top = self.bin.given.height, self.bin.given.height + self.bin.roof
        left, low, right, high = self.plan.outside.bounds
        self.scale = coarsest(max(right - left, high - low), (40, 50, 75, 100, 150), 140)
        self.tall = coarsest(
            max(self.top - self.bin.foot, right - left), (40, 50, 75, 100, 150, 200), 330 if self.height > 8000 else 200
        )
        self.stops = [self.bin.soffit, self.bin.junction, 0, *(own.levels[1] for own in design.bands[:-1]), self.height]

    def _marks(self, keys: Sequence[str]) -> frozenset[object]:
        return frozenset(frozenset(shape.signature for shape in own.shapes) for own in select(self.sets, keys))

    def _is_new(self, keys: Sequence[str]) -> bool:
        """Whether some bars have a mark that no view has shown yet."""
        is_new = not self._marks(keys) <= self.seen
        self.seen |= self._marks(keys)
        return is_new

    def _chains(self) -> tuple[Chain, ...]:
        rows = [(self.plan.junctions[:, axis], self.plan.outside.bounds[axis::2]) for axis in (0, 1)]
        return tuple(
            own
            for side, pair in zip((Side.BOTTOM, Side.LEFT), rows, strict=True)
            for own in chains_along(side, *(map(round, row) for row in pair))
        )

    def _hole_chains(self, side: float) -> Iterator[Chain]:
        """Of a square opening in the middle of each cell."""
        for axis, edge in enumerate((Side.BOTTOM, Side.LEFT)):
            jambs = (own[axis] + way * side / 2 for own in self.plan.centres for way in (-1, 1))
            yield from chains_along(edge, map(round, (*self.plan.outside.bounds[axis::2], *jambs)))

    def general_plan(self) -> View:
        bin_, (x, y) = self.bin, self.plan.junctions[2].tolist()
        remarks = [
            Remark(
                Text("Columns {side:.0f}×{side:.0f}", "Cột {side:.0f}×{side:.0f}")(side=bin_.column),
                ((x, y), (x + 5, y + 5)),
                True,
            )
        ]
        for face in bin_.faces if self.design.pyramid else ():
            x, y = transformed(face.placement, np.append(face.outline.mean(axis=0), 0))[:2].tolist()
            remarks.append(
                Remark(
                    Text("P{n}: {slope}, {thickness:.0f} thick", "P{n}: {slope}, dày {thickness:.0f}")(
                        n=face.side + 1, slope=shown(face.slope, "deg", 3), thickness=bin_.bottom
                    ),
                    ((x, y), (x + 5, y)),
                    True,
                )
            )
        for number, (x, y) in enumerate(self.plan.centres * (len(self.plan.centres) > 1), 1):
            remarks.append(Remark(Text("Cell {n}", "Ngăn {n}")(n=number), ((x, y), (x + 5, y + 5)), True))
        outlet = [
            chain
            for axis, side in enumerate((Side.BOTTOM, Side.LEFT))
            for chain in chains_along(
                side, [own(ring[:, axis]) for ring in (self.plan.outline, bin_.outlet) for own in (min, max)]
            )
        ]
        return View(
            GENERAL_PLAN,
            looking_down(0),
            self.scale,
            "plan",
            groups=(),
            chains=(*outlet, *self._chains()),
            remarks=tuple(remarks),
        )

    def section(self, plan: View) -> View:
        """Across the wall along X of the first cell, through its outlet."""
        bin_, middle = self.bin, self.bin.given.offset[0]
        heights = [bin_.foot, *[-bin_.depth - COLLAR] * bool(bin_.faces), *self.stops[:1], *self.stops[2:], self.top]
        faces = {
            round(-own[1, 3] - way * own[1, 1] * bin_.wall)
            for own in map(self.plan.inner_face, self.plan.walls)
            if abs(own[1, 1]) > 0.999 and abs(own[0, 3]) < 1
            for way in (0, 1)
        }
        rows = {round(-own) for own in self.plan.junctions[:, 1]}
        posts = tuple(
            box_trace(own - bin_.column / 2, bin_.foot, own + bin_.column / 2, bin_.soffit).points
            for own in sorted(rows)
        )
        chains = (*chains_along(Side.BOTTOM, faces), *chains_along(Side.LEFT, map(round, heights)))
        return View(
            SECTION(n=1),
            looking_east(middle - 110),
            self.tall,
            "tall",
            depth=self.design.uprights[0].line.spacing + 20,
            groups=("horizontal", "vertical") if self.tall > 50 else _IN_SECTION,
            name="1",
            marked_on=plan,
            levels=(bin_.foot, 0.0, self.top),
            chains=chains,
            guides=posts,
        )

    def _vertical_ends(self, kind: int) -> list[float]:
        """From the soffit, so that each lap has its dimension."""
        bin_, line = self.bin, self.design.uprights[kind].line
        ends = [z for own in line.lifts(bin_.code, bin_.given.lift) if own.faces for z in own.extent]
        return [bin_.soffit, *ends, *(own.tip for own in line.loops), self.height]

    def walls(self) -> Iterator[View]:
        bin_ = self.bin
        for wall in self.plan.walls:
            shown = (f"vertical.{wall.number}", f"horizontal.{wall.number}", f"spacer.wall.{wall.number}")
            if self._is_new(shown):
                face, half, clear = self.plan.inner_face(wall), self.plan.span(wall.side) / 2, bin_.clear(wall.side)
                name = joined([wall_name(bin_, self.plan.kind(wall))])
                yield View(
                    name.upper(),
                    frame(face[:3, 3] + face[:3, 1] * bin_.wall / 2, face[:3, 0], Z),
                    self.tall,
                    "tall",
                    groups=shown,
                    outline_is_cut=True,
                    window=(-half - bin_.column * 0.75, bin_.soffit - 400, half + bin_.column * 0.75, self.top + 10),
                    guides=tuple(((x, bin_.soffit), (x, self.height)) for x in (-clear, clear)),
                    chains=(
                        *chains_along(Side.BOTTOM, (-half, half)),
                        *chains_along(Side.LEFT, map(round, self.stops)),
                        *chains_along(Side.RIGHT, map(round, self._vertical_ends(self.plan.kind(wall)))),
                    ),
                )

    def _above_tie(self, level: float) -> float:
        """A tie is not quite level, and a cut through one would show only a part of it."""
        ties = (own.stacked[:, :, 2] for own in select(self.sets, keys_of(POST_TIE, COLUMN_TIE)))
        near = [top + 20 for own in ties for top in own.max(axis=1).tolist() if abs(top - level) < 40]
        return max([level, *near])

    def level_cut(self, section: View) -> Iterator[View]:
        """Through the lowest band, and enlarged at the junction of most walls."""
        bin_, spacing = self.bin, self.design.bands[0].lines[0].line.spacing
        cut = View(
            SECTION(n=2),
            looking_down(self._above_tie(min(3000, self.height / 2))),
            self.scale,
            "plan",
            depth=max(spacing, 300) + 20,
            groups=("horizontal",),
            name="2",
            marked_on=section,
            chains=self._chains(),
        )
        corner = max(range(len(self.plan.junctions)), key=lambda n: sum(n in own.ends for own in self.plan.walls))
        (x, y), reach = self.plan.junctions[corner].tolist(), bin_.column / 2 + 550
        yield cut
        yield detail(
            "D", cut, (x - reach, y - reach, x + reach, y + reach), ("horizontal", "vertical", "post", "column"), (), ()
        )

    def faces(self) -> Iterator[View]:
        """In their true shape, from outside."""
        bin_ = self.bin
        alike: dict[tuple[str, object, object], list[tuple[int, HopperFace]]] = {}
        for layer, cell, face in product(LAYERS, range(len(self.plan.centres)), bin_.faces):
            alike.setdefault((layer, face.key, self._marks(_face_keys(cell, face, layer))), []).append((cell, face))
        for (layer, *_), faces in sorted(alike.items(), key=lambda own: own[1][0][1].side):
            (cell, face), sides = faces[0], sorted({own.side + 1 for _, own in faces})
            names, is_everywhere = (
                ", ".join(f"P{own}" for own in sides),
                len(faces) == len(sides) * len(self.plan.centres),
            )
            names = names if is_everywhere else ", ".join(f"{n + 1}/P{own.side + 1}" for n, own in faces)
            title = (
                Text("FACE {names}, INNER BARS", "MẶT PHỄU {names}, LỚP TRONG")
                if layer == "inner"
                else Text("FACE {names}, OUTER BARS", "MẶT PHỄU {names}, LỚP NGOÀI")
            )
            (left, low), (right, _) = face.outline.min(axis=0), face.outline.max(axis=0)
            place = frame((*self.plan.centres[cell], 0)) @ face.placement @ frame(Z * bin_.bottom / 2)
            chains = (
                *chains_along(Side.BOTTOM, map(round, face.outline[:, 0])),
                *chains_along(Side.LEFT, (round(low), 0)),
            )
            yield View(
                title(names=names),
                place,
                self.scale,
                "face",
                groups=_face_keys(cell, face, layer),
                outline_is_cut=True,
                window=(left - 250, low - 350, right + 250, 1100),
                guides=(polyline(face.outline[[0, 1, 2, 3, 0]]),),
                chains=chains,
            )

    def plans(self) -> Iterator[View]:
        bin_ = self.bin
        if bin_.faces:
            yield View(
                Text("HOPPER: VALLEY BARS AND OUTLET", "PHỄU: THÉP SƯỜN GÓC VÀ MIỆNG THÁO"),
                looking_down(0),
                self.scale,
                "plan",
                groups=("valley", "outlet", "spacer.hopper"),
                chains=self._chains(),
            )
        for slab, side in product(self.design.slabs, ("bottom", "top")):
            shown = (
                f"{slab.level}.{side}",
                f"trimmer.{slab.level}.{side}",
                *[f"chair.{slab.level}"] * (side == "top"),
                *["dowel"] * (side == "bottom" and slab.level == "roof"),
            )
            yield View(
                PLANS[slab.level, side],
                looking_down(slab.top - 20),
                self.scale,
                "plan",
                groups=shown,
                chains=(
                    *self._hole_chains(FILLING_HOLE if slab.level == "roof" else bin_.given.hopper.outlet),
                    *self._chains(),
                ),
                outline_is_cut=True,
            )

    def details(self, section: View) -> Iterator[View]:
        bin_, line = self.bin, self.design.uprights[0].line
        inner = -float(self.plan.outline[0, 1])
        outer = inner + bin_.wall
        yield detail(
            "A",
            section,
            (inner - 800, min(bin_.soffit, -900) - 20, outer + 20, line.loops[0].tip + 150),
            _IN_SECTION,
            (inner, outer),
            map(round, [*self.stops[:3], line.loops[0].tip]),
        )
        head = detail(
            "B",
            section,
            (inner - 500, max(line.loops[1].tip - 150, 0), outer + 20, self.top + 10),
            _IN_SECTION,
            (inner, outer),
            (self.height, self.top),
        )
        yield replace(head, nearest=("dowel",))
        if bin_.faces:
            collar, low, (left, right) = (
                bin_.faces[0].profile.collar,
                -bin_.depth - COLLAR,
                sorted(-own(bin_.outlet[:, 1]) for own in (min, max)),
            )
            yield detail(
                "C",
                section,
                (left - collar - 400, low - 20, right + collar + 400, low + 700),
                _IN_SECTION,
                (left - collar, left, right, right + collar),
                (low, -bin_.depth),
            )
            yield self._valley(-bin_.depth / 2)

    def _at_cut(self, level: float, rise: float, points: Array) -> Array:
        """A bar as it lies at a level cut, since below it the faces slope out of the outline.

        A level bar within `rise` below the cut slides up the valleys; a sloping one leaves only its dot.
        """
        heights = points[:, 2] - level
        if np.ptp(heights) < 1 and -rise <= heights[0] <= 0:
            ring = self.bin.ring_at(level + heights[0])
            corners = np.vstack([ring + own for own in self.plan.centres])
            nearest = np.linalg.norm(points[:, None, :2] - corners, axis=2).argmin(axis=1) % len(ring)
            return np.column_stack([points[:, :2] + (self.bin.ring_at(level) - ring)[nearest], heights])
        for index in np.flatnonzero((heights[:-1] > 0) != (heights[1:] > 0))[:1]:
            share = heights[index] / (heights[index] - heights[index + 1])
            x, y, _ = points[index] + share * (points[index + 1] - points[index])
            return array([(x, y, rise), (x, y, -rise)])
        return np.column_stack([points[:, :2], np.full(len(points), rise)])  # out of sight

    def _valley(self, level: float) -> View:
        (x, y), rise = self.bin.ring_at(level)[1].tolist(), self.design.pyramid.rise if self.design.pyramid else 0
        return View(
            Text("VALLEY, CUT AT {level}", "MẶT CẮT SƯỜN GÓC TẠI {level}")(level=Elevation(level)),
            looking_down(level),
            20,
            "detail",
            depth=rise,
            groups=("hopper", "valley"),
            flattening=partial(self._at_cut, level, rise),
            window=(x - 700, y - 500, x + 500, y + 700),
        )

    def all(self) -> tuple[View, ...]:
        bin_, plan = self.bin, self.general_plan()
        section = self.section(plan)
        cut, junction = self.level_cut(section)
        post = column_views(self.design.column, self.plan.posts[0], [bin_.soffit, 0, self.height], 3, self.tall)
        side, across = (replace(own, groups=("column", "post")) for own in post)
        foot, kinds = (self.design.column.foot,), (keys_of(COLUMN, POST), keys_of(COLUMN_TIE, POST_TIE))
        chains = (side.chains[0], *(Chain(Side.RIGHT, foot, own) for own in kinds))  # laps, then the zones of ties
        side = replace(side, family="tall", chains=chains)
        return (
            section,
            *self.walls(),
            side,
            plan,
            cut,
            *self.plans(),
            *self.faces(),
            *self.details(section),
            junction,
            replace(across, marked_on=side),
        )
