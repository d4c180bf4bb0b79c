"""How numbers and formulas are written. Every report format lays out this one notation."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from taishin.calc.expression import Comparison, Expr, Number, Operation, denoised
from taishin.calc.grouping import group_by
from taishin.calc.steps import Origin, Step, round_half_up

DIGITS = 4
_MOST_DIGITS = 12


@dataclass(frozen=True)
class Symbol:
    """A symbol is the name of a quantity, set in italics with an upright subscript."""

    base: str
    subscript: str = ""


@dataclass(frozen=True)
class Numeral:
    """A numeral is a printed number, which links to its step if it has one."""

    text: str
    step: Step | None = None


@dataclass(frozen=True)
class Sign:
    """A sign is an operator, a relation, a comma or the name of a function."""

    text: str


@dataclass(frozen=True)
class Unit:
    """A unit follows a number, and is set upright."""

    text: str


@dataclass(frozen=True)
class MathRow:
    """A row sets its items side by side."""

    items: tuple[Layout, ...]


@dataclass(frozen=True)
class Fenced:
    """The body stands between brackets, or between the bars of an absolute value."""

    body: Layout
    fences: str = "()"


@dataclass(frozen=True)
class Quotient:
    """A quotient is set as a built-up fraction."""

    above: Layout
    below: Layout


@dataclass(frozen=True)
class Power:
    """A power is a base with a raised exponent."""

    base: Layout
    exponent: Layout


@dataclass(frozen=True)
class Root:
    """The body stands under a square root sign."""

    body: Layout


Layout = Symbol | Numeral | Sign | Unit | MathRow | Fenced | Quotient | Power | Root


def number(value: float, digits: int = DIGITS, places: int | None = None) -> str:
    """Print at least `digits` significant figures, or exactly `places` decimals."""
    if places is not None:
        return f"{round_half_up(value, places) + 0.0:.{places}f}"
    if abs(value) < 1e-13:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -5 < magnitude < 7:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{_without_trailing_zeros(mantissa)}e{int(exponent)}"
    return _without_trailing_zeros(number(value, places=max(digits - 1 - magnitude, 0)))


def _without_trailing_zeros(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def shown(step: Step, digits: int = DIGITS) -> str:
    """Print a step's value. What the user gave, or the standard rounded, is printed as it is."""
    if step.origin in (Origin.GIVEN, Origin.OVERRIDDEN):
        digits = max(digits, 7)
    return number(step.value, digits, step.places)


def ratio_text(ratio: float) -> str:
    """Print a ratio rounded up, so that a failing 1.004 does not print as 1.00."""
    return f"{math.ceil(denoised(ratio * 100)) / 100:.2f}"


def _as_printed(digits: int) -> Callable[[Expr], float]:
    return lambda leaf: float(shown(leaf, digits)) if isinstance(leaf, Step) else leaf.value


def digits_to_reproduce(step: Step) -> int:
    """Find the fewest figures in the substituted numbers with which a calculator gives the printed result."""
    for digits in range(DIGITS, _MOST_DIGITS):
        try:
            if step.expr is None or number(step.expr.evaluate(_as_printed(digits)), DIGITS, step.places) == shown(step):
                return digits
        except (ValueError, ZeroDivisionError):
            continue
    return _MOST_DIGITS


def digits_to_tell_apart(left: Expr, right: Expr) -> int:
    """Find the fewest figures with which two unequal sides print in their true order."""
    truth = denoised(left.value) - denoised(right.value)
    for digits in range(DIGITS, _MOST_DIGITS):
        read = _as_printed(digits)
        if truth == 0 or (left.evaluate(read) - right.evaluate(read)) * truth > 0:
            return digits
    return _MOST_DIGITS


def symbol(name: str) -> Symbol:
    """Split a name such as `k_h2g` into its base and its subscript."""
    base, _, subscript = name.partition("_")
    return Symbol(base, subscript)


def symbols_in(expr: Expr | Comparison) -> dict[Step, Symbol]:
    """Steps that share a symbol, such as the thicknesses of several layers, are numbered."""
    steps = dict.fromkeys(leaf for leaf in expr.leaves() if isinstance(leaf, Step))
    symbols: dict[Step, Symbol] = {}
    for name, namesakes in group_by(steps, lambda step: step.symbol).items():
        separator = "," if "_" in name else "_"
        for n, step in enumerate(namesakes, 1):
            symbols[step] = symbol(name if len(namesakes) == 1 else f"{name}{separator}{n}")
    return symbols


def numeral(text: str, step: Step | None = None) -> Layout:
    """Lay out a printed number, with an exponent as a power of ten."""
    mantissa, _, exponent = text.replace("-", "−").partition("e")
    if not exponent:
        return Numeral(mantissa, step)
    return MathRow((Numeral(mantissa, step), Sign("×"), Power(Numeral("10"), Numeral(exponent))))


