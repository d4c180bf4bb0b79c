"""The chain from one check back to the inputs, as lines of text."""

from __future__ import annotations

from collections.abc import Iterator
from difflib import get_close_matches

from taishin.calc import Calculation, Check, Step
from taishin.calc.notation import plain, symbols_in
from taishin.calc.steps import Node, ancestry
from taishin.errors import refusal
from taishin.report.elements import Statement
from taishin.report.outline import Outline
from taishin.text import Lang, Text


def find_check(calculation: Calculation, check_id: str) -> Check:
    """Return the check with this id, or refuse and suggest the ids that are near it."""
    checks = {check.id: check for check in calculation.checks}
    if check_id not in checks:
        near = ", ".join([name for name in checks if check_id in name][:5] or get_close_matches(check_id, checks))
        remedy = Text("照査 ID を省くと一覧を表示します。", "Leave out the id to list them all.")
        if near:
            remedy = Text(f"候補: {near}。", f"Did you mean {near}? ") + remedy
        cause = Text(f"照査「{check_id}」はありません。", f"There is no check '{check_id}'.")
        raise refusal(cause, remedy, file="CHECK_ID")
    return checks[check_id]


def chain(check: Check, depth: int | None) -> list[Node]:
    """List what a check rests on, nearest first and each once. `depth` limits the number of links."""
    reached: dict[Node, None] = {}
    layer = list(check.inputs)
    for _ in range(len(list(ancestry(layer))) if depth is None else depth):
        reached |= dict.fromkeys(layer)
        layer = [parent for node in layer for parent in node.inputs if parent not in reached]
        layer = list(dict.fromkeys(layer))
    return list(reached)


def explain(calculation: Calculation, check: Check, depth: int | None, lang: Lang) -> Iterator[str]:
    """Yield the check's statement, and then a numbered one for each step and decision of its chain."""
    outline = Outline(calculation, lang)
    labels = {node: f"[{number}]" for number, node in enumerate(chain(check, depth), 1)}
    subjects: list[Node | Check] = [check, *labels]
    for subject in subjects:
        symbols = _input_symbols(subject)
        sources = [" ".join(filter(None, (symbols.get(node), labels.get(node, "[…]")))) for node in subject.inputs]
        yield _entry("" if isinstance(subject, Check) else f"{labels[subject]} ", outline.statement(subject), sources)


def _input_symbols(subject: Node | Check) -> dict[Node, str]:
    """An input step goes by its symbol, which is numbered where the subject's formula numbers it."""
    in_formula = symbols_in(subject.expr) if isinstance(subject, Step) and subject.expr else {}
    steps = (node for node in subject.inputs if isinstance(node, Step))
    return {step: plain(in_formula[step]) if step in in_formula else step.symbol for step in steps}


def _entry(label: str, statement: Statement, sources: list[str]) -> str:
    place = " ".join(filter(None, (statement.source, f"({statement.number})" * bool(statement.number))))
    lines = [
        *map(plain, statement.lines),
        f"→ {statement.outcome.text}" if statement.outcome else "",
        " / ".join(statement.notes),
        f"← {', '.join(sources)}" * bool(sources),
    ]
    return "\n    ".join([f"{label}{statement.title}  {place}".rstrip(), *filter(None, lines)])
