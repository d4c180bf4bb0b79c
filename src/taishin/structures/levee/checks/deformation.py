"""What limits a verdict of the deformation analysis, and the stress in the sheet piles that it models."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from taishin import terms
from taishin.calc import Check, Motion, Subject
from taishin.standards.river.levees import SPECIAL
from taishin.text import Text, Words, advice, join

# A gate checks its crest too, and need not wait for the finite elements.
if TYPE_CHECKING:
    from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult, DeformationResults
    from taishin.structures.levee.analysis.sheet_piles import SheetPileResponse, SheetPileSection

SHEET_PILES = Text("矢板 ", "Sheet piles ")
NO_FIELD_CASE = Text(
    "変形解析は数値的に検証したもので、被災事例とは比較していない。",
    "The deformation analysis is verified numerically, but not against a field case.",
)
"""Whatever rests a verdict on the analysis gives this warning."""
_COLLAPSED = Text(
    "地表の変位が堤防や壁の高さを超えて形をとどめず、解析の適用範囲外である。数値は崩壊の目安にすぎない。対策工の追加、または大変形を扱う別の解析による確認を要する。",
    "The surface moves by more than the section is high, and loses its shape, which is beyond the analysis. Any number only marks a collapse. Add a countermeasure, or use another analysis that follows large movements.",
)
_SHORT_BORING = Text(
    "モデルの下端まで液状化しており、その下の地盤が不明である。より深い地盤調査を要する。",
    "The ground liquefies down to the model's floor, and what lies below is unknown. A deeper boring is needed.",
) + advice("既知の土層は layers で指定できる。", " Give any known ground as layers.")


@dataclass(frozen=True, eq=False)
class SheetPileVerification:
    """The checks of one row of sheet piles, and its response to each motion that could be analysed."""

    name: Words
    section: SheetPileSection
    responses: Mapping[Motion, SheetPileResponse]
    checks: Sequence[Check]


def qualify(check: Check, analysis: DeformationAnalysis, result: DeformationResult) -> Check:
    """Name the stiffness relation beside a verdict that rests on it, and withdraw a pass that is in doubt."""
    check = check.remarked(analysis.stiffness.relation.name if result.softened else None)
    check = check.unless_doubted(_COLLAPSED if result.relative_movement > 1 else None)
    return check.unless_doubted(_SHORT_BORING if result.floor_is_in_doubt else None)


def check_pile_stress(
    subject: Subject, analysis: DeformationAnalysis, pile: SheetPileSection, result: DeformationResult | Text
) -> Check:
    """Compare the greatest bending stress with the allowable one."""
    if isinstance(result, Text):
        return subject.not_checked(result)
    peak, where = analysis.pile_response(pile, result).peak
    moment = analysis.record(result, terms.MOMENT_IN_SHEET_PILES, peak, where)
    return qualify(subject.compare(pile.stress(moment), pile.allowable, where), analysis, result)


def verify_countermeasures(analysis: DeformationAnalysis, results: DeformationResults) -> list[SheetPileVerification]:
    """Check each row of sheet piles in a levee under each motion."""
    verified = []
    for pile in analysis.walls:
        member = SHEET_PILES + pile.name
        title = join([pile.name, terms.STRESS_IN_SHEET_PILES.title])
        checks = []
        for motion, result in results.items():
            name = f"{pile.name}.{motion}.stress"
            subject = Subject(name, title, "sheet-pile", motion, SPECIAL.clause("4.5.3"), member)
            checks.append(check_pile_stress(subject, analysis, pile, result))
        verified.append(SheetPileVerification(member, pile, analysis.pile_responses(pile, results), checks))
    return verified
