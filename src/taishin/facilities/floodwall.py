"""コンクリート擁壁式特殊堤: a floodwall of reinforced or plain concrete (H24 Ⅲ 4.4, 4.5.1, 4.5.2)."""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal

from taishin.axes import Axis
from taishin.calc import Figure, Worksheet
from taishin.calc.links import naming
from taishin.concrete.options import MethodOptions
from taishin.facilities.base import Facility, Findings
from taishin.facilities.gated import Options
from taishin.facilities.piers.assembly import PierStructure
from taishin.facilities.piers.sketch import SketchedPierStructure
from taishin.facilities.piers.walls import add_cantilevers
from taishin.facilities.report.pier_policy import pier_methods, river_performance
from taishin.facilities.report.piers import floodwall_chapters
from taishin.formats.model import ELEVATION, about
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.standards.river import EDITIONS, Performance, levees
from taishin.structures.levee.checks.crest import Freeboard
from taishin.structures.levee.inputs import CheckWaterField, RiverStandard
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.structures.pier.checks.floodwall import WALL_AT_LEVEL2, WALL_CREST, FloodwallChecks
from taishin.structures.pier.inputs.walls import CantileverInput, FloodwallJointInput
from taishin.text import Text

_WALL = Text("躯体", "wall")
_HOLDS_WATER = Text(
    "地震後の天端高を照査外水位と比べ、躯体と基礎の残留変位による目地の食い違いを目地の追随できる量と比べる。",
    "The crest is set against the check water level, and the joints' offset from the wall's and the foundation's residual movement against what they can follow.",
)
_LEFT_OUT = Text(
    "堤防の延長方向の地震動、基礎地盤の浸透、陸閘などの開口部は照査していない。",
    "Shaking along the wall, seepage under it, and openings such as land locks are not verified.",
)


class Floodwall(Facility):
    """A concrete floodwall (特殊堤) is a cantilever or gravity wall whose joints and height must hold the check water level."""

    TITLE: ClassVar[Text] = Text("コンクリート擁壁式特殊堤", "Concrete floodwall")

    kind: Annotated[Literal["floodwall"], about("施設の種類", "kind of facility")]
    standard: RiverStandard
    check_water: CheckWaterField
    land_level: Annotated[
        float, about("堤内地盤高", "elevation of the land that it protects", *ELEVATION, clause="H24 III 2.1")
    ]
    wall: Annotated[
        CantileverInput, about("躯体（背面土のある側が堤内）", "the wall; its backfill is on the land side")
    ]
    joint: Annotated[FloodwallJointInput | None, about("ブロック間の目地", "joint between blocks")] = None
    options: Options = MethodOptions()

    def setting(self) -> StructureSetting:
        return self.wall.setting("wall")

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        structure = SketchedPierStructure(site, sheet, self.options, {})
        add_cantilevers(structure, "wall", self.wall, _WALL, PierRequirements(None))
        return naming(structure.figures, {"wall.top": [WALL_CREST]})

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        site = assemble(levees.floodwall_edition(EDITIONS[self.standard], sheet), survey, sheet, self.setting())
        freeboard = Freeboard(self.wall.step("top", "z_c"), self.check_water, WALL_AT_LEVEL2)
        performance = levees.special_performance(self.step("land_level", "z_l"), freeboard.level)
        structure = PierStructure(site, sheet, self.options, {})
        senses: tuple[int, ...] = (self.wall.backfill.away,)
        if not self.wall.back and self.wall.water_level > self.wall.backfill.top:
            # Water that stands above the land pushes a gravity wall toward it, with nothing there to lean on.
            senses += (-senses[0],)
        demands = PierRequirements(performance, axes=(Axis.ACROSS,), senses=senses, as_floodwall=True)
        add_cantilevers(structure, "wall", self.wall, _WALL, demands)
        checks = FloodwallChecks(self.wall, self.joint, freeboard, structure.results).verify(performance, survey)
        chapters = floodwall_chapters(structure.results, self.check_water, freeboard, performance, checks)
        sheet.leave_out(_LEFT_OUT)
        policy = [river_performance(performance), *pier_methods(structure.results)]
        if performance.outcome is Performance.TWO:
            policy.append(_HOLDS_WATER)
        return Findings(site.edition.name, chapters, [*structure.checks, *checks], policy)
