"""A slab with what it stands on, verified for the load cases that it is given."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Check, Motion, Step, Subject, Worksheet, computed, governing, measured
from taishin.concrete.materials import Materials
from taishin.errors import NotComputable, refusal, within
from taishin.foundations import slab as slabs
from taishin.foundations import spread, without_inertia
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
from taishin.foundations.naming import FOUNDATION, SLAB, note_on, titled
from taishin.foundations.piles import elastic, plastic
from taishin.foundations.piles.group import PileGroup
from taishin.foundations.piles.joint import ANCHORAGE
from taishin.foundations.piles.jointed import JointedPileGroup
from taishin.foundations.piles.screening import cases_to_push
from taishin.foundations.piles.spreading_push import SpreadingPushover
from taishin.foundations.piles.springs import SinglePile, group_springs, pile_for_period
from taishin.foundations.slab import Slab
from taishin.foundations.slab_forces import SlabFrameResponse
from taishin.foundations.spread import SpreadFooting
from taishin.foundations.spreading import spreading_pressure, warn_of_spreading, why_no_spreading
from taishin.foundations.without_inertia import StaticVerification
from taishin.site import Site
from taishin.site.surface import SURFACE_TOLERANCE
from taishin.standards.road import H24_IV, pile_heads
from taishin.text import Text, advice, join

_BEDDING = 0.5
"""A spread footing may stand this many m above the ground."""
_FURTHEST_BELOW = 15.0
"""Ground that lies more m than this under the boring's surface puts the datum in doubt."""

_RIGIDITY = {"rigidity": Text("剛体とみなせる厚さ", "rigidity")}
_NO_BARS = Text(
    "床版の配筋が不明である。",
    "The slab's bars are not given.",
) + advice("foundation.slab で指定できる。", " Give foundation.slab.")


@dataclass(frozen=True)
class MissingLoadCase:
    """A load case for which what stands on the foundation gave no forces."""

    axis: Axis
    motion: Motion
    label: Text
    reason: Text


@dataclass(frozen=True, eq=False)
class FoundationVerification:
    """A foundation's load cases, its response to each, and the governing check of each quantity."""

    foundation: Foundation
    load_cases: Sequence[FoundationLoadCase]
    responses: Mapping[tuple[Axis, Motion], Sequence[FoundationResponse]]
    checks: Sequence[Check]
    ordinary: Mapping[Axis, StaticVerification] = field(default_factory=dict)
    """This is the verification of any piles under ordinary loads, in each direction. Its checks are among `checks`."""
    spreading: Mapping[Axis, StaticVerification] = field(default_factory=dict)
    """This is the same under lateral spreading."""


