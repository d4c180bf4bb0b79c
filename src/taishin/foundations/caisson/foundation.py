"""A top slab on its caisson, verified for the load cases that it is given."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import product

from taishin.axes import Axis
from taishin.calc import OWN, Check, Motion, Step, Subject, computed, worst_by_subject
from taishin.concrete.materials import Materials
from taishin.errors import NotComputable, refusal, within
from taishin.foundations import slab as slabs
from taishin.foundations import without_inertia
from taishin.foundations.caisson import level1, level2, spreading_push
from taishin.foundations.caisson.loading import ROW_AREA, Caisson, CaissonResponse, all_failed
from taishin.foundations.caisson.resistance import CaissonSupport
from taishin.foundations.caisson.spreading_push import CaissonSpreading
from taishin.foundations.foundation import Foundation, FoundationVerification, MissingLoadCase
from taishin.foundations.ground import FoundationGround
from taishin.foundations.loads import FoundationLoadCase, FoundationResponse, FoundationSprings
from taishin.foundations.naming import note_on
from taishin.foundations.spreading import spreading_pressure, warn_of_spreading, why_no_spreading
from taishin.foundations.without_inertia import StaticVerification
from taishin.text import Text, advice, join

_SETTLES = Text(
    "ケーソンの底面より下の土層が液状化する。その沈下と傾斜は計算できないため、別途検討する必要がある。",
    "Ground under the caisson's base liquefies. Its settlement and tilt cannot be computed here; assess them by other means.",
)
_BACKFILL_BELOW = Text(
    "設計上の地盤面が頂版より下にあり、その間のケーソンに作用する背面の土圧を計算できない。別途検討する必要がある。",
    "The design ground surface is below the top slab, and the backfill's pressure on the caisson down to it cannot be computed here. Assess it by other means.",
)
_SOLID = Text("頂版は中実の躯体の一部で、張出しがない。", "The slab is part of a solid body, and does not overhang it.")
_NO_BARS = Text(
    "頂版の配筋が不明である。",
    "The top slab's bars are not given.",
) + advice("foundation.slab で指定できる。", " Give foundation.slab.")
_NO_ORDINARY_LOADS = Text(
    "この方向の常時の荷重が求まらないため、別途検討する必要がある。",
    "The ordinary loads of this direction are not known. Assess it by other means.",
) + advice(
    "照査する方向と lateral_spreading.toward を確認する。", " Or check the directions and lateral_spreading.toward."
)
_SPREADING_SCOPE = Text(
    "側方流動に対する頂版とその上の躯体は照査していない。",
    "Under lateral spreading, the top slab and what stands on it are not verified.",
)
_FREE_WITHOUT_DOUBT = 0.5
"""A backfill's pressure is neglected on this many m of the caisson above the design ground surface."""


