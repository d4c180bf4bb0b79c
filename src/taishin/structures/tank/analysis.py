"""A tank and its loads. The pressure in the direction of shaking is taken as if it acted all round."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from taishin import terms
from taishin.calc import OWN, PI, Basis, Motion, Step, computed, default, maximum, measured, obtained, sqrt, total
from taishin.concrete.plates.plate import RectangularSection
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import within
from taishin.foundations.loads import FoundationForce
from taishin.foundations.wall_base.loads import BaseLoadCase
from taishin.loads.water import uplift_force
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import ROTATION, Frame, FrameLoads, FrameSystem, X, Y, linear
from taishin.site import Site
from taishin.standards.land import LAND_TABLE, PRACTICE, tanks
from taishin.standards.land.coefficients import Coefficients
from taishin.standards.land.requirements import LevelRequirement
from taishin.standards.river.motions import damping_factor
from taishin.structures.tank.inputs import TankInput
from taishin.structures.wall.analysis.stem import LEVER_ARM, inertia_force
from taishin.text import Text

FULL = Text("満水", "full")
EMPTY = Text("空虚", "empty")
HOOP, SHEAR, MOMENT = range(3)
"""These are the rows of a shell's forces."""
_POISSON = 0.2
_ELEMENTS = 120
_DESIGN_COEFFICIENT = Text("設計水平震度", "design seismic coefficient")
_SLOSHING_DAMPING = default("h", Text("液面動揺の減衰定数", "damping of the sloshing"), "", 0.005, PRACTICE)


class TankShell:
    """A tank's wall is an upright strip on the springs of its own hoops. Pressures and displacements are outward."""

    def __init__(self, *, radius: float, thickness: float, height: float, modulus: float, foot: str) -> None:
        """`radius` is that of the wall's middle. The top is free."""
        self.heights = height * np.linspace(0, 1, _ELEMENTS + 1) ** 1.3
        self._middles = (self.heights[1:] + self.heights[:-1]) / 2
        self.tributary_heights = np.diff(np.concatenate([[0], self._middles, [height]]))
        self._hoop_stiffness = modulus * thickness / radius
        frame = Frame()
        self._nodes = [frame.node(0.0, z) for z in self.heights.tolist()]
        for lower, upper in pairwise(self._nodes):
            frame.beam(lower, upper, 1.0, modulus * thickness**3 / (12 * (1 - _POISSON**2)))
        for node, tributary in zip(self._nodes, self.tributary_heights.tolist(), strict=True):
            frame.fix(node, Y)
            frame.spring(node.x, self._hoop_stiffness / radius * tributary)
        frame.fix(self._nodes[0], Y, *{"fixed": (X, ROTATION), "hinged": (X,), "free": ()}[foot])
        self._system = FrameSystem(frame)

    def forces(self, pressure: Floats) -> Floats:
        """Return three rows by height: the hoop tension, the shear, and the moment that stretches the outer face."""
        loads = zip((node.x for node in self._nodes), (pressure * self.tributary_heights).tolist(), strict=True)
        (state,) = linear(self._system, FrameLoads(list(loads)))
        _, shear, moment = state.section_forces(np.arange(_ELEMENTS), np.zeros(_ELEMENTS))
        at_foot = shear[0] + (shear[0] - shear[1]) * self._middles[0] / (self._middles[1] - self._middles[0])
        shears = np.interp(self.heights, [0, *self._middles, self.heights[-1]], [at_foot, *shear, 0.0])
        return np.array([self._hoop_stiffness * state.displacements[:, X], shears, np.append(moment, 0.0)])


