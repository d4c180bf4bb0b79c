"""Posts and piers: each check's two sides, worked by hand."""

import math

import pytest
from by_hand import at_least, at_most, bar_shear, concrete_shear, cracked
from pier_cases import DECK, DEPTH, HOOPS, OWN, STEEL, pier
from pytest import approx
from support import behind, by_id, example

WEIGHT = DECK + OWN / 2
CONCRETE = concrete_shear(1500, DEPTH, STEEL, column=True)


def plastic_rotation(check):
    """(φu − φy)·Lp, with φy = φy0·Mu/My0 and Lp = 0.2·6 − 0.1·1.5 held to half the depth (JRA sheet A3, A4)."""
    ultimate, first, moment, first_moment = (behind(check, name).value for name in ("φ_u", "φ_y0", "M_u", "M_y0"))
    return (ultimate - first * moment / first_moment) * 0.75


def test_level1_stresses():
    """Statics under kh = 0.25 (R2 表-6.2.1) on a cracked section; 1.5 times 8 and 200 (JRA sheet B1)."""
    worked = cracked(0.25 * WEIGHT * 6, DECK + OWN, 1500, 1500, [(120, STEEL), (DEPTH, STEEL)])
    for name, stress, limit in zip(("concrete", "bars"), worked, (12, 300), strict=True):
        check = pier()[f"P.pier.flow.L1.{name}"]
        assert at_least(check.demand.value, stress, 0.05) and check.limit.value == limit


def test_level1_shear():
    """kh times all the weight, against the concrete at τc and the hoops at 300 N/mm² (JRA sheet B1)."""
    check = pier()["P.pier.flow.L1.shear"]
    assert check.demand.value == approx(0.25 * (DECK + OWN))
    assert check.limit.value == approx(CONCRETE + bar_shear(HOOPS, 125, DEPTH, 300))


def test_the_ultimate_moment_is_that_of_yielded_bars():
    """Statics: equal bars yield on both faces, and N stands on a block of 0.85·σck inside the lost cover."""
    axial = DECK + OWN
    block = axial / (0.85 * 24 * 1500)
    worked = STEEL * 345 * 1.26 / 1000 + axial * (0.63 - block / 2)
    assert behind(pier()["P.pier.flow.L2-2.capacity"], "M_u").value == approx(worked, rel=0.04)


@pytest.mark.parametrize(("importance", "alpha"), [("AA", 1.5), ("A", 1.2)])
@pytest.mark.parametrize(("motion", "elastic"), [("L2-1", 1.3), ("L2-2", 1.75)])
@pytest.mark.clause("R2 6.2.6", "R2 6.5.1")
def test_level2_capacity_and_residual(importance, alpha, motion, elastic):
    """R2 解6.5.1, 解6.5.4 to 解6.5.6 and the plateaus of 表-6.2.2 and 6.2.3; δu, μr and δR from the JRA sheet A4."""
    checks = pier(importance)
    capacity, residual = (checks[f"P.pier.flow.{motion}.{name}"] for name in ("capacity", "residual"))
    at_yield = behind(capacity, "δ_y").value
    allowable = 1 + 1000 * plastic_rotation(capacity) * (6 - 0.75 / 2) / (alpha * at_yield)
    assert behind(capacity, "μ_a").value == approx(allowable)
    assert capacity.demand.value == approx(round(max(elastic / math.sqrt(2 * allowable - 1), 0.4), 2) * WEIGHT)
    assert at_most(capacity.limit.value, behind(capacity, "M_u").value / 6)
    if importance == "AA":
        response = ((elastic * WEIGHT / capacity.limit.value) ** 2 + 1) / 2
        assert at_least(residual.demand.value, 0.6 * (response - 1) * at_yield)
        assert residual.limit.value == approx(6000 / 100)


@pytest.mark.parametrize(("motion", "cyclic"), [("L2-1", 0.6), ("L2-2", 0.8)])
def test_the_failure_mode_is_judged_with_the_cyclic_loss_of_shear(motion, cyclic):
    """R2 解6.5.3, with cc on the concrete's share of Ps and none in Ps0 (JRA sheet A6)."""
    capacity, bars = pier()[f"P.pier.flow.{motion}.capacity"], bar_shear(HOOPS, 125, DEPTH)
    assert behind(capacity, "P_s").value == approx(cyclic * CONCRETE + bars)


def test_a_gates_post_may_lean_only_as_far_as_the_gate_still_moves():
    """R2 解6.5.2: 40 mm of play over a leaf 4.5 m high (JRA sheet A9), which is less than 1/100."""
    check = by_id(example("sluice-gate:static"))["A1.post.across.L2-2.residual"]
    assert check.limit.value == approx(1000 * behind(check, "h").value * 0.04 / 4.5, rel=1e-3)


@pytest.mark.parametrize(("motion", "cyclic"), [("L2-1", 0.6), ("L2-2", 0.8)])
def test_dynamic_checks(motion, cyclic):
    """R2 解6.5.5 in rotations, α = 1.5. Statics: a hinge at Mu shears by Mu/h and moves the top by (μ − 1)·θy·h."""
    checks = pier(method="dynamic")
    ductility, shear, residual = (checks[f"P.pier.flow.{motion}.{name}"] for name in ("ductility", "shear", "residual"))
    moment, first_moment, first = (behind(ductility.limit, name).value for name in ("M_u", "M_y0", "φ_y0"))
    # As if cracked to its top, which the pier is not quite.
    at_yield = first * moment / first_moment * 6 / 3
    assert ductility.limit.value == approx(1 + plastic_rotation(ductility.limit) / (1.5 * at_yield), rel=0.03)

    # At Level 2-2 it sways so far that P-Δ counts, by our own rule.
    mean, lost = (
        (ductility.demand, 0.0) if motion == "L2-1" else (ductility.demand.inputs[0], behind(ductility, "λ").value)
    )
    waves = [wave.value for wave in mean.inputs]
    assert len(waves) == 3 and min(waves) > 1 and ductility.demand.value == approx(sum(waves) / 3 / (1 - lost) ** 2)
    assert at_least(residual.demand.value, 0.6 * (mean.value - 1) * 0.97 * at_yield * 6000 / (1 - lost) ** 2)
    assert residual.limit.value == approx(60)

    assert at_least(shear.demand.value, moment / 6, 0.3)
    assert shear.limit.value == approx(cyclic * CONCRETE + bar_shear(HOOPS, 125, DEPTH))
