"""The fixed weir. Every expected value is worked by hand, in the test, for a metre of weir."""

from functools import cache

import pytest
from shapely import Polygon
from support import behind, by_id, example, refused, run, run_unpushed, sweep, table

from taishin.calc import Verdict
from taishin.structures.weir_body.analysis.profile import WeirProfile
from taishin.structures.weir_body.analysis.seepage import UpliftDiagram
from taishin.structures.weir_body.inputs import SeepageInput, WeirWater

TRAPEZOID = {"underside": 81, "crest": 84, "crest_width": 2, "downstream_batter": 1}
WEIR = {
    "id": "FW",
    "trapezoid": TRAPEZOID,
    "block": 10,
    "concrete": 18,
    "water": {"upstream": 84.5, "downstream": 82},
    "sediment": {"liquefies_from": "never"},
    "foundation": {"friction": 0.6},
}
NO_PIERS = {"piers": [], "gates": [], "sections": {}, "walls": [], "foundation": None}
KH = 0.2
# Forces, each with its x from the heel or its z above the underside.
WEIGHTS = [(2 * 3 * 23, 1), (4.5 * 23, 3), (9.8 / 2, 5 - 1 / 3), (-9.8 * (3.5 + 1) / 2 * 5, 5 * 5.5 / 13.5)]
STILL_WATER = [(9.8 * (3.5**2 - 0.5**2) / 2, 1.125), (-9.8 / 2, 1 / 3)]
SHAKEN = [(KH * 138, 1.5), (KH * 103.5, 1), (7 / 12 * 9.8 * KH, 0.4)]
V = sum(force for force, _ in WEIGHTS)


def headworks(importance="B", **changes):
    overrides = {"khg/L1": {"value": KH, "reason": "test"}}
    weirs = [{**WEIR, **changes}]
    return run("headworks", importance=importance, fixed_weirs=weirs, overrides=overrides, **NO_PIERS)


@cache
def plain_case():
    return headworks()


def sums(pushes):
    """V, H and M about the middle of the underside, toward downstream."""
    moment = sum(force * (x - 2.5) for force, x in WEIGHTS) + sum(force * z for force, z in pushes)
    return [V, sum(force for force, _ in pushes), moment]


def row(result, case):
    return next(cells[1:4] for cells in table(result, "Stability in each case") if cells[0] == case)


def test_the_ordinary_case_has_half_of_the_submerged_sediment():
    expected = sums([*STILL_WATER, (0.5 * 9.2 * 4.5, 1)])
    assert row(plain_case(), "ordinary, silted") == pytest.approx(expected, rel=1e-4)
    sliding = by_id(plain_case())["FW.stability.ordinary.sliding"]
    assert (sliding.demand.value, sliding.limit.value) == pytest.approx((1.5, 0.6 * V / expected[1]), rel=1e-4)


def test_level1_takes_the_apparent_coefficient_in_the_sediment():
    """KEA = 0.24 + 1.08·k′, with k′ = k·γ/γ′ (R2 解6.2.2, 解6.2.3)."""
    expected = sums([*STILL_WATER, *SHAKEN, ((0.24 + 1.08 * KH * 19 / 9.2) * 9.2 * 4.5, 1)])
    assert row(plain_case(), "L1, toward downstream, silted") == pytest.approx(expected, rel=1e-4)
    checks = by_id(plain_case())
    assert checks["FW.stability.L1.sliding"].limit.value == pytest.approx(0.6 * V / expected[1], rel=1e-4)
    assert checks["FW.stability.L1.sliding"].verdict is Verdict.NG
    assert checks["FW.stability.L1.overturning"].component == "weir-body"


@pytest.mark.parametrize(("sense", "toward"), [(1, "downstream"), (-1, "upstream")])
def test_overflowing_water_swings_on_the_face_alone(sense, toward):
    """Westergaard's pressure in 3.5 m of water, summed in strips from 0.5 m deep."""
    depths = [0.5 + 3 * (n + 0.5) / 1000 for n in range(1000)]
    swinging = [(7 / 8 * 9.8 * KH * (3.5 * h) ** 0.5 * 0.003, 3.5 - h) for h in depths]
    _, horizontal, moment = sums([*STILL_WATER, *((sense * force, z) for force, z in SHAKEN + swinging)])
    expected = [V, sense * horizontal, sense * moment]
    assert row(plain_case(), f"L1, toward {toward}, no sediment") == pytest.approx(expected, rel=1e-4)
    if sense < 0:
        assert by_id(plain_case())["FW.stability.L1.overturning"].demand.value == pytest.approx(-moment / V, rel=1e-4)


