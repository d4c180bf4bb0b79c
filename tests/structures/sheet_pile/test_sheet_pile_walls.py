"""A cantilever sheet pile wall through the case file, and worked by hand."""

import math

import pytest
from by_hand import pair, site
from pytest import approx
from support import behind, by_id, run

FIRM = [{"depth": 25, "soil": "sand", "N": 30, "unit_weight": 18, "c": 500, "alluvial": False}]


def sheet_piles(**settings):
    return by_id(run("sheet-pile-wall", **settings))


@pytest.mark.parametrize(("motion", "coefficient"), [("L2-1", 0.45), ("L2-2", 0.7)])
def test_a_dry_cut_in_firm_ground_follows_changs_method(motion, coefficient):
    """The triangle of KEA = 0.24 + 1.08·khg over 3 m (earth sheet B.1 to B.3), against 1.5 × 180, and the crest over the tide."""
    wall = {"top": 1.5, "tip": -13, "profile": "IVw", "steel": "SY295", "corrosion": 0, "coping": True}
    dry = {"section__water_level": -20, "section__river_level": -20}
    checks = sheet_piles(site=site(FIRM, 1.5, 21.5), wall=wall, methods=["pressures"], **dry)
    earth = (0.24 + 1.08 * coefficient) * 18 * 3**2 / 2
    inertia = coefficient * 77 * 0.02255 * 3
    beta = (6910 * 30**0.406 / (4 * 2e8 * 0.8 * 56_700e-8)) ** 0.25
    a = 1 + 2 * beta * (earth + 1.5 * inertia) / (earth + inertia)
    moment = (earth + inertia) / (2 * beta) * math.hypot(a, 1) * math.exp(-math.atan(1 / a))
    assert pair(checks[f"wall.pressures.{motion}.stress"]) == approx((moment / 2.7, 270), rel=0.01)
    assert pair(checks[f"wall.pressures.{motion}.crest"]) == approx((0.3, 1.5 - 0.9 - 0.5), rel=0.01)


def test_the_section_of_a_corroded_u_pile_without_a_coping():
    checks = sheet_piles(methods=["pressures"], wall__pipe=None, wall__profile="VIL", wall__steel="SY390")
    check = checks["wall.pressures.L2-1.stress"]
    assert (behind(check, "Z").value, check.limit.value) == approx((0.6 * 3820 * 25.6 / 27.6, 352.5))


def test_high_land_needs_only_performance_3():
    assert sheet_piles(methods=["pressures"], land_level=1.4)["wall.pressures.L2-1.crest"].verdict == "NOT_APPLICABLE"


def test_sheet_piles_in_ground_that_stays_firm_are_still_shaken():
    clay = [{"depth": depth, "N": 8, "soil": "clay", "unit_weight": 18} for depth in range(1, 31)]
    assert any("pressures" in name for name in sheet_piles(site=site(clay, 2, 1), methods=["deformation"]))


def test_a_wall_that_is_too_short_fails_by_both_routes():
    checks = sheet_piles(wall__tip=-4, section__analysis__element_size=1.5)
    assert {check.verdict for check in checks.values()} == {"NG"}
