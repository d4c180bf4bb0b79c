"""Levees and special levees through the case file."""

import math

import numpy as np
import pytest
from pytest import approx
from support import RIVER_BORING, RIVER_SOIL_TESTS, behind, by_id, example, needs_data, refused, run

from taishin import examples
from taishin.mechanics.plane import body
from taishin.standards.river import levees

COARSE = {"section__analysis__element_size": 1.5}
LINES = {"section__dimensions": None, "section__surface": [[-15.5, 5], [-3, 10], [3, 10], [15.5, 5]], "section__base": [[-15.5, 5], [-3, 4.6], [3, 4.6], [15.5, 5]]}  # fmt: skip
LOOSE = [{"top": 2, "bottom": 8, "N": 5, "FC": 8}]
SAND = {"soil": "sand", "N": 11, "FC": 20, "unit_weight": 18}
FIRM = {"name": "firm", "bottom": -12, "soil": "clay", "N": 15, "alluvial": False}


def crest(**settings):
    return by_id(run("levee", **settings))["levee.L2-1.crest"]


def flow(check):
    return behind(check, "S_f").value


@pytest.fixture(scope="module")
def usual():
    return by_id(example("levee"))["levee.L2-1.crest"]


@pytest.fixture(scope="module")
def coarse():
    return crest(**COARSE)


def test_the_fit_and_the_volume_strain_give_the_values_worked_from_their_formulas():
    """Worked apart from this code; they are not readings of the guideline's charts."""
    ratios = levees.RecalledFit().ratio(np.array([0.5, 0.8, 1.0, 0.3]), np.array([0.2, 0.3, 0.15, 0.2]))
    assert ratios == approx([0.0064, 2.4, 0.38, 0.0064], rel=0.02)
    strain, stiffness = levees.stiffness_recovery(np.array([0.2, 2, 10]), 1300, 2000)
    assert (strain, stiffness) == (approx([1.35, 0.37, 0.15], rel=0.02), approx([15, 54, 132], rel=0.02))
    assert 100 * levees.volume_strain(np.array([0.5, 1.0, 0.8, 1.5, 2.5]), np.array([5, 10, 20, 20, 5.0])) == approx(
        [5.26, 1.63, 2.07, 0.25, 0], abs=0.01
    )


@pytest.mark.clause("H24 I 2.2", "H24 II 4.3")
def test_the_check_level_and_the_height(usual):
    assert usual.limit.value == approx(10 - (6.2 + 0.3))
    assert usual.demand.value == approx(flow(usual) + behind(usual, "S_v").value + 0.2)
    assert "unconfirmed fit" in usual.reason.en
    assert crest(check_water__tsunami=9.5, **COARSE).verdict == "NG"
    assert crest(check_water__tide=9.9, **COARSE).verdict == "NG"


@pytest.mark.parametrize("change", [{"element_size": 0.375}, {"side_distance": 400}])
def test_the_settlement_has_converged(usual, change):
    assert flow(crest(section__analysis=change)) == approx(flow(usual), rel=0.05)


def test_no_liquefaction_gives_no_settlement():
    check = crest(site__corrections=[{"top": 0, "bottom": 22, "alluvial": False}])
    assert (flow(check), check.demand.value) == (0, 0.2)
    assert "Nothing liquefies. Slips" in check.reason.en


def test_a_slab_of_fill_on_a_liquefied_layer_only_reconsolidates():
    """Far from its toes a wide fill is one-dimensional. FL under it is low enough for the greatest εv, 0.12·exp(−0.369√N)."""
    wide = {"crest": 5.5, "crest_width": 100, "land_slope": 30, "river_slope": 30, "land": 5, "river": 5}
    layers = [{"name": "sand", "bottom": 1} | SAND | {"N": 4, "RL": 0.1}, FIRM]
    check = crest(section__dimensions=wide, section__layers=layers, section__water_level=5, **COARSE)
    n = 46 * 0.21**2 * 4 / ((0.5 * 18 + 4 * 8.2) / 98 + 0.7)
    assert behind(check, "S_v").value == approx(4 * 0.12 * math.exp(-0.369 * math.sqrt(n)), rel=0.01)


