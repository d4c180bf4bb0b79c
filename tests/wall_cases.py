"""The walls and bars that the tests of walls, flumes and earth pressure share."""

from by_hand import BAR
from support import run

FACES = {"outer": {"bars": "D19@250", "cover": 100}, "inner": {"bars": "D19@250", "cover": 100}}
AREA = 4 * BAR[19]
GRAVITY = {
    "site__zone": "A2", "type": "gravity", "bars": None, "concrete": 18,
    "wall": {"underside": 49, "height": 0.85, "top_width": 0.4, "back_batter": 0.3},
    "backfill": {"level": 49.58, "unit_weight": 19, "phi": 30},
    "foundation": {"friction": 0.6, "allowable_bearing": 200},
}  # fmt: skip


def gravity_wall(**settings):
    """A published wall (道路土工 擁壁工指針 H24, as transcribed from design reports by the author of gwallsoft)."""
    return run("retaining-wall", **(GRAVITY | settings))
