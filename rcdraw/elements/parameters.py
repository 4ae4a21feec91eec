"""The parameters that every kind has, and the types that kinds build theirs from."""

import math
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar, Generic, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainValidator, ValidationInfo, field_validator

from rcdraw.codes.interface import Material
from rcdraw.codes.registry import edition_name, material
from rcdraw.model.errors import Problem, refusal
from rcdraw.model.text import Text
from rcdraw.model.units import ANGLE, LENGTH, Measure, Unit, parse_quantity, shown

Value = TypeVar("Value")


@dataclass(frozen=True)
class About:
    """What a parameter is called, and the unit that it is shown in."""

    label: Text
    unit: Unit | None = None
    is_assumed: bool = False  # left out, it is taken from other values and not sized
    is_listed: bool = True  # among the inputs of the report


@dataclass(frozen=True, eq=False)
class Parser:
    """Reads a written value. Forms and workbooks show its limits or choices."""

    read: Callable[[object], object]
    limits: tuple[str, str] | None = None

    def __call__(self, written: object) -> object:
        return self.read(written)


@dataclass(frozen=True, eq=False)
class Choice(Generic[Value]):
    """By each spelling, in lower case."""

    values: Mapping[str, Value]

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(str, self.values.values())))

    @property
    def in_vietnamese(self) -> tuple[str, ...]:
        """The last spelling of each value that has several."""
        last = {str(value): spelling for spelling, value in self.values.items()}
        return tuple(name if last[name] == name.lower() else last[name] for name in self.names)

    def __call__(self, written: object) -> Value:
        key = str(written).strip().lower()
        if key not in self.values:
            names = ", ".join(f'"{name}"' for name in self.names)
            raise refusal(Text("choose one of {names}", "hãy chọn một trong {names}")(names=names))
        return self.values[key]


def measured(measure: Measure, least: float, most: float) -> PlainValidator:
    limits = (shown(least, measure.bare), shown(most, measure.bare))
    return PlainValidator(Parser(lambda written: parse_quantity(written, measure, least, most), limits))


def parsed(parser: Callable[[object], object]) -> PlainValidator:
    return PlainValidator(Parser(parser))


def parser_among(parts: Iterable[object]) -> Parser | None:
    """Of a field's annotations."""
    return next((own.func for own in parts if isinstance(own, PlainValidator) and isinstance(own.func, Parser)), None)


def one_of(choices: Mapping[str, Value]) -> Choice[Value]:
    return Choice(choices)


def parse_switch(written: object) -> bool:
    key = str(written).strip().lower()
    if key not in ("true", "yes", "có", "false", "no", "không"):
        raise refusal(Text("write true or false", "hãy viết true hoặc false"))
    return key in ("true", "yes", "có")


def parse_count(written: object) -> int:
    digits = str(written).strip().removesuffix(".0")
    if not (digits.isascii() and digits.isdigit() and len(digits) <= 4 and int(digits) >= 1):
        raise refusal(Text("write a whole number from 1 to 9999", "hãy viết số nguyên từ 1 đến 9999"))
    return int(digits)


def line_of_text(longest: int, *, may_be_empty: bool = True) -> PlainValidator:
    def parse(written: object) -> str:
        if isinstance(written, bool | list | dict):
            raise refusal(Text("write it as text in quotes", "hãy viết dạng chữ trong dấu nháy kép"))
        text = unicodedata.normalize("NFC", str(written)).strip()
        if any(unicodedata.category(letter) in ("Cc", "Cs", "Cn", "Zl", "Zp") for letter in text):
            raise refusal(
                Text(
                    "write it on one line, without control characters; for a backslash, use 'single quotes'",
                    "hãy viết trên một dòng, không có ký tự điều khiển; nếu có dấu gạch ngược, hãy dùng 'nháy đơn'",
                )
            )
        if len(text) > longest or not (text or may_be_empty):
            raise refusal(Text("use 1 to {longest} characters", "hãy dùng từ 1 đến {longest} ký tự")(longest=longest))
        return text

    return PlainValidator(parse)


def _parse_position(written: object) -> tuple[float, float, float]:
    if not isinstance(written, list | tuple) or len(written) not in (2, 3):
        raise refusal(
            Text(
                'give x, y and z, such as ["6 m", "0 m", "3.5 m"]', 'hãy nhập x, y và z, ví dụ ["6 m", "0 m", "3.5 m"]'
            )
        )
    x, y, z = (parse_quantity(value, LENGTH, -1e10, 1e10) for value in (*written, 0)[:3])
    return x, y, z


Switch = Annotated[bool, parsed(parse_switch)]
ONE_OR_MANY = BeforeValidator(lambda written: written if isinstance(written, list | tuple) else [written])


class Table(BaseModel):
    """A table of a parameter file."""

    model_config = ConfigDict(extra="forbid", frozen=True, arbitrary_types_allowed=True, defer_build=True)


class ElementParameters(Table):
    codes: ClassVar[tuple[str, ...]]  # that the kind can be designed to
    own_defaults: ClassVar[tuple[str, ...]] = ()  # keys that mean something else here than in the project's defaults

    kind: str
    name: Annotated[str, line_of_text(40, may_be_empty=False), About(Text("Name", "Tên cấu kiện"), is_listed=False)]
    code: Annotated[str, About(Text("Design code", "Tiêu chuẩn thiết kế"))]
    concrete: Annotated[Material, About(Text("Concrete", "Bê tông"))]
    steel: Annotated[Material, About(Text("Steel", "Cốt thép"))]
    cover: Annotated[float, measured(LENGTH, 15, 100), About(Text("Cover", "Lớp bê tông bảo vệ"), "mm")] = 30.0
    stock_length: Annotated[
        float, measured(LENGTH, 6000, 18000), About(Text("Stock length", "Chiều dài cây thép"), "mm")
    ] = 11700.0
    count: Annotated[int, parsed(parse_count), About(Text("Identical members", "Số cấu kiện giống nhau"))] = 1
    storey: Annotated[str, line_of_text(60), About(Text("Storey", "Tầng"), is_listed=False)] = ""
    position: Annotated[
        tuple[float, float, float] | None,
        parsed(_parse_position),
        About(Text("Position: x, y, z", "Vị trí: x, y, z"), "mm", is_listed=False),
    ] = None
    rotation: Annotated[
        float, measured(ANGLE, -math.tau, math.tau), About(Text("Rotation", "Góc xoay"), "deg", is_listed=False)
    ] = 0.0

    @field_validator("code", mode="plain")
    @classmethod
    def _code(cls, written: object) -> str:
        return edition_name(written, cls.codes)

    @field_validator("concrete", "steel", "link_steel", mode="plain", check_fields=False)
    @classmethod
    def _material(cls, written: object, info: ValidationInfo) -> Material:
        if "code" not in info.data:  # the code's own error is reported; its grades are unknown
            return Material(str(written), 0.0)
        return material(info.data["code"], written, is_concrete=info.field_name == "concrete")

    @classmethod
    def usual(cls, code: object = None) -> dict[str, str]:
        """What is taken for keys that are left out, where that depends on the code."""
        return {}

    @property
    def origin(self) -> tuple[float, float, float]:
        """Of the element's own axes, from the point that `position` places."""
        return 0.0, 0.0, 0.0

    def conflicts(self) -> list[Problem]:
        """Faults that lie between values, each of which is in order by itself."""
        return []
