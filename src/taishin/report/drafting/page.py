"""A drawing's panels in rows at the largest scale that fits, over its legend."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from taishin.calc.figures import Area, Cells, Diagram, Distribution, Figure, Line, Mark, ModelSymbol, Points, box
from taishin.report.drafting.body import PanelBody
from taishin.report.drafting.shapes import THICK, THIN, XY, Dots, Fill, Lettering, Shape, Stroke, half_size, xy
from taishin.report.drafting.symbols import model_symbol
from taishin.report.drafting.view import PanelView, said
from taishin.report.fitting import TEXT_WIDTH
from taishin.text import Lang, Text, Words

_GAP = 12.0
_EDGE = 2.0
_TITLE_SIZE = 8.0
_TITLE_ROOM = 13.0
_LEGEND_LINE = 10.5
_SYMBOL_NAMES = {"mass": Text("質点", "mass"), "hinge": Text("塑性ヒンジ", "plastic hinge")}
_LEAST_SHARE = 0.4
"""A panel is drawn larger than the others' scale if it would be less than this share of the largest."""
_LEAST_ROOM = 0.4
"""However much is written round them, the bodies get this share of the room."""


@dataclass(frozen=True)
class SetDrawing:
    """A drawing that is set is groups of shapes, each with its offset. It hangs from the origin, which is its top left."""

    groups: Sequence[tuple[XY, Sequence[Shape]]]
    width: float
    height: float

    def overlapping_texts(self) -> list[tuple[str, str]]:
        """List the pairs of texts that cover each other."""
        texts = [
            (s.text, s.corners + offset) for offset, shapes in self.groups for s in shapes if isinstance(s, Lettering)
        ]
        return [
            (first, second)
            for (first, a), (second, b) in combinations(texts, 2)
            if (np.minimum(a[1], b[1]) - np.maximum(a[0], b[0]) > 0.5).all()
        ]


def _rows(figure: Figure) -> list[list[int]]:
    rows: list[list[int]] = []
    for index, panel in enumerate(figure.panels):
        if panel.starts_row or not rows:
            rows.append([])
        rows[-1].append(index)
    return rows


def _largest_scale(rows: Sequence[Sequence[int]], sizes: XY, margins: XY, height: float) -> float:
    """`sizes` are the bodies' at a scale of 1, and `margins` what each needs round it, in pt."""
    scales = []
    for row in map(list, rows):
        room = TEXT_WIDTH - 2 * _EDGE - margins[row, 0].sum() - _GAP * (len(row) - 1)
        scales.append(max(room, _LEAST_ROOM * TEXT_WIDTH) / max(sizes[row, 0].sum(), 1e-9))
    room = height - sum(margins[list(row), 1].max() for row in rows) - _GAP * (len(rows) - 1)
    scales.append(max(room, _LEAST_ROOM * height) / max(sum(sizes[list(row), 1].max() for row in rows), 1e-9))
    return float(min(*scales, 1e9))


def set_views(figure: Figure, lang: Lang) -> list[PanelView]:
    """Set each panel twice: first to learn what its texts need round it, and then at the scale that leaves them that."""
    bodies = [PanelBody(panel) for panel in figure.panels]
    sizes = xy([body.size for body in bodies])
    longest = np.maximum(sizes.max(axis=1), 1e-9)
    magnified = np.maximum(1.0, _LEAST_SHARE * longest.max() / longest)
    sizes = sizes * magnified[:, None]
    height = figure.height * TEXT_WIDTH
    rows = _rows(figure)
    parts = list(zip(figure.panels, bodies, magnified, strict=True))
    scale = _largest_scale(rows, sizes, np.full_like(sizes, 45.0), height)
    trials = [PanelView(panel, body, scale * times, lang) for panel, body, times in parts]
    needs = xy([trial.bounds - trial.frame for trial in trials]) + xy([[-1], [1]])
    margins = needs[:, 1] - needs[:, 0] + [(0, _TITLE_ROOM * bool(trial.title)) for trial in trials]
    fitting = _largest_scale(rows, sizes, margins, height)
    if 0.99 * scale <= fitting <= 1.06 * scale:
        return trials
    return [
        PanelView(panel, body, fitting * times, lang, need)
        for (panel, body, times), need in zip(parts, needs, strict=True)
    ]


