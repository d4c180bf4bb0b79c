"""Posts and piers at Level 2 (R2 2.2, 6.5.1)."""

from __future__ import annotations

from enum import Enum

from taishin.calc import OWN, Decision, Expr, Motion, Step, computed, first_that_holds, formula, minimum, obtained
from taishin.standards.river.edition import Performance, RiverEdition
from taishin.text import Text

DUCTILITY = Text("許容塑性率", "allowable ductility")
CAPACITY = Text("地震時保有水平耐力", "lateral capacity")
_RESIDUAL_LIMIT = Text("許容残留変位", "allowable residual displacement")


class FailureMode(Enum):
    """How a post or a pier fails (破壊形態)."""

    FLEXURE = Text("曲げ破壊型", "flexural failure")
    FLEXURE_THEN_SHEAR = Text("曲げ損傷からせん断破壊移行型", "shear failure after flexural damage")
    SHEAR = Text("せん断破壊型", "shear failure")

    @property
    def label(self) -> Text:
        return self.value


def limit_state(edition: RiverEdition, important: bool, stop_logs: bool) -> Decision[Performance]:
    """Where stop logs can stand in for the gate, the members of an important facility take performance 3's limits."""
    if not important:
        why = Text("治水上又は利水上重要な施設に該当しない", "not important for flood control or water use")
    elif stop_logs and not edition.relaxes:
        why = Text(
            "治水上又は利水上重要（平成24年版の条文に代替措置の規定はない）",
            "important; the clauses of H24 make no allowance for stop logs",
        )
    elif stop_logs:
        why = Text("治水上又は利水上重要、角落し等の代替措置あり", "important, and stop logs can stand in for the gate")
    else:
        why = Text("治水上又は利水上重要、代替措置なし", "important, and nothing can stand in for the gate")
    performance = Performance.TWO if important and not (stop_logs and edition.relaxes) else Performance.THREE
    title = Text("レベル2地震動に対する部材の限界状態", "limit state of the members at Level 2")
    return Decision(title, performance, edition.clauses.performance, note=why)


def failure_mode(edition: RiverEdition, p_u: Step, p_s: Step, p_s0: Step) -> Decision[FailureMode]:
    """Compare the ultimate strength Pu with the shear capacity under cyclic loading, Ps, and without it, Ps0."""
    return first_that_holds(
        Text("破壊形態", "failure mode"),
        (p_u <= p_s, FailureMode.FLEXURE),
        (p_u <= p_s0, FailureMode.FLEXURE_THEN_SHEAR),
        otherwise=FailureMode.SHEAR,
        ref=edition.clauses.pier_equation(3),
    )


def ductility_safety_factor(edition: RiverEdition, performance: Decision[Performance], motion: Motion) -> Step:
    """Look up the safety factor α of the allowable ductility."""
    factor = edition.ductility_safety_factors[performance.outcome, motion]
    title = Text("安全係数", "safety factor")
    return obtained("α", title, "", factor, performance.outcome.label, edition.ductility_safety_ref, [performance])


def allowable_ductility(edition: RiverEdition, delta_u: Step, delta_y: Step, alpha: Step) -> Step:
    """Return μa, which holds for flexural failure (曲げ破壊型) only."""
    return computed("μ_a", DUCTILITY, "", 1 + (delta_u - delta_y) / (alpha * delta_y), edition.clauses.pier_equation(5))


def repairable_displacement(edition: RiverEdition, height: Step) -> Step:
    """Return the residual displacement in mm that can soon be repaired: 1/100 of a height in m."""
    return computed("δ_Ra2", _RESIDUAL_LIMIT, "mm", 1000 * height / 100, edition.clauses.pier_equation(6))


JAMMING_ANGLE = Text("ゲートの開閉を妨げない変形角", "tilt at which the gate still moves")


@formula("θ_a", JAMMING_ANGLE, "rad", OWN)
def jamming_angle(play: Step, contact_height: Step) -> Expr:
    """An upright leaf jams between guides that lean together. The clause's own figure was not at hand."""
    return play / (1000 * contact_height)


def operable_displacement(edition: RiverEdition, angle: Step, tilting_height: Step, repairable: Step) -> Step:
    """Return the residual displacement in mm at which the gate still moves, and no more than is `repairable`."""
    displacement = minimum(1000 * tilting_height * angle, repairable)
    return computed("δ_Ra1", _RESIDUAL_LIMIT, "mm", displacement, edition.clauses.pier_equation(2))
