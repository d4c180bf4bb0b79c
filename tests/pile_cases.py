"""Nine long piles under a slab whose underside is on the ground, with one load along the flow."""

import math

from support import run

CLAY = {"depth": 40, "soil": "clay", "N": 10, "unit_weight": 17, "c": 80}
GRID = {"length": 25, "x": [-2, 0, 2], "y": [-2, 0, 2]}
PIPE = {"type": "steel-pipe", "method": "driven", "diameter": 600, "sections": [{"thickness": 12, "grade": "SKK400"}]}
LOAD = {"motion": "L1", "direction": "flow", "V": 4500, "H": 900, "M": 2700, "coefficient": 0.25}
AREA = math.pi * (0.598**2 - 0.576**2) / 4
INERTIA = math.pi * (0.598**4 - 0.576**4) / 64
"""The pipe's area and second moment are with 1 mm lost from the outside (JRA sheet C6)."""


def on_piles(site, piles, load=(), importance="B", **settings):
    """Verify the group, with `piles` laid over the grid and `load` over the usual one."""
    return run(
        "pile-foundation", site=site, top=1.4, foundation__ground_level=0, foundation__piles=GRID | piles,
        importance=importance, directions=["flow"], loads=[LOAD | dict(load)], **settings,
    )  # fmt: skip
