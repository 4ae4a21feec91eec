"""What the sheets say of a roof on beams."""

from collections.abc import Iterator

from rcdraw.detailing.panel import full_lap
from rcdraw.elements.girders import SIDE_BARS_FROM
from rcdraw.elements.shells.ribbed.design import Design, Joint
from rcdraw.elements.shells.ribbed.frame_bars import (
    COUPLER_GAP,
    COUPLER_ROOM,
    SIDE_PITCH,
    SIDE_SIZE,
    wall_moment,
    wall_shear,
)
from rcdraw.elements.shells.ribbed.hangers import ROD_STRENGTH, Hangers
from rcdraw.elements.shells.ribbed.ties import PLATE_STRENGTH, WELD_STRENGTH, WORKER
from rcdraw.elements.sizes import Size
from rcdraw.model.calculation import QUIET
from rcdraw.model.geometry import array
from rcdraw.model.text import Text, Words, joined
from rcdraw.model.units import round_down, shown

_LAYERS = Text(
    "X runs across the plans, and Y up them. On both faces the bars along X lie outermost. Added bars lie midway "
    "between those of the mesh. All go {length:.0f} into the beams. Links stand upright, and may move 60 to pass "
    "them. Drain the roof through the beams at its low points.",
    "Trên mặt bằng, X là phương ngang, Y là phương dọc. Ở cả hai mặt, thép phương X nằm ngoài. Thép gia cường đặt "
    "xen giữa thép lưới. Tất cả neo vào dầm {length:.0f}. Cốt đai đặt thẳng đứng, được xê dịch 60 để tránh thép vỏ. "
    "Thoát nước qua dầm tại các điểm thấp.",
)
_TIES = Text(
    "Beside a tied joint, the shell's shorter bars stop at the tie. Never lap a tie's bars: join them with "
    "full-strength couplers where they meet, at least {room:.0f} from any hanger. Their lengths leave {gap:.0f} "
    "between the ends in a coupler; adjust them to the couplers used. Pull the ties' bars taut before casting them.",
    "Gần nút có thanh căng, những thanh thép vỏ ngắn hơn được cắt trước khi chạm thanh căng. Không nối chồng thép "
    "thanh căng: nối bằng ống ren đủ cường độ tại chỗ tiếp giáp, cách thanh treo ít nhất {room:.0f}. Chiều dài "
    "thanh đã trừ khe hở {gap:.0f} giữa hai đầu thép trong ống nối; điều chỉnh theo loại ống nối sử dụng. Kéo căng cốt "
    "thép trước khi đổ bê tông.",
)
_STARTERS = Text(
    "The starters of a joint lie just inside the long bars that they lap with. Move one only as far as it takes to "
    "pass other bars, and sideways rather than up or down.",
    "Thép chờ tại nút đặt ngay phía trong thanh thép dọc nối với nó. Chỉ xê dịch vừa đủ để tránh thép khác, ưu tiên "
    "dịch ngang hơn dịch lên xuống.",
)
_SIDE_BARS = Text(
    "The beams' side bars keep clear of the shell's, at most {pitch:.0f} from each other and from the corner bars. "
    "They lap by at least {lap:.0f}.",
    "Thép giá của dầm đặt tránh thép vỏ, cách nhau và cách thép góc không quá {pitch:.0f}; "
    "nối chồng tối thiểu {lap:.0f}.",
)
_WELDS = Text(
    "Each tie bar ends flush in a hole Ø{hole} through a steel plate {width:.0f}×{height:.0f}×{thickness:.0f}. Weld it "
    "all round, with electrodes of at least 410 MPa: a fillet with a leg of {weld:.0f} on the inner face, and a "
    "filled 45° countersink {weld:.0f} deep in the outer face. Use weldable bars, and test sample welds to the bar's "
    "full strength.",
    "Mỗi đầu thép thanh căng xuyên qua lỗ Ø{hole} và bằng mặt ngoài bản thép {width:.0f}×{height:.0f}×{thickness:.0f}. "
    "Hàn kín chu vi bằng que hàn có độ bền từ 410 MPa: mặt trong hàn góc cao {weld:.0f}, mặt ngoài hàn đầy lỗ vát 45° "
    "sâu {weld:.0f}. Dùng loại thép hàn được và kéo thử mẫu hàn đạt đủ cường độ thanh thép.",
)
_PASSING = Text(
    "The ties along Y lie {rise:.0f} higher than those along X, to pass them.",
    "Thanh căng phương Y đặt cao hơn thanh căng phương X một đoạn {rise:.0f} để thép tránh nhau.",
)
_CAST_IN = Text(
    "Cast the hangers in plumb, each with its top plate locked between two nuts.",
    "Đặt sẵn thanh treo thẳng đứng trước khi đổ bê tông, bản đệm trên kẹp chặt giữa hai đai ốc.",
)
_THROUGH = Text(
    "Cast the hangers in plumb. Bed each top plate level on mortar as strong as the concrete, lock its nuts, and "
    "waterproof over it.",
    "Đặt sẵn thanh treo thẳng đứng trước khi đổ bê tông. Kê phẳng bản đệm trên bằng vữa có cường độ không thấp hơn bê "
    "tông, siết khóa đai ốc rồi phủ chống thấm.",
)
_HANGING = Text(
    "Ease aside any link or bar of the roof that meets one; cut none. Tighten and lock the lower nuts before the "
    "tie's props are removed. Hang nothing from the ties.",
    "Cốt đai hoặc thép mái vướng thanh treo thì nắn tránh, không được cắt. Siết và khóa đai ốc dưới trước khi tháo cây "
    "chống thanh căng. Không treo vật gì vào thanh căng.",
)
HANGER_BASIS = Text(
    "A hanger carries only its tie and a worker of {worker}. Design strengths are {rod} in its thread, {plate} in "
    "plates and {weld} in welds.",
    "Thanh treo chỉ chịu thanh căng và một người nặng {worker}. Cường độ tính toán tại ren là {rod}, của bản thép là "
    "{plate}, của đường hàn là {weld}.",
)(
    worker=shown(WORKER, "kN"),
    rod=shown(ROD_STRENGTH, "MPa"),
    plate=shown(PLATE_STRENGTH, "MPa"),
    weld=shown(WELD_STRENGTH, "MPa"),
)
_EVEN = Text(
    "The shell is {thickness:.0f} thick, and meets the beams at their axes. Levels in metres are those of its middle "
    "and of their axes, except at joints. Beams, joints and any ties have a cover of {cover:.0f}.",
    "Vỏ dày {thickness:.0f}, gặp dầm tại trục dầm. Trừ tại nút, cao độ ghi bằng mét là của mặt trung bình "
    "vỏ và trục dầm. Lớp bảo vệ của dầm, nút và thanh căng (nếu có) là {cover:.0f}.",
)
_THICKER = Text(
    "Over the last {ramp:.0f} to each edge, the shell's top rises smoothly by {more:.0f} more.",
    "Trong phạm vi {ramp:.0f} sát mỗi biên, vỏ dày dần về phía mặt trên, tại biên dày thêm {more:.0f}.",
)
_TIGHTENED = Text(
    "Make one coupler of each tie bar a turnbuckle. While striking, tighten them to keep the bearings still; case "
    "the ties afterwards.",
    "Mỗi cây thép của thanh căng có một tăng đơ. Khi tháo ván khuôn, căng tăng đơ để gối không dịch chuyển; sau đó "
    "mới bọc bê tông.",
)
_BEARINGS = Text(
    "Each bearing carries {load} by design, and all but one may slide.",
    "Mỗi gối chịu {load} (tính toán); trừ một gối cố định, các gối khác được trượt.",
)
_PROPS = Text(
    "Each prop must carry {down} down and {up} up, against tipping.",
    "Mỗi cột chống lật phải chịu nén {down} và kéo {up}.",
)
_LINES = Text(
    "The supports along {axis} carry from {least} to {most} by design.",
    "Gối đỡ dọc theo {axis} chịu từ {least} đến {most} (tính toán).",
)
_WALLS = Text(
    "The walls are of concrete, and take an edge moment of up to {moment}, and a shear along them of up to {shear}.",
    "Tường bằng bê tông cốt thép, chịu mômen biên đến {moment} và lực trượt dọc tường đến {shear}.",
)
_HINGED = Text(
    "The walls are of concrete, and take a shear along them of up to {shear}. One row of starters makes a hinge.",
    "Tường bằng bê tông cốt thép, chịu lực trượt dọc tường đến {shear}. Một hàng thép chờ tạo thành khớp.",
)
_COLUMNS = Text(
    "The beams slide on their columns. Weld the laps of their bars, to the bars' full strength.",
    "Dầm trượt được trên đầu cột. Hàn các mối nối chồng của thép dầm, đủ cường độ thanh thép.",
)


