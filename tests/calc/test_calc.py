"""The calculation record."""

import math

import pytest
from pytest import approx
from support import step

from taishin import InputError
from taishin.calc import (
    OWN,
    CaseVerdict,
    Origin,
    Override,
    Subject,
    Verdict,
    Worksheet,
    computed,
    governing,
    maximum,
    sqrt,
)
from taishin.calc.notation import digits_to_reproduce, layout, number, plain, ratio_text
from taishin.calc.steps import ancestry, round_half_up
from taishin.errors import NotComputable
from taishin.text import Text

TITLE = Text("題", "title")
SUBJECT = Subject("a", TITLE, "pier", None, OWN)
A, B, C = step(6, "a"), step(-2, "b"), step(3, "c")


@pytest.mark.parametrize(
    ("value", "places", "rounded"), [(0.85 * 0.70, 2, 0.60), (0.7 * 0.25, 2, 0.18), (212.5, 0, 213), (0.1749, 2, 0.17)]
)
def test_rounding_is_decimal_and_half_up(value, places, rounded):
    assert round_half_up(value, places) == rounded


@pytest.mark.parametrize(
    ("expr", "symbols", "numbers"),
    [
        (A - (B + C), "a − (b + c)", "6 − (−2 + 3)"),
        ((A + C) * B, "(a + c)·b", "(6 + 3) × (−2)"),
        (A / (B * C), "a/(b·c)", "6/((−2) × 3)"),
        (B**2, "b^2", "(−2)^2"),
        (80 * A ** (1 / 3), "80·a^(1/3)", "80 × 6^(1/3)"),
        (maximum(sqrt(A), 1.6e-6), "max(√(a), 1.6 × 10^−6)", "max(√(6), 1.6 × 10^−6)"),
        (step(1, "h") + step(2, "h"), "h_1 + h_2", "1 + 2"),
    ],
)
def test_a_formula_prints_as_it_was_written(expr, symbols, numbers):
    assert (plain(layout(expr)), plain(layout(expr, 4))) == (symbols, numbers)


def test_a_difference_of_near_numbers_is_printed_with_more_digits():
    near = [computed("x", TITLE, "", value) for value in (1000.123456, 1000.0)]
    assert digits_to_reproduce(computed("d", TITLE, "", near[0] - near[1])) == 8


@pytest.mark.parametrize(
    ("value", "text"),
    [(1234567.8, "1234568"), (0.00012345, "0.0001235"), (2.5e7, "2.5e7"), (-0.0, "0"), (9.99996, "10")],
)
def test_numbers(value, text):
    assert number(value) == text


def test_a_failing_ratio_never_prints_as_one():
    assert [ratio_text(r) for r in (1.004, 1.0, 0.07, 0.991)] == ["1.01", "1.00", "0.07", "1.00"]


@pytest.mark.parametrize("action", [lambda: A / step(0), lambda: sqrt(B), lambda: B**0.5, lambda: step(math.nan)])
def test_a_failure_never_becomes_a_number(action):
    with pytest.raises(NotComputable):
        action()


def test_verdicts():
    ok, ng = SUBJECT.compare(C, A), SUBJECT.compare(A, C)
    unchecked, no_capacity = SUBJECT.not_checked(TITLE), SUBJECT.compare(step(-5), B)
    assert (ok.verdict, ok.ratio, ng.verdict, ng.ratio) == (Verdict.OK, 0.5, Verdict.NG, 2)
    assert (no_capacity.verdict, no_capacity.ratio) == (Verdict.NG, None)
    assert (governing([ok, unchecked, ng]), governing([ok, unchecked])) == (ng, unchecked)
    cases = [ok, SUBJECT.not_applicable(TITLE)], [ok, unchecked], [unchecked, ng], []
    assert list(map(CaseVerdict.of, cases)) == ["OK", "INCOMPLETE", "NG", "INCOMPLETE"]


def test_doubt_withdraws_a_pass_but_not_a_failure():
    assert SUBJECT.compare(C, A).unless_doubted(TITLE).verdict is Verdict.NOT_CHECKED
    assert SUBJECT.compare(A, C).unless_doubted(TITLE).verdict is Verdict.NG


def test_inputs_come_before_what_uses_them():
    product = computed("p", TITLE, "", A * C)
    result = computed("r", TITLE, "", product + A)
    assert list(ancestry([result])) == [A, C, product, result]


def test_the_most_specific_override_wins_and_keeps_what_it_replaced():
    sheet = Worksheet({"k/*": Override(1, "all"), "k/b": Override(2, "one")})
    first, second = sheet.adjustable("k/a", A), sheet.adjustable("k/b", A)
    assert (first.value, second.value, second.origin, second.note.en) == (1, 2, Origin.OVERRIDDEN, "one")
    assert second.inputs[0].value == approx(6)


def test_mistyped_and_impossible_overrides_are_refused():
    sheet = Worksheet({"khg/L22": Override(0.5, "x"), "DE": Override(1.5, "x")})
    with pytest.raises(InputError, match="0 ≤ a ≤ 1"):
        sheet.adjustable("DE", A, 0, 1)
    sheet.adjustable("khg/L2-2", A)
    with pytest.raises(InputError, match="Nearest: khg/L2-2"):
        sheet.refuse_unused_overrides()
