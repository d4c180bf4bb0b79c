"""Retaining walls and the walls of ponds."""

import pytest
from pytest import approx
from support import behind, by_id, example, refused, run, table
from wall_cases import gravity_wall

PILES = {
    "type": "steel-pipe",
    "method": "driven",
    "diameter": 500,
    "length": 8,
    "sections": [{"thickness": 12, "grade": "SKK400"}],
    "x": [-3.75, -1.25, 1.25, 3.75],
    "y": [-1.8, 0, 1.8],
}


@pytest.mark.parametrize("method", ["trial-wedge", "mononobe-okabe"])
def test_the_published_gravity_wall(method):
    result = gravity_wall(backfill__method=method)
    ordinary, seismic, inertia = ([row[n] for n in (1, 2, 4, 5, 6)] for row in table(result, "Stability in each case"))
    assert ordinary == approx([11.157, 1.133, 0.053, 5.907, 25.368], abs=2e-3, rel=1e-3)
    assert inertia == approx([11.157, 2.783, 0.111, 2.405, 34.388], abs=2e-3, rel=1e-3)
    assert seismic == approx([11.276, 3.210, 0.115, 2.108, 35.294], abs=2e-3, rel=1e-3)
    if method == "trial-wedge":
        assert [
            behind(by_id(result)[f"stability.{name}.sliding"], "ω").value for name in ("ordinary", "L2-1")
        ] == approx([61.594, 51.969], abs=0.03)


def test_a_resultant_outside_the_base_is_ng_and_says_so():
    found = by_id(run("retaining-wall", wall__heel=0.3, wall__toe=0.3))
    bearing = found["stability.L2-1.bearing"]
    assert (bearing.verdict, bearing.reason.en) == ("NG", "The resultant lies outside the base.")
    assert found["heel.L2-1.bending"].verdict == "NOT_CHECKED"


def test_the_members_of_an_inverted_t_balance_at_their_joint():
    """With an upright stem and no friction on the soil, the stem's moment is shared by the toe and the heel."""
    result = run("farm-pond-rc", wall__front_batter=0, wall__top_width=0.5, site__zone="A2", importance="B")
    found = by_id(result)
    stem, toe, heel = (behind(found[f"{name}.L1.bars"], "M").value for name in ("stem", "toe", "heel"))
    assert stem == approx(9.8 * 4**3 / 6 + 7 / 12 * 9.8 * 0.18 * 4**2 * 1.6 + 0.18 * 24.5 * 0.5 * 4.5**2 / 2, rel=1e-5)
    _, vertical, _, moment, *_ = table(result, "Stability in each case")[1]

    def reaction(x):
        return vertical / 5.1 + 12 * moment * (2.55 - x) / 5.1**3

    assert toe == approx((2 * reaction(0) + reaction(1)) / 6 - 24.5 * 0.7 / 2, rel=1e-3)
    assert heel == approx(3.6**2 * ((24.5 * 0.7 + 9.8 * 4) / 2 - (2 * reaction(5.1) + reaction(1.5)) / 6), rel=1e-3)


def test_an_empty_pond_is_pushed_inward_by_its_backfill():
    result = run(
        "farm-pond-rc", backfill={"level": 54.2, "unit_weight": 19, "phi": 30}, bars__stem__inner__bars="D10@250"
    )
    assert "empty, inward" in by_id(result)["stem.L2-1.bending"].case.en
    assert result.verdict == "NG"


def test_a_wall_on_piles_hands_them_a_blocks_forces():
    spread = example("retaining-wall")
    piled = by_id(run("retaining-wall", foundation={"ground_level": 50, "piles": PILES}))
    assert behind(piled["F.foundation.across.L1.push"], "V").value in [
        approx(10 * row[1]) for row in table(spread, "Stability in each case")
    ]
    assert {check.motion for check in piled.values() if check.component == "foundation"} == {None, "L1", "L2-1", "L2-2"}
    assert piled["toe.L2-1.bending"].ratio > 0


def test_a_buried_pond_wall_needs_its_backfill():
    assert refused(lambda: run("farm-pond-rc", wall__underside=46))[0].field == "backfill"


def test_a_pond_wall_that_counts_on_ductility_must_fail_in_flexure():
    """A second calculation, from the standard alone, gave Vmu/Vyd of about 1.4."""
    shape = {"wall__front_batter": 0, "wall__top_width": 0.38, "wall__heel": 4.8, "pond__water_depth": 4.5}
    found = by_id(run("farm-pond-rc", bars__stem__outer__bars="D25@125", **shape))
    assert found["stem.L2-1.failure-mode"].ratio == approx(1.4, abs=0.05)