def hanger_note(hangers: Hangers) -> Words:
    return joined([_CAST_IN if hangers.beams else _THROUGH, _HANGING], " ")


def _block_weight(design: Design, joint: Joint) -> float:
    width, length, height = (joint.high - joint.low).tolist()
    return float(design.roof.weight(Size(width, length))[0] * height)


def roof_notes(design: Design) -> Iterator[Words]:
    roof, tie = design.roof, design.tie
    yield _LAYERS(length=round_down(design.roof.embedment - 25, 10))
    yield _EVEN(thickness=roof.thickness, cover=roof.frame_cover)
    yield from [_THICKER(more=roof.thickening, ramp=roof.ramp)] * bool(roof.thickening)
    yield _STARTERS
    if roof.beam.depth > SIDE_BARS_FROM:
        yield _SIDE_BARS(pitch=SIDE_PITCH, lap=full_lap(QUIET, roof.code, SIDE_SIZE, share=0.5))
    if tie:
        width, height, thickness = tie.plate(QUIET)
        yield _TIES(room=COUPLER_ROOM, gap=COUPLER_GAP)
        yield _WELDS(hole=tie.size + 2, width=width, height=height, thickness=thickness, weld=tie.weld)
        if rise := max(tie.level(own) for lines in roof.form.ties.values() for own in lines):
            yield _PASSING(rise=rise)
        yield from [_TIGHTENED] * design.is_tightened
        beams, ties = (
            sum(own.length for lines in members.values() for own in lines)
            for members in (roof.form.beams, roof.form.ties)
        )
        blocks = sum(_block_weight(design, own) for own in design.joints.values())
        beams *= float(roof.weight(roof.beam)[0])
        whole = (
            roof.load * roof.area
            + beams * (len(roof.form.panels) == 1 or bool(roof.given.dead_load))
            + ties * tie.weight
            + blocks
        )
        yield _BEARINGS(load=shown(whole / len(roof.form.supports), "kN", 3))
        if roof.form.props:
            # Live load on the triangle beside one high corner.
            tipping = float(roof.given.live[0]) * roof.area / 6
            block = _block_weight(design, design.joint_at(roof.form.props[0]))
            yield _PROPS(down=shown(tipping + beams / 4 + block, "kN", 3), up=shown(tipping, "kN", 3))
        return
    for key, beam in design.beams.items():
        loads = array(beam.forces.line_loads)[:, 3:-3]
        yield _LINES(axis=key.upper(), least=shown(loads.min(), "kN/m", 3), most=shown(loads.max(), "kN/m", 3))
    moment = shown(max(wall_moment(design, own) for own in (0, 1)), "kNm/m", 3)
    shear = shown(max(wall_shear(design, own) for own in (0, 1)), "kN/m", 3)
    yield {"columns": _COLUMNS, "walls": _WALLS(moment=moment, shear=shear), "saddle": _HINGED(shear=shear)}[
        roof.given.system
    ]
