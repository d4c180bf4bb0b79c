"""Works that are only drawn."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Figure, measured
from taishin.concrete.report import section_figure
from taishin.facilities.works.assembly import PierPlan, PierStructure
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.report import sketches
from taishin.structures.pier.analysis.structure import PierPartNames, PierSupport
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.structures.pier.report.figures import elevation_figure
from taishin.text import Text

_NO_WEIGHT = measured("W", Text("重量", "weight"), "kN", 0.0)


class SketchedPierStructure(PierStructure):
    _drawn: Sequence[Figure] = ()

    def add_piers(
        self,
        plans: Sequence[PierPlan],
        demands: PierRequirements,
        terms: PierPartNames,
        shared: tuple[str, str, FoundationInput] | None = None,
    ) -> None:
        figures, piers = list(self._drawn), self._built(plans, terms)
        for pier in piers:
            slab = pier.given.foundation or (shared[2] if shared else None)
            middle = (slab.x, slab.y - pier.given.y if pier.given.foundation else 0.0) if slab else (0.0, 0.0)
            pier.mount = PierSupport(middle, slab.thickness if slab else 0.5, _NO_WEIGHT, {})
            figures += [elevation_figure(pier), *([section_figure(pier.beam, on_its_side=True)] if pier.beam else [])]
            figures += (
                [sketches.foundation(pier.id, slab, pier.given.bottom, self.site)]
                if slab and pier.given.foundation
                else []
            )
        self._drawn = [
            *figures,
            *([sketches.foundation(shared[1], shared[2], piers[0].given.bottom, self.site)] if shared else []),
        ]

    @property
    def figures(self) -> list[Figure]:
        return [*self._drawn[:1], *map(section_figure, self._sections.values()), *self._drawn[1:]]
