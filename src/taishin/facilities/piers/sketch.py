"""Piers that are only drawn, and not verified."""

from __future__ import annotations

from collections.abc import Sequence

from taishin.calc import Figure
from taishin.concrete.report import sections_figures
from taishin.concrete.section import ConcreteSection
from taishin.facilities.piers.assembly import PierPlan, PierStructure, SlabPlan
from taishin.foundations.report.joint_sketch import joint_sketches
from taishin.structures.gate.report.leaf import leaf_figures
from taishin.structures.pier.analysis.arrangement import PierGroup
from taishin.structures.pier.analysis.structure import PierPartNames
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.structures.pier.report.general_drawing import general_figures
from taishin.structures.u_frame.analysis.layout import UFrameLayout


class SketchedPierStructure(PierStructure):
    """This stands in for a `PierStructure`, and draws the piers that are added in place of verifying them."""

    _beams: Sequence[ConcreteSection] = ()
    _details: Sequence[Figure] = ()

    def add_piers(
        self,
        plans: Sequence[PierPlan],
        required: PierRequirements,
        names: PierPartNames,
        shared: SlabPlan | None = None,
    ) -> None:
        piers = self._build_piers(plans, names)
        beams = [pier.beam for pier in piers if pier.beam]
        together = sorted((pier for pier in piers if shared and not pier.given.foundation), key=lambda p: p.given.y)
        groups = [
            PierGroup(pier.id, [pier], pier.given.foundation, barrel=plan.barrel)
            for plan, pier in zip(plans, piers, strict=True)
            if pier not in together
        ]
        if shared and together:
            layout = UFrameLayout(together, shared.given, shared.members) if shared.members else None
            beams += dict.fromkeys(span.section for span in layout.spans) if layout else []
            groups.append(PierGroup(shared.name, together, shared.given, layout.outlines if layout else ()))
        self.results.groups += groups
        self._beams = [*self._beams, *beams]
        gates = {leaf.gate.id: leaf.gate for pier in piers for leaf in pier.leaves}
        self._details = [
            *self._details,
            *(figure for gate in gates.values() for figure in leaf_figures(gate.title, gate)),
            *(figure for group in groups if group.slab for figure in joint_sketches(group.name, group.slab)),
        ]

    @property
    def figures(self) -> list[Figure]:
        """The general drawing comes first, then the sections, and then the rest."""
        sections = sections_figures(list(self.results.sections.values()), self._beams)
        return [*general_figures(self.results.groups), *sections, *self._details]
