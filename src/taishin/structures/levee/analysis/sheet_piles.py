"""A metre of sheet pile wall: its section after corrosion and the slip of its joints, and its deflected shape."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.calc import OWN, PI, Expr, Step, Worksheet, computed, default
from taishin.mechanics.arrays import Floats
from taishin.standards import sheet_piles
from taishin.standards.road.materials import SEISMIC_INCREASE, STEEL_MODULUS, STRESS
from taishin.standards.sheet_piles import REF
from taishin.structures.levee.inputs import PipePiles, SheetPiles
from taishin.text import Text

_PROPERTIES = (terms.AREA_OF_SHEET_PILES, terms.SECOND_MOMENT_OF_SHEET_PILES, terms.SECTION_MODULUS_OF_SHEET_PILES)


class SheetPileSection:
    """The section of a metre of wall. `axial_stiffness` is EA in kN, and `bending_stiffness` is EI in kN·m²."""

    def __init__(self, name: str, given: SheetPiles, sheet: Worksheet) -> None:
        self.name = name
        self.given = given
        corrosion = given.step("corrosion", "t_c")
        area, inertia, modulus = _pipes(given.pipe, corrosion) if given.pipe else self._profile(corrosion, sheet)
        self.area = computed(*terms.AREA_OF_SHEET_PILES, area)
        self.inertia = computed(*terms.SECOND_MOMENT_OF_SHEET_PILES, inertia)
        self.modulus = computed(*terms.SECTION_MODULUS_OF_SHEET_PILES, modulus)
        allowable = sheet.adjustable("increase", SEISMIC_INCREASE) * sheet_piles.ALLOWABLE[given.steel]
        title = Text(f"許容応力度 ({given.steel})", f"allowable stress of {given.steel}")
        self.allowable = sheet.adjustable(f"sigma_a/{given.steel}", computed("σ_a", title, STRESS, allowable, REF))
        self.hinge_stress = sheet_piles.PLASTIC_SHAPE_FACTOR * sheet_piles.YIELD[given.steel]
        """An elastic stress above this, in N/mm², stands for a moment that the piles cannot carry."""
        self.axial_stiffness = 1000 * STEEL_MODULUS.value * self.area.value * 1e-4
        self.bending_stiffness = 1000 * STEEL_MODULUS.value * self.inertia.value * 1e-8

    def _profile(self, corrosion: Step, sheet: Worksheet) -> tuple[Expr, Expr, Expr]:
        """Return A, I and Z of a U or hat profile: its listed values, less corrosion and the slip of its joints."""
        profile = self.given.profile
        thickness, *listed = sheet_piles.PROFILES[profile or ""]
        plate = default("t", Text(f"矢板の板厚 ({profile})", f"thickness of profile {profile}"), "mm", thickness, REF)
        remaining = computed(*terms.CORRODED_SECTION_RATIO, 1 - 2 * corrosion / plate, OWN)
        remaining = sheet.adjustable(f"corroded/{self.name}", remaining, most=1)
        area, inertia, modulus = (
            remaining * default(f"{symbol}_0", title + Text("（腐食前）", " when new"), unit, value, REF)
            for (symbol, title, unit), value in zip(_PROPERTIES, listed, strict=True)
        )

        def efficiency(symbol: str, value: float) -> Step:
            step = default(f"α_{symbol}", Text("継手効率", "joint efficiency"), "", value, REF)
            return sheet.adjustable(f"efficiency/{symbol}/{self.name}", step, most=1)

        on_inertia, on_modulus = sheet_piles.joint_efficiency(profile, self.given.coping)
        return area, efficiency("I", on_inertia) * inertia, efficiency("Z", on_modulus) * modulus

    def stress(self, moment: Step) -> Step:
        """Return the bending stress under a moment in kN·m/m."""
        return computed(*terms.STRESS_IN_SHEET_PILES, 1000 * moment.because(self.inertia) / self.modulus)


def _pipes(pipe: PipePiles, corrosion: Step) -> tuple[Expr, Expr, Expr]:
    """Return A, I and Z of pipe piles, which corrode on the outside only."""
    nominal = pipe.step("diameter", "D")
    outside = computed(*terms.CORRODED_DIAMETER, nominal - 2 * corrosion)
    inside = computed(*terms.INSIDE_DIAMETER, nominal - 2 * pipe.step("thickness", "t"))
    pitch = computed(*terms.SPACING_OF_PIPES, nominal + pipe.step("joint", "g"))
    fourth = PI * (outside**4 - inside**4)
    return 2.5 * PI * (outside**2 - inside**2) / pitch, fourth / (640 * pitch), fourth / (32 * outside * pitch)


@dataclass(frozen=True, eq=False)
class SheetPileResponse:
    """The sway (m) and the moment (kN·m/m) of a wall at elevations that rise from its tip."""

    levels: Floats
    sway: Floats
    moments: Floats

    @property
    def topples(self) -> bool:
        """A wall that ploughs through the soil by a quarter of its length has failed, however low its stress."""
        return bool(np.abs(self.sway).max() > np.ptp(self.levels) / 4)

    @property
    def shears(self) -> Floats:
        """The shear (kN/m) acts between each level and the next."""
        return np.diff(self.moments) / np.diff(self.levels)

    @property
    def peak_index(self) -> int:
        """The moment is greatest in size at this one of the levels."""
        return int(np.abs(self.moments).argmax())

    @property
    def peak(self) -> tuple[float, Text]:
        """The size of the greatest moment, and where it acts in words."""
        level = self.levels[self.peak_index]
        return abs(float(self.moments[self.peak_index])), Text(f"標高 {level:.1f} m", f"elevation {level:.1f} m")


def drop_from_leaning(levels: Floats, sway: Floats) -> float:
    """Return how far the top sinks because the wall keeps its length as it leans."""
    return float(np.sum(np.diff(sway) ** 2 / np.diff(levels)) / 2)
