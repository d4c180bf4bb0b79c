"""Formulas as MathML, which browsers draw with no script or network."""

from __future__ import annotations

from collections.abc import Callable
from html import escape

from taishin.calc import Step
from taishin.calc.notation import Fenced, Layout, MathRow, Numeral, Power, Quotient, Root, Sign, Symbol, Unit
from taishin.report.line_breaks import pieces

_WIDEST = 36.0
"""No piece is wider than this, in ems."""
Link = Callable[[Step], str]


def line(item: Layout, link: Link) -> str:
    """Write a line in pieces, because a browser does not break a line inside one <math>."""
    return "<wbr>".join(
        f'<math displaystyle="true">{"<mrow/>" * bool(n)}{_markup(piece, link)}</math>'
        for n, piece in enumerate(pieces(item, _WIDEST))
    )


def _markup(item: Layout, link: Link) -> str:
    match item:
        case Symbol(base, subscript):
            name = f"<mi>{escape(base)}</mi>"
            if base.endswith("′"):
                name = f"<mrow><mi>{escape(base[:-1])}</mi><mtext>′</mtext></mrow>"
            return f"<msub>{name}<mtext>{escape(subscript)}</mtext></msub>" if subscript else name
        case Numeral(text, step):
            return f'<mn><a href="#{link(step)}">{text}</a></mn>' if step else f"<mn>{text}</mn>"
        case Sign(text):
            return f"<mi>{text}</mi>" if text[0].isalpha() else f"<mo>{escape(text)}</mo>"
        case Unit(text):
            return f'<mspace width="0.3em"/><mtext>{escape(text)}</mtext>'
        case MathRow(items):
            return f"<mrow>{''.join(_markup(part, link) for part in items)}</mrow>"
        case Fenced(body, fences):
            return f"<mrow><mo>{fences[0]}</mo>{_markup(body, link)}<mo>{fences[1]}</mo></mrow>"
        case Quotient(above, below):
            return f"<mfrac>{_markup(above, link)}{_markup(below, link)}</mfrac>"
        case Power(base, exponent):
            return f"<msup>{_markup(base, link)}{_markup(exponent, link)}</msup>"
        case Root(body):
            return f"<msqrt>{_markup(body, link)}</msqrt>"
