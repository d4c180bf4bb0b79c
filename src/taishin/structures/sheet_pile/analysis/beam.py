"""A cantilever wall as a beam on elasto-plastic springs, and whether the ground can hold it at all."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from taishin.mechanics.arrays import Floats
from taishin.mechanics.bedded_beam import BeamSprings, BendingCurves, solve_bending
from taishin.structures.levee.analysis.sheet_piles import SheetPileResponse


@dataclass(frozen=True, eq=False)
class CantileverBeam:
    """The load, the spring and the spring's two limits at each node of a metre of wall, from the tip up."""

    levels: Floats
    loads: Floats
    springs: Floats
    least: Floats
    most: Floats

    @classmethod
    def of_slices(cls, levels: Floats, slices: Floats) -> CantileverBeam:
        """Share out each slice's row of load, spring and limits, which are per m² of wall, to its two nodes."""
        halves = slices * np.diff(levels)[:, None] / 2
        loads, springs, least, most = (np.pad(halves, ((0, 1), (0, 0))) + np.pad(halves, ((1, 0), (0, 0)))).T
        is_held = springs > 0
        return cls(levels, loads, springs, least=least * is_held, most=most * is_held)

    @property
    def is_held(self) -> bool:
        """Whether the springs at their limits can stop a rigid wall from turning, either way, about every node."""
        arms = self.levels - self.levels[:, None]
        movements = np.concatenate([arms, -arms])
        resistance = np.maximum(movements * self.most, movements * self.least).sum(axis=1)
        return bool((movements @ self.loads <= resistance).all())

    def bend(self, stiffness: float) -> SheetPileResponse:
        """Return the response of a wall whose EI is `stiffness`. It means nothing unless the wall is held."""
        bedding = BeamSprings(np.maximum(self.springs, 1.0), least=self.least, most=self.most)
        curves = BendingCurves.elastic(np.full(len(self.levels) - 1, stiffness))
        beam = solve_bending(self.levels, curves, [bedding], self.loads)
        return SheetPileResponse(self.levels, sway=beam.deflection, moments=beam.moment)
