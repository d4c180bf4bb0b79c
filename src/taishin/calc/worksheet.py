"""What one run carries along: the user's overrides, its guesses, and the notes for the appendix."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from enum import StrEnum
from fnmatch import fnmatchcase
from typing import Any, TypeVar

from taishin.calc.guesses import Guesses
from taishin.calc.refused_motions import RefusedMotion
from taishin.calc.steps import Origin, Step, computed, given
from taishin.errors import InputError, Problem, refusal
from taishin.text import Text, as_text

_Finding = TypeVar("_Finding", bound=Hashable)
Gathered = dict[Callable[[Sequence[Any]], Text], dict[Hashable, None]]
"""Findings that share a caution go by the function that words it."""
_IN_A_SCENARIO = Text(
    "不明な条件を範囲の端とした試算による。", "This is found with what is not known at an end of its range. "
)


class NoteKind(StrEnum):
    """A note's kind decides in which part of the appendix it stands."""

    WARNING = "warning"
    ASSUMPTION = "assumption"
    READING = "reading"
    """A reading says how we take a point on which the standard is silent."""
    OMISSION = "omission"
    """An omission lies outside the verification, and so outside the verdict."""


@dataclass(frozen=True)
class Note:
    """A note is a remark on the whole calculation, for the appendix."""

    kind: NoteKind
    text: Text
    beside_verdict: bool = False
    """This marks a warning without which the verdict would be misread."""


@dataclass(frozen=True)
class Override:
    """An override is the user's value in place of a computed one, with the reason for it."""

    value: float
    reason: str


class Worksheet:
    """A worksheet carries one run's overrides, guesses and notes. `multiple` scales its motions, to find a margin."""

    def __init__(
        self, overrides: Mapping[str, Override] | None = None, multiple: float = 1.0, guesses: Guesses | None = None
    ) -> None:
        self._overrides = dict(overrides or {})
        self.multiple = multiple
        self.guesses = guesses or Guesses()
        self.used_inputs: set[str] = set()
        """An input that only some methods use has its key here once one has used it."""
        self.refused: list[RefusedMotion] = []
        self._keys: set[str] = set()
        self._adjusted: dict[tuple[str, Step], Step] = {}
        self._notes: dict[Note, None] = {}
        self.gathered: Gathered = {}

    @property
    def notes(self) -> list[Note]:
        shared = (Note(NoteKind.WARNING, word(list(found)), True) for word, found in self.gathered.items())
        return [*self._notes, *shared]

    def warn(self, text: Text) -> None:
        """Add a warning to the appendix. Like every note, it is kept once however often it is added."""
        self._notes[Note(NoteKind.WARNING, text)] = None

    def caution(self, text: Text) -> None:
        """Add a warning that stands beside the verdict."""
        self._notes[Note(NoteKind.WARNING, text, beside_verdict=True)] = None

    def caution_of_all(self, word: Callable[[Sequence[_Finding]], Text], finding: _Finding) -> None:
        """Add a finding to the one caution that `word` makes of all its findings."""
        self.gathered.setdefault(word, {})[finding] = None

    def caution_from_scenarios(self, scenarios: Sequence[Gathered]) -> None:
        """Give each such caution that this run lacks, from the first scenario that has it."""
        worded = set(self.gathered)
        for gathered in scenarios:
            for word, found in gathered.items():
                if word not in worded:
                    worded.add(word)
                    self.caution(_IN_A_SCENARIO + word(list(found)))

    def refuse_motion(self, refusal: RefusedMotion) -> None:
        """Record that a motion's records cannot be used, and say so beside the verdict."""
        if refusal not in self.refused:
            self.refused.append(refusal)
        self.caution(refusal.reason)

    def assume(self, text: Text) -> None:
        """Add an assumption to the appendix."""
        self._notes[Note(NoteKind.ASSUMPTION, text)] = None

    def leave_out(self, text: Text) -> None:
        """Note something that lies outside the verification."""
        self._notes[Note(NoteKind.OMISSION, text)] = None

    def read_as(self, text: Text) -> None:
        """Note how we read a point on which the standard is silent."""
        self._notes[Note(NoteKind.READING, text)] = None

    def adjustable(self, key: str, step: Step, least: float | None = None, most: float = math.inf) -> Step:
        """Return `step`, or the user's value for `key` in its place. With no `least`, that must be above zero."""
        if (key, step) not in self._adjusted:
            self._keys.add(key)
            self._adjusted[key, step] = self._overridden(key, replace(step, key=key), least, most)
        return self._adjusted[key, step]

    def scaled(self, motion: Step) -> Step:
        """Apply this run's multiple to a value that sets the strength of a design motion."""
        if self.multiple == 1:
            return motion
        multiple = given("m", Text("設計地震動の倍率", "multiple of the design motion"), "", self.multiple)
        return computed(motion.symbol, motion.title, motion.unit, multiple * motion, motion.ref)

    def _overridden(self, key: str, step: Step, least: float | None, most: float) -> Step:
        patterns = [pattern for pattern in self._overrides if matches(key, pattern)]
        if not patterns:
            return step
        pattern = max(patterns, key=lambda p: (p == key, len(p)))
        override = self._overrides[pattern]
        if override.value > most or (override.value <= 0 if least is None else override.value < least):
            lower = "0 <" if least is None else f"{least:g} ≤"
            span = f"{lower} {step.symbol}" + (f" ≤ {most:g}" if most < math.inf else "")
            value = f"{override.value:g}"
            cause = Text(f"{value} は{step.title.ja}として使えません。", f"{value} cannot be the {step.title.en}.")
            remedy = Text(f"{span} の値にしてください。", f"Give a value with {span}.")
            raise refusal(cause, remedy, f"overrides.{pattern}.value")
        return Step(
            step.symbol, step.title, override.value, step.unit, Origin.OVERRIDDEN,
            uses=(step,), note=as_text(override.reason), key=key,
        )  # fmt: skip

    @property
    def keys(self) -> frozenset[str]:
        """These are the keys of every value that could have been overridden."""
        return frozenset(self._keys)

    def titles_of(self, pattern: str) -> list[Text]:
        """List the titles of the quantities that an override's pattern names."""
        return list(dict.fromkeys(step.title for key, step in self._adjusted if matches(key, pattern)))

    def refuse_unused_overrides(self, other_keys: Collection[str] = ()) -> None:
        """A mistyped key must not pass as if it had taken effect. `other_keys` are those of the scenarios."""
        problems = []
        for pattern in self._overrides:
            if not any(matches(key, pattern) for key in (*self._keys, *other_keys)):
                near = ", ".join(get_close_matches(pattern, sorted(self._keys), 3, 0.3))
                cause = Text("この計算に、この名前の値はありません。", "This calculation has no value of that name.")
                remedy = Text(
                    f"HTML の計算書または JSON の key に示す名前を使ってください。近い名前: {near}",
                    f"Use a key that the HTML report or the JSON shows. Nearest: {near}",
                )
                problems.append(Problem(cause, remedy, f"overrides.{pattern}"))
        if problems:
            raise InputError(*problems)


def matches(key: str, pattern: str) -> bool:
    """Tell whether an override's pattern, which may hold wildcards, names this key."""
    return key == pattern or fnmatchcase(key, pattern)
