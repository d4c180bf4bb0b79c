"""The safety of both slopes against slip circles at Level 1 (円弧すべりの照査)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from taishin import terms
from taishin.calc import Check, Motion, Step, Subject, computed, default
from taishin.errors import NotComputable
from taishin.site import Site
from taishin.standards.land import LAND_TABLE, PRACTICE
from taishin.standards.land.stability import SLOPE_SAFETY
from taishin.structures.slope.analysis.ground import excess_pressures, level1_doubt
from taishin.structures.slope.analysis.search import SlopeSearch
from taishin.structures.slope.analysis.section import DamSection, ReservoirWater
from taishin.structures.slope.analysis.slips import SlipResult, analyse_slip, yield_coefficient
from taishin.structures.slope.inputs import SearchInput
from taishin.text import Text, advice, join

SIDES = {"upstream": Text("上流側", "upstream"), "downstream": Text("下流側", "downstream")}
SLOPES = {"upstream": Text("上流側斜面", "Upstream slope"), "downstream": Text("下流側斜面", "Downstream slope")}
_CASES = {
    "full": (1.0, Text("常時満水位", "full")),
    "flood": (0.5, Text("設計洪水位", "flood")),
    "drawdown": (0.5, Text("水位急降下", "rapid drawdown")),
    "construction": (0.5, Text("完成直後", "end of construction")),
    "liquefied": (0.0, Text("液状化時", "liquefied")),
}
"""Each load case has its share of the seismic coefficient, and its title."""
_NO_WATER = Text("水位が与えられていない。", "The water levels are not given.") + advice(
    "water で指定できる。", " Give water."
)
_NO_EXCESS = Text("過剰間隙水圧が生じる層はない。", "No layer builds up excess pore pressure.")
_ON_BOUNDARY = Text(
    "臨界円が探索範囲の境界にあり、安全率はさらに小さい可能性がある。",
    "The critical circle lies on the boundary of the search, so the factor may be lower still.",
) + advice(
    "堅い層があれば section.floor を指定し、範囲外の円は search.circles で確かめる。",
    " Give section.floor if there is firm ground, and try circles beyond it under search.circles.",
)
_HELD_DEEP = Text(
    "臨界円の深さが、堤高の 1/3 を超えるすべり面の最小の深さで決まっている。それより浅いすべりは照査していない。",
    "The critical circle is held down by a least depth of over a third of the height, so shallower slips are not verified.",
) + advice("search.least_depth を小さくすれば照査できる。", " Give a smaller search.least_depth.")
_NO_YIELD = Text("降伏震度は求まらなかった。", "The yield coefficient was not found. ")
_FLOOD_SHARE = Text(
    "設計洪水位にも震度の 50% を作用させるのは、原典と照合していない既定値である。",
    "Shaking at the flood level too, with half the coefficient, is a default that was not compared with the original.",
)


@dataclass(frozen=True, eq=False)
class DamLoadCase:
    """A load case of both slopes has its share of the seismic coefficient, and its water where that is known."""

    title: Text
    share: Step
    coefficient: Step
    water: ReservoirWater | None


class DamStability:
    """These are the slip checks of both slopes in every load case, with the results that they rest on."""

    def __init__(
        self, section: DamSection, waters: Mapping[str, ReservoirWater], search: SearchInput, site: Site
    ) -> None:
        self.section = section
        self._waters = waters
        self._search = search
        self._site = site
        self.checks: list[Check] = []
        self.cases: list[DamLoadCase] = []
        self.slips: dict[Subject, SlipResult] = {}
        """Each subject that was computed has its result here."""
        self.excess: list[tuple[float, Step]] = []
        """These are rising elevations, each with the excess pore pressure ratio above it, if that case was computed."""
        self.at_full_level: dict[str, SlipResult] = {}
        self.yield_coefficients: dict[int, Step | None] = {}
        """Each slope has one, by its sense, in the first load case that was computed; None where it was not found."""

    def verify(self, design: Step, *, newly_built: bool) -> None:
        """Check each load case under its share of the `design` coefficient."""
        for case, (usual_share, case_title) in _CASES.items():
            share = default(*terms.SHARE_OF_SEISMIC_COEFFICIENT, usual_share, PRACTICE)
            share = self._site.sheet.adjustable(f"share/{case}", share, 0, 1)
            coefficient = computed(*terms.CASE_COEFFICIENT, share * design, PRACTICE)
            self.cases.append(DamLoadCase(case_title, share, coefficient, self._waters.get(case)))
            for side, slope in SLOPES.items():
                title = join([SIDES[side], case_title])
                subject = Subject(f"slope.{side}.{case}", title, "slope", Motion.L1, LAND_TABLE, slope)
                try:
                    check = self._exemption(subject, case, newly_built) or self._check(subject, side, case, coefficient)
                except NotComputable as error:
                    check = subject.not_checked(error.reason)
                is_default_flood = subject in self.slips and case == "flood" and share.origin == "default"
                self.checks.append(check.remarked(_FLOOD_SHARE if is_default_flood else None))
        for subject, slip in self.slips.items():
            if slip.slope.sense not in self.yield_coefficients:
                self.yield_coefficients[slip.slope.sense] = self._yield_coefficient(slip, subject.title)

    def _yield_coefficient(self, slip: SlipResult, case: Text) -> Step | None:
        """No verdict rests on it, so one that cannot be found costs only a warning."""
        try:
            return yield_coefficient(slip, case)
        except NotComputable as error:
            self._site.sheet.warn(case + ": " + _NO_YIELD + error.reason)
            return None

    def _exemption(self, subject: Subject, case: str, newly_built: bool) -> Check | None:
        """Return the verdict of a load case that does not apply or cannot be computed, if it is one."""
        if case == "construction" and not newly_built:
            return subject.not_applicable(Text("既設の堤体である。", "The embankment is an existing one."))
        if case not in self._waters:
            return subject.not_checked(_NO_WATER)
        if case == "liquefied":
            if doubt := level1_doubt(self.section, self._site):
                return subject.not_checked(doubt)
            if not any(ratio.value > 0.01 for _, ratio in excess_pressures(self.section, self._site)):
                return subject.not_applicable(_NO_EXCESS)
        return None

    def _check(self, subject: Subject, side: str, case: str, coefficient: Step) -> Check:
        sheet = self._site.sheet
        water = self._waters[case]
        sense = -1 if side == "upstream" else 1
        excess = excess_pressures(self.section, self._site) if case == "liquefied" else []
        ratios = [(level, ratio.value) for level, ratio in excess]
        strips = self.section.strips(water, sense, self._site.loads.water_weight.value, case == "construction", ratios)
        slope = SlopeSearch(self.section, strips, sense, self._search)
        slip = analyse_slip(slope, water, coefficient, [ratio for _, ratio in excess])
        check = subject.at_least(slip.factor, sheet.adjustable("safety/slope", SLOPE_SAFETY, 1))
        if slope.is_cut_short(slip.critical):
            sheet.warn(subject.title + ": " + _ON_BOUNDARY)
            check = check.remarked(_ON_BOUNDARY)
        if slope.is_held_deep(slip.critical):
            sheet.warn(_HELD_DEEP)
            check = check.unless_doubted(_HELD_DEEP)
        self.slips[subject] = slip
        self.excess = excess or self.excess
        if case == "full":
            self.at_full_level[side] = slip
        return check
