"""The elastic stresses of a cracked section, searched as arrays and then worked in formulas that can be ticked."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import Expr, Ref, Step, computed, maximum, obtained
from taishin.calc.expression import sqrt
from taishin.calc.steps import Term
from taishin.mechanics.arrays import Floats
from taishin.mechanics.section import BarFibres, SectionShape, cracked_stresses
from taishin.standards.road.materials import MODULAR_RATIO
from taishin.standards.road.ordinary_stresses import STRESS_METHOD
from taishin.text import Text

_FROM_THE_SECTION = Text("断面と配筋による", "from the section and its bars")
_BALANCED = Text(
    "コンクリートの引張を無視し、軸力と曲げモーメントがつり合う位置",
    "where the axial force and the moment balance, with no tension in the concrete",
)
_CRACKED = Text(
    "中立軸より圧縮側のコンクリートと、n 倍した鉄筋", "the concrete above the neutral axis, and n times the bars"
)
_COMPRESSED = Text(
    "全断面圧縮。全コンクリートと、n 倍した鉄筋", "wholly compressed: all the concrete, and n times the bars"
)
_STRETCHED = Text("全断面引張。n 倍した鉄筋のみ", "wholly in tension: n times the bars alone")
_NO_FORCES = Text("断面力が作用しない", "no force acts on the section")
_NO_COMPRESSION = Text("全断面引張", "wholly in tension")


@dataclass(frozen=True, eq=False)
class CrackedStresses:
    """The stresses of a cracked section under one pair of forces, as sizes in N/mm²."""

    neutral_axis: Step | None
    """Its depth below the compressed edge, or None where the whole section is compressed or stretched."""
    concrete: Step
    bar_tension: Step
    bar_compression: Step

    @property
    def bars(self) -> Step:
        """The greater of the bars' tension and their compression."""
        return max(self.bar_tension, self.bar_compression, key=lambda step: step.value)


@dataclass(frozen=True, eq=False)
class CrackedSection:
    """A section whose concrete takes no tension. It is in m, and a positive moment compresses its larger y."""

    shape: SectionShape
    bars: BarFibres
    ref: Ref = STRESS_METHOD
    ratio: Step = MODULAR_RATIO

    def solve(self, axial: Floats, moment: Floats) -> CrackedStates:
        """Solve it under many pairs of forces, in kN with compression positive and in kN·m."""
        return CrackedStates(self, axial, moment)

    def worked(self, axial: Step | None, moment: Step) -> CrackedStresses:
        """Solve it under one pair of forces, and record the working."""
        return self.solve(np.array([axial.value if axial else 0.0]), np.array([moment.value])).worked(0, axial, moment)

    @cached_property
    def is_plate(self) -> bool:
        """A rectangle with one or two layers of bars has the textbook's formulas."""
        widths = np.concatenate([self.shape.lower_widths, self.shape.upper_widths])
        return len(self.bars.y) <= 2 and bool(np.ptp(widths) < 1e-9)


class CrackedStates:
    """A cracked section under many pairs of forces. Each array of stresses is in N/mm²."""

    def __init__(self, section: CrackedSection, axial: Floats, moment: Floats) -> None:
        self._section = section
        self._axial = axial
        self._moment = moment
        self._found = cracked_stresses(section.shape, section.bars, section.ratio.value, axial, moment)
        self.concrete = self._found.concrete / 1000
        self.bar_tension = self._found.bar_tension / 1000
        self.bars = np.maximum(self._found.bar_tension, self._found.bar_compression) / 1000
        self.edges = self._found.edges / 1000
        """The plane of stress at the bottom and at the top, as the concrete would take it with no cracks."""

    def worked(self, index: int, axial: Step | None, moment: Step) -> CrackedStresses:
        """Record the working of one pair, given as steps. `moment` may be the size alone, and no `axial` means none."""
        stated = (axial.value if axial else 0.0, abs(moment.value))
        solved = (self._axial[index], abs(self._moment[index]))
        if not all(math.isclose(*pair, rel_tol=1e-6, abs_tol=2e-3) for pair in zip(stated, solved, strict=True)):
            raise ValueError(f"The steps {stated} are not the forces {solved} that were solved")
        section = self._section
        found = self._found
        if not self.edges[index].any():
            unstressed = (terms.CONCRETE_STRESS_IN_SECTION, terms.BAR_TENSION, terms.BAR_COMPRESSION)
            return CrackedStresses(None, *(obtained(*term, 0.0, _NO_FORCES, uses=[moment]) for term in unstressed))
        # Bars that lie to one side can leave the side that the moment stretches as the more compressed.
        side = 1 if self.edges[index, 1] >= self.edges[index, 0] else -1
        size = abs(moment) if moment.value < 0 else moment
        working = _StressWorking(section, side, axial, size if side * self._moment[index] >= 0 else -size)
        depth = float(found.compressed_depth[index])
        if depth < 1e-9 * section.shape.depth:
            state = _STRETCHED
        else:
            state = _CRACKED if depth < section.shape.depth * (1 - 1e-9) else _COMPRESSED
        if state is _CRACKED and section.is_plate and working.suits_the_textbook(depth):
            return working.of_plate(depth)
        neutral_axis = working.neutral_axis(depth) if state is _CRACKED else None
        uses = [neutral_axis] if neutral_axis else []
        area, centroid, inertia = (
            obtained(*term, value, state, section.ref, [*uses, section.ratio])
            for term, value in (
                (terms.EFFECTIVE_SECTION_AREA, found.area[index]),
                (terms.EFFECTIVE_SECTION_CENTROID, working.below_edge(found.centroid[index])),
                (terms.EFFECTIVE_SECTION_INERTIA, found.inertia[index]),
            )
        )
        return working.of_any_shape(neutral_axis, area, centroid, inertia, has_concrete=state is not _STRETCHED)


