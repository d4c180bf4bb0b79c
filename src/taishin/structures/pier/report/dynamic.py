"""The dynamic analyses' parts of the report, with the static results beside them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import product

from taishin.calc import (
    LEVEL2,
    Block,
    Cell,
    Check,
    Column,
    Deferred,
    Motion,
    Paragraph,
    Section,
    Table,
    governing,
    worst_by_subject,
)
from taishin.calc.checks import severity
from taishin.calc.columns import MOTION
from taishin.calc.document import Ratio
from taishin.calc.grouping import group_by
from taishin.calc.notation import number
from taishin.step_tables import steps_table
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.modal import ModalAnalysis
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.checks.subjects import checks_of_part
from taishin.structures.pier.report.figures import history_figure
from taishin.structures.pier.report.members import PierDirections, other_checks, routine_nodes
from taishin.structures.pier.report.model_tables import history_hinge_table
from taishin.tables import VERDICT
from taishin.text import Text, as_text, join

_MODEL = Text(
    "静的照査と同じ骨組（降伏剛性、付加質量、基礎のばね）に、Takeda 型の塑性ヒンジ（除荷剛性の低下指数 0.4、降伏後の剛性なし）を置き、Newmark の平均加速度法で積分した。減衰は、ひずみエネルギー比例のモード減衰定数に合わせた Rayleigh 減衰で、質量比例・剛性比例のどちらの項も弾性変形にのみ作用する。各波の最大応答の平均で照査する。",
    "The frame is that of the static method, with its yield stiffness, added water and foundation springs. Its hinges follow Takeda's rule, with an unloading power of 0.4 and no hardening, and it is integrated by Newmark's average acceleration. Rayleigh damping is fitted to the modes' damping, weighted by strain energy; both of its terms act on elastic deformation alone. The mean of the waves' peaks is verified.",
)
_SPECTRAL_METHOD = Text(
    "慣性力による断面力は、応答スペクトル法で全モードを CQC により重ね合わせた。",
    "The forces from inertia are those of the response spectrum method, with all modes combined by CQC.",
)
_WORSE_DECIDES = Text(
    "降伏しうる地震動では、静的と動的の厳しい方で判定する。",
    "Where it may yield, the worse of the two methods decides.",
)
_OWN_CASES = Text(
    "各項目は、次の照査の表に示すそれぞれの最も厳しいケースと断面の値である。",
    "Each quantity is in its own most severe case and section, which the tables of checks name.",
)
_DYNAMIC_DECIDES = Text(
    "判定は動的解析による。静的の値は参考。", "The dynamic analysis decides; the static figures are for reference."
)


def _mode_table(
    title: Text, modal: ModalAnalysis, last: Column, values: Sequence[Cell], note: Text | None = None
) -> Table:
    reduced = modal.reduced
    rows: list[list[Cell]] = [
        [str(n + 1), float(reduced.periods[n]), float(reduced.mass_ratios[n]), float(modal.damping[n]), values[n]]
        for n in range(min(len(values), 5))
    ]
    columns = [
        Column(Text("次数", "Mode")),
        Column("T", "s", 3),
        Column(Text("有効質量比（床版を含む）", "Effective mass, with the slab"), "", 3),
        Column(Text("ひずみエネルギー比例の h", "h by strain energy"), "", 3),
        last,
    ]
    return Table(title + Text("のモード", ": modes"), columns, rows, note)


def spectral_blocks(direction: DirectionVerification) -> list[Block]:
    """Give the modes and the inertia of the response spectrum method, or nothing where it was not used."""
    cases = [case for case in direction.level1 if case.spectral]
    if not cases or (spectral := cases[0].spectral) is None:
        return []
    pairs: list[list[Cell]] = [
        [case.case.label, case.static_force, case.spectral.base_forces.force] for case in cases if case.spectral
    ]
    columns = [
        Column(Text("ケース", "Case")),
        Column(Text("震度法", "Seismic coefficient method"), "kN", 0),
        Column("CQC", "kN", 0),
    ]
    return [
        Paragraph(_SPECTRAL_METHOD),
        _mode_table(direction.title, spectral.modal, Column("S", "cm/s²", 0), spectral.spectra),
        Table(direction.title + Text("の慣性力の静的・動的の比較", ": inertia, static beside dynamic"), columns, pairs),
    ]


def history_sections(piers: Sequence[PierDirections]) -> list[Section]:
    """State the method once, and then give each direction that was verified by time history."""
    directions = [direction for own in piers for direction in own if any(on.by_history for on in direction.supports)]
    if not directions:
        return []
    return [Section(Text("解析方法", "Method"), [Paragraph(_MODEL)]), *map(_history_section, directions)]


def _history_section(direction: DirectionVerification) -> Section:
    """Compare the two methods, describe the most severe history, and then verify each member."""
    supports = [support for support in direction.supports if support.by_history]
    histories = {history: checks for support in supports for history, checks in support.histories.items()}
    blocks: list[Block] = [_side_by_side(direction.heading, supports)]
    if histories:
        worst = max(histories, key=lambda history: max(map(severity, histories[history])))
        title = join([direction.heading, worst.static.title])
        mass, stiffness = worst.factors
        fitted = [float(mass / (2 * omega) + stiffness * omega / 2) for omega in worst.modal.reduced.omega]
        column = Column(Text("Rayleigh 減衰の h", "h of Rayleigh damping"), "", 3)
        damping = as_text(f"C = {number(mass)}·M + {number(stiffness)}·K")
        blocks += [_mode_table(title, worst.modal, column, fitted, damping), history_hinge_table(title, worst)]
        blocks.append(Deferred(partial(history_figure, worst, title)))
    found = worst_by_subject(check for checks in histories.values() for check in checks)
    # The static method's own checks stand in its chapter, and what neither method could make stands here.
    static = {
        c for on in direction.supports for case in on.level2 if case.motion in on.by_pushover for c in case.checks
    }
    final = worst_by_subject(c for on in supports for c in on.checks.values() if c.motion in on.by_history)
    checks = [*found, *(check for check in final if check not in found and check not in static)]
    blocks += _working_tables(direction, found)
    by_member = group_by(checks, lambda check: check.subject.member)
    for member, own in by_member.items():
        blocks += other_checks(join([member, direction.model.axis.label]), own)
    return Section(direction.heading, blocks)


def _working_tables(direction: DirectionVerification, checks: Sequence[Check]) -> list[Table]:
    """Work each member's governing checks under each motion side by side. One that collapses has no numbers."""
    names = direction.model.pier.names
    results = {
        part.label(names) + f" {motion}": own
        for part, motion in product(PierPart, LEVEL2)
        if (own := [c for c in checks_of_part(checks, direction.model.pier, part) if c.motion is motion and c.demand])
    }
    if not results:
        return []
    title = direction.heading + Text("の動的照査の計算", ": working of the dynamic verification")
    static = (response for on in direction.supports for case in on.level2 for response in case.yielding.values())
    peak_ratios = [response.capacity.peak_ratio for response in static]
    return [steps_table(title, results, routine_nodes(direction), note=_OWN_CASES, underived=peak_ratios)]


