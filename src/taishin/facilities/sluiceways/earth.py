"""The levee's earth against a sluiceway's posts and breast walls, which presses as a pier's backfill does (R2 6.2.3)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from taishin.axes import Axis
from taishin.calc import LEVEL2, OWN, Motion, computed, measured
from taishin.concrete.section import ConcreteSection
from taishin.errors import refusal, within
from taishin.facilities.sluiceways.portal import PortalInput
from taishin.loads.backfill import backfill_strata
from taishin.structures.barrel.analysis.beam import Barrel
from taishin.structures.barrel.analysis.breast_walls import (
    OUTWARD,
    WALL_TITLES,
    BreastWall,
    BreastWallEarth,
    refuse_misfit_wall,
)
from taishin.structures.barrel.analysis.column import LeveeColumn
from taishin.structures.barrel.inputs import BreastWallInput, RetainedEarthInput
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.pier.analysis.pressures import earth_pressure
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.inputs.pier import PostBackfill, WaterLevels
from taishin.text import Text, advice

_SHALLOWEST = 0.1
"""Earth that is less than this many metres deep on the roof does not press on the posts."""
_SLOPE_REACH = 2.0
"""The slope behind a face weighs on it from as far as this multiple of the height that it retains."""
_DERIVED = Text(
    "{name}には、標高 {top:.2f} m までの堤体土の土圧が作用するものとした。上載荷重は {surcharge:.1f} kN/m² である（指定がなければ、土留め高さの 2 倍の範囲にあるのり面の平均重量。独自の扱い）。",
    "The levee's earth presses on the {name} up to elevation {top:.2f} m, under a surcharge of {surcharge:.1f} kN/m². By default that is the mean weight of the slope within twice the retained height, which is our own rule.",
) + advice("{field} で変更できる。", " {field} changes them.")


def _slope_height(levee: CrossSection, x: float, reach: float, top: float) -> float:
    """Return the mean height of the levee above `top`, from `x` to `x + reach`."""
    return float(np.maximum(levee.terrain.surface(x + reach * (np.arange(40) + 0.5) / 40) - top, 0.0).mean())


def _backfill(
    levee: CrossSection, given: RetainedEarthInput, *, x: float, away: int, bottom: float, top: float
) -> PostBackfill:
    """Describe the earth between two levels at `x`, which pushes toward `away`. No range is enforced on what is derived."""
    assert levee.fill is not None
    layer = levee.fill.layer
    surcharge = given.surcharge
    if surcharge is None:
        reach = _SLOPE_REACH * max(top - bottom, 0.0)
        surcharge = round(layer.moist_weight.value * _slope_height(levee, x, -away * reach, top), 1)
    water = round(min(max(float(levee.terrain.water(x)), bottom), top), 3)
    weakest = "never"
    if water > bottom + 0.01:
        column = LeveeColumn(levee, x, bottom)
        depths = column.level - water, column.level - bottom
        levels = {"L1": [Motion.L1], "L2": list(LEVEL2)}
        weakest = next((name for name in levels if column.liquefying(levels[name], *depths)), "never")
    values: dict[str, Any] = {
        "side": "upstream" if away > 0 else "downstream",
        "top": top,
        "soil": given.soil,
        "unit_weight": layer.moist_weight.value,
        "submerged_weight": max(layer.saturated_weight.value - levee.site.loads.water_weight.value, 0.1),
        "water_level": water,
        "surcharge": surcharge,
        "liquefies_from": weakest,
    }
    return PostBackfill.model_construct(**values)


def _post_width(portal: PortalInput, sections: Mapping[str, ConcreteSection]) -> float | None:
    """Return the width over the outer posts, between which a wall or the soil's own arch holds the earth."""
    edges = []
    for post in portal.posts:
        if section := sections.get(post.section or post.segments[0].section):
            edges += (post.y + section.bounds[:, Axis.ACROSS.coordinate]).tolist()
    return round(max(edges) - min(edges), 3) if edges else None