def test_lines_layers_and_a_second_boring_describe_the_same_levee(coarse):
    assert flow(crest(**LINES, **COARSE)) == approx(flow(coarse))
    # A listed layer is stretched under a fill that has sunk, so the two agree only where it has not.
    level, layers = (
        {"section__dimensions__sunk": 0, **COARSE},
        [{"name": "upper", "bottom": -3}, {"name": "lower", "bottom": -17}],
    )
    assert flow(crest(section__layers=layers, **level)) == approx(flow(crest(**level)))
    boring = str(examples.folder("levee") / "boring.csv")
    assert flow(crest(section__borings=[{"x": 30, "boring": boring}], **COARSE)) == approx(flow(coarse), rel=0.01)
    looser = [{"x": 20, "boring": boring, "corrections": [{"top": 2, "bottom": 6, "N": 8}]}]
    assert flow(crest(section__borings=looser, check_water__ordinary=10, **COARSE)) > 1.5 * flow(coarse)


def test_a_sloping_layer_and_its_mirror_image_settle_alike():
    def settled(side):
        layers = [{"name": "sand", "bottom": [[-30, -1 + 3 * side], [30, -1 - 3 * side]]} | SAND, FIRM]
        return flow(crest(section__layers=layers, **COARSE))

    assert settled(1) == approx(settled(-1), rel=2e-3)


def test_countermeasures_lessen_the_flow(coarse):
    zones = [
        {"x": x, "top": 5, "bottom": -4, "soil": "clay", "N": 30, "c": 200, "alluvial": False}
        for x in ([-21, -13], [13, 21])
    ]
    assert flow(crest(section__improvements=zones, **COARSE)) < 0.5 * flow(coarse)
    piles = [
        {"id": f"S{n}", "x": x, "top": 5, "tip": -11, "profile": "50H", "steel": "SY390"}
        for n, x in enumerate((-15.5, 15.5))
    ]
    checks = by_id(run("levee", section__sheet_piles=piles, **COARSE))
    assert flow(checks["levee.L2-1.crest"]) < 0.9 * flow(coarse)
    assert checks["S0.L2-1.stress"].ratio == approx(checks["S1.L2-1.stress"].ratio, rel=0.01)


def test_a_table_of_the_fits_own_values_gives_the_same_settlement(coarse):
    factors, strengths = np.linspace(0.5, 1, 11), np.linspace(0.15, 0.6, 19)
    ratios = levees.RecalledFit().ratio(factors[None], strengths[:, None])
    check = crest(
        section__analysis__stiffness={
            "source": "the fit",
            "FL": factors.tolist(),
            "RL": strengths.tolist(),
            "ratios": ratios.tolist(),
        },
        **COARSE,
    )
    assert (flow(check), "(the fit)" in check.reason.en) == (approx(flow(coarse), rel=0.02), True)


def test_a_collapse_is_capped_only_on_request():
    whole, capped = (crest(site__corrections=LOOSE, cap_settlement=cap, **COARSE) for cap in (False, True))
    assert (whole.demand.value > 5, "collapse" in whole.reason.en) == (True, True)
    assert (capped.demand.value, "capped at 75%" in capped.reason.en) == (approx(3.75 + 0.2), True)


@pytest.mark.clause("H24 II 4.2")
def test_a_wet_body_is_analysed_under_r2_and_screened_under_h24():
    wet = {"section__water_level": [[-18, 3.5], [0, 6.5], [18, 3.5]], **COARSE}
    old, new = (by_id(run("levee", standard=standard, **wet)) for standard in ("river-h24", "river-r2"))
    assert (old["levee.body"].verdict, old["levee.body"].demand.value) == ("NG", approx(3.95))
    assert new["levee.body"].verdict == "NOT_APPLICABLE"
    for standard, checks, matters in (("river-h24", old, False), ("river-r2", new, True)):
        sound = flow(crest(standard=standard, section__fill__alluvial=False, **wet))
        assert (flow(checks["levee.L2-1.crest"]) > 1.01 * sound) is matters


