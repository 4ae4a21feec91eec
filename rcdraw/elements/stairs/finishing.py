"""The last step of every stair: its corners are verified, and its sheets get their notes."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import shapely

from rcdraw.codes.sections import SectionCode
from rcdraw.detailing.corners import verify_corners
from rcdraw.detailing.cranks import Cranked
from rcdraw.detailing.laps import Interval
from rcdraw.elements.assembly import assemble
from rcdraw.elements.groups import HANGER
from rcdraw.elements.inputs import record_sizes
from rcdraw.elements.section_parameters import WORKING_FACTORS, check_exposure
from rcdraw.elements.stairs.beams import HANGER_PITCH
from rcdraw.elements.stairs.steps import LIVE_SHARE, Flight
from rcdraw.model.bars import BarSet, Role, select
from rcdraw.model.calculation import PRACTICE, Calculation
from rcdraw.model.concrete import Part, Prism
from rcdraw.model.element import Element
from rcdraw.model.errors import refusal
from rcdraw.model.geometry import X, Y, Z, frame
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import shown
from rcdraw.model.views import View

FLIGHT, LANDING = Text("Flight", "Vế thang"), Text("Landing", "Chiếu nghỉ")
LEAST_FREQUENCY = 5.0
CAST_TOGETHER = Text("The treads are cast with the beam.", "Các bậc đổ toàn khối với dầm.")
ON_CENTRE_LINE = Text("on the centre-line", "tại trục")
FLOOR_STUB = Text("Floor and its beam", "Sàn và dầm sàn")
_NOT_CHECKED = (
    Text("the floors, columns and walls that carry it", "sàn, cột và tường đỡ cầu thang"),
    Text(
        "earthquake and storey drift, in which a flight acts as a brace",
        "động đất và chuyển vị tầng, khi đó vế thang làm việc như thanh giằng",
    ),
    Text("fire", "chịu lửa"),
    Text("headroom, and the balustrade itself", "chiều cao thông thủy và bản thân lan can"),
)
_HANGERS = Text(
    "Hangers stand {pitch:.0f} apart beside each beam that is carried, from its faces, at the nearest places with "
    "room.",
    "Đai treo đặt cách nhau {pitch:.0f} sát bên mỗi dầm gác lên, tính từ mặt dầm, tại các vị trí gần nhất còn trống.",
)(pitch=HANGER_PITCH)
CROSSING = Text(
    "At an inner corner the bars cross, and each turns along the far face: never bend one round it. Bars may move up "
    "to 50 to pass others, but no gap between links may exceed their spacing.",
    "Tại góc lõm, hai thanh thép phải giao chéo nhau và neo theo mặt đối diện: không uốn thép ôm theo góc lõm. Được "
    "xê dịch thép đến 50 để tránh nhau, nhưng khoảng cách cốt đai không được vượt quá trị số đã ghi.",
)
CASTING = Text(
    "Cast the starters with the lower floor, and the stair with the upper one.",
    "Thép chờ đặt cùng sàn dưới; đổ cầu thang cùng sàn trên.",
)


def check_frequency(record: Calculation, deflection: float) -> None:
    record.heading(Text("Vibration", "Dao động"), minor=True)
    record.value(
        Text("Elastic deflection under the sustained load", "Độ võng đàn hồi dưới tải dài hạn"), "f", deflection, "mm"
    )
    label = Text("Natural frequency, Hz", "Tần số dao động riêng, Hz")
    found = record.step(label, "nu = 18/sqrt(f)", "-", PRACTICE, "frequency", f=deflection)
    record.check(
        "vibration",
        label,
        PRACTICE,
        LEAST_FREQUENCY,
        found,
        "-",
        Text("make it deeper", "hãy tăng chiều cao tiết diện"),
    )


def is_stiff(deflection: float) -> bool:
    return 18 / math.sqrt(deflection) >= LEAST_FREQUENCY


@dataclass(frozen=True, eq=False)
class Stair:
    """What a kind has made. `longest` counts the risers of a flight, and `notes` say how to build and support it."""

    flight: Flight
    code: SectionCode
    record: Calculation
    parts: Sequence[Part]
    sets: Sequence[BarSet]
    sizes: Mapping[str, float]
    views: Sequence[View]
    longest: int
    notes: Sequence[Words]
    assumptions: Sequence[Words]
    not_checked: Sequence[Text] = ()
    is_winding: bool = False

    def element(self) -> Element:
        flight, given, record = self.flight, self.flight.given, self.record
        if max(shape.length for own in self.sets for shape in own.shapes) > given.stock_length:
            raise refusal(
                Text(
                    "is too short for this stair's bars, which are not lapped",
                    "ngắn hơn thanh thép của cầu thang này, vốn không nối",
                ),
                "stock_length",
            )
        record.heading(Text("Detailing", "Cấu tạo cốt thép"))
        for size in sorted({own.diameter for own in self.sets if own.group.role not in (Role.LINK, Role.SHEAR)}):
            self.code.lap(record, size, self.code.steel_strength, share=1)
        check_exposure(record, self.code, given.exposure, given.cover)
        verify_corners(record, self.parts, self.sets, given.cover)
        sized: dict[str, Words] = {
            key: shown(own, "mm")
            for key, own in {**self.sizes, "riser": flight.riser, "going": flight.going}.items()
            if own
        }
        record_sizes(record, given, self.sizes)
        element = assemble(
            given,
            Text("STAIR {name}", "CẦU THANG {name}")(name=given.name),
            self.code,
            record,
            self.parts,
            self.sets,
            sized | given.factor_values("structure", "permanent", "variable"),
        )
        steps = Text(
            "{count} risers of {riser:.1f}, with goings of {going}. Levels are of the concrete; finishes must be "
            "equally thick on floors and treads. Live load {live}; finishes {finishes}.",
            "{count} bậc cao {riser:.1f}, rộng {going}. Cao độ ghi cho mặt bê tông; lớp hoàn thiện trên sàn và "
            "trên bậc phải dày bằng nhau. Hoạt tải {live}; các lớp cấu tạo {finishes}.",
        )(
            count=flight.count,
            riser=flight.riser,
            going=joined([f"{flight.going:.0f}", *[ON_CENTRE_LINE] * self.is_winding], " "),
            live=shown(given.live_load, "kPa"),
            finishes=shown(flight.finishes("steps", "soffit")[1], "kPa", 3),
        )
        sustained = Text("{share} of the live load is sustained.", "{share} lần hoạt tải là dài hạn.")(share=LIVE_SHARE)
        return replace(
            element,
            views=tuple(self.views),
            notes=(steps, *self.notes, *[_HANGERS] * bool(select(self.sets, [HANGER.key]))),
            assumptions=(*self.assumptions, sustained, WORKING_FACTORS),
            not_checked=(*self.not_checked, *_NOT_CHECKED),
            advice=tuple(flight.warnings(self.longest)),
        )


def floor_stubs(shape: Cranked, key: str, across: Interval, depth: float, over: float = 0.0) -> Iterator[Part]:
    """A floor for the bars to anchor in, and its beam `depth` deep; `over` is above the member's top."""
    for end, way in ((0, -1), (-1, 1)):
        if shape.ends[end] == "floor":
            (x, z), far, thickness = shape.top[end - way].tolist(), float(shape.top[end, 0]), shape.depths[end]
            outline = shapely.box(x, z - thickness, far, z + over) | shapely.box(
                x, z - max(depth, thickness + 60), x + way * (250 if depth < 450 else abs(far - x)), z + over
            )
            yield Part(
                f"{key}.floor_{1 - end}",
                FLOOR_STUB,
                "beam",
                Prism(outline, across[1] - across[0], shape.placement @ frame(Y * across[1], X, Z)),
                True,
            )


def support_note(foot: float) -> Text:
    return Text(
        "Each floor must carry a design load of {load} across the width of each flight that meets it.",
        "Mỗi sàn phải chịu tải tính toán {load} trên bề rộng của từng vế thang tựa vào sàn.",
    )(load=shown(foot, "kN/m", 3))


def fixing_note(moment: float, torque: float, force: float, beams: int = 1) -> Text:
    words = Text(
        "Each floor must fix {what} against a design moment of {moment}{torque} and a load of {force}.",
        "Mỗi sàn phải ngàm được {what} với mô men tính toán {moment}{torque} và lực {force}.",
    )
    twist = Text(", a torque of {own}", ", mô men xoắn {own}")(own=shown(torque, "kNm", 3)) if torque else ""
    what = Text("each beam", "mỗi dầm") if beams > 1 else Text("the stair", "cầu thang")
    return words(what=what, moment=shown(moment, "kNm", 3), torque=twist, force=shown(force, "kN", 3))
