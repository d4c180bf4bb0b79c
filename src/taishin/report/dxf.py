"""The general and bar drawings as one DXF file, at full size in mm, side by side."""

from __future__ import annotations

import io
import math
import re
from dataclasses import replace

from ezdxf import units
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from taishin.calc import Figure
from taishin.errors import refusal
from taishin.report.drafting.page import set_views
from taishin.report.drafting.shapes import LINE_SPACING, SOILS, TYPE_SIZE, XY, Dots, Fill, Lettering, Shape, Stroke, xy
from taishin.report.drafting.view import PanelView, SetDimension, said
from taishin.report.outline import Outline
from taishin.text import Text

_LAYER_COLOURS = {"STRUCTURE": 7, "BARS": 1, "GROUND": 8, "WATER": 4, "DIMENSIONS": 3, "NOTES": 2}
_LAYER_OF_TONE = {"steel": "BARS", "water": "WATER", **dict.fromkeys(SOILS, "GROUND")}
_STYLE = "TAISHIN"
_CAPITALS = 0.72
"""CAD sizes a text by its capitals, which are this share of the type's size."""
_GAP = 30.0
"""Views stand this many pt apart."""
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_MM = {"m": 1000.0, "mm": 1.0}


class _PlacedView:
    """A view is entered at full size, with the bottom left of its bounds at `corner`."""

    def __init__(self, space: Modelspace, view: PanelView, mm_to_unit: float, corner: XY) -> None:
        self._space = space
        self.mm_to_pt = mm_to_unit / view.scale
        self._offset = corner - view.bounds[0] * self.mm_to_pt
        self.size = (view.bounds[1] - view.bounds[0]) * self.mm_to_pt
        for shape in view.shapes:
            if shape.role != "dimension":
                self._add(shape)
        for dimension in view.dimensions:
            self._add_dimension(dimension)
        if view.title:
            self._add(Lettering(xy((view.bounds[:, 0].mean(), view.bounds[1, 1] + 8)), view.title, size=9))

    def _at(self, points: XY) -> list[tuple[float, float]]:
        return [(x, y) for x, y in (points.reshape(-1, 2) * self.mm_to_pt + self._offset).tolist()]

    def _add(self, shape: Shape) -> None:
        look = {"layer": _LAYER_OF_TONE.get(shape.tone, "STRUCTURE") if shape.role == "body" else "NOTES"}
        match shape:
            case Stroke():
                dashes = {"linetype": "DASHED", "ltscale": self.mm_to_pt} if shape.dashed else {}
                self._space.add_lwpolyline(self._at(shape.points), dxfattribs=look | dashes)
            case Fill() if shape.opacity:
                for outline in shape.outlines:
                    self._space.add_lwpolyline(self._at(outline), close=True, dxfattribs=look)
            case Dots():
                for centre, radius in zip(self._at(shape.centres), shape.radii, strict=True):
                    self._space.add_circle(centre, radius * self.mm_to_pt, dxfattribs=look)
            case Lettering():
                lines = shape.text.split("\n")
                for number, line in enumerate(lines):
                    rise = ((len(lines) - 1) / 2 - number) * LINE_SPACING * shape.size
                    (at,) = self._at(shape.centre + xy((-rise, 0) if shape.upright else (0, rise)))
                    height = _CAPITALS * shape.size * self.mm_to_pt
                    text = self._space.add_text(line, height=height, rotation=90 * shape.upright)
                    text.update_dxf_attribs(look | {"style": _STYLE})
                    text.set_placement(at, align=TextEntityAlignment.MIDDLE_CENTER)

    def _add_dimension(self, dimension: SetDimension) -> None:
        start, end = self._at(dimension.measured)
        along = dimension.line[1] - dimension.line[0]
        sizes = {"dimtxt": _CAPITALS * TYPE_SIZE, "dimasz": 3.0, "dimexo": 2.0, "dimexe": 2.0, "dimgap": 1.0}
        self._space.add_linear_dim(
            base=self._at(dimension.line)[0],
            p1=start,
            p2=end,
            location=self._at(dimension.lettering.centre)[0],
            text=dimension.lettering.text or " ",
            angle=math.degrees(math.atan2(along[1], along[0])) % 180,
            dimstyle="Standard",
            override={name: size * self.mm_to_pt for name, size in sizes.items()} | {"dimtxsty": _STYLE, "dimtad": 0},
            dxfattribs={"layer": "DIMENSIONS"},
        ).render()


def _add_figure(space: Modelspace, figure: Figure, mm_to_unit: float, bottom: float, outline: Outline) -> float:
    """Enter a figure's views in a row over its title, and return the level at which the next figure may start."""
    true_to_scale = replace(figure, panels=[replace(panel, stretch=1.0) for panel in figure.panels])
    views = set_views(true_to_scale, outline.lang)
    mm_to_pt = mm_to_unit / min(view.scale for view in views)
    title = space.add_text(said(figure.title, outline.lang), height=9 * mm_to_pt)
    title.update_dxf_attribs({"layer": "NOTES", "style": _STYLE, "insert": (0, bottom)})
    left = 0.0
    top = bottom = bottom + _GAP * mm_to_pt
    for view in views:
        placed = _PlacedView(space, view, mm_to_unit, xy((left, bottom)))
        left += placed.size[0] + _GAP * mm_to_pt
        top = max(top, bottom + placed.size[1])
    return top + 2 * _GAP * mm_to_pt


def _in_shift_jis(found: re.Match[str]) -> str:
    """A character that Shift JIS lacks, such as ³, is written by its number. ezdxf's own escape shows as text in CAD."""
    character = found[0]
    return character if character.encode("cp932", "ignore") else f"\\U+{min(ord(character), 0xFFFD):04X}"


def write(outline: Outline) -> bytes:
    """Return the file in the format of AutoCAD 2000 and in Shift JIS, which Japanese CAD programs read."""
    figures = [block for block in outline.calculation.blocks() if isinstance(block, Figure) and block.cad_unit]
    if not figures:
        raise refusal(
            Text("この計算には、DXF にする図面がありません。", "This calculation has no drawing for a DXF file."),
            Text("他の形式を指定してください。", "Choose another format."),
        )
    document = new("R2000", units=units.MM)
    document.encoding = "cp932"
    document.styles.add(_STYLE, font="msgothic.ttc")
    document.linetypes.add("DASHED", pattern=[5.0, 3.0, -2.0])
    for name, colour in _LAYER_COLOURS.items():
        document.layers.add(name, color=colour)
    bottom = 0.0
    for figure in reversed(figures):
        bottom = _add_figure(document.modelspace(), figure, _MM[figure.cad_unit or "m"], bottom, outline)
    document.set_modelspace_vport(1.1 * bottom, (bottom / 2, bottom / 2))
    text = io.StringIO()
    document.write(text)
    return _NOT_ASCII.sub(_in_shift_jis, text.getvalue()).encode("cp932")