def post_backfill(portal: PortalInput, barrel: Barrel, sections: Mapping[str, ConcreteSection]) -> PostBackfill | None:
    """Return the earth that stands on the roof against the posts, on the side of the crest; None where there is none."""
    levee = barrel.levee
    roof = barrel.under_posts.top
    deck = portal.deck.underside
    top = portal.earth.top
    if top is None:
        top = round(min(float(levee.terrain.surface(portal.x)), deck), 3)
    elif top > deck:
        raise refusal(
            Text("背面土が門柱の上端より高くなっています。", "The earth stands higher than the posts."),
            Text(f"標高 {deck:g} m 以下とし、それより上の土は surcharge で表してください。", f"Give an elevation up to {deck:g} m, and any earth above that as surcharge."), "portal.earth.top",
        )  # fmt: skip
    elif top < roof - 0.01:
        raise refusal(
            Text("背面土が函体の頂版より低くなっています。", "The earth lies below the barrel's roof."),
            Text(f"高さではなく標高を指定してください。土がなければ {roof:g} m とします。", f"Give an elevation, not a height; {roof:g} m if there is no earth."), "portal.earth.top",
        )  # fmt: skip
    if top < roof + _SHALLOWEST:
        return None
    away = 1 if portal.x >= sum(levee.terrain.crest) / 2 else -1
    fill = _backfill(levee, portal.earth, x=portal.x, away=away, bottom=roof, top=top)
    name = Text("門柱", "posts")
    barrel.sheet.assume(_DERIVED.format(name=name, top=top, surcharge=fill.surcharge, field="portal.earth"))
    return fill.model_copy(update={"width": portal.earth.width or _post_width(portal, sections)})


def retained_top(given: BreastWallInput, surface: float) -> float:
    """Return the top of the earth behind a breast wall, where the levee's surface at its back is at `surface`."""
    return round(min(surface, given.top), 3) if given.earth.top is None else given.earth.top


def breast_walls(barrel: Barrel, posts: Pier, water: WaterLevels) -> Iterator[BreastWall]:
    """Set each breast wall in its earth. The coefficients of earth pressure are those of the `posts`, with their overrides."""
    levee = barrel.levee
    metre = measured("b", Text("単位幅", "unit width"), "m", 1.0)
    for end, away in OUTWARD.items():
        if (given := getattr(barrel.given.breast_walls, end)) is None:
            continue
        field = f"barrel.breast_walls.{end}"
        node = 0 if away < 0 else len(barrel.x) - 1
        body = barrel.body_at(node)
        back = float(barrel.x[node]) - away * given.thickness / 1000
        with within(field):
            refuse_misfit_wall(given, end, barrel.given, body)
        top = retained_top(given, float(levee.terrain.surface(back)))
        fill = _backfill(levee, given.earth, x=back, away=away, bottom=body.underside, top=top)
        note = _DERIVED.format(name=WALL_TITLES[end], top=top, surcharge=fill.surcharge, field=f"{field}.earth")
        barrel.sheet.assume(note)

        over_heel = given.earth.surcharge
        if over_heel is None:
            over_heel = fill.unit_weight * _slope_height(levee, back, -away * given.heel, top)
        surcharge = measured("q_h", Text("かかと版上の上載荷重", "surcharge over the heel"), "kN/m²", over_heel)
        weights = fill.step("unit_weight", "γ"), fill.step("submerged_weight", "γ′")
        levels = (top, fill.water_level, body.underside + given.base_thickness / 1000)
        strata = backfill_strata(levee.site, levels, surcharge, weights, None)
        title = Text("かかと版上の有効上載圧", "effective pressure on the heel")
        earth = BreastWallEarth(
            thrusts={motion: earth_pressure(posts, fill, motion, body.underside, metre) for motion in (None, *Motion)},
            on_heel=computed("σ′_h", title, "kN/m²", strata[-1].stresses[1] if strata else surcharge, OWN),
            top=top,
            unit_weight=weights[0],
            water_level=fill.water_level,
        )
        yield BreastWall(given, end, barrel, earth, water.upstream if away < 0 else water.downstream)
