"""A record as plain text, JMA's CSV among them: a head, perhaps a count, and then the numbers."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from taishin.formats.files import InputFile
from taishin.formats.records import words
from taishin.formats.records.contents import RecordContents, RecordTrace, doubt
from taishin.formats.records.labels import head_of
from taishin.formats.records.layouts import RecordColumns
from taishin.formats.records.lines import (
    NUMBER,
    NumberLine,
    cells_of,
    flattened,
    is_spoilt,
    miscount,
    not_numbers,
    numbers_in,
    rows_of,
)
from taishin.formats.records.record import FEWEST_SAMPLES, MOST_SAMPLES, RecordInput
from taishin.text import Text

_LONGEST_HEAD = 200
_LONGEST_LINE = 1000


@dataclass(frozen=True)
class LeadingCount:
    """A line or two of bare numbers that give the number of samples, and perhaps the step."""

    rows: int
    count: int
    step: float | None


def read_plain(file: InputFile, lines: Sequence[str], given: RecordInput) -> RecordContents:
    """Read a record that is columns of text under any head."""
    first = _first_data(lines, 0)
    if stated := _count_above_words(lines, first):
        lines = [*lines[:first], stated, *lines[first + 1 :]]
        first = _first_data(lines, first)
    rows = rows_of(file, lines, first)
    if len(rows) == 1 and len(rows[0].values) >= FEWEST_SAMPLES:
        rows = [NumberLine(rows[0].line, [value]) for value in rows[0].values]
    if len(rows) < 2:
        raise file.refusal(
            Text("加速度記録として読めません。", "It cannot be read as an accelerogram."),
            Text(
                "K-NET、KiK-net、気象庁の CSV、PEER の AT2、または見出しの下に数値だけが並ぶテキストにしてください。",
                "Use K-NET, KiK-net, JMA's CSV, PEER's AT2, or text with only numbers under its head.",
            ),
        )
    if first:
        _refuse_spoilt_first_row(file, lines[first - 1], first, rows[0])
    # JMA's first line is a station's name and an event's figures, which say nothing of the samples.
    above = [words.lowered(line[:_LONGEST_LINE]) for line in lines[:first] if "site code" not in line.lower()]
    leading = _leading_count(rows)
    if leading:
        rows = rows[leading.rows :]
    head = head_of(above, len(rows[0].values), lines[rows[0].line - 1])
    steps = words.steps_in(head.title) + ([leading.step] if leading and leading.step else [])
    count = leading.count if leading else words.count_in(head.title)
    contents = RecordColumns(file, rows, head, given, count, given.dt or next(iter(steps), None)).contents()
    traces = [_weighed(_of_length(file, trace, count, rows[-1]), above) for trace in contents.traces]
    # One column's unit may be meant for its neighbours too.
    lent = [f"({unit})" for label in head.labels for unit in label.units]
    title = "\n".join([head.title, *lent])
    return replace(contents, traces=traces, title=title, steps_in_head=list(dict.fromkeys(steps)))


def _weighed(trace: RecordTrace, above: Sequence[str]) -> RecordTrace:
    return replace(trace, is_unit_certain=bool(trace.unit and words.is_spelt_out(trace.unit, "\n".join(above))))


def _first_data(lines: Sequence[str], start: int) -> int:
    """The index of the first line of numbers, or the number of lines."""
    for index in range(start, min(len(lines), _LONGEST_HEAD)):
        values = numbers_in(lines[index])
        if not values:
            continue
        # Numbers that run together may as well be a range in a title, unless the next line has as many.
        is_parted = len(values) == len(cells_of(lines[index]))
        following = numbers_in(lines[index + 1]) if index + 1 < len(lines) else None
        if is_parted or (len(values) > 2 and len(following or ()) == len(values)):
            return index
    return len(lines)


def _count_above_words(lines: Sequence[str], index: int) -> str | None:
    """A count that stands above the rest of the head, put into words so that it joins the head."""
    if index + 1 >= len(lines) or numbers_in(lines[index + 1]) is not None or is_spoilt(lines[index + 1]):
        return None
    stated = numbers_in(lines[index]) or []
    counts = _counts(stated)
    steps = [value for value in stated if words.is_plausible_step(value)]
    if len(counts) != 1 or len(stated) != 1 + len(steps) or lines[index + 1].lstrip().startswith("#"):
        return None
    return " ".join([f"npts={counts[0]}", *(f"dt={step}" for step in steps)])


def _counts(stated: Sequence[float]) -> list[int]:
    return [int(value) for value in stated if FEWEST_SAMPLES <= value <= MOST_SAMPLES and value.is_integer()]


def _refuse_spoilt_first_row(file: InputFile, line: str, number: int, following: NumberLine) -> None:
    """It would otherwise pass for a line of the head."""
    cells = cells_of(line)
    numbers = [cell for cell in cells if re.fullmatch(NUMBER, cell)]
    width = len(following.values)
    is_prose = re.search(r"[=:]|dt|刻み", line.lower()) or words.count_in(words.lowered(line))
    is_nearly_a_row = width <= len(cells) <= width + 1 and len(numbers) >= len(cells) - 1
    starts_late = width == 2 and following.values[0] > 0 and cells[-1:] == numbers[-1:]
    has_samples = width > 2 and any("." in number or number == "0" for number in numbers)
    is_run_together = width > 2 and re.fullmatch(r"[-+\d. ]+", line) and len(re.findall(r"[\d.]+", line)) == width
    is_damaged = is_run_together or (is_nearly_a_row and (starts_late or has_samples))
    if is_spoilt(line) or (is_damaged and not is_prose and not line.lstrip().startswith("#")):
        raise not_numbers(file, line, number)


def _leading_count(rows: Sequence[NumberLine]) -> LeadingCount | None:
    """A whole number is the count if it fits what follows, or if it cannot be a sample."""
    for length in (2, 1):
        top = rows[:length]
        rest = rows[length:]
        stated = flattened(top).tolist()
        counts = _counts(stated)
        steps = [value for value in stated if words.is_plausible_step(value)]
        if not counts or len(rest) < 2 or len(stated) > 4:
            continue
        if length == 2 and not (len(stated) == 2 and steps and _is_step_line(top, rest)):
            continue
        step = steps[0] if len(steps) == 1 else None
        values = flattened(rest)
        is_narrow = len(top[0].values) != len(rest[0].values)
        towers = counts[0] > 10 * np.abs(flattened(rest[:5])).max() and (len(stated) == 1 or step is not None)
        fitting = [count for count in counts if count in (len(rest), len(values), len(values) // 2)]
        # A time column runs on from its first value, which a count does not.
        stands_apart = len(stated) == 1 or counts[0] > 2 * np.abs(rest[0].values).max()
        if is_narrow or towers or (stands_apart and (counts[0] == len(rest) or (fitting and step))):
            return LeadingCount(length, (fitting or counts)[0], step)
    return None


def _is_step_line(top: Sequence[NumberLine], rest: Sequence[NumberLine]) -> bool:
    """Above a single column, only the count can tell a step from the first sample."""
    return len(rest[0].values) > 1 or len(rest) in flattened(top)


def _of_length(file: InputFile, trace: RecordTrace, count: int | None, last: NumberLine) -> RecordTrace:
    if count is None or len(trace.values) == count:
        return trace
    spare = trace.values[count:]
    if 0 < len(spare) < len(last.values) and not spare.any():
        # The last line is filled up with zeros.
        return replace(trace, values=trace.values[:count])
    remedy = Text(
        "記録が欠けていないか確認し、先頭のデータ数を直すか除いてください。",
        "Check that the record is whole, and correct or remove the count at its top.",
    )
    raise doubt(file, miscount(len(trace.values), count), remedy, last.line)
