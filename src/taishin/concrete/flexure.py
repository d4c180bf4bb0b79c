"""Cracking, first yield and the ultimate state of a section, against its axial force (H14 V 10.3)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from taishin import terms
from taishin.calc import OWN, Step, computed, maximum, obtained
from taishin.calc.steps import Term
from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import HingeCapacity
from taishin.mechanics.section import BarFibres, ConcreteCurve, FibreSection, SectionShape, transformed_properties
from taishin.standards.road import ductility, materials
from taishin.text import Text, advice

FIBRE_SECTION = Text("ファイバー断面解析", "fibre section")
_NEUTRAL_AXIS = Text(
    "、中立軸は圧縮縁から {depth:.0f} mm", "; the neutral axis is {depth:.0f} mm below the compressed edge"
)
_SPALLING_STRAIN = 0.0035
"""The ultimate strain of plain concrete at the edge, which is all that a cover is."""


@dataclass(frozen=True)
class MomentCurvaturePoints:
    """The corners of a section's moment-curvature line (M–φ) under one axial force."""

    axial: Step
    cracking_moment: Step
    first_yield_moment: Step
    first_yield_curvature: Step
    ultimate_moment: Step
    ultimate_curvature: Step
    yield_curvature: Step


class _FlexureTable(NamedTuple):
    """The limit states at each axial force. It holds radii, because 1/φ is nearly straight in N."""

    axial: Floats
    yield_moment: Floats
    yield_radius: Floats
    ultimate_moment: Floats
    ultimate_radius: Floats
    ultimate_depth: Floats
    residual: float


