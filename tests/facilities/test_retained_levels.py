"""What a structure retains must fit it."""

import pytest
from support import refused, run


@pytest.mark.parametrize(
    ("kind", "settings", "field"),
    [
        ("farm-pond-pc", {"tank__water_depth": 8}, "tank.water_depth"), ("farm-pond-rc", {"pond__water_depth": 5}, "pond.water_depth"),
        ("open-channel", {"flume__water_depth": 3}, "flume.left"), ("retaining-wall", {"backfill__level": 57}, "backfill.level"),
        ("retaining-wall", {"type": "gravity"}, "wall"), ("reservoir", {"water__flood": 58.5}, "water.flood"),
    ],
)  # fmt: skip
def test_water_or_soil_above_the_top_is_refused(kind, settings, field):
    assert refused(lambda: run(kind, **settings))[0].field == field
