"""Which symbols a legend (「ここに、」) explains: those that the reader has not just seen."""

from __future__ import annotations

from taishin.calc import Check, Step
from taishin.calc.grouping import group_by
from taishin.calc.notation import Symbol, symbol, symbols_in
from taishin.calc.steps import Node
from taishin.report.condensing import general_symbol

MOST_TERMS = 12
_IN_SIGHT = 10
"""A symbol stays in the reader's sight for this many statements, which is about a third of a page."""


def terms_of(subject: Node | Check) -> list[tuple[Symbol, list[Step]]]:
    """List the symbols that a statement rests on. Where they are many, each stands for all the steps of its name."""
    inputs = (subject.achieved, subject.criterion) if isinstance(subject, Check) else subject.inputs
    steps = [node for node in inputs if isinstance(node, Step)]
    if len(steps) <= MOST_TERMS:
        in_formula = symbols_in(subject.expr) if isinstance(subject, Step) and subject.expr else {}
        return [(in_formula.get(step) or symbol(step.symbol), [step]) for step in steps]
    groups = group_by(steps, lambda step: (general_symbol(step), step.title))
    # A solver's many loads stand in the table beside it.
    if len(groups) > MOST_TERMS:
        return []
    return [
        (symbol(group[0].symbol if group[0].symbol == group[-1].symbol else general), group)
        for (general, _), group in groups.items()
    ]


class SymbolsInSight:
    """These are the symbols that were stated or explained in the last few statements under one heading."""

    def __init__(self) -> None:
        self._position = 0
        self._seen: dict[Symbol, tuple[Step, int]] = {}

    def move_on(self, statements: int = _IN_SIGHT + 1) -> None:
        """Pass so many statements, or by default so many that all is out of sight."""
        self._position += statements

    def see(self, name: Symbol, step: Step) -> None:
        """Note that the symbol now stands for this step."""
        self._seen[name] = (step, self._position)

    def shows(self, name: Symbol, step: Step) -> bool:
        """Tell whether the nearest meaning of the symbol is this step, and is near enough."""
        if name not in self._seen:
            return False
        seen, position = self._seen[name]
        is_same = (seen.title, seen.value, seen.unit) == (step.title, step.value, step.unit)
        return is_same and self._position - position <= _IN_SIGHT
