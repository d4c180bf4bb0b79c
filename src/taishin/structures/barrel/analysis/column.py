"""The levee and its ground at one place along the barrel, as the free field of the barrel's cross-section."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import groupby

import numpy as np

from taishin.calc import Motion, Step, measured, obtained
from taishin.ground.layer import Layer
from taishin.ground.liquefaction import LiquefactionBand
from taishin.loads.free_field import FreeField, ResponseInput
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.soils import SectionSoil
from taishin.text import Text

_CELL = 0.05
"""The column is cut into cells of about this height, in m."""
_LOWEST_FACTOR = Text("液状化する範囲の最小の FL", "lowest FL where it liquefies")


class LeveeColumn(FreeField):
    """Across the barrel the levee runs level, so one column of its section stands for the ground on both sides."""

    def __init__(self, levee: CrossSection, x: float, underside: float) -> None:
        """`underside` is the elevation of the barrel's, which the ground is taken to reach."""
        site = levee.site
        self.level = max(float(levee.terrain.surface(x)), underside + _CELL)
        """This is the elevation of the column's surface, from which its depths are measured."""
        super().__init__(site, levee.sheet, ResponseInput(), depth=self.level - underside)
        self.x = x
        self.surface = site.survey.boring.depth_of(self.level)
        self.water_depth = self.level - float(levee.terrain.water(x))
        self._levee = levee
        height = self.level - float(levee.floor(x))
        self._edges = np.linspace(0.0, height, math.ceil(height / _CELL) + 1)
        self._cells = levee.columns(np.array([x]), self.level - self._edges[None, ::-1])
        self._soils: list[SectionSoil] = [levee.soils[index] for index in self._cells.soil_index[0, ::-1].tolist()]
        self._of_layer: dict[Layer, FreeField] = {}
        self._bands: dict[Motion, list[LiquefactionBand]] = {}

    def layer_at(self, depth: float) -> Layer:
        cell = int(np.searchsorted(self._edges, depth + 1e-9)) - 1
        return self._soils[min(max(cell, 0), len(self._soils) - 1)].layer

    def layers_within(self, top: float, bottom: float) -> list[Layer]:
        """Return each soil that lies between two depths, once."""
        return list(dict.fromkeys(layer for layer, _ in self.layers_between(top, bottom)))

    def _alone(self, layer: Layer) -> FreeField:
        """A free field knows its layers by number, which the given soils and the borings of a section share."""
        if layer not in self._of_layer:
            self._of_layer[layer] = FreeField(self.site, self.sheet, ResponseInput())
        return self._of_layer[layer]

    def velocity(self, layer: Layer) -> Step:
        return self._alone(layer).velocity(layer)

    def modulus(self, layer: Layer) -> Step:
        return self._alone(layer).modulus(layer)

    def layers_between(self, top: float, bottom: float) -> list[tuple[Layer, Step]]:
        # The last layer is taken to go on.
        heights = np.diff(np.clip(np.append(self._edges[:-1], math.inf), top, bottom)).tolist()
        cells = [(soil.layer, height) for soil, height in zip(self._soils, heights, strict=True) if height > 1e-9]
        title = Text("層厚", "thickness of the layer")
        return [
            (layer, measured("H", title, "m", sum(height for _, height in run)))
            for layer, run in groupby(cells or [(self.layer_at(top), 0.0)], lambda cell: cell[0])
        ]

    @cached_property
    def total_stresses(self) -> tuple[list[float], list[float]]:
        weights = (self._cells.unit_weight * self._cells.thickness)[0, ::-1]
        return self._edges.tolist(), [0.0, *np.cumsum(weights).tolist()]

    def _record_stress(self, depth: float) -> Step:
        how = Text(f"堤防の横断面の x = {self.x:.2f} m", f"the levee's section at x = {self.x:.2f} m")
        stress = float(np.interp(depth, *self.total_stresses))
        return obtained("σ_v", Text("全上載圧", "total overburden"), "kN/m²", stress, how)

    def liquefying(self, motions: Sequence[Motion], top: float, bottom: float = math.inf) -> list[LiquefactionBand]:
        """Return what liquefies between two depths, by the section's own FL under the levee's weight."""
        judged = [judging for motion in motions for judging in self.site.liquefaction.judged_by(motion)]
        bands = [band for motion in judged for band in self._liquefied_bands(motion)]
        return [b for b in bands if b.top < self.surface + bottom - 1e-6 and b.bottom > self.surface + top + 1e-6]

    def _liquefied_bands(self, motion: Motion) -> list[LiquefactionBand]:
        if motion not in self._bands:
            factors = self._levee.resistance_factors(self._cells, motion)[0, ::-1]
            depths = (self.surface + self._edges).tolist()
            self._bands[motion] = []
            for liquefies, run in groupby(range(len(factors)), lambda cell: bool(factors[cell] <= 1)):
                if liquefies:
                    cells = list(run)
                    least = {motion: measured("F_L", _LOWEST_FACTOR, "", float(factors[cells].min()))}
                    layer = self._soils[cells[0]].layer
                    band = LiquefactionBand(depths[cells[0]], depths[cells[-1] + 1], layer, (), least, {}, {})
                    self._bands[motion].append(band)
        return self._bands[motion]
