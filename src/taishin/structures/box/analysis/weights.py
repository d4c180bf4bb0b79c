"""What a frame weighs and carries, per metre of its width."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from taishin import terms
from taishin.calc import Step, computed, measured, obtained
from taishin.calc.grouping import group_by
from taishin.errors import refusal
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads, Probe, RigidArm
from taishin.structures.box.analysis.layout import FrameLayout, tributary_edges
from taishin.structures.box.inputs.frame import CarriedLoad
from taishin.structures.box.inputs.grid import PANELS, panel_corners
from taishin.text import Text

Profile = Callable[[Floats], Floats]
"""A quantity, such as the seismic coefficient, as a function of the level or of the depth."""


_JOINTS = Text("隅角部・交差部", "joints")
_HAUNCHES = Text("ハンチ", "haunches")


class ConcretePiece(NamedTuple):
    """A piece of a frame's concrete, whose volume in a metre of width is the product of its `factors`."""

    name: Text
    factors: tuple[float, ...]
    level: float

    @property
    def volume(self) -> float:
        return math.prod(self.factors)


class WeightRow(NamedTuple):
    """Some pieces of one name, with their volume, their weight and the level of their centre of gravity."""

    name: Text
    pieces: Sequence[ConcretePiece]
    volume: float
    weight: float
    level: float

    @property
    def moment(self) -> float:
        return self.weight * self.level


class PlacedWeight(NamedTuple):
    """A weight per metre of width at its centre of gravity. That of a carried load has the `whole` of it too, in kN."""

    weight: Step
    x: float
    level: float
    whole: Step | None = None
    seat: float = 0.0
    """The level of the floor that a carried load stands on."""

    @property
    def moment(self) -> float:
        return self.weight.value * self.level


class InertiaForce(NamedTuple):
    """The inertia of the concrete about one floor, or of one carried load, per metre of width."""

    name: Text
    weight: float
    force: float
    x: float
    level: float

    @property
    def coefficient(self) -> float:
        return self.force / self.weight


class _LumpedWeight(NamedTuple):
    """A weight, with the displacements and the level of its centre of gravity."""

    x: Probe
    y: Probe
    weight: float
    level: float
    carried: PlacedWeight | None = None


