"""What a user writes for a shell roof."""

from typing import Annotated, ClassVar

from pydantic import Field

from rcdraw.codes.sections import Exposure
from rcdraw.elements.domes import BUCKLING
from rcdraw.elements.parameters import ONE_OR_MANY, About, Table, measured, one_of, parse_switch, parsed
from rcdraw.elements.section_parameters import CONCRETE_WEIGHT, EXPOSURES, SectionParameters
from rcdraw.elements.sizes import SizeParameters
from rcdraw.model.errors import Problem
from rcdraw.model.geometry import Array, array
from rcdraw.model.text import Text
from rcdraw.model.units import FORCE, LENGTH, PRESSURE, RATIO

_SUPPORTS = {
    "arches": "arches",
    "walls": "walls",
    "columns": "columns",
    "vòm": "arches",
    "tường": "walls",
    "cột": "columns",
}
_HYPARS = {"twisted": "twisted", "saddle": "saddle", "xoắn": "twisted", "yên ngựa": "saddle"}
_COMPOSITES = {"gabled": "gabled", "hipped": "hipped", "đầu hồi": "gabled", "chóp": "hipped"}
_EDGES = {"elastic": "elastic", "pinned": "pinned", "đàn hồi": "elastic", "khớp": "pinned"}
_STEEPEST = 0.72  # of an edge; beyond it a shell is not shallow, and wet concrete needs a top form
PlanSide = Annotated[float, measured(LENGTH, 5000, 60000)]
Rise = Annotated[float, measured(LENGTH, 300, 15000)]


class ShellParameters(SectionParameters):
    cover: Annotated[float, measured(LENGTH, 10, 40), About(Text("Cover", "Lớp bảo vệ"), "mm")] = 20.0
    exposure: Annotated[Exposure, parsed(one_of(EXPOSURES)), About(Text("Exposure", "Môi trường"))] = "indoors"
    thickness: Annotated[float | None, measured(LENGTH, 60, 300), About(Text("Thickness", "Chiều dày"), "mm")] = None
    finishes: Annotated[float, measured(PRESSURE, 0, 0.01), About(Text("Finishes", "Các lớp cấu tạo mái"), "kPa")] = (
        0.001
    )
    dead_load: Annotated[
        float | None, measured(PRESSURE, 0.0015, 0.02), About(Text("Whole permanent load", "Toàn bộ tĩnh tải"), "kPa")
    ] = None
    live_load: Annotated[float, measured(PRESSURE, 0, 0.005), About(Text("Live load", "Hoạt tải"), "kPa")] = 0.00075
    has_ribbed_links: ClassVar[bool] = True
    buckling_factor: Annotated[
        float,
        measured(RATIO, 0.01, 0.1),
        About(Text("Factor of the buckling limit", "Hệ số của giới hạn ổn định"), "-"),
    ] = BUCKLING

    def conflicts(self) -> list[Problem]:
        both = Problem(
            Text("includes the finishes; give one of the two", "đã gồm các lớp cấu tạo; chỉ nhập một trong hai"),
            "dead_load",
        )
        return super().conflicts() + [both] * bool(self.dead_load and "finishes" in self.model_fields_set)

    def permanent(self, concrete: float, surface: float = 1.0) -> Array:
        """The design and the service value, from the concrete's mean thickness and the finishes' share of area."""
        if self.dead_load:
            return self.dead_load * array([self.factors.structure, 1])
        return CONCRETE_WEIGHT * concrete * array([self.factors.structure, 1]) + self.finishes * surface * array(
            [self.factors.permanent, 1]
        )

    @property
    def live(self) -> Array:
        return self.live_load * array([self.factors.variable, 1])


