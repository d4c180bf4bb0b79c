"""The checks of a flume: its walls and base, its sliding and its uplift."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.calc import Check, Motion, Step, Subject, computed, measured, total, worst_by_subject
from taishin.calc.checks import most_telling, severity
from taishin.concrete.plates import checks as plates
from taishin.concrete.plates.forces import SectionForces
from taishin.concrete.plates.strength import DesignMaterials
from taishin.errors import refusal
from taishin.foundations.stability import FLOATS, base_resistance, factor_of_safety
from taishin.foundations.uplift import check_uplift
from taishin.foundations.wall_base.checks import STABILITY
from taishin.loads.earth import NoWedge
from taishin.loads.free_field import FreeField, ResponseInput
from taishin.site import Site
from taishin.standards.land import LAND_TABLE, pressures
from taishin.standards.land.requirements import LevelRequirement
from taishin.standards.own_limits import PASSIVE_SAFETY
from taishin.structures.flume.analysis import FlumeLoadCase, FlumeSide
from taishin.structures.flume.inputs import SIDES, FlumeInput
from taishin.structures.wall.analysis.situations import liquefaction_motions
from taishin.structures.wall.analysis.stem import resultant
from taishin.structures.wall.checks import (
    MemberSubjects,
    WallSections,
    check_along_member,
    check_reinforced_section,
    fail_members,
    label_at_height,
    member_quantities,
)
from taishin.text import Text

BASE = Text("底版", "base")
_STABILITY = {"sliding": Text("滑動", "sliding"), "uplift": pressures.UPLIFT}
_AS_A_BEAM = Text("直線分布の地盤反力を受ける梁", "beam under a straight ground reaction")
_LIQUEFIES = Text(
    "水路の下の土層が液状化する。その沈下、傾斜と底面の摩擦は計算できないため、別途の検討を要する。",
    "Ground under the channel liquefies. Its settlement, its tilt and the grip of its base cannot be computed here; assess them by other means.",
)


@dataclass(frozen=True, eq=False)
class FlumeVerification:
    """A verified flume has its governing checks, and the load cases in which its backfill stands."""

    coefficient: Step
    cases: Sequence[FlumeLoadCase]
    members: Sequence[Check]
    stability: Sequence[Check]
    governing_case: FlumeLoadCase | None
    """This case brings a member nearest to its limit."""


def verify_flume(
    flume: FlumeInput,
    site: Site,
    materials: DesignMaterials,
    level: LevelRequirement,
    water: float,
    *,
    by_limit_states: bool,
) -> FlumeVerification:
    """Verify a flume from each side, empty and full. `water` is the level of the ground water."""
    (motion,) = level.motions
    motions = liquefaction_motions(motion)
    sides = [FlumeSide(flume, name, site, materials.unit_weight, water, motion) for name in SIDES]
    ground = FreeField(site, site.sheet, ResponseInput(), max(side.water for side in sides))
    k_h = ground.coefficients.at_ground(level)
    doubt = _LIQUEFIES if site.liquefaction.liquefying(motions, site.survey.boring.depth_of(flume.underside)) else None
    quantities = member_quantities(motion, by_limit_states)
    subjects = {
        name: plates.subjects_of(name, SIDES[name], "wall", motion, quantities, LAND_TABLE, SIDES[name])
        for name in SIDES
    }
    subjects["base"] = plates.subjects_of("base", BASE, "floor-slab", motion, quantities, LAND_TABLE, BASE)
    sliding, uplift = plates.subjects_of(
        "stability", STABILITY, "stability", motion, _STABILITY, LAND_TABLE, STABILITY
    ).values()
    sections = WallSections(materials)
    worst: dict[FlumeLoadCase, Check] = {}
    members: list[Check] = []
    stability = []
    for driving, far in (sides, sides[::-1]):
        for full in (False, True):
            case = FlumeLoadCase(flume, site, driving, far, k_h, full)
            try:
                own = list(_check_walls(case, sections, subjects))
                own += [check.unless_doubted(doubt) for check in _check_base(case, sections, subjects["base"])]
                members += own
                stability.append(_check_sliding(case, sliding).unless_doubted(doubt))
                worst[case] = most_telling(own)
            except NoWedge as error:
                members += fail_members(subjects, error.reason, case.label)
                stability.append(sliding.failed(error.reason, case.label))
    stability.append(_check_uplift(flume, sides, ground, motions, uplift))
    site.sheet.leave_out(
        Text(
            "支持力と、常時の部材応力度は照査していない。",
            "Bearing, and the members under ordinary loads, are not verified.",
        )
    )
    site.sheet.assume(
        Text("底版は直線分布の地盤反力を受けるものとした。", "The base takes a straight ground reaction.")
    )
    governing = max(worst, key=lambda case: severity(worst[case]), default=None)
    return FlumeVerification(k_h, list(worst), worst_by_subject(members), worst_by_subject(stability), governing)


def _check_walls(case: FlumeLoadCase, sections: WallSections, subjects: MemberSubjects) -> Iterator[Check]:
    for side, height, loads in case.wall_loads():
        level = case.flume.floor + height
        _, shear, moment = resultant(loads, (0.0, level))
        section = sections.of(f"flume.{side.name}", side.given, side.stem.thickness(level))
        label = label_at_height(case.label, height)
        yield from check_reinforced_section(section, subjects[side.name], label, shear=shear, moment=moment)


def _check_base(case: FlumeLoadCase, sections: WallSections, subjects: Mapping[str, Subject]) -> list[Check]:
    """The base is checked wherever no wall stands on it. Its places are reported with x toward the right bank."""
    flume = case.flume
    beam = case.base_forces
    if isinstance(beam, Text):
        return [subject.failed(beam, case.label) for subject in subjects.values()]
    clear = (
        (np.abs(beam.x) < flume.width / 2) | (beam.x > case.driving.stem.back[0]) | (beam.x < -case.far.stem.back[0])
    )
    x = beam.x[clear] * (1 if case.driving.name == "right" else -1)
    forces = SectionForces(
        axial=0 * x,
        shear=beam.shear[clear],
        moment=beam.moment[clear],
        where=lambda at: case.label + f", x = {x[at]:.2f} m",
        method=_AS_A_BEAM,
        uses=[load.size for load in case.loads],
    )
    return check_along_member(sections.of("flume.base", flume.base, flume.base.thickness / 1000), forces, subjects)


def _check_sliding(case: FlumeLoadCase, subject: Subject) -> Check:
    vertical, horizontal, _ = case.applied
    if vertical <= 0:
        return subject.failed(FLOATS, case.label)
    passive = case.far.passive_resistance(case.coefficient)
    resistance = base_resistance(
        case.flume.step("friction", "μ"), vertical, [passive / PASSIVE_SAFETY] if passive else []
    )
    safety = factor_of_safety(_STABILITY["sliding"], resistance, horizontal, pressures.WALLS)
    return subject.at_least(safety, case.required_sliding_safety, case.label)


def _check_uplift(
    flume: FlumeInput, sides: Sequence[FlumeSide], ground: FreeField, motions: Sequence[Motion], subject: Subject
) -> Check:
    """The overhangs and the soil on them count as part of the channel."""
    bottom = ground.site.survey.boring.depth_of(flume.underside) - ground.surface
    if bottom < -0.5:
        raise refusal(
            Text("水路が地盤条件の地表面より上にあります。", "The channel is above the site's surface."),
            Text(
                "標高の基準を確認し、盛土は site.today で指定してください。",
                "Check the datum, and give any fill under site.today.",
            ),
            "flume.floor",
        )
    walls = sum(side.stem.outline_above(flume.floor).area for side in sides)
    concrete = measured(*terms.AREA_OF_FLUME_CONCRETE, flume.breadth * flume.base.thickness / 1000 + walls)
    soil = [load.size for side in sides for load in side.overhang_loads()]
    weight = computed(*terms.WEIGHT_OF_EMPTY_FLUME, total([sides[0].unit_weight * concrete, *soil]))
    height = max(side.stem.top for side in sides) - flume.underside
    width = measured(*terms.WIDTH_OF_BASE, flume.breadth)
    area = measured(*terms.AREA_THAT_CHANNEL_DISPLACES, flume.breadth * height)
    depths = (bottom - height, bottom)
    return check_uplift(subject, ground, motions, depths, width, area, weight, friction=False, covered=False)
