"""Sections by span, buried posts, breast walls, and the barrel's cross-section and foundation, worked by hand."""

import math

import pytest
from pytest import approx
from support import behind, by_id, example, refused, run, run_barrel, table

import taishin
from taishin.calc import Area, Check, Worksheet
from taishin.site import assemble
from taishin.standards.river import R2

STILL = [[-12, 0, 0], [12, 0, 0]]
LAYERS = {"outer": {"bars": "D19@125", "cover": 100}, "inner": {"bars": "D19@125", "cover": 100}}
CROSS = {"roof": LAYERS, "wall": LAYERS, "floor": LAYERS}
BOX = {"width": 2000, "height": 2000, "wall": 400, "floor": 500, "concrete": 24, "steel": "SD345", "outer": {"bars": "D19@125", "cover": 120}, "transverse": "D19@125"}  # fmt: skip
THICK = BOX | {"wall": 600, "roof": 500, "floor": 700}
WALL = {"top": 5.9, "length": 1.5, "thickness": 400, "base_thickness": 500, "toe": 0.5, "heel": 1.0, "stem": LAYERS, "base": LAYERS, "earth": {"top": 5.9, "surcharge": 0}}  # fmt: skip
PILES = {"type": "steel-pipe", "method": "driven", "diameter": 600, "length": 17, "x": [-8, 8], "y": [-0.8, 0.8], "sections": [{"thickness": 12, "grade": "SKK400"}]}  # fmt: skip
DRY = {"section__water_level": 0, "site__today__water_level": 0, "water": {"upstream": 0, "downstream": 0}}
NO_EARTH = {"portal__earth": {"top": 5.9}}


def still(whole=False, **settings):
    """The example `sluiceway` in ground that does not move. Its barrel is 2.8 m wide, from EL 3.0 to 5.9."""
    common = {"ground_movement": {"L2-1": STILL, "L2-2": STILL}, "barrel__settled": None, "method": "static"}
    return run("sluiceway", **common | settings) if whole else run_barrel(**common | settings)


def omissions(result):
    return " ".join(note.text.en for note in result._calculation.notes if note.kind == "omission")


def steps_behind(check):
    found = set()
    layer = set(check.inputs)
    while layer:
        found |= layer
        layer = {parent for node in layer for parent in node.inputs} - found
    return found


def earth_coefficient(step):
    """R2 解6.2.2, for sandy soil on concrete."""
    return 0.24 + 1.08 * behind(step, "K_EA").inputs[0].value


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"portal__x": 11.9}, "x = 11.50 – 12.30 m"),
        ({"portal__x": 4.1}, "x = 3.70 – 4.50 m"),
        ({"portal__posts__1__y": 1.6}, "y = 1.35 – 1.85 m"),
        ({"portal__posts__0__x": 3.0, "portal__posts__1__x": 3.0}, "x = 14.00 – 14.80 m"),
    ],
)
def test_a_post_over_the_end_a_joint_or_a_side_gets_no_ok(settings, words):
    result = still(whole=True, **settings)
    of_posts = [check for check in result.checks if check.id.startswith("P.")]
    assert "OK" not in {check.verdict for check in of_posts}
    assert words in by_id(result)["P.post.across.L1.concrete"].reason.en
    shown = [item for block in result._calculation.blocks() for row in getattr(block, "rows", ()) for item in row]
    assert {item.verdict for item in shown if isinstance(item, Check) and item.id.startswith("P.")} <= {
        "NG", "NOT_CHECKED", "NOT_APPLICABLE",
    }  # fmt: skip


def test_a_wider_span_carries_posts_that_the_others_would_not():
    checks = by_id(still(portal__posts__1__y=1.35, barrel__span_sections=[THICK | {"spans": [3]}]))
    assert checks["P.post.across.L1.concrete"].verdict == "OK"


def test_what_is_not_given_is_listed_and_leaves_the_case_complete():
    result = still(whole=True)
    assert "NOT_CHECKED" not in {check.verdict for check in result.checks}
    for words in ("barrel.section.cross_section", "verify_foundation", "breast_walls.river", "Wing walls"):
        assert words in omissions(result)


def test_a_thicker_middle_wall_and_a_section_for_one_span():
    """The areas are the outlines less the cells, and the posts stand on the thicker span's roof."""
    two = {"cells": 2, "partition": 700}
    checks = by_id(still(barrel__section=BOX | two, barrel__span_sections=[THICK | two | {"spans": [3]}]))
    weights = {step.value for step in steps_behind(checks["barrel.L1.bars"]) if getattr(step, "symbol", "") == "w"}
    assert sorted(weights) == approx([24.5 * (5.5 * 2.9 - 8), 24.5 * (5.9 * 3.2 - 8)])
    assert "EL 6.00" in checks["P.post.flow.L1.bars"].case.en


