"""The checks of a gravity or cantilever wall: its foundation, and the sections of its stem, toe and heel."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from taishin.calc import Check, Motion, Step, Subject, computed, maximum, measured, worst_by_subject
from taishin.concrete.plates import checks as plates
from taishin.concrete.plates.forces import SectionForces
from taishin.concrete.plates.inputs import Reinforcement
from taishin.concrete.plates.plate import RectangularSection
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import refusal, within
from taishin.foundations.wall_base.checks import BaseFoundation
from taishin.foundations.wall_base.inputs import BaseFoundationInput
from taishin.loads.earth import NoWedge
from taishin.site import Site
from taishin.standards.land import LAND_TABLE
from taishin.standards.land.stability import plain_allowable
from taishin.standards.road.materials import STRESS
from taishin.structures.wall.analysis.slab import SlabCantilever
from taishin.structures.wall.analysis.stem import WallResultant
from taishin.structures.wall.analysis.wall import WallStructure
from taishin.structures.wall.inputs import WallBars
from taishin.text import Text, join

MemberSubjects = Mapping[str, Mapping[str, Subject]]
"""The subjects are found by member, and then by quantity."""

MEMBERS = {"stem": Text("たて壁", "stem"), "toe": Text("つま先版", "toe"), "heel": Text("かかと版", "heel")}
_PLAIN = {"compression": Text("圧縮応力度", "compressive stress"), "tension": Text("引張応力度", "tensile stress")}
_NO_REACTION = Text(
    "基礎が安定せず、地盤反力が求まらない。", "The foundation is not stable, so there is no ground reaction."
)


@dataclass(frozen=True, eq=False)
class StemForces:
    """The forces in one situation at a section of the stem, whose height above the foot and thickness are in m."""

    wall: WallStructure
    height: float
    thickness: float
    forces: WallResultant


@dataclass(frozen=True, eq=False)
class SlabForces:
    """The forces in the "toe" or the "heel" in one situation, under one reaction of the foundation."""

    wall: WallStructure
    member: str
    cantilever: SlabCantilever
    shear: Step
    moment: Step


@dataclass(frozen=True, eq=False)
class WallVerification:
    """A verified wall has its loads in each situation, its foundation, and the governing checks of its members."""

    walls: Sequence[WallStructure]
    base: BaseFoundation
    members: Sequence[Check]
    is_plain: bool
    stems: list[StemForces] = field(default_factory=list)
    slabs: list[SlabForces] = field(default_factory=list)


class WallSections:
    """The sections of a wall or a flume are kept by their bars and thickness, so that the report derives each once."""

    def __init__(self, materials: DesignMaterials) -> None:
        self.materials = materials
        self._sections: dict[tuple[str, float], RectangularSection] = {}

    def of(self, key: str, bars: Reinforcement, thickness: float) -> RectangularSection:
        """Return the section that is `thickness` m thick, with the bars that the case file gives at `key`."""
        mm = round(1000 * thickness, 1)
        if (key, mm) not in self._sections:
            with within(key):
                self._sections[key, mm] = RectangularSection(bars, mm, self.materials)
        return self._sections[key, mm]


def verify_wall(
    walls: Sequence[WallStructure],
    bars: WallBars | None,
    foundation: BaseFoundationInput,
    site: Site,
    materials: DesignMaterials,
    *,
    by_limit_states: bool = True,
    both_types: bool = False,
) -> WallVerification:
    """Verify one wall in all its situations. With no `bars` it is of plain concrete; Level 1 is by allowable stress.

    With `both_types`, its Level 2 stands for either type of motion.
    """
    shape = walls[0].shape
    base = BaseFoundation(
        foundation,
        site,
        materials.materials,
        underside=shape.underside,
        width=walls[0].width,
        length=shape.block,
        thickness=shape.base_thickness or shape.height / 2,
        water=walls[0].water_in_front,
        leans=shape.back_batter < 0,
    )
    base.verify([wall.base_case for wall in walls], both_types=both_types)
    sections = WallSections(materials)
    result = WallVerification(walls, base, [], is_plain=bars is None)
    members: list[Check] = []
    for wall in walls:
        if motion := wall.situation.motion:
            quantities = member_quantities(motion, by_limit_states) if bars else _PLAIN
            subjects = _member_subjects(wall, motion, quantities)
            members += _check_members(wall, bars, sections, subjects, result)
    return replace(result, members=worst_by_subject(members))


def member_quantities(motion: Motion, by_limit_states: bool) -> dict[str, Text]:
    """Return what is checked in a reinforced section. Limit states are for Level 2 alone."""
    return plates.BY_LIMITS if by_limit_states and motion is not Motion.L1 else plates.BY_STRESS


def fail_members(subjects: MemberSubjects, reason: Text, label: Text) -> list[Check]:
    """Give every subject of every member an NG in that load case."""
    return [subject.failed(reason, label) for of_member in subjects.values() for subject in of_member.values()]


def label_at_height(label: Text, height: float) -> Text:
    """Add a section's height above the foot to the label of its load case."""
    return join([label, Text(f"下端から {height:.2f} m", f"{height:.2f} m up")])


