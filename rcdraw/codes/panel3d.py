"""The rules for 3D panels: working loads and global factors, after the former DIN 1045. Its grades are not TCVN's."""

import math

import numpy as np

from rcdraw.codes import en1992
from rcdraw.codes.grades import parse_material
from rcdraw.codes.interface import Material, TensionZone
from rcdraw.codes.sections import Limit
from rcdraw.model.calculation import QUIET, STATICS, Calculation, Entry
from rcdraw.model.fabric import WELD_OFFSET, Fabric, Truss
from rcdraw.model.text import Text, Words

NAME = "3D panel (DIN 1045)"
STEEL_FACTOR = 1.75
WIRE_MODULUS = 206000.0
DEEP_BEAM_STRESS = 412.0
MOST_SLENDERNESS = 70.0
TRUSSES = {200: Truss(100, 40), 100: Truss(200, 60)}
# By cube strength, the design strength.
_CONCRETES = {5: 3.5, 15: 10.5, 25: 17.5, 35: 23.0, 45: 27.0, 55: 30.0}
CONCRETES = {f"B{cube}": own for cube, own in _CONCRETES.items()}
STEELS = {"CB300-V": 300.0, "CB400-V": 400.0, "BSt 420": 420.0, "CB500-V": 500.0, "BSt 500": 500.0}
# For B15 and B25: punching, no shear steel, the most shear, and bond. Higher grades get no more.
_STRESSES = {"p": (0.35, 0.5), "012": (0.5, 0.75), "02": (1.2, 1.8), "b": (1.4, 1.8)}
_SECTIONS = {
    "materials": "2.2.1", "bending": "2.2.2", "diagonals": "2.3.1", "ribs": "2.3.2", "wall": "2.4", "deflection": "2.5",
    "least": "3.1.2", "support": "3.1.3", "point": "3.1.4", "line": "3.1.5", "lintel": "3.2.1", "deep": "3.2.3",
    "bearing": "3.2.4", "zones": "3.2.5", "hidden": "3.2.6", "length": "3.3", "light": "4.2", "girder": "4.4",
    "modulus": "6.5", "example": "7.1",
}  # fmt: skip
_MESH_SHARES = (0.0, 0.09, 0.16, 0.21, 0.25, 0.27, 0.29, 0.30, 0.30, 0.30, 0.30)
# By the number of continuous ends: the least depth over span of a deep beam, and its lever arm.
_DEEP_SPANS = (
    (0.5, "0.3*d*(3 - d/l)", "0.6*l"),
    (0.4, "0.5*d*(1.9 - d/l)", "0.45*l"),
    (0.3, "0.5*d*(1.8 - d/l)", "0.4*l"),
)
_CRACK_LIMIT = 0.3


def parse_concrete(written: object) -> Material:
    """The name says whose grade it is."""
    found = parse_material(written, CONCRETES, 3.5, 30)
    return Material(found.name + " (DIN)" * found.name.startswith("B"), found.strength)


def parse_steel(written: object) -> Material:
    return parse_material(written, STEELS, 300, 500)


def is_deep(depth: float, span: float, continuous: int = 0) -> bool:
    return depth >= _DEEP_SPANS[continuous][0] * span


