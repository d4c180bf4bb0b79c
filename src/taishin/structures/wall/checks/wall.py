"""A gravity or cantilever wall. x runs from the toe toward the heel; a mirrored wall swaps the two."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from shapely import LineString, Polygon, box
from shapely.geometry.base import BaseGeometry

from taishin import terms
from taishin.calc import Check, Motion, Step, Subject, computed, maximum, measured, obtained, worst_by_subject
from taishin.calc.figures import Point
from taishin.concrete.plates import checks
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import refusal
from taishin.foundations.base import BaseFoundation, BaseLoadCase
from taishin.foundations.loads import FoundationForce, FoundationReaction
from taishin.loads.earth import EarthPressure, EarthThrust, NoWedge
from taishin.loads.water import uplift_force
from taishin.site import Site
from taishin.standards.land import LAND_TABLE
from taishin.structures.wall.analysis import stem as stems
from taishin.structures.wall.analysis.stem import (
    Stem,
    StemSections,
    WallLoad,
    dynamic_water,
    thrust_loads,
    water_loads,
    weighed,
)
from taishin.structures.wall.inputs import BackfillInput, WallBars, WallShape
from taishin.text import Text

PARTS = {"stem": Text("たて壁", "stem"), "toe": Text("つま先版", "toe"), "heel": Text("かかと版", "heel")}
_NO_REACTION = Text(
    "基礎が安定せず、地盤反力が求まりません。", "The foundation is not stable, so there is no ground reaction."
)


@dataclass(frozen=True)
class WallSituation:
    label: Text
    motion: Motion | None
    coefficient: Step | None
    backfill: BackfillInput | None = None
    seismic_earth: bool = True
    pond: tuple[float, float] | None = None
    """The level of free water behind the wall, and the length of its tank."""
    mirrored: bool = False
    """Whether the loads come from the toe's side."""


