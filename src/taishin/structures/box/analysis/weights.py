"""What a frame weighs and carries, per metre of its width."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from taishin import terms
from taishin.calc import Step, computed, measured, obtained
from taishin.errors import refusal
from taishin.mechanics.arrays import Floats
from taishin.mechanics.frame import FrameLoads, Probe, RigidArm
from taishin.structures.box.analysis.layout import FrameLayout
from taishin.text import Text


@dataclass(frozen=True)
class CarriedLoad:
    """A building, a pump or the like."""

    weight: Step
    """Of the whole of it, in kN."""
    level: int
    height: float
    """Of its centre of gravity above that level's centre line."""
    span: tuple[float, float] | None
    on_walls: bool
    width: float | None = None
    """Of it, square to the frame."""


class FrameWeights:
    def __init__(self, layout: FrameLayout) -> None:
        self._layout, grid, unit_weight = layout, layout.grid, layout.stock.unit_weight
        lumps: list[tuple[RigidArm, float]] = []
        for place, member in layout.members.items():
            lumps += zip(
                member.joints, (np.diff(member.edges) * member.thickness * grid.coverage(place)).tolist(), strict=True
            )
        for corner, joint in layout.corners.items():
            walls, slabs = grid.meeting(corner, True), grid.meeting(corner, False)
            block = 4 * grid.half(corner, True) * grid.half(corner, False) * max(map(grid.coverage, walls + slabs))
            lumps.append((joint, block + len(walls) * len(slabs) * (grid.haunches.get(corner[1], 0.0) / 1000) ** 2 / 2))
        for (i, j), panel in grid.panels.items():
            corners = [(i, j), (i + 1, j), (i, j + 1), (i + 1, j + 1)]
            length = (
                grid.lines[i + 1]
                - grid.lines[i]
                - sum(
                    max((grid.thickness(p) for p in grid.meeting(c, True) if p.level == j), default=0.0)
                    for c in corners[:2]
                )
                / 2
            )
            height = grid.levels[j + 1] - grid.levels[j] - grid.half(corners[0], False) - grid.half(corners[2], False)
            lumps += [
                (layout.corners[corner], length * height * panel.count * panel.thickness / 4000 / grid.width)
                for corner in corners
            ]
        area = measured(*terms.CONCRETE_IN_METRE_OF_WIDTH, sum(area for _, area in lumps))
        self.own = computed("W", Text("躯体の重量", "weight of the structure"), "kN/m", unit_weight * area)
        self.steps = [self.own]
        self._crowding = FrameLoads()
        self._masses = [
            (joint.x, joint.y, unit_weight.value * area, layout.frame.position(joint)[1]) for joint, area in lumps
        ]

    def make_up_to(self, whole: float) -> None:
        """Add at the joints what the frame of the other direction shows and this one does not, in kN."""
        layout = self._layout
        if (missing := whole / layout.grid.width - self.own.value) > 1e-3 * self.own.value:
            title = Text("この骨組に現れない部材の重量", "weight of the members that this frame leaves out")
            self.steps.append(
                obtained(
                    "W_x",
                    title,
                    "kN/m",
                    missing,
                    Text("直角方向の骨組との差", "what the frame of the other direction has more"),
                )
            )
            self._masses += [
                (j.x, j.y, missing / len(layout.corners), layout.frame.position(j)[1]) for j in layout.corners.values()
            ]

    def carry(self, load: CarriedLoad) -> None:
        layout, (low, high) = self._layout, load.span or (-np.inf, np.inf)
        seats: list[tuple[RigidArm, float]] = []
        if load.on_walls:
            tops = [
                joint
                for (i, j), joint in layout.corners.items()
                if j == load.level and low - 1e-6 <= layout.grid.lines[i] <= high + 1e-6 and self._stands_under(i, j)
            ]
            x = np.array([layout.frame.position(joint)[0] for joint in tops])
            seats += zip(
                tops,
                np.diff(np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])).tolist()
                if len(tops) > 1
                else [1.0] * len(tops),
                strict=True,
            )
        for place, member in () if load.on_walls else layout.members.items():
            if not place.is_wall and place.level == load.level:
                seats += zip(member.joints, np.diff(np.clip(member.edges, low, high)).tolist(), strict=True)
        if not (seats := [(joint, share) for joint, share in seats if share > 0]):
            raise refusal(
                Text("荷重の位置に、それを支える部材がありません。", "There is no member where the load stands."),
                Text(
                    "level と範囲（底版の中心からの m）を確認してください。",
                    "Check its level and its extent, in m from the middle of the base slab.",
                ),
            )
        joints, shares = [joint for joint, _ in seats], np.array([share for _, share in seats])
        shares /= shares.sum()
        places = np.array([layout.frame.position(joint)[0] for joint in joints])
        arms = places - shares @ places
        if load.width is not None and load.level and not load.on_walls:
            self._crowd(load, load.width, joints, places, shares)
        lean = (
            joints[0].rotation * -1.0
            if len(joints) == 1
            else _mean([joint.y for joint in joints], -shares * arms / (shares @ arms**2))
        )
        width = measured("B", Text("骨組が受け持つ奥行き", "width that the frame stands for"), "m", layout.grid.width)
        self.steps.append(computed("W_l", load.weight.title, "kN/m", load.weight / width))
        sway = _mean([joint.x for joint in joints], shares) + lean * load.height
        self._masses.append(
            (
                sway,
                _mean([joint.y for joint in joints], shares),
                self.steps[-1].value,
                layout.grid.levels[load.level] + load.height,
            )
        )

    def _crowd(
        self, load: CarriedLoad, width: float, joints: Sequence[RigidArm], places: Floats, shares: Floats
    ) -> None:
        """A floor carries a narrow load on a strip. The walls spread it, so they are relieved of what the strip has more."""
        layout, grid = self._layout, self._layout.grid
        lines = [i for i, j in layout.corners if j == load.level and self._stands_under(i, j)]
        if len(lines) < 2:
            return
        at = np.array([grid.lines[i] for i in lines])
        bays = np.clip(np.searchsorted(at, places) - 1, 0, len(at) - 2)
        spans = np.diff(at)[bays]
        more = load.weight.value * shares * np.maximum(1 / (width + spans / 4) - 1 / grid.width, 0)
        for joint, bay, force, far in zip(
            joints, bays.tolist(), more.tolist(), ((places - at[bays]) / spans).tolist(), strict=True
        ):
            first, second = (layout.corners[line, load.level] for line in lines[bay : bay + 2])
            self._crowding += FrameLoads([(joint.y, -force), (first.y, force * (1 - far)), (second.y, force * far)])

    def _stands_under(self, line: int, level: int) -> bool:
        grid = self._layout.grid
        return (
            level == 0
            or any(place.level < level for place in grid.meeting((line, level), True))
            or bool({(line, level - 1), (line - 1, level - 1)} & set(grid.panels))
        )

    @property
    def gravity(self) -> FrameLoads:
        return FrameLoads([(down, -weight) for _, down, weight, _ in self._masses]) + self._crowding

    def inertia(self, coefficient: Callable[[Floats], Floats]) -> FrameLoads:
        """Toward +x, with a coefficient for each level."""
        coefficients = coefficient(np.array([level for *_, level in self._masses])).tolist()
        return FrameLoads(
            [(sway, k * weight) for (sway, _, weight, _), k in zip(self._masses, coefficients, strict=True) if k]
        )

    def mean_sway(self, displacements: Floats) -> float:
        """Σw·u²/Σw·u."""
        sways, weights = np.array([(sway.of(displacements), weight) for sway, _, weight, _ in self._masses]).T
        return float(weights @ sways**2 / (weights @ sways))


def _mean(probes: Sequence[Probe], shares: Floats) -> Probe:
    return Probe(
        tuple(term for probe, share in zip(probes, shares.tolist(), strict=True) for term in (probe * share).terms)
    )
