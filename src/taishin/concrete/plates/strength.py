"""A reinforced section that bends either way: its elastic stresses, and its strength against the axial force."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from taishin.calc import Step
from taishin.concrete.section import Materials
from taishin.mechanics import section as fibres
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import HingeCapacity
from taishin.standards.land import limit_states
from taishin.standards.road import materials
from taishin.standards.road.materials import Concrete, Steel

_SHARES = np.linspace(0, 1, 25)


class DesignMaterials:
    """The one concrete and the one steel of a structure, with their design strengths."""

    def __init__(self, held: Materials, strength: Step, grade: str) -> None:
        self.materials, self.sheet, self.unit_weight = held, held.sheet, held.unit_weight
        self.concrete: Concrete = held.concrete(strength)
        self.steel: Steel = held.steel(grade)

    @cached_property
    def factors(self) -> limit_states.SafetyFactors:
        return limit_states.SafetyFactors(self.sheet)

    @cached_property
    def f_cd(self) -> Step:
        return limit_states.concrete_strength(self.concrete.strength, self.factors)

    @cached_property
    def f_yd(self) -> Step:
        return limit_states.steel_strength(self.steel.yield_stress, self.factors)

    @cached_property
    def overstrength(self) -> Step:
        return self.sheet.adjustable("bar_overstrength", limit_states.OVERSTRENGTH, 1, 2)


@dataclass(frozen=True, eq=False)
class InteractionDiagram:
    """Moment and curvature at the ultimate state; a row for each sense of bending."""

    axial: Floats
    moment: Floats
    curvature: Floats

    def read(self, table: Floats, axial: Floats, moment: Floats) -> Floats:
        first, second = (np.interp(axial, self.axial, row) for row in table)
        return np.asarray(np.where(moment >= 0, first, second))

    def capacity(self, axial: Floats, moment: Floats) -> Floats:
        """Nothing where the axial force alone cannot be carried."""
        first, second = (np.interp(axial, self.axial, row, 0, 0) for row in self.moment)
        return np.where((first > 0) & (second > 0), np.where(moment >= 0, first, second), 0.0)

    def for_hinge(self, side: int, scale: float) -> HingeCapacity:
        # A hinge of no strength at all would make the frame a mechanism before the check could name the cause.
        return HingeCapacity(scale * self.axial, scale * np.maximum(self.moment[side], 0.01 * self.moment.max()))


class SectionStrength:
    """A positive moment stretches the side of smaller y."""

    def __init__(
        self,
        shape: fibres.SectionShape,
        levels: Floats,
        areas: Floats,
        stock: DesignMaterials,
        described_by: Sequence[Step],
    ) -> None:
        self.shape, self.stock, self.described_by = shape, stock, described_by
        self._bars = fibres.BarFibres(levels, areas, np.ones(len(areas)), 1000 * materials.STEEL_MODULUS.value)

    def stresses(self, axial: Floats, moment: Floats) -> dict[str, Floats]:
        """In N/mm²."""
        found = fibres.cracked_stresses(self.shape, self._bars, materials.MODULAR_RATIO.value, axial, moment)
        return {"concrete": found.concrete / 1000, "bars": np.maximum(found.bar_tension, found.bar_compression) / 1000}

    def _sections(self, concrete: float, steel: float) -> list[fibres.FibreSection]:
        nominal = self.stock.concrete.strength.value
        peak = 1000 * limit_states.block_factor(nominal) * concrete
        law = fibres.ConcreteCurve(peak / 0.001, peak, 0.002, limit_states.ultimate_strain(nominal))
        bars = replace(self._bars, yield_stress=1000 * steel * self._bars.yield_stress)
        limit = materials.BAR_STRAIN_LIMIT.value
        shape = self.shape
        turned = fibres.SectionShape(-shape.levels[::-1], shape.upper_widths[::-1], shape.lower_widths[::-1])
        return [
            fibres.FibreSection(*parts, law, limit, spalls=False)
            for parts in ((shape, bars), (turned, replace(bars, y=-bars.y)))
        ]

    def _interaction(self, concrete: float, steel: float) -> InteractionDiagram:
        sections = self._sections(concrete, steel)
        least, most = (
            pick(ends)
            for pick, ends in zip((max, min), zip(*(s.axial_range for s in sections), strict=True), strict=True)
        )
        axial = 0.999 * np.concatenate([least * _SHARES[:0:-2], most * _SHARES**2])
        limits = [section.ultimate(axial) for section in sections]
        return InteractionDiagram(
            axial, np.array([limit.moment for limit in limits]), np.array([limit.curvature for limit in limits])
        )

    @cached_property
    def design(self) -> InteractionDiagram:
        """Mud and N'ud: with design strengths, and both divided by the member factor."""
        found, factor = (
            self._interaction(self.stock.f_cd.value, self.stock.f_yd.value),
            self.stock.factors.bending.value,
        )
        return replace(found, axial=found.axial / factor, moment=found.moment / factor)

    @cached_property
    def nominal(self) -> InteractionDiagram:
        return self._interaction(self.stock.concrete.strength.value, self.stock.steel.yield_stress.value)

    @cached_property
    def actual(self) -> InteractionDiagram:
        """With the bars as strong as they are likely to be."""
        stock = self.stock
        return self._interaction(
            stock.concrete.strength.value, stock.overstrength.value * stock.steel.yield_stress.value
        )

    @cached_property
    def yield_stiffness(self) -> Floats:
        """My0/φy0 at the forces of `nominal`; where the concrete crushes before a bar yields, Mu/φu."""
        nominal, stock = self.nominal, self.stock
        sections = self._sections(stock.concrete.strength.value, stock.steel.yield_stress.value)
        firsts = [section.first_yield(nominal.axial) for section in sections]
        found = np.where(
            [first.reached for first in firsts],
            [first.moment / first.curvature for first in firsts],
            nominal.moment / nominal.curvature,
        )
        # Under tension the secant means little; the cracked section's own stiffness holds there.
        return np.where(
            nominal.axial < 0, found[:, [int(np.argmax(nominal.axial >= 0))]], np.maximum(found, 0.02 * found.max())
        )
