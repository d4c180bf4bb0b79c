"""Drawing figures, with matplotlib and a Japanese font of our own."""

from __future__ import annotations

import io
import warnings
from functools import cache
from typing import Any, Literal

import matplotlib
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.collections import EllipseCollection, PolyCollection
from matplotlib.figure import Figure as Canvas
from matplotlib.patches import Polygon
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from taishin.calc import Area, Cells, Dimension, Discs, Figure, Label, Line, Mark, Panel, Points
from taishin.report import fonts
from taishin.text import Lang, Words, as_text

WIDTH = 6.7
"""This is the text width of an A4 page, in inches."""
_COLOURS = {
    "ink": "#222222", "faint": "#b0b0b0", "first": "#0b63a8", "second": "#d9730d", "third": "#1b8a5a", "alert": "#c62828",
    "concrete": "#dcdcdc", "void": "#ffffff", "steel": "#7a3b2e", "water": "#5aa9dd",
    "sand": "#f2df9b", "clay": "#b9cfdd", "gravel": "#d9b27c", "rock": "#b5a4b8",
}  # fmt: skip
_MARKERS = {"second": "s", "third": "^"}
_WATER_LOOK: dict[str, Any] = {"alpha": 0.3, "edgecolor": "none"}
_SOLID_LOOK: dict[str, Any] = {"alpha": 1, "edgecolor": "#333333"}
_DIMENSION_ARROW = {"arrowstyle": "<->", "linewidth": 0.6, "shrinkA": 0, "shrinkB": 0}
_BESIDE_UPRIGHT: dict[str, Any] = {"xytext": (2, 0), "rotation": 90, "ha": "left", "va": "center"}
_ABOVE_LEVEL: dict[str, Any] = {"xytext": (0, 1), "rotation": 0, "ha": "center", "va": "bottom"}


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


def render(figure: Figure, lang: Lang, kind: Literal["svg", "png"], salt: str = "") -> bytes:
    """Draw a figure. `salt` keeps the ids of several SVGs in one page apart, and the same from run to run."""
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
        canvas.savefig(output, format=kind, dpi=200, metadata=dict.fromkeys(omitted))
        return output.getvalue()


def _draw_panel(plot: Axes, panel: Panel, lang: Lang) -> None:
    for mark in panel.marks:
        _draw_mark(plot, mark, lang)
    plot.set_xlabel(as_text(panel.x_label)(lang))
    plot.set_ylabel(as_text(panel.y_label)(lang))
    plot.set_title(as_text(panel.title)(lang), y=1.0)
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
        meshed = any(isinstance(mark, Cells) for mark in panel.marks)
        place: Literal["upper center", "best"] = "upper center" if meshed else "best"
        plot.legend(framealpha=0.85, edgecolor="#cccccc", loc=place, ncols=4 if meshed else 1)


def _draw_mark(plot: Axes, mark: Mark, lang: Lang) -> None:
    def legend(label: Words | None) -> str | None:
        return as_text(label)(lang) if label else None

    match mark:
        case Line(x, y, label, tone, dashed):
            plot.plot(x, y, color=_COLOURS[tone], linestyle="--" if dashed else "-", label=legend(label))
        case Points(x, y, label, tone):
            marker = _MARKERS.get(tone, "o") if label else "o"
            plot.plot(x, y, marker, color=_COLOURS[tone], markersize=3.5, label=legend(label))
        case Area(outline, tone, label):
            look = _WATER_LOOK if tone == "water" else _SOLID_LOOK
            plot.add_patch(Polygon(outline, facecolor=_COLOURS[tone], linewidth=0.6, label=legend(label), **look))
        case Cells(outlines, tone, label, edged):
            colour = _COLOURS[tone]
            edges = "#666666" if edged else colour
            # As an image, or a fine mesh would make the report many megabytes.
            cells = PolyCollection(outlines, facecolors=colour, edgecolors=edges, linewidths=0.15, rasterized=True)
            cells.set_label(legend(label))
            plot.add_collection(cells)
        case Discs(centres, diameters):
            discs = EllipseCollection(diameters, diameters, 0, units="xy", offsets=centres, zorder=3)
            discs.set(offset_transform=plot.transData, color=_COLOURS["steel"], linewidth=0.5)
            plot.add_collection(discs)
        case Label(at, text, align, rise):
            plot.text(*at, as_text(text)(lang), ha=align, va=rise, fontsize=7)
        case Dimension(start, end, text):
            plot.annotate("", end, start, arrowprops=dict(_DIMENSION_ARROW))
            middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
            placing = _BESIDE_UPRIGHT if start[0] == end[0] else _ABOVE_LEVEL
            plot.annotate(as_text(text)(lang), middle, textcoords="offset points", fontsize=7, **placing)
