"""Records the chosen steel against what is needed, and says where the placed bars must show it."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rcdraw.detailing.panel import full_anchorage, full_lap
from rcdraw.detailing.provision import Cut, Demand
from rcdraw.elements.deep_beam import groups, web
from rcdraw.elements.deep_beam.bottom_tie import TENSION_ZONE, WIDEST_BAND, BottomTie, TieProblem, raised_bays
from rcdraw.elements.deep_beam.forces import Forces
from rcdraw.elements.deep_beam.nodes import splitting_steel
from rcdraw.elements.deep_beam.reinforcement import Reinforcement
from rcdraw.elements.deep_beam.statics import Statics
from rcdraw.elements.deep_beam.wall import Bay, Wall
from rcdraw.model.calculation import PRACTICE, QUIET, Calculation
from rcdraw.model.text import Text, Words

MORE_STEEL = Text(
    "give more steel, or leave it out to be sized; if it was sized, thicken the wall",
    "hãy tăng cốt thép hoặc bỏ trống để chương trình chọn; nếu đã bỏ trống, hãy tăng chiều dày tường",
)
LONGER_BEARING = Text(
    "lengthen the support, give it an overhang, or use more and smaller tie bars",
    "hãy tăng chiều dài gối, thêm overhang, hoặc dùng nhiều thanh kéo nhỏ hơn",
)
HORIZONTALS = tuple(
    own.key for own in (groups.HORIZONTAL, groups.END_EDGE, groups.BAND, groups.BAND_END, groups.WEB_TIE)
)
VERTICALS = tuple(own.key for own in (groups.VERTICAL, groups.HANGER, groups.TOP_EDGE, groups.EXTRA_HANGER))
_MESH = HORIZONTALS[:2]


def check_crack(record: Calculation, wall: Wall, key: str, where: Words, width: float) -> None:
    label = Text("Crack width, {where}", "Bề rộng vết nứt, {where}")(where=where)
    record.check(f"crack.{key}", label, wall.code.clause("crack"), width, wall.given.crack_limit, "mm", MORE_STEEL)


def _whole_section(wall: Wall, bay: Bay) -> list[float]:
    """The place nearest a bay's middle that is clear of openings, if there is one."""
    places = [bay.middle + bay.length * step / 50 for step in sorted(range(-24, 25), key=abs)]
    return [x for x in places if wall.is_whole_at(x, wall.cover + 100)][:1]


def _check_stretch(record: Calculation, problem: TieProblem, design: BottomTie) -> Iterator[Demand]:
    wall, code = problem.statics.wall, problem.statics.wall.code
    raised = raised_bays(design.ties, wall.given.stock_length)
    for tie in (own for own in design.ties if own.bay.is_span):
        bay = tie.bay
        record.heading(
            Text("Tie of {bay}: {bars}", "Thanh kéo {bay}: {bars}")(bay=bay.label, bars=str(tie.bars)), minor=True
        )
        left, right = (wall.anchors[index] for index in bay.supports)
        places = [left.x + left.length / 2 + 1, bay.middle, right.x - right.length / 2 - 1]
        # Over an end support the loops carry the force, and are checked for it by themselves.
        places = places[tie is design.ties[0] : 3 - (tie is design.ties[-1])]
        yield Demand(
            f"tie.{bay.key}", Text("Tie steel, {bay}", "Thép chịu kéo, {bay}")(bay=bay.label), code.clause("tie"),
            problem.required(record, bay), tie.bars.area, (groups.TIE.key, groups.LOOP.key),
            tuple(Cut(0, x, 2, (0, design.band)) for x in places), MORE_STEEL,
        )  # fmt: skip
        check_crack(
            record,
            wall,
            bay.key,
            bay.label,
            problem.crack_width(record, bay, tie.bars, design.rows, design.node_height, bay in raised),
        )
    for loops, tie in zip(design.loops, (design.ties[0], design.ties[-1]), strict=True):
        if tie.bay.is_span:
            name = wall.anchors[tie.bay.supports[loops.end]].name
            record.heading(
                Text("Anchorage of the tie at {name}", "Neo thanh kéo tại gối {name}")(name=name), minor=True
            )
            problem.loops(record, loops.end, tie, design.rows, loops.diameter, loops.nests)
            label = Text("Stress in the anchor loops at {name}", "Ứng suất thép neo tại gối {name}")(name=name)
            record.check(
                f"loop.{name}", label, code.clause("tie"), loops.stress, code.steel_strength, "MPa", LONGER_BEARING
            )


