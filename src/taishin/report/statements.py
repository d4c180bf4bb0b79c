"""The lines and the notes with which a step, a decision or a check is stated."""

from __future__ import annotations

from taishin.calc import OWN, Basis, Check, Comparison, Decision, Origin, Step
from taishin.calc.expression import Expr, Number
from taishin.calc.notation import (
    Layout,
    MathRow,
    Sign,
    Unit,
    digits_to_reproduce,
    digits_to_tell_apart,
    layout,
    number,
    numeral,
    ratio_text,
    shown,
    symbol,
)
from taishin.calc.references import Ref
from taishin.calc.steps import Node
from taishin.report.condensing import abridged
from taishin.text import Text, advice

_EQUALS = Sign("=")


def lines_of(subject: Node | Check) -> list[Layout]:
    """Lay out a step's formula and then its numbers, or each comparison that a decision or a check made."""
    if isinstance(subject, Step):
        return _step_lines(subject)
    if isinstance(subject, Decision):
        return [_comparison_line(finding) for finding in subject.findings]
    if not (subject.achieved and subject.criterion and subject.relation):
        return []
    comparison = Comparison(subject.achieved, subject.relation, subject.criterion)
    return [_comparison_line(comparison, subject.criterion.unit)]


def _step_lines(step: Step) -> list[Layout]:
    name = symbol(step.symbol)
    result = _equals(shown(step), step.unit)
    if isinstance(step.expr, Step):
        return [MathRow((name, _EQUALS, layout(step.expr), *result))]
    if step.expr is None or isinstance(step.expr, Number):
        return [MathRow((name, *result))]
    substituted = layout(step.expr, digits_to_reproduce(step))
    return [MathRow((name, _EQUALS, layout(abridged(step.expr)))), MathRow((_EQUALS, substituted, *result))]


def without_numbers(step: Step, formula: Layout) -> Layout:
    """Follow a formula directly by its result, as for a sum whose terms a table shows."""
    return MathRow((formula, *_equals(shown(step), step.unit)))


def _equals(value: str, unit: str, step: Step | None = None) -> list[Layout]:
    return [_EQUALS, numeral(value, step), *([Unit(unit)] if unit else [])]


def _comparison_line(comparison: Comparison, unit: str = "") -> Layout:
    digits = digits_to_tell_apart(comparison.left, comparison.right)

    def with_value(side: Expr) -> list[Layout]:
        if isinstance(side, Number):
            return [layout(side)]
        if isinstance(side, Step):
            return [layout(side), *_equals(shown(side, digits), unit, side)]
        return [layout(side), *_equals(number(side.value, digits), unit)]

    return MathRow((*with_value(comparison.left), Sign(comparison.relation), *with_value(comparison.right)))


def verdict_and_ratio(check: Check) -> Text:
    """Word a check's outcome."""
    if check.ratio is None:
        return check.verdict.label
    return check.verdict.label + Text("（比 {ratio}）", " (ratio {ratio})").format(ratio=ratio_text(check.ratio))


def notes_of(subject: Node | Check) -> list[Text | None]:
    """List what is said beside a statement. A check's id and a step's key are advice."""
    if isinstance(subject, Check):
        return [subject.case, subject.reason, advice(subject.id, subject.id)]
    if isinstance(subject, Decision):
        return [subject.note]
    notes = [subject.note if subject.origin is Origin.COMPUTED else _origin_with(subject, subject.note)]
    if subject.places is not None:
        ja = f"小数 {subject.places} 桁に四捨五入" if subject.places else "整数に四捨五入"
        notes.append(Text(ja, f"rounded half up to {subject.places} decimal places"))
    if subject.key:
        notes.append(advice(f"上書きキー: {subject.key}", f"override key: {subject.key}"))
    return notes


def citation_of(ref: Ref | None) -> Text | None:
    """Cite a source. Our own method has none but its basis, which says so."""
    return ref.label if ref and ref.label != OWN.label else None


def doubt_about(ref: Ref | None) -> Text | None:
    """Give the basis of whatever was not read in the standard itself."""
    return ref.basis.label if ref and ref.basis is not Basis.STANDARD else None


def key_of(step: Step) -> Text:
    """Name in brackets the key by which a step can be overridden."""
    return advice(f" [{step.key}]", f" [{step.key}]") if step.key else Text("", "")


def provenance(step: Step) -> Text:
    """Say where a value comes from that has no statement of its own."""
    citation = citation_of(step.ref) or doubt_about(step.ref)
    if step.origin is Origin.COMPUTED:
        return (citation or step.note or step.origin.label) + key_of(step)
    return _origin_with(step, step.note or citation) + key_of(step)


def _origin_with(step: Step, detail: Text | None) -> Text:
    if detail is None:
        return step.origin.label
    return step.origin.label + (": " if detail.on_paper.en else advice(": ", ": ")) + detail
