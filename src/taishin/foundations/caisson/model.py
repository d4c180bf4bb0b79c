"""A caisson as a plane frame on its springs, in plain numbers.

Each slice's springs act at its middle, so that the section forces are read between slices. The base alone carries the
vertical load, and the vertical shear on the faces acts only as couples.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from taishin.axes import Axis
from taishin.calc import Motion, Step
from taishin.foundations.caisson.body import CaissonBending
from taishin.foundations.caisson.resistance import CaissonGround, CaissonSlice, CaissonSupport
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import (
    ROTATION,
    Frame,
    FrameLoads,
    FrameState,
    FrameSystem,
    HingeCapacity,
    Probe,
    RigidArm,
    X,
)

_BASE_STRIPS = 24
_SAMPLES = (np.arange(20) + 0.5) / 20
"""The front ground is tried for plasticity at these shares of each slice."""
_PAST_ULTIMATE = 20
"""The last slope of M-φ goes on this many times as far, so that a moment above Mu shows that the body has failed."""


class CaissonBase(NamedTuple):
    """The base's kV, and the pressure and the shear force at which its springs yield."""

    reaction: float
    bearing: float = math.inf
    sliding: float = math.inf


@dataclass(frozen=True, eq=False)
class CaissonProfile:
    """A caisson's state. Movements and forces are toward the load, and a moment leans that way."""

    sways: Floats
    pressures: Floats
    """With `sways`, it is at the middle of each slice, on the front."""
    shears: Floats
    moments: Floats
    """With `shears`, it is at the model's `depths`."""


