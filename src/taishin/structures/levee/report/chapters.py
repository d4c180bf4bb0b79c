"""The deformation analysis in the report."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np

from taishin import terms
from taishin.calc import Block, Cell, Column, Deferred, Mark, Paragraph, Section, Table, Working, measured
from taishin.standards.river import liquefaction
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.report import figures
from taishin.text import Text

DEFORMATION = Text("液状化に伴う変形の解析", "Deformation from liquefaction")
_SOIL = Column(Text("土（ボーリングの深度）", "Soil (depth in the boring)"))
_METHOD = Text(
    "平面ひずみの自重変形解析による。(1) 地盤、次いで盛土の有効重量で初期応力を求める。(2) FL ≤ 1 の要素はせん断応力を失い、体積を変えずに、ひずみ γL で G1 から G2 に回復する剛性をとる。他の要素は引張を負担せず、初期の拘束圧によるせん断強度で降伏する。(3) 体積ひずみ εv を鉛直に積算する。底面は固定、側面は鉛直ローラとする。微小変形理論のため、沈下に伴う浮力の増加は見込まない。",
    "A plane-strain self-weight analysis. (1) The initial stress comes from the buoyant weight of the ground, and then of the fill. (2) Elements with FL ≤ 1 lose their shear stress and, at constant volume, take a stiffness G1 that recovers to G2 at a strain γL. Other elements carry no tension, and yield at the shear strength of their initial confinement. (3) The volume strain εv is summed vertically. The floor is fixed and the sides are on rollers. Strains are small in theory, so buoyancy gained by sinking is not counted.",
)
_RECOVERY = Text(
    "γL (%) = (aL/(G1/σc′))^0.5587、G2/σc′ = a2/γL とし、G1 ≤ G2 ≤ G0。εv は Meyerhof の相対密度から Yoshimine らの式による。",
    "γL (%) = (aL/(G1/σc′))^0.5587 and G2/σc′ = a2/γL, with G1 ≤ G2 ≤ G0. εv is by Yoshimine et al., from Meyerhof's relative density.",
)


def soil_table(section: CrossSection, used: Sequence[int]) -> Table:
    columns = [
        Column("N", "", 1),
        Column("γt", "kN/m³", 1),
        Column("E", "kN/m²", 0),
        Column("c", "kN/m²", 1),
        Column("φ", "°", 1),
        Column("RL", "", 3),
    ]
    rows: list[list[Cell]] = [
        [m.label, m.n, m.layer.saturated_weight, m.modulus, m.layer.cohesion, m.layer.friction_angle, m.cyclic_strength]
        for m in (section.materials[index] for index in used)
    ]
    return Table(
        Text("断面の土質定数", "Soils of the section"),
        [_SOIL, *columns],
        rows,
        Text("RL のない土は液状化しない。", "A soil with no RL does not liquefy."),
    )


def deformation_chapter(
    model: DeformationAnalysis,
    results: Sequence[DeformationResult],
    level: float | None = None,
    more: Sequence[Mark] = (),
) -> Section:
    model.section.sheet.warn(Text(
        "変形解析は数値的に検証したもので、被災事例とは比較していません。",
        "The deformation analysis is verified numerically, but not against a field case.",
    ))  # fmt: skip
    setting: list[Block] = [
        Paragraph(_METHOD),
        Paragraph(model.relation.name),
        Paragraph(_RECOVERY),
        Deferred(partial(figures.section_figure, model, more)),
        soil_table(model.section, np.unique(model.material).tolist()),
    ]
    sections = [Section(Text("解析モデル", "Model"), setting)]
    for found in results:
        drawn = [
            Deferred(partial(figures.factor_figure, model, found)),
            Deferred(partial(figures.deformed_figure, model, found, level)),
        ]
        sections.append(Section(found.motion.label, [*_under_the_crest(model, found), *drawn]))
    return Section(DEFORMATION, sections)


def _under_the_crest(model: DeformationAnalysis, found: DeformationResult) -> list[Block]:
    section, cells, solid = model.section, model.cells, model.mesh.cells
    x, z, total, effective, depth = (
        values[solid] for values in (cells.x, cells.z, cells.total, cells.effective, cells.depth)
    )
    middle = x[np.argmin(np.abs(x - np.mean(section.terrain.crest) + 1e-3))]
    chosen = np.flatnonzero((x == middle) & np.isfinite(found.factors))[::-1]
    if len(chosen) == 0:
        return [
            Paragraph(
                Text(
                    "天端の下に液状化の判定対象となる要素はない。",
                    "No element under the crest is assessed for liquefaction.",
                )
            )
        ]
    laws = np.full((len(x), 4), np.nan)
    if soft := found.softened:
        laws[soft.elements] = np.column_stack(
            [model.confinement[soft.elements], soft.first, 100 * soft.recovery_strain, soft.second]
        )
    rows: list[list[Cell]] = [
        [
            section.materials[model.material[i]].label,
            *(
                None if np.isnan(v) else float(v)
                for v in (z[i], total[i], effective[i], found.factors[i], *laws[i], 100 * found.volume_strains[i])
            ),
        ]
        for i in chosen[:: 1 + len(chosen) // 40]
    ]
    columns = [
        Column(Text("標高", "Elevation"), "m", 2),
        Column("σv", "kN/m²", 1),
        Column("σv′", "kN/m²", 1),
        Column("FL", "", 3),
        Column("σc′", "kN/m²", 1),
        Column("G1", "kN/m²", 1),
        Column("γL", "%", 0),
        Column("G2", "kN/m²", 0),
        Column("εv", "%", 2),
    ]
    weakest, edition, where = (
        int(chosen[np.argmin(found.factors[chosen])]),
        section.site.edition,
        Text("FL が最も小さい要素", "the element with the lowest FL"),
    )
    strength = section.materials[model.material[weakest]].cyclic_strength
    assert strength is not None
    stress = liquefaction.stress_ratio(
        edition,
        liquefaction.depth_reduction(edition, measured(*terms.DEPTH_BELOW_SURFACE, depth[weakest], where)),
        section.site.liquefaction.coefficients[found.motion],
        measured("σ_v", Text("全上載圧", "total overburden"), "kN/m²", total[weakest], where),
        measured(*terms.EFFECTIVE_OVERBURDEN, effective[weakest], where),
    )
    factor = liquefaction.resistance_factor(
        edition, liquefaction.dynamic_strength(edition, found.motion, strength), stress
    )
    title = Text(f"x = {middle:.1f} m の要素（{found.motion}）", f"Elements at x = {middle:.1f} m ({found.motion})")
    return [Working([factor], [strength]), Table(title, [_SOIL, *columns], rows)]
