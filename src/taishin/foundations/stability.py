"""The statics of a rigid base on the ground: where its load acts, how it bears, and what keeps it from sliding or floating."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from taishin import terms
from taishin.calc import Expr, Ref, Step, computed, maximum, total
from taishin.standards.road import bearing
from taishin.text import Text

FLOATS = Text("揚圧力が重量を上回る。", "The uplift exceeds the weight.")
TOPPLES = Text("荷重の合力が底面の外にある。", "The resultant lies outside the base.")
_LEAST_FORCE = 0.001
"""This force in kN keeps a factor of safety finite where nothing drives."""

Contact = tuple[tuple[float, float], tuple[float, float]]
"""The two ends of the ground's reaction, each as position from the middle and force per length."""


@dataclass(frozen=True, eq=False)
class Footprint:
    """A base under a downward load. `length` is None where the forces are per metre."""

    width: Step
    length: Step | None
    vertical: Step
    horizontal: Step
    offset: Step
    """The resultant's distance from the middle (偏心量), without sign."""

    @property
    def topples(self) -> bool:
        """Whether the resultant lies outside the base."""
        return bool(self.offset >= self.width / 2)

    @cached_property
    def effective_width(self) -> Step:
        """The width that is loaded about the resultant, B − 2e (有効載荷幅)."""
        return bearing.effective_width(self.width, self.offset)

    @cached_property
    def driving_force(self) -> Step:
        """The horizontal force, made positive and never nil so that it can divide."""
        if self.horizontal > _LEAST_FORCE:
            return self.horizontal
        return computed("H", self.horizontal.title, "kN", maximum(abs(self.horizontal), _LEAST_FORCE))

    @cached_property
    def inclination(self) -> Step:
        """The inclination of the load, as H/V."""
        return computed(*terms.INCLINATION_OF_LOAD, self.driving_force / self.vertical)

    @property
    def _per_metre(self) -> Expr:
        return self.vertical / self.length if self.length else self.vertical

    @cached_property
    def mean_pressure(self) -> Step:
        """The ground reaction, spread evenly over the effective width."""
        title = Text("有効載荷幅の平均地盤反力度", "mean reaction over the effective width")
        return computed("q", title, "kN/m²", self._per_metre / self.effective_width, bearing.REF)

    def peak_pressure(self, ref: Ref) -> Step:
        """Return the reaction at the toe: of a trapezoid, or of a triangle once the heel lifts."""
        if self.offset <= self.width / 6:
            peak = self._per_metre / self.width * (1 + 6 * self.offset / self.width)
        else:
            peak = 2 * self._per_metre / (3 * (self.width / 2 - self.offset))
        return computed("q_max", Text("最大地盤反力度", "greatest ground reaction"), "kN/m²", peak, ref)

    def resistance(self, friction: Step, adhesion: Step | None) -> Expr:
        """Return the force that makes the base slide. Adhesion acts only where the base bears."""
        if adhesion is None or not adhesion.value:
            return base_resistance(friction, self.vertical)
        per_length = adhesion * self.effective_width
        return base_resistance(friction, self.vertical, [per_length * self.length if self.length else per_length])


def base_resistance(friction: Step, vertical: Expr, more: Sequence[Expr] = ()) -> Expr:
    """Return the force that makes a base slide: its friction, and whatever `more` holds it."""
    return total([friction * vertical, *more]) if more else friction * vertical


def factor_of_safety(against: Text, resisting: Expr, driving: Expr, ref: Ref) -> Step:
    """Record resisting over driving, which stays finite where nothing drives."""
    title = Text("{against}に対する安全率", "factor of safety against {against}").format(against=against)
    divisor = driving if driving > _LEAST_FORCE else maximum(driving, _LEAST_FORCE)
    return computed("F_s", title, "", resisting / divisor, ref)


def ground_reaction(width: float, vertical: float, offset: float) -> Contact:
    """Return the straight reaction of ground that cannot pull. Loaded at or past its edge, the base rocks on its toe."""
    if abs(offset) <= width / 6:
        mean = vertical / width
        tilt = 6 * offset / width
        return (-width / 2, mean * (1 - tilt)), (width / 2, mean * (1 + tilt))
    reach = max(3 * (width / 2 - abs(offset)), 0.01 * width)
    if offset > 0:
        return (width / 2 - reach, 0.0), (width / 2, 2 * vertical / reach)
    return (-width / 2, 2 * vertical / reach), (reach - width / 2, 0.0)
