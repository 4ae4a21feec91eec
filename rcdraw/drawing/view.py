"""Composes one view: concrete, bars, callouts, then dimensions, symbols and drawn-out bars, working outwards."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from rcdraw.drawing.callouts import place_callouts
from rcdraw.drawing.chains import FAR, Chains
from rcdraw.drawing.drawn_out import drawn_out
from rcdraw.drawing.leaders import Callout
from rcdraw.drawing.outlines import clipped, draw_outlines, outlines
from rcdraw.drawing.primitives import Figure, Item, Label, Line, Pen, bounds, box_of, centred, rectangle
from rcdraw.drawing.projection import frames, images, kept_within
from rcdraw.drawing.reinforcement import LEAST_DOT, BarPainter, DrawnSet, painted
from rcdraw.drawing.shortening import Taken
from rcdraw.drawing.surround import Surround
from rcdraw.drawing.symbols import SCALE, axis_line, level_mark, section_mark, titled
from rcdraw.drawing.wirework import WireworkPainter
from rcdraw.drawing.wording import Wording
from rcdraw.model.bars import BarSet
from rcdraw.model.element import Element, Project
from rcdraw.model.geometry import Array, Box, array, inverse, transformed
from rcdraw.model.text import Words, raised, render
from rcdraw.model.views import Side, View

_MOST_DRAWN_OUT = 18
_MOST_CALLOUTS = 40


class ViewComposer:
    """Projects once; `figure` can then be asked for at any scale. `children` are the views marked on this one."""

    enlargement = 2.6

    def __init__(self, project: Project, element: Element, view: View, children: Sequence[View]) -> None:
        self.project, self.element, self.view, self.children = project, element, view, children
        self.scale, self.family = view.scale, view.family
        self._outlines = outlines(element.parts, view)
        self._images = images(element.bar_sets, view)
        if view.keeps_within:
            self._images = kept_within(self._images, self._concrete)
        self._wirework = WireworkPainter(element.wirework, project.schedule.pieces, view, project.language)
        self._drawn_out = [image.bars for image in self._images if image.bars.group.is_in(view.drawn_out)]
        if view.depth is not None:
            self._drawn_out = list({self._kind(own): own for own in self._drawn_out}.values())
        if len(self._drawn_out) > _MOST_DRAWN_OUT:  # the schedule has the sketches of the others
            self._drawn_out = sorted(self._drawn_out, key=lambda bars: -bars.shapes[0].length)[:_MOST_DRAWN_OUT]

    def _kind(self, bars: BarSet) -> tuple[str, Words]:
        return self.project.schedule.callout(bars), bars.group.label

    @cached_property
    def _captions(self) -> dict[BarSet, str]:
        """A bar drawn out beside a cut stands for every set of its mark, so the schedule counts them."""
        mark_of = self.project.schedule.callout
        sets = Counter(map(mark_of, self.element.bar_sets) if self.view.depth else ())
        return {own: f"Ø{own.diameter}" if sets[mark_of(own)] > 1 else own.notation for own in self._drawn_out}

    def _say(self, words: Words) -> str:
        return render(raised(words, self.element.datum), self.project.language)

    @cached_property
    def extent(self) -> Box:
        """In real millimetres."""
        guides = [part for guide in self.view.guides for part in clipped(array(guide), self.view.window)]
        return box_of(
            [*(own for lines in self._outlines.lines.values() for own in lines), *self._outlines.breaks, *guides]
        )

    @cached_property
    def _member(self) -> Box:
        return self.extent if self._outlines.member.is_empty else self._outlines.member.bounds

    @cached_property
    def _concrete(self) -> shapely.Geometry:
        return self._outlines.member | self._outlines.context

    @property
    def _is_wide(self) -> bool:
        return self._member[2] - self._member[0] > 1.3 * (self._member[3] - self._member[1])

    def margins(self) -> Box:
        """A guess at the paper that the annotation takes on each side."""
        chains = {side: 8.0 * sum(chain.side is side for chain in self.view.chains) for side in Side}
        lanes = 7.0 * len(self._drawn_out)
        for side in {own.side for own in self.view.axes}:
            chains[side] += 10
        return (
            chains[Side.LEFT] + (12 if chains[Side.LEFT] else 30),
            chains[Side.BOTTOM] + 27 + lanes * self._is_wide,
            chains[Side.RIGHT] + 32 + 2.5 * lanes * (not self._is_wide),
            chains[Side.TOP] + 10,
        )

    def _shows(self, position: float, axis: int) -> bool:
        return self.extent[axis] - 1 <= position <= self.extent[axis + 2] + 1

    def _axes(self, side: Side) -> dict[float, str]:
        """By position, the names that stand on a side."""
        return {
            own.position: own.name
            for own in self.view.axes
            if own.side is side and self._shows(own.position, side.axis)
        }

    @cached_property
    def _wordings(self) -> list[tuple[str, str, list[BarSet]]]:
        """Of the sets that are neither pale nor left to an enlarged detail."""
        details = [child for child in self.children if abs(self._in_view(child)[1][2]) > 0.99]
        shown = [
            own for own in painted(self._images, self.view) if not any(frames(child, own.bars) for child in details)
        ]
        return Wording(self.project, self.element, self.view).of(shown)

    def _bar_callouts(self, drawn: Sequence[DrawnSet], scale: int) -> list[Callout]:
        kept = {own.bars: own for own in drawn}
        callouts = [
            Callout(
                mark,
                words,
                [line for bars in sets for line in kept[bars].lines],
                [dot for bars in sets for dot in kept[bars].dots],
                max(sets[0].diameter / 2 / scale, LEAST_DOT),
            )
            for mark, words, sets in self._wordings
        ]
        if len(callouts) > _MOST_CALLOUTS * max((self._member[2] - self._member[0]) / scale / 500, 1):
            # No lane holds so many: each mark stands once, alone, and the schedule says the rest.
            return list({own.mark: replace(own, text="") for own in callouts}.values())
        return callouts

    def _in_view(self, child: View) -> tuple[Array, Array]:
        """A child's window, and its normal, in this view's axes."""
        relative = inverse(self.view.placement) @ child.placement
        left, bottom, right, top = child.window or (-1e9, -1e9, 1e9, 1e9)
        corners = transformed(relative, array([(left, bottom, 0), (right, top, 0)]))[:, :2]
        return np.sort(corners, axis=0), relative[:3, 2]

    def _remarks(self, scale: int) -> Iterator[tuple[Callout, list[Item]]]:
        for remark in self.view.remarks:
            if parts := [part / scale for part in clipped(array(remark.line), self.view.window)]:
                yield Callout("", self._say(remark.words), parts, names_area=remark.names_area), []
        for child in self.children:
            corners, normal = self._in_view(child)
            corners = corners.clip(self._member[:2], self._member[2:])
            if abs(normal[2]) > 0.99 and np.ptp(corners, axis=0).min() > 1:
                (left, bottom), (right, top) = corners / scale + array([[-1.2], [1.2]])
                frame = rectangle((left, bottom, right, top), Pen.GUIDE)
                yield Callout("", self._say(child.title), [frame.points]), [frame]

    def _marks(self, scale: int, around: Surround) -> Iterator[Item]:
        """Section marks and levels stand in the callouts' lanes."""
        for child in self.children:
            corners, normal = self._in_view(child)
            axis = int(np.abs(normal).argmax())
            if axis == 2 or not self._shows(corners[0, axis], axis):
                continue
            if corners[1, 1 - axis] < self.extent[1 - axis] or corners[0, 1 - axis] > self.extent[3 - axis]:
                continue
            position, look = corners[0, axis] / scale, -1 if normal[axis] > 0 else 1
            sides = [own for own in Side if own.axis == axis]
            # A cut through one end only is marked at that end.
            near = [
                own
                for own in sides
                if own.sign * (corners[int(own.sign > 0), 1 - axis] - own.edge(self._member)) > -500
            ]
            for side in near or sides:
                edge = around.edge_beside(side, position - 7, position + 7)
                mark = section_mark(child.name, side, position, edge, look, [own / scale for own in self._axes(side)])
                around.take(side, mark)
                yield from mark
        for level in self.view.levels:
            y = level / scale
            start = around.edge_beside(Side.RIGHT, y - 1, y + 7) + 1.5
            mark = level_mark(self.element.datum + level, start, y)
            around.take(Side.RIGHT, mark)
            yield from mark
            yield from self._datum(level, start, scale)

    def _datum(self, level: float, mark: float, scale: int) -> Iterator[Item]:
        """A line from the concrete at a level to its mark, if that stands far off."""
        near = self._concrete & shapely.box(self.extent[0], level - 2, self.extent[2], level + 2)
        if not near.is_empty and self._member[1] - 1 <= level <= self._member[3] + 1:
            start = near.bounds[2] / scale + 1.5
            if mark - start > FAR:
                yield Line(array([(start, level / scale), (mark, level / scale)]), Pen.AXIS)

    def _reluctance(self, side: Side) -> float:
        """Callouts would push dimensions away from the view, and a column of them more than a row."""
        has_chain = any(chain.side is side for chain in self.view.chains)
        return has_chain * (25.0 if side.axis else 4.0) + 4.0 * (side.axis == self._is_wide)

    def _taken(self, scale: int, items: Sequence[Item], grid: Sequence[Array]) -> Taken:
        """Axes run on, out to their names."""
        axes = [ends + np.outer((-100, 100), ends[0] != ends[1]) for ends in grid]
        return Taken.of(shapely.transform(self._concrete, lambda own: own / scale), items, axes)

    def figure(self, scale: int) -> Figure:
        view, language = self.view, self.project.language
        items = list(draw_outlines(self._outlines, scale))
        items += [Line(part / scale, Pen.GUIDE) for guide in view.guides for part in clipped(array(guide), view.window)]
        items += [centred(self._say(text), array(at) / scale) for at, text in view.labels]
        grid = [array(self.extent).reshape(2, 2) / scale for _ in view.axes]
        for ends, axis in zip(grid, view.axes, strict=True):
            ends[:, axis.side.axis] = axis.position / scale
        painter = BarPainter(scale, [*grid, *(item.points for item in items if isinstance(item, Line))], view)
        callouts = self._bar_callouts(painter.draw_all(self._images), scale)
        for callout, lines in self._remarks(scale):
            callouts.append(callout)
            items += lines
        wires, named = self._wirework.draw(scale, [*grid, *(own.points for own in items if isinstance(own, Line))])
        items, callouts = [*items, *wires], [*callouts, *named]
        left, bottom, right, top = array(self._member) / scale
        items += painter.items
        around = Surround((left, bottom, right, top), items)
        for side in Side:
            around.blocked[side] += [(own / scale - 1, own / scale + 1) for own in self._axes(side)]
        items += (marks := list(self._marks(scale, around)))
        scenery = [item.points for item in items if isinstance(item, Line) and item.pen in (Pen.CONCRETE, Pen.RANGE)]
        labels = [own.corners(0.6) for own in items if isinstance(own, Label)][: len(view.labels)]
        reluctance = {side: self._reluctance(side) for side in Side}
        items += place_callouts(
            callouts, around, scenery, labels, marks, reluctance, lambda: self._taken(scale, items, grid)
        )
        chains = Chains(view, self._images, self.extent, self._concrete, scale)
        outer, edges = chains.draw(items, inner := bounds(items), {side: list(self._axes(side)) for side in Side})
        for side, far in ((Side.BOTTOM, top), (Side.LEFT, right)):
            for position, name in self._axes(side).items():
                outer += axis_line(name, side, position / scale, edges[side] - 1.5, far + 2)
        outer += drawn_out(self._captions, self.project.schedule, view, scale, bounds(outer, inner))
        subtitle = SCALE(scale=scale).render(language)
        outer += titled(self._say(view.title), [subtitle], bounds(outer, inner), (left + right) / 2)
        return Figure((*items, *outer), bounds(outer, inner), scale)
