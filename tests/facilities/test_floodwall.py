"""A concrete floodwall (コンクリート擁壁式特殊堤) through the case file."""

import pytest
from by_hand import pair, site
from pytest import approx
from support import behind, by_id, example, run


def floodwall(**settings):
    return by_id(run("floodwall", **settings))


def layered_site(*layers):
    """Each layer is its soil, its N and its thickness, and is tested at every metre."""
    soils = [(soil, n) for soil, n, thickness in layers for _ in range(thickness)]
    rows = [{"depth": depth, "N": n, "soil": soil, "unit_weight": 18} for depth, (soil, n) in enumerate(soils, 1)]
    return site(rows, elevation=2, water_depth=1)


@pytest.mark.clause("H24 I 2.2")
def test_a_floodwalls_crest_and_joint():
    """H24 I 2.2 sets the level from the tide and the waves; the joint's offset is that of the earth sheet B.4."""
    checks = floodwall(joint__foundation_movement={"L2-2": {"slide": 30, "tilt": 0.01}})
    assert pair(checks["W.crest"]) == approx((0.3, 4.0 - 1.6 - 0.6))
    check, height = checks["W.joint.L2-2.opening"], 1.6 + 0.6 + 0.3 - 0.4
    assert pair(check) == approx((behind(check, "δ_R").value * height / 3.6 + 30 + 10 * (height + 1.0), 100))


def test_high_land_leaves_a_floodwalls_joints_out():
    assert floodwall(land_level=3)["W.joint.L2-1.opening"].verdict == "NOT_APPLICABLE"


def test_a_floodwalls_joint_takes_its_foundations_movement():
    moved = {"L2-2": {"slide": 80, "tilt": 0.01}}
    check = floodwall(joint__foundation_movement=moved)["W.joint.L2-2.opening"]
    assert (check.demand.value, check.verdict) == (approx(80 + 10 * (2.2 + 0.3 - 0.4 + 1.0)), "NG")


def test_a_floodwall_on_either_bank_and_the_soil_on_its_heel():
    right = by_id(example("floodwall"))
    left = floodwall(wall__backfill__side="left", wall__foundation__y=0.5)
    assert [check.ratio for check in left.values()] == approx([check.ratio for check in right.values()], abs=1e-5)
    push = right["W.foundation.across.L1.push"]
    assert behind(push, "H_s").value == approx(0.2 * 10 * 2.15 * (18 * 1.2 + 18.8 * 0.4))


def test_a_floodwall_whose_spread_footing_slides_leaves_its_joint_unchecked():
    firm = {"site__corrections": [{"top": 0, "bottom": 19, "alluvial": False}], "wall__foundation__piles": None}
    assert floodwall(**firm)["W.joint.L2-2.opening"].verdict == "NOT_CHECKED"


def test_a_floodwall_does_not_pass_over_liquefaction_under_its_piles():
    checks = floodwall(site=layered_site(("clay", 8, 12), ("sand", 4, 8)), wall__foundation__piles__length=8)
    assert checks["W.crest"].verdict == "NOT_CHECKED"


def test_a_floodwall_that_tips_on_its_spread_footing_does_not_pass():
    checks = floodwall(
        site=layered_site(("clay", 20, 20)),
        wall__foundation__piles=None,
        wall__foundation__across_flow=3,
        land_level=2.3,
    )
    assert checks["W.foundation.across.L2-2.stability"].verdict == "NOT_CHECKED"
