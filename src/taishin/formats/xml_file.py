"""Parsing the XML of 電子納品. No entity is resolved and nothing else is opened."""

from __future__ import annotations

import re

from lxml import etree

from taishin.formats.files import InputFile, parse_number, tidy
from taishin.text import Text

Element = etree._Element


def parse(file: InputFile) -> Element:
    """Parse a file in whatever encoding its bytes show, and return its root."""
    # Decoded here, because libxml2 trusts the declaration and knows no ①髙㈱ in Shift_JIS.
    text = re.sub(r"^(\s*)<\?xml[^>]*\?>", r"\1", file.text())
    remedy = Text("調査会社から納品された XML をそのまま使ってください。", "Use the XML as the surveyor delivered it.")
    if "<!ENTITY" in text:
        raise file.refusal(
            Text("実体宣言 (ENTITY) を含む XML は読みません。", "XML that declares entities is not read."), remedy
        )
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
    )
    try:
        return etree.fromstring(text, parser)
    except etree.XMLSyntaxError as error:
        cause = Text(f"XML が壊れています: {error.msg}", f"The XML is broken: {error.msg}")
        raise file.refusal(cause, remedy, error.lineno) from None


def text_of(element: Element, *names: str) -> str:
    """The first text among the named descendants. A name that starts with `_` follows the element's own."""
    for name in names:
        for found in element.iterdescendants(f"{element.tag}{name}" if name.startswith("_") else name):
            if text := (found.text or "").strip():
                return text
    return ""


def number_of(element: Element, *names: str) -> float | None:
    """Return the first text among the named descendants as a number, or None."""
    return parse_number(text_of(element, *names))


def line_of(element: Element) -> int | None:
    line = element.sourceline
    return line if isinstance(line, int) else None


def is_blank(text: str) -> bool:
    return tidy(text) in ("", "-", "--", "---")
