"""What a foundation is asked to carry, and how it answers. Positions are from the middle of the slab's underside."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from taishin.axes import Axis
from taishin.calc import OWN, Check, Expr, Motion, Step, computed, default, measured, total
from taishin.calc.steps import Node
from taishin.text import Text, join

Rectangle = tuple[tuple[float, float], tuple[float, float]]
"""A rectangle in plan is the range of x, then that of y."""
VERTICAL = Text("鉛直力", "vertical force")
HORIZONTAL = Text("水平力", "horizontal force")
MOMENT = Text("モーメント", "moment")
AT_REST = Text("常時", "ordinary")


@dataclass(frozen=True)
class FoundationSprings:
    """The springs in H = Ass·u + Asr·θ and M = Asr·u + Arr·θ, with θ leaning the structure toward +u."""

    sway: Step
    rocking: Step
    coupling: Step | None = None

    @property
    def steps(self) -> list[Step]:
        """The springs that it has, for the record."""
        return [step for step in (self.sway, self.rocking, self.coupling) if step]


@dataclass(frozen=True, eq=False)
class SlabPressure:
    """A pressure on the slab, downward positive, varying linearly in plan."""

    force: Step
    area: Rectangle
    sign: int = 1
    tilt: tuple[float, float] = (0.0, 0.0)
    """The pressure's gradient in x and y, as a share of its mean."""

    def resultant_between(self, axis: Axis, low: float, high: float) -> tuple[float, float]:
        """Return the downward force on the strip from `low` to `high`, and its first moment about the origin."""
        start, end = self.area[axis.coordinate]
        low = max(low, start)
        high = min(high, end)
        if high <= low:
            return 0.0, 0.0
        tilt = self.tilt[axis.coordinate]
        mean = self.sign * self.force.value / (end - start)
        middle = (low + high) / 2
        length = high - low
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

    @property
    def signed(self) -> float:
        """Its size, negative where it acts upward or against the case's sense."""
        return self.sign * self.size.value

    @property
    def moment(self) -> float:
        """Its moment about the middle of the underside, leaning toward the case's sense."""
        return self.signed * (1.0 if self.arm is None else self.arm)

    def mirrored(self) -> FoundationForce:
        """Return the same force, measured toward the other sense."""
        if self.vertical and self.arm is not None:
            return replace(self, arm=-self.arm)
        return replace(self, sign=-self.sign)


@dataclass(frozen=True, eq=False)
class PierSeat:
    """The outline on which a pier stands on the slab."""

    area: Rectangle
    radius: float = 0.0
    """The radius of the ends of a circle or an oval."""

    def reach(self, axis: Axis) -> float:
        """Return how far its outline reaches from the slab's middle, either way."""
        return max(map(abs, self.area[axis.coordinate]))

    def faces(self, axis: Axis) -> tuple[float, float]:
        """Return where the slab is verified. At a round end that is a tenth of its diameter inside, as recalled of 道示Ⅳ."""
        low, high = self.area[axis.coordinate]
        right, left = self.area[axis.other.coordinate]
        inset = self.radius / 5 if high - low > left - right - 1e-3 else 0.0
        return low + inset, high - inset


@dataclass(frozen=True, eq=False)
class OrdinaryLoads:
    """What is left of a load case with no earthquake (常時), measured toward the same sense."""

    forces: Sequence[FoundationForce]
    label: Text | None = None
    on_seats: Sequence[tuple[float, float, float]] = ()


