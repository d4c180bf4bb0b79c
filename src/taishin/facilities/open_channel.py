"""開水路: a flume (土地改良 表-5.8.1 ⑤)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, ClassVar, Literal

from taishin.calc import Check, Decision, Figure, Motion, Section, Worksheet
from taishin.facilities.land_improvement import BY_STRESS_ALONE, MembersBy, ReinforcedFacility
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.form_hints import FormHints, when
from taishin.formats.model import about
from taishin.loads.backfill import resolve_backfill
from taishin.site import Site, StructureSetting
from taishin.standards.land.requirements import ImportanceClass, required_performance
from taishin.structures.flume.analysis import FlumeSide
from taishin.structures.flume.checks import verify_flume
from taishin.structures.flume.inputs import SIDES, FlumeInput
from taishin.structures.flume.report.chapters import flume_chapters, flume_conditions
from taishin.structures.flume.report.drawings import flume_sketches
from taishin.structures.wall.analysis.situations import liquefaction_motions
from taishin.text import Text

_POLICY = (
    Text(
        "水路の延長 1 m を震度法により計算する。左右岸のそれぞれから加振し、空虚と満水の 4 ケースを照査する。",
        "A metre of channel is analysed by the seismic coefficient method, shaken from each bank, empty and full.",
    ),
    Text(
        "安定は滑動と浮上りを照査する。底面下の地盤が液状化する場合は、滑動と底版を満足するとは判定しない。",
        "Its stability is verified in sliding and uplift. On ground that liquefies, sliding and the base do not pass.",
    ),
)


class OpenChannel(ReinforcedFacility):
    """An open channel (開水路) is verified by a metre of its flume."""

    TITLE: ClassVar[Text] = Text("開水路", "Open channel")

    kind: Annotated[Literal["open-channel"], about("施設の種類", "kind of facility")]
    flume: Annotated[FlumeInput, about("フルーム", "the flume")]
    members_by: MembersBy = "limit-state"

    FORM = FormHints(only=(when("importance", "A", "members_by", why=BY_STRESS_ALONE),))

    def structure_setting(self) -> StructureSetting:
        flume = self.flume
        fills = {name: wall.backfill for name, wall in flume.walls.items() if wall.backfill}
        banks = [fill.level for fill in fills.values()] or [flume.floor + max(flume.left.height, flume.right.height)]
        lowest = min(banks) if len(fills) == len(SIDES) else flume.underside
        setting = StructureSetting(surface=max(banks), lowest=lowest, reach=flume.underside - flume.breadth)
        for name, fill in fills.items():
            setting = setting.joined(fill.setting(f"flume.{name}.backfill"))
        return setting

    def _sides(self, site: Site, sheet: Worksheet, water: float) -> list[FlumeSide]:
        return [FlumeSide(self.flume, name, site, self.design_materials(sheet).unit_weight, water) for name in SIDES]

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        sides = self._sides(site, sheet, self.ordinary_water(site, self.flume.underside))
        return flume_sketches(self.flume, sides, site)

    def policy(self, grade: ImportanceClass) -> list[Text]:
        by_limits = self.members_by == "limit-state" and Motion.L1 not in grade.motions
        members = Text(
            "側壁と底版は、曲げとせん断を{method}で照査する。",
            "The walls and the base are verified in bending and shear by {method}.",
        ).format(
            method=Text("限界状態設計法", "limit states") if by_limits else Text("許容応力度法", "allowable stresses")
        )
        return [required_performance(grade, self.importance), *_POLICY, members]

    def verify_importance(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        (level,) = required.outcome.levels
        materials = self.design_materials(sheet)
        water = self.ordinary_water(site, self.flume.underside)
        flume = self._with_resolved_backfills(site, liquefaction_motions(*level.motions))
        if self.water_level is None and bool(flume.left.backfill) != bool(flume.right.backfill):
            # On the bare side there is no ground to hold the ground water.
            water = min(water, flume.underside)
        result = verify_flume(flume, site, materials, level, water, by_limit_states=self.members_by == "limit-state")
        opening = opening_chapters(
            site,
            self.kind,
            required,
            flume_conditions(self.flume, self._sides(site, sheet, water), site),
            materials.materials,
        )
        return [*opening, *flume_chapters(result)], [*result.members, *result.stability]

    def _with_resolved_backfills(self, site: Site, motions: Sequence[Motion]) -> FlumeInput:
        walls = {}
        for name, wall in self.flume.walls.items():
            if wall.backfill:
                field = f"flume.{name}.backfill"
                water = self.retained_water(site)
                fill = resolve_backfill(
                    wall.backfill, field, site, motions, underside=self.flume.underside, water=water
                )
                walls[name] = wall.model_copy(update={"backfill": fill})
        return self.flume.model_copy(update=walls)
