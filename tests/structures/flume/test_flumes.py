"""The flume of the example, and variations of it."""

from pytest import approx
from support import behind, by_id, example, run


def test_a_flumes_base_carries_its_walls_moments():
    """A symmetric dry flume, hardly shaken: midspan has the walls' weights on a simple span, less the earth's moment."""
    side = {
        "height": 2.4,
        "thickness": 300,
        "outer": {"bars": "D16@250", "cover": 70},
        "inner": {"bars": "D13@250", "cover": 70},
    }
    found = by_id(run(
        "open-channel", flume__left=side, flume__right=side, flume__base__overhang=0, flume__water_depth=0.05, water_level=17, importance="B", overrides={"Khg/L1": {"value": 1e-6, "reason": "x"}},
    ))  # fmt: skip
    assert behind(found["base.L1.bars"], "M").value == approx(24.5 * 0.72 * (1.9 - 4.1 / 4), rel=0.005)
    assert found["stability.L1.uplift"].verdict == "NOT_APPLICABLE"


def test_a_flume_agrees_with_its_mirror_image_and_floats_when_the_ground_is_full():
    given = example("open-channel")
    swapped = by_id(
        run(
            "open-channel",
            flume__left__backfill={"level": 19.6, "unit_weight": 18, "phi": 30},
            flume__right__backfill={"level": 20.2, "unit_weight": 18, "phi": 30},
        )
    )
    for check in given.checks:
        name = check.id.replace("left", "#").replace("right", "left").replace("#", "right")
        assert swapped[name].ratio == approx(check.ratio)
    lift = by_id(run("open-channel", water_level=20.2, flume__base__overhang=0))["stability.L2-1.uplift"]
    assert (lift.verdict, lift.limit.value) == ("NG", approx(24.5 * (4.1 * 0.35 + 1.2) / (9.8 * 4.1 * 2.65)))


def test_soil_on_a_flumes_overhang_is_shaken_too():
    """A second calculation, from the formula sheets alone, gave 1.170."""
    found = by_id(run("open-channel", flume__friction=0.5))
    assert found["stability.L2-1.sliding"].limit.value == approx(1.170, abs=0.001)
