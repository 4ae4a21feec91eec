import math
import tomllib

import numpy as np
import pytest

from rcdraw.detailing.provision import Cut, crossings
from rcdraw.model.bars import select
from rcdraw.model.calculation import Deferred, Grid
from rcdraw.model.errors import InputError
from tests.support import CASES, case, checks, element_from, failing, points_of, values

SAND = {"unit_weight": "18 kN/m3", "friction": "30 deg"}
WALL = {"kind": "retaining-wall", "name": "T", "height": "4 m", "soil": SAND, "bearing": "200 kPa"}
GIVEN = WALL | {
    "stem_top": 400,
    "stem_base": 400,
    "toe": 600,
    "heel": 2000,
    "base_thickness": 500,
    "base_friction": 0.5,
}
WEIGHT = 25 * (0.4 * 4 + 3 * 0.5) + 18 * 2 * 4  # kN/m


@pytest.mark.parametrize("height", [1.2, 3, 5, 8, 9.5])
def test_height_and_soil_give_a_wall_that_passes(height):
    element = element_from(WALL, height=f"{height} m", bearing=100 + 25 * height)
    found = values(element)
    assert element.passed and not element.advice
    assert 0.45 < found["base_width"] / (1000 * height + found["base_thickness"]) < 0.9
    assert 35 < found["steel_content"] < 110
    assert ("counterfort.moment" in found) == (height > 8)


def test_the_sized_base_is_no_wider_than_it_must_be():
    found = values(element_from(WALL))
    narrower = element_from(
        WALL,
        **{key: found[key] for key in ("stem_top", "stem_base", "toe", "base_thickness")},
        heel=found["heel"] - 100,
    )
    assert not narrower.passed or narrower.advice


def test_sloping_fill_follows_rankine():
    found, slope = values(element_from(GIVEN, slope="15 deg")), math.radians(15)
    root = math.sqrt(math.cos(slope) ** 2 - 0.75)
    rise = 2 * math.tan(slope)
    thrust = 9 * (4.5 + rise) ** 2 * math.cos(slope) * (math.cos(slope) - root) / (math.cos(slope) + root)
    assert found["thrust"] == pytest.approx(thrust * math.cos(slope))
    assert found["weight"] == pytest.approx(WEIGHT + 18 * rise + thrust * math.sin(slope))


def test_groundwater_pushes_and_lifts():
    found = values(element_from(GIVEN, water_depth="2 m"))
    assert found["thrust"] == pytest.approx((9 * 4 + 36 * 2.5 + 5 * 2.5**2) / 3 + 5 * 2.5**2)
    assert found["weight"] == pytest.approx(WEIGHT + 2 * 2 * 2 - 25 * 3 / 2)


def test_surcharge_pushes_without_holding_but_loads_the_ground():
    behind, over = (values(element_from(GIVEN, surcharge=15, surcharge_on_heel=own)) for own in (False, True))
    assert behind["sliding_factor"] == over["sliding_factor"] == pytest.approx(0.5 * WEIGHT / (3 * 4.5**2 + 5 * 4.5))
    assert over["bearing.mean"] == pytest.approx((WEIGHT + 30) / 3)


def test_a_key_adds_passive_resistance():
    found = values(element_from(GIVEN, key={"depth": 600, "width": 400}, front_soil=400))
    assert found["passive_resistance"] == pytest.approx(3 * 18 / 2)
    assert found["sliding_factor"] == pytest.approx((0.5 * (WEIGHT + 25 * 0.24) + 27) / (3 * 4.5**2))


def test_a_lifting_heel_is_flagged_and_bears_on_a_triangle():
    element = element_from(GIVEN, toe=200, heel=1500)
    found, weight = values(element), 25 * (1.6 + 1.05) + 18 * 6
    reach = (40 * 0.4 + 26.25 * 1.05 + 108 * 1.35 - 4.5**3) / weight
    assert (found["bearing.greatest"], found["bearing.least"]) == pytest.approx((2 * weight / (3 * reach), 0))
    assert "middle third" in element.advice[0].render("en")


def test_light_weights_raise_the_heels_moment():
    """The example's 237 kNm/m, with 0.9 on its weights and 1.2 on its thrust."""
    table = tomllib.loads((CASES / "retaining-wall-cantilever.toml").read_text("utf-8"))["element"][0]
    assert values(element_from(table, load_factors=None))["heel.moment"] == pytest.approx(270, rel=0.01)


