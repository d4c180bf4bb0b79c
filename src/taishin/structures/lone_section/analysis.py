"""A lone section bent one way: its cracked stresses, and its capacities under each set of forces."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import LEVEL2, Motion, Step, computed, measured
from taishin.concrete.counting import METRE, count_bars
from taishin.concrete.cracked import CrackedSection, CrackedStresses
from taishin.concrete.flexure import Flexure, MomentCurvaturePoints
from taishin.concrete.geometry import refuse_wrong_grade
from taishin.concrete.inputs import BarLayer, Callout
from taishin.concrete.materials import Materials
from taishin.concrete.section import ConcreteSection, SectionInBending
from taishin.concrete.shear_bars import ShearBarLegs, shear_bars
from taishin.errors import NotComputable, amending, refusal, within
from taishin.mechanics.section import BarFibres, SectionShape
from taishin.standards.road import materials as road_materials
from taishin.standards.road import shear
from taishin.structures.lone_section.inputs import GivenForces, LoneSectionInput, StripInput
from taishin.text import Text


class StripInBending:
    """A strip that is bent one way, with y toward its compressed face. It answers as a `SectionInBending` does."""

    def __init__(self, given: StripInput, sense: int, materials: Materials) -> None:
        self._given = given
        self._materials = materials
        self.concrete = materials.concrete(given.step("concrete", "σ_ck"))
        self.steel = materials.steel(given.steel)
        half = given.thickness / 2000
        width = np.array([given.width / 1000])
        self.shape = SectionShape(np.array([-half, half]), width, width)
        layers = []
        for name, side in (("outer", -sense), ("inner", sense)):
            if layer := getattr(given, name):
                with within(name):
                    layers.append((side * (half - layer.cover / 1000), self._area_of(layer) / 1e6))
        levels, areas = np.array(sorted(layers)).T
        yields = np.full(len(areas), 1000 * self.steel.yield_stress.value)
        self.bars = BarFibres(levels, areas, yields, 1000 * road_materials.STEEL_MODULUS.value)
        self.depth = measured(*terms.OVERALL_SECTION_DEPTH, 2 * half)
        self.steel_area = measured(*terms.TOTAL_MAIN_BAR_AREA, 1e6 * areas.sum())

    def _area_of(self, layer: BarLayer) -> float:
        given = self._given
        callout = Callout.parse(layer.bars)
        refuse_wrong_grade(callout.bar, given.steel)
        if layer.cover > given.thickness / 2 or not (callout.spacing or callout.count):
            raise refusal(
                Text(
                    "鉄筋の量がないか、位置が部材厚の中央を越えています。",
                    "The bars have no amount, or lie past the middle of the thickness.",
                ),
                Text(
                    "D19@250 または 4-D19 のように書き、cover には近い側の面からの距離 (mm) を指定してください。",
                    "Write D19@250 or 4-D19, and give as cover the distance from the nearer face, in mm.",
                ),
            )
        return callout.bar.area * count_bars(callout, given.width, self._materials.sheet, given.width == METRE)

    @cached_property
    def web(self) -> shear.Web:
        """The strip as the shear formulas see it, with the layer that lies furthest from the compressed face."""
        given = self._given
        width = given.step("width", "b")
        depth = measured(*terms.WEB_EFFECTIVE_DEPTH, 1000 * (self.shape.top - self.bars.y[0]))
        area = measured(*terms.AREA_OF_TENSION_BARS, 1e6 * self.bars.area[0])
        stirrups = given.stirrups
        sets = (
            [ShearBarLegs(Callout.parse(stirrups.bars), given.width / stirrups.pitch, stirrups.steel)]
            if stirrups
            else []
        )
        bars = shear_bars(sets, given.steel, depth, self._materials)
        c_pt = shear.steel_factor(shear.steel_ratio(area, width, depth))
        return shear.Web(width, depth, shear.depth_factor(depth, column=False), c_pt, self.concrete, bars)

    def flexure(self, _motion: Motion) -> Flexure:
        """Return the limit states, which are the same for every motion since nothing confines a strip."""
        return self._flexure

    @cached_property
    def _flexure(self) -> Flexure:
        sheet = self._materials.sheet
        unconfined = road_materials.confinement(self.concrete.strength, None, None, False)
        return Flexure(
            self.shape,
            self.bars,
            self.concrete,
            unconfined,
            ultimate_strain=sheet.adjustable("eps_cu/strip", unconfined.ultimate_strain(False), 0.001, 0.005),
            bar_strain_limit=sheet.adjustable("eps_su", road_materials.BAR_STRAIN_LIMIT, 0.005, 0.3),
            spalls=False,
            described_by=[self.depth, self.steel_area, self.steel.yield_stress],
        )


@dataclass(frozen=True, eq=False)
class StressPlane:
    """The stresses through the depth of the cracked section, in N/mm²."""

    edges: tuple[float, float]
    """The plane of stress at the bottom and at the top, as the concrete would take it with no cracks."""
    at_bars: list[tuple[float, float]]
    """The level of each bar that counts, in m, with its stress over n."""


@dataclass(frozen=True, eq=False)
class SectionCapacities:
    """The capacities of a section under one axial force."""

    flexure: Flexure
    points: MomentCurvaturePoints | None
    """This is None where the axial force alone breaks the section."""
    cyclic_shear: dict[Motion, Step]
    monotonic_shear: Step


class LoneSection:
    """The section of a file, with its materials."""

    def __init__(self, given: LoneSectionInput, materials: Materials) -> None:
        self.given = given
        self.materials = materials
        self.modular_ratio = given.step("modular_ratio", "n")
        self.length = given.step("length", "L") if given.length else None
        self.column: ConcreteSection | None = None
        self._strips: dict[int, StripInBending] = {}
        if given.strip:
            with within("strip"):
                self._strips = {sense: StripInBending(given.strip, sense, materials) for sense in (1, -1)}
        elif given.beam:
            with amending(lambda problem: replace(problem, field="beam")):
                self.column = ConcreteSection("beam", given.beam.as_section(), materials, label=Text("梁", "beam"))
        elif given.section:
            with within("section"):
                self.column = ConcreteSection("section", given.section, materials, label=Text("柱", "column"))
        self._shears: dict[shear.Web, tuple[dict[Motion, Step], Step]] = {}

    @property
    def steel(self) -> road_materials.Steel:
        return (self.column or self._strips[1]).steel

    def in_bending(self, forces: GivenForces) -> SectionInBending | StripInBending:
        """Return the section as these forces bend it."""
        if self.column:
            return self.column.in_bending(forces.direction or Axis.FLOW, forces.sense)
        return self._strips[forces.sense]

    def stresses(self, forces: GivenForces, axial: Step, moment: Step) -> tuple[CrackedStresses, StressPlane]:
        """Solve the cracked section under an axial force and the size of a moment."""
        bending = self.in_bending(forces)
        shape = bending.shape
        bars = bending.bars
        if not self.given.compression_bars:
            kept = (bars.y < shape.centroid - 1e-6) | (bars.y == bars.y.min())
            bars = replace(bars, y=bars.y[kept], area=bars.area[kept], yield_stress=bars.yield_stress[kept])
        section = CrackedSection(shape, bars, ratio=self.modular_ratio)
        # A lone layer of bars on the centroid gives the solver no second level to turn about.
        with np.errstate(divide="ignore", invalid="ignore"):
            states = section.solve(np.array([axial.value]), np.array([moment.value]))
        bottom, top = states.edges[0].tolist()
        at_bars = np.interp(bars.y, (shape.bottom, shape.top), (bottom, top))
        plane = StressPlane((bottom, top), list(zip(bars.y.tolist(), at_bars.tolist(), strict=True)))
        return states.worked(0, axial, moment), plane

    def capacities(self, forces: GivenForces, axial: Step) -> SectionCapacities:
        """Return M-φ and the shear capacities. Forces that are not of Level 2-1 take the ultimate strain of Level 2-2."""
        bending = self.in_bending(forces)
        flexure = bending.flexure(Motion.L2_1 if forces.motion is Motion.L2_1 else Motion.L2_2)
        if bending.web not in self._shears:
            self._shears[bending.web] = self._shear_capacities(bending.web)
        try:
            points = flexure.key_points(axial) if flexure.carries(axial.value) else None
        except (NotComputable, ZeroDivisionError):
            points = None
        if axial.value < 0 and not self._holds_the_other_way(forces, axial):
            points = None
        return SectionCapacities(flexure, points, *self._shears[bending.web])

    def _holds_the_other_way(self, forces: GivenForces, axial: Step) -> bool:
        """Under tension, bars that lie to one side need a least moment, or the side without them tears open."""
        turned = forces.model_copy(update={"M": -forces.sense})
        other = self.in_bending(turned).flexure(Motion.L2_2)
        return other.carries(axial.value) and abs(forces.M) >= -other.fibres.signed_ultimate_moment(axial.value)

    def _shear_capacities(self, web: shear.Web) -> tuple[dict[Motion, Step], Step]:
        steel = shear.steel_share(web, self.length)
        cyclic = {
            motion: shear.shear_capacity(web, shear.concrete_share(web, self.materials.cyclic_factor(motion)), steel)
            for motion in LEVEL2
        }
        title = Text("正負交番繰返しの影響を除いたせん断耐力", "shear capacity without cyclic loss")
        return cyclic, shear.shear_capacity(web, shear.concrete_share(web), steel).named("P_s0", title)


def size_of(force: Step) -> Step:
    """Return a force without its sign."""
    return computed(f"|{force.symbol}|", force.title, force.unit, abs(force)) if force.value < 0 else force