class WallStructure:
    def __init__(
        self,
        shape: WallShape,
        situation: WallSituation,
        ground_water: float,
        site: Site,
        stock: DesignMaterials,
        unit_weight: Step,
        front_water: float | None = None,
        dry_in_front: bool = False,
        front_ground: float = math.inf,
    ) -> None:
        """`front_water` is free water. Without it, the ground water in front stands no higher than `front_ground`."""
        self.shape, self.situation, self._site, self._unit_weight = shape, situation, site, unit_weight
        foot, top = shape.underside + shape.base_thickness, shape.underside + shape.height
        front = shape.toe, shape.toe + shape.front_batter * (top - foot)
        back = front[1] + shape.top_width + shape.back_batter * (top - foot), front[1] + shape.top_width
        self.width = back[0] + shape.heel
        self.stem = (
            Stem(foot, top, front, back).mirrored(self.width / 2)
            if situation.mirrored
            else Stem(foot, top, front, back)
        )
        self.earth: EarthPressure | None = None
        if fill := situation.backfill:
            if not foot < fill.level <= top + 1e-6:
                raise refusal(
                    Text("背面土が、たて壁の高さの範囲で壁に接していません。", "The backfill does not meet the stem."),
                    Text(f"標高 {foot:g}〜{top:g} m にしてください。天端より高い盛土は surface で表します。", f"Give an elevation from {foot:g} to {top:g} m; fill above the top is given by surface."), "backfill.level",
                )  # fmt: skip
            self.earth = EarthPressure(fill, self.stem.faces(fill.level)[1], ground_water, site, situation.motion)
        self.behind = self.earth.water if self.earth else ground_water
        self.in_front = min(ground_water, self.behind, front_ground) if front_water is None else front_water
        self._dry_in_front, self._free_in_front = dry_in_front, front_water is not None
        self.thrust: EarthThrust | None = None

    @property
    def _shaking(self) -> tuple[Step | None, bool]:
        """The earth's coefficient, and whether there is an earthquake at all."""
        situation = self.situation
        return situation.coefficient if situation.seismic_earth else None, situation.coefficient is not None

    @cached_property
    def outline(self) -> BaseGeometry:
        whole = self.stem.above(self.stem.foot)
        return (
            whole.union(box(0, self.shape.underside, self.width, self.stem.foot))
            if self.shape.base_thickness
            else whole
        )

    def _over_heel(self, level: float, x: Sequence[float], z: Sequence[float]) -> Polygon:
        """What lies between the stem's back, the heel and a surface that leaves the stem at `level`."""
        stem, start = self.stem, self.stem.faces(level)[1]
        surface = [(a, b) for a, b in zip(x, z, strict=True) if start < a < self.width]
        return Polygon(
            [
                (stem.back[0], stem.foot),
                (self.width, stem.foot),
                (self.width, max(float(np.interp(self.width, x, z)), stem.foot)),
                *surface[::-1],
                (start, level),
            ]
        ).buffer(0)

    def _water(self, foot: Point) -> list[WallLoad]:
        site, situation = self._site, self.situation
        loads = [
            *([] if situation.pond else water_loads(site, self.behind, foot, 1)),
            *([] if self._dry_in_front or situation.pond else water_loads(site, self.in_front, foot, -1)),
        ]
        if self._free_in_front:
            loads += dynamic_water(site, situation.coefficient, self.in_front, self.shape.underside, foot)
        if situation.pond:
            level, length = situation.pond
            floor = (foot[0], max(foot[1], self.stem.foot))
            loads += [
                *water_loads(site, level, floor, 1),
                *dynamic_water(site, situation.coefficient, level, self.stem.foot, floor, length),
            ]
        return loads

    @cached_property
    def _on_heel(self) -> list[tuple[BaseGeometry, list[WallLoad]]]:
        found, k = [], self.situation.coefficient
        if self.earth and self.width > self.stem.back[0] + 1e-6:
            soil, wet = (
                self._over_heel(self.earth.given.level, self.earth.x.tolist(), self.earth.z.tolist()),
                box(-1e3, -1e4, 1e3, self.earth.water),
            )
            for part, weight in (
                (soil.difference(wet), self.earth.moist),
                (soil.intersection(wet), self.earth.saturated),
            ):
                found.append((part, list(weighed("W_s", Text("かかと版上の土", "soil on the heel"), part, weight, k))))
        if pond := self.situation.pond:
            water = self._over_heel(pond[0], [self.width], [pond[0]])
            found.append(
                (
                    water,
                    list(
                        weighed(
                            "W_w", Text("底版上の水", "water on the base"), water, self._site.loads.water_weight, None
                        )
                    ),
                )
            )
        return found

    def _surcharges(self) -> Iterator[tuple[float, float, float]]:
        """Only what is always there is counted on to hold the heel down."""
        for load, start, end in self.earth.surcharges(True) if self.earth and self._on_heel else ():
            if min(end, self.width) > start:
                yield load, start, min(end, self.width)

    @cached_property
    def _uplift(self) -> list[float]:
        return [
            self._site.loads.water_weight.value * max(level - self.shape.underside, 0.0)
            for level in (self.in_front, self.behind)
        ]

    @cached_property
    def loads(self) -> list[WallLoad]:
        k, heel = self.situation.coefficient, (self.width, self.shape.underside)
        loads = [
            *weighed("W", Text("躯体の重量", "weight of the wall"), self.outline, self._unit_weight, k),
            *(load for _, own in self._on_heel for load in own),
            *self._water(heel),
        ]
        if self.earth:
            self.thrust = (self.earth.on_vertical if self.width > self.stem.back[0] + 1e-6 else self.earth.on_wall)(
                heel, *self._shaking
            )
            loads += thrust_loads(self.thrust, self._shaking[0] is not None)
            for pressure, start, end in self._surcharges():
                weight, at = (
                    measured(*terms.SURCHARGE_OVER_HEEL, pressure * (end - start)),
                    ((start + end) / 2, self.earth.level((start + end) / 2)),
                )
                loads += [
                    WallLoad(weight, True, at),
                    *(
                        [
                            WallLoad(
                                computed("H", Text("載荷重の慣性力", "inertia of the surcharge"), "kN", k * weight),
                                False,
                                at,
                                seismic=True,
                            )
                        ]
                        if k
                        else []
                    ),
                ]
        if whole := sum(self._uplift):
            width = measured(*terms.WIDTH_OF_BASE, self.width)
            force = uplift_force(self._site, whole / 2 / self._site.loads.water_weight.value, width)
            loads.append(WallLoad(force, True, (self.width * (whole + self._uplift[1]) / (3 * whole), heel[1]), -1))
        return loads

    @cached_property
    def case(self) -> BaseLoadCase:
        situation = self.situation
        case = BaseLoadCase(
            situation.label, situation.motion, situation.coefficient, [], -1 if situation.mirrored else 1
        )
        try:
            forces = [
                FoundationForce(
                    load.size,
                    load.vertical,
                    self.width / 2 - load.at[0] if load.vertical else load.at[1] - self.shape.underside,
                    load.sign,
                    load.seismic,
                )
                for load in self.loads
            ]
        except NoWedge as error:
            return replace(case, failure=error.reason)
        return replace(case, forces=forces)

    def stem_forces(self, level: float, with_weights: bool) -> tuple[Step, Step, Step]:
        front, back = self.stem.faces(level)
        loads = [
            *weighed(
                "W",
                Text("断面より上の躯体の重量", "weight above the section"),
                self.stem.above(level),
                self._unit_weight,
                self.situation.coefficient,
            ),
            *self._water((back, level)),
        ]
        if self.earth:
            loads += thrust_loads(self.earth.on_wall((back, level), *self._shaking), True)
        return stems.section_forces(loads, ((front + back) / 2, level), with_weights)

    def slab_forces(self, reaction: FoundationReaction, behind: bool) -> tuple[Step, Step]:
        """The shear half the thickness from the stem, and the moment at its face, positive where it stretches the underside."""
        face = self.stem.back[0] if behind else self.stem.front[0]
        edges = np.linspace(face, self.width if behind else 0.0, 101)
        x, step = (edges[1:] + edges[:-1]) / 2, abs(edges[1] - edges[0])
        upward = np.interp(x, (0, self.width), self._uplift) - self._unit_weight.value * self.shape.base_thickness
        if reaction.pressure:
            places, values = zip(*reaction.pressure, strict=True)
            upward += np.interp(self.width / 2 - x, places, values, 0, 0)
        points = [
            (
                self.width / 2 - row.x,
                row.vertical,
                (row.moment + row.horizontal * self.shape.base_thickness / 2) * (1 if not behind else -1),
            )
            for row in reaction.rows
        ]
        if behind:
            for part, own in self._on_heel:
                upward -= np.array([_height(part, at) for at in x.tolist()]) * (
                    own[0].size.value / part.area if own else 0.0
                )
            for pressure, start, end in self._surcharges():
                upward -= pressure * ((x > start) & (x < end))
            if self.thrust:
                upward -= 2 * self.thrust.vertical.value * (x - face) / (self.width - face) ** 2
        points = [point for point in points if (point[0] > face) == behind]
        near = min(self.shape.base_thickness, abs(edges[-1] - face)) / 2
        shear = step * upward @ np.clip((np.abs(x - face) - near) / step + 0.5, 0, 1) + sum(
            force for _, force, _ in points
        )
        moment = step * upward @ np.abs(x - face) + sum(force * abs(at - face) + couple for at, force, couple in points)
        how, uses = (
            Text(
                "片持ち梁: 反力から自重と上載荷重を引く",
                "cantilever: the reaction, less its weight and what lies on it",
            ),
            [*reaction.uses, *(load.size for load in self.loads if load.vertical)],
        )
        return obtained("S", checks.SHEAR["shear"], "kN", shear, how, uses=uses), obtained(
            "M", checks.BENDING["bending"], "kN·m", moment, how, uses=uses
        )


