"""A metre of sheet pile wall, after corrosion and the slip of its joints."""

from __future__ import annotations

import numpy as np

from taishin import terms
from taishin.calc import OWN, PI, Step, Worksheet, computed, default
from taishin.mechanics.arrays import Floats
from taishin.standards import sheet_piles
from taishin.standards.road.materials import SEISMIC_INCREASE, STEEL_MODULUS, STRESS
from taishin.standards.sheet_piles import REF
from taishin.structures.levee.inputs import SheetPiles
from taishin.text import Text

BENDING_STRESS = Text("矢板の曲げ応力度", "bending stress in the sheet piles")
TOPPLES = Text(
    "矢板がその長さの 1/4 以上動き、自立しません。根入れが不足しています。",
    "The wall moves by over a quarter of its length, and does not stand; its embedment is too short.",
)
_NAMES = (
    ("A", Text("矢板の断面積", "area of the piles"), "cm²/m"),
    ("I", Text("矢板の断面二次モーメント", "second moment of the piles"), "cm⁴/m"),
    ("Z", Text("矢板の断面係数", "section modulus of the piles"), "cm³/m"),
)


class SheetPileSection:
    def __init__(self, name: str, given: SheetPiles, sheet: Worksheet) -> None:
        self.name, self.given, corrosion = name, given, given.step("corrosion", "t_c")
        if given.pipe:
            nominal = given.pipe.step("diameter", "D")
            outside = computed(*terms.CORRODED_DIAMETER, nominal - 2 * corrosion)
            inside = computed(*terms.INSIDE_DIAMETER, nominal - 2 * given.pipe.step("thickness", "t"))
            pitch = computed(*terms.SPACING_OF_PIPES, nominal + given.pipe.step("joint", "g"))
            fourth = PI * (outside**4 - inside**4)
            forms = (
                2.5 * PI * (outside**2 - inside**2) / pitch,
                fourth / (640 * pitch),
                fourth / (32 * outside * pitch),
            )
        else:
            thickness, *listed = sheet_piles.PROFILES[given.profile or ""]
            plate = default(
                "t",
                Text(f"矢板の板厚 ({given.profile})", f"thickness of profile {given.profile}"),
                "mm",
                thickness,
                REF,
            )
            left = sheet.adjustable(
                f"corroded/{name}", computed(*terms.CORRODED_SECTION_RATIO, 1 - 2 * corrosion / plate, OWN), most=1
            )
            new = (
                default(f"{symbol}_0", title + Text("（腐食前）", " when new"), unit, value, REF)
                for (symbol, title, unit), value in zip(_NAMES, listed, strict=True)
            )
            area, inertia, modulus = (left * step for step in new)
            on_inertia, on_modulus = (
                sheet.adjustable(
                    f"efficiency/{symbol}/{name}",
                    default(f"α_{symbol}", Text("継手効率", "joint efficiency"), "", value, REF),
                    most=1,
                )
                for symbol, value in zip("IZ", sheet_piles.joint_efficiency(given.profile, given.coping), strict=True)
            )
            forms = (area, on_inertia * inertia, on_modulus * modulus)
        self.area, self.inertia, self.modulus = (
            computed(*described, form) for described, form in zip(_NAMES, forms, strict=True)
        )
        allowable = sheet.adjustable("increase", SEISMIC_INCREASE) * sheet_piles.ALLOWABLE[given.steel]
        title = Text(f"許容応力度 ({given.steel})", f"allowable stress of {given.steel}")
        self.allowable = sheet.adjustable(f"sigma_a/{given.steel}", computed("σ_a", title, STRESS, allowable, REF))
        self.axial_stiffness = 1000 * STEEL_MODULUS.value * self.area.value * 1e-4
        self.bending_stiffness = 1000 * STEEL_MODULUS.value * self.inertia.value * 1e-8

    def stress(self, moment: Step) -> Step:
        return computed("σ", BENDING_STRESS, STRESS, 1000 * moment.because(self.inertia) / self.modulus)


def topples(levels: Floats, sway: Floats) -> bool:
    """A wall that ploughs through the soil may be hardly stressed, and has still failed."""
    return bool(np.abs(sway).max() > np.ptp(levels) / 4)


def drop_from_leaning(levels: Floats, sway: Floats) -> float:
    """How far the top sinks because the wall keeps its length."""
    return float(np.sum(np.diff(sway) ** 2 / np.diff(levels)) / 2)
