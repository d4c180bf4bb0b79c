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
from taishin.calc import (
    Block,
    Column,
    Figure,
    Line,
    Motion,
    Panel,
    Step,
    Table,
    Working,
    Worksheet,
    computed,
    measured,
    total,
)
from taishin.errors import refusal
from taishin.formats.model import Model, about
from taishin.ground.layer import Layer
from taishin.ground.liquefaction import LiquefactionBand
from taishin.ground.overburden import Overburden
from taishin.ground.soils import Soil
from taishin.mechanics.arrays import Floats
from taishin.site import Site
from taishin.site.report import MOTION_TONES
from taishin.standards.land import response
from taishin.standards.land.coefficients import Coefficients
from taishin.standards.land.requirements import BURIED1, BURIED2
from taishin.text import Text

DEPTH = Text("地表面からの深さ", "depth below the surface")
MOVEMENT = Text("地盤の変位", "Displacement of the ground")
_AT_BASE = Text("基盤面の設計水平震度", "seismic coefficient at the base")
_PLATEAU = Text(
    "速度応答スペクトルの図は参照できていないため、原典と照合していない最大値（レベル1 は 0.80 m/s、レベル2 は 1.00 m/s）を全周期に用いました。浅く硬い地盤では数倍の安全側になります。折れ点は response.spectra で指定できます。",
    "The charts of the velocity spectra were not at hand. Their recalled plateaus, 0.80 m/s at Level 1 and 1.00 m/s at Level 2, are used at every period, which is several times too much on stiff, shallow ground. Give their break points as response.spectra.",
)
BEYOND_THE_WAVE = Text(
    "周囲または下の土層が液状化します。その沈下と水平変位は地震波による地盤ひずみに含まれないため、別途検討してください。",
    "Ground around or under it liquefies. The travelling wave holds neither its settlement nor its spreading; assess them by other means.",
)


class ResponseInput(Model):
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
            if (
                not points
                or any(a[0] >= b[0] for a, b in pairwise(points))
                or not all(t > 0 and 0 < v <= 5 for t, v in points)
            ):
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


def depth_step(depth: float) -> Step:
    return measured("z", DEPTH, "m", depth)


