"""擁壁: a gravity, leaning, L or inverted T retaining wall (土地改良 表-5.8.1 ④)."""

from __future__ import annotations

from functools import partial
from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin import terms
from taishin.calc import Check, Decision, Figure, Motion, Section, Worksheet, default
from taishin.concrete.inputs import Strength
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import refusal
from taishin.facilities.land_improvement import BY_STRESS_ALONE, BarGrade, GradedFacility, MembersBy, design_materials
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.form_hints import FormHints, when
from taishin.formats.model import ELEVATION, about
from taishin.foundations.report.wall_base import conditions_on_base
from taishin.foundations.wall_base.inputs import BaseFoundationField, BaseFoundationInput
from taishin.foundations.wall_base.loads import ORDINARY
from taishin.loads.backfill import resolve_backfill
from taishin.loads.inputs import BackfillInput
from taishin.site import Site, StructureSetting
from taishin.standards.land.pressures import WALLS
from taishin.standards.land.requirements import ImportanceClass, LevelRequirement
from taishin.structures.wall.analysis.situations import WallSituation, liquefaction_motions, retaining_situations
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.structures.wall.checks import verify_wall
from taishin.structures.wall.inputs import WallBars, WallShape
from taishin.structures.wall.report.chapters import member_policy, wall_chapters, wall_conditions, wall_policy
from taishin.structures.wall.report.general_drawing import general_drawing
from taishin.structures.wall.report.sketch import wall_sketches
from taishin.text import Text, advice

_PLAIN_WEIGHT = default(*terms.PLAIN_CONCRETE_WEIGHT, 23, WALLS)
_CONDITIONS = Text("躯体と背面土", "Wall and backfill")
_LOAD_CASES = Text(
    "荷重ケースは、常時、慣性力と地震時土圧の組合せ、慣性力と常時の土圧の組合せとする。",
    "The load cases are the ordinary one, and the wall's inertia with the seismic and with the ordinary earth pressure.",
)
_OMISSIONS = (
    Text(
        "擁壁を含む斜面全体のすべりと、常時の部材応力度は照査していない。",
        "Slip of the whole slope, and the members under ordinary loads, are not verified.",
    ),
    Text(
        "基礎地盤の沈下、鉄筋の定着と最小鉄筋量、目地、排水工は照査していない。",
        "Settlement of the ground, the anchorage and least amount of bars, the joints and the drains are not verified.",
    ),
)
_DRY_IN_FRONT = Text(
    "前面の地下水位は地盤高 {ground:g} m までとした。",
    "The ground water in front stands no higher than the ground, at {ground:g} m.",
) + advice("前面に自由水があれば front_water を指定する。", " Give any free water as front_water.")
_SHAPE_OF_TYPE = {
    "gravity": Text("back_batter ≥ 0 とし、heel は除いてください。", "Keep back_batter ≥ 0, and give no heel."),
    "leaning": Text("back_batter を負にし、heel は除いてください。", "Make back_batter negative, and give no heel."),
    "L": Text(
        "toe と heel の一方を指定し、back_batter ≥ 0 としてください。",
        "Give either a toe or a heel, with back_batter ≥ 0.",
    ),
    "inverted-T": Text(
        "toe と heel を指定し、back_batter ≥ 0 としてください。", "Give both a toe and a heel, with back_batter ≥ 0."
    ),
}


