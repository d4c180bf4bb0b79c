"""A tank under one motion. The pressure in the direction of shaking is taken as if it acted all round."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import (
    OWN,
    PI,
    Check,
    Motion,
    Step,
    Subject,
    computed,
    default,
    measured,
    obtained,
    sqrt,
    total,
    worst_by_subject,
)
from taishin.concrete.counting import METRE, bars_in
from taishin.concrete.inputs import Callout
from taishin.concrete.plates import checks
from taishin.concrete.plates.plate import RectangularSection
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import within
from taishin.foundations.base import BaseLoadCase
from taishin.foundations.loads import FoundationForce
from taishin.mechanics.arrays import Floats
from taishin.site import Site
from taishin.standards import own_limits
from taishin.standards.land import LAND_TABLE, PRACTICE, tanks
from taishin.standards.river.motions import damping_factor
from taishin.standards.road.materials import STRESS
from taishin.structures.tank.analysis.shell import TankShell
from taishin.structures.tank.inputs import TankInput
from taishin.text import Text, join

FULL, EMPTY = Text("満水", "full"), Text("空虚", "empty")
_HOOP = Text("円周方向の引張力", "hoop tension")
_QUANTITIES = {
    "hoop": _HOOP,
    "hoop-compression": Text("円周方向の圧縮応力度", "hoop compression"),
    "in-plane-shear": Text("面内せん断応力度", "in-plane shear stress"),
    "foot-shear": Text("下端のせん断力", "shear at the foot"),
    "foot-tension": Text("下端の浮上り", "lifting of the foot"),
    "sloshing": Text("液面動揺", "sloshing"),
}
_SHELL = Text("円筒シェルの解析", "analysis of the cylindrical shell")
_JOINT_FRICTION = default("μ", Text("打継目の摩擦係数", "friction of the construction joint"), "", 0.6, OWN)
_SLOSHING_DAMPING = default("h", Text("液面動揺の減衰定数", "damping of the sloshing"), "", 0.005, PRACTICE)


class Tank:
    def __init__(self, given: TankInput, site: Site, stock: DesignMaterials) -> None:
        self.given, self.site, self.stock = given, site, stock
        self.radius = computed("R", Text("内半径", "inside radius"), "m", given.step("diameter", "D") / 2)
        self.thickness = computed(*terms.THICKNESS_OF_WALL, given.step("thickness", "t_0") / 1000)
        self.middle = computed(*terms.RADIUS_OF_WALL_MIDDLE, self.radius + self.thickness / 2)
        self.depth, self.height, self.water_weight = (
            given.step("water_depth", "H"),
            given.step("height", "H_w"),
            site.loads.water_weight,
        )
        self.shell = TankShell(
            self.middle.value, self.thickness.value, given.height, 1000 * stock.concrete.modulus.value, given.foot
        )
        with within("tank.bars"):
            self.plate = RectangularSection(given.bars, given.thickness, stock)
        self.wall = computed(
            *terms.WEIGHT_OF_WALL, stock.unit_weight * 2 * PI * self.middle * self.thickness * self.height
        )
        self.roof = given.roof.step("weight", "W_r")
        self.slab = computed(
            *terms.WEIGHT_OF_BASE_SLAB,
            stock.unit_weight * PI * given.step("slab_diameter", "D_b") ** 2 / 4 * given.step("slab_thickness", "t_b"),
        )
        self.water = computed(*terms.WEIGHT_OF_WATER, self.water_weight * PI * self.radius**2 * self.depth)
        z, bands = self.shell.heights, given.prestress.hoops
        self.tendons = np.array([band.area for band in bands])[np.searchsorted([band.top + 1e-6 for band in bands], z)]
        self.static = self.water_weight.value * np.maximum(given.water_depth - z, 0.0)
        self.impulsive = self.water_weight.value * tanks.impulsive_pressure(
            z, given.water_depth, self.radius.value, given.theory == "potential"
        )
        self.held, self.by_water, self.by_impulse, self.by_inertia = map(self.shell.forces, (
            -self.tendons * given.prestress.stress / 1000 / self.middle.value, self.static, self.impulsive, np.full(len(z), stock.unit_weight.value * self.thickness.value),
        ))  # fmt: skip

    @cached_property
    def period(self) -> Step:
        """The wall is taken at its whole height, which lengthens it."""
        return tanks.period(
            self.height,
            self.radius,
            self.thickness,
            self.stock.unit_weight,
            self.water_weight,
            self.stock.concrete.modulus,
            self.site.loads.gravity,
        )

    @cached_property
    def sloshing_period(self) -> Step:
        return tanks.sloshing_period(self.radius, self.depth, self.site.loads.gravity)

    @cached_property
    def impulse(self) -> tuple[Step, float]:
        """The weight of water that moves with the wall, and the height at which it pushes."""
        pushes = math.pi * self.radius.value * self.impulsive * self.shell.shares
        how = (
            Text("速度ポテンシャル理論", "potential theory")
            if self.given.theory == "potential"
            else tanks.HOUSNER.label
        )
        weight = obtained(
            *terms.WEIGHT_OF_IMPULSIVE_WATER, pushes.sum(), how, PRACTICE, [self.radius, self.depth, self.water_weight]
        )
        return weight, float(pushes @ self.shell.heights / pushes.sum())


@dataclass(frozen=True, eq=False)
class TankLoadCase:
    tank: Tank
    motion: Motion
    coefficient: Step
    reduced_by: float
    """Cs2."""

    @property
    def _by_limits(self) -> bool:
        return self.motion is not Motion.L1

    @cached_property
    def _sloshing(self) -> Step:
        """The spectrum at its period, which no ductility reduces."""
        site = self.tank.site
        return site.motions[self.motion].spectrum(
            self.tank.sloshing_period, damping_factor(site.edition, _SLOSHING_DAMPING)
        )

    def _pushes(self, full: bool, with_floor: bool = False) -> list[tuple[Step, float]]:
        """Horizontal forces, with their heights above the floor."""
        tank, given, k, title = self.tank, self.tank.given, self.coefficient, Text("による慣性力", ", its inertia")
        parts = [(tank.wall, given.height / 2), (tank.roof, given.height + given.roof.height)]
        found = [(computed("H", weight.title + title, "kN", k * weight), height) for weight, height in parts]
        if full:
            (weight, height), lifted = tank.impulse, tanks.heights_with_floor(given.water_depth, tank.radius.value)
            sloshed = (
                tanks.sloshing_weight(tank.water, tank.radius, tank.depth)
                * self._sloshing
                / (100 * tank.site.loads.gravity)
            )
            both = computed(*terms.HYDRODYNAMIC_FORCE, sqrt((k * weight) ** 2 + sloshed**2), OWN)
            arms = lifted if with_floor else (height, 0.75 * given.water_depth)
            found.append((both, math.hypot(k.value * weight.value * arms[0], sloshed.value * arms[1]) / both.value))
        return found

    def case(self, full: bool) -> BaseLoadCase:
        tank, slab = self.tank, self.tank.given.slab_thickness
        forces = [
            FoundationForce(weight, True, 0.0)
            for weight in (tank.wall, tank.roof, tank.slab, *([tank.water] if full else []))
        ]
        pushes = [
            *self._pushes(full, True),
            (
                computed(
                    "H", tank.slab.title + Text("による慣性力", ", its inertia"), "kN", self.coefficient * tank.slab
                ),
                -slab / 2,
            ),
        ]
        return BaseLoadCase(
            FULL if full else EMPTY,
            self.motion,
            self.coefficient,
            [*forces, *(FoundationForce(force, False, height + slab, seismic=True) for force, height in pushes)],
        )

    @cached_property
    def at_foot(self) -> tuple[Step, Step]:
        """The base shear and the overturning moment, when full."""
        pushes, arm = self._pushes(True), Text("アーム長", "lever arm")
        moment = total(force * measured("y", arm, "m", height) for force, height in pushes)
        return computed(*terms.BASE_SHEAR, total(force for force, _ in pushes)), computed(
            "M", Text("側壁の下端の転倒モーメント", "overturning moment at the foot"), "kN·m", moment
        )

    def forces(self, full: bool, side: int) -> Floats:
        """Without the prestress; `side` is +1 where the wall is pushed outward."""
        tank = self.tank
        return np.asarray(
            full * tank.by_water + side * self.coefficient.value * (full * tank.by_impulse + tank.by_inertia)
        )

    def verify(self) -> list[Check]:
        wall = Text("側壁", "wall")
        quantities = (checks.BY_LIMITS | checks.FAILURE_MODE if self._by_limits else checks.BY_STRESS) | _QUANTITIES
        subjects = checks.subjects_of("wall", wall, "wall", self.motion, quantities, LAND_TABLE)
        found = [check for full in (True, False) for side in (1, -1) for check in self._wall(subjects, full, side)]
        return worst_by_subject([*found, *self._foot(subjects), self._freeboard(subjects["sloshing"])])

    def _wall(self, subjects: Mapping[str, Subject], full: bool, side: int) -> Iterator[Check]:
        tank, given, stock, z = self.tank, self.tank.given, self.tank.stock, self.tank.shell.heights
        label = join(
            [FULL if full else EMPTY, Text("外向き", "pushed outward") if side > 0 else Text("内向き", "pushed inward")]
        )
        loaded = self.forces(full, side)
        hoop, shear, moment = loaded + tank.held
        uses = [
            self.coefficient,
            tank.depth,
            tank.middle,
            tank.thickness,
            tank.impulse[0],
            given.prestress.step("stress", "σ_pe"),
        ]

        def where(index: int) -> Text:
            return label + f", z = {z[index]:.2f} m"

        girth = 2 * math.pi * tank.middle.value
        overturning = (
            np.sum([force.value * np.maximum(height - z, 0.0) for force, height in self._pushes(full)], axis=0)
            * 2
            / (girth * tank.middle.value)
        )
        axial = (
            (tank.roof.value + tank.wall.value * (1 - z / given.height)) / girth
            + given.prestress.vertical_area * given.prestress.vertical_stress / 1000
            + side * overturning
        )
        shear = np.interp(np.maximum(z, tank.thickness.value / 2), z, shear)
        stock.sheet.read_as(
            Text(
                "側壁のせん断力は、下端から壁厚の 1/2 より下では、その位置の値で照査します。",
                "Below half its thickness above the foot, the wall's shear is taken as that at this height.",
            )
        )
        forces = checks.SectionForces(axial, shear, moment, where, _SHELL, uses)
        if self._by_limits:
            yield from (
                checks.bending_check(tank.plate.strength, forces, subjects["bending"]),
                checks.shear_check(tank.plate, forces, subjects["shear"]),
                checks.unreduced_mode(
                    tank.plate,
                    forces,
                    moment + (1 / self.reduced_by - 1) * (loaded - full * tank.by_water)[2],
                    subjects["failure-mode"],
                ),
            )
        else:
            yield from (
                *checks.stress_checks(tank.plate.strength, forces, subjects),
                checks.allowable_shear_check(tank.plate, forces, subjects["shear"]),
            )
        yield self._hoop(subjects["hoop"], loaded[0], where, uses)
        at = int(np.argmin(hoop))
        pressed = obtained(*terms.HOOP_COMPRESSION, max(-hoop[at], 0.0), _SHELL, uses=uses)
        limit = (
            computed(
                "σ_a",
                Text("設計圧縮耐力に相当する応力度", "stress at the design capacity"),
                STRESS,
                0.85 * stock.f_cd / stock.factors.axial,
                OWN,
            )
            if self._by_limits
            else stock.concrete.allowable
        )
        yield subjects["hoop-compression"].compare(
            computed("σ_θ", _QUANTITIES["hoop-compression"], STRESS, pressed / (1000 * tank.thickness)),
            limit,
            where(at),
        )

    def _hoop(self, subject: Subject, tension: Floats, where: Callable[[int], Text], uses: list[Step]) -> Check:
        """At Level 1 the prestress must keep the wall uncracked; at Level 2 its tendons and bars must not yield."""
        tank, prestress, stock = self.tank, self.tank.given.prestress, self.tank.stock
        if self._by_limits:
            callout = Callout.parse(tank.given.hoop_bars)
            bars = measured(*terms.HOOP_BARS, 2 * callout.bar.area * bars_in(callout, METRE, stock.sheet))
            at = int(np.argmax(tension / (tank.tendons * prestress.yield_stress + bars.value * stock.f_yd.value)))
            tendons = measured("A_p", Text("円周方向の PC 鋼材", "hoop tendons"), "mm²/m", tank.tendons[at])
            capacity = (
                (tendons * prestress.step("yield_stress", "f_py") / stock.factors.steel + bars * stock.f_yd)
                / stock.factors.bending
                / 1000
            )
        else:
            allowed = stock.sheet.adjustable("sigma_ta", own_limits.HOOP_TENSION, 0.01, 3)
            at = int(np.argmax(tension / np.maximum(1000 * allowed.value * tank.thickness.value - tank.held[0], 1e-6)))
            capacity = (
                obtained(*terms.HOOP_PRESTRESS, -tank.held[0][at], _SHELL, uses=uses[2:])
                + 1000 * allowed * tank.thickness
            )
        demand = obtained("N_θ", _HOOP, "kN/m", max(tension[at], 0.0), _SHELL, uses=uses)
        return subject.compare(
            stock.factors.design(demand, 4) if self._by_limits else demand,
            computed("N_a", Text("円周方向の引張力の制限値", "limit of the hoop tension"), "kN/m", capacity, OWN),
            where(at),
        )

    def _foot(self, subjects: Mapping[str, Subject]) -> Iterator[Check]:
        tank, given, stock, (shear, moment) = self.tank, self.tank.given, self.tank.stock, self.at_foot
        flow = computed(*terms.WALL_SHEAR_PER_METRE, shear / (PI * tank.middle), OWN)
        stress = computed("τ", _QUANTITIES["in-plane-shear"], STRESS, flow / (1000 * tank.thickness))
        yield subjects["in-plane-shear"].compare(stress, stock.concrete.allowable_shear_with_stirrups, FULL)
        weight = computed(*terms.WEIGHT_ON_METRE_OF_FOOT, (tank.wall + tank.roof) / (2 * PI * tank.middle))
        lift = computed(*terms.TENSION_IN_METRE_OF_WALL, moment / (PI * tank.middle**2), OWN)
        title = Text("下端の抵抗力", "resistance of the foot")
        if given.foot == "fixed":
            steel = stock.f_yd / stock.factors.bending if self._by_limits else stock.steel.allowable
            clamp = (
                weight
                + (
                    given.prestress.step("vertical_area", "A_pv") * given.prestress.step("vertical_stress", "σ_pv")
                    + (tank.plate.areas[0] + tank.plate.areas[1]) * steel
                )
                / 1000
            )
            held = computed("n_a", title, "kN/m", clamp, OWN)
            yield subjects["foot-shear"].compare(
                flow,
                computed(
                    "q_a",
                    title,
                    "kN/m",
                    stock.sheet.adjustable("joint_friction", _JOINT_FRICTION, most=1.4) * held,
                    OWN,
                ),
                FULL,
            )
            yield subjects["foot-tension"].compare(lift, held, FULL)
            return
        missing = Text(
            "下端のアンカーがありません。tank.anchors を指定してください。",
            "The anchors of the foot are not given. Give tank.anchors.",
        )
        yield (
            subjects["foot-shear"].compare(flow, given.anchors.step("shear", "q_a"), FULL)
            if given.anchors
            else subjects["foot-shear"].not_checked(missing)
        )
        yield subjects["foot-tension"].compare(
            lift,
            computed("n_a", title, "kN/m", weight + given.anchors.step("tension", "n_t"), OWN)
            if given.anchors
            else weight,
            FULL,
        )

    def _freeboard(self, subject: Subject) -> Check:
        tank = self.tank
        wave = tanks.sloshing_height(tank.radius, self._sloshing, tank.site.loads.gravity)
        check = subject.compare(wave, computed("h_f", Text("余裕高", "freeboard"), "m", tank.height - tank.depth), FULL)
        if not self._by_limits or check.verdict == "OK":
            return check
        reason = Text(
            f"レベル2の波高 {wave.value:.1f} m は余裕高を超えます。越流は致命的な損傷とはみなしませんが、屋根に作用する水圧は別途検討してください。",
            f"At Level 2 the wave of {wave.value:.1f} m is higher than the freeboard. Spilling is not taken as fatal damage, but assess its pressure on the roof by other means.",
        )
        tank.stock.sheet.warn(reason)
        return subject.not_applicable(reason).because(wave)
