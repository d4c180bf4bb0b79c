"""A reinforced section that bends either way: its elastic stresses, and its strength against the axial force."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from taishin.calc import Step
from taishin.concrete.cracked import CrackedSection
from taishin.concrete.materials import Materials
from taishin.concrete.plates.forces import SectionForces
from taishin.mechanics import section as fibres
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import HingeCapacity
from taishin.standards.land import LAND, limit_states
from taishin.standards.road import materials as road_materials

_BY_ALLOWABLE_STRESS = LAND.clause("5.7.1")
_SHARES = np.linspace(0, 1, 25)


class DesignMaterials:
    """The one concrete and the one steel of a structure, with their design strengths."""

    def __init__(self, materials: Materials, strength: Step, grade: str) -> None:
        self.materials = materials
        self.sheet = materials.sheet
        self.unit_weight = materials.unit_weight
        self.concrete = materials.concrete(strength)
        self.steel = materials.steel(grade)

    @cached_property
    def factors(self) -> limit_states.SafetyFactors:
        """The partial safety factors of the limit state method."""
        return limit_states.SafetyFactors(self.sheet)

    @cached_property
    def f_cd(self) -> Step:
        """The design compressive strength of the concrete, in N/mm²."""
        return limit_states.concrete_strength(self.concrete.strength, self.factors)

    @cached_property
    def f_yd(self) -> Step:
        """The design yield strength of the bars, in N/mm²."""
        return limit_states.steel_strength(self.steel.yield_stress, self.factors)

    @cached_property
    def overstrength(self) -> Step:
        """The ratio of the bars' likely strength to their nominal one."""
        return self.sheet.adjustable("bar_overstrength", limit_states.OVERSTRENGTH, 1, 2)


@dataclass(frozen=True, eq=False)
class InteractionDiagram:
    """The ultimate moment and curvature against the axial force (M-N 相関図), with a row for each sense of bending."""

    axial: Floats
    moment: Floats
    curvature: Floats
    compressed_depth: Floats
    sections: Sequence[fibres.FibreSection]
    member_factor: Step | None = None
    """The axial forces and the moments have been divided by this."""

    def read(self, table: Floats, axial: Floats, moment: Floats) -> Floats:
        """Interpolate `table` at each axial force, in the row that the moment's sign selects."""
        first, second = (np.interp(axial, self.axial, row) for row in table)
        return np.asarray(np.where(moment >= 0, first, second))

    def capacity(self, axial: Floats, moment: Floats) -> Floats:
        """Return the moment capacity in the sense of each moment, or 0 where the axial force alone cannot be carried."""
        first, second = (np.interp(axial, self.axial, row, 0, 0) for row in self.moment)
        return np.where((first > 0) & (second > 0), np.where(moment >= 0, first, second), 0.0)

    def for_hinge(self, side: int, scale: float) -> HingeCapacity:
        """Return one sense's capacity for a frame's hinge that stands for `scale` such sections."""
        # A hinge of no strength at all would make the frame a mechanism before the check could name the cause.
        return HingeCapacity(scale * self.axial, scale * np.maximum(self.moment[side], 0.01 * self.moment.max()))


