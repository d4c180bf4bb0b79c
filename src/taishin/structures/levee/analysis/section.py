"""A cross-section filled with its soils: what lies at a point, the stresses on it, and whether it liquefies."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from taishin import terms
from taishin.calc import Motion, Step, Worksheet, measured
from taishin.errors import amending, each, refusal, within
from taishin.loads.backfill import site_surcharge
from taishin.mechanics.arrays import Flags, Floats, Ints
from taishin.site import Site, StructureSetting, assemble_profile
from taishin.site.inputs import FillInput
from taishin.site.surface import SURFACE_TOLERANCE, boring_belongs
from taishin.standards.river import levees, liquefaction
from taishin.structures.levee.analysis.soils import SectionBoring, SectionSoil, given_soil, slice_boring
from taishin.structures.levee.analysis.strata import strata_of
from taishin.structures.levee.analysis.terrain import TOUCHING, SurfaceLine, Terrain
from taishin.structures.levee.inputs import OtherBoring, SectionGroundInput
from taishin.text import Text, keyed

VOID = -1
"""The soil index of a point above the ground."""
_HIGHEST_COLLAR = 3.0
"""A collar more than this many metres above all of the section puts the datum in doubt."""
_WATER_RAISED = Text(
    "{given}が地盤条件の地下水位（標高 {level} m）より低い範囲では、後者を用いた。",
    "Where {given} lies below the site's water table, at {level} m, that is used in its place.",
)


@dataclass(frozen=True, eq=False)
class CellColumns:
    """Cells stacked from the bottom up in vertical columns, each described at its middle."""

    x: Floats
    z: Floats
    thickness: Floats
    soil_index: Ints
    unit_weight: Floats
    wet: Flags
    total_stress: Floats
    effective_stress: Floats
    depth: Floats
    within_reach: Flags
    """Whether a cell is saturated, and shallow enough to liquefy."""
    assessed: Flags
    """Whether it is also of a soil that can liquefy."""


def total_surcharge(site: Site, given: float, field: str) -> float:
    """Return the load on the ground behind a wall, in kN/m²: that `given` at `field`, and the site's."""
    return given + site_surcharge(site, field)


