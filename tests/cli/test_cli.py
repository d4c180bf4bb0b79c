"""The commands and their refusals, as a user meets them."""

import json
import os
import re
import subprocess
import sys
from collections import Counter
from unicodedata import east_asian_width

import pytest
from support import example

from taishin.api import cases


@pytest.fixture
def case(command, tmp_path):
    assert command("init", "sluice-gate-1970s", tmp_path / "水門 1")[0] == 0
    return tmp_path / "水門 1" / "case.yaml"


def edit(case, old, new):
    text = case.read_text("utf-8")
    assert old in text
    case.write_text(text.replace(old, new, 1), "utf-8")
    return text[: text.index(old)].count("\n") + 1


def checked_already(monkeypatch, name):
    """Have the command print the result that the other tests share."""
    result = example(name)
    monkeypatch.setattr(cases, "check", lambda _: result)


def test_the_old_gate_fails_in_shear(command, monkeypatch):
    checked_already(monkeypatch, "sluice-gate-1970s")
    code, out, _ = command("check", "--example", "sluice-gate-1970s")
    assert code == 1
    assert out.startswith("Verdict: NG") and re.search(r"(?m)^NG +[\d.]+ +L2-2 .* post, along the flow, lateral", out)
    assert "shear failure" in " ".join(command("check", "--example", "sluice-gate-1970s", "--all")[1].split())


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_the_console_keeps_to_100_columns_and_all_prints_every_check(command, monkeypatch, lang):
    checked_already(monkeypatch, "sluice-gate-1970s:static")
    asked = ("check", "--example", "sluice-gate-1970s", "--set", "method=static", "--lang", lang)
    verdicts = Counter(check.verdict.value for check in example("sluice-gate-1970s:static").checks)
    _, brief, warnings = command(*asked)
    whole = command(*asked, "--all")[1]
    lines = (brief + warnings + whole).splitlines()
    assert max(sum(1 + (east_asian_width(letter) in "WF") for letter in line) for line in lines) <= 100
    row = r"(?m)^(OK|NG|NOT_CHECKED|NOT_APPLICABLE) +[-\d]"
    assert Counter(re.findall(row, whole)) == verdicts
    failing = brief.split("\n\n")[1]
    assert Counter(re.findall(row, failing)) == {name: verdicts[name] for name in ("NG", "NOT_CHECKED")}
    assert len(re.findall(row, brief)) < verdicts.total() / 2


def test_all_faults_at_once_and_in_japanese(command, case):
    edit(case, "cover: 100}", "cover: 0.1}")
    edit(case, "span: 8.0", "span: 8000")
    code, _, err = command("check", case, "--lang", "ja")
    assert code == 2 and "純径間 (0.3 – 100 m)" in err and "鉄筋中心" in err


@pytest.mark.parametrize(
    "text",
    [
        "a: &a [1,1,1,1,1,1,1,1,1]\n"
        + "".join(f"{b}: &{b} [{f'*{a},' * 9}]\n" for a, b in zip("abcdefgh", "bcdefghi", strict=True)),
        "a: &a [*a]",
        "a: " + "[" * 9000,
        "x" * 400_000,
        "- 1",
        "a: [",
        "",
    ],
    ids=range(7),
)
def test_what_is_not_a_case_is_refused(command, tmp_path, text):
    (path := tmp_path / "case.yaml").write_text(text)
    code, _, err = command("check", path)
    assert code == 2 and str(path) in err


def test_init_never_overwrites(command, case):
    case.write_text("mine")
    assert command("init", "sluice-gate", case.parent)[0] == 2 and case.read_text() == "mine"


def test_a_crash_exits_with_70(command, monkeypatch):
    monkeypatch.setattr(cases, "check", lambda case: 1 / 0)
    assert command("check", "--example", "sluice-gate")[0] == 70


@pytest.mark.parametrize(
    "arguments",
    [
        ["check"],
        ["check", "--example", "none"],
        ["check", "--example", "sluice-gate", "--set", "piers.9.top=1"],
        ["check", "--example", "sluice-gate", "--report", "r.txt"],
        ["motion", "--standard", "river-r2", "--zone", "Z", "--ground", "II", "--period", "1"],
        ["schema", "dam"],
        ["nonsense"],
    ],
)
def test_usage_faults_exit_with_2(command, arguments):
    assert command(*arguments)[0] == 2


def test_the_small_commands(command, case):
    boring = case.with_name("boring.csv")
    site = ("--standard", "river-r2", "--zone", "a2")
    assert json.loads(command("zone", "高知県", "高知市", "--json")[1])["c1z"] == 1.2
    assert "B1" in command("zone", "高知市")[1]
    assert len(json.loads(command("motion", *site, "--ground", "Ⅱ", "--period", "0.2,1", "--json")[1])["rows"]) == 6
    assert "1750" in command("motion", *site, "--ground", "2", "--period", "1")[1]
    code, out, _ = command("boring", boring, "none.xml", "--json")
    assert code == 2 and [sorted({"error", "spt"} & set(json.loads(line))) for line in out.splitlines()] == [
        ["spt"],
        ["error"],
    ]
    assert "シルト質砂" in command("boring", boring)[1]
    code, out, _ = command("liquefaction", boring, *site, "--report", case.with_name("l.html"))
    assert code == 0 and "Ground type II" in out and "<math" in case.with_name("l.html").read_text("utf-8")
    assert "This is the boring alone" in out
    assert json.loads(command("schema", "sluice-gate")[1])["properties"]["piers"]["title_ja"] == "堰柱"


def test_a_cp932_console():
    environment = os.environ | {"PYTHONIOENCODING": "cp932"}
    line = [
        "--lang",
        "ja",
        "check",
        "--example",
        "retaining-wall",
        "--set",
        "members_by=allowable-stress",
        "--set",
        "bars.stem.outer.bars=D13@250",
    ]
    done = subprocess.run([sys.executable, "-m", "taishin", *line], capture_output=True, env=environment, check=False)
    assert done.returncode == 1 and "N/mm2" in done.stdout.decode("cp932")


def test_explain_follows_a_check_back_to_the_inputs(command):
    asked = ("explain", "--example", "pile-foundation", "F.foundation.flow.L1.push")
    code, out, _ = command(*asked)
    assert code == 0 and "P_N = K_V" in out and "D_p = 600 mm\n    given" in out
    defined, cited = (set(re.findall(pattern, out, re.MULTILINE)) for pattern in (r"^\[(\d+)\] ", r" \[(\d+)\](?:,|$)"))
    assert defined == cited
    found = json.loads(command(*asked, "--json")[1])
    assert len(found["steps"]) + len(found["decisions"]) == len(defined)
    assert "[3] " not in command(*asked, "--depth", "1")[1]


def test_explain_lists_the_checks_and_suggests_a_near_one(command):
    assert "F.slab.flow.rigidity" in command("explain", "--example", "pile-foundation")[1]
    code, _, error = command("explain", "--example", "pile-foundation", "F.slab.flow.rigid")
    assert code == 2 and "F.slab.flow.rigidity" in error