def check_reinforced_section(
    section: RectangularSection,
    subjects: Mapping[str, Subject],
    label: Text,
    *,
    shear: Step,
    moment: Step,
    mirrored: bool = False,
    reduced_by: float = 1.0,
) -> list[Check]:
    """A positive moment stretches the outer face, unless the wall is `mirrored`. `reduced_by` is the Cs2 in the loads."""
    side = int((moment.value >= 0) == mirrored)
    return plates.cantilever_checks(section, side, _unsigned(moment), _unsigned(shear), subjects, label, reduced_by)


def check_along_member(
    section: RectangularSection, forces: SectionForces, subjects: Mapping[str, Subject]
) -> list[Check]:
    """Check one section at the worst of many places, by the method that `subjects` are for."""
    if "bending" in subjects:
        bending = plates.bending_check(section.strength, forces, subjects["bending"])
        return [bending, plates.shear_check(section, forces, subjects["shear"])]
    stresses = plates.stress_checks(section.strength, forces, subjects)
    return [*stresses, plates.allowable_shear_check(section, forces, subjects["shear"])]


def _check_plain_section(
    materials: DesignMaterials,
    subjects: Mapping[str, Subject],
    label: Text,
    *,
    thickness: float,
    moment: Step,
    axial: Step | None = None,
) -> Iterator[Check]:
    depth = measured("h", Text("部材厚", "thickness"), "m", thickness)
    bending = 6 * _unsigned(moment) / depth**2
    stresses = {
        "compression": bending + axial / depth if axial else bending,
        "tension": maximum(bending - axial / depth, 0) if axial else bending,
    }
    for name, title in _PLAIN.items():
        stress = computed("σ", title, STRESS, stresses[name] / 1000)
        allowable = plain_allowable(materials.concrete.strength, name == "tension")
        yield subjects[name].compare(stress, materials.sheet.adjustable(f"plain/{name}", allowable), label)


def _unsigned(step: Step) -> Step:
    return (
        step if step >= 0 else computed(step.symbol, step.title + Text("の大きさ", ", its size"), step.unit, abs(step))
    )


def _member_subjects(wall: WallStructure, motion: Motion, quantities: dict[str, Text]) -> MemberSubjects:
    """A stem whose loads are reduced for its ductility must also fail in flexure first."""
    members = {"stem": quantities | plates.FAILURE_MODE if wall.situation.structure_factor else quantities}
    members |= {name: quantities for name in ("toe", "heel") if getattr(wall.shape, name)}
    return {
        name: plates.subjects_of(name, MEMBERS[name], "wall", motion, members[name], LAND_TABLE, member=MEMBERS[name])
        for name in members
    }