def _compared(support: DirectionVerification, motion: Motion, part: PierPart) -> list[Cell]:
    pier = support.model.pier
    static = [case.yielding[part] for case in support.level2 if case.responses and case.motion is motion]
    strength = max((response.strength_check for response in static), key=severity, default=None)
    residual_of = max(static, key=lambda response: response.residual.value if response.residual else 0.0, default=None)
    stem = f"{pier.id}.{part}.{support.model.axis}.{motion}."
    ductility, shear, residual = (support.checks[stem + name] for name in ("ductility", "shear", "residual"))
    residuals = [check for checks in support.histories.values() for check in checks if check.id == residual.id]
    by_pushover: list[Cell] = [strength and Ratio(strength), residual_of.bounded_residual if residual_of else None]
    by_history: list[Cell] = [Ratio(ductility), Ratio(shear), governing(residuals or [residual]).demand]
    member = join(filter(None, [part.label(pier.names), pier.support.label]))
    return [member, motion.value, *by_pushover, *by_history, governing([ductility, shear, residual])]


def _side_by_side(title: Text, supports: Sequence[DirectionVerification]) -> Table:
    rows = [
        _compared(support, motion, part)
        for support in supports
        for part, motion in product(support.model.yielding_parts, support.by_history)
    ]
    columns = [
        Column(Text("部材", "Part")),
        MOTION,
        Column(Text("静的 k_h·W/P_a", "Static k_h·W/P_a")),
        Column(Text("静的 δ_R", "Static δ_R"), "mm", 1),
        Column(Text("動的 μ_r/μ_a", "Dynamic μ_r/μ_a")),
        Column(Text("動的 S/P_s", "Dynamic S/P_s")),
        Column(Text("動的 δ_R", "Dynamic δ_R"), "mm", 1),
        VERDICT,
    ]
    headline = any(check.id.endswith("ductility") for support in supports for check in support.summary_checks)
    note = _WORSE_DECIDES if any(support.both_ways for support in supports) else _DYNAMIC_DECIDES
    return Table(title + Text("の静的・動的の比較", ": static beside dynamic"), columns, rows, note, headline=headline)
