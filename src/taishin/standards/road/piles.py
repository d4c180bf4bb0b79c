"""Pile foundations (道示Ⅳ and Ⅴ, H24), in kN and m."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from taishin import terms
from taishin.calc import Basis, Expr, Ref, Step, computed, default, formula, function, maximum, minimum, obtained, sqrt
from taishin.standards.road import H24_IV, H24_V
from taishin.text import Text

UNCONFIRMED = H24_IV.clause()
REF = UNCONFIRMED.but(Basis.SECOND_HAND)
RESPONSE = H24_V.clause().but(Basis.SECOND_HAND)
PRESSURE = "kN/m²"
TIP = terms.ULTIMATE_TIP_BEARING.title
Installation = Literal["driven", "vibro", "cast-in-place", "inner-excavation", "pre-boring", "screw", "soil-cement"]


@dataclass(frozen=True)
class _Rules:
    """The constants of one way of installing a pile."""

    spring: tuple[float, float]
    """These are a1 and a2 of the axial spring's factor a = a1·L/D + a2."""
    sand: tuple[float, float]
    """These are the shaft friction f per N, and its ceiling."""
    clay: tuple[float, float]
    """These are f as a share of c, or of 10 N, and its ceiling."""
    friction_ref: Ref
    tip: tuple[float, float] | None = None
    """These are qd per N in sand and in gravel, up to N = 50."""


_METHODS: dict[Installation, _Rules] = {
    "driven": _Rules((0.014, 0.72), (2, 100), (1.0, 150), REF),
    "vibro": _Rules((0.017, -0.014), (2, 100), (1.0, 150), UNCONFIRMED),
    "cast-in-place": _Rules((0.031, -0.15), (5, 200), (1.0, 150), REF),
    "inner-excavation": _Rules((0.010, 0.36), (2, 100), (0.8, 100), UNCONFIRMED, (150, 200)),
    "pre-boring": _Rules((0.013, 0.53), (5, 150), (1.0, 100), UNCONFIRMED, (150, 200)),
    "screw": _Rules((0.013, 0.54), (3, 150), (1.0, 100), UNCONFIRMED, (120, 130)),
    "soil-cement": _Rules((0.040, 0.15), (10, 300), (1.0, 200), UNCONFIRMED, (150, 200)),
}

ROTATION_LIMIT = default("α_Fa", Text("基礎の許容回転角", "allowable rotation of the footing"), "rad", 0.02, RESPONSE)
DAMPING_FACTOR = default(*terms.FOUNDATION_DAMPING_FACTOR, 2 / 3, H24_V.clause())


def shaft_friction(method: Installation, cohesive: bool, n: Step, tested_cohesion: Step | None) -> Step:
    """Return the greatest shaft friction in a layer. An untested clay takes c = 10 N, and a soft one has none."""
    rules = _METHODS[method]
    if not cohesive:
        return computed(*terms.GREATEST_SHAFT_FRICTION, minimum(rules.sand[0] * n, rules.sand[1]), rules.friction_ref)
    if n <= 2 or (n < 5 and tested_cohesion is None):
        why = Text("軟弱な粘性土（N ≤ 2、または N < 5 で試験値なし）", "soft clay: N ≤ 2, or N < 5 with no test")
        return obtained(*terms.GREATEST_SHAFT_FRICTION, 0.0, why, REF, [n])
    share, ceiling = rules.clay
    friction = share * tested_cohesion if tested_cohesion else 10 * share * n
    return computed(*terms.GREATEST_SHAFT_FRICTION, minimum(friction, ceiling), rules.friction_ref)


def tip_bearing(method: Installation, soil: str, n: Step, cohesion: Step, embedment: Expr, open_ended: bool) -> Step:
    """Return qd in a bearing layer, which the pile enters by `embedment` diameters. A screw pile's wing is not counted."""
    rules = _METHODS[method]
    if method in ("driven", "vibro"):
        per_blow = 60 * embedment if open_ended else 100 + 40 * embedment
        return computed(*terms.ULTIMATE_TIP_BEARING, minimum(per_blow, 300) * minimum(n, 40), UNCONFIRMED)
    if soil == "clay":
        return computed(
            *terms.ULTIMATE_TIP_BEARING, 3 * (2 * cohesion), REF if method == "cast-in-place" else UNCONFIRMED
        )
    if rules.tip:
        return computed(*terms.ULTIMATE_TIP_BEARING, rules.tip[soil == "gravel"] * minimum(n, 50), REF)
    return computed(*terms.ULTIMATE_TIP_BEARING, 5000 if soil == "gravel" and n >= 50 else 3000, REF).because(n)


def push_safety(end_bearing: bool) -> Step:
    """Return the safety factor on a pile's bearing in an earthquake."""
    kind = Text("支持杭", "end-bearing pile") if end_bearing else Text("摩擦杭", "friction pile")
    return obtained("n", Text("押込みの安全率", "safety factor in compression"), "", 2 if end_bearing else 3, kind, REF)


PULL_SAFETY = default("n", Text("引抜きの安全率", "safety factor in tension"), "", 3, REF)


@formula("R_u", Text("地盤から決まる極限支持力", "ultimate bearing of the ground"), "kN", REF)
def ultimate_push(tip: Step, area: Step, friction: Step) -> Expr:
    return tip * area + friction


