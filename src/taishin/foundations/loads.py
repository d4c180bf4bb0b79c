"""What a foundation is asked to carry, and how it answers. Positions are from the middle of the slab's underside."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from taishin.axes import Axis
from taishin.calc import Check, Expr, Motion, Step, computed, measured, total
from taishin.calc.steps import Node
from taishin.text import Text

Rectangle = tuple[tuple[float, float], tuple[float, float]]
"""The range of x, then that of y."""
VERTICAL, HORIZONTAL, MOMENT = (
    Text("鉛直力", "vertical force"),
    Text("水平力", "horizontal force"),
    Text("モーメント", "moment"),
)


@dataclass(frozen=True)
class FoundationSprings:
    """H = Ass·u + Asr·θ and M = Asr·u + Arr·θ, with θ leaning the structure toward +u."""

    sway: Step
    rocking: Step
    coupling: Step | None = None

    @property
    def steps(self) -> list[Step]:
        return [step for step in (self.sway, self.rocking, self.coupling) if step]


@dataclass(frozen=True, eq=False)
class SlabPressure:
    """A pressure on the slab, downward positive, varying linearly in plan."""

    force: Step
    area: Rectangle
    sign: int = 1
    tilt: tuple[float, float] = (0.0, 0.0)
    """The pressure's gradient in x and y, as a share of its mean."""

    def within(self, axis: Axis, low: float, high: float) -> tuple[float, float]:
        """The downward force on a strip, and its first moment about the origin."""
        (start, end), tilt = self.area[axis.coordinate], self.tilt[axis.coordinate]
        low, high = max(low, start), min(high, end)
        if high <= low:
            return 0.0, 0.0
        mean, middle, length = self.sign * self.force.value / (end - start), (low + high) / 2, high - low
        force = mean * length * (1 + tilt * (middle - (start + end) / 2))
        return force, force * middle + mean * tilt * length**3 / 12


@dataclass(frozen=True, eq=False)
class FoundationForce:
    """A force downward, or toward the case's sense; `sign` reverses it. With no `arm` it is a moment."""

    size: Step
    vertical: bool
    arm: float | None
    sign: int = 1
    seismic: bool = False


@dataclass(frozen=True, eq=False)
class PierSeat:
    """Where a pier stands on the slab."""

    area: Rectangle
    radius: float = 0.0
    """Of the ends of a circle or an oval."""

    def faces(self, axis: Axis) -> tuple[float, float]:
        """Where the slab is verified. At a round end that is a tenth of its diameter inside, as recalled of 道示Ⅳ."""
        (low, high), (right, left) = self.area[axis.coordinate], self.area[axis.other.coordinate]
        inset = self.radius / 5 if high - low > left - right - 1e-3 else 0.0
        return low + inset, high - inset


@dataclass(frozen=True, eq=False)
class FoundationLoadCase:
    """One load case, with everything measured toward `sense`."""

    axis: Axis
    motion: Motion
    sense: int
    label: Text
    forces: Sequence[FoundationForce]
    patches: Sequence[SlabPressure]
    """The slab's own weight and what lies on it or lifts it; they are among the forces too."""
    coefficient: Step
    height: float
    """Of the superstructure's inertia."""
    elastic: Step | None = None
    has_margin: bool = False
    """Whether what stands on it is so strong that the foundation may yield first."""
    one_sided: bool = False
    on_seats: Sequence[tuple[float, float, float]] = ()
    """The vertical force, horizontal force and moment at the foot of each pier."""
    doubt: Text | None = None
    uses: Sequence[Node] = ()

    def _sum(self, symbol: str, title: Text, unit: str, terms: Sequence[tuple[int, Expr]]) -> Step:
        value = total(term for sign, term in terms if sign > 0)
        for term in (term for sign, term in terms if sign < 0):
            value -= term
        return computed(symbol, title + Text("（床版底面の中心）", " at the middle of the underside"), unit, value)

    @cached_property
    def vertical(self) -> Step:
        return self._sum(
            "V", VERTICAL, "kN", [(f.sign, f.size) for f in self.forces if f.vertical and f.arm is not None]
        )

    @cached_property
    def horizontal(self) -> Step:
        return self._sum(
            "H", HORIZONTAL, "kN", [(f.sign, f.size) for f in self.forces if not f.vertical and f.arm is not None]
        )

    @cached_property
    def moment(self) -> Step:
        arm = Text("アーム長", "lever arm")
        terms = [
            (f.sign, f.size if f.arm is None else f.size * measured("x" if f.vertical else "z", arm, "m", f.arm))
            for f in self.forces
            if f.arm is None or abs(f.arm) > 1e-6
        ]
        return self._sum("M", MOMENT, "kN·m", terms)

    def part(self, seismic: bool) -> tuple[float, float]:
        """H and M of the inertia, or of all else."""
        forces = [f for f in self.forces if f.seismic is seismic]
        horizontal = sum(f.sign * f.size.value for f in forces if not f.vertical and f.arm is not None)
        return horizontal, sum(f.sign * f.size.value * (1.0 if f.arm is None else f.arm) for f in forces)

    def judged(self, check: Check) -> Check:
        return check.because(*self.uses).unless_doubted(self.doubt)


@dataclass(frozen=True)
class RowReaction:
    """What all the piles of one row take: down, toward the case's sense, and a moment that leans that way."""

    x: float
    count: int
    vertical: float
    horizontal: float
    moment: float


@dataclass(frozen=True, eq=False)
class FoundationReaction:
    action: FoundationLoadCase
    label: Text
    uses: Sequence[Step]
    rows: Sequence[RowReaction] = ()
    pressure: tuple[tuple[float, float], tuple[float, float]] | None = None
    """Under a spread footing: the two ends of the contact, each as position and force per length."""
    limits: tuple[float, float] = (math.inf, math.inf)
    """Of one pile's push and pull, where its spring yields."""


@dataclass(frozen=True, eq=False)
class FoundationResponse:
    """A foundation's answer to one action. With no reaction, `failure` says why."""

    checks: Sequence[Check]
    reaction: FoundationReaction | None
    failure: Text | None
