"""What one pile is allowed in the displacement method: at Level 1, and under ordinary loads (常時)."""

from __future__ import annotations

from taishin.calc import Check, Expr, Origin, Step, Subject, computed, maximum, minimum
from taishin.foundations.piles.bodies import PileBody, PrestressedPile, ReinforcedPile
from taishin.foundations.piles.group import PileGroup, PileSupport
from taishin.standards.road import ordinary_piles, piles
from taishin.standards.road.materials import SEISMIC_INCREASE
from taishin.text import Text


class PileAllowables:
    """The allowable forces and stresses of a group's piles at Level 1."""

    is_seismic = True

    def __init__(self, group: PileGroup) -> None:
        self._group = group
        self._adjustable = group.sheet.adjustable
        self.sway = self._adjustable(f"delta_a/{group.name}", piles.allowable_displacement(group.diameter))

    def _bearing(self, support: PileSupport, *, in_push: Step, in_pull: Step) -> tuple[Step, Step]:
        group = self._group
        push = piles.allowable_push(support.push, group.soil_weight, pile_weight=group.weight, safety=in_push)
        return push, piles.allowable_pull(support.friction, pile_weight=group.weight, safety=in_pull)

    def bearing(self, support: PileSupport) -> tuple[Step, Step]:
        """Return the push and the pull that the ground allows."""
        name = self._group.name
        push, pull = self._bearing(
            support,
            in_push=self._adjustable(f"safety/push/{name}", piles.push_safety(self._group.end_bearing), 1),
            in_pull=self._adjustable("safety/pull", piles.PULL_SAFETY, 1),
        )
        return self._adjustable(f"Ra/{name}", push), self._adjustable(f"Pa/{name}", pull, 0)

    def check_stress(self, subject: Subject, body: PileBody, name: str, forces: tuple[Step, Step], case: Text) -> Check:
        """Check the "compression" or the "tension" under an axial force and a moment."""
        return subject.compare(body.stress(name, *forces), body.allowable[name], case)

    def shear(self, body: PileBody) -> Step:
        """Return the allowable shear force."""
        return body.allowable_shear


class OrdinaryPileAllowables(PileAllowables):
    """The same under ordinary loads, with greater safety factors and no seismic increase."""

    is_seismic = False

    def __init__(self, group: PileGroup) -> None:
        super().__init__(group)
        self._increase = self._adjustable("increase", SEISMIC_INCREASE)

    def bearing(self, support: PileSupport) -> tuple[Step, Step]:
        """Return the push and the pull that the ground allows, which are no more than any given for an earthquake."""
        name = self._group.name
        in_push = ordinary_piles.push_safety(self._group.end_bearing)
        ordinary = self._bearing(
            support,
            in_push=self._adjustable(f"safety/ordinary/push/{name}", in_push, 1),
            in_pull=self._adjustable("safety/ordinary/pull", ordinary_piles.PULL_SAFETY, 1),
        )
        push, pull = map(_within_override, ordinary, super().bearing(support))
        return self._adjustable(f"Ra_ordinary/{name}", push), self._adjustable(f"Pa_ordinary/{name}", pull, 0)

    def check_stress(self, subject: Subject, body: PileBody, name: str, forces: tuple[Step, Step], case: Text) -> Check:
        """Check the "compression" or the "tension". A PHC pile is allowed none beyond its prestress."""
        if name == "tension" and isinstance(body, PrestressedPile):
            section = self._group.given.sections[self._group.bodies.index(body)]
            return subject.compare(PileBody.stress(body, name, *forces), section.step("prestress", "σ_ce"), case)
        of_bars = name == "tension" and isinstance(body, ReinforcedPile)
        most = ordinary_piles.bar_stress(self._group.sheet) if of_bars else None
        limit = ordinary_piles.without_increase(body.allowable[name], self._increase, most)
        return subject.compare(body.stress(name, *forces), limit, case)

    def shear(self, body: PileBody) -> Step:
        """Return the allowable shear force. With hoops, all of it falls as their stress does, which errs on the safe side."""
        increase: Expr = self._increase
        if isinstance(body, ReinforcedPile) and body.section.given.hoops:
            in_hoops = body.section.steel.allowable_in_stirrups / ordinary_piles.bar_stress(self._group.sheet)
            increase = maximum(increase, in_hoops)
        return ordinary_piles.without_increase(body.allowable_shear, increase)


def _within_override(ordinary: Step, seismic: Step) -> Step:
    if seismic.origin is not Origin.OVERRIDDEN:
        return ordinary
    return computed(ordinary.symbol, ordinary.title, ordinary.unit, minimum(ordinary, seismic), ordinary.ref)
