"""An ultimate moment from an M-N diagram, written out as the forces in the section and their arms."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin import terms
from taishin.calc import Expr, Step, computed, obtained, total
from taishin.calc.steps import Term
from taishin.concrete.plates.strength import InteractionDiagram
from taishin.mechanics.arrays import Floats
from taishin.standards.land.limit_states import INTERACTION
from taishin.text import Text

_FROM_THE_DIAGRAM = Text("M–N 相関図", "M-N interaction")
_BALANCED = Text(
    "Cc + Cs − Ts が{axial}とつり合う位置。M–N 相関図の計算点の間は直線補間",
    "where Cc + Cs − Ts balances {axial}; linear between the computed points of the M-N diagram",
)
_AXIAL = Text("軸力", "the axial force")
_FACTORED_AXIAL = Text("設計軸力の γb 倍", "γb times the design axial force")
_BLOCK = Text(
    "ひずみ 0.002 で {peak:.2f} N/mm² に達する放物線と直線、終局ひずみ {strain:.4f}",
    "a parabola to {peak:.2f} N/mm² at a strain of 0.002, then level to {strain:.4f}",
)
_BARS = Text("鉄筋は {stress:.0f} N/mm² で降伏する完全弾塑性", "bars are elastic, and then yield at {stress:.0f} N/mm²")
_LEAST_FORCE = 1e-6


def ultimate_moment(term: Term, diagram: InteractionDiagram, axial: float, side: int, uses: Sequence[Step]) -> Step:
    """Record the capacity under `axial` kN, with the face `side` in tension. It is zero if that force alone breaks it."""
    value = float(diagram.capacity(np.array([axial]), np.array([1.0 - 2 * side]))[0])
    forces, moments = (
        [float(np.interp(axial, diagram.axial, row)) for row in table] for table in _resultants(diagram, side)
    )
    if not value or forces[0] < _LEAST_FORCE:
        return obtained(*term, value, _FROM_THE_DIAGRAM, INTERACTION, uses)
    section = diagram.sections[side]
    factor = diagram.member_factor
    depth = 1000 * np.interp(axial, diagram.axial, diagram.compressed_depth[side])
    how = _BALANCED.format(axial=_FACTORED_AXIAL if factor else _AXIAL)
    neutral_axis = obtained(*terms.ULTIMATE_NEUTRAL_AXIS, depth, how, INTERACTION, uses)
    block = _BLOCK.format(peak=section.concrete.peak_stress / 1000, strain=section.concrete.ultimate_strain)
    bars = _BARS.format(stress=section.bars.yield_stress.max() / 1000)
    parts = (
        (terms.ULTIMATE_CONCRETE_FORCE, terms.ULTIMATE_CONCRETE_ARM, block, 1),
        (terms.ULTIMATE_BAR_TENSION, terms.ULTIMATE_BAR_TENSION_ARM, bars, -1),
        (terms.ULTIMATE_BAR_COMPRESSION, terms.ULTIMATE_BAR_COMPRESSION_ARM, bars, 1),
    )
    products: list[Expr] = [
        obtained(*force_term, sign * force, law, uses=[neutral_axis])
        * obtained(*arm_term, sign * moment / force, Text("合力の位置", "where the resultant acts"))
        for (force_term, arm_term, law, sign), force, moment in zip(parts, forces, moments, strict=True)
        if abs(force) > _LEAST_FORCE
    ]
    return computed(*term, total(products) / factor if factor else total(products), INTERACTION)


def _resultants(diagram: InteractionDiagram, side: int) -> tuple[Floats, Floats]:
    """Return the forces and the moments, at each point of the diagram, of the concrete and of two groups of bars.

    The groups are the two layers of a plate, or else the bars in tension and those in compression.
    """
    section = diagram.sections[side]
    bars = section.bars
    arms = bars.y - section.shape.centroid
    above_axis = bars.y - (section.shape.top - diagram.compressed_depth[side])[:, None]
    stresses = bars.modulus * diagram.curvature[side][:, None] * above_axis
    in_bars = np.clip(stresses, -bars.yield_stress, bars.yield_stress) * bars.area
    is_stretched = arms < arms.max() if len(arms) == 2 else in_bars < 0
    groups = np.array([in_bars * is_stretched, in_bars * ~is_stretched])
    factor = diagram.member_factor.value if diagram.member_factor else 1.0
    concrete_force = factor * diagram.axial - in_bars.sum(axis=1)
    concrete_moment = factor * diagram.moment[side] - in_bars @ arms
    return np.vstack([concrete_force, groups.sum(axis=2)]), np.vstack([concrete_moment, groups @ arms])
