"""パイプライン: a route of buried pipe (土地改良 表-5.8.1 ⑧)."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Annotated, ClassVar, Literal

from pydantic import Discriminator, Field, Tag

from taishin.calc import (
    Block,
    Cell,
    Check,
    Column,
    Decision,
    Figure,
    Line,
    Motion,
    Panel,
    Section,
    Table,
    Working,
    Worksheet,
    governing,
)
from taishin.calc.document import Ratio
from taishin.errors import amending, each, refusal, within
from taishin.facilities.land_improvement import GradedFacility, land_site
from taishin.facilities.report.land_improvement import opening_chapters
from taishin.formats.model import NAME, about, refuse_repeats
from taishin.formats.model_table import read_rows
from taishin.foundations.report import sketches
from taishin.loads.free_field import MOVEMENT, FreeField, ResponseInput
from taishin.site import Site, StructureSetting
from taishin.site.inputs import BoringInput
from taishin.site.report import MOTION_TONES, ground_chapter, liquefaction_chapter
from taishin.standards.land import pressures
from taishin.standards.land.pipes import NON_UNIFORMITY
from taishin.standards.land.requirements import ImportanceClass
from taishin.structures.pipe.checks import BODY, Pipe, SegmentChecks
from taishin.structures.pipe.inputs import JOINT_QUANTITIES, PipeInput, RouteSegment
from taishin.tables import VERDICT, input_table
from taishin.text import Text

_MOST_SEGMENTS = 2000
_SEGMENT = Column(Text("区間", "Segment"))
_QUANTITIES = {"body": BODY, **JOINT_QUANTITIES, "uplift": pressures.UPLIFT}
Name = Annotated[str, Field(pattern=NAME)]


class Pipeline(GradedFacility):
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
    ]
    response: Annotated[ResponseInput, about("応答変位法の地震動", "motions for the response displacement method")] = (
        ResponseInput()
    )

    def standing(self) -> StructureSetting:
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

    def _ground(self, site: Site, name: str, depth: float, sheet: Worksheet) -> FreeField:
        field = f"borings.{name}"
        with amending(
            lambda problem: replace(problem, field=problem.field and re.sub(r"^site\b", field, problem.field))
        ):
            survey = site.survey.another(field, self.borings[name].model_dump(exclude_unset=True))
            if self.water_level is not None:
                sheet.warn(Text(
                    f"water_level は site のボーリングだけに使われ、{field} には使われていません。{field}.today.water_level を指定できます。",
                    f"water_level is for the site's boring alone, and is not used for {field}, which takes {field}.today.water_level.",
                ))  # fmt: skip
            ground = FreeField(
                land_site(survey, sheet, self.coefficients, self.standing()), sheet, self.response, depth=depth
            )
            ground.refuse_below_base(0.0, field)
            return ground

    def sketch(self, site: Site, sheet: Worksheet) -> list[Figure]:
        return [sketches.rings({name: (pipe.diameter, pipe.thickness) for name, pipe in self.pipes.items()})]

    def verified(
        self, site: Site, required: Decision[ImportanceClass], sheet: Worksheet
    ) -> tuple[list[Section], list[Check]]:
        segments, motions = self._segments(site), required.outcome.motions
        pipes = {name: Pipe(name, given, sheet) for name, given in self.pipes.items()}
        site.refuse_low_water("water_level", self.water_level)

        def deepest(boring: str | None) -> float:
            own = (one for one in segments if one.boring == boring and one.pipe in pipes)
            return max((one.cover + pipes[one.pipe].diameter.value for one in own), default=1.0)

        grounds: dict[str | None, FreeField] = {
            None: FreeField(site, sheet, self.response, self.water_level, deepest(None))
        }
        grounds |= {name: self._ground(site, name, deepest(name), sheet) for name in self.borings}

        def stretch(index: int) -> SegmentChecks:
            segment = segments[index]
            with within(f"route.{segment.id if isinstance(self.route, str) else index}"):
                for field, known in (("pipe", pipes), ("boring", grounds)):
                    if (name := getattr(segment, field)) not in known:
                        names = ", ".join(filter(None, known))
                        raise refusal(
                            Text(f"「{name}」は {field}s にありません。", f"'{name}' is not among the {field}s."),
                            Text(f"次のいずれかにしてください: {names}", f"Use one of: {names}"),
                            field,
                        )
                return SegmentChecks(segment, pipes[segment.pipe], grounds[segment.boring])

        if any(segment.boring is None for segment in segments):
            grounds[None].refuse_below_base(0.0, "site")
        stretches = each(stretch, range(len(segments)))
        found = {stretch: stretch.verify(motions) for stretch in stretches}
        checks = [check for own in found.values() for check in own]
        sheet.leave_out(
            Text(
                "管軸方向の照査です。横断面のたわみ、曲がり部や構造物との接続部、液状化に伴う側方流動は照査していません。",
                "The pipe is verified along its axis. Its ring deflection, its bends and connections, and lateral spreading are not.",
            )
        )
        conditions: list[Block] = [
            *(input_table(Text(f"管 {name}", f"Pipe {name}"), given) for name, given in self.pipes.items()),
            _route_table(segments),
        ]
        others = [
            Section(
                Text(f"ボーリング {name}", f"Boring {name}"), [ground_chapter(own.site), liquefaction_chapter(own.site)]
            )
            for name, own in grounds.items()
            if name
        ]
        sections = [
            *opening_chapters(site, self.kind, required, conditions),
            *others,
            Section(MOVEMENT, [block for name, own in grounds.items() for block in own.chapter(name or "")]),
            # First, since a value that a table has shown is not derived again.
            Section(Text("最も厳しい区間の計算", "Working of the worst segments"), _workings(found)),
            Section(Text("路線の照査", "The route"), [_figure(found), *(_table(found, motion) for motion in motions)]),
        ]
        return sections, checks


def _quantity(check: Check) -> str:
    return check.id.rpartition(".")[2]


def _route_table(segments: Sequence[RouteSegment]) -> Table:
    columns = [
        _SEGMENT, Column(Text("延長", "Length"), "m", 0), Column(Text("管", "Pipe")), Column(Text("ボーリング", "Boring")), Column("h", "m", 2), Column("P", "MPa", 2),
        Column("η", "", 1), Column("Pm", "kN", 0), Column("ΔT", "°C", 0), Column("Ls", "m", 0), Column("δ", "m", 2), Column("hf", "m", 1),
    ]  # fmt: skip
    rows: list[list[Cell]] = [
        [
            s.id,
            s.length,
            s.pipe,
            s.boring,
            s.cover,
            s.pressure,
            NON_UNIFORMITY[s.ground],
            s.wheel_load,
            s.temperature,
            s.soft_length,
            s.settlement,
            s.added_fill or None,
        ]
        for s in segments
    ]
    return Table(
        Text("区間", "Segments"),
        columns,
        rows,
        Text(
            "h: 土かぶり、P: 内圧、η: 不均一度係数、Pm: 輪荷重、Ls: 軟弱区間、δ: 不同沈下量、hf: 盛土高。",
            "h: cover; P: pressure; η: non-uniformity; Pm: wheel load; Ls: soft length; δ: settlement; hf: added fill.",
        ),
    )


def _table(found: Mapping[SegmentChecks, Sequence[Check]], motion: Motion) -> Table:
    rows: list[list[Cell]] = []
    for stretch, checks in found.items():
        own = {_quantity(check): check for check in checks if check.motion is motion}
        cells: list[Cell] = [own["body"].demand, own["body"].limit.unit if own["body"].limit else None]
        rows.append(
            [
                stretch.given.id,
                stretch.strains[motion],
                *cells,
                *(Ratio(own[name]) if name in own else None for name in _QUANTITIES),
                governing(own.values()),
            ]
        )
    heads = Text("管体", "Pipe"), Text("伸縮量", "Expansion"), Text("屈曲角", "Angle"), Text("浮上り", "Uplift")
    columns = [
        _SEGMENT,
        Column("εG"),
        Column("σ, ε"),
        Column(Text("単位", "Unit")),
        *(Column(head + Text("の比", " ratio")) for head in heads),
        VERDICT,
    ]
    return Table(motion.label + Text("の区間ごとの照査", ", by segment"), columns, rows)


def _figure(found: Mapping[SegmentChecks, Sequence[Check]]) -> Figure:
    ends = list(accumulate((stretch.given.length for stretch in found), initial=0.0))
    x, lines = (
        [end for pair in pairwise(ends) for end in pair],
        [Line((0, ends[-1]), (1, 1), tone="alert", dashed=True)],
    )
    for motion in next(iter(found)).strains:
        for components, name, dashed in (
            (("body", *JOINT_QUANTITIES), Text("管体と継手", "pipe and joints"), False),
            (("uplift",), pressures.UPLIFT, True),
        ):
            ratios = [
                max([0.0, *(c.ratio or 0.0 for c in checks if c.motion is motion and _quantity(c) in components)])
                for checks in found.values()
            ]
            lines.append(
                Line(
                    x, [ratio for ratio in ratios for _ in range(2)], f"{motion} " + name, MOTION_TONES[motion], dashed
                )
            )
    top = 1.25 * max(max(line.y) for line in lines)
    return Figure(
        Text("路線に沿った照査の比", "Utilisation along the route"),
        [
            Panel(
                lines, Text("起点からの距離 (m)", "distance from the start (m)"), Text("比", "ratio"), y_range=(0, top)
            )
        ],
    )


def _workings(found: Mapping[SegmentChecks, Sequence[Check]]) -> list[Block]:
    """The worst of each quantity, for jointed and for continuous pipe."""
    alike: dict[tuple[bool, str], list[Check]] = {}
    for stretch, checks in found.items():
        for check in filter(lambda check: check.demand, checks):
            alike.setdefault(
                (stretch.pipe.given.joint is not None and _quantity(check) != "uplift", _quantity(check)), []
            ).append(check)
    return [Section(worst.subject.title, [Working([worst])]) for worst in map(governing, alike.values())]
