"""The friction on a pile's shaft (周面摩擦力), summed layer by layer."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from taishin.calc import PI, Expr, Step, computed, total
from taishin.foundations.ground import FoundationLayer, bed_thickness
from taishin.standards.road import piles
from taishin.text import Text

_SUM = Text("層厚と最大周面摩擦力度の積の和", "sum of thickness times shaft friction")


class SupportingLayer(NamedTuple):
    """A bed that holds the piles, the depth from which it counts, and its DE where it liquefies."""

    bed: FoundationLayer
    top: float
    reduction: Step | None

    @property
    def factor(self) -> float:
        """The share of its stiffness and strength that it keeps."""
        return self.reduction.value if self.reduction else 1.0


@dataclass(frozen=True, eq=False)
class ShaftFriction:
    """The friction on a metre of the shaft's perimeter, in each bed and in all, and the force on the whole shaft."""

    by_bed: Mapping[FoundationLayer, float]
    summed: Step
    force: Step

    def beyond(self, shorter: ShaftFriction) -> float:
        """Return how much of its sum a shorter shaft lacks."""
        return self.summed.value - shorter.summed.value


def shaft_friction(
    symbol: str,
    title: Text,
    beds: Sequence[SupportingLayer],
    frictions: Mapping[FoundationLayer, Step],
    diameter: Step,
    down_to: float,
) -> ShaftFriction:
    """Sum the friction above the depth `down_to`, from each bed's greatest friction and its DE."""
    parts: dict[FoundationLayer, Expr] = {}
    for bed, top, reduction in beds:
        if top < down_to - 1e-6 and frictions[bed].value:
            in_bed = bed_thickness(min(bed.bottom, down_to) - top) * frictions[bed]
            parts[bed] = in_bed * reduction if reduction else in_bed
    summed = computed("Σhf", _SUM, "kN/m", total(parts.values()), piles.REF)
    force = computed(symbol, title, "kN", PI * diameter * summed, piles.REF)
    return ShaftFriction({bed: part.value for bed, part in parts.items()}, summed, force)
