"""A pier's parts of the chapters on the conditions, the periods and the tsunami."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from taishin.calc import (
    LEVEL2,
    Block,
    Cell,
    Column,
    Deferred,
    Motion,
    Paragraph,
    Section,
    Table,
    Working,
    worst_by_subject,
)
from taishin.calc.columns import MOTION
from taishin.calc.grouping import group_by
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import GATE_STATES
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.analysis.vibration import StaticApplicability, Vibration
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.report import figures
from taishin.structures.pier.report.members import (
    PierDirections,
    checks_of,
    member_title,
    other_checks,
    routine_nodes,
    worst_case,
)
from taishin.structures.pier.report.model_drawing import model_figure
from taishin.structures.pier.report.model_tables import element_table
from taishin.tables import CASE, input_table
from taishin.text import Text, join

_MODEL = Text(
    "方向ごとに、基礎のばねに支持された平面骨組とし、固有値解析により固有周期を求める。",
    "In each direction it is a plane frame on the foundation's springs, whose periods are found by eigenvalue analysis.",
)
_PERIODS = Text(
    "レベル1は全断面有効の剛性、レベル2は降伏剛性（載荷の向きで変わることがある）による。T は床版の質量を含み、m は床版の質量を除いた固有値解析による。",
    "Level 1 uses the gross stiffness, and Level 2 the yield stiffness, which can depend on the sign of the load. T includes the slab's mass; m is from the same analysis without it.",
)
_TSUNAMI = Text(
    "与えられた津波の波力が、その作用位置で載荷したときの水平耐力以下であることを照査する。",
    "The given force of the wave is set against the lateral strength under a load at its height.",
)


def shape_section(pier: Pier, more: Sequence[Block] = ()) -> Section | None:
    """Describe a pier's backfill, and then `more`. There is no section where it has neither."""
    blocks: list[Block] = []
    if pier.given.backfill:
        blocks.append(input_table(pier.titled(Text("背面土", "backfill")), pier.given.backfill))
    return Section(pier.member_name(pier.names.body), [*blocks, *more]) if blocks or more else None


def _least_dominant(supports: Sequence[DirectionVerification]) -> tuple[DirectionVerification, StaticApplicability]:
    methods = ((support, method) for support in supports for method in support.methods.values())
    return min(methods, key=lambda pair: pair[1].vibration.mass_ratio.value)


def governing_vibrations(direction: DirectionVerification) -> dict[Motion, Vibration]:
    """Return the vibration of each motion's most severe case, whose period is marked on the spectra."""
    vibrations = {Motion.L1: _least_dominant([direction])[1].vibration} if direction.methods else {}
    for motion in LEVEL2:
        if (case := worst_case(direction, motion)) and case.vibration:
            vibrations[motion] = case.vibration
    return vibrations


def vibration_section(directions: PierDirections) -> Section:
    """Give a pier's model and then, in each direction, its springs, periods and modes, and the decision on the method."""
    pier = directions[0].model.pier
    return Section(
        pier.member_name(pier.names.body),
        [Paragraph(_MODEL), Deferred(partial(model_figure, directions)), *map(_vibration_in, directions)],
    )


def _vibration_in(direction: DirectionVerification) -> Section:
    axis = direction.model.axis
    support, method = _least_dominant(direction.supports)
    springs = Working([step for on in direction.supports for step in on.model.pier.support.springs[axis].steps])
    frame = element_table(direction.heading, direction.model, worst_case(direction))
    title = support.title + Text("の固有振動モード（全断面有効）", ": mode shapes at the gross stiffness")
    figure = Deferred(partial(figures.mode_figure, support.model, method.vibration, title))
    return Section(axis.label, [springs, frame, _period_table(direction), figure, Working([method.decision])])


def _period_table(direction: DirectionVerification) -> Table:
    """Cases whose first periods print alike share a row."""
    entries: list[tuple[Motion, Text | None, Text | None, Vibration]] = []
    for on in direction.supports:
        states = {loads: [GATE_STATES[loads.state], on.model.pier.support.label] for loads in on.loads}
        named = {loads: join(filter(None, parts)) if any(parts) else None for loads, parts in states.items()}
        entries += [(Motion.L1, named[loads], None, method.vibration) for loads, method in on.methods.items()]
        entries += [
            (case.motion, named[case.case.loads], on.model.axis.toward(case.case.sense), case.vibration)
            for case in on.level2
            if case.vibration
        ]
    rows: list[list[Cell]] = []
    for alike in group_by(entries, lambda e: (e[0] is Motion.L1, e[1], round(e[3].period.value, 3))).values():
        motions, states_of, senses, vibrations = (list(dict.fromkeys(column)) for column in zip(*alike, strict=True))
        case = [text for text in (senses[0] if len(senses) == 1 else None, states_of[0]) if text]
        first = vibrations[0]
        modes = first.modes
        higher = [float(of[n]) if n < len(of) else None for n in (1, 2) for of in (modes.periods, modes.mass_ratios)]
        rows.append([", ".join(motions), join(case) if case else None, first.period, first.mass_ratio, *higher])
    columns = [MOTION, CASE, *(column for n in "123" for column in (Column(f"T{n}", "s", 3), Column(f"m{n}", "", 3)))]
    title = direction.heading + Text("の固有周期 T と有効質量比 m", ": periods T and effective masses m")
    return Table(title, columns, rows, _PERIODS)


def tsunami_blocks(piers: Sequence[PierDirections]) -> list[Block]:
    """Work and tabulate each member's check against the wave. There are no blocks where no wave is given."""
    sections: list[Block] = []
    for directions in piers:
        routine = [node for direction in directions for node in routine_nodes(direction)]
        for part in PierPart:
            every = (check for direction in directions for check in checks_of(direction, part))
            if checks := worst_by_subject(check for check in every if check.motion is None):
                title = member_title(directions, part)
                sections.append(Section(title, [Working(checks, routine), *other_checks(title, checks)]))
    return [Paragraph(_TSUNAMI), *sections] if sections else []
