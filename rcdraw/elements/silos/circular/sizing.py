"""Designs a circular silo's ring and columns, and sizes what was left out."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from rcdraw.analysis.revolution import ring_beam
from rcdraw.detailing.cages import FACES, Cage
from rcdraw.detailing.rings import SLACK
from rcdraw.detailing.slab_mats import Mat
from rcdraw.elements.beams import Station
from rcdraw.elements.columns import Column
from rcdraw.elements.girders import Caged, Girder
from rcdraw.elements.members import Member
from rcdraw.elements.silos.checks import wall_capacity
from rcdraw.elements.silos.circular.cone import ConeDesign, design_cone, ring_compression
from rcdraw.elements.silos.circular.shaft import Shaft, compression, design_skirt, design_wall
from rcdraw.elements.silos.circular.silo import Silo
from rcdraw.elements.silos.parameters import StoreParameters
from rcdraw.elements.silos.slabs import FILLING_HOLE, Slab, Spanning, square
from rcdraw.elements.silos.supports import design_column
from rcdraw.elements.sizes import NO_ROOM, Size, deeper, thicker
from rcdraw.elements.views import circle
from rcdraw.model.calculation import QUIET
from rcdraw.model.errors import refusal
from rcdraw.model.geometry import Array, array
from rcdraw.model.notation import CountedBars
from rcdraw.model.text import Text
from rcdraw.model.units import round_down, round_up

_LEAST_WALLS = (6000, 12_000, 18_000, 24_000), (180, 240, 270, 300)  # by diameter
_COLUMN_PITCH, _RING_MARGIN = 2600.0, 130.0


@dataclass(frozen=True, eq=False)
class Design:
    silo: Silo
    shafts: tuple[Shaft, ...]  # the wall first
    cone: ConeDesign | None
    slabs: tuple[Slab, ...]
    ring: tuple[Girder, Caged] | None
    column: Column | None

    @property
    def diameters(self) -> set[int]:
        """Of the bars that were designed for its walls, its hopper and its ring."""
        found = {size for own in self.shafts for size in own.diameters}
        if self.cone:
            found |= {self.cone.meridians.diameter, *(own.bars.diameter for own in self.cone.zones)}
        if self.ring:
            found |= {self.ring[1].cage.bars(own).diameter for own in FACES}
        return found

    def mats(self, slab: Slab) -> list[tuple[str, Mat]]:
        silo, cover = self.silo, self.silo.given.cover
        if slab.level == "roof":
            return list(slab.mats(shapely.Polygon(circle(silo.faces[1] - cover - 5)), [square((0, 0), FILLING_HOLE)]))
        area, depth = shapely.Polygon(circle(silo.inner - silo.ledge - 10)), silo.wall + 2 * silo.ledge - cover - 110
        return list(slab.mats(area, [square((0, 0), silo.given.hopper.outlet)], min(depth, 500)))


def twisting(silo: Silo) -> Array:
    """The sagging moment all round the ring, from a pull that misses its middle."""
    if not silo.cone:
        return np.zeros(3)  # a flat bottom spans to its middle
    line = silo.cone.at(silo.cone.along(silo.wall / 2, silo.bottom / 2), silo.bottom / 2)[1]
    return array(ring_compression(silo, silo.cone) * (line - (silo.base + silo.soffit) / 2))


def _column(silo: Silo) -> Column:
    given, share = silo.given, math.tau * silo.radius / silo.columns
    places = array([centre[:2] + own[:2, 3] for centre in silo.centres for own in silo.column_places])
    weight = silo.contents.concrete(silo.column**2 * (silo.soffit - silo.foot))
    loads = silo.ring_load[0] * share + weight[0], given.factors.favourable * (silo.dead_load[1] * share + weight[1])
    column = design_column(
        given,
        silo.column,
        (silo.foot, silo.soffit),
        places,
        (array(loads[0]), array(loads[1])),
        silo.wind,
        silo.reserve,
    )
    room = (silo.pitch - silo.column) / 2 - silo.radius + given.cover
    return replace(column, room=room) if len(silo.centres) > 1 else column


def head_moment(column: Column) -> float:
    """The wind's moment at a column's head twists the ring, or else bends it; half goes each way."""
    return column.cases[0][1] / math.sqrt(2) / 2


def _girder(silo: Silo, ring: Size, wall: Shaft, column: Column | None) -> Girder:
    """Its Y points inwards. The hopper's thrust is no help to it."""
    line, rolled, small = wall.upright.line, twisting(silo), CountedBars(2, 14)
    loop = line.loops[0].diameter
    passing = [(silo.wall / 2 - own, loop) for own in (line.outsides[0] + loop / 2, line.outsides[1] - loop / 2)]
    stations, service = [Station(None, float(rolled[0]), 0, 0)], {1: max(rolled[2], 0), -1: max(-rolled[2], 0)}
    if column:
        load, half = np.add(silo.ring_load, (silo.overturning(silo.soffit), 0, 0)), math.pi / silo.columns
        angles = np.linspace(0, half, 9)
        moments, _, torques = ring_beam(silo.radius, silo.columns, angles)
        torques[-1] = 0  # over a column, by symmetry
        shears, lifted = np.minimum(angles * silo.radius, half * silo.radius - silo.column / 2), float(silo.hung(0)[0])
        head = head_moment(column)
        stations = [
            Station(
                None,
                load[0] * m + more + math.copysign(bend, m) * share,
                load[0] * q + bend / half / silo.radius,
                load[0] * abs(t) + twist,
                lifted,
            )
            for m, q, t, share in zip(moments, shears, torques, angles / half, strict=True)
            for more in (0, rolled[0])
            for bend, twist in ((head, 0), (0, head))
        ]
        service = {1: service[1] + load[1] * moments[0], -1: service[-1] - load[1] * moments[-1]}
    blank = Cage(
        silo.code,
        ring.width,
        ring.depth,
        silo.given.cover + math.ceil(SLACK),
        8,
        small,
        small,
        CountedBars(0, 12),
        True,
        tuple(passing),
    )
    return Girder(
        "ring_beam",
        Text("Ring beam", "Dầm vòng"),
        blank,
        tuple(stations),
        service,
        None,
        has_side_bars=True,
        reserve=silo.reserve,
    )


