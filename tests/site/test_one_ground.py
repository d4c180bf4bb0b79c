"""Every kind stands in the site's one ground and one water. Most tests say the same thing in two ways, and compare."""

import math

import pytest
from pytest import approx
from support import DATA, RIVER_BORING, behind, by_id, example, needs_data, run

import taishin

FIRM = {"depth": 40, "N": 50, "soil": "gravel", "alluvial": False}
COARSE = {"section__analysis__element_size": 1.5}
ONE_PIPE = {"borings": {}, "route": [{"id": "S", "length": 100, "pipe": "DIP800", "cover": 1.2, "pressure": 0.5}]}


def sand(bottom, n=4, top=0):
    return [
        {"depth": depth, "N": n, "soil": "sand", "unit_weight": 18, "FC": 5} for depth in range(top + 1, bottom + 1)
    ]


def clay(bottom, n=4, c=40):
    return [{"depth": bottom, "N": n, "soil": "clay", "unit_weight": 17, "FC": 90, "IP": 30, "c": c}]


def site(rows, elevation, water_depth, **more):
    return {"zone": "A2", "elevation": elevation, "water_depth": water_depth, "boring": rows, **more}


def ratios(result):
    return {check.id: check.ratio for check in result.checks}


def asked(result):
    return [question.key for question in result.open_questions]


def notes(result):
    return " ".join(result.to_dict("en")["notes"])


def test_a_design_water_level_reaches_liquefaction():
    dry = site([*sand(7), FIRM], 20, 7.5)
    by_own_key = run("pipeline", site=dry, water_level=19.2, **ONE_PIPE)
    assert run("pipeline", site=dry, **ONE_PIPE).verdict == "OK"
    assert by_id(by_own_key)["S.L2-2.uplift"].verdict == "NG"
    assert ratios(by_own_key) == ratios(run("pipeline", site=dry | {"today": {"water_level": 19.2}}, **ONE_PIPE))


def test_ground_under_a_pond_is_saturated_however_dry_the_hole_was():
    dry = site([*sand(4), FIRM], 50, 4.5)
    found = run("reservoir", site=dry, soils__ground__c=0)
    assert by_id(found)["slope.downstream.liquefied"].verdict == "NG"
    assert ratios(found) == ratios(run("reservoir", site=dry | {"today": {"water_level": 50}}, soils__ground__c=0))


def test_a_levee_takes_the_sites_water_where_its_own_line_is_lower():
    by_site = run("levee", site__today__water_level=4.9, section__water_level=3.5, **COARSE)
    assert ratios(by_site) == approx(ratios(run("levee", section__water_level=4.9, **COARSE)))


def test_no_water_stands_in_the_air_before_a_wall():
    behind_it = site([FIRM], 55, 1.5)
    sliding = by_id(run("retaining-wall", site=behind_it))["stability.ordinary.sliding"]
    stated = by_id(run("retaining-wall", site=behind_it, front_water=50, backfill__water_level=53.5))
    assert sliding.ratio == approx(stated["stability.ordinary.sliding"].ratio)


def test_a_boring_from_the_crest_is_cut_to_the_structures_ground():
    high = site([*clay(8, 1, 15), *sand(14, 12, top=8), FIRM], 11, 8.5)
    guessed, stated = (run("pile-foundation", site=high | more) for more in ({}, {"today": {"ground_level": 3}}))
    assert ratios(guessed) == ratios(stated)
    assert "site.today.ground_level" in asked(guessed) or "collar is 8.0 m above" in notes(guessed)
    assert asked(stated) == [] and "cuts the top 8.0 m" in notes(stated)


def test_a_wall_above_the_collar_stands_on_ground_that_is_in_question():
    result = run("retaining-wall", site__elevation=46, site__water_depth=0)
    assert result.verdict != "OK" and "site.today.ground_level" in asked(result)


@pytest.mark.parametrize(("kind", "collar"), [("levee", -15), ("retaining-wall", 70), ("open-channel", 40)])
def test_a_collar_that_cannot_belong_to_the_structure_gives_no_pass(kind, collar):
    result = run(kind, site=site([FIRM], collar, 39))
    assert asked(result) == ["site.elevation"] and "OK" not in {check.verdict for check in result.checks}


@needs_data
def test_a_boring_far_from_the_place_is_pointed_out():
    def is_warned(place):
        found = taishin.liquefaction(RIVER_BORING, "river-r2", "A2", place=place).to_dict("en")
        return any("km from site.place" in note for note in found["notes"])

    assert is_warned("静岡県浜松市") and not is_warned("福井県福井市")


