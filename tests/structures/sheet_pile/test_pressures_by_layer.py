"""The pressures of liquefied layers on a sheet pile wall, the embedment that it needs, and the range of its models."""

import math
from itertools import pairwise

import numpy as np
import pytest
from by_hand import site
from pytest import approx
from support import behind, by_id, example, run, shared, table

from taishin.calc import Distribution, Figure
from taishin.errors import NotComputable
from taishin.structures.levee.analysis.deformation import DeformationAnalysis
from taishin.structures.sheet_pile.analysis.beam import CantileverBeam
from taishin.structures.sheet_pile.analysis.ground import liquefied_beneath

CLAY = {"soil": "clay", "N": 10, "unit_weight": 18, "c": 80, "alluvial": False}
LOOSE = {"soil": "sand", "N": 3, "unit_weight": 18, "FC": 5, "D50": 0.3, "D10": 0.1, "phi": 28}
BASE = {"depth": 34, "soil": "gravel", "N": 50, "unit_weight": 20, "alluvial": False}
STRESS = "wall.pressures.L2-2.stress"
CREST = "wall.pressures.L2-2.crest"
COARSE = {"section__analysis__element_size": 1.5}


def wall_in(*seams, clay=CLAY, sand=LOOSE, **settings):
    """The example's wall in clay, with loose sand in each (top, thickness). The land is at 1.5 and the tip at -13."""
    rows = []
    for top, thickness in seams:
        rows += [{"depth": 1.5 - top, **clay}, {"depth": 1.5 - top + thickness, **sand}]
    ground = site([*rows, {"depth": 30, **clay}, BASE], 1.5, 1.0)
    return run("sheet-pile-wall", **{"site": ground, "methods": ["pressures"], **settings})


@shared
def stress(*seams, **settings):
    return by_id(wall_in(*seams, **settings))[STRESS].demand.value


def pressure_rows(result):
    """Each row is level, khg, ru back and front, pa, pd back and front, pI, u back and front, p, pp, q, kH."""
    return table(result, "Pressures on the wall (L2-2)")


def needed_tip(result):
    return behind(by_id(result)[STRESS], "z_req").value


@pytest.mark.parametrize("thickness", [0.3, 4.0])
def test_ground_under_the_tip_puts_no_load_on_the_wall_but_lowers_it(thickness):
    plain = by_id(wall_in())
    result = wall_in((-14, thickness))
    assert by_id(result)[STRESS].demand.value == approx(plain[STRESS].demand.value, rel=1e-9)
    # Yoshimine's strain for so loose a sand is between 4 and 7 %.
    assert 0.04 < (by_id(result)[CREST].demand.value - plain[CREST].demand.value) / thickness < 0.07
    assert any("under the tip liquefies" in note.text.en and note.beside_verdict for note in result.notes)


def test_a_seam_just_above_the_tip_hardly_matters():
    assert stress((-12.6, 0.3)) == approx(stress(), rel=0.01)


@pytest.mark.sweep
def test_the_stress_grows_from_nothing_with_a_seams_thickness():
    stresses = [stress(), *(stress((-1.8, thickness)) for thickness in (0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35))]
    assert stresses[-1] > stresses[0]
    assert all(1 <= thicker / thinner < 1.12 for thinner, thicker in pairwise(stresses))


@pytest.mark.sweep
def test_the_stress_changes_gradually_with_a_seams_depth():
    stresses = [stress((top, 0.3)) for top in np.arange(-2.0, -13.5, -0.4).round(1).tolist()]
    assert all(abs(lower / upper - 1) < 0.12 for upper, lower in pairwise(stresses))


def test_a_seam_that_bends_the_wall_back_earns_no_credit():
    result = wall_in((-3, 1.0))
    check = by_id(result)[STRESS]
    assert check.demand.value == approx(stress((-3, 1.0), sand={**LOOSE, "alluvial": False}))
    assert "before liquefaction" in check.case.en
    assert {row[2] for row in table(result, "Pressures on the wall (L2-2, before liquefaction)")} == {None, 0}


def test_a_thin_parting_does_not_relieve_a_layer():
    assert stress((-1.5, 1.0), (-2.55, 0.95)) == approx(stress((-1.5, 2.0)), rel=0.05)


