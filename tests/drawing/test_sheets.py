import re
from functools import cache

import numpy as np
import pytest
import shapely

from rcdraw.drawing.primitives import Bubble, Circle, Dimension, Label, Line, Pen, plain
from rcdraw.drawing.sheets import PAPERS, element_sheets
from rcdraw.drawing.sketch import sketch
from rcdraw.export.title_block_reader import read_title_block
from rcdraw.model.bending import bent_bar
from rcdraw.project.templates import TITLE_BLOCK
from tests.support import ELEMENT_TEMPLATES, TEMPLATES, helical_bar, loaded, points_of, project_of, wall

NAMES = [file.stem for file in ELEMENT_TEMPLATES]
EVERY = pytest.mark.parametrize(("name", "language"), [(name, own) for name in NAMES for own in ("en", "vi")])


@cache
def drawn(name, language):
    project = loaded(TEMPLATES / f"{name}.toml", language).project
    block = read_title_block(TITLE_BLOCK)
    return project, [sheet for own in project.elements for sheet in element_sheets(project, own, block)]


def figures(sheets):
    return [placed.figure for sheet in sheets for placed in sheet.figures]


def assert_apart_and_inside(sheets):
    for sheet in sheets:
        boxes = [shapely.box(*(np.array(own.figure.box) + own.offset * 2)) for own in sheet.figures]
        boxes.append(shapely.box(*(np.array(sheet.title_block.figure.box) + (sheet.border[2], sheet.border[1]) * 2)))
        assert shapely.box(*sheet.border).buffer(0.01).contains(shapely.union_all(boxes))
        assert shapely.union_all(boxes).area == pytest.approx(sum(box.area for box in boxes), abs=200)


@EVERY
def test_figures_lie_apart_and_inside_the_frame(name, language):
    assert_apart_and_inside(drawn(name, language)[1])


@EVERY
def test_text_lies_on_no_text_and_no_line(name, language):
    for figure in figures(drawn(name, language)[1]):
        items = list(plain(figure.items))
        labels = [item for item in items if isinstance(item, Label) and item.text]
        boxes = shapely.polygons([label.corners(-0.05) for label in labels])
        lines = [shapely.linestrings(item.points) for item in items if isinstance(item, Line)]
        own, other = shapely.STRtree([*boxes, *lines]).query(boxes, "intersects")
        assert [labels[index].text for index in own[own != other]] == []


@EVERY
def test_leaders_do_not_cross(name, language):
    for figure in figures(drawn(name, language)[1]):
        leaders = [own.points for own in figure.items if isinstance(own, Line) and own.pen is Pen.LEADER]
        lines = np.array([shapely.linestrings(points) for points in leaders], dtype=object)
        assert not shapely.crosses(lines[:, None], lines).any()


@EVERY
def test_no_leader_runs_through_a_section_mark(name, language):
    for figure in figures(drawn(name, language)[1]):
        marks = shapely.MultiLineString(lines_of(figure, Pen.SECTION))
        assert not any(marks.intersects(shapely.LineString(own)) for own in lines_of(figure, Pen.LEADER))


@EVERY
def test_every_mark_is_called_out(name, language):
    project, sheets = drawn(name, language)
    called = {item.mark for figure in figures(sheets) for item in figure.items if isinstance(item, Bubble)}
    assert called == {row.mark.split(".")[0] for row in project.schedule.rows}


def test_dimensions_say_what_they_measure():
    found = [
        (own, f.scale) for f in figures(drawn("deep-beam", "en")[1]) for own in f.items if isinstance(own, Dimension)
    ]
    assert {"6000", "3500", "15225"} <= {own.label.text for own, _ in found}
    for own, scale in found:
        assert float(own.label.text) == pytest.approx(np.hypot(*np.subtract(own.end, own.start)) * scale, abs=0.51)


