"""The bar groups that many kinds share. Those of walls, slabs and beams are parted by member."""

from rcdraw.model.bars import BarGroup, Role
from rcdraw.model.text import Text

VERTICAL = BarGroup("vertical", Text("Wall, vertical", "Thép đứng bản thành"), Role.MESH)
HORIZONTAL = BarGroup("horizontal", Text("Wall, horizontal", "Thép ngang bản thành"), Role.MESH)
HOOP = BarGroup("hoop", Text("Hoop", "Thép vòng"), Role.MAIN)
JOINT_BAR = BarGroup("joint", Text("Bar in a joint", "Thép dọc trong nút"), Role.EDGE)
SPACER = BarGroup("spacer", Text("Spacer", "Đai C giữ hai lớp thép"), Role.LINK, Text("spacers", "đai C"))
CHAIR = BarGroup("chair", Text("Chair", "Thép kê chân chó"), Role.LINK, Text("chairs", "chân chó"))
FLOOR = BarGroup("floor", Text("Floor", "Thép bản đáy"), Role.MESH)
ROOF = BarGroup("roof", Text("Roof", "Thép bản nắp"), Role.MESH)
TRIMMER = BarGroup("trimmer", Text("Trimmer", "Thép gia cường lỗ"), Role.MAIN, Text("trimmers", "gia cường"))
DIAGONAL = BarGroup("diagonal", Text("Corner diagonal", "Thép xiên góc lỗ"), Role.EDGE)
KERB = BarGroup("kerb", Text("Kerb of the manhole", "Thép gờ lỗ thăm"), Role.EDGE)
SUMP = BarGroup("sump", Text("Sump", "Thép rốn bể"), Role.EDGE)
BEAM = BarGroup("beam", Text("Beam, long bar", "Thép dọc dầm"), Role.MAIN)
LINK = BarGroup("link", Text("Beam, link", "Cốt đai dầm"), Role.SHEAR)
HANGER = BarGroup("hanger", Text("Hanger link", "Đai treo"), Role.SHEAR, Text("hangers", "đai treo"))
COLUMN = BarGroup("column.bar", Text("Column bar", "Thép dọc cột"), Role.MAIN)
COLUMN_FACE = BarGroup("column.face", Text("Column, face bar", "Thép cấu tạo mặt cột"), Role.EDGE)
COLUMN_INNER_TIE = BarGroup("column.inner_tie", Text("Column, inner tie", "Cốt đai phụ của cột"), Role.SHEAR)
COLUMN_TIE = BarGroup("column.tie", Text("Column tie", "Cốt đai cột"), Role.SHEAR)
_EVENLY = Text("evenly", "chia đều")
MERIDIAN = BarGroup("dome.meridian", Text("Dome, meridian", "Thép kinh tuyến của vòm"), Role.MESH, _EVENLY)
DOME_EDGE = BarGroup("dome.edge", Text("Dome, top bar at the edge", "Thép mũ tại biên vòm"), Role.EDGE, _EVENLY)
DOME_RING = BarGroup("dome.ring", Text("Dome, ring", "Thép vòng của vòm"), Role.MESH)
CROWN = BarGroup("dome.crown", Text("Dome, mesh at the crown", "Lưới thép đỉnh vòm"), Role.MESH)
