"""Box culverts by the response displacement method."""

import math

import pytest
from buried_cases import PERIOD, UNIFORM, G, assembled
from pytest import approx
from support import behind, by_id, example, refused, run, table

from taishin.calc import Motion

LIQUEFYING = {
    "zone": "A2",
    "water_depth": 1,
    "base_depth": 15,
    "boring": [{"depth": d, "N": 4, "soil": "sand", "unit_weight": 18, "FC": 5} for d in range(1, 16)],
}


@pytest.mark.clause("Land 5.8")
def test_the_loads_on_a_culvert_follow_the_formulas():
    found = by_id(run("box-culvert", site=UNIFORM, box__cover=4))
    first = found["frame.wall.L1.shear"]
    second = found["frame.wall.L2-2.shear"]
    assert behind(first, "U_h0").value == approx(2 / math.pi**2 * 0.8 * PERIOD * 0.15)
    assert behind(second, "U_h0").value == approx(2 / math.pi**2 * PERIOD)
    assert behind(second, "τ_T").value == approx(G / (math.pi * 20) * PERIOD * math.sin(math.pi * 4 / 40))
    assert behind(second, "k_H").value == approx(2.9 * G / 0.3 * (math.sqrt(3.35 * 10) / 0.3) ** -0.75)
    assert behind(second, "K_h").value == approx(0.6 - 0.1 * (4 + 3.35 / 2) / 20)


def test_break_points_are_read_on_logarithmic_axes():
    found = by_id(run("box-culvert", site=UNIFORM, response__spectra={"L2-2": [[0.2, 0.1], [3.2, 1.6]]}))
    assert behind(found["frame.wall.L2-2.shear"], "S′_v").value == approx(0.4)
    assert (
        refused(lambda: run("box-culvert", response__spectra={"L1": [[0.1, 8], [0.5, 80]]}))[0].field
        == "response.spectra.L1"
    )


def test_an_unequal_culvert_agrees_with_its_mirror_image():
    one, other = (run("box-culvert", box__cells=cells).checks for cells in ([2.0, 3.5], [3.5, 2.0]))
    for a, b in zip(one, other, strict=True):
        assert a.verdict == b.verdict
        assert (a.ratio or 0) == approx(b.ratio or 0, rel=1e-3)


def test_a_culvert_floats_in_liquefied_sand_and_is_pressed_as_by_a_liquid():
    result = run("box-culvert", site=LIQUEFYING, box__cover=2)
    width = 7.15
    concrete = 7.15 * 3.35 - 2 * 3 * 2.5 + 4 * 0.02
    check = by_id(result)["uplift.L2-2"]
    friction = behind(check, "Q").value
    assert 0 < friction < 2 * 0.5 * 9 * math.tan(math.radians(20))
    assert (check.verdict, check.limit.value) == (
        "NG",
        approx((24.5 * concrete + 18 * 2 * width + friction) / (18 * 5.35 * width)),
    )
    box = assembled("box-culvert", site=LIQUEFYING)
    (response,) = box.once_liquefied(Motion.L2_2, "uncracked", check.demand)
    face, added = response.seismic_loads.applied.drawn[0]
    assert added == approx(0.5 * (18 * -face.y - 9.8 * (-face.y - 1)))


def test_a_thin_old_culvert_without_stirrups_fails_and_none_of_its_checks_vanish():
    old = {"thickness": 250, "outer": {"bars": "φ13@300", "cover": 50}, "inner": {"bars": "φ13@300", "cover": 50}}
    found = by_id(
        run(
            "box-culvert",
            site=UNIFORM,
            concrete=18,
            steel="SR235",
            sections=dict.fromkeys(("top", "wall", "bottom", "partition"), old),
            lengthwise=None,
        )
    )
    assert found.keys() == by_id(example("box-culvert")).keys()
    assert found["frame.top.L1.bars"].verdict == "NG"
    assert found["frame.top.L2-2.shear"].verdict != "OK"
    assert found["joint.L1.expansion"].verdict == "NOT_CHECKED"


def test_end_bars_count_at_the_ends():
    heavy = {"length": 0.8, "outer": {"bars": "D25@125", "cover": 80}, "inner": {"bars": "D25@125", "cover": 80}}
    before, after = (
        by_id(result)["frame.top.L1.bars"]
        for result in (example("box-culvert"), run("box-culvert", sections__top__ends=heavy))
    )
    assert after.ratio < before.ratio
    assert 0.8 <= float(after.case.en.split()[-2]) <= 2.2


def test_a_culverts_hinges_are_listed():
    """The partition's 0.00383 rad is from the second calculation, whose hinge was placed to match ours."""
    rows = table(example("box-culvert"), "Hinges: cross-section, Level 2-2 motion")
    assert max(row[-1] for row in rows) == approx(0.00383, rel=0.02)


def test_a_culvert_that_reaches_below_the_base_is_displaced_from_its_underside():
    check = by_id(run("box-culvert", box__cover=16))["frame.wall.L1.shear"]
    grid = assembled("box-culvert", box__cover=16).layout.grid
    assert behind(behind(check, "p"), "H").value == approx(-grid.underside)


def test_shear_capped_by_an_estimated_cohesion_is_warned_of():
    def is_warned(result):
        return any("capped by a cohesion" in note for note in result.to_dict("en")["notes"])

    weak = {**UNIFORM, "boring": [{**UNIFORM["boring"][0], "c": 30}]}
    untested = {**UNIFORM, "boring": [{"depth": 20, "N": 4, "soil": "clay"}]}
    assert is_warned(run("box-culvert", site=untested)) and not is_warned(run("box-culvert", site=weak))


def test_the_report_gives_the_frame_that_was_analysed():
    """Ec = 25,000 N/mm² on a strip 1 m wide. The three walls carry the top slab, 69 kN/m² of cover and half of themselves."""
    rows = table(example("box-culvert"), "The frame")
    thickness = {"頂版": 0.4, "底版": 0.45, "側壁": 0.4, "中壁": 0.35}
    assert len(rows) == 7 and rows[4][2:4] == ["-3.38", "5.10 to 7.60"]
    for _, section, _, _, axial, bending, _, cracked in rows:
        assert (axial, bending) == approx((25e3 * thickness[section], 25e3 * thickness[section] ** 3 / 12))
        assert 0.05 * bending < cracked < 0.5 * bending
    assert sum(row[6] for row in rows[4:]) == approx(7.15 * (69 + 24.5 * 0.4) + 24.5 * 1.15 * 1.25, rel=0.02)


def test_a_culvert_below_the_given_base_is_refused():
    problem = refused(lambda: run("box-culvert", box__cover=16, site__base_depth=18))[0]
    assert problem.field == "box.cover"
    assert "below the seismic base" in problem.cause.en