class PanelCode:
    name = NAME
    steel_modulus = WIRE_MODULUS
    fabric = Fabric()

    def __init__(self, concrete: Material, steel: Material) -> None:
        self.concrete, self.steel, self.steel_strength = concrete, steel, steel.strength
        record, strength = Calculation(), concrete.strength
        self._cube = float(np.interp(strength, list(_CONCRETES.values()), list(_CONCRETES)))
        self._cracking = en1992.Eurocode(en1992.RECOMMENDED, Material("", 0.8 * self._cube), steel)
        record.value(Text("Design strength of the concrete", "Cường độ tính toán của bê tông"), "f_c", strength, "MPa")
        label = Text("Its modulus", "Mô đun đàn hồi")
        self.concrete_modulus = record.step(label, "E_c = 4730*sqrt(f_c)", "MPa", "ACI 318", f_c=strength)
        record.value(Text("Yield stress of the bars", "Giới hạn chảy của thép thanh"), "f_yb", steel.strength, "MPa")
        record.value(
            Text("Yield stress of the mesh", "Giới hạn chảy của lưới thép"), "f_y", self.fabric.strength, "MPa"
        )
        record.value(
            Text("Mesh {mesh}, each face and way", "Lưới {mesh}, mỗi mặt, mỗi phương")(mesh=str(self.fabric)),
            "a_s",
            self.fabric.area,
            "mm2/m",
        )
        self.material_steps: tuple[Entry, ...] = tuple(record.entries)

    def clause(self, topic: str) -> Words:
        if topic not in _SECTIONS:
            return "EN 1992-1-1 7.3.4" if topic == "crack" else "DIN 1045"
        return Text("Method {section}", "Phương pháp {section}")(section=_SECTIONS[topic])

    def shear_stress(self, name: str) -> float:
        return float(np.interp(self.concrete.strength, (0, 10.5, 17.5), (0, *_STRESSES[name])))

    def as_mesh(self, area: float) -> float:
        """The area of mesh that is as strong as this area of bars."""
        return area * self.steel_strength / self.fabric.strength

    @property
    def is_lightweight(self) -> bool:
        return self._cube <= 10

    def mandrel(self, diameter: int) -> float:
        return (4.0 if diameter < 20 else 7.0) * diameter

    def clear_spacing(self, diameter: int) -> float:
        return max(diameter, 20.0)

    def least_cover(self, diameter: int) -> float:
        return max(diameter, 15.0)

    def anchorage(self, record: Calculation, diameter: int, stress: float, *, top: bool = False) -> float:
        label = Text("Anchorage of Ø{size}", "Chiều dài neo Ø{size}")(size=diameter)
        own = {"phi": diameter, "f_s": stress, "tau_b": self.shear_stress("b")}
        return record.step(label, "l_0 = max(phi*f_s/(7*tau_b), 10*phi)", "mm", self.clause("bond"), **own)

    def lap(self, record: Calculation, diameter: int, stress: float, *, top: bool = False, share: float = 1.0) -> float:
        """For bars that lie ten diameters or more apart."""
        label, length = (
            Text("Lap of Ø{size}", "Chiều dài nối Ø{size}")(size=diameter),
            self.anchorage(record, diameter, stress),
        )
        return record.step(label, f"l_s = {1.15 if diameter < 16 else 1.55}*l_0", "mm", self.clause("bond"), l_0=length)

    def allowable_moment(self, record: Calculation, key: str, depth: float, flange: float, width: float = 0.0) -> float:
        """What the concrete allows: per length, or else over a width."""
        label = Text("Allowable moment of the concrete", "Mô men cho phép của bê tông")
        formula = "M_a = " + "b*" * bool(width) + "min(0.0972*f_c*d**2, 0.381*f_c*t*(d - 0.375*t))"
        own = {"f_c": self.concrete.strength, "d": depth, "t": min(flange, depth), "b": width}
        return record.step(label, formula, "kNm" if width else "kNm/m", self.clause("bending"), key, **own)

    def bending_steel(
        self, record: Calculation, key: str, moment: float, depth: float, strength: float, *, is_beam: bool = False
    ) -> float:
        label, formula = (
            Text("Steel for bending", "Cốt thép chịu uốn"),
            f"{'A' if is_beam else 'a'}_s = {STEEL_FACTOR}*M/(0.9*d*f_y)",
        )
        return record.step(
            label, formula, "mm2" if is_beam else "mm2/m", self.clause("bending"), key, M=moment, d=depth, f_y=strength
        )

    def least_steel(self, record: Calculation, layer: float) -> float:
        label = Text("Least steel of the layer in tension", "Cốt thép tối thiểu của lớp chịu kéo")
        return record.step(
            label, "a_min = 0.4*0.25*f_cu**(2/3)*t/400", "mm2/m", self.clause("least"), f_cu=self._cube, t=layer
        )

    def panel_shear(self, record: Calculation, key: str, core: float, truss: Truss, depth: float) -> float:
        """What the diagonals allow, with the lever arm up to where their axes meet."""
        clause = self.clause("diagonals")
        own = {"h_e": core, "a": WELD_OFFSET, "e": truss.run, "p": truss.pitch, "phi": truss.wire, "d": depth}
        own |= {"E": WIRE_MODULUS, "f_y": self.fabric.strength, "n": truss.density}
        own["alpha"] = record.step(
            Text("Angle of the diagonals", "Góc của thép xiên"),
            "alpha = atan((h_e + 2*a)/e)",
            "deg",
            clause,
            f"{key}.diagonal_angle",
            **own,
        )
        own["lambda_"] = record.step(
            Text("Their slenderness", "Độ mảnh của thép xiên"),
            "lambda_ = 3*h_e/(phi*sin(alpha))",
            "-",
            clause,
            f"{key}.diagonal_slenderness",
            **own,
        )
        own["f_k"] = record.step(
            Text("Allowable stress: buckling, or the weld", "Ứng suất cho phép: uốn dọc hoặc mối hàn"),
            "f_k = min(pi**2*E/(2.05*lambda_**2), 0.3*f_y)",
            "MPa",
            clause,
            f"{key}.diagonal_stress",
            **own,
        )
        own["F"] = record.step(
            Text("Allowable force of a diagonal", "Lực cho phép của một thanh xiên"),
            "F = f_k*pi*phi**2/4",
            "kN",
            clause,
            f"{key}.diagonal_force",
            **own,
        )
        own["z"] = record.step(
            Text("Lever arm for shear", "Cánh tay đòn khi chịu cắt"),
            "z = min(h_e + 2*a + (p/2 - e)/2*tan(alpha), 0.95*d)",
            "mm",
            clause,
            f"{key}.shear_lever_arm",
            **own,
        )
        return record.step(
            Text("Allowable shear of the panel", "Lực cắt cho phép của tấm"),
            "V_a = F*cos(alpha)*n*z",
            "kN/m",
            clause,
            f"{key}.allowable_shear",
            **own,
        )

    def shear_stiffness(self, record: Calculation, core: float, truss: Truss, arm: float) -> float:
        """Of the diagonals as a truss between layers `arm` apart; the foam adds nothing."""
        label = Text("Shear stiffness of the diagonals", "Độ cứng cắt của thép xiên")
        own = {"n": truss.density, "E": WIRE_MODULUS, "phi": truss.wire, "h_e": core, "z": arm}
        formula, angle = (
            "S = n*E*pi*phi**2/4*cos(alpha)**2*sin(alpha)*z**2/h_e",
            math.atan((core + 2 * WELD_OFFSET) / truss.run),
        )
        return record.step(label, formula, "kN/m", STATICS, alpha=angle, **own)

    def cracking_moment(self, record: Calculation, modulus: float) -> float:
        label = Text("Cracking moment", "Mô men gây nứt")
        return record.step(
            label, "M_cr = 0.623*sqrt(f_c)*W", "kNm", self.clause("deflection"), f_c=self.concrete.strength, W=modulus
        )

    def effective_inertia(
        self, record: Calculation, moments: tuple[float, float], gross: float, area: float, depth: float, width: float
    ) -> float:
        """`moments` has the greatest and the cracking moment. All are for the whole `width`."""
        clause, own = (
            self.clause("deflection"),
            {"I_g": gross, "M": moments[0], "M_cr": moments[1], "A_s": area, "d": depth, "b": width},
        )
        if moments[0] <= moments[1]:
            return record.value(Text("Inertia, uncracked", "Mô men quán tính, chưa nứt"), "I_e", gross, "mm4")
        own["n"] = WIRE_MODULUS / self.concrete_modulus
        own["x"] = record.step(
            Text("Depth in compression", "Chiều cao vùng nén"),
            "x = n*A_s/b*(sqrt(1 + 2*b*d/(n*A_s)) - 1)",
            "mm",
            clause,
            **own,
        )
        own["I_cr"] = record.step(
            Text("Inertia, cracked", "Mô men quán tính khi nứt"), "I_cr = n*A_s*(d - x)*(d - x/3)", "mm4", clause, **own
        )
        return record.step(
            Text("Effective inertia", "Mô men quán tính hiệu quả"),
            "I_e = min(I_cr + (M_cr/M)**3*(I_g - I_cr), I_g)",
            "mm4",
            clause,
            **own,
        )

    def crack(
        self,
        record: Calculation,
        moments: tuple[float, float, float],
        depth: float,
        area: float,
        concrete: float,
        diameter: float,
        cover: float,
    ) -> Limit:
        """The method has no rule, so the Eurocode's. `moments` has the greatest, the cracking and the sustained one."""
        width, label = 0.0, Text("Steel stress under sustained load", "Ứng suất thép do tải dài hạn")
        if moments[0] > moments[1]:
            stress = record.step(
                label, "sigma_s = M/(0.9*d*A_s)", "MPa", self.clause("crack"), M=moments[2], d=depth, A_s=area
            )
            width = self._cracking.crack_width(record, TensionZone(stress, diameter, area, concrete, cover, 0))
        return Limit(
            "crack", Text("crack width", "bề rộng vết nứt"), self.clause("crack"), width, _CRACK_LIMIT, "mm", "tension"
        )

    def mesh_moment(self, record: Calculation, key: str, depth: float, panel: float) -> float:
        """Of a beam with no bars, whose panel is `panel` of its effective depth."""
        share = float(np.interp(panel / depth, np.linspace(0, 1, 11), _MESH_SHARES))
        label = Text("Allowable moment on the mesh alone", "Mô men cho phép khi chỉ có lưới")
        own = {"a_s": self.fabric.area, "f_y": self.fabric.strength, "d": depth, "m_e": share}
        return record.step(label, f"M_m = 2*a_s*f_y*d**2*m_e/{STEEL_FACTOR}", "kNm", self.clause("lintel"), key, **own)

    def shear_steel(self, record: Calculation, key: str, stress: float, width: float, strength: float) -> float:
        """All legs together, per length."""
        own = {"tau": stress, "tau_02": self.shear_stress("02"), "b": width, "f_y": strength}
        label, clause = (
            Text("Shear stress that the steel takes", "Ứng suất cắt do cốt thép chịu"),
            self.clause("example"),
        )
        formula = "tau_s = " + ("0.4*tau" if stress <= self.shear_stress("012") else "max(tau**2/tau_02, 0.4*tau)")
        own["tau_s"] = record.step(label, formula, "MPa", clause, f"{key}.reduced_stress", **own)
        label = Text("Shear steel, all legs", "Cốt thép chịu cắt, mọi nhánh")
        return record.step(label, f"a_sw = {STEEL_FACTOR}*tau_s*b/f_y", "mm2/m", clause, f"{key}.shear_steel", **own)

    def lever_arm(self, record: Calculation, key: str, depth: float, span: float, continuous: int | None) -> float:
        """Of a span with that many continuous ends, or else of a cantilever."""
        least, low, high = (1.0, "0.65*l + 0.1*d", "0.85*l") if continuous is None else _DEEP_SPANS[continuous]
        formula = (
            high if depth >= (2 if continuous is None else 1) * span else low if depth >= least * span else "0.75*d"
        )
        return record.step(
            Text("Lever arm", "Cánh tay đòn"), f"z = {formula}", "mm", self.clause("deep"), key, d=depth, l=span
        )

    def tie_steel(self, record: Calculation, key: str, moment: float, arm: float) -> float:
        """At the stress of a deep beam's steel."""
        label, own = Text("Steel of the tie", "Cốt thép thanh kéo"), {"M": moment, "z": arm, "f_s": DEEP_BEAM_STRESS}
        return record.step(label, f"A_s = {STEEL_FACTOR}*M/(z*f_s)", "mm2", self.clause("deep"), key, **own)

    def as_tie(self, area: float) -> float:
        """The share of an area of bars that counts at that stress."""
        return area * min(self.steel_strength / DEEP_BEAM_STRESS, 1)

    def bearing_stress(self, record: Calculation = QUIET) -> float:
        label = Text("Allowable bearing stress", "Ứng suất ép mặt cho phép")
        return record.step(label, "p_a = f_c/2.1", "MPa", self.clause("bearing"), f_c=self.concrete.strength)
