from dataclasses import replace

import numpy as np
import pytest
import shapely

from rcdraw.detailing.fitting import Site
from rcdraw.elements.column_ties import Ties
from rcdraw.elements.columns import Column
from rcdraw.model.bars import select
from rcdraw.model.calculation import QUIET, Calculation
from tests.support import checks, points_of, section_code, template

TANKS = ["tank-roof", "tank-roof-tall", "tank-roof-long", "tank-circular"]
SILOS = ["silo-circular", "silo-square", "silo-hexagonal", "silo-group", "bunker"]


@pytest.mark.parametrize("name", [*TANKS, *SILOS])
def test_ties_keep_their_spacing_up_to_the_top_of_a_columns_bars(name):
    """Within 25 mm of the 200 that is called out, through beams, slabs and rings."""
    element = template(name)
    sets = [own for own in select(element.bar_sets, ["column.tie"]) if own.spacing == (200,)]
    middles = np.vstack([(own.stacked.min(axis=1) + own.stacked.max(axis=1)) / 2 for own in sets])
    top, columns = points_of(element, "column.bar")[:, 2].max(), [own for own in element.parts if "column." in own.key]
    for column in columns:
        levels = np.sort(middles[np.hypot(*(middles[:, :2] - column.body.placement[:2, 3]).T) < 300, 2])
        assert np.diff([*levels, top]).max() <= 225
    assert len(columns) >= 4


def test_a_lost_tie_fails_the_check_of_their_spacing():
    tank, record = template("tank-roof-long"), Calculation()
    ties = select(tank.bar_sets, ["column.tie"])[0]
    levels = ties.stacked[:, :, 2].mean(axis=1).round()
    kept = replace(ties, placements=ties.placements[levels != np.unique(levels)[1]])
    Column(section_code(), 400, 30, levels.min() - 50, 800, (), size=16).check_ties(record, [kept])
    (check,) = record.entries
    assert checks(tank)["column.ties"].passed and not check.passed
    assert check.capacity == 15 * 16 and 300 < check.demand <= 2 * 225


def test_a_load_between_a_columns_bars_shows_in_its_check():
    """N·e about its axis, against (R_s·A_s + N/2)·z; too short to buckle, and e_a = h/30."""
    column, record = Column(section_code(), 600, 30, 0, 800, ((500e3, 40e6),) * 2), Calculation()
    column.check(record, [column.bars([np.eye(4)], 1500)], [np.eye(4)], 500e3)
    check = next(own for own in record.entries if getattr(own, "key", "") == "column.full.axial")
    lever = 600 - 2 * column.cage.corner_inset
    assert check.demand == pytest.approx(500e3 * (80 + 20))
    assert check.capacity == pytest.approx((column.code.steel_strength * 2 * 201.06 + 500e3 / 2) * lever, rel=1e-3)


@pytest.mark.parametrize(("beam", "length"), [(0, 800), (500, 1050), (2000, 1600)])
def test_a_columns_shear_balances_its_end_moments(beam, length):
    """They act at its foot and at the axis of its beam; and a cantilever's M/height is the least."""
    column = Column(section_code(), 400, 30, 0, 800, (), joint=beam)
    assert column.limits(QUIET, (300e3, 40e6), 2)[1].demand * length == pytest.approx(2 * 40e6)


@pytest.mark.parametrize(("side", "per_face"), [(550, 3), (750, 4), (1000, 5)])
def test_a_wide_column_has_inner_ties_round_its_face_bars(side, per_face):
    column = Column(section_code(), side, 30, 0, 3000, ((500e3, 40e6),) * 2, 25, per_face, is_on_footing=True)
    site, places = Site(), [np.eye(4)]
    column.settled_bars(site, places, (-column.anchorage, 3600), 11700)
    ties = Ties(column, places, (0, 3600))
    ties.lay(site)
    bare = list(site.sets)
    ties.lay_inner(site)
    (inner,) = select(site.sets, ["column.inner_tie"])
    hull = shapely.MultiPoint(inner.centre_lines[0][:, :2]).convex_hull
    points = shapely.points(column.points_at(select(bare, ["column.bar"]), places[0], 2900))
    held = [own for own in points if hull.contains(own) and hull.exterior.distance(own) < (25 + 8) / 2 + 0.5]
    assert len(held) == 4 * (per_face - 2)
    for sets, passes in ((site.sets, True), (bare, False)):
        column.check(record := Calculation(), sets, places, 500e3)
        (check,) = [own for own in record.entries if getattr(own, "key", "") == "column.inner_ties"]
        assert check.passed == passes and check.capacity == 15 * 25
