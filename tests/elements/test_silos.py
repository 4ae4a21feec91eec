import math
import re
from dataclasses import replace

import numpy as np
import pytest
import shapely

from rcdraw.drawing.projection import images
from rcdraw.elements import groups
from rcdraw.model.bars import select
from rcdraw.model.calculation import Paragraph
from rcdraw.model.errors import InputError
from rcdraw.model.text import render
from tests.support import checks, element_from, failing, laps_by_section, template, values

ROUND = {"kind": "silo", "name": "S", "solid": "wheat", "diameter": "3 m", "height": "6 m"}
SQUARE = {"kind": "silo", "name": "S", "solid": "maize", "length": "2.4 m", "width": "2.4 m", "height": "4 m"}
BUNKER = {"kind": "bunker", "name": "B", "solid": "coal", "length": "3 m", "width": "3 m", "height": "1.5 m"}


@pytest.mark.parametrize("face", ["inner", "outer"])
def test_a_quarter_of_the_hoops_lap_at_one_section_at_most(face):
    """Of every four rings in a row, across the zones too. A lap counts with a sixth of its length on each side."""
    silo, angles = template("silo-circular"), np.linspace(0, math.tau, 1440)
    rings = {}
    for bars in select(silo.bar_sets, [f"hoop.{face}"]):
        count = len(bars) // bars.faces
        for index in range(count * (not bars.group.key.endswith("cut"))):
            ring = replace(bars, shapes=bars.shapes[:1], placements=bars.placements[index::count])
            rings[ring.placements[0, 2, 3]] = laps_by_section([ring], angles), bars
    levels = sorted(rings)
    assert len(levels) > 100
    assert len({bars.group.key for _, bars in rings.values()}) >= 3
    for counts, bars in rings.values():
        assert counts.min() == 1
        assert (counts == 2).sum() / 1440 * math.tau * bars.shapes[0].bends[0].radius / bars.faces >= 49 * bars.diameter
        assert bars.shapes[0].length <= 11_700
    widened = {z: np.convolve(np.tile(rings[z][0] == 2, 3), np.ones(17), "same")[1440:2880] > 0 for z in levels}
    for start in range(len(levels) - 3):
        if levels[start + 3] - levels[start] < 700:
            assert sum(widened[z] for z in levels[start : start + 4]).max() == 1


def test_a_ring_under_a_heavy_hopper_has_heavy_links_and_keeps_its_side_bars():
    silo = element_from(ROUND, concrete="B30", solid="cement", diameter="7.2 m", height="30 m", wind="1.5 kPa")
    assert failing(silo) == set()
    assert max(own.diameter for own in select(silo.bar_sets, [groups.LINK.key])) > 16
    ring = [own for own in silo.bar_sets if own.group.key.endswith("side")]
    levels = np.unique([line[0, 2].round(-2) for own in ring for line in own.centre_lines])
    assert len(levels) >= 3
    assert np.diff(levels).max() <= 400


def test_the_hoops_of_a_large_silo_hold_its_discharge_pressure():
    """By Janssen over the lowest 5 m, for a light wheat: 7.5 kN/m³, a ratio of 0.54 and a wall friction of 0.57."""
    silo = element_from(ROUND, concrete="B30", diameter="24 m", height="50 m", bottom="ground", roof="none")
    assert failing(silo) == set()
    depth = 24 / 4 / (0.54 * 0.57)
    tension = 7.5 * 0.54 * depth * (1 - math.exp(-45 / depth)) * 12 * 5e3
    rings = {
        (bars.group.key, round(bar.points[0, 2]), bars.diameter)
        for bars in select(silo.bar_sets, ["hoop"])
        for bar in bars
        if bar.points[0, 2] < 5000
    }
    area = sum(math.pi * size**2 / 4 for _, _, size in rings) / 2  # the pieces of a ring lie at two levels
    assert area * 350 > 1.5 * 1.15 * tension


def test_columns_whose_bars_were_moved_inwards_get_more():
    sizes = {"diameter": "5960 mm", "height": "21920 mm", "column": {"clearance": "2655 mm"}, "wind": "1.42 kPa"}
    silo = element_from(ROUND | sizes, concrete="B30", solid="cement", hopper={"slope": "55 deg", "outlet": "590 mm"})
    assert failing(silo) == set()


def test_every_column_bar_passes_between_the_heavy_links_of_the_ring():
    sizes = {"diameter": "7495 mm", "height": "22730 mm", "column": {"clearance": "2845 mm"}, "wind": "1.44 kPa"}
    silo = element_from(ROUND | sizes, concrete="B30", solid="cement", hopper={"slope": "55 deg", "outlet": "555 mm"})
    columns = [own for own in silo.parts if own.key.startswith("column.")]
    assert {len(own) for own in select(silo.bar_sets, [groups.COLUMN.key])} == {8 * len(columns)}
    assert failing(silo) == set()


