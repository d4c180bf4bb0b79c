"""樋門: a sluiceway through a levee, with its posts, gate, barrel and joints (R2 6.4.4, 6.5.4)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.axes import Axis
from taishin.calc import LEVEL2, OWN, Figure, Motion, Worksheet, measured
from taishin.concrete.inputs import SectionInput
from taishin.concrete.options import MethodOptions
from taishin.concrete.report import section_figure
from taishin.concrete.section import ConcreteSection
from taishin.errors import NotComputable, refusal, within
from taishin.facilities.base import Facility, Findings
from taishin.facilities.gated import RiverImportance
from taishin.facilities.piers.assembly import PierPlan, PierStructure
from taishin.facilities.piers.sketch import SketchedPierStructure
from taishin.facilities.report.piers import performance_blocks, pier_chapters
from taishin.formats.model import Model, about
from taishin.foundations.loads import FoundationSprings
from taishin.foundations.report import sketches
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.standards.river import EDITIONS, levees
from taishin.standards.road import subgrade
from taishin.structures.barrel.analysis.beam import Barrel, PostLoads
from taishin.structures.barrel.analysis.movements import movement_from_table
from taishin.structures.barrel.checks.verification import BarrelChecks, PostLoadCase
from taishin.structures.barrel.inputs import BarrelInput, MovementTable
from taishin.structures.barrel.report import barrel_chapter, barrel_conditions, barrel_marks, barrel_outline
from taishin.structures.gate.inputs import GateInput
from taishin.structures.levee.analysis.deformation import levee_analysis
from taishin.structures.levee.analysis.terrain import levee_setting
from taishin.structures.levee.checks.deformation import verify_countermeasures
from taishin.structures.levee.inputs import X_RANGE, LeveeSection, RiverStandard
from taishin.structures.levee.report.chapters import countermeasure_chapters, deformation_chapter
from taishin.structures.levee.report.figures import X_LABEL
from taishin.structures.levee.report.sketch import levee_marks
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import GATE_STATES, PierLoads
from taishin.structures.pier.analysis.structure import PierPartNames, PierSupport
from taishin.structures.pier.checks.base_loads import pier_coefficients
from taishin.structures.pier.checks.directions import DirectionVerification, PierRequirements
from taishin.structures.pier.inputs.pier import (
    DeckInput,
    LoadInput,
    MethodChoice,
    PierInput,
    PostInput,
    SnowInput,
    TsunamiInput,
    WaterLevels,
)
from taishin.text import Text, join

_POSTS = PierPartNames(body=Text("門柱", "posts"))
_SEEPAGE = Text(
    "堤防内の地下水位は、両のり尻の水路の水位を結ぶ線より低くならないものとしました。",
    "The water table in the levee is taken to lie no lower than the line between the channels' levels at its toes.",
)
_LEVEE_LEFT_OUT = Text(
    "堤防の高さとのり面の安定は照査していません。同じ断面を堤防 (kind: levee) として照査してください。",
    "The levee's height and the stability of its slopes are not verified. Verify the same section as kind: levee.",
)
_NO_PILE_FORCES = Text(
    "地盤変位を表から読み込んだため、矢板の断面力がありません。",
    "The ground's movement comes from a table, which gives no forces in the sheet piles.",
)
_AS_FIXED = Text("固定とみなせる値", "as good as fixed")
_FIXED_SPRINGS = FoundationSprings(
    measured("A_ss", subgrade.SWAY_SPRING, "kN/m", 1e10, _AS_FIXED).cited(OWN),
    measured("A_rr", subgrade.ROCKING_SPRING, "kN·m/rad", 1e11, _AS_FIXED).cited(OWN),
)


class PortalInput(Model):
    """The gate posts (門柱) and the operating deck (操作台), which stand on the barrel."""

    x: Annotated[float, about("門柱の位置（横断面の x）", "position of the posts in the cross-section", *X_RANGE)]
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

    def as_pier(self, bottom: float) -> PierInput:
        """Describe the posts as a pier with no body, on a barrel whose top is at `bottom`."""
        return PierInput(id="P", bottom=bottom, **{name: value for name, value in self if name != "x"})


class Sluiceway(Facility):
    """A sluiceway (樋門): a barrel through a levee, with the posts and the gate that stand on it."""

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
        portal = SketchedPierStructure(site, sheet, self.options, self.sections)
        with within("barrel.section"):
            body = ConcreteSection("barrel", self.barrel.section.as_section(), portal.materials)
        top = self.barrel.underside + body.size(Axis.FLOW)
        plan = self._portal_plan(top)
        portal.add_piers([plan], PierRequirements(None), _POSTS)
        barrel = barrel_marks(self.barrel, top=top, posts_at=self.portal.x, deck=plan.given.deck_underside)
        profile = sketches.section([*levee_marks(self.section, site), *barrel], X_LABEL)
        return [profile, section_figure(body, on_its_side=True), *portal.figures]

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        edition = EDITIONS[self.standard]
        site = assemble(edition, survey, sheet, self.setting())
        performance = self.performance.required(edition)
        portal = PierStructure(site, sheet, self.options, self.sections)
        channels = (self.water.upstream, self.water.downstream)
        levee = levee_analysis("section", self.section, site, sheet, body_liquefies=True, channel_levels=channels)
        sheet.assume(_SEEPAGE)
        with within("barrel"):
            barrel = Barrel(self.barrel, levee.section, portal.materials, self.portal.x, self.water.downstream)

        requirements = PierRequirements(performance, method=self.method)
        directions = portal.add_on_support(self._portal_plan(barrel.top), _post_support(barrel), requirements, _POSTS)
        posts = directions[Axis.FLOW]
        portal.add_gate(self.gate, requirements.motions, self.water, self.gate.sill)

        earlier_movement = movement_from_table(survey, "barrel.settled", self.barrel.settled, barrel)
        checker = BarrelChecks(barrel, earlier_movement, edition, performance, self.performance.important)
        checks = checker.level1(_level1_cases(barrel, posts))
        tables = {Motion(name): table for name, table in self.ground_movement.items()}
        results = levee.run(motion for motion in LEVEL2 if motion not in tables)
        dead_loads = _post_loads(barrel, posts.loads[0], coefficient=0.0)
        for motion in LEVEL2:
            if motion in tables:
                movement = movement_from_table(survey, f"ground_movement.{motion}", tables[motion], barrel)
                checks += checker.level2(motion, movement, dead_loads)
            else:
                checks += checker.level2_by_analysis(motion, levee, results[motion], dead_loads)
        piles = verify_countermeasures(levee, {motion: results.get(motion, _NO_PILE_FORCES) for motion in LEVEL2})

        sheet.leave_out(_LEVEE_LEFT_OUT)
        chapters = pier_chapters(
            portal.results, performance_blocks(performance), [barrel_conditions(barrel, self.section)]
        )
        if results:
            sheet.warn(levees.LATER_EDITION)
            chapters.append(deformation_chapter(levee, results, overlay=[barrel_outline(barrel)]))
        chapters += [barrel_chapter(barrel, checker.conclude(), checks), *countermeasure_chapters(piles)]
        pile_checks = [check for pile in piles for check in pile.checks]
        return Findings(edition.name, chapters, [*portal.checks, *checks, *pile_checks])

    def _portal_plan(self, roof: float) -> PierPlan:
        # Water below the roof does not reach the posts.
        levels = {name: level if level > roof else min(level, self.gate.sill) for name, level in self.water}
        gates = [(self.gate, self.barrel.section.cells)]
        return PierPlan("portal", self.portal.as_pier(roof), gates, WaterLevels(**levels))


def _post_support(barrel: Barrel) -> PierSupport:
    """The posts are verified both on the ground's springs and fixed.

    The springs know of no piles and no levee round the barrel, either of which may hold it almost still.
    """
    springs = dict.fromkeys(Axis, _FIXED_SPRINGS)
    label = Text("函体に固定", "fixed on the barrel")
    fixed = PierSupport((0.0, 0.0), barrel.height.value, barrel.weight_under_posts, springs, label=label)
    stiffer = dict.fromkeys(Axis, fixed)
    return replace(fixed, springs=barrel.springs_under_posts, label=Text("ばね支持", "on springs"), stiffer=stiffer)


def _post_loads(barrel: Barrel, loads: PierLoads, coefficient: float) -> PostLoads:
    """Sum the weights of the posts and the gates, and their inertia at a seismic coefficient, about the barrel's axis."""
    _, upward, turning = loads.model.frame.resultant(loads.gravity, 0.0, 0.0)
    weight, moment = loads.above(barrel.top - barrel.height.value / 2, PierPart.PIER)
    closed_gates = sum(leaf.weight.value for leaf in loads.model.pier.leaves if leaf.state(loads.state) == "closed")
    return PostLoads(
        vertical=closed_gates - upward, horizontal=coefficient * weight, moment=coefficient * moment - turning
    )


def _level1_cases(barrel: Barrel, posts: DirectionVerification) -> Iterator[PostLoadCase]:
    """Yield the posts' loads for each state of the gate and each sense, from whichever support shakes them harder."""
    for loads, sense in product(posts.loads, (1, -1)):
        coefficients = pier_coefficients(posts, Motion.L1, loads.state, sense)
        if coefficients is None:
            raise NotComputable(
                "門柱の応答が求まらず、函体に作用する力が定まりません。",
                "The posts' response is unknown, so the barrel's loads are too.",
            )
        k_h = max((each.on_posts for each in coefficients), key=lambda step: step.value)
        doubt = next((each.doubt for each in coefficients if each.doubt), None)
        label = join(filter(None, [Axis.FLOW.toward(sense), GATE_STATES[loads.state]]))
        yield PostLoadCase(label, _post_loads(barrel, loads, sense * k_h.value), [k_h, *loads.weight_steps], doubt)
