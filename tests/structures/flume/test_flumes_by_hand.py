"""A flume, worked by hand under Khg = 0.20 (land improvement 表-5.8.1, importance A)."""

import math
from functools import cache

import pytest
from by_hand import FIRM, design_moment, design_shear, mononobe_okabe, pair, site, tan
from pytest import approx
from support import by_id, run
from wall_cases import AREA, FACES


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
