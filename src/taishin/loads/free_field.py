"""The ground around a buried structure, and its displacement (H24 I 5.3). Depths are below today's surface."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import Annotated

import numpy as np
from pydantic import model_validator

from taishin import terms
from taishin.calc import Motion, Step, Worksheet, computed, measured, total
from taishin.errors import refusal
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
from taishin.text import Text

DEPTH = Text("地表面からの深さ", "depth below the surface")
_AT_SURFACE = Text("地表面の設計水平震度", "seismic coefficient at the surface")
_AT_BASE = Text("基盤面の設計水平震度", "seismic coefficient at the base")
_PLATEAU = Text(
    "速度応答スペクトルの図は参照できていないため、原典と照合していない最大値（レベル1 は 0.80 m/s、レベル2 は 1.00 m/s）を全周期に用いました。浅く硬い地盤では数倍の安全側になります。折れ点は response.spectra で指定できます。",
    "The charts of the velocity spectra were not at hand. Their recalled plateaus, 0.80 m/s at Level 1 and 1.00 m/s at Level 2, are used at every period, which is several times too much on stiff, shallow ground. Give their break points as response.spectra.",
)
LIQUEFACTION_NOT_IN_WAVE = Text(
    "周囲または下の土層が液状化します。その沈下と水平変位は地震波による地盤ひずみに含まれないため、別途検討してください。",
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
        return self._overburden.total(self.surface + depth)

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
        mean = total(self.modulus(layer) * height for layer, height in parts) / total(height for _, height in parts)
        return computed(*terms.SIDE_SHEAR_MODULUS, mean)

    @cached_property
    def thickness(self) -> Step:
        """The depth H of the seismic base, or of the structure's underside where that is deeper and no base is given."""
        base = self.site.base
        survey = self.site.survey
        thickness = base.value - self.surface
        if thickness < self._structure_depth - 1e-6 and survey.given.base_depth is None:
            self.sheet.read_as(Text(
                f"構造物が基盤面（深さ {thickness:.2f} m）より下に達するため、応答変位法の基盤面は構造物の下端としました（独自の扱い。{survey.field}.base_depth で変更できます）。",
                f"The structure reaches below the seismic base, at {thickness:.2f} m, so the ground's displacement is measured from its underside. This is our own reading; {survey.field}.base_depth changes it.",
            ))  # fmt: skip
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
    def period(self) -> Step:
        """The natural period TG of the surface ground."""
        period = response.ground_period([(height, self.velocity(layer)) for layer, height in self.layers])
        return self.sheet.adjustable("TG_response", period)

    @cached_property
    def mean_velocity(self) -> Step:
        return response.mean_velocity(self.thickness, self.period)

    @cached_property
    def surface_modulus(self) -> Step:
        """The shear modulus of the surface ground as a whole."""
        weight = total(layer.saturated_weight * height for layer, height in self.layers) / self.thickness
        mean = computed(*terms.SURFACE_GROUND_WEIGHT, weight)
        return response.shear_modulus(mean, self.site.loads.gravity, self.mean_velocity)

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
                self.amplitudes[motion] = response.surface_displacement(spectrum, self.period, self.base_coefficient)
            else:
                self.amplitudes[motion] = response.surface_displacement(self.sheet.scaled(spectrum), self.period, None)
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
