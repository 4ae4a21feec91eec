"""The concrete and the bars of a beam in torsion."""

from collections.abc import Mapping, Sequence

from rcdraw.detailing.cages import FACES, Cage, End, Face, LinkZone
from rcdraw.elements import beams
from rcdraw.elements.torsion_beam.forces import Beam
from rcdraw.model.bars import BarGroup, BarSet, Role
from rcdraw.model.concrete import Part, Prism
from rcdraw.model.text import Text

STUB = 350.0
FACE_NAMES: Mapping[Face, Text] = {**beams.FACE_NAMES, "side": Text("Side bars", "Thép dọc mặt bên")}
GROUPS: Mapping[Face, BarGroup] = {face: BarGroup(face, label, Role.MAIN) for face, label in FACE_NAMES.items()}
LINK = BarGroup("link", Text("Closed link", "Cốt đai kín"), Role.SHEAR)


def support_width(beam: Beam) -> float:
    """Wider than the beam, so that the column's corner bars pass outside the cage."""
    return max(beam.given.support.width or beam.width + 100, beam.width)


def concrete_parts(beam: Beam) -> list[Part]:
    half, across = beam.width / 2, support_width(beam) / 2
    parts = [Part("beam", beam.given.name, "beam", Prism.box(beam.faces, (-half, half), (0, beam.depth)))]
    for name, x in (("A", 0.0), ("B", beam.given.span))[: 2 - beam.is_cantilever]:
        body = Prism.box((x - beam.support / 2, x + beam.support / 2), (-across, across), (-STUB, beam.depth + STUB))
        parts.append(Part(f"support.{name}", Text("Support {name}", "Gối {name}")(name=name), "column", body, True))
    return parts


def lay_out(beam: Beam, cage: Cage, zones: Sequence[LinkZone]) -> list[BarSet]:
    first, last = beam.faces
    far = End(last - beam.support, last) if beam.is_cantilever else End(last, last + beam.support)
    quarter = (last - first) / 4
    no_laps = {"top": [(first - 1e4, first + quarter), (last - quarter, last + 1e4)]}
    no_laps["side"] = [(first - 1e4, first + quarter / 2), (last - quarter / 2, last + 1e4)]
    no_laps["bottom"] = [(first - 1e4, first), (first + 1.5 * quarter, last - 1.5 * quarter), (last, last + 1e4)]
    long = [
        bars
        for face in FACES
        for bars in cage.long_bars(
            GROUPS[face], face, (End(first, -first), far), beam.given.stock_length, no_laps[face]
        )
    ]
    return [*long, *cage.links(LINK, zones)]
