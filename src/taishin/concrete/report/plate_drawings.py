"""The bars of walls and slabs: their table, and the drawing (配筋図) of a strip that is cut across them, in mm."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

from taishin.calc import Area, Cell, Column, Discs, Leader, Line, Mark, Panel, Table, box, dimensions
from taishin.calc.links import measuring, showing, shown
from taishin.concrete.counting import METRE
from taishin.concrete.inputs import BarLayer, Callout
from taishin.concrete.plates.inputs import ShearBarsInput
from taishin.text import Text, Words

_SHEAR_BARS = Text("せん断補強筋", "shear bars")
_GRID = Text("せん断補強筋の間隔は、部材軸方向×幅方向である。", "Shear bars are spaced along the member × across it.")
FACES = (Text("外側", "outer"), Text("内側", "inner"))


class PlateBars(Protocol):
    """A plate has a layer of bars at one face or at both, and any shear bars."""

    @property
    def outer(self) -> BarLayer: ...

    @property
    def inner(self) -> BarLayer | None: ...

    @property
    def stirrups(self) -> ShearBarsInput | None: ...


def shear_bar_words(stirrups: ShearBarsInput) -> Text:
    """Call out a plate's shear bars, by their spacing along the member and then across it."""
    return _SHEAR_BARS + f"\n{_grid(stirrups)}"


def plate_bar_table(members: Sequence[tuple[Words, PlateBars, tuple[Text, Text]]]) -> Table:
    """List the bars of plates, each given with its name and the names of its outer and its inner face."""
    rows: list[list[Cell]] = []
    for name, bars, faces in members:
        rows.append([name, faces[0], str(Callout.parse(bars.outer.bars)), bars.outer.cover])
        if bars.inner:
            rows.append([name, faces[1], str(Callout.parse(bars.inner.bars)), bars.inner.cover])
        if given := bars.stirrups:
            remarks = [given.steel or "", f"{given.angle:g}°" if given.angle else ""]
            rows.append([name, _SHEAR_BARS, " ".join([_grid(given), *filter(None, remarks)]), None])
    columns = [
        Column(Text("部材", "Member")),
        Column(Text("位置", "Place")),
        Column(Text("鉄筋", "Bars")),
        Column(Text("表面から鉄筋中心まで", "From the face to the centres"), "mm", 0),
    ]
    note = _GRID if any(bars.stirrups for _, bars, _ in members) else None
    return Table(Text("配筋", "Reinforcement"), columns, rows, note)


def _grid(stirrups: ShearBarsInput) -> str:
    return f"{Callout.parse(stirrups.bars)}×{stirrups.pitch:g}"


def _spread(width: float, spacing: float) -> list[float]:
    """Place as many points at that spacing as the width holds, about its middle."""
    count = max(round(width / spacing), 1)
    return [width / 2 + spacing * (number - (count - 1) / 2) for number in range(count)]


def plate_panel(
    title: Words,
    bars: PlateBars,
    thickness: float,
    faces: tuple[Text, Text] = FACES,
    width: float = METRE,
    outer_on_top: bool = False,
    key: str = "plate",
) -> Panel:
    """Draw a strip with its bars. `faces` name the outer face, which is drawn below unless `outer_on_top`, and the inner.

    Its keys lie under `key`.
    """
    marks: list[Mark] = [Area(box(0, 0, width, thickness), "concrete", keys=(key,))]
    levels = []
    spans = []
    layers = ((bars.outer, f"{key}.outer"), (bars.inner, f"{key}.inner"))
    for (layer, field), face, on_top in zip(layers, faces, (outer_on_top, not outer_on_top), strict=True):
        if layer is None:
            continue
        callout = Callout.parse(layer.bars)
        level = thickness - layer.cover if on_top else layer.cover
        centres = [(x, level) for x in _spread(width, callout.spacing or width / (callout.count or 1))]
        marks.append(Discs(centres, [callout.bar.diameter] * len(centres), keys=(f"{field}.bars",)))
        marks.append(
            Leader(centres[len(centres) // 3 if on_top else -1], face + f"\n{callout}", keys=(f"{field}.bars",))
        )
        spans.append(((thickness * on_top, level), f"{field}.cover"))
        levels.append(level)
    if bars.stirrups:
        legs = _spread(width, bars.stirrups.pitch)
        ends = sorted(levels) if len(levels) == 2 else sorted((levels[0], thickness - levels[0]))
        marks += [Line((x, x), ends, keys=(f"{key}.stirrups",)) for x in legs]
        marks.append(
            Leader((legs[-1], (ends[0] + 2 * ends[1]) / 3), shear_bar_words(bars.stirrups), keys=(f"{key}.stirrups",))
        )
    chain = measuring(dimensions([(0, level) for level in (0, *levels, thickness)], "left", 1, 1), *spans)
    marks += [mark if mark.keys else shown(mark, f"{key}.thickness") for mark in chain]
    marks += showing(dimensions([(0, 0), (0, thickness)], "left", 2, 1), f"{key}.thickness")
    marks += dimensions([(0, 0), (width, 0)], "below", 1, 1)
    return Panel(marks, title=title, to_scale=True)
