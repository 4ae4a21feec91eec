"""Every bar of a circular silo: first the rings, and then the radial bars that find room among them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from rcdraw.detailing.fitting import Site, steps
from rcdraw.detailing.links import lapped_ring
from rcdraw.detailing.mats import filling, regular, straight_bars
from rcdraw.detailing.rings import Hoops, cage_rings, radial_links, round_about, turns
from rcdraw.detailing.walls import SPACER_GRID
from rcdraw.elements import groups
from rcdraw.elements.column_ties import Ties
from rcdraw.elements.columns import Column
from rcdraw.elements.girders import Caged
from rcdraw.elements.hoops import band_rings
from rcdraw.elements.members import SIDES
from rcdraw.elements.silos.bar_groups import COUPLING, POST, SLOPING
from rcdraw.elements.silos.circular.cone import ConeDesign
from rcdraw.elements.silos.circular.cone_bars import collar_links, cone_hoops, cone_spacers, meridian_heads, meridians
from rcdraw.elements.silos.circular.opening import Opening
from rcdraw.elements.silos.circular.shaft import Shaft
from rcdraw.elements.silos.circular.silo import JUNCTION, Silo
from rcdraw.elements.silos.circular.sizing import Design
from rcdraw.elements.silos.supports import column_bars
from rcdraw.model.bars import BarSet
from rcdraw.model.geometry import Point, X, Y, Z, array, frame, transformed, turned
from rcdraw.model.notation import bar_area
from rcdraw.model.units import round_up

_LINK_PITCH = 400.0
_LINK_TURNS = (0, 0.5, 0.25, 0.75)


class Layout:
    def __init__(self, design: Design) -> None:
        self.design, self.silo, self.code, self.site = design, design.silo, design.silo.code, Site()
        self.stock, self.inner_face = self.silo.given.stock_length, frame(X * self.silo.inner, Z, X)
        self.opening = self.silo.opening and Opening(self.silo, design.shafts[0], self.silo.opening)

    def _lay(self, every: Iterable[Hoops]) -> None:
        self.site.add(*(bars for own in every for bars in own.sets(self.code, self.stock)))

    def hoops(self, shaft: Shaft) -> None:
        cover, (inner, outer) = self.silo.given.cover, self.silo.faces
        every = list(band_rings(f"{shaft.prefix}hoop", shaft.bands, (inner + cover, outer - cover)))
        if self.opening and not shaft.prefix:
            self.site.add(
                *(bars for own in every for bars in self.opening.hoops(own)), *self.opening.level_trimmers(every)
            )
        else:
            self._lay(every)

    def ring(self, caged: Caged) -> None:
        """Side bars move up or down, where the bottom's bars would meet them."""
        silo, design, cage = self.silo, self.design, caged.cage
        taken = [
            shapely.linestrings(own.points[:, ::2]).buffer(own.shape.diameter / 2)
            for own in (meridian_heads(design.cone) if design.cone else ())
        ]
        taken += [
            shapely.box(0, own.layer(side)[0], silo.radius, own.layer(side)[1])
            for own in design.slabs
            for side in SIDES
        ]
        blocked = shapely.union_all([shapely.Polygon(), *taken])

        def freed(place: Point, size: int) -> float:
            levels = (place[1] + own for own in steps(120, 5))
            return next(
                (
                    z
                    for z in levels
                    if not blocked.distance(shapely.linestrings([(place[0], z), (place[0], z - size)])) < size / 2 + 2
                ),
                place[1],
            )

        self._lay(cage_rings(cage, groups.BEAM.part("ring"), silo.radius, silo.soffit, freed))

    def _column_top(self, column: Column) -> float:
        """Where its bars end in the ring."""
        return min(self.silo.base - 120, self.silo.soffit + column.anchorage + 200)

    def _ties(self, column: Column) -> tuple[Ties, Ties | None]:
        """Below the wall's starters, and among them."""
        ties = Ties(column, self.silo.column_places, (self.silo.foot, self._column_top(column)))
        return ties.parted(self.design.shafts[0].upright.line.loops[0].back)

    def hopper(self, cone: ConeDesign) -> None:
        """The columns' ties keep clear of where its meridians cross them, and those move aside from the ties."""
        self._lay(cone_hoops(cone, self.design.diameters))
        if column := self.design.column:
            reach = (column.side / 2 - column.cage.corner_inset) / self.silo.radius
            bearing = math.atan2(*self.silo.column_places[0][1::-1, 3])
            crossing = [
                BarSet.of(SLOPING, [bar.moved(turned(bearing + own)) for own in (0, reach)])
                for bar in meridian_heads(cone)
            ]
            ties = replace(self._ties(column)[0], reserved=crossing)
            self.site = ties.lay_before(self.site, partial(meridians, design=cone))
        else:
            meridians(self.site, cone)
        collar_links(self.site, cone)
        cone_spacers(self.site, cone)

    def joints(self, caged: Caged) -> None:
        """The ring's links, turned by part of their spacing where the columns' bars would not pass between them."""
        silo, column, trials = self.silo, self.design.column, list[tuple[int, Site]]()
        count = int(round_up(math.tau * (silo.radius + caged.cage.width / 2) / caged.spacing, silo.columns or 1))
        for turn in _LINK_TURNS:
            site, angles, lost = self.site.copy(), (np.arange(count) + turn) * math.tau / count, 0
            site.add(
                radial_links(caged.cage, groups.LINK.part("ring"), (silo.radius, silo.soffit), angles, caged.spacing)
            )
            if column:
                lost = column_bars(site, column, silo.column_places, self._column_top(column), self.stock)
            trials.append((lost, site))
            if not lost:
                break
        self.site = min(trials, key=lambda own: own[0])[1]

    def verticals(self, site: Site, shaft: Shaft) -> int:
        """A line moves as a whole, to find room in what lies below. Returns how many bars found none."""
        line, group = shaft.upright.line, replace(groups.VERTICAL, key=f"{shaft.prefix}vertical")
        moves, (first, *rest) = (
            round_about(math.ceil(math.tau * self.silo.radius / line.spacing)),
            line.lifts(self.code, self.silo.given.lift),
        )
        every = list(range(len(moves)))
        pieces = [(own, every) for own in (first, *rest)]
        if self.opening and not shaft.prefix:
            cut = [n for n in every if self.opening.cuts(moves[n])]
            self.opening.cut_area = len(cut) * sum(map(bar_area, line.faces or (line.thickest,) * 2))
            pieces = [
                (first, [n for n in every if n not in cut]),
                *pieces[1:],
                *((own, cut) for own in self.opening.lines(first)),
            ]
        sets = [
            (bars, numbers)
            for own, numbers in pieces
            for bars in own.sets(self.code, group, self.inner_face, [moves[n] for n in numbers])
        ]
        placed = site.settle(
            [own for own, _ in sets],
            turns(self.silo.radius, line.slack),
            [numbers * own.faces for own, numbers in sets],
        )
        return sum(len(own) for own, _ in sets) - sum(map(len, placed))

    def spacers(self, shaft: Shaft) -> None:
        silo, (low, high) = self.silo, shaft.levels
        spacer, moves = (
            shaft.upright.line.spacer(self.code).moved(self.inner_face),
            round_about(math.ceil(math.tau * silo.radius / SPACER_GRID), 0.1),
        )
        places = [(own, z) for z in regular(low + 450, high - 250, SPACER_GRID) for own in moves]
        opening = self.opening
        bars = [
            spacer.moved(own @ frame(Z * z))
            for own, z in places
            if not (opening and opening.cuts(own) and opening.sill - 100 < z < opening.head + 250)
        ]
        group = replace(groups.SPACER, key=f"{shaft.prefix}spacer.wall")
        self.site.settle([replace(BarSet.of(group, bars), spacing=(SPACER_GRID,) * 2)], turns(silo.radius, 64))

    def all(self) -> list[BarSet]:
        design, silo = self.design, self.silo
        for shaft in design.shafts:
            self.hoops(shaft)
        if design.ring:
            self.ring(design.ring[1])
            self.joints(design.ring[1])
        if design.cone:
            self.hopper(design.cone)
        site = self.site
        for slab in design.slabs:
            slab.lay(site, design.mats(slab), self.stock)
        below, among = self._ties(design.column) if design.column else (None, None)
        if among:
            site = self.site = among.lay_before(site, partial(self.verticals, shaft=design.shafts[0]))
        else:
            for shaft in design.shafts:
                self.verticals(site, shaft)
        if self.opening:
            self.opening.jambs(site, design.diameters)
        if silo.roof:
            place = frame(X * (silo.radius - 2), Y, -X)
            design.slabs[-1].dowels(site, [own @ place for own in round_about(math.ceil(math.tau * silo.radius / 600))])
        if below:
            if not design.cone:
                below.lay(site)
            below.lay_inner(site)
        for shaft in design.shafts:
            self.spacers(shaft)
        return site.sets


