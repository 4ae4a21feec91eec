"""The bar groups of stairs. They are parted by member."""

from rcdraw.model.bars import BarGroup, Role
from rcdraw.model.text import Text

ALONG = BarGroup("along", Text("Slab, along the stair", "Thép dọc bản thang"), Role.MAIN)
ACROSS = BarGroup("across", Text("Slab, across the stair", "Thép ngang bản thang"), Role.MESH)
HELICAL_BAR = Text("Helical bar", "Thép dọc xoắn")
STARTER = Text("starters", "thép chờ")
ROWS = {"top": Text("top", "lớp trên"), "bottom": Text("bottom", "lớp dưới"), "side": Text("sides", "hai bên")}
NOSING = BarGroup("step.nosing", Text("Nosing bar", "Thép mũi bậc"), Role.EDGE)
STEP_BAR = BarGroup(
    "step.bar", Text("Bar of a step", "Thép cấu tạo bậc"), Role.EDGE, Text("a300 across", "a300 theo bề rộng")
)
TREAD = BarGroup("tread.main", Text("Tread, main bar", "Thép chịu lực của bậc"), Role.MAIN)
TREAD_CROSS = BarGroup("tread.cross", Text("Tread, cross bar", "Thép phân bố của bậc"), Role.MESH)
BLOCK = BarGroup("tread.block", Text("U-bar of a step's block", "Thép chữ U của gối đỡ bậc"), Role.EDGE)
LOOP = BarGroup("loop", Text("Closed loop", "Thép đai kín của bậc"), Role.MAIN)
CORNER_BAR = BarGroup("corner", Text("Bar in a loop's corner", "Thép ngang tại góc đai"), Role.MESH)
