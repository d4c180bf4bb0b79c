"""How the scenarios of a guess decide the verdict of one check."""

import pytest

from taishin.calc import OWN, Guess, Lean, Subject, given
from taishin.calc.scenarios import Scenarios
from taishin.calc.withdrawal import Withdrawal, passes, rulings_of
from taishin.errors import refusal
from taishin.text import Text, as_text

SUBJECT = Subject("x", Text("照査", "check"), "wall", None, OWN)


def guess(topic, ends=(Lean.WEAK, Lean.STRONG), **more):
    tried = {lean: as_text(lean.name) for lean in (Lean.TYPICAL, *ends)}
    return Guess(topic, f"site.{topic}", as_text(f"{topic}?"), as_text("measure it"), tried, **more)


def run_scenarios(ratio_at, *guesses):
    """Return the check whose ratio follows the leans of the guesses, the keys asked for, and the number of runs."""

    def check(sheet):
        ratio = ratio_at(*(sheet.take(one) for one in guesses))
        return SUBJECT.compare(given("S", as_text("demand"), "", ratio), given("R", as_text("limit"), "", 1))

    made = []
    scenarios = Scenarios(lambda sheet: rulings_of([made.append(check(sheet)) or made[-1]]), passes)
    withdrawal = Withdrawal(scenarios)
    return withdrawal.checks(made[:1])[0], [one.key for one in withdrawal.questions], len(scenarios.runs)


@pytest.mark.parametrize(
    ("ratios", "has_typical", "verdict", "is_asked"),
    [
        ((0.5, 0.9, 0.3), True, "OK", False),
        ((0.5, 1.2, 0.3), True, "NOT_CHECKED", True),
        ((0.5, 0.3, 1.2), True, "NOT_CHECKED", True),
        ((1.5, 2.0, 0.9), True, "NG", True),
        ((1.5, 2.0, 0.9), False, "NOT_CHECKED", True),
        ((1.5, 2.0, 1.1), False, "NG", False),
    ],
)
def test_the_verdict_of_a_check_follows_all_its_scenarios(ratios, has_typical, verdict, is_asked):
    at = dict(zip((Lean.TYPICAL, Lean.WEAK, Lean.STRONG), ratios, strict=True))
    check, keys, _ = run_scenarios(at.get, guess("water", has_typical=has_typical))
    assert (check.verdict, keys) == (verdict, ["site.water"] * is_asked)
    assert check.verdict == "NG" or (check.ratio or 0) <= 1


def test_a_case_with_no_guess_is_computed_once():
    assert run_scenarios(lambda: 0.5)[2] == 1


def test_the_guess_that_turns_a_check_is_told_from_one_that_does_not():
    _, keys, runs = run_scenarios(
        lambda fines, _: 1.2 if fines is Lean.WEAK else 0.5, guess("fines"), guess("cohesion")
    )
    assert (keys, runs) == (["site.fines"], 4)


def test_no_number_of_guesses_takes_more_than_four_runs():
    guesses = [guess(f"topic{n}", (Lean.WEAK, Lean.SOFT, Lean.STRONG)) for n in range(6)]
    check, keys, runs = run_scenarios(lambda *leans: 1.2 if set(leans) == {Lean.SOFT} else 0.5, *guesses)
    assert (check.verdict, len(keys), runs) == ("NOT_CHECKED", 6, 4)


def test_nothing_passes_under_a_guess_with_no_bounds():
    assert run_scenarios(lambda _: 0.01, guess("elevation", (), is_bounded=False))[0].verdict == "NOT_CHECKED"


def test_a_scenario_that_cannot_be_computed_withdraws_the_pass():
    def ratio(lean):
        if lean is Lean.WEAK:
            raise refusal(as_text("It does not fit."), as_text(""))
        return 0.5

    check = run_scenarios(ratio, guess("below"))[0]
    assert check.verdict == "NOT_CHECKED" and "It does not fit." in check.reason.en
