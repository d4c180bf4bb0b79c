"""A pier's parts of the report, up to Level 1, and that on the tsunami."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import (
    LEVEL2,
    Block,
    Cell,
    Column,
    Motion,
    Paragraph,
    Section,
    Table,
    Working,
    governing,
)
from taishin.calc.grouping import group_by
from taishin.site.report import MOTION
from taishin.structures.pier.analysis.load_cases import GATE_STATES
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.pier.analysis.vibration import StaticApplicability, Vibration
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.checks.level1 import TITLES
from taishin.structures.pier.report import figures
from taishin.structures.pier.report.dynamic import spectral_blocks
from taishin.structures.pier.report.level2 import worst_case
from taishin.structures.pier.report.model_tables import element_table
from taishin.tables import CASE, VERDICT, input_table
from taishin.text import Text, as_text

_ELEVATION = Column(Text("作用標高", "Elevation"), "m", 2)


def shape_section(pier: Pier, more: Sequence[Block] = ()) -> Section:
    """Describe a pier: its drawing, its weights and its backfill, and then `more`."""
    rows: list[list[Cell]] = []
    for number, item in enumerate(pier.carried, 1):
        carrier = pier.names.post if item.on_deck and pier.posts else pier.names.body
        rows.append([str(number), item.name, item.weight, item.elevation, *item.position, carrier])
    for shaft, weight in pier.shaft_weights.items():
        sections = ", ".join(dict.fromkeys(piece.foot.name for piece in shaft.slices))
        x, y = map(float, shaft.origin + shaft.foot.centroid)
        rows.append(["", shaft.label + f" ({sections})", weight, shaft.centre_of_gravity, x, y, None])
    columns = [
        Column("No."),
        Column(Text("名称", "Name")),
        Column(Text("重量", "Weight"), "kN", 1),
        _ELEVATION,
        Column("x", "m", 2),
        Column("y", "m", 2),
        Column(Text("支持部材", "Rests on")),
    ]
    note = Text("位置のない荷重は柱の列に等分布させる。", "A load with no position is spread along the row of posts.")
    blocks: list[Block] = [
        figures.elevation_figure(pier),
        Table(Text(f"{pier.id} の重量", f"Weights of {pier.id}"), columns, rows, note if pier.row_axis else None),
    ]
    if pier.given.backfill:
        blocks.append(input_table(Text(f"{pier.id} の背面土", f"Backfill of {pier.id}"), pier.given.backfill))
    return Section(f"{pier.id} " + pier.names.body, [*blocks, *more])


def _least_dominant(direction: DirectionVerification) -> StaticApplicability:
    return min(direction.methods.values(), key=lambda method: method.vibration.mass_ratio.value)


def governing_vibrations(direction: DirectionVerification) -> dict[Motion, Vibration]:
    """Return the vibration of each motion's most severe case, whose period is marked on the spectra."""
    vibrations = {Motion.L1: _least_dominant(direction).vibration} if direction.methods else {}
    for motion in LEVEL2:
        if (case := worst_case(direction, motion)) and case.vibration:
            vibrations[motion] = case.vibration
    return vibrations


