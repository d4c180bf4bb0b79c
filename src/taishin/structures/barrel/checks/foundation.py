"""The checks of what a barrel stands on, under ordinary loads and at Level 1: the ground's bearing, or its piles'."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from taishin import terms
from taishin.calc import OWN, Check, Motion, Step, Subject, computed, measured, obtained, worst_by_subject
from taishin.calc.steps import term
from taishin.errors import NotComputable
from taishin.foundations.piles.allowables import OrdinaryPileAllowables, PileAllowables
from taishin.foundations.piles.jointed import JointedPileGroup
from taishin.mechanics.arrays import Floats
from taishin.standards.land import stability
from taishin.standards.road import bearing
from taishin.standards.road.materials import SEISMIC_INCREASE
from taishin.standards.road.ordinary_piles import without_increase
from taishin.structures.barrel.analysis.beam import PRACTICE, Barrel, GroundMovement
from taishin.structures.barrel.analysis.column import LeveeColumn
from taishin.structures.barrel.checks.results import PostLoadCase
from taishin.text import Text, join

FOUNDATION = Text("函渠の基礎", "barrel's foundation")
_ON_GROUND = {"bearing": Text("支持", "bearing")}
_ON_PILES = {"push": Text("押込み力", "push"), "pull": Text("引抜き力", "pull")}
_LIFT_OFF = Text("杭頭の浮上り力", "force that lifts a head off")
_BUTTING = Text(
    "杭頭は定着がなく、引抜きに抵抗しない。応答値は、杭頭が離れないために必要な力である。",
    "The heads are not anchored, and take no pull. The demand is the force that would keep one from lifting off.",
)
_ALL_PRESSED = Text(
    "すべての杭が圧縮を受け、杭頭は浮き上がらない。制限値は地盤から決まる引抜き抵抗で、定着のない杭頭には期待できない。",
    "Every pile is in compression, so no head lifts off. The limit is the ground's hold, which a head with no anchorage cannot use.",
)
_REACTION = term("q", "地盤反力度", "ground reaction", "kN/m²")
_BESIDE = term("σ′_v", "函体の側方の、底面の高さでの有効上載圧", "effective overburden beside the underside", "kN/m²")
_ALLOWABLE = term("q_a", "許容支持力度", "allowable bearing pressure", "kN/m²")
_ON_PILES_ALONE = Text("杭だけで支持した梁", "beam on its piles alone")
_LIQUEFIES = Text(
    "函体の下の土層が液状化し、支持力が定まらない。別途検討が必要である。",
    "Ground under the barrel liquefies, so its bearing is unknown. Assess it by other means.",
)


def check_barrel_foundation(
    barrel: Barrel, ordinary: PostLoadCase, level1: Sequence[PostLoadCase] | Text
) -> list[Check]:
    """Check the foundation in ground that has not moved. `level1` holds the cases of Level 1, or why there are none."""
    checks: list[Check] = []
    for motion, cases in ((None, [ordinary]), (Motion.L1, level1)):
        subjects = {
            name: Subject(
                f"barrel.foundation.{motion or 'ordinary'}.{name}",
                join([FOUNDATION, title if motion else title + Text("（常時）", " (ordinary)")]),
                "foundation",
                motion,
                PRACTICE,
                FOUNDATION,
            )
            for name, title in _quantities(barrel).items()
        }
        if isinstance(cases, Text):
            checks += [subject.not_checked(cases) for subject in subjects.values()]
            continue
        for case in cases:
            try:
                if barrel.piles:
                    made = list(_check_piles(barrel, barrel.piles, case, subjects))
                else:
                    made = list(_check_bearing(barrel, case, subjects["bearing"]))
            except NotComputable as error:
                made = [subject.not_checked(error.reason, case.label) for subject in subjects.values()]
            checks += [check.unless_doubted(case.doubt) for check in made]
    return worst_by_subject(checks)


def _quantities(barrel: Barrel) -> dict[str, Text]:
    """A head that only butts against the floor takes no tension: the check is of whether it lifts off."""
    if barrel.piles is None:
        return _ON_GROUND
    return _ON_PILES if barrel.piles.can_pull else _ON_PILES | {"pull": _LIFT_OFF}


def _check_bearing(barrel: Barrel, case: PostLoadCase, subject: Subject) -> Iterator[Check]:
    """The levee weighs on the ground beside the barrel too, so only the reaction above that weight can make it fail."""
    motion = subject.motion
    response = barrel.respond(GroundMovement(*np.zeros((3, len(barrel.x)))), case.loads, Motion.L1)
    pressures = barrel.ground_pressure(response)
    vertical, horizontal, _ = barrel.nodal_loads(case.loads)
    beside = _stresses_beside(barrel)
    standard = stability.bearing_safety(shaken=motion is not None)
    safety = barrel.sheet.adjustable(f"safety/bearing/{motion or 'ordinary'}", standard, 1)
    for span, length in enumerate(barrel.given.spans):
        nodes = np.flatnonzero(barrel.span_of == span)
        node = int(nodes[(pressures - beside)[nodes].argmax()])
        body = barrel.body_at(node)
        column = LeveeColumn(barrel.levee, float(barrel.x[node]), body.underside)
        # The roof and the walls grip the levee too, which is not counted on.
        slant = abs(horizontal[nodes].sum()) / max(vertical[nodes].sum(), 1e-6)
        inclination = obtained(*terms.INCLINATION_OF_LOAD, round(slant, 3), Text("スパンの H/V", "H/V of the span"))
        sides = body.width, measured("L", Text("スパン長", "length of the span"), "m", length)
        width, length_step = sorted(sides, key=lambda step: step.value)
        ultimate = _ultimate_bearing(column, column.level - body.underside, width, length_step, inclination)
        ultimate = barrel.sheet.adjustable("Qu/barrel", ultimate)
        overburden = measured(*_BESIDE, float(beside[node]))
        allowable = computed(*_ALLOWABLE, overburden + ultimate / (safety * width * length_step), OWN)
        reaction = barrel.record(response, _REACTION, float(pressures[node]), case.uses)
        check = subject.compare(reaction, allowable, join([case.label, f"x = {barrel.x[node]:.2f} m"]))
        liquefies = motion and column.liquefying([motion], column.level - body.underside)
        yield check.unless_doubted(_LIQUEFIES if liquefies else None)


def _stresses_beside(barrel: Barrel) -> Floats:
    """Return the effective overburden in the levee at the level of the underside, at each node."""
    levee = barrel.levee
    undersides = np.array([barrel.body_at(node).underside for node in range(len(barrel.x))])
    surface = np.maximum(levee.terrain.surface(barrel.x), undersides)
    cells = levee.columns(barrel.x, np.linspace(undersides, surface, 81, axis=1))
    weights = cells.unit_weight - levee.site.loads.water_weight.value * cells.wet
    return np.asarray(np.sum(weights * cells.thickness, axis=1))


def _ultimate_bearing(column: LeveeColumn, depth: float, width: Step, length: Step, inclination: Step) -> Step:
    """Return Qu, with no surcharge, of the weakest soil within one width under the barrel."""
    nothing = measured("q", Text("上載荷重（見込まない）", "surcharge, which is not counted"), "kN/m²", 0.0)
    bearings = []
    for layer in column.layers_within(depth + 0.05, depth + width.value):
        weight = layer.moist_weight
        if column.water_depth < depth + width.value:
            weight = computed(*terms.EFFECTIVE_UNIT_WEIGHT, layer.saturated_weight - column.water_weight)
        factors = bearing.bearing_factors(layer.friction_angle, inclination)
        bearings.append(bearing.ultimate_bearing(width, length, layer.cohesion, nothing, weight, factors))
    return min(bearings, key=lambda step: step.value)


def _allowed_by_bodies(group: JointedPileGroup, is_seismic: bool) -> Step:
    """Return the axial force at which the weakest section of a pile reaches its allowable stress."""
    title = Text("杭体の許容圧縮力", "compression that the pile's body allows")
    forces = [computed("R_ba", title, "kN", 1000 * body.allowable["compression"] * body.area) for body in group.bodies]
    least = min(forces, key=lambda step: step.value)
    return least if is_seismic else without_increase(least, group.sheet.adjustable("increase", SEISMIC_INCREASE))


def _check_piles(
    barrel: Barrel, group: JointedPileGroup, case: PostLoadCase, subjects: dict[str, Subject]
) -> Iterator[Check]:
    motion = subjects["push"].motion
    allowed = PileAllowables(group) if motion else OrdinaryPileAllowables(group)
    places, forces = barrel.pile_forces(case.loads)
    uses = [*barrel.steps, *case.uses, *case.loads.uses]
    for support in group.supports(motion) if motion else [group.support(None)]:
        push, pull = allowed.bearing(support)
        push = min(push, _allowed_by_bodies(group, is_seismic=bool(motion)), key=lambda step: step.value)
        if forces.min() < 0 and group.head_pull is not None:
            of_head = group.joint.allowed_of(group.head_pull, bool(motion)) if group.joint else group.head_pull
            pull = min(pull, of_head, key=lambda step: step.value)
        for name, sign, limit in (("push", 1, push), ("pull", -1, pull)):
            row = int((sign * forces).argmax())
            force = max(sign * float(forces[row]), 0.0)
            demand = obtained("P_N", _quantities(barrel)[name], "kN", force, _ON_PILES_ALONE, PRACTICE, uses)
            where = join([case.label, *([support.label] if motion else []), f"x = {places[row]:.2f} m"])
            check = subjects[name].compare(demand, limit, where)
            if name == "pull" and not group.can_pull:
                check = check.remarked(_BUTTING if force else _ALL_PRESSED)
            yield check
