"""A verdict survives its guesses, or says which one it hangs on. The expected verdicts are those of docs/site.md."""

import csv
import json
import re

import pytest
from openpyxl import load_workbook
from support import DATA, by_id, needs_data, run

import taishin
from taishin import examples
from taishin.calc import Check, Table

FIRM = {"depth": 20, "N": 50, "soil": "gravel", "alluvial": False}


def on_fine_sand(**tested):
    """At N = 25 and FC 30 this sand stands at Level 2; when clean it liquefies, and the wall on it is in doubt."""
    boring = [{"depth": depth, "N": 25, "soil": "細砂", **tested} for depth in (2, 4, 6, 8)]
    return {"zone": "A2", "elevation": 50, "water_depth": 1, "boring": [*boring, FIRM]}


@pytest.fixture(scope="module")
def asking():
    return run("retaining-wall", site=on_fine_sand())


def test_an_untested_sand_is_asked_about_by_layer(asking):
    (question,) = asking.to_dict("en")["open_questions"]
    assert asking.verdict == "INCOMPLETE"
    assert question["key"] == "site.corrections" and "layers 1–4 (細砂, 0.00–8.00 m)" in question["question"]
    assert "FC 30 % / FC 5 %" in question["tried"][0] and "FC, IP and D50" in question["remedy"]
    assert set(question["checks"]) == {check.id for check in asking.checks if check.verdict == "NOT_CHECKED"}


def test_a_test_closes_the_question():
    for fines, verdict in ((30, "OK"), (5, "INCOMPLETE")):
        result = run("retaining-wall", site=on_fine_sand(FC=fines))
        assert (result.verdict, result.open_questions) == (verdict, [])


def test_a_guess_that_turns_nothing_is_said_not_to():
    site = on_fine_sand()
    site["boring"] = [row | {"N": 45} for row in site["boring"][:-1]] + [FIRM]
    found = run("retaining-wall", site=site).to_dict("en")
    assert (found["verdict"], found["open_questions"]) == ("OK", [])
    assert any("細砂" in note and "no verdict turns" in note for note in found["notes"])


def test_no_chapter_shows_a_pass_that_was_withdrawn(asking):
    blocks = list(asking._calculation.blocks())
    cells = [cell for block in blocks if isinstance(block, Table) for row in block.rows for cell in row]
    shown = [one for one in (*blocks, *cells) if isinstance(one, Check) and one.id in asking.open_questions[0].checks]
    assert shown and {check.verdict for check in shown} == {"NOT_CHECKED"}


@pytest.mark.parametrize("summary", [False, True])
def test_a_report_asks_right_under_its_verdict(asking, summary, tmp_path):
    asking.write(tmp_path / "r.html", "en", summary)
    text = re.sub("<[^>]+>", " ", (tmp_path / "r.html").read_text("utf-8"))
    after = text[text.index("Verdict: INCOMPLETE") :]
    assert "1 open question" in after[:80] and after.index("What are the grading") < after.index("Level 1")


def test_a_workbook_asks_on_its_first_sheet(asking, tmp_path):
    asking.write(tmp_path / "r.xlsx", "en")
    assert "Q1 What are the grading" in load_workbook(tmp_path / "r.xlsx").worksheets[0]["A2"].value


def case_file(folder, name, **changes):
    data = taishin.load_example("retaining-wall")._document.data | {"site": on_fine_sand()} | changes
    (folder / name).write_text(json.dumps(data, ensure_ascii=False), encoding="utf-8")
    return folder / name


def test_the_console_asks_under_its_verdict(command, tmp_path):
    code, out, _ = command("check", case_file(tmp_path, "case.yaml"))
    assert code == 3 and re.search(r"Verdict: INCOMPLETE.*\n.*\nQ1 What are the grading(.*\n)+  Tried", out)


def test_a_batch_names_the_keys_and_tells_class_c_from_a_pass(command, tmp_path):
    case_file(tmp_path, "asks.yaml")
    case_file(tmp_path, "exempt.yaml", importance="C")
    (tmp_path / "list.csv").write_text("id,case\nasks,asks.yaml\nexempt,exempt.yaml\n", encoding="utf-8")
    _, out, _ = command("batch", tmp_path / "list.csv", "--out", tmp_path / "out", "--jobs", 1)
    with (tmp_path / "out" / "summary.csv").open(encoding="utf-8-sig") as file:
        rows = {row["id"]: (row["open_questions"], row["verified"]) for row in csv.DictReader(file)}
    assert rows == {"asks": ("site.corrections", "True"), "exempt": ("", "False")}
    assert "not verified 1" in out and "OK" not in out
    assert "not verified" in (tmp_path / "out" / "summary.html").read_text("utf-8")


