"""P-Δ: what a post or a pier loses to the weight that leans on it. The standards give no rule; this one is our own."""

from __future__ import annotations

from taishin import terms
from taishin.calc import OWN, PI, Expr, Step, computed, measured, minimum, obtained
from taishin.standards.own_limits import p_delta_matters
from taishin.structures.pier.analysis.capacity import LateralCapacity
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import PierLoads
from taishin.structures.pier.analysis.section_forces import FRAME_ANALYSIS
from taishin.text import Text


def stability_index(loads: PierLoads, period: Step) -> Step | None:
    """Return the share of its stiffness that the structure loses on its foundation, or None if negligible."""
    pier = loads.model.pier
    height = measured(*terms.SLAB_TO_LINE_OF_INERTIA, loads.inertia_line - pier.underside)
    index = pier.site.loads.gravity * (period / (2 * PI)) ** 2 / height
    step = computed("θ", Text("P-Δ 効果の安定指数", "stability index for P-Δ"), "", index, OWN)
    return step if p_delta_matters(step.value, pier.sheet) else None


def p_delta_share(capacity: LateralCapacity, sway: Expr) -> Step | None:
    """Return the share of the flexural strength that is lost at a sway in mm, or None if negligible."""
    push = capacity.push
    stations = [s for s in push.stations if s.part is not PierPart.BEAM]
    # One section of each shaft: the lowest that is not under the hinge.
    feet = {s.shaft: s for s in reversed(stations) if s.elevation >= capacity.foot - 1e-6}
    axial = sum(push.constant[0, push.stations.index(s)] for s in feet.values())
    weight = obtained(*terms.WEIGHT_ON_MEMBER, axial, FRAME_ANALYSIS, None, push.case.loads.gravity_steps)
    share = computed(*terms.P_DELTA_SHARE, weight * sway / (1000 * capacity.height * capacity.ultimate_strength), OWN)
    return share if p_delta_matters(share.value, push.case.model.pier.sheet) else None


def peak_sway(capacity: LateralCapacity, elastic: Step, allowable: Step | None) -> Step:
    """Return the sway at the response, but no more than is allowed: past that it fails with or without P-Δ."""
    ratio = elastic / capacity.ultimate_coefficient
    reached = ratio if ratio <= 1 else minimum((ratio**2 + 1) / 2, allowable or 1)
    return computed("δ", Text("応答変位", "peak sway"), "mm", reached * capacity.yield_displacement, OWN)
