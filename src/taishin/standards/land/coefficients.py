"""The seismic coefficients of 表-5.8.1. The table orders no rounding."""

from __future__ import annotations

from taishin import terms
from taishin.calc import OWN, Decision, Expr, Motion, Step, Worksheet, computed, obtained
from taishin.standards.land import LAND_TABLE
from taishin.standards.land.requirements import LevelRequirement
from taishin.standards.river import H24, GroundType
from taishin.standards.river.motions import regional_factor
from taishin.standards.zones import Zone
from taishin.text import Text

_STANDARD = Text("設計水平震度の標準値", "standard seismic coefficient")
_DESIGN = Text("設計水平震度", "design seismic coefficient")


class Coefficients:
    """The design seismic coefficients (設計水平震度) of one site, each of which can be overridden."""

    def __init__(self, zone: Decision[Zone], ground: Decision[GroundType], sheet: Worksheet) -> None:
        self._ground = ground
        self._sheet = sheet
        # The table has one Cz for all motions, as the river guideline has at Level 1.
        self.regional = sheet.scaled(sheet.adjustable("Cz", regional_factor(H24, Motion.L1, zone).named("C_z")))

    def standard_value(self, level: LevelRequirement, name: str, title: Text = _STANDARD) -> Step:
        """Look up the value that the table calls `name`, such as "Khg0", for the site's ground type."""
        ground = self._ground.outcome
        by_ground = isinstance(level.values[name], tuple)
        value = level.value(name, list(GroundType).index(ground))
        stem = name.split()[0]
        symbol = f"K′_{stem[2:]}" if "′" in stem else f"{stem[0]}_{stem[1:]}"
        how = ground.label if by_ground else Text("地盤種別によらない", "for any ground")
        return obtained(symbol, title, "", value, how, LAND_TABLE, [self._ground] if by_ground else [])

    def with_regional_factor(self, key: str, symbol: str, standard: Step, title: Text = _DESIGN) -> Step:
        """Multiply a standard value by the regional factor Cz; `key` overrides the product."""
        return self._sheet.adjustable(key, computed(symbol, title, "", self.regional * standard, LAND_TABLE))

    def at_ground(self, level: LevelRequirement, standard: Step | None = None) -> Step:
        """Return Khg = Cz·Khg0, with the table's Khg0 unless `standard` is given."""
        return self.with_regional_factor(
            f"Khg/{level.motions[0]}", "K_hg", standard or self.standard_value(level, "Khg0")
        )

    def structure_factor(self, level: LevelRequirement) -> Step:
        title = Text("構造物特性係数", "structural characteristic factor")
        return self._sheet.adjustable("Cs2", self.standard_value(level, "Cs2", title), most=1)

    def reduced(self, level: LevelRequirement, motion: Motion, standard: Step | None = None) -> Step:
        """Return the Level 2 coefficient Khc2 = Cz·Cs2·Khc20, with the table's Khc20 unless `standard` is given."""
        standard = standard or self.standard_value(level, "Khc20" if motion is Motion.L2_1 else "Khc20 (L2-2)")
        product = self.regional * self.structure_factor(level) * standard
        return self._sheet.adjustable(f"Khc2/{motion}", computed("K_hc2", _DESIGN, "", product, LAND_TABLE))

    def unreduced(self, motion: Motion, elastic: Expr) -> Step:
        """Return the coefficient for the foundation of a structure whose own loads are reduced by Cs2.

        The table asks for cdf·Pu/W. No member limits the inertia of a base and of the water on it, so this is elastic.
        """
        return self._sheet.adjustable(f"Khp/{motion}", computed(*terms.UNREDUCED_FOUNDATION_COEFFICIENT, elastic, OWN))
