"""Retained ground, behind a pier or a wall: its stresses, its surcharge and its liquefaction.

Each standard has its own coefficient of earth pressure, which its structures apply to these stresses.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from taishin import terms
from taishin.calc import Basis, Expr, Motion, Ref, Step, computed, measured
from taishin.site import Site
from taishin.text import Text

_LIQUID = Ref(Text("液状化した土の慣用の土水圧", "usual pressures of liquefied soil"), Basis.UNCONFIRMED)


def site_surcharge(site: Site, field: str) -> float:
    """kN/m², to be added to the backfill's own."""
    load = site.survey.given.today.surcharge
    if load:
        site.sheet.assume(Text(
            f"{field}: site.today.surcharge の {load:g} kN/m² を背面土の載荷重に加えました。",
            f"{field}: the {load:g} kN/m² of site.today.surcharge is added to the load on the backfill.",
        ))  # fmt: skip
    return load


def warn_of_low_water(site: Site, field: str, stated: float, top: float) -> None:
    """A backfill may be drained, so its stated level holds."""
    if site.waters.is_guessed or site.survey.boring.elevation is None:
        return
    if (found := min(site.ground_water, top)) > stated + 1.0:
        site.sheet.warn(Text(
            f"{field}: 背面の水位 {stated:g} m は、地盤条件の地下水位（標高 {found:.2f} m）より低い値です。排水が効くことを確認してください。",
            f"{field}: the water in the backfill, at {stated:g} m, is below the site's water table at {found:.2f} m. Make sure that it is drained.",
        ))  # fmt: skip


def liquefies_in_the_boring(site: Site, motions: Sequence[Motion], level: float, water: float, foot: float) -> bool:
    """Whether the ground that is retained up to `level` liquefies between its water and the wall's foot."""
    depth_of = site.survey.boring.depth_of
    return water > foot and bool(site.beside(level).liquefaction.liquefying(motions, depth_of(water), depth_of(foot)))


def liquefies_at(weakest: str | None, motion: Motion | None) -> bool:
    """`weakest` is a backfill's `liquefies_from`."""
    return motion is not None and (weakest == "L1" or (weakest == "L2" and motion is not Motion.L1))


@dataclass(frozen=True, eq=False)
class BackfillStratum:
    """The part of a backfill above its water, or below it."""

    is_submerged: bool
    bottom: float
    height: Step
    stresses: tuple[Expr, Expr]
    """Effective and vertical, at its top and its bottom."""
    coefficient: Step | None
    """The seismic coefficient that it feels, which under water is the apparent one."""

    @property
    def top(self) -> float:
        return self.bottom + self.height.value

    @property
    def centroid(self) -> float:
        """The elevation of a thrust that is in proportion to the stress."""
        upper, lower = (stress.value for stress in self.stresses)
        return self.bottom + self.height.value * (2 * upper + lower) / (3 * (upper + lower))


def strata(
    site: Site,
    levels: tuple[float, float, float],
    surcharge: Expr,
    weights: tuple[Expr, Expr],
    coefficient: Step | None,
) -> list[BackfillStratum]:
    """`levels` are the top, the water and the foot; `weights` the moist and the submerged one."""
    (top, water, foot), found, stress = levels, [], surcharge
    water = min(max(water, foot), top)
    parts = (
        (False, top, water, "h_1", Text("地下水位以浅の土層厚", "soil above the water table")),
        (True, water, foot, "h_2", Text("地下水位以深の土層厚", "soil below the water table")),
    )
    for is_submerged, upper, lower, symbol, title in parts:
        if upper - lower > 1e-6:
            height = measured(symbol, title, "m", upper - lower)
            below = stress + weights[is_submerged] * height
            felt = (
                site.loads.submerged_coefficient(coefficient, below, height)
                if coefficient and is_submerged
                else coefficient
            )
            found.append(BackfillStratum(is_submerged, lower, height, (stress, below), felt))
            stress = below
    return found


def heavy_liquid(
    coefficient: Step, saturated_weight: Expr, height: Step, overburden: tuple[Expr, Expr], length: Expr | None = None
) -> tuple[Step, Step]:
    """The gradual and the oscillating force of liquefied soil, for which R2 6.3.1 gives no formula.

    The first is its weight less the static water, which is counted apart; the second is Westergaard's.
    `overburden` is effective, at its top and bottom. With no `length` they are per metre.
    """
    steady, shaken = (overburden[0] + overburden[1]) * height, 7 * coefficient * saturated_weight * height**2
    if length is not None:
        steady, shaken = steady * length, shaken * length
    return (
        computed(*terms.GRADUAL_LIQUEFIED_THRUST, steady / 2, _LIQUID),
        computed(*terms.OSCILLATING_LIQUEFIED_THRUST, shaken / 12, _LIQUID),
    )
