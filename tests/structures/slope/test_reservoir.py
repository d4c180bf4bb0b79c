"""Slip circles, through case files. The published values are those of Rocscience's Slide2 verification problems."""

import math

import numpy as np
import pytest
from pytest import approx
from slice_tables import slice_columns
from support import behind, by_id, example, refused, run, table

from taishin.calc import Figure, Step
from taishin.mechanics import circles
from taishin.structures.levee.analysis.terrain import SurfaceLine
from taishin.structures.slope.analysis.seepage import casagrande

FOOT, PSF, PCF = 0.3048, 0.047880, 0.157087
CONSTRUCTION = "slope.upstream.construction"


def soil(c, phi, weight, **more):
    return {"c": c, "phi": phi, "unit_weight": weight, "saturated_weight": weight, **more}


def dry(soils, section, coefficient=0.0, **search):
    """With no water, the end of construction is the one case."""
    overrides = {
        "Kh/L1": {"value": coefficient, "reason": "published"},
        "share/construction": {"value": 1, "reason": "published"},
    }
    return run(
        "reservoir",
        soils=soils,
        section={"body": next(iter(soils)), **section},
        water=None,
        search=search,
        overrides=overrides,
    )


def dry_check(*arguments, **search):
    """The one check that `dry` computes on a slope that falls toward −x."""
    return by_id(dry(*arguments, **search))[CONSTRUCTION]


def yield_coefficient(result):
    return next(
        block.value for block in result._calculation.blocks() if isinstance(block, Step) and block.symbol == "k_y"
    )


@pytest.mark.parametrize(
    ("method", "ru", "published"),
    [
        ("fellenius", 0, 1.928),
        ("bishop", 0, 2.080),
        ("fellenius", 0.25, 1.607),
        ("modified-fellenius", 0.25, 1.687),
        ("bishop", 0.25, 1.766),
    ],
)
def test_fredlund_and_krahn(method, ru, published):
    surface = (FOOT * np.array([(0, 60), (60, 60), (140, 20), (180, 20)])).tolist()
    result = dry(
        {"clay": soil(600 * PSF, 20, 120 * PCF, ru=ru)},
        {"surface": surface},
        method=method,
        circles=[[120 * FOOT, 90 * FOOT, 80 * FOOT]],
    )
    assert table(result, "The given circles")[0][-1] == approx(published, rel=0.005)
    assert by_id(result)[CONSTRUCTION].verdict == "NOT_CHECKED"


def test_acads_1c():
    soils = {"one": soil(0, 38, 19.5), "two": soil(5.3, 23, 19.5), "three": soil(7.2, 20, 19.5)}
    layers = [
        {"soil": "two", "top": [[0, 25], [30, 25], [50, 29], [54, 31], [90, 31]]},
        {"soil": "three", "top": [[0, 25], [30, 25], [40, 27], [52, 24], [90, 24]]},
    ]
    section = {"surface": [[0, 25], [30, 25], [50, 35], [90, 35]], "layers": layers, "floor": 20}
    check = dry_check(soils, section, method="bishop")
    assert check.limit.value == approx(1.405, rel=0.01)
    assert [behind(check, name).value for name in ("x_c", "z_c", "r")] == approx([34.6, 42.5, 18.3], abs=1)


def test_loukidis_at_its_yield_coefficient():
    result = dry(
        {"soil": soil(25, 30, 20)},
        {"surface": [[-50, 0], [0, 0], [75, 25], [150, 25]], "floor": -25},
        0.432,
        method="bishop",
    )
    assert by_id(result)[CONSTRUCTION].limit.value == approx(0.991, rel=0.01)
    assert yield_coefficient(result) == approx(0.432, rel=0.02)


def test_yamagami():
    result = dry(
        {"soil": soil(4.9, 10, 15.68)},
        {"surface": [[-6, 0], [0, 0], [8, 4], [12, 4]]},
        method="bishop",
        circles=[[2.674, 7.573, 8.031]],
    )
    assert table(result, "The given circles")[0][-1] == approx(1.102, rel=0.005)


def test_sand_tends_to_the_infinite_slope_as_the_least_depth_falls():
    section = {"surface": [[0, 0], [40, 20], [50, 20]]}
    found = [dry_check({"sand": soil(0, 35, 19)}, section, 0.1, least_depth=depth).limit.value for depth in (0.1, 4)]
    infinite = (1 - 0.05) * math.tan(math.radians(35)) / 0.6
    assert found[0] == approx(infinite, rel=0.003)
    assert found[1] > 1.02 * infinite


