"""The waves of a Level 2 motion at the ground surface: the user's, the site response's, or synthetic ones."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from taishin import terms
from taishin.calc import (
    OWN,
    Block,
    Cell,
    Column,
    Deferred,
    Figure,
    Line,
    Motion,
    Panel,
    Section,
    Step,
    Table,
    Worksheet,
    default,
    obtained,
)
from taishin.calc.figures import SERIES
from taishin.calc.refused_motions import RefusedMotion
from taishin.errors import NotComputable
from taishin.formats.records import Record
from taishin.mechanics.arrays import Floats
from taishin.mechanics.waves import matching
from taishin.mechanics.waves.spectra import response_spectra, subdivided
from taishin.mechanics.waves.thinning import thinned
from taishin.progress import tracked
from taishin.site.assembly import Site
from taishin.site.case_records import read_records, sampling_warning
from taishin.standards.river.motions import DesignMotion, period_step
from taishin.text import Text

STEP = 0.01
_FEWEST = 3
"""Of the waves whose mean is verified."""
_SHAPES = {Motion.L1: (3.0, 12.0, 30.0), Motion.L2_1: (8.0, 40.0, 80.0), Motion.L2_2: (2.0, 8.0, 25.0)}
"""Our own envelopes, in s: the end of the rise, of the strong part, and of the wave."""
_UNDAMPED = default("c_D", Text("減衰定数別補正係数", "damping correction factor"), "", 1, None)
_LEAST_STRENGTH = default(*terms.LEAST_STRENGTH_OF_WAVES, 0.85, OWN)
SYNTHETIC = Text(
    "入力地震動は、設計スペクトルに合わせて作成した模擬波です。道路橋示方書の標準波ではありません。標準波は site.waves で指定できます。",
    "The waves are synthetic, and matched to the design spectrum. They are not the road bridge standard waves, which can be given as site.waves.",
)


def target_spectrum(design: DesignMotion, periods: Floats) -> Floats:
    """In m/s². A site's own spectrum is held level beyond its ends."""
    ends = (
        (design.site_spectrum.points[0][0], design.site_spectrum.points[-1][0])
        if design.site_spectrum
        else (0.0, np.inf)
    )
    # Unrounded, since at long periods whole cm/s² would be steps that no wave can follow.
    return np.array(
        [
            (step.expr or step).value / 100
            for step in (design.spectrum(period_step(period), _UNDAMPED) for period in np.clip(periods, *ends).tolist())
        ]
    )


@lru_cache(maxsize=3)
def _target_to_match(design: DesignMotion) -> Floats:
    """Kept, because each wave of a motion needs it and every period is worked as a formula."""
    target = target_spectrum(design, matching.PERIODS)
    target.flags.writeable = False
    return target


@lru_cache(maxsize=24)
def _synthetic(motion: Motion, seed: int, target: tuple[float, ...]) -> Floats:
    def drawn(attempt: int) -> Floats:
        noise = matching.synthetic_noise(seed + attempt * 2_000_000, STEP, *_SHAPES[motion])
        return matching.match_spectrum(noise, STEP, np.array(target))

    # About one draw in thirty resists matching.
    for attempt in range(3):
        with suppress(NotComputable):
            return drawn(attempt)
    return drawn(3)


def synthetic_wave(design: DesignMotion, seed: int) -> Record:
    target = _target_to_match(design)
    # By its shape, so that every zone has the same wave at its own scale.
    shape = tuple((target / target.max()).round(9).tolist())
    return Record(f"synthetic {design.motion} #{seed}", STEP, target.max() * _synthetic(design.motion, seed, shape))


def matched_wave(design: DesignMotion, record: Record) -> Record:
    """It is brought to steps of 0.01 s, with quiet ends that leave room for the long periods."""
    parts = round(record.step / STEP)
    values = record.values - record.values.mean()
    step = record.step / parts if parts > 1 else record.step
    values = subdivided(values, max(parts, 1))
    built = np.cumsum(values**2) / np.sum(values**2)
    strong = values[
        max(int(np.searchsorted(built, 1e-4)) - round(2 / step), 0) : int(np.searchsorted(built, 0.9995))
        + round(2 / step)
    ]
    if len(strong) > 60_000:
        raise NotComputable(
            "記録の揺れている部分が 60,000 点を超え、調整できません。",
            "The record shakes for more than 60,000 samples, which is too long to match.",
        )
    return Record(
        f"{record.name}, matched",
        step,
        matching.match_spectrum(np.pad(strong, (round(3 / step), round(6 / step))), step, _target_to_match(design)),
    )


def _as_used(design: DesignMotion, record: Record, use: str) -> Record:
    if use == "matched":
        return matched_wave(design, record)
    if use == "standard":
        return Record(f"{record.name} × {design.factor.value:g}", record.step, design.factor.value * record.values)
    return record


@dataclass(frozen=True)
class _Supply:
    records: Sequence[Record]
    sources: Sequence[Record]
    remark: Text | None


@dataclass(frozen=True, eq=False)
class Waves:
    design: DesignMotion
    records: Sequence[Record]
    spectra: Floats
    strength: Step
    doubt: Text | None
    remark: Text | None
    sources: Sequence[Record] = ()
    """The user's records as they were read. Synthetic waves have none."""

    def sampling_warning(self, period: float) -> Text | None:
        return sampling_warning(self.sources, period)

    def section(self) -> Section:
        columns = [
            Column(Text("波形", "Wave")),
            Column("Δt", "s"),
            Column(Text("継続時間", "Duration"), "s", 1),
            Column(Text("最大加速度", "Peak"), "cm/s²", 0),
            Column(Text("スペクトル比の最小", "Least spectral ratio"), "", 2),
            Column(Text("最大", "Greatest"), "", 2),
        ]
        ratios = (self.spectra / _target_to_match(self.design))[:, matching.JUDGED]
        rows: list[list[Cell]] = [
            [r.name, r.step, r.step * (len(r.values) - 1), 100 * r.peak, float(own.min()), float(own.max())]
            for r, own in zip(self.records, ratios, strict=True)
        ]
        label = self.design.motion.label
        blocks: list[Block] = [
            Table(label + Text("の入力地震動", ": waves"), columns, rows, self.remark),
            self.strength,
            Deferred(lambda: waves_figure(label, self.records, self.design)),
        ]
        return Section(label, blocks)


