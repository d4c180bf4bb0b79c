"""Walls in the plane of a frame: their shear, and the tension in their upright bars. The method is our own."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from taishin import terms
from taishin.calc import OWN, Check, Step, Subject, computed, measured, obtained
from taishin.concrete.counting import bars_in
from taishin.concrete.inputs import BarLayer, Callout
from taishin.concrete.plates.checks import SHEAR
from taishin.concrete.plates.inputs import Reinforcement, ShearBarsInput
from taishin.concrete.plates.plate import RectangularSection
from taishin.structures.box.analysis.methods import BEHAVIOURS, BoxResponse
from taishin.text import Text, join

TITLE = Text("面内壁", "in-plane walls")
QUANTITIES = SHEAR | {"tension": Text("縦筋の引張力", "tension in the upright bars")}


def verify(response: BoxResponse, subjects: Mapping[str, Subject], uses: Sequence[Step]) -> Iterator[Check]:
    layout, how, by_stress = response.model.layout, BEHAVIOURS[response.behaviour], response.behaviour == "whole"
    grid, stock = layout.grid, layout.stock
    for (bay, storey), (first, cos) in response.model.panels.items():
        panel, length = grid.panels[bay, storey], 1000 * (grid.lines[bay + 1] - grid.lines[bay])
        callout, forces = (
            Callout.parse(panel.bars),
            response.states[-1].spring_forces[first : first + 4] * grid.width / panel.count,
        )
        in_a_face = bars_in(callout, length, stock.sheet)
        # As a beam whose depth is the panel's length, with the bars of the outer two fifths at a fifth from its edge.
        edge = BarLayer.model_construct(bars=f"{max(int(0.8 * in_a_face), 1)}-{callout.bar}", cover=0.2 * length)
        web = RectangularSection(
            Reinforcement.model_construct(
                outer=edge, inner=edge, stirrups=ShearBarsInput(bars=panel.bars, pitch=panel.thickness / 2)
            ),
            length,
            stock,
            panel.thickness,
            as_drawn=False,
        )
        where = join(
            [response.label, Text(f"第{storey + 1}層 第{bay + 1}径間", f"bay {bay + 1} of storey {storey + 1}")]
        )
        shear = obtained(*terms.SHEAR_IN_ONE_WALL, abs(forces[0] - forces[1]) * cos, how, OWN, uses)
        tension = obtained(*terms.TENSION_IN_HALF_WALL_LENGTH, max(*forces[2:], 0.0), how, OWN, uses)
        area = measured(*terms.UPRIGHT_BARS_IN_HALF_LENGTH, callout.bar.area * in_a_face)
        title = Text("引張耐力", "tensile capacity")
        if by_stress:
            yield subjects["shear"].compare(shear, web.allowable_shears[0], where)
            yield subjects["tension"].compare(
                tension, computed("T_a", title, "kN", stock.steel.allowable * area / 1000, OWN), where
            )
        else:
            factors = stock.factors
            yield subjects["shear"].compare(factors.design(shear, 6), web.shear_capacity(0), where)
            yield subjects["tension"].compare(
                factors.design(tension, 4),
                computed("T_ud", title, "kN", stock.f_yd * area / factors.bending / 1000, OWN),
                where,
            )
