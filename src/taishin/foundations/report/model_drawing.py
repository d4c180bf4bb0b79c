"""A foundation as the analysis takes it (解析モデル図), beside its ground."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from taishin.axes import Axis
from taishin.calc import (
    Area,
    Distribution,
    Figure,
    Leader,
    LevelMark,
    Line,
    Mark,
    ModelSymbol,
    Panel,
    Points,
    box,
    dimensions,
)
from taishin.foundations.caisson.loading import CaissonResponse
from taishin.foundations.foundation import Foundation
from taishin.foundations.naming import titled
from taishin.foundations.pile_inputs import PilesInput
from taishin.foundations.piles.group import PileGroup
from taishin.foundations.report.load_drawing import load_marks, load_texts
from taishin.foundations.report.loads import case_name
from taishin.foundations.report.outlines import pile_marks
from taishin.site.report.strata import strata_marks
from taishin.text import Text, join

_SPRINGS_DRAWN = 6
_MOST_ROWS_WITH_SPRINGS = 5


def _section_notes(piles: PilesInput) -> list[str]:
    """Say of each section what tells it from the others."""
    notes = []
    for section in piles.sections:
        parts = (f"t={section.thickness:g}" if section.thickness else None, section.grade, section.bars)
        notes.append(" ".join([f"φ{piles.diameter:g}", *filter(None, parts)]))
    return notes


def _pile_in_ground(foundation: Foundation, group: PileGroup) -> Panel:
    piles = group.given
    head = foundation.underside
    tip = head - piles.length
    half = max(piles.length / 5, piles.widest / 1000)
    alone = piles.model_copy(update={"at": [[0.0, 0.0]], "added": []})
    marks = strata_marks(foundation.site, -half, half, tip - piles.length / 12, min(foundation.surface, head))
    # The ground is too narrow here for the water's name, which the general drawing gives.
    marks = [replace(mark, text="") if isinstance(mark, LevelMark) else mark for mark in marks]
    marks += pile_marks(alone, Axis.FLOW, 0.0, head, callout=False)
    ends = [head - depth for depth in ([0.0, piles.length] if piles.type == "timber" else [0.0, *group.body_ends])]
    radius = piles.diameter / 2000
    marks += [Line((-radius, radius), (level, level), tone="ink") for level in ends[1:-1]]
    for (upper, lower), note in zip(pairwise(ends), _section_notes(piles), strict=True):
        marks.append(Leader((0.0, (upper + lower) / 2), note))
    marks += dimensions([(-half, level) for level in ends], "left")
    marks.append(LevelMark((half / 2, head), Text("杭頭 ", "head ") + f"EL {head:.2f}"))
    return Panel(marks, title=Text("杭と地盤", "A pile in its ground"), to_scale=True)


def _row_marks(group: PileGroup, axis: Axis, head: float) -> Iterator[Mark]:
    rows = group.rows(axis)
    length = group.given.length
    free = group.support(None).free_length
    depths = np.linspace(free, length, 2 * _SPRINGS_DRAWN + 1)[1::2].tolist()
    for row in rows:
        s, c = row.direction
        tip = (row.x + s * length, head - c * length)
        is_last = row is rows[-1]
        yield Line((row.x, tip[0]), (head, tip[1]), tone="ink")
        if group.given.head == "hinged":
            yield Points([row.x], [head], Text("杭頭ヒンジ", "hinged head"), "second")
        if is_last or len(rows) <= _MOST_ROWS_WITH_SPRINGS:
            yield ModelSymbol("spring", tip, (s, -c), "K_V" if is_last else "")
            for depth in depths:
                text = "k_H·D" if is_last and depth == depths[0] else ""
                yield ModelSymbol("spring", (row.x + s * depth, head - c * depth), (c, s), text)


def pile_model_figure(foundation: Foundation, axis: Axis) -> Figure:
    """Draw one pile in its ground, and the rows on their springs under a rigid slab."""
    group = foundation.piles
    assert group is not None
    half = foundation.given.side(axis) / 2
    head = foundation.underside
    marks: list[Mark] = [Area(box(-half, head, half, foundation.top), "concrete", Text("床版（剛体）", "rigid slab"))]
    marks += _row_marks(group, axis, head)
    heading = Text("ばねモデル（{axis}）", "Springs ({axis})").format(axis=axis.label)
    if len(rows := group.rows(axis)) <= _MOST_ROWS_WITH_SPRINGS:
        marks += dimensions([(row.x, foundation.top) for row in rows], "above")
    else:
        heading += Text("。ばねは 1 列分を示す", ", drawn for one row")
    panels = [_pile_in_ground(foundation, group), Panel(marks, title=heading, to_scale=True)]
    return Figure(titled(foundation.name, Text("杭基礎の解析モデル図", "Model of the pile foundation")), panels, 0.42)


def caisson_model_figure(title: Text, foundation: Foundation, response: CaissonResponse) -> Figure:
    """Draw a caisson as a beam on its springs, and under one load case with the reaction on its front."""
    model = response.model
    case = response.load_case
    body = model.ground.body
    half = body.sides[case.axis].value / 2
    slab = foundation.given.side(case.axis) / 2
    length = body.given.length
    outline: list[Mark] = [
        Area(box(-half, -length, half, 0.0), "void"),
        Area(box(-slab, 0.0, slab, foundation.given.thickness), "void"),
    ]
    springs: list[Mark] = [Line((0.0, 0.0), (0.0, -length), tone="ink")]
    depths = np.linspace(max(model.support.surface.value, 0.0), length, 2 * _SPRINGS_DRAWN + 1)[1::2].tolist()
    for depth in depths:
        springs.append(Line((0.0, half), (-depth, -depth), tone="faint"))
        springs.append(ModelSymbol("spring", (half, -depth), (1.0, 0.0), "k_H, k_SHD" if depth == depths[0] else ""))
    for depth in depths[::2]:
        springs.append(
            ModelSymbol("spring", (-half, -depth), (0.0, -1.0), "k_SVB, k_SVD" if depth == depths[0] else "")
        )
    springs += [
        ModelSymbol("spring", (share * half, -length), text="" if share else "k_V") for share in (-0.7, 0.0, 0.7)
    ]
    springs.append(ModelSymbol("spring", (half, -length), (1.0, 0.0), "k_S"))
    front = [(half, -piece.middle) for piece in model.ground.slices]
    label = Text("前面の水平地盤反力度 (kN/m²)", "reaction on the front (kN/m²)")
    pressures = response.profile.pressures.tolist()
    loads = [Distribution(front, pressures, (-1.0, 0.0), label), *load_marks(case, "VHM")]
    panels = [
        Panel([*outline, *springs], title=Text("ばねモデル", "Springs"), to_scale=True),
        Panel([*outline, *loads], title=join(load_texts(case)), to_scale=True),
    ]
    title += Text("の解析モデル図と荷重図（{case}）", ": model and loads ({case})")
    return Figure(title.format(case=case_name(case, response.label)), panels, 0.45)