@formula("R_a", Text("許容押込み支持力", "allowable push"), "kN", REF)
def allowable_push(ultimate: Step, soil_weight: Step, pile_weight: Step, safety: Step) -> Expr:
    """`soil_weight` is the effective weight of the soil that the pile replaces."""
    return (ultimate - soil_weight) / safety + soil_weight - pile_weight


@formula("P_a", Text("許容引抜き力", "allowable pull"), "kN", REF)
def allowable_pull(friction: Step, pile_weight: Step, safety: Step) -> Expr:
    return friction / safety + pile_weight


@formula(*terms.ALLOWABLE_DISPLACEMENT, REF)
def allowable_displacement(diameter: Step) -> Expr:
    """The limit is 1 % of the diameter, from 15 to 50 mm."""
    return minimum(maximum(10 * diameter, 15), 50)


@formula("E_sc", Text("ソイルセメントの変形係数", "modulus of the soil cement"), "N/mm²", UNCONFIRMED)
def soil_cement_modulus(strength: Step) -> Expr:
    return 1500 * strength


@formula("A_e", Text("ソイルセメントを鋼管に換算した断面積", "area with the soil cement counted as steel"), "m²", REF)
def soil_cement_area(*, pipe: Step, column: Step, steel_modulus: Step, cement_modulus: Step) -> Expr:
    """Times the steel's modulus this is Asp·Esp + Asc·Esc. `column` is the whole area within its diameter."""
    return pipe + (column - pipe) * cement_modulus / steel_modulus


def axial_spring(method: Installation, length: Step, diameter: Step, area: Step, modulus: Step) -> Step:
    """Return KV at the pile's head. `modulus` is in N/mm²."""
    slope, intercept = _METHODS[method].spring
    growth = slope * length / diameter
    value = growth + intercept if intercept > 0 else growth - abs(intercept)
    factor = computed(*terms.FACTOR_FOR_WAY_OF_INSTALLING, value, REF)
    return computed(*terms.AXIAL_SPRING_OF_PILE, factor * area * 1000 * modulus / length, REF)


@formula("B_H", Text("杭の換算載荷幅", "equivalent loaded width of a pile"), "m", REF)
def loaded_width(diameter: Step, beta: Step) -> Expr:
    return sqrt(diameter / beta)


@formula("μ", Text("群杭による低減係数", "reduction for close spacing"), "", REF)
def spacing_factor(spacing: Step, diameter: Step) -> Expr:
    """This applies to piles that stand closer than 2.5 diameters."""
    return 1 - 0.2 * (2.5 - spacing / diameter)


@formula("K_EP", Text("地震時の受働土圧係数", "passive earth pressure coefficient"), "", REF)
def passive_coefficient(angle: Step) -> Expr:
    """The wall friction is δE = −φ/6."""
    wall = function("cos", angle / 6)
    root = sqrt(function("sin", angle + angle / 6) * function("sin", angle) / wall)
    return function("cos", angle) ** 2 / (wall * (1 - root) ** 2)


@formula("p_U", Text("地震時の受働土圧強度", "passive earth pressure"), PRESSURE, REF)
def passive_pressure(coefficient: Step, overburden: Step, cohesion: Step) -> Expr:
    return coefficient * overburden + 2 * cohesion * sqrt(coefficient)


def lateral_limit_factor(cohesive: bool, n: Step, spacing: Step | None, diameter: Step) -> Step:
    """Return ηp·αp of the front row; in sand the rows behind it take half."""
    if cohesive:
        value: Expr | float = 1.0 if n <= 2 else 1.5
    else:
        value = 3.0 if spacing is None else minimum(spacing / diameter, 3)
    return computed(*terms.LATERAL_LIMIT_FACTOR, value, REF).because(n)


LARGE_MARGIN = 1.5
"""From this ratio of a pier's strength to its demand, its foundation may yield first (R2 6.5.2)."""
OVERSTRENGTH = 1.1
"""A foundation takes this multiple, cdF, of the strength of what yields on it (R2 6.5.2)."""


@formula(*terms.COEFFICIENT_UNDER_FRAME, None, places=2)
def foundation_coefficient(strength: Step, weight: Step) -> Expr:
    return OVERSTRENGTH * strength / weight


def ductility_limit(reduced: Text | None, high_strength_bars: bool) -> Step:
    """`reduced` says why 3 stands in place of 4: batter piles, or earth pressure from one side."""
    if high_strength_bars:
        return obtained(*terms.ALLOWABLE_FOUNDATION_DUCTILITY, 2, "SD390, SD490", H24_V.clause())
    if reduced:
        return obtained(*terms.ALLOWABLE_FOUNDATION_DUCTILITY, 3, reduced, H24_V.clause())
    return default(*terms.ALLOWABLE_FOUNDATION_DUCTILITY, 4, RESPONSE)


@formula("μ_Fr", Text("基礎の応答塑性率", "response ductility of the foundation"), "", RESPONSE)
def response_ductility(damping: Step, elastic: Step, at_yield: Step) -> Expr:
    """This follows from the equal energy rule; `elastic` and `at_yield` are seismic coefficients."""
    return (1 + maximum(damping * elastic / at_yield, 1) ** 2) / 2
