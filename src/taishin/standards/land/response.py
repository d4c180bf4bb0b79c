"""The ground's displacement in the response displacement method (応答変位法). In kN, m and s."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from taishin import terms
from taishin.calc import PI, Expr, Motion, Step, computed, default, formula, function, obtained
from taishin.standards.land import LAND_TABLE, PRACTICE, WATERWORKS, WATERWORKS_RECALLED
from taishin.text import Text

VELOCITY = Text("地震時のせん断弾性波速度", "shear wave velocity in an earthquake")
SOFTENING = default("c_V", Text("実測の Vs に乗じる低減率", "reduction of a measured Vs"), "", 0.8, WATERWORKS)
BASE_VELOCITY = default(*terms.SHEAR_WAVE_VELOCITY_OF_BASE, 300, WATERWORKS_RECALLED)
SHEAR_SPRING_SHARE = default("λ", Text("せん断ばねと直ばねの比", "shear spring over normal spring"), "", 0.3, PRACTICE)
_AT_LARGE_STRAIN = {
    (True, True): (122, 0.0777),
    (True, False): (61.8, 0.211),
    (False, True): (129, 0.183),
    (False, False): (123, 0.125),
}
"""These are a and b of Vs = a·N^b at a strain of 0.001, by whether the soil is alluvial and whether it is clay."""


@formula("V_s", VELOCITY, "m/s", WATERWORKS_RECALLED)
def velocity_from_n(n: Step, alluvial: bool, cohesive: bool) -> Expr | float:
    """Below N = 1 the fit is not followed: Vs is 50 m/s, as the river guideline takes for N = 0."""
    factor, power = _AT_LARGE_STRAIN[alluvial, cohesive]
    return factor * n**power if n >= 1 else 50.0


@formula(*terms.PERIOD_OF_SURFACE_GROUND, WATERWORKS)
def ground_period(travel_time: Step) -> Expr:
    """`travel_time` is the sum of H/Vs over the layers above the seismic base."""
    return 4 * travel_time


@formula("V_DS", Text("表層地盤の平均せん断弾性波速度", "mean velocity of the surface ground"), "m/s", WATERWORKS)
def mean_velocity(thickness: Step, period: Step) -> Expr:
    return 4 * thickness / period


@formula("L", Text("地震動の波長", "wavelength"), "m", WATERWORKS)
def wavelength(period: Step, surface: Step, base: Step) -> Expr:
    """`surface` and `base` are the shear wave velocities of the surface ground and of the seismic base."""
    return 2 * period * surface * base / (surface + base)


@formula("G_D", Text("地盤の動的せん断弾性係数", "dynamic shear modulus"), "kN/m²", WATERWORKS)
def shear_modulus(unit_weight: Step, gravity: Step, velocity: Step) -> Expr:
    return unit_weight / gravity * velocity**2


def velocity_spectrum(motion: Motion, period: Step, points: Sequence[tuple[float, float]] | None) -> Step:
    """The charts were not at hand. Without break points the recalled plateau holds at every period."""
    symbol = "S_v" if motion is Motion.L1 else "S′_v"
    title = Text("速度応答スペクトル", "velocity response spectrum")
    if points is None:
        how = Text("周期によらず最大値とする", "the plateau, whatever the period")
        return obtained(symbol, title, "m/s", 0.8 if motion is Motion.L1 else 1.0, how, WATERWORKS_RECALLED)
    value = math.exp(np.interp(math.log(period.value), *np.log(points).T))
    how = Text("入力した折れ点の両対数補間", "log-log interpolation of the given points")
    return obtained(symbol, title, "m/s", value, how, uses=[period])


@formula("U_h0", Text("地表面の水平変位振幅", "displacement amplitude at the surface"), "m", LAND_TABLE)
def surface_displacement(spectrum: Step, period: Step, base_coefficient: Step | None) -> Expr:
    """`base_coefficient` is K′h1 at Level 1. At Level 2 the spectrum holds it already."""
    amplitude = 2 / PI**2 * spectrum * period
    return amplitude if base_coefficient is None else amplitude * base_coefficient


@formula("U_h", Text("地盤の水平変位振幅", "displacement amplitude of the ground"), "m", LAND_TABLE)
def displacement(at_surface: Step, depth: Step, thickness: Step) -> Expr:
    """The ground sways in a quarter cosine over the `thickness` above the seismic base."""
    return at_surface * function("cos", 90 * depth / thickness)


@formula("τ", Text("周面せん断力", "peripheral shear"), "kN/m²", WATERWORKS)
def peripheral_shear(modulus: Step, at_surface: Step, depth: Step, thickness: Step) -> Expr:
    """This is G·dUh/dz, which equals GD/(πH)·Sv·TG·sin(πz/2H)."""
    return modulus * PI * at_surface / (2 * thickness) * function("sin", 90 * depth / thickness)


@formula("K_h", Text("深さ z の設計水平震度", "seismic coefficient at depth z"), "", PRACTICE)
def coefficient_at(surface: Step, base: Step, depth: Step, thickness: Step) -> Expr:
    """The coefficient runs straight from its value at the `surface` to that at the `base`."""
    return surface + (base - surface) * depth / thickness


def subgrade_reaction(symbol: str, title: Text, modulus: Step, poisson: Step, length: Step, width: Step) -> Step:
    """Return the subgrade reaction on a face of `length` by `width`, from the ground's shear `modulus`."""
    spring = 2 * (1 + poisson) * modulus / 0.3 * (function("sqrt", length * width) / 0.3) ** -0.75
    return computed(symbol, title, "kN/m³", spring, WATERWORKS)
