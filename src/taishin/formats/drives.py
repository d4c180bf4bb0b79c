"""A penetration test as a table writes it: 12, 50/25, 50/250mm, >50, 自沈, 貫入不能 or 測定不能."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

from taishin.formats.files import parse_number, tidy
from taishin.ground.boring import interpreted_n
from taishin.text import Text

_DRIVE = re.compile(r"([0-9]+)回?/([0-9]+\.?[0-9]*)(cm|mm)?")
_REMARK = re.compile("自沈|不[能可]|反発|欠測|未実施|試験[な無]し")
MILLIMETRES = {"cm": 10.0, "mm": 1.0}
_LONGEST_STOPPED = 45.0
"""cm. A test that stops at 50 blows has not gone further than this, even with its seating drive."""


@dataclass(frozen=True)
class Drive:
    """One standard penetration test as it was logged, with the N value that follows from it."""

    blows: float | None
    penetration_mm: float | None
    n: float | None
    doubt: Text | None = None


def _plain(text: str) -> str:
    return tidy(text).replace(" ", "")


def drive_of(text: str) -> Drive | None:
    """Read a test from its text; None for a plain number, and for text that we do not know."""
    text = _plain(text)
    if found := _DRIVE.fullmatch(text):
        blows = float(found[1])
        length = float(found[2])
        unit = found[3] or _likely_unit(blows, length)
        n, doubt = interpreted_n(blows, length * MILLIMETRES[unit])
        if unit == "mm" and not found[3] and length < 100:
            doubt = Text("単位のない貫入量を mm と読んだ。", "A penetration with no unit is read as mm.")
        return Drive(blows, length * MILLIMETRES[unit], n, doubt)
    if _REMARK.search(text):
        return Drive(None, None, *interpreted_n(None, None, text))
    bound = parse_number(re.sub("^[>≧≥]|(以上|[<+])$", "", text))
    return None if bound is None or parse_number(text) is not None else Drive(bound, None, bound)


def _likely_unit(blows: float, length: float) -> str:
    if blows >= 50:
        return "mm" if length > _LONGEST_STOPPED else "cm"
    # A blow or two can send the sampler a metre into soft clay.
    longest = 300 if blows <= 2 else 100
    return "mm" if length >= longest else "cm"


def unit_of_drives(texts: Iterable[str]) -> str:
    """The unit of a column's bare penetrations, where its full drives agree on one; otherwise nothing."""
    drives = [found for text in texts if (found := _DRIVE.fullmatch(_plain(text))) and not found[3]]
    units = {{30.0: "cm", 300.0: "mm"}.get(float(found[2])) for found in drives if float(found[1]) < 50}
    units |= {"mm" for found in drives if float(found[1]) >= 50 and float(found[2]) >= 100}
    known = [unit for unit in units if unit]
    return known[0] if len(known) == 1 else ""


def with_unit(text: str, unit: str) -> str:
    """Add a column's unit to a penetration that has none."""
    found = _DRIVE.fullmatch(_plain(text))
    if found is None or found[3]:
        return text
    # Some forms head the column with cm and are filled in mm.
    is_too_long = unit == "cm" and float(found[2]) >= 100 and float(found[1]) > 5
    return text if is_too_long else found[0] + unit
