"""The stress and the height of a cantilever sheet pile wall, by pressures and by the deformation analysis."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.calc import LEVEL2, Check, Motion, Step, Subject, Verdict, governing, obtained
from taishin.errors import NotComputable
from taishin.standards.river import Performance, levees
from taishin.standards.river.loads import BackfillSoil
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult, DeformationResults
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.sheet_piles import SheetPileResponse, SheetPileSection, drop_from_leaning
from taishin.structures.levee.checks.crest import CREST, Freeboard
from taishin.structures.levee.checks.deformation import NO_FIELD_CASE, SheetPileVerification, check_pile_stress, qualify
from taishin.structures.levee.inputs import CheckWater
from taishin.structures.sheet_pile.analysis.pressures import PressureModel, WallPressures
from taishin.structures.sheet_pile.checks.embedment import RequiredEmbedment, WallAdequacy, find_embedment
from taishin.structures.sheet_pile.inputs import Route
from taishin.text import SPACE, Text, advice, join

_REF = levees.SPECIAL.clause("4.5.3")
_ROUTES = {
    "pressures": Text("土水圧による方法", "by pressures"),
    "deformation": Text("変形解析による方法", "by deformation"),
}
_STRESS_ONLY = Text("耐震性能3では堤防高を照査しない。", "At performance 3 the height is not verified.")
_USUAL_PRESSURES = Text(
    "土水圧の漸増成分と振動成分は、解説を参照できないため慣用の式による。振動成分は{faces}に作用させ、Hd は各液状化層の下面（矢板の先端まで）にとった。地震時主働土圧は、河床より上、液状化層、およびその直上の層厚の rL 倍の範囲に作用させ、その他は常時の主働土圧とした。先端より下の地盤は荷重に含めない。液状化する前の地盤でも照査し、厳しい方を採った。",
    "The commentary was not at hand, so the gradual and oscillating pressures take their usual forms. The latter acts on {faces}, with Hd to the base of each liquefied layer, or to the tip. The active pressure is seismic above the bed, in a liquefied layer, and above one for rL times its thickness; elsewhere it is static. Ground under the tip puts no load on the wall. The ground before it liquefies is checked too, and the worse result is taken.",
) + advice(" (oscillating, liquefied_reach)", " (oscillating, liquefied_reach)")
_UNCONFIRMED_PRESSURES = Text(
    "液状化層の土水圧は原典未照合の慣用式による。",
    "The pressures of liquefied soil are from unconfirmed formulas.",
) + advice(" (oscillating, oscillating_share)", " (oscillating, oscillating_share)")
_UNDER_THE_TIP = Text(
    "矢板の先端より下の地盤が液状化する。土水圧による方法はその体積圧縮だけを堤防高に見込み、矢板が地盤ごと動くことは照査しない。これは変形解析による方法で照査するものである。",
    "Ground under the tip liquefies. The route by pressures counts only its compression, and not the wall's moving bodily with the ground, which the route by deformation checks.",
)
_NOT_HELD = Text(
    "受働抵抗が土水圧に足りず、矢板が自立しない。",
    "The passive resistance cannot balance the pressures, so the wall does not stand.",
)
_MOVES_TOO_FAR = Text(
    "矢板の変位が壁高または矢板長の 1/4 を超え、自立しない（解析モデルの適用範囲外）。",
    "The wall moves by more than the height that it retains or a quarter of its length, and does not stand (past the range of the model).",
)
_HINGES = Text(
    "曲げモーメントが矢板の全塑性モーメントを超え、天端高を保てない。断面が不足している。",
    "The moment exceeds the piles' plastic moment, so the wall does not keep its height. Its section is too weak.",
)
_ADVICE_IS_BY_PRESSURES = Text(
    "必要根入れ長は土水圧による方法で求める。", "The embedment that is needed is found by the route by pressures."
) + advice("変形解析では wall.tip を変えて確認する。", " For this route, try another wall.tip.")
_LEAST_RANGE = 1.0
"""However little a wall retains, its models hold up to a movement of this many metres."""


def wall_members(route: Route) -> tuple[Text, Text]:
    """Name the sheet piles and the height as members, under one method."""
    way = _ROUTES[route]
    return Text("矢板（{way}）", "Sheet piles ({way})").format(way=way), Text(
        "堤防高（{way}）", "Height ({way})"
    ).format(way=way)


def _subjects(route: Route, motion: Motion) -> tuple[Subject, Subject]:
    """Return the subjects of the stress and of the height."""
    stem = f"wall.{route}.{motion}"
    way = _ROUTES[route]
    piles, height = wall_members(route)
    title = join([way, terms.STRESS_IN_SHEET_PILES.title])
    stress = Subject(f"{stem}.stress", title, "sheet-pile", motion, _REF, piles)
    return stress, Subject(f"{stem}.crest", join([way, CREST]), "crest", motion, _REF, height)


@dataclass(frozen=True, eq=False)
class PressureVerification:
    """The route by pressures. `standing` holds the responses that lie within the range of the model."""

    solved: Sequence[WallPressures]
    standing: dict[WallPressures, SheetPileResponse]
    stressing: dict[Subject, WallPressures]
    """These pressures govern each check of the stress that could be made."""
    checks: Sequence[Check]
    embedment: RequiredEmbedment | None


class SheetPileChecks:
    """The checks of one wall. Its height counts only at performance 2, where the land is below the check water level."""

    def __init__(self, section: CrossSection, pile: SheetPileSection, water: CheckWater, land_level: Step) -> None:
        self.pile = pile
        self._section = section
        self._range = max(float(np.ptp(section.terrain.surface.z)), _LEAST_RANGE)
        self.freeboard = Freeboard(pile.given.step("top", "z_c"), water, _REF)
        self.performance = levees.special_performance(land_level, self.freeboard.level)

    def _if_required(self, height: Check) -> Check:
        if self.performance.outcome is not Performance.TWO:
            height = height.subject.not_applicable(_STRESS_ONLY)
        return height.because(self.performance)

    def _hinges(self, response: SheetPileResponse) -> bool:
        return 1000 * response.peak[0] / self.pile.modulus.value > self.pile.hinge_stress

    def _moves_too_far(self, response: SheetPileResponse) -> bool:
        return response.topples or bool(np.abs(response.sway).max() > self._range)

    def _past_range(self, response: SheetPileResponse) -> Text | None:
        """Say why the displacements of an elastic wall in small movement mean nothing, if they do not."""
        if self._hinges(response):
            return _HINGES
        return _MOVES_TOO_FAR if self._moves_too_far(response) else None

    def by_pressures(self, backfill: BackfillSoil, both_oscillate: bool, is_alone: bool) -> PressureVerification:
        """Check the wall under each motion's pressures. `is_alone` says that no other route is run."""
        sheet = self._section.sheet
        faces = Text("両面", "both faces") if both_oscillate else Text("背面だけ", "the back alone")
        sheet.read_as(_USUAL_PRESSURES.format(faces=faces))
        models = []
        solved: list[WallPressures] = []
        stressing = {}
        checks: list[Check] = []
        for motion in LEVEL2:
            # A seam under the greatest moment can bend the wall back, and the strongest shaking may come before it liquefies.
            states = [
                PressureModel(self._section, self.pile, motion, backfill, both_oscillate, before_liquefaction=before)
                for before in (False, True)
            ]
            models += states
            shown, stress, height = self._check_motion(motion, states)
            solved += shown
            if shown:
                stressing[stress.subject] = next(pressures for pressures, check in shown.items() if check is stress)
            checks += [stress, self._if_required(height)]
        if any(pressures.liquefied_under_tip for pressures in solved):
            (sheet.caution if is_alone else sheet.warn)(_UNDER_THE_TIP)
        # No verdict rests on the search, so the scenarios are spared it.
        embedment = self._embedment(models) if sheet.guesses.is_reported else None
        if embedment:
            checks = [_advised(check, embedment) for check in checks]
        doubted = {pressures.motion for pressures in solved if pressures.liquefied_on_wall}
        for index, check in enumerate(checks):
            if check.motion in doubted and check.verdict is not Verdict.NOT_APPLICABLE:
                checks[index] = check.remarked(_UNCONFIRMED_PRESSURES)
        standing = {p: p.response for p in solved if p.response and not self._past_range(p.response)}
        return PressureVerification(solved, standing, stressing, checks, embedment)

    def _check_motion(
        self, motion: Motion, states: Sequence[PressureModel]
    ) -> tuple[dict[WallPressures, Check], Check, Check]:
        """Return the pressures of the first state and of any other that governs, each with its stress, and the worst of each check."""
        try:
            solved = [states[0].on_wall(self.pile.given.tip)]
            if solved[0].response:
                solved += [model.on_wall(self.pile.given.tip) for model in states[1:]]
            pairs = [self._check_pressures(pressures) for pressures in solved]
        except NotComputable as error:
            stress, height = (subject.not_checked(error.reason) for subject in _subjects("pressures", motion))
            return {}, stress, height
        stress, height = (governing(cases) for cases in zip(*pairs, strict=True))
        shown = {
            one: pair[0]
            for one, pair in zip(solved, pairs, strict=True)
            if one is solved[0] or {stress, height} & {*pair}
        }
        return shown, stress, height

    def _embedment(self, models: Sequence[PressureModel]) -> RequiredEmbedment | None:
        try:
            return find_embedment(self._section, self.pile.given, models, self._grade)
        except NotComputable as error:
            lead = Text("必要根入れ長を求められない。", "The embedment that is needed cannot be found. ")
            self._section.sheet.warn(lead + error.reason)
            return None

    def _grade(self, pressures: WallPressures) -> WallAdequacy:
        if pressures.response is None:
            return WallAdequacy.TOPPLES
        stress, height = self._check_pressures(pressures)
        if stress.verdict is Verdict.NG:
            return WallAdequacy.HELD
        return WallAdequacy.STRONG if self._if_required(height).verdict is Verdict.NG else WallAdequacy.ENOUGH

    def _check_pressures(self, pressures: WallPressures) -> tuple[Check, Check]:
        stress, height = _subjects("pressures", pressures.motion)
        response = pressures.response
        if response is None:
            return stress.failed(_NOT_HELD), height.failed(_NOT_HELD)
        peak, where = response.peak
        moment = pressures.record(terms.MOMENT_IN_SHEET_PILES, peak)
        bending = stress.compare(
            self.pile.stress(moment), self.pile.allowable, join(filter(None, [where, pressures.state]))
        )
        if reason := self._past_range(response):
            # The moment of a cantilever that the ground holds follows from statics, and tells what section is needed.
            return bending if bending.verdict is Verdict.NG else stress.failed(reason), height.failed(reason)
        under_tip = Text("矢板の先端より下", "under the wall's tip")
        settlements = [
            pressures.record(terms.DROP_FROM_LEANING, drop_from_leaning(response.levels, response.sway)),
            obtained(
                *terms.SETTLEMENT_FROM_RECONSOLIDATION, pressures.compression_under_tip, under_tip, levees.COMPRESSION
            ),
        ]
        return bending, self.freeboard.check(height, settlements, pressures.state).or_collapse(self._range)

    def by_deformation(
        self, analysis: DeformationAnalysis, results: DeformationResults
    ) -> tuple[SheetPileVerification, DeformationResults]:
        """Check the wall as it moves with its ground. In the results that come back, one that is past range is a reason."""
        self._section.sheet.warn(NO_FIELD_CASE)
        checks = []
        shown: dict[Motion, DeformationResult | Text] = {}
        for motion, result in results.items():
            stress, height, shown[motion] = self._check_deformed(motion, analysis, result)
            checks += [stress, self._if_required(height)]
        responses = analysis.pile_responses(self.pile, shown)
        return SheetPileVerification(Text("矢板", "The wall"), self.pile, responses, checks), shown

    def _check_deformed(
        self, motion: Motion, analysis: DeformationAnalysis, result: DeformationResult | Text
    ) -> tuple[Check, Check, DeformationResult | Text]:
        """Return the checks of the stress and the height, and the result or the reason why it may not be shown."""
        stress, height = _subjects("deformation", motion)
        if isinstance(result, Text):
            return stress.not_checked(result), height.not_checked(result), result
        try:
            response = analysis.pile_response(self.pile, result)
        except NotComputable as error:
            # Where nothing liquefies, this is the first that needs the initial stress.
            return self._check_deformed(motion, analysis, error.reason)
        if self._moves_too_far(response):
            reason = join([_MOVES_TOO_FAR, _ADVICE_IS_BY_PRESSURES], SPACE)
            return stress.failed(reason), height.failed(reason), _MOVES_TOO_FAR
        bending = check_pile_stress(stress, analysis, self.pile, result)
        if self._hinges(response):
            return bending, height.failed(_HINGES), _HINGES
        return bending, self._check_deformed_height(height, analysis, result), result

    def _check_deformed_height(
        self, subject: Subject, analysis: DeformationAnalysis, result: DeformationResult
    ) -> Check:
        wall = analysis.walls[self.pile]
        tip, head = wall.unknowns[0, [1, -1]]
        sway, slopes = wall.shape(result.flow)
        # What stands above the ground is not in the mesh, and leans as the highest element does.
        upstand = max(self.pile.given.top - wall.levels[-1], 0.0)
        drop = drop_from_leaning(wall.levels, sway) + upstand * slopes[-1] ** 2 / 2
        settlements = [
            analysis.record(result, terms.SETTLEMENT_FROM_FLOW, max(-result.flow[head], 0.0)),
            analysis.record(result, terms.DROP_FROM_LEANING, drop),
            analysis.record(result, terms.SETTLEMENT_FROM_RECONSOLIDATION, result.compression[tip // 2]),
        ]
        most = 0.0 if result.relative_movement > 1 else self._range
        return qualify(self.freeboard.check(subject, settlements).or_collapse(most), analysis, result)


def _advised(check: Check, embedment: RequiredEmbedment) -> Check:
    """Tell a wall that fails what length would do. Every check carries the steps, so that the JSON holds them."""
    if embedment.length:
        check = check.because(embedment.length)
    return check.remarked(embedment.advice if check.verdict is Verdict.NG else None)
