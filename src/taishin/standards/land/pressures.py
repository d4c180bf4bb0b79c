"""Earth pressure, contained water and uplift, as the land improvement kinds take them."""

from __future__ import annotations

from collections.abc import Sequence

from taishin import terms
from taishin.calc import Basis, Expr, Source, Step, computed, default, formula, function, maximum, minimum, sqrt
from taishin.standards.land import PRACTICE, WATERWORKS
from taishin.standards.road.lookup import interpolated
from taishin.text import Text

WALLS = Source(
    Text("道路土工 擁壁工指針", "JRA retaining wall guideline"),
    Basis.SECOND_HAND,
    title=Text(
        "道路土工 擁壁工指針（日本道路協会、平成24年）", "JRA guideline for road earthworks: retaining walls (2012)"
    ),
).clause()
AT_REST = default("K_0", Text("静止土圧係数", "earth pressure coefficient at rest"), "", 0.5, PRACTICE)
UPLIFT = Text("浮上り", "uplift")
UPLIFT_SAFETY = default("n_u", Text("浮上りに対する所要安全率", "required factor against uplift"), "", 1.1, PRACTICE)
_SHORT_TANK = {0: 0.0, 0.5: 0.397, 1: 0.670, 1.5: 0.835, 2: 0.921, 3: 0.983, 4: 0.996, 5: 1.0}


@formula("θ", Text("地震合成角", "angle of the resultant of gravity and inertia"), "°", WATERWORKS)
def seismic_angle(coefficient: Step) -> Expr:
    return function("atan", coefficient)


def _angle(first: Expr | None, plus: Sequence[Step | None] = (), minus: Sequence[Step | None] = ()) -> Expr | float:
    """Add and subtract angles, leaving those that are None out of the printed formula."""
    whole = first
    for term in filter(None, plus):
        whole = term if whole is None else whole + term
    for term in filter(None, minus):
        whole = -term if whole is None else whole - term
    return 0.0 if whole is None else whole


@formula("K_EA", Text("主働土圧係数", "active earth pressure coefficient"), "", WATERWORKS)
def mononobe_okabe(
    phi: Step, theta: Step | None, delta: Step | None = None, alpha: Step | None = None, slope: Step | None = None
) -> Expr:
    """`alpha` is the back face's lean from the vertical, positive where soil lies over it. What is None is zero.

    Where φ < θ + i no wedge is in equilibrium, and the sine is taken as zero; the caller must say so.
    """

    inclined = function("cos", _angle(theta, plus=[delta, alpha]))
    wedge = maximum(function("sin", _angle(phi, minus=[theta, slope])), 0)
    lift = function("sin", _angle(phi, plus=[delta])) * wedge
    under = inclined * function("cos", _angle(slope, minus=[alpha])) if slope or alpha else inclined
    denominator = (function("cos", theta) * inclined if theta else inclined) * (1 + sqrt(lift / under)) ** 2
    if alpha:
        denominator = denominator * function("cos", alpha) ** 2
    return function("cos", _angle(phi, minus=[theta, alpha])) ** 2 / denominator


@formula(*terms.SHORT_TANK_FACTOR, WATERWORKS)
def short_tank_factor(length: Step, depth: Step) -> Expr:
    """This reduces Westergaard's pressure in a tank that is short in the direction of shaking."""
    ratio = computed("B/h", Text("水槽の長さと水深の比", "length over depth"), "", length / depth)
    return interpolated(ratio, _SHORT_TANK)


@formula(*terms.EXCESS_PORE_PRESSURE_RATIO, PRACTICE)
def excess_pressure_ratio(resistance: Step) -> Expr:
    """`resistance` is FL; the ratio is 1 wherever that is 1 or less."""
    return minimum(maximum(resistance, 0.5) ** -7, 1)


NO_WEDGE = Text(
    "地震合成角と法面の傾斜の和がせん断抵抗角を超え、つり合う土くさびがない。慣用に従い sin(φ − θ − i) = 0 としたため、土圧は過小の可能性がある。",
    "The seismic angle and the slope together exceed the friction angle, so no wedge is in equilibrium. As is customary, sin(φ − θ − i) is taken as zero, which may understate the pressure.",
)


@formula("K_EP", Text("地震時受働土圧係数", "seismic passive earth pressure coefficient"), "", PRACTICE)
def seismic_passive(phi: Step, theta: Step) -> Expr:
    """This holds against a smooth upright wall, under level ground."""
    root = sqrt(function("sin", phi) * maximum(function("sin", phi - theta), 0) / function("cos", theta))
    return function("cos", phi - theta) ** 2 / (function("cos", theta) ** 2 * (1 - root) ** 2)
