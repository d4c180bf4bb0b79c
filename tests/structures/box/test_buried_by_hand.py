"""Pipes and a box in 20 m of uniform clay, worked by hand."""

import math
from functools import cache

import pytest
from by_hand import BAR, CLAY, bar_shear, concrete_shear, cracked, design_shear, ground_wave, pair, site, tan
from pytest import approx
from support import behind, by_id, example, run

MOTIONS = pytest.mark.parametrize("motion", ["L1", "L2-2"])
PIPES = {
    "iron": {"material": "ductile-iron", "diameter": 800, "thickness": 11, "joint": {"spacing": 6, "expansion": 60, "angle": 2}},
    "steel": {"material": "steel", "diameter": 800, "thickness": 10},
}  # fmt: skip
AREA, INERTIA = math.pi * 0.01 * 0.79, math.pi * (0.8**4 - 0.78**4) / 64
"""Of both: the iron's wall counts as 11/1.1 mm (earth sheet D.4)."""


@cache
def pipe(name):
    route = [{"id": "S", "length": 100, "pipe": name, "cover": 2, "pressure": 0.5}]
    return by_id(run("pipeline", site=site(CLAY, water_depth=0), borings={}, pipes={name: PIPES[name]}, route=route))


def pipe_strains(modulus, poisson, motion):
    """The ordinary strain, εG, εL and εB, the wavelength and λ1 (earth sheet D.4, D.5)."""
    amplitude, length, ground = ground_wave(2.4, motion != "L1")
    traffic = 2 * 100 * 0.8 * (1 + 0.65 - 0.2) / (2.75 * (0.2 + 4))
    bending = 0.322 * traffic / (INERTIA / 0.4) * math.sqrt(modulus * INERTIA / (10_000 * 0.8))
    ordinary = (poisson * 500 * 0.79 / 0.02 + bending) / modulus
    strain, axial = math.pi * amplitude / length, math.sqrt(1.5 * ground / (modulus * AREA))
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
    checks, (ordinary, strain, along, across, length, axial) = pipe("iron"), pipe_strains(1.6e8, 0.28, motion)
    body, beta, gamma = checks[f"S.{motion}.body"], 6 * axial, 12 * math.pi / (math.sqrt(2) * length)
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
    holding, lifting = 77 * AREA + 17 * 2 * 0.8, 9.8 * (math.pi * 0.16 + 2 * 0.8)
    assert pair(pipe("steel")["S.L2-2.uplift"]) == approx((1.1, holding / lifting), rel=1e-3)


def test_uplift_in_liquefied_sand():
    """With ru = 1 the base is lifted by the whole effective overburden as well, and nothing grips (earth sheet E.5)."""
    loose = {"depth": 20, "soil": "sand", "N": 3, "unit_weight": 18, "FC": 5, "D50": 0.2, "D10": 0.05}
    route = [{"id": "S", "length": 100, "pipe": "steel", "cover": 2, "pressure": 0.5}]
    result = run("pipeline", site=site([loose, CLAY[1]], water_depth=0), borings={}, pipes=PIPES, route=route)
    check, lifting = by_id(result)["S.L2-2.uplift"], 9.8 * (math.pi * 0.16 + 2 * 0.8) + 8.2 * 2.8 * 0.8
    assert pair(check) == approx((1.1, (77 * AREA + 18 * 2 * 0.8) / lifting), rel=1e-3) and check.verdict == "NG"


MEMBER = {
    "thickness": 400, "outer": {"bars": "D19@250", "cover": 80}, "inner": {"bars": "D19@250", "cover": 80},
    "stirrups": {"bars": "D13@250", "pitch": 125},
}  # fmt: skip
BARS, STIRRUPS = 4 * BAR[19], 4 * BAR[13]


@cache
def box():
    """One cell of 3 by 3 m, all of it 0.4 m thick, under 3 m of cover."""
    return by_id(run(
        "box-culvert", site=site(CLAY, water_depth=0), box={"cells": [3], "height": 3, "cover": 3, "block": 10},
        sections=dict.fromkeys(("top", "wall", "bottom"), MEMBER),
    ))  # fmt: skip


def test_the_loads_on_a_box():
    """The response displacement method's τ(z) and kH·ΔUh, between its top and its underside (earth sheet D.3)."""
    check = box()["frame.wall.L1.concrete"]
    (surface, _, ground), top, bottom = ground_wave(0, False), ground_wave(3, False)[0], ground_wave(6.8, False)[0]
    for symbol, depth in (("τ_T", 3), ("τ_B", 6.8)):
        assert behind(check, symbol).value == approx(ground * surface * math.pi / 40 * math.sin(math.pi * depth / 40))
    assert behind(check, "p").value == approx(behind(check, "k_H").value * (top - bottom))
    assert behind(check, "K_h").value == approx(0.2 - 0.05 * 4.9 / 20)


@pytest.mark.parametrize("member", ["top", "wall", "bottom"])
def test_a_boxs_members_at_level1(member):
    """A cracked section under the frame's forces; τc on the concrete and 300 N/mm² on the stirrups (JRA sheet B1)."""
    for index, (name, limit) in enumerate((("concrete", 12), ("bars", 300))):
        check = box()[f"frame.{member}.L1.{name}"]
        stresses = cracked(behind(check, "M").value, behind(check, "N").value, 1000, 400, [(80, BARS), (320, BARS)])
        assert pair(check) == approx((stresses[index], limit), rel=5e-3)
    worked = concrete_shear(1000, 320, BARS) + bar_shear(STIRRUPS, 125, 320, 300)
    assert box()[f"frame.{member}.L1.shear"].limit.value == approx(worked)