def test_liquefaction_is_felt_above_a_layer_for_its_own_thickness():
    """By hand, from the tip up: 2 m liquefied, 1 m firm, 1 m liquefied, then firm."""
    liquefied = np.array([1, 1, 0, 1, 0, 0, 0, 0], dtype=bool)
    assert liquefied_beneath(liquefied, np.ones(8), 1.0) == approx([0, 1, 2, 1, 2, 1, 0, 0])
    assert liquefied_beneath(liquefied, np.ones(8), 2.0) == approx([0, 1, 2, 1.5, 2.5, 2, 1.5, 1])


def test_each_layer_oscillates_down_to_its_own_base_and_shakes_the_soil_just_above():
    """Earth sheet B.1, with khg = 0.7, γsat = 18, and water at 0.5 behind and 0.2 in front."""
    rows = pressure_rows(wall_in((-2.2, 1.0), (-9.2, 2.0)))
    liquefied = [row for row in rows if row[2] == 1]
    assert {row[0] > -5 for row in liquefied} == {True, False}
    for level, _, _, _, active, back, front, *_ in liquefied:
        base = -3.2 if level > -5 else -11.2
        assert active == approx(18 * (1.5 - level) - 9.8 * (0.5 - level))
        for found, water in ((back, 0.5), (front, 0.2)):
            assert found == approx(7 / 8 * 0.7 * 18 * math.sqrt((water - base) * (water - level)))
    assert [row[1] for row in rows] == [0.7 * (row[0] > -3.2 or -11.2 < row[0] < -7.2) for row in rows]


def test_the_oscillating_pressure_and_the_reach_can_be_overridden():
    overrides = {"oscillating_share": {"value": 0.5, "reason": "x"}, "liquefied_reach": {"value": 20, "reason": "x"}}
    plain, changed = (pressure_rows(wall_in((-9.2, 1.0), overrides=given)) for given in ({}, overrides))
    assert [row[5] for row in changed if row[2] == 1] == approx([row[5] / 2 for row in plain if row[2] == 1])
    assert {row[1] for row in changed if row[0] > -10.2} == {0.7}


def test_clay_of_no_blows_holds_a_wall_by_its_stated_strength():
    """kH is taken at N = 1."""
    assert stress(clay={**CLAY, "N": 0}) == approx(stress(clay={**CLAY, "N": 1}))


@pytest.mark.parametrize(("share", "is_held"), [(0.98, True), (1.02, False)])
def test_the_ground_holds_a_rigid_wall_up_to_its_plastic_load(share, is_held):
    """A load at the head of a wall of length L, on a resistance p either way, is at most (√2 − 1)·p·L."""
    levels = np.linspace(0, 10, 101)
    beam = CantileverBeam.of_slices(levels, np.tile([0.0, 1e4, -50.0, 50.0], (100, 1)))
    beam.loads[-1] = share * (math.sqrt(2) - 1) * 50 * 10
    assert beam.is_held is is_held
    assert beam.bend(1e7).topples is not is_held


@pytest.mark.parametrize("seams", [(), [(-2, 1.0)], [(-2, 0.5), (-16, 5.0)]])
def test_a_wall_built_to_the_needed_tip_stands_and_a_shorter_one_does_not(seams):
    short = wall_in(*seams, wall__tip=-2.6)
    tip = needed_tip(short)
    assert f"tip at elevation {tip:.2f} m ({-1.5 - tip:.2f} m of embedment)" in by_id(short)[STRESS].reason.en
    assert wall_in(*seams, wall__tip=tip).verdict == "OK"
    assert wall_in(*seams, wall__tip=tip + 0.5).verdict == "NG"


def test_no_tip_is_enough_in_deep_loose_sand():
    check = by_id(wall_in((0, 20.0)))[STRESS]
    assert (check.verdict, check.demand) == ("NG", None)
    assert "No tip lets it stand" in check.reason.en


def test_a_section_that_is_too_weak_is_named_and_has_no_displacement():
    result = wall_in((-2, 1.0), wall__pipe=None, wall__profile="II", wall__steel="SY295")
    checks = by_id(result)
    assert checks[STRESS].demand.value > 1.3 * 295
    assert "needs a stronger section" in checks[STRESS].reason.en
    assert (checks[CREST].verdict, checks[CREST].demand) == ("NG", None)
    assert "plastic moment" in checks[CREST].reason.en


