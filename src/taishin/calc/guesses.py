"""Facts that nobody measured or stated, and where in its range each is taken in one run."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from taishin.text import Text


class Lean(Enum):
    """A lean says where in its range a guess is taken."""

    TYPICAL = auto()
    WEAK = auto()
    SOFT = auto()
    """This is a second unfavourable end, for a fact that has two. Any other guess takes its weak end."""
    STRONG = auto()


@dataclass(frozen=True)
class Guess:
    """A guess is a fact that feeds a check and that nobody measured or stated, with the range that it may have."""

    topic: str
    """Guesses of one topic lean together."""
    key: str
    """Stating this dotted key settles the guess."""
    question: Text = field(compare=False)
    """It names `{places}`, where the guess has a place."""
    remedy: Text = field(compare=False)
    tried: Mapping[Lean, Text] = field(compare=False)
    """This says what is taken at each end that it has. The report shows the run at `TYPICAL`."""
    place: Text | None = None
    has_typical: bool = field(default=True, compare=False)
    """Without one, the value at `TYPICAL` is merely the one that the report shows."""
    is_bounded: bool = field(default=True, compare=False)
    """Without bounds no scenario can stand for it, and no check can pass."""
    fallback: Lean | None = field(default=None, compare=False)
    """This end is reported where the structure does not fit the typical value."""
    level2_only: bool = field(default=False, compare=False)
    """It enters only the checks at Level 2, so it is not blamed for any other."""


@dataclass(frozen=True)
class Scenario:
    """A scenario says toward which end the guesses lean in one run."""

    lean: Lean = Lean.TYPICAL
    only: str | None = None
    """Only this topic leans; by default all do."""
    falls_back: bool = False
    first_guesses: Collection[Guess] | None = None
    """The reported run made these guesses. In that run itself, this is None."""

    def lean_of(self, guess: Guess) -> Lean:
        """Return the end that the guess takes, which is its typical value or fallback if it lacks the end asked for."""
        lean = self.lean if self.only in (None, guess.topic) else Lean.TYPICAL
        if lean is Lean.SOFT and lean not in guess.tried:
            lean = Lean.WEAK
        if lean is not Lean.TYPICAL and lean in guess.tried:
            return lean
        return guess.fallback if self.falls_back and guess.fallback else Lean.TYPICAL


class Guesses:
    """This records the guesses that one run rests on, and what each led to."""

    def __init__(self, scenario: Scenario | None = None) -> None:
        self.scenario = scenario or Scenario()
        self.effects: dict[Guess, set[Hashable]] = {}

    @property
    def is_reported(self) -> bool:
        """Tell whether this is the run whose working the report shows."""
        return self.scenario.first_guesses is None

    def lean_of(self, guess: Guess) -> Lean:
        """Return the end that the guess takes in this run, without recording it."""
        return self.scenario.lean_of(guess)

    def note(self, guess: Guess, effect: Hashable | None) -> None:
        """Record what the guess led to, or None if to nothing. Equal effects in two runs clear it of their difference."""
        effects = self.effects.setdefault(guess, set())
        if effect is not None:
            effects.add(effect)

    def take(self, guess: Guess) -> Lean:
        """Return the end that the guess takes in this run, and record that the run rests on it."""
        lean = self.lean_of(guess)
        self.note(guess, lean)
        return lean

    def distrusts(self, guess: Guess, is_contradicted: bool, by_guessed_ground: bool = False) -> bool:
        """Tell whether this run drops a given value for the survey's.

        The reported run finds the contradictions. A scenario adds one only where it has put in ground of its own.
        """
        first = self.scenario.first_guesses
        is_doubted = is_contradicted if first is None else guess in first or (is_contradicted and by_guessed_ground)
        return is_doubted and self.take(guess) is Lean.WEAK


@dataclass(frozen=True)
class OpenQuestion:
    """An open question (未確定事項) is a guess on which a verdict turns."""

    key: str
    question: Text
    tried: Sequence[Text]
    checks: Sequence[str]
    """These are the ids of the checks that turn."""
    remedy: Text
