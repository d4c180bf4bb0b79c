"""Drawing charts, with matplotlib and a Japanese font of our own."""

from __future__ import annotations

import io
import warnings
from functools import cache
from typing import Any, Literal

import matplotlib
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure as Canvas
from matplotlib.patches import Polygon
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from taishin.calc import Area, Cells, Figure, Label, Line, Mark, Panel, Points
from taishin.report import fonts
from taishin.report.drafting.shapes import COLOURS
from taishin.report.drafting.view import said
from taishin.text import Lang, Words

WIDTH = 6.7
"""This is the text width of an A4 page, in inches."""
_MARKERS = {"second": "s", "third": "^"}
_WATER_LOOK: dict[str, Any] = {"alpha": 0.3, "edgecolor": "none"}
_SOLID_LOOK: dict[str, Any] = {"alpha": 1, "edgecolor": "#333333"}
_CLEAR_GROUND = {"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 0.6}


@cache
def _style() -> dict[Any, Any]:
    font_manager.fontManager.addfont(fonts.SANS)
    return {
        "font.family": [font_manager.FontProperties(fname=fonts.SANS).get_name(), "sans-serif"],
        "font.size": 8,
        "axes.titlesize": 8.5,
        "axes.linewidth": 0.6,
        "axes.formatter.useoffset": False,
        "lines.linewidth": 1.2,
        "legend.fontsize": 7,
        "text.parse_math": False,
        "svg.fonttype": "none",
    }


def render(figure: Figure, lang: Lang, kind: Literal["svg", "png"], salt: str, dpi: int) -> bytes:
    """Draw a chart. `salt` keeps the ids of several SVGs in one page apart, and the same from run to run."""
    with matplotlib.rc_context(_style() | {"svg.hashsalt": salt}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        height = WIDTH * figure.height
        canvas = Canvas(figsize=(WIDTH, height))
        has_titles = any(panel.title for panel in figure.panels)
        has_inner_labels = any(panel.y_label or panel.title for panel in figure.panels[1:])
        # Fixed margins, because matplotlib's own layout draws everything twice.
        spacing = {
            "left": 0.105,
            "right": 0.985,
            "bottom": 0.45 / height,
            "top": 1 - (0.28 if has_titles else 0.1) / height,
            "wspace": 0.3 if has_inner_labels else 0.2,
        }
        widths = [panel.width for panel in figure.panels]
        axes = canvas.subplots(1, len(widths), squeeze=False, width_ratios=widths, gridspec_kw=spacing)[0]
        for plot, panel in zip(axes, figure.panels, strict=True):
            _draw_panel(plot, panel, lang)
        output = io.BytesIO()
        omitted = ("Date", "Creator", "Format", "Type") if kind == "svg" else ("Software",)
        canvas.savefig(output, format=kind, dpi=dpi, metadata=dict.fromkeys(omitted))
        return output.getvalue()


def _draw_panel(plot: Axes, panel: Panel, lang: Lang) -> None:
    for mark in panel.marks:
        _draw_mark(plot, mark, lang)
    plot.set_xlabel(said(panel.x_label, lang))
    plot.set_ylabel(said(panel.y_label, lang))
    plot.set_title(said(panel.title, lang), y=1.0)
    if panel.logarithmic:
        plot.set(xscale="log", yscale="log")
    for axis in (plot.xaxis, plot.yaxis):
        if panel.logarithmic:
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
            axis.set_minor_formatter(NullFormatter())
        else:
            axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
    plot.autoscale_view()
    if panel.x_range:
        plot.set_xlim(panel.x_range)
    if panel.y_range:
        plot.set_ylim(panel.y_range)
    if panel.to_scale:
        plot.set_aspect("equal", adjustable="box" if panel.x_range else "datalim")
    elif panel.x_ticks:
        plot.grid(color="#e6e6e6", linewidth=0.5)
        plot.set_axisbelow(True)
    if not panel.x_ticks:
        plot.set_xticks([])
    if not panel.y_ticks:
        plot.set_yticks([])
    if plot.get_legend_handles_labels()[0]:
        banded = any(isinstance(mark, Cells) for mark in panel.marks)
        place: Literal["upper center", "best"] = "upper center" if banded else "best"
        plot.legend(framealpha=0.85, edgecolor="#cccccc", loc=place, ncols=4 if banded else 1)


def _draw_mark(plot: Axes, mark: Mark, lang: Lang) -> None:
    def legend(label: Words | None) -> str | None:
        return said(label, lang) or None

    match mark:
        case Line(x, y, label, tone, dashed):
            plot.plot(x, y, color=COLOURS[tone], linestyle="--" if dashed else "-", label=legend(label))
        case Points(x, y, label, tone):
            marker = _MARKERS.get(tone, "o") if label else "o"
            plot.plot(x, y, marker, color=COLOURS[tone], markersize=3.5, label=legend(label))
        case Area(outline, tone, label):
            look = _WATER_LOOK if tone == "water" else _SOLID_LOOK
            plot.add_patch(Polygon(outline, facecolor=COLOURS[tone], linewidth=0.6, label=legend(label), **look))
        case Cells(outlines, tone, label, edged):
            edges = "#666666" if edged else COLOURS[tone]
            cells = PolyCollection(outlines, facecolors=COLOURS[tone], edgecolors=edges, linewidths=0.15)
            cells.set_label(legend(label))
            plot.add_collection(cells)
        case Label(at, text, align, rise):
            plot.text(*at, said(text, lang), ha=align, va=rise, fontsize=7, bbox=_CLEAR_GROUND)
        case _:
            raise TypeError(f"A chart cannot show {type(mark).__name__}")