def vibration_section(direction: DirectionVerification) -> Section:
    """Give the springs, the frame, its periods and modes, and the decision on the method."""
    model = direction.model
    method = _least_dominant(direction)
    vibrations = [(Motion.L1, loads, m.vibration) for loads, m in direction.methods.items()]
    vibrations += [(c.case.motion, c.case.loads, c.vibration) for c in direction.level2 if c.vibration]
    rows: dict[tuple[Motion, str | None, float], list[Cell]] = {}
    for motion, loads, vibration in vibrations:
        modes = vibration.modes
        higher = [float(of[n]) if n < len(of) else None for n in (1, 2) for of in (modes.periods, modes.mass_ratios)]
        row: list[Cell] = [motion.value, GATE_STATES[loads.state], vibration.period, vibration.mass_ratio, *higher]
        rows.setdefault((motion, loads.state, round(vibration.period.value, 3)), row)
    columns = [Column(MOTION), Column(Text("ゲート", "Gate"))]
    columns += [column for n in "123" for column in (Column(f"T{n}", "s", 3), Column(f"m{n}", "", 3))]
    table = Table(
        direction.title + Text("の固有周期 T と有効質量比 m", ": periods T and effective masses m"),
        columns,
        list(rows.values()),
        Text(
            "レベル1は全断面有効の剛性、レベル2は降伏剛性（載荷の向きで変わることがある）による。T は床版の質量を含み、m は床版の質量を除いた固有値解析による。",
            "Level 1 uses the gross stiffness, and Level 2 the yield stiffness, which can depend on the sign of the load. T includes the slab's mass; m is from the same analysis without it.",
        ),
    )
    title = direction.title + Text("の固有振動モード（全断面有効）", ": mode shapes at the gross stiffness")
    figure = figures.mode_figure(model, method.vibration, title)
    springs = Working(model.pier.support.springs[model.axis].steps)
    frame = element_table(direction.title, model, worst_case(direction))
    return Section(direction.title, [springs, frame, table, figure, Working([method.decision])])


def load_section(direction: DirectionVerification) -> Section:
    """Tabulate the distributed loads, and work one of each kind, with the earth pressure of the last motion."""
    toward = direction.model.axis.toward
    inertia = Text("水平震度を乗じる", "times the coefficient")
    spreads = [(s, GATE_STATES[loads.state], inertia) for loads in direction.loads for s in loads.inertial]
    spreads += [(s, GATE_STATES[loads.state], toward(s.sense)) for loads in direction.loads for s in loads.static]
    worked = list({spread.total.symbol: spread.total for spread, _, _ in spreads}.values())
    if earth := direction.loads[0].earth:
        spreads += [(s, as_text(motion.value), toward(s.sense)) for motion in earth for s in earth[motion]]
        worked += [spread.total for spread in list(earth.values())[-1]]
    if not spreads:
        return Section(direction.title, [Paragraph(Text("分布荷重はない。", "There is no distributed load."))])
    columns = [
        Column(Text("荷重", "Load")),
        CASE,
        Column(Text("作用", "Acts")),
        Column(Text("合計", "Total"), "kN", 1),
        Column(Text("下端", "Bottom"), "m", 2),
        Column(Text("上端", "Top"), "m", 2),
        _ELEVATION,
    ]
    rows: list[list[Cell]] = [
        [s.total.title, when, role, s.total, s.bottom, s.top, s.centroid] for s, when, role in spreads
    ]
    table = Table(direction.title + Text("の分布荷重", ": distributed loads"), columns, rows)
    return Section(direction.title, [Working(worked), table])


def level1_section(direction: DirectionVerification) -> Section:
    """Work the governing checks of bending, of shear and of each quantity of plain concrete, and tabulate every stress."""
    checks = [check for check in direction.checks.values() if check.motion is Motion.L1]
    sources = {stress.check: (case, stress) for case in direction.level1 for stress in case.stresses}
    rows: list[list[Cell]] = []
    for check in checks:
        if check in sources:
            case, stress = sources[check]
            quantity = TITLES[check.id.rpartition(".")[2]] + (f" ({check.limit.unit})" if check.limit else "")
            k_h = None if case.spectral else case.coefficient
            rows.append([quantity, check.case, k_h, *stress.forces, check.demand, check.limit, check])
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
    kinds = group_by(checks, lambda check: check.id.rpartition(".")[2].replace("bars", "concrete"))
    blocks = [*spectral_blocks(direction), Working(list(map(governing, kinds.values())), direction.weight_steps)]
    if rows:
        blocks.append(Table(direction.title + Text("の応力度", ": stresses"), columns, rows))
    return Section(direction.title, blocks)


def tsunami_section(direction: DirectionVerification) -> Section | None:
    checks = [check for check in direction.checks.values() if check.motion is None]
    return Section(direction.title, [Working(checks, direction.weight_steps)]) if checks else None
