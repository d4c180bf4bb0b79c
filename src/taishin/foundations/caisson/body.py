"""The body of a caisson: its plan, its weight and its strength."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from taishin.axes import Axis
from taishin.calc import (
    OWN,
    Check,
    Expr,
    Motion,
    Step,
    Subject,
    computed,
    default,
    governing,
    maximum,
    measured,
    minimum,
    obtained,
)
from taishin.concrete.inputs import SectionInput
from taishin.concrete.materials import Materials
from taishin.concrete.plain import (
    JOINT_STABILITY,
    PlainForces,
    PlainSection,
    check_joint_stability,
    check_plain_stresses,
)
from taishin.concrete.section import ConcreteSection
from taishin.errors import NotComputable
from taishin.formats.model import validated
from taishin.foundations.caisson_inputs import CaissonInput
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.naming import titled
from taishin.mechanics.arrays import Floats
from taishin.mechanics.section import SectionShape
from taishin.standards.road import caissons
from taishin.text import Text

STRESSES = {
    "compression": Text("躯体の圧縮応力度", "compressive stress in the body"),
    "tension": Text("躯体の引張応力度", "tensile stress in the body"),
}
_YIELD_MOMENT = ("M_y", Text("躯体の降伏曲げモーメント", "yield moment of the body"), "kN·m")


def plan_outline(given: CaissonInput, sides: tuple[float, float], inset: float = 0.0) -> Floats:
    """Return the corners of the outline in plan, or of the line `inset` m inside it, as x and y from its middle."""
    half = np.array(sides) / 2 - inset
    if given.shape == "rectangle":
        return np.asarray(half * [(-1, -1), (1, -1), (1, 1), (-1, 1)])
    end = half - half.min()
    spine = shapely.LineString([-end, end]) if end.any() else shapely.Point(0, 0)
    return np.array(spine.buffer(half.min(), quad_segs=24).exterior.coords)[:-1]


@dataclass(frozen=True, eq=False)
class CaissonBending:
    """The body's M-φ at Level 2. With no `corners` it is elastic until it breaks."""

    corners: tuple[tuple[float, float], ...]
    """Each has the curvature beyond the elastic one, and the moment."""
    yield_moment: Step
    ultimate_moment: Step
    steps: tuple[Step, ...] = ()
    """The corners rest on these too."""


