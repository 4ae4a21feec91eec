"""The numbered examples are Đoàn Thị Quỳnh Mai's, for TCVN 5574:2018. The other figures are worked from the rules."""

import math

import pytest

from rcdraw.codes.sections import Actions, Links, Row, Section
from rcdraw.model.calculation import QUIET, Calculation
from rcdraw.model.notation import bar_area
from tests.support import section_code

B25 = section_code()
OLD = section_code("M250", "AII", name="TCVN 5574:1991")


def test_example_2_1_bending():
    area = B25.bending_steel(QUIET, 253e6, 250, 550)
    assert area == pytest.approx(1515.9, rel=0.001)
    assert B25.bending_capacity(QUIET, Section(250, 600, Row(1515.9, 50))) == pytest.approx(253e6, rel=0.001)


def test_example_3_1_shear():
    code, section = section_code("B20"), Section(300, 600, Row(1000, 70))
    assert code.shear_crushing(QUIET, section) == pytest.approx(548.55e3)
    assert code.shear_capacity(QUIET, section, Links(bar_area(8), 100), reach=1500) == pytest.approx(
        211.71e3, rel=0.001
    )


def test_example_6_2_cracks():
    record, section = Calculation(), Section(250, 600, Row(3 * bar_area(20), 30, 20), Row(2 * bar_area(16), 28))
    lasting, _ = section_code(steel="CB500-V").crack_widths(record, section, (82.5e6, 82.5e6))
    found = {own.symbol: own.value for own in record.entries}
    assert [found[own] for own in ("M_crc", "x", "sigma_s", "L_s")] == pytest.approx(
        [35.31e6, 193.4, 170.8, 400], rel=0.002
    )
    assert lasting / 1.4 == pytest.approx(0.112, rel=0.01)  # the example's load is short-term


@pytest.mark.parametrize(("force", "is_cracked"), [(300e3, False), (320e3, True)])
def test_a_tie_records_the_force_that_cracks_it(force, is_cracked):
    record, row = Calculation(), Row(1000, 40, 12)
    lasting, _ = B25.crack_widths(record, Section(1000, 200, row, row), (0, 0), (force, force))
    found = {own.symbol: own.value for own in record.entries}
    assert (found["N_crc"], found["N_ser"], found["M_ser"]) == pytest.approx((1.55 * 1000 * 200, force, 0))
    assert (lasting > 0) == is_cracked


def test_an_over_reinforced_section_gains_nothing():
    limit = 0.8 / (1 + 350 / 700)
    capacity = B25.bending_capacity(QUIET, Section(200, 400, Row(5000, 50)))
    assert capacity == pytest.approx(14.5 * 200 * 350**2 * limit * (1 - limit / 2))


def test_a_flange_and_compression_bars():
    web = (350 * 3000 - 14.5 * 400 * 80) / (14.5 * 200)
    tee = B25.bending_capacity(QUIET, Section(200, 600, Row(3000, 50), flange=(600, 80)))
    assert tee == pytest.approx(14.5 * (200 * web * (550 - web / 2) + 400 * 80 * 510))
    assert B25.bending_capacity(QUIET, Section(200, 600, Row(1500, 50), Row(1500, 50))) == pytest.approx(
        350 * 1500 * 500
    )


def test_compression_with_bending_lies_on_the_interaction_curve():
    section, force = Section(300, 500, Row(1000, 40), Row(1000, 40)), 800e3
    zone = force / (14.5 * 300)
    moment = force * (250 - zone / 2) + 350 * 1000 * 420 - force * 500 / 30
    assert B25.axial_bending(QUIET, section, force, moment).utilisation == pytest.approx(1)
    assert B25.axial_bending(QUIET, section, force, moment, length=7000).utilisation > 1.1


@pytest.mark.parametrize(("force", "moment"), [(-700e3, 0), (-525e3, 175e3 * 210)])
def test_tension_between_the_rows_is_shared_by_statics(force, moment):
    section = Section(300, 500, Row(1000, 40), Row(1000, 40))
    assert B25.axial_bending(QUIET, section, force, moment).utilisation == pytest.approx(1)


@pytest.mark.parametrize(("force", "first_order"), [(100e3, 80e6 + 100e3 * 500 / 30), (-100e3, 80e6)])
def test_a_shallow_zone_shows_its_moment_about_the_far_row(force, first_order):
    record = Calculation()
    limit = B25.axial_bending(record, Section(300, 500, Row(1000, 40), Row(1000, 40)), force, 80e6)
    assert limit.demand == pytest.approx(first_order - force * 210)
    assert all(own.formula for own in record.entries)
    assert [own.symbol for own in record.entries if own.unit == "kNm"] == ["M_s", "M_c", "M_u"]


