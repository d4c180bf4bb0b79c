"""Water in an upright cylinder that is shaken sideways. In kN and m; the curves are recalled, or our own mechanics."""

from __future__ import annotations

import numpy as np
from scipy.special import ive

from taishin import terms
from taishin.calc import OWN, PI, Basis, Expr, Source, Step, computed, formula, obtained, sqrt
from taishin.mechanics.arrays import Floats
from taishin.standards.land import PRACTICE
from taishin.text import Text

HOUSNER = Source(Text("Housner の理論", "Housner's theory"), Basis.SECOND_HAND).clause()
_TERMS = (2 * np.arange(200) + 1) * np.pi / 2


def _tanh(argument: Expr, title: str) -> Step:
    """Record a hyperbolic tangent as a step, since a printed formula has no such function."""
    inner = computed("x", Text("双曲線関数の引数", "argument of the hyperbolic function"), "", argument)
    return obtained("t_h", Text(title, title), "", np.tanh(inner.value), "tanh x", uses=[inner])


@formula("T", Text("満水時の固有周期", "natural period when full"), "s", PRACTICE)
def natural_period(
    height: Step, radius: Step, thickness: Step, concrete: Step, water: Step, modulus: Step, gravity: Step
) -> Expr:
    """`concrete` and `water` are unit weights, and `modulus` is the wall's, in N/mm²."""
    slenderness = 3**0.5 * radius / height
    equivalent = concrete + water * radius / (2 * thickness) * _tanh(slenderness, "tanh(√3·R/H)") / slenderness
    weight = computed(*terms.UNIT_WEIGHT_OF_WALL_WITH_WATER, equivalent, PRACTICE)
    return PI * height**2 / radius * sqrt(2 * weight / (3000 * gravity * modulus) * (1 + 12 * (radius / height) ** 2))


def impulsive_pressure(heights: Floats, depth: float, radius: float, potential: bool) -> Floats:
    """Return the pressure on the wall in the direction of shaking, over γw·Kh: by potential flow, or Housner's."""
    relative_height = np.minimum(heights / depth, 1.0)
    if not potential:
        return np.asarray(3**0.5 * depth * (1 - relative_height**2) / 2 * np.tanh(3**0.5 * radius / depth))
    argument = _TERMS * radius / depth
    slope = ive(0, argument) - ive(1, argument) / argument
    shares = (-1.0) ** np.arange(len(_TERMS)) / _TERMS**2 * ive(1, argument) / slope
    return np.asarray(2 * depth * np.cos(np.outer(relative_height, _TERMS)) @ shares)


@formula("T_c", Text("液面動揺の周期", "period of sloshing"), "s", HOUSNER)
def sloshing_period(radius: Step, depth: Step, gravity: Step) -> Expr:
    return 2 * PI * sqrt(radius / (1.84 * gravity * _tanh(1.84 * depth / radius, "tanh(1.84·H/R)")))


@formula("η", Text("液面動揺の波高", "height of sloshing"), "m", OWN)
def sloshing_height(radius: Step, spectrum: Step, gravity: Step) -> Expr:
    """`spectrum` is the response acceleration at the period of sloshing, in cm/s²."""
    return 0.837 * radius * spectrum / (100 * gravity)


@formula("W_c", Text("自由水の重量", "weight of the water that sloshes"), "kN", HOUSNER)
def sloshing_weight(weight: Step, radius: Step, depth: Step) -> Expr:
    """`weight` is that of all the water."""
    return 0.46 * radius / depth * _tanh(1.84 * depth / radius, "tanh(1.84·H/R)") * weight


def heights_with_floor(depth: float, radius: float) -> tuple[float, float]:
    """Return the heights of the impulsive and the sloshing force that give the moment of the floor's pressure too."""
    squat = 3**0.5 * radius / depth
    slender = 1.84 * depth / radius
    impulsive = depth * max(squat / (2 * np.tanh(squat)) - 1 / 8, 0.45)
    sloshing = depth * (1 - (np.cosh(slender) - 2.01) / (slender * np.sinh(slender)))
    return impulsive, sloshing
