"""Expression trees. A value is what its tree evaluates to, so the printed formula is the computed one."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import reduce

from taishin.errors import NotComputable

# Angles are in degrees, as engineers write them.
OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "abs": abs,
    "sqrt": math.sqrt,
    "log10": math.log10,
    "exp": math.exp,
    "max": max,
    "min": min,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "atan": lambda slope: math.degrees(math.atan(slope)),
}
_RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "≤": operator.le,
    "<": operator.lt,
    "≥": operator.ge,
    ">": operator.gt,
}


def denoised(value: float) -> float:
    """Drop binary noise, so that 0.1 + 0.2 falls on the same side of a limit as 0.3 does."""
    return float(f"{value:.12g}")


class Expr:
    """An expression has a value and remembers its formula. Arithmetic on expressions builds a larger one."""

    __slots__ = ()
    value: float

    def __add__(self, other: Expr | float) -> Expr:
        return function("+", self, other)

    def __radd__(self, other: float) -> Expr:
        return function("+", other, self)

    def __sub__(self, other: Expr | float) -> Expr:
        return function("-", self, other)

    def __rsub__(self, other: float) -> Expr:
        return function("-", other, self)

    def __mul__(self, other: Expr | float) -> Expr:
        return function("*", self, other)

    def __rmul__(self, other: float) -> Expr:
        return function("*", other, self)

    def __truediv__(self, other: Expr | float) -> Expr:
        return function("/", self, other)

    def __rtruediv__(self, other: float) -> Expr:
        return function("/", other, self)

    def __pow__(self, other: Expr | float) -> Expr:
        return function("^", self, other)

    def __neg__(self) -> Expr:
        return function("neg", self)

    def __abs__(self) -> Expr:
        return function("abs", self)

    def __le__(self, other: Expr | float) -> Comparison:
        return Comparison(self, "≤", constant(other))

    def __lt__(self, other: Expr | float) -> Comparison:
        return Comparison(self, "<", constant(other))

    def __ge__(self, other: Expr | float) -> Comparison:
        return Comparison(self, "≥", constant(other))

    def __gt__(self, other: Expr | float) -> Comparison:
        return Comparison(self, ">", constant(other))

    def leaves(self) -> Iterator[Expr]:
        """Yield its steps and constants, from left to right."""
        yield self

    def evaluate(self, read: Callable[[Expr], float]) -> float:
        """Compute the value with each leaf taken as `read` gives it, for instance as it is printed."""
        return read(self)


@dataclass(frozen=True, slots=True, eq=False)
class Number(Expr):
    """A number is a constant in a formula. One with a `name`, such as π, prints as that name."""

    value: float
    name: str | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Operation(Expr):
    """An operation is one of `OPERATIONS` applied to its operands."""

    value: float
    name: str
    operands: tuple[Expr, ...]

    def leaves(self) -> Iterator[Expr]:
        for operand in self.operands:
            yield from operand.leaves()

    def evaluate(self, read: Callable[[Expr], float]) -> float:
        return OPERATIONS[self.name](*(operand.evaluate(read) for operand in self.operands))


@dataclass(frozen=True, slots=True, eq=False)
class Comparison:
    """A comparison is an inequality that can be printed. Its truth is judged without binary noise."""

    left: Expr
    relation: str
    right: Expr

    def __bool__(self) -> bool:
        return _RELATIONS[self.relation](denoised(self.left.value), denoised(self.right.value))

    def leaves(self) -> Iterator[Expr]:
        yield from self.left.leaves()
        yield from self.right.leaves()

    def as_found(self) -> Comparison:
        """Return this comparison if it holds, and otherwise its opposite."""
        opposite = {"≤": ">", "<": "≥", "≥": "<", ">": "≤"}
        return self if self else Comparison(self.left, opposite[self.relation], self.right)


PI = Number(math.pi, "π")


def constant(value: Expr | float) -> Expr:
    """Turn a plain number into an expression, and leave an expression as it is."""
    return value if isinstance(value, Expr) else Number(float(value))


def function(name: str, *arguments: Expr | float) -> Expr:
    """Apply one of `OPERATIONS`, with angles in degrees. Where it has no value, NotComputable is raised."""
    operands = tuple(map(constant, arguments))
    values = [operand.value for operand in operands]
    try:
        return Operation(OPERATIONS[name](*values), name, operands)
    except (ValueError, ZeroDivisionError, OverflowError):
        shown = f"{name}({', '.join(f'{value:g}' for value in values)})"
        raise NotComputable(f"式の値が定まらない: {shown}", f"A formula has no value: {shown}") from None


def sqrt(value: Expr) -> Expr:
    return function("sqrt", value)


def maximum(*values: Expr | float) -> Expr:
    return function("max", *values) if len(values) > 1 else constant(values[0])


def minimum(*values: Expr | float) -> Expr:
    return function("min", *values) if len(values) > 1 else constant(values[0])


def total(terms: Iterable[Expr]) -> Expr:
    """Add the terms up as one printed sum, which is 0 where there are none."""
    terms = list(terms)
    return reduce(operator.add, terms) if terms else Number(0.0)
