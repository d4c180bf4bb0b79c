"""コンクリート擁壁式特殊堤: a reinforced concrete floodwall (H24 Ⅲ 4.4, 4.5.1, 4.5.2)."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from taishin.axes import Axis
from taishin.calc import (
    OWN,
    Block,
    Check,
    Decision,
    Figure,
    Motion,
    Section,
    Step,
    Subject,
    Verdict,
    Working,
    Worksheet,
    computed,
    governing,
    maximum,
    measured,
    obtained,
)
from taishin.concrete.options import MethodOptions
from taishin.errors import NotComputable
from taishin.facilities.base import Facility, Findings
from taishin.facilities.works.assembly import PierStructure
from taishin.facilities.works.sketch import SketchedPierStructure
from taishin.facilities.works.walls import CantileverInput, add_cantilevers
from taishin.formats.model import ELEVATION, Model, about
from taishin.foundations.foundation import FoundationVerification
from taishin.foundations.piles.plastic import PlasticPileResponse
from taishin.foundations.spread import SpreadFooting
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.standards.river import EDITIONS, Performance, levees
from taishin.standards.river.levees import SPECIAL
from taishin.structures.levee.checks.crest import CREST, Freeboard
from taishin.structures.levee.inputs import CheckWater, RiverStandard
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.pressures import away_from
from taishin.structures.pier.checks.directions import LEVEL2, PierRequirements
from taishin.structures.pier.checks.level2 import Level2Case
from taishin.tables import input_table
from taishin.text import Text

_REF = SPECIAL.clause("4.5.1")
_SLIDE, _TILT = (
    Text("基礎の残留水平変位", "residual slide of the foundation"),
    Text("基礎の残留回転角", "residual tilt of the foundation"),
)
_SINKS = Text(
    "基礎の下の土層が液状化します。その沈下は計算できないため、別途検討してください。",
    "Ground under the foundation liquefies. Its settlement cannot be computed here; assess it by other means.",
)
_CAPACITY_ONLY = Text(
    "耐震性能3では目地の開きと堤防高を照査しません。", "At performance 3 the joints and the height are not verified."
)


class BlockMovement(Model):
    slide: Annotated[float, about(_SLIDE.ja, _SLIDE.en, "mm", 0, 5000)]
    tilt: Annotated[float, about(_TILT.ja, _TILT.en, "rad", 0, 0.5)]


class FloodwallJointInput(Model):
    capacity: Annotated[
        float,
        about("目地（止水板）が追従できる食い違い", "offset that the joint's waterstop can follow", "mm", 1, 2000),
    ]
    foundation_movement: Annotated[
        dict[Literal["L2-1", "L2-2"], BlockMovement],
        about("別途求めた基礎の残留変位", "residual movement of the foundation, from your own analysis"),
    ] = {}


class Floodwall(Facility):
    TITLE: ClassVar[Text] = Text("コンクリート擁壁式特殊堤", "Concrete floodwall")

    kind: Annotated[Literal["floodwall"], about("施設の種類", "kind of facility")]
    standard: RiverStandard
    check_water: Annotated[CheckWater, about("照査外水位と広域な地盤沈降", "check water level and regional subsidence")]
    land_level: Annotated[
        float, about("堤内地盤高", "elevation of the land that it protects", *ELEVATION, clause="H24 III 2.1")
    ]
    wall: Annotated[
        CantileverInput, about("躯体（背面土のある側が堤内）", "the wall; its backfill is on the land side")
    ]
    joint: Annotated[FloodwallJointInput | None, about("ブロック間の目地", "joint between blocks")] = None
    options: Annotated[MethodOptions, about("基準に定めのない点の扱い", "readings where the standard is silent")] = (
        MethodOptions()
    )

    def setting(self) -> StructureSetting:
        return self.wall.setting("wall")

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        works = SketchedPierStructure(site, sheet, self.options, {})
        add_cantilevers(works, "wall", self.wall, Text("躯体", "wall"), PierRequirements(None))
        return works.figures

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        site = assemble(levees.floodwall_edition(EDITIONS[self.standard], sheet), survey, sheet, self.setting())
        freeboard = Freeboard(self.wall.step("top", "z_c"), self.check_water, _REF)
        performance = levees.special_performance(self.step("land_level", "z_l"), freeboard.level)
        works = PierStructure(site, sheet, self.options, {})
        demands = PierRequirements(
            performance, axes=(Axis.ACROSS,), senses=(away_from(self.wall.backfill),), as_floodwall=True
        )
        add_cantilevers(works, "wall", self.wall, Text("躯体", "wall"), demands)
        ((direction,),), ((footing, _),) = (found.values() for found in works.directions.values()), works.foundations
        crest = freeboard.check(Subject(f"{self.wall.id}.crest", CREST, "crest", None, SPECIAL.clause("3.4.1")), [])
        piles = self.wall.foundation.piles
        foot = survey.boring.depth_of(footing.footing.underside - (piles.length if piles else 0.0))
        sinks = site.liquefaction.liquefying(LEVEL2, foot)
        checks = [crest.unless_doubted(_SINKS if sinks else None)]
        for motion in LEVEL2:
            subject = Subject(
                f"{self.wall.id}.joint.{motion}.opening",
                Text("照査外水位での目地の食い違い", "offset of the joint at the check water level"),
                "joint",
                motion,
                _REF,
            )
            checks.append(
                governing(
                    self._opening(subject, case, footing, freeboard)
                    for case in direction.level2
                    if case.case.motion is motion
                )
            )
        checks = [_for(performance, check) for check in checks]
        required: list[Block] = [
            input_table(Text("照査外水位", "Check water level"), self.check_water),
            Working([performance]),
        ]
        chapters = [
            *works.chapters(required),
            Section(Text("目地と堤防高の照査", "Joints and height"), [Working(checks)]),
        ]
        return Findings(site.edition.name, chapters, [*works.checks, *checks])

    def _opening(
        self, subject: Subject, case: Level2Case, footing: FoundationVerification, freeboard: Freeboard
    ) -> Check:
        """The next block is taken to stand still. The offset grows with height, so the joint opens above the water if it holds there."""
        response = case.responses[PierPart.PIER] if case.responses else None
        if self.joint is None:
            return subject.not_checked(
                Text(
                    "目地の性能がありません。joint.capacity を指定してください。",
                    "The joint is not described. Give joint.capacity.",
                )
            )
        if response is None or response.residual is None:
            return subject.not_checked(
                Text("躯体の残留変位が求まりません。", "The wall's residual displacement is unknown."), case.case.label
            )
        try:
            slide, tilt = _foundation_movement(self.joint, footing, case.case.motion)
        except NotComputable as error:
            return subject.not_checked(error.reason, case.case.label)
        title = Text("躯体の下端から照査外水位までの高さ", "height of the check water level above the wall's foot")
        height = computed(
            "y", title, "m", maximum(freeboard.level + freeboard.subsidence - self.wall.step("bottom", "z_b"), 0)
        )
        offset = (
            response.residual * height / response.capacity.height
            + slide
            + 1000 * tilt * (height + self.wall.foundation.step("thickness", "h_F"))
        )
        return subject.compare(
            computed("Δ", subject.title, "mm", offset, levees.PRACTICE),
            self.joint.step("capacity", "Δ_a"),
            case.case.label,
        ).unless_doubted(case.doubt)


def _for(performance: Decision[Performance], check: Check) -> Check:
    return (check if performance.outcome is Performance.TWO else check.subject.not_applicable(_CAPACITY_ONLY)).because(
        performance
    )


def _foundation_movement(
    joint: FloodwallJointInput, footing: FoundationVerification, motion: Motion
) -> tuple[Step, Step]:
    if given := next((movement for name, movement in joint.foundation_movement.items() if name == motion), None):
        return given.step("slide", "u_f"), given.step("tilt", "θ_f")
    outcomes, support = footing.outcomes[Axis.ACROSS, motion], footing.footing.support
    sound = all(
        outcome.reaction and all(check.verdict in (Verdict.OK, Verdict.NOT_APPLICABLE) for check in outcome.checks)
        for outcome in outcomes
    )
    if not sound or (
        isinstance(support, SpreadFooting)
        and not all(support.holds(outcome.reaction.action) for outcome in outcomes if outcome.reaction)
    ):
        raise NotComputable(
            "基礎が滑動・転倒・降伏するか、その地盤が液状化するため、残留変位が求まりません。別途求めて joint.foundation_movement に指定してください。",
            "The foundation slides, tips or yields, or its ground liquefies, so its residual movement is unknown. Give it as joint.foundation_movement.",
        )
    pushed = [outcome for outcome in outcomes if isinstance(outcome, PlasticPileResponse)]
    if not pushed:
        how = Text("滑動も転倒もしない", "it neither slides nor tips")
        return measured("u_f", _SLIDE, "mm", 0.0, how), measured("θ_f", _TILT, "rad", 0.0, how)
    tilt, slide = (
        max(abs(float(outcome.push.at(outcome.response)[column])) for outcome in pushed) for column in (2, 3)
    )
    how, uses = (
        Text("杭基礎の最大応答がすべて残留するものとする", "all of the piles' peak response is taken to remain"),
        [outcome.at_yield for outcome in pushed],
    )
    return obtained("u_f", _SLIDE, "mm", 1000 * slide, how, OWN, uses), obtained(
        "θ_f", _TILT, "rad", tilt, how, OWN, uses
    )
