"""Floating of an empty structure in ground that liquefies."""

from __future__ import annotations

from collections.abc import Sequence

from taishin import terms
from taishin.calc import OWN, Check, Motion, Step, Subject, Verdict, computed, function, measured, obtained, total
from taishin.foundations.ground import bed_thickness
from taishin.foundations.stability import factor_of_safety
from taishin.loads.free_field import FreeField
from taishin.standards.land import PRACTICE, pressures
from taishin.text import Text

_DRY = Text("地下水位より上にある。", "It lies above the water table.")
_JUST_ABOVE = Text(
    "地下水位より上にあるが、直下の土層が液状化する。過剰間隙水圧が底面に達すると Fs = {factor:.2f} である。最高水位と水圧の伝播を別途検討する必要がある。",
    "It lies above the water table, but the ground just under it liquefies. If the excess pore pressure reaches its base, Fs = {factor:.2f}. Assess the highest water, and how that pressure spreads, by other means.",
)


def pore_pressure_reach(bottom: float, width: float) -> float:
    """The depth from which pore pressure reaches a base: as far below it as the structure is wide, and at least a metre."""
    return bottom + max(width, 1.0)


def _side_friction(ground: FreeField, motions: Sequence[Motion], bottom: float) -> Step:
    k_0 = ground.at_rest_coefficient
    liquefied = ground.liquefying(motions, 0.0, bottom)
    parts = []
    for band in ground.site.liquefaction.within(ground.surface, ground.surface + bottom):
        if band not in liquefied:
            upper = max(band.top - ground.surface, 0.0)
            lower = min(band.bottom - ground.surface, bottom)
            middle = float(ground.effective_stress((upper + lower) / 2))
            stress = obtained(*terms.EFFECTIVE_OVERBURDEN, middle, Text("層の中央", "at the layer's middle"))
            friction = function("tan", 2 * band.layer.friction_angle / 3)
            parts.append(stress * friction * bed_thickness(lower - upper))
    title = Text("側面の摩擦抵抗（液状化しない層）", "friction on the sides, in the layers that do not liquefy")
    return computed("Q", title, "kN/m", 2 * k_0 * total(parts), OWN)


def check_uplift(
    subject: Subject,
    ground: FreeField,
    motions: Sequence[Motion],
    depths: tuple[float, float],
    width: Step,
    area: Step,
    weight: Step,
    friction: bool = True,
    covered: bool = True,
    anchorage: Step | None = None,
) -> Check:
    """Check a metre of an empty structure against floating (浮上り).

    `area` is what it displaces, and `depths` are those of its top and bottom.
    `friction` counts the grip on its sides, and `covered` the soil and water on its top.
    """
    top, bottom = depths
    submerged = min(max((bottom - ground.water_depth) / (bottom - top), 0.0), 1.0)
    reach = pore_pressure_reach(bottom, width.value)
    if submerged == 0 and not ground.liquefying(motions, top, reach):
        return subject.not_applicable(_DRY)
    share = measured("c_w", Text("水中にある高さの割合", "share of the height that is under water"), "", submerged)
    head = measured(*terms.WATER_OVER_BURIED_TOP, max(top - ground.water_depth, 0.0))
    lifting = [computed(*terms.HYDROSTATIC_UPLIFT, ground.water_weight * (share * area + head * width), PRACTICE)]
    near = ground.site.liquefaction.within(ground.surface + (top + bottom) / 2, ground.surface + reach)
    if least := ground.site.liquefaction.least_factor(motions, near):
        r_u = ground.sheet.adjustable(f"ru/{subject.motion}", pressures.excess_pressure_ratio(least), 0, 1)
        beside = float(ground.effective_stress(bottom))
        how = Text("周辺の地盤", "in the ground beside it")
        stress = obtained(*terms.EFFECTIVE_OVERBURDEN_AT_BASE, beside, how, uses=[ground.total_stress(bottom)])
        lifting.append(computed(*terms.EXCESS_UPLIFT, r_u * stress * width, PRACTICE))
    if total(lifting).value <= 0:
        return subject.not_applicable(_DRY)
    holding = [weight, anchorage] if anchorage else [weight]
    if covered and (top > 0 or head > 0):
        cover = float(ground.effective_stress(top) - ground.effective_stress(0.0)) if top > 0 else 0.0
        how = Text("載荷荷重を除く", "without any surcharge")
        stress = obtained(*terms.EFFECTIVE_OVERBURDEN_ON_TOP, cover, how, uses=[ground.total_stress(max(top, 0.0))])
        holding.append(computed(*terms.WEIGHT_OF_SOIL_AND_WATER_ABOVE, (stress + ground.water_weight * head) * width))
    if friction:
        holding.append(_side_friction(ground, motions, bottom))
    factor = factor_of_safety(Text("浮上り", "uplift"), total(holding), total(lifting), PRACTICE)
    required = ground.sheet.adjustable("safety/uplift", pressures.UPLIFT_SAFETY, 1)
    check = subject.at_least(factor, required, Text("内部は空", "empty"))
    if submerged == 0 and check.verdict is Verdict.NG:
        return subject.not_checked(_JUST_ABOVE.format(factor=factor.value), check.case).because(factor)
    return check
