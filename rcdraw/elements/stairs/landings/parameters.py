"""What a user writes for a stair with landings."""

from typing import Annotated

from rcdraw.elements.parameters import About, Switch, measured, one_of, parse_count, parsed
from rcdraw.elements.stairs.parameters import BeamParameters, Steps, StraightParameters, WaistThickness
from rcdraw.model.errors import Problem
from rcdraw.model.text import Text
from rcdraw.model.units import LENGTH

_SHAPES = {"well": "well", "parallel": "parallel", "giếng": "well", "song song": "parallel"}
_BEAMS = {"back": "back", "head": "head", "sau": "back", "đầu": "head"}
_ENDS = {"roller": "roller", "pinned": "pinned", "fixed": "fixed", "trượt": "roller", "khớp": "pinned", "ngàm": "fixed"}
_LANDINGS = {"cantilevers": "cantilevers", "columns": "columns", "công xôn": "cantilevers", "cột": "columns"}
_CARRIERS = {"stringers": "stringers", "cantilevers": "cantilevers", "limon": "stringers", "công xôn": "cantilevers"}


class LandingParameters(StraightParameters):
    flights: Annotated[int, parsed(parse_count), About(Text("Flights", "Số vế"))] = 2
    landing: Annotated[
        float | None, measured(LENGTH, 700, 3500), About(Text("Span of the landing", "Nhịp chiếu nghỉ"), "mm")
    ] = None
    well: Annotated[float | None, measured(LENGTH, 0, 3000), About(Text("Well", "Khe giữa hai vế"), "mm")] = None
    flight_span: Annotated[
        float | None,
        measured(LENGTH, 900, 8000),
        About(Text("Span of a flight, in plan", "Nhịp vế thang trên mặt bằng"), "mm", True),
    ] = None
    waist: WaistThickness = None
    steps: Steps = "brick"
    landing_beam: Annotated[BeamParameters, About(Text("Landing beam D1", "Dầm chiếu nghỉ D1"))] = BeamParameters()
    edge_beam: Annotated[BeamParameters, About(Text("Edge beam D2", "Dầm môi D2"))] = BeamParameters()
    side_beam: Annotated[BeamParameters, About(Text("Side beam D4", "Dầm bên D4"))] = BeamParameters()

    @property
    def has_well_flight(self) -> bool:
        return False

    @property
    def has_head_beam(self) -> bool:
        return True


class SlabParameters(LandingParameters):
    shape: Annotated[str, parsed(one_of(_SHAPES)), About(Text("Shape of three flights", "Dạng ba vế"))] = "well"
    beam_at: Annotated[
        str, parsed(one_of(_BEAMS)), About(Text("Place of the landing beam", "Vị trí dầm chiếu nghỉ"))
    ] = "back"
    ends: Annotated[str, parsed(one_of(_ENDS)), About(Text("Ends of a flight", "Liên kết hai đầu vế thang"))] = "roller"
    continuous: Annotated[Switch, About(Text("Continuous over D1", "Liên tục qua D1"))] = False
    landing_on: Annotated[
        str, parsed(one_of(_LANDINGS)), About(Text("Support of the landing", "Kết cấu đỡ chiếu nghỉ"))
    ] = "cantilevers"

    @property
    def has_well_flight(self) -> bool:
        return self.flights == 3 and self.shape == "well"

    @property
    def has_head_beam(self) -> bool:
        return self.beam_at == "head" and self.flights > 1

    def conflicts(self) -> list[Problem]:
        found = super().conflicts() + [Problem(Text("give 1, 2 or 3", "hãy nhập 1, 2 hoặc 3"), "flights")] * (
            self.flights > 3
        )
        if self.has_head_beam and (self.has_well_flight or self.ends != "roller"):
            found.append(
                Problem(
                    Text(
                        '"head" needs parallel flights, and ends = "roller"',
                        '"head" chỉ dùng với các vế song song và ends = "roller"',
                    ),
                    "beam_at",
                )
            )
        if not self.has_head_beam:
            keys = {"continuous", "landing_on", "edge_beam", "side_beam"} & self.model_fields_set
            found += [
                Problem(
                    Text('needs a landing with beam_at = "head"', 'chỉ dùng khi có chiếu nghỉ và beam_at = "head"'), own
                )
                for own in sorted(keys)
            ]
        return found


class StringerParameters(LandingParameters):
    well_stringer: Annotated[BeamParameters, About(Text("Well stringer DL1", "Dầm limon ngoài DL1"))] = BeamParameters()
    wall_stringer: Annotated[BeamParameters, About(Text("Wall stringer DL2", "Dầm limon trong DL2"))] = BeamParameters()
    landing_on: Annotated[
        str, parsed(one_of(_CARRIERS)), About(Text("Support of the landing", "Kết cấu đỡ chiếu nghỉ"))
    ] = "stringers"

    def conflicts(self) -> list[Problem]:
        return super().conflicts() + [Problem(Text("a stringer stair has 2", "cầu thang limon có 2 vế"), "flights")] * (
            self.flights != 2
        )
