"""Floating of an empty structure in ground that liquefies."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from taishin import terms
from taishin.calc import OWN, Check, Motion, Step, Subject, Verdict, computed, measured, obtained, total
from taishin.foundations.stability import factor_of_safety
from taishin.loads.free_field import FreeField
from taishin.standards.land import PRACTICE, pressures
from taishin.text import Text

_DRY = Text("地下水位より上にあります。", "It lies above the water table.")
_JUST_ABOVE = Text(
    "地下水位より上にありますが、直下の土層が液状化します。過剰間隙水圧が底面に達すると Fs = {factor:.2f} です。最高水位と水圧の伝播を別途検討してください。",
    "It lies above the water table, but the ground just under it liquefies. If the excess pore pressure reaches its base, Fs = {factor:.2f}. Assess the highest water, and how that pressure spreads, by other means.",
)


def felt_down_to(bottom: float, width: float) -> float:
    """Pore pressure reaches a base from as far below as the structure is wide, and from at least a metre."""
    return bottom + max(width, 1.0)


def _side_friction(ground: FreeField, motions: Sequence[Motion], bottom: float) -> Step:
    force, at_rest = 0.0, ground.sheet.adjustable("K0", pressures.AT_REST, most=1.5)
    liquefied = ground.liquefying(motions, 0.0, bottom)
    for band in ground.site.liquefaction.within(ground.surface, ground.surface + bottom):
        if band not in liquefied:
            top, low = max(band.top - ground.surface, 0.0), min(band.bottom - ground.surface, bottom)
            stress = float(ground.effective_stress(np.array((top + low) / 2)))
            force += (
                2
                * at_rest.value
                * stress
                * math.tan(math.radians(2 / 3 * band.layer.friction_angle.value))
                * (low - top)
            )
    how = Text(
        "液状化しない層の 2·K0·σ′v·tan(2φ/3) の和", "2·K0·σ′v·tan(2φ/3), summed over the layers that do not liquefy"
    )
    return obtained("Q", Text("側面の摩擦抵抗", "friction on the sides"), "kN/m", force, how, OWN, [at_rest])


def uplift_check(
    subject: Subject,
    ground: FreeField,
    motions: Sequence[Motion],
    depths: tuple[float, float],
    width: Step,
    area: Step,
    weight: Step,
    friction: bool = True,
    covered: bool = True,
    anchored: Step | None = None,
) -> Check:
    """Per metre of length. `area` is what it displaces, and `depths` are those of its top and bottom."""
    (top, bottom), water_weight = depths, ground.water_weight
    under = float(ground.effective_stress(np.array(bottom)))
    wet = min(max((bottom - ground.water) / (bottom - top), 0.0), 1.0)
    reach, liquefaction = felt_down_to(bottom, width.value), ground.site.liquefaction
    if wet == 0 and not ground.liquefying(motions, top, reach):
        return subject.not_applicable(_DRY)
    share = measured("c_w", Text("水中にある高さの割合", "share of the height that is under water"), "", wet)
    above = measured("h_w", Text("上面より上の水深", "depth of water over the top"), "m", max(top - ground.water, 0.0))
    lifts = [computed(*terms.HYDROSTATIC_UPLIFT, water_weight * (share * area + above * width), PRACTICE)]
    near = liquefaction.within(ground.surface + (top + bottom) / 2, ground.surface + reach)
    if least := liquefaction.least_factor(motions, near):
        ratio = pressures.excess_pressure_ratio(least)
        stress = obtained(
            *terms.EFFECTIVE_OVERBURDEN_AT_BASE,
            under,
            Text("周辺の地盤", "in the ground beside it"),
            uses=[ground.total_stress(bottom)],
        )
        lifts.append(
            computed(
                *terms.EXCESS_UPLIFT,
                ground.sheet.adjustable(f"ru/{subject.motion}", ratio, 0, 1) * stress * width,
                PRACTICE,
            )
        )
    if total(lifts).value <= 0:
        return subject.not_applicable(_DRY)
    holds = [weight, *([anchored] if anchored else [])]
    if covered and (top > 0 or above > 0):
        cover = (
            float(ground.effective_stress(np.array(top)) - ground.effective_stress(np.zeros(()))) if top > 0 else 0.0
        )
        how = Text("載荷荷重を除く", "without any surcharge")
        stress = obtained(*terms.EFFECTIVE_OVERBURDEN_ON_TOP, cover, how, uses=[ground.total_stress(max(top, 0.0))])
        holds.append(computed(*terms.WEIGHT_OF_SOIL_AND_WATER_ABOVE, (stress + water_weight * above) * width))
    if friction:
        holds.append(_side_friction(ground, motions, bottom))
    factor = factor_of_safety(Text("浮上り", "uplift"), total(holds), total(lifts), PRACTICE)
    check = subject.compare(
        ground.sheet.adjustable("safety/uplift", pressures.UPLIFT_SAFETY, 1), factor, Text("内部は空", "empty")
    )
    if wet == 0 and check.verdict is Verdict.NG:
        return subject.not_checked(_JUST_ABOVE.format(factor=factor.value), check.case).because(factor)
    return check