def test_liquefied_sediment_pushes_as_a_heavy_liquid():
    result = headworks(sediment={"liquefies_from": "L1"})
    expected = sums([*STILL_WATER, *SHAKEN, (9.2 * 4.5, 1), (7 / 12 * KH * 19 * 9, 1.2)])
    assert row(result, "L1, toward downstream, silted") == pytest.approx(expected, rel=1e-4)


def test_the_stresses_at_the_foot_and_their_ordinary_limits():
    """τ = 1.5·S/B. At σck = 18 the ordinary limits are σck/4 and σck/80."""
    checks = by_id(plain_case())
    shear = sums([*STILL_WATER, (0.5 * 9.2 * 4.5, 1)])[1]
    assert checks["FW.body.ordinary.shear-stress"].demand.value == pytest.approx(1.5 * shear / 5000, rel=1e-4)
    limits = [
        checks[f"FW.body.{name}"].limit.value for name in ("ordinary.compression", "ordinary.tension", "L1.tension")
    ]
    assert limits == pytest.approx([4.5, 0.225, 0.3375])
    assert not [name for name in checks if ".apron." in name]


@pytest.mark.parametrize("side", [1, -1])
def test_a_dry_apron_bends_under_the_reaction_less_its_weight(side):
    """A block 2 m by 3 m has an apron 4 m by 0.5 m, on either side. Dry and unsilted, it carries its weight alone."""
    corners = [(0, 82), (6, 82), (6, 82.5), (2, 82.5), (2, 85), (0, 85)]
    dry = {"upstream": 82, "downstream": 82}
    outline = [[side * x, z] for x, z in corners]
    result = headworks(trapezoid=None, outline=outline, water=dry, sediment={"level": 82})
    # V = 138 + 46 kN acts at x = 1.75 m, so the reaction is a triangle 5.25 m long.
    # Of the sections 0.5 m apart, that 3 m from the tip is bent most.
    at_section = 2 * 184 / 5.25 * 2.25 / 5.25
    moment = at_section * 2.25**2 / 6 - 11.5 * 3**2 / 2
    tension = by_id(result)["FW.apron.ordinary.tension"]
    assert behind(tension, "M").value == pytest.approx(abs(moment), rel=1e-3)
    assert tension.demand.value == pytest.approx(6 * abs(moment) / 0.5**2 / 1000, rel=1e-3)


def test_an_upstream_cutoff_lowers_the_uplift_and_a_downstream_apron_raises_it():
    """The path is 1 + 2×3 + 4 + 9 = 20 m, along which 2.5 m of head is lost."""
    seepage = SeepageInput.model_validate({"downstream_apron": 9, "cutoffs": [{"x": 1, "depth": 3}]})
    profile = WeirProfile(Polygon([(0, 81), (5, 81), (2, 84), (0, 84)]))
    diagram = UpliftDiagram(profile, seepage, WeirWater(upstream=84.5, downstream=82))
    assert [point.head for point in diagram.points] == pytest.approx([3.5, 3.375, 2.625, 2.125])
    assert diagram.upward()[0] == pytest.approx(3.4375 + 4 * 2.375)


def test_a_drowned_weir_of_any_outline_is_only_buoyed():
    """Archimedes: with a key, a sill and sloping faces, level water lifts it by its area and does not push it."""
    outline = [[0, 80.2], [0.8, 80.2], [1.4, 81], [7, 81], [7, 82.3], [6.5, 82.3], [6.5, 82], [4, 82], [2, 84], [1, 84], [0, 82]]  # fmt: skip
    level = {"upstream": 85, "downstream": 85}
    result = headworks(trapezoid=None, outline=outline, water=level, foundation={"ground_level": 81})
    vertical, horizontal, _ = row(result, "ordinary, no sediment")
    assert vertical == pytest.approx((23 - 9.8) * Polygon(outline).area, rel=1e-4)
    assert horizontal == pytest.approx(0.5 * 9.2 * 0.8**2 / 2, abs=1e-3)


def test_a_weir_needs_piers_or_a_fixed_weir():
    (problem,) = refused(lambda: run("headworks", **NO_PIERS))
    assert problem.field == "piers"