class Tank:
    """A prestressed tank has these weights, and these forces in its wall. The seismic ones are for a coefficient of 1."""

    def __init__(self, given: TankInput, site: Site, materials: DesignMaterials) -> None:
        self.given = given
        self.site = site
        self.materials = materials
        self.radius = computed("R", Text("内半径", "inside radius"), "m", given.step("diameter", "D") / 2)
        self.thickness = computed(*terms.THICKNESS_OF_WALL, given.step("thickness", "t_0") / 1000)
        self.mean_radius = computed(*terms.RADIUS_OF_WALL_MIDDLE, self.radius + self.thickness / 2)
        self.depth = given.step("water_depth", "H")
        self.height = given.step("height", "H_w")
        self.shell = TankShell(
            radius=self.mean_radius.value,
            thickness=self.thickness.value,
            height=given.height,
            modulus=1000 * materials.concrete.modulus.value,
            foot=given.foot,
        )
        with within("tank.bars"):
            self.section = RectangularSection(given.bars, given.thickness, materials)

        concrete = materials.unit_weight
        water = site.loads.water_weight
        self.wall_weight = computed(
            *terms.WEIGHT_OF_WALL, concrete * 2 * PI * self.mean_radius * self.thickness * self.height
        )
        self.roof_weight = given.roof.step("weight", "W_r")
        slab = concrete * PI * given.step("slab_diameter", "D_b") ** 2 / 4 * given.step("slab_thickness", "t_b")
        self.slab_weight = computed(*terms.WEIGHT_OF_BASE_SLAB, slab)
        self.water_weight = computed(*terms.WEIGHT_OF_WATER, water * PI * self.radius**2 * self.depth)

        z = self.shell.heights
        bands = given.prestress.hoops
        self.tendon_areas = np.array([band.area for band in bands])[
            np.searchsorted([band.top + 1e-6 for band in bands], z)
        ]
        self.static_pressure = water.value * np.maximum(given.water_depth - z, 0.0)
        heads = tanks.impulsive_pressure(z, given.water_depth, self.radius.value, given.theory == "potential")
        self.impulsive_pressure = water.value * heads
        self.by_prestress = self.shell.forces(
            -self.tendon_areas * given.prestress.stress / 1000 / self.mean_radius.value
        )
        self.by_water = self.shell.forces(self.static_pressure)
        self.by_impulse = self.shell.forces(self.impulsive_pressure)
        self.by_inertia = self.shell.forces(np.full(len(z), concrete.value * self.thickness.value))

        # The impulsive water (固定水) moves with the wall.
        pushes = math.pi * self.radius.value * self.impulsive_pressure * self.shell.tributary_heights
        theory = (
            Text("速度ポテンシャル理論", "potential theory") if given.theory == "potential" else tanks.HOUSNER.label
        )
        uses = [self.radius, self.depth, water]
        self.impulsive_weight = obtained(*terms.WEIGHT_OF_IMPULSIVE_WATER, pushes.sum(), theory, PRACTICE, uses)
        self.impulsive_height = float(pushes @ z / pushes.sum())
        self.sloshing_period = tanks.sloshing_period(self.radius, self.depth, site.loads.gravity)

    @cached_property
    def period(self) -> Step:
        """The wall is taken at its whole height, which lengthens the period."""
        return tanks.natural_period(
            height=self.height,
            radius=self.radius,
            thickness=self.thickness,
            concrete=self.materials.unit_weight,
            water=self.site.loads.water_weight,
            modulus=self.materials.concrete.modulus,
            gravity=self.site.loads.gravity,
        )

    def uplift(self, water_level: float) -> list[FoundationForce]:
        """Return the uplift on the slab, if the ground water stands above its underside."""
        if water_level <= self.given.underside:
            return []
        area = PI * self.given.step("slab_diameter", "D_b") ** 2 / 4
        force = uplift_force(self.site, water_level - self.given.underside, area)
        return [FoundationForce(force, vertical=True, arm=0.0, sign=-1)]

    def load_case(self, motion: Motion, level: LevelRequirement) -> TankLoadCase:
        """Return the tank under its design coefficient, which at Level 2 is reduced for ductility."""
        sheet = self.site.sheet
        elastic = self.site.motions[motion].elastic_coefficient(self.period)
        if motion is Motion.L1:
            k_h = computed("K_h", _DESIGN_COEFFICIENT, "", elastic, LAND_TABLE)
            return TankLoadCase(self, motion, sheet.adjustable("Kh/L1", k_h))
        factor = Coefficients(self.site.zone, self.site.classification.ground, sheet).structure_factor(level)
        # The floor is recalled, and can only raise the load.
        k_hc2 = computed(
            "K_hc2", _DESIGN_COEFFICIENT, "", maximum(factor * elastic, 0.3), LAND_TABLE.but(Basis.UNCONFIRMED)
        )
        return TankLoadCase(self, motion, sheet.adjustable(f"Khc2/{motion}", k_hc2), factor.value)


