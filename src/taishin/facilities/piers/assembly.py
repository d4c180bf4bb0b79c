"""Piers, their foundations and their gates, verified together."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

from taishin.axes import Axis
from taishin.calc import Check, Motion, Worksheet, worst_by_subject
from taishin.concrete.inputs import SectionInput
from taishin.concrete.materials import Materials
from taishin.concrete.options import MethodOptions
from taishin.concrete.section import ConcreteSection
from taishin.errors import NotComputable, each, refusal, within
from taishin.foundations.foundation import Foundation
from taishin.foundations.inputs import FoundationInput
from taishin.loads.backfill import site_surcharge, warn_of_low_water
from taishin.site import Site
from taishin.structures.gate.checks import Gate
from taishin.structures.gate.inputs import GateInput
from taishin.structures.pier.analysis.arrangement import BarrelSeat, PierGroup
from taishin.structures.pier.analysis.structure import Pier, PierPartNames, PierSupport
from taishin.structures.pier.analysis.supports import build_foundation
from taishin.structures.pier.checks.base_loads import foundation_load_cases, gate_coefficient
from taishin.structures.pier.checks.directions import DirectionVerification, PierRequirements, verify_direction
from taishin.structures.pier.checks.results import PierResults
from taishin.structures.pier.inputs.pier import PierInput, WaterLevels
from taishin.structures.u_frame.analysis.layout import UFrameLayout
from taishin.structures.u_frame.checks.base_loads import frame_load_cases
from taishin.structures.u_frame.checks.frame import UFrameVerification, frame_weights, verify_frame
from taishin.structures.u_frame.checks.posts import verify_posts
from taishin.structures.u_frame.inputs import JoiningMemberInput
from taishin.text import Text, advice

if TYPE_CHECKING:
    from taishin.site.waves import Waves

SHARED_SLAB = "F"
"""A foundation that several piers share has this name."""
_NEVER_CLOSED = Text(
    "ゲートの全閉時は照査しておらず、扉体の水圧は考慮していない。",
    "The closed gate is not verified, so no water presses on its leaf.",
) + advice("gate.states で変更できる。", " Change it with gate.states.")
_CHECK_THE_PILES = Text(
    "杭の配置、杭頭の結合、地盤を確認してください。",
    "Check the layout of the piles, their heads and the ground.",
)


@dataclass(frozen=True)
class PierPlan:
    """A plan is a pier's input, with the gates beside it and the water round it."""

    field: str
    """This is where it stands in the case file."""
    given: PierInput
    gates: Sequence[tuple[GateInput, float]]
    water: WaterLevels
    barrel: BarrelSeat | None = None
    """A sluiceway's posts stand on this."""


class SlabPlan(NamedTuple):
    """A slab's plan is its field in the case file, the name that starts its checks' ids, and its input."""

    field: str
    name: str
    given: FoundationInput
    members: Sequence[JoiningMemberInput] = ()
    """These join the piers that stand on it into one frame across the flow."""


