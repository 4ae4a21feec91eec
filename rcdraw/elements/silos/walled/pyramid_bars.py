"""The bars of one pyramidal hopper. Level bars lie outermost; the inner ones cross at the valleys."""

import math
from dataclasses import replace
from itertools import groupby, product

import numpy as np
import shapely
from numpy.typing import ArrayLike

from rcdraw.detailing.fitting import Site, shifts, steps
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.links import lapped_ring
from rcdraw.detailing.mats import chair_places, filling, spread
from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.detailing.walls import SPACER_GRID
from rcdraw.elements import groups
from rcdraw.elements.silos.bar_groups import LEVEL, OUTLET, OUTLET_LINK, SLOPING, VALLEY
from rcdraw.elements.silos.outlet import COLLAR, LAYERS, RING_SIZE
from rcdraw.elements.silos.walled.bin import Bin, HopperFace
from rcdraw.elements.silos.walled.plan import moved_out
from rcdraw.elements.silos.walled.pyramid import Pyramid
from rcdraw.elements.silos.walled.sizing import Design
from rcdraw.elements.silos.walled.wall_bars import vertical_places
from rcdraw.elements.sizes import shared_diameter
from rcdraw.model.bars import BarGroup, BarSet
from rcdraw.model.bending import Bar, bent_bar
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import Array, Y, Z, array, cross, frame, inverse, norm, transformed, unit
from rcdraw.model.text import Text
from rcdraw.model.units import round_down, round_up

_OFFSETS = {"inner": 0.27, "outer": 0.44}  # of the spacing, from a wall's verticals; a next cell's lie opposite
_VALLEY_SIZE = 16
_PLAY, _SHORTEST, _TOP_GAP = 40.0, 250.0, 60.0
_CROSSING = Text("inner face, legs in the outer", "mặt trong, đầu bẻ ở mặt ngoài")
_STRAIGHT = Text("inner face, straight", "mặt trong, thanh thẳng")
_LEG_MOVES = (0, 15, -15, 30, -30, 45)  # towards the next face's inner side


def face_group(group: BarGroup, cell: int, side: int, layer: str) -> BarGroup:
    return replace(group.part(f"{cell}.{side}.{layer}"), remark=LAYERS[layer])


def crossing(group: BarGroup) -> BarGroup:
    """Those of a face's inner level bars that are anchored beyond both valleys."""
    return replace(group.part("crossing"), remark=_CROSSING)


def level_range(bin_: Bin) -> Interval:
    """Of the level bars: from the collar to where the outer layer enters a wall."""
    return 40 - bin_.depth, -max((bin_.bottom - bin_.given.cover) / math.cos(own.slope) for own in bin_.faces)


def more_levels(bin_: Bin, rise: float) -> tuple[int, float]:
    """How many inner bars lie above that range, up to the walls; and the step between them."""
    low, high = level_range(bin_)
    step = (high - low) / math.ceil((high - low) / rise - 1e-6)
    return max(math.floor((-_TOP_GAP - high) / step), 0), step


