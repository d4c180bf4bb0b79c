"""How numbers and formulas are written. Every report format lays out this one notation."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from taishin.calc.expression import Comparison, Expr, Number, Operation, denoised
from taishin.calc.steps import Origin, Step, round_half_up

DIGITS = 4
_MOST_DIGITS = 12
_LONG_ROW = 11


@dataclass(frozen=True)
class Symbol:
    base: str
    subscript: str = ""


@dataclass(frozen=True)
class Numeral:
    text: str
    step: Step | None = None


@dataclass(frozen=True)
class Sign:
    """An operator, a relation, a comma or the name of a function."""

    text: str


@dataclass(frozen=True)
class Unit:
    text: str


@dataclass(frozen=True)
class MathRow:
    items: tuple[Layout, ...]


@dataclass(frozen=True)
class Fenced:
    body: Layout
    fences: str = "()"


@dataclass(frozen=True)
class Quotient:
    above: Layout
    below: Layout


@dataclass(frozen=True)
class Power:
    base: Layout
    exponent: Layout


@dataclass(frozen=True)
class Root:
    body: Layout


Layout = Symbol | Numeral | Sign | Unit | MathRow | Fenced | Quotient | Power | Root
_OPENERS = tuple(map(Sign, "=(≤<≥>"))


def number(value: float, digits: int = DIGITS, places: int | None = None) -> str:
    """At least `digits` significant figures, or exactly `places` decimals."""
    if places is not None:
        return f"{round_half_up(value, places) + 0.0:.{places}f}"
    if abs(value) < 1e-13:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -5 < magnitude < 7:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{_trimmed(mantissa)}e{int(exponent)}"
    return _trimmed(number(value, places=max(digits - 1 - magnitude, 0)))


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


def shown(step: Step, digits: int = DIGITS) -> str:
    """What the user gave, or the standard rounded, is printed as it is."""
    if step.origin in (Origin.GIVEN, Origin.OVERRIDDEN):
        digits = max(digits, 7)
    return number(step.value, digits, step.places)


def ratio_text(ratio: float) -> str:
    """Rounded up, so that a failing 1.004 does not print as 1.00."""
    return f"{math.ceil(denoised(ratio * 100)) / 100:.2f}"


def _as_printed(digits: int) -> Callable[[Expr], float]:
    return lambda leaf: float(shown(leaf, digits)) if isinstance(leaf, Step) else leaf.value


def digits_to_reproduce(step: Step) -> int:
    """The fewest figures in the substituted numbers with which a calculator gives the printed result."""
    for digits in range(DIGITS, _MOST_DIGITS):
        try:
            if step.expr is None or number(step.expr.evaluate(_as_printed(digits)), DIGITS, step.places) == shown(step):
                return digits
        except (ValueError, ZeroDivisionError):
            continue
    return _MOST_DIGITS


def digits_to_tell_apart(left: Expr, right: Expr) -> int:
    """The fewest figures with which two unequal sides print in their true order."""
    truth = denoised(left.value) - denoised(right.value)
    for digits in range(DIGITS, _MOST_DIGITS):
        read = _as_printed(digits)
        if truth == 0 or (left.evaluate(read) - right.evaluate(read)) * truth > 0:
            return digits
    return _MOST_DIGITS


def symbol(name: str) -> Symbol:
    base, _, subscript = name.partition("_")
    return Symbol(base, subscript)


def symbols_in(expr: Expr | Comparison) -> dict[Step, Symbol]:
    """Steps that share a symbol, such as the thicknesses of several layers, are numbered."""
    alike: dict[str, list[Step]] = {}
    for step in dict.fromkeys(leaf for leaf in expr.leaves() if isinstance(leaf, Step)):
        alike.setdefault(step.symbol, []).append(step)
    return {
        step: symbol(name if len(steps) == 1 else f"{name}{',' if '_' in name else '_'}{n}")
        for name, steps in alike.items()
        for n, step in enumerate(steps, 1)
    }


def numeral(text: str, step: Step | None = None) -> Layout:
    mantissa, _, exponent = text.replace("-", "−").partition("e")
    if not exponent:
        return Numeral(mantissa, step)
    return MathRow((Numeral(mantissa, step), Sign("×"), Power(Numeral("10"), Numeral(exponent))))


_SUM, _PRODUCT, _QUOTIENT, _POWER, _ATOM = range(5)


def layout(expr: Expr | Comparison, digits: int | None = None) -> Layout:
    """The formula in symbols, or with `digits` given, in numbers."""
    shown_as = symbols_in(expr) if digits is None else digits
    if isinstance(expr, Comparison):
        return MathRow((_laid_out(expr.left, shown_as)[0], Sign(expr.relation), _laid_out(expr.right, shown_as)[0]))
    return _laid_out(expr, shown_as)[0]


def _laid_out(expr: Expr, shown_as: Mapping[Step, Symbol] | int) -> tuple[Layout, int]:
    """A layout, and how tightly it binds. Steps are shown as their symbols, or to so many digits."""
    if not isinstance(expr, Operation):
        return _leaf(expr, shown_as)

    def operand(index: int, least: int = _SUM) -> Layout:
        inner, binding = _laid_out(expr.operands[index], shown_as)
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
        if not isinstance(shown_as, int):
            return shown_as[expr], _ATOM
        text, step = shown(expr, shown_as), expr
    elif isinstance(expr, Number) and expr.name:
        return Symbol(expr.name), _ATOM
    else:
        text, step = number(expr.value, _MOST_DIGITS), None
        if len(text) > 9 and math.isclose(fraction := Fraction(expr.value).limit_denominator(12), expr.value):
            return MathRow((numeral(str(fraction.numerator)), Sign("/"), Numeral(str(fraction.denominator)))), _SUM
    return numeral(text, step), _SUM if text.startswith("-") else _PRODUCT if "e" in text else _ATOM


def pieces(item: Layout) -> list[MathRow]:
    """The parts between which a long line may break: before each outer +, − and relation."""
    parts: list[list[Layout]] = [[]]
    for part in _flattened(item):
        if isinstance(part, Sign) and part.text in "+−=≤<≥>" and parts[-1] and parts[-1][-1] not in _OPENERS:
            parts.append([])
        parts[-1].append(part)
    return [MathRow(tuple(part)) for part in parts]


def _flattened(item: Layout) -> list[Layout]:
    if isinstance(item, MathRow):
        return [part for inner in item.items for part in _flattened(inner)]
    if isinstance(item, Fenced) and item.fences == "()" and len(body := _flattened(item.body)) > _LONG_ROW:
        return [Sign("("), *body, Sign(")")]
    return [item]


@dataclass(frozen=True)
class TextRun:
    text: str
    style: Literal["upright", "italic", "subscript"] = "upright"
    step: Step | None = None


def runs(item: Layout) -> list[TextRun]:
    """A formula on one line, as a calculator would take it."""
    match item:
        case Symbol(base, subscript):
            return (
                [TextRun(base, "italic"), TextRun(subscript, "subscript")] if subscript else [TextRun(base, "italic")]
            )
        case Numeral(text, step):
            return [TextRun(text, step=step)]
        case Sign(text):
            return [TextRun(", " if text == "," else f" {text} " if text in "+−×≤<≥>=" else text)]
        case Unit(text):
            return [TextRun(f" {text}")]
        case MathRow(items):
            return [run for part in items for run in runs(part)]
        case Fenced(body, fences):
            return [TextRun(fences[0]), *runs(body), TextRun(fences[1])]
        case Quotient(above, below):
            return [*_grouped(above), TextRun("/"), *_grouped(below)]
        case Power(base, exponent):
            return [*runs(base), TextRun("^"), *_grouped(exponent)]
        case Root(body):
            return [TextRun("√"), *runs(Fenced(body))]


def _grouped(item: Layout) -> list[TextRun]:
    return runs(Fenced(item) if isinstance(item, MathRow | Quotient) else item)


def plain(item: Layout) -> str:
    return "".join(f"_{run.text}" if run.style == "subscript" else run.text for run in runs(item)).strip()
