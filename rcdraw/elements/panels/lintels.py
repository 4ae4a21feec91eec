"""A beam of panel over an opening, slender or deep. X runs along the wall, Y up it and Z through it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from rcdraw.codes.panel3d import DEEP_BEAM_STRESS, STEEL_FACTOR, PanelCode, is_deep
from rcdraw.codes.sections import Limit, Row
from rcdraw.detailing.laps import Interval
from rcdraw.detailing.provision import Cut, Gauge, from_level, measure
from rcdraw.detailing.sandwich import Layers
from rcdraw.detailing.splices import WIDE
from rcdraw.elements.panels import bar_groups as groups
from rcdraw.elements.panels.beam_service import SEATS, service_limits, simple_forces
from rcdraw.elements.panels.deck.geometry import RIM
from rcdraw.elements.strips import record_limit
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import QUIET, STATICS, Calculation
from rcdraw.model.notation import CountedBars, SpacedBars, bar_area
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import round_down, round_up

# From the soffit to the bars' centres, and the height of the concrete round them.
_INSET, SOLID_EDGE = 50.0, 100.0
_LINKS = (SpacedBars(6, 200), SpacedBars(8, 200), SpacedBars(8, 100))
_REMEDY = Text(
    "make the lintel deeper or its layers thicker, or the opening narrower",
    "hãy tăng chiều cao lanh tô hoặc chiều dày các lớp, hoặc giảm bề rộng lỗ cửa",
)


@dataclass(frozen=True, eq=False)
class Lintel:
    """`panel` is its height below the floor. `rooms` say how far its bars may go past each jamb."""

    code: PanelCode
    layers: Layers
    key: str
    label: Words
    jambs: Interval
    soffit: float
    panel: float
    floor: float
    load: float
    unit_weight: float
    rooms: Interval
    bars: CountedBars | None = None
    links: SpacedBars | None = None
    has_strip: bool = False

    @property
    def span(self) -> float:
        return self.jambs[1] - self.jambs[0] + SEATS

    @property
    def depth(self) -> float:
        return self.panel + self.floor - _INSET

    @property
    def is_deep(self) -> bool:
        return is_deep(self.depth, self.span)

    def _forces(self, record: Calculation) -> tuple[float, float]:
        own = {"q": self.load, "gamma": self.unit_weight, "t": self.layers.concrete, "h_p": self.panel}
        load = record.step(
            Text("Load, with its own weight", "Tải trọng, kể cả bản thân"),
            "w = q + gamma*t*h_p",
            "kN/m",
            STATICS,
            f"{self.key}.load",
            **own,
        )
        record.value(Text("Span", "Nhịp"), "l", self.span, "mm", f"{self.key}.span")
        record.value(
            Text("Effective depth", "Chiều cao làm việc"), "d", self.depth, "mm", f"{self.key}.effective_depth"
        )
        return simple_forces(record, self.key, load, self.span)

    def _end_steel(self, record: Calculation, shear: float, area: float) -> Limit:
        """At a jamb, the bars anchor a force equal to the shear. Without bars, the meshes do."""
        code, clause = self.code, self.code.clause("bond")
        needed = record.step(
            Text("Steel for the force to anchor at a jamb", "Cốt thép chịu lực neo tại mép cửa"),
            f"A_e = {STEEL_FACTOR}*V/f_y",
            "mm2",
            clause,
            f"{self.key}.end_steel",
            V=shear,
            f_y=code.steel_strength if self.bars else code.fabric.strength,
        )
        placed = area if self.bars else 2 * code.fabric.area * (self.panel - RIM)
        return Limit(
            "end", Text("steel at the jambs", "cốt thép tại mép cửa"), clause, needed, placed, "mm2", "tension"
        )

    def _slender(self, record: Calculation, moment: float, shear: float, area: float, links: float) -> Iterator[Limit]:
        code, key, clause, layers = self.code, self.key, self.code.clause("lintel"), self.layers
        mesh, height = (
            code.mesh_moment(record, f"{key}.mesh_moment", self.depth, self.panel - _INSET),
            self.panel + self.floor,
        )
        steel = (
            Row(area, _INSET, self.bars.diameter)
            if self.bars
            else Row(code.fabric.area * self.panel, self.panel / 4, code.fabric.wire)
        )
        if self.bars:
            needed = code.bending_steel(record, f"{key}.steel", moment, self.depth, code.steel_strength, is_beam=True)
            yield Limit("steel", Text("steel", "cốt thép"), clause, needed, area, "mm2", "tension")
        else:
            yield Limit(
                "mesh",
                Text("bending of the mesh alone", "lưới chịu uốn, không có thép thanh"),
                clause,
                moment,
                mesh,
                "kNm",
                "tension",
            )
        yield self._end_steel(record, shear, area)
        flange, width = (self.floor, layers.thickness) if self.floor else (self.depth, layers.concrete)
        yield Limit(
            "concrete",
            Text("concrete in bending", "bê tông chịu uốn"),
            code.clause("bending"),
            moment,
            code.allowable_moment(record, "", self.depth, flange, width),
            "kNm",
            "concrete",
        )
        stress = record.step(
            Text("Shear stress", "Ứng suất cắt"),
            "tau = V/(t*0.9*d)",
            "MPa",
            clause,
            f"{key}.shear_stress",
            V=shear,
            t=layers.concrete,
            d=self.depth,
        )
        yield Limit(
            "shear", Text("shear stress", "ứng suất cắt"), clause, stress, code.shear_stress("02"), "MPa", "concrete"
        )
        needed = code.shear_steel(record, key, stress, layers.concrete, code.fabric.strength)
        yield Limit(
            "links",
            Text("shear steel: the meshes, and any links", "thép chịu cắt: lưới và cốt đai nếu có"),
            clause,
            needed,
            2 * code.fabric.area + code.as_mesh(links),
            "mm2/m",
            "links",
        )
        yield from service_limits(
            record,
            code,
            key,
            (moment, moment),
            self.span,
            (layers.concrete * height**3 / 12, height),
            (layers.concrete, width),
            replace(steel, area=max(steel.area, 1)),
        )

    def _mesh_within(self, record: Calculation, low: float, high: float) -> float:
        """Both faces, between two shares of the span above the soffit. The panel starts above the reveal's concrete."""
        return record.step(
            Text(
                "Mesh from {low:g} to {high:g} spans above the soffit", "Lưới từ {low:g} đến {high:g} nhịp, tính từ đáy"
            )(low=low, high=high),
            f"A_m = 2*a_m*max(min({high}*l, h_p) - {f'max({low}*l, c)' if low else 'c'}, 0)",
            "mm2",
            self.code.clause("zones"),
            f"{self.key}.{'web' if low else 'tie'}_mesh",
            a_m=self.code.fabric.area,
            l=self.span,
            h_p=self.panel,
            c=RIM,
        )

    def _tie(self, record: Calculation, moment: float) -> float:
        return self.code.tie_steel(
            record,
            f"{self.key}.steel",
            moment,
            self.code.lever_arm(record, f"{self.key}.lever_arm", self.depth, self.span, 0),
        )

    def _deep(self, record: Calculation, moment: float, shear: float, area: float) -> Iterator[Limit]:
        code, needed, clause = self.code, self._tie(record, moment), self.code.clause("zones")
        record.value(Text("From the soffit to the panel", "Từ đáy lanh tô đến mép tấm"), "c", RIM, "mm")
        placed = record.step(
            Text("Mesh and bars, as mesh", "Lưới và thép thanh, quy về lưới"),
            "A_t = A_m + A_b*min(f_yb/f_s, 1)",
            "mm2",
            clause,
            A_m=self._mesh_within(record, 0, 0.1),
            A_b=area,
            f_yb=code.steel_strength,
            f_s=DEEP_BEAM_STRESS,
        )
        yield Limit(
            "steel",
            Text("tie, within a tenth of the span", "thanh kéo, trong phạm vi 1/10 nhịp"),
            clause,
            needed,
            placed,
            "mm2",
            "tension",
        )
        above = self._mesh_within(record, 0.1, 0.3)
        above += self.has_strip * min(above, 2 * code.fabric.area * WIDE)
        yield Limit(
            "web",
            Text("horizontal steel from 0.1 to 0.3 spans", "thép ngang từ 0.1 đến 0.3 nhịp"),
            clause,
            needed / 2,
            above,
            "mm2",
            "side",
        )
        own, clause = {"V": shear, "t": self.layers.concrete, "d": self.depth, "l": self.span}, code.clause("bearing")
        stress = record.step(
            Text("Diagonal tension", "Ứng suất kéo chính"),
            "sigma_1 = 1.2*V/(t*min(d, l))",
            "MPa",
            clause,
            f"{self.key}.shear_stress",
            **own,
        )
        yield Limit(
            "shear",
            Text("diagonal tension", "ứng suất kéo chính"),
            clause,
            stress,
            code.shear_stress("02"),
            "MPa",
            "concrete",
        )
        yield Limit(
            "least",
            Text("least mesh, each face", "lưới tối thiểu, mỗi mặt"),
            clause,
            0.0005 * self.layers.concrete,
            code.fabric.area,
            "mm2/m",
            "concrete",
        )

    def _anchorage(self, record: Calculation, bars: CountedBars) -> float:
        """For the shear, or four fifths of a deep beam's tie, whose mesh takes what the bars cannot."""
        moment, shear = self._forces(QUIET)
        force = 0.8 * self._tie(QUIET, moment) * DEEP_BEAM_STRESS if self.is_deep else STEEL_FACTOR * shear
        return self.code.anchorage(record, bars.diameter, min(force / bars.area, self.code.steel_strength))

    def ends(self, bars: CountedBars) -> Iterator[tuple[float, float]]:
        """Past each jamb: the straight length, and the leg that turns up where that is too short."""
        wanted, size = round_up(max(self._anchorage(QUIET, bars), 300), 50), bars.diameter
        for room in self.rooms:
            straight, leg = (
                min(wanted, round_down(room, 10)),
                min(round_up(max(wanted - room + 3 * size, 10 * size), 50), round_down(self.depth - 40, 10)),
            )
            yield straight, leg * (straight < self._anchorage(QUIET, bars) and leg > 5 * size)

    def limits(self, record: Calculation, area: float, links: float) -> Iterator[Limit]:
        code, (moment, shear) = self.code, self._forces(record)
        yield from (
            self._deep(record, moment, shear, area)
            if self.is_deep
            else self._slender(record, moment, shear, area, links)
        )
        own, label = (
            {"V": shear, "t": self.layers.concrete, "s": SEATS, "l": self.span},
            Text("Bearing stress", "Ứng suất ép mặt"),
        )
        stress = record.step(
            label, "p = V/(t*min(s, l/5))", "MPa", code.clause("bearing"), f"{self.key}.bearing_stress", **own
        )
        yield Limit(
            "bearing",
            Text("bearing", "ép mặt"),
            code.clause("bearing"),
            stress,
            code.bearing_stress(record),
            "MPa",
            "concrete",
        )
        if self.bars:
            length = min(straight + max(leg - 2.5 * self.bars.diameter, 0) for straight, leg in self.ends(self.bars))
            yield Limit(
                "anchorage",
                Text("anchorage", "đoạn neo"),
                code.clause("bond"),
                self._anchorage(record, self.bars),
                length,
                "mm",
                "tension",
            )
        else:
            yield Limit(
                "anchorage",
                Text("anchorage of the mesh, lapped at the jambs", "đoạn neo của lưới, nối chồng tại mép cửa"),
                code.clause("bond"),
                code.lap(record, round(code.fabric.wire), code.fabric.strength),
                min(WIDE / 2, *self.rooms),
                "mm",
                "tension",
            )

    def holds(self, cure: str = "") -> bool:
        limits = self.limits(QUIET, self.bars.area if self.bars else 0, 2 * self.links.area if self.links else 0)
        return all(own.holds for own in limits if cure in ("", own.cure))

    def designed(self) -> "Lintel":
        every = (CountedBars(count, size) for count in (2, 3) for size in (10, 12, 14, 16, 18, 20))
        fitting = sorted(
            (own for own in every if own.count * (own.diameter + 20) - 20 <= self.layers.core),
            key=lambda own: own.area + 30 * own.count,
        )
        options = [self, *(replace(self, bars=own) for own in fitting)]
        chosen = next((own for own in options if own.holds("tension")), options[-1])
        options = [chosen, *(replace(chosen, bars=chosen.bars or fitting[0], links=own) for own in _LINKS)]
        chosen = next((own for own in options if own.holds("links")), options[-1])
        return replace(chosen, has_strip=not chosen.holds("side"))

    @property
    def bar_ends(self) -> tuple[float, ...]:
        if not self.bars:
            return ()
        (left, _), (right, _) = self.ends(self.bars)
        return self.jambs[0] - left, self.jambs[1] + right

    @property
    def bar_level(self) -> float:
        return self.soffit + _INSET

    @property
    def levels(self) -> tuple[float, ...]:
        """Of its soffit, any bars, and the underside of its core."""
        return self.soffit, *((self.bar_level, self.soffit + SOLID_EDGE) if self.bars else (self.soffit + RIM,))

    def check(self, record: Calculation, sets: Sequence[BarSet]) -> None:
        """`sets` are in its own axes."""
        record.heading(
            joined(
                [self.label, Text("a deep beam", "dầm cao") if self.is_deep else Text("a slender beam", "dầm mảnh")]
            ),
            minor=True,
        )
        row, names = measure(
            sets, Gauge((groups.LINTEL_BAR.part(self.key).key,), Cut(0, sum(self.jambs) / 2), from_level(0))
        )
        links = sum(
            2 * bar_area(own.diameter) * (len(own) - 1) for own in select(sets, [groups.LINTEL_LINK.part(self.key).key])
        )
        for own in self.limits(record, row.area, links / (self.jambs[1] - self.jambs[0] - 60)):
            record_limit(record, own, self.key, self.label, _REMEDY, names * (own.key == "steel" and row.area > 0))
