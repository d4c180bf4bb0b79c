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
    checks = {check.id: check for check in calculation.checks}
    if check_id not in checks:
        near = ", ".join([name for name in checks if check_id in name][:5] or get_close_matches(check_id, checks))
        remedy = Text("照査 ID を省くと一覧を表示します。", "Leave out the id to list them all.")
        raise refusal(
            Text(f"照査「{check_id}」はありません。", f"There is no check '{check_id}'."),
            Text(f"候補: {near}。", f"Did you mean {near}? ") + remedy if near else remedy,
            file="CHECK_ID",
        )
    return checks[check_id]


def chain(check: Check, depth: int | None) -> list[Node]:
    """Nearest first, each once. `depth` limits the number of links from the check."""
    found: dict[Node, None] = {}
    layer = list(check.inputs)
    for _ in range(len(list(ancestry(layer))) if depth is None else depth):
        found |= dict.fromkeys(layer)
        layer = [parent for node in layer for parent in node.inputs if parent not in found]
        layer = list(dict.fromkeys(layer))
    return list(found)


def explain(calculation: Calculation, check: Check, depth: int | None, lang: Lang) -> Iterator[str]:
    outline = Outline(calculation, lang)
    labels = {node: f"[{number}]" for number, node in enumerate(chain(check, depth), 1)}
    subjects: list[Node | Check] = [check, *labels]
    for subject in subjects:
        statement = outline.statement(subject)
        names = symbols_in(subject.expr) if isinstance(subject, Step) and subject.expr else {}
        sources = [
            " ".join(
                filter(
                    None,
                    (
                        _symbol(node, plain(names[node]) if isinstance(node, Step) and node in names else ""),
                        labels.get(node, "[…]"),
                    ),
                )
            )
            for node in subject.inputs
        ]
        yield _entry("" if isinstance(subject, Check) else f"{labels[subject]} ", statement, sources)


def _symbol(node: Node, in_formula: str) -> str:
    return in_formula or (node.symbol if isinstance(node, Step) else "")


def _entry(label: str, statement: Statement, sources: list[str]) -> str:
    place = " ".join(filter(None, (statement.source, f"({statement.number})" * bool(statement.number))))
    lines = [
        *map(plain, statement.lines),
        f"→ {statement.outcome.text}" if statement.outcome else "",
        " / ".join(statement.notes),
        f"← {', '.join(sources)}" * bool(sources),
    ]
    return "\n    ".join([f"{label}{statement.title}  {place}".rstrip(), *filter(None, lines)])
