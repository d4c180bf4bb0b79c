"""Columns that were tested under reversed loading, against taishin's strength, failure mode and displacements.

python validation/tested_columns.py [FOLDER] [--fit | --unhooked]

It draws docs/tested-columns-strength.png and docs/tested-columns-drift.png, with all hoops declared hooked, which gives
the most ductility. --unhooked declares none so, and draws nothing. --fit tries other limits on the bars' strain.
"""

import statistics
import sys
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from column_tests import ColumnTest, column_tests
from experiments import arguments, save_plot
from specimens import MODES, MOTIONS, LeftOut, Prediction, predict

from taishin.calc import Label, Line, Panel, Points

LIGHT = 0.15
"""The greatest N/(A·fc) that counts as a light axial load."""
ALPHAS = (1.0, 1.2, 1.5)
STRAIN_LIMITS = (0.10, 0.08, 0.06, 0.05)
_AXIAL = "Axial load N/(A·fc)"


@dataclass(frozen=True)
class Outcome:
    test: ColumnTest
    predictions: dict[str, Prediction]

    @property
    def strength_ratio(self) -> float:
        return self.test.strength / self.predictions["L2-2"].strength

    def drift_ratio(self, motion: str, alpha: float = 1.0) -> float:
        return self.test.drift / self.predictions[motion].drift(alpha)

    def is_ductile(self, motion: str) -> bool:
        return self.predictions[motion].yield_drift is not None


def is_light_rectangle(test: ColumnTest) -> bool:
    return not test.is_round and test.axial_ratio <= LIGHT


SHAPES: dict[str, Callable[[ColumnTest], bool]] = {
    f"rectangles, N/(A·fc) ≤ {LIGHT}": is_light_rectangle,
    f"rectangles, N/(A·fc) > {LIGHT}": lambda test: not test.is_round and test.axial_ratio > LIGHT,
    "circles": lambda test: test.is_round,
}


def run(
    tests: Iterable[ColumnTest], hooked: bool = True, overrides: dict[str, float] | None = None
) -> tuple[list[Outcome], dict[str, list[str]]]:
    """Return the outcomes, and the ids of the tests that are left out, by reason."""
    outcomes = []
    left_out: dict[str, list[str]] = {}
    for test in tests:
        try:
            outcomes.append(Outcome(test, predict(test.specimen(hooked), overrides=overrides)))
        except LeftOut as reason:
            left_out.setdefault(str(reason), []).append(test.row["id"])
    return outcomes, left_out


def print_strengths(outcomes: list[Outcome]) -> None:
    print(f"\nMeasured strength over Pa at Level 2-2\n{'':40} tests median  least  below 1")
    groups = {"all": lambda test: True}
    groups |= {f"failed in {mode}": lambda test, mode=mode: test.failure == mode for mode in MODES.values()}
    groups["failure not classed"] = lambda test: test.failure is None
    groups[f"failed in flexure, N/(A·fc) ≤ {LIGHT}"] = lambda t: t.failure == "flexure" and t.axial_ratio <= LIGHT
    for name, belongs in (groups | SHAPES).items():
        ratios = [o.strength_ratio for o in outcomes if belongs(o.test)]
        print(
            f"{name:40} {len(ratios):5} {statistics.median(ratios):6.2f} {min(ratios):6.2f} {sum(r < 1 for r in ratios):8}"
        )
    as_reported = {o.test.name: o.test.row["V_max_kN"] / o.predictions["L2-2"].strength for o in outcomes}
    print(f"With the force as reported, and no P-Δ added back, {sum(r < 1 for r in as_reported.values())} are below 1.")
    flexural = [o for o in outcomes if o.test.failure == "flexure" and o.test.axial_ratio <= LIGHT]
    peaks = [o.test.strength / o.predictions["L2-2"].peak_strength for o in flexural]
    print(
        f"Over the force at the greatest moment, those {len(peaks)} flexural failures under a light load have a median of "
        f"{statistics.median(peaks):.2f} and at most {max(peaks):.2f}; {sum(peak > 1.1 for peak in peaks)} are above 1.1."
    )
    for o in (o for o in outcomes if o.strength_ratio < 1 or o.strength_ratio > 4):
        net = o.test.strength / o.predictions["L2-2"].net_strength
        print(
            f"  {o.test.name}: {o.strength_ratio:.2f}; {net:.2f} over the check's limit, which counts P-Δ and short laps"
        )


def print_modes(outcomes: list[Outcome]) -> None:
    for motion in MOTIONS:
        counts = Counter((o.test.failure, o.predictions[motion].mode) for o in outcomes)
        print(f"\n{motion + ', called:':24}" + "".join(f"{mode:>15}" for mode in MODES.values()))
        for failure in MODES.values():
            print(f"failed in {failure:14}" + "".join(f"{counts[failure, mode]:15}" for mode in MODES.values()))
        for o in outcomes:
            called = o.predictions[motion]
            if called.mode == "flexure" and o.test.failure not in ("flexure", None):
                drift = f", drift {o.drift_ratio(motion, 1.2):.2f} times the allowable" if o.is_ductile(motion) else ""
                print(
                    f"  {o.test.name}: called flexural, μa {called.ductility:.1f}, strength {o.strength_ratio:.2f}{drift}"
                )


def drift_row(outcomes: list[Outcome], motion: str) -> str:
    """Give the count, the median and least drift over δu, and at each α those short of it, with the confirmed ones."""
    ductile = [o for o in outcomes if o.is_ductile(motion)]
    if not ductile:
        return f"{0:5}"
    ratios = [o.drift_ratio(motion) for o in ductile]
    row = f"{len(ductile):5} {statistics.median(ratios):6.2f} {min(ratios):6.2f}"
    for alpha in ALPHAS:
        short = [o for o in ductile if o.drift_ratio(motion, alpha) < 1]
        row += f"{len(short):6} ({sum(o.test.is_confirmed for o in short)})"
    return row


