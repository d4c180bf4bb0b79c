"""Darendeli's curves against what defines them."""

import numpy as np
import pytest
from pytest import approx

from taishin.standards.strain_curves import darendeli


@pytest.mark.parametrize(("plasticity", "atmospheres"), [(0, 0.25), (0, 1), (0, 4), (30, 1)])
def test_the_curves_are_a_hyperbola_and_its_masing_loop(plasticity, atmospheres):
    """The loop's area is integrated here, where the product has a fit. Darendeli's constants are from recollection."""
    strains, ratios, dampings = darendeli(plasticity, 101.325 * atmospheres)
    reference = (0.0352 + 0.001 * plasticity) * atmospheres**0.3483 / 100
    assert np.interp(np.log(reference), np.log(strains), ratios) == approx(0.5, abs=2e-3)

    strain, ratio = strains[25], ratios[25]
    path = np.linspace(0, strain, 20_001)
    stress = path / (1 + (path / reference) ** 0.919)
    masing = 2 / np.pi * (2 * np.trapezoid(stress, path) / (stress[-1] * strain) - 1)
    least = (0.8005 + 0.0129 * plasticity) * atmospheres**-0.2889 / 100
    assert dampings[25] == approx(least + 0.62 * ratio**0.1 * masing, rel=0.01)