class CrossSection:
    """The ground of a levee or of a sheet pile wall. A soil index is a place in `soils`."""

    def __init__(
        self,
        field: str,
        terrain: Terrain,
        given: SectionGroundInput,
        fill: FillInput | None,
        site: Site,
        sheet: Worksheet,
        seepage: SurfaceLine | None = None,
        surcharge: float = 0.0,
    ) -> None:
        """`seepage` is a further line below which the water table cannot lie.

        `surcharge` lies behind a wall, in kN/m², and the site's own is added to it.
        """
        self.given = given
        self.site = site
        self.sheet = sheet
        water = self._highest_water(field, terrain)
        self.terrain = replace(terrain, water=water.at_least(seepage) if seepage else water)
        self._surcharge = total_surcharge(site, surcharge, field) if terrain.is_cut else 0.0
        with within("site"):
            borings = [slice_boring(site, site.profile, site.survey.boring.elevation_of(0.0), given.boring_x)]
        borings += each(lambda n: self._boring(f"{field}.borings.{n}", given.borings[n]), range(len(given.borings)))
        self.fill = given_soil(site, f"{field}.fill", Text("盛土", "fill"), fill.soil, fill.N, fill) if fill else None
        self.improved_soils = []
        for index, zone in enumerate(given.improvements):
            self.improved_soils.append(
                given_soil(site, f"{field}.improvements.{index}", zone.title(index), zone.soil, zone.N, zone)
            )
        with within(field):
            self._strata = strata_of(field, given.layers, terrain, borings, site)
            self.floor = self._strata[-1].bottom if self._strata else SurfaceLine.of(borings[0].bottoms[-1])
            self._refuse_shallow_floor()
            listed = [float(stratum.bottom(0.0)) for stratum in self._strata if stratum.soil]
            self.explored = min([*listed, *(boring.explored for boring in borings)])
            """Any ground between this elevation and the floor is a guess."""
            if not given.layers:
                for boring in borings:
                    self._compare_collar(boring)
        if site.survey.given.today.water_level is None:
            site.refuse_low_water(f"{field}.water_level", float(terrain.water.z.max()))
        given_soils = [soil for soil in (self.fill, *self.improved_soils, *(s.soil for s in self._strata)) if soil]
        self.soils = [*given_soils, *(soil for boring in borings for soil in boring.soils)]
        self.index_of = {soil: index for index, soil in enumerate(self.soils)}
        self._set_stresses_at_tests(given_soils)

    def _highest_water(self, field: str, terrain: Terrain) -> SurfaceLine:
        """Return the given water table, raised to the site's ground water wherever that stands higher."""
        line = terrain.water
        with within("site"):
            level = self.site.ground_water
            collar = self.site.survey.boring.elevation_of(0.0)
        if terrain.is_cut:
            raised = SurfaceLine(line.x, np.array([max(line.z[0], min(level, terrain.surface.z.max())), line.z[1]]))
        elif (
            self.site.survey.given.today.water_level is None
            and collar > terrain.surface(np.array(terrain.toes)).max() + SURFACE_TOLERANCE
            and level <= line(self.given.boring_x) + TOUCHING
        ):
            # A boring through the body found the mound of the seepage line, which says nothing of the toes.
            raised = line
        else:
            raised = line.at_least(SurfaceLine.of(level))
        if raised.most_above(line)[1] > TOUCHING:
            given = keyed(f"{field}.water_level" + Text(" ", ""), Text("断面の水位線", "the section's water line"))
            self.sheet.assume(_WATER_RAISED.format(given=given, level=f"{level:.2f}"))
        return raised

    def _boring(self, field: str, other: OtherBoring) -> SectionBoring:
        """Read a further boring as the site's own is read, but name its problems by `field`."""
        with amending(lambda problem: replace(problem, field=field + (problem.field or "").removeprefix("site"))):
            survey = self.site.survey.further_boring(field, other.model_dump(exclude={"x"}, exclude_unset=True))
            profile = assemble_profile(self.site.edition, survey, self.sheet)
            with within("site"):
                collar = survey.boring.elevation_of(0.0)
                ground = float(self.terrain.base(other.x))
                setting = StructureSetting(surface=ground, highest=float(self.terrain.surface.z.max()))
                boring_belongs(collar, field, setting, self.sheet)
                return slice_boring(self.site, profile, collar, other.x, f"{profile.name} ")

    def _compare_collar(self, boring: SectionBoring) -> None:
        """Note a collar that lies well above or below the ground, and refuse one that suggests another datum."""
        ground = self.terrain.base.z.max()
        excess = boring.collar - max(ground, self.terrain.surface.z.max())
        cause = Text(
            f"孔口（標高 {boring.collar:.2f} m）が断面のどこよりも高く、ボーリングの上部を用いていない。",
            f"The collar at {boring.collar:.2f} m is above all of the section, so the top of that boring is not used. ",
        )
        if excess > _HIGHEST_COLLAR:
            remedy = Text(
                "標高の基準を確認してください。正しければ layers を指定します。",
                "Check the datum. If it is right, give the layers.",
            )
            raise refusal(cause, remedy)
        if excess > 1.0:
            self.sheet.warn(cause + Text("標高の基準の確認を要する。", "Check the datum."))
        if ground > boring.top + 0.5:
            self.sheet.assume(Text(
                f"孔口（標高 {boring.collar:.2f} m）より高い地盤は、そのボーリングの最上層と同じ土とした。",
                f"Ground above the collar at {boring.collar:.2f} m is taken as that boring's top layer.",
            ))  # fmt: skip

    def _refuse_shallow_floor(self) -> None:
        where, excess = self.floor.most_above(self.terrain.base)
        if excess > -2:
            level = float(self.floor(where))
            raise refusal(
                Text(
                    f"x = {where:g} で、地盤の分かる範囲（標高 {level:.2f} m まで）が地表から 2 m もありません。",
                    f"At x = {where:g} the ground is known down to elevation {level:.2f} m, less than 2 m under its surface.",
                ),
                Text(
                    "断面と孔口の標高の基準を確認するか、より深いボーリングまたは layers を使ってください。",
                    "Check that the section and the collars share a datum, or use a deeper boring or layers.",
                ),
            )

    def _set_stresses_at_tests(self, given_soils: Sequence[SectionSoil]) -> None:
        """A given N is taken as measured where its soil is most loaded, which gives the lowest RL."""
        left, right = self.terrain.toes
        sides = [x for zone in self.given.improvements for x in (zone.x[0] + 0.01, zone.x[1] - 0.01)]
        x = np.array([*np.linspace(left - 20, right + 20, 81), *self.terrain.crest, *sides])
        cells = self._stack(x, np.linspace(self.floor(x), self.terrain.surface(x), 401, axis=1))
        for soil in given_soils:
            stress = float(cells.effective_stress[cells.soil_index == self.index_of[soil]].max(initial=0.0))
            soil.stress_at_test = measured(*terms.GREATEST_OVERBURDEN_ON_SOIL, round(stress, 1))

    @property
    def boundaries(self) -> list[SurfaceLine]:
        """The lines between the floor and the surface that a mesh must follow."""
        terrain = self.terrain
        lines = [stratum.bottom for stratum in self._strata[:-1]]
        for stratum in self._strata:
            x, thickness = stratum.top.above(stratum.bottom)
            shares = [(high - z) / (high - low) for b, high, low in stratum.spans for z in b.bottoms if low < z < high]
            last = 0.0
            for share in sorted(shares):
                # Two borings' slices may end a hair apart.
                if (share - last) * thickness.max() > 0.04 + 0.2 * (len(stratum.spans) > 1):
                    lines.append(SurfaceLine(x, stratum.top(x) - share * thickness))
                    last = share
        levels = [level for zone in self.given.improvements for level in (zone.top, zone.bottom)]
        if terrain.is_cut:
            steps = {*levels, *terrain.base.z.tolist(), *terrain.surface.z.tolist()}
            return [*lines, terrain.water, *map(SurfaceLine.of, steps)]
        return [*lines, terrain.base, terrain.water, *map(SurfaceLine.of, levels)]

    @property
    def vertical_boundaries(self) -> list[float]:
        """The x at which the soil changes: at the sides of improved zones, and midway between borings."""
        positions = [x for zone in self.given.improvements for x in zone.x]
        for stratum in self._strata:
            borings = sorted(boring.x for boring, _, _ in stratum.spans)
            positions += [(left + right) / 2 for left, right in pairwise(borings)]
        return positions

    def _soil_index_at(self, x: Floats, z: Floats) -> Ints:
        index = np.full(z.shape, VOID)
        for stratum in reversed(self._strata):
            top = stratum.top(x)
            bottom = stratum.bottom(x)
            inside = (z >= bottom) | (stratum is self._strata[-1])
            if stratum.soil:
                index[inside] = self.index_of[stratum.soil]
                continue
            share = np.clip((top - z) / np.maximum(top - bottom, 1e-6), 1e-6, 1 - 1e-6)
            nearest = np.argmin([np.abs(x - boring.x) for boring, _, _ in stratum.spans], axis=0)
            for number, (boring, high, low) in enumerate(stratum.spans):
                slices = np.searchsorted(-np.array(boring.bottoms), share * (high - low) - high)
                in_boring = self.index_of[boring.soils[0]] + np.minimum(slices, len(boring.bottoms) - 1)
                index = np.where(inside & (nearest == number), in_boring, index)
        if self.fill:
            index[z > self.terrain.base(x)] = self.index_of[self.fill]
        for zone, soil in zip(self.given.improvements, self.improved_soils, strict=True):
            index[(x > zone.x[0]) & (x < zone.x[1]) & (z > zone.bottom) & (z < zone.top)] = self.index_of[soil]
        return np.where(z > self.terrain.surface(x), VOID, index) if self.terrain.is_cut else index

    def soils_in(self, soil_index: Ints) -> list[SectionSoil]:
        """Return each soil that occurs in an array of indices, once."""
        return [self.soils[index] for index in np.unique(soil_index[soil_index != VOID]).tolist()]

    def values(self, read: Callable[[SectionSoil], Step | float | None], soil_index: Ints) -> Floats:
        """Look up a property for each index, reading only the soils that occur. None, and a void, give 0."""
        table = np.zeros(len(self.soils) + 1)
        for soil in self.soils_in(soil_index):
            value = read(soil)
            table[self.index_of[soil]] = value.value if isinstance(value, Step) else value or 0.0
        return np.asarray(table[soil_index])

    def _stack(self, positions: Floats, levels: Floats) -> CellColumns:
        """Find the soils and the stresses of columns. No cell is assessed yet, since RL needs these stresses."""
        z = (levels[:, 1:] + levels[:, :-1]) / 2
        x = np.broadcast_to(positions[:, None], z.shape)
        thickness = np.diff(levels)
        soil_index = self._soil_index_at(x, z)
        water = self.terrain.water(x)
        wet = (z < water) & (soil_index != VOID)
        saturated_weight = self.values(lambda soil: soil.layer.saturated_weight, soil_index)
        weight = np.where(wet, saturated_weight, self.values(lambda soil: soil.layer.moist_weight, soil_index))
        surcharge = self._surcharge * ((soil_index != VOID) & (x < 0))
        loaded_weight = weight.copy()
        if self._surcharge:
            # A mesh carries it in the weight of the highest cell behind the wall.
            is_soil = (soil_index != VOID) & (thickness > 1e-6)
            is_top = is_soil & (np.cumsum(is_soil[:, ::-1], axis=1)[:, ::-1] == 1)
            loaded_weight[is_top] += surcharge[is_top] / thickness[is_top]

        def integral_from_top(values: Floats) -> Floats:
            return np.asarray(np.cumsum((values * thickness)[:, ::-1], axis=1)[:, ::-1] - values * thickness / 2)

        ground = self.terrain.base(x)
        return CellColumns(
            x=x,
            z=z,
            thickness=thickness,
            soil_index=soil_index,
            unit_weight=loaded_weight,
            wet=wet,
            total_stress=surcharge + integral_from_top(weight),
            effective_stress=surcharge + integral_from_top(weight - self.site.loads.water_weight.value * wet),
            depth=integral_from_top(1.0 * (soil_index != VOID)),
            within_reach=wet & (ground - z <= liquefaction.DEEPEST) & (ground - water <= liquefaction.SHALLOW),
            assessed=np.zeros_like(wet),
        )

    def columns(self, positions: Floats, levels: Floats) -> CellColumns:
        """Describe a column at each position. `levels` are its cells' boundaries, up to the surface or beyond."""
        cells = self._stack(positions, levels)
        can_liquefy = self.values(lambda soil: soil.cyclic_strength, cells.soil_index) > 0
        return replace(cells, assessed=cells.within_reach & (cells.effective_stress > 0) & can_liquefy)

    def resistance_factors(self, cells: CellColumns, motion: Motion) -> Floats:
        """Return FL of each cell under its own column, the fill included. It is infinite where it is not assessed."""
        edition = self.site.edition
        coefficient = self.site.liquefaction.coefficients[motion].value
        assessed = cells.assessed
        strength = self.values(
            lambda soil: soil.cyclic_strength and liquefaction.dynamic_strength(edition, motion, soil.cyclic_strength),
            cells.soil_index[assessed],
        )
        reduction = 1 - liquefaction.DEPTH_RATE * cells.depth[assessed]
        stress_ratio = reduction * coefficient * cells.total_stress[assessed] / cells.effective_stress[assessed]
        factors = np.full(cells.z.shape, np.inf)
        factors[assessed] = strength / stress_ratio
        for soil in self.soils_in(cells.soil_index[cells.within_reach]):
            if soil.layer.alluvial:
                own = factors[cells.soil_index == self.index_of[soil]]
                soil.layer.record_grading_guess(soil.depth, float(own.min()))
                if soil.silt:
                    place = Text("断面内の「{soil}」", "'{soil}' in the section").format(soil=soil.label)
                    soil.silt.compare(self.sheet, place, motion, own.tolist())
        return factors

    def liquefies_at(self, positions: Floats, motion: Motion) -> bool:
        """Tell whether anything liquefies between the floor and the surface at any of these x."""
        levels = np.linspace(self.floor(positions), self.terrain.surface(positions), 201, axis=1)
        return bool((self.resistance_factors(self.columns(positions, levels), motion) <= 1).any())

    def volume_strains(self, soil_index: Ints, factors: Floats) -> Floats:
        """Return εv, as a fraction, by which soil of each FL reconsolidates after the earthquake."""
        assessed = np.isfinite(factors)
        n = self.values(
            lambda soil: soil.stress_at_test and levees.equivalent_n(soil.n.value, soil.stress_at_test.value),
            soil_index[assessed],
        )
        strains = np.zeros(factors.shape)
        strains[assessed] = levees.volume_strain(factors[assessed], n)
        return strains
