"""What the sheets of any tank say to the site, and what its design assumed and left unchecked."""

from collections.abc import Iterator
from dataclasses import replace

from rcdraw.elements.columns import Column
from rcdraw.elements.section_parameters import WORKING_FACTORS
from rcdraw.elements.soil import described
from rcdraw.elements.tanks.ground import Founded
from rcdraw.elements.tanks.joints import KICKER
from rcdraw.elements.tanks.loads import TankLoads
from rcdraw.elements.tanks.parameters import TankParameters
from rcdraw.model.element import Element
from rcdraw.model.text import Elevation, Text, Words
from rcdraw.model.units import shown

WATERSTOP = Text("Joint with waterstop", "Mạch ngừng, băng cản nước")


def _assumptions(given: TankParameters) -> Iterator[Words]:
    yield Text(
        "Water may fill the tank to its top. All loads count as sustained.",
        "Nước có thể đầy đến đỉnh bể. Mọi tải trọng được coi là dài hạn.",
    )
    if given.is_buried:
        yield Text(
            "The tank is full without backfill, or empty with soil at rest all round.",
            "Bể đầy nước khi chưa đắp đất, hoặc rỗng khi đã đắp đất đều xung quanh, với áp lực tĩnh.",
        )
    if given.ground and given.ground.water_depth is None:
        yield Text("Groundwater never reaches the floor.", "Nước ngầm không bao giờ dâng đến bản đáy.")
    if given.ground and not given.ground.subgrade_modulus:
        yield Text(
            "The subgrade modulus is estimated from the allowable pressure.",
            "Hệ số nền được ước lượng từ sức chịu tải cho phép của nền.",
        )
    if not given.ground:
        yield Text(
            "The columns are fixed in the building, and do not settle.", "Các cột ngàm vào công trình và không lún."
        )
    yield WORKING_FACTORS


def _not_checked(given: TankParameters) -> tuple[Words, ...]:
    return (
        Text("earthquake and sloshing", "động đất và sóng nước trong bể"),
        Text(
            "the width of cracks from shrinkage and heat, beyond the least steel",
            "bề rộng vết nứt do co ngót và nhiệt, ngoài việc đặt thép tối thiểu",
        ),
        Text("pipes through the concrete", "các ống xuyên qua bê tông"),
        *(
            (
                Text("uneven or consolidating ground", "nền không đồng nhất và lún cố kết"),
                Text("wheel loads", "tải trọng bánh xe"),
            )
            if given.ground
            else (
                Text("the building below", "kết cấu công trình bên dưới"),
                Text("shear in the joints of beams and columns", "lực cắt trong nút khung"),
            )
        ),
    )


def _warnings(founded: Founded | None) -> Iterator[Words]:
    if founded and founded.loads.overburden and founded.bare_ratio < founded.ground.flotation_safety:
        yield Text(
            "WARNING: without the soil on its roof the empty tank weighs only {ratio:.2f} times the uplift. Keep "
            "dewatering until that soil is placed, and whenever it is taken off.",
            "CẢNH BÁO: khi chưa có đất trên nắp, bể rỗng chỉ nặng bằng {ratio:.2f} lần lực đẩy nổi. Phải tiếp tục hạ "
            "mực nước ngầm cho đến khi đắp xong lớp đất đó, và mỗi khi đào bỏ nó.",
        )(ratio=founded.bare_ratio)


def _site_notes(element: Element, loads: TankLoads, capacity: float, column: Column | None) -> Iterator[Words]:
    given = loads.given
    yield Text(
        "It holds {volume} with {freeboard:.0f} of freeboard. Level {datum} is the top of the floor. Use watertight "
        "concrete, W8 or better, and cure it wet for 7 days.",
        "Dung tích {volume} với chiều cao dự trữ {freeboard:.0f}. Cao độ {datum} là mặt bản đáy. Dùng bê tông chống "
        "thấm W8 trở lên, bảo dưỡng ẩm 7 ngày.",
    )(datum=Elevation(0), volume=shown(capacity, "m3", 3), freeboard=given.freeboard)
    yield Text(
        "Cast the floor with a kicker {kicker:.0f} high and a waterstop; roughen and clean it. Cast the walls in one "
        "lift. Pipes pass between the bars, with puddle flanges; cut no bar for them.",
        "Đổ bản đáy cùng chân thành cao {kicker:.0f}, có băng cản nước; đục nhám và làm sạch mạch ngừng. Đổ bản thành "
        "trong một đợt. Ống đi giữa các thanh thép và có lá chắn nước; không cắt thép để đặt ống.",
    )(kicker=KICKER)
    yield Text(
        "At every corner, U-bars or hooks run to the far face and interlock: never bend a bar round an inner corner. "
        "Bars may move up to 50 sideways to pass others. Where no chairs are drawn, use concrete spacers.",
        "Tại mọi góc, thép chữ U hoặc móc phải kéo đến mặt đối diện và lồng vào nhau: không uốn thép ôm theo góc lõm. "
        "Được xê dịch thanh thép đến 50 để tránh nhau. Chỗ không vẽ chân chó thì dùng con kê bê tông.",
    )
    yield Text(
        "Where bars cross the waterstop, at corners and columns, join it to a swelling strip.",
        "Tại góc và cột, nơi thép cắt qua băng cản nước, nối băng với thanh trương nở.",
    )
    if ground := given.ground:
        yield Text(
            "Cover against soil is {cover:g}. Cast the floor on 100 of blinding, on ground that allows {bearing}.",
            "Lớp bảo vệ phía đất là {cover:g}. Đổ bản đáy trên lớp bê tông lót dày 100, trên nền có sức chịu tải cho "
            "phép {bearing}.",
        )(cover=given.floor_covers[1], bearing=shown(ground.bearing, "kPa"))
    if column:
        yield column.foot_note(element, Text("the building", "công trình"))
        yield Text(
            "Set the columns' bars before casting the concrete below.", "Đặt thép cột trước khi đổ kết cấu bên dưới."
        )
    if ground and given.is_buried:
        water = Text("none", "không có") if ground.water_depth is None else f"{ground.water_depth:.0f}"
        yield Text(
            "Design soil: {soil}; surcharge {load}; depth of groundwater: {water}. Test the tank full before filling "
            "round it; fill evenly, and only once the roof has its strength.",
            "Đất dùng trong thiết kế: {soil}; hoạt tải mặt đất {load}; độ sâu nước ngầm: {water}. Thử đầy nước trước "
            "khi đắp đất; đắp đều xung quanh, và chỉ khi bản nắp đã đạt cường độ thiết kế.",
        )(soil=described(given.soil), load=shown(ground.surcharge, "kPa"), water=water)


def annotated(
    element: Element, loads: TankLoads, capacity: float, founded: Founded | None, column: Column | None
) -> Element:
    warnings = tuple(_warnings(founded))
    return replace(
        element,
        notes=(*warnings, *_site_notes(element, loads, capacity, column)),
        assumptions=tuple(_assumptions(loads.given)),
        not_checked=_not_checked(loads.given),
        advice=warnings,
    )
