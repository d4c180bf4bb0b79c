"""Many slip circles as rigid blocks that turn about their centres (Newmark), with soil that weakens as it is shaken."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.formats.records import Record
from taishin.mechanics import circles
from taishin.mechanics.arrays import Floats, Ints
from taishin.mechanics.waves.sliding import newmark_displacement
from taishin.structures.slope.analysis.search import SLICES, SlopeSearch
from taishin.structures.slope.inputs import StrengthLoss

_GRAVITY = 9.80665
_STRESS_RATIOS = np.geomspace(1.0, 4.0, 29)
"""Slices are grouped by these ratios of total to effective overburden."""


@dataclass(frozen=True, eq=False)
class SlidingResult:
    """This is how the circle that settles most, or that flows, responds to the waves of one motion."""

    circle: Floats
    arm: float
    """The crest settles by the circle's rotation times this horizontal distance."""
    first_yield: float
    last_yield: float
    flows: bool
    """A yield coefficient fell to zero, so that the slip outlasts the shaking."""
    settlements: list[float]
    """Each wave has one, in m, taken the worse way round."""
    step: float
    history: tuple[Floats, Floats, Floats]
    """The worst wave's seismic coefficient, yield coefficient and settlement are given by time."""


@dataclass(frozen=True, eq=False)
class _HalfCycles:
    """By circle and half cycle, these are the yield coefficient and the force of a unit one; `lengths` are in samples."""

    yields: Floats
    unit_forces: Floats
    lengths: Ints


def retained_strength(loss: StrengthLoss, stress_ratios: Floats) -> Floats:
    """Return the share of the strength that is left after each half cycle, down the columns, by Miner's rule."""
    cycles, resisted = np.log(np.array(loss.resistance)[::-1].T)
    applied = np.log(np.maximum(stress_ratios, 1e-9))
    # Beyond its ends the curve goes on as it does on the whole.
    overshoot = applied - np.clip(applied, resisted[0], resisted[-1])
    beyond = overshoot * (cycles[-1] - cycles[0]) / (resisted[-1] - resisted[0])
    damage = np.cumsum(0.5 * np.exp(-np.clip(np.interp(applied, resisted, cycles) + beyond, -30, 30)), axis=0)
    return np.asarray(np.interp(damage, *np.array([(0.0, 1.0), *loss.retained]).T))


class SlidingBlocks:
    """Each block resists as Fellenius has it, linearly in the coefficient; the modified method stands in for Bishop's."""

    def __init__(self, slope: SlopeSearch, tried: Floats) -> None:
        """The first circle is the critical one. Of the others, only those that reach the crest settle it."""
        self._circles = tried
        self._losses = [soil.loss for soil in slope.section.soils.values() if soil.loss]
        mirrored = slope.mirrored(tried)
        sums = circles.factors(slope.strips, mirrored, 0.3, circles.FELLENIUS, slope.at_centroid, SLICES)
        left, right, self._driving, self._seismic = sums.T[
            [circles.LEFT, circles.RIGHT, circles.DRIVING, circles.SEISMIC]
        ]
        slices = circles.SliceColumns(*np.stack([slope.slices(circle) for circle in tried], axis=1))
        sin = slices.sin
        weight = slices.weight
        pore = slices.pore
        friction = slices.friction
        cos = np.sqrt(1 - sin**2)
        width = (right - left)[:, None] / SLICES
        normal = weight * cos - pore * (1 / cos if slope.given.method == "fellenius" else cos)
        # Group 0 keeps its strength. A saturated soil that weakens has a group for each stress ratio.
        weakens = np.array([bool(each.loss) for each in slope.section.soils.values()])
        first = np.where(weakens, 1 + len(_STRESS_RATIOS) * (np.cumsum(weakens) - 1), 0)[slices.soil.astype(int)]
        ratio = np.searchsorted(_STRESS_RATIOS[:-1], weight / np.maximum(weight - pore, 1e-9))
        groups = np.arange(len(tried))[:, None], np.where((first > 0) & (pore > 0), first + ratio, 0)
        self._resisting, self._relief = np.zeros((2, len(tried), 1 + len(_STRESS_RATIOS) * len(self._losses)))
        np.add.at(self._resisting, groups, width * (slices.cohesion / cos + np.maximum(normal, 0.0) * friction))
        np.add.at(self._relief, groups, width * weight * sin * friction)
        near, far = sorted(-slope.sense * x for x in slope.section.crest)
        self._counted = (right >= near) & (left < near) | (np.arange(len(tried)) == 0)
        self._arms = np.maximum(np.minimum(right, far) - mirrored[:, 0], 0.0)
        self._turning = _GRAVITY * mirrored[:, 2] / sums[:, circles.INERTIA]
        self.first_yield = (self._resisting.sum(axis=1) - self._driving) / (self._seismic + self._relief.sum(axis=1))

    def worst_response(self, records: Sequence[Record], amplification: float) -> SlidingResult:
        """Shake every circle with each record both ways round, and pick the one that settles most on average."""
        waves = [(sign * amplification * r.values / _GRAVITY, r.step) for r in records for sign in (1, -1)]
        responses = np.array([self._respond(*wave) for wave in waves])
        settlements = responses[:, 0]
        by_record = settlements.reshape(len(records), 2, -1).max(axis=1)
        last_yields = responses[:, 1].min(axis=0)
        flows = bool(last_yields.min() <= 0)
        circle = int(last_yields.argmin() if flows else by_record.mean(axis=0).argmax())
        coefficients, step = waves[int(settlements[:, circle].argmax())]
        return SlidingResult(
            circle=self._circles[circle],
            arm=float(self._arms[circle]),
            first_yield=float(self.first_yield[circle]),
            last_yield=float(last_yields[circle]),
            flows=flows,
            settlements=by_record[:, circle].tolist(),
            step=step,
            history=(coefficients, *self._history(coefficients, step, circle, self._half_cycles(coefficients))),
        )

    def _half_cycles(self, coefficients: Floats) -> _HalfCycles:
        starts = np.append(0, np.flatnonzero(np.diff(coefficients > 0)) + 1)
        peaks = np.maximum.reduceat(np.abs(coefficients), starts)[:, None]
        weakened = [retained_strength(loss, peaks * _STRESS_RATIOS) for loss in self._losses]
        shares = np.hstack([np.ones_like(peaks), *weakened]).T
        unit_forces = self._seismic[:, None] + self._relief @ shares
        yields = (self._resisting @ shares - self._driving[:, None]) / unit_forces
        return _HalfCycles(yields, unit_forces, np.diff(starts, append=len(coefficients)))

    def _history(self, coefficients: Floats, step: float, circle: int, cycles: _HalfCycles) -> tuple[Floats, Floats]:
        """Return the yield coefficient and the settlement of one circle, by time."""
        yields = np.repeat(cycles.yields[circle], cycles.lengths)
        force = (coefficients - yields) * np.repeat(cycles.unit_forces[circle], cycles.lengths)
        return yields, self._arms[circle] * newmark_displacement(force * self._turning[circle], step)

    def _respond(self, coefficients: Floats, step: float) -> tuple[Floats, Floats]:
        """Return each circle's settlement and yield coefficient at the end of one wave."""
        cycles = self._half_cycles(coefficients)
        settlements = np.zeros(len(self._circles))
        for circle in np.flatnonzero(self._counted & (cycles.yields.min(axis=1) < coefficients.max())).tolist():
            settlements[circle] = self._history(coefficients, step, circle, cycles)[1][-1]
        return settlements, cycles.yields[:, -1]