def test_liquefaction_down_to_the_models_floor_is_not_checked():
    """The stated base closes the question of what lies below, yet the sand on it may go on."""
    site = {
        "zone": "A2",
        "elevation": 5,
        "water_depth": 1.5,
        "base_depth": 4,
        "boring": [{"depth": 4, **SAND, "N": 14}],
    }
    assert "model's floor" in crest(site=site, **COARSE).reason.en


def test_an_analysis_that_does_not_converge_names_the_place(monkeypatch):
    monkeypatch.setattr(body, "ITERATIONS", 2)
    check = crest(**COARSE)
    assert (check.verdict, "does not converge near x =" in check.reason.en) == ("NOT_CHECKED", True)


@pytest.mark.parametrize(
    ("settings", "field", "words"),
    [
        (LINES | {"section__base": [[-15.5, 5], [-12, 8], [15.5, 5]]}, "section.base", "at x = -12"),
        (LINES | {"section__base": [[-10, 5], [15.5, 5]]}, "section.base", "ends at x = -10"),
        (LINES | {"section__surface": [[-15.5, 5], [3, 10], [-3, 10], [15.5, 5]]}, "section.surface", "point 3"),
        ({"section__layers": [{"name": "a", "bottom": 0}, {"name": "b", "bottom": [[0, -9], [20, 1]]}]}, "section.layers.1.bottom", "x = 20, its bottom crosses"),
        ({"section__layers": [{"name": "a", "bottom": 0}, {"name": "b", "top": [[0, 0], [7, -1]], "bottom": -9}]}, "section.layers.1.top", "x = 7, a gap"),
        ({"section__layers": [{"name": "a", "bottom": -17}, {"name": "b", "bottom": -25}]}, "section.layers.1", "No boring"),
        ({"section__borings": [{"x": 9, "boring": "none.csv"}]}, "section.borings.0.boring", "no such file"),
        ({"site__elevation": 60}, "section", "less than 2 m"),
    ],
)  # fmt: skip
def test_bad_sections_are_named(settings, field, words):
    (problem,) = refused(lambda: run("levee", **settings))
    assert (problem.field, words in problem.cause.en) == (field, True)


@needs_data
def test_the_levee_runs_on_a_real_river_boring():
    checks = run("levee", site__boring=RIVER_BORING, site__soil_tests=RIVER_SOIL_TESTS).checks
    assert [check.ratio is not None for check in checks] == [True, True, False]


def sheet_piles(**settings):
    return by_id(run("sheet-pile-wall", **settings))


def test_a_dry_cut_in_firm_ground_follows_changs_method():
    """The triangle of KEA = 0.24 + 1.08·khg over 3 m."""
    checks = sheet_piles(
        site__boring=[{"depth": 25, "soil": "sand", "N": 30, "unit_weight": 18, "c": 500, "alluvial": False}], site__elevation=1.5, site__water_depth=21.5, site__ground_type="II",
        section__water_level=-20, section__river_level=-20, methods=["pressures"], wall__top=1.5, wall__pipe=None, wall__profile="IVw", wall__steel="SY295", wall__corrosion=0, wall__coping=True,
    )  # fmt: skip
    pressure, inertia = (0.24 + 1.08 * 0.7) * 18 * 4.5, 0.7 * 77 * 0.02255 * 3
    force, height = pressure + inertia, (pressure + 1.5 * inertia) / (pressure + inertia)
    beta = (6910 * 30**0.406 / (4 * 2e8 * 0.8 * 56700e-8)) ** 0.25
    a = 1 + 2 * beta * height
    moment = force / (2 * beta) * math.hypot(a, 1) * math.exp(-math.atan(1 / a))
    assert checks["wall.pressures.L2-2.stress"].demand.value == approx(moment / 2.7, rel=0.01)


