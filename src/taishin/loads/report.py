"""The table and the figure of the ground's displacement around a buried structure."""

from __future__ import annotations

import numpy as np

from taishin.calc import Block, Cell, Column, Figure, Line, Panel, Table, Working
from taishin.loads.free_field import DEPTH, FreeField
from taishin.site.report import MOTION_TONES
from taishin.text import Text

GROUND_DISPLACEMENT = Text("地盤の変位", "Displacement of the ground")


def free_field_blocks(ground: FreeField, boring: str | None = None) -> list[Block]:
    """The surface ground and its displacement under each motion; nothing, unless that displacement was used."""
    if not ground.amplitudes:
        return []
    suffix = f" ({boring})" if boring else ""
    columns = [
        Column(Text("層", "Layer")),
        Column("H", "m", 2),
        Column("N", "", 1),
        Column("Vs", "m/s", 1),
        Column("GD", "kN/m²", 0),
    ]
    rows: list[list[Cell]] = [
        [str(layer.number), height, layer.n, ground.velocity(layer), ground.modulus(layer)]
        for layer, height in ground.layers
    ]
    depths = np.linspace(0, ground.thickness.value, 41)
    lines = [
        Line((1000 * ground.displacements(m, depths)).tolist(), depths.tolist(), m.value, MOTION_TONES[m])
        for m in ground.amplitudes
    ]
    panel = Panel(lines, "Uh (mm)", DEPTH + " (m)", y_range=(ground.thickness.value, 0))
    return [
        Working([ground.modulus(ground.layers[0][0])]),
        Table(Text("応答変位法に用いる表層地盤", "The surface ground, for its displacement") + suffix, columns, rows),
        Working(list(ground.amplitudes.values())),
        Figure(Text("地盤の水平変位振幅", "Displacement of the ground") + suffix, [panel], 0.35),
    ]