def _share_levels(views: Sequence[PanelView]) -> bool:
    """Views of much the same levels at one scale are set on one datum."""
    shared = min(view.frame[1, 1] for view in views) - max(view.frame[0, 1] for view in views)
    least = min(view.frame[1, 1] - view.frame[0, 1] for view in views)
    return len({round(view.scale, 6) for view in views}) == 1 and bool(shared > 0.7 * least)


def _width_of(view: PanelView) -> float:
    return float(max(view.bounds[1, 0] - view.bounds[0, 0], 2 * half_size(view.title, size=_TITLE_SIZE)[0]))


def _legend_entry(mark: Mark) -> tuple[Words | None, list[Shape]]:
    """Return the words under which a mark enters the legend, if any, and its sample."""
    swatch = [xy(box(2, -2.8, 14, 2.8))]
    match mark:
        case Line():
            return mark.label, [Stroke(xy([(0, 0), (14, 0)]), mark.tone, THICK, mark.dashed)]
        case Points():
            return mark.label, [Dots(xy([(9, 0)]), xy([1.6]), mark.tone)]
        case Area() | Cells():
            return mark.label, [Fill(swatch, mark.tone, THIN, 0.3 if mark.tone == "water" else 1.0)]
        case Distribution() | Diagram():
            return mark.label, [Fill(swatch, mark.tone, THIN, 0.5)]
        case ModelSymbol(kind) if kind in _SYMBOL_NAMES:
            return _SYMBOL_NAMES[kind], model_symbol(kind, xy((9, 0)), xy((1, 0)))[0]
    return None, []


def _legend(figure: Figure, lang: Lang) -> list[list[tuple[float, list[Shape]]]]:
    """Return the legend's lines, each a list of entries with their widths."""
    entries: dict[str, list[Shape]] = {}
    marks = (mark for panel in figure.panels for mark in panel.marks)
    for words, sample in (
        _legend_entry(mark) for mark in marks if isinstance(mark, ModelSymbol) or getattr(mark, "label", None)
    ):
        if (text := said(words, lang)) and text not in entries:
            entries[text] = [*sample, Lettering(xy((17 + half_size(text)[0], 0)), text)]
    lines: list[list[tuple[float, list[Shape]]]] = []
    for text, shapes in entries.items():
        width = 17 + 2 * half_size(text)[0] + 10
        if not lines or sum(taken for taken, _ in lines[-1]) + width > TEXT_WIDTH:
            lines.append([])
        lines[-1].append((width, shapes))
    return lines


def set_drawing(figure: Figure, lang: Lang) -> SetDrawing:
    """Set a figure whose panels are all to scale."""
    views = set_views(figure, lang)
    rows = [[views[index] for index in row] for row in _rows(figure)]
    width = max(TEXT_WIDTH, *(sum(map(_width_of, row)) + _GAP * (len(row) - 1) + 2 * _EDGE for row in rows))
    groups: list[tuple[XY, Sequence[Shape]]] = []
    top = -_EDGE
    for row in rows:
        spare = width - sum(map(_width_of, row))
        gap = min(max(spare / (len(row) + 1), _GAP), 3 * _GAP)
        left = (spare - gap * (len(row) - 1)) / 2
        under_titles = top - _TITLE_ROOM * any(view.title for view in row)
        bottom = under_titles
        for view in row:
            middle = left + _width_of(view) / 2
            highest = max(other.bounds[1, 1] for other in row) if _share_levels(row) else view.bounds[1, 1]
            groups.append((xy((middle - view.bounds[:, 0].mean(), under_titles - highest)), view.shapes))
            if view.title:
                groups.append((xy((middle, top - 4.5)), [Lettering(xy((0, 0)), view.title, size=_TITLE_SIZE)]))
            bottom = min(bottom, under_titles - highest + view.bounds[0, 1])
            left += _width_of(view) + gap
        top = bottom - _GAP
    top += _GAP - _EDGE
    for line in _legend(figure, lang):
        left = (width - sum(taken for taken, _ in line)) / 2
        for taken, shapes in line:
            groups.append((xy((left, top - 7)), shapes))
            left += taken
        top -= _LEGEND_LINE
    return SetDrawing(groups, width, float(_EDGE - top))
