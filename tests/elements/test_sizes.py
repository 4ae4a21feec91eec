import pytest

from rcdraw.elements.sizes import shared_diameter
from tests.support import template


@pytest.mark.parametrize(
    ("least", "in_use", "expected"),
    [(12, [10, 14, 18], 14), (12, [12, 14], 12), (16, [14, 25], 16), (22, [20, 25], 25), (12, [16], 12), (12, [], 12)],
)
def test_a_minor_group_goes_up_by_one_size_at_most_and_never_down(least, in_use, expected):
    assert shared_diameter(least, in_use) == expected


@pytest.mark.parametrize("name", ["silo-circular", "silo-square"])
def test_no_diameter_is_ordered_for_minor_groups_alone(name):
    sets, minor = template(name).bar_sets, ["valley", "outlet.ring", "opening"]
    assert {own.diameter for own in sets} == {own.diameter for own in sets if not own.group.is_in(minor)}
