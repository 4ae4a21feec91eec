"""The rules that both editions share: materials, detailing, bending with or without axial force, and deflection."""

import math
from collections.abc import Mapping
from typing import ClassVar

import numpy as np

from rcdraw.codes.interface import Material
from rcdraw.codes.sections import Exposure, Limit, Member, PartialFactors, Section, Strengths
from rcdraw.codes.tcvn5574.elastic import cracked_inertia, cracking_moment
from rcdraw.codes.tcvn5574.grades import Grades
from rcdraw.model.calculation import Calculation
from rcdraw.model.text import Text

_ZONE = Text("Depth of the compression zone", "Chiều cao vùng nén")
_SHORT_STRAIN, _LONG_STRAIN = 0.0015, 0.0028  # of cracked concrete at its service strength


class Tcvn:
    name: ClassVar[str]
    grades: ClassVar[Grades]
    clauses: ClassVar[Mapping[str, str]]
    covers: ClassVar[Mapping[Exposure, float]]
    factors: PartialFactors
    steel_modulus: float

    def __init__(
        self, concrete: Material, steel: Material, links: Material | None = None, given: Strengths | None = None
    ) -> None:
        own, bars, given = self.grades.concretes[concrete.name], self.grades.steels[steel.name], given or Strengths()
        self.concrete, self.steel, self.link_grade = concrete, steel, links.name if links else self.grades.usual[2]
        self.own = own._replace(
            compression=given.concrete or own.compression,
            tension=given.concrete_tension or own.tension,
            modulus=given.modulus or own.modulus,
        )
        self.bars = bars._replace(
            tension=given.steel or bars.tension, compression=min(given.steel or math.inf, bars.compression)
        )
        self.steel_strength, self.concrete_modulus, self.is_plain = self.bars.tension, self.own.modulus, bars.is_plain
        self.concrete_strength, self.concrete_tension = self.own.compression, self.own.tension
        self.link_strength = given.links or self.grades.steels[self.link_grade].links
        self.has_plain_links = self.grades.steels[self.link_grade].is_plain
        record = Calculation()
        for label, symbol, value, key in (
            (
                Text("Concrete in compression", "Cường độ chịu nén của bê tông"),
                "R_b",
                self.own.compression,
                "concrete_strength",
            ),
            (
                Text("Concrete in tension", "Cường độ chịu kéo của bê tông"),
                "R_bt",
                self.own.tension,
                "concrete_tension",
            ),
            (
                Text("Concrete in compression, in service", "Cường độ chịu nén theo TTGH thứ hai"),
                "R_b_ser",
                own.service_compression,
                "",
            ),
            (
                Text("Concrete in tension, in service", "Cường độ chịu kéo theo TTGH thứ hai"),
                "R_bt_ser",
                own.service_tension,
                "",
            ),
            (Text("Modulus of concrete", "Mô đun đàn hồi của bê tông"), "E_b", self.own.modulus, ""),
            (
                Text("Design strength of steel", "Cường độ tính toán của cốt thép"),
                "R_s",
                self.bars.tension,
                "steel_strength",
            ),
            (
                Text("Design strength of links", "Cường độ tính toán của cốt đai"),
                "R_sw",
                self.link_strength,
                "link_strength",
            ),
        ):
            record.value(label, symbol, value, "MPa", key)
        self.zone_limit = self._zone_limit(record)
        self.material_steps = tuple(record.entries)

    def _zone_limit(self, record: Calculation) -> float:
        raise NotImplementedError

    def clause(self, topic: str) -> str:
        return self.clauses[topic]

    def _mandrel(self, diameter: int, is_plain: bool) -> float:
        return diameter * ((2.5 if diameter < 20 else 4) if is_plain else (5 if diameter < 20 else 8))

    def mandrel(self, diameter: int) -> float:
        return self._mandrel(diameter, self.is_plain)

    def link_mandrel(self, diameter: int) -> float:
        return self._mandrel(diameter, self.has_plain_links)

    def clear_spacing(self, diameter: int) -> float:
        """That of top bars, for all."""
        return max(diameter, 30)

    def least_cover(self, diameter: int) -> float:
        return max(diameter, 10)

    def exposure_cover(self, exposure: Exposure) -> float:
        return self.covers[exposure]

    def least_steel(self, record: Calculation, width: float, depth: float, slenderness: float | None = None) -> float:
        ratio = float(np.interp(slenderness or 0, (5, 25), (0.001, 0.0025)))
        label = Text("Least steel", "Cốt thép tối thiểu")
        return record.step(
            label, "A_s_min = mu_min*b*h_0", "mm2", self.clause("least"), mu_min=ratio, b=width, h_0=depth
        )

    def greatest_spacing(self, member: Member, thickness: float) -> float:
        if member in ("beam", "slab"):
            return 200 if thickness <= 150 else min(1.5 * thickness, 400)
        return min(2 * thickness, 400) if member == "wall" else 400

    def greatest_link_spacing(self, depth: float) -> float:
        return min(0.5 * depth, 300)

    def greatest_tie_spacing(self, diameter: int) -> float:
        """With at most 1.5 % of steel on a face."""
        return min(15 * diameter, 500)

    def bending_steel(self, record: Calculation, moment: float, width: float, depth: float, key: str = "") -> float:
        clause = self.clause("bending")
        ratio = record.step(
            Text("Relative moment", "Hệ số mô men"),
            "alpha_m = M/(R_b*b*h_0**2)",
            "-",
            clause,
            M=max(moment, 0),
            R_b=self.own.compression,
            b=width,
            h_0=depth,
        )
        return record.step(
            Text("Steel needed", "Cốt thép cần thiết"), "A_s = 2*M/((1 + sqrt(1 - 2*alpha_m))*R_s*h_0)", "mm2", clause,
            key,
            M=max(moment, 0), alpha_m=min(ratio, 0.5), R_s=self.steel_strength, h_0=depth,
        )  # fmt: skip

    def steel_to_place(self, record: Calculation, section: Section, moment: float, needed: float) -> float:
        least = self.least_steel(record, section.width, section.effective_depth)
        own = {"R_bt_ser": self.own.service_tension, "b": section.width, "h": section.height, "M": moment}
        formula = "max(A_s, A_s_min)"
        if (
            0 < moment < 1.3 * self.own.service_tension * section.width * section.height**2 / 6
            and 1.15 * needed > least
        ):
            formula = "max(A_s*min(1.15, 1.3*R_bt_ser*b*h**2/(6*M)), A_s_min)"
        label = Text("Steel to place", "Cốt thép phải đặt")
        return record.step(
            label, f"A_s_req = {formula}", "mm2", self.clause("brittle"), A_s=needed, A_s_min=least, **own
        )

    def _operands(self, section: Section) -> dict[str, float]:
        return {
            "R_b": self.own.compression, "R_s": self.bars.tension, "R_sc": self.bars.compression, "b": section.width,
            "h_0": section.effective_depth, "A_s": section.tension.area, "A_sc": section.compression.area,
            "a_c": section.compression.depth, "xi_R": self.zone_limit,
        }  # fmt: skip

    def bending_capacity(self, record: Calculation, section: Section) -> float:
        """Compression bars count only where the zone would be deep without them."""
        clause, own, label = (
            self.clause("bending"),
            self._operands(section),
            Text("Bending capacity", "Khả năng chịu uốn"),
        )
        pull, push, lever = "R_s*A_s", "", ""
        if section.flange and own["R_s"] * own["A_s"] <= own["R_b"] * math.prod(section.flange):
            own["b"] = section.flange[0]
        elif section.flange:
            own |= {"b_f": section.flange[0], "h_f": section.flange[1]}
            push, lever = " - R_b*(b_f - b)*h_f", " + R_b*(b_f - b)*h_f*(h_0 - h_f/2)"
        elif own["A_sc"] and own["R_s"] * own["A_s"] > 2 * own["a_c"] * own["R_b"] * own["b"]:
            if own["R_s"] * own["A_s"] - own["R_sc"] * own["A_sc"] < 2 * own["a_c"] * own["R_b"] * own["b"]:
                return record.step(label, "M_u = R_s*A_s*(h_0 - a_c)", "kNm", clause, **own)
            push, lever = " - R_sc*A_sc", " + R_sc*A_sc*(h_0 - a_c)"
        zone = record.step(
            _ZONE, f"x = min({f'({pull}{push})' if push else pull}/(R_b*b), xi_R*h_0)", "mm", clause, **own
        )
        return record.step(label, f"M_u = R_b*b*x*(h_0 - x/2){lever}", "kNm", clause, x=zone, **own)

    def eccentricity(self, record: Calculation, section: Section, force: float, moment: float, length: float) -> float:
        """The eccentricity from the centroid. The accidental part is added, as in a determinate member."""
        clause, height = self.clause("compression"), section.height
        first = record.step(
            Text("Initial eccentricity", "Độ lệch tâm ban đầu"),
            "e_0 = M/N + max(L/600, h/30, 10)",
            "mm",
            clause,
            M=moment,
            N=force,
            L=length,
            h=height,
        )
        if length <= 14 * height / math.sqrt(12):
            return first
        steel = sum(row.area * (height / 2 - row.depth) ** 2 for row in (section.tension, section.compression))
        critical = record.step(
            Text("Critical force", "Lực tới hạn"),
            "N_cr = pi**2*(0.15/(2*(0.3 + min(max(e_0/h, 0.15), 1.5)))*E_b*b*h**3/12 + 0.7*E_s*I_s)/L**2", "kN", clause,
            e_0=first, h=height, b=section.width, E_b=self.own.modulus, E_s=self.steel_modulus, I_s=steel, L=length,
        )  # fmt: skip
        label = Text("Eccentricity with buckling", "Độ lệch tâm có kể uốn dọc")
        return record.step(label, "e_2 = e_0/max(1 - N/N_cr, 0.001)", "mm", clause, e_0=first, N=force, N_cr=critical)

    def axial_bending(
        self, record: Calculation, section: Section, force: float, moment: float, length: float = 0.0
    ) -> Limit:
        own, clause = (
            self._operands(section) | {"N": abs(force), "h": section.height, "M": moment},
            self.clause("compression" if force > 0 else "tension"),
        )
        label, about = (
            Text("Axial force with bending", "Nén hoặc kéo lệch tâm"),
            Text("Moment about the bars", "Mô men đối với trọng tâm cốt thép"),
        )
        capacity_label = Text("Capacity about the same bars", "Khả năng chịu lực đối với cùng điểm đó")
        if force > 0:
            demand = record.step(
                about,
                "M_s = N*(e_2 + h_0 - h/2)",
                "kNm",
                clause,
                e_2=self.eccentricity(record, section, force, moment, length),
                **own,
            )
            zone = record.step(_ZONE, "x = (N + R_s*A_s - R_sc*A_sc)/(R_b*b)", "mm", clause, **own)
            if zone > self.zone_limit * section.effective_depth:
                formula = (
                    "x = min((N + R_s*A_s*(1 + xi_R)/(1 - xi_R) - R_sc*A_sc)/(R_b*b + 2*R_s*A_s/(h_0*(1 - xi_R))), h)"
                )
                zone = record.step(_ZONE, formula, "mm", clause, **own)
        else:
            zone = record.step(_ZONE, "x = min((R_s*A_s - R_sc*A_sc - N)/(R_b*b), xi_R*h_0)", "mm", clause, **own)
            demand = record.step(about, "M_s = M - N*(h_0 - h/2)", "kNm", clause, **own)
        if zone >= 2 * section.compression.depth and demand > 0:
            capacity = record.step(
                capacity_label, "M_u = R_b*b*x*(h_0 - x/2) + R_sc*A_sc*(h_0 - a_c)", "kNm", clause, x=zone, **own
            )
            return Limit("axial", label, clause, demand, capacity, "kNm", "tension")
        # The zone is too shallow for its bars to yield, or there is none: take moments about each row in turn.
        lever = section.effective_depth - section.compression.depth
        if (demand - force * lever) / max(section.tension.area, 1e-9) >= -demand / max(section.compression.area, 1e-9):
            row, about = section.tension, Text("Moment about the other face's bars", "Mô men đối với thép mặt đối diện")
            formula = f"M_c = max(M_s {'-' if force > 0 else '+'} N*z_s, 0)"
        else:
            row, about = section.compression, Text("Moment that pulls the other face", "Mô men gây kéo mặt đối diện")
            formula = "M_c = max(-M_s, 0)"
        demand = record.step(about, formula, "kNm", clause, M_s=demand, N=abs(force), z_s=lever)
        capacity = record.step(
            capacity_label, "M_u = R_s*A_s*z_s", "kNm", clause, R_s=self.steel_strength, A_s=row.area, z_s=lever
        )
        return Limit(
            "axial", label, clause, demand, capacity, "kNm", "tension" if row is section.tension else "compression"
        )

    def punching(
        self,
        record: Calculation,
        depth: float,
        column: tuple[float, float],
        force: float,
        moments: tuple[float, float] = (0, 0),
    ) -> Limit:
        clause, sides = self.clause("punching"), (column[0] + depth, column[1] + depth)
        own = {"R_bt": self.own.tension, "h_0": depth}
        capacity = record.step(
            Text("Punching capacity", "Khả năng chống chọc thủng"),
            "F_b = R_bt*2*(L_x + L_y)*h_0",
            "kN",
            clause,
            L_x=sides[0],
            L_y=sides[1],
            **own,
        )
        resisted = [
            record.step(
                Text("Its moment capacity", "Khả năng chịu mô men tập trung"),
                "M_b = R_bt*L_x*(L_x/3 + L_y)*h_0",
                "kNm",
                clause,
                L_x=x,
                L_y=y,
                **own,
            )
            for x, y in (sides, sides[::-1])
        ]
        label = Text("Punching", "Chọc thủng")
        ratio = record.step(
            label, "k = F/F_b + min(M_x/2/M_bx + M_y/2/M_by, 0.5*F/F_b)", "-", clause, F=force, F_b=capacity,
            M_x=abs(moments[0]),
            M_y=abs(moments[1]), M_bx=resisted[0], M_by=resisted[1],
        )  # fmt: skip
        return Limit("punching", label, clause, ratio, 1.0, "-", "concrete")

    def crack_limits(self) -> tuple[float, float]:
        return 0.3, 0.4

    def curvature(self, record: Calculation, section: Section, moments: tuple[float, float]) -> float:
        """Recorded per kilometre, which keeps its figures readable."""
        (sustained, total), clause, label = (
            moments,
            self.clause("deflection"),
            Text("Curvature, per km", "Độ cong, trên km"),
        )
        cracking, inertia = cracking_moment(record, section, self.own, self.steel_modulus, self.clause("cracking"))
        if total <= cracking:
            return 1e-6 * record.step(
                label, "kappa = 10**6*((M - M_l)/0.85 + M_l*(1 + phi))/(E_b*I_red)", "-", clause, M=total,
                M_l=sustained,
                phi=self.own.creep, E_b=self.own.modulus, I_red=inertia,
            )  # fmt: skip
        parts = []
        for moment, strain in ((total, _SHORT_STRAIN), (sustained, _SHORT_STRAIN), (sustained, _LONG_STRAIN))[
            2 * (total == sustained) :
        ]:
            between = record.step(
                Text("Tension stiffening", "Hệ số kể đến bê tông chịu kéo giữa các vết nứt"),
                "psi_s = max(1 - 0.8*M_crc/M, 0.2)",
                "-",
                clause,
                M_crc=cracking,
                M=max(moment, 1),
            )
            modulus = record.step(
                Text("Reduced modulus", "Mô đun biến dạng quy đổi"),
                "E_b_red = R_b_ser/epsilon",
                "MPa",
                clause,
                R_b_ser=self.own.service_compression,
                epsilon=strain,
            )
            ratio = self.steel_modulus / modulus
            inertia = cracked_inertia(record, section, ratio / between, ratio, clause)[1]
            parts.append(
                record.step(
                    label, "kappa = 10**6*M/(E_b_red*I_red)", "-", clause, M=moment, E_b_red=modulus, I_red=inertia
                )
            )
        if len(parts) > 1:
            parts.append(
                record.step(
                    label,
                    "kappa = kappa_1 - kappa_2 + kappa_3",
                    "-",
                    clause,
                    kappa_1=parts[0],
                    kappa_2=parts[1],
                    kappa_3=parts[2],
                )
            )
        return 1e-6 * parts[-1]

    def deflection_limit(self, record: Calculation, span: float) -> float:
        """For rooms up to 6 m high. A cantilever's span is twice its length."""
        ratio = float(np.interp(span, (1000, 3000, 6000, 12_000, 24_000), (120, 150, 200, 250, 300)))
        return record.step(
            Text("Limit of the deflection", "Độ võng giới hạn"),
            "f_u = L/n",
            "mm",
            self.clause("deflection_limit"),
            L=span,
            n=ratio,
        )
