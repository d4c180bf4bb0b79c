"""Earth pressure, contained water and uplift, as the land improvement kinds take them."""

from __future__ import annotations

from taishin import terms
from taishin.calc import Basis, Expr, Source, Step, computed, default, formula, function, maximum, minimum, sqrt
from taishin.standards.land import PRACTICE, WATERWORKS
from taishin.standards.road.lookup import interpolated
from taishin.text import Text

WALLS = Source(Text("道路土工 擁壁工指針", "JRA retaining wall guideline"), Basis.SECOND_HAND).clause()
AT_REST = default("K_0", Text("静止土圧係数", "earth pressure coefficient at rest"), "", 0.5, PRACTICE)
UPLIFT = Text("浮上り", "uplift")
UPLIFT_SAFETY = default("n_u", Text("浮上りに対する所要安全率", "required factor against uplift"), "", 1.1, PRACTICE)
ACTIVE = Text("主働土圧係数", "active earth pressure coefficient")
_SHORT_TANK = {0: 0.0, 0.5: 0.397, 1: 0.670, 1.5: 0.835, 2: 0.921, 3: 0.983, 4: 0.996, 5: 1.0}


@formula("θ", Text("地震合成角", "angle of the resultant of gravity and inertia"), "°", WATERWORKS)
def seismic_angle(coefficient: Step) -> Expr:
    return function("atan", coefficient)


@formula("K_EA", ACTIVE, "", WATERWORKS)
def mononobe_okabe(
    phi: Step, theta: Step | None, delta: Step | None = None, alpha: Step | None = None, slope: Step | None = None
) -> Expr:
    """`alpha` is the back face's lean from the vertical, positive where soil lies over it. What is None is zero.

    Where φ < θ + i no wedge is in equilibrium, and the sine is taken as zero; the caller must say so.
    """

    def angle(*signed: tuple[int, Step | None]) -> Expr | float:
        whole: Expr | None = None
        for sign, term in signed:
            if term is not None:
                whole = (term if sign > 0 else -term) if whole is None else whole + term if sign > 0 else whole - term
        return 0.0 if whole is None else whole

    inclined = function("cos", angle((1, theta), (1, delta), (1, alpha)))
    lift = function("sin", angle((1, phi), (1, delta))) * maximum(
        function("sin", angle((1, phi), (-1, theta), (-1, slope))), 0
    )
    under = inclined * function("cos", angle((1, slope), (-1, alpha))) if slope or alpha else inclined
    spread = (function("cos", theta) * inclined if theta else inclined) * (1 + sqrt(lift / under)) ** 2
    return function("cos", angle((1, phi), (-1, theta), (-1, alpha))) ** 2 / (
        spread * function("cos", alpha) ** 2 if alpha else spread
    )


@formula(*terms.SHORT_TANK_FACTOR, WATERWORKS)
def short_tank_factor(length: Step, depth: Step) -> Expr:
    return interpolated(
        computed("B/h", Text("水槽の長さと水深の比", "length over depth"), "", length / depth), _SHORT_TANK
    )


@formula(*terms.EXCESS_PORE_PRESSURE_RATIO, PRACTICE)
def excess_pressure_ratio(resistance: Step) -> Expr:
    return minimum(maximum(resistance, 0.5) ** -7, 1)


NO_WEDGE = Text(
    "地震合成角と法面の傾斜の和がせん断抵抗角を超え、つり合う土くさびがありません。慣用に従い sin(φ − θ − i) = 0 としました。土圧は過小の可能性があります。",
    "The seismic angle and the slope together exceed the friction angle, so no wedge is in equilibrium. As is customary, sin(φ − θ − i) is taken as zero, which may understate the pressure.",
)


@formula("K_EP", Text("地震時受働土圧係数", "seismic passive earth pressure coefficient"), "", PRACTICE)
def seismic_passive(phi: Step, theta: Step) -> Expr:
    """Against a smooth upright wall, under level ground."""
    root = sqrt(function("sin", phi) * maximum(function("sin", phi - theta), 0) / function("cos", theta))
    return function("cos", phi - theta) ** 2 / (function("cos", theta) ** 2 * (1 - root) ** 2)
