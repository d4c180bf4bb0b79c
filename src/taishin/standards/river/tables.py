"""Tables that R2 took over from H24 unchanged."""

from taishin.standards.river.edition import PeriodCurve, PeriodTable
from taishin.standards.zones import Zone

THREE_ZONE_FACTORS = {Zone.A1: 1.0, Zone.A2: 1.0, Zone.B1: 0.85, Zone.B2: 0.85, Zone.C: 0.7}

LEVEL1_SPECTRUM = PeriodTable(
    (1 / 3, 1),
    (
        PeriodCurve(rise=431, start=0.10, plateau=200, end=1.1, fall=220, least=160),
        PeriodCurve(rise=427, start=0.20, plateau=250, end=1.3, fall=325, least=200),
        PeriodCurve(rise=430, start=0.34, plateau=300, end=1.5, fall=450, least=240),
    ),
)
LEVEL1_COEFFICIENT = PeriodTable(
    (1 / 3, 2 / 3),
    (
        PeriodCurve(rise=0.431, start=0.10, plateau=0.20, end=1.1, fall=0.213, least=0.16),
        PeriodCurve(rise=0.427, start=0.20, plateau=0.25, end=1.3, fall=0.298, least=0.20),
        PeriodCurve(rise=0.430, start=0.34, plateau=0.30, end=1.5, fall=0.393, least=0.24),
    ),
)
LEVEL1_AT_GROUND = (0.16, 0.20, 0.24)

LEVEL22_SPECTRUM = PeriodTable(
    (2 / 3, 5 / 3),
    (
        PeriodCurve(rise=4463, start=0.3, plateau=2000, end=0.7, fall=1104),
        PeriodCurve(rise=3224, start=0.4, plateau=1750, end=1.2, fall=2371),
        PeriodCurve(rise=2381, start=0.5, plateau=1500, end=1.5, fall=2948),
    ),
)
LEVEL22_COEFFICIENT = PeriodTable(
    (2 / 3, 4 / 3),
    (
        PeriodCurve(rise=4.46, start=0.3, plateau=2.00, end=0.7, fall=1.24),
        PeriodCurve(rise=3.22, start=0.4, plateau=1.75, end=1.2, fall=2.23),
        PeriodCurve(rise=2.38, start=0.5, plateau=1.50, end=1.5, fall=2.57),
    ),
)
LEVEL22_AT_GROUND = (0.80, 0.70, 0.60)
