"""What the sheets say to the site, and what the design assumed and left unchecked."""

import math
from collections.abc import Iterator

from rcdraw.elements.retaining_wall.layers import Layers
from rcdraw.elements.retaining_wall.loads import Loading
from rcdraw.elements.retaining_wall.stability import base_friction, greatest_eccentricity, inclination_of_load
from rcdraw.elements.retaining_wall.wall import Wall
from rcdraw.elements.section_parameters import WORKING_FACTORS
from rcdraw.elements.soil import described
from rcdraw.model.calculation import QUIET
from rcdraw.model.text import Text, Words
from rcdraw.model.units import shown

NOT_CHECKED = (
    Text("overall slip", "trượt sâu tổng thể"),
    Text("the allowable pressure itself, under an inclined load", "sức chịu tải của nền khi tải trọng nghiêng"),
    Text("settlement by consolidation", "lún cố kết"),
    Text("pressure from compaction", "áp lực do đầm nén"),
    Text("seepage and scour", "thấm và xói"),
    Text(
        "the joint of stem and base, beyond the anchorage of its bars",
        "nút thân tường và bản đáy, ngoài điều kiện neo thép",
    ),
    Text("cracking from shrinkage and temperature", "nứt do co ngót và nhiệt"),
    Text("earthquake", "động đất"),
)


def weep_level(wall: Wall) -> float:
    return max(wall.base + 250, wall.given.front_soil + 150)


def assumptions(wall: Wall) -> Iterator[Words]:
    given = wall.given
    yield Text(
        "The top is free to move, so the pressure is active.", "Đỉnh tường chuyển vị tự do, nên áp lực đất là chủ động."
    )
    if given.water_depth is None:
        yield Text(
            "The fill is drained: no water stands behind the wall.", "Đất đắp được thoát nước: không có nước sau tường."
        )
    else:
        yield Text(
            "Water rises no higher than {depth:.0f} below the top.",
            "Mực nước không dâng cao hơn {depth:.0f} dưới đỉnh tường.",
        )(depth=given.water_depth)
    if given.key and not given.front_soil:
        yield Text(
            "The ground in front is never dug or scoured below the base.",
            "Đất phía trước không bao giờ bị đào hay xói sâu hơn đáy móng.",
        )
    elif given.front_soil:
        yield Text(
            "The ground in front is never dug or scoured below {level:.0f} above the underside of the base.",
            "Đất phía trước không bao giờ bị đào hay xói xuống dưới mức {level:.0f} tính từ đáy móng.",
        )(level=given.front_soil)
    else:
        yield Text("Soil in front gives no help.", "Không kể đất phía trước tường.")
    yield WORKING_FACTORS
    if not given.subgrade_modulus:
        yield Text(
            "The subgrade modulus is estimated from the allowable pressure.",
            "Hệ số nền được ước lượng từ sức chịu tải cho phép của nền.",
        )


def warnings(loading: Loading) -> Iterator[Words]:
    if (offset := greatest_eccentricity(loading)) > loading.wall.width / 6 + 0.5:
        yield Text(
            "WARNING: the resultant leaves the middle third, and only {share:.0f} % of the base bears on the ground.",
            "CẢNH BÁO: hợp lực nằm ngoài một phần ba giữa; chỉ {share:.0f} % đáy móng tiếp xúc với nền.",
        )(share=max(300 * (0.5 - offset / loading.wall.width), 0))


def _ground_notes(loading: Loading) -> Iterator[Words]:
    wall, given = loading.wall, loading.wall.given
    yield Text(
        "Design soil, from the top: {layers}. Slope {slope}, surcharge {load}, friction under the base {friction:g}. "
        "The ground must allow {bearing} under a load inclined at {angle} from the vertical. Confirm these on site, "
        "and found the base at least 500 below the ground in front.",
        "Đất dùng trong thiết kế, từ trên xuống: {layers}. Mặt đất dốc {slope}, hoạt tải mặt đất {load}, hệ số ma sát "
        "đáy {friction:g}. Sức chịu tải cho phép của đất nền phải đạt {bearing} khi tải trọng nghiêng {angle} so với "
        "phương đứng. Phải xác nhận tại hiện trường, và đặt đáy móng sâu ít nhất 500 dưới mặt đất phía trước.",
    )(
        layers=described(given.soil),
        slope=shown(given.slope, "deg"),
        load=shown(given.surcharge, "kPa"),
        bearing=shown(given.bearing, "kPa"),
        friction=base_friction(wall),
        angle=shown(inclination_of_load(loading), "deg", 2),
    )
    if wall.key:
        yield Text(
            "Cast the key in a trench cut neatly in undisturbed ground.",
            "Đổ chân khay trong rãnh đào gọn vào đất nguyên thổ.",
        )
    yield Text(
        "Weep holes Ø75 lie {level:.0f} above the base, {pitch:.0f} apart and clear of any counterfort, and fall 5 % "
        "to the front; cut no bar for them. Lay 300 of gravel, wrapped in filter cloth, against the back, to 300 "
        "below the top. Fill only when the concrete has its design strength, with light plant within 2 m of the stem.",
        "Ống thoát nước Ø75 đặt cao {level:.0f} trên bản đáy, cách nhau {pitch:.0f}, tránh sườn chống nếu có, dốc 5 % "
        "ra phía trước; không cắt thép để đặt ống. Sau lưng tường làm tầng lọc sỏi dày 300 bọc vải địa kỹ thuật, đến "
        "cách đỉnh 300. Chỉ đắp đất khi bê tông đạt 100 % cường độ thiết kế; trong phạm vi 2 m dùng đầm nhẹ.",
    )(level=weep_level(wall) - wall.base, pitch=wall.bay / 2 or 2000)


