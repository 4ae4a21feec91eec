import math
import re

import numpy as np
import pytest

from rcdraw.drawing.projection import images
from rcdraw.elements.stairs.helical.parameters import HelicalBeamParameters
from rcdraw.elements.stairs.helical.sizing import sized_helix
from rcdraw.model.bars import select
from rcdraw.model.calculation import Quantity
from rcdraw.model.errors import InputError
from rcdraw.model.text import render
from tests.support import checks, element_from, failing, template, values

SPINE = {"kind": "stair-spine", "name": "S", "height": "2.5 m", "width": "1.4 m"}
FOLDED = SPINE | {"treads": "folded"}


def test_a_floor_is_told_the_moments_of_a_helix_about_level_and_upright_axes():
    """By the statics of half the stair, which has only a moment and a radial thrust at its middle."""
    stair = template("stair-helical-slab")
    found = values(stair)
    radius, half, rise, width = found["radius"] / 1000, math.radians(120), 3.5 / 2, 1.3
    load, thrust, rail = found["beam.load"], found["frame.thrust"], 2 * 0.3 * 1.3
    load_radius = radius + ((load - rail) * width**2 / 12 + rail * width**2 / 4) / (load * radius)
    torque = (
        load * radius * (radius * half - load_radius * math.sin(half))
        - found["frame.middle_moment"] * math.sin(half)
        + thrust * rise * math.cos(half)
    )
    assert found["frame.level_torque"] == pytest.approx(torque, rel=0.005)
    assert found["frame.upright_moment"] == pytest.approx(thrust * radius * math.sin(half), rel=0.005)
    told = re.search(r"a torque of ([\d.]+)", " ".join(render(own, "en") for own in stair.notes))
    assert torque - 0.05 <= float(told[1]) <= 1.1 * torque


@pytest.mark.parametrize("hand", ["left", "right"])
def test_the_closed_form_has_the_signs_of_the_bar_in_space(hand):
    table = SPINE | {"kind": "stair-helical-beam", "sweep": "270 deg", "hand": hand}
    effects = sized_helix(HelicalBeamParameters.model_validate(table), 1).effects
    signed = [0, 2, 3, 5]
    assert effects.closed[:, signed] == pytest.approx(-effects.closed[::-1, signed], abs=1)
    assert (np.sign(effects.closed[0, [0, 2, 3]]) == np.sign(effects.patterns[0, 0, 0, [0, 2, 3]])).all()


def test_the_bars_of_a_folded_plate_are_anchored_past_an_inner_corner():
    line = select(template("stair-spine-folded").bar_sets, ["tread.cross.bent"])[1].centre_lines[0]
    riser, going, face = 2500 / 15, 280, 20 + 3
    # The second step's bar: under the first tread, and up the back of the third riser.
    assert line[0, 2] == pytest.approx(riser - 60 + face) and line[0, 0] <= going - 200
    assert line[-1, 0] == pytest.approx(2 * going + 80 - face)
    assert 80 - face + line[-1, 2] - (2 * riser - face) >= 30 * 6


def test_the_top_folded_tread_is_anchored_in_the_floor():
    """Fifteen goings of 280; an anchorage is at least 200."""
    last = select(template("stair-spine-folded").bar_sets, ["tread.cross.bent"])[-1]
    assert all(line[:, 0].max() >= 15 * 280 + 200 - 1e-6 for line in last.centre_lines)


def test_a_folded_tread_is_checked_between_its_risers():
    stair = template("stair-spine-folded")
    dead = 1.1 * 25 * 0.06 + 1.3 * 1.11
    assert values(stair)["tread.plate.moment"] == pytest.approx(dead * 0.28**3 / 8 + 1.3 * 1.5 * 0.28 / 4, rel=1e-3)
    assert checks(stair)["tread.plate.shear"].demand == pytest.approx(1000 * (dead * 0.28**2 / 2 + 1.95), rel=1e-3)


def test_a_folded_tread_is_thickened_for_a_heavy_point_load():
    heavy = FOLDED | {"point_load": "4 kN"}
    assert "tread.plate.steel" in failing(element_from(heavy, tread={"thickness": 60}))
    assert failing(element_from(heavy)) == set()


def test_a_riser_too_thin_for_its_cover_is_refused():
    with pytest.raises(InputError, match=r"tread\.riser"):
        element_from(FOLDED, cover=35, tread={"riser": 80})


@pytest.mark.parametrize(("thickness", "bends"), [(80, 0), (120, 2)])
def test_a_tread_s_bar_has_legs_only_where_five_diameters_stay_straight(thickness, bends):
    """Ø8 on a mandrel of 40 needs 8 + 20 + 40 between the covers."""
    (bars,) = select(element_from(SPINE, tread={"thickness": thickness}).bar_sets, ["tread.main.top"])
    assert len(bars.shapes[0].bends) == bends


def test_the_point_load_between_twin_beams_is_listed():
    found = values(template("stair-spine-twin"))
    dead, rail = (1.1 * 25 * 0.08 + 1.3 * 1.11) * 0.28, 1.3 * 0.3 * 0.28
    moment = dead * (1.3**2 / 8 - 0.45**2 / 2) - rail * 0.45 + 1.95 * 1.3 / 4
    assert found["tread.point.span_moment"] == pytest.approx(moment, rel=1e-3)


def test_laps_are_given_for_the_sizes_that_are_placed():
    steps = [own for own in template("stair-helical-slab").calculation if isinstance(own, Quantity)]
    labels = " ".join(render(own.label, "en") for own in steps)
    assert set(re.findall(r"Lap[^Ø]*Ø(\d+)", labels)) == {"14"}


@pytest.mark.parametrize(("name", "count"), [("stair-spine", 3), ("stair-spine-twin", 6), ("stair-spine-folded", 1)])
def test_the_cut_across_a_step_shows_the_bars_of_one(name, count):
    stair = template(name)
    (view,) = (own for own in stair.views if render(own.title, "en") == "ACROSS A STEP")
    assert sum(own.cut for own in images(select(stair.bar_sets, ["tread.main"]), view)) == count


@pytest.mark.parametrize("name", ["stair-helical-beam", "stair-helical-slab"])
def test_a_radial_section_shows_its_bars_as_dots_inside_a_link(name):
    stair = template(name)
    for view in (own for own in stair.views if render(own.title, "en").startswith("RADIAL")):
        (link,), bars = (images(select(stair.bar_sets, [key]), view) for key in ("link", "beam"))
        outline = np.vstack([own.points for own in link.stations[0]])
        for own in bars:
            assert not own.stations
            clear = np.minimum(own.dots - outline.min(axis=0), outline.max(axis=0) - own.dots)
            assert clear.min() >= (own.bars.diameter + link.bars.diameter) / 2 - 1


@pytest.mark.parametrize("name", ["stair-spine", "stair-spine-twin"])
def test_a_spines_top_bars_are_anchored_at_both_ends(name):
    assert {"beam.top.first_anchorage", "beam.top.last_anchorage"} <= set(checks(template(name)))


def test_a_tread_on_two_beams_cannot_taper():
    stair = {"kind": "stair-spine", "name": "S", "concrete": "B25", "height": "2 m", "width": "2.2 m", "beams": 2}
    with pytest.raises(InputError, match=r"tread\.tip"):
        element_from(stair | {"tread": {"thickness": 110, "tip": 70}})
