"""Two results beside each other, and the first steps at which their calculations part."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from typing import Any

from taishin.api.cases import Case, case_of, check
from taishin.calc import Cell, Check, Column, Paragraph, Step, Table
from taishin.calc.notation import layout, plain, shown
from taishin.calc.steps import Node
from taishin.studies.study import Study, outcome, pair_data, paired, side_by_side, study
from taishin.text import Text, join

_NOTICEABLE, _MOST_PARTINGS = 0.005, 40
Pair = tuple[Node, Node]


def under(case: Case, standard: str) -> Case:
    """A kind with one standard of its own borrows its coefficients from an edition of the river guideline."""
    borrows = "coefficients" in type(case._facility).model_fields and standard.lower().startswith("river")
    return case_of(case._document, {"coefficients" if borrows else "standard": standard})


def _agree(a: Node, b: Node) -> bool:
    if isinstance(a, Step) and isinstance(b, Step):
        return math.isclose(a.value, b.value, rel_tol=1e-6, abs_tol=1e-9)
    return not isinstance(a, Step) and not isinstance(b, Step) and a.outcome.label == b.outcome.label


def _matched(a: Node, b: Node) -> Iterator[Pair]:
    """Their inputs, each with the one that is most like it."""
    mine, theirs = list(a.inputs), list(b.inputs)
    for parts in (
        ("symbol", "title", "value"),
        ("symbol", "title", "note"),
        ("symbol", "title"),
        ("symbol",),
        ("title",),
    ):
        for node in list(mine):
            twin = next(
                (
                    o
                    for o in theirs
                    if type(o) is type(node)
                    and all(getattr(node, p, node.title) == getattr(o, p, o.title) for p in parts)
                ),
                None,
            )
            if twin is not None:
                mine.remove(node)
                theirs.remove(twin)
                yield node, twin


def _formula(node: Node) -> str | None:
    return plain(layout(node.expr)) if isinstance(node, Step) and node.expr else None


def _partings(roots: list[Pair], onward: dict[Pair, list[Pair]]) -> set[Pair]:
    """The pairs that differ although their inputs agree. `onward` remembers each pair's differing inputs."""
    found, seen, stack = set(), set(), [pair for pair in roots if not _agree(*pair)]
    while stack:
        if (pair := stack.pop()) not in seen:
            seen.add(pair)
            if pair not in onward:
                onward[pair] = [inputs for inputs in _matched(*pair) if not _agree(*inputs)]
            stack += onward[pair]
            found |= set() if onward[pair] else {pair}
    return found


def _side(node: Node) -> dict[str, Any]:
    return {
        "value": node.value if isinstance(node, Step) else node.outcome.label,
        "formula": _formula(node),
        "clause": node.ref.label if node.ref else None,
    }


def _cells(node: Node) -> list[Cell]:
    source = node.ref.label if node.ref else node.origin.label if isinstance(node, Step) else None
    return [shown(node) if isinstance(node, Step) else node.outcome.label, source]


def _differs(a: Check | None, b: Check | None) -> bool:
    if a is None or b is None or a.verdict is not b.verdict or (a.ratio is None) != (b.ratio is None):
        return True
    return abs((a.ratio or 0.0) - (b.ratio or 0.0)) >= _NOTICEABLE


def _same_inputs(first: Case, second: Case) -> bool:
    a, b = (
        {key: value for key, value in case._document.data.items() if key not in ("standard", "coefficients")}
        for case in (first, second)
    )
    return a == b and first._document.file.path == second._document.file.path


def _counted(pairs: list[tuple[Check, Check]], same_inputs: bool) -> list[tuple[Pair, int]]:
    """One instance of each quantity, with the number of checks that it affects."""
    onward: dict[Pair, list[Pair]] = {}
    counts: Counter[str] = Counter()
    samples: dict[str, Pair] = {}
    # Under two load cases the calculations part for that reason alone.
    for a, b in [(a, b) for a, b in pairs if a.case == b.case] or pairs:
        found = _partings([(x, y) for x, y in ((a.demand, b.demand), (a.limit, b.limit)) if x and y], onward)
        # Of one structure, the same clause can differ only by being applied at another place.
        own = {
            str((x.title, x.ref, y.ref, getattr(x, "symbol", ""))): (x, y)
            for x, y in sorted(found, key=lambda pair: str([_cells(node) for node in pair]))
            if not same_inputs or x.ref != y.ref
        }
        counts.update(own.keys())
        samples = own | samples
    return [(samples[key], count) for key, count in sorted(counts.items(), key=lambda item: (-item[1], item[0]))]


def compare(first: Case, second: Case) -> Study:
    """The verdicts and ratios that change from one case to another, and where their calculations part."""
    results = check(first), check(second)
    changed = sorted(
        (pair for pair in paired(*results) if _differs(*pair)),
        key=lambda p: (bool(p[0] and p[1] and p[0].verdict is p[1].verdict), -max(c.ratio or 0.0 for c in p if c)),
    )
    partings = _counted([(a, b) for a, b in changed if a and b], _same_inputs(first, second))
    names = _names(first, second)
    rows: list[list[Cell]] = [
        [
            a.title + f" {getattr(a, 'symbol', '')}".rstrip(),
            getattr(a, "unit", None),
            *_cells(a),
            *_cells(b),
            str(count),
        ]
        for (a, b), count in partings[:_MOST_PARTINGS]
    ]
    heads = [
        Text("項目", "Item"),
        Text("単位", "Unit"),
        *(head for name in names for head in (name, Text("出典", "Source"))),
        Text("影響する照査", "Checks affected"),
    ]
    parting = Text(
        "入力となる値は一致するのに結果が異なる、最初の計算。層や断面ごとに繰り返す量は 1 例を示す。",
        "The first steps that differ although their inputs agree. Of a quantity that is repeated by layer or section, one instance is shown.",
    )
    verdicts = Paragraph(
        join([f"{name}: " + result.verdict.label for name, result in zip(names, results, strict=True)], " → ")
    )
    table = side_by_side(Text("判定または比が変わる照査", "Checks whose verdict or ratio changes"), names, changed)
    data = {
        **{
            key: {"name": name, "standard": case.standard, **outcome(result)}
            for key, name, case, result in zip("ab", names, (first, second), results, strict=True)
        },
        "changed": [pair_data(pair, ("a", "b")) for pair in changed],
        "partings": [
            {
                "symbol": getattr(a, "symbol", None),
                "title": a.title,
                "unit": getattr(a, "unit", None),
                "a": _side(a),
                "b": _side(b),
                "checks": count,
            }
            for (a, b), count in partings
        ],
    }
    return study(
        Text("照査結果の比較", "Comparison of verifications"),
        (first, second),
        join(dict.fromkeys(result._calculation.standard_name for result in results), " / "),
        [
            (
                Text("変わる照査", "What changes"),
                [verdicts, table if changed else Paragraph(Text("変わる照査はない。", "No check changes."))],
            ),
            (
                Text("計算が分かれる箇所", "Where the calculations part"),
                [Table(Text("計算が分かれる箇所", "Where the calculations part"), [*map(Column, heads)], rows, parting)]
                if rows
                else [],
            ),
        ],
        data,
    )


def _names(first: Case, second: Case) -> tuple[str, str]:
    """By whatever tells them apart."""
    for trait in ("standard", "coefficients", "name"):
        a, b = (str(getattr(case._facility, trait, "")) for case in (first, second))
        if a != b:
            return a, b
    return "A", "B"