def _height(body: BaseGeometry, x: float) -> float:
    return body.intersection(LineString([(x, -1e4), (x, 1e4)])).length


def member_checks(
    walls: Sequence[WallStructure],
    base: BaseFoundation,
    bars: WallBars | None,
    stock: DesignMaterials,
    by_limits: Mapping[Motion, bool],
    reduced_by: Mapping[Motion, Step] | None = None,
) -> list[Check]:
    """Of plain concrete where there are no `bars`. `reduced_by` is the Cs2 of each motion that has one."""
    found: list[Check] = []
    shape, plates = walls[0].shape, StemSections(stock)
    for motion, limits in by_limits.items():
        quantities = stems.PLAIN if bars is None else checks.BY_LIMITS if limits else checks.BY_STRESS
        factor = (reduced_by or {}).get(motion)
        subjects = {
            name: checks.subjects_of(
                name,
                title,
                "wall",
                motion,
                quantities | (checks.FAILURE_MODE if factor and name == "stem" else {}),
                LAND_TABLE,
            )
            for name, title in PARTS.items()
            if name == "stem" or getattr(shape, name)
        }
        for wall in (wall for wall in walls if wall.situation.motion is motion):
            try:
                if wall.case.failure:
                    raise NoWedge
                found += [
                    *_stem(wall, bars, plates, stock, subjects["stem"], factor.value if factor else 1.0),
                    *_slabs(wall, base, bars, plates, stock, subjects),
                ]
            except NoWedge as error:
                found += [
                    subject.failed(error.reason, wall.situation.label)
                    for own in subjects.values()
                    for subject in own.values()
                ]
    return worst_by_subject(found)


