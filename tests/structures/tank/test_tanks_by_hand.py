"""The prestressed tank of the example, worked by hand: R = 7, H = 6.5, a wall 7.4 m high and 0.25 m thick."""

import math
from functools import cache

import numpy as np
import pytest
from by_hand import BAR, at_least, bearing_on_sand, design_shear, pair
from pytest import approx
from scipy.integrate import solve_bvp
from support import behind, by_id, example

WALL, ROOF, SLAB = 24.5 * 2 * math.pi * 7.125 * 0.25 * 7.4, 750, 24.5 * math.pi * 7.75**2 * 0.5
WATER, EMPTY = 9.8 * math.pi * 49 * 6.5, WALL + ROOF + SLAB
COEFFICIENT_KEYS = {"L1": "Kh/L1", "L2-1": "Khc2/L2-1"}
MOTIONS = pytest.mark.parametrize("motion", COEFFICIENT_KEYS)


def tank(name):
    return by_id(example("farm-pond-pc"))[name]


@cache
def design_coefficient(motion):
    steps = example("farm-pond-pc").to_dict()["steps"]
    return next(step["value"] for step in steps if step["key"] == COEFFICIENT_KEYS[motion])


PERIOD = 2 * math.pi * math.sqrt(14 / (3.68 * 9.8 * math.tanh(3.68 * 6.5 / 14)))
SLOSHING = {"L1": round(0.85 * 1.75 * 220 / PERIOD) / 980, "L2-1": round(1.75 * 840 / PERIOD) / 980}
"""R2 4.2 and 4.3 on ground of type I, with cD = 1.75 for 0.5 % of damping."""


def water(motion, coefficient):
    """Housner's force and its moment at the foot, each as the root of the two masses' squares (earth sheet E.1)."""
    wide, s = 0.866 * 14 / 6.5, 3.68 * 6.5 / 14
    rigid, moving = (
        coefficient * WATER * math.tanh(wide) / wide,
        SLOSHING[motion] * WATER * 0.23 * 14 / 6.5 * math.tanh(s),
    )
    height = 6.5 * (1 - (math.cosh(s) - 1) / (s * math.sinh(s)))
    return math.hypot(rigid, moving), math.hypot(rigid * 0.375 * 6.5, moving * height)


def test_the_coefficients():
    """Cz = 0.85 on the floor of 0.16 at Level 1; Cs2 = 0.45 on the elastic response at Level 2 (表-5.8.1)."""
    assert design_coefficient("L1") == approx(0.85 * 0.16)
    check = tank("stability.L2-1.sliding")
    assert at_least(design_coefficient("L2-1"), 0.45 * 2.58 * behind(check, "T").value ** (1 / 3))


@MOTIONS
def test_sliding(motion):
    """Empty, everything is shaken and everything presses: Fs = μ/k, against 1.2 (earth sheet E.5)."""
    check = tank(f"stability.{motion}.sliding")
    assert pair(check) == approx((1.2, 0.6 / design_coefficient(motion)))


@MOTIONS
def test_shear_in_the_plane_of_the_wall(motion):
    """Q/(πR) with Housner's water (earth sheet E.1); 1.5·τa2 (JRA sheet B1)."""
    check = tank(f"wall.{motion}.in-plane-shear")
    coefficient = design_coefficient(motion)
    flow = (coefficient * (WALL + ROOF) + water(motion, coefficient)[0]) / (math.pi * 7.125)
    assert at_least(check.demand.value, flow / 250, 0.02) and check.limit.value == approx(1.5 * 1.9)
    assert tank(f"wall.{motion}.foot-shear").demand.value == approx(250 * check.demand.value)


@MOTIONS
def test_the_foot(motion):
    """M/(πR²) (earth sheet E.1) against the weight, the prestress and the bars at 300 N/mm²; friction of 0.6 on those."""
    check = tank(f"wall.{motion}.foot-tension")
    clamp = (WALL + ROOF) / (2 * math.pi * 7.125) + (800 * 600 + 5 * (BAR[13] + BAR[16]) * 300) / 1000
    coefficient = design_coefficient(motion)
    moment = coefficient * (WALL * 3.7 + ROOF * 8.3) + water(motion, coefficient)[1]
    assert at_least(behind(check, "M").value, moment, 0.15)
    assert pair(check) == approx((behind(check, "M").value / (math.pi * 7.125**2), clamp))
    assert tank(f"wall.{motion}.foot-shear").limit.value == approx(0.6 * clamp)


