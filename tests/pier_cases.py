"""A case small enough to work by hand, which several files check."""

from functools import cache

from by_hand import BAR, FIRM, site
from support import by_id, run

STEEL, DEPTH, HOOPS = 12 * BAR[32], 1380, 2 * BAR[19]
DECK, OWN, SLAB = 2000, 24.5 * 1.5**2 * 6, 24.5 * 7 * 6 * 1.2
"""Weights of the deck, of the pier under it and of the slab."""
_COLUMN = {
    "along_flow": 1500, "across_flow": 1500, "concrete": 24, "steel": "SD345", "hoops": {"bars": "D19@125", "hooked": True},
    "bars": [{"face": face, "bars": "12-D32", "cover": 120} for face in ("upstream", "downstream")],
}  # fmt: skip
_BARS = {"bottom": [{"bars": "D25@125", "cover": 150}], "top": [{"bars": "D19@125", "cover": 100}]}
_PIER = {
    "id": "P", "bottom": 0, "top": 6, "section": "column",
    "loads": [{"name": "deck", "weight": DECK, "elevation": 6, "on": "pier"}],
    "foundation": {
        "along_flow": 7, "across_flow": 6, "thickness": 1.2, "ground_level": 0,
        "slab": {"concrete": 24, "steel": "SD345", "flow": _BARS, "across": _BARS},
    },
}  # fmt: skip


@cache
def pier(importance="AA", method="static"):
    """A square pier 6 m high on a spread footing in dry sand. Its period lies on the plateau of every spectrum."""
    settings = {"site": site(FIRM), "sections": {"column": _COLUMN}, "pier": _PIER}
    return by_id(run("bridge-pier", importance=importance, method=method, **settings))