@pytest.mark.clause("H24 III 4.5.3")
def test_a_wall_that_is_too_short_fails_by_both_routes():
    checks = sheet_piles(wall__tip=-4, **COARSE)
    assert {check.verdict for check in checks.values()} == {"NG"}


def test_the_section_of_a_corroded_u_pile_without_a_coping():
    check = sheet_piles(methods=["pressures"], wall__pipe=None, wall__profile="VIL", wall__steel="SY390")[
        "wall.pressures.L2-1.stress"
    ]
    assert (behind(check, "Z").value, check.limit.value) == approx((0.6 * 3820 * 25.6 / 27.6, 352.5))


@pytest.mark.clause("H24 III 2.1")
def test_high_land_needs_only_performance_3():
    assert sheet_piles(methods=["pressures"], land_level=1.4)["wall.pressures.L2-1.crest"].verdict == "NOT_APPLICABLE"
    assert by_id(run("floodwall", land_level=3))["W.joint.L2-1.opening"].verdict == "NOT_APPLICABLE"


@pytest.mark.clause("H24 III 3.4.1", "H24 III 4.5.1")
def test_a_floodwalls_joint_takes_its_foundations_movement():
    moved = {"L2-2": {"slide": 80, "tilt": 0.01}}
    check = by_id(run("floodwall", joint__foundation_movement=moved))["W.joint.L2-2.opening"]
    assert (check.demand.value, check.verdict) == (approx(80 + 10 * (2.2 + 0.3 - 0.4 + 1.0)), "NG")


@pytest.mark.clause("H24 III 3.2", "H24 III 4.4.1", "H24 III 4.4.2")
def test_a_floodwall_on_either_bank_and_the_soil_on_its_heel():
    right = by_id(example("floodwall"))
    left = by_id(run("floodwall", wall__backfill__side="left", wall__foundation__y=0.5))
    assert [check.ratio for check in left.values()] == approx([check.ratio for check in right.values()], abs=1e-5)
    push = right["W.foundation.across.L1.push"]
    assert behind(push, "H_s").value == approx(0.2 * 10 * 2.15 * (18 * 1.2 + 18.8 * 0.4))


def test_a_floodwall_whose_spread_footing_slides_leaves_its_joint_unchecked():
    firm = {"site__corrections": [{"top": 0, "bottom": 19, "alluvial": False}], "wall__foundation__piles": None}
    assert by_id(run("floodwall", **firm))["W.joint.L2-2.opening"].verdict == "NOT_CHECKED"


def column(*layers):
    soils = [(soil, n) for soil, n, thickness in layers for _ in range(thickness)]
    rows = [{"depth": depth, "N": n, "soil": soil, "unit_weight": 18} for depth, (soil, n) in enumerate(soils, 1)]
    return {"zone": "A2", "ground_type": "II", "elevation": 2, "water_depth": 1, "boring": rows}


def test_a_collapse_is_never_a_pass():
    result = run("levee", section__water_level=7, check_water__ordinary=5.2)
    assert result.verdict != "OK"
    assert any(check.reason and "collapse" in check.reason.en for check in result.checks)


def test_sheet_piles_in_ground_that_stays_firm_are_still_shaken():
    assert any(
        "pressures" in check.id
        for check in run("sheet-pile-wall", site=column(("clay", 8, 30)), methods=["deformation"]).checks
    )


def test_a_floodwall_does_not_pass_over_liquefaction_under_its_piles():
    found = by_id(run("floodwall", site=column(("clay", 8, 12), ("sand", 4, 8)), wall__foundation__piles__length=8))
    assert found["W.crest"].verdict == "NOT_CHECKED"


@pytest.mark.clause("H24 III 4.5.2")
def test_a_floodwall_that_tips_on_its_spread_footing_does_not_pass():
    found = by_id(
        run(
            "floodwall",
            site=column(("clay", 20, 20)),
            wall__foundation__piles=None,
            wall__foundation__across_flow=3,
            land_level=2.3,
        )
    )
    assert found["W.foundation.across.L2-2.stability"].verdict == "NOT_CHECKED"
