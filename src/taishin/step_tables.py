"""The working of several cases side by side: a row for each quantity with its formula, and a column for each case."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from taishin.calc import Basis, Cell, Check, Column, Decision, Ref, Step, Table, columns
from taishin.calc.expression import Number
from taishin.calc.grouping import group_by
from taishin.calc.notation import layout, plain
from taishin.calc.steps import Node
from taishin.text import SPACE, Text, Words, as_text, join

_FORMULA = Column(Text("記号と算定式", "Symbol and formula"))
_EITHER = Text(" または ", " or ")


@dataclass(eq=False)
class _QuantityRow:
    """A row holds one quantity, by the number of each column that has it."""

    title: Text
    nodes: dict[int, Node] = field(default_factory=dict)

    @property
    def steps(self) -> list[Step]:
        return [node for node in self.nodes.values() if isinstance(node, Step)]

    @property
    def symbols(self) -> set[str]:
        return set(map(_symbol_of, self.nodes.values()))


def steps_table(
    title: Text,
    results: Mapping[Text, Sequence[Node | Check | None]],
    skipping: Collection[Node] = (),
    first_rows: Mapping[Text, Sequence[Cell]] | None = None,
    note: Text | None = None,
    underived: Collection[Step] = (),
) -> Table:
    """Tabulate the `results` under each head, after the terms of their formulas.

    A solver's result is a row, but what the solver was given is not. Neither is anything in `skipping`.
    `first_rows` say what each column is of, such as its load case. Each of `underived` has a row, but no formula.
    """
    quantities: list[_QuantityRow] = []
    for column, roots in enumerate(results.values()):
        _add_column(quantities, column, _terms_of(roots, skipping, underived))
    rows: list[list[Cell]] = [[name, "", "", *cells] for name, cells in (first_rows or {}).items()]
    for row in quantities:
        unit = next((step.unit for step in row.steps), "")
        rows.append([row.title, _formulas(row.steps, underived), unit, *map(row.nodes.get, range(len(results)))])
    heads = [columns.ITEM, _FORMULA, columns.UNIT, *map(Column, results)]
    notes = [text for text in (note, _sources(quantities)) if text]
    return Table(title, heads, rows, join(notes, SPACE) if notes else None)


def _symbol_of(node: Node) -> str:
    return node.symbol if isinstance(node, Step) else ""


def _terms_of(
    roots: Iterable[Node | Check | None], skipping: Collection[Node], underived: Collection[Step]
) -> list[Node]:
    """List the roots, each after the terms of its formula. A value that was recorded twice comes once."""
    found: dict[object, Node] = {}
    seen = set(skipping)

    def visit(node: object) -> None:
        if not isinstance(node, Step | Decision) or node in seen:
            return
        seen.add(node)
        for term in () if node in underived else _terms(node):
            visit(term)
        found.setdefault((node.title, _symbol_of(node), node.value if isinstance(node, Step) else node.outcome), node)

    for root in roots:
        for node in root.inputs if isinstance(root, Check) else [root]:
            visit(node)
    return list(found.values())


def _terms(node: Node) -> Iterator[object]:
    if isinstance(node, Decision):
        yield from (leaf for finding in node.findings for leaf in finding.leaves())
    elif node.expr:
        yield from node.expr.leaves()


def _add_column(rows: list[_QuantityRow], column: int, nodes: Sequence[Node]) -> None:
    """Put each node in the row of its quantity, or in a new one below those that the column has reached."""
    reached = 0
    for node in nodes:
        free = [row for row in rows if row.title == node.title and column not in row.nodes]
        namesakes = {_symbol_of(other) for other in nodes if other.title == node.title}
        # A quantity's symbol may change with the motion, as kh1 and kh2 do.
        fitting = [row for row in free if _symbol_of(node) in row.symbols]
        fitting += [row for row in free if not namesakes & row.symbols]
        if not fitting:
            fitting = [_QuantityRow(node.title)]
            rows.insert(reached, fitting[0])
        fitting[0].nodes[column] = node
        reached = max(reached, rows.index(fitting[0]) + 1)


def _formulas(steps: Sequence[Step], underived: Collection[Step]) -> Text:
    """Give each formula that the row's steps have, and for those with none the method that they share."""
    solved = [step for step in steps if step.expr is None or isinstance(step.expr, Number) or step in underived]
    lines: list[Words] = []
    for name, alike in group_by((step for step in steps if step not in solved), _symbol_of).items():
        formulas = dict.fromkeys(plain(layout(step.expr)) for step in alike if step.expr)
        lines.append(f"{name} = " + join(formulas, _EITHER))
    method = _shared_method(solved)
    if solved and (method.ja or not lines):
        lines.append(", ".join(dict.fromkeys(step.symbol for step in solved)) + method)
    return join(dict.fromkeys(lines), _EITHER)


def _shared_method(steps: Sequence[Step]) -> Text:
    """Keep the phrases with which all the notes start, since the rest name each column's own place."""
    notes = [(step.note or as_text("")).on_paper for step in steps]

    def shared(texts: Iterable[str], comma: str) -> str:
        phrases = zip(*(text.split(comma) for text in texts), strict=False)
        return comma.join(alike[0] for alike in takewhile(lambda alike: len(set(alike)) == 1, phrases))

    ja = shared((note.ja for note in notes), "、")
    en = shared((note.en for note in notes), ", ")
    return Text(ja and f"：{ja}", en and f": {en}")


def _citation(ref: Ref) -> Text:
    if ref.basis is Basis.OWN:
        return ref.basis.label
    return ref.label if ref.basis is Basis.STANDARD else ref.label + " [" + ref.basis.label + "]"


def _sources(rows: Sequence[_QuantityRow]) -> Text | None:
    cited = [
        (_citation(node.ref), node.symbol if isinstance(node, Step) else node.title)
        for row in rows
        for node in row.nodes.values()
        if node.ref
    ]
    entries = [
        join(dict.fromkeys(name for _, name in group), ", ") + Text("：", ": ") + citation
        for citation, group in group_by(cited, lambda pair: pair[0]).items()
    ]
    return Text("出典　", "Sources. ") + join(entries, Text("／", "; ")) + Text("。", ".") if entries else None
