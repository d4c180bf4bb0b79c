"""What the working can do without: changes of unit, the terms of a long sum, and one formula used over and over."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from taishin.calc import Block, Cell, Check, Column, Decision, Origin, Section, Step, Table, columns
from taishin.calc.document import nodes_in
from taishin.calc.expression import Expr, Number, Operation
from taishin.calc.notation import layout, plain, symbols_in
from taishin.calc.steps import Node
from taishin.text import Text, join

_UNITS = {"mm": ("m", -3), "cm": ("m", -2), "km": ("m", 3), "kN": ("N", 3), "MN": ("N", 6), "%": ("1", -2)}
_POWERS = {"": 1, "²": 2, "³": 3, "⁴": 4}
_FEWEST_TERMS = 6
_FEWEST_ROUNDS = 4
_MOST_STEPS_A_ROUND = 6
_MOST_COLUMNS = 11


def _measure(unit: str) -> tuple[dict[str, int], int]:
    """Give a unit's dimensions, and its size as a power of ten."""
    dimensions: Counter[str] = Counter()
    tens = 0
    above, _, below = unit.partition("/")
    for part, sign in ((above, 1), (below, -1)):
        for name, power in re.findall(r"([^·/()²³⁴]+)([²³⁴]?)", part):
            base, size = _UNITS.get(name, (name, 0))
            dimensions[base] += sign * _POWERS[power]
            tens += sign * _POWERS[power] * size
    return {base: power for base, power in dimensions.items() if power and base != "1"}, tens


def _scaled(expr: Expr | None) -> tuple[Step, float] | None:
    """Return the step and the factor, if the formula is no more than one step times a constant."""
    match expr:
        case Step():
            return expr, 1.0
        case Operation(name="*", operands=(Step() as step, Number() as by) | (Number() as by, Step() as step)):
            return step, by.value
        case Operation(name="/", operands=(Step() as step, Number() as by)):
            return step, 1 / by.value
    return None


def restated(step: Step) -> Step | None:
    """Return the step that this one only renames or puts in another unit. One that a clause equates to it says more."""
    scaled = _scaled(step.expr)
    if scaled is None or step.origin is not Origin.COMPUTED or step.uses or step.note or step.key:
        return None
    original, factor = scaled
    if step.places is not None or step.ref not in (None, original.ref):
        return None
    dimensions, tens = _measure(step.unit)
    original_dimensions, original_tens = _measure(original.unit)
    is_same = dimensions == original_dimensions and math.isclose(factor, 10.0 ** (original_tens - tens))
    return original if is_same else None


def _terms(expr: Expr) -> list[Expr]:
    terms = []
    while isinstance(expr, Operation) and expr.name == "+":
        terms.append(expr.operands[1])
        expr = expr.operands[0]
    return [expr, *reversed(terms)]


def general_symbol(step: Step) -> str:
    """Put i for the number that ends a subscript."""
    return re.sub(r"(_\D*)\d+$", r"\1i", step.symbol)


def _general_term(term: Expr) -> Expr:
    steps = {leaf: leaf.named(general_symbol(leaf)) for leaf in term.leaves() if isinstance(leaf, Step)}

    def renamed(expr: Expr) -> Expr:
        if isinstance(expr, Operation):
            return replace(expr, operands=tuple(map(renamed, expr.operands)))
        return steps[expr] if isinstance(expr, Step) else expr

    return renamed(term)


def abridged(expr: Expr) -> Expr:
    """Put Σ and the first term for each long sum of like terms. The result is for printing, and cannot be evaluated."""
    if not isinstance(expr, Operation):
        return expr
    terms = _terms(expr)
    if len(terms) >= _FEWEST_TERMS:
        for alike in (terms, list(map(_general_term, terms))):
            if len({plain(layout(term)) for term in alike}) == 1:
                return Operation(expr.value, "Σ", (alike[0],))
    operands = tuple(map(abridged, expr.operands))
    return expr if operands == expr.operands else replace(expr, operands=operands)


def pattern_of(node: Node) -> object:
    """Steps and decisions have the same pattern if they are uses of one formula, or of one method."""
    if isinstance(node, Step) and isinstance(node.expr, Operation):
        return node.ref, plain(layout(abridged(node.expr)))
    return node.ref, node.title


