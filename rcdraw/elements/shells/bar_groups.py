"""The bar groups of shell roofs."""

from rcdraw.model.bars import BarGroup, Role
from rcdraw.model.text import Text

MESH = BarGroup("mesh", Text("Shell, mesh", "Vỏ, lưới thép"), Role.MESH)
EDGE_BAR = BarGroup("edge", Text("Shell, added bar at an edge", "Vỏ, thép gia cường biên"), Role.EDGE)
CORNER = BarGroup("corner", Text("Shell, diagonal at a corner", "Vỏ, thép chéo góc"), Role.MAIN)
DOWEL = BarGroup("dowel", Text("Starter at a joint", "Thép chờ tại nút"), Role.ANCHOR, Text("starters", "thép chờ"))
WALL_STARTER = BarGroup(
    "starter", Text("Starter of a wall", "Thép chờ của tường"), Role.EDGE, Text("starters", "thép chờ")
)
SIDE_BAR = BarGroup("side", Text("Beam, side bar", "Thép giá của dầm"), Role.EDGE, Text("side bars", "thép giá"))
TIE_BAR = BarGroup("tie.bar", Text("Tie, long bar", "Thanh căng, thép dọc"), Role.MAIN)
TIE_LINK = BarGroup("tie.link", Text("Tie, link", "Thanh căng, cốt đai"), Role.SHEAR)
JOINT_LINK = BarGroup("joint", Text("Link of a joint", "Cốt đai nút"), Role.SHEAR)
FACE_KEYS = ("bottom", "top")