def grouped(silo: Silo, first: Sequence[BarSet]) -> list[BarSet]:
    """The bars of every cell, and the links that hold neighbours together."""
    copies = [
        replace(own.moved(frame(centre)), group=replace(own.group, key=f"cell_{n}.{own.group.key}"))
        for n, centre in enumerate(silo.centres[1:], 2)
        for own in first
    ]
    if not copies:
        return list(first)
    site, cover, code = Site([*first, *copies]), silo.given.cover, silo.code
    half, side = silo.pitch / 2 - silo.radius + JUNCTION**2 / 16 / silo.radius, JUNCTION / 2 - cover - 35
    link, levels = (
        lapped_ring(code, shapely.box(-half, -side, half, side), 10, 300),
        filling(silo.base + 300, silo.given.height - 300, _LINK_PITCH),
    )
    for place in silo.junctions:
        links = replace(BarSet.of(COUPLING, [link.moved(place @ frame(Z * z)) for z in levels]), spacing=(_LINK_PITCH,))
        site.settle([links], [frame(place[:3, 1] * y + Z * z) for y in steps(28, 7) for z in steps(75, 25)])
        starts = transformed(place, array([(0, way * (side - 45), silo.base + 50) for way in (-1, 1)]))
        site.add(
            *(
                replace(own, spacing=())
                for own in straight_bars(
                    code,
                    POST,
                    12,
                    starts,
                    Z * (silo.given.height - silo.base - 100),
                    0,
                    silo.given.stock_length,
                    place[:3, 0],
                )
            )
        )
    return site.sets
