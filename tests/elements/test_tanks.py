import math

import numpy as np
import pytest

from rcdraw.elements.groups import TRIMMER
from rcdraw.model.bars import select
from rcdraw.model.errors import InputError
from tests.support import checks, element_from, failing, laps_by_section, points_of, section_code, template, values

BOX = {"kind": "tank-rectangular", "name": "T", "length": "3 m", "width": "2 m", "height": "1.6 m"}
ROUND = {"kind": "tank-circular", "name": "T", "diameter": "4 m", "height": "2 m"}
GROUND = {"ground": {"bearing": "150 kPa"}}
SOIL = {"unit_weight": "18 kN/m3", "friction": "30 deg"}


@pytest.mark.parametrize("kind", ["tank-rectangular", "tank-circular"])
@pytest.mark.parametrize("place", [{}, GROUND])
def test_a_volume_is_enough(kind, place):
    tank = element_from({"kind": kind, "name": "T", "volume": "20 m3"} | place)
    assert failing(tank) == set()
    assert 20 <= values(tank)["capacity"] < 23


def test_the_columns_carry_the_tank_and_its_water():
    tank = element_from(BOX, load_factors=1, finishes={"roof": 0, "wall": 0, "floor": 0}, roof_load=0, manhole=False)
    found = values(tank)
    weight = 25 * found["concrete_volume"] + 10 * 3 * 2 * 1.6
    assert weight <= 4 * found["column.force"] < 1.25 * weight  # centre-line sizes count the joints twice


def test_no_bar_bends_round_an_inner_corner():
    """Those of the water face turn only beyond the middle of the member that they meet."""
    tank = template("tank-buried")
    found = values(tank)
    for bars in select(tank.bar_sets, ["vertical", "horizontal"]):
        for bar in bars:
            bends = bar.points[1:-1]
            beyond = np.abs(bends[:, :2]) - (found["length"] / 2, found["width"] / 2)
            if bars.group.is_in(["horizontal"]):
                assert (beyond.min(axis=1) > 0).all() and (not len(bends) or beyond.min(axis=1).max() > 100)
            else:
                assert ((bends[:, 2] < -found["floor_thickness"] / 2) | (bends[:, 2] > found["height"] + 50)).all()


def test_a_tighter_crack_limit_needs_more_steel():
    table = BOX | GROUND | {"length": "6 m", "width": "5 m", "height": "4.5 m", "wall_thickness": "250 mm"}
    loose, tight = (element_from(table, crack_limit=own) for own in ("0.3 mm", "0.1 mm"))
    key = "wall.long.vertical.first.inner"
    assert checks(tight)[f"{key}.steel"].capacity > checks(loose)[f"{key}.steel"].capacity
    assert checks(tight)[f"{key}.crack"].demand <= 0.1


def test_a_given_floor_that_floats_fails_and_a_sized_one_does_not():
    table = ROUND | {"soil": SOIL, "ground": {"bearing": "150 kPa", "depth": "2 m", "water_depth": 0}}
    assert "flotation" in failing(element_from(table, floor_thickness="250 mm"))
    assert failing(element_from(table)) == set()


