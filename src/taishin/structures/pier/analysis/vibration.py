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
    STATIC = Text("静的照査法を適用できる", "the static method applies")
    DYNAMIC = Text("動的照査法が必要", "a dynamic analysis is needed")

    @property
    def label(self) -> Text:
        return self.value


@dataclass(frozen=True, eq=False)
class Vibration:
    modes: Modes
    period: Step
    second_period: Step | None
    mass_ratio: Step


@dataclass(frozen=True, eq=False)
class StaticApplicability:
    vibration: Vibration
    least_mass: Step
    decision: Decision[VerificationMethod]
    presumed: bool = False
    """The standard itself says that the static method applies."""

    @property
    def doubt(self) -> Text | None:
        if self.decision.outcome is VerificationMethod.STATIC:
            return None
        share = f"{self.vibration.mass_ratio.value:.1%}"
        return Text(
            f"1 次モードが卓越せず（有効質量比 {share}）、静的照査法を適用できません。動的照査が必要です。",
            f"The first mode does not dominate ({share} of the mass), so the static method does not apply; a dynamic analysis is needed.",
        )


def vibration(
    loads: PierLoads, motion: Motion, system: FrameSystem, stiffness: Text, uses: Sequence[Step]
) -> Vibration:
    """`stiffness` says in words which one the system has."""
    model, pier = loads.model, loads.model.pier
    slab = (model.base.moved(dy=pier.mount.thickness / 2).x, pier.mount.weight.value / pier.site.loads.gravity.value)
    found = modes(system, loads.masses, uncounted=[slab])
    ref, method = pier.site.edition.clauses.method, join([Text("固有値解析", "eigenvalue analysis"), stiffness])
    uses = [*uses, *pier.mount.springs[model.axis].steps, *loads.weight_steps, pier.mount.weight]
    period = obtained(*terms.NATURAL_PERIOD, found.periods[0], method, ref, uses)
    return Vibration(
        found,
        pier.sheet.adjustable(f"T/{pier.id}/{model.axis}/{motion}", period, 0.01, 10),
        obtained("T_2", Text("2 次の固有周期", "second natural period"), "s", found.periods[1], method, ref, uses)
        if len(found.periods) > 1
        else None,
        obtained(*terms.EFFECTIVE_MASS_OF_FIRST_MODE, found.mass_ratios[0], method, ref, uses),
    )


def applicability(loads: PierLoads, presumed: bool) -> StaticApplicability:
    """Decided on the elastic structure, before either level is verified."""
    model, pier = loads.model, loads.model.pier
    moduli = list(dict.fromkeys(station.section.concrete.modulus for station in model.stations))
    found = vibration(loads, Motion.L1, model.elastic[True], Text("全断面有効の剛性", "gross stiffness"), moduli)
    least = pier.sheet.adjustable("static_mass_ratio", own_limits.LEAST_FIRST_MODE, 0, 1)
    ref = pier.site.edition.clauses.method
    return (
        StaticApplicability(found, least, Decision(_METHOD, VerificationMethod.STATIC, ref), True)
        if presumed
        else by_mass(found, least, ref)
    )


def by_mass(found: Vibration, least: Step, ref: Ref) -> StaticApplicability:
    holds = found.mass_ratio >= least, VerificationMethod.STATIC
    return StaticApplicability(
        found, least, first_that_holds(_METHOD, holds, otherwise=VerificationMethod.DYNAMIC, ref=ref.but(Basis.OWN))
    )
