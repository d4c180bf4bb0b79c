"""A spread footing and its slab, worked by hand."""

import math

import numpy as np
import pytest
from by_hand import BAR, bearing_on_sand, concrete_shear, cracked, pair, tan
from pier_cases import DECK, OWN, SLAB, pier
from pytest import approx
from support import behind

V = DECK + OWN + SLAB
H, M = 0.25 * V, 0.25 * (7.2 * DECK + 4.2 * OWN + 0.6 * SLAB)
AREA, DEPTH, OVERHANG = 8 * BAR[25], 1050, (7 - 1.5) / 2


def cantilever(length, moment):
    """Shear and moment of the toe's last `length` under a linear, tensionless reaction, less its own weight."""
    offset = moment / V
    toe = V / 7 * (1 + 6 * offset / 7) if offset <= 7 / 6 else 2 * V / (3 * (3.5 - offset))
    slope = 12 * moment / 7**3 if offset <= 7 / 6 else toe / (3 * (3.5 - offset))
    reach = min(length, toe / slope)
    force = toe * reach - slope * reach**2 / 2
    turning = force * length - (toe * reach**2 / 2 - slope * reach**3 / 3)
    return force - SLAB / 7 * length, turning - SLAB / 7 * length**2 / 2


def test_overturning():
    """Statics under kh = 0.25, against B/3 (JRA sheet C3)."""
    assert pair(pier()["P.foundation.flow.L1.overturning"]) == approx((M / V, 7 / 3))


def test_sliding():
    """V·tan(2φ/3) over a factor of 1.2 (JRA sheet C3)."""
    assert pair(pier()["P.foundation.flow.L1.sliding"]) == approx((H, V * tan(35 * 2 / 3) / 1.2))


def test_bearing():
    """Qu of the JRA sheet C4 on the width B − 2e, over a factor of 2 (C3)."""
    ultimate = bearing_on_sand(7 - 2 * M / V, 6, H / V, 19 * 1.2)
    assert pair(pier()["P.foundation.flow.L1.bearing"]) == approx((V, ultimate / 2), rel=1e-3)


def test_displacement():
    """H on shear springs of kV/4 under the effective area, α = 2 (JRA sheet C1); 1 % of B, at most 50 mm (C6)."""
    vertical = 2 * 2800 * 30 / 0.3 * (math.sqrt(42) / 0.3) ** -0.75
    sway = 1000 * H / (vertical / 4 * (7 - 2 * M / V) * 6)
    assert pair(pier()["P.foundation.flow.L1.displacement"]) == approx((sway, 50))


def test_the_slabs_rigidity():
    """β·λ ≤ 1 with the ordinary kV (JRA sheet C1, C8)."""
    vertical = 2800 * 30 / 0.3 * (math.sqrt(42) / 0.3) ** -0.75
    index = (3 * vertical / (2.5e7 * 1.2**3)) ** 0.25 * OVERHANG
    assert pair(pier()["P.slab.flow.rigidity"]) == approx((index, 1))


def test_the_slabs_stresses_at_level1():
    """Statics of the toe, on a width of tc + 2d (JRA sheet C8), in a cracked section (B1)."""
    worked = cracked(cantilever(OVERHANG, M)[1] / (1.5 + 2.1), 0, 1000, 1200, [(DEPTH, AREA)])
    assert pair(pier()["P.slab.flow.L1.concrete"]) == approx((worked[0], 12), rel=1e-3)
    assert pair(pier()["P.slab.flow.L1.bars"]) == approx((worked[1], 300), rel=1e-3)


def test_the_slabs_least_bars():
    """Mc = 0.23·σck^(2/3)·h²/6 against Mu on a block of 0.85·σck (JRA sheet A3, C8)."""
    ultimate = AREA * 345 * (DEPTH - AREA * 345 / (1.7 * 24 * 1000)) / 1e6
    assert pair(pier()["P.slab.flow.L1.minimum-bars"]) == approx((230 * 24 ** (2 / 3) * 1.44 / 6, ultimate), rel=3e-3)


def test_the_slabs_shear():
    """Statics at h/2 from the face; ce·cpt·cdc·τc·b·d with the span M/S at the face (JRA sheet A6, C8)."""
    check, (force, moment) = pier()["P.slab.flow.L1.shear"], cantilever(OVERHANG, M)
    ratio = 1000 * moment / force / DEPTH
    deep = np.interp(ratio, (0.5, 1, 1.5, 2, 2.5), (6.4, 4, 2.5, 1.6, 1))
    assert pair(check) == approx(
        (cantilever(OVERHANG - 0.6, M)[0] / 6, deep * concrete_shear(1000, DEPTH, AREA)), rel=1e-3
    )


def test_punching_round_the_pier():
    """The pier's load on a perimeter at d/2, against τa3 with no seismic increase (JRA sheet B1, C8)."""
    stress = (DECK + OWN) / ((6 + math.pi * 1.05) * 1.05) / 1000
    assert pair(pier()["P.slab.flow.L1.punching"]) == approx((stress, 0.9))


@pytest.mark.clause("R2 6.5.2")
def test_the_slab_is_held_to_yield_at_level2():
    """R2 5.4 and 6.6. My from the bars at εy and a parabola to 0.85·σck at 0.002 (JRA sheet C8); Mu is 5 % more."""
    check = pier()["P.slab.flow.L2-2.bending"]
    low, high = 0.0, DEPTH / 2
    for _ in range(50):
        x = (low + high) / 2
        peak = 345 / 2e5 * x / (DEPTH - x) / 0.002
        low, high = (x, high) if 0.85 * 24 * 1000 * x * (peak - peak**2 / 3) < AREA * 345 else (low, x)
    lever = DEPTH - x * (4 - peak) / (12 - 4 * peak)
    assert check.limit.value == approx(AREA * 345 * lever / 1e6, rel=2e-3)

    # R2 6.5.2: khp = 1.1·Pu/W on the pier at its greatest moment, and the ground's 0.70 on the slab.
    capacity = pier()["P.pier.flow.L2-2.capacity"]
    coefficient = round(1.1 * behind(capacity, "M_max").value / 6 / (DECK + OWN / 2), 2)
    assert behind(check, "k_hp").value == coefficient
    moment = coefficient * (7.2 * DECK + 4.2 * OWN) + 0.7 * 0.6 * SLAB
    assert check.demand.value == approx(cantilever(OVERHANG, moment)[1] / 6, rel=1e-3)
