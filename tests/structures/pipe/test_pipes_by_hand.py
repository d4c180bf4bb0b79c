"""Pipes in 20 m of uniform clay, worked by hand."""

import math
from functools import cache

import pytest
from by_hand import CLAY, ground_wave, pair, site
from pytest import approx
from support import behind, by_id, run

MOTIONS = pytest.mark.parametrize("motion", ["L1", "L2-2"])
PIPES = {
    "iron": {"material": "ductile-iron", "diameter": 800, "thickness": 11, "joint": {"spacing": 6, "expansion": 60, "angle": 2}},
    "steel": {"material": "steel", "diameter": 800, "thickness": 10},
}  # fmt: skip
AREA = math.pi * 0.01 * 0.79
INERTIA = math.pi * (0.8**4 - 0.78**4) / 64
"""Both pipes have this section, since the iron's wall counts as 11/1.1 mm (earth sheet D.4)."""


def run_pipe(name, boring):
    """The checks of 100 m of that pipe under 2 m of cover, with the water table at the surface."""
    route = [{"id": "S", "length": 100, "pipe": name, "cover": 2, "pressure": 0.5}]
    return by_id(run("pipeline", site=site(boring, water_depth=0), borings={}, pipes=PIPES, route=route))


@cache
def pipe(name):
    return run_pipe(name, CLAY)


def pipe_strains(modulus, poisson, motion):
    """The ordinary strain, εG, εL and εB, the wavelength and λ1 (earth sheet D.4, D.5)."""
    amplitude, length, ground = ground_wave(2.4, motion != "L1")
    traffic = 2 * 100 * 0.8 * (1 + 0.65 - 0.2) / (2.75 * (0.2 + 4))
    bending = 0.322 * traffic / (INERTIA / 0.4) * math.sqrt(modulus * INERTIA / (10_000 * 0.8))
    ordinary = (poisson * 500 * 0.79 / 0.02 + bending) / modulus
    strain = math.pi * amplitude / length
    axial = math.sqrt(1.5 * ground / (modulus * AREA))
    along = strain / (1 + (2 * math.pi / (axial * math.sqrt(2) * length)) ** 2)
    across = 2 * math.pi * 0.8 / length * strain / (1 + (2 * math.pi / length) ** 4 * modulus * INERTIA / (3 * ground))
    return ordinary, strain, along, across, length, axial


@MOTIONS
def test_a_welded_pipe(motion):
    """The sum of the strains, with slip at Level 2, against 23·t/D or yield, and 46·t/D per cent (earth sheet D.5)."""
    ordinary, _, along, across, length, _ = pipe_strains(2e8, 0.3, motion)
    if motion != "L1":
        along = length / (2 * math.sqrt(2) * 2e8 * 0.01 / 10)
    strain = 100 * (ordinary + 1.2e-5 * 15 + math.hypot(along, across))
    # STW400, the usual steel of water pipes, yields at 225 N/mm².
    limit = min(23 / 80, 100 * 225 / 2e5) if motion == "L1" else 46 / 80
    assert pair(pipe("steel")[f"S.{motion}.body"]) == approx((strain, limit), rel=1e-3)


@MOTIONS
def test_a_jointed_pipe(motion):
    """The body with the joints' relief, and the joint's expansion and angle (earth sheet D.6), against the given limits."""
    checks = pipe("iron")
    ordinary, strain, along, across, length, axial = pipe_strains(1.6e8, 0.28, motion)
    body = checks[f"S.{motion}.body"]
    beta = 6 * axial
    gamma = 12 * math.pi / (math.sqrt(2) * length)
    relieved = along * (1 - math.cos(gamma / 2) / math.cosh(beta / 2))
    if motion != "L1":
        relieved = min(relieved, math.pi * 0.8 * 10 * 6 / (2 * AREA) / 1.6e8)
    stress = 1.6e5 * (ordinary + math.hypot(relieved, behind(body, "ξ_2").value * across))
    assert pair(body) == approx((stress, 270), rel=1e-3)

    opening = along * length / math.pi / math.sqrt(2) * 2 * gamma * (math.cosh(beta) - math.cos(gamma))
    opening = max(opening / (beta * math.sinh(beta)), 6 * strain * (motion != "L1"))
    assert pair(checks[f"S.{motion}.expansion"]) == approx((1000 * (6 * (ordinary + 15e-5) + opening), 60), rel=1e-3)
    assert pair(checks[f"S.{motion}.angle"]) == approx((math.degrees(4 * math.pi * 6 * strain / length), 2), rel=1e-3)


def test_uplift_of_a_pipe():
    """Archimedes under a water table at the surface, against 1.1 (earth sheet E.5). This clay has φ = 0."""
    holding = 77 * AREA + 17 * 2 * 0.8
    lifting = 9.8 * (math.pi * 0.16 + 2 * 0.8)
    assert pair(pipe("steel")["S.L2-2.uplift"]) == approx((1.1, holding / lifting), rel=1e-3)


def test_uplift_in_liquefied_sand():
    """With ru = 1 the base is lifted by the whole effective overburden as well, and nothing grips (earth sheet E.5)."""
    loose = {"depth": 20, "soil": "sand", "N": 3, "unit_weight": 18, "FC": 5, "D50": 0.2, "D10": 0.05}
    check = run_pipe("steel", [loose, CLAY[1]])["S.L2-2.uplift"]
    lifting = 9.8 * (math.pi * 0.16 + 2 * 0.8) + 8.2 * 2.8 * 0.8
    assert pair(check) == approx((1.1, (77 * AREA + 18 * 2 * 0.8) / lifting), rel=1e-3) and check.verdict == "NG"
