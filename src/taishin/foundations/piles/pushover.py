"""The pushover of a pile group on elasto-plastic ground, in plain numbers."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from taishin.calc import Step
from taishin.foundations.loads import FoundationLoadCase, RowReaction
from taishin.foundations.piles.bodies import PileMomentCurvature
from taishin.foundations.piles.group import PileGroup, PileSupport, lumped
from taishin.foundations.piles.layout import PileRow
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import (
    Frame,
    FrameLoads,
    FrameState,
    FrameSystem,
    HingeCapacity,
    Probe,
    RigidArm,
    X,
    linear,
    pushover,
)
from taishin.mechanics.frame.path import along_path, first_above_zero

FINEST = 0.5
"""The length of the upper elements, in diameters."""
GROWTH = 0.25
"""The share by which the displacement grows in each step."""
_FARTHEST = 3.0
"""The push ends at this many m."""
FACTOR, SWAY, ROTATION, UNDERSIDE_SWAY = range(4)
"""The columns of a movement. The factor is that on the inertia, and the sway is at the height of the superstructure."""


@dataclass(frozen=True, eq=False)
class PileResistance:
    """The strengths of one pile of a row."""

    row: PileRow
    bending: Sequence[PileMomentCurvature]
    """The M-φ of each section of the pile."""
    lateral_limits: Sequence[tuple[float, float]]
    """The limit pHU at the top and bottom of each supporting bed, before DE."""
    joint: Step | None = None
    """The moment at which the joint of a fixed head turns."""

    @property
    def head_moment(self) -> float:
        return self.joint.value if self.joint else math.inf


class PileGroupModel:
    """A plane frame in which each row is one beam as strong as all its piles, with its axial spring at the tip."""

    def __init__(
        self, group: PileGroup, support: PileSupport, rows: Sequence[PileResistance], limits: tuple[float, float]
    ) -> None:
        """`limits` are the push and the pull at which one pile's axial spring yields."""
        self.group = group
        self.support = support
        self.limits = limits
        self.resistances = rows
        self.rows = [resistance.row for resistance in rows]
        self.counts = np.array([row.count for row in self.rows])
        diameter = group.diameter.value
        finest = max(FINEST * diameter, support.free_length / 16)
        fine_to = support.free_length + 2 / group.beta.value
        self.depths = group.mesh(finest=finest, growth=1 + FINEST / 2, fine_to=fine_to)
        self._sections = [group.bodies.index(group.body_at((a + b) / 2)) for a, b in pairwise(self.depths.tolist())]
        self.frame = Frame()
        self.cap = self.frame.node(0.0, 0.0)
        scales = [diameter * held.factor for held in support.beds]
        spans = []
        for (bed, top, _), scale in zip(support.beds, scales, strict=True):
            # kHE = ηk·αk·kH is the seismic kH, as ηk = 2/3 and αk = 1.5.
            per_length = 2 * scale * group.lateral[bed].value
            spans.append((top, bed.bottom, per_length, per_length))
        stiffness = lumped(self.depths, spans)
        self._tips = []
        for row in rows:
            spans = [
                (top, bed.bottom, scale * float(np.interp(top, (bed.top, bed.bottom), ends)), scale * ends[1])
                for (bed, top, _), scale, ends in zip(support.beds, scales, row.lateral_limits, strict=True)
            ]
            self._tips.append(self._add_row(row, stiffness, lumped(self.depths, spans)))
        self.system = FrameSystem(self.frame)
        self.yield_moments = np.array([[row.bending[n].yield_moment.value for n in self._sections] for row in rows])
        # A joint that turns counts as the yield of its pile.
        self.yield_moments[:, 0] = np.minimum(self.yield_moments[:, 0], [row.head_moment for row in rows])
        self.strengths = self.yield_moments.copy()
        """These stay each row's own, where `yield_moments` are lowered so that a brittle group waits for no row."""

    def _add_row(self, resistance: PileResistance, stiffness: Floats, limits: Floats) -> int:
        """Add one row's beams, hinges and ground springs, and return the number of its axial spring."""
        frame = self.frame
        row = resistance.row
        depths = self.depths.tolist()
        s, c = row.direction
        count = row.count
        joints = [self.cap.moved(row.x), *(frame.node(row.x + s * depth, -c * depth) for depth in depths[1:])]
        axial = count * self.group.axial_spring.value
        strengths = [HingeCapacity.constant(count * bending.corners[0][1]) for bending in resistance.bending]
        for index, (upper, lower) in enumerate(pairwise(joints)):
            (curvature, first), *later = resistance.bending[self._sections[index]].corners
            beam = frame.beam(upper, lower, 1000 * axial * depths[-1], count * first / curvature)
            if index == 0 and resistance.head_moment > first:
                later = _up_to(resistance.head_moment, [(curvature, first), *later])
            # The curvature beyond the first slope is gathered at the nodes, each for the length around it.
            length = (depths[index + 1] - depths[max(index - 1, 0)]) / 2
            hardening = tuple(
                (length * (phi - moment * curvature / first), count * (moment - first)) for phi, moment in later
            )
            if index == 0 and self.group.given.head == "hinged":
                frame.hinge(beam, 0.0, HingeCapacity.constant(0.0))
            elif index == 0 and resistance.head_moment <= first:
                frame.hinge(beam, 0.0, HingeCapacity.constant(count * resistance.head_moment))
            else:
                frame.hinge(beam, 0.0, strengths[self._sections[index]], hardening=hardening)
        for joint, spring, limit in zip(joints[:-1], stiffness.tolist(), limits.tolist(), strict=False):
            if spring and limit:
                frame.spring(_toward(joint, c, s), count * spring, -count * limit, count * limit)
        frame.spring(_toward(joints[-1], c, s), 1000 * axial)
        return frame.spring(_toward(joints[-1], s, -c), axial, -count * self.limits[1], count * self.limits[0])

    def pile_forces(self, state: FrameState) -> Floats:
        """Return N, S and M at the top of each element of one pile of each row, signed as loads on its head."""
        beams = np.arange(len(self.frame.beams))
        axial, shear, moment = state.section_forces(beams, np.zeros(len(beams)))
        return np.asarray(np.reshape([axial, shear, moment], (3, len(self.rows), -1)) / self.counts[:, None])

    def unlimited_axial_forces(self, state: FrameState) -> Floats:
        """Return the force that one pile of each row would carry if its axial spring had no limit."""
        elastic = state.spring_forces[self._tips] / self.system.spring_stiffness[self._tips]
        return np.asarray((elastic + state.spring_slips[self._tips]) * self.group.axial_spring.value)

    def head_shears(self, state: FrameState, forces: Floats) -> Floats:
        """Return the top element's shear, with the ground spring that sits on the head itself."""
        springs = self.frame.springs
        at_head = [0, *(tip + 1 for tip in self._tips[:-1])]
        extra = [state.spring_forces[i] if springs[i].stretch.terms[0][0] == self.cap.node else 0.0 for i in at_head]
        return np.asarray(forces[1, :, 0] + extra / self.counts)


