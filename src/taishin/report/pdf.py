"""The report as a PDF, set by typst with the fonts that are installed with the package."""

from __future__ import annotations

from collections.abc import Iterable
from importlib.resources import files

import typst

from taishin.calc.notation import Fenced, Layout, MathRow, Numeral, Power, Quotient, Root, Sign, Symbol, Unit, runs
from taishin.report import drawing, fitting, fonts
from taishin.report.elements import (
    Element,
    GridEntry,
    Heading,
    Ledger,
    LedgerRow,
    Picture,
    PrintedTable,
    Prose,
    Statement,
)
from taishin.report.outline import CONTENTS, WHERE, Outline
from taishin.version import program

_LINE = 48.0
"""A formula has this much room, in ems."""
_SIGNS = {"(": r"\(", ")": r"\)", ",": r"\,", "/": r"\/", "|": r"\|", "·": "⋅"}


def write(outline: Outline) -> bytes:
    """Return the PDF's bytes."""
    faces = typst.Fonts(include_system_fonts=False, font_paths=[fonts.FOLDER])
    # Tags would double the time and the size.
    document = typst.compile(_TypstSource(outline).text().encode(), font_paths=faces, pdf_tags=False)
    assert isinstance(document, bytes)
    return document


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def _array(items: Iterable[str]) -> str:
    return "(" + "".join(f"{item}," for item in items) + ")"


def _points(widths: Iterable[float]) -> str:
    return _array(f"{width:.1f}pt" for width in widths)


def _math(item: Layout) -> str:
    match item:
        case Symbol(base, subscript):
            name = f"italic({_quoted(base.removesuffix('′'))})"
            marks = ",tr:prime" * base.endswith("′") + f",br:{_quoted(subscript)}" * bool(subscript)
            return f"attach({name}{marks})" if marks else name
        case Numeral(text):
            return text
        case Sign(text):
            return f"op({_quoted(text)})" if text[0].isalpha() else _SIGNS.get(text, text)
        case Unit(text):
            return f"thick{_quoted(text)}"
        case MathRow(items):
            return " ".join(map(_math, items))
        case Fenced(body, fences):
            return f"lr({_SIGNS[fences[0]]} {_math(body)} {_SIGNS[fences[1]]})"
        case Quotient(above, below):
            return f"frac({_full_size(above)},{_full_size(below)})"
        case Power(base, exponent):
            return f"attach({_math(base)},tr:{_math(exponent)})"
        case Root(body):
            return f"sqrt({_math(body)})"


def _full_size(item: Layout) -> str:
    """A fraction within a fraction must stay large enough to read."""
    math = _math(item)
    return f"display({math})" if "frac(" in math else math


def _inline(line: Layout) -> str:
    """Set a line as plain text, which wraps in a narrow cell and is set much faster than mathematics."""
    parts = ["[]"]
    plain = ""
    for run in runs(line):
        if run.style == "subscript":
            parts += [_quoted(plain), f"sub({_quoted(run.text)})"]
        plain = "" if run.style == "subscript" else plain + run.text
    return "(" + ",".join([*parts, _quoted(plain)]) + ").join()"


class _TypstSource:
    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        self._printed = outline.printed_anchors

    def text(self) -> str:
        outline = self._outline
        words = (outline.name, outline.standard, program(), CONTENTS(outline.lang), outline.lang)
        settings = ",".join(map(_quoted, (outline.title, *words)))
        cover = _array(_quoted(words) for pair in outline.cover for words in pair)
        head = f"#show: report.with({settings},{cover},{str(outline.summary).lower()})"
        template = files(__package__).joinpath("report.typ").read_text("utf-8")
        return "\n\n".join([template, head, *(f"#{self._element(element)}" for element in outline.elements)])

    def _element(self, element: Element) -> str:
        match element:
            case Heading(level, number, text):
                starts = "pagebreak(weak:true)\n#" * (level == 1 and not self._outline.summary)
                return f"{starts}heading(level:{level},{_quoted(f'{number}　{text}')})"
            case Prose(text, verdict):
                return f"banner({_quoted(verdict)},{_quoted(text)})" if verdict else f"par({_quoted(text)})"
            case PrintedTable():
                return self._grid(element)
            case Picture(caption, figure):
                svg = drawing.render(figure, self._outline.lang, "svg").decode()
                return f"picture({_quoted(svg[svg.index('<svg') :])},{_quoted(caption)})"
            case Statement():
                return self._statement(element)
            case Ledger(rows):
                return f"ledger({','.join(map(self._ledger_row, rows))})"

    def _linked(self, text: str, anchor: str | None) -> str:
        return f"link(label({_quoted(anchor)}),{text})" if anchor and anchor in self._printed else text

    def _entry(self, entry: GridEntry) -> str:
        text = _quoted(fitting.breakable(fitting.shown_text(entry)))
        return f"verdict({_quoted(entry.verdict)},{text})" if entry.verdict else self._linked(text, entry.link)

    def _grid(self, grid: PrintedTable) -> str:
        columns = fitting.columns_of(grid)
        aligns = ("right" if numeric else "left" for numeric in fitting.numeric_columns(grid))
        heads = (_quoted(head + f"\n({unit})" * bool(unit)) for head, unit in grid.heads)
        whole = str(fitting.stays_whole(grid)).lower()
        cells = ",".join(self._entry(entry) for row in grid.rows for entry in row)
        return f"tabular({_quoted(grid.caption)},{_points(columns.widths)},{columns.size:.2f}pt,{_array(aligns)},{_array(heads)},{whole},{grid.totals},{_quoted(grid.note)},{cells})"

    def _ledger_row(self, row: LedgerRow) -> str:
        line = _inline(row.line) + (f'+" → "+{self._entry(row.outcome)}' if row.outcome else "")
        source = f"text(size:6.8pt,fill:soft,{self._entry(row.source)})"
        return f"[#text({_quoted(f'({row.number})')})<{row.anchor}>],{_quoted(row.title)},{line},{source}"

    def _statement(self, statement: Statement) -> str:
        lines = []
        for number, line in enumerate(statement.lines):
            for count, part in enumerate(fitting.wrapped(line, _LINE)):
                math = f"${'zws ' * bool(number or count)}display({_math(part)})$"
                math = f'text(top-edge:"bounds",bottom-edge:"bounds",box({math}))'
                indent = 2 + 1.5 * bool(number and not statement.outcome) + 1.5 * bool(count)
                lines.append(f"({indent},{f'fitted({math})' if fitting.formula_width(part) > _LINE else math})")
        title = f"[#text({_quoted(f'({statement.number}) {statement.title}')})<{statement.anchor}>]"
        legend = "".join(
            f",{_inline(t.symbol)},{_quoted(t.meaning)},{self._entry(t.value)},{_quoted(t.unit)},small({_quoted(t.source)})"
            for t in statement.legend
        )
        outcome = self._entry(statement.outcome) if statement.outcome else "none"
        notes = _quoted(" / ".join(statement.notes))
        where = _quoted(WHERE(self._outline.lang))
        return f"statement({title},{_quoted(statement.source)},{_array(lines)},{outcome},{notes},{where},{_points(fitting.LEGEND_WIDTHS)}{legend})"
