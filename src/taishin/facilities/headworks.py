"""頭首工: headworks, with their piers, gates, fixed weirs and walls (設計基準「頭首工」 12.7)."""

from __future__ import annotations

from dataclasses import replace
from functools import reduce
from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.calc import Block, Figure, Worksheet
from taishin.facilities.base import Findings
from taishin.facilities.fixed_weirs import FacilityWithFixedWeirs
from taishin.facilities.piers.assembly import SHARED_SLAB, PierStructure
from taishin.facilities.piers.sketch import SketchedPierStructure
from taishin.facilities.piers.walls import add_wall
from taishin.facilities.report.headworks import damping_table
from taishin.facilities.report.pier_policy import class_and_motions
from taishin.formats.model import about, refuse_repeats
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.standards import irrigation
from taishin.standards.land import requirements
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.structures.pier.inputs.walls import WallInput
from taishin.text import Text

_WALLS = Text(
    "取入口などの壁は、レベル1地震動の地盤面の水平震度で照査する。",
    " Walls are verified at Level 1, with the coefficient of the ground's surface.",
)


class Headworks(FacilityWithFixedWeirs):
    """A headworks (頭首工) is a weir for irrigation, with the walls of its intake, fishway and basins."""

    TITLE: ClassVar[Text] = Text("頭首工", "Headworks")

    kind: Annotated[Literal["headworks"], about("施設の種類", "kind of facility")]
    standard: Annotated[Literal["headworks"], about("適用基準", "standard")]
    importance: Annotated[irrigation.Importance, about("重要度区分", "class of importance", clause="頭首工 表-12.7-3")]
    walls: Annotated[
        list[WallInput],
        about(
            "取入口、魚道、沈砂池、護岸の壁",
            "walls of the intake, fishway, settling basin and revetment",
            max_length=20,
        ),
    ] = []

    @model_validator(mode="after")
    def _walls_differ(self) -> Headworks:
        taken = [SHARED_SLAB, *(pier.id for pier in self.piers), *(weir.id for weir in self.fixed_weirs)]
        stems = [name.removesuffix("-L").removesuffix("-R") for name in taken]
        refuse_repeats([wall.id for wall in self.walls], "walls", taken + stems)
        return self

    def setting(self) -> StructureSetting:
        walls = (wall.setting(f"walls.{index}") for index, wall in enumerate(self.walls))
        return reduce(StructureSetting.joined, walls, super().setting())

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        walls = SketchedPierStructure(site, sheet, self.options, {})
        for index, wall in enumerate(self.walls):
            add_wall(walls, f"walls.{index}", wall)
        return [*super().sketch(site, sheet), *walls.figures]

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        edition = irrigation.HEADWORKS
        site = assemble(edition, survey, sheet, self.setting())
        required = replace(requirements.required("headworks", self.importance), ref=edition.clauses.performance)
        structure = PierStructure(site, sheet, self.options, self.sections, limits_axial_forces=True)
        of_piers = PierRequirements(irrigation.performance_of(required), method=self.method)
        self._add_piers_and_gates(structure, of_piers)
        for index, wall in enumerate(self.walls):
            add_wall(structure, f"walls.{index}", wall)
        sheet.read_as(Text(
            "頭首工基準の 12.7.2（設計水平震度）、12.2.4（ゲート）、14.2.2（許容残留変位）は参照できていない。同じスペクトルに基づく河川構造物の指針 (R2) の式と制限値を用い、AA 種を耐震性能2、A 種を耐震性能3に対応させた。壁には地盤面の水平震度を用いる。",
            "Clauses 12.7.2 (coefficients), 12.2.4 (gates) and 14.2.2 (residual displacement) of the headworks standard were not at hand. The formulas and limits are those of the river guideline (R2), which rests on the same spectra, with class AA as performance 2 and class A as performance 3. Walls take the ground's coefficient.",
        ))  # fmt: skip
        foundations = {pier.id: foundation for pier in self.piers if (foundation := pier.foundation or self.foundation)}
        requirements_shown: list[Block] = [required, damping_table(site, foundations)] if self.piers else [required]
        findings = self._with_fixed_weirs(structure, of_piers.motions, requirements_shown)
        scope = class_and_motions(self.importance, of_piers.motions) + (_WALLS if self.walls else "")
        return replace(findings, policy=[scope, *self._methods(structure), *findings.policy])
