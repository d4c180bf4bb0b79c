"""An empty A4 Word document with the report's styles, so that a user restyles the whole by changing one."""

from __future__ import annotations

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from taishin.report.fitting import TABLE_SIZE, TEXT_WIDTH
from taishin.text import Lang

_SERIF = ("Times New Roman", "ＭＳ 明朝")
_SANS = ("Arial", "ＭＳ ゴシック")
# Fonts, size, space before and after (pt), and whether it stays with the next paragraph.
_STYLES = {
    "Normal": (_SERIF, 9.5, 0, 3, False),
    "Title": (_SANS, 22, 200, 20, False),
    "Subtitle": (_SANS, 15, 0, 30, False),
    "Cover": (_SERIF, 11, 0, 12, False),
    "Cover Item": (_SERIF, 11, 0, 14, False),
    "Heading 1": (_SANS, 13, 16, 6, True),
    "Heading 2": (_SANS, 11, 12, 4, True),
    "Heading 3": (_SANS, 10, 9, 3, True),
    "Heading 4": (_SANS, 9.5, 8, 3, True),
    "TOC Heading": (_SANS, 13, 0, 8, True),
    "toc 1": (_SANS, 9.5, 4, 0, False),
    "toc 2": (_SERIF, 9.5, 0, 0, False),
    "Caption": (_SANS, 8.5, 6, 4, False),
    "Header": (_SERIF, 7.5, 0, 0, False),
    "Footer": (_SERIF, 9, 0, 0, False),
    "Verdict": (_SANS, 11, 4, 6, False),
    "Statement": (_SANS, 8.5, 7, 1, True),
    "Equation": (_SERIF, 9.5, 1, 1, True),
    "Remark": (_SERIF, TABLE_SIZE, 1, 1, False),
    "Cell": (_SERIF, TABLE_SIZE, 0, 0, False),
    "Cell Head": (_SANS, TABLE_SIZE, 0, 0, True),
}
_CENTRED = ("Title", "Subtitle", "Cover", "Caption", "Footer", "Cell Head")


def blank_document(lang: Lang) -> Document:
    """Set up the page, the styles and the language of a document that has no content yet."""
    document = docx.Document()
    page = document.sections[0]
    page.page_width = Mm(210)
    page.page_height = Mm(297)
    page.left_margin = page.right_margin = Mm(18)
    page.top_margin = Mm(22)
    page.bottom_margin = Mm(20)
    page.header_distance = page.footer_distance = Mm(11)
    for name, ((latin, japanese), size, before, after, keeps_with_next) in _STYLES.items():
        styles = document.styles
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, "toc" in name)
        for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:tabs | w:pPr/w:contextualSpacing"):
            inherited.getparent().remove(inherited)
        style.font.name = latin
        style.font.size = Pt(size)
        style.font.color.rgb = RGBColor(0, 0, 0)
        style.element.rPr.rFonts.set(qn("w:eastAsia"), japanese)
        paragraph = style.paragraph_format
        paragraph.space_before = Pt(before)
        paragraph.space_after = Pt(after)
        paragraph.line_spacing = 1.0
        paragraph.keep_with_next = keeps_with_next
        if name in _CENTRED:
            paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        if name in ("toc 1", "toc 2", "Header", "Statement"):
            leader = WD_TAB_LEADER.DOTS if "toc" in name else WD_TAB_LEADER.SPACES
            paragraph.tab_stops.add_tab_stop(Pt(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, leader)
        if name in ("toc 2", "Equation", "Remark"):
            paragraph.left_indent = Pt(18)
        if name == "Cover Item":
            paragraph.left_indent = Pt(135)
            paragraph.first_line_indent = Pt(-75)
            paragraph.right_indent = Pt(55)
            paragraph.tab_stops.add_tab_stop(Pt(TEXT_WIDTH - 56))
    (defaults,) = document.styles.element.xpath("w:docDefaults/w:pPrDefault/w:pPr")
    # Word would put space between Japanese and Latin letters, for which the columns' widths do not allow.
    defaults[:0] = [parse_xml(f'<w:{name} {nsdecls("w")} w:val="0"/>') for name in ("autoSpaceDE", "autoSpaceDN")]
    for language in document.styles.element.xpath("w:docDefaults//w:lang"):
        language.set(qn("w:eastAsia"), "ja-JP")
        language.set(qn("w:val"), "en-US" if lang == "ja" else "en-GB")
    settings = document.settings.element
    (compatibility,) = settings.xpath("w:compat")
    # Only Word knows its own page breaks, so it fills in the contents' page numbers on opening.
    compatibility.addprevious(parse_xml(f'<w:updateFields {nsdecls("w")} w:val="true"/>'))
    for mode in compatibility.xpath("*[@*[local-name()='name']='compatibilityMode']"):
        mode.set(qn("w:val"), "15")
    return document
