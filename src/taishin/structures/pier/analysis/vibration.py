"""The natural period, and whether the static method applies (R2 5.2)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from taishin import terms
from taishin.calc import Basis, Decision, Motion, Ref, Step, first_that_holds, obtained
from taishin.mechanics.frame import FrameSystem, Modes, modes
from taishin.standards import own_limits
from taishin.structures.pier.analysis.load_cases import PierLoads
from taishin.text import Text, join

_METHOD = Text("照査法", "method")


class VerificationMethod(Enum):
    """A pier is verified by the static method (静的照査法), or needs the dynamic one (動的照査法)."""

    STATIC = Text("静的照査法を適用できる", "the static method applies")
    DYNAMIC = Text("動的照査法が必要", "a dynamic analysis is needed")

    @property
    def label(self) -> Text:
        return self.value


@dataclass(frozen=True, eq=False)
class Vibration:
    """A vibration is the result of one eigenvalue analysis; its mass ratio is that of the first mode."""

    modes: Modes
    period: Step
    second_period: Step | None
    mass_ratio: Step


@dataclass(frozen=True, eq=False)
class StaticApplicability:
    """This is the decision whether the static method applies, with the vibration that it rests on."""

    vibration: Vibration
    least_mass: Step
    decision: Decision[VerificationMethod]
    presumed: bool = False
    """The standard itself says that the static method applies."""

    @property
    def doubt(self) -> Text | None:
        """This says why the static method's pass does not stand, and is None where it does."""
        if self.decision.outcome is VerificationMethod.STATIC:
            return None
        share = f"{self.vibration.mass_ratio.value:.1%}"
        return Text(
            f"1 次モードが卓越せず（有効質量比 {share}）、静的照査法を適用できない。動的照査が必要である。",
            f"The first mode does not dominate ({share} of the mass), so the static method does not apply; a dynamic analysis is needed.",
        )


def solve_vibration(
    loads: PierLoads, motion: Motion, system: FrameSystem, stiffness: Text, uses: Sequence[Step]
) -> Vibration:
    """Solve for the natural periods. `stiffness` says in words which stiffness the system has."""
    model = loads.model
    pier = model.pier
    solved = modes(system, loads.masses, uncounted=[model.slab_mass])
    ref = pier.site.edition.clauses.method
    method = join([Text("固有値解析", "eigenvalue analysis"), stiffness])
    uses = [*uses, *pier.support.springs[model.axis].steps, *loads.weight_steps, pier.support.weight]
    period = obtained(*terms.NATURAL_PERIOD, solved.periods[0], method, ref, uses)
    period = pier.sheet.adjustable(f"T/{pier.id}/{model.axis}/{motion}", period, 0.01, 10)
    second = None
    if len(solved.periods) > 1:
        second = obtained(*terms.SECOND_NATURAL_PERIOD, solved.periods[1], method, ref, uses)
    mass_ratio = obtained(*terms.EFFECTIVE_MASS_OF_FIRST_MODE, solved.mass_ratios[0], method, ref, uses)
    return Vibration(solved, period=period, second_period=second, mass_ratio=mass_ratio)


def static_applicability(loads: PierLoads, presumed: bool) -> StaticApplicability:
    """Decide on the elastic structure, before either level is verified, whether the static method applies."""
    model = loads.model
    pier = loads.model.pier
    moduli = list(dict.fromkeys(station.section.concrete.modulus for station in model.stations))
    elastic = solve_vibration(
        loads, Motion.L1, model.elastic[True], Text("全断面有効の剛性", "gross stiffness"), moduli
    )
    least = pier.sheet.adjustable("static_mass_ratio", own_limits.LEAST_FIRST_MODE, 0, 1)
    ref = pier.site.edition.clauses.method
    if presumed:
        return StaticApplicability(elastic, least, Decision(_METHOD, VerificationMethod.STATIC, ref), presumed=True)
    return applicability_by_mass(elastic, least, ref)


def applicability_by_mass(vibration: Vibration, least: Step, ref: Ref) -> StaticApplicability:
    """The static method applies where the first mode holds at least this share of the mass."""
    dominates = (vibration.mass_ratio >= least, VerificationMethod.STATIC)
    decision = first_that_holds(_METHOD, dominates, otherwise=VerificationMethod.DYNAMIC, ref=ref.but(Basis.OWN))
    return StaticApplicability(vibration, least, decision)
