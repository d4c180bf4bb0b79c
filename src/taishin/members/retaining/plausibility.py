"""What is doubtful about a backfill, although it can be computed."""

from __future__ import annotations

import math

from taishin.calc import Worksheet
from taishin.members.retaining.inputs import Backfill
from taishin.site import Site
from taishin.text import Text


def examine(fill: Backfill, field: str, underside: float, site: Site, sheet: Worksheet) -> None:
    site.refuse_low_water(f"{field}.water_level", fill.water_level, underside)
    crack = 2 * fill.c / fill.unit_weight * math.tan(math.radians(45 + fill.phi / 2))
    if crack > (fill.level - underside) / 3:
        sheet.warn(Text(
            f"{field}: 粘着力 {fill.c:g} kN/m² により、上から {crack:.1f} m には土圧が作用しません。降雨や地震の後も期待できる値か確認してください。",
            f"{field}: a cohesion of {fill.c:g} kN/m² takes the pressure off the top {crack:.1f} m. Make sure that it outlasts rain and shaking.",
        ))  # fmt: skip
