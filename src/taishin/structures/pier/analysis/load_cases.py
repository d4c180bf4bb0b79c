"""The loads on a pier's frame, in one direction and one state of the gate."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from taishin.calc import Motion, Step
from taishin.mechanics.frame import FrameLoads, Probe, RigidArm, linear
from taishin.structures.gate.inputs import STATES, GateState
from taishin.structures.pier.analysis import pressures
from taishin.structures.pier.analysis.frame_model import PierFrame, PierPart
from taishin.structures.pier.analysis.pressures import DistributedLoad
from taishin.structures.pier.analysis.structure import CarriedWeight, Pier
from taishin.text import Text, advice, join

GATE_STATES: dict[GateState | None, Text | None] = {None: None, "open": STATES["open"], "closed": STATES["closed"]}
_ABOVE_THE_PIER = Text(
    "{pier}: 背面土は堰柱の天端より {height} m 高く、その部分の土圧は堰柱の全長にわたる壁が受け、門柱（なければ堰柱の天端）に伝えるものとした。壁自体は照査していない。",
    "{pier}: the backfill stands {height} m above the pier's top. A wall of the pier's length is taken to hold that part, and to bear on the posts, or with none on the pier's top. The wall itself is not verified.",
) + advice("壁の重量は loads に与える。", " Give its weight under loads.")


class PierLoads:
    """These are the weights, water and earth on one frame, with the gate in one state."""

    def __init__(self, model: PierFrame, state: GateState | None, earth: dict[Motion, list[DistributedLoad]]) -> None:
        self.model = model
        self.state = state
        self.earth = earth
        pier = model.pier
        self.inertial = [*pressures.gate_inertia(pier, state), *pressures.added_water(pier, model.axis, state)]
        self.static = pressures.static_water(pier, model.axis, state)
        self._weights: list[tuple[float, float, float, bool]] = []
        """Each weight for inertia has its size, its bottom and top, and whether the posts carry it."""
        self.pattern = self._inertia()
        """The pattern is the inertia toward +X at a seismic coefficient of 1."""
        self._dead = self.gravity = self._gravity()
        for spread in self.static:
            self._dead += self.distribute(spread)
        self._earth = {motion: sum(map(self.distribute, spreads), FrameLoads()) for motion, spreads in earth.items()}
        shafts = pier.shaft_weights.values()
        carried = (item.weight_for_inertia(model.axis) for item in pier.carried)
        self.weight_steps = [*shafts, *carried, *(spread.total for spread in self.inertial)]
        self.gravity_steps = [*shafts, *(item.weight for item in (*pier.carried, *self.hanging))]
        self._dead_steps = [*self.gravity_steps, *(spread.total for spread in self.static)]

    @cached_property
    def hanging(self) -> list[CarriedWeight]:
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
        """Return the dead load, water and earth that act while the inertia points toward `sense`."""
        return self._dead + self._earth[motion] if self._presses(motion, sense) else self._dead

    def pressing_earth(self, motion: Motion, sense: int) -> list[DistributedLoad]:
        """Return the earth pressure that acts while the inertia points toward `sense`."""
        return self.earth[motion] if self._presses(motion, sense) else []

    def constant_steps(self, motion: Motion, sense: int) -> list[Step]:
        return self._dead_steps + [spread.total for spread in self.pressing_earth(motion, sense)]

    @cached_property
    def is_symmetric(self) -> bool:
        """The loads are symmetric if both signs of the inertia put the same forces on the same sections."""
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
        """These are the masses above the slab, in t, each with the displacement that it follows."""
        model = self.model
        weights = list(self.pattern.forces)
        spread = self.pattern.uniform_loads
        by_element = np.bincount([number for number, _, _ in spread], [load for _, load, _ in spread])
        for beam, element, load in zip(model.frame.beams, model.elements, by_element, strict=False):
            weights += [(end.x, load * element.span / 2) for end in (beam.start, beam.end)]
        return [(probe, weight / model.pier.site.loads.gravity.value) for probe, weight in weights]

    @cached_property
    def inertia_line(self) -> float:
        """The superstructure's inertia acts at this elevation, which is never below the deck."""
        pier = self.model.pier
        on_deck = [item for item in pier.carried if item.on_deck]
        weights = [item.weight_for_inertia(self.model.axis).value for item in on_deck]
        if not any(weights):
            return pier.deck_level
        return max(float(np.average([item.elevation for item in on_deck], weights=weights)), pier.deck_level)

    def load_level(self, part: PierPart) -> float:
        """Return where a cantilever is pushed. A deck that only rests on a row of posts pushes them at their tops."""
        return self.inertia_line if part is PierPart.PIER or self.model.posts_act_alone else self.model.pier.deck_level

    def above(self, elevation: float, part: PierPart) -> tuple[float, float]:
        """Return the weight for inertia that `part` carries above an elevation, and its moment about it."""
        weight = moment = 0.0
        for size, bottom, top, on_posts in self._weights:
            if (on_posts or part is PierPart.PIER) and top > elevation:
                low = max(bottom, elevation)
                share = size * ((top - low) / (top - bottom) if top > bottom else 1.0)
                weight += share
                moment += share * ((top + low) / 2 - elevation)
        return weight, moment

    def _inertia(self) -> FrameLoads:
        model = self.model
        pier = self.model.pier
        loads = FrameLoads()
        for number, element in enumerate(model.elements):
            if element.middle.part is not PierPart.BEAM:
                loads.uniform(number, x=pier.materials.unit_weight.value * element.middle.section.area)
        for spread in self.inertial:
            loads += self.distribute(spread)
        for number, load, _ in loads.uniform_loads:
            element = model.elements[number]
            on_posts = element.middle.part is PierPart.POST
            self._weights.append((load * element.span, element.bottom, element.top, on_posts))
        deck = pier.given.deck_underside
        self._weights += [(force, deck, deck, True) for _, force in loads.forces]
        for item in pier.carried:
            loads += self.inertia_of(item)
            weight = item.weight_for_inertia(model.axis).value
            self._weights.append((weight, item.elevation, item.elevation, item.on_deck))
        return loads

    def inertia_of(self, item: CarriedWeight) -> FrameLoads:
        """Return the inertia of one carried weight, at a seismic coefficient of 1."""
        model = self.model
        weight = item.weight_for_inertia(model.axis).value
        if item.on_deck:
            return FrameLoads([(model.deck_sway(model.pier.shares(item.position), item.elevation), weight)])
        return FrameLoads([(self._on_pier(item).x, weight)])

    def element_under(self, item: CarriedWeight) -> int:
        """Return the body's slice in which a weight lies, or its top one."""
        elements = enumerate(self.model.elements)
        return max(n for n, e in elements if e.middle.part is PierPart.PIER and e.bottom <= item.elevation)

    def _on_pier(self, item: CarriedWeight) -> RigidArm:
        """A weight is fixed to the top of the slice in which it lies, so that the slice carries its shear."""
        model = self.model
        at = item.position[model.axis.coordinate]
        x = float(model.pier.feet[0].head.centroid[model.axis.coordinate]) if at is None else at
        return model.frame.arm(model.frame.beams[self.element_under(item)].end, x, item.elevation)

    def distribute(self, spread: DistributedLoad) -> FrameLoads:
        """Put a load on the pier as far as that reaches, then on the posts beside the gate, then on the deck."""
        model = self.model
        pier = self.model.pier
        loads = FrameLoads()
        shares = np.clip(pier.shares(_leaf_position(pier)), 0, 1)
        if spread.by_the_backfill and (fill := pier.given.backfill):
            nearest = np.eye(len(shares))[0 if fill.away > 0 else -1]
            shares = nearest if fill.axis is pier.row_axis else np.array(pier.shares((None, None)))
        for shaft, share in (*([(pier.body, 1.0)] if pier.body else []), *zip(pier.posts, shares, strict=False)):
            numbers = [n for n, element in enumerate(model.elements) if element.middle.shaft is shaft]
            forces = spread.between([shaft.bottom, *(model.elements[n].top for n in numbers)])
            for number, force in zip(numbers, forces, strict=True):
                if force * share:
                    loads.uniform(number, x=spread.sense * share * force / model.elements[number].span)
        deck = pier.given.deck_underside
        if spread.top > deck:
            probe = model.deck_sway(shares.tolist(), (deck + spread.top) / 2)
            loads.force(probe, spread.sense * spread.between([deck, spread.top])[0])
        return loads

    def _gravity(self) -> FrameLoads:
        model = self.model
        pier = self.model.pier
        loads = FrameLoads()
        for number, element in enumerate(model.elements):
            if element.middle.part is not PierPart.BEAM:
                loads.uniform(number, y=-pier.materials.unit_weight.value * element.middle.section.area)
        return sum(map(self.gravity_of, (*pier.carried, *self.hanging)), loads)

    def gravity_of(self, item: CarriedWeight) -> FrameLoads:
        """Return the dead load of one carried weight."""
        model = self.model
        pier = model.pier
        at = item.position[model.axis.coordinate]
        if not item.on_deck:
            return FrameLoads([(self._on_pier(item).y, -item.weight.value)])
        if model.is_portal:
            return self._along_beam(item.weight.value) if at is None else self._on_beam(item.weight.value, at)
        loads = FrameLoads()
        for top, share in zip(model.tops, pier.shares(item.position), strict=True):
            if at is not None and model.posts_act_alone:
                top = model.frame.arm(top, at, pier.deck_level)
            loads.force(top.y, -share * item.weight.value)
        return loads

    def _on_beam(self, weight: float, x: float) -> FrameLoads:
        line = self.model.deck_line
        frame = self.model.frame
        places = [frame.position(joint)[0] for joint in line]
        if not places[0] < x < places[-1]:
            nearest = line[0 if x <= places[0] else -1]
            return FrameLoads([(frame.arm(nearest, x, self.model.pier.deck_level).y, -weight)])
        index = int(np.searchsorted(places, x)) - 1
        onward = (x - places[index]) / (places[index + 1] - places[index])
        return FrameLoads([(line[index].y, -weight * (1 - onward)), (line[index + 1].y, -weight * onward)])

    def _along_beam(self, weight: float) -> FrameLoads:
        model = self.model
        pier = self.model.pier
        intensity = weight / pier.deck_length
        beams = [n for n, element in enumerate(model.elements) if element.middle.part is PierPart.BEAM]
        loads = FrameLoads(uniform_loads=[(n, 0.0, -intensity) for n in beams])
        for post, top in zip(pier.posts, model.tops, strict=True):
            low, high = pier.post_faces(post, model.axis)
            loads.force(model.frame.arm(top, (low + high) / 2, pier.deck_level).y, -intensity * (high - low))
        return loads


