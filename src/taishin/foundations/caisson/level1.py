"""A caisson at Level 1: the pressure and the shear under its base, its displacement and its stresses (R2 6.4.2)."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from taishin.calc import Check, Step, Subject, measured, obtained
from taishin.foundations.caisson.body import STRESSES
from taishin.foundations.caisson.loading import BEAM, SHEAR, Caisson, CaissonResponse, all_failed, peak_in_wall
from taishin.foundations.caisson.model import CaissonBase, CaissonModel
from taishin.foundations.caisson.resistance import CaissonSupport
from taishin.foundations.loads import FoundationLoadCase, FoundationResponse
from taishin.mechanics.frame import load_path
from taishin.standards.road import bearing, caissons
from taishin.text import Text, join

QUANTITIES = {
    "bearing": Text("底面の鉛直地盤反力度", "pressure under the base"),
    "sliding": Text("底面のせん断力", "shear under the base"),
    "displacement": Text("水平変位", "displacement"),
    **STRESSES,
    "shear": SHEAR,
}
_TOPPLES = Text(
    "設計荷重に達する前に地盤の抵抗が尽き、ケーソンが転倒する。",
    "The ground gives way before the load is reached, and the caisson topples.",
)


def verify_level1(
    caisson: Caisson, case: FoundationLoadCase, support: CaissonSupport, subjects: Mapping[str, Subject]
) -> FoundationResponse:
    """Load the caisson on springs whose limits have a factor of safety, and check it."""
    ground = caisson.ground
    body = caisson.body
    sheet = caisson.sheet
    label = join([case.label, support.label])
    reaction = ground.at_base(ground.base_reaction, support)
    model = CaissonModel(ground, case.axis, support, case.motion, CaissonBase(reaction.value))
    constant, inertia, loads = caisson.loads(case, model)
    state = load_path(model.system, constant, inertia)[-1]
    if state.factor < 1 - 1e-6:
        return all_failed(subjects, _TOPPLES, label)
    solved = partial(obtained, method=BEAM, ref=caissons.REF, uses=[*loads, reaction, ground.shear_share, *model.uses])
    vertical = caisson.on_base(case)
    profile = model.profile(state)

    pressure = solved(
        "q_max", Text("底面の最大地盤反力度", "greatest pressure under the base"), "kN/m²", model.toe_pressure(state)
    )
    safety = sheet.adjustable("safety/bearing", bearing.BEARING_SAFETY, 1)
    allowable = caissons.allowable_pressure(ground.at_base(ground.bearing, support), ground.surcharge, safety)
    allowable = sheet.adjustable(f"qa/{caisson.name}", allowable)

    bearing_area = body.base_area.value * (1 - model.lifted_share(state))
    contact = measured("A′", Text("底面の接地面積", "area of the base in contact"), "m²", bearing_area, BEAM)
    resistance = bearing.sliding_resistance(
        ground.sliding_resistance(vertical, contact, support),
        sheet.adjustable("safety/sliding", bearing.SLIDING_SAFETY, 1),
    )
    shear = solved("H_B", QUANTITIES["sliding"], "kN", model.base_shear(state))

    title = Text("設計上の地盤面の水平変位", "displacement at the design ground surface")
    sway = solved("δ", title, "mm", 1000 * abs(model.sway_at(state, support.surface.value)))
    sway_limit = sheet.adjustable(f"delta_a/{caisson.name}", bearing.allowable_displacement(body.narrow))
    checks = [
        subjects["bearing"].compare(pressure, allowable, label),
        subjects["sliding"].compare(shear, resistance, label),
        subjects["displacement"].compare(sway, sway_limit, label),
    ]
    response = CaissonResponse(checks, None, None, case, label, model, profile, vertical)
    return replace(response, checks=[*checks, *_check_body(caisson, response, subjects, solved)])


def _check_body(
    caisson: Caisson, response: CaissonResponse, subjects: Mapping[str, Subject], solved: Callable[..., Step]
) -> list[Check]:
    body = caisson.body
    case = response.load_case
    moments = response.profile.moments
    axial = caisson.axial_forces(case, response.model.depths)
    checks = []
    for name, stresses in body.stresses(case.axis, case.sense, axial, moments).items():
        index, where = peak_in_wall(response.model, stresses if stresses.any() else moments, response.label)
        forces = caisson.section_forces(response, index, solved)
        stress = body.stress(name, case.axis, case.sense, forces, float(moments[index]))
        checks.append(subjects[name].compare(stress, body.allowable[name], where))
    return [*checks, caisson.check_shear(response, subjects["shear"], solved)]