def test_class_c_does_not_read_as_a_pass(command, tmp_path):
    case = examples.folder("retaining-wall") / "case.yaml"
    _, out, _ = command("check", case, "--set", "importance=C", "--report", tmp_path / "r.html")
    for text in (out, (tmp_path / "r.html").read_text("utf-8")):
        assert "Nothing was verified: no check applies" in text and "Verdict: OK" not in text
    assert run("retaining-wall", importance="C").to_dict()["verified"] is False


def test_the_least_fl_is_that_of_the_cleanest_sand():
    def points(**tested):
        site = on_fine_sand(**tested)
        return taishin.liquefaction(site["boring"], "river-r2", "A2", water_depth=1).to_dict()["points"]

    assert [point["FL_least"] for point in points()] == [point["FL"] for point in points(FC=5)]
    assert all(point["FL_least"] == point["FL"] for point in points(FC=30))


def test_a_hole_with_no_water_is_bracketed():
    dry = {"zone": "A2", "elevation": 50, "boring": [FIRM]}
    assert run("retaining-wall", site=dry).verdict == "OK"
    result = run("retaining-wall", site=dry | {"boring": on_fine_sand(FC=5)["boring"]})
    assert (result.verdict, [question.key for question in result.open_questions]) == (
        "INCOMPLETE",
        ["site.water_depth"],
    )


def test_a_pipe_over_a_short_hole_tries_every_depth_of_the_base():
    short = [{"depth": 22, "N": 3, "soil": "clay", "c": 30}]
    site = {"zone": "A2", "elevation": 10, "water_depth": 5, "ground_type": "III", "boring": short}
    route = [{"id": "S", "length": 100, "pipe": "DIP800", "cover": 1.2, "pressure": 0.5}]
    found = run("pipeline", site=site, borings={}, route=route).to_dict("en")
    assert found["verdict"] == "OK" and any("How deep is the seismic base" in note for note in found["notes"])


def test_piles_may_end_under_the_hole_only_as_a_question():
    site = {"zone": "A2", "elevation": 3, "water_depth": 1, "boring": [{"depth": 10, "N": 8, "soil": "clay", "c": 80}]}
    result = run("pile-foundation", site=site)
    assert "site.below" in [question.key for question in result.open_questions]
    assert by_id(result)["F.foundation.flow.L1.push"].verdict == "NOT_CHECKED"
    stated = run("pile-foundation", site=site | {"below": {"soil": "gravel", "N": 50, "alluvial": False}})
    assert (stated.open_questions, by_id(stated)["F.foundation.flow.L1.push"].verdict) == ([], "OK")


@needs_data
@pytest.mark.sweep
def test_nearly_every_real_log_is_assessed_with_only_a_zone():
    files, refused = sorted((DATA / "borings").iterdir()), 0
    for file in files:
        try:
            taishin.liquefaction(file, "river-r2", "A2")
        except taishin.InputError:
            refused += 1
    assert refused <= 0.1 * len(files)


@needs_data
@pytest.mark.parametrize("standard", ["river-r2", "river-h24"])
@pytest.mark.sweep
def test_what_liquefies_by_its_laboratory_file_is_seldom_missed_without_it(standard):
    least = []
    for tests in sorted((DATA / "soil-tests").glob("*_STB*")):
        for boring in (DATA / "borings").glob("*" + tests.name.partition("_")[2].replace("STB", "BED")):
            tested, untested = (
                taishin.liquefaction(boring, standard, "A2", **site).to_dict()["points"]
                for site in ({"soil_tests": tests}, {})
            )
            least += [
                without["FL_least"][motion]
                for point, without in zip(tested, untested, strict=True)
                for motion, factor in point["FL"].items()
                if factor is not None and factor <= 1
            ]
    assert len(least) > 200 and sum(factor is None or factor > 1 for factor in least) <= 0.05 * len(least)
