"""A caisson at Level 2: yield, and where it may yield, ductility; its rotation and its body (R2 6.5.2)."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from taishin import terms
from taishin.calc import OWN, Check, Step, Subject, computed, obtained
from taishin.calc.checks import MOST_DUCTILITY
from taishin.foundations.caisson.body import CaissonBending
from taishin.foundations.caisson.loading import BEAM, MOMENT, SHEAR, Caisson, CaissonResponse, all_failed, peak_in_wall
from taishin.foundations.caisson.model import CaissonBase, CaissonModel
from taishin.foundations.caisson.pushover import BASE, BODY, FACTOR, FRONT, ROTATION, CaissonPush
from taishin.foundations.caisson.resistance import CaissonSupport
from taishin.foundations.loads import FoundationLoadCase, FoundationResponse
from taishin.foundations.naming import pushover_method
from taishin.standards.road import caissons, piles
from taishin.text import Text, join

QUANTITIES = {
    "yield": Text("降伏", "yield"),
    "ductility": Text("応答塑性率", "ductility"),
    "rotation": Text("回転角", "rotation"),
    "bending": MOMENT,
    "shear": SHEAR,
}
CAUSES = {
    BODY: Text("躯体が降伏", "the body yields"),
    FRONT: Text("前面地盤が塑性化", "the front ground is plastic"),
    BASE: Text("底面が浮上り", "the base lifts"),
    ROTATION: Text("回転角が許容値に到達", "the rotation reaches its limit"),
}
_YIELDS_BY_LIQUEFACTION = Text(
    "液状化が生じるため、基礎の塑性化を考慮した。", "The foundation may yield, because the ground liquefies."
)
_YIELDS_BY_MARGIN = Text(
    "躯体の耐力に大きな余裕があるため、基礎の塑性化を考慮した。",
    "The foundation may yield, because what stands on it has a large margin of strength.",
)
_BY_YIELD = Text("基礎の塑性化を考慮しないため、降伏で照査する。", "The foundation is not taken past yield.")
_BY_DUCTILITY = Text(
    "基礎の塑性化を考慮し、応答塑性率で照査する。", "The foundation may yield, and is verified by its ductility."
)
_GIVES_WAY = Text(
    "慣性力が作用する前に、死荷重・静水圧・土圧だけで基礎が降伏する。",
    "Dead load, water and earth alone yield the foundation, before any inertia acts.",
)
_TURNS_TOO_FAR = Text(
    "応答に達する前に、回転角または変位が限界を超える。",
    "It turns or moves past its limit before the response is reached.",
)
_AT_THE_LIMIT = Text("回転角の限界での値", "at the limit of rotation")


@dataclass(frozen=True, eq=False)
class PushedCaissonResponse(CaissonResponse):
    """The response of a caisson to one Level 2 load case."""

    push: CaissonPush
    at_yield: Step
    response_position: float
    """The position on the path of the response, or infinity where the caisson turns too far first."""


def start_push(
    caisson: Caisson, case: FoundationLoadCase, support: CaissonSupport
) -> tuple[CaissonPush, CaissonBending, Step, list[Step]]:
    """Return a pushover that is ready to run, the body's M-φ, the limit of rotation, and the steps behind them."""
    ground = caisson.ground
    adjustable = caisson.sheet.adjustable
    plastic = adjustable("caisson/plastic_share", caissons.PLASTIC_SHARE, most=0.95)
    lifted = adjustable("caisson/lifted_share", caissons.LIFTED_SHARE, most=0.95)
    rotation = adjustable("rotation_limit", piles.ROTATION_LIMIT, most=0.1)
    title = Text("降伏時の底面の接地面積", "area of the base in contact at yield")
    contact = computed("A′", title, "m²", (1 - lifted) * caisson.body.base_area, OWN)
    base = [
        ground.at_base(ground.base_reaction, support),
        ground.at_base(ground.bearing, support),
        ground.sliding_resistance(caisson.on_base(case), contact, support),
    ]
    bending = caisson.body.bending(case.axis, case.motion, case.vertical)
    model = CaissonModel(ground, case.axis, support, case.motion, CaissonBase(*(s.value for s in base)), bending)
    limits = {BODY: bending.yield_moment, FRONT: plastic, BASE: lifted, ROTATION: rotation}
    push = CaissonPush(model, case.height, {column: limit.value for column, limit in limits.items()})
    return push, bending, rotation, [*base, ground.shear_share, *limits.values(), *bending.steps, *model.uses]