@pytest.mark.parametrize("tailwater", [82, 85])
def test_two_rows_of_hinged_piles_carry_the_weir_by_statics(tailwater):
    """Each of four piles in a row 2 m from the middle takes (V/2 + M/4)·10/4, whichever way the water pushes."""
    piles = {"type": "steel-pipe", "method": "driven", "diameter": 400, "length": 12, "head": "hinged"}
    piles |= {"sections": [{"thickness": 9, "grade": "SKK400"}], "x": [-2, 2], "y": [-3.75, -1.25, 1.25, 3.75]}
    water = {"upstream": 84.5, "downstream": tailwater}
    on_ground = table(headworks(water=water), "Stability in each case")
    checks = by_id(headworks(water=water, foundation={"piles": piles}))
    for name in ("ordinary", "L1"):
        pushes = [(v / 2 + abs(m) / 4) * 2.5 for case, v, _, m, *_ in on_ground if case.startswith(name)]
        assert checks[f"FW.foundation.flow.{name}.push"].demand.value == pytest.approx(max(pushes), rel=1e-3)


def test_level2_is_not_required_but_sliding_is_cautioned():
    result = headworks("A")
    check = by_id(result)["FW.stability.L2-2.stability"]
    assert check.verdict is Verdict.NOT_APPLICABLE
    assert "12.7-3" in check.reason.en
    assert any(note.beside_verdict and note.text.en.startswith("FW: under the loads") for note in result.notes)


@pytest.mark.parametrize("standard", ["river-r2", sweep("river-h24")])
def test_no_pass_on_ground_that_liquefies(standard):
    """The example weir's fine sand liquefies at Level 2."""
    shape = {"underside": -1, "crest": 1.5, "crest_width": 6}
    weir = {**WEIR, "trapezoid": shape, "water": None}
    checks = by_id(run_unpushed("weir", standard=standard, method="static", fixed_weirs=[weir]))
    assert checks["FW.stability.L2-1.stability"].verdict is Verdict.NOT_CHECKED


@pytest.mark.parametrize(
    ("changes", "field", "cause"),
    [
        ({"trapezoid": None}, "outline", "missing"),
        ({"trapezoid": {**TRAPEZOID, "crest": 3}}, "trapezoid.crest", "not above"),
        ({"trapezoid": {**TRAPEZOID, "underside": 0}}, "trapezoid", "no fixed weir"),
        ({"trapezoid": {**TRAPEZOID, "apron": 3}}, "trapezoid.base_thickness", "no thickness"),
        ({"trapezoid": None, "outline": [[0, 81], [5, 81], [0, 84], [2, 84]]}, "outline", "crosses itself"),
        ({"trapezoid": None, "outline": [[0, 81], [5, 81], [2, 82], [3, 84], [0, 84]]}, "outline", "overhangs"),
        ({"trapezoid": None, "outline": [[1, 81], [5, 81], [0, 84]]}, "foundation.ground_level", "rises to 84"),
        ({"sediment": {"level": 2}}, "sediment.level", "not between"),
        ({"seepage": {"cutoffs": [{"x": 9, "depth": 2}]}}, "seepage.cutoffs.0.x", "neither"),
        ({"id": "F"}, "id", "twice"),
    ],
)
def test_what_cannot_be_built_is_refused(changes, field, cause):
    (problem,) = refused(lambda: headworks(**changes))
    assert problem.field == f"fixed_weirs.0.{field}"
    assert cause in problem.cause.en


def test_the_example_leaves_nothing_unchecked():
    result = example("weir-1960s")
    assert [check.id for check in result.checks if check.verdict is Verdict.NOT_CHECKED] == []
    assert by_id(result)["FW.stability.L1.sliding"].verdict is Verdict.OK


def test_the_printed_areas_and_heads_add_up_to_the_loads_that_were_used():
    """The section is a rectangle of 2 × 3 m and a triangle of 3 × 3 m; the heads fall from 3.5 m to 1 m over 5 m."""
    *pieces, whole = table(plain_case(), "Area and centroid of the body")
    assert [piece[3] for piece in pieces] == pytest.approx([6, 4.5])
    assert whole[3:5] == pytest.approx([10.5, (6 * 1 + 4.5 * 3) / 10.5])
    *points, heads = table(plain_case(), "Heads under the base")
    assert sum(point[5] or 0 for point in points) == pytest.approx(heads[5]) == 11.25
    sliding = by_id(plain_case())["FW.stability.L1.sliding"]
    assert (behind(sliding, "W").value, behind(sliding, "U").value) == pytest.approx((23 * whole[3], 9.8 * heads[5]))


def test_an_aprons_moment_is_written_out_from_its_loads():
    """The example's apron is 3.5 m long and 1.4 m thick, under 0.3 m of water."""
    tension = by_id(example("weir-1960s"))["FW.apron.L1.tension"]
    assert [behind(tension, name).value for name in ("W_a", "Q_a", "x_W")] == pytest.approx(
        [23 * 1.4 * 3.5, 9.8 * 0.3 * 3.5, 1.75]
    )
