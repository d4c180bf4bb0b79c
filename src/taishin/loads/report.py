"""The tables and the figure of the ground around a buried structure: its stresses, its stiffness and its displacement."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from taishin.calc import Block, Cell, Column, Figure, Line, Panel, Paragraph, Table, Working
from taishin.ground.layer import Layer
from taishin.loads.free_field import DEPTH, FreeField
from taishin.site.report import MOTION_TONES
from taishin.text import Text, Words

GROUND_DISPLACEMENT = Text("地盤の変位", "Displacement of the ground")
_LAYER = Column(Text("土層", "Layer"))
_THICKNESS = Column(Text("層厚 H", "H"), "m", 2)
_MODULUS = Column("GD", "kN/m²", 0)
_TOTAL = Text("合計", "total")
_HOW = Text(
    "基盤面より上の表層地盤の固有周期と速度応答スペクトルから、地盤の水平変位を求める。各層の Vs と GD の算定は最上層について示し、他の層は表にまとめる。",
    "The ground's displacement follows from the period of the surface ground and the velocity spectrum. Vs and GD are worked for the top layer, and tabulated for all.",
)


def _name(layer: Layer) -> Text:
    return layer.label or f"{layer.number} " + layer.title


def _of(title: Text, place: Words | None) -> Text:
    return title + Text("（{place}）", " ({place})").format(place=place) if place else title


def overburden_table(ground: FreeField, places: Mapping[float, Text], place: Words | None = None) -> Table:
    """The overburden, slice by slice, down to the deepest of the named depths."""
    names = {
        round(depth, 3): name for depth, name in {ground.water_depth: Text("地下水位", "water table"), **places}.items()
    }
    rows: list[list[Cell]] = []
    for row in ground.stress_rows(list(places)):
        above: list[Cell] = [_name(row.layer), row.thickness, row.unit_weight] if rows else [None] * 3
        name = names.get(round(row.depth, 3), Text("層の境界", "boundary") if rows else Text("地表面", "surface"))
        rows.append([name, row.depth, *above, row.total, row.pore_pressure, row.effective])
    columns = [
        Column(Text("位置", "Place")),
        Column(Text("深さ z", "Depth z"), "m", 2),
        Column(Text("直上の土層", "Layer above")),
        Column("Δz", "m", 2),
        Column("γt", "kN/m³", 1),
        *(Column(symbol, "kN/m²", 2) for symbol in ("σv", "u", "σ′v")),
    ]
    note = Text(
        "全上載圧 σv は γt·Δz の累計（地表の載荷重を含む）、u は間隙水圧、有効上載圧は σ′v = σv − u。",
        "The total overburden σv sums γt·Δz with any surcharge, u is the pore pressure, and σ′v = σv − u.",
    )
    return Table(_of(Text("上載圧", "Overburden"), place), columns, rows, note)


def modulus_blocks(ground: FreeField, top: float, bottom: float, place: Words | None = None) -> list[Block]:
    """The sum behind the mean shear modulus between two depths; nothing, where one layer fills them."""
    layers = ground.layers_between(top, bottom)
    if len(layers) == 1:
        return []
    products = ground.modulus_sum(top, bottom)
    rows: list[list[Cell]] = [
        [_name(layer), height, ground.modulus(layer), product]
        for (layer, height), product in zip(layers, products.parts, strict=True)
    ]
    rows.append([_TOTAL, bottom - top, None, products.total])
    title = _of(Text("躯体の側面の地盤", "The ground beside the structure"), place)
    table = Table(title, [_LAYER, _THICKNESS, _MODULUS, Column("GH = GD·H", "kN/m", 0)], rows, totals=1)
    return [Working([ground.modulus(layers[0][0])] if not ground.amplitudes else []), table]


def free_field_blocks(ground: FreeField, place: Words | None = None) -> list[Block]:
    """The surface ground and its displacement under each motion; nothing, unless that displacement was used."""
    if not ground.amplitudes:
        return []
    columns = [
        _LAYER,
        _THICKNESS,
        Column(Text("N 値", "N"), "", 1),
        Column("γt", "kN/m³", 1),
        Column("Vs", "m/s", 1),
        _MODULUS,
        Column("t = H/Vs", "s", 5),
        Column("w = γt·H", "kN/m²", 1),
    ]
    times = ground.travel_times
    weights = ground.layer_weights
    rows: list[list[Cell]] = [
        [_name(layer), height, layer.n, layer.saturated_weight, ground.velocity(layer), ground.modulus(layer), *parts]
        for (layer, height), *parts in zip(ground.layers, times.parts, weights.parts, strict=True)
    ]
    rows.append([_TOTAL, ground.thickness, None, None, None, None, times.total, weights.total])
    depths = np.linspace(0, ground.thickness.value, 41)
    lines = [
        Line((1000 * ground.displacements(m, depths)).tolist(), depths.tolist(), m.value, MOTION_TONES[m])
        for m in ground.amplitudes
    ]
    panel = Panel(lines, Text("水平変位振幅 Uh (mm)", "Uh (mm)"), DEPTH + " (m)", y_range=(ground.thickness.value, 0))
    title = _of(Text("応答変位法に用いる表層地盤", "The surface ground, for its displacement"), place)
    return [
        Paragraph(_HOW),
        Working([ground.modulus(ground.layers[0][0])]),
        Table(title, columns, rows, totals=1),
        Working([ground.period, *ground.amplitudes.values()]),
        Figure(_of(Text("地盤の水平変位振幅", "Displacement of the ground"), place), [panel], 0.35),
    ]
