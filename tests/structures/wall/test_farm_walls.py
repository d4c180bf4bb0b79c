"""Retaining walls, flumes and ponds.

The gravity wall is a published one (道路土工 擁壁工指針 H24, as transcribed from design reports by the author of gwallsoft).
"""

import math

import numpy as np
import pytest
from pytest import approx
from support import behind, by_id, example, refused, run, table

from taishin.standards.land import tanks
from taishin.structures.tank.analysis.shell import TankShell

GRAVITY = {
    "site__zone": "A2", "type": "gravity", "bars": None, "concrete": 18,
    "wall": {"underside": 49, "height": 0.85, "top_width": 0.4, "back_batter": 0.3},
    "backfill": {"level": 49.58, "unit_weight": 19, "phi": 30},
    "foundation": {"friction": 0.6, "allowable_bearing": 200},
}  # fmt: skip
PILES = {
    "type": "steel-pipe",
    "method": "driven",
    "diameter": 500,
    "length": 8,
    "sections": [{"thickness": 12, "grade": "SKK400"}],
    "x": [-3.75, -1.25, 1.25, 3.75],
    "y": [-1.8, 0, 1.8],
}


def wall(**settings):
    return run("retaining-wall", **(GRAVITY | settings))


@pytest.mark.parametrize("method", ["trial-wedge", "mononobe-okabe"])
def test_the_published_gravity_wall(method):
    result = wall(backfill__method=method)
    ordinary, seismic, inertia = ([row[n] for n in (1, 2, 4, 5, 6)] for row in table(result, "Stability in each case"))
    assert ordinary == approx([11.157, 1.133, 0.053, 5.907, 25.368], abs=2e-3, rel=1e-3)
    assert inertia == approx([11.157, 2.783, 0.111, 2.405, 34.388], abs=2e-3, rel=1e-3)
    assert seismic == approx([11.276, 3.210, 0.115, 2.108, 35.294], abs=2e-3, rel=1e-3)
    if method == "trial-wedge":
        assert [
            behind(by_id(result)[f"stability.{name}.sliding"], "ω").value for name in ("ordinary", "L2-1")
        ] == approx([61.594, 51.969], abs=0.03)


def test_the_published_wall_with_its_surcharge():
    check = by_id(wall(backfill__surcharges=[{"load": 10, "start": 0.081, "permanent": False}]))[
        "stability.ordinary.sliding"
    ]
    assert [behind(check, "ω").value, behind(check, "P").value] == approx([58.875, 3.568], rel=1e-3)


def test_the_published_mononobe_okabe_coefficient():
    """Korea's waterworks guide (2021), D.2.12."""
    overrides = {
        "Khg/L2-1": {"value": 0.115, "reason": "published"},
        "delta/seismic": {"value": 0, "reason": "published"},
    }
    found = by_id(wall(wall__back_batter=0, backfill__method="mononobe-okabe", overrides=overrides))
    assert behind(found["stability.L2-1.sliding"], "K_EA").value == approx(0.407, abs=5e-4)


