"""The report as a Word document. The body is written as XML, because python-docx is slow on long tables."""

from __future__ import annotations

import io
import re
from collections.abc import Sequence
from datetime import UTC, datetime
from itertools import count
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt
from lxml import etree

from taishin.calc.notation import Layout, runs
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
from taishin.report.outline import CONTENTS, WHERE, Outline
from taishin.report.word_styles import blank_document
from taishin.version import program

_LINE = 36.0
"""A formula has this much room, in ems of the 12 pt at which LibreOffice sets it."""
_COLOURS = {"OK": "14663B", "NG": "B01818", "NOT_CHECKED": "8A5A00", "INCOMPLETE": "8A5A00", "NOT_APPLICABLE": "000000"}
_SOFT = '<w:color w:val="505862"/><w:sz w:val="14"/>'
_UNDERLINED = '<w:u w:val="single"/>'
_KEEP = "<w:keepNext/>"
_NEW_PAGE = "<w:pageBreakBefore/>"
_TAB = "<w:r><w:tab/></w:r>"
_RIGHT = '<w:jc w:val="right"/>'
_CENTRE = '<w:jc w:val="center"/>'
_FIELD_END = '<w:fldChar w:fldCharType="end"/>'
_ALTERNATIVES = 'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml"'
_RULE = '<w:{} w:val="single" w:sz="4" w:color="9AA1A9"/>'
_TOTAL_RULE = '<w:tcBorders><w:top w:val="single" w:sz="8" w:color="000000"/></w:tcBorders>'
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


def _inline(line: Layout) -> str:
    styles = {"upright": "", "italic": "<w:i/>", "subscript": '<w:vertAlign w:val="subscript"/>'}
    return "".join(_run(run.text, styles[run.style]) for run in runs(line))


def _caption(text: str, sequence: str, properties: str = "") -> str:
    chapter, number, title = re.split(r"(?<=\.)(\d+)", text, maxsplit=1)
    code = f"SEQ {sequence}" + " \\r 1" * (number == "1")
    return _paragraph("Caption", _run(chapter) + _field(code, number) + _run(title), properties)


def _table(
    widths: Sequence[float],
    rows: Sequence[Sequence[str]],
    rules: Sequence[str] = (),
    headed: bool = False,
    totals: int = 0,
) -> str:
    """Each cell is a paragraph. `rules` are the sides and insides that are drawn."""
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
        look = _TOTAL_RULE * (index == len(rows) - totals) + _SHADE.format("F5F6F8") * (index >= len(rows) - totals)
        look += _SHADE.format("ECEFF2") * is_head + '<w:vAlign w:val="center"/>' * headed
        cells = (
            f'<w:tc><w:tcPr><w:tcW w:w="{w}" w:type="dxa"/>{look}</w:tcPr>{cell}</w:tc>'
            for w, cell in zip(twips, row, strict=True)
        )
        parts.append(f"<w:tr><w:trPr><w:cantSplit/>{'<w:tblHeader/>' * is_head}</w:trPr>{''.join(cells)}</w:tr>")
    # Two tables with no paragraph between them would merge.
    return "".join(parts) + "</w:tbl>" + _paragraph("Cell", "", '<w:spacing w:line="60" w:lineRule="exact"/>')


