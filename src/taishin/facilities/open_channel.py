"""開水路: a flume (土地改良 表-5.8.1 ⑤)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Annotated, ClassVar, Literal

from taishin import terms
from taishin.calc import (
    Check,
    Decision,
    Figure,
    Motion,
    Section,
    Step,
    Subject,
    Working,
    Worksheet,
    computed,
    measured,
    total,
    worst_by_subject,
)
from taishin.concrete.plates import checks
from taishin.errors import refusal
from taishin.facilities.land_improvement import BY_STRESS_ALONE, MembersBy, ReinforcedFacility, opening
from taishin.formats.model import about
from taishin.foundations.base import STABILITY
from taishin.foundations.uplift import uplift_check
from taishin.loads.earth import NoWedge
from taishin.loads.free_field import FreeField, ResponseInput
from taishin.loads.placing import placed
from taishin.site import Site, StructureSetting
from taishin.standards.land import LAND_TABLE, pressures
from taishin.standards.land.requirements import ImportanceClass
from taishin.structures.flume.checks import SIDES, FlumeInput, FlumeLoadCase, FlumeSide
from taishin.structures.wall.analysis.stem import StemSections
from taishin.structures.wall.report import figures
from taishin.structures.wall.report.chapters import member_section
from taishin.tables import check_table, input_table
from taishin.text import Text, join

_HOLDING = {False: Text("空虚", "empty"), True: Text("満水", "full")}
_FROM = {"left": Text("左岸側から", "from the left"), "right": Text("右岸側から", "from the right")}
_SINKS = Text(
    "水路の下の土層が液状化します。その沈下、傾斜と底面の摩擦は計算できないため、別途検討してください。",
    "Ground under the channel liquefies. Its settlement, its tilt and the grip of its base cannot be computed here; assess them by other means.",
)


class OpenChannel(ReinforcedFacility):
    TITLE: ClassVar[Text] = Text("開水路", "Open channel")

    kind: Annotated[Literal["open-channel"], about("施設の種類", "kind of facility")]
    flume: Annotated[FlumeInput, about("フルーム", "the flume")]
    members_by: MembersBy = "limit-state"

    def unused(self) -> Mapping[str, Text]:
        return {} if self.importance == "A" else {"members_by": BY_STRESS_ALONE}

    def standing(self) -> StructureSetting:
        flume = self.flume
        fills = {name: fill for name in SIDES if (fill := getattr(flume, name).backfill)}
        banks = [fill.level for fill in fills.values()] or [flume.floor + max(flume.left.height, flume.right.height)]
        lowest = min(banks) if len(fills) == len(SIDES) else flume.underside
        own = StructureSetting(surface=max(banks), lowest=lowest, reach=flume.underside - flume.breadth)
        return reduce(
            StructureSetting.joined, (fill.setting(f"flume.{name}.backfill") for name, fill in fills.items()), own
        )

    def _placed(self, site: Site, motions: Sequence[Motion]) -> FlumeInput:
        walls = {}
        for name in SIDES:
            wall = getattr(self.flume, name)
            if wall.backfill:
                fill = placed(
                    wall.backfill,
                    f"flume.{name}.backfill",
                    self.flume.underside,
                    self.retained_water(site),
                    motions,
                    site,
                )
                walls[name] = wall.model_copy(update={"backfill": fill})
        return self.flume.model_copy(update=walls)

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        sides = [
            FlumeSide(self.flume, name, self.ordinary_water(site, self.flume.underside), site, self.stock(sheet))
            for name in SIDES
        ]
        return [figures.flume_sketch(self.flume, sides, site)]

    def verified(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        (level,), stock = required.outcome.levels, self.stock(sheet)
        (motion,), water = level.motions, self.ordinary_water(site, self.flume.underside)
        motions = [motion] if motion is Motion.L1 else [Motion.L2_1, Motion.L2_2]
        flume = self._placed(site, motions)
        if self.water_level is None and bool(flume.left.backfill) != bool(flume.right.backfill):
            # On the bare side there is no ground to hold the ground water.
            water = min(water, flume.underside)
        sides = [FlumeSide(flume, name, water, site, stock, motion) for name in SIDES]
        ground = FreeField(site, sheet, ResponseInput(), max(side.water for side in sides))
        coefficient = ground.coefficients.at_ground(level)
        sinks = site.liquefaction.liquefying(motions, site.survey.boring.depth_of(flume.underside))
        doubt = _SINKS if sinks else None
        quantities = (
            checks.BY_LIMITS if motion is not Motion.L1 and self.members_by == "limit-state" else checks.BY_STRESS
        )
        subjects = {
            name: checks.subjects_of(name, title, "wall", motion, quantities, LAND_TABLE)
            for name, title in SIDES.items()
        }
        subjects["base"] = checks.subjects_of(
            "base", Text("底版", "base"), "floor-slab", motion, quantities, LAND_TABLE
        )
        stability = checks.subjects_of(
            "stability",
            STABILITY,
            "stability",
            motion,
            {"sliding": Text("滑動", "sliding"), "uplift": pressures.UPLIFT},
            LAND_TABLE,
        )
        plates, members, slides, panels = StemSections(stock), list[Check](), list[Check](), []
        for driving, far in (sides, sides[::-1]):
            for full, holding in _HOLDING.items():
                case = FlumeLoadCase(
                    flume, driving, far, coefficient, full, join([_FROM[driving.name], holding]), site, stock
                )
                try:
                    members += case.wall_checks(plates, subjects)
                    members += [check.unless_doubted(doubt) for check in case.base_checks(plates, subjects["base"])]
                    slides.append(case.sliding(stability["sliding"]).unless_doubted(doubt))
                    panels.append(case.panel())
                except NoWedge as error:
                    members += [
                        subject.failed(error.reason, case.label)
                        for own in subjects.values()
                        for subject in own.values()
                    ]
                    slides.append(stability["sliding"].failed(error.reason, case.label))
        members, stable = (
            worst_by_subject(members),
            [*worst_by_subject(slides), self._uplift(stability["uplift"], motions, ground, sides, stock.unit_weight)],
        )
        sheet.leave_out(
            Text(
                "支持力と、常時の部材応力度は照査していません。",
                "Bearing, and the members under ordinary loads, are not verified.",
            )
        )
        sheet.assume(
            Text("底版は直線分布の地盤反力を受けるものとしました。", "The base takes a straight ground reaction.")
        )
        drawn = [Figure(figures.TITLE, panels[n : n + 2], 0.42) for n in range(0, len(panels), 2)]
        return [
            *opening(
                site, self.kind, required, [input_table(Text("フルーム", "The flume"), self.flume)], stock.materials
            ),
            Section(Text("荷重", "Loads"), [Working([coefficient]), *drawn]),
            member_section(members),
            Section(Text("安定の照査", "Stability"), [Working(stable), check_table(STABILITY, stable, after=1)]),
        ], [*members, *stable]

    def _uplift(
        self, subject: Subject, motions: Sequence[Motion], ground: FreeField, sides: list[FlumeSide], unit_weight: Step
    ) -> Check:
        """The overhangs and the soil on them count as part of the channel."""
        flume, boring = self.flume, ground.site.survey.boring
        concrete = flume.breadth * flume.base.thickness / 1000 + sum(
            side.stem.above(flume.floor).area for side in sides
        )
        parts = [
            unit_weight * measured("A", Text("躯体の断面積", "area of the concrete"), "m²", concrete),
            *(load.size for side in sides for load in side.on_overhang()),
        ]
        top = max(side.stem.top for side in sides)
        width = measured(*terms.WIDTH_OF_BASE, flume.breadth)
        outline = measured(*terms.AREA_THAT_CHANNEL_DISPLACES, flume.breadth * (top - flume.underside))
        bottom = boring.depth_of(flume.underside) - ground.surface
        if bottom < -0.5:
            raise refusal(
                Text("水路が地盤条件の地表面より上にあります。", "The channel is above the site's surface."),
                Text(
                    "標高の基準を確認し、盛土は site.today で指定してください。",
                    "Check the datum, and give any fill under site.today.",
                ),
                "flume.floor",
            )
        weight = computed("W", Text("空の水路の重量", "weight of the empty channel"), "kN/m", total(parts))
        return uplift_check(
            subject,
            ground,
            motions,
            (bottom - top + flume.underside, bottom),
            width,
            outline,
            weight,
            friction=False,
            covered=False,
        )