def test_the_weakest_span_governs_with_its_own_strength():
    """A cavity under the middle span bends it the same way whichever section the others have."""
    cavity = [[-12, 0, 0], [-3.8, 0, 0], [-3.7, 1, 0], [3.7, 1, 0], [3.8, 0, 0], [12, 0, 0]]
    weak = BOX | {"outer": {"bars": "D13@250", "cover": 120}}
    moved = {"ground_movement": {"L2-1": cavity, "L2-2": cavity}}
    mixed = by_id(still(barrel__span_sections=[weak | {"spans": [2]}], **moved))
    alike = by_id(still(barrel__section=weak, **moved))
    for name in ("barrel.L2-2.bending", "barrel.L2-2.shear"):
        assert (mixed[name].ratio, mixed[name].limit.value) == approx((alike[name].ratio, alike[name].limit.value))


def test_earth_on_the_posts_follows_the_levee_and_reaches_the_barrel():
    """The slope of 1:2.5 stands 0.74 m over the roof at x = 11.4, and over 1.48 m behind it rises 0.296 m on average."""
    buried = by_id(still())
    thrust = behind(buried["barrel.L1.bars"], "P_EA")
    surcharge = round(18 * 0.296, 1)
    assert thrust.value == approx(earth_coefficient(thrust) * (surcharge + 18 * 0.74 / 2) * 0.74 * 2.8)
    clear = by_id(still(**NO_EARTH))
    arm = 1.45 + 0.74 * (3 * surcharge + 18 * 0.74) / (3 * (2 * surcharge + 18 * 0.74))
    moments = [behind(checks["barrel.L1.bars"], "M_0").value for checks in (buried, clear)]
    assert moments[0] - abs(moments[1]) == approx(thrust.value * arm, rel=0.01)
    assert buried["P.post.flow.L1.shear"].demand.value - clear["P.post.flow.L1.shear"].demand.value == approx(
        thrust.value / 2, rel=0.02
    )


def test_posts_on_the_land_side_are_pushed_toward_the_land():
    moment = behind(by_id(still(portal__x=-11.4))["barrel.L1.bars"], "M_0")
    assert moment.value == approx(-behind(by_id(still())["barrel.L1.bars"], "M_0").value, rel=0.01)


def test_a_breast_wall_is_a_cantilever_from_the_barrel():
    """The lowest metre of the stem lies 1.9 m under the earth's surface on average."""
    checks = by_id(still(barrel__breast_walls={"river": WALL}, **DRY, **NO_EARTH))
    check = checks["breast-river.stem.L1.bars"]
    k_ea = earth_coefficient(check)
    k_hg = (k_ea - 0.24) / 1.08
    assert behind(check, "M").value == approx((k_ea * 18 * 1.9 + k_hg * 24.5 * 0.4) * 1.5**2 / 2, rel=1e-3)
    of_barrel = checks["barrel.L1.bars"]
    concrete = 3 * 24.5 * (0.4 * 2.4 + 1.9 * 0.5)
    soil = 3 * 18 * 2.4
    assert behind(of_barrel, "V_w").value == approx(concrete + soil)
    assert behind(of_barrel, "H_w").value == approx(3 * k_ea * 18 * 2.9**2 / 2 + k_hg * (concrete + soil), rel=1e-3)


def test_a_heel_hangs_from_the_barrel_where_the_ground_falls_away():
    gone = [[-12, 0, 0], [9.9, 0, 0], [10, 0.5, 0], [12, 0.5, 0]]
    moved = {"ground_movement": {"L2-1": gone, "L2-2": gone}}
    check = by_id(still(barrel__breast_walls={"river": WALL}, **moved, **DRY))["breast-river.base.L2-2.bending"]
    assert behind(check.demand, "M").value == approx((24.5 * 0.5 + 18 * 2.4) * 1.5**2 / 2)


def test_the_cross_section_under_the_crest():
    """Statics give the roof's shear, half its thickness from the wall, under 4.1 m of fill and its own weight."""
    checks = by_id(still(barrel__section__cross_section=CROSS, **DRY))
    check = checks["barrel.cross.roof.ordinary.shear"]
    assert check.demand.value == approx((18 * 4.1 + 24.5 * 0.4) * (1.0 - 0.2), rel=0.01)
    assert check.limit.value == approx(checks["barrel.cross.roof.L1.shear"].limit.value / 1.5)
    assert [checks[f"barrel.cross.wall.ordinary.{name}"].limit.value for name in ("concrete", "bars")] == [8, 160]
    assert checks["barrel.cross.wall.L1.bars"].demand.value > checks["barrel.cross.wall.ordinary.bars"].demand.value


