"""Design spectra and seismic coefficients (R2 4.1-4.4, 6.2.5, 6.2.6; H24 共通編 4, 5.6, 5.7)."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from taishin import terms
from taishin.calc import OWN, Decision, Motion, Origin, Ref, Step, Worksheet, computed, given, maximum, obtained
from taishin.errors import NotComputable
from taishin.standards.river.edition import GroundType, PeriodTable, RiverEdition
from taishin.standards.zones import Zone
from taishin.text import Text, Words

_INDEX = {Motion.L1: "", Motion.L2_1: "1", Motion.L2_2: "2"}
_SPECTRUM = Text("加速度応答スペクトル", "acceleration response spectrum")
_COEFFICIENT = Text("水平震度", "seismic coefficient")
_AT_GROUND = Text("地盤面における水平震度", "seismic coefficient at the ground surface")
_FOR_LIQUEFACTION = Text("液状化の判定に用いる地盤面の水平震度", "ground coefficient for liquefaction")
_STANDARD_VALUE = Text("の標準値", ", standard value")


@dataclass(frozen=True)
class SiteSpectrum:
    """A Level 2 motion estimated for the site, at 5 % damping. It takes no regional factor."""

    points: Sequence[tuple[float, float]]
    peak: Step
    source: Words
    warning_at: Callable[[float], Text | None] = lambda _: None
    """It tells what speaks against the spectrum's value at a structure's period."""

    def at(self, period: Step, ref: Ref) -> Step:
        """Interpolate on logarithmic axes. A period outside the points is `NotComputable`."""
        periods = [t for t, _ in self.points]
        if not periods[0] <= period.value <= periods[-1]:
            raise NotComputable(
                f"固有周期 {period.value:.3g} s が、入力されたスペクトルの範囲 ({periods[0]:g}〜{periods[-1]:g} s) の外にある。",
                f"The period, {period.value:.3g} s, is outside the given spectrum ({periods[0]:g} to {periods[-1]:g} s).",
            )
        index = max(bisect_left(periods, period.value), 1)
        (t0, s0), (t1, s1) = self.points[index - 1 : index + 1]
        value = s0 * (s1 / s0) ** (math.log(period.value / t0) / math.log(t1 / t0))
        method = Text("両対数補間（{source}）", "log-log interpolation ({source})").format(source=self.source)
        return obtained(*terms.SITE_SPECIFIC_SPECTRUM, value, method, ref, [period])


def period_step(period: float) -> Step:
    """Record a natural period, in s, as a given value."""
    return given(*terms.NATURAL_PERIOD, period)


def damping_factor(edition: RiverEdition, damping: Step) -> Step:
    """Return cD for a damping ratio, which is a fraction; it is 1 at 0.05."""
    return computed(*terms.DAMPING_CORRECTION_FACTOR, 1.5 / (40 * damping + 1) + 0.5, edition.clauses.damping)


def regional_factor(edition: RiverEdition, motion: Motion, zone: Decision[Zone]) -> Step:
    """Look up the regional factor (地域別補正係数) of a motion in a zone."""
    rules = edition.motions[motion]
    title = Text("地域別補正係数", "regional factor")
    value = rules.factors[zone.outcome]
    return obtained(rules.factor_symbol, title, "", value, zone.outcome.label, edition.clauses.regional_factor, [zone])


class DesignMotion:
    """One of the three motions at one site, with its spectrum and its seismic coefficients."""

    def __init__(
        self,
        edition: RiverEdition,
        motion: Motion,
        zone: Decision[Zone],
        ground: Decision[GroundType],
        sheet: Worksheet,
        site_spectrum: SiteSpectrum | None = None,
    ) -> None:
        self.edition = edition
        self.motion = motion
        self.ground = ground
        self.site_spectrum = site_spectrum
        self._rules = rules = edition.motions[motion]
        self._index = _INDEX[motion]
        self._sheet = sheet
        self._row = list(GroundType).index(ground.outcome)
        self.factor = sheet.scaled(sheet.adjustable(f"cz/{motion}", regional_factor(edition, motion, zone)))
        self._floor = rules.floor * sheet.multiple
        ref = rules.at_ground_ref
        self.standard_at_ground, at_ground = self._at_ground(
            f"k_h{self._index}g", _AT_GROUND, rules.at_ground, table=ref, equation=ref
        )
        self.at_ground = sheet.adjustable(f"khg/{motion}", at_ground)
        self.standard_for_liquefaction: Step | None = None
        self.for_liquefaction: Step | None = None
        if rules.for_liquefaction:
            refs = edition.clauses.liquefaction_coefficient, edition.clauses.liquefaction_equation(5)
            self.standard_for_liquefaction, step = self._at_ground(
                "k_hgL", _FOR_LIQUEFACTION, rules.for_liquefaction, *refs
            )
            if self.at_ground.origin is Origin.OVERRIDDEN and motion is not Motion.L1:
                # 6.2.6 makes the two one value at Level 2, so an override of the first carries over.
                step = computed("k_hgL", _FOR_LIQUEFACTION, "", self.at_ground, ref)
            self.for_liquefaction = sheet.adjustable(f"khgL/{motion}", step)

    def _at_ground(
        self, symbol: str, title: Text, values: Sequence[float], table: Ref, equation: Ref
    ) -> tuple[Step | None, Step]:
        """Return the standard value, unless the site has its own spectrum, and the coefficient."""
        if self.site_spectrum:
            return None, computed(symbol, title, "", self.site_spectrum.peak / 980, OWN, places=2)
        where = self.ground.outcome.label
        standard = obtained(f"{symbol}0", title + _STANDARD_VALUE, "", values[self._row], where, table, [self.ground])
        return standard, computed(symbol, title, "", self.factor * standard, equation, places=2)

    def _from_table(self, symbol: str, title: Text, unit: str, table: PeriodTable, period: Step, ref: Ref) -> Step:
        value, cell = table.rows[self._row].at(period, table.powers)
        step = computed(symbol, title + _STANDARD_VALUE, unit, value, ref)
        return step.because(period, self.ground).noted(self.ground.outcome.label + f", {cell}")

    def spectrum(self, period: Step, damping_factor: Step) -> Step:
        """Return the design acceleration S at a period, rounded to whole cm/s²."""
        rules = self._rules
        if self.site_spectrum:
            ref = self.edition.clauses.site_spectrum
            value = damping_factor * self.site_spectrum.at(period, ref)
        else:
            ref = rules.spectrum_ref
            symbol = f"S_{self._index}0"
            standard = self._from_table(symbol, _SPECTRUM, "cm/s²", rules.spectrum, period, rules.spectrum_table_ref)
            value = self.factor * damping_factor * standard
        return computed(f"S_{self._index}".rstrip("_"), _SPECTRUM, "cm/s²", value, ref, places=0)

    def elastic_coefficient(self, period: Step) -> Step:
        """Return the regional factor times the standard value, not below its floor and not yet rounded."""
        rules = self._rules
        if self.site_spectrum:
            spectrum = self.site_spectrum.at(period, self.edition.clauses.site_spectrum)
            if warning := self.site_spectrum.warning_at(period.value):
                self._sheet.warn(warning)
            return computed(*terms.ELASTIC_RESPONSE_COEFFICIENT, maximum(spectrum / 980, self._floor), OWN)
        symbol = f"k_h{self._index}0"
        standard = self._from_table(symbol, _COEFFICIENT, "", rules.coefficient, period, rules.coefficient_table_ref)
        return computed(
            *terms.ELASTIC_RESPONSE_COEFFICIENT, maximum(self.factor * standard, self._floor), rules.coefficient_ref
        )

    def coefficient(self, elastic: Step, structure_factor: Step | None = None) -> Step:
        """Return kh, rounded. The structure's factor cS, and the floor that goes with it, apply at Level 2 alone."""
        reduced = elastic if structure_factor is None else structure_factor * elastic
        value = elastic if self.motion is Motion.L1 else maximum(reduced, 0.4 * self.factor)
        return computed(f"k_h{self._index}", _COEFFICIENT, "", value, self._rules.coefficient_ref, places=2)
