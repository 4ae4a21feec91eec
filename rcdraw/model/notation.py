"""Bar notation: Ø12a150 and 6Ø25."""

import math
import re
import unicodedata
from dataclasses import dataclass

from rcdraw.model.errors import refusal
from rcdraw.model.text import Text

STEEL_DENSITY = 7.85e-6  # kg/mm³
DIAMETERS = (6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40)
_SIGN = r"(?:[øφϕ∅⌀фdt]|phi|fi|%%c)"


def look_alike(diameter: int, other: int) -> bool:
    """Of neighbouring sizes, which are easily mixed up on site."""
    return 0 < abs(diameter - other) <= 3


def bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


@dataclass(frozen=True)
class SpacedBars:
    diameter: int
    spacing: float

    @property
    def area(self) -> float:
        """Per millimetre of width."""
        return bar_area(self.diameter) / self.spacing

    def __str__(self) -> str:
        return f"Ø{self.diameter}a{self.spacing:g}"


@dataclass(frozen=True)
class CountedBars:
    count: int
    diameter: int

    @property
    def area(self) -> float:
        return bar_area(self.diameter) * self.count

    def __str__(self) -> str:
        return f"{self.count}Ø{self.diameter}"


def _match(pattern: str, written: object, example: str) -> re.Match[str]:
    plain = re.sub("[–—−]", "-", unicodedata.normalize("NFKC", str(written)).lower())
    match = re.fullmatch(pattern.replace(" ", r"\s*"), plain.strip(), re.ASCII)
    if not match:
        raise refusal(Text('write it like "{example}"', 'hãy viết theo dạng "{example}"')(example=example))
    return match


def _diameter(digits: str) -> int:
    if int(digits) not in DIAMETERS:
        raise refusal(
            Text("the diameter must be one of {sizes}", "đường kính phải là một trong các số {sizes}")(
                sizes=", ".join(map(str, DIAMETERS))
            )
        )
    return int(digits)


def parse_diameter(written: object) -> int:
    return _diameter(_match(rf"{_SIGN}? (\d{{1,2}}) (?:mm)?", written, "Ø16")[1])


def parse_counted(written: object) -> CountedBars:
    match = _match(rf"([1-9]\d{{0,2}}) {_SIGN} (\d{{1,2}})", written, "6Ø25")
    return CountedBars(int(match[1]), _diameter(match[2]))


def parse_spaced(written: object) -> SpacedBars:
    """Ø12a150, D12@150 or φ12-15. After a dash, a spacing under 50 is in centimetres."""
    match = _match(rf"{_SIGN}? (\d{{1,2}}) (a ?=|[a@s/-]) (\d{{1,4}}(?:[.,]\d)?) (mm|cm)?", written, "Ø12a150")
    spacing = float(match[3].replace(",", "."))
    if match[4] == "cm" or (not match[4] and match[2] in "-/" and spacing < 50):
        spacing *= 10
    if not 50 <= spacing <= 500:
        raise refusal(Text("the spacing must lie between 50 and 500 mm", "khoảng cách thép phải từ 50 đến 500 mm"))
    return SpacedBars(_diameter(match[1]), spacing)
