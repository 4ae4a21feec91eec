import numpy as np
import shapely

from rcdraw.drawing.callouts import place_callouts
from rcdraw.drawing.leaders import Callout
from rcdraw.drawing.primitives import Bubble, Line, Pen, line, rectangle
from rcdraw.drawing.shortening import Taken
from rcdraw.drawing.surround import Surround


def called_out(box, bar, others=()):
    """The middle of the mark of one bar, and the length of its leader."""
    items = [rectangle(box, Pen.CONCRETE), line(Pen.BAR, *bar), *others]
    callout = Callout("1", "Ø12a150", [np.array(bar, dtype=float)])
    placed = place_callouts(
        [callout], Surround(box, items), [], [], [], {}, lambda: Taken.of(shapely.box(*box), items, [])
    )
    (bubble,), (leader,) = ([own for own in placed if isinstance(own, kind)] for kind in (Bubble, Line))
    return shapely.Point(bubble.at), shapely.LineString(leader.points).length


def test_a_callout_stands_outside_the_outline_while_its_leader_is_short():
    mark, _ = called_out((0, 0, 100, 80), [(30, 40), (70, 40)])
    assert not shapely.box(0, 0, 100, 80).intersects(mark)


def test_the_callout_of_a_bar_in_the_middle_of_a_large_plan_stands_beside_it():
    mark, length = called_out((0, 0, 300, 300), [(130, 150), (170, 150)])
    assert shapely.box(0, 0, 300, 300).contains(mark) and length < 15


def test_a_row_of_callouts_fits_beneath_a_distant_ground_line():
    ground = line(Pen.GUIDE, (-30, 130), (230, 130))
    mark, length = called_out((0, 0, 200, 100), [(90, 97), (110, 97)], [ground])
    assert 100 < mark.y < 126 and length < 15