class FrameWeights:
    """The weights of a frame and of what stands on it, lumped at its joints, for gravity and inertia."""

    def __init__(self, layout: FrameLayout) -> None:
        self._layout = layout
        self._grid = layout.grid
        unit_weight = layout.materials.unit_weight
        pieces = list(self._concrete())
        self._pieces = [piece for piece, _ in pieces]
        self.volume = measured(*terms.CONCRETE_IN_METRE_OF_WIDTH, sum(piece.volume for piece in self._pieces))
        self.self_weight = computed(
            "W", Text("躯体の重量", "weight of the structure"), "kN/m", unit_weight * self.volume
        )
        self._strip_loads = FrameLoads()
        self._lumps = [
            self._lump(joint, unit_weight.value * piece.volume * share)
            for piece, shares in pieces
            for joint, share in shares
        ]
        self.placed = [PlacedWeight(self.self_weight, 0.0, _centre_of(self._pieces))]

    @property
    def steps(self) -> list[Step]:
        return [placed.weight for placed in self.placed]

    @property
    def concrete_rows(self) -> list[WeightRow]:
        """The self-weight, part by part."""
        unit_weight = self._layout.materials.unit_weight.value
        rows = []
        for name, pieces in group_by(self._pieces, lambda piece: piece.name).items():
            volume = sum(piece.volume for piece in pieces)
            rows.append(WeightRow(name, pieces, volume, unit_weight * volume, _centre_of(pieces)))
        return rows

    @property
    def whole(self) -> tuple[float, float, float]:
        """The sum of all the weights, the level of their centre of gravity, and the product of the two."""
        weight = sum(placed.weight.value for placed in self.placed)
        moment = sum(placed.moment for placed in self.placed)
        return weight, moment / weight, moment

    def _lump(self, joint: RigidArm, weight: float) -> _LumpedWeight:
        return _LumpedWeight(joint.x, joint.y, weight, self._layout.frame.position(joint)[1])

    def _concrete(self) -> Iterator[tuple[ConcretePiece, list[tuple[RigidArm, float]]]]:
        """The members, the corners with their haunches, and the panels, each with the shares that its joints carry."""
        grid = self._grid
        for place, member in self._layout.members.items():
            low, high = member.positions[[0, -1]].tolist()
            name = grid.role(place)
            if place.is_wall:
                name = grid.names.get(member.section, name) + self._storey(place.level)
            level = member.point((low + high) / 2)[1]
            piece = ConcretePiece(name, (member.thickness, high - low, grid.coverage(place)), level)
            yield piece, list(zip(member.joints, (np.diff(member.edges) / (high - low)).tolist(), strict=True))
        for corner, joint in self._layout.corners.items():
            walls = grid.members_at(corner, is_wall=True)
            slabs = grid.members_at(corner, is_wall=False)
            level = grid.levels[corner[1]]
            if walls and slabs:
                sides = 2 * grid.half_thickness(corner, True), 2 * grid.half_thickness(corner, False)
                yield ConcretePiece(_JOINTS, (*sides, max(map(grid.coverage, walls + slabs))), level), [(joint, 1.0)]
            if haunch := grid.haunches.get(corner[1], 0.0) / 1000:
                yield from [(ConcretePiece(_HAUNCHES, (haunch, haunch, 0.5), level), [(joint, 1.0)])] * (
                    len(walls) * len(slabs)
                )
        for (i, j), panel in grid.panels.items():
            corners = panel_corners((i, j))
            walls = [wall for corner in corners[:2] for wall in grid.members_at(corner, True) if wall.level == j]
            length = grid.lines[i + 1] - grid.lines[i] - sum(map(grid.thickness, walls)) / 2
            height = grid.levels[j + 1] - grid.levels[j] - grid.half_thickness((i, j), False)
            height -= grid.half_thickness((i, j + 1), False)
            factors = length, height, panel.count * panel.thickness / 1000 / grid.width
            piece = ConcretePiece(PANELS + self._storey(j), factors, (grid.levels[j] + grid.levels[j + 1]) / 2)
            yield piece, [(self._layout.corners[corner], 0.25) for corner in corners]

    def _storey(self, index: int) -> Text:
        return Text(f"（第{index + 1}層）", f" (storey {index + 1})") if len(self._grid.levels) > 2 else Text("", "")

    def add_missing_weight(self, whole: float) -> None:
        """Add at the corners what this frame lacks of the structure's `whole` weight, in kN."""
        missing = whole / self._grid.width - self.self_weight.value
        if missing > 1e-3 * self.self_weight.value:
            how = Text("直角方向の骨組との差", "what the frame of the other direction has more")
            corners = self._layout.corners.values()
            lumps = [self._lump(joint, missing / len(corners)) for joint in corners]
            level = sum(lump.level for lump in lumps) / len(lumps)
            self.placed.append(PlacedWeight(obtained(*terms.WEIGHT_LEFT_OUT_OF_FRAME, missing, how), 0.0, level))
            self._lumps += lumps

    def _seats(self, load: CarriedLoad) -> Iterator[tuple[RigidArm, float]]:
        """The joints that may carry a load, each with its tributary length under it."""
        low, high = load.span or (-np.inf, np.inf)
        if load.on_walls:
            lines = [i for i in self._supported_lines(load.level) if low - 1e-6 <= self._grid.lines[i] <= high + 1e-6]
            lengths = np.diff(tributary_edges(np.array([self._grid.lines[i] for i in lines]))).tolist()
            for line, length in zip(lines, lengths, strict=True):
                yield self._layout.corners[line, load.level], length if len(lines) > 1 else 1.0
            return
        for place, member in self._layout.members.items():
            if not place.is_wall and place.level == load.level:
                yield from zip(member.joints, np.diff(np.clip(member.edges, low, high)).tolist(), strict=True)

    def carry(self, load: CarriedLoad) -> None:
        """Add a load as a rigid body, which sways and tilts with the joints that it stands on."""
        if not (seats := [(joint, length) for joint, length in self._seats(load) if length > 0]):
            raise refusal(
                Text("荷重の位置に、それを支える部材がありません。", "There is no member where the load stands."),
                Text(
                    "level と範囲（底版の中心からの m）を確認してください。",
                    "Check its level and its extent, in m from the middle of the base slab.",
                ),
            )
        joints = [joint for joint, _ in seats]
        shares = np.array([length for _, length in seats])
        shares /= shares.sum()
        x = np.array([self._layout.frame.position(joint)[0] for joint in joints])
        arms = x - shares @ x
        if load.width is not None and load.level and not load.on_walls:
            self._concentrate(load, load.width, joints, x, shares)
        rises = [joint.y for joint in joints]
        tilt = joints[0].rotation * -1.0 if len(joints) == 1 else _weighted(rises, -shares * arms / (shares @ arms**2))
        sway = _weighted([joint.x for joint in joints], shares) + tilt * load.height
        width = measured("B", Text("骨組が受け持つ奥行き", "width that the frame stands for"), "m", self._grid.width)
        weight = computed("W_l", load.weight.title, "kN/m", load.weight / width)
        seat = self._grid.levels[load.level]
        placed = PlacedWeight(weight, float(shares @ x), seat + load.height, load.weight, seat)
        self.placed.append(placed)
        self._lumps.append(_LumpedWeight(sway, _weighted(rises, shares), weight.value, placed.level, placed))

    def _concentrate(self, load: CarriedLoad, width: float, joints: list[RigidArm], x: Floats, shares: Floats) -> None:
        """A floor carries a narrow load on a strip. The walls spread it, so they are relieved of what the strip has more."""
        lines = self._supported_lines(load.level)
        if len(lines) < 2:
            return
        supports = np.array([self._grid.lines[line] for line in lines])
        bays = np.clip(np.searchsorted(supports, x) - 1, 0, len(supports) - 2)
        spans = np.diff(supports)[bays]
        extra = load.weight.value * shares * np.maximum(1 / (width + spans / 4) - 1 / self._grid.width, 0)
        to_right = (x - supports[bays]) / spans
        for joint, bay, force, share in zip(joints, bays.tolist(), extra.tolist(), to_right.tolist(), strict=True):
            left, right = (self._layout.corners[line, load.level].y for line in lines[bay : bay + 2])
            self._strip_loads += FrameLoads([(joint.y, -force), (left, force * (1 - share)), (right, force * share)])

    def _supported_lines(self, level: int) -> list[int]:
        """The wall lines on which the ground, a wall or a panel stands under that level."""

        def is_supported(line: int) -> bool:
            on_wall = any(wall.level < level for wall in self._grid.members_at((line, level), True))
            return level == 0 or on_wall or any((bay, level - 1) in self._grid.panels for bay in (line, line - 1))

        return [i for i, j in self._layout.corners if j == level and is_supported(i)]

    @property
    def gravity(self) -> FrameLoads:
        return FrameLoads([(lump.y, -lump.weight) for lump in self._lumps]) + self._strip_loads

    def inertia(self, coefficient: Profile) -> FrameLoads:
        """The inertia toward +x, with a seismic coefficient for each level."""
        coefficients = coefficient(np.array([lump.level for lump in self._lumps])).tolist()
        return FrameLoads([(lump.x, k * lump.weight) for lump, k in zip(self._lumps, coefficients, strict=True) if k])

    def inertia_forces(self, coefficients: Sequence[Profile]) -> list[InertiaForce]:
        """Sum the inertia under all of the `coefficients` for each floor, which takes the concrete nearest to it, and each load."""
        weights, levels = np.array([(lump.weight, lump.level) for lump in self._lumps]).T
        forces = weights * np.sum([profile(levels) for profile in coefficients], axis=0)
        floors = np.abs(np.subtract.outer(levels, self._grid.levels)).round(6).argmin(axis=1)
        is_concrete = np.array([lump.carried is None for lump in self._lumps])
        found = []
        for floor in np.unique(floors[is_concrete]).tolist():
            near = is_concrete & (floors == floor)
            name = Text("躯体（{floor}位置）", "structure, at the {floor}").format(floor=self._grid.floor_name(floor))
            level = float(np.average(levels[near], weights=weights[near]))
            found.append(InertiaForce(name, float(weights[near].sum()), float(forces[near].sum()), 0.0, level))
        for lump, force in zip(self._lumps, forces.tolist(), strict=True):
            if load := lump.carried:
                found.append(InertiaForce(load.weight.title, lump.weight, force, load.x, load.level))
        return found

    def mean_sway(self, displacements: Floats) -> float:
        """The representative sway Σw·u²/Σw·u."""
        sways, weights = np.array([(lump.x.of(displacements), lump.weight) for lump in self._lumps]).T
        return float(weights @ sways**2 / (weights @ sways))


def _centre_of(pieces: Sequence[ConcretePiece]) -> float:
    return sum(piece.volume * piece.level for piece in pieces) / sum(piece.volume for piece in pieces)


def _weighted(probes: Sequence[Probe], shares: Floats) -> Probe:
    scaled = [probe * share for probe, share in zip(probes, shares.tolist(), strict=True)]
    return Probe(tuple(term for probe in scaled for term in probe.terms))