def waves_figure(
    title: Text,
    records: Sequence[Record],
    design: DesignMotion | None,
    damping: float = 0.05,
    named: Text | None = None,
) -> Figure:
    periods, gap = np.geomspace(0.05, 5, 160), 220 * max(record.peak for record in records)
    toned = list(zip(records, SERIES, strict=False))
    waves = [Line(*thinned(r.step, 100 * r.values - n * gap), tone=tone) for n, (r, tone) in enumerate(toned)]
    spectra = [
        Line(
            periods.tolist(),
            (100 * response_spectra(r.values, r.step, periods, damping).acceleration).tolist(),
            r.name,
            tone,
        )
        for r, tone in toned
    ]
    if design:
        spectra.append(
            Line(
                periods.tolist(),
                (100 * target_spectrum(design, periods) * (1.5 / (40 * damping + 1) + 0.5)).tolist(),
                named or Text("設計スペクトル", "design spectrum"),
                "ink",
                True,
            )
        )
    shifted = Text("（波形ごとにずらす）", ", each offset") if len(records) > 1 else Text("", "")
    panels = [
        Panel(waves, Text("時刻 (s)", "time (s)"), Text("加速度 (cm/s²)", "acceleration (cm/s²)") + shifted, width=1.2),
        Panel(spectra, "T (s)", f"Sa (cm/s², h = {damping:g})", logarithmic=True),
    ]
    return Figure(title + Text("の波形と応答スペクトル", ": waves and their spectra"), panels)


class WaveSets:
    """Made when first asked for, since matching takes a second or two."""

    def __init__(self, site: Site, sheet: Worksheet) -> None:
        sheet.drawn_on |= {"site.waves", "site.seed"}
        self._site, self._sheet, self._made = site, sheet, dict[Motion, Waves]()
        self._failed: dict[Motion, NotComputable] = {}

    def of(self, motion: Motion) -> Waves:
        if motion in self._failed:
            raise self._failed[motion]
        if motion not in self._made:
            try:
                supply = self._supply(motion)
            except NotComputable as error:
                self._failed[motion] = error
                raise
            design = self._site.motions[motion]
            records = supply.records
            spectra = np.array(
                [response_spectra(r.values, r.step, matching.PERIODS, matching.DAMPING).acceleration for r in records]
            )
            ratios = (spectra.mean(axis=0) / _target_to_match(design))[
                (matching.PERIODS > 0.1) & (matching.PERIODS < 2)
            ]
            how = Text(
                "周期 0.1〜2 s のスペクトル比の相乗平均", "geometric mean of the spectral ratio, from 0.1 to 2 s"
            )
            strength = obtained(*terms.STRENGTH_OF_WAVES, np.exp(np.log(ratios).mean()), how, OWN)
            weak = Text(
                f"入力地震動が設計スペクトルの {strength.value:.0%} しかありません。use: matched で調整するか、overrides の least_wave_strength を根拠とともに下げてください。",
                f"The waves reach only {strength.value:.0%} of the design spectrum. Give them use: matched, or override least_wave_strength with your reason.",
            )
            self._made[motion] = Waves(
                design,
                records,
                spectra,
                strength,
                weak if strength < self._sheet.adjustable("least_wave_strength", _LEAST_STRENGTH, 0, 2) else None,
                supply.remark,
                supply.sources,
            )
        return self._made[motion]

    def _supply(self, motion: Motion) -> _Supply:
        site = self._site
        design = site.motions[motion]
        what = motion.label + Text("の入力地震動", ": waves")
        if given := next((own for name, own in site.survey.given.waves.items() if name == motion), None):
            try:
                sources = read_records(site.survey, f"site.waves.{motion}", given, self._sheet)
            except NotComputable as error:
                self._sheet.refuse_motion(RefusedMotion(motion, error.reason, is_unknown=False))
                raise
            pairs = tracked(what, list(zip(sources, given, strict=True)))
            return _Supply([_as_used(design, source, one.use) for source, one in pairs], sources, None)
        if site.response and (reason := site.response.refused.get(motion)) and self._needs_response(motion):
            raise NotComputable(reason.ja, reason.en)
        if design.site_spectrum and site.response and len(shaken := site.response.shaken.get(motion, ())) >= _FEWEST:
            remark = Text("地盤応答解析による地表の波形。", "The surface's motions in the site response analysis.")
            return _Supply([one.surface for one in shaken], [one.record for one in shaken], remark)
        self._sheet.warn(SYNTHETIC)
        seed = site.survey.given.seed
        return _Supply([synthetic_wave(design, seed + n) for n in tracked(what, range(_FEWEST))], [], SYNTHETIC)

    def _needs_response(self, motion: Motion) -> bool:
        """Whether the site response was to give this motion's waves, or the spectrum that they are matched to."""
        given = self._site.survey.given
        assert given.response is not None
        if motion in given.spectra:
            return len(given.response.records[motion]) >= _FEWEST
        return given.response.replaces_spectrum

    def chapters(self) -> list[Section]:
        return (
            [Section(Text("入力地震動", "Waves"), [waves.section() for waves in self._made.values()])]
            if self._made
            else []
        )
