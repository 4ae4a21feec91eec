"""Designs a silo or a bunker with flat walls, and sizes what was left out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from rcdraw.detailing.slab_mats import Mat
from rcdraw.elements.columns import Column
from rcdraw.elements.members import SPACINGS, USUAL_SPACING, Member
from rcdraw.elements.silos.checks import wall_capacity
from rcdraw.elements.silos.parameters import StoreParameters
from rcdraw.elements.silos.slabs import FILLING_HOLE, Slab, Spanning, square
from rcdraw.elements.silos.supports import design_column
from rcdraw.elements.silos.walled.bin import Bin
from rcdraw.elements.silos.walled.plan import cell_outline, moved_out
from rcdraw.elements.silos.walled.pyramid import FaceForces, Pyramid, design_pyramid
from rcdraw.elements.silos.walled.walls import Band, WallForces, design_bands, design_tie, design_upright, shear_limits
from rcdraw.elements.sizes import NO_ROOM, thicker
from rcdraw.elements.wall_lines import LineDesign
from rcdraw.model.calculation import QUIET
from rcdraw.model.errors import refusal
from rcdraw.model.geometry import Array, norm
from rcdraw.model.text import Text
from rcdraw.model.units import round_up

_POST_MARGIN = 200.0


@dataclass(frozen=True, eq=False)
class Design:
    """Forces and uprights are by kind of wall."""

    bin: Bin
    forces: tuple[WallForces, ...]
    bands: tuple[Band, ...]
    tie: Band
    uprights: tuple[LineDesign, ...]
    pyramid: Pyramid | None
    slabs: tuple[Slab, ...]
    column: Column

    @property
    def diameters(self) -> set[int]:
        """Of the bars that were designed for its walls and its columns."""
        lines = [*self.uprights, *(own for band in (*self.bands, self.tie) for own in band.lines)]
        return {self.column.size, *(size for own in lines for size in own.diameters)}

    def mats(self, slab: Slab, cell: int = 0) -> list[tuple[str, Mat]]:
        bin_, plan, line = self.bin, self.bin.plan, self.uprights[0].line
        if slab.level == "roof":
            return list(
                slab.mats(
                    plan.outside.buffer(-bin_.given.cover, join_style="mitre"),
                    [square(own, FILLING_HOLE) for own in plan.centres],
                )
            )
        area, depth = (
            shapely.Polygon(moved_out(plan.outline, -10) + plan.centres[cell]),
            line.outsides[1] - max(own.line.thickest for own in self.uprights) + 5,
        )
        return list(slab.mats(area, [square(plan.centres[cell], bin_.given.hopper.outlet)], depth))


def column_loads(bin_: Bin) -> tuple[Array, Array]:
    """The greatest design load under each, and the least that is sure to be there."""
    (stored, walls, roof), given = bin_.column_loads(bin_.soffit), bin_.given
    post = bin_.contents.concrete(bin_.column**2 * (given.height - bin_.foot))
    return (stored + walls + roof + post)[:, 0], given.factors.favourable * (walls + post)[:, 1]


def _slabs(bin_: Bin) -> Iterator[Slab]:
    given, plan, contents = bin_.given, bin_.plan, bin_.contents
    size = (plan.span(0), plan.span(1)) if not given.sides else (2 * norm(plan.axes[0]),) * 2
    spanning = Spanning.of(size, not given.sides)
    if not bin_.faces:
        load = contents.hung(0, 1, 0) + contents.concrete(bin_.bottom)
        yield Slab(
            "floor", Member(bin_.code, bin_.bottom, None, bin_.reserve), given.cover, 0, spanning, load
        ).designed()
    if bin_.roof:
        member = Member(bin_.code, bin_.roof, None, bin_.reserve)
        yield Slab(
            "roof",
            member,
            given.cover,
            given.height + bin_.roof,
            spanning,
            contents.on_roof(bin_.roof),
            len(plan.centres) > 1,
        ).designed()


def _design(bin_: Bin) -> Design:
    """The hopper's sloping bars lie between the verticals, and so share their spacing."""
    forces = tuple(WallForces(bin_, kind) for kind in bin_.plan.kinds)
    bands, tie = design_bands(forces), design_tie(forces)
    layer = max(own.line.thickest for band in (tie, *bands) for own in band.lines)
    faces = [FaceForces(bin_, own) for own in {face.key: face for face in reversed(bin_.faces)}.values()]
    faces.sort(key=lambda own: own.face.side)
    for spacing in SPACINGS[: 2 if len(bin_.plan.centres) > 1 else 3]:
        uprights, pyramid = (
            tuple(design_upright(own, layer, spacing) for own in forces),
            design_pyramid(bin_, faces, spacing) if faces else None,
        )
        sizes = [
            *(own.line.thickest for own in uprights),
            *(own.diameter for face in (pyramid.faces.values() if pyramid else ()) for own in face.bars.values()),
        ]
        if (
            all(own.holds for own in uprights)
            and (not pyramid or pyramid.holds)
            and (max(sizes) <= 14 or spacing <= USUAL_SPACING)
        ):
            break
    column = design_column(
        bin_.given,
        bin_.column,
        (bin_.foot, bin_.soffit),
        bin_.plan.junctions,
        column_loads(bin_),
        bin_.wind,
        bin_.reserve,
    )
    return Design(bin_, forces, bands, tie, uprights, pyramid, tuple(_slabs(bin_)), column)


