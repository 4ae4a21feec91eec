"""The views of separate or folded treads."""

from collections.abc import Iterator, Sequence

from rcdraw.elements.sizes import Size
from rcdraw.elements.stairs.bar_groups import TREAD_CROSS
from rcdraw.elements.stairs.treads import Treads
from rcdraw.model.geometry import Z, frame
from rcdraw.model.text import Text
from rcdraw.model.views import Side, View, chains_along, looking_east, looking_north


def _end_steps(treads: Treads) -> Iterator[View]:
    """Of a folded plate, whose bent bars each lack a leg there."""
    flight = treads.flight
    for n, title in ((0, Text("FIRST STEP", "BẬC ĐẦU")), (flight.count - 1, Text("LAST STEP", "BẬC CUỐI"))):
        start, top = (-flight.going, flight.riser) if n else (0, 2 * flight.riser)
        beyond = treads.into_floor if n else treads.riser
        yield View(
            title,
            treads.walk.axes(n * flight.going) @ looking_north(-0.85 * treads.half),
            10,
            "step",
            depth=260,
            groups=(TREAD_CROSS.part("bent").key,),
            keeps_within=True,
            window=(start - 20, -treads.thickness - 20, flight.going + beyond + 20, top + 20),
            chains=tuple(chains_along(Side.BOTTOM, (0, treads.riser, flight.going, flight.going + beyond))),
        )


def tread_views(treads: Treads, size: Size, shown: Sequence[str]) -> Iterator[View]:
    """Along the middle step, and across the tip of one, so that its callouts count one step's bars."""
    flight, n = treads.flight, treads.flight.count // 2
    axes, half = treads.walk.axes(n * flight.going), treads.half
    top, low = flight.riser, -treads.thickness - size.depth / flight.cosine
    beams = [way * treads.apart / 2 + side * size.width / 2 for way in (-1, 1) for side in (-1, 1)]
    chains = (
        *chains_along(Side.BOTTOM, (-half, *beams, half)),
        *chains_along(Side.LEFT, (top - treads.thickness, top)),
    )
    at = 8 if treads.riser else 0.22 * flight.going  # through the riser, or the cross bars
    yield View(
        Text("ALONG A STEP", "MẶT CẮT DỌC BẬC THANG"),
        treads.walk.axes(n * flight.going + at) @ frame(Z * -at * treads.walk.gradient) @ looking_east(0),
        15,
        "tread",
        depth=flight.going * 0.55,
        groups=tuple(shown),
        window=(-half - 30, low - 30, half + 30, top + 30),
        chains=chains,
    )
    if not treads.walk.sweep:
        under, back = top - treads.thickness, flight.going + treads.riser
        if treads.riser:
            window = (treads.riser + 25, under - 30, back + 25, 2 * top + 30)
            chains = (
                *chains_along(Side.BOTTOM, (flight.going, back)),
                *chains_along(Side.LEFT, (top, top + round(top))),
            )
        else:
            window = (-20, under - 15, back + 20, top + 15)
            levels = (under, top) * (treads.tip == treads.thickness)
            chains = (*chains_along(Side.BOTTOM, (0, back)), *chains_along(Side.LEFT, levels))
        yield View(
            Text("ACROSS A STEP", "MẶT CẮT NGANG BẬC THANG"),
            axes @ looking_north(-0.85 * half),
            10,
            "step",
            depth=260,
            groups=("tread",),
            keeps_within=True,
            window=window,
            chains=chains,
        )
    if treads.riser:
        yield from _end_steps(treads)
