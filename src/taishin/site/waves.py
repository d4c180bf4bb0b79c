"""The waves of a Level 2 motion at the ground surface: the user's, the site response's, or synthetic ones."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np

from taishin import terms
from taishin.calc import LEVEL2, OWN, Motion, Step, Worksheet, default, obtained
from taishin.calc.refused_motions import RefusedMotion
from taishin.errors import NotComputable
from taishin.formats.records import Record
from taishin.mechanics.arrays import Floats
from taishin.mechanics.waves import matching
from taishin.mechanics.waves.spectra import response_spectra, subdivided
from taishin.progress import tracked
from taishin.site.assembly import Site
from taishin.site.case_records import read_records, sampling_warning
from taishin.standards.river.motions import DesignMotion, period_step
from taishin.text import Text, advice

STEP = 0.01
_FEWEST_WAVES = 3
"""The mean response of at least this many waves is verified."""
_ENVELOPES = {Motion.L1: (3.0, 12.0, 30.0), Motion.L2_1: (8.0, 40.0, 80.0), Motion.L2_2: (2.0, 8.0, 25.0)}
"""These are our own envelopes, in s: the end of the rise, of the strong part, and of the wave."""
_NO_DAMPING_CORRECTION = default(*terms.DAMPING_CORRECTION_FACTOR, 1, None)
_LEAST_STRENGTH = default(*terms.LEAST_STRENGTH_OF_WAVES, 0.85, OWN)
SYNTHETIC = Text(
    "入力地震動は、設計スペクトルに合わせて作成した模擬波であり、道路橋示方書の標準波ではない。",
    "The waves are synthetic, and matched to the design spectrum. They are not the road bridge standard waves.",
) + advice("標準波は site.waves で指定できる。", " Those can be given as site.waves.")


def target_spectrum(design: DesignMotion, periods: Floats) -> Floats:
    """Return the design spectrum in m/s². A site's own spectrum is held level beyond its ends."""
    if design.site_spectrum:
        periods = np.clip(periods, design.site_spectrum.points[0][0], design.site_spectrum.points[-1][0])
    steps = (design.spectrum(period_step(period), _NO_DAMPING_CORRECTION) for period in periods.tolist())
    # Unrounded, since at long periods whole cm/s² would be steps that no wave can follow.
    return np.array([(step.expr or step).value / 100 for step in steps])


@lru_cache(maxsize=3)
def _target_to_match(design: DesignMotion) -> Floats:
    """Return the target at the periods of matching. It is kept, because every period is worked as a formula."""
    target = target_spectrum(design, matching.PERIODS)
    target.flags.writeable = False
    return target


def _shape(design: DesignMotion) -> tuple[float, ...]:
    """Waves are matched to the spectrum's shape, so that every zone has the same ones at its own scale."""
    target = _target_to_match(design)
    return tuple((target / target.max()).round(9).tolist())


def _synthesis(motion: Motion, seed: int, shape: tuple[float, ...]) -> Callable[[], Floats]:
    return partial(matching.matched_noise, seed, STEP, _ENVELOPES[motion], np.array(shape))


@lru_cache(maxsize=24)
def _synthetic(motion: Motion, seed: int, shape: tuple[float, ...]) -> Floats:
    return _synthesis(motion, seed, shape)()


def synthetic_wave(design: DesignMotion, seed: int) -> Record:
    """Return a random wave that is matched to the design spectrum; one seed always gives one wave."""
    title = Text(f"模擬波 {design.motion} No.{seed}", f"synthetic {design.motion} #{seed}")
    values = _target_to_match(design).max() * _synthetic(design.motion, seed, _shape(design))
    return Record(title.en, STEP, values, title=title)


def matched_wave(design: DesignMotion, record: Record) -> Record:
    """Adjust a record to the design spectrum, in steps of 0.01 s and with quiet ends that leave room for long periods."""
    parts = round(record.step / STEP)
    values = record.values - record.values.mean()
    step = record.step / parts if parts > 1 else record.step
    values = subdivided(values, max(parts, 1))
    energy = np.cumsum(values**2) / np.sum(values**2)
    margin = round(2 / step)
    start = max(int(np.searchsorted(energy, 1e-4)) - margin, 0)
    strong = values[start : int(np.searchsorted(energy, 0.9995)) + margin]
    if len(strong) > 60_000:
        raise NotComputable(
            "記録の揺れている部分が 60,000 点を超え、調整できない。",
            "The record shakes for more than 60,000 samples, which is too long to match.",
        )
    padded = np.pad(strong, (round(3 / step), round(6 / step)))
    title = record.label + Text("（振幅調整）", ", matched")
    return Record(title.en, step, matching.match_spectrum(padded, step, _target_to_match(design)), title=title)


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
    """The waves (入力地震動) of one motion, and how they compare with its design spectrum."""

    design: DesignMotion
    records: Sequence[Record]
    spectra: Floats
    strength: Step
    doubt: Text | None
    """It is set where the waves are too weak to verify anything."""
    remark: Text | None
    sources: Sequence[Record] = ()
    """These are the user's records as they were read. Synthetic waves have none."""

    @property
    def spectral_ratios(self) -> Floats:
        """Each wave's spectrum over the design spectrum, at the periods by which a match is judged."""
        return (self.spectra / _target_to_match(self.design))[:, matching.JUDGED]

    def sampling_warning(self, period: float) -> Text | None:
        """Return a warning if the user's records are too coarse for a structure's period."""
        return sampling_warning(self.sources, period)