_DRIFT_HEAD = f"{'':40} tests median  least        δu   α = 1.2   α = 1.5"


def print_drifts(outcomes: list[Outcome]) -> None:
    print(f"\nDrift over δu where μa > 1; those short of δu and of the allowable (confirmed failures)\n{_DRIFT_HEAD}")
    for motion in MOTIONS:
        for name, belongs in SHAPES.items():
            print(f"{motion} {name:35} {drift_row([o for o in outcomes if belongs(o.test)], motion)}")
    for o in (o for o in outcomes if o.is_ductile("L2-2") and o.drift_ratio("L2-2") < 1):
        how = "confirmed" if o.test.is_confirmed else "not confirmed"
        print(
            f"  {o.test.name}: {o.drift_ratio('L2-2'):.2f} of δu at Level 2-2, N/(A·fc) {o.test.axial_ratio:.3f}, {how}"
        )
    light = [o for o in outcomes if is_light_rectangle(o.test) and o.is_ductile("L2-2")]
    least = min(o.test.drift / o.predictions["L2-2"].yield_drift for o in light)
    print(f"The least drift over δy of the rectangles under a light load is {least:.2f}.")


def print_fit(tests: list[ColumnTest]) -> None:
    """The limit is the greatest at which no confirmed failure of the fitted half is short of the allowable at α = 1.2."""
    print(f"Rectangles with N/(A·fc) ≤ {LIGHT} at Level 2-2\n{_DRIFT_HEAD}")
    tests = [test for test in tests if is_light_rectangle(test)]
    fitted = None
    for limit in STRAIN_LIMITS:
        outcomes = [o for o in run(tests, overrides={"eps_su": limit})[0] if o.is_ductile("L2-2")]
        tests = [o.test for o in outcomes]
        for name, held_out in (("fitted half", False), ("other half", True)):
            half = [o for o in outcomes if o.test.is_held_out == held_out]
            print(f"{f'eps_su {limit:.2f}, {name}':40} {drift_row(half, 'L2-2')}", flush=True)
        confirmed = [o for o in outcomes if o.test.is_confirmed and not o.test.is_held_out]
        if fitted is None and all(o.drift_ratio("L2-2", 1.2) >= 1 for o in confirmed):
            fitted = limit
    print(f"The fitted limit is {fitted}.")


def _panel(marks: list, title: str, y_label: str, top: float) -> Panel:
    unsafe = [Line((-0.02, 0.95), (1, 1), None, "alert"), Label((0.93, 0.5), "below 1: unsafe", "right")]
    return Panel([*unsafe, *marks], _AXIAL, y_label, title, x_range=(-0.02, 0.95), y_range=(0, top))


def draw(outcomes: list[Outcome]) -> None:
    """Ratios above a panel's top are drawn at it."""

    def points(some: list[Outcome], ratio: Callable[[Outcome], float], top: float, label: str, tone: str) -> Points:
        return Points([o.test.axial_ratio for o in some], [min(ratio(o), top) for o in some], label, tone)

    def strengths(is_round: bool) -> Panel:
        classes = ((None, "faint"), ("flexure", "first"), ("flexure-shear", "third"), ("shear", "second"))
        shaped = [o for o in outcomes if o.test.is_round == is_round]
        marks = [
            points(
                [o for o in shaped if o.test.failure == mode],
                lambda o: o.strength_ratio,
                5,
                mode or "not classed",
                tone,
            )
            for mode, tone in classes
        ]
        return _panel(marks, "Circles" if is_round else "Rectangles", "Measured strength / Pa", 5)

    def drifts(motion: str) -> Panel:
        series = (
            (True, True, "circle", "third"),
            (False, True, "rectangle", "first"),
            (None, False, "failure not confirmed", "faint"),
        )
        ductile = [o for o in outcomes if o.is_ductile(motion)]
        marks = [
            points(
                [o for o in ductile if is_round in (None, o.test.is_round) and o.test.is_confirmed == confirmed],
                lambda o: o.drift_ratio(motion), 8, label, tone,
            )
            for is_round, confirmed, label, tone in series
        ]  # fmt: skip
        return _panel(marks, f"Level {motion[1:]}", "Drift at 80 % of the peak / δu", 8)

    save_plot("tested-columns-strength", [strengths(False), strengths(True)], 0.5)
    save_plot("tested-columns-drift", [drifts(motion) for motion in MOTIONS], 0.5)


def main() -> int:
    parser = arguments(__doc__)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--fit", action="store_true")
    choice.add_argument("--unhooked", action="store_true")
    given = parser.parse_args()
    tests = column_tests(given.folder)
    if given.fit:
        print_fit(tests)
        return 0
    outcomes, left_out = run(tests, hooked=not given.unhooked)
    print(
        f"{len(outcomes)} of {len(tests)} tests are compared; PEER has {sum(bool(o.test.peer) for o in outcomes)} of them."
    )
    for reason, ids in left_out.items():
        print(f"Left out, {len(ids)}: {reason}" + (f" ({', '.join(ids)})" if len(ids) < 20 else ""))
    print_strengths(outcomes)
    print_modes(outcomes)
    print_drifts(outcomes)
    if not given.unhooked:
        draw(outcomes)
    return 0


if __name__ == "__main__":
    sys.exit(main())