def verify_level2(
    caisson: Caisson, case: FoundationLoadCase, support: CaissonSupport, subjects: Mapping[str, Subject]
) -> FoundationResponse:
    """Push the caisson under one load case, and check its yield or ductility, its rotation and its body."""
    label = join([case.label, support.label])
    push, bending, rotation_limit, inputs = start_push(caisson, case, support)
    model = push.model
    damping = caisson.sheet.adjustable("cD_foundation", piles.DAMPING_FACTOR, most=1)
    elastic = case.elastic_coefficient if case.has_margin or support.liquefied_by else None

    def ductility_at(at_yield: Step) -> Step | None:
        """Return the response ductility, or None where the caisson does not yield or may not."""
        if elastic is None or at_yield <= 0 or case.coefficient <= at_yield:
            return None
        return piles.response_ductility(damping, elastic=elastic, at_yield=at_yield)

    def response(push: CaissonPush) -> float:
        coefficient = case.coefficient.value * push.at(push.yielded)[FACTOR]
        demand = ductility_at(obtained(*terms.FOUNDATION_YIELD_COEFFICIENT, coefficient, BEAM))
        return push.at_ductility(demand.value) if demand else push.reached(FACTOR, 1.0)

    constant, inertia, loads = caisson.loads(case, model)
    horizontal, moment = case.horizontal_and_moment(seismic=True)
    push.run(constant, inertia, model.cap.moved(dy=moment / horizontal).x, response)
    if push.yielded == 0:
        return all_failed(subjects, _GIVES_WAY, label)
    method = pushover_method(push.residual)
    solved = partial(obtained, method=method, ref=caissons.REF, uses=[*loads, case.coefficient, *inputs])
    coefficient = case.coefficient.value * push.at(push.yielded)[FACTOR]
    at_yield = solved(*terms.FOUNDATION_YIELD_COEFFICIENT, coefficient, method=join([method, CAUSES[push.cause]]))
    if demand := ductility_at(at_yield):
        why = _YIELDS_BY_LIQUEFACTION if support.liquefied_by else _YIELDS_BY_MARGIN
        ductility = subjects["ductility"].compare(demand, _ductility_limit(caisson, case), label, why)
        checks = [ductility.or_collapse(MOST_DUCTILITY), subjects["yield"].not_applicable(_BY_DUCTILITY)]
    else:
        strength = subjects["yield"].compare(case.coefficient, at_yield, label)
        checks = [strength, subjects["ductility"].not_applicable(_BY_YIELD)]

    position = response(push)
    read_at = position
    if position == math.inf:
        # The rotation is NG already, and by then the ground has little more to give the members.
        read_at = min(push.reached(ROTATION, rotation_limit.value), push.end)
        checks.append(subjects["rotation"].failed(_TURNS_TOO_FAR, label).because(at_yield))
        label = join([label, _AT_THE_LIMIT])
    else:
        title = Text("ケーソン天端の回転角", "rotation of the caisson's top")
        rotation = solved("α_F", title, "rad", push.at(position)[ROTATION])
        checks.append(subjects["rotation"].compare(rotation, rotation_limit, label))
    profile = push.profile_at(read_at)
    vertical = caisson.on_base(case)
    pushed = PushedCaissonResponse(checks, None, None, case, label, model, profile, vertical, push, at_yield, position)
    return replace(pushed, checks=[*checks, *check_body(caisson, pushed, bending, subjects, solved)])


def check_body(
    caisson: Caisson,
    response: CaissonResponse,
    bending: CaissonBending,
    subjects: Mapping[str, Subject],
    solved: Callable[..., Step],
) -> list[Check]:
    """Check the wall's greatest moment against its ultimate one, and its shear."""
    index, where = peak_in_wall(response.model, response.profile.moments, response.label)
    moment = caisson.section_forces(response, index, solved).moment
    return [
        subjects["bending"].compare(moment, bending.ultimate_moment, where),
        caisson.check_shear(response, subjects["shear"], solved),
    ]


def _ductility_limit(caisson: Caisson, case: FoundationLoadCase) -> Step:
    """The limit is that of piles. What the body itself can take is checked by its moment at the response."""
    reduced_for = Text("偏土圧を受ける基礎", "earth pressure from one side") if case.one_sided else None
    limit = piles.ductility_limit(reduced_for, caisson.body.given.steel in ("SD390", "SD40", "SD490", "SD50"))
    return caisson.sheet.adjustable(f"mu_Fa/{caisson.name}", limit.cited(OWN), 1)
