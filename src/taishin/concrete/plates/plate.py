"""A rectangular section with bars at both faces. Side 0 has the outer face in tension, side 1 the inner."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import Step, computed, measured, obtained
from taishin.concrete.counting import METRE, bars_in
from taishin.concrete.geometry import refuse_wrong_grade
from taishin.concrete.inputs import Callout
from taishin.concrete.plates.inputs import Reinforcement, Spiral
from taishin.concrete.plates.strength import DesignMaterials, SectionStrength
from taishin.concrete.shear_bars import ShearBarLegs, shear_bars
from taishin.errors import refusal, within
from taishin.mechanics.arrays import Floats
from taishin.mechanics.section import SectionShape
from taishin.standards.land import limit_states
from taishin.standards.road import shear
from taishin.text import Text

_FACES = {"outer": Text("外側の鉄筋", "outer bars"), "inner": Text("内側の鉄筋", "inner bars")}


class RectangularSection:
    def __init__(
        self,
        given: Reinforcement,
        thickness: float,
        stock: DesignMaterials,
        width: float = METRE,
        haunches: tuple[float, float] = (0.0, 0.0),
        spiral: Spiral | None = None,
        as_drawn: bool = True,
    ) -> None:
        """In mm. A haunch on the outer or the inner face deepens the section by a third of its size; the bars stay where they are.

        Bars that are not `as_drawn` stand for others, which a model has gathered in one layer.
        """
        self.given, self.stock, self._spiral = given, stock, spiral
        self.thickness = measured("h", Text("部材厚", "thickness"), "mm", thickness + sum(haunches) / 3)
        self.width = measured("b", Text("部材幅", "width"), "mm", width)
        self.areas: list[Step] = []
        self.depths: list[Step] = []
        for (name, label), more in zip(_FACES.items(), (haunches[1] / 3, haunches[0] / 3), strict=True):
            layer = getattr(given, name)
            callout = Callout.parse(layer.bars)
            with within(name):
                refuse_wrong_grade(callout.bar, stock.steel.name)
                if layer.cover > thickness / 2:
                    raise refusal(
                        Text("鉄筋が部材厚の中央を越えています。", "The bars lie past the middle of the thickness."),
                        Text("cover と部材厚 (mm) を確認してください。", "Check the cover and the thickness, in mm."),
                    )
            if not (callout.spacing or callout.count):
                raise refusal(
                    Text("間隔も本数もありません。", "There is no spacing and no count."),
                    Text("D19@250 または 8-D19 のように書いてください。", "Write it as D19@250 or 8-D19."),
                    f"{name}.bars",
                )
            count = bars_in(callout, width, stock.sheet, width == METRE) if as_drawn else callout.count or 0
            self.areas.append(measured(*terms.AREA_OF_TENSION_BARS, callout.bar.area * count, label + f" {layer.bars}"))
            self.depths.append(
                measured("d", Text("有効高さ", "effective depth"), "mm", thickness + more - layer.cover, label)
            )
        h, b = self.thickness.value / 1000, width / 1000
        self.area, self.inertia = b * h, b * h**3 / 12
        self.strength = SectionStrength(
            SectionShape(np.array([-h / 2, h / 2]), np.array([b]), np.array([b])),
            np.array([h / 2 - self.depths[0].value / 1000, self.depths[1].value / 1000 - h / 2]),
            np.array([area.value / 1e6 for area in self.areas]), stock, [self.width, self.thickness, *self.areas, *self.depths],
        )  # fmt: skip

    @cached_property
    def _stirrups(self) -> list[shear.ShearBars | None]:
        """Those that count, with either face in tension."""
        given, stock = self.given.stirrups, self.stock
        sets = [ShearBarLegs(Callout.parse(given.bars), self.width.value / given.pitch, given.steel)] if given else []
        return [shear_bars(sets, stock.steel.name, depth, stock.materials) for depth in self.depths]

    @cached_property
    def allowable_shears(self) -> list[Step]:
        found = []
        for side, (area, depth) in enumerate(zip(self.areas, self.depths, strict=True)):
            factors = (
                shear.depth_factor(depth, column=False),
                shear.steel_factor(shear.steel_ratio(area, self.width, depth)),
            )
            web = shear.Web(self.width, depth, *factors, self.stock.concrete, self._stirrups[side])
            found.append(shear.allowable_shear(web, shear.concrete_share(web), shear.steel_share(web, allowable=True)))
        return found

    @cached_property
    def _shear_parts(self) -> list[tuple[list[Step], Step]]:
        """βd and βp, and Vsd."""
        parts, factors = [], self.stock.factors
        for side, (area, depth) in enumerate(zip(self.areas, self.depths, strict=True)):
            steel = obtained("V_sd", limit_states.STEEL_SHEAR, "kN", 0.0, Text("せん断補強筋なし", "no shear bars"))
            if (bars := self._stirrups[side]) and (given := self.given.stirrups):
                strength = limit_states.steel_strength(bars.steel.yield_stress, factors)
                steel = limit_states.steel_shear(
                    bars.area,
                    strength,
                    given.step("angle", "α_s") if given.angle else None,
                    bars.spacing,
                    depth,
                    factors,
                )
            parts.append(
                ([limit_states.depth_factor(depth), limit_states.steel_factor(area, self.width, depth)], steel)
            )
        return parts

    @cached_property
    def _shear_strength(self) -> Step:
        return limit_states.shear_strength(self.stock.f_cd)

    def _concrete_shear(self, side: int, *more: Step) -> Step:
        return limit_states.concrete_shear(
            [*self._shear_parts[side][0], *more],
            self._shear_strength,
            self.width,
            self.depths[side],
            self.stock.factors,
        )

    def shear_capacity(self, side: int, axial: Step | None = None, moment: Step | None = None) -> Step:
        more = (
            [limit_states.axial_factor(limit_states.decompression_moment(axial, self.thickness), moment)]
            if axial and moment
            else []
        )
        return limit_states.shear_capacity(self._concrete_shear(side, *more), self._shear_parts[side][1])

    def shear_capacities(self, axial: Floats, moment: Floats) -> Floats:
        """As `shear_capacity`, for finding the place that governs."""
        share = axial * self.thickness.value / 6000 / np.maximum(np.abs(moment), LEAST_MOMENT)
        factor = np.clip(1 + share * np.where(share < 0, 2, 1), 0, 2)
        return np.where(
            moment >= 0,
            *(factor * self._concrete_shear(side).value + self._shear_parts[side][1].value for side in (0, 1)),
        )

    def plain_moment_capacity(self, side: int) -> Step | None:
        """By eq. 5.7.7; None where the bars would not yield, so that it does not hold."""
        stock, area, depth = self.stock, self.areas[side], self.depths[side]
        neutral = area.value * stock.f_yd.value / (0.68 * stock.f_cd.value * self.width.value)
        if neutral > depth.value * 700 / (700 + stock.f_yd.value):
            return None
        return limit_states.moment_capacity(area, stock.f_yd, depth, stock.f_cd, self.width, stock.factors)

    @cached_property
    def axial_cap(self) -> Step:
        stock = self.stock
        bars = computed(*terms.AREA_OF_ALL_MAIN_BARS, self.areas[0] + self.areas[1])
        concrete = computed(*terms.AREA_OF_CONCRETE, self.width * self.thickness)
        found = [limit_states.tied_capacity(stock.f_cd, concrete, stock.f_yd, bars, stock.factors)]
        if self._spiral:
            callout = Callout.parse(self._spiral.bars)
            area = measured("A_sp", Text("らせん鉄筋の断面積", "area of the spiral's bar"), "mm²", callout.bar.area)
            pitch = measured("s", Text("らせん鉄筋のピッチ", "pitch of the spiral"), "mm", callout.spacing or 0.0)
            found.append(
                limit_states.spiral_capacity(
                    stock.f_cd, self._spiral.step("diameter", "d_sp"), stock.f_yd, bars, area, pitch, stock.factors
                )
            )
        return max(found, key=lambda step: step.value)


LEAST_MOMENT = 1e-3
"""kN·m. Keeps M0/Md finite at a point of contraflexure."""
