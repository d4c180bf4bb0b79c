"""A levee's chapters: its conditions, the deformation analysis, its height and its sheet piles."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from taishin.calc import Block, Cell, Check, Column, Deferred, Mark, Paragraph, Section, Table, Working
from taishin.calc.document import Ratio
from taishin.structures.levee.analysis.deformation import (
    DeformationAnalysis,
    DeformationResult,
    DeformationResults,
    solved_results,
)
from taishin.structures.levee.analysis.soils import SectionSoil
from taishin.structures.levee.checks.crest import CrestVerification, Freeboard
from taishin.structures.levee.checks.deformation import SheetPileVerification
from taishin.structures.levee.inputs import CheckWater, LeveeSection
from taishin.structures.levee.report import figures
from taishin.tables import CONDITIONS, VERDICT, input_table
from taishin.text import Text

CHECK_WATER = Text("照査外水位", "Check water level")
CROSS_SECTION = Text("横断面", "Cross-section")
_SOIL = Column(Text("土（ボーリングの深度）", "Soil (depth in the boring)"))
_METHOD = Text(
    "平面ひずみの自重変形解析による。(1) 地盤、次いで盛土の有効重量で初期応力を求める。(2) FL ≤ 1 の要素はせん断応力を失い、体積を変えずに、ひずみ γL で G1 から G2 に回復する剛性をとる。他の要素は引張を負担せず、初期の拘束圧によるせん断強度で降伏する。(3) 体積ひずみ εv を、流動後に残る層厚について鉛直に積算する。底面は固定、側面は鉛直ローラとする。",
    "A plane-strain self-weight analysis. (1) The initial stress comes from the buoyant weight of the ground, and then of the fill. (2) Elements with FL ≤ 1 lose their shear stress and, at constant volume, take a stiffness G1 that recovers to G2 at a strain γL. Other elements carry no tension, and yield at the shear strength of their initial confinement. (3) The volume strain εv is summed vertically, over the thickness that the flow leaves. The floor is fixed and the sides are on rollers.",
)
_CHANGE_OF_SHAPE = Text(
    "形状の変化は、要素分割を更新せず復元項で表す（独自の方法）。液状化層の上の土は、沈下量 b に応じた浮力 γsat·b を受け、低くなるにつれて側方への押出しが減り、液状化層が押し出されるとその下の層に着底する。",
    "The change of shape enters as restoring terms on the first mesh (our own method). Soil over a liquefied layer gains a buoyancy γsat·b as it sinks by b, thrusts less as it gets lower, and lands once that layer is squeezed out.",
)
_RECOVERY = Text(
    "γL (%) = (aL/(G1/σc′))^0.5587、G2/σc′ = a2/γL とし、G1 ≤ G2 ≤ G0。εv は Meyerhof の相対密度から Yoshimine らの式による。",
    "γL (%) = (aL/(G1/σc′))^0.5587 and G2/σc′ = a2/γL, with G1 ≤ G2 ≤ G0. εv is by Yoshimine et al., from Meyerhof's relative density.",
)
_NO_FIELD_CASE = Text(
    "変形解析は数値的に検証したもので、被災事例とは比較していません。",
    "The deformation analysis is verified numerically, but not against a field case.",
)
_NOTHING_ASSESSED = Text(
    "天端の下に液状化の判定対象となる要素はない。", "No element under the crest is assessed for liquefaction."
)


def conditions_chapter(water: CheckWater, freeboard: Freeboard, section: LeveeSection) -> Section:
    blocks: list[Block] = [input_table(CHECK_WATER, water), Working([freeboard.level])]
    return Section(CONDITIONS, [*blocks, input_table(CROSS_SECTION, section)])


def soil_table(soils: Sequence[SectionSoil]) -> Table:
    columns = [
        Column("N", "", 1),
        Column("γt", "kN/m³", 1),
        Column("E", "kN/m²", 0),
        Column("c", "kN/m²", 1),
        Column("φ", "°", 1),
        Column("RL", "", 3),
    ]
    rows: list[list[Cell]] = [
        [s.label, s.n, s.layer.saturated_weight, s.modulus, s.layer.cohesion, s.layer.friction_angle, s.cyclic_strength]
        for s in soils
    ]
    note = Text("RL のない土は液状化しない。", "A soil with no RL does not liquefy.")
    return Table(Text("断面の土質定数", "Soils of the section"), [_SOIL, *columns], rows, note)


def deformation_chapter(
    analysis: DeformationAnalysis,
    results: DeformationResults,
    water_level: float | None = None,
    overlay: Sequence[Mark] = (),
) -> Section:
    """Describe the model and each motion's result, and warn that the method has met no field case.

    `water_level` is drawn beside the deformed shapes, and `overlay` over the mesh.
    """
    analysis.section.sheet.warn(_NO_FIELD_CASE)
    model: list[Block] = [
        *map(Paragraph, (_METHOD, _CHANGE_OF_SHAPE, analysis.stiffness.relation.name, _RECOVERY)),
        Deferred(partial(figures.layers_figure, analysis, overlay)),
        soil_table(analysis.section.soils_in(analysis.soil_index)),
    ]
    sections = [Section(Text("解析モデル", "Model"), model)]
    for result in solved_results(results):
        factors = Deferred(partial(figures.factor_figure, analysis, result))
        shape = Deferred(partial(figures.deformed_figure, analysis, result, water_level))
        sections.append(Section(result.motion.label, [*_elements_under_crest(analysis, result), factors, shape]))
    return Section(Text("液状化に伴う変形の解析", "Deformation from liquefaction"), sections)


def _elements_under_crest(analysis: DeformationAnalysis, result: DeformationResult) -> list[Block]:
    """Tabulate the assessed elements under the middle of the crest, with FL worked out for the weakest."""
    cells = analysis.cells
    x, *state = (a[analysis.mesh.cells] for a in (cells.x, cells.z, cells.total_stress, cells.effective_stress))
    middle = x[np.argmin(np.abs(x - np.mean(analysis.section.terrain.crest) + 1e-3))]
    elements = np.flatnonzero((x == middle) & np.isfinite(result.factors))[::-1]
    if len(elements) == 0:
        return [Paragraph(_NOTHING_ASSESSED)]
    laws = np.full((len(x), 4), np.nan)
    if soft := result.softened:
        confinement = analysis.confinement[soft.elements]
        laws[soft.elements] = np.column_stack([confinement, soft.first, 100 * soft.recovery_strain, soft.second])
    values = np.column_stack([*state, result.factors, laws, 100 * result.volume_strains])
    rows: list[list[Cell]] = [
        [analysis.section.soils[analysis.soil_index[i]].label, *(None if np.isnan(v) else float(v) for v in values[i])]
        for i in elements[:: 1 + len(elements) // 40]
    ]
    columns = [
        Column(Text("標高", "Elevation"), "m", 2),
        Column("σv", "kN/m²", 1),
        Column("σv′", "kN/m²", 1),
        Column("FL", "", 3),
        Column("σc′", "kN/m²", 1),
        Column("G1", "kN/m²", 2),
        Column("γL", "%", 0),
        Column("G2", "kN/m²", 0),
        Column("εv", "%", 2),
    ]
    weakest = int(elements[np.argmin(result.factors[elements])])
    motion = result.motion
    factor, strength = analysis.record_factor(
        motion, weakest, Text("FL が最も小さい要素", "the element with the lowest FL")
    )
    title = Text(f"x = {middle:.1f} m の要素（{motion}）", f"Elements at x = {middle:.1f} m ({motion})")
    return [Working([factor], [strength]), Table(title, [_SOIL, *columns], rows)]


def height_chapter(crest: CrestVerification) -> Section:
    """Work out the checks of the crest, and tabulate its settlements with the screening in the last row."""

    def totals(check: Check) -> list[Cell]:
        return [crest.freeboard.subsidence, check.demand, crest.freeboard.allowed, Ratio(check)]

    rows = [
        [check.motion and check.motion.label, *parts, *totals(check), check]
        for check, parts in crest.settlements.items()
    ]
    rows.append([crest.screening.subject.title, crest.worst_on_record, None, *totals(crest.screening), None])
    lengths = [Column(name, "m", 2) for name in ("Sf", "Sv", "Sg", "S", "Sa")]
    columns = [Column(Text("方法", "Method")), *lengths, Column(Text("比", "Ratio")), VERDICT]
    note = Text(
        "Sf 液状化に伴う変形、Sv 体積圧縮、Sg 広域な地盤沈降。最後の行は判定に用いない。",
        "Sf flow, Sv reconsolidation, Sg regional subsidence. The last row has no verdict.",
    )
    table = Table(Text("天端の沈下量", "Settlement of the crest"), columns, rows, note, headline=True)
    return Section(
        Text("堤防高の照査", "Height of the levee"), [Working([*crest.checks, crest.worst_on_record]), table]
    )


def pile_blocks(pile: SheetPileVerification) -> list[Block]:
    """Work out the checks of a row of sheet piles, and plot any response."""
    figure = Deferred(partial(figures.pile_figure, pile.name, pile.responses))
    return [Working(pile.checks), figure] if pile.responses else [Working(pile.checks)]


def countermeasure_chapters(piles: Sequence[SheetPileVerification]) -> list[Section]:
    """Return one chapter for all of a levee's sheet piles, or none if it has none."""
    blocks = [block for pile in piles for block in pile_blocks(pile)]
    return [Section(Text("対策の矢板の照査", "Sheet piles"), blocks)] if piles else []
