"""What each of its two standards asks of a pump station."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from taishin import terms
from taishin.calc import OWN, Decision, Motion, Ref, Step, assumed, computed
from taishin.site import Site
from taishin.standards.land import LAND_TABLE, pressures
from taishin.standards.land.requirements import AnalysisMethod, ImportanceClass
from taishin.standards.river import Performance, pump_stations
from taishin.standards.river.loads import BackfillSoil
from taishin.structures.box.analysis.capacity import by_capacity
from taishin.structures.box.analysis.methods import BoxResponse, BoxStructure
from taishin.structures.box.checks.frame import BoxRequirements, BoxVerification
from taishin.structures.box.inputs.frame import StationMethod
from taishin.text import Text, join

_FRICTION = {"sand-gravel": 35.0, "sandy": 30.0}
COEFFICIENT_METHOD = Text("震度法", "seismic coefficient method")
_ABOVE_GROUND = Text("地上部の設計水平震度", "seismic coefficient above the ground")
_LATER_EDITION = Text(
    "揚排水機場編には令和6年の改定版があるが、参照できていない。本照査は平成24年版による。",
    "A later edition for pump stations, of 2024, exists and was not at hand. This verification follows that of 2012.",
)
_CLAUSES_ONLY = Text(
    "揚排水機場編は条文のみを参照した。終局耐力は土地改良指針 5.7.2 の式と安全係数で、地盤変位は同 表-5.8.1 の式で求め、許容残留変位は階高の 1/100 とした。",
    "Only the clauses of the part on pump stations were at hand. Ultimate capacities follow 5.7.2 of the land improvement guideline with its safety factors, the ground's displacement its Table 5.8.1, and the allowable residual drift is 1/100.",
)
_CHOSEN_TO_YIELD = Text(
    "塑性化を考慮する部材（{clause}）は、{names}である。これらは終局曲率に達するまでを終局耐力以内とみなした。",
    "The members chosen to yield ({clause}) are {names}. They are taken to be within their ultimate capacity up to their ultimate curvature.",
)
_NOT_IN_TABLE = Text(
    "応答震度法は表-5.8.1 にないが、応答変位法に代えて用いた。",
    "Table 5.8.1 does not list the response acceleration method. It stands in for the response displacement method.",
)


class RiverPumpRules:
    """The motions, coefficients and checks of the river guideline (H24 Ⅴ)."""

    motions = tuple(Motion)

    def __init__(self, site: Site, backfill: BackfillSoil, regular_use: bool, may_yield: Mapping[str, Text]) -> None:
        """`may_yield` holds the sections that are chosen to yield, with their names."""
        self.site = site
        self.performance = pump_stations.performance(regular_use)
        self._may_yield = may_yield
        self._active = partial(site.loads.earth_coefficient, soil=backfill, interface="concrete")
        site.sheet.warn(_LATER_EDITION)
        site.sheet.read_as(_CLAUSES_ONLY)
        if may_yield:
            clause = pump_stations.PUMPS.clause("3.4").label
            site.sheet.read_as(_CHOSEN_TO_YIELD.format(clause=clause, names=join(may_yield.values())))

    def ref(self, motion: Motion) -> Ref:
        return pump_stations.PUMPS.clause("4.4.1" if motion is Motion.L1 else "4.5.1")

    def method(self, motion: Motion, chosen: StationMethod) -> StationMethod:
        """The chosen method serves for every motion."""
        return chosen

    def requirements(self, plain: BoxRequirements, method: StationMethod) -> BoxRequirements:
        """Only chosen members may yield, and at Level 2 the frame is verified as a whole too."""
        is_level2 = plain.motion is not Motion.L1
        return replace(
            plain,
            by_shear_margin=False,
            may_yield=self._may_yield,
            with_capacity=is_level2 and method == "seismic-coefficient",
            with_residual=is_level2 and self.performance.outcome is Performance.TWO,
        )

    def _above_ground(self, box: BoxStructure, motion: Motion) -> Step:
        design = self.site.motions[motion]
        period = box.period("uncracked" if motion is Motion.L1 else "yielding")
        above = design.coefficient(design.elastic_coefficient(period))
        return self.site.sheet.adjustable(f"kh_above/{motion}", above.named(above.symbol, _ABOVE_GROUND))

    def inertia_coefficients(self, box: BoxStructure, motion: Motion) -> tuple[Step, Step, Step]:
        """The coefficients at the surface, at the base and above the ground. None is given at the base, so none is lost with depth."""
        at_ground = self.site.motions[motion].at_ground
        return at_ground, at_ground, self._above_ground(box, motion)

    def by_coefficient(self, box: BoxStructure, motion: Motion) -> tuple[Text, Iterable[BoxResponse]]:
        """The name of the static method and its responses: 震度法 at Level 1, and the capacity method at Level 2."""
        if motion is not Motion.L1:
            return AnalysisMethod.CAPACITY.label, by_capacity(box, motion, self.performance, self._active)
        above = self._above_ground(box, motion)
        below = self.site.motions[motion].at_ground
        return COEFFICIENT_METHOD, box.by_coefficient("uncracked", self._active, above=above, below=below)

    def foundation_responses(self, frame: BoxVerification) -> Sequence[BoxResponse]:
        """The foundation is verified under the frame's own responses."""
        return frame.responses