class _StressWorking:
    """The formulas for one pair of forces. Depths run from the compressed edge, which is at the `side` of y."""

    def __init__(self, section: CrackedSection, side: int, axial: Step | None, moment: Expr) -> None:
        self._section = section
        self._side = side
        self._axial = axial if axial and axial.value else None
        self._moment = moment
        order = np.argsort(side * section.bars.y)
        self._depths = [self.below_edge(level) for level in section.bars.y[order[[0, -1]]]]
        """These are the depths in m of the furthest bar and of the nearest."""
        self._areas = section.bars.area[order]

    def below_edge(self, level: float) -> float:
        """Return the depth of a level of the section below the compressed edge, in m."""
        shape = self._section.shape
        return float(shape.top - level if self._side > 0 else level - shape.bottom)

    def _size(self, term: Term, value: float) -> Step:
        return obtained(*term, value, _FROM_THE_SECTION)

    def _stress(self, term: Term, formula: Expr) -> Step:
        return computed(*term, formula if formula.value >= 0 else maximum(formula, 0), self._section.ref)

    def neutral_axis(self, depth: float, *sizes: Step) -> Step:
        """Record the depth of the neutral axis, given in m, as the solver found it."""
        forces = [leaf for leaf in (self._axial, *self._moment.leaves()) if isinstance(leaf, Step)]
        return obtained(
            *terms.NEUTRAL_AXIS, 1000 * depth, _BALANCED, self._section.ref, [*forces, *sizes, self._section.ratio]
        )

    def suits_the_textbook(self, depth: float) -> bool:
        """Tell whether the moment about the tension bars is far enough from zero to give σc by division."""
        arm = self._depths[0] - self._section.shape.depth / 2
        about_bars = self._moment.value + (self._axial.value if self._axial else 0.0) * arm
        return about_bars > 0.1 * abs(self._moment.value) and depth > 1e-3 * self._depths[0]

    def of_plate(self, depth: float) -> CrackedStresses:
        """Work a partly compressed rectangle by moments about its tension bars, in N and mm."""
        section = self._section
        n = section.ratio
        b = self._size(terms.PLATE_WIDTH, 1000 * section.shape.lower_widths[0])
        d = self._size(terms.DEPTH_OF_TENSION_BARS, 1000 * self._depths[0])
        area = self._size(terms.AREA_OF_TENSION_BARS, 1e6 * self._areas[0])
        near = self._size(terms.DEPTH_OF_NEAR_BARS, 1000 * self._depths[1])
        near_area = self._size(terms.AREA_OF_NEAR_BARS, 1e6 * self._areas[-1])
        is_double = len(self._areas) == 2
        moment = 1e6 * self._moment
        if self._axial:
            x = self.neutral_axis(depth, b, d, area)
            thickness = self._size(terms.PLATE_THICKNESS, 1000 * section.shape.depth)
            moment = moment + 1000 * self._axial * (d - thickness / 2)
        elif is_double:
            spread = 2 * b * (area * d + near_area * near) / (n * (area + near_area) ** 2)
            x = computed(*terms.NEUTRAL_AXIS, n * (area + near_area) / b * (sqrt(1 + spread) - 1), section.ref)
        else:
            x = computed(*terms.NEUTRAL_AXIS, n * area / b * (sqrt(1 + 2 * b * d / (n * area)) - 1), section.ref)
        modulus = b * x / 2 * (d - x / 3)
        if is_double:
            modulus = modulus + n * near_area * (x - near) * (d - near) / x
        concrete = self._stress(terms.CONCRETE_STRESS_IN_SECTION, moment / modulus)
        return CrackedStresses(
            x,
            concrete,
            bar_tension=self._stress(terms.BAR_TENSION, n * concrete * (d - x) / x),
            bar_compression=self._stress(terms.BAR_COMPRESSION, n * concrete * (x - near) / x),
        )

    def of_any_shape(
        self, neutral_axis: Step | None, area: Step, centroid: Step, inertia: Step, has_concrete: bool
    ) -> CrackedStresses:
        """Work the transformed section that is left after cracking as an elastic one, in kN and m."""
        section = self._section
        moment = self._moment
        if self._axial:
            middle = self._size(terms.DEPTH_OF_GROSS_CENTROID, self.below_edge(section.shape.centroid))
            moment = computed(*terms.MOMENT_ABOUT_EFFECTIVE_CENTROID, moment + self._axial * (centroid - middle))

        def compression(arm: Expr) -> Expr:
            return moment * arm / inertia + self._axial / area if self._axial else moment * arm / inertia

        tension = moment * (self._size(terms.DEPTH_OF_FURTHEST_BAR, self._depths[0]) - centroid) / inertia
        if self._axial:
            tension = tension - self._axial / area
        nearest = self._size(terms.DEPTH_OF_NEAREST_BAR, self._depths[1])
        concrete = obtained(*terms.CONCRETE_STRESS_IN_SECTION, 0.0, _NO_COMPRESSION, section.ref, [area])
        if has_concrete:
            concrete = self._stress(terms.CONCRETE_STRESS_IN_SECTION, compression(centroid) / 1000)
        return CrackedStresses(
            neutral_axis,
            concrete,
            bar_tension=self._stress(terms.BAR_TENSION, section.ratio * tension / 1000),
            bar_compression=self._stress(terms.BAR_COMPRESSION, section.ratio * compression(centroid - nearest) / 1000),
        )
