"""The chapters of a pipeline."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise

from taishin.calc import Block, Cell, Check, Column, Figure, Line, Motion, Panel, Section, Table, Working, governing
from taishin.calc.document import Ratio
from taishin.loads.free_field import FreeField
from taishin.loads.report import GROUND_DISPLACEMENT, free_field_blocks
from taishin.site.report import MOTION_TONES, ground_chapter, liquefaction_chapter
from taishin.standards.land import pressures
from taishin.standards.land.pipes import NON_UNIFORMITY
from taishin.structures.pipe.checks import JOINT_QUANTITIES, SegmentVerification
from taishin.structures.pipe.inputs import PipeInput, RouteSegment
from taishin.tables import VERDICT, input_table
from taishin.text import Text

_SEGMENT = Column(Text("区間", "Segment"))
_RATIO_HEADS = {
    "body": Text("管体", "Pipe"),
    "expansion": Text("伸縮量", "Expansion"),
    "angle": Text("屈曲角", "Angle"),
    "uplift": Text("浮上り", "Uplift"),
}


def route_conditions(pipes: Mapping[str, PipeInput], segments: Sequence[RouteSegment]) -> list[Block]:
    """A table of each pipe's input, and one of the segments."""
    columns = [
        _SEGMENT, Column(Text("延長", "Length"), "m", 0), Column(Text("管", "Pipe")), Column(Text("ボーリング", "Boring")), Column("h", "m", 2), Column("P", "MPa", 2),
        Column("η", "", 1), Column("Pm", "kN", 0), Column("ΔT", "°C", 0), Column("Ls", "m", 0), Column("δ", "m", 2), Column("hf", "m", 1),
    ]  # fmt: skip
    rows = [_segment_row(segment) for segment in segments]
    note = Text(
        "h: 土かぶり、P: 内圧、η: 不均一度係数、Pm: 輪荷重、Ls: 軟弱区間、δ: 不同沈下量、hf: 盛土高。",
        "h: cover; P: pressure; η: non-uniformity; Pm: wheel load; Ls: soft length; δ: settlement; hf: added fill.",
    )
    of_pipes = [input_table(Text(f"管 {name}", f"Pipe {name}"), given) for name, given in pipes.items()]
    return [*of_pipes, Table(Text("区間", "Segments"), columns, rows, note)]


def _segment_row(segment: RouteSegment) -> list[Cell]:
    placing = segment.id, segment.length, segment.pipe, segment.boring, segment.cover
    loads = segment.pressure, NON_UNIFORMITY[segment.ground], segment.wheel_load, segment.temperature
    return [*placing, *loads, segment.soft_length, segment.settlement, segment.added_fill or None]


def route_chapters(
    grounds: Mapping[str | None, FreeField], results: Sequence[SegmentVerification]
) -> Iterator[Section]:
    """The chapters that follow those on the conditions and the site's own ground."""
    for name, ground in grounds.items():
        if name:
            title = Text(f"ボーリング {name}", f"Boring {name}")
            yield Section(title, [ground_chapter(ground.site), liquefaction_chapter(ground.site)])
    yield Section(GROUND_DISPLACEMENT, [block for name in grounds for block in free_field_blocks(grounds[name], name)])
    # First, since a value that a table has shown is not derived again.
    yield Section(Text("最も厳しい区間の計算", "Working of the worst segments"), _worst_workings(results))
    by_motion: dict[Motion, list[SegmentVerification]] = {}
    for result in results:
        by_motion.setdefault(result.motion, []).append(result)
    tables = [_motion_table(motion, route) for motion, route in by_motion.items()]
    yield Section(Text("路線の照査", "The route"), [_utilisation_figure(by_motion), *tables])


def _worst_workings(results: Sequence[SegmentVerification]) -> list[Block]:
    """The working of the worst check of each quantity, for jointed and for continuous pipe."""
    alike: dict[tuple[bool, str], list[Check]] = {}
    for result in results:
        is_jointed = result.segment.pipe.given.joint is not None
        for quantity, check in result.checks.items():
            if check.demand:
                alike.setdefault((is_jointed and quantity != "uplift", quantity), []).append(check)
    return [Section(worst.subject.title, [Working([worst])]) for worst in map(governing, alike.values())]


def _motion_table(motion: Motion, route: Sequence[SegmentVerification]) -> Table:
    rows: list[list[Cell]] = []
    for result in route:
        body = result.checks["body"]
        unit = body.limit.unit if body.limit else None
        ratios = [Ratio(result.checks[quantity]) if quantity in result.checks else None for quantity in _RATIO_HEADS]
        worst = governing(result.checks.values())
        rows.append([result.segment.given.id, result.ground_strain, body.demand, unit, *ratios, worst])
    of_ratios = [Column(head + Text("の比", " ratio")) for head in _RATIO_HEADS.values()]
    columns = [_SEGMENT, Column("εG"), Column("σ, ε"), Column(Text("単位", "Unit")), *of_ratios, VERDICT]
    return Table(motion.label + Text("の区間ごとの照査", ", by segment"), columns, rows)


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
