"""ため池: the embankment of a reservoir, by slip circles (土地改良 表-5.8.1 ⑦)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import model_validator

from taishin import terms
from taishin.calc import (
    Block,
    Cell,
    Check,
    Column,
    Decision,
    Deferred,
    Figure,
    Motion,
    Section,
    Step,
    Subject,
    Table,
    Working,
    Worksheet,
    computed,
    default,
    obtained,
)
from taishin.errors import NotComputable, refusal, within
from taishin.facilities.land_improvement import GradedFacility
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.model import about
from taishin.mechanics import circles
from taishin.site import Site, StructureSetting
from taishin.standards.land import LAND_TABLE, PRACTICE
from taishin.standards.land.requirements import RESERVOIR_COEFFICIENTS, ImportanceClass
from taishin.standards.land.stability import SLOPE_SAFETY
from taishin.structures.levee.analysis.terrain import SurfaceLine
from taishin.structures.slope.analysis.ground import excess_pressures, extent, on_site, setting_of
from taishin.structures.slope.analysis.search import SLICES, SlopeSearch
from taishin.structures.slope.analysis.section import DRY, DamSection, ReservoirWater
from taishin.structures.slope.analysis.seepage import casagrande
from taishin.structures.slope.inputs import EmbankmentInput, SearchInput, SoilInput, WaterInput
from taishin.structures.slope.report import figures
from taishin.structures.slope.report.tables import SlipResult, slice_table, soil_table
from taishin.tables import CASE, VERDICT, check_table, input_table
from taishin.text import Text, join

SLOPES = {"upstream": (-1, Text("上流側", "upstream")), "downstream": (1, Text("下流側", "downstream"))}
_CASES = {
    "full": (1.0, Text("常時満水位", "full")),
    "flood": (0.5, Text("設計洪水位", "flood")),
    "drawdown": (0.5, Text("水位急降下", "rapid drawdown")),
    "construction": (0.5, Text("完成直後", "end of construction")),
    "liquefied": (0.0, Text("液状化時", "liquefied")),
}
"""With the share of the seismic coefficient that each takes."""
_BELTS = {"A": Text("強震帯", "strong belt"), "B": Text("中震帯", "medium belt"), "C": Text("弱震帯", "weak belt")}
_NO_WATER = Text("水位がありません。water を指定してください。", "The water levels are not given. Give water.")
_ON_BOUNDARY = Text(
    "臨界円が探索範囲の境界にあります。堅い層があれば section.floor を指定し、search.circles で範囲外の円を確かめてください。",
    "The critical circle lies on the boundary of the search. Give section.floor if there is firm ground, and try circles beyond it under search.circles.",
)
_HELD_DEEP = Text(
    "臨界円の深さが、堤高の 1/3 を超える search.least_depth で決まっています。それより浅いすべりは照査していません。least_depth を小さくしてください。",
    "The critical circle is held down by a search.least_depth of over a third of the height, so shallower slips are not verified. Give less.",
)
_FLOOD_SHARE = Text(
    "設計洪水位にも震度の 50% を作用させるのは、原典と照合していない既定値です。",
    "Shaking at the flood level too, with half the coefficient, is a default that was not compared with the original.",
)


class Reservoir(GradedFacility):
    TITLE: ClassVar[Text] = Text("ため池", "Reservoir embankment")

    kind: Annotated[Literal["reservoir"], about("施設の種類", "kind of facility")]
    importance: Annotated[
        Literal["AA", "A", "B"], about("重要度区分", "class of importance", clause="土地改良 表-5.8.1")
    ]  # type: ignore[assignment]
    soils: Annotated[dict[str, SoilInput], about("土（名前ごと）", "soils, by name", min_length=1, max_length=30)]
    section: Annotated[EmbankmentInput, about("堤体の断面（貯水池は −x 側）", "section; the reservoir lies toward −x")]
    water: Annotated[WaterInput | None, about("水位", "water levels")] = None
    newly_built: Annotated[
        bool, about("完成直後のケースを照査するか", "whether the end of construction is verified")
    ] = True
    search: Annotated[SearchInput, about("円弧すべりの計算", "the slip circles")] = SearchInput()
    allowable_settlement: Annotated[
        float,
        about(
            "堤頂の許容沈下量（AA 種のレベル2）",
            "allowable settlement of the crest; for class AA at Level 2",
            "m",
            0.05,
            5,
        ),
    ] = 1.0

    @model_validator(mode="after")
    def _has_its_own_water(self) -> Reservoir:
        if self.water_level is not None:
            cause = Text("ため池では water_level を使いません。", "A reservoir does not use water_level.")
            raise refusal(
                cause, Text("水位は water で指定してください。", "Give its levels under water."), "water_level"
            )
        return self

    @property
    def takes_spectra(self) -> bool:
        return self.importance == "AA"

    def unused(self) -> Mapping[str, Text]:
        only_aa = Text("AA 種に限る項目です", "it is only for class AA")
        return {} if self.importance == "AA" else {"allowable_settlement": only_aa}

    def standing(self) -> StructureSetting:
        return setting_of(self._section(), self.water.full if self.water else None)

    def _section(self) -> DamSection:
        with within("section"):
            return DamSection(self.section, self.soils)

    def _waters(self, section: DamSection, sheet: Worksheet) -> dict[str, ReservoirWater]:
        if (given := self.water) is None:
            return {"construction": DRY}
        if given.flood > section.top:
            raise refusal(
                Text(
                    "水位が堤頂を超えています。越流する堤体は照査できません。",
                    "The water is above the crest. An embankment that is overtopped cannot be verified.",
                ),
                Text(
                    f"堤頂の標高 {section.top:g} m 以下にしてください。", f"Give at most the crest's {section.top:g} m."
                ),
                "water.flood",
            )
        if given.full <= (toe := float(section.surface(section.lowest[0]))):
            raise refusal(
                Text(
                    f"常時満水位が上流のり尻（標高 {toe:g} m）以下です。",
                    f"The full level is no higher than the upstream toe, at {toe:g} m.",
                ),
                Text("水深ではなく標高で指定してください。", "Give an elevation, not a depth of water."),
                "water.full",
            )
        drain = self.section.drain
        if drain is not None and not section.crest[0] < drain <= section.lowest[1]:
            raise refusal(
                Text("ドレーンが堤体の下流側にありません。", "The drain is not under the downstream part."),
                Text(
                    f"x = {section.crest[0]:g}〜{section.lowest[1]:g} m にしてください。",
                    f"Give an x from {section.crest[0]:g} to {section.lowest[1]:g} m.",
                ),
                "section.drain",
            )
        # A drain beyond the toe lowers nothing within the embankment.
        drain = None if drain is None or drain > section.toes[1] else drain
        tail = DRY.downstream if given.tail is None else given.tail
        if self.section.zones and len(given.seepage) < 2:
            sheet.assume(
                Text(
                    "浸潤線は均一型として求めました。コアによる低下を見込むには water.seepage を指定してください。",
                    "The seepage line is that of a homogeneous body. For the drop through a core, give water.seepage.",
                )
            )

        def state(name: Literal["full", "flood"], pond: float) -> ReservoirWater:
            level = getattr(given, name)
            line = (
                SurfaceLine.of(given.seepage[name])
                if name in given.seepage
                else casagrande(
                    section.surface, section.toes, section.crest, level, drain, self.section.permeability_ratio
                )
            )
            middle, others = sum(section.crest) / 2, (line, SurfaceLine.of(pond), SurfaceLine.of(tail))
            x = np.unique(
                np.concatenate(
                    [
                        line.x,
                        section.surface.x,
                        [middle],
                        *(section.surface.crossings(other) for other in others),
                        line.crossings(others[2]),
                    ]
                )
            )
            # Under free water the pore pressure is at least the pond's; elsewhere the line cannot rise above the ground.
            free = np.where(x <= middle, pond, tail)
            return ReservoirWater(
                SurfaceLine(
                    x,
                    np.maximum(
                        np.minimum(line(x), section.surface(x)), np.where(section.surface(x) <= free + 1e-6, free, tail)
                    ),
                ),
                pond,
                tail,
            )

        full = state("full", given.full)
        return {
            "full": full,
            "flood": state("flood", given.flood),
            "drawdown": state("full", DRY.upstream if given.low is None else given.low),
            "construction": DRY,
            "liquefied": full,
        }

    def _coefficient(self, site: Site, sheet: Worksheet) -> Step:
        belt, zoned = site.zone.outcome[0], self.section.type == "zoned"
        if self.section.zones and self.section.type is None:
            sheet.assume(Text(
                "堤体の形式の指定がないため、均一型の設計水平震度を用いました。コアを持つ堤体では section.type: zoned を指定します。",
                "The dam's type is not given, so it takes the coefficient of a homogeneous one. For a dam with a core, give section.type: zoned.",
            ))  # fmt: skip
        how = join([_BELTS[belt], Text("その他の形式", "zoned") if zoned else Text("均一型", "homogeneous")])
        return sheet.adjustable(
            "Kh/L1",
            obtained(
                *terms.DESIGN_SEISMIC_COEFFICIENT, RESERVOIR_COEFFICIENTS[belt][zoned], how, LAND_TABLE, [site.zone]
            ),
            0,
            1,
        )

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        section = self._section()
        return [figures.section_figure(section, self._waters(section, sheet).get("full", DRY))]

    def verified(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        section = on_site(self._section(), site, list(Motion) if self.importance == "AA" else [Motion.L1])
        waters, coefficient, checks, slid = (
            self._waters(section, sheet),
            sheet.scaled(self._coefficient(site, sheet)),
            list[Check](),
            dict[tuple[str, str], SlipResult](),
        )
        for case, (share, words) in _CASES.items():
            taken = sheet.adjustable(
                f"share/{case}", default(*terms.SHARE_OF_SEISMIC_COEFFICIENT, share, PRACTICE), 0, 1
            )
            shaking = computed(*terms.CASE_COEFFICIENT, taken * coefficient, PRACTICE)
            for name, (sense, side) in SLOPES.items():
                subject = Subject(f"slope.{name}.{case}", join([side, words]), "slope", Motion.L1, LAND_TABLE)
                try:
                    if case == "construction" and not self.newly_built:
                        checks.append(
                            subject.not_applicable(Text("既設の堤体です。", "The embankment is an existing one."))
                        )
                    elif case not in waters:
                        checks.append(subject.not_checked(_NO_WATER))
                    elif case == "liquefied" and (missed := section.missed_by(*extent(site))):
                        checks.append(subject.not_checked(missed))
                    elif case == "liquefied" and not any(
                        step.value > 0.01 for _, step in excess_pressures(section, site)
                    ):
                        checks.append(
                            subject.not_applicable(
                                Text("過剰間隙水圧が生じる層はありません。", "No layer builds up excess pore pressure.")
                            )
                        )
                    else:
                        excess = excess_pressures(section, site) if case == "liquefied" else []
                        strips = section.strips(
                            waters[case],
                            sense,
                            site.loads.water_weight.value,
                            case == "construction",
                            [(level, step.value) for level, step in excess],
                        )
                        slid[name, case] = found = self._slide(
                            subject,
                            SlopeSearch(section, strips, sense, self.search),
                            waters[case],
                            shaking,
                            [step for _, step in excess],
                            sheet,
                        )
                        checks.append(
                            found.check.remarked(
                                _FLOOD_SHARE if case == "flood" and taken.origin == "default" else None
                            )
                        )
                except NotComputable as error:
                    checks.append(subject.not_checked(error.reason))
        conditions: list[Block] = [
            figures.section_figure(section, waters.get("full", DRY)),
            soil_table(self.soils),
            input_table(
                Text("堤体と水位", "Embankment and water"), self.section, *filter(None, [self.water]), self.search
            ),
        ]
        chapters = [
            *opening_chapters(site, self.kind, required, conditions),
            Section(Text("円弧すべりの照査", "Slip circles"), self._results(slid, checks)),
        ]
        if self.importance == "AA":
            from taishin.structures.slope.checks.settlement import CrestSettlement

            level2 = CrestSettlement(site, sheet, self.step("allowable_settlement", "δ_a0"), self.water)
            for name, (_, side) in SLOPES.items():
                level2.verify(name, side, slid.get((name, "full")), section.missed_by(*extent(site)))
            return [*chapters, level2.chapter()], [*checks, *level2.checks]
        return chapters, checks

    def _slide(
        self,
        subject: Subject,
        slope: SlopeSearch,
        water: ReservoirWater,
        coefficient: Step,
        uses: Sequence[Step],
        sheet: Worksheet,
    ) -> SlipResult:
        critical = slope.critical(coefficient.value)
        for circle in map(np.array, self.search.circles):
            if (own := slope.solved(slope.own(circle)[None], coefficient.value)[0])[circles.FACTOR] < critical.factor:
                critical = replace(critical, circle=circle, found=own, on_boundary=False)
        if critical.on_boundary:
            sheet.warn(subject.title + ": " + _ON_BOUNDARY)
        how = Text(
            f"{critical.count} 円の探索、{SLICES} 分割", f"search of {critical.count} circles, in {SLICES} slices"
        )
        placed = [
            obtained(symbol, title, "m", value, how, uses=[coefficient, *uses])
            for (symbol, title), value in zip(_CIRCLE, critical.circle, strict=True)
        ]
        resisting, driving, swaying = (
            obtained(symbol, title, "kN/m", critical.found[column], formula, PRACTICE, placed)
            for symbol, title, column, formula in (
                (
                    "R",
                    Text("すべりに抵抗する力", "resisting force"),
                    circles.RESISTING,
                    _RESISTANCE[self.search.method],
                ),
                ("T", Text("自重によるすべる力", "driving force of the weight"), circles.DRIVING, "ΣW′·sin α"),
                (
                    "T_e",
                    Text("震度 1 あたりのすべる力", "driving force of a unit coefficient"),
                    circles.SWAYING,
                    "ΣW·y/r" if self.search.inertia_at == "centroid" else "ΣW·cos α",
                ),
            )
        )
        factor = computed(*terms.FACTOR_OF_SAFETY, resisting / (driving + coefficient * swaying), PRACTICE)
        check = subject.compare(sheet.adjustable("safety/slope", SLOPE_SAFETY, 1), factor).remarked(
            _ON_BOUNDARY if critical.on_boundary else None
        )
        if slope.is_held_deep(critical):
            sheet.warn(_HELD_DEEP)
            check = check.unless_doubted(_HELD_DEEP)
        return SlipResult(slope, water, coefficient, critical, check)

    def _results(self, slid: dict[tuple[str, str], SlipResult], checks: Sequence[Check]) -> list[Block]:
        if not slid:
            return [check_table(Text("円弧すべり", "Slip circles"), checks, whole_titles=True)]
        weakest = min(slid.values(), key=lambda own: own.critical.factor)
        circle = [Column("xc", "m", 2), Column("zc", "m", 2), Column("r", "m", 2)]
        rows: list[list[Cell]] = [
            [
                own.check.subject.title,
                own.coefficient,
                *own.critical.circle.tolist(),
                float(own.critical.found[circles.DEPTH]),
                own.check.limit,
                own.check,
            ]
            for own in slid.values()
        ]
        blocks: list[Block] = [
            Working([weakest.check]),
            slice_table(weakest),
            Table(
                Text("ケースごとの臨界円", "The critical circle of each case"),
                [
                    CASE,
                    Column("kh", "", 3),
                    *circle,
                    Column(Text("深さ", "Depth"), "m", 2),
                    Column("Fs", "", 3),
                    VERDICT,
                ],
                rows,
            ),
        ]
        given: list[list[Cell]] = [
            [
                own.check.subject.title,
                *circle,
                obtained(
                    *terms.FACTOR_OF_GIVEN_CIRCLE, factor, _RESISTANCE[self.search.method], PRACTICE, [own.coefficient]
                ),
            ]
            for own in slid.values()
            for circle in self.search.circles
            if np.isfinite(
                factor := own.slope.solved(own.slope.own(np.array([circle])), own.coefficient.value)[0, circles.FACTOR]
            )
        ]
        blocks += (
            [Table(Text("指定した円", "The given circles"), [CASE, *circle, Column("Fs", "", 3)], given)]
            if given
            else []
        )
        for name in SLOPES:
            if own := [found for (side, _), found in slid.items() if side == name]:
                worst, standing = min(own, key=lambda found: found.critical.factor), own[0]
                blocks.append(
                    Deferred(
                        partial(
                            figures.circle_figure, worst.check.subject.title, worst.slope, worst.water, worst.critical
                        )
                    )
                )
                title = Text("降伏震度（{case}）", "yield coefficient ({case})").format(
                    case=standing.check.subject.title
                )
                blocks.append(
                    obtained(
                        "k_y",
                        title,
                        "",
                        standing.slope.yielding(standing.critical)[0],
                        Text("最小安全率が 1 となる水平震度", "at which the least factor is 1"),
                        PRACTICE,
                    )
                )
        return blocks


_CIRCLE = (
    ("x_c", Text("臨界円の中心の位置", "position of the circle's centre")),
    ("z_c", Text("臨界円の中心の標高", "elevation of the circle's centre")),
    ("r", Text("臨界円の半径", "radius of the circle")),
)
_RESISTANCE = {
    "modified-fellenius": "Σ[c·l + ((W − u·b)·cos α − kh·W·sin α)·tan φ]",
    "fellenius": "Σ[c·l + (W·cos α − u·l − kh·W·sin α)·tan φ]",
    "bishop": "Σ[(c·b + (W − u·b)·tan φ)/(cos α + sin α·tan φ/Fs)]",
}
