"""A slab with what it stands on, verified for the actions that it is given."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Check, Motion, Step, Subject, Worksheet, computed, governing, measured
from taishin.concrete.section import Materials
from taishin.errors import NotComputable, refusal, within
from taishin.foundations import slab as slabs
from taishin.foundations.ground import FoundationGround
from taishin.foundations.inputs import FoundationInput
from taishin.foundations.loads import (
    FoundationLoadCase,
    FoundationResponse,
    FoundationSprings,
    PierSeat,
    Rectangle,
    SlabPressure,
)
from taishin.foundations.piles import elastic, plastic
from taishin.foundations.piles.group import PileGroup
from taishin.foundations.slab import Slab
from taishin.foundations.slab_forces import SlabFrameResponse
from taishin.foundations.spread import SpreadFooting
from taishin.site import Site
from taishin.site.surface import SURFACE_TOLERANCE
from taishin.standards.road import H24_IV
from taishin.text import Text, join

_BEDDING = 0.5
"""m that a spread footing may stand above the ground."""
_FURTHEST_BELOW = 15.0
"""m under the boring's surface, beyond which the datum is in doubt."""

FOUNDATION, SLAB = Text("基礎", "foundation"), Text("床版", "slab")
_NO_BARS = Text(
    "床版の配筋がありません。foundation.slab を指定してください。",
    "The slab's bars are not given. Give foundation.slab.",
)


@dataclass(frozen=True)
class MissingLoadCase:
    """A load case for which what stands on the foundation gave no forces."""

    axis: Axis
    motion: Motion
    label: Text
    reason: Text


@dataclass(frozen=True, eq=False)
class FoundationVerification:
    footing: Foundation
    actions: Sequence[FoundationLoadCase]
    outcomes: Mapping[tuple[Axis, Motion], Sequence[FoundationResponse]]
    checks: Sequence[Check]


