"""The checks of a prestressed tank: its wall, its foot, its freeboard and its foundation."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from taishin import terms
from taishin.calc import OWN, PI, Check, Motion, Step, Subject, computed, default, measured, obtained, worst_by_subject
from taishin.concrete.counting import METRE, count_bars
from taishin.concrete.inputs import Callout
from taishin.concrete.plates import checks as plates
from taishin.concrete.plates.forces import SectionForces
from taishin.foundations.wall_base.checks import BaseFoundation
from taishin.foundations.wall_base.inputs import BaseFoundationInput
from taishin.mechanics.arrays import Floats
from taishin.standards import own_limits
from taishin.standards.land import LAND_TABLE, tanks
from taishin.standards.land.requirements import ImportanceClass
from taishin.standards.road.materials import STRESS
from taishin.structures.tank.analysis import EMPTY, FULL, HOOP, MOMENT, Tank, TankLoadCase
from taishin.structures.wall.checks import check_along_member
from taishin.text import Text, advice, join

WALL = Text("側壁", "wall")
_QUANTITIES = {
    "hoop": Text("円周方向の引張力", "hoop tension"),
    "hoop-compression": Text("円周方向の圧縮応力度", "hoop compression"),
    "in-plane-shear": Text("面内せん断応力度", "in-plane shear stress"),
    "foot-shear": Text("下端のせん断力", "shear at the foot"),
    "foot-tension": Text("下端の浮上り", "lifting of the foot"),
    "sloshing": Text("液面動揺", "sloshing"),
}
_SHELL = Text("円筒シェルの解析", "analysis of the cylindrical shell")
_JOINT_FRICTION = default("μ", Text("打継目の摩擦係数", "friction of the construction joint"), "", 0.6, OWN)
_WAYS = {1: Text("外向き", "pushed outward"), -1: Text("内向き", "pushed inward")}
_NO_ANCHORS = Text("下端のアンカーの耐力が得られていない。", "The anchors of the foot are not given.") + advice(
    "tank.anchors で指定する。", " Give tank.anchors."
)


@dataclass(frozen=True, eq=False)
class TankVerification:
    """A verified tank has a load case for each motion, the governing checks of its wall, and its foundation."""

    tank: Tank
    cases: Sequence[TankLoadCase]
    members: Sequence[Check]
    base: BaseFoundation


def verify_tank(tank: Tank, grade: ImportanceClass, foundation: BaseFoundationInput, water: float) -> TankVerification:
    """Verify a tank under each motion of its class. `water` is the level of the ground water."""
    cases = [tank.load_case(motion, grade.at(motion)) for motion in grade.motions]
    members = [check for case in cases for check in _check_members(case)]
    base = _verify_base(tank, cases, foundation, water)
    tank.site.sheet.leave_out(
        Text(
            "屋根、底版、側壁外側の土圧は照査していない。",
            "The roof, the slab and any earth against the wall are not verified.",
        )
    )
    tank.site.sheet.assume(Text(
        "側壁の上端は自由とし、プレストレスは下端を支持した後に導入したものとした。直接基礎の安定は等面積の正方形で照査する。",
        "The wall's top is free, and it is prestressed after its foot is held. A spread base is verified as the square of equal area.",
    ))  # fmt: skip
    return TankVerification(tank, cases, members, base)


def _verify_base(tank: Tank, cases: Sequence[TankLoadCase], given: BaseFoundationInput, water: float) -> BaseFoundation:
    """Piles stand under the square round the slab, and a spread base is the square of equal area."""
    side = tank.given.slab_diameter * (1 if given.piles else math.pi**0.5 / 2)
    base = BaseFoundation(
        given,
        tank.site,
        tank.materials.materials,
        underside=tank.given.underside,
        width=side,
        length=side,
        thickness=tank.given.slab_thickness,
        water=water,
        per_metre=False,
    )
    uplift = tank.uplift(water)
    base_cases = []
    for case in cases:
        elastic_cases = case.unreduced(on_piles=given.piles is not None)
        for full in (True, False):
            unreduced = {elastic.motion: elastic.base_case(uplift, full=full) for elastic in elastic_cases}
            base_cases.append(replace(case.base_case(uplift, full=full), unreduced=unreduced))
    base.verify(base_cases, all_round=True)
    return base


def _check_members(case: TankLoadCase) -> list[Check]:
    """Level 1 is checked by allowable stress, and Level 2 by limit states."""
    upright = plates.BY_STRESS if case.motion is Motion.L1 else plates.BY_LIMITS | plates.FAILURE_MODE
    subjects = plates.subjects_of("wall", WALL, "wall", case.motion, upright | _QUANTITIES, LAND_TABLE, WALL)
    checks = [check for full in (True, False) for way in _WAYS for check in _check_wall(case, subjects, full, way)]
    return worst_by_subject([*checks, *_check_foot(case, subjects), _check_freeboard(case, subjects["sloshing"])])


def _check_wall(case: TankLoadCase, subjects: Mapping[str, Subject], full: bool, way: int) -> Iterator[Check]:
    tank = case.tank
    z = tank.shell.heights
    label = join([FULL if full else EMPTY, _WAYS[way]])

    def where(index: int) -> Text:
        return label + f", z = {z[index]:.2f} m"

    by_loads = case.shell_forces(full=full, way=way)
    hoop, shear, moment = by_loads + tank.by_prestress
    axial = case.axial_forces(full=full, way=way)
    shear = np.interp(np.maximum(z, tank.thickness.value / 2), z, shear)
    tank.site.sheet.read_as(
        Text(
            "側壁のせん断力は、下端から壁厚の 1/2 より下では、その位置の値で照査する。",
            "Below half its thickness above the foot, the wall's shear is taken as that at this height.",
        )
    )
    prestress = tank.given.prestress.step("stress", "σ_pe")
    uses = [case.coefficient, tank.depth, tank.mean_radius, tank.thickness, tank.impulsive_weight, prestress]
    forces = SectionForces(axial, shear, moment, where, _SHELL, uses)
    yield from check_along_member(tank.section, forces, subjects)
    if case.motion is not Motion.L1:
        seismic = (by_loads - full * tank.by_water)[MOMENT]
        unreduced = moment + (1 / case.structure_factor - 1) * seismic
        yield plates.failure_mode_check(tank.section, forces, unreduced, subjects["failure-mode"])
    yield _check_hoop_tension(case, subjects["hoop"], by_loads[HOOP], where, uses)
    yield _check_hoop_compression(case, subjects["hoop-compression"], -hoop, where, uses)


def _check_hoop_tension(
    case: TankLoadCase, subject: Subject, tension: Floats, where: Callable[[int], Text], uses: Sequence[Step]
) -> Check:
    """At Level 1 the prestress must keep the wall uncracked; at Level 2 its tendons and bars must not yield."""
    tank = case.tank
    materials = tank.materials
    if case.motion is Motion.L1:
        allowable = materials.sheet.adjustable("sigma_ta", own_limits.HOOP_TENSION, 0.01, 3)
        compression = -tank.by_prestress[HOOP]
        at = int(np.argmax(tension / np.maximum(1000 * allowable.value * tank.thickness.value + compression, 1e-6)))
        prestress = obtained(*terms.HOOP_PRESTRESS, compression[at], _SHELL, uses=uses[2:])
        capacity = prestress + 1000 * allowable * tank.thickness
    else:
        callout = Callout.parse(tank.given.hoop_bars)
        bars = measured(*terms.HOOP_BARS, 2 * callout.bar.area * count_bars(callout, METRE, materials.sheet))
        f_py = tank.given.prestress.step("yield_stress", "f_py")
        at = int(np.argmax(tension / (tank.tendon_areas * f_py.value + bars.value * materials.f_yd.value)))
        tendons = measured("A_p", Text("円周方向の PC 鋼材", "hoop tendons"), "mm²/m", tank.tendon_areas[at])
        capacity = (tendons * f_py / materials.factors.steel + bars * materials.f_yd) / materials.factors.bending / 1000
    demand = obtained("N_θ", _QUANTITIES["hoop"], "kN/m", max(tension[at], 0.0), _SHELL, uses=uses)
    if case.motion is not Motion.L1:
        demand = materials.factors.design(demand, 4)
    return subject.compare(demand, computed(*terms.HOOP_TENSION_LIMIT, capacity, OWN), where(at))


def _check_hoop_compression(
    case: TankLoadCase, subject: Subject, compression: Floats, where: Callable[[int], Text], uses: Sequence[Step]
) -> Check:
    materials = case.tank.materials
    at = int(np.argmax(compression))
    force = obtained(*terms.HOOP_COMPRESSION, max(compression[at], 0.0), _SHELL, uses=uses)
    stress = computed("σ_θ", _QUANTITIES["hoop-compression"], STRESS, force / (1000 * case.tank.thickness))
    if case.motion is Motion.L1:
        return subject.compare(stress, materials.concrete.allowable, where(at))
    limit = computed(*terms.TANK_CONCRETE_STRESS_LIMIT, 0.85 * materials.f_cd / materials.factors.axial, OWN)
    return subject.compare(stress, limit, where(at))


def _check_foot(case: TankLoadCase, subjects: Mapping[str, Subject]) -> Iterator[Check]:
    """A fixed foot is held by its clamping force and the friction on that; any other needs anchors."""
    tank = case.tank
    materials = tank.materials
    shear, moment = case.foot_forces
    flow = computed(*terms.WALL_SHEAR_PER_METRE, shear / (PI * tank.mean_radius), OWN)
    stress = computed("τ", _QUANTITIES["in-plane-shear"], STRESS, flow / (1000 * tank.thickness))
    yield subjects["in-plane-shear"].compare(stress, materials.concrete.allowable_shear_with_stirrups, FULL)
    weight = computed(
        *terms.WEIGHT_ON_METRE_OF_FOOT, (tank.wall_weight + tank.roof_weight) / (2 * PI * tank.mean_radius)
    )
    if tank.given.foot == "fixed":
        prestress = tank.given.prestress
        tendons = prestress.step("vertical_area", "A_pv") * prestress.step("vertical_stress", "σ_pv")
        steel = materials.steel.allowable if case.motion is Motion.L1 else materials.f_yd / materials.factors.bending
        bars = (tank.section.areas[0] + tank.section.areas[1]) * steel
        resistance = computed(*terms.TANK_FOOT_TENSION_LIMIT, weight + (tendons + bars) / 1000, OWN)
        friction = materials.sheet.adjustable("joint_friction", _JOINT_FRICTION, most=1.4)
        shear_limit = computed(*terms.TANK_FOOT_SHEAR_LIMIT, friction * resistance, OWN)
        yield subjects["foot-shear"].compare(flow, shear_limit, FULL)
    elif anchors := tank.given.anchors:
        resistance = computed(*terms.TANK_FOOT_TENSION_LIMIT, weight + anchors.step("tension", "n_t"), OWN)
        yield subjects["foot-shear"].compare(flow, anchors.step("shear", "q_a"), FULL)
    else:
        resistance = weight
        yield subjects["foot-shear"].not_checked(_NO_ANCHORS)
    tension = computed(*terms.TENSION_IN_METRE_OF_WALL, moment / (PI * tank.mean_radius**2), OWN)
    yield subjects["foot-tension"].compare(tension, resistance, FULL)


def _check_freeboard(case: TankLoadCase, subject: Subject) -> Check:
    tank = case.tank
    wave = tanks.sloshing_height(tank.radius, case.sloshing_response, tank.site.loads.gravity)
    check = subject.compare(wave, computed("h_f", Text("余裕高", "freeboard"), "m", tank.height - tank.depth), FULL)
    if case.motion is Motion.L1 or check.verdict == "OK":
        return check
    reason = Text(
        f"レベル2の波高 {wave.value:.1f} m は余裕高を超える。越流は致命的な損傷とはみなさないが、屋根に作用する水圧は別途の検討を要する。",
        f"At Level 2 the wave of {wave.value:.1f} m is higher than the freeboard. Spilling is not taken as fatal damage, but assess its pressure on the roof by other means.",
    )
    tank.site.sheet.warn(reason)
    return subject.not_applicable(reason).because(wave)
