"""What a frame weighs and carries, per metre of its width."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from taishin import terms
from taishin.calc import computed, measured, obtained
from taishin.errors import refusal
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads, Probe, RigidArm
from taishin.structures.box.analysis.layout import FrameLayout, tributary_edges
from taishin.structures.box.inputs.frame import CarriedLoad
from taishin.structures.box.inputs.grid import panel_corners
from taishin.text import Text

Profile = Callable[[Floats], Floats]
"""A quantity, such as the seismic coefficient, as a function of the level or of the depth."""


class _LumpedWeight(NamedTuple):
    """A weight, with the displacements and the level of its centre of gravity."""

    x: Probe
    y: Probe
    weight: float
    level: float


class FrameWeights:
    """The weights of a frame and of what stands on it, lumped at its joints, for gravity and inertia."""

    def __init__(self, layout: FrameLayout) -> None:
        self._layout = layout
        self._grid = layout.grid
        unit_weight = layout.materials.unit_weight
        lumps = list(self._concrete_areas())
        area = measured(*terms.CONCRETE_IN_METRE_OF_WIDTH, sum(area for _, area in lumps))
        self.self_weight = computed("W", Text("躯体の重量", "weight of the structure"), "kN/m", unit_weight * area)
        self.steps = [self.self_weight]
        self._strip_loads = FrameLoads()
        self._lumps = [self._lump(joint, unit_weight.value * area) for joint, area in lumps]

    def _lump(self, joint: RigidArm, weight: float) -> _LumpedWeight:
        return _LumpedWeight(joint.x, joint.y, weight, self._layout.frame.position(joint)[1])

    def _concrete_areas(self) -> Iterator[tuple[RigidArm, float]]:
        """The concrete that each joint carries, of the members, the corners with their haunches, and the panels."""
        grid = self._grid
        for place, member in self._layout.members.items():
            areas = np.diff(member.edges) * member.thickness * grid.coverage(place)
            yield from zip(member.joints, areas.tolist(), strict=True)
        for corner, joint in self._layout.corners.items():
            walls = grid.members_at(corner, is_wall=True)
            slabs = grid.members_at(corner, is_wall=False)
            block = 4 * grid.half_thickness(corner, True) * grid.half_thickness(corner, False)
            haunches = len(walls) * len(slabs) * (grid.haunches.get(corner[1], 0.0) / 1000) ** 2 / 2
            yield joint, block * max(map(grid.coverage, walls + slabs)) + haunches
        for (i, j), panel in grid.panels.items():
            corners = panel_corners((i, j))
            walls = [wall for corner in corners[:2] for wall in grid.members_at(corner, True) if wall.level == j]
            length = grid.lines[i + 1] - grid.lines[i] - sum(map(grid.thickness, walls)) / 2
            height = grid.levels[j + 1] - grid.levels[j] - grid.half_thickness((i, j), False)
            height -= grid.half_thickness((i, j + 1), False)
            quarter = length * height * panel.count * panel.thickness / 4000 / grid.width
            yield from ((self._layout.corners[line, level], quarter) for level in (j, j + 1) for line in (i, i + 1))

    def add_missing_weight(self, whole: float) -> None:
        """Add at the corners what this frame lacks of the structure's `whole` weight, in kN."""
        missing = whole / self._grid.width - self.self_weight.value
        if missing > 1e-3 * self.self_weight.value:
            how = Text("直角方向の骨組との差", "what the frame of the other direction has more")
            self.steps.append(obtained(*terms.WEIGHT_LEFT_OUT_OF_FRAME, missing, how))
            corners = self._layout.corners.values()
            self._lumps += [self._lump(joint, missing / len(corners)) for joint in corners]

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
        self.steps.append(weight)
        level = self._grid.levels[load.level] + load.height
        self._lumps.append(_LumpedWeight(sway, _weighted(rises, shares), weight.value, level))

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

    def mean_sway(self, displacements: Floats) -> float:
        """The representative sway Σw·u²/Σw·u."""
        sways, weights = np.array([(lump.x.of(displacements), lump.weight) for lump in self._lumps]).T
        return float(weights @ sways**2 / (weights @ sways))


def _weighted(probes: Sequence[Probe], shares: Floats) -> Probe:
    scaled = [probe * share for probe, share in zip(probes, shares.tolist(), strict=True)]
    return Probe(tuple(term for probe in scaled for term in probe.terms))
