"""The pushover of a caisson, and the point at which it yields."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from taishin.errors import NotComputable
from taishin.foundations.caisson.model import CaissonModel, CaissonProfile
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads, FrameState, Probe, linear, pushover
from taishin.mechanics.frame.path import along_path, first_above_zero

GROWTH = 0.12
"""The share by which the displacement grows in each step."""
_FARTHEST = 5.0
"""The push ends at this many m."""
_LONGEST_FIRST_STEP = 0.004
FACTOR, SWAY, CAP_SWAY, BODY, FRONT, BASE, ROTATION = range(7)
"""The columns of a movement. The last four are the measures of yield: the greatest moment in the wall, the shares
of the front that is plastic and of the base that has lifted, and the rotation of the top."""


class CaissonPush:
    """One pushover. A position on its path is the number of a state, with a fraction between two, or infinity."""

    def __init__(self, model: CaissonModel, height: float, limits: dict[int, float]) -> None:
        """The sway is read `height` above the underside. It yields when a column reaches its value in `limits`."""
        self.model = model
        self._sway = model.cap.moved(dy=height).x
        self._limits = limits
        self._profiles: list[CaissonProfile] = []
        self._rows: list[list[float]] = []

    def run(
        self, constant: FrameLoads, pattern: FrameLoads, control: Probe, response: Callable[[CaissonPush], float]
    ) -> None:
        """Push until it has yielded and has passed the position that `response` finds, or has turned too far."""
        system = self.model.system
        (elastic,) = linear(system, pattern)
        first_step = min(abs(control.of(elastic.displacements)) / 3, _LONGEST_FIRST_STEP)

        def is_far_enough(state: FrameState) -> bool:
            self._record(state)
            if self.movements[-1, ROTATION] > self._limits[ROTATION]:
                return True
            return self.yielded < math.inf and response(self) < math.inf

        steps = math.ceil(_FARTHEST / first_step)
        states = pushover(system, constant, pattern, _FARTHEST, control, steps, GROWTH, is_far_enough)
        if len(states) > len(self._rows):
            self._record(states[-1])
        if self.yielded == math.inf:
            raise NotComputable("プッシュオーバー解析で降伏点が求まらない。", "The pushover found no point of yield.")
        self.residual = max(state.residual for state in states)
        self.end = float(len(self._rows) - 1)

    def _record(self, state: FrameState) -> None:
        model = self.model
        moved = state.displacements
        profile = model.profile(state)
        moment = float(np.abs(profile.moments[model.in_wall]).max())
        measures = [moment, model.plastic_share(state), model.lifted_share(state), abs(model.cap.rotation.of(moved))]
        self._profiles.append(profile)
        self._rows.append([state.factor, self._sway.of(moved), model.cap.x.of(moved), *measures])
        self.movements = np.array(self._rows)
        reached = {column: self.reached(column, limit) for column, limit in self._limits.items()}
        self.cause = min(reached, key=reached.__getitem__)
        self.yielded = reached[self.cause]

    def reached(self, column: int, value: float) -> float:
        """Return the position at which one column of the movement first passes `value`."""
        return first_above_zero(self.movements[:, column] - value)

    def at(self, position: float) -> Floats:
        """Return the movement at a position on the path."""
        return along_path(position, self.movements)

    def at_ductility(self, ductility: float) -> float:
        """Return the position at a ductility, which counts from the sway under the constant loads."""
        start = self.movements[0, SWAY]
        return self.reached(SWAY, start + ductility * (self.at(self.yielded)[SWAY] - start) - 1e-12)

    def profile_at(self, position: float) -> CaissonProfile:
        """Return the state by depth at a position on the path."""
        names = ("sways", "pressures", "shears", "moments")
        return CaissonProfile(*(along_path(position, np.array([getattr(p, n) for p in self._profiles])) for n in names))
