"""The figures and tables of loads and forces in a retaining wall's report."""

from collections.abc import Iterator

import numpy as np
import shapely

from rcdraw.analysis.earth import Profile
from rcdraw.elements.retaining_wall.forces import base_loads, stem_cantilever
from rcdraw.elements.retaining_wall.loads import PUSHED, Loading, Source, inclination
from rcdraw.model.calculation import Entry, Grid, Paragraph
from rcdraw.model.diagrams import plotted, polyline, signed
from rcdraw.model.geometry import array
from rcdraw.model.text import Text, Words
from rcdraw.model.units import figure
from rcdraw.model.views import Diagram, Stroke, Trace

_SOURCES: dict[Source, Text] = {
    "structure": Text("Concrete", "Bê tông"),
    "soil": Text("Soil", "Đất"),
    "earth": Text("Thrust", "Áp lực đất"),
    "surcharge": Text("Surcharge", "Hoạt tải mặt đất"),
    "on_heel": Text("On heel", "Trên gót"),
    "water": Text("Water", "Nước"),
}


def _outline(loading: Loading) -> list[Trace]:
    wall = loading.wall
    shapes = [wall.stem_outline | wall.base_outline, *[wall.rib_outline] * bool(wall.rib)]
    return [Trace(Stroke.OUTLINE, polyline(shapely.get_coordinates(own))) for own in shapes]


def _thrust(loading: Loading) -> Profile:
    first, *others = loading.on_heel_plane.values()
    return sum(others, first)


def _pressures(loading: Loading) -> Diagram:
    wall, thrust, ground = loading.wall, _thrust(loading), loading.ground(PUSHED)
    gap, traces = wall.top / 20, _outline(loading)
    traces.append(
        Trace(Stroke.OUTLINE, ((wall.back, wall.top), (wall.width, wall.top + loading.rise), (wall.width, wall.base)))
    )
    plane = np.column_stack([0 * thrust.places + wall.width + gap, wall.top - thrust.places])
    stretch = wall.top / 3 / max(thrust.values.max(), 1e-9)
    traces += plotted(plane, np.outer(thrust.values * stretch, (1, 0)), thrust.values, (0, -1), "kPa")
    sole = np.column_stack([ground.places, 0 * ground.places + (wall.key[1] if wall.key else 0) - gap])
    traces += plotted(
        sole, np.outer(ground.values / ground.values.max() * wall.top / 5, (0, -1)), ground.values, (0, 1), "kPa"
    )
    if loading.water < wall.top:
        level = wall.top - loading.water
        traces.append(Trace(Stroke.STRUT, ((wall.back, level), (wall.width, level)), Text("water", "mực nước")))
    caption = Text(
        "Unfactored, on the upright plane through the end of the heel and under the base; no surcharge over the heel.",
        "Giá trị tiêu chuẩn, trên mặt phẳng đứng qua mép bản gót và dưới đáy móng; không có hoạt tải mặt đất trên bản "
        "gót.",
    )
    return Diagram(Text("Pressures, kPa", "Áp lực, kPa"), tuple(traces), 100, caption)


def loads(loading: Loading) -> Iterator[Entry]:
    yield Paragraph(
        Text(
            "The level pressure is (Ka·σ′ − 2c·√Ka)·cos δ, never below zero, where σ′ is the buoyant weight above "
            "with the surcharge; water adds its own. Uplift falls from the heel to nothing at the toe.",
            "Áp lực ngang bằng (Ka·σ′ − 2c·√Ka)·cos δ và không âm, với σ′ là ứng suất đứng hữu hiệu kể cả tải mặt "
            "đất; áp lực nước được cộng riêng. Áp lực đẩy nổi giảm từ gót về không ở mũi.",
        )
    )
    yield _pressures(loading)
    header: tuple[Words, ...] = (
        Text("Load", "Tải trọng"),
        Text("Down, kN/m", "Đứng, kN/m"),
        Text("Level, kN/m", "Ngang, kN/m"),
        Text("Arm, mm", "Tay đòn, mm"),
        Text("Moment, kNm/m", "Mô men, kNm/m"),
    )
    rows: tuple[tuple[Words, ...], ...] = tuple(
        (
            own.label,
            *(signed(own.force, "kN/m"), "")[:: -1 if own.is_level else 1],
            figure(own.arm),
            signed(own.moment, "kNm/m"),
        )
        for own in loading.loads
    )
    yield Grid(
        Text("Unfactored loads, about the tip of the toe", "Tải trọng tiêu chuẩn, lấy mô men với mũi móng"),
        header,
        rows,
    )


def _combinations(loading: Loading) -> Grid:
    used = [own for own in _SOURCES if any(load.source == own for load in loading.loads)]
    rows = []
    for number, combination in enumerate(loading.ultimate, 1):
        ground = loading.ground(combination)
        figures = (
            *(figure(combination[own]) for own in used),
            *(signed(own, "kPa") for own in ground.values),
            figure(float(np.ptp(ground.places))),
        )
        rows.append((str(number), *figures))
    header: tuple[Words, ...] = (
        "",
        *(_SOURCES[own] for own in used),
        Text("Toe, kPa", "Mũi, kPa"),
        Text("Heel, kPa", "Gót, kPa"),
        Text("Contact, mm", "Tiếp xúc, mm"),
    )
    return Grid(
        Text(
            "Load factors, and the ground pressure that each combination gives", "Hệ số tổ hợp và áp lực nền tương ứng"
        ),
        header,
        tuple(rows),
    )


