"""The report as one HTML file that needs no network and runs no script."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files

from taishin.calc.notation import TextRun, plain
from taishin.report import drawing, mathml, overview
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
from taishin.report.typography import in_line, typeset
from taishin.text import Lang, Text

POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
_TOTAL = ' class="total"'


def write(outline: Outline) -> bytes:
    """Return the page's bytes, in UTF-8."""
    lang = outline.lang
    name = escape(outline.name)
    title = escape(outline.title)
    contents = "".join(
        f'<a class="level{h.level}" href="#{h.anchor}">{h.number} {escape(h.text)}</a>' for h in outline.contents
    )
    cover = "".join(f"<dt>{escape(label)}</dt><dd>{escape(value)}</dd>" for label, value in outline.cover)
    page = [
        f'<!DOCTYPE html>\n<html lang="{lang}"><head><meta charset="utf-8">',
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><meta http-equiv="Content-Security-Policy" content="{POLICY}">',
        f"<title>{name} – {title}</title><style>{stylesheet()}</style></head><body>",
        f'<nav aria-label="{CONTENTS(lang)}">{contents}</nav><main>',
        f"<header><p>{title}</p><h1>{name}</h1><p>{escape(outline.standard)}</p><dl>{cover}</dl></header>",
        *(_element(element, outline) for element in outline.elements),
        *(() if outline.summary else (_all_checks(outline), *_other_steps(outline))),
        "</main></body></html>\n",
    ]
    return "\n".join(page).encode()


def stylesheet() -> str:
    return files(__package__).joinpath("report.css").read_text("utf-8")


def _element(element: Element, outline: Outline) -> str:
    match element:
        case Heading(level, number, text, anchor):
            return f'<h{level + 1} id="{anchor}">{number} {escape(text)}</h{level + 1}>'
        case Prose(text, verdict):
            return f'<p class="banner {verdict}">{escape(text)}</p>' if verdict else f"<p>{_text(text)}</p>"
        case PrintedTable():
            return table(element)
        case Picture():
            return figure(element, outline.lang)
        case Statement():
            return _statement(element, outline)
        case Ledger(rows):
            return f'<table class="ledger">{"".join(_ledger_row(row, outline) for row in rows)}</table>'


def figure(picture: Picture, lang: Lang) -> str:
    """Write a picture as SVG, over its caption."""
    svg = drawing.render(picture.figure, lang, "svg").decode()
    return f"<figure>{svg}<figcaption>{_text(picture.caption)}</figcaption></figure>"


def _runs(runs: Iterable[TextRun], outline: Outline | None = None) -> str:
    tags = {"upright": "{}", "italic": "<i>{}</i>", "subscript": "<sub>{}</sub>", "superscript": "<sup>{}</sup>"}

    def markup(run: TextRun) -> str:
        text = tags[run.style].format(escape(run.text))
        return f'<a href="#{outline.anchor(run.step)}">{text}</a>' if run.step and outline else text

    return "".join(map(markup, runs))


def _text(text: str) -> str:
    return _runs(typeset(text))


def _ledger_row(row: LedgerRow, outline: Outline) -> str:
    outcome = f" → <b>{_entry(row.outcome)}</b>" if row.outcome else ""
    return f'<tr id="{row.anchor}"><td>({row.number})</td><td>{_text(row.title)}</td><td>{_runs(in_line(row.line), outline)}{outcome}</td><td>{_entry(row.source)}</td></tr>\n'


def _entry(entry: GridEntry) -> str:
    text = _text(entry.text) + entry.mark
    if entry.verdict:
        text = f'<span class="verdict {entry.verdict}">{text}</span>'
    return f'<a href="#{entry.link}">{text}</a>' if entry.link else text


def cells(row: Sequence[GridEntry]) -> str:
    """Write a table's row as its cells, without the tags of the row."""
    return "".join(f"<td{_alignment(entry)}>{_entry(entry)}</td>" for entry in row)


def table(grid: PrintedTable) -> str:
    """Write a table between its caption and its note."""
    heads = "".join(
        f"<th>{_text(head)}{f'<small>({escape(unit)})</small>' * bool(unit)}</th>" for head, unit in grid.typeset_heads
    )
    rows = "\n".join(f"<tr{_TOTAL * grid.is_total(n)}>{cells(row)}</tr>" for n, row in enumerate(grid.rows))
    note = f'<p class="note">{_text(grid.note)}</p>' if grid.note else ""
    return f'<div class="grid"><p class="caption">{_text(grid.caption)}</p><table><thead><tr>{heads}</tr></thead><tbody>{rows}</tbody></table>{note}</div>'


def _alignment(entry: GridEntry) -> str:
    if entry.is_filled:
        return f' class="filled {entry.verdict}"'
    if entry.number is not None or entry.text == "—":
        return ' class="n"'
    return ' class="s"' if len(entry.text) <= 6 else ""


def _statement(statement: Statement, outline: Outline) -> str:
    doubt = f' <span class="doubt">{escape(statement.doubt)}</span>' if statement.doubt else ""
    parts = [
        f'<p class="title"><b>({statement.number}) {_text(statement.title)}</b><cite>{escape(statement.citation)}{doubt}</cite></p>'
    ]
    parts += [f'<div class="line">{mathml.line(line, outline.anchor)}</div>' for line in statement.lines]
    if statement.outcome:
        parts.append(f'<p class="outcome">→ {_entry(statement.outcome)}</p>')
    if statement.notes:
        parts.append(f'<p class="note">{_text(" / ".join(statement.notes))}</p>')
    if statement.legend:
        rows = "".join(
            f'<tr><td>{_runs(in_line(t.symbol))}</td><td>{_text(t.meaning)}</td><td class="n">{_entry(t.value)}</td><td>{escape(t.unit)}</td><td>{_entry(t.source)}</td></tr>'
            for t in statement.legend
        )
        parts.append(f'<div class="terms"><span>{WHERE(outline.lang)}</span><table>{rows}</table></div>')
    return f'<section class="statement" id="{statement.anchor}">{"".join(parts)}</section>'


def _all_checks(outline: Outline) -> str:
    """List every check under its id, which `taishin explain` takes. Print omits it."""
    if not outline.calculation.checks:
        return ""
    grid = outline.table(overview.all_checks(outline.calculation))
    return f'<details class="steps"><summary>{escape(grid.caption)}</summary>{table(grid)}</details>'


def _other_steps(outline: Outline) -> Iterator[str]:
    """Derive the values that the chapters show only as numbers, so that each link leads to a formula. Print omits it."""
    ids = outline.calculation.ids
    title = Text("その他の計算過程（表中の数値のリンク先）", "All other steps, to which the numbers in tables lead")
    yield f'<details class="steps"><summary>{title(outline.lang)}</summary>'
    for node, anchor in ids.items():
        if node not in outline.numbers:
            step = outline.statement(node)
            outcome = f"→ {step.outcome.text}" if step.outcome else ""
            words = [" ".join(map(plain, step.lines)), outcome, *step.notes, step.citation, step.doubt]
            sources = " ".join(
                f'<a href="#{ids[source]}">{escape(getattr(source, "symbol", "") or outline.say(source.title))}</a>'
                for source in node.inputs
            )
            yield f'<p id="{anchor}"><b>{escape(step.title)}</b> {escape(" | ".join(filter(None, words)))}{" ← " * bool(sources)}{sources}</p>'
    yield "</details>"