class FreeField:
    def __init__(
        self, site: Site, sheet: Worksheet, given: ResponseInput, water_level: float | None = None, depth: float = 0.0
    ) -> None:
        """`depth` is that of the structure's lowest point."""
        self._depth = depth
        self.site, self.sheet, self._given, today = site, sheet, given, site.profile.today
        self.surface = today.surface
        """Below the collar."""
        level = site.survey.given.today.water_level if water_level is None else water_level
        self.water = max(site.waters.own - today.surface, 0.0)
        if level is not None:
            self.water = site.survey.boring.depth_of(level) - today.surface
        self.water_weight = site.loads.water_weight
        self._overburden = Overburden(today, self.water_weight)
        self._amplitudes: dict[Motion, Step] = {}
        self._velocities: dict[int, Step] = {}
        self._moduli: dict[int, Step] = {}

    @cached_property
    def coefficients(self) -> Coefficients:
        return Coefficients(self.site.zone, self.site.classification.ground, self.sheet)

    def layer_at(self, depth: float) -> Layer:
        layers = self.site.profile.layers
        return next((layer for layer in layers if layer.bottom > self.surface + depth + 1e-9), layers[-1])

    def liquefying(self, motions: Sequence[Motion], top: float, bottom: float = math.inf) -> list[LiquefactionBand]:
        return self.site.liquefaction.liquefying(motions, self.surface + top, self.surface + bottom)

    def total_stress(self, depth: float) -> Step:
        return self._overburden.total(self.surface + depth)

    @cached_property
    def _stresses(self) -> tuple[list[float], list[float]]:
        today = self.site.profile.today
        depths = sorted({0.0, today.water_depth.value, 500.0, *(layer.bottom - self.surface for layer in today.layers)})
        return depths, [self.total_stress(depth).value for depth in depths]

    def pore_pressure(self, depth: Floats) -> Floats:
        return np.asarray(self.water_weight.value * np.maximum(depth - self.water, 0.0))

    def effective_stress(self, depth: Floats) -> Floats:
        ponded = self.pore_pressure(np.zeros(()))
        return np.asarray(np.maximum(np.interp(depth, *self._stresses) + ponded - self.pore_pressure(depth), 0.0))

    def velocity(self, layer: Layer) -> Step:
        if layer.number not in self._velocities:
            if layer.velocity and (layer.stated("Vs") or layer.logged_velocity):
                softening = self.sheet.adjustable("cV", response.SOFTENING, most=1)
                found = computed("V_s", response.VELOCITY, "m/s", softening * layer.velocity, softening.ref)
            elif layer.n is None:
                raise refusal(
                    Text(f"第{layer.number}層に N値も Vs もありません。", f"Layer {layer.number} has neither N nor Vs."),
                    Text("site.corrections で指定してください。", "Give one under site.corrections."), "site.boring",
                )  # fmt: skip
            else:
                found = response.velocity_from_n(layer.n, layer.alluvial, layer.soil is Soil.CLAY)
            self._velocities[layer.number] = found
        return self._velocities[layer.number]

    def modulus(self, layer: Layer) -> Step:
        if layer.number not in self._moduli:
            self._moduli[layer.number] = response.shear_modulus(
                layer.saturated_weight, self.site.loads.gravity, self.velocity(layer)
            )
        return self._moduli[layer.number]

    def between(self, top: float, bottom: float) -> list[tuple[Layer, Step]]:
        """Layers and their thicknesses. The last layer of the boring is taken to go on."""
        cuts = [
            top,
            *(
                d
                for layer in self.site.profile.layers[:-1]
                if top + 1e-6 < (d := layer.bottom - self.surface) < bottom - 1e-6
            ),
            bottom,
        ]
        return [
            (self.layer_at((a + b) / 2), measured("H", Text("層厚", "thickness of the layer"), "m", b - a))
            for a, b in pairwise(cuts)
        ]

    def mean_modulus(self, top: float, bottom: float) -> Step:
        parts = self.between(top, bottom)
        if len(parts) == 1:
            return self.modulus(parts[0][0])
        mean = total(self.modulus(layer) * height for layer, height in parts) / total(height for _, height in parts)
        return computed(*terms.SIDE_SHEAR_MODULUS, mean)

    @cached_property
    def thickness(self) -> Step:
        base, survey = self.site.base, self.site.survey
        thickness = base.value - self.surface
        if thickness < self._depth - 1e-6 and survey.given.base_depth is None:
            self.sheet.read_as(Text(
                f"構造物が基盤面（深さ {thickness:.2f} m）より下に達するため、応答変位法の基盤面は構造物の下端としました（独自の扱い。{survey.field}.base_depth で変更できます）。",
                f"The structure reaches below the seismic base, at {thickness:.2f} m, so the ground's displacement is measured from its underside. This is our own reading; {survey.field}.base_depth changes it.",
            ))  # fmt: skip
            thickness = self._depth
        return measured("H", Text("表層地盤の厚さ", "thickness of the surface ground"), "m", thickness).because(base)

    def refuse_below_base(self, depth: float, field: str) -> None:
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
        return self.between(0.0, self.thickness.value)

    @cached_property
    def period(self) -> Step:
        return self.sheet.adjustable(
            "TG_response", response.ground_period([(height, self.velocity(layer)) for layer, height in self.layers])
        )

    @cached_property
    def mean_velocity(self) -> Step:
        return response.mean_velocity(self.thickness, self.period)

    @cached_property
    def surface_modulus(self) -> Step:
        weight = total(layer.saturated_weight * height for layer, height in self.layers) / self.thickness
        mean = computed(*terms.SURFACE_GROUND_WEIGHT, weight)
        return response.shear_modulus(mean, self.site.loads.gravity, self.mean_velocity)

    @cached_property
    def wavelength(self) -> Step:
        return response.wavelength(
            self.period, self.mean_velocity, self.sheet.adjustable("VBS", response.BASE_VELOCITY, 100, 3000)
        )

    @cached_property
    def base_coefficient(self) -> Step:
        return self.coefficients.zoned("Kh_base/L1", "K′_h1", self.coefficients.tabled(BURIED1, "K′h10"), _AT_BASE)

    def amplitude(self, motion: Motion) -> Step:
        if motion not in self._amplitudes:
            points = self._given.spectra.get(motion)
            if points is None:
                self.sheet.assume(_PLATEAU)
            spectrum = self.sheet.adjustable(
                f"Sv/{motion}", response.velocity_spectrum(motion, self.period, points), most=5
            )
            self._amplitudes[motion] = response.surface_displacement(
                spectrum if motion is Motion.L1 else self.sheet.scaled(spectrum),
                self.period,
                self.base_coefficient if motion is Motion.L1 else None,
            )
        return self._amplitudes[motion]

    def displacement(self, motion: Motion, depth: float) -> Step:
        return response.displacement(self.amplitude(motion), depth_step(depth), self.thickness)

    def displacements(self, motion: Motion, depths: Floats) -> Floats:
        return np.asarray(self.amplitude(motion).value * np.cos(np.pi / 2 * depths / self.thickness.value))

    def chapter(self, name: str = "") -> list[Block]:
        """Nothing, unless the ground's displacement was used."""
        if not self._amplitudes:
            return []
        depths, named = np.linspace(0, self.thickness.value, 41), f" ({name})" if name else ""
        lines = [
            Line((1000 * self.displacements(m, depths)).tolist(), depths.tolist(), m.value, MOTION_TONES[m])
            for m in self._amplitudes
        ]
        table = Table(
            Text("応答変位法に用いる表層地盤", "The surface ground, for its displacement") + named,
            [
                Column(Text("層", "Layer")),
                Column("H", "m", 2),
                Column("N", "", 1),
                Column("Vs", "m/s", 1),
                Column("GD", "kN/m²", 0),
            ],
            [
                [str(layer.number), height, layer.n, self.velocity(layer), self.modulus(layer)]
                for layer, height in self.layers
            ],
        )
        panel = Panel(lines, "Uh (mm)", DEPTH + " (m)", y_range=(self.thickness.value, 0))
        return [
            Working([self.modulus(self.layers[0][0])]),
            table,
            Working(list(self._amplitudes.values())),
            Figure(Text("地盤の水平変位振幅", "Displacement of the ground") + named, [panel], 0.35),
        ]

    def inertia_coefficients(self, motion: Motion) -> tuple[Step, Step]:
        """Of 表-5.8.1 for a buried structure: at the surface and at the base."""
        tabled, adjustable = self.coefficients.tabled, self.sheet.adjustable
        surface = Text("地表面の設計水平震度", "seismic coefficient at the surface")
        if motion is Motion.L1:
            return self.coefficients.zoned(
                "Kh_surface/L1", "K_h1", tabled(BURIED1, "Kh10"), surface
            ), self.base_coefficient
        at_surface = adjustable(f"Kh_surface/{motion}", tabled(BURIED2, "Kh2", surface))
        at_base = adjustable(f"Kh_base/{motion}", tabled(BURIED2, "K′h2", _AT_BASE))
        return self.sheet.scaled(at_surface), self.sheet.scaled(at_base)