def _base_table(loading: Loading) -> Grid:
    wall, rows = loading.wall, list[tuple[Words, ...]]()
    names: list[Words] = [
        *map(str, range(1, len(loading.ultimate) + 1)),
        *(Text("service {n}", "tiêu chuẩn {n}")(n=n + 1) for n in range(len(loading.service))),
    ]
    for name, load in zip(names, (own for cases in base_loads(loading) for own in cases), strict=True):
        ends = load.at(
            (1e-3, wall.toe, wall.back + 1e-3, wall.width - (11 if inclination(wall.given) and not wall.rib else 1e-3))
        )
        moments = -load.resultant(0, wall.toe)[1], *[load.resultant(wall.width, wall.back)[1]] * (not wall.rib)
        rows.append((name, *(signed(own, "kPa") for own in ends), *(signed(own, "kNm/m") for own in moments)))
    header: tuple[Words, ...] = (
        "",
        Text("Tip", "Đầu mũi"),
        Text("Front face", "Mặt trước"),
        Text("Back face", "Mặt sau"),
        Text("End", "Cuối gót"),
        Text("M, toe", "M mũi"),
        *[Text("M, heel", "M gót")] * (not wall.rib),
    )
    return Grid(
        Text(
            "Net load down on the base, kPa, and its moments, kNm/m",
            "Tải trọng hướng xuống trên bản đáy, kPa, và mô men, kNm/m",
        ),
        header,
        tuple(rows),
    )


def _stem_table(loading: Loading) -> Grid:
    wall, bending, design = loading.wall, stem_cantilever(loading), loading.on_stem(loading.ultimate[0])
    rows = []
    for depth in np.linspace(0, wall.height, 7).tolist():
        # Read just inside the ends, where the pressure steps to nil, and round that offset away.
        pressure = round(float(design.at(min(max(depth, 1e-5), wall.height - 1e-5))), 7)
        own = bending(wall.top - depth)
        rows.append(
            (
                figure(depth),
                signed(pressure, "kPa"),
                signed(own.shear, "kN/m"),
                signed(own.moment, "kNm/m"),
                signed(own.service[1], "kNm/m"),
            )
        )
    header: tuple[Words, ...] = (
        Text("Below the top, mm", "Cách đỉnh, mm"),
        "p, kPa",
        "q, kN/m",
        "m, kNm/m",
        Text("m in service", "m tiêu chuẩn"),
    )
    return Grid(
        Text(
            "Design pressure on the stem, with its shear and moment from the top",
            "Áp lực tính toán lên thân tường, lực cắt và mô men tính từ đỉnh",
        ),
        header,
        tuple(rows),
        0,
    )


def _moments(loading: Loading) -> Diagram:
    wall, bending, cases = loading.wall, stem_cantilever(loading), base_loads(loading)[0]
    levels, toe, heel = (
        np.linspace(wall.top, wall.base, 21),
        np.linspace(0, wall.toe, 11),
        np.linspace(wall.width, wall.back, 21),
    )
    stem = array([bending(z).moment for z in levels])
    under = array([max(0, *(-own.resultant(0, x)[1] for own in cases)) for x in toe])
    over = array([max(0, *(own.resultant(wall.width, x)[1] for own in cases)) for x in heel]) * (not wall.rib)
    stretch, traces = wall.top / 4 / max(stem.max(), over.max(), under.max(), 1e-9), _outline(loading)
    traces += plotted(
        np.column_stack([0 * levels + wall.toe - wall.top / 3.5, levels]),
        np.outer(stem * stretch, (1, 0)),
        stem,
        (10, -1),
        "kNm/m",
    )
    traces += plotted(
        np.column_stack([toe, 0 * toe]), np.outer(under * stretch, (0, -1)), under, (-1,), "kNm/m"
    ) * bool(wall.toe)
    traces += plotted(
        np.column_stack([heel, 0 * heel + wall.base]), np.outer(over * stretch, (0, 1)), over, (-1,), "kNm/m"
    ) * (not wall.rib)
    caption = Text(
        "Drawn on the tension side; the stem's is set off to the left.",
        "Vẽ về phía thớ căng; biểu đồ của thân tường được dời sang trái.",
    )
    return Diagram(
        Text("Design moments of the cantilevers, kNm/m", "Mô men tính toán của các công xôn, kNm/m"),
        tuple(traces),
        100,
        caption,
    )


def internal_forces(loading: Loading) -> Iterator[Entry]:
    yield from (_combinations(loading), _stem_table(loading), _base_table(loading), _moments(loading))
    if loading.wall.rib:
        yield Paragraph(
            Text(
                "The counterforts carry the stem's moment. Between them, stem and heel are designed for the greater of "
                "continuous strips and of thin plates clamped on three sides, with a Poisson ratio of 0.2.",
                "Mô men của thân tường do các sườn chịu. Giữa các sườn, thân tường và bản gót được tính theo giá trị "
                "lớn hơn của dải bản liên tục và của bản mỏng ngàm ba cạnh, hệ số Poisson 0.2.",
            )
        )
