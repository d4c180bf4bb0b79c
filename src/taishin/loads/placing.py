"""A backfill on its site: the water in it, the load on it, and whether it liquefies."""

from __future__ import annotations

import math
from collections.abc import Sequence

from taishin.calc import Guess, Lean, Motion
from taishin.loads.backfill import liquefies_in_the_boring, site_surcharge
from taishin.site import Site
from taishin.structures.wall.inputs import BackfillInput, SurchargeInput
from taishin.text import Text

_UNLOGGED = 0.3
"""m of saturated backfill above the boring, from which its liquefaction is in question."""


def placed(
    fill: BackfillInput, field: str, underside: float, water: float, motions: Sequence[Motion], site: Site
) -> BackfillInput:
    """With what it leaves to the site filled in. `water` is its level where it states none."""
    site.refuse_low_water(f"{field}.water_level", fill.water_level, underside)
    _warn_of_cohesion(fill, field, underside, site)
    water = min(water if fill.water_level is None else fill.water_level, fill.level)
    surcharges = list(fill.surcharges)
    if load := site_surcharge(site, field):
        surcharges.append(SurchargeInput.model_construct(load=load))
    weakest = fill.liquefies_from or _liquefies_from(field, (fill.level, water, underside), motions, site)
    return fill.model_copy(update={"water_level": water, "surcharges": surcharges, "liquefies_from": weakest})


def _liquefies_from(field: str, levels: tuple[float, float, float], motions: Sequence[Motion], site: Site) -> str:
    """`levels` are those of its surface, its water and its foot."""
    if levels[1] <= levels[2]:
        return "never"
    for name, own in (
        ("L1", [m for m in motions if m is Motion.L1]),
        ("L2", [m for m in motions if m is not Motion.L1]),
    ):
        if own and liquefies_in_the_boring(site, own, *levels):
            site.sheet.assume(Text(
                f"{field}: ボーリングによれば、地下水位以深の背面の地盤は {name} で液状化します。背面土を別に判定した場合は liquefies_from を指定してください。",
                f"{field}: by the boring, the retained ground under water liquefies at {name}. If the backfill has been assessed apart, give liquefies_from.",
            ))  # fmt: skip
            return name
    logged = site.survey.boring.elevation_of(site.beside(levels[0]).profile.today.surface)
    if levels[1] > max(logged, levels[2]) + _UNLOGGED and site.sheet.guesses.take(_unlogged(field)) is Lean.WEAK:
        return "L1"
    return "never"


def _unlogged(field: str) -> Guess:
    return Guess(
        "backfill",
        f"{field}.liquefies_from",
        Text(
            "ボーリングより上にある飽和した背面土は液状化するか。",
            "Does the saturated backfill liquefy, where it lies above the boring?",
        ),
        Text(
            f"背面土を調査し、{field}.liquefies_from に L1、L2、never のいずれかを指定してください。",
            f"Have the backfill assessed, and give L1, L2 or never as {field}.liquefies_from.",
        ),
        {Lean.TYPICAL: Text("液状化しない", "it does not"), Lean.WEAK: Text("液状化する", "it does")},
    )


def _warn_of_cohesion(fill: BackfillInput, field: str, underside: float, site: Site) -> None:
    crack = 2 * fill.c / fill.unit_weight * math.tan(math.radians(45 + fill.phi / 2))
    if crack > (fill.level - underside) / 3:
        site.sheet.warn(Text(
            f"{field}: 粘着力 {fill.c:g} kN/m² により、上から {crack:.1f} m には土圧が作用しません。降雨や地震の後も期待できる値か確認してください。",
            f"{field}: a cohesion of {fill.c:g} kN/m² takes the pressure off the top {crack:.1f} m. Make sure that it outlasts rain and shaking.",
        ))  # fmt: skip
