import math
import tomllib

import ifcopenshell
import numpy as np
import pytest

import rcdraw
from rcdraw.detailing.cages import LinkZone
from rcdraw.detailing.corners import verify_corners
from rcdraw.detailing.cranks import Cranked
from rcdraw.elements.stairs.bar_groups import ALONG
from rcdraw.elements.stairs.rows import fewest_places, widest_share
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import Calculation
from rcdraw.model.concrete import Part
from rcdraw.model.errors import InputError
from rcdraw.model.geometry import distances_along
from rcdraw.model.text import render
from rcdraw.model.views import Side
from tests.support import CASES, TEMPLATES, checks, element_from, failing, points_of, section_code, template, values

SLAB = {"kind": "stair-slab", "name": "S", "height": "3.3 m", "width": "1.2 m"}
HELIX = {"kind": "stair-helical-beam", "name": "H", "height": "3.3 m", "width": "1.2 m", "sweep": "200 deg"}
STAIRS = sorted(own.stem for own in TEMPLATES.glob("stair-*.toml"))


@pytest.mark.parametrize(
    "table",
    [
        SLAB | {"flights": 1, "height": "1.8 m"},
        SLAB | {"ends": "pinned"},
        SLAB | {"ends": "fixed", "steps": "concrete"},
        SLAB | {"beam_at": "head", "continuous": True, "landing_on": "columns"},
        SLAB | {"flights": 3, "shape": "parallel"},
        SLAB | {"flights": 3, "shape": "parallel", "beam_at": "head"},
        SLAB | {"kind": "stair-stringer", "width": "1.6 m", "landing_on": "cantilevers"},
        HELIX | {"kind": "stair-helical-slab", "sweep": "360 deg", "steps": "concrete"},
    ],
)
def test_every_system_is_sized_and_passes(table):
    assert failing(element_from(table)) == set()


@pytest.mark.parametrize("name", STAIRS)
def test_no_bar_is_bent_round_a_re_entrant_corner(name):
    assert checks(template(name))["model.corner"].demand == 0


@pytest.mark.parametrize(("offset", "faults"), [(30, 1), (120, 0)])
def test_the_corner_rule_finds_a_bar_that_follows_the_soffit(offset, faults):
    shape = Cranked(
        np.array([(0, 0), (2000, 1000), (3000, 1000)], float), (150, 150), 1000, ("hook", "hook"), np.eye(4)
    )
    bars = BarSet.of(ALONG, [shape.bar(section_code(), shape.offset("bottom", offset, 30), 12)])
    record = Calculation()
    verify_corners(record, [Part("flight", "", "flight", shape.body)], [bars], 20)
    assert record.entries[0].demand == faults


def test_two_pins_make_a_thrust():
    """The note's frame gives 68 kN/m for the strip of exercise 1.1."""
    table = tomllib.loads((CASES / "stairs-ex1-1-two-flight-slab.toml").read_text("utf-8"))["element"][0]
    assert values(element_from(table, ends="pinned"))["flight.thrust"] == pytest.approx(68, rel=0.03)


def test_a_helix_of_the_other_hand_is_a_mirror_image():
    left, right = (element_from(HELIX, hand=own) for own in ("left", "right"))
    assert values(right)["frame.support_moment"] == pytest.approx(values(left)["frame.support_moment"])
    ends = [points_of(own, "beam.top").mean(axis=0) for own in (left, right)]
    assert ends[1] * (1, -1, 1) == pytest.approx(ends[0], abs=5)


def test_a_helical_bar_has_the_length_of_its_radius_and_pitch():
    shapes = [shape for bars in select(element_from(HELIX).bar_sets, ["beam.bottom"]) for shape in bars.shapes]
    assert len({round(own.helix.radius) for own in shapes}) > 1
    for shape in shapes:
        wound = shape.helix.turns * math.hypot(math.tau * shape.helix.radius, shape.helix.pitch)
        assert shape.length == pytest.approx(wound + sum(shape.helix.tails), rel=0.02)


def test_steep_steps_fail():
    assert "comfort.riser" in failing(element_from(SLAB, riser="220 mm"))


@pytest.mark.parametrize(
    ("table", "key"),
    [
        (SLAB | {"flights": 4}, "flights"),
        (SLAB | {"going": "280 mm", "length": "4 m"}, "length"),
        (SLAB | {"continuous": True}, "continuous"),
        (HELIX | {"radius": "700 mm"}, "radius"),
    ],
)
def test_refusals_name_the_key(table, key):
    with pytest.raises(InputError, match=key):
        element_from(table)


def test_the_model_is_a_stair_of_flights_a_landing_and_a_beam(tmp_path):
    (file,) = rcdraw.build(TEMPLATES / "stair-two-flights.toml", tmp_path, only=["ifc"]).files
    model = ifcopenshell.open(file)
    (stair,) = model.by_type("IfcStair")
    parts = sorted(own.is_a() for relation in stair.IsDecomposedBy for own in relation.RelatedObjects)
    assert [own for own in parts if own != "IfcReinforcingBar"] == ["IfcBeam", "IfcSlab", *["IfcStairFlight"] * 2]


