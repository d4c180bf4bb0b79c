"""The thrust of a backfill, by the trial wedge and by Mononobe-Okabe."""

import pytest
from pytest import approx
from support import behind, by_id
from wall_cases import gravity_wall


def test_the_published_wall_with_its_surcharge():
    check = by_id(gravity_wall(backfill__surcharges=[{"load": 10, "start": 0.081, "permanent": False}]))[
        "stability.ordinary.sliding"
    ]
    assert [behind(check, "ω").value, behind(check, "P").value] == approx([58.875, 3.568], rel=1e-3)


def test_the_published_mononobe_okabe_coefficient():
    """Korea's waterworks guide (2021), D.2.12."""
    overrides = {
        "Khg/L2-1": {"value": 0.115, "reason": "published"},
        "delta/seismic": {"value": 0, "reason": "published"},
    }
    found = by_id(gravity_wall(wall__back_batter=0, backfill__method="mononobe-okabe", overrides=overrides))
    assert behind(found["stability.L2-1.sliding"], "K_EA").value == approx(0.407, abs=5e-4)


def thrust(**settings):
    return behind(by_id(gravity_wall(**settings))["stability.L2-1.sliding"], "P").value


@pytest.mark.parametrize(
    "more",
    [
        {"backfill__surface": [[300, 60]], "backfill__surcharges": [{"load": 5}]},
        {"backfill__water_level": 49.58},
        {"type": "leaning", "wall__back_batter": -0.3, "wall__front_batter": 0.4},
    ],
)
def test_the_wedge_equals_the_formula_where_that_holds(more):
    assert thrust(**more) == approx(thrust(backfill__method="mononobe-okabe", **more), rel=1e-4)


def test_a_cohesive_backfill_gives_rankines_thrust_below_its_crack():
    tall = {"underside": 49, "height": 5, "top_width": 3}
    found = by_id(
        gravity_wall(
            wall=tall,
            backfill__level=54,
            backfill__c=8,
            overrides={"delta/ordinary": {"value": 0, "reason": "Rankine"}},
        )
    )
    assert behind(found["stability.ordinary.sliding"], "P").value == approx(
        19 / 6 * (5 - 16 / 19 * 3**0.5) ** 2, rel=1e-4
    )


@pytest.mark.parametrize(
    "settings", [{"backfill__phi": 8}, {"backfill__surface": [[2, 1]], "backfill__method": "mononobe-okabe"}]
)
def test_a_wedge_with_no_equilibrium_is_ng_and_says_so(settings):
    found = by_id(gravity_wall(**settings))
    for name in ("stability.L2-1.sliding", "stem.L2-1.tension"):
        assert (found[name].verdict, "no wedge is in equilibrium" in found[name].reason.en) == ("NG", True)
