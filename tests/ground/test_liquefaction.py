"""R2 6.3 and 4.5-4.7. Expected values are worked from the clauses in the tests themselves."""

import math

import pytest
from pytest import approx
from support import DATA, needs_data

import taishin


def sand(depth, n=5, **more):
    return {"depth": depth, "N": n, "soil": "sand", "unit_weight": 19, "FC": 5, **more}


def assess(rows, standard="river-r2", **site):
    return taishin.liquefaction(rows, standard, "A2", **{"water_depth": 1, "ground_type": "II", **site}).to_dict("en")


def asked(found):
    return [question["key"] for question in found["open_questions"]]


def by_hand(depth, total, effective, at_test, khg=0.45, n=5):
    strength = 0.0882 * math.sqrt((0.85 * 170 * n / (at_test + 70) + 2.1) / 1.7)
    return strength / ((1 - 0.015 * depth) * khg * total / effective)


@pytest.mark.clause("R2 6.3.2")
def test_one_depth_from_the_log_to_fl_and_pl():
    found = assess([sand(1), sand(5)])
    factor = by_hand(5, 95, 55.8, 55.8)
    assert found["points"][1]["FL"]["L2-1"] == approx(factor)
    assert found["points"][1]["FL"]["L1"] == approx(3 * factor)
    assert found["PL"]["L2-1"] == approx((1 - factor) * (10 - 0.5 * 3) * 4)
    assert [layer["DE"]["L2-1"] for layer in found["layers"]] == [1, 0]
    assert found["design_surface"] == {"L1": 0, "L2-1": 5, "L2-2": 5}


def test_h24_judges_level_2_only():
    (point,) = assess([sand(5)], "river-h24")["points"]
    assert point["FL"]["L1"] is None
    assert point["FL"]["L2-1"] == approx(0.0882 * math.sqrt(850 / 125.8 / 1.7) / (0.925 * 0.35 * 95 / 55.8))


@pytest.mark.parametrize(
    ("today", "depth", "total", "effective"),
    [
        ({"ground_level": 8}, 3, 57, 57 - 29.4),
        ({"ground_level": 13, "fill": {"soil": "sand", "N": 8, "unit_weight": 18}}, 8, 149, 109.8),
        ({"water_level": 7, "surcharge": 10}, 5, 105, 85.4),
    ],
)
@pytest.mark.clause("R2 6.3.2")
def test_n_is_normalised_by_the_overburden_at_the_time_of_the_test(today, depth, total, effective):
    """The note to 解6.3.12."""
    (point,) = assess([sand(5)], elevation=10, today=today)["points"]
    assert point["FL"]["L2-1"] == approx(by_hand(depth, total, effective, 55.8))


def test_water_above_the_ground_adds_no_stress():
    assert assess([sand(5)], water_depth=-12)["points"][0]["FL"]["L2-1"] == approx(by_hand(5, 95, 46, 46))


def test_a_sand_with_no_test_still_liquefies():
    clay = {"depth": 3, "N": 4, "soil": "clay"}
    found = assess([clay, {"depth": 4, "soil": "sand"}, clay | {"depth": 6}])
    assert [layer["DE"]["L2-1"] for layer in found["layers"] if layer["name"] == "sand"] == [0]
    assert any("no test" in note for note in found["notes"])


@pytest.mark.parametrize(
    ("correction", "reason"),
    [({"alluvial": False}, "neither alluvium"), ({"FC": 60, "IP": 20}, "IP > 15"), ({"D50": 12}, "D50 > 10")],
)
def test_a_correction_wins_over_the_log(correction, reason):
    points = assess([sand(3), sand(5)], corrections=[{"layer": 2, **correction}])["points"]
    assert points[0]["assessed"] and reason in points[1]["reason"]


def test_a_correction_by_depth_divides_a_layer():
    found = assess([sand(8, 8), sand(12, 50)], ground_type=None, corrections=[{"top": 0, "bottom": 3, "Vs": 100}])
    assert found["TG"] == approx(4 * (3 / 100 + 5 / 160))


@pytest.mark.clause("R2 4.6")
def test_very_soft_clay_lowers_the_design_surface_within_3_m():
    rows = [{"depth": 2, "N": 2, "soil": "clay", "qu": 20}, {"depth": 9, "N": 2, "soil": "clay", "qu": 21}]
    assert assess(rows)["design_surface"]["L1"] == 2
    assert assess([rows[0] | {"depth": 9}])["design_surface"]["L1"] == 3


@pytest.mark.clause("R2 4.7")
def test_ground_period_and_base():
    rows = [{"depth": 10, "N": 1, "soil": "clay"}, sand(11, 50), sand(17, 27), {"depth": 25, "N": 25, "soil": "clay"}]
    found = assess(rows, ground_type=None)
    assert (found["base_depth"], found["ground_type"]) == (17, "II")
    assert found["TG"] == approx(4 * (10 / 100 + 1 / (80 * 50 ** (1 / 3)) + 6 / 240))


def test_firm_ground_at_the_surface_is_type_one():
    assert assess([sand(6, 60)], ground_type=None)["ground_type"] == "I"


def test_a_short_boring_is_type_three_or_a_question():
    assert assess([{"depth": 16, "N": 1, "soil": "clay"}], ground_type=None)["ground_type"] == "III"
    assert "site.ground_type" in asked(assess([sand(10, 8)], ground_type=None))
    assert assess([sand(10, 8)], ground_type=None, base_depth=20)["TG"] == approx(0.5)


def test_no_water_level_is_a_question():
    assert "site.water_depth" in asked(assess([sand(5)], water_depth=None))


@needs_data
@pytest.mark.sweep
def test_every_real_boring_gives_a_result_or_names_what_is_missing():
    answers = {"site.inclination": 0}
    files = sorted((DATA / "borings").iterdir())
    assert len(files) == 53
    for file in files:
        given = {}
        while True:
            try:
                found = taishin.liquefaction(file, "river-r2", "A2", **given).to_dict()
                break
            except taishin.InputError as error:
                (problem,) = error.problems
                if problem.field == "site.corrections":
                    given["corrections"] = [{"top": 0, "bottom": 200, "N": 10}]
                    continue
                assert problem.field.removeprefix("site.") not in given
                given[problem.field.removeprefix("site.")] = answers[problem.field]
        assert 0 <= found["PL"]["L1"] <= found["PL"]["L2-1"] < 100, file.name
