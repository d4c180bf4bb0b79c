"""What a frame passes on to its foundation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Motion, Step, computed, measured, obtained
from taishin.foundations.foundation import MissingLoadCase
from taishin.foundations.loads import FoundationForce, FoundationLoadCase
from taishin.mechanics.frame import FrameLoads
from taishin.standards.road.piles import OVERSTRENGTH
from taishin.structures.box.analysis.methods import BEHAVIOURS, BoxResponse, BoxStructure
from taishin.text import Text

_UNHELD = Text(
    "躯体の側面の土層が液状化します。側面の支持の喪失と液状化した土の振動圧は基礎の荷重に含まれないため、別途検討してください。",
    "Ground beside the frame liquefies. The foundation's loads hold neither the loss of its support nor its oscillating pressure; assess them by other means.",
)
_CARRIED = Text("基礎の照査に用いる水平震度", "seismic coefficient for the foundation")
_PARTS = (
    ("V_0", Text("鉛直力", "vertical force"), "kN", True, 0.0, False),
    ("H_0", Text("常時の水平力", "ordinary horizontal force"), "kN", False, 0.0, False),
    ("M_0", Text("常時のモーメント", "ordinary moment"), "kN·m", False, None, False),
    ("H_E", Text("地震による水平力", "seismic horizontal force"), "kN", False, 0.0, True),
    ("M_E", Text("地震によるモーメント", "seismic moment"), "kN·m", False, None, True),
)


def _holds_a_share(response: BoxResponse) -> bool:
    """Whether it collapsed part of the way through its seismic loads, so that what it hands down is known."""
    return bool(response.collapsed and response.states and response.states[-1].factor > 0 and not response.capacity)


def _carried(response: BoxResponse) -> tuple[Step, float]:
    """The coefficient that reaches the foundation, and the overstrength in it, where the frame's strength is what limits it."""
    coefficient, reached = response.coefficient, response.states[-1].factor
    if response.collapsed:
        share = measured(*terms.SHARE_HELD_BY_FRAME, reached)
        raised = min(OVERSTRENGTH, 1 / reached)
        return computed("k_hp", _CARRIED, "", raised * share * coefficient, OWN), raised
    if response.capacity and coefficient is response.capacity[1]:
        return computed("k_hp", _CARRIED, "", OVERSTRENGTH * coefficient, OWN), OVERSTRENGTH
    return coefficient, 1.0


def actions(
    box: BoxStructure, motion: Motion, axis: Axis, responses: Sequence[BoxResponse]
) -> Iterator[FoundationLoadCase | MissingLoadCase]:
    """All that crosses the underside, the free field's shear too."""
    width = box.layout.grid.width
    doubt = _UNHELD if box.bedding.ground.liquefying([motion], *box.bedding.depths) else None
    for response in responses:
        if response.failure and not _holds_a_share(response):
            yield MissingLoadCase(
                axis,
                motion,
                response.label,
                Text("躯体の応答が求まりません。", "The structure's response is unknown. ") + response.failure,
            )
        elif response.sense:
            rest_h, _, rest_m = response.model.on_foundation(box.at_rest(response), FrameLoads())
            horizontal, vertical, moment = response.model.on_foundation(response.states[-1], response.shaking.on_base)
            # The ground may drag the base against the way in which it pushes the walls.
            sense = 1 if horizontal > rest_h else -1
            coefficient, raised = _carried(response)
            values = (
                vertical,
                sense * rest_h,
                sense * rest_m,
                raised * max(abs(horizontal - rest_h), 1e-3),
                raised * sense * (moment - rest_m),
            )
            how, uses = (
                BEHAVIOURS[response.behaviour] + Text("の底面反力", ": reaction of the base"),
                [*box.weights.steps, *response.shaking.steps],
            )
            forces = [
                FoundationForce(
                    obtained(symbol, title, unit, width * value, how, uses=uses), upright, arm, seismic=seismic
                )
                for (symbol, title, unit, upright, arm, seismic), value in zip(_PARTS, values, strict=True)
                if seismic or upright or abs(value) > 1e-3
            ]
            height = min(max(values[4] / values[3], 0.0), box.layout.grid.top - box.layout.grid.underside)
            yield FoundationLoadCase(
                axis,
                motion,
                sense,
                response.label,
                forces,
                [],
                coefficient,
                height,
                one_sided=abs(rest_h) > 0.01 * abs(vertical),
                doubt=doubt,
            )