def test_hoops_hold_the_membrane_tension_and_lap_apart():
    tank = template("tank-circular-dome")
    sets = select(tank.bar_sets, ["hoop.outer"])
    rings = sum(len(own) // own.faces for own in sets)
    counts = laps_by_section(sets, np.linspace(0, math.tau, 720))
    assert counts.min() >= rings
    assert counts.max() <= rings + math.ceil(rings / 4)
    assert 2 * checks(tank)["hoop.band_1.steel"].capacity * 350 >= 1.1e-5 * 4000 * values(tank)["radius"]


def test_a_beam_whose_top_bars_are_anchored_short_gets_more():
    sizes = {"length": "11020 mm", "width": "3255 mm", "height": "1790 mm", "roof": "none", "wind": "0.56 kPa"}
    tank = element_from(BOX | sizes, concrete="B25", steel="CB400-V")
    assert failing(tank) == set()
    assert checks(tank)["floor_beam.inner_y.top.crack"].demand <= 0.2


def test_each_side_of_a_slab_is_trimmed_for_the_bars_that_it_loses():
    """Here the sump cuts more lines of the top mesh than of the bottom one."""
    ground = {"depth": "3120 mm", "water_depth": "2360 mm", "bearing": "150 kPa"}
    table = {"diameter": "9660 mm", "height": "3845 mm", "roof": "dome", "concrete": "B25", "steel": "CB400-V"}
    tank = element_from(ROUND | table, ground=ground, soil=SOIL | {"friction": "28 deg"})
    halves, trimmers = (
        [sum(map(len, select(tank.bar_sets, keys(side)))) for side in ("top", "bottom")]
        for keys in (
            lambda side: [f"floor.{side}.mesh.{axis}.cut" for axis in (0, 1)],
            lambda side: [f"trimmer.floor.{side}"],
        )
    )
    assert halves[0] > halves[1] and halves == [2 * own for own in trimmers]
    assert failing(tank) == set()


def test_a_floor_and_a_roof_share_a_mark_where_their_hooks_nearly_agree():
    tank = template("tank-roof")
    floor, roof = (points_of(tank, f"{level}.top.1.whole")[:, 1].max() for level in ("floor", "roof"))
    assert floor == pytest.approx(roof)


def test_an_edge_beam_leaves_a_gap_for_the_hooks_of_the_floor():
    """Four Ø18 would suffice at its top, but a Ø14 hook cannot turn down between them."""
    table = {"length": "8655 mm", "width": "5055 mm", "height": "1.5 m", "compartments": 2, "wind": "0.64 kPa"}
    tank = element_from(BOX | table, concrete="B25", steel="CB400-V", column={"height": "845 mm"})
    assert sum(map(len, select(tank.bar_sets, ["floor.top.1"]))) >= 8655 / 250
    assert failing(tank) == set()


def test_radial_bars_stop_short_of_the_centre():
    points = points_of(template("tank-circular"), "floor.top.radial")
    assert np.hypot(points[:, 0], points[:, 1]).min() > 1200


def test_a_partition_is_reinforced_alike_on_both_faces():
    found = checks(template("tank-roof"))
    inner, outer = (found[f"wall.partition.vertical.first.{face}.steel"] for face in ("inner", "outer"))
    assert (inner.demand, inner.capacity) == pytest.approx((outer.demand, outer.capacity))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (BOX | {"volume": "9 m3"}, "or volume"),
        (BOX | {"wall_thickness": "110 mm"}, "no room"),
        (BOX | {"compartments": 2, "panels": [3, 1]}, "multiple of compartments"),
        (BOX | {"soil": SOIL}, "ground"),
        (BOX | {"ground": {"bearing": 100, "depth": "5 m"}, "soil": SOIL}, "over_roof"),
        (ROUND | {"columns": 3}, "4 to 12"),
        (ROUND | {"roof": "dome", "rise": "2 m"}, "1/12 to 1/5"),
    ],
)
def test_refusals_name_the_cause(table, words):
    with pytest.raises(InputError, match=words):
        element_from(table)


@pytest.mark.parametrize("name", ["tank-roof"])
def test_the_bars_of_one_beam_or_column_are_of_one_size_or_clearly_different(name):
    sizes = {}
    for bars in select(template(name).bar_sets, ["beam", "column"]):
        if not bars.group.is_in(["column.tie", "column.inner_tie"]):
            sizes.setdefault(bars.group.key.rsplit(".", 1)[0], set()).add(bars.diameter)
    assert len(sizes) > 6
    assert all(np.diff(sorted(own)).min(initial=4) >= 4 for own in sizes.values())


@pytest.mark.parametrize("name", ["tank-buried"])
def test_walls_with_nearly_equal_verticals_share_their_corner_bars(name):
    sets = template(name).bar_sets
    assert {14, 16} <= {own.diameter for own in select(sets, ["vertical"])}
    assert len({own.shapes[0].signature for own in select(sets, ["horizontal"]) if own.shapes[0].bends}) == 1


@pytest.mark.parametrize("name", ["tank-roof", "tank-roof-tall"])
def test_a_roofs_straight_trimmers_are_one_round_length(name):
    (length,) = {round(own.shapes[0].length) for own in select(template(name).bar_sets, ["trimmer.roof.bottom"])}
    assert length % 100 == 0


def test_a_lapped_beam_is_checked_where_its_bars_lie_highest():
    tank = template("tank-roof-long")
    sets = select(tank.bar_sets, ["beam.floor.0.0.bottom"])
    levels = [own.stacked[:, :, 2].min() for own in sets]
    assert max(levels) - min(levels) == pytest.approx(sets[0].diameter)
    code, found, depth = section_code(), values(tank), -max(levels)  # the beam's top is Z = 0
    pull = found["floor_beam.edge_x.bottom.bending_steel"] * code.steel_strength
    lever = depth - pull / (code.concrete_strength * 300) / 2
    assert pull * lever / 1e6 == pytest.approx(found["floor_beam.edge_x.bottom.moment"], rel=1e-3)


def test_loops_that_lap_each_other_count_once_between_the_ends():
    tank = template("tank-roof")
    found = checks(tank)
    assert not select(tank.bar_sets, ["vertical.end.0.faces"])
    ends = (found[f"wall.end.vertical.{end}.outer.steel"].capacity for end in ("first", "last"))
    assert found["wall.end.vertical.span.outer.steel"].capacity == pytest.approx(min(ends))


