"""Stability of a spread footing (道示Ⅳ), in kN, m and degrees.

The specification gives Nc, Nq and Nγ only as charts, which were not at hand. The factors here are our own substitutes
from slip-line theory, and can be overridden with readings of the charts.
"""

from __future__ import annotations

import math

from taishin import terms
from taishin.calc import OWN, Expr, Step, computed, default, formula, function, maximum, minimum, obtained
from taishin.standards.road import H24_IV
from taishin.text import Text

REF = H24_IV.clause()
SLIDING_SAFETY = default("n_s", Text("滑動に対する必要安全率", "safety factor required against sliding"), "", 1.2, REF)
BEARING_SAFETY = default("n_b", Text("支持に対する必要安全率", "safety factor required for bearing"), "", 2.0, REF)


@formula("e", Text("荷重の偏心量", "eccentricity of the load"), "m", None)
def eccentricity(moment: Step, vertical: Step) -> Expr:
    return abs(moment) / vertical


@formula(*terms.ALLOWABLE_ECCENTRICITY, REF)
def allowable_eccentricity(width: Step) -> Expr:
    """This is the limit in an earthquake."""
    return width / 3


@formula("B_e", Text("有効載荷幅", "effective width"), "m", REF)
def effective_width(width: Step, eccentricity: Step) -> Expr:
    return width - 2 * eccentricity


def base_friction(friction_angle: Step, base: str) -> Step:
    """Return tanφB of concrete on "soil", on "crushed-stone", or else on rock."""
    if base == "soil":
        value = function("tan", 2 * friction_angle / 3)
    else:
        value = minimum(0.6, function("tan", friction_angle)) if base == "crushed-stone" else maximum(0.6)
    return computed("tanφ_B", Text("底面と地盤の間の摩擦係数", "friction under the base"), "", value, REF)


@formula("H_a", Text("許容せん断抵抗力", "allowable sliding resistance"), "kN", REF)
def sliding_resistance(grip: Expr, safety: Step) -> Expr:
    """`grip` is the ultimate resistance of the base, from adhesion and friction."""
    return grip / safety


def factor_values(friction_angle: float, inclination: float) -> tuple[float, float, float]:
    """Return Nc, Nq and Nγ for tanθ = `inclination`; they are zero where the load is too inclined for a solution."""
    phi = math.radians(friction_angle)
    theta = math.atan(inclination)

    def traction(eta: float) -> tuple[float, float]:
        """Return the normal and the shear stress under the base, over c, in a cohesive soil without weight."""
        if phi < 1e-6:
            return 1 + math.pi - 2 * eta + math.cos(2 * eta), math.sin(2 * eta)
        stress = math.exp((math.pi - 2 * eta) * math.tan(phi)) / (1 - math.sin(phi)) / math.tan(phi)
        normal = stress * (1 + math.sin(phi) * math.cos(2 * eta)) - 1 / math.tan(phi)
        return normal, stress * math.sin(phi) * math.sin(2 * eta)

    def weightless(theta: float) -> float:
        """Return Nq under a load that is inclined by `theta`."""
        root = math.sqrt(math.sin(phi) ** 2 - math.sin(theta) ** 2)
        fan = math.pi - math.asin(math.sin(theta) / math.sin(phi)) - theta
        return math.cos(theta) * (math.cos(theta) + root) / (1 - math.sin(phi)) * math.exp(fan * math.tan(phi))

    low = 0.0
    high = math.pi / 4 + phi / 2
    solvable = traction(high)[1] >= inclination * traction(high)[0]
    for _ in range(50):
        normal, shear = traction(middle := (low + high) / 2)
        low, high = (middle, high) if shear < inclination * normal else (low, middle)
    n_c = normal if solvable else 0.0
    if theta >= phi:
        return n_c, 1.0 if phi < 1e-6 and solvable else 0.0, 0.0
    upright = weightless(0.0) - 1
    hansen = 1.5 * upright * math.tan(phi) * max(1 - 0.7 * inclination, 0.0) ** 5
    return n_c, weightless(theta), min(hansen, upright * math.tan(1.4 * phi) * (1 - theta / phi) ** 2)


def bearing_factors(friction_angle: Step, inclination: Step) -> list[Step]:
    """Record Nc, Nq and Nγ, each with the method that gave it."""
    title = Text("荷重の傾斜を考慮した支持力係数", "bearing factor for an inclined load")
    slip_lines = Text("すべり線解（示方書の図の代用）", "slip-line solution, in place of the specification's chart")
    lower_of_two = Text(
        "Hansen と Meyerhof の式の小さい方（示方書の図の代用）",
        "the lower of Hansen's and Meyerhof's, in place of the specification's chart",
    )
    values = factor_values(friction_angle.value, inclination.value)
    return [
        obtained(f"N_{name}", title, "", value, how, OWN, [friction_angle, inclination])
        for name, value, how in zip("cqγ", values, (slip_lines, slip_lines, lower_of_two), strict=True)
    ]


def ultimate_bearing(
    width: Step, length: Step, cohesion: Step, surcharge: Step, unit_weight: Step, factors: list[Step]
) -> Step:
    """`width` is the effective one. No credit is taken for embedment in the bearing layer (κ = 1)."""
    shape = Text("形状係数", "shape factor")
    size = Text("寸法効果の補正係数", "correction for size")
    aspect = minimum(width / length, 1)
    alpha = computed("α", shape, "", 1 + 0.3 * aspect, REF)
    beta = computed("β", shape, "", 1 - 0.4 * aspect, REF)
    s_c, s_q = (
        computed(name, size, "", minimum(maximum(stress / 10, 1), 10) ** (-1 / 3), REF)
        for name, stress in (("S_c", cohesion), ("S_q", surcharge))
    )
    s_gamma = computed("S_γ", size, "", width ** (-1 / 3), REF)
    n_c, n_q, n_gamma = factors
    pressure = alpha * cohesion * n_c * s_c + surcharge * n_q * s_q + unit_weight * beta * width * n_gamma * s_gamma / 2
    return computed("Q_u", Text("地盤の極限支持力", "ultimate bearing capacity"), "kN", width * length * pressure, REF)


@formula(*terms.ALLOWABLE_DISPLACEMENT, OWN)
def allowable_displacement(width: Step) -> Expr:
    """This is the rule for piles and caissons: 1 % of the width, from 15 to 50 mm."""
    return minimum(maximum(10 * width, 15), 50)
