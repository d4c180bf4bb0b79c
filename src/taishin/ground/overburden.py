"""Vertical stresses in the ground."""

from __future__ import annotations

from taishin import terms
from taishin.calc import Expr, Ref, Step, computed, measured
from taishin.ground.profile import GroundCondition
from taishin.text import Text


def depth_step(depth: float) -> Step:
    """Record a depth below the surface, in m."""
    return measured(*terms.DEPTH_BELOW_SURFACE, depth)


class Overburden:
    """The vertical stresses in one state of the ground. Each slice adds to the one above, which keeps formulas short."""

    def __init__(
        self,
        condition: GroundCondition,
        water_weight: Step,
        total_ref: Ref | None = None,
        effective_ref: Ref | None = None,
    ) -> None:
        self.condition = condition
        self._water_weight = water_weight
        self._total_ref = total_ref
        self._effective_ref = effective_ref
        self._slices: list[tuple[float, Step, Step | None]] = []
        stress = condition.surcharge
        water = condition.water_table
        for layer in condition.layers:
            parts = (
                (layer.top, min(layer.bottom, water), layer.moist_weight),
                (max(layer.top, water), layer.bottom, layer.saturated_weight),
            )
            for top, bottom, weight in parts:
                if bottom > top:
                    self._slices.append((top, weight, stress))
                    title = Text(f"深度 {bottom:.2f} m の全上載圧", f"total overburden at {bottom:.2f} m")
                    stress = self.total(bottom).named("σ_v0", title)

    @property
    def running_sums(self) -> list[Step]:
        """These are σv at the top of each layer, and at the water table."""
        return [stress for _, _, stress in self._slices if stress and stress.inputs]

    def total(self, depth: float) -> Step:
        """Return σv at a depth below the collar."""
        top, weight, above = next((s for s in reversed(self._slices) if s[0] < depth), self._slices[0])
        added: Expr = weight * measured("Δx", Text("層内の厚さ", "thickness within the layer"), "m", depth - top)
        return computed(*terms.TOTAL_OVERBURDEN_STRESS, added if above is None else above + added, self._total_ref)

    def effective(self, total: Step, below_surface: Step) -> Step:
        """Return σ′v from σv and the depth below the surface."""
        water = self.condition.water_depth
        stress = total - self._water_weight * (below_surface - water) if below_surface > water else total
        return computed(*terms.EFFECTIVE_OVERBURDEN, stress, self._effective_ref)

    def effective_at(self, depth: float) -> Step:
        """Return σ′v at a depth below the collar."""
        return self.effective(self.total(depth), depth_step(depth - self.condition.surface))
