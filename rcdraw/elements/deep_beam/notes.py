"""What the sheets say to the site, and what the design assumed and left unchecked."""

import math
from collections.abc import Sequence

from rcdraw.elements.deep_beam import groups
from rcdraw.elements.deep_beam.layers import Layers
from rcdraw.elements.deep_beam.layout import SPACER_SPACING
from rcdraw.elements.deep_beam.parameters import LoadParameters
from rcdraw.model.bars import BarSet, select
from rcdraw.model.calculation import QUIET
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import shown

ASSUMPTIONS = (
    Text(
        "Supports are rigid and level. Both edges are held sideways along their length, as by floor slabs.",
        "Các gối cứng và không lún lệch. Cả hai mép được giữ ổn định ngang trên suốt chiều dài, ví dụ bởi sàn.",
    ),
    Text(
        "Loads act in the wall's mid-plane. Slabs and columns add no strength.",
        "Tải trọng tác dụng trong mặt phẳng giữa của tường. Không kể sàn và cột cùng chịu lực.",
    ),
    Text(
        "Ties and bearings take the greater of a strut-and-tie truss and of beam statics. Struts take the truss's "
        "own forces, which are in equilibrium by themselves.",
        "Lực kéo và ép mặt lấy theo giá trị lớn hơn giữa mô hình giàn ảo và sơ đồ dầm. Thanh chống lấy theo nội lực "
        "của giàn, vốn tự cân bằng.",
    ),
)
OPENING_ASSUMPTIONS = (
    Text(
        "A U-bar or link round an edge's bars anchors its tie as a link does.",
        "Thép chữ U hoặc đai ôm thép dọc mép được coi là neo đủ như cốt đai.",
    ),
)

NOT_CHECKED = (
    Text("settlement of supports", "lún lệch của gối"),
    Text("buckling and loads across the wall", "ổn định và tải trọng ngoài mặt phẳng"),
    Text("earthquake", "động đất"),
    Text("fire", "chịu lửa"),
    Text("cover for durability", "lớp bảo vệ theo độ bền lâu"),
    Text("cracking from shrinkage and temperature", "nứt do co ngót và nhiệt"),
    Text(
        "links at laps, and the share of a tie that may lap in one place",
        "cốt đai tại mối nối, và tỷ lệ thép kéo được phép nối tại một vị trí",
    ),
    Text("the construction joint", "mạch ngừng thi công"),
    Text("the columns, the slabs and their own bars", "cột, sàn và cốt thép của chúng"),
)


def _load(load: LoadParameters) -> Words:
    edge = Text("top", "mép trên") if load.edge == "top" else Text("bottom", "mép dưới")
    if load.at is not None:
        permanent, variable = shown(load.permanent, "kN"), shown(load.variable, "kN")
        return Text("{edge}, at x = {x:.0f}: {g} + {q}", "{edge}, tại x = {x:.0f}: {g} + {q}")(
            edge=edge, x=load.at, g=permanent, q=variable
        )
    permanent, variable = (
        shown(value * (load.tributary_width or 1), "kN/m") for value in (load.permanent, load.variable)
    )
    limits = [f"x {sign} {x:.0f}" for sign, x in (("≥", load.start), ("≤", load.end)) if x is not None]
    return joined([joined([edge, *limits]), f"{permanent} + {variable}"], ": ")


