"""Comparing editions, varying inputs, and retrofitting."""

import json

import pytest
from pytest import approx
from support import behind, by_id, example, refused, run, table

import taishin

OLD = "sluice-gate-1970s"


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


def shear_checks(**section):
    """Of a bridge pier, at Level 1 alone."""
    column = {
        "along_flow": 2400,
        "across_flow": 2400,
        "concrete": 24,
        "steel": "SD345",
        "bars": [{"face": "all", "bars": "D32@150", "cover": 150}],
    }
    found = by_id(run("bridge-pier", importance="B", sections__column=column | section))
    return [found[f"P1.pier.{axis}.L1.shear"] for axis in ("flow", "across")]


@pytest.mark.parametrize(
    ("measure", "force"),
    [
        ({"steel_jacket": {"thickness": 6}}, 2 * 6 * 235),
        ({"fibre_sheet": {"layers": 2, "thickness": 0.167, "strength": 3400}}, 2 * 2 * 0.167 * 0.6 * 3400),
        ({"inserted_bars": {"bars": "D19@200", "flow": 3, "efficiency": 0.8}}, 0.8 * 3 * 286.5 * 345 / 200),
    ],
)
def test_added_shear_strength(measure, force):
    """By hand: the force in a millimetre of length, over d/1.15, and halved at Level 1."""
    check = shear_checks(**measure)[0]
    assert behind(check, "S_sa").value == approx(0.5 * force * behind(check, "d").value / 1.15 / 1000)


def test_a_jacket_bends_as_the_same_section_drawn_whole():
    old = {"along_flow": 1000, "across_flow": 1200, "concrete": 21, "steel": "SD345"}
    jacketed = old | {
        "bars": [{"face": "all", "bars": "D25@200", "cover": 100}],
        "jacket": {"thickness": 250, "bars": "D22@150", "hoops": "D16@150"},
    }
    whole = old | {
        "along_flow": 1500, "across_flow": 1700, "hoops": {"bars": "D16@150", "hooked": True},
        "bars": [{"face": "all", "bars": "D25@200", "cover": 350}, {"face": "all", "bars": "D22@150", "cover": 100}],
    }  # fmt: skip
    assert taishin.moment_curvature(jacketed, 1000)["Mu"] == approx(
        taishin.moment_curvature(whole, 1000)["Mu"], rel=0.003
    )


def test_a_jacket_that_a_slot_breaks_does_nothing_along_the_flow():
    checks = shear_checks(slots=[{"face": "both", "width": 700, "depth": 300}], steel_jacket={"thickness": 12})
    assert [behind(check, "S_sa").value > 0 for check in checks] == [False, True]


def test_added_piles_carry_no_dead_load():
    """Against the same 11 piles built at once, the old 8 keep V/8 − V/11 more."""
    piles, extra = "wall__foundation__piles", [[x, 0] for x in (-2.5, 0, 2.5)]
    grid = [[x, y] for x in (-3.75, -1.25, 1.25, 3.75) for y in (-1.25, 1.25)]
    layouts = {f"{piles}__added": extra}, {f"{piles}__at": grid + extra, f"{piles}__x": None, f"{piles}__y": None}
    staged, at_once = (by_id(run("floodwall", **layout))["W.foundation.across.L1.push"] for layout in layouts)
    assert staged.demand.value - at_once.demand.value == approx(behind(staged, "V").value * (1 / 8 - 1 / 11))


def test_improved_ground_no_longer_liquefies():
    name = "W.foundation.across.L2-2.yield"
    improved = by_id(run("floodwall", site__corrections=[{"top": 0, "bottom": 10, "N": 40, "reason": "compaction"}]))[
        name
    ]
    assert improved.ratio < 0.9 * by_id(example("floodwall"))[name].ratio


def test_thin_jackets_on_light_posts_get_no_static_pass():
    """Their static ratio is 0.7, but a second time history, with dashpots in the foundation, gave a ductility of 8.8 to 9.3 against 5.2."""
    thin = {
        "sections.post.jacket": {"thickness": 200, "bars": "D13@300", "hoops": "D19@125"},
        "piers.0.loads.1.weight": 200,
    }
    thin["sections.pier.jacket"] = {"thickness": 250, "bars": "D25@200", "hoops": "D22@150"}
    check = by_id(taishin.check(taishin.load_example("sluice-gate-1970s", thin)))["P1.post.across.L2-2.ductility"]
    assert check.verdict == "NG" and check.demand.value == approx(9, rel=0.1)


@pytest.mark.parametrize(
    ("beam", "warned"),
    [
        (None, {"10 of the jacket's bars pass beside the beam", "10 of the jacket's bars pass beside the pier"}),
        ({"thickness": 300, "hoops": "D16@150"}, {"10 of the jacket's bars pass beside the pier"}),
    ],
)
def test_jacket_bars_with_nothing_to_anchor_them_are_warned_of(beam, warned):
    """Five bars stand at each of y = ±850: beyond the pier's ±800 and the beam's ±600, but within a jacketed beam's ±900."""
    jacket = {"thickness": 350, "bars": "D22@400", "hoops": "D19@125"}
    result = run(OLD, sections__post__jacket=jacket, piers__0__deck__beam__jacket=beam, method="static")
    notes = [str(note) for note in result.to_dict("en")["notes"]]
    assert {note.partition(": ")[2].partition(",")[0] for note in notes if "pass beside" in note} == warned


def test_a_check_is_explained_after_a_retrofit(command):
    options = "retrofits={rough: {set: {flume.friction: 0.73}}}"
    asked = ("explain", "--example", "open-channel", "stability.L2-1.sliding", "--set", options)
    assert "μ = 0.73" in command(*asked, "--retrofit", "rough")[1] and "μ = 0.6" in command(*asked)[1]
