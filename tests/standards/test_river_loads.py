"""Earth pressure and water pressure in an earthquake, against R2 6.2.3 and 6.2.4."""

import pytest
from pytest import approx
from support import step

from taishin.calc import Worksheet
from taishin.standards.river import R2
from taishin.standards.river.loads import SeismicLoads

LOADS = SeismicLoads(R2, Worksheet())


@pytest.mark.parametrize(
    ("soil", "interface", "expected"),
    [
        ("sand-gravel", "concrete", 0.66),
        ("sandy", "concrete", 0.78),
        ("sand-gravel", "soil", 0.625),
        ("sandy", "soil", 0.745),
    ],
)
@pytest.mark.clause("R2 6.2.3")
def test_earth_pressure_coefficient(soil, interface, expected):
    assert LOADS.earth_coefficient(step(0.5), soil, interface).value == approx(expected)


@pytest.mark.clause("R2 6.2.3")
def test_submerged_coefficient():
    """解6.2.3 with γ = 18, h1 = 2, γ' = 9, h2 = 3, q' = 10."""
    assert LOADS.submerged_coefficient(step(0.2), step(73), step(3)).value == approx((36 + 27 + 29.4 + 10) / 73 * 0.2)


@pytest.mark.clause("R2 6.2.4")
def test_added_mass_is_the_integral_of_westergaards_pressure():
    pressures = [
        LOADS.dynamic_water_pressure(step(1), step(4), step(1 + 3 * (i + 0.5) / 400)).value for i in range(400)
    ]
    assert LOADS.dynamic_water_pressure(step(0.2), step(4), step(1)).value == approx(7 / 8 * 9.8 * 0.2 * 2)
    assert LOADS.added_mass(step(2), step(4), step(1), step(4)).value == approx(
        2 * sum(pressures) * 3 / 400 / 9.8, rel=1e-5
    )
