"""Labels and small steps that the editions share."""

from rcdraw.codes.sections import Actions, Limit, Links, Section
from rcdraw.model.calculation import Calculation
from rcdraw.model.text import Text

ZONE_LIMIT = Text("Limit of the compression zone", "Chiều cao tương đối giới hạn của vùng nén")
ANCHORAGE = Text("Anchorage length, Ø{diameter}", "Chiều dài neo, Ø{diameter}")
BENT_ANCHORAGE = Text("Anchorage with a bend, Ø{diameter}", "Chiều dài neo có bẻ móc, Ø{diameter}")
LAP = Text("Lap length, Ø{diameter}", "Chiều dài nối chồng, Ø{diameter}")
SHEAR = Text("Shear capacity", "Khả năng chịu cắt")
SHEAR_CRUSHING = Text("Shear that crushes the web", "Lực cắt giới hạn theo ứng suất nén chính")
PROJECTION = Text("Projection of the warped section", "Hình chiếu của tiết diện vênh")
TENSION_FACE = Text("tension face", "mặt chịu kéo")
SIDE_FACE = Text("side face", "mặt bên")
OTHER_FACE = Text("compression face", "mặt chịu nén")
WITH_BENDING = Text("Torsion with bending", "Xoắn và uốn đồng thời")
WITH_SHEAR = Text("Torsion with shear", "Xoắn và cắt đồng thời")
ON_OTHER_FACE = Text("Torsion on the compression face", "Xoắn theo mặt chịu nén")
STEEL_STRESS = Text("Steel stress at the crack", "Ứng suất cốt thép tại vết nứt")
SERVICE_MOMENT = Text("Service moment", "Mô men tiêu chuẩn")
SERVICE_TENSION = Text("Service tension", "Lực kéo tiêu chuẩn")
CRACKING_TENSION = Text("Tension that cracks it", "Lực kéo gây nứt")
CRACK_WIDTH = Text("Crack width", "Bề rộng vết nứt")
SHORT_CRACK = Text("Short-term crack width", "Bề rộng vết nứt ngắn hạn")


def link_force(record: Calculation, strength: float, links: Links, legs: int, clause: str, key: str = "") -> float:
    label = Text("Force of {legs} link legs, per length", "Lực trong {legs} nhánh đai trên đơn vị dài")(legs=legs)
    if legs == 1:
        label = Text("Force of one link leg, per length", "Lực trong một nhánh đai trên đơn vị dài")
    return record.step(
        label, "q_sw = R_sw*A_sw/s", "kN/m", clause, key, R_sw=strength, A_sw=legs * links.leg_area, s=links.spacing
    )


def crushing(
    record: Calculation, section: Section, strength: float, shear_limit: float, actions: Actions, clause: str, key: str
) -> Limit:
    """Torque and shear share the struts."""
    short, long = sorted((section.width, section.height))
    limit = record.step(
        Text("Torque that crushes the section", "Mô men xoắn giới hạn của bê tông"), "T_max = 0.1*R_b*b**2*h", "kNm",
        clause,
        key and "torsion.limit", R_b=strength, b=short, h=long,
    )  # fmt: skip
    label = Text("Crushing by torsion and shear", "Nén vỡ do xoắn và cắt")
    ratio = record.step(
        label, "k = T/T_max + Q/Q_max", "-", clause, T=actions.torque, T_max=limit, Q=actions.shear, Q_max=shear_limit
    )
    return Limit("torsion.crushing", label, clause, ratio, 1.0, "-", "concrete")
