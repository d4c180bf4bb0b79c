"""The verdicts on a lone section: by allowable stresses, and at Level 2 by its capacities."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from taishin import terms
from taishin.calc import LEVEL2, OWN, Check, Step, Subject, computed, governing
from taishin.concrete.cracked import CrackedStresses
from taishin.concrete.detailing import short_lap_share
from taishin.concrete.evidence import caution_of_curvature
from taishin.concrete.plain import (
    PLAIN_STRESSES,
    PlainForces,
    check_joint_stability,
    check_plain_stresses,
    plain_quantities,
)
from taishin.concrete.section import SectionInBending
from taishin.errors import NotComputable
from taishin.standards.road import ductility, shear
from taishin.standards.road import ordinary_stresses as ordinary
from taishin.standards.road.materials import SEISMIC_INCREASE, STRESS
from taishin.structures.lone_section.analysis import LoneSection, SectionCapacities, StressPlane, size_of
from taishin.structures.lone_section.inputs import GivenForces
from taishin.text import Text, advice, join

_BY_STRESS = {
    "concrete": terms.CONCRETE_STRESS_IN_SECTION.title,
    "bars": terms.BAR_STRESS_IN_SECTION.title,
    "shear": Text("せん断応力度", "shear stress"),
}
_BY_CAPACITY = {"bending": terms.SECTION_MOMENT.title, "shear": terms.SECTION_SHEAR.title}
_STATES = {"ordinary": Text("常時", "ordinary"), "seismic": Text("地震時", "seismic")}
_STATED = {"concrete": "σ_ca", "bars": "σ_sa", "shear": "τ_a"}
_CRUSHED = Text("軸方向力だけで断面が破壊する。", "The axial force alone breaks the section.")


@dataclass(frozen=True, eq=False)
class SectionUnderForces:
    """What one set of forces does to the section. A plain section has only its checks."""

    given: GivenForces
    label: Text
    axial: Step
    moment: Step
    shear: Step
    checks: Mapping[str, Check]
    stresses: CrackedStresses | None = None
    plane: StressPlane | None = None
    capacities: SectionCapacities | None = None


class LoneSectionChecks:
    """The checks of one section. Each limit is recorded once for all the forces that meet it."""

    def __init__(self, section: LoneSection) -> None:
        self._section = section
        self._sheet = section.materials.sheet
        self._increase = self._sheet.adjustable("increase", SEISMIC_INCREASE)
        self._lap_share = short_lap_share([section.column] if section.column else [])
        self._stated = cache(self._stated_limit)
        self._stress_limits = cache(self._limits_of_stress)
        self._shear_limit = cache(self._limit_of_shear)

    def verify(self) -> list[SectionUnderForces]:
        """Check the section under each set of forces, in the order given."""
        self._note_the_scope()
        return [self._under(number, forces) for number, forces in enumerate(self._section.given.forces, 1)]

    def _note_the_scope(self) -> None:
        given = self._section.given
        self._sheet.leave_out(Text(
            "与えた断面力に対する 1 断面の計算であり、施設の耐震性能照査ではない。塑性率、破壊形態、残留変位、軸圧縮応力度、鉄筋の定着、最小鉄筋量は照査していない。",
            "This is one section under given forces, and no verification of a facility. Ductility, the mode of failure, residual displacement, the mean axial stress, anchorage and the least reinforcement are not verified.",
        ))  # fmt: skip
        if any(value for _, value in given.allowable) and not given.unused():
            self._sheet.caution(Text(
                "許容応力度は、別に指定した値を用いた。現行の基準による判定ではない。",
                "Allowable stresses are those that were stated, so the verdict is not that of the present standard.",
            ))  # fmt: skip
        if given.section and any(group.cut_off for group in given.section.bars):
            self._sheet.caution(Text(
                "段落し鉄筋も、すべて有効とした。段落し位置より上の断面には適用できない。",
                "Bars that are cut off all count in full. The result does not hold above a cut-off.",
            ) + advice("その位置の計算では、段落し鉄筋を除く。", " For a section there, leave those bars out."))  # fmt: skip
        if any(forces.N < 0 and forces.S for forces in given.forces):
            self._sheet.caution(Text(
                "軸引張力によるコンクリートのせん断抵抗の低下は、考慮していない。",
                "Axial tension lowers the concrete's resistance to shear, and that loss is not counted.",
            ))  # fmt: skip
        if given.strip and given.strip.stirrups and given.strip.stirrups.angle:
            self._sheet.assume(
                Text(
                    "せん断補強筋は、部材軸に直角として計算した。",
                    "The shear bars are taken as square to the member's axis.",
                )
            )

    def _under(self, number: int, forces: GivenForces) -> SectionUnderForces:
        section = self._section
        state = _STATES.get(forces.state, forces.state)
        label = f"{number} " + join([forces.name or state, *([forces.direction.label] if forces.direction else [])])
        loaded = SectionUnderForces(
            forces, label, forces.step("N", "N"), size_of(forces.step("M", "M")), size_of(forces.step("S", "S")), {}
        )
        at_level2 = forces.motion in LEVEL2
        bending = section.in_bending(forces)

        def subjects(quantities: Mapping[str, Text]) -> dict[str, Subject]:
            ref = ductility.SECTION_POINTS if at_level2 else ordinary.STRESS_METHOD
            return {
                name: Subject(f"forces.{number}.{name}", join([label, title]), "section", forces.motion, ref, label)
                for name, title in quantities.items()
            }

        if isinstance(bending, SectionInBending) and bending.section.is_plain:
            quantities = plain_quantities(forces.motion) if forces.motion and at_level2 else PLAIN_STRESSES
            checks = self._check_plain(loaded, bending, subjects(quantities))
            return replace(loaded, checks=dict(zip(quantities, checks, strict=True)))
        loaded = replace(loaded, capacities=section.capacities(forces, loaded.axial))
        if at_level2:
            if isinstance(bending, SectionInBending):
                caution_of_curvature(bending, forces.N)
            return replace(loaded, checks=_check_capacities(loaded, subjects(_BY_CAPACITY), self._lap_share))
        return self._check_stresses(loaded, bending.web, subjects(_BY_STRESS))

    def _check_plain(
        self, loaded: SectionUnderForces, bending: SectionInBending, subjects: Mapping[str, Subject]
    ) -> Sequence[Check]:
        forces = PlainForces(axial=loaded.axial, shear=loaded.shear, moment=loaded.moment)
        checks = check_plain_stresses(subjects, bending.plain, forces)
        if "overturning" in subjects:
            return [*checks, *check_joint_stability(subjects, bending.plain, forces)]
        self._sheet.leave_out(Text(
            "常時と地震時には、無筋コンクリートの打継目での転倒と滑動を照査していない。",
            "Under ordinary and seismic forces, overturning and sliding at a joint of plain concrete are not verified.",
        ))  # fmt: skip
        if loaded.given.motion:
            return checks
        return [
            check.subject.compare(check.demand, ordinary.without_increase(check.limit, SEISMIC_INCREASE))
            for check in checks
            if check.demand and check.limit
        ]

    def _check_stresses(
        self, loaded: SectionUnderForces, web: shear.Web, subjects: Mapping[str, Subject]
    ) -> SectionUnderForces:
        given = self._section.given
        seismic = loaded.given.motion is not None
        arm_ratio = given.step("arm_ratio", "j") if given.arm_ratio else None
        stress = ordinary.mean_shear_stress(shear=loaded.shear, width=web.width, depth=web.depth, arm_ratio=arm_ratio)
        in_shear = subjects["shear"].compare(stress, self._stated("shear", seismic) or self._shear_limit(web, seismic))
        try:
            found, plane = self._section.stresses(loaded.given, loaded.axial, loaded.moment)
        except NotComputable as error:
            unknown = {name: subjects[name].not_checked(error.reason) for name in ("concrete", "bars")}
            return replace(loaded, checks={**unknown, "shear": in_shear})
        concrete, bars = self._stress_limits(web, seismic)
        checks = {
            "concrete": subjects["concrete"].compare(found.concrete, concrete),
            "bars": governing(
                subjects["bars"].compare(one, bars) for one in (found.bar_tension, found.bar_compression)
            ),
            "shear": in_shear,
        }
        return replace(loaded, checks=checks, stresses=found, plane=plane)

    def _stated_limit(self, name: str, seismic: bool) -> Step | None:
        stated = self._section.given.allowable
        if getattr(stated, name) is None:
            return None
        if not seismic:
            return stated.step(name, _STATED[name])
        title = _BY_STRESS[name] + Text("の許容値（地震時）", ", allowable in an earthquake")
        return computed(_STATED[name], title, STRESS, self._increase * stated.step(name, f"{_STATED[name]}0"))

    def _ordinary_bar_stress(self, grade: str) -> Step:
        stress = ordinary.ordinary_bar_stress(grade, self._section.given.in_water)
        return self._sheet.adjustable(f"sigma_sa_ordinary/{grade}", stress)

    def _limits_of_stress(self, web: shear.Web, seismic: bool) -> tuple[Step, Step]:
        """Return σca and σsa."""
        steel = self._section.steel
        concrete = web.concrete.allowable
        bars = steel.allowable
        if not seismic:
            concrete = ordinary.without_increase(concrete, self._increase)
            bars = self._ordinary_bar_stress(steel.name)
        return self._stated("concrete", seismic) or concrete, _less_for_laps(
            self._stated("bars", seismic) or bars, self._lap_share
        )

    def _limit_of_shear(self, web: shear.Web, seismic: bool) -> Step:
        """Return the allowable shear force as a mean stress, so that it stands beside an old calculation's τ."""
        if not seismic:
            web = self._ordinary_web(web)
        concrete = shear.concrete_share(web).named(
            "S_ca", Text("コンクリートが負担できるせん断力", "shear that the concrete may carry")
        )
        bars = shear.steel_share(web, self._section.length, allowable=True)
        bars = bars.named("S_sa", Text("せん断補強筋が負担できるせん断力", "shear that the bars may carry"))
        allowable = shear.allowable_shear(web, concrete, bars)
        return ordinary.allowable_mean_shear(allowable=allowable, width=web.width, depth=web.depth)

    def _ordinary_web(self, web: shear.Web) -> shear.Web:
        """Put the ordinary allowable stresses in place of the seismic ones. A seismic retrofit does not count."""
        strength = web.concrete.strength
        concrete = replace(
            web.concrete,
            shear=self._sheet.adjustable(f"tau_a1/{strength.value:g}", ordinary.ordinary_shear_stress(strength)),
            allowable_shear_with_stirrups=ordinary.without_increase(
                web.concrete.allowable_shear_with_stirrups, self._increase
            ),
        )
        bars = web.bars
        if bars:
            bars = replace(
                bars, steel=replace(bars.steel, allowable_in_stirrups=self._ordinary_bar_stress(bars.steel.name))
            )
        return replace(web, concrete=concrete, bars=bars, added=())


def _less_for_laps(limit: Step, share: Step | None) -> Step:
    if share is None:
        return limit
    title = limit.title + Text("（重ね継手長の不足を考慮）", ", with short laps")
    return computed(f"{limit.symbol}l", title, limit.unit, share * limit, OWN)


def _check_capacities(
    loaded: SectionUnderForces, subjects: Mapping[str, Subject], lap_share: Step | None
) -> dict[str, Check]:
    capacities = loaded.capacities
    assert capacities is not None and loaded.given.motion is not None
    bending = subjects["bending"].failed(_CRUSHED)
    if capacities.points:
        bending = subjects["bending"].compare(
            loaded.moment, _less_for_laps(capacities.points.ultimate_moment, lap_share)
        )
    return {
        "bending": bending,
        "shear": subjects["shear"].compare(loaded.shear, capacities.cyclic_shear[loaded.given.motion]),
    }
