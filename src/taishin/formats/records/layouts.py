"""What the columns of a text record are: times, sample numbers, channels side by side, or consecutive values."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from taishin.errors import InputError
from taishin.formats.files import InputFile
from taishin.formats.records import words
from taishin.formats.records.contents import RecordContents, RecordTrace, doubt
from taishin.formats.records.labels import ChannelLabel, RecordHead
from taishin.formats.records.lines import NumberLine, even_step, flattened, table_of
from taishin.formats.records.record import COMPONENTS, Channel, RecordInput
from taishin.mechanics.arrays import Floats
from taishin.text import Text

_MOST_COMPONENTS = 3


class RecordColumns:
    """The numbers of a text file, from which their layout is worked out."""

    def __init__(
        self,
        file: InputFile,
        rows: Sequence[NumberLine],
        head: RecordHead,
        given: RecordInput,
        count: int | None,
        step: float | None,
    ) -> None:
        """`count` and `step` are what the head or the user says of the samples."""
        self._file = file
        self._rows = rows
        self._head = head
        self._given = given
        self._count = count
        self._step = step
        self._width = len(rows[0].values)
        is_short = len(rows) > 2 and len(rows[-1].values) < self._width
        self._table = table_of(file, rows[:-1] if is_short else rows, self._width)
        self._axes = self._find_axes()
        self._data = [index for index in range(self._width) if index not in self._axes]

    def contents(self) -> RecordContents:
        if self._is_in_pairs():
            return self._pairs()
        if len(self._data) > 1 and self._is_consecutive():
            return self._consecutive()
        return self._side_by_side()

    def _find_axes(self) -> list[int]:
        """The columns of times and of sample numbers. One column at least is left for the record."""
        axes = [
            index
            for index, label in enumerate(self._head.labels)
            if label.is_time or _rises(self._table[:, index], is_strict=index > 0)
        ]
        if len(axes) < self._width:
            return axes
        return axes[:-1]

    def _is_in_pairs(self) -> bool:
        if self._width < 4 or self._width % 2 or self._axes != list(range(0, self._width, 2)):
            return False
        # Channels side by side may each repeat the same times.
        return not np.array_equal(self._table[:, 0], self._table[:, 2])

    def _pairs(self) -> RecordContents:
        table_of(self._file, self._rows[-1:], 2 * math.ceil(len(self._rows[-1].values) / 2))
        values = flattened(self._rows)
        lines = [row.line for row in self._rows for _ in row.values[::2]]
        step = self._seconds(values[::2], even_step(self._file, values[::2], lines), self._head.labels[0], 1)
        return RecordContents([self._trace(values[1::2], self._head.labels[1])], step)

    def _consecutive(self) -> RecordContents:
        last = self._rows[-1].values
        tail = last if len(self._rows) > len(self._table) else []
        if tail and self._axes and self._axes[-1] == self._width - 1:
            # A line's number stays at its end, however short the line.
            tail = tail[:-1]
        rest = [value for index, value in enumerate(tail) if index in self._data]
        values = np.append(self._table[:, self._data].ravel(), rest)
        each = len(self._data)
        line_step = self._line_step(each)
        note = Text(
            f"1 行の {each} 個の値を、連続する値として読んだ。",
            f"The {each} values of each line are read as consecutive samples.",
        )
        return RecordContents(
            [self._trace(values, self._head.labels[self._data[0]])],
            float(f"{line_step / each:.6g}") if line_step else None,
            notes=[] if self._given.layout else [note],
        )

    def _side_by_side(self) -> RecordContents:
        table_of(self._file, self._rows[-1:], self._width)
        labels = [self._head.labels[index] for index in self._data]
        notes = []
        if len(labels) > 1 and not self._given.column and not any(label.channel.component for label in labels):
            if named := self._named_in_title():
                labels = [
                    ChannelLabel(f"{name} {label.text}".lower()) for name, label in zip(named, labels, strict=True)
                ]
            elif self._is_told_of_components():
                labels = [
                    ChannelLabel(f"{name} {label.text}".lower())
                    for name, label in zip(COMPONENTS, labels, strict=False)
                ]
                notes.append(Text(
                    "列に成分の見出しがないため、NS、EW、UD の順として読んだ。",
                    "The columns name no components, and are read in the order NS, EW, UD.",
                ))  # fmt: skip
        traces = [
            self._trace(self._table[:, index], label, index + 1)
            for index, label in zip(self._data, labels, strict=True)
        ]
        return RecordContents(traces, self._line_step(1), notes=notes)

    def _named_in_title(self) -> Sequence[str]:
        """The components that the last line of the head lists, where they are as many as the columns."""
        named = words.components_in(self._head.title.rpartition("\n")[2])
        return named if len(named) == len(self._data) else []

    def _is_told_of_components(self) -> bool:
        is_other = any(self._head.labels[index].is_other_quantity for index in self._data)
        return self._given.layout == "components" and len(self._data) <= _MOST_COMPONENTS and not is_other

    def _trace(self, values: Floats, label: ChannelLabel, column: int | None = None) -> RecordTrace:
        units = label.units or words.units_in_fields(self._head.title)
        unit = units[0] if len(units) == 1 else None
        channel = label.channel if column or self._is_uniformly_labelled() else Channel()
        return RecordTrace(values, channel, unit, column, label.text, not label.is_other_quantity)

    def _is_uniformly_labelled(self) -> bool:
        return len({self._head.labels[index].text for index in self._data}) == 1

    def _line_step(self, samples: int) -> float | None:
        """The time from one line of so many samples to the next. Sample numbers give none."""
        lines = [row.line for row in self._rows]
        steps = [
            self._seconds(column, even_step(self._file, column, lines), self._head.labels[index], samples)
            for index in self._axes
            for column in [self._table[:, index]]
        ]
        known = list(dict.fromkeys(filter(None, steps)))
        if len(known) > 1:
            raise doubt(
                self._file,
                Text("刻みの異なる時刻の列が複数あります。", "It has several columns of time, with different steps."),
                Text("記録ごとに別のファイルにしてください。", "Give each record a file of its own."),
            )
        return known[0] if known else None

    def _seconds(self, column: Floats, step: float, label: ChannelLabel, samples: int) -> float | None:
        if label.is_in_milliseconds or (words.time_is_in_milliseconds(self._head.title) and step >= 0.5 * samples):
            if not words.is_plausible_step(step / 1000 / samples):
                cause = Text(
                    f"時刻の単位は ms とありますが、刻み {step:g} ms は不自然です。",
                    f"Its time is said to be in ms, but a step of {step:g} ms is not plausible.",
                )
                raise doubt(self._file, cause, Text("見出しの単位を直してください。", "Correct the unit in the head."))
            return step / 1000
        if step in (1, samples) and (column % 1 == 0).all():
            return None
        if self._step and math.isclose(step / 1000 / samples, self._step, rel_tol=1e-3):
            return step / 1000
        return step

    def _is_consecutive(self) -> bool:
        """Raises where neither the user, the head nor the numbers settle it."""
        if self._given.layout or self._given.column:
            return self._given.layout == "consecutive"
        labels = [self._head.labels[index] for index in self._data]
        if all(label.text and label.is_plain for label in labels) and not self._is_uniformly_labelled():
            return False
        each = len(self._data)
        if self._is_counted_along():
            return True
        values = self._table[:, self._data]
        is_headed = any(label.text for label in labels) or bool(self._named_in_title())
        if is_headed and not _runs_along(values, margin=2.0):
            return False
        is_one_a_line = self._count == len(self._rows) or self._advances_by(self._step)
        if each > _MOST_COMPONENTS and not is_one_a_line and _runs_along(values, margin=0.8):
            return True
        raise self._ambiguity()

    def _is_counted_along(self) -> bool:
        """Whether the count, the sample numbers or the times advance by a whole line of samples."""
        each = len(self._data)
        most = len(self._rows) * each
        if self._count is not None and most - each < self._count <= most:
            return True
        return self._advances_by(each) or self._advances_by(self._step and self._step * each)

    def _advances_by(self, amount: float | None) -> bool:
        steps = [float(np.median(np.diff(self._table[:, index]))) for index in self._axes]
        return amount is not None and any(math.isclose(step, amount, rel_tol=1e-3) for step in steps)

    def _ambiguity(self) -> InputError:
        each = len(self._data)
        return self._file.refusal(
            Text(
                f"見出しのない {each} 列の値が、別々の成分か、連続する値かを判別できません。",
                f"Its {each} unlabelled columns may be separate components or consecutive values.",
            ),
            Text(
                "列に見出し (NS,EW,UD) を付けるか、layout（NS、EW、UD の順なら components、連続する値なら consecutive）または column（読む列の番号）を指定してください。",
                "Head the columns (NS,EW,UD), or give layout (components for the order NS, EW, UD, or consecutive) or column (the number of the one to read).",
            ),
            self._rows[0].line,
        )


def _rises(column: Floats, is_strict: bool) -> bool:
    """Loosely, a few lines may be out of order, so that they are refused as uneven steps and not read as samples."""
    steps = np.diff(column)
    if is_strict:
        return bool((steps > 0).all())
    return bool(10 * (steps < 0).sum() < (steps > 0).sum())


def _runs_along(values: Floats, margin: float) -> bool:
    """Consecutive samples change less along a line than down a column, and no more at a line's end than within it."""
    within = np.mean(np.diff(values, axis=1) ** 2)
    at_ends = np.mean((values[1:, 0] - values[:-1, -1]) ** 2)
    down = np.mean(np.diff(values, axis=0) ** 2)
    return bool(down > margin * within and at_ends < 3 * within)
