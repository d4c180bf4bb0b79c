"""One metre of a slab, bent with its bottom or its top in tension."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Step, computed, measured, obtained
from taishin.concrete.counting import METRE, count_bars
from taishin.concrete.cracked import CrackedSection
from taishin.concrete.flexure import FIBRE_SECTION
from taishin.concrete.geometry import refuse_wrong_grade
from taishin.concrete.inputs import Callout
from taishin.concrete.materials import Materials
from taishin.concrete.plates.strength import parabola
from taishin.concrete.shear_bars import ShearBarLegs, shear_bars
from taishin.concrete.strengthening import INSERTED, bar_forces
from taishin.errors import refusal
from taishin.foundations.inputs import SlabBars, SlabInput, SlabStirrups
from taishin.mechanics import section as fibres
from taishin.standards.road import footings, shear
from taishin.standards.road import materials as road_materials
from taishin.text import Text


class SlabStrip:
    """A strip of slab that is one metre wide, in which only the bars in tension count."""

    def __init__(self, given: SlabInput, thickness: float, axis: Axis, bottom: bool, materials: Materials) -> None:
        self.concrete = materials.concrete(given.step("concrete", "σ_ck"))
        # A plain slab has no bars for the grade to act on.
        self._grade = given.steel or "SR235"
        self.steel = materials.steel(self._grade)
        self._given = given
        self._materials = materials
        bars: SlabBars | None = getattr(given, axis)
        in_tension = getattr(bars, "bottom" if bottom else "top", [])
        layers = [(Callout.parse(layer.bars), layer.cover / 1000) for layer in in_tension]
        for callout, cover in layers:
            refuse_wrong_grade(callout.bar, self._grade)
            if cover >= thickness / 2:
                raise refusal(
                    Text("鉄筋が床版の厚さの中央を越えています。", "The bars lie past the middle of the slab."),
                    Text("cover (mm) と厚さ (m) を確認してください。", "Check the cover (mm) and the thickness (m)."),
                    axis.value,
                )
        areas = np.array(
            [callout.bar.area * count_bars(callout, METRE, materials.sheet) / 1e6 for callout, _ in layers]
        )
        levels = np.array([cover - thickness / 2 for _, cover in layers])
        self.is_reinforced = bool(layers)
        self._thickness = measured("h", Text("床版の厚さ", "thickness of the slab"), "m", thickness)
        self._shape = fibres.SectionShape.of(np.array([(0, -1), (1, -1), (1, 1), (0, 1)]) * (1, thickness / 2))
        yields = np.full(len(layers), 1000 * self.steel.yield_stress.value)
        self._bars = fibres.BarFibres(levels, areas, yields, 1000 * road_materials.STEEL_MODULUS.value)
        self._cracked = CrackedSection(self._shape, self._bars, footings.REF)
        side = Text("下側鉄筋", "bottom bars") if bottom else Text("上側鉄筋", "top bars")
        centroid = np.average(levels, weights=areas) if layers else 0.0
        self.area = measured(*terms.TENSION_BARS_IN_METRE, 1e6 * areas.sum(), side)
        self.depth = measured(*terms.EFFECTIVE_DEPTH, 1000 * (thickness / 2 - centroid), side)

    def stresses(self, moment: Step) -> dict[str, Step]:
        """Return the stresses of the "concrete" and of the "bars" in the cracked section."""
        cracked = self._cracked.worked(None, moment)
        return {"concrete": cracked.concrete, "bars": cracked.bar_tension}

    @cached_property
    def cracking_moment(self) -> Step:
        """The moment that cracks the plain concrete."""
        moment = 1000 * self.concrete.tensile_strength * self._thickness**2 / 6
        return computed(*terms.CRACKING_MOMENT, moment, footings.REF)

    @cached_property
    def strengths(self) -> tuple[Step, Step]:
        """The moments at yield and at the ultimate state, on a parabola to 0.85σck."""
        law = parabola(850 * self.concrete.strength.value, 0.0035)
        section = fibres.FibreSection(self._shape, self._bars, law, 1.0, spalls=False)
        ultimate = section.ultimate(np.zeros(1))
        first = section.first_yield(np.zeros(1))
        yielding = first if first.reached[0] else ultimate
        uses = [self.depth, self.area, self.concrete.strength, self.steel.yield_stress]
        return (
            obtained(*terms.YIELD_MOMENT, yielding.moment[0], FIBRE_SECTION, footings.REF, uses),
            obtained(*terms.ULTIMATE_MOMENT, ultimate.moment[0], FIBRE_SECTION, footings.REF, uses),
        )

    @cached_property
    def web(self) -> shear.Web:
        """The strip as the shear formulas see it."""
        given = self._given
        width = measured("b", Text("単位幅", "unit width"), "mm", METRE)

        def legs(bars: SlabStirrups) -> ShearBarLegs:
            return ShearBarLegs(Callout.parse(bars.bars), METRE / bars.pitch, bars.steel)

        bars = shear_bars([legs(given.stirrups)] if given.stirrups else [], self._grade, self.depth, self._materials)
        added = []
        if inserted := given.inserted_bars:
            added = bar_forces(INSERTED, legs(inserted), self.depth, self._materials, inserted.step("efficiency", "β"))
        c_e = shear.depth_factor(self.depth, column=False)
        c_pt = shear.steel_factor(shear.steel_ratio(self.area, width, self.depth))
        return shear.Web(width, self.depth, c_e, c_pt, self.concrete, bars, added)

    def shear_limit(self, span: Step | None, level2: bool) -> Step:
        """Return the allowable shear, or at Level 2 the capacity. With a short shear span it is that of a deep beam."""
        if span and (ratio := shear.span_ratio(span, self.depth)) < 2.5:
            concrete = shear.concrete_share(self.web, shear.deep_beam_factor(ratio))
            steel = shear.steel_share(self.web, None, shear.deep_beam_steel_factor(ratio), allowable=not level2)
        else:
            concrete = shear.concrete_share(self.web)
            steel = shear.steel_share(self.web, allowable=not level2)
        limit = shear.shear_capacity if level2 else shear.allowable_shear
        return limit(self.web, concrete, steel)
