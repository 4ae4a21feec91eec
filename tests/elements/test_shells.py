import re
from itertools import cycle
from pathlib import Path

import numpy as np
import pytest
import shapely

from rcdraw.elements import groups
from rcdraw.elements.shells.ribbed.hangers import Hangers
from rcdraw.elements.shells.ribbed.sizing import sized
from rcdraw.elements.shells.ribbed.ties import Tie
from rcdraw.model.bars import select
from rcdraw.model.calculation import QUIET
from rcdraw.model.errors import InputError
from rcdraw.model.text import render
from rcdraw.project.pipeline import Source
from tests.support import TEMPLATES, element_from, failing, loaded, points_of, template, values

SMALL = {"kind": "shell-paraboloid", "name": "M", "length": "10 m", "width": "8 m", "rise": "1 m"}
DOME = {"kind": "shell-dome", "name": "M", "diameter": "12 m", "rise": "2 m"}


@pytest.mark.parametrize(
    "table",
    [
        SMALL | {"support": "walls"},
        SMALL | {"support": "columns"},
        SMALL | {"kind": "shell-composite", "shape": "hipped", "rise": "1.8 m"},
        DOME | {"edge": "pinned"},
    ],
)
def test_every_system_is_sized_and_passes(table):
    assert failing(element_from(table)) == set()


def test_a_saddle_of_equal_rises_bends_as_a_plate_and_fails():
    table = SMALL | {
        "kind": "shell-hypar",
        "shape": "saddle",
        "width": "10 m",
        "rise": ["1 m", "1 m"],
        "thickness": "90 mm",
    }
    assert "shell.deflection" in failing(element_from(table))


@pytest.mark.parametrize("name", ["shell-paraboloid"])
def test_the_mesh_follows_the_surface_and_is_ordered_straight_by_its_true_length(name):
    project = loaded(TEMPLATES / f"{name}.toml").project
    (roof,), rows = project.elements, {row.mark: row for row in project.schedule.rows}
    x, y, z = points_of(roof, "mesh.bottom.x").T
    above_soffit = z - (3600 - 1800 * (x**2 + y**2) / 9000**2 - values(roof)["thickness"] / 2)
    assert above_soffit.min() > 24 and above_soffit.max() < 34
    for bars in select(roof.bar_sets, ["mesh"]):
        for mark, line in zip(cycle(project.schedule.marks[bars]), bars.centre_lines):
            assert rows[mark].code == "00"
            assert rows[mark].length == pytest.approx(np.linalg.norm(np.diff(line, axis=0), axis=1).sum(), abs=6)


@pytest.mark.parametrize("name", ["shell-paraboloid"])
def test_corner_bars_run_across_the_diagonal_that_enters_their_corner(name):
    for line in (own for bars in select(template(name).bar_sets, ["corner"]) for own in bars.centre_lines):
        assert (line[-1] - line[0])[:2] @ np.sign(line.mean(axis=0)[:2]) == pytest.approx(0, abs=1)


@pytest.mark.parametrize(
    ("table", "key"),
    [
        (SMALL | {"rise": "3 m"}, "rise"),
        (SMALL | {"length": "20 m"}, "length"),
        (SMALL | {"kind": "shell-composite", "shape": "groined"}, "shape"),
        (SMALL | {"dead_load": "4 kPa", "finishes": "1 kPa"}, "dead_load"),
        (DOME | {"thickness": "60 mm"}, "thickness"),
        (DOME | {"lantern": {"diameter": "6 m", "load": "10 kN"}}, "lantern.diameter"),
        (DOME | {"lantern": {"diameter": "3 m", "load": "19 kN"}}, "19.1"),  # 25 × π × 3.25 × 0.25 × 0.3
    ],
)
def test_refusals_name_the_key(table, key):
    with pytest.raises(InputError, match=key):
        element_from(table)


