"""The concretes and steels of one run."""

from __future__ import annotations

from taishin.calc import LEVEL2, Motion, Step, Worksheet
from taishin.concrete.options import MethodOptions
from taishin.standards.road import materials, shear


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
        return self.concretes[strength.value]

    def steel(self, name: str) -> materials.Steel:
        """Return the bar steel of this grade, such as SD345."""
        if name not in self.steels:
            self.steels[name] = materials.steel(name, self.sheet)
        return self.steels[name]

    def cyclic_factor(self, motion: Motion) -> Step:
        """Return cc, the share of the concrete's shear strength that is left after a Level 2 motion's cycles."""
        return self._cyclic[motion]
