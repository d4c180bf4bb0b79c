"""The general drawing (構造一般図) of a wall: its section in its ground, with what it retains. It is in m."""

from __future__ import annotations

from collections.abc import Iterator

from taishin.axes import Axis
from taishin.calc import Area, Dimension, Distribution, Figure, Label, LevelMark, Line, Mark, Panel, box, dimensions
from taishin.calc.figures import Region
from taishin.calc.links import measuring, shown
from taishin.foundations.report.outlines import ground_under, pile_marks
from taishin.foundations.wall_base.inputs import BaseFoundationInput
from taishin.loads.earth import EarthPressure
from taishin.loads.inputs import BackfillInput
from taishin.site import Site
from taishin.site.report.strata import strata_marks
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.structures.wall.checks import MEMBERS
from taishin.structures.wall.report.marks import SURCHARGE, concrete_area
from taishin.text import Text


def _level(x: float, level: float, name: Text, key: str, is_water: bool = False) -> LevelMark:
    return LevelMark((x, level), name + f" EL {level:.2f}", "water" if is_water else "ink", keys=(key,))


def general_drawing(
    wall: WallStructure,
    site: Site,
    foundation: BaseFoundationInput,
    fill: BackfillInput | None,
    free_water: float | None = None,
) -> Figure:
    """Draw a wall with its toe on the left. `fill` lies behind it, or in front of it where it holds a pond."""
    shape = wall.shape
    stem = wall.stem
    pond = wall.situation.pond
    piles = foundation.piles
    reach = max(0.5 * shape.height, 0.2 * piles.length if piles else 0.0)
    left = -reach
    right = wall.width + 1.2 * reach
    bottom = shape.underside - (piles.length + 1.0 if piles else 0.4 * shape.height)
    ground = foundation.ground_in_front(shape.underside)
    marks = strata_marks(site, left, right, bottom, min(ground, stem.foot) if pond else ground)
    if pond and ground > stem.foot:
        marks += strata_marks(site, left, max(stem.front), stem.foot, ground, named=False)
    if free_water is not None and free_water > ground:
        marks.append(Area(box(left, ground, max(stem.front), free_water), "water", keys=("front_water",)))
        marks.append(_level(0.4 * left, free_water, Text("前面水位", "water in front"), "front_water", is_water=True))
    if fill:
        marks += _backfill_marks(wall, site, fill, ground, left if pond else right)
    if pond:
        level = stem.foot + pond.water_depth
        marks.append(Area(box(stem.back[1], stem.foot, right, level), "water", keys=("pond",)))
        marks.append(
            _level((stem.back[0] + right) / 2, level, Text("満水位", "full water"), "pond.water_depth", is_water=True)
        )
    if piles:
        marks += pile_marks(piles, Axis.ACROSS, wall.width / 2, shape.underside)
    marks += [
        ground_under(0.0, wall.width, shape.underside),
        shown(concrete_area(wall.outline), "wall"),
        *member_regions(wall),
    ]
    if not (pond and fill):
        marks.append(_level(0.9 * left, ground, Text("地盤高", "ground"), "foundation.ground_level"))
    marks.append(_level(stem.front[1], stem.top, Text("天端", "top"), "wall.height"))
    marks.append(_level(wall.width + 0.2 * reach, shape.underside, Text("底面", "underside"), "wall.underside"))
    marks += [*_batters(wall), *wall_dimensions(wall)]
    return Figure(Text("構造一般図", "General drawing"), [Panel(marks, to_scale=True)], 0.8 if piles else 0.62, "m")


def member_regions(wall: WallStructure, scale: float = 1.0) -> Iterator[Region]:
    """Tell the stem, the toe and the heel apart, on a drawing whose coordinates are `scale` times those in m."""
    stem = wall.stem
    underside = wall.shape.underside
    faces = [(stem.front[0], stem.foot), (stem.front[1], stem.top), (stem.back[1], stem.top), (stem.back[0], stem.foot)]
    outlines = {"stem": [(stem.front[0], underside), *faces, (stem.back[0], underside)]}
    if wall.shape.base_thickness and wall.shape.toe:
        outlines["toe"] = box(0.0, underside, stem.front[0], stem.foot)
    if wall.shape.base_thickness and wall.shape.heel:
        outlines["heel"] = box(stem.back[0], underside, wall.width, stem.foot)
    for name, outline in outlines.items():
        keys = ("wall",) if name == "stem" else (f"wall.{name}", "wall")
        yield Region([(scale * x, scale * z) for x, z in outline], keys=keys, members=(MEMBERS[name],))