class SectionStrength:
    """A section's stresses and M-N diagrams. A positive moment stretches the side of smaller y."""

    def __init__(
        self,
        shape: fibres.SectionShape,
        levels: Floats,
        areas: Floats,
        materials: DesignMaterials,
        described_by: Sequence[Step],
    ) -> None:
        self.shape = shape
        self.materials = materials
        self.described_by = described_by
        self._bars = fibres.BarFibres(levels, areas, np.ones(len(areas)), 1000 * road_materials.STEEL_MODULUS.value)
        self.cracked = CrackedSection(shape, self._bars, _BY_ALLOWABLE_STRESS)

    def _sections(self, concrete: float, steel: float) -> list[fibres.FibreSection]:
        """Return the fibre section for each sense of bending, with these strengths in N/mm²."""
        nominal = self.materials.concrete.strength.value
        law = parabola(1000 * limit_states.block_factor(nominal) * concrete, limit_states.ultimate_strain(nominal))
        bars = replace(self._bars, yield_stress=1000 * steel * self._bars.yield_stress)
        limit = road_materials.BAR_STRAIN_LIMIT.value
        shape = self.shape
        turned = fibres.SectionShape(-shape.levels[::-1], shape.upper_widths[::-1], shape.lower_widths[::-1])
        return [
            fibres.FibreSection(shape, bars, law, limit, spalls=False),
            fibres.FibreSection(turned, replace(bars, y=-bars.y), law, limit, spalls=False),
        ]

    def _interaction(self, concrete: float, steel: float) -> InteractionDiagram:
        sections = self._sections(concrete, steel)
        tensions, compressions = zip(*(section.axial_range for section in sections), strict=True)
        axial = 0.999 * np.concatenate([max(tensions) * _SHARES[:0:-2], min(compressions) * _SHARES**2])
        limits = [section.ultimate(axial) for section in sections]
        moments = np.array([limit.moment for limit in limits])
        curvatures = np.array([limit.curvature for limit in limits])
        depths = np.array([limit.compressed_depth for limit in limits])
        return InteractionDiagram(axial, moments, curvatures, depths, sections)

    @cached_property
    def design(self) -> InteractionDiagram:
        """The diagram of Mud and N'ud: with design strengths, and both divided by the member factor."""
        diagram = self._interaction(self.materials.f_cd.value, self.materials.f_yd.value)
        factor = self.materials.factors.bending
        axial = diagram.axial / factor.value
        return replace(diagram, axial=axial, moment=diagram.moment / factor.value, member_factor=factor)

    @cached_property
    def nominal(self) -> InteractionDiagram:
        """The diagram with the specified strengths and no safety factor."""
        return self._interaction(self.materials.concrete.strength.value, self.materials.steel.yield_stress.value)

    @cached_property
    def actual(self) -> InteractionDiagram:
        """The diagram with the bars as strong as they are likely to be."""
        steel = self.materials.overstrength.value * self.materials.steel.yield_stress.value
        return self._interaction(self.materials.concrete.strength.value, steel)

    @cached_property
    def yield_stiffness(self) -> Floats:
        """The secant My0/φy0 at the forces of `nominal`, or Mu/φu where the concrete crushes before a bar yields."""
        nominal = self.nominal
        sections = self._sections(self.materials.concrete.strength.value, self.materials.steel.yield_stress.value)
        firsts = [section.first_yield(nominal.axial) for section in sections]
        at_yield = [first.moment / first.curvature for first in firsts]
        secant = np.where([first.reached for first in firsts], at_yield, nominal.moment / nominal.curvature)
        # Under tension the secant means little; the cracked section's own stiffness holds there.
        cracked = secant[:, [int(np.argmax(nominal.axial >= 0))]]
        return np.where(nominal.axial < 0, cracked, np.maximum(secant, 0.02 * secant.max()))


def parabola(peak: float, ultimate_strain: float) -> fibres.ConcreteCurve:
    """Return concrete that rises on a parabola to `peak` kN/m² at a strain of 0.002, and is level after it."""
    return fibres.ConcreteCurve(peak / 0.001, peak_stress=peak, peak_strain=0.002, ultimate_strain=ultimate_strain)


def hinge_curvatures(
    strength: SectionStrength, forces: SectionForces, rotations: Floats, length: float
) -> tuple[Floats, Floats, Floats]:
    """Return the response curvature, φy and φu at each place, on the bilinear M-φ with hinges `length` m long."""
    read = partial(strength.nominal.read, axial=forces.axial, moment=forces.moment)
    stiffness = read(strength.yield_stiffness)
    at_yield = np.maximum(read(strength.nominal.moment) / stiffness, 1e-6)
    return np.abs(forces.moment) / stiffness + rotations / length, at_yield, read(strength.nominal.curvature)
