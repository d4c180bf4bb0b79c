"""What counts of a member's hoops, ties and stirrups: in walls, slabs, columns and piles alike."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from taishin.calc import Step, Worksheet, measured
from taishin.concrete.inputs import Callout
from taishin.concrete.materials import Materials
from taishin.standards.road import shear
from taishin.standards.road.materials import Rebar
from taishin.text import Text

_TOO_FAR_APART = Text(
    "間隔が有効高さを超えるせん断補強筋 {bars} は、耐力に見込まない。",
    "Shear bars that are further apart than the effective depth are not counted: {bars}.",
)


@dataclass(frozen=True)
class ShearBarLegs:
    """The legs of one size that cross the web at each spacing."""

    callout: Callout
    count: float
    grade: str | None = None
    """The grade, where it is stated."""

    @property
    def spacing(self) -> float:
        assert self.callout.spacing is not None
        return self.callout.spacing

    def __str__(self) -> str:
        return f"{self.count:.3g}-{self.callout.bar}@{self.spacing:g}"


def grade_of(bar: Rebar, main_grade: str, stated: str | None = None) -> str:
    """Return a shear bar's grade. Round bars are not made in the deformed grades, so beside those they take SR235."""
    grade = stated or main_grade
    return grade if bar.deformed or grade.startswith("SR") else "SR235"


def crosses_cracks(legs: ShearBarLegs, depth: Step, sheet: Worksheet) -> bool:
    """Tell whether the legs cross every diagonal crack, and warn if they lie further apart than the effective depth."""
    if legs.spacing > depth.value:
        sheet.warn(_TOO_FAR_APART.format(bars=f"{legs.callout.bar}@{legs.spacing:g}"))
    return legs.spacing <= depth.value


def shear_bars(
    sets: Sequence[ShearBarLegs], main_grade: str, depth: Step, materials: Materials
) -> shear.ShearBars | None:
    """Combine the sets at the spacing and the grade of the first. A weaker set counts in proportion."""
    counted = [legs for legs in sets if legs.count and crosses_cracks(legs, depth, materials.sheet)]
    if not counted:
        return None
    steels = [materials.steel(grade_of(legs.callout.bar, main_grade, legs.grade)) for legs in counted]
    spacing = counted[0].spacing
    strength = steels[0].yield_stress.value
    area = sum(
        legs.count * legs.callout.bar.area * spacing / legs.spacing * min(steel.yield_stress.value / strength, 1)
        for legs, steel in zip(counted, steels, strict=True)
    )
    title = Text("間隔 s で配筋されるせん断補強筋の断面積", "area of the shear bars within one spacing")
    return shear.ShearBars(
        measured("A_w", title, "mm²", area, " + ".join(map(str, counted))),
        measured("s", Text("せん断補強筋の間隔", "spacing of the shear bars"), "mm", spacing),
        steels[0],
    )
