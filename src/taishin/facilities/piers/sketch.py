"""Piers that are only drawn, and not verified."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

from taishin.calc import Figure, Worksheet
from taishin.calc.links import naming, rekeyed
from taishin.concrete.inputs import SectionInput
from taishin.concrete.options import MethodOptions
from taishin.concrete.report import sections_figures
from taishin.concrete.report.section_drawings import beam_places, section_key
from taishin.concrete.section import ConcreteSection
from taishin.errors import within
from taishin.facilities.piers.assembly import PierPlan, PierStructure, SlabPlan
from taishin.foundations.report.details import caisson_bar_figures, foundation_details, foundation_members
from taishin.site import Site
from taishin.structures.gate.report.leaf import leaf_figures
from taishin.structures.pier.analysis.arrangement import PierGroup
from taishin.structures.pier.analysis.structure import Pier, PierPartNames
from taishin.structures.pier.analysis.supports import pier_seats
from taishin.structures.pier.checks.directions import PierRequirements
from taishin.structures.pier.report.general_drawing import general_figures
from taishin.structures.pier.report.links import gate_key, joining_key, pier_key, shaft_keys, slab_key
from taishin.structures.u_frame.analysis.layout import UFrameLayout
from taishin.structures.u_frame.analysis.model import FRAME
from taishin.structures.u_frame.inputs import FIELD
from taishin.text import Text, Words


class SketchedPierStructure(PierStructure):
    """This stands in for a `PierStructure`, and draws the piers that are added in place of verifying them.

    Its drawings have the keys of the case file, but for those of the gates, which the facility moves from `gate_key`.
    """

    def __init__(
        self, site: Site, sheet: Worksheet, options: MethodOptions, sections: Mapping[str, SectionInput]
    ) -> None:
        self._beams: list[ConcreteSection] = []
        self._details: list[Figure] = []
        self._places: dict[str, str] = {}
        self._members: dict[str, Sequence[Words]] = {}
        self._made_of: dict[str, list[Words]] = defaultdict(list)
        """These are the members that each section is used in."""
        super().__init__(site, sheet, options, sections)

    def add_section(self, field: str, name: str, given: SectionInput, label: Text | None = None) -> None:
        super().add_section(field, name, given, label)
        self._places[section_key(name)] = field

    def add_piers(
        self,
        plans: Sequence[PierPlan],
        required: PierRequirements,
        names: PierPartNames,
        shared: SlabPlan | None = None,
    ) -> None:
        piers = self._build_piers(plans, names)
        together = sorted((pier for pier in piers if shared and not pier.given.foundation), key=lambda p: p.given.y)
        for plan, pier in zip(plans, piers, strict=True):
            self._add_pier(pier, plan.field)
            if pier not in together:
                group = PierGroup(pier.id, [pier], pier.given.foundation, barrel=plan.barrel)
                self._add_group(group, f"{plan.field}.foundation")
        if shared and together:
            layout = UFrameLayout(together, shared.given, shared.members) if shared.members else None
            self._add_group(
                PierGroup(shared.name, together, shared.given, layout.outlines if layout else ()), shared.field
            )
            if layout:
                self._add_joining_members(layout)
        for gate in {leaf.gate.id: leaf.gate for pier in piers for leaf in pier.leaves}.values():
            self._details += rekeyed(leaf_figures(gate.title, gate), {"gate": gate_key(gate)})
            self._members |= {gate_key(gate, field): [gate.title] for field in ("", "leaf")}

    def _add_pier(self, pier: Pier, field: str) -> None:
        self._places |= {pier_key(pier): field, pier_key(pier, "water"): "water"}
        if pier.names.body_component == "wall":
            self._places |= _wall_places(pier, field)
        for shaft in pier.shaft_weights:
            member = pier.member_name(pier.names.body if shaft is pier.body else pier.names.post)
            key, *sections = shaft_keys(pier, shaft)
            self._members[key] = [member]
            for section in sections:
                self._made_of[section].append(member)
        if pier.beam and pier.given.deck and pier.given.deck.beam:
            # At Level 2 a beam is verified with its posts as one frame, so it must not look sound by Level 1 alone.
            members = [pier.member_name(pier.names.beam), pier.member_name(pier.names.post)]
            self._beams.append(pier.beam)
            self._places |= beam_places(pier.beam.name, pier.given.deck.beam, f"{field}.deck.beam")
            self._members[pier_key(pier, "deck.beam")] = members
            self._made_of[section_key(pier.beam.name, is_beam=True)] += members

    def _add_group(self, group: PierGroup, field: str) -> None:
        self.results.groups.append(group)
        if group.slab:
            details = foundation_details(group.name, group.slab, pier_seats(group.piers, group.slab))
            with within(f"{field}.caisson"):
                details += caisson_bar_figures(group.name, group.slab, self.materials)
            self._details += rekeyed(details, {"foundation": slab_key(group)})
            self._places[slab_key(group)] = field
            self._members |= foundation_members(group.name, group.slab, slab_key(group))

    def _add_joining_members(self, layout: UFrameLayout) -> None:
        self._beams += dict.fromkeys(span.section for span in layout.spans)
        for number, member in enumerate(layout.members):
            self._places[joining_key(member.label)] = f"{FIELD}.{number}"
            self._places |= beam_places(member.id, member.section, f"{FIELD}.{number}.section")
            self._members[joining_key(member.label)] = [member.label, FRAME]
            self._made_of[section_key(member.id, is_beam=True)].append(member.label)

    @property
    def figures(self) -> list[Figure]:
        """The general drawing comes first, then the sections, and then the rest."""
        general = naming(general_figures(self.results.groups), self._members)
        sections = naming(sections_figures(list(self.results.sections.values()), self._beams), self._made_of)
        return rekeyed([*general, *sections, *naming(self._details, self._members)], self._places)


def _wall_places(wall: Pier, field: str) -> dict[str, str]:
    """A wall is verified as a pier with a section, which are both made from its own fields."""
    section = section_key(wall.id)
    places = {
        pier_key(wall, "water.upstream"): "water_level",
        pier_key(wall, "water.downstream"): "water_level",
        pier_key(wall, "taper.across_flow"): "top_thickness",
        pier_key(wall, "y"): "clear_width",
        f"{section}.across_flow": "thickness",
        f"{section}.along_flow": "foundation.along_flow",
    }
    for number, group in enumerate(wall.feet[0].foot.given.bars):
        is_back = wall.given.backfill and group.face == wall.given.backfill.side
        places[f"{section}.bars.{number}"] = "back" if is_back else "front"
    return {ours: f"{field}.{theirs}" for ours, theirs in places.items()}
