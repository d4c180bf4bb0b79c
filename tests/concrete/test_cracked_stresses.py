"""The printed formulas of a cracked section, against published values, closed forms and the solver."""

import numpy as np
import pytest
from pytest import approx

from taishin.calc import given
from taishin.calc.steps import ancestry
from taishin.concrete.cracked import CrackedSection
from taishin.mechanics.section import BarFibres, SectionShape
from taishin.text import Text

WORDS = Text("", "")


def cracked(outline, *bars):
    levels, areas = np.array(bars).T
    return CrackedSection(SectionShape.of(np.array(outline)), BarFibres(levels, areas, np.ones(len(bars)), 2e8))


def rectangle(width, depth):
    return [(0, -depth / 2), (width, -depth / 2), (width, depth / 2), (0, depth / 2)]


def worked(section, axial, moment):
    return section.worked(given("N", WORDS, "kN", axial), given("M", WORDS, "kN·m", moment))


TURNS = np.arange(96) * np.pi / 48
PILE = cracked(
    0.6 * np.column_stack([np.cos(TURNS), np.sin(TURNS)]), *((0.45 * np.cos(a), 506.7e-6) for a in TURNS[::4])
)
SECTIONS = {
    "single": cracked(rectangle(1, 0.5), (-0.15, 0.002)),
    "double": cracked(rectangle(1, 0.5), (-0.15, 0.004), (0.17, 0.0005)),
    "pile": PILE,
    "tee": cracked([(0, 0), (2, 0), (2, 0.6), (1.3, 0.6), (1.3, 1.5), (0.7, 1.5), (0.7, 0.6), (0, 0.6)], (0.1, 0.01), (0.5, 0.002), (1.4, 0.002)),
}  # fmt: skip


def test_a_published_footing_is_worked_by_formulas_alone():
    """FORUM8 sample Kui_8: b = 12 m, d = 2.3 m, As = 47629.8 mm², M = 12963.75 kN·m: x = 467.2, σc = 2.16, σs = 126.93."""
    found = worked(cracked(rectangle(12, 2.5), (-1.05, 0.0476298)), 0, 12963.75)
    steps = [found.neutral_axis, found.concrete, found.bars]
    assert [step.value for step in steps] == approx([467.2, 2.16, 126.93], rel=3e-3)
    assert all(step.expr for step in steps)


def test_a_published_pile_is_worked_on_its_transformed_section():
    """FORUM8 sample Kui_1: D = 1.2 m, 24 D25, N = 546.25 kN, M = 463.17 kN·m: σc = 4.25, σs = 76.30."""
    found = worked(PILE, 546.25, 463.17)
    assert (found.concrete.value, found.bars.value) == approx((4.25, 76.30), rel=3e-3)
    printed = {step.symbol: step.value for step in ancestry([found.concrete])}
    # The stress is zero at the neutral axis.
    x = printed["y_e"] + printed["N"] * printed["I_e"] / (printed["A_e"] * printed["M_e"])
    assert printed["x"] == approx(1000 * x)


def test_a_wholly_compressed_section_is_the_uncracked_one():
    """A = 1 + 15 × 0.008 and I = 1/12 + 15 × 0.008 × 0.4²."""
    found = worked(cracked(rectangle(1, 1), (-0.4, 0.004), (0.4, 0.004)), 5600, 100)
    inertia = 1 / 12 + 0.0192
    assert found.neutral_axis is None
    assert found.concrete.value == approx(5 + 0.1 * 0.5 / inertia)
    assert (found.bar_tension.value, found.bars.value) == approx((0, 15 * (5 + 0.1 * 0.4 / inertia)))


def test_a_wholly_stretched_section_is_its_bars():
    """Each layer takes half of N, and the couple M/0.8."""
    found = worked(cracked(rectangle(1, 1), (-0.4, 0.004), (0.4, 0.004)), -800, 80)
    assert found.neutral_axis is None
    assert (found.concrete.value, found.bars.value) == approx((0, (400 + 100) / 4))


@pytest.mark.parametrize("name", SECTIONS)
def test_the_formulas_give_the_solver_s_stresses_in_every_state(name):
    """The grid has both senses, and small moments that leave the other side as the more compressed."""
    tensions = () if name == "single" else (-900.0, -300.0, -40.0)
    axial, moment = (a.ravel() for a in np.meshgrid([*tensions, 0.0, 60, 900, 8000], [-400, -45, -1, 0.5, 7, 45, 400]))
    states = SECTIONS[name].solve(axial, moment)
    for index, (n, m) in enumerate(zip(axial, moment, strict=True)):
        for stated in (m, abs(m)):
            found = states.worked(index, given("N", WORDS, "kN", n), given("M", WORDS, "kN·m", stated))
            expected = (states.concrete[index], states.bar_tension[index], states.bars[index])
            assert (found.concrete.value, found.bar_tension.value, found.bars.value) == approx(
                expected, abs=1e-6, rel=1e-6
            )


def test_steps_that_are_not_the_solved_forces_are_refused():
    states = PILE.solve(np.array([100.0]), np.array([50.0]))
    with pytest.raises(ValueError, match="not the forces"):
        states.worked(0, given("N", WORDS, "kN", -100), given("M", WORDS, "kN·m", 50))
