"""A rectangular section with bars at both faces. Side 0 has the outer face in tension, side 1 the inner."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import OWN, Step, computed, default, measured, obtained
from taishin.concrete.counting import METRE, count_bars
from taishin.concrete.geometry import refuse_wrong_grade
from taishin.concrete.inputs import BarLayer, Callout
from taishin.concrete.plates.forces import LEAST_MOMENT
from taishin.concrete.plates.inputs import Reinforcement, Spiral
from taishin.concrete.plates.strength import DesignMaterials, SectionStrength
from taishin.concrete.shear_bars import ShearBarLegs, shear_bars
from taishin.errors import refusal, within
from taishin.mechanics.arrays import Floats
from taishin.mechanics.section import SectionShape
from taishin.standards.land import limit_states
from taishin.standards.road import shear
from taishin.text import Text

_HINGE_LENGTH = default(*terms.HINGE_LENGTH_RATIO, 0.5, OWN)
_FACES = {"outer": Text("外側の鉄筋", "outer bars"), "inner": Text("内側の鉄筋", "inner bars")}


def _validated_callout(layer: BarLayer, thickness: float, grade: str) -> Callout:
    callout = Callout.parse(layer.bars)
    refuse_wrong_grade(callout.bar, grade)
    if layer.cover > thickness / 2:
        raise refusal(
            Text("鉄筋が部材厚の中央を越えています。", "The bars lie past the middle of the thickness."),
            Text("cover と部材厚 (mm) を確認してください。", "Check the cover and the thickness, in mm."),
        )
    if not (callout.spacing or callout.count):
        raise refusal(
            Text("間隔も本数もありません。", "There is no spacing and no count."),
            Text("D19@250 または 8-D19 のように書いてください。", "Write it as D19@250 or 8-D19."),
            "bars",
        )
    return callout


class RectangularSection:
    """A rectangular section with a layer of bars at each face. It is given in mm; `area` and `inertia` are in m."""

    def __init__(
        self,
        given: Reinforcement,
        thickness: float,
        materials: DesignMaterials,
        width: float = METRE,
        haunches: tuple[float, float] = (0.0, 0.0),
        spiral: Spiral | None = None,
        as_drawn: bool = True,
    ) -> None:
        """A haunch on the outer or the inner face deepens the section by a third of its size, and moves no bar.

        Bars that are not `as_drawn` stand for others, which a model has gathered in one layer.
        """
        self.given = given
        self.materials = materials
        self._spiral = spiral
        self.thickness = measured("h", Text("部材厚", "thickness"), "mm", thickness + sum(haunches) / 3)
        self.width = measured("b", Text("部材幅", "width"), "mm", width)
        self.areas: list[Step] = []
        self.depths: list[Step] = []
        for (name, label), opposite_haunch in zip(_FACES.items(), reversed(haunches), strict=True):
            layer = getattr(given, name)
            with within(name):
                callout = _validated_callout(layer, thickness, materials.steel.name)
            count = count_bars(callout, width, materials.sheet, width == METRE) if as_drawn else callout.count or 0
            depth = thickness + opposite_haunch / 3 - layer.cover
            self.areas.append(measured(*terms.AREA_OF_TENSION_BARS, callout.bar.area * count, label + f" {layer.bars}"))
            self.depths.append(measured("d", Text("有効高さ", "effective depth"), "mm", depth, label))
        h = self.thickness.value / 1000
        b = width / 1000
        self.area = b * h
        self.inertia = b * h**3 / 12
        shape = SectionShape(np.array([-h / 2, h / 2]), np.array([b]), np.array([b]))
        levels = np.array([h / 2 - self.depths[0].value / 1000, self.depths[1].value / 1000 - h / 2])
        areas = np.array([area.value / 1e6 for area in self.areas])
        described_by = [self.width, self.thickness, *self.areas, *self.depths]
        self.strength = SectionStrength(shape, levels, areas, materials, described_by)

    @cached_property
    def _stirrups(self) -> list[shear.ShearBars | None]:
        """The shear bars that count, with either face in tension."""
        given = self.given.stirrups
        sets = [ShearBarLegs(Callout.parse(given.bars), self.width.value / given.pitch, given.steel)] if given else []
        return [shear_bars(sets, self.materials.steel.name, depth, self.materials.materials) for depth in self.depths]

    @cached_property
    def allowable_shears(self) -> list[Step]:
        """The allowable shear force, with either face in tension."""
        limits = []
        for area, depth, stirrups in zip(self.areas, self.depths, self._stirrups, strict=True):
            c_e = shear.depth_factor(depth, column=False)
            c_pt = shear.steel_factor(shear.steel_ratio(area, self.width, depth))
            web = shear.Web(self.width, depth, c_e, c_pt, self.materials.concrete, stirrups)
            limits.append(shear.allowable_shear(web, shear.concrete_share(web), shear.steel_share(web, allowable=True)))
        return limits

    @cached_property
    def _steel_shears(self) -> list[Step]:
        """The design shear Vsd that the shear bars carry, with either face in tension."""
        factors = self.materials.factors
        shears = []
        for depth, bars in zip(self.depths, self._stirrups, strict=True):
            if bars and (given := self.given.stirrups):
                strength = limit_states.steel_strength(bars.steel.yield_stress, factors)
                angle = given.step("angle", "α_s") if given.angle else None
                shears.append(limit_states.steel_shear(bars.area, strength, angle, bars.spacing, depth, factors))
            else:
                why = Text("せん断補強筋なし", "no shear bars")
                shears.append(obtained("V_sd", limit_states.STEEL_SHEAR, "kN", 0.0, why))
        return shears

    @cached_property
    def _shear_factors(self) -> list[list[Step]]:
        """The factors βd and βp, with either face in tension."""
        return [
            [limit_states.depth_factor(depth), limit_states.steel_factor(area, self.width, depth)]
            for area, depth in zip(self.areas, self.depths, strict=True)
        ]

    @cached_property
    def _shear_strength(self) -> Step:
        return limit_states.shear_strength(self.materials.f_cd)

    def _concrete_shear(self, side: int, *more: Step) -> Step:
        betas = [*self._shear_factors[side], *more]
        factors = self.materials.factors
        return limit_states.concrete_shear(betas, self._shear_strength, self.width, self.depths[side], factors)

    def shear_capacity(self, side: int, axial: Step | None = None, moment: Step | None = None) -> Step:
        """Return the design shear capacity Vyd. The axial force counts only if the moment is given too."""
        beta_n = []
        if axial and moment:
            beta_n = [limit_states.axial_factor(limit_states.decompression_moment(axial, self.thickness), moment)]
        return limit_states.shear_capacity(self._concrete_shear(side, *beta_n), self._steel_shears[side])

    def shear_capacities(self, axial: Floats, moment: Floats) -> Floats:
        """Return `shear_capacity` at many places at once, for finding the one that governs."""
        share = axial * self.thickness.value / 6000 / np.maximum(np.abs(moment), LEAST_MOMENT)
        factor = np.clip(1 + share * np.where(share < 0, 2, 1), 0, 2)
        outer, inner = (factor * self._concrete_shear(side).value + self._steel_shears[side].value for side in (0, 1))
        return np.where(moment >= 0, outer, inner)

    def plain_moment_capacity(self, side: int) -> Step | None:
        """Return Mud by eq. 5.7.7, or None where the bars would not yield, so that it does not hold."""
        f_yd = self.materials.f_yd
        f_cd = self.materials.f_cd
        depth = self.depths[side]
        neutral_axis = self.areas[side].value * f_yd.value / (0.68 * f_cd.value * self.width.value)
        if neutral_axis > depth.value * 700 / (700 + f_yd.value):
            return None
        return limit_states.moment_capacity(self.areas[side], f_yd, depth, f_cd, self.width, self.materials.factors)

    @cached_property
    def axial_capacity(self) -> Step:
        """The upper limit of the design compression: as a tied column, or with its spiral if that gives more."""
        f_cd = self.materials.f_cd
        f_yd = self.materials.f_yd
        bars = computed(*terms.AREA_OF_ALL_MAIN_BARS, self.areas[0] + self.areas[1])
        concrete = computed(*terms.AREA_OF_CONCRETE, self.width * self.thickness)
        tied = limit_states.tied_capacity(f_cd, concrete, f_yd, bars, self.materials.factors)
        if not self._spiral:
            return tied
        callout = Callout.parse(self._spiral.bars)
        area = measured("A_sp", Text("らせん鉄筋の断面積", "area of the spiral's bar"), "mm²", callout.bar.area)
        pitch = measured("s", Text("らせん鉄筋のピッチ", "pitch of the spiral"), "mm", callout.spacing or 0.0)
        diameter = self._spiral.step("diameter", "d_sp")
        spiral = limit_states.spiral_capacity(f_cd, diameter, f_yd, bars, area, pitch, self.materials.factors)
        return max(tied, spiral, key=lambda step: step.value)


def hinge_length(plate: RectangularSection) -> Step:
    """Return the length of a plastic hinge in m, as a share of the thickness."""
    share = plate.materials.sheet.adjustable("hinge_length", _HINGE_LENGTH, 0.1, 2)
    return computed(*terms.PLASTIC_HINGE_LENGTH, share * plate.thickness / 1000, OWN)
