"""Caisson foundations (道示Ⅳ 11), in kN, m and degrees. The chapter was not at hand: all of this is as recalled."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import OWN, Expr, Step, computed, default, formula, function, minimum, obtained, sqrt
from taishin.standards.road import H24_IV
from taishin.text import Text

REF = H24_IV.clause("11")
PRESSURE = "kN/m²"
BASE_SHEAR_SHARE = default("λ_S", Text("底面の kS と kV の比", "kS over kV at the base"), "", 0.3, REF)
SIDE_SHARE = default("λ_SH", Text("側面の水平せん断ばねの比", "share for horizontal shear on the sides"), "", 0.6, REF)
VERTICAL_SHARE = default(
    "λ_SV", Text("周面の鉛直せん断ばねの比", "share for vertical shear on the faces"), "", 0.3, REF
)
AT_REST = default("K_0", Text("静止土圧係数", "coefficient of earth pressure at rest"), "", 0.5, REF)
LEVEL1_SAFETY = default(
    "n_p", Text("レベル1の地盤反力度の上限値の補正係数", "divisor of the ground's limits at Level 1"), "", 1.1, REF
)
PLASTIC_SHARE = default(
    "r_p", Text("降伏とみなす前面地盤の塑性域率", "share of the front ground that is plastic at yield"), "", 0.6, REF
)
LIFTED_SHARE = default(
    "r_u", Text("降伏とみなす底面の浮上り面積率", "share of the base that has lifted at yield"), "", 0.6, REF
)
FILLING_WEIGHTS = {"sand": 19.0, "concrete": 23.0, "none": 0.0}
"""These are unit weights in kN/m³, that of sand when saturated."""


def grout_factor(grouted: bool) -> Step:
    """Return αk, which is higher where contact grout fills the gap that sinking leaves."""
    how = Text("コンタクトグラウトあり", "with contact grout")
    if not grouted:
        how = Text("コンタクトグラウトなし", "without contact grout")
    title = Text("地盤反力係数の補正係数", "correction of the subgrade reaction")
    return obtained("α_k", title, "", 1.5 if grouted else 1.0, how, REF)


@formula("B_e", Text("有効幅", "effective width"), "m", REF)
def effective_side(side: Step, round_ends: Step | None) -> Expr:
    """`round_ends` is the diameter of a circle, or of the ends of an oval."""
    return side - 0.2 * round_ends if round_ends else side


@formula("B_H", Text("換算載荷幅", "equivalent loaded width"), "m", REF)
def loaded_width(side: Step, embedment: Step) -> Expr:
    return minimum(side, sqrt(side * embedment))


@formula("α_p", Text("水平地盤反力度の上限値の割増し係数", "increase of the limit of the lateral reaction"), "", REF)
def passive_increase(depth: Step, width: Step) -> Expr:
    """This holds at Level 2, and not in soft clay. `depth` is below the design ground surface."""
    return minimum(1 + 0.5 * depth / width, 3)


@formula("f", Text("最大周面摩擦力度", "greatest skin friction"), PRESSURE, REF)
def skin_friction(*, cohesive: bool, grouted: bool, n: Step, cohesion: Step, angle: Step, overburden: Step) -> Expr:
    strength = cohesion + AT_REST * overburden * function("tan", angle)
    if grouted:
        return minimum(strength, 150) if cohesive else minimum(5 * n, strength, 200)
    return minimum(0.5 * strength, 100) if cohesive else minimum(n, 0.5 * strength, 50)


def ultimate_pressure(
    *, width: Step, length: Step, cohesion: Step, surcharge: Step, unit_weight: Step, factors: Sequence[Step]
) -> Step:
    """Return qd under the base. `width` is its shorter side, and `factors` are Nc, Nq and Nγ for an upright load."""
    shape = Text("形状係数", "shape factor")
    alpha = computed("α", shape, "", 1 + 0.3 * width / length, REF)
    beta = computed("β", shape, "", 1 - 0.4 * width / length, REF)
    n_c, n_q, n_gamma = factors
    pressure = alpha * cohesion * n_c + beta * unit_weight * width * n_gamma / 2 + surcharge * n_q
    return computed("q_d", Text("底面地盤の極限支持力度", "ultimate bearing under the base"), PRESSURE, pressure, REF)


@formula("q_a", Text("底面地盤の許容鉛直支持力度", "allowable pressure under the base"), PRESSURE, REF)
def allowable_pressure(ultimate: Step, surcharge: Step, safety: Step) -> Expr:
    return (ultimate - surcharge) / safety + minimum(surcharge, ultimate)


@formula("w_a", Text("水中の突出部の付加重量", "added weight of the water round the exposed part"), "kN/m", OWN)
def added_water(water_weight: Step, area: Step, across: Step, along: Step) -> Expr:
    """This is the dynamic pressure on a column in water, without the relief for a wide one in shallow water."""
    return 0.75 * water_weight * area * across / along
