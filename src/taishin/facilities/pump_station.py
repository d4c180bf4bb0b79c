"""揚排水機場・ポンプ場: the frame of a pump station and its foundation (H24 Ⅴ; 土地改良 表-5.8.1 ⑪)."""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated, ClassVar, Literal

from pydantic import Field, model_validator

from taishin.axes import Axis
from taishin.calc import Figure, Motion, Worksheet
from taishin.calc.links import naming, rekeyed
from taishin.concrete import inputs as bars
from taishin.concrete.materials import Materials
from taishin.concrete.options import MethodOptions
from taishin.concrete.plates.inputs import ConcreteMemberInput
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import refusal
from taishin.facilities.base import Facility, Findings
from taishin.facilities.land_improvement import exempt_findings, land_site, refuse_spectra
from taishin.facilities.report.pump_station import station_chapters, station_policy
from taishin.formats.form_hints import NO_NOTE, FormHints, Shown, TupleHead, when
from taishin.formats.model import ELEVATION, NAME, about
from taishin.foundations.inputs import FoundationSupportInput
from taishin.foundations.naming import FOUNDATION
from taishin.foundations.report.details import base_details
from taishin.foundations.report.outlines import PILES_KEY
from taishin.loads.free_field import DisplacementMotions, FreeField, ResponseInput
from taishin.site import Site, StructureSetting, Survey, assemble
from taishin.standards.land.requirements import required
from taishin.standards.river import pump_stations
from taishin.standards.river.loads import BackfillSoil
from taishin.structures.box.analysis.assembly import PumpStationStructure, assemble_station
from taishin.structures.box.checks.frame import WHOLE_FRAME
from taishin.structures.box.checks.kinematic import MOVED_PILES
from taishin.structures.box.checks.station import verify_station
from taishin.structures.box.checks.station_rules import LandPumpRules, PumpRules, RiverPumpRules
from taishin.structures.box.checks.uplift import FLOATING
from taishin.structures.box.inputs.frame import CarriedInput, Elevation, PumpStationFrames, StationMethod
from taishin.structures.box.report import outline
from taishin.text import Text

_ProfilePoint = tuple[Annotated[float, Field(ge=0, le=500)], Annotated[float, Field(ge=-4, le=4)]]
_NO_SUCH = Text("適用基準にない項目である", "{standard} has no such thing")


