"""TCVN 5574:2018, with the load factors of TCVN 2737:2023."""

import math
from collections.abc import Mapping
from typing import ClassVar

from rcdraw.codes.sections import Actions, Exposure, Limit, Links, PartialFactors, Row, Section
from rcdraw.codes.tcvn5574 import terms
from rcdraw.codes.tcvn5574.common import Tcvn
from rcdraw.codes.tcvn5574.elastic import cracked_inertia, cracking_moment, tension_depth
from rcdraw.codes.tcvn5574.grades import GRADES_2018
from rcdraw.model.calculation import QUIET, Calculation
from rcdraw.model.text import Text

_CLAUSES = {
    "anchorage": "10.3.5", "bar_spacing": "10.3.3.3", "bending": "8.1.2.3", "compression": "8.1.2.4",
    "brittle": "8.1.2.1.3", "cover": "10.3.1.2",
    "crack": "8.2.2.3", "cracking": "8.2.2.2", "crushing": "8.1.3.2", "deflection": "8.2.3", "deflection_limit": "M.1",
    "lap": "10.3.6.2", "least": "10.3.3.1", "links": "10.3.4", "punching": "8.1.6", "shear": "8.1.3.3",
    "spacing": "10.3.2",
    "tension": "8.1.2.6", "torsion": "8.1.4", "zone": "8.1.2.2.3",
}  # fmt: skip


