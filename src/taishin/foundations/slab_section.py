"""One metre of a slab, bent with its bottom or its top in tension."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Step, computed, measured, obtained
from taishin.concrete.counting import METRE, bars_in
from taishin.concrete.geometry import refuse_wrong_grade
from taishin.concrete.inputs import Callout
from taishin.concrete.plates.checks import STRESSES
from taishin.concrete.section import Materials
from taishin.concrete.shear_bars import ShearBarLegs, shear_bars
from taishin.concrete.strengthening import INSERTED, bar_forces
from taishin.errors import refusal
from taishin.foundations.inputs import SlabBars, SlabInput, SlabStirrups
from taishin.mechanics import section as fibres
from taishin.standards.road import footings, materials, shear
from taishin.text import Text


class SlabStrip:
    """Only the bars in tension count."""

    def __init__(self, given: SlabInput, thickness: float, axis: Axis, bottom: bool, stock: Materials) -> None:
        self.concrete, self.steel = stock.concrete(given.step("concrete", "σ_ck")), stock.steel(given.steel)
        self._stock = stock
        bars: SlabBars = getattr(given, axis)
        layers = [(Callout.parse(layer.bars), layer.cover / 1000) for layer in (bars.bottom if bottom else bars.top)]
        for callout, cover in layers:
            refuse_wrong_grade(callout.bar, given.steel)
            if cover >= thickness / 2:
                raise refusal(
                    Text("鉄筋が床版の厚さの中央を越えています。", "The bars lie past the middle of the slab."),
                    Text("cover (mm) と厚さ (m) を確認してください。", "Check the cover (mm) and the thickness (m)."),
                    axis.value,
                )
        areas = np.array([callout.bar.area * bars_in(callout, METRE, stock.sheet) / 1e6 for callout, _ in layers])
        levels = np.array([cover - thickness / 2 for _, cover in layers])
        self.is_reinforced, self._given, self._thickness = (
            bool(layers),
            given,
            measured("h", Text("床版の厚さ", "thickness of the slab"), "m", thickness),
        )
        self._shape = fibres.SectionShape.of(np.array([(0, -1), (1, -1), (1, 1), (0, 1)]) * (1, thickness / 2))
        self._bars = fibres.BarFibres(
            levels,
            areas,
            np.full(len(layers), 1000 * self.steel.yield_stress.value),
            1000 * materials.STEEL_MODULUS.value,
        )
        side = Text("下側鉄筋", "bottom bars") if bottom else Text("上側鉄筋", "top bars")
        self.area = measured(*terms.TENSION_BARS_IN_METRE, 1e6 * areas.sum(), side)
        self.depth = measured(
            *terms.EFFECTIVE_DEPTH,
            1000 * (thickness / 2 - (np.average(levels, weights=areas) if layers else 0.0)),
            side,
        )

    def stresses(self, moment: Step) -> dict[str, Step]:
        found = fibres.cracked_stresses(
            self._shape, self._bars, materials.MODULAR_RATIO.value, np.zeros(1), np.array([moment.value])
        )
        how, uses = (
            Text("単鉄筋の長方形断面の弾性計算", "elastic, singly reinforced section"),
            [moment, self.depth, self.area, materials.MODULAR_RATIO],
        )
        return {
            name: obtained(symbol, STRESSES[name], materials.STRESS, values[0] / 1000, how, footings.REF, uses)
            for name, symbol, values in (("concrete", "σ_c", found.concrete), ("bars", "σ_s", found.bar_tension))
        }

    @cached_property
    def cracking_moment(self) -> Step:
        return computed(
            *terms.CRACKING_MOMENT, 1000 * self.concrete.tensile_strength * self._thickness**2 / 6, footings.REF
        )

    @cached_property
    def strengths(self) -> tuple[Step, Step]:
        """The moments at yield and at the ultimate state, on a parabola to 0.85σck."""
        peak = 850 * self.concrete.strength.value
        section = fibres.FibreSection(
            self._shape, self._bars, fibres.ConcreteCurve(peak / 0.001, peak, 0.002, 0.0035), 1.0, spalls=False
        )
        ultimate, first = section.ultimate(np.zeros(1)), section.first_yield(np.zeros(1))
        how, uses = (
            Text("ファイバー断面解析", "fibre section"),
            [self.depth, self.area, self.concrete.strength, self.steel.yield_stress],
        )
        return (
            obtained(*terms.YIELD_MOMENT, (first if first.reached[0] else ultimate).moment[0], how, footings.REF, uses),
            obtained(*terms.ULTIMATE_MOMENT, ultimate.moment[0], how, footings.REF, uses),
        )

    @cached_property
    def web(self) -> shear.Web:
        given, stock, width = self._given, self._stock, measured("b", Text("単位幅", "unit width"), "mm", METRE)

        def legs(bars: SlabStirrups) -> ShearBarLegs:
            return ShearBarLegs(Callout.parse(bars.bars), METRE / bars.pitch, bars.steel)

        bars = shear_bars([legs(given.stirrups)] if given.stirrups else [], given.steel, self.depth, stock)
        added = []
        if inserted := given.inserted_bars:
            added = bar_forces(INSERTED, legs(inserted), self.depth, stock, inserted.step("efficiency", "β"))
        factors = (
            shear.depth_factor(self.depth, column=False),
            shear.steel_factor(shear.steel_ratio(self.area, width, self.depth)),
        )
        return shear.Web(width, self.depth, *factors, self.concrete, bars, added)

    def shear_limit(self, span: Step | None, level2: bool) -> Step:
        """Of one metre. With a shear span, as a deep beam."""
        deep = ratio if span and (ratio := shear.span_ratio(span, self.depth)) < 2.5 else None
        concrete = shear.concrete_share(self.web, *([shear.deep_beam_factor(deep)] if deep else []))
        steel = shear.steel_share(
            self.web, None, shear.deep_beam_steel_factor(deep) if deep else None, allowable=not level2
        )
        return (shear.shear_capacity if level2 else shear.allowable_shear)(self.web, concrete, steel)