def test_zones_follow_the_pressure():
    found = checks(template("silo-circular"))
    steel = [own.capacity for key, own in found.items() if re.fullmatch(r"hoop\.band_\d+\.steel", key)]
    assert steel == sorted(steel, reverse=True)
    pressure = 16e-6 * 1500 / 0.5 * (1 - math.exp(-24_000 / 9000))  # Janssen, for cement
    assert 1 <= 2 * steel[0] * 350 / (1.3 * 2 * pressure * 3000) < 1.3


def test_an_opening_has_no_bar_through_it_and_has_its_diagonals():
    silo = template("silo-circular")
    assert checks(silo)["opening.hoops"].demand > 0
    assert sum(map(len, select(silo.bar_sets, ["opening.diagonal"]))) == 4
    assert checks(silo)["model.cover"].passed


def test_the_envelope_is_no_less_than_either_method():
    found = {own: values(element_from(ROUND, method=own)) for own in ("envelope", "textbook", "EN 1991-4")}
    for key in ("hoop_tension.upper_third", "hoop_tension.foot", "hopper.meridian_tension"):
        assert found["envelope"][key] == pytest.approx(max(found["textbook"][key], found["EN 1991-4"][key]))


@pytest.mark.parametrize(
    "table",
    [
        ROUND | {"bottom": "flat"},
        ROUND | {"bottom": "ground", "roof": "none"},
        ROUND | {"support": "wall"},
        ROUND | {"cells": [2, 1]},
        ROUND | {"sides": 6, "cells": [2, 1], "height": "4 m"},
        SQUARE | {"bottom": "flat"},
        SQUARE | {"solid": {"unit_weight": "7 kN/m3", "friction": "28 deg", "wall_friction": 0.45}},
        BUNKER | {"fill": "heaped", "roof": "flat"},
    ],
)
def test_every_system_is_sized_and_passes(table):
    assert failing(element_from(table)) == set()


def test_inner_bars_cross_a_valley_and_turn_along_the_far_face():
    bunker = element_from(BUNKER, hopper={"slope": "45 deg", "thickness": "200 mm"})
    bends = [
        bar.points[len(bar.points) // 4]
        for own in select(bunker.bar_sets, ["hopper.level.0.0.inner"])
        for bar in own
        if bar.shape.bends
    ]
    assert len(bends) > 3
    assert min((abs(x) - 1500 - z) * math.sqrt(0.5) for x, _, z in bends) > 130  # into the next face, of 200


def test_an_offset_hopper_loads_the_nearer_columns_more():
    centred, offset = (values(element_from(BUNKER, offset=[own, 0], hopper={"depth": "1.8 m"})) for own in (0, "0.5 m"))
    assert 1.01 < offset["column.stored_load"] / centred["column.stored_load"] < 1 + 2 * 500 / 3000


def test_a_batch_of_a_third_raises_the_pressure_by_three_tenths():
    plain = values(element_from(BUNKER, method="textbook"))
    tipped = values(element_from(BUNKER, method="textbook", batch=f"{plain['capacity'] / 3} m3"))
    assert tipped["design_pressure"] == pytest.approx(1.3 * plain["design_pressure"])


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (ROUND | {"length": "3 m"}, "length and width"),
        (ROUND | {"solid": "sugar"}, "choose one of"),
        (ROUND | {"solid": {"unit_weight": "9 kN/m3"}}, "wall_friction"),
        (ROUND | {"sides": 8, "cells": [2, 1]}, "hexagons"),
        (ROUND | {"fill": "heaped"}, "not a key"),
        (SQUARE | {"opening": {}}, "circular silo"),
        (BUNKER | {"height": "6 m"}, "silo"),
        (BUNKER | {"offset": ["1.1 m", 0]}, "offset"),
    ],
)
def test_refusals_name_the_cause(table, words):
    with pytest.raises(InputError, match=words):
        element_from(table)


@pytest.mark.parametrize("state", ["full", "empty"])
def test_the_foundation_takes_the_wind_moment_with_imperfection_and_sway(state):
    """Four columns, 4.5 m clear and fixed at both ends, in a diagonal wind. Their bars can only lessen the sway."""
    found = values(template("bunker"))
    force, side = found[f"column.{state}.force"], found["column.side"] / 1000
    first_order = math.sqrt(2) * found["wind.force"] / 4 * 4.5 / 2 + force * side / 30
    critical = math.pi**2 * 0.15 / (2 * 1.8) * 32.5e6 * side**4 / 12 / (1.2 * 4.5) ** 2  # of the softest plain section
    assert first_order < found[f"column.{state}.foot_moment"] < first_order / (1 - force / critical)


