"""The road bridge formulas for the bearing and the rigidity of a footing."""

import pytest
from pytest import approx
from support import step

from taishin.standards.road import bearing, footings, subgrade


@pytest.mark.parametrize(
    ("angle", "factors"), [(0, (5.14, 1)), (20, (14.8, 6.4)), (30, (30.1, 18.4)), (40, (75.3, 64.2))]
)
def test_bearing_factors_under_a_vertical_load_are_prandtls(angle, factors):
    assert bearing.factor_values(angle, 0)[:2] == approx(factors, rel=3e-3)


def test_bearing_factors_fall_with_the_inclination():
    found = [bearing.factor_values(30, inclination / 10) for inclination in range(8)]
    assert all(list(column) == sorted(column, reverse=True) for column in zip(*found, strict=True))
    assert found[-1][1:] == (0, 0)


@pytest.mark.parametrize(("width", "alpha", "beta"), [(1.0, 1.075, 0.9), (8.0, 1.3, 0.6)])
def test_the_shape_factors_of_bearing(width, alpha, beta):
    """JRA IV: α = 1 + 0.3·B/L and β = 1 − 0.4·B/L, with B/L at most 1. At c = q = 10 only the width's size counts."""
    found = bearing.ultimate_bearing(*map(step, (width, 4.0, 10.0, 10.0, 18.0)), [step(n) for n in (20.0, 10.0, 6.0)])
    pressure = alpha * 10 * 20 + 10 * 10 + 18 * beta * width * 6 * width ** (-1 / 3) / 2
    assert found.value == approx(width * 4 * pressure)


def test_rigidity_of_a_wall_footing():
    """From 宅地擁壁の改良地盤検討例, 2.8.3."""
    width = subgrade.loaded_width(step(3), step(20))
    reaction = subgrade.subgrade_reaction(step(19600), width)
    beta = footings.characteristic_value(reaction, step(2.5e4), step(0.35))
    found = width.value, reaction.value, beta.value, footings.rigidity(beta, step(1.5)).value
    assert found == approx((7.746, 5703.862, 0.355457, 0.533), rel=1e-3, abs=0)
