"""The limit states of a rectangular section (土地改良 5.7.2)."""

import math

import numpy as np
import pytest
from pytest import approx

from taishin.calc import Subject, Worksheet, given
from taishin.calc.steps import ancestry
from taishin.concrete.materials import Materials
from taishin.concrete.options import MethodOptions
from taishin.concrete.plates import checks
from taishin.concrete.plates.forces import SectionForces
from taishin.concrete.plates.inputs import Reinforcement, Spiral
from taishin.concrete.plates.plate import RectangularSection
from taishin.concrete.plates.strength import DesignMaterials
from taishin.standards.land import LAND_TABLE
from taishin.text import Text

WORDS = Text("", "")
SUBJECT = Subject("x", WORDS, "frame", None, LAND_TABLE)
F_CD = 24 / 1.3
AREA = 8 * 387.1


def plate(bars="D22@125", stirrups=None, **more):
    layer = {"bars": bars, "cover": 100}
    stock = DesignMaterials(Materials(Worksheet(), MethodOptions()), given("f", WORDS, "N/mm²", 24), "SD345")
    return RectangularSection(Reinforcement(outer=layer, inner=layer, stirrups=stirrups), 600, stock, **more)


def forces(axial, shear, moment):
    return SectionForces(
        *(np.atleast_1d(np.array(v, dtype=float)) for v in (axial, shear, moment)), lambda _: WORDS, WORDS, ()
    )


@pytest.mark.clause("Land 5.7.2")
def test_the_moment_capacity_is_eq_5_7_7_and_the_interaction_agrees():
    by_hand = AREA * 345 * (500 - AREA * 345 / (1.7 * F_CD * 1000)) / 1.15 / 1e6
    assert plate().plain_moment_capacity(0).value == approx(by_hand)
    # The other face's bars lie at the neutral axis, and add little.
    assert checks.bending_check(plate().strength, forces(0, 0, 100), SUBJECT).limit.value == approx(by_hand, rel=0.02)


def test_the_interaction_passes_through_the_balanced_point():
    """5.5参2 and 参3 of the handbook, with C′ = 0.688·f′cd·b·x at 0.416·x."""
    x = 500 * 0.0035 / (0.0035 + 345 / 2e5)
    concrete = 0.688 * F_CD * 1000 * x
    steel = AREA * 345
    moment = (concrete * (300 - 0.416 * x) + 2 * steel * 200) / 1.15e6
    assert checks.bending_check(plate().strength, forces(concrete / 1150, 0, -1), SUBJECT).limit.value == approx(
        moment, rel=0.015
    )


@pytest.mark.parametrize("axial", [-1000, 0, 700, 2500])
def test_the_printed_forces_balance_and_give_the_moment_capacity(axial):
    """A parabola and a level to 0.0035 fill 17/21 of the block, whose centroid is 99/238 of x below the edge."""
    strength = plate().strength
    limit = checks.bending_check(strength, forces(axial, 0, 100), SUBJECT).limit
    printed = {step.symbol: step.value for step in ancestry([limit])}
    assert limit.value == approx(strength.design.capacity(np.array([axial]), np.ones(1))[0])
    assert printed["C_c"] + printed["C_s"] - printed["T_s"] == approx(1.15 * axial, abs=1e-3)
    assert printed["T_s"] == approx(AREA * 0.345)
    assert printed["C_c"] == approx(17 / 21 * 0.85 * F_CD * printed["x_u"], rel=1e-3)
    assert printed["y_c"] == approx(0.3 - 99 / 238 * printed["x_u"] / 1000, rel=5e-3)


@pytest.mark.parametrize("axial", [-2200, 13000])
def test_an_axial_force_past_the_curve_fails_with_no_moment(axial):
    assert checks.bending_check(plate().strength, forces(axial, 0, 0), SUBJECT).verdict == "NG"


@pytest.mark.clause("Land 5.7.2")
def test_the_axial_cap_with_ties_and_with_a_spiral():
    """Eqs. 5.7.9 and 5.7.10."""
    steel = 345 * 2 * AREA * 0.6
    assert plate(width=600).axial_capacity.value == approx((0.85 * F_CD * 600**2 + steel) / 1300)
    wound = 0.85 * F_CD * math.pi * 250**2 + steel + 2.5 * 345 * math.pi * 500 * 286.5 / 50
    assert plate(width=600, spiral=Spiral(bars="D19@50", diameter=500)).axial_capacity.value == approx(wound / 1300)


@pytest.mark.parametrize(("axial", "beta_n"), [(0, 1), (1000, 1.5), (5000, 2), (-500, 0.5), (-2000, 0)])
@pytest.mark.clause("Land 5.7.2")
def test_the_shear_capacity_is_eqs_5_7_12_to_14(axial, beta_n):
    section = plate(stirrups={"bars": "D13@250", "pitch": 500, "angle": 45})
    concrete = 2**0.25 * (AREA / 5000) ** (1 / 3) * beta_n * 0.2 * F_CD ** (1 / 3) * 500 / 1.3
    by_hand = concrete + 2 * 126.7 * 345 * 2**0.5 / 250 * 500 / 1.15 / 1150
    assert checks.shear_check(section, forces(axial, 100, 200), SUBJECT).limit.value == approx(by_hand)
    assert section.shear_capacities(np.array([axial]), np.array([200.0]))[0] == approx(by_hand)


@pytest.mark.clause("Land 5.7.2")
@pytest.mark.parametrize(
    ("shear", "rotation", "by_margin", "mode", "ductile"),
    [(100, 0.001, True, "OK", "OK"), (400, 0.001, True, "NG", "OK"), (60, 0.015, True, "OK", "OK"), (60, 0.015, False, "OK", "NG"), (150, 0.015, True, "OK", "NG"), (60, 0.03, True, "OK", "NG")],
)  # fmt: skip
def test_a_hinge_past_its_ductility_needs_twice_its_shear(shear, rotation, by_margin, mode, ductile):
    """表-5.7.6. Vyd is 222 kN, Vmu is 1.2 times the shear, and φu is reached near 0.01 rad."""
    section = plate()
    acting = forces(0, shear, 500)
    found = checks.YieldedSection(section, section, acting, acting, np.array([1.2]))
    assert (found.failure_mode(SUBJECT).verdict, found.ductility(SUBJECT, np.array([rotation]), by_margin).verdict) == (
        mode,
        ductile,
    )
