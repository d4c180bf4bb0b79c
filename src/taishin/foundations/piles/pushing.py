"""Pushing a pile group on elasto-plastic ground. Numbers only."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from taishin.foundations.loads import FoundationLoadCase, RowReaction
from taishin.foundations.piles.bodies import PileMomentCurvature
from taishin.foundations.piles.group import PileGroup, PileRow, PileSupport, lumped
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import (
    Frame,
    FrameLoads,
    FrameState,
    FrameSystem,
    HingeCapacity,
    Probe,
    RigidArm,
    linear,
    pushover,
)
from taishin.mechanics.frame.path import along_path, first_above_zero

FINEST = 0.5
"""The length of the upper elements, in diameters."""
GROWTH = 0.25
"""Of the displacement, in each step."""
_FARTHEST = 3.0
"""m."""


@dataclass(frozen=True, eq=False)
class PileResistance:
    """What one pile of a row can give."""

    row: PileRow
    bending: Sequence[PileMomentCurvature]
    """For each section of the pile."""
    lateral_limits: Sequence[tuple[float, float]]
    """pHU at the top and bottom of each supporting bed, before DE."""


class PileGroupModel:
    """Each row is one beam as strong as all its piles, with its axial spring at the tip."""

    def __init__(
        self,
        group: PileGroup,
        support: PileSupport,
        rows: Sequence[PileResistance],
        push_limit: float,
        pull_limit: float,
    ) -> None:
        self.group, self.support, self.rows, self.limits = (
            group,
            support,
            [r.row for r in rows],
            (push_limit, pull_limit),
        )
        diameter = group.diameter.value
        self.depths = group.mesh(
            max(FINEST * diameter, support.free_length / 16), 1 + FINEST / 2, support.free_length + 2 / group.beta.value
        )
        self._sections = [group.bodies.index(group.body_at((a + b) / 2)) for a, b in pairwise(self.depths.tolist())]
        self.frame = Frame()
        self.cap = self.frame.node(0.0, 0.0)
        scales = [diameter * (de.value if de else 1.0) for _, _, de in support.beds]
        # kHE = ηk·αk·kH is the seismic kH, as ηk = 2/3 and αk = 1.5.
        stiffness = lumped(
            self.depths,
            [
                (top, bed.bottom, k, k)
                for (bed, top, _), scale in zip(support.beds, scales, strict=True)
                for k in [2 * scale * group.lateral[bed].value]
            ],
        )
        self._tips = []
        for row in rows:
            spans = [
                (top, bed.bottom, scale * float(np.interp(top, (bed.top, bed.bottom), ends)), scale * ends[1])
                for (bed, top, _), scale, ends in zip(support.beds, scales, row.lateral_limits, strict=True)
            ]
            self._tips.append(self._pile(row, stiffness, lumped(self.depths, spans)))
        self.system = FrameSystem(self.frame)
        self.yield_moments = np.array(
            [[row.bending[section].yield_moment.value for section in self._sections] for row in rows]
        )
        self._counts = np.array([row.count for row in self.rows])

    def _pile(self, resistance: PileResistance, stiffness: Floats, limits: Floats) -> int:
        frame, row, depths = self.frame, resistance.row, self.depths.tolist()
        s, c, count = math.sin(row.batter), math.cos(row.batter), row.count
        joints = [self.cap.moved(row.x), *(frame.node(row.x + s * depth, -c * depth) for depth in depths[1:])]
        axial = count * self.group.axial_spring.value
        strengths = [HingeCapacity.constant(count * bending.corners[0][1]) for bending in resistance.bending]
        for index, (upper, lower) in enumerate(pairwise(joints)):
            (curvature, first), *later = resistance.bending[self._sections[index]].corners
            beam = frame.beam(upper, lower, 1000 * axial * depths[-1], count * first / curvature)
            # The curvature beyond the first slope is gathered at the nodes, each for the length around it.
            length = (depths[index + 1] - depths[max(index - 1, 0)]) / 2
            hardening = tuple(
                (length * (phi - moment * curvature / first), count * (moment - first)) for phi, moment in later
            )
            if index == 0 and self.group.given.head == "hinged":
                frame.hinge(beam, 0.0, HingeCapacity.constant(0.0))
            else:
                frame.hinge(beam, 0.0, strengths[self._sections[index]], hardening=hardening)
        for joint, spring, limit in zip(joints[:-1], stiffness.tolist(), limits.tolist(), strict=False):
            if spring and limit:
                frame.spring(_toward(joint, c, s), count * spring, -count * limit, count * limit)
        frame.spring(_toward(joints[-1], c, s), 1000 * axial)
        return frame.spring(_toward(joints[-1], s, -c), axial, -count * self.limits[1], count * self.limits[0])

    def pile_forces(self, state: FrameState) -> Floats:
        """N, S and M at the top of each element of one pile of each row, signed as loads on its head."""
        beams = np.arange(len(self.frame.beams))
        axial, shear, moment = state.section_forces(beams, np.zeros(len(beams)))
        return np.asarray(np.reshape([axial, shear, moment], (3, len(self.rows), -1)) / self._counts[:, None])

    def axial_use(self, state: FrameState) -> Floats:
        """The force that each row's piles would carry if their axial springs had no limit."""
        shortening = (
            state.spring_forces[self._tips] / self.system.spring_stiffness[self._tips] + state.spring_slips[self._tips]
        )
        return np.asarray(shortening * self.group.axial_spring.value)

    def head_shears(self, state: FrameState, forces: Floats) -> Floats:
        """The top element's shear, with the ground spring that sits on the head itself."""
        springs = self.frame.springs
        at_head = [0, *(tip + 1 for tip in self._tips[:-1])]
        extra = [state.spring_forces[i] if springs[i].stretch.terms[0][0] == self.cap.node else 0.0 for i in at_head]
        return np.asarray(forces[1, :, 0] + extra / self._counts)