class PyramidBars:
    def __init__(self, site: Site, design: Design, pyramid: Pyramid, cell: int) -> None:
        self.site, self.design, self.pyramid, self.cell, self.bin, self.code = (
            site,
            design,
            pyramid,
            cell,
            design.bin,
            design.bin.code,
        )
        self.place, self.count = frame((*self.bin.plan.centres[cell], 0)), len(self.bin.faces)

    def _bar(self, corners: ArrayLike, size: int) -> Bar:
        return bent_bar(corners, size, self.code.mandrel(size)).moved(self.place)

    def _end(self, face: HopperFace, x: float, depth: float) -> float:
        """How far down its slope a bar stays out of the valleys, even if it moves."""
        depths = np.where(np.arange(self.count) == face.side, depth, -10)
        levels = array([0, -self.bin.depth])
        ends = array(
            [transformed(inverse(face.placement), np.insert(self.bin.ring_at(z, depths), 2, z, axis=1)) for z in levels]
        )
        found = []
        for corner, way in ((face.side, -1), ((face.side + 1) % self.count, 1)):
            (top, low), (high, deep) = ends[:, corner, 0], -ends[:, corner, 1]
            found.append(
                high + (deep - high) * (top - x - way * _PLAY) / (top - low) if abs(top - low) > 1 else math.inf
            )
        return min(found)

    def sloping(self, face: HopperFace) -> None:
        """They turn up at the far face of the wall, and those that reach the outlet turn down in its collar."""
        bin_, profile, wall = self.bin, face.profile, self.design.uprights[face.side % len(self.design.uprights)].line
        along, outward = face.placement[:3, 0], cross(face.placement[:3, 0], Z)
        for layer in LAYERS:
            size = self.pyramid.faces[face.key].bars["sloping", layer].diameter
            depth, found = profile.centre(layer, self.pyramid.layer, size), dict[str, list[Bar]]()
            head = profile.head(
                depth, size, (0, wall.outsides[1] - size / 2), full_lap(QUIET, self.code, size, share=1) + 100
            )
            for x in (vertical_places(bin_, face.side, wall) + _OFFSETS[layer] * wall.spacing).tolist():
                last = (bin_.depth - 30 - depth * math.cos(face.slope)) / math.sin(face.slope)
                is_through = face.outline[0, 0] + _PLAY + 10 < x < face.outline[1, 0] - _PLAY - 10
                end = self._end(face, x, depth)
                is_through, end = is_through and end > last - 60, round_down(min(end, last), 50)
                if is_through or end > profile.along(0, depth) + _SHORTEST:
                    corners = [*head, *(profile.foot(layer, depth) if is_through else [profile.at(end, depth)])]
                    found.setdefault("through" if is_through else "short", []).append(
                        self._bar(
                            [face.placement[:3, 3] + along * x + outward * out + Z * z for out, z in corners], size
                        )
                    )
            for name, bars in found.items():
                own = replace(
                    BarSet.of(face_group(SLOPING, self.cell, face.side, layer).part(name), bars),
                    spacing=(wall.spacing,),
                    development=full_anchorage(QUIET, self.code, size),
                )
                self.site.settle([own], shifts(along, _PLAY, 5))

    def levels(self, face: HopperFace, layer: str) -> Array:
        """Neighbours alternate; the last of an odd number lies between them."""
        tiers = 2 + self.count % 2
        tier = 2 if tiers == 3 and face.side == self.count - 1 else face.side % 2
        found, (count, step) = (
            spread(*level_range(self.bin), self.pyramid.rise, (tier + 0.5) / tiers - 0.5),
            more_levels(self.bin, self.pyramid.rise),
        )
        return np.append(found, found[-1] + step * np.arange(1, 1 + count * (layer == "inner")))[::-1]

    def _level_bar(
        self, face: HopperFace, layer: str, z: float, size: int, short: float = 0.0, move: float = 0.0
    ) -> Bar:
        """An inner bar runs to the outer layer of each next face, and turns along it; unless it stops `short`."""
        profile, side, after = face.profile, face.side, (face.side + 1) % self.count
        slopes = array([own.slope for own in self.bin.faces])
        layer_depth = profile.centre("outer", 0, self.pyramid.layer)
        in_wall = self.bin.wall / 2 * np.sin(slopes) - z * np.cos(slopes)  # the middle of one
        far = np.minimum(layer_depth, np.minimum(layer_depth, in_wall) - move)
        depths = np.where(np.arange(self.count) == side, profile.centre(layer, 0, self.pyramid.layer), far)
        ring = np.insert(self.bin.ring_at(z, depths), 2, z, axis=1)
        if layer == "outer" or short:
            middle, half = (
                (ring[side] + ring[after]) / 2,
                round_down(norm(ring[after] - ring[side]) - 2 * (short + size), 20) / 2,
            )
            return self._bar([middle + way * max(half, 50) * face.placement[:3, 0] for way in (-1, 1)], size)
        wanted, legs = round_up(full_lap(QUIET, self.code, size, share=1) - self.bin.bottom, 50), []
        outer = np.insert(self.bin.ring_at(z, far), 2, z, axis=1)
        for corner, next_ in ((side, side - 1), (after, (after + 1) % self.count)):
            way = unit(outer[next_] - outer[corner])
            leg = min(wanted, round_down(((outer[next_] + outer[corner]) / 2 - ring[corner]) @ way - 10, 50))
            if leg < 5 * size:  # the legs of the two next faces would meet
                return self._level_bar(face, layer, z, size, 10)
            legs.append(ring[corner] + way * leg)
        return self._bar([legs[0], ring[side], ring[after], legs[1]], size)

    def level(self, face: HopperFace) -> None:
        """Where it has no room, as near a post, a bar moves up or down, then moves its legs, or else stops short."""
        for layer in LAYERS:
            bars, group = (
                self.pyramid.faces[face.key].bars["level", layer],
                face_group(LEVEL, self.cell, face.side, layer),
            )
            found: dict[int, list[Bar]] = {}
            moves = _LEG_MOVES if layer == "inner" else (0,)
            forms = [*((0, own) for own in moves), *((own, 0) for own in (60, 150, 300, 500))]
            for z in self.levels(face, layer).tolist():
                trials = (
                    self._level_bar(face, layer, z + rise, bars.diameter, short, move)
                    for short, move in forms
                    for rise in steps(self.pyramid.rise / 6, 7)
                )
                if bar := next((own for own in trials if self.site.has_room([BarSet.of(group, [own])])), None):
                    found.setdefault(len(bar.shape.bends), []).append(bar)
            for bends, alike in found.items():
                straight = replace(group, remark=_STRAIGHT) if layer == "inner" else group
                named = crossing(group) if bends else straight
                self.site.add(replace(BarSet.of(named, alike), spacing=(bars.spacing,)))

    def valleys(self) -> None:
        """In the bends of the level bars, from the collar into the post."""
        bin_, size = self.bin, shared_diameter(_VALLEY_SIZE, self.design.diameters)
        near = bin_.given.cover + self.pyramid.layer + size / 2 + 12
        pairs = (
            [(near, bin_.bottom - near), (bin_.bottom - near, near)]
            if bin_.bottom - 2 * near >= 20
            else [(bin_.bottom / 2,) * 2]
        )
        top = round_down(
            min((bin_.wall / 2 - max(pairs[0]) / math.sin(own.slope)) * math.tan(own.slope) for own in bin_.faces),
            50,
        )
        bars = []
        for corner, (before, after) in product(range(self.count), pairs):
            depths = np.where(np.arange(self.count) == corner, after, before)
            trials = (
                self._bar([(*bin_.ring_at(z, depths)[corner], z) for z in (20 - bin_.depth, high)], size)
                for high in np.arange(top, top - 1500, -100)
                if high > 200 - bin_.depth
            )
            bars += [
                own
                for own in [next((bar for bar in trials if self.site.has_room([BarSet.of(VALLEY, [bar])])), None)]
                if own
            ]
        self.site.add(*[BarSet.of(VALLEY.part(str(self.cell)), own) for own in [bars] if own])

    @property
    def _collar_name(self) -> str:
        """Each cell's collar is a member of its own, so a cut through several counts the bars of one."""
        return f"{self.cell}.collar"

    def collar(self) -> None:
        bin_, profile = self.bin, self.bin.faces[0].profile
        for out, places in groupby(profile.collar_places(), lambda own: own[0]):
            ring = lapped_ring(self.code, shapely.Polygon(moved_out(bin_.outlet, out + profile.run)), RING_SIZE, 400)
            self.site.add(
                BarSet.of(OUTLET.part(self._collar_name), [ring.moved(self.place @ frame(Z * z)) for _, z in places])
            )

    def extras(self) -> None:
        """The collar's links, and spacers."""
        bin_, profile, links, spacers = self.bin, self.bin.faces[0].profile, list[Bar](), list[Bar]()
        middles = moved_out(bin_.outlet, profile.collar / 2)
        for face in bin_.faces:
            along, half = face.placement[:3, 0], float(np.ptp(face.outline[:2, 0])) / 2 - 60
            place = self.place @ frame(
                (*(middles[face.side] + middles[(face.side + 1) % self.count]) / 2, -bin_.depth - COLLAR),
                along,
                cross(Z, along),
            )
            some = profile.collar_cage.links_at(
                OUTLET_LINK, (filling(-half, half, 200) if half > 60 else array([0])).tolist()
            )
            links += [bar for own in self.site.room_for([some.moved(place)], shifts(along, 40)) for bar in own]
        self.site.add(
            *(
                replace(
                    BarSet.of(OUTLET_LINK.part(self._collar_name), own),
                    grade=self.code.link_grade,
                    is_plain=self.code.has_plain_links,
                )
                for own in [links]
                if own
            )
        )
        for face in bin_.faces:
            along = face.placement[:3, 0]
            spacer, area = (
                profile.spacer(self.pyramid.layer),
                shapely.Polygon(face.outline)
                & shapely.box(-1e5, bin_.bottom / math.tan(face.slope) - face.profile.length - 150, 1e5, -300),
            )
            if some_spacers := [
                spacer.moved(self.place @ face.placement @ frame((x, y, 0), Y, Z)) for x, y in chair_places(area)
            ]:
                spacers += [
                    bar
                    for own in self.site.room_for([BarSet.of(groups.SPACER, some_spacers)], shifts(along, 64))
                    for bar in own
                ]
        self.site.add(
            *(
                replace(BarSet.of(groups.SPACER.part(f"hopper.{self.cell}"), own), spacing=(SPACER_GRID,) * 2)
                for own in [spacers]
                if own
            )
        )
