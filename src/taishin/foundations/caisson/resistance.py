"""The ground round a caisson and under it, as springs and their limits. Depths are below the top slab's underside."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Motion, Step, Worksheet, computed, measured, obtained, sqrt, total
from taishin.errors import refusal
from taishin.foundations.caisson.body import CaissonBody
from taishin.foundations.ground import FoundationGround, FoundationLayer, bed_thickness
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.naming import note_on
from taishin.standards.road import bearing, caissons, piles, subgrade
from taishin.text import Text

SLICES = 24
"""No slice is thicker than the caisson's length over this."""
_THINNEST = 0.02
_AS_IT_IS = Text("液状化なし", "no liquefaction")
_LIQUEFIED = Text("液状化あり", "liquefied")


class CaissonSlice(NamedTuple):
    """A slice of the caisson lies in one bed, or in none."""

    top: float
    bottom: float
    bed: FoundationLayer | None

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2


class FaceSprings(NamedTuple):
    """The subgrade reactions of one bed on the faces, for a load in one direction."""

    front: Step
    side: Step
    front_vertical: Step
    side_vertical: Step


@dataclass(frozen=True, eq=False)
class CaissonSupport:
    """The ground as it is, or as one motion liquefies it."""

    liquefied_by: Motion | None
    surface: Step
    """The depth of the design ground surface, which is negative beside the slab."""

    @property
    def label(self) -> Text:
        return _LIQUEFIED if self.liquefied_by else _AS_IT_IS

    def reduction(self, bed: FoundationLayer) -> Step | None:
        """Return the bed's DE, where that is below 1."""
        reduction = bed.reduction.get(self.liquefied_by) if self.liquefied_by else None
        return reduction if reduction and reduction < 1 else None

    def factor(self, piece: CaissonSlice) -> float:
        """Return the share of its springs and limits that a slice keeps."""
        if piece.bed is None or piece.middle < self.surface.value:
            return 0.0
        reduction = self.reduction(piece.bed)
        return reduction.value if reduction else 1.0


