"""A pier's parts of the report. The governing case is worked in full, and the others stand in tables."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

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
    governing,
    worst_by_subject,
)
from taishin.calc.checks import severity
from taishin.calc.steps import Node
from taishin.site.report import MOTION
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import GATE_STATES
from taishin.structures.pier.analysis.pressures import DistributedLoad
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.analysis.vibration import StaticApplicability, Vibration
from taishin.structures.pier.checks.directions import LEVEL2, DirectionVerification
from taishin.structures.pier.checks.level1 import QUANTITIES
from taishin.structures.pier.checks.level2 import Level2Case, Level2Response
from taishin.structures.pier.report import figures
from taishin.structures.pier.report.dynamic_chapters import spectral_blocks
from taishin.structures.pier.report.model_tables import element_table
from taishin.tables import CASE, VERDICT, input_table
from taishin.text import Text, as_text, join

_ELEVATION = Column(Text("作用標高", "Elevation"), "m", 2)


def shape_section(pier: Pier, more: Sequence[Block] = ()) -> Section:
    terms = pier.terms
    rows: list[list[Cell]] = [
        [
            str(number),
            item.name,
            item.weight,
            item.elevation,
            *item.position,
            terms.post if item.on_deck and pier.posts else terms.body,
        ]
        for number, item in enumerate(pier.items, 1)
    ]
    for shaft, weight in pier.shaft_weights.items():
        centre = sum(p.middle.area * p.height * (p.bottom + p.top) / 2 for p in shaft.slices) / shaft.volume
        sections = ", ".join(dict.fromkeys(piece.foot.name for piece in shaft.slices))
        rows.append(
            ["", shaft.label + f" ({sections})", weight, centre, *map(float, shaft.origin + shaft.foot.centroid), None]
        )
    columns = [
        Column("No."),
        Column(Text("名称", "Name")),
        Column(Text("重量", "Weight"), "kN", 1),
        _ELEVATION,
        Column("x", "m", 2),
        Column("y", "m", 2),
        Column(Text("支持部材", "Rests on")),
    ]
    note = (
        Text("位置のない荷重は柱の列に等分布させる。", "A load with no position is spread along the row of posts.")
        if pier.line
        else None
    )
    blocks: list[Block] = [
        figures.elevation_figure(pier),
        Table(Text(f"{pier.id} の重量", f"Weights of {pier.id}"), columns, rows, note),
    ]
    if pier.given.backfill:
        blocks.append(input_table(Text(f"{pier.id} の背面土", f"Backfill of {pier.id}"), pier.given.backfill))
    return Section(f"{pier.id} " + terms.body, [*blocks, *more])


def _worst(
    direction: DirectionVerification, motion: Motion | None = None, part: PierPart | None = None
) -> Level2Case | None:
    cases = [case for case in direction.level2 if motion in (None, case.case.motion) and case.responses]

    def rank(case: Level2Case) -> tuple[int, float]:
        found = [r for p, r in (case.responses or {}).items() if part in (None, p)]
        return max(severity(check) for r in found for check in (r.strength_check, r.residual_check))

    return max(cases, key=rank, default=None)


def _least_dominant(direction: DirectionVerification) -> StaticApplicability:
    return min(direction.methods.values(), key=lambda method: method.vibration.mass_ratio.value)


def governing_vibrations(direction: DirectionVerification) -> dict[Motion, Vibration]:
    found: dict[Motion, Vibration | None] = (
        {Motion.L1: _least_dominant(direction).vibration} if direction.methods else {}
    )
    found |= {motion: case.vibration for motion in LEVEL2 if (case := _worst(direction, motion))}
    return {motion: vibration for motion, vibration in found.items() if vibration}


def _load_steps(direction: DirectionVerification) -> list[Node]:
    return [step for loads in direction.loads for step in loads.weight_steps]


def vibration_section(direction: DirectionVerification) -> Section:
    model, method = direction.model, _least_dominant(direction)
    found = [(Motion.L1, loads, m.vibration) for loads, m in direction.methods.items()]
    found += [(c.case.motion, c.case.loads, c.vibration) for c in direction.level2 if c.vibration]
    rows: dict[tuple[Motion, str | None, float], list[Cell]] = {}
    for motion, loads, vibration in found:
        modes = vibration.modes
        higher = [
            float(values[n]) if n < len(values) else None
            for n in (1, 2)
            for values in (modes.periods, modes.mass_ratios)
        ]
        row: list[Cell] = [motion.value, GATE_STATES[loads.state], vibration.period, vibration.mass_ratio, *higher]
        rows.setdefault((motion, loads.state, round(vibration.period.value, 3)), row)
    table = Table(
        direction.title + Text("の固有周期 T と有効質量比 m", ": periods T and effective masses m"),
        [
            Column(MOTION),
            Column(Text("ゲート", "Gate")),
            *(c for n in "123" for c in (Column(f"T{n}", "s", 3), Column(f"m{n}", "", 3))),
        ],
        list(rows.values()),
        Text(
            "レベル1は全断面有効の剛性、レベル2は降伏剛性（載荷の向きで変わることがある）による。T は床版の質量を含み、m は床版の質量を除いた固有値解析による。",
            "Level 1 uses the gross stiffness, and Level 2 the yield stiffness, which can depend on the sign of the load. T includes the slab's mass; m is from the same analysis without it.",
        ),
    )
    figure = figures.mode_figure(
        model,
        method.vibration,
        direction.title + Text("の固有振動モード（全断面有効）", ": mode shapes at the gross stiffness"),
    )
    springs, frame = model.pier.mount.springs[model.axis], element_table(direction.title, model, _worst(direction))
    return Section(direction.title, [Working(springs.steps), frame, table, figure, Working([method.decision])])


def load_section(direction: DirectionVerification) -> Section:
    def row(spread: DistributedLoad, when: Text | None, role: Text) -> list[Cell]:
        return [spread.total.title, when, role, spread.total, spread.bottom, spread.top, spread.centroid]

    axis, inertia = direction.model.axis, Text("水平震度を乗じる", "times the coefficient")
    spreads: list[tuple[DistributedLoad, Text | None, Text]] = [
        (s, GATE_STATES[loads.state], inertia) for loads in direction.loads for s in loads.moving
    ]
    spreads += [(s, GATE_STATES[loads.state], axis.toward(s.sense)) for loads in direction.loads for s in loads.static]
    earth = [
        (s, as_text(motion.value), axis.toward(s.sense))
        for motion, found in direction.loads[0].earth.items()
        for s in found
    ]
    examples = {spread.total.symbol: spread.total for spread, _, _ in spreads}
    worked = [
        *examples.values(),
        *(s.total for s in direction.loads[0].earth.get(list(direction.loads[0].earth or Motion)[-1], ())),
    ]
    table = Table(
        direction.title + Text("の分布荷重", ": distributed loads"),
        [
            Column(Text("荷重", "Load")),
            CASE,
            Column(Text("作用", "Acts")),
            Column(Text("合計", "Total"), "kN", 1),
            Column(Text("下端", "Bottom"), "m", 2),
            Column(Text("上端", "Top"), "m", 2),
            _ELEVATION,
        ],
        [row(*entry) for entry in (*spreads, *earth)],
    )
    return Section(
        direction.title,
        [Working(worked), table]
        if table.rows
        else [Paragraph(Text("分布荷重はない。", "There is no distributed load."))],
    )


def level1_section(direction: DirectionVerification) -> Section:
    checks = [check for check in direction.checks.values() if check.motion is Motion.L1]
    found = {stress.check: (case, stress) for case in direction.level1 for stress in case.found}
    rows: list[list[Cell]] = []
    for check in checks:
        if check in found:
            case, stress = found[check]
            quantity = QUANTITIES[check.id.rpartition(".")[2]] + (f" ({check.limit.unit})" if check.limit else "")
            rows.append(
                [
                    quantity,
                    check.case,
                    None if case.spectral else case.coefficient,
                    *stress.forces,
                    check.demand,
                    check.limit,
                    check,
                ]
            )
    columns = [
        Column(Text("項目", "Item")),
        Column(Text("ケースと断面", "Case and section")),
        Column("kh", "", 2),
        Column("N", "kN", 0),
        Column("S", "kN", 0),
        Column("M", "kN·m", 0),
        Column(Text("応答値", "Demand")),
        Column(Text("許容値", "Limit")),
        VERDICT,
    ]
    bending, shear = (
        governing(check for check in checks if check.id.endswith("shear") is wanted) for wanted in (False, True)
    )
    table = Table(direction.title + Text("の応力度", ": stresses"), columns, rows)
    return Section(
        direction.title,
        [*spectral_blocks(direction), Working([bending, shear], _load_steps(direction)), *([table] if rows else [])],
    )


def level2_section(direction: DirectionVerification) -> Section:
    sections: list[Block] = []
    static = direction.by_pushover
    for part in direction.model.yielding_parts:
        every = (check for case in direction.level2 for check in case.checks)
        checks = [c for c in worst_by_subject(every) if c.motion in static and f".{part}." in c.id]
        worst = {motion: case for motion in static if (case := _worst(direction, motion, part))}
        responses = [(motion, case.responses[part]) for motion, case in worst.items() if case.responses]
        blocks: list[Block] = []
        if responses:
            blocks += _worked_case(direction, part, list(worst.values()), checks)
            blocks += [_strength_table(direction, part), _response_table(direction, part)]
            blocks.append(
                Deferred(
                    partial(
                        figures.capacity_figure,
                        responses,
                        join([direction.title, part.label(direction.model.pier.terms)])
                        + Text("の M–φ と P–δ", ": M–φ and P–δ"),
                    )
                )
            )
        blocks += [check for check in checks if check.demand is None and check not in _shown(blocks)]
        sections.append(Section(part.label(direction.model.pier.terms), blocks))
    return Section(direction.title, sections)


def tsunami_section(direction: DirectionVerification) -> Section | None:
    checks = [check for check in direction.checks.values() if check.motion is None]
    return Section(direction.title, [Working(checks, _load_steps(direction))]) if checks else None


def _shown(blocks: Sequence[Block]) -> list[object]:
    return [result for block in blocks if isinstance(block, Working) for result in block.results]


def _worked_case(
    direction: DirectionVerification, part: PierPart, cases: Sequence[Level2Case], checks: Sequence[Check]
) -> list[Block]:
    def response(case: Level2Case) -> Level2Response:
        return (case.responses or {})[part]

    case = max(
        reversed(cases), key=lambda c: max(severity(response(c).strength_check), severity(response(c).residual_check))
    )
    capacity = response(case).capacity
    own = [check for check in case.checks if f".{part}." in check.id]
    heading = Text("最も厳しいケース（{case}）の計算を示す。", "The working of the most severe case ({case}).").format(
        case=join([case.case.motion.label, case.case.label])
    )
    hinges = Table(
        Text("塑性ヒンジ（形成順）", "Plastic hinges, in the order of forming"),
        [
            Column(Text("位置", "Place")),
            Column("N", "kN", 0),
            *(Column(name, "kN·m", 0) for name in ("Mc", "My0", "Mu")),
            *(Column(name, "1/m", 5) for name in ("φy0", "φy", "φu")),
            Column("Lp", "m", 3),
            Column("θpu", "rad", 4),
        ],
        [
            [
                h.station.label,
                p.axial,
                p.cracking_moment,
                p.first_yield_moment,
                p.ultimate_moment,
                p.first_yield_curvature,
                p.yield_curvature,
                p.ultimate_curvature,
                h.length,
                h.rotation_capacity,
            ]
            for h in capacity.hinges
            for p in [h.points]
        ],
    )
    skipping = [*_load_steps(direction), *case.case.constant_steps]
    if case.lead is not part and all(check.verdict is not Verdict.NG for check in checks):
        # It neither yields first nor fails: the comparison is enough, and the tables lead to the rest.
        routine: list[Node] = [
            capacity.ultimate_coefficient,
            capacity.yield_displacement,
            capacity.ultimate_displacement,
            capacity.weight,
            capacity.shear.cyclic,
            capacity.shear.monotonic,
            capacity.cracking,
        ]
        return [Paragraph(heading), hinges, Working([capacity.mode, *own], skipping + routine)]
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
        capacity.yield_displacement,
        capacity.ultimate_displacement,
    ]
    others = [r.capacity.ultimate_coefficient for p, r in (case.responses or {}).items() if p is not part]
    # Where the verdict was withdrawn, the static figures are still shown for reference.
    reference = response(case).strength_check.inputs if own[0].demand is None else ()
    return [
        Paragraph(heading),
        Working(section, skipping),
        hinges,
        Working([*strengths, capacity.mode, *reference, *own], [*skipping, *others]),
    ]


def _rows(direction: DirectionVerification, part: PierPart) -> list[tuple[Level2Case, Level2Response]]:
    return [
        (case, case.responses[part])
        for case in direction.level2
        if case.responses and case.case.motion in direction.by_pushover
    ]


def _strength_table(direction: DirectionVerification, part: PierPart) -> Table:
    return Table(
        join([direction.title, part.label(direction.model.pier.terms)])
        + Text("の耐力と破壊形態", ": strength and failure mode"),
        [
            Column(MOTION),
            CASE,
            *(Column(name, "kN", 0) for name in ("Pc", "Py0", "Py = Pu", "Su", "Ps", "Ps0")),
            Column("δy", "mm", 1),
            Column("δu", "mm", 1),
            Column(Text("破壊形態", "Failure mode")),
        ],
        [
            [
                case.case.motion.value,
                case.case.label,
                c.cracking_strength,
                c.first_yield_strength,
                c.ultimate_strength,
                c.shear_demand,
                c.shear.cyclic,
                c.shear.monotonic,
                c.yield_displacement,
                c.ultimate_displacement,
                c.mode,
            ]
            for case, response in _rows(direction, part)
            for c in [response.capacity]
        ],
        Text(
            "Pc、Py0、Pu は部材全体の水平耐力。Ps、Ps0 は最も厳しい 1 断面の値で、終局時にその断面に生じるせん断力 Su と比べる。",
            "Pc, Py0 and Pu are of all the members together. Ps and Ps0 are of the one most critical section, and are compared with Su, its own shear at the ultimate state.",
        ),
    )


def _response_table(direction: DirectionVerification, part: PierPart) -> Table:
    rows: list[list[Cell]] = []
    for case, r in _rows(direction, part):
        strength, residual = (check for check in case.checks if f".{part}." in check.id)
        rows.append(
            [
                case.case.motion.value,
                case.case.label,
                case.elastic,
                r.ductility,
                r.coefficient,
                r.capacity.weight,
                r.strength_check.demand,
                r.capacity.strength,
                strength,
                r.residual,
                r.residual_check.limit,
                residual,
            ]
        )
    return Table(
        join([direction.title, part.label(direction.model.pier.terms)]) + Text("の照査", ": verification"),
        [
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
        ],
        rows,
        Text(
            "μa のないケースは、他方の部材が先に降伏し、そこから伝わる水平震度で照査する。",
            "Where there is no μa, the other member yields first, and this one takes the coefficient that it passes on.",
        ),
    )
