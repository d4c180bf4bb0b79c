"""The foundation of a wall or a tank under a seismic coefficient: a spread base by the wall guideline, or piles."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from taishin import terms
from taishin.axes import Axis
from taishin.calc import (
    OWN,
    Block,
    Cell,
    Check,
    Column,
    Expr,
    Motion,
    Section,
    Step,
    Subject,
    Table,
    Working,
    computed,
    default,
    governing,
    measured,
    minimum,
    worst_by_subject,
)
from taishin.concrete.section import Materials
from taishin.errors import within
from taishin.foundations.foundation import Foundation, MissingLoadCase
from taishin.foundations.inputs import FoundationInput, FoundationSupportInput
from taishin.foundations.loads import FoundationForce, FoundationLoadCase, FoundationReaction
from taishin.foundations.report import chapters
from taishin.foundations.spread import LEVEL1, SpreadFooting
from taishin.foundations.stability import FLOATS, TOPPLES, Footprint, factor_of_safety
from taishin.site import Site
from taishin.site.contradictions import distrusted
from taishin.standards.land import stability
from taishin.standards.land.pressures import WALLS
from taishin.standards.road import bearing
from taishin.structures.wall.inputs import BaseFoundationInput
from taishin.tables import CASE, check_table, worst_of_each
from taishin.text import Text, join

STABILITY, ORDINARY = Text("安定", "stability"), Text("常時", "ordinary")
_UNREDUCED = Text("（Cs2 による低減をしない場合）", ", if they are not reduced by Cs2")


@dataclass(frozen=True, eq=False)
class BaseLoadCase:
    """Forces about the middle of the underside, measured toward `sense`."""

    label: Text
    motion: Motion | None
    coefficient: Step | None
    forces: Sequence[FoundationForce]
    sense: int = 1
    failure: Text | None = None
    unreduced: Mapping[Motion, BaseLoadCase] = field(default_factory=dict)
    """Where `coefficient` is reduced for the ductility of what stands on the foundation: the foundation's own loads."""

    def raised_to(self, whole: Step) -> BaseLoadCase:
        """With every seismic force in proportion. That overstates an earth pressure, but finds one where no wedge would."""
        reduced = self.coefficient
        assert reduced is not None

        def raised(force: FoundationForce) -> FoundationForce:
            size = force.size
            return replace(force, size=computed(size.symbol, size.title, size.unit, size * whole / reduced, OWN))

        return replace(self, coefficient=whole, forces=[raised(f) if f.seismic else f for f in self.forces])

    @property
    def name(self) -> Text:
        return join([self.motion.value, self.label]) if self.motion else self.label


