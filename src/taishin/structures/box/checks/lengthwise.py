"""A culvert along its length, as a line of blocks under a travelling wave."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Annotated

import numpy as np

from taishin import terms
from taishin.calc import OWN, PI, Check, Motion, Step, Subject, computed, maximum, measured, worst_by_subject
from taishin.concrete.counting import METRE, bars_in
from taishin.concrete.geometry import refuse_wrong_grade
from taishin.concrete.inputs import Callout, SpacedBars
from taishin.concrete.plates import checks
from taishin.concrete.plates.checks import STRESSES
from taishin.concrete.plates.strength import SectionStrength
from taishin.errors import within
from taishin.formats.model import Model, about
from taishin.loads.free_field import BEYOND_THE_WAVE
from taishin.mechanics.arrays import Floats
from taishin.mechanics.section import SectionShape
from taishin.standards.land import LAND_TABLE, WATERWORKS, pipes
from taishin.structures.box.analysis.bedding import BoxBedding
from taishin.structures.box.inputs.grid import MemberPlace
from taishin.structures.pipe.inputs import JOINT_QUANTITIES, JointLimits, Uniformity, joint_checks, non_uniformity
from taishin.text import Text

TITLE = Text("縦断方向", "lengthwise")
_PLANES = Text("水平面内", "in plan"), Text("鉛直面内", "in elevation")


class LengthwiseInput(Model):
    bars: Annotated[SpacedBars, about("軸方向鉄筋（各部材の各面）", "lengthwise bars at each face of every member")]
    joint: Annotated[JointLimits, about("ブロック間の継手", "joint between blocks")]
    ground: Uniformity = "uniform"


def _section(bedding: BoxBedding, given: LengthwiseInput, upright: bool) -> SectionStrength:
    """Bars lie on the members' centre lines."""
    layout, callout = bedding.layout, Callout.parse(given.bars)
    grid, bays = layout.grid, range(len(layout.grid.lines) - 1)
    with within("lengthwise.bars"):
        refuse_wrong_grade(callout.bar, layout.stock.steel.name)

    def ring(x: Sequence[float], y: Sequence[float]) -> Floats:
        return np.array([(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])])[:, :: 1 if upright else -1]

    clear = layout.members[MemberPlace(True, 0, 0)].positions[[0, -1]].tolist()
    shape = SectionShape.of(
        ring(grid.ends, (grid.underside, grid.top)),
        [ring(layout.members[MemberPlace(False, bay, 0)].positions[[0, -1]].tolist(), clear) for bay in bays],
    )
    members = layout.members.values()
    levels = np.array([member.point(s)[upright] for member in members for s in member.positions.tolist()])
    areas = (
        np.concatenate([np.diff(member.edges) for member in members])
        * 2
        * callout.bar.area
        * bars_in(callout, METRE, layout.stock.sheet)
        / 1e6
    )
    described = [
        measured("A", Text("函体の断面積", "area of the box"), "m²", shape.area),
        measured(*terms.SECOND_MOMENT_OF_BOX, shape.inertia, _PLANES[upright]),
        measured(*terms.AREA_OF_ALL_LENGTHWISE_BARS, 1e6 * areas.sum(), given.bars),
    ]
    return SectionStrength(shape, levels, areas, layout.stock, described)


def verify(bedding: BoxBedding, given: LengthwiseInput | None, block: Step, motions: Sequence[Motion]) -> list[Check]:
    found: list[Check] = []
    sections = [_section(bedding, given, upright) for upright in (False, True)] if given else []
    for motion in motions:
        quantities = STRESSES if motion is Motion.L1 else checks.BENDING
        body = checks.subjects_of("lengthwise", TITLE, "barrel", motion, quantities, LAND_TABLE)
        joint = checks.subjects_of("joint", Text("継手", "joint"), "joint", motion, JOINT_QUANTITIES, LAND_TABLE)
        if given is None:
            reason = Text(
                "軸方向鉄筋と継手がありません。lengthwise を指定してください。",
                "The lengthwise bars and the joints are not given. Give lengthwise.",
            )
            found += [subject.not_checked(reason) for subject in (*body.values(), *joint.values())]
            continue
        doubt = BEYOND_THE_WAVE if bedding.ground.liquefying([motion], bedding.depths[0]) else None
        found += [check.unless_doubted(doubt) for check in _at(bedding, given, sections, block, motion, body, joint)]
    return found


def _at(
    bedding: BoxBedding,
    given: LengthwiseInput,
    sections: Sequence[SectionStrength],
    block: Step,
    motion: Motion,
    body: Mapping[str, Subject],
    joint: Mapping[str, Subject],
) -> list[Check]:
    ground, modulus = bedding.ground, bedding.layout.stock.concrete.modulus
    axial = computed(*terms.AXIAL_STIFFNESS, 1000 * modulus * sections[0].described_by[0])
    wave = pipes.TravellingWave(ground.wavelength, ground.surface_modulus, axial)
    strain = pipes.ground_strain(
        non_uniformity(given.ground), ground.displacement(motion, sum(bedding.depths) / 2), wave.length
    )
    pull = computed(
        *terms.SEISMIC_AXIAL_FORCE, -(wave.axial_relief(block) * wave.axial_transfer * strain * axial), WATERWORKS
    )
    found: list[Check] = []
    for plane, section in zip(_PLANES, sections, strict=True):
        stiffness = computed(*terms.BENDING_STIFFNESS, 1000 * modulus * section.described_by[1])
        decay, transfer = wave.bending(stiffness)
        moment = computed(
            *terms.SEISMIC_MOMENT,
            wave.bending_relief(decay, block) * transfer * stiffness * 4 * PI * strain / wave.length,
            WATERWORKS,
        )
        forces = checks.SectionForces(
            np.full(2, pull.value), np.zeros(2), np.array([1, -1]) * moment.value, partial(_named, plane), plane, ()
        )
        found += (
            checks.stress_checks(section, forces, body, [moment, pull])
            if motion is Motion.L1
            else [checks.bending_check(section, forces, body["bending"], [moment, pull])]
        )
    angle = pipes.joint_angle(block, strain, wave.length)
    size = measured(*terms.GREATER_BOX_DIMENSION, max(section.shape.depth for section in sections))
    opening = maximum(wave.joint_expansion(strain, block), 1000 * strain * block) + 1000 * size * angle * PI / 180
    whole = computed(*terms.OPENING_OF_JOINT, opening, OWN)
    return [*worst_by_subject(found), *joint_checks(joint, given.joint, whole, angle)]


def _named(plane: Text, _: int) -> Text:
    return plane
