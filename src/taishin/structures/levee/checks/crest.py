"""Height after the earthquake against the check water level (H24 Ⅰ 2.2, Ⅱ 4.2, 4.3)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import TYPE_CHECKING

import numpy as np

from taishin import terms
from taishin.calc import (
    Check,
    Decision,
    Expr,
    Motion,
    Ref,
    Step,
    Subject,
    computed,
    first_that_holds,
    maximum,
    measured,
    minimum,
    total,
)
from taishin.standards.river import levees
from taishin.structures.levee.checks.deformation import NO_FIELD_CASE, qualify
from taishin.structures.levee.inputs import CheckWater
from taishin.text import Text, advice, as_text

# A gate checks its crest too, and need not wait for the finite elements.
if TYPE_CHECKING:
    from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult, DeformationResults

CREST = Text("地震後の堤防高", "height after the earthquake")
BODY_LIQUEFACTION = Text("堤体の液状化", "Liquefaction of the body")
LEVEE_HEIGHT = Text("堤防高", "Height of the levee")
_REF = levees.LEVEES.clause("4.3")
_SCREENING = Text("既往の最大沈下率による確認（参考）", "screening at the worst share on record, for information")
_ALREADY_TOO_LOW = Text(
    "地震前から天端が照査外水位以下である。",
    "The crest is no higher than the check water level even before the earthquake.",
)
_BODY_IS_ANALYSED = Text(
    "令和2年版では、堤体の液状化を基礎地盤と一体で解析する。",
    "Under R2 the body's liquefaction is analysed together with the foundation's.",
)
_NOTHING_LIQUEFIES = Text(
    "液状化する土はない。慣性力によるすべりと軟弱な粘性土の変形は照査していない。",
    "Nothing liquefies. Slips under inertia, and the deformation of soft clay, are not verified.",
)
_LOST = Text(
    "天端が地震前の地盤高より低くなり、堤防はその高さをすべて失う。",
    "The crest sinks below where the ground was, so the levee loses all of its height.",
)
_CAPPED = Text(
    "解析による沈下量 {analysed} m を、堤防高の {share} で頭打ちにした。",
    "The analysed settlement of {analysed} m is capped at {share} of the height.",
) + advice(" (cap_settlement)", " (cap_settlement)")
_NOT_CAPPED = Text(
    "解析による沈下量 {analysed} m は、既往の最大（堤防高の {share}）を超える。頭打ちにはしていない。",
    "The analysed settlement of {analysed} m exceeds the worst on record, {share} of the height. It is not capped.",
)


def check_level(water: CheckWater) -> Step:
    """Return the check water level (照査外水位)."""
    level: Expr = water.step("ordinary", "z_o")
    if water.tide is not None:
        level = maximum(level, water.step("tide", "z_t"))
    if water.waves:
        level = level + water.step("waves", "h_w")
    if water.tsunami is not None:
        level = maximum(level, water.step("tsunami", "z_ts"))
    return computed("z_w", Text("照査外水位", "check water level"), "m", level, levees.WATER_LEVEL)


@dataclass(frozen=True, eq=False)
class SettledCrest:
    """A crest settles by these `parts` and by the regional subsidence, down to the elevation `height`."""

    parts: Sequence[Step]
    height: Step


class Freeboard:
    """The check water level (照査外水位), and the settlement that a crest at elevation `top` can afford above it."""

    def __init__(self, top: Step, water: CheckWater, ref: Ref) -> None:
        self.level = check_level(water)
        self.top = top
        subsidence = water.step("regional_subsidence", "S_g")
        self.subsidence = subsidence.named("S_g", Text("広域な地盤沈降量", "regional subsidence"))
        title = Text("許容沈下量（照査外水位までの高さ）", "settlement that can be allowed, down to the check level")
        self.allowed = computed("S_a", title, "m", top - self.level, ref)
        self.settled: dict[Step, SettledCrest] = {}
        """Each settlement that was checked has its parts here, and the height that it leaves."""
        self._ref = ref

    def check(self, subject: Subject, settlements: Sequence[Step], case: Text | None = None) -> Check:
        """Compare the sum of the settlements and the regional subsidence with what can be allowed."""
        settlement = computed(*terms.SETTLEMENT_OF_CREST, total([*settlements, self.subsidence]), self._ref)
        height = computed(*terms.CREST_AFTER_EARTHQUAKE, self.top - settlement, self._ref)
        self.settled[settlement] = SettledCrest(settlements, height)
        reason = None if self.allowed > 0 else _ALREADY_TOO_LOW
        return subject.compare(settlement, self.allowed, case, reason).because(height)


class LeveeBodyState(Enum):
    """Whether the body (堤体) of a levee is wet and loose enough to liquefy."""

    SOUND = Text("堤体は液状化しない", "the body does not liquefy")
    LIQUEFIES = Text("堤体の液状化を考慮する", "the body is taken to liquefy")

    @property
    def label(self) -> Text:
        return self.value


@dataclass(frozen=True, eq=False)
class AnalysedCrest:
    """These are Sf and Sv of one motion, at the mesh's `column` of nodes where the crest settles most."""

    result: DeformationResult
    column: int
    flow: Step
    compression: Step


