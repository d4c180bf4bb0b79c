"""Any figure as SVG or PNG, once `drafting` has set it."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Literal

from taishin.calc import Figure
from taishin.report import fonts
from taishin.report.drafting import svg
from taishin.report.drafting.chart import set_chart
from taishin.report.drafting.page import set_drawing
from taishin.text import Lang

if TYPE_CHECKING:
    import typst

DPI = 200


def render(figure: Figure, lang: Lang, kind: Literal["svg", "png"]) -> bytes:
    """Draw a figure at its size on paper."""
    written = svg.write((set_drawing if figure.is_drawing else set_chart)(figure, lang))
    return written.encode() if kind == "svg" else _rasterised(written)


def linked_svg(figure: Figure, lang: Lang) -> str:
    """Set a drawing for the workbench, with the inputs and the members that its shapes show."""
    return svg.write(set_drawing(figure, lang), links_in=lang)


@cache
def _faces() -> typst.Fonts:
    import typst

    return typst.Fonts(include_system_fonts=False, font_paths=[fonts.FOLDER])


def _rasterised(picture: str) -> bytes:
    import typst

    source = b'#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes(sys.inputs.picture), format: "svg")'
    image = typst.compile(source, font_paths=_faces(), format="png", ppi=DPI, sys_inputs={"picture": picture})
    assert isinstance(image, bytes)
    return image
