import numpy as np
import pytest

from rcdraw.detailing.proximity import overlapping


def boxes(random, count):
    """Thin and long along one axis each, as bars are."""
    low = random.uniform(0, 2000, (count, 3))
    return np.stack([low, low + 20 + np.eye(3)[random.integers(3, size=count)] * 900], axis=1)


@pytest.mark.parametrize("counts", [(1, 50), (30, 900), (700, 700), (400, 2500)])
def test_every_overlapping_pair_is_found_once(counts):
    random = np.random.default_rng(1)
    first, second = (boxes(random, own) for own in counts)
    second[0] = first[0]
    expected = np.argwhere(
        (np.maximum(first[:, None, 0], second[:, 0]) <= np.minimum(first[:, None, 1], second[:, 1])).all(axis=2)
    )
    found = np.vstack([np.column_stack(own) for own in overlapping(first, second)])
    assert sorted(found.tolist()) == expected.tolist()
