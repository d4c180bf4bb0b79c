"""The report as a PDF, set by typst with the fonts that are installed with the package."""

from __future__ import annotations

from collections.abc import Iterable
from importlib.resources import files
from itertools import groupby

import typst

from taishin.calc.notation import (
    Fenced,
    Layout,
    MathRow,
    Numeral,
    Power,
    Quotient,
    Root,
    Sign,
    Symbol,
    TextRun,
    Unit,
    plain,
)
from taishin.report import drawing, fitting, fonts
from taishin.report.elements import (
    Element,
    GridEntry,
    Heading,
    Ledger,
    LedgerRow,
    LegendLine,
    Picture,
    PrintedTable,
    Prose,
    Statement,
)
from taishin.report.line_breaks import set_lines
from taishin.report.outline import CONTENTS, WHERE, Outline
from taishin.report.typography import in_line, typeset
from taishin.text import Lang
from taishin.version import program

_LINE = 51.0
"""A formula has this much room, in ems."""
_CONTENTS_LINES = 52
_WIDEST_LINK = 8.0
_SIGNS = {"√": '"√"', "(": r"\(", ")": r"\)", ",": r"\,", "/": r"\/", "|": r"\|", "·": "⋅"}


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


def _runs(runs: Iterable[TextRun]) -> str:
    """Set runs as plain text, which wraps in a narrow cell and is set much faster than mathematics."""
    forms = {"subscript": "sub({})", "superscript": "super({})"}
    parts = [
        form.format(_quoted("".join(run.text for run in group)))
        for form, group in groupby(runs, lambda run: forms.get(run.style, "{}"))
    ]
    return parts[0] if len(parts) == 1 else "[" + "".join(f"#{part};" for part in parts) + "]"


def _text(text: str) -> str:
    return _runs(typeset(text))


def _picture(picture: Picture, lang: Lang) -> str:
    svg = drawing.render(picture.figure, lang, "svg").decode()
    return f"picture({_quoted(svg)},{fitting.TEXT_WIDTH}pt,{_text(picture.caption)})"


class _TypstSource:
    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        self._printed = outline.printed_anchors

    def text(self) -> str:
        outline = self._outline
        words = (outline.name, outline.standard, program(), CONTENTS(outline.lang), outline.lang)
        settings = ",".join(map(_quoted, (outline.title, *words)))
        cover = _array(_quoted(words) for pair in outline.cover for words in pair)
        contents_columns = 1 + (len(outline.contents) > _CONTENTS_LINES)
        head = f"#show: report.with({settings},{cover},{contents_columns},{str(outline.summary).lower()})"
        template = files(__package__).joinpath("report.typ").read_text("utf-8")
        elements = zip(outline.elements, fitting.leading_in(outline.elements), strict=True)
        return "\n\n".join([template, head, *(f"#{self._element(*element)}" for element in elements)])

    def _element(self, element: Element, leads_in: bool) -> str:
        match element:
            case Heading(level, number, text):
                starts = "pagebreak(weak:true)\n#" * self._outline.starts_page(element)
                return f"{starts}heading(level:{level},{_quoted(f'{number}　{text}')})"
            case Prose(text, str(verdict)):
                return f"banner({_quoted(verdict)},{_quoted(text)})"
            case Prose(text):
                return f"block(sticky:true,par({_text(text)}))" if leads_in else f"par({_text(text)})"
            case PrintedTable():
                return self._grid(element)
            case Picture():
                return _picture(element, self._outline.lang)
            case Statement():
                return self._statement(element)
            case Ledger(rows):
                return f"ledger({','.join(map(self._ledger_row, rows))})"

    def _entry(self, entry: GridEntry) -> str:
        shown = fitting.shown_text(entry)
        text = _text(fitting.breakable(shown))
        if entry.verdict:
            text = f"verdict({_quoted(entry.verdict)},{text})"
        if entry.link in self._printed:
            width = min(fitting.text_width(shown), _WIDEST_LINK) * fitting.TABLE_SIZE
            text = f'leads("{entry.link}",{width:.0f}pt,{text})'
        return f"filled({_quoted(entry.verdict)},{text})" if entry.is_filled and entry.verdict else text

    def _grid(self, whole: PrintedTable) -> str:
        grid, columns, part = fitting.side_by_side(whole)
        heads = (_text(head + f"\n({unit})" * bool(unit)) for head, unit in grid.typeset_heads)
        settings = {
            "words": _text(grid.caption),
            "widths": _points(columns.widths),
            "single": _array(str(row).lower() for row in fitting.single_lines(grid, columns)),
            "size": f"{columns.size:.2f}pt",
            "aligns": _array(fitting.alignments(grid)),
            "heads": _array(heads),
            "whole": str(grid is not whole or fitting.stays_whole(grid)).lower(),
            "part": part,
            "totals": grid.totals,
            "note": _text(grid.note) if grid.note else "none",
        }
        cells = ",".join(self._entry(entry) for row in grid.rows for entry in row)
        return f"tabular({''.join(f'{name}:{value},' for name, value in settings.items())}{cells})"

    def _ledger_row(self, row: LedgerRow) -> str:
        line = _runs(in_line(row.line))
        if row.outcome:
            line += f'+"{" → " if plain(row.line) else ""}"+{self._entry(row.outcome)}'
        number = f"[#text({_quoted(f'({row.number})')})<{row.anchor}>]"
        return f"{number},{_text(row.title)},remarked({line},{self._entry(row.source)})"

    def _legend_line(self, line: LegendLine) -> str:
        words = _text(f"{line.meaning}　{fitting.shown_text(line.value)}\u00a0{line.unit}".rstrip())
        return f"{_runs(in_line(line.symbol))},explained({words},{self._entry(line.source)})"

    def _statement(self, statement: Statement) -> str:
        outcome = f'+h(1em)+"→ "+{self._entry(statement.outcome)}' if statement.outcome else ""
        parts = set_lines(statement.lines, _LINE)
        lines = [f"({indent},formula(${'zws ' * bool(indent)}display({_math(part)})$)" for indent, part in parts]
        if outcome and not lines:
            lines.append("(-1,[]")
        notes = _text(" / ".join(statement.notes)) if statement.notes else "none"
        settings = {
            "title": f"[#text({_text(f'({statement.number}) {statement.title}')})<{statement.anchor}>]",
            "source": _text(statement.source),
            "lines": _array(f"{line}{outcome * (n == len(lines))})" for n, line in enumerate(lines, 1)),
            "aside" if fitting.notes_fit_title(statement) else "note": notes,
            "where": _quoted(WHERE(self._outline.lang)),
            "across": fitting.legend_columns(statement.legend),
        }
        legend = ",".join(map(self._legend_line, statement.legend))
        return f"statement({''.join(f'{name}:{value},' for name, value in settings.items())}{legend})"
