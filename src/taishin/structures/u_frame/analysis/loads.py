"""The loads on the frame: weights, water, the two backfills, and what the posts pass down."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from taishin.axes import Axis
from taishin.calc import Motion, Step
from taishin.mechanics.frame import FrameLoads, Probe
from taishin.structures.gate.inputs import GateState
from taishin.structures.pier.analysis import pressures
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import PierLoadCase, PierLoads
from taishin.structures.pier.analysis.pressures import DistributedLoad
from taishin.structures.pier.analysis.slab_loads import SlabLoads
from taishin.structures.pier.analysis.structure import Pier
from taishin.structures.u_frame.analysis.model import UFrameModel
from taishin.text import Text, join

FAR_SIDE = {
    True: Text("反対側は常時土圧", "static earth opposite"),
    False: Text("反対側の土圧なし", "no earth opposite"),
}
EarthPressures = Mapping[tuple[Pier, Motion | None], Sequence[DistributedLoad]]
"""These are each backfill's active pressures, by its wall and by motion; None stands for no shaking."""


def earth_pressures(walls: Sequence[Pier], motions: Sequence[Motion]) -> EarthPressures:
    return {
        (pier, motion): pressures.earth_pressure(pier, fill, motion, pier.given.bottom, pressures.pier_length(pier))
        for pier in walls
        if (fill := pier.given.backfill)
        for motion in (None, *motions)
    }


@dataclass(eq=False)
class FrameInertia:
    """This is the inertia of some weights toward +X at a coefficient of 1, with each weight's size, bottom and top."""

    loads: FrameLoads = field(default_factory=FrameLoads)
    weights: list[tuple[float, float, float]] = field(default_factory=list)

    def add(self, probe: Probe, weight: float, elevation: float) -> None:
        self.loads.force(probe, weight)
        self.weights.append((weight, elevation, elevation))

    def spread(self, beam: int, length: float, weight: float, bottom: float, top: float) -> None:
        self.loads.uniform(beam, x=weight / length)
        self.weights.append((weight, bottom, top))

    def sums(self, elevation: float) -> tuple[float, float]:
        """Return the weight above an elevation, and its moment about it."""
        weight = 0.0
        moment = 0.0
        for size, bottom, top in self.weights:
            if top > elevation:
                low = max(bottom, elevation)
                share = size * (top - low) / (top - bottom) if top > bottom else size
                weight += share
                moment += share * ((top + low) / 2 - elevation)
        return weight, moment