def test_a_deep_slip_in_soft_clay_warns_of_the_searchs_boundary():
    check = dry_check({"clay": soil(20, 0, 18)}, {"surface": [[0, 0], [15, 5], [30, 5]]})
    assert "boundary of the search" in check.reason.en


@pytest.mark.parametrize("method", ["modified-fellenius", "bishop"])
@pytest.mark.sweep
def test_a_drowned_slope_is_as_safe_as_a_dry_one_of_buoyant_weight(method):
    shape = {"surface": [[0, 0], [20, 10], [60, 10], [80, 0]], "floor": -5}
    levels = {"full": 10, "flood": 10, "tail": 10, "seepage": {"full": [[0, 10]], "flood": [[0, 10]]}}
    wet = run(
        "reservoir",
        soils={"s": soil(10, 30, 21)},
        section={"body": "s", **shape},
        water=levels,
        search={"method": method},
        newly_built=False,
        overrides={"Kh/L1": {"value": 0, "reason": "x"}},
    )
    light = dry_check({"s": soil(10, 30, 21 - 9.8)}, shape, method=method)
    for side in ("upstream", "downstream"):
        assert by_id(wet)[f"slope.{side}.full"].limit.value == approx(light.limit.value, rel=1e-3)


def test_the_cases_take_their_shares_and_their_water():
    found = by_id(example("reservoir"))
    assert [
        behind(found[f"slope.upstream.{case}"], "k_h").value for case in ("full", "flood", "drawdown", "construction")
    ] == approx([0.12, 0.06, 0.06, 0.06])
    assert found["slope.upstream.drawdown"].limit.value < 0.8 * found["slope.upstream.flood"].limit.value


@pytest.mark.clause("Land 5.8")
@pytest.mark.parametrize(
    ("zone", "dam", "coefficient"),
    [
        ("A1", "homogeneous", 0.15),
        ("A2", "zoned", 0.15),
        ("B1", "homogeneous", 0.15),
        ("B1", "zoned", 0.12),
        ("C", "homogeneous", 0.12),
        ("C", "zoned", 0.10),
    ],
)
def test_the_coefficient_of_each_belt(zone, dam, coefficient):
    """These are the six entries of 表-5.8.1 ⑦."""
    result = run("reservoir", site__zone=zone, water=None, section__type=dam)
    assert behind(by_id(result)[CONSTRUCTION], "K_h").value == coefficient


def test_an_embankment_on_loose_sand_fails_when_that_liquefies():
    loose = [{"depth": depth, "N": 3, "soil": "sand", "unit_weight": 18, "FC": 5} for depth in range(1, 9)]
    site = {"zone": "A2", "elevation": 50, "water_depth": 0, "ground_type": "III", "base_depth": 8, "boring": loose}
    found = by_id(run("reservoir", site=site, section__floor=42, newly_built=False))
    verdicts = [found[f"slope.downstream.{case}"].verdict for case in ("full", "liquefied", "construction")]
    assert verdicts == ["OK", "NG", "NOT_APPLICABLE"]


def test_casagrandes_line():
    surface, level = SurfaceLine.of([(-27.0, 0.0), (-2, 10), (2, 10), (27, 0)]), 8.0
    drained, plain = (casagrande(surface, (-27, 27), (-2, 2), level, drain, 1.0) for drain in (17.0, None))
    y0 = math.hypot(8, 30) - 30
    assert [drained(-7), drained(17), drained(7), drained(18)] == approx(
        [8, y0, math.sqrt(20 * y0 + y0**2), 0], abs=0.02
    )
    angle = math.atan(0.4)
    along = 40 / math.cos(angle) - math.sqrt((40 / math.cos(angle)) ** 2 - (8 / math.sin(angle)) ** 2)
    assert plain(27 - along * math.cos(angle)) == approx(along * math.sin(angle))
    assert (np.diff(plain.z) <= 1e-9).all()


@pytest.mark.parametrize(
    ("settings", "field"),
    [
        ({"section__body": "clay"}, "section.body"),
        ({"section__zones__0__outline": [[0, 50], [4, 54], [4, 50], [0, 54]]}, "section.zones.0.outline"),
        ({"section__drain": -10}, "section.drain"),
    ],
)
def test_a_faulty_section_is_refused(settings, field):
    assert refused(lambda: run("reservoir", **settings))[0].field == field