def _first_guess(given: StoreParameters, reserve: float) -> Bin:
    side = float(np.linalg.norm(np.diff(cell_outline(given)[:3], axis=0), axis=1).max())
    wall = given.wall_thickness or round_up(max(2 * given.cover + 120, side / 30, 200 * (given.cells != (1, 1))), 20)
    width = given.diameter or min(given.length or 0, given.width or 0)
    bottom = given.hopper.thickness or round_up(
        max(2 * given.cover + 120, width / (14 if given.bottom == "flat" else 30)), 20
    )
    roof = given.has_roof * (given.roof_thickness or round_up(max(width / 35, 2 * given.cover + 60), 10))
    tie = round_up(max(0.1 * min(side, given.height), 400), 200)
    return Bin(
        given,
        given.design_code(),
        wall,
        bottom,
        roof,
        given.column.side or round_up(wall + _POST_MARGIN, 50),
        tie,
        reserve,
    )


def _refuse_misfits(bin_: Bin) -> None:
    if bin_.runs.min() < 300 or not all(math.radians(20) <= own.slope <= math.radians(78) for own in bin_.faces):
        message = Text(
            "each face of the hopper must slope at 20° to 78°; change its depth, or the offset",
            "mỗi mặt phễu phải dốc từ 20° đến 78°; hãy đổi chiều sâu phễu hoặc độ lệch",
        )
        raise refusal(message, "hopper")
    if bin_.faces:
        max(bin_.faces, key=lambda own: own.profile.run).profile.refuse_if_too_thick()
    if bin_.column < bin_.wall + _POST_MARGIN:
        raise refusal(NO_ROOM(least=bin_.wall + _POST_MARGIN), "column.side")
    if max(bin_.wall, bin_.bottom * bool(bin_.faces)) > 600 and not bin_.given.wall_thickness:
        raise refusal(
            Text(
                "flat walls would be over 600 mm thick; use smaller cells, or a circle",
                "thành phẳng sẽ dày quá 600 mm; hãy dùng ngăn nhỏ hơn hoặc silô tròn",
            )
        )
    if min(bin_.clear(0), bin_.clear(1)) < 350:
        raise refusal(
            Text(
                "leaves under 700 mm of wall between the columns; use fewer sides, or a wider or lower cell",
                "thành giữa hai cột ngắn hơn 700 mm; hãy giảm số cạnh, tăng bề rộng hoặc giảm chiều cao",
            )
        )
    if any(own.profile.length > bin_.given.stock_length - 2500 for own in bin_.faces):
        raise refusal(
            Text(
                "is too deep for bars from stock; make it shallower",
                "quá sâu so với chiều dài cây thép; hãy giảm chiều sâu",
            ),
            "hopper",
        )


def wall_extra(bin_: Bin) -> float:
    """The design compression of a wall from the roof."""
    return 2 * float(bin_.roof_load[0]) / bin_.contents.cell.perimeter


def _grown(design: Design) -> Bin:
    bin_, given, slabs = design.bin, design.bin.given, {own.level: own.holds for own in design.slabs}
    tie_holds, may_deepen = all(own.holds for own in design.tie.lines), bin_.tie < max(0.3 * bin_.plan.span(0), 800)
    holds = all(own.holds for own in (*design.uprights, *(line for band in design.bands for line in band.lines))) and (
        tie_holds or may_deepen
    )
    holds &= all(
        own.holds
        for forces, line in zip(design.forces, design.uprights, strict=True)
        for own in shear_limits(QUIET, forces, line.line)
    )
    force = (
        (2 - (given.cells == (1, 1))) * bin_.contents.friction[0]
        + bin_.contents.concrete(bin_.wall * given.height)[0]
        + wall_extra(bin_)
    )
    wall = thicker(bin_.wall, given.wall_thickness, holds and force <= wall_capacity(QUIET, bin_.code, bin_.wall))
    column = given.column.side or max(
        bin_.column + 50 * (not design.column.holds and bin_.column < 1500), round_up(wall + _POST_MARGIN, 50)
    )
    return replace(
        bin_,
        wall=wall,
        column=column,
        tie=bin_.tie + 200 * (may_deepen and not all(own.holds and own.line.spacing > 100 for own in design.tie.lines)),
        bottom=thicker(bin_.bottom, given.hopper.thickness, design.pyramid.holds if design.pyramid else slabs["floor"]),
        roof=thicker(bin_.roof, given.roof_thickness, slabs.get("roof", True)),
    )


def sized_design(given: StoreParameters, reserve: float) -> Design:
    bin_ = _first_guess(given, reserve)
    while True:  # sizes only grow, up to their bounds
        _refuse_misfits(bin_)
        design = _design(bin_)
        if (bin_ := _grown(design)) == design.bin:
            return design
