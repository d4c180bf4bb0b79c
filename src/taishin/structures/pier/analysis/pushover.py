"""Pushing a pier until its posts, or its body, reach their ultimate state (H14 V 10.3, 10.8). Numbers only."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.calc import Step, measured
from taishin.concrete.flexure import Flexure
from taishin.errors import NotComputable
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameSystem, linear, pushover
from taishin.mechanics.frame.path import first_above_zero
from taishin.standards.road import ductility
from taishin.structures.pier.analysis.frame_model import PierPart, Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.analysis.stiffness import (
    YieldStiffness,
    coefficients_at_limit,
    first_yield_moment,
    ultimate_moment,
)
from taishin.text import Text

FARTHEST_DRIFT = 0.25
"""The range of a frame with small rotations ends at this share of its height."""


class OverloadedSection(Exception):
    """The constant loads alone exhaust a section."""

    def __init__(self, station: Station) -> None:
        super().__init__(station.label.en)
        self.station = station
        text = Text(
            "慣性力が作用する前に、死荷重・静水圧・土圧だけで{place}が耐力に達する。",
            "Dead load, water and earth alone exhaust {place}, before any inertia acts.",
        )
        self.reason = text.format(place=station.label)


@dataclass(frozen=True, eq=False)
class YieldedHinge:
    """A hinge that turned in a pushover has its plastic length and, in a cantilever, its arm."""

    index: int
    """This is its index among the stations of the part."""
    formed: float
    """This and `exhausted` are positions on the path: a step's number and a share of the next."""
    exhausted: float
    arm: Step | None
    length: Step