class Tcvn2018(Tcvn):
    name = "TCVN 5574:2018"
    grades = GRADES_2018
    clauses: ClassVar[Mapping[str, str]] = {topic: f"TCVN 5574:2018 {own}" for topic, own in _CLAUSES.items()} | {
        "loads": "TCVN 2737:2023"
    }
    covers: ClassVar[Mapping[Exposure, float]] = {"indoors": 20, "humid": 25, "outdoors": 30, "soil": 40}
    factors = PartialFactors(
        structure=1.1, permanent=1.3, soil=1.15, earth=1.2, water=1.1, variable=1.3, favourable=0.9, wind=2.1
    )
    steel_modulus = 200_000.0

    def _zone_limit(self, record: Calculation) -> float:
        return record.step(
            terms.ZONE_LIMIT,
            "xi_R = 0.8/(1 + R_s/(0.0035*E_s))",
            "-",
            self.clause("zone"),
            R_s=self.steel_strength,
            E_s=self.steel_modulus,
        )

    def _basic_anchorage(self, record: Calculation, diameter: int) -> float:
        return record.step(
            Text("Basic anchorage length, Ø{diameter}", "Chiều dài neo cơ sở, Ø{diameter}")(diameter=diameter),
            "L_0_an = R_s*d/(4*eta_1*eta_2*R_bt)", "mm", self.clause("anchorage"), R_s=self.steel_strength, d=diameter,
            eta_1=1.5 if self.is_plain else 2.5, eta_2=1.0 if diameter <= 32 else 0.9, R_bt=self.own.tension,
        )  # fmt: skip

    def anchorage(self, record: Calculation, diameter: int, stress: float, *, top: bool = False) -> float:
        return record.step(
            terms.ANCHORAGE(diameter=diameter), "L_an = max(L_0_an*max(sigma_s/R_s, 0.3), 15*d, 200)", "mm",
            self.clause("anchorage"),
            L_0_an=self._basic_anchorage(record, diameter), sigma_s=stress, R_s=self.steel_strength, d=diameter,
        )  # fmt: skip

    def bent_anchorage(self, record: Calculation, diameter: int) -> float:
        """The bend saves 30 % at most; 30 diameters is customary."""
        return record.step(
            terms.BENT_ANCHORAGE(diameter=diameter), "L_an = max(0.7*L_0_an, 30*d)", "mm", self.clause("anchorage"),
            L_0_an=self._basic_anchorage(record, diameter), d=diameter,
        )  # fmt: skip

    def lap(self, record: Calculation, diameter: int, stress: float, *, top: bool = False, share: float = 1.0) -> float:
        free = 0.25 if self.is_plain else 0.5
        return record.step(
            terms.LAP(diameter=diameter), "L_lap = max(alpha*L_0_an*max(sigma_s/R_s, 0.4), 20*d, 250)", "mm",
            self.clause("lap"),
            alpha=1.2 + 0.8 * max(share - free, 0) / (1 - free), L_0_an=self._basic_anchorage(record, diameter),
            sigma_s=stress,
            R_s=self.steel_strength, d=diameter,
        )  # fmt: skip

    def shear_crushing(self, record: Calculation, section: Section, key: str = "") -> float:
        return record.step(
            terms.SHEAR_CRUSHING,
            "Q_max = 0.3*R_b*b*h_0",
            "kN",
            self.clause("crushing"),
            key,
            R_b=self.own.compression,
            b=section.width,
            h_0=section.effective_depth,
        )

    def _axial_factor(self, section: Section, force: float) -> float:
        stress = force / (section.width * section.height)
        ratio = stress / self.own.compression
        return max(min(1 + ratio, 1.25, 5 * (1 - ratio)) if force > 0 else 1 + stress / (2 * self.own.tension), 0)

    def shear_capacity(
        self,
        record: Calculation,
        section: Section,
        links: Links | None = None,
        reach: float | None = None,
        force: float = 0.0,
    ) -> float:
        """At the worst projection of the crack. Links too light to count are left out."""
        clause, depth = self.clause("shear"), section.effective_depth
        own = {"R_bt": self.own.tension, "b": section.width, "h_0": depth, "phi_n": self._axial_factor(section, force)}
        factor, longest = "phi_n*" * bool(force), min(max(reach or math.inf, 0.6 * depth), 3 * depth)
        pull = terms.link_force(record, self.link_strength, links, links.legs, clause) if links else 0.0
        if pull < 0.25 * self.own.tension * section.width:
            return record.step(terms.SHEAR, f"Q_u = {factor}1.5*R_bt*b*h_0**2/C", "kN", clause, C=longest, **own)
        moment = 1.5 * own["phi_n"] * self.own.tension * section.width * depth**2
        inner = min(max(math.sqrt(moment / (0.75 * pull)), depth), 2 * depth, longest)
        worst = min((inner, longest), key=lambda c: moment / c + 0.75 * pull * min(c, 2 * depth))
        record.value(
            Text("Worst projection of the crack", "Hình chiếu vết nứt nghiêng nguy hiểm nhất"), "C", worst, "mm"
        )
        return record.step(
            terms.SHEAR,
            f"Q_u = {factor}1.5*R_bt*b*h_0**2/C + 0.75*q_sw*min(C, 2*h_0)",
            "kN",
            clause,
            C=worst,
            q_sw=pull,
            **own,
        )

    def _face_torque(
        self, record: Calculation, face: Text, row: Row, sides: tuple[float, float], pull: float, key: str
    ) -> float:
        """Of whichever steel is in surplus, only what the other can balance is counted."""
        clause, own = self.clause("torsion"), {"Z_1": sides[0], "Z_2": sides[1]}
        bars = record.step(
            Text("Force in the bars of the {face}", "Lực trong cốt dọc {face}")(face=face),
            "N_s = min(R_s*A_s, 2*q_sw*Z_1)",
            "kN",
            clause,
            R_s=self.steel_strength,
            A_s=row.area,
            q_sw=pull,
            **own,
        )
        pull = record.step(
            Text("Link force that they balance", "Lực cốt đai được kể đến"),
            "q = min(q_sw, 1.5*N_s/Z_1)",
            "kN/m",
            clause,
            q_sw=pull,
            N_s=bars,
            **own,
        )
        reach = record.step(
            terms.PROJECTION,
            "C = min(sqrt(N_s*(2*Z_2 + Z_1)/q), 2*Z_2 + Z_1, sqrt(2*Z_1*(2*Z_2 + Z_1)))",
            "mm",
            clause,
            N_s=bars,
            q=pull,
            **own,
        )
        return record.step(
            Text("Torque capacity of the {face}", "Khả năng chịu xoắn theo {face}")(face=face),
            "T_0 = 0.9*Z_2*Z_1*(q*C/(2*Z_2 + Z_1) + N_s/C)",
            "kNm",
            clause,
            key,
            q=pull,
            C=reach,
            N_s=bars,
            **own,
        )

    def torsion(
        self, record: Calculation, section: Section, side: Row, links: Links, actions: Actions, key: str = ""
    ) -> list[Limit]:
        clause, sides = self.clause("torsion"), (section.width, section.height)
        own = {"T": actions.torque, "M": actions.moment, "Q": actions.shear}
        crushing = terms.crushing(
            record,
            section,
            self.own.compression,
            self.shear_crushing(record, section, key and "shear.limit"),
            actions,
            clause,
            key,
        )
        pull = terms.link_force(record, self.link_strength, links, 1, clause, key and "torsion.link_force")
        first = self._face_torque(
            record, terms.TENSION_FACE, section.tension, sides, pull, key and "torsion.tension_face.capacity"
        )
        bending = record.step(
            terms.WITH_BENDING,
            "k = sqrt((T/T_0)**2 + (M/M_u)**2)",
            "-",
            clause,
            T_0=first,
            M_u=self.bending_capacity(record, section),
            **own,
        )
        second = self._face_torque(
            record, terms.SIDE_FACE, side, sides[::-1], pull, key and "torsion.side_face.capacity"
        )
        shear = record.step(
            terms.WITH_SHEAR,
            "k = T/T_0 + Q/Q_u",
            "-",
            clause,
            T_0=second,
            Q_u=self.shear_capacity(record, section, links),
            **own,
        )
        third = self._face_torque(
            record, terms.OTHER_FACE, section.compression, sides, pull, key and "torsion.other_face.capacity"
        )
        return [
            crushing,
            Limit("torsion.bending", terms.WITH_BENDING, clause, bending, 1.0, "-", "tension"),
            Limit("torsion.shear", terms.WITH_SHEAR, clause, shear, 1.0, "-", "side"),
            Limit("torsion.other_face", terms.ON_OTHER_FACE, clause, actions.torque, third, "kNm", "compression"),
        ]

    def least_torsion_links(self, section: Section, side: Row) -> float:
        """None: surplus bars are left out of the capacity instead."""
        return 0.0

    def _crack(self, record: Calculation, section: Section, moment: float, tension: float, duration: float) -> float:
        clause, ratio = self.clause("crack"), self.steel_modulus * 0.0015 / self.own.service_compression
        cracking = cracking_moment(record, section, self.own, self.steel_modulus, self.clause("cracking"), tension)[0]
        own = {
            "M": moment,
            "N": tension,
            "h": section.height,
            "h_0": section.effective_depth,
            "A_s": section.tension.area,
        }
        is_tie = moment < tension * section.height  # else it is a member in bending, with a little tension
        if is_tie:
            is_through, depth = moment < tension * section.height / 3, section.effective_depth
            # With no second row given, the lever reaches the far face: a stress higher by up to h/h0.
            lever = depth - section.compression.depth if is_through else 0.7 * depth
            formula = "sigma_s = max((M - N*(h_0 - h/2))/z + N, N/2)/A_s"
            stress = record.step(terms.STEEL_STRESS, formula, "MPa", clause, z=lever, **own)
        else:
            zone, inertia = cracked_inertia(record, section, ratio, ratio, clause)
            formula = "alpha_s*(M - N*(h_0 - h/2))*(h_0 - x)/I_red + N/A_s" if tension else "alpha_s*M*(h_0 - x)/I_red"
            stress = record.step(
                terms.STEEL_STRESS, f"sigma_s = {formula}", "MPa", clause, alpha_s=ratio, x=zone, I_red=inertia, **own
            )
        spacing = record.step(
            Text("Crack spacing", "Khoảng cách vết nứt"),
            "L_s = min(max(0.5*d*b*min(max(y_t, 2*a), h/2)/A_s, 10*d, 100), 40*d, 400)", "mm", clause,
            d=section.tension.diameter, b=section.width, a=section.tension.depth,
            y_t=tension_depth(QUIET, section, self.steel_modulus / self.own.modulus, clause), **own,
        )  # fmt: skip
        return record.step(
            terms.CRACK_WIDTH,
            "a_crc = phi_1*phi_2*" + ("1.2" if is_tie else "max(1 - 0.8*M_crc/M, 0.2)") + "*sigma_s*L_s/E_s", "mm",
            clause,
            phi_1=duration, phi_2=0.8 if self.is_plain else 0.5, M_crc=cracking, M=max(moment, 1), sigma_s=stress,
            L_s=spacing, E_s=self.steel_modulus,
        )  # fmt: skip

    def _is_cracked(self, record: Calculation, section: Section, moment: float, tension: float) -> bool:
        clause = self.clause("cracking")
        cracking = cracking_moment(record, section, self.own, self.steel_modulus, clause, tension)[0]
        record.value(terms.SERVICE_MOMENT, "M_ser", moment, "kNm")
        if tension <= 0:
            return moment > cracking
        own = {"R_bt_ser": self.own.service_tension, "b": section.width, "h": section.height}
        parting = record.step(terms.CRACKING_TENSION, "N_crc = R_bt_ser*b*h", "kN", clause, "", **own)
        record.value(terms.SERVICE_TENSION, "N_ser", tension, "kN")
        return moment > cracking or tension > parting

    def crack_widths(
        self, record: Calculation, section: Section, moments: tuple[float, float], tension: tuple[float, float] = (0, 0)
    ) -> tuple[float, float]:
        if not self._is_cracked(record, section, moments[1], tension[1]):
            return 0.0, 0.0
        lasting = self._crack(record, section, moments[0], tension[0], 1.4)
        if (moments[0], tension[0]) == (moments[1], tension[1]):
            return lasting, lasting
        total = self._crack(record, section, moments[1], tension[1], 1.0)
        return lasting, record.step(
            terms.SHORT_CRACK, "a_crc = a_1 + a_2 - a_1/1.4", "mm", self.clause("crack"), a_1=lasting, a_2=total
        )
