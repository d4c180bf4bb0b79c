"""Two results beside each other, and the first steps at which their calculations part."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from taishin.api.cases import Case, case_of, check
from taishin.calc import Block, Cell, Check, Column, Paragraph, Section, Step, Table
from taishin.calc.columns import ITEM, SOURCE, UNIT
from taishin.calc.notation import layout, plain, shown
from taishin.calc.steps import Node
from taishin.formats.choice_names import choice_name
from taishin.formats.model import choices_in
from taishin.studies.study import CheckPair, Study, build_study, outcome_of, pair_checks, pair_data, side_by_side
from taishin.text import Text, as_text, join, keyed

NodePair = tuple[Node, Node]
RIVER_EDITIONS = ("river-h24", "river-r2")
_NOTICEABLE = 0.005
"""A ratio that changes by less than this counts as unchanged."""
_MOST_PARTINGS = 40
_LIKENESSES = (("symbol", "title", "value"), ("symbol", "title", "note"), ("symbol", "title"), ("symbol",), ("title",))
"""Inputs are matched by each of these sets of attributes in turn, from the strictest."""
_STANDARDS = ("river-r2", "river-h24", "land-improvement", "headworks")
_PARTINGS = Text("計算が分かれる箇所", "Where the calculations part")


def with_standard(case: Case, standard: str) -> Case:
    """Reload the case under another standard. A kind that has only one takes a river edition's coefficients instead."""
    borrows = "coefficients" in type(case._facility).model_fields and standard.lower().startswith("river")
    return case_of(case._document, {"coefficients" if borrows else "standard": standard})


def edition_field(case: Case) -> str | None:
    """Name the field that chooses between the two river editions, if the case's kind has both."""
    fields = type(case._facility).model_fields
    for name in ("standard", "coefficients"):
        if name in fields and set(RIVER_EDITIONS) <= set(choices_in(fields[name].annotation)):
            return name
    return None


def _agree(a: Node, b: Node) -> bool:
    if isinstance(a, Step) and isinstance(b, Step):
        return math.isclose(a.value, b.value, rel_tol=1e-6, abs_tol=1e-9)
    return not isinstance(a, Step) and not isinstance(b, Step) and a.outcome.label == b.outcome.label


def _are_alike(a: Node, b: Node, attributes: Sequence[str]) -> bool:
    return type(a) is type(b) and all(getattr(a, name, a.title) == getattr(b, name, b.title) for name in attributes)


def _matched_inputs(a: Node, b: Node) -> Iterator[NodePair]:
    """Pair each input of one node with the input of the other that is most like it."""
    left = list(a.inputs)
    right = list(b.inputs)
    for attributes in _LIKENESSES:
        for node in list(left):
            if twin := next((other for other in right if _are_alike(node, other, attributes)), None):
                left.remove(node)
                right.remove(twin)
                yield node, twin


def _partings(roots: list[NodePair], differing_inputs: dict[NodePair, list[NodePair]]) -> set[NodePair]:
    """Find the pairs that differ although their inputs agree. `differing_inputs` is a cache that calls share."""
    seen = set()
    stack = [pair for pair in roots if not _agree(*pair)]
    while stack:
        if (pair := stack.pop()) not in seen:
            seen.add(pair)
            if pair not in differing_inputs:
                differing_inputs[pair] = [inputs for inputs in _matched_inputs(*pair) if not _agree(*inputs)]
            stack += differing_inputs[pair]
    return {pair for pair in seen if not differing_inputs[pair]}


def _node_data(node: Node) -> dict[str, Any]:
    return {
        "value": node.value if isinstance(node, Step) else node.outcome.label,
        "formula": plain(layout(node.expr)) if isinstance(node, Step) and node.expr else None,
        "clause": node.ref.label if node.ref else None,
    }


def _cells(node: Node) -> list[Cell]:
    clause = node.ref.label if node.ref else None
    return [shown(node), clause or node.origin.label] if isinstance(node, Step) else [node.outcome.label, clause]


def _differs(a: Check | None, b: Check | None) -> bool:
    if a is None or b is None or a.verdict is not b.verdict or (a.ratio is None) != (b.ratio is None):
        return True
    return abs((a.ratio or 0.0) - (b.ratio or 0.0)) >= _NOTICEABLE


def _turned_verdicts_first(pair: CheckPair) -> tuple[bool, float]:
    a, b = pair
    return bool(a and b and a.verdict is b.verdict), -max(side.ratio or 0.0 for side in pair if side)


