"""A soil column and a sliding block against their closed forms."""

import numpy as np
import pytest

from taishin.mechanics.waves import column
from taishin.mechanics.waves.sliding import newmark_displacement


@pytest.mark.parametrize("within", [False, True])
def test_a_uniform_layer_amplifies_as_the_closed_form(within):
    """Kramer's 1/(cos k*H + i·α*·sin k*H), whose second term is absent for a motion within."""
    level = column.StrainDependence(np.array([1e-6, 1.0]), np.ones(2), np.full(2, 0.05))
    ground = column.SoilColumn(
        np.full(10, 2.0), np.full(11, 2.0), 2.0 * np.append(np.full(10, 200.0), 600.0) ** 2, [level] * 10, 0.0
    )
    time = np.arange(8000) * 0.01
    found = column.solve_column(ground, np.sin(14 * time) * np.hanning(8000), 0.01, within)
    speed = 200 * np.sqrt(np.sqrt(1 - 4 * 0.05**2) + 0.1j)
    exact = 1 / abs(np.cos(14 * 20 / speed) + (not within) * 1j * speed / 600 * np.sin(14 * 20 / speed))
    assert np.abs(found.accelerations[0]).max() == pytest.approx(exact, rel=0.005)


def test_a_block_slides_under_a_pulse():
    """Newmark's ½·g·t0²·A·(A − ky)/ky."""
    shaking = np.where(np.arange(40_000) <= 5000, 0.5, 0.0)
    assert newmark_displacement(9.8 * (shaking - 0.2), 1e-4)[-1] == pytest.approx(
        0.5 * 9.8 * 0.25 * 0.5 * 0.3 / 0.2, rel=1e-3
    )
