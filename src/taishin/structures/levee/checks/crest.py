"""Height after the earthquake against the check water level (H24 Ⅰ 2.2, Ⅱ 4.2, 4.3)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

import numpy as np

from taishin import terms
from taishin.calc import (
    Check,
    Decision,
    Expr,
    Ref,
    Step,
    Subject,
    Worksheet,
    computed,
    first_that_holds,
    maximum,
    measured,
    total,
)
from taishin.standards.river import levees
from taishin.structures.levee.analysis.deformation import DeformationAnalysis, DeformationResult
from taishin.structures.levee.analysis.section import CrossSection
from taishin.structures.levee.inputs import CheckWater
from taishin.text import Text

CREST = Text("地震後の堤防高", "height after the earthquake")
FLOW, COMPRESSION = (
    Text("液状化に伴う変形による沈下量", "settlement from flow"),
    Text("体積圧縮による沈下量", "settlement from reconsolidation"),
)
_DROWNED = Text(
    "地震前から天端が照査外水位以下です。",
    "The crest is no higher than the check water level even before the earthquake.",
)


class Freeboard:
    def __init__(self, top: Step, water: CheckWater, ref: Ref) -> None:
        highest: Expr = maximum(
            water.step("ordinary", "z_o"), *([] if water.tide is None else [water.step("tide", "z_t")])
        )
        highest = highest + water.step("waves", "h_w") if water.waves else highest
        level = maximum(highest, *([] if water.tsunami is None else [water.step("tsunami", "z_ts")]))
        self.level = computed("z_w", Text("照査外水位", "check water level"), "m", level, levees.WATER_LEVEL)
        self.top, self.subsidence, self._ref = top, water.step("regional_subsidence", "S_g"), ref
        self.allowed = computed("S_a", Text("許容沈下量", "settlement that can be allowed"), "m", top - self.level, ref)

    def check(self, subject: Subject, settlements: Sequence[Expr], case: Text | None = None) -> Check:
        lost = computed(*terms.SETTLEMENT_OF_CREST, total([*settlements, self.subsidence]), self._ref)
        return subject.compare(lost, self.allowed, case, None if self.allowed > 0 else _DROWNED)


def crest_settlements(model: DeformationAnalysis, found: DeformationResult) -> tuple[Step, Step]:
    """From flow and from reconsolidation, at the point of the crest that ends lowest."""
    mesh, (left, right) = model.mesh, model.section.terrain.crest
    nodes = mesh.grid[(mesh.x > left - 0.01) & (mesh.x < right + 0.01), -1]
    flow, compression = np.maximum(-found.flow[2 * nodes + 1], 0.0), found.compression[nodes]
    worst = int(np.argmax((flow + compression).round(6)))
    where = Text("x = {x} m", "x = {x} m").format(x=f"{mesh.nodes[nodes[worst], 0]:.1f}")
    return (
        model.result(found, "S_f", FLOW, "m", flow[worst], where),
        model.result(found, "S_v", COMPRESSION, "m", compression[worst], where).cited(levees.COMPRESSION),
    )


class LeveeBodyState(Enum):
    SOUND = Text("堤体は液状化しない", "the body does not liquefy")
    LIQUEFIES = Text("堤体の液状化を考慮する", "the body is taken to liquefy")

    @property
    def label(self) -> Text:
        return self.value


@dataclass(frozen=True, eq=False)
class LeveeScreening:
    height: Step
    worst_settlement: Step
    body: Decision[LeveeBodyState]


def screen(section: CrossSection, sheet: Worksheet) -> LeveeScreening:
    terrain, fill = section.terrain, section.fill
    assert fill is not None
    x = np.union1d(np.linspace(*terrain.middle, 201), np.clip([*terrain.base.x, *terrain.water.x], *terrain.middle))
    toe = float(terrain.surface(terrain.middle[0]))
    height = measured(*terms.LEVEE_HEIGHT, float(terrain.surface(x).max()) - toe)
    wet = np.minimum(terrain.water(x), terrain.surface(x)) - terrain.base(x)
    title = Text("堤体の飽和層厚（めり込み部を含む）", "saturated thickness of the body, with its sunken part")
    saturated, title = (
        measured("H_sat", title, "m", max(float(wet.max()), 0.0)),
        Text("堤体の液状化", "liquefaction of the body"),
    )
    if fill.cyclic_strength is None:
        body = Decision(
            title,
            LeveeBodyState.SOUND,
            levees.PRACTICE,
            note=Text("液状化の判定対象となる土ではない", "its soil is not of a kind that liquefies"),
        )
    else:
        thickness, share = (
            sheet.adjustable("body/thickness", levees.SATURATED_THICKNESS, 0),
            sheet.adjustable("body/share", levees.SATURATED_SHARE, 0, 1),
        )
        body = first_that_holds(
            title,
            (saturated < thickness, LeveeBodyState.SOUND),
            (saturated < share * height, LeveeBodyState.SOUND),
            otherwise=LeveeBodyState.LIQUEFIES,
            ref=levees.PRACTICE,
        )
    share = sheet.adjustable("worst_share", levees.WORST_SHARE, most=1)
    return LeveeScreening(height, computed(*terms.WORST_RECORDED_SETTLEMENT, share * height, levees.PRACTICE), body)
