"""A culvert along its length (縦断方向), as a line of blocks under a travelling wave."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin import terms
from taishin.calc import OWN, PI, Motion, Step, computed, maximum, measured
from taishin.concrete.counting import METRE, count_bars
from taishin.concrete.geometry import refuse_wrong_grade
from taishin.concrete.inputs import Callout
from taishin.concrete.plates.strength import SectionStrength
from taishin.errors import within
from taishin.mechanics.arrays import Floats
from taishin.mechanics.section import SectionShape
from taishin.standards.land import WATERWORKS, pipes
from taishin.structures.box.analysis.bedding import BoxBedding
from taishin.structures.box.analysis.layout import FrameLayout
from taishin.structures.box.inputs.grid import MemberPlace
from taishin.structures.pipe.analysis import non_uniformity
from taishin.text import Text

_PLANES = Text("水平面内", "in plan"), Text("鉛直面内", "in elevation")


def box_sections(layout: FrameLayout, bars: str) -> dict[Text, SectionStrength]:
    """The whole box as one section, for bending in plan and in elevation. Its bars lie on the members' centre lines."""
    grid = layout.grid
    callout = Callout.parse(bars)
    with within("lengthwise.bars"):
        refuse_wrong_grade(callout.bar, layout.materials.steel.name)
    clear_height = grid.clear_span(MemberPlace(True, 0, 0))
    cells = [_ring(grid.clear_span(MemberPlace(False, bay, 0)), clear_height) for bay in range(len(grid.lines) - 1)]
    outline = _ring(grid.ends, (grid.underside, grid.top))
    members = layout.members.values()
    points = np.array([member.point(along) for member in members for along in member.positions.tolist()])
    lengths = np.concatenate([np.diff(member.edges) for member in members])
    areas = lengths * 2 * callout.bar.area * count_bars(callout, METRE, layout.materials.sheet) / 1e6
    sections = {}
    for plane, order in zip(_PLANES, ([1, 0], [0, 1]), strict=True):
        shape = SectionShape.of(outline[:, order], [cell[:, order] for cell in cells])
        area = measured("A", Text("函体の断面積", "area of the box"), "m²", shape.area)
        inertia = measured(*terms.SECOND_MOMENT_OF_BOX, shape.inertia, plane)
        steel = measured(*terms.AREA_OF_ALL_LENGTHWISE_BARS, 1e6 * areas.sum(), bars)
        sections[plane] = SectionStrength(shape, points[:, order[1]], areas, layout.materials, [area, inertia, steel])
    return sections


def _ring(x: Sequence[float], y: Sequence[float]) -> Floats:
    return np.array([(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])])


class LengthwiseResponse:
    """The axial force and the moments in one block, and the movement of its joints, under one motion."""

    def __init__(
        self, bedding: BoxBedding, sections: dict[Text, SectionStrength], uniformity: str, block: Step, motion: Motion
    ) -> None:
        ground = bedding.ground
        modulus = bedding.layout.materials.concrete.modulus
        axial = computed(*terms.AXIAL_STIFFNESS, 1000 * modulus * sections[_PLANES[0]].described_by[0])
        wave = pipes.TravellingWave(length=ground.wavelength, shear_modulus=ground.surface_modulus, axial=axial)
        displacement = ground.displacement(motion, sum(bedding.depths) / 2)
        strain = pipes.ground_strain(
            non_uniformity=non_uniformity(uniformity), displacement=displacement, wavelength=wave.length
        )
        tension = wave.axial_relief(block) * wave.axial_transfer * strain * axial
        self.axial_force = computed(*terms.SEISMIC_AXIAL_FORCE, -tension, WATERWORKS)
        self.moments: dict[Text, Step] = {}
        for plane, section in sections.items():
            stiffness = computed(*terms.BENDING_STIFFNESS, 1000 * modulus * section.described_by[1])
            decay, transfer = wave.bending(stiffness)
            moment = wave.bending_relief(decay, block) * transfer * stiffness * 4 * PI * strain / wave.length
            self.moments[plane] = computed(*terms.SEISMIC_MOMENT, moment, WATERWORKS)
        self.angle = pipes.joint_angle(piece=block, strain=strain, wavelength=wave.length)
        size = measured(*terms.GREATER_BOX_DIMENSION, max(section.shape.depth for section in sections.values()))
        expansion = maximum(wave.joint_expansion(strain, block), 1000 * strain * block)
        self.opening = computed(*terms.OPENING_OF_JOINT, expansion + 1000 * size * self.angle * PI / 180, OWN)
