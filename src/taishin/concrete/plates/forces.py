"""The forces that an analysis finds along a rectangular member."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from taishin import terms
from taishin.calc import Step, obtained
from taishin.calc.steps import Node
from taishin.mechanics.arrays import Floats
from taishin.text import Text

LEAST_MOMENT = 1e-3
"""The moment in kN·m that keeps M0/Md finite at a point of contraflexure."""


@dataclass(frozen=True, eq=False)
class SectionForces:
    """The forces (断面力) of one load case at places of one section. A positive moment stretches the outer face."""

    axial: Floats
    shear: Floats
    moment: Floats
    where: Callable[[int], Text]
    method: Text
    uses: Sequence[Node]

    def step(self, name: str, index: int) -> Step:
        """Record the "axial", "shear" or "moment" at one place. Only the axial force keeps its sign."""
        term, value = {
            "axial": (terms.SECTION_AXIAL_FORCE, self.axial[index]),
            "shear": (terms.SECTION_SHEAR, abs(self.shear[index])),
            "moment": (terms.SECTION_MOMENT, max(abs(self.moment[index]), LEAST_MOMENT)),
        }[name]
        return obtained(*term, value, self.method, uses=self.uses)

    def side(self, index: int) -> int:
        """Return 0 where the outer face is in tension, and 1 where the inner one is."""
        return int(self.moment[index] < 0)