class CrestVerification:
    """The checks of an earth levee's height: one for each motion, and one for the liquefaction of its body.

    `analysed` holds each motion whose check has numbers. `screening` is for information, and is not in `checks`.
    """

    def __init__(
        self, analysis: DeformationAnalysis, results: DeformationResults, water: CheckWater, caps_settlement: bool
    ) -> None:
        self._analysis = analysis
        self._sheet = analysis.section.sheet
        self._sheet.warn(NO_FIELD_CASE)
        self._caps_settlement = caps_settlement
        terrain = analysis.section.terrain
        top = measured(*terms.CREST_BEFORE_EARTHQUAKE, float(terrain.surface(np.array(terrain.crest)).min()))
        self.freeboard = Freeboard(top, water, _REF)
        x = np.union1d(np.linspace(*terrain.toes, 201), np.clip([*terrain.base.x, *terrain.water.x], *terrain.toes))
        self._height = measured(*terms.LEVEE_HEIGHT, terrain.heights[0])
        self._full_height = max(terrain.heights)
        saturated = np.minimum(terrain.water(x), terrain.surface(x)) - terrain.base(x)
        body = self._body_state(measured(*terms.SATURATED_THICKNESS_OF_BODY, max(float(saturated.max()), 0.0)))
        share = self._sheet.adjustable("worst_share", levees.WORST_SHARE, most=1)
        self.worst_on_record = computed(*terms.WORST_RECORDED_SETTLEMENT, share * self._height, levees.PRACTICE)
        self.analysed: dict[Motion, AnalysedCrest] = {}
        self.checks = [self._check_height(motion, result) for motion, result in results.items()]
        self.checks.append(self._check_body(body))
        subject = Subject("screening", _SCREENING, "crest", None, levees.PRACTICE)
        self.screening = self.freeboard.check(subject, [self.worst_on_record])

    def _check_height(self, motion: Motion, result: DeformationResult | Text) -> Check:
        subject = Subject(f"levee.{motion}.crest", CREST, "crest", motion, _REF, LEVEE_HEIGHT)
        if isinstance(result, Text):
            return subject.not_checked(result)
        crest = _analysed_crest(self._analysis, result)
        analysed = crest.flow + crest.compression
        if analysed.value > self._full_height and not self._caps_settlement and analysed > self.freeboard.allowed:
            return subject.failed(_LOST).remarked(self._analysis.stiffness.relation.name)
        check = self.freeboard.check(subject, [crest.flow, crest.compression])
        if analysed > self.worst_on_record:
            share = self.worst_on_record.value / self._height.value
            words = {"analysed": f"{analysed.value:.2f}", "share": f"{share:.0%}"}
            if self._caps_settlement:
                capped = computed(*terms.CAPPED_SETTLEMENT, minimum(analysed, self.worst_on_record), levees.PRACTICE)
                check = self.freeboard.check(subject, [capped]).remarked(_CAPPED.format(**words))
            else:
                self._sheet.warn(f"{motion}: " + _NOT_CAPPED.format(**words))
        check = qualify(check, self._analysis, result).remarked(None if result.softened else _NOTHING_LIQUEFIES)
        self.analysed[motion] = crest
        return check

    def _body_state(self, saturated: Step) -> Decision[LeveeBodyState]:
        """Decide from the thickness of the body that lies below the water table."""
        title = Text("堤体の液状化", "liquefaction of the body")
        fill = self._analysis.section.fill
        assert fill is not None
        if fill.cyclic_strength is None:
            note = Text("液状化の判定対象となる土ではない", "its soil is not of a kind that liquefies")
            return Decision(title, LeveeBodyState.SOUND, levees.PRACTICE, note=note)
        least_thickness = self._sheet.adjustable("body/thickness", levees.SATURATED_THICKNESS, least=0)
        least_share = self._sheet.adjustable("body/share", levees.SATURATED_SHARE, least=0, most=1)
        return first_that_holds(
            title,
            (saturated < least_thickness, LeveeBodyState.SOUND),
            (saturated < least_share * self._height, LeveeBodyState.SOUND),
            otherwise=LeveeBodyState.LIQUEFIES,
            ref=levees.PRACTICE,
        )

    def _check_body(self, body: Decision[LeveeBodyState]) -> Check:
        """Where the analysis leaves the body out, a body that liquefies settles by the worst share on record."""
        title = Text("堤体の液状化による堤防高", "height after liquefaction of the body")
        subject = Subject("levee.body", title, "crest", None, levees.LEVEES.clause("4.2"), BODY_LIQUEFACTION)
        if self._analysis.body_liquefies:
            return subject.not_applicable(_BODY_IS_ANALYSED)
        if body.outcome is LeveeBodyState.SOUND:
            return subject.not_applicable(body.outcome.label).because(body)
        return self.freeboard.check(subject, [self.worst_on_record], body.outcome.label).because(body)


def _analysed_crest(analysis: DeformationAnalysis, result: DeformationResult) -> AnalysedCrest:
    """Return the settlements from flow and from reconsolidation, at the point of the crest where their sum is greatest."""
    mesh = analysis.mesh
    left, right = analysis.section.terrain.crest
    columns = np.flatnonzero((mesh.x > left - 0.01) & (mesh.x < right + 0.01))
    nodes = mesh.grid[columns, -1]
    flow = np.maximum(-result.flow[2 * nodes + 1], 0.0)
    compression = result.compression[nodes]
    worst = int(np.argmax((flow + compression).round(6)))
    where = as_text(f"x = {mesh.nodes[nodes[worst], 0]:.1f} m")
    from_flow = analysis.record(result, terms.SETTLEMENT_FROM_FLOW, flow[worst], where)
    from_compression = analysis.record(result, terms.SETTLEMENT_FROM_RECONSOLIDATION, compression[worst], where)
    return AnalysedCrest(result, int(columns[worst]), from_flow, from_compression.cited(levees.COMPRESSION))