@pytest.mark.parametrize(("wind", "is_lifted"), [("0.2 kPa", False), ("3 kPa", True)])
def test_the_note_for_the_foundation_names_uplift(wind, is_lifted):
    silo = element_from(SQUARE, height="8 m", wind=wind)
    (note,) = [words for own in silo.notes if "Under each column" in (words := render(own, "en"))]
    assert (values(silo)["column.empty.force"] < 0) == ("UPLIFT" in note) == is_lifted
    assert not re.search(r"[-−]\d", note)


def test_an_openings_level_trimmers_are_one_bar_on_both_faces():
    sets = select(template("silo-circular").bar_sets, ["opening.hoop"])
    assert len({own.group.key for own in sets}) == 2
    assert len({own.shapes[0].ordered.signature for own in sets}) == 1


def test_the_sheet_allows_no_heavier_solid_than_both_methods_were_given():
    """Wheat is 8 kN/m³ in the textbook and 9 in EN 1991-4."""
    assert any("at up to 8 kN" in render(own, "en") for own in template("silo-group").notes)


@pytest.mark.parametrize(("name", "walls"), [("bunker", 4), ("silo-group", 12), ("silo-hexagonal", 6)])
def test_every_wall_has_shrinkage_steel_where_the_hopper_joins(name, walls):
    """0.175 % of the wall on each face, over at least the hopper's thickness; and a U-bar at both ends of each row."""
    silo = template(name)
    assert failing(silo) == set()
    for wall in range(1, walls + 1):
        first, last, *faces = select(silo.bar_sets, [f"horizontal.{wall}.junction"])
        for bars in faces:
            assert len(first) == len(last) == len(bars) // bars.faces
            assert math.pi * bars.diameter**2 / 4 / bars.spacing[0] >= 0.00175 * values(silo)["wall_thickness"]
            assert len(first) * bars.spacing[0] > values(silo)["bottom_thickness"]


@pytest.mark.parametrize("name", ["silo-square", "silo-hexagonal", "silo-group"])
def test_ties_hold_a_posts_bars_every_fifteen_diameters(name):
    silo = template(name)
    lines = [line for own in select(silo.bar_sets, ["post.bar"]) for line in own.centre_lines]
    ties = [line[:, 2].mean() for own in select(silo.bar_sets, ["post.tie"]) for line in own.centre_lines]
    below = max(line[:, 2].mean() for own in select(silo.bar_sets, ["column.tie"]) for line in own.centre_lines)
    widest = np.diff(sorted([below, *ties, max(line[:, 2].max() for line in lines)])).max()
    assert widest <= 15 * 14 == checks(silo)["post.ties"].capacity
    assert checks(silo)["post.ties"].demand == pytest.approx(widest, abs=1)


def test_only_level_bars_that_turn_at_the_valleys_count():
    bunker = template("bunker")
    bars = [bar for own in select(bunker.bar_sets, ["hopper.level.0.0.inner"]) for bar in own]
    bent = sum(bool(bar.shape.bends) for bar in bars)
    assert 0.9 * len(bars) < bent < len(bars)
    assert checks(bunker)["hopper.1.level.inner.steel"].placed.startswith(f"({bent}Ø")


@pytest.mark.parametrize("name", ["bunker", "silo-hexagonal", "silo-group"])
def test_the_cut_through_a_valley_shows_its_bars_in_the_concrete(name):
    silo = template(name)
    (view,) = [own for own in silo.views if render(own.title, "en").startswith("VALLEY")]
    hopper = next(own for own in silo.parts if own.key == "bottom.1")
    outside, inside = sorted(
        map(shapely.Polygon, hopper.solid.slice(view.placement[2, 3]).to_polygons()), key=lambda own: -own.area
    )
    shown = images(silo.bar_sets, view)
    lines = [shapely.LineString(own.points) for image in shown for strokes in image.stations for own in strokes]
    assert len(lines) >= 4
    assert all((outside - inside).contains(own) for own in lines)


@pytest.mark.parametrize(("name", "word"), [("bunker", "squat"), ("silo-square", "tall")])
def test_the_report_says_whether_a_wall_is_a_plate_or_a_frame(name, word):
    paragraphs = [render(own.words, "en") for own in template(name).calculation if isinstance(own, Paragraph)]
    assert any(own.startswith(f"This wall is {word}") for own in paragraphs)
