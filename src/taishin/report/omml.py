"""Formulas as Office Math, which Word edits as its own equations."""

from __future__ import annotations

from xml.sax.saxutils import escape

from taishin.calc.notation import Fenced, Layout, MathRow, Numeral, Power, Quotient, Root, Sign, Symbol, Unit


def equation(line: MathRow) -> str:
    """Write one line as a paragraph of Office Math, set to the left."""
    # LibreOffice marks an operator with nothing before it as an error.
    opens_with_sign = isinstance(line.items[0], Sign) and not line.items[0].text.isalpha()
    body = (_run("\u200b", "nor") if opens_with_sign else "") + _markup(line)
    return f'<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr><m:oMath>{body}</m:oMath></m:oMathPara>'


def _run(text: str, style: str = "") -> str:
    """`nor` is text, which no program reads as mathematics; `p` is upright mathematics."""
    properties = {"": "", "nor": "<m:rPr><m:nor/></m:rPr>", "p": '<m:rPr><m:sty m:val="p"/></m:rPr>'}[style]
    font = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
    return f'<m:r>{properties}{font}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _markup(item: Layout) -> str:
    match item:
        case Symbol(base, subscript):
            name = _run(base, "" if len(base) == 1 else "nor")
            return f"<m:sSub><m:e>{name}</m:e><m:sub>{_run(subscript, 'nor')}</m:sub></m:sSub>" if subscript else name
        case Numeral(text):
            return _run(text.replace("−", "-"))
        case Sign(text):
            return _run(text, "nor") if text[0].isalpha() or text in "()|√" else _run(text.replace("−", "-"))
        case Unit(text):
            return _run(f" {text}", "nor")
        case MathRow(items):
            return "".join(map(_markup, items))
        case Fenced(body, fences):
            ends = f'<m:dPr><m:begChr m:val="{fences[0]}"/><m:endChr m:val="{fences[1]}"/></m:dPr>'
            return f"<m:d>{ends}<m:e>{_markup(body)}</m:e></m:d>"
        case Quotient(above, below):
            return f"<m:f><m:num>{_markup(above)}</m:num><m:den>{_markup(below)}</m:den></m:f>"
        case Power(base, exponent):
            return f"<m:sSup><m:e>{_markup(base)}</m:e><m:sup>{_markup(exponent)}</m:sup></m:sSup>"
        case Root(body):
            return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_markup(body)}</m:e></m:rad>'