def _design(silo: Silo) -> Design:
    given, contents = silo.given, silo.contents
    shafts, slabs = (design_wall(silo), *([design_skirt(silo)] if silo.has_skirt else [])), []
    spanning = Spanning.of((2 * silo.radius,) * 2, False)
    if given.bottom == "flat":
        load = contents.hung(0, 1, 0) + contents.concrete(silo.bottom)
        slabs.append(
            Slab("floor", Member(silo.code, silo.bottom, None, silo.reserve), given.cover, 0, spanning, load).designed()
        )
    if silo.roof:
        member = Member(silo.code, silo.roof, None, silo.reserve)
        slabs.append(
            Slab(
                "roof", member, given.cover, given.height + silo.roof, spanning, contents.on_roof(silo.roof)
            ).designed()
        )
    column = _column(silo) if silo.columns else None
    girder = _girder(silo, silo.ring, shafts[0], column) if silo.ring else None
    return Design(
        silo,
        shafts,
        design_cone(silo, silo.cone, shafts[0].diameters) if silo.cone else None,
        tuple(slabs),
        (girder, girder.design()) if girder else None,
        column,
    )


def _with_room(silo: Silo) -> Silo:
    if not silo.ring:
        return silo
    asked = silo.given.ring_beam
    width = asked.width or round_up(max(silo.ring.width, silo.wall + 200, silo.column + _RING_MARGIN), 50)
    silo = replace(
        silo,
        ring=Size(width, silo.ring.depth),
        column=silo.given.column.side or min(silo.column, round_down(width - _RING_MARGIN, 10)),
    )
    soffit, top = silo.ring_limits
    return replace(
        silo,
        ring=Size(width, asked.depth or round_up(max(silo.ring.depth if silo.ring else 0, top - soffit + 20), 50)),
        column=silo.column * bool(silo.columns),
    )


