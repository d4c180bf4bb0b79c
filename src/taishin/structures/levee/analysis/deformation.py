"""The static self-weight analysis (自重変形解析): initial stress, loss of stiffness, and reconsolidation."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import LEVEL2, Motion, Step, Worksheet, default, measured, obtained
from taishin.calc.steps import Term
from taishin.errors import NotComputable, within
from taishin.formats.model import refuse_repeats
from taishin.mechanics.arrays import Flags, Floats
from taishin.mechanics.newton import NoEquilibrium
from taishin.mechanics.plane.body import AnalysisStage, PlaneStrainBody
from taishin.mechanics.plane.elements import QuadElements
from taishin.mechanics.plane.materials import LiquefiedElements, SoilMaterials
from taishin.mechanics.plane.mesh import Mesh
from taishin.mechanics.plane.restoring import restoring_terms
from taishin.site import Site
from taishin.standards.river import levees, liquefaction
from taishin.structures.levee.analysis.meshing import mesh_grid, wall_elements
from taishin.structures.levee.analysis.section import VOID, CrossSection
from taishin.structures.levee.analysis.sheet_piles import SheetPileResponse, SheetPileSection
from taishin.structures.levee.analysis.stiffness import LiquefiedStiffness
from taishin.structures.levee.analysis.terrain import SurfaceLine, levee_terrain
from taishin.structures.levee.inputs import LeveeSection
from taishin.text import Text, Words, advice, join

_POISSON = default("ν", Text("土のポアソン比", "Poisson's ratio of the soil"), "", 0.33, levees.PRACTICE)
_DIVERGES = Text(
    "{stage}の解析が、x = {x} m、標高 {z} m 付近で収束しない。その付近の土質定数と形状、または要素の大きさの見直しを要する。",
    "The analysis of {stage} does not converge near x = {x} m, elevation {z} m. Check the soil and the lines there, or change the size of the elements.",
) + advice("要素の大きさは analysis.element_size で指定できる。", " That is analysis.element_size.")


@dataclass(frozen=True, eq=False)
class DeformationResult:
    """The liquefaction and the movement of a section under one motion."""

    motion: Motion
    factors: Floats
    """FL of each element, which is infinite where it is not assessed."""
    softened: LiquefiedElements | None
    flow: Floats
    """The displacements in m: toward the river and then upward, for each node in turn."""
    compression: Floats
    """Each node's settlement from reconsolidation."""
    volume_strains: Floats
    thickness_left: Floats
    """Each element's thickness after the flow, over its first one."""
    method: Text
    floor_is_in_doubt: bool
    """Whether the ground liquefies down to the model's floor, with nothing known or guessed below it."""
    relative_movement: float
    """The greatest displacement of firm surface between the toes, over the section's height. Past 1 it has lost its shape."""


@dataclass(frozen=True)
class CompressedSoil:
    """One soil under a point of the surface shortens by its mean volume strain, in %, of the thickness that is left."""

    label: Words
    thickness: float
    strain: float
    shortening: float


DeformationResults = Mapping[Motion, DeformationResult | Text]
"""What each motion gave, or the reason why it gave nothing."""


def solved_results(results: DeformationResults) -> list[DeformationResult]:
    """Leave out the motions that could not be computed."""
    return [result for result in results.values() if isinstance(result, DeformationResult)]