class PierStructure:
    """A facility adds its piers and gates to this structure, which verifies each as it is added."""

    def __init__(
        self,
        site: Site,
        sheet: Worksheet,
        options: MethodOptions,
        sections: Mapping[str, SectionInput],
        limits_axial_forces: bool = False,
    ) -> None:
        self.site = site
        self.materials = Materials(sheet, options)
        self.results = PierResults(site, self.materials, {})
        self.frame: UFrameVerification | None = None
        self._limits_axial_forces = limits_axial_forces
        each(lambda name: self.add_section(f"sections.{name}", name, sections[name]), sections)

    def _waves_of(self, motion: Motion) -> Waves:
        # Imported here, so that a static case does not wait for numba.
        from taishin.mechanics.frame import history
        from taishin.processes import run_aside
        from taishin.site.waves import WaveSets

        self.results.waves = self.results.waves or WaveSets(self.site, self.materials.sheet)
        # On the first run, another core makes the waves while this one compiles.
        if history.needs_compiling():
            with run_aside(self.results.waves.preparations()):
                history.compile_now()
        return self.results.waves.of(motion)

    def add_section(self, field: str, name: str, given: SectionInput, label: Text | None = None) -> None:
        with within(field):
            self.results.sections[name] = ConcreteSection(name, given, self.materials, label=label)

    def _with_site_surcharge(self, plan: PierPlan) -> PierInput:
        if (fill := plan.given.backfill) is None:
            return plan.given
        warn_of_low_water(self.site, plan.field, fill.water_level, fill.top)
        if not (load := site_surcharge(self.site, plan.field)):
            return plan.given
        return plan.given.model_copy(update={"backfill": fill.model_copy(update={"surcharge": fill.surcharge + load})})

    def _build_piers(self, plans: Sequence[PierPlan], names: PierPartNames) -> list[Pier]:
        def build(plan: PierPlan) -> Pier:
            with within(plan.field):
                given = self._with_site_surcharge(plan)
                return Pier(given, plan.gates, plan.water, self.results.sections, self.materials, self.site, names)

        return each(build, plans)

    def _build_foundation(self, slab: SlabPlan, piers: Sequence[Pier]) -> Foundation:
        with within(slab.field):
            try:
                return build_foundation(slab.name, slab.given, piers, self._limits_axial_forces)
            except NotComputable as error:
                raise refusal(error.reason, _CHECK_THE_PILES) from None

    def _verify_pier(self, pier: Pier, required: PierRequirements) -> dict[Axis, DirectionVerification]:
        self.results.directions[pier] = {
            axis: verify_direction(pier, axis, required, self._waves_of) for axis in required.axes
        }
        return self.results.directions[pier]

    def add_piers(
        self,
        plans: Sequence[PierPlan],
        required: PierRequirements,
        names: PierPartNames,
        shared: SlabPlan | None = None,
    ) -> None:
        """Verify piers with their foundations. Those that have none of their own stand on the `shared` slab."""
        piers = self._build_piers(plans, names)
        slabs = [
            (SlabPlan(f"{plan.field}.foundation", pier.id, pier.given.foundation), [pier])
            for plan, pier in zip(plans, piers, strict=True)
            if pier.given.foundation
        ]
        together = sorted((pier for pier in piers if pier.given.foundation is None), key=lambda pier: pier.given.y)
        if bool(together) != bool(shared):
            raise refusal(
                Text(
                    "基礎のない堰柱があるか、どの堰柱も載らない基礎があります。",
                    "A pier has no foundation, or a foundation has no pier.",
                ),
                Text(
                    "堰柱ごとに foundation を指定するか、連続する床版を最上位の foundation に指定してください。",
                    "Give each pier its foundation, or give one continuous slab as the top-level foundation.",
                ),
                f"{plans[piers.index(together[0])].field}.foundation" if together else "foundation",
            )
        layout = None
        if shared:
            slabs.append((shared, together))
            if shared.members:
                layout = UFrameLayout(together, shared.given, shared.members)
                layout.hang_members_on_piers()
        footings = each(lambda slab: self._build_foundation(*slab), slabs)
        joined = together if layout else []
        along_flow = replace(required, axes=(Axis.FLOW,))
        directions = {pier: self._verify_pier(pier, along_flow if pier in joined else required) for pier in piers}
        for footing, (slab, _) in zip(footings, slabs, strict=True):
            if footing.piles:
                footing.piles.field = f"{slab.field}.piles"
        for footing, (_, standing) in zip(footings, slabs, strict=True):
            cases = foundation_load_cases(footing, {pier: directions[pier] for pier in standing}, required)
            if layout and standing is together:
                cases += frame_load_cases(self._verify_frame(layout, footing, required))
            self.results.foundations.append((footing.verify(cases), standing))
        for slab, standing in slabs:
            members = layout.outlines if layout and standing is together else ()
            self.results.groups.append(PierGroup(slab.name, standing, slab.given, members))

    def _verify_frame(
        self, layout: UFrameLayout, footing: Foundation, required: PierRequirements
    ) -> UFrameVerification:
        """Verify joined piers across the flow: first their posts, and then the frame under what those pass down."""
        loadings = frame_weights(layout, footing, required.motions)
        posts = verify_posts(loadings[0], required, self._waves_of)
        for pier, direction in posts.directions.items():
            self.results.directions[pier][Axis.ACROSS] = direction
        self.frame = verify_frame(loadings, posts, required)
        return self.frame

    def add_on_support(
        self, plan: PierPlan, on: PierSupport, required: PierRequirements, names: PierPartNames
    ) -> dict[Axis, DirectionVerification]:
        """Verify a pier that stands on something that is verified elsewhere."""
        (pier,) = self._build_piers([plan], names)
        pier.support = on
        self.results.groups.append(PierGroup(pier.id, [pier], barrel=plan.barrel))
        return self._verify_pier(pier, required)

    def add_gate(
        self, given: GateInput, motions: Sequence[Motion], water: WaterLevels, bed: float | None = None
    ) -> None:
        """Verify a gate, after the piers beside it. Its water stands on `bed`, by default their lowest foot."""
        piers = [pier for pier in self.results.directions if any(leaf.gate is given for leaf in pier.leaves)]
        self.site.refuse_low_water("water", max(water.upstream, water.downstream), given.sill)
        if "closed" not in given.states:
            self.materials.sheet.warn(_NEVER_CLOSED)
        if bed is None:
            bed = min(pier.given.bottom for pier in piers)
        gate = Gate(given, (water.upstream, water.downstream), bed, self.site, self.materials.sheet)
        beside = [self.results.directions[pier][Axis.FLOW] for pier in piers]
        checks = []
        for motion in motions:
            checks += gate.verify(motion, {state: gate_coefficient(beside, motion, state) for state in given.states})
        self.results.gates[gate] = checks
        self.results.water = water

    @property
    def checks(self) -> list[Check]:
        """These are the governing checks of the piers and their frame, and then those of the foundations and of the gates."""
        return [
            *worst_by_subject(
                check for direction in self.results.every_direction for check in direction.summary_checks
            ),
            *(self.frame.checks if self.frame else ()),
            *(check for verified, _ in self.results.foundations for check in verified.checks),
            *(check for checks in self.results.gates.values() for check in checks),
        ]
