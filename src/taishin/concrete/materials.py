"""The concretes and steels of one run."""

from __future__ import annotations

from taishin.calc import LEVEL2, Motion, Step, Worksheet
from taishin.concrete.options import MethodOptions
from taishin.standards.road import materials, shear
from taishin.text import Text, advice

_WEAKEST_USUAL = 17.5
"""Anything weaker, in N/mm², is below the old 180 kgf/cm²."""
_WEAK = Text(
    "σck = {strength:.3g} N/mm² は道路橋示方書の表の範囲外である。ヤング係数、許容応力度、せん断強度は独自に外挿した。コア試験で確認することが望ましい。",
    "σck = {strength:.3g} N/mm² is below the road bridge specification's tables. Its modulus, allowable stresses and shear strength are our own extrapolation, which tests of cores should confirm.",
) + advice("試験の結果は overrides で指定する。", " Give their results as overrides.")


class Materials:
    """One record of each material in a run, so that the report derives it once."""

    def __init__(self, sheet: Worksheet, options: MethodOptions) -> None:
        self.sheet = sheet
        self.options = options
        self.unit_weight = sheet.adjustable("gamma_c", materials.CONCRETE_WEIGHT, 20, 30)
        self.concretes: dict[float, materials.Concrete] = {}
        self.steels: dict[str, materials.Steel] = {}
        self._cyclic = {m: sheet.adjustable(f"cc/{m}", shear.cyclic_factor(m), 0, 1) for m in LEVEL2}

    def concrete(self, strength: Step) -> materials.Concrete:
        """Return the concrete of this design strength σck."""
        if strength.value not in self.concretes:
            self.concretes[strength.value] = materials.concrete(strength, self.sheet)
            if strength < _WEAKEST_USUAL:
                self.sheet.warn(_WEAK.format(strength=strength.value))
        return self.concretes[strength.value]

    def steel(self, name: str) -> materials.Steel:
        """Return the bar steel of this grade, such as SD345."""
        if name not in self.steels:
            self.steels[name] = materials.steel(name, self.sheet)
        return self.steels[name]

    def cyclic_factor(self, motion: Motion) -> Step:
        """Return cc, the share of the concrete's shear strength that is left after a Level 2 motion's cycles."""
        return self._cyclic[motion]
