"""Supports of stairs with landings, and of a sawtooth."""

import math

import numpy as np
import pytest

from rcdraw.elements.stairs.beams import anchored_length
from rcdraw.model.bars import select
from rcdraw.model.errors import InputError
from rcdraw.model.text import render
from tests.support import checks, element_from, failing, points_of, template, values

STAIR = {"name": "S", "concrete": "B25", "steel": "CB400-V"}


@pytest.mark.parametrize(("face", "length"), [(0, 150 + 200), (100, 50 + 10), (200, 0)])
def test_a_leg_counts_once_its_bar_has_entered_five_diameters(face, length):
    line = np.array([(-500, 0, 0), (150, 0, 0), (150, 0, 200)], float)
    assert anchored_length(line, face, 1, 20) == pytest.approx(length)


def test_a_cranked_beam_is_anchored_fifteen_diameters_in_its_column():
    stair = template("stair-three-flights")
    bars = select(stair.bar_sets, ["beam.landing_beam.bottom"])[0]
    size, line = bars.diameter, bars.centre_lines[0]
    radius = 4.5 * size if size >= 20 else 3 * size
    inside = line[line[:, 1] < 0]
    length = -inside[:, 1].min() + inside[:, 2].max() - line[:, 2].min() - (2 - math.pi / 2) * radius
    check = checks(stair)["landing_beam.bottom.first_anchorage"]
    assert check.demand == 15 * size <= length
    assert check.capacity == pytest.approx(length, abs=2)


def test_a_beam_too_shallow_for_its_legs_fails():
    table = STAIR | {"kind": "stair-slab", "height": "3.9 m", "width": "1.3 m", "flights": 3, "well": "1.4 m"}
    beam = {"depth": 350, "width": 200, "wall": {"thickness": 200, "height": 1600}}
    assert "landing_beam.bottom.first_anchorage" in failing(element_from(table, landing_beam=beam))


def test_links_that_take_shear_stand_within_half_the_placed_depth():
    stair = template("stair-stringer")
    depth = points_of(stair, "beam.landing_beam.top")[:, 2].max() - (1800 - values(stair)["landing_beam.depth"])
    assert 1000 * values(stair)["landing_beam.shear_force"] > 0.5 * 1.05 * 200 * depth
    assert all(own.spacing[0] <= depth / 2 for own in select(stair.bar_sets, ["link.landing_beam"]))


@pytest.mark.parametrize(
    ("name", "group", "breadth"),
    [("stair-stringer", "across.landing.{}.0", 3800), ("stair-landing-beams", "across.flight_1.{}.2", 3000)],
)
@pytest.mark.parametrize("side", ["top", "bottom"])
def test_a_landing_s_bars_enter_its_side_beams(name, group, breadth, side):
    across = points_of(template(name), group.format(side))[:, 1]
    assert (across.min(), across.max()) == pytest.approx((20 - 200, breadth + 200 - 20))


def test_the_floor_beams_that_the_sheet_asks_for_hold_the_starters():
    stair = template("stair-stringer")
    depth, (x, _, z) = values(stair)["wall_stringer.depth"], points_of(stair, "beam.wall_stringer").min(axis=0)
    assert any("900 long" in text and f"{depth:.0f} at DL2" in text for text in (render(n, "en") for n in stair.notes))
    assert x > -900 and z > -depth


def test_a_sawtooth_spans_between_the_axes_of_its_beams():
    found = values(template("stair-sawtooth"))
    assert found["flight.span_moment"] == pytest.approx(found["flight.load"] * (11 * 0.28 + 0.25) ** 2 / 8)


def test_a_sawtooth_cannot_span_less_than_its_steps():
    with pytest.raises(InputError, match="flight_span"):
        element_from(STAIR | {"kind": "stair-sawtooth", "height": "1.8 m", "width": "1.2 m", "flight_span": "3 m"})


def test_the_top_moment_over_d1_is_derived():
    stair = template("stair-landing-beams")
    assert 1000 * values(stair)["flight.continuous_moment"] == pytest.approx(
        checks(stair)["flight_1.top.along.bending"].demand, rel=1e-3
    )
    assert values(stair)["side_beam.bottom.moment"] == 0


def test_a_size_in_plan_that_was_changed_is_reported():
    roomy = element_from(STAIR | {"kind": "stair-slab", "height": "3.4 m", "width": "1.2 m", "length": "4.6 m"})
    for stair, words in ((roomy, "4300 mm long"), (template("stair-three-flights"), "1350 mm wide")):
        assert any(words in render(own, "en") for own in stair.advice)
    assert not any("long in plan" in render(own, "en") for own in template("stair-two-flights").advice)


def test_a_level_landing_takes_its_whole_reaction_as_shear():
    stair = template("stair-two-flights")
    assert checks(stair)["flight_1.bottom.along.shear"].demand >= values(stair)["flight.landing_beam_reaction"]


@pytest.mark.parametrize("kind", ["stair-slab", "stair-stringer", "stair-sawtooth"])
def test_a_given_span_stays_near_the_supports_that_are_drawn(kind):
    """Ten steps of 280 in a flight."""
    stair = STAIR | {"kind": kind, "height": 1650 * (1 + (kind != "stair-sawtooth")), "width": 1200, "going": 280}
    for span in (2520, 3400):
        with pytest.raises(InputError, match="2800 mm, and 3300 mm"):
            element_from(stair | {"flight_span": span})
    advice = " ".join(render(own, "en") for own in element_from(stair | {"flight_span": 2800}).advice)
    assert "designed for a span of 2800" in advice.replace("\xa0", " ")


def test_a_stair_keeps_within_its_length():
    stair = element_from(STAIR | {"kind": "stair-slab", "height": "3.4 m", "width": "1.2 m", "length": "4.1 m"})
    assert 4000 < points_of(stair, "beam.landing_beam")[:, 0].max() < 4100


def test_a_flight_between_pins_has_the_shear_of_a_sloping_beam():
    stair = STAIR | {"kind": "stair-slab", "height": "2.5 m", "width": "1.2 m", "flights": 1, "waist": 160}
    roller, pinned = (
        max(own.demand for own in element_from(stair | {"ends": ends}).checks if own.key.endswith("shear"))
        for ends in ("roller", "pinned")
    )
    assert pinned == pytest.approx(roller, rel=0.03)
