"""The chapters of a pipeline."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise

from taishin.calc import Block, Cell, Check, Column, Figure, Line, Motion, Panel, Section, Table, Working
from taishin.calc.checks import most_telling
from taishin.calc.grouping import group_by
from taishin.loads.free_field import FreeField
from taishin.loads.report import GROUND_DISPLACEMENT, free_field_blocks
from taishin.site.report import MOTION_TONES, ground_chapter, liquefaction_chapter
from taishin.standards.land import pressures
from taishin.standards.land.pipes import NON_UNIFORMITY
from taishin.structures.pipe.analysis import BuriedSegment
from taishin.structures.pipe.checks import JOINT_QUANTITIES, PARTS, SegmentVerification
from taishin.structures.pipe.inputs import PipeInput
from taishin.structures.pipe.report.drawings import pipes_figure, route_figure
from taishin.tables import check_table, input_table
from taishin.text import Text, keyed

_SEGMENT = Column(Text("区間", "Segment"))


def route_conditions(pipes: Mapping[str, PipeInput], segments: Sequence[BuriedSegment]) -> list[Block]:
    """Draw the route and its pipes, and tabulate the input of each pipe and of the segments."""
    columns = [
        _SEGMENT, Column(Text("延長", "Length"), "m", 0), Column(Text("管", "Pipe")), Column(Text("ボーリング", "Boring")), Column("h", "m", 2), Column("P", "MPa", 2),
        Column("η", "", 1), Column("P_m", "kN", 0), Column("ΔT", "°C", 0), Column("L_s", "m", 0), Column("δ", "m", 2), Column("h_f", "m", 1),
    ]  # fmt: skip
    rows = [_segment_row(segment) for segment in segments]
    note = Text(
        "h: 土かぶり、P: 内圧、η: 不均一度係数、Pm: 輪荷重、Ls: 軟弱区間、δ: 不同沈下量、hf: 盛土高。",
        "h: cover; P: pressure; η: non-uniformity; Pm: wheel load; Ls: soft length; δ: settlement; hf: added fill.",
    )
    of_pipes = [input_table(Text(f"管 {name}", f"Pipe {name}"), given) for name, given in pipes.items()]
    return [
        route_figure(segments),
        Table(Text("区間", "Segments"), columns, rows, note),
        pipes_figure(pipes),
        *of_pipes,
    ]


def _boring_name(ground: FreeField, key: str | None) -> Text:
    """A further boring has a key, for which the client reads the name on its log."""
    name = ground.site.survey.title
    return keyed(name + f" ({key})", name) if key else name


def _segment_row(buried: BuriedSegment) -> list[Cell]:
    segment = buried.given
    placing = segment.id, segment.length, segment.pipe, _boring_name(buried.ground, segment.boring), segment.cover
    loads = segment.pressure, NON_UNIFORMITY[segment.ground], segment.wheel_load, segment.temperature
    return [*placing, *loads, segment.soft_length, segment.settlement, segment.added_fill or None]


def route_chapters(
    grounds: Mapping[str | None, FreeField], results: Sequence[SegmentVerification]
) -> Iterator[Section]:
    """The chapters that follow those on the conditions and the site's own ground."""
    for name, ground in grounds.items():
        if name:
            title = Text("ボーリング ", "Boring ") + _boring_name(ground, name)
            yield Section(title, [ground_chapter(ground.site), liquefaction_chapter(ground.site)])
    names = {key: ground.site.profile.name if len(grounds) > 1 else None for key, ground in grounds.items()}
    yield Section(
        GROUND_DISPLACEMENT, [block for key in grounds for block in free_field_blocks(grounds[key], names[key])]
    )
    by_motion = group_by(results, lambda result: result.motion)
    parts = [_part_section(part, results) for part in dict.fromkeys(PARTS.values())]
    along = Section(
        Text("路線に沿った結果", "Along the route"), [_utilisation_figure(by_motion), _strain_table(results)]
    )
    yield Section(Text("管路の照査", "The pipe"), [*(part for part in parts if part.blocks), along])


def _part_section(part: Text, results: Sequence[SegmentVerification]) -> Section:
    """Work the worst check of each quantity, for jointed and for continuous pipe, and then tabulate every segment."""
    checks = []
    alike: dict[tuple[bool, str], list[Check]] = {}
    for result in results:
        is_jointed = result.segment.pipe.given.joint is not None
        for quantity, check in result.checks.items():
            if PARTS[quantity] == part:
                checks.append(check)
                alike.setdefault((is_jointed and quantity == "body", quantity), []).append(check)
    worst = (most_telling([check for check in group if check.demand] or group) for group in alike.values())
    blocks: list[Block] = [Section(check.full_title, [Working([check])]) for check in worst if check.demand]
    if checks:
        blocks.append(Section(Text("全区間", "Every segment"), [check_table(part, checks, whole_titles=True)]))
    return Section(part, blocks)


def _strain_table(results: Sequence[SegmentVerification]) -> Table:
    by_segment = group_by(results, lambda result: result.segment.given.id)
    columns = [_SEGMENT, *(Column(result.motion.label) for result in next(iter(by_segment.values())))]
    rows: list[list[Cell]] = [[name, *(result.ground_strain for result in own)] for name, own in by_segment.items()]
    return Table(Text("管軸位置の地盤のひずみ εG", "Strain εG of the ground at the pipe's axis"), columns, rows)


def _ratio_steps(route: Sequence[SegmentVerification], quantities: Collection[str]) -> list[float]:
    """The greatest ratio of those quantities, at the start and at the end of each segment."""
    ratios = [[check.ratio or 0.0 for name, check in result.checks.items() if name in quantities] for result in route]
    return [max([0.0, *of_segment]) for of_segment in ratios for _ in range(2)]


def _utilisation_figure(by_motion: Mapping[Motion, Sequence[SegmentVerification]]) -> Figure:
    ends = list(accumulate((result.segment.given.length for result in next(iter(by_motion.values()))), initial=0.0))
    x = [end for pair in pairwise(ends) for end in pair]
    lines = [Line((0, ends[-1]), (1, 1), tone="alert", dashed=True)]
    for motion, route in by_motion.items():
        tone = MOTION_TONES[motion]
        of_pipe = _ratio_steps(route, ("body", *JOINT_QUANTITIES))
        lines.append(Line(x, of_pipe, f"{motion} " + Text("管体と継手", "pipe and joints"), tone))
        lines.append(Line(x, _ratio_steps(route, ("uplift",)), f"{motion} " + pressures.UPLIFT, tone, dashed=True))
    top = 1.25 * max(max(line.y) for line in lines)
    distance = Text("起点からの距離 (m)", "distance from the start (m)")
    panel = Panel(lines, distance, Text("比", "ratio"), y_range=(0, top))
    return Figure(Text("路線に沿った照査の比", "Utilisation along the route"), [panel])
