"""What a frame passes on to its foundation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from taishin import terms
from taishin.axes import Axis
from taishin.calc import OWN, Motion, Step, computed, measured, obtained
from taishin.calc.steps import Term
from taishin.foundations.foundation import MissingLoadCase
from taishin.foundations.loads import FoundationForce, FoundationLoadCase, OrdinaryLoads
from taishin.mechanics.frame import FrameLoads
from taishin.standards.road.piles import OVERSTRENGTH
from taishin.structures.box.analysis.frame_model import ANALYSES
from taishin.structures.box.analysis.methods import BoxResponse, BoxStructure
from taishin.text import Text

_LIQUEFIES_BESIDE = Text(
    "躯体の側面の土層が液状化する。側面の支持の喪失と液状化した土の振動圧は基礎の荷重に含まれないため、別途検討が必要である。",
    "Ground beside the frame liquefies. The foundation's loads hold neither the loss of its support nor its oscillating pressure; assess them by other means.",
)
_SPRINGS_PULL = Text(
    "躯体の骨組解析では、杭のばねを引抜きにも有効な線形ばねとした。杭頭の浮上りによる底版の断面力の変化は照査していない。",
    "In the frame's own analysis the piles are linear springs that can pull. What lifted heads change in the base slab's forces is not verified.",
)
_NO_RESPONSE = Text("躯体の応答が求まらない。", "The structure's response is unknown. ")


def _collapsed_part_way(response: BoxResponse) -> bool:
    """Whether it collapsed part of the way through its seismic loads, so that what it hands down is known."""
    return bool(response.collapsed and response.states and response.states[-1].factor > 0 and not response.capacity)


def _foundation_coefficient(response: BoxResponse) -> tuple[Step, float]:
    """The coefficient that reaches the foundation, and the overstrength in it, where the frame's strength is what limits it."""
    if response.collapsed:
        reached = response.states[-1].factor
        share = measured(*terms.SHARE_HELD_BY_FRAME, reached)
        overstrength = min(OVERSTRENGTH, 1 / reached)
        return computed(*terms.COEFFICIENT_UNDER_FRAME, overstrength * share * response.coefficient, OWN), overstrength
    if response.is_at_capacity:
        return computed(*terms.COEFFICIENT_UNDER_FRAME, OVERSTRENGTH * response.coefficient, OWN), OVERSTRENGTH
    return response.coefficient, 1.0


def foundation_load_cases(
    box: BoxStructure, motion: Motion, axis: Axis, responses: Sequence[BoxResponse]
) -> Iterator[FoundationLoadCase | MissingLoadCase]:
    """All that crosses the underside in each response that sways, the free field's shear too."""
    doubt = _LIQUEFIES_BESIDE if box.bedding.ground.liquefying([motion], *box.bedding.depths) else None
    if (piles := box.bedding.piles) and piles.given.head == "hinged":
        piles.sheet.leave_out(_SPRINGS_PULL)
    for response in responses:
        if response.failure and not _collapsed_part_way(response):
            yield MissingLoadCase(axis, motion, response.label, _NO_RESPONSE + response.failure)
        elif response.sense:
            yield _load_case(box, motion, axis, response, doubt)


def _load_case(
    box: BoxStructure, motion: Motion, axis: Axis, response: BoxResponse, doubt: Text | None
) -> FoundationLoadCase:
    grid = box.layout.grid
    h_0, v_0, m_0 = response.model.foundation_forces(box.ordinary_state(response), FrameLoads())
    horizontal, vertical, moment = response.model.foundation_forces(response.states[-1], response.seismic_loads.on_base)
    # The ground may drag the base against the way in which it pushes the walls.
    sense = 1 if horizontal > h_0 else -1
    coefficient, overstrength = _foundation_coefficient(response)
    h_e = overstrength * max(abs(horizontal - h_0), 1e-3)
    m_e = overstrength * sense * (moment - m_0)
    how = ANALYSES[response.behaviour] + Text("の底面反力", ": reaction of the base")

    def whole(term: Term, per_metre: float, seismic: bool = True) -> Step:
        uses = [*box.weights.steps, *(response.seismic_loads.steps if seismic else ())]
        return obtained(*term, grid.width * per_metre, how, uses=uses)

    forces = [FoundationForce(whole(terms.FRAME_VERTICAL_FORCE, vertical), True, 0.0)]
    if abs(h_0) > 1e-3:
        forces.append(FoundationForce(whole(terms.FRAME_ORDINARY_FORCE, sense * h_0, seismic=False), False, 0.0))
    if abs(m_0) > 1e-3:
        forces.append(FoundationForce(whole(terms.FRAME_ORDINARY_MOMENT, sense * m_0, seismic=False), False, None))
    ordinary = OrdinaryLoads(
        [FoundationForce(whole(terms.FRAME_VERTICAL_FORCE, v_0, seismic=False), True, 0.0), *forces[1:]]
    )
    forces.append(FoundationForce(whole(terms.FRAME_SEISMIC_FORCE, h_e), False, 0.0, seismic=True))
    forces.append(FoundationForce(whole(terms.FRAME_SEISMIC_MOMENT, m_e), False, None, seismic=True))
    height = min(max(m_e / h_e, 0.0), grid.top - grid.underside)
    one_sided = abs(h_0) > 0.01 * abs(vertical)
    return FoundationLoadCase(
        axis, motion, sense, response.label, forces, [], coefficient, height, one_sided=one_sided, doubt=doubt,
        ordinary=[ordinary],
    )  # fmt: skip
