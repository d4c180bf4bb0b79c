"""Walls in the plane of a frame: their shear, and the tension in their upright bars. The method is our own."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from taishin import terms
from taishin.calc import OWN, Check, Step, Subject, computed, measured, obtained
from taishin.concrete.counting import count_bars
from taishin.concrete.inputs import BarLayer, Callout
from taishin.concrete.plates.checks import SHEAR
from taishin.concrete.plates.inputs import Reinforcement, ShearBarsInput
from taishin.concrete.plates.plate import RectangularSection
from taishin.structures.box.analysis.frame_model import ANALYSES
from taishin.structures.box.analysis.methods import BoxResponse
from taishin.text import Text, join

QUANTITIES = SHEAR | {"tension": Text("縦筋の引張力", "tension in the upright bars")}
_TENSILE_CAPACITY = Text("引張耐力", "tensile capacity")


def check_panels(response: BoxResponse, subjects: Mapping[str, Subject], uses: Sequence[Step]) -> Iterator[Check]:
    """Check one wall of each panel, by its allowable stresses in an uncracked frame and otherwise by its capacities."""
    grid = response.model.layout.grid
    materials = response.model.layout.materials
    how = ANALYSES[response.behaviour]
    for (bay, storey), (first, cos) in response.model.panels.items():
        panel = grid.panels[bay, storey]
        length = 1000 * (grid.lines[bay + 1] - grid.lines[bay])
        callout = Callout.parse(panel.bars)
        in_a_face = count_bars(callout, length, materials.sheet)
        # As a beam whose depth is the panel's length, with the bars of the outer two fifths at a fifth from its edge.
        edge = BarLayer.model_construct(bars=f"{max(int(0.8 * in_a_face), 1)}-{callout.bar}", cover=0.2 * length)
        stirrups = ShearBarsInput(bars=panel.bars, pitch=panel.thickness / 2)
        bars = Reinforcement.model_construct(outer=edge, inner=edge, stirrups=stirrups)
        web = RectangularSection(bars, length, materials, panel.thickness, as_drawn=False)
        forces = response.states[-1].spring_forces[first : first + 4] * grid.width / panel.count
        shear = obtained(*terms.SHEAR_IN_ONE_WALL, abs(forces[0] - forces[1]) * cos, how, OWN, uses)
        tension = obtained(*terms.TENSION_IN_HALF_WALL_LENGTH, max(*forces[2:], 0.0), how, OWN, uses)
        area = measured(*terms.UPRIGHT_BARS_IN_HALF_LENGTH, callout.bar.area * in_a_face)
        place = Text(f"第{storey + 1}層 第{bay + 1}径間", f"bay {bay + 1} of storey {storey + 1}")
        where = join([response.label, place])
        if response.behaviour == "uncracked":
            yield subjects["shear"].compare(shear, web.allowable_shears[0], where)
            allowable = computed("T_a", _TENSILE_CAPACITY, "kN", materials.steel.allowable * area / 1000, OWN)
            yield subjects["tension"].compare(tension, allowable, where)
        else:
            factors = materials.factors
            yield subjects["shear"].compare(factors.design(shear, 6), web.shear_capacity(0), where)
            capacity = computed("T_ud", _TENSILE_CAPACITY, "kN", materials.f_yd * area / factors.bending / 1000, OWN)
            yield subjects["tension"].compare(factors.design(tension, 4), capacity, where)