class CaissonBody:
    """The wall of a caisson with its plug and its filling, plain or reinforced."""

    def __init__(self, name: str, slab: FoundationInput, given: CaissonInput, materials: Materials) -> None:
        self.name = name
        self.given = given
        self._materials = materials
        self.unit_weight = materials.unit_weight
        sides = given.sides((slab.along_flow, slab.across_flow))
        title = Text("ケーソンの外形寸法", "size of the caisson")
        self.sides = {axis: measured("B", title, "m", sides[axis.coordinate]) for axis in Axis}
        self.narrow, self.wide = sorted(self.sides.values(), key=lambda step: step.value)
        self.length = given.step("length", "L")
        outline = plan_outline(given, sides)
        holes = [plan_outline(given, sides, given.wall / 1000)] if given.wall else []
        turned = {axis: [axis.other.coordinate, axis.coordinate] for axis in Axis}
        self.base = {axis: SectionShape.of(outline[:, order]) for axis, order in turned.items()}
        self.ring = {
            axis: SectionShape.of(outline[:, order], [hole[:, order] for hole in holes])
            for axis, order in turned.items()
        }
        self.base_area = measured("A", Text("底面積", "area of the base"), "m²", self.base[Axis.FLOW].area)
        self.area = measured("A_c", Text("側壁の断面積", "area of the wall"), "m²", self.ring[Axis.FLOW].area)
        title = Text("側壁の断面二次モーメント", "second moment of the wall")
        self.inertia = {axis: measured("I", title, "m⁴", ring.inertia) for axis, ring in self.ring.items()}
        self.concrete = materials.concrete(given.step("concrete", "σ_ck"))
        self.section = self._reinforced_section(sides) if given.bars else None
        self.allowable = self._allowable_stresses()

    def _reinforced_section(self, sides: tuple[float, float]) -> ConcreteSection:
        given = self.given
        drawn: dict[str, object] = {
            name: getattr(given, name) for name in ("wall", "concrete", "steel", "bars", "hoops")
        }
        if given.shape == "circle":
            drawn["diameter"] = 1000 * sides[0]
        else:
            drawn |= {"along_flow": 1000 * sides[0], "across_flow": 1000 * sides[1]}
        section = validated(SectionInput, drawn | {"shape": given.shape})
        return ConcreteSection(
            f"{self.name}-caisson",
            section,
            self._materials,
            label=titled(self.name, Text("ケーソンの側壁", "caisson's wall")),
        )

    def _allowable_stresses(self) -> dict[str, Step]:
        if self.section:
            return {"compression": self.concrete.allowable, "tension": self.section.steel.allowable}
        return {name: self._plain[Axis.FLOW].allowable[name] for name in STRESSES}

    @cached_property
    def _plain(self) -> dict[Axis, PlainSection]:
        """The wall with no bars, whose joints between lifts have friction alone unless a bond is overridden."""
        sheet = self._materials.sheet
        title = Text("打継目の引張強度の比", "share of the tensile strength that a lift joint has")
        bond = sheet.adjustable(f"joint_bond/{self.name}", default("c_j", title, "", 0, OWN), 0, 1)
        return {axis: PlainSection(ring, self.concrete, sheet, bond) for axis, ring in self.ring.items()}

    def stiffness(self, axis: Axis) -> float:
        """Return EI of the gross section, in kN·m²."""
        return 1000 * self.concrete.modulus.value * self.inertia[axis].value

    def weights(self, water_weight: Step) -> tuple[Step, Step]:
        """Return the weight of a metre between the slab and the plug, and that of the whole body, both in air."""
        given = self.given
        concrete = self.unit_weight
        per_metre: Expr = concrete * self.area
        if given.wall:
            wall = given.wall / 1000
            across = given.partitions * wall * (self.narrow.value - 2 * wall)
            partitions = measured("A_w", Text("隔壁の断面積", "area of the cross walls"), "m²", across)
            filling = water_weight
            if given.filling != "water":
                title = Text("中詰めの単位体積重量", "unit weight of the filling")
                filling = default("γ_f", title, "kN/m³", caissons.FILLING_WEIGHTS[given.filling or "none"], OWN)
                filling = self._materials.sheet.adjustable(f"gamma_filling/{self.name}", filling, 0, 25)
            per_metre = concrete * (self.area + partitions) + filling * (self.base_area - self.area - partitions)
        shaft = computed(
            "w", Text("躯体と中詰めの 1 m 当たりの重量", "weight of a metre, with its filling"), "kN/m", per_metre
        )
        whole = shaft * self.length
        if given.wall:
            plug = given.step("plug", "t_p")
            whole = shaft * (self.length - plug) + concrete * self.base_area * plug
        return shaft, computed(
            "W_c", Text("ケーソンの重量（頂版を除く）", "weight of the caisson under its slab"), "kN", whole
        )

    def stresses(self, axis: Axis, sense: int, axial: Floats, moment: Floats) -> dict[str, Floats]:
        """Return the "compression" and the "tension" in N/mm²: that of the bars, or else of the plain concrete."""
        if self.section is None:
            direct = axial / self.area.value / 1000
            bending = np.abs(moment) * self.ring[axis].top / self.inertia[axis].value / 1000
            return {"compression": direct + bending, "tension": np.maximum(bending - direct, 0.0)}
        cracked = self.section.in_bending(axis, sense).cracked.solve(axial, moment)
        return {"compression": cracked.concrete, "tension": cracked.bar_tension}

    def stress(self, name: str, axis: Axis, sense: int, forces: PlainForces, moment: float) -> Step:
        """Record one of `stresses`. `forces` hold the size of `moment`, whose sign says which side is compressed."""
        axial, _, size = forces
        if self.section:
            states = self.section.in_bending(axis, sense).cracked.solve(np.array([axial.value]), np.array([moment]))
            cracked = states.worked(0, axial, size)
            return cracked.concrete if name == "compression" else cracked.bar_tension
        edge = obtained(
            "y",
            Text("図心から縁までの距離", "distance from the centroid to the edge"),
            "m",
            self.ring[axis].top,
            Text("形状による", "from the geometry"),
        )
        direct = axial / (1000 * self.area)
        bending = size * edge / (1000 * self.inertia[axis])
        stress = direct + bending if name == "compression" else maximum(bending - direct, 0)
        return computed("σ", STRESSES[name], "N/mm²", stress, caissons.REF)

    def check_shear(self, subject: Subject, axis: Axis, motion: Motion, forces: PlainForces, where: Text) -> Check:
        """Check one section: as reinforced concrete, or by its shear stress and by sliding on a joint."""
        if self.section:
            return subject.compare(forces.shear, self._shear_limit(axis, motion), where)
        # The limits of plain concrete go by the subject's motion, and lateral spreading has none.
        at_level = replace(subject, motion=motion)
        plain = self._plain[axis]
        (stress,) = check_plain_stresses({"shear-stress": at_level}, plain, forces, where)
        _, sliding = check_joint_stability(dict.fromkeys(JOINT_STABILITY, at_level), plain, forces, where)
        return replace(governing([stress, sliding]), subject=subject)

    def _shear_limit(self, axis: Axis, motion: Motion) -> Step:
        """Return the allowable shear at Level 1, or the capacity at Level 2 with no loss from cyclic loading."""
        assert self.section is not None
        both_ways = [self.section.in_bending(axis, sense) for sense in (1, -1)]
        if motion is Motion.L1:
            limits = [bent.allowable_shear(self.length) for bent in both_ways]
        else:
            limits = [bent.shear_capacity(motion, self.length).monotonic for bent in both_ways]
        return min(limits, key=lambda step: step.value)

    def bending(self, axis: Axis, motion: Motion, axial: Step) -> CaissonBending:
        """Return the M-φ of the weaker side under the force at the top of the wall, which is the least along it."""
        if self.section is None:
            return self._plain_bending(axis, axial)
        flexures = [self.section.in_bending(axis, sense).flexure(motion) for sense in (1, -1)]
        if not all(flexure.carries(axial.value) for flexure in flexures):
            raise NotComputable("側壁が鉛直力を支えられない。", "The wall cannot carry the vertical force.")
        points = min((flexure.key_points(axial) for flexure in flexures), key=lambda p: p.first_yield_moment.value)
        ultimate = points.ultimate_moment
        at_yield = computed(*_YIELD_MOMENT, minimum(points.first_yield_moment, ultimate), caissons.REF)
        stiffness = self.stiffness(axis)
        # A lightly reinforced wall yields below its cracking moment, and then opens at a joint between two lifts.
        corners = [(0.0, min(points.cracking_moment.value, 0.99 * at_yield.value))]
        for curvature, moment in ((points.first_yield_curvature, at_yield), (points.ultimate_curvature, ultimate)):
            beyond = curvature.value - moment.value / stiffness
            if beyond > corners[-1][0] and moment.value > corners[-1][1]:
                corners.append((beyond, moment.value))
        slopes = [(b[1] - a[1]) / (b[0] - a[0]) for a, b in pairwise(corners)]
        if len(slopes) == 2 and slopes[1] >= slopes[0]:
            del corners[1]
        is_ductile = len(corners) > 1 and ultimate > at_yield
        steps = (points.cracking_moment, points.first_yield_curvature, points.ultimate_curvature)
        return CaissonBending(tuple(corners) if is_ductile else (), at_yield, ultimate, steps)

    def _plain_bending(self, axis: Axis, axial: Step) -> CaissonBending:
        """A plain wall holds until a joint opens and the wall rocks on it, and no longer."""
        plain = self._plain[axis]
        still = measured("M", Text("曲げモーメント", "moment"), "kN·m", 0.0)
        subject = Subject("", Text("打継目", "joint"), "foundation", Motion.L2_2, OWN)
        forces = PlainForces(axial, measured("S", Text("せん断力", "shear"), "kN", 0.0), still)
        moment = check_joint_stability(dict.fromkeys(JOINT_STABILITY, subject), plain, forces)[0].limit
        assert moment is not None
        return CaissonBending((), moment, moment)
