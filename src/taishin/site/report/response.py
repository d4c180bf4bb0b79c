"""The section on the site response analysis."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin.calc import Block, Cell, Column, Figure, Line, Motion, Panel, Paragraph, Section, Table
from taishin.calc.figures import SERIES
from taishin.site.response import PERIODS, TITLE, SiteResponse, SiteResponseRun
from taishin.text import Text


def response_section(response: SiteResponse) -> Section:
    """Write why any motion was refused, and then the peaks and the figure of each of the others."""
    blocks: list[Block] = [Paragraph(reason) for reason in response.refused.values()]
    for motion, runs in response.runs.items():
        blocks += [_peak_table(motion, runs), response.peak(motion), _figure(motion, runs)]
    return Section(TITLE, blocks)


def _peak_table(motion: Motion, runs: Sequence[SiteResponseRun]) -> Table:
    columns = [
        Column(Text("記録", "Record")),
        Column(Text("基盤の最大加速度", "Peak at the base"), "cm/s²", 0),
        Column(Text("地表の最大加速度", "Peak at the surface"), "cm/s²", 0),
        Column(Text("最大ひずみ", "Peak strain"), "%", 3),
        Column("min G/G0", "", 2),
    ]
    rows: list[list[Cell]] = []
    for run in runs:
        strain = 100 * float(run.response.peak_strain.max())
        softening = float(run.response.modulus_ratio.min())
        rows.append([run.record.label, 100 * run.record.peak, 100 * run.surface.peak, strain, softening])
    note = Text(
        "ひずみ依存曲線は、指定のない深さでは Darendeli (2001) による。有効ひずみは最大値の 0.65 倍。",
        "Where no curves are given, Darendeli's (2001) are used. The effective strain is 0.65 of the peak.",
    )
    return Table(motion.label + Text("の地盤応答", ": site response"), columns, rows, note)


def _figure(motion: Motion, runs: Sequence[SiteResponseRun]) -> Figure:
    depths = runs[0].depths.tolist()
    slice_edges = np.repeat(depths, 2)[1:-1].tolist()
    toned = list(zip(runs, SERIES, strict=False))
    peaks = [
        Line((100 * np.abs(run.response.accelerations).max(axis=1)).tolist(), depths, tone=tone) for run, tone in toned
    ]
    strains = [
        Line(np.repeat(100 * run.response.peak_strain, 2).tolist(), slice_edges, tone=tone) for run, tone in toned
    ]
    spectra = [Line(PERIODS.tolist(), (100 * run.spectrum).tolist(), run.record.label, tone) for run, tone in toned]
    down = (depths[-1], 0.0)
    panels = [
        Panel(
            peaks, Text("最大加速度 (cm/s²)", "peak acceleration (cm/s²)"), Text("深さ (m)", "depth (m)"), y_range=down
        ),
        Panel(strains, Text("最大ひずみ (%)", "peak strain (%)"), y_range=down),
        Panel(spectra, "T (s)", "Sa (cm/s²)", logarithmic=True, x_range=(0.05, 5), width=1.6),
    ]
    title = Text(
        "の加速度とひずみの深さ分布、地表のスペクトル", ": acceleration and strain by depth, and the surface's spectra"
    )
    return Figure(motion.label + title, panels)
