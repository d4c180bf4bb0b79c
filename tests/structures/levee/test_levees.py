"""An earth levee through the case file."""

import math

import numpy as np
import pytest
from pytest import approx
from support import RIVER_BORING, RIVER_SOIL_TESTS, behind, by_id, example, needs_data, refused, run, table

from taishin import examples
from taishin.calc import Dimension, Figure, Label, Leader, LevelMark
from taishin.mechanics.plane import body
from taishin.standards.river import levees
from taishin.text import as_text

COARSE = {"section__analysis__element_size": 1.5}
LINES = {"section__dimensions": None, "section__surface": [[-15.5, 5], [-3, 10], [3, 10], [15.5, 5]], "section__base": [[-15.5, 5], [-3, 4.6], [3, 4.6], [15.5, 5]]}  # fmt: skip
LOOSE = [{"top": 2, "bottom": 8, "N": 5, "FC": 8}]
SAND = {"soil": "sand", "N": 11, "FC": 20, "unit_weight": 18}
FIRM = {"name": "firm", "bottom": -12, "soil": "clay", "N": 15, "alluvial": False}


THE_FIT = {"stiffness/range": {"value": 1, "reason": "one run is enough for this test"}}


def crest(**settings):
    return by_id(run("levee", **{"overrides": THE_FIT} | settings))["levee.L2-1.crest"]


def flow(check):
    return behind(check, "S_f").value


@pytest.fixture(scope="module")
def usual():
    return by_id(example("levee"))["levee.L2-1.crest"]


@pytest.fixture(scope="module")
def coarse():
    return crest(**COARSE)


@pytest.mark.clause("H24 I 2.2", "H24 II 4.3")
def test_the_check_level_and_the_height(usual):
    assert usual.limit.value == approx(10 - (6.2 + 0.3))
    assert usual.demand.value == approx(flow(usual) + behind(usual, "S_v").value + 0.2)
    assert "unconfirmed fit" in usual.reason.en
    assert crest(check_water__tsunami=9.5, **COARSE).verdict == "NG"
    assert crest(check_water__tide=9.9, **COARSE).verdict == "NG"


def test_the_printed_settlements_add_up_to_the_height_after_the_earthquake(usual):
    """The crest at 10 m, less the parts, stands against the case's 6.2 + 0.3 m."""
    result = example("levee")
    _, before, *parts, settlement, after, sign, level, _, _ = table(result, "Height after the earthquake")[0]
    assert [sum(parts), settlement] == approx([usual.demand.value] * 2)
    assert (before, after, sign, level) == (10, approx(10 - settlement), "≥", approx(6.5))
    *soils, total = table(result, "Settlement from reconsolidation")
    by_hand = sum(thickness * strain / 100 for _, thickness, strain, _ in soils)
    assert [by_hand, total[-1]] == approx([parts[1]] * 2)


def test_the_general_drawing_gives_the_cases_sizes_and_countermeasures():
    zones = [{"name": "締固め", "x": [-21, -13], "top": 5, "bottom": -3, "soil": "sand", "N": 28}]
    piles = [{"id": "S1", "x": 15.5, "top": 5, "tip": -11, "profile": "IVw", "steel": "SY390"}]
    result = run("levee", section__improvements=zones, section__sheet_piles=piles, overrides=THE_FIT, **COARSE)
    drawing = next(block for block in result._calculation.blocks() if isinstance(block, Figure))
    marks = drawing.panels[0].marks
    words = {as_text(mark.text).ja for mark in marks if isinstance(mark, Dimension | Label | Leader | LevelMark)}
    assert words >= {"12500", "6000", "31000", "5000", "1:2.5", "EL 10.00", "照査外水位 EL 6.50", "シルト質砂"}
    assert words >= {"締固め\n8000×8000", "S1 鋼矢板 Ⅳw型\nL = 16.0 m"}


@pytest.mark.parametrize("change", [{"element_size": 0.375}, {"side_distance": 400}])
@pytest.mark.sweep
def test_the_settlement_has_converged(usual, change):
    assert flow(crest(section__analysis=change)) == approx(flow(usual), rel=0.05)


def test_no_liquefaction_gives_no_settlement():
    check = crest(site__corrections=[{"top": 0, "bottom": 22, "alluvial": False}])
    assert (flow(check), check.demand.value) == (0, 0.2)
    assert "Nothing liquefies. Slips" in check.reason.en