def _first_guess(given: StoreParameters, reserve: float) -> Silo:
    diameter, has_ring = given.diameter or 0.0, given.bottom != "ground"
    wall = given.wall_thickness or round_up(max(float(np.interp(diameter, *_LEAST_WALLS)), 2 * given.cover + 120), 20)
    columns = given.columns or int(min(max(round_up(math.pi * diameter / _COLUMN_PITCH, 2), 4), 24))
    bottom = given.hopper.thickness or round_up(
        max(2 * given.cover + 120, diameter / (14 if given.bottom == "flat" else 40)), 20
    )
    roof = given.has_roof * (given.roof_thickness or round_up(max(diameter / 40, 2 * given.cover + 60), 10))
    columns *= has_ring and given.support == "columns"
    ring = Size(300, round_up(math.pi * diameter / columns / 4 if columns else 600, 50)) if has_ring else None
    return _with_room(
        Silo(given, given.design_code(), wall, bottom * has_ring, roof, ring, columns, 400.0 * bool(columns), reserve)
    )


def _refuse_misfits(silo: Silo) -> None:
    given = silo.given
    if silo.cone and not math.radians(20) <= silo.cone.slope <= math.radians(70.01):
        raise refusal(
            Text("makes the hopper flatter than 20° or steeper than 70°", "làm phễu thoải hơn 20° hoặc dốc hơn 70°"),
            "hopper.depth",
        )
    if silo.cone:
        silo.cone.refuse_if_too_thick(silo.ledge)
    if silo.ring:
        soffit, top = silo.ring_limits
        for key, own, least in (
            ("width", silo.ring.width, max(silo.wall + 200, silo.column + _RING_MARGIN)),
            ("depth", silo.ring.depth, round_up(top - soffit, 10)),
        ):
            if own < least:
                raise refusal(NO_ROOM(least=least), f"ring_beam.{key}")
        if silo.ledge > (silo.inner - given.hopper.outlet / 2) / 2 or (
            silo.columns and math.tau * silo.radius / silo.columns < 1.5 * silo.column
        ):
            raise refusal(
                Text(
                    "the ring or the columns are too large for this diameter",
                    "dầm vòng hoặc cột quá lớn so với đường kính này",
                ),
                "diameter",
            )
    if silo.roof > 600 and not given.roof_thickness:
        raise refusal(
            Text(
                'a flat roof would be over 600 mm thick; write roof = "none", and roof it in steel',
                'nắp phẳng sẽ dày quá 600 mm; hãy nhập roof = "none" và dùng mái thép',
            ),
            "roof",
        )
    if given.height < silo.base + 2500:
        raise refusal(NO_ROOM(least=silo.base + 2500), "height")
    if silo.opening and silo.opening[3] > min(given.height - 3000, silo.base + 3200):
        raise refusal(
            Text(
                "must end within 3.2 m of the wall's foot, and 3 m or more below its top",
                "mép trên phải cách chân thành không quá 3.2 m và cách đỉnh thành ít nhất 3 m",
            ),
            "opening",
        )


def _grown(design: Design) -> Silo:
    silo, given, slabs = design.silo, design.silo.given, {own.level: own.holds for own in design.slabs}
    extra, skirt = compression(silo)
    force = max(
        float(silo.contents.friction[0] + silo.contents.concrete(silo.wall * given.height)[0]) + extra,
        skirt * silo.has_skirt,
    )
    wall_holds = all(own.holds for own in design.shafts) and force <= wall_capacity(QUIET, silo.code, silo.wall)
    ring = (
        deeper(silo.ring, given.ring_beam, 3000, round_up(silo.ring.depth / 12, 50))
        if silo.ring and design.ring and not design.ring[1].is_easy
        else silo.ring
    )
    return _with_room(
        replace(
            silo,
            wall=thicker(silo.wall, given.wall_thickness, wall_holds or silo.wall >= 900),
            ring=ring,
            bottom=thicker(
                silo.bottom, given.hopper.thickness, design.cone.holds if design.cone else slabs.get("floor", True)
            ),
            roof=thicker(silo.roof, given.roof_thickness, slabs.get("roof", True)),
            column=silo.column + 50 * bool(design.column and not design.column.holds and silo.column < 1500),
            bar=max(silo.bar, design.cone.meridians.diameter if design.cone else 0),
        )
    )


def sized_design(given: StoreParameters, reserve: float) -> Design:
    silo = _first_guess(given, reserve)
    while True:  # sizes only grow, up to their bounds
        _refuse_misfits(silo)
        design = _design(silo)
        if (silo := _grown(design)) == design.silo:
            return design