def test_what_lies_under_a_short_hole_is_a_question_for_a_levee():
    short = site(clay(4), 5, 1.5, ground_type="II")
    assert asked(run("levee", site=short, **COARSE)) == ["site.below"]
    assert (
        run("levee", site=short | {"below": {"soil": "gravel", "N": 50, "alluvial": False}}, **COARSE).verdict == "OK"
    )


@pytest.mark.parametrize(
    "hiding",
    [
        {"section__layers": [{"name": "crust", "bottom": 1}]},
        {"section__borings": [{"x": 40, "elevation": 5, "water_depth": 1.5, "boring": clay(4)}]},
    ],
)
def test_no_logged_layer_is_dropped_from_a_levee(hiding):
    assert run("levee", site=site([*clay(4), *sand(10, top=4), FIRM], 5, 1.5), **hiding, **COARSE).verdict == "NG"


def test_a_listed_layer_that_the_boring_contradicts_is_a_question():
    settings = {"site": site([*sand(8), FIRM], 5, 1.5), **COARSE}
    dense = {"name": "sand", "bottom": -3, "soil": "sand", "N": 40, "FC": 5}
    assert asked(run("levee", section__layers=[dense], **settings)) == ["section.layers.0.reason"]
    assert run("levee", section__layers=[dense | {"reason": "compacted"}], **settings).verdict == "OK"


SOFT_AT_DEPTH = {
    "soils__soft": {"unit_weight": 15, "saturated_weight": 15, "c": 15, "phi": 0},
    "section": {
        "dimensions": {"crest": 54, "crest_width": 4, "upstream_slope": 2.2, "downstream_slope": 2, "upstream_toe": 50, "downstream_toe": 50},
        "body": "fill",
        "layers": [{"soil": "ground", "top": 50}, {"soil": "soft", "top": 45}, {"soil": "ground", "top": 39}],
    },
    "water": {"full": 52.8, "flood": 53.2},
    "newly_built": False,
}  # fmt: skip


def test_slip_circles_reach_below_every_listed_layer():
    found, stated = (
        by_id(run("reservoir", **SOFT_AT_DEPTH, **floor))["slope.downstream.full"]
        for floor in ({}, {"section__floor": 39})
    )
    assert found.verdict == "NG" and found.ratio == approx(stated.ratio, rel=0.01)


def test_a_floor_above_a_weak_layer_needs_a_reason():
    assert asked(run("reservoir", **SOFT_AT_DEPTH, section__floor=47)) == ["section.floor_reason"]
    assert run("reservoir", **SOFT_AT_DEPTH, section__floor=47, section__floor_reason="improved").verdict == "OK"


def test_a_reservoirs_strength_that_the_boring_contradicts_needs_a_reason():
    soft = site([*clay(7, 2, 15), FIRM], 50, 1)
    assert asked(run("reservoir", site=soft)) == ["soils.ground.reason"]
    assert run("reservoir", site=soft, soils__ground__reason="triaxial tests").verdict == "OK"


def test_a_bearing_pressure_that_the_boring_contradicts_needs_a_reason():
    soft = site([*clay(8, 3, 20), FIRM], 50, 5, zone="B2")
    result = run("retaining-wall", site=soft)
    assert result.verdict == "INCOMPLETE" and set(asked(result)) == {"foundation.reason"}
    assert run("retaining-wall", site=soft, foundation__reason="plate loading test").verdict == "OK"


def test_a_corrected_cohesion_that_n_contradicts_needs_a_reason():
    def result(**more):
        corrections = [{"layer": 1, "c": 300, **more}]
        return run("retaining-wall", site=site([*clay(8, 2, 15), FIRM], 50, 5, corrections=corrections))

    assert "site.corrections.0.reason" in asked(result()) or "given c of 300" in notes(result())
    assert "given c of 300" not in notes(result(reason="cement mixing"))


def test_class_b_under_h24_keeps_its_excess_pore_pressure():
    result = run("pipeline", site=site([*sand(7), FIRM], 20, 0.8), importance="B", coefficients="river-h24", **ONE_PIPE)
    assert by_id(result)["S.L1.uplift"].verdict == "NG" and "take the FL of Level 2" in notes(result)


