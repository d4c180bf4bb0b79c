"""揚排水機場・ポンプ場: the frame of a pump station and its foundation (H24 Ⅴ; 土地改良 表-5.8.1 ⑪)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field, model_validator

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Block, Figure, Motion, Paragraph, Section, Working, Worksheet, obtained
from taishin.calc.checks import severity
from taishin.concrete import inputs as bars
from taishin.concrete.options import MethodOptions
from taishin.concrete.plates.inputs import ConcreteMemberInput
from taishin.concrete.plates.strength import DesignMaterials
from taishin.concrete.report import material_tables
from taishin.concrete.section import Materials
from taishin.errors import each, refusal, within
from taishin.facilities.base import Facility, Findings
from taishin.facilities.land_improvement import exempt_findings, land_site, refuse_spectra
from taishin.facilities.pump_rules import LandPumpRules, Method, RiverPumpRules, Rules
from taishin.formats.model import ELEVATION, NAME, Model, about
from taishin.foundations.foundation import Foundation
from taishin.foundations.inputs import FoundationInput, FoundationSupportInput
from taishin.foundations.report import chapters as foundation_chapters
from taishin.loads.free_field import MOVEMENT, FreeField, ResponseInput
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.site.report import ground_chapter, liquefaction_chapter
from taishin.standards.land import HANDBOOK, pressures
from taishin.standards.land.requirements import AnalysisMethod, required
from taishin.standards.river import pump_stations
from taishin.standards.river.loads import BackfillSoil
from taishin.structures.box.analysis import seismic_loads
from taishin.structures.box.analysis.bedding import BoxBedding, InsideWater
from taishin.structures.box.analysis.layout import FrameLayout
from taishin.structures.box.analysis.methods import Behaviour, BoxResponse, BoxStructure
from taishin.structures.box.analysis.weights import FrameWeights
from taishin.structures.box.checks import foundation, kinematic
from taishin.structures.box.checks.verification import BoxRequirements, BoxVerification, floating, verify
from taishin.structures.box.inputs.frame import CarriedInput, Elevation, FrameInput
from taishin.structures.box.inputs.grid import FrameGrid
from taishin.structures.box.report import chapters, figures
from taishin.tables import CONDITIONS, check_table, input_table
from taishin.text import Text

Point = tuple[Annotated[float, Field(ge=0, le=500)], Annotated[float, Field(ge=-4, le=4)]]
_DEEP = 10.0
"""m of embedment, from which the earlier handbook asks for the response displacement method."""
_ACCELERATION = Text("応答震度法", "response acceleration method")


class PumpStationFrames(Model):
    flow: Annotated[FrameInput, about("水流方向の骨組（上流から）", "frame along the flow, from upstream")]
    across: Annotated[FrameInput, about("水流直角方向の骨組（右岸側から）", "frame across the flow, from the right")]


class PumpStation(Facility):
    TITLE: ClassVar[Text] = Text("揚排水機場（ポンプ場）", "Pump station")

    kind: Annotated[Literal["pump-station"], about("施設の種類", "kind of facility")]
    standard: Annotated[Literal["river-h24", "land-improvement"], about("適用基準", "standard")]
    regular_use: Annotated[
        bool | None,
        about("常用の機場か（river-h24）", "whether it is in regular use; under river-h24", clause="H24 V 2.1"),
    ] = None
    importance: Annotated[
        Literal["A", "B", "C"] | None,
        about(
            "重要度区分（land-improvement）", "class of importance; under land-improvement", clause="土地改良 表-5.8.1"
        ),
    ] = None
    type_two: Annotated[
        bool,
        about(
            "タイプⅡの地震動も考慮するか（land-improvement。杭基礎では常に考慮）",
            "whether Type II motion is considered too; under land-improvement, where on piles it always is",
        ),
    ] = False
    method: Annotated[
        Method | None,
        about(
            "耐震計算法（省略時は根入れによる）",
            "method of analysis; by default the embedment decides",
            clause="H24 V 4.1",
        ),
    ] = None
    concrete: bars.Strength
    steel: Annotated[bars.Grade, about("鉄筋の種類", "grade of the bars")]
    levels: Annotated[
        list[Elevation],
        about(
            "床の軸線の標高（底版から）",
            "elevations of the slabs' centre lines, from the base up",
            "m",
            min_length=2,
            max_length=6,
        ),
    ]
    sections: Annotated[
        dict[Annotated[str, Field(pattern=NAME)], ConcreteMemberInput],
        about("部材断面（名前ごと）", "sections, by name", min_length=1, max_length=40),
    ]
    may_yield: Annotated[
        list[str],
        about(
            "塑性化を考慮する部材の断面名（river-h24）",
            "sections that may yield at Level 2; under river-h24",
            clause="H24 V 3.4, 3.5",
            max_length=40,
        ),
    ] = []
    frames: Annotated[PumpStationFrames, about("骨組", "frames")]
    loads: Annotated[
        list[CarriedInput], about("建屋、ポンプなどの荷重", "building, pumps and other loads", max_length=50)
    ] = []
    inside_water: Annotated[
        float | None,
        about("水槽内の水位（空の場合も照査する）", "level of the water inside; it is verified empty too", *ELEVATION),
    ] = None
    water_level: Annotated[
        float | None,
        about("地下水位（省略時はボーリングの値）", "level of the ground water; by default the boring's", *ELEVATION),
    ] = None
    backfill: Annotated[
        BackfillSoil,
        about("埋戻し土（震度法の土圧）", "backfill; for the earth pressure of the seismic coefficient methods"),
    ] = "sandy"
    foundation: Annotated[FoundationSupportInput, about("基礎", "foundation")] = FoundationSupportInput()
    response: Annotated[ResponseInput, about("応答変位法の地震動", "motions for the response displacement method")] = (
        ResponseInput()
    )
    accelerations: Annotated[
        dict[Motion, Annotated[list[Point], Field(min_length=2, max_length=500)]],
        about(
            "応答震度法の震度分布（深さ m と震度。省略時は site.response または 1 次モード）",
            "profile for the response acceleration method; depth in m and coefficient, by default from site.response, or the first mode",
        ),
    ] = {}

    @model_validator(mode="after")
    def _is_consistent(self) -> PumpStation:
        needed = "regular_use" if self.standard == "river-h24" else "importance"
        if getattr(self, needed) is None:
            raise refusal(
                Text(f"{self.standard} では必須の値です。", f"It is required under {self.standard}."),
                Text(f"{needed} を指定してください。", f"Give {needed}."),
                needed,
            )
        for index, name in enumerate(self.may_yield):
            if name not in self.sections:
                raise refusal(
                    Text(f"断面「{name}」がありません。", f"There is no section '{name}'."),
                    Text("次から選んでください: ", "Choose from: ") + ", ".join(self.sections),
                    f"may_yield.{index}",
                )
        rising = {"levels": self.levels} | {
            f"accelerations.{m}": [depth for depth, _ in points] for m, points in self.accelerations.items()
        }
        for field, values in rising.items():
            if any(a >= b for a, b in pairwise(values)):
                raise refusal(
                    Text("順序が正しくありません。", "They are out of order."),
                    Text("小さい値から並べてください。", "List them in rising order."),
                    field,
                )
        if self.accelerations and self.method != "response-acceleration":
            raise refusal(
                Text(
                    "震度分布は応答震度法でのみ使われます。", "Only the response acceleration method takes a profile."
                ),
                Text("method: response-acceleration を指定してください。", "Give method: response-acceleration."),
                "accelerations",
            )
        if self.inside_water is not None and not self.levels[0] < self.inside_water <= self.levels[-1]:
            raise refusal(
                Text("水位が水槽の外にあります。", "The water level is outside the tank."),
                Text("底版と最上床の間の標高にしてください。", "Give an elevation between the base and the top level."),
                "inside_water",
            )
        return self

    def unused(self) -> Mapping[str, Text]:
        others = ("importance", "type_two") if self.standard == "river-h24" else ("regular_use", "may_yield")
        return dict.fromkeys(others, Text(f"{self.standard} にない項目です", f"{self.standard} has no such thing"))

    def setting(self) -> StructureSetting:
        grids, sides = self._grids(), [self._frame(axis).ground for axis in Axis]
        underside, width = grids[Axis.FLOW].underside, min(grid.width for grid in grids.values())
        own = StructureSetting(lowest=underside, highest=grids[Axis.FLOW].top, is_buried=True)
        if all(sides):
            own = StructureSetting(surface=max(level for pair in sides for level in pair or ()), is_buried=True)
        base = self.foundation.standing(None, underside, width)
        return own.joined(base).joined(StructureSetting.of_ground_water("water_level", self.water_level))

    def _grids(self) -> dict[Axis, FrameGrid]:
        def draft(axis: Axis) -> FrameGrid:
            with within(f"frames.{axis}"):
                return self._frame(axis).grid(self.levels, self.sections, 1.0)

        drafts = dict(zip(Axis, each(draft, Axis), strict=True))
        return {axis: replace(grid, width=2 * drafts[axis.other].ends[1]) for axis, grid in drafts.items()}

    def _frame(self, axis: Axis) -> FrameInput:
        return self.frames.flow if axis is Axis.FLOW else self.frames.across

    def assembled(self, site: Site, sheet: Worksheet) -> tuple[dict[Axis, BoxStructure], Foundation]:
        grids, stock = (
            self._grids(),
            DesignMaterials(Materials(sheet, MethodOptions()), self.step("concrete", "f′_ck"), self.steel),
        )
        site.refuse_low_water("water_level", self.water_level)
        flow, surface = grids[Axis.FLOW], site.survey.boring.elevation_of(site.profile.today.surface)
        depth = surface - min(grid.underside for grid in grids.values())
        ground = FreeField(site, sheet, self.response, self.water_level, depth)
        lowest = min(level for axis in Axis for level in self._frame(axis).ground or [surface])
        slab = FoundationInput.model_construct(
            along_flow=grids[Axis.ACROSS].width, across_flow=flow.width, thickness=flow.floor - flow.underside, ground_level=lowest,
            **{name: getattr(self.foundation, name) for name in self.foundation.model_fields_set},
        )  # fmt: skip
        with within("foundation"):
            footing = Foundation("F", slab, flow.floor, [], surface - ground.water, site, stock.materials)
        layouts = {
            axis: FrameLayout(grid, stock, [row.x for row in footing.piles.rows(axis)] if footing.piles else [])
            for axis, grid in grids.items()
        }
        weights, boxes = {axis: FrameWeights(layout) for axis, layout in layouts.items()}, {}
        whole = max(weights[axis].own.value * grids[axis].width for axis in Axis)
        for axis, layout in layouts.items():
            given = self._frame(axis)
            weights[axis].make_up_to(whole)
            for index, load in enumerate(self.loads):
                with within(f"loads.{index}"):
                    weights[axis].carry(load.seen(axis))
            with within(f"frames.{axis}"):
                piles, flanks = (footing.piles, axis) if footing.piles else None, self._frame(axis.other).ground
                bedding = BoxBedding(layout, ground, surface, given.ground, piles, flanks or (surface, surface))
                water = (
                    None
                    if self.inside_water is None
                    else InsideWater(self.inside_water, given.bays(given.wet_bays, "wet_bays"))
                )
            boxes[axis] = BoxStructure(bedding, weights[axis], water, axis.toward)
        return boxes, footing

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        return [figures.section(box, axis.label) for axis, box in self.assembled(site, sheet)[0].items()]

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        rules: Rules
        if self.standard == "river-h24":
            rules = RiverPumpRules(
                assemble(pump_stations.EDITION, survey, sheet, self.setting()),
                self.backfill,
                bool(self.regular_use),
                self.may_yield,
                sheet,
            )
        elif (grade := required(self.kind, self.importance or "A")).outcome.levels:
            refuse_spectra(self.site, with_response=self.method != "response-acceleration")
            # The piles' own row of the table asks for both types.
            both = self.type_two or self.foundation.piles is not None
            rules = LandPumpRules(
                land_site(survey, sheet, "river-r2", self.setting()), self.backfill, grade, both, sheet
            )
        else:
            return exempt_findings(self.kind, grade, sheet, self)
        boxes, footing = self.assembled(rules.site, sheet)
        method = self._method(boxes[Axis.ACROSS].bedding, footing, sheet)
        found = {
            axis: [self._verified(rules, box, axis, motion, method) for motion in rules.motions]
            for axis, box in boxes.items()
        }
        below = footing.verify(
            [
                action
                for axis, own in found.items()
                for verified in own
                for action in foundation.actions(
                    verified.box, verified.demands.motion, axis, _handed_down(rules, verified)
                )
            ],
            with_slab=False,
        )
        dragged = [
            kinematic.check(below, boxes[Axis.FLOW].bedding, motion, rules.ref(motion))
            for motion in rules.motions
            if footing.piles and rules.method(motion, method) != "seismic-coefficient"
        ]
        # The piles' pull is verified under the water's uplift, so only excess pore pressure can add to it.
        may_float = not footing.piles or any(band.shares for band in rules.site.liquefaction.bands)
        uplift = [floating(boxes[Axis.ACROSS], motion, rules.ref(motion)) for motion in rules.motions if may_float]
        parts = [
            *self._opening(rules, boxes, footing),
            *(
                Section(title, sections)
                for second, title in enumerate(chapters.LEVELS)
                if (
                    sections := _in_full_once(
                        [v for own in found.values() for v in own if (v.demands.motion is not Motion.L1) == second]
                    )
                )
            ),
            Section(
                Text("基礎の照査", "Foundation"),
                [foundation_chapters.foundation_section(below), *kinematic.blocks(dragged)],
            ),
            *(
                [
                    Section(
                        Text("浮上りの照査", "Uplift"),
                        [Working(uplift[-1:]), check_table(pressures.UPLIFT, uplift, whole_titles=True)],
                    )
                ]
                if uplift
                else []
            ),
        ]
        return Findings(
            rules.site.edition.name,
            parts,
            [*(c for own in found.values() for v in own for c in v.checks), *below.checks, *dragged, *uplift],
        )

    def _method(self, bedding: BoxBedding, footing: Foundation, sheet: Worksheet) -> Method:
        embedment = bedding.highest - bedding.layout.grid.underside
        method = self.method or ("response-displacement" if embedment >= _DEEP else "seismic-coefficient")
        if self.method is None:
            sheet.read_as(Text(
                "耐震計算法の指定がないため、根入れ {depth:.1f} m から {method} としました（{source} は 10 m 以上で応答変位法）。",
                "No method is given, so the embedment of {depth:.1f} m decides for {method}; the {source} takes response displacement from 10 m.",
            ).format(depth=embedment, method=method, source=HANDBOOK.name))  # fmt: skip
        if footing.piles:
            sheet.leave_out(Text(
                "地層の境界での杭の曲げと押抜きせん断は照査していません。",
                "The piles' bending at the boundaries of layers, and punching, are not verified.",
            ))  # fmt: skip
        sheet.leave_out(
            Text(
                "建屋は荷重としてのみ扱い、照査していません（建築基準法による）。",
                "The building is a load only; it falls under the Building Standard Law.",
            )
        )
        sheet.assume(Text(
            "建屋は壁の負担幅に応じて壁に載せ、その転倒モーメントは壁の軸力の偶力としました。荷重は骨組の奥行き全体に均しますが、床の上の荷重の重量は、その床には奥行き方向の範囲に径間の 1/4 を加えた幅で作用させました。",
            "A building rests on the walls by their tributary widths, and overturns as a couple on them. Loads are spread over the whole width of a frame, but a floor carries a load's weight on the load's own width plus a quarter of the span.",
        ))  # fmt: skip
        return method

    def _verified(self, rules: Rules, box: BoxStructure, axis: Axis, motion: Motion, method: Method) -> BoxVerification:
        behaviour: Behaviour = "whole" if motion is Motion.L1 else "yielding"
        ground, method = box.bedding.ground, rules.method(motion, method)
        if method == "seismic-coefficient":
            name, responses = rules.by_coefficient(box, motion)
        else:
            ground.refuse_below_base(box.bedding.depths[1], "levels")
            if method == "response-displacement":
                name, responses = (
                    AnalysisMethod.RESPONSE_DISPLACEMENT.label + Text("", " method"),
                    box.by_displacement(motion, behaviour, *rules.inertia(box, motion)),
                )
            else:
                name, responses = _ACCELERATION, self._accelerated(box, motion, behaviour)
        cases = list(responses)
        cases += box.once_liquefied(motion, cases[0].behaviour, cases[0].coefficient)
        return verify(
            box,
            rules.demands(BoxRequirements(f"frame.{axis}", axis.label, motion, rules.ref(motion), name), method),
            cases,
        )

    def _accelerated(self, box: BoxStructure, motion: Motion, behaviour: Behaviour) -> Iterator[BoxResponse]:
        if points := self.accelerations.get(motion):
            depths, values = np.array(points).T
            if not values.any():
                raise refusal(
                    Text("震度がすべて 0 です。", "Every coefficient is zero."),
                    Text(
                        "地盤応答解析の震度分布を指定してください。", "Give the profile from a site response analysis."
                    ),
                    f"accelerations.{motion}",
                )
            peak = obtained(
                *terms.GREATEST_RESPONSE_COEFFICIENT,
                np.abs(values).max(),
                Text("入力した震度分布", "of the given profile"),
            )
            return box.by_acceleration(behaviour, peak, lambda depth: np.interp(depth, depths, values))
        if (response := box.bedding.ground.site.response) and response.supplies(motion):
            return box.by_acceleration(behaviour, *response.profile(motion, *box.bedding.depths))
        peak, thickness = seismic_loads.cosine_mode(box.bedding, motion), box.bedding.ground.thickness.value
        return box.by_acceleration(behaviour, peak, lambda depth: peak.value * np.cos(np.pi / 2 * depth / thickness))

    def _opening(self, rules: Rules, boxes: dict[Axis, BoxStructure], footing: Foundation) -> list[Section]:
        site, first = rules.site, boxes[Axis.FLOW]
        shape: list[Block] = [
            *(figures.section(box, axis.label) for axis, box in boxes.items()),
            chapters.section_table(self.sections),
            *chapters.MODEL,
            *chapters.STATION_MODEL,
            Paragraph(
                Text(
                    "図は上流側と右岸側を左にして描く。「左向き」は左岸の向きである。",
                    "The figures have upstream and the right bank on their left. To the left means toward the left bank.",
                )
            ),
        ]
        shape += [input_table(axis.label + Text("の骨組", ": frame"), self._frame(axis)) for axis in Axis]
        shape += [input_table(Text("荷重", "Loads"), *self.loads)] if self.loads else []
        conditions = [
            rules.required,
            Section(Text("形状と荷重", "Shape and loads"), [*shape, *foundation_chapters.conditions(footing)]),
            Section(Text("材料", "Materials"), material_tables(first.layout.stock.materials)),
        ]
        moving = first.bedding.ground.chapter()
        return [
            Section(CONDITIONS, conditions),
            ground_chapter(site),
            liquefaction_chapter(site),
            *([Section(MOVEMENT, moving)] if moving else []),
            Section(chapters.LOADS, [Section(axis.label, chapters.ordinary_loads(box)) for axis, box in boxes.items()]),
        ]


def _handed_down(rules: Rules, verified: BoxVerification) -> Sequence[BoxResponse]:
    """Loads that are reduced for the frame's ductility say nothing of what reaches its foundation."""
    if not isinstance(rules, LandPumpRules) or not verified.responses[0].elastic_factor:
        return verified.responses
    return list(rules.unreduced(verified.box, verified.demands.motion))


def _in_full_once(found: Sequence[BoxVerification]) -> list[Block]:
    worst = max(found, key=lambda verified: max(map(severity, verified.checks)), default=None)
    return [
        chapters.motion_section(verified, verified is worst)
        for verified in sorted(found, key=lambda verified: verified is not worst)
    ]
