"""The pressure of shaken water on a round tank."""

import numpy as np
import pytest
from pytest import approx

from taishin.standards.land import tanks


@pytest.mark.parametrize(
    ("ratio", "potential", "pressure", "mass"),
    [(0.5, True, 0.414, 0.300), (1, True, 0.740, 0.548), (0.5, False, 0.432, 0.288), (1, False, 0.813, 0.542)],
)
def test_impulsive_pressures(ratio, potential, pressure, mass):
    """The masses of potential theory are those that Veletsos tabulated; the rest are computed independently."""
    z = np.linspace(0, ratio, 2001)
    found = tanks.impulsive_pressure(z, ratio, 1.0, potential)
    assert [found[0], np.trapezoid(found, z) / ratio] == approx([pressure, mass], abs=1e-3)