def _same_inputs(first: Case, second: Case) -> bool:
    """Tell whether the two are one case file, under whatever standards."""
    a, b = (
        {key: value for key, value in case._document.data.items() if key not in ("standard", "coefficients")}
        for case in (first, second)
    )
    return a == b and first._document.file.path == second._document.file.path


def _counted_partings(pairs: list[tuple[Check, Check]], same_inputs: bool) -> list[tuple[NodePair, int]]:
    """Give one instance of each quantity that parts, with the number of checks that it affects."""
    differing_inputs: dict[NodePair, list[NodePair]] = {}
    counts: Counter[str] = Counter()
    samples: dict[str, NodePair] = {}
    # Under two load cases the calculations part for that reason alone.
    for a, b in [(a, b) for a, b in pairs if a.case == b.case] or pairs:
        partings = _partings(
            [(x, y) for x, y in ((a.demand, b.demand), (a.limit, b.limit)) if x and y], differing_inputs
        )
        # Of one structure, the same clause can differ only by being applied at another place.
        by_quantity = {
            str((x.title, x.ref, y.ref, getattr(x, "symbol", ""))): (x, y)
            for x, y in sorted(partings, key=lambda pair: str([_cells(node) for node in pair]))
            if not same_inputs or x.ref != y.ref
        }
        counts.update(by_quantity.keys())
        samples = by_quantity | samples
    return [(samples[key], count) for key, count in sorted(counts.items(), key=lambda item: (-item[1], item[0]))]


def compare(first: Case, second: Case) -> Study:
    """Show the verdicts and ratios that change from one case to another, and where their calculations part."""
    results = check(first), check(second)
    changed = sorted((pair for pair in pair_checks(*results) if _differs(*pair)), key=_turned_verdicts_first)
    partings = _counted_partings([(a, b) for a, b in changed if a and b], _same_inputs(first, second))
    names = _names(first, second)
    labels = [keyed(name, choice_name(name)) if name in _STANDARDS else as_text(name) for name in names]
    verdicts = join([label + ": " + result.verdict.label for label, result in zip(labels, results, strict=True)], " → ")
    changes: Block = Paragraph(Text("変わる照査はない。", "No check changes."))
    if changed:
        changes = side_by_side(
            Text("判定または比が変わる照査", "Checks whose verdict or ratio changes"), labels, changed
        )
    sections = [
        Section(Text("変わる照査", "What changes"), [Paragraph(verdicts), changes]),
        Section(_PARTINGS, [_partings_table(labels, partings)] if partings else []),
    ]
    data = {
        "a": {"name": names[0], "standard": first.standard, **outcome_of(results[0])},
        "b": {"name": names[1], "standard": second.standard, **outcome_of(results[1])},
        "changed": [pair_data(pair, ("a", "b")) for pair in changed],
        "partings": [_parting_data(a, b, count) for (a, b), count in partings],
    }
    standards = join(dict.fromkeys(result._calculation.standard_name for result in results), " / ")
    return build_study(
        Text("照査結果の比較", "Comparison of verifications"), (first, second), standards, sections, data
    )


def _parting_data(a: Node, b: Node, count: int) -> dict[str, Any]:
    quantity = {"symbol": getattr(a, "symbol", None), "title": a.title, "unit": getattr(a, "unit", None)}
    return quantity | {"a": _node_data(a), "b": _node_data(b), "checks": count}


def _partings_table(names: Sequence[Text], partings: Sequence[tuple[NodePair, int]]) -> Table:
    affected = Column(Text("影響する照査", "Checks affected"))
    rows = []
    for (a, b), count in partings[:_MOST_PARTINGS]:
        symbol = getattr(a, "symbol", "")
        title = a.title + (keyed(f" {symbol}", " " + symbol.replace("_", "")) if symbol else "")
        rows.append([title, getattr(a, "unit", None), *_cells(a), *_cells(b), str(count)])
    note = Text(
        "入力となる値は一致するのに結果が異なる、最初の計算。層や断面ごとに繰り返す量は 1 例を示す。",
        "The first steps that differ although their inputs agree. Of a quantity that is repeated by layer or section, one instance is shown.",
    )
    return Table(_PARTINGS, [ITEM, UNIT, Column(names[0]), SOURCE, Column(names[1]), SOURCE, affected], rows, note)


def _names(first: Case, second: Case) -> tuple[str, str]:
    """Name the two cases by whatever tells them apart."""
    for trait in ("standard", "coefficients", "name"):
        a, b = (str(getattr(case._facility, trait, "")) for case in (first, second))
        if a != b:
            return a, b
    return "A", "B"
