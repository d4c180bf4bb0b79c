"""What must hold for any structure, on seeded variations of every kind. TAISHIN_SEEDS draws more of them."""

import os
import random

import pytest
from support import by_id, example, leaves, run, sweep, sweep_but

import taishin
from taishin.facilities import KINDS
from taishin.formats.files import parse_number
from taishin.mechanics.frame import statics

SEEDS = range(int(os.environ.get("TAISHIN_SEEDS", "1")))
PIERS = {"sluice-gate": "piers.0", "bridge-pier": "pier", "sluiceway": "portal"}


def numbers(kind):
    values = leaves(taishin.load_example(kind)._document.data)
    return {key: number for key, text in values.items() if key != "format" and (number := parse_number(text or ""))}


def varied(kind, seed):
    """Six numbers, each times 0.5 to 1.5; drawn again until the case is accepted."""
    draw = random.Random(f"{kind} {seed}")
    known = numbers(kind)
    for _ in range(200):
        settings = {
            key: f"{known[key] * draw.uniform(0.5, 1.5):.4g}" for key in draw.sample(sorted(known), min(6, len(known)))
        }
        try:
            return settings, run(kind, **settings)
        except taishin.InputError:
            continue
    pytest.fail("every variation was refused")


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", sweep_but(KINDS, "bridge-pier", "open-channel", "pipeline", "retaining-wall"))
def test_a_check_never_vanishes_and_its_verdict_follows_its_numbers(kind, seed):
    settings, result = varied(kind, seed)
    assert set(by_id(example(kind))) <= set(by_id(result)), settings
    for check in result.checks:
        if check.verdict == "OK":
            assert check.demand.value <= check.limit.value * (1 + 1e-9) and check.limit.value > 0, (check.id, settings)
        else:
            assert check.reason or check.demand.value > check.limit.value or check.limit.value <= 0, (
                check.id,
                settings,
            )


@pytest.mark.parametrize(
    ("kind", "part"),
    [
        ("bridge-pier", "P1."),
        sweep("sluice-gate", "A1."),
        sweep("sluiceway", "P."),
        sweep("floodwall", "W."),
        ("box-culvert", "frame."),
        sweep("pump-station", "frame."),
    ],
)
def test_nothing_unconverged_passes(kind, part, monkeypatch):
    wanted = [
        c.id
        for c in example(kind).checks
        if c.id.startswith(part) and c.motion in ("L2-1", "L2-2") and c.verdict == "OK"
    ]
    monkeypatch.setattr(statics, "_advance", lambda *_: None)
    found = by_id(run(kind))
    assert wanted and not [name for name in wanted if found[name].verdict == "OK"]


def shear_ratios(kind, settings):
    checks = (run(kind, method="static", **settings) if settings else example(kind)).checks
    return {
        c.id: c.ratio
        for c in checks
        if c.id.endswith("L1.shear") and c.component in ("gate-post", "pier") and c.ratio and ".beam." not in c.id
    }


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", sweep_but(PIERS, "bridge-pier"))
def test_a_heavier_deck_or_weaker_hoops_never_help_in_shear(kind, seed):
    draw = random.Random(f"{kind} {seed}")
    known = numbers(kind)
    before = shear_ratios(kind, {})
    weight = f"{PIERS[kind]}.loads.0.weight"
    sections = taishin.load_example(kind)._facility.sections
    heavier = {weight: known[weight] * draw.uniform(1.05, 1.6)}
    weaker = {f"sections.{name}.hoops.bars": f"D13@{draw.randrange(200, 400)}" for name in sections}
    for settings in (heavier, weaker):
        after = shear_ratios(kind, settings)
        assert after and all(ratio >= before[name] for name, ratio in after.items()), settings
        assert any(ratio > before[name] for name, ratio in after.items())


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.sweep
def test_a_mirrored_gate_and_reservoir_agree(seed):
    draw = random.Random(seed)
    places = [draw.uniform(-3, -1.5), draw.uniform(1.5, 3), draw.uniform(-4, 4)]
    levels = [draw.uniform(0, 3) for _ in "ud"]

    def gate(way):
        keys = ("piers.0.posts.0.x", "piers.0.posts.1.x", "piers.0.loads.3.x")
        settings = {key: way * x for key, x in zip(keys, places, strict=True)} | dict(
            zip(("water.upstream", "water.downstream"), levels[::way], strict=True)
        )
        checks = run("sluice-gate-1970s", method="static", **settings).checks
        return {check.id: check.ratio or 0.0 for check in checks}

    assert gate(1) == pytest.approx(gate(-1), rel=1e-3)
    slopes = [draw.uniform(1.5, 3), draw.uniform(1.5, 3)]

    def dam(way):
        shape = {"crest": 58, "crest_width": 4, "upstream_toe": 50, "downstream_toe": 50} | dict(
            zip(("upstream_slope", "downstream_slope"), slopes[::way], strict=True)
        )
        found = by_id(run("reservoir", water=None, section={"dimensions": shape, "body": "fill"}))
        return [found[f"slope.{side}.construction"].ratio for side in ("upstream", "downstream")][::way]

    assert dam(1) == pytest.approx(dam(-1), rel=1e-3)
