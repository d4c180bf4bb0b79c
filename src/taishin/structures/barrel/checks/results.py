"""The load cases that a barrel is checked under, and what its checks leave for the report."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from taishin.calc import Motion, Step
from taishin.structures.barrel.analysis.beam import BarrelResponse
from taishin.structures.barrel.analysis.displacements import JointMovement, WholeBarrelMovement
from taishin.structures.barrel.analysis.loads import PostLoads
from taishin.text import Text


@dataclass(frozen=True, eq=False)
class PostLoadCase:
    """The posts' loads in one Level 1 case, the steps that they rest on, and any doubt about the posts' response."""

    label: Text
    loads: PostLoads
    uses: Sequence[Step]
    doubt: Text | None


@dataclass(frozen=True, eq=False)
class BarrelResults:
    """What the model can support of each motion's response, for the report."""

    responses: Mapping[Motion, BarrelResponse]
    movements: Mapping[Motion, WholeBarrelMovement]
    """A response that is past its ultimate moment, or in a levee that has lost its shape, has no entry here."""
    beyond_range: Mapping[Motion, Text]
    bounds: Sequence[Step]
    """The range of the model, and the thresholds of the cautions."""
    level1_cases: Sequence[tuple[Text, BarrelResponse]]
    """These are the responses in every case of Level 1, of which `responses` has the one that bends most."""
    joints: Mapping[Motion, Sequence[JointMovement]]

    @property
    def level1(self) -> list[BarrelResponse]:
        return [response for _, response in self.level1_cases]
