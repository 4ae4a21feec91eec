import numpy as np
import pytest

from rcdraw.model.bars import select
from tests.support import points_of, template

TANKS = ["tank-roof", "tank-roof-tall", "tank-roof-long", "tank-circular"]
SILOS = ["silo-circular", "silo-square", "silo-hexagonal", "silo-group", "bunker"]


@pytest.mark.parametrize("name", [*TANKS, *SILOS])
def test_ties_keep_their_spacing_up_to_the_top_of_a_columns_bars(name):
    """Within 25 mm of the 200 that is called out, through beams, slabs and rings."""
    element = template(name)
    sets = [own for own in select(element.bar_sets, ["column.tie"]) if own.spacing == (200,)]
    middles = np.vstack([(own.stacked.min(axis=1) + own.stacked.max(axis=1)) / 2 for own in sets])
    top, columns = points_of(element, "column.bar")[:, 2].max(), [own for own in element.parts if "column." in own.key]
    for column in columns:
        levels = np.sort(middles[np.hypot(*(middles[:, :2] - column.body.placement[:2, 3]).T) < 300, 2])
        assert np.diff([*levels, top]).max() <= 225
    assert len(columns) >= 4
