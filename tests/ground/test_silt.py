"""The caution on silt that R2 passes and H24 fails. Values are worked by hand from 解6.3.10 to 13 and 道示Ⅴ (H24).

At 6 m, with γ = 19 and water at 1 m: σv = 114, σ′v = 65, and N = 5 gives N1 = 850/135 = 6.296. With FC = 60 %:
R2   Na = (44/12)(6.296 + 2.47) − 2.47 = 29.67, RL = 0.3685 + 1.6e-6 × 15.67^4.5 = 0.751, cW = 2
H24  Na = 2 × 6.296 + 50/18 = 15.37, RL = 0.2652, cW = 1.545
L = 0.91 × 114/65 × khgL, which is 0.718 at Level 2-1 (0.45) and 1.117 at Level 2-2 (0.70).
"""

import json

import pytest
from pytest import approx
from support import run

import taishin

BY_HAND = "0.37 at L2-1 (R2: 1.05), 0.37 at L2-2 (R2: 1.34)"
SILT = {"depth": 6, "N": 5, "soil": "silt", "unit_weight": 19, "FC": 60, "IP": 10, "D50": 0.05}


def assess(*changes, standard="river-r2"):
    rows = [{key: value for key, value in (SILT | change).items() if value is not None} for change in changes or [{}]]
    return taishin.liquefaction(rows, standard, "A2", "II", water_depth=1, base_depth=rows[-1]["depth"])


def cautions(result):
    return [text for text in result.to_dict("en")["cautions"] if "Silty soil" in text]


@pytest.mark.parametrize("plasticity", [10, 15, None])
def test_the_caution_names_h24s_fl_and_r2s_stays(plasticity):
    result = assess({"IP": plasticity})
    (caution,) = cautions(result)
    assert "6.00 m (FC 60 %)" in caution
    assert BY_HAND in caution
    found = result.to_dict("en")
    assert found["points"][0]["FL"]["L2-1"] == approx(1.045, abs=0.001)
    assert found["layers"][-1]["DE"]["L2-1"] == 1
    assert assess(standard="river-h24").to_dict("en")["points"][0]["FL"]["L2-2"] == approx(0.367, abs=0.001)


@pytest.mark.parametrize(
    "change",
    [
        {"IP": 16},
        {"RL": 0.8},
        {"alluvial": False},
        # H24 passes too: Na = 40.6 and RL = 4.5.
        {"N": 15},
        # Both pass Level 1 and fail Level 2: RL is 0.343 and 0.249, against L = 0.239, 0.718 and 1.117.
        {"N": 5, "FC": 50},
        # R2 alone passes Level 2-2 (RL = 0.64 against 0.36), but this is no silt.
        {"N": 11.5, "FC": 35},
    ],
)
def test_no_caution(change):
    assert cautions(assess(change)) == []


def test_just_over_35_per_cent_is_a_silt():
    assert cautions(assess({"N": 11.5, "FC": 36}))


def test_h24_has_nothing_to_be_cautioned_of():
    assert cautions(assess({"N": 15}, {"depth": 7}, standard="river-h24")) == []


def test_many_tests_share_one_caution_which_names_the_lowest():
    (caution,) = cautions(assess({"depth": 5, "N": 7}, {}, {"depth": 7, "N": 8}))
    assert BY_HAND in caution


def test_a_clay_that_is_only_guessed_to_be_plastic_is_cautioned_from_its_scenario():
    result = assess({"soil": "clay", "IP": None})
    assert not result.to_dict("en")["points"][0]["assessed"]
    (caution,) = cautions(result)
    assert "at an end of its range" in caution
    assert BY_HAND in caution


def test_a_guessed_silt_says_so():
    (caution,) = cautions(assess({"FC": None, "IP": None}))
    assert "FC 75 %, guessed" in caution


def test_a_sand_is_not_cautioned_for_the_strong_end_of_its_guess():
    """That end of 細砂 is FC 40 %, where R2 passes (RL = 1.0) and H24 fails (0.41). The typical 30 % liquefies."""
    assert cautions(assess({"soil": "細砂", "N": 11.5, "FC": None, "IP": None})) == []
    assert cautions(assess({"soil": "細砂", "N": 11.5, "FC": 40}))


def test_the_command_shows_it_once_and_the_report_opens_on_it(command, tmp_path):
    boring, report = tmp_path / "log.csv", tmp_path / "report.html"
    boring.write_text("depth,N,soil,unit_weight,FC,IP\n6,5,silt,19,60,10\n", encoding="utf-8")
    line = ("liquefaction", boring, "--standard", "river-r2", "--zone", "A2", "--ground", "II", "--water-depth", 1)
    _, out, err = command(*line, "--report", report)
    assert "Caution: Silty soil" in out
    assert "Silty soil" not in err
    page = report.read_text(encoding="utf-8")
    assert page.index(BY_HAND) < page.index("<table", page.index('id="h2"'))
    assert BY_HAND in json.loads(command(*line, "--json")[1])["cautions"][0]


@pytest.mark.parametrize(("coefficients", "count"), [("river-r2", 1), ("river-h24", 0)])
def test_a_maff_case_is_cautioned_where_it_borrows_r2s_formula(coefficients, count):
    silt = {"top": 5, "bottom": 8, "N": 6, "FC": 65, "IP": 8, "D50": 0.05, "alluvial": True, "reason": "test"}
    result = run("retaining-wall", site__corrections=[silt], coefficients=coefficients)
    assert len(cautions(result)) == count


@pytest.mark.sweep
def test_a_levees_fill_is_cautioned_although_no_boring_logs_it():
    result = run("levee", section__fill__FC=60, section__fill__IP=10, section__fill__N=5, section__water_level=7.0)
    (caution,) = cautions(result)
    assert "'fill' in the section" in caution
