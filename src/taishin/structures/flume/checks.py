"""A U-shaped channel: two cantilevers on a slab under a straight ground reaction. It is shaken from its driving side, at +x."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated

import numpy as np
from shapely import Polygon

from taishin import terms
from taishin.calc import (
    OWN,
    Area,
    Check,
    Label,
    Line,
    Mark,
    Motion,
    Panel,
    Step,
    Subject,
    box,
    computed,
    maximum,
    measured,
)
from taishin.concrete.plates import checks
from taishin.concrete.plates.inputs import Reinforcement, Thickness
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import refusal, within
from taishin.formats.model import ELEVATION, Model, about
from taishin.foundations.stability import FLOATS, TOPPLES, contact, factor_of_safety, grip
from taishin.loads.earth import EarthPressure
from taishin.loads.water import uplift_force
from taishin.mechanics.arrays import Floats
from taishin.site import Site
from taishin.standards.land import pressures
from taishin.standards.land.stability import sliding_safety
from taishin.standards.own_limits import PASSIVE_SAFETY
from taishin.structures.wall.analysis.stem import (
    Stem,
    StemSections,
    WallLoad,
    dynamic_water,
    reinforced_checks,
    section_forces,
    thrust_loads,
    up,
    water_loads,
    weighed,
)
from taishin.structures.wall.inputs import BackfillInput
from taishin.structures.wall.report import figures
from taishin.text import Text

SIDES = {"left": Text("左岸側の壁", "left wall"), "right": Text("右岸側の壁", "right wall")}


class FlumeWall(Reinforcement):
    height: Annotated[float, about("底版上面からの壁高", "height above the floor", "m", 0.3, 12)]
    thickness: Thickness
    top_thickness: Annotated[
        float | None,
        about("天端の厚さ（勾配は背面に付く）", "thickness at the top; the back is battered", "mm", 100, 3000),
    ] = None
    backfill: Annotated[BackfillInput | None, about("背面土", "backfill")] = None


class FlumeBase(Reinforcement):
    thickness: Thickness
    overhang: Annotated[float, about("壁の外への張出し", "overhang beyond each wall", "m", 0, 3)] = 0.0


class FlumeInput(Model):
    floor: Annotated[float, about("底版上面の標高", "elevation of the floor", *ELEVATION)]
    width: Annotated[float, about("内幅", "inside width", "m", 0.3, 30)]
    water_depth: Annotated[float, about("満水時の水深", "depth when full", "m", 0.05, 12)]
    left: Annotated[FlumeWall, about("左岸側の壁", "left wall")]
    right: Annotated[FlumeWall, about("右岸側の壁", "right wall")]
    base: Annotated[FlumeBase, about("底版", "base")]
    friction: Annotated[float, about("底面の摩擦係数", "friction coefficient of the base", "", 0.1, 0.8)]

    @property
    def underside(self) -> float:
        return self.floor - self.base.thickness / 1000

    @property
    def breadth(self) -> float:
        return self.width + (self.left.thickness + self.right.thickness) / 1000 + 2 * self.base.overhang


class FlumeSide:
    """One wall, with x outward from the middle of the channel."""

    def __init__(
        self,
        flume: FlumeInput,
        name: str,
        ground_water: float,
        site: Site,
        stock: DesignMaterials,
        motion: Motion | None = None,
    ) -> None:
        self.name, self._flume, self._site, self._stock = name, flume, site, stock
        self.given: FlumeWall = getattr(flume, name)
        given, inside = self.given, flume.width / 2
        self.stem = Stem(
            flume.floor,
            flume.floor + given.height,
            (inside, inside),
            (inside + given.thickness / 1000, inside + (given.top_thickness or given.thickness) / 1000),
        )
        fill, self.edge = given.backfill, self.stem.back[0] + flume.base.overhang
        if flume.water_depth > given.height or (fill and not flume.floor < fill.level <= self.stem.top + 1e-6):
            with within(f"flume.{name}"):
                raise refusal(
                    Text(
                        "水位または背面土が、壁の高さの範囲にありません。",
                        "The water or the backfill is not within the wall's height.",
                    ),
                    Text(
                        "height、water_depth、backfill.level（標高）を確認してください。",
                        "Check height, water_depth and backfill.level, which is an elevation.",
                    ),
                )
        self.earth = EarthPressure(fill, self.stem.faces(fill.level)[1], ground_water, site, motion) if fill else None
        self.water = self.earth.water if self.earth else min(ground_water, self.stem.top)

    @property
    def rises(self) -> list[float]:
        """With one set of bars, only a taper lets a section above the foot govern."""
        return self.stem.rises() if self.given.top_thickness else [0.0]

    def own(self, coefficient: Step, way: int, full: bool, rise: float = 0.0) -> list[WallLoad]:
        """Its weight and the water inside; `way` is +1 where it is shaken inward."""
        flume, foot = self._flume, (self.stem.front[0], self.stem.foot + rise)
        loads = list(
            weighed(
                "W",
                Text("壁の重量", "weight of the wall"),
                self.stem.above(foot[1]),
                self._stock.unit_weight,
                coefficient,
            )
        )
        if full:
            level = flume.floor + flume.water_depth
            loads += [
                *water_loads(self._site, level, foot, -1),
                *dynamic_water(self._site, coefficient, level, flume.floor, foot, flume.width),
            ]
        return [replace(load, sign=way) if load.seismic else load for load in loads]

    def outside(self, level: float, coefficient: Step | None) -> list[WallLoad]:
        foot = (self.stem.faces(max(level, self.stem.foot))[1], level)
        return [
            *(thrust_loads(self.earth.on_wall(foot, coefficient, True), coefficient is not None) if self.earth else []),
            *water_loads(self._site, self.water, foot, 1),
        ]

    def from_the_earth(self, coefficient: Step) -> list[WallLoad]:
        """On the whole channel: over an overhang, through the vertical at its tip."""
        foot = (self.edge, self._flume.underside)
        if not (self.earth and self._flume.base.overhang):
            return self.outside(self._flume.underside, coefficient)
        return [
            *thrust_loads(self.earth.on_vertical(foot, coefficient, True), True),
            *water_loads(self._site, self.water, foot, 1),
        ]

    def on_overhang(self, coefficient: Step | None = None, way: int = 1) -> list[WallLoad]:
        if not (self.earth and self._flume.base.overhang):
            return []
        foot, top = self.stem.foot, self.earth.given.level
        soil = Polygon([(self.stem.back[0], foot), (self.edge, foot), (self.edge, top), (self.earth.contact, top)])
        loads = weighed("W_s", Text("張出しの上の土", "soil on the overhang"), soil, self.earth.moist, coefficient)
        return [replace(load, sign=way) if load.seismic else load for load in loads]

    def passive(self, coefficient: Step) -> Step | None:
        """The soil's buoyant weight is taken throughout, where any of it is under water."""
        if (earth := self.earth) is None or earth.z.min() < earth.given.level - 1e-6 or earth.liquefies:
            return None
        height = measured(*terms.HEIGHT_OF_BACKFILL_ON_FAR_SIDE, earth.given.level - self._flume.underside)
        weight = earth.saturated - self._site.loads.water_weight if self.water > self._flume.underside else earth.moist
        factor = pressures.seismic_passive(earth.phi, pressures.seismic_angle(coefficient))
        return computed("P_P", Text("受働土圧の合力", "passive resistance"), "kN", factor * weight * height**2 / 2)


