"""Subscripts, exponents and powers of ten within ordinary text, which every printed format sets alike."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import groupby

from taishin.calc.notation import Layout, TextRun, runs

_MARKUP = re.compile(
    # A symbol has one Latin letter, so that no key or file name is taken for one.
    r"(?<![A-Za-z0-9_.\[])(?P<base>[A-Za-zα-ωΑ-Ω]′?)_(?P<subscript>[A-Za-z0-9α-ω]{1,5}(?:,\d+)?)(?![A-Za-z0-9_]|\.[A-Za-z])"
    r"|(?<![A-Za-z0-9_.])(?P<mantissa>\d(?:\.\d+)?)e(?P<tens>[-+]?\d{1,3})(?![A-Za-z0-9_])"
    r"|\^(?:\((?P<bracketed>[-−\d./]+)\)|(?P<exponent>[-−]?\d+(?:\.\d+)?))"
)


@lru_cache(maxsize=4096)
def typeset(text: str) -> tuple[TextRun, ...]:
    """Split a text into runs, so that `k_h` has its subscript and `9e-05` becomes 9×10⁻⁵."""
    found = []
    end = 0
    for match in _MARKUP.finditer(text):
        before = text[end : match.start()]
        end = match.end()
        if match["base"]:
            found += [TextRun(before + match["base"]), TextRun(match["subscript"], "subscript")]
        elif match["mantissa"]:
            found += [TextRun(f"{before}{match['mantissa']}×10"), _raised(str(int(match["tens"])))]
        else:
            found += [TextRun(before), _raised(match["bracketed"] or match["exponent"])]
    return tuple(run for run in (*found, TextRun(text[end:])) if run.text)


def in_line(line: Layout) -> list[TextRun]:
    """Set a formula as text, with an exponent such as 1/3 raised too."""
    found: list[TextRun] = []
    for (style, step), group in groupby(runs(line), lambda run: (run.style, run.step)):
        text = "".join(run.text for run in group)
        found += typeset(text) if style == "upright" and step is None else [TextRun(text, style, step)]
    return found


def _raised(exponent: str) -> TextRun:
    return TextRun(exponent.replace("-", "−"), "superscript")
