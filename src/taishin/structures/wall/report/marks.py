"""The marks that the drawings of walls share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from shapely import get_coordinates
from shapely.geometry.base import BaseGeometry

from taishin.calc import Area, Label, Line, Mark
from taishin.calc.figures import Point, Tone
from taishin.loads.earth import EarthPressure
from taishin.structures.wall.analysis.stem import WallLoad
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.text import Text

LOADS_HEADING = Text("荷重", "Loads")
SURCHARGE = Text("載荷重 (kN/m²)", "surcharge (kN/m²)")
LOADS_CAPTION = Text("荷重 (kN/m) と地盤反力 (kN/m²)", "Loads (kN/m) and ground reaction (kN/m²)")


def drawn_outline(wall: WallStructure) -> list[Point]:
    """Return the corners of the concrete, measured from the toe and the underside."""
    return [wall.from_toe((x, z)) for x, z in get_coordinates(wall.outline).tolist()]


def concrete_area(outline: BaseGeometry, way: int = 1) -> Area:
    """Draw concrete of that outline, mirrored about x = 0 where `way` is −1."""
    return Area([(way * x, z) for x, z in get_coordinates(outline).tolist()], "concrete")


def surface_line(earth: EarthPressure, far: float, way: int = 1) -> Line:
    """Draw a backfill's surface as far as x = `far`, mirrored about x = 0 where `way` is −1."""
    x = [*(x for x in earth.x.tolist() if x < far), far]
    return Line([way * at for at in x], [earth.surface_at(at) for at in x], tone="third")


def load_arrows(loads: Sequence[WallLoad], reach: float) -> Iterator[Mark]:
    """Draw each load as an arrow with its value. The largest is `reach` long."""
    largest = max(abs(load.size.value) for load in loads)
    for load in loads:
        x, z = load.at
        length = load.sign * reach * (0.25 + 0.75 * abs(load.size.value) / largest)
        barb = 0.06 * reach * load.sign
        tone: Tone = "second" if load.seismic else "ink"
        if load.vertical:
            tail = (x, z + length)
            head = Line([x - barb, x, x + barb], [z + 2 * barb, z, z + 2 * barb], tone=tone)
        else:
            tail = (x + length, z)
            head = Line([x + 2 * barb, x, x + 2 * barb], [z - barb, z, z + barb], tone=tone)
        yield from (Line((x, tail[0]), (z, tail[1]), tone=tone), head, Label(tail, f" {load.size.value:.1f}"))


def pressure_marks(x: Sequence[float], pressure: Sequence[float], underside: float, reach: float) -> list[Mark]:
    """Draw the ground's reaction under a base, `reach` deep at its greatest, with its value at each end."""
    z = [underside - reach * value / max(max(pressure), 1e-9) for value in pressure]
    return [
        Area([(x[0], underside), *zip(x, z, strict=True), (x[-1], underside)], "clay"),
        *(Label((x[n], z[n]), f"{pressure[n]:.0f}", "center", "top") for n in (0, -1)),
    ]
