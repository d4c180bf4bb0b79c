"""The loads on a pier's frame, in one direction and one state of the gate."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from taishin.axes import Axis
from taishin.calc import Motion, Step
from taishin.mechanics.frame import FrameLoads, Probe, RigidArm, linear
from taishin.structures.gate.inputs import STATES, GateState
from taishin.structures.pier.analysis import pressures
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart
from taishin.structures.pier.analysis.pressures import DistributedLoad
from taishin.structures.pier.analysis.structure import CarriedWeight
from taishin.text import Text, join

GATE_STATES: dict[GateState | None, Text | None] = {None: None, "open": STATES["open"], "closed": STATES["closed"]}


class PierLoads:
    def __init__(self, model: PierFrame, state: GateState | None, earth: dict[Motion, list[DistributedLoad]]) -> None:
        self.model, self.state, self.earth = model, state, earth
        pier, axis = model.pier, model.axis
        self.moving = [*pressures.gate_inertia(pier, state), *pressures.added_water(pier, axis, state)]
        self.static = pressures.static_water(pier, axis, state)
        self._gate_position = (pier.parting if pier.leaves else None, None)
        self._weights: list[tuple[float, float, float, bool]] = []
        """Each weight for inertia: its size, its bottom and top, and whether the posts carry it."""
        self.pattern = self._inertia()
        """The inertia forces toward +X at a seismic coefficient of 1."""
        self._dead = self.gravity = self._gravity()
        for spread in self.static:
            self._dead += self.placed(spread)
        self._earth = {motion: sum(map(self.placed, spreads), FrameLoads()) for motion, spreads in earth.items()}
        own = list(pier.shaft_weights.values())
        self.weight_steps = [
            *own,
            *(item.weight_for_inertia(axis) for item in pier.items),
            *(spread.total for spread in self.moving),
        ]
        self.gravity_steps = [*own, *(item.weight for item in (*pier.items, *self._hanging))]
        self._dead_steps = [*self.gravity_steps, *(spread.total for spread in self.static)]

    @cached_property
    def _hanging(self) -> list[CarriedWeight]:
        """An open leaf hangs from the hoists; a closed one rests on the sill."""
        pier = self.model.pier
        return [
            CarriedWeight("", leaf.weight, pier.deck_level, True, (leaf.gate.x, None))
            for leaf in pier.leaves
            if leaf.state(self.state) == "open"
        ]

    def _presses(self, motion: Motion, sense: int) -> bool:
        """Toward the backfill, neither its pressure nor its resistance is counted."""
        return any(spread.sense == sense for spread in self.earth.get(motion, ()))

    def constant(self, motion: Motion, sense: int) -> FrameLoads:
        return self._dead + self._earth[motion] if self._presses(motion, sense) else self._dead

    def constant_steps(self, motion: Motion, sense: int) -> list[Step]:
        return self._dead_steps + (
            [spread.total for spread in self.earth[motion]] if self._presses(motion, sense) else []
        )

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether both signs put the same forces on the same sections."""
        model = self.model
        dead, unit = map(model.forces, linear(model.elastic[True], self._dead, self.pattern))

        def loaded(sense: int) -> list[tuple[int, ...]]:
            forces = (dead + sense * unit).T
            return sorted(
                (id(s.facing(round(m))), id(s.facing(-round(m))), round(n), round(abs(v)), round(abs(m)))
                for s, (n, v, m) in zip(model.stations, forces.tolist(), strict=True)
            )

        return not self.static and not any(self.earth.values()) and loaded(1) == loaded(-1)

    @cached_property
    def masses(self) -> list[tuple[Probe, float]]:
        """Those above the slab."""
        model, pier = self.model, self.model.pier
        weights = list(self.pattern.forces)
        by_element = np.bincount(
            [number for number, _, _ in self.pattern.spread], [load for _, load, _ in self.pattern.spread]
        )
        for beam, element, load in zip(model.frame.beams, model.elements, by_element, strict=False):
            weights += [(end.x, load * element.span / 2) for end in (beam.start, beam.end)]
        return [(probe, weight / pier.site.loads.gravity.value) for probe, weight in weights]

    @cached_property
    def inertia_line(self) -> float:
        """The elevation at which the superstructure's inertia acts; never below the deck."""
        pier = self.model.pier
        weights = {
            item: weight
            for item in pier.items
            if item.on_deck and (weight := item.weight_for_inertia(self.model.axis).value)
        }
        centre = (
            np.average([item.elevation for item in weights], weights=list(weights.values()))
            if weights
            else pier.deck_level
        )
        return max(float(centre), pier.deck_level)

    def above(self, elevation: float, part: PierPart) -> tuple[float, float]:
        """The weight for inertia that `part` carries above a level, and its moment about that level."""
        weight = moment = 0.0
        for size, bottom, top, on_posts in self._weights:
            if (on_posts or part is PierPart.PIER) and top > elevation:
                low = max(bottom, elevation)
                share = size * ((top - low) / (top - bottom) if top > bottom else 1.0)
                weight, moment = weight + share, moment + share * ((top + low) / 2 - elevation)
        return weight, moment

    def _inertia(self) -> FrameLoads:
        model, pier, loads = self.model, self.model.pier, FrameLoads()
        for number, element in enumerate(model.elements):
            if element.middle.part is not PierPart.BEAM:
                loads.along(number, x=pier.stock.unit_weight.value * element.middle.section.area)
        for spread in self.moving:
            loads += self.placed(spread)
        for number, load, _ in loads.spread:
            element = model.elements[number]
            self._weights.append(
                (load * element.span, element.bottom, element.top, element.middle.part is PierPart.POST)
            )
        deck = pier.given.deck_underside
        self._weights += [(force, deck, deck, True) for _, force in loads.forces]
        for item in pier.items:
            weight = item.weight_for_inertia(model.axis).value
            probe = (
                model.deck_sway(pier.shares(item.position), item.elevation) if item.on_deck else self._on_pier(item).x
            )
            loads.force(probe, weight)
            self._weights.append((weight, item.elevation, item.elevation, item.on_deck))
        return loads

    def _on_pier(self, item: CarriedWeight) -> RigidArm:
        """Fixed to the top of the slice in which it lies, so that the slice carries its shear."""
        model, axis = self.model, self.model.axis
        carrying = [
            n for n, e in enumerate(model.elements) if e.middle.part is PierPart.PIER and e.bottom <= item.elevation
        ][-1]
        at = item.position[axis.coordinate]
        x = float(model.pier.feet[0].head.centroid[axis.coordinate]) if at is None else at
        return model.frame.arm(model.frame.beams[carrying].end, x, item.elevation)

    def placed(self, spread: DistributedLoad) -> FrameLoads:
        """On the pier as far as it reaches, then on the posts beside the gate, then on the deck."""
        model, pier, loads = self.model, self.model.pier, FrameLoads()
        shares = np.clip(pier.shares(self._gate_position), 0, 1)
        for shaft, share in (*([(pier.body, 1.0)] if pier.body else []), *zip(pier.posts, shares, strict=False)):
            numbers = [n for n, element in enumerate(model.elements) if element.middle.shaft is shaft]
            forces = spread.between([shaft.bottom, *(model.elements[n].top for n in numbers)])
            for number, force in zip(numbers, forces, strict=True):
                if force * share:
                    loads.along(number, x=spread.sense * share * force / model.elements[number].span)
        deck = pier.given.deck_underside
        if spread.top > deck:
            loads.force(
                model.deck_sway(shares.tolist(), (deck + spread.top) / 2),
                spread.sense * spread.between([deck, spread.top])[0],
            )
        return loads

    def _gravity(self) -> FrameLoads:
        model, pier, loads = self.model, self.model.pier, FrameLoads()
        for number, element in enumerate(model.elements):
            if element.middle.part is not PierPart.BEAM:
                loads.along(number, y=-pier.stock.unit_weight.value * element.middle.section.area)
        for item in (*pier.items, *self._hanging):
            at = item.position[model.axis.coordinate]
            if not item.on_deck:
                loads.force(self._on_pier(item).y, -item.weight.value)
            elif model.is_portal:
                loads += self._along_beam(item.weight.value) if at is None else self._on_beam(item.weight.value, at)
            else:
                for top, share in zip(model.tops, pier.shares(item.position), strict=True):
                    joint = (
                        model.frame.arm(top, at, pier.deck_level) if at is not None and model.posts_act_alone else top
                    )
                    loads.force(joint.y, -share * item.weight.value)
        return loads

    def _on_beam(self, weight: float, x: float) -> FrameLoads:
        line, frame = self.model.deck_line, self.model.frame
        places = [frame.position(joint)[0] for joint in line]
        if not places[0] < x < places[-1]:
            return FrameLoads(
                [(frame.arm(line[0 if x <= places[0] else -1], x, self.model.pier.deck_level).y, -weight)]
            )
        index = int(np.searchsorted(places, x)) - 1
        onward = (x - places[index]) / (places[index + 1] - places[index])
        return FrameLoads([(line[index].y, -weight * (1 - onward)), (line[index + 1].y, -weight * onward)])

    def _along_beam(self, weight: float) -> FrameLoads:
        model, pier = self.model, self.model.pier
        intensity = weight / float(np.ptp(pier.deck_extent))
        loads = FrameLoads(
            spread=[
                (n, 0.0, -intensity) for n, element in enumerate(model.elements) if element.middle.part is PierPart.BEAM
            ]
        )
        for post, top in zip(pier.posts, model.tops, strict=True):
            low, high = pier.post_faces(post, model.axis)
            loads.force(model.frame.arm(top, (low + high) / 2, pier.deck_level).y, -intensity * (high - low))
        return loads


