"""The critical circles of a levee's two slopes: at rest (常時), and with the excess pore pressure of a motion (Δu法)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from taishin import terms
from taishin.calc import OWN, Basis, Lean, Motion, Origin, Step, computed, measured, minimum, obtained
from taishin.ground.layer import Layer
from taishin.ground.soils import Soil
from taishin.mechanics import circles
from taishin.mechanics.arrays import Floats
from taishin.mechanics.circle_search import CircleSearch, CriticalCircle, SearchEffort, SearchRange
from taishin.standards import own_limits
from taishin.standards.river import levee_slips
from taishin.standards.river.levees import PRACTICE
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.slices import SliceRow, slice_rows
from taishin.structures.levee.analysis.soils import SectionSoil
from taishin.structures.levee.analysis.strips import LeveeStrips
from taishin.structures.levee.analysis.terrain import LeveeSide
from taishin.text import Text

# A thin crust may give all the resistance where the circle is steep, which takes many slices to measure.
_EFFORT = SearchEffort(
    grid=(18, 12, 8),
    grid_slices=40,
    starts=4,
    pattern=(-1, 0, 1),
    descent_slices=120,
    finest_step=4e-3,
    slices=600,
    follows_layers=True,
)
_NEAR_BANK = 3.0
"""Ground that falls away within this many heights of a toe is searched as part of the slope."""
_CIRCLE = (terms.SLIP_CIRCLE_X, terms.SLIP_CIRCLE_Z, terms.SLIP_CIRCLE_RADIUS)
_AT_REST = "Σ[c·l + (W − u0·b)·cos α·tan φ]"
_WITH_EXCESS = "Σ[(1 − ru)·c·l + (W − u0·b − Δu·b)·cos α·tan φ]"


@dataclass(frozen=True, eq=False)
class LeveeSlip:
    """This is the critical circle of one slope, at rest or under the excess pore pressure of `motion`."""

    side: LeveeSide
    motion: Motion | None
    search: CircleSearch
    """It was made in the strips' own x."""
    critical: CriticalCircle
    soils: Sequence[SectionSoil]
    """The slip surface passes through these."""
    resisting: Step
    driving: Step
    factor: Step

    @property
    def slices(self) -> list[SliceRow]:
        """These rows add up to `resisting` and `driving`."""
        return slice_rows(replace(self.search, sense=self.side.value), self.critical, 0.0)

    @property
    def untested_layers(self) -> list[Layer]:
        """The slip surface passes through these layers, whose strength comes only from N."""
        untested = (soil for soil in self.soils if soil.layer.guessed_cohesions or _has_assumed_friction(soil))
        return list(dict.fromkeys(soil.layer for soil in untested))


