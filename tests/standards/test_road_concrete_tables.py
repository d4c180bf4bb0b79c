"""The road bridge formulas and tables for concrete, bars and shear."""

import pytest
from pytest import approx
from support import step

from taishin.calc import Worksheet
from taishin.standards.road import ductility, materials, shear


@pytest.mark.parametrize(("circular", "alpha", "beta"), [(True, 1, 1), (False, 0.2, 0.4)])
def test_confined_concrete(circular, alpha, beta):
    found = materials.confinement(step(24), step(0.01), step(345), circular)
    peak, strain, falling = 24 + 3.8 * alpha * 3.45, 0.002 + 0.033 * beta * 3.45 / 24, 11.2 * 576 / 3.45
    assert (found.peak_stress.value, found.ultimate_strain(False).value) == approx((peak, strain))
    assert found.ultimate_strain(True).value == approx(strain + 0.2 * peak / falling)


@pytest.mark.parametrize(
    ("strength", "expected"),
    [
        (21, (23500, 10.5, 0.33, 2.4, 2.8)),
        (24, (25000, 12, 0.35, 2.55, 3.2)),
        (27, (26500, 13.5, 0.36, 2.7, 3.6)),
        (30, (28000, 15, 0.37, 2.85, 4.0)),
        (18, (22000, 9, 0.3135, 2.222, 2.4)),
    ],
)
def test_concrete_constants(strength, expected):
    """JRA IV's tables, times 1.5 where they are allowable stresses. The stresses for 18 are our own extension."""
    c = materials.concrete(step(strength), Worksheet())
    assert [
        s.value for s in (c.modulus, c.allowable, c.shear, c.allowable_shear_with_stirrups, c.crushing_shear)
    ] == approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("grade", "expected"),
    [
        ("SR235", (235, 210, 210)),
        ("SD30", (295, 270, 270)),
        ("SD345", (345, 300, 300)),
        ("SD390", (390, 345, 300)),
        ("SD490", (490, 435, 300)),
    ],
)
def test_steel_constants(grade, expected):
    steel = materials.steel(grade, Worksheet())
    assert (steel.yield_stress.value, steel.allowable.value, steel.allowable_in_stirrups.value) == expected


def test_shear_tables():
    """JRA IV; 0.805, 0.849 and 5.357 are published in FORUM8's sample Kui_8."""
    assert [
        shear.depth_factor(step(d), False).value for d in (200, 300, 1000, 2300, 3000, 5000, 10000, 20000)
    ] == approx([1.4, 1.4, 1, 0.805, 0.7, 0.6, 0.5, 0.5])
    assert shear.depth_factor(step(300), True).value == 1
    assert [shear.steel_factor(step(p)).value for p in (0.05, 0.1, 0.1744, 0.2, 0.3, 0.5, 1, 2)] == approx(
        [0.6, 0.7, 0.849, 0.9, 1, 1.2, 1.5, 1.5], abs=1e-3
    )
    assert [shear.deep_beam_factor(step(r)).value for r in (0.3, 1.65 / 2.3, 1, 1.5, 2, 3)] == approx(
        [6.4, 5.357, 4, 2.5, 1.6, 1], abs=1e-3
    )


@pytest.mark.parametrize(("height", "depth", "length"), [(5, 2, 0.8), (10, 2, 1.0), (5, 8, 0.8)])
def test_hinge_length(height, depth, length):
    assert ductility.hinge_length(step(height), step(depth)).value == approx(length)