@pytest.mark.parametrize(
    ("kind", "collar", "underside", "settings", "touched"),
    [
        ("open-channel", 20, 2.45, {}, ("stability.L2-1.uplift", "stability.L2-1.sliding", "base.L2-1.bending")),
        ("pipeline", 20, 2.04, ONE_PIPE, ("S.L2-2.uplift", "S.L2-2.expansion")),
        ("box-culvert", 12, 6.5, {}, ("frame.bottom.L2-2.shear", "joint.L2-2.expansion")),
    ],
)
def test_what_lies_just_above_liquefying_ground_does_not_pass(kind, collar, underside, settings, touched):
    found = by_id(run(kind, site=site([*sand(12), FIRM], collar, underside + 0.05), **settings))
    assert all(found[name].verdict in ("NOT_CHECKED", "NG") for name in touched)
    assert any("liquefies" in found[name].reason.en for name in touched if found[name].reason)


def test_piles_under_a_frame_in_liquefying_ground_do_not_pass():
    found = by_id(run("pump-station", site__corrections=[{"top": 2, "bottom": 9, "soil": "sand", "N": 5, "FC": 5}]))
    below = [check for name, check in found.items() if name.startswith("F.") and check.motion == "L2-2"]
    assert "OK" not in {check.verdict for check in below} and found["uplift.L2-2"].ratio


def test_a_backfill_that_liquefies_presses_as_a_heavy_liquid():
    """By hand, over 4 m of water and under 2 m of crust: (36 + 72.8)·4/2, and 7/12·kh·19·4²."""
    level = {"level": 55, "unit_weight": 18, "phi": 30}
    loose = site([*sand(6), FIRM], 55, 2, today={"ground_level": 50})
    sliding = by_id(run("retaining-wall", site=loose, backfill=level))["stability.L2-1.sliding"]
    shaken = behind(sliding, "P_Ld")
    assert behind(sliding, "P_Ls").value == approx((36 + 36 + 9.2 * 4) * 4 / 2)
    assert shaken.value == approx(7 / 12 * shaken.inputs[0].value * 19 * 16)
    drained = by_id(run("retaining-wall", site=loose, backfill=level | {"liquefies_from": "never"}))
    assert drained["stability.L2-1.sliding"].ratio < sliding.ratio


def test_a_saturated_backfill_above_the_boring_is_guessed_both_ways():
    result = run("retaining-wall", backfill__water_level=52)
    assert "backfill.liquefies_from" in asked(result) or "Does the saturated backfill liquefy" in notes(result)


@pytest.mark.parametrize(
    ("kind", "own"),
    [
        ("floodwall", {"wall__backfill__surcharge": 30}),
        ("retaining-wall", {"backfill__surcharges": [{"load": 10, "start": 3.2, "permanent": False}, {"load": 30}]}),
    ],
)
def test_the_sites_surcharge_loads_a_wall_as_its_own_does(kind, own):
    assert ratios(run(kind, site__today__surcharge=30)) == approx(ratios(run(kind, **own)))


@pytest.mark.sweep
def test_the_sites_surcharge_loads_sheet_piles_by_both_routes():
    plain, loaded = (by_id(run("sheet-pile-wall", site__today__surcharge=load, **COARSE)) for load in (0, 20))
    for route in ("pressures", "deformation"):
        name = f"wall.{route}.L2-1.stress"
        assert (loaded[name].ratio or math.inf) > 1.05 * plain[name].ratio


@pytest.mark.parametrize(
    ("kind", "key", "value"),
    [
        ("reservoir", "site.today.surcharge", 10),
        ("reservoir", "allowable_settlement", 0.5),
        ("retaining-wall", "site.seed", 5),
        ("pile-foundation", "foundation.adhesion", 20),
        ("pipeline", "pipes.DIP800.yield_stress", 300),
    ],
)
def test_an_input_that_is_not_used_is_named(kind, key, value):
    assert f"{key} is not used" in notes(run(kind, **{key: value}))
    assert "is not used" not in notes(example(kind))


FAULTS = DATA.parent / "faults" / "ground"


@pytest.mark.skipif(not FAULTS.is_dir(), reason="the cases that once passed wrongly are not beside the checkout")
@pytest.mark.parametrize(
    ("name", "verdict", "ratio"),
    [("weir-crest-boring", "NG", 1.10), ("wall-water-in-the-air", "NG", 1.11), ("weir-dry-boring", "INCOMPLETE", None)],
)
def test_a_case_gives_what_it_gives_with_its_ground_spelled_out(name, verdict, ratio):
    """The values are those of the first release, with the surface or the water stated by hand."""
    result = taishin.check(taishin.load(FAULTS / name / "case.yaml", {"method": "static"} if "weir" in name else {}))
    assert result.verdict == verdict
    if ratio:
        assert max(check.ratio or 0 for check in result.checks) == approx(ratio, abs=0.005)
    else:
        assert any("liquefies" in check.reason.en for check in result.checks if check.verdict == "NOT_CHECKED")