class RetainingWall(GradedFacility):
    """A retaining wall (擁壁) holds a backfill by its weight or as a cantilever, on the ground or on piles."""

    TITLE: ClassVar[Text] = Text("擁壁", "Retaining wall")

    kind: Annotated[Literal["retaining-wall"], about("施設の種類", "kind of facility")]
    type: Annotated[Literal["gravity", "leaning", "L", "inverted-T"], about("形式", "type")]
    concrete: Strength
    steel: BarGrade = "SD345"
    wall: Annotated[WallShape, about("躯体", "the wall")]
    bars: Annotated[WallBars | None, about("配筋（無筋では省略）", "bars; left out for plain concrete")] = None
    backfill: Annotated[BackfillInput, about("背面土", "backfill")]
    front_water: Annotated[
        float | None, about("前面の自由水面の標高", "elevation of free water in front", *ELEVATION)
    ] = None
    foundation: BaseFoundationField = BaseFoundationInput()
    members_by: MembersBy = "limit-state"

    FORM = FormHints(
        only=(
            when("importance", "A", "members_by", why=BY_STRESS_ALONE),
            when("bars", True, "members_by", why=BY_STRESS_ALONE),
        )
    )

    @model_validator(mode="after")
    def _is_its_type(self) -> RetainingWall:
        wall = self.wall
        has_its_slabs = {
            "gravity": not wall.heel,
            "leaning": not wall.heel,
            "L": bool(wall.toe) != bool(wall.heel),
            "inverted-T": bool(wall.toe and wall.heel),
        }
        if not has_its_slabs[self.type] or (wall.back_batter < 0) != (self.type == "leaning"):
            cause = Text("寸法が形式に合いません。", "The dimensions do not fit the type.")
            raise refusal(cause, _SHAPE_OF_TYPE[self.type], "wall")
        if self.type in ("L", "inverted-T") and self.bars is None:
            raise refusal(
                Text("片持ち梁式の擁壁に配筋がありません。", "A cantilever wall has no bars."),
                Text("bars を指定してください。", "Give bars."),
                "bars",
            )
        return self

    def structure_setting(self) -> StructureSetting:
        front = StructureSetting(waters={"front_water": self.front_water}, surcharge="retained")
        base = self.foundation.setting(self.wall.underside, self.wall.width)
        return base.joined(front).joined(self.backfill.setting("backfill"))

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        unit_weight = design_materials(self, self.steel, sheet).unit_weight
        situation = WallSituation(ORDINARY, backfill=self.backfill)
        wall = WallStructure(self.wall, situation, site, unit_weight, self.retained_water(site))
        general = general_drawing(wall, site, self.foundation, self.backfill, self.front_water)
        return wall_sketches(general, wall, self.bars, self.foundation)

    def policy(self, grade: ImportanceClass) -> list[Text]:
        members = member_policy(grade, is_plain=self.bars is None, by_limit_states=self.members_by == "limit-state")
        on_piles = bool(self.foundation.piles)
        return wall_policy(grade, self.importance, _LOAD_CASES, self.backfill, on_piles=on_piles, members=members)

    def verify_importance(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        (level,) = required.outcome.levels
        water = self.ordinary_water(site, self.wall.underside)
        materials = design_materials(self, self.steel, sheet)
        walls = self._walls(site, level, materials, water)
        result = verify_wall(
            walls,
            self.bars,
            self.foundation,
            site,
            materials,
            by_limit_states=self.members_by == "limit-state",
            both_types=Motion.L1 not in level.motions,
        )
        for omission in _OMISSIONS:
            sheet.leave_out(omission)
        sheet.assume(Text("前面の土の抵抗と重量は見込まない。", "The soil in front neither resists nor weighs."))
        drawing = partial(general_drawing, walls[0], site, self.foundation, self.backfill, self.front_water)
        inputs = conditions_on_base(_CONDITIONS, result.base, self.wall, self.backfill, self.foundation)
        conditions = wall_conditions(walls[0], drawing, inputs, self.bars)
        opening = opening_chapters(site, self.kind, required, conditions, materials.materials)
        return [*opening, *wall_chapters(result)], [*result.base.checks, *result.members]

    def _walls(
        self, site: Site, level: LevelRequirement, materials: DesignMaterials, water: float
    ) -> list[WallStructure]:
        """Place the wall, in each of its situations, between the water in front and the water behind."""
        sheet = site.sheet
        underside = self.wall.underside
        # Water that stands in front seeps through to the back.
        behind = max(self.retained_water(site), underside if self.front_water is None else self.front_water)
        motions = liquefaction_motions(*level.motions)
        fill = resolve_backfill(self.backfill, "backfill", site, motions, underside=underside, water=behind)
        weight = materials.unit_weight if self.bars else sheet.adjustable("gamma_plain", _PLAIN_WEIGHT, 18, 26)
        ground = self.foundation.ground_in_front(underside)
        if self.front_water is None and self.water_level is not None and self.water_level > ground:
            sheet.assume(_DRY_IN_FRONT.format(ground=ground))
        return [
            WallStructure(self.wall, situation, site, weight, water, front_water=self.front_water, front_ground=ground)
            for situation in retaining_situations(site, level, fill)
        ]