@dataclass(frozen=True, eq=False)
class PierLoadCase:
    """A load case is one motion acting toward one sign, on the loads of one state of the gate."""

    loads: PierLoads
    motion: Motion
    sense: int
    tied: bool = True
    """Unequal posts, seen from the end of their row, are also run untied: each carries its own share with no help."""
    push: FrameLoads | None = None
    """This grows in place of the inertia, as a wave does."""

    @property
    def model(self) -> PierFrame:
        return self.loads.model

    @property
    def key(self) -> tuple[PierLoads, Motion, int]:
        """The tied and the untied run of a load case share this key."""
        return self.loads, self.motion, self.sense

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
        alone = None if self.tied else Text("各門柱単独", "posts alone")
        parts = [
            self.model.axis.toward(self.sense),
            GATE_STATES[self.loads.state],
            alone,
            self.model.pier.support.label,
        ]
        return join(filter(None, parts))


def loads_by_gate_state(model: PierFrame, motions: Sequence[Motion]) -> list[PierLoads]:
    """Return the loads for each state of the gate."""
    pier = model.pier
    earth = {}
    if (fill := pier.given.backfill) and fill.axis is model.axis:
        if pier.body and fill.top > pier.given.cap + 0.01:
            pier.sheet.assume(_ABOVE_THE_PIER.format(pier=pier.title, height=f"{fill.top - pier.given.cap:.2f}"))
        for motion in motions:
            earth[motion] = pressures.earth_pressure(pier, fill, motion, pier.given.bottom, pressures.pier_length(pier))
    return [PierLoads(model, state, earth) for state in pier.states]


def load_cases(states: Sequence[PierLoads], motion: Motion, senses: Sequence[int]) -> list[PierLoadCase]:
    """Return the load cases of a motion: both signs, unless one is the mirror image of the other."""
    model = states[0].model
    ways = (True, False) if model.posts_act_alone and not _posts_are_alike(model.pier) else (True,)
    return [
        PierLoadCase(loads, motion, sense, tied)
        for loads in states
        for sense in ((1,) if loads.is_symmetric else senses)
        for tied in ways
    ]


def _leaf_position(pier: Pier) -> tuple[float | None, None]:
    return pier.gate_position if pier.leaves else None, None


def _posts_are_alike(pier: Pier) -> bool:
    positions = [_leaf_position(pier), *(item.position for item in pier.carried if item.on_deck)]
    shapes = [post.model_dump(exclude={"x", "y"}) for post in pier.given.posts]
    return all(a == b for a, b in pairwise(shapes)) and all(np.ptp(pier.shares(at)) < 1e-6 for at in positions)
