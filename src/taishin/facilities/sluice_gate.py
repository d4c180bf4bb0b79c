"""水門: a sluice gate whose spans all have the same leaf."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Annotated, ClassVar, Literal

from taishin.calc import Worksheet
from taishin.facilities.base import Findings
from taishin.facilities.gated import GatedFacility, RiverImportance
from taishin.formats.model import about
from taishin.site import Survey
from taishin.structures.gate.inputs import GateInput
from taishin.structures.pier.inputs.pier import PierInput
from taishin.text import Text


class SluiceGate(GatedFacility):
    """A sluice gate (水門) has the same leaf in every span."""

    TITLE: ClassVar[Text] = Text("水門", "Sluice gate")

    kind: Annotated[Literal["sluice-gate"], about("施設の種類", "kind of facility")]
    standard: Annotated[Literal["river-r2", "river-h24"], about("適用基準", "standard")]
    performance: Annotated[RiverImportance, about("要求される耐震性能", "required performance")]
    gate: Annotated[GateInput, about("ゲート", "gate")]

    def gates_beside(self, pier: PierInput) -> Sequence[tuple[GateInput, float]]:
        usual = 0.5 if pier.backfill else 1.0
        return [(self.gate, usual if pier.gate_share is None else pier.gate_share)]

    def _gates_by_field(self) -> Mapping[str, GateInput]:
        return {"gate": self.gate}

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        return self._verify_on_river(self.performance, survey, sheet)
