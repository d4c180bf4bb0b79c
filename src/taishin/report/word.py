"""The report as a Word document. The body is written as XML, because python-docx is slow on long tables."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from itertools import count
from xml.sax.saxutils import escape

from docx.image.image import Image
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt
from lxml import etree

from taishin.calc.notation import TextRun, plain
from taishin.report import drawing, fitting, omml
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
from taishin.report.word_styles import blank_document
from taishin.version import program

_LEDGER_WIDTHS = (34, 163, 296)
_LINE = 38.0
"""A formula has this much room, in ems of the 12 pt at which LibreOffice sets it."""
_COLOURS = {"OK": "14663B", "NG": "B01818", "NOT_CHECKED": "8A5A00", "INCOMPLETE": "8A5A00", "NOT_APPLICABLE": "000000"}
_SOFT = '<w:color w:val="505862"/><w:sz w:val="14"/>'
_UNDERLINED = '<w:u w:val="single"/>'
_FONT_SLACK = 1.12
_KEEP = "<w:keepNext/>"
_NEW_PAGE = "<w:pageBreakBefore/>"
_TAB = "<w:r><w:tab/></w:r>"
_RIGHT = '<w:jc w:val="right"/>'
_TINTS = {"OK": "E7F5EC", "NG": "FBDCDC", "NOT_CHECKED": "FFF3D6"}
_CENTRE = '<w:jc w:val="center"/>'
_FIELD_END = '<w:fldChar w:fldCharType="end"/>'
_ALTERNATIVES = 'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml"'
_RULE = '<w:{} w:val="single" w:sz="4" w:color="9AA1A9"/>'
_STRONG_RULE = '<w:{} w:val="single" w:sz="8" w:color="444A52"/>'
_SHADE = '<w:shd w:val="clear" w:fill="{}"/>'


def write(outline: Outline) -> bytes:
    """Return the document's bytes."""
    return _WordWriter(outline).document()


def _run(text: str, properties: str = "") -> str:
    lines = "<w:br/>".join(f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.split("\n"))
    return f"<w:r>{f'<w:rPr>{properties}</w:rPr>' * bool(properties)}{lines}</w:r>"


