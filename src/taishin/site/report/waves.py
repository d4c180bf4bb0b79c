"""The chapter on the waves of a dynamic analysis."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin.calc import Cell, Column, Deferred, Figure, Line, Panel, Section, Table
from taishin.calc.figures import SERIES
from taishin.formats.records import Record
from taishin.mechanics.waves.spectra import response_spectra
from taishin.mechanics.waves.thinning import thinned
from taishin.site.waves import Waves, WaveSets, target_spectrum
from taishin.standards.river.motions import DesignMotion
from taishin.text import Text


def wave_chapters(sets: WaveSets) -> list[Section]:
    """Write the chapter on the waves that were used, or none if none was."""
    sections = [_wave_section(waves) for waves in sets.made.values()]
    return [Section(Text("入力地震動", "Waves"), sections)] if sections else []


def _wave_section(waves: Waves) -> Section:
    columns = [
        Column(Text("波形", "Wave")),
        Column("Δt", "s"),
        Column(Text("継続時間", "Duration"), "s", 1),
        Column(Text("最大加速度", "Peak"), "cm/s²", 0),
        Column(Text("スペクトル比の最小", "Least spectral ratio"), "", 2),
        Column(Text("最大", "Greatest"), "", 2),
    ]
    rows: list[list[Cell]] = [
        [r.label, r.step, r.step * (len(r.values) - 1), 100 * r.peak, float(ratios.min()), float(ratios.max())]
        for r, ratios in zip(waves.records, waves.spectral_ratios, strict=True)
    ]
    label = waves.design.motion.label
    table = Table(label + Text("の入力地震動", ": waves"), columns, rows, waves.remark)
    return Section(label, [table, waves.strength, Deferred(lambda: waves_figure(label, waves.records, waves.design))])


def waves_figure(
    title: Text,
    records: Sequence[Record],
    design: DesignMotion | None,
    damping: float = 0.05,
    named: Text | None = None,
) -> Figure:
    """Draw records one under another, and their spectra against the design spectrum, which `named` can relabel."""
    periods = np.geomspace(0.05, 5, 160)
    gap = 220 * max(record.peak for record in records)
    histories: list[Line] = []
    spectra: list[Line] = []
    for index, (record, tone) in enumerate(zip(records, SERIES, strict=False)):
        histories.append(Line(*thinned(record.step, 100 * record.values - index * gap), tone=tone))
        spectrum = 100 * response_spectra(record.values, record.step, periods, damping).acceleration
        spectra.append(Line(periods.tolist(), spectrum.tolist(), record.label, tone))
    if design:
        target = 100 * target_spectrum(design, periods) * (1.5 / (40 * damping + 1) + 0.5)
        label = named or Text("設計スペクトル", "design spectrum")
        spectra.append(Line(periods.tolist(), target.tolist(), label, "ink", dashed=True))
    axis = Text("加速度 (cm/s²)", "acceleration (cm/s²)")
    if len(records) > 1:
        axis += Text("（波形ごとにずらす）", ", each offset")
    panels = [
        Panel(histories, Text("時刻 (s)", "time (s)"), axis, width=1.2),
        Panel(spectra, "T (s)", f"Sa (cm/s², h = {damping:g})", logarithmic=True),
    ]
    return Figure(title + Text("の波形と応答スペクトル", ": waves and their spectra"), panels)
