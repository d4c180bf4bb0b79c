"""The settlement of a reservoir's crest at Level 2, by sliding blocks (ニューマーク法, ニューマークD法)."""

from __future__ import annotations

from functools import partial

import numpy as np

from taishin import terms
from taishin.calc import (
    OWN,
    Block,
    Cell,
    Check,
    Column,
    Deferred,
    Figure,
    Line,
    Motion,
    Panel,
    Section,
    Step,
    Subject,
    Table,
    Working,
    Worksheet,
    computed,
    default,
    governing,
    measured,
    minimum,
    obtained,
    total,
)
from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats
from taishin.mechanics.waves.thinning import thinned
from taishin.site import Site
from taishin.site.waves import WaveSets
from taishin.standards.land import PRACTICE
from taishin.structures.slope.analysis.ground import bands_of
from taishin.structures.slope.analysis.search import SlopeSearch
from taishin.structures.slope.analysis.sliding_blocks import GRAVITY, SlidingBlocks
from taishin.structures.slope.inputs import WaterInput
from taishin.structures.slope.report.tables import SlipResult
from taishin.tables import CASE, check_table
from taishin.text import Text, join

_TITLE = Text("堤頂の沈下量", "settlement of the crest")
_METHOD = Text("円弧すべり土塊の回転の時刻歴積分", "time integration of the slip mass's rotation")
_AMPLIFICATION = default(*terms.SLIP_MASS_AMPLIFICATION, 1.0, OWN)
_HIGH = 10.0
_TOO_HIGH = Text(
    "堤高 10 m 以上では堤体の応答の増幅を無視できません。応答解析による倍率を overrides の amplification に指定してください。",
    "From a height of 10 m the embankment's own amplification matters. Override amplification with the factor from a response analysis.",
)
_NO_LOSS = Text(
    "繰返しによる強度低下は見込んでいません (soils の loss)。",
    "No loss of strength under cycles is counted (loss, under soils).",
)
_LIQUEFIES = Text(
    "地盤が液状化しますが、強度低下の表がない土があります。soils に loss を指定するか、液状化しない土は liquefiable: false としてください。",
    "The ground liquefies, and a soil has no table of its loss of strength. Give its loss under soils, or liquefiable: false.",
)
_FLOWS = Text(
    "降伏震度が 0 以下になり、地震後もすべりが止まりません。",
    "The yield coefficient falls to zero, so the slip goes on after the shaking.",
)
_UNKNOWN = Text("常時満水位のすべり円が求まっていません。", "The slip circles at the full level are not known.")