class WaveSets:
    """The waves of each motion, made when they are first asked for, since matching takes a second or two."""

    def __init__(self, site: Site, sheet: Worksheet) -> None:
        sheet.used_inputs |= {"site.waves", "site.seed"}
        self._site = site
        self._sheet = sheet
        self.made: dict[Motion, Waves] = {}
        self._failed: dict[Motion, NotComputable] = {}

    def of(self, motion: Motion) -> Waves:
        """Return a motion's waves, or raise `NotComputable` each time if they cannot be had."""
        if motion in self._failed:
            raise self._failed[motion]
        if motion not in self.made:
            try:
                supply = self._supply(motion)
            except NotComputable as error:
                self._failed[motion] = error
                raise
            self.made[motion] = self._compared(self._site.motions[motion], supply)
        return self.made[motion]

    def preparations(self) -> list[Callable[[], object]]:
        """Return calls that leave on disk what the waves are likely to need: the compiled spectra, and synthetic waves."""
        given = self._site.survey.given
        calls: list[Callable[[], object]] = [partial(response_spectra, np.zeros(2), STEP, np.ones(1), matching.DAMPING)]
        for motion in LEVEL2:
            design = self._site.motions[motion]
            if not design.site_spectrum and motion not in given.waves:
                calls += [_synthesis(motion, given.seed + n, _shape(design)) for n in range(_FEWEST_WAVES)]
        return calls

    def _compared(self, design: DesignMotion, supply: _Supply) -> Waves:
        periods = matching.PERIODS
        spectra = np.array(
            [response_spectra(r.values, r.step, periods, matching.DAMPING).acceleration for r in supply.records]
        )
        ratios = (spectra.mean(axis=0) / _target_to_match(design))[(periods > 0.1) & (periods < 2)]
        how = Text("周期 0.1〜2 s のスペクトル比の相乗平均", "geometric mean of the spectral ratio, from 0.1 to 2 s")
        strength = obtained(*terms.STRENGTH_OF_WAVES, np.exp(np.log(ratios).mean()), how, OWN)
        doubt = None
        if strength < self._sheet.adjustable("least_wave_strength", _LEAST_STRENGTH, least=0, most=2):
            doubt = Text(
                f"入力地震動が設計スペクトルの {strength.value:.0%} しかない。",
                f"The waves reach only {strength.value:.0%} of the design spectrum.",
            ) + advice(
                "use: matched で調整するか、overrides の least_wave_strength を根拠とともに下げる。",
                " Give them use: matched, or override least_wave_strength with your reason.",
            )
        return Waves(design, supply.records, spectra, strength, doubt, supply.remark, supply.sources)

    def _supply(self, motion: Motion) -> _Supply:
        """Take the user's records, or else the site response's, or else synthetic ones."""
        site = self._site
        design = site.motions[motion]
        what = motion.label + Text("の入力地震動", ": waves")
        if given := next((entries for name, entries in site.survey.given.waves.items() if name == motion), None):
            try:
                sources = read_records(site.survey, f"site.waves.{motion}", given, self._sheet)
            except NotComputable as error:
                self._sheet.refuse_motion(RefusedMotion(motion, error.reason, is_unknown=False))
                raise
            pairs = tracked(what, list(zip(sources, given, strict=True)))
            return _Supply([_as_used(design, source, wave.use) for source, wave in pairs], sources, None)
        if site.response and (reason := site.response.refused.get(motion)) and self._needs_response(motion):
            raise NotComputable(reason.ja, reason.en)
        runs = site.response.runs.get(motion, []) if site.response else []
        if design.site_spectrum and len(runs) >= _FEWEST_WAVES:
            remark = Text("地盤応答解析による地表の波形。", "The surface's motions in the site response analysis.")
            return _Supply([run.surface for run in runs], [run.record for run in runs], remark)
        self._sheet.warn(SYNTHETIC)
        seed = site.survey.given.seed
        return _Supply([synthetic_wave(design, seed + n) for n in tracked(what, range(_FEWEST_WAVES))], [], SYNTHETIC)

    def _needs_response(self, motion: Motion) -> bool:
        """Tell whether the site response was to give this motion's waves, or the spectrum that they are matched to."""
        given = self._site.survey.given
        assert given.response is not None
        if motion in given.spectra:
            return len(given.response.records[motion]) >= _FEWEST_WAVES
        return given.response.replaces_spectrum
