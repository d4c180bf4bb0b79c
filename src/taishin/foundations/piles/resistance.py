"""What the piles' bodies and the ground can give at Level 2, and the pushover models that are built on it."""

from __future__ import annotations

import numpy as np

from taishin import terms
from taishin.axes import Axis
from taishin.calc import Step, computed, measured
from taishin.foundations.ground import FoundationLayer
from taishin.foundations.loads import FoundationLoadCase
from taishin.foundations.piles.bodies import PileBody, PileMomentCurvature
from taishin.foundations.piles.group import PileGroup, PileSupport
from taishin.foundations.piles.pushover import PileGroupModel, PileResistance
from taishin.standards.road import piles
from taishin.text import Text

_NEGLIGIBLE = 1e-6


class PileGroupResistance:
    """The limits of one group's lateral reaction and bending, each recorded once for all its load cases."""

    def __init__(self, group: PileGroup) -> None:
        self._group = group
        self._curves: dict[tuple[PileBody, bool, int], PileMomentCurvature] = {}
        self._models: dict[object, tuple[PileGroupModel, list[Step]]] = {}
        self._lateral_limits: dict[tuple[Axis, FoundationLayer], list[Step]] = {}
        self._axial_limits: dict[PileSupport, tuple[Step, Step]] = {}
        self.coefficients = {bed: piles.passive_coefficient(bed.layer.friction_angle) for bed in group.beds}
        self.passive = {
            bed: [piles.passive_pressure(coefficient, stress, bed.layer.cohesion) for stress in bed.overburden]
            for bed, coefficient in self.coefficients.items()
        }
        self.factors: dict[tuple[Axis, FoundationLayer], Step] = {}
        """These are ηp·αp of the front row, wherever its limits have been asked for."""

    def lateral_limits(self, axis: Axis, bed: FoundationLayer) -> list[Step]:
        """Return pHU of the front row, at the bed's top and bottom."""
        if (axis, bed) not in self._lateral_limits:
            factor = piles.lateral_limit_factor(bed.cohesive, bed.n, self._spacing_across(axis), self._group.diameter)
            self.factors[axis, bed] = factor
            title = Text("水平地盤反力度の上限値", "limit of the lateral reaction")
            self._lateral_limits[axis, bed] = [
                computed("p_HU", title, piles.PRESSURE, factor * pressure, piles.REF) for pressure in self.passive[bed]
            ]
        return self._lateral_limits[axis, bed]

    def axial_limits(self, support: PileSupport) -> tuple[Step, Step]:
        """Return PNU and PTU in this ground."""
        if support not in self._axial_limits:
            self._axial_limits[support] = (self._group.push_limit(support), self._group.pull_limit(support))
        return self._axial_limits[support]

    def _spacing_across(self, axis: Axis) -> Step | None:
        lines = np.unique(self._group.layout[:, axis.other.coordinate].round(3))
        if len(lines) < 2 or not self._group.spacing:
            return None
        least = max(float(np.diff(lines).min()), self._group.spacing.value)
        return measured("s", Text("荷重直角方向の杭の中心間隔", "spacing of the piles across the load"), "m", least)

    def model(self, case: FoundationLoadCase, support: PileSupport) -> tuple[PileGroupModel, list[Step]]:
        """Return the model for this load case in this ground, with the steps that it rests on."""
        group = self._group
        rows = group.rows(case.axis, case.sense)
        key = (case.axis, tuple(rows), support, round(case.vertical.value))
        if key in self._models:
            return self._models[key]
        dead = computed(*terms.PILE_DEAD_LOAD, case.vertical / group.count)
        centre = float(np.average([row.x for row in rows], weights=[row.count for row in rows]))
        limits = {held: self.lateral_limits(case.axis, held.bed) for held in support.beds}
        push, pull = self.axial_limits(support)
        # A pile that breaks cannot hand its load on, so its strength must hold under any axial force that it can get.
        breaking = [body.bending_within(push, pull) for body in group.bodies if body.brittle]
        resistances = []
        for row in rows:
            curves = breaking or [self._curve(body, dead, pulled=row.x < centre - 1e-6) for body in group.bodies]
            lateral = []
            for held, (top, bottom) in limits.items():
                share = 1.0 if held.bed.cohesive or row.x == rows[-1].x else 0.5
                lateral.append((share * top.value, share * bottom.value))
            resistances.append(PileResistance(row, curves, lateral))
        moments = dict.fromkeys(step for r in resistances for b in r.bending for step in (*b.steps, b.yield_moment))
        ground = [step for (bed, _, de), ends in limits.items() for step in (group.lateral[bed], *ends, de) if step]
        model = PileGroupModel(group, support, resistances, (push.value, pull.value))
        if breaking:
            # The front row meets the most ground and breaks first. The foundation does not wait for the others.
            model.yield_moments[:-1] *= _NEGLIGIBLE
        self._models[key] = (model, [push, pull, *moments, group.axial_spring, *ground])
        return self._models[key]

    def _curve(self, body: PileBody, dead: Step, pulled: bool) -> PileMomentCurvature:
        # A pipe bends alike on both sides; a concrete pile that is pulled is taken with no axial force.
        pulled &= self._group.given.type not in ("steel-pipe", "soil-cement")
        key = (body, pulled, 0 if pulled else round(dead.value))
        if key not in self._curves:
            self._curves[key] = body.bending(dead, pulled)
        return self._curves[key]
