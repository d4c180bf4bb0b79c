"""A calculation as the JSON that users' scripts read."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from taishin.calc.checks import Check
from taishin.calc.document import Calculation
from taishin.calc.guesses import OpenQuestion
from taishin.calc.notation import layout, plain
from taishin.calc.steps import Decision, Node, Step
from taishin.text import Lang, Text
from taishin.version import __version__, fingerprint

RESULT_FORMAT = 1


def to_dict(calculation: Calculation, lang: Lang) -> dict[str, Any]:
    """Return the result as JSON data, whose keys are a public interface."""
    ids = calculation.ids
    return {
        "format": RESULT_FORMAT,
        "version": __version__,
        "fingerprint": fingerprint(),
        "kind": calculation.kind,
        "name": calculation.name,
        "standard": calculation.standard,
        "verdict": calculation.verdict.value,
        "verified": calculation.is_verified,
        "open_questions": [question_dict(question, lang) for question in calculation.open_questions],
        "cautions": [note.text(lang) for note in calculation.notes if note.beside_verdict],
        "notes": [note.text(lang) for note in calculation.notes],
        "checks": [_check_dict(check, ids, lang) for check in calculation.checks],
        "steps": [_step_dict(node, ids, lang) for node in ids if isinstance(node, Step)],
        "decisions": [_decision_dict(node, ids, lang) for node in ids if isinstance(node, Decision)],
        "checksums": dict(calculation.checksums),
    }


def question_dict(question: OpenQuestion, lang: Lang) -> dict[str, Any]:
    """Return an open question as JSON data."""
    return {
        "key": question.key,
        "question": question.question(lang),
        "tried": [value(lang) for value in question.tried],
        "checks": list(question.checks),
        "remedy": question.remedy(lang),
    }


def _optional_text(text: Text | None, lang: Lang) -> str | None:
    return text(lang) if text else None


def _check_dict(check: Check, ids: Mapping[Node, str], lang: Lang) -> dict[str, Any]:
    return {
        "id": check.id,
        "title": check.subject.title(lang),
        "component": check.component,
        "motion": check.motion.value if check.motion else None,
        "clause": check.subject.ref.label(lang),
        "demand": check.demand.value if check.demand else None,
        "limit": check.limit.value if check.limit else None,
        "unit": check.limit.unit if check.limit else None,
        "ratio": check.ratio,
        "verdict": check.verdict.value,
        "reason": _optional_text(check.reason, lang),
        "case": _optional_text(check.case, lang),
        "demand_step": ids[check.demand] if check.demand else None,
        "limit_step": ids[check.limit] if check.limit else None,
    }


def _steps_behind(node: Node) -> list[Step]:
    """List a node's input steps, looking through decisions to the steps that they compared."""
    by_parent = ([parent] if isinstance(parent, Step) else _steps_behind(parent) for parent in node.inputs)
    return list(dict.fromkeys(step for steps in by_parent for step in steps))


def _node_dict(node: Node, ids: Mapping[Node, str], lang: Lang) -> dict[str, Any]:
    return {
        "id": ids[node],
        "title": node.title(lang),
        "clause": node.ref.label(lang) if node.ref else None,
        "basis": node.ref.basis.value if node.ref else None,
        "inputs": [ids[step] for step in _steps_behind(node)],
        "decisions": [ids[parent] for parent in node.inputs if isinstance(parent, Decision)],
        "note": _optional_text(node.note, lang),
    }


def _step_dict(step: Step, ids: Mapping[Node, str], lang: Lang) -> dict[str, Any]:
    return _node_dict(step, ids, lang) | {
        "symbol": step.symbol,
        "value": step.value,
        "unit": step.unit,
        "formula": plain(layout(step.expr)) if step.expr else None,
        "origin": step.origin.value,
        "key": step.key,
    }


def _decision_dict(decision: Decision[Any], ids: Mapping[Node, str], lang: Lang) -> dict[str, Any]:
    return _node_dict(decision, ids, lang) | {
        "outcome": decision.outcome.label(lang),
        "findings": [plain(layout(finding)) for finding in decision.findings],
    }
