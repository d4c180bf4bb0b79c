"""What weirs and headworks share: fixed weirs (固定堰) beside their gated spans."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import Annotated

from pydantic import model_validator

from taishin.calc import Block, Figure, Motion, Worksheet
from taishin.concrete.inputs import SectionInput
from taishin.errors import refusal
from taishin.facilities.base import Findings
from taishin.facilities.gated import GateSpan, MultiSpanFacility
from taishin.facilities.piers.assembly import SHARED_SLAB, PierStructure
from taishin.facilities.report.fixed_weirs import site_chapters
from taishin.facilities.report.piers import pier_chapters
from taishin.facilities.report.u_frame import with_frame_chapter
from taishin.formats.model import about, refuse_repeats
from taishin.site import Site, StructureSetting
from taishin.structures.pier.inputs.pier import PierInput
from taishin.structures.weir_body.checks import verify_weir_body
from taishin.structures.weir_body.inputs import WeirBodyInput, WeirWater
from taishin.structures.weir_body.report.chapter import POLICY, weir_body_chapter
from taishin.structures.weir_body.report.figures import weir_body_sketches
from taishin.text import Text


class FacilityWithFixedWeirs(MultiSpanFacility):
    """Beside its gated spans, such a facility may close the river with fixed weirs."""

    # A fixed weir may close the whole river, so these three need not be given.
    sections: Annotated[dict[str, SectionInput], about("断面（名前ごと）", "sections, by name", max_length=50)] = {}
    piers: Annotated[
        list[PierInput],
        about("堰柱（固定堰だけの場合は省略）", "piers; left out where the whole weir is fixed", max_length=30),
    ] = []
    gates: Annotated[list[GateSpan], about("径間ごとのゲート", "the gate of each span", max_length=30)] = []
    fixed_weirs: Annotated[list[WeirBodyInput], about("固定堰", "fixed weirs", max_length=20)] = []

    @model_validator(mode="after")
    def _has_piers_or_is_fixed(self) -> FacilityWithFixedWeirs:
        if not self.piers and (self.foundation or not self.fixed_weirs):
            raise refusal(
                Text("堰柱がありません。", "There is no pier."),
                Text(
                    "piers を指定してください。固定堰だけの場合は、fixed_weirs にその foundation とともに指定します。",
                    "Give piers. Where the whole weir is fixed, give fixed_weirs, each with its own foundation.",
                ),
                "piers",
            )
        if self.piers and (missing := sorted({"gates", "sections"} - self.model_fields_set)):
            raise refusal(
                Text("必須の値がありません。", "A required value is missing."),
                Text(
                    f"堰柱がある場合は {missing[0]} を指定してください。", f"Where there are piers, give {missing[0]}."
                ),
                missing[0],
            )
        return self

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
        weirs = (
            figure
            for index, weir in enumerate(self.fixed_weirs)
            for figure in weir_body_sketches(weir, self._river, site, f"fixed_weirs.{index}")
        )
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
        if structure.results.directions:
            first = with_frame_chapter(pier_chapters(structure.results, requirements), structure.frame)
        else:
            first = site_chapters(site, requirements, self.water)
        chapters = [*first, *(weir_body_chapter(weir, site) for weir in weirs)]
        checks = [*structure.checks, *(check for weir in weirs for check in weir.checks)]
        return Findings(site.edition.name, chapters, checks, [POLICY] if weirs else [])