@pytest.mark.parametrize("paper", PAPERS)
def test_a_long_wall_fits_any_paper(paper):
    project = project_of(wall(spans=["7 m"] * 6))
    sheets = element_sheets(project, project.elements[0], read_title_block(TITLE_BLOCK), paper)
    assert {sheet.size for sheet in sheets} == {PAPERS[paper]}
    assert max(figure.scale or 0 for figure in figures(sheets[:1])) <= 500
    assert_apart_and_inside(sheets)


@pytest.mark.parametrize(
    ("bar", "texts"),
    [
        (helical_bar(3000, 0, 2, 16), ["6000 R3000"]),
        (helical_bar(400, 0, 6 * np.pi, 10, 150), ["R400 p150 × 3.00"]),
        (bent_bar([(0, 295, 0), (0, 0, 0), (0, 0, 190), (395, 0, 190)], 10, 40), ["200", "300", "400"]),
    ],
)
def test_sketches_of_curved_and_spatial_bars_stay_in_their_cell(bar, texts):
    items = sketch(bar.shape, (0, 0, 56, 11.5))
    assert sorted(item.text for item in items if isinstance(item, Label)) == texts
    points = np.vstack([item.points if isinstance(item, Line) else item.corners() for item in items])
    assert (points >= 0).all() and (points <= (56, 11.5)).all()


def section_texts(name, title):
    shown = next(
        own
        for own in figures(drawn(name, "en")[1])
        if any(getattr(item, "text", "") == title and item.bold for item in own.items)
    )
    return shown, [item.text for item in shown.items if isinstance(item, Label)]


@pytest.mark.parametrize(
    ("name", "title"), [("tank-circular", "RING BEAM, SECTION"), ("shell-paraboloid", "TIE, SECTION")]
)
def test_the_callouts_of_a_section_add_up_to_its_dots(name, title):
    shown, texts = section_texts(name, title)
    counts = [int(found[1]) for own in texts if (found := re.match(r"(\d+)Ø", own))]
    dots = [
        shapely.Point(own.at).buffer(1.2 * own.radius)
        for own in shown.items
        if isinstance(own, Circle) and own.is_filled
    ]
    assert sum(counts) == len(shapely.union_all(dots).geoms) > 4  # the two dots of a lap touch


@pytest.mark.parametrize("name", ["stair-two-flights"])
def test_a_detail_dimensions_the_starters_in_the_floor(name):
    shown, _ = section_texts(name, "DETAIL A")
    stations = [
        end[0] * shown.scale for own in shown.items if isinstance(own, Dimension) for end in (own.start, own.end)
    ]
    assert min(stations) == pytest.approx(
        points_of(drawn(name, "en")[0].elements[0], "along.flight_1")[:, 0].min(), abs=3
    )


def texts_of(figure):
    return [item.text for item in plain(figure.items) if isinstance(item, Label)]


def test_a_plan_names_the_axes_of_both_directions():
    (plan,) = [own for own in map(texts_of, figures(drawn("tank-roof", "en")[1])) if "FLOOR, TOP BARS" in own]
    assert {"A", "B", "1", "2", "3"} <= set(plan)


def test_the_rings_of_a_dome_are_called_out_with_radii_that_follow_on():
    texts = [text for own in figures(drawn("shell-dome", "en")[1]) for text in texts_of(own)]
    zones = sorted(tuple(map(int, own)) for own in re.findall(r"a ring\) R(\d+)…(\d+)", "\n".join(texts)))
    gaps = np.diff(np.ravel(zones))[1::2]
    assert len(zones) > 1 and ((gaps > 0) & (gaps <= 200)).all()
    assert zones[0][0] > 1500 and zones[-1][1] < 10000  # the lantern and the ring beam


def titled_figure(name, title):
    return next(own for own in figures(drawn(name, "en")[1]) if title in texts_of(own))


