"""Earth above a pier's top and against posts, worked by hand with R2 解6.2.1 and 解6.2.2."""

import pytest
from by_hand import FIRM, site
from pier_cases import _COLUMN, _PIER, DECK, OWN
from pytest import approx
from support import by_id, refused, run, shared

DRY = {"side": "left", "soil": "sandy", "unit_weight": 18, "water_level": -5}
KEA = 0.24 + 1.08 * 0.20
"""Sandy soil on concrete, at the Level 1 khg of ground type II."""
SLAB = _PIER["foundation"] | {"across_flow": 10}


@shared
def checked(**pier):
    settings = {"site": site(FIRM), "sections": {"column": _COLUMN}, "pier": _PIER | pier}
    return run("bridge-pier", method="static", **settings)


def across(result, part):
    return by_id(result)[f"P.{part}.across.L1.shear"].demand.value


@pytest.mark.parametrize("top", [6.0, 8.0])
def test_earth_above_the_piers_top_reaches_the_pier(top):
    result = checked(backfill=DRY | {"top": top})
    assert across(result, "pier") - across(checked(), "pier") == approx(KEA * 18 * top**2 / 2 * 1.5, rel=0.01)
    assert any("above the pier's top" in str(note) for note in result.to_dict("en")["notes"]) is (top > 6)
    assert across(checked(), "pier") < DECK + OWN


@pytest.mark.parametrize("side", ["left", "right"])
def test_earth_presses_on_the_nearer_post_of_a_row(side):
    """A deck that only rests on two posts ties their tops, so the far one props the near one with less than a tenth."""
    portal = {
        "top": None, "section": None, "foundation": SLAB, "deck": {"underside": 6},
        "posts": [{"y": y, "section": "column"} for y in (-3, 3)],
        "loads": [{"name": "deck", "weight": 100, "elevation": 6}],
    }  # fmt: skip
    earth = KEA * 18 * 3**2 / 2 * 1.5
    added = across(checked(**portal, backfill=DRY | {"top": 3, "side": side}), "post") - across(
        checked(**portal), "post"
    )
    assert 0.9 * earth < added < 1.05 * earth


def test_a_backfill_far_above_the_structure_is_taken_for_a_slip():
    (problem,) = refused(lambda: checked(backfill=DRY | {"top": 16}))
    assert (problem.field, "from 0.1 to 11 m" in problem.remedy.en) == ("pier.backfill.top", True)