@dataclass(frozen=True, eq=False)
class FoundationLoadCase:
    """One load case, with everything measured toward `sense`."""

    axis: Axis
    motion: Motion
    sense: int
    label: Text
    forces: Sequence[FoundationForce]
    pressures: Sequence[SlabPressure]
    """The slab's own weight and what lies on it or lifts it; they are among the forces too."""
    coefficient: Step
    height: float
    """The height of the superstructure's inertia above the underside."""
    elastic_coefficient: Step | None = None
    """The elastic seismic coefficient, without which the foundation may not yield."""
    has_margin: bool = False
    """Whether what stands on it is so strong that the foundation may yield first."""
    one_sided: bool = False
    """Whether earth presses from one side (偏土圧), so that movements add up."""
    on_seats: Sequence[tuple[float, float, float]] = ()
    """The vertical force, horizontal force and moment at the foot of each pier."""
    doubt: Text | None = None
    uses: Sequence[Node] = ()
    ordinary: Sequence[OrdinaryLoads] = ()
    """These are its loads with no earthquake, where they are known."""

    def at_rest(self, loads: OrdinaryLoads) -> FoundationLoadCase:
        """Return the ordinary case of these loads. Its `motion` has no meaning."""
        label = AT_REST if loads.label is None else join([AT_REST, loads.label])
        still = default("k_h", Text("水平震度", "seismic coefficient"), "", 0, OWN)
        case = FoundationLoadCase(self.axis, self.motion, self.sense, label, loads.forces, self.pressures, still, 0.0)
        return replace(case, on_seats=loads.on_seats, one_sided=self.one_sided)

    def toward(self, sense: int) -> FoundationLoadCase:
        """Return an ordinary case with its forces measured toward `sense`."""
        if sense == self.sense:
            return self
        on_seats = [(vertical, -horizontal, -moment) for vertical, horizontal, moment in self.on_seats]
        return replace(self, sense=sense, forces=[force.mirrored() for force in self.forces], on_seats=on_seats)

    def _sum(self, symbol: str, title: Text, unit: str, parts: Sequence[tuple[int, Expr]]) -> Step:
        value = total(part for sign, part in parts if sign > 0)
        for part in (part for sign, part in parts if sign < 0):
            value -= part
        return computed(symbol, title + Text("（床版底面の中心）", " at the middle of the underside"), unit, value)

    def _forces(self, vertical: bool) -> list[FoundationForce]:
        return [force for force in self.forces if force.vertical == vertical and force.arm is not None]

    @cached_property
    def vertical(self) -> Step:
        """The sum V, downward."""
        return self._sum("V", VERTICAL, "kN", [(force.sign, force.size) for force in self._forces(vertical=True)])

    @cached_property
    def horizontal(self) -> Step:
        """The sum H, toward the sense."""
        return self._sum("H", HORIZONTAL, "kN", [(force.sign, force.size) for force in self._forces(vertical=False)])

    @cached_property
    def moment(self) -> Step:
        """The sum M about the middle of the underside, leaning toward the sense."""
        parts: list[tuple[int, Expr]] = []
        for force in self.forces:
            if force.arm is None:
                parts.append((force.sign, force.size))
            elif abs(force.arm) > 1e-6:
                arm = measured("x" if force.vertical else "z", Text("アーム長", "lever arm"), "m", force.arm)
                parts.append((force.sign, force.size * arm))
        return self._sum("M", MOMENT, "kN·m", parts)

    def horizontal_and_moment(self, seismic: bool) -> tuple[float, float]:
        """Return H and M of the inertia alone, or of all else."""
        horizontal = sum(f.signed for f in self._forces(vertical=False) if f.seismic is seismic)
        return horizontal, sum(force.moment for force in self.forces if force.seismic is seismic)

    def at_factor(self, factor: float) -> tuple[float, float, float]:
        """Return V, H and M with the inertia multiplied by `factor`."""
        fixed_h, fixed_m = self.horizontal_and_moment(seismic=False)
        seismic_h, seismic_m = self.horizontal_and_moment(seismic=True)
        return self.vertical.value, fixed_h + factor * seismic_h, fixed_m + factor * seismic_m

    def qualify(self, check: Check) -> Check:
        """Attach to a check what these loads rest on, and any doubt about them."""
        return check.because(*self.uses).unless_doubted(self.doubt)


@dataclass(frozen=True)
class RowReaction:
    """What all the piles of one row take: down, toward the case's sense, and a moment that leans that way."""

    x: float
    count: int
    vertical: float
    horizontal: float
    moment: float

    @property
    def about_middle(self) -> float:
        """The moment of all that it takes, about the middle of the underside."""
        return self.vertical * self.x + self.moment


def resultant_of(rows: Sequence[RowReaction]) -> tuple[float, float, float]:
    """Return V, H and M that the rows take together, which are the loads again."""
    return sum(r.vertical for r in rows), sum(r.horizontal for r in rows), sum(r.about_middle for r in rows)


@dataclass(frozen=True, eq=False)
class FoundationReaction:
    """The forces with which the piles or the ground hold the slab in one load case."""

    load_case: FoundationLoadCase
    label: Text
    uses: Sequence[Step]
    rows: Sequence[RowReaction] = ()
    pressure: tuple[tuple[float, float], tuple[float, float]] | None = None
    """Under a spread footing, these are the two ends of the contact, each as position and force per length."""
    limits: tuple[float, float] = (math.inf, math.inf)
    """The push and the pull of one pile at which its spring yields."""


@dataclass(frozen=True, eq=False)
class FoundationResponse:
    """A foundation's checks and reaction in one load case. With no reaction, `failure` says why."""

    checks: Sequence[Check]
    reaction: FoundationReaction | None
    failure: Text | None
