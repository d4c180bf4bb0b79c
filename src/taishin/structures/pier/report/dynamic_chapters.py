"""The dynamic analyses' parts of the report, with the static results beside them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from taishin.calc import (
    Block,
    Cell,
    Column,
    Deferred,
    Figure,
    Line,
    Panel,
    Paragraph,
    Section,
    Table,
    Verdict,
    Working,
    governing,
)
from taishin.calc.checks import severity
from taishin.calc.document import Ratio
from taishin.calc.figures import SERIES
from taishin.site.report import MOTION
from taishin.structures.pier.analysis.modal import ModalAnalysis
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.structures.pier.report.model_tables import hinge_table
from taishin.tables import VERDICT, check_table, worst_of_each
from taishin.text import Text, join

if TYPE_CHECKING:
    from taishin.structures.pier.checks.time_history import TimeHistoryCase

_MODEL = Text(
    "静的照査と同じ骨組（降伏剛性、付加質量、基礎のばね）に、Takeda 型の塑性ヒンジ（除荷剛性の低下指数 0.4、降伏後の剛性なし）を置き、Newmark の平均加速度法で積分した。減衰は、ひずみエネルギー比例のモード減衰定数に合わせた Rayleigh 減衰で、質量比例・剛性比例のどちらの項も弾性変形にのみ作用する。各波の最大応答の平均で照査する。",
    "The frame is that of the static method, with its yield stiffness, added water and foundation springs. Its hinges follow Takeda's rule, with an unloading power of 0.4 and no hardening, and it is integrated by Newmark's average acceleration. Rayleigh damping is fitted to the modes' damping, weighted by strain energy; both of its terms act on elastic deformation alone. The mean of the waves' peaks is verified.",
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
    cases = [case for case in direction.level1 if case.spectral]
    if not cases or (spectral := cases[0].spectral) is None:
        return []
    pairs: list[list[Cell]] = [
        [case.case.label, case.static_force, case.spectral.handed.force] for case in cases if case.spectral
    ]
    columns = [
        Column(Text("ケース", "Case")),
        Column(Text("震度法", "Seismic coefficient method"), "kN", 0),
        Column("CQC", "kN", 0),
    ]
    return [
        Paragraph(
            Text(
                "慣性力による断面力は、応答スペクトル法で全モードを CQC により重ね合わせた。",
                "The forces from inertia are those of the response spectrum method, with all modes combined by CQC.",
            )
        ),
        _mode_table(direction.title, spectral.modal, Column("S", "cm/s²", 0), spectral.spectra),
        Table(direction.title + Text("の慣性力の静的・動的の比較", ": inertia, static beside dynamic"), columns, pairs),
    ]


def history_section(direction: DirectionVerification) -> Section:
    checks = [
        check
        for check in direction.checks.values()
        if check.motion in direction.by_history and not check.id.endswith("capacity")
    ]
    blocks: list[Block] = [Paragraph(_MODEL), _side_by_side(direction)]
    if direction.histories:
        worst = max(direction.histories, key=lambda shaken: max(map(severity, direction.histories[shaken])))
        (mass, stiffness), title = worst.factors, join([direction.title, worst.case.motion.label, worst.case.label])
        fitted = [float(mass / (2 * omega) + stiffness * omega / 2) for omega in worst.modal.reduced.omega]
        blocks += [
            _mode_table(
                title,
                worst.modal,
                Column(Text("Rayleigh 減衰の h", "h of Rayleigh damping"), "", 3),
                fitted,
                Text(f"C = {mass:.4g}·M + {stiffness:.4g}·K", f"C = {mass:.4g}·M + {stiffness:.4g}·K"),
            ),
            hinge_table(title, worst),
            Deferred(partial(_figure, worst, title)),
        ]
    skipped = [step for loads in direction.loads for step in loads.weight_steps]
    return Section(
        direction.title,
        [
            *blocks,
            Working(
                list(
                    dict.fromkeys(
                        [*worst_of_each(checks).results, *(c for c in checks if c.verdict is Verdict.NG and c.ratio)]
                    )
                ),
                skipped,
            ),
            check_table(direction.title, checks, whole_titles=True),
        ],
    )


def _side_by_side(direction: DirectionVerification) -> Table:
    rows: list[list[Cell]] = []
    for motion in direction.by_history:
        for part in direction.model.yielding_parts:
            static = [
                case.responses[part] for case in direction.level2 if case.responses and case.case.motion is motion
            ]
            stem = f"{direction.model.pier.id}.{part}.{direction.model.axis}.{motion}."
            own = [direction.checks[stem + name] for name in ("ductility", "shear", "residual")]
            shaken = [c for found in direction.histories.values() for c in found if c.id == stem + "residual"]
            strength = max((response.strength_check for response in static), key=severity, default=None)
            residual = max(
                (response.residual for response in static if response.residual),
                key=lambda step: step.value,
                default=None,
            )
            rows.append(
                [
                    motion.value,
                    part.label(direction.model.pier.terms),
                    strength and Ratio(strength),
                    residual,
                    Ratio(own[0]),
                    Ratio(own[1]),
                    governing(shaken or own[2:]).demand,
                    governing(own),
                ]
            )
    heads = (
        Text("静的 khW/Pa", "Static khW/Pa"),
        Text("静的 δR", "Static δR"),
        Text("動的 μr/μa", "Dynamic μr/μa"),
        Text("動的 S/Ps", "Dynamic S/Ps"),
        Text("動的 δR", "Dynamic δR"),
    )
    columns = [
        Column(MOTION),
        Column(Text("部材", "Part")),
        *(Column(head, "mm" if "δ" in head.en else "", 1 if "δ" in head.en else None) for head in heads),
        VERDICT,
    ]
    return Table(
        direction.title + Text("の静的・動的の比較", ": static beside dynamic"),
        columns,
        rows,
        Text(
            "降伏しうる地震動では、静的と動的の厳しい方で判定する。",
            "Where it may yield, the worse of the two methods decides.",
        )
        if direction.both_ways
        else Text(
            "判定は動的解析による。静的の値は参考。",
            "The dynamic analysis decides; the static figures are for reference.",
        ),
        headline=any(check.id.endswith("ductility") for check in direction.listed),
    )


def _figure(shaken: TimeHistoryCase, title: Text) -> Figure:
    toned = list(zip(shaken.peaks, SERIES, strict=False))
    sways = [Line(*peak.sway, Text(f"第{n}波", f"wave {n}"), tone) for n, (peak, tone) in enumerate(toned, 1)]
    panels = [
        Panel(
            sways,
            Text("時刻 (s)", "time (s)"),
            Text("基礎に対する変位 (mm)", "sway against the foundation (mm)"),
            width=1.3,
        )
    ]
    hinge = max(shaken.worst_hinges.values(), key=lambda h: max(peak.ductilities[h].max() for peak in shaken.peaks))
    if loops := [
        Line([1000 * turn for turn in peak.loops[hinge][0]], peak.loops[hinge][1], tone=tone)
        for peak, tone in toned
        if hinge in peak.loops
    ]:
        panels.append(
            Panel(
                loops,
                Text("部材回転角 (mrad)", "rotation of the member (mrad)"),
                "M (kN·m)",
                shaken.stations[hinge].label,
            )
        )
    return Figure(title + Text("の応答変位と履歴曲線", ": response history and hysteresis"), panels)
