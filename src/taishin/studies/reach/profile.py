"""The longitudinal profile of a reach (縦断図). Levels are drawn as steps, since nothing is known between sections."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from taishin.calc import Cells, Figure, Label, Line, Mark, Panel, Points
from taishin.calc.figures import Tone, box
from taishin.report.outline import printable
from taishin.studies.reach.lengths import LengthState
from taishin.studies.reach.lines import RiverReach
from taishin.text import Text

LEVELS = {
    "crest": Text("地震前の天端高", "Crest"),
    "settled_crest": Text("地震後の天端高", "Settled crest"),
    "check_level": Text("照査外水位", "Check level"),
}
SHORTFALL = Text("不足高", "Shortfall")
_LEVEL_TONES: dict[str, Tone] = {"crest": "ink", "settled_crest": "second", "check_level": "first"}
_STATE_TONES: dict[LengthState, Tone] = {
    LengthState.FAILING: "alert",
    LengthState.UNDETERMINED: "sand",
    LengthState.PASSING: "third",
    LengthState.NO_SECTION: "void",
}
_STATE_SIGNS = {LengthState.FAILING: "NG", LengthState.UNDETERMINED: "?", LengthState.PASSING: "OK"}
_MOST_NAMED_MARKS = 12
_LEAST_LABELLED = 0.03
"""A length under this share of the axis has no room for its label."""


def _level_marks(reach: RiverReach, key: str) -> Iterator[Mark]:
    x: list[float] = []
    y: list[float] = []
    points = []
    for span in reach.spans:
        (section,) = span.sections
        level = getattr(section, key)
        if level is None:
            continue
        if x and x[-1] != span.start:
            x.append(math.nan)
            y.append(math.nan)
        x += [span.start, span.end]
        y += [level, level]
        points.append((section.chainage or 0.0, level))
    if points:
        yield Line(x, y, LEVELS[key], _LEVEL_TONES[key], dashed=key == "check_level")
        yield Points([at for at, _ in points], [level for _, level in points], tone=_LEVEL_TONES[key])


def _shortfalls(reach: RiverReach) -> Iterator[Mark]:
    boxes = [
        box(span.start, section.settled_crest, span.end, section.check_level)
        for span in reach.spans
        for section in span.sections
        if section.shortfall and section.settled_crest is not None and section.check_level is not None
    ]
    if boxes:
        yield Cells(boxes, "clay", SHORTFALL)


def _band(reach: RiverReach, bottom: float, top: float, width: float) -> Iterator[Mark]:
    """The band under the levels shows each length's state by a colour, and by a sign for a print in black."""
    for state, tone in _STATE_TONES.items():
        lengths = [length for length in reach.lengths if length.state is state]
        # A lone section has no length, and must still be seen.
        least = width / 200 if len(reach.lengths) == 1 else 0.0
        if lengths:
            boxes = [box(length.start - least, bottom, length.end + least, top) for length in lengths]
            yield Cells(boxes, tone, state.label, edged=True)
        for length in lengths:
            if state in _STATE_SIGNS and length.end - length.start + 2 * least > _LEAST_LABELLED * width:
                yield Label(((length.start + length.end) / 2, top), _STATE_SIGNS[state], "center", "bottom")


def _facilities(reach: RiverReach, ends: Sequence[float], bottom: float, top: float, row: float) -> Iterator[Mark]:
    marks = [mark for mark in reach.marks if ends[0] <= (mark.chainage or 0.0) <= ends[1]]
    for number, mark in enumerate(marks):
        at = mark.chainage or 0.0
        # Neighbours' names stand on different lines.
        head = top + row * (number % 3)
        yield Line([at, at], [bottom, head], tone="alert" if mark.verdict == "NG" else "faint", dashed=True)
        if len(marks) <= _MOST_NAMED_MARKS:
            yield Label((at, head), f"{printable(mark.id)[:16]} ({mark.verdict})", "center", "bottom")


def profile_figure(reach: RiverReach) -> Figure:
    """Draw the crest before and after the earthquake and the check level, over the state of each length."""
    sections = [section for span in reach.spans for section in span.sections]
    levels = [level for section in sections for key in LEVELS if (level := getattr(section, key)) is not None]
    low = min(levels, default=0.0)
    high = max(levels, default=0.0)
    rise = max(high - low, 1.0)
    width = max(reach.lengths[-1].end - reach.lengths[0].start, 0.2)
    ends = (reach.lengths[0].start - 0.04 * width, reach.lengths[-1].end + 0.04 * width)
    facilities = list(_facilities(reach, ends, low - 0.1 * rise, low + 1.05 * rise, 0.07 * rise))
    marks = [
        *(mark for key in LEVELS for mark in _level_marks(reach, key)),
        *_shortfalls(reach),
        *_band(reach, low - 0.25 * rise, low - 0.18 * rise, width),
        *facilities,
    ]
    panel = Panel(
        marks,
        Text("距離標 (km)", "Chainage (km)"),
        Text("標高 (m)", "Elevation (m)"),
        x_range=ends,
        y_range=(low - 0.29 * rise, low + (1.55 if facilities else 1.35) * rise),
        y_ticks=bool(levels),
    )
    return Figure(Text("縦断図: ", "Longitudinal profile: ") + reach.name, [panel], height=0.52)
