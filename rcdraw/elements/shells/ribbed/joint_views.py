"""The views of the joints of a roof on beams, and the outline in plan that they share with its other views."""

from collections.abc import Iterator
from functools import cached_property

import shapely

from rcdraw.elements.shells.bar_groups import (
    DOWEL,
    JOINT_LINK,
    TIE_BAR,
)
from rcdraw.elements.shells.ribbed.design import Joint
from rcdraw.elements.shells.ribbed.frame_bars import FrameBars
from rcdraw.elements.shells.ribbed.parts import JOINT
from rcdraw.model.calculation import QUIET
from rcdraw.model.diagrams import polyline
from rcdraw.model.geometry import Box, Point, norm
from rcdraw.model.text import Text, joined
from rcdraw.model.views import (
    Remark,
    Side,
    View,
    chains_along,
    looking_down,
    looking_north,
)


class JointViews:
    def __init__(self, bars: FrameBars) -> None:
        self.bars, self.design, self.roof = bars, bars.design, bars.roof

    @cached_property
    def outline(self) -> tuple[tuple[Point, ...], ...]:
        """The beams and joints, in plan."""
        beams = [
            shapely.linestrings([own.start, own.end]).buffer(self.roof.beam.width / 2, cap_style="flat")
            for lines in self.roof.form.beams.values()
            for own in lines
        ]
        area = shapely.union_all(
            [*beams, *(shapely.box(*own.low[:2], *own.high[:2]) for own in self.design.joints.values())]
        )
        return tuple(polyline(shapely.get_coordinates(own)) for own in shapely.get_rings(area))

    def _outline_in(self, window: Box) -> tuple[tuple[Point, ...], ...]:
        parts = shapely.get_parts(shapely.clip_by_rect(shapely.MultiLineString(self.outline), *window))
        return tuple(polyline(shapely.get_coordinates(own)) for own in parts)

    def _joint_name(self, joint: Joint) -> Text:
        kinds = list(dict.fromkeys(own.kind for own in self.design.joints.values()))
        return joined([JOINT, f"N{kinds.index(joint.kind) + 1}"], " ")

    def joints(self) -> Iterator[View]:
        """One of each kind, from the side and from above; the others are its mirror images."""
        seen = set[str]()
        for number, joint in enumerate(self.design.joints.values(), 1):
            key = JOINT_LINK.part(str(number)).key
            if joint.kind in seen:
                continue
            seen.add(joint.kind)
            low, high = joint.low, joint.high
            title = self._joint_name(joint).upper()
            stops = [(low[axis], joint.point[axis], high[axis]) for axis in (0, 1)]
            sizes = "×".join(f"{own:.0f}" for own in self.design.tie.plate(QUIET)) if self.design.tie else ""
            words = Text("End plate {sizes}", "Bản neo {sizes}")(sizes=sizes)
            for is_plan, place in enumerate(
                (looking_north(joint.point[1] + 1), looking_down((low[2] + high[2]) / 2 + 40))
            ):
                plates, up = self._plate(joint, is_plan), 2 - is_plan
                own, window = (
                    (key, *self._meeting(joint, bool(is_plan))),
                    (low[0] - 400, low[up] - 400, high[0] + 400, high[up] + 400),
                )
                chains = (
                    *chains_along(Side.BOTTOM, stops[0]),
                    *chains_along(Side.LEFT, stops[1] if is_plan else (low[2], high[2])),
                )
                yield View(
                    joined([title, Text("PLAN", "MẶT BẰNG")]) if is_plan else title,
                    place,
                    20,
                    "joint",
                    groups=own,
                    outline_is_cut=True,
                    window=window,
                    profile=self._outline_in(window) * is_plan,
                    chains=chains,
                    guides=plates,
                    levels=(float(low[2]),) * (not is_plan),
                    remarks=tuple(Remark(words, one) for one in plates[:1]),
                )

    def _meeting(self, joint: Joint, is_plan: bool) -> Iterator[str]:
        """The groups of the starters and ties that end in a joint."""
        for group, members in ((DOWEL, self.roof.form.beams), (TIE_BAR, self.roof.form.ties)):
            for key, lines in members.items():
                yield from (
                    group.part(f"{key}.{n}").key
                    for n, own in enumerate(lines, 1)
                    if min(norm(own.start - joint.point), norm(own.end - joint.point)) < 1
                    and (is_plan or abs(own.direction[0]) > 0.1)
                )

    def _plate(self, joint: Joint, is_plan: int) -> tuple[tuple[Point, ...], ...]:
        """The end plates of the ties that end there."""
        seen = (shapely.multipoints(own[:, [0, 2 - is_plan]]).convex_hull for own in self.design.plates_at(joint.point))
        return tuple(polyline(shapely.get_coordinates(own)) for own in seen)