def wall_dimensions(wall: WallStructure, scale: float = 1.0) -> list[Dimension]:
    """Dimension the wall's section in mm, on a drawing whose coordinates are `scale` times those in m."""
    stem = wall.stem
    underside = wall.shape.underside
    widths = [(x, underside) for x in (0.0, stem.front[0], stem.back[0], wall.width)]
    heights = [(0.0, underside), (0.0, stem.foot), (stem.front[1], stem.top)]
    top = [(stem.front[1], stem.top), (stem.back[1], stem.top)]
    widths, heights, top = ([(scale * x, scale * z) for x, z in run] for run in (widths, heights, top))
    to_mm = 1000 / scale
    marks = [shown(mark, "wall.top_width") for mark in dimensions(top, "above", 1, to_mm)]
    toe, front, back, heel = (x for x, _ in widths)
    bottom, foot, crest = (z for _, z in heights)
    of_stem = (((front, back), f"wall.{field}") for field in ("top_width", "front_batter", "back_batter"))
    along = measuring(
        dimensions(widths, "below", 1, to_mm), ((toe, front), "wall.toe"), *of_stem, ((back, heel), "wall.heel")
    )
    up = measuring(
        dimensions(heights, "left", 1, to_mm), ((bottom, foot), "wall.base_thickness"), ((foot, crest), "wall.height")
    )
    for run, chain, keys in ((widths, along, ("wall.heel", "wall.toe")), (heights, up, ("wall.height",))):
        marks += chain
        if len(chain) > 1 and chain[0].side:
            marks += [shown(mark, *keys) for mark in dimensions([run[0], run[-1]], chain[0].side, 2, to_mm)]
    return marks


def _batters(wall: WallStructure) -> Iterator[Mark]:
    level = wall.stem.foot + 0.55 * (wall.stem.top - wall.stem.foot)
    front, back = wall.stem.faces(level)
    if wall.shape.front_batter:
        yield Label((front, level), f"1:{wall.shape.front_batter:g} ", "right", keys=("wall.front_batter",))
    if wall.shape.back_batter:
        yield Label((back, level), f" 1:{abs(wall.shape.back_batter):g}", keys=("wall.back_batter",))


def _backfill_marks(wall: WallStructure, site: Site, fill: BackfillInput, ground: float, far: float) -> Iterator[Mark]:
    """Draw the fill from the wall out to x = `far`, with its water and its surcharges."""
    stem = wall.stem
    way = 1 if far > 0 else -1
    contact = stem.faces(fill.level)[way > 0]
    earth = EarthPressure(fill, site, None, 0.0, wall.water_behind)
    reach = abs(far - contact)

    def surface(start: float, end: float) -> list[tuple[float, float]]:
        distances = [start, *(at for at in earth.x.tolist() if start < at < end), end]
        return [(contact + way * at, earth.surface_at(at)) for at in distances]

    edge = wall.width if way > 0 else 0.0
    floor = min(ground, float(earth.z.min()))
    at_wall = [(edge, floor), (edge, stem.foot), (stem.faces(stem.foot)[way > 0], stem.foot)]
    yield Area([*surface(0.0, reach), (far, floor), *at_wall], "sand", keys=("backfill",))
    name = Text("背面土", "backfill") if way > 0 else Text("埋戻し土", "backfill")
    constants = f"\nγ = {fill.unit_weight:g} kN/m³\nφ = {fill.phi:g}°" + (f"\nc = {fill.c:g} kN/m²" if fill.c else "")
    yield Label(
        (contact + 0.6 * way * reach, (floor + fill.level) / 2),
        name + constants,
        "center",
        keys=("backfill.unit_weight", "backfill.phi", "backfill.c"),
    )
    if fill.level < stem.top - 1e-6:
        yield _level(contact + 0.15 * way * reach, fill.level, name, "backfill.level")
    if earth.water > floor:
        yield Line(
            (stem.faces(max(earth.water, stem.foot))[way > 0], far),
            (earth.water,) * 2,
            tone="water",
            dashed=True,
            keys=("backfill.water_level",),
        )
        yield _level(
            contact + 0.3 * way * reach, earth.water, Text("水位", "water"), "backfill.water_level", is_water=True
        )
    for load, start, end in earth.surcharges(in_earthquake=False):
        if start < reach:
            points = surface(start, min(end, reach))
            yield Distribution(
                points, [load] * len(points), (0.0, -1.0), SURCHARGE, "second", keys=("backfill.surcharges",)
            )
