import numpy as np
import pytest
import shapely

from rcdraw.detailing.mesh import MeshGroups, two_face_mesh
from rcdraw.detailing.panel import Layer, Panel
from rcdraw.detailing.provision import Cut, crossings
from rcdraw.detailing.proximity import segment_distances
from rcdraw.detailing.verification import verify_model
from rcdraw.model.bars import BarGroup, BarSet, Role
from rcdraw.model.bending import bent_bar
from rcdraw.model.calculation import Calculation, checks_of
from rcdraw.model.concrete import Part, Prism
from rcdraw.model.geometry import X, Z, frame
from tests.support import code

GROUP = BarGroup("bars", "bars", Role.MAIN)
BLOCK = Part("block", "block", "beam", Prism.box((0, 13_000), (0, 300), (0, 500)))


def straight(start, end, layer="row"):
    bar = bent_bar([start, end], 20)
    return BarSet(GROUP, (bar.shape,), bar.placement[None], layer=layer, development=800)


def faults(*sets, part=BLOCK):
    record = Calculation()
    verify_model(record, code(), [part], sets, 30, 11_700)
    return {check.key for check in checks_of(record.entries) if not check.passed}


GOOD = straight((30, 40, 40), (5000, 40, 40))


@pytest.mark.parametrize(
    ("other", "expected"),
    [
        (straight((30, 100, 40), (5000, 100, 40)), set()),
        (straight((4000, 60, 40), (9000, 60, 40)), set()),  # a lap
        (straight((30, 75, 40), (5000, 75, 40)), {"spacing.clear"}),
        (straight((900, 55, 30), (900, 55, 470), "link"), {"model.clash"}),
        (straight((30, 265, 40), (5000, 265, 40)), {"model.cover"}),
        (straight((20, 150, 40), (5000, 150, 40)), {"model.cover"}),
        (straight((30, 900, 40), (5000, 900, 40)), {"model.cover"}),  # wholly outside
        (straight((30, 150, 40), (12_000, 150, 40)), {"model.stock"}),
    ],
)
def test_each_fault_is_found(other, expected):
    assert faults(GOOD, other) == expected


def test_a_bar_counts_only_as_far_as_it_is_anchored():
    areas = [crossings([GOOD], Cut(0, x, 2, (0, 100)))[1].sum() for x in (2500, 430, 6000)]
    assert areas == pytest.approx([314.16, 157.08, 0], abs=0.01)


def test_segment_distances_agree_with_sampling():
    p, q, r, s = np.random.default_rng(1).normal(size=(4, 40, 3))
    share = np.linspace(0, 1, 300)[:, None, None]
    sampled = np.linalg.norm((p + share * (q - p))[:, None] - (r + share * (s - r))[None], axis=3).min(axis=(0, 1))
    assert segment_distances(p, q, r, s) == pytest.approx(sampled, abs=0.01)


def test_a_mesh_keeps_its_cover_round_a_hole():
    outline = shapely.box(0, 0, 14_000, 3000) - shapely.box(3000, 800, 4200, 2100)
    layer = Layer(Panel(outline, 250, 30, 11_700, code()), False, 12, 30)
    sets = two_face_mesh(layer, [100.0 + 200 * row for row in range(15)], MeshGroups(GROUP, GROUP, GROUP))
    assert faults(*sets, part=Part("wall", "wall", "wall", Prism(outline, 250, frame((0, 125, 0), X, Z)))) == set()
    assert crossings(sets, Cut(0, 3600, 2, (0, 3000)))[1].sum() == pytest.approx(2 * 8 * 113.1, rel=0.001)


def steel_at(x, *sets):
    return crossings(sets, Cut(0, x))[1].sum() / (np.pi * 10**2)


def test_a_long_lap_counts_as_one_bar():
    first, second = straight((0, 100, 100), (5000, 100, 100)), straight((3000, 120, 100), (9000, 120, 100))
    assert [steel_at(x, first, second) for x in (2000, 3200, 4000, 4800, 6000)] == pytest.approx([1] * 5)


def test_bars_that_lie_apart_or_run_on_together_count_each():
    first = straight((0, 100, 100), (5000, 100, 100))
    assert steel_at(4000, first, straight((3000, 200, 100), (9000, 200, 100))) == pytest.approx(2)
    assert steel_at(4000, first, straight((0, 120, 100), (5000, 120, 100))) == pytest.approx(2)