def test_a_boxs_walls_carry_its_roof():
    """Statics: the more loaded wall carries at least half of the cover and the top slab. 0.85·f′cd·Ac + fyd·Ast over 1.3."""
    check, half = box()["frame.wall.L2-2.axial"], (17 * 3 + 24.5 * 0.4) * 3.4 / 2
    assert half < check.demand.value < half + 80 * 3.8
    assert check.limit.value == approx((0.85 * 24 / 1.3 * 400_000 + 345 * 2 * BARS) / 1300)


@pytest.mark.parametrize("member", ["top", "wall", "bottom"])
def test_a_boxs_shear_at_level2(member):
    """Vcd·βn + Vsd, with z = d/1.15 and γb = 1.15 (land improvement 5.7; earth sheet E.6)."""
    check = box()[f"frame.{member}.L2-2.shear"]
    share = behind(check.limit, "N").value * 0.4 / 6 / behind(check.limit, "M").value
    gain = min(1 + share, 2) if share > 0 else max(1 + 2 * share, 0)
    worked = gain * design_shear(BARS, 320) + bar_shear(STIRRUPS, 125, 320) / 1.15
    assert pair(check) == approx((behind(check.demand, "S").value, worked))


def test_a_boxs_hinges():
    """The shear grows with the moment up to Mu; curvature is elastic plus θp over half the thickness (earth sheet E.6)."""
    checks = by_id(example("box-culvert"))
    mode, ductility = checks["frame.partition.L2-2.failure-mode"], checks["frame.partition.L2-2.ductility"]
    ultimate, shear, moment = (behind(mode.demand, name).value for name in ("M_u", "S", "M"))
    assert mode.demand.value == approx(ultimate * shear / moment) and behind(mode, "ρ_m").value == 1.2
    elastic, turn, first, last = (behind(ductility, name).value for name in ("φ_e", "θ_p", "φ_y", "φ_u"))
    assert turn > 0 and pair(ductility) == approx(((elastic + turn / 0.175) / first, last / first))


@MOTIONS
def test_a_boxs_joint(motion):
    """A stiff block opens by εG·l, and its edge by the angle times the width (earth sheet D.6)."""
    amplitude, length, _ = ground_wave(4.9, motion != "L1")
    strain = math.pi * amplitude / length
    angle = 4 * math.pi * 10 * strain / length
    assert pair(box()[f"joint.{motion}.angle"]) == approx((math.degrees(angle), 1), rel=1e-3)
    assert pair(box()[f"joint.{motion}.expansion"]) == approx((1000 * (10 * strain + 3.8 * angle), 60), rel=1e-3)


def test_uplift_of_a_box_counts_friction_at_rest():
    """Archimedes, with K0·σ′v·tan(2φ/3) on both sides of box and cover in sand that stays firm (earth sheet E.5)."""
    dense = {"depth": 20, "soil": "sand", "N": 30, "unit_weight": 19, "phi": 35, "c": 0, "alluvial": False}
    result = run(
        "box-culvert", site=site([dense, CLAY[1]], water_depth=0), importance="B",
        box={"cells": [3], "height": 3, "cover": 3, "block": 10}, sections=dict.fromkeys(("top", "wall", "bottom"), MEMBER),
    )  # fmt: skip
    holding = 24.5 * (3.8**2 - 9) + 19 * 3 * 3.8 + 0.5 * 9.2 * 6.8**2 * tan(35 * 2 / 3)
    assert pair(by_id(result)["uplift.L1"]) == approx((1.1, holding / (9.8 * 6.8 * 3.8)), rel=1e-3)


def test_shear_is_judged_with_the_bars_that_are_in_tension():
    """A roof hogs where it shears most, so its light outer bars set cpt (JRA sheet B1). Statics give half its load."""
    top = {"thickness": 400, "outer": {"bars": "D13@250", "cover": 80}, "inner": {"bars": "D32@125", "cover": 80}}
    result = run(
        "box-culvert", site=site(CLAY), importance="B", box={"cells": [3], "height": 3, "cover": 3, "block": 10},
        sections={"top": top, "wall": MEMBER, "bottom": MEMBER},
    )  # fmt: skip
    check = by_id(result)["frame.top.L1.shear"]
    assert check.limit.value == approx(concrete_shear(1000, 320, 4 * BAR[13]))
    assert check.demand.value > (17 * 3 + 24.5 * 0.4) * (1.5 - 0.2)


def test_piles_hold_a_station_down_as_they_are_once_the_ground_has_liquefied():
    """Our own rule: a third of the lesser limit in tension. The same piles in the same ground are pushed over in both states."""
    loose = [
        {"depth": depth, "N": 4 if depth < 14 else 50, "soil": "sand", "unit_weight": 18, "FC": 5}
        for depth in range(1, 31)
    ]
    found = by_id(run("pump-station", site={"zone": "A2", "elevation": 3.0, "water_depth": 1.0, "boring": loose}))
    held = {motion: behind(behind(found[f"uplift.{motion}"], "P_a"), "P_TU") for motion in ("L2-1", "L2-2")}
    assert all(behind(limit, "D_E").value < 1 for limit in held.values())
