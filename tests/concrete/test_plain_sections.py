"""Plain sections, weak concrete and wire, against values worked by hand."""

import math

import numpy as np
import pytest
from support import refused

from taishin.axes import Axis
from taishin.calc import OWN, Motion, Subject, Worksheet, given
from taishin.concrete import plain
from taishin.concrete.inputs import Callout, SectionInput
from taishin.concrete.materials import Materials
from taishin.concrete.options import MethodOptions
from taishin.concrete.section import ConcreteSection
from taishin.formats.model import validated
from taishin.mechanics.section import SectionShape
from taishin.text import Text

NAME = Text("値", "value")
TENSILE = 0.23 * 16 ** (2 / 3)


def section(**drawn):
    size = {"along_flow": 2000, "across_flow": 1000, "concrete": 16}
    return ConcreteSection("s", validated(SectionInput, size | drawn), Materials(Worksheet(), MethodOptions()))


def checked(motion, moment, **drawn):
    """A block 2 m deep and 1 m wide, under N = 300 kN and S = 100 kN: A = 2 m² and Z = 2/3 m³."""
    level = section(**drawn).in_bending(Axis.FLOW, 1).plain
    subjects = {name: Subject(name, NAME, "pier", motion, OWN) for name in plain.plain_quantities(motion)}
    forces = plain.PlainForces(
        given("N", NAME, "kN", 300), given("S", NAME, "kN", 100), given("M", NAME, "kN·m", moment)
    )
    checks = [
        *plain.check_plain_stresses(subjects, level, forces),
        *plain.check_joint_stability(subjects, level, forces),
    ]
    return {check.id: pytest.approx((check.demand.value, check.limit.value), rel=1e-4) for check in checks}


def test_level1_by_hand():
    assert checked(Motion.L1, 200) == {
        "compression": (0.30 + 0.15, 1.5 * 16 / 4),
        "tension": (0.30 - 0.15, 1.5 * 16 / 80),
        "shear-stress": (1.5 * 0.05, 1.5 * (0.16 + 0.15)),
        "overturning": (200, 300 * 2 / 3),
        "sliding": (100, 0.6 * 300 / 1.2),
    }


def test_level2_rocks_on_a_crushed_toe():
    toe = 300 / (850 * 16)
    assert checked(Motion.L2_2, 200) == {
        "compression": (0.45, 0.85 * 16),
        "shear-stress": (0.075, TENSILE / 2),
        "overturning": (200, 300 * (1 - toe / 2)),
        "sliding": (100, 0.6 * 300),
    }


@pytest.mark.parametrize(("moment", "cohesion"), [(500, 500 * TENSILE * 2 / 1.5), (600, 0)])
def test_a_bonded_joint_resists_sliding_only_until_it_opens(moment, cohesion):
    """It opens at Z·(σtj + N/A) = 587 kN·m."""
    found = checked(Motion.L2_2, moment, joint_bond=0.5)
    assert found["overturning"] == (moment, 2 / 3 * (500 * TENSILE + 150))
    assert found["sliding"] == (100, 180 + cohesion)


def test_the_toe_of_a_triangle():
    """A quarter of a triangle 3 high is its top 1.5, whose centroid is 1 below the apex and 1 above the whole's."""
    shape = SectionShape.of(np.array([[-1.0, 0], [1, 0], [0, 3]]))
    assert shape.arm_of_top(0.75) == pytest.approx(1.0, rel=1e-3)
    assert shape.arm_of_top(3.1) == 0


def test_bars_still_need_their_grade():
    (problem,) = refused(lambda: section(bars=[{"face": "all", "bars": "D16@200", "cover": 80}]))
    assert problem.field == "steel"


def test_a_plain_section_has_no_moment_curvature():
    (problem,) = refused(lambda: section().in_bending(Axis.FLOW, 1).flexure(Motion.L2_2))
    assert problem.field == "bars"


@pytest.mark.parametrize("strength", [11.8, 13.2, 15.7])
def test_weak_concrete_is_extrapolated_and_marked_as_ours(strength):
    """120, 135 and 160 kgf/cm². σca is σck/3 and τc goes by the cube root, from the table's entries at 21."""
    built = section(concrete=strength)
    assert built.concrete.allowable.value == pytest.approx(1.5 * strength / 3)
    assert built.concrete.shear.value == pytest.approx(0.33 * (strength / 21) ** (1 / 3))
    assert built.concrete.allowable.ref == built.concrete.shear.ref == OWN
    assert any("extrapolation" in note.text.en for note in built.materials.sheet.notes)


@pytest.mark.parametrize(("text", "diameter"), [("φ3.2@50", 3.2), ("3.2φ@50", 3.2), ("φ4@50", 4), ("φ6@50", 6)])
def test_a_wire_spiral_carries_shear_by_its_area(text, diameter):
    assert Callout.parse(text).spacing == 50
    built = section(steel="SD295", bars=[{"face": "all", "bars": "D16@200", "cover": 80}], hoops={"bars": text})
    bars = built.in_bending(Axis.FLOW, 1).web.bars
    assert bars.area.value == pytest.approx(2 * math.pi * diameter**2 / 4, rel=1e-5)
    assert bars.steel.name == "SR235"


def test_wire_is_no_main_bar():
    (problem,) = refused(lambda: section(steel="SR235", bars=[{"face": "all", "bars": "φ4@100", "cover": 80}]))
    assert "too thin" in problem.cause.en
