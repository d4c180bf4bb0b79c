"""The formulas and tables of liquefaction at one depth. Expected values are worked from the clauses."""

import math

import pytest
from pytest import approx
from support import step

from taishin.calc import Motion
from taishin.standards.river import H24, R2
from taishin.standards.river import liquefaction as clauses
from taishin.standards.river.liquefaction import Grading, Screening


def grading(fines=5, plasticity=None, d50=0.3, d10=None):
    return Grading(
        step(fines), None if plasticity is None else step(plasticity), step(d50), None if d10 is None else step(d10)
    )


@pytest.mark.parametrize(
    ("depth", "water", "alluvial", "soil", "outcome"),
    [
        (20, 10, True, grading(), Screening.ASSESSED),
        (5, 1, False, grading(), Screening.NOT_ALLUVIAL),
        (20.1, 1, True, grading(), Screening.TOO_DEEP),
        (15, 10.1, True, grading(), Screening.DEEP_WATER),
        (1, 2, True, grading(), Screening.UNSATURATED),
        (5, 1, True, grading(35, 30), Screening.ASSESSED),
        (5, 1, True, grading(80, 15), Screening.ASSESSED),
        (5, 1, True, grading(80), Screening.ASSESSED),
        (5, 1, True, grading(35.1, 15.1), Screening.PLASTIC),
        (5, 1, True, grading(d50=10, d10=1), Screening.ASSESSED),
        (5, 1, True, grading(d50=10.1), Screening.COARSE),
        (5, 1, True, grading(d50=5, d10=1.1), Screening.COARSE),
    ],
)
@pytest.mark.clause("R2 6.3.2")
def test_screening(depth, water, alluvial, soil, outcome):
    assert clauses.screening(R2, step(depth), step(water), alluvial, soil).outcome is outcome


@pytest.mark.parametrize(
    ("edition", "soil", "corrected"),
    [
        (R2, grading(9), 5),
        (R2, grading(25), 1.5 * 7.47 - 2.47),
        (R2, grading(40), 2 * 7.47 - 2.47),
        (R2, grading(64), 4 * 7.47 - 2.47),
        (R2, grading(30, d50=2), 5),
        (R2, grading(30, d50=8), 5 * (1 - 0.36 * math.log10(4))),
        (H24, grading(9), 5),
        (H24, grading(28), 1.36 * 5 + 1),
        (H24, grading(82), 3.1 * 5 + 4),
    ],
)
@pytest.mark.clause("R2 6.3.2")
def test_corrected_n(edition, soil, corrected):
    assert clauses.cyclic_strength(edition, step(5), step(100), soil).inputs[0].value == approx(corrected)


@pytest.mark.parametrize(
    ("edition", "n", "strength"),
    [(R2, 0, 0.098), (R2, 10, 0.2202), (H24, 10, 0.2139), (R2, 14, 0.2531), (R2, 30, 0.790), (H24, 30, 0.790)],
)
@pytest.mark.clause("R2 6.3.2")
def test_cyclic_strength(edition, n, strength):
    """At Na = 30 the last term inside the root would give 0.375."""
    assert clauses.cyclic_strength(edition, step(n), step(100), grading()).value == approx(strength, abs=1e-4)


@pytest.mark.parametrize(
    ("motion", "r_l", "factor"),
    [("L1", 0.3, 1), ("L2-1", 0.3, 1), ("L2-2", 0.1, 1), ("L2-2", 0.3, 1.66), ("L2-2", 0.4, 1.99), ("L2-2", 0.41, 2)],
)
@pytest.mark.clause("R2 6.3.2")
def test_motion_factor(motion, r_l, factor):
    assert clauses.dynamic_strength(R2, Motion(motion), step(r_l)).value == approx(factor * r_l)


@pytest.mark.parametrize(
    ("f_l", "cells"),
    [
        (1 / 3, (0, 1 / 6, 1 / 3, 1 / 3)),
        (0.34, (1 / 3, 2 / 3, 2 / 3, 2 / 3)),
        (2 / 3, (1 / 3, 2 / 3, 2 / 3, 2 / 3)),
        (1, (2 / 3, 1, 1, 1)),
        (1.01, (1, 1, 1, 1)),
    ],
)
@pytest.mark.clause("R2 6.3.3")
def test_soil_reduction_table(f_l, cells):
    assert (
        tuple(clauses.soil_reduction(R2, step(f_l), step(r), x).value for x in (10, 10.1) for r in (0.3, 0.31)) == cells
    )