class CaissonModel:
    """The frame for one direction, one state of the ground and one level. With no `motion` it is for the period."""

    def __init__(
        self,
        ground: CaissonGround,
        axis: Axis,
        support: CaissonSupport,
        motion: Motion | None,
        base: CaissonBase,
        bending: CaissonBending | None = None,
    ) -> None:
        self.ground = ground
        self.axis = axis
        self.support = support
        self._motion = motion
        self._base = base
        self.uses: dict[Step, None] = dict.fromkeys([support.surface, ground.body.inertia[axis]])
        self.uses[ground.body.concrete.modulus] = None
        self.frame = Frame()
        self.cap = self.frame.node(0.0, 0.0)
        below = [piece for piece in ground.slices if piece.middle > 0]
        nodes = [self.frame.node(0.0, -piece.middle) for piece in below]
        self.foot = self.frame.node(0.0, -below[-1].bottom)
        self.joints = [*(self.cap.moved(dy=-piece.middle) for piece in ground.slices if piece.middle < 0), *nodes]
        self.depths = np.array([0.0, *(piece.bottom for piece in below)])
        self.in_wall = self.depths < ground.body.given.hollow_length + 1e-6
        self._add_body([self.cap, *nodes, self.foot], bending)
        self._fronts: dict[int, int] = {}
        self.front_limits = np.zeros((len(ground.slices), 2))
        """The limit of the pressure on the front, at the top and the bottom of each slice."""
        self._front_reactions = np.zeros(len(ground.slices))
        for index, (piece, joint) in enumerate(zip(ground.slices, self.joints, strict=True)):
            self._add_slice(index, piece, joint)
        self._add_base()
        self.system = FrameSystem(self.frame)
        self._nodes = [joint.node for joint in self.joints]
        self._arms = np.array([joint.dy for joint in self.joints])
        self._heights = np.array([piece.bottom - piece.top for piece in ground.slices])

    def _add_body(self, nodes: Sequence[RigidArm], bending: CaissonBending | None) -> None:
        body = self.ground.body
        axial = 1000 * body.concrete.modulus.value * body.area.value
        levels = np.array([-self.frame.position(node)[1] for node in nodes])
        lengths = np.diff(levels)
        self._at = np.clip((self.depths - levels[:-1]) / lengths, 0.0, 1.0)
        for index, (upper, lower) in enumerate(pairwise(nodes)):
            beam = self.frame.beam(upper, lower, axial, body.stiffness(self.axis))
            if bending and bending.corners and self.in_wall[index]:
                (_, first), *later = bending.corners
                before, last = np.array(bending.corners[-2:])
                later[-1] = tuple((last + _PAST_ULTIMATE * (last - before)).tolist())
                hardening = tuple((lengths[index] * curvature, moment - first) for curvature, moment in later)
                self.frame.hinge(beam, float(self._at[index]), HingeCapacity.constant(first), hardening=hardening)

    def _limits_of(self, piece: CaissonSlice) -> tuple[Floats, float]:
        """Return the limit of the front's pressure at the slice's two ends, and its mean skin friction."""
        ground = self.ground
        assert piece.bed is not None
        if self._motion is None:
            return np.full(2, math.inf), math.inf
        ends = (piece.top, piece.bottom)
        steps = [ground.limits(piece.bed, depth) for depth in ends]
        passive, friction = np.array([[step.value for step in pair] for pair in steps]).T
        self.uses |= dict.fromkeys(steps[1])
        if self._motion is Motion.L1:
            self.uses[ground.safety] = None
            return passive / ground.safety.value, float(friction.mean()) / ground.safety.value
        increases = [ground.increase(self.axis, self.support, piece.bed, depth) for depth in ends]
        self.uses[increases[1]] = None
        return passive * [step.value for step in increases], float(friction.mean())

    def _spring(self, stretch: Probe, stiffness: float, limit: float) -> int | None:
        return self.frame.spring(stretch, stiffness, -limit, limit) if stiffness > 0 and limit > 0 else None

    def _add_slice(self, index: int, piece: CaissonSlice, joint: RigidArm) -> None:
        if piece.bed is None:
            return
        self.uses |= dict.fromkeys(filter(None, [self.support.reduction(piece.bed)]))
        if not (factor := self.support.factor(piece)):
            return
        ground = self.ground
        k = ground.faces(self.axis, piece.bed, self._motion is None)
        self.uses |= dict.fromkeys(k)
        passive, friction = self._limits_of(piece)
        width = ground.widths[self.axis.other].value
        depth = ground.widths[self.axis].value
        front = factor * (piece.bottom - piece.top) * width
        side = factor * (piece.bottom - piece.top) * depth
        if (number := self._spring(joint.x, front * k.front.value, front * float(passive.mean()))) is not None:
            self._fronts[index] = number
        self._spring(joint.x, 2 * side * k.side.value, 2 * side * friction)
        self._spring(joint.rotation, front * k.front_vertical.value * depth**2 / 2, front * friction * depth)
        self._spring(joint.rotation, side * k.side_vertical.value * depth**2 / 6, side * friction * depth / 2)
        self.front_limits[index] = factor * passive
        self._front_reactions[index] = factor * k.front.value

    def _add_base(self) -> None:
        shape = self.ground.body.base[self.axis]
        base = self._base
        ends = (np.array([shape.bottom]), np.array([shape.top]))
        places, areas = shape.strips(*ends, _BASE_STRIPS)
        for x, area in zip(places[0].tolist(), areas[0].tolist(), strict=True):
            self.frame.spring(self.foot.moved(dx=x).y, base.reaction * area, -base.bearing * area, 0.0)
        stiffness = self.ground.shear_share.value * base.reaction * shape.area
        self._sliding = self._spring(self.foot.x, stiffness, base.sliding)
        self._edges = np.linspace(shape.bottom, shape.top, 101)
        self._area_behind = np.append(0.0, np.cumsum(shape.strips(*ends, 100)[1][0])) / shape.area

    def at_cap(self, horizontal: float, moment: float, vertical: float = 0.0) -> FrameLoads:
        """Return forces at the middle of the slab's underside, with the moment leaning toward the load."""
        return FrameLoads([(self.cap.x, horizontal), (self.cap.rotation, -moment), (self.cap.y, -vertical)])

    def along(self, top: float, bottom: float, per_metre: float) -> FrameLoads:
        """Return an even horizontal load between two depths."""
        overlaps = (min(piece.bottom, bottom) - max(piece.top, top) for piece in self.ground.slices)
        pairs = zip(self.joints, overlaps, strict=True)
        return FrameLoads([(joint.x, per_metre * overlap) for joint, overlap in pairs if overlap > 0])

    def _sways(self, state: FrameState) -> Floats:
        moved = state.displacements[self._nodes]
        return np.asarray(moved[:, X] - self._arms * moved[:, ROTATION])

    def sway_at(self, state: FrameState, depth: float) -> float:
        """Return the sway at a depth, carried on from the middle of the nearest slice."""
        joint = min(self.joints, key=lambda joint: abs(self.frame.position(joint)[1] + depth))
        return self.frame.arm(joint, 0.0, -depth).x.of(state.displacements)

    def profile(self, state: FrameState) -> CaissonProfile:
        """Return the movement, the pressure on the front and the section forces, by depth."""
        _, shears, moments = state.section_forces(np.arange(len(self.depths)), self._at)
        forces = np.zeros(len(self.joints))
        forces[list(self._fronts)] = state.spring_forces[list(self._fronts.values())]
        pressures = forces / self._heights / self.ground.widths[self.axis.other].value
        return CaissonProfile(self._sways(state), pressures, shears, moments)

    def plastic_share(self, state: FrameState) -> float:
        """Return the share of the supported length over which the ground in front, or behind, is at its limit."""
        held = self._front_reactions > 0
        if not held.any():
            return 0.0
        turned = state.displacements[self._nodes, ROTATION]
        sways = self._sways(state)[:, None] + (turned * self._heights)[:, None] * (_SAMPLES - 0.5)
        limits = self.front_limits[:, :1] + np.diff(self.front_limits) * _SAMPLES
        plastic = (self._front_reactions[:, None] * np.abs(sways) >= limits).mean(axis=1)
        return float(np.average(plastic[held], weights=self._heights[held]))

    def _base_movement(self, state: FrameState) -> tuple[float, float]:
        """Return the base's settlement at its middle, and the size of its tilt."""
        return -self.foot.y.of(state.displacements), abs(self.foot.rotation.of(state.displacements))

    def lifted_share(self, state: FrameState) -> float:
        """Return the share of the base's area that has left the ground."""
        settlement, tilt = self._base_movement(state)
        return float(np.interp(-settlement / max(tilt, 1e-15), self._edges, self._area_behind))

    def toe_pressure(self, state: FrameState) -> float:
        """Return the pressure at the edge of the base, in kN/m²."""
        settlement, tilt = self._base_movement(state)
        return float(min(self._base.reaction * (settlement + tilt * self._edges[-1]), self._base.bearing))

    def base_shear(self, state: FrameState) -> float:
        """Return the size of the shear force under the base."""
        return 0.0 if self._sliding is None else abs(float(state.spring_forces[self._sliding]))