class BaseFoundation:
    def __init__(
        self,
        given: BaseFoundationInput,
        site: Site,
        stock: Materials,
        underside: float,
        sides: tuple[float, float],
        thickness: float,
        water: float,
        per_metre: bool = True,
        leans: bool = False,
    ) -> None:
        """`sides` are the base's width, which lies in the direction of the loads, and its length."""
        self._given, self._sheet, self._leans = given, stock.sheet, leans
        self.width, self._length = (
            measured(*terms.WIDTH_OF_BASE, sides[0]),
            measured("L", Text("底面の長さ", "length of the base"), "m", sides[1]),
        )
        self._strip = None if per_metre else self._length
        slab = FoundationInput.model_construct(
            along_flow=sides[1], across_flow=sides[0], thickness=thickness, ground_level=underside if given.ground_level is None else given.ground_level,
            **{name: getattr(given, name) for name in given.model_fields_set & set(FoundationSupportInput.model_fields)},
        )  # fmt: skip
        with within("foundation"):
            self.footing = Foundation("F", slab, underside + thickness, [], water, site, stock)
        self.reactions: dict[BaseLoadCase, list[FoundationReaction]] = {}
        """Per metre, or of the whole, as the cases are. None where a case has no equilibrium."""
        self.blocks: list[Block] = []
        self._from_boring: float | None = None

    def verify(self, cases: Sequence[BaseLoadCase], both_types: bool = False, all_round: bool = False) -> list[Check]:
        """With `both_types`, the cases' Level 2 stands for either type of motion. With `all_round` they act in any direction."""
        support = self.footing.support
        return (
            self._on_ground(support, cases, both_types)
            if isinstance(support, SpreadFooting)
            else self._on_piles(cases, both_types, all_round)
        )

    def _action(self, case: BaseLoadCase, motion: Motion | None = None) -> FoundationLoadCase:
        coefficient = case.coefficient or default("k_h", Text("水平震度", "seismic coefficient"), "", 0, None)
        return FoundationLoadCase(
            Axis.ACROSS,
            motion or case.motion or Motion.L1,
            case.sense,
            case.label,
            case.forces,
            [],
            coefficient,
            0.0,
            one_sided=self._strip is None,
        )

    def _on_piles(self, cases: Sequence[BaseLoadCase], both_types: bool, all_round: bool) -> list[Check]:
        scale, sources = 1.0 if self._strip else self._length.value, dict[FoundationLoadCase, BaseLoadCase]()
        actions: list[FoundationLoadCase | MissingLoadCase] = []
        for case in cases:
            # The piles' own row of 表-5.8.1 asks for both types, where a pond's has only the first.
            own = (
                [Motion.L2_1, Motion.L2_2]
                if case.motion is Motion.L2_1 and all(c.motion is not Motion.L2_2 for c in cases)
                else [case.motion]
            )
            for motion in filter(None, Motion if both_types and case.motion else own):
                if case.failure:
                    actions.append(MissingLoadCase(Axis.ACROSS, motion, case.label, case.failure))
                    continue
                shaken = case.unreduced.get(motion, case)
                whole = [
                    f
                    if self._strip
                    else replace(f, size=computed(f.size.symbol, f.size.title, f.size.unit, f.size * self._length))
                    for f in shaken.forces
                ]
                action = replace(self._action(shaken, motion), forces=whole)
                turned = (
                    [replace(action, axis=axis, sense=sense) for axis in Axis for sense in (1, -1)]
                    if all_round
                    else [action]
                )
                actions += turned
                sources |= dict.fromkeys(turned, case)
        verified = self.footing.verify(actions, with_slab=False)
        for reaction in (
            outcome.reaction for found in verified.outcomes.values() for outcome in found if outcome.reaction
        ):
            rows = [
                replace(
                    row, vertical=row.vertical / scale, horizontal=row.horizontal / scale, moment=row.moment / scale
                )
                for row in reaction.rows
            ]
            self.reactions.setdefault(sources[reaction.action], []).append(replace(reaction, rows=rows))
        self.blocks = [chapters.foundation_section(verified)]
        return list(verified.checks)

    def _on_ground(self, support: SpreadFooting, cases: Sequence[BaseLoadCase], both_types: bool) -> list[Check]:
        checks: list[Check] = []
        rows: list[list[Cell]] = []
        actions = {case: self._action(case) for case in cases if not case.failure}
        for motion in dict.fromkeys(case.motion for case in cases):
            subjects = {
                name: Subject(f"stability.{motion or 'ordinary'}.{name}", LEVEL1[name], "stability", motion, WALLS)
                for name in ("overturning", "sliding", "bearing")
            }
            doubt = support.doubt([Motion.L2_1, Motion.L2_2] if both_types else [motion]) if motion else None
            found: list[Check] = []
            for case in (case for case in cases if case.motion is motion):
                if case.failure or actions[case].vertical <= 0:
                    found += [subject.failed(case.failure or FLOATS, case.label) for subject in subjects.values()]
                    continue
                own, cells = self._stability(support, case, actions[case], subjects)
                found += [check.unless_doubted(doubt) for check in own]
                rows.append([case.name, actions[case].vertical, actions[case].horizontal, actions[case].moment, *cells])
            checks += worst_by_subject(found)
        columns = [
            CASE,
            Column("V", "kN", 1),
            Column("H", "kN", 1),
            Column("M", "kN·m", 1),
            Column("e", "m", 3),
            Column(Text("滑動 Fs", "Sliding Fs"), "", 2),
            Column("qmax", "kN/m²", 1),
        ]
        worst = governing(checks)
        shown = [
            chapters.force_table(STABILITY, action)
            for case, action in actions.items()
            if (case.motion, case.label) == (worst.motion, worst.case)
        ]
        per = Text("底面の中心について。", "About the middle of the underside.") + (
            "" if self._strip else Text("延長 1 m あたり。", " Per metre of length.")
        )
        forces = [
            Working([force.size for force in case.forces])
            for case in cases
            if (case.motion, case.label) == (worst.motion, worst.case)
        ]
        self.blocks = [
            *forces,
            *shown,
            worst_of_each(checks),
            Table(Text("ケースごとの安定計算", "Stability in each case"), columns, rows, per),
            check_table(STABILITY, checks, whole_titles=True),
        ]
        return checks

    def _factor(self, case: BaseLoadCase, name: str, required: Step) -> Step:
        return self._sheet.adjustable(f"safety/{name}/{case.motion or 'ordinary'}", required, 1)

    def _friction(self, support: SpreadFooting, pressure: Expr) -> Step:
        given = self._given
        if not given.friction:
            return support.friction
        if not given.reason and (bed := support.beds[0]).cohesive:
            title = Text("粘着力に相当する摩擦係数", "friction coefficient that the clay's cohesion amounts to")
            sticking = computed("μ", title, "", support.friction + bed.layer.cohesion / pressure, OWN)
            if distrusted(self._sheet, "foundation.reason", "foundation.friction", "", given.friction, sticking.value):
                return sticking
        return given.step("friction", "μ")

    def _trusts_bearing(self, support: SpreadFooting) -> bool:
        """The given pressure is set against the boring's under a load that is upright and central."""
        if self._given.reason:
            return True
        if self._from_boring is None:
            upright = measured(*terms.INCLINATION_OF_LOAD, 0.0)
            ultimate = support.ultimate(Axis.ACROSS, self.width, self._length, upright)
            self._from_boring = ultimate.value / (
                stability.ORDINARY_BEARING_SAFETY * self.width.value * self._length.value
            )
        given, is_logged = self._given.allowable_bearing or 0.0, all(bed.layer.is_explored for bed in support.beds)
        return not distrusted(
            self._sheet,
            "foundation.reason",
            "foundation.allowable_bearing",
            "kN/m²",
            given,
            self._from_boring,
            is_logged,
        )

    def _stability(
        self, support: SpreadFooting, case: BaseLoadCase, action: FoundationLoadCase, subjects: dict[str, Subject]
    ) -> tuple[list[Check], list[Cell]]:
        width, vertical, shaken = self.width, action.vertical, case.motion is not None
        offset = bearing.eccentricity(action.moment, vertical)
        if self._leans:
            title = Text("つま先から合力までの距離", "distance of the resultant from the toe")
            reach = computed("d", title, "m", width / 2 - action.moment / vertical, WALLS)
            overturning = subjects["overturning"].compare(stability.least_reach(width, shaken), reach, case.label)
            borne = minimum(reach, stability.BORNE_BY_BACKFILL * width)
            offset = computed("e", offset.title, "m", abs(width / 2 - borne), stability.RECALLED)
        else:
            limit = stability.allowable_eccentricity(width, shaken)
            overturning = subjects["overturning"].compare(offset, limit, case.label)
        base = Footprint(width, self._strip, vertical, action.horizontal, offset)
        if base.topples:
            toppled = [subjects[name].failed(TOPPLES, case.label) for name in ("sliding", "bearing")]
            return [overturning.remarked(TOPPLES), *toppled], [offset, None, None]
        friction = self._friction(support, base.mean_pressure)
        grip = base.grip(friction, self._given.step("adhesion", "c_B"))
        sliding, pressure = factor_of_safety(LEVEL1["sliding"], grip, base.push, WALLS), base.peak_pressure(WALLS)
        leaning = replace(
            action, forces=[FoundationForce(vertical, True, math.copysign(offset.value, action.moment.value))]
        )
        self.reactions[case] = [support.reaction(leaning)]
        required = self._factor(case, "sliding", stability.sliding_safety(shaken))
        checks = [
            overturning,
            subjects["sliding"].compare(required, sliding, case.label),
            self._bearing(support, case, base, pressure, subjects["bearing"]),
        ]
        if case.motion and case.motion in case.unreduced:
            whole = self._action(case.unreduced[case.motion])
            then = replace(base, horizontal=whole.horizontal, offset=bearing.eccentricity(whole.moment, vertical))
            if moves := support.movement(Axis.ACROSS, then, friction):
                support.caution(case.motion, moves + _UNREDUCED)
        return checks, [offset, sliding, pressure]

    def _bearing(
        self, support: SpreadFooting, case: BaseLoadCase, base: Footprint, peak: Step, subject: Subject
    ) -> Check:
        safety = self._factor(case, "bearing", stability.bearing_safety(case.motion is not None))
        title = Text("許容支持力度", "allowable bearing pressure")
        if self._given.allowable_bearing and self._trusts_bearing(support):
            given = stability.ORDINARY_BEARING_SAFETY * self._given.step("allowable_bearing", "q_a0")
            return subject.compare(
                peak, computed("q_a", title, "kN/m²", given / safety, stability.RECALLED), case.label
            )
        ultimate = support.ultimate(Axis.ACROSS, base.effective_width, self._length, base.inclination)
        allowed = computed(
            "q_a", title, "kN/m²", ultimate / (safety * base.effective_width * self._length), bearing.REF
        )
        return subject.compare(base.mean_pressure, allowed, case.label)

    @property
    def chapter(self) -> Section:
        return Section(
            Text("基礎の照査", "Foundation") if self.footing.piles else Text("安定の照査", "Stability"), self.blocks
        )