@dataclass(frozen=True, eq=False)
class FlumeLoadCase:
    flume: FlumeInput
    driving: FlumeSide
    far: FlumeSide
    coefficient: Step
    full: bool
    label: Text
    site: Site
    stock: DesignMaterials

    @cached_property
    def _pushes(self) -> list[WallLoad]:
        """Everything but the far side's earth."""
        flume, k, water = self.flume, self.coefficient, self.site.loads.water_weight
        slab = Polygon(box(-self.far.edge, flume.underside, self.driving.edge, flume.floor))
        beyond = [
            *self.far.own(k, -1, self.full),
            *self.far.on_overhang(k, -1),
            *water_loads(self.site, self.far.water, (self.far.edge, flume.underside), 1),
        ]
        loads = [
            *self.driving.own(k, 1, self.full),
            *self.driving.on_overhang(k),
            *self.driving.from_the_earth(k),
            *map(_turned, beyond),
        ]
        whole, inside = (-self.far.edge, self.driving.edge), (-flume.width / 2, flume.width / 2)
        own = weighed("W_b", Text("底版の重量", "weight of the base"), slab, self.stock.unit_weight, k)
        loads += [replace(load, over=whole) if load.vertical else load for load in own]
        if self.full:
            held = Polygon(box(inside[0], flume.floor, inside[1], flume.floor + flume.water_depth))
            loads += [
                replace(load, over=inside)
                for load in weighed("W_w", Text("水の重量", "weight of the water"), held, water, None)
            ]
        if (head := max(self.driving.water, self.far.water) - flume.underside) > 0:
            lift = uplift_force(self.site, head, measured(*terms.WIDTH_OF_BASE, flume.breadth))
            loads.append(WallLoad(lift, True, (slab.centroid.x, flume.underside), -1, over=whole))
        return loads

    @cached_property
    def _totals(self) -> tuple[Step, Step, Step]:
        return section_forces(self._pushes, (0.0, self.flume.underside), True)

    @cached_property
    def _required(self) -> Step:
        return self.stock.sheet.adjustable("safety/sliding", sliding_safety(shaken=True), 1)

    @cached_property
    def _held_back(self) -> WallLoad | None:
        """The far side's earth: its ordinary pressure, or what friction leaves for it to hold."""
        if (earth := self.far.earth) is None:
            return None
        thrust, (vertical, horizontal, _) = (
            earth.on_wall((self.far.stem.back[0], self.flume.underside), None, True),
            self._totals,
        )
        needed = horizontal - grip(self.flume.step("friction", "μ"), maximum(vertical, 0)) / self._required
        return WallLoad(
            computed(*terms.EARTH_REACTION_ON_FAR_SIDE, maximum(thrust.horizontal, needed), OWN), False, thrust.at
        )

    @property
    def loads(self) -> list[WallLoad]:
        return [*self._pushes, *([_turned(self._held_back)] if self._held_back else [])]

    def sliding(self, subject: Subject) -> Check:
        vertical, horizontal, _ = self._totals
        if vertical <= 0:
            return subject.failed(FLOATS, self.label)
        passive = self.far.passive(self.coefficient)
        held = grip(self.flume.step("friction", "μ"), vertical, [passive / PASSIVE_SAFETY] if passive else [])
        factor = factor_of_safety(Text("滑動", "sliding"), held, horizontal, pressures.WALLS)
        return subject.compare(self._required, factor, self.label)

    def wall_checks(self, plates: StemSections, subjects: Mapping[str, Mapping[str, Subject]]) -> Iterator[Check]:
        """The far wall is checked outward with no earth behind it, and inward under the earth's reaction."""
        k, driving, far = self.coefficient, self.driving, self.far
        cases = [
            (driving, rise, [*driving.own(k, 1, self.full, rise), *driving.outside(self.flume.floor + rise, k)])
            for rise in driving.rises
        ]
        for rise in far.rises:
            outward = far.own(k, -1, self.full, rise)
            cases.append((far, rise, outward))
            if reaction := self._reaction_above(self.flume.floor + rise):
                cases.append((far, rise, [*outward, *reaction]))
        for side, rise, loads in cases:
            level = self.flume.floor + rise
            _, shear, moment = section_forces(loads, (0.0, level))
            plate = plates.of(f"flume.{side.name}", side.given, side.stem.thickness(level))
            yield from reinforced_checks(plate, True, shear, moment, subjects[side.name], up(self.label, rise))

    def _reaction_above(self, level: float) -> list[WallLoad]:
        """The far side's earth and water."""
        far, held = self.far, self._held_back
        if far.earth is None or held is None:
            return []
        height = max(far.earth.given.level - level, 0.0)
        title = Text("断面より上にかかる割合", "share that lies above the section")
        share = measured("c", title, "", (height / (far.earth.given.level - self.flume.underside)) ** 2)
        earth = WallLoad(computed("P_R", held.size.title, "kN", share * held.size), False, (0.0, level + height / 3))
        return [earth, *water_loads(self.site, far.water, (0.0, level), 1)]

    @cached_property
    def _slab(self) -> tuple[Floats, Floats, Floats, Floats] | Text:
        """x, the ground reaction, the shear and the moment that stretches the underside; or why there are none."""
        flume, left, right = self.flume, -self.far.edge, self.driving.edge
        middle, axis = (left + right) / 2, (flume.floor + flume.underside) / 2
        vertical, _, moment = (step.value for step in section_forces(self.loads, (middle, axis), True))
        if vertical <= 0 or abs(moment) >= vertical * flume.breadth / 2:
            return FLOATS if vertical <= 0 else TOPPLES
        edges = np.linspace(left, right, 801)
        x, step, offset = (edges[1:] + edges[:-1]) / 2, flume.breadth / 800, moment / vertical
        places, ends = zip(*contact(flume.breadth, vertical, -offset), strict=True)
        reaction = np.interp(x - middle, places, ends, 0, 0)
        upward, couples = reaction * step, np.zeros(len(x))
        for load in self.loads:
            nearest, size = int(np.argmin(np.abs(x - load.at[0]))), load.sign * load.size.value
            if spread := load.over:
                under = (x > spread[0]) & (x < spread[1])
                upward -= size * under / under.sum()
            elif load.vertical:
                upward[nearest] -= size
            elif abs(load.at[0]) >= flume.width / 2 - 1e-6:
                side = self.driving if load.at[0] > 0 else self.far
                couples[np.argmin(np.abs(x - np.sign(load.at[0]) * sum(side.stem.faces(flume.floor)) / 2))] -= size * (
                    load.at[1] - axis
                )
        shear = np.cumsum(upward) - upward / 2
        return x, reaction, shear, np.cumsum(shear) * step - shear * step / 2 + np.cumsum(couples)

    def base_checks(self, plates: StemSections, subjects: Mapping[str, Subject]) -> list[Check]:
        if isinstance(self._slab, Text):
            return [subject.failed(self._slab, self.label) for subject in subjects.values()]
        x, _, shear, moment = self._slab
        clear = (np.abs(x) < self.flume.width / 2) | (x > self.driving.stem.back[0]) | (x < -self.far.stem.back[0])
        plate, places = (
            plates.of("flume.base", self.flume.base, self.flume.base.thickness / 1000),
            x[clear] * (1 if self.driving.name == "right" else -1),
        )
        how, uses = (
            Text("直線分布の地盤反力を受ける梁", "beam under a straight ground reaction"),
            [load.size for load in self.loads],
        )
        forces = checks.SectionForces(
            0 * places, shear[clear], moment[clear], lambda at: self.label + f", x = {places[at]:.2f} m", how, uses
        )
        if "bending" in subjects:
            return [
                checks.bending_check(plate.strength, forces, subjects["bending"]),
                checks.shear_check(plate, forces, subjects["shear"]),
            ]
        return [
            *checks.stress_checks(plate.strength, forces, subjects),
            checks.allowable_shear_check(plate, forces, subjects["shear"]),
        ]

    def panel(self) -> Panel:
        flume, marks = self.flume, list[Mark]()
        reach = 0.3 * max(self.driving.given.height, self.far.given.height)
        marks.append(Area(box(-self.far.edge, flume.underside, self.driving.edge, flume.floor), "concrete"))
        for side, way in ((self.driving, 1), (self.far, -1)):
            marks += [
                Area([(way * x, z) for x, z in side.stem.above(flume.floor).exterior.coords], "concrete"),
                Label((way * side.edge, side.stem.top + reach / 2), SIDES[side.name], "center"),
            ]
            if side.earth:
                x = [side.earth.contact, side.edge + 2 * reach]
                marks.append(Line([way * at for at in x], [side.earth.level(at) for at in x], tone="third"))
        if self.full:
            marks.append(
                Area(box(-flume.width / 2, flume.floor, flume.width / 2, flume.floor + flume.water_depth), "water")
            )
        if not isinstance(self._slab, Text):
            marks += figures.reaction_marks(self._slab[0].tolist(), self._slab[1].tolist(), flume.underside, reach)
        return Panel(
            [*marks, *figures.arrows([load for load in self.loads if not load.vertical], reach)],
            "m",
            title=self.label,
            to_scale=True,
        )


def _turned(load: WallLoad) -> WallLoad:
    """From the far side's own axes."""
    return replace(load, at=(-load.at[0], load.at[1]), sign=load.sign if load.vertical else -load.sign)