@pytest.mark.clause("H24 I 2.2", "H24 II 4.3")
def test_a_slab_of_fill_on_a_liquefied_layer_reconsolidates():
    """Flow, reconsolidation and the region's subsidence, against the height above the water and its waves (earth sheet A).

    Far from its toes a wide fill is one-dimensional. FL in the 4 m of loose sand under it is low enough for the
    greatest εv, 0.12·exp(−0.369·√N), with Meyerhof's Dr (A.4). It applies to the sand that has not flowed away,
    which the crest's settlement gives to within 2 cm.
    """
    wide = {"crest": 7, "crest_width": 100, "land_slope": 30, "river_slope": 30, "land": 5, "river": 5}
    layers = [{"name": "sand", "bottom": 1} | SAND | {"N": 4, "RL": 0.1}, FIRM]
    water = {"ordinary": 6.3, "waves": 0.3, "regional_subsidence": 0.2}
    check = crest(
        section__dimensions=wide,
        section__layers=layers,
        section__water_level=5,
        check_water=water,
        section__fill__unit_weight=14,
        **COARSE,
    )
    n = 46 * 0.21**2 * 4 / ((2 * 14 + 4 * 8.2) / 98 + 0.7)
    reconsolidation = approx((4 - flow(check)) * 0.12 * math.exp(-0.369 * math.sqrt(n)), rel=0.01)
    assert behind(check, "S_v").value == reconsolidation
    assert check.demand.value - flow(check) - 0.2 == reconsolidation
    assert check.limit.value == approx(7 - 6.3 - 0.3)


@pytest.mark.sweep
def test_lines_layers_and_a_second_boring_describe_the_same_levee(coarse):
    assert flow(crest(**LINES, **COARSE)) == approx(flow(coarse))
    # A listed layer is stretched under a fill that has sunk, so the two agree only where it has not.
    level = {"section__dimensions__sunk": 0, **COARSE}
    layers = [{"name": "upper", "bottom": -3}, {"name": "lower", "bottom": -17}]
    assert flow(crest(section__layers=layers, **level)) == approx(flow(crest(**level)))
    boring = str(examples.folder("levee") / "boring.csv")
    assert flow(crest(section__borings=[{"x": 30, "boring": boring}], **COARSE)) == approx(flow(coarse), rel=0.01)
    looser = [{"x": 20, "boring": boring, "corrections": [{"top": 2, "bottom": 6, "N": 8}]}]
    assert flow(crest(section__borings=looser, check_water__ordinary=10, **COARSE)) > 1.5 * flow(coarse)


@pytest.mark.sweep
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
    checks = by_id(run("levee", section__sheet_piles=piles, overrides=THE_FIT, **COARSE))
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


def on_sand(thickness, strength, **settings):
    crust = {"name": "crust", "bottom": 3, "soil": "clay", "N": 5, "c": 40, "FC": 80, "IP": 25}
    sand = {"name": "sand", "bottom": 3 - thickness, "reason": "invented"} | SAND | {"N": 5, "RL": strength}
    return crest(section__layers=[crust, sand, FIRM | {"bottom": -17, "c": 100}], **COARSE | settings)


@pytest.mark.sweep
def test_the_settlement_grows_with_the_layer_and_stays_short_of_floating():
    """Fill of 18 kN/m³ floats in sand of 18 with its crest at the ground. A thin layer is at most squeezed out."""
    thicknesses = np.array([0.5, 1, 2, 3, 4, 6, 9, 14])
    flows = np.array([flow(on_sand(thickness, 0.17)) for thickness in thicknesses.tolist()])
    assert np.all(np.diff(flows) > 0)
    assert np.all(np.diff(flows) < np.diff(thicknesses))
    assert np.all(flows < np.minimum(thicknesses, 5))


@pytest.mark.sweep
def test_the_settlement_grows_as_rl_falls():
    flows = np.array([flow(on_sand(6, strength)) for strength in np.arange(0.33, 0.1, -0.03).tolist()])
    assert np.all(np.diff(flows) > 0)
    assert np.diff(flows).max() < 0.3 * flows[-1] < 0.3 * 5


