"""What sluice gates, weirs and headworks share: piers with gates between them."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from functools import reduce
from typing import Annotated

from pydantic import model_validator

from taishin.calc import Block, Decision, Figure, Paragraph, Worksheet
from taishin.concrete.inputs import SectionInput
from taishin.concrete.options import MethodOptions
from taishin.errors import refusal
from taishin.facilities.base import Facility
from taishin.facilities.works.assembly import SHARED, PierPlan, PierStructure
from taishin.facilities.works.sketch import SketchedPierStructure
from taishin.formats.model import Model, about, refuse_repeats
from taishin.foundations.inputs import FoundationInput
from taishin.site import Site, StructureSetting
from taishin.standards.river import Performance, RiverEdition
from taishin.standards.river.piers import limit_state
from taishin.structures.gate.inputs import GateInput
from taishin.structures.pier.analysis.structure import PierPartNames
from taishin.structures.pier.checks.directions import MethodChoice, PierRequirements
from taishin.structures.pier.inputs import PierInput, WaterLevels
from taishin.text import Text


class RiverImportance(Model):
    important: Annotated[
        bool, about("治水上又は利水上重要か", "whether it is important for flood control or water use", clause="R2 2.2")
    ]
    stop_logs: Annotated[
        bool, about("角落し等の代替措置があるか", "whether stop logs can stand in for the gate", clause="R2 2.1, 5.4")
    ] = False

    def required(self, edition: RiverEdition) -> tuple[Decision[Performance], list[Block]]:
        performance = limit_state(edition, self.important, self.stop_logs)
        return performance, [
            Paragraph(
                Text("レベル1地震動に対しては耐震性能1を確保する。", "At Level 1, seismic performance 1 is required.")
            ),
            performance,
        ]


class GatedFacility(Facility):
    water: Annotated[WaterLevels, about("水位", "water levels")]
    sections: Annotated[
        dict[str, SectionInput], about("断面（名前ごと）", "sections, by name", min_length=1, max_length=50)
    ]
    piers: Annotated[list[PierInput], about("堰柱", "piers", min_length=1, max_length=30)]
    foundation: Annotated[
        FoundationInput | None,
        about("堰柱の間で連続する床版とその基礎", "a slab that is continuous under the piers, and its foundation"),
    ] = None
    method: MethodChoice = "auto"
    options: Annotated[MethodOptions, about("基準に定めのない点の扱い", "readings where the standard is silent")] = (
        MethodOptions()
    )

    @model_validator(mode="after")
    def _piers_differ(self) -> GatedFacility:
        refuse_repeats([pier.id for pier in self.piers], "piers")
        if self.foundation and SHARED in (pier.id for pier in self.piers):
            raise refusal(
                Text(f"{SHARED} は連続する床版の記号です。", f"{SHARED} is the name of the continuous slab."),
                Text("堰柱には別の id を付けてください。", "Give the pier another id."),
                "piers",
            )
        return self

    @abstractmethod
    def gates_beside(self, pier: PierInput) -> Sequence[tuple[GateInput, float]]:
        """Each with the number of leaves that the pier carries."""

    def setting(self) -> StructureSetting:
        piers = (pier.setting(f"piers.{index}", self.foundation) for index, pier in enumerate(self.piers))
        return reduce(StructureSetting.joined, piers, self.water.setting())

    def _add_piers(self, works: PierStructure, demands: PierRequirements) -> list[PierPlan]:
        plans = [
            PierPlan(f"piers.{index}", pier, self.gates_beside(pier), self.water)
            for index, pier in enumerate(self.piers)
        ]
        works.add_piers(
            plans, demands, PierPartNames(), ("foundation", SHARED, self.foundation) if self.foundation else None
        )
        return plans

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        works = SketchedPierStructure(site, sheet, self.options, self.sections)
        self._add_piers(works, PierRequirements(None))
        return works.figures

    def works(
        self, site: Site, sheet: Worksheet, demands: PierRequirements, limits_axial_forces: bool = False
    ) -> PierStructure:
        works = PierStructure(site, sheet, self.options, self.sections, limits_axial_forces)
        plans = self._add_piers(works, demands)
        for gate in {gate.id: gate for plan in plans for gate, _ in plan.gates}.values():
            works.add_gate(gate, demands.motions, self.water)
        return works


class GateSpan(GateInput):
    between: Annotated[
        list[str],
        about(
            "両側の堰柱の記号（片側だけ照査する場合は 1 つ）",
            "ids of the piers on both sides, or of the one that is verified",
            min_length=1,
            max_length=2,
        ),
    ]


class MultiSpanFacility(GatedFacility):
    gates: Annotated[list[GateSpan], about("径間ごとのゲート", "the gate of each span", max_length=30)]

    @model_validator(mode="after")
    def _gates_have_piers(self) -> MultiSpanFacility:
        refuse_repeats([gate.id for gate in self.gates], "gates")
        names = [pier.id for pier in self.piers]
        for index, gate in enumerate(self.gates):
            if not set(gate.between) <= set(names) or len(set(gate.between)) < len(gate.between):
                remedy = Text("次のうち異なるものを指定してください: ", "Name different ones of: ") + ", ".join(names)
                raise refusal(
                    Text("その記号の堰柱がないか、重複しています。", "There is no such pier, or it is named twice."),
                    remedy,
                    f"gates.{index}.between",
                )
        for index, pier in enumerate(self.piers):
            if pier.gate_share is not None:
                remedy = Text(
                    "gate_share を除いてください。各ゲートの 1/2 を between の堰柱が負担します。",
                    "Remove it: each pier named under between carries half of that gate.",
                )
                raise refusal(
                    Text("gate_share は水門でだけ使えます。", "gate_share is for a sluice gate only."),
                    remedy,
                    f"piers.{index}.gate_share",
                )
        return self

    def gates_beside(self, pier: PierInput) -> Sequence[tuple[GateInput, float]]:
        return [(gate, 0.5) for gate in self.gates if pier.id in gate.between]
