"""The loads that the posts and the breast walls put on a barrel."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from taishin.calc import Step


@dataclass(frozen=True, eq=False)
class BreastWallLoads:
    """The loads of a breast wall at the barrel's axis at `x`, with the signs of `PostLoads`."""

    x: float
    vertical: float
    horizontal: float
    moment: float


@dataclass(frozen=True, eq=False)
class PostLoads:
    """The loads of the posts at the barrel's axis, positive downward, toward the river, and leaning toward the river."""

    vertical: float
    horizontal: float
    moment: float
    walls: Sequence[BreastWallLoads] = ()
    """The breast walls load the barrel at the same time."""
    uses: Sequence[Step] = ()
    """The earth's thrusts and the walls' weights are recorded in these steps."""
