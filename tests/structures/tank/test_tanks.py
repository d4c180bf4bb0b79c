"""A prestressed tank's shell, period and prestress."""

import math

import numpy as np
import pytest
from pytest import approx
from support import behind, by_id, example, run

from taishin.structures.tank.analysis import TankShell


def test_the_shell_matches_timoshenkos_tank():
    radius, thickness, depth = 7.0, 0.25, 8.0
    beta, stiff = (3 * 0.96 / (radius * thickness) ** 2) ** 0.25, 9.8 * radius * thickness / math.sqrt(12 * 0.96)
    found = {}
    for foot in ("fixed", "hinged", "free"):
        shell = TankShell(radius=radius, thickness=thickness, height=depth, modulus=3e7, foot=foot)
        z = shell.heights
        found[foot] = shell.forces(9.8 * (depth - z))
    wave, membrane = np.exp(-beta * z), 9.8 * radius * (depth - z)
    assert [found["fixed"][2, 0], abs(found["fixed"][1, 0])] == approx(
        [-(1 - 1 / (beta * depth)) * stiff * depth, stiff * (2 * beta * depth - 1)], rel=2e-3
    )
    assert found["fixed"][0] == approx(
        membrane - membrane[0] * wave * (np.cos(beta * z) + (1 - 1 / (beta * depth)) * np.sin(beta * z)), abs=1
    )
    assert found["hinged"][0] == approx(membrane - membrane[0] * wave * np.cos(beta * z), abs=1)
    assert found["free"][0] == approx(membrane, abs=1)


@pytest.mark.clause("Land 5.8")
def test_a_tanks_period_wave_and_base_shear():
    found = by_id(example("farm-pond-pc"))
    sloshing, shear = found["wall.L1.sloshing"], found["wall.L2-1.foot-shear"]
    period = 2 * math.pi * math.sqrt(14 / (3.68 * 9.8 * math.tanh(3.68 * 6.5 / 14)))
    assert sloshing.demand.value == approx(0.837 * 7 * round(0.85 * 1.75 * 220 / period) / 980)
    weight = 24.5 + 9.8 * 14 * math.tanh(3**0.5 * 7 / 7.4) / (3**0.5 * 7 / 7.4)
    assert behind(shear, "T").value == approx(
        math.pi * 7.4**2 / 7 * math.sqrt(2 * weight / (3 * 9.8 * 2.98e7) * (1 + 12 * (7 / 7.4) ** 2))
    )
    k = behind(shear, "K_hc2").value
    assert k == approx(0.45 * behind(shear, "k_he").value)
    sloshed = 0.23 * 14 / 6.5 * math.tanh(3.68 * 6.5 / 14) * 9.8 * math.pi * 49 * 6.5 * behind(shear, "S_1").value / 980
    whole = k * (24.5 * math.pi * 14.25 * 0.25 * 7.4 + 750) + math.hypot(k * behind(shear, "W_i").value, sloshed)
    assert shear.demand.value == approx(whole / (math.pi * 7.125))


def test_a_tank_with_little_prestress_cracks_and_a_free_foot_needs_anchors():
    found = by_id(run("farm-pond-pc", tank__foot="free", tank__prestress__hoops=[{"top": 7.4, "area": 300}]))
    hoop = found["wall.L1.hoop"]
    assert (hoop.verdict, hoop.limit.value) == ("NG", approx(300 * 0.95 + 125, rel=1e-3))
    assert hoop.demand.value > 9.8 * 6.5 * 7.125
    assert found["wall.L1.foot-shear"].verdict == "NOT_CHECKED"
