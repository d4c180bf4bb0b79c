"""The ground around a buried structure, and its displacement (H24 I 5.3). Depths are below today's surface."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import model_validator

from taishin import terms
from taishin.calc import Expr, Motion, Step, Worksheet, computed, measured, total
from taishin.calc.steps import Term
from taishin.errors import refusal
from taishin.formats.form_hints import Shown, TupleHead
from taishin.formats.model import Model, about
from taishin.ground.layer import Layer
from taishin.ground.liquefaction import LiquefactionBand
from taishin.ground.overburden import Overburden
from taishin.ground.soils import Soil
from taishin.mechanics.arrays import Floats
from taishin.site import Site
from taishin.standards.land import pressures, response
from taishin.standards.land.coefficients import Coefficients
from taishin.standards.land.requirements import BURIED1, BURIED2
from taishin.text import Text, advice

DEPTH = Text("地表面からの深さ", "depth below the surface")
_AT_SURFACE = Text("地表面の設計水平震度", "seismic coefficient at the surface")
_AT_BASE = Text("基盤面の設計水平震度", "seismic coefficient at the base")
_PLATEAU = Text(
    "速度応答スペクトルの図は参照できていないため、原典と照合していない最大値（レベル1 は 0.80 m/s、レベル2 は 1.00 m/s）を全周期に用いた。浅く硬い地盤では数倍の安全側となる。",
    "The charts of the velocity spectra were not at hand. Their recalled plateaus, 0.80 m/s at Level 1 and 1.00 m/s at Level 2, are used at every period, which is several times too much on stiff, shallow ground.",
) + advice("折れ点は response.spectra で指定できる。", " Give their break points as response.spectra.")
LIQUEFACTION_NOT_IN_WAVE = Text(
    "周囲または下の土層が液状化する。その沈下と水平変位は地震波による地盤ひずみに含まれないため、別途検討が必要である。",
    "Ground around or under it liquefies. The travelling wave holds neither its settlement nor its spreading; assess them by other means.",
)


class ResponseInput(Model):
    """The velocity spectra of the response displacement method (応答変位法)."""

    spectra: Annotated[
        dict[Motion, list[tuple[float, float]]],
        about(
            "速度応答スペクトルの折れ点（周期 s と m/s。レベル1 は単位震度あたり）",
            "break points of the velocity spectra; period in s and velocity in m/s, at Level 1 for a unit coefficient",
        ),
        Shown(columns=(TupleHead("周期", "period", "s"), TupleHead("速度応答", "velocity", "m/s"))),
    ] = {}

    @model_validator(mode="after")
    def _are_spectra(self) -> ResponseInput:
        for motion, points in self.spectra.items():
            is_rising = all(before[0] < after[0] for before, after in pairwise(points))
            if not (points and is_rising and all(period > 0 and 0 < velocity <= 5 for period, velocity in points)):
                raise refusal(
                    Text(
                        "周期の順序または速度の大きさが正しくありません。",
                        "The periods are out of order, or the velocities are implausible.",
                    ),
                    Text(
                        "正の周期を昇順に並べ、速度は m/s で書いてください。",
                        "List positive periods in rising order, with velocities in m/s.",
                    ),
                    f"spectra.{motion}",
                )
        return self


DisplacementMotions = Annotated[
    ResponseInput, about("応答変位法の地震動", "motions for the response displacement method")
]


def depth_step(depth: float) -> Step:
    """A depth below the surface, for the record."""
    return measured("z", DEPTH, "m", depth)


class StressRow(NamedTuple):
    """The vertical stresses at one depth, and the slice of ground between it and the depth before."""

    depth: float
    layer: Layer
    thickness: float
    unit_weight: float
    total: Step
    pore_pressure: float
    effective: float


class LayerSum(NamedTuple):
    """A quantity of each layer, and their sum."""

    parts: Sequence[Step]
    total: Step

    @classmethod
    def of(cls, term: Term, parts: Iterable[Expr]) -> LayerSum:
        steps = [computed(*term, part) for part in parts]
        return cls(steps, computed(f"Σ{term.symbol}", term.title + Text("の合計", ", summed"), term.unit, total(steps)))


class FreeField:
    """The ground as it is away from a buried structure: its stresses, its stiffness and its seismic displacement."""

    def __init__(
        self, site: Site, sheet: Worksheet, given: ResponseInput, water_level: float | None = None, depth: float = 0.0
    ) -> None:
        """`water_level` is an elevation, and `depth` is that of the structure's lowest point."""
        self.site = site
        self.sheet = sheet
        self._spectra = given.spectra
        self._structure_depth = depth
        self.surface = site.profile.today.surface
        """The depth of today's surface below the boring's collar."""
        level = site.survey.given.today.water_level if water_level is None else water_level
        self.water_depth = max(site.waters.ground_water - self.surface, 0.0)
        """The depth of the water table, which is negative where water stands on the ground."""
        if level is not None:
            self.water_depth = site.survey.boring.depth_of(level) - self.surface
        self.water_weight = site.loads.water_weight
        self._overburden = Overburden(site.profile.today, self.water_weight)
        self.amplitudes: dict[Motion, Step] = {}
        """The surface's displacement under each motion for which it has been asked."""
        self._velocities: dict[int, Step] = {}
        self._moduli: dict[int, Step] = {}
        self._stresses: dict[float, Step] = {}
        self._modulus_sums: dict[tuple[float, float], LayerSum] = {}

    @cached_property
    def coefficients(self) -> Coefficients:
        """The land improvement guideline's seismic coefficients for this site."""
        return Coefficients(self.site.zone, self.site.classification.ground, self.sheet)

    @property
    def at_rest_coefficient(self) -> Step:
        """The coefficient K0 of earth pressure at rest."""
        return self.sheet.adjustable("K0", pressures.AT_REST, most=1.5)

    def layer_at(self, depth: float) -> Layer:
        """The layer at a depth; at a boundary, the lower one."""
        layers = self.site.profile.layers
        return next((layer for layer in layers if layer.bottom > self.surface + depth + 1e-9), layers[-1])

    def liquefying(self, motions: Sequence[Motion], top: float, bottom: float = math.inf) -> list[LiquefactionBand]:
        """The bands between two depths that liquefy under any of the motions."""
        return self.site.liquefaction.liquefying(motions, self.surface + top, self.surface + bottom)

    def total_stress(self, depth: float) -> Step:
        """The total overburden at a depth. It is recorded once, so that a table can stand for its working."""
        if (key := round(depth, 9)) not in self._stresses:
            self._stresses[key] = self._record_stress(depth)
        return self._stresses[key]

    def _record_stress(self, depth: float) -> Step:
        return self._overburden.total(self.surface + depth)

    def stress_rows(self, depths: Sequence[float]) -> list[StressRow]:
        """The stresses at the surface and at these depths, and at each change of layer and the water table above them."""
        bottom = max(depths)
        changes = [self.water_depth, *accumulate(height.value for _, height in self.layers_between(0.0, bottom))]
        cuts = {round(depth, 3): depth for depth in (*changes, 0.0, *depths) if 0 <= depth <= bottom}
        rows: list[StressRow] = []
        for depth in sorted(cuts.values()):
            stress = self.total_stress(depth)
            thickness = depth - rows[-1].depth if rows else 0.0
            unit_weight = (stress.value - rows[-1].total.value) / thickness if rows else 0.0
            layer = self.layer_at(depth - thickness / 2)
            effective = float(self.effective_stress(depth))
            rows.append(StressRow(depth, layer, thickness, unit_weight, stress, stress.value - effective, effective))
        return rows

    @cached_property
    def total_stresses(self) -> tuple[list[float], list[float]]:
        today = self.site.profile.today
        depths = sorted({0.0, today.water_depth.value, 500.0, *(layer.bottom - self.surface for layer in today.layers)})
        return depths, [self.total_stress(depth).value for depth in depths]

    def pore_pressure(self, depth: Floats | float) -> Floats:
        return np.asarray(self.water_weight.value * np.maximum(depth - self.water_depth, 0.0))

    def effective_stress(self, depth: Floats | float) -> Floats:
        """The vertical effective stress, which water that stands on the ground leaves unchanged."""
        ponded = self.pore_pressure(0.0)
        return np.asarray(np.maximum(np.interp(depth, *self.total_stresses) + ponded - self.pore_pressure(depth), 0.0))

    def velocity(self, layer: Layer) -> Step:
        """A layer's shear wave velocity in an earthquake: the measured one, softened, or else that from N."""
        if layer.number not in self._velocities:
            if layer.velocity and (layer.stated("Vs") or layer.logged_velocity):
                softening = self.sheet.adjustable("cV", response.SOFTENING, most=1)
                velocity = computed("V_s", response.VELOCITY, "m/s", softening * layer.velocity, softening.ref)
            elif layer.n is None:
                raise refusal(
                    Text(f"第{layer.number}層に N値も Vs もありません。", f"Layer {layer.number} has neither N nor Vs."),
                    Text("site.corrections で指定してください。", "Give one under site.corrections."), "site.boring",
                )  # fmt: skip
            else:
                velocity = response.velocity_from_n(layer.n, layer.alluvial, layer.soil is Soil.CLAY)
            self._velocities[layer.number] = velocity
        return self._velocities[layer.number]

    def modulus(self, layer: Layer) -> Step:
        """A layer's dynamic shear modulus GD."""
        if layer.number not in self._moduli:
            gravity = self.site.loads.gravity
            self._moduli[layer.number] = response.shear_modulus(layer.saturated_weight, gravity, self.velocity(layer))
        return self._moduli[layer.number]

    def layers_between(self, top: float, bottom: float) -> list[tuple[Layer, Step]]:
        """The layers between two depths, with their thicknesses. The last layer of the boring is taken to go on."""
        boundaries = [layer.bottom - self.surface for layer in self.site.profile.layers[:-1]]
        cuts = [top, *(depth for depth in boundaries if top + 1e-6 < depth < bottom - 1e-6), bottom]
        return [
            (self.layer_at((a + b) / 2), measured("H", Text("層厚", "thickness of the layer"), "m", b - a))
            for a, b in pairwise(cuts)
        ]

    def mean_modulus(self, top: float, bottom: float) -> Step:
        """The shear modulus between two depths, as a mean by thickness."""
        parts = self.layers_between(top, bottom)
        if len(parts) == 1:
            return self.modulus(parts[0][0])
        height = measured("ΣH", Text("層厚の合計", "sum of the thicknesses"), "m", sum(h.value for _, h in parts))
        return computed(*terms.SIDE_SHEAR_MODULUS, self.modulus_sum(top, bottom).total / height)

    def modulus_sum(self, top: float, bottom: float) -> LayerSum:
        """The shear modulus times the thickness, over the layers between two depths."""
        if (top, bottom) not in self._modulus_sums:
            parts = (self.modulus(layer) * height for layer, height in self.layers_between(top, bottom))
            self._modulus_sums[top, bottom] = LayerSum.of(terms.MODULUS_BY_THICKNESS, parts)
        return self._modulus_sums[top, bottom]

    @cached_property
    def thickness(self) -> Step:
        """The depth H of the seismic base, or of the structure's underside where that is deeper and no base is given."""
        base = self.site.base
        survey = self.site.survey
        thickness = base.value - self.surface
        if thickness < self._structure_depth - 1e-6 and survey.given.base_depth is None:
            self.sheet.read_as(Text(
                f"構造物が基盤面（深さ {thickness:.2f} m）より下に達するため、応答変位法の基盤面は構造物の下端とした（独自の扱い）。",
                f"The structure reaches below the seismic base, at {thickness:.2f} m, so the ground's displacement is measured from its underside. This is our own reading.",
            ) + advice(f"{survey.field}.base_depth で変更できる。", f" {survey.field}.base_depth changes it."))  # fmt: skip
            thickness = self._structure_depth
        return measured("H", Text("表層地盤の厚さ", "thickness of the surface ground"), "m", thickness).because(base)

    def refuse_below_base(self, depth: float, field: str) -> None:
        """Refuse a structure that reaches below the seismic base, naming the field that sets its depth."""
        if depth > self.thickness.value + 1e-4:
            raise refusal(
                Text(
                    f"構造物の下端（深さ {depth:.2f} m）が基盤面（深さ {self.thickness.value:.2f} m）より下にあり、応答変位法の地盤変位が定義されません。",
                    f"The structure reaches {depth:.2f} m, below the seismic base at {self.thickness.value:.2f} m, where the method has no ground displacement.",
                ),
                Text(
                    "深さと標高の基準を確認し、基盤面が異なる場合は site.base_depth を指定してください。",
                    "Check the depths and their datum; if the base lies deeper, give site.base_depth.",
                ),
                field,
            )

    @cached_property
    def layers(self) -> list[tuple[Layer, Step]]:
        """The layers of the surface ground (表層地盤), with their thicknesses."""
        return self.layers_between(0.0, self.thickness.value)

    @cached_property
    def travel_times(self) -> LayerSum:
        """The time that a shear wave takes through the layers of the surface ground."""
        return LayerSum.of(
            terms.SHEAR_WAVE_TRAVEL_TIME, (height / self.velocity(layer) for layer, height in self.layers)
        )

    @cached_property
    def layer_weights(self) -> LayerSum:
        return LayerSum.of(terms.WEIGHT_OF_LAYER, (layer.saturated_weight * height for layer, height in self.layers))

    @cached_property
    def period(self) -> Step:
        """The natural period TG of the surface ground."""
        return self.sheet.adjustable("TG_response", response.ground_period(self.travel_times.total))

    @cached_property
    def mean_velocity(self) -> Step:
        return response.mean_velocity(self.thickness, self.period)

    @cached_property
    def surface_modulus(self) -> Step:
        """The shear modulus of the surface ground as a whole."""
        mean = computed(*terms.SURFACE_GROUND_WEIGHT, self.layer_weights.total / self.thickness)
        modulus = response.shear_modulus(mean, self.site.loads.gravity, self.mean_velocity)
        return modulus.named(
            modulus.symbol, Text("表層地盤の動的せん断弾性係数", "shear modulus of the surface ground")
        )

    @cached_property
    def wavelength(self) -> Step:
        base_velocity = self.sheet.adjustable("VBS", response.BASE_VELOCITY, 100, 3000)
        return response.wavelength(self.period, self.mean_velocity, base_velocity)

    @cached_property
    def base_coefficient(self) -> Step:
        """The Level 1 seismic coefficient K′h1 at the base."""
        return self.coefficients.with_regional_factor(
            "Kh_base/L1", "K′_h1", self.coefficients.standard_value(BURIED1, "K′h10"), _AT_BASE
        )

    def amplitude(self, motion: Motion) -> Step:
        """The displacement of the surface, in m."""
        if motion not in self.amplitudes:
            points = self._spectra.get(motion)
            if points is None:
                self.sheet.assume(_PLATEAU)
            spectrum = response.velocity_spectrum(motion, self.period, points)
            spectrum = self.sheet.adjustable(f"Sv/{motion}", spectrum, most=5)
            if motion is Motion.L1:
                amplitude = response.surface_displacement(spectrum, self.period, self.base_coefficient)
            else:
                amplitude = response.surface_displacement(self.sheet.scaled(spectrum), self.period, None)
            self.amplitudes[motion] = amplitude.named(amplitude.symbol, amplitude.title + f" ({motion})")
        return self.amplitudes[motion]

    def displacement(self, motion: Motion, depth: float) -> Step:
        """The displacement at one depth, in m, for the record."""
        return response.displacement(self.amplitude(motion), depth_step(depth), self.thickness)

    def displacements(self, motion: Motion, depths: Floats) -> Floats:
        """The displacements at many depths, in m: a quarter of a cosine from the surface to the base."""
        return np.asarray(self.amplitude(motion).value * np.cos(np.pi / 2 * depths / self.thickness.value))

    def inertia_coefficients(self, motion: Motion) -> tuple[Step, Step]:
        """The seismic coefficients of 表-5.8.1 for a buried structure, at the surface and at the base."""
        tabled = self.coefficients.standard_value
        if motion is Motion.L1:
            at_surface = self.coefficients.with_regional_factor(
                "Kh_surface/L1", "K_h1", tabled(BURIED1, "Kh10"), _AT_SURFACE
            )
            return at_surface, self.base_coefficient
        at_surface = self.sheet.adjustable(f"Kh_surface/{motion}", tabled(BURIED2, "Kh2", _AT_SURFACE))
        at_base = self.sheet.adjustable(f"Kh_base/{motion}", tabled(BURIED2, "K′h2", _AT_BASE))
        return self.sheet.scaled(at_surface), self.sheet.scaled(at_base)
