"""パイプライン: a route of buried pipe (土地改良 表-5.8.1 ⑧)."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Annotated, ClassVar, Literal

from pydantic import Discriminator, Field, Tag

from taishin.calc import Check, Decision, Figure, Section, Worksheet
from taishin.errors import amending, each, refusal, within
from taishin.facilities.land_improvement import GradedFacility, land_site
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.form_hints import Shown
from taishin.formats.model import NAME, about, refuse_repeats
from taishin.formats.model_table import read_rows
from taishin.loads.free_field import DisplacementMotions, FreeField, ResponseInput
from taishin.site import Site, StructureSetting
from taishin.site.inputs import BoringInput
from taishin.standards.land.requirements import ImportanceClass, required_performance
from taishin.structures.pipe.analysis import BuriedSegment, Pipe
from taishin.structures.pipe.checks import verify_segment
from taishin.structures.pipe.inputs import PipeInput, RouteSegment
from taishin.structures.pipe.report.chapters import route_chapters, route_conditions
from taishin.structures.pipe.report.drawings import pipeline_sketches
from taishin.text import Text, advice

_MOST_SEGMENTS = 2000
_LEFT_OUT = Text(
    "管軸方向の照査である。横断面のたわみ、曲がり部や構造物との接続部、液状化に伴う側方流動は照査していない。",
    "The pipe is verified along its axis. Its ring deflection, its bends and connections, and lateral spreading are not.",
)
_POLICY = (
    Text(
        "路線を管、土かぶりと地盤の等しい区間に分け、区間ごとに応答変位法で管軸方向を照査する。",
        "The route is divided into segments of one pipe, cover and ground, each verified along its axis by the ground's displacement.",
    ),
    Text(
        "常時と地震時を合わせた管体の応力度またはひずみ、継手の伸縮量と屈曲角度を、それぞれの許容値と比べる。",
        "The pipe's stress or strain, and its joints' expansion and angle, under the ordinary loads and the earthquake together, are set against their limits.",
    ),
    Text(
        "浮上りには過剰間隙水圧を見込む。管の周囲が液状化する区間は、管体と継手を満足するとは判定しない。",
        "Uplift takes the excess pore pressure. Where the ground round the pipe liquefies, its body and joints do not pass.",
    ),
)
Name = Annotated[str, Field(pattern=NAME)]


class Pipeline(GradedFacility):
    """A pipeline (パイプライン): a route in segments, each with its own pipe, cover and boring."""

    TITLE: ClassVar[Text] = Text("パイプライン", "Pipeline")

    kind: Annotated[Literal["pipeline"], about("施設の種類", "kind of facility")]
    pipes: Annotated[dict[Name, PipeInput], about("管（名前ごと）", "pipes, by name", min_length=1, max_length=50)]
    borings: Annotated[
        dict[Name, BoringInput], about("その他のボーリング（名前ごと）", "further borings, by name", max_length=100)
    ] = {}
    route: Annotated[
        Annotated[str, Tag("<file>")]
        | Annotated[list[RouteSegment], Field(min_length=1, max_length=_MOST_SEGMENTS), Tag("<rows>")],
        Discriminator(lambda value: "<rows>" if isinstance(value, list | dict) else "<file>"),
        about("区間の表 (CSV, XLSX) または区間の並び", "table of segments (CSV or XLSX), or its rows"),
        Shown(
            label=Text("区間", "segments"),
            note=Text("CSV、XLSX のファイル、または表", "a CSV or XLSX file, or a table"),
        ),
    ]
    response: DisplacementMotions = ResponseInput()

    def structure_setting(self) -> StructureSetting:
        return StructureSetting(is_buried=True)

    def _segments(self, site: Site) -> list[RouteSegment]:
        if isinstance(self.route, str):
            segments, unread = read_rows(site.survey.read("route", self.route), RouteSegment)
            for note in unread:
                site.sheet.caution(f"{self.route}: " + note)
        else:
            segments = self.route
        if len(segments) > _MOST_SEGMENTS:
            raise refusal(
                Text("区間が多すぎます。", "There are too many segments."),
                Text(
                    f"{_MOST_SEGMENTS} 区間以下のケースに分けてください。",
                    f"Split the route into cases of at most {_MOST_SEGMENTS}.",
                ),
                "route",
            )
        refuse_repeats([segment.id for segment in segments], "route")
        return segments

    def _ground_at_boring(self, site: Site, name: str, depth: float, sheet: Worksheet) -> FreeField:
        field = f"borings.{name}"
        with amending(
            lambda problem: replace(problem, field=problem.field and re.sub(r"^site\b", field, problem.field))
        ):
            survey = site.survey.further_boring(field, self.borings[name].model_dump(exclude_unset=True))
            if self.water_level is not None:
                sheet.warn(Text("地下水位の入力値は代表のボーリングだけに用い、他のボーリングには用いていない。", "The given water level is for the site's boring alone, and is not used for the others.") + advice(f"water_level に代えて {field}.today.water_level を指定できる。", f" In place of water_level, {field} takes {field}.today.water_level."))  # fmt: skip
            other_site = land_site(survey, sheet, self.coefficients, self.structure_setting())
            ground = FreeField(other_site, sheet, self.response, depth=depth)
            ground.refuse_below_base(0.0, field)
            return ground

    def _buried(self, site: Site, sheet: Worksheet) -> tuple[list[BuriedSegment], dict[str | None, FreeField]]:
        """The segments in their ground, and the ground of each boring; the site's own is under None."""
        segments = self._segments(site)
        pipes = {name: Pipe(name, given, sheet) for name, given in self.pipes.items()}
        site.refuse_low_water("water_level", self.water_level)

        def deepest(boring: str | None) -> float:
            near = (segment for segment in segments if segment.boring == boring and segment.pipe in pipes)
            return max((segment.cover + pipes[segment.pipe].diameter.value for segment in near), default=1.0)

        grounds: dict[str | None, FreeField] = {}
        grounds[None] = FreeField(site, sheet, self.response, self.water_level, deepest(None))
        grounds |= {name: self._ground_at_boring(site, name, deepest(name), sheet) for name in self.borings}
        if any(segment.boring is None for segment in segments):
            grounds[None].refuse_below_base(0.0, "site")

        def bury(index: int) -> BuriedSegment:
            with within(f"route.{segments[index].id if isinstance(self.route, str) else index}"):
                return BuriedSegment(segments[index], pipes, grounds)

        return each(bury, range(len(segments))), grounds

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        segments, _ = self._buried(site, sheet)
        return pipeline_sketches(self.pipes, segments, from_file=isinstance(self.route, str))

    def policy(self, grade: ImportanceClass) -> list[Text]:
        return [required_performance(grade, self.importance), *_POLICY]

    def verify_importance(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        segments, grounds = self._buried(site, sheet)
        results = [result for segment in segments for result in verify_segment(segment, required.outcome.motions)]
        sheet.leave_out(_LEFT_OUT)
        conditions = route_conditions(self.pipes, segments)
        chapters = [*opening_chapters(site, self.kind, required, conditions), *route_chapters(grounds, results)]
        return chapters, [check for result in results for check in result.checks.values()]
