"""What the posts, the gates and the breast walls put on a sluiceway's barrel."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product

from taishin.axes import Axis
from taishin.calc import Motion, Step
from taishin.errors import NotComputable
from taishin.foundations.wall_base.loads import ORDINARY
from taishin.structures.barrel.analysis.beam import Barrel
from taishin.structures.barrel.analysis.breast_walls import BreastWall
from taishin.structures.barrel.analysis.loads import PostLoads
from taishin.structures.barrel.checks.results import PostLoadCase
from taishin.structures.pier.analysis import pressures
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import GATE_STATES, PierLoads
from taishin.structures.pier.checks.base_loads import pier_coefficients
from taishin.structures.pier.checks.directions import DirectionVerification
from taishin.text import join


class SluicewayLoads:
    """This sums the loads about the barrel's axis, for each of its load cases."""

    def __init__(self, barrel: Barrel, posts: DirectionVerification, walls: Sequence[BreastWall]) -> None:
        """`posts` is their verification along the flow."""
        self._posts = posts
        self._walls = walls
        self._axis = barrel.under_posts.top - barrel.under_posts.height.value / 2

    def without_inertia(self, motion: Motion | None) -> PostLoads:
        """Return the weights, with the earth pressing as it does under `motion`, or with None, at ordinary times."""
        return self._sum(self._posts.loads[0], motion, sense=0, coefficient=0.0)

    @property
    def ordinary(self) -> PostLoadCase:
        return PostLoadCase(ORDINARY, self.without_inertia(None), self._posts.loads[0].gravity_steps, None)

    def level1(self) -> Iterator[PostLoadCase]:
        """Yield the loads for each state of the gate and each sense, from whichever support shakes the posts harder."""
        for loads, sense in product(self._posts.loads, (1, -1)):
            coefficients = pier_coefficients(self._posts, Motion.L1, loads.state, sense)
            if coefficients is None:
                raise NotComputable(
                    "門柱の応答が求まらず、函体に作用する力が定まらない。",
                    "The posts' response is unknown, so the barrel's loads are too.",
                )
            k_h = max((each.on_posts for each in coefficients), key=lambda step: step.value)
            doubt = next((each.doubt for each in coefficients if each.doubt), None)
            label = join(filter(None, [Axis.FLOW.toward(sense), GATE_STATES[loads.state]]))
            yield PostLoadCase(label, self._sum(loads, Motion.L1, sense, k_h.value), [k_h, *loads.weight_steps], doubt)

    def _sum(self, loads: PierLoads, motion: Motion | None, sense: int, coefficient: float) -> PostLoads:
        _, upward, turning = loads.model.frame.resultant(loads.gravity, 0.0, 0.0)
        weight, moment = loads.above(self._axis, PierPart.PIER)
        gates = sum(leaf.weight.value for leaf in loads.model.pier.leaves if leaf.state(loads.state) == "closed")
        horizontal = sense * coefficient * weight
        leaning = sense * coefficient * moment - turning
        uses: list[Step] = []
        for spread in _behind_posts(loads, motion, sense):
            horizontal += spread.sense * spread.total.value
            leaning += spread.sense * spread.total.value * (spread.centroid - self._axis)
            uses.append(spread.total)
        of_walls = [wall.on_barrel(motion, sense) for wall in self._walls]
        uses += [step for _, steps in of_walls for step in steps]
        return PostLoads(gates - upward, horizontal, leaning, [wall for wall, _ in of_walls], uses)


def _behind_posts(loads: PierLoads, motion: Motion | None, sense: int) -> list[pressures.DistributedLoad]:
    """Return the earth and its water. While the inertia points toward the earth, that is not counted to press."""
    pier = loads.model.pier
    if (fill := pier.given.backfill) is None:
        return []
    water = [spread for spread in loads.static if spread.by_the_backfill]
    if sense == -fill.away:
        return water
    if motion:
        return [*loads.earth[motion], *water]
    return [*pressures.earth_pressure(pier, fill, None, pier.given.bottom, pressures.pier_length(pier)), *water]