def test_the_fittings_of_the_ties_are_counted():
    """Four ties, each longer than one stock bar and shorter than two, with rods 3 m apart under an arch of 1.8 m."""
    roof = template("shell-paraboloid")
    couplers, plates, *rods, washers, nuts = roof.fittings
    assert (2 * couplers.count, plates.count) == (sum(map(len, select(roof.bar_sets, ["tie.bar"]))), 8)
    assert [own.count for own in rods] == [8, 8, 4]
    assert (washers.count, nuts.count) == (2 * 20, 4 * 20)
    lengths = np.array([int(own.size.split("×")[-1]) for own in rods])
    beyond = lengths - 1800 * (1 - (np.array([6, 3, 0]) / 9) ** 2) - 400 / 2
    # Past the tie's soffit by a plate and two nuts, and past the axis of the arch but within its 500.
    assert beyond.min() > 10 + 2 * 13 and beyond.max() < 500 / 2 + 70


def test_a_hanger_is_checked_at_its_thread():
    """A tie of 220×400 at 25 kN/m³ × 1.1, hung every 3 m; M16 has a stress area of π/4 (d − 0.9382 p)², p = 2."""
    checks = {own.key: own for own in template("shell-paraboloid").checks}
    force = 1.25 * 0.22 * 0.4 * 27.5e3 * 3 + 2000
    assert checks["hanger"].demand == pytest.approx(force)
    assert checks["hanger"].capacity == pytest.approx(170 * np.pi / 4 * (16 - 0.9382 * 2) ** 2, rel=0.005)
    assert checks["hanger.bearing"].demand == pytest.approx(force / (100**2 - 18**2))
    assert {"hanger.nut", "hanger.plate", "hanger.anchorage"} <= set(checks)


@pytest.mark.parametrize(
    "table",
    [
        SMALL,
        SMALL | {"beam": {"width": 500}},
        SMALL | {"kind": "shell-hypar", "rise": "1.4 m"},
        SMALL | {"kind": "shell-composite", "shape": "hipped", "rise": "1.8 m", "length": "12 m", "width": "12 m"},
    ],
)
def test_hangers_pass_the_bars_of_every_tie_and_each_other(table):
    source = Source(Path("test.toml"), {"format": 1, "element": [table]})
    design = sized(source.parameters().elements[0])
    hangers = Hangers(design, design.tie)
    ties = [line for lines in design.roof.form.ties.values() for line in lines]
    rods = shapely.points([line.at(own.at, hangers.offset) for line in ties for own in hangers.rods(line)])
    bars = [line.at([0, line.length], y) for line in ties for y in design.tie.places[:, 0]]
    assert shapely.distance(rods, shapely.multilinestrings(bars)).min() >= (hangers.size + design.tie.size) / 2 + 2
    assert all(hangers.offset >= (hangers.size + own.size) / 2 + 2 for own in hangers.beams)
    assert np.sort(shapely.distance(rods[:, None], rods))[:, 1].min() > 1000


def test_a_skew_end_plate_has_its_cover():
    """As drawn in the joint's plan, against the faces of the joint's concrete."""
    roof = template("shell-hypar")
    plan = next(own for own in roof.views if own.family == "joint" and own.guides and own.profile)
    concrete = shapely.MultiLineString(plan.profile)
    assert shapely.Polygon(plan.guides[0]).distance(concrete) >= 25
    assert next(own for own in roof.checks if own.key == "tie.plate_cover").passed


def test_a_tie_bar_is_welded_for_its_full_strength():
    """Ø28 of CB400-V, with two welds of 12 round it."""
    weld = next(own for own in template("shell-hypar").checks if own.key == "tie.weld")
    assert weld.demand == pytest.approx(350 * 615.8, rel=0.01)
    assert weld.capacity == pytest.approx(2 * 8.4 * 87.96 * 180, rel=0.001)


def test_the_field_counts_only_its_mesh():
    """Ø8 at 200, although the added bars of the band end near its worst point."""
    checks = {own.key: own for own in template("shell-hypar").checks}
    for face in ("top", "bottom"):
        assert checks[f"field.{face}.steel"].capacity <= 50.27 / 200


def test_couplers_keep_clear_of_the_hangers():
    """The diagonal of 15 m by 12 m hangs in seven bays."""
    bars = select(template("shell-hypar").bar_sets, ["tie.bar"])
    ends = np.array([line[[0, -1], :2] for own in bars for line in own.centre_lines]).reshape(-1, 2)
    hangers = np.linspace((-7500, -6000), (7500, 6000), 8)[1:-1]
    assert np.linalg.norm(ends[:, None] - hangers, axis=2).min() >= 480


