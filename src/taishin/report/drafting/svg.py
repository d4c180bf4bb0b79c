"""A drawing that is set, as SVG. It uses attributes alone, since the workbench's page forbids inline styles."""

from __future__ import annotations

from functools import lru_cache, partial
from html import escape

import numpy as np

from taishin.report.drafting.page import SetDrawing
from taishin.report.drafting.shapes import COLOURS, LINE_SPACING, SOILS, XY, Dots, Fill, Lettering, Shape, Stroke
from taishin.report.fitting import TEXT_WIDTH
from taishin.report.typography import typeset
from taishin.text import Lang, as_text

_FONTS = "'Noto Sans JP', 'Yu Gothic', Meiryo, sans-serif"
_SMALLEST_DOT = 0.6
_TARGET_WIDTH = 4.0
_TARGET_LOOK = f'fill="none" stroke="#000" stroke-opacity="0" stroke-width="{_TARGET_WIDTH:g}" stroke-linecap="round"'
_ANCHORS = {"left": "start", "right": "end"}
_DROPS = {"subscript": 0.2, "superscript": -0.35}
_BASELINE = 0.37
"""A line's baseline lies this share of the type's size under its middle."""


def _path(points: XY) -> str:
    return "M" + " ".join([f"{x:.1f} {-y:.1f}" for x, y in points.tolist()])


def _spans(line: str, size: float) -> str:
    spans = []
    level = 0.0
    for run in typeset(line):
        drop = size * _DROPS.get(run.style, 0.0)
        look = f' dy="{drop - level:.1f}" font-size="{size * (0.75 if drop else 1):g}"'
        spans.append(f"<tspan{look}>{escape(run.text)}</tspan>" if drop or level else escape(run.text))
        level = drop
    return "".join(spans)


def _lettering(text: Lettering, data: str) -> str:
    x, y = text.centre
    lines = "".join(character if character.isprintable() or character == "\n" else " " for character in text.text)
    first = -y + text.size * (_BASELINE - LINE_SPACING * lines.count("\n") / 2)
    turned = f' transform="rotate(-90 {x:.1f} {-y:.1f})"' if text.upright else ""
    if text.align != "center":
        x = text.corners[int(text.align == "right"), 0]
        data += f' text-anchor="{_ANCHORS[text.align]}"'
    written = "".join(
        f'<text{data} x="{x:.1f}" y="{first + n * LINE_SPACING * text.size:.1f}" font-size="{text.size:g}" fill="{COLOURS[text.tone]}"{turned}>{_spans(line, text.size)}</text>'
        for n, line in enumerate(lines.split("\n"))
    )
    if not text.masked:
        return written
    (left, bottom), (right, top) = text.corners
    return f'<path d="M{left:.1f} {-top:.1f}H{right:.1f}V{-bottom:.1f}H{left:.1f}z" fill="#fff"/>{written}'


def _element(shape: Shape, data: str = "") -> str:
    colour = COLOURS[shape.tone]
    match shape:
        case Stroke():
            dashes = ' stroke-dasharray="3 1.6"' if shape.dashed else ""
            return f'<path{data} d="{_path(shape.points)}" fill="none" stroke="{colour}" stroke-width="{shape.width:g}"{dashes}/>'
        case Fill() if not shape.opacity:
            # A page may colour a region by its fill alone.
            return (
                data
                and f'<path{data} d="{"".join(_path(outline) + "z" for outline in shape.outlines)}" fill="transparent"/>'
            )
        case Fill():
            look = f' fill-opacity="{shape.opacity:g}"' if shape.opacity < 1 else ""
            if shape.edge:
                look += f' stroke="{"#777" if shape.tone in SOILS else "#333"}" stroke-width="{shape.edge:g}"'
            return (
                f'<path{data} d="{"".join(_path(outline) + "z" for outline in shape.outlines)}" fill="{colour}"{look}/>'
            )
        case Dots():
            circles = (
                f'<circle cx="{x:.1f}" cy="{-y:.1f}" r="{max(radius, _SMALLEST_DOT):.2f}"/>'
                for (x, y), radius in zip(shape.centres.tolist(), shape.radii.tolist(), strict=True)
            )
            return f'<g{data} fill="{colour}">{"".join(circles)}</g>'
        case Lettering():
            return _lettering(shape, data)


def _target(shape: Shape) -> str:
    """Return the path of an unseen, wider line over a shape that is too thin to click, or nothing.

    Extension lines and shear bars, which are faint, get none, since theirs would cover what they cross.
    """
    match shape:
        case Stroke() if shape.tone != "faint" or shape.dashed:
            return _path(shape.points)
        case Dots():
            return "".join(f"M{x:.1f} {-y:.1f}h0" for x, y in shape.centres.tolist())
        case Fill([outline]) if shape.role != "dimension" and shape.tone not in SOILS:
            if np.ptp(outline, axis=0).min() < _TARGET_WIDTH:
                return _path(outline) + "z"
    return ""


@lru_cache(maxsize=4096)
def _attribute(name: str, value: str) -> str:
    return f' data-{name}="{escape(value)}"' if value else ""


def _linked_element(shape: Shape, lang: Lang) -> str:
    """Write a shape with the inputs and the members that it shows. A text stands for no member."""
    if shape.link is None:
        return _element(shape)
    keys = " ".join(key.replace(" ", "%20") for key in shape.link.keys)
    members = "|".join(as_text(member)(lang) for member in shape.link.members)
    key_data = _attribute("key", keys)
    member_data = "" if isinstance(shape, Lettering) else _attribute("member", members)
    element = _element(shape, key_data + member_data)
    if keys and (target := _target(shape)):
        element += f'<path class="target"{key_data} d="{target}" {_TARGET_LOOK}/>'
    return element


def write(drawing: SetDrawing, links_in: Lang | None = None) -> str:
    """Return the SVG at its size in pt. One that came out wider than the page is reduced to fit, and never cut.

    With `links_in`, its elements carry `data-key`, and `data-member` in that language.
    """
    element = partial(_linked_element, lang=links_in) if links_in else _element
    groups = "".join(
        f'<g transform="translate({x:.1f} {-y:.1f})">{"".join(map(element, shapes))}</g>'
        for (x, y), shapes in drawing.groups
    )
    size = f'width="{TEXT_WIDTH:g}pt" height="{drawing.height * TEXT_WIDTH / drawing.width:.1f}pt"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {drawing.width:.1f} {drawing.height:.1f}" '
        f'font-family="{_FONTS}" text-anchor="middle" stroke-linejoin="round">{groups}</svg>'
    )
