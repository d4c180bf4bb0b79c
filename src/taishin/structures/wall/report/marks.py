"""The marks that the drawings of walls share."""

from __future__ import annotations

from shapely import get_coordinates
from shapely.geometry.base import BaseGeometry

from taishin.calc import Area, Arrow
from taishin.calc.figures import Point
from taishin.structures.wall.analysis.stem import WallLoad
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.text import Text

LOADS_HEADING = Text("荷重", "Loads")
SURCHARGE = Text("載荷重 (kN/m²)", "surcharge (kN/m²)")
REACTION = Text("地盤反力度 (kN/m²)", "ground reaction (kN/m²)")


def drawn_outline(wall: WallStructure) -> list[Point]:
    """Return the corners of the concrete, measured from the toe and the underside."""
    return [wall.from_toe((x, z)) for x, z in get_coordinates(wall.outline).tolist()]


def concrete_area(outline: BaseGeometry, way: int = 1) -> Area:
    """Draw concrete of that outline, mirrored about x = 0 where `way` is −1."""
    return Area([(way * x, z) for x, z in get_coordinates(outline).tolist()], "concrete")


def load_arrow(load: WallLoad, at: Point, pushed: float) -> Arrow:
    """Draw a load with its symbol and its size. `pushed` is the sense, along the drawing's x, of a positive push."""
    toward = (0.0, -float(load.sign)) if load.vertical else (pushed * load.sign, 0.0)
    return Arrow(at, toward, f"{load.size.symbol} = {load.size.value:.1f}", "alert" if load.seismic else "ink")