def _toward(joint: RigidArm, x: float, y: float) -> Probe:
    return joint.x * x + joint.y * y


class PileGroupPush:
    """The action's inertia grows from nothing; a factor of 1 is its full size."""

    def __init__(self, model: PileGroupModel, action: FoundationLoadCase, free_coefficient: float) -> None:
        """`free_coefficient` acts on the piles above the design ground surface."""
        self.model, cap, group = model, model.cap, model.group
        (fixed_h, fixed_m), (seismic_h, seismic_m) = action.part(False), action.part(True)
        self._constant = FrameLoads([(cap.x, fixed_h), (cap.y, -action.vertical.value), (cap.rotation, -fixed_m)])
        self._pattern = FrameLoads([(cap.x, seismic_h), (cap.rotation, -seismic_m)])
        exposed = np.clip((model.support.free_length - model.depths[:-1]) / np.diff(model.depths), 0, 1)
        weight = free_coefficient * group.bodies[0].unit_weight * group.bodies[0].area.value
        for number, row in enumerate(model.rows):
            for index in np.flatnonzero(exposed).tolist():
                self._pattern.along(number * len(exposed) + index, x=row.count * weight * float(exposed[index]))
        self._sway = cap.moved(dy=action.height).x
        self._control = cap.moved(dy=seismic_m / seismic_h).x
        self._records: list[tuple[Floats, Floats, Floats, Floats]] = []

    def run(self, reach: Callable[[PileGroupPush], float]) -> None:
        """Until the group has yielded and then moved as far as `reach` asks, or it has moved out of all proportion."""
        model = self.model
        (elastic,) = linear(model.system, self._pattern)
        first_step = min(self._control.of(elastic.displacements) / 2, 0.01 * model.group.diameter.value)

        def is_far_enough(state: FrameState) -> bool:
            self._record(state)
            return self.yielded < math.inf and self.movements[-1, 1] >= reach(self)

        last = pushover(
            model.system,
            self._constant,
            self._pattern,
            _FARTHEST,
            self._control,
            math.ceil(_FARTHEST / first_step),
            GROWTH,
            is_far_enough,
        )
        if len(last) > len(self._records):
            self._record(last[-1])
        self.residual = max(state.residual for state in last)

    def _record(self, state: FrameState) -> None:
        model, moved = self.model, state.displacements
        forces = model.pile_forces(state)
        movement = np.array([state.factor, self._sway.of(moved), -model.cap.rotation.of(moved), model.cap.x.of(moved)])
        self._records.append((movement, forces, model.axial_use(state), model.head_shears(state, forces)))
        self.movements, self.forces, self._axial, self._head_shears = (
            np.array(column) for column in zip(*self._records, strict=True)
        )
        """The factor, the sway at the height of the inertia, the rotation, and the sway of the underside."""
        usage = np.abs(self.forces[:, 2]) / model.yield_moments
        self.all_bent = max(first_above_zero(usage[:, row].max(axis=1) - (1 - 1e-6)) for row in range(len(model.rows)))
        self.pushed_through = first_above_zero(self._axial.max(axis=1) - model.limits[0])
        self.pulled_out = first_above_zero(-self._axial.min(axis=1) - model.limits[1])
        self.yielded = min(self.all_bent, self.pushed_through)

    def reached(self, column: int, value: float) -> float:
        return first_above_zero(self.movements[:, column] - value)

    def at(self, position: float) -> Floats:
        return along_path(position, self.movements)

    def forces_at(self, position: float) -> Floats:
        forces = along_path(position, self.forces).copy()
        forces[1, :, 0] = along_path(position, self._head_shears)
        return forces

    def reactions(self, position: float) -> list[RowReaction]:
        heads = self.forces_at(position)[:, :, 0].T.tolist()
        return [
            RowReaction(row.x, row.count, row.count * (n * c - h * s), row.count * (n * s + h * c), row.count * m)
            for row, (n, h, m) in zip(self.model.rows, heads, strict=True)
            for s, c in [(math.sin(row.batter), math.cos(row.batter))]
        ]