def check_tie(record: Calculation, problem: TieProblem, stretches: Sequence[BottomTie]) -> list[Demand]:
    wall, band = problem.statics.wall, stretches[0].band
    record.heading(Text("Bottom tie", "Thép chịu kéo mép dưới"))
    least, (taken, room) = problem.least(record), max((own.room for own in stretches), key=lambda own: own[0] / own[1])
    record.rule(
        "tie.band", Text("The tie fits low enough", "Thanh kéo nằm đủ thấp"), PRACTICE, band,
        WIDEST_BAND * wall.active_height, "mm", Text("thicken the wall", "hãy tăng chiều dày tường"),
    )  # fmt: skip
    record.rule(
        "tie.room", Text("Room for the tie's laps", "Đủ chỗ nối thanh kéo"), PRACTICE, taken, room, "mm",
        Text("use more and smaller tie bars", "hãy dùng nhiều thanh kéo nhỏ hơn"),
    )  # fmt: skip
    demands = [demand for own in stretches for demand in _check_stretch(record, problem, own)]
    spans, zone = (
        [tie for own in stretches for tie in own.ties if tie.bay.is_span],
        (0.0, max(TENSION_ZONE * wall.active_height, band)),
    )
    if cuts := tuple(Cut(0, x, 2, zone) for tie in spans for x in _whole_section(wall, tie.bay)):
        label, planned = (
            Text("Least steel in the tension zone", "Thép tối thiểu trong vùng kéo"),
            min(tie.bars.area for tie in spans) + problem.mesh_share(band),
        )
        keys = (groups.TIE.key, groups.LOOP.key, *_MESH)
        demands.append(
            Demand("tie.minimum", label, wall.code.clause("least_tie"), least, planned, keys, cuts, MORE_STEEL)
        )
    return demands


def _check_cover(record: Calculation, wall: Wall, steel: Reinforcement) -> None:
    inner = max(steel.largest_tie, steel.thickest_horizontal)
    needed = max(wall.code.least_cover(steel.outer), wall.code.least_cover(inner) - steel.outer)
    record.rule(
        "cover", Text("Cover for bond", "Lớp bảo vệ theo điều kiện bám dính"), wall.code.clause("cover"), needed,
        wall.cover,
        "mm", Text("raise cover", "hãy tăng cover"),
    )  # fmt: skip


def _check_hangers(
    record: Calculation, wall: Wall, steel: Reinforcement, strips: Sequence[web.Strip]
) -> Iterator[Demand]:
    mesh, heights = steel.mesh, [steel.tie.band, *(share * wall.active_height for share in (0.25, 0.5, 0.75))]
    for strip in strips:
        # Beside openings the widest run of whole bars is measured; the cut bars have checks of their own.
        runs = groupby(
            strip.lines, lambda x: wall.is_whole_at(x + mesh.spacing / 4, wall.cover + 35 + mesh.spacing / 4)
        )
        lines = max((list(own) for is_whole, own in runs if is_whole), key=len, default=[])
        if not lines:
            continue
        extra, width = min(steel.hangers.get(x, 0) for x in strip.lines), len(lines) * mesh.spacing
        limits, whole = (
            (lines[0] - mesh.diameter, lines[0] - mesh.diameter + width),
            2 * len(strip.lines) * mesh.spacing,
        )
        yield Demand(
            f"hanger.{strip.key}", Text("Vertical steel, {where}", "Thép đứng, {where}")(where=strip.label),
            wall.code.clause("tie"), strip.required / whole, web.strip_area(mesh, strip, extra) / whole, VERTICALS,
            tuple(Cut(2, z, 0, limits) for z in heights), MORE_STEEL, width, faces=2,
        )  # fmt: skip
    widths = [(strip, min(steel.hangers.get(x, 0) for x in strip.lines)) for strip in strips]
    worst = max(widths, key=lambda own: web.strip_crack_width(QUIET, wall, mesh, own[0], own[1], wall.cover))
    width = web.strip_crack_width(record, wall, mesh, worst[0], worst[1], wall.cover)
    check_crack(record, wall, "hanger", Text("hangers", "thép treo"), width)


