"""Tables and terms that R2 took over from H24 unchanged."""

from taishin.standards.river.edition import PeriodCurve, PeriodTable
from taishin.standards.zones import Zone
from taishin.text import Text

CORRECTED_N = Text("粒度の影響を考慮した補正N値", "N corrected for grain size")

THREE_ZONE_FACTORS = {Zone.A1: 1.0, Zone.A2: 1.0, Zone.B1: 0.85, Zone.B2: 0.85, Zone.C: 0.7}

LEVEL1_SPECTRUM = PeriodTable(
    (1 / 3, 1),
    (
        PeriodCurve(431, 0.10, 200, 1.1, 220, 160),
        PeriodCurve(427, 0.20, 250, 1.3, 325, 200),
        PeriodCurve(430, 0.34, 300, 1.5, 450, 240),
    ),
)
LEVEL1_COEFFICIENT = PeriodTable(
    (1 / 3, 2 / 3),
    (
        PeriodCurve(0.431, 0.10, 0.20, 1.1, 0.213, 0.16),
        PeriodCurve(0.427, 0.20, 0.25, 1.3, 0.298, 0.20),
        PeriodCurve(0.430, 0.34, 0.30, 1.5, 0.393, 0.24),
    ),
)
LEVEL1_AT_GROUND = (0.16, 0.20, 0.24)

LEVEL22_SPECTRUM = PeriodTable(
    (2 / 3, 5 / 3),
    (
        PeriodCurve(4463, 0.3, 2000, 0.7, 1104),
        PeriodCurve(3224, 0.4, 1750, 1.2, 2371),
        PeriodCurve(2381, 0.5, 1500, 1.5, 2948),
    ),
)
LEVEL22_COEFFICIENT = PeriodTable(
    (2 / 3, 4 / 3),
    (
        PeriodCurve(4.46, 0.3, 2.00, 0.7, 1.24),
        PeriodCurve(3.22, 0.4, 1.75, 1.2, 2.23),
        PeriodCurve(2.38, 0.5, 1.50, 1.5, 2.57),
    ),
)
LEVEL22_AT_GROUND = (0.80, 0.70, 0.60)
