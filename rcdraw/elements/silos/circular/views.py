"""The views of a circular silo."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from rcdraw.detailing.mats import spread
from rcdraw.elements.silos.circular.shaft import Shaft
from rcdraw.elements.silos.circular.silo import JUNCTION, OPENING_BEARING
from rcdraw.elements.silos.circular.sizing import Design
from rcdraw.elements.silos.outlet import COLLAR, LAYERS
from rcdraw.elements.silos.slabs import FILLING_HOLE
from rcdraw.elements.views import GENERAL_PLAN, PLANS, circle, coarsest, column_views, detail
from rcdraw.model.diagrams import box_trace
from rcdraw.model.geometry import Point, frame, turned
from rcdraw.model.text import Elevation, Text, Words
from rcdraw.model.units import shown
from rcdraw.model.views import SECTION, Axis, Remark, Side, View, chains_along, looking_down, looking_north

_SECTION_GROUPS = ("hoop", "vertical", "skirt", "hopper", "outlet", "beam", "link", "floor", "roof", "dowel")


class Views:
    def __init__(self, design: Design) -> None:
        self.design, self.silo, self.wall, self.height = design, design.silo, design.shafts[0], design.silo.given.height
        self.outer, self.top = self.silo.faces[1] + self.silo.ledge, self.height + self.silo.roof
        self.scale = coarsest(2 * self.outer, (50, 75, 100, 150, 200, 250), 105)
        self.tall = coarsest(self.top - self.silo.foot, (40, 50, 75, 100, 150, 200, 250), 440)
        self.zones = [self.silo.base, *(own.levels[1] for own in self.wall.bands[:-1]), self.height]
        self.window = (-self.outer - 10, -self.outer - 10, self.outer + 10, self.outer + 10)

    def _plan(
        self, title: Words, z: float, shown: tuple[str, ...], radius: float, guides: Sequence[float] = ()
    ) -> View:
        chains = tuple(chains_along(Side.BOTTOM, (-radius, radius)))
        return View(
            title,
            looking_down(z),
            self.scale,
            "plan",
            groups=shown,
            chains=chains,
            guides=tuple(map(circle, guides)),
            window=self.window,
            outline_is_cut=True,
        )

    def general_plan(self) -> View:
        silo, remarks = self.silo, []
        if silo.columns:
            words = Text(
                "{n} columns {side:.0f}×{side:.0f}, {angle:.4g}° apart on R{radius:.0f}",
                "{n} cột {side:.0f}×{side:.0f}, cách đều {angle:.4g}° trên R{radius:.0f}",
            )
            x, y = silo.column_places[0][:2, 3].tolist()
            remarks.append(
                Remark(
                    words(n=silo.columns, side=silo.column, angle=360 / silo.columns, radius=silo.radius),
                    ((x, y), (x + 5, y + 5)),
                    True,
                )
            )
        if silo.opening:
            x, y = (silo.faces[1] * own(OPENING_BEARING) for own in (math.cos, math.sin))
            remarks.append(Remark(Text("Opening, at 225°", "Lỗ cửa, tại 225°"), ((x, y), (x + 5, y - 5))))
        centres = [[n * silo.pitch for n in range(count)] for count in silo.given.cells]
        chains = [
            own
            for side, row in zip((Side.BOTTOM, Side.LEFT), centres, strict=True)
            for own in chains_along(side, [-self.outer, *row, row[-1] + self.outer])
        ]
        scale = coarsest(max(map(max, centres)) + 2 * self.outer, (self.scale, 150, 200, 400), 200)
        return View(
            GENERAL_PLAN,
            looking_down(0),
            scale,
            "plan" if scale == self.scale else "group",
            groups=(),
            chains=tuple(chains),
            remarks=tuple(remarks),
        )

    def zone_plans(self) -> Iterator[View]:
        for number, band in enumerate(self.wall.bands, 1):
            title = Text("HOOPS, ZONE {n}: {low} TO {high}", "THÉP VÒNG, VÙNG {n}: {low} ĐẾN {high}")
            level = float(spread(*band.levels, band.spacing)[-1]) + band.size + 5
            plan = self._plan(
                title(n=number, low=Elevation(self.zones[number - 1]), high=Elevation(self.zones[number])),
                level,
                (f"hoop.inner.{number}", f"hoop.outer.{number}"),
                self.silo.faces[1],
            )
            yield replace(plan, depth=band.size + 20)

    def other_plans(self) -> Iterator[View]:
        silo = self.silo
        for slab, side in product(self.design.slabs, ("bottom", "top")):
            shown = (
                f"{slab.level}.{side}",
                f"trimmer.{slab.level}.{side}",
                *[f"chair.{slab.level}"] * (side == "top"),
                *["dowel"] * (side == "bottom" and slab.level == "roof"),
            )
            plan, half = (
                self._plan(PLANS[slab.level, side], slab.top - 20, shown, silo.faces[1]),
                (FILLING_HOLE if slab.level == "roof" else silo.given.hopper.outlet) / 2,
            )
            yield replace(plan, chains=tuple(chains_along(Side.BOTTOM, (-silo.faces[1], -half, half, silo.faces[1]))))
        for layer in LAYERS if silo.cone else ():
            shown = (f"hopper.level.{layer}", f"hopper.sloping.{layer}", *["spacer.hopper"] * (layer == "outer"))
            title = (
                Text("HOPPER, INNER FACE", "THÉP PHỄU, MẶT TRONG")
                if layer == "inner"
                else Text("HOPPER, OUTER FACE", "THÉP PHỄU, MẶT NGOÀI")
            )
            plan = self._plan(title, silo.base - 10, shown, self.outer, [silo.given.hopper.outlet / 2])
            yield replace(
                plan,
                by_radius=("hopper",),
                family="hopper",
                scale=coarsest(2 * self.outer, (40, 50, 75, 100, 150), 150),
            )
        if silo.ring:
            yield self._plan(
                Text("RING BEAM", "THÉP DẦM VÒNG"), silo.base - 10, ("beam.ring.top", "link.ring"), self.outer
            )

    def section(self, plan: View) -> View:
        silo = self.silo
        heights = [silo.foot, *([-silo.cone.depth - COLLAR] if silo.cone else []), silo.soffit, *self.zones, self.top]
        chains = (
            *chains_along(Side.BOTTOM, [way * own for own in silo.faces for way in (-1, 1)]),
            *chains_along(Side.LEFT, map(round, heights)),
        )
        return View(
            SECTION(n=1),
            looking_north(-45),
            self.tall,
            "section",
            depth=self.wall.upright.line.spacing,
            groups=("hoop", "vertical", "skirt"),
            owned=tuple(  # the pieces beside an opening are counted in full, not by their dots
                f"hoop.{layer}.{number}.cut" for layer in LAYERS for number in range(1, len(self.wall.bands) + 1)
            ),
            name="1",
            marked_on=plan,
            axes=(Axis("O", 0),),
            window=(-self.outer - 10, silo.foot - 300, self.outer + 10, self.top + 10),
            levels=(silo.foot, *[0.0] * bool(silo.foot), self.top),
            chains=chains,
        )

    def developed(self, shaft: Shaft) -> View:
        silo, length, prefix = self.silo, math.tau * self.silo.faces[1], shaft.prefix
        (low, high), stops = shaft.levels, list(shaft.levels) if prefix else self.zones
        guides = [((0.0, z), (length, z)) for z in stops]
        title = (
            Text("SUPPORTING WALL, DEVELOPED", "KHAI TRIỂN TƯỜNG ĐỠ")
            if prefix
            else Text("WALL, OUTER FACE DEVELOPED", "KHAI TRIỂN MẶT NGOÀI THÀNH")
        )
        return View(
            title,
            frame(),
            max(self.tall, coarsest(length, (50, 75, 100, 150, 200, 250), 400)),
            "developed",
            groups=tuple(prefix + own for own in ("vertical", "hoop.outer", "spacer.wall")),
            window=(
                0,
                shaft.upright.line.loops[0].back - 50,
                length,
                max(stops[-1], shaft.upright.line.loops[1].back + 50),
            ),
            unrolled=silo.faces[1],
            guides=(*guides, *([] if prefix else self._opening_outline())),
            chains=(
                *chains_along(Side.BOTTOM, (0, length)),
                *chains_along(Side.LEFT, map(round, stops if not prefix else (low, high))),
                *chains_along(
                    Side.RIGHT,
                    (
                        round(z)
                        for own in shaft.upright.line.lifts(silo.code, silo.given.lift)
                        for z in own.extent
                        if own.faces
                    ),
                ),
            ),
        )

    def _opening_outline(self) -> list[tuple[Point, ...]]:
        if not self.silo.opening:
            return []
        middle, (left, low, right, high) = OPENING_BEARING * self.silo.faces[1], self.silo.opening
        return [box_trace(middle + left, low, middle + right, high).points]

    def opening(self) -> Iterator[View]:
        for (left, low), _, (right, high), *_ in self._opening_outline():
            window, base = (left - 1300, self.silo.base, right + 1300, high + 1100), self.silo.base
            chains = (*chains_along(Side.BOTTOM, (left, right)), *chains_along(Side.LEFT, (base, low, high)))
            yield View(
                Text("OPENING: ADDED BARS", "THÉP GIA CƯỜNG LỖ CỬA"),
                frame(),
                40,
                "opening",
                groups=("opening",),
                window=window,
                unrolled=self.silo.faces[1],
                guides=tuple(self._opening_outline()),
                chains=chains,
            )
            cut = turned(OPENING_BEARING + math.pi / 2) @ looking_down((low + high) / 2)
            yield View(
                Text("OPENING, IN PLAN", "MẶT CẮT NGANG LỖ CỬA"),
                cut,
                20,
                "detail",
                depth=210,
                groups=("opening", "hoop", "vertical"),
                window=(
                    (left - right) / 2 - 700,
                    -self.silo.faces[1] - 20,
                    (right - left) / 2 + 700,
                    600 - self.silo.inner,
                ),
                chains=tuple(chains_along(Side.BOTTOM, ((left - right) / 2, (right - left) / 2))),
            )

    def details(self, section: View) -> Iterator[View]:
        silo, (inner, outer), line = self.silo, self.silo.faces, self.wall.upright.line
        window = (
            -self.outer - 20,
            min(silo.soffit, line.loops[0].back) - 350,
            700 - inner + silo.ledge,
            line.loops[0].tip + 150,
        )
        heights = [silo.soffit, *[0.0] * (silo.base > 150), silo.base, round(line.loops[0].tip)]
        ring = (-self.outer, silo.ledge - inner)
        view = detail(
            "A",
            section,
            window,
            _SECTION_GROUPS,
            (*ring, -outer, -inner),
            [*heights, round(silo.base + 1.5 * silo.ledge)],
        )
        yield replace(view, chains=(*view.chains, *chains_along(Side.BOTTOM, ring * bool(silo.ring))))
        head = detail(
            "B",
            section,
            (-outer - 20, line.loops[1].tip - 150, 600 - inner, self.top + 10),
            _SECTION_GROUPS,
            (-outer, -inner),
            (self.height, self.top),
        )
        yield replace(head, nearest=("dowel",))
        if cone := silo.cone:
            edge, low = inner - cone.run, -cone.depth - COLLAR
            window = (-edge - cone.collar - 450, low - 20, edge + cone.collar + 450, low + 750)
            view = detail(
                "C",
                section,
                window,
                _SECTION_GROUPS,
                [way * own for own in (edge, edge + cone.collar) for way in (-1, 1)],
                (low, -cone.depth),
            )
            outside = [
                (out + inner, level)
                for out, level in (cone.at(cone.length - own, cone.thickness) for own in (350, 450))
            ]
            words = Text("{thickness:.0f} thick, at {slope}", "Dày {thickness:.0f}, dốc {slope}")(
                thickness=cone.thickness, slope=shown(cone.slope, "deg", 3)
            )
            yield replace(view, remarks=(Remark(words, tuple(outside)),))
        for place in silo.junctions[:1]:
            half = silo.pitch / 2 - silo.inner + 20
            yield View(
                Text("JUNCTION OF TWO CELLS", "CHI TIẾT NỐI HAI NGĂN"),
                place @ looking_down(silo.base + 1100),
                20,
                "detail",
                depth=450,
                groups=("coupling", "post"),
                window=(-half - 100, -600, half + 100, 600),
                chains=tuple(chains_along(Side.LEFT, (-JUNCTION / 2, JUNCTION / 2))),
            )

    def all(self) -> tuple[View, ...]:
        silo, plan, column = self.silo, self.general_plan(), self.design.column
        section = self.section(plan)
        posts = column_views(column, silo.column_places[0], [silo.soffit, silo.base], 2, 50) if column else ()
        return (
            section,
            *map(self.developed, self.design.shafts),
            plan,
            *self.zone_plans(),
            *self.other_plans(),
            *self.details(section),
            *self.opening(),
            *posts,
        )