def _check_members(
    wall: WallStructure,
    bars: WallBars | None,
    sections: WallSections,
    subjects: MemberSubjects,
    result: WallVerification,
) -> list[Check]:
    """Check each member in one situation, and add its forces to `result`."""
    label = wall.situation.label
    if wall.base_case.failure:
        return fail_members(subjects, wall.base_case.failure, label)
    try:
        if bars:
            checks = list(_check_reinforced_stem(wall, bars, sections, subjects["stem"], result))
        else:
            checks = list(_check_plain_stem(wall, sections.materials, subjects["stem"], result))
    except NoWedge as error:
        return fail_members(subjects, error.reason, label)
    thickness = wall.shape.base_thickness
    reactions = result.base.reactions.get(wall.base_case, [])
    weights = [load.size for load in wall.loads if load.vertical]
    for name in (name for name in subjects if name != "stem"):
        if not reactions:
            checks += [subject.not_checked(_NO_REACTION, label) for subject in subjects[name].values()]
        for reaction in reactions:
            slab = wall.slab(reaction, behind=(name == "heel") != wall.situation.mirrored)
            shear, moment = slab.section_forces([*reaction.uses, *weights])
            result.slabs.append(SlabForces(wall, name, slab, shear, moment))
            if bars:
                section = sections.of("bars.base", bars.base, thickness)
                checks += check_reinforced_section(section, subjects[name], label, shear=shear, moment=moment)
            else:
                checks += _check_plain_section(
                    sections.materials, subjects[name], label, thickness=thickness, moment=moment
                )
    return checks


def _stem_forces(wall: WallStructure, height: float, result: WallVerification) -> WallResultant:
    level = wall.stem.foot + height
    forces = wall.stem_forces(level, with_weights=result.is_plain)
    result.stems.append(StemForces(wall, height, wall.stem.thickness(level), forces))
    return forces


def _check_plain_stem(
    wall: WallStructure, materials: DesignMaterials, subjects: Mapping[str, Subject], result: WallVerification
) -> Iterator[Check]:
    for height in wall.stem.section_heights():
        level = wall.stem.foot + height
        axial, _, moment = _stem_forces(wall, height, result)
        if wall.shape.back_batter < 0 and moment < 0:
            # A leaning wall that would tip backward rests on its backfill.
            moment = computed("M", moment.title, moment.unit, maximum(moment, 0))
        label = label_at_height(wall.situation.label, height)
        thickness = wall.stem.thickness(level)
        yield from _check_plain_section(materials, subjects, label, thickness=thickness, moment=moment, axial=axial)


def _check_reinforced_stem(
    wall: WallStructure,
    bars: WallBars,
    sections: WallSections,
    subjects: Mapping[str, Subject],
    result: WallVerification,
) -> Iterator[Check]:
    stem = wall.stem
    situation = wall.situation
    if bars.upper and bars.upper.height >= stem.top - stem.foot - 0.1:
        raise refusal(
            Text("段落しがたて壁より高い位置にあります。", "The cut-off is above the stem."),
            Text("たて壁の下端からの高さ (m) を指定してください。", "Give its height above the stem's foot, in m."),
            "bars.upper.height",
        )
    cs2 = situation.structure_factor.value if situation.structure_factor else 1.0
    cut_offs = [bars.upper.height] if bars.upper else []
    for height in stem.section_heights(*cut_offs):
        level = stem.foot + height
        _, shear, moment = _stem_forces(wall, height, result)
        if bars.upper and height >= bars.upper.height:
            section = sections.of("bars.upper", bars.upper, stem.thickness(level))
        else:
            section = sections.of("bars.stem", bars.stem, stem.thickness(level))
        label = label_at_height(situation.label, height)
        yield from check_reinforced_section(
            section, subjects, label, shear=shear, moment=moment, mirrored=situation.mirrored, reduced_by=cs2
        )
