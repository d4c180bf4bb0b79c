"""A section's checks. The forces at many places are searched as arrays; the worst is then worked in steps."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from taishin import terms
from taishin.calc import OWN, Check, Motion, Ref, Step, Subject, computed, obtained
from taishin.calc.steps import Term
from taishin.concrete.cracked import CrackedStresses
from taishin.concrete.flexure import FIBRE_SECTION
from taishin.concrete.plates.forces import LEAST_MOMENT, SectionForces
from taishin.concrete.plates.plate import RectangularSection, hinge_length
from taishin.concrete.plates.strength import SectionStrength, hinge_curvatures
from taishin.concrete.plates.ultimate import ultimate_moment
from taishin.mechanics.arrays import Floats
from taishin.standards import own_limits
from taishin.standards.land import limit_states
from taishin.text import Text, Words, join

STRESS_TERMS = {"concrete": terms.CONCRETE_STRESS_IN_SECTION, "bars": terms.BAR_STRESS_IN_SECTION}
STRESSES = {name: term.title for name, term in STRESS_TERMS.items()}
SHEAR = {"shear": terms.SECTION_SHEAR.title}
BENDING = {"bending": terms.SECTION_MOMENT.title}
BY_STRESS = STRESSES | SHEAR
BY_LIMITS = BENDING | SHEAR
AXIAL = {"axial": Text("軸方向圧縮力", "axial compression")}
FAILURE_MODE = {"failure-mode": Text("破壊モード（曲げ先行）", "failure mode (flexure first)")}
DUCTILITY = {"ductility": Text("じん性", "ductility")}
_NO_YIELD = Text("どの断面も設計曲げ耐力に達しない。", "No section reaches its design moment capacity.")
_CRUSHED = Text("軸方向力だけで断面が破壊する。", "The axial force alone breaks the section.")
_PAST_ULTIMATE = Text(
    "応答塑性率がじん性率を超えるため、せん断耐力比で照査する。",
    "The ductility is used up, so the margin in shear decides.",
)


def subjects_of(
    stem: str, title: Text, component: str, motion: Motion, quantities: Mapping[str, Text], ref: Ref, member: Words = ""
) -> dict[str, Subject]:
    """Name one check for each quantity, with the id `stem.motion.quantity`."""
    return {
        name: Subject(f"{stem}.{motion}.{name}", join([title, words]), component, motion, ref, member or title)
        for name, words in quantities.items()
    }


def _worst(demand: Floats, limit: Floats | float = 1.0) -> int:
    """Return the place where the demand comes nearest to its limit."""
    return int(np.argmax((np.abs(demand) + 1e-9) / np.maximum(limit, 1e-12).round(12)))


def stress_checks(
    strength: SectionStrength, forces: SectionForces, subjects: Mapping[str, Subject], given: Sequence[Step] = ()
) -> list[Check]:
    """Check the concrete's and the bars' stress. `given` are the moment and any axial force, where they have formulas."""
    states = strength.cracked.solve(forces.axial, forces.moment)

    @cache
    def worked(at: int) -> CrackedStresses:
        moment, *axial = given or (forces.step("moment", at), forces.step("axial", at))
        return states.worked(at, axial[0] if axial else None, moment)

    checks = []
    limits = {"concrete": strength.materials.concrete.allowable, "bars": strength.materials.steel.allowable}
    for name, limit in limits.items():
        at = _worst(getattr(states, name).round(7))
        checks.append(subjects[name].compare(getattr(worked(at), name), limit, forces.where(at)))
    return checks


def allowable_shear_check(plate: RectangularSection, forces: SectionForces, subject: Subject) -> Check:
    """Check the shear force against the allowable one (許容応力度法)."""
    at = _worst(forces.shear.round(6), np.where(forces.moment >= 0, *(step.value for step in plate.allowable_shears)))
    return subject.compare(forces.step("shear", at), plate.allowable_shears[forces.side(at)], forces.where(at))


def bending_ratios(strength: SectionStrength, forces: SectionForces) -> Floats:
    """Return the design moment over the design capacity Mud at every place."""
    factor = strength.materials.factors.on_forces
    capacity = strength.design.capacity(factor * forces.axial, forces.moment)
    return np.asarray((factor * np.abs(forces.moment) + 1e-9) / np.maximum(capacity, 1e-12))


def bending_check(
    strength: SectionStrength, forces: SectionForces, subject: Subject, given: Sequence[Step] = ()
) -> Check:
    """Check the design moment against Mud. `given` are the moment and the axial force, where they have formulas."""
    materials = strength.materials
    at = _worst(bending_ratios(strength, forces).round(7))
    moment, axial = given or (forces.step("moment", at), forces.step("axial", at))
    axial = materials.factors.design(axial, 4)
    uses = [axial, materials.f_cd, materials.f_yd, *strength.described_by]
    term = Term("M_ud", limit_states.MOMENT_CAPACITY, "kN·m")
    limit = ultimate_moment(term, strength.design, axial.value, forces.side(at), uses)
    reason = None if limit.value else _CRUSHED
    return subject.compare(materials.factors.design(moment, 5), limit, forces.where(at), reason)


def axial_check(plate: RectangularSection, forces: SectionForces, subject: Subject) -> Check:
    """Check the greatest design compression against its upper limit N'oud."""
    at = int(np.argmax(forces.axial.round(6)))
    demand = plate.materials.factors.design(forces.step("axial", at), 11)
    return subject.compare(demand, plate.axial_capacity, forces.where(at))