def test_a_ring_beam_is_checked_at_the_inner_level_of_its_pieces():
    tank, code = element_from(ROUND, floor_beam={"width": "300 mm", "depth": "600 mm"}), section_code()
    found, depth = values(tank), 600 + points_of(tank, "beam.floor.top")[:, 2].min()  # the beam's top is Z = 0
    key = next(own for own in found if own.endswith("top.bending_steel")).removesuffix("bending_steel")
    pull = found[f"{key}bending_steel"] * code.steel_strength
    lever = depth - pull / (code.concrete_strength * 300) / 2
    assert pull * lever / 1e6 == pytest.approx(found[f"{key}moment"], rel=1e-4)


@pytest.mark.parametrize("name", ["tank-circular-dome"])
def test_a_dome_keeps_the_spacing_of_its_rings_between_their_zones(name):
    rings = select(template(name).bar_sets, ["dome.ring"])
    places = np.array(sorted((np.hypot(*line[0, :2]), line[0, 2]) for bars in rings for line in bars.centre_lines))
    assert len(rings) > 1 and np.hypot(*np.diff(places, axis=0).T).max() <= 200


def test_a_roof_beams_wet_soffit_has_the_tanks_crack_limit():
    soffits = [own for key, own in checks(template("tank-roof")).items() if key.endswith("bottom.crack")]
    assert {own.capacity for own in soffits if own.key.startswith("roof_beam")} == {0.2}


def test_the_wind_overturns_a_round_tank_on_its_circle_of_columns():
    """2M/(nR), for a drag of 0.6 × 1.4 on all that stands above the columns."""
    tank = element_from(ROUND, columns=6, wind="1 kPa", load_factors=1, floor_beam={"depth": "600 mm"})
    found = values(tank)
    height = (600 + 2000 + found["roof_thickness"]) / 1000
    moment = 0.6 * 1.4 * (4 + 2 * found["wall_thickness"] / 1000) * height**2 / 2
    lift = found["column.full.force"] - found["column.force"]
    assert lift == pytest.approx(2 * moment / (6 * found["radius"] / 1000))


def test_a_floors_moment_adds_to_the_shear_of_a_long_wall_and_pulls_the_floor():
    """A propped strip under water has 0.4·p·H at its foot, and 1.5/H of a further moment there."""
    found = values(element_from(BOX, length="9 m", width="4 m", height="1.5 m", wind=0))
    span, key = 1.5 + (found["floor_thickness"] + found["roof_thickness"]) / 2000, "wall.long.vertical.first.inner"
    pressure = 1.1 * 10 * span
    added = found[f"{key}.moment"] - pressure * span**2 / 15
    assert added > 3
    assert found[f"{key}.shear_force"] == pytest.approx(0.4 * pressure * span + 1.5 * added / span, rel=0.03)
    assert found["floor.top.y.tension"] == pytest.approx(found[f"{key}.shear_force"])
    assert found["wall.long.floor.joint_moment"] == pytest.approx(found[f"{key}.moment"])


def test_a_round_floor_holds_the_whole_shear_of_its_wall():
    """A moment on the held edge of a long cylinder adds β·M."""
    found = values(element_from(ROUND))
    beta = 1000 * (3 * (1 - 0.2**2)) ** 0.25 / math.sqrt(found["radius"] * found["wall_thickness"])
    added = found["wall.vertical.first.inner.moment"] - found["wall.clamped.foot_moment"]
    pull = found["wall.clamped.foot_shear"] + beta * added
    assert found["floor.top.radial.tension"] == pytest.approx(pull, rel=0.01)


def test_a_buried_tank_keeps_the_bars_in_its_loops_and_round_its_sump():
    sets = template("tank-buried").bar_sets
    for wall in ("long.0", "long.1", "end.0", "end.1"):
        assert sum(map(len, select(sets, [f"joint.{wall}"]))) == 4
    assert sum(map(len, select(sets, ["diagonal.floor"]))) == 4


def test_radial_bars_that_are_cut_at_their_middles_are_no_laps():
    tank = {"kind": "tank-circular", "name": "T", "concrete": "B25", "steel": "CB400-V", "wall_thickness": 250}
    assert failing(element_from(tank | {"diameter": "3 m", "height": "3 m"})) == set()


def test_a_trimmers_callout_gives_no_spacing_that_it_lacks():
    trimmers = select(template("tank-roof-tall").bar_sets, [TRIMMER.key])
    for bars in (own for own in trimmers if own.spacing and len(own) > 1):
        assert np.linalg.norm(np.diff(bars.stacked[:, 0], axis=0), axis=1).min() > bars.spacing[0] / 2
    assert any(not own.spacing for own in trimmers)