class PierPushover:
    """A pushover lets only `part` yield. The pier is statically determinate, so its forces do not depend on what the posts do."""

    def __init__(self, case: PierLoadCase, part: PierPart, stiffness: YieldStiffness) -> None:
        if stiffness.overloaded:
            raise OverloadedSection(stiffness.overloaded)
        model = case.model
        self.case = case
        self.part = part
        self.is_portal = model.is_portal and part is PierPart.POST
        self.stiffness = stiffness.at_first_yield(part)
        chosen = [i for i, station in enumerate(model.stations) if station.part.yields_with is part]
        self.stations = [model.stations[i] for i in chosen]
        hinged = [i for i, station in enumerate(self.stations) if station.hinge]
        frame = model.copy_frame(self.stiffness, case.tied)
        for station in (self.stations[i] for i in hinged):
            positive, negative = (station.flexure(sense, case.motion).capacity for sense in (1, -1))
            frame.hinge(station.element, station.at, positive, negative)
        self.system = FrameSystem(frame)
        elastic = linear(self.system, case.constant, case.pattern)
        self.constant, self.unit = (model.forces(state)[:, chosen] for state in elastic)
        for index in hinged:
            axial, _, moment = self.constant[:, index]
            if abs(moment) >= self.flexure(index, moment).ultimate(axial)[0]:
                raise OverloadedSection(self.stations[index])

        farthest = FARTHEST_DRIFT * (case.loads.inertia_line - model.pier.underside)
        states = pushover(self.system, case.constant, case.pattern, farthest)
        self.residual = max(state.residual for state in states)
        self.coefficients = np.array([state.factor for state in states])
        self.forces = np.array([model.forces(state)[:, chosen] for state in states])
        self.rotations = np.zeros((len(states), len(chosen)))
        self.rotations[:, hinged] = np.abs([state.hinge_rotations for state in states])
        self.hinges, self.ultimate = self._ultimate()
        self.critical = min(self.hinges, key=lambda hinge: round(hinge.exhausted, 6))

        shaft = self.stations[self.critical.index].shaft
        shares = model.pier.shares((None, None))
        if shaft in model.pier.posts and not self.is_portal:
            shares = [float(post is shaft) for post in model.pier.posts]
        probe = model.relative_sway(shares, case.loads.inertia_line) * (1000.0 * case.sense)
        self.at_rest, self.per_unit = (probe.of(state.displacements) for state in elastic)
        self.displacements = np.array([probe.of(state.displacements) for state in states])

    def flexure(self, index: int, moment: float) -> Flexure:
        return self.stations[index].flexure(moment, self.case.motion)

    def first_cracking(self) -> float:
        """Return the seismic coefficient at which the first section cracks."""
        return float(
            coefficients_at_limit(self.stations, self.constant, self.unit, self.case.motion, Flexure.cracking).min()
        )

    def first_yield(self) -> float:
        """Return the seismic coefficient at which the first hinge's bars yield."""
        return self._elastic_limit([i for i, s in enumerate(self.stations) if s.hinge], first_yield_moment)

    def cut_off_strength(self) -> float:
        """Return the seismic coefficient at which a bar cut-off (段落し部) that did not yield would have."""
        yielded = {hinge.index for hinge in self.hinges}
        cut_offs = [i for i, s in enumerate(self.stations) if s.cut_off and i not in yielded]
        return self._elastic_limit(cut_offs, ultimate_moment)

    def _elastic_limit(self, indices: Sequence[int], limit: Callable[[Flexure, Floats], Floats]) -> float:
        stations = [self.stations[i] for i in indices]
        reached = coefficients_at_limit(
            stations, self.constant[:, indices], self.unit[:, indices], self.case.motion, limit
        )
        return float(reached.min(initial=math.inf))

    def _hinge_length(self, station: Station, moment: float) -> tuple[Step | None, Step]:
        if station.hinge_length:
            return None, station.hinge_length
        pier = self.case.model.pier
        arm = measured(*terms.HINGE_TO_LINE_OF_INERTIA, self.case.loads.load_level(self.part) - station.elevation)
        length = ductility.hinge_length(arm, station.facing(moment).depth)
        return arm, pier.sheet.adjustable(f"Lp/{pier.id}/{self.part}/{self.case.model.axis}", length)

    def _ultimate(self) -> tuple[list[YieldedHinge], float]:
        """A cantilever ends when any hinge reaches φu. A portal ends when all of its mechanism has, or any has reached 2φu."""
        moved = self.rotations[-1] > 1e-6 * self.rotations[-1].max()
        growth = self.rotations[-1] - self.rotations[-2]
        hinges = []
        ends = []
        mechanism = []
        for index in map(int, np.flatnonzero(moved)):
            station = self.stations[index]
            rotation = self.rotations[:, index]
            axial = self.forces[:, 0, index]
            moment = self.forces[-1, 2, index]
            flexure = self.flexure(index, moment)
            m_y0, phi_y0 = flexure.first_yield(axial)
            m_u, phi_u = flexure.ultimate(axial)
            phi_y = phi_y0 * m_u / np.maximum(m_y0, 1e-9)
            arm, length = self._hinge_length(station, moment)
            # The model hinges at the foot, while the rotation is spread about a point Lp/2 higher.
            share = max(1 - length.value / 2 / arm.value, 0.0) if arm else 1.0
            lever = 0.0 if station.cut_off else length.value * share
            noise = 1e-6 * rotation[-1]
            once, twice = (first_above_zero(rotation - np.maximum(lever * (n * phi_u - phi_y), noise)) for n in (1, 2))
            formed = first_above_zero(rotation - noise)
            hinges.append(YieldedHinge(index, formed=formed, exhausted=once, arm=arm, length=length))
            ends.append(twice if self.is_portal else once)
            if growth[index] > 1e-3 * growth.max():
                mechanism.append(once)
        ultimate = min(*ends, max(mechanism, default=math.inf), math.inf) if ends else math.inf
        if ultimate == math.inf:
            raise NotComputable(
                "プッシュオーバー解析が終局状態に達しない。", "The pushover did not reach the ultimate state."
            )
        return [hinge for hinge in hinges if hinge.formed <= ultimate + 1e-6], ultimate
