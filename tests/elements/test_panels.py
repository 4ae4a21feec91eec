"""Panels beyond the book's examples: their variants, layout and outputs."""

from collections import Counter

import ifcopenshell
import ifcopenshell.util.element
import numpy as np
import pytest
import shapely

from rcdraw import InputError
from rcdraw.elements.panels.roof import layout as roof_layout
from rcdraw.export.ifc import write_ifc
from rcdraw.model.fabric import LONGEST_PANEL, PANEL_WIDTH, SHORTEST_PANEL
from rcdraw.model.geometry import transformed
from rcdraw.model.listings import piece_listings
from rcdraw.model.text import render
from tests.support import TEMPLATES, assert_values, element_from, failing, loaded, points_of, template, values

SLAB = {"kind": "panel-slab", "name": "S", "spans": ["4 m"], "width": "3.6 m"}
WALL = {"kind": "panel-wall", "name": "T", "length": "5 m", "height": "2.8 m", "floor_load": "20 kN/m"}
LINTEL = {"kind": "panel-lintel", "name": "L", "opening": "3 m", "depth": "600 mm", "load": "30 kN/m"}
ROOF = {"kind": "panel-roof", "name": "R", "half_width": "3 m", "pitch": "25 deg", "spans": ["4.26 m"]}
EVERY = pytest.mark.parametrize("name", ["panel-slab", "panel-wall", "panel-lintel", "panel-roof"])


def groups(element):
    return {bars.group.key.split(".")[0] for bars in element.bar_sets}


@pytest.mark.parametrize(
    ("changes", "bars", "wires"),
    [
        ({"ribs": "mesh", "live_load": "4 kPa"}, "loop", "U"),
        ({"ribs": "cast", "live_load": "4 kPa"}, "rib", "flat"),
        ({"construction": "half-precast", "live_load": "4 kPa"}, "ring", "girder"),
        ({"spans": ["6.2 m"], "finishes": "0.5 kPa", "live_load": "1.5 kPa"}, "cross", "flat"),
        ({"cantilever_right": "1.3 m"}, "top", "U"),
        ({"load": {"across": "1.8 m", "permanent": "3 kN/m"}}, "bottom", "flat"),
        ({"load": {"at": "2 m", "permanent": "3 kN/m"}}, "bottom", "L"),
    ],
)
def test_each_variant_of_a_floor_passes_with_its_own_steel(changes, bars, wires):
    element = element_from(SLAB, **changes)
    assert not failing(element)
    assert bars in groups(element)
    assert wires in {own.piece.form for own in element.wirework.splices}


def test_two_equal_spans_have_the_moments_and_reactions_of_the_tables():
    element = element_from(SLAB, spans=["2.4 m"] * 2, layers={"top": 60}, finishes="1.25 kPa", live_load="2 kPa")
    expected = {
        "field.support_2.moment": 6 * 2.4**2 / 8,
        "field.support_2.reaction": 1.25 * 6 * 2.4,
        "field.support_1.reaction": (0.375 * 4 + 0.4375 * 2) * 2.4,
    }
    assert_values(element, expected)


def test_a_cantilever_that_would_tip_its_floor_fails():
    assert "uplift" in failing(element_from(SLAB, spans=["1.5 m"], cantilever_left="1.8 m"))


def test_a_deep_lintel_takes_the_lever_arm_of_table_3_6():
    element = element_from(LINTEL, depth="2 m", load="60 kN/m")
    depth = 2000 + 210 - 50
    assert_values(element, {"lintel.lever_arm": 0.3 * depth * (3 - depth / 3200)})
    assert not failing(element)


def test_the_tie_of_a_deep_lintel_has_no_mesh_in_its_reveal():
    element = element_from(WALL, height="3.2 m", opening={"at": "1.5 m", "width": "1.5 m", "height": "2.1 m"})
    assert_values(element, {"lintel_1.tie_mesh": 2 * np.pi * 1.5**2 / 50 * (1700 / 10 - 40)})
    assert not failing(element)


@pytest.mark.parametrize(("bearing", "has_bars"), [(400, False), (200, True)])
def test_a_lintel_whose_mesh_cannot_be_anchored_gets_bars(bearing, has_bars):
    element = element_from(LINTEL, opening="1 m", load="5 kN/m", bearing=bearing)
    assert ("lintel" in groups(element)) == has_bars
    assert not failing(element)


def test_the_bars_of_a_slender_lintel_carry_its_shear_into_the_jambs():
    element = element_from(LINTEL, depth="1.1 m", steel="400 MPa")
    needed = 1.75 * (30 + 25 * 0.1 * 1.1) * 3200 / 2 / 400  # just more than 2Ø12, which suffice for bending
    assert_values(element, {"lintel.end_steel": needed})
    (bars,) = (own for own in element.bar_sets if own.group.is_in(["lintel.bar"]))
    assert len(bars) * np.pi * bars.diameter**2 / 4 >= needed
    assert not failing(element)


def test_chairs_reach_from_a_thin_panel_to_the_usual_top_mesh():
    chairs = [own for own in template("panel-slab").wirework.splices if own.key == "splice.chair"]
    levels = {round(z) for own in chairs for z in transformed(own.placement, own.run.corners)[:, 2]}
    assert levels == {50 + 50 + 20, 50 + 100 + 20}


