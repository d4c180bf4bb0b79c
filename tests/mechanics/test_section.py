"""The fibre section against closed forms."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from taishin.mechanics.arrays import rising_root
from taishin.mechanics.section import (
    BarFibres,
    ConcreteCurve,
    FibreSection,
    SectionShape,
    cracked_stresses,
    transformed_properties,
)

# With Ec·εcc = 2σcc the rising branch is the parabola of the textbooks.
PARABOLA = ConcreteCurve(24e6, 24e3, 0.002, 0.002)


def ring(width, depth):
    return np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (width / 2, depth / 2)


def circle(radius):
    angles = np.linspace(0, 2 * np.pi, 360, endpoint=False)
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def bars(*rows):
    y, area = np.array(rows).T
    return BarFibres(y, area, np.full(len(rows), 345e3), 2e8)


def square(*rows, concrete=PARABOLA, **options):
    """A section 1 m square, with a row of bars at each (y, area)."""
    return FibreSection(SectionShape.of(ring(1, 1)), bars(*rows), concrete, 0.1, **options)


def one(value):
    return np.array([float(value)])


def test_properties_of_a_hollow_rectangle_and_a_triangle():
    hollow = SectionShape.of(ring(2, 3), [ring(1, 2)])
    assert (hollow.area, hollow.inertia, hollow.web_width) == approx((4, (2 * 27 - 8) / 12, 1))
    triangle = SectionShape.of(np.array([(0.0, 0), (1, 3), (2, 0)]))
    assert (triangle.area, triangle.centroid, triangle.inertia) == approx((3, 1, 2 * 27 / 36))


def test_a_slot_near_the_end_sets_the_web_width():
    slotted = np.array([(0.0, 0), (2, 0), (2, 1), (1.2, 1), (1.2, 2), (2, 2), (2, 10), (0, 10)])
    assert SectionShape.of(slotted).web_width == approx(1.2)


def test_transformed_section():
    area, centroid, inertia = transformed_properties(SectionShape.of(ring(1, 1)), bars((-0.4, 0.01)), 10)
    assert (area, centroid, inertia) == approx((1.1, -0.04 / 1.1, 1 / 12 + 0.1 * 0.16 / 1.1))


def test_ultimate_moment_after_the_cover_is_lost():
    """Equal bars, both yielded, so the parabola alone carries N: x = N/(⅔σb), acting 3x/8 below the top bar."""
    section = square((-0.4, 0.004), (0.4, 0.004))
    found, x = section.ultimate(one(2000)), 2000 / 16e3
    assert found.curvature == approx(0.002 / x, rel=1e-4)
    assert found.moment == approx(2000 * (0.4 - 3 * x / 8) + 1380 * 0.8, rel=1e-4)


def test_ultimate_moment_with_the_cover_kept():
    """One yielded bar: x = As·σy/(⅔σb) from the edge, M = As·σy(d − 3x/8)."""
    section = square((-0.4, 0.004), (0.4, 1e-12), spalls=False)
    assert section.ultimate(one(0)).moment == approx(1380 * (0.9 - 3 * 1380 / 16e3 / 8), rel=1e-4)


def test_a_section_in_tension_ends_at_the_strain_limit_of_its_bars():
    """No concrete is compressed: the top bar carries N + T elastically, and M is the couple of the two bars."""
    found = square((-0.4, 0.004), (0.499, 0.004)).ultimate(one(-2000))
    assert found.moment == approx(1380 * 0.4 - 620 * 0.499)
    assert found.curvature == approx((0.1 - 620 / 0.004 / 2e8) / 0.899)


def test_first_yield_of_a_singly_reinforced_beam():
    """With nearly linear concrete, the working-stress formulas: k = √(2np + (np)²) − np, M = As·σy·d(1 − k/3)."""
    linear = ConcreteCurve(25e6, 25e6 * 0.0099, 0.01, 0.01)
    section = square((-0.4, 0.009), (0.45, 1e-12), concrete=linear)
    k = np.sqrt(2 * 0.08 + 0.08**2) - 0.08
    found = section.first_yield(one(0))
    assert found.moment == approx(0.009 * 345e3 * 0.9 * (1 - k / 3), rel=1e-4)
    assert found.curvature == approx(345 / 2e5 / (0.9 * (1 - k)), rel=1e-4)
    # The curve integrates by Gauss's rule, and the limits by strips.
    assert section.moments(0, found.curvature) == approx(found.moment, rel=1e-4)


def test_forces_outside_the_interaction_curve_leave_no_moment():
    section = square((-0.4, 0.004), (0.4, 0.004))
    found = section.ultimate(np.array([-3000.0, 1000, 40000]))
    assert list(found.reached) == [False, True, False]
    assert found.moment[[0, 2]] == approx([0, 0])
    assert not section.first_yield(one(15000)).reached


def test_strips_converge():
    section = FibreSection(SectionShape.of(circle(1)), bars((-0.85, 0.01), (0, 0.02), (0.85, 0.01)), PARABOLA, 0.1)
    coarse, usual, fine = (replace(section, strips=n).ultimate(one(5000)).moment[0] for n in (6, 60, 1200))
    assert usual == approx(fine, rel=1e-4)
    assert abs(usual - fine) < abs(coarse - fine) / 30


def test_cracked_stresses_of_a_published_footing():
    """FORUM8 sample Kui_8: b = 12 m, d = 2.3 m, As = 47629.8 mm², M = 12963.75 kN·m: x = 467.2, σc = 2.16, σs = 126.93."""
    found = cracked_stresses(SectionShape.of(ring(12, 2.5)), bars((-1.05, 0.0476298)), 15, one(0), one(12963.75))
    assert found.compressed_depth == approx(0.4672, abs=1e-4)
    assert found.concrete == approx(2160, abs=10)
    assert found.bar_tension == approx(126930, rel=1e-3)


@pytest.mark.parametrize("sense", [1, -1])
def test_cracked_stresses_of_a_published_pile(sense):
    """FORUM8 sample Kui_1: D = 1.2 m, 24 D25. σc, σs = 4.25, 76.30 under N and M; σc = 1.08 under N alone."""
    steel = bars(*((0.45 * np.cos(angle), 506.7e-6) for angle in np.arange(24) * np.pi / 12))
    found = cracked_stresses(
        SectionShape.of(circle(0.6)), steel, 15, np.array([546.25, 1418.32]), np.array([463.17 * sense, 0])
    )
    assert found.concrete == approx([4250, 1080], abs=10)
    assert found.bar_tension == approx([76300, 0], rel=1e-3)


def test_pure_tension_is_carried_by_the_bars():
    found = cracked_stresses(SectionShape.of(ring(1, 1)), bars((-0.4, 0.004), (0.4, 0.004)), 15, one(-800), one(80))
    assert (found.concrete[0], found.bar_tension[0]) == approx((0, (400 + 100) / 0.004))


def test_root_finder():
    targets = np.array([-5.0, 0.001, 2.0, 7.99, 100.0])
    roots = rising_root(lambda x: x**3 - targets, np.zeros(5), np.full(5, 2.0))
    assert roots == approx([0, 0.1, 2 ** (1 / 3), 7.99 ** (1 / 3), 2], abs=1e-8)


def test_the_roots_of_one_function_at_many_levels():
    """They are cube roots, and the bounds where a level is out of reach."""
    levels = np.array([-5.0, 0.001, 1.0, 2.0, 7.99, 100.0])
    roots = rising_root(lambda x: x**3, np.zeros(6), np.full(6, 2.0), level=levels)
    assert roots == approx([0, 0.1, 1, 2 ** (1 / 3), 7.99 ** (1 / 3), 2], abs=1e-8)


def test_a_function_that_dips_is_searched_from_its_bounds():
    """x(3 − x) passes 1.25 at 0.5. It passes 2.2 too, but is back under that at the upper bound."""
    roots = rising_root(lambda x: x * (3 - x), np.zeros(2), np.full(2, 2.0), level=np.array([1.25, 2.2]))
    assert roots == approx([0.5, 2], abs=1e-8)


def test_a_remembered_section_never_answers_for_another():
    section = square((-0.4, 0.004), (0.4, 0.002))
    first = float(section.ultimate(one(500)).moment[0])
    others = [
        replace(section, shape=SectionShape.of(ring(1.2, 1))),
        replace(section, bars=bars((-0.4, 0.003), (0.4, 0.002))),
        replace(section, concrete=replace(PARABOLA, peak_stress=20e3)),
        replace(section, bar_strain_limit=0.003),
        replace(section, spalls=False),
    ]
    found = [other.ultimate(one(500)) for other in others] + [section.ultimate(one(0)), section.first_yield(one(500))]
    assert len({first, *(float(limit.moment[0]) for limit in found)}) == 8
    section.ultimate(one(500)).moment[0] = 0
    assert section.ultimate(one(500)).moment[0] == first
