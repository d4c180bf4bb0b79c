"""The capacity method (地震時保有水平耐力法) for a frame that stands partly in the ground (H24 Ⅴ 4.1)."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from taishin import terms
from taishin.calc import OWN, Decision, Motion, Step, computed, obtained
from taishin.concrete.plates.checks import curvatures, hinge_length
from taishin.errors import NotComputable
from taishin.mechanics.frame import FrameLoads, FrameState, linear, load_path
from taishin.mechanics.frame.path import along_path, first_above_zero
from taishin.standards.river import Performance, piers
from taishin.standards.road import ductility
from taishin.structures.box.analysis import seismic_loads
from taishin.structures.box.analysis.frame_model import BoxFrameModel
from taishin.structures.box.analysis.methods import BEHAVIOURS, BoxResponse, BoxStructure
from taishin.text import Text

_FURTHEST = 3.0
"""Times the elastic coefficient. A frame that holds this much is not pushed on."""


def by_capacity(
    box: BoxStructure, motion: Motion, performance: Decision[Performance], active: Callable[[Step], Step]
) -> Iterator[BoxResponse]:
    """What is in the ground takes the ground's coefficient first; what stands clear is then pushed over."""
    design, model, level = box.bedding.ground.site.motions[motion], box.model("yielding"), box.bedding.highest
    elastic = design.elastic_coefficient(box.period("yielding"))
    for water in box.waters:
        buried = box.inertia(water, lambda y: np.where(y > level, 0.0, design.at_ground.value), [design.at_ground])
        clear = box.inertia(water, lambda y: np.where(y > level, elastic.value, 0.0), [elastic])
        for sense in (1, -1):
            first = buried.toward(sense) + seismic_loads.seismic_earth(box.bedding, sense, design.at_ground, active)
            case = box.solved(
                BoxResponse(box.label(water, sense), sense, model, "yielding", first, design.at_ground, water),
                model.standing,
                box.ordinary(water),
            )
            if case.failure or not box.layout.frame.resultant(clear.pressing.loads, 0.0, 0.0)[0]:
                yield case
                continue
            case = replace(case, shaking=first + clear.toward(sense), states=())
            try:
                yield _pushed(
                    case,
                    box.ordinary(water) + first.pressing.loads,
                    clear.pressing.loads * sense,
                    motion,
                    performance,
                    elastic,
                )
            except NotComputable as error:
                yield replace(case, failure=error.reason)


def _used(model: BoxFrameModel, state: FrameState) -> float:
    """The greatest share of its ultimate curvature that a hinge has used."""
    stations, rotations, nothing = model.stations, model.rotations(state), Text("", "")
    forces, shares = stations.at_nodes(state), [0.0]
    for group in stations.groups:
        response, _, ultimate = curvatures(
            group.plate.strength,
            stations.forces(group, forces, nothing, nothing, ()),
            rotations[group.nodes],
            hinge_length(group.plate).value,
        )
        shares.append(float((response / ultimate).max()))
    return max(shares)


def _pushed(
    case: BoxResponse,
    constant: FrameLoads,
    pattern: FrameLoads,
    motion: Motion,
    performance: Decision[Performance],
    elastic: Step,
) -> BoxResponse:
    model, site = case.model, case.model.bedding.ground.site
    states = load_path(model.standing, constant, pattern * _FURTHEST, lambda state: _used(model, state) > 1)
    (unit,) = linear(model.standing, pattern)
    gauge = 1000 * unit.loading.nodal / abs(model.layout.frame.resultant(pattern, 0.0, 0.0)[0])
    curve = np.array(
        [(gauge @ (state.unknowns - states[0].unknowns), _FURTHEST * elastic.value * state.factor) for state in states]
    )
    end = first_above_zero(np.array([_used(model, state) - 1 for state in states]))
    if end == 0:
        reason = Text(
            "地中部の慣性力と土圧だけで、塑性ヒンジが終局に達します。",
            "Earth pressure and the inertia of the buried part alone take a hinge to its ultimate state.",
        )
        return replace(case, states=states[:1], failure=reason, collapsed=True)
    moved, held = along_path(min(end, len(states) - 1), curve)
    how, uses = BEHAVIOURS["yielding"], [*case.shaking.steps, *model.bedding.base_steps]
    capacity = obtained(*terms.ULTIMATE_COEFFICIENT, held, how, OWN, uses)
    at_yield = min(float(gauge @ unit.unknowns) * held / elastic.value, moved)
    delta_y = obtained(
        *terms.YIELD_DISPLACEMENT,
        at_yield,
        Text("初期剛性で khu に達する変位", "where the first stiffness reaches khu"),
        OWN,
        [capacity],
    )
    # With no hinge at its end, there is no ultimate state to measure a ductility by.
    delta_u = obtained(
        "δ_u", ductility.ULTIMATE_DISPLACEMENT, "mm", moved if end < np.inf else at_yield, how, OWN, uses
    )
    allowable = piers.allowable_ductility(
        site.edition, delta_u, delta_y, piers.ductility_safety_factor(site.edition, performance, motion)
    )
    demand = site.motions[motion].coefficient(elastic, ductility.structure_factor(allowable))
    peak = computed(*terms.PEAK_RESPONSE_DUCTILITY, ((elastic / capacity) ** 2 + 1) / 2, ductility.RESIDUAL_FACTOR.ref)
    residual = ductility.residual_displacement(ductility.RESIDUAL_FACTOR, peak, delta_y)
    if capacity > elastic:
        states = load_path(model.standing, constant, pattern)
    return replace(
        case,
        states=states,
        capacity=(demand, capacity, residual),
        coefficient=min(elastic, capacity, key=lambda step: step.value),
        curve=[(d, k) for d, k in curve.tolist()],
    )