@dataclass(frozen=True, eq=False)
class PierLoadCase:
    loads: PierLoads
    motion: Motion
    sense: int
    tied: bool = True
    """False where unequal posts, seen from the end of their row, each carry their own share with no help."""
    push: FrameLoads | None = None
    """What grows in place of the inertia, such as a wave."""

    @property
    def model(self) -> PierFrame:
        return self.loads.model

    @cached_property
    def constant(self) -> FrameLoads:
        return self.loads.constant(self.motion, self.sense)

    @cached_property
    def pattern(self) -> FrameLoads:
        return (self.push or self.loads.pattern) * self.sense

    @property
    def constant_steps(self) -> list[Step]:
        return self.loads.constant_steps(self.motion, self.sense)

    @property
    def label(self) -> Text:
        alone = [] if self.tied else [Text("各門柱単独", "posts alone")]
        return join(
            filter(
                None,
                [
                    self.model.axis.toward(self.sense),
                    GATE_STATES[self.loads.state],
                    *alone,
                    self.model.pier.mount.label,
                ],
            )
        )


def loads_of(model: PierFrame, motions: Sequence[Motion]) -> list[PierLoads]:
    pier = model.pier
    fill = pier.given.backfill if model.axis is Axis.ACROSS else None
    earth = (
        {m: pressures.earth_pressure(pier, fill, m, pier.given.bottom, pressures.pier_length(pier)) for m in motions}
        if fill
        else {}
    )
    return [PierLoads(model, state, earth) for state in pier.states]


def load_cases(states: Sequence[PierLoads], motion: Motion, senses: Sequence[int]) -> list[PierLoadCase]:
    """Both signs, unless one is the mirror image of the other."""
    model = states[0].model
    ways = (True, False) if model.posts_act_alone and not _posts_are_alike(model) else (True,)
    return [
        PierLoadCase(loads, motion, sense, tied)
        for loads in states
        for sense in ((1,) if loads.is_symmetric else senses)
        for tied in ways
    ]


def _posts_are_alike(model: PierFrame) -> bool:
    pier = model.pier
    positions = [(pier.parting if pier.leaves else None, None), *(item.position for item in pier.items if item.on_deck)]
    shapes = [post.model_dump(exclude={"x", "y"}) for post in pier.given.posts]
    return all(a == b for a, b in pairwise(shapes)) and all(
        np.ptp(pier.shares(position)) < 1e-6 for position in positions
    )
