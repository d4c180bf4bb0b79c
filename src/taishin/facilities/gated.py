"""What sluice gates, weirs and headworks share: piers with gates between them."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Annotated

from pydantic import model_validator

from taishin.calc import Decision, Figure, Worksheet
from taishin.calc.links import rekeyed
from taishin.concrete.inputs import SectionInput
from taishin.concrete.options import MethodOptions
from taishin.errors import refusal
from taishin.facilities.base import Facility, Findings
from taishin.facilities.piers.assembly import SHARED_SLAB, PierPlan, PierStructure, SlabPlan
from taishin.facilities.piers.sketch import SketchedPierStructure
from taishin.facilities.report.pier_policy import JOINED_FRAME, pier_methods, river_performance
from taishin.facilities.report.piers import performance_blocks, pier_chapters
from taishin.facilities.report.u_frame import with_frame_chapter
from taishin.formats.form_hints import FormHints, Shown
from taishin.formats.model import Model, about, refuse_repeats
from taishin.foundations.inputs import FoundationInput
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.standards.river import EDITIONS, Performance, RiverEdition
from taishin.standards.river.piers import limit_state
from taishin.structures.gate.inputs import GateInput
from taishin.structures.pier.analysis.structure import PierPartNames
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.structures.pier.inputs.pier import MethodChoice, PierInput, WaterLevels
from taishin.structures.pier.report.links import gate_key
from taishin.structures.u_frame.inputs import JoiningMemberInput, refuse_misfit_members
from taishin.text import Text

Options = Annotated[MethodOptions, about("基準に定めのない点の扱い", "readings where the standard is silent")]
_LEFT_OUT = Text(
    "操作室と管理橋（重量のみ考慮）とその支承、翼壁、水叩き、遮水工、護床工は照査していない。",
    "The hoist house and the service bridge, which count only as weights, their bearings, and wing walls, aprons, cut-offs and bed protection are not verified.",
)


class RiverImportance(Model):
    """The importance of a river structure sets the seismic performance (耐震性能) that it needs at Level 2."""

    important: Annotated[
        bool, about("治水上又は利水上重要か", "whether it is important for flood control or water use", clause="R2 2.2")
    ]
    stop_logs: Annotated[
        bool, about("角落し等の代替措置があるか", "whether stop logs can stand in for the gate", clause="R2 2.1, 5.4")
    ] = False

    def required(self, edition: RiverEdition) -> Decision[Performance]:
        """Return the performance that is required at Level 2."""
        return limit_state(edition, self.important, self.stop_logs)


class GatedFacility(Facility):
    """A gated facility is a row of piers with gates between them, on their own foundations or on one slab."""

    water: Annotated[WaterLevels, about("水位", "water levels")]
    sections: Annotated[
        dict[str, SectionInput], about("断面（名前ごと）", "sections, by name", min_length=1, max_length=50)
    ]
    piers: Annotated[list[PierInput], about("堰柱", "piers", min_length=1, max_length=30)]
    foundation: Annotated[
        FoundationInput | None,
        about("堰柱の間で連続する床版とその基礎", "a slab that is continuous under the piers, and its foundation"),
    ] = None
    joining_members: Annotated[
        list[JoiningMemberInput],
        about(
            "連続する床版の上の堰柱をつなぎ、水流直角方向のラーメンとする部材（カーテンウォール、管理橋、頂版）",
            "curtain walls, decks or top slabs that join the piers of a continuous slab into one frame across the flow",
            max_length=20,
        ),
    ] = []
    method: MethodChoice = "auto"
    options: Options = MethodOptions()

    @model_validator(mode="after")
    def _piers_differ(self) -> GatedFacility:
        refuse_repeats([pier.id for pier in self.piers], "piers")
        if self.foundation and SHARED_SLAB in (pier.id for pier in self.piers):
            raise refusal(
                Text(f"{SHARED_SLAB} は連続する床版の記号です。", f"{SHARED_SLAB} is the name of the continuous slab."),
                Text("堰柱には別の id を付けてください。", "Give the pier another id."),
                "piers",
            )
        if self.joining_members:
            refuse_misfit_members(self.joining_members, self.piers, SHARED_SLAB if self.foundation else None)
            if self.foundation and self.foundation.unknown:
                raise refusal(
                    Text(
                        "床版はラーメンの部材になるため、基礎が不明では骨組を照査できません。",
                        "The slab is a member of the frame, which cannot be verified on an unknown foundation.",
                    ),
                    Text(
                        "床版と基礎を指定するか、joining_members を除いて各堰柱を片持ち梁として照査してください。",
                        "Describe the slab and its foundation, or leave out joining_members to verify each pier as a cantilever.",
                    ),
                    "foundation.unknown",
                )
        return self

    @abstractmethod
    def gates_beside(self, pier: PierInput) -> Sequence[tuple[GateInput, float]]:
        """Return the gates beside a pier, each with the number of leaves that the pier carries."""

    @abstractmethod
    def _gates_by_field(self) -> Mapping[str, GateInput]:
        """Return every gate, under its place in the case file."""

    def setting(self) -> StructureSetting:
        piers = (pier.setting(f"piers.{index}", self.foundation) for index, pier in enumerate(self.piers))
        return reduce(StructureSetting.joined, piers, self.water.setting())

    def _plans(self) -> list[PierPlan]:
        return [PierPlan(f"piers.{i}", pier, self.gates_beside(pier), self.water) for i, pier in enumerate(self.piers)]

    def _shared_slab(self) -> SlabPlan | None:
        return SlabPlan("foundation", SHARED_SLAB, self.foundation, self.joining_members) if self.foundation else None

    def _add_piers(self, structure: PierStructure, required: PierRequirements) -> None:
        structure.add_piers(self._plans(), required, PierPartNames(), self._shared_slab())

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        structure = SketchedPierStructure(site, sheet, self.options, self.sections)
        self._add_piers(structure, PierRequirements(None))
        return rekeyed(structure.figures, {gate_key(gate): field for field, gate in self._gates_by_field().items()})

    def _add_piers_and_gates(self, structure: PierStructure, required: PierRequirements) -> None:
        self._add_piers(structure, required)
        if self.piers:
            structure.materials.sheet.leave_out(_LEFT_OUT)
        for gate in {gate.id: gate for pier in self.piers for gate, _ in self.gates_beside(pier)}.values():
            structure.add_gate(gate, required.motions, self.water)

    def _verify_on_river(self, importance: RiverImportance, survey: Survey, sheet: Worksheet) -> Findings:
        edition = EDITIONS[self.standard]
        performance = importance.required(edition)
        structure = PierStructure(assemble(edition, survey, sheet, self.setting()), sheet, self.options, self.sections)
        self._add_piers_and_gates(structure, PierRequirements(performance, method=self.method))
        chapters = pier_chapters(structure.results, performance_blocks(performance))
        policy = [river_performance(performance), *self._methods(structure)]
        return Findings(edition.name, with_frame_chapter(chapters, structure.frame), structure.checks, policy)

    @staticmethod
    def _methods(structure: PierStructure) -> list[Text]:
        return [*([JOINED_FRAME] if structure.frame else []), *pier_methods(structure.results)]


class GateSpan(GateInput):
    """A span's gate hangs between two piers, each of which carries half of it."""

    between: Annotated[
        list[str],
        about(
            "両側の堰柱の記号（片側だけ照査する場合は 1 つ）",
            "ids of the piers on both sides, or of the one that is verified",
            min_length=1,
            max_length=2,
        ),
        Shown(picks="piers"),
    ]

    FORM = FormHints(first=("id", "between"))


class MultiSpanFacility(GatedFacility):
    """A facility of several spans gives each span a gate of its own."""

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

    def _gates_by_field(self) -> Mapping[str, GateInput]:
        return {f"gates.{index}": gate for index, gate in enumerate(self.gates)}