def test_the_top_bars_of_a_landing_beam_lie_in_one_row():
    for bars in select(template("stair-stringer").bar_sets, ["beam"]):
        if bars.group.key.endswith("top"):
            assert np.ptp([own[:, 2].max() for own in bars.centre_lines]) < 15, bars.group.key


@pytest.mark.parametrize(
    "table",
    [
        SLAB | {"kind": "stair-spine", "height": 3095, "width": 1720},
        SLAB
        | {
            "kind": "stair-stringer",
            "height": 4375,
            "width": 2130,
            "wall_stringer": {"wall": {"thickness": 95, "height": 1445}},
        },
    ],
)
def test_long_bars_that_give_way_leave_room_for_the_hooks_of_links(table):
    assert failing(element_from(table)) == set()


def test_the_side_bars_of_a_spine_are_anchored_in_both_floors():
    stair = template("stair-spine")
    starters, bars = (own.centre_lines[0] for own in select(stair.bar_sets, ["beam.beam.side"]))
    run = values(stair)["risers"] * values(stair)["going"]
    cosine = values(stair)["going"] / math.hypot(values(stair)["going"], values(stair)["riser"])
    anchorage = 350 * 12 / (4 * 2.5 * 1.05)  # Rs·d / 4Rbond, of Ø12 CB400-V in B25
    assert -starters[:, 0].min() / cosine >= anchorage
    assert bars[:, 0].min() > 0 and (starters[:, 0].max() - bars[:, 0].min()) / cosine >= 1.2 * anchorage
    assert distances_along(bars)[-1] - (run - bars[:, 0].min()) / cosine >= anchorage


def test_a_sawtooth_is_made_thicker_before_its_loops_get_heavy():
    stair = template("stair-sawtooth")
    loops = select(stair.bar_sets, ["loop"])[0]
    assert math.pi * loops.diameter**2 / 4 / loops.spacing[0] <= 0.004 * values(stair)["thickness"]


def test_the_results_have_the_sizes_that_were_given_and_those_that_were_chosen():
    found = values(element_from(SLAB, landing_beam={"width": "250 mm"}))
    assert found["landing_beam.width"] == 250
    assert 200 <= found["landing_beam.depth"] <= 600 and 80 <= found["waist"] <= 250


def test_the_hangers_of_two_stringers_side_by_side_do_not_interleave():
    (hangers,) = select(template("stair-stringer").bar_sets, ["hanger.landing_beam"])
    middles = hangers.stacked.mean(axis=1)
    assert len(hangers) >= 8 and np.diff(np.sort(middles[:, np.ptp(middles, axis=0).argmax()])).min() >= 30


def link_middles(bars):
    """Along the normal to their plane."""
    along = bars.stacked @ bars.placements[0, :3, 2]
    return np.sort(along.min(axis=1) + along.max(axis=1)) / 2


@pytest.mark.parametrize("name", [own for own in STAIRS if "helical" not in own and "sawtooth" not in own])
def test_no_gap_between_placed_links_exceeds_the_stated_spacing(name):
    for bars in select(template(name).bar_sets, ["link"]):
        assert np.diff(link_middles(bars)).max() <= bars.spacing[0] + 0.01, bars.group.key


@pytest.mark.parametrize("name", ["stair-helical-beam", "stair-helical-slab"])
def test_links_of_a_helix_keep_their_spacing_at_both_faces(name):
    (bars,) = select(template(name).bar_sets, ["link"])
    middles = (bars.shapes[0].points.min(axis=0) + bars.shapes[0].points.max(axis=0)) / 2
    centres = bars.placements[:, :3, :3] @ middles + bars.placements[:, :3, 3]
    across = np.cross(bars.placements[:, :3, 2], (0, 0, 1))
    across *= np.cumprod(np.sign([1, *(across[1:] * across[:-1]).sum(axis=1)]))[:, None]
    half = np.ptp(bars.stacked[0] @ across[0]) / 2
    for way in (-1, 1):
        legs = (centres + way * half * across)[::2]  # those whose hooks are on the same side
        assert np.linalg.norm(np.diff(legs, axis=0), axis=1).max() <= 2 * bars.spacing[0]


def test_a_link_that_must_give_way_brings_another():
    free = np.array([own for own in range(0, 601, 5) if abs(own - 200) > 10], float)
    assert fewest_places(np.arange(0.0, 601, 5), 200) == [0, 200, 400, 600]
    assert fewest_places(free, 200) == [0, 150, 300, 450, 600]


def test_a_gap_is_measured_against_the_spacing_of_its_zone():
    zones = [LinkZone(0, 200, 100), LinkZone(200, 600, 200)]
    assert widest_share(zones, np.array([0, 100, 200, 400, 600])) == 1
    assert widest_share(zones, np.array([0, 150, 200, 400, 600])) == 1.5
    assert widest_share(zones, np.array([200, 400, 600])) == 2