@pytest.mark.parametrize("method", ["modified-fellenius", "fellenius", "bishop"])
@pytest.mark.parametrize(("case", "coefficient"), [("downstream, full", 0.12), ("upstream, rapid drawdown", 0.06)])
def test_the_printed_slices_give_the_factor(method, case, coefficient):
    """The rows' forces add up to the verdict's factor, and follow from the other columns by the report's formulas."""
    result = example("reservoir") if method == "modified-fellenius" else run("reservoir", search__method=method)
    check = next(check for check in result.checks if check.subject.title.en == case)
    factor = check.achieved.value
    rows = slice_columns(result, case)
    assert rows["R"].sum() / (rows["T"] + coefficient * rows["T_e"]).sum() == approx(factor, rel=1e-4)
    angle = np.radians(rows["α"])
    friction = np.tan(np.radians(rows["φ"]))
    pressing = rows["W"] + rows.get("W_w", 0) - rows["u"] * rows["b"]
    normal = pressing * np.cos(angle) - rows["k_h·W"] * np.sin(angle)
    if method == "fellenius":
        normal += rows["u"] * (rows["b"] * np.cos(angle) - rows["l"])
    resisting = rows["c"] * rows["l"] + np.maximum(normal, 0) * friction
    if method == "bishop":
        resisting = (rows["c"] * rows["b"] + pressing * friction) / (np.cos(angle) + np.sin(angle) * friction / factor)
    assert resisting == approx(rows["R"], rel=0.03)
    assert resisting.sum() == approx(rows["R"].sum(), rel=0.005)
    assert rows.get("W′", rows["W"]) * np.sin(angle) == approx(rows["T"], abs=0.1)
    assert rows["W"] * rows["y"] / behind(check, "r").value == approx(rows["T_e"])


def test_a_safety_factor_is_set_against_the_required_one():
    check = by_id(example("reservoir"))["slope.upstream.full"]
    assert (check.achieved.title.ja, check.relation, check.criterion.title.ja) == ("安全率", "≥", "必要安全率")
    assert (check.demand.value, check.subject.member.ja) == (1.2, "上流側斜面")


def test_the_report_says_what_it_leaves_out_and_names_the_soils():
    result = example("reservoir")
    omissions = " ".join(note.text.en for note in result.notes if note.kind == "omission")
    assert all(words in omissions for words in ("Piping", "outlet", "spillway", "not circular", "Level 2"))
    assert [row[0] for row in table(result, "Soils")] == ["堤体盛土", "刃金土", "基礎地盤"]
    assert [row[0] for row in table(run("reservoir", soils__core__name=""), "Soils")][1] == "core"


def test_water_level_with_the_crest_is_no_safer_than_just_below_it():
    at, below = (
        by_id(run("reservoir", water={"full": level, "flood": level}))["slope.downstream.full"] for level in (58, 57.99)
    )
    assert below.ratio <= at.ratio < 1.02 * below.ratio


def test_a_boring_that_misses_the_section_says_nothing_of_liquefaction():
    check = by_id(run("reservoir", site__elevation=20))["slope.upstream.liquefied"]
    assert check.verdict == "NOT_CHECKED" and "site.elevation" in check.reason.en


def test_a_large_least_depth_hides_no_shallow_slip():
    assert run("reservoir", search__least_depth=7, soils__fill__c=0, soils__fill__phi=33).verdict == "INCOMPLETE"


def test_a_yield_coefficient_that_does_not_converge_costs_only_a_warning(monkeypatch):
    """The solver is made to diverge at the large coefficients that only the search for ky tries."""
    solve = circles.factors

    def diverging(strips, tried, coefficient, *options):
        return solve(strips, tried, coefficient, *options) * (np.nan if coefficient > 1 else 1)

    case = ({"fill": soil(10, 30, 18)}, {"surface": [[-20, 0], [0, 0], [16, 8], [20, 8], [36, 0], [56, 0]]}, 0.1)
    usual = dry_check(*case, method="bishop")
    monkeypatch.setattr(circles, "factors", diverging)
    result = dry(*case, method="bishop")
    assert by_id(result)[CONSTRUCTION].ratio == usual.ratio
    assert sum("yield coefficient was not found" in note.en for note in result._calculation.warnings) == 2
    titles = [block.title.en for block in result._calculation.blocks() if isinstance(block, Figure)]
    assert sum("Critical circle" in title for title in titles) == 2
