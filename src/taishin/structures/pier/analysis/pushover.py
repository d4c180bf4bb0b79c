"""Pushing a pier until its posts, or its body, reach their ultimate state (H14 V 10.3, 10.8). Numbers only."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from taishin.calc import Step, measured
from taishin.concrete.flexure import Flexure
from taishin.errors import NotComputable
from taishin.mechanics.frame import FrameSystem, linear, pushover
from taishin.mechanics.frame.path import first_above_zero
from taishin.standards.road import ductility
from taishin.structures.pier.analysis.frame_model import PierPart, Station
from taishin.structures.pier.analysis.load_cases import PierLoadCase
from taishin.structures.pier.analysis.stiffness import YieldStiffness, first_reached, first_yield
from taishin.text import Text

FARTHEST_DRIFT = 0.25
"""Of the height. It is where the range of a frame with small rotations ends."""


class OverloadedSection(Exception):
    """The constant loads alone exhaust a section."""

    def __init__(self, station: Station) -> None:
        super().__init__(station.label.en)
        self.station = station
        text = Text(
            "慣性力が作用する前に、死荷重・静水圧・土圧だけで{place}が耐力に達します。",
            "Dead load, water and earth alone exhaust {place}, before any inertia acts.",
        )
        self.reason = text.format(place=station.label)


@dataclass(frozen=True, eq=False)
class YieldedHinge:
    index: int
    """Among the stations of the part."""
    formed: float
    """With `exhausted`, a position on the path: a step's number and a share of the next."""
    exhausted: float
    arm: Step | None
    length: Step


