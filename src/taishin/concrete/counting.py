"""How many bars a callout puts in a width, and whether they could lie there."""

from __future__ import annotations

from taishin.calc import Guess, Lean, Worksheet
from taishin.concrete.inputs import Callout
from taishin.text import Text, advice

METRE = 1000.0
_LEAST_GAP = 20.0
"""The least clear gap in mm, and no less than a bar's diameter, that concrete needs to pass. It is our own figure."""
_USUAL_SPACING = 100.0
"""Plates are seldom reinforced more closely (mm), so a count that implies less was probably taken over a block."""


def count_bars(callout: Callout, width: float, sheet: Worksheet, is_strip: bool = True) -> float:
    """Count the bars in `width` mm of one layer. A strip is cut from a longer plate; anything else is the whole member."""
    count = width / callout.spacing if callout.spacing else callout.count
    assert count is not None
    if callout.count:
        how = Text(
            "鉄筋 {bars} は、幅 {width:.0f} mm あたりの本数とした（間隔 {spacing:.0f} mm）。",
            "The bars {bars} are counted in a width of {width:.0f} mm, and so lie {spacing:.0f} mm apart.",
        ).format(bars=str(callout), width=width, spacing=width / count)
        add_note = sheet.caution if is_strip and width / count < _USUAL_SPACING else sheet.assume
        add_note(how)
    question_crowding(callout, width / count, sheet)
    return count


def question_crowding(callout: Callout, spacing: float, sheet: Worksheet) -> None:
    """Raise an open question if the bars cannot lie `spacing` mm apart, since nothing bounds what is there instead."""
    diameter = callout.bar.diameter
    if spacing >= diameter + max(diameter, _LEAST_GAP) - 0.5:
        return
    question = Text(
        f"鉄筋 {callout} は正しいか。間隔 {spacing:.0f} mm では 1 段に配置できない。",
        f"Are the bars {callout} right? At {spacing:.0f} mm they are closer than one layer of bars can lie.",
    )
    remedy = Text(
        "配筋図または鉄筋探査で、鉄筋の間隔と段数を確認する。",
        "Confirm the bars' spacing and layers from the drawings or by a survey.",
    ) + advice(
        "間隔は D22@250 のように指定する。版の本数は幅 1 m あたりである。2 段配筋は段ごとに、または等価な太径で与える。",
        " Give the spacing as in D22@250; in a plate a count is per metre. Give two layers one by one, or as thicker bars of equal area.",
    )
    tried = {Lean.TYPICAL: Text("入力どおり", "as given")}
    sheet.guesses.take(Guess(f"bars {callout}", "bars", question, remedy, tried, is_bounded=False))
