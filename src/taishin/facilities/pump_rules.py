"""What each of its two standards asks of a pump station."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial
from typing import Literal

from taishin import terms
from taishin.calc import OWN, Decision, Motion, Paragraph, Ref, Section, Step, Worksheet, assumed, computed
from taishin.facilities.report.land_improvement import PERFORMANCE, requirement_section
from taishin.site import Site
from taishin.standards.land import LAND_TABLE, pressures
from taishin.standards.land.requirements import AnalysisMethod, ImportanceClass
from taishin.standards.river import Performance, pump_stations
from taishin.standards.river.loads import BackfillSoil
from taishin.structures.box.analysis.methods import BoxResponse, BoxStructure
from taishin.structures.box.checks.capacity import by_capacity
from taishin.structures.box.checks.verification import BoxRequirements
from taishin.text import Text

Method = Literal["seismic-coefficient", "response-displacement", "response-acceleration"]
_FRICTION = {"sand-gravel": 35.0, "sandy": 30.0}
_COEFFICIENT = Text("震度法", "seismic coefficient method")


class RiverPumpRules:
    motions = tuple(Motion)

    def __init__(
        self, site: Site, backfill: BackfillSoil, regular_use: bool, may_yield: Collection[str], sheet: Worksheet
    ) -> None:
        self._may_yield = may_yield
        self.site, self._performance, self._sheet = site, pump_stations.performance(regular_use), sheet
        self._active = partial(site.loads.earth_coefficient, soil=backfill, interface="concrete")
        self.required = Section(
            PERFORMANCE,
            [
                Paragraph(
                    Text(
                        "レベル1地震動に対しては耐震性能1を確保する。", "At Level 1, seismic performance 1 is required."
                    )
                ),
                self._performance,
            ],
        )
        sheet.warn(
            Text(
                "揚排水機場編には令和6年の改定版がありますが、参照できていません。この照査は平成24年版によります。",
                "A later edition for pump stations, of 2024, exists and was not at hand. This verification follows that of 2012.",
            )
        )
        sheet.read_as(Text(
            "揚排水機場編は条文のみを参照できました。終局耐力は土地改良指針 5.7.2 の式と安全係数で、地盤変位は同 表-5.8.1 の式で求め、許容残留変位は階高の 1/100 としました。",
            "Only the clauses of the part on pump stations were at hand. Ultimate capacities follow 5.7.2 of the land improvement guideline with its safety factors, the ground's displacement its Table 5.8.1, and the allowable residual drift is 1/100.",
        ))  # fmt: skip
        if may_yield:
            sheet.read_as(Text(
                "塑性化を考慮する部材（{clause}）は {names} です。これらは終局曲率に達するまでを終局耐力以内とみなしました。",
                "The members chosen to yield ({clause}) are {names}. They are taken to be within their ultimate capacity up to their ultimate curvature.",
            ).format(clause=pump_stations.PUMPS.clause("3.4").label, names=", ".join(may_yield)))  # fmt: skip

    def ref(self, motion: Motion) -> Ref:
        return pump_stations.PUMPS.clause("4.4.1" if motion is Motion.L1 else "4.5.1")

    def method(self, motion: Motion, chosen: Method) -> Method:
        return chosen

    def demands(self, plain: BoxRequirements, method: Method) -> BoxRequirements:
        wanted = {"capacity": method == "seismic-coefficient", "residual": self._performance.outcome is Performance.TWO}
        return replace(
            plain,
            by_shear_margin=False,
            may_yield=self._may_yield,
            of_the_whole=tuple(name for name in wanted if wanted[name] and plain.motion is not Motion.L1),
        )

    def _above(self, box: BoxStructure, motion: Motion) -> Step:
        design = self.site.motions[motion]
        period = box.period("whole" if motion is Motion.L1 else "yielding")
        found = design.coefficient(design.elastic_coefficient(period))
        return self._sheet.adjustable(f"kh_above/{motion}", found)

    def inertia(self, box: BoxStructure, motion: Motion) -> tuple[Step, Step, Step]:
        """At the surface, at the base, and above the ground. The guideline gives none at the base, so none is lost with depth."""
        at_ground = self.site.motions[motion].at_ground
        return at_ground, at_ground, self._above(box, motion)

    def by_coefficient(self, box: BoxStructure, motion: Motion) -> tuple[Text, Iterator[BoxResponse]]:
        if motion is Motion.L1:
            return _COEFFICIENT, box.by_coefficient(
                "whole", self._above(box, motion), self.site.motions[motion].at_ground, self._active
            )
        return AnalysisMethod.CAPACITY.label, by_capacity(box, motion, self._performance, self._active)


class LandPumpRules:
    def __init__(
        self, site: Site, backfill: BackfillSoil, grade: Decision[ImportanceClass], type_two: bool, sheet: Worksheet
    ) -> None:
        self.site, self._grade, self._sheet = site, grade.outcome, sheet
        self.motions = self._grade.motions + ((Motion.L2_2,) if type_two and Motion.L2_1 in self._grade.motions else ())
        self.required = requirement_section("pump-station", grade)
        friction = assumed(
            *terms.FRICTION_ANGLE_OF_BACKFILL, _FRICTION[backfill], Text("土質による", "typical of its soil"), OWN
        )
        self._friction = sheet.adjustable("phi_backfill", friction, 10, 45)

    def ref(self, motion: Motion) -> Ref:
        return LAND_TABLE

    def method(self, motion: Motion, chosen: Method) -> Method:
        if chosen == "response-acceleration":
            self._sheet.read_as(
                Text(
                    "応答震度法は表-5.8.1 にありません。応答変位法に代えて用いました。",
                    "Table 5.8.1 does not list the response acceleration method. It stands in for the response displacement method.",
                )
            )
        return "seismic-coefficient" if motion is Motion.L1 else chosen

    def demands(self, plain: BoxRequirements, method: Method) -> BoxRequirements:
        return plain

    def inertia(self, box: BoxStructure, motion: Motion) -> tuple[Step, Step, Step]:
        surface, base = box.bedding.ground.inertia_coefficients(motion)
        return (
            surface,
            base,
            self._sheet.adjustable(
                f"kh_above/{motion}",
                computed("K_h", Text("地上部の設計水平震度", "seismic coefficient above the ground"), "", surface, OWN),
            ),
        )

    def _active(self, coefficient: Step) -> Step:
        angle = pressures.seismic_angle(coefficient)
        if angle > self._friction:
            self._sheet.warn(pressures.NO_WEDGE)
        return pressures.mononobe_okabe(self._friction, angle)

    def by_coefficient(self, box: BoxStructure, motion: Motion) -> tuple[Text, Iterator[BoxResponse]]:
        coefficients, level = box.bedding.ground.coefficients, self._grade.levels[motion is not Motion.L1]
        if motion is Motion.L1:
            at_ground = coefficients.at_ground(level)
            return _COEFFICIENT, box.by_coefficient("whole", at_ground, at_ground, self._active)
        reduced = coefficients.reduced(level, motion)
        return _COEFFICIENT + " (Khc2)", box.by_coefficient(
            "cracked", reduced, reduced, self._active, coefficients.structure_factor(level)
        )

    def unreduced(self, box: BoxStructure, motion: Motion) -> Iterator[BoxResponse]:
        """The frame under the elastic coefficient, or as far as its own strength lets that grow."""
        coefficients, level = box.bedding.ground.coefficients, self._grade.levels[1]
        whole = coefficients.unreduced(
            motion, coefficients.reduced(level, motion) / coefficients.structure_factor(level)
        )
        return box.by_coefficient("yielding", whole, whole, self._active)


Rules = RiverPumpRules | LandPumpRules
