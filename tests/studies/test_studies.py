"""Comparing editions, varying inputs, and retrofitting."""

import json

import pytest
from support import by_id, example, refused, run, table

import taishin
from taishin.studies.works import works_figures, works_table

OLD = "sluice-gate-1970s"


@pytest.mark.clause("H24 I 5.7")
def test_editions_part_at_their_tables(command):
    """H24 表-5.7.1 and R2 表-6.2.2 differ at Level 2-1; H24's 0.85 is its plateau on ground Ⅱ."""
    code, out, _ = command(
        "compare", "--example", "sluice-gate", "--standard", "river-h24", "--standard", "river-r2", "--json"
    )
    found = json.loads(out)
    first = next(parting for parting in found["partings"] if parting["symbol"] == "k_h10")
    assert (
        (code, first["a"]["value"]) == (0, 0.85) and "5.7.1" in first["a"]["clause"] and "6.2.2" in first["b"]["clause"]
    )
    changed = {row["id"]: row for row in found["changed"]}
    name = "A1.pier.flow.L2-1.capacity"
    assert changed[name]["b"]["ratio"] == by_id(example("sluice-gate"))[name].ratio
    assert "A1.post.flow.L1.concrete" not in changed


def test_two_cases_part_at_the_input_that_differs(tmp_path):
    first, second = (taishin.load_example("open-channel", {"flume.friction": value}) for value in (0.6, 0.4))
    study = taishin.compare(first, second)
    found = study.to_dict("en")
    assert (found["changed"][0]["id"], found["changed"][0]["b"]["verdict"]) == ("stability.L2-1.sliding", "NG")
    assert [(p["symbol"], p["a"]["value"], p["b"]["value"]) for p in found["partings"][:1]] == [("μ", 0.6, 0.4)]
    assert taishin.compare(first, first).to_dict()["changed"] == []
    study.write(tmp_path / "comparison.xlsx")


def test_the_input_that_turns_the_verdict_comes_first(tmp_path):
    study = taishin.sensitivity(
        taishin.load_example("open-channel"), {"concrete": (21, 30), "flume.friction": (0.4, 0.7)}
    )
    found = study.to_dict("en")
    assert [(row["key"], row["turns"]) for row in found["inputs"]] == [("flume.friction", True), ("concrete", False)]
    assert found["inputs"][0]["low"]["ratio"] == max(
        c.ratio or 0 for c in run("open-channel", flume__friction=0.4).checks
    )
    assert found["together"]["worst"]["verdict"] == "NG"
    study.write(tmp_path / "sensitivity.html", "en")
    assert "Tornado chart" in (tmp_path / "sensitivity.html").read_text("utf-8")


def test_the_margin_brackets_the_failure():
    """By another route: the regional factor, which is 1 here, is overridden with each multiple."""
    found = taishin.sensitivity(taishin.load_example("open-channel")).to_dict()["margins"]
    weakest = found[0]
    assert weakest["component"] == "stability" and 1 <= weakest["passes"] < weakest["fails"] < weakest["passes"] + 0.06
    verdicts = [
        run("open-channel", overrides={"Cz": {"value": weakest[end], "reason": "x"}}).verdict
        for end in ("passes", "fails")
    ]
    assert verdicts == ["OK", "NG"]


def test_a_motion_that_cannot_be_scaled_gives_no_margin():
    case = taishin.load_example("open-channel", {"overrides": {"Khg/L2-1": {"value": 0.2, "reason": "x"}}})
    assert taishin.sensitivity(case).to_dict()["margins"] is None


def test_a_wrong_uncertain_key_is_refused(command):
    code, _, err = command("sensitivity", "--example", "open-channel", "--vary", "flume.frction=0.4,0.5")
    assert code == 2 and "Did you mean friction?" in err


@pytest.mark.sweep
def test_the_old_gate_is_brought_to_ok():
    found = taishin.retrofit(taishin.load_example(OLD)).to_dict("en")
    sheets, jackets = found["options"]
    assert (found["before"]["verdict"], sheets["verdict"], jackets["verdict"]) == ("NG", "NG", "OK")
    assert [row["verdict"] for row in jackets["tried"]] == ["NG"] * (len(jackets["tried"]) - 1) + ["OK"]
    assert len(jackets["tried"]) > 1 and jackets["least"] == jackets["tried"][-1]["value"]
    # The stronger pier loads its foundation more; 30 piles now share what 18 did.
    piles = next(row for row in jackets["checks"] if row["id"] == "P1.foundation.flow.L2-1.shear")
    assert 30 * piles["after"]["ratio"] > 1.2 * 18 * piles["before"]["ratio"]


def test_the_report_after_a_retrofit_opens_with_before_and_after():
    options = {"rough": {"set": {"flume.friction": 0.6}}}
    case = taishin.load_example("open-channel", {"flume.friction": 0.4, "retrofits": options})
    result = taishin.check_retrofitted(case, "rough")
    row = next(row for row in table(result, "Every check, before and after") if "sliding" in row[0])
    assert (row[3], row[5], result.verdict) == ("NG", "OK", "OK")
    assert "rough" in refused(lambda: taishin.check_retrofitted(case, "other"))[0].remedy.en


def test_a_check_is_explained_after_a_retrofit(command):
    options = "retrofits={rough: {set: {flume.friction: 0.73}}}"
    asked = ("explain", "--example", "open-channel", "stability.L2-1.sliding", "--set", options)
    assert "μ = 0.73" in command(*asked, "--retrofit", "rough")[1] and "μ = 0.6" in command(*asked)[1]


def test_the_works_are_told_in_words_and_only_what_they_change_is_drawn():
    before = taishin.load_example(OLD)
    after = taishin.load_example(
        OLD, {"sections.post.jacket": {"thickness": 250, "hoops": "D22@125"}, "gate.leaf.skin": 12}
    )
    jacket, leaf = sorted(([cell.ja for cell in row] for row in works_table(before, after).rows), reverse=True)
    assert jacket[0] == "門柱 / RC 巻立て" and "巻立て厚 250 mm" in jacket[1] and "D22@125" in jacket[1]
    assert leaf[1] == "スキンプレートの厚さ 10 → 12 mm"
    titles = [str(part.title) for figure in works_figures(before, after) for part in (figure, *figure.panels)]
    assert any("門柱" in title for title in titles)
    assert works_figures(before, before) == []
