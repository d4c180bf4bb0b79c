"""Every load case of a pier, and the governing check of each subject."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import astuple, dataclass, field, replace
from typing import TYPE_CHECKING, Annotated, Literal

from taishin.axes import Axis
from taishin.calc import Check, Decision, Motion, Verdict, governing, worst_by_subject
from taishin.errors import NotComputable
from taishin.formats.model import about
from taishin.progress import tracked
from taishin.standards.river import Performance
from taishin.structures.pier.analysis.frame_model import PierFrame
from taishin.structures.pier.analysis.load_cases import PierLoadCase, PierLoads, load_cases, loads_of
from taishin.structures.pier.analysis.modal import SpectralResponse
from taishin.structures.pier.analysis.structure import Pier, PierSupport
from taishin.structures.pier.analysis.vibration import StaticApplicability, applicability
from taishin.structures.pier.checks import level1, level2
from taishin.structures.pier.checks.level1 import Level1Case, Level1Checks
from taishin.structures.pier.checks.level2 import Level2Case, Level2Checks
from taishin.structures.pier.checks.tsunami import tsunami_checks
from taishin.text import Text, join

if TYPE_CHECKING:
    from taishin.site.waves import Waves
    from taishin.structures.pier.checks.time_history import TimeHistoryCase

LEVEL2 = (Motion.L2_1, Motion.L2_2)
MethodChoice = Annotated[
    Literal["auto", "static", "dynamic"],
    about(
        "照査法（auto は静的照査法を適用できないときに動的）",
        "method; auto is dynamic where the static one does not apply",
        clause="R2 5.2",
    ),
]
_UNDERSTATED = Text(
    "{pier}: レベル2地震動で降伏する可能性があります。その場合、静的照査法の残留変位は時刻歴応答解析の数分の 1 以下になることがあります。method: dynamic で確認してください。",
    "{pier}: it may yield at Level 2. The static residual displacement can then be several times less than that of a time history. Check it with method: dynamic.",
)
_BY_HISTORY = Text("動的照査法で照査します。", "The dynamic analysis decides.")


@dataclass(frozen=True, eq=False)
class DirectionVerification:
    model: PierFrame
    loads: Sequence[PierLoads]
    methods: Mapping[PierLoads, StaticApplicability]
    level1: Sequence[Level1Case]
    level2: Sequence[Level2Case]
    checks: Mapping[str, Check]
    """The governing one, by id."""
    by_history: Sequence[Motion] = ()
    histories: Mapping[TimeHistoryCase, Sequence[Check]] = field(default_factory=dict)
    both_ways: Sequence[Motion] = ()
    """Those of `by_history` for which the static checks hold too."""
    stiffer: DirectionVerification | None = None
    """The same pier on its stiffer support."""

    @property
    def by_pushover(self) -> list[Motion]:
        return [motion for motion in LEVEL2 if motion in self.both_ways or motion not in self.by_history]

    @property
    def listed(self) -> list[Check]:
        """A time history that only seconds a pass of the static method adds no checks of its own to the summary."""
        static = {check.id for case in self.level2 for check in case.checks}
        failing = {c.motion for c in self.checks.values() if c.verdict in (Verdict.NG, Verdict.NOT_CHECKED)}
        seconded = set(self.both_ways) - failing
        return [check for check in self.checks.values() if check.motion not in seconded or check.id in static]

    @property
    def supports(self) -> list[DirectionVerification]:
        return [self, *filter(None, [self.stiffer])]

    @property
    def title(self) -> Text:
        pier = self.model.pier
        return join(filter(None, [f"{pier.id} " + self.model.axis.label, pier.mount.label]))


@dataclass(frozen=True)
class PierRequirements:
    """What a kind of facility, at its importance, asks of a pier."""

    performance: Decision[Performance] | None
    """None where only Level 1 is required."""
    considers_period: bool = True
    axes: tuple[Axis, ...] = tuple(Axis)
    senses: tuple[int, ...] = (1, -1)
    as_floodwall: bool = False
    """H24 Ⅲ: the static method always applies, δR has no limit of its own, and only liquefaction lets piles yield."""

    method: MethodChoice = "static"

    @property
    def motions(self) -> tuple[Motion, ...]:
        return tuple(Motion) if self.performance else (Motion.L1,)


def verify(
    pier: Pier, axis: Axis, demands: PierRequirements, waves: Callable[[Motion], Waves]
) -> DirectionVerification:
    stiffer = pier.mount.stiffer.get(axis)
    if stiffer is None or not demands.considers_period:
        # With one support in this direction, its label tells nothing apart.
        alone = _on(pier, replace(pier.mount, label=None)) if pier.mount.label else pier
        return _verify(alone, axis, demands, waves)
    return replace(_verify(pier, axis, demands, waves), stiffer=_verify(_on(pier, stiffer), axis, demands, waves))


def _on(pier: Pier, mount: PierSupport) -> Pier:
    moved = copy(pier)
    moved.mount = mount
    return moved


def _verify(
    pier: Pier, axis: Axis, demands: PierRequirements, waves: Callable[[Motion], Waves]
) -> DirectionVerification:
    model = PierFrame(pier, axis)
    loads, found = loads_of(model, demands.motions), list[Check]()
    methods = {state: applicability(state, demands.as_floodwall) for state in loads} if demands.considers_period else {}

    def is_dynamic(doubts: Iterable[Text | None]) -> bool:
        return demands.method == "dynamic" or (demands.method == "auto" and any(doubts))

    first, stresses, by_modes = Level1Checks(model), [], is_dynamic(method.doubt for method in methods.values())
    for case in load_cases(loads, Motion.L1, demands.senses):
        try:
            stresses.append(
                first.verify(
                    case, methods.get(case.loads), SpectralResponse(case.loads, case.tied) if by_modes else None
                )
            )
            found += [stress.check for stress in stresses[-1].found]
        except NotComputable as error:
            found += [subject.not_checked(error.reason, case.label) for subject in level1.subjects(model).values()]
    strengths, by_history, histories = list[Level2Case](), [], dict["TimeHistoryCase", Sequence[Check]]()
    both_ways = []
    for motion in LEVEL2 if demands.performance else ():
        assert demands.performance is not None
        second = Level2Checks(model, motion, demands.performance, not demands.as_floodwall)
        cases = [_statically(second, case, methods[case.loads]) for case in load_cases(loads, motion, demands.senses)]
        strengths += cases
        replaced = is_dynamic(case.doubt for case in cases)
        understated = not replaced and not demands.as_floodwall and any(case.may_yield for case in cases)
        if not replaced:
            found += [check for case in cases for check in case.checks]
        # For a pier with no posts the static method is the road bridge specification's own, and stands.
        if understated and (demands.method == "static" or not pier.posts):
            pier.sheet.caution(_UNDERSTATED.format(pier=pier.id))
        elif replaced or understated:
            by_history.append(motion)
            both_ways += [motion] * understated
            checks, own = _dynamically(second, cases, waves)
            found, histories = found + checks, histories | own
    found += tsunami_checks(loads) if axis is Axis.FLOW else []
    governed = {check.id: check for check in worst_by_subject(found)}
    direction = DirectionVerification(
        model, loads, methods, stresses, strengths, governed, by_history, histories, both_ways
    )
    _note_readings(direction, demands)
    return direction


def _statically(rules: Level2Checks, case: PierLoadCase, method: StaticApplicability) -> Level2Case:
    try:
        return rules.verify(case, method)
    except NotComputable as error:
        return Level2Case(
            case, [s.not_checked(error.reason, case.label) for s in level2.subjects(case.model, case.motion).values()]
        )


def _dynamically(
    rules: Level2Checks, cases: Sequence[Level2Case], waves: Callable[[Motion], Waves]
) -> tuple[list[Check], dict[TimeHistoryCase, Sequence[Check]]]:
    """A case that the static method could not even set up keeps its verdict."""
    from taishin.structures.pier.checks import time_history

    model, found, histories = cases[0].case.model, list[Check](), dict["TimeHistoryCase", Sequence[Check]]()
    wanted = time_history.subjects(model, rules.motion).values()
    for static in tracked(join([f"{model.pier.id} " + model.axis.label, rules.motion.label]), cases):
        try:
            if static.responses is None:
                raise NotComputable(*astuple(governing(static.checks).reason or _BY_HISTORY))
            shaken = time_history.TimeHistoryCase(static, waves(rules.motion))
            histories[shaken] = shaken.verify(rules)
            found += histories[shaken]
        except NotComputable as error:
            found += [subject.not_checked(error.reason, static.case.label) for subject in wanted]
        found += [
            check.subject.not_applicable(_BY_HISTORY) if static.responses else check
            for check in static.checks
            if check.id.endswith("capacity")
        ]
    return found, histories


def _note_readings(direction: DirectionVerification, demands: PierRequirements) -> None:
    pier = direction.model.pier
    sheet, options = pier.sheet, pier.stock.options
    if direction.methods and not demands.as_floodwall:
        sheet.read_as(Text(
            "指針 5.2 は静的照査法を適用できる条件を数値で示していません。全断面有効の剛性で、床版より上の質量に対する 1 次モードの有効質量比が 60% 以上で、塑性化する場合は降伏剛性でも同じ条件を満たし、次に弱い部位の耐力が 1.2 倍以上あることを条件としました（独自の基準。overrides の static_mass_ratio、hinge_margin で変更できます）。",
            "Clause 5.2 gives no number for when the static method applies. We ask that the first mode hold 60 % of the mass above the slab, at the gross stiffness, and where the structure yields, that it do so at the yield stiffness too and that the next weakest place be 1.2 times as strong. These figures are our own; override static_mass_ratio and hinge_margin to change them.",
        ))  # fmt: skip
    if direction.level2:
        strain = "Ⅰ" if options.level21_strain == "type-1" else "Ⅱ"
        sheet.read_as(Text(
            f"レベル2-1地震動に対するコンクリートの終局ひずみはタイプ{strain}の値としました (options.level21_strain)。",
            f"The ultimate concrete strain for Level 2-1 is that of Type {strain} (options.level21_strain).",
        ))  # fmt: skip
        sheet.read_as(
            Text("終局時は最外縁圧縮鉄筋の位置で終局ひずみに達し、かぶりは応力を負担しないものとしました (options.cover)。", "At the ultimate state the strain is met at the outermost compression bar, and the cover carries nothing (options.cover).")
            if options.cover == "lost"
            else Text("終局時は圧縮縁で終局ひずみに達し、かぶりも応力を負担するものとしました (options.cover)。", "At the ultimate state the strain is met at the compression edge, and the cover carries its share (options.cover).")
        )  # fmt: skip
    sheet.read_as(
        Text("両側に水がある面では、それぞれの面に動水圧を作用させました (options.water_on_both_faces)。", "Where both faces are wet, each takes the hydrodynamic pressure (options.water_on_both_faces).")
        if options.water_on_both_faces == "each"
        else Text("両側に水がある面でも、動水圧は 1 面分としました (options.water_on_both_faces)。", "Where both faces are wet, the hydrodynamic pressure is counted once (options.water_on_both_faces).")
    )  # fmt: skip
    sheet.leave_out(Text(
        "2 方向は別々の平面骨組としました。ねじり、二軸曲げ、鉄筋の継手、はりと柱の接合部は照査していません。",
        "The two directions are separate plane frames. Torsion, biaxial bending, bar splices and the joints of beams and posts are not verified.",
    ))  # fmt: skip
    if options.deep_beam:
        sheet.read_as(
            Text(
                "フーチングのディープビーム効果を堰柱のせん断耐力に準用しました (options.deep_beam)。",
                "The deep-beam rule for footings is applied to the pier's shear capacity (options.deep_beam).",
            )
        )
    if pier.given.backfill and len(demands.senses) > 1:
        sheet.read_as(Text(
            "端堰柱の地震時土圧は、慣性力が水路側に向くときに水平に作用させます。背面側に向くときは、土圧も背面土の抵抗も見込みません。",
            "On an end pier the earth pressure acts, horizontally, while the inertia points toward the channel. The other way, neither the backfill's pressure nor its resistance is counted.",
        ))  # fmt: skip
    hinges = [
        hinge
        for case in direction.level2
        if case.responses and case.lead
        for hinge in case.responses[case.lead].capacity.hinges
    ]
    for name in dict.fromkeys(
        h.station.section.name for h in hinges if h.points.ultimate_moment < h.points.first_yield_moment
    ):
        sheet.warn(
            Text(
                "{where}: 断面 {name} は、かぶりを失うと終局曲げモーメントが初降伏曲げモーメントを下回ります。耐力には小さい方の Mu を、せん断力と基礎の荷重には大きい方を用いました。",
                "{where}: without its cover, section {name} has an ultimate moment below its first-yield moment. The lower Mu is taken as its strength, and the higher moment for its shear and its foundation.",
            ).format(where=direction.title, name=name)
        )
