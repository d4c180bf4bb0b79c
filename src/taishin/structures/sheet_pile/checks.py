"""The stress and the height of a cantilever sheet pile wall, by pressures and by the deformation analysis."""

from __future__ import annotations

from taishin import terms
from taishin.calc import LEVEL2, Check, Motion, Step, Subject, obtained
from taishin.errors import NotComputable
from taishin.standards.river import Performance, levees
from taishin.standards.river.loads import BackfillSoil
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult, DeformationResults
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.analysis.sheet_piles import SheetPileSection, drop_from_leaning
from taishin.structures.levee.checks.crest import CREST, Freeboard
from taishin.structures.levee.checks.deformation import TOPPLES, SheetPileVerification, check_pile_stress, qualify
from taishin.structures.levee.inputs import CheckWater
from taishin.structures.sheet_pile.analysis import WallPressures
from taishin.structures.sheet_pile.inputs import Route
from taishin.text import Text, join

_REF = levees.SPECIAL.clause("4.5.3")
_ROUTES = {
    "pressures": Text("土水圧による方法", "by pressures"),
    "deformation": Text("変形解析による方法", "by deformation"),
}
_STRESS_ONLY = Text("耐震性能3では堤防高を照査しません。", "At performance 3 the height is not verified.")
_USUAL_PRESSURES = Text(
    "土水圧の漸増成分と振動成分は、解説を参照できないため慣用の式によります。振動成分は{faces}に作用させました (oscillating)。地震時主働土圧は、河床と液状化層の下面の深い方まで作用させます。",
    "The commentary was not at hand, so the gradual and oscillating pressures take their usual forms. The latter acts on {faces} (oscillating). The seismic active pressure reaches the bed, or the base of liquefaction if that is deeper.",
)


def _subjects(route: Route, motion: Motion) -> tuple[Subject, Subject]:
    """Return the subjects of the stress and of the height."""
    stem = f"wall.{route}.{motion}"
    stress = Subject(
        f"{stem}.stress", join([_ROUTES[route], terms.STRESS_IN_SHEET_PILES.title]), "sheet-pile", motion, _REF
    )
    return stress, Subject(f"{stem}.crest", join([_ROUTES[route], CREST]), "crest", motion, _REF)


class SheetPileChecks:
    """The checks of one wall. Its height counts only at performance 2, where the land is below the check water level."""

    def __init__(self, pile: SheetPileSection, water: CheckWater, land_level: Step) -> None:
        self.pile = pile
        self.freeboard = Freeboard(pile.given.step("top", "z_c"), water, _REF)
        self.performance = levees.special_performance(land_level, self.freeboard.level)

    def _if_required(self, height: Check) -> Check:
        if self.performance.outcome is not Performance.TWO:
            height = height.subject.not_applicable(_STRESS_ONLY)
        return height.because(self.performance)

    def by_pressures(
        self, section: CrossSection, backfill: BackfillSoil, both_oscillate: bool
    ) -> tuple[list[WallPressures], list[Check]]:
        """Return the pressures of each motion that could be computed, and the checks of both motions."""
        faces = Text("両面", "both faces") if both_oscillate else Text("背面だけ", "the back alone")
        section.sheet.read_as(_USUAL_PRESSURES.format(faces=faces))
        solved = []
        checks = []
        for motion in LEVEL2:
            try:
                pressures = WallPressures(section, self.pile, motion, backfill, both_oscillate)
            except NotComputable as error:
                stress, height = (subject.not_checked(error.reason) for subject in _subjects("pressures", motion))
            else:
                solved.append(pressures)
                stress, height = self._check_pressures(pressures)
            checks += [stress, self._if_required(height)]
        return solved, checks

    def _check_pressures(self, pressures: WallPressures) -> tuple[Check, Check]:
        stress, height = _subjects("pressures", pressures.motion)
        response = pressures.response
        if response.topples:
            return stress.failed(TOPPLES), height.failed(TOPPLES)
        peak, where = response.peak
        moment = pressures.record(terms.MOMENT_IN_SHEET_PILES, peak)
        under_tip = Text("矢板の先端より下", "under the wall's tip")
        settlements = [
            pressures.record(terms.DROP_FROM_LEANING, drop_from_leaning(response.levels, response.sway)),
            obtained(
                *terms.SETTLEMENT_FROM_RECONSOLIDATION, pressures.compression_under_tip, under_tip, levees.COMPRESSION
            ),
        ]
        return stress.compare(self.pile.stress(moment), self.pile.allowable, where), self.freeboard.check(
            height, settlements
        )

    def by_deformation(self, analysis: DeformationAnalysis, results: DeformationResults) -> SheetPileVerification:
        """Check the wall as it moves with its ground in the deformation analysis."""
        checks = []
        for motion, result in results.items():
            stress, height = _subjects("deformation", motion)
            checks.append(check_pile_stress(stress, analysis, self.pile, result))
            checks.append(self._if_required(self._check_deformed_height(height, analysis, result)))
        return SheetPileVerification(Text("矢板", "The wall"), analysis.pile_responses(self.pile, results), checks)

    def _check_deformed_height(
        self, subject: Subject, analysis: DeformationAnalysis, result: DeformationResult | Text
    ) -> Check:
        if isinstance(result, Text):
            return subject.not_checked(result)
        if analysis.pile_response(self.pile, result).topples:
            return subject.failed(TOPPLES)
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
        return qualify(self.freeboard.check(subject, settlements), analysis, result)
