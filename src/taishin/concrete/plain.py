"""A level of plain concrete: its stresses, and its overturning and sliding as a construction joint."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from taishin import terms
from taishin.calc import OWN, Check, Motion, Step, Subject, Worksheet, computed, maximum, measured, obtained
from taishin.mechanics.section import SectionShape
from taishin.standards import plain_concrete
from taishin.standards.land.stability import plain_allowable, sliding_safety
from taishin.standards.road.materials import STRESS, Concrete
from taishin.text import Text

PLAIN_STRESSES = {
    "compression": Text("無筋コンクリートの圧縮応力度", "compression in plain concrete"),
    "tension": Text("無筋コンクリートの引張応力度", "tension in plain concrete"),
    "shear-stress": Text("無筋コンクリートのせん断応力度", "shear in plain concrete"),
}
JOINT_STABILITY = {
    "overturning": Text("打継目での転倒", "overturning at a joint"),
    "sliding": Text("打継目での滑動", "sliding at a joint"),
}


class PlainForces(NamedTuple):
    """The forces on a level, in kN and kN·m. N is positive in compression; S and M, about the centroid, are sizes."""

    axial: Step
    shear: Step
    moment: Step


@dataclass(frozen=True, eq=False)
class PlainSection:
    """A section with no bars. Its `shape` is in m, and the moment compresses the side of its larger y."""

    shape: SectionShape
    concrete: Concrete
    sheet: Worksheet
    bond: Step | None = None
    """This is a joint's share of the concrete's tensile strength. Without it a joint has friction alone."""

    @classmethod
    def rectangle(
        cls, width: float, depth: float, concrete: Concrete, sheet: Worksheet, bond: Step | None = None
    ) -> PlainSection:
        """Return a rectangle whose `depth`, in m, lies in the plane of bending."""
        return cls(SectionShape(np.array([0.0, depth]), np.array([width]), np.array([width])), concrete, sheet, bond)

    @cached_property
    def area(self) -> Step:
        return measured("A", Text("断面積", "area of the section"), "m²", self.shape.area)

    @cached_property
    def shear_area(self) -> Step:
        """A gate slot narrows the web, and the shear must pass that neck."""
        how = Text("最も狭い部分の幅 × 断面の高さ", "narrowest width × depth")
        title = Text("せん断に抵抗する断面積", "area that resists shear")
        return measured("A_v", title, "m²", self.shape.web_width * self.shape.depth, how)

    @cached_property
    def to_edge(self) -> Step:
        title = Text("図心から圧縮縁までの距離", "distance from the centroid to the compressed edge")
        return measured("y_c", title, "m", self.shape.top - self.shape.centroid)

    @cached_property
    def compression_modulus(self) -> Step:
        title = Text("圧縮縁の断面係数", "section modulus at the compressed edge")
        return measured("Z_c", title, "m³", self.shape.inertia / (self.shape.top - self.shape.centroid))

    @cached_property
    def tension_modulus(self) -> Step:
        title = Text("引張縁の断面係数", "section modulus at the edge in tension")
        return measured("Z_t", title, "m³", self.shape.inertia / (self.shape.centroid - self.shape.bottom))

    @cached_property
    def allowable(self) -> dict[str, Step]:
        """These are the limits of the stresses at Level 1."""
        strength = self.concrete.strength
        limits = {
            "compression": plain_allowable(strength, in_tension=False),
            "tension": plain_allowable(strength, in_tension=True),
            "shear-stress": plain_concrete.allowable_shear_stress(strength),
        }
        return {name: self.sheet.adjustable(f"plain/{name}", limit) for name, limit in limits.items()}

    @cached_property
    def ultimate(self) -> dict[str, Step]:
        """These are the limits at Level 2. Tension has none: it opens a joint, whose stability then decides."""
        limits = {
            "compression": plain_concrete.crushing_stress(self.concrete.strength),
            "shear-stress": plain_concrete.diagonal_cracking_stress(self.concrete.tensile_strength),
        }
        return {name: self.sheet.adjustable(f"plain_ultimate/{name}", limit) for name, limit in limits.items()}


def plain_quantities(motion: Motion) -> dict[str, Text]:
    """Return the title of each check of a plain level under this motion, by the last word of its id."""
    stresses = {name: title for name, title in PLAIN_STRESSES.items() if motion is Motion.L1 or name != "tension"}
    return stresses | JOINT_STABILITY


def check_plain_stresses(
    subjects: Mapping[str, Subject], section: PlainSection, forces: PlainForces, case: Text | None = None
) -> list[Check]:
    """Check the uncracked section, for each of `subjects` that is named in `PLAIN_STRESSES`, at that subject's motion."""
    mean = forces.axial / section.area
    stresses = {
        "compression": ("σ_c", forces.moment / section.compression_modulus + mean),
        "tension": ("σ_t", maximum(forces.moment / section.tension_modulus - mean, 0)),
        "shear-stress": ("τ", plain_concrete.PEAK_OVER_MEAN_SHEAR * forces.shear / section.shear_area),
    }
    checks = []
    for name, (symbol, stress) in stresses.items():
        if subject := subjects.get(name):
            limits = section.allowable if subject.motion in (None, Motion.L1) else section.ultimate
            demand = computed(symbol, PLAIN_STRESSES[name], STRESS, stress / 1000)
            checks.append(subject.compare(demand, limits[name], case))
    return checks


