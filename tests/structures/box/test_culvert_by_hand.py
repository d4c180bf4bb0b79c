"""A box in 20 m of uniform clay, worked by hand."""

import math
from functools import cache

import pytest
from by_hand import BAR, CLAY, bar_shear, concrete_shear, cracked, design_shear, ground_wave, pair, site, tan
from pytest import approx
from support import behind, by_id, example, run

MOTIONS = pytest.mark.parametrize("motion", ["L1", "L2-2"])
MEMBER = {
    "thickness": 400, "outer": {"bars": "D19@250", "cover": 80}, "inner": {"bars": "D19@250", "cover": 80},
    "stirrups": {"bars": "D13@250", "pitch": 125},
}  # fmt: skip
BARS = 4 * BAR[19]
STIRRUPS = 4 * BAR[13]


def run_box(ground, top=MEMBER, **settings):
    """The checks of one cell of 3 by 3 m, all of it 0.4 m thick, under 3 m of cover."""
    cell = {"cells": [3], "height": 3, "cover": 3, "block": 10}
    sections = {"top": top, "wall": MEMBER, "bottom": MEMBER}
    return by_id(run("box-culvert", site=ground, box=cell, sections=sections, **settings))


@cache
def box():
    return run_box(site(CLAY, water_depth=0))


def test_the_loads_on_a_box():
    """The response displacement method's τ(z) and kH·ΔUh, between its top and its underside (earth sheet D.3)."""
    check = box()["frame.wall.L1.concrete"]
    surface, _, ground = ground_wave(0, False)
    top = ground_wave(3, False)[0]
    bottom = ground_wave(6.8, False)[0]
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
    check = box()["frame.wall.L2-2.axial"]
    half = (17 * 3 + 24.5 * 0.4) * 3.4 / 2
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
    mode = checks["frame.partition.L2-2.failure-mode"]
    ductility = checks["frame.partition.L2-2.ductility"]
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
    checks = run_box(site([dense, CLAY[1]], water_depth=0), importance="B")
    holding = 24.5 * (3.8**2 - 9) + 19 * 3 * 3.8 + 0.5 * 9.2 * 6.8**2 * tan(35 * 2 / 3)
    assert pair(checks["uplift.L1"]) == approx((1.1, holding / (9.8 * 6.8 * 3.8)), rel=1e-3)


def test_shear_is_judged_with_the_bars_that_are_in_tension():
    """A roof hogs where it shears most, so its light outer bars set cpt (JRA sheet B1). Statics give half its load."""
    top = {"thickness": 400, "outer": {"bars": "D13@250", "cover": 80}, "inner": {"bars": "D32@125", "cover": 80}}
    checks = run_box(site(CLAY), top, importance="B")
    check = checks["frame.top.L1.shear"]
    assert check.limit.value == approx(concrete_shear(1000, 320, 4 * BAR[13]))
    assert check.demand.value > (17 * 3 + 24.5 * 0.4) * (1.5 - 0.2)
