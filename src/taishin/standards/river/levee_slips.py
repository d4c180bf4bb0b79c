"""A levee's settlement from a slip circle with excess pore pressure (Δu法). All of it is as recalled."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.calc import Basis, Decision, Ref, Step, Worksheet, computed, default, first_that_holds
from taishin.standards.river.levees import Values
from taishin.text import Text

SLIP_METHOD = Ref(
    Text("河川堤防耐震点検マニュアル (1995)", "1995 manual for the seismic inspection of levees"), Basis.UNCONFIRMED
)
CUSTOMARY_SAFETY = default(
    *terms.CUSTOMARY_STATIC_SAFETY,
    1.2,
    Ref(Text("盛土の安定計算の慣用値", "customary for embankments"), Basis.UNCONFIRMED),
)
EXCESS_EXPONENT = default(*terms.EXCESS_PRESSURE_EXPONENT, 7, SLIP_METHOD)
_CLASS_WIDTH = default(*terms.WIDTH_OF_SETTLEMENT_CLASS, 0.25, SLIP_METHOD)
_BOUNDS = (1.0, 0.8, 0.6)
"""The settlement rises by one class as the factor falls to each of these."""


def excess_ratios(factors: Values, exponent: float) -> Values:
    """Return ru for a field of FL, as `levees.pore_pressure_ratio` records it for one. It is 0 where FL is infinite."""
    return np.asarray(np.maximum(factors, 1.0) ** -exponent)


@dataclass(frozen=True)
class SettlementClass:
    """A class of settlement (沈下率の区分) is its number of steps above none, each a `width` of the levee's height."""

    number: int
    width: float

    @property
    def label(self) -> Text:
        share = f"{100 * self.number * self.width:g}"
        return Text(f"沈下量は堤防高の {share}%", f"it settles by {share} % of its height")


class SettlementClasses:
    """This is the table that turns Fsd(Δu) into an upper estimate of the settlement, drawn from damaged levees."""

    def __init__(self, sheet: Worksheet) -> None:
        self.width = sheet.adjustable("slip/class_width", _CLASS_WIDTH, most=1 / 3)
        title = Text("沈下率の区分の境界の安全率", "factor at the boundary of a class of settlement")
        self.bounds = [
            sheet.adjustable(f"slip/class_factor/{number}", default(f"F_{number}", title, "", bound, SLIP_METHOD))
            for number, bound in enumerate(_BOUNDS, 1)
        ]

    def class_of(self, factor: Step) -> Decision[SettlementClass]:
        """A factor on a boundary takes the greater settlement."""
        return first_that_holds(
            Text("沈下率の区分", "class of settlement"),
            *((factor > bound, SettlementClass(number, self.width.value)) for number, bound in enumerate(self.bounds)),
            otherwise=SettlementClass(len(self.bounds), self.width.value),
            ref=SLIP_METHOD,
        )

    def settlement(self, found: Decision[SettlementClass], height: Step) -> Step:
        """Return the upper estimate of the crest's settlement in a class."""
        share = found.outcome.number * self.width
        return computed(*terms.SETTLEMENT_FROM_SLIP, share * height, SLIP_METHOD).because(found)