class DeformationAnalysis:
    """A plane-strain model of a cross-section, with any sheet piles in it."""

    def __init__(
        self, section: CrossSection, piles: Mapping[SheetPileSection, float], body_liquefies: bool = True
    ) -> None:
        """`piles` gives the x of each row. In a cut they carry the ground from the start; in a levee they came later."""
        self.section = section
        self.body_liquefies = body_liquefies
        x, levels = mesh_grid(section, piles)
        self.cells = section.columns((x[1:] + x[:-1]) / 2, (levels[1:] + levels[:-1]) / 2)
        self.mesh = Mesh(x, levels, self.cells.soil_index != VOID)
        self.soil_index = self.cells.soil_index[self.mesh.cells]
        self.in_fill = self.soil_index == (section.index_of[section.fill] if section.fill else VOID)
        self._quads = QuadElements(self.mesh.nodes, self.mesh.quads)
        self.walls = {pile: wall_elements(self.mesh, pile, position) for pile, position in piles.items()}
        self.poisson = section.sheet.adjustable("poisson", _POISSON, least=0.1, most=0.49)
        self.stiffness = LiquefiedStiffness(section.given.analysis.stiffness, section.sheet)
        self._shear = section.values(lambda soil: soil.modulus, self.soil_index) / (2 * (1 + self.poisson.value))
        self._bulk = self._shear / (1 - 2 * self.poisson.value)
        self._body = PlaneStrainBody(self._quads, self.mesh.held, list(self.walls.values()))

    @contextmanager
    def _locating_divergence(self, stage: Text) -> Iterator[None]:
        """Turn a failure to converge into a reason that names the stage and the place."""
        try:
            yield
        except NoEquilibrium as error:
            x, z = self.mesh.nodes[error.unknown // 2]
            raise NotComputable.saying(_DIVERGES.format(stage=stage, x=f"{x:.1f}", z=f"{z:.1f}")) from None

    def _shear_strength(self, stresses: Floats) -> Floats:
        cohesion = self.section.values(lambda soil: soil.layer.cohesion, self.soil_index)
        angle = np.radians(self.section.values(lambda soil: soil.layer.friction_angle, self.soil_index))
        strength = (cohesion * np.cos(angle))[:, None] + np.maximum(-stresses[:, :, 0], 0.0) * np.sin(angle)[:, None]
        if not self.section.terrain.is_cut:
            # A levee stands, so its soil holds at least the shear that it now carries.
            strength = np.maximum(strength, np.hypot(stresses[:, :, 1], stresses[:, :, 2]))
        return np.asarray(strength)

    @cached_property
    def _initial(self) -> tuple[Floats, SoilMaterials]:
        """The displacements and the stressed soil after the ground's buoyant weight, the fill's, and shedding tension."""
        terrain = self.section.terrain
        mesh = self.mesh
        buoyancy = self.section.site.loads.water_weight.value * self.cells.wet[mesh.cells]
        water_slopes = np.diff(terrain.water(mesh.x)) / np.diff(mesh.x)
        gradient = np.broadcast_to(water_slopes[:, None], mesh.cells.shape)[mesh.cells]
        weights = np.column_stack([-buoyancy * gradient, buoyancy - self.cells.unit_weight[mesh.cells]])
        body = self._body if terrain.is_cut else PlaneStrainBody(self._quads, mesh.held)
        placed_later = self.in_fill & (not terrain.is_cut)
        presence = np.where(placed_later, 1e-6, 1.0)
        with self._locating_divergence(Text("初期応力", "the initial stress")):
            ground_loads = body.loads(weights * ~placed_later[:, None])
            ground = body.elastic(presence * self._bulk, presence * self._shear, ground_loads)
            fill = body.elastic(self._bulk, self._shear, body.loads(weights * placed_later[:, None]))
            stresses = ground.stresses + fill.stresses
            soils = SoilMaterials(self._bulk, self._shear, strength=self._shear_strength(stresses), initial=stresses)
            shed = body.release(soils)
        return (ground.displacements + shed.displacements) * terrain.is_cut, replace(soils, initial=shed.stresses)

    @cached_property
    def confinement(self) -> Floats:
        """σc′ of each element before the earthquake, with the out-of-plane stress of an elastic soil."""
        in_plane = -self._initial[1].initial[:, :, 0].mean(axis=1)
        return np.asarray(
            np.maximum(2 * (1 + self.poisson.value) * in_plane / 3, self.stiffness.least_confinement.value)
        )

    def _soften(self, factors: Floats, liquefied: Flags) -> LiquefiedElements:
        return self.stiffness.soften(
            liquefied,
            factors=factors[liquefied],
            strengths=self.section.values(lambda soil: soil.cyclic_strength, self.soil_index[liquefied]),
            confinement=self.confinement[liquefied],
            intact=self._shear[liquefied],
        )

    def _flowing_body(self, liquefied: Flags) -> PlaneStrainBody:
        """Add the terms for the change of shape. Ground that sinks under free water gains that water's weight."""
        cells = self.cells
        terrain = self.section.terrain
        is_submerged = terrain.water(cells.x) > terrain.surface(cells.x)
        weights = cells.unit_weight - self.section.site.loads.water_weight.value * is_submerged
        solid = self.mesh.cells
        restoring = restoring_terms(self.mesh, liquefied, weights[solid], cells.effective_stress[solid])
        return PlaneStrainBody(self._quads, self.mesh.held, list(self.walls.values()), restoring)

    def run(self, motions: Iterable[Motion] = LEVEL2) -> DeformationResults:
        """Analyse each motion. One that cannot be computed gives its reason, and does not stop the others."""
        results: dict[Motion, DeformationResult | Text] = {}
        for motion in motions:
            try:
                results[motion] = self._solve(motion)
            except NotComputable as error:
                results[motion] = error.reason
        return results

    def _solve(self, motion: Motion) -> DeformationResult:
        section = self.section
        factors = section.resistance_factors(self.cells, motion)[self.mesh.cells]
        if not self.body_liquefies:
            factors[self.in_fill] = np.inf
        liquefied = factors <= 1
        softened = None
        stage = AnalysisStage(np.zeros(len(self.mesh.held)), np.empty(0))
        if liquefied.any():
            softened = self._soften(factors, liquefied)
            with self._locating_divergence(motion.label):
                stage = self._flowing_body(liquefied).release(replace(self._initial[1], liquefied=softened))
        strains = section.volume_strains(self.soil_index, factors)
        self.stiffness.warn_of_low_factors(motion, factors)
        x = self.cells.x[self.mesh.cells]
        on_floor = np.isin(self.mesh.quads[:, 0], self.mesh.grid[:, 0])
        is_shallow = section.terrain.base(x) - section.floor(x) < liquefaction.DEEPEST - 0.01
        method = Text("自重変形解析", "self-weight analysis") + advice(
            f"（{len(factors)} 要素、不つり合い力 {stage.residual:.0e} kN 以下）",
            f" ({len(factors)} elements, unbalanced force below {stage.residual:.0e} kN)",
        )
        thickness_left = self._thickness_left(stage.displacements, liquefied)
        return DeformationResult(
            motion=motion,
            factors=factors,
            softened=softened,
            flow=stage.displacements,
            compression=self.mesh.settlements(strains * thickness_left),
            volume_strains=strains,
            thickness_left=thickness_left,
            method=method,
            floor_is_in_doubt=bool((liquefied & on_floor & is_shallow).any()) and not section.site.below.is_bracketed,
            relative_movement=self._relative_movement(stage.displacements, liquefied),
        )

    def _thickness_left(self, flow: Floats, liquefied: Flags) -> Floats:
        """Return each element's thickness over its first one. Soil that has flowed away reconsolidates where it went."""
        strains = self._quads.strains(flow).mean(axis=1)
        return np.where(liquefied, np.maximum(1 + (strains[:, 0] - strains[:, 1]) / 2, 0.0), 1.0)

    def compressed_soils(self, result: DeformationResult, column: int) -> list[CompressedSoil]:
        """Share out the reconsolidation at the top of an inner column of nodes among its soils, from the top down."""
        solid = self.mesh.cells
        # A node takes the mean of the elements on its two sides.
        beside = np.isin(np.nonzero(solid)[0], (column - 1, column)) & (result.volume_strains > 0)
        thickness = (self.cells.thickness[solid] * result.thickness_left)[beside] / 2
        shortening = thickness * result.volume_strains[beside]
        index = self.soil_index[beside]
        soils = []
        for soil in dict.fromkeys(index[np.argsort(-self.cells.z[solid][beside])].tolist()):
            if left := float(thickness[index == soil].sum()):
                lost = float(shortening[index == soil].sum())
                soils.append(CompressedSoil(self.section.soils[soil].label, left, 100 * lost / left, lost))
        return soils

    def _firm_nodes(self, liquefied: Flags) -> Flags:
        """Tell which nodes are on the floor or belong to soil that has not liquefied."""
        firm = np.append(self.mesh.quads[~liquefied], self.mesh.grid[:, 0])
        return np.isin(np.arange(len(self.mesh.nodes)), firm)

    def _relative_movement(self, flow: Floats, liquefied: Flags) -> float:
        terrain = self.section.terrain
        top = self.mesh.grid[(self.mesh.x >= terrain.toes[0]) & (self.mesh.x <= terrain.toes[1]), -1]
        moved = flow.reshape(-1, 2)[top[self._firm_nodes(liquefied)[top]]]
        return float(np.abs(moved).max(initial=0.0) / max(np.ptp(terrain.surface.z), 1.0))

    def deformed_nodes(self, result: DeformationResult) -> Floats:
        """Return where the nodes end up, after reconsolidation.

        A liquid's own drift says nothing of the shape of its layer, so its nodes stay in line with the firm soil around them.
        """
        mesh = self.mesh
        moved = result.flow.reshape(-1, 2) - np.outer(result.compression, (0, 1))
        is_firm = self._firm_nodes(result.factors <= 1)
        for nodes, levels in zip(mesh.grid, mesh.levels, strict=True):
            moved[nodes, 0] = np.interp(levels, levels[is_firm[nodes]], moved[nodes[is_firm[nodes]], 0])
        return np.asarray(mesh.nodes + moved)

    def pile_response(self, pile: SheetPileSection, result: DeformationResult) -> SheetPileResponse:
        """Return the state of a row of piles after the earthquake, with what it carried before."""
        wall = self.walls[pile]
        displacements = self._initial[0] + result.flow
        return SheetPileResponse(wall.levels, sway=wall.shape(displacements)[0], moments=wall.moments(displacements))

    def pile_responses(self, pile: SheetPileSection, results: DeformationResults) -> dict[Motion, SheetPileResponse]:
        return {result.motion: self.pile_response(pile, result) for result in solved_results(results)}

    def record(self, result: DeformationResult, term: Term, value: float, where: Text | None = None) -> Step:
        """Record a value of a result as a step that rests on all that went into the analysis."""
        coefficient = self.section.site.liquefaction.coefficients[result.motion]
        uses = [coefficient, self.poisson, *self.stiffness.constants]
        for soil in self.section.soils_in(self.soil_index):
            uses += filter(None, (soil.modulus, soil.cyclic_strength))
        return obtained(*term, value, join(filter(None, [result.method, where])), levees.PRACTICE, uses)

    def record_factor(self, motion: Motion, element: int, where: Text) -> tuple[Step, Step]:
        """Return FL of one assessed element as a recorded formula, and the RL that it starts from."""
        site = self.section.site
        cell = tuple(np.argwhere(self.mesh.cells)[element])
        strength = self.section.soils[self.soil_index[element]].cyclic_strength
        assert strength is not None
        depth = measured(*terms.DEPTH_BELOW_SURFACE, self.cells.depth[cell], where)
        total = measured(*terms.TOTAL_OVERBURDEN_STRESS, self.cells.total_stress[cell], where)
        effective = measured(*terms.EFFECTIVE_OVERBURDEN, self.cells.effective_stress[cell], where)
        reduction = liquefaction.depth_reduction(site.edition, depth)
        load = liquefaction.stress_ratio(
            site.edition, reduction, site.liquefaction.coefficients[motion], total, effective
        )
        resistance = liquefaction.dynamic_strength(site.edition, motion, strength)
        return liquefaction.resistance_factor(site.edition, resistance, load), strength


def levee_analysis(
    field: str,
    given: LeveeSection,
    site: Site,
    sheet: Worksheet,
    body_liquefies: bool,
    channel_levels: tuple[float, float] | None = None,
) -> DeformationAnalysis:
    """Build a levee's model. `channel_levels` are those of any water against its land side and its river side."""
    with within(field):
        terrain = levee_terrain(given)
        refuse_repeats([pile.id for pile in given.sheet_piles], "sheet_piles")
    seepage = SurfaceLine(np.array(terrain.toes), np.array(channel_levels, dtype=float)) if channel_levels else None
    section = CrossSection(field, terrain, given, given.fill, site, sheet, seepage)
    piles = {SheetPileSection(pile.id, pile, sheet): pile.x for pile in given.sheet_piles}
    with within(field):
        return DeformationAnalysis(section, piles, body_liquefies)
