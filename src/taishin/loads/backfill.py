"""Retained ground, behind a pier or a wall: its stresses, its surcharge and its liquefaction.

Each standard has its own coefficient of earth pressure, which its structures apply to these stresses.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from taishin import terms
from taishin.calc import Basis, Expr, Guess, Lean, Motion, Ref, Step, computed, measured
from taishin.loads.inputs import BackfillInput, SurchargeInput
from taishin.site import Site
from taishin.text import Text, advice

_LIQUID = Ref(Text("液状化した土の慣用の土水圧", "usual pressures of liquefied soil"), Basis.UNCONFIRMED)
_UNLOGGED_DEPTH = 0.3
"""The liquefaction of a backfill is in question once this many metres of it are saturated above the boring."""


def _at(field: str) -> Text:
    return advice(f"{field}: ", f"{field}: ")


def site_surcharge(site: Site, field: str) -> float:
    """Return the site's surcharge in kN/m², and note that it is added to that of the backfill at `field`."""
    load = site.survey.given.today.surcharge
    if load:
        site.sheet.assume(_at(field) + Text(
            f"地表の載荷重 {load:g} kN/m² を、背面土の載荷重に加えた。",
            f"The site's surcharge of {load:g} kN/m² is added to the load on the backfill.",
        ) + advice("（site.today.surcharge）", " It is site.today.surcharge."))  # fmt: skip
    return load


def warn_of_low_water(site: Site, field: str, stated: float, top: float) -> None:
    """Warn of a backfill's water that is well below the site's. It may be drained, so the stated level holds."""
    if site.waters.is_guessed or site.survey.boring.elevation is None:
        return
    if (water_table := min(site.ground_water, top)) > stated + 1.0:
        site.sheet.warn(_at(field) + Text(
            f"背面の水位 {stated:g} m は、地盤条件の地下水位（標高 {water_table:.2f} m）より低い。排水が機能することの確認が必要である。",
            f"The water in the backfill, at {stated:g} m, is below the site's water table at {water_table:.2f} m. Make sure that it is drained.",
        ))  # fmt: skip


def liquefies_in_the_boring(site: Site, motions: Sequence[Motion], level: float, water: float, foot: float) -> bool:
    """Whether the ground that is retained up to `level` liquefies between its water and the wall's foot."""
    depth_of = site.survey.boring.depth_of
    return water > foot and bool(
        site.under_higher_ground(level).liquefaction.liquefying(motions, depth_of(water), depth_of(foot))
    )


def resolve_backfill(
    fill: BackfillInput, field: str, site: Site, motions: Sequence[Motion], *, underside: float, water: float
) -> BackfillInput:
    """Fill in what the backfill leaves to its site: its water level, the site's surcharge, and whether it liquefies."""
    site.refuse_low_water(f"{field}.water_level", fill.water_level, underside)
    _warn_of_cohesion(fill, field, underside, site)
    water = min(water if fill.water_level is None else fill.water_level, fill.level)
    surcharges = list(fill.surcharges)
    if load := site_surcharge(site, field):
        surcharges.append(SurchargeInput.model_construct(load=load))
    weakest = fill.liquefies_from or weakest_liquefying_motion(
        field, site, motions, top=fill.level, water=water, foot=underside
    )
    return fill.model_copy(update={"water_level": water, "surcharges": surcharges, "liquefies_from": weakest})


def weakest_liquefying_motion(
    field: str, site: Site, motions: Sequence[Motion], *, top: float, water: float, foot: float
) -> str:
    """Return the weakest motion at which the backfill liquefies, by the boring or, above that, by a guess."""
    if water <= foot:
        return "never"
    for name in ("L1", "L2"):
        of_level = [motion for motion in motions if motion.startswith(name)]
        if of_level and liquefies_in_the_boring(site, of_level, level=top, water=water, foot=foot):
            site.sheet.assume(_at(field) + Text(
                f"ボーリングによれば、地下水位以深の背面の地盤はレベル{name[1]}地震動で液状化する。",
                f"By the boring, the retained ground under water liquefies at {name}.",
            ) + advice("背面土を別に判定した場合は liquefies_from で指定できる。", " If the backfill has been assessed apart, give liquefies_from."))  # fmt: skip
            return name
    logged = site.survey.boring.elevation_of(site.under_higher_ground(top).profile.today.surface)
    if water > max(logged, foot) + _UNLOGGED_DEPTH and site.sheet.guesses.take(_unlogged_guess(field)) is Lean.WEAK:
        return "L1"
    return "never"


