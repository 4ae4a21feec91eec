import itertools
import random
import re

import numpy as np
import pytest

from rcdraw.elements.deep_beam.design import design
from rcdraw.elements.deep_beam.parameters import DeepBeamParameters
from rcdraw.elements.deep_beam.wall import Wall
from rcdraw.model.bars import select
from rcdraw.model.text import render
from tests.support import TEMPLATES, checks, element_of, failing, loaded, values, wall

POINT = {"at": "2 m", "length": "400 mm", "permanent": "300 kN", "variable": "100 kN"}


@pytest.mark.parametrize("template", sorted(TEMPLATES.glob("deep-beam*.toml")), ids=lambda file: file.stem)
def test_templates_pass(template):
    assert [failing(element) for element in loaded(template).project.elements if not element.passed] == []


def test_w1_has_every_bar_group():
    sets = loaded(TEMPLATES / "deep-beam.toml").project.elements[0].bar_sets
    groups = ("mesh", "tie", "loop", "band", "hanger", "edge", "node.loop", "node.vertical", "cross_tie", "starter")
    assert [key for key in groups if not select(sets, [key])] == []


@pytest.mark.parametrize("span", [6010, 6025])
def test_the_pieces_of_a_lapped_mesh_are_cut_to_round_lengths(span):
    element = element_of(spans=[span, span])
    lengths = {round(bars.shapes[0].length) for bars in select(element.bar_sets, ["mesh.horizontal"])}
    assert element.passed and len(lengths) > 1 and {own % 50 for own in lengths} == {0}


def test_the_notes_give_the_design_reactions_and_not_those_of_the_truss():
    element = loaded(TEMPLATES / "deep-beam.toml").project.elements[0]
    (note,) = [text for own in element.notes if "design reactions" in (text := render(own, "en"))]
    stated = {name: float(force) for name, force in re.findall(r"([A-C]) ([\d.]+) kN", note)}
    assert stated == pytest.approx({own: values(element)[f"reaction.{own}"] for own in "ABC"}, rel=1e-3)
    assert stated["A"] > values(element)["truss.reaction.A"]


def test_a_sized_wall_is_the_thinnest_that_passes():
    heavy = {"load": [{"permanent": "450 kN/m"}], "support": {"length": "400 mm", "width": "600 mm"}}
    sized = element_of(thickness=None, **heavy)
    assert sized.passed
    assert not element_of(thickness=values(sized)["thickness"] - 10, **heavy).passed


def test_given_bars_are_kept_and_checked():
    element = element_of(tie="2Ø12", mesh="Ø10a200", load=[{"permanent": "200 kN/m"}])
    assert [(len(bars), bars.diameter) for bars in select(element.bar_sets, ["tie"])] == [(2, 12)]
    assert "tie.span_1" in failing(element)
    assert checks(element)["tie.span_1"].capacity == pytest.approx(226.2, rel=1e-3)


def test_an_area_load_is_its_pressure_times_its_width():
    area = element_of(load=[{"tributary_width": "4 m", "permanent": "15 kPa", "variable": "500 daN/m²"}])
    assert values(area)["line_load"] == pytest.approx(1.35 * (60 + 18.75) + 1.5 * 20)


def test_a_point_load_on_one_span_follows_statics():
    found = values(element_of(self_weight=False, load=[POINT]))
    force, arm = 1.35 * 300 + 1.5 * 100, 0.3 * 3 * (3 - 3 / 5)
    assert found["truss.reaction.A"] == pytest.approx(force * 3 / 5)
    assert found["tie.span_1.force"] == pytest.approx(force * 2 * 3 / 5 / arm)


def test_a_hung_point_load_gets_hangers_for_all_of_it():
    element = element_of(load=[POINT | {"edge": "bottom"}])
    assert element.passed
    assert values(element)["hanger.point_1.steel"] > 555e3 / (500 / 1.15)
    assert select(element.bar_sets, ["extra_hanger"])


def test_height_above_the_span_adds_no_lever_arm():
    assert values(element_of(height="9 m"))["lever_arm"] == pytest.approx(0.6 * 5000)


def test_a_mirrored_wall_has_mirrored_forces():
    left = values(element_of(spans=["5 m", "4 m"], cantilever_left="2 m"))
    right = values(element_of(spans=["4 m", "5 m"], cantilever_right="2 m"))
    for one, other in (("span_1", "span_2"), ("A", "C"), ("B", "B")):
        assert left[f"tie.{one}.force"] == pytest.approx(right[f"tie.{other}.force"])