def test_a_height_that_no_tip_keeps_is_named():
    assert "no tip down to" in by_id(wall_in(check_water__regional_subsidence=1.5))[CREST].reason.en


def figures(result):
    return [block for block in result._calculation.blocks() if isinstance(block, Figure)]


def test_a_wall_that_topples_is_given_no_displacement_anywhere():
    result = run("sheet-pile-wall", wall__tip=-4, **COARSE)
    assert {(check.verdict.value, check.demand) for check in result.checks} == {("NG", None)}
    titles = {figure.title.en: len(figure.panels) for figure in figures(result)}
    assert titles["The wall's model and load under pressures (L2-1)"] == 2
    assert not [title for title in titles if "Deformed" in title or "in the deformation analysis" in title]


def test_a_surcharge_presses_from_the_very_top():
    """KEA·(γ·x + q′) with KEA = 0.24 + 1.08 × 0.7 (earth sheet B.1), above the water."""
    level, *_, active = next(row[:5] for row in pressure_rows(wall_in(section__surcharge=20)) if row[0] < 1.5)
    assert active == approx(0.996 * (18 * (1.5 - level) + 20))


@pytest.mark.sweep
def test_the_walls_surcharge_and_the_sites_add_up_in_both_routes_and_in_the_sketch():
    shared = run("sheet-pile-wall", section__surcharge=4, site__today__surcharge=6, **COARSE)
    own = by_id(run("sheet-pile-wall", section__surcharge=10, **COARSE))
    plain = by_id(run("sheet-pile-wall", **COARSE))
    for name in ("wall.pressures.L2-1.stress", "wall.deformation.L2-1.stress"):
        assert by_id(shared)[name].demand.value == approx(own[name].demand.value)
        assert own[name].demand.value > 1.05 * plain[name].demand.value
    marks = [mark for figure in figures(shared) for panel in figure.panels for mark in panel.marks]
    assert [10, 10] in [mark.values for mark in marks if isinstance(mark, Distribution) and mark.label]


def test_the_printed_pressures_add_up_to_the_load():
    """p = pa + both pd + pI + the water behind − that in front, and q is what the passive pressure leaves of it."""
    rows = np.array([row[4:13] for row in pressure_rows(example("sheet-pile-wall"))])
    assert rows[:, :5].sum(axis=1) - rows[:, 5] == approx(rows[:, 6])
    assert np.maximum(rows[:, 6] - rows[:, 7], 0) == approx(rows[:, 8])


def test_the_forces_above_the_greatest_moment_add_up_to_it():
    """By statics their moments are the verdict's M, and the shear that is left there is less than one spring's force."""
    result = example("sheet-pile-wall")
    *rows, total = table(result, "The greatest moment (L2-2)")
    moment = behind(by_id(result)["wall.pressures.L2-2.stress"], "M").value
    by_hand = sum(load * (arm or 0) + held * (lever or 0) for _, load, arm, held, lever, _ in rows)
    assert [by_hand, total[-1]] == approx([moment, moment], rel=1e-4)
    assert abs(sum(row[1] + row[3] for row in rows)) < 0.15 * sum(row[1] for row in rows)


def diverge(*_):
    raise NotComputable("収束しません。", "It does not converge.")


def verdicts_by_route(result):
    return {(check.id.split(".")[1], check.verdict.value) for check in result.checks}


@pytest.mark.parametrize("seams", [(), [(-2, 0.5)]])
def test_the_pressures_report_where_the_initial_stress_does_not_converge(monkeypatch, seams):
    monkeypatch.setattr(DeformationAnalysis, "_initial", property(diverge))
    result = wall_in(*seams, methods=["pressures", "deformation"], **COARSE)
    assert verdicts_by_route(result) == {("pressures", "OK"), ("deformation", "NOT_CHECKED")}
    assert figures(result)


def test_the_deformation_reports_where_the_beam_does_not_converge(monkeypatch):
    monkeypatch.setattr(CantileverBeam, "bend", diverge)
    result = wall_in((-2, 0.5), methods=["pressures", "deformation"], **COARSE)
    assert verdicts_by_route(result) == {("pressures", "NOT_CHECKED"), ("deformation", "OK")}
    assert figures(result)
