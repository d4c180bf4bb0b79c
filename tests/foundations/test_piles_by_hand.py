"""Nine long piles in uniform clay, worked by hand."""

import math
from functools import cache

import numpy as np
import pytest
from by_hand import BAR, at_least, bar_shear, concrete_shear, pair, site
from pile_cases import AREA, CLAY, INERTIA, PIPE, on_piles
from pytest import approx
from support import behind, by_id, run

CAST_IN_PLACE = {
    "type": "cast-in-place", "diameter": 800,
    "sections": [{"concrete": 24, "steel": "SD345", "bars": "12-D25", "cover": 150, "hoops": "D16@150"}],
}  # fmt: skip
PILES = {"steel": PIPE, "concrete": CAST_IN_PLACE}


@cache
def piled(motion, kind="steel", **load):
    load = {"motion": motion, "M": 9000} | load
    result = on_piles(site([CLAY], water_depth=0), PILES[kind], load, importance="B" if motion == "L1" else "A")
    return {check.id.removeprefix("F.").replace(f".flow.{motion}", ""): check for check in result.checks}


def displacement_method():
    """β, the sway, and the axial force, shear and moment at the heads of the outer rows (JRA sheet C1, C6)."""
    stiffness, beta = 2e8 * INERTIA, 1.0
    for _ in range(50):
        ordinary = 28000 / 0.3 * (math.sqrt(0.6 / beta) / 0.3) ** -0.75
        beta = (ordinary * 0.6 / (4 * stiffness)) ** 0.25
    beta *= 2**0.25
    k_1, k_2, k_4 = 4 * stiffness * beta**3, 2 * stiffness * beta**2, 2 * stiffness * beta
    k_v = (0.014 * 25 / 0.6 + 0.72) * AREA * 2e8 / 25
    vertical, horizontal, moment = (behind(piled("L1")["foundation.push"], name).value for name in "VHM")
    assert vertical >= 4500 and horizontal >= 900 and moment >= 9000
    sway, turn = np.linalg.solve([[9 * k_1, -9 * k_2], [-9 * k_2, 24 * k_v + 9 * k_4]], [horizontal, moment])
    axial = vertical / 9 + 2 * k_v * turn, vertical / 9 - 2 * k_v * turn
    return beta, sway, axial, horizontal / 9, k_4 * turn - k_2 * sway


def test_push_and_pull():
    """A friction pile: Ra = (Ru − Ws)/3 + Ws − W and Pa = Pu/3 + W, with f = c and nothing at the tip (JRA sheet C5)."""
    _, _, (front, back), _, _ = displacement_method()
    push, pull = piled("L1")["foundation.push"], piled("L1")["foundation.pull"]
    own, soil = behind(push.limit, "W").value, (17 - 9.8) * math.pi * 0.09 * 25
    # The pipe and the clay in it, under water.
    assert own == approx(25 * AREA * (77 - 17) + soil, rel=0.01)
    ultimate = 80 * math.pi * 0.6 * (25 - 0.6)
    assert pair(push) == approx((front, (ultimate - soil) / 3 + soil - own), rel=2e-3)
    assert back < 0 and pair(pull) == approx((-back, 80 * math.pi * 0.6 * 25 / 3 + own), rel=5e-3)


def test_displacement():
    """Chang's springs under a rigid footing, against 15 mm (JRA sheet C6)."""
    assert pair(piled("L1")["foundation.displacement"]) == approx((1000 * displacement_method()[1], 15), rel=5e-3)


def test_stresses_of_a_pipe():
    """N/A ± M/Z with Chang's moments under a fixed head and a hinged one; 1.5 × 140 (JRA sheet B2, C6)."""
    beta, _, (front, back), shear, head = displacement_method()
    x = np.linspace(0, 3, 301)
    moments = [np.exp(-x) * (top * np.cos(x) + (top + shear / beta) * np.sin(x)) for top in (head, 0)]
    bending = np.abs(moments).max() / (INERTIA / 0.299)
    for name, axial in (("compression", front), ("tension", -back)):
        assert pair(piled("L1")[f"foundation.{name}"]) == approx(((axial / AREA + bending) / 1000, 210), rel=0.01)


def test_shear_of_a_pipe_at_level1():
    """A ninth of H. A thin tube's peak stress is twice its mean, and may reach 1.5 × 80 (JRA sheet B2)."""
    assert pair(piled("L1")["foundation.shear"]) == approx((displacement_method()[3], 120_000 * AREA / 2), rel=5e-3)


def test_punching_over_a_pile():
    """PN/{π·(D + h)·h} with the head 0.1 m into the slab, against τa3 (JRA sheet C8)."""
    check = piled("L1")["slab.punching"]
    assert at_least(check.demand.value, displacement_method()[2][0] / (math.pi * 1.9 * 1.3) / 1000)
    assert check.limit.value == 0.9


def test_shear_of_pipes_at_level2():
    """Statics: the heads carry H. A tube yields in shear at σy/√3 on half its area."""
    check = piled("L2-1")["foundation.shear"]
    assert behind(check, "H").value >= 900
    assert pair(check) == approx((behind(check, "H").value, 9 * 235_000 / math.sqrt(3) * AREA / 2), rel=1e-3)


@pytest.mark.parametrize(("motion", "piles", "stress"), [("L1", 1, 300), ("L2-1", 9, 345)])
def test_shear_of_concrete_piles(motion, piles, stress):
    """The square of equal area, with d to the bars of the tension quarter, cc = 1 and no gain from N (JRA sheet A6)."""
    check, side = piled(motion, "concrete")["foundation.shear"], 400 * math.sqrt(math.pi)
    depth = side / 2 + 250 * 2 * math.sqrt(2) / math.pi
    one = concrete_shear(side, depth, 6 * BAR[25], column=True) + bar_shear(2 * BAR[16], 150, depth, stress)
    assert 0.96 * piles * one <= check.limit.value <= 1.01 * piles * one
    assert check.demand.value == approx(piles * behind(check, "H").value / 9, rel=5e-3)


