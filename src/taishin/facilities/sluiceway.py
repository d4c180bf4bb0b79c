"""樋門: a sluiceway through a levee, with its posts, gate, barrel and joints (R2 6.4.4, 6.5.4)."""

from __future__ import annotations

from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import model_validator

from taishin import terms
from taishin.axes import Axis
from taishin.calc import (
    OWN,
    Area,
    Block,
    Check,
    Figure,
    Line,
    Motion,
    Section,
    Worksheet,
    box,
    computed,
    governing,
    measured,
    obtained,
)
from taishin.concrete.inputs import SectionInput
from taishin.concrete.options import MethodOptions
from taishin.concrete.report import bar_table, section_figure
from taishin.concrete.section import ConcreteSection
from taishin.errors import NotComputable, refusal, within
from taishin.facilities.base import Facility, Findings
from taishin.facilities.gated import RiverImportance
from taishin.facilities.piers.assembly import PierPlan, PierStructure
from taishin.facilities.piers.sketch import SketchedPierStructure
from taishin.formats.model import Model, about
from taishin.foundations.loads import FoundationSprings
from taishin.foundations.report import sketches
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.standards.river import EDITIONS, levees
from taishin.standards.road import subgrade
from taishin.structures.barrel.analysis.beam import Barrel, BarrelResponse, GroundMovement, PostLoads
from taishin.structures.barrel.analysis.movements import analysed, imported
from taishin.structures.barrel.checks import BarrelChecks
from taishin.structures.barrel.inputs import BarrelInput, MovementTable
from taishin.structures.barrel.report import barrel_chapter
from taishin.structures.gate.inputs import GateInput
from taishin.structures.levee.checks.verification import (
    LEVEL2,
    countermeasures,
    levee_model,
    levee_setting,
    qualified,
    run,
    succeeded,
)
from taishin.structures.levee.inputs import ACROSS, LeveeSection, RiverStandard
from taishin.structures.levee.report import figures
from taishin.structures.levee.report.chapters import deformation_chapter
from taishin.structures.levee.report.sketch import levee_marks
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import GATE_STATES, PierLoads
from taishin.structures.pier.analysis.structure import PierPartNames, PierSupport
from taishin.structures.pier.checks.base_loads import pier_coefficients
from taishin.structures.pier.checks.directions import DirectionVerification, PierRequirements
from taishin.structures.pier.inputs import (
    DeckInput,
    LoadInput,
    MethodChoice,
    PierInput,
    PostInput,
    SnowInput,
    TsunamiInput,
    WaterLevels,
)
from taishin.tables import input_table
from taishin.text import Text, join

_NO_FORCES = Text(
    "門柱の応答が求まらず、函体に作用する力が定まりません。",
    "The posts' response is unknown, so the barrel's loads are too.",
)

_IMPORTED = Text(
    "地盤変位を表から読み込んだため、矢板の断面力がありません。",
    "The ground's movement comes from a table, which gives no forces in the sheet piles.",
)

_STILL = Text("固定とみなせる値", "as good as fixed")
_FIXED = FoundationSprings(
    measured("A_ss", subgrade.SWAY_SPRING, "kN/m", 1e10, _STILL).cited(OWN),
    measured("A_rr", subgrade.ROCKING_SPRING, "kN·m/rad", 1e11, _STILL).cited(OWN),
)


class PortalInput(Model):
    x: Annotated[float, about("門柱の位置（横断面の x）", "position of the posts in the cross-section", *ACROSS)]
    posts: Annotated[
        list[PostInput],
        about("函体の上に立つ門柱（位置は x から）", "posts on the barrel, placed from x", min_length=1, max_length=8),
    ]
    deck: Annotated[DeckInput, about("操作台", "deck")]
    loads: Annotated[
        list[LoadInput],
        about("操作台、開閉装置、管理橋などの重量", "deck, hoist, bridge and other weights", max_length=50),
    ]
    snow: Annotated[SnowInput | None, about("積雪", "snow")] = None
    tsunami: Annotated[list[TsunamiInput], about("門柱が受ける津波", "tsunami on the posts", max_length=4)] = []