class PierPushover:
    """Only `part` yields. The pier is statically determinate, so its forces do not depend on what the posts do."""

    def __init__(self, case: PierLoadCase, part: PierPart, stiffness: YieldStiffness) -> None:
        if stiffness.overloaded:
            raise OverloadedSection(stiffness.overloaded)
        model = case.model
        self.case, self.part, self.is_portal = case, part, model.is_portal and part is PierPart.POST
        self.stiffness = stiffness.as_it_yields(part)
        chosen = [i for i, station in enumerate(model.stations) if station.part.yields_with is part]
        self.stations = [model.stations[i] for i in chosen]
        hinged = [i for i, station in enumerate(self.stations) if station.hinge]
        frame = model.built(self.stiffness, case.tied)
        for station in (self.stations[i] for i in hinged):
            positive, negative = (station.facing(sense).flexure(case.motion).capacity for sense in (1, -1))
            frame.hinge(station.element, station.at, positive, negative)
        self.system = FrameSystem(frame)
        elastic = linear(self.system, case.constant, case.pattern)
        self.constant, self.unit = (model.forces(state)[:, chosen] for state in elastic)
        for index in hinged:
            axial, _, moment = self.constant[:, index]
            if abs(moment) >= self.flexure(index, moment).ultimate(axial)[0]:
                raise OverloadedSection(self.stations[index])

        states = pushover(
            self.system, case.constant, case.pattern, FARTHEST_DRIFT * (case.loads.inertia_line - model.pier.underside)
        )
        self.residual = max(state.residual for state in states)
        self.coefficients = np.array([state.factor for state in states])
        self.forces = np.array([model.forces(state)[:, chosen] for state in states])
        self.rotations = np.zeros((len(states), len(chosen)))
        self.rotations[:, hinged] = np.abs([state.hinge_rotations for state in states])
        self.hinges, self.ultimate = self._ultimate()
        self.critical = min(self.hinges, key=lambda hinge: round(hinge.exhausted, 6))

        # The displacement of the superstructure, less the foundation's sway and rocking.
        shaft, posts = self.stations[self.critical.index].shaft, model.pier.posts
        shares = (
            [float(post is shaft) for post in posts]
            if shaft in posts and not self.is_portal
            else model.pier.shares((None, None))
        )
        line = case.loads.inertia_line
        probe = (model.deck_sway(shares, line) - model.frame.arm(model.base, 0.0, line).x) * (1000.0 * case.sense)
        self.at_rest, self.per_unit = (probe.of(state.displacements) for state in elastic)
        self.displacements = np.array([probe.of(state.displacements) for state in states])

    def flexure(self, index: int, moment: float) -> Flexure:
        return self.stations[index].facing(moment).flexure(self.case.motion)

    def first_cracking(self) -> float:
        return float(first_reached(self.stations, self.constant, self.unit, self.case.motion, Flexure.cracking).min())

    def first_yield(self) -> float:
        return self._elastic_limit([i for i, s in enumerate(self.stations) if s.hinge], ultimate=False)

    def cut_off_strength(self) -> float:
        """The coefficient at which a bar cut-off that did not yield would have."""
        yielded = {hinge.index for hinge in self.hinges}
        return self._elastic_limit(
            [i for i, s in enumerate(self.stations) if s.cut_off and i not in yielded], ultimate=True
        )

    def _elastic_limit(self, indices: Sequence[int], ultimate: bool) -> float:
        limit = (lambda flexure, axial: flexure.ultimate(axial)[0]) if ultimate else first_yield
        stations = [self.stations[i] for i in indices]
        return float(
            first_reached(stations, self.constant[:, indices], self.unit[:, indices], self.case.motion, limit).min(
                initial=math.inf
            )
        )

    def _hinge_length(self, station: Station, moment: float) -> tuple[Step | None, Step]:
        if station.hinge_length:
            return None, station.hinge_length
        model, pier = self.case.model, self.case.model.pier
        # A deck that only rests on a row of posts hands them its force at their tops.
        top = self.case.loads.inertia_line if self.part is PierPart.PIER or model.posts_act_alone else pier.deck_level
        title = Text("塑性ヒンジから慣性力の作用位置までの高さ", "height from the hinge to the line of inertia")
        arm = measured("h", title, "m", top - station.elevation)
        length = ductility.hinge_length(arm, station.facing(moment).depth)
        return arm, pier.sheet.adjustable(f"Lp/{pier.id}/{self.part}/{model.axis}", length)

    def _ultimate(self) -> tuple[list[YieldedHinge], float]:
        """A cantilever ends when any hinge reaches φu. A portal ends when all of its mechanism has, or any has reached 2φu."""
        moved = self.rotations[-1] > 1e-6 * self.rotations[-1].max()
        growth = self.rotations[-1] - self.rotations[-2]
        hinges, ends, mechanism = [], [], []
        for index in map(int, np.flatnonzero(moved)):
            station, rotation, axial, moment = (
                self.stations[index],
                self.rotations[:, index],
                self.forces[:, 0, index],
                self.forces[-1, 2, index],
            )
            flexure = self.flexure(index, moment)
            (m_y0, phi_y0), (m_u, phi_u) = flexure.first_yield(axial), flexure.ultimate(axial)
            phi_y = phi_y0 * m_u / np.maximum(m_y0, 1e-9)
            arm, length = self._hinge_length(station, moment)
            # The model hinges at the foot, while the rotation is spread about a point Lp/2 higher.
            lever = (
                0.0 if station.cut_off else length.value * (max(1 - length.value / 2 / arm.value, 0.0) if arm else 1.0)
            )
            noise = 1e-6 * rotation[-1]
            once, twice = (first_above_zero(rotation - np.maximum(lever * (n * phi_u - phi_y), noise)) for n in (1, 2))
            hinges.append(YieldedHinge(index, first_above_zero(rotation - noise), once, arm, length))
            ends.append(twice if self.is_portal else once)
            if growth[index] > 1e-3 * growth.max():
                mechanism.append(once)
        ultimate = min(*ends, max(mechanism, default=math.inf), math.inf) if ends else math.inf
        if ultimate == math.inf:
            raise NotComputable(
                "プッシュオーバー解析が終局状態に達しません。", "The pushover did not reach the ultimate state."
            )
        return [hinge for hinge in hinges if hinge.formed <= ultimate + 1e-6], ultimate