def _shear_capacity(plate: RectangularSection, forces: SectionForces, at: int) -> Step:
    return plate.shear_capacity(forces.side(at), forces.step("axial", at), forces.step("moment", at))


def shear_check(plate: RectangularSection, forces: SectionForces, subject: Subject) -> Check:
    """Check the design shear force against the design capacity Vyd."""
    at = _worst(forces.shear.round(6), plate.shear_capacities(forces.axial, forces.moment))
    demand = plate.materials.factors.design(forces.step("shear", at), 6)
    return subject.compare(demand, _shear_capacity(plate, forces, at), forces.where(at))


class YieldedSection:
    """The places of a section that pass their design moment capacity (表-5.7.6)."""

    def __init__(
        self,
        plate: RectangularSection,
        web: RectangularSection,
        bending: SectionForces,
        shearing: SectionForces,
        ratios: Floats,
    ) -> None:
        """`shearing` has the forces at the shear section nearest to each place of `bending`; `web` is that section."""
        self._plate = plate
        self._web = web
        self._bending = bending
        self._shearing = shearing
        self._yields = ratios > 1
        capacities = plate.strength.actual.capacity(bending.axial, bending.moment)
        at_capacity = capacities * np.abs(shearing.shear) / np.maximum(np.abs(bending.moment), LEAST_MOMENT)
        self._margins = web.shear_capacities(shearing.axial, shearing.moment) / np.maximum(at_capacity, 1e-6)

    def _shear_demand(self, at: int, factor: Step) -> Step:
        """Return `factor` times Vmu, the shear when the section reaches its actual moment capacity."""
        materials = self._plate.materials
        strengths = [materials.overstrength, materials.steel.yield_stress, materials.concrete.strength]
        axial = self._bending.step("axial", at)
        uses = [axial, *strengths, *self._plate.strength.described_by]
        diagram = self._plate.strength.actual
        capacity = ultimate_moment(terms.ACTUAL_MOMENT_CAPACITY, diagram, axial.value, self._bending.side(at), uses)
        moment = self._bending.step("moment", at)
        shear = limit_states.shear_at_capacity(capacity, self._shearing.step("shear", at), moment)
        return computed("V_d", shear.title, "kN", factor * shear, limit_states.PERFORMANCE)

    def failure_mode(self, subject: Subject) -> Check:
        """Check that each place that yields fails in bending before it fails in shear (破壊モード)."""
        if not self._yields.any():
            return subject.not_applicable(_NO_YIELD)
        at = int(np.argmin(np.where(self._yields, self._margins.round(7), np.inf)))
        demand = self._shear_demand(at, self._plate.materials.factors.structure)
        return subject.compare(demand, _shear_capacity(self._web, self._shearing, at), self._bending.where(at))

    def ductility(self, subject: Subject, rotations: Floats, by_shear_margin: bool) -> Check:
        """Check the curvature of the worst hinge, given the plastic rotation at each place.

        With `by_shear_margin` a hinge may pass φu, and then needs twice the shear strength that its moment can call for.
        """
        if not self._yields.any():
            return subject.not_applicable(_NO_YIELD)
        plate = self._plate
        forces = self._bending
        length = hinge_length(plate)
        rotation_limit = plate.materials.sheet.adjustable("plastic_rotation", own_limits.PLASTIC_ROTATION, most=0.05)
        response, at_yield, ultimate = hinge_curvatures(plate.strength, forces, rotations, length.value)
        usage = past_ultimate = response / ultimate
        if by_shear_margin:
            by_shear = limit_states.SHEAR_MARGIN.value / np.maximum(self._margins, 1e-9)
            past_ultimate = np.maximum(by_shear, rotations / rotation_limit.value)
        # A hinge that has passed φu is reported before any that has not.
        severity = np.where(response > ultimate, 1 + past_ultimate, usage)
        at = int(np.argmax(np.where(self._yields, severity, -1).round(7)))
        rotation = obtained(*terms.PLASTIC_ROTATION, rotations[at], forces.method, uses=forces.uses)
        if by_shear_margin and response[at] > ultimate[at]:
            if rotation > rotation_limit:
                return subject.compare(rotation, rotation_limit, forces.where(at))
            demand = self._shear_demand(at, limit_states.SHEAR_MARGIN).because(rotation)
            capacity = _shear_capacity(self._web, self._shearing, at)
            return subject.compare(demand, capacity, forces.where(at), _PAST_ULTIMATE)
        uses = [forces.step("axial", at), *plate.strength.described_by]
        phi_y = obtained(*terms.YIELD_CURVATURE, at_yield[at], "Mu/My0·φy0", limit_states.CURVATURE, uses)
        phi_u = obtained(*terms.ULTIMATE_CURVATURE, ultimate[at], FIBRE_SECTION, limit_states.INTERACTION, uses)
        elastic = response[at] - rotations[at] / length.value
        phi_e = obtained(*terms.ELASTIC_PART_OF_CURVATURE, elastic, "M·φy/Mu", uses=[forces.step("moment", at), phi_y])
        return subject.compare(
            computed(*terms.DUCTILITY_DEMAND, (phi_e + rotation / length) / phi_y, OWN),
            computed(*terms.DUCTILITY_CAPACITY, phi_u / phi_y, limit_states.INTERACTION),
            forces.where(at),
        )


