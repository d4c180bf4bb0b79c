"""Where the piles of a group stand: their rows, and how close they come."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.calc import Step, measured
from taishin.errors import InputError, refusal
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.loads import RowReaction
from taishin.foundations.pile_inputs import PilesInput
from taishin.mechanics.arrays import Floats
from taishin.text import Text


@dataclass(frozen=True)
class PileRow:
    """The piles that share a position and a batter in the direction of the load."""

    x: float
    batter: float
    """The angle in radians, with the tip toward +x."""
    count: int

    @property
    def direction(self) -> tuple[float, float]:
        """The sine and the cosine of the batter."""
        return math.sin(self.batter), math.cos(self.batter)

    def reaction(self, *, axial: float, shear: float, moment: float) -> RowReaction:
        """Sum over the row the forces at one pile's head, as a vertical and a horizontal force."""
        s, c = self.direction
        vertical = self.count * (axial * c - shear * s)
        horizontal = self.count * (axial * s + shear * c)
        return RowReaction(self.x, self.count, vertical=vertical, horizontal=horizontal, moment=self.count * moment)


def second_moment(rows: Sequence[PileRow]) -> float:
    """Return Σx² of all the piles about their centroid, in m²."""
    centroid = sum(row.count * row.x for row in rows) / sum(row.count for row in rows)
    return sum(row.count * (row.x - centroid) ** 2 for row in rows)


def least_spacing(given: PilesInput, slab: FoundationInput) -> Step | None:
    """Return the least distance between heads, or None for one pile. Refuse piles that meet or that miss the slab."""
    layout = np.array(given.layout)
    heads = layout[:, :2]
    diameter = given.diameter / 1000
    edges = np.array([slab.along_flow, slab.across_flow]) / 2
    if (np.abs(heads) + diameter / 2 > edges + 1e-6).any() or given.embedment >= slab.thickness:
        raise refusal(
            Text("杭頭が床版からはみ出しています。", "A pile's head is not within the slab."),
            Text(
                "床版中心からの位置 (m)、杭径 (mm)、埋込み長 (m) を確認してください。",
                "Check the positions from the slab's middle (m), the diameter (mm) and the embedment (m).",
            ),
        )
    if len(heads) == 1:
        return None
    slopes = np.tan(np.radians(layout[:, 2:]))
    least = math.inf
    # Each pile is compared with those after it, since all pairs at once would fill the memory.
    for index in range(len(heads) - 1):
        apart = heads[index] - heads[index + 1 :]
        converging = slopes[index] - slopes[index + 1 :]
        nearest_at = -np.sum(apart * converging, axis=1) / np.maximum(np.sum(converging**2, axis=1), 1e-12)
        nearest_at = np.clip(nearest_at, 0, given.length)
        gaps = np.hypot(*(apart + converging * nearest_at[:, None]).T)
        if gaps.min() < given.widest / 1000:
            raise _overlap(heads[[index, index + 1 + gaps.argmin()]], abs(nearest_at[gaps.argmin()]))
        least = min(least, float(np.hypot(*apart.T).min()))
    return measured(*terms.LEAST_SPACING_OF_PILES, least)


def _overlap(heads: Floats, depth: float) -> InputError:
    where = " – ".join(str(tuple(head)) for head in heads.tolist())
    return refusal(
        Text(
            f"杭 {where} が、杭頭から {depth:.1f} m で重なります。",
            f"The piles at {where} overlap, {depth:.1f} m below their heads.",
        ),
        Text(
            "位置 (m)、杭径 (mm)、斜角の符号を確認してください。",
            "Check their positions (m), the diameter (mm) and the sign of any batter.",
        ),
    )
