"""Piers that are only drawn, and not verified."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Figure, measured
from taishin.concrete.report import section_figure
from taishin.facilities.piers.assembly import PierPlan, PierStructure, SlabPlan
from taishin.foundations.report import sketches
from taishin.foundations.report.joint_sketch import joint_sketches
from taishin.structures.pier.analysis.structure import PierPartNames, PierSupport
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.structures.pier.report.figures import elevation_figure
from taishin.text import Text

_NO_WEIGHT = measured("W", Text("重量", "weight"), "kN", 0.0)


class SketchedPierStructure(PierStructure):
    """This stands in for a `PierStructure`, and draws each pier that is added in place of verifying it."""

    _drawn: Sequence[Figure] = ()

    def add_piers(
        self,
        plans: Sequence[PierPlan],
        required: PierRequirements,
        names: PierPartNames,
        shared: SlabPlan | None = None,
    ) -> None:
        figures = list(self._drawn)
        piers = self._build_piers(plans, names)
        for pier in piers:
            if slab := pier.given.foundation:
                pier.support = PierSupport((slab.x, slab.y - pier.given.y), slab.thickness or 0.5, _NO_WEIGHT, {})
            elif shared:
                pier.support = PierSupport((shared.given.x, 0.0), shared.given.thickness or 0.5, _NO_WEIGHT, {})
            else:
                pier.support = PierSupport((0.0, 0.0), 0.5, _NO_WEIGHT, {})
            figures.append(elevation_figure(pier))
            if pier.beam:
                figures.append(section_figure(pier.beam, on_its_side=True))
            if slab:
                figures.append(sketches.foundation(pier.id, slab, pier.given.bottom, self.site))
                figures += joint_sketches(pier.id, slab)
        if shared:
            figures.append(sketches.foundation(shared.name, shared.given, piers[0].given.bottom, self.site))
            figures += joint_sketches(shared.name, shared.given)
        self._drawn = figures

    @property
    def figures(self) -> list[Figure]:
        """The first pier's elevation comes first, then the sections, and then the rest."""
        return [*self._drawn[:1], *map(section_figure, self.results.sections.values()), *self._drawn[1:]]
