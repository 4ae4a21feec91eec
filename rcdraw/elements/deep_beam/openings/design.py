"""The design of a wall with openings. It keeps the steel of the solid wall, and adds what the optimised model needs."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from rcdraw.detailing.provision import Cut, Demand
from rcdraw.elements.deep_beam import figures, web
from rcdraw.elements.deep_beam.bottom_tie import TieProblem
from rcdraw.elements.deep_beam.forces import Forces
from rcdraw.elements.deep_beam.loads import total
from rcdraw.elements.deep_beam.nodes import check_shear, splitting_steel
from rcdraw.elements.deep_beam.openings import concrete_checks
from rcdraw.elements.deep_beam.openings.edge_strips import edge_strips
from rcdraw.elements.deep_beam.openings.figures import model_figures, stress_comparison
from rcdraw.elements.deep_beam.openings.ground import Ground
from rcdraw.elements.deep_beam.openings.model import OptimisedModel, optimised_model
from rcdraw.elements.deep_beam.openings.tie_room import TieRoom
from rcdraw.elements.deep_beam.openings.trimmers import NO_ROOM, check_trimmers, choose_trimmers
from rcdraw.elements.deep_beam.openings.web_ties import WebTies
from rcdraw.elements.deep_beam.reinforcement import Design, Reinforcement, choose_bars
from rcdraw.elements.deep_beam.statics import Statics
from rcdraw.elements.deep_beam.steel_checks import HORIZONTALS, VERTICALS, check_crack, check_tie, check_web
from rcdraw.elements.deep_beam.stress_field import StressField
from rcdraw.model.calculation import QUIET, STATICS, Calculation, Deferred, Paragraph
from rcdraw.model.notation import bar_area
from rcdraw.model.text import Text

_LINK_SPACING = 0.6  # of a strip's depth: three quarters of its effective depth
_TIE_DRIFT = 25.0  # the placed tie may lie this far above the model's
_TIE_HEIGHTS = Text(
    "The bottom tie keeps low under any sill; here its band is {band:.0f} mm, in place of the solid wall's. Its rows "
    "take a height u = {u:.0f} mm. The model's tie lies {level:.0f} mm above the soffit, midway between the two levels "
    "on which bars lap, and the model's nodes at the supports are twice that high.",
    "Thanh kéo mép dưới được đặt thấp khi có bậu lỗ mở; ở đây vùng bố trí cao {band:.0f} mm, thay cho giá trị của "
    "tường đặc. Các lớp thép chiếm chiều cao u = {u:.0f} mm. Thanh kéo trong mô hình cách đáy tường {level:.0f} mm, "
    "nằm giữa hai cao độ của các thanh nối chồng; nút tại gối trong mô hình cao gấp đôi khoảng cách đó.",
)


def _sustained_ratio(statics: Statics) -> float:
    """Of sustained to design load, for the load that has the greatest."""
    wall, loads = statics.wall, [statics.loading.lines, *([point] for point in statics.loading.points)]
    return max(total(own, wall.sustained) / max(total(own, wall.code.factors.design), 1e-9) for own in loads)


def ground_for(
    statics: Statics, forces: Forces, steel: Reinforcement, bottom: float, top: float | None = None
) -> Ground:
    wall, mesh = statics.wall, steel.mesh
    in_use = max(web.hanger_steel(QUIET, statics, forces, bay) for bay in wall.bays)
    ratio = _sustained_ratio(statics)
    rooms = (
        TieRoom(wall, mesh, False, steel.rows[1:], ratio),
        TieRoom(wall, mesh, True, steel.columns[:-1], ratio, in_use),
    )
    lintel = wall.height - max((hole[3] for hole in wall.holes), default=0)
    top = top or rooms[0].snapped(
        wall.height
        - min(max(0.07 * wall.active_height, mesh.spacing), max(lintel / 4, wall.cover + 40 + mesh.spacing / 4))
    )
    return Ground(wall, statics.loading, rooms, bottom, min(top, steel.rows[-1]))


class _Designer:
    def __init__(self, statics: Statics, solid: Forces, band: float) -> None:
        self.statics, self.wall, self.code, self.solid = statics, statics.wall, statics.wall.code, solid
        # The tie keeps low under a sill, to leave the concrete there a lever arm of its own.
        self.band = min([band, *(max(hole[1] / 2, min(hole[1] - 40, 210)) for hole in self.wall.holes if hole[1])])
        self.sustained_ratio = _sustained_ratio(statics)
        self.rows = 1  # of the tie, as last chosen
        self.field = StressField(self.wall, statics.loading)

    def _model(self, steel: Reinforcement) -> OptimisedModel:
        ground, held = ground_for(self.statics, self.solid, steel, steel.tie_level), []
        for (left, _), is_bottom in zip(ground.nodes[ground.members[:, 0]].tolist(), ground.is_bottom, strict=True):
            bay = self.statics.model.bay_at(left + 1)
            held.append(self.solid.ties[bay.key] if is_bottom and bay in self.wall.tie_bays and bay.is_span else 0.0)
        return optimised_model(self.statics, self.field, ground, np.array(held))

    def _forces(self, record: Calculation, model: OptimisedModel) -> Forces:
        wall, solid = self.wall, self.solid
        below = [
            (wall.holes[own.opening], own.tension)
            for own in edge_strips(record, model.ground, self.statics.loading)
            if own.is_below
        ]
        record.heading(Text("Design forces", "Nội lực tính toán"), minor=True)
        label = Text(
            "Greatest imbalance at a node, in any pattern", "Sai lệch cân bằng nút lớn nhất trong mọi trường hợp"
        )
        record.rule("model.node_equilibrium", label, STATICS, round(model.imbalance), 100.0, "kN")
        ties, sustained, reactions = dict(solid.ties), dict(solid.sustained_ties), []
        for bay in (own for own in wall.tie_bays if own.is_span):
            found = record.value(
                Text("Tie from the optimised model, {where}", "Lực kéo theo mô hình tối ưu, {where}")(where=bay.label),
                "T_model", model.bottom_tie(bay.start, bay.end), "kN", f"optimised.tie.{bay.key}",
            )  # fmt: skip
            strips = [
                (model.bottom_tie(hole[0], hole[2]), own)
                for hole, own in below
                if hole[0] < bay.end and hole[2] > bay.start
            ]
            local = 0.0
            if strips:
                passing, own = max(strips, key=lambda pair: pair[0] + self.rows * pair[1])
                label = Text(
                    "Under an opening, where the lowest of n rows takes the strip's tension",
                    "Dưới lỗ mở, lớp thép thấp nhất trong n lớp chịu lực kéo của dải bê tông",
                )
                local = record.step(
                    label, "T_below = T_model + n*T", "kN", STATICS, T_model=passing, n=self.rows, T=own
                )
            ties[bay.key] = record.step(
                Text("Design tie force, {where}", "Lực kéo tính toán, {where}")(where=bay.label),
                f"T = max(T_solid, T_model{', T_below' * bool(local)})", "kN", STATICS, f"tie.{bay.key}.force",
                T_solid=solid.ties.get(bay.key, 0), T_model=found, T_below=local,
            )  # fmt: skip
            sustained[bay.key] = max(sustained.get(bay.key, 0), self.sustained_ratio * max(found, local))
        for support, known, found in zip(wall.supports, solid.reactions, model.reactions.max(axis=0), strict=True):
            label = Text("Design reaction {name}", "Phản lực tính toán {name}")(name=support.name)
            reactions.append(
                record.step(
                    label,
                    "R = max(R_solid, R_model)",
                    "kN",
                    STATICS,
                    f"reaction.{support.name}",
                    R_solid=known,
                    R_model=found,
                )
            )
        record.value(
            Text("Greatest ratio of sustained to design load", "Tỷ số lớn nhất giữa tải dài hạn và tải tính toán"),
            "k",
            self.sustained_ratio,
            "-",
        )
        if (lift := -model.reactions.min()) > 1:
            label = Text("No support lifts in the optimised model", "Không gối nào bị nhổ trong mô hình tối ưu")
            record.check(
                "uplift.model",
                label,
                self.code.factors.clause,
                lift,
                0,
                "kN",
                Text(
                    "no hold-down is designed: change the spans or the loads",
                    "chương trình không thiết kế neo chống nhổ: hãy đổi nhịp hoặc tải trọng",
                ),
            )
        return replace(solid, ties=ties, sustained_ties=sustained, reactions=reactions)

    def _upright_ties(self, record: Calculation, model: OptimisedModel, forces: Forces) -> list[web.Strip]:
        room = model.ground.rooms[1]
        hung = web.hanger_strips(
            QUIET, self.statics, forces, room.mesh, splitting_steel(QUIET, self.statics, self.band)
        )
        points = [(own.lines, own.required * self.code.steel_strength) for own in hung if own.key.startswith("point")]
        return WebTies(model, room, 0).strips(record, points)

    def _closer_links(self, steel: Reinforcement) -> Iterator[web.Strip]:
        """An extra link between the mesh's, where a strip is too shallow for their spacing."""
        for hole in self.wall.holes:
            below, above = self.wall.beyond(hole, 1)
            lines = tuple(x for x in steel.columns[:-1] if hole[0] < x + steel.mesh.spacing / 2 < hole[2])
            if lines and any(
                0 < depth * _LINK_SPACING < steel.mesh.spacing for depth in (hole[1] - below, above - hole[3])
            ):
                yield web.Strip("", "", lines, 2 * len(lines) * bar_area(steel.mesh.diameter) + 1, 1.0)

    def _level_ties(self, record: Calculation, model: OptimisedModel, steel: Reinforcement) -> list[web.Strip]:
        room = replace(model.ground.rooms[0], lines=steel.rows[1:])
        return WebTies(model, room, steel.outer).strips(record)

    def choose(self) -> tuple[OptimisedModel, Forces, Reinforcement, TieProblem]:
        """The model's tie lies where the bars do; if its force moves them up, it is found again."""
        first = replace(self.solid, ties=dict.fromkeys((bay.key for bay in self.wall.tie_bays), 0.0) | self.solid.ties)
        steel, _ = choose_bars(self.statics, replace(first, sustained_ties=dict.fromkeys(first.ties, 0.0)), self.band)
        for _ in range(3):
            model, self.rows = self._model(steel), max(self.rows, steel.tie.rows.filled)
            forces = self._forces(QUIET, model)
            steel, problem = choose_bars(
                self.statics, forces, self.band, [*self._upright_ties(QUIET, model, forces), *self._closer_links(steel)]
            )
            if steel.tie_level <= model.ground.bottom + _TIE_DRIFT and steel.tie.rows.filled <= self.rows:
                break
        strips = self._level_ties(QUIET, model, steel)
        steel = replace(
            steel, level_ties={own: web.choose_extra(self.wall, steel.mesh, own, steel.outer) for own in strips}
        )
        return model, forces, replace(steel, trimmers=choose_trimmers(self.field, model, steel)), problem

    def _check_web_ties(
        self, record: Calculation, model: OptimisedModel, forces: Forces, steel: Reinforcement
    ) -> Iterator[Demand]:
        wall, mesh = self.wall, steel.mesh
        record.heading(Text("Ties in the web", "Các thanh kéo trong thân tường"))
        words = Text(
            "Each tie takes the mesh within a width b centred on it, and extra bars between those if it needs them. "
            "A vertical tie first leaves the hangers their steel. Ties that share bars are each given the other's "
            "share. Their anchorage is verified with their steel: a bar counts at a node only as far as it is "
            "anchored beyond it.",
            "Mỗi thanh kéo dùng các thanh lưới trong bề rộng b đồng trục với nó, và thêm thép tăng cường xen giữa "
            "nếu cần. Thanh kéo đứng phải trừ trước phần thép treo. Các thanh kéo dùng chung thép được cộng thêm "
            "phần lực của nhau. Neo được kiểm tra cùng diện tích thép: tại nút, mỗi thanh chỉ được kể theo phần đã "
            "neo.",
        )
        record.add(Paragraph(words))
        ties = [
            (own, min(steel.hangers.get(x, 0) for x in own.lines), True)
            for own in self._upright_ties(record, model, forces)
        ]
        ties += [(own, steel.level_ties[own], False) for own in self._level_ties(record, model, steel)]
        for strip, extra, is_vertical in ties:
            start = strip.lines[0] - (mesh.diameter if is_vertical else mesh.spacing - mesh.diameter)
            limits, axes = (start, start + len(strip.lines) * mesh.spacing), (2, 0) if is_vertical else (0, 2)
            yield Demand(
                f"web_tie.{strip.key}", Text("Steel for {tie}", "Cốt thép {tie}")(tie=strip.label),
                self.code.clause("tie"),
                strip.required, web.strip_area(mesh, strip, extra), VERTICALS if is_vertical else HORIZONTALS,
                tuple(Cut(axes[0], at, axes[1], limits) for at in np.linspace(*strip.extent, 4).tolist()), NO_ROOM,
            )  # fmt: skip
        if ties:
            cracks = [(own, extra, wall.cover + steel.outer * (not is_vertical)) for own, extra, is_vertical in ties]
            worst = max(cracks, key=lambda own: web.strip_crack_width(QUIET, wall, mesh, *own))
            check_crack(record, wall, "web_tie", worst[0].label, web.strip_crack_width(record, wall, mesh, *worst))

    def _check_edge_strips(self, record: Calculation, model: OptimisedModel, steel: Reinforcement) -> None:
        code, strength = self.code, self.code.strut_strength(QUIET)
        record.heading(Text("Concrete above and below the openings", "Dải bê tông trên và dưới lỗ mở"))
        for strip in edge_strips(QUIET, model.ground, self.statics.loading):
            key = f"opening_{strip.opening + 1}.{'below' if strip.is_below else 'above'}"
            label = Text("Crushing {where}", "Nén vỡ {where}")(where=strip.label)
            record.check(
                f"{key}.struts", label, code.clause("strut"), strip.stress, strength, "MPa", concrete_checks.MAKE_ROOM
            )
            label = Text("Vertical steel {where}", "Thép đứng {where}")(where=strip.label)
            record.check(f"{key}.links", label, code.clause("tie"), strip.links, steel.mesh.area, "mm2/m", NO_ROOM)

    def design(self, record: Calculation) -> Design:
        statics, (model, forces, steel, problem) = self.statics, self.choose()
        record.heading(Text("Strut-and-tie model round the openings", "Mô hình giàn ảo quanh lỗ mở"))
        record.add(
            Paragraph(_TIE_HEIGHTS(band=self.band, u=steel.tie.node_height, level=model.ground.bottom)),
            Deferred(partial(model_figures, statics, model)),
        )
        self._forces(record, model)
        label = Text(
            "The tie lies at most 25 mm above the model's", "Thanh kéo cao hơn vị trí trong mô hình không quá 25 mm"
        )
        record.rule("tie.level", label, STATICS, steel.tie_level, model.ground.bottom + _TIE_DRIFT, "mm", NO_ROOM)
        record.add(
            Deferred(partial(figures.sustained, self.wall, forces)),
            Deferred(partial(stress_comparison, self.field, forces, model)),
        )
        check_shear(record, statics, steel.tie.node_height)
        concrete_checks.check_concrete(record, statics, forces, model)
        self._check_edge_strips(record, model, steel)
        demands = (
            *check_tie(record, problem, steel.stretches),
            *self._check_web_ties(record, model, forces, steel),
            *check_trimmers(record, self.field, model, steel),
            *check_web(record, statics, forces, steel),
        )
        concrete_checks.check_deflection(record, model, self.sustained_ratio)
        return Design(statics, forces, steel, demands, None, model.truss, record)


def design_with_openings(record: Calculation, statics: Statics, solid: Forces, band: float) -> Design:
    return _Designer(statics, solid, band).design(record)
