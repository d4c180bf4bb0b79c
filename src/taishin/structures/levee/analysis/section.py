"""A cross-section filled with its soils: what lies at a point, the stresses on it, and whether it liquefies."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from taishin.calc import Motion, Step, Worksheet, measured
from taishin.errors import amending, each, refusal, within
from taishin.loads.backfill import site_surcharge
from taishin.mechanics.arrays import Flags, Floats, Ints
from taishin.site import Site, StructureSetting, Survey, assemble_profile
from taishin.site.inputs import FillInput
from taishin.site.surface import SURFACE_TOLERANCE, boring_belongs
from taishin.standards.river import levees, liquefaction
from taishin.structures.levee.analysis.soils import SectionBoring, SectionSoil, given_material, log_of
from taishin.structures.levee.analysis.strata import strata_of
from taishin.structures.levee.analysis.terrain import TOUCHING, SurfaceLine, Terrain
from taishin.structures.levee.inputs import OtherBoring, SectionGroundInput
from taishin.text import Text

VOID = -1
_HIGHEST_COLLAR = 3.0
"""m above all of the section, beyond which the datum is in doubt."""


@dataclass(frozen=True, eq=False)
class CellColumns:
    """Cells stacked from the bottom up in vertical columns, each described at its middle."""

    x: Floats
    z: Floats
    thickness: Floats
    material: Ints
    unit_weight: Floats
    wet: Flags
    total: Floats
    effective: Floats
    depth: Floats
    within_reach: Flags
    """Saturated, and shallow enough to liquefy."""
    assessed: Flags
    """Of those, the ones whose soil can."""


class CrossSection:
    def __init__(
        self,
        field: str,
        terrain: Terrain,
        given: SectionGroundInput,
        fill: FillInput | None,
        site: Site,
        sheet: Worksheet,
        seepage: SurfaceLine | None = None,
    ) -> None:
        """`seepage` is a further line below which the water table cannot lie."""
        self.given, self.site, self.sheet = given, site, sheet
        water = self._highest_water(field, terrain)
        self.terrain = replace(terrain, water=water.at_least(seepage) if seepage else water)
        self._surcharge = site_surcharge(site, field) if terrain.cut else 0.0
        with within("site"):
            self.logs = [log_of(site, site.profile, site.survey.boring.elevation_of(0.0), given.boring_x, "")]
        self.logs += each(
            lambda n: self._other_log(f"{field}.borings.{n}", given.borings[n]), range(len(given.borings))
        )
        self.fill = (
            given_material(site, f"{field}.fill", Text("盛土", "fill"), fill.soil, fill.N, fill) if fill else None
        )
        self.zones = [
            given_material(
                site,
                f"{field}.improvements.{n - 1}",
                Text(f"改良範囲 {n}", f"improved zone {n}"),
                zone.soil,
                zone.N,
                zone,
            )
            for n, zone in enumerate(given.improvements, 1)
        ]
        with within(field):
            self._strata = strata_of(field, given.layers, terrain, self.logs, site)
            self.floor = self._strata[-1].bottom if self._strata else SurfaceLine.of(self.logs[0].bottoms[-1])
            self._refuse_shallow_floor()
            if not given.layers:
                self._compare_collars()
        if site.survey.given.today.water_level is None:
            site.refuse_low_water(f"{field}.water_level", float(terrain.water.z.max()))
        own = [material for material in (self.fill, *self.zones, *(s.own for s in self._strata)) if material]
        self.materials = [*own, *(material for log in self.logs for material in log.materials)]
        self._index = {material: index for index, material in enumerate(self.materials)}
        self._find_stresses_at_tests(own)

    def _highest_water(self, field: str, terrain: Terrain) -> SurfaceLine:
        """The given line, raised to the site's ground water wherever that stands higher."""
        site, line = self.site, terrain.water
        with within("site"):
            level, collar = site.ground_water, site.survey.boring.elevation_of(0.0)
        if terrain.cut:
            raised = SurfaceLine(line.x, np.array([max(line.z[0], min(level, terrain.surface.z.max())), line.z[1]]))
        elif (
            site.survey.given.today.water_level is None
            and collar > terrain.surface(np.array(terrain.middle)).max() + SURFACE_TOLERANCE
            and level <= line(self.given.boring_x) + TOUCHING
        ):
            # A boring through the body found the mound of the seepage line, which says nothing of the toes.
            raised = line
        else:
            raised = line.at_least(SurfaceLine.of(level))
        if raised.most_above(line)[1] > TOUCHING:
            self.sheet.assume(Text(
                f"{field}.water_level が地盤条件の地下水位（標高 {level:.2f} m）より低い範囲では、後者を用いました。",
                f"Where {field}.water_level lies below the site's water table, at {level:.2f} m, that is used in its place.",
            ))  # fmt: skip
        return raised

    def _other_log(self, field: str, other: OtherBoring) -> SectionBoring:
        first: Survey = self.site.survey
        with amending(lambda problem: replace(problem, field=field + (problem.field or "").removeprefix("site"))):
            found = first.another(field, other.model_dump(exclude={"x"}, exclude_unset=True))
            profile = assemble_profile(self.site.edition, found, self.sheet)
            with within("site"):
                collar = found.boring.elevation_of(0.0)
                ground = StructureSetting(
                    surface=float(self.terrain.base(other.x)), highest=float(self.terrain.surface.z.max())
                )
                boring_belongs(collar, field, ground, self.sheet)
                return log_of(self.site, profile, collar, other.x, f"{profile.name} ")

    def _compare_collars(self) -> None:
        ground = self.terrain.base.z
        for log in self.logs:
            if (above := log.collar - max(ground.max(), self.terrain.surface.z.max())) > 1.0:
                cause = Text(
                    f"孔口（標高 {log.collar:.2f} m）が断面のどこよりも高く、ボーリングの上部が使われていません。",
                    f"The collar at {log.collar:.2f} m is above all of the section, so the top of that boring is not used. ",
                )
                if above > _HIGHEST_COLLAR:
                    raise refusal(
                        cause,
                        Text(
                            "標高の基準を確認してください。正しければ layers を指定します。",
                            "Check the datum. If it is right, give the layers.",
                        ),
                    )
                self.sheet.warn(cause + Text("標高の基準を確認してください。", "Check the datum."))
            if ground.max() > log.top + 0.5:
                self.sheet.assume(Text(
                    f"孔口（標高 {log.collar:.2f} m）より高い地盤は、そのボーリングの最上層と同じ土としました。",
                    f"Ground above the collar at {log.collar:.2f} m is taken as that boring's top layer.",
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

    def _find_stresses_at_tests(self, materials: Sequence[SectionSoil]) -> None:
        """A given N is taken as measured where its soil is most loaded, which gives the lowest RL."""
        terrain = self.terrain
        sides = [x for zone in self.given.improvements for x in (zone.x[0] + 0.01, zone.x[1] - 0.01)]
        x = np.array([*np.linspace(terrain.middle[0] - 20, terrain.middle[1] + 20, 81), *terrain.crest, *sides])
        found = self._stacked(x, np.linspace(self.floor(x), terrain.surface(x), 401, axis=1))
        for material in materials:
            stress = float(found.effective[found.material == self._index[material]].max(initial=0.0))
            title = Text("その土が受ける最大の有効上載圧", "greatest effective overburden on that soil")
            material.stress_at_test = measured("σ′_vb", title, "kN/m²", round(stress, 1))

    @property
    def lines(self) -> list[SurfaceLine]:
        """All that a mesh must follow, between the floor and the surface."""
        terrain, lines = self.terrain, [stratum.bottom for stratum in self._strata[:-1]]
        for stratum in self._strata:
            x = np.union1d(stratum.top.x, stratum.bottom.x)
            top, thickness = stratum.top(x), stratum.top(x) - stratum.bottom(x)
            shares = sorted(
                (high - z) / (high - low) for log, high, low in stratum.sources for z in log.bottoms if low < z < high
            )
            last = 0.0
            for share in shares:
                # Two borings' slices may end a hair apart.
                if (share - last) * thickness.max() > 0.04 + 0.2 * (len(stratum.sources) > 1):
                    lines.append(SurfaceLine(x, top - share * thickness))
                    last = share
        levels = [level for zone in self.given.improvements for level in (zone.top, zone.bottom)]
        if terrain.cut:
            return [
                *lines,
                terrain.water,
                *map(SurfaceLine.of, {*levels, *terrain.base.z.tolist(), *terrain.surface.z.tolist()}),
            ]
        return [*lines, terrain.base, terrain.water, *map(SurfaceLine.of, levels)]

    @property
    def breaks(self) -> list[float]:
        """Where the soil changes at a vertical line."""
        between = [
            (a + b) / 2
            for s in self._strata
            for xs in [sorted(log.x for log, _, _ in s.sources)]
            for a, b in pairwise(xs)
        ]
        return [*(x for zone in self.given.improvements for x in zone.x), *between]

    def material_at(self, x: Floats, z: Floats) -> Ints:
        found = np.full(z.shape, VOID)
        for stratum in reversed(self._strata):
            top, bottom = stratum.top(x), stratum.bottom(x)
            inside = (z >= bottom) | (stratum is self._strata[-1])
            if stratum.own:
                found[inside] = self._index[stratum.own]
                continue
            share = np.clip((top - z) / np.maximum(top - bottom, 1e-6), 1e-6, 1 - 1e-6)
            nearest = np.argmin([np.abs(x - log.x) for log, _, _ in stratum.sources], axis=0)
            for number, (log, high, low) in enumerate(stratum.sources):
                slices = np.minimum(
                    np.searchsorted(-np.array(log.bottoms), share * (high - low) - high), len(log.bottoms) - 1
                )
                found = np.where(inside & (nearest == number), self._index[log.materials[0]] + slices, found)
        if self.fill:
            found[z > self.terrain.base(x)] = self._index[self.fill]
        for zone, material in zip(self.given.improvements, self.zones, strict=True):
            found[(x > zone.x[0]) & (x < zone.x[1]) & (z > zone.bottom) & (z < zone.top)] = self._index[material]
        return np.where(z > self.terrain.surface(x), VOID, found) if self.terrain.cut else found

    def values(self, of: Callable[[SectionSoil], Step | float | None], material: Ints) -> Floats:
        """Only the materials that are asked for are evaluated. None, and a void, give 0."""
        table = np.zeros(len(self.materials) + 1)
        for index in np.unique(material[material != VOID]).tolist():
            value = of(self.materials[index])
            table[index] = value.value if isinstance(value, Step) else value or 0.0
        return np.asarray(table[material])

    def _stacked(self, positions: Floats, levels: Floats) -> CellColumns:
        z, thickness = (levels[:, 1:] + levels[:, :-1]) / 2, np.diff(levels)
        x = np.broadcast_to(positions[:, None], z.shape)
        material, water = self.material_at(x, z), self.terrain.water(x)
        wet = (z < water) & (material != VOID)
        weight = np.where(
            wet,
            self.values(lambda m: m.layer.saturated_weight, material),
            self.values(lambda m: m.layer.moist_weight, material),
        )
        if self._surcharge:
            # It goes into the weight of the highest cell behind the wall, so that pressures and mesh both carry it.
            is_soil = (material != VOID) & (thickness > 1e-6)
            is_top = is_soil & (np.cumsum(is_soil[:, ::-1], axis=1)[:, ::-1] == 1) & (x < 0)
            weight[is_top] += self._surcharge / thickness[is_top]

        def from_above(values: Floats) -> Floats:
            return np.asarray(np.cumsum((values * thickness)[:, ::-1], axis=1)[:, ::-1] - values * thickness / 2)

        ground = self.terrain.base(x)
        within_reach = (ground - z <= liquefaction.DEEPEST) & (ground - water <= liquefaction.SHALLOW)
        effective = from_above(weight - self.site.loads.water_weight.value * wet)
        return CellColumns(
            x,
            z,
            thickness,
            material,
            weight,
            wet,
            from_above(weight),
            effective,
            from_above(1.0 * (material != VOID)),
            wet & within_reach,
            wet & within_reach,
        )

    def columns(self, positions: Floats, levels: Floats) -> CellColumns:
        """`levels` are the cells' boundaries in each column, up to the surface or beyond."""
        found = self._stacked(positions, levels)
        return replace(
            found,
            assessed=found.assessed
            & (found.effective > 0)
            & (self.values(lambda m: m.cyclic_strength, found.material) > 0),
        )

    def resistance(self, columns: CellColumns, motion: Motion) -> Floats:
        """FL of each cell under its own column, the fill included; infinite where it is not assessed."""
        edition, coefficient = self.site.edition, self.site.liquefaction.coefficients[motion].value
        assessed, factors = columns.assessed, np.full(columns.z.shape, np.inf)
        strength = self.values(
            lambda m: m.cyclic_strength and liquefaction.dynamic_strength(edition, motion, m.cyclic_strength),
            columns.material[assessed],
        )
        stress = (
            (1 - liquefaction.DEPTH_RATE * columns.depth[assessed])
            * coefficient
            * columns.total[assessed]
            / columns.effective[assessed]
        )
        factors[assessed] = strength / stress
        for index in np.unique(columns.material[columns.within_reach]).tolist():
            if (material := self.materials[index]).layer.alluvial:
                material.layer.rest_on_grading(material.depth, float(factors[columns.material == index].min()))
        return factors

    def liquefies_at(self, positions: Floats, motion: Motion) -> bool:
        levels = np.linspace(self.floor(positions), self.terrain.surface(positions), 201, axis=1)
        return bool((self.resistance(self.columns(positions, levels), motion) <= 1).any())

    def volume_strains(self, material: Ints, factors: Floats) -> Floats:
        strains, assessed = np.zeros(factors.shape), np.isfinite(factors)
        n = self.values(
            lambda m: m.stress_at_test and levees.equivalent_n(m.n.value, m.stress_at_test.value), material[assessed]
        )
        strains[assessed] = levees.volume_strain(factors[assessed], n)
        return strains