class LeveeSlips:
    """This seeks slip circles by the modified Fellenius method, in the soils and the water of the deformation analysis."""

    def __init__(self, section: CrossSection, body_liquefies: bool) -> None:
        self.section = section
        self.strips = LeveeStrips(section)
        self._body_liquefies = body_liquefies
        terrain = section.terrain
        self._top = float(terrain.surface(np.clip(terrain.surface.x, *terrain.toes)).max())
        self.height = measured(*terms.LEVEE_HEIGHT, terrain.heights[0])
        usual_depth = section.sheet.adjustable("slip/least_depth", own_limits.LEAST_SLIP_DEPTH, least=0.05)
        self.least_depth = computed(*terms.LEAST_DEPTH_OF_SLIP, minimum(usual_depth, self.height / 3), OWN)
        self.exponent = section.sheet.adjustable("slip/exponent", levee_slips.EXCESS_EXPONENT)
        self.friction_range = section.sheet.adjustable("slip/friction_range", own_limits.FRICTION_RANGE, 0, 20)
        self.strength_gain = section.sheet.adjustable("slip/strength_gain", own_limits.STRENGTH_GAIN, 0, 0.6)
        self._cohesion = self.strips.values(lambda soil: soil.layer.cohesion)
        self._friction_angle = self.strips.values(lambda soil: soil.layer.friction_angle)

    def at_rest(self, side: LeveeSide, *, strong_clay: bool = False, raised: bool = False) -> LeveeSlip:
        """Find the weakest slip that cuts the levee.

        With `strong_clay`, a guessed cohesion takes the top of its range. With `raised`, that clay has also consolidated
        under the levee, and a friction angle from N takes the top of its range.
        """
        strips = self.strips
        cohesion = self._cohesion
        friction_angle = self._friction_angle
        strongest = strips.values(lambda soil: (soil.layer.guessed_cohesions or {}).get(Lean.STRONG, 0.0))
        if strong_clay:
            cohesion = np.maximum(cohesion, strongest)
        if raised:
            consolidated = (self.strength_gain.value * strips.cells.effective_stress).round()
            cohesion = np.maximum(cohesion, consolidated * (strongest > 0))
            friction_angle = friction_angle + self.friction_range.value * strips.values(_has_assumed_friction)
        return self._slip(side, None, strips.rows(cohesion, friction_angle), [])

    def excess_ratios(self, motion: Motion) -> Floats:
        """Return ru of each cell, to the hundredth so that like cells join."""
        factors = self.strips.resistance_factors(motion, self._body_liquefies)
        return levee_slips.excess_ratios(factors, self.exponent.value).round(2)

    def with_excess(self, motion: Motion, ratios: Floats) -> list[LeveeSlip]:
        """Find on each side the weakest slip that reaches the crest, with no inertia."""
        rows = self.strips.rows(self._cohesion, self._friction_angle, ratios)
        uses = [self.section.site.liquefaction.coefficients[motion], self.exponent]
        return [self._slip(side, motion, rows, uses) for side in LeveeSide]

    def _range(self, side: LeveeSide, strips: circles.Strips, to_crest: bool) -> SearchRange:
        terrain = self.section.terrain
        sense = side.value
        toe = terrain.toes[sense > 0]
        shoulder = terrain.crest[sense > 0]
        reach = _NEAR_BANK * (self._top - float(terrain.surface(toe)))
        beyond = toe + sense * np.unique(np.clip(sense * (np.append(terrain.surface.x, toe) - toe), 0, reach))
        lowest = float(beyond[np.argmin(terrain.surface(beyond).round(1))])
        # The weakest circle in a weak band touches its bottom.
        under_toe = strips.lines[np.searchsorted(strips.x, -sense * (toe + shoulder) / 2 + 1e-3) - 1]
        boundaries = under_toe[:, 0] - under_toe[:, 1] * sense * (toe + shoulder) / 2
        floor = float(self.section.floor(np.array([lowest, *terrain.toes, *terrain.crest])).min())
        foot = float(terrain.surface(lowest))
        in_body = np.linspace(foot, self._top - self.least_depth.value, 4)
        return SearchRange(
            toe=-sense * lowest,
            shoulder=-sense * shoulder,
            foot=foot,
            top=self._top,
            floor=floor,
            least_depth=self.least_depth.value,
            tangents=np.append(boundaries[(boundaries > floor) & (boundaries < foot)] + 0.02, in_body).round(6),
            reaches=-sense * (shoulder if to_crest else toe),
        )

    def _slip(self, side: LeveeSide, motion: Motion | None, rows: Floats, uses: Sequence[Step]) -> LeveeSlip:
        strips = self.strips.toward(side.value, rows)
        # The search is made in the strips' own x, in which a slope and its mirror image are one problem.
        search = CircleSearch(strips, -1, self._range(side, strips, to_crest=motion is not None), _EFFORT)
        critical = search.critical_circle(0.0).toward(side.value)
        soils = self.strips.soils_along(*critical.arc(side.value))
        strengths = [step for soil in soils for step in (soil.layer.cohesion, soil.layer.friction_angle)]
        how = Text(f"{critical.count} 円の探索", f"search of {critical.count} circles")
        place = [
            obtained(*term, value, how, uses=[self.least_depth, *uses])
            for term, value in zip(_CIRCLE, critical.circle, strict=True)
        ]
        ref = levee_slips.SLIP_METHOD if motion else PRACTICE
        formula = _WITH_EXCESS if motion else _AT_REST
        sums = critical.sums
        # The loss of cohesion is our own addition to the manual's sum.
        source = ref.but(Basis.OWN) if motion else ref
        resisting = obtained(
            *terms.SLIP_RESISTING_FORCE, sums[circles.RESISTING], formula, source, [*place, *strengths]
        )
        driving = obtained(*terms.SLIP_DRIVING_FORCE, sums[circles.DRIVING], "ΣW·sin α", ref, place)
        term = terms.FACTOR_WITH_EXCESS_PRESSURE if motion else terms.FACTOR_OF_SAFETY
        factor = computed(*term, resisting / driving, ref)
        return LeveeSlip(side, motion, search, critical, soils, resisting, driving, factor)


def _has_assumed_friction(soil: SectionSoil) -> bool:
    return soil.layer.soil is not Soil.CLAY and soil.layer.friction_angle.origin is Origin.ASSUMED
