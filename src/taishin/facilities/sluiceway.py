"""樋門: a sluiceway through a levee, with its posts, gate, barrel and joints (R2 6.4.4, 6.5.4)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cache, partial
from typing import Annotated, ClassVar, Literal

from pydantic import model_validator

from taishin.axes import Axis
from taishin.calc import LEVEL2, Check, Figure, Motion, Section, Worksheet
from taishin.calc.links import naming, rekeyed
from taishin.calc.withdrawal import amended_chapter
from taishin.concrete.inputs import SectionInput
from taishin.concrete.options import MethodOptions
from taishin.concrete.section import ConcreteSection
from taishin.errors import NotComputable, refusal, within
from taishin.facilities.base import Facility, Findings
from taishin.facilities.gated import RiverImportance
from taishin.facilities.piers.assembly import PierPlan, PierStructure
from taishin.facilities.piers.sketch import SketchedPierStructure
from taishin.facilities.report import sluiceway as report
from taishin.facilities.report.pier_policy import pier_methods, river_performance
from taishin.facilities.report.piers import performance_blocks, pier_chapters
from taishin.facilities.sluiceways.cross_section import verify_cross_sections
from taishin.facilities.sluiceways.earth import breast_walls, post_backfill
from taishin.facilities.sluiceways.loads import SluicewayLoads
from taishin.facilities.sluiceways.omissions import sluiceway_omissions
from taishin.facilities.sluiceways.portal import PortalInput, barrel_seat, post_support, seating_doubt
from taishin.facilities.sluiceways.sketch import barrel_members, breast_wall_sketches, cross_section_sketches
from taishin.formats.form_hints import FormHints, Shown
from taishin.formats.model import about
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.standards.river import EDITIONS, levees
from taishin.structures.barrel.analysis.beam import Barrel
from taishin.structures.barrel.analysis.bodies import BarrelBody, barrel_bodies, body_of_span
from taishin.structures.barrel.analysis.movements import movement_from_table
from taishin.structures.barrel.checks.breast_walls import check_breast_wall
from taishin.structures.barrel.checks.foundation import check_barrel_foundation
from taishin.structures.barrel.checks.verification import BarrelChecks
from taishin.structures.barrel.inputs import BarrelInput, MovementTable
from taishin.structures.barrel.report.breast_walls import breast_wall_chapters
from taishin.structures.barrel.report.chapters import barrel_chapter, foundation_chapters
from taishin.structures.barrel.report.profile import barrel_outline
from taishin.structures.barrel.report.section import section_figure
from taishin.structures.gate.inputs import GateInput
from taishin.structures.levee.analysis.deformation import levee_analysis
from taishin.structures.levee.analysis.terrain import SurfaceLine, levee_setting
from taishin.structures.levee.checks.deformation import NO_FIELD_CASE, verify_countermeasures
from taishin.structures.levee.inputs import LeveeSection, RiverStandard
from taishin.structures.levee.report.chapters import countermeasure_chapters, deformation_chapter
from taishin.structures.levee.report.sketch import levee_marks
from taishin.structures.pier.analysis.structure import PierPartNames
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.structures.pier.inputs.pier import MethodChoice, PostBackfill, WaterLevels
from taishin.structures.pier.report.links import gate_key
from taishin.text import Text

_POSTS = PierPartNames(body=Text("門柱", "posts"), shows_id=False)
_SEEPAGE = Text(
    "堤防内の地下水位は、両のり尻の水路の水位を結ぶ線より低くならないものとした。",
    "The water table in the levee is taken to lie no lower than the line between the channels' levels at its toes.",
)
_NO_PILE_FORCES = Text(
    "地盤変位を表から読み込んだため、矢板の断面力が得られない。",
    "The ground's movement comes from a table, which gives no forces in the sheet piles.",
)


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
        Shown(
            label=Text(
                "解析に代える函体底面の地盤変位", "movement of the ground under the barrel, in place of the analysis"
            )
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

    FORM = FormHints(rare=("ground_movement",))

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
        with within("barrel"):
            bodies = barrel_bodies(self.barrel, portal.materials)
        under_posts = body_of_span(bodies, self.barrel.span_at(self.portal.x))
        portal.add_piers([self._portal_plan(under_posts)], PierRequirements(None), _POSTS)
        profile = self._profile(site, bodies, portal.results.sections)
        places = {gate_key(self.gate): "gate", "portal.bottom": "barrel.underside", "portal.backfill": "portal.earth"}
        places["barrel.section"] = f"barrel.{under_posts.field}"
        members = {f"portal.posts.{index}": [_POSTS.post] for index in range(len(self.portal.posts))}
        members |= {"portal.deck.beam": [_POSTS.beam], "gate": [self.gate.title]}
        figures = [
            *naming([profile], members),
            section_figure(bodies),
            *cross_section_sketches(self.barrel, bodies),
            *rekeyed(portal.figures, places),
            *breast_wall_sketches(self.barrel, bodies, self.section),
        ]
        return naming(figures, barrel_members(self.barrel, bodies))

    def _profile(
        self,
        site: Site,
        bodies: Sequence[BarrelBody],
        sections: Mapping[str, ConcreteSection],
        water: SurfaceLine | None = None,
    ) -> Figure:
        roof = body_of_span(bodies, self.barrel.span_at(self.portal.x)).top
        portal = report.portal_marks(self.portal, self.gate, sections, roof)
        tips = self.barrel.underside - (self.barrel.piles.length if self.barrel.piles else 0.0)
        levee = levee_marks(self.section, site, self.barrel.start - 5, self.barrel.end + 5, water, tips)
        return report.profile_figure(levee, self.section, self.barrel, bodies, portal, self.water)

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
        plan = self._portal_plan(barrel.under_posts, post_backfill(self.portal, barrel, portal.results.sections))
        posts = portal.add_on_support(plan, post_support(barrel), requirements, _POSTS)[Axis.FLOW]
        portal.add_gate(self.gate, requirements.motions, self.water, self.gate.sill)
        (pier,) = portal.results.directions
        walls = list(breast_walls(barrel, pier, self.water))
        loads = SluicewayLoads(barrel, posts, walls)

        earlier_movement = movement_from_table(survey, "barrel.settled", self.barrel.settled, barrel)
        checker = BarrelChecks(barrel, earlier_movement, edition, performance, self.performance.important)
        checks = checker.level1(loads.level1())
        tables = {Motion(name): table for name, table in self.ground_movement.items()}
        results = levee.run(motion for motion in LEVEL2 if motion not in tables)
        for motion in LEVEL2:
            if motion in tables:
                movement = movement_from_table(survey, f"ground_movement.{motion}", tables[motion], barrel)
                checks += checker.level2(motion, movement, loads.without_inertia(motion))
            else:
                checks += checker.level2_by_analysis(motion, levee, results[motion], loads.without_inertia(motion))
        responses = checker.conclude()
        frames = list(verify_cross_sections(barrel, max(channels)))
        of_foundation = _check_foundation(barrel, loads) if self.barrel.verify_foundation else []
        of_walls = {wall: check_breast_wall(wall, barrel, responses, checks) for wall in walls}
        piles = verify_countermeasures(levee, {motion: results.get(motion, _NO_PILE_FORCES) for motion in LEVEL2})

        for omission in sluiceway_omissions(barrel):
            sheet.leave_out(omission)
        chapters = pier_chapters(portal.results, performance_blocks(performance))
        profile = partial(self._profile, site, barrel.bodies, portal.results.sections, levee.section.terrain.water)
        chapters[0] = report.with_barrel_conditions(chapters[0], profile, barrel, self.section, frames)
        of_portal = portal.checks
        if doubt := seating_doubt(pier, self.portal.x, barrel):
            sheet.caution(doubt)
            chapters, of_portal = _withdrawn(chapters, of_portal, doubt)
        if results:
            sheet.warn(levees.LATER_EDITION)
            sheet.warn(NO_FIELD_CASE)
            chapters.append(deformation_chapter(levee, results, overlay=[barrel_outline(barrel)]))
        chapters += [barrel_chapter(barrel, responses, checks), *report.cross_section_chapters(frames)]
        chapters += [*foundation_chapters(barrel, of_foundation), *breast_wall_chapters(of_walls)]
        groups = [of_portal, checks, *(frame.checks for frame in frames), of_foundation, *of_walls.values()]
        groups += [list(pile.checks) for pile in piles]
        every_check = [check for group in groups for check in group]
        policy = [river_performance(performance), *pier_methods(portal.results)]
        policy += report.barrel_policy(by_analysis=bool(results), with_cross_section=bool(frames))
        return Findings(edition.name, [*chapters, *countermeasure_chapters(piles)], every_check, policy)

    def _portal_plan(self, body: BarrelBody, backfill: PostBackfill | None = None) -> PierPlan:
        roof = body.top
        # Water below the roof does not reach the posts.
        levels = {name: level if level > roof else min(level, self.gate.sill) for name, level in self.water}
        gates = [(self.gate, self.barrel.section.cells)]
        seat = barrel_seat(self.barrel, body, self.portal.x)
        return PierPlan("portal", self.portal.as_pier(roof, backfill), gates, WaterLevels(**levels), seat)


def _check_foundation(barrel: Barrel, loads: SluicewayLoads) -> list[Check]:
    try:
        level1 = list(loads.level1())
    except NotComputable as error:
        return check_barrel_foundation(barrel, loads.ordinary, error.reason)
    return check_barrel_foundation(barrel, loads.ordinary, level1)


def _withdrawn(chapters: Sequence[Section], checks: Sequence[Check], doubt: Text) -> tuple[list[Section], list[Check]]:
    """Withdraw every pass of the posts, and of the gate that shakes with them, in the chapters as in the summary."""

    @cache
    def amend(check: Check) -> Check:
        return check.unless_doubted(doubt)

    return [amended_chapter(chapter, amend) for chapter in chapters], list(map(amend, checks))