class RibbedParameters(ShellParameters):
    """Of a roof on a rectangular plan, between the axes of its edge beams."""

    length: Annotated[PlanSide, About(Text("Length, along X", "Chiều dài, theo X"), "mm")]
    width: Annotated[PlanSide, About(Text("Width, along Y", "Chiều rộng, theo Y"), "mm")]
    rise: Annotated[
        tuple[Rise, ...], ONE_OR_MANY, Field(min_length=1, max_length=2), About(Text("Rise", "Độ vồng"), "mm")
    ]
    tightened_ties: Annotated[
        bool | None,
        parsed(parse_switch),
        About(Text("Ties are tightened while striking", "Siết tăng đơ thanh căng khi tháo ván khuôn")),
    ] = None
    beam: Annotated[SizeParameters, About(Text("Beams", "Dầm"))] = SizeParameters()

    @property
    def system(self) -> str:
        raise NotImplementedError

    @property
    def is_curved(self) -> bool:
        """Along its edges."""
        return self.system in ("arches", "walls", "columns", "saddle")

    def conflicts(self) -> list[Problem]:
        found, sides = super().conflicts(), array((self.length, self.width))
        slopes = array(self.rise) / sides * (4 if self.is_curved else 2)
        if sides.max() > 2 * sides.min():
            found.append(
                Problem(
                    Text("one side may be at most twice the other", "cạnh dài không được quá hai lần cạnh ngắn"),
                    "length",
                )
            )
        if len(self.rise) > 1 + self.is_curved or (self.system == "saddle" and len(self.rise) < 2):
            words = Text(
                "give one value; a paraboloid may have two, and a saddle must",
                "nhập một giá trị; vỏ paraboloid có thể có hai, vỏ yên ngựa phải có hai",
            )
            found.append(Problem(words, "rise"))
        elif slopes.max() > _STEEPEST or slopes[: 1 if self.system == "saddle" else 2].min() < 0.15:
            words = Text(
                "must give edges that slope by 0.15 to {most} at their steepest",
                "phải cho độ dốc lớn nhất của biên từ 0.15 đến {most}",
            )
            found.append(Problem(words(most=_STEEPEST), "rise"))
        return found


class ParaboloidParameters(RibbedParameters):
    support: Annotated[str, parsed(one_of(_SUPPORTS)), About(Text("Support", "Kết cấu biên"))] = "arches"
    column_spacing: Annotated[
        float,
        measured(LENGTH, 1000, 6000),
        About(Text("Greatest spacing of a row of columns", "Bước cột lớn nhất"), "mm"),
    ] = 3000.0

    @property
    def system(self) -> str:
        return self.support


class HyparParameters(RibbedParameters):
    shape: Annotated[str, parsed(one_of(_HYPARS)), About(Text("Shape", "Dạng vỏ"))] = "twisted"

    @property
    def system(self) -> str:
        return self.shape


class CompositeParameters(RibbedParameters):
    shape: Annotated[str, parsed(one_of(_COMPOSITES)), About(Text("Shape", "Dạng vỏ"))] = "gabled"

    @property
    def system(self) -> str:
        return self.shape


class LanternParameters(Table):
    diameter: Annotated[float, measured(LENGTH, 1200, 12000), About(Text("diameter", "đường kính"), "mm")]
    load: Annotated[
        float, measured(FORCE, 0, 1e6), About(Text("weight, with its ring", "trọng lượng, kể cả vành"), "kN")
    ]


class DomeParameters(ShellParameters):
    diameter: Annotated[
        float,
        measured(LENGTH, 5000, 50000),
        About(Text("Diameter of the ring's axis", "Đường kính trục dầm vòng"), "mm"),
    ]
    rise: Annotated[Rise, About(Text("Rise", "Độ vồng"), "mm")]
    edge: Annotated[str, parsed(one_of(_EDGES)), About(Text("Joint with the ring", "Liên kết với dầm vòng"))] = (
        "elastic"
    )
    ring: Annotated[SizeParameters, About(Text("Ring", "Dầm vòng"))] = SizeParameters()
    eccentricity: Annotated[
        float,
        measured(LENGTH, -150, 150),
        About(Text("Of the shell above the ring's centroid", "Độ lệch của vỏ trên trọng tâm dầm vòng"), "mm"),
    ] = 0.0
    lantern: Annotated[LanternParameters | None, About(Text("Lantern", "Cửa trời"))] = None

    def conflicts(self) -> list[Problem]:
        found = super().conflicts()
        if not 1 / 12 <= self.rise / self.diameter <= 1 / 4:
            found.append(
                Problem(
                    Text("must be a twelfth to a quarter of the diameter", "phải từ 1/12 đến 1/4 đường kính"), "rise"
                )
            )
        if self.lantern and self.lantern.diameter > 0.35 * self.diameter:
            found.append(
                Problem(
                    Text("may be at most 0.35 of the dome's", "không được quá 0.35 đường kính vỏ"), "lantern.diameter"
                )
            )
        return found
