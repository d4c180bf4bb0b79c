"""The chapters on the deformation analysis, and on the sheet piles in it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from taishin.calc import Block, Cell, Check, Column, Deferred, Mark, Paragraph, Section, Table, Working, columns
from taishin.calc.checks import most_telling
from taishin.structures.levee.analysis.deformation import (
    DeformationAnalysis,
    DeformationResult,
    DeformationResults,
    solved_results,
)
from taishin.structures.levee.checks.deformation import SheetPileVerification
from taishin.structures.levee.report import figures
from taishin.structures.levee.report.conditions import SOIL, soil_table
from taishin.tables import check_table, extent
from taishin.text import Text, as_text

PILES_AS_BEAMS = Text(
    "矢板は、変形解析の中で地盤と節点を共有する梁とし、地盤とともに変形したときの曲げ応力度を許容応力度と比べる。慣性力は含まない。",
    "The piles are a beam that shares its nodes with the ground in the deformation analysis. Its bending stress as it moves with the ground is set against the allowable one. There is no inertia.",
)
_METHOD = Text(
    "平面ひずみの自重変形解析による。(1) 地盤、次いで盛土の有効重量で初期応力を求める。(2) FL ≤ 1 の要素はせん断応力を失い、体積を変えずに、ひずみ γ_L で G_1 から G_2 に回復する剛性をとる。他の要素は引張を負担せず、初期の拘束圧によるせん断強度で降伏する。(3) 体積ひずみ ε_v を、流動後に残る層厚について鉛直に積算する。底面は固定、側面は鉛直ローラとする。",
    "A plane-strain self-weight analysis. (1) The initial stress comes from the buoyant weight of the ground, and then of the fill. (2) Elements with FL ≤ 1 lose their shear stress and, at constant volume, take a stiffness G_1 that recovers to G_2 at a strain γ_L. Other elements carry no tension, and yield at the shear strength of their initial confinement. (3) The volume strain ε_v is summed vertically, over the thickness that the flow leaves. The floor is fixed and the sides are on rollers.",
)
_CHANGE_OF_SHAPE = Text(
    "形状の変化は、要素分割を更新せず復元項で表す（独自の方法）。液状化層の上の土は、沈下量 b に応じた浮力 γ_sat·b を受け、低くなるにつれて側方への押出しが減り、液状化層が押し出されるとその下の層に着底する。",
    "The change of shape enters as restoring terms on the first mesh (our own method). Soil over a liquefied layer gains a buoyancy γ_sat·b as it sinks by b, thrusts less as it gets lower, and lands once that layer is squeezed out.",
)
_RECOVERY = Text(
    "γ_L (%) = (a_L/(G_1/σ′_c))^0.5587、G_2/σ′_c = a_2/γ_L とし、G_1 ≤ G_2 ≤ G_0。ε_v は N値から推定した相対密度（Meyerhof）を用い、Yoshimine らの式による。",
    "γ_L (%) = (a_L/(G_1/σ′_c))^0.5587 and G_2/σ′_c = a_2/γ_L, with G_1 ≤ G_2 ≤ G_0. ε_v is by Yoshimine et al., from Meyerhof's relative density.",
)
_WEAKEST = Text(
    "FL は要素ごとに、その直上の土の重量から求める。天端の下（x = {x} m）で FL が最も小さい、標高 {z} m の要素の計算を示す。",
    "Each element takes its FL from the soil above it. The working is that of the weakest under the crest, at x = {x} m and elevation {z} m.",
)
_NOTHING_ASSESSED = Text(
    "天端の下に液状化の判定対象となる要素はない。", "No element under the crest is assessed for liquefaction."
)


def deformation_chapter(
    analysis: DeformationAnalysis,
    results: DeformationResults,
    water_level: float | None = None,
    overlay: Sequence[Mark] = (),
    lists_soils: bool = True,
) -> Section:
    """Describe the model and each motion's result.

    `water_level` is drawn beside the deformed shapes, and `overlay` over the mesh.
    """
    model: list[Block] = [
        *map(Paragraph, (_METHOD, _CHANGE_OF_SHAPE, analysis.stiffness.relation.name, _RECOVERY)),
        Deferred(partial(figures.model_figures, analysis, overlay)),
        _model_table(analysis),
    ]
    if lists_soils:
        model.append(soil_table(analysis.section.soils_in(analysis.soil_index)))
    sections = [Section(Text("解析モデル", "Model"), model)]
    for result in solved_results(results):
        factors = Deferred(partial(figures.factor_figure, analysis, result))
        shape = Deferred(partial(figures.deformed_figure, analysis, result, water_level))
        sections.append(Section(result.motion.label, [factors, *_elements_under_crest(analysis, result), shape]))
    return Section(Text("液状化に伴う変形の解析", "Deformation from liquefaction"), sections)


def _model_table(analysis: DeformationAnalysis) -> Table:
    mesh = analysis.mesh
    rows: list[list[Cell]] = [
        [Text("解析範囲 x", "Range of x"), extent(mesh.x[0], mesh.x[-1]), "m"],
        [Text("要素数", "Number of elements"), str(len(mesh.quads)), ""],
        [
            Text("中央部の要素の大きさ", "Size of the central elements"),
            analysis.section.given.analysis.element_size,
            "m",
        ],
    ]
    for step in (analysis.poisson, *analysis.stiffness.constants):
        rows.append([step.title + " " + step.symbol.replace(",", ""), step, step.unit])
    return Table(Text("変形解析の設定", "Settings of the analysis"), [columns.ITEM, columns.VALUE, columns.UNIT], rows)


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
    heads = [
        Column(Text("標高", "Elevation"), "m", 2),
        Column("σv", "kN/m²", 1),
        Column("σ′_v", "kN/m²", 1),
        Column("FL", "", 3),
        Column("σ′_c", "kN/m²", 1),
        Column("G_1", "kN/m²", 2),
        Column("γ_L", "%", 0),
        Column("G_2", "kN/m²", 0),
        Column("ε_v", "%", 2),
    ]
    weakest = int(elements[np.argmin(result.factors[elements])])
    motion = result.motion
    factor, strength = analysis.record_factor(
        motion, weakest, Text("FL が最も小さい要素", "the element with the lowest FL")
    )
    place = {"x": f"{middle:.1f}", "z": f"{values[weakest, 0]:.2f}"}
    title = Text(f"x = {middle:.1f} m の要素（{motion}）", f"Elements at x = {middle:.1f} m ({motion})")
    return [Paragraph(_WEAKEST.format(**place)), Working([factor], [strength]), Table(title, [SOIL, *heads], rows)]


def pile_blocks(pile: SheetPileVerification, stresses: Sequence[Check]) -> list[Block]:
    """Draw and work out the worst of the checks of a row's stress, and tabulate them all."""
    worst = most_telling(stresses)
    blocks: list[Block] = []
    if worst.motion in pile.responses and worst.motion:
        case = Text("{name}、{motion}、変形解析", "{name}, {motion}, in the deformation analysis")
        case = case.format(name=pile.name, motion=worst.motion.label)
        blocks.append(Deferred(partial(figures.pile_figure, case, pile.responses[worst.motion])))
    blocks.append(Working([worst] if worst.demand else []))
    return [*blocks, check_table(Text("{name}、応力度", "{name}: stress").format(name=pile.name), stresses)]


def countermeasure_chapters(piles: Sequence[SheetPileVerification]) -> list[Section]:
    """Return one chapter for all of a levee's sheet piles, or none if it has none."""
    sections = [
        Section(
            as_text(pile.name), [Working([pile.section.inertia, pile.section.modulus]), *pile_blocks(pile, pile.checks)]
        )
        for pile in piles
    ]
    return [Section(Text("対策の矢板の照査", "Sheet piles"), [Paragraph(PILES_AS_BEAMS), *sections])] if piles else []