def thrust(**settings):
    return behind(by_id(wall(**settings))["stability.L2-1.sliding"], "P").value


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
        wall(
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
    found = by_id(wall(**settings))
    for name in ("stability.L2-1.sliding", "stem.L2-1.tension"):
        assert (found[name].verdict, "no wedge is in equilibrium" in found[name].reason.en) == ("NG", True)


def test_a_resultant_outside_the_base_is_ng_and_says_so():
    found = by_id(run("retaining-wall", wall__heel=0.3, wall__toe=0.3))
    assert (found["stability.L2-1.bearing"].verdict, found["stability.L2-1.bearing"].reason.en) == (
        "NG",
        "The resultant lies outside the base.",
    )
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
    spread, piled = (
        example("retaining-wall"),
        by_id(run("retaining-wall", foundation={"ground_level": 50, "piles": PILES})),
    )
    assert behind(piled["F.foundation.across.L1.push"], "V").value in [
        approx(10 * row[1]) for row in table(spread, "Stability in each case")
    ]
    assert {check.motion for check in piled.values() if check.component == "foundation"} == {"L1", "L2-1", "L2-2"}
    assert piled["toe.L2-1.bending"].ratio > 0


def test_a_flumes_base_carries_its_walls_moments():
    """A symmetric dry flume, hardly shaken: midspan has the walls' weights on a simple span, less the earth's moment."""
    side = {
        "height": 2.4,
        "thickness": 300,
        "outer": {"bars": "D16@250", "cover": 70},
        "inner": {"bars": "D13@250", "cover": 70},
    }
    found = by_id(run(
        "open-channel", flume__left=side, flume__right=side, flume__base__overhang=0, flume__water_depth=0.05, water_level=17, importance="B", overrides={"Khg/L1": {"value": 1e-6, "reason": "x"}},
    ))  # fmt: skip
    assert behind(found["base.L1.bars"], "M").value == approx(24.5 * 0.72 * (1.9 - 4.1 / 4), rel=0.005)
    assert found["stability.L1.uplift"].verdict == "NOT_APPLICABLE"


def test_a_flume_agrees_with_its_mirror_image_and_floats_when_the_ground_is_full():
    given = example("open-channel")
    swapped = by_id(
        run(
            "open-channel",
            flume__left__backfill={"level": 19.6, "unit_weight": 18, "phi": 30},
            flume__right__backfill={"level": 20.2, "unit_weight": 18, "phi": 30},
        )
    )
    for check in given.checks:
        name = check.id.replace("left", "#").replace("right", "left").replace("#", "right")
        assert swapped[name].ratio == approx(check.ratio)
    lift = by_id(run("open-channel", water_level=20.2, flume__base__overhang=0))["stability.L2-1.uplift"]
    assert (lift.verdict, lift.limit.value) == ("NG", approx(24.5 * (4.1 * 0.35 + 1.2) / (9.8 * 4.1 * 2.65)))


@pytest.mark.parametrize(
    ("ratio", "potential", "pressure", "mass"),
    [(0.5, True, 0.414, 0.300), (1, True, 0.740, 0.548), (0.5, False, 0.432, 0.288), (1, False, 0.813, 0.542)],
)
def test_impulsive_pressures(ratio, potential, pressure, mass):
    """The masses of potential theory are those that Veletsos tabulated; the rest are computed independently."""
    z = np.linspace(0, ratio, 2001)
    found = tanks.impulsive_pressure(z, ratio, 1.0, potential)
    assert [found[0], np.trapezoid(found, z) / ratio] == approx([pressure, mass], abs=1e-3)


def test_the_shell_matches_timoshenkos_tank():
    radius, thickness, depth = 7.0, 0.25, 8.0
    beta, stiff = (3 * 0.96 / (radius * thickness) ** 2) ** 0.25, 9.8 * radius * thickness / math.sqrt(12 * 0.96)
    found = {}
    for foot in ("fixed", "hinged", "free"):
        shell = TankShell(radius, thickness, depth, 3e7, foot)
        z = shell.heights
        found[foot] = shell.forces(9.8 * (depth - z))
    wave, membrane = np.exp(-beta * z), 9.8 * radius * (depth - z)
    assert [found["fixed"][2, 0], abs(found["fixed"][1, 0])] == approx(
        [-(1 - 1 / (beta * depth)) * stiff * depth, stiff * (2 * beta * depth - 1)], rel=2e-3
    )
    assert found["fixed"][0] == approx(
        membrane - membrane[0] * wave * (np.cos(beta * z) + (1 - 1 / (beta * depth)) * np.sin(beta * z)), abs=1
    )
    assert found["hinged"][0] == approx(membrane - membrane[0] * wave * np.cos(beta * z), abs=1)
    assert found["free"][0] == approx(membrane, abs=1)


def test_a_tanks_period_wave_and_base_shear():
    found = by_id(example("farm-pond-pc"))
    sloshing, shear = found["wall.L1.sloshing"], found["wall.L2-1.foot-shear"]
    period = 2 * math.pi * math.sqrt(14 / (3.68 * 9.8 * math.tanh(3.68 * 6.5 / 14)))
    assert sloshing.demand.value == approx(0.837 * 7 * round(0.85 * 1.75 * 220 / period) / 980)
    weight = 24.5 + 9.8 * 14 * math.tanh(3**0.5 * 7 / 7.4) / (3**0.5 * 7 / 7.4)
    assert behind(shear, "T").value == approx(
        math.pi * 7.4**2 / 7 * math.sqrt(2 * weight / (3 * 9.8 * 2.98e7) * (1 + 12 * (7 / 7.4) ** 2))
    )
    k = behind(shear, "K_hc2").value
    assert k == approx(0.45 * behind(shear, "k_he").value)
    sloshed = 0.23 * 14 / 6.5 * math.tanh(3.68 * 6.5 / 14) * 9.8 * math.pi * 49 * 6.5 * behind(shear, "S_1").value / 980
    whole = k * (24.5 * math.pi * 14.25 * 0.25 * 7.4 + 750) + math.hypot(k * behind(shear, "W_i").value, sloshed)
    assert shear.demand.value == approx(whole / (math.pi * 7.125))


def test_a_tank_with_little_prestress_cracks_and_a_free_foot_needs_anchors():
    found = by_id(run("farm-pond-pc", tank__foot="free", tank__prestress__hoops=[{"top": 7.4, "area": 300}]))
    hoop = found["wall.L1.hoop"]
    assert (hoop.verdict, hoop.limit.value) == ("NG", approx(300 * 0.95 + 125, rel=1e-3))
    assert hoop.demand.value > 9.8 * 6.5 * 7.125
    assert found["wall.L1.foot-shear"].verdict == "NOT_CHECKED"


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


def test_soil_on_a_flumes_overhang_is_shaken_too():
    """A second calculation, from the formula sheets alone, gave 1.170."""
    found = by_id(run("open-channel", flume__friction=0.5))
    assert found["stability.L2-1.sliding"].limit.value == approx(1.170, abs=0.001)


def test_a_buried_pond_wall_needs_its_backfill():
    assert refused(lambda: run("farm-pond-rc", wall__underside=46))[0].field == "backfill"


def test_a_pond_wall_that_counts_on_ductility_must_fail_in_flexure():
    """A second calculation, from the standard alone, gave Vmu/Vyd of about 1.4."""
    shape = {"wall__front_batter": 0, "wall__top_width": 0.38, "wall__heel": 4.8, "pond__water_depth": 4.5}
    found = by_id(run("farm-pond-rc", bars__stem__outer__bars="D25@125", **shape))
    assert found["stem.L2-1.failure-mode"].ratio == approx(1.4, abs=0.05)