def _paragraph(style: str, content: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def _field_start(code: str) -> list[str]:
    instruction = f'<w:instrText xml:space="preserve"> {code} </w:instrText>'
    return ['<w:fldChar w:fldCharType="begin"/>', instruction, '<w:fldChar w:fldCharType="separate"/>']


def _field(code: str, shown: str) -> str:
    return "".join(f"<w:r>{part}</w:r>" for part in _field_start(code)) + _run(shown) + f"<w:r>{_FIELD_END}</w:r>"


def _for_word_alone(*parts: str) -> str:
    """LibreOffice leaves page numbers blank inside a contents field, but fills them in where it sees none."""
    choices = (f'<mc:Choice Requires="w15">{part}</mc:Choice><mc:Fallback/>' for part in parts)
    run = "<w:r><mc:AlternateContent {}>{}</mc:AlternateContent></w:r>"
    return "".join(run.format(_ALTERNATIVES, choice) for choice in choices)


def _runs(runs: Iterable[TextRun], properties: str = "") -> str:
    """`properties` come where Word's schema has them, which is after italics and before a raised position."""
    looks = {"upright": properties, "italic": "<w:i/>" + properties}
    return "".join(
        _run(run.text, looks.get(run.style, f'{properties}<w:vertAlign w:val="{run.style}"/>')) for run in runs
    )


def _text(text: str, properties: str = "") -> str:
    return _runs(typeset(text), properties)


def _caption(text: str, sequence: str, properties: str = "") -> str:
    chapter, number, title = re.split(r"(?<=\.)(\d+)", text, maxsplit=1)
    code = f"SEQ {sequence}" + " \\r 1" * (number == "1")
    return _paragraph("Caption", _run(chapter) + _field(code, number) + _text(title), properties)


def _table(
    widths: Sequence[float], rows: Iterable[Sequence[tuple[str, str]]], rules: Sequence[str] = (), headed: bool = False
) -> str:
    """Each cell is a paragraph, with the cell's own properties. `rules` are the sides and insides that are drawn."""
    twips = [round(20 * width) for width in widths]
    margin = round(20 * fitting.PADDING * fitting.TABLE_SIZE) - 8
    properties = (
        f'<w:tblW w:w="{sum(twips)}" w:type="dxa"/><w:jc w:val="{"center" if headed else "right"}"/>'
        f'<w:tblBorders>{"".join(map(_RULE.format, rules))}</w:tblBorders><w:tblLayout w:type="fixed"/>'
        f'<w:tblCellMar><w:left w:w="{margin}" w:type="dxa"/><w:right w:w="{margin}" w:type="dxa"/></w:tblCellMar>'
    )
    grid = "".join(f'<w:gridCol w:w="{w}"/>' for w in twips)
    parts = [f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>"]
    for index, row in enumerate(rows):
        is_head = headed and index == 0
        cells = (
            f'<w:tc><w:tcPr><w:tcW w:w="{w}" w:type="dxa"/>{look}</w:tcPr>{content}</w:tc>'
            for w, (content, look) in zip(twips, row, strict=True)
        )
        parts.append(f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * is_head}</w:trPr>{''.join(cells)}</w:tr>")
    # Two tables with no paragraph between them would merge.
    return "".join(parts) + "</w:tbl>" + _paragraph("Cell", "", '<w:spacing w:line="60" w:lineRule="exact"/>')


def _cell_look(grid: PrintedTable, part: int, row: int, column: int) -> str:
    """Give a table's cell its rules and its shade. The head is row −1, and a part set beside another has `part` columns."""
    rules = _STRONG_RULE.format("top") * (grid.is_total(row) and not grid.is_total(row - 1))
    rules += _STRONG_RULE.format("left") * (column > 0 and column % part == 0)
    shade = "F5F6F8" if grid.is_total(row) else ""
    if row < 0:
        shade = "ECEFF2"
    elif (entry := grid.rows[row][column]).is_filled:
        shade = _TINTS.get(entry.verdict or "", "")
    look = f"<w:tcBorders>{rules}</w:tcBorders>" * bool(rules) + _SHADE.format(shade) * bool(shade)
    return look + '<w:vAlign w:val="center"/>'


class _WordWriter:
    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        self._printed = outline.printed_anchors
        self._document = blank_document(outline.lang)
        self._ids = count(1)

    def document(self) -> bytes:
        outline = self._outline
        document = self._document
        body = [self._cover_and_contents(), *map(self._element, outline.elements, fitting.leading_in(outline.elements))]
        (page,) = document.element.body.xpath("w:sectPr")
        for part in body:
            for element in parse_xml(f"<w:body {nsdecls('w', 'm')}>{part}</w:body>"):
                page.addprevious(element)
        section = document.sections[0]
        section.different_first_page_header_footer = not outline.summary
        section.header.paragraphs[0].text = f"{outline.name[:40]}\t{outline.title}"
        section.footer.paragraphs[0]._p.extend(parse_xml(f"<w:p {nsdecls('w')}>{_field('PAGE', '1')}</w:p>"))
        about = document.core_properties
        about.title = f"{outline.name} – {outline.title}"[:255]
        about.author = program()
        about.comments = ""
        about.created = about.modified = datetime.now(UTC)
        output = io.BytesIO()
        document.save(output)
        return output.getvalue()

    def _cover_and_contents(self) -> str:
        outline = self._outline
        if outline.summary:
            name = _paragraph("Subtitle", _run(outline.name), '<w:spacing w:after="40"/>')
            return name + _paragraph("Cover", _run(outline.standard))
        parts = [_paragraph("Title", _run(outline.name)), _paragraph("Subtitle", _run(outline.title))]
        parts.append(_paragraph("Cover", _run(outline.standard), '<w:spacing w:after="2400"/>'))
        for label, value in outline.cover:
            ruled = f"<w:r><w:rPr>{_UNDERLINED}</w:rPr><w:tab/></w:r>"
            parts.append(_paragraph("CoverItem", _run(label) + _TAB + _run(value, _UNDERLINED) + ruled))
        parts.append(_paragraph("Cover", _run(program()), '<w:spacing w:before="1000"/>'))
        parts.append(_paragraph("TOCHeading", _run(CONTENTS(outline.lang)), _NEW_PAGE))
        for heading in (headings := outline.contents):
            mark = _bookmark_name(heading.anchor)
            entry = _run(f"{heading.number}　{heading.text}") + _TAB + _field(f"PAGEREF {mark} \\h", "")
            start = _for_word_alone(*_field_start('TOC \\o "1-2" \\h \\z')) * (heading is headings[0])
            end = _for_word_alone(_FIELD_END) * (heading is headings[-1])
            link = f'<w:hyperlink w:anchor="{mark}">{entry}</w:hyperlink>'
            parts.append(_paragraph(f"toc{heading.level}", start + link + end))
        return "".join(parts)

    def _bookmarked(self, anchor: str, content: str) -> str:
        number = next(self._ids)
        return f'<w:bookmarkStart w:id="{number}" w:name="{_bookmark_name(anchor)}"/>{content}<w:bookmarkEnd w:id="{number}"/>'

    def _entry(self, entry: GridEntry, properties: str = "") -> str:
        colour = f'<w:b/><w:color w:val="{_COLOURS[entry.verdict]}"/>' if entry.verdict else ""
        run = _text(fitting.shown_text(entry), colour + properties)
        if entry.link and entry.link in self._printed:
            return f'<w:hyperlink w:anchor="{_bookmark_name(entry.link)}">{run}</w:hyperlink>'
        return run

    def _element(self, element: Element, leads_in: bool) -> str:
        match element:
            case Heading(level, number, text, anchor):
                starts = _NEW_PAGE * self._outline.starts_page(element)
                return _paragraph(
                    f"Heading{min(level, 4)}", self._bookmarked(anchor, _run(f"{number}　{text}")), starts
                )
            case Prose(text, verdict):
                style = "Verdict" if verdict else "Normal"
                return _paragraph(style, self._entry(GridEntry(text, verdict=verdict)), _KEEP * leads_in)
            case PrintedTable():
                return self._grid(element)
            case Picture(caption, figure):
                image = drawing.render(figure, self._outline.lang, "png")
                width = min(Image.from_blob(image).px_width * 72 / drawing.DPI, fitting.TEXT_WIDTH)
                inline = self._document.part.new_pic_inline(io.BytesIO(image), Pt(width))
                inline.docPr.set("id", str(next(self._ids)))
                inline.docPr.set("descr", caption)
                picture = f"<w:r><w:drawing>{etree.tostring(inline, encoding='unicode')}</w:drawing></w:r>"
                return _paragraph("Normal", picture, _KEEP + _CENTRE) + _caption(caption, "Figure")
            case Statement():
                return self._statement(element)
            case Ledger(rows):
                return _table(_LEDGER_WIDTHS, list(map(self._ledger_row, rows)), ("top", "insideH"))

    def _ledger_row(self, row: LedgerRow) -> list[tuple[str, str]]:
        number = self._bookmarked(row.anchor, _run(f"({row.number})"))
        line = _runs(in_line(row.line))
        if row.outcome:
            line += _run(" → " if plain(row.line) else "") + self._entry(row.outcome)
        width = fitting.text_width(f"{plain(row.line)}　{row.outcome.text if row.outcome else ''}　{row.source.text}")
        # A tab would throw a remark that does not fit past the cell's edge.
        gap = _TAB if width * fitting.TABLE_SIZE < _LEDGER_WIDTHS[-1] - 10 else _run("　")
        tab = f'<w:tabs><w:tab w:val="right" w:pos="{20 * (_LEDGER_WIDTHS[-1] - 6)}"/></w:tabs>'
        remarked = _paragraph("Cell", line + gap + self._entry(row.source, _SOFT), tab)
        return [(cell, "") for cell in (_paragraph("Cell", number), _paragraph("Cell", _text(row.title)), remarked)]

    def _grid(self, whole: PrintedTable) -> str:
        grid, columns, part = fitting.side_by_side(whole)
        size = f'<w:sz w:val="{int(2 * columns.size)}"/>' * (columns.size < fitting.TABLE_SIZE)
        aligns = [f'<w:jc w:val="{side}"/>' * (side != "left") for side in fitting.alignments(grid)]
        stays_whole = grid is not whole or fitting.stays_whole(grid)
        heads = (head + f"\n({unit})" * bool(unit) for head, unit in grid.typeset_heads)
        rows = [[_paragraph("CellHead", _text(head, size)) for head in heads]]
        for number, row in enumerate(grid.rows, 1):
            # No row is left alone at the foot of a page, or at the head of the next.
            is_at_an_end = number in (1, len(grid.rows) - 1)
            keep = _KEEP * ((stays_whole or is_at_an_end) and number < len(grid.rows))
            cells = zip(row, aligns, strict=True)
            rows.append([_paragraph("Cell", self._entry(entry, size), keep + align) for entry, align in cells])
        looks = ([(cell, _cell_look(grid, part, y, x)) for x, cell in enumerate(row)] for y, row in enumerate(rows, -1))
        # The reader's fonts may be wider than ours, and a number must not wrap.
        slack = min(_FONT_SLACK, fitting.TEXT_WIDTH / sum(columns.widths))
        widths = [slack * width for width in columns.widths]
        table = _table(widths, looks, ("top", "left", "bottom", "right", "insideH", "insideV"), headed=True)
        is_short = fitting.text_width(grid.note) * fitting.TABLE_SIZE < fitting.TEXT_WIDTH
        note = _paragraph("Remark", _text(grid.note), _CENTRE * is_short) if grid.note else ""
        return _caption(grid.caption, "Table", _KEEP) + table + note

    def _statement(self, statement: Statement) -> str:
        title = self._bookmarked(statement.anchor, _text(f"({statement.number}) {statement.title}"))
        notes = " / ".join(statement.notes)
        is_aside = fitting.notes_fit_title(statement)
        aside = _text(f"　{notes}", _SOFT) * is_aside
        parts = [("Statement", title + aside + _TAB + _text(statement.source, _SOFT))]
        parts += [("Equation", omml.equation(line)) for _, line in set_lines(statement.lines, _LINE)]
        if statement.outcome:
            parts.append(("Equation", _run("→ ") + self._entry(statement.outcome)))
        if notes and not is_aside:
            parts.append(("Remark", _text(notes)))
        *leading, last = parts
        text = "".join(_paragraph(*part, _KEEP) for part in leading)
        if statement.legend:
            return text + _paragraph(*last, _KEEP) + self._legend(statement.legend)
        return text + _paragraph(*last, '<w:keepNext w:val="0"/>')

    def _legend(self, legend: Sequence[LegendLine]) -> str:
        across = fitting.legend_columns(legend)
        rows = []
        for first in range(0, len(legend), across):
            keep = _KEEP * (first + across < len(legend))
            cells = []
            for line in legend[first : first + across]:
                words = _text(f"{line.meaning}　") + self._entry(line.value) + _run(f"\u00a0{line.unit}　")
                cells += [_runs(in_line(line.symbol)), words + self._entry(line.source, _SOFT)]
            where = _paragraph("Cell", _run(WHERE(self._outline.lang) * (first == 0)), keep + _RIGHT)
            paragraphs = (_paragraph("Cell", cell, keep) for cell in [*cells, "", ""][: 2 * across])
            rows.append([(cell, "") for cell in (where, *paragraphs)])
        name = fitting.legend_symbol_width(legend)
        meaning = (fitting.TEXT_WIDTH - fitting.LEGEND_INDENT) / across - name
        return _table((fitting.LEGEND_INDENT, *(name, meaning) * across), rows)


def _bookmark_name(anchor: str) -> str:
    return "_Ref_" + anchor.replace(".", "_")
