"""What weirs and headworks share: fixed weirs (固定堰) beside their gated spans."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import Annotated

from pydantic import model_validator

from taishin.calc import Block, Figure, Motion, Worksheet
from taishin.facilities.base import Findings
from taishin.facilities.gated import MultiSpanFacility
from taishin.facilities.piers.assembly import SHARED_SLAB, PierStructure
from taishin.facilities.report.piers import pier_chapters
from taishin.formats.model import about, refuse_repeats
from taishin.site import Site, StructureSetting
from taishin.structures.weir_body.checks import verify_weir_body
from taishin.structures.weir_body.inputs import WeirBodyInput, WeirWater
from taishin.structures.weir_body.report import weir_body_chapter, weir_body_sketch


class FacilityWithFixedWeirs(MultiSpanFacility):
    """Beside its gated spans, such a facility may close the river with fixed weirs."""

    fixed_weirs: Annotated[list[WeirBodyInput], about("固定堰", "fixed weirs", max_length=20)] = []

    @model_validator(mode="after")
    def _fixed_weirs_differ(self) -> FacilityWithFixedWeirs:
        taken = [SHARED_SLAB, *(pier.id for pier in self.piers), *(gate.id for gate in self.gates)]
        refuse_repeats([weir.id for weir in self.fixed_weirs], "fixed_weirs", taken)
        return self

    @property
    def _river(self) -> WeirWater:
        return WeirWater(upstream=self.water.upstream, downstream=self.water.downstream)

    def setting(self) -> StructureSetting:
        weirs = (weir.setting(f"fixed_weirs.{index}") for index, weir in enumerate(self.fixed_weirs))
        return reduce(StructureSetting.joined, weirs, super().setting())

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        weirs = [weir_body_sketch(weir, weir.water or self._river, site) for weir in self.fixed_weirs]
        return [*super().sketch(site, sheet), *weirs]

    def _with_fixed_weirs(
        self, structure: PierStructure, motions: Sequence[Motion], requirements: Sequence[Block]
    ) -> Findings:
        """Verify the fixed weirs, and return their findings after those of the piers and gates."""
        site = structure.site
        weirs = [
            verify_weir_body(f"fixed_weirs.{index}", weir, self._river, site, structure.materials, motions)
            for index, weir in enumerate(self.fixed_weirs)
        ]
        chapters = [*pier_chapters(structure.results, requirements), *(weir_body_chapter(weir, site) for weir in weirs)]
        checks = [*structure.checks, *(check for weir in weirs for check in weir.checks)]
        return Findings(site.edition.name, chapters, checks)
