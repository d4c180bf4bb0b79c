"""The cautions on passes that rest on a rule which tested columns or walls fell short of."""

import pytest
from by_hand import FIRM, site
from support import behind, by_id, run

import taishin
from taishin.calc import Verdict

SUPPORTED = 1 + (3.5 - 1) / 1.5
"""The guideline's μa for the δu/δy that every test reached, at the safety factor of performance 2."""
HOOKED = {"bars": "D16@100", "hooked": True}
STEEL = {"concrete": 24, "steel": "SD345", "bars": [{"face": "all", "bars": "16-D25", "cover": 80}], "hoops": HOOKED}
SQUARE = {"along_flow": 800, "across_flow": 800} | STEEL
CIRCLE = {"shape": "circle", "diameter": 900} | STEEL
WALL = SQUARE | {"along_flow": 3000, "bars": [{"face": "all", "bars": "D32@125", "cover": 80}], "hoops": None}
FOOTING = {"along_flow": 7, "across_flow": 7, "thickness": 1.2, "ground_level": 0}
DUCTILITY = "relies on a ductility above 2.7"
DEEP_BEAM = "deep-beam rule adds"
FUSE = "being no stronger than computed"


def pier(section, inertia, *, weight=None, top=3, method="static", **more):
    """It is shaken along the flow only."""
    load = {"name": "deck", "weight": weight or inertia, "elevation": top, "on": "pier"}
    loads = [load | {"inertia": {"flow": inertia, "across": 0}}]
    whole = {"id": "P", "bottom": 0, "top": top, "section": "s", "loads": loads, "foundation": FOOTING}
    return run(
        "bridge-pier", importance="AA", method=method, site=site(FIRM), sections={"s": section}, pier=whole, **more
    )


def cautioned(result, words):
    return any(words in caution for caution in result.to_dict("en")["cautions"])


def static_demand(result):
    """Return the verdict at Level 2-2, and the ductility that the equal energy rule asks for."""
    checks = by_id(result)
    return checks["P.pier.flow.L2-2.capacity"].verdict, behind(checks["P.pier.flow.L2-2.residual"], "μ_r").value


@pytest.mark.parametrize(
    ("weight", "verdict", "is_beyond", "expected"),
    [(300, Verdict.OK, False, False), (600, Verdict.OK, True, True), (1000, Verdict.NG, True, False)],
)
def test_only_a_pass_that_needs_more_than_the_tests_reached_is_cautioned(weight, verdict, is_beyond, expected):
    result = pier(SQUARE, weight)
    found, needed = static_demand(result)
    assert (found, needed > SUPPORTED) == (verdict, is_beyond) and needed > 1
    assert cautioned(result, DUCTILITY) is expected


@pytest.mark.parametrize(
    ("section", "weight"), [(CIRCLE, 600), (SQUARE | {"hoops": HOOKED | {"ties": {"flow": 2, "across": 2}}}, 2400)]
)
def test_circles_and_heavily_loaded_rectangles_are_not_cautioned(section, weight):
    """0.15 · 24 N/mm² on 0.64 m² is 2,304 kN."""
    result = pier(section, 720, weight=weight)
    verdict, needed = static_demand(result)
    assert verdict is Verdict.OK and needed > SUPPORTED
    assert not cautioned(result, DUCTILITY)


def test_the_threshold_can_be_overridden_and_moves_no_number():
    usual = pier(SQUARE, 600)
    agreed = pier(SQUARE, 600, overrides={"tested_ductility": {"value": 12, "reason": "own tests"}})
    assert cautioned(usual, "relies on a ductility") and not cautioned(agreed, "relies on a ductility")
    assert [(c.verdict, c.ratio) for c in usual.checks] == [(c.verdict, c.ratio) for c in agreed.checks]


@pytest.mark.parametrize(("weight", "expected"), [(200, False), (300, True)])
def test_a_time_history_is_cautioned_by_its_own_ductility(weight, expected):
    result = pier(SQUARE, weight, method="dynamic")
    checks = [by_id(result)[f"P.pier.flow.{motion}.ductility"] for motion in ("L2-1", "L2-2")]
    assert {check.verdict for check in checks} == {Verdict.OK}
    assert any(check.demand.value > SUPPORTED for check in checks) is expected
    assert cautioned(result, DUCTILITY) is expected


@pytest.mark.parametrize("method", ["static", "dynamic"])
@pytest.mark.parametrize(("weight", "expected"), [(300, False), (1500, True)])
def test_the_deep_beam_rule_is_cautioned_where_the_pier_fails_without_it(weight, expected, method):
    slender, deep = (pier(WALL, weight, top=2, method=method, options={"deep_beam": on}) for on in (False, True))
    key = "P.pier.flow.L2-1." + ("capacity" if method == "static" else "shear")
    assert by_id(deep)[key].verdict is Verdict.OK
    assert (by_id(slender)[key].verdict is Verdict.NG) is expected
    assert cautioned(deep, DEEP_BEAM) is expected and not cautioned(slender, DEEP_BEAM)


@pytest.mark.parametrize(
    ("section", "state", "axial", "expected"),
    [
        (SQUARE, "L2-2", 2300, True),
        (SQUARE, "L2-2", 2310, False),
        (SQUARE, "seismic", 500, False),
        (CIRCLE, "L2-2", 500, False),
        (SQUARE | {"hoops": None}, "L2-2", 500, False),
    ],
)
def test_a_lone_section_cautions_of_its_ultimate_curvature(section, state, axial, expected):
    forces = [{"state": state, "direction": "flow", "N": axial, "M": 100, "S": 50}]
    assert cautioned(taishin.section({"section": section, "forces": forces}), "φu may be too large") is expected


def brittle_pier_under_a_post(hoops, **overrides):
    """The pier has so many main bars that it fails in shear, and the post above it yields first."""
    changes = {
        "method": "static",
        "sections.post.hoops": {"bars": "D19@100", "hooked": True},
        "sections.pier.bars": [{"face": "all", "bars": "D32@125", "cover": 120}],
        "sections.pier.hoops": hoops,
        "piers.0.deck": {"underside": 9.3},
        "piers.0.posts": [{"section": "post"}],
        "piers.0.loads": [{"name": "deck", "weight": 900, "elevation": 10}],
        "overrides": {k: {"value": v, "reason": "test"} for k, v in ({"static_mass_ratio": 0.1} | overrides).items()},
    }
    result = run("sluice-gate-1970s", **changes)
    return by_id(result)["P1.pier.flow.L2-1.capacity"].verdict, cautioned(result, FUSE)


@pytest.mark.parametrize(("hoops", "at_risk"), [(None, True), ({"bars": "D22@125"}, False)])
def test_a_brittle_pier_is_cautioned_where_a_post_as_strong_as_the_tests_would_fail_it(hoops, at_risk):
    assert brittle_pier_under_a_post(hoops) == (Verdict.OK, at_risk)
    assert brittle_pier_under_a_post(hoops, overstrength=1.7)[0] is (Verdict.NG if at_risk else Verdict.OK)


def test_a_measured_overstrength_settles_that_caution():
    assert brittle_pier_under_a_post(None, tested_overstrength=1.1) == (Verdict.OK, False)


def test_a_time_history_counts_no_overstrength_and_is_cautioned_too():
    """The example's pier passes in shear across the flow at about 0.7, under posts that yield."""
    assert cautioned(run("sluice-gate-1970s"), FUSE)