def lines_of(figure, pen):
    return [own.points for own in figure.items if isinstance(own, Line) and own.pen is pen]


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("stair-landing-beams", "SECTION 1-1"),
        ("stair-helical-beam", "OUTER FACE, DEVELOPED"),
        ("panel-wall", "LOOSE BARS"),
    ],
)
def test_leaders_are_short_where_the_lanes_are_far_or_blocked(name, title):
    leaders = lines_of(titled_figure(name, title), Pen.LEADER)
    assert max(shapely.LineString(own).length for own in leaders) < 75  # on paper


@pytest.mark.parametrize("name", ["stair-landing-beams"])
def test_a_line_joins_the_foot_of_a_flight_to_its_level_mark(name):
    section = titled_figure(name, "SECTION 1-1")
    ((start, end),) = lines_of(section, Pen.AXIS)
    (mark,) = [own for own in section.items if isinstance(own, Label) and own.text == "±0.000"]
    assert start[1] == end[1] == 0
    assert start[0] * section.scale < 500 and 0 < mark.at[0] - end[0] < 5


@pytest.mark.parametrize("name", ["shell-dome"])
def test_a_chain_stands_beside_the_ring_beam_and_not_beyond_the_shell(name):
    detail = section_texts(name, "DETAIL A")[0]
    concrete = np.vstack(lines_of(detail, Pen.CONCRETE))
    places = [own.at[0] for own in detail.items if isinstance(own, Dimension) and own.is_vertical]
    assert places and min(places) > concrete[:, 0].min() + 20


@pytest.mark.parametrize("name", NAMES)
def test_figures_take_more_than_half_of_every_sheet(name):
    for sheet in drawn(name, "en")[1]:
        used = sum(np.prod(own.figure.size) for own in sheet.figures) + np.prod(sheet.title_block.figure.size)
        assert used > 0.5 * shapely.box(*sheet.border).area


@pytest.mark.parametrize("name", ["silo-circular"])
def test_the_top_and_the_bottom_of_a_ring_are_counted_apart_though_they_share_marks(name):
    texts, counts = texts_of(section_texts(name, "DETAIL A")[0]), []
    for face in ("top", "bottom"):
        counts.append(sum(int(own.split("Ø")[0]) for own in texts if own.endswith(f" {face}")))
    assert counts[0] == counts[1] > 2


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_range_over_bars_that_hide_each_other_has_finite_arrows():
    sizes = {"length": "18140 mm", "width": "17705 mm", "rise": "3125 mm", "finishes": "0.92 kPa"}
    project = project_of({"kind": "shell-composite", "name": "M", "shape": "gabled", "concrete": "B25"} | sizes)
    assert_apart_and_inside(element_sheets(project, project.elements[0], read_title_block(TITLE_BLOCK)))


@pytest.mark.parametrize("name", ["silo-circular"])
def test_ranges_on_a_developed_wall_run_straight_and_one_way(name):
    ranges = lines_of(titled_figure(name, "WALL, OUTER FACE DEVELOPED"), Pen.RANGE)
    assert len(ranges) > 8
    for points in ranges:
        assert np.ptp(points, axis=0).min() < 0.1
        assert shapely.LineString(points).length == pytest.approx(np.ptp(points, axis=0).max(), abs=0.1)


@pytest.mark.parametrize("name", ["tank-roof"])
def test_the_bars_of_a_column_are_counted_column_by_column(name):
    """Six columns, each with a bar in every corner and in the middle of every face."""
    counts = re.findall(r"\b6×(\d+)Ø\d+\b", " ".join(set(texts_of(titled_figure(name, "COLUMN")))))
    assert sum(map(int, counts)) == 8


@pytest.mark.parametrize("name", ["deep-beam-aci"])
def test_every_section_of_a_tie_shows_the_bar_that_holds_it(name):
    for title in ("BOTTOM BARS AT 1-1", "BOTTOM BARS AT 2-2"):
        assert texts_of(titled_figure(name, title)).count("Ø12a150") == 3  # the U-bar, and the mesh both ways