def test_nosing_bars_are_as_long_as_the_cross_bars_of_their_flight():
    sets = select(template("stair-landing-beams").bar_sets, ["step.nosing", "across.flight_1.bottom.1"])
    assert [own.shapes[0].length for own in sets] == pytest.approx([1400 - 2 * 20] * 3)


def test_a_sawtooth_is_not_left_where_ten_millimetres_more_would_lighten_its_loops():
    def loop_area(stair):
        loops = select(stair.bar_sets, ["loop"])[0]
        return loops.diameter**2 / loops.spacing[0]

    table = SLAB | {"kind": "stair-sawtooth", "height": "1.8 m", "concrete": "B25", "steel": "CB400-V"}
    chosen = element_from(table)
    assert loop_area(chosen) <= loop_area(element_from(table, thickness=values(chosen)["thickness"] + 10))


def test_a_zone_of_links_is_dimensioned_from_its_first_link_to_its_last():
    stair = template("stair-stringer")
    (view,) = (own for own in stair.views if render(own.title, "en").startswith("BEAM D2"))
    (chain,) = (own for own in view.chains if own.side is Side.TOP)
    (links,) = select(stair.bar_sets, ["link.edge_beam"])
    assert len(chain.stations) == 4
    assert chain.stations[2] - chain.stations[1] == pytest.approx(np.ptp(link_middles(links)), abs=5)


def test_a_flight_loses_no_bar_where_a_stringer_s_bars_cross_it():
    for bars in select(template("stair-stringer").bar_sets, ["across"]):
        reach = np.linalg.norm(bars.stacked[-1, 0] - bars.stacked[0, 0])
        assert reach <= (len(bars) - 1) * bars.spacing[0] + 0.01, bars.group.key


def test_a_slab_keeps_its_spacing_where_a_beam_s_bars_cross_it():
    for bars in select(template("stair-three-flights").bar_sets, ["across"]):
        gaps = np.linalg.norm(np.diff(bars.stacked[:, 0], axis=0), axis=1)
        assert gaps.max() <= bars.spacing[0] + 0.01, bars.group.key


@pytest.mark.parametrize("key", ["wall_stringer", "wall_stringer_2"])
@pytest.mark.parametrize("face", ["top", "bottom"])
def test_bars_that_cross_at_a_knee_count_once(key, face):
    element = template("stair-stringer")
    row = max(len(own) * math.pi * own.diameter**2 / 4 for own in select(element.bar_sets, [f"beam.{key}.{face}"]))
    assert checks(element)[f"{key}.{face}.steel"].capacity == pytest.approx(row)


@pytest.mark.parametrize("face", ["top", "bottom"])
def test_a_helix_counts_each_line_of_bars_once(face):
    element = template("stair-helical-slab")
    row = select(element.bar_sets, [f"beam.{face}"])[0]
    assert checks(element)[f"beam.{face}.steel"].capacity <= len(row) * math.pi * row.diameter**2 / 4 + 1e-6


def test_a_floor_is_told_the_load_of_both_stringers():
    element = template("stair-stringer")
    total = sum(values(element)[f"{key}_stringer.first_reaction"] for key in ("well", "wall"))
    assert any(f"design load of {total:.1f} kN" in render(own, "en") for own in element.notes)


def test_the_floor_takes_its_share_of_a_middle_flight():
    element = template("stair-three-flights")
    found = values(element)
    span, foot, beam = (found[f"flight.{key}"] for key in ("span", "foot_reaction", "landing_beam_reaction"))
    flight, landing = found["flight.load"], found["landing.load"]
    # The beam's reaction is without the middle flight; moments about the floor give the length of the slope.
    slope = math.sqrt((2 * beam * span * 1000 - landing * span**2) / (flight - landing))
    rest = span - slope
    moment = flight * slope * (rest + slope / 2) + (landing + found["flight.middle_share"]) * rest**2 / 2
    assert foot == pytest.approx(moment / span / 1000, rel=1e-3)


def test_a_pinned_strip_carries_the_middle_flight():
    element = element_from(SLAB | {"flights": 3, "ends": "pinned"})
    assert values(element)["flight.middle_share"] > 0
    assert failing(element) == set()


@pytest.mark.parametrize("key", ["well_stringer", "well_stringer_2"])
def test_a_stringers_bottom_bars_lie_level_and_under_its_top_bars(key):
    sets = template("stair-stringer").bar_sets
    top, bottom = (select(sets, [f"beam.{key}.{face}"])[-1].stacked[:, 0] for face in ("top", "bottom"))
    assert sorted(bottom[:, 1]) == pytest.approx(sorted(top[:, 1]))
    assert np.ptp(bottom[:, 2]) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("depth", [400, 450, 500, 550])
def test_the_bar_above_a_starter_is_straight_however_deep_the_beam(depth):
    top = np.array([(-900, 0), (0, 0), (3500, 2200)], float)
    shape = Cranked(top, (depth, depth), 250, ("floor", "hook"), np.eye(4))
    assert len(shape.joint(shape.offset("bottom", 50), 1000)[1]) == 2
