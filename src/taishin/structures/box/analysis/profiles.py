"""How the ground's seismic coefficient varies with depth, for the response acceleration method."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from taishin import terms
from taishin.calc import PI, Motion, Step, computed, obtained
from taishin.errors import refusal
from taishin.standards.land import PRACTICE
from taishin.structures.box.analysis.bedding import BoxBedding
from taishin.structures.box.analysis.weights import Profile
from taishin.text import Text


def acceleration_profile(
    bedding: BoxBedding, motion: Motion, given: Sequence[tuple[float, float]] | None
) -> tuple[Step, Profile, Profile | None]:
    """The peak coefficient, and the coefficients and any moduli by depth.

    They are the user's, or else those of the site response analysis, or else those of the ground's first mode.
    """
    ground = bedding.ground
    if given:
        depths, values = np.array(given).T
        if not values.any():
            raise refusal(
                Text("震度がすべて 0 です。", "Every coefficient is zero."),
                Text("地盤応答解析の震度分布を指定してください。", "Give the profile from a site response analysis."),
                f"accelerations.{motion}",
            )
        how = Text("入力した震度分布", "of the given profile")
        peak = obtained(*terms.GREATEST_RESPONSE_COEFFICIENT, np.abs(values).max(), how)
        return peak, lambda depth: np.interp(depth, depths, values), None
    if (response := ground.site.response) and response.supplies(motion):
        return response.profile(motion, *bedding.depths)
    first_mode = (2 * PI / ground.period) ** 2 * ground.amplitude(motion) / ground.site.loads.gravity
    peak = computed("k_h0", Text("地表面の応答震度", "response coefficient at the surface"), "", first_mode, PRACTICE)
    return peak, lambda depth: peak.value * np.cos(np.pi / 2 * depth / ground.thickness.value), None