def site_notes(layers: Layers, sets: Sequence[BarSet]) -> tuple[Words, ...]:
    given, diameter = layers.wall.given, layers.mesh.diameter
    loads: list[Words] = [_load(load) for load in given.load]
    loads += [Text("self-weight", "trọng lượng bản thân")] * given.self_weight
    reactions = zip(layers.wall.supports, layers.design.forces.reactions, strict=True)
    notes: list[Words] = [
        Text(
            "Characteristic loads, permanent + variable, x from axis A: {loads}.",
            "Tải trọng tiêu chuẩn, tĩnh tải + hoạt tải, x tính từ trục A: {loads}.",
        )(loads=joined(loads, "; ")),
        Text(
            "The supports must carry these design reactions: {reactions}.",
            "Các gối phải chịu được phản lực tính toán: {reactions}.",
        )(reactions="; ".join(f"{own.name} {shown(force, 'kN')}" for own, force in reactions)),
        Text(
            "Vertical bars lie outermost. Laps of the Ø{diameter} mesh: {vertical:.0f} vertical, {horizontal:.0f} "
            "horizontal; other laps as dimensioned. Lapped bars touch.",
            "Thép đứng đặt ngoài cùng. Nối chồng thép lưới Ø{diameter}: {vertical:.0f} với thép đứng, "
            "{horizontal:.0f} với thép ngang; các mối nối khác theo kích thước trên hình. Hai thanh nối đặt sát nhau.",
        )(diameter=diameter, vertical=layers.vertical(diameter).lap, horizontal=layers.horizontal(diameter).lap),
        Text(
            "The bottom tie lies inside the hanger U-bars. Do not cut it short, or lap it elsewhere than drawn. In "
            "each row, bars that lap lie one on top of the other.",
            "Thép chủ mép dưới nằm trong thép treo chữ U. Không cắt bớt, không nối ngoài vị trí đã vẽ. Trong mỗi "
            "lớp, hai thanh nối đặt chồng lên nhau.",
        ),
        Text(
            "Extra bars and node bars lie midway between those of the mesh. Cross-ties hook over the horizontal "
            "bars, with their hooks on alternate faces: the close grid at the nodes, the wide grid everywhere else; "
            "a few are drawn. Opposed U-bars at a node make a closed loop, and overlap as far as it allows.",
            "Thép tăng cường và thép vùng gối đặt xen giữa các thanh của lưới. Đai móc ôm thép ngang, đầu móc đổi "
            "mặt xen kẽ: lưới dày tại vùng gối, lưới thưa trên phần tường còn lại; chỉ vẽ một số đai. Hai thanh "
            "chữ U đối nhau ở vùng gối tạo thành vòng kín, chồng lên nhau trong phạm vi vòng đó.",
        ),
        Text(
            "Column bars that fall inside the wall's cage run up into it by {ratio:.0f} diameters; anchor the "
            "others as the column's drawings show.",
            "Thép cột nằm trong phạm vi lồng thép tường neo vào tường một đoạn {ratio:.0f} lần đường kính; các thanh "
            "còn lại neo theo bản vẽ cột.",
        )(ratio=math.ceil(layers.code.anchorage(QUIET, 25, layers.code.steel_strength) / 25)),
        Text(
            "Keep the wall propped until it, and the members that hold its edges, have reached their strength.",
            "Giữ nguyên cây chống cho đến khi tường và các cấu kiện giữ hai mép tường đạt cường độ.",
        ),
    ]
    if select(sets, [groups.SPACER.key]):
        notes.append(
            Text(
                "Spacers lie across the wall under the tie's rows, at most {spacing:.0f} apart between its laps.",
                "Thanh kê đặt ngang tường dưới các lớp thép chủ, cách nhau tối đa {spacing:.0f}, tránh vùng nối.",
            )(spacing=SPACER_SPACING)
        )
    if given.opening:
        notes.append(
            Text(
                "At openings, U-bars or links close the cut bars. Inside the mesh lie the upright trimmers, in the "
                "corners of the U-bars; then the level trimmers; then the diagonals, at 45° and centred on the "
                "corner. Form no other opening, and cut no bar on site.",
                "Tại lỗ mở, các thanh bị cắt được khóa bằng thép chữ U hoặc đai kín. Phía trong lưới lần lượt là: "
                "thép viền đứng, đặt ở góc thép chữ U; thép viền ngang; rồi thép xiên 45°, đặt cân đối qua góc lỗ. "
                "Không mở thêm lỗ khác, không cắt thép tại công trường.",
            )
        )
    if given.bottom_slab:
        notes.append(
            Text(
                "Cast the wall with the lower slab up to the joint, {joint:.0f} above its soffit; fix every bar "
                "that reaches below the joint first. Roughen and clean the joint.",
                "Đổ tường cùng sàn dưới đến mạch ngừng, cách đáy {joint:.0f}; trước đó phải đặt xong mọi thanh thép "
                "xuống dưới mạch ngừng. Đục nhám và làm sạch mạch ngừng.",
            )(joint=layers.joint)
        )
    if given.bottom_slab or any(load.edge == "bottom" for load in given.load):
        notes.append(
            Text(
                "The bottom bars of whatever hangs from the wall rest on the lowest row of the tie, inside the "
                "hangers.",
                "Thép lớp dưới của sàn hoặc dầm treo vào tường phải đặt trên lớp thép chủ thấp nhất, bên "
                "trong thép treo.",
            )
        )
    for number, load in enumerate(given.load, 1):
        if (
            load.at is not None
            and load.edge == "top"
            and load.starters
            and not select(sets, [groups.STARTER.part(str(number)).key])
        ):
            words = Text(
                "No starters fit at x = {x:.0f}; detail them with the column.",
                "Không đủ chỗ đặt thép chờ tại x = {x:.0f}; cần triển khai cùng với cột.",
            )
            notes.append(words(x=load.at))
    if select(sets, [groups.STARTER.key]):
        notes.append(
            Text(
                "Check the starters against the design of the column that stands on the wall, and hold them with "
                "its links.",
                "Đối chiếu thép chờ với thiết kế của cột cấy trên tường, và cố định bằng cốt đai của cột.",
            )
        )
    return tuple(notes)
