"""A retaining wall, worked by hand under Khg = 0.20 (land improvement 表-5.8.1, importance A)."""

import math
from functools import cache

import pytest
from by_hand import BAR, FIRM, design_moment, design_shear, mononobe_okabe, pair, site, tan
from pytest import approx
from support import behind, by_id, run
from wall_cases import AREA, FACES

STEM = 24.5 * 0.4 * 3.5
BASE = 24.5 * 0.5 * 4
SOIL = 19 * 2.8 * 3.5
WEIGHT = STEM + BASE + SOIL


@cache
def wall():
    """4 m high and 4 m wide, with a toe of 0.8 m, a stem of 0.4 m and level sand behind it."""
    return by_id(run(
        "retaining-wall", site=site(FIRM, 0.5), bars={"stem": FACES, "base": FACES},
        wall={"underside": 0, "height": 4, "top_width": 0.4, "base_thickness": 0.5, "toe": 0.8, "heel": 2.8},
        backfill={"level": 4, "unit_weight": 19, "phi": 35},
        foundation={"ground_level": 0.5, "friction": 0.6, "allowable_bearing": 300},
    ))  # fmt: skip


def loads(coefficient, shaken_earth):
    """V, H and M about the middle of the base. The thrust acts on the plane through the heel, at a third of its height."""
    delta = 0
    if shaken_earth:
        # The friction on that plane is the product's choice, and may not exceed Rankine's in the tilted gravity.
        delta = behind(wall()["stability.L2-1.sliding"], "δ").value
        phi = math.radians(35)
        theta = math.atan(coefficient)
        turn = theta + math.asin(math.sin(theta) / math.sin(phi))
        assert 0 <= tan(delta) <= math.sin(phi) * math.sin(turn) / (1 - math.sin(phi) * math.cos(turn))
    thrust = 19 * 4**2 / 2 * mononobe_okabe(35, delta, coefficient * shaken_earth)
    across, down = thrust * math.cos(math.radians(delta)), thrust * math.sin(math.radians(delta))
    inertia = coefficient * ((STEM + SOIL) * 2.25 + BASE * 0.25)
    return WEIGHT + down, coefficient * WEIGHT + across, STEM - 0.6 * SOIL + inertia + across * 4 / 3 - 2 * down


@pytest.mark.parametrize(
    ("state", "cases", "core", "safety", "bearing"),
    [("ordinary", [(0, False)], 4 / 6, 1.5, 300), ("L2-1", [(0.2, False), (0.2, True)], 4 / 3, 1.2, 450)],
)
def test_a_walls_stability(state, cases, core, safety, bearing):
    """Statics with Mononobe-Okabe's thrust; B/6 or B/3, 1.5 or 1.2, and a bearing factor of 3 or 2 (earth sheet E.5)."""
    checks, found = wall(), [loads(*case) for case in cases]
    assert pair(checks[f"stability.{state}.overturning"]) == approx(
        (max(abs(m) / v for v, _, m in found), core), rel=2e-3
    )
    assert pair(checks[f"stability.{state}.sliding"]) == approx(
        (safety, min(0.6 * v / h for v, h, _ in found)), rel=2e-3
    )
    greatest = max(v / 4 + 6 * abs(m) / 16 for v, _, m in found)
    assert pair(checks[f"stability.{state}.bearing"]) == approx((greatest, bearing), rel=2e-3)


@pytest.mark.clause("Land 5.8")
def test_a_walls_stem():
    """A cantilever under its inertia and Mononobe-Okabe's thrust with δ = φ/2 (earth sheet E.5), against Mud and Vcd."""
    thrust = 19 * 3.5**2 / 2 * mononobe_okabe(35, 17.5, 0.2) * math.cos(math.radians(17.5))
    moment = thrust * 3.5 / 3 + 0.2 * STEM * 3.5 / 2
    assert pair(wall()["stem.L2-1.bending"]) == approx((moment, design_moment(AREA, 300)), rel=2e-3)
    assert pair(wall()["stem.L2-1.shear"]) == approx((thrust + 0.2 * STEM, design_shear(AREA, 300)), rel=2e-3)


def test_a_walls_toe():
    """Statics of the toe under the linear reaction, less its own weight, against Mud and Vcd."""
    found = [(v / 4 + 6 * m / 16 - 24.5 * 0.5, 12 * m / 64) for v, _, m in (loads(0.2, False), loads(0.2, True))]
    moment = max(edge * 0.8**2 / 2 - slope * 0.8**3 / 6 for edge, slope in found)
    shear = max(edge * 0.55 - slope * 0.55**2 / 2 for edge, slope in found)
    assert pair(wall()["toe.L2-1.bending"]) == approx((moment, design_moment(AREA, 400)), rel=2e-3)
    assert pair(wall()["toe.L2-1.shear"]) == approx((shear, design_shear(AREA, 400)), rel=2e-3)


def test_a_walls_heel():
    """Statics of the heel under its soil, its weight, the thrust's vertical part as a triangle and the reaction."""
    moments = [
        (19 * 3.5 + 24.5 * 0.5 - v / 4 + 6 * m / 16) * 2.8**2 / 2
        - 12 * m / 64 * 2.8**3 / 6
        + (v - WEIGHT) * 2.8 * 2 / 3
        for v, _, m in (loads(0.2, False), loads(0.2, True))
    ]
    assert pair(wall()["heel.L2-1.bending"]) == approx((max(moments), design_moment(AREA, 400)), rel=2e-3)


@pytest.mark.parametrize(("size", "area"), [*BAR.items(), (10, 71.33), (35, 956.6), (38, 1140), (41, 1340), (51, 2027)])
def test_every_size_of_bar(size, area):
    """The nominal areas of the JRA sheet B1."""
    check = by_id(run("retaining-wall", bars__base__outer__bars=f"D{size}@250"))["toe.L2-1.bending"]
    assert behind(check.limit, "A_s").value == approx(4 * area)