def _up_to(most: float, corners: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """Return the corners of an M-φ after its first, cut off at the moment `most`."""
    kept = [corner for corner in corners[1:] if corner[1] < most]
    if len(kept) < len(corners) - 1:
        curvatures, moments = zip(*corners, strict=True)
        kept.append((float(np.interp(most, moments, curvatures)), most))
    return kept


def _toward(joint: RigidArm, x: float, y: float) -> Probe:
    return joint.x * x + joint.y * y


class PileGroupPush:
    """One pushover. The case's inertia grows from nothing, and a factor of 1 is its full size.

    A position on its path is the number of a state, with a fraction between two states and infinity for never.
    """

    def __init__(
        self,
        model: PileGroupModel,
        case: FoundationLoadCase,
        free_coefficient: float,
        along_piles: Floats | None = None,
    ) -> None:
        """`free_coefficient` acts on the piles above the design ground surface.

        `along_piles` is a load per length on each element of one pile, which grows as the inertia does.
        """
        self.model = model
        cap = model.cap
        body = model.group.bodies[0]
        fixed_h, fixed_m = case.horizontal_and_moment(seismic=False)
        seismic_h, seismic_m = case.horizontal_and_moment(seismic=True)
        self._constant = FrameLoads([(cap.x, fixed_h), (cap.y, -case.vertical.value), (cap.rotation, -fixed_m)])
        self._pattern = FrameLoads([(cap.x, seismic_h), (cap.rotation, -seismic_m)])
        exposed = np.clip((model.support.free_length - model.depths[:-1]) / np.diff(model.depths), 0, 1)
        weight = free_coefficient * body.unit_weight * body.area.value
        per_length = weight * exposed if along_piles is None else weight * exposed + along_piles
        for number, row in enumerate(model.rows):
            for index in np.flatnonzero(per_length).tolist():
                self._pattern.uniform(number * len(exposed) + index, x=row.count * float(per_length[index]))
        self._sway = cap.moved(dy=case.height).x
        # Piles that are loaded along their length may give way under a cap that hardly moves.
        self._control = cap.moved(dy=seismic_m / seismic_h).x if along_piles is None else None
        self._records: list[tuple[Floats, Floats, Floats, Floats]] = []

    def run(self, reach: Callable[[PileGroupPush], float]) -> None:
        """Push until the group has yielded and then swayed as far as `reach` asks, or has moved out of all proportion."""
        model = self.model
        (elastic,) = linear(model.system, self._pattern)
        moved = elastic.displacements
        reach_if_elastic = self._control.of(moved) if self._control else float(np.abs(moved[:, X]).max())
        first_step = min(reach_if_elastic / 2, 0.01 * model.group.diameter.value)

        def is_far_enough(state: FrameState) -> bool:
            self._record(state)
            return self.yielded < math.inf and self.movements[-1, SWAY] >= reach(self)

        steps = math.ceil(_FARTHEST / first_step)
        states = pushover(
            model.system, self._constant, self._pattern, _FARTHEST, self._control, steps, GROWTH, is_far_enough
        )
        if len(states) > len(self._records):
            self._record(states[-1])
        self.residual = max(state.residual for state in states)

    def _record(self, state: FrameState) -> None:
        """Add a state to the path, and find again the positions at which each limit is reached."""
        model = self.model
        moved = state.displacements
        forces = model.pile_forces(state)
        movement = np.array([state.factor, self._sway.of(moved), -model.cap.rotation.of(moved), model.cap.x.of(moved)])
        self._records.append((movement, forces, model.unlimited_axial_forces(state), model.head_shears(state, forces)))
        self.movements, self.forces, axial, self._head_shears = map(np.array, zip(*self._records, strict=True))
        usage = (np.abs(self.forces[:, 2]) / model.yield_moments).max(axis=2)
        self.all_piles_yield = max(first_above_zero(in_row - (1 - 1e-6)) for in_row in usage.T)
        self.pushed_through = first_above_zero(axial.max(axis=1) - model.limits[0])
        self.pulled_out = first_above_zero(-axial.min(axis=1) - model.limits[1])
        self.yielded = min(self.all_piles_yield, self.pushed_through)

    def reached(self, column: int, value: float) -> float:
        """Return the position at which one column of the movement first passes `value`."""
        return first_above_zero(self.movements[:, column] - value)

    def at(self, position: float) -> Floats:
        """Return the movement at a position on the path."""
        return along_path(position, self.movements)

    def sway_at_ductility(self, ductility: float, yielded: float) -> float:
        """Return the sway at a ductility, which counts from the sway under the constant loads."""
        start = self.movements[0, SWAY]
        return float(start + ductility * (self.at(yielded)[SWAY] - start))

    def forces_at(self, position: float) -> Floats:
        """Return N, S and M along one pile of each row, with the whole shear at its head."""
        forces = along_path(position, self.forces).copy()
        forces[1, :, 0] = along_path(position, self._head_shears)
        return forces

    def bending_usage(self, position: float) -> list[float]:
        """Return for each row the greatest moment along a pile, as a share of its yield moment there."""
        return list((np.abs(self.forces_at(position)[2]) / self.model.strengths).max(axis=1).tolist())

    def reactions(self, position: float) -> list[RowReaction]:
        """Return what each row takes from the slab."""
        heads = zip(self.model.rows, self.forces_at(position)[:, :, 0].T.tolist(), strict=True)
        return [row.reaction(axial=axial, shear=shear, moment=moment) for row, (axial, shear, moment) in heads]
