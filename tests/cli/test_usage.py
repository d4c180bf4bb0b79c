"""Mistyped command lines and the help, in both languages."""

import re
import subprocess
import sys

import pytest

from taishin import cli
from taishin.api import cases

MOTION = ["motion", "--standard", "river-r2", "--zone", "A2", "--ground", "II", "--period", "1"]
BATCH = ["batch", "list.csv", "--out", "results"]
PARSERS_WORDS = (
    r"Usage|Options|OPTIONS|Arguments|Commands|COMMAND|Show this|required|default|Error|Invalid|Missing|Try "
)


@pytest.mark.parametrize(
    ("line", "english", "japanese"),
    [
        ([], ["taishin: No command", "init, check"], ["コマンドが指定されていません", "init, check"]),
        (["chek"], ["no command 'chek'", "Did you mean check?"], ["「chek」というコマンド", "check の誤り"]),
        (["照査"], ["no command '照査'", "init, check"], ["「照査」というコマンド", "init, check"]),
        (["a.yaml"], ['taishin check "a.yaml"'], ['taishin check "a.yaml"']),
        (["check", "--reprot", "a"], ["check: There is no option '--reprot'", "mean --report?"], ["--report の誤り"]),
        (["check", "--zzz"], ["Use one of: --example, --report"], ["「--zzz」というオプション", "--example, --report"]),
        (["--json", "check"], ["Put --json after the command"], ["--json はコマンドの後"]),
        (["liquefaction"], ["FILE: This required argument", "Give FILE: Boring"], ["FILE: 必須の引数", "ボーリング"]),
        (["zone"], ["PLACE: This required argument"], ["PLACE: 必須の引数"]),
        (BATCH[:2], ["--out: This required option", "Give --out DIR"], ["--out: 必須のオプション", "--out DIR を指定"]),
        (["check", "--report"], ["check: --report: Its value", "--report FILE"], ["--report: 値がありません"]),
        (["check", "--json=yes"], ["--json: This option takes no value"], ["--json とだけ"]),
        ([*MOTION, "--damping", "5%"], ["--damping: '5%'", "Give a number"], ["--damping: 「5%」", "数値を"]),
        ([*BATCH, "--jobs=0"], ["--jobs: '0'", "whole number, from 1 to 256"], ["「0」", "1 以上 256 以下の整数"]),
        ([*BATCH, "--jobs", "2", "--jobs", "1.5"], ["--jobs: '1.5'"], ["--jobs: 「1.5」"]),
        (["explain", "--depth", "0"], ["at least 1"], ["1 以上の整数"]),
        (["check", "C:\\My", "work\\a.yaml"], ["'work\\a.yaml' is more", "double quotes"], ["「work\\a.yaml」が余分"]),
        (["check", "a", "(1)", "b.yaml"], ["'(1) b.yaml' is more"], ["「(1) b.yaml」が余分", '" で囲んで']),
        (["check", "a.yaml", "－－json"], ["two plain hyphens"], ["半角のハイフン"]),
        (["check", "a.yaml", "–report", "a.pdf"], ["two plain hyphens"], ["半角のハイフン"]),
        (["check\u3000a.yaml"], ["not full-width"], ["半角の空白"]),
        (["batch", 'C:\\台帳 1" --out results'], ["before a closing quote"], ["直前の \\"]),
    ],
)
def test_a_usage_error_has_its_cause_and_remedy(command, line, english, japanese):
    for lang, expected in (("en", [*english, "Remedy: ", "Usage: "]), ("ja", [*japanese, "対処: ", "使い方: "])):
        code, out, err = command("--lang", lang, *line)
        assert (code, out) == (2, "")
        assert [words for words in expected if words not in err] == [], err
    assert not re.search(PARSERS_WORDS, err)


def test_an_unknown_language_is_refused_in_the_systems(command, monkeypatch):
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    code, _, err = command("check", "--lang", "jp")
    assert code == 2 and "--lang: 「jp」は使えません" in err and "ja, en" in err


def test_a_mistyped_word_cannot_steer_the_terminal(command):
    code, _, err = command("\x1b[2J{x}")
    assert code == 2 and "\x1b" not in err and "{x}" in err


def test_every_help_page_is_wholly_japanese(command):
    code, top, _ = command("--lang", "ja", "--help")
    names = re.findall(r"(?m)^  (\w+)  ", top.partition("コマンド:")[2])
    assert code == 0 and {"init", "check", "batch", "retrofit"} <= set(names)
    for page in (top, *(command(name, "-h", "--lang", "ja")[1] for name in names)):
        assert page.startswith("使い方: taishin") and "オプション:" in page and "この説明を表示する" in page
        assert not re.search(PARSERS_WORDS, page)


def test_the_help_gives_what_is_required_the_defaults_and_the_bounds(command, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    page = command("wave", "--help")[1]
    assert page.startswith("Usage: taishin wave [FILE] --out FILE --standard S ")
    assert re.search(r"\[FILE\] +Record to adjust", page)
    assert re.search(r"--out FILE .*\[required\]", page)
    assert re.search(r"--seed N .*\[default: 1; from 0 to 1000000\]", page)
    assert "--lang ja|en" in page


def test_the_bare_command_lists_the_commands(capsys):
    assert cli.run([]) == 2
    assert "liquefaction" in capsys.readouterr().err


@pytest.mark.parametrize(("stop", "code"), [(KeyboardInterrupt, 130), (BrokenPipeError(32, ""), 130), (EOFError, 70)])
def test_a_run_that_is_cut_short_never_reads_as_a_verdict(monkeypatch, stop, code):
    def stopped(*_):
        raise stop

    monkeypatch.setattr(cases, "load_example", stopped)
    # The parser replaces both streams after a broken pipe.
    monkeypatch.setattr(sys, "stdout", sys.stdout)
    monkeypatch.setattr(sys, "stderr", sys.stderr)
    assert cli.run(["check", "--example", "weir"]) == code


def test_help_and_usage_errors_do_not_wait_for_numpy():
    script = (
        "import sys; from taishin.cli import run; run(['check', '-h']); run(['chek']); sys.exit('numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=False).returncode == 0
