"""The bar groups that only silos and bunkers have."""

from rcdraw.model.bars import BarGroup, Role
from rcdraw.model.text import Text

SLOPING = BarGroup("hopper.sloping", Text("Hopper, sloping bar", "Thép xiên phễu"), Role.MESH)
LEVEL = BarGroup("hopper.level", Text("Hopper, level bar", "Thép ngang của phễu"), Role.MESH)
VALLEY = BarGroup("valley", Text("Valley bar", "Thép sườn góc phễu"), Role.MAIN, Text("in the valley", "sườn góc"))
OUTLET = BarGroup("outlet.ring", Text("Outlet, ring", "Thép vòng miệng tháo"), Role.EDGE)
OUTLET_LINK = BarGroup("outlet.link", Text("Outlet, link", "Cốt đai miệng tháo"), Role.SHEAR)
DOWEL = BarGroup(
    "dowel", Text("Dowel into the roof", "Thép chờ bản nắp"), Role.EDGE, Text("dowels at 600", "thép chờ a600")
)
POST = BarGroup("post.bar", Text("Junction, bar", "Thép dọc trụ góc"), Role.EDGE)
POST_TIE = BarGroup("post.tie", Text("Junction, tie", "Cốt đai trụ góc"), Role.SHEAR)
JAMB = BarGroup(
    "opening.jamb",
    Text("Opening, upright trimmer", "Thép đứng gia cường lỗ cửa"),
    Role.MAIN,
    Text("trimmers", "gia cường"),
)
LINTEL = BarGroup(
    "opening.hoop",
    Text("Opening, level trimmer", "Thép vòng gia cường lỗ cửa"),
    Role.MAIN,
    Text("trimmers", "gia cường"),
)
JAMB_LINK = BarGroup("opening.link", Text("Opening, link", "Cốt đai quanh lỗ cửa"), Role.SHEAR)
OPENING_DIAGONAL = BarGroup("opening.diagonal", Text("Opening, diagonal", "Thép xiên góc lỗ cửa"), Role.EDGE)
COUPLING = BarGroup("coupling", Text("Link between cells", "Đai liên kết hai ngăn"), Role.SHEAR)
