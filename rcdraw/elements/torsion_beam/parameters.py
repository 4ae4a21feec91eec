"""What a user writes for a beam in torsion."""

from typing import Annotated, Literal

from pydantic import ValidationInfo, field_validator

from rcdraw.codes.sections import Exposure
from rcdraw.elements.parameters import ONE_OR_MANY, About, Switch, Table, measured, one_of, parsed
from rcdraw.elements.section_parameters import EXPOSURES, SectionParameters
from rcdraw.model.errors import Problem
from rcdraw.model.notation import CountedBars, SpacedBars, parse_counted, parse_spaced
from rcdraw.model.text import Text
from rcdraw.model.units import FORCE, LENGTH, LINE_LOAD, MOMENT, RATIO, parse_quantity

MOST_LOADS = 6  # each is tried with and without its variable part
LEAST_SUPPORT = 300.0
Ends = Literal["partial", "fixed", "pinned", "cantilever"]
_ENDS = {own: own for own in ("partial", "fixed", "pinned", "cantilever")} | {
    "ngàm": "fixed", "khớp": "pinned", "công xôn": "cantilever",
}  # fmt: skip
Bars = Annotated[CountedBars | None, parsed(parse_counted)]


class ForceParameters(Table):
    """Design forces that act together. A sagging moment is positive."""

    moment: Annotated[float, measured(MOMENT, -1e10, 1e10), About(Text("moment", "mô men uốn"), "kNm")] = 0.0
    shear: Annotated[float, measured(FORCE, -1e7, 1e7), About(Text("shear", "lực cắt"), "kN")] = 0.0
    torque: Annotated[float, measured(MOMENT, -3e9, 3e9), About(Text("torque", "mô men xoắn"), "kNm")]


class LoadParameters(Table):
    """A point load has `at`; any other runs the whole span."""

    at: Annotated[
        float | None, measured(LENGTH, 0, 20_000), About(Text("point load at", "vị trí tải tập trung"), "mm")
    ] = None
    eccentricity: Annotated[float, measured(LENGTH, -5000, 5000), About(Text("eccentricity", "độ lệch tâm"), "mm")] = (
        0.0
    )
    hung: Annotated[Switch, About(Text("hung from the beam", "treo vào dầm"))] = False
    permanent: Annotated[float, About(Text("permanent", "tĩnh tải"))] = 0.0
    variable: Annotated[float, About(Text("variable", "hoạt tải"))] = 0.0

    @field_validator("permanent", "variable", mode="plain")
    @classmethod
    def _intensity(cls, written: object, info: ValidationInfo) -> float:
        if "at" not in info.data:  # its own error is reported
            return 0.0
        return parse_quantity(written, *((LINE_LOAD, 0, 1000) if info.data["at"] is None else (FORCE, 0, 5e6)))


class SupportParameters(Table):
    length: Annotated[
        float | None, measured(LENGTH, 200, 2000), About(Text("length along the beam", "kích thước dọc dầm"), "mm")
    ] = None
    width: Annotated[
        float | None, measured(LENGTH, 200, 3000), About(Text("width across it", "kích thước ngang dầm"), "mm")
    ] = None


class TorsionBeamParameters(SectionParameters):
    cover: Annotated[float, measured(LENGTH, 15, 75), About(Text("Cover", "Lớp bê tông bảo vệ"), "mm")] = 25.0
    exposure: Annotated[Exposure, parsed(one_of(EXPOSURES)), About(Text("Exposure", "Môi trường"))] = "indoors"
    span: Annotated[
        float, measured(LENGTH, 1000, 16_000), About(Text("Span, from axis A", "Nhịp, tính từ trục A"), "mm")
    ]
    ends: Annotated[Ends, parsed(one_of(_ENDS)), About(Text("Ends, in bending", "Liên kết chịu uốn ở hai đầu"))] = (
        "partial"
    )
    width: Annotated[float | None, measured(LENGTH, 200, 1500), About(Text("Width", "Bề rộng"), "mm")] = None
    depth: Annotated[float | None, measured(LENGTH, 250, 2000), About(Text("Depth", "Chiều cao"), "mm")] = None
    support: Annotated[SupportParameters, About(Text("Support", "Gối"))] = SupportParameters()
    top_bars: Annotated[Bars, About(Text("Top bars", "Thép lớp trên"))] = None
    bottom_bars: Annotated[Bars, About(Text("Bottom bars", "Thép lớp dưới"))] = None
    side_bars: Annotated[Bars, About(Text("Bars of each side", "Thép dọc mỗi mặt bên"))] = None
    links: Annotated[SpacedBars | None, parsed(parse_spaced), About(Text("Links", "Cốt đai"))] = None
    forces: Annotated[tuple[ForceParameters, ...], ONE_OR_MANY, About(Text("Design forces", "Nội lực tính toán"))] = ()
    load: Annotated[tuple[LoadParameters, ...], ONE_OR_MANY, About(Text("Load", "Tải trọng"), is_listed=False)] = ()
    sustained_share: Annotated[
        float, measured(RATIO, 0, 1), About(Text("Sustained share of variable loads", "Phần dài hạn của hoạt tải"), "-")
    ] = 0.35

    def conflicts(self) -> list[Problem]:
        found = super().conflicts()
        if bool(self.forces) == bool(self.load):
            found.append(
                Problem(Text("give either forces or loads", "hãy nhập hoặc nội lực (forces), hoặc tải trọng (load)"))
            )
        if len(self.load) > MOST_LOADS or len(self.forces) > 100:
            message = Text(
                "give at most {most} loads or 100 sets of forces", "nhập tối đa {most} tải trọng hoặc 100 bộ nội lực"
            )
            found.append(Problem(message(most=MOST_LOADS)))
        for number, load in enumerate(self.load, 1):
            if load.at is not None and load.at > self.span:
                found.append(Problem(Text("lies beyond the span", "nằm ngoài nhịp"), f"load[{number}].at"))
        for key, bars in (("top_bars", self.top_bars), ("bottom_bars", self.bottom_bars)):
            if bars and bars.count < 2:
                found.append(Problem(Text("each corner needs a bar", "mỗi góc phải có một thanh thép"), key))
        if self.links and self.links.diameter > 16:
            found.append(Problem(Text("links may be Ø16 at most", "cốt đai lớn nhất là Ø16"), "links"))
        if self.width and self.depth and max(self.width, self.depth) > 4 * min(self.width, self.depth):
            message = Text(
                "the method holds for sides within 1 to 4", "phương pháp chỉ đúng khi tỷ số hai cạnh không quá 4"
            )
            found.append(Problem(message, "depth"))
        if self.span - (self.support.length or LEAST_SUPPORT) < 2 * (self.depth or 250):
            message = Text(
                "the clear span must be twice the depth or more; a shorter one is a deep beam or a corbel",
                "nhịp thông thủy phải từ hai lần chiều cao trở lên; ngắn hơn là dầm cao hoặc vai cột",
            )
            found.append(Problem(message, "span"))
        return found
