"""農道橋・水路橋・水管橋の橋脚: a wall, column or frame pier (土地改良 表-5.8.1 ①②)."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.calc import Figure, Motion, Worksheet
from taishin.calc.links import rekeyed
from taishin.concrete.inputs import SectionInput
from taishin.concrete.options import MethodOptions
from taishin.errors import refusal
from taishin.facilities.base import Findings
from taishin.facilities.gated import Options
from taishin.facilities.land_improvement import LandImprovementFacility
from taishin.facilities.piers.assembly import PierPlan, PierStructure
from taishin.facilities.piers.sketch import SketchedPierStructure
from taishin.facilities.report.pier_policy import class_and_motions, pier_methods
from taishin.facilities.report.piers import pier_chapters
from taishin.formats.model import about
from taishin.site import Site, StructureSetting, Survey
from taishin.standards import irrigation
from taishin.standards.land import requirements
from taishin.structures.pier.analysis.structure import PierPartNames
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.structures.pier.inputs.pier import MethodChoice, PierInput, WaterLevels
from taishin.text import Text

_NAMES = PierPartNames(Text("橋脚", "pier"), Text("柱", "column"), body_component="pier", post_component="pier")
_MODEL = Text(
    "橋脚 1 基とそれが支持する上部構造を 1 つの振動単位とし、2 方向を別々に照査する。",
    "One pier and the superstructure that it carries vibrate as a unit, which is verified in each direction apart.",
)
_USES = {
    "farm-road": Text("農道橋", "farm road bridge"),
    "aqueduct": Text("水路橋", "aqueduct"),
    "pipe-bridge": Text("水管橋", "pipe bridge"),
}


class BridgePier(LandImprovementFacility):
    """A bridge pier (橋脚) carries a farm road, an aqueduct or a pipe bridge."""

    TITLE: ClassVar[Text] = Text("橋脚", "Bridge pier")

    kind: Annotated[Literal["bridge-pier"], about("施設の種類", "kind of facility")]
    use: Annotated[Literal["farm-road", "aqueduct", "pipe-bridge"], about("橋の種類", "what the bridge carries")]
    importance: Annotated[irrigation.Importance, about("重要度区分", "class of importance", clause="土地改良 表-5.8.1")]
    sections: Annotated[
        dict[str, SectionInput], about("断面（名前ごと）", "sections, by name", min_length=1, max_length=20)
    ]
    pier: Annotated[PierInput, about("橋脚", "pier")]
    method: MethodChoice = "auto"
    options: Options = MethodOptions()

    @model_validator(mode="after")
    def _carries_a_bridge(self) -> BridgePier:
        if not self.pier.loads or self.pier.gate_share is not None:
            remedy = Text(
                "上部構造（水路橋・水管橋では内容水を含む）の重量を loads に指定し、gate_share は除いてください。",
                "Give the superstructure, with any water that it carries, under loads; and no gate_share.",
            )
            raise refusal(
                Text(
                    "上部構造の重量がないか、ゲートの指定があります。",
                    "The pier carries no superstructure, or is given a gate.",
                ),
                remedy,
                "pier.loads",
            )
        return self

    def structure_setting(self) -> StructureSetting:
        return self.pier.setting("pier")

    def _plan(self, site: Site) -> PierPlan:
        level = self.ordinary_water(site, self.pier.bottom)
        return PierPlan("pier", self.pier, [], WaterLevels(upstream=level, downstream=level))

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        structure = SketchedPierStructure(site, sheet, self.options, self.sections)
        structure.add_piers([self._plan(site)], PierRequirements(None), _NAMES)
        return rekeyed(structure.figures, dict.fromkeys(("water.upstream", "water.downstream"), "water_level"))

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        site = self.assemble_site(survey, sheet)
        required = requirements.required("farm-road" if self.use == "farm-road" else "aqueduct", self.importance)
        by_period = requirements.AnalysisMethod.COEFFICIENT_BY_PERIOD in required.outcome.at(Motion.L1).analyses
        demands = PierRequirements(irrigation.performance_of(required), method=self.method, considers_period=by_period)
        structure = PierStructure(site, sheet, self.options, self.sections)
        structure.add_piers([self._plan(site)], demands, _NAMES)
        sheet.leave_out(Text("支承と落橋防止は照査していない。", "Bearings and unseating are not verified."))
        sheet.read_as(_USES[self.use] + Text(
            "の橋脚として照査した。許容塑性率と残留変位 (h/100) は河川構造物の指針により、AA 種を耐震性能2、A 種を耐震性能3に対応させた。",
            ": its pier is verified. Ductility and the residual displacement of h/100 follow the river guideline, with class AA as performance 2 and class A as performance 3.",
        ))  # fmt: skip
        policy = [class_and_motions(self.importance, demands.motions), _MODEL, *pier_methods(structure.results)]
        return Findings(site.edition.name, pier_chapters(structure.results, [required]), structure.checks, policy)
