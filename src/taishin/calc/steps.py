"""Steps and decisions: the nodes of the calculation graph."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from enum import StrEnum
from functools import wraps
from typing import Any, Generic, NamedTuple, ParamSpec, Protocol, TypeVar

from taishin.calc.expression import Comparison, Expr, constant, denoised
from taishin.calc.references import Ref
from taishin.errors import NotComputable
from taishin.text import Text, Words, as_text

P = ParamSpec("P")


class Origin(StrEnum):
    """The origin says where a step's value came from."""

    GIVEN = "given"
    COMPUTED = "computed"
    DEFAULT = "default"
    ASSUMED = "assumed"
    OVERRIDDEN = "overridden"

    @property
    def label(self) -> Text:
        ja = {"given": "入力値", "computed": "計算値", "default": "既定値", "assumed": "仮定値", "overridden": "上書き"}
        return Text(ja[self.value], self.value)


@dataclass(frozen=True, slots=True, eq=False)
class Step(Expr):
    """A step is one number with its meaning and its source. Arithmetic on steps builds the next formula."""

    symbol: str
    """`k_h2g` prints with `h2g` as the subscript."""
    title: Text
    value: float
    unit: str
    origin: Origin
    ref: Ref | None = None
    expr: Expr | None = None
    uses: tuple[Node, ...] = ()
    """It rests on these besides its formula: a solver's inputs, a table's argument, the branch taken."""
    note: Text | None = None
    places: int | None = None
    """The standard orders it rounded to this many decimal places."""
    key: str | None = None
    """This is its name under `overrides:`, where it can be overridden."""

    def __post_init__(self) -> None:
        if not math.isfinite(self.value):
            raise NotComputable(f"{self.title.ja}が有限の値にならない。", f"{self.title.en} has no finite value.")

    @property
    def inputs(self) -> tuple[Node, ...]:
        """It rests directly on these steps and decisions, each of which is listed once."""
        return _nodes([*(self.expr.leaves() if self.expr else ()), *self.uses])

    def named(self, symbol: str, title: Text | None = None) -> Step:
        """Return a copy under another symbol, and if given another title."""
        return replace(self, symbol=symbol, title=title or self.title)

    def noted(self, note: Text | None) -> Step:
        """Return a copy with this note in place of its own."""
        return replace(self, note=note)

    def cited(self, ref: Ref) -> Step:
        """Return a copy with this reference in place of its own."""
        return replace(self, ref=ref)

    def because(self, *nodes: Node) -> Step:
        """Return a copy that also rests on `nodes`."""
        return replace(self, uses=(*self.uses, *nodes))


class Labelled(Protocol):
    """The outcome of a decision can be anything that has a label to print."""

    @property
    def label(self) -> Text: ...


Outcome = TypeVar("Outcome", bound=Labelled)


@dataclass(frozen=True, eq=False)
class Decision(Generic[Outcome]):
    """A decision is a branch of the standard, with the comparisons that led to it."""

    title: Text
    outcome: Outcome
    ref: Ref | None
    findings: tuple[Comparison, ...] = ()
    uses: tuple[Node, ...] = ()
    note: Text | None = None

    @property
    def inputs(self) -> tuple[Node, ...]:
        """It rests directly on these steps and decisions, each of which is listed once."""
        return _nodes([*(leaf for finding in self.findings for leaf in finding.leaves()), *self.uses])


Node = Step | Decision[Any]


def _nodes(candidates: Iterable[object]) -> tuple[Node, ...]:
    return tuple(dict.fromkeys(c for c in candidates if isinstance(c, Step | Decision)))


def ancestry(roots: Iterable[Node], known: Iterable[Node] = ()) -> Iterator[Node]:
    """Yield the roots and all that they rest on, each once and after its own inputs. The walk stops at `known`."""
    seen = set(known)
    stack = [(root, False) for root in reversed(list(roots))]
    while stack:
        node, expanded = stack.pop()
        if expanded:
            yield node
        elif node not in seen:
            seen.add(node)
            stack.append((node, True))
            stack.extend((parent, False) for parent in reversed(node.inputs))


def round_half_up(value: float, places: int) -> float:
    """Round in decimal (四捨五入): 0.85 × 0.70 gives 0.60, where the built-in round() gives 0.59."""
    return float(Decimal(repr(denoised(value))).quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP))


class Term(NamedTuple):
    """A term is what a quantity is called: its symbol, its title in both languages, and its unit."""

    symbol: str
    title: Text
    unit: str


def term(symbol: str, ja: str, en: str, unit: str) -> Term:
    """Declare an entry of the glossary."""
    return Term(symbol, Text(ja, en), unit)


def computed(
    symbol: str, title: Text, unit: str, expr: Expr | float, ref: Ref | None = None, places: int | None = None
) -> Step:
    """Record the result of a formula. `ref` is None for plain geometry and statics; `places` is ordered rounding."""
    expr = constant(expr)
    value = expr.value if places is None else round_half_up(expr.value, places)
    return Step(symbol, title, value, unit, Origin.COMPUTED, ref, expr, places=places)


def obtained(
    symbol: str, title: Text, unit: str, value: float, method: Words, ref: Ref | None = None, uses: Iterable[Node] = ()
) -> Step:
    """Record the result of a solver or of a table, which has a method where others have a formula."""
    return Step(symbol, title, float(value), unit, Origin.COMPUTED, ref, uses=tuple(uses), note=as_text(method))


def given(symbol: str, title: Text, unit: str, value: float, source: Words | None = None) -> Step:
    """Record a value that the user stated."""
    return Step(symbol, title, float(value), unit, Origin.GIVEN, note=as_text(source) if source else None)


def measured(symbol: str, title: Text, unit: str, value: float, how: Words | None = None) -> Step:
    """Record a length or an area taken off the given geometry, to six significant figures."""
    how = how or Text("形状による", "from the geometry")
    return obtained(symbol, title, unit, float(f"{round(value, 9):.6g}"), how)


def default(symbol: str, title: Text, unit: str, value: float, ref: Ref | None) -> Step:
    """Record a constant, or the default of an input. The appendix lists those that have no reference."""
    return Step(symbol, title, float(value), unit, Origin.DEFAULT, ref)


def assumed(symbol: str, title: Text, unit: str, value: float, why: Text, ref: Ref | None = None) -> Step:
    """Record a value that we assumed, which the appendix lists with its reason."""
    return Step(symbol, title, float(value), unit, Origin.ASSUMED, ref, note=why)


def formula(
    symbol: str, title: Text, unit: str, ref: Ref | None, places: int | None = None
) -> Callable[[Callable[P, Expr | float]], Callable[P, Step]]:
    """Turn a function that reads like the mathematics into one that returns its recorded step."""

    def decorate(body: Callable[P, Expr | float]) -> Callable[P, Step]:
        @wraps(body)
        def record(*args: P.args, **kwargs: P.kwargs) -> Step:
            return computed(symbol, title, unit, body(*args, **kwargs), ref, places)

        return record

    return decorate


def first_that_holds(
    title: Text, *branches: tuple[Comparison, Outcome], otherwise: Outcome, ref: Ref | None
) -> Decision[Outcome]:
    """Decide on the first branch whose condition holds, and record each comparison made on the way."""
    findings: list[Comparison] = []
    for condition, outcome in branches:
        findings.append(condition.as_found())
        if condition:
            return Decision(title, outcome, ref, tuple(findings))
    return Decision(title, otherwise, ref, tuple(findings))