@dataclass(frozen=True, eq=False)
class FoldedTable(Table):
    """This table stands for several rounds of the same steps, with a row for each round."""

    first_round: Sequence[Step] = ()
    constants: Sequence[Step] = ()
    """These inputs are the same in every row."""


def _title_of(step: Step) -> Text:
    return Text(f"{step.title.ja} {step.symbol}", f"{step.title.en} {step.symbol}")


def _folded(rounds: Sequence[Sequence[Step]]) -> FoldedTable | None:
    """Tabulate the inputs that vary and the results, unless they are too many for the page."""
    heads = [Column("No.")]
    cells: list[Sequence[Cell]] = [[str(n) for n in range(1, len(rounds) + 1)]]
    constants: dict[Step, None] = {}
    titles = []
    for uses in zip(*rounds, strict=True):
        if len({step.title for step in uses}) > 1:
            heads.append(columns.ITEM)
            cells.append([step.title for step in uses])
        titles.append(_title_of(uses[-1]))
        inputs = [symbols_in(step.expr) if step.expr else {} for step in uses]
        if len(set(map(len, inputs))) > 1:
            return None
        for values, name in zip(zip(*inputs, strict=True), inputs[0].values(), strict=True):
            if values in cells:
                continue
            if len({value.value for value in values}) == 1:
                constants[values[0]] = None
            else:
                heads.append(Column(plain(name), values[0].unit))
                cells.append(values)
        heads.append(Column(uses[-1].symbol, uses[-1].unit))
        cells.append(uses)
        if len({step.note for step in uses}) > 1:
            heads.append(Column(Text("備考", "Remarks")))
            cells.append([step.note for step in uses])
    if len(heads) > _MOST_COLUMNS:
        return None
    notes = [uses[0].note for uses in zip(*rounds, strict=True) if len({step.note for step in uses}) == 1]
    note = join(dict.fromkeys(filter(None, notes)), " / ")
    rows = list(zip(*cells, strict=True))
    return FoldedTable(join(titles[-3:]), heads, rows, note, first_round=rounds[0], constants=list(constants))


def _fold_repeats(steps: Sequence[Step]) -> Iterator[Block]:
    """Fold each stretch in which the same few formulas come round again and again."""
    patterns = [(pattern_of(step), step.unit) for step in steps]

    def rounds_from(start: int, size: int) -> list[Sequence[Step]]:
        end = start + size
        while end < len(steps) and patterns[end] == patterns[end - size]:
            end += 1
        return [steps[first : first + size] for first in range(start, min(end, len(steps)) - size + 1, size)]

    start = 0
    while start < len(steps):
        candidates = (rounds_from(start, size) for size in range(1, _MOST_STEPS_A_ROUND + 1))
        rounds = next((found for found in candidates if len(found) >= _FEWEST_ROUNDS), [])
        table = _folded(rounds) if rounds else None
        yield table or steps[start]
        start += sum(map(len, rounds)) if table else 1


def _condensed(section: Section, used: Collection[Node], patterns: set[object]) -> Section:
    """`patterns` gains those that the section writes out."""

    def is_repeat(block: Block) -> bool:
        if not isinstance(block, Step):
            return False
        pattern = pattern_of(block)
        known = pattern in patterns
        patterns.add(pattern)
        return known

    def in_order() -> Iterator[Block]:
        for block in section.blocks:
            if isinstance(block, Section):
                yield _condensed(block, used, patterns)
            elif not (isinstance(block, Step) and block in used and restated(block)):
                yield block

    blocks: list[Block] = []
    for repeats, run in groupby(in_order(), is_repeat):
        stretch = list(run)
        blocks += _fold_repeats([step for step in stretch if isinstance(step, Step)]) if repeats else stretch
    return Section(section.title, blocks)


def condensed(chapters: Sequence[Section]) -> list[Section]:
    """Leave out each restated step whose value is printed where it is used, and fold repeated formulas into tables."""
    used: set[Node] = set()
    for chapter in chapters:
        for block in chapter.walk():
            used.update(block.inputs if isinstance(block, Step | Decision | Check) else nodes_in(block))
    patterns: set[object] = set()
    return [_condensed(chapter, used, patterns) for chapter in chapters]
