"""The capacity method (地震時保有水平耐力法) for a frame that stands partly in the ground (H24 Ⅴ 4.1)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from taishin import terms
from taishin.calc import OWN, Decision, Motion, Step, computed, obtained
from taishin.concrete.plates.plate import hinge_length
from taishin.concrete.plates.strength import hinge_curvatures
from taishin.errors import NotComputable
from taishin.mechanics.frame import FrameLoads, FrameState, linear, load_path
from taishin.mechanics.frame.path import along_path, first_above_zero
from taishin.standards.river import Performance, piers
from taishin.standards.road import ductility
from taishin.structures.box.analysis.frame_model import ANALYSES, BoxFrameModel
from taishin.structures.box.analysis.methods import BoxCapacity, BoxResponse, BoxStructure
from taishin.structures.box.analysis.seismic_loads import ActiveCoefficient, earth_pressure
from taishin.text import Text

_FURTHEST = 3.0
"""A frame that holds this many times the elastic coefficient is not pushed on."""
_SPENT_BEFORE_PUSHOVER = Text(
    "地中部の慣性力と土圧だけで、塑性ヒンジが終局に達する。",
    "Earth pressure and the inertia of the buried part alone take a hinge to its ultimate state.",
)


def by_capacity(
    box: BoxStructure, motion: Motion, performance: Decision[Performance], active: ActiveCoefficient
) -> Iterator[BoxResponse]:
    """What is in the ground takes the ground's coefficient first; what stands clear is then pushed over."""
    design = box.bedding.ground.site.motions[motion]
    model = box.model("yielding")
    level = box.bedding.highest_ground
    elastic = design.elastic_coefficient(box.period("yielding"))
    for water in box.waters:
        buried = box.inertia(water, lambda y: np.where(y > level, 0.0, design.at_ground.value), [design.at_ground])
        clear = box.inertia(water, lambda y: np.where(y > level, elastic.value, 0.0), [elastic])
        for sense in (1, -1):
            first = buried.toward(sense) + earth_pressure(box.bedding, sense, design.at_ground, active)
            case = box.solve_on_base(model, water, sense, first, design.at_ground)
            if case.failure or not box.layout.frame.resultant(clear.applied.loads, 0.0, 0.0)[0]:
                yield case
                continue
            case = replace(case, seismic_loads=first + clear.toward(sense), states=())
            constant = box.ordinary_loads(water) + first.applied.loads
            try:
                yield _push_over(case, constant, clear.applied.loads * sense, motion, performance, elastic)
            except NotComputable as error:
                yield replace(case, failure=error.reason)


def _curvature_ratio(model: BoxFrameModel, state: FrameState) -> float:
    """The greatest share of its ultimate curvature that a hinge has used."""
    rotations = model.plastic_rotations(state)
    at_nodes = model.stations.at_nodes(state)
    ratios = [0.0]
    for group in model.stations.groups:
        forces = model.stations.forces(group, at_nodes)
        length = hinge_length(group.plate).value
        response, _, ultimate = hinge_curvatures(group.plate.strength, forces, rotations[group.nodes], length)
        ratios.append(float((response / ultimate).max()))
    return max(ratios)


def _push_over(
    case: BoxResponse,
    constant: FrameLoads,
    pattern: FrameLoads,
    motion: Motion,
    performance: Decision[Performance],
    elastic: Step,
) -> BoxResponse:
    model = case.model
    system = model.base_supported
    states = load_path(system, constant, pattern * _FURTHEST, lambda state: _curvature_ratio(model, state) > 1)
    (unit,) = linear(system, pattern)
    gauge = 1000 * unit.loading.nodal / abs(model.layout.frame.resultant(pattern, 0.0, 0.0)[0])
    curve = np.array(
        [(gauge @ (state.unknowns - states[0].unknowns), _FURTHEST * elastic.value * state.factor) for state in states]
    )
    end = first_above_zero(np.array([_curvature_ratio(model, state) - 1 for state in states]))
    if end == 0:
        return replace(case, states=states[:1], failure=_SPENT_BEFORE_PUSHOVER, collapsed=True)
    sway, held = along_path(min(end, len(states) - 1), curve)
    how = ANALYSES["yielding"]
    uses = [*case.seismic_loads.steps, *model.bedding.base_steps]
    ultimate = obtained(*terms.ULTIMATE_COEFFICIENT, held, how, OWN, uses)
    at_yield = min(float(gauge @ unit.unknowns) * held / elastic.value, sway)
    by_first_stiffness = Text("初期剛性で khu に達する変位", "where the first stiffness reaches khu")
    delta_y = obtained(*terms.YIELD_DISPLACEMENT, at_yield, by_first_stiffness, OWN, [ultimate])
    # With no hinge at its end, there is no ultimate state to measure a ductility by.
    delta_u = obtained("δ_u", ductility.ULTIMATE_DISPLACEMENT, "mm", sway if end < np.inf else at_yield, how, OWN, uses)

    site = model.bedding.ground.site
    safety = piers.ductility_safety_factor(site.edition, performance, motion)
    allowable = piers.allowable_ductility(site.edition, delta_u, delta_y, safety)
    demand = site.motions[motion].coefficient(elastic, ductility.structure_factor(allowable))
    peak = computed(*terms.PEAK_RESPONSE_DUCTILITY, ((elastic / ultimate) ** 2 + 1) / 2, ductility.RESIDUAL_FACTOR.ref)
    residual = ductility.residual_displacement(ductility.RESIDUAL_FACTOR, peak, delta_y)
    if ultimate > elastic:
        states = load_path(system, constant, pattern)
    capacity = BoxCapacity(demand=demand, ultimate=ultimate, residual=residual)
    reached = min(elastic, ultimate, key=lambda step: step.value)
    return replace(case, states=states, capacity=capacity, coefficient=reached, curve=list(map(tuple, curve.tolist())))
