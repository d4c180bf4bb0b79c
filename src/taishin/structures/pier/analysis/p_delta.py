"""P-Δ: what a post or a pier loses to the weight that leans on it. The standards give no rule; this one is our own."""

from __future__ import annotations

from typing import TYPE_CHECKING

from taishin.calc import OWN, PI, Expr, Step, computed, measured, obtained
from taishin.standards.own_limits import p_delta_matters
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import PierLoads
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.structures.pier.analysis.capacity import LateralCapacity

_SHARE = Text("P-Δ 効果による水平耐力の低下率", "share of the lateral strength that P-Δ takes")


def elastic_index(loads: PierLoads, period: Step) -> Step | None:
    """The share of its stiffness that the whole structure loses, on its foundation. None where that does not matter."""
    pier = loads.model.pier
    title = Text("床版底面から慣性力の作用位置までの高さ", "height from the slab's underside to the line of inertia")
    height = measured("h", title, "m", loads.inertia_line - pier.underside)
    index = pier.site.loads.gravity * (period / (2 * PI)) ** 2 / height
    step = computed("θ", Text("P-Δ 効果の安定指数", "stability index for P-Δ"), "", index, OWN)
    return step if p_delta_matters(step.value, pier.sheet) else None


def lost_share(capacity: LateralCapacity, sway: Expr) -> Step | None:
    """Of the flexural strength, at a sway in mm. None where it does not matter."""
    case = capacity.push.case
    model, level = case.model, capacity.foot
    stations = [s for s in capacity.push.stations if s.part is not PierPart.BEAM]
    # One section of each shaft: the lowest that is not under the hinge.
    feet = {s.shaft: s for s in reversed(stations) if s.elevation >= level - 1e-6}
    axial = sum(capacity.push.constant[0, capacity.push.stations.index(s)] for s in feet.values())
    title = Text("部材が支持する重量", "weight that the member carries")
    weight = obtained("N", title, "kN", axial, Text("骨組解析", "frame analysis"), None, case.loads.gravity_steps)
    share = computed("λ", _SHARE, "", weight * sway / (1000 * capacity.height * capacity.ultimate_strength), OWN)
    return share if p_delta_matters(share.value, model.pier.sheet) else None
