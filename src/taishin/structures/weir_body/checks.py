"""The checks of a fixed weir: its stability or its piles, and the stresses of its plain concrete."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Check, Motion, Step, Subject, computed, measured, worst_by_subject
from taishin.concrete.materials import Materials
from taishin.concrete.plain import PLAIN_STRESSES, PlainForces, PlainSection, check_plain_stresses
from taishin.errors import within
from taishin.foundations.spread import SpreadFooting
from taishin.foundations.wall_base.checks import STABILITY, BaseFoundation, BaseOwner
from taishin.site import Site
from taishin.standards import fixed_weirs
from taishin.standards.road.materials import SEISMIC_INCREASE
from taishin.structures.weir_body.analysis.apron import apron_forces
from taishin.structures.weir_body.analysis.loads import WeirLoading
from taishin.structures.weir_body.analysis.profile import WeirProfile
from taishin.structures.weir_body.analysis.situations import weir_situations
from taishin.structures.weir_body.inputs import WeirBodyInput, WeirWater
from taishin.text import Text, join

COMPONENT = "weir-body"
FIXED_WEIR = Text("固定堰", "fixed weir")
MEMBERS = {"body": Text("堰体", "body"), "apron": Text("水叩き", "apron")}
_NO_AXIAL_FORCE = measured(*terms.AXIAL_FORCE, 0.0, Text("水叩きでは無視する", "neglected in an apron"))
_NO_REACTION = Text(
    "基礎が安定せず、反力が求まらない。", "The foundation is not stable, so there is no reaction under the apron."
)


@dataclass(frozen=True, eq=False)
class WeirBodyVerification:
    """A verified fixed weir has its loads in the ordinary and Level 1 cases, its base, and its governing checks."""

    given: WeirBodyInput
    loadings: Sequence[WeirLoading]
    base: BaseFoundation
    stresses: Sequence[Check]
    level2: Sequence[Check]

    @property
    def checks(self) -> list[Check]:
        return [*self.base.checks, *self.stresses, *self.level2]


def title_of_weir(given: WeirBodyInput) -> Text:
    """Return the words that start the titles of its checks and its chapter."""
    return f"{given.id} " + FIXED_WEIR


def verify_weir_body(
    field: str, given: WeirBodyInput, river: WeirWater, site: Site, materials: Materials, motions: Sequence[Motion]
) -> WeirBodyVerification:
    """Verify the fixed weir at `field` of the case file. `motions` are those that its facility is verified for."""
    water = given.water or river
    profile = WeirProfile(given.polygon)
    if given.water:
        site.refuse_low_water(f"{field}.water", max(water.upstream, water.downstream), profile.bottom)
    situations = weir_situations(field, given, water, site, motions)
    loadings = [WeirLoading(given, profile, situation, site) for situation in situations]
    verified = [loading for loading in loadings if loading.situation.motion in (None, Motion.L1)]
    with within(field):
        base = BaseFoundation(
            given.foundation,
            site,
            materials,
            underside=profile.seat,
            width=profile.width,
            length=given.block,
            thickness=profile.crest - profile.seat,
            water=max(water.upstream, water.downstream),
            axis=Axis.FLOW,
            owner=BaseOwner(given.id, title_of_weir(given), COMPONENT),
        )
    base.verify([loading.base_case for loading in verified])
    stresses = [*_check_joints(verified, materials), *_check_aprons(verified, base, materials)]
    strong = [loading for loading in loadings if loading not in verified]
    level2 = [_check_level2(given, base, site, motion) for motion in motions if motion is not Motion.L1]
    base.caution_of_movement([loading.base_case for loading in strong])
    _note_the_method(site)
    return WeirBodyVerification(given, verified, base, worst_by_subject(stresses), level2)


def _subjects(loading: WeirLoading, member: str) -> Mapping[str, Subject]:
    given = loading.given
    motion = loading.situation.motion
    stem = f"{given.id}.{member}.{motion or 'ordinary'}"
    words = [title_of_weir(given), MEMBERS[member]]
    row = f"{given.id} " + MEMBERS[member]
    return {
        name: Subject(
            f"{stem}.{name}", join([*words, title]), COMPONENT, motion, fixed_weirs.PRACTICE, row, Axis.FLOW.label
        )
        for name, title in PLAIN_STRESSES.items()
    }


def _section(given: WeirBodyInput, depth: float, materials: Materials) -> PlainSection:
    return PlainSection.rectangle(1.0, depth, materials.concrete(given.step("concrete", "σ_ck")), materials.sheet)


def _size(force: Step) -> Step:
    return force if force >= 0 else computed(force.symbol, force.title, force.unit, abs(force))


def _check_section(
    loading: WeirLoading, member: str, place: Text, section: PlainSection, forces: PlainForces
) -> Iterator[Check]:
    """Check the stresses of one section. Without an earthquake their limits lose the seismic increase."""
    label = join([loading.situation.label, place])
    sizes = PlainForces(forces.axial, _size(forces.shear), _size(forces.moment))
    for check in check_plain_stresses(_subjects(loading, member), section, sizes, label):
        if check.motion is None and check.demand and (limit := check.limit):
            title = Text("常時の許容応力度", "allowable stress under ordinary loads")
            ordinary = computed(limit.symbol, title, limit.unit, limit / SEISMIC_INCREASE, fixed_weirs.PRACTICE)
            yield check.subject.compare(check.demand, ordinary, label)
        else:
            yield check


def _check_joints(loadings: Sequence[WeirLoading], materials: Materials) -> Iterator[Check]:
    profile = loadings[0].profile
    for part in map(profile.above, profile.joints()):
        place = Text(f"標高 {part.bottom:.2f} m", f"at elevation {part.bottom:.2f} m")
        section = _section(loadings[0].given, part.width, materials)
        for loading in loadings:
            yield from _check_section(loading, "body", place, section, PlainForces(*loading.joint_forces(part)))


def _check_aprons(loadings: Sequence[WeirLoading], base: BaseFoundation, materials: Materials) -> Iterator[Check]:
    profile = loadings[0].profile
    sections = {
        (side, x): _section(loadings[0].given, profile.thickness(x), materials) for side, x in profile.apron_sections()
    }
    for loading in loadings if sections else ():
        situation = loading.situation
        reactions = base.reactions.get(loading.base_case, [])
        # Piles are solved once for ordinary cases that are alike, so a repeated one has no reaction of its own.
        is_repeated = (
            base.footing.piles and situation.motion is None and any(case.motion is None for case in base.reactions)
        )
        if not reactions and not is_repeated:
            subjects = _subjects(loading, "apron").values()
            yield from (subject.not_checked(_NO_REACTION, situation.label) for subject in subjects)
        doubt = _doubt(base, situation.motion)
        for reaction, (side, x) in product(reactions, sections):
            forces = PlainForces(_NO_AXIAL_FORCE, *apron_forces(loading, reaction, side, x))
            place = Text(f"x = {x:.2f} m", f"x = {x:.2f} m")
            checks = _check_section(loading, "apron", place, sections[side, x], forces)
            yield from (check.unless_doubted(doubt) for check in checks)


def _doubt(base: BaseFoundation, motion: Motion | None) -> Text | None:
    support = base.footing.support
    return support.doubt([motion]) if motion and isinstance(support, SpreadFooting) else None


def _check_level2(given: WeirBodyInput, base: BaseFoundation, site: Site, motion: Motion) -> Check:
    """No clause asks for it, but a spread base on ground that liquefies gets no pass, as under a pier."""
    title = join([title_of_weir(given), STABILITY])
    # It shares the matrix's row with the base's own checks.
    row = base.checks[0].subject
    name = f"{given.id}.stability.{motion}.stability"
    subject = Subject(name, title, COMPONENT, motion, site.edition.clauses.performance, row.member, row.direction)
    if doubt := _doubt(base, motion):
        return subject.not_checked(doubt)
    if base.footing.piles and site.liquefaction.liquefying([motion], site.survey.boring.depth_of(given.seat)):
        site.sheet.caution(Text(
            f"{given.id}: 固定堰の杭の周りの地盤は、レベル2地震動で液状化する。基準が照査を求めていないため判定には含めていない。杭の耐力と底面下の空洞は別途検討を要する。",
            f"{given.id}: the ground round the fixed weir's piles liquefies at Level 2. The standard asks for no check of that, so no verdict counts it; assess the piles, and voids under the body, by other means.",
        ))  # fmt: skip
    return subject.not_applicable(fixed_weirs.why_no_level2(site.edition))


def _note_the_method(site: Site) -> None:
    site.sheet.read_as(Text(
        "固定堰の規定は参照できた基準にない（頭首工基準の 12.2.4 は参照できていない）。剛体として地盤面の水平震度を用い、安定の許容値は擁壁と同じとした。越流水の重量と下流側の受働土圧は見込まない。",
        "The texts at hand have no clause on a fixed weir, and 12.2.4 of the headworks standard was not seen. It is taken as rigid, under the ground's coefficient and with a retaining wall's limits on stability. Neither the weight of overflowing water nor passive pressure is counted on.",
    ))  # fmt: skip
    site.sheet.leave_out(Text(
        "固定堰のパイピング（浸透路長）、洗掘、打継目での滑動、別体のエプロンと護床工、遮水工の部材、水流直角方向の地震力は照査していない。",
        "Piping and scour at a fixed weir, sliding on its construction joints, its separate aprons, bed protection and cut-offs, and shaking across the flow, are not verified.",
    ))  # fmt: skip