def test_the_notes_give_a_point_load_and_its_strip():
    notes = " ".join(render(own, "en") for own in template("panel-slab").notes)
    assert "permanent 18 kN" in notes and "50 + 50 EPS + 110" in notes


def test_the_bars_of_a_lintel_pass_both_jambs():
    x = points_of(element_from(LINTEL), "lintel.bar")[:, 0]
    assert x.min() <= 400 - 300 and x.max() >= 3400 + 300


@pytest.mark.parametrize(("pitch", "wall"), [("15 deg", 300), ("25 deg", 200), ("45 deg", 150)])
def test_each_eaves_wall_has_a_row_of_dowels_behind_both_meshes(pitch, wall):
    element = element_from(ROOF, pitch=pitch, wall=wall)
    dowels = [line for bars in element.bar_sets if bars.group.key == "dowel" for line in bars.centre_lines]
    rows = Counter(round(line[line[:, 2].argmin(), 0]) for line in dowels)
    assert rows == {side * 3000 + face * (wall // 2 - 41): 4000 // 500 + 1 for side in (-1, 1) for face in (-1, 1)}
    assert not failing(element)


def test_a_bar_that_finds_no_room_fails_a_check(monkeypatch):
    monkeypatch.setattr(roof_layout, "regular", lambda *_: np.array([1000.0, 1060.0]))
    monkeypatch.setattr(roof_layout, "shifts", lambda *_: [np.eye(4)])
    assert "bars.lost" in failing(element_from(ROOF, wall=150))


def test_two_cross_walls_shorten_the_effective_length():
    element = element_from(WALL, length="3 m", cross_walls=["0 m", "3 m"])
    assert_values(element, {"pier_1.effective_length": 2800 * 3000 / np.hypot(2800, 3000)})


def test_a_wall_is_sprayed_b15_unless_told():
    assert element_from(WALL).concrete == "B15 (DIN)"


@pytest.mark.parametrize(
    ("table", "changes", "words"),
    [
        (WALL, {"eccentricity": "150 mm"}, "middle of the inner layer"),
        (WALL, {"opening": {"at": 100, "width": 900, "height": 2000}}, "300 mm of wall"),
        (SLAB, {"concrete": "B5"}, "walls only"),
        (SLAB, {"load": {"permanent": "3 kN/m"}}, "at, across or both"),
        (SLAB, {"code": "TCVN 5574:2018"}, "3D panel"),
    ],
)
def test_what_the_method_cannot_do_is_refused(table, changes, words):
    with pytest.raises(InputError, match=words):
        element_from(table, **changes)


def test_panels_cover_a_wall_but_for_its_openings_and_reveals():
    panels = [shapely.Polygon(own.corners[:, ::2].round(3)) for own in template("panel-wall").wirework.panels]
    holes = [shapely.box(1200, 900, 4200, 2300), shapely.box(6000, 0, 7000, 2200)]
    wanted = shapely.box(40, 0, 11360, 3300) - shapely.union_all(holes).buffer(40, join_style="mitre")
    assert shapely.union_all(panels).symmetric_difference(wanted).area < 1
    assert sum(own.area for own in panels) == pytest.approx(wanted.area)


@EVERY
def test_every_panel_is_cut_from_one_that_can_be_ordered(name):
    wirework = template(name).wirework
    assert sorted(id(own) for blank in wirework.blanks for own in blank.pieces) == sorted(map(id, wirework.panels))
    for blank in wirework.blanks:
        assert SHORTEST_PANEL <= blank.length <= LONGEST_PANEL
        assert sum(own.length * own.width for own in blank.pieces) <= blank.length * PANEL_WIDTH + 1
    assert values(template(name))["panel_waste"] < (0.2 if len(wirework.panels) > 1 else 1)


@EVERY
def test_the_report_says_whose_method_it_is(name):
    assert any("not the B25 of TCVN" in render(own, "en") for own in template(name).assumptions)


@pytest.mark.parametrize("name", ["panel-lintel"])
def test_ifc_has_the_core_and_every_piece_of_mesh(name):
    project = loaded(TEMPLATES / f"{name}.toml").project
    model = ifcopenshell.file.from_string(write_ifc(project).decode())
    panels, _, meshes = piece_listings(project, project.elements)
    pieces = 2 * sum(row[-3] for row in panels.rows) + sum(row[-3] for row in meshes.rows)
    assert len(model.by_type("IfcReinforcingMesh")) == pieces
    assert {ifcopenshell.util.element.get_material(own).Name for own in model.by_type("IfcBuildingElementPart")} == {
        "EPS"
    }
    assert {"Inner layer", "Outer layer"} <= {own.Name for own in model.by_type("IfcBeam")}


@pytest.mark.parametrize("name", ["panel-wall", "panel-lintel"])
def test_the_pieces_of_a_splice_mesh_cover_its_run(name):
    for splice in template(name).wirework.splices:
        covered = np.linalg.norm(splice.placements[-1][:3, 3] - splice.placements[0][:3, 3]) + splice.piece.length
        assert covered > splice.run.length - 10, splice.key