class _WordWriter:
    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        self._printed = outline.printed_anchors
        self._document = blank_document(outline.lang)
        self._ids = count(1)

    def document(self) -> bytes:
        outline = self._outline
        document = self._document
        body = [self._cover_and_contents(), *map(self._element, outline.elements)]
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
        run = _run(fitting.shown_text(entry), colour + properties)
        if entry.link and entry.link in self._printed:
            return f'<w:hyperlink w:anchor="{_bookmark_name(entry.link)}">{run}</w:hyperlink>'
        return run

    def _element(self, element: Element) -> str:
        match element:
            case Heading(level, number, text, anchor):
                starts = _NEW_PAGE * (level == 1 and not self._outline.summary)
                return _paragraph(
                    f"Heading{min(level, 4)}", self._bookmarked(anchor, _run(f"{number}　{text}")), starts
                )
            case Prose(text, verdict):
                return _paragraph("Verdict" if verdict else "Normal", self._entry(GridEntry(text, verdict=verdict)))
            case PrintedTable():
                return self._grid(element)
            case Picture(caption, figure):
                image = io.BytesIO(drawing.render(figure, self._outline.lang, "png"))
                inline = self._document.part.new_pic_inline(image, Pt(0.92 * fitting.TEXT_WIDTH))
                inline.docPr.set("id", str(next(self._ids)))
                inline.docPr.set("descr", caption)
                picture = f"<w:r><w:drawing>{etree.tostring(inline, encoding='unicode')}</w:drawing></w:r>"
                return _paragraph("Normal", picture, _KEEP + _CENTRE) + _caption(caption, "Figure")
            case Statement():
                return self._statement(element)
            case Ledger(rows):
                return _table((36, 120, 197, 140), list(map(self._ledger_row, rows)), ("top", "insideH"))

    def _ledger_row(self, row: LedgerRow) -> list[str]:
        number = self._bookmarked(row.anchor, _run(f"({row.number})"))
        line = _inline(row.line) + (_run(" → ") + self._entry(row.outcome) if row.outcome else "")
        return [_paragraph("Cell", cell) for cell in (number, _run(row.title), line, self._entry(row.source, _SOFT))]

    def _grid(self, grid: PrintedTable) -> str:
        columns = fitting.columns_of(grid)
        size = f'<w:sz w:val="{int(2 * columns.size)}"/>' * (columns.size < fitting.TABLE_SIZE)
        aligns = [_RIGHT * numeric for numeric in fitting.numeric_columns(grid)]
        keeps = [_KEEP * fitting.stays_whole(grid)] * (len(grid.rows) - 1) + [""] * bool(grid.rows)
        rows = [[_paragraph("CellHead", _run(head + f"\n({unit})" * bool(unit), size)) for head, unit in grid.heads]]
        for row, keep in zip(grid.rows, keeps, strict=True):
            cells = zip(row, aligns, strict=True)
            rows.append([_paragraph("Cell", self._entry(entry, size), keep + align) for entry, align in cells])
        table = _table(
            columns.widths, rows, ("top", "left", "bottom", "right", "insideH", "insideV"), True, grid.totals
        )
        note = _paragraph("Remark", _run(grid.note), _CENTRE) if grid.note else ""
        return _caption(grid.caption, "Table", _KEEP) + table + note

    def _statement(self, statement: Statement) -> str:
        title = self._bookmarked(statement.anchor, _run(f"({statement.number}) {statement.title}"))
        parts = [("Statement", title + _TAB + _run(statement.source, _SOFT))]
        lines = [part for line in statement.lines for part in fitting.wrapped(line, _LINE)]
        parts += [("Equation", omml.equation(line)) for line in lines]
        if statement.outcome:
            parts.append(("Equation", _run("→ ") + self._entry(statement.outcome)))
        if statement.notes:
            parts.append(("Remark", _run(" / ".join(statement.notes))))
        *leading, last = parts
        text = "".join(_paragraph(*part, _KEEP) for part in leading)
        if statement.legend:
            return text + _paragraph(*last, _KEEP) + self._legend(statement.legend)
        return text + _paragraph(*last, '<w:keepNext w:val="0"/>')

    def _legend(self, legend: Sequence[LegendLine]) -> str:
        rows = []
        for index, line in enumerate(legend):
            keep = _KEEP if index < len(legend) - 1 else ""
            row = [
                _paragraph("Cell", _run(WHERE(self._outline.lang) if index == 0 else ""), keep + _RIGHT),
                _paragraph("Cell", _inline(line.symbol), keep),
                _paragraph("Cell", _run(line.meaning), keep),
                _paragraph("Cell", self._entry(line.value), keep + _RIGHT),
                _paragraph("Cell", _run(line.unit), keep),
                _paragraph("Cell", _run(line.source, _SOFT), keep),
            ]
            rows.append(row)
        return _table((40, *(width + 6 for width in fitting.LEGEND_WIDTHS)), rows)


def _bookmark_name(anchor: str) -> str:
    return "_Ref_" + anchor.replace(".", "_")
