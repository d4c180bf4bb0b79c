"""Running a calculation again at the ends of its guesses, and finding which guess turns which outcome."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Generic, TypeVar

from taishin.calc.guesses import Guess, Guesses, Lean, OpenQuestion, Scenario
from taishin.errors import InputError
from taishin.text import Text, join

T = TypeVar("T")
Outcomes = Mapping[str, Hashable]
"""By id. True is a pass, which is also what the reported run says of an id that it lacks."""
_ENDS = (Lean.WEAK, Lean.SOFT, Lean.STRONG)


@dataclass(frozen=True)
class ScenarioRun(Generic[T]):
    guesses: Guesses
    outcomes: Outcomes
    found: T | None
    refusal: Text | None = None
    """Why the structure does not fit this scenario, in which nothing then passes."""


class Scenarios(Generic[T]):
    def __init__(
        self, compute: Callable[[Guesses], T], outcomes: Callable[[T], Outcomes], most_runs: int = 1 + len(_ENDS)
    ) -> None:
        """Runs that the ends leave over, up to `most_runs`, tell the topics apart."""
        self._compute, self._outcomes = compute, outcomes
        guesses, self.reported = self._reported_run()
        self.runs = [ScenarioRun(guesses, outcomes(self.reported), self.reported)]
        self._first = replace(guesses.scenario, first_guesses=frozenset(guesses.effects))
        for lean in _ENDS:
            self._try(replace(self._first, lean=lean))
        self.suspects = self._find_suspects()
        """For each outcome that turns, the guesses that may have turned it."""
        for scenario in self._separations():
            if len(self.runs) < most_runs and self._try(scenario):
                self.suspects = self._find_suspects()

    @property
    def guesses(self) -> list[Guess]:
        return list(dict.fromkeys(guess for run in self.runs for guess in run.guesses.effects))

    @property
    def questions(self) -> list[OpenQuestion]:
        """One for each topic and key, however many places it has."""
        suspected = {guess for own in self.suspects.values() for guess in own}
        return [
            _question(alike, [name for name, own in self.suspects.items() if not set(own).isdisjoint(alike)])
            for alike in _grouped(guess for guess in self.guesses if guess in suspected)
        ]

    @property
    def harmless(self) -> list[Text]:
        """What was guessed without turning anything."""
        suspected = {guess for own in self.suspects.values() for guess in own}
        said = Text(
            "{question}不明のため範囲で試算し、判定は変わりませんでした（{tried}）。",
            "{question} It is not known, and no verdict turns within its range ({tried}).",
        )
        groups = _grouped(guess for guess in self.guesses if guess not in suspected and guess.is_bounded)
        questions = (_question(alike, []) for alike in groups)
        return [said.format(question=one.question, tried=join(one.tried, Text("／", "; "))) for one in questions]

    def _reported_run(self) -> tuple[Guesses, T]:
        guesses = Guesses()
        try:
            return guesses, self._compute(guesses)
        except InputError as error:
            if not any(guess.fallback for guess in guesses.effects):
                raise
            guesses = Guesses(Scenario(falls_back=True))
            try:
                return guesses, self._compute(guesses)
            except InputError:
                raise error from None

    def _try(self, scenario: Scenario) -> bool:
        """Run it, unless an earlier run took the same values."""
        known = self.guesses

        def taken(one: Scenario) -> list[Text]:
            return [guess.tried[one.lean_of(guess)] for guess in known]

        if any(taken(run.guesses.scenario) == taken(scenario) for run in self.runs):
            return False
        guesses = Guesses(scenario)
        try:
            found = self._compute(guesses)
            self.runs.append(ScenarioRun(guesses, self._outcomes(found), found))
        except InputError as error:
            self.runs.append(
                ScenarioRun(guesses, dict.fromkeys(self.runs[0].outcomes, False), None, error.problems[0].cause)
            )
        return True

    def _separations(self) -> list[Scenario]:
        """Each topic alone at an end that turned something. Topics with no typical value come first."""
        wanted: dict[tuple[str, Lean], bool] = {}
        for name, suspects in self.suspects.items():
            if len({guess.topic for guess in suspects}) > 1:
                reported = self.runs[0].outcomes.get(name, True)
                leans = [run.guesses.scenario.lean for run in self.runs if run.outcomes.get(name, reported) != reported]
                wanted |= {(guess.topic, lean): guess.has_typical for guess in suspects for lean in leans}
        return [replace(self._first, lean=lean, only=topic) for topic, lean in sorted(wanted, key=wanted.__getitem__)]

    def _find_suspects(self) -> dict[str, list[Guess]]:
        first, known = self.runs[0], self.guesses
        pairs = [(a, b, _differing(a, b, known)) for a, b in combinations(self.runs, 2)]
        unbounded = [guess for guess in known if not guess.is_bounded]
        found: dict[str, list[Guess]] = {}
        for name in dict.fromkeys(name for run in self.runs for name in run.outcomes):
            reported = first.outcomes.get(name, True)
            if unbounded:
                found[name] = unbounded
            elif causes := [
                differing
                for a, b, differing in pairs
                if a.outcomes.get(name, reported) != b.outcomes.get(name, reported)
            ]:
                found[name] = _fewest(causes) or known
        return found


def _differing(a: ScenarioRun[T], b: ScenarioRun[T], known: Sequence[Guess]) -> list[Guess]:
    moved = [guess for guess in known if guess.tried[a.guesses.lean_of(guess)] != guess.tried[b.guesses.lean_of(guess)]]
    felt = [guess for guess in moved if a.guesses.effects.get(guess, set()) != b.guesses.effects.get(guess, set())]
    return felt or moved


def _fewest(causes: Sequence[list[Guess]]) -> list[Guess]:
    """Of several sets that each suffice to turn an outcome, the union of those that hold no smaller one."""
    least = [own for own in causes if own and not any(other and set(other) < set(own) for other in causes)]
    fewest_topics = min((len({guess.topic for guess in own}) for own in least), default=0)
    return list(dict.fromkeys(g for own in least if len({guess.topic for guess in own}) == fewest_topics for g in own))


def _grouped(guesses: Iterable[Guess]) -> list[list[Guess]]:
    groups: dict[tuple[str, str], list[Guess]] = {}
    for guess in guesses:
        groups.setdefault((guess.topic, guess.key), []).append(guess)
    return list(groups.values())


def _question(alike: Sequence[Guess], checks: Sequence[str]) -> OpenQuestion:
    first, places = alike[0], [guess.place for guess in alike if guess.place]
    if not places:
        return OpenQuestion(first.key, first.question, list(dict.fromkeys(first.tried.values())), checks, first.remedy)
    by_values: dict[Text, list[Text]] = {}
    for guess in alike:
        by_values.setdefault(join(dict.fromkeys(guess.tried.values()), " / "), []).extend(filter(None, [guess.place]))
    tried = list(by_values) if len(by_values) == 1 else [join(own) + ": " + values for values, own in by_values.items()]
    return OpenQuestion(first.key, first.question.format(places=join(places)), tried, checks, first.remedy)