class Foundation:
    def __init__(
        self,
        name: str,
        given: FoundationInput,
        top: float,
        seats: Sequence[PierSeat],
        water_level: float,
        site: Site,
        stock: Materials,
        limits_axial_forces: bool = False,
    ) -> None:
        """Seats are measured from the slab's middle. `limits_axial_forces` also forbids a pile to reach its limit in tension."""
        self.name, self.given, self.top, self.seats, self.site = name, given, top, seats, site
        self.underside, self._limits_axial_forces = top - given.thickness, limits_axial_forces
        self.surface = top if given.ground_level is None else given.ground_level
        self.area: Rectangle = (
            (-given.along_flow / 2, given.along_flow / 2),
            (-given.across_flow / 2, given.across_flow / 2),
        )
        if any(
            max(map(abs, seat.area[axis.coordinate])) > given.side(axis) / 2 + 1e-6 for seat in seats for axis in Axis
        ):
            raise refusal(
                Text("躯体が床版からはみ出しています。", "The pier overhangs its slab."),
                Text("床版の寸法と位置 (m) を確認してください。", "Check the slab's size and position, in m."),
            )
        sides = given.step("along_flow", "L") * given.step("across_flow", "B")
        self.weight = computed(*terms.WEIGHT_OF_SLAB, stock.unit_weight * sides * given.step("thickness", "h"))
        self._compare_with_the_boring(stock.sheet)
        ground = FoundationGround(self._own_site(), self.underside, self.surface, water_level)
        self.support: PileGroup | SpreadFooting
        if given.piles:
            raised = given.piles.model_copy(
                update={"free_length": max(given.piles.free_length, self.underside - self.surface)}
            )
            with within("piles"):
                self.support = PileGroup(name, given, raised, ground, stock)
            stock.sheet.leave_out(Text(
                "杭に対する側方流動と負の周面摩擦力、杭頭の結合部と杭の継手は照査していません。",
                "Lateral spreading and negative friction on piles, and the joints at their heads and splices, are not verified.",
            ))  # fmt: skip
        elif self.surface < self.underside - _BEDDING:
            raise refusal(
                Text(
                    f"地表面 ({self.surface:g} m) が直接基礎の底面 ({self.underside:g} m) より下にあります。",
                    f"The ground at {self.surface:g} m is below the spread footing's underside at {self.underside:g} m.",
                ),
                Text(
                    "基礎の脇の地表面を、深さではなく標高で指定してください。",
                    "Give the ground beside the foundation as an elevation, not a depth.",
                ),
                "ground_level",
            )
        else:
            self.support = SpreadFooting(name, given, ground, stock.sheet)
        self.piles = self.support if isinstance(self.support, PileGroup) else None
        self.slab = Slab(given, given.slab, seats, stock) if given.slab else None
        self.frames: dict[FoundationResponse, SlabFrameResponse] = {}

    def _own_site(self) -> Site:
        """The site's surface is guessed from the lowest foundation. One that stands higher keeps the ground under it."""
        site = self.site
        if not site.is_cut_by_a_guess:
            return site
        cut = site.survey.boring.elevation_of(site.profile.today.surface)
        stands_higher = self.surface > cut + SURFACE_TOLERANCE or self.underside > cut
        return site.beside(max(self.surface, self.underside)) if stands_higher else site

    def _compare_with_the_boring(self, sheet: Worksheet) -> None:
        site, name = self.site, self.name
        above = site.survey.boring.depth_of(self.surface) - site.profile.today.surface
        if self.seats and above > _FURTHEST_BELOW:
            raise refusal(
                Text(
                    f"基礎の脇の地表面が、ボーリングの地表面より {above:.1f} m も低い位置にあります。",
                    f"The ground beside the foundation is {above:.1f} m below the boring's surface.",
                ),
                Text(
                    "標高の基準 (site.elevation) を確認してください。正しければ site.today.ground_level を指定します。",
                    "Check the datum (site.elevation). If it is right, give site.today.ground_level.",
                ),
                "ground_level",
            )
        if above > SURFACE_TOLERANCE and any(point.assessed for point in site.liquefaction.points):
            sheet.warn(Text(
                f"{name}: 基礎の脇の地表面は、液状化の判定に用いた地盤面より {above:.1f} m 低い位置にあります。上載圧が小さいと液状化しやすいため、site.today.ground_level の指定を検討してください。",
                f"{name}: the ground beside the foundation is {above:.1f} m below the surface for which liquefaction was judged. Less overburden liquefies sooner; consider giving site.today.ground_level.",
            ))  # fmt: skip

    @property
    def own_weight(self) -> SlabPressure:
        return SlabPressure(self.weight, self.area)

    @cached_property
    def springs(self) -> dict[Axis, FoundationSprings]:
        given = {
            axis: FoundationSprings(
                s.step("sway", "A_ss"), s.step("rocking", "A_rr"), s.step("coupling", "A_sr") if s.coupling else None
            )
            for axis, s in self.given.springs.items()
        }
        if len(given) == len(Axis):
            return given
        return (
            elastic.group_springs(self.support) if isinstance(self.support, PileGroup) else self.support.springs
        ) | given

    @cached_property
    def displacement_method(self) -> elastic.DisplacementMethod:
        assert self.piles is not None
        return elastic.DisplacementMethod(self.piles)

    @cached_property
    def pushover(self) -> plastic.PilePushover:
        assert self.piles is not None
        return plastic.PilePushover(self.piles)

    @property
    def _spring(self) -> Step:
        return self.support.axial_spring if isinstance(self.support, PileGroup) else self.support.subgrade

    def _subjects(
        self, part: str, axis: Axis, motion: Motion | None, quantities: Mapping[str, Text]
    ) -> dict[str, Subject]:
        clauses, is_slab = self.site.edition.clauses, part == "slab"
        ref = (
            clauses.floor_slab
            if is_slab
            else clauses.foundation_level1
            if motion is Motion.L1
            else clauses.foundation_level2
        )
        stem = ".".join(filter(None, (self.name, part, axis, motion)))
        return {
            name: Subject(
                f"{stem}.{name}",
                join([f"{self.name} " + (SLAB if is_slab else FOUNDATION), axis.label, title]),
                "floor-slab" if is_slab else "foundation",
                motion,
                ref,
            )
            for name, title in quantities.items()
        }

    def _quantities(self, motion: Motion) -> Mapping[str, Text]:
        if isinstance(self.support, SpreadFooting):
            return self.support.quantities(motion)
        return (
            elastic.QUANTITIES
            if motion is Motion.L1
            else plastic.QUANTITIES | (plastic.AXIAL if self._limits_axial_forces else {})
        )

    def verify(
        self, cases: Sequence[FoundationLoadCase | MissingLoadCase], with_slab: bool = True
    ) -> FoundationVerification:
        """Without the slab, where that is verified as a member of something else."""
        outcomes: dict[tuple[Axis, Motion], list[FoundationResponse]] = {}
        checks: list[Check] = []
        for axis, motion in dict.fromkeys((case.axis, case.motion) for case in cases):
            alike = [case for case in cases if (case.axis, case.motion) == (axis, motion)]
            subjects = self._subjects("foundation", axis, motion, self._quantities(motion))
            found = self._outcomes([case for case in alike if isinstance(case, FoundationLoadCase)], subjects)
            found += [
                _unknown(subjects, case.reason, case.label) for case in alike if isinstance(case, MissingLoadCase)
            ]
            if with_slab and self.slab and self.slab.is_continuous(axis):
                if self.piles and motion is not Motion.L1:
                    subjects |= self._subjects("foundation", axis, motion, plastic.UNDER_A_FRAME)
                found = [self._under_the_frame(self.slab, outcome, subjects) for outcome in found]
            outcomes[axis, motion] = found
            checks += _worst(subjects, [check for outcome in found for check in outcome.checks])
        for axis in dict.fromkeys(axis for axis, _ in outcomes if with_slab):
            (rigidity,) = self._subjects(
                "slab", axis, None, {"rigidity": Text("剛体とみなせる厚さ", "rigidity")}
            ).values()
            checks.append(
                self.slab.rigidity(rigidity, axis, self._bedding()) if self.slab else rigidity.not_checked(_NO_BARS)
            )
            checks += [
                check
                for (own, motion), found in outcomes.items()
                if own is axis
                for check in self._slab_checks(axis, motion, found)
            ]
        return FoundationVerification(
            self, [case for case in cases if isinstance(case, FoundationLoadCase)], outcomes, checks
        )

    def _under_the_frame(
        self, slab: Slab, outcome: FoundationResponse, subjects: dict[str, Subject]
    ) -> FoundationResponse:
        """A continuous slab shares the load among its piles otherwise than a rigid one. They are verified both ways."""
        framed, failure = None, outcome.failure
        try:
            framed = slab.as_a_frame(outcome.reaction, self._spring) if outcome.reaction else None
        except NotComputable as error:
            failure = error.reason
        if framed is None:
            assert failure is not None
            unknown = _unknown({name: own for name, own in subjects.items() if name in plastic.UNDER_A_FRAME}, failure)
            return replace(outcome, checks=[*outcome.checks, *unknown.checks], failure=failure)
        more: list[Check] = []
        if isinstance(outcome, elastic.ElasticPileResponse):
            more = self.displacement_method.under_a_frame(outcome, framed, subjects)
        elif isinstance(outcome, plastic.PlasticPileResponse):
            more = self.pushover.under_a_frame(outcome, framed, subjects)
        outcome = replace(outcome, checks=[*outcome.checks, *more])
        self.frames[outcome] = framed
        return outcome

    def _bedding(self) -> Step:
        if self.piles is None:
            return self._spring
        area = measured(*terms.AREA_OF_SLAB, self.given.along_flow * self.given.across_flow)
        return computed(*terms.PILE_SUBGRADE_REACTION, self._spring * self.piles.count / area, H24_IV.clause())

    def _outcomes(
        self, actions: Sequence[FoundationLoadCase], subjects: dict[str, Subject]
    ) -> list[FoundationResponse]:
        if isinstance(self.support, SpreadFooting):
            return self.support.verify(actions, subjects)
        outcomes = []
        for action in actions if actions and actions[0].motion is Motion.L1 else self._undominated(actions):
            method = self.displacement_method if action.motion is Motion.L1 else self.pushover
            for support in self.support.supports(action.motion):
                try:
                    outcomes.append(method.outcome(action, support, subjects))
                except NotComputable as error:
                    outcomes.append(_unknown(subjects, error.reason, join([action.label, support.label])))
        return outcomes

    def _undominated(self, actions: Sequence[FoundationLoadCase]) -> list[FoundationLoadCase]:
        """A pushover is spared where others push the same piles at least as hard in every way.

        A moment loads the rows but relieves fixed heads, so it takes a case with more of it and one with less.
        """
        assert self.piles is not None
        piles, kept = self.piles, list[FoundationLoadCase]()

        def pushes_harder(a: FoundationLoadCase, b: FoundationLoadCase) -> bool:
            same = (
                piles.rows(a.axis, a.sense) == piles.rows(b.axis, b.sense)
                and abs(a.vertical.value - b.vertical.value) < 1
                and a.doubt == b.doubt
            )
            # The slab's checks tell the two sides apart, unless it is symmetric too.
            same &= a.sense == b.sense or (
                all(abs(sum(seat.area[a.axis.coordinate])) < 1e-6 for seat in self.seats)
                and not a.one_sided
                and not b.one_sided
            )
            harder = all(x >= y for x, y in ((a.horizontal, b.horizontal), (a.elastic, b.elastic)) if x and y)
            return same and harder and b.horizontal.value > 0 and b.moment.value > 0 and a.has_margin <= b.has_margin

        for action in sorted(actions, key=lambda action: -action.horizontal.value):
            others = [other for other in kept if len(self.seats) <= 1 and pushes_harder(other, action)]
            if not (
                any(other.moment >= action.moment for other in others)
                and any(other.moment * action.horizontal <= action.moment * other.horizontal for other in others)
            ):
                kept.append(action)
        return kept

    def _slab_checks(self, axis: Axis, motion: Motion, outcomes: Sequence[FoundationResponse]) -> list[Check]:
        subjects = self._subjects("slab", axis, motion, slabs.LEVEL1 if motion is Motion.L1 else slabs.LEVEL2)
        checks: list[Check] = []
        for outcome in outcomes:
            if self.slab is None or outcome.reaction is None or outcome.failure:
                checks += _unknown(subjects, outcome.failure if self.slab and outcome.failure else _NO_BARS).checks
                continue
            try:
                checks += self.slab.verify(outcome.reaction, subjects, self.frames.get(outcome))
            except NotComputable as error:
                checks += _unknown(subjects, error.reason, outcome.reaction.label).checks
        return _worst(subjects, checks)


def _unknown(subjects: Mapping[str, Subject], reason: Text, label: Text | None = None) -> FoundationResponse:
    return FoundationResponse([subject.not_checked(reason, label) for subject in subjects.values()], None, reason)


def _worst(subjects: Mapping[str, Subject], checks: Sequence[Check]) -> list[Check]:
    return [governing(check for check in checks if check.subject is subject) for subject in subjects.values()]
