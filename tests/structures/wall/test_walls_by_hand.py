"""A retaining wall and a flume, worked by hand under Khg = 0.20 (land improvement 表-5.8.1, importance A)."""

import math
from functools import cache

import pytest
from by_hand import BAR, FIRM, design_moment, design_shear, mononobe_okabe, pair, site, tan
from pytest import approx
from support import behind, by_id, run

FACES = {"outer": {"bars": "D19@250", "cover": 100}, "inner": {"bars": "D19@250", "cover": 100}}
AREA = 4 * BAR[19]
STEM, BASE, SOIL = 24.5 * 0.4 * 3.5, 24.5 * 0.5 * 4, 19 * 2.8 * 3.5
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
        delta, phi, theta = (
            behind(wall()["stability.L2-1.sliding"], "δ").value,
            math.radians(35),
            math.atan(coefficient),
        )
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


@cache
def flume(water_depth):
    """Walls 2 m high and 0.3 m thick, 3 m apart on a base of 0.4 m, with sand up to their tops."""
    side = FACES | {"height": 2, "thickness": 300, "backfill": {"level": 2, "unit_weight": 19, "phi": 35}}
    given = {"floor": 0, "width": 3, "water_depth": 1.5, "friction": 0.6, "left": side, "right": side}
    base = FACES | {"thickness": 400}
    return by_id(run("open-channel", site=site(FIRM, 2, water_depth), flume=given | {"base": base}))


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_flumes_wall(side):
    """The larger of the earth's push when empty and the water's when full (earth sheet E.2, E.5), against Mud and Vcd."""
    thrust = 19 * 2**2 / 2 * mononobe_okabe(35, 17.5, 0.2) * math.cos(math.radians(17.5))
    inertia, still, shaken = 0.2 * 24.5 * 0.6, 9.8 * 1.5**2 / 2, 0.921 * 7 / 12 * 9.8 * 0.2 * 1.5**2
    moment = inertia + max(thrust * 2 / 3, still * 0.5 + shaken * 0.6)
    shear = inertia + max(thrust, still + shaken)
    assert pair(flume(30)[f"{side}.L2-1.bending"]) == approx((moment, design_moment(AREA, 200)), rel=2e-3)
    assert pair(flume(30)[f"{side}.L2-1.shear"]) == approx((shear, design_shear(AREA, 200)), rel=2e-3)


def test_a_flumes_base():
    """Statics of the corner of the empty flume, cut at the wall's face, with an even reaction; Vcd of the earth sheet E.6."""
    bending, shear = (flume(30)[f"base.L2-1.{name}"] for name in ("bending", "shear"))
    across = 19 * 2.4**2 / 2 * mononobe_okabe(35, 17.5, 0.2) * math.cos(math.radians(17.5))
    down, wall_weight = across * tan(17.5), 24.5 * 0.6
    corner = wall_weight - (2 * wall_weight + down) / 3.6 * 0.3
    moment = across * 0.6 + 0.2 * wall_weight * 1.2 - corner * 0.15 - down * 0.3
    assert bending.demand.value == approx(moment, rel=0.02)
    assert pair(shear) == approx((corner + down, design_shear(AREA, 300)), rel=0.02)
    # The bars of the other face lie outside the block, and can add no more than their yield force on 100 mm.
    assert 0 <= bending.limit.value - design_moment(AREA, 300) <= AREA * 345 * 100 / 1.15e6


def test_a_flumes_sliding():
    """Friction and half the seismic passive thrust over the inertia and the active thrust, against 1.2 (earth sheet E.5)."""
    check, weight, theta = flume(30)["stability.L2-1.sliding"], 24.5 * (1.2 + 3.6 * 0.4), math.atan(0.2)
    phi, wedge = math.radians(35), 19 * 2.4**2 / 2
    root = math.sqrt(math.sin(phi) * math.sin(phi - theta) / math.cos(theta))
    passive = wedge * (math.cos(phi - theta) / math.cos(theta) / (1 - root)) ** 2
    across = wedge * mononobe_okabe(35, 17.5, 0.2) * math.cos(math.radians(17.5))
    empty = (0.6 * (weight + across * tan(17.5)) + passive / 2) / (0.2 * weight + across)
    assert pair(check) == approx((1.2, empty), rel=2e-3)


def test_a_flumes_uplift():
    """Archimedes, with the water table 1.4 m above the underside, against 1.1 (earth sheet E.5)."""
    assert pair(flume(1)["stability.L2-1.uplift"]) == approx((1.1, 24.5 * (1.2 + 3.6 * 0.4) / (9.8 * 1.4 * 3.6)))


@pytest.mark.parametrize(("size", "area"), [*BAR.items(), (10, 71.33), (35, 956.6), (38, 1140), (41, 1340), (51, 2027)])
def test_every_size_of_bar(size, area):
    """The nominal areas of the JRA sheet B1."""
    check = by_id(run("retaining-wall", bars__base__outer__bars=f"D{size}@250"))["toe.L2-1.bending"]
    assert behind(check.limit, "A_s").value == approx(4 * area)
