"""The settlement of a reservoir's crest at Level 2, by sliding blocks (ニューマーク法, ニューマークD法)."""

from __future__ import annotations

import numpy as np

from taishin import terms
from taishin.calc import (
    LEVEL2,
    OWN,
    Check,
    Motion,
    Step,
    Subject,
    computed,
    default,
    measured,
    minimum,
    obtained,
    total,
)
from taishin.errors import NotComputable
from taishin.site import Site
from taishin.site.waves import WaveSets
from taishin.standards.land import PRACTICE
from taishin.structures.slope.analysis.ground import boring_doubt, liquefaction_bands
from taishin.structures.slope.analysis.sliding_blocks import SlidingBlocks, SlidingResult
from taishin.structures.slope.analysis.slips import SlipResult
from taishin.structures.slope.checks.stability import SIDES, SLOPES, DamStability
from taishin.text import Text, advice, join

SETTLEMENT = Text("堤頂の沈下量", "settlement of the crest")
_METHOD = Text("円弧すべり土塊の回転の時刻歴積分", "time integration of the slip mass's rotation")
_AMPLIFICATION = default(*terms.SLIP_MASS_AMPLIFICATION, 1.0, OWN)
_HIGH_DAM = 10.0
_TOO_HIGH = Text(
    "堤高 10 m 以上では堤体の応答の増幅を無視できず、応答解析による倍率を要する。",
    "From a height of 10 m the embankment's own amplification matters, and needs a response analysis.",
) + advice("倍率は overrides の amplification で指定できる。", " Override amplification with its factor.")
_NO_LOSS = Text("繰返しによる強度低下は見込んでいない。", "No loss of strength under cycles is counted.") + advice(
    "soils の loss で指定できる。", " Give it as loss, under soils."
)
_LIQUEFIES = Text(
    "地盤が液状化するが、繰返しによる強度低下が不明の土がある。繰返し試験を要する。",
    "The ground liquefies, and a soil has no table of its loss of strength, which needs cyclic tests.",
) + advice(
    "soils に loss を指定するか、液状化しない土は liquefiable: false とする。",
    " Give its loss under soils, or liquefiable: false.",
)
_FLOWS = Text(
    "降伏震度が 0 以下になり、地震後もすべりが止まらない。",
    "The yield coefficient falls to zero, so the slip goes on after the shaking.",
)
_UNKNOWN = Text("常時満水位のすべり円が求まっていない。", "The slip circles at the full level are not known.")


class CrestSettlement:
    """These are the checks of the crest's settlement (堤頂の沈下量), for both slopes and both Level 2 motions."""

    def __init__(self, stability: DamStability, site: Site, allowable: Step) -> None:
        self._site = site
        self._section = stability.section
        self._allowable = allowable
        self.waves = WaveSets(site, site.sheet)
        self._amplification = site.sheet.adjustable("amplification", _AMPLIFICATION, 0.5, 5)
        self.checks: list[Check] = []
        self.slidings: dict[Subject, SlidingResult] = {}
        """Each subject that was computed has its sliding block here."""
        for side in SIDES:
            self._check_side(side, stability.at_full_level.get(side))

    def _check_side(self, side: str, full: SlipResult | None) -> None:
        doubt = boring_doubt(self._section, self._site)
        title = join([SIDES[side], SETTLEMENT])
        blocks = None
        for motion in LEVEL2:
            subject = Subject(f"crest.{side}.{motion}.settlement", title, "crest", motion, PRACTICE, SLOPES[side])
            if full is None:
                self.checks.append(subject.not_checked(_UNKNOWN))
                continue
            try:
                if blocks is None:
                    tried = np.vstack([full.least_yield[1], full.slope.trial_circles((16, 12, 16))])
                    blocks = SlidingBlocks(full.slope, tried)
                sliding = blocks.worst_response(self.waves.of(motion).records, self._amplification.value)
                check = subject.failed(_FLOWS) if sliding.flows else self._compare(subject, motion, full, sliding)
                self.slidings[subject] = sliding
                self.checks.append(check.unless_doubted(doubt))
            except NotComputable as error:
                self.checks.append(subject.not_checked(error.reason))

    def _compare(self, subject: Subject, motion: Motion, full: SlipResult, sliding: SlidingResult) -> Check:
        waves = self.waves.of(motion)
        which = Text("沈下量が最大の円", "of the circle that settles most")
        first_yield = obtained(*terms.YIELD_COEFFICIENT, sliding.first_yield, which, PRACTICE)
        uses = [first_yield, self._amplification, waves.strength]
        by_wave = [
            obtained(f"δ_{n}", SETTLEMENT + Text(f"（第{n}波）", f", wave {n}"), "m", value, _METHOD, PRACTICE, uses)
            for n, value in enumerate(sliding.settlements, 1)
        ]
        mean = computed(*terms.MEAN_CREST_SETTLEMENT, total(by_wave) / len(by_wave), PRACTICE)
        freeboard = measured(*terms.CREST_ABOVE_FULL_LEVEL, self._section.top - full.water.upstream)
        allowable = computed(*terms.ALLOWABLE_SETTLEMENT, minimum(self._allowable, freeboard), PRACTICE)
        check = subject.compare(mean, allowable).or_collapse(full.slope.within.height)
        check = check.remarked(None if any(soil.loss for soil in self._section.soils.values()) else _NO_LOSS)
        return check.unless_doubted(waves.doubt or self._method_doubt(motion))

    def _method_doubt(self, motion: Motion) -> Text | None:
        """Say why a rigid block of unchanged strength may not stand for this embankment, if that is so."""
        section = self._section
        liquefies = any(
            motion in band.mean_factor
            and band.mean_factor[motion].value <= 1
            and self._site.survey.boring.elevation_of(band.top) > section.floor
            for band in liquefaction_bands(section, self._site)
        )
        if liquefies and any(soil.liquefiable and not soil.loss for soil in section.soils.values()):
            return _LIQUEFIES
        return _TOO_HIGH if section.height >= _HIGH_DAM and self._amplification.origin == "default" else None
