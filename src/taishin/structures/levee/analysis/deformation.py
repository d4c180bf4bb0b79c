"""The static self-weight analysis (自重変形解析): initial stress, loss of stiffness, and reconsolidation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from taishin import terms
from taishin.calc import OWN, Motion, Step, default, obtained
from taishin.errors import NotComputable, refusal
from taishin.mechanics.arrays import Flags, Floats
from taishin.mechanics.newton import NoEquilibrium
from taishin.mechanics.plane.body import AnalysisStage, PlaneStrainBody
from taishin.mechanics.plane.elements import QuadElements, WallElements
from taishin.mechanics.plane.materials import LiquefiedElements, SoilMaterials
from taishin.mechanics.plane.mesh import Mesh, column_positions, row_levels
from taishin.standards.river import levees, liquefaction
from taishin.structures.levee.analysis.section import VOID, CrossSection
from taishin.structures.levee.analysis.sheet_piles import SheetPileSection
from taishin.structures.levee.analysis.terrain import SurfaceLine
from taishin.text import Text, join

_POISSON = default("ν", Text("土のポアソン比", "Poisson's ratio of the soil"), "", 0.33, levees.PRACTICE)
_LEAST_CONFINEMENT = default(*terms.LEAST_CONFINING_STRESS, 1.0, OWN)
_UNDRAINED = 1e6
"""kN/m². The bulk modulus that liquefied soil takes from its water: enough to keep its volume."""
_MOST_ELEMENTS = 120_000
_SHORT_BORING = Text(
    "モデルの下端まで液状化しており、その下の地盤が分かりません。より深いボーリングまたは layers が必要です。",
    "The ground liquefies down to the model's floor, and what lies below is unknown. Give a deeper boring, or layers.",
)


@dataclass(frozen=True, eq=False)
class DeformationResult:
    motion: Motion
    factors: Floats
    """FL of each element."""
    softened: LiquefiedElements | None
    flow: Floats
    """Displacements by unknown."""
    compression: Floats
    """Each node's settlement from reconsolidation."""
    volume_strains: Floats
    method: Text
    doubt: Text | None
    excess: float
    """The greatest displacement over the section's height. Past 1 the ground has collapsed, by no telling how much."""


