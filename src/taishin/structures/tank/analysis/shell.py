"""The wall of a tank, as an upright strip on the springs of its own hoops. Pressures and displacements are outward."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import ROTATION, Frame, FrameLoads, FrameSystem, X, Y, linear

POISSON = 0.2
_ELEMENTS = 120


class TankShell:
    def __init__(self, radius: float, thickness: float, height: float, modulus: float, foot: str) -> None:
        """`radius` is that of the wall's middle. The top is free."""
        self.heights = height * np.linspace(0, 1, _ELEMENTS + 1) ** 1.3
        self._middles = (self.heights[1:] + self.heights[:-1]) / 2
        self.shares = np.diff(np.concatenate([[0], self._middles, [height]]))
        self._hoop, frame = modulus * thickness / radius, Frame()
        self._nodes = [frame.node(0.0, z) for z in self.heights.tolist()]
        for lower, upper in pairwise(self._nodes):
            frame.beam(lower, upper, 1.0, modulus * thickness**3 / (12 * (1 - POISSON**2)))
        for node, share in zip(self._nodes, self.shares.tolist(), strict=True):
            frame.fix(node, Y)
            frame.spring(node.x, self._hoop / radius * share)
        frame.fix(self._nodes[0], Y, *{"fixed": (X, ROTATION), "hinged": (X,), "free": ()}[foot])
        self._system = FrameSystem(frame)

    def forces(self, pressure: Floats) -> Floats:
        """At each height: the hoop tension, the shear, and the moment that stretches the outer face."""
        (state,) = linear(
            self._system,
            FrameLoads(
                [(node.x, force) for node, force in zip(self._nodes, (pressure * self.shares).tolist(), strict=True)]
            ),
        )
        _, shear, moment = state.section_forces(np.arange(_ELEMENTS), np.zeros(_ELEMENTS))
        at_foot = shear[0] + (shear[0] - shear[1]) * self._middles[0] / (self._middles[1] - self._middles[0])
        shears = np.interp(self.heights, [0, *self._middles, self.heights[-1]], [at_foot, *shear, 0.0])
        return np.array([self._hoop * state.displacements[:, X], shears, np.append(moment, 0.0)])
