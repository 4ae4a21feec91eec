"""Every bar of a circular tank: first the rings, and then the radial bars that find room among them."""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from rcdraw.detailing.cages import Cage
from rcdraw.detailing.domes import MERIDIAN_PITCH, DomeBars
from rcdraw.detailing.fitting import Site
from rcdraw.detailing.mats import filling, regular, spread
from rcdraw.detailing.panel import corner_inset
from rcdraw.detailing.rings import Hoops, Ring, cage_rings, radial_links, round_about, turns
from rcdraw.detailing.walls import SPACER_GRID
from rcdraw.elements import groups
from rcdraw.elements.column_ties import Ties
from rcdraw.elements.domes import DomeDesign
from rcdraw.elements.girders import Caged, free_depth
from rcdraw.elements.hoops import band_rings
from rcdraw.elements.members import SIDES
from rcdraw.elements.tanks.circular import slab_bars
from rcdraw.elements.tanks.circular.sizing import Design
from rcdraw.elements.tanks.circular.tank import Tank
from rcdraw.elements.tanks.openings import KERB_HEIGHT, kerb_width, sump_bars
from rcdraw.elements.tanks.parameters import Level
from rcdraw.model.bars import BarSet
from rcdraw.model.geometry import Point, X, Z, frame

_JOINT_SIZE = 12


def dome_bars(tank: Tank, design: DomeDesign) -> DomeBars:
    """Its edge is the inner face of its ring."""
    dome = design.dome
    edge = dome.sphere * math.asin((tank.radius - design.ring.width / 2) / dome.sphere)
    return DomeBars(tank.code, dome.sphere, tank.springing + dome.rise - dome.sphere, edge, design.size)


