"""A case file in the words of old drawings, and the slips of someone new to YAML."""

import pytest
from pytest import approx
from support import example, refused, run

import taishin
from taishin import examples
from taishin.concrete.inputs import Callout


def facility(name, **settings):
    return taishin.load_example(name, {key.replace("__", "."): value for key, value in settings.items()})._facility


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("9φ@300", "φ9@300"), ("D22@125mm", "D22@125"), ("１３φ＠２５ｃｍ", "φ13@250"), ("φ9mm ctc 300", "φ9@300"),
        ("D22 c.t.c. 12.5cm", "D22@125"), ("12-22φ", "12-φ22"), ("12φ22", "12-φ22"), ("D16@200ピッチ", "D16@200"),
    ],
)  # fmt: skip
def test_callouts(written, meant):
    assert Callout.parse(written) == Callout.parse(meant)


def test_an_old_drawing_gives_the_same_result_and_says_how_it_was_read():
    result = run(
        "杭基礎", kind="杭基礎", importance="A種", top="T.P.+2.5", foundation__thickness="1400mm", foundation__piles__diameter="φ600",
        foundation__piles__type="鋼管杭", foundation__piles__sections__0__grade="SKK41", foundation__piles__sections__1__grade="STK-41",
    )  # fmt: skip
    assert [check.ratio for check in result.checks] == [check.ratio for check in example("pile-foundation").checks]
    notes = " ".join(note.text.en for note in result.notes)
    assert "STK-41 is taken as SKK400" in notes and "1400mm is converted to 1.4 m" in notes


@pytest.mark.parametrize("written", ["210 kgf/cm²", "210kg/cm2", "σck=210kgf/cm^2", "２１０ ㎏f/㎠"])
def test_a_strength_in_old_units_is_converted_exactly(written):
    """210 × 0.0980665, and not the customary 21."""
    assert facility("retaining-wall", concrete=written).concrete == approx(20.594, abs=1e-3)


def test_other_words_and_units():
    gate = facility(
        "sluice-gate", gate__leaf__steel="SS41", gate__weight="10 tf", gate__states="[全開, 全閉]", site__water_depth="GL-1.5m",
        site__corrections="[{layer: 1, soil: 砂質土, c: 2 tf/m2}]", piers__0__backfill__soil="砂質土", water__upstream="EL.+2.0m",
    )  # fmt: skip
    assert (gate.gate.leaf.steel, gate.gate.weight, gate.gate.states) == ("SS400", 98.0665, ["open", "closed"])
    assert (gate.site.corrections[0].soil, gate.site.corrections[0].c, gate.site.water_depth) == ("sand", 19.6133, 1.5)
    assert (gate.piers[0].backfill.soil, gate.water.upstream) == ("sandy", 2)


def test_elevations_inside_a_line_take_a_datum():
    zones = "[{outline: [[0, T.P.+50], [4, T.P.+50], [2, EL.52.5]], soil: core}]"
    assert facility("reservoir", section__zones=zones).section.zones[0].outline == [(0, 50), (4, 50), (2, 52.5)]


@pytest.mark.parametrize(
    ("key", "value", "said"),
    [
        ("site.water_depth", "T.P.+1.0", "not an elevation"), ("top", "GL-0.5", "not a height over the ground"),
        ("top", "2.5 kN", "not a number"), ("top", "2 5", "not a number"), ("foundation.slab.concrete", "210", "kgf/cm2"),
        ("foundation.piles.x", "[-3，3]", "full-width"),
    ],
)  # fmt: skip
def test_what_cannot_be_meant_is_refused(key, value, said):
    (problem,) = refused(lambda: taishin.load_example("pile-foundation", {key: value}))
    assert (problem.field.startswith(key), said in problem.message("en")) == (True, True)


def test_two_datums_in_one_case_are_refused_with_the_conversion():
    """A.P. ±0 is T.P. −1.134 m."""
    (problem,) = refused(lambda: facility("pile-foundation", site__elevation="T.P.+3.0", top="A.P.+3.634"))
    assert (problem.field, "T.P.+2.500" in problem.remedy.en) == ("top", True)


def test_a_case_on_another_datum_than_its_boring(tmp_path):
    text = (examples.folder("pile-foundation") / "boring.csv").read_text("utf-8")
    (path := tmp_path / "b.csv").write_text("標高基準,A.P.\n" + text, "utf-8")
    assert refused(lambda: facility("pile-foundation", site__boring=path, top="T.P.+2.5"))[0].field == "top"
    assert facility("pile-foundation", site__boring=path, top="A.P.+2.5").top == 2.5
    assert any("names no datum" in note.text.en for note in run("pile-foundation", top="A.P.+2.5").notes)


@pytest.mark.parametrize(
    ("slip", "said"),
    [
        ('boring: "C:\\Users\\調査\\b.csv"', "Windows のパス"), ('boring: "data\\new\\b.csv"', "Windows のパス"),
        ("today: {ground_level: 3，water_level: 2}", "全角の「，」"), ("today: {ground_level：3}", "全角の「：」"),
        ("boring: 'b.csv", "引用符が閉じていません"), ("today: {ground_level: 3", "閉じていない"), ("boring:b.csv", "半角スペース"),
        ("boring: @b.csv", "記号"), ("boring: a: b", "「: 」"),
    ],
)  # fmt: skip
def test_yaml_slips_are_explained_in_japanese(tmp_path, command, slip, said):
    text = (examples.folder("pile-foundation") / "case.yaml").read_text("utf-8")
    kept = "  boring: boring.csv\n" * slip.startswith("today")
    (tmp_path / "case.yaml").write_text(text := text.replace("  boring: boring.csv\n", f"{kept}  {slip}\n"), "utf-8")
    code, _, error = command("check", tmp_path, "--lang", "ja")
    assert (code, said in error) == (2, True)
    assert f"case.yaml:{text.splitlines().index(f'  {slip}') + 1}:" in error


def test_init_in_japanese_and_check_of_a_folder(tmp_path, command, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert command("init", "水門", "gate")[0] == command("init", "擁壁")[0] == 0
    assert taishin.load("gate").kind == "sluice-gate"
    assert command("check", "擁壁")[0] == 0
    code, _, error = command("check", ".")
    assert (code, "taishin batch" in error) == (2, True)