def check_joint_stability(
    subjects: Mapping[str, Subject], section: PlainSection, forces: PlainForces, case: Text | None = None
) -> list[Check]:
    """Check the `overturning` and `sliding` of what stands on a joint. The axial force is net of any uplift."""
    at_level1 = subjects["overturning"].motion in (None, Motion.L1)
    axial = forces.axial
    arm = plain_concrete.joint_eccentricity(section.to_edge) if at_level1 else _rocking_arm(section, axial)
    moment = plain_concrete.resisting_moment(axial, arm)
    bond = None
    if section.bond:
        strength = plain_concrete.joint_strength(section.bond, section.concrete.tensile_strength)
        opening = plain_concrete.opening_moment(section.tension_modulus, strength, axial, section.area)
        moment = computed("M_a", moment.title, moment.unit, maximum(moment, opening), OWN)
        if forces.moment <= opening:
            bond = (strength, section.area)
    friction = section.sheet.adjustable("joint_friction", plain_concrete.JOINT_FRICTION, most=1.4)
    shear = plain_concrete.sliding_resistance(friction, axial, bond)
    if at_level1:
        title = Text("滑動に対する許容水平力", "allowable force against sliding")
        shear = computed("S_a", title, "kN", shear / sliding_safety(shaken=True), OWN)
    return [
        subjects["overturning"].compare(forces.moment, moment, case),
        subjects["sliding"].compare(forces.shear, shear, case),
    ]


def _rocking_arm(section: PlainSection, axial: Step) -> Step:
    """Return the eccentricity at which the block rocks: that of the toe which carries all of N as it crushes."""
    crushing = section.ultimate["compression"]
    arm = section.shape.arm_of_top(axial.value / (1000 * crushing.value))
    title = Text("終局時の合力の偏心量", "eccentricity at which it rocks")
    how = Text("面積 N/σcu の圧縮域の図心まで", "to the centroid of a compressed toe of area N/σcu")
    return obtained("e_u", title, "m", arm, how, OWN, [axial, crushing, section.to_edge])


def less_uplift(forces: PlainForces, section: PlainSection, head: float, water_weight: Step) -> PlainForces:
    """Take off the pressure of `head` m of water over the whole of a joint (揚圧力)."""
    if head <= 0:
        return forces
    depth = measured("h_w", Text("打継目の水深", "depth of the joint under water"), "m", head)
    uplift = computed(
        "U", Text("打継目の揚圧力", "uplift in the joint"), "kN", water_weight * depth * section.area, OWN
    )
    title = terms.AXIAL_FORCE.title + Text("（揚圧力を差し引く）", ", less uplift")
    return forces._replace(axial=computed("N′", title, "kN", forces.axial - uplift))