def test_on_piles_the_cover_weighs_more_and_the_piles_carry_everything():
    """One span on two rows is statically determinate. Its cover is 0.5 m at the ends and rises over 9 m to 4.1 m."""
    one_span = {"barrel__spans": [24], "barrel__joints": [], "barrel__piles": PILES, "barrel__verify_foundation": True}
    checks = by_id(still(barrel__section__cross_section=CROSS, **one_span, **DRY, **NO_EARTH))
    assert checks["barrel.cross.roof.ordinary.shear"].demand.value == approx((1.2 * 18 * 4.1 + 9.8) * 0.8, rel=0.01)
    barrel = 24 * 24.5 * (2.8 * 2.9 - 4) + 1.2 * 2.8 * 18 * (0.5 * 24 + 3.6 * 15)
    posts = 75 + 10 + 20 + 12 + 24.5 * (0.48 * 2.8 + 0.8 * 3.7)
    check = checks["barrel.foundation.ordinary.push"]
    assert check.demand.value == approx((barrel / 2 + posts * (11.4 + 8) / 16) / 2, rel=0.01)
    assert [behind(checks[f"barrel.foundation.{case}.push"], "n").value for case in ("ordinary", "L1")] == [3, 2]


def test_bearing_on_clay_is_the_overburden_beside_it_and_a_third_of_prandtls():
    """The clay has c = 55 kN/m², with the shape and size factors of 道示Ⅳ.

    The breast wall inclines the load on the land-side span by 0.054 = sin a/(1 + π − a + cos a), so a = 0.265.
    """
    check = by_id(example("sluiceway-two-cell"))["barrel.foundation.ordinary.bearing"]
    width = behind(check.limit, "B").value
    length = behind(check.limit, "L").value
    net = (1 + 0.3 * width / length) * (1 + math.pi - 0.265 + math.cos(0.265)) * 55 * 5.5 ** (-1 / 3) / 3
    assert check.limit.value - behind(check.limit, "σ′_v").value == approx(net, rel=2e-3)


def test_the_example_is_complete():
    result = example("sluiceway-two-cell")
    assert not result.open_questions
    assert "NOT_CHECKED" not in {check.verdict for check in result.checks}
    assert "cross_section" not in omissions(result)


@pytest.mark.parametrize(
    ("settings", "field"),
    [
        ({"barrel__section__partition": 500}, "barrel.section.partition"),
        ({"barrel__span_sections": [BOX | {"spans": [4]}]}, "barrel.span_sections.0.spans"),
        ({"barrel__span_sections": [BOX | {"spans": [1, 2, 3]}]}, "barrel.span_sections.0.spans"),
        ({"barrel__span_sections": [BOX | {"spans": [1], "cells": 2}]}, "barrel.span_sections.0.cells"),
        ({"barrel__section": BOX | {"cells": 2, "cross_section": CROSS}}, "barrel.section.cross_section.partition"),
        (
            {"barrel__section__cross_section": CROSS | {"roof": LAYERS | {"inner": {"bars": "D19@125", "cover": 300}}}},
            "barrel.section.cross_section.roof.inner",
        ),
        ({"barrel__breast_walls": {"land": WALL | {"top": 2.9}}}, "barrel.breast_walls.land.top"),
        ({"barrel__breast_walls": {"land": WALL | {"heel": 9}}}, "barrel.breast_walls.land.heel"),
        ({"barrel__breast_walls": {"land": WALL | {"upright": LAYERS}}}, "barrel.breast_walls.land.upright"),
        ({"portal__earth": {"top": 12}}, "portal.earth.top"),
    ],
)
def test_impossible_geometry_is_refused_at_its_place(settings, field):
    assert [problem.field for problem in refused(lambda: still(**settings))] == [field]


def test_the_table_of_a_breast_wall_has_the_forces_that_its_check_used():
    """The example's wall reaches 1 m from the barrel, so S = p and M = p/2."""
    result = example("sluiceway-two-cell")
    rows = table(result, "land-side breast wall: pressures")
    pressure, shear, moment = next(row[3:] for row in rows if row[:2] == ["stem", "L2-2"])
    assert (shear, moment) == approx((pressure, pressure / 2))
    assert by_id(result)["breast-land.stem.L2-2.bending"].demand.value == approx(moment)


def test_the_drawing_has_each_span_and_breast_wall():
    """The span under the posts lies 0.1 m deeper for its thicker floor, and the land-side wall's toe is 0.4 m long."""
    case = taishin.load_example("sluiceway-two-cell", {"portal.earth": {"top": 6.5}})
    site = assemble(R2, case._survey, Worksheet(), case._facility.setting())
    profile = case._facility.sketch(site, Worksheet())[0]
    corners = {(round(x, 2), round(z, 2)) for mark in profile.panels[0].marks if isinstance(mark, Area) for x, z in mark.outline}  # fmt: skip
    assert {(3.5, 2.9), (3.5, 5.75), (9.5, 5.85), (-9.9, 3.0), (-9.5, 6.2)} <= corners


def test_piles_that_only_butt_cannot_hold_down_a_span_that_overhangs_them():
    """Both rows lie on the land side of the barrel's middle, so by statics the outer one is pulled."""
    piles = PILES | {"x": [-10, -2], "joint": {"method": "butt", "concrete": 24}}
    checks = by_id(still(barrel__spans=[24], barrel__joints=[], barrel__piles=piles, barrel__verify_foundation=True))
    check = checks["barrel.foundation.ordinary.pull"]
    assert (check.verdict, check.limit.value) == ("NG", 0)
