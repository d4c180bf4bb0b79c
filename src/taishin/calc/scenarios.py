"""Running a calculation again at the ends of its guesses, and finding which guess turns which outcome."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Generic, TypeVar

from taishin.calc.grouping import group_by
from taishin.calc.guesses import Guess, Guesses, Lean, OpenQuestion, Scenario
from taishin.errors import InputError
from taishin.text import Text, join

T = TypeVar("T")
Outcomes = Mapping[str, Hashable]
"""Outcomes go by id. True is a pass, which is also what the reported run says of an id that it lacks."""
_ENDS = (Lean.WEAK, Lean.SOFT, Lean.STRONG)


@dataclass(frozen=True)
class ScenarioRun(Generic[T]):
    """This is one run of the calculation. `found` is its result, or None where the scenario was refused."""

    guesses: Guesses
    outcomes: Outcomes
    result: T | None
    refusal: Text | None = None
    """This says why the structure does not fit the scenario, in which nothing then passes."""


class Scenarios(Generic[T]):
    """This runs a calculation at its typical values and at each end. Spare runs, up to `most_runs`, tell topics apart."""

    def __init__(
        self,
        compute: Callable[[Guesses], T],
        outcomes: Callable[[T], Outcomes],
        most_runs: int = 1 + len(_ENDS),
        can_turn: Callable[[Guess, T, str], bool] = lambda *_: True,
    ) -> None:
        """`can_turn` tells whether a guess can enter the outcome that has some id in the reported result."""
        self._can_turn = can_turn
        self._compute = compute
        self._outcomes = outcomes
        guesses, self.reported = self._reported_run()
        self.runs = [ScenarioRun(guesses, outcomes(self.reported), self.reported)]
        self._first = replace(guesses.scenario, first_guesses=frozenset(guesses.effects))
        for lean in _ENDS:
            self._run_if_new(replace(self._first, lean=lean))
        self.suspects = self._find_suspects()
        """Each outcome that turns has here the guesses that may have turned it."""
        for scenario in self._single_topic_scenarios():
            if len(self.runs) < most_runs and self._run_if_new(scenario):
                self.suspects = self._find_suspects()

    @property
    def guesses(self) -> list[Guess]:
        """These are the guesses that any run made, in the order in which they were first made."""
        return list(dict.fromkeys(guess for run in self.runs for guess in run.guesses.effects))

    @property
    def questions(self) -> list[OpenQuestion]:
        """There is one question for each topic and key, however many places it has."""
        suspected = self._suspected
        return [
            _question(group, [name for name, suspects in self.suspects.items() if set(suspects) & set(group)])
            for group in _by_topic_and_key(guess for guess in self.guesses if guess in suspected)
        ]

    @property
    def harmless(self) -> list[Text]:
        """These notes say what was guessed without turning anything."""
        suspected = self._suspected
        note = Text(
            "{question}不明のため範囲で試算し、判定は変わらなかった（{tried}）。",
            "{question} It is not known, and no verdict turns within its range ({tried}).",
        )
        groups = _by_topic_and_key(guess for guess in self.guesses if guess not in suspected and guess.is_bounded)
        questions = (_question(group, []) for group in groups)
        return [note.format(question=q.question, tried=join(q.tried, Text("／", "; "))) for q in questions]

    @property
    def _suspected(self) -> set[Guess]:
        return {guess for suspects in self.suspects.values() for guess in suspects}

    def _reported_run(self) -> tuple[Guesses, T]:
        """Run at the typical values, or at the fallbacks where the structure does not fit those."""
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

    def _run_if_new(self, scenario: Scenario) -> bool:
        """Run the scenario unless an earlier run took the same values, and tell whether it was run."""
        known = self.guesses

        def values_taken(candidate: Scenario) -> list[Text]:
            return [guess.tried[candidate.lean_of(guess)] for guess in known]

        if any(values_taken(run.guesses.scenario) == values_taken(scenario) for run in self.runs):
            return False
        guesses = Guesses(scenario)
        try:
            result = self._compute(guesses)
            self.runs.append(ScenarioRun(guesses, self._outcomes(result), result))
        except InputError as error:
            all_fail = dict.fromkeys(self.runs[0].outcomes, False)
            self.runs.append(ScenarioRun(guesses, all_fail, None, error.problems[0].cause))
        return True

    def _single_topic_scenarios(self) -> list[Scenario]:
        """Lean each topic alone toward an end that turned something. Topics with no typical value come first."""
        wanted: dict[tuple[str, Lean], bool] = {}
        for name, suspects in self.suspects.items():
            if len({guess.topic for guess in suspects}) > 1:
                reported = self.runs[0].outcomes.get(name, True)
                leans = [run.guesses.scenario.lean for run in self.runs if run.outcomes.get(name, reported) != reported]
                wanted |= {(guess.topic, lean): guess.has_typical for guess in suspects for lean in leans}
        return [replace(self._first, lean=lean, only=topic) for topic, lean in sorted(wanted, key=wanted.__getitem__)]

    def _find_suspects(self) -> dict[str, list[Guess]]:
        known = self.guesses
        pairs = [(a.outcomes, b.outcomes, _differing_guesses(a, b, known)) for a, b in combinations(self.runs, 2)]
        unbounded = [guess for guess in known if not guess.is_bounded]
        suspects: dict[str, list[Guess]] = {}
        for name in dict.fromkeys(name for run in self.runs for name in run.outcomes):
            reported = self.runs[0].outcomes.get(name, True)
            causes = [differing for a, b, differing in pairs if a.get(name, reported) != b.get(name, reported)]
            causes = [[guess for guess in cause if self._can_turn(guess, self.reported, name)] for cause in causes]
            if unbounded or causes:
                suspects[name] = unbounded or _simplest_causes(causes) or known
        return suspects


def _differing_guesses(a: ScenarioRun[T], b: ScenarioRun[T], known: Sequence[Guess]) -> list[Guess]:
    """List the guesses that took other values and so had other effects, or failing that all that took other values."""
    moved = [guess for guess in known if guess.tried[a.guesses.lean_of(guess)] != guess.tried[b.guesses.lean_of(guess)]]
    effective = [g for g in moved if a.guesses.effects.get(g, set()) != b.guesses.effects.get(g, set())]
    return effective or moved


def _simplest_causes(causes: Sequence[list[Guess]]) -> list[Guess]:
    """Each cause suffices to turn an outcome. Unite those that hold no smaller one and span the fewest topics."""
    minimal = [cause for cause in causes if cause and not any(other and set(other) < set(cause) for other in causes)]
    by_topic_count = group_by(minimal, lambda cause: len({guess.topic for guess in cause}))
    simplest = by_topic_count[min(by_topic_count)] if minimal else []
    return list(dict.fromkeys(guess for cause in simplest for guess in cause))


def _by_topic_and_key(guesses: Iterable[Guess]) -> Iterable[list[Guess]]:
    return group_by(guesses, lambda guess: (guess.topic, guess.key)).values()


def _places(guesses: Iterable[Guess]) -> list[Text]:
    return [guess.place for guess in guesses if guess.place]


def _question(group: Sequence[Guess], checks: Sequence[str]) -> OpenQuestion:
    first = group[0]
    if not _places(group):
        return OpenQuestion(first.key, first.question, list(dict.fromkeys(first.tried.values())), checks, first.remedy)
    by_values = group_by(group, lambda guess: join(dict.fromkeys(guess.tried.values()), " / "))
    tried = list(by_values)
    if len(by_values) > 1:
        tried = [join(_places(guesses)) + ": " + values for values, guesses in by_values.items()]
    return OpenQuestion(first.key, first.question.format(places=join(_places(group))), tried, checks, first.remedy)