def _unlogged_guess(field: str) -> Guess:
    return Guess(
        "backfill",
        f"{field}.liquefies_from",
        Text(
            "ボーリングより上にある飽和した背面土は液状化するか。",
            "Does the saturated backfill liquefy, where it lies above the boring?",
        ),
        Text("背面土を調査し、液状化の判定を行う必要がある。", "Have the backfill assessed.")
        + advice(
            f"結果は {field}.liquefies_from に L1、L2、never のいずれかで指定する。",
            f" Give L1, L2 or never as {field}.liquefies_from.",
        ),
        {Lean.TYPICAL: Text("液状化しない", "it does not"), Lean.WEAK: Text("液状化する", "it does")},
    )


def _warn_of_cohesion(fill: BackfillInput, field: str, underside: float, site: Site) -> None:
    crack = 2 * fill.c / fill.unit_weight * math.tan(math.radians(45 + fill.phi / 2))
    if crack > (fill.level - underside) / 3:
        site.sheet.warn(_at(field) + Text(
            f"背面土の粘着力 {fill.c:g} kN/m² により、上から {crack:.1f} m には土圧が作用しない。降雨や地震の後も期待できる値であることの確認が必要である。",
            f"A cohesion of {fill.c:g} kN/m² takes the pressure off the top {crack:.1f} m. Make sure that it outlasts rain and shaking.",
        ))  # fmt: skip


@dataclass(frozen=True, eq=False)
class BackfillStratum:
    """A stratum is the part of a backfill above its water, or the part below it."""

    is_submerged: bool
    bottom: float
    height: Step
    stresses: tuple[Expr, Expr]
    """These are the effective vertical stresses at its top and its bottom."""
    coefficient: Step | None
    """Under water, this seismic coefficient is the apparent one (見かけの震度)."""

    @property
    def top(self) -> float:
        return self.bottom + self.height.value

    @property
    def centroid(self) -> float:
        """A thrust in proportion to the stress acts at this elevation."""
        upper, lower = (stress.value for stress in self.stresses)
        return self.bottom + self.height.value * (2 * upper + lower) / (3 * (upper + lower))


def backfill_strata(
    site: Site,
    levels: tuple[float, float, float],
    surcharge: Expr,
    weights: tuple[Expr, Expr],
    coefficient: Step | None,
) -> list[BackfillStratum]:
    """Split a backfill at its water. `levels` are its top, water and foot; `weights` are moist and submerged."""
    top, water, foot = levels
    water = min(max(water, foot), top)
    strata = []
    stress = surcharge
    for is_submerged, upper, lower, term in (
        (False, top, water, terms.SOIL_ABOVE_WATER_TABLE),
        (True, water, foot, terms.SOIL_BELOW_WATER_TABLE),
    ):
        if upper - lower > 1e-6:
            height = measured(*term, upper - lower)
            below = stress + weights[is_submerged] * height
            apparent = coefficient
            if coefficient and is_submerged:
                apparent = site.loads.submerged_coefficient(coefficient, below, height)
            strata.append(BackfillStratum(is_submerged, lower, height, (stress, below), apparent))
            stress = below
    return strata


def liquefied_thrusts(
    coefficient: Step, saturated_weight: Expr, height: Step, overburden: tuple[Expr, Expr], length: Expr | None = None
) -> tuple[Step, Step]:
    """Return the gradual and the oscillating force of liquefied soil, for which R2 6.3.1 gives no formula.

    The first is its weight less the static water, which is counted apart; the second is Westergaard's.
    `overburden` is effective, at its top and bottom. With no `length` they are per metre.
    """
    gradual = (overburden[0] + overburden[1]) * height
    oscillating = 7 * coefficient * saturated_weight * height**2
    if length is not None:
        gradual *= length
        oscillating *= length
    return (
        computed(*terms.GRADUAL_LIQUEFIED_THRUST, gradual / 2, _LIQUID),
        computed(*terms.OSCILLATING_LIQUEFIED_THRUST, oscillating / 12, _LIQUID),
    )
