"""Gates against hand calculations of R2 6.4.3 and 6.5.3."""

import math

import pytest
from pytest import approx
from support import behind, by_id, example, refused, run, step

from taishin.standards.steelwork import plate_factor

MEMBER = {"id": "arm", "steel": "SM400", "area": 10000, "section_modulus": 1e6, "shear_area": 4000, "slenderness": 60, "flange_ratio": 4}  # fmt: skip


def gate(**settings):
    checks = by_id(run("sluice-gate-1970s", piers__0__foundation__piles=None, method="static", **settings))
    return {name.removeprefix("gate."): check for name, check in checks.items() if check.component == "gate"}


@pytest.mark.clause("R2 6.2.4")
def test_a_girder_of_the_example_by_hand():
    """The second girder carries the band from 0.675 to 1.85 m, under water 2.6 and 2.0 m deep."""
    checks = by_id(example("sluice-gate"))
    bending = checks["gate.L1.girder-bending"]
    k = behind(bending, "k_hS").value
    westergaard = sum(7 / 12 * 9.8 * k * math.sqrt(h) * ((h - 0.675) ** 1.5 - (h - 1.85) ** 1.5) for h in (2.6, 2.0))
    load = 10 * (westergaard + 1.175 * (9.8 * 0.6 + k * 190 / 45))
    assert behind(bending, "M").value == approx(load * (2 * 10.6 - 10) / 8, rel=2e-3)
    # After corrosion: skin 300 × 10, web 1000 × 10, flange 300 × 20.
    neutral = (3000 * 5 + 10000 * 510 + 6000 * 1020) / 19000
    inertia = 3000 * (neutral - 5) ** 2 + 10e9 / 12 + 10000 * (510 - neutral) ** 2 + 6000 * (1020 - neutral) ** 2
    assert bending.demand.value == approx(load * 1.4e6 * neutral / inertia, rel=3e-3)
    assert checks["gate.L1.girder-shear"].demand.value == approx(load / 20, rel=2e-3)


def test_secondary_members_count_at_level1_only():
    checks = by_id(example("sluice-gate"))
    assert [checks[f"gate.{motion}.stiffener-bending"].verdict for motion in ("L1", "L2-1")] == ["OK", "NOT_APPLICABLE"]


def test_corrosion_raises_the_skins_stress_by_the_square():
    before, after = (gate(gate__leaf__corrosion=loss)["L1.skin"].demand.value for loss in (0, 2.5))
    assert after / before == approx(4)


def test_a_gate_that_is_not_described_is_not_checked():
    assert {check.verdict for check in gate(gate__leaf=None).values()} == {"NOT_CHECKED"}


def test_a_member_under_given_forces():
    checks = gate(gate__leaf=None, gate__members=[MEMBER | {"forces": {"L1": {"N": 500, "M": 40, "S": 200}}}])
    column, amplified = 1.5 * (120 - 0.75 * 40), 180 * (1 - 50 * 3600 / 1.2e6)
    assert (checks["L1.arm.stress"].ratio, checks["L1.arm.shear"].ratio) == approx(
        (50 / column + 40 / amplified, 50 / 105)
    )
    assert checks["L2-1.arm.stress"].verdict == "NOT_CHECKED"


def test_the_residual_route_replaces_the_stresses_of_its_motion_alone():
    checks = gate(gate__residual={"displacement": {"L2-2": 12}, "allowable": 10, "source": "FE analysis"})
    assert (checks["L2-2.residual"].verdict, checks["L2-2.skin"].verdict) == ("NG", "NOT_APPLICABLE")
    assert checks["L2-1.skin"].ratio > 0


@pytest.mark.parametrize(
    ("key", "value"),
    [("girders.heights", [1.0, 0.5]), ("girders.heights", [1, 9]), ("support_span", 5), ("corrosion", 5)],
)
def test_a_leaf_that_cannot_be_built_is_refused(key, value):
    (problem,) = refused(lambda: gate(**{f"gate.leaf.{key}": value}))
    assert problem.field == f"gate.leaf.{key}"


@pytest.mark.parametrize(
    ("aspect", "moment"), [(1.0, 0.0513), (1.25, 0.0664), (1.5, 0.0757), (1.75, 0.0806), (2.0, 0.0829)]
)
def test_the_skins_factor_is_that_of_a_clamped_plate(aspect, moment):
    """Timoshenko's M/(q·a²) at the middle of the long edge; k = 600 times that."""
    assert plate_factor(step(aspect)).value == approx(600 * moment, rel=0.015)