def test_sloshing():
    """0.837·R·Sa/g at Housner's period (earth sheet E.1), against the freeboard."""
    assert pair(tank("wall.L1.sloshing")) == approx((0.837 * 7 * SLOSHING["L1"], 0.9), rel=2e-3)


@MOTIONS
def test_hoop_tension(motion):
    """A shell with a fixed foot under still water, Housner's pressure and its own inertia (earth sheet E.1)."""
    check, beta = tank(f"wall.{motion}.hoop"), (3 * (1 - 0.2**2) / (7.125 * 0.25) ** 2) ** 0.25
    coefficient = design_coefficient(motion)

    def slopes(x, hoop):
        share = np.maximum(1 - x / 6.5, 0)
        shaken = math.sqrt(3) * (share - share**2 / 2) * math.tanh(math.sqrt(3) * 7 / 6.5)
        pressure = 9.8 * 6.5 * (share + coefficient * shaken) + coefficient * 24.5 * 0.25
        return np.vstack([*hoop[1:], 4 * beta**4 * (7.125 * pressure - hoop[0])])

    x = np.linspace(0, 7.4, 149)
    shell = solve_bvp(slopes, lambda foot, top: [*foot[:2], *top[2:]], x, np.zeros((4, 149)))
    # The prestress varies with height, so the check lies where the ratio is worst, which its label names.
    height = float(check.case.en.rpartition("z = ")[2].removesuffix(" m"))
    assert 1 < height < 3 and check.demand.value == approx(shell.sol(height)[0], rel=0.03)


def test_limits_of_the_hoop_tension():
    """The prestress and 0.5 N/mm² at Level 1; at Level 2, tendons and bars at yield over γb = 1.15 (earth sheet E.6)."""
    first = tank("wall.L1.hoop")
    assert (
        first.limit.value == approx(behind(first, "N_p").value + 0.5 * 250) and behind(first, "N_p").value < 0.95 * 800
    )
    assert tank("wall.L2-1.hoop").limit.value == approx((600 * 1570 + 10 * BAR[13] * 345) / 1150)


def test_shear_through_the_wall():
    """Vcd with βn = 1 + M0/Md, where M0 = N·h/6 (earth sheet E.6)."""
    check, bending = tank("wall.L2-1.shear"), tank("wall.L2-1.bending")
    gain = 1 + behind(bending.limit, "N_d").value * 0.25 / 6 / bending.demand.value
    assert check.limit.value == approx(gain * design_shear(5 * BAR[13], 195, 36))


@MOTIONS
def test_overturning_and_bearing(motion):
    """The square of equal area: B/3, and Qu of the JRA sheet C4 over a factor of 2 (earth sheet E.5)."""
    overturning, bearing = tank(f"stability.{motion}.overturning"), tank(f"stability.{motion}.bearing")
    side, vertical = 7.75 * math.sqrt(math.pi), EMPTY + WATER
    solid, liquid = (
        design_coefficient(motion) * (WALL * 4.2 + ROOF * 8.8 + SLAB * 0.25),
        behind(overturning, "H_l"),
    )
    assert pair(overturning) == approx((behind(overturning, "M").value / vertical, side / 3), rel=1e-5)
    assert behind(overturning, "M").value > solid + liquid.value * (0.5 + 0.375 * 6.5)
    width = side - 2 * overturning.demand.value
    inclination = (design_coefficient(motion) * EMPTY + liquid.value) / vertical
    ultimate = bearing_on_sand(width, side, inclination, 9.5, friction=behind(bearing, "φ").value)
    assert pair(bearing) == approx((vertical / (width * side), ultimate / 2 / (width * side)), rel=1e-3)