_SUM, _PRODUCT, _QUOTIENT, _POWER, _ATOM = range(5)


def layout(expr: Expr | Comparison, digits: int | None = None) -> Layout:
    """Lay out the formula in symbols, or in numbers if `digits` is given."""
    shown_as = symbols_in(expr) if digits is None else digits
    if isinstance(expr, Comparison):
        return MathRow(
            (_bound_layout(expr.left, shown_as)[0], Sign(expr.relation), _bound_layout(expr.right, shown_as)[0])
        )
    return _bound_layout(expr, shown_as)[0]


def _bound_layout(expr: Expr, shown_as: Mapping[Step, Symbol] | int) -> tuple[Layout, int]:
    """Return a layout and how tightly it binds. Steps are shown as their symbols, or to so many digits."""
    if not isinstance(expr, Operation):
        return _leaf(expr, shown_as)

    def operand(index: int, least: int = _SUM) -> Layout:
        inner, binding = _bound_layout(expr.operands[index], shown_as)
        return inner if binding >= least else Fenced(inner)

    match expr.name:
        case "+" | "-":
            return MathRow((operand(0), Sign("+" if expr.name == "+" else "−"), operand(1, _PRODUCT))), _SUM
        case "*":
            times = "·" if not isinstance(shown_as, int) and not isinstance(expr.operands[1], Number) else "×"
            return MathRow((operand(0, _PRODUCT), Sign(times), operand(1, _PRODUCT))), _PRODUCT
        case "/":
            return Quotient(operand(0), operand(1)), _QUOTIENT
        case "^":
            return Power(operand(0, _ATOM), operand(1)), _POWER
        case "neg":
            return MathRow((Sign("−"), operand(0, _PRODUCT))), _SUM
        case "sqrt":
            return Root(operand(0)), _POWER
        case "abs":
            return Fenced(operand(0), "||"), _ATOM
    arguments = [part for i in range(len(expr.operands)) for part in (Sign(","), operand(i))][1:]
    return MathRow((Sign(expr.name), Fenced(MathRow(tuple(arguments))))), _POWER


def _leaf(expr: Expr, shown_as: Mapping[Step, Symbol] | int) -> tuple[Layout, int]:
    if isinstance(expr, Step):
        return _bound_numeral(shown(expr, shown_as), expr) if isinstance(shown_as, int) else (shown_as[expr], _ATOM)
    if isinstance(expr, Number) and expr.name:
        return Symbol(expr.name), _ATOM
    text = number(expr.value, _MOST_DIGITS)
    if len(text) > 9 and math.isclose(fraction := Fraction(expr.value).limit_denominator(12), expr.value):
        return MathRow((numeral(str(fraction.numerator)), Sign("/"), Numeral(str(fraction.denominator)))), _SUM
    return _bound_numeral(text)


def _bound_numeral(text: str, step: Step | None = None) -> tuple[Layout, int]:
    """A negative number binds as a sum does, and one with a power of ten as a product."""
    if text.startswith("-"):
        return numeral(text, step), _SUM
    return numeral(text, step), _PRODUCT if "e" in text else _ATOM


@dataclass(frozen=True)
class TextRun:
    """A run is a stretch of a one-line formula in one style."""

    text: str
    style: Literal["upright", "italic", "subscript", "superscript"] = "upright"
    step: Step | None = None


def runs(item: Layout) -> list[TextRun]:
    """Set a formula on one line, as a calculator would take it."""
    match item:
        case Symbol(base, ""):
            return [TextRun(base, "italic")]
        case Symbol(base, subscript):
            return [TextRun(base, "italic"), TextRun(subscript, "subscript")]
        case Numeral(text, step):
            return [TextRun(text, step=step)]
        case Sign(","):
            return [TextRun(", ")]
        case Sign(text):
            return [TextRun(f" {text} " if text in "+−×≤<≥>=" else text)]
        case Unit(text):
            return [TextRun(f" {text}")]
        case MathRow(items):
            return [run for part in items for run in runs(part)]
        case Fenced(body, fences):
            return [TextRun(fences[0]), *runs(body), TextRun(fences[1])]
        case Quotient(above, below):
            return [*_bracketed_runs(above), TextRun("/"), *_bracketed_runs(below)]
        case Power(base, Numeral(text, step)):
            return [*runs(base), TextRun(text, "superscript", step)]
        case Power(base, exponent):
            return [*runs(base), TextRun("^"), *_bracketed_runs(exponent)]
        case Root(body):
            return [TextRun("√"), *runs(Fenced(body))]


def _bracketed_runs(item: Layout) -> list[TextRun]:
    return runs(Fenced(item) if isinstance(item, MathRow | Quotient) else item)


def plain(item: Layout) -> str:
    """Write a formula as plain text, with an underscore before each subscript and a caret before each exponent."""
    marks = {"subscript": "_", "superscript": "^"}
    return "".join(marks.get(run.style, "") + run.text for run in runs(item)).strip()
