"""The checks of the base of a wall or a tank: its stability on the ground, or those of its piles."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Check, Expr, Motion, Step, Subject, computed, default, measured, minimum, worst_by_subject
from taishin.concrete.materials import Materials
from taishin.errors import within
from taishin.foundations.foundation import Foundation, FoundationVerification, MissingLoadCase
from taishin.foundations.loads import FoundationForce, FoundationLoadCase, FoundationReaction, OrdinaryLoads
from taishin.foundations.naming import SOLE
from taishin.foundations.spread import LEVEL1, SpreadFooting
from taishin.foundations.stability import FLOATS, TOPPLES, Footprint, factor_of_safety
from taishin.foundations.wall_base.inputs import BaseFoundationInput
from taishin.foundations.wall_base.loads import BaseLoadCase
from taishin.site import Site
from taishin.site.contradictions import distrusts_given_value
from taishin.standards.land import stability
from taishin.standards.land.pressures import WALLS
from taishin.standards.road import bearing
from taishin.text import Text, join, keyed

STABILITY = Text("安定", "stability")
_FRICTION = keyed("foundation.friction", Text("底面の摩擦係数", "friction coefficient of the base"))
_BEARING = keyed("foundation.allowable_bearing", Text("常時の許容支持力度", "ordinary allowable bearing pressure"))
_UNREDUCED = Text("（構造物特性係数 Cs2 による低減をしない場合）", ", if they are not reduced by Cs2")


@dataclass(frozen=True, eq=False)
class BaseStability:
    """A spread base has this stability in one load case. Where it topples, the last two values are None."""

    checks: Sequence[Check]
    eccentricity: Step
    sliding_safety: Step | None = None
    peak_pressure: Step | None = None


@dataclass(frozen=True)
class BaseOwner:
    """Where a facility has several bases, the checks of each take the id, title and component of what stands on it."""

    id: str
    title: Text
    component: str


class BaseFoundation:
    """The foundation of a wall or a tank. `verify` leaves its results in the attributes, for the members and the report."""

    def __init__(
        self,
        given: BaseFoundationInput,
        site: Site,
        materials: Materials,
        *,
        underside: float,
        width: float,
        length: float,
        thickness: float,
        water: float,
        per_metre: bool = True,
        leans: bool = False,
        axis: Axis = Axis.ACROSS,
        owner: BaseOwner | None = None,
    ) -> None:
        """`width` lies along `axis`, as the loads do. A wall that `leans` (もたれ式) rests partly on its backfill."""
        self._given = given
        self._sheet = materials.sheet
        self._leans = leans
        self._axis = axis
        self._owner = owner
        self._width = measured(*terms.WIDTH_OF_BASE, width)
        self._length = measured(*terms.LENGTH_OF_WALL_BASE, length)
        self._bearing_by_boring: float | None = None
        self.per_metre = per_metre
        slab = given.as_slab(underside=underside, width=width, length=length, thickness=thickness, axis=axis)
        with within("foundation"):
            self.footing = Foundation(
                owner.id if owner else SOLE, slab, underside + thickness, [], water, site, materials
            )
        self.checks: list[Check] = []
        self.reactions: dict[BaseLoadCase, list[FoundationReaction]] = {}
        """The ground's or the piles' reactions are per metre, or of the whole, as the cases are. A case with no equilibrium has no entry."""
        self.stabilities: dict[BaseLoadCase, BaseStability] = {}
        self.actions: dict[BaseLoadCase, FoundationLoadCase] = {}
        """The resultant forces on a spread base, in each case that has any."""
        self.pile_verification: FoundationVerification | None = None

    def verify(self, cases: Sequence[BaseLoadCase], *, both_types: bool = False, all_round: bool = False) -> None:
        """With `both_types`, the cases' Level 2 stands for either type of motion. With `all_round` they act in any direction."""
        if isinstance(self.footing.support, SpreadFooting):
            self._verify_spread_base(self.footing.support, cases, both_types)
        else:
            self._verify_piles(cases, both_types, all_round)

    def caution_of_movement(self, cases: Sequence[BaseLoadCase]) -> None:
        """Warn beside the verdict where a spread base tips, slides or sinks in load cases that no check counts."""
        support = self.footing.support
        if not isinstance(support, SpreadFooting):
            return
        movements: dict[Motion, Text] = {}
        for action in (action for action in map(self._action, cases) if action.vertical > 0):
            base = self._footprint(action, bearing.eccentricity(action.moment, action.vertical))
            friction = None if base.topples else self._friction(support, base.mean_pressure)
            if movement := support.movement(self._axis, base, friction):
                movements.setdefault(action.motion, movement)
        for motion, movement in movements.items():
            support.caution(motion, movement)

    def _subject(self, motion: Motion | None, name: str) -> Subject:
        stem = f"stability.{motion or 'ordinary'}.{name}"
        if owner := self._owner:
            title = join([owner.title, LEVEL1[name]])
            return Subject(f"{owner.id}.{stem}", title, owner.component, motion, WALLS, owner.title + " " + STABILITY)
        return Subject(stem, LEVEL1[name], "stability", motion, WALLS, STABILITY)

    def _footprint(self, action: FoundationLoadCase, offset: Step) -> Footprint:
        length = None if self.per_metre else self._length
        return Footprint(self._width, length, vertical=action.vertical, horizontal=action.horizontal, offset=offset)

    def _action(self, case: BaseLoadCase, motion: Motion | None = None) -> FoundationLoadCase:
        motion = motion or case.motion or Motion.L1
        coefficient = case.coefficient or default("k_h", Text("水平震度", "seismic coefficient"), "", 0, None)
        return FoundationLoadCase(
            self._axis, motion, case.sense, case.label, case.forces, [], coefficient, 0.0, one_sided=self.per_metre
        )

    def _verify_piles(self, cases: Sequence[BaseLoadCase], both_types: bool, all_round: bool) -> None:
        actions: list[FoundationLoadCase | MissingLoadCase] = []
        sources: dict[FoundationLoadCase, BaseLoadCase] = {}
        ordinary = {case: self._whole_action(case) for case in cases if not (case.motion or case.failure)}
        for case in cases:
            at_rest = [OrdinaryLoads(still.toward(case.sense).forces, other.state) for other, still in ordinary.items()]
            for motion in _pile_motions(case, cases, both_types):
                if case.failure:
                    actions.append(MissingLoadCase(self._axis, motion, case.label, case.failure))
                    continue
                action = replace(self._whole_action(case.unreduced.get(motion, case), motion), ordinary=at_rest)
                directions = [action]
                if all_round:
                    directions = [replace(action, axis=axis, sense=sense) for axis in Axis for sense in (1, -1)]
                actions += directions
                sources |= dict.fromkeys(directions, case)
        self.pile_verification = self.footing.verify(actions, with_slab=False)
        self.checks += self.pile_verification.checks
        length = self._length.value if self.per_metre else 1.0
        for outcomes in self.pile_verification.responses.values():
            for reaction in filter(None, (outcome.reaction for outcome in outcomes)):
                self.reactions.setdefault(sources[reaction.load_case], []).append(_per_metre(reaction, length))
        # The foundation measures every ordinary case toward +, in copies that keep the steps of its forces.
        by_first_force = {still.forces[0].size: case for case, still in ordinary.items()}
        if static := self.pile_verification.ordinary.get(self._axis):
            for reaction in filter(None, (response.reaction for response in static.responses)):
                case = by_first_force[reaction.load_case.forces[0].size]
                self.reactions.setdefault(case, []).append(_per_metre(reaction, length, case.sense))

    def _whole_action(self, case: BaseLoadCase, motion: Motion | None = None) -> FoundationLoadCase:
        return self._action(case.over_length(self._length) if self.per_metre else case, motion)

    def _verify_spread_base(self, support: SpreadFooting, cases: Sequence[BaseLoadCase], both_types: bool) -> None:
        self.actions = {case: self._action(case) for case in cases if not case.failure}
        for motion in dict.fromkeys(case.motion for case in cases):
            subjects = {name: self._subject(motion, name) for name in ("overturning", "sliding", "bearing")}
            doubt = None
            if motion:
                doubt = support.doubt([Motion.L2_1, Motion.L2_2] if both_types else [motion])
            checks: list[Check] = []
            for case in (case for case in cases if case.motion is motion):
                if case.failure or self.actions[case].vertical <= 0:
                    checks += [subject.failed(case.failure or FLOATS, case.label) for subject in subjects.values()]
                else:
                    self.stabilities[case] = self._stability(support, case, subjects)
                    checks += [check.unless_doubted(doubt) for check in self.stabilities[case].checks]
            self.checks += worst_by_subject(checks)

    def _stability(self, support: SpreadFooting, case: BaseLoadCase, subjects: Mapping[str, Subject]) -> BaseStability:
        action = self.actions[case]
        overturning, offset = self._check_overturning(case, subjects["overturning"])
        base = self._footprint(action, offset)
        if base.topples:
            toppled = [subjects[name].failed(TOPPLES, case.label) for name in ("sliding", "bearing")]
            return BaseStability([overturning.remarked(TOPPLES), *toppled], offset)
        resultant = FoundationForce(action.vertical, True, math.copysign(offset.value, action.moment.value))
        self.reactions[case] = [support.reaction(replace(action, forces=[resultant]))]
        friction = self._friction(support, base.mean_pressure)
        resistance = base.resistance(friction, self._given.step("adhesion", "c_B"))
        safety = factor_of_safety(LEVEL1["sliding"], resistance, base.driving_force, WALLS)
        required = self._required_safety(case, "sliding", stability.sliding_safety(case.motion is not None))
        sliding = subjects["sliding"].at_least(safety, required, case.label)
        peak = base.peak_pressure(WALLS)
        checks = [overturning, sliding, self._check_bearing(support, case, base, peak, subjects["bearing"])]
        if case.motion and case.motion in case.unreduced:
            unreduced = self._action(case.unreduced[case.motion])
            eccentricity = bearing.eccentricity(unreduced.moment, action.vertical)
            footprint = replace(base, horizontal=unreduced.horizontal, offset=eccentricity)
            if movement := support.movement(self._axis, footprint, friction):
                support.caution(case.motion, movement + _UNREDUCED)
        return BaseStability(checks, eccentricity=offset, sliding_safety=safety, peak_pressure=peak)

    def _check_overturning(self, case: BaseLoadCase, subject: Subject) -> tuple[Check, Step]:
        """Return the check, and the eccentricity with which the base bears on the ground."""
        action = self.actions[case]
        width = self._width
        in_earthquake = case.motion is not None
        offset = bearing.eccentricity(action.moment, action.vertical)
        if not self._leans:
            return subject.compare(offset, stability.allowable_eccentricity(width, in_earthquake), case.label), offset
        from_toe = computed(*terms.RESULTANT_FROM_TOE, width / 2 - action.moment / action.vertical, WALLS)
        on_ground = minimum(from_toe, stability.BORNE_BY_BACKFILL * width)
        offset = computed("e", offset.title, "m", abs(width / 2 - on_ground), stability.RECALLED)
        return subject.at_least(from_toe, stability.least_resultant_distance(width, in_earthquake), case.label), offset

    def _check_bearing(
        self, support: SpreadFooting, case: BaseLoadCase, base: Footprint, peak: Step, subject: Subject
    ) -> Check:
        """A given allowable pressure limits the peak reaction, and one from the boring limits the mean."""
        safety = self._required_safety(case, "bearing", stability.bearing_safety(case.motion is not None))
        if self._given.allowable_bearing and self._trusts_given_bearing(support):
            given = stability.ORDINARY_BEARING_SAFETY * self._given.step("allowable_bearing", "q_a0")
            allowable = computed(*terms.ALLOWABLE_PRESSURE_UNDER_WALL, given / safety, stability.RECALLED)
            return subject.compare(peak, allowable, case.label)
        ultimate = support.ultimate_bearing(self._axis, base.effective_width, self._length, base.inclination)
        pressure = ultimate / (safety * base.effective_width * self._length)
        allowable = computed(*terms.ALLOWABLE_PRESSURE_UNDER_WALL, pressure, bearing.REF)
        return subject.compare(base.mean_pressure, allowable, case.label)

    def _required_safety(self, case: BaseLoadCase, name: str, standard: Step) -> Step:
        return self._sheet.adjustable(f"safety/{name}/{case.motion or 'ordinary'}", standard, 1)

    def _friction(self, support: SpreadFooting, pressure: Expr) -> Step:
        """On clay, a given coefficient is set against what the cohesion amounts to under that pressure."""
        given = self._given
        if not given.friction:
            return support.friction
        if not given.reason and (bed := support.beds[0]).cohesive:
            of_clay = computed(*terms.FRICTION_FROM_COHESION, support.friction + bed.layer.cohesion / pressure, OWN)
            if distrusts_given_value(self._sheet, "foundation.reason", _FRICTION, "", given.friction, of_clay.value):
                return of_clay
        return given.step("friction", "μ")

    def _trusts_given_bearing(self, support: SpreadFooting) -> bool:
        """The given pressure is set against the boring's under a load that is upright and central."""
        if self._given.reason:
            return True
        if self._bearing_by_boring is None:
            upright = measured(*terms.INCLINATION_OF_LOAD, 0.0)
            ultimate = support.ultimate_bearing(self._axis, self._width, self._length, upright).value
            area = self._width.value * self._length.value
            self._bearing_by_boring = ultimate / (stability.ORDINARY_BEARING_SAFETY * area)
        pressures = (self._given.allowable_bearing or 0.0, self._bearing_by_boring)
        logged = all(bed.layer.is_explored for bed in support.beds)
        return not distrusts_given_value(
            self._sheet, "foundation.reason", _BEARING, "kN/m²", *pressures, is_logged=logged
        )


def _pile_motions(case: BaseLoadCase, cases: Sequence[BaseLoadCase], both_types: bool) -> list[Motion]:
    """Return the motions at which the piles are verified under one load case.

    The piles' own row of 表-5.8.1 may ask for more motions than that of what they carry, whose case then stands for those too.
    """
    if case.motion is None:
        return []
    if both_types:
        return list(Motion)
    if case.motion is Motion.L2_1 and all(other.motion is not Motion.L2_2 for other in cases):
        return [Motion.L2_1, Motion.L2_2]
    return [case.motion]


def _per_metre(reaction: FoundationReaction, length: float, way: int = 1) -> FoundationReaction:
    """Spread the piles' reactions over `length`, and mirror them where `way` is −1."""
    rows = [
        replace(
            row,
            x=way * row.x,
            vertical=row.vertical / length,
            horizontal=way * row.horizontal / length,
            moment=way * row.moment / length,
        )
        for row in reaction.rows
    ]
    return replace(reaction, rows=rows)
