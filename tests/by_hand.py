"""The standards' formulas, typed apart from the product: nothing here imports it. Sections in N and mm, forces in kN.

"JRA sheet" and "earth sheet" are the formula sheets jra-members-foundations.md and earth-and-buried-structures.md.
Concrete is of 24 N/mm² and bars are SD345 unless an argument says otherwise.
"""

import math

import numpy as np
from scipy.optimize import brentq

BAR = {13: 126.7, 16: 198.6, 19: 286.5, 22: 387.1, 25: 506.7, 29: 642.4, 32: 794.2}
FIRM = [{"depth": 40, "soil": "sand", "N": 30, "unit_weight": 19, "phi": 35, "c": 0, "alluvial": False}]
CLAY = [
    {"depth": 20, "soil": "clay", "N": 8, "unit_weight": 17, "c": 80},
    {"depth": 40, "soil": "gravel", "N": 50, "unit_weight": 20, "alluvial": False},
]


def site(boring, elevation=0, water_depth=30):
    """Zone A2 has every regional factor at 1, and the ground type is set so that no boring decides it."""
    return {"zone": "A2", "ground_type": "II", "elevation": elevation, "water_depth": water_depth, "boring": boring}


def pair(check):
    return check.demand.value, check.limit.value


def at_least(found, worked, margin=0.1):
    """For a demand that a refinement may raise: never below the worked value, and not far above it."""
    return worked * 0.999 <= found <= worked * (1 + margin)


def at_most(found, worked, margin=0.1):
    """For a limit that a refinement may lower."""
    return worked * (1 - margin) <= found <= worked * 1.001


def tan(degrees):
    return math.tan(math.radians(degrees))


def cracked(moment, axial, width, height, bars):
    """Stresses of the concrete and the deepest bars with n = 15 (JRA sheet B1). `bars` are (depth, area)."""

    def resultants(x):
        force = width * x**2 / 2 + sum(15 * area * (x - depth) for depth, area in bars)
        turning = width * x**2 / 2 * (height / 2 - x / 3)
        return force, turning + sum(15 * area * (x - depth) * (height / 2 - depth) for depth, area in bars)

    x = brentq(lambda x: resultants(x)[0] * 1000 * moment - resultants(x)[1] * axial, 1, height)
    slope = 1e6 * moment / resultants(x)[1]
    return slope * x, 15 * slope * (max(bars)[0] - x)


def concrete_shear(width, depth, area, column=False):
    """ce·cpt·τc·b·d (JRA sheet A6)."""
    c_e = np.interp(depth, (300, 1000, 3000, 5000, 10000), (1.4, 1.0, 0.7, 0.6, 0.5))
    c_pt = np.interp(100 * area / (width * depth), (0.1, 0.2, 0.3, 0.5, 1.0), (0.7, 0.9, 1.0, 1.2, 1.5))
    return (min(c_e, 1) if column else c_e) * c_pt * 0.35 * width * depth / 1000


def bar_shear(area, spacing, depth, stress=345):
    """Aw·σ·d/(1.15·s) (JRA sheet A6, B1)."""
    return area * stress * depth / (1.15 * spacing) / 1000


def design_moment(area, depth):
    """Mud of a metre with tension bars only (land improvement 5.7; earth sheet E.6)."""
    return area * 345 * (depth - area * 345 / (1.7 * 24 / 1.3 * 1000)) / 1.15 / 1e6


def design_shear(area, depth, concrete=24):
    """Vcd of a metre without axial force (land improvement 5.7; earth sheet E.6)."""
    factors = min((1000 / depth) ** 0.25, 1.5) * min((area / (10 * depth)) ** (1 / 3), 1.5)
    return factors * 0.2 * (concrete / 1.3) ** (1 / 3) * depth / 1.3


def mononobe_okabe(phi, delta, coefficient):
    """KEA of a vertical face under level ground (earth sheet E.5)."""
    phi, delta, theta = math.radians(phi), math.radians(delta), math.atan(coefficient)
    root = math.sqrt(math.sin(phi + delta) * math.sin(phi - theta) / math.cos(delta + theta))
    return math.cos(phi - theta) ** 2 / (math.cos(theta) * math.cos(delta + theta) * (1 + root) ** 2)


def bearing_on_sand(width, length, inclination, overburden, unit_weight=19, friction=35):
    """Qu with c = 0, on the effective width (JRA sheet C4)."""
    phi, theta = math.radians(friction), math.atan(inclination)

    def n_q(theta):
        fan = math.exp((math.pi - math.asin(math.sin(theta) / math.sin(phi)) - theta) * math.tan(phi))
        root = math.sqrt(math.sin(phi) ** 2 - math.sin(theta) ** 2)
        return math.cos(theta) * (math.cos(theta) + root) / (1 - math.sin(phi)) * fan

    n_gamma = (n_q(0) - 1) * min(
        1.5 * math.tan(phi) * (1 - 0.7 * inclination) ** 5, math.tan(1.4 * phi) * (1 - theta / phi) ** 2
    )
    beside = overburden * n_q(theta) * min(max(overburden / 10, 1), 10) ** (-1 / 3)
    under = unit_weight / 2 * (1 - 0.4 * min(width / length, 1)) * width * n_gamma * width ** (-1 / 3)
    return width * length * (beside + under)


def ground_wave(depth, level2):
    """Uh at a depth in CLAY, the wavelength and the shear modulus (earth sheet D.1, D.2)."""
    speed = 122 * 8**0.0777
    period = 4 * 20 / speed
    amplitude = 2 / math.pi**2 * (1.0 if level2 else 0.8 * 0.15) * period * math.cos(math.pi * depth / 40)
    return amplitude, 2 * 80 * 300 * period / (80 + 300 * period), 17 / 9.8 * speed**2
