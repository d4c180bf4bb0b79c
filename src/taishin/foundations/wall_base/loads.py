"""What a wall or a tank hands to its base."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from taishin.calc import OWN, Expr, Motion, Ref, Step, computed
from taishin.foundations.loads import FoundationForce
from taishin.text import Text, join

ORDINARY = Text("常時", "ordinary")


@dataclass(frozen=True, eq=False)
class BaseLoadCase:
    """The forces of one load case act about the middle of the underside, and are measured toward `sense`."""

    label: Text
    motion: Motion | None
    coefficient: Step | None
    forces: Sequence[FoundationForce]
    sense: int = 1
    failure: Text | None = None
    """This says why there are no forces, where none could be found."""
    unreduced: Mapping[Motion, BaseLoadCase] = field(default_factory=dict)
    """These are the foundation's own loads, where `coefficient` is reduced for the ductility of what stands on it."""
    state: Text | None = None
    """This tells an ordinary case from the others, in the checks of piles."""

    @property
    def name(self) -> Text:
        return join([self.motion.value, self.label]) if self.motion else self.label

    def raised_to(self, coefficient: Step) -> BaseLoadCase:
        """Scale every seismic force in proportion. That overstates an earth pressure, but finds one where no wedge would."""
        assert self.coefficient is not None
        forces = [_resized(f, f.size * coefficient / self.coefficient, OWN) if f.seismic else f for f in self.forces]
        return replace(self, coefficient=coefficient, forces=forces)

    def over_length(self, length: Step) -> BaseLoadCase:
        """Turn the forces on a metre into those on a block of that length."""
        return replace(self, forces=[_resized(force, force.size * length) for force in self.forces])


def _resized(force: FoundationForce, size: Expr, ref: Ref | None = None) -> FoundationForce:
    return replace(force, size=computed(force.size.symbol, force.size.title, force.size.unit, size, ref))
