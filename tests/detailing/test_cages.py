import numpy as np
import pytest
import shapely

from rcdraw.detailing.cages import FACES, Cage, End, LinkZone, link_places
from rcdraw.detailing.corners import corner_diagonal, crossing_bar
from rcdraw.detailing.curtailment import needed_up_to
from rcdraw.detailing.fitting import Obstacles, Site
from rcdraw.detailing.mats import chair_places, chairs, regular, straight_bars
from rcdraw.detailing.verification import verify_model
from rcdraw.model.bars import BarGroup, Role
from rcdraw.model.calculation import Calculation
from rcdraw.model.concrete import Part, Prism
from rcdraw.model.geometry import X, Y, Z, frame
from rcdraw.model.notation import CountedBars
from rcdraw.model.shape_codes import shape_code
from tests.support import section_code

CODE, GROUP = section_code(), BarGroup("bars", "", Role.MAIN)


def faults(sets, box, cover):
    record = Calculation()
    verify_model(record, CODE, [Part("", "", "beam", Prism.box(*box))], sets, cover, 11_700)
    return [own.key for own in record.entries if not own.passed]


def cage_of(**changes):
    return Cage(CODE, 300, 500, 25, 8, CountedBars(3, 18), CountedBars(3, 22), CountedBars(2, 12), **changes)


def test_a_closed_link_has_the_length_of_shape_52():
    shape = cage_of().closed_link.shape
    hook, first, second = (round(leg.length) for leg in shape.legs[:3])
    assert shape_code(shape) == "52" and {first, second} == {250, 450}
    # Three right angles take off 3 × (0.43 r + 1.2 d); each hook's arc is longer than its two tangents.
    radius = 11 + 4
    arcs, corners = radius * (1.5 * np.pi + 1.5 * np.pi), 10 * (radius + 4)
    assert shape.length == pytest.approx(2 * (250 + 450 + hook) - corners + arcs, abs=1)


@pytest.mark.parametrize("length", [5000, 15_000])
def test_a_cage_is_sound_as_a_beam_and_as_a_column(length):
    cage, ends = cage_of(is_lapped=length > 11_000), (End(500, 0), End(length - 500, length))
    sets = [own for face in FACES for own in cage.long_bars(GROUP.part(face), face, ends, 11_700)]
    sets += cage.links(GROUP, [LinkZone(550, 1500, 100), LinkZone(1500, length - 550, 200)])
    assert faults(sets, ((0, length), (-150, 150), (0, 500)), 25) == []
    assert faults([own.moved(frame(x=Z, y=Y)) for own in sets], ((-500, 0), (-150, 150), (0, length)), 25) == []


def test_no_gap_between_links_exceeds_that_of_its_zone():
    zones = [LinkZone(50, 1230, 100), LinkZone(1230, 3720, 200), LinkZone(3720, 4900, 125)]
    places = np.concatenate(link_places(zones))
    assert (places[0], places[-1]) == (50, 4900)
    for zone in zones:
        assert np.diff(places)[(places[1:] > zone.start) & (places[:-1] < zone.end)].max() <= zone.spacing + 1e-6


def test_bars_are_threaded_round_others_and_chairs_stand_clear():
    uprights = straight_bars(CODE, GROUP, 20, np.array([(605, y, 50) for y in (1000, 1200)]), Z * 300, 200, 11_700, X)
    wanted = regular(100, 2900, 200)[:, None] * X + Z * 70 + Y * 50 + X * 100 * (np.arange(15) < 14)[:, None]
    found = Obstacles(uprights, Y).threaded(wanted, 12)
    assert np.abs(found - wanted).max() == pytest.approx(11, abs=0.5) and (np.abs(found - wanted) > 0.01).sum() == 1
    sets = uprights + straight_bars(CODE, GROUP.part("long"), 12, found, Y * 2900, 200, 11_700, X)
    (standing,) = chairs(CODE, GROUP, Site(sets), chair_places(shapely.box(50, 50, 2950, 2950)), (64, 330))
    assert len(standing) == 9 and faults([*sets, standing], ((0, 3000), (0, 3000), (0, 400)), 50) == []


def test_bars_cross_at_a_re_entrant_corner():
    corners = crossing_bar((950, 3000), (950, 500), [(950, 80), (50, 80)], 600)
    assert corners == pytest.approx(np.array([(950, 3000), (950, 80), (350, 80)]))
    within = shapely.box(0, 0, 3000, 500) | shapely.box(700, 0, 1000, 3000)
    ends = corner_diagonal((1000, 500), (-1, -1), 50 * 2**0.5, 5000, within)
    assert sorted(map(tuple, ends.round())) == [(700, 700), (1400, 0)]


def test_bars_are_needed_up_to_the_last_place_that_lacks_them():
    assert needed_up_to(0, 5000, lambda z: 800 < z < 1500 or z > 2050) == 2100
    assert needed_up_to(0, 5000, lambda z: True) == 0
