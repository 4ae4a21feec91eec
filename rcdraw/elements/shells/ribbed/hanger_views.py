"""The details of a hanger: its head in the beam or on the shell, and its foot under the tie."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from rcdraw.elements import groups
from rcdraw.elements.shells.bar_groups import MESH, TIE_BAR, TIE_LINK
from rcdraw.elements.shells.ribbed.beams import Beam
from rcdraw.elements.shells.ribbed.frame_bars import TIE_LINK_PITCH
from rcdraw.elements.shells.ribbed.hangers import BED, THREAD, Hangers, Rod
from rcdraw.model.bars import BarSet, select
from rcdraw.model.diagrams import polyline
from rcdraw.model.geometry import Box, Point, array, inverse
from rcdraw.model.text import Text
from rcdraw.model.views import Remark, Side, View, chains_along, looking_east, looking_north

Outline = tuple[Point, ...]
_HEAD, _FOOT = Text("HANGER, HEAD", "ĐẦU TRÊN THANH TREO"), Text("HANGER, FOOT", "ĐẦU DƯỚI THANH TREO")
_ROD = Text("Rod M{size}, threads {thread:.0f} long", "Thanh M{size}, mỗi đầu ren {thread:.0f}")
_PLATE = Text("Plate {sizes}, hole Ø{hole}", "Bản đệm {sizes}, lỗ Ø{hole}")
_NUTS = Text("2 nuts M{size}", "2 đai ốc M{size}")
_MORTAR = Text("Mortar {side:.0f}×{side:.0f}, at least {bed:.0f}", "Vữa đệm {side:.0f}×{side:.0f}, dày từ {bed:.0f}")
_LINK_ROOM = 70.0  # beyond one pitch, so that a whole link lies within the depth of a cut
_STUB = 150.0  # of the rod or the shell, where it is broken off


def _rings(area: shapely.Geometry, window: Box) -> list[Outline]:
    """Open where they leave the window."""
    return [polyline(shapely.get_coordinates(own)) for own in shapely.get_parts(area.boundary & shapely.box(*window))]


def _block(middle: float, width: float, low: float, height: float) -> Outline:
    return polyline(shapely.get_coordinates(shapely.box(middle - width / 2, low, middle + width / 2, low + height)))


class HangerViews:
    """Of the first hanger of the first tie."""

    def __init__(self, hangers: Hangers, sets: Sequence[BarSet]) -> None:
        self.hangers, self.roof = hangers, hangers.design.roof
        key, (self.line, *_) = next(iter(self.roof.form.ties.items()))
        self.links = select(sets, [TIE_LINK.part(f"{key}.1").key])
        self.rod: Rod = hangers.rods(self.line)[0]

    def _steel(
        self, middle: float, ends: Point, plate: float, nuts: Sequence[float]
    ) -> tuple[list[Outline], list[Remark]]:
        """`ends` are the levels of the rod's tip and its break. The plate and the nuts are given by their soffits."""
        own, (flats, height), (tip, far) = self.hangers, self.hangers.nut, ends
        blocks = [_block(middle, own.side, plate, own.thickness), *(_block(middle, flats, z, height) for z in nuts)]
        left, right = middle - own.size / 2, middle + own.size / 2
        shank = shapely.LineString([(left, far), (left, tip), (right, tip), (right, far)])
        seen = shapely.get_parts(shank - shapely.union_all([shapely.Polygon(one) for one in blocks]))
        remarks = [
            Remark(_ROD(size=own.size, thread=THREAD), ((right, far), (right, far + np.sign(tip - far) * _STUB / 2))),
            Remark(_PLATE(sizes=own.plate, hole=own.hole), blocks[0][:2]),
            Remark(_NUTS(size=own.size), blocks[-1][2:4]),
        ]
        return [*blocks, *(polyline(shapely.get_coordinates(one)) for one in seen)], remarks

    def _shell(self, places: Sequence[float], is_across: bool) -> shapely.Geometry:
        """Its cut, at places across the tie or along it."""
        points = [self.line.at(self.rod.at, -own) if is_across else self.line.at(own) for own in places]
        panels = [self.roof.form.panel_at(own) for own in points]
        low, high = (
            [(at, float(face(panel)(*point))) for at, panel, point in zip(places, panels, points, strict=True)]
            for face in (self.roof.soffit, self.roof.top)
        )
        return shapely.Polygon([*low, *high[::-1]])

    def _head_in(self, beam: Beam) -> View:
        own, rod, size, offset = self.hangers, self.rod, self.roof.beam, self.hangers.offset
        half, top, reach = size.width / 2, rod.soffit + size.depth, size.width / 2 + _STUB / 2
        edges = array((self.roof.given.length, self.roof.given.width)) / 2
        wings = [
            self._shell((0, way * (reach + 1)), True)
            for way in (-1, 1)
            if (np.abs(self.line.at(rod.at, -way * reach)) < edges).all()
        ]
        concrete = shapely.union_all([shapely.box(-half, rod.soffit, half, top), *wings])
        nuts = (rod.seat - own.nut[1], rod.seat + own.thickness)
        steel, remarks = self._steel(offset, (rod.high, rod.soffit - _STUB), rod.seat, nuts)
        window, shown = (-reach, rod.soffit - _STUB, reach, top + _STUB), (groups.BEAM.key, groups.LINK.key)
        ahead = self.line.at(rod.at + beam.spacing)
        return View(
            _HEAD,
            self.line.place @ looking_east(rod.at),
            10,
            "hanger",
            depth=beam.spacing + _LINK_ROOM,
            gradient=(float(self.roof.form.panel_at(ahead).surface(*ahead)) - top + size.depth / 2) / beam.spacing,
            window=window,
            groups=shown,
            profile=(*_rings(concrete, window), *steel),
            remarks=tuple(remarks),
            chains=(
                *chains_along(Side.TOP, (-half, offset, half)),
                *chains_along(Side.LEFT, (rod.soffit, rod.seat, top)),
            ),
        )

    def _head_on_shell(self) -> View:
        own, rod, reach = self.hangers, self.rod, self.hangers.side / 2 + _STUB
        concrete = self._shell((rod.at - reach - 1, rod.at + reach + 1), False)
        side = own.side + 40
        edge = rod.at - side / 2
        bed = shapely.box(edge, rod.soffit, edge + side, rod.seat) - concrete
        bed = max(shapely.get_parts(bed), key=lambda one: one.bounds[3])
        nuts = (rod.seat + own.thickness, rod.seat + own.thickness + own.nut[1])
        steel, remarks = self._steel(rod.at, (rod.high, rod.soffit - _STUB), rod.seat, nuts)
        window = (rod.at - reach, rod.soffit - _STUB, rod.at + reach, rod.high + _STUB)
        return View(
            _HEAD,
            self.line.place @ looking_north(0),
            10,
            "hanger",
            depth=1,
            window=window,
            groups=(MESH.key,),
            profile=(*_rings(concrete, window), *_rings(bed, window), *steel),
            remarks=(*remarks, Remark(_MORTAR(side=side, bed=BED), ((edge, rod.seat - BED), (edge, rod.seat)))),
        )

    def _foot(self) -> View:
        own, rod, size, offset = self.hangers, self.rod, self.hangers.tie.section, self.hangers.offset
        half, soffit = size.width / 2, own.tie.level(self.line) - size.depth / 2
        plate, top, shown = soffit - own.thickness, soffit + size.depth, (TIE_BAR.key, TIE_LINK.key)
        steel, remarks = self._steel(offset, (rod.low, top + _STUB), plate, [plate - n * own.nut[1] for n in (1, 2)])
        # The tie is the same all along, so it is cut just before the nearest link.
        links = [at for bars in self.links for at in bars.moved(inverse(self.line.place)).stacked[..., 0].min(axis=1)]
        return View(
            _FOOT,
            self.line.place @ looking_east(min(links, key=lambda at: abs(at - rod.at), default=rod.at) - 10),
            10,
            "hanger",
            depth=TIE_LINK_PITCH / 2,
            window=(-half - 30, rod.low - 10, half + 30, top + _STUB),
            groups=shown,
            profile=(_block(0, size.width, soffit, size.depth), *steel),
            remarks=tuple(remarks),
            chains=(*chains_along(Side.BOTTOM, (-half, offset, half)), *chains_along(Side.LEFT, (soffit, top))),
        )

    def all(self) -> Iterator[View]:
        yield self._head_in(self.hangers.beams[0]) if self.hangers.beams else self._head_on_shell()
        yield self._foot()