def _stem(
    wall: WallStructure,
    bars: WallBars | None,
    plates: StemSections,
    stock: DesignMaterials,
    subjects: Mapping[str, Subject],
    reduced_by: float,
) -> Iterator[Check]:
    stem, situation = wall.stem, wall.situation
    height = stem.top - stem.foot
    if bars and bars.upper and bars.upper.height >= height - 0.1:
        raise refusal(
            Text("段落しがたて壁より高い位置にあります。", "The cut-off is above the stem."),
            Text("たて壁の下端からの高さ (m) を指定してください。", "Give its height above the stem's foot, in m."),
            "bars.upper.height",
        )
    for rise in stem.rises(*([bars.upper.height] if bars and bars.upper else [])):
        level, label = stem.foot + rise, stems.up(situation.label, rise)
        axial, shear, moment = wall.stem_forces(level, bars is None)
        if bars is None:
            # A leaning wall that would tip backward rests on its backfill.
            borne = (
                computed("M", moment.title, moment.unit, maximum(moment, 0))
                if wall.shape.back_batter < 0 and moment < 0
                else moment
            )
            yield from stems.plain_checks(stock, stem.thickness(level), axial, borne, subjects, label)
        else:
            field, own = (
                ("bars.upper", bars.upper) if bars.upper and rise >= bars.upper.height else ("bars.stem", bars.stem)
            )
            yield from stems.reinforced_checks(
                plates.of(field, own, stem.thickness(level)),
                not situation.mirrored,
                shear,
                moment,
                subjects,
                label,
                reduced_by,
            )


def _slabs(
    wall: WallStructure,
    base: BaseFoundation,
    bars: WallBars | None,
    plates: StemSections,
    stock: DesignMaterials,
    subjects: Mapping[str, Mapping[str, Subject]],
) -> Iterator[Check]:
    label, thickness = wall.situation.label, wall.shape.base_thickness
    for name in (name for name in subjects if name != "stem"):
        if wall.case not in base.reactions:
            yield from (subject.not_checked(_NO_REACTION, label) for subject in subjects[name].values())
        for reaction in base.reactions.get(wall.case, ()):
            shear, moment = wall.slab_forces(reaction, (name == "heel") != wall.situation.mirrored)
            if bars is None:
                yield from stems.plain_checks(stock, thickness, None, moment, subjects[name], label)
            else:
                yield from stems.reinforced_checks(
                    plates.of("bars.base", bars.base, thickness), True, shear, moment, subjects[name], label
                )
