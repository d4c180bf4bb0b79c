"""One axis of a chart: the values that it spans, where they fall on paper, and its ticks."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np

from taishin.calc.figures import Point
from taishin.report.drafting.shapes import XY, half_size, xy

TICK_SIZE = 7.5
_MARGIN = 0.05
_MOST_INTERVALS = 9
_LEAST_SPACING = 16.0
_BETWEEN_NUMBERS = 5.0
_PLAIN_POWERS = range(-6, 7)
"""Steps of these powers of ten are written without an exponent."""


@dataclass(frozen=True)
class ChartAxis:
    """An axis runs from `start`, at the left or the bottom, to `end`. A logarithmic one holds their logarithms."""

    start: float
    end: float
    logarithmic: bool = False

    @classmethod
    def spanning(cls, values: XY, given: Point | None, logarithmic: bool) -> ChartAxis:
        """Take the range that is given, or else that of the values with a margin."""
        ends = _scaled(xy(given or ()), logarithmic)
        if given and np.isfinite(ends).all() and ends[0] != ends[1]:
            return cls(float(ends[0]), float(ends[1]), logarithmic)
        values = _scaled(values, logarithmic)
        values = values[np.isfinite(values)]
        low, high = (float(values.min()), float(values.max())) if len(values) else (0.0, 1.0)
        is_level = high - low <= 1e-9 * max(abs(high), 1e-6)
        margin = _MARGIN * (max(abs(high), float(abs(high) < 1e-12)) if is_level else high - low)
        return cls(low - margin, high + margin, logarithmic)

    def shares(self, values: XY) -> XY:
        """Return how far along the axis each value lies, from 0 to 1. One that it cannot show is not finite."""
        return (_scaled(values, self.logarithmic) - self.start) / (self.end - self.start)

    def widened(self, times: float) -> ChartAxis:
        """Return the axis that spans so many times as much about the same middle."""
        more = (times - 1) * (self.end - self.start) / 2
        return ChartAxis(self.start - more, self.end + more, self.logarithmic)

    def ticks(self, length: float, is_level: bool) -> list[tuple[float, str]]:
        """List the closest round values whose numbers stand clear of each other, each with its distance in pt."""
        found: list[tuple[float, str]] = []
        for choice in self._choices(length):
            if found and len(choice) < 2:
                break
            found = list(zip((length * self.shares(xy(list(choice)))).tolist(), choice.values(), strict=True))
            reaches = [(at, half_size(text, size=TICK_SIZE)[int(not is_level)]) for at, text in found]
            if all(abs(b - a) >= first + second + _BETWEEN_NUMBERS for (a, first), (b, second) in pairwise(reaches)):
                break
        return found

    def _choices(self, length: float) -> Iterator[dict[float, str]]:
        """Yield ever sparser sets of values, with their numbers."""
        low, high = sorted((self.start, self.end))
        if self.logarithmic and high - low >= 0.8:
            powers = range(math.floor(low), math.ceil(high) + 1)
            for digits, stride in (((1, 2, 5), 1), *(((1,), stride) for stride in range(1, len(powers) + 1))):
                values = (digit * 10.0**power for power in powers[::stride] for digit in digits)
                yield {value: f"{value:g}" for value in values if low - 1e-9 <= math.log10(value) <= high + 1e-9}
            return
        if self.logarithmic:
            low, high = 10**low, 10**high
        least = (high - low) / min(max(length // _LEAST_SPACING, 3), _MOST_INTERVALS)
        for power in count(math.floor(math.log10(least))):
            for step in (digit * 10.0**power for digit in (1, 2, 5)):
                if step >= least * (1 - 1e-9):
                    numbers = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
                    yield {number * step: _number(number * step, power) for number in numbers}


def _scaled(values: XY, logarithmic: bool) -> XY:
    return xy(np.log10(np.where(values > 0, values, np.nan))) if logarithmic else values


def _number(value: float, power: int) -> str:
    """Write a multiple of ten to the `power`."""
    text = f"{value:.{max(-power, 0)}f}" if power in _PLAIN_POWERS else f"{value:.10g}"
    return "−" + text[1:] if value < 0 else text
