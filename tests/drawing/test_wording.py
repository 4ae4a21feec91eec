"""What callouts, titles and notes say must agree with the bars and with the levels."""

import re

import numpy as np
import pytest

from rcdraw.drawing.notes import notes_blocks
from rcdraw.drawing.primitives import Dimension
from rcdraw.drawing.projection import images
from rcdraw.drawing.sketch import leg_texts, sketch
from rcdraw.drawing.view import ViewComposer
from rcdraw.model.bars import select
from rcdraw.model.text import Elevation, Text, joined, raised, render
from rcdraw.model.views import View
from tests.support import TEMPLATES, loaded, project_of


def project_named(name):
    return loaded(TEMPLATES / f"{name}.toml", "en").project


def view_titled(element, start):
    return next(own for own in element.views if isinstance(own, View) and render(own.title, "en").startswith(start))


def items_of(project, start):
    element = project.elements[0]
    view = view_titled(element, start)
    return ViewComposer(project, element, view, []).figure(view.scale).items


def texts(project, start):
    return [own.text for own in items_of(project, start) if hasattr(own, "text")]


def notes(project):
    blocks = notes_blocks(project, project.elements[0], 1e4, 1e4)
    return " ".join(own.text for block in blocks for own in block.items)


def test_a_level_in_a_text_rises_with_its_element_and_other_fields_stay():
    words = joined([Text("{n} at {level}", "{n} tại {level}")(n=3, level=Elevation(-900)), "{level}"])
    assert render(words, "en") == "3 at -0.900, {level}"
    assert render(raised(words, 900), "vi") == "3 tại ±0.000, {level}"
    assert render(raised(words, 7000), "en") == "3 at +6.100, {level}"


def test_a_tank_on_a_roof_names_its_true_datum():
    tank = {"kind": "tank-circular", "name": "T", "diameter": "4 m", "height": "2 m", "position": [0, 0, "7 m"]}
    project = project_of(tank | {"concrete": "B25", "steel": "CB400-V"})
    assert "Level +7.000 is the top of the floor" in notes(project)
    assert "+7.000" in texts(project, "SECTION 1-1")


def test_the_landing_of_an_upper_stair_has_one_level_in_plan_and_section():
    stair = {"kind": "stair-slab", "name": "S", "height": "3.4 m", "width": "1.2 m", "length": "4.6 m"}
    project = project_of(stair | {"concrete": "B25", "steel": "CB400-V", "position": [0, 0, "3.4 m"]})
    assert "+5.100" in set(texts(project, "PLAN")) & set(texts(project, "SECTION 1-1"))


def test_a_cut_through_bars_that_alternate_gives_the_spacing_of_its_dots():
    project = project_named("tank-roof-long")
    element = project.elements[0]
    view = view_titled(element, "SECTION 2-2")
    lengthwise = [own for own in images(select(element.bar_sets, ["floor.top"]), view) if len(own.dots) > 5]
    pitch = np.median(np.diff(np.sort(np.concatenate([own.dots[:, 0] for own in lengthwise]))))
    (spacing,) = [int(own[1]) for text in texts(project, "SECTION 2-2") if (own := re.fullmatch(r"Ø14a(\d+)", text))]
    assert len(lengthwise) == 2 and spacing == pytest.approx(pitch, abs=10)


def test_a_cut_along_every_second_bar_says_so():
    found = texts(project_named("tank-roof-long"), "SECTION 3-3")
    assert "Ø10a400 (alternate bars)" in found and "Ø10a400" not in found
    assert not any("alternate" in own for own in texts(project_named("tank-roof"), "SECTION 1-1"))


def test_the_lapped_horizontals_of_a_wall_are_counted_face_by_face():
    element = project_named("tank-roof-long").elements[0]
    lapped = [own for own in select(element.bar_sets, ["horizontal"]) if own.spacing == (400,)]
    assert lapped and all(own.faces == 2 and (len(own) // 2 - 1) * 400 < 1800 for own in lapped)


def test_a_detail_counts_both_sets_of_facing_u_bars():
    assert "2×4Ø12a150" in texts(project_named("deep-beam"), "NODE A")


def test_a_cut_through_two_outlets_counts_the_bars_of_one():
    # An outlet has two rings of each mark, and four links on each of its four sides.
    found = set(texts(project_named("silo-group"), "SECTION 1"))
    assert {"2Ø12", "16Ø8"} <= found
    assert not {"4Ø12", "32Ø8"} & found


def test_a_cut_through_one_valley_counts_its_own_bars():
    project = project_named("silo-square")
    bars = select(project.elements[0].bar_sets, ["valley"])
    count = sum(map(len, bars)) // 4
    assert f"{count}Ø{bars[0].diameter} in the valley" in texts(project, "VALLEY")


@pytest.mark.parametrize("name", ["silo-square", "silo-circular"])
def test_the_head_of_a_silo_shows_a_dowel_of_its_roof(name):
    assert any("dowel" in own for own in texts(project_named(name), "DETAIL B"))


def test_the_notes_give_the_mandrel_of_every_mark():
    project = project_named("shell-hypar")
    bent = [row for row in project.schedule.rows if row.diameter == 8 and row.shape.mandrel]
    links = {row.mark: round(row.shape.mandrel) for row in bent}
    usual, other, mark = re.search(r"Ø8: (\d+) \((\d+) for No. (\d+)\)", notes(project)).groups()
    assert links == dict.fromkeys(links, int(usual)) | {mark: int(other)}


def test_the_tails_of_helices_range_with_their_radii():
    (bars, *_) = [
        own
        for own in select(project_named("stair-helical-slab").elements[0].bar_sets, ["beam.top"])
        if own.shapes[0].length > 5000
    ]
    least, *_, most = sorted(bars.shapes, key=lambda own: own.length)
    radius, pitch, turns, tail = map(
        float, re.fullmatch(r"R(\d+)…\d+ p(\d+) × ([\d.]+) \+ (\d+)…\d+", leg_texts(most, least)[0]).groups()
    )
    assert turns * np.hypot(2 * np.pi * radius, pitch) + tail == pytest.approx(least.length, rel=0.01)


def test_the_section_of_a_sloping_beam_keeps_the_shells_layers_in_order():
    element = project_named("shell-hypar").elements[0]
    view = view_titled(element, "D1, SECTION")
    (dots, across) = (images(select(element.bar_sets, [f"mesh.bottom.{axis}"]), view) for axis in "xy")
    x, z = np.vstack([own.dots for own in dots]).T
    line = max((stroke.points for own in across for stroke in own.stations[0]), key=lambda own: np.ptp(own[:, 0]))
    above = np.interp(x, *line[line[:, 0].argsort()].T) - z
    assert above == pytest.approx(8, abs=6)  # they lie on the bars along X


def test_a_ring_beam_is_set_out_from_both_faces_of_its_wall():
    found = [
        own.label.text for own in items_of(project_named("tank-circular"), "DETAIL A") if isinstance(own, Dimension)
    ]
    assert found.count("50") == 2


def test_a_lapped_link_gives_both_its_ends_where_they_differ():
    shape = project_named("stair-sawtooth").schedule.rows[0].shape
    first, *_, last = leg_texts(shape)
    labels = [own.text for own in sketch(shape, (0, 0, 60, 14)) if hasattr(own, "text")]
    assert first != last and f"({first}, {last})" in labels


def test_bars_that_cross_do_not_alternate():
    found = texts(project_named("tank-buried"), "SUMP")
    assert any("Ø10a150" in own for own in found) and not any("alternate" in own for own in found)
