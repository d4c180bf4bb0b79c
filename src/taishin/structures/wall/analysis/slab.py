"""A wall's toe or heel as a cantilever from the face of the stem."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.calc import Step, obtained
from taishin.foundations.loads import RowReaction
from taishin.mechanics.arrays import Floats
from taishin.text import Text

_STRIPS = 100
_CANTILEVER = Text(
    "片持ち梁として、反力から自重と上載荷重を引く", "cantilever: the reaction, less its weight and what lies on it"
)
_PILES = Text("杭の鉛直反力", "vertical reaction of the piles")
_PILE_HEADS = Text("杭頭の水平反力とモーメント", "horizontal reaction and moment at the pile heads")


@dataclass(frozen=True)
class SlabLoad:
    """One load on a metre of slab, with its share of the section forces. Upward is positive, in kN and m."""

    title: Text
    pressures: tuple[float, float] | None
    """These act at the face of the stem and at the tip, where the load is spread."""
    force: float
    shear: float
    moment: float

    @property
    def arm(self) -> float | None:
        """Its resultant lies this far from the face of the stem. A couple has none."""
        return self.moment / self.force if self.force else None


class SlabCantilever:
    """A slab gathers its loads. The moment is at the stem's face, and is positive where it stretches the underside."""

    def __init__(self, face: float, tip: float, thickness: float) -> None:
        self.edges = np.linspace(face, tip, _STRIPS + 1)
        self._way = 1 if tip > face else -1
        self._thickness = thickness
        self.length = abs(tip - face)
        self.shear_section = min(thickness, self.length) / 2
        """The shear is taken this far from the face."""
        middles = (self.edges[1:] + self.edges[:-1]) / 2
        self.places = np.concatenate([[face + 1e-6 * self._way], middles, [tip - 1e-6 * self._way]])
        """A pressure is given at each of these x: just inside the face, at the middle of each strip, and just inside the tip."""
        self._arms = np.abs(middles - face)
        self.loads: list[SlabLoad] = []
        self._strip_forces = np.zeros(_STRIPS)
        self._piles: list[tuple[float, float, float]] = []

    def add_pressure(self, title: Text, upward: Floats) -> None:
        """Add a pressure that is given at `places`, unless it is nothing."""
        if not np.abs(upward).max() > 1e-9:
            return
        width = self.length / _STRIPS
        forces = width * upward[1:-1]
        shear = forces @ np.clip((self._arms - self.shear_section) / width + 0.5, 0, 1)
        ends = (float(upward[0]) + 0.0, float(upward[-1]) + 0.0)
        self.loads.append(SlabLoad(title, ends, float(forces.sum()), float(shear), float(forces @ self._arms)))
        self._strip_forces += forces

    def add_piles(self, x: float, row: RowReaction) -> None:
        """Add a row of piles at `x`. All of it counts in the shear, however near the stem it lies."""
        arm = abs(x - float(self.edges[0]))
        couple = -self._way * (row.moment + row.horizontal * self._thickness / 2)
        self.loads.append(SlabLoad(_PILES, None, row.vertical, row.vertical, row.vertical * arm))
        self.loads.append(SlabLoad(_PILE_HEADS, None, 0.0, 0.0, couple))
        self._piles.append((arm, row.vertical, couple))

    def section_forces(self, uses: Sequence[Step]) -> tuple[Step, Step]:
        """Record the shear and the moment, which are the sums over its loads."""
        return (
            obtained(*terms.SECTION_SHEAR, sum(load.shear for load in self.loads), _CANTILEVER, uses=uses),
            obtained(*terms.SECTION_MOMENT, sum(load.moment for load in self.loads), _CANTILEVER, uses=uses),
        )

    def diagrams(self) -> tuple[Floats, Floats]:
        """Return the shear and the moment at each of `edges`."""
        piles = np.array(self._piles).reshape(-1, 3)
        arms = np.append(self._arms, piles[:, 0])
        forces = np.append(self._strip_forces, piles[:, 1])
        couples = np.append(np.zeros(_STRIPS), piles[:, 2])
        beyond = arms - np.abs(self.edges - self.edges[0])[:, None]
        is_carried = beyond >= 0
        return is_carried @ forces, (is_carried * beyond) @ forces + is_carried @ couples