class CrestSettlement:
    def __init__(self, site: Site, sheet: Worksheet, allowable: Step, levels: WaterInput | None) -> None:
        self._site, self._waves, self._allowable, self._levels = site, WaveSets(site, sheet), allowable, levels
        self._factor = sheet.adjustable("amplification", _AMPLIFICATION, 0.5, 5)
        self.checks: list[Check] = []
        self._rows: list[list[Cell]] = []
        self._figures: dict[Check, Deferred] = {}

    def verify(self, name: str, side: Text, full: SlipResult | None, doubt: Text | None) -> None:
        blocks = None
        for motion in (Motion.L2_1, Motion.L2_2):
            subject = Subject(f"crest.{name}.{motion}.settlement", join([side, _TITLE]), "crest", motion, PRACTICE)
            try:
                if full is None:
                    raise NotComputable(_UNKNOWN.ja, _UNKNOWN.en)
                slope = full.slope
                blocks = blocks or SlidingBlocks(
                    slope, np.vstack([slope.yielding(full.critical)[1].circle, slope.spread((16, 12, 16))])
                )
                self.checks.append(self._check(subject, motion, slope, blocks).unless_doubted(doubt))
            except NotComputable as error:
                self.checks.append(subject.not_checked(error.reason))

    def _check(self, subject: Subject, motion: Motion, slope: SlopeSearch, blocks: SlidingBlocks) -> Check:
        waves = self._waves.of(motion)
        shaking = [
            [sign * self._factor.value * record.values / GRAVITY for sign in (1, -1)] for record in waves.records
        ]
        slid = [
            [blocks.shaken(way, record.step) for way in both]
            for both, record in zip(shaking, waves.records, strict=True)
        ]
        last = np.min([way.last_yield for both in slid for way in both], axis=0)
        settled = np.array([[way.settlements for way in both] for both in slid])
        circle = int(last.argmin() if last.min() <= 0 else settled.max(axis=1).mean(axis=0).argmax())
        self._rows.append(
            [
                join([subject.title, motion.value]),
                *blocks.circles[circle].tolist(),
                float(blocks.first_yield[circle]),
                float(last[circle]),
                float(blocks.arms[circle]),
            ]
        )
        if last.min() <= 0:
            return subject.failed(_FLOWS)
        yielding = obtained(
            *terms.YIELD_COEFFICIENT,
            blocks.first_yield[circle],
            Text("沈下量が最大の円", "of the circle that settles most"),
            PRACTICE,
        )
        each = [
            obtained(
                f"δ_{n}",
                _TITLE + Text(f"（第{n}波）", f", wave {n}"),
                "m",
                value,
                _METHOD,
                PRACTICE,
                [yielding, self._factor, waves.strength],
            )
            for n, value in enumerate(settled[:, :, circle].max(axis=1).tolist(), 1)
        ]
        assert self._levels is not None
        freeboard = measured(*terms.CREST_ABOVE_FULL_LEVEL, slope.section.top - self._levels.full)
        check = subject.compare(
            computed("δ", _TITLE + Text("の平均", ", mean of the waves"), "m", total(each) / len(each), PRACTICE),
            computed(*terms.ALLOWABLE_SETTLEMENT, minimum(self._allowable, freeboard), PRACTICE),
        ).or_collapse(slope.height)
        soils = slope.section.soils.values()
        check = check.remarked(None if any(soil.loss for soil in soils) else _NO_LOSS)
        check = check.unless_doubted(waves.doubt or self._doubt(motion, slope))
        wave, way = divmod(int(settled[:, :, circle].argmax()), 2)
        self._figures[check] = Deferred(
            partial(
                _figure,
                join([subject.title, motion.label]),
                blocks,
                shaking[wave][way],
                waves.records[wave].step,
                circle,
            )
        )
        return check

    def _doubt(self, motion: Motion, slope: SlopeSearch) -> Text | None:
        boring, section = self._site.survey.boring, slope.section
        liquefies = any(
            motion in band.mean_factor
            and band.mean_factor[motion].value <= 1
            and boring.elevation_of(band.top) > section.floor
            for band in bands_of(section, self._site)
        )
        if liquefies and any(soil.liquefiable and not soil.loss for soil in section.soils.values()):
            return _LIQUEFIES
        return _TOO_HIGH if section.height >= _HIGH and self._factor.origin == "default" else None

    def chapter(self) -> Section:
        heads = (
            ("xc", "m", 2),
            ("zc", "m", 2),
            ("r", "m", 2),
            (Text("初期の ky", "ky at first"), "", 3),
            (Text("加振後の ky", "ky at last"), "", 3),
            (Text("堤頂までの腕", "Arm to the crest"), "m", 2),
        )
        note = Text(
            "臨界円と、堤頂にかかる多数の円のうち、沈下量が最大のもの。常時満水位。J·θ″ = (k − ky)·r·(Te + ΣW·sin α·tan φ) を一方向に積分し、各波は厳しい向きをとる。沈下量は θ と腕の積。",
            "Of the critical circle and many that reach the crest, the one that settles most, at the full level. J·θ″ = (k − ky)·r·(Te + ΣW·sin α·tan φ) is integrated one way, with each wave the worse way round. The settlement is θ times the arm.",
        )
        blocks: list[Block] = [*self._waves.chapters()]
        if self._rows:
            blocks.append(
                Table(Text("すべり円", "The circles"), [CASE, *(Column(*head) for head in heads)], self._rows, note)
            )
        if self._figures:
            worst = governing(self._figures)
            blocks += [self._figures[worst], Working([worst] if worst.demand else [])]
        return Section(
            Text("レベル2地震動に対する照査", "Level 2"), [*blocks, check_table(_TITLE, self.checks, whole_titles=True)]
        )


def _figure(title: Text, blocks: SlidingBlocks, coefficients: Floats, step: float, circle: int) -> Figure:
    (yielding, settled), time = blocks.history(coefficients, step, circle), Text("時刻 (s)", "time (s)")
    shaking = [Line(*thinned(step, coefficients), "k"), Line(*thinned(step, yielding), "ky", "alert")]
    panels = [
        Panel(shaking, time, Text("震度", "coefficient")),
        Panel([Line(*thinned(step, settled))], time, Text("沈下量 (m)", "settlement (m)")),
    ]
    return Figure(title + Text("の時刻歴", ": history"), panels)
