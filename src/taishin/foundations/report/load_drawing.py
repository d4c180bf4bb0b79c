"""The loads on a foundation with its reactions (荷重図), and the forces in a continuous slab (断面力図)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from taishin.calc import Area, Arrow, CurvedArrow, Diagram, Distribution, Figure, Line, Mark, Panel, box, dimensions
from taishin.calc.notation import number
from taishin.foundations.foundation import Foundation
from taishin.foundations.loads import FoundationLoadCase, FoundationReaction
from taishin.foundations.report.loads import case_name, positive_way
from taishin.foundations.slab import CheckedSlabSection
from taishin.text import Text

_MOST_VALUES = 9
"""With more rows of piles than this, only the outer ones have their reactions written."""


def _force(value: float) -> str:
    return number(value, places=0 if abs(value) >= 100 else 1)


def load_texts(case: FoundationLoadCase) -> list[str]:
    """Write the sizes of V, H and M."""
    return [f"{s.symbol} = {_force(abs(s.value))} {s.unit}" for s in (case.vertical, case.horizontal, case.moment)]


def load_marks(case: FoundationLoadCase, texts: Sequence[str]) -> list[Mark]:
    """Draw V, H and M of a load case at the origin, with its sense to the right."""
    at = (0.0, 0.0)
    vertical, horizontal, moment = (step.value for step in (case.vertical, case.horizontal, case.moment))
    return [
        Arrow(at, (0.0, -1.0 if vertical >= 0 else 1.0), texts[0]),
        Arrow(at, (1.0 if horizontal >= 0 else -1.0, 0.0), texts[1]),
        CurvedArrow(at, moment >= 0, texts[2]),
    ]


def _seat_spans(foundation: Foundation, case: FoundationLoadCase) -> set[tuple[float, ...]]:
    return {tuple(sorted(case.sense * end for end in seat.area[case.axis.coordinate])) for seat in foundation.seats}


def _reaction_marks(reaction: FoundationReaction, stub: float) -> Iterator[Mark]:
    if reaction.pressure:
        (left, first), (right, second) = reaction.pressure
        label = Text("地盤反力（奥行き方向の合計、kN/m）", "ground reaction over the whole breadth (kN/m)")
        yield Distribution([(left, 0.0), (right, 0.0)], [first, second], (0.0, 1.0), label)
    for index, row in enumerate(reaction.rows):
        is_written = len(reaction.rows) <= _MOST_VALUES or index in (0, len(reaction.rows) - 1)
        text = _force(row.vertical) if is_written else ""
        yield Line((row.x, row.x), (0.0, -stub), tone="ink")
        yield Arrow((row.x, -stub), (0.0, 1.0), text, "first")


def reaction_figure(title: Text, foundation: Foundation, reaction: FoundationReaction) -> Figure:
    """Draw the resultant loads at the middle of the underside, and what the piles or the ground return."""
    case = reaction.load_case
    half = foundation.given.side(case.axis) / 2
    thickness = foundation.given.thickness
    stub = half / 12
    marks: list[Mark] = [Area(box(-half, 0.0, half, thickness), "void")]
    marks += [
        Area(box(low, thickness, high, thickness + stub), "concrete") for low, high in _seat_spans(foundation, case)
    ]
    marks += [*_reaction_marks(reaction, stub), *load_marks(case, load_texts(case))]
    marks += dimensions([(-half, thickness), (0.0, thickness), (half, thickness)], "above")
    heading = Text("右が{toward}", "Rightward is {toward}").format(toward=positive_way(case))
    if reaction.rows:
        heading += Text("。下の数値は各列の杭の鉛直反力の和 (kN)", "; below, each row's vertical reaction (kN)")
    title += Text("の荷重図（{case}）", ": loads and reactions ({case})").format(case=case_name(case, reaction.label))
    return Figure(title, [Panel(marks, title=heading, to_scale=True)], 0.27)


def slab_force_figure(title: Text, foundation: Foundation, section: CheckedSlabSection) -> Figure:
    """Draw the moment and the shear along a slab that is continuous between its piers."""
    frame = section.frame
    assert frame is not None
    case = section.reaction.load_case
    half = foundation.given.side(case.axis) / 2
    places = case.sense * np.array(frame.places)
    breaks = 2 * np.flatnonzero(np.abs(places[2::2] - places[1:-1:2]) > 1e-6) + 2
    outline: list[Mark] = [Line((-half, half), (0.0, 0.0), tone="ink")]
    for low, high in {seat.area[case.axis.coordinate] for seat in foundation.seats}:
        outline.append(Area(box(low, 0.0, high, half / 12), "concrete"))
    panels = []
    headings = (Text("M (kN·m、下面引張が正)", "M (kN·m, bottom in tension)"), Text("S (kN)", "S (kN)"))
    for heading, values in zip(headings, (frame.moments, frame.shears), strict=True):
        marks = list(outline)
        for run in np.split(np.arange(len(places)), breaks):
            # A diagram lies to the left of its way, so a sagging moment hangs under points that run leftward.
            leftward = run[:: -case.sense]
            marks.append(Diagram([(x, 0.0) for x in places[leftward].tolist()], values[leftward].tolist()))
        panels.append(Panel(marks, title=heading, to_scale=True))
    title += Text("の全幅の断面力図（{case}）", ": forces over the whole width ({case})")
    return Figure(
        title.format(case=case_name(case, section.reaction.label)),
        [panels[0], replace(panels[1], starts_row=True)],
        0.45,
    )
