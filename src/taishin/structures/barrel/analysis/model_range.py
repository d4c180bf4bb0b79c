"""The range within which a barrel is a beam on springs. Its bounds are our own; R2 gives none."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from taishin.calc import OWN, Motion, Step, computed, default, maximum, measured, minimum
from taishin.calc.checks import COLLAPSES
from taishin.calc.steps import term
from taishin.errors import NotComputable
from taishin.structures.barrel.analysis.beam import Barrel, BarrelResponse, GroundMovement
from taishin.structures.barrel.analysis.displacements import joint_movement
from taishin.structures.barrel.analysis.loads import PostLoads
from taishin.text import SPACE, Text, join

_ROTATION = default(
    *term("θ_r", "モデルの適用範囲とする函体の傾斜", "slope of a span at which the model ends", "rad"), 0.1, OWN
)
_COLLAR = default(
    *term("δ_rc", "カラーから抜け出す開口幅", "opening at which a span leaves its collar", "mm"), 250, OWN
)
_PARTING = term("δ_r", "スパンが離脱する継手の変位", "movement of a joint at which its spans part", "mm")
_TRAVEL = term("u_r", "モデルの適用範囲とする函体の変位", "movement of the barrel at which the model ends", "m")
_LEVEE_HEIGHT = term("H", "堤防の高さ", "height of the levee", "m")
_SHARES = (0.7, 0.5, 0.3, 0.2, 0.1, 0.05, 0.02)
"""Where the whole movement of the ground has no solution, these shares of it are tried in turn."""

_PARTS = {
    "opening": Text(
        "継手 {joint} が {limit:.0f} mm を超えて開き、スパンが離脱する。",
        "Joint {joint} opens by more than {limit:.0f} mm, and its spans come apart.",
    ),
    "offset": Text(
        "継手 {joint} の段差が {limit:.0f} mm を超え、スパンが離脱する。",
        "Joint {joint} is offset by more than {limit:.0f} mm, and its spans come apart.",
    ),
    "closing": Text(
        "継手 {joint} が {limit:.0f} mm を超えて縮み、スパンが衝突する。",
        "Joint {joint} closes by more than {limit:.0f} mm, and its spans are driven into each other.",
    ),
}
_TURNS = Text("函体の傾斜が {limit:g} rad を超える。", "The barrel slopes by more than {limit:g} rad.")
_TRAVELS = Text(
    "函体が {limit:.1f} m を超えて沈下または移動する。", "The barrel sinks or moves by more than {limit:.1f} m."
)
_TORN = Text("軸力だけで函体の耐力を超える。", "The axial force alone exceeds the barrel's strength.")
_BREAKS = Text(
    "曲げモーメントが終局曲げモーメントを超え、函体が折れる。",
    "The moment exceeds the ultimate one, and the barrel breaks.",
)
_ON_THE_WAY = Text(
    "地盤変位の {share:.0%} で既にこの状態となり、全量ではつり合いが得られない。",
    "That is so at {share:.0%} of the ground's movement; under all of it no equilibrium is found.",
)


@dataclass(frozen=True, eq=False)
class BarrelCollapse:
    """A barrel has left the range of its model. No number of that state means anything, so only the reason is kept."""

    reason: Text
    uses: tuple[Step, ...]


class BarrelRange:
    """This solves a barrel, and gives back a response only where the model can support it."""

    def __init__(self, barrel: Barrel) -> None:
        self._barrel = barrel
        adjustable = barrel.sheet.adjustable
        self._rotation = adjustable("barrel_range/rotation", _ROTATION, most=0.3)
        # Half its height takes the bore of a small pipe out of line with the next.
        lowest = min((body.height for body in barrel.bodies), key=lambda step: step.value)
        parting = computed(*_PARTING, minimum(500 * lowest, 500), OWN)
        self._parting = adjustable("barrel_range/joint", parting, most=2000)
        self._collar = adjustable("barrel_range/collar", _COLLAR, most=2000)
        # The cover and the water are those before the earthquake, which say nothing of a barrel that has left them.
        levee_height = measured(*_LEVEE_HEIGHT, barrel.levee_height)
        travel = computed(*_TRAVEL, maximum(levee_height, barrel.height), OWN)
        self._travel = adjustable("barrel_range/movement", travel, most=20)

    @property
    def steps(self) -> list[Step]:
        """The bounds that apply to this barrel."""
        kinds = {joint.type for joint in self._barrel.given.joints}
        of_joints = [self._parting] * bool(kinds) + [self._collar] * ("collar" in kinds)
        return [self._rotation, self._travel, *of_joints]

    def solve(
        self, before: GroundMovement, movement: GroundMovement, posts: PostLoads, motion: Motion
    ) -> BarrelResponse | BarrelCollapse:
        """Solve for the `movement` of an earthquake, added to that `before` it.

        With no equilibrium, a barrel that fails under a part of the movement has collapsed. Otherwise nothing is known,
        and NotComputable is raised.
        """
        try:
            response = self._barrel.respond(before + movement, posts, motion)
        except NotComputable:
            if collapse := self._collapse_on_the_way(before, movement, posts, motion):
                return collapse
            raise
        causes = self._causes(response, motion)
        return self._collapse(causes, response) if causes else response

    def is_past_ultimate(self, response: BarrelResponse, motion: Motion) -> bool:
        """Tell whether a moment lies beyond the end of its M-φ curve, where the solver only extends the last line."""
        return motion is not Motion.L1 and bool(self._barrel.moment_ratios(response, motion).max() > 1)

    def _collapse_on_the_way(
        self, before: GroundMovement, movement: GroundMovement, posts: PostLoads, motion: Motion
    ) -> BarrelCollapse | None:
        for share in _SHARES:
            try:
                response = self._barrel.respond(before + movement.scaled(share), posts, motion)
            except NotComputable:
                continue
            causes = self._causes(response, motion)
            if not causes and self.is_past_ultimate(response, motion):
                causes = [_BREAKS]
            return self._collapse([*causes, _ON_THE_WAY.format(share=share)], response) if causes else None
        return None

    def _collapse(self, causes: list[Text], response: BarrelResponse) -> BarrelCollapse:
        uses = (*self.steps, *self._barrel.steps, *response.ground.uses)
        return BarrelCollapse(join([COLLAPSES, *causes], SPACE), uses)

    def _causes(self, response: BarrelResponse, motion: Motion) -> list[Text]:
        """Say how the response leaves the range. The list is empty where it does not."""
        if motion is not Motion.L1 and self._is_torn(response, motion):
            return [_TORN]
        causes = self._parted_joints(response)[:1]
        if np.abs(response.bending.slope).max() > self._rotation.value:
            causes.append(_TURNS.format(limit=self._rotation.value))
        if np.abs([response.bending.deflection, response.axial_movement]).max() > self._travel.value:
            causes.append(_TRAVELS.format(limit=self._travel.value))
        return [_BREAKS, *causes] if causes and self.is_past_ultimate(response, motion) else causes

    def _is_torn(self, response: BarrelResponse, motion: Motion) -> bool:
        for body in self._barrel.bodies:
            tension = response.tension[self._barrel.nodes_of(body)]
            flexures = (body.flexure(motion, sagging) for sagging in (True, False))
            if not all(flexure.carries(-force) for flexure in flexures for force in (tension.max(), tension.min())):
                return True
        return False

    def _parted_joints(self, response: BarrelResponse) -> list[Text]:
        """A joint holds at least as far as its maker allows."""
        parted = []
        for index, joint in enumerate(self._barrel.given.every_joint):
            movements = joint_movement(self._barrel, response, index).demands
            for name, cause in _PARTS.items():
                ours = self._collar if (joint.type, name) == ("collar", "opening") else self._parting
                limit = max(ours.value, getattr(joint, name) or 0.0)
                if movements[name].value > limit:
                    parted.append(cause.format(joint=index + 1, limit=limit))
        return parted
