"""The chapters and drawings of a gravity or cantilever wall."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from shapely import get_coordinates
from shapely.geometry.base import BaseGeometry

from taishin.calc import Area, Check, Figure, Label, Line, Mark, Panel, Points, Section, Working, box
from taishin.calc.figures import Tone
from taishin.foundations.loads import FoundationReaction
from taishin.foundations.report import sketches
from taishin.foundations.report.wall_base import base_chapter
from taishin.loads.earth import EarthPressure
from taishin.site import Site
from taishin.structures.wall.analysis.stem import WallLoad
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.structures.wall.checks import WallVerification
from taishin.tables import check_table, worst_of_each
from taishin.text import Text

LOADS_HEADING = Text("荷重", "Loads")
LOADS_CAPTION = Text("荷重 (kN/m) と地盤反力 (kN/m²)", "Loads (kN/m) and ground reaction (kN/m²)")


def wall_chapters(result: WallVerification, drawn: Sequence[WallStructure]) -> list[Section]:
    """Return the chapters on a wall's loads, foundation and members. The `drawn` situations are shown side by side."""
    coefficients = dict.fromkeys(filter(None, (wall.situation.coefficient for wall in result.walls)))
    panels: list[Panel] = []
    for wall in drawn:
        marks = _load_marks(wall, result.base.reactions.get(wall.base_case, []))
        y_label = "" if panels else Text("標高 (m)", "elevation (m)")
        panels.append(Panel(marks, "m", y_label, wall.base_case.name, to_scale=True))
    loads = Section(LOADS_HEADING, [Working(list(coefficients)), Figure(LOADS_CAPTION, panels, 0.5)])
    return [loads, base_chapter(result.base), members_chapter(result.members)]


def members_chapter(checks: Sequence[Check]) -> Section:
    """Return the chapter on the members of a wall, a flume or a tank."""
    table = check_table(Text("部材", "Members"), checks, whole_titles=True)
    return Section(Text("部材の照査", "Members"), [worst_of_each(checks), table])


def wall_sketch(wall: WallStructure, site: Site) -> Figure:
    """Draw the wall to scale on its ground, with the backfill or the pond behind it."""
    shape = wall.shape
    near = -0.4 * shape.height
    far = wall.width + 0.7 * shape.height
    marks = sketches.ground(site, near, far, shape.underside + near, shape.underside)
    if pond := wall.situation.pond:
        marks.append(Area(box(wall.stem.back[1], wall.stem.foot, far, wall.stem.foot + pond.water_depth), "water"))
    if wall.earth:
        marks.append(surface_line(wall.earth, far))
    marks += [
        concrete_area(wall.outline),
        sketches.width_mark(0.0, wall.width, shape.underside + near / 3),
        sketches.height_mark(near / 2, shape.underside, wall.stem.top),
    ]
    return sketches.section(marks)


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


def _load_marks(wall: WallStructure, reactions: Sequence[FoundationReaction]) -> list[Mark]:
    stem = wall.stem
    underside = wall.shape.underside
    far = wall.width + 0.7 * wall.shape.height
    reach = 0.2 * wall.shape.height
    marks: list[Mark] = [surface_line(wall.earth, far)] if wall.earth else []
    waters = [(wall.water_behind, (stem.back[0], far)), (wall.water_in_front, (-reach, stem.front[0]))]
    if pond := wall.situation.pond:
        waters.append((stem.foot + pond.water_depth, (stem.back[1], far)))
    marks += [Line(x, (level, level), dashed=True) for level, x in waters if level > underside]
    marks.append(concrete_area(wall.outline))
    if not wall.base_case.failure:
        marks += load_arrows(wall.loads, reach)
        if wall.thrust and wall.thrust.slip_line:
            (x0, z0), (x1, z1) = wall.thrust.slip_line
            share = min((far - x0) / (x1 - x0), 1.0)
            marks.append(Line((x0, x0 + share * (x1 - x0)), (z0, z0 + share * (z1 - z0)), tone="alert", dashed=True))
    for reaction in reactions[:1]:
        if reaction.pressure:
            places, values = zip(*reaction.pressure, strict=True)
            marks += pressure_marks([wall.width / 2 - at for at in places], values, underside, reach)
        for row in reaction.rows:
            x = wall.width / 2 - row.x
            marks.append(Line((x, x), (underside, underside - reach), tone="steel"))
            marks.append(Label((x, underside - reach), f"{row.vertical:.0f}", "center", "top"))
    return [*marks, Points([-reach], [underside - 1.5 * reach], tone="void")]
