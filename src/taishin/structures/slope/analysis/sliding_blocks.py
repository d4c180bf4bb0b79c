"""Many slip circles as rigid blocks that turn about their centres (Newmark), with soil that weakens as it is shaken."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from taishin.mechanics import circles
from taishin.mechanics.arrays import Floats
from taishin.mechanics.waves.sliding import slide
from taishin.structures.slope.analysis.search import SLICES, SlopeSearch
from taishin.structures.slope.inputs import StrengthLoss

GRAVITY = 9.80665
_STRESS_RATIOS = np.geomspace(1.0, 4.0, 29)
"""Total over effective overburden, by which slices are grouped."""


@dataclass(frozen=True, eq=False)
class SlidingResult:
    """Of one wave, one way round."""

    settlements: Floats
    last_yield: Floats
    """With `settlements`, by circle."""


def retained(loss: StrengthLoss, stress_ratios: Floats) -> Floats:
    """The share of the strength after each half cycle, down the columns, by Miner's rule."""
    cycles, resisted = np.log(np.array(loss.resistance)[::-1].T)
    applied = np.log(np.maximum(stress_ratios, 1e-9))
    # Beyond its ends the curve goes on as it does on the whole.
    beyond = (
        (applied - np.clip(applied, resisted[0], resisted[-1]))
        * (cycles[-1] - cycles[0])
        / (resisted[-1] - resisted[0])
    )
    damage = np.cumsum(0.5 * np.exp(-np.clip(np.interp(applied, resisted, cycles) + beyond, -30, 30)), axis=0)
    return np.asarray(np.interp(damage, *np.array([(0.0, 1.0), *loss.retained]).T))


class SlidingBlocks:
    """Resistance is Fellenius's, which is linear in the coefficient; the modified one stands in for Bishop's."""

    def __init__(self, slope: SlopeSearch, tried: Floats) -> None:
        """The first circle is the critical one. Of the others, only those that reach the crest settle it."""
        self.circles, soils = tried, list(slope.section.soils.values())
        self._losses = [soil.loss for soil in soils if soil.loss]
        own = slope.own(tried)
        found = circles.factors(slope.strips, own, 0.3, circles.FELLENIUS, slope.given.inertia_at == "centroid", SLICES)
        _, sin, weight, pore, cohesion, friction, _, _, soil = np.array([slope.slices(c) for c in tried]).transpose(
            2, 0, 1
        )
        cos, width = np.sqrt(1 - sin**2), (found[:, circles.RIGHT] - found[:, circles.LEFT])[:, None] / SLICES
        normal = weight * cos - pore * (1 / cos if slope.given.method == "fellenius" else cos)
        first = np.array(
            [
                1 + len(_STRESS_RATIOS) * sum(bool(s.loss) for s in soils[:n]) if one.loss else 0
                for n, one in enumerate(soils)
            ]
        )[soil.astype(int)]
        ratio = np.searchsorted(_STRESS_RATIOS[:-1], weight / np.maximum(weight - pore, 1e-9))
        groups, rows = np.where((first > 0) & (pore > 0), first + ratio, 0), np.arange(len(tried))[:, None]
        self._holding, self._easing = np.zeros((2, len(tried), 1 + len(_STRESS_RATIOS) * len(self._losses)))
        np.add.at(self._holding, (rows, groups), width * (cohesion / cos + np.maximum(normal, 0.0) * friction))
        np.add.at(self._easing, (rows, groups), width * weight * sin * friction)
        self._driving, self._swaying = found[:, circles.DRIVING], found[:, circles.SWAYING]
        near, far = sorted(-slope.sense * x for x in slope.section.crest)
        self._counted = (found[:, circles.RIGHT] >= near) & (found[:, circles.LEFT] < near) | (
            np.arange(len(tried)) == 0
        )
        self.arms = np.maximum(np.minimum(found[:, circles.RIGHT], far) - own[:, 0], 0.0)
        self._turning = GRAVITY * own[:, 2] / found[:, circles.INERTIA]
        self.first_yield = (self._holding.sum(axis=1) - self._driving) / (self._swaying + self._easing.sum(axis=1))

    def _yielding(self, coefficients: Floats) -> tuple[Floats, Floats, Floats]:
        """By circle and half cycle, the yield coefficient and the force of a unit one; and each sample's half cycle."""
        starts = np.append(0, np.flatnonzero(np.diff(coefficients > 0)) + 1)
        peaks = np.maximum.reduceat(np.abs(coefficients), starts)[:, None]
        shares = np.hstack([np.ones_like(peaks), *(retained(loss, peaks * _STRESS_RATIOS) for loss in self._losses)]).T
        unit = self._swaying[:, None] + self._easing @ shares
        return (self._holding @ shares - self._driving[:, None]) / unit, unit, np.diff(starts, append=len(coefficients))

    def history(self, coefficients: Floats, step: float, circle: int) -> tuple[Floats, Floats]:
        """The yield coefficient and the settlement of one circle, by time."""
        yielding, unit, lengths = self._yielding(coefficients)
        return np.repeat(yielding[circle], lengths.astype(int)), self._settled(
            coefficients, step, circle, yielding, unit, lengths
        )

    def _settled(
        self, coefficients: Floats, step: float, circle: int, yielding: Floats, unit: Floats, lengths: Floats
    ) -> Floats:
        at_yield, force = (np.repeat(values[circle], lengths.astype(int)) for values in (yielding, unit))
        return np.asarray(self.arms[circle] * slide((coefficients - at_yield) * force * self._turning[circle], step))

    def shaken(self, coefficients: Floats, step: float) -> SlidingResult:
        found, settlements = self._yielding(coefficients), np.zeros(len(self.circles))
        for circle in np.flatnonzero(self._counted & (found[0].min(axis=1) < coefficients.max())).tolist():
            settlements[circle] = self._settled(coefficients, step, circle, *found)[-1]
        return SlidingResult(settlements, found[0][:, -1])