class PumpStation(Facility):
    """A pump station (揚排水機場): a buried frame in each direction, with its building and pumps, on one foundation."""

    TITLE: ClassVar[Text] = Text("揚排水機場（ポンプ場）", "Pump station")

    kind: Annotated[Literal["pump-station"], about("施設の種類", "kind of facility")]
    standard: Annotated[Literal["river-h24", "land-improvement"], about("適用基準", "standard")]
    regular_use: Annotated[
        bool | None,
        about("常用の機場か（river-h24）", "whether it is in regular use; under river-h24", clause="H24 V 2.1"),
        Shown(note=NO_NOTE),
    ] = None
    importance: Annotated[
        Literal["A", "B", "C"] | None,
        about(
            "重要度区分（land-improvement）", "class of importance; under land-improvement", clause="土地改良 表-5.8.1"
        ),
        Shown(note=NO_NOTE),
    ] = None
    type_two: Annotated[
        bool,
        about(
            "タイプⅡの地震動も考慮するか（land-improvement。杭基礎では常に考慮）",
            "whether Type II motion is considered too; under land-improvement, where on piles it always is",
        ),
        Shown(note=Text("杭基礎では常に考慮", "on piles it always is")),
    ] = False
    method: Annotated[
        StationMethod | None,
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
        Shown(item=Text("第{n}床", "level {n}"), editor="levels"),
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
        Shown(picks="sections", note=NO_NOTE),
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
    response: DisplacementMotions = ResponseInput()
    accelerations: Annotated[
        dict[Motion, Annotated[list[_ProfilePoint], Field(min_length=2, max_length=500)]],
        about(
            "応答震度法の震度分布（深さ m と震度。省略時は site.response または 1 次モード）",
            "profile for the response acceleration method; depth in m and coefficient, by default from site.response, or the first mode",
        ),
        Shown(
            columns=(TupleHead("深さ", "depth", "m"), TupleHead("震度", "coefficient")),
            note=Text("省略時は地盤応答解析または 1 次モード", "by default from the site response, or the first mode"),
        ),
    ] = {}

    FORM = FormHints(
        rare=("backfill", "response"),
        only=(
            when("standard", "river-h24", "regular_use", "may_yield", why=_NO_SUCH.format(standard="land-improvement")),
            when("standard", "land-improvement", "importance", "type_two", why=_NO_SUCH.format(standard="river-h24")),
            when("method", "response-acceleration", "accelerations"),
        ),
        needed=(when("standard", "river-h24", "regular_use"), when("standard", "land-improvement", "importance")),
    )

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
        rising = {"levels": self.levels}
        for motion, points in self.accelerations.items():
            rising[f"accelerations.{motion}"] = [depth for depth, _ in points]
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

    def setting(self) -> StructureSetting:
        grids = self.frames.grids(self.levels, self.sections)
        flow = grids[Axis.FLOW]
        structure = StructureSetting(lowest=flow.underside, highest=flow.top, is_buried=True)
        if self.frames.flow.ground and self.frames.across.ground:
            surface = max(*self.frames.flow.ground, *self.frames.across.ground)
            structure = StructureSetting(surface=surface, is_buried=True)
        base = self.foundation.setting_of_slab(None, flow.underside, min(grid.width for grid in grids.values()))
        return structure.joined(base).joined(StructureSetting.of_ground_water("water_level", self.water_level))

    def assembled(self, site: Site, sheet: Worksheet) -> PumpStationStructure:
        """The two frames in their ground and on their foundation, not yet solved."""
        grids = self.frames.grids(self.levels, self.sections)
        materials = DesignMaterials(Materials(sheet, MethodOptions()), self.step("concrete", "f′_ck"), self.steel)
        site.refuse_low_water("water_level", self.water_level)
        surface = site.survey.boring.elevation_of(site.profile.today.surface)
        depth = surface - min(grid.underside for grid in grids.values())
        ground = FreeField(site, sheet, self.response, self.water_level, depth)
        return assemble_station(self.frames, grids, self.loads, self.inside_water, self.foundation, materials, ground)

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        station = self.assembled(site, sheet)
        under = (
            {PILES_KEY: [FOUNDATION, MOVED_PILES]} if self.foundation.piles else {"foundation": [FOUNDATION, FLOATING]}
        )
        general = []
        bars = []
        for axis, box in station.boxes.items():
            figures = [outline.general_figure(box, axis.label), outline.bar_figure(box.layout, axis.label)]
            members = outline.frame_members(box.layout.grid) | {"frame": [WHOLE_FRAME]} | under
            places = {"frame": f"frames.{axis}", "frame.levels": "levels", "frame.water": "inside_water"}
            in_ground, with_bars = rekeyed(naming(figures, members), places)
            general.append(in_ground)
            bars.append(with_bars)
        sizes = {
            "along_flow": "frames.flow.spans",
            "across_flow": "frames.across.spans",
            "thickness": "frames.flow.slabs.0",
        }
        return [*general, *bars, *naming(base_details(station.footing.given, **sizes), under)]

    def verify(self, survey: Survey, sheet: Worksheet) -> Findings:
        rules: PumpRules
        if self.standard == "river-h24":
            site = assemble(pump_stations.EDITION, survey, sheet, self.setting())
            names = self.frames.grids(self.levels, self.sections)[Axis.FLOW].names
            may_yield = {key: names[key] for key in self.may_yield if key in names}
            rules = RiverPumpRules(site, self.backfill, bool(self.regular_use), may_yield)
        else:
            grade = required(self.kind, self.importance or "A")
            if not grade.outcome.levels:
                return exempt_findings(self.kind, grade, sheet, self)
            refuse_spectra(self.site, with_response=self.method != "response-acceleration")
            site = land_site(survey, sheet, "river-r2", self.setting())
            # The piles' own row of the table asks for both types.
            rules = LandPumpRules(site, self.backfill, grade, self.type_two or self.foundation.piles is not None)
        verified = verify_station(self.assembled(site, sheet), rules, self.method, self.accelerations)
        chapters = list(station_chapters(verified, rules, self.loads))
        return Findings(site.edition.name, chapters, verified.checks, station_policy(verified, rules, self.importance))
