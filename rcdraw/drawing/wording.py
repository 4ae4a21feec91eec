"""Decides what the callouts of a view's bars say, and which sets share one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from rcdraw.drawing.projection import Image, frames
from rcdraw.model.bars import BarSet
from rcdraw.model.element import Element, Project
from rcdraw.model.geometry import unit
from rcdraw.model.text import Text, render
from rcdraw.model.units import round_to
from rcdraw.model.views import View

_PIECES = Text("({n} pieces a ring)", "({n} đoạn/vòng)")
_ALTERNATING = Text("(alternate bars)", "(xen kẽ)")


def _radii(bars: BarSet) -> str:
    """Of the first and the last ring of a zone, or of the two ends of a radial bar."""
    radii = np.hypot(*np.vstack(bars.centre_lines)[:, :2].T)
    return "R" + "…".join(dict.fromkeys(f"{round_to(float(own), 10):.0f}" for own in (radii.min(), radii.max())))


def _alternate(one: Image, other: Image) -> bool:
    """Whether the cut bars of one set lie midway between those of another."""
    shares = np.linalg.norm(one.dots[:, None] - other.dots, axis=2) / one.bars.spacing[0]
    return bool((np.abs(shares - 0.5) < 0.15).any(axis=1).mean() >= 0.5)


def _has_bars_between(bars: BarSet, others: Sequence[BarSet]) -> bool:
    """Whether a row is every second bar of a closer one, as where laps are staggered."""
    if len(bars.spacing) != 1 or len(bars) < 2 * bars.faces or bars.is_rings:
        return False
    first, second = (own[len(own) // 2 - 1 : len(own) // 2 + 1] for own in bars.centre_lines[:2])
    twins = (
        own for own in others if own is not bars and (own.group.key, own.spacing) == (bars.group.key, bars.spacing)
    )
    lines = [line for own in twins for line in own.centre_lines]
    if not lines:
        return False
    starts, legs = np.vstack([own[:-1] for own in lines]), np.vstack([np.diff(own, axis=0) for own in lines])
    is_alongside = np.abs(legs @ unit(first[1] - first[0])) > 0.7 * np.linalg.norm(legs, axis=1)
    starts, legs = starts[is_alongside], legs[is_alongside]
    offsets = np.vstack([first, second]).mean(axis=0) - starts
    shares = np.clip((offsets * legs).sum(axis=1) / np.maximum((legs**2).sum(axis=1), 1e-9), 0, 1)
    return bool((np.linalg.norm(offsets - shares[:, None] * legs, axis=1) < 0.15 * bars.spacing[0]).any())


@dataclass(frozen=True, eq=False)
class Wording:
    project: Project
    element: Element
    view: View

    def _counted(self, shown: Sequence[Image]) -> dict[BarSet, str]:
        """A member's sets of one mark with no spacing are counted together: their dots, or else all."""
        alike: dict[object, list[Image]] = {}
        for image in shown:
            if "a" not in image.bars.notation and not frames(self.view, image.bars):
                group = image.bars.group
                alike.setdefault(
                    (self.project.schedule.callout(image.bars), group.key.rsplit(".", 1)[0], group.remark), []
                ).append(image)
        found: dict[BarSet, str] = {}
        for images in alike.values():
            first, total = images[0].bars, sum(len(own.bars) for own in images)
            if first.is_rings:  # however often they are cut
                count = str(sum(len(own.bars) // own.bars.faces for own in images))
            elif all(own.is_all_cut and own.cut for own in images):
                count = str(sum(min(own.cut, len(own.dots)) for own in images))
            elif 1 < first.faces < total and all(own.bars.faces == first.faces for own in images):
                count = f"{first.faces}×{total // first.faces}"
            else:
                count = str(total)
            found |= {own.bars: f"{count}Ø{first.diameter}" for own in images}
        return found

    def _halved(self, shown: Sequence[Image]) -> dict[BarSet, BarSet]:
        """Sets of one mark that alternate, to stagger their laps, are one row where both are cut."""
        alike: dict[object, list[Image]] = {}
        for image in shown:
            if len(image.dots) and len(image.bars.spacing) == 1 and not image.bars.is_rings:
                key = self.project.schedule.callout(image.bars), image.bars.group.key, image.bars.spacing
                alike.setdefault(key, []).append(image)
        pairs = (pair for images in alike.values() for pair in combinations(images, 2) if _alternate(*pair))
        return {own.bars: replace(own.bars, spacing=(own.bars.spacing[0] / 2,)) for pair in pairs for own in pair}

    def _words(self, bars: BarSet, counted: str = "") -> str:
        """A cut through part of a regular set gives its spacing without its count."""
        notation, is_cut = counted or bars.notation, self.view.depth is not None
        if bars.is_rings and not counted:
            notation = f"{len(bars) // bars.faces}{notation[notation.index('Ø') :]}"
        if is_cut and "a" in notation and not frames(self.view, bars):
            notation = notation[notation.index("Ø") :]
        pieces = _PIECES(n=bars.faces) if bars.is_rings and not is_cut else ""
        remarks = bars.group.remark, pieces, _radii(bars) if bars.group.is_in(self.view.by_radius) else ""
        return " ".join(filter(None, (notation, *(render(own, self.project.language) for own in remarks))))

    def of(self, shown: Sequence[Image]) -> list[tuple[str, str, list[BarSet]]]:
        """Marks and words, with the sets that they name. In a cut, sets that read alike share a callout."""
        mark_of = self.project.schedule.callout
        if self.view.depth is None:
            return [(mark_of(own.bars), self._words(own.bars), [own.bars]) for own in shown]
        counted, halved = self._counted(shown), self._halved(shown)
        shared: dict[tuple[str, str], list[BarSet]] = {}
        for bars in (own.bars for own in shown):
            words = self._words(halved.get(bars, bars), counted.get(bars, ""))
            if bars not in halved and _has_bars_between(bars, self.element.bar_sets):
                words += f" {render(_ALTERNATING, self.project.language)}"
            shared.setdefault((mark_of(bars), words), []).append(bars)
        return [
            (mark, f"{len(sets)}×{words}" if len(sets) > 1 and frames(self.view, sets[0]) else words, sets)
            for (mark, words), sets in shared.items()
        ]