class Foundation:
    """A floor slab on piles or on the ground, with the piers that stand on it."""

    SLAB_NAME: ClassVar[Text] = SLAB

    def __init__(
        self,
        name: str,
        given: FoundationInput,
        top: float,
        seats: Sequence[PierSeat],
        water_level: float,
        site: Site,
        materials: Materials,
        limits_axial_forces: bool = False,
    ) -> None:
        """Seats are measured from the slab's middle. `limits_axial_forces` also forbids a pile to reach its limit in tension."""
        self.name = name
        self.given = given
        self.top = top
        self.seats = seats
        self.site = site
        self._limits_axial_forces = limits_axial_forces
        self.underside = top - given.thickness
        self.surface = top if given.ground_level is None else given.ground_level
        x, y = given.along_flow / 2, given.across_flow / 2
        self.area: Rectangle = ((-x, x), (-y, y))
        if any(seat.reach(axis) > given.side(axis) / 2 + 1e-6 for seat in seats for axis in Axis):
            raise refusal(
                Text("躯体が床版からはみ出しています。", "The pier overhangs its slab."),
                Text("床版の寸法と位置 (m) を確認してください。", "Check the slab's size and position, in m."),
            )
        sides = given.step("along_flow", "L") * given.step("across_flow", "B")
        self.weight = computed(*terms.WEIGHT_OF_SLAB, materials.unit_weight * sides * given.step("thickness", "h"))
        self._compare_with_the_boring(materials.sheet)
        ground = FoundationGround(self._local_site(), self.underside, surface=self.surface, water_level=water_level)
        self.support = self._build_support(ground, materials)
        self.piles = self.support if isinstance(self.support, JointedPileGroup) else None
        self.slab = Slab(given, given.slab, seats, materials) if given.slab else None
        self.frames: dict[FoundationResponse, SlabFrameResponse] = {}

    def _build_support(self, ground: FoundationGround, materials: Materials) -> PileGroup | SpreadFooting:
        if piles := self.given.piles:
            raised = piles.model_copy(update={"free_length": max(piles.free_length, self.underside - self.surface)})
            with within("piles"):
                group = JointedPileGroup(self.name, self.given, raised, ground, materials)
            materials.sheet.leave_out(Text(
                "杭の負の周面摩擦力と継手は照査していない。",
                "Negative friction on piles, and their splices, are not verified.",
            ))  # fmt: skip
            warn_of_spreading(self.name, self.given.lateral_spreading, ground.site, self.surface, bool(self.seats))
            return group
        if self.surface < self.underside - _BEDDING:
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
        return SpreadFooting(self.name, self.given, ground, materials.sheet)

    def _local_site(self) -> Site:
        """The site's surface is guessed from the lowest foundation. One that stands higher keeps the ground under it."""
        site = self.site
        if not site.is_cut_by_a_guess:
            return site
        cut = site.survey.boring.elevation_of(site.profile.today.surface)
        stands_higher = self.surface > cut + SURFACE_TOLERANCE or self.underside > cut
        return site.under_higher_ground(max(self.surface, self.underside)) if stands_higher else site

    def _compare_with_the_boring(self, sheet: Worksheet) -> None:
        site = self.site
        name = self.name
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
            sheet.warn(note_on(name) + Text(
                f"基礎の脇の地表面は、液状化の判定に用いた地盤面より {above:.1f} m 低い。上載圧が小さいと液状化しやすいため、判定に用いる地盤面を確認する必要がある。",
                f"the ground beside the foundation is {above:.1f} m below the surface for which liquefaction was judged. Less overburden liquefies sooner, so that surface should be confirmed.",
) + advice("site.today.ground_level で指定できる。", " Consider giving site.today.ground_level."))  # fmt: skip

    @property
    def own_weight(self) -> SlabPressure:
        """The slab's weight, as a pressure on itself."""
        return SlabPressure(self.weight, self.area)

    @cached_property
    def springs(self) -> dict[Axis, FoundationSprings]:
        """The springs for the natural period: those that are given, and the others computed."""
        stated = {
            axis: FoundationSprings(
                s.step("sway", "A_ss"), s.step("rocking", "A_rr"), s.step("coupling", "A_sr") if s.coupling else None
            )
            for axis, s in self.given.springs.items()
        }
        if len(stated) == len(Axis):
            return stated
        derived = (
            group_springs(self.support, self.period_pile)
            if isinstance(self.support, PileGroup)
            else self.support.springs
        )
        return derived | stated

    @cached_property
    def period_pile(self) -> SinglePile:
        """One pile as the natural period takes it."""
        assert self.piles is not None
        return pile_for_period(self.piles)

    @cached_property
    def _displacement_method(self) -> elastic.DisplacementMethod:
        assert self.piles is not None
        return elastic.DisplacementMethod(self.piles)

    @cached_property
    def _pushover(self) -> plastic.PilePushover:
        assert self.piles is not None
        return plastic.PilePushover(self.piles)

    @property
    def _vertical_spring(self) -> Step:
        return self.support.axial_spring if isinstance(self.support, PileGroup) else self.support.subgrade

    def _subjects(
        self, part: str, axis: Axis, motion: Motion | None, quantities: Mapping[str, Text]
    ) -> dict[str, Subject]:
        """Name the checks of one `part`, which is "foundation" or "slab"."""
        clauses = self.site.edition.clauses
        of_foundation = clauses.foundation_level1 if motion is Motion.L1 else clauses.foundation_level2
        component, words, ref = {
            "foundation": ("foundation", FOUNDATION, of_foundation),
            "slab": ("floor-slab", self.SLAB_NAME, clauses.floor_slab),
        }[part]
        stem = ".".join(filter(None, (self.name, part, axis, motion)))
        member = titled(self.name, words)
        return {
            name: Subject(
                f"{stem}.{name}", join([member, axis.label, title]), component, motion, ref, member, axis.label
            )
            for name, title in quantities.items()
        }

    def _quantities(self, motion: Motion) -> Mapping[str, Text]:
        if self.piles is None:
            return spread.LEVEL1 if motion is Motion.L1 else spread.LEVEL2
        if motion is Motion.L1:
            return elastic.quantities(self.piles)
        return plastic.QUANTITIES | (plastic.AXIAL if self._limits_axial_forces else {})

    def verify(
        self, cases: Sequence[FoundationLoadCase | MissingLoadCase], with_slab: bool = True
    ) -> FoundationVerification:
        """Check the foundation in every case, and the slab too unless it is a member of something else."""
        by_group: dict[tuple[Axis, Motion], list[FoundationResponse]] = {}
        checks: list[Check] = []
        for axis, motion in dict.fromkeys((case.axis, case.motion) for case in cases):
            alike = [case for case in cases if (case.axis, case.motion) == (axis, motion)]
            subjects = self._subjects("foundation", axis, motion, self._quantities(motion))
            responses = self._responses([case for case in alike if isinstance(case, FoundationLoadCase)], subjects)
            missing = [case for case in alike if isinstance(case, MissingLoadCase)]
            responses += [_not_checked(subjects, case.reason, case.label) for case in missing]
            if with_slab and self.slab and self.slab.is_continuous(axis):
                if self.piles and motion is not Motion.L1:
                    subjects |= self._subjects("foundation", axis, motion, plastic.UNDER_A_FRAME)
                responses = [self._with_flexible_slab(self.slab, response, subjects) for response in responses]
            by_group[axis, motion] = responses
            checks += _governing(subjects, [check for response in responses for check in response.checks])
        for axis in dict.fromkeys(axis for axis, _ in by_group if with_slab):
            checks.append(self._check_rigidity(axis))
            for motion in (motion for direction, motion in by_group if direction is axis):
                checks += self._check_slab(axis, motion, by_group[axis, motion])
        loaded = [case for case in cases if isinstance(case, FoundationLoadCase)]
        at_rest = without_inertia.ordinary_cases(loaded)
        ordinary = {}
        if self.piles:
            ordinary = without_inertia.verify_ordinary(self.piles, at_rest, self._ordinary_frame)
        spreading = self._verify_spreading([axis for axis, _ in by_group], at_rest)
        checks += [check for static in (*ordinary.values(), *spreading.values()) for check in static.checks]
        return FoundationVerification(self, loaded, by_group, [*checks, *self._check_anchorage()], ordinary, spreading)

    def _ordinary_frame(self, response: FoundationResponse) -> SlabFrameResponse | None:
        reaction = response.reaction
        if reaction and self.slab and self.seats and self.slab.is_continuous(reaction.load_case.axis):
            return self.slab.solve_frame(reaction, self._vertical_spring)
        return None

    def _verify_spreading(
        self, verified: Sequence[Axis], at_rest: Mapping[Axis, Sequence[FoundationLoadCase]]
    ) -> dict[Axis, StaticVerification]:
        """Check piles or a spread footing against lateral spreading, where the case speaks of a waterfront."""
        given = self.given.lateral_spreading
        if given is None or not isinstance(self.support, PileGroup | SpreadFooting):
            return {}
        axes = without_inertia.spreading_axes(given, verified)
        site = self._local_site()
        exemption = why_no_spreading(given, site, self.surface)
        if exemption or self.piles is None:
            return {axis: without_inertia.spreading_without_analysis(self.name, axis, exemption) for axis in axes}
        pressure = spreading_pressure(self.name, given, site, self.surface)
        method = SpreadingPushover(self.piles, self._pushover, self.given, self.seats, self.top, pressure)
        return {
            axis: without_inertia.verify_spreading(method, axis, given.senses(axis), at_rest.get(axis, ()))
            for axis in axes
        }

    def _check_anchorage(self) -> list[Check]:
        if not (self.piles and self.piles.joint and self.piles.joint.anchorage):
            return []
        member = titled(self.name, FOUNDATION)
        title = join([member, ANCHORAGE])
        subject = Subject(f"{self.name}.foundation.head-anchorage", title, "foundation", None, pile_heads.REF, member)
        needed, provided = self.piles.joint.anchorage
        return [subject.at_least(provided, needed)]

    def _with_flexible_slab(
        self, slab: Slab, response: FoundationResponse, subjects: dict[str, Subject]
    ) -> FoundationResponse:
        """Check the piles again as a continuous slab shares the load among them, which a rigid one does otherwise."""
        failure = response.failure
        try:
            frame = slab.solve_frame(response.reaction, self._vertical_spring) if response.reaction else None
        except NotComputable as error:
            frame = None
            failure = error.reason
        if frame is None:
            assert failure is not None
            unknown = [subjects[name].not_checked(failure) for name in subjects if name in plastic.UNDER_A_FRAME]
            return replace(response, checks=[*response.checks, *unknown], failure=failure)
        more: list[Check] = []
        if isinstance(response, elastic.ElasticPileResponse):
            more = self._displacement_method.verify_under_frame(response, frame, subjects)
        elif isinstance(response, plastic.PlasticPileResponse):
            more = self._pushover.verify_under_frame(response, frame, subjects)
        response = replace(response, checks=[*response.checks, *more])
        self.frames[response] = frame
        return response

    def _responses(self, cases: Sequence[FoundationLoadCase], subjects: dict[str, Subject]) -> list[FoundationResponse]:
        if isinstance(self.support, SpreadFooting):
            return [self.support.verify(case, subjects) for case in cases]
        responses = []
        for case in cases if cases and cases[0].motion is Motion.L1 else cases_to_push(self.support, self.seats, cases):
            method = self._displacement_method if case.motion is Motion.L1 else self._pushover
            for support in self.support.supports(case.motion):
                try:
                    responses.append(method.verify(case, support, subjects))
                except NotComputable as error:
                    responses.append(_not_checked(subjects, error.reason, join([case.label, support.label])))
        if cases and (doubt := self.support.doubt_under_tips(cases[0].motion)):
            return [replace(one, checks=[check.unless_doubted(doubt) for check in one.checks]) for one in responses]
        return responses

    def _check_rigidity(self, axis: Axis) -> Check:
        subject = self._subjects("slab", axis, None, _RIGIDITY)["rigidity"]
        if self.slab is None:
            return subject.not_checked(_NO_BARS)
        subgrade = self._vertical_spring
        if self.piles:
            area = measured(*terms.AREA_OF_SLAB, self.given.along_flow * self.given.across_flow)
            subgrade = computed(*terms.PILE_SUBGRADE_REACTION, subgrade * self.piles.count / area, H24_IV.clause())
        return self.slab.check_rigidity(subject, axis, subgrade)

    def _check_slab(self, axis: Axis, motion: Motion, responses: Sequence[FoundationResponse]) -> list[Check]:
        subjects = self._subjects("slab", axis, motion, slabs.LEVEL1 if motion is Motion.L1 else slabs.LEVEL2)
        checks: list[Check] = []
        for response in responses:
            if self.slab is None or response.reaction is None or response.failure:
                reason = response.failure if self.slab and response.failure else _NO_BARS
                checks += _not_checked(subjects, reason).checks
                continue
            try:
                checks += self.slab.verify(response.reaction, subjects, self.frames.get(response))
            except NotComputable as error:
                checks += _not_checked(subjects, error.reason, response.reaction.label).checks
        return _governing(subjects, checks)


def _not_checked(subjects: Mapping[str, Subject], reason: Text, label: Text | None = None) -> FoundationResponse:
    return FoundationResponse([subject.not_checked(reason, label) for subject in subjects.values()], None, reason)


def _governing(subjects: Mapping[str, Subject], checks: Sequence[Check]) -> list[Check]:
    return [governing(check for check in checks if check.subject is subject) for subject in subjects.values()]