def test_a_support_that_lifts_fails():
    element = element_of(cantilever_left="3 m", spans=["3 m"], load=[POINT | {"at": "-2.7 m"}])
    assert "uplift" in failing(element)


def test_the_chosen_patterns_find_what_trying_them_all_finds():
    table = wall(spans=["5 m", "4 m", "6 m"], cantilever_left="2 m", load=[{"permanent": 40, "variable": 60}, POINT])
    given = DeepBeamParameters.model_validate(table)
    statics = design(Wall(given, given.design_code(), 250)).statics
    groups = statics.loading.groups
    families, every = sorted({group.family for group in groups}), []
    for switches in itertools.product((False, True), repeat=len(families)):
        on = dict(zip(families, switches, strict=True))
        factors = [(1.5 if g.is_variable else 1.35) if on[g.family] else float(not g.may_be_absent) for g in groups]
        every.append(statics.case(np.array(factors)))

    def envelope(cases):
        return np.max([[*c.truss.bottom, *c.truss.top, *c.truss.reactions, *c.beam.reactions] for c in cases], axis=0)

    assert envelope(statics.ultimate) == pytest.approx(envelope(every))


@pytest.mark.parametrize(
    "changes",
    [
        {"spans": ["1.8 m"], "height": "1.2 m", "tie": "4Ø32", "load": [{"permanent": 900}]},  # loops would meet
        {"spans": ["7 m", "1.5 m", "7 m"], "tie": "4Ø28", "stock_length": "6 m"},  # so would the long spans' ties
        {"height": "13 m", "stock_length": "6 m", "mesh": "Ø14a150"},  # vertical laps next to the hangers' laps
        {"mesh": "Ø10a75", "spans": ["5 m", "5 m"]},  # cross-ties of the field next to those of a node
        {"spans": ["1.9 m"], "mesh": "Ø16a200", "thickness": 400},  # node loops of two zones
    ],
)
def test_awkward_walls_are_laid_out_without_a_clash(changes):
    assert [key for key in failing(element_of(**changes)) if key.startswith(("model.", "spacing."))] == []


@pytest.mark.parametrize("seed", range(10))
def test_random_walls_balance_and_hold_their_bars(seed):
    choose = random.Random(seed)
    height = choose.randrange(2000, 4500, 100)
    spans = [choose.randrange(height, 2 * height, 50) for _ in range(choose.randint(1, 3))]
    point = POINT | {"at": choose.randrange(500, sum(spans) - 500, 10), "edge": choose.choice(["top", "bottom"])}
    element = element_of(
        spans=spans,
        height=height,
        thickness=choose.choice([None, 300]),
        cantilever_right=choose.choice([0, 1200]),
        load=[{"permanent": 80, "variable": 30}, point],
    )
    assert [key for key in failing(element) if key.startswith(("model.", "spacing."))] == []
    length = (sum(spans) + 1200 * ("lever_arm.cantilever_right" in values(element))) / 1000
    weight = 25 * height * values(element)["thickness"] / 1e6
    assert values(element)["load"] == pytest.approx((1.35 * (80 + weight) + 1.5 * 30) * length + 555)


@pytest.mark.parametrize(
    "changes",
    [
        {"spans": ["5.4 m"], "height": "3.2 m", "thickness": "200 mm"},
        {"spans": ["6 m", "4 m"], "tie": ["6Ø20", "6Ø16"]},
        {"spans": ["4 m", "6 m"], "tie": ["6Ø16", "6Ø20"]},
    ],
)
def test_the_concrete_that_cracks_is_measured_from_the_placed_tie(changes):
    """EN 1992-1-1 7.3.2(3): its height is 2.5 (h - d)."""
    element = element_of(**changes)
    used = [own.value for own in element.calculation if getattr(own, "symbol", "") == "A_c_eff"]
    for index in range(len(changes["spans"])):
        sets = select(element.bar_sets, [f"tie.span_{index + 1}"])
        centroid = np.mean([line[0, 2] for bars in sets for line in bars.centre_lines])
        assert used[index] == pytest.approx(values(element)["thickness"] * 2.5 * centroid)
