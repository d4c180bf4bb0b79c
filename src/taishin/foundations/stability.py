"""The statics of a rigid base on the ground: where its load acts, how it bears, and what keeps it from sliding or floating."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from taishin import terms
from taishin.calc import Expr, Ref, Step, computed, maximum, total
from taishin.standards.road import bearing
from taishin.text import Text

FLOATS = Text("揚圧力が重量を上回ります。", "The uplift exceeds the weight.")
TOPPLES = Text("荷重の合力が底面の外にあります。", "The resultant lies outside the base.")
_LEAST_FORCE = 0.001
"""kN. Keeps a factor of safety finite where nothing drives."""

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
    """Of the resultant from the middle, without sign."""

    @property
    def topples(self) -> bool:
        return bool(self.offset >= self.width / 2)

    @cached_property
    def effective_width(self) -> Step:
        return bearing.effective_width(self.width, self.offset)

    @cached_property
    def push(self) -> Step:
        if self.horizontal > _LEAST_FORCE:
            return self.horizontal
        return computed("H", self.horizontal.title, "kN", maximum(abs(self.horizontal), _LEAST_FORCE))

    @cached_property
    def inclination(self) -> Step:
        return computed(*terms.INCLINATION_OF_LOAD, self.push / self.vertical)

    @property
    def _per_metre(self) -> Expr:
        return self.vertical / self.length if self.length else self.vertical

    @cached_property
    def mean_pressure(self) -> Step:
        title = Text("有効載荷幅の平均地盤反力度", "mean reaction over the effective width")
        return computed("q", title, "kN/m²", self._per_metre / self.effective_width, bearing.REF)

    def peak_pressure(self, ref: Ref) -> Step:
        line, width, offset = self._per_metre, self.width, self.offset
        peak = line / width * (1 + 6 * offset / width) if offset <= width / 6 else 2 * line / (3 * (width / 2 - offset))
        return computed("q_max", Text("最大地盤反力度", "greatest ground reaction"), "kN/m²", peak, ref)

    def grip(self, friction: Step, adhesion: Step | None) -> Expr:
        """Adhesion acts only where the base bears."""
        if adhesion is None or not adhesion.value:
            return grip(friction, self.vertical)
        stuck = adhesion * self.effective_width
        return grip(friction, self.vertical, [stuck * self.length if self.length else stuck])


def grip(friction: Step, vertical: Expr, more: Sequence[Expr] = ()) -> Expr:
    """The force that makes a base slide."""
    return total([friction * vertical, *more]) if more else friction * vertical


def factor_of_safety(against: Text, resisting: Expr, driving: Expr, ref: Ref) -> Step:
    title = Text("{against}に対する安全率", "factor of safety against {against}").format(against=against)
    return computed(
        "F_s", title, "", resisting / (driving if driving > _LEAST_FORCE else maximum(driving, _LEAST_FORCE)), ref
    )


def contact(width: float, vertical: float, offset: float) -> Contact:
    """Straight, on ground that cannot pull. With the resultant at or past the edge, the base rocks on its toe."""
    if abs(offset) <= width / 6:
        mean, tilt = vertical / width, 6 * offset / width
        return (-width / 2, mean * (1 - tilt)), (width / 2, mean * (1 + tilt))
    reach = max(3 * (width / 2 - abs(offset)), 0.01 * width)
    if offset > 0:
        return (width / 2 - reach, 0.0), (width / 2, 2 * vertical / reach)
    return (-width / 2, 2 * vertical / reach), (reach - width / 2, 0.0)