def test_tension_outside_the_rows():
    zone = (350 * 2000 - 200e3) / (14.5 * 300)
    moment = 14.5 * 300 * zone * (460 - zone / 2) + 200e3 * 210
    assert B25.axial_bending(QUIET, Section(300, 500, Row(2000, 40)), -200e3, moment).utilisation == pytest.approx(1)


def test_torsion_is_the_least_over_the_projections():
    section, side = Section(300, 500, Row(600, 40), Row(600, 40)), Row(600, 40)
    pull = 170 * bar_area(12) / 40  # within 0.5 to 1.5 of the bars' force over the width
    share = 300 / 1300
    least = min(
        0.9 * 500 * (pull * share * c + 350 * 600 * 300 / c) for c in range(100, int(300 * math.sqrt(2 / share)) + 1)
    )
    limits = {own.key: own for own in B25.torsion(QUIET, section, side, Links(bar_area(12), 40), Actions(0, 0, 20e6))}
    assert limits["torsion.other_face"].capacity == pytest.approx(least, rel=0.001)
    assert limits["torsion.crushing"].demand == pytest.approx(20e6 / (0.1 * 14.5 * 300**2 * 500))


def test_more_bars_do_not_make_up_for_links_in_the_1991_code():
    def capacity(area):
        section = Section(300, 500, Row(area, 40), Row(600, 40))
        return OLD.torsion(QUIET, section, Row(600, 40), Links(bar_area(6), 200), Actions(30e6, 0, 15e6))[1].capacity

    assert capacity(2000) <= capacity(1000)


def test_punching():
    assert B25.punching(QUIET, 200, (400, 400), 252e3).demand == pytest.approx(252e3 / (1.05 * 2400 * 200))
    assert B25.punching(QUIET, 200, (400, 400), 252e3, (1e9, 0)).demand == pytest.approx(0.75)


def test_curvature_before_and_after_cracking():
    section = Section(1000, 200, Row(1e-6, 30, 12))
    assert B25.curvature(QUIET, section, (5e6, 5e6)) == pytest.approx(5e6 * 3.5 / (30_000 * 1000 * 200**3 / 12))
    # Far beyond cracking the concrete between cracks hardly helps: the steel's strain over its distance from the axis.
    ratio = 200_000 * 0.0028 / 18.5 * 3000 / (1000 * 170)
    zone = 170 * (math.sqrt(ratio**2 + 2 * ratio) - ratio)
    bare = 2e9 / (3000 * (170 - zone / 3)) / 200_000 / (170 - zone)
    assert B25.curvature(QUIET, Section(1000, 200, Row(3000, 30, 20)), (2e9, 2e9)) == pytest.approx(bare, rel=0.01)


def test_detailing_rules():
    assert B25.anchorage(QUIET, 18, 350) == pytest.approx(600)
    assert [B25.lap(QUIET, 18, 350, share=own) for own in (0.5, 1)] == pytest.approx([720, 1200])
    assert [B25.mandrel(16), B25.mandrel(20), B25.link_mandrel(8)] == [80, 160, 20]
    assert [B25.least_steel(QUIET, 1000, 200, own) for own in (None, 25)] == pytest.approx([200, 500])
    assert [B25.deflection_limit(QUIET, own) for own in (3000, 6000)] == pytest.approx([20, 30])
    assert [B25.greatest_spacing("slab", 120), B25.greatest_spacing("wall", 150), B25.exposure_cover("soil")] == [
        200,
        300,
        40,
    ]


def test_a_section_that_fails_as_it_cracks_gets_more_steel():
    section = Section(1000, 400, Row(0, 50))
    assert B25.steel_to_place(QUIET, section, 44e6, 365) == pytest.approx(1.15 * 365)
    assert B25.steel_to_place(QUIET, section, 100e6, 850) == 850


def test_the_1991_code():
    section = Section(200, 400, Row(600, 35))
    ratio = 50e6 / (11 * 200 * 365**2)
    assert OLD.bending_steel(QUIET, 50e6, 200, 365) == pytest.approx(
        (1 - math.sqrt(1 - 2 * ratio)) * 11 * 200 * 365 / 280
    )
    assert OLD.shear_capacity(QUIET, section) == pytest.approx(0.6 * 0.88 * 200 * 365)
    pull = 180 * 2 * bar_area(8) / 100
    assert OLD.shear_capacity(QUIET, section, Links(bar_area(12), 100)) == pytest.approx(
        math.sqrt(8 * 0.88 * 200 * 365**2 * pull * 2.25)
    )