class Flexure:
    """A section's limit states in bending, solved once over the whole range of axial force and then interpolated."""

    def __init__(
        self,
        shape: SectionShape,
        bars: BarFibres,
        concrete: materials.Concrete,
        confinement: materials.Confinement,
        *,
        ultimate_strain: Step,
        bar_strain_limit: Step,
        spalls: bool,
        described_by: Sequence[Step],
    ) -> None:
        falling = confinement.falling_modulus
        law = ConcreteCurve(
            modulus=1000 * concrete.modulus.value,
            peak_stress=1000 * confinement.peak_stress.value,
            peak_strain=confinement.peak_strain.value,
            ultimate_strain=ultimate_strain.value,
            falling_modulus=1000 * falling.value if falling else 0.0,
        )
        if law.modulus * law.peak_strain <= law.peak_stress:
            raise NotComputable(
                "Ec·εcc ≤ σcc のため、応力度－ひずみ曲線が定まらない。",
                "The concrete has no stress-strain curve, because Ec·εcc ≤ σcc.",
            )
        self.fibres = FibreSection(shape, bars, law, bar_strain_limit.value, spalls)
        self._concrete = concrete
        self._until_yield = [*described_by, concrete.modulus, confinement.peak_stress, confinement.peak_strain]
        self._limits = [ultimate_strain, bar_strain_limit]
        self._area, centroid, inertia = transformed_properties(shape, bars, bars.modulus / law.modulus)
        self._section_modulus = inertia / (centroid - shape.bottom)
        self.uncracked_stiffness = law.modulus * inertia

    @cached_property
    def _table(self) -> _FlexureTable:
        least, most = self.fibres.axial_range
        axial = np.concatenate([np.linspace(least, 0, 20, endpoint=False), most * np.linspace(0, 1, 80) ** 2.5])
        ultimate = self.fibres.ultimate(axial)
        first = self.fibres.first_yield(axial)
        # Where the concrete crushes first, the section yields as it fails.
        moment = np.where(first.reached, first.moment, ultimate.moment)
        curvature = np.where(first.reached, first.curvature, ultimate.curvature)
        residual = float(np.abs(ultimate.residual[ultimate.reached]).max(initial=0.0))
        at_ultimate = (ultimate.moment, 1 / ultimate.curvature, ultimate.compressed_depth)
        return _FlexureTable(axial, moment, 1 / curvature, *at_ultimate, residual)

    def _read(self, column: Floats, axial: Floats | float) -> Floats:
        return np.asarray(np.interp(axial, self._table.axial, column))

    def cracking(self, axial: Floats | float) -> Floats:
        """Return the cracking moment Mc in kN·m, with the axial force positive in compression."""
        stress = 1000 * self._concrete.tensile_strength.value + np.asarray(axial) / self._area
        return np.asarray(np.maximum(self._section_modulus * stress, 0.0))

    def first_yield(self, axial: Floats | float) -> tuple[Floats, Floats]:
        """Return the moment My0 and the curvature φy0 at first yield (初降伏)."""
        return self._read(self._table.yield_moment, axial), 1 / self._read(self._table.yield_radius, axial)

    def ultimate(self, axial: Floats | float) -> tuple[Floats, Floats]:
        """Return the moment Mu and the curvature φu at the ultimate state (終局)."""
        return self._read(self._table.ultimate_moment, axial), 1 / self._read(self._table.ultimate_radius, axial)

    @cached_property
    def capacity(self) -> HingeCapacity:
        """The ultimate moment against the axial force, as a frame's hinge takes it."""
        return HingeCapacity(self._table.axial, self._table.ultimate_moment)

    def carries(self, axial: float) -> bool:
        """Tell whether the section can carry this axial force at all."""
        return bool(self._table.axial[0] < axial < self._table.axial[-1])

    def peak_moment(self, points: MomentCurvaturePoints) -> Step:
        """Return the greatest moment on the way to the ultimate state, which may come before the cover is lost."""
        fibres = self.fibres
        law = replace(fibres.concrete, ultimate_strain=min(fibres.concrete.ultimate_strain, _SPALLING_STRAIN))
        covered = FibreSection(fibres.shape, fibres.bars, law, fibres.bar_strain_limit, spalls=False)
        spalling = covered.ultimate(np.array([points.axial.value]))
        moment = float(spalling.moment[0]) * spalling.reached[0]
        uses = [points.axial, *self._until_yield, *self._limits]
        with_cover = obtained(*terms.MOMENT_BEFORE_SPALLING, moment, FIBRE_SECTION, OWN, uses)
        reached = maximum(points.cracking_moment, points.first_yield_moment, with_cover, points.ultimate_moment)
        return computed(*terms.PEAK_MOMENT, reached, OWN)

    def yield_stiffness(self, axial: float) -> float:
        """Return the secant stiffness to first yield (降伏剛性), in kN·m²."""
        moment, curvature = self.first_yield(axial)
        return float(moment / curvature)

    def secant_stiffness(self, axial: float, moment: float, yields: bool) -> float:
        """Return the secant to `moment` on the line from the origin through cracking to first yield."""
        cracking = float(self.cracking(axial))
        yield_moment, yield_curvature = map(float, self.first_yield(axial))
        if moment <= cracking and not (yields and cracking >= yield_moment):
            return self.uncracked_stiffness
        if not cracking < moment < yield_moment:
            return yield_moment / yield_curvature
        curvatures = (cracking / self.uncracked_stiffness, yield_curvature)
        return moment / float(np.interp(moment, (cracking, yield_moment), curvatures))

    def key_points(self, axial: Step) -> MomentCurvaturePoints:
        """Record cracking, first yield, yield and the ultimate state under this axial force."""
        residual = f"{self._table.residual:.0e} kN"
        method = FIBRE_SECTION + advice(
            f"（軸力のつり合い誤差 {residual} 以下）", f" (axial force balanced to {residual})"
        )

        def solved(term: Term, value: Floats, *more: Step) -> Step:
            return obtained(*term, float(value), method, ductility.SECTION_POINTS, [axial, *self._until_yield, *more])

        m_y0, phi_y0 = self.first_yield(axial.value)
        m_u, phi_u = self.ultimate(axial.value)
        first_moment = solved(terms.SECTION_FIRST_YIELD_MOMENT, m_y0)
        first_curvature = solved(terms.SECTION_FIRST_YIELD_CURVATURE, phi_y0)
        ultimate_moment = solved(terms.SECTION_ULTIMATE_MOMENT, m_u, *self._limits)
        depth = 1000 * float(self._read(self._table.ultimate_depth, axial.value))
        ultimate_moment = ultimate_moment.noted(method + _NEUTRAL_AXIS.format(depth=depth))
        section_modulus, area = self._uncracked
        return MomentCurvaturePoints(
            axial=axial,
            cracking_moment=ductility.cracking_moment(section_modulus, self._concrete.tensile_strength, axial, area),
            first_yield_moment=first_moment,
            first_yield_curvature=first_curvature,
            ultimate_moment=ultimate_moment,
            ultimate_curvature=solved(terms.ULTIMATE_CURVATURE, phi_u, *self._limits),
            yield_curvature=ductility.yield_curvature(ultimate_moment, first_moment, first_curvature),
        )

    @cached_property
    def _uncracked(self) -> tuple[Step, Step]:
        """The section modulus and the area of the transformed section."""
        how = Text("鉄筋を Es/Ec 倍して算入", "bars counted Es/Ec times")
        uses = self._until_yield[:2]
        return (
            obtained(*terms.TENSION_SECTION_MODULUS, self._section_modulus, how, ductility.COLUMN, uses),
            obtained("A", Text("換算断面積", "transformed area"), "m²", self._area, how, ductility.COLUMN, uses),
        )

    def curve(self, axial: float) -> tuple[Floats, Floats]:
        """Return the curvatures and moments of the cracked section, up to the ultimate state."""
        last = float(self.ultimate(axial)[1])
        past_yield = min(2 * float(self.first_yield(axial)[1]), last)
        curvatures = np.union1d(np.linspace(0, past_yield, 21)[1:], np.linspace(0, last, 41)[1:])
        return np.append(0.0, curvatures), np.append(0.0, self.fibres.moments(axial, curvatures))
