"""A given wave force against the ultimate lateral capacity (R2 3)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from taishin import terms
from taishin.calc import OWN, Check, Motion, Step, Subject, computed, governing, obtained
from taishin.concrete.detailing import short_lap_share
from taishin.concrete.plain import PlainForces
from taishin.errors import NotComputable
from taishin.mechanics.frame import linear
from taishin.mechanics.frame.path import along_path, first_above_zero
from taishin.structures.pier.analysis.frame_model import PierPart
from taishin.structures.pier.analysis.load_cases import PierLoadCase, PierLoads
from taishin.structures.pier.analysis.pressures import DistributedLoad
from taishin.structures.pier.analysis.pushover import OverloadedSection, PierPushover
from taishin.structures.pier.analysis.section_forces import FRAME_ANALYSIS, solved_forces
from taishin.structures.pier.analysis.stiffness import YieldStiffness
from taishin.structures.pier.checks.plain_body import LoadedLevel, PlainBodyChecks
from taishin.structures.pier.checks.subjects import member_name
from taishin.structures.pier.inputs.pier import TsunamiInput
from taishin.text import Text, join

_HALF_BAND = 0.25
"""The resultant is spread this far each way, in m, so that no mesh point takes it as a spike."""


def tsunami_checks(states: Sequence[PierLoads]) -> list[Check]:
    """Return a check for each wave, state of the gate and member that the wave loads."""
    model = states[0].model
    pier = model.pier
    checks = []
    for part in [*model.yielding_parts, *([PierPart.PIER] if model.has_plain_body else [])]:
        member = member_name(pier, part)
        subject = Subject(
            f"{pier.id}.{part}.flow.tsunami",
            join([member, Text("津波", "tsunami")]),
            part.component(pier.names),
            None,
            pier.site.edition.clauses.tsunami,
            member=member,
            direction=model.axis.label,
        )
        for wave in pier.given.tsunami:
            if part is PierPart.PIER or wave.elevation + _HALF_BAND > pier.given.cap:
                checks += [_check(subject, loads, wave, part) for loads in states]
    return checks


def _check(subject: Subject, loads: PierLoads, wave: TsunamiInput, part: PierPart) -> Check:
    force = wave.step("force", "P_t")
    push = loads.distribute(
        DistributedLoad(force, wave.elevation - _HALF_BAND, wave.elevation + _HALF_BAND, np.ones_like)
    )
    # The wave follows a plate-boundary earthquake, so the members are as that leaves them.
    case = PierLoadCase(loads, Motion.L2_1, 1 if wave.toward == "downstream" else -1, push=push)
    if part not in loads.model.yielding_parts:
        return _check_plain_body(subject, case, force)
    try:
        pushed = PierPushover(case, part, YieldStiffness(case))
    except OverloadedSection as error:
        return subject.failed(error.reason, case.label)
    except NotComputable as error:
        return subject.not_checked(error.reason, case.label)
    shears = [
        s.facing(moment).shear_capacity(case.motion, s.length).cyclic
        for s, moment in zip(pushed.stations, pushed.forces[-1, 2], strict=True)
    ]
    failures = [first_above_zero(np.abs(pushed.forces[:, 1, i]) - shear.value) for i, shear in enumerate(shears)]
    weakest = int(np.argmin(failures))
    in_shear = failures[weakest] < pushed.ultimate
    factor = float(along_path(min(failures[weakest], pushed.ultimate), pushed.coefficients))
    place = pushed.stations[weakest if in_shear else pushed.critical.index].label
    mode = Text("せん断", "shear") if in_shear else Text("曲げ", "flexure")
    how = join([Text("波力の作用位置でのプッシュオーバー解析", "pushover at the wave's height"), place, mode])
    uses = [wave.step("elevation", "z_t"), shears[weakest], *case.constant_steps]
    strength = obtained(*terms.ULTIMATE_LATERAL_STRENGTH, factor * force.value, how, OWN, uses)
    if share := short_lap_share(station.section for station in pushed.stations):
        strength = computed(*terms.ULTIMATE_LATERAL_STRENGTH, share * strength, OWN)
    return subject.compare(force, strength, case.label)


def _check_plain_body(subject: Subject, case: PierLoadCase, force: Step) -> Check:
    """A plain body takes the wave as it takes Level 2, and its worst check stands for all."""
    model = case.model
    rules = PlainBodyChecks(model, case.motion)
    forces = model.forces(linear(model.elastic[True], case.constant + case.pattern)[0])
    levels = []
    for index in rules.indices:
        axial, shear, moment = forces[:, index].tolist()
        station = model.stations[index]
        steps = solved_forces(station, (axial, abs(shear), abs(moment)), FRAME_ANALYSIS, [force, *case.constant_steps])
        levels.append(LoadedLevel(station, moment, PlainForces(*steps)))
    return replace(governing(level.check for level in rules.verify(case, levels)), subject=subject)