def cantilever_checks(
    plate: RectangularSection,
    side: int,
    moment: Step,
    shear: Step,
    subjects: Mapping[str, Subject],
    label: Text,
    reduced_by: float = 1.0,
) -> list[Check]:
    """Check a section whose forces have formulas, leaving out its axial force. `subjects` say by which method."""
    moments = np.array([moment.value * (1 - 2 * side)])
    forces = SectionForces(np.zeros(1), np.array([shear.value]), moments, lambda _: label, label, [])
    if "bending" not in subjects:
        stresses = stress_checks(plate.strength, forces, subjects, [moment])
        return [*stresses, subjects["shear"].compare(shear, plate.allowable_shears[side], label)]
    factors = plate.materials.factors
    if capacity := plate.plain_moment_capacity(side):
        bending = subjects["bending"].compare(factors.design(moment, 5), capacity, label)
    else:
        bending = bending_check(plate.strength, forces, subjects["bending"], [moment, forces.step("axial", 0)])
    checks = [bending, subjects["shear"].compare(factors.design(shear, 6), plate.shear_capacity(side), label)]
    if "failure-mode" in subjects:
        checks.append(failure_mode_check(plate, forces, moments / reduced_by, subjects["failure-mode"]))
    return checks


def failure_mode_check(plate: RectangularSection, forces: SectionForces, unreduced: Floats, subject: Subject) -> Check:
    """Check the failure mode wherever the `unreduced` moments would yield, since reduced loads presume ductility."""
    ratios = bending_ratios(plate.strength, replace(forces, moment=unreduced))
    return YieldedSection(plate, plate, forces, forces, ratios).failure_mode(subject)
