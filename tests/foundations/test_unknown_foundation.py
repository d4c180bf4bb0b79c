"""A foundation that is declared unknown."""

import pytest
from support import run, sweep

import taishin
from taishin.calc import Verdict


@pytest.mark.parametrize("sizes", [{}, {"along_flow": 8, "across_flow": 8, "thickness": 1.5}])
def test_the_pier_is_verified_and_the_foundation_is_not(sizes, tmp_path):
    result = run("bridge-pier", pier__foundation={"unknown": True} | sizes)
    below = [check for check in result.checks if check.component in ("foundation", "floor-slab")]
    assert {check.verdict for check in below} == {Verdict.NOT_CHECKED}
    assert all("as-built drawings" in check.reason.en for check in below)
    assert Verdict.OK in {check.verdict for check in result.checks if check.component == "pier"}
    assert result.verdict == "INCOMPLETE"
    result.write(tmp_path / "report.html", "en")
    assert "Trial springs" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize(("ground", "plateau"), [sweep("I", 0.20), sweep("II", 0.25), ("III", 0.30)])
def test_a_stiff_pier_is_verified_on_the_plateau(ground, plateau):
    """The plateaus are those of kh0 at Level 1, and cz is 1 in zone A2."""
    settings = {"site__ground_type": ground, "site__zone": "A2", "method": "static"}
    result = run("sluice-gate", piers__0__foundation={"unknown": True}, **settings)
    on_soft = [step for step in result.to_dict("en")["steps"] if step["symbol"] == "k_h0"]
    assert max(step["value"] for step in on_soft) == pytest.approx(plateau)


def test_a_foundation_that_is_not_unknown_still_needs_its_sizes():
    with pytest.raises(taishin.InputError) as caught:
        run("bridge-pier", pier__foundation={"along_flow": 8})
    assert [problem.field for problem in caught.value.problems] == [
        "pier.foundation.across_flow",
        "pier.foundation.thickness",
    ]


@pytest.mark.parametrize("below", [{"unknown": True}, {"thickness": 1, "caisson": {"length": 7, "concrete": 24}}])
def test_a_floodwalls_joint_is_not_passed_as_if_it_stood_on_a_spread_footing(below):
    result = run("floodwall", wall__foundation={"along_flow": 10, "across_flow": 5} | below)
    assert {check.verdict for check in result.checks if check.component == "joint"} == {Verdict.NOT_CHECKED}
