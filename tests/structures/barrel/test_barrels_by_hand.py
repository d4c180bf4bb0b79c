"""A sluiceway's barrel and joints under given movements of the ground, worked by hand."""

import math

import pytest
from by_hand import BAR, at_least, at_most, bar_shear, concrete_shear
from pytest import approx
from support import behind, by_id, run_barrel

RIGID = {"kV/barrel": {"value": 1e8, "reason": "rigid ground"}}


def moved(first, second, **settings):
    movement = {"L2-1": first, "L2-2": second}
    return by_id(run_barrel(ground_movement=movement, barrel__settled=None, overrides=RIGID, **settings))


@pytest.fixture(scope="module")
def bridging():
    """One span of 24 m with the ground gone from under it. Its bars carry that, and its stirrups are light enough
    that the web does not crush.
    """
    cavity = [[-12, 0, 0], [-11.9, 0, 0], [-11.8, 9, 0], [11.8, 9, 0], [11.9, 0, 0], [12, 0, 0]]
    return moved(
        cavity, cavity, barrel__spans=[24], barrel__joints=[], barrel__section__transverse="D13@250", portal__x=12,
        barrel__section__outer__bars="D25@125", barrel__section__inner__bars="D25@250",
        section__water_level=0, site__today__water_level=0, water={"upstream": 0, "downstream": 0},
    )  # fmt: skip


# The barrel is 2.8 m wide and 2.9 m high. Its cover is 0.5 m at the ends and rises over 9 m to 4.1 m.
UNIFORM = 24.5 * (2.8 * 2.9 - 4) + 2.8 * 18 * 0.5
RISING = 2.8 * 18 * 3.6


def test_bending(bridging):
    """A simple beam, against the ultimate moment (R2 6.5.4), which statics bound by all the bars at yield."""
    check = bridging["barrel.L2-2.bending"]
    assert check.demand.value == approx(UNIFORM * 24**2 / 8 + RISING * (3 * 24**2 - 4 * 9**2) / 24, rel=5e-3)
    assert check.verdict == "OK"
    bars = behind(check.limit, "ΣA_s").value
    assert bars == approx(BAR[25] * (8 * 2 * (2.56 + 2.66) + 4 * 4 * 2.24), rel=0.06)
    # The bars' centroid lies near mid-height, and the compression in the top slab.
    assert at_most(check.limit.value, (bars * 345 / 1000 + behind(check.limit, "N").value) * 2.9 / 2, 0.15)


def test_shear(bridging):
    """Half the load of a simple beam, against two walls with cc = 0.6 and 0.8 (R2 6.5.4; JRA sheet A6)."""
    for motion, cyclic in (("L2-1", 0.6), ("L2-2", 0.8)):
        check = bridging[f"barrel.{motion}.shear"]
        assert check.demand.value == approx(UNIFORM * 12 + RISING * 7.5, rel=0.02)
        depth = behind(check.limit, "d").value
        area = behind(bridging["barrel.L2-2.bending"].limit, "ΣA_s").value / 2
        concrete = concrete_shear(800, depth, area, column=True)
        assert depth < 2900 - 120 and behind(check.limit, "S_c").value == approx(cyclic * concrete)
        assert at_most(check.limit.value, cyclic * concrete + bar_shear(4 * BAR[13], 250, depth))


def test_level1_limits(bridging):
    """1.5 times 8 and 200 N/mm² (R2 6.4.4; JRA sheet B1)."""
    assert [bridging[f"barrel.L1.{name}"].limit.value for name in ("concrete", "bars")] == [12, 300]


def test_joints():
    """Rigid spans follow the ground (earth sheet C): a kink of 1/40 opens the edge, and a step of 0.15 m offsets it."""
    kink = [[-12, 0, 0], [-4, 0.2, 0], [4, 0.2, 0], [12, 0, 0]]
    step = [[-12, 0, 0], [3.98, 0, 0], [3.99, 0.15, 0], [12, 0.15, 0]]
    checks = moved(kink, step)
    angle, opening, offset = (
        checks[name] for name in ("joint1.L2-1.angle", "joint1.L2-1.opening", "joint2.L2-2.offset")
    )
    assert angle.demand.value == approx(math.degrees(1 / 40), rel=0.01)
    assert at_least(opening.demand.value, 0.99 * 2900 / 2 / 40, 1.05)
    assert offset.demand.value == approx(150, rel=0.01)
    assert [check.limit.value for check in (angle, opening, offset)] == [5, 300, 200]
