"""A pier's Level 2 chapter by the static method. The governing case is worked in full, and the others stand in tables."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import groupby

from taishin.calc import (
    Block,
    Cell,
    Check,
    Column,
    Deferred,
    Motion,
    Paragraph,
    Section,
    Table,
    Verdict,
    Working,
    worst_by_subject,
)
from taishin.calc.checks import severity
from taishin.calc.steps import Node
from taishin.site.report import MOTION
from taishin.structures.pier.analysis.capacity import LateralCapacity
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.checks.level2 import Level2Case, Level2Response
from taishin.structures.pier.checks.plain_body import PlainResponse
from taishin.structures.pier.report.figures import capacity_figure
from taishin.structures.pier.report.plain_body import plain_body_section
from taishin.tables import CASE, VERDICT
from taishin.text import Text, join


def _severity(response: Level2Response | PlainResponse) -> tuple[int, float]:
    return max(severity(response.strength_check), severity(response.residual_check))


def worst_case(direction: DirectionVerification, motion: Motion | None = None) -> Level2Case | None:
    """Return the most severe case that could be computed, of one motion or of both."""
    cases = [case for case in direction.level2 if motion in (None, case.motion) and case.responses]
    return max(cases, key=lambda case: max(map(_severity, case.responses.values())), default=None)


def level2_section(direction: DirectionVerification) -> Section:
    parts = [_part_section(direction, part) for part in direction.model.yielding_parts]
    return Section(
        direction.title, [*parts, plain_body_section(direction)] if direction.model.has_plain_body else parts
    )


def _part_section(direction: DirectionVerification, part: PierPart) -> Section:
    label = part.label(direction.model.pier.names)
    title = join([direction.title, label])
    every = [case for case in direction.level2 if case.motion in direction.by_pushover]
    checks = worst_by_subject(check for case in every for check in _checks_of(case, part))
    blocks: list[Block] = []
    if cases := [case for case in every if case.responses]:
        by_motion = groupby(cases, lambda case: case.motion)
        worst = [max(group, key=lambda case: _severity(case.yielding[part])) for _, group in by_motion]
        shown = max(reversed(worst), key=lambda case: _severity(case.yielding[part]))
        blocks += _worked_case(direction, shown, part, any(check.verdict is Verdict.NG for check in checks))
        blocks += [_strength_table(title, cases, part), _response_table(title, cases, part)]
        responses = [(case.motion, case.yielding[part]) for case in worst]
        blocks.append(Deferred(partial(capacity_figure, responses, title + Text("の M–φ と P–δ", ": M–φ and P–δ"))))
        if sliding := [check for check in checks if check.id.endswith("sliding") and check.demand]:
            blocks.append(Working(sliding, direction.weight_steps))
    worked = [result for block in blocks if isinstance(block, Working) for result in block.results]
    return Section(label, blocks + [check for check in checks if check.demand is None and check not in worked])


def _checks_of(case: Level2Case, part: PierPart) -> list[Check]:
    return [check for check in case.checks if f".{part}." in check.id]


def _worked_case(direction: DirectionVerification, case: Level2Case, part: PierPart, fails: bool) -> list[Block]:
    capacity = case.yielding[part].capacity
    checks = _checks_of(case, part)[:2]
    heading = Text("最も厳しいケース（{case}）の計算を示す。", "The working of the most severe case ({case}).")
    opening = Paragraph(heading.format(case=case.title))
    skipped: list[Node] = [*direction.weight_steps, *case.case.constant_steps]
    displacements = [capacity.yield_displacement, capacity.ultimate_displacement]
    if case.lead is not capacity and not fails:
        # It neither yields first nor fails: the comparison is enough, and the tables lead to the rest.
        skipped += [capacity.ultimate_coefficient, *displacements, capacity.weight]
        skipped += [capacity.shear.cyclic, capacity.shear.monotonic, capacity.cracking]
        return [opening, _hinge_table(capacity), Working([capacity.mode, *checks], skipped)]
    points = capacity.critical.points
    section = [
        points.first_yield_moment,
        points.first_yield_curvature,
        points.ultimate_moment,
        points.ultimate_curvature,
        points.cracking_moment,
        capacity.critical.rotation_capacity,
    ]
    strengths = [
        capacity.ultimate_strength,
        capacity.yield_strength,
        capacity.cracking_strength,
        capacity.first_yield_strength,
    ]
    others = [response.capacity.ultimate_coefficient for other, response in case.yielding.items() if other is not part]
    # Where the verdict was withdrawn, the static figures are still shown for reference.
    reference = case.yielding[part].strength_check.inputs if checks[0].demand is None else ()
    member = Working([*strengths, *displacements, capacity.mode, *reference, *checks], [*skipped, *others])
    return [opening, Working(section, skipped), _hinge_table(capacity), member]


def _hinge_table(capacity: LateralCapacity) -> Table:
    columns = [
        Column(Text("位置", "Place")),
        Column("N", "kN", 0),
        *(Column(name, "kN·m", 0) for name in ("Mc", "My0", "Mu")),
        *(Column(name, "1/m", 5) for name in ("φy0", "φy", "φu")),
        Column("Lp", "m", 3),
        Column("θpu", "rad", 4),
    ]
    rows: list[list[Cell]] = []
    for hinge in capacity.hinges:
        points = hinge.points
        moments = [points.cracking_moment, points.first_yield_moment, points.ultimate_moment]
        curvatures = [points.first_yield_curvature, points.yield_curvature, points.ultimate_curvature]
        rows.append([hinge.station.label, points.axial, *moments, *curvatures, hinge.length, hinge.rotation_capacity])
    return Table(Text("塑性ヒンジ（形成順）", "Plastic hinges, in the order of forming"), columns, rows)


def _strength_table(title: Text, cases: Sequence[Level2Case], part: PierPart) -> Table:
    columns = [
        Column(MOTION),
        CASE,
        *(Column(name, "kN", 0) for name in ("Pc", "Py0", "Py = Pu", "Su", "Ps", "Ps0")),
        Column("δy", "mm", 1),
        Column("δu", "mm", 1),
        Column(Text("破壊形態", "Failure mode")),
    ]
    rows: list[list[Cell]] = []
    for case in cases:
        capacity = case.yielding[part].capacity
        strengths = [capacity.cracking_strength, capacity.first_yield_strength, capacity.ultimate_strength]
        shears = [capacity.shear_demand, capacity.shear.cyclic, capacity.shear.monotonic]
        displacements = [capacity.yield_displacement, capacity.ultimate_displacement]
        rows.append([case.motion.value, case.case.label, *strengths, *shears, *displacements, capacity.mode])
    note = Text(
        "Pc、Py0、Pu は部材全体の水平耐力。Ps、Ps0 は最も厳しい 1 断面の値で、終局時にその断面に生じるせん断力 Su と比べる。",
        "Pc, Py0 and Pu are of all the members together. Ps and Ps0 are of the one most critical section, and are compared with Su, its own shear at the ultimate state.",
    )
    return Table(title + Text("の耐力と破壊形態", ": strength and failure mode"), columns, rows, note)


def _response_table(title: Text, cases: Sequence[Level2Case], part: PierPart) -> Table:
    columns = [
        Column(MOTION),
        CASE,
        Column("khe", "", 2),
        Column("μa", "", 2),
        Column("kh", "", 2),
        *(Column(name, "kN", 0) for name in ("W", "khW", "Pa")),
        VERDICT,
        Column("δR", "mm", 1),
        Column("δRa", "mm", 1),
        VERDICT,
    ]
    rows: list[list[Cell]] = []
    for case in cases:
        response = case.yielding[part]
        strength, residual, *_ = _checks_of(case, part)
        coefficients = [case.elastic, response.ductility, response.coefficient]
        forces = [response.capacity.weight, response.strength_check.demand, response.capacity.strength]
        displacements = [response.residual, response.residual_check.limit]
        rows.append([case.motion.value, case.case.label, *coefficients, *forces, strength, *displacements, residual])
    note = Text(
        "μa のないケースは、他方の部材が先に降伏し、そこから伝わる水平震度で照査する。",
        "Where there is no μa, the other member yields first, and this one takes the coefficient that it passes on.",
    )
    return Table(title + Text("の照査", ": verification"), columns, rows, note)