class UFrameWeights:
    """These are the loads that do not depend on the motion, with the gates in one state."""

    def __init__(self, model: UFrameModel, state: GateState | None, earth: EarthPressures) -> None:
        self.model = model
        self.state = state
        self.earth = earth
        layout = model.layout
        self.on_slab = SlabLoads(model.footing, layout.walls, state)
        self.inertial = {
            pier: [*pressures.gate_inertia(pier, state), *pressures.added_water(pier, Axis.ACROSS, state)]
            for pier in layout.walls
        }
        self.static = {pier: pressures.static_water(pier, Axis.ACROSS, state) for pier in layout.walls}
        self.own = FrameInertia()
        self.of_posts = {pier: FrameInertia() for pier in layout.walls if pier.posts}
        """The posts, and all that is above their wall's top, shake with a coefficient of their own."""
        self.gravity = FrameLoads()
        """This is the dead load above the slab."""
        self.weight_steps: list[Step] = []
        self.gravity_steps: list[Step] = []
        for pier in layout.walls:
            self._add_wall(pier)
            self._add_carried(pier)
        for span, beams in model.span_beams.items():
            self.weight_steps.append(span.weight)
            self.gravity_steps.append(span.weight)
            per_metre = span.weight.value / (span.end - span.start)
            for beam in beams:
                length = model.elements[beam].span
                self.gravity.uniform(beam, y=-per_metre)
                self.own.spread(beam, length, per_metre * length, span.given.level, span.given.level)
        self.dead = self.gravity + self._slab_pressures()
        for pier, spreads in self.static.items():
            self.dead += self.pressing(pier, spreads)
        self.dead_steps = [*self.gravity_steps, *(s.total for spreads in self.static.values() for s in spreads)]

    def _add_wall(self, pier: Pier) -> None:
        model = self.model
        for each in model.wall_slices[pier]:
            piece = each.piece
            weight = pier.materials.unit_weight.value * piece.middle.area * piece.height
            if each.beam is None:
                self.gravity.force(each.middle.y, -weight)
                self.own.add(each.middle.x, weight, (piece.bottom + piece.top) / 2)
            else:
                self.gravity.uniform(each.beam, y=-weight / piece.height)
                self.own.spread(each.beam, piece.height, weight, piece.bottom, piece.top)
        for spread in self.inertial[pier]:
            self._distribute(pier, spread, self.own, self.of_posts.get(pier, self.own))
        self.weight_steps += [*pier.shaft_weights.values(), *(spread.total for spread in self.inertial[pier])]
        self.gravity_steps += pier.shaft_weights.values()

    def _add_carried(self, pier: Pier) -> None:
        model = self.model
        cap = pier.given.cap
        upper = self.of_posts.get(pier, self.own)
        top = model.tops[model.layout.walls.index(pier)]
        centres = [pier.given.y + pier.post_centre(head, Axis.ACROSS) for head in pier.heads]
        on_deck = (min(centres) + max(centres)) / 2
        for post, y in zip(pier.posts, centres, strict=False):
            point = model.frame.arm(top, y, post.centre_of_gravity)
            self.gravity.force(point.y, -pier.shaft_weights[post].value)
            upper.add(point.x, pier.shaft_weights[post].value, post.centre_of_gravity)
        for item in model.layout.own_weights[pier]:
            y = on_deck if item.on_deck else model.frame.position(top)[0]
            if item.position[1] is not None:
                y = pier.given.y + item.position[1]
            point = model.on_wall(pier, y, item.elevation)
            self.gravity.force(point.y, -item.weight.value)
            weight = item.weight_for_inertia(Axis.ACROSS)
            (upper if item.on_deck else self.own).add(point.x, weight.value, item.elevation)
            self.weight_steps.append(weight)
            self.gravity_steps.append(item.weight)
        for leaf in (leaf for leaf in pier.leaves if leaf.state(self.state) == "open"):
            self.gravity.force(model.frame.arm(top, on_deck, cap).y, -leaf.weight.value)
            self.gravity_steps.append(leaf.weight)

    def _distribute(self, pier: Pier, spread: DistributedLoad, on_wall: FrameInertia, above: FrameInertia) -> None:
        """Put a load on a wall as far as that reaches, and the rest on its top, at the height of that part's resultant."""
        slices = self.model.wall_slices[pier]
        forces = spread.between([pier.given.bottom, *(each.piece.top for each in slices)])
        for each, force in zip(slices, forces, strict=True):
            piece = each.piece
            if force and each.beam is None:
                on_wall.add(each.middle.x, force, (piece.bottom + piece.top) / 2)
            elif force and each.beam is not None:
                on_wall.spread(each.beam, piece.height, force, piece.bottom, piece.top)
        cap = pier.given.cap
        if spread.top > cap:
            levels = [cap + (spread.top - cap) * step / 20 for step in range(21)]
            parts = spread.between(levels)
            if force := sum(parts):
                level = sum(part * (levels[n] + levels[n + 1]) / 2 for n, part in enumerate(parts)) / force
                above.add(self.model.on_wall(pier, pier.given.y, level).x, force, level)

    def pressing(self, pier: Pier, spreads: Sequence[DistributedLoad]) -> FrameLoads:
        """Return the loads of some pressures on one wall."""
        loads = FrameLoads()
        for spread in spreads:
            placed = FrameInertia()
            self._distribute(pier, spread, placed, placed)
            loads += placed.loads * spread.sense
        return loads

    def _slab_pressures(self) -> FrameLoads:
        middle = self.model.footing.given.y
        loads = FrameLoads()
        for piece in self.model.slab.slices:
            reach = (piece.start - middle, piece.end - middle)
            force = sum(patch.resultant_between(Axis.ACROSS, *reach)[0] for patch in self.on_slab.patches)
            loads.uniform(piece.beam, y=-force / (piece.end - piece.start))
        return loads

    @cached_property
    def at_rest(self) -> FrameLoads:
        """These are the dead load, the water and the static earth pressure."""
        earth = (self.pressing(pier, spreads) for (pier, motion), spreads in self.earth.items() if motion is None)
        return sum(earth, self.dead)

    def slab_inertia(self, coefficient: float) -> FrameLoads:
        footing = self.model.footing
        per_metre = coefficient * footing.weight.value / footing.given.across_flow
        return FrameLoads(uniform_loads=[(piece.beam, per_metre, 0.0) for piece in self.model.slab.slices])

    @cached_property
    def masses(self) -> list[tuple[Probe, float]]:
        """These are the masses above the slab, in t, with the posts taken as rigid."""
        model = self.model
        loads = sum((inertia.loads for inertia in self.of_posts.values()), self.own.loads)
        weights = list(loads.forces)
        by_beam: dict[int, float] = {}
        for number, load, _ in loads.uniform_loads:
            by_beam[number] = by_beam.get(number, 0.0) + load * model.elements[number].span
        for number, weight in by_beam.items():
            beam = model.frame.beams[number]
            weights += [(beam.start.x, weight / 2), (beam.end.x, weight / 2)]
        return [(probe, weight / model.pier.site.loads.gravity.value) for probe, weight in weights]