@dataclass(frozen=True, eq=False)
class TankLoadCase:
    """A tank is shaken by one motion, with that seismic coefficient."""

    tank: Tank
    motion: Motion
    coefficient: Step
    structure_factor: float = 1.0
    """This is Cs2, by which the coefficient has been reduced."""

    @cached_property
    def sloshing_response(self) -> Step:
        """This is the spectrum at the period of sloshing, which no ductility reduces."""
        site = self.tank.site
        damping = damping_factor(site.edition, _SLOSHING_DAMPING)
        return site.motions[self.motion].spectrum(self.tank.sloshing_period, damping)

    def unreduced(self, *, on_piles: bool) -> list[TankLoadCase]:
        """Return the foundation's own cases at Level 2. The piles' row of the table asks for both types of motion."""
        if self.motion is Motion.L1:
            return []
        site = self.tank.site
        table = Coefficients(site.zone, site.classification.ground, site.sheet)
        cases = []
        for motion in [Motion.L2_1, Motion.L2_2] if on_piles else [self.motion]:
            elastic = maximum(site.motions[motion].elastic_coefficient(self.tank.period), self.coefficient)
            cases.append(TankLoadCase(self.tank, motion, table.unreduced(motion, elastic)))
        return cases

    def horizontal_forces(self, *, full: bool, with_floor: bool = False) -> list[tuple[Step, float]]:
        """Return each force with its height above the floor. `with_floor` adds the moment of the pressure on the floor."""
        tank = self.tank
        given = tank.given
        forces = [
            (inertia_force(self.coefficient, tank.wall_weight), given.height / 2),
            (inertia_force(self.coefficient, tank.roof_weight), given.height + given.roof.height),
        ]
        if full:
            impulsive = self.coefficient * tank.impulsive_weight
            sloshing_weight = tanks.sloshing_weight(tank.water_weight, tank.radius, tank.depth)
            sloshing = sloshing_weight * self.sloshing_response / (100 * tank.site.loads.gravity)
            force = computed(*terms.HYDRODYNAMIC_FORCE, sqrt(impulsive**2 + sloshing**2), OWN)
            arms = (tank.impulsive_height, 0.75 * given.water_depth)
            if with_floor:
                arms = tanks.heights_with_floor(given.water_depth, tank.radius.value)
            forces.append((force, math.hypot(impulsive.value * arms[0], sloshing.value * arms[1]) / force.value))
        return forces

    def base_case(self, uplift: list[FoundationForce], *, full: bool) -> BaseLoadCase:
        """Return the loads that the whole tank hands to its foundation."""
        tank = self.tank
        slab = tank.given.slab_thickness
        weights = [tank.wall_weight, tank.roof_weight, tank.slab_weight, *([tank.water_weight] if full else [])]
        pushes = self.horizontal_forces(full=full, with_floor=True)
        pushes.append((inertia_force(self.coefficient, tank.slab_weight), -slab / 2))
        forces = [FoundationForce(weight, vertical=True, arm=0.0) for weight in weights]
        forces += [FoundationForce(push, vertical=False, arm=height + slab, seismic=True) for push, height in pushes]
        return BaseLoadCase(FULL if full else EMPTY, self.motion, self.coefficient, forces + uplift)

    @cached_property
    def foot_forces(self) -> tuple[Step, Step]:
        """These are the base shear and the overturning moment at the wall's foot, when the tank is full."""
        pushes = self.horizontal_forces(full=True)
        shear = total(push for push, _ in pushes)
        moment = total(push * measured("y", LEVER_ARM, "m", height) for push, height in pushes)
        return computed(*terms.BASE_SHEAR, shear), computed(*terms.TANK_OVERTURNING_MOMENT, moment)

    def shell_forces(self, *, full: bool, way: int) -> Floats:
        """Return the shell's forces without the prestress. `way` is +1 where the wall is pushed outward."""
        tank = self.tank
        seismic = way * self.coefficient.value * (full * tank.by_impulse + tank.by_inertia)
        return np.asarray(full * tank.by_water + seismic)

    @cached_property
    def outward_forces(self) -> Floats:
        """These are the shell's forces with the prestress, where the full tank pushes its wall outward."""
        return np.asarray(self.tank.by_prestress + self.shell_forces(full=True, way=1))

    def axial_forces(self, *, full: bool, way: int) -> Floats:
        """Return the upright compression in a metre of wall at each height: of weight, prestress and overturning."""
        tank = self.tank
        prestress = tank.given.prestress
        z = tank.shell.heights
        girth = 2 * math.pi * tank.mean_radius.value
        weight = tank.roof_weight.value + tank.wall_weight.value * (1 - z / tank.given.height)
        moment = sum(push.value * np.maximum(height - z, 0.0) for push, height in self.horizontal_forces(full=full))
        overturning = moment * 2 / (girth * tank.mean_radius.value)
        return np.asarray(
            weight / girth + prestress.vertical_area * prestress.vertical_stress / 1000 + way * overturning
        )