def test_curtailed_steel_covers_the_shifted_moment_at_every_level():
    element = element_from(WALL, height="7 m", stem_top=250, stem_base=700, base_thickness=700)
    bars, pitch = select(element.bar_sets, ["back"]), select(element.bar_sets, ["heel"])[0]
    assert len({own.diameter for own in bars}) == 2
    for depth in np.arange(500, 7000, 100):
        effective = 250 + 450 * depth / 7000 - 65
        lower = min(depth + effective, 7000)
        force = 1.2 * 1e-6 * lower**3 / (0.95 * (250 + 450 * lower / 7000 - 65))
        assert crossings(bars, Cut(2, 7700 - depth))[1].sum() / (len(pitch) * pitch.spacing[0]) * 350 >= force


def test_starters_turn_to_the_toe_and_cross_the_heels_bars():
    element = element_from(GIVEN)
    starters, heel = points_of(element, "back.starter"), points_of(element, "heel")
    assert starters[:, 0].max() < 1000 and starters[:, 0].min() < 400 and starters[:, 2].min() < 100
    assert heel[:, 0].min() < 100 and heel[:, 2].max() < 450


def test_a_counterfort_wall_has_every_group_and_its_ties_reach_past_the_bars_that_they_hold():
    element = case("retaining-wall-counterfort")
    for group in (
        "back",
        "front",
        "horizontal",
        "cap",
        "end",
        "spacer",
        "bottom",
        "heel",
        "long",
        "chair",
        "rib",
        "tie.level",
        "tie.upright",
    ):
        assert select(element.bar_sets, [group])
    assert points_of(element, "tie.level")[:, 0].min() < points_of(element, "front.upper")[:, 0].min()
    assert points_of(element, "tie.upright")[:, 2].min() < points_of(element, "long.bottom")[:, 2].min()


def test_long_counterfort_panels_lap_away_from_the_peaks():
    element = element_from(WALL, height="6 m", counterfort={"count": 7})
    assert element.passed
    for group, first_peak in (("horizontal.back", 1200), ("horizontal.front", 2700)):
        ends = np.array([line[[0, -1], 1] for own in select(element.bar_sets, [group]) for line in own.centre_lines])
        inner = ends[(ends > 100) & (ends < 20_300)]
        assert len(inner) and np.abs((inner - first_peak + 1500) % 3000 - 1500).min() >= 370


def test_given_bars_are_kept_and_checked():
    element = element_from(GIVEN, bars={"stem": "Ø10", "spacing": 250})
    assert "stem.steel" in failing(element)
    assert checks(element)["stem.steel"].capacity == pytest.approx(math.pi * 25 / 250)


def test_a_wall_without_a_toe_is_detailed():
    assert element_from(WALL, toe=0, bearing=250).passed


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"slope": "32 deg"}, "friction angle"),
        ({"soil": [SAND, SAND]}, r"soil\[1\].thickness"),
        ({"stem_top": 150}, "no room for the bars"),
        ({"counterfort": True, "length": "10 m"}, "counterfort.count"),
        ({"bearing": None}, "bearing"),
        ({"toe": 0, "heel": 500, "key": {"depth": 500}}, "base on each side"),
    ],
)
def test_bad_input_names_its_cause(changes, words):
    with pytest.raises(InputError, match=words):
        element_from(WALL, **changes)


def test_the_long_bars_of_the_stem_and_the_base_are_of_one_length():
    wall = element_from(WALL, length="10 m", cover=30, base_cover=60)
    lengths = {round(own.length) for bars in wall.bar_sets for own in bars.shapes if own.length > 9000}
    assert lengths == {10_000 - 2 * 60}


def test_the_table_of_the_stem_starts_from_no_pressure():
    entries = [entry for own in element_from(GIVEN).calculation if isinstance(own, Deferred) for entry in own.make()]
    (table,) = [own for own in entries if isinstance(own, Grid) and "p, kPa" in own.header]
    pressures = [row[1] for row in table.rows]
    assert pressures[0] == "0" and float(pressures[-1]) == pytest.approx(2 * float(pressures[3]), rel=1e-3)


def test_a_keys_straight_legs_have_a_straight_anchorage():
    """R_s·d/(4·2.5·R_bt), for CB500-V in B20."""
    wall = {"kind": "retaining-wall", "name": "K", "concrete": "B20", "steel": "CB500-V", "height": "6.5 m"}
    wall |= {"length": "10 m", "base_thickness": 700, "key": {"depth": 1200, "width": 400}, "bearing": "250 kPa"}
    wall |= {"soil": {"unit_weight": "18 kN/m3", "friction": "30 deg"}}
    bars = select(element_from(wall).bar_sets, ["key.loop"])[0]
    assert bars.centre_lines[0][:, 2].max() >= 435 * bars.diameter / (4 * 2.5 * 0.9)
