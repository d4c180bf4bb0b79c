"""Lines of text as rows of numbers."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.errors import InputError
from taishin.formats.files import InputFile, tidy
from taishin.formats.records.contents import GET_IT_AGAIN, doubt
from taishin.mechanics.arrays import Floats
from taishin.text import Text

NUMBER = r"[-+]?(?:\d++\.?\d*+|\.\d++)(?:[ed][-+]?\d+)?"
_NUMBER = re.compile(NUMBER)
_SIGN_AFTER_DIGIT = re.compile(r"(?<=[\d.])(?=[-+])")
_THOUSANDS = re.compile(r'(?<![^\s"])-?[1-9]\d{0,2},\d{3}\.\d+(?![^\s"])')
_COMMA_IN_A_CELL = re.compile(r'\d,\d+\s+[-+]?\d|\d\s+[-+]?\d+,\d|"[-+]?\d+,\d+"')


@dataclass(frozen=True)
class NumberLine:
    """The numbers on one line, with the line's number in the file."""

    line: int
    values: Sequence[float]


def to_number(text: str) -> float:
    """Fortran writes its exponents with a D."""
    return float(text.replace("d", "e"))


def cells_of(line: str) -> list[str]:
    if not line.isascii():
        line = re.sub(r"[−‐‑‒–—―ー](?=[\d.])", "-", tidy(line)).replace("、", ",")
    if ";" in line:
        # Semicolons go with decimal commas.
        line = line.replace(",", ".").replace(";", " ")
    elif "," in line:
        if "." not in line and _COMMA_IN_A_CELL.search(line):
            # It may mark decimals or thousands, so the cell stays as it is and is no number.
            return line.split()
        if len(line.split()) > 1 or line.count('"') > 2 or ',"' in line:
            line = _THOUSANDS.sub(lambda match: match[0].replace(",", ""), line)
    return line.replace(",", " ").replace('"', " ").lower().split()


def numbers_in(line: str) -> list[float] | None:
    """Return a line's numbers; None where it holds anything else."""
    cells = cells_of(line)
    if not all(map(_NUMBER.fullmatch, cells)):
        cells = _fixed_fields(line) or _parted_at_signs(cells)
        if not cells:
            return None
    return [to_number(cell) for cell in cells]


def _fixed_fields(line: str) -> list[str]:
    """Fields of one width may run together, and have their points in the same place."""
    line = line.rstrip().lower()
    count = line.count(".")
    if count < 2 or len(line) % count:
        return []
    width = len(line) // count
    fields = [line[start : start + width] for start in range(0, len(line), width)]
    is_aligned = len({field.find(".") for field in fields}) == 1
    cells = [field.lstrip() for field in fields]
    return cells if is_aligned and all(map(_NUMBER.fullmatch, cells)) else []


def _parted_at_signs(cells: Sequence[str]) -> list[str]:
    """Each part needs a point, or a date would pass for three values."""
    parts = [part for cell in cells for part in _SIGN_AFTER_DIGIT.split(cell)]
    return parts if all("." in part and _NUMBER.fullmatch(part) for part in parts) else []


def rows_of(file: InputFile, lines: Sequence[str], first: int) -> list[NumberLine]:
    """Read the lines from the index `first` on, without comments and blank lines."""
    rows = []
    gap = None
    for number, line in enumerate(lines[first:], first + 1):
        if line.lstrip().startswith("#"):
            # A spreadsheet's errors do no harm after the last sample.
            if gap is None and is_spoilt(line):
                gap = not_numbers(file, line, number)
            continue
        values = numbers_in(line)
        if values is None or not all(abs(value) < 1e30 for value in values):
            raise not_numbers(file, line, number)
        if values and gap:
            raise gap
        if values:
            rows.append(NumberLine(number, values))
    return rows


def is_spoilt(line: str) -> bool:
    """Whether it starts with what a spreadsheet or a program writes in place of a number."""
    return bool(re.match(r'[\s"]*(?:-?inf(?:inity)?|nan|#?n/a|#[a-z/0]+[!?])(?![^\s,;"])', line.lower()))


def not_numbers(file: InputFile, line: str, number: int) -> InputError:
    shown = line.strip()[:40]
    cause = Text(f"「{shown}」は数値の行ではありません。", f"'{shown}' is not a line of numbers.")
    remedy = Text("その行を確認してください。", "Check that line.")
    if line.lstrip().startswith("#"):
        # It may be a comment, or a missing sample.
        return doubt(file, cause, remedy, number)
    return file.refusal(cause, remedy, number)


def flattened(rows: Sequence[NumberLine]) -> Floats:
    return np.array([value for row in rows for value in row.values])


def table_of(file: InputFile, rows: Sequence[NumberLine], width: int) -> Floats:
    for row in rows:
        if len(row.values) != width:
            cause = Text(
                f"この行の値が {width} 個ではありません。記録が途中で切れている可能性があります。",
                f"This line does not have {width} values. The record may be truncated.",
            )
            raise file.refusal(cause, GET_IT_AGAIN, row.line)
    return flattened(rows).reshape(-1, width)


def miscount(found: int, stated: float) -> Text:
    if found < stated:
        how = Text("途中で切れています", "is truncated")
    else:
        how = Text("ヘッダより長くなっています", "is longer than its header says")
    return Text(
        f"記録が{how.ja}（{stated:.0f} 点のところ {found} 点）。",
        f"The record {how.en}: {found} samples of {stated:.0f}.",
    )


def even_step(file: InputFile, times: Floats, lines: Sequence[int]) -> float:
    """The step of a column of times or of sample numbers, each of which stands on one of `lines`."""
    steps = np.diff(times)
    uneven = np.abs(steps - np.median(steps)) >= 0.02 * np.median(steps)
    if uneven.any():
        at = int(uneven.argmax())
        cause = Text(
            f"時間刻みが一定ではありません（{times[at]:g} の次が {times[at + 1]:g}）。",
            f"The time steps are uneven: {times[at]:g} is followed by {times[at + 1]:g}.",
        )
        remedy = Text(
            "欠けた行を補うか、等間隔の記録を使ってください。",
            "Restore the missing lines, or use a record with even steps.",
        )
        raise file.refusal(cause, remedy, lines[at + 1])
    return float(f"{steps.mean():.6g}")
