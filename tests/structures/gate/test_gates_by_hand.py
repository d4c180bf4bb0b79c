"""A gate leaf under water on one side, worked by hand."""

import math
from functools import cache

import pytest
from by_hand import at_least, pair
from pytest import approx
from support import behind, by_id, example, run_barrel, run_unpushed

LEAF = {
    "type": "roller", "steel": "SM400", "corrosion": 1.0, "support_span": 10.6, "skin": 12,
    "girders": {"heights": [0.25, 1.25, 2.25, 3.25, 4.25], "depth": 1000, "web": 12, "flange_width": 300, "flange": 22},
    "stiffeners": {"spacing": 0.8, "depth": 200, "web": 10, "flange_width": 100, "flange": 10},
}  # fmt: skip
MOTIONS = pytest.mark.parametrize("motion", ["L1", "L2-1"])


@cache
def _checks():
    return by_id(run_unpushed("sluice-gate", method="static", gate__leaf=LEAF, water={"upstream": 4, "downstream": 0}))


def gate(motion, name):
    return _checks()[f"gate.{motion}.{name}"]


def pressure(check, low, high):
    """The mean between two heights of the still water, Westergaard's (R2 解6.2.4) and the leaf's inertia."""
    coefficient = behind(check, "k_hS").value
    shaken = 7 / 12 * 9.8 * 2 * ((4 - low) ** 1.5 - (4 - high) ** 1.5) / (high - low)
    return 9.8 * (4 - (low + high) / 2) + coefficient * (shaken + 190 / 45)


def test_the_leaf_is_shaken_as_its_pier_is():
    """R2 6.2.4: at Level 1, between the floor and the plateau of 表-6.2.1; at Level 2, no less than 0.4 (6.2.6)."""
    assert 0.2 <= behind(gate("L1", "skin"), "k_hS").value <= 0.25
    assert 0.4 <= behind(gate("L2-1", "skin"), "k_hS").value <= 1.3


@MOTIONS
def test_the_skin_plate(motion):
    """A clamped panel of 1.0 by 0.8 m has k = 40.3, with 1 mm lost from each face; 1.5 × 120 (JRA sheet B3)."""
    check = gate(motion, "skin")
    assert at_least(check.demand.value, 0.403 * pressure(check, 0.25, 1.25) / 1000 * 80**2, 0.02)
    assert check.limit.value == 180


@MOTIONS
def test_a_main_girder(motion):
    """The second girder bears a metre's band: M = W·(2L − B)/8 and S = W/2 on the web; 1.5 × 120 and 70 (JRA sheet B3)."""
    bending, shear = gate(motion, "girder-bending"), gate(motion, "girder-shear")
    load, skin = 10 * pressure(bending, 0.75, 1.75), behind(bending, "b_e").value
    parts = [(skin, 10, 5), (10, 1000, 510), (300, 20, 1020)]
    centre = sum(b * h * y for b, h, y in parts) / sum(b * h for b, h, _ in parts)
    inertia = sum(b * h**3 / 12 + b * h * (y - centre) ** 2 for b, h, y in parts)
    stress = 1e6 * load * (2 * 10.6 - 10) / 8 * max(centre, 1030 - centre) / inertia
    assert skin <= 30 * 10 and at_least(bending.demand.value, stress, 0.02) and bending.limit.value == 180
    assert at_least(shear.demand.value, 1000 * load / 2 / (10 * 1000), 0.02) and shear.limit.value == 105


@MOTIONS
def test_the_combined_stress(motion):
    """Mises' stress of the plate and the girder with opposite signs, against 0.9·σy (JRA sheet B3)."""
    check = gate(motion, "combined")
    plate, girder = (behind(check, name).value for name in ("σ_1", "σ_2"))
    assert (plate, girder) == approx((gate(motion, "skin").demand.value, gate(motion, "girder-bending").demand.value))
    assert pair(check) == approx((math.sqrt(plate**2 + girder**2 + plate * girder), 0.9 * 235))


def test_buckling_of_the_web():
    """0.5/R² of a plate in pure bending, k = 23.9, with h/t = 100 in SM490 (JRA sheet B2, B3)."""
    checks = by_id(example("sluice-gate:static"))
    slenderness = 100 * math.sqrt(12 * (1 - 0.3**2) * 315 / (math.pi**2 * 2e5 * 23.9))
    worked = checks["gate.L1.girder-bending"].demand.value, 240 * 0.5 / slenderness**2
    assert pair(checks["gate.L1.buckling"]) == approx(worked)


def test_a_stiffener():
    """A simple beam of 1 m under a band of 0.8 m, less the corners that go straight to the girders."""
    bending, shear = gate("L1", "stiffener-bending"), gate("L1", "stiffener-shear")
    load = 0.8 * pressure(bending, 0.25, 1.25)
    assert at_least(behind(bending, "M").value, load * (3 - 0.8**2) / 24, 0.3) and bending.limit.value == 180
    assert bending.demand.value == approx(1e6 * behind(bending, "M").value / behind(bending, "Z_f").value)
    assert at_least(shear.demand.value, 1000 * load * (1 - 0.4) / 2 / (8 * 200), 0.7) and shear.limit.value == 105


@pytest.mark.parametrize(
    ("axial", "slenderness", "worked"),
    [
        (-500, 60, 50 / 180 + 40 / 180),
        (500, 60, 50 / (1.5 * (120 - 0.75 * 40)) + 40 / (180 * (1 - 50 * 60**2 / 1.2e6))),
        (500, 100, 50 / (1.5e6 / (6700 + 100**2)) + 40 / (180 * (1 - 50 * 100**2 / 1.2e6))),
    ],
)
def test_a_member_under_axial_force_and_bending(axial, slenderness, worked):
    """50 and 40 N/mm² add up, in tension too. In compression, the column curve (JRA sheet B3) and Euler's amplification."""
    member = {
        "id": "arm", "steel": "SM400", "area": 10_000, "section_modulus": 1e6, "shear_area": 4000, "flange_ratio": 4,
        "slenderness": slenderness, "forces": {"L1": {"N": axial, "M": 40, "S": 200}},
    }  # fmt: skip
    still = [[-12, 0, 0], [12, 0, 0]]
    checks = by_id(run_barrel(ground_movement={"L2-1": still, "L2-2": still}, gate__leaf=None, gate__members=[member]))
    assert pair(checks["gate.L1.arm.stress"]) == approx((worked, 1))
    assert pair(checks["gate.L1.arm.shear"]) == approx((50, 105))