@dataclass(frozen=True)
class PostShares:
    """Posts either pass down a force that is `held` at their own coefficient, or one that grows with the frame's."""

    held: Mapping[Pier, Step] = field(default_factory=dict)
    amplified: Mapping[Pier, Step] = field(default_factory=dict)
    """This is the posts' coefficient over the frame's, where it is the greater."""


class UFrameLoads(PierLoads):
    """These are the frame's loads as a pier's analyses ask for them, with or without earth on the far side."""

    def __init__(self, weights: UFrameWeights, resisted: bool, posts: PostShares) -> None:
        self.weights = weights
        self.resisted = resisted
        self.posts = posts
        self.model = weights.model
        self.state = weights.state
        self.gravity = weights.gravity
        self.gravity_steps = weights.gravity_steps
        self.weight_steps = [*weights.weight_steps, *posts.amplified.values()]
        self.masses = weights.masses
        self.inertia_line = weights.model.level
        self.is_symmetric = False
        self.growing = [(weights.own, 1.0)]
        """These weights shake with the frame's coefficient, each times a factor."""
        for pier, inertia in weights.of_posts.items():
            if pier not in posts.held:
                self.growing.append((inertia, posts.amplified[pier].value if pier in posts.amplified else 1.0))
        self.pattern = sum((inertia.loads * factor for inertia, factor in self.growing), FrameLoads())

    def backfills(self, motion: Motion, sense: int) -> dict[Pier, Sequence[DistributedLoad]]:
        """The backfill behind the inertia presses with its seismic pressure, and the other with at most its static one."""
        acting = {}
        for pier in self.weights.model.layout.walls:
            if (fill := pier.given.backfill) and (fill.away == sense or self.resisted):
                acting[pier] = self.weights.earth[pier, motion if fill.away == sense else None]
        return acting

    def constant(self, motion: Motion, sense: int) -> FrameLoads:
        weights = self.weights
        loads = weights.dead + weights.slab_inertia(sense * self.model.pier.site.motions[motion].at_ground.value)
        for pier, spreads in self.backfills(motion, sense).items():
            loads += weights.pressing(pier, spreads)
        for pier, coefficient in self.posts.held.items():
            loads += weights.of_posts[pier].loads * (sense * coefficient.value)
        return loads

    def constant_steps(self, motion: Motion, sense: int) -> list[Step]:
        earth = [spread.total for spreads in self.backfills(motion, sense).values() for spread in spreads]
        return [*self.weights.dead_steps, *earth, *self.posts.held.values()]

    def above(self, elevation: float, part: PierPart) -> tuple[float, float]:
        parts = [(inertia.sums(elevation), factor) for inertia, factor in self.growing]
        return sum(sums[0] * factor for sums, factor in parts), sum(sums[1] * factor for sums, factor in parts)


@dataclass(frozen=True, eq=False)
class UFrameLoadCase(PierLoadCase):
    """A load case of the frame also says what the far backfill does."""

    loads: UFrameLoads

    @property
    def label(self) -> Text:
        fills = (pier.given.backfill for pier in self.loads.weights.model.layout.walls)
        has_far_side = any(fill and fill.away != self.sense for fill in fills)
        return join([super().label, FAR_SIDE[self.loads.resisted]]) if has_far_side else super().label