def test_a_gable_carries_the_weight_of_its_tie():
    """Its beam spans 8 m under its own 300×400 and the tie's 200×200, each at 25 kN/m³ × 1.1."""
    roof = template("shell-composite")
    shear = next(own.demand for own in roof.checks if own.key == "beam.x.shear")
    assert shear == pytest.approx(27.5e-6 * (300 * 400 + 200 * 200) * 8000 / 2)


def test_the_pieces_of_a_large_ring_lap_side_by_side():
    sizes = {"diameter": 22140, "rise": 3455, "finishes": 1.15, "live_load": 0.45}
    assert failing(element_from(DOME | sizes | {"lantern": {"diameter": 2785, "load": 23.16}})) == set()


def test_a_roof_whose_placed_bars_fall_short_is_sized_larger_but_keeps_given_sizes():
    table = SMALL | {
        "kind": "shell-hypar",
        "length": 12615,
        "width": 13780,
        "rise": 1750,
        "finishes": 1.26,
        "live_load": 0.55,
    }
    assert failing(element_from(table)) == set()
    assert "beam.y.joint" in failing(element_from(table, beam={"width": 300, "depth": 400}))


def test_the_rings_of_a_closed_dome_begin_where_its_crown_mesh_ends():
    dome = {
        "kind": "shell-dome",
        "name": "M",
        "diameter": "12 m",
        "rise": "2.2 m",
        "concrete": "B25",
        "steel": "CB400-V",
    }
    element = element_from(dome)
    crossings = [abs(own[0, 1]) for own in select(element.bar_sets, ["dome.crown.0"])[0].centre_lines]
    first = np.hypot(*points_of(element, "dome.ring")[:, :2].T).min()
    assert 0 < first - max(crossings) <= 210
    assert not failing(element)


@pytest.mark.parametrize("name", ["shell-composite", "shell-hypar-saddle"])
def test_beams_of_one_section_share_one_link(name):
    project = loaded(TEMPLATES / f"{name}.toml").project
    links = select(project.elements[0].bar_sets, [groups.LINK.key])
    assert len({mark for own in links for mark in project.schedule.marks[own]}) == 1


def test_each_half_of_a_tie_counts_at_its_centroid():
    """Four rows of two, 100 apart, have a lever of 200. The moment is g s²/10, at 25 kN/m³ × 1.1 and s = 3 m."""
    source = Source(Path("test.toml"), {"format": 1, "element": [SMALL | {"steel": "CB400-V", "beam": {"width": 300}}]})
    tie = Tie(sized(source.parameters().elements[0]).roof, 1e6, 25, 4)
    moment = 27.5e-6 * 200 * 400 * 3000**2 / 10
    assert next(tie.limits(QUIET, tie.area)).demand == pytest.approx((1e6 + 2 * moment / 200) / 350)


def test_a_prop_carries_the_block_above_it():
    """With live load on a triangle of 15 m by 12 m, and half of each of two beams of 300×500."""
    roof = template("shell-hypar")
    plan, side = (
        next(own.window for own in roof.views if own.family == "joint" and not own.guides and bool(own.profile) == way)
        for way in (True, False)
    )
    block = (plan[2] - plan[0] - 800) * (plan[3] - plan[1] - 800) * (side[3] - side[1] - 800) * 27.5e-9
    down = re.search(r"prop must carry ([\d.]+)", _notes(roof))
    assert float(down[1]) == pytest.approx(1.3 * 0.75 * 180 / 6 + 27.5 * 0.15 * 27 / 2 + block, abs=0.1)


def test_a_deep_beam_has_side_bars():
    """Its rows lie about 700 apart, so each face needs a bar between them, inside a cover of 25 and a link of 8."""
    roof = template("shell-hypar-saddle")
    for key in ("x.1", "x.2", "y.1", "y.2"):
        across = np.abs(points_of(roof, f"side.{key}")[:, int(key[0] == "x")])
        assert set(across.round()) == {7500 - 261, 7500 + 261}
    assert {"side.x", "side.y"} <= {own.key for own in roof.checks if own.passed}
    assert not select(template("shell-hypar").bar_sets, ["side"])


def test_the_notes_give_the_load_of_the_lantern():
    assert "may weigh up to 50 kN" in _notes(template("shell-dome"))


def _notes(element):
    return " ".join(render(own, "en") for own in element.notes).replace("\xa0", " ")
