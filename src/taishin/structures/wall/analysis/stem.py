"""An upright wall: its outline, and what pushes on it above any level. Its back faces +x, and it is pushed toward −x."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from taishin import terms
from taishin.calc import Check, Expr, Step, Subject, computed, maximum, measured, total
from taishin.calc.figures import Point
from taishin.concrete.plates import checks
from taishin.concrete.plates.inputs import Reinforcement
from taishin.concrete.plates.plate import RectangularSection
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import within
from taishin.loads import water
from taishin.loads.earth import EarthThrust
from taishin.site import Site
from taishin.standards.land.stability import plain_allowable
from taishin.standards.road.materials import STRESS
from taishin.text import Text, join

PLAIN = {"compression": Text("圧縮応力度", "compressive stress"), "tension": Text("引張応力度", "tensile stress")}


@dataclass(frozen=True, eq=False)
class WallLoad:
    """Downward, or toward −x; `sign` reverses it."""

    size: Step
    vertical: bool
    at: Point
    sign: int = 1
    seismic: bool = False
    over: tuple[float, float] | None = None
    """The range of x, of an upright load that is spread evenly."""


def weighed(
    symbol: str, title: Text, outline: BaseGeometry, unit_weight: Expr, coefficient: Step | None
) -> Iterator[WallLoad]:
    """A body's weight, and its inertia."""
    if outline.area > 1e-6:
        weight = computed(symbol, title, "kN", unit_weight * measured("A", Text("断面積", "area"), "m²", outline.area))
        yield WallLoad(weight, True, at := (outline.centroid.x, outline.centroid.y))
        if coefficient:
            yield WallLoad(
                computed("H", title + Text("による慣性力", ", its inertia"), "kN", coefficient * weight),
                False,
                at,
                seismic=True,
            )


def thrust_loads(thrust: EarthThrust, seismic: bool) -> list[WallLoad]:
    return [
        WallLoad(step, upright, thrust.at, seismic=seismic and not upright)
        for step, upright in ((thrust.horizontal, False), (thrust.vertical, True))
        if abs(step.value) > 1e-9
    ]


def water_loads(site: Site, level: float, foot: Point, sign: int) -> list[WallLoad]:
    """Still water against the back, or with `sign` = −1 against the front."""
    if level <= foot[1]:
        return []
    return [
        WallLoad(
            water.static_force(site, level, foot[1], level), False, (foot[0], foot[1] + (level - foot[1]) / 3), sign
        )
    ]


def dynamic_water(
    site: Site, coefficient: Step | None, level: float, floor: float, foot: Point, length: float | None = None
) -> list[WallLoad]:
    """Westergaard's pressure above `foot`, in a tank of that `length`."""
    if coefficient is None or level <= max(foot[1], floor):
        return []
    force = water.dynamic_force(site, coefficient, level, floor, foot[1], length)
    return [WallLoad(force, False, (foot[0], level - 0.6 * (level - max(foot[1], floor))), seismic=True)]


@dataclass(frozen=True)
class Stem:
    foot: float
    top: float
    front: tuple[float, float]
    back: tuple[float, float]
    """With `front`, x at the foot and at the top."""

    def faces(self, level: float) -> tuple[float, float]:
        share = (level - self.foot) / (self.top - self.foot)
        return self.front[0] + share * (self.front[1] - self.front[0]), self.back[0] + share * (
            self.back[1] - self.back[0]
        )

    def thickness(self, level: float) -> float:
        front, back = self.faces(level)
        return back - front

    def above(self, level: float) -> Polygon:
        front, back = self.faces(level)
        return Polygon([(front, level), (back, level), (self.back[1], self.top), (self.front[1], self.top)])

    def rises(self, *cut_offs: float) -> list[float]:
        """The heights at which it is verified. Where it tapers, the foot need not govern."""
        height = self.top - self.foot
        return sorted({0.0, height / 4, height / 2, *cut_offs})

    def mirrored(self, about: float) -> Stem:
        return replace(
            self,
            front=(2 * about - self.back[0], 2 * about - self.back[1]),
            back=(2 * about - self.front[0], 2 * about - self.front[1]),
        )


def _signed(parts: Sequence[tuple[float, Expr]]) -> Expr:
    value = total(term for sign, term in parts if sign > 0)
    for term in (term for sign, term in parts if sign < 0):
        value -= term
    return value


def section_forces(loads: Sequence[WallLoad], at: Point, with_weights: bool = False) -> tuple[Step, Step, Step]:
    """N, S and M, where the moment leans the wall toward −x. Without weights there is no N, as in a reinforced stem."""
    counted, arm = [load for load in loads if with_weights or not load.vertical], Text("アーム長", "lever arm")
    arms = [at[0] - load.at[0] if load.vertical else load.at[1] - at[1] for load in counted]
    moments = [
        (load.sign * length, load.size * measured("x" if load.vertical else "y", arm, "m", abs(length)))
        for load, length in zip(counted, arms, strict=True)
        if abs(length) > 1e-6
    ]
    return (
        computed(*terms.AXIAL_FORCE, _signed([(load.sign, load.size) for load in counted if load.vertical])),
        computed(
            "S", checks.SHEAR["shear"], "kN", _signed([(load.sign, load.size) for load in counted if not load.vertical])
        ),
        computed("M", checks.BENDING["bending"], "kN·m", _signed(moments)),
    )


def up(label: Text, rise: float) -> Text:
    return join([label, Text(f"下端から {rise:.2f} m", f"{rise:.2f} m up")])


def size(step: Step) -> Step:
    return step if step >= 0 else computed(step.symbol, step.title, step.unit, abs(step))


def reinforced_checks(
    plate: RectangularSection,
    outer_pulled: bool,
    shear: Step,
    moment: Step,
    subjects: Mapping[str, Subject],
    label: Text,
    reduced_by: float = 1.0,
) -> list[Check]:
    """`outer_pulled` says that a positive moment stretches the outer face."""
    return checks.statically_determinate(
        plate, int((moment.value >= 0) != outer_pulled), size(moment), size(shear), subjects, label, reduced_by
    )


def plain_checks(
    stock: DesignMaterials,
    thickness: float,
    axial: Step | None,
    moment: Step,
    subjects: Mapping[str, Subject],
    label: Text,
) -> list[Check]:
    depth = measured("h", Text("部材厚", "thickness"), "m", thickness)
    bending = 6 * size(moment) / depth**2
    stresses = {
        "compression": bending + axial / depth if axial else bending,
        "tension": maximum(bending - axial / depth, 0) if axial else bending,
    }
    return [
        subjects[name].compare(
            computed("σ", title, STRESS, stresses[name] / 1000),
            stock.sheet.adjustable(f"plain/{name}", plain_allowable(stock.concrete.strength, name == "tension")),
            label,
        )
        for name, title in PLAIN.items()
    ]


class StemSections:
    """Sections by their bars and thickness, so that the report derives each once."""

    def __init__(self, stock: DesignMaterials) -> None:
        self._stock, self._made = stock, dict[tuple[str, float], RectangularSection]()

    def of(self, field: str, bars: Reinforcement, thickness: float) -> RectangularSection:
        key = field, round(1000 * thickness, 1)
        if key not in self._made:
            with within(field):
                self._made[key] = RectangularSection(bars, key[1], self._stock)
        return self._made[key]
