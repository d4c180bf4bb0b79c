"""The stiffness of liquefied soil: from the user's chart, or else from a recalled fit that is a guess with a range."""

from __future__ import annotations

import numpy as np

from taishin import terms
from taishin.calc import OWN, Motion, Step, Worksheet, default
from taishin.calc.guesses import Guess, Lean
from taishin.mechanics.arrays import Flags, Floats
from taishin.mechanics.plane.materials import LiquefiedElements
from taishin.standards.river import levees
from taishin.structures.levee.inputs import StiffnessInput
from taishin.text import Text, advice

_UNDRAINED_BULK_MODULUS = 1e6
"""Liquefied soil takes this bulk modulus, in kN/m², from its water. It is enough to keep the volume."""
_LEAST_RATIO = 1e-4
_LEAST_CONFINEMENT = default(*terms.LEAST_CONFINING_STRESS, 1.0, OWN)
_RANGE = default("f_G", Text("G1 の近似式を疑う倍率", "factor by which the fit for G1 is doubted"), "", 3.0, OWN)
"""The fit itself changes by about this much for 0.1 in FL."""
_LOOSE_SAND_SHARE = 1e-3
"""G1/G0 of loose, clean sand is recalled to be of this order, which is far above what the fit gives it."""
_QUESTION = Text(
    "液状化した土のせん断剛性 G1 はいくらか（既定の近似式は指針の図と照合していない）。",
    "How stiff is the liquefied soil? The default fit for G1 has not been compared with the guideline's chart.",
)
_REMEDY = Text(
    "指針の G1/σc′ の図から剛性を読み取る。", "Read the stiffness from the guideline's chart of G1/σc′."
) + advice("section.analysis.stiffness に表として指定できる。", " Give it as a table under section.analysis.stiffness.")
_HELD = Text(
    "FL をその値とした（剛性を過大に見積もるおそれがある）",
    "FL is held there, which may overstate their stiffness",
)
_EXTRAPOLATED = Text("表を外挿した", "the table is extrapolated")


class LiquefiedStiffness:
    """This gives liquefied elements their bilinear law: G1 up to the strain γL, and G2 beyond."""

    def __init__(self, table: StiffnessInput | None, sheet: Worksheet) -> None:
        self._sheet = sheet
        self._is_given = table is not None
        self.relation = _relation(table)
        self.least_confinement = sheet.adjustable("least_confinement", _LEAST_CONFINEMENT)
        self._recovery_strain = sheet.adjustable("recovery/strain", levees.RECOVERY_STRAIN)
        self._recovery_stiffness = sheet.adjustable("recovery/stiffness", levees.RECOVERY_STIFFNESS)
        self._range = sheet.adjustable("stiffness/range", _RANGE, least=1, most=100).value

    @property
    def constants(self) -> list[Step]:
        """These are the recorded values that the law rests on."""
        return [self._recovery_strain, self._recovery_stiffness, self.least_confinement]

    def soften(
        self, liquefied: Flags, *, factors: Floats, strengths: Floats, confinement: Floats, intact: Floats
    ) -> LiquefiedElements:
        """The arrays are FL, RL, σc′ and G0 of the liquefied elements alone."""
        ratio = self._in_this_scenario(self.relation.ratio(factors, strengths), intact / confinement)
        ratio = np.maximum(ratio, _LEAST_RATIO)
        strain, recovered = levees.stiffness_recovery(
            ratio, self._recovery_strain.value, self._recovery_stiffness.value
        )
        first = np.minimum(ratio * confinement, intact)
        second = np.clip(recovered * confinement, first, intact)
        bulk = np.full_like(first, _UNDRAINED_BULK_MODULUS)
        return LiquefiedElements(liquefied, first=first, second=second, recovery_strain=strain, bulk=bulk)

    def _in_this_scenario(self, ratio: Floats, intact_ratio: Floats) -> Floats:
        if self._is_given or self._range == 1:
            return ratio
        times = f"{self._range:g}"
        tried = {
            Lean.TYPICAL: Text("近似式", "the fit"),
            Lean.WEAK: Text(f"その 1/{times}", f"1/{times} of it"),
            Lean.STRONG: Text(f"その {times} 倍（G0/1000 以上）", f"{times} times it, and at least G0/1000"),
        }
        guess = Guess("stiffness", "section.analysis.stiffness", _QUESTION, _REMEDY, tried, level2_only=True)
        lean = self._sheet.guesses.take(guess)
        if lean is Lean.STRONG:
            return np.maximum(self._range * ratio, _LOOSE_SAND_SHARE * intact_ratio)
        return ratio / self._range if lean is Lean.WEAK else ratio

    def warn_of_low_factors(self, motion: Motion, factors: Floats) -> None:
        """Say how many elements have an FL below the relation's range."""
        least = self.relation.least_factor
        if count := int((factors < least).sum()):
            treatment = _EXTRAPOLATED if self._is_given else _HELD
            warning = Text(
                f"{motion.label.ja}では、FL が剛性の関係の下限 {least:g} を下回る要素が {count} 個あり、{treatment.ja}。",
                f"{motion}: {count} elements lie below FL = {least:g}, where the stiffness relation ends; {treatment.en}.",
            )
            self._sheet.warn(warning)


def _relation(table: StiffnessInput | None) -> levees.StiffnessRelation:
    if table is None:
        return levees.RecalledFit()
    name = Text(
        f"液状化層の剛性は入力された表（{table.source}）による。",
        f"The stiffness of liquefied soil is from the given table ({table.source}).",
    )
    return levees.StiffnessTable(name, np.array(table.FL), np.array(table.RL), np.array(table.ratios))