@pytest.mark.sweep
def test_a_long_flow_has_converged_too():
    usual, fine = (flow(on_sand(3, 0.17, section__analysis__element_size=size)) for size in (1.0, 0.5))
    assert usual == approx(fine, rel=0.05)


@pytest.mark.sweep
def test_a_long_flow_is_lessened_by_countermeasures():
    zones = [{"x": x, "top": 5, "bottom": -4, "soil": "clay", "N": 30, "c": 200, "alluvial": False} for x in ([-21, -13], [13, 21])]  # fmt: skip
    piles = [{"id": f"S{n}", "x": x, "top": 5, "tip": -11, "profile": "50H", "steel": "SY390"} for n, x in enumerate((-15.5, 15.5))]  # fmt: skip
    bare = flow(on_sand(6, 0.17))
    assert (
        flow(on_sand(6, 0.17, section__improvements=zones))
        < flow(on_sand(6, 0.17, section__sheet_piles=piles))
        < 0.8 * bare
    )


def test_the_worst_share_on_record_caps_the_settlement_only_on_request():
    whole, capped = (on_sand(14, 0.15, cap_settlement=cap) for cap in (False, True))
    assert 3.75 + 0.2 < whole.demand.value < 5 + 0.2
    assert (capped.demand.value, "capped at 75%" in capped.reason.en) == (approx(3.75 + 0.2), True)


def test_a_verdict_that_hangs_on_the_default_stiffness_is_a_question_that_a_chart_closes(coarse):
    """The check level leaves a tenth more than the fit's settlement, or a tenth less."""
    chart = {"source": "invented", "FL": [0.5, 1], "RL": [0.1, 0.5], "ratios": [[20, 20], [20, 20]]}
    for margin, verdict in ((1.1, "INCOMPLETE"), (0.9, "NG")):
        tight = {"check_water__ordinary": 10 - 0.3 - margin * coarse.demand.value, **COARSE}
        result = run("levee", **tight)
        (question,) = result.open_questions
        assert (result.verdict, question.key) == (verdict, "section.analysis.stiffness")
        assert "levee.L2-1.crest" in question.checks
    closed = run("levee", section__analysis__stiffness=chart, **tight)
    assert (closed.verdict, list(closed.open_questions)) == ("OK", [])


def test_a_wet_body_is_analysed_under_r2_and_screened_under_h24():
    wet = {"section__water_level": [[-18, 3.5], [0, 6.5], [18, 3.5]], **COARSE}
    old, new = (
        by_id(run("levee", standard=standard, overrides=THE_FIT, **wet)) for standard in ("river-h24", "river-r2")
    )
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
    check = crest(section__analysis__element_size=1.4)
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
@pytest.mark.sweep
def test_the_levee_runs_on_a_real_river_boring():
    checks = run("levee", site__boring=RIVER_BORING, site__soil_tests=RIVER_SOIL_TESTS).checks
    assert [check.ratio is not None for check in checks] == [True, True, False, True, True]


BANK = LINES | {"section__surface": [[-15.5, 5], [-3, 10], [3, 10], [15.5, 5], [25, 5], [33, 1]]}


def test_a_levee_that_slides_toward_the_channel_is_never_a_pass():
    """A thin layer that crops out on the bank cannot lower the crest by 3.5 m, but the levee rides away on it."""
    check = on_sand(1.5, 0.15, **BANK)
    assert (check.verdict, "loses its shape" in check.reason.en) == ("NOT_CHECKED", True)


def test_a_levee_that_flows_into_the_channel_fails_in_words():
    check = on_sand(8, 0.15, **BANK)
    assert (check.verdict, check.demand, "loses all of its height" in check.reason.en) == ("NG", None, True)


def test_the_stiffness_is_not_blamed_for_a_slope_at_rest():
    """Both a slope on clay with a guessed cohesion and the crest's height turn in the weak scenario."""
    crust = {"name": "crust", "bottom": 2, "soil": "clay", "N": 3, "FC": 80, "IP": 25}
    layers = [crust, {"name": "sand", "bottom": -3} | SAND, FIRM]
    result = run("levee", section__layers=layers, check_water__ordinary=7.5, **COARSE)
    turned = {question.key: set(question.checks) for question in result.open_questions}
    assert "levee.land.static_slip" in set().union(*turned.values())
    assert turned["section.analysis.stiffness"] <= {"levee.L2-1.crest", "levee.L2-2.crest"}