class CaissonFoundation(Foundation):
    """A caisson or a well (ケーソン基礎), whose top slab carries the piers."""

    SLAB_NAME = Text("頂版", "top slab")

    def _build_support(self, ground: FoundationGround, materials: Materials) -> Caisson:  # type: ignore[override]
        given = self.given.caisson
        assert given is not None
        with within("caisson"):
            self.caisson = Caisson(self.name, self.given, given, ground, materials)
        sides = self.caisson.body.sides
        if any(seat.reach(axis) > sides[axis].value / 2 + 1e-6 for seat in self.seats for axis in Axis):
            raise refusal(
                Text("躯体がケーソンの外形からはみ出しています。", "The pier overhangs its caisson."),
                Text(
                    "ケーソンの寸法と頂版の位置 (m) を確認してください。",
                    "Check its size and the slab's position, in m.",
                ),
                "caisson",
            )
        sheet = materials.sheet
        sheet.leave_out(Text(
            "ケーソンの側壁の水平断面（リング）、隔壁、底版、刃口、頂版と側壁の結合部、頂版より下の上下流の水圧差、常時と施工時は照査していない。",
            "Of a caisson, the wall as a horizontal ring, the cross walls, the plug, the cutting edge, the joint of slab and wall, any difference of head below the slab, and the ordinary and sinking states are not verified.",
        ))  # fmt: skip
        sheet.assume(note_on(self.name) + Text(
            "鉛直力はケーソンの底面だけで支持し、周面の鉛直せん断抵抗は偶力としてのみ考慮する。設計上の地盤面より下のケーソンの慣性力は考慮しない。",
            "the base alone carries the vertical force, and vertical shear on the faces acts only as couples. The caisson has no inertia below the design ground surface.",
        ))  # fmt: skip
        if given.shape != "rectangle":
            sheet.assume(note_on(self.name) + Text(
                "頂版は、重量も断面も外接する矩形として扱う。",
                "the top slab is taken as the rectangle round it, in weight and in section.",
            ))  # fmt: skip
        warn_of_spreading(self.name, self.given.lateral_spreading, ground.site, self.surface)
        return self.caisson

    @cached_property
    def springs(self) -> dict[Axis, FoundationSprings]:
        """The springs for the natural period: those that are given, and the others computed."""
        stated = {
            axis: FoundationSprings(
                s.step("sway", "A_ss"), s.step("rocking", "A_rr"), s.step("coupling", "A_sr") if s.coupling else None
            )
            for axis, s in self.given.springs.items()
        }
        return stated if len(stated) == len(Axis) else self.caisson.springs | stated

    def verify(
        self, cases: Sequence[FoundationLoadCase | MissingLoadCase], with_slab: bool = True
    ) -> FoundationVerification:
        """Check the caisson in every case and every state of the ground, and its top slab."""
        by_group: dict[tuple[Axis, Motion], list[FoundationResponse]] = {}
        checks: list[Check] = []
        of_slab: list[Check] = []
        for case in cases:
            quantities = level1.QUANTITIES if case.motion is Motion.L1 else level2.QUANTITIES
            subjects = self._subjects("foundation", case.axis, case.motion, quantities)
            if isinstance(case, MissingLoadCase):
                responses = [_unanswered(subjects, case.reason, case.label)]
            else:
                responses = [self._respond(case, s, subjects) for s in self.caisson.ground.supports(case.motion)]
            by_group.setdefault((case.axis, case.motion), []).extend(responses)
            for response in responses:
                checks += response.checks
                of_slab += self._check_top_slab(case.axis, case.motion, response) if with_slab else []
        loaded = [case for case in cases if isinstance(case, FoundationLoadCase)]
        spread = self._check_spreading([axis for axis, _ in by_group], without_inertia.ordinary_cases(loaded))
        checks += [check for static in spread.values() for check in static.checks]
        return FoundationVerification(self, loaded, by_group, worst_by_subject([*checks, *of_slab]), spreading=spread)

    def _check_spreading(
        self, verified: Sequence[Axis], at_rest: Mapping[Axis, Sequence[FoundationLoadCase]]
    ) -> dict[Axis, StaticVerification]:
        """Check the caisson against lateral spreading, where the case speaks of a waterfront."""
        given = self.given.lateral_spreading
        if given is None:
            return {}
        site = self.caisson.site
        axes = without_inertia.spreading_axes(given, verified)
        if exemption := why_no_spreading(given, site, self.surface):
            return {axis: without_inertia.spreading_without_analysis(self.name, axis, exemption) for axis in axes}
        self.caisson.sheet.leave_out(_SPREADING_SCOPE)
        pressure = spreading_pressure(self.name, given, site, self.surface)
        method = CaissonSpreading(self.caisson, self.given, self.seats, self.underside, pressure)
        return {
            axis: self._push_by_spreading(
                method, axis, [case.toward(sense) for sense in given.senses(axis) for case in at_rest.get(axis, ())]
            )
            for axis in axes
        }

    def _push_by_spreading(
        self, method: CaissonSpreading, axis: Axis, cases: Sequence[FoundationLoadCase]
    ) -> StaticVerification:
        subjects = without_inertia.static_subjects(self.name, axis, "spreading", spreading_push.QUANTITIES)
        responses = [] if cases else [_unanswered(subjects, _NO_ORDINARY_LOADS, axis.label)]
        for case, support in product(cases, method.supports()):
            try:
                responses.append(method.verify(case, support, subjects))
            except NotComputable as error:
                responses.append(_unanswered(subjects, error.reason, case.label))
        return without_inertia.spreading_verdicts(cases, responses, (c for each in responses for c in each.checks))

    def _respond(
        self, case: FoundationLoadCase, support: CaissonSupport, subjects: Mapping[str, Subject]
    ) -> FoundationResponse:
        caisson = self.caisson
        label = join([case.label, support.label])
        if reason := caisson.gives_way(case, support):
            return all_failed(subjects, reason, label)
        verify = level1.verify_level1 if case.motion is Motion.L1 else level2.verify_level2
        try:
            response = verify(caisson, case, support, subjects)
        except NotComputable as error:
            return _unanswered(subjects, error.reason, label)
        doubt = None
        if caisson.ground.liquefies_below([case.motion]):
            doubt = _SETTLES
        elif case.one_sided and support.surface.value > _FREE_WITHOUT_DOUBT:
            doubt = _BACKFILL_BELOW
        return replace(response, checks=[case.qualify(check).unless_doubted(doubt) for check in response.checks])

    @cached_property
    def _wall_spring(self) -> Step:
        """A slab that spans between piers rests on the wall as on a strut of half its length."""
        body = self.caisson.body
        title = Text("側壁 0.01 m² の鉛直ばね", "vertical spring of 0.01 m² of the wall")
        return computed("K_w", title, "kN/m", 1000 * body.concrete.modulus * ROW_AREA / (body.length / 2), OWN)

    def _check_top_slab(self, axis: Axis, motion: Motion, response: FoundationResponse) -> list[Check]:
        """Check the slab as a footing that the wall holds up, with overhangs from the pier's faces."""
        subjects = self._subjects("slab", axis, motion, slabs.LEVEL1 if motion is Motion.L1 else slabs.LEVEL2)
        body = self.caisson.body
        if not body.given.wall and body.sides[axis].value > self.given.side(axis) - 0.01:
            return [subject.not_applicable(_SOLID) for subject in subjects.values()]
        if self.slab is None or not isinstance(response, CaissonResponse):
            reason = response.failure if self.slab and response.failure else _NO_BARS
            return [subject.not_checked(reason) for subject in subjects.values()]
        reaction = self.caisson.reaction(response)
        try:
            frame = self.slab.solve_frame(reaction, self._wall_spring) if self.slab.is_continuous(axis) else None
            return self.slab.verify(reaction, subjects, frame)
        except NotComputable as error:
            return [subject.not_checked(error.reason, response.label) for subject in subjects.values()]


def _unanswered(subjects: Mapping[str, Subject], reason: Text, label: Text) -> FoundationResponse:
    return FoundationResponse([subject.not_checked(reason, label) for subject in subjects.values()], None, reason)
