"""Breaking a formula into lines. It is never set smaller: what is too wide to be built up is written in line."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from taishin.calc.notation import Fenced, Layout, MathRow, Numeral, Power, Quotient, Root, Sign, Symbol, Unit

_RELATIONS = "=≤<≥>"
_OPENERS = tuple(map(Sign, f"(,{_RELATIONS}"))
_INDENT = 1.5
"""A line that continues another is indented by this much, in ems."""


def formula_width(item: Layout) -> float:
    """Estimate the width of a formula that is set as mathematics, in ems."""
    match item:
        case Symbol(base, subscript):
            return 0.7 * len(base) + sum(0.45 if letter.isascii() else 0.7 for letter in subscript)
        case Numeral(text):
            return 0.52 * len(text)
        case Unit(text):
            return 0.6 * len(text) + 0.3
        case Sign(text):
            return 0.55 * len(text) + (0.0 if text in "(),|/" or text.isalpha() else 0.7)
        case MathRow(items):
            return sum(map(formula_width, items))
        case Fenced(body) | Root(body):
            return formula_width(body) + 1.3
        case Quotient(above, below):
            return max(formula_width(above), formula_width(below)) + 0.3
        case Power(base, exponent):
            return formula_width(base) + 0.7 * formula_width(exponent)


def _opened(item: Layout, width: float) -> list[Layout]:
    """List the parts of a formula side by side, with whatever is wider than `width` taken apart."""
    if isinstance(item, MathRow):
        return [part for inner in item.items for part in _opened(inner, width)]
    if formula_width(item) <= width:
        return [item]
    match item:
        case Fenced(body, fences):
            return [Sign(fences[0]), *_opened(body, width), Sign(fences[1])]
        case Root(body):
            return [Sign("√"), Sign("("), *_opened(body, width), Sign(")")]
        case Quotient(above, below):
            return [*_opened(_bracketed(above), width), Sign("/"), *_opened(_bracketed(below), width)]
        case Power(base, exponent):
            *leading, last = _opened(base, min(width, formula_width(base) - 0.1))
            return [*leading, Power(last, exponent)]
    return [item]


def _bracketed(item: Layout) -> Layout:
    return Fenced(item) if isinstance(item, MathRow | Quotient) else item


def _split(parts: Sequence[Layout], signs: str) -> list[MathRow]:
    """Split before each of the signs that joins two operands, and after each comma."""
    rows: list[list[Layout]] = [[]]
    for part in parts:
        joins = isinstance(part, Sign) and part.text in signs
        if rows[-1] and (rows[-1][-1] == Sign(",") or (joins and rows[-1][-1] not in _OPENERS)):
            rows.append([])
        rows[-1].append(part)
    return [MathRow(tuple(row)) for row in rows]


def pieces(line: Layout, width: float) -> Iterator[MathRow]:
    """Split a line at each outer +, − and relation, and a term that is wider than `width` between its factors."""
    # The margin is for the sign before a term and the brackets that close after it.
    for term in _split(_opened(line, width - 4), f"+−{_RELATIONS}"):
        yield from _split(term.items, "×·/") if formula_width(term) > width else [term]


def wrapped(line: Layout, width: float) -> list[MathRow]:
    """Break a formula into lines no wider than `width`."""
    lines = [list[Layout]()]
    used = 0.0
    for piece in pieces(line, width - _INDENT):
        if lines[-1] and used + formula_width(piece) > width:
            lines.append([])
            used = _INDENT
        lines[-1] += piece.items
        used += formula_width(piece)
    return [MathRow(tuple(items)) for items in lines]


def set_lines(lines: Sequence[Layout], width: float) -> list[tuple[float, MathRow]]:
    """Set a statement's lines, each with its indent in ems. A formula and its numbers share a line if they fit."""
    together: list[Layout] = []
    for line in lines:
        together += [Sign(","), Unit(""), line] if together and not _continues(line) else [line]
    if lines and formula_width(MathRow(tuple(together))) <= width:
        lines = [MathRow(tuple(together))]
    return [
        (_INDENT * (_continues(line) + bool(number)), part)
        for line in lines
        for number, part in enumerate(wrapped(line, width - _INDENT * _continues(line)))
    ]


def _continues(line: Layout) -> bool:
    return isinstance(line, MathRow) and line.items[0] == Sign("=")
