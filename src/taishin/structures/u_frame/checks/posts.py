"""Gate posts across the flow, where they stand on a wall of the frame."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from taishin.axes import Axis
from taishin.calc import OWN, Motion, Step, obtained
from taishin.foundations.loads import FoundationSprings
from taishin.mechanics.frame import FrameLoads, Probe, linear, modes
from taishin.standards import own_limits
from taishin.standards.road import subgrade
from taishin.structures.gate.inputs import GateState
from taishin.structures.pier.analysis import pressures
from taishin.structures.pier.analysis.frame_model import PierFrame
from taishin.structures.pier.analysis.load_cases import PierLoads
from taishin.structures.pier.analysis.structure import Pier, PierSupport
from taishin.structures.pier.checks.base_loads import pier_coefficients
from taishin.structures.pier.checks.directions import DirectionVerification, PierRequirements, verify_direction
from taishin.structures.pier.inputs.pier import PostBackfill
from taishin.structures.u_frame.analysis.loads import UFrameWeights
from taishin.text import Text

if TYPE_CHECKING:
    from taishin.site.waves import Waves

_CONDENSED = Text("ラーメンの骨組解析（壁の天端に縮約）", "the frame's analysis, condensed to the walls' tops")
_SHAKEN_BY_THE_FRAME = Text(
    "門柱とラーメンの連成振動で 1 次モードが卓越せず、静的照査法を適用できない。動的照査を要する。",
    "The posts and the frame vibrate together and no first mode dominates, so the static method does not apply; a dynamic analysis is needed.",
)
_SHALLOWEST_FILL = 0.01


class _FillAboveTheWall(PostBackfill):
    """The earth above a wall's top reaches the posts across the flow, from the wall's whole length."""

    @property
    def axis(self) -> Axis:
        return Axis.ACROSS


@dataclass(frozen=True, eq=False)
class PostsOnFrame:
    """These are the verifications of each wall's posts, and any doubt about the method used for them."""

    directions: Mapping[Pier, DirectionVerification]
    doubt: Text | None = None

    def coefficients(
        self, motion: Motion, state: GateState | None, sense: int
    ) -> tuple[dict[Pier, Step], Text | None] | None:
        """Return the coefficient with which each wall's posts load it, and any doubt; None if one is unknown."""
        greatest = {}
        doubt = self.doubt
        for pier, direction in self.directions.items():
            results = pier_coefficients(direction, motion, state, sense)
            if not results:
                return None
            greatest[pier] = max((result.on_posts for result in results), key=lambda step: step.value)
            doubt = doubt or next((result.doubt for result in results if result.doubt), None)
        return greatest, doubt


def verify_posts(weights: UFrameWeights, required: PierRequirements, waves: Callable[[Motion], Waves]) -> PostsOnFrame:
    """Verify the posts on the frame as an elastic oscillator, so that its yielding never counts as shielding them."""
    if not weights.of_posts:
        return PostsOnFrame({})
    support = _frame_as_support(weights)
    standing = {pier: _posts_alone(pier, support) for pier in weights.of_posts}
    doubt = None
    if not all(map(_first_mode_dominates, standing.values())):
        if required.method == "static":
            doubt = _SHAKEN_BY_THE_FRAME
        else:
            required = replace(required, method="dynamic")
    directions = {}
    for pier, posts in standing.items():
        direction = verify_direction(posts, Axis.ACROSS, required, waves)
        checks = {name: check.unless_doubted(doubt) for name, check in direction.checks.items()}
        directions[pier] = replace(direction, checks=checks)
    return PostsOnFrame(directions, doubt)


def _frame_as_support(weights: UFrameWeights) -> PierSupport:
    """Return the springs and the weight with which the frame moves the foot of one wall's posts."""
    model = weights.model
    tops = [top for pier, top in zip(model.layout.walls, model.tops, strict=True) if pier.posts]
    sway = sum((top.x for top in tops), Probe(())) * (1 / len(tops))
    lean = sum((top.rotation for top in tops), Probe(())) * (-1 / len(tops))
    pushes = [FrameLoads([(probe, len(tops))]) for probe in (sway, lean)]
    *pushed, shaken = linear(model.elastic[True], *pushes, weights.own.loads + weights.slab_inertia(1.0))
    flexibility = np.array([[probe.of(state.displacements) for probe in (sway, lean)] for state in pushed])
    stiffness = np.linalg.inv(flexibility)
    uses = model.pier.support.springs[Axis.ACROSS].steps
    springs = FoundationSprings(
        obtained("A_ss", subgrade.SWAY_SPRING, "kN/m", stiffness[0, 0], _CONDENSED, OWN, uses),
        obtained("A_rr", subgrade.ROCKING_SPRING, "kN·m/rad", stiffness[1, 1], _CONDENSED, OWN, uses),
        obtained("A_sr", Text("連成ばね定数", "coupling spring"), "kN/rad", stiffness[0, 1], _CONDENSED, OWN, uses),
    )
    # This weight, at the top, moves it as far as the frame's own inertia does.
    equivalent = sway.of(shaken.displacements) / flexibility[0, 0]
    title = Text("壁の天端に縮約したラーメンの重量", "weight of the frame, condensed to a wall's top")
    weight = obtained("W_F", title, "kN", equivalent, _CONDENSED, OWN, weights.weight_steps)
    return PierSupport((0.0, 0.0), 0.0, weight, {Axis.ACROSS: springs}, model.pier.support.is_spread)


def _posts_alone(pier: Pier, support: PierSupport) -> Pier:
    """Return the part of a pier above its wall's top, with any backfill that rises so high."""
    cap = pier.given.cap
    fill = pier.given.backfill
    above = None
    if fill and fill.top > cap + _SHALLOWEST_FILL:
        width = pressures.pier_length(pier).value
        above = _FillAboveTheWall.model_construct(fill.model_fields_set | {"width"}, **dict(fill), width=width)
    posts = copy(pier)
    posts.given = pier.given.model_copy(update={"bottom": cap, "top": None, "backfill": above})
    posts.body = None
    posts.feet = pier.posts
    posts.shaft_weights = {post: pier.shaft_weights[post] for post in pier.posts}
    posts.carried = [item for item in pier.carried if item.on_deck]
    posts.support = replace(support, middle=(0.0, float(pier.feet[0].head.centroid[1])))
    return posts


def _first_mode_dominates(posts: Pier) -> bool:
    """Unlike a slab, the frame counts among the masses that the first mode must hold."""
    model = PierFrame(posts, Axis.ACROSS)
    least = posts.sheet.adjustable("static_mass_ratio", own_limits.LEAST_FIRST_MODE, 0, 1)
    masses = ([*PierLoads(model, state, {}).masses, model.slab_mass] for state in posts.states)
    return all(modes(model.elastic[True], each).mass_ratios[0] >= least.value for each in masses)
