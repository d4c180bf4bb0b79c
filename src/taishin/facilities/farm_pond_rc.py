"""ファームポンド（RC 構造）: a pond whose walls are cantilevers (土地改良 表-5.8.1 ⑥)."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.calc import Check, Decision, Figure, Section, Worksheet
from taishin.errors import refusal
from taishin.facilities.land_improvement import ReinforcedFacility
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.model import about
from taishin.foundations.report.wall_base import conditions_on_base
from taishin.foundations.wall_base.inputs import BaseFoundationField, BaseFoundationInput
from taishin.foundations.wall_base.loads import ORDINARY
from taishin.loads.backfill import resolve_backfill
from taishin.loads.inputs import BackfillInput
from taishin.site import Site, StructureSetting
from taishin.standards.land.requirements import ImportanceClass
from taishin.structures.wall.analysis.situations import WallSituation, pond_situations
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.structures.wall.checks import verify_wall
from taishin.structures.wall.inputs import PondInput, WallBars, WallShape
from taishin.structures.wall.report.chapters import member_policy, wall_chapters, wall_conditions, wall_policy
from taishin.structures.wall.report.general_drawing import general_drawing
from taishin.structures.wall.report.sketch import wall_sketches
from taishin.text import Text

_CONDITIONS = Text("側壁と池", "Wall and pond")
_LOAD_CASES = Text(
    "地震時の荷重ケースは、満水で慣性力と動水圧が外向きの場合と、空虚で慣性力が内向きの場合とする。",
    "In an earthquake the pond is full, with inertia and hydrodynamic pressure outward, or empty, with inertia inward.",
)
_OMISSIONS = (
    Text("隅角部と池の底版は照査していない。", "The corners and the floor are not verified."),
    Text(
        "常時の部材応力度、ひび割れ幅と水密性、継目と止水板、スロッシングによる越流、流出入管は照査していない。",
        "The members under ordinary loads, crack widths and watertightness, joints and waterstops, spilling by sloshing, and the pipes are not verified.",
    ),
)
_UNAIDED = Text(
    "満水時は外側の土の抵抗を、いずれのケースも池の底版の抵抗を見込まない。レベル2の安定には、レベル1と同じ安全率を用いた。",
    "The earth outside does not help the full pond, and the pond's floor helps in no case. Stability at Level 2 takes the factors of Level 1.",
)


class FarmPondRC(ReinforcedFacility):
    """A farm pond of reinforced concrete is verified by a metre of its cantilever wall."""

    TITLE: ClassVar[Text] = Text("ファームポンド（RC 構造）", "Farm pond of reinforced concrete")

    kind: Annotated[Literal["farm-pond-rc"], about("施設の種類", "kind of facility")]
    wall: Annotated[WallShape, about("側壁（かかとが池の側）", "the wall; its heel lies in the pond")]
    bars: Annotated[WallBars, about("配筋", "bars")]
    pond: Annotated[PondInput, about("池", "the pond")]
    backfill: Annotated[
        BackfillInput | None,
        about("外側の埋戻し土（地上式では省略）", "backfill outside; left out where it stands on the ground"),
    ] = None
    foundation: BaseFoundationField = BaseFoundationInput()

    @model_validator(mode="after")
    def _holds_its_water(self) -> FarmPondRC:
        if self.pond.water_depth > self.wall.height - self.wall.base_thickness + 1e-9:
            raise refusal(
                Text("水位が天端を超えています。", "The water is above the top of the wall."),
                Text("水深と壁高を確認してください。", "Check its depth and the wall's height."),
                "pond.water_depth",
            )
        if self.wall.back_batter < 0 or not self.wall.base_thickness:
            raise refusal(
                Text("片持ち梁式の壁の形ではありません。", "This is not a cantilever wall."),
                Text("底版を付け、back_batter ≥ 0 としてください。", "Give it a base, and keep back_batter ≥ 0."),
                "wall",
            )
        ground = self.foundation.ground_level
        covered = max(self.wall.stem_foot, self.backfill.level) if self.backfill else self.wall.stem_foot
        if ground is not None and ground > covered + 0.5:
            raise refusal(
                Text(
                    "側壁が地盤に埋まっていますが、その高さまでの埋戻し土がありません。",
                    "The wall stands in the ground, but has no backfill up to that level.",
                ),
                Text(
                    "backfill を指定するか、foundation.ground_level を確認してください。",
                    "Give its backfill, or check foundation.ground_level.",
                ),
                "backfill",
            )
        return self

    def structure_setting(self) -> StructureSetting:
        base = self.foundation.setting(self.wall.underside, self.wall.width)
        if self.backfill is None:
            return base
        # The backfill is the ground outside, whatever the base takes for its embedment.
        return replace(base, surface=self.backfill.level, lowest=base.surface).joined(self.backfill.setting("backfill"))

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        unit_weight = self.design_materials(sheet).unit_weight
        water = self.ordinary_water(site, self.wall.underside)
        wall = WallStructure(self.wall, WallSituation(ORDINARY, pond=self.pond), site, unit_weight, water)
        return wall_sketches(
            general_drawing(wall, site, self.foundation, self.backfill), wall, self.bars, self.foundation
        )

    def policy(self, grade: ImportanceClass) -> list[Text]:
        members = member_policy(grade, is_plain=False, by_limit_states=True)
        on_piles = bool(self.foundation.piles)
        return wall_policy(grade, self.importance, _LOAD_CASES, self.backfill, on_piles=on_piles, members=members)

    def verify_importance(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        materials = self.design_materials(sheet)
        grade = required.outcome
        water = self.ordinary_water(site, self.wall.underside)
        fill = self.backfill and resolve_backfill(
            self.backfill,
            "backfill",
            site,
            grade.motions,
            underside=self.wall.underside,
            water=self.retained_water(site),
        )
        situations = pond_situations(site, grade, self.wall, self.pond, fill, on_piles=bool(self.foundation.piles))
        walls = [WallStructure(self.wall, situation, site, materials.unit_weight, water) for situation in situations]
        result = verify_wall(walls, self.bars, self.foundation, site, materials)
        for omission in _OMISSIONS:
            sheet.leave_out(omission)
        sheet.assume(_UNAIDED)
        drawing = partial(general_drawing, walls[0], site, self.foundation, self.backfill)
        inputs = conditions_on_base(_CONDITIONS, result.base, self.wall, self.pond, self.backfill, self.foundation)
        conditions = wall_conditions(walls[0], drawing, inputs, self.bars)
        opening = opening_chapters(site, self.kind, required, conditions, materials.materials)
        return [*opening, *wall_chapters(result)], [*result.base.checks, *result.members]