class DeformationAnalysis:
    def __init__(
        self, section: CrossSection, piles: Sequence[tuple[float, SheetPileSection]], body_liquefies: bool = True
    ) -> None:
        """`piles` are each at its x. In a cut they carry the ground from the start; in a levee they came later."""
        self.section, self._piles, sheet, given = section, piles, section.sheet, section.given.analysis
        x, levels = self._grid()
        self.cells = cells = section.columns((x[1:] + x[:-1]) / 2, (levels[1:] + levels[:-1]) / 2)
        self.mesh = mesh = Mesh(x, levels, cells.material != VOID)
        self.material, self._quads = cells.material[mesh.cells], QuadElements(mesh.nodes, mesh.quads)
        self.in_fill = self.material == (section.materials.index(section.fill) if section.fill else VOID)
        self._body_liquefies = body_liquefies
        self.walls = [self._wall(*pile) for pile in piles]
        self.poisson = sheet.adjustable("poisson", _POISSON, 0.1, 0.49)
        self._constants = [
            sheet.adjustable("recovery/strain", levees.RECOVERY_STRAIN),
            sheet.adjustable("recovery/stiffness", levees.RECOVERY_STIFFNESS),
            sheet.adjustable("least_confinement", _LEAST_CONFINEMENT),
        ]
        self._shear = section.values(lambda m: m.modulus, self.material) / (2 * (1 + self.poisson.value))
        self._bulk = self._shear / (1 - 2 * self.poisson.value)
        self._body = PlaneStrainBody(self._quads, mesh.held, self.walls)
        table = given.stiffness
        self.relation: levees.StiffnessRelation = levees.RecalledFit() if table is None else levees.StiffnessTable(
            Text(f"液状化層の剛性は入力された表（{table.source}）による。", f"The stiffness of liquefied soil is from the given table ({table.source})."),
            np.array(table.FL), np.array(table.RL), np.array(table.ratios),
        )  # fmt: skip

    def _grid(self) -> tuple[Floats, Floats]:
        section, terrain, given = self.section, self.section.terrain, self.section.given.analysis
        needed = [*terrain.middle, *terrain.crest, *(x for x, _ in self._piles), *section.breaks]
        side = given.side_distance or max(150.0, 5 * (terrain.middle[1] - terrain.middle[0]))
        marks = [terrain.middle[0] - side, terrain.middle[1] + side]
        lines = [
            *section.lines,
            *(SurfaceLine.of(level) for _, pile in self._piles for level in (pile.given.tip, pile.given.top)),
        ]
        corners = [
            x
            for line in (terrain.surface, terrain.base, terrain.water, section.floor, *lines)
            if len(line.x) > 1
            for x in line.x.tolist()
        ]
        crossings = (
            []
            if terrain.cut
            else [
                x
                for line in lines
                for other in (terrain.surface, terrain.base, terrain.water)
                for x in line.crossings(other).tolist()
            ]
        )
        for candidates, gap in ((needed, 0.009), (corners, 0.009), (crossings, given.element_size / 3)):
            for x in candidates:
                if marks[0] < x < marks[1] and min(abs(x - mark) for mark in marks) > gap:
                    marks.append(x)
        reach = [
            *terrain.middle,
            *(x for x, _ in self._piles),
            *(x for zone in section.given.improvements for x in zone.x),
        ]
        x = column_positions(sorted(marks), (min(reach) - 3, max(reach) + 3), given.element_size)
        floor, roof = section.floor(x), np.full_like(x, terrain.surface.z.max()) if terrain.cut else terrain.surface(x)
        levels = row_levels(
            np.column_stack([floor, roof, *(np.clip(line(x), floor, roof) for line in lines)]), given.element_size
        )
        if (count := int((np.diff(levels) > 1e-9).sum())) > _MOST_ELEMENTS:
            raise refusal(
                Text(
                    f"要素が約 {count} 個になり、上限 {_MOST_ELEMENTS} を超えます。",
                    f"The mesh would have about {count} elements, above the limit of {_MOST_ELEMENTS}.",
                ),
                Text("analysis.element_size を大きくしてください。", "Give a larger analysis.element_size."),
            )
        return x, levels

    def _wall(self, x: float, pile: SheetPileSection) -> WallElements:
        mesh, given = self.mesh, pile.given
        column = np.unique(mesh.grid[np.argmin(np.abs(mesh.x - x))])
        nodes = column[(mesh.nodes[column, 1] > given.tip - 0.04) & (mesh.nodes[column, 1] < given.top + 0.04)]
        if len(nodes) < 3 or given.tip < mesh.nodes[column[0], 1] + 0.5:
            raise refusal(
                Text(
                    f"x = {x:g} の矢板が、地盤の分かる範囲（標高 {mesh.nodes[column[0], 1]:.2f}〜{mesh.nodes[column[-1], 1]:.2f} m）に収まっていません。",
                    f"The sheet piles at x = {x:g} do not end within the known ground, from elevation {mesh.nodes[column[0], 1]:.2f} to {mesh.nodes[column[-1], 1]:.2f} m.",
                ),
                Text(
                    "先端標高を確認するか、より深いボーリングを使ってください。",
                    "Check the tip's elevation, or use a deeper boring.",
                ),
            )
        return WallElements(nodes, mesh.nodes[nodes, 1], pile.axial_stiffness, pile.bending_stiffness)

    @contextmanager
    def _locating(self, stage: Text) -> Iterator[None]:
        try:
            yield
        except NoEquilibrium as error:
            x, z = self.mesh.nodes[error.unknown // 2]
            raise NotComputable(
                f"{stage.ja}の解析が、x = {x:.1f} m、標高 {z:.1f} m 付近で収束しません。その付近の土質定数と形状を確認するか、analysis.element_size を変えてください。",
                f"The analysis of {stage.en} does not converge near x = {x:.1f} m, elevation {z:.1f} m. Check the soil and the lines there, or change analysis.element_size.",
            ) from None

    def _strength(self, stresses: Floats) -> Floats:
        values = self.section.values
        cohesion, angle = (
            values(lambda m: m.layer.cohesion, self.material),
            np.radians(values(lambda m: m.layer.friction_angle, self.material)),
        )
        strength = (cohesion * np.cos(angle))[:, None] + np.maximum(-stresses[:, :, 0], 0.0) * np.sin(angle)[:, None]
        # A levee stands, so its soil holds at least the shear that it now carries.
        return np.asarray(
            strength
            if self.section.terrain.cut
            else np.maximum(strength, np.hypot(stresses[:, :, 1], stresses[:, :, 2]))
        )

    @cached_property
    def initial(self) -> tuple[AnalysisStage, SoilMaterials]:
        """The ground under its buoyant weight, then the fill; then any tension is shed."""
        section, mesh, cells = self.section, self.mesh, self.cells
        water = section.site.loads.water_weight.value * cells.wet[mesh.cells]
        gradient = np.broadcast_to(
            (np.diff(section.terrain.water(mesh.x)) / np.diff(mesh.x))[:, None], mesh.cells.shape
        )[mesh.cells]
        weights = np.column_stack([-water * gradient, water - cells.unit_weight[mesh.cells]])
        cut = section.terrain.cut
        body, later = (
            (self._body, np.zeros_like(self.in_fill))
            if cut
            else (PlaneStrainBody(self._quads, mesh.held), self.in_fill)
        )
        with self._locating(Text("初期応力", "the initial stress")):
            absent = np.where(later, 1e-6, 1.0)
            first = body.elastic(absent * self._bulk, absent * self._shear, body.loads(weights * ~later[:, None]))
            stresses = (
                first.stresses + body.elastic(self._bulk, self._shear, body.loads(weights * later[:, None])).stresses
            )
            soils = SoilMaterials(self._bulk, self._shear, self._strength(stresses), stresses)
            shed = body.release(soils)
        return AnalysisStage((first.displacements + shed.displacements) * cut, shed.stresses), replace(
            soils, initial=shed.stresses
        )

    @cached_property
    def confinement(self) -> Floats:
        """σc′, with the out-of-plane stress of an elastic soil."""
        in_plane = -self.initial[1].initial[:, :, 0].mean(axis=1)
        return np.asarray(np.maximum(2 * (1 + self.poisson.value) * in_plane / 3, self._constants[2].value))

    def _softened(self, factors: Floats, liquefied: Flags) -> LiquefiedElements:
        strengths, confinement = (
            self.section.values(lambda m: m.cyclic_strength, self.material[liquefied]),
            self.confinement[liquefied],
        )
        ratio = np.maximum(self.relation.ratio(factors[liquefied], strengths), 1e-4)
        strain, recovered = levees.stiffness_recovery(ratio, self._constants[0].value, self._constants[1].value)
        first = np.minimum(ratio * confinement, self._shear[liquefied])
        return LiquefiedElements(
            liquefied,
            first,
            np.clip(recovered * confinement, first, self._shear[liquefied]),
            strain,
            np.full_like(first, _UNDRAINED),
        )

    def run(self, motion: Motion) -> DeformationResult:
        section, mesh = self.section, self.mesh
        factors = section.resistance(self.cells, motion)[mesh.cells]
        factors[self.in_fill & (not self._body_liquefies)] = np.inf
        liquefied, softened, stage = factors <= 1, None, AnalysisStage(np.zeros(len(mesh.held)), np.empty(0))
        if liquefied.any():
            softened = self._softened(factors, liquefied)
            with self._locating(motion.label):
                stage = self._body.release(replace(self.initial[1], softened=softened))
        strains = section.volume_strains(self.material, factors)
        if below := int((factors < self.relation.least_factor).sum()):
            held = (
                Text(
                    "FL をその値としました（剛性を過大に見積もるおそれがあります）",
                    "FL is held there, which may overstate their stiffness",
                )
                if section.given.analysis.stiffness is None
                else Text("表を外挿しました", "the table is extrapolated")
            )
            section.sheet.warn(
                Text(
                    f"{motion}: FL が剛性の関係の下限 {self.relation.least_factor:g} を下回る要素が {below} 個あり、{held.ja}。",
                    f"{motion}: {below} elements lie below FL = {self.relation.least_factor:g}, where the stiffness relation ends; {held.en}.",
                )
            )
        on_floor = np.isin(mesh.quads[:, 0], mesh.grid[:, 0]) & liquefied
        unknown_below = on_floor & (
            section.terrain.base(self.cells.x[mesh.cells]) - section.floor(self.cells.x[mesh.cells])
            < liquefaction.DEEPEST - 0.01
        )
        method = Text(
            f"平面ひずみ自重変形解析（{len(factors)} 要素、不つり合い力 {stage.residual:.0e} kN 以下）",
            f"plane-strain self-weight analysis ({len(factors)} elements, unbalanced force below {stage.residual:.0e} kN)",
        )
        return DeformationResult(
            motion,
            factors,
            softened,
            stage.displacements,
            mesh.shortening(strains),
            strains,
            method,
            _SHORT_BORING if unknown_below.any() and not section.site.below.is_bracketed else None,
            float(np.abs(stage.displacements).max() / max(np.ptp(section.terrain.surface.z), 1.0)),
        )

    def result(
        self, found: DeformationResult, symbol: str, title: Text, unit: str, value: float, where: Text | None = None
    ) -> Step:
        used = [self.section.materials[index] for index in np.unique(self.material).tolist()]
        uses = [
            self.section.site.liquefaction.coefficients[found.motion],
            self.poisson,
            *self._constants,
            *(step for m in used for step in (m.modulus, m.cyclic_strength) if step),
        ]
        return obtained(symbol, title, unit, value, join(filter(None, [found.method, where])), levees.PRACTICE, uses)