class LandPumpRules:
    """The motions, coefficients and checks of the land improvement guideline (表-5.8.1 ⑪)."""

    def __init__(self, site: Site, backfill: BackfillSoil, grade: Decision[ImportanceClass], type_two: bool) -> None:
        self.site = site
        self.grade = grade
        self.motions = grade.outcome.motions
        if type_two and Motion.L2_1 in self.motions:
            self.motions += (Motion.L2_2,)
        why = Text("土質による", "typical of its soil")
        friction = assumed(*terms.FRICTION_ANGLE_OF_BACKFILL, _FRICTION[backfill], why, OWN)
        self._friction = site.sheet.adjustable("phi_backfill", friction, 10, 45)

    def ref(self, motion: Motion) -> Ref:
        return LAND_TABLE

    def method(self, motion: Motion, chosen: StationMethod) -> StationMethod:
        """Level 1 always takes the seismic coefficient method."""
        if chosen == "response-acceleration":
            self.site.sheet.read_as(_NOT_IN_TABLE)
        return "seismic-coefficient" if motion is Motion.L1 else chosen

    def requirements(self, plain: BoxRequirements, method: StationMethod) -> BoxRequirements:
        """Nothing is asked beyond the checks of the sections."""
        return plain

    def inertia_coefficients(self, box: BoxStructure, motion: Motion) -> tuple[Step, Step, Step]:
        """The coefficients at the surface, at the base and above the ground, where it is that of the surface."""
        surface, base = box.bedding.ground.inertia_coefficients(motion)
        above = computed("K_h", _ABOVE_GROUND, "", surface, OWN)
        return surface, base, self.site.sheet.adjustable(f"kh_above/{motion}", above)

    def _active(self, coefficient: Step) -> Step:
        angle = pressures.seismic_angle(coefficient)
        if angle > self._friction:
            self.site.sheet.warn(pressures.NO_WEDGE)
        return pressures.mononobe_okabe(self._friction, angle)

    def by_coefficient(self, box: BoxStructure, motion: Motion) -> tuple[Text, Iterable[BoxResponse]]:
        """The name of the static method and its responses. At Level 2 the coefficient is reduced for ductility."""
        coefficients = box.bedding.ground.coefficients
        level = self.grade.outcome.levels[motion is not Motion.L1]
        if motion is Motion.L1:
            k_hg = coefficients.at_ground(level)
            return COEFFICIENT_METHOD, box.by_coefficient("uncracked", self._active, above=k_hg, below=k_hg)
        k_hc2 = coefficients.reduced(level, motion)
        c_s2 = coefficients.structure_factor(level)
        responses = box.by_coefficient("cracked", self._active, above=k_hc2, below=k_hc2)
        return COEFFICIENT_METHOD + " (Khc2)", [replace(response, structure_factor=c_s2) for response in responses]

    def foundation_responses(self, frame: BoxVerification) -> Sequence[BoxResponse]:
        """Loads that are reduced for ductility say nothing of what reaches the foundation.

        In their place the frame takes the elastic coefficient, as far as its own strength lets that grow.
        """
        if not frame.responses[0].structure_factor:
            return frame.responses
        coefficients = frame.box.bedding.ground.coefficients
        level = self.grade.outcome.levels[1]
        motion = frame.required.motion
        k_h = coefficients.unreduced(motion, coefficients.reduced(level, motion) / coefficients.structure_factor(level))
        return list(frame.box.by_coefficient("yielding", self._active, above=k_h, below=k_h))


PumpRules = RiverPumpRules | LandPumpRules
