"""The formulas for liquefied soil under levees and behind sheet piles."""

import numpy as np
from pytest import approx
from support import step

from taishin.standards.river import levees


def test_the_fit_and_the_volume_strain_give_the_values_worked_from_their_formulas():
    """Worked apart from this code; they are not readings of the guideline's charts."""
    ratios = levees.RecalledFit().ratio(np.array([0.5, 0.8, 1.0, 0.3]), np.array([0.2, 0.3, 0.15, 0.2]))
    assert ratios == approx([0.0064, 2.4, 0.38, 0.0064], rel=0.02)
    strain, stiffness = levees.stiffness_recovery(np.array([0.2, 2, 10]), 1300, 2000)
    assert (strain, stiffness) == (approx([1.35, 0.37, 0.15], rel=0.02), approx([15, 54, 132], rel=0.02))
    assert 100 * levees.volume_strain(np.array([0.5, 1.0, 0.8, 1.5, 2.5]), np.array([5, 10, 20, 20, 5.0])) == approx(
        [5.26, 1.63, 2.07, 0.25, 0], abs=0.01
    )


def test_liquefied_soil_oscillates_as_westergaards_water():
    """7/8·k·γ·√(H·z), at 2 m of 8."""
    assert levees.oscillating_pressure(*map(step, (0.4, 19.0, 8.0, 2.0))).value == approx(7 / 8 * 0.4 * 19 * 4)
