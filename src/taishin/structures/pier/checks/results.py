"""The finished results of piers with their foundations and gates, from which the report is made."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from taishin.axes import Axis
from taishin.calc import Check
from taishin.concrete.materials import Materials
from taishin.concrete.section import ConcreteSection
from taishin.foundations.foundation import FoundationVerification
from taishin.site import Site
from taishin.structures.gate.checks import Gate
from taishin.structures.pier.analysis.arrangement import PierGroup
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.inputs.pier import WaterLevels

if TYPE_CHECKING:
    from taishin.site.waves import WaveSets


@dataclass(eq=False)
class PierResults:
    """These are the results of a facility's piers, foundations and gates, gathered as each is verified."""

    site: Site
    materials: Materials
    sections: dict[str, ConcreteSection]
    directions: dict[Pier, dict[Axis, DirectionVerification]] = field(default_factory=dict)
    foundations: list[tuple[FoundationVerification, Sequence[Pier]]] = field(default_factory=list)
    gates: dict[Gate, list[Check]] = field(default_factory=dict)
    water: WaterLevels | None = None
    """This is the water at the gates, where there are any."""
    waves: WaveSets | None = None
    groups: list[PierGroup] = field(default_factory=list)
    """These are the piers by what they stand on, as the general drawing shows them."""

    @property
    def every_direction(self) -> list[DirectionVerification]:
        """This lists each pier in each direction on each of its supports."""
        directions = (direction for by_axis in self.directions.values() for direction in by_axis.values())
        return [support for direction in directions for support in direction.supports]