class Sluiceway(Facility):
    TITLE: ClassVar[Text] = Text("樋門", "Sluiceway")

    kind: Annotated[Literal["sluiceway"], about("施設の種類", "kind of facility")]
    standard: RiverStandard
    performance: Annotated[RiverImportance, about("要求される耐震性能", "required performance")]
    water: Annotated[WaterLevels, about("水位（上流が川裏、下流が川表）", "water levels; upstream is the land side")]
    section: Annotated[LeveeSection, about("堤防の横断面", "cross-section of the levee")]
    barrel: Annotated[BarrelInput, about("函渠", "barrel")]
    ground_movement: Annotated[
        dict[Literal["L2-1", "L2-2"], MovementTable],
        about(
            "解析に代える函体底面の地盤変位 [x, 沈下, 水平]",
            "movement of the ground under the barrel, in place of the analysis, as [x, settlement, horizontal]",
            "m",
        ),
    ] = {}
    gate: Annotated[GateInput, about("ゲート（1 連に 1 門）", "gate; one for each cell")]
    sections: Annotated[
        dict[str, SectionInput],
        about("門柱の断面（名前ごと）", "sections of the posts, by name", min_length=1, max_length=20),
    ]
    portal: Annotated[PortalInput, about("門柱と操作台", "posts and deck")]
    method: MethodChoice = "auto"
    options: Annotated[MethodOptions, about("基準に定めのない点の扱い", "readings where the standard is silent")] = (
        MethodOptions()
    )

    @model_validator(mode="after")
    def _posts_stand_on_the_barrel(self) -> Sluiceway:
        if not self.barrel.start <= self.portal.x <= self.barrel.end:
            span = f"{self.barrel.start:g} – {self.barrel.end:g} m"
            raise refusal(
                Text("門柱が函渠の上にありません。", "The posts do not stand on the barrel."),
                Text(f"{span} の範囲にしてください。", f"Give a position within {span}."),
                "portal.x",
            )
        return self

    def setting(self) -> StructureSetting:
        return levee_setting("section", self.section).joined(self.water.setting())

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        works, barrel = SketchedPierStructure(site, sheet, self.options, self.sections), self.barrel
        with within("barrel.section"):
            body = ConcreteSection("barrel", barrel.section.as_section(), works.stock)
        top, ends = barrel.underside + body.size(Axis.FLOW), list(accumulate(barrel.spans, initial=barrel.start))
        given = PierInput(id="P", bottom=top, **{name: value for name, value in self.portal if name != "x"})
        works.add_piers([self._plan(given)], PierRequirements(None), PierPartNames(body=Text("門柱", "posts")))
        marks = [
            *levee_marks(self.section, site),
            *(Area(box(start, barrel.underside, end, top), "void") for start, end in pairwise(ends)),
            Line((self.portal.x,) * 2, (top, given.deck_underside), tone="steel"),
            sketches.across(barrel.start, barrel.end, barrel.underside - 1.5),
        ]
        return [sketches.section(marks, figures.ACROSS), section_figure(body, on_its_side=True), *works.figures]

    def _plan(self, given: PierInput) -> PierPlan:
        # Water below the roof does not reach the posts.
        levels = WaterLevels(
            **{name: level if level > given.bottom else min(level, self.gate.sill) for name, level in self.water}
        )
        return PierPlan("portal", given, [(self.gate, self.barrel.section.cells)], levels)

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        edition = EDITIONS[self.standard]
        site, (performance, requirements) = (
            assemble(edition, survey, sheet, self.setting()),
            self.performance.required(edition),
        )
        works, demands = (
            PierStructure(site, sheet, self.options, self.sections),
            PierRequirements(performance, method=self.method),
        )
        channels = self.water.upstream, self.water.downstream
        model, piles = levee_model("section", self.section, site, sheet, body_liquefies=True, at_toes=channels)
        sheet.assume(Text(
            "堤防内の地下水位は、両のり尻の水路の水位を結ぶ線より低くならないものとしました。",
            "The water table in the levee is taken to lie no lower than the line between the channels' levels at its toes.",
        ))  # fmt: skip
        with within("barrel"):
            barrel = Barrel(self.barrel, model.section, works.stock, self.portal.x, self.water.downstream)
        direction = self._posts(works, barrel, demands)
        works.add_gate(self.gate, demands.motions, self.water, self.gate.sill)
        checker, responses, checks = (
            BarrelChecks(barrel, edition, performance, sheet, self.performance.important),
            dict[Motion, BarrelResponse](),
            list[Check](),
        )
        before = imported(survey, "barrel.settled", self.barrel.settled, barrel, sheet)
        checks += self._level1(checker, barrel, direction, before, responses)
        tables = {Motion(name): table for name, table in self.ground_movement.items()}
        results = {motion: run(model, motion) for motion in LEVEL2 if motion not in tables}
        for motion in LEVEL2:
            found = results.get(motion)
            if isinstance(found, Text):
                checks += checker.unknown(motion, found)
                continue
            moved = (
                analysed(model, found, barrel)
                if found
                else imported(survey, f"ground_movement.{motion}", tables[motion], barrel, sheet)
            )
            try:
                responses[motion] = barrel.respond(before + moved, self._post_loads(barrel, direction.loads[0]), motion)
            except NotComputable as error:
                checks += checker.unknown(motion, error.reason)
                continue
            checks += [
                qualified(check, model, found) if found and check.demand else check
                for check in checker.level2(responses[motion], motion)
            ]
        described: list[Block] = [
            input_table(Text("函渠", "Barrel"), self.barrel),
            bar_table([barrel.section]),
            section_figure(barrel.section, on_its_side=True),
            input_table(Text("堤防の横断面", "Cross-section of the levee"), self.section),
        ]
        chapters = works.chapters(requirements, [Section(Text("函渠と堤防", "Barrel and levee"), described)])
        if results:
            sheet.warn(levees.LATER_EDITION)
            outline = np.array(box(self.barrel.start, self.barrel.underside, self.barrel.end, barrel.top))[
                [0, 1, 2, 3, 0]
            ]
            chapters.append(
                deformation_chapter(
                    model,
                    succeeded(results),
                    more=[Line(outline[:, 0].tolist(), outline[:, 1].tolist(), Text("函渠", "barrel"), "steel")],
                )
            )
        pile_checks, pile_chapters = countermeasures(model, piles, {m: results.get(m, _IMPORTED) for m in LEVEL2})
        chapters += [barrel_chapter(barrel, responses, checks), *pile_chapters]
        return Findings(edition.name, chapters, [*works.checks, *checks, *pile_checks])

    def _posts(self, works: PierStructure, barrel: Barrel, demands: PierRequirements) -> DirectionVerification:
        """They stand on a rigid piece of the barrel, as long as it is high on either side."""
        given = PierInput(id="P", bottom=barrel.top, **{name: value for name, value in self.portal if name != "x"})
        ends = (
            max(self.portal.x - barrel.height.value, self.barrel.start),
            min(self.portal.x + barrel.height.value, self.barrel.end),
        )
        length = measured(*terms.BARREL_LENGTH_UNDER_POSTS, ends[1] - ends[0]).cited(OWN)
        span = measured(
            *terms.LENGTH_OF_POSTS_SPAN,
            self.barrel.spans[int(np.searchsorted(barrel.x[barrel.joint_nodes], self.portal.x))],
        )
        sway = subgrade.sway_spring(barrel.shear_share, barrel.subgrade, span, barrel.width)
        springs = {
            axis: FoundationSprings(sway, subgrade.rocking_spring(barrel.subgrade, *sides))
            for axis, sides in zip(Axis, ((span, barrel.width), (barrel.width, span)), strict=True)
        }
        weight = computed(*terms.SHAKING_BARREL_WEIGHT, barrel.own_weight * length, OWN)
        # Those springs know of no piles and no levee round the barrel, either of which may hold it almost still.
        fixed = PierSupport(
            (0.0, 0.0),
            barrel.height.value,
            weight,
            dict.fromkeys(Axis, _FIXED),
            label=Text("函体に固定", "fixed on the barrel"),
        )
        sprung = replace(
            fixed, springs=springs, label=Text("ばね支持", "on springs"), stiffer=dict.fromkeys(Axis, fixed)
        )
        return works.add_mounted(self._plan(given), sprung, demands, PierPartNames(body=Text("門柱", "posts")))[
            Axis.FLOW
        ]

    def _post_loads(self, barrel: Barrel, loads: PierLoads, coefficient: float = 0.0) -> PostLoads:
        pier, frame = loads.model.pier, loads.model.frame
        _, upward, turning = frame.resultant(loads.gravity, 0.0, 0.0)
        weight, moment = loads.above(barrel.top - barrel.height.value / 2, PierPart.PIER)
        resting = sum(leaf.weight.value for leaf in pier.leaves if leaf.state(loads.state) == "closed")
        return PostLoads(self.portal.x, resting - upward, coefficient * weight, coefficient * moment - turning)

    def _level1(
        self,
        checker: BarrelChecks,
        barrel: Barrel,
        direction: DirectionVerification,
        before: GroundMovement,
        responses: dict[Motion, BarrelResponse],
    ) -> list[Check]:
        cases: list[tuple[BarrelResponse, list[Check]]] = []
        for loads, sense in ((loads, sense) for loads in direction.loads for sense in (1, -1)):
            if (found := pier_coefficients(direction, Motion.L1, loads.state, sense)) is None:
                return checker.unknown(Motion.L1, _NO_FORCES)
            shaken = max(found, key=lambda one: one.on_posts.value)
            doubt = next((one.doubt for one in found if one.doubt), None)
            posts = self._post_loads(barrel, loads, sense * shaken.on_posts.value)
            try:
                response = barrel.respond(before, posts, Motion.L1)
            except NotComputable as error:
                return checker.unknown(Motion.L1, error.reason)
            how, uses = Text("荷重の集計", "sum of the loads"), [shaken.on_posts, *loads.weight_steps]
            moment = obtained(*terms.POST_MOMENT_ON_BARREL, posts.moment, how, None, uses)
            label = join(filter(None, [Axis.FLOW.toward(sense), GATE_STATES[loads.state]]))
            cases.append(
                (response, [check.unless_doubted(doubt) for check in checker.level1(response, label, [moment])])
            )
        responses[Motion.L1] = max(
            (response for response, _ in cases), key=lambda response: np.abs(response.bent.moment).max()
        )
        return [governing(alike) for alike in zip(*(checks for _, checks in cases), strict=True)]
