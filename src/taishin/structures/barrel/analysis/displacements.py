"""What a barrel's response means for its joints, and for the barrel as a whole."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from taishin import terms
from taishin.calc import PI, Step, computed, maximum
from taishin.calc.steps import Term, term
from taishin.mechanics.arrays import Floats
from taishin.mechanics.bedded_beam import tributary
from taishin.structures.barrel.analysis.beam import PRACTICE, Barrel, BarrelResponse
from taishin.text import Text

_MEAN_SETTLEMENT = term("S_m", "函体の平均沈下量", "mean settlement of the barrel", "mm")
_GREATEST_SETTLEMENT = term("S_b", "函体の最大沈下量", "greatest settlement of the barrel", "mm")
_SILL_SETTLEMENT = term("S_g", "ゲート敷高の沈下量", "settlement of the gate's sill", "mm")
_SHIFT = term("u_m", "函体の平均水平変位", "mean horizontal movement of the barrel", "mm")
_TILT = term("i_b", "函渠全体の傾斜", "tilt of the whole barrel", "%")
_LEAN = term("i_p", "門柱の傾斜", "lean of the posts", "%")
_CAVITY = term("δ_v", "最大空洞量", "deepest cavity", "mm")
_SIDES = Text("川裏側の端部の", "land-side end's "), Text("川表側の端部の", "river-side end's ")
_END_ALONG = term("u", "函軸方向の変位", "movement along the axis", "mm")
_END_DOWN = term("w", "沈下量", "settlement", "mm")
_END_SLOPE = term("θ", "たわみ角", "slope", "rad")
_PAST_PILES = term(
    "u_p", "杭先端に対する地盤の水平変位", "horizontal movement of the ground from the piles' tips", "mm"
)


@dataclass(frozen=True, eq=False)
class WholeBarrelMovement:
    """How a barrel has moved as a whole, with all that it had before the earthquake. Signs are down and to the river."""

    mean_settlement: Step
    greatest_settlement: Step
    sill_settlement: Step
    shift: Step
    tilt: Step
    """The slope of the straight line that best fits the barrel."""
    lean: Step
    """The slope of the barrel under the posts, without their own residual drift."""
    ground_settlement: Step
    cavity: Step
    flow_past_piles: Step


def whole_movement(barrel: Barrel, response: BarrelResponse) -> WholeBarrelMovement:
    """Sum up a response along the barrel."""
    record = partial(barrel.record, response)
    lengths = tributary(barrel.x)
    down = response.bending.deflection
    ground = response.ground
    slope = np.polyfit(barrel.x, down, 1, w=np.sqrt(lengths))[0]
    return WholeBarrelMovement(
        mean_settlement=record(_MEAN_SETTLEMENT, 1000 * float(np.average(down, weights=lengths))),
        greatest_settlement=record(_GREATEST_SETTLEMENT, 1000 * down.max()),
        sill_settlement=record(_SILL_SETTLEMENT, 1000 * down[barrel.posts_node]),
        shift=record(_SHIFT, 1000 * float(np.average(response.axial_movement, weights=lengths))),
        tilt=record(_TILT, 100 * slope),
        lean=record(_LEAN, 100 * response.bending.slope[barrel.posts_node]),
        ground_settlement=record(
            terms.GREATEST_SETTLEMENT_OF_GROUND._replace(unit="mm"), 1000 * ground.settlement.max()
        ),
        cavity=record(_CAVITY, 1000 * max((ground.settlement - down).max(), 0.0)),
        flow_past_piles=record(_PAST_PILES, 1000 * ground.flow_past_piles),
    )


@dataclass(frozen=True, eq=False)
class JointMovement:
    """How the two ends that meet at a joint move, the land side's first, and what that makes of the joint."""

    along: Sequence[Step]
    down: Sequence[Step]
    slopes: Sequence[Step]
    demands: Mapping[str, Step]
    """The opening, bend, offset and closing, by the keys of their allowable values."""


def joint_movement(barrel: Barrel, response: BarrelResponse, index: int) -> JointMovement:
    """Read one joint's movement off a response."""
    node = int(barrel.joint_nodes[index])

    def at_both_ends(quantity: Term, values: Floats) -> list[Step]:
        return [
            barrel.record(response, Term(f"{quantity.symbol}_{n}", side + quantity.title, quantity.unit), value)
            for n, side, value in zip((1, 2), _SIDES, values[node : node + 2].tolist(), strict=True)
        ]

    along = at_both_ends(_END_ALONG, 1000 * response.axial_movement)
    down = at_both_ends(_END_DOWN, 1000 * response.bending.deflection)
    slopes = at_both_ends(_END_SLOPE, response.bending.slope)
    turn = computed(*terms.BARREL_JOINT_ROTATION, abs(slopes[1] - slopes[0]))
    gap = computed(*terms.BARREL_JOINT_GAP, along[1] - along[0])
    # A joint that closes at its axis bears on one edge, and still opens at the other.
    height = max((barrel.body_at(side).height for side in (node, node + 1)), key=lambda step: step.value)
    opening = maximum(gap + 500 * height * turn, 1000 * height * turn)
    demands = {
        "opening": computed(*terms.BARREL_JOINT_OPENING, opening, PRACTICE),
        "angle": computed(*terms.BARREL_JOINT_ANGLE, 180 / PI * turn),
        "offset": computed(*terms.BARREL_JOINT_OFFSET, abs(down[1] - down[0])),
        "closing": computed(*terms.BARREL_JOINT_CLOSING, maximum(-gap, 0), PRACTICE),
    }
    return JointMovement(along, down, slopes, demands)
