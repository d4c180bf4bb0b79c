"""Lateral spreading toward a waterfront (流動力, 道示Ⅴ 8.3), as recalled. In kN and m."""

from __future__ import annotations

from taishin.calc import Expr, Step, default, formula, function, maximum, minimum, obtained
from taishin.standards.road import H24_V
from taishin.text import Text

REF = H24_V.clause("8.3")
FURTHEST = 100.0
"""Ground spreads within this many m of the waterfront."""
LEAST_DROP = 5.0
"""It does so where the bed in front lies this many m below the ground behind."""
LEAST_THICKNESS = 5.0
"""This many m of it must liquefy."""
LIQUEFIED_FACTOR = default("c_L", Text("液状化層中の流動力の補正係数", "factor in a liquefied layer"), "", 0.3, REF)
YIELD_MULTIPLE = default("m_y", Text("降伏変位に対する倍率", "multiple of the yield displacement"), "", 2, REF)


def distance_factor(distance: Step) -> Step:
    """Return cs, which is 1 to 50 m from the waterfront, 0.5 to 100 m, and nothing beyond."""
    value = next((factor for limit, factor in ((50.0, 1.0), (FURTHEST, 0.5)) if distance <= limit), 0.0)
    title = Text("水際線からの距離による補正係数", "factor for the distance from the waterfront")
    return obtained("c_s", title, "", value, "s ≤ 50 m: 1.0, s ≤ 100 m: 0.5", REF, [distance])


@formula("c_NL", Text("非液状化層中の流動力の補正係数", "factor in a layer that does not liquefy"), "", REF)
def crust_factor(index: Step) -> Expr:
    """It rises from nothing at a liquefaction index PL of 5 to 1 at 20."""
    return minimum(maximum((0.2 * index - 1) / 3, 0), 1)


@formula("K_p", Text("常時の受働土圧係数", "static passive coefficient"), "", REF)
def static_passive_coefficient(angle: Step) -> Expr:
    return (1 + function("sin", angle)) / (1 - function("sin", angle))


@formula("q_NL", Text("非液状化層中の流動力", "spreading pressure in a layer that does not liquefy"), "kN/m²", REF)
def crust_pressure(*, distance: Step, crust: Step, passive: Step, overburden: Step) -> Expr:
    """`distance` and `crust` are the factors cs and cNL, and the overburden is the total one."""
    return distance * crust * passive * overburden


@formula("q_L", Text("液状化層中の流動力", "spreading pressure in a liquefied layer"), "kN/m²", REF)
def liquefied_pressure(*, distance: Step, liquefied: Step, overburden: Step) -> Expr:
    """`distance` and `liquefied` are the factors cs and cL, and the overburden is the total one."""
    return distance * liquefied * overburden


@formula("δ_a", Text("基礎天端の許容変位", "allowable displacement of the foundation's top"), "mm", REF)
def allowable_spreading_sway(multiple: Step, at_yield: Step) -> Expr:
    return multiple * at_yield