def _check_bands(record: Calculation, statics: Statics, forces: Forces, steel: Reinforcement) -> Iterator[Demand]:
    wall, mesh = statics.wall, steel.mesh
    for strip in web.band_strips(record, statics, forces, steel.rows, steel.tie.node_height):
        extra = steel.bands[strip.key]
        limits = (strip.lines[0] - mesh.spacing + 1, strip.lines[-1] + 1)
        places = [
            own.x for own in wall.supports if own.name in forces.ties and wall.is_whole_at(own.x, wall.cover + 100)
        ]
        if places:
            yield Demand(
                f"band.{strip.key}", Text("Steel over supports, {band}", "Thép trên gối, {band}")(band=strip.label),
                wall.code.clause("tie"), strip.required, web.strip_area(mesh, strip, extra), HORIZONTALS,
                tuple(Cut(0, x, 2, limits) for x in places), MORE_STEEL,
            )  # fmt: skip
        width = web.strip_crack_width(record, wall, mesh, strip, extra, wall.cover + steel.outer)
        check_crack(record, wall, f"band.{strip.key}", strip.label, width)


def check_web(record: Calculation, statics: Statics, forces: Forces, steel: Reinforcement) -> list[Demand]:
    wall, code, mesh = statics.wall, statics.wall.code, steel.mesh
    record.heading(Text("Mesh and hangers: {mesh}", "Lưới thép và thép treo: {mesh}")(mesh=str(mesh)))
    splitting = splitting_steel(record, statics, steel.tie.node_height)
    record.heading(Text("Steel needed", "Cốt thép yêu cầu"), minor=True)
    rule = code.web_steel(record, wall.thickness, wall.height)
    record.value(
        Text("Mesh, each face and way", "Lưới thép, mỗi mặt và mỗi phương"), "a_s", mesh.area, "mm2/m", "mesh.area"
    )
    label = Text("Spacing of the mesh", "Khoảng cách lưới thép")
    record.rule("mesh.spacing", label, code.clause("web"), mesh.spacing, rule.spacing, "mm", MORE_STEEL)
    cuts = tuple(
        Cut(0, x, 2, (steel.rows[0] - 2 * mesh.diameter, wall.height))
        for bay in wall.bays
        for x in _whole_section(wall, bay)
    )
    demands = [
        Demand(
            key,
            words,
            code.clause(topic),
            required,
            mesh.area,
            _MESH,
            cuts,
            MORE_STEEL,
            len(steel.rows) * mesh.spacing,
            faces=2,
        )
        for key, words, topic, required in (
            ("mesh.minimum", Text("Least mesh", "Lưới thép tối thiểu"), "web", rule.horizontal),
            (
                "mesh.splitting",
                Text("Mesh against splitting", "Lưới thép chống tách"),
                "splitting",
                max(splitting.values()),
            ),
        )
        if cuts
    ]
    demands += _check_hangers(record, wall, steel, web.hanger_strips(record, statics, forces, mesh, splitting))
    demands += _check_bands(record, statics, forces, steel)
    record.heading(Text("Laps, anchorage and cover", "Nối, neo và lớp bảo vệ"))
    for key, words, top in (
        ("vertical", Text("Lap of vertical bars, as built", "Đoạn nối thép đứng, đã làm tròn"), False),
        ("horizontal", Text("Lap of horizontal bars, as built", "Đoạn nối thép ngang, đã làm tròn"), True),
    ):
        record.value(words, "l_0", full_lap(record, code, mesh.diameter, top=top), "mm", f"lap.{key}")
    for diameter in sorted({tie.bars.diameter for tie in steel.tie.ties if tie.bay.is_span}):
        words = Text("Anchorage of Ø{diameter}, as built", "Đoạn neo Ø{diameter}, đã làm tròn")(diameter=diameter)
        record.value(words, "l_bd", full_anchorage(record, code, diameter, top=False), "mm", f"anchorage.{diameter}")
    _check_cover(record, wall, steel)
    return demands
