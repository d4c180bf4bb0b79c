"""What the chapters on a pier's members share: their directions, their load tables and their tables of checks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from taishin.calc import Block, Cell, Check, Column, Motion, Step, Table
from taishin.calc.checks import severity
from taishin.calc.steps import Node
from taishin.step_tables import steps_table
from taishin.structures.pier.analysis.frame_model import PierPart, Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.analysis.tally import LoadTally
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.checks.level2 import Level2Case, Level2Response
from taishin.structures.pier.checks.plain_body import PlainResponse
from taishin.structures.pier.checks.subjects import StressCheck, checks_of_part, member_name
from taishin.tables import check_table
from taishin.text import SPACE, Text, join

PierDirections = Sequence[DirectionVerification]
"""These are the directions of one pier, each with its supports."""

_SIGNS = Text(
    "V は下向き、H と e は慣性力の向きを正とする。y は断面からの高さ、W は慣性力に用いる重量で、M_0 = V·e + H·y である。",
    "V is positive downward, and H and e the way of the inertia. y is the height above the section, W the weight for inertia, and M_0 = V·e + H·y.",
)
_DETERMINATE = Text(
    "静定構造であり、V、H、M_0 の合計が断面力 N_0、S_0、M_0 に、W と W·y の合計が水平震度 1 の断面力 S_1、M_1 になる。",
    " The member is determinate: the totals of V, H and M_0 are its N_0, S_0 and M_0, and those of W and W·y its S_1 and M_1 at a coefficient of 1.",
)
_OWN_FORCES = Text(
    "N、S、M は、前の表に示す各項目の断面力である。",
    "N, S and M are each quantity's own, as the table above gives them.",
)
_SHARED = Text(
    "合計は {count} 本の柱の全体に対する値で、各柱への配分は骨組解析による。",
    " The totals are of all {count} posts, which share them as the frame analysis finds.",
)


def member_title(directions: PierDirections, part: PierPart) -> Text:
    """Name one part of the pier."""
    return member_name(directions[0].model.pier, part)


def checks_of(direction: DirectionVerification, part: PierPart) -> list[Check]:
    """Return the governing checks of one part, on each of the direction's supports."""
    checks = (check for support in direction.supports for check in support.checks.values())
    return checks_of_part(checks, direction.model.pier, part)


def response_severity(response: Level2Response | PlainResponse) -> tuple[int, float]:
    """Order responses by the worse of their two checks."""
    return max(severity(response.strength_check), severity(response.residual_check))


def worst_case(direction: DirectionVerification, motion: Motion | None = None) -> Level2Case | None:
    """Return the most severe case that could be computed, of one motion or of both."""
    cases = [case for case in direction.level2 if motion in (None, case.motion) and case.responses]
    return max(cases, key=lambda case: max(map(response_severity, case.responses.values())), default=None)


def governing_part(direction: DirectionVerification) -> PierPart | None:
    """Return the part that is most severe by the static method at Level 2. The direction's drawing goes with it."""
    cases = (case for on in direction.supports for case in on.level2 if case.motion in on.by_pushover)
    responses = [pair for case in cases for pair in case.responses.items()]
    return max(responses, key=lambda pair: response_severity(pair[1]))[0] if responses else None


def routine_nodes(direction: DirectionVerification) -> list[Node]:
    """Return the loads and the decisions on the method, which the chapters on loads and periods show."""
    nodes: list[Node] = []
    for support in direction.supports:
        nodes += [method.decision for method in support.methods.values()]
        nodes += support.weight_steps
        for loads in support.loads:
            nodes += loads.gravity_steps
            nodes += [spread.total for spreads in (loads.static, *loads.earth.values()) for spread in spreads]
    return nodes


def tally_table(case: PierLoadCase, station: Station) -> Table:
    """Tabulate the loads above a station with their arms, and their totals."""
    tally = LoadTally(case, station)
    rows: list[list[Cell]] = []
    for load in tally.rows:
        is_constant = bool(load.vertical or load.horizontal)
        constant: list[Cell] = [load.vertical or None, load.offset, load.horizontal or None]
        moments: list[Cell] = [load.moment if is_constant else None, load.weight_moment if load.weight else None]
        rows.append([load.name, *constant, load.weight or None, load.height, *moments])
    whole = tally.total
    rows.append(
        [whole.name, whole.vertical, None, whole.horizontal, whole.weight, None, whole.moment, whole.weight_moment]
    )
    columns = [
        Column(Text("荷重", "Load")),
        Column("V", "kN", 1),
        Column("e", "m", 3),
        Column("H", "kN", 1),
        Column("W", "kN", 1),
        Column("y", "m", 3),
        Column("M_0", "kN·m", 1),
        Column("W·y", "kN·m", 1),
    ]
    title = Text("EL {level} より上の荷重の集計（{case}）", "Loads above EL {level} ({case})")
    note = _SIGNS + (_DETERMINATE if tally.shaft_count == 1 else _SHARED.format(count=tally.shaft_count))
    return Table(title.format(level=f"{station.elevation:.2f}", case=case.label), columns, rows, note, totals=1)


def forces_table(stress: StressCheck) -> Table:
    """Tabulate N, S and M at a station, from their constant and seismic parts."""
    by_coefficient = len(stress.forces[0].inputs) == 3
    seismic = [Column("kh"), Column(Text("水平震度 1 の慣性力による値 X_1", "X_1, at a coefficient of 1"), "", 1)]
    columns = [
        Column(Text("断面力", "Force")),
        Column(Text("死荷重・静水圧・土圧による値 X_0", "X_0, from dead load, water and earth"), "", 1),
        *(seismic if by_coefficient else [Column(Text("慣性力による値 X_E", "X_E, from inertia"), "", 1)]),
        Column("X_0 + k_h·X_1" if by_coefficient else "X_0 + X_E", "", 1),
    ]
    rows: list[list[Cell]] = [[_with_unit(force), *force.inputs, force] for force in stress.forces]
    return Table(stress.station.label + Text(" の断面力", ": section forces"), columns, rows)


def plain_working(title: Text, levels: Mapping[Text, Sequence[StressCheck]]) -> Table:
    """Work the checks of plain concrete from their section forces, with a column under each head."""
    forces = [force for own in levels.values() for level in own for force in level.forces]
    results = {
        head: [step for level in own for step in (level.check.demand, level.check.limit)]
        for head, own in levels.items()
    }
    return steps_table(
        title + Text("の無筋断面の計算", ": working of the plain sections"), results, forces, note=_OWN_FORCES
    )


def _with_unit(step: Step) -> Text:
    return step.title + f" {step.symbol} ({step.unit})"


def remarks_on(checks: Iterable[Check]) -> list[Text]:
    """Return each reason that the checks give, once."""
    return list(dict.fromkeys(check.reason for check in checks if check.reason))


def other_checks(title: Text, checks: Sequence[Check]) -> list[Block]:
    """Tabulate the checks that have no row in a table of cases, with every reason; or nothing, if there is none."""
    if not checks:
        return []
    remarks = remarks_on(check for check in checks if check.case)
    return [replace(check_table(title, checks), note=join(remarks, SPACE) if remarks else None)]
