"""What the tests of culverts and pump stations share."""

import taishin
from taishin.calc import Worksheet
from taishin.site import assemble
from taishin.standards.river import H24

UNIFORM = {
    "zone": "A2",
    "water_depth": 30,
    "base_depth": 20,
    "elevation": 3,
    "boring": [{"depth": 40, "N": 10, "soil": "clay", "unit_weight": 18, "Vs": 125, "c": 300}],
}
G = 18 / 9.8 * 100**2
"""The shear modulus of the uniform clay, whose Vs in an earthquake is 100 m/s."""
PERIOD = 0.8


def assembled(kind, **settings):
    """An example's structure in its ground, not yet solved; `__` stands for the dot of a key."""
    case = taishin.load_example(kind, {key.replace("__", "."): value for key, value in settings.items()})
    sheet = Worksheet()
    return case._facility.assembled(assemble(H24, case._survey, sheet), sheet)