def test_yield_by_the_front_row():
    """R2 6.5.2. Statics bound the moment at yield: the outer rows at PNU and PTU, and every head at Mp (JRA sheet C7)."""
    checks = piled("L2-1", H=100, M=20_000)
    check = checks["foundation.yield"]
    push, pull, plastic, vertical, moment = (behind(check, name).value for name in ("P_NU", "P_TU", "M_p", "V", "M"))
    squash = 235_000 * AREA
    assert push == approx(min(behind(check, "R_u").value, squash))
    assert plastic == approx(235_000 * (0.598**3 - 0.576**3) / 6 * math.cos(math.pi / 2 * vertical / 9 / squash))
    # While the rows are elastic, the back one is as far below the mean as the front one is above it.
    assert push - 2 * vertical / 9 < pull
    by_rows = 2 * 3 * 2 * (push - vertical / 9)
    assert check.demand.value == 0.25
    assert 0.9 * by_rows <= check.limit.value / 0.25 * moment <= by_rows + 9 * plastic
    assert checks["foundation.rotation"].limit.value == 0.02


def test_rotation_at_level2():
    """While the piles are elastic, statics put the rotation near M/ΣKV·x²; their heads take a few per cent."""
    check = piled("L2-1", H=100, M=20_000)["foundation.rotation"]
    k_v = (0.014 * 25 / 0.6 + 0.72) * AREA * 2e8 / 25
    assert check.demand.value == approx(behind(check, "M").value / (24 * k_v), rel=0.15)


def in_layers(piles=(), **settings):
    """Level 1 on 8 m of sand and 6 m of clay, with the tips two diameters into dense sand."""
    sand = {"soil": "sand", "unit_weight": 19, "alluvial": False}
    boring = [sand | {"depth": 8, "N": 15}, CLAY | {"depth": 14}, sand | {"depth": 40, "N": 50}]
    return by_id(on_piles(site(boring, water_depth=0), PIPE | {"length": 15.2} | dict(piles), {"M": 9000}, **settings))


@pytest.mark.parametrize(
    ("method", "frictions", "tip", "spring"),
    [
        ("driven", (30, 80, 100), 60 * 2 * 40, (0.014, 0.72)),
        ("vibro", (30, 80, 100), 60 * 2 * 40, (0.017, -0.014)),
        ("inner-excavation", (30, 64, 100), 7500, (0.010, 0.36)),
        ("pre-boring", (75, 80, 150), 7500, (0.013, 0.53)),
        ("screw", (45, 80, 150), 6000, (0.013, 0.54)),
    ],
)
def test_each_way_of_installing_an_end_bearing_pile(method, frictions, tip, spring):
    """f, qd, a and the factor of 2, from the tables of the JRA sheet C5 and C6."""
    checks = in_layers({"method": method})
    push, pull = (checks[f"F.foundation.flow.L1.{name}"] for name in ("push", "pull"))
    own, soil = (behind(push.limit, name).value for name in ("W", "W_s"))
    shaft = math.pi * 0.6 * np.dot(frictions, (8, 6, 1.2))
    ultimate = tip * math.pi * 0.09 + shaft - math.pi * 0.6 * 0.6 * frictions[2]
    assert (push.limit.value, pull.limit.value) == approx(((ultimate - soil) / 2 + soil - own, shaft / 3 + own))
    assert behind(push, "K_V").value == approx((spring[0] * 15.2 / 0.6 + spring[1]) * AREA * 2e8 / 15.2)


def test_piles_two_diameters_apart_lose_a_tenth_of_the_ground():
    """μ = 1 − 0.2·(2.5 − L/D) on kH (JRA sheet C1), and Chang's K1 goes as kH to the power of 3/4."""
    wide, close = (
        behind(in_layers({"x": places, "y": places})["F.foundation.flow.L1.push"], "K_1").value
        for places in ([-2, 0, 2], [-1.2, 0, 1.2])
    )
    assert close / wide == approx(0.9**0.75, rel=2e-3)


@pytest.mark.parametrize(
    ("strength", "bending", "shear", "with_bars", "punching"),
    [(21, 7, 0.33, 1.6, 0.85), (24, 8, 0.35, 1.7, 0.9), (27, 9, 0.36, 1.8, 0.95), (30, 10, 0.37, 1.9, 1.0)],
)
def test_a_slabs_limits_follow_its_concrete(strength, bending, shear, with_bars, punching):
    """The JRA sheet A6 and B1; τc and τa3 take no seismic increase."""
    checks = in_layers(foundation__slab__concrete=strength)
    limits = [checks[f"F.slab.flow.L1.{name}"].limit for name in ("concrete", "shear", "punching")]
    found = limits[0], behind(limits[1], "τ_c"), behind(limits[1], "τ_a2"), limits[2]
    assert [step.value for step in found] == approx([1.5 * bending, shear, 1.5 * with_bars, punching])


def test_an_uneven_group_rocks_about_its_own_centre():
    """With no vertical force added, statics give ΣKV·(x − x̄)² + ΣK4 for the period's rocking spring (JRA sheet C2)."""
    places = np.array([-3.0, 0.0, 1.5, 3.0])
    check = by_id(run("bridge-pier", pier__foundation__piles__x=places.tolist()))["P1.pier.flow.L1.concrete"]
    spring = behind(check, "A_rr")
    axial, turning = (behind(spring, name).value for name in ("K_V", "K_4"))
    assert spring.value == approx(3 * axial * np.sum((places - places.mean()) ** 2) + 12 * turning)
