"""Cracking, first yield and the ultimate state of a section, against its axial force (H14 V 10.3)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import OWN, Step, computed, maximum, obtained
from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import HingeCapacity
from taishin.mechanics.section import BarFibres, ConcreteCurve, FibreSection, SectionShape, transformed_properties
from taishin.standards.road import ductility, materials
from taishin.text import Text

_SPALLING_STRAIN = 0.0035
"""At the edge: the ultimate strain of plain concrete, which is all that a cover is."""


@dataclass(frozen=True)
class MomentCurvaturePoints:
    axial: Step
    cracking_moment: Step
    first_yield_moment: Step
    first_yield_curvature: Step
    ultimate_moment: Step
    ultimate_curvature: Step
    yield_curvature: Step


class Flexure:
    """The fibre section is solved once over the whole range of axial force, and read by interpolation."""

    def __init__(
        self,
        shape: SectionShape,
        bars: BarFibres,
        concrete: materials.Concrete,
        confinement: materials.Confinement,
        ultimate_strain: Step,
        bar_strain_limit: Step,
        spalls: bool,
        described_by: Sequence[Step],
    ) -> None:
        falling = confinement.falling_modulus
        law = ConcreteCurve(
            1000 * concrete.modulus.value,
            1000 * confinement.peak_stress.value,
            confinement.peak_strain.value,
            ultimate_strain.value,
            1000 * falling.value if falling else 0.0,
        )
        if law.modulus * law.peak_strain <= law.peak_stress:
            raise NotComputable(
                "Ec·εcc ≤ σcc のため、応力度－ひずみ曲線が定まりません。",
                "The concrete has no stress-strain curve, because Ec·εcc ≤ σcc.",
            )
        self.fibres = FibreSection(shape, bars, law, bar_strain_limit.value, spalls)
        self._concrete = concrete
        self._until_yield = [*described_by, concrete.modulus, confinement.peak_stress, confinement.peak_strain]
        self._limits = [ultimate_strain, bar_strain_limit]
        self._area, centroid, inertia = transformed_properties(shape, bars, bars.modulus / law.modulus)
        self._modulus, self.uncracked_stiffness = inertia / (centroid - shape.bottom), law.modulus * inertia

    @cached_property
    def _table(self) -> tuple[Floats, Floats, float]:
        """The axial forces; My0, 1/φy0, Mu and 1/φu, since 1/φ is nearly straight in N; and the largest residual."""
        least, most = self.fibres.axial_range
        axial = np.concatenate([np.linspace(least, 0, 20, endpoint=False), most * np.linspace(0, 1, 80) ** 2.5])
        ultimate, first = self.fibres.ultimate(axial), self.fibres.first_yield(axial)
        # Where the concrete crushes first, the section yields as it fails.
        moment = np.where(first.reached, first.moment, ultimate.moment)
        curvature = np.where(first.reached, first.curvature, ultimate.curvature)
        residual = float(np.abs(ultimate.residual[ultimate.reached]).max(initial=0.0))
        return axial, np.array([moment, 1 / curvature, ultimate.moment, 1 / ultimate.curvature]), residual

    def _read(self, row: int, axial: Floats | float) -> Floats:
        return np.asarray(np.interp(axial, self._table[0], self._table[1][row]))

    def cracking(self, axial: Floats | float) -> Floats:
        return np.asarray(
            np.maximum(
                self._modulus * (1000 * self._concrete.tensile_strength.value + np.asarray(axial) / self._area), 0.0
            )
        )

    def first_yield(self, axial: Floats | float) -> tuple[Floats, Floats]:
        return self._read(0, axial), 1 / self._read(1, axial)

    def ultimate(self, axial: Floats | float) -> tuple[Floats, Floats]:
        return self._read(2, axial), 1 / self._read(3, axial)

    @cached_property
    def capacity(self) -> HingeCapacity:
        return HingeCapacity(self._table[0], self._table[1][2])

    def carries(self, axial: float) -> bool:
        return bool(self._table[0][0] < axial < self._table[0][-1])

    def peak_moment(self, points: MomentCurvaturePoints) -> Step:
        """The greatest moment on the way to the ultimate state, which may come before the cover is lost."""
        fibres, axial = self.fibres, points.axial
        law = replace(fibres.concrete, ultimate_strain=min(fibres.concrete.ultimate_strain, _SPALLING_STRAIN))
        covered = FibreSection(fibres.shape, fibres.bars, law, fibres.bar_strain_limit, spalls=False)
        found = covered.ultimate(np.array([axial.value]))
        title = Text("かぶりが剥落する直前の曲げモーメント", "moment just before the cover is lost")
        how, uses = Text("ファイバー断面解析", "fibre section"), [axial, *self._until_yield, *self._limits]
        with_cover = obtained("M_uc", title, "kN·m", float(found.moment[0]) * found.reached[0], how, OWN, uses)
        reached = maximum(points.cracking_moment, points.first_yield_moment, with_cover, points.ultimate_moment)
        return computed(*terms.PEAK_MOMENT, reached, OWN)

    def yield_stiffness(self, axial: float) -> float:
        moment, curvature = self.first_yield(axial)
        return float(moment / curvature)

    def secant_stiffness(self, axial: float, moment: float, yields: bool) -> float:
        """On the line from the origin through cracking to first yield."""
        cracking, (yield_moment, yield_curvature) = float(self.cracking(axial)), map(float, self.first_yield(axial))
        if moment <= cracking and not (yields and cracking >= yield_moment):
            return self.uncracked_stiffness
        if not cracking < moment < yield_moment:
            return yield_moment / yield_curvature
        return moment / float(
            np.interp(moment, (cracking, yield_moment), (cracking / self.uncracked_stiffness, yield_curvature))
        )

    def key_points(self, axial: Step) -> MomentCurvaturePoints:
        residual = f"{self._table[2]:.0e} kN"
        method = Text(
            f"ファイバー断面解析（軸力のつり合い誤差 {residual} 以下）",
            f"fibre section (axial force balanced to {residual})",
        )

        def solved(symbol: str, title: Text, unit: str, value: Floats, *more: Step) -> Step:
            return obtained(
                symbol, title, unit, float(value), method, ductility.SECTION_POINTS, [axial, *self._until_yield, *more]
            )

        (m_y0, phi_y0), (m_u, phi_u) = self.first_yield(axial.value), self.ultimate(axial.value)
        first = (
            solved("M_y0", Text("初降伏曲げモーメント", "first-yield moment"), "kN·m", m_y0),
            solved("φ_y0", Text("初降伏曲率", "first-yield curvature"), "1/m", phi_y0),
        )
        ultimate = solved("M_u", Text("終局曲げモーメント", "ultimate moment"), "kN·m", m_u, *self._limits)
        return MomentCurvaturePoints(
            axial,
            ductility.cracking_moment(self._uncracked[0], self._concrete.tensile_strength, axial, self._uncracked[1]),
            *first,
            ultimate,
            solved("φ_u", Text("終局曲率", "ultimate curvature"), "1/m", phi_u, *self._limits),
            ductility.yield_curvature(ultimate, *first),
        )

    @cached_property
    def _uncracked(self) -> tuple[Step, Step]:
        how, uses = Text("鉄筋を Es/Ec 倍して算入", "bars counted Es/Ec times"), self._until_yield[:2]
        return (
            obtained(*terms.TENSION_SECTION_MODULUS, self._modulus, how, ductility.COLUMN, uses),
            obtained("A", Text("換算断面積", "transformed area"), "m²", self._area, how, ductility.COLUMN, uses),
        )

    def curve(self, axial: float) -> tuple[Floats, Floats]:
        """Curvatures and moments of the cracked section, up to the ultimate state."""
        first, last = float(self.first_yield(axial)[1]), float(self.ultimate(axial)[1])
        curvatures = np.unique(
            np.concatenate([np.linspace(0, min(2 * first, last), 21)[1:], np.linspace(0, last, 41)[1:]])
        )
        return np.append(0.0, curvatures), np.append(0.0, self.fibres.moments(axial, curvatures))
