"""The factor of safety of one slope in one load case, as recorded steps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import Step, Worksheet, computed, obtained
from taishin.mechanics import circles
from taishin.mechanics.arrays import Floats
from taishin.mechanics.circle_search import CriticalCircle
from taishin.site import Site
from taishin.standards.land import LAND_TABLE, PRACTICE
from taishin.standards.land.requirements import RESERVOIR_COEFFICIENTS
from taishin.structures.levee.analysis.slices import SliceRow, slice_rows
from taishin.structures.slope.analysis.search import SLICES, SlopeSearch
from taishin.structures.slope.analysis.section import ReservoirWater
from taishin.structures.slope.inputs import EmbankmentInput
from taishin.text import Text, advice, join

_BELTS = {"A": Text("強震帯", "strong belt"), "B": Text("中震帯", "medium belt"), "C": Text("弱震帯", "weak belt")}
_NO_TYPE = Text(
    "堤体の形式の指定がないため、均一型の設計水平震度を用いた。",
    "The dam's type is not given, so it takes the coefficient of a homogeneous one.",
) + advice("コアを持つ堤体では section.type: zoned を指定する。", " For a dam with a core, give section.type: zoned.")
_CIRCLE = (terms.SLIP_CIRCLE_X, terms.SLIP_CIRCLE_Z, terms.SLIP_CIRCLE_RADIUS)
_RESISTANCE = {
    "modified-fellenius": "Σ[c·l + ((W − u·b)·cos α − kh·W·sin α)·tan φ]",
    "fellenius": "Σ[c·l + (W·cos α − u·l − kh·W·sin α)·tan φ]",
    "bishop": "Σ[(c·b + (W − u·b)·tan φ)/(cos α + sin α·tan φ/Fs)]",
}


@dataclass(frozen=True, eq=False)
class SlipResult:
    """One slope in one load case has its critical circle, with that circle's sums and factor of safety."""

    slope: SlopeSearch
    water: ReservoirWater
    coefficient: Step
    critical: CriticalCircle
    resisting: Step
    driving: Step
    seismic: Step
    factor: Step
    given_factors: dict[int, Step]
    """The circles of `search.circles` that cut a sliding mass have their factors here, by their place in that list."""

    @property
    def slices(self) -> list[SliceRow]:
        """These rows add up to `resisting`, `driving` and `seismic`."""
        return slice_rows(self.slope, self.critical, self.coefficient.value)

    @cached_property
    def least_yield(self) -> tuple[float, Floats]:
        """The slope's yield coefficient and its circle take further searches, so they are found only when asked for."""
        return self.slope.least_yield(self.critical)


def design_coefficient(given: EmbankmentInput, site: Site, sheet: Worksheet) -> Step:
    """Look up the Level 1 coefficient (設計水平震度) by the site's seismic belt and the dam's type."""
    if given.zones and given.type is None:
        sheet.assume(_NO_TYPE)
    belt = site.zone.outcome[0]
    zoned = given.type == "zoned"
    row = join([_BELTS[belt], Text("その他の形式", "zoned") if zoned else Text("均一型", "homogeneous")])
    step = obtained(
        *terms.DESIGN_SEISMIC_COEFFICIENT, RESERVOIR_COEFFICIENTS[belt][zoned], row, LAND_TABLE, [site.zone]
    )
    return sheet.scaled(sheet.adjustable("Kh/L1", step, 0, 1))


def analyse_slip(slope: SlopeSearch, water: ReservoirWater, coefficient: Step, excess: Sequence[Step]) -> SlipResult:
    """Find the weakest of the searched and the given circles. `excess` are the pore pressure ratios that it rests on."""
    resistance = _RESISTANCE[slope.given.method]
    critical = slope.critical_circle(coefficient.value)
    given_factors = {}
    for index, circle in enumerate(map(np.array, slope.given.circles)):
        sums = slope.solve(slope.mirrored(circle)[None], coefficient.value)[0]
        if np.isfinite(value := sums[circles.FACTOR]):
            given_factors[index] = obtained(*terms.FACTOR_OF_GIVEN_CIRCLE, value, resistance, PRACTICE, [coefficient])
        if value < critical.factor:
            critical = replace(critical, circle=circle, sums=sums, on_boundary=False, on_floor=False)
    how = Text(f"{critical.count} 円の探索、{SLICES} 分割", f"search of {critical.count} circles, in {SLICES} slices")
    uses = [coefficient, *excess]
    place = [obtained(*term, value, how, uses=uses) for term, value in zip(_CIRCLE, critical.circle, strict=True)]
    inertia = "ΣW·y/r" if slope.at_centroid else "ΣW·cos α"
    resisting = obtained(*terms.SLIP_RESISTING_FORCE, critical.sums[circles.RESISTING], resistance, PRACTICE, place)
    driving = obtained(*terms.SLIP_DRIVING_FORCE, critical.sums[circles.DRIVING], "ΣW′·sin α", PRACTICE, place)
    seismic = obtained(*terms.SLIP_SEISMIC_FORCE, critical.sums[circles.SEISMIC], inertia, PRACTICE, place)
    factor = computed(*terms.FACTOR_OF_SAFETY, resisting / (driving + coefficient * seismic), PRACTICE)
    return SlipResult(slope, water, coefficient, critical, resisting, driving, seismic, factor, given_factors)


def yield_coefficient(slip: SlipResult, case: Text) -> Step:
    """Record the coefficient at which the slope's least factor of safety is 1 (降伏震度)."""
    title = Text("降伏震度（{case}）", "yield coefficient ({case})").format(case=case)
    how = Text("最小安全率が 1 となる水平震度", "at which the least factor is 1")
    return obtained("k_y", title, "", slip.least_yield[0], how, PRACTICE)
