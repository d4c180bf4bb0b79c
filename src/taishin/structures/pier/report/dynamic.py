"""The dynamic analyses' parts of the report, with the static results beside them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import product

from taishin.calc import Block, Cell, Column, Deferred, Paragraph, Section, Table, Verdict, Working, governing
from taishin.calc.checks import severity
from taishin.calc.document import Ratio
from taishin.site.report import MOTION
from taishin.structures.pier.analysis.modal import ModalAnalysis
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.report.figures import history_figure
from taishin.structures.pier.report.model_tables import hinge_table
from taishin.tables import VERDICT, check_table, worst_of_each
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


def history_section(direction: DirectionVerification) -> Section:
    """Compare the two methods, describe the most severe history, and work the checks of the dynamic one."""
    checks = [
        c for c in direction.checks.values() if c.motion in direction.by_history and not c.id.endswith("capacity")
    ]
    blocks: list[Block] = [Paragraph(_MODEL), _side_by_side(direction)]
    if direction.histories:
        worst = max(direction.histories, key=lambda history: max(map(severity, direction.histories[history])))
        title = join([direction.title, worst.static.title])
        mass, stiffness = worst.factors
        fitted = [float(mass / (2 * omega) + stiffness * omega / 2) for omega in worst.modal.reduced.omega]
        column = Column(Text("Rayleigh 減衰の h", "h of Rayleigh damping"), "", 3)
        modes = _mode_table(title, worst.modal, column, fitted, as_text(f"C = {mass:.4g}·M + {stiffness:.4g}·K"))
        blocks += [modes, hinge_table(title, worst), Deferred(partial(history_figure, worst, title))]
    failures = (check for check in checks if check.verdict is Verdict.NG and check.ratio)
    blocks.append(Working(list(dict.fromkeys([*worst_of_each(checks).results, *failures])), direction.weight_steps))
    return Section(direction.title, [*blocks, check_table(direction.title, checks, whole_titles=True)])


def _side_by_side(direction: DirectionVerification) -> Table:
    pier = direction.model.pier
    rows: list[list[Cell]] = []
    for motion, part in product(direction.by_history, direction.model.yielding_parts):
        static = [case.yielding[part] for case in direction.level2 if case.responses and case.motion is motion]
        strength = max((response.strength_check for response in static), key=severity, default=None)
        static_residual = max((r.residual for r in static if r.residual), key=lambda step: step.value, default=None)
        stem = f"{pier.id}.{part}.{direction.model.axis}.{motion}."
        ductility, shear, residual = (direction.checks[stem + name] for name in ("ductility", "shear", "residual"))
        residuals = [check for checks in direction.histories.values() for check in checks if check.id == residual.id]
        by_pushover: list[Cell] = [strength and Ratio(strength), static_residual]
        by_history: list[Cell] = [Ratio(ductility), Ratio(shear), governing(residuals or [residual]).demand]
        verdict = governing([ductility, shear, residual])
        rows.append([motion.value, part.label(pier.names), *by_pushover, *by_history, verdict])
    columns = [
        Column(MOTION),
        Column(Text("部材", "Part")),
        Column(Text("静的 khW/Pa", "Static khW/Pa")),
        Column(Text("静的 δR", "Static δR"), "mm", 1),
        Column(Text("動的 μr/μa", "Dynamic μr/μa")),
        Column(Text("動的 S/Ps", "Dynamic S/Ps")),
        Column(Text("動的 δR", "Dynamic δR"), "mm", 1),
        VERDICT,
    ]
    title = direction.title + Text("の静的・動的の比較", ": static beside dynamic")
    headline = any(check.id.endswith("ductility") for check in direction.summary_checks)
    return Table(title, columns, rows, _WORSE_DECIDES if direction.both_ways else _DYNAMIC_DECIDES, headline=headline)
