"""No input that gets worse step by step brings a case back to OK, but for a mechanical reason that is stated here.

Each kind climbs one seeded ladder. TAISHIN_SEEDS draws more; five take every way of getting worse.
"""

import os
import random
import re
from itertools import pairwise

import pytest
from support import example, leaves, run, sweep_but

import taishin
from taishin.concrete.inputs import Callout
from taishin.facilities import KINDS
from taishin.formats.files import parse_number

SEEDS = range(int(os.environ.get("TAISHIN_SEEDS", "1")))
RUNGS = (1, 2, 4)


def times(factor):
    return lambda text, rung: f"{parse_number(text) * factor**rung:.4g}"


def fewer(text, rung):
    callout = Callout.parse(text)
    if callout.spacing:
        return f"{callout.bar}@{callout.spacing * 1.4**rung:.0f}"
    return f"{max(round(callout.count / 1.4**rung), 2)}-{callout.bar}"


WAYS = {
    "thinner": (r"(thickness|\.skin|\.web|top_width|crest_width|section\.wall|sections\.[\w-]+\.(across_flow|diameter))$", times(0.87)),
    "weaker": (r"(^|\.)(concrete|c|phi|friction|stress|N)$", times(0.88)),
    "fewer bars": (r"(bars|hoops|transverse)$", fewer),
    "heavier": (r"(loads\.\d+\.(weight|V)|roof\.weight|\.load|unit_weight|box\.cover)$", times(1.25)),
    "wetter": (r"(water_level|water_depth|river_level|inside_water|water\.(upstream|full|flood)|check_water\.ordinary)$", lambda text, rung: f"{parse_number(text) + 0.2 * rung:.4g}"),
}  # fmt: skip
_BELOW = r"\.(foundation|slab)\.|^gate\.|^G\d"
_IN_SHEAR = r"\.(capacity|residual|shear|failure-mode)$"
REASONS = {
    "A member that is weaker in bending hands less to its own web, its foundation and its gate.": (
        ("thinner", "weaker", "fewer bars"), f"{_BELOW}|{_IN_SHEAR}",
    ),
    "Weight holds a base against sliding, tipping and floating, and a pile against pulling out.": (
        ("heavier",), r"(sliding|overturning|uplift|pull)",
    ),
}  # fmt: skip
"""The ways, and the only checks, that each may bring back."""


def ladder(kind, seed):
    """The way, and the settings of each rung. A key that is absent from a kind gives way to the next."""
    values = {key: text for key, text in leaves(taishin.load_example(kind)._document.data).items() if text}
    draw = random.Random(f"ladder {kind} {seed}")
    start = list(KINDS).index(kind) + seed
    for way in (list(WAYS)[(start + turn) % len(WAYS)] for turn in range(len(WAYS))):
        pattern, worsened = WAYS[way]
        keys = [
            key
            for key in sorted(values)
            if re.search(pattern, key) and (way == "fewer bars" or parse_number(values[key]) is not None)
        ]
        if keys:
            chosen = draw.sample(keys, (len(keys) + 1) // 2)
            return way, [{key: worsened(values[key], rung) for key in chosen} for rung in RUNGS]
    pytest.fail("nothing in the example can get worse")


def unexplained(way, results):
    """The checks that failed on one rung, where the next passes and no stated reason covers them."""
    covered = [checks for ways, checks in REASONS.values() if way in ways]
    return [
        check.id
        for lower, higher in pairwise(results)
        if higher.verdict == "OK"
        for check in lower.checks
        if check.verdict == "NG" and not any(re.search(pattern, check.id) for pattern in covered)
    ] + [
        f"INCOMPLETE, then OK on rung {rung}"
        for rung, (lower, higher) in enumerate(pairwise(results), 1)
        if (lower.verdict, higher.verdict) == ("INCOMPLETE", "OK") and not covered
    ]


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", sweep_but(KINDS, "pile-foundation", "retaining-wall", "reservoir"))
def test_no_ladder_of_worsening_input_returns_to_ok(kind, seed):
    way, rungs = ladder(kind, seed)
    results = [example(kind)]
    for settings in rungs:
        try:
            results.append(run(kind, **settings))
        except taishin.InputError:
            # Such as water over the top, or bars that no longer fit.
            break
    print(kind, way, [result.verdict.value for result in results])
    assert not unexplained(way, results), (way, rungs)


def test_a_ladder_that_returns_would_be_found():
    weak = run("retaining-wall", bars__stem__outer__bars="D13@250")
    assert "stem.L2-1.bending" in unexplained("fewer bars", [weak, example("retaining-wall")])