class Layout:
    def __init__(self, design: Design) -> None:
        self.design, self.tank, self.code, self.site = design, design.tank, design.tank.code, Site()
        self.rings: list[tuple[Ring, int]] = []
        self.line, self.water_face = design.wall.upright.line, frame(X * self.tank.diameter / 2, Z, X)

    def _lay(self, every: Iterable[Hoops]) -> None:
        for own in every:
            self.site.add(*own.sets(self.code, self.tank.given.stock_length))
            self.rings += [(ring, own.diameter) for ring in own.rings]

    def _ring_bars(self, level: Level, cage: Cage, soffit: float) -> None:
        """Side bars move down where a slab's bars would meet them."""
        top, slab = self.tank.top(level), self.design.slabs.get(level)
        taken = [slab.layer(side, 0) for side in SIDES] if slab else []

        def freed(place: Point, size: int) -> float:
            return top - free_depth(top - place[1] - size / 2, 2 * size, taken) - size / 2

        self._lay(cage_rings(cage, groups.BEAM.part(level), self.tank.radius, soffit, freed))

    def ring_cage(self, level: Level, caged: Caged) -> None:
        """Links are spaced along the outer face, and stop at the columns."""
        tank, cage = self.tank, caged.cage
        soffit, outer = tank.top(level) - caged.gaps[0] - cage.depth, tank.radius + cage.width / 2
        self._ring_bars(level, cage, soffit)
        angles = np.linspace(0, math.tau, math.ceil(math.tau * outer / caged.spacing), endpoint=False)
        if level == "floor":
            half = (math.pi / tank.columns - math.asin((tank.column / 2 + 20) / (tank.radius - cage.width / 2))) * outer
            angles = np.add.outer(
                math.tau * np.arange(tank.columns) / tank.columns, filling(-half, half, caged.spacing) / outer
            ).ravel()
        self.site.add(radial_links(cage, groups.LINK.part(level), (tank.radius, soffit), angles, caged.spacing))

    def radial_bars(self, site: Site) -> int:
        """The wall's verticals, and the bars of the slabs' edges. Returns how many found no room."""
        tank, line = self.tank, self.line
        count = math.ceil(math.tau * tank.radius / line.spacing)
        sets = line.sets(self.code, groups.VERTICAL, self.water_face, round_about(count))
        placed = site.settle(sets, turns(tank.radius, line.slack), [np.arange(len(own)) % count for own in sets])
        lost = sum(map(len, sets)) - sum(map(len, placed))
        return lost + sum(slab_bars.radial_bars(site, own, self.rings) for own in self.design.slabs.values())

    def joint_rings(self) -> None:
        """Inside the wall's loops, where no beam has bars of its own."""
        tank, line = self.tank, self.line
        for level, loop, way in zip(tank.slabs, line.loops, (1, -1), strict=False):
            if tank.ring(level):
                continue
            slab, z = self.design.slabs[level], loop.back + way * corner_inset(self.code, loop.diameter, _JOINT_SIZE)
            taken = [slab.layer(side, 0) for side in SIDES]
            z = (
                tank.top(level)
                - free_depth(tank.top(level) - z - _JOINT_SIZE * (1 + way / 2), 2 * _JOINT_SIZE, taken)
                - _JOINT_SIZE / 2
            )
            radius = tank.diameter / 2 + sum(line.outsides) / 2
            self._lay(
                [Hoops(groups.JOINT_BAR.part(level), _JOINT_SIZE, [Ring((radius, z), (radius, z - _JOINT_SIZE))])]
            )

    def dome(self, design: DomeDesign) -> None:
        tank, bars, stock, hole = (
            self.tank,
            dome_bars(self.tank, design),
            self.tank.given.stock_length,
            self.tank.given.manhole / 2,
        )
        half, cover = min(900, tank.radius / 3), design.ring.cover
        crown = hole + kerb_width(tank.given.cover) / 2 if hole else half - 400 if half > 700 else half / 2
        first, split = hole + kerb_width(tank.given.cover) if hole else half + 20, bars.edge - design.edge_length
        if split > first + MERIDIAN_PITCH:
            self.site.add(
                *bars.rings(
                    groups.DOME_RING.part("field"),
                    filling(first + 40, split - MERIDIAN_PITCH / 2, MERIDIAN_PITCH).tolist(),
                    MERIDIAN_PITCH,
                    stock,
                )
            )
        edge = spread(max(split, first), bars.edge, design.edge_spacing).tolist()
        self.site.add(*bars.rings(groups.DOME_RING.part("edge"), edge, design.edge_spacing, stock))
        if hole:
            top, size = bars.at(0)[1] + tank.roof / 2 + KERB_HEIGHT - tank.given.cover, 12
            beside = crown + (size + design.size) / 2 + 1
            self._lay(
                [
                    Hoops(
                        groups.KERB.part("ring"),
                        size,
                        [Ring((beside, z), (beside, z - size)) for z in (top - 10, top - 70)],
                    )
                ]
            )
        else:
            self.site.add(*bars.crown_mesh(groups.CROWN, half))
        tail = (design.ring.width - cover - 45) / math.cos(design.dome.angle)
        upstand = (tank.roof / 2 + KERB_HEIGHT - tank.given.cover) * bool(hole)
        for own in (
            *bars.meridians(groups.MERIDIAN, crown, tail, upstand),
            bars.edge_bars(groups.DOME_EDGE, crown, design.edge_length, tail - 25, 12 * design.size),
        ):
            self.site.settle([own], turns(tank.radius, 64))

    def spacers(self) -> None:
        tank = self.tank
        spacer, count = (
            self.line.spacer(self.code).moved(self.water_face),
            math.ceil(math.tau * tank.radius / SPACER_GRID),
        )
        levels = regular(450, max(tank.wall_top - 250, 450), SPACER_GRID)
        bars = BarSet.of(
            groups.SPACER, [spacer.moved(own @ frame(Z * z)) for z in levels for own in round_about(count, 0.1)]
        )
        self.site.settle([replace(bars, spacing=(SPACER_GRID,) * 2)], turns(tank.radius, 80))

    def all(self) -> list[BarSet]:
        design, tank, site = self.design, self.tank, self.site
        inner, outer = tank.diameter / 2 + tank.given.cover, tank.diameter / 2 + tank.wall - tank.given.outer_cover
        self._lay(band_rings("hoop", design.wall.bands, (inner, outer)))
        for level, (_, caged) in design.rings.items():
            self.ring_cage(level, caged)
        if design.dome:
            self.ring_cage("roof", Caged(design.dome.ring, 200, (0, 0), True))
        if design.column:
            site.add(design.column.bars(tank.column_places, 0))
        self.joint_rings()
        for hole in tank.holes("floor"):
            sump_bars(site, self.code, hole, tank.floor, tank.covers("floor"))
        if design.column:
            layers = [(-far, -near) for near, far in (design.slabs["floor"].layer(own, 0) for own in SIDES)]
            ties = Ties(design.column, tank.column_places, (design.column.foot, 0)).clear_of(layers)
            site = self.site = ties.lay_before(site, self.radial_bars)
        else:
            self.radial_bars(site)
        for slab in design.slabs.values():
            for side, axis in ((side, axis) for side in SIDES for axis in (0, 1)):
                slab_bars.mat(slab, side, axis).lay(
                    site, groups.TRIMMER.part(f"{slab.level}.{side}"), tank.given.stock_length
                )
            slab_bars.slab_extras(site, slab)
        if design.dome:
            self.dome(design.dome)
        if design.column:
            design.column.face_bars(site, tank.column_places, 0)
            ties.lay_inner(site)
        self.spacers()
        return site.sets
