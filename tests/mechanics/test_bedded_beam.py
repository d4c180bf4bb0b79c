"""The beam on springs against closed forms."""

import numpy as np
import pytest
from pytest import approx

from taishin.mechanics.bedded_beam import BeamSprings, BendingCurves, solve_bending, solve_stretching, tributary

EI, K = 2e5, 1e4
BETA = (K / (4 * EI)) ** 0.25


def elastic(x):
    return BendingCurves.elastic(np.full(int((np.diff(x) > 0).sum()), EI))


def test_the_beam_gives_changs_solution():
    """A force 2 m above the ground."""
    x = np.linspace(-2, 30, 321)
    springs = K * tributary(np.maximum(x, 0))
    found, a = solve_bending(x, elastic(x), [BeamSprings(springs)], 100.0 * (x == -2)), 1 + 4 * BETA
    moment = 100 / (2 * BETA) * np.hypot(a, 1) * np.exp(-np.arctan(1 / a))
    assert (np.abs(found.moment).max(), found.deflection[20]) == approx(
        (moment, 100 * (1 + 2 * BETA) / (2 * EI * BETA**3)), rel=2e-3
    )


def test_the_beam_follows_a_sinusoidal_ground():
    x, wave = np.linspace(0, 120, 481), 2 * np.pi / 20
    found = solve_bending(x, elastic(x), [BeamSprings(K * tributary(x), 0.1 * np.cos(wave * x))], 0 * x)
    followed = 0.1 / (1 + EI * wave**4 / K)
    assert (found.deflection[240], found.moment[240]) == approx((followed, EI * wave**2 * followed), rel=2e-3)


def test_a_straight_settlement_bends_nothing():
    x = np.linspace(0, 20, 41)
    assert solve_bending(
        x, elastic(x), [BeamSprings(K * tributary(x), 0.02 * x, 0.0)], 50 * tributary(x)
    ).moment == approx(0, abs=1e-2)


def test_the_beam_spans_a_cavity_and_yields_along_its_curve():
    """The ground stays at the two ends alone: M = qL²/8, whatever the stiffness."""
    x = np.linspace(0, 10, 41)
    curves = BendingCurves(np.tile([0, 1e-3, 1e-1], (40, 1)), np.tile([0, 200.0, 1200], (40, 1)))
    found = solve_bending(x, curves, [BeamSprings(np.full(41, 1e7), 5.0 * (x % 10 > 0), 0.0)], 40 * tributary(x))
    curvature = np.interp(20 * x * (10 - x), (0, 200, 1200), (0, 1e-3, 1e-1))
    assert (found.moment[20], found.deflection[20]) == approx(
        (500, np.trapezoid(curvature * np.minimum(x, 10 - x) / 2, x)), rel=0.01
    )


@pytest.mark.parametrize(("shear", "carried"), [(0.0, 0.0), (1e9, 50.0)])
def test_a_joint_passes_on_only_what_it_ties(shear, carried):
    x = np.concatenate([np.linspace(0, 15, 61), np.linspace(15, 30, 61)])
    found = solve_bending(
        x, elastic(x), [BeamSprings(K * tributary(x))], 100.0 * (np.arange(122) == 60), joints=[(shear, 0.0)]
    )
    assert (abs(found.shear[60]), found.moment[60]) == approx((carried, 0), abs=0.05)


def test_slipping_friction_stretches_a_span_by_half_its_grip():
    x = np.linspace(-5, 5, 40)
    _, tension = solve_stretching(
        x, 1e8, BeamSprings(1e5 * tributary(x), 0.5 * x, -200 * tributary(x), 200 * tributary(x)), 0 * x
    )
    assert tension.max() == approx(1000, rel=1e-3)
