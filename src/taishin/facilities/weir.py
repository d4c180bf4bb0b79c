"""堰: a weir of several piers and spans, with any fixed weirs beside them."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, ClassVar, Literal

from taishin.calc import Worksheet
from taishin.facilities.base import Findings
from taishin.facilities.fixed_weirs import FacilityWithFixedWeirs
from taishin.facilities.gated import RiverImportance
from taishin.facilities.piers.assembly import PierStructure
from taishin.facilities.report.pier_policy import river_performance
from taishin.facilities.report.piers import performance_blocks
from taishin.formats.model import about
from taishin.site import Survey, assemble
from taishin.standards.river import EDITIONS
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.text import Text


class Weir(FacilityWithFixedWeirs):
    """A weir (堰) is verified by the river guideline."""

    TITLE: ClassVar[Text] = Text("堰", "Weir")

    kind: Annotated[Literal["weir"], about("施設の種類", "kind of facility")]
    standard: Annotated[Literal["river-r2", "river-h24"], about("適用基準", "standard")]
    performance: Annotated[RiverImportance, about("要求される耐震性能", "required performance")]

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        edition = EDITIONS[self.standard]
        performance = self.performance.required(edition)
        required = PierRequirements(performance, method=self.method)
        structure = PierStructure(assemble(edition, survey, sheet, self.setting()), sheet, self.options, self.sections)
        self._add_piers_and_gates(structure, required)
        findings = self._with_fixed_weirs(structure, required.motions, performance_blocks(performance))
        return replace(findings, policy=[river_performance(performance), *self._methods(structure), *findings.policy])