def _rib_notes(layers: Layers) -> Iterator[Words]:
    wall, rows = layers.wall, layers.rows
    first, second = wall.rib_places[:2]
    yield Text(
        "The stem's verticals and the base's cross bars skip the counterforts: {count} between two, centred, and "
        "{ends} at each end. The stem's horizontals lie outermost. {n}×… counts {n} counterforts, and {faces}×… their "
        "{faces} faces.",
        "Thép đứng của thân tường và thép ngang của bản đáy không đặt trong bề dày sườn: giữa hai sườn {count} thanh, "
        "rải cân đối; mỗi đầu tường {ends} thanh. Thép ngang của thân tường đặt ngoài cùng. {n}×… là {n} sườn; "
        "{faces}×… là {n} sườn × 2 mặt.",
    )(
        count=int(((rows > first) & (rows < second)).sum()),
        ends=int((rows < first).sum()),
        n=len(wall.rib_places),
        faces=2 * len(wall.rib_places),
    )
    yield Text(
        "In each counterfort, stand the main bars on the bottom mat, any inner layer on spacers, and brace them. Then "
        "drop the upright U-ties over them, and set their feet and those of the starters in the lowest layer, with "
        "the cross bars. After the base is cast, slip the level ties on from the sloping edge, inside the upright "
        "ones, and hook them round the front verticals. Cast the counterforts with the stem.",
        "Với mỗi sườn, dựng thép chủ trên lưới thép dưới, lớp trong (nếu có) đặt trên thanh kê, và chống giữ. Sau đó "
        "úp đai đứng chữ U qua thép chủ, đặt chân đai và chân thép chờ ở lớp dưới cùng, cùng lớp với thép ngang. Đổ "
        "xong bản đáy mới lồng đai ngang từ phía cạnh nghiêng, bên trong đai đứng, và móc ôm thép đứng mặt trước. Đổ "
        "sườn liền khối với thân tường.",
    )


def site_notes(layers: Layers, loading: Loading) -> Iterator[Words]:
    wall, given = layers.wall, layers.wall.given
    yield Text(
        "Cover is {front:g} at the front and top of the stem, {back:g} on all that faces the fill, and {base:g} in "
        "the base, any key and the ends of a panel. The base is cast on 100 of blinding.",
        "Lớp bảo vệ: {front:g} ở mặt trước và đỉnh thân tường; {back:g} ở các mặt giáp đất đắp; {base:g} ở bản đáy, "
        "chân khay và hai đầu đoạn tường. Bản đáy đổ trên lớp bê tông lót dày 100.",
    )(front=given.cover, back=given.back_cover, base=given.base_cover)
    yield Text(
        "One member is a panel of {length:.0f}. Joints between panels are 20 wide, filled with bitumen board and "
        "sealed, with a strip of filter cloth behind; no bar crosses them.",
        "Một cấu kiện là một đoạn tường dài {length:.0f}. Khe lún rộng 20, chèn tấm tẩm bi tum và trám kín, phía sau "
        "phủ dải vải địa kỹ thuật; không có cốt thép đi qua khe.",
    )(length=wall.length)
    yield Text(
        "The feet of the back starters turn towards the toe and lie on the bottom mat; the front ones are tied on top "
        "of them. Brace them while the base is cast; roughen and clean the joint. Spacers lie on the horizontals and "
        "are tied to both faces. Long bars may move up to 50 to clear others.",
        "Chân thép chờ mặt sau quay về phía mũi, đặt trên lưới thép dưới; chân thép chờ mặt trước buộc chồng lên "
        "trên. Chống giữ thép chờ khi đổ bản đáy; đục nhám và làm sạch mạch ngừng. Đai C đặt trên thép ngang, buộc "
        "vào cả hai lớp. Thép dọc được xê dịch đến 50 để tránh các thanh khác.",
    )
    if wall.length - 2 * given.base_cover > given.stock_length:
        yield Text(
            "Bars along the wall lap by {ratio} diameters, where drawn.",
            "Thép dọc tường nối chồng {ratio} lần đường kính, tại vị trí đã vẽ.",
        )(ratio=math.ceil(wall.code.lap(QUIET, 20, wall.code.steel_strength, share=1) / 20))
    yield from _rib_notes(layers) if wall.rib else ()
    yield from _ground_notes(loading)
