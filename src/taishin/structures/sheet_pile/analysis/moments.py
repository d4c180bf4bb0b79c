"""The greatest moment in a wall under pressures, as the sum of the forces above its section."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from taishin.structures.levee.analysis.sheet_piles import SheetPileResponse
from taishin.structures.sheet_pile.analysis.pressures import WallPressures

_MOST_ROWS = 14
_USUAL_LENGTH = 1.0


@dataclass(frozen=True)
class MomentRow:
    """A length of the wall has its load and the ground's reaction, in kN/m toward the river, each with its arm in m."""

    top: float
    bottom: float
    load: float
    load_arm: float | None
    reaction: float
    reaction_arm: float | None
    moment: float


def moment_rows(pressures: WallPressures, response: SheetPileResponse) -> list[MomentRow]:
    """Return the rows from the top down to the section of the greatest moment, to which their moments add up."""
    levels = response.levels
    peak = response.peak_index
    loads = np.array([piece.load.value for piece in pressures.slices]) * np.diff(levels)
    load_arms = (levels[1:] + levels[:-1]) / 2 - levels[peak]
    # The shear changes at a node by its load and its spring's force. Each slice takes the spring at its top.
    reactions = -np.diff(response.shears, append=0.0) - pressures.beam.loads[1:]
    reactions[pressures.beam.springs[1:] == 0] = 0.0
    reaction_arms = levels[1:] - levels[peak]
    length = max(_USUAL_LENGTH, (levels[-1] - levels[peak]) / _MOST_ROWS)
    row_of = ((levels[-1] - levels[peak + 1 :] + 1e-6) // length).astype(int)
    rows = []
    for number in np.unique(row_of):
        run = peak + np.flatnonzero(row_of == number)
        load = float(loads[run].sum())
        reaction = float(reactions[run].sum())
        of_load = float(loads[run] @ load_arms[run])
        of_reaction = float(reactions[run] @ reaction_arms[run])
        rows.append(
            MomentRow(
                top=float(levels[run[-1] + 1]),
                bottom=float(levels[run[0]]),
                load=load,
                load_arm=_arm(of_load, load),
                reaction=reaction,
                reaction_arm=_arm(of_reaction, reaction),
                moment=of_load + of_reaction,
            )
        )
    return rows


def _arm(moment: float, force: float) -> float | None:
    return moment / force if abs(force) > 1e-3 else None