class CaissonGround:
    """The ground as one caisson meets it, with each spring and limit recorded once for all its load cases."""

    def __init__(self, slab: FoundationInput, body: CaissonBody, ground: FoundationGround, sheet: Worksheet) -> None:
        self.body = body
        self.ground = ground
        self.sheet = sheet
        self._slab = slab
        self._name = body.name
        length = body.given.length
        beds = ground.beds_beside(slab.thickness, length + body.narrow.value)
        self.beds = [bed for bed in beds if bed.top < length - 1e-6]
        self.under = [replace(bed, top=max(bed.top, length)) for bed in beds if bed.bottom > length + 1e-6]
        self._validate_reach()
        self._base_bed = beds[-len(self.under)]
        self._supports = {motion: self._support(motion) for motion in (None, *ground.site.liquefaction.design_surface)}
        self.slices = self._slices()
        round_ends = None if body.given.shape == "rectangle" else body.narrow.named("D_r")
        self.widths = {axis: caissons.effective_side(side, round_ends) for axis, side in body.sides.items()}
        """The effective width of the faces that run along each axis."""
        self._grout = sheet.adjustable(f"alpha_k/{self._name}", caissons.grout_factor(body.given.contact_grout))
        self._base_width = computed(
            "B_V", Text("底面の換算載荷幅", "loaded width of the base"), "m", sqrt(body.base_area)
        )
        self.shear_share = sheet.adjustable("caisson/kS_over_kV", caissons.BASE_SHEAR_SHARE, most=1)
        self.safety = sheet.adjustable("safety/caisson_ground", caissons.LEVEL1_SAFETY, 1)
        self.faces: Callable[[Axis, FoundationLayer, bool], FaceSprings] = cache(self._faces)
        self.limits: Callable[[FoundationLayer, float], tuple[Step, Step]] = cache(self._limits)
        self.increase: Callable[[Axis, CaissonSupport, FoundationLayer, float], Step] = cache(self._increase)

    def _validate_reach(self) -> None:
        length = self.body.given.length
        base = self.ground.depth + length
        end = self.ground.site.profile.layers[-1].bottom
        if not self.under:
            raise refusal(
                Text(
                    f"ケーソンの底面（孔口から深さ {base:.2f} m）の下の地盤が、ボーリング（深さ {end:.2f} m まで）から分かりません。",
                    f"The boring, which stops at {end:.2f} m, does not describe the ground under the caisson, {base:.2f} m below its collar.",
                ),
                Text(
                    "長さと標高の基準を確認するか、より深いボーリングを使ってください。",
                    "Check its length and the datum of the elevations, or use a deeper boring.",
                ),
                "length",
            )
        if not self.beds or self.beds[0].top > length - 1.0:
            raise refusal(
                Text("ケーソンの根入れが 1 m もありません。", "The caisson is less than 1 m in the ground."),
                Text(
                    "length と、基礎の脇の地表面の標高 (ground_level) を確認してください。",
                    "Check its length, and the elevation of the ground beside it (ground_level).",
                ),
                "length",
            )
        if end < base + self.body.narrow.value - 1e-6:
            self.sheet.warn(note_on(self._name) + Text(
                f"ケーソンの底面の下の地盤は {end - base:.1f} m しか確認されていない。",
                f"only {end - base:.1f} m of ground is proved under the caisson.",
            ))  # fmt: skip

    def _support(self, liquefied_by: Motion | None) -> CaissonSupport:
        liquefaction = self.ground.site.liquefaction
        design = liquefaction.design_surface[liquefied_by] if liquefied_by else liquefaction.firm_surface
        depth = max(design.value - self.ground.depth, self.beds[0].top)
        title = Text("頂版の下面から設計上の地盤面までの深さ", "depth of the design ground surface under the slab")
        how = Text(
            "基礎の脇の地表面と耐震性能照査上の地盤面の低い方", "the lower of it and the ground beside the caisson"
        )
        return CaissonSupport(liquefied_by, obtained("z_0", title, "m", depth, how, None, [design]))

    def support(self, liquefied_by: Motion | None) -> CaissonSupport:
        """Return the ground as one motion liquefies it, or with None, as it is."""
        return self._supports[liquefied_by]

    def supports(self, motion: Motion) -> list[CaissonSupport]:
        """Return the ground without liquefaction, and where there is any, with it (R2 6.5.2)."""
        firm = self.support(None)
        liquefied = [self.support(m) for m in self.ground.site.liquefaction.judged_by(motion)]
        softened = [
            s for s in liquefied if s.surface > firm.surface or any(map(s.reduction, (*self.beds, self._base_bed)))
        ]
        return [firm, *softened]

    def _slices(self) -> list[CaissonSlice]:
        given = self.body.given
        cuts = [-self._slab.thickness, 0.0, given.hollow_length, given.length]
        for cut in (*(support.surface.value for support in self._supports.values()), *(bed.top for bed in self.beds)):
            if cuts[0] < cut < given.length and min(abs(cut - other) for other in cuts) > _THINNEST:
                cuts.append(cut)
        slices = []
        for top, bottom in pairwise(sorted(set(cuts))):
            bed = next((bed for bed in self.beds if bed.top <= (top + bottom) / 2 <= bed.bottom), None)
            edges = np.linspace(top, bottom, 1 + math.ceil(SLICES * (bottom - top) / given.length - 1e-6)).tolist()
            slices += [CaissonSlice(upper, lower, bed) for upper, lower in pairwise(edges)]
        return slices

    @cached_property
    def _loaded_widths(self) -> dict[Axis, Step]:
        # The widths of the ground as it is are kept where it liquefies, since a shorter embedment would stiffen it.
        embedded = max(self.body.given.length - self.support(None).surface.value, 1.0)
        embedment = measured("L_e", Text("有効根入れ深さ", "effective embedment"), "m", embedded)
        return {axis: caissons.loaded_width(width, embedment) for axis, width in self.widths.items()}

    def _faces(self, axis: Axis, bed: FoundationLayer, dynamic: bool) -> FaceSprings:
        """Return the reactions in an earthquake, or with `dynamic` those for the period."""
        modulus = self._grout * (self.ground.dynamic_modulus([bed]) if dynamic else 2 * bed.modulus)
        front = subgrade.subgrade_reaction(modulus, self._loaded_widths[axis.other]).cited(caissons.REF)
        front = front.named("k_H", Text("前面の水平方向地盤反力係数", "lateral reaction on the front"))
        if not dynamic:
            front = self.sheet.adjustable(f"kH/{self._name}/{axis}/{bed.layer.number}", front, 0)
        beside = subgrade.subgrade_reaction(modulus, self._loaded_widths[axis].named("D_H")).cited(caissons.REF)
        beside = beside.named("k_HD", Text("側面の幅による地盤反力係数", "reaction for the width of the sides"))
        sideways = self.sheet.adjustable("caisson/side_share", caissons.SIDE_SHARE, 0, 1)
        upright = self.sheet.adjustable("caisson/vertical_share", caissons.VERTICAL_SHARE, 0, 1)
        shears = (
            (
                "k_SHD",
                Text("側面の水平方向せん断地盤反力係数", "horizontal shear reaction on the sides"),
                sideways * beside,
            ),
            (
                "k_SVB",
                Text("前背面の鉛直方向せん断地盤反力係数", "vertical shear reaction, front and back"),
                upright * front,
            ),
            (
                "k_SVD",
                Text("側面の鉛直方向せん断地盤反力係数", "vertical shear reaction on the sides"),
                upright * beside,
            ),
        )
        return FaceSprings(front, *(computed(name, title, "kN/m³", k, caissons.REF) for name, title, k in shears))

    def _overburden(self, bed: FoundationLayer, depth: float) -> Step:
        within = bed_thickness(max(depth - bed.top, 0.0))
        return computed(*terms.EFFECTIVE_OVERBURDEN, bed.overburden[0] + bed.effective_weight * within)

    def _limits(self, bed: FoundationLayer, depth: float) -> tuple[Step, Step]:
        """Return the passive pressure and the skin friction at one depth of a bed, before DE."""
        layer = bed.layer
        stress = self._overburden(bed, depth)
        passive = piles.passive_pressure(piles.passive_coefficient(layer.friction_angle), stress, layer.cohesion)
        friction = caissons.skin_friction(
            cohesive=bed.cohesive,
            grouted=self.body.given.contact_grout,
            n=bed.n,
            cohesion=layer.cohesion,
            angle=layer.friction_angle,
            overburden=stress,
        )
        return passive, self.sheet.adjustable(f"f/{self._name}/{layer.number}", friction, 0)

    def _increase(self, axis: Axis, support: CaissonSupport, bed: FoundationLayer, depth: float) -> Step:
        """Return αp, by which the passive pressure grows at Level 2."""
        below = 0.0 if bed.cohesive and bed.n <= 2 else max(depth - support.surface.value, 0.0)
        title = Text(
            "設計上の地盤面からの深さ（N ≤ 2 の粘性土では 0）", "depth below the design surface; 0 in clay of N ≤ 2"
        )
        step = caissons.passive_increase(measured("z", title, "m", below), self.widths[axis.other])
        return self.sheet.adjustable(f"alpha_p/{self._name}", step, 0.5, 3)

    @cached_property
    def base_reaction(self) -> Step:
        """The vertical subgrade reaction kV in an earthquake."""
        heights = [bed_thickness(bed.bottom - bed.top) for bed in self.under]
        mean = total(h * bed.modulus for h, bed in zip(heights, self.under, strict=True)) / total(heights)
        modulus = computed("αE_0", Text("底面下の平均変形係数", "mean modulus under the base"), "kN/m²", mean, OWN)
        reaction = subgrade.subgrade_reaction(2 * modulus, self._base_width)
        return self.sheet.adjustable(f"kV_seismic/{self._name}", reaction)

    @cached_property
    def dynamic_base_reaction(self) -> Step:
        """The vertical subgrade reaction kV for the period."""
        modulus = self.sheet.adjustable(f"ED/{self._name}", self.ground.dynamic_modulus(self.under))
        return self.sheet.adjustable(f"kV/{self._name}", subgrade.subgrade_reaction(modulus, self._base_width))

    @cached_property
    def surcharge(self) -> Step:
        """The effective overburden at the base."""
        return self._overburden(self._base_bed, self.body.given.length).named("q")

    @cached_property
    def bearing(self) -> Step:
        """The ultimate pressure qd of the weakest bed within the base's width below it, as if it lay at the base."""
        upright = measured(*terms.INCLINATION_OF_LOAD, 0.0, Text("鉛直荷重として", "as an upright load"))
        pressures = [
            caissons.ultimate_pressure(
                width=self.body.narrow,
                length=self.body.wide.named("D"),
                cohesion=bed.layer.cohesion,
                surcharge=self.surcharge,
                unit_weight=bed.effective_weight,
                factors=bearing.bearing_factors(bed.layer.friction_angle, upright),
            )
            for bed in self.under
        ]
        return self.sheet.adjustable(f"qd/{self._name}", min(pressures, key=lambda step: step.value), 0)

    @cached_property
    def friction(self) -> Step:
        """The coefficient of friction under the base, tanφB."""
        step = bearing.base_friction(self.under[0].layer.friction_angle, self._slab.base)
        return self.sheet.adjustable(f"tan_phiB/{self._name}", step, 0, 1)

    def at_base(self, step: Step, support: CaissonSupport) -> Step:
        """Reduce a spring or a strength of the base as the ground right under it liquefies."""
        if support.surface.value > self.body.given.length:
            why = Text("底面が設計上の地盤面より上", "the base is above the design ground surface")
            return obtained(step.symbol, step.title, step.unit, 0.0, why, None, [support.surface])
        reduction = support.reduction(self._base_bed)
        return computed(step.symbol, step.title, step.unit, reduction * step, caissons.REF) if reduction else step

    def sliding_resistance(self, vertical: Step, contact: Step, support: CaissonSupport) -> Step:
        """Return Hu of the base, with adhesion on the area that is in `contact`."""
        grip = self.friction * vertical + self._slab.step("adhesion", "c_B") * contact
        title = Text("底面のせん断抵抗力", "sliding resistance of the base")
        return self.at_base(computed("H_u", title, "kN", grip, caissons.REF), support)

    def liquefies_below(self, motions: Sequence[Motion]) -> bool:
        """Tell whether any ground under the base liquefies, so that the caisson settles with it."""
        return bool(self.ground.site.liquefaction.liquefying(motions, self.ground.depth + self.body.given.length))
